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
_GRID, _STARTS = (26, 20, 30), 5
_AROUND = np.array(list(product((-1, -0.5, 0, 0.5, 1), repeat=3)))
_SETTLED = 2e-4
"""Of the slope's height: the step at which refining stops."""


@dataclass(frozen=True, eq=False)
class CriticalCircle:
    circle: Floats
    """Centre and radius, in the section's own x."""
    found: Floats
    """The solver's row, whose ends are mirrored with the strips."""
    on_boundary: bool
    centres: tuple[Floats, Floats, Floats]
    """x, z, and the least factor about each centre of the first grid."""
    count: int

    @property
    def factor(self) -> float:
        return float(self.found[circles.FACTOR])


class SlopeSearch:
    def __init__(self, section: DamSection, strips: circles.Strips, sense: int, given: SearchInput) -> None:
        self.section, self.strips, self.sense, self.given = section, strips, sense, given
        toe, shoulder = (-sense * x for x in (section.lowest[sense > 0], section.crest[sense > 0]))
        foot = float(section.surface(section.lowest[sense > 0]))
        self.height, length = section.top - foot, shoulder - toe
        size = max(length, 2 * self.height)
        self._low = np.array([toe - 0.6 * size, foot + 0.5 * self.height, section.floor])
        self._high = np.array([shoulder + 0.25 * size, section.top + 2.2 * size, section.top - given.least_depth])

    def solved(self, tried: Floats, coefficient: float, slices: int = SLICES) -> Floats:
        """Of circles in the strips' x."""
        given = self.given
        found = circles.factors(
            self.strips,
            np.ascontiguousarray(tried, dtype=float),
            float(coefficient),
            _METHODS[given.method],
            given.inertia_at == "centroid",
            slices,
        )
        if np.isnan(found[:, circles.FACTOR]).any():
            raise NotComputable("簡易 Bishop 法の反復が収束しません。", "Bishop's iteration does not converge.")
        return found

    def own(self, circle: Floats) -> Floats:
        """From the section's x to the strips', or back."""
        return np.asarray(circle * (-self.sense, 1, 1))

    def _factors(self, points: Floats, coefficient: float, slices: int = SLICES) -> Floats:
        found = self.solved(
            np.column_stack([points[:, :2], np.maximum(points[:, 1] - points[:, 2], 0.0)]), coefficient, slices
        )
        return np.where(found[:, circles.DEPTH] >= self.given.least_depth, found[:, circles.FACTOR], np.inf)

    def spread(self, counts: tuple[int, int, int]) -> Floats:
        """Circles over the whole range of the search that are deep enough, in the section's own x."""
        x, z, lowest = (a.ravel() for a in np.meshgrid(*map(np.linspace, self._low, self._high, counts)))
        tried = np.column_stack([x, z, np.maximum(z - lowest, 0.0)])
        found = circles.factors(self.strips, tried, 0.3, circles.FELLENIUS, True, SLICES // 3)
        return self.own(
            tried[np.isfinite(found[:, circles.FACTOR]) & (found[:, circles.DEPTH] >= self.given.least_depth)]
        )

    def critical(self, coefficient: float) -> CriticalCircle:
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
        circle, near = np.array([*best[:2], best[1] - best[2]]), 0.01 * (self._high - self._low)
        edge = (best < self._low + near) | (best > self._high - near)
        on_boundary = bool(edge[:2].any() or (best[2] < self._low[2] + near[2] and self.section.given.floor is None))
        centres = -self.sense * axes[0], axes[1], coarse.min(axis=2)
        return CriticalCircle(
            self.own(circle),
            self.solved(circle[None], coefficient)[0],
            on_boundary,
            centres,
            coarse.size + sum(count for *_, count in descents),
        )

    def _deep_tangents(self) -> Floats:
        """A deep floor thins the grid out, so the levels of a shallow one are kept, with one just above each deep boundary."""
        section = self.section
        shallow = float(section.surface.z.min()) - section.height
        if section.floor >= shallow - 1e-6:
            return np.empty(0)
        return np.append(np.linspace(shallow, self._high[2], _GRID[2] // 2), np.array(section.deep_levels) + 0.02)

    def is_held_deep(self, critical: CriticalCircle) -> bool:
        least = self.given.least_depth
        return bool(least > max(1.0, self.height / 3) and critical.found[circles.DEPTH] < 1.03 * least)

    def _descend(self, point: Floats, coefficient: float) -> tuple[float, Floats, int]:
        step, least, count = (self._high - self._low) / (np.array(_GRID) - 1), np.inf, 0
        turns = np.random.default_rng(0)
        while step.max() > _SETTLED * self.height:
            # Turning the pattern lets it follow the ridge of the circles through the toe.
            pattern = _AROUND @ np.linalg.qr(turns.normal(size=(3, 3)))[0] if count else _AROUND
            tried = np.clip(point + step * pattern, self._low, self._high)
            values = self._factors(tried, coefficient)
            best, count = int(np.argmin(values)), count + len(tried)
            step = step if values[best] < least * (1 - 1e-4) else 0.7 * step
            point, least = tried[best], float(values[best])
        return least, point, count

    def yield_of(self, circle: Floats) -> float:
        """The coefficient at which one circle's factor is 1; zero where it slides unshaken."""
        own = self.own(circle)[None]
        return float(
            rising_root(
                lambda k: 1 - np.minimum(self.solved(own, float(k[0]))[:, circles.FACTOR], 100.0),
                np.zeros(1),
                np.full(1, 3.0),
                1e-6,
            )[0]
        )

    def yielding(self, start: CriticalCircle) -> tuple[float, CriticalCircle]:
        """The least of those, with its circle."""
        critical, coefficient = start, self.yield_of(start.circle)
        for _ in range(8):
            other = self.critical(coefficient)
            if (lower := self.yield_of(other.circle)) >= coefficient - 2e-4:
                break
            critical, coefficient = other, lower
        return coefficient, critical

    def slices(self, circle: Floats) -> Floats:
        return circles.slices_of(self.strips, self.own(circle), self.given.inertia_at == "centroid", SLICES)
