"""A mesh of quadrilaterals in vertical columns, which follows any lines that run across the section."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property
from itertools import pairwise

import numpy as np

from taishin.mechanics.arrays import Flags, Floats

_THINNEST = 0.03
"""Lines that are closer than this, in m, meet."""


def column_positions(
    marks: Sequence[float], middle: tuple[float, float], size: float, doubling: float = 12.0
) -> Floats:
    """Place a column at every mark, `size` apart within `middle`, and twice as far apart at `doubling` outside it."""
    positions = [marks[0]]
    for start, end in pairwise(marks):
        fine = np.linspace(start, end, 101)
        density = 1 / (size * (1 + np.maximum(np.maximum(middle[0] - fine, fine - middle[1]), 0.0) / doubling))
        passed = np.append(0.0, np.cumsum((density[1:] + density[:-1]) / 2 * np.diff(fine)))
        count = int(np.ceil(passed[-1] - 1e-6))
        positions += np.interp(np.linspace(0, passed[-1], count + 1)[1:], passed, fine).tolist()
    return np.array(positions)


def ordered_horizons(horizons: Floats) -> Floats:
    """Sort each column's lines from the bottom up, and let those that are a hair apart meet."""
    lines = np.sort(horizons, axis=1)
    for index in range(lines.shape[1] - 2, 0, -1):
        is_thin = lines[:, index + 1] - lines[:, index] < _THINNEST
        lines[is_thin, index] = lines[is_thin, index + 1]
    return lines


def row_levels(horizons: Floats, size: Floats | float) -> Floats:
    """Return each column's node levels from the bottom up.

    `horizons` are each column's lines, in any order. `size` is one height of row, or one for each band between them.
    """
    lines = ordered_horizons(horizons)
    counts = np.ceil(np.diff(lines).max(axis=0) / size - 1e-6).astype(int)
    levels = [lines[:, :1]]
    for (below, above), count in zip(pairwise(lines.T), counts.tolist(), strict=True):
        levels.append(np.linspace(below, above, count + 1, axis=1)[:, 1:])
    return np.hstack(levels)


class Mesh:
    """Quadrilaterals fill the cells between columns and levels. Where a layer pinches out, two corners may be one node."""

    def __init__(self, x: Floats, levels: Floats, solid: Flags | None = None) -> None:
        """`solid` says which cells between the columns and levels are ground."""
        self.x = x
        self.levels = levels
        apart = np.diff(levels) > 1e-9
        self.cells = (apart[1:] | apart[:-1]) & (True if solid is None else solid)
        first = np.column_stack([np.ones(len(x), dtype=bool), apart])
        self.grid = grid = np.cumsum(first).reshape(levels.shape) - 1
        """This is the node at each column and level."""
        self.nodes = np.column_stack([np.broadcast_to(x[:, None], levels.shape)[first], levels[first]])
        self.quads = np.stack([grid[:-1, :-1], grid[1:, :-1], grid[1:, 1:], grid[:-1, 1:]], axis=2)[self.cells]

    @cached_property
    def held(self) -> Flags:
        """These unknowns are held: the base, the sides on rollers, and the nodes of no element."""
        held = np.ones((len(self.nodes), 2), dtype=bool)
        held[self.quads.ravel()] = False
        held[self.grid[:, 0]] = True
        held[self.grid[[0, -1]].ravel(), 0] = True
        return held.ravel()

    def interpolate(self, values: Floats, x: Floats, z: Floats | float) -> Floats:
        """Interpolate a nodal field at points, straight between the columns; above the ground it is as at the surface."""
        right = np.clip(np.searchsorted(self.x, x), 1, len(self.x) - 1)
        share = np.clip((x - self.x[right - 1]) / np.diff(self.x)[right - 1], 0, 1)
        sides = [
            np.array([np.interp(level, self.levels[i], values[self.grid[i]]) for i, level in np.broadcast(columns, z)])
            for columns in (right - 1, right)
        ]
        return np.asarray((1 - share) * sides[0] + share * sides[1])

    def settlements(self, strains: Floats) -> Floats:
        """Return each node's settlement when every element is compressed vertically by its strain."""
        by_cell = np.zeros(self.cells.shape)
        by_cell[self.cells] = strains
        thickness = np.diff(self.levels)
        sunk = np.cumsum(by_cell * (thickness[1:] + thickness[:-1]) / 2, axis=1)
        sunk = np.pad(np.pad(sunk, ((1, 1), (0, 0)), "edge"), ((0, 0), (1, 0)))
        settlements = np.zeros(len(self.nodes))
        np.maximum.at(settlements, self.grid, (sunk[1:] + sunk[:-1]) / 2)
        return settlements
