"""A gravity or cantilever wall. x runs from the toe toward the heel; a mirrored wall swaps the two."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cached_property

import numpy as np
from shapely import Polygon, box, intersection, length, linestrings
from shapely.geometry.base import BaseGeometry

from taishin import terms
from taishin.calc import Step, computed, measured
from taishin.calc.figures import Point
from taishin.calc.steps import Term
from taishin.errors import refusal
from taishin.foundations.loads import FoundationForce, FoundationReaction
from taishin.foundations.wall_base.loads import BaseLoadCase
from taishin.loads.earth import EarthPressure, EarthThrust, NoWedge
from taishin.loads.water import uplift_force
from taishin.mechanics.arrays import Floats
from taishin.site import Site
from taishin.structures.wall.analysis.bodies import WeighedBody
from taishin.structures.wall.analysis.situations import WallSituation
from taishin.structures.wall.analysis.slab import SlabCantilever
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
from taishin.structures.wall.inputs import WallShape
from taishin.text import Text

_DIAGRAM_LEVELS = 12
_GROUND_REACTION = Text("地盤反力", "ground reaction")
_UPLIFT = Text("揚圧力", "uplift")
_OWN_WEIGHT = Text("底版の自重", "weight of the base")


class WallStructure:
    """A metre of wall in one situation has these loads, and these forces in its members."""

    def __init__(
        self,
        shape: WallShape,
        situation: WallSituation,
        site: Site,
        unit_weight: Step,
        ground_water: float,
        *,
        front_water: float | None = None,
        front_ground: float = math.inf,
    ) -> None:
        """`front_water` is free water. Without it, the ground water in front stands no higher than `front_ground`."""
        self.shape = shape
        self.situation = situation
        self._site = site
        self._unit_weight = unit_weight
        self._earth_coefficient = situation.coefficient if situation.seismic_earth else None
        foot = shape.stem_foot
        top = shape.underside + shape.height
        front_top = shape.toe + shape.front_batter * (top - foot)
        back_top = front_top + shape.top_width
        back_foot = back_top + shape.back_batter * (top - foot)
        self.width = back_foot + shape.heel
        self.stem = Stem(foot, top, front=(shape.toe, front_top), back=(back_foot, back_top))
        if situation.mirrored:
            self.stem = self.stem.mirrored(self.width)
        self.has_heel = self.width > self.stem.back[0] + 1e-6
        self.earth: EarthPressure | None = None
        if fill := situation.backfill:
            if not foot < fill.level <= top + 1e-6:
                raise refusal(
                    Text("背面土が、たて壁の高さの範囲で壁に接していません。", "The backfill does not meet the stem."),
                    Text(f"標高 {foot:g}〜{top:g} m にしてください。天端より高い盛土は surface で表します。", f"Give an elevation from {foot:g} to {top:g} m; fill above the top is given by surface."), "backfill.level",
                )  # fmt: skip
            self.earth = EarthPressure(fill, site, situation.motion, self.stem.faces(fill.level)[1], ground_water)
        self.water_behind = self.earth.water if self.earth else ground_water
        self.water_in_front = min(ground_water, self.water_behind, front_ground) if front_water is None else front_water
        self._has_free_water = front_water is not None

    @cached_property
    def outline(self) -> BaseGeometry:
        stem = self.stem.outline_above(self.stem.foot)
        if not self.shape.base_thickness:
            return stem
        return stem.union(box(0, self.shape.underside, self.width, self.stem.foot))

    @cached_property
    def thrust(self) -> EarthThrust | None:
        """The thrust on the whole wall acts on the vertical through its heel or, with no heel, on its back."""
        if self.earth is None:
            return None
        on_plane = self.earth.on_virtual_back if self.has_heel else self.earth.on_wall
        foot = (self.width, self.shape.underside)
        return on_plane(foot, self._earth_coefficient, in_earthquake=self.situation.motion is not None)

    @cached_property
    def loads(self) -> list[WallLoad]:
        """These are all the loads on the wall and on what its heel carries. Raises `NoWedge` if the backfill fails."""
        k_h = self.situation.coefficient
        loads = [load for body in self.bodies for load in body.loads]
        loads += self._water_loads((self.width, self.shape.underside))
        if self.earth and self.thrust:
            loads += thrust_loads(self.thrust, seismic=self._earth_coefficient is not None)
            for pressure, start, end in self._surcharges_on_heel():
                weight = measured(*terms.SURCHARGE_OVER_HEEL, pressure * (end - start))
                middle = ((start + end) / 2, self.earth.surface_at((start + end) / 2))
                loads.append(WallLoad(weight, middle, vertical=True))
                if k_h:
                    loads.append(WallLoad(computed(*terms.INERTIA_OF_SURCHARGE, k_h * weight), middle, seismic=True))
        at_toe, at_heel = self._uplift_pressures
        if both := at_toe + at_heel:
            mean_head = both / 2 / self._site.loads.water_weight.value
            uplift = uplift_force(self._site, mean_head, measured(*terms.WIDTH_OF_BASE, self.width))
            centroid = (self.width * (both + at_heel) / (3 * both), self.shape.underside)
            loads.append(WallLoad(uplift, centroid, vertical=True, sign=-1))
        return loads

    @cached_property
    def totals(self) -> WallResultant:
        """These are the sums of its loads about the middle of the underside."""
        return resultant(self.loads, (self.width / 2, self.shape.underside), with_weights=True)

    @cached_property
    def base_case(self) -> BaseLoadCase:
        """The wall hands these loads to its foundation."""
        situation = self.situation
        sense = -1 if situation.mirrored else 1
        case = BaseLoadCase(situation.label, situation.motion, situation.coefficient, [], sense)
        try:
            case = replace(case, forces=[self._about_base(load) for load in self.loads])
        except NoWedge as error:
            case = replace(case, failure=error.reason)
        unreduced = {motion: case.raised_to(k_hp) for motion, k_hp in situation.foundation_coefficients.items()}
        return replace(case, unreduced=unreduced)

    def stem_forces(self, level: float, *, with_weights: bool) -> WallResultant:
        """Return the forces about the middle of the stem's section at that elevation."""
        front, back = self.stem.faces(level)
        above = self.stem.outline_above(level)
        loads = body_loads(terms.WEIGHT_ABOVE_STEM_SECTION, above, self._unit_weight, self.situation.coefficient)
        loads += self._water_loads((back, level))
        if self.earth:
            in_earthquake = self.situation.motion is not None
            loads += thrust_loads(
                self.earth.on_wall((back, level), self._earth_coefficient, in_earthquake=in_earthquake)
            )
        return resultant(loads, ((front + back) / 2, level), with_weights=with_weights)

    def stem_diagrams(self, *, with_weights: bool) -> tuple[list[float], Floats]:
        """Return elevations up the stem, and a row of N, S and M at each. A level with no wedge of soil is left out."""
        found = {}
        for level in np.linspace(self.stem.foot, self.stem.top, _DIAGRAM_LEVELS, endpoint=False).tolist():
            with suppress(NoWedge):
                found[level] = [force.value for force in self.stem_forces(level, with_weights=with_weights)]
        return [*found, self.stem.top], np.array([*found.values(), [0.0] * 3])

    def slab(self, reaction: FoundationReaction, *, behind: bool) -> SlabCantilever:
        """Return the slab behind the stem, or in front of it, under its loads and that reaction."""
        thickness = self.shape.base_thickness
        face = self.stem.back[0] if behind else self.stem.front[0]
        slab = SlabCantilever(face, self.width if behind else 0.0, thickness)
        x = slab.places
        if reaction.pressure:
            places, values = zip(*reaction.pressure, strict=True)
            slab.add_pressure(_GROUND_REACTION, np.interp(self.width / 2 - x, places, values, 0, 0))
        for row in reaction.rows:
            if (self.width / 2 - row.x > face) == behind:
                slab.add_piles(self.width / 2 - row.x, row)
        slab.add_pressure(_UPLIFT, np.interp(x, (0, self.width), self._uplift_pressures))
        slab.add_pressure(_OWN_WEIGHT, np.full(len(x), -self._unit_weight.value * thickness))
        for title, downward in self._pressures_on_heel(x) if behind else ():
            slab.add_pressure(title, -downward)
        return slab

    def from_toe(self, point: Point) -> Point:
        """Measure a point from the toe and the underside, as the wall is drawn whichever way it is pushed."""
        x, z = point
        return self.width - x if self.situation.mirrored else x, z - self.shape.underside

    def _about_base(self, load: WallLoad) -> FoundationForce:
        arm = self.width / 2 - load.at[0] if load.vertical else load.at[1] - self.shape.underside
        return FoundationForce(load.size, load.vertical, arm, sign=load.sign, seismic=load.seismic)

    def _water_loads(self, foot: Point) -> list[WallLoad]:
        """Return the water's pushes above `foot`. A full pond is not helped by the ground water outside it."""
        site = self._site
        k_h = self.situation.coefficient
        if pond := self.situation.pond:
            floor = self.stem.foot
            level = floor + pond.water_depth
            foot = (foot[0], max(foot[1], floor))
            dynamic = dynamic_water_loads(site, k_h, foot, level=level, floor=floor, length=pond.length)
            return self._on_face(1, [*static_water_loads(site, level, foot), *dynamic])
        in_front = []
        if not self.situation.mirrored:
            in_front += static_water_loads(site, self.water_in_front, foot, sign=-1)
        if self._has_free_water:
            in_front += dynamic_water_loads(site, k_h, foot, level=self.water_in_front, floor=self.shape.underside)
        return [*static_water_loads(site, self.water_behind, foot), *self._on_face(0, in_front)]

    def _on_face(self, face: int, loads: Sequence[WallLoad]) -> list[WallLoad]:
        """Slide level forces along their lines to the wall's front (0) or its back (1), where they press."""

        def x_at(level: float) -> float:
            return self.stem.faces(level)[face] if level >= self.stem.foot else face * self.width

        return [replace(load, at=(x_at(load.at[1]), load.at[1])) for load in loads]

    @cached_property
    def _uplift_pressures(self) -> list[float]:
        """These act under the toe and under the heel."""
        heads = (max(level - self.shape.underside, 0.0) for level in (self.water_in_front, self.water_behind))
        return [self._site.loads.water_weight.value * head for head in heads]

    @cached_property
    def bodies(self) -> list[WeighedBody]:
        """These are the concrete, and then the moist soil, the saturated soil and the pond that lie over the heel."""
        k_h = self.situation.coefficient

        def weighed(term: Term, outline: BaseGeometry, unit_weight: Step, shaken: Step | None) -> WeighedBody:
            loads = body_loads(term, outline, unit_weight, shaken)
            return WeighedBody(outline, unit_weight, loads, in_layers=outline is self.outline)

        bodies = [weighed(terms.WEIGHT_OF_WHOLE_WALL, self.outline, self._unit_weight, k_h)]
        if (earth := self.earth) and self.has_heel:
            soil = self._outline_over_heel(earth.given.level, earth.x.tolist(), earth.z.tolist())
            wet = box(-1e3, -1e4, 1e3, earth.water)
            bodies.append(weighed(terms.WEIGHT_OF_SOIL_ON_HEEL, soil.difference(wet), earth.moist, k_h))
            bodies.append(weighed(terms.WEIGHT_OF_WET_SOIL_ON_HEEL, soil.intersection(wet), earth.saturated, k_h))
        if pond := self.situation.pond:
            level = self.stem.foot + pond.water_depth
            water = self._outline_over_heel(level, [self.width], [level])
            bodies.append(weighed(terms.WEIGHT_OF_WATER_ON_HEEL, water, self._site.loads.water_weight, None))
        return [body for body in bodies if body.loads]

    def _outline_over_heel(self, level: float, x: Sequence[float], z: Sequence[float]) -> Polygon:
        """Return what lies between the stem's back, the heel and a surface (x, z) that leaves the stem at `level`."""
        stem = self.stem
        contact = stem.faces(level)[1]
        corners = [corner for corner in zip(x, z, strict=True) if contact < corner[0] < self.width]
        at_tip = max(float(np.interp(self.width, x, z)), stem.foot)
        heel = [(stem.back[0], stem.foot), (self.width, stem.foot)]
        return Polygon([*heel, (self.width, at_tip), *corners[::-1], (contact, level)]).buffer(0)

    def _surcharges_on_heel(self) -> list[tuple[float, float, float]]:
        """Only what is always there is counted on to hold the heel down."""
        if not (self.earth and self.has_heel):
            return []
        strips = [(load, start, min(end, self.width)) for load, start, end in self.earth.surcharges(in_earthquake=True)]
        return [(load, start, end) for load, start, end in strips if end > start]

    def _pressures_on_heel(self, x: Floats) -> Iterator[tuple[Text, Floats]]:
        """Yield each downward pressure at each x. The thrust's vertical part is a triangle that grows toward the tip."""
        verticals = linestrings([[(at, -1e4), (at, 1e4)] for at in x.tolist()])
        for body in self.bodies[1:]:
            weight = body.loads[0].size
            yield weight.title, length(intersection(body.outline, verticals)) * weight.value / body.outline.area
        for load, start, end in self._surcharges_on_heel():
            yield terms.SURCHARGE_OVER_HEEL.title, np.where((x > start) & (x < end), load, 0.0)
        if self.thrust:
            face = self.stem.back[0]
            yield self.thrust.vertical.title, 2 * self.thrust.vertical.value * (x - face) / (self.width - face) ** 2
