"""MAFF's 頭首工 (12.7) and 土地改良 (表-5.8.1) standards, as far as they concern piers and piles.

The excerpts at hand give requirements and spectra. Seismic coefficients, liquefaction and member formulas are those of
the river guideline, and are cited as such.
"""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Literal

from taishin.calc import OWN, Decision, Motion, Ref, Source
from taishin.standards.river import R2, GroundType, Performance, RiverEdition
from taishin.text import Text

HEADWORKS_SOURCE = Source(Text("頭首工基準", "Headworks standard"))
LAND_SOURCE = Source(Text("土地改良指針", "Land improvement guideline"))
LAND_TABLE = LAND_SOURCE.table("5.8", "5.8.1")
Importance = Literal["AA", "A", "B"]


@dataclass(frozen=True)
class Requirement:
    """What a class of importance asks for."""

    label: Text
    motions: tuple[Motion, ...]
    performance: Performance | None


_LEVEL1_ONLY = Requirement(Text("レベル1地震動に対して健全性を損なわない", "sound at Level 1"), (Motion.L1,), None)
_LIMITED = Requirement(
    Text(
        "レベル1で健全性を損なわず、レベル2で限定された損傷にとどめる",
        "sound at Level 1, with limited damage at Level 2",
    ),
    tuple(Motion),
    Performance.TWO,
)
_NOT_FATAL = Requirement(
    Text(
        "レベル1で健全性を損なわず、レベル2で致命的な損傷を防止する",
        "sound at Level 1, with no fatal damage at Level 2",
    ),
    tuple(Motion),
    Performance.THREE,
)


def pier_requirement(importance: str, ref: Ref) -> Decision[Requirement]:
    return _required(importance, {"AA": _LIMITED, "A": _NOT_FATAL}.get(importance, _LEVEL1_ONLY), ref)


def pile_requirement(importance: str) -> Decision[Requirement]:
    """By the class of what the piles carry: those under AA and A are both of class AA."""
    return _required(importance, _LIMITED if importance in ("AA", "A") else _LEVEL1_ONLY, LAND_TABLE)


def performance_of(required: Decision[Requirement]) -> Decision[Performance] | None:
    performance = required.outcome.performance
    title = Text("対応させる河川構造物の耐震性能", "matching performance of the river guideline")
    return Decision(title, performance, OWN, uses=(required,)) if performance else None


def _required(importance: str, requirement: Requirement, ref: Ref) -> Decision[Requirement]:
    return Decision(
        Text("要求される耐震性能", "required performance"),
        requirement,
        ref,
        note=Text(f"重要度 {importance} 種", f"importance {importance}"),
    )


def _checked_under(base: RiverEdition, id: str, name: Text, level1: Ref, level2: Ref) -> RiverEdition:
    equation = base.clauses.pier_equation
    clauses = replace(
        base.clauses,
        performance=level2,
        pier_level1=level1,
        foundation_level1=level1,
        foundation_level2=level2,
        pier_equation=lambda number: level2 if number == 1 else equation(number),
    )
    return replace(base, id=id, name=name, clauses=clauses)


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


def land_improvement(coefficients: RiverEdition) -> RiverEdition:
    name = Text(
        "土地改良事業設計指針「耐震設計」（改定案） 5.8",
        "MAFF seismic design guideline for land improvement (revision draft), 5.8",
    )
    return _checked_under(coefficients, "land-improvement", name, LAND_TABLE, LAND_TABLE)


DAMPING_REF = HEADWORKS_SOURCE.table("12.7.1", "12.7-7")
# As a linear member in steel and in concrete; then with its hysteresis modelled, in steel and in concrete.
DAMPING: dict[Text, tuple[float, float, float | None, float | None]] = {
    Text("管理橋などの上部構造", "superstructure"): (0.02, 0.03, None, None),
    Text("管理橋のゴム支承", "rubber bearing"): (0.03, 0.03, None, None),
    Text("堰柱", "pier"): (0.03, 0.05, 0.01, 0.02),
    Text("堰柱（コンクリートを充てんした鋼構造）", "pier of concrete-filled steel"): (0.03, 0.05, 0.02, 0.02),
}


def foundation_damping(ground: GroundType, spread: bool) -> float:
    return 0.1 if ground is GroundType.I or (ground is GroundType.II and spread) else 0.2
