"""Newmark's sliding block."""

from __future__ import annotations

import numpy as np

from taishin.mechanics.arrays import Floats
from taishin.mechanics.compiled import compiled


def newmark_displacement(excess: Floats, step: float) -> Floats:
    """Return how far the block has slid at each sample, one way only. `excess` is the ground's acceleration less its yield acceleration."""
    displacement = np.zeros(len(excess))
    _slide(excess, step, displacement)
    return displacement


@compiled
def _slide(excess: Floats, step: float, displacement: Floats) -> None:
    speed = before = 0.0
    for sample in range(1, len(excess)):
        now = excess[sample] if speed > 0 or excess[sample] > 0 else 0.0
        after = max(speed + (before + now) * step / 2, 0.0)
        displacement[sample] = displacement[sample - 1] + (speed + after) * step / 2
        speed = after
        before = now if after > 0 else 0.0
