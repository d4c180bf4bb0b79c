"""The search for the critical circle of one slope. Its points are a centre and the level of the circle's lowest point."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from functools import cache
from itertools import product

import numpy as np

from taishin.errors import NotComputable
from taishin.mechanics import circles
from taishin.mechanics.arrays import Floats, rising_root
from taishin.mechanics.memory import remembered


@dataclass(frozen=True)
class SearchEffort:
    """This says how finely a search looks: first over a grid, and then in descents from its best points."""

    grid: tuple[int, int, int]
    grid_slices: int
    starts: int
    pattern: tuple[float, ...]
    """Each move of a descent tries these multiples of its step along each axis."""
    descent_slices: int
    finest_step: float
    """A descent stops at a step of this share of the slope's height."""
    slices: int
    """The circle that is found is summed in this many. If they are more, it descends once again with them."""
    follows_layers: bool = False
    """Each move also tries circles of the same lowest level, so as to slide along the bottom of a weak layer."""


@dataclass(frozen=True, eq=False)
class SearchRange:
    """This says which circles are tried on a slope. Its x are the strips', which rise from the toe to the shoulder."""

    toe: float
    shoulder: float
    foot: float
    top: float
    floor: float
    least_depth: float
    tangents: Floats
    """The grid also has circles that touch these levels, at which it might otherwise step over a weak layer."""
    reaches: float = -math.inf
    """A slip counts only if its upper end lies beyond this x."""

    @property
    def height(self) -> float:
        return self.top - self.foot

    @property
    def corners(self) -> tuple[Floats, Floats]:
        """These are the least and the greatest point of the search."""
        size = max(self.shoulder - self.toe, 2 * self.height)
        low = np.array([self.toe - 0.6 * size, self.foot + 0.5 * self.height, self.floor])
        high = np.array([self.shoulder + 0.25 * size, self.top + 2.2 * size, self.top - self.least_depth])
        return low, high


@dataclass(frozen=True, eq=False)
class CriticalCircle:
    """The critical circle (臨界円) has the least factor of safety among the `count` that were tried."""

    circle: Floats
    """The centre and the radius are in the section's own x."""
    sums: Floats
    """This is the solver's row, whose ends are mirrored with the strips."""
    on_boundary: bool
    """Its centre lies at the edge of the search."""
    on_floor: bool
    centres: tuple[Floats, Floats, Floats]
    """These are the first grid's x and z, and the least factor about each of its centres."""
    count: int

    @property
    def factor(self) -> float:
        return float(self.sums[circles.FACTOR])

    def toward(self, sense: int) -> CriticalCircle:
        """Carry a circle that was found in the strips' own x over to a section whose slope slides toward `sense`."""
        x, z, factors = self.centres
        return replace(self, circle=self.circle * (-sense, 1, 1), centres=(-sense * x, z, factors))

    def arc(self, sense: int) -> tuple[Floats, Floats]:
        """Return the x and the elevations of points along the slip surface, from its lower end."""
        xc, zc, radius = self.circle.tolist()
        x = -sense * np.linspace(self.sums[circles.LEFT], self.sums[circles.RIGHT], 60)
        return x, zc - np.sqrt(np.maximum(radius**2 - (x - xc) ** 2, 0.0))


