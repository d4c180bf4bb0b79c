"""Histories cut down for drawing."""

from __future__ import annotations

import numpy as np

from taishin.mechanics.arrays import Floats


def thinned(step: float, values: Floats, bins: int = 600) -> tuple[list[float], list[float]]:
    """Return the times and values of the least and the greatest in each bin, which draw the same as the whole history."""
    size = -(-len(values) // bins)
    starts = range(0, len(values), size)
    kept = [start + pick(values[start : start + size]) for start in starts for pick in (np.argmin, np.argmax)]
    samples = np.unique([0, *kept, len(values) - 1])
    return (step * samples).tolist(), values[samples].tolist()
