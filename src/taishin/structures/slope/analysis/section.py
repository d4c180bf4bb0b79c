"""An embankment's section, cut into strips for the solver."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import combinations, pairwise

import numpy as np
import shapely

from taishin.errors import refusal
from taishin.mechanics.arrays import Floats
from taishin.mechanics.circles import Strips
from taishin.structures.levee.analysis.terrain import TOUCHING, SurfaceLine
from taishin.structures.slope.inputs import EmbankmentInput, SoilInput
from taishin.text import Text

_FAR = 20.0
"""Times the section's size, to which its ends run on level."""
_FLATTEST_FACE = 0.099
"""1:10, the flattest slope that the dimensions take. Anything flatter is a berm or the ground."""
_WIDEST_BERM = 10.0
"""m, or twice the height above it."""


@dataclass(frozen=True)
class ReservoirWater:
    seepage: SurfaceLine
    upstream: float
    downstream: float


DRY = ReservoirWater(SurfaceLine.of(-1e4), -1e4, -1e4)


class DamSection:
    def __init__(self, given: EmbankmentInput, soils: Mapping[str, SoilInput], floor: float | None = None) -> None:
        """`floor` replaces the given one, where the site has weak ground below that."""
        self.given, self.soils = given, soils
        self.surface = surface = SurfaceLine.of(given.dimensions.surface if given.dimensions else given.surface or 0.0)
        named = {"body": given.body} | {
            f"{field}.{n}.soil": part.soil
            for field in ("layers", "zones")
            for n, part in enumerate(getattr(given, field))
        }
        for field, name in named.items():
            if name not in soils:
                raise refusal(
                    Text(f"土「{name}」は soils にありません。", f"'{name}' is not among the soils."),
                    Text("次のいずれかにしてください: ", "Use one of: ") + ", ".join(soils),
                    field,
                )
        self.top, self.height = float(surface.z.max()), float(np.ptp(surface.z))
        self._tops = [SurfaceLine.of(layer.top) for layer in given.layers]
        self.floor = self._default_floor() if given.floor is None else given.floor
        if self.height < 0.5 or self.floor > surface.z.min() + TOUCHING:
            raise refusal(
                Text(
                    "法面がないか、堅い層が地表より上にあります。",
                    "There is no slope, or the firm ground is above the surface.",
                ),
                Text("surface と floor の標高を確認してください。", "Check the elevations of surface and floor."),
            )
        highest = surface.x[surface.z > self.top - TOUCHING]
        self.crest = float(highest[0]), float(highest[-1])
        before, after = surface.x <= self.crest[0], surface.x >= self.crest[1]
        self.lowest = (
            float(surface.x[before][surface.z[before] < surface.z[before].min() + TOUCHING][-1]),
            float(surface.x[after][surface.z[after] < surface.z[after].min() + TOUCHING][0]),
        )
        """Where the surface first reaches its lowest level, on either side of the crest."""
        self.toes = _toe(surface, self.crest[0], self.lowest[0]), _toe(surface, self.crest[1], self.lowest[1])
        if floor is not None:
            self.floor = floor
        for index, (upper, lower) in enumerate(pairwise(self._tops), 1):
            if (crossing := lower.most_above(upper))[1] > TOUCHING:
                raise refusal(
                    Text(
                        f"x = {crossing[0]:g} m で、上の層の上面より上にあります。",
                        f"At x = {crossing[0]:g} m it is above the top of the layer before.",
                    ),
                    Text("土層は上から並べてください。", "List the layers from the top."),
                    f"layers.{index}.top",
                )
        self._zones = [shapely.Polygon(zone.outline) for zone in given.zones]
        for index, zone in enumerate(self._zones):
            if not zone.is_valid or not zone.intersects(self.ground):
                raise refusal(
                    Text(
                        "輪郭が自分と交わるか、断面の外にあります。",
                        "The outline crosses itself, or lies outside the section.",
                    ),
                    Text("頂点を一周の順に並べてください。", "List its corners once around."),
                    f"zones.{index}.outline",
                )

    def _default_floor(self) -> float:
        """One height below the toe and below the top of the last listed layer, and below every zone."""
        levels = [float(line.z.min()) - self.height for line in (self.surface, *self._tops)]
        return min([*levels, *(z for zone in self.given.zones for _, z in zone.outline)])

    @property
    def weak_bottoms(self) -> list[float]:
        """Of each listed layer that is weaker than the one above it; one height down, for the last."""
        stress = self.soils[self.given.body].unit_weight * self.height
        soils = [self.soils[name] for name in (self.given.body, *(layer.soil for layer in self.given.layers))]
        strengths = [soil.c + stress * math.tan(math.radians(soil.phi)) for soil in soils]
        tops = [float(line.z.min()) for line in self._tops]
        bottoms = [*tops[1:], *(top - self.height for top in tops[-1:])]
        return [bottom for bottom, (above, own) in zip(bottoms, pairwise(strengths), strict=True) if own < 0.7 * above]

    @property
    def deep_levels(self) -> list[float]:
        """Where the soil changes, more than one height below the toe. The search's grid might step over a layer there."""
        levels = [
            *(float(line.z.min()) for line in self._tops),
            *(z for zone in self.given.zones for _, z in zone.outline),
        ]
        return sorted({z for z in levels if self.floor < z < self.surface.z.min() - self.height})

    @property
    def ground(self) -> shapely.Polygon:
        return self.under(self.surface)

    def under(self, line: SurfaceLine, margin: float = 1.5) -> shapely.Polygon:
        """Down to the floor, and a little beyond the surface's ends."""
        left, right = self.surface.x[0] - margin * self.height, self.surface.x[-1] + margin * self.height
        x = np.union1d(line.x[(line.x > left) & (line.x < right)], [left, right])
        return shapely.Polygon(
            [
                (left, self.floor - 0.01),
                *zip(x, np.maximum(line(x), self.floor), strict=True),
                (right, self.floor - 0.01),
            ]
        )

    @property
    def painted(self) -> list[tuple[str, shapely.geometry.base.BaseGeometry]]:
        """Each soil's extent, in the order in which a later one covers an earlier."""
        parts = [
            *((layer.soil, self.under(top)) for layer, top in zip(self.given.layers, self._tops, strict=True)),
            *zip((zone.soil for zone in self.given.zones), self._zones, strict=True),
        ]
        return [(self.given.body, self.ground), *((name, part.intersection(self.ground)) for name, part in parts)]

    def missed_by(self, top: float, bottom: float) -> Text | None:
        """Why a boring between these elevations says nothing of the ground under the embankment."""
        ground = float(self.surface.z.min())
        if ground - 2 <= top <= self.top + 3 and bottom < ground:
            return None
        return Text(
            f"ボーリング（標高 {top:g}〜{bottom:g} m）が堤体の基礎地盤（標高 {ground:g} m 以下）と合いません。site.elevation を確認してください。",
            f"The boring, from {top:g} down to {bottom:g} m, misses or overshoots the ground just under the embankment, at {ground:g} m. Check site.elevation.",
        )

    def _soil_at(self, x: float, z: float) -> SoilInput:
        inside = [
            zone.soil
            for zone, outline in zip(self.given.zones, self._zones, strict=True)
            if shapely.contains_xy(outline, x, z)
        ]
        return self.soils[inside[-1] if inside else self.layer_at(x, z)]

    def layer_at(self, x: float, z: float) -> str:
        """The name of the soil, but for any zone."""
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
        """For a slide toward `sense`; with +1 the section is mirrored. `excess` is each level, rising, and the pore pressure ratio above it."""
        edges = [
            SurfaceLine(*np.array(sorted(edge)).T)
            for zone in self.given.zones
            for edge in pairwise([*zone.outline, zone.outline[0]])
            if edge[0][0] != edge[1][0]
        ]
        lines, far, middle = (
            [self.surface, *self._tops, *edges],
            _FAR * (self.height + np.ptp(self.surface.x)),
            sum(self.crest) / 2,
        )
        cuts = [
            *(line.x for line in (*lines, water.seepage)),
            *(a.crossings(b) for a, b in combinations(lines, 2)),
            np.array([middle - far, middle, middle + far]),
        ]
        x = np.unique(np.concatenate(cuts).round(7))
        found: list[list[tuple[float, float, SoilInput]]] = []
        for left, right in pairwise(x.tolist()):
            ends, at = np.array([left, right]), (left + right) / 2
            here = [
                line
                for line in (*self._tops, *(edge for edge in edges if edge.x[0] < at < edge.x[-1]))
                if line(at) < self.surface(at) - 1e-6
            ]
            levels = [line(ends) for line in (self.surface, *sorted(here, key=lambda line: -float(line(at))))]
            middles = [
                (a + b) / 2
                for a, b in pairwise([*(float(level.mean()) for level in levels), float(levels[-1].mean()) - 1])
            ]
            found.append(
                [
                    (*_straight(-sense * ends, level), self._soil_at(at, z))
                    for level, z in zip(levels, middles, strict=True)
                ]
            )
        bands = max(map(len, found))
        padded = [[*own, *[(-1e9, 0.0, own[-1][2])] * (bands - len(own))] for own in found][::-sense]
        seepage = [_straight(-sense * ends, water.seepage(ends)) for ends in map(np.array, pairwise(x))][::-sense]
        pond = np.where(x[1:] <= middle + 1e-6, water.upstream, water.downstream)[::-sense]
        numbers = {id(soil): number for number, soil in enumerate(self.soils.values())}
        levels_, ratios = np.array(excess, dtype=float).reshape(-1, 2).T
        return Strips(
            np.sort(-sense * x), np.array([[band[:2] for band in own] for own in padded]), np.array([[[*_values(band[2], undrained), numbers[id(band[2])]] for band in own] for own in padded]), np.array(seepage),
            pond.astype(float), float(water.upstream if sense < 0 else water.downstream), float(water_weight), levels_.copy(), ratios.copy(),
        )  # fmt: skip


