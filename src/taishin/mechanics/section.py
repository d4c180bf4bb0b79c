"""The fibre section: plane sections, concrete without tension, elastic-plastic bars.

Compression is positive. A section is bent so that its larger `y` is compressed; moments are about the centroid of
its concrete. Bars do not displace concrete.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from taishin.errors import NotComputable
from taishin.mechanics.arrays import Flags, Floats, clipped, rising_root
from taishin.mechanics.memory import remembered

STRIPS = 60
"""They span the compressed zone alone, which in a long wall is a small part of the depth."""
_ULTIMATE_STAGES = (-0.999, 1.5)


@dataclass(frozen=True)
class ConcreteCurve:
    """Hoshikuma's stress-strain curve is a power law up to the peak, then a straight fall to the ultimate strain."""

    modulus: float
    peak_stress: float
    peak_strain: float
    ultimate_strain: float
    falling_modulus: float = 0.0

    def stress(self, strain: Floats) -> Floats:
        n = self.modulus * self.peak_strain / (self.modulus * self.peak_strain - self.peak_stress)
        rising = clipped(strain, 0.0, self.peak_strain)
        stress = self.modulus * rising * (1 - (rising / self.peak_strain) ** (n - 1) / n)
        return np.maximum(stress - self.falling_modulus * np.maximum(strain - self.peak_strain, 0.0), 0.0)


@dataclass(frozen=True, eq=False)
class SectionShape:
    """An area is kept as its width along `y`, which is linear within each band between the levels of its corners."""

    levels: Floats
    lower_widths: Floats
    upper_widths: Floats

    @classmethod
    def of(cls, outline: Floats, holes: Sequence[Floats] = ()) -> SectionShape:
        """Build it from rings of (across, y) points, which may run in either sense."""
        rings = [np.round(ring, 9) for ring in (outline, *holes)]
        levels = np.unique(np.concatenate([ring[:, 1] for ring in rings]))
        lower = levels[:-1, None]
        upper = levels[1:, None]
        middle = (lower + upper) / 2
        widths = np.zeros((2, len(levels) - 1))
        for index, ring in enumerate(rings):
            x0, y0 = ring.T
            x1, y1 = np.roll(ring, -1, axis=0).T
            sense = np.sign(np.sum(x0 * y1 - x1 * y0)) * (-1 if index else 1)
            crossing = np.sign(y1 - y0) * ((y0 < middle) != (y1 < middle))
            slope = (x1 - x0) / np.where(y1 == y0, 1.0, y1 - y0)
            widths += [sense * np.sum(crossing * (x0 + slope * (y - y0)), axis=1) for y in (lower, upper)]
        return cls(levels, widths[0], widths[1])

    @property
    def top(self) -> float:
        return float(self.levels[-1])

    @property
    def bottom(self) -> float:
        return float(self.levels[0])

    @property
    def depth(self) -> float:
        return self.top - self.bottom

    def _moment(self, power: int, about: float) -> float:
        # Simpson's rule is exact for these cubics.
        low = self.levels[:-1] - about
        high = self.levels[1:] - about
        middle = 2 * (self.lower_widths + self.upper_widths) * ((low + high) / 2) ** power
        ordinates = self.lower_widths * low**power + middle + self.upper_widths * high**power
        return float(np.sum((high - low) * ordinates) / 6)

    @cached_property
    def area(self) -> float:
        return self._moment(0, 0.0)

    @cached_property
    def centroid(self) -> float:
        return self._moment(1, 0.0) / self.area

    @cached_property
    def inertia(self) -> float:
        """This is the second moment of area about the centroid."""
        return self._moment(2, self.centroid)

    @cached_property
    def _area_table(self) -> tuple[Floats, Floats]:
        share = np.linspace(0.0, 1.0, 33)[1:]
        height = np.diff(self.levels)[:, None]
        low = self.lower_widths[:, None]
        within = height * share * (low + share * (self.upper_widths[:, None] - low) / 2)
        before = np.cumsum(within[:, -1:], axis=0) - within[:, -1:]
        return np.append(self.bottom, self.levels[:-1, None] + height * share), np.append(0.0, before + within)

    def strips(self, low: Floats, high: Floats, count: int) -> tuple[Floats, Floats]:
        """Return the centres and areas of `count` strips between each pair of levels."""
        edges = low[:, None] + (high - low)[:, None] * (np.arange(count + 1) / count)
        below = np.interp(edges, *self._area_table)
        return (edges[:, 1:] + edges[:, :-1]) / 2, below[:, 1:] - below[:, :-1]

    def arm_of_top(self, area: float) -> float:
        """Return the distance from the centroid to that of the topmost `area`, which is zero if that is the whole."""
        if area <= 1e-9 * self.area:
            return self.top - self.centroid
        levels, below = self._area_table
        low = np.interp([self.area - area], below, levels)
        y, areas = self.strips(low, np.array([self.top]), 400)
        return max(float(np.average(y, weights=areas)) - self.centroid, 0.0) if area < self.area else 0.0

    @property
    def web_width(self) -> float:
        """The web is the narrowest of any neck between wider parts, the middle half of the depth, and the mean width."""
        widths = np.column_stack([self.lower_widths, self.upper_widths]).ravel()
        levels = np.column_stack([self.levels[:-1], self.levels[1:]]).ravel()
        flanks = np.minimum(np.maximum.accumulate(widths), np.maximum.accumulate(widths[::-1])[::-1])
        quarters = self.bottom + self.depth * np.array([0.25, 0.75])
        counted = (widths < flanks - 1e-6) | ((levels > quarters[0]) & (levels < quarters[1]))
        return float(min(self.area / self.depth, *widths[counted], *np.interp(quarters, levels, widths)))


