"""The ids and titles of a pier's checks."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from taishin.calc import Check, Motion, Ref, Step, Subject
from taishin.structures.pier.analysis.frame_model import PierFrame, PierPart, Station
from taishin.text import Text, join

RESIDUAL = Text("残留変位", "residual displacement")


@dataclass(frozen=True, eq=False)
class StressCheck:
    """This is a check with its section, and the forces there."""

    check: Check
    station: Station
    forces: Sequence[Step]
    """The forces are N, S and M."""


def part_subject(model: PierFrame, part: PierPart, motion: Motion, name: str, title: Text, ref: Ref) -> Subject:
    """Return the subject whose id is PIER.PART.AXIS.MOTION.NAME."""
    pier = model.pier
    title = join([f"{pier.id} " + part.label(pier.names), model.axis.label, title])
    return Subject(f"{pier.id}.{part}.{model.axis}.{motion}.{name}", title, part.component(pier.names), motion, ref)