def _toe(surface: SurfaceLine, shoulder: float, lowest: float) -> float:
    """Where the embankment meets the ground: the foot of its last face, before a stretch that is too long for a berm."""
    between = surface.x[(surface.x - shoulder) * (surface.x - lowest) <= 0]
    x = between if lowest > shoulder else between[::-1]
    z, toe = surface(x), None
    for start, end, high, low in zip(x, x[1:], z, z[1:], strict=False):
        if high - low >= _FLATTEST_FACE * abs(end - start):
            toe = float(end)
        elif toe is not None:
            fallen = z[0] - float(surface(toe))
            if fallen > np.ptp(z) / 3 and abs(end - toe) > max(_WIDEST_BERM, 2 * fallen):
                break
    return lowest if toe is None or z[0] - float(surface(toe)) < np.ptp(z) / 3 else toe


def _straight(x: Floats, z: Floats) -> tuple[float, float]:
    slope = float((z[1] - z[0]) / (x[1] - x[0]))
    return float(z[0] - slope * x[0]), slope


def _values(soil: SoilInput, undrained: bool) -> list[float]:
    strength = soil.undrained if undrained and soil.undrained else soil
    return [
        soil.unit_weight,
        soil.saturated_weight,
        strength.c,
        math.tan(math.radians(strength.phi)),
        soil.ru * (undrained and strength is soil),
        float(soil.liquefiable),
    ]