@dataclass(frozen=True, eq=False)
class BarFibres:
    """The longitudinal bars are elastic-plastic points, each at its level `y`."""

    y: Floats
    area: Floats
    yield_stress: Floats
    modulus: float

    def merged(self) -> BarFibres:
        """Make one fibre of all the bars of a grade at a level."""
        rows, index = np.unique(np.column_stack([np.round(self.y, 7), self.yield_stress]), axis=0, return_inverse=True)
        return BarFibres(rows[:, 0], np.bincount(index.ravel(), self.area).astype(float), rows[:, 1], self.modulus)


@dataclass(frozen=True, eq=False)
class LimitState:
    """Each axial force has a limit state here. Where the force itself cannot be carried, the moment is zero."""

    moment: Floats
    curvature: Floats
    compressed_depth: Floats
    residual: Floats
    reached: Flags


@dataclass(frozen=True, eq=False)
class SectionStresses:
    """These are the greatest stresses of a cracked section under each pair of N and M, all as sizes."""

    concrete: Floats
    bar_tension: Floats
    bar_compression: Floats
    compressed_depth: Floats
    edges: Floats
    """Each row is the plane of stress at the bottom and at the top, with its sign, as if nothing cracked."""
    area: Floats
    """This, the centroid's level and the second moment are those of the compressed concrete and the transformed bars."""
    centroid: Floats
    inertia: Floats


@dataclass(frozen=True, eq=False)
class FibreSection:
    """A reinforced concrete section, cut into strips, gives its limit states and its M-φ curve."""

    shape: SectionShape
    bars: BarFibres
    concrete: ConcreteCurve
    bar_strain_limit: float
    """It ends the curve where so little concrete is compressed that it would never crush."""
    spalls: bool = True
    """Where the cover is lost the ultimate strain is met at the outermost bar, and otherwise at the edge."""
    strips: int = STRIPS

    def forces(self, strain: Floats, level: float, curvature: Floats) -> tuple[Floats, Floats]:
        """Return N and M where the strain at `level` and the curvature (above zero) are as given."""
        shape = self.shape
        bars = self.bars
        low = clipped(level - strain / curvature, shape.bottom, shape.top)
        high = clipped(level + (self.concrete.ultimate_strain - strain) / curvature, low, shape.top)
        y, area = shape.strips(low, high, self.strips)
        strain = strain[:, None]
        curvature = curvature[:, None]
        concrete = self.concrete.stress(strain + curvature * (y - level)) * area
        stress = bars.modulus * (strain + curvature * (bars.y - level))
        steel = clipped(stress, -bars.yield_stress, bars.yield_stress) * bars.area
        axial = concrete.sum(axis=1) + steel.sum(axis=1)
        return axial, (concrete * (y - shape.centroid)).sum(axis=1) + steel @ (bars.y - shape.centroid)

    @property
    def _crushing_level(self) -> float:
        return float(self.bars.y.max()) if self.spalls else self.shape.top

    def _limit(self, axial: Floats, strain: Floats, level: float, curvature: Floats) -> LimitState:
        carried, moment = self.forces(strain, level, curvature)
        reached = np.abs(carried - axial) < 1e-6 * self.concrete.peak_stress * self.shape.area
        depth = self.shape.top - level + strain / curvature
        moment = np.where(reached, np.maximum(moment, 0.0), 0.0)
        return LimitState(moment, curvature, compressed_depth=depth, residual=carried - axial, reached=reached)

    def _ultimate_plane(self, stage: Floats) -> tuple[Floats, float, Floats]:
        """From -1 to 0 the tension bar stays at its limit; from there the concrete does, and the neutral axis drops."""
        level = self._crushing_level
        crushing = self.concrete.ultimate_strain
        arm = level - float(self.bars.y.min())
        span = crushing + self.bar_strain_limit
        strain = crushing + span * np.minimum(stage, 0.0)
        depth = arm * (crushing / span + np.maximum(stage, 0.0))
        return strain, level, np.where(stage < 0, (strain + self.bar_strain_limit) / arm, crushing / depth)

    @remembered(500)
    def ultimate(self, axial: Floats) -> LimitState:
        """The concrete reaches its ultimate strain, or the outermost tension bar its limit."""
        return self._limit(axial, *self._ultimate_plane(self._ultimate_stage(axial)))

    def _ultimate_stage(self, axial: Floats) -> Floats:
        low, high = (np.full_like(axial, stage) for stage in _ULTIMATE_STAGES)
        return rising_root(lambda stage: self.forces(*self._ultimate_plane(stage))[0], low, high, level=axial)

    def signed_ultimate_moment(self, axial: float) -> float:
        """It is negative where the axial force can be carried only together with a moment the other way."""
        return float(self.forces(*self._ultimate_plane(self._ultimate_stage(np.array([axial]))))[1][0])

    @remembered(500)
    def first_yield(self, axial: Floats, level: float | None = None) -> LimitState:
        """The outermost tension bar, or the steel at `level`, yields. It is not reached where the concrete crushes first."""
        outermost = int(np.argmin(self.bars.y))
        at = float(self.bars.y[outermost]) if level is None else level
        strain = -float(self.bars.yield_stress[outermost]) / self.bars.modulus
        crushing = np.full_like(axial, (self.concrete.ultimate_strain - strain) / (self._crushing_level - at))
        curvature = rising_root(
            lambda phi: self.forces(np.full_like(phi, strain), at, phi)[0], 1e-4 * crushing, crushing, level=axial
        )
        return self._limit(axial, np.full_like(axial, strain), at, curvature)

    def moments(self, axial: float, curvatures: Floats) -> Floats:
        """Return the M-φ curve, for curvatures above zero and up to the ultimate."""
        # Only a figure needs it, so only a report waits for the compiler.
        from taishin.mechanics.bending_curve import bending_curve

        shape = self.shape
        bars = self.bars
        law = self.concrete
        concrete = [law.modulus, law.peak_stress, law.peak_strain, law.ultimate_strain, law.falling_modulus]
        return bending_curve(
            np.array([shape.levels[:-1], shape.levels[1:], shape.lower_widths, shape.upper_widths]),
            np.array([bars.y, bars.area, bars.yield_stress], dtype=float),
            np.array([*concrete, bars.modulus]),
            np.array([axial, self._crushing_level, shape.centroid, self.bar_strain_limit]),
            np.ascontiguousarray(curvatures, dtype=float),
        )

    @property
    def axial_range(self) -> tuple[float, float]:
        """The axial force ranges from all bars yielding in tension to the most that the ultimate state carries."""
        least, most = self.forces(*self._ultimate_plane(np.array(_ULTIMATE_STAGES)))[0]
        return float(least), float(most)


