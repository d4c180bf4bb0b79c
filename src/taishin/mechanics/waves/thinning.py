"""Histories cut down for drawing."""

from __future__ import annotations

import numpy as np

from taishin.mechanics.arrays import Floats


def thinned(step: float, values: Floats, bins: int = 600) -> tuple[list[float], list[float]]:
    """Return the times and values of the least and the greatest in each bin, which draw the same as the whole history."""
    size = -(-len(values) // bins)
    rows = np.pad(values, (0, -len(values) % size), mode="edge").reshape(-1, size)
    starts = np.arange(0, len(values), size)
    samples = np.unique(np.r_[0, starts + rows.argmin(axis=1), starts + rows.argmax(axis=1), len(values) - 1])
    return (step * samples).tolist(), values[samples].tolist()
