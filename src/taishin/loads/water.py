"""Water on a face and under a base. With no width, a force is per metre."""

from __future__ import annotations

from taishin import terms
from taishin.calc import Expr, Step, computed, measured
from taishin.site import Site
from taishin.standards.land import WATERWORKS, pressures
from taishin.text import Text

_STATIC = Text("静水圧", "static water pressure")
_WHOLE_DEPTH = Text("全水深", "whole depth of the water")


def face_depths(level: float, bottom: float, top: float) -> tuple[Step | None, Step]:
    """Return the depths of a face's top and bottom below `level`. The first is None unless the top is under water."""
    upper = measured("h_1", Text("上端の水深", "depth of its top"), "m", level - top) if top < level else None
    return upper, measured("h_2", Text("下端の水深", "depth of its bottom"), "m", level - bottom)


def static_force(
    site: Site, level: float, bottom: float, top: float, width: Step | None = None, title: Text = _STATIC
) -> Step:
    """Return the force of still water at `level` on the face between the elevations `bottom` and `top`."""
    upper, lower = face_depths(level, bottom, top)
    weight = site.loads.water_weight * width if width else site.loads.water_weight
    return computed("P_w", title, "kN", weight * (lower**2 - upper**2 if upper else lower**2) / 2)


def static_centroid(level: float, bottom: float, top: float) -> float:
    """Return the elevation at which `static_force` acts."""
    upper = max(level - top, 0.0)
    lower = level - bottom
    return level - 2 / 3 * (lower**3 - upper**3) / (lower**2 - upper**2)


def dynamic_face_force(
    site: Site, coefficient: Step, *, level: float, floor: float, bottom: float, top: float
) -> tuple[Step, float]:
    """Return Westergaard's force on a metre of face that water may overflow, and the elevation at which it acts."""
    upper, lower = face_depths(level, bottom, top)
    whole = measured("H", _WHOLE_DEPTH, "m", level - floor)
    mass = site.loads.added_mass(measured("b", Text("単位幅", "unit width"), "m", 1.0), whole, upper, lower)
    force = computed("P_d", Text("動水圧", "hydrodynamic force"), "kN", coefficient * site.loads.gravity * mass)
    start = upper.value if upper else 0.0
    return force, level - 0.6 * (lower.value**2.5 - start**2.5) / (lower.value**1.5 - start**1.5)


def dynamic_force(
    site: Site, coefficient: Step, *, level: float, floor: float, bottom: float, length: float | None
) -> Step:
    """Return Westergaard's force above `bottom`, in water that reaches down to `floor`, in a tank of that `length`."""
    whole = measured("h", _WHOLE_DEPTH, "m", level - floor)
    depth = whole if bottom <= floor else measured(*terms.DEPTH_BELOW_FREE_WATER, level - bottom)
    force = 2 * site.loads.dynamic_water_pressure(coefficient, whole, depth) * depth / 3
    if length:
        force = pressures.short_tank_factor(measured(*terms.LENGTH_OF_TANK, length), whole) * force
    return computed("P_d", Text("動水圧の合力", "hydrodynamic force"), "kN", force, WATERWORKS)


def uplift_force(site: Site, mean_head: float, area: Expr) -> Step:
    """Return the uplift (揚圧力) on a base. Where `area` is a width, it is per metre."""
    head = measured("h_w", Text("底面の平均水頭", "mean head under the base"), "m", mean_head)
    return computed("U", Text("揚圧力", "uplift"), "kN", site.loads.water_weight * head * area)
