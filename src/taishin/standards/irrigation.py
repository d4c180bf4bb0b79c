"""MAFF's 頭首工 (12.7) and 土地改良 (表-5.8.1) standards, as far as they concern piers and piles.

The excerpts at hand give requirements and spectra. Seismic coefficients, liquefaction and member formulas are those of
the river guideline, and are cited as such.
"""

from __future__ import annotations

from dataclasses import replace
from typing import Literal

from taishin.calc import OWN, Decision, Ref, Source
from taishin.standards.land import LAND_TABLE
from taishin.standards.land.requirements import ImportanceClass, PerformanceAim
from taishin.standards.river import R2, GroundType, Performance, RiverEdition
from taishin.text import Text

HEADWORKS_SOURCE = Source(
    Text("頭首工基準", "Headworks standard"),
    title=Text(
        "土地改良事業計画設計基準 設計「頭首工」（農林水産省）", "MAFF design standard for land improvement: headworks"
    ),
)
Importance = Literal["AA", "A", "B"]


def performance_of(required: Decision[ImportanceClass]) -> Decision[Performance] | None:
    """Return the river guideline's performance that matches the class's Level 2 aim; None if it has no such aim."""
    aims = {level.aim for level in required.outcome.levels} - {PerformanceAim.SOUND}
    title = Text("対応させる河川構造物の耐震性能", "matching performance of the river guideline")
    performance = Performance.TWO if PerformanceAim.LIMITED_DAMAGE in aims else Performance.THREE
    return Decision(title, performance, OWN, uses=(required,)) if aims else None


def _checked_under(base: RiverEdition, id: str, name: Text, level1: Ref, level2: Ref) -> RiverEdition:
    """Return the edition under another name, with its piers and foundations cited to the given clauses."""
    equation = base.clauses.pier_equation
    clauses = replace(
        base.clauses,
        performance=level2,
        pier_level1=level1,
        foundation_level1=level1,
        foundation_level2=level2,
        pier_equation=lambda number: level2 if number == 1 else equation(number),
    )
    return replace(base, id=id, name=name, clauses=clauses, relaxes=True)


_HEADWORKS = _checked_under(
    R2,
    "headworks",
    Text(
        "土地改良事業計画設計基準 設計「頭首工」 12.7 耐震設計手法",
        "MAFF design standard for headworks, 12.7: seismic design",
    ),
    HEADWORKS_SOURCE.table("12.7.1", "12.7-2"),
    HEADWORKS_SOURCE.table("12.7.1", "12.7-3"),
)
HEADWORKS = replace(
    _HEADWORKS,
    clauses=replace(_HEADWORKS.clauses, method=HEADWORKS_SOURCE.clause("12.7.1")),
    motions={
        motion: replace(
            rules,
            spectrum_ref=HEADWORKS_SOURCE.eq("12.7.1", f"12.7-{n}"),
            spectrum_table_ref=HEADWORKS_SOURCE.table("12.7.1", f"12.7-{n + 3}"),
        )
        for n, (motion, rules) in enumerate(R2.motions.items(), 1)
    },
)


LAND_NAME = Text(
    "土地改良事業設計指針「耐震設計」（改定案） 5.8",
    "MAFF seismic design guideline for land improvement (revision draft), 5.8",
)


def land_improvement(coefficients: RiverEdition) -> RiverEdition:
    """Return the edition that takes its motions from `coefficients` and cites 表-5.8.1 for its checks."""
    return _checked_under(coefficients, "land-improvement", LAND_NAME, LAND_TABLE, LAND_TABLE)


DAMPING_REF = HEADWORKS_SOURCE.table("12.7.1", "12.7-7")
# As a linear member in steel and in concrete; then with its hysteresis modelled, in steel and in concrete.
DAMPING: dict[Text, tuple[float, float, float | None, float | None]] = {
    Text("管理橋などの上部構造", "superstructure"): (0.02, 0.03, None, None),
    Text("管理橋のゴム支承", "rubber bearing"): (0.03, 0.03, None, None),
    Text("堰柱", "pier"): (0.03, 0.05, 0.01, 0.02),
    Text("堰柱（コンクリートを充てんした鋼構造）", "pier of concrete-filled steel"): (0.03, 0.05, 0.02, 0.02),
}


def foundation_damping(ground: GroundType, spread: bool) -> float:
    """Return the damping ratio of a foundation; `spread` is true of a spread footing (直接基礎)."""
    return 0.1 if ground is GroundType.I or (ground is GroundType.II and spread) else 0.2


def pier_damping(yields: bool) -> float:
    """Return the damping ratio of a concrete pier, which is lower where its hysteresis is modelled."""
    return 0.02 if yields else 0.05
