"""A U-shaped channel: two cantilevers on a slab under a straight ground reaction. It is shaken from its driving side, at +x."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from shapely import Polygon

from taishin import terms
from taishin.calc import OWN, Motion, Step, box, computed, maximum, measured
from taishin.errors import refusal
from taishin.foundations.stability import FLOATS, TOPPLES, base_resistance, ground_reaction
from taishin.loads.earth import EarthPressure
from taishin.loads.water import uplift_force
from taishin.mechanics.arrays import Floats
from taishin.site import Site
from taishin.standards.land import pressures
from taishin.standards.land.stability import sliding_safety
from taishin.structures.flume.inputs import FlumeInput
from taishin.structures.wall.analysis.stem import (
    Stem,
    WallLoad,
    WallResultant,
    body_loads,
    dynamic_water_loads,
    resultant,
    static_water_loads,
    thrust_loads,
)
from taishin.text import Text, join

INWARD = 1
OUTWARD = -1
_STRIPS = 800
_FROM = {"left": Text("左岸側から", "from the left"), "right": Text("右岸側から", "from the right")}


class FlumeSide:
    """One wall of a flume stands with its backfill, with x outward from the middle of the channel."""

    def __init__(
        self, flume: FlumeInput, name: str, site: Site, unit_weight: Step, water: float, motion: Motion | None = None
    ) -> None:
        """`water` is the level of the ground water, for a side whose backfill states none."""
        self.name = name
        self.given = wall = flume.walls[name]
        self.unit_weight = unit_weight
        self._flume = flume
        self._site = site
        inside = flume.width / 2
        back = (inside + wall.thickness / 1000, inside + (wall.top_thickness or wall.thickness) / 1000)
        self.stem = Stem(flume.floor, flume.floor + wall.height, front=(inside, inside), back=back)
        self.edge = self.stem.back[0] + flume.base.overhang
        fill = wall.backfill
        if flume.water_depth > wall.height or (fill and not flume.floor < fill.level <= self.stem.top + 1e-6):
            raise refusal(
                Text(
                    "水位または背面土が、壁の高さの範囲にありません。",
                    "The water or the backfill is not within the wall's height.",
                ),
                Text(
                    "height、water_depth、backfill.level（標高）を確認してください。",
                    "Check height, water_depth and backfill.level, which is an elevation.",
                ),
                f"flume.{name}",
            )
        self.earth = EarthPressure(fill, site, motion, self.stem.faces(fill.level)[1], water) if fill else None
        self.water = self.earth.water if self.earth else min(water, self.stem.top)

    @property
    def section_heights(self) -> list[float]:
        """With one set of bars, only a taper lets a section above the foot govern."""
        return self.stem.section_heights() if self.given.top_thickness else [0.0]

    def inside_loads(self, level: float, coefficient: Step, way: int, *, full: bool) -> list[WallLoad]:
        """Return the wall's weight and inertia above `level`, and the pushes of the channel's water, shaken that `way`."""
        loads = body_loads(terms.WEIGHT_OF_FLUME_WALL, self.stem.outline_above(level), self.unit_weight, coefficient)
        if full:
            flume = self._flume
            foot = (self.stem.front[0], level)
            surface = flume.floor + flume.water_depth
            loads += static_water_loads(self._site, surface, foot, sign=OUTWARD)
            loads += dynamic_water_loads(
                self._site, coefficient, foot, level=surface, floor=flume.floor, length=flume.width
            )
        return _directed(loads, way)

    def outside_loads(self, level: float, coefficient: Step) -> list[WallLoad]:
        """Return the seismic thrust and the ground water's push on the wall's back above `level`."""
        foot = (self.stem.faces(max(level, self.stem.foot))[1], level)
        loads = thrust_loads(self.earth.on_wall(foot, coefficient, in_earthquake=True)) if self.earth else []
        return loads + static_water_loads(self._site, self.water, foot)

    def driving_loads(self, coefficient: Step) -> list[WallLoad]:
        """Return the earth's and the water's push on the whole channel: over an overhang, on the vertical at its tip."""
        if not (self.earth and self._flume.base.overhang):
            return self.outside_loads(self._flume.underside, coefficient)
        foot = (self.edge, self._flume.underside)
        thrust = self.earth.on_virtual_back(foot, coefficient, in_earthquake=True)
        return thrust_loads(thrust) + static_water_loads(self._site, self.water, foot)

    def overhang_loads(self, coefficient: Step | None = None, way: int = INWARD) -> list[WallLoad]:
        """Return the weight of the soil on the overhang and, with a coefficient, its inertia."""
        if not (self.earth and self._flume.base.overhang):
            return []
        foot = self.stem.foot
        top = self.earth.given.level
        soil = Polygon([(self.stem.back[0], foot), (self.edge, foot), (self.edge, top), (self.earth.contact, top)])
        return _directed(body_loads(terms.WEIGHT_OF_SOIL_ON_OVERHANG, soil, self.earth.moist, coefficient), way)

    def passive_resistance(self, coefficient: Step) -> Step | None:
        """A backfill that slopes away or liquefies gives none. Where any is under water, all is taken as buoyant."""
        if (earth := self.earth) is None or earth.z.min() < earth.given.level - 1e-6 or earth.liquefies:
            return None
        height = measured(*terms.HEIGHT_OF_BACKFILL_ON_FAR_SIDE, earth.given.level - self._flume.underside)
        weight = earth.submerged if self.water > self._flume.underside else earth.moist
        factor = pressures.seismic_passive(earth.phi, pressures.seismic_angle(coefficient))
        return computed("P_P", Text("受働土圧の合力", "passive resistance"), "kN", factor * weight * height**2 / 2)


@dataclass(frozen=True, eq=False)
class FlumeBaseForces:
    """A flume's base has this ground reaction, shear and moment at each x. A positive moment stretches the underside."""

    x: Floats
    reaction: Floats
    shear: Floats
    moment: Floats


