"""The ids and titles of a pier's checks."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from taishin.calc import Check, Motion, Ref, Step, Subject
from taishin.structures.pier.analysis.frame_model import PierFrame, PierPart, Station
from taishin.structures.pier.analysis.structure import Pier
from taishin.text import Text, join

RESIDUAL = Text("残留変位", "residual displacement")


@dataclass(frozen=True, eq=False)
class StressCheck:
    """This is a check with its section, and the forces there."""

    check: Check
    station: Station
    forces: Sequence[Step]
    """The forces are N, S and M."""
    neutral_axis: Step | None = None


def member_name(pier: Pier, part: PierPart) -> Text:
    """Name one part of one pier, as 「A1 門柱」."""
    return pier.member_name(part.label(pier.names))


def checks_of_part(checks: Iterable[Check], pier: Pier, part: PierPart) -> list[Check]:
    """Pick out the checks of one part of a pier."""
    member = member_name(pier, part)
    return [check for check in checks if check.subject.member == member]


def part_subject(model: PierFrame, part: PierPart, motion: Motion, name: str, title: Text, ref: Ref) -> Subject:
    """Return the subject whose id is PIER.PART.AXIS.MOTION.NAME."""
    pier = model.pier
    member = member_name(pier, part)
    return Subject(
        f"{pier.id}.{part}.{model.axis}.{motion}.{name}",
        join([member, model.axis.label, title]),
        part.component(pier.names),
        motion,
        ref,
        member=member,
        direction=model.axis.label,
    )
