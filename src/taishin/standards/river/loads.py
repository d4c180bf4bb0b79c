"""Inertia, earth pressure and water pressure in an earthquake (R2 3, 6.2.2-6.2.4)."""

from __future__ import annotations

from typing import Literal

from taishin import terms
from taishin.calc import Expr, Step, Worksheet, computed, default, sqrt
from taishin.standards.river.edition import RiverEdition
from taishin.text import Text

_GRAVITY = default("g", Text("重力加速度", "acceleration of gravity"), "m/s²", 9.8, None)
_WATER_WEIGHT = default("γ_w", Text("水の単位体積重量", "unit weight of water"), "kN/m³", 9.8, None)

BackfillSoil = Literal["sand-gravel", "sandy"]
Interface = Literal["concrete", "soil"]
_EARTH_COEFFICIENTS: dict[tuple[Interface, BackfillSoil], tuple[float, float]] = {
    ("concrete", "sand-gravel"): (0.21, 0.90),
    ("concrete", "sandy"): (0.24, 1.08),
    ("soil", "sand-gravel"): (0.22, 0.81),
    ("soil", "sandy"): (0.26, 0.97),
}


def water_weight(sheet: Worksheet) -> Step:
    """Return the unit weight of water, which can be overridden."""
    return sheet.adjustable("gamma_w", _WATER_WEIGHT, least=9.7, most=10.3)


class SeismicLoads:
    """The formulas of the seismic loads, cited under one edition."""

    def __init__(self, edition: RiverEdition, sheet: Worksheet) -> None:
        self._clauses = edition.clauses
        self.gravity = sheet.adjustable("g", _GRAVITY, least=9.7, most=10)
        self.water_weight = water_weight(sheet)

    def inertia_force(self, coefficient: Step, weight: Step) -> Step:
        return computed("H", Text("慣性力", "inertia force"), "kN", coefficient * weight, self._clauses.inertia)

    def snow_weight(self, load: Step, area: Step) -> Step:
        return computed("W_sn", Text("積雪荷重", "snow load"), "kN", load * area, self._clauses.snow)

    def earth_coefficient(self, k_hg: Step, soil: BackfillSoil, interface: Interface) -> Step:
        """Return KEA above the water table, for a face between the backfill and concrete or more soil."""
        static, slope = _EARTH_COEFFICIENTS[interface, soil]
        title = Text("地震時主働土圧係数", "seismic active earth pressure coefficient")
        return computed("K_EA", title, "", static + slope * k_hg, self._clauses.earth_coefficient)

    def submerged_coefficient(self, k_hg: Step, effective_overburden: Expr, submerged_depth: Step) -> Step:
        """`effective_overburden` is γ·h1 + γ'·h2 + q'."""
        ratio = (effective_overburden + self.water_weight * submerged_depth) / effective_overburden
        return computed(*terms.APPARENT_SUBMERGED_COEFFICIENT, ratio * k_hg, self._clauses.submerged_coefficient)

    def earth_pressure(self, effective_overburden: Expr, coefficient: Step) -> Step:
        """`effective_overburden` is γ·x + q'; some copies of 解6.2.1 lack the depth x."""
        return computed(
            *terms.SEISMIC_ACTIVE_PRESSURE_INTENSITY, effective_overburden * coefficient, self._clauses.earth_pressure
        )

    def dynamic_water_pressure(self, coefficient: Step, water_depth: Step, depth: Step) -> Step:
        """Return Westergaard's pressure at `depth` below the surface of water that is `water_depth` deep."""
        pressure = 7 * self.water_weight * coefficient * sqrt(water_depth * depth) / 8
        return computed(*terms.HYDRODYNAMIC_PRESSURE, pressure, self._clauses.dynamic_water)

    def added_mass(self, width: Step, water_depth: Step, upper: Step | None, lower: Step) -> Step:
        """Return the mass that stands for Westergaard's pressure between two depths; no `upper` is the water's surface."""
        shape = sqrt(water_depth * lower**3)
        if upper is not None:
            shape -= sqrt(water_depth * upper**3)
        mass = 7 * self.water_weight * width * shape / (12 * self.gravity)
        return computed("m_d", Text("付加質量", "added mass"), "t", mass, self._clauses.added_mass)
