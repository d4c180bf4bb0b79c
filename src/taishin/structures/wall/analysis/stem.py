"""An upright wall: its outline, and what pushes on it above any level. Its back faces +x, and it is pushed toward −x."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from taishin import terms
from taishin.calc import Expr, Step, computed, measured, total
from taishin.calc.figures import Point
from taishin.calc.steps import Term
from taishin.loads import water
from taishin.loads.earth import EarthThrust
from taishin.site import Site
from taishin.text import Text

LEVER_ARM = Text("アーム長", "lever arm")


@dataclass(frozen=True)
class Stem:
    """A stem (たて壁) rises from `foot` to `top`. `front` and `back` hold the x of each face at those two elevations."""

    foot: float
    top: float
    front: tuple[float, float]
    back: tuple[float, float]

    def faces(self, level: float) -> tuple[float, float]:
        """Return the x of the front and of the back at that elevation."""
        share = (level - self.foot) / (self.top - self.foot)
        front, back = (at_foot + share * (at_top - at_foot) for at_foot, at_top in (self.front, self.back))
        return front, back

    def thickness(self, level: float) -> float:
        front, back = self.faces(level)
        return back - front

    def outline_above(self, level: float) -> Polygon:
        front, back = self.faces(level)
        return Polygon([(front, level), (back, level), (self.back[1], self.top), (self.front[1], self.top)])

    def section_heights(self, *cut_offs: float) -> list[float]:
        """Return the heights above its foot at which it is verified. Where it tapers, the foot need not govern."""
        height = self.top - self.foot
        return sorted({0.0, height / 4, height / 2, *cut_offs})

    def mirrored(self, width: float) -> Stem:
        """Return the stem as it is seen from the other end of a base of that width."""
        front = (width - self.back[0], width - self.back[1])
        return replace(self, front=front, back=(width - self.front[0], width - self.front[1]))


@dataclass(frozen=True, eq=False)
class WallLoad:
    """A force on a metre of wall acts downward, or toward −x; `sign` reverses it."""

    size: Step
    at: Point
    vertical: bool = False
    sign: int = 1
    seismic: bool = False
    spread: tuple[float, float] | None = None
    """A vertical load may be spread evenly over this range of x."""


class WallResultant(NamedTuple):
    """The loads on a wall sum to these forces about a point. The moment leans the wall toward −x."""

    axial: Step
    shear: Step
    moment: Step


def inertia_force(coefficient: Step, weight: Step) -> Step:
    return computed("H", weight.title + Text("による慣性力", ", its inertia"), "kN", coefficient * weight)


def body_loads(term: Term, outline: BaseGeometry, unit_weight: Expr, coefficient: Step | None = None) -> list[WallLoad]:
    """Return a body's weight and, with a coefficient, its inertia. A body of no area has neither."""
    if outline.area <= 1e-6:
        return []
    weight = computed(*term, unit_weight * measured("A", Text("断面積", "area"), "m²", outline.area))
    centroid = (outline.centroid.x, outline.centroid.y)
    loads = [WallLoad(weight, centroid, vertical=True)]
    if coefficient:
        loads.append(WallLoad(inertia_force(coefficient, weight), centroid, seismic=True))
    return loads


def thrust_loads(thrust: EarthThrust, *, seismic: bool = True) -> list[WallLoad]:
    """Return the two parts of a thrust, but for any that is zero. Only the horizontal one counts as `seismic`."""
    horizontal = WallLoad(thrust.horizontal, thrust.at, seismic=seismic)
    vertical = WallLoad(thrust.vertical, thrust.at, vertical=True)
    return [load for load in (horizontal, vertical) if abs(load.size.value) > 1e-9]


def static_water_loads(site: Site, level: float, foot: Point, sign: int = 1) -> list[WallLoad]:
    """Return the force of still water above `foot`: against the back, or with `sign` = −1 against the front."""
    x, z = foot
    if level <= z:
        return []
    return [WallLoad(water.static_force(site, level, bottom=z, top=level), (x, z + (level - z) / 3), sign=sign)]


def dynamic_water_loads(
    site: Site, coefficient: Step | None, foot: Point, *, level: float, floor: float, length: float | None = None
) -> list[WallLoad]:
    """Return Westergaard's force above `foot`, of water from `floor` up to `level` in a tank of that `length`."""
    x, z = foot
    if coefficient is None or level <= max(z, floor):
        return []
    force = water.dynamic_force(site, coefficient, level=level, floor=floor, bottom=z, length=length)
    return [WallLoad(force, (x, level - 0.6 * (level - max(z, floor))), seismic=True)]


def resultant(loads: Sequence[WallLoad], about: Point, *, with_weights: bool = False) -> WallResultant:
    """Sum the loads about a point. Without weights there is no axial force, as in a reinforced stem."""
    counted = [load for load in loads if with_weights or not load.vertical]
    moments = []
    for load in counted:
        arm = about[0] - load.at[0] if load.vertical else load.at[1] - about[1]
        if abs(arm) > 1e-6:
            length = measured("x" if load.vertical else "y", LEVER_ARM, "m", abs(arm))
            moments.append((load.sign * arm, load.size * length))
    return WallResultant(
        computed(*terms.AXIAL_FORCE, _signed_sum([(load.sign, load.size) for load in counted if load.vertical])),
        computed(*terms.SECTION_SHEAR, _signed_sum([(load.sign, load.size) for load in counted if not load.vertical])),
        computed(*terms.SECTION_MOMENT, _signed_sum(moments)),
    )


def _signed_sum(parts: Sequence[tuple[float, Expr]]) -> Expr:
    value = total(term for sign, term in parts if sign > 0)
    for term in (term for sign, term in parts if sign < 0):
        value -= term
    return value
