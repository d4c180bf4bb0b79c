"""A plate-girder leaf under water pressure and inertia: its skin plate, main girders and stiffeners."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from taishin import terms
from taishin.calc import OWN, Expr, Step, computed, maximum, measured, minimum, obtained, sqrt, total
from taishin.standards import steelwork
from taishin.standards.river.loads import SeismicLoads
from taishin.standards.road.materials import STRESS
from taishin.structures.gate.inputs import GateInput, GirderProfile, LeafInput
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
_BENDING, _SHEAR = Text("曲げ応力度", "bending stress"), Text("せん断応力度", "shear stress")
_SKIN_WIDTHS = 30
"""How many thicknesses of skin plate act with a girder: so few that they cannot buckle. Our own figure."""


@dataclass(frozen=True, eq=False)
class LeafStress:
    name: str
    demand: Step
    limit: Step
    place: Text


class _Beam:
    """A profile with its strip of skin plate, after corrosion."""

    def __init__(self, given: GirderProfile, skin: Step, corrosion: Step, spacing: float) -> None:
        title = Text("腐食後の板厚", "thickness after corrosion")
        self.web, self.flange = (
            computed(symbol, title, "mm", given.step(name, "t") - 2 * corrosion)
            for name, symbol in (("web", "t_w"), ("flange", "t_f"))
        )
        self.depth, self.width = given.step("depth", "h_w"), given.step("flange_width", "b_f")
        strip = computed(
            *terms.EFFECTIVE_WIDTH_OF_SKIN_PLATE,
            minimum(_SKIN_WIDTHS * skin, measured("b", Text("桁の間隔", "spacing of the beams"), "mm", 1000 * spacing)),
            OWN,
        )
        widths, heights = np.array(
            [(strip.value, skin.value), (self.web.value, self.depth.value), (self.width.value, self.flange.value)]
        ).T
        areas, centres = widths * heights, np.cumsum(heights) - heights / 2
        neutral = float(np.average(centres, weights=areas))
        inertia = float(areas @ (heights**2 / 12 + (centres - neutral) ** 2))
        how, uses = (
            Text("スキンプレート、腹板、フランジの合成断面", "skin plate, web and flange together"),
            [strip, skin, self.depth, self.web, self.width, self.flange],
        )
        self.at_skin = obtained(*terms.SECTION_MODULUS_AT_SKIN_PLATE, inertia / neutral, how, None, uses)
        self.at_flange = obtained(
            *terms.SECTION_MODULUS_AT_FLANGE, inertia / (heights.sum() - neutral), how, None, uses
        )

    def bending(self, moment: Step, modulus: Step | None = None) -> Step:
        return computed(
            "σ", _BENDING, STRESS, 1e6 * moment / (modulus or min(self.at_skin, self.at_flange, key=lambda z: z.value))
        )

    def shear(self, force: Expr) -> Step:
        return computed("τ", _SHEAR, STRESS, 1000 * force / (self.web * self.depth))


class PlateGirderLeaf:
    def __init__(
        self, gate: GateInput, given: LeafInput, steel: steelwork.StructuralSteel, loads: SeismicLoads
    ) -> None:
        self._gate, self._given, self.steel, self._loads = gate, given, steel, loads
        corrosion, heights = given.step("corrosion", "t_c"), given.girders.heights
        self._skin = computed(*terms.SKIN_PLATE_AFTER_CORROSION, given.step("skin", "t_0") - 2 * corrosion)
        self._girder = _Beam(given.girders, self._skin, corrosion, float(np.diff(heights).min()))
        self._stiffener = _Beam(given.stiffeners, self._skin, corrosion, given.stiffeners.spacing)
        self._spacing = given.stiffeners.step("spacing", "a")
        self._combined_limit = computed(
            "σ_ga",
            Text("合成応力度の許容値", "allowable combined stress"),
            STRESS,
            0.9 * steel.yield_stress,
            steelwork.GATES,
        )
        self.free_flange = computed(*terms.FLANGE_SLENDERNESS, 1000 * self._spacing / self._girder.width)
        self._buckling_limit = self._buckling()

    def _buckling(self) -> Step:
        """Either side may be compressed, as the inertia reverses. The stiffeners hold the flange sideways."""
        girder, ratio = self._girder, Text("幅厚比", "width over thickness")
        areas = computed(*terms.WEB_TO_FLANGE_AREA, girder.depth * girder.web / (girder.width * girder.flange))
        lateral = steelwork.flange_buckling(self.steel, self.free_flange, areas)
        outstand = steelwork.local_buckling(
            self.steel, computed("b/t", ratio, "", (girder.width - girder.web) / (2 * girder.flange)), 0.43
        )
        web = steelwork.local_buckling(self.steel, computed("h/t", ratio, "", girder.depth / girder.web), 23.9)
        return computed(
            "σ_ba",
            Text("座屈を考慮した許容曲げ圧縮応力度", "allowable compression with buckling"),
            STRESS,
            minimum(lateral * outstand / self.steel.allowable, web),
            OWN,
        )

    def _pressure(self, height: float, levels: Mapping[int, float], bed: float, coefficient: Step) -> Step:
        """At a height above the sill, with the inertia toward the lower water. `levels` are by the way that they push."""
        gate, loads = self._gate, self._loads
        inertia = coefficient * gate.step("weight", "W") / (gate.step("span", "B") * gate.step("height", "H_G"))
        depths = sorted(
            (level - gate.sill - height, level - bed) for level in levels.values() if level > gate.sill + height
        )
        wet = [
            (
                measured("h", Text("水面からの深さ", "depth below the surface"), "m", depth),
                measured(*terms.WATER_DEPTH, whole),
            )
            for depth, whole in depths
        ]
        pressure: Expr = inertia
        if wet:
            static = loads.water_weight * (wet[-1][0] - wet[0][0] if len(wet) > 1 else wet[0][0])
            pressure = (
                static
                + total(loads.dynamic_water_pressure(coefficient, whole, depth) for depth, whole in wet)
                + inertia
            )
        return computed(
            "p",
            Text(f"敷高から {height:.2f} m の荷重強度", f"pressure {height:.2f} m above the sill"),
            "kN/m²",
            pressure,
        )

    def _mean_pressure(
        self, low: float, high: float, levels: Mapping[int, float], bed: float, coefficient: Step
    ) -> Step:
        ends = [self._pressure(height, levels, bed, coefficient) for height in (low, (low + high) / 2, high)]
        return computed(*terms.MEAN_PRESSURE_ON_BAND, (ends[0] + 4 * ends[1] + ends[2]) / 6, OWN)

    def compare(self, levels: Mapping[int, float], bed: float, coefficient: Step) -> Iterator[LeafStress]:
        """`levels` is empty for a leaf out of the water."""
        gate, heights, steel = self._gate, self._given.girders.heights, self.steel
        edges = [0.0, *((a + b) / 2 for a, b in pairwise(heights)), gate.height]
        panels = []
        for low, high in pairwise(sorted({0.0, *heights, gate.height})):
            place, length = (
                Text(f"敷高から {low:g}〜{high:g} m", f"{low:g} to {high:g} m above the sill"),
                measured("l", Text("パネルの高さ", "height of the panel"), "m", high - low),
            )
            pressure, free_edge = (
                self._mean_pressure(low, high, levels, bed, coefficient),
                low < heights[0] or high > heights[-1],
            )
            # A panel with a free edge is half of one twice as high.
            sides = (2 * length if free_edge else length), self._spacing
            short = computed("a", Text("パネルの短辺", "short side of the panel"), "mm", 1000 * minimum(*sides))
            factor = steelwork.plate_factor(
                computed("b/a", Text("パネルの辺長比", "aspect of the panel"), "", 1000 * maximum(*sides) / short)
            )
            panels.append((low, high, steelwork.plate_stress(factor, pressure, short, self._skin)))
            yield LeafStress("skin", panels[-1][2], steel.allowable, place)
            load = pressure * self._spacing * length
            moment = computed(*terms.MOMENT_IN_STIFFENER, load * length / (2 if free_edge else 8), OWN)
            yield LeafStress("stiffener-bending", self._stiffener.bending(moment), steel.allowable, place)
            yield LeafStress(
                "stiffener-shear", self._stiffener.shear(load if free_edge else load / 2), steel.allowable_shear, place
            )
        for number, (height, (low, high)) in enumerate(zip(heights, pairwise(edges), strict=True), 1):
            place, band = (
                Text(f"下から {number} 本目の主桁", f"girder {number} from the bottom"),
                measured("b", Text("主桁の分担高さ", "height that the girder carries"), "m", high - low),
            )
            load = computed(
                *terms.LOAD_ON_GIRDER,
                self._mean_pressure(low, high, levels, bed, coefficient) * band * gate.step("span", "B"),
            )
            moment = steelwork.girder_moment(load, self._given.step("support_span", "L"), gate.step("span", "B"))
            stress, in_skin = (
                self._girder.bending(moment),
                self._girder.bending(moment, self._girder.at_skin).named("σ_2"),
            )
            yield LeafStress("girder-bending", stress, steel.allowable, place)
            yield LeafStress("girder-shear", self._girder.shear(load / 2), steel.allowable_shear, place)
            yield LeafStress("buckling", stress, self._buckling_limit, place)
            local = max((s for bottom, top, s in panels if height in (bottom, top)), key=lambda step: step.value).named(
                "σ_1"
            )
            combined = computed(
                "σ_g", MAIN["combined"], STRESS, sqrt(local**2 + in_skin**2 + local * in_skin), steelwork.GATES
            )
            yield LeafStress("combined", combined, self._combined_limit, place)
