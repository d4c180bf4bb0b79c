"""The search for the critical circle of one slope. Circles are kept as their centre and the level of their lowest point."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import product

import numpy as np

from taishin.errors import NotComputable
from taishin.mechanics import circles
from taishin.mechanics.arrays import Floats, rising_root
from taishin.structures.slope.analysis.section import DamSection
from taishin.structures.slope.inputs import SearchInput

SLICES = 100
_METHODS = {"fellenius": circles.FELLENIUS, "modified-fellenius": circles.MODIFIED_FELLENIUS, "bishop": circles.BISHOP}
_GRID = (26, 20, 30)
_STARTS = 5
_AROUND = np.array(list(product((-1, -0.5, 0, 0.5, 1), repeat=3)))
_FINEST_STEP = 2e-4
"""Refining stops at a step of this share of the slope's height."""


@dataclass(frozen=True, eq=False)
class CriticalCircle:
    """The critical circle (臨界円) has the least factor of safety among the `count` that were tried."""

    circle: Floats
    """The centre and the radius are in the section's own x."""
    sums: Floats
    """This is the solver's row, whose ends are mirrored with the strips."""
    on_boundary: bool
    centres: tuple[Floats, Floats, Floats]
    """These are the first grid's x and z, and the least factor about each of its centres."""
    count: int

    @property
    def factor(self) -> float:
        return float(self.sums[circles.FACTOR])


class SlopeSearch:
    """This solves and seeks the slip circles of one slope under one water. `sense` is −1 upstream and +1 downstream."""

    def __init__(self, section: DamSection, strips: circles.Strips, sense: int, given: SearchInput) -> None:
        self.section = section
        self.strips = strips
        self.sense = sense
        self.given = given
        self.at_centroid = given.inertia_at == "centroid"
        toe, shoulder = (-sense * x for x in (section.lowest[sense > 0], section.crest[sense > 0]))
        foot = float(section.surface(section.lowest[sense > 0]))
        self.height = section.top - foot
        size = max(shoulder - toe, 2 * self.height)
        self._low = np.array([toe - 0.6 * size, foot + 0.5 * self.height, section.floor])
        self._high = np.array([shoulder + 0.25 * size, section.top + 2.2 * size, section.top - given.least_depth])

    def solve(self, tried: Floats, coefficient: float, slices: int = SLICES) -> Floats:
        """Return the solver's row for each circle, given in the strips' x."""
        tried = np.ascontiguousarray(tried, dtype=float)
        method = _METHODS[self.given.method]
        sums = circles.factors(self.strips, tried, float(coefficient), method, self.at_centroid, slices)
        if np.isnan(sums[:, circles.FACTOR]).any():
            raise NotComputable("簡易 Bishop 法の反復が収束しません。", "Bishop's iteration does not converge.")
        return sums

    def mirrored(self, circle: Floats) -> Floats:
        """Convert circles from the section's x to the strips', or back."""
        return np.asarray(circle * (-self.sense, 1, 1))

    def _factors(self, points: Floats, coefficient: float, slices: int = SLICES) -> Floats:
        return self._deep_enough(self.solve(_as_circles(points), coefficient, slices))

    def _deep_enough(self, sums: Floats) -> Floats:
        """Return each circle's factor, or infinity where its slip is shallower than the least depth."""
        return np.where(sums[:, circles.DEPTH] >= self.given.least_depth, sums[:, circles.FACTOR], np.inf)

    def trial_circles(self, counts: tuple[int, int, int]) -> Floats:
        """Return a grid of circles over the whole range of the search that are deep enough, in the section's own x."""
        axes = map(np.linspace, self._low, self._high, counts)
        tried = _as_circles(np.column_stack([axis.ravel() for axis in np.meshgrid(*axes)]))
        sums = circles.factors(self.strips, tried, 0.3, circles.FELLENIUS, True, SLICES // 3)
        return self.mirrored(tried[np.isfinite(self._deep_enough(sums))])

    def critical_circle(self, coefficient: float) -> CriticalCircle:
        """Search a coarse grid, and then descend from its best points."""
        axes = [np.linspace(low, high, count) for low, high, count in zip(self._low, self._high, _GRID, strict=True)]
        axes[2] = np.union1d(axes[2], self._deep_tangents())
        grid = np.stack(np.meshgrid(*axes, indexing="ij"), axis=3)
        coarse = self._factors(grid.reshape(-1, 3), coefficient, SLICES // 3).reshape(grid.shape[:3])
        if self.height < 0.5 or np.isinf(coarse).all():
            raise NotComputable(
                "この側には、最小の深さを満たすすべり円がありません。",
                "No circle of the least depth slides on this side.",
            )
        # The best of each range of depth starts a descent, since a deep and a shallow slip may be nearly as weak.
        starts = [
            part[np.unravel_index(np.argmin(values), values.shape)]
            for part, values in zip(*(np.array_split(a, 3 * _STARTS, axis=2) for a in (grid, coarse)), strict=True)
            if np.isfinite(values).any()
        ]
        ranked = np.argsort(self._factors(np.array(starts), coefficient))[:_STARTS]
        descents = [self._descend(starts[index], coefficient) for index in ranked.tolist()]
        _, best, _ = min(descents, key=lambda descent: descent[0])
        circle = np.array([*best[:2], best[1] - best[2]])
        near = 0.01 * (self._high - self._low)
        edge = (best < self._low + near) | (best > self._high - near)
        on_boundary = bool(edge[:2].any() or (best[2] < self._low[2] + near[2] and self.section.given.floor is None))
        centres = -self.sense * axes[0], axes[1], coarse.min(axis=2)
        count = coarse.size + sum(count for *_, count in descents)
        sums = self.solve(circle[None], coefficient)[0]
        return CriticalCircle(self.mirrored(circle), sums, on_boundary, centres, count)

    def _deep_tangents(self) -> Floats:
        """A deep floor thins the grid out, so the levels of a shallow one are kept, with one just above each deep boundary."""
        section = self.section
        shallow = float(section.surface.z.min()) - section.height
        if section.floor >= shallow - 1e-6:
            return np.empty(0)
        return np.append(np.linspace(shallow, self._high[2], _GRID[2] // 2), np.array(section.deep_levels) + 0.02)

    def is_held_deep(self, critical: CriticalCircle) -> bool:
        """Say whether a large least depth, and not the soil, decided the critical circle."""
        least = self.given.least_depth
        return bool(least > max(1.0, self.height / 3) and critical.sums[circles.DEPTH] < 1.03 * least)

    def _descend(self, point: Floats, coefficient: float) -> tuple[float, Floats, int]:
        step = (self._high - self._low) / (np.array(_GRID) - 1)
        least = np.inf
        count = 0
        rng = np.random.default_rng(0)
        while step.max() > _FINEST_STEP * self.height:
            # Turning the pattern lets it follow the ridge of the circles through the toe.
            pattern = _AROUND @ np.linalg.qr(rng.normal(size=(3, 3)))[0] if count else _AROUND
            tried = np.clip(point + step * pattern, self._low, self._high)
            values = self._factors(tried, coefficient)
            best = int(np.argmin(values))
            count = count + len(tried)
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

    def slices(self, circle: Floats) -> Floats:
        """Return the solver's row for each slice of a circle, given in the section's own x."""
        return circles.slices_of(self.strips, self.mirrored(circle), self.at_centroid, SLICES)


def _as_circles(points: Floats) -> Floats:
    """Turn the search's points, each a centre and the level of the circle's lowest point, into centres and radii."""
    return np.column_stack([points[:, :2], np.maximum(points[:, 1] - points[:, 2], 0.0)])