@dataclass(frozen=True, eq=False)
class FlumeWallForces:
    """A flume's wall has this shear and moment at each level, positive where it is pushed inward."""

    side: FlumeSide
    levels: list[float]
    shears: list[float]
    moments: list[float]
    stands_free: bool
    """Its backfill is left out, as if the wall moved away from it."""


@dataclass(frozen=True, eq=False)
class FlumeLoadCase:
    """A flume, full or empty, is shaken from its `driving` side toward its `far` side."""

    flume: FlumeInput
    site: Site
    driving: FlumeSide
    far: FlumeSide
    coefficient: Step
    full: bool

    @property
    def label(self) -> Text:
        return join([_FROM[self.driving.name], Text("満水", "full") if self.full else Text("空虚", "empty")])

    @cached_property
    def _applied_loads(self) -> list[WallLoad]:
        """These are all the loads but the far side's earth."""
        flume = self.flume
        k_h = self.coefficient
        loads = [
            *self.driving.inside_loads(flume.floor, k_h, INWARD, full=self.full),
            *self.driving.overhang_loads(k_h),
            *self.driving.driving_loads(k_h),
            *_from_far_side(self.far.inside_loads(flume.floor, k_h, OUTWARD, full=self.full)),
            *_from_far_side(self.far.overhang_loads(k_h, OUTWARD)),
            *_from_far_side(static_water_loads(self.site, self.far.water, (self.far.edge, flume.underside))),
        ]
        edges = (-self.far.edge, self.driving.edge)
        slab = Polygon(box(edges[0], flume.underside, edges[1], flume.floor))
        loads += _spread(body_loads(terms.WEIGHT_OF_FLUME_BASE, slab, self.driving.unit_weight, k_h), edges)
        if self.full:
            half = flume.width / 2
            water = Polygon(box(-half, flume.floor, half, flume.floor + flume.water_depth))
            loads += _spread(
                body_loads(terms.WEIGHT_OF_FLUME_WATER, water, self.site.loads.water_weight), (-half, half)
            )
        if (head := max(self.driving.water, self.far.water) - flume.underside) > 0:
            uplift = uplift_force(self.site, head, measured(*terms.WIDTH_OF_BASE, flume.breadth))
            loads.append(WallLoad(uplift, (slab.centroid.x, flume.underside), vertical=True, sign=-1, spread=edges))
        return loads

    @cached_property
    def applied(self) -> WallResultant:
        """This is the sum of all the loads but the far side's earth."""
        return resultant(self._applied_loads, (0.0, self.flume.underside), with_weights=True)

    @cached_property
    def required_sliding_safety(self) -> Step:
        return self.site.sheet.adjustable("safety/sliding", sliding_safety(True), 1)

    @cached_property
    def _earth_reaction(self) -> WallLoad | None:
        """The far side's earth gives its ordinary pressure, or what friction leaves for it to hold if that is more."""
        if self.far.earth is None:
            return None
        thrust = self.far.earth.on_wall((self.far.stem.back[0], self.flume.underside), None, in_earthquake=True)
        friction = base_resistance(self.flume.step("friction", "μ"), maximum(self.applied.axial, 0))
        needed = self.applied.shear - friction / self.required_sliding_safety
        return WallLoad(computed(*terms.EARTH_REACTION_ON_FAR_SIDE, maximum(thrust.horizontal, needed), OWN), thrust.at)

    @cached_property
    def loads(self) -> list[WallLoad]:
        """These are all the loads on a metre of channel, with the reaction of the far side's earth."""
        return self._applied_loads + _from_far_side(filter(None, [self._earth_reaction]))

    @cached_property
    def totals(self) -> WallResultant:
        """This is the sum of all the loads."""
        return resultant(self.loads, (0.0, self.flume.underside), with_weights=True)

    def wall_loads(self) -> list[tuple[FlumeSide, float, list[WallLoad]]]:
        """Return each section to be checked: its wall, its height, and the loads above it.

        The far wall is loaded twice: outward with no earth behind it, and inward under the earth's reaction.
        """
        return [
            (side, height, loads)
            for side in (self.driving, self.far)
            for height in side.section_heights
            for loads in self._loadings(side, self.flume.floor + height)
        ]

    def _loadings(self, side: FlumeSide, level: float) -> list[list[WallLoad]]:
        inside = side.inside_loads(level, self.coefficient, INWARD if side is self.driving else OUTWARD, full=self.full)
        if side is self.driving:
            return [inside + side.outside_loads(level, self.coefficient)]
        reaction = self._reaction_above(level)
        return [inside, inside + reaction] if reaction else [inside]

    def wall_diagrams(self) -> list[FlumeWallForces]:
        """Return the forces up each wall, for each way in which it is loaded."""
        diagrams = []
        for side in (self.driving, self.far):
            levels = np.linspace(self.flume.floor, side.stem.top - 1e-3, 11).tolist()
            by_level = [[resultant(loads, (0.0, z)) for loads in self._loadings(side, z)] for z in levels]
            for number, forces in enumerate(zip(*by_level, strict=True)):
                shears = [each.shear.value for each in forces]
                stands_free = number == 0 and len(by_level[0]) > 1
                diagrams.append(
                    FlumeWallForces(side, levels, shears, [each.moment.value for each in forces], stands_free)
                )
        return diagrams

    def _reaction_above(self, level: float) -> list[WallLoad]:
        """Return the far side's water above `level`, and its earth's reaction there, which is taken as a triangle."""
        if self.far.earth is None or (whole := self._earth_reaction) is None:
            return []
        top = self.far.earth.given.level
        height = max(top - level, 0.0)
        share = measured(*terms.SHARE_ABOVE_FLUME_SECTION, (height / (top - self.flume.underside)) ** 2)
        earth = WallLoad(computed(*terms.EARTH_REACTION_ON_FAR_SIDE, share * whole.size), (0.0, level + height / 3))
        return [earth, *static_water_loads(self.site, self.far.water, (0.0, level))]

    @cached_property
    def base_forces(self) -> FlumeBaseForces | Text:
        """These are the forces in the base as a beam, or the reason why it has no equilibrium."""
        flume = self.flume
        middle = (self.driving.edge - self.far.edge) / 2
        axis = (flume.floor + flume.underside) / 2
        vertical, _, overturning = (step.value for step in resultant(self.loads, (middle, axis), with_weights=True))
        if vertical <= 0:
            return FLOATS
        if abs(overturning) >= vertical * flume.breadth / 2:
            return TOPPLES
        edges = np.linspace(-self.far.edge, self.driving.edge, _STRIPS + 1)
        x = (edges[1:] + edges[:-1]) / 2
        dx = flume.breadth / _STRIPS
        places, ends = zip(*ground_reaction(flume.breadth, vertical, -overturning / vertical), strict=True)
        reaction = np.interp(x - middle, places, ends, 0, 0)
        upward = reaction * dx
        couples = np.zeros(_STRIPS)
        for load in self.loads:
            force = load.sign * load.size.value
            if load.spread:
                under = (x > load.spread[0]) & (x < load.spread[1])
                upward -= force * under / under.sum()
            elif load.vertical:
                upward[np.argmin(np.abs(x - load.at[0]))] -= force
            elif abs(load.at[0]) >= flume.width / 2 - 1e-6:
                # A push on a wall enters the base as a couple at that wall's middle.
                side = self.driving if load.at[0] > 0 else self.far
                root = np.sign(load.at[0]) * sum(side.stem.faces(flume.floor)) / 2
                couples[np.argmin(np.abs(x - root))] -= force * (load.at[1] - axis)
        shear = np.cumsum(upward) - upward / 2
        return FlumeBaseForces(x, reaction, shear, moment=np.cumsum(shear) * dx - shear * dx / 2 + np.cumsum(couples))


def _directed(loads: Iterable[WallLoad], way: int) -> list[WallLoad]:
    return [replace(load, sign=way) if load.seismic else load for load in loads]


def _spread(loads: Iterable[WallLoad], extent: tuple[float, float]) -> list[WallLoad]:
    return [replace(load, spread=extent) if load.vertical else load for load in loads]


def _from_far_side(loads: Iterable[WallLoad]) -> list[WallLoad]:
    """Turn loads from the far side's own axes into the channel's."""
    return [
        replace(load, at=(-load.at[0], load.at[1]), sign=load.sign if load.vertical else -load.sign) for load in loads
    ]
