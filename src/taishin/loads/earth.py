"""The thrust of a backfill on a plane, which is a wall's back or a vertical through its heel."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from taishin import terms
from taishin.calc import Basis, Expr, Motion, Step, computed, function, maximum, measured, obtained, total
from taishin.calc.figures import Point
from taishin.errors import NotComputable
from taishin.loads.backfill import backfill_strata, liquefied_thrusts
from taishin.loads.inputs import BackfillInput, liquefies_at
from taishin.mechanics.wedge import Wedge, WedgeFill, critical_wedge
from taishin.site import Site
from taishin.standards.land import pressures
from taishin.standards.land.pressures import WALLS
from taishin.text import Text

_BY_WEDGE = Text("土圧が最大となるくさび", "the wedge that presses hardest")
_TOO_STEEP = Text(
    "背面の法面は地震時に自立しない勾配である。法面の安定は別途検討が必要である。",
    "The slope behind the wall is too steep to stand by itself in the earthquake. Assess it by other means.",
)


class NoWedge(NotComputable):
    """The backfill cannot stand by itself, so it has no active thrust."""

    def __init__(self) -> None:
        super().__init__(
            "地震合成角と法面の傾斜の和がせん断抵抗角を超え、つり合う土くさびがない。背面土自体が崩れる。",
            "The seismic angle and the slope together exceed the friction angle, so no wedge is in equilibrium: the backfill itself fails.",
        )


@dataclass(frozen=True, eq=False)
class EarthThrust:
    """An active thrust (主働土圧) per metre of wall. Its vertical part is downward on the wall."""

    horizontal: Step
    vertical: Step
    at: Point
    slip_line: tuple[Point, Point] | None = None


@dataclass(frozen=True, eq=False)
class _ThrustPlane:
    """The backfill presses on this plane, with the wall friction `delta`, in one load case."""

    foot: Point
    top: Point
    delta: Step
    coefficient: Step | None
    in_earthquake: bool

    @property
    def height(self) -> float:
        return self.top[1] - self.foot[1]

    @cached_property
    def alpha(self) -> Step | None:
        """Its lean from the vertical is positive where soil lies over it, and None where it is upright."""
        lean = math.degrees(math.atan2(self.foot[0] - self.top[0], self.height))
        return measured(*terms.LEAN_OF_WALL_BACK, lean) if abs(lean) > 1e-6 else None

    def point_at(self, level: float) -> Point:
        return self.foot[0] + (self.top[0] - self.foot[0]) * (level - self.foot[1]) / self.height, level


class EarthPressure:
    """A backfill as it presses on a wall, which it meets at x = `contact`. x runs into it, and z is the elevation."""

    def __init__(self, given: BackfillInput, site: Site, motion: Motion | None, contact: float, water: float) -> None:
        self.given = given
        self.contact = contact
        self._site = site
        self.liquefies = liquefies_at(given.liquefies_from, motion)
        self.water = min(water if given.water_level is None else given.water_level, given.level)
        corners = np.array([(0.0, 0.0), *given.surface])
        if given.method == "mononobe-okabe":
            # The formula takes its one slope as endless.
            corners *= 1000 / max(corners[-1, 0], 1e-9)
        self.x, self.z = (corners + np.array([contact, given.level])).T
        self.phi = given.step("phi", "φ")
        self.moist = given.step("unit_weight", "γ")
        if given.saturated_weight:
            self.saturated = given.step("saturated_weight", "γ_sat")
        else:
            self.saturated = computed(*terms.SATURATED_BACKFILL_WEIGHT, self.moist + 1)
        self.submerged = self.saturated - site.loads.water_weight

    def surface_at(self, x: float) -> float:
        return float(np.interp(x, self.x, self.z))

    def surcharges(self, in_earthquake: bool) -> list[tuple[float, float, float]]:
        """Return the pressure of each surcharge and the x of its ends. An earthquake finds only the permanent ones."""
        return [
            (surcharge.load, self.contact + surcharge.start, self.contact + (surcharge.end or math.inf))
            for surcharge in self.given.surcharges
            if surcharge.permanent or not in_earthquake
        ]

    def on_wall(self, foot: Point, coefficient: Step | None, *, in_earthquake: bool) -> EarthThrust:
        """Return the thrust on the wall's back above `foot`. With no coefficient it is the ordinary pressure."""
        delta = computed(*terms.FRICTION_ON_WALL_BACK, self.phi / 2 if coefficient else 2 * self.phi / 3, WALLS)
        delta = self._site.sheet.adjustable(f"delta/{'seismic' if coefficient else 'ordinary'}", delta, 0, 50)
        return self._thrust(_ThrustPlane(foot, (self.contact, self.given.level), delta, coefficient, in_earthquake))

    def on_virtual_back(self, foot: Point, coefficient: Step | None, *, in_earthquake: bool) -> EarthThrust:
        """Return the thrust on the vertical through `foot` (仮想背面), where soil meets soil in Rankine's state."""
        top = self.surface_at(foot[0])
        height = max(top - foot[1], 0.1)
        rise = math.degrees(math.atan2(self.surface_at(foot[0] + height) - top, height))
        slope = measured(*terms.MEAN_SLOPE_BEHIND_VIRTUAL_BACK, min(max(rise, 0.0), self.phi.value))
        friction = self._seismic_rankine_friction(slope, coefficient) if coefficient else slope
        delta = computed(*terms.FRICTION_ON_VIRTUAL_BACK, friction, WALLS.but(Basis.UNCONFIRMED))
        return self._thrust(_ThrustPlane(foot, (foot[0], top), delta, coefficient, in_earthquake))

    def _seismic_rankine_friction(self, slope: Step, coefficient: Step) -> Expr:
        theta = pressures.seismic_angle(coefficient)
        if theta + slope >= self.phi:
            return self.phi
        angle: Expr = theta
        if slope.value:
            ratio = math.sin(math.radians(slope.value)) / math.sin(math.radians(self.phi.value))
            degrees = math.degrees(math.asin(ratio))
            auxiliary = obtained(*terms.AUXILIARY_ANGLE, degrees, "sin Δ = sin β/sin φ", uses=[slope, self.phi])
            angle = theta + auxiliary - slope
        sine = function("sin", self.phi)
        return function("atan", sine * function("sin", angle) / (1 - sine * function("cos", angle)))

    def _thrust(self, plane: _ThrustPlane) -> EarthThrust:
        """The backfill presses as a solid or, where it liquefies and that is more, as a liquid under a solid crust."""
        solid = self._solid_thrust(plane)
        x, foot = plane.foot
        water = min(self.water, plane.top[1])
        if not (self.liquefies and plane.coefficient and water > foot + 0.01):
            return solid
        crust = self._solid_thrust(replace(plane, foot=plane.point_at(water)))
        height = measured(*terms.LIQUEFIED_BACKFILL_HEIGHT, water - foot)
        upper = self._overburden_at_water(x, water=water, reach=plane.height)
        lower = upper + self.submerged * height
        gradual, oscillating = liquefied_thrusts(plane.coefficient, self.saturated, height, (upper, lower))
        horizontal = computed(*terms.HORIZONTAL_EARTH_THRUST, crust.horizontal + gradual + oscillating)
        if horizontal <= solid.horizontal:
            return solid
        share = (2 * upper.value + lower.value) / (3 * (upper.value + lower.value))
        moment = crust.horizontal.value * (crust.at[1] - foot)
        moment += (gradual.value * share + oscillating.value * 0.4) * height.value
        # A liquid has no friction, so it presses square to the plane.
        batter = measured(*terms.BATTER_OF_WALL_BACK, (x - plane.top[0]) / plane.height)
        vertical = crust.vertical
        if batter.value:
            vertical = computed(*terms.VERTICAL_EARTH_THRUST, vertical + batter * gradual)
        return EarthThrust(horizontal, vertical, plane.point_at(foot + moment / horizontal.value))

    def _overburden_at_water(self, x: float, *, water: float, reach: float) -> Step:
        """The greatest overburden within `reach` behind the plane is taken."""
        highest = max(self.surface_at(at) for at in (x, *np.clip(self.x, x, x + reach).tolist(), x + reach))
        soil = measured(*terms.SOIL_ABOVE_WATER_TABLE, max(highest - water, 0.0))
        load = sum(load for load, start, end in self.surcharges(in_earthquake=True) if start < x + reach and end > x)
        return computed(*terms.OVERBURDEN_AT_WATER_TABLE, self.moist * soil + measured(*terms.SURCHARGE, load))

    def _solid_thrust(self, plane: _ThrustPlane) -> EarthThrust:
        if plane.height < 0.01:
            nothing = measured(*terms.ACTIVE_EARTH_THRUST, 0.0, Text("背面土なし", "no backfill"))
            return EarthThrust(nothing, nothing, plane.foot)
        x, z = plane.foot
        if self.given.method == "trial-wedge":
            wedge = self._critical_wedge(plane)
            force = self._wedge_thrust(plane, wedge)
            share = 1 / 3
            slip_line = (plane.foot, (x + wedge.end[0], z + wedge.end[1]))
        else:
            force, share = self._mononobe_okabe_thrust(plane)
            slip_line = None
        inclination = plane.delta + plane.alpha if plane.alpha else plane.delta
        return EarthThrust(
            computed(*terms.HORIZONTAL_EARTH_THRUST, force * function("cos", inclination)),
            computed(*terms.VERTICAL_EARTH_THRUST, force * function("sin", inclination)),
            (x + share * (plane.top[0] - x), z + share * plane.height),
            slip_line,
        )

    def _critical_wedge(self, plane: _ThrustPlane) -> Wedge:
        """Search the trial wedges (試行くさび法), with the plane's foot as their origin."""
        x, z = plane.foot
        beyond = self.x > plane.top[0] + 1e-9
        fill = WedgeFill(
            x=np.append(plane.top[0], self.x[beyond]) - x,
            z=np.append(plane.top[1], self.z[beyond]) - z,
            weights=(self.moist.value, self.saturated.value),
            water=self.water - z,
            water_weight=self._site.loads.water_weight.value,
            friction=math.radians(self.given.phi),
            cohesion=self.given.c,
            surcharges=[(load, start - x, end - x) for load, start, end in self.surcharges(plane.in_earthquake)],
        )
        k_h = plane.coefficient.value if plane.coefficient else 0.0
        wedge = critical_wedge(fill, k_h, math.radians(plane.delta.value))
        if wedge is None:
            raise NoWedge
        steepest = math.degrees(np.arctan(np.diff(self.z) / np.diff(self.x)).max(initial=0.0))
        if plane.coefficient and not self.given.c and steepest + math.degrees(math.atan(k_h)) > self.given.phi:
            self._site.sheet.warn(_TOO_STEEP)
        return wedge

    def _wedge_thrust(self, plane: _ThrustPlane, wedge: Wedge) -> Step:
        uses = [self.phi, plane.delta, self.moist, *filter(None, [plane.coefficient])]
        omega = obtained(*terms.ANGLE_OF_SLIP_LINE, math.degrees(wedge.angle), _BY_WEDGE, WALLS, uses)
        weight = obtained(*terms.WEIGHT_OF_WEDGE, wedge.weight, _BY_WEDGE, uses=[omega])
        push = weight * function("sin", omega - self.phi)
        if plane.coefficient:
            mass = weight
            if wedge.mass != wedge.weight:
                mass = obtained(*terms.WHOLE_WEIGHT_OF_WEDGE, wedge.mass, _BY_WEDGE, uses=[omega, self.saturated])
            push += plane.coefficient * mass * function("cos", omega - self.phi)
        if self.given.c:
            length = obtained(*terms.SLIP_LENGTH_BELOW_CRACK, wedge.slip_length, _BY_WEDGE, uses=[omega])
            push = maximum(push - self.given.step("c", "c") * length * function("cos", self.phi), 0)
        if push < 0:
            push = maximum(push, 0)
        angle = omega - self.phi - plane.delta
        if plane.alpha:
            angle -= plane.alpha
        return computed(*terms.ACTIVE_EARTH_THRUST, push / function("cos", angle), WALLS)

    def _mononobe_okabe_thrust(self, plane: _ThrustPlane) -> tuple[Step, float]:
        """Return the thrust, and the share of the plane's height at which it acts."""
        rise = math.degrees(math.atan2(self.z[-1] - self.z[0], self.x[-1] - self.x[0]))
        slope = measured(*terms.SLOPE_OF_BACKFILL_SURFACE, rise) if rise else None
        alpha = plane.alpha
        surcharge: Expr = measured(*terms.SURCHARGE, sum(load for load, _, _ in self.surcharges(plane.in_earthquake)))
        if alpha and slope:
            surcharge = surcharge * function("cos", alpha) * function("cos", slope) / function("cos", alpha - slope)
        parts: list[tuple[Expr, float]] = []
        levels = (plane.top[1], self.water, plane.foot[1])
        for stratum in backfill_strata(self._site, levels, surcharge, (self.moist, self.submerged), plane.coefficient):
            theta = pressures.seismic_angle(stratum.coefficient) if stratum.coefficient else None
            if (theta.value if theta else 0.0) + rise > self.phi.value:
                raise NoWedge
            active = pressures.mononobe_okabe(self.phi, theta, delta=plane.delta, alpha=alpha, slope=slope)
            parts.append((active * total(stratum.stresses) * stratum.height / 2, stratum.centroid - plane.foot[1]))
        force = computed(*terms.ACTIVE_EARTH_THRUST, total(part for part, _ in parts))
        return force, sum(part.value * arm for part, arm in parts) / force.value / plane.height
