"""The lines of a cross-section: its surface, the underside of its fill and its water table."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from enum import Enum

import numpy as np

from taishin.errors import refusal, within
from taishin.mechanics.arrays import Floats
from taishin.site import StructureSetting
from taishin.structures.levee.inputs import LeveeDimensions, LeveeSection
from taishin.text import Text

TOUCHING = 0.02
"""Lines that cross by less than this many metres are taken to meet."""
_CREST_BAND = 0.3
"""The crest is the surface within this many metres of its highest point."""


@dataclass(frozen=True, eq=False)
class SurfaceLine:
    """A polyline that runs on level beyond its ends. Calling it gives its elevation at x."""

    x: Floats
    z: Floats

    @classmethod
    def of(cls, given: float | Sequence[tuple[float, float]]) -> SurfaceLine:
        """Make a level line at one elevation, or a line through points (x, elevation)."""
        return cls(*np.array([(0.0, given)] if isinstance(given, float | int) else given, dtype=float).T)

    def __call__(self, x: Floats | float) -> Floats:
        return np.asarray(np.interp(x, self.x, self.z))

    def above(self, other: SurfaceLine) -> tuple[Floats, Floats]:
        """Return the x of the corners of both lines, and this line's height above the other at each."""
        x = np.union1d(self.x, other.x)
        return x, self(x) - other(x)

    def most_above(self, other: SurfaceLine) -> tuple[float, float]:
        """Return the x at which this line is highest above the other, and that height, which may be negative."""
        x, gap = self.above(other)
        return float(x[gap.argmax()]), float(gap.max())

    def crossings(self, other: SurfaceLine) -> Floats:
        """Return each x at which the two lines cross between their corners."""
        x, gap = self.above(other)
        at = np.flatnonzero(gap[:-1] * gap[1:] < 0)
        return np.asarray(x[at] + np.diff(x)[at] * gap[at] / (gap[at] - gap[at + 1]))

    def at_least(self, other: SurfaceLine) -> SurfaceLine:
        """Return the upper envelope of the two lines."""
        if other.most_above(self)[1] <= 1e-9:
            return self
        x = np.union1d(np.union1d(self.x, other.x), self.crossings(other))
        return SurfaceLine(x, np.maximum(self(x), other(x)))

    def at_most(self, level: float) -> SurfaceLine:
        """Return this line with all that rises above an elevation cut off."""
        if self.z.min() >= level:
            return SurfaceLine.of(level)
        x = np.union1d(self.x, self.crossings(SurfaceLine.of(level)))
        return SurfaceLine(x, np.minimum(self(x), level))


@dataclass(frozen=True, eq=False)
class Terrain:
    """The outline and the water table of a levee, or of the ground on both sides of a wall."""

    surface: SurfaceLine
    base: SurfaceLine
    """The underside of the fill, which follows the surface where there is no fill."""
    water: SurfaceLine
    toes: tuple[float, float]
    """The x of the two toes (のり尻), between which the mesh is fine. A wall has nominal ones."""
    crest: tuple[float, float]
    """The x of the two shoulders of the crest."""
    is_cut: bool = False
    """Whether the surface drops vertically at x = 0, in front of a wall."""

    @property
    def heights(self) -> list[float]:
        """The crest stands this high above the land-side toe, which is the levee's height (堤防高), and above the river's."""
        top = self.surface(np.clip(self.surface.x, *self.toes)).max()
        return [float(top - self.surface(toe)) for toe in self.toes]

    def setting(self, field: str, pile_tips: Sequence[float]) -> StructureSetting:
        """Describe the section to its site. `pile_tips` are the elevations of the tips of any sheet piles."""
        toe_levels = self.surface(np.array(self.toes))
        under_crest = self.base(-1.0) if self.is_cut else np.interp(sum(self.crest) / 2, self.toes, toe_levels)
        # The mesh needs 2 m of ground, and half a metre under a tip.
        foot = min([float(self.base.z.min()) - 2.01, *(tip - 0.51 for tip in pile_tips)])
        return StructureSetting(
            surface=float(toe_levels.max()),
            lowest=float(under_crest),
            highest=float(self.surface.z.max()),
            foot=foot,
            waters={f"{field}.water_level": float(self.water.z.max())},
            ground_water=float(self.water.z[0] if self.is_cut else self.water.z.min()),
            surcharge="retained" if self.is_cut else "unused",
        )


