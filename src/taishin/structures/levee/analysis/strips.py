"""A levee's cross-section, cut into strips for the solver of slip circles."""

from __future__ import annotations

import math
from collections.abc import Callable
from itertools import pairwise

import numpy as np

from taishin.calc import Motion, Step
from taishin.mechanics import circles
from taishin.mechanics.arrays import Flags, Floats
from taishin.structures.levee.analysis.section import CrossSection
from taishin.structures.levee.analysis.soils import SectionSoil

_CELL = 1.0
"""FL is found in cells of about this size in m, as it is found at each metre of a boring."""
_MOST_STRIPS = 120
"""Under a very wide levee the cells widen, to keep to this many."""
_FAR = 20.0
"""The section runs on for this many times its size."""
_THINNEST = 1e-6


class LeveeStrips:
    """These are upright strips of cells, which follow the soils, the water table and the improved zones."""

    def __init__(self, section: CrossSection) -> None:
        self.section = section
        self.x = _cuts(section)
        self.levels = _levels(section, self.x)
        """Each cut has the boundaries of its cells, from the floor up."""
        self.cells = section.columns((self.x[1:] + self.x[:-1]) / 2, (self.levels[1:] + self.levels[:-1]) / 2)
        self.is_solid = self.cells.thickness > _THINNEST

    def resistance_factors(self, motion: Motion, body_liquefies: bool) -> Floats:
        """Return FL of each cell, which is infinite where it is not assessed."""
        factors = self.section.resistance_factors(self.cells, motion)
        if self.section.fill and not body_liquefies:
            factors[self.cells.soil_index == self.section.index_of[self.section.fill]] = np.inf
        return factors

    def values(self, read: Callable[[SectionSoil], Step | float]) -> Floats:
        """Look up a property of the soil in each cell."""
        return self.section.values(read, self.cells.soil_index)

    def rows(self, cohesion: Floats, friction_angle: Floats, excess: Floats | float = 0.0) -> Floats:
        """Return the solver's row of soil for each cell. `excess` is ru, which takes its share of the cohesion too."""
        rows = np.zeros((*cohesion.shape, circles.SOIL + 1))
        rows[..., circles.MOIST] = self.values(lambda soil: soil.layer.moist_weight)
        rows[..., circles.SATURATED] = self.values(lambda soil: soil.layer.saturated_weight)
        rows[..., circles.COHESION] = (1 - excess) * cohesion
        rows[..., circles.FRICTION] = np.tan(np.radians(friction_angle))
        rows[..., circles.LIQUEFIABLE] = excess
        return _rounded(rows)

    def toward(self, sense: int, rows: Floats) -> circles.Strips:
        """Return the strips for a slip toward `sense`; with +1 they are mirrored, as the solver's mass slides toward −x."""
        terrain = self.section.terrain
        x = -sense * self.x[::-sense]
        tops = _straight(x, self.levels[::-sense, :0:-1])
        bands = _merged(tops, rows[::-sense, ::-1], self.is_solid[::-sense, ::-1])
        water = terrain.water(self.x)[::-sense]
        return circles.Strips(
            x=_rounded(x),
            lines=_rounded(bands[..., :2]),
            soils=_rounded(bands[..., 2:]),
            seepage=_rounded(_straight(x, water[:, None])[:, 0]),
            pond=_rounded((water[1:] + water[:-1]) / 2),
            outside=round(float(terrain.water(terrain.toes[sense > 0])), 8),
            water_weight=float(self.section.site.loads.water_weight.value),
            excess_levels=np.array([-1e4]),
            excess=np.ones(1),
        )

    def soils_along(self, x: Floats, z: Floats) -> list[SectionSoil]:
        """Return each soil in which one of these points lies, once."""
        strip = np.clip(np.searchsorted(self.x, x) - 1, 0, len(self.x) - 2)
        share = ((x - self.x[strip]) / np.diff(self.x)[strip])[:, None]
        levels = (1 - share) * self.levels[strip] + share * self.levels[strip + 1]
        cell = (levels[:, 1:-1] < z[:, None]).sum(axis=1)
        return self.section.soils_in(self.cells.soil_index[strip, cell][self.is_solid[strip, cell]])


def _cuts(section: CrossSection) -> Floats:
    """Return the x of the strips' sides: at each corner and change of soil, and evenly in between."""
    terrain = section.terrain
    left, right = terrain.toes
    outline = (terrain.surface, terrain.base, terrain.water)
    lines = [*outline, section.floor, *section.boundaries]
    far = _FAR * (right - left + np.ptp(terrain.surface.z))
    corners = [x for line in lines if len(line.x) > 1 for x in line.x.tolist()]
    crossings = [x for line in lines for other in outline for x in line.crossings(other).tolist()]
    # Away from the levee the stresses change slowly, so the strips double in width.
    beyond = 2.0 ** np.arange(1, math.log2(far) + 1)
    features = [left, right, *corners, *crossings, *section.vertical_boundaries, *(left - beyond), *(right + beyond)]
    fixed = np.unique(np.round(features, 4))
    width = max(_CELL, (right - left) / _MOST_STRIPS)
    counts = np.where((fixed[1:] > left) & (fixed[:-1] < right), _cell_counts(np.diff(fixed), width), 1)
    return _divided(fixed[None], counts).ravel()


def _levels(section: CrossSection, x: Floats) -> Floats:
    surface = section.terrain.surface(x)
    floor = section.floor(x)
    lines = np.sort([floor, surface, *(np.clip(line(x), floor, surface) for line in section.boundaries)], axis=0).T
    return _divided(lines, _cell_counts(np.diff(lines).max(axis=0), _CELL))


def _cell_counts(lengths: Floats, size: float) -> Floats:
    """A length a little over the size, as between two tests of a boring, is not halved."""
    return np.asarray(np.maximum(np.ceil(lengths / size - 0.11), 1))


def _divided(ends: Floats, counts: Floats) -> Floats:
    """Divide the gap between each two columns of `ends` into its count of equal parts."""
    gaps = zip(pairwise(ends.T), counts, strict=True)
    return np.vstack([*(np.linspace(*gap, int(count), endpoint=False) for gap, count in gaps), ends[:, -1]]).T


def _straight(x: Floats, levels: Floats) -> Floats:
    """Return the intercept and the slope, in each strip, of each column of `levels`."""
    slopes = np.diff(levels, axis=0) / np.diff(x)[:, None]
    return np.stack([levels[:-1] - slopes * x[:-1, None], slopes], axis=2)


def _merged(tops: Floats, rows: Floats, is_solid: Flags) -> Floats:
    """Join like cells into bands, from the surface down, since the solver's time goes with their number."""
    cells = np.concatenate([tops, rows], axis=2)[is_solid]
    strip = np.nonzero(is_solid)[0]
    starts = np.append(True, np.diff(cells[:, 2:], axis=0).any(axis=1) | (np.diff(strip) > 0))
    counts = np.bincount(strip[starts])[:, None]
    places = np.arange(counts.max())
    # A strip with fewer bands than the others repeats its last soil, far below any circle.
    bands = cells[starts][np.cumsum(counts, axis=0) - counts + np.minimum(places, counts - 1)]
    bands[places >= counts, :2] = (-1e9, 0.0)
    return np.asarray(bands)


def _rounded(values: Floats) -> Floats:
    """Shed the last digits and the sign of zero, so that the two slopes of a symmetric levee are searched once."""
    return np.ascontiguousarray(values.round(8) + 0.0)
