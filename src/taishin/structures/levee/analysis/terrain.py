"""The lines of a cross-section."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from taishin.errors import refusal
from taishin.mechanics.arrays import Floats
from taishin.site import StructureSetting
from taishin.structures.levee.inputs import LeveeSection
from taishin.text import Text

TOUCHING = 0.02
"""m. Lines that cross by less than this are taken to meet."""
_CREST_BAND = 0.3
"""m. The crest is the surface within this of its highest point."""


@dataclass(frozen=True, eq=False)
class SurfaceLine:
    """A polyline that runs on level beyond its ends."""

    x: Floats
    z: Floats

    @classmethod
    def of(cls, given: float | Sequence[tuple[float, float]]) -> SurfaceLine:
        return cls(*np.array([(0.0, given)] if isinstance(given, float | int) else given, dtype=float).T)

    def __call__(self, x: Floats | float) -> Floats:
        return np.asarray(np.interp(x, self.x, self.z))

    def above(self, other: SurfaceLine) -> tuple[Floats, Floats]:
        """By how much, at the corners of both."""
        x = np.union1d(self.x, other.x)
        return x, self(x) - other(x)

    def crossings(self, other: SurfaceLine) -> Floats:
        x, gap = self.above(other)
        at = np.flatnonzero(gap[:-1] * gap[1:] < 0)
        return np.asarray(x[at] + np.diff(x)[at] * gap[at] / (gap[at] - gap[at + 1]))

    def at_least(self, other: SurfaceLine) -> SurfaceLine:
        if other.most_above(self)[1] <= 1e-9:
            return self
        x = np.union1d(np.union1d(self.x, other.x), self.crossings(other))
        return SurfaceLine(x, np.maximum(self(x), other(x)))

    def at_most(self, level: float) -> SurfaceLine:
        if self.z.min() >= level:
            return SurfaceLine.of(level)
        x = np.union1d(self.x, self.crossings(SurfaceLine.of(level)))
        return SurfaceLine(x, np.minimum(self(x), level))

    def most_above(self, other: SurfaceLine) -> tuple[float, float]:
        """Where, and by how much."""
        x, gap = self.above(other)
        return float(x[gap.argmax()]), float(gap.max())


@dataclass(frozen=True, eq=False)
class Terrain:
    surface: SurfaceLine
    base: SurfaceLine
    """Of the fill; where there is none, the surface."""
    water: SurfaceLine
    middle: tuple[float, float]
    """The stretch that is meshed finely: from toe to toe."""
    crest: tuple[float, float]
    cut: bool = False
    """Whether the surface drops vertically at x = 0, in front of a wall."""

    def setting(self, field: str, tips: Sequence[float]) -> StructureSetting:
        """`tips` are those of any sheet piles."""
        toes = self.surface(np.array(self.middle))
        under_the_crest = float(self.base(-1.0) if self.cut else np.interp(sum(self.crest) / 2, self.middle, toes))
        # The mesh needs 2 m of ground, and half a metre under a tip.
        foot = min([float(self.base.z.min()) - 2.01, *(tip - 0.51 for tip in tips)])
        return StructureSetting(
            surface=float(toes.max()),
            lowest=under_the_crest,
            highest=float(self.surface.z.max()),
            foot=foot,
            waters={f"{field}.water_level": float(self.water.z.max())},
            ground_water=float(self.water.z[0] if self.cut else self.water.z.min()),
            surcharge="retained" if self.cut else "unused",
        )


def levee_terrain(given: LeveeSection) -> Terrain:
    if size := given.dimensions:
        half = size.crest_width / 2
        left, right = (
            -half - size.land_slope * (size.crest - size.land),
            half + size.river_slope * (size.crest - size.river),
        )
        surface = SurfaceLine.of([(left, size.land), (-half, size.crest), (half, size.crest), (right, size.river)])
        base = SurfaceLine(
            surface.x, np.interp(surface.x, (left, right), (size.land, size.river)) - size.sunk * np.array([0, 1, 1, 0])
        )
    else:
        surface, base = SurfaceLine.of(given.surface or []), SurfaceLine.of(given.base or [])
        # Beyond the ends of its underside there is no fill.
        outside = (surface.x < base.x[0]) | (surface.x > base.x[-1])
        ends = base.x[[0, -1]]
        where, excess = SurfaceLine(base.x, base.z).most_above(
            SurfaceLine(np.clip(surface.x, *ends), surface(np.clip(surface.x, *ends)))
        )
        if excess > TOUCHING:
            raise refusal(
                Text(
                    f"堤体の底面が x = {where:g} で地表面と交差し、{excess:.2f} m 上にあります。",
                    f"The fill's underside crosses the surface, and at x = {where:g} lies {excess:.2f} m above it.",
                ),
                Text("base が surface より下になるようにしてください。", "Keep base below surface."),
                "base",
            )
        if (gaps := surface(ends) - base(ends)).max() > TOUCHING or len(base.x) < 2:
            raise refusal(
                Text(
                    f"堤体の底面の端 (x = {ends[gaps.argmax()]:g}) が地表面に達していません。",
                    f"The fill's underside ends at x = {ends[gaps.argmax()]:g} without reaching the surface.",
                ),
                Text("base の両端を、のり尻の地表面に合わせてください。", "End base on the surface, at the two toes."),
                "base",
            )
        base = SurfaceLine.of(
            sorted(
                [
                    *zip(base.x, np.minimum(base.z, surface(base.x)), strict=True),
                    *zip(surface.x[outside], surface.z[outside], strict=True),
                ]
            )
        )
        left, right = ends.tolist()
    on_the_fill = surface.x[(surface.x >= left) & (surface.x <= right)]
    top = on_the_fill[surface(on_the_fill) >= surface(on_the_fill).max(initial=-np.inf) - _CREST_BAND]
    if len(top) == 0 or surface(top).max() < surface(np.array([left, right])).max() + _CREST_BAND - 1e-9:
        raise refusal(
            Text("のり尻より高い天端がありません。", "There is no crest above the toes."),
            Text(
                "surface と base の座標 [x, 標高] を確認してください。",
                "Check the points of surface and base, as [x, elevation].",
            ),
            "surface",
        )
    top = top[(top > left) & (top < right)]
    water = SurfaceLine.of(given.water_level)
    if water(top).max() > surface(top).max():
        raise refusal(
            Text("地下水位が天端より高くなっています。", "The water table is above the crest."),
            Text("標高を確認してください。", "Check the elevations."),
            "water_level",
        )
    return Terrain(surface, base, water, (left, right), (float(top[0]), float(top[-1])))
