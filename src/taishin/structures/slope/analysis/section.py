"""An embankment's section, cut into strips for the solver."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import combinations, pairwise

import numpy as np
import shapely

from taishin.errors import refusal
from taishin.mechanics.arrays import Flags, Floats
from taishin.mechanics.circles import Strips
from taishin.structures.levee.analysis.terrain import TOUCHING, SurfaceLine
from taishin.structures.slope.inputs import EmbankmentInput, SoilInput
from taishin.text import Text, advice, use_one_of

_FAR = 20.0
"""The section's ends run on level for this many times its size."""
_FLATTEST_FACE = 0.099
"""This is 1:10, the flattest slope that the dimensions take. Anything flatter is a berm or the ground."""
_WIDEST_BERM = 10.0
"""A berm is at most this wide in m, or twice the height above it."""


@dataclass(frozen=True)
class ReservoirWater:
    """The water of one load case is its seepage line (浸潤線) and the free water's elevation on either side."""

    seepage: SurfaceLine
    upstream: float
    downstream: float


DRY = ReservoirWater(SurfaceLine.of(-1e4), upstream=-1e4, downstream=-1e4)


class DamSection:
    """The embankment and the ground under it. Pairs such as `crest` and `toes` are x, upstream first."""

    def __init__(self, given: EmbankmentInput, soils: Mapping[str, SoilInput], floor: float | None = None) -> None:
        """`floor` replaces the given one, where the site has weak ground below that."""
        self.given = given
        self.soils = soils
        self._validate_soil_names()
        self.surface = surface = SurfaceLine.of(given.dimensions.surface if given.dimensions else given.surface or 0.0)
        self.top = float(surface.z.max())
        self.height = float(np.ptp(surface.z))
        self._tops = [SurfaceLine.of(layer.top) for layer in given.layers]
        self._zones = [shapely.Polygon(zone.outline) for zone in given.zones]
        self.floor = self._default_floor() if given.floor is None else given.floor
        if self.height < 0.5 or self.floor > surface.z.min() + TOUCHING:
            cause = Text(
                "法面がないか、堅い層が地表より上にあります。",
                "There is no slope, or the firm ground is above the surface.",
            )
            remedy = Text("surface と floor の標高を確認してください。", "Check the elevations of surface and floor.")
            raise refusal(cause, remedy)
        highest = surface.x[surface.z > self.top - TOUCHING]
        self.crest = float(highest[0]), float(highest[-1])
        self.lowest = _lowest(surface, surface.x <= self.crest[0])[-1], _lowest(surface, surface.x >= self.crest[1])[0]
        """The surface first reaches its lowest level here, on either side of the crest."""
        self.toes = _toe(surface, self.crest[0], self.lowest[0]), _toe(surface, self.crest[1], self.lowest[1])
        if floor is not None:
            self.floor = floor
        self._validate_layers_and_zones()

    def name_of(self, soil: str) -> str:
        """Return the name that the report shows for the soil of this key."""
        return self.soils[soil].name or soil

    def _validate_soil_names(self) -> None:
        names = {"body": self.given.body}
        names |= {f"layers.{n}.soil": layer.soil for n, layer in enumerate(self.given.layers)}
        names |= {f"zones.{n}.soil": zone.soil for n, zone in enumerate(self.given.zones)}
        for field, name in names.items():
            if name not in self.soils:
                cause = Text(f"土「{name}」は soils にありません。", f"'{name}' is not among the soils.")
                remedy = use_one_of(self.soils)
                raise refusal(cause, remedy, field)

    def _validate_layers_and_zones(self) -> None:
        for index, (upper, lower) in enumerate(pairwise(self._tops), 1):
            x, overlap = lower.most_above(upper)
            if overlap > TOUCHING:
                cause = Text(
                    f"x = {x:g} m で、上の層の上面より上にあります。",
                    f"At x = {x:g} m it is above the top of the layer before.",
                )
                remedy = Text("土層は上から並べてください。", "List the layers from the top.")
                raise refusal(cause, remedy, f"layers.{index}.top")
        for index, zone in enumerate(self._zones):
            if not zone.is_valid or not zone.intersects(self.ground):
                cause = Text(
                    "輪郭が自分と交わるか、断面の外にあります。",
                    "The outline crosses itself, or lies outside the section.",
                )
                remedy = Text("頂点を一周の順に並べてください。", "List its corners once around.")
                raise refusal(cause, remedy, f"zones.{index}.outline")

    def _default_floor(self) -> float:
        """Return a level one height below the toe and below the last layer's top, and below every zone."""
        levels = [float(line.z.min()) - self.height for line in (self.surface, *self._tops)]
        return min([*levels, *(z for zone in self.given.zones for _, z in zone.outline)])

    @property
    def weak_bottoms(self) -> list[float]:
        """These are the bottoms of the layers that are weaker than the one above; the last is taken one height thick."""
        stress = self.soils[self.given.body].unit_weight * self.height
        soils = [self.soils[name] for name in (self.given.body, *(layer.soil for layer in self.given.layers))]
        strengths = [shear_strength(soil.c, soil.phi, stress) for soil in soils]
        tops = [float(line.z.min()) for line in self._tops]
        bottoms = [*tops[1:], *(top - self.height for top in tops[-1:])]
        return [z for z, (upper, lower) in zip(bottoms, pairwise(strengths), strict=True) if lower < 0.7 * upper]

    @property
    def deep_levels(self) -> list[float]:
        """The soil changes at these levels, over one height below the toe, where the search's grid might step over a layer."""
        levels = [float(line.z.min()) for line in self._tops]
        levels += [z for zone in self.given.zones for _, z in zone.outline]
        return sorted({z for z in levels if self.floor < z < self.surface.z.min() - self.height})

    @property
    def ground(self) -> shapely.Polygon:
        """This is the whole area between the surface and the floor."""
        return self._under(self.surface)

    def _under(self, line: SurfaceLine) -> shapely.Polygon:
        """Return the area from a line down to the floor, and a little beyond the surface's ends."""
        left = self.surface.x[0] - 1.5 * self.height
        right = self.surface.x[-1] + 1.5 * self.height
        x = np.union1d(line.x[(line.x > left) & (line.x < right)], [left, right])
        top = zip(x, np.maximum(line(x), self.floor), strict=True)
        return shapely.Polygon([(left, self.floor - 0.01), *top, (right, self.floor - 0.01)])

    @property
    def soil_areas(self) -> list[tuple[str, shapely.geometry.base.BaseGeometry]]:
        """Each soil has its name and its area here, in the order in which a later one covers an earlier."""
        names = [layer.soil for layer in self.given.layers] + [zone.soil for zone in self.given.zones]
        areas = [area.intersection(self.ground) for area in (*map(self._under, self._tops), *self._zones)]
        return [(self.given.body, self.ground), *zip(names, areas, strict=True)]

    def missed_by(self, top: float, bottom: float) -> Text | None:
        """Say why a boring between these elevations tells nothing of the ground under the embankment, if that is so."""
        ground = float(self.surface.z.min())
        if ground - 2 <= top <= self.top + 3 and bottom < ground:
            return None
        return Text(
            f"ボーリング（標高 {top:g}〜{bottom:g} m）が堤体の基礎地盤（標高 {ground:g} m 以下）と合わない。孔口標高の確認を要する。",
            f"The boring, from {top:g} down to {bottom:g} m, misses or overshoots the ground just under the embankment, at {ground:g} m. Check the collar's elevation.",
        ) + advice(" (site.elevation)", " (site.elevation)")

    def _soil_at(self, x: float, z: float) -> SoilInput:
        zones = zip(self.given.zones, self._zones, strict=True)
        inside = [zone.soil for zone, outline in zones if shapely.contains_xy(outline, x, z)]
        return self.soils[inside[-1] if inside else self.layer_at(x, z)]

    def layer_at(self, x: float, z: float) -> str:
        """Return the name of the soil at a point, leaving any zone aside."""
        under = [layer.soil for layer, top in zip(self.given.layers, self._tops, strict=True) if z < top(x)]
        return under[-1] if under else self.given.body

    def strips(
        self,
        water: ReservoirWater,
        sense: int,
        water_weight: float,
        undrained: bool = False,
        excess: Sequence[tuple[float, float]] = (),
    ) -> Strips:
        """Cut the section for a slip toward `sense`; with +1 it is mirrored, as the solver's mass slides toward −x.

        `excess` holds rising elevations, each with the excess pore pressure ratio above it.
        """
        outlines = ([*zone.outline, zone.outline[0]] for zone in self.given.zones)
        sides = (sorted(side) for outline in outlines for side in pairwise(outline))
        edges = [SurfaceLine.of(side) for side in sides if side[0][0] != side[1][0]]
        lines = [self.surface, *self._tops, *edges]
        far = _FAR * (self.height + np.ptp(self.surface.x))
        middle = sum(self.crest) / 2
        cuts = [line.x for line in (*lines, water.seepage)] + [a.crossings(b) for a, b in combinations(lines, 2)]
        x = np.unique(np.concatenate([*cuts, [middle - far, middle, middle + far]]).round(7))
        spans = [np.array(ends) for ends in pairwise(x)][::-sense]
        strips = [self._bands(ends, edges, sense, undrained) for ends in spans]
        most = max(map(len, strips))
        # A strip with fewer bands than the others repeats its last soil, far below any circle.
        bands = np.array([strip + [[-1e9, 0.0, *strip[-1][2:]]] * (most - len(strip)) for strip in strips])
        excess_levels, excess_ratios = np.array(excess, dtype=float).reshape(-1, 2).T
        return Strips(
            x=np.sort(-sense * x),
            lines=bands[:, :, :2].copy(),
            soils=bands[:, :, 2:].copy(),
            seepage=np.array([_intercept_and_slope(-sense * ends, water.seepage(ends)) for ends in spans]),
            pond=np.where(x[1:] <= middle + 1e-6, water.upstream, water.downstream)[::-sense].astype(float),
            outside=float(water.upstream if sense < 0 else water.downstream),
            water_weight=float(water_weight),
            excess_levels=excess_levels.copy(),
            excess=excess_ratios.copy(),
        )

    def _bands(self, ends: Floats, edges: list[SurfaceLine], sense: int, undrained: bool) -> list[list[float]]:
        """Return one strip's bands from the surface down, each as the line of its top and the solver's row of soil."""
        x = float(ends.mean())
        lines = [*self._tops, *(edge for edge in edges if edge.x[0] < x < edge.x[-1])]
        buried = sorted((line for line in lines if line(x) < self.surface(x) - 1e-6), key=lambda line: -float(line(x)))
        tops = [line(ends) for line in (self.surface, *buried)]
        levels = [float(top.mean()) for top in tops]
        numbers = {id(soil): number for number, soil in enumerate(self.soils.values())}
        soils = [self._soil_at(x, (upper + lower) / 2) for upper, lower in pairwise([*levels, levels[-1] - 1])]
        return [
            [*_intercept_and_slope(-sense * ends, top), *_soil_row(soil, undrained), numbers[id(soil)]]
            for top, soil in zip(tops, soils, strict=True)
        ]


