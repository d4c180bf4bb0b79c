"""Histories cut down for drawing."""

from __future__ import annotations

import numpy as np

from taishin.mechanics.arrays import Floats


def thinned(step: float, values: Floats, bins: int = 600) -> tuple[list[float], list[float]]:
    """A long history as its least and greatest in each bin, which draws the same."""
    kept = [own.argmin() + start for start, own in _binned(values, bins)] + [
        own.argmax() + start for start, own in _binned(values, bins)
    ]
    samples = np.unique([0, *kept, len(values) - 1])
    return (step * samples).tolist(), values[samples].tolist()


def _binned(values: Floats, bins: int) -> list[tuple[int, Floats]]:
    size = -(-len(values) // bins)
    return [(start, values[start : start + size]) for start in range(0, len(values), size)]