@dataclass(frozen=True, eq=False)
class CircleSearch:
    """This solves and seeks the slip circles of one slope, which slides toward `sense` in the section's own x."""

    strips: circles.Strips
    sense: int
    within: SearchRange
    effort: SearchEffort
    method: int = circles.MODIFIED_FELLENIUS
    at_centroid: bool = True

    def solve(self, tried: Floats, coefficient: float, slices: int | None = None) -> Floats:
        """Return the solver's row for each circle, given in the strips' x."""
        tried = np.ascontiguousarray(tried, dtype=float)
        count = slices or self.effort.slices
        sums = circles.factors(self.strips, tried, float(coefficient), self.method, self.at_centroid, count)
        if np.isnan(sums[:, circles.FACTOR]).any():
            raise NotComputable("簡易ビショップ法の反復が収束しない。", "Bishop's iteration does not converge.")
        return sums

    def mirrored(self, circle: Floats) -> Floats:
        """Convert circles from the section's x to the strips', or back."""
        return np.asarray(circle * (-self.sense, 1, 1))

    def _factors(self, points: Floats, coefficient: float, slices: int) -> Floats:
        return self._counted(self.solve(_as_circles(points), coefficient, slices))

    def _counted(self, sums: Floats) -> Floats:
        """Return each circle's factor, or infinity where its slip is too shallow or too short."""
        counts = (sums[:, circles.DEPTH] >= self.within.least_depth) & (sums[:, circles.RIGHT] >= self.within.reaches)
        return np.where(counts, sums[:, circles.FACTOR], np.inf)

    def trial_circles(self, counts: tuple[int, int, int]) -> Floats:
        """Return a grid of circles over the whole range of the search that are deep enough, in the section's own x."""
        axes = map(np.linspace, *self.within.corners, counts)
        tried = _as_circles(np.column_stack([axis.ravel() for axis in np.meshgrid(*axes)]))
        sums = circles.factors(self.strips, tried, 0.3, circles.FELLENIUS, True, self.effort.grid_slices)
        return self.mirrored(tried[np.isfinite(self._counted(sums))])

    @remembered(500)
    def critical_circle(self, coefficient: float) -> CriticalCircle:
        """Search a coarse grid, and then descend from its best points."""
        effort = self.effort
        low, high = self.within.corners
        axes = [np.linspace(first, last, count) for first, last, count in zip(low, high, effort.grid, strict=True)]
        axes[2] = np.union1d(axes[2], self.within.tangents)
        grid = np.stack(np.meshgrid(*axes, indexing="ij"), axis=3)
        coarse = self._factors(grid.reshape(-1, 3), coefficient, effort.grid_slices).reshape(grid.shape[:3])
        if np.isinf(coarse).all():
            raise no_circle()
        # The best of each range of depth starts a descent, since a deep and a shallow slip may be nearly as weak.
        parts = (np.array_split(values, 3 * effort.starts, axis=2) for values in (grid, coarse))
        starts = [
            part[np.unravel_index(np.argmin(values), values.shape)]
            for part, values in zip(*parts, strict=True)
            if np.isfinite(values).any()
        ]
        ranked = np.argsort(self._factors(np.array(starts), coefficient, effort.descent_slices))[: effort.starts]
        descents = [self._descend(starts[index], coefficient, effort.descent_slices) for index in ranked.tolist()]
        _, best, _ = min(descents, key=lambda descent: descent[0])
        if effort.slices > effort.descent_slices:
            # Few slices make the factor ragged at a strong layer's edge, where a descent may stop short.
            descents.append(self._descend(best, coefficient, effort.slices, first_step=0.5))
            _, best, _ = descents[-1]
        circle = np.array([*best[:2], best[1] - best[2]])
        near = 0.01 * (high - low)
        return CriticalCircle(
            circle=self.mirrored(circle),
            sums=self.solve(circle[None], coefficient)[0],
            on_boundary=bool(((best < low + near) | (best > high - near))[:2].any()),
            on_floor=bool(best[2] < low[2] + near[2]),
            centres=(-self.sense * axes[0], axes[1], coarse.min(axis=2)),
            count=coarse.size + sum(count for *_, count in descents),
        )

    def _descend(
        self, point: Floats, coefficient: float, slices: int, first_step: float = 1.0
    ) -> tuple[float, Floats, int]:
        low, high = self.within.corners
        step = first_step * (high - low) / (np.array(self.effort.grid) - 1)
        least = np.inf
        count = 0
        moves = 0
        while step.max() > self.effort.finest_step * self.within.height:
            tried = np.clip(point + step * _pattern(self.effort, moves), low, high)
            values = self._factors(tried, coefficient, slices)
            best = int(np.argmin(values))
            count += len(tried)
            moves += 1
            if not values[best] < least * (1 - 1e-4):
                step = 0.7 * step
            point = tried[best]
            least = float(values[best])
        return least, point, count

    def yield_coefficient_of(self, circle: Floats) -> float:
        """Return the coefficient at which one circle's factor is 1; it is zero where the circle slides unshaken."""
        tried = self.mirrored(circle)[None]

        def shortfall(coefficient: Floats) -> Floats:
            return 1 - np.minimum(self.solve(tried, float(coefficient[0]))[:, circles.FACTOR], 100.0)

        return float(rising_root(shortfall, np.zeros(1), np.full(1, 3.0), 1e-6)[0])

    def least_yield(self, start: CriticalCircle) -> tuple[float, Floats]:
        """Return the slope's yield coefficient (降伏震度), the least of any circle, with that circle."""
        circle = start.circle
        coefficient = self.yield_coefficient_of(start.circle)
        for _ in range(8):
            other = self.critical_circle(coefficient).circle
            if (lower := self.yield_coefficient_of(other)) >= coefficient - 2e-4:
                break
            circle = other
            coefficient = lower
        return coefficient, circle

    def slices(self, circle: Floats, coefficient: float = 0.0) -> circles.SliceColumns:
        """Return the slices of a circle that is given in the section's own x. Their x are the strips'."""
        options = (float(coefficient), self.method, self.at_centroid, self.effort.slices)
        return circles.slices_of(self.strips, self.mirrored(circle), *options)


def no_circle() -> NotComputable:
    """Return the error of a side on which nothing slides."""
    return NotComputable(
        "この側には、最小の深さを満たすすべり円がない。", "No circle of the least depth slides on this side."
    )


@cache
def _pattern(effort: SearchEffort, move: int) -> Floats:
    """Return the offsets that a descent tries in one move. Turning them lets it follow the circles through the toe."""
    around = np.array(list(product(effort.pattern, repeat=3)))
    if move:
        around = around @ np.linalg.qr(np.random.default_rng(0).normal(size=(move, 3, 3))[-1])[0]
    level = around[: len(around) // 2 : 2] * (1, 1, 0)
    return np.vstack([around, level, -level]) if effort.follows_layers else around


def _as_circles(points: Floats) -> Floats:
    """Turn the search's points into centres and radii."""
    return np.column_stack([points[:, :2], np.maximum(points[:, 1] - points[:, 2], 0.0)])
