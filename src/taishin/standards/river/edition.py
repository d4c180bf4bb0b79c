"""What an edition of the river guideline consists of."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from enum import IntEnum, StrEnum

from taishin.calc import Expr, Motion, Ref, Step, constant, maximum
from taishin.standards.zones import Zone
from taishin.text import Text


class GroundType(StrEnum):
    """The ground type for seismic verification (耐震性能照査上の地盤種別), from firm to soft."""

    I = "I"  # noqa: E741
    II = "II"
    III = "III"

    @property
    def label(self) -> Text:
        return Text(f"{'ⅠⅡⅢ'[len(self.value) - 1]}種地盤", f"ground type {self.value}")


class Performance(IntEnum):
    """The seismic performance (耐震性能) that is required at Level 2."""

    TWO = 2
    THREE = 3

    @property
    def label(self) -> Text:
        return Text(f"耐震性能{self.value}", f"seismic performance {self.value}")


@dataclass(frozen=True)
class PeriodCurve:
    """One row of a table against the period T: rise·T^p below `start`, a plateau, and fall/T^q beyond `end`."""

    rise: float
    start: float
    plateau: float
    end: float
    fall: float
    least: float | None = None

    def at(self, period: Step, powers: tuple[float, float]) -> tuple[Expr, str]:
        """Return the value at a period, with the range of the table's cell as text."""
        if period < self.start:
            rising = self.rise * period ** powers[0]
            return maximum(rising, self.least) if self.least else rising, f"T < {self.start:g}"
        if period <= self.end:
            return constant(self.plateau), f"{self.start:g} ≤ T ≤ {self.end:g}" if self.start else f"T ≤ {self.end:g}"
        return self.fall / (period if powers[1] == 1 else period ** powers[1]), f"{self.end:g} < T"


@dataclass(frozen=True)
class PeriodTable:
    """A table of standard values against the period; `powers` are the p and q of its curves."""

    powers: tuple[float, float]
    rows: tuple[PeriodCurve, PeriodCurve, PeriodCurve]
    """The rows are for ground types I, II and III."""


@dataclass(frozen=True)
class MotionRules:
    """An edition's tables for one motion, and where it states them. A triple is for ground types I, II and III."""

    factor_symbol: str
    factors: Mapping[Zone, float]
    spectrum: PeriodTable
    coefficient: PeriodTable
    floor: float
    """At Level 1 this is the least kh, and at Level 2 the least product of the regional factor and the standard value."""
    at_ground: tuple[float, float, float]
    for_liquefaction: tuple[float, float, float] | None
    spectrum_ref: Ref
    spectrum_table_ref: Ref
    coefficient_ref: Ref
    coefficient_table_ref: Ref
    at_ground_ref: Ref


@dataclass(frozen=True)
class Clauses:
    """The places where one edition states each rule that the editions share."""

    site_spectrum: Ref
    damping: Ref
    zone: Ref
    regional_factor: Ref
    shear_wave_velocity: Ref
    ground_period: Ref
    ground_type: Ref
    design_surface: Ref
    seismic_base: Ref
    performance: Ref
    method: Ref
    inertia: Ref
    snow: Ref
    earth_pressure: Ref
    earth_coefficient: Ref
    submerged_coefficient: Ref
    dynamic_water: Ref
    added_mass: Ref
    screening: Ref
    liquefaction_coefficient: Ref
    liquefaction_equation: Callable[[int], Ref]
    """It takes the last part of the equation's number in R2: 1 for 解6.3.1."""
    soil_reduction: Ref
    pier_level1: Ref
    pier_equation: Callable[[int], Ref]
    """It takes the last part of the equation's number in R2: 1 for 解6.5.1."""
    foundation_level1: Ref
    foundation_level2: Ref
    foundation_coefficient: Ref
    tsunami: Ref
    gate_level1: Ref
    gate_level2: Ref
    floor_slab: Ref
    barrel_level1: Ref
    barrel_level2: Ref


@dataclass(frozen=True)
class RiverEdition:
    """One edition of the river guideline: its tables, its references and the formulas in which it differs."""

    id: str
    name: Text
    motions: Mapping[Motion, MotionRules]
    clauses: Clauses
    corrected_n: Callable[[Step, Step], Step]
    """It gives Na of sand, from N1 and FC."""
    loose_strength: Callable[[Step], Expr]
    """It gives RL where Na is below 14."""
    ductility_safety_factors: Mapping[tuple[Performance, Motion], float]
    ductility_safety_ref: Ref
    relaxes: bool = True
    """Whether stop logs lower the performance, and a strong pier lets its piles yield. H24's clauses allow neither."""