def shear_strength(cohesion: float, degrees: float, stress: float) -> float:
    """Return c + σ′·tan φ, in kN/m²."""
    return cohesion + stress * math.tan(math.radians(degrees))


def _lowest(surface: SurfaceLine, within: Flags) -> list[float]:
    """Return the x of those corners `within` that lie at the lowest level among them."""
    return [float(x) for x in surface.x[within & (surface.z < surface.z[within].min() + TOUCHING)]]


def _toe(surface: SurfaceLine, shoulder: float, lowest: float) -> float:
    """Find where the embankment meets the ground: at the foot of its last face, before a stretch too long for a berm."""
    between = surface.x[(surface.x - shoulder) * (surface.x - lowest) <= 0]
    x = between if lowest > shoulder else between[::-1]
    z = surface(x)
    toe = None
    for start, end, high, low in zip(x, x[1:], z, z[1:], strict=False):
        if high - low >= _FLATTEST_FACE * abs(end - start):
            toe = float(end)
        elif toe is not None:
            fallen = z[0] - float(surface(toe))
            if fallen > np.ptp(z) / 3 and abs(end - toe) > max(_WIDEST_BERM, 2 * fallen):
                break
    return lowest if toe is None or z[0] - float(surface(toe)) < np.ptp(z) / 3 else toe


def _intercept_and_slope(x: Floats, z: Floats) -> tuple[float, float]:
    slope = float((z[1] - z[0]) / (x[1] - x[0]))
    return float(z[0] - slope * x[0]), slope


def _soil_row(soil: SoilInput, undrained: bool) -> list[float]:
    """Return the solver's columns from MOIST to LIQUEFIABLE. A strength in total stress takes no pore pressure."""
    strength = soil.undrained if undrained and soil.undrained else soil
    friction = math.tan(math.radians(strength.phi))
    pore_share = soil.ru * (undrained and strength is soil)
    return [soil.unit_weight, soil.saturated_weight, strength.c, friction, pore_share, float(soil.liquefiable)]
