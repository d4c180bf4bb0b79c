"""A plate-girder leaf under water pressure and inertia: its skin plate, main girders and stiffeners."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from taishin import terms
from taishin.calc import OWN, Expr, Step, computed, maximum, measured, minimum, sqrt, total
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
_BESIDE_GIRDER = Text("主桁に接するスキンプレートの曲げ応力度", "bending stress in the skin plate beside the girder")
_IN_SKIN = Text("主桁のスキンプレート側の曲げ応力度", "girder's bending stress at the skin plate")
_SKIN_WIDTHS = 30
"""So many thicknesses of skin plate act with a girder, too few to buckle. The figure is our own."""


@dataclass(frozen=True, eq=False)
class LeafStress:
    """This is one stress in the leaf with its limit; its name is a key of `MAIN` or `SECONDARY`."""

    name: str
    demand: Step
    limit: Step
    place: Text


class LeafBeam:
    """A beam is a profile with its strip of skin plate, after corrosion."""

    def __init__(self, given: GirderProfile, skin: Step, corrosion: Step, spacing: float) -> None:
        self.web = computed(*terms.GIRDER_WEB_AFTER_CORROSION, given.step("web", "t_w0") - 2 * corrosion)
        self.flange = computed(*terms.GIRDER_FLANGE_AFTER_CORROSION, given.step("flange", "t_f0") - 2 * corrosion)
        self.depth = given.step("depth", "h_w")
        self.width = given.step("flange_width", "b_f")
        pitch = measured(*terms.SPACING_OF_GATE_BEAMS, 1000 * spacing)
        strip = computed(*terms.EFFECTIVE_WIDTH_OF_SKIN_PLATE, minimum(_SKIN_WIDTHS * skin, pitch), OWN)
        plates = [(strip, skin), (self.web, self.depth), (self.width, self.flange)]
        centres = [skin / 2, skin + self.depth / 2, skin + self.depth + self.flange / 2]
        placed = list(zip(plates, centres, strict=True))
        area = computed(*terms.AREA_OF_GATE_BEAM, total(b * h for b, h in plates))
        neutral = computed(*terms.CENTROID_OF_GATE_BEAM, total(b * h * at for (b, h), at in placed) / area)
        own = total(b * h**3 for b, h in plates) / 12
        inertia = computed(
            *terms.INERTIA_OF_GATE_BEAM, own + total(b * h * (at - neutral) ** 2 for (b, h), at in placed)
        )
        self.at_skin = computed(*terms.SECTION_MODULUS_AT_SKIN_PLATE, inertia / neutral)
        self.at_flange = computed(
            *terms.SECTION_MODULUS_AT_FLANGE, inertia / (skin + self.depth + self.flange - neutral)
        )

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
    label: Text


@dataclass(frozen=True, eq=False)
class LeafPressure:
    """This is the pressure at one height with its parts, in kN/m². Above the water it is inertia alone."""

    static: Step | None
    dynamic: Sequence[Step]
    """The side with the lower water comes first."""
    inertia: Step
    total: Step


@dataclass(frozen=True, eq=False)
class LeafResponse:
    """This is every stress under one loading, with the pressures by their height above the sill."""

    loading: LeafLoading
    stresses: Sequence[LeafStress]
    pressures: Mapping[float, LeafPressure]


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
        self.girder = LeafBeam(given.girders, self._skin, corrosion, float(np.diff(heights).min()))
        self.stiffener = LeafBeam(given.stiffeners, self._skin, corrosion, given.stiffeners.spacing)
        self._spacing = given.stiffeners.step("spacing", "s")
        self.combined_limit = computed(*terms.ALLOWABLE_COMBINED_STRESS, 0.9 * steel.yield_stress, steelwork.GATES)
        self.free_flange = computed(*terms.FLANGE_SLENDERNESS, 1000 * self._spacing / self.girder.width)
        self.buckling_limit = self._buckling()

    def _buckling(self) -> Step:
        """Either side may be compressed, as the inertia reverses. The stiffeners hold the flange sideways."""
        girder = self.girder
        areas = computed(*terms.WEB_TO_FLANGE_AREA, girder.depth * girder.web / (girder.width * girder.flange))
        lateral = steelwork.flange_buckling(self.steel, self.free_flange, areas)
        outstand_ratio = computed(*terms.FLANGE_WIDTH_TO_THICKNESS, (girder.width - girder.web) / (2 * girder.flange))
        outstand = steelwork.local_buckling(self.steel, outstand_ratio, 0.43)
        web = steelwork.local_buckling(
            self.steel, computed(*terms.WEB_DEPTH_TO_THICKNESS, girder.depth / girder.web), 23.9
        )
        return computed(*terms.ALLOWABLE_WITH_BUCKLING, minimum(lateral * outstand / self.steel.allowable, web), OWN)

    @property
    def section_steps(self) -> list[Step]:
        """These are the properties of its sections that its stresses use."""
        beams = (self.girder, self.stiffener)
        return [self._skin, *(step for beam in beams for step in (beam.web, beam.depth, beam.at_skin, beam.at_flange))]

    def _pressure(self, height: float, loading: LeafLoading, inertia: Step) -> LeafPressure:
        """Return the pressure at a height above the sill, with the inertia toward the lower water."""
        sill = self._gate.sill
        title = Text(f"敷高から {height:.4g} m の荷重強度", f"pressure {height:.4g} m above the sill")
        levels = sorted(level for level in loading.levels if level > sill + height)
        if not levels:
            return LeafPressure(None, [], inertia, computed("p", title, "kN/m²", inertia))
        depths = [measured(*terms.DEPTH_OF_WATER_ON_LEAF, level - sill - height) for level in levels]
        wholes = [measured(*terms.WATER_DEPTH, level - loading.bed) for level in levels]
        head = depths[-1] - depths[0] if len(depths) > 1 else depths[0]
        static = computed(*terms.NET_STATIC_PRESSURE_ON_LEAF, self._loads.water_weight * head)
        sides = zip(wholes, depths, strict=True)
        dynamic = [self._loads.dynamic_water_pressure(loading.coefficient, *side) for side in sides]
        return LeafPressure(static, dynamic, inertia, computed("p", title, "kN/m²", total([static, *dynamic, inertia])))

    def response(self, loading: LeafLoading) -> LeafResponse:
        """Find the pressures and the stresses under one loading."""
        gate = self._gate
        face = gate.step("span", "B") * gate.step("height", "H_G")
        inertia = computed(*terms.INERTIA_PRESSURE_OF_LEAF, loading.coefficient * gate.step("weight", "W") / face)
        pressures: dict[float, LeafPressure] = {}

        def at(height: float) -> Step:
            key = round(height, 9)
            if key not in pressures:
                pressures[key] = self._pressure(height, loading, inertia)
            return pressures[key].total

        def mean_pressure(low: float, high: float) -> Step:
            return computed(*terms.MEAN_PRESSURE_ON_BAND, (at(low) + 4 * at((low + high) / 2) + at(high)) / 6)

        return LeafResponse(loading, list(self._stresses(mean_pressure)), pressures)

    def _stresses(self, mean_pressure: Callable[[float, float], Step]) -> Iterator[LeafStress]:
        """Yield the stresses of each panel with its stiffener, and then those of each main girder."""
        heights = self._given.girders.heights
        steel = self.steel
        panels = {}
        for low, high in pairwise(sorted({0.0, *heights, self._gate.height})):
            place = Text(f"敷高から {low:g}〜{high:g} m", f"{low:g} to {high:g} m above the sill")
            length = measured(*terms.HEIGHT_OF_SKIN_PANEL, high - low)
            pressure = mean_pressure(low, high)
            free_edge = low < heights[0] or high > heights[-1]
            # A panel with a free edge is half of one twice as high.
            sides = (2 * length if free_edge else length), self._spacing
            short = computed(*terms.SHORT_SIDE_OF_SKIN_PANEL, 1000 * minimum(*sides))
            factor = steelwork.plate_factor(computed(*terms.ASPECT_OF_SKIN_PANEL, 1000 * maximum(*sides) / short))
            panels[low, high] = steelwork.plate_stress(factor, pressure, short, self._skin)
            yield LeafStress("skin", panels[low, high], steel.allowable, place)
            load = pressure * self._spacing * length
            moment = computed(*terms.MOMENT_IN_STIFFENER, load * length / (2 if free_edge else 8), OWN)
            yield LeafStress("stiffener-bending", self.stiffener.bending(moment), steel.allowable, place)
            shear = self.stiffener.shear(load if free_edge else load / 2)
            yield LeafStress("stiffener-shear", shear, steel.allowable_shear, place)
        edges = [0.0, *((a + b) / 2 for a, b in pairwise(heights)), self._gate.height]
        for number, (height, (low, high)) in enumerate(zip(heights, pairwise(edges), strict=True), 1):
            place = Text(f"下から {number} 本目の主桁", f"girder {number} from the bottom")
            band = measured(*terms.HEIGHT_CARRIED_BY_GIRDER, high - low)
            pressure = mean_pressure(low, high)
            load = computed(*terms.LOAD_ON_GIRDER, pressure * band * self._gate.step("span", "B"))
            moment = steelwork.girder_moment(load, self._given.step("support_span", "L"), self._gate.step("span", "B"))
            stress = self.girder.bending(moment)
            yield LeafStress("girder-bending", stress, steel.allowable, place)
            yield LeafStress("girder-shear", self.girder.shear(load / 2), steel.allowable_shear, place)
            yield LeafStress("buckling", stress, self.buckling_limit, place)
            local = max((panels[ends] for ends in panels if height in ends), key=lambda step: step.value)
            local = computed("σ_1", _BESIDE_GIRDER, STRESS, local)
            in_skin = self.girder.bending(moment, self.girder.at_skin).named("σ_2", _IN_SKIN)
            combined = sqrt(local**2 + in_skin**2 + local * in_skin)
            stress = computed("σ_g", MAIN["combined"], STRESS, combined, steelwork.GATES)
            yield LeafStress("combined", stress, self.combined_limit, place)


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
