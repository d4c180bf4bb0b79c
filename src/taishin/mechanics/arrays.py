"""Array types, and the root finder that the solvers share."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Ints = NDArray[np.intp]
Flags = NDArray[np.bool_]
_GRID = 65


def clipped(values: Floats, least: Floats | float, most: Floats | float) -> Floats:
    """This is `np.clip`, which on short arrays spends most of its time on its arguments."""
    return np.minimum(np.maximum(values, least), most)


def _brackets(rising: Callable[[Floats], Floats], low: float, high: float, level: Floats) -> tuple[Floats, ...] | None:
    """Return the ends of the short span in which each level is crossed, and the excess at each. It is None if the function dips."""
    grid = np.linspace(low, high, _GRID)
    values = rising(grid)
    if not (values[1:] >= values[:-1]).all():
        return None
    upper = 1 + np.searchsorted(values[1:-1], level)
    return grid[upper - 1], grid[upper], values[upper - 1] - level, values[upper] - level


def rising_root(
    excess: Callable[[Floats], Floats], low: Floats, high: Floats, tolerance: float = 1e-8, level: Floats | None = None
) -> Floats:
    """Find where each element of a rising function crosses zero, or the nearer bound where it does not.

    It is Illinois false position on whole arrays. Importing scipy.optimize would take longer than all the solves of a run.
    With a `level` for each element, the function and its bounds are the same for all. One table of it then brackets every
    crossing, and only the unsolved are given to it.
    """
    bracketed = _brackets(excess, low[0], high[0], level) if level is not None and len(level) else None
    a, b, fa, fb = bracketed or (low, high, *(excess(end) - (0.0 if level is None else level) for end in (low, high)))
    root = np.where(fa >= 0, a, b).astype(float)
    active = (fa < 0) & (fb > 0)
    width = tolerance * (high - low)
    side = np.zeros(a.shape)
    for iteration in range(200):
        if not active.any():
            break
        # Halving first, and now and then after, keeps the pace on the flat ends of an elastic-plastic response.
        halve = (iteration < 3 and not bracketed) or iteration % 5 == 4
        share = 0.5 if halve else clipped(-fa / np.where(active, fb - fa, 1.0), 0.0, 1.0)
        guess = a + share * (b - a)
        if level is None:
            value = excess(guess)
        else:
            value = np.zeros(a.shape)
            value[active] = excess(guess[active]) - level[active]
        below = value < 0
        # An end that is kept twice running has its value halved.
        fa = np.where(below, value, np.where(side > 0, fa / 2, fa))
        fb = np.where(below, np.where(side < 0, fb / 2, fb), value)
        a = np.where(below, guess, a)
        b = np.where(below, b, guess)
        side = np.where(below, -1.0, 1.0)
        root = np.where(active, guess, root)
        active &= (b - a > width) & (value != 0) & (np.abs(value) * (b - a) > width * (fb - fa) * 1e-3)
    return root
