"""Array types, and the root finder that the solvers share."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Ints = NDArray[np.intp]
Flags = NDArray[np.bool_]


def clipped(values: Floats, least: Floats | float, most: Floats | float) -> Floats:
    """This is `np.clip`, which on short arrays spends most of its time on its arguments."""
    return np.minimum(np.maximum(values, least), most)


def rising_root(
    excess: Callable[[Floats], Floats], low: Floats, high: Floats, tolerance: float = 1e-8, level: Floats | None = None
) -> Floats:
    """Find where each element of a rising function crosses zero, or the nearer bound where it does not.

    It is Illinois false position on whole arrays. Importing scipy.optimize would take longer than all the solves of a run.
    With a `level` for each element, the function is the same for all and crosses that; only the unsolved are then given to it.
    """
    a = low.astype(float)
    b = high.astype(float)
    fa, fb = (excess(end) - (0.0 if level is None else level) for end in (a, b))
    root = np.where(fa >= 0, a, b)
    active = (fa < 0) & (fb > 0)
    width = tolerance * (b - a)
    side = np.zeros(a.shape)
    for iteration in range(200):
        if not active.any():
            break
        # Halving first, and now and then after, keeps the pace on the flat ends of an elastic-plastic response.
        halve = iteration < 3 or iteration % 5 == 4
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
