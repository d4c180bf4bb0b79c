"""The ids and titles of a pier's checks."""

from __future__ import annotations

from taishin.calc import Motion, Ref, Subject
from taishin.structures.pier.analysis.frame_model import PierFrame, PierPart
from taishin.text import Text, join


def part_subject(model: PierFrame, part: PierPart, motion: Motion, name: str, title: Text, ref: Ref) -> Subject:
    """Return the subject whose id is PIER.PART.AXIS.MOTION.NAME."""
    pier = model.pier
    title = join([f"{pier.id} " + part.label(pier.names), model.axis.label, title])
    return Subject(f"{pier.id}.{part}.{model.axis}.{motion}.{name}", title, part.component(pier.names), motion, ref)
