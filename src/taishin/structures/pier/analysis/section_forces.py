"""A frame's section forces, recorded as steps."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from taishin import terms
from taishin.calc import Expr, Step, computed, obtained
from taishin.mechanics.arrays import Floats
from taishin.structures.pier.analysis.frame_model import Station
from taishin.structures.pier.analysis.load_cases import PierLoadCase
from taishin.structures.pier.analysis.modal import SPECTRAL, SpectralResponse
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


def force_steps(
    case: PierLoadCase, station: Station, action: Step | SpectralResponse, constant: Floats, unit: Floats
) -> list[Step]:
    """Record N, S and M. `unit` is for a coefficient of 1, or else is the modes' whole response."""
    clauses = case.model.pier.site.edition.clauses
    factor = action.value if isinstance(action, Step) else 1.0
    steps = []
    for row, (symbol, title, units) in enumerate(SECTION_FORCES):
        sign = -1.0 if row and constant[row] + factor * unit[row] < 0 else 1.0  # S and M are sizes; N keeps its sign.
        at_rest, per_unit = force_parts(case, station, row, constant=sign * constant[row], unit=sign * unit[row])
        if isinstance(action, Step):
            seismic: Expr = action * per_unit
        else:
            words = Text("慣性力による", "") + title + Text("", " from inertia")
            seismic = obtained(f"{symbol}_E", words, units, per_unit.value, SPECTRAL, clauses.method, action.uses)
        steps.append(computed(symbol, title, units, at_rest + seismic, clauses.inertia).noted(station.label))
    return steps


def solved_forces(station: Station, values: Iterable[float], method: Text, uses: Sequence[Step]) -> list[Step]:
    """Record N, S and M as a solver gave them."""
    where = join([method, station.label])
    return [obtained(*term, value, where, None, uses) for term, value in zip(SECTION_FORCES, values, strict=True)]
