"""A plate-girder leaf under water pressure and inertia: its skin plate, main girders and stiffeners."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from taishin import terms
from taishin.calc import OWN, Expr, Step, computed, maximum, measured, minimum, obtained, sqrt, total
from taishin.standards import steelwork
from taishin.standards.river.loads import SeismicLoads
from taishin.standards.road.materials import STRESS
from taishin.structures.gate.inputs import GateInput, GateMemberForces, GateMemberInput, GirderProfile, LeafInput
from taishin.text import Text

MAIN = {
    "skin": Text("スキンプレートの曲げ", "bending of the skin plate"),
    "girder-bending": Text("主桁の曲げ", "bending of the main girders"),
    "girder-shear": Text("主桁のせん断", "shear of the main girders"),
    "buckling": Text("主桁の座屈", "buckling of the main girders"),
    "combined": Text("スキンプレートの合成応力度", "combined stress in the skin plate"),
}
SECONDARY = {
    "stiffener-bending": Text("縦補助桁の曲げ", "bending of the stiffeners"),
    "stiffener-shear": Text("縦補助桁のせん断", "shear of the stiffeners"),
}
_SKIN_WIDTHS = 30
"""So many thicknesses of skin plate act with a girder, too few to buckle. The figure is our own."""


@dataclass(frozen=True, eq=False)
class LeafStress:
    """This is one stress in the leaf with its limit; its name is a key of `MAIN` or `SECONDARY`."""

    name: str
    demand: Step
    limit: Step
    place: Text


class _Beam:
    """A beam is a profile with its strip of skin plate, after corrosion."""

    def __init__(self, given: GirderProfile, skin: Step, corrosion: Step, spacing: float) -> None:
        self.web = computed(*terms.GIRDER_WEB_AFTER_CORROSION, given.step("web", "t") - 2 * corrosion)
        self.flange = computed(*terms.GIRDER_FLANGE_AFTER_CORROSION, given.step("flange", "t") - 2 * corrosion)
        self.depth = given.step("depth", "h_w")
        self.width = given.step("flange_width", "b_f")
        pitch = measured(*terms.SPACING_OF_GATE_BEAMS, 1000 * spacing)
        strip = computed(*terms.EFFECTIVE_WIDTH_OF_SKIN_PLATE, minimum(_SKIN_WIDTHS * skin, pitch), OWN)
        widths = np.array([strip.value, self.web.value, self.width.value])
        heights = np.array([skin.value, self.depth.value, self.flange.value])
        areas = widths * heights
        centres = np.cumsum(heights) - heights / 2
        neutral = float(np.average(centres, weights=areas))
        inertia = float(areas @ (heights**2 / 12 + (centres - neutral) ** 2))
        how = Text("スキンプレート、腹板、フランジの合成断面", "skin plate, web and flange together")
        uses = [strip, skin, self.depth, self.web, self.width, self.flange]
        self.at_skin = obtained(*terms.SECTION_MODULUS_AT_SKIN_PLATE, inertia / neutral, how, None, uses)
        to_flange = heights.sum() - neutral
        self.at_flange = obtained(*terms.SECTION_MODULUS_AT_FLANGE, inertia / to_flange, how, None, uses)

    def bending(self, moment: Step, modulus: Step | None = None) -> Step:
        """Return the bending stress, by default on the side with the lesser section modulus."""
        modulus = modulus or min(self.at_skin, self.at_flange, key=lambda step: step.value)
        return computed(*terms.GATE_BENDING_STRESS, 1e6 * moment / modulus)

    def shear(self, force: Expr) -> Step:
        return computed(*terms.GATE_SHEAR_STRESS, 1000 * force / (self.web * self.depth))


@dataclass(frozen=True, eq=False)
class LeafLoading:
    """A leaf is loaded by a seismic coefficient and by the water on its sides, of which an open leaf has none."""

    coefficient: Step
    levels: Sequence[float]
    bed: float


class PlateGirderLeaf:
    """A plate-girder leaf (プレートガーダ構造) gives the stresses in its skin plate, girders and stiffeners."""

    def __init__(
        self, gate: GateInput, given: LeafInput, steel: steelwork.StructuralSteel, loads: SeismicLoads
    ) -> None:
        self._gate = gate
        self._given = given
        self.steel = steel
        self._loads = loads
        corrosion = given.step("corrosion", "t_c")
        heights = given.girders.heights
        self._skin = computed(*terms.SKIN_PLATE_AFTER_CORROSION, given.step("skin", "t_0") - 2 * corrosion)
        self._girder = _Beam(given.girders, self._skin, corrosion, float(np.diff(heights).min()))
        self._stiffener = _Beam(given.stiffeners, self._skin, corrosion, given.stiffeners.spacing)
        self._spacing = given.stiffeners.step("spacing", "a")
        self._combined_limit = computed(*terms.ALLOWABLE_COMBINED_STRESS, 0.9 * steel.yield_stress, steelwork.GATES)
        self.free_flange = computed(*terms.FLANGE_SLENDERNESS, 1000 * self._spacing / self._girder.width)
        self._buckling_limit = self._buckling()

    def _buckling(self) -> Step:
        """Either side may be compressed, as the inertia reverses. The stiffeners hold the flange sideways."""
        girder = self._girder
        areas = computed(*terms.WEB_TO_FLANGE_AREA, girder.depth * girder.web / (girder.width * girder.flange))
        lateral = steelwork.flange_buckling(self.steel, self.free_flange, areas)
        outstand_ratio = computed(*terms.FLANGE_WIDTH_TO_THICKNESS, (girder.width - girder.web) / (2 * girder.flange))
        outstand = steelwork.local_buckling(self.steel, outstand_ratio, 0.43)
        web = steelwork.local_buckling(
            self.steel, computed(*terms.WEB_DEPTH_TO_THICKNESS, girder.depth / girder.web), 23.9
        )
        return computed(*terms.ALLOWABLE_WITH_BUCKLING, minimum(lateral * outstand / self.steel.allowable, web), OWN)

    def _pressure(self, height: float, loading: LeafLoading) -> Step:
        """Return the pressure at a height above the sill, with the inertia toward the lower water."""
        gate = self._gate
        k_h = loading.coefficient
        pressure = k_h * gate.step("weight", "W") / (gate.step("span", "B") * gate.step("height", "H_G"))
        if levels := sorted(level for level in loading.levels if level > gate.sill + height):
            depths = [measured(*terms.DEPTH_OF_WATER_ON_LEAF, level - gate.sill - height) for level in levels]
            wholes = [measured(*terms.WATER_DEPTH, level - loading.bed) for level in levels]
            static = self._loads.water_weight * (depths[-1] - depths[0] if len(depths) > 1 else depths[0])
            dynamic = total(self._loads.dynamic_water_pressure(k_h, *side) for side in zip(wholes, depths, strict=True))
            pressure = static + dynamic + pressure
        title = Text(f"敷高から {height:.2f} m の荷重強度", f"pressure {height:.2f} m above the sill")
        return computed("p", title, "kN/m²", pressure)

    def _mean_pressure(self, low: float, high: float, loading: LeafLoading) -> Step:
        ends = [self._pressure(height, loading) for height in (low, (low + high) / 2, high)]
        return computed(*terms.MEAN_PRESSURE_ON_BAND, (ends[0] + 4 * ends[1] + ends[2]) / 6, OWN)

    def stresses(self, loading: LeafLoading) -> Iterator[LeafStress]:
        """Yield the stresses of each panel with its stiffener, and then those of each main girder."""
        heights = self._given.girders.heights
        steel = self.steel
        panels = {}
        for low, high in pairwise(sorted({0.0, *heights, self._gate.height})):
            place = Text(f"敷高から {low:g}〜{high:g} m", f"{low:g} to {high:g} m above the sill")
            length = measured(*terms.HEIGHT_OF_SKIN_PANEL, high - low)
            pressure = self._mean_pressure(low, high, loading)
            free_edge = low < heights[0] or high > heights[-1]
            # A panel with a free edge is half of one twice as high.
            sides = (2 * length if free_edge else length), self._spacing
            short = computed(*terms.SHORT_SIDE_OF_SKIN_PANEL, 1000 * minimum(*sides))
            factor = steelwork.plate_factor(computed(*terms.ASPECT_OF_SKIN_PANEL, 1000 * maximum(*sides) / short))
            panels[low, high] = steelwork.plate_stress(factor, pressure, short, self._skin)
            yield LeafStress("skin", panels[low, high], steel.allowable, place)
            load = pressure * self._spacing * length
            moment = computed(*terms.MOMENT_IN_STIFFENER, load * length / (2 if free_edge else 8), OWN)
            yield LeafStress("stiffener-bending", self._stiffener.bending(moment), steel.allowable, place)
            shear = self._stiffener.shear(load if free_edge else load / 2)
            yield LeafStress("stiffener-shear", shear, steel.allowable_shear, place)
        edges = [0.0, *((a + b) / 2 for a, b in pairwise(heights)), self._gate.height]
        for number, (height, (low, high)) in enumerate(zip(heights, pairwise(edges), strict=True), 1):
            place = Text(f"下から {number} 本目の主桁", f"girder {number} from the bottom")
            band = measured(*terms.HEIGHT_CARRIED_BY_GIRDER, high - low)
            pressure = self._mean_pressure(low, high, loading)
            load = computed(*terms.LOAD_ON_GIRDER, pressure * band * self._gate.step("span", "B"))
            moment = steelwork.girder_moment(load, self._given.step("support_span", "L"), self._gate.step("span", "B"))
            stress = self._girder.bending(moment)
            yield LeafStress("girder-bending", stress, steel.allowable, place)
            yield LeafStress("girder-shear", self._girder.shear(load / 2), steel.allowable_shear, place)
            yield LeafStress("buckling", stress, self._buckling_limit, place)
            local = max((panels[ends] for ends in panels if height in ends), key=lambda step: step.value).named("σ_1")
            in_skin = self._girder.bending(moment, self._girder.at_skin).named("σ_2")
            combined = sqrt(local**2 + in_skin**2 + local * in_skin)
            stress = computed("σ_g", MAIN["combined"], STRESS, combined, steelwork.GATES)
            yield LeafStress("combined", stress, self._combined_limit, place)


def stress_ratio(
    member: GateMemberInput, forces: GateMemberForces, steel: steelwork.StructuralSteel, flange: Step
) -> Step:
    """Add a member's axial and bending stresses, each over its allowable; `flange` is the allowable in bending."""
    axial = computed(*terms.GATE_MEMBER_AXIAL_STRESS, 1000 * abs(forces.step("N", "N")) / member.step("area", "A"))
    modulus = member.step("section_modulus", "Z")
    bending = computed(*terms.GATE_MEMBER_BENDING_STRESS, 1e6 * abs(forces.step("M", "M")) / modulus)
    if forces.N <= 0:
        return computed(*terms.COMBINED_STRESS_RATIO, axial / steel.allowable + bending / flange, OWN)
    slenderness = member.step("slenderness", "l/r")
    column = steelwork.column_buckling(steel, slenderness)
    # The moment grows as the axial stress nears Euler's.
    margin = maximum(1 - axial * slenderness**2 / 1.2e6, 0.01)
    return computed(*terms.COMBINED_STRESS_RATIO, axial / column + bending / (flange * margin), OWN)