def levee_setting(field: str, given: LeveeSection) -> StructureSetting:
    """Describe a levee to its site. `field` is the section's key in the case file."""
    with within(field):
        return levee_terrain(given).setting(field, [pile.tip for pile in given.sheet_piles])


def levee_terrain(given: LeveeSection) -> Terrain:
    """Build the lines of a levee, and refuse those that do not outline one."""
    surface, base = _trapezoid(given.dimensions) if given.dimensions else _polylines(given)
    left, right = base.x[[0, -1]].tolist()
    crest = _crest_points(surface, left, right)
    water = SurfaceLine.of(given.water_level)
    if water(crest).max() > surface(crest).max():
        raise refusal(
            Text("地下水位が天端より高くなっています。", "The water table is above the crest."),
            Text("標高を確認してください。", "Check the elevations."),
            "water_level",
        )
    # Beyond the toes there is no fill.
    outside = (surface.x < left) | (surface.x > right)
    points = [*zip(base.x, base.z, strict=True), *zip(surface.x[outside], surface.z[outside], strict=True)]
    return Terrain(surface, SurfaceLine.of(sorted(points)), water, (left, right), (float(crest[0]), float(crest[-1])))


def _trapezoid(size: LeveeDimensions) -> tuple[SurfaceLine, SurfaceLine]:
    """Return the surface, and the underside of the fill from toe to toe."""
    half = size.crest_width / 2
    left = -half - size.land_slope * (size.crest - size.land)
    right = half + size.river_slope * (size.crest - size.river)
    surface = SurfaceLine.of([(left, size.land), (-half, size.crest), (half, size.crest), (right, size.river)])
    ground = np.interp(surface.x, (left, right), (size.land, size.river))
    return surface, SurfaceLine(surface.x, ground - size.sunk * np.array([0, 1, 1, 0]))


def _polylines(given: LeveeSection) -> tuple[SurfaceLine, SurfaceLine]:
    """Return the given surface and underside, which must stay below it and meet it at both ends."""
    surface = SurfaceLine.of(given.surface or [])
    base = SurfaceLine.of(given.base or [])
    ends = base.x[[0, -1]]
    over_fill = np.clip(surface.x, *ends)
    where, excess = base.most_above(SurfaceLine(over_fill, surface(over_fill)))
    if excess > TOUCHING:
        raise refusal(
            Text(
                f"堤体の底面が x = {where:g} で地表面と交差し、{excess:.2f} m 上にあります。",
                f"The fill's underside crosses the surface, and at x = {where:g} lies {excess:.2f} m above it.",
            ),
            Text("base が surface より下になるようにしてください。", "Keep base below surface."),
            "base",
        )
    gaps = surface(ends) - base(ends)
    if gaps.max() > TOUCHING or len(base.x) < 2:
        raise refusal(
            Text(
                f"堤体の底面の端 (x = {ends[gaps.argmax()]:g}) が地表面に達していません。",
                f"The fill's underside ends at x = {ends[gaps.argmax()]:g} without reaching the surface.",
            ),
            Text("base の両端を、のり尻の地表面に合わせてください。", "End base on the surface, at the two toes."),
            "base",
        )
    return surface, SurfaceLine(base.x, np.minimum(base.z, surface(base.x)))


def _crest_points(surface: SurfaceLine, left: float, right: float) -> Floats:
    """Return the x of those corners of the surface, between the toes, that form the crest."""
    on_fill = surface.x[(surface.x >= left) & (surface.x <= right)]
    top = on_fill[surface(on_fill) >= surface(on_fill).max(initial=-np.inf) - _CREST_BAND]
    if len(top) == 0 or surface(top).max() < surface(np.array([left, right])).max() + _CREST_BAND - 1e-9:
        raise refusal(
            Text("のり尻より高い天端がありません。", "There is no crest above the toes."),
            Text(
                "surface と base の座標 [x, 標高] を確認してください。",
                "Check the points of surface and base, as [x, elevation].",
            ),
            "surface",
        )
    return np.asarray(top[(top > left) & (top < right)])


class LeveeSide(Enum):
    """A side of a levee has the sense of x in which its slope slides."""

    LAND = -1
    RIVER = 1

    @property
    def label(self) -> Text:
        return Text("川裏", "land side") if self is LeveeSide.LAND else Text("川表", "river side")

    @property
    def slope(self) -> Text:
        return self.label + Text("のり面", " slope")
