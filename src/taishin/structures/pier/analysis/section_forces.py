"""A frame's section forces, recorded as steps."""

from __future__ import annotations

from taishin import terms
from taishin.calc import Step, obtained
from taishin.structures.pier.analysis.frame_model import Station
from taishin.structures.pier.analysis.load_cases import PierLoadCase
from taishin.text import Text, join

FRAME_ANALYSIS = Text("骨組解析", "frame analysis")
SECTION_FORCES = (terms.AXIAL_FORCE, terms.SECTION_SHEAR, terms.SECTION_MOMENT)
"""These are in the order of the rows of `PierFrame.forces`."""


def force_parts(case: PierLoadCase, station: Station, row: int, *, constant: float, unit: float) -> tuple[Step, Step]:
    """Record a section force under the constant loads, and under the inertia at a coefficient of 1."""
    symbol, title, units = SECTION_FORCES[row]
    where = join([FRAME_ANALYSIS, station.label])
    at_rest = Text("死荷重・静水圧・土圧による", "") + title + Text("", " from dead load, water and earth")
    per_unit = Text("水平震度 1 の慣性力による", "") + title + Text("", " from inertia at a coefficient of 1")
    return (
        obtained(f"{symbol}_0", at_rest, units, round(constant, 4), where, None, case.constant_steps),
        obtained(f"{symbol}_1", per_unit, units, round(unit, 4), where, None, case.loads.weight_steps),
    )
