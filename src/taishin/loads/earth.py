"""The thrust of a backfill on a plane, which is a wall's back or a vertical through its heel."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from taishin import terms
from taishin.calc import Basis, Expr, Motion, Step, computed, function, maximum, measured, obtained, total
from taishin.calc.figures import Point
from taishin.errors import NotComputable
from taishin.loads.backfill import heavy_liquid, strata
from taishin.mechanics.wedge import WedgeFill, critical_wedge
from taishin.site import Site
from taishin.standards.land import pressures
from taishin.standards.land.pressures import WALLS
from taishin.structures.wall.inputs import BackfillInput
from taishin.text import Text

_THRUST, _FRICTION = Text("主働土圧の合力", "active thrust"), Text("壁面摩擦角", "angle of wall friction")
_HORIZONTAL = Text("土圧の水平成分", "horizontal part of the thrust")
_VERTICAL = Text("土圧の鉛直成分", "vertical part of the thrust")


class NoWedge(NotComputable):
    def __init__(self) -> None:
        super().__init__(
            "地震合成角と法面の傾斜の和がせん断抵抗角を超え、つり合う土くさびがありません。背面土自体が崩れます。",
            "The seismic angle and the slope together exceed the friction angle, so no wedge is in equilibrium: the backfill itself fails.",
        )


@dataclass(frozen=True, eq=False)
class EarthThrust:
    horizontal: Step
    vertical: Step
    """Downward on the wall."""
    at: Point
    slip: tuple[Point, Point] | None = None


class EarthPressure:
    """x runs into the backfill, and z is the elevation."""

    def __init__(
        self, given: BackfillInput, contact: float, water: float, site: Site, motion: Motion | None = None
    ) -> None:
        """`contact` is the x at which the backfill meets the wall."""
        self.given, self.contact, self._site, self._sheet = given, contact, site, site.sheet
        self.liquefies = given.liquefies(motion)
        self.water = min(water if given.water_level is None else given.water_level, given.level)
        corners = np.array([(0.0, 0.0), *given.surface])
        if given.method == "mononobe-okabe":
            corners *= 1000 / max(corners[-1, 0], 1e-9)
        self.x, self.z = (corners + np.array([contact, given.level])).T
        self.phi, self.moist = given.step("phi", "φ"), given.step("unit_weight", "γ")
        title = Text("飽和単位体積重量", "saturated unit weight")
        self.saturated = (
            given.step("saturated_weight", "γ_sat")
            if given.saturated_weight
            else computed("γ_sat", title, "kN/m³", self.moist + 1)
        )

    def level(self, x: float) -> float:
        return float(np.interp(x, self.x, self.z))

    def surcharges(self, shaken: bool) -> list[tuple[float, float, float]]:
        return [
            (s.load, self.contact + s.start, self.contact + (s.end or math.inf))
            for s in self.given.surcharges
            if s.permanent or not shaken
        ]

    def on_wall(self, foot: Point, coefficient: Step | None, shaken: bool) -> EarthThrust:
        """With no coefficient it is the ordinary pressure; `shaken` leaves out what is not there in an earthquake."""
        delta = computed("δ", _FRICTION, "°", self.phi / 2 if coefficient else 2 * self.phi / 3, WALLS)
        return self._thrust(
            foot,
            (self.contact, self.given.level),
            self._sheet.adjustable(f"delta/{'seismic' if coefficient else 'ordinary'}", delta, 0, 50),
            coefficient,
            shaken,
        )

    def on_vertical(self, foot: Point, coefficient: Step | None, shaken: bool) -> EarthThrust:
        """Soil against soil, in Rankine's state."""
        top = self.level(foot[0])
        height = max(top - foot[1], 0.1)
        rise = math.degrees(math.atan2(self.level(foot[0] + height) - top, height))
        slope = measured(*terms.MEAN_SLOPE_BEHIND_VIRTUAL_BACK, min(max(rise, 0.0), self.phi.value))
        friction: Expr = slope
        if coefficient and (theta := pressures.seismic_angle(coefficient)) + slope >= self.phi:
            friction = self.phi
        elif coefficient:
            opening = math.degrees(
                math.asin(math.sin(math.radians(slope.value)) / math.sin(math.radians(self.phi.value)))
            )
            turn = (
                theta + obtained(*terms.AUXILIARY_ANGLE, opening, "sin Δ = sin β/sin φ", uses=[slope, self.phi]) - slope
                if slope.value
                else theta
            )
            sine = function("sin", self.phi)
            friction = function("atan", sine * function("sin", turn) / (1 - sine * function("cos", turn)))
        delta = computed(
            "δ", _FRICTION + Text("（仮想背面）", " on the virtual back"), "°", friction, WALLS.but(Basis.UNCONFIRMED)
        )
        return self._thrust(foot, (foot[0], top), delta, coefficient, shaken)

    def _thrust(self, foot: Point, top: Point, delta: Step, coefficient: Step | None, shaken: bool) -> EarthThrust:
        """As a solid, or where it liquefies and that is more, as a liquid under a solid crust."""
        solid = self._of_solid(foot, top, delta, coefficient, shaken)
        water = min(self.water, top[1])
        if not (self.liquefies and coefficient and water > foot[1] + 0.01):
            return solid

        def on_plane(level: float) -> Point:
            return foot[0] + (top[0] - foot[0]) * (level - foot[1]) / (top[1] - foot[1]), level

        crust = self._of_solid(on_plane(water), top, delta, coefficient, shaken)
        height = measured("h_2", Text("液状化する土の厚さ", "thickness of the liquefied soil"), "m", water - foot[1])
        upper = self._overburden(foot[0], water, top[1] - foot[1])
        lower = upper + (self.saturated - self._site.loads.water_weight) * height
        steady, shaking = heavy_liquid(coefficient, self.saturated, height, (upper, lower))
        force = computed("P_H", _HORIZONTAL, "kN", crust.horizontal + steady + shaking)
        if force <= solid.horizontal:
            return solid
        share = (2 * upper.value + lower.value) / (3 * (upper.value + lower.value))
        moment = (
            crust.horizontal.value * (crust.at[1] - foot[1])
            + (steady.value * share + shaking.value * 0.4) * height.value
        )
        # A liquid has no friction, so it presses square to the plane.
        batter = measured("n", Text("壁背面の勾配", "batter of the back"), "", (foot[0] - top[0]) / (top[1] - foot[1]))
        vertical = (
            computed("P_V", _VERTICAL, "kN", crust.vertical + batter * steady) if batter.value else crust.vertical
        )
        return EarthThrust(force, vertical, on_plane(foot[1] + moment / force.value))

    def _overburden(self, x: float, water: float, reach: float) -> Step:
        """On the water table: the most that lies within `reach` behind the plane."""
        highest = max(self.level(at) for at in (x, *np.clip(self.x, x, x + reach).tolist(), x + reach))
        soil = measured(*terms.SOIL_ABOVE_WATER_TABLE, max(highest - water, 0.0))
        load = sum(load for load, start, end in self.surcharges(True) if start < x + reach and end > x)
        stress = self.moist * soil + measured(*terms.SURCHARGE, load)
        return computed(*terms.OVERBURDEN_AT_WATER_TABLE, stress)

    def _of_solid(self, foot: Point, top: Point, delta: Step, coefficient: Step | None, shaken: bool) -> EarthThrust:
        height = top[1] - foot[1]
        if height < 0.01:
            nothing = measured("P", _THRUST, "kN", 0.0, Text("背面土なし", "no backfill"))
            return EarthThrust(nothing, nothing, foot)
        lean = math.degrees(math.atan2(foot[0] - top[0], height))
        alpha = (
            measured("α", Text("壁背面が鉛直面となす角", "lean of the back from the vertical"), "°", lean)
            if abs(lean) > 1e-6
            else None
        )
        slip, share = None, 1 / 3
        if self.given.method == "trial-wedge":
            force, slip = self._by_wedge(foot, top, alpha, delta, coefficient, shaken)
        else:
            force, share = self._by_formula(foot[1], top[1], alpha, delta, coefficient, shaken)
        inclined = delta + alpha if alpha else delta
        return EarthThrust(
            computed("P_H", _HORIZONTAL, "kN", force * function("cos", inclined)),
            computed("P_V", _VERTICAL, "kN", force * function("sin", inclined)),
            (foot[0] + share * (top[0] - foot[0]), foot[1] + share * height),
            slip,
        )

    def _by_wedge(
        self, foot: Point, top: Point, alpha: Step | None, delta: Step, coefficient: Step | None, shaken: bool
    ) -> tuple[Step, tuple[Point, Point]]:
        given, beyond = self.given, self.x > top[0] + 1e-9
        fill = WedgeFill(
            np.append(top[0], self.x[beyond]) - foot[0], np.append(top[1], self.z[beyond]) - foot[1], (self.moist.value, self.saturated.value), self.water - foot[1],
            self._site.loads.water_weight.value, math.radians(given.phi), given.c, [(load, start - foot[0], end - foot[0]) for load, start, end in self.surcharges(shaken)],
        )  # fmt: skip
        wedge = critical_wedge(fill, coefficient.value if coefficient else 0.0, math.radians(delta.value))
        if wedge is None:
            raise NoWedge
        steepest = math.degrees(np.arctan(np.diff(self.z) / np.diff(self.x)).max(initial=0.0))
        if coefficient and not given.c and steepest + math.degrees(math.atan(coefficient.value)) > given.phi:
            self._sheet.warn(
                Text(
                    "背面の法面は地震時に自立しない勾配です。法面の安定を別途検討してください。",
                    "The slope behind the wall is too steep to stand by itself in the earthquake. Assess it by other means.",
                )
            )
        how, uses = (
            Text("土圧が最大となるくさび", "the wedge that presses hardest"),
            [self.phi, delta, self.moist, *filter(None, [coefficient])],
        )
        omega = obtained(*terms.ANGLE_OF_SLIP_LINE, math.degrees(wedge.angle), how, WALLS, uses)
        weight = obtained(*terms.WEIGHT_OF_WEDGE, wedge.weight, how, uses=[omega])
        push = weight * function("sin", omega - self.phi)
        if coefficient:
            mass = (
                weight
                if wedge.mass == wedge.weight
                else obtained(*terms.WHOLE_WEIGHT_OF_WEDGE, wedge.mass, how, uses=[omega, self.saturated])
            )
            push += coefficient * mass * function("cos", omega - self.phi)
        if given.c:
            length = obtained(*terms.SLIP_LENGTH_BELOW_CRACK, wedge.slip_length, how, uses=[omega])
            push = maximum(push - given.step("c", "c") * length * function("cos", self.phi), 0)
        turn = omega - self.phi - delta
        force = computed(
            "P",
            _THRUST,
            "kN",
            (push if push >= 0 else maximum(push, 0)) / function("cos", turn - alpha if alpha else turn),
            WALLS,
        )
        return force, (foot, (foot[0] + wedge.end[0], foot[1] + wedge.end[1]))

    def _by_formula(
        self, foot: float, top: float, alpha: Step | None, delta: Step, coefficient: Step | None, shaken: bool
    ) -> tuple[Step, float]:
        """With the share of the height at which it acts."""
        rise = math.degrees(math.atan2(self.z[-1] - self.z[0], self.x[-1] - self.x[0])) if len(self.x) > 1 else 0.0
        slope = measured("i", Text("地表面の勾配", "slope of the surface"), "°", rise) if rise else None
        stress: Expr = measured(*terms.SURCHARGE, sum(load for load, _, _ in self.surcharges(shaken)))
        if alpha and slope:
            stress = stress * function("cos", alpha) * function("cos", slope) / function("cos", alpha - slope)
        parts: list[tuple[Expr, float]] = []
        weights = self.moist, self.saturated - self._site.loads.water_weight
        for stratum in strata(self._site, (top, self.water, foot), stress, weights, coefficient):
            theta = pressures.seismic_angle(stratum.coefficient) if stratum.coefficient else None
            if (theta.value if theta else 0.0) + rise > self.phi.value:
                raise NoWedge
            active = pressures.mononobe_okabe(self.phi, theta, delta, alpha, slope)
            parts.append((active * total(stratum.stresses) * stratum.height / 2, stratum.centroid - foot))
        force = computed("P", _THRUST, "kN", total(part for part, _ in parts))
        return force, sum(part.value * arm for part, arm in parts) / force.value / (top - foot)