def transformed_properties(shape: SectionShape, bars: BarFibres, modular_ratio: float) -> tuple[float, float, float]:
    """Return the area, the centroid and the second moment of the uncracked section with its bars (換算断面)."""
    steel = modular_ratio * bars.area
    area = shape.area + float(steel.sum())
    centroid = (shape.area * shape.centroid + float(steel @ bars.y)) / area
    inertia = shape.inertia + shape.area * (shape.centroid - centroid) ** 2 + float(steel @ (bars.y - centroid) ** 2)
    return area, centroid, inertia


def cracked_stresses(
    shape: SectionShape, bars: BarFibres, modular_ratio: float, axial: Floats, moment: Floats
) -> SectionStresses:
    """Find the elastic stresses with no tension in the concrete, for moments of either sign.

    It is Newton's method on the stress plane σ = a + b·y: the energy is convex and each iterate is a linear section.
    """
    y_bars = bars.y - shape.centroid
    steel = modular_ratio * bars.area
    low = bottom = np.full_like(axial, shape.bottom)
    high = top = np.full_like(axial, shape.top)
    for _ in range(60):
        y, area = shape.strips(low, high, 200)
        y = y - shape.centroid
        s0 = area.sum(axis=1) + steel.sum()
        s1 = (area * y).sum(axis=1) + steel @ y_bars
        s2 = (area * (y**2 + ((high - low)[:, None] / 200) ** 2 / 12)).sum(axis=1) + steel @ y_bars**2
        determinant = s0 * s2 - s1**2
        a = (axial * s2 - moment * s1) / determinant
        b = (moment * s0 - axial * s1) / determinant
        neutral = clipped(shape.centroid - a / np.where(np.abs(b) < 1e-12, 1e-12, b), bottom, top)
        before = high - low
        low = np.where(b > -1e-12, neutral, bottom)
        high = np.where(b > -1e-12, top, neutral)
        if np.all(np.abs(high - low - before) < 1e-9 * shape.depth):
            break
    else:
        raise NotComputable("断面の応力度計算が収束しない。", "The stresses in the cracked section did not converge.")
    edges = a[:, None] + b[:, None] * (np.array([shape.bottom, shape.top]) - shape.centroid)
    in_bars = modular_ratio * (a[:, None] + b[:, None] * y_bars)
    return SectionStresses(
        concrete=np.maximum(edges.max(axis=1), 0.0),
        bar_tension=np.maximum(-in_bars.min(axis=1), 0.0),
        bar_compression=np.maximum(in_bars.max(axis=1), 0.0),
        compressed_depth=high - low,
        edges=edges,
        area=s0,
        centroid=shape.centroid + s1 / s0,
        inertia=determinant / s0,
    )
