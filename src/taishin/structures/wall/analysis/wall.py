"""A gravity or cantilever wall. x runs from the toe toward the heel; a mirrored wall swaps the two."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property

import numpy as np
from shapely import LineString, Polygon, box
from shapely.geometry.base import BaseGeometry

from taishin import terms
from taishin.calc import Step, computed, measured, obtained
from taishin.calc.figures import Point
from taishin.errors import refusal
from taishin.foundations.loads import FoundationForce, FoundationReaction
from taishin.foundations.wall_base.loads import BaseLoadCase
from taishin.loads.earth import EarthPressure, EarthThrust, NoWedge
from taishin.loads.water import uplift_force
from taishin.mechanics.arrays import Floats
from taishin.site import Site
from taishin.structures.wall.analysis.situations import WallSituation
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

_CANTILEVER = Text(
    "片持ち梁: 反力から自重と上載荷重を引く", "cantilever: the reaction, less its weight and what lies on it"
)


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
        self._has_heel = self.width > self.stem.back[0] + 1e-6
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
        on_plane = self.earth.on_virtual_back if self._has_heel else self.earth.on_wall
        foot = (self.width, self.shape.underside)
        return on_plane(foot, self._earth_coefficient, in_earthquake=self.situation.motion is not None)

    @cached_property
    def loads(self) -> list[WallLoad]:
        """These are all the loads on the wall and on what its heel carries. Raises `NoWedge` if the backfill fails."""
        k_h = self.situation.coefficient
        loads = body_loads(terms.WEIGHT_OF_WHOLE_WALL, self.outline, self._unit_weight, k_h)
        loads += [load for _, of_body in self._bodies_on_heel for load in of_body]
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

    def slab_forces(self, reaction: FoundationReaction, *, behind: bool) -> tuple[Step, Step]:
        """Return the shear and the moment in the slab behind the stem, or in front of it.

        The shear is half the thickness from the stem. The moment is at its face, positive where it stretches the underside.
        """
        thickness = self.shape.base_thickness
        face = self.stem.back[0] if behind else self.stem.front[0]
        edges = np.linspace(face, self.width if behind else 0.0, 101)
        x = (edges[1:] + edges[:-1]) / 2
        dx = abs(edges[1] - edges[0])
        upward = np.interp(x, (0, self.width), self._uplift_pressures) - self._unit_weight.value * thickness
        if reaction.pressure:
            places, values = zip(*reaction.pressure, strict=True)
            upward += np.interp(self.width / 2 - x, places, values, 0, 0)
        if behind:
            upward -= self._pressure_on_heel(x)
        shear_section = min(thickness, abs(edges[-1] - face)) / 2
        shear = dx * upward @ np.clip((np.abs(x - face) - shear_section) / dx + 0.5, 0, 1)
        moment = dx * upward @ np.abs(x - face)
        for row in reaction.rows:
            pile = self.width / 2 - row.x
            if (pile > face) == behind:
                couple = row.moment + row.horizontal * thickness / 2
                shear += row.vertical
                moment += row.vertical * abs(pile - face) + (-couple if behind else couple)
        uses = [*reaction.uses, *(load.size for load in self.loads if load.vertical)]
        return (
            obtained(*terms.SECTION_SHEAR, shear, _CANTILEVER, uses=uses),
            obtained(*terms.SECTION_MOMENT, moment, _CANTILEVER, uses=uses),
        )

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
            return [*static_water_loads(site, level, foot), *dynamic]
        loads = static_water_loads(site, self.water_behind, foot)
        if not self.situation.mirrored:
            loads += static_water_loads(site, self.water_in_front, foot, sign=-1)
        if self._has_free_water:
            loads += dynamic_water_loads(site, k_h, foot, level=self.water_in_front, floor=self.shape.underside)
        return loads

    @cached_property
    def _uplift_pressures(self) -> list[float]:
        """These act under the toe and under the heel."""
        heads = (max(level - self.shape.underside, 0.0) for level in (self.water_in_front, self.water_behind))
        return [self._site.loads.water_weight.value * head for head in heads]

    @cached_property
    def _bodies_on_heel(self) -> list[tuple[BaseGeometry, list[WallLoad]]]:
        """The moist soil, the saturated soil and the pond over the heel each have an outline and loads."""
        bodies = []
        if (earth := self.earth) and self._has_heel:
            soil = self._outline_over_heel(earth.given.level, earth.x.tolist(), earth.z.tolist())
            wet = box(-1e3, -1e4, 1e3, earth.water)
            for part, weight in ((soil.difference(wet), earth.moist), (soil.intersection(wet), earth.saturated)):
                bodies.append(
                    (part, body_loads(terms.WEIGHT_OF_SOIL_ON_HEEL, part, weight, self.situation.coefficient))
                )
        if pond := self.situation.pond:
            level = self.stem.foot + pond.water_depth
            water = self._outline_over_heel(level, [self.width], [level])
            bodies.append((water, body_loads(terms.WEIGHT_OF_WATER_ON_HEEL, water, self._site.loads.water_weight)))
        return bodies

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
        if not (self.earth and self._has_heel):
            return []
        strips = [(load, start, min(end, self.width)) for load, start, end in self.earth.surcharges(in_earthquake=True)]
        return [(load, start, end) for load, start, end in strips if end > start]

    def _pressure_on_heel(self, x: Floats) -> Floats:
        """Return the downward pressure at each x. The thrust's vertical part is a triangle that grows toward the tip."""
        pressure = np.zeros(len(x))
        for body, loads in self._bodies_on_heel:
            if loads:
                heights = [body.intersection(LineString([(at, -1e4), (at, 1e4)])).length for at in x.tolist()]
                pressure += np.array(heights) * (loads[0].size.value / body.area)
        for load, start, end in self._surcharges_on_heel():
            pressure += load * ((x > start) & (x < end))
        if self.thrust:
            face = self.stem.back[0]
            pressure += 2 * self.thrust.vertical.value * (x - face) / (self.width - face) ** 2
        return pressure
