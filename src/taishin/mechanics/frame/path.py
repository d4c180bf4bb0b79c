"""Reading a pushover between its steps. A position is a step's number plus a share of the next."""

from __future__ import annotations

import math

import numpy as np

from taishin.mechanics.arrays import Floats


def along_path(position: float, values: Floats) -> Floats:
    """Interpolate the steps' values at a position."""
    if len(values) == 1:
        return np.asarray(values[0])
    step = min(int(position), len(values) - 2)
    return np.asarray(values[step] + (position - step) * (values[step + 1] - values[step]))


def first_above_zero(excess: Floats) -> float:
    """Return the position at which the values first rise above zero, or infinity where they never do."""
    step = int(np.argmax(excess > 0))
    if excess[step] <= 0:
        return math.inf
    return step - 1 + float(excess[step - 1] / (excess[step - 1] - excess[step])) if step else 0.0
