"""Newmark's sliding block."""

from __future__ import annotations

import numpy as np

from taishin.mechanics.arrays import Floats
from taishin.mechanics.compiled import compiled


@compiled
def slide(excess: Floats, step: float) -> Floats:
    """How far it has slid at each sample, one way only. `excess` is the ground's acceleration less the one at which it yields."""
    slid, speed, before = np.zeros(len(excess)), 0.0, 0.0
    for sample in range(1, len(excess)):
        now = excess[sample] if speed > 0 or excess[sample] > 0 else 0.0
        after = max(speed + (before + now) * step / 2, 0.0)
        slid[sample] = slid[sample - 1] + (speed + after) * step / 2
        speed, before = after, now if after > 0 else 0.0
    return slid
