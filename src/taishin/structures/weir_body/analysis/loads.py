"""The loads on a metre of fixed weir. As on a wall, a horizontal load of positive sign acts toward −x, upstream."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from taishin import terms
from taishin.calc import Motion, Step, computed, constant, measured
from taishin.calc.steps import term
from taishin.foundations.loads import FoundationForce
from taishin.foundations.wall_base.loads import BaseLoadCase
from taishin.loads import water as waters
from taishin.loads.backfill import BackfillStratum, backfill_strata, liquefied_thrusts
from taishin.mechanics.arrays import Floats
from taishin.site import Site
from taishin.standards import fixed_weirs
from taishin.structures.wall.analysis.bodies import WeighedBody
from taishin.structures.wall.analysis.stem import WallLoad, WallResultant, body_loads, inertia_force, resultant
from taishin.structures.weir_body.analysis.profile import WeirProfile
from taishin.structures.weir_body.analysis.seepage import UpliftDiagram
from taishin.structures.weir_body.inputs import SeepageInput, WeirBodyInput, WeirWater
from taishin.text import Text

_SIDES = {-1: Text("上流側の", "upstream "), 1: Text("下流側の", "downstream ")}
_WEIGHT = term("W", "堰体の自重", "weight of the body", "kN")


@dataclass(frozen=True, eq=False)
class WeirSituation:
    """One load case of a fixed weir. Its `sense` is +1 where the inertia and the earth push downstream."""

    label: Text
    water: WeirWater
    sense: int
    sediment: float
    """This is the elevation of the soil upstream, which is the bed where the sediment has been flushed out."""
    motion: Motion | None = None
    coefficient: Step | None = None
    liquefied: bool = False
    """Whether the soil that pushes has liquefied."""
    state: Text | None = None
    """This is what its label says beyond that it is ordinary."""


class WeirLoading:
    """A fixed weir, or its part above a joint, carries these loads in one situation."""

    def __init__(
        self, given: WeirBodyInput, profile: WeirProfile, situation: WeirSituation, site: Site, is_part: bool = False
    ) -> None:
        self.given = given
        self.profile = profile
        self.situation = situation
        self._site = site
        self.levels = {-1: situation.water.upstream, 1: situation.water.downstream}
        self.soil_levels = {-1: situation.sediment, 1: given.bed}
        self._water_weight = site.loads.water_weight
        self._soil_weight = given.sediment.step("unit_weight", "γ_s")
        self._buoyant_weight = self._soil_weight - self._water_weight
        self._uplift_share = site.sheet.adjustable(f"uplift/{given.id}", fixed_weirs.UPLIFT_COEFFICIENT, 0, 1)
        if is_part:
            # An old joint may have opened, and then the water enters it at its full pressure.
            self.uplift = UpliftDiagram(profile, SeepageInput(), situation.water)
        else:
            self.uplift = UpliftDiagram(profile, given.seepage, situation.water, self._uplift_share.value)
        self._is_part = is_part

    @cached_property
    def body(self) -> WeighedBody:
        """This is its concrete, with the weight of that."""
        unit_weight = self.given.step("unit_weight", "γ_c")
        return WeighedBody(self.profile.outline, unit_weight, body_loads(_WEIGHT, self.profile.outline, unit_weight))

    @cached_property
    def loads(self) -> list[WallLoad]:
        """These are all its loads, but for the ground's reaction."""
        situation = self.situation
        weights = list(self.body.loads)
        loads = [*weights, *self._inertia(weights)]
        for side in _SIDES:
            loads += [*self._still_water(side), *self._dynamic_water(side), *self._soil_on_face(side)]
        return [*loads, *self._water_on_crest(), *self._earth_pressure(-situation.sense), *self._uplift_loads()]

    @cached_property
    def base_case(self) -> BaseLoadCase:
        """The weir hands these loads to its foundation, about the middle of its width at its lowest level."""
        situation = self.situation
        forces = []
        for load in self.loads:
            x, z = load.at
            arm = situation.sense * (x - self.profile.middle) if load.vertical else z - self.profile.bottom
            sign = load.sign if load.vertical else -load.sign * situation.sense
            forces.append(FoundationForce(load.size, load.vertical, arm, sign, load.seismic))
        return BaseLoadCase(
            situation.label, situation.motion, situation.coefficient, forces, situation.sense, state=situation.state
        )

    def joint_forces(self, part: WeirProfile) -> WallResultant:
        """Return the forces about the middle of the joint under a part of the weir."""
        above = WeirLoading(self.given, part, self.situation, self._site, is_part=True)
        return resultant(above.loads, (part.middle, part.bottom), with_weights=True)

    @property
    def uplift_pressures(self) -> list[float]:
        """These are the pressures at the points of the uplift's diagram, in kN/m²."""
        return [self._water_weight.value * point.head for point in self.uplift.points]

    def vertical_pressures(self, side: int, x: Floats) -> tuple[Floats, Floats, Floats]:
        """Return the uplift, the concrete's weight and that of the water and soil on it, in kN/m² at each x."""
        under, top = self.profile.heights(x)
        soil = self.soil_levels[side]
        free_water = np.maximum(self.levels[side] - np.maximum(top, soil), 0)
        on_top = self._soil_weight.value * np.maximum(soil - top, 0) + self._water_weight.value * free_water
        uplift = np.interp(x, [point.x for point in self.uplift.points], self.uplift_pressures)
        return uplift, self.given.unit_weight * (top - under), on_top

    def _inertia(self, weights: list[WallLoad]) -> list[WallLoad]:
        if (k_h := self.situation.coefficient) is None:
            return []
        sign = -self.situation.sense
        return [WallLoad(inertia_force(k_h, load.size), load.at, sign=sign, seismic=True) for load in weights]

    def _still_water(self, side: int) -> Iterator[WallLoad]:
        """Yield the push of the water on one face, up to the crest, and the weight of the free water over that face."""
        profile = self.profile
        level = self.levels[side]
        x, foot = profile.foot(side)
        if level <= foot:
            return
        title = _SIDES[side] + Text("静水圧", "static water pressure")
        force = waters.static_force(self._site, level, foot, profile.crest, title=title)
        yield WallLoad(force, (x, waters.static_centroid(level, foot, profile.crest)), sign=side)
        water = profile.over_face(side, level).difference(profile.over_face(side, self.soil_levels[side]))
        weight = _WEIGHT._replace(symbol="W_w", title=_SIDES[side] + Text("水重", "weight of water"))
        yield from body_loads(weight, water, self._water_weight)

    def _water_on_crest(self) -> list[WallLoad]:
        """Water that falls over the crest is not counted on to hold it down, so only the lower level weighs on it."""
        edges = self.profile.crest_edges
        water = self.profile.over(edges[-1], edges[1], min(self.levels.values()))
        return body_loads(term("W_w", "堰頂の水重", "weight of water on the crest", "kN"), water, self._water_weight)

    def _dynamic_water(self, side: int) -> Iterator[WallLoad]:
        """The water on either face acts the way of the inertia (R2 6.2.4), from the crest down to the soil."""
        k_h = self.situation.coefficient
        level = self.levels[side]
        floor = self.soil_levels[side]
        x, foot = self.profile.foot(side)
        bottom = max(floor, foot)
        top = min(level, self.profile.crest)
        if k_h and top > bottom + 1e-6:
            force, z = waters.dynamic_face_force(self._site, k_h, level=level, floor=floor, bottom=bottom, top=top)
            force = force.named(force.symbol, _SIDES[side] + force.title)
            yield WallLoad(force, (x, z), sign=-self.situation.sense, seismic=True)

    def _soil_on_face(self, side: int) -> list[WallLoad]:
        """Soil that lies on the body weighs on it with the water in its pores, and moves with it (R2 6.2.2)."""
        weight = _WEIGHT._replace(symbol="W_s", title=_SIDES[side] + Text("土砂の重量", "weight of soil"))
        weights = body_loads(weight, self.profile.over_face(side, self.soil_levels[side]), self._soil_weight)
        return [*weights, *self._inertia(weights)]

    def _earth_pressure(self, side: int) -> Iterator[WallLoad]:
        """Yield the push of the soil on the upright plane through one foot. The soil on the other side does not resist."""
        situation = self.situation
        k_h = situation.coefficient
        top = self.soil_levels[side]
        foot = self.profile.bottom
        if top <= foot + 1e-6:
            return
        x = self.profile.foot(side)[0]
        levels = (top, self.levels[side], foot)
        for stratum in backfill_strata(self._site, levels, constant(0), (self._soil_weight, self._buoyant_weight), k_h):
            at = (x, stratum.centroid)
            if k_h and situation.liquefied and stratum.is_submerged:
                gradual, swinging = liquefied_thrusts(k_h, self._soil_weight, stratum.height, stratum.stresses)
                yield WallLoad(gradual, at, sign=side)
                yield WallLoad(swinging, (x, stratum.bottom + 0.4 * stratum.height.value), sign=side, seismic=True)
            else:
                yield WallLoad(self._thrust(side, stratum), at, sign=side, seismic=k_h is not None)

    def _thrust(self, side: int, stratum: BackfillStratum) -> Step:
        factor = self._site.sheet.adjustable(f"Ce/{self.given.id}", fixed_weirs.SEDIMENT_COEFFICIENT, 0.2, 1)
        if stratum.coefficient:
            shaken = self._site.loads.earth_coefficient(stratum.coefficient, self.given.sediment.soil, "concrete")
            factor = fixed_weirs.seismic_sediment_coefficient(shaken, factor)
        title = (
            Text("堆砂圧", "sediment pressure")
            if self.soil_levels[side] > self.soil_levels[1]
            else _SIDES[side] + Text("土圧", "earth pressure")
        )
        if not stratum.is_submerged:
            title += Text("（水面上）", " above the water")
        upper, lower = stratum.stresses
        return computed("P_e", title, "kN", factor * (upper + lower if upper.value else lower) * stratum.height / 2)

    def _uplift_loads(self) -> Iterator[WallLoad]:
        profile = self.profile
        area, moment = self.uplift.upward()
        if area > 1e-9:
            force = waters.uplift_force(self._site, area / profile.width, measured(*terms.WIDTH_OF_BASE, profile.width))
            if not self._is_part:
                force = force.cited(fixed_weirs.PRACTICE).because(self._uplift_share)
            yield WallLoad(force, (moment / area, profile.bottom), vertical=True, sign=-1)
        for push, at in self.uplift.sideways():
            heads = measured("A_h", Text("水頭の分布の面積", "area of the heads"), "m²", abs(push))
            title = Text("底面の段差の水圧", "water on a step of the underside")
            yield WallLoad(computed("P_u", title, "kN", self._water_weight * heads), at, sign=-1 if push > 0 else 1)
