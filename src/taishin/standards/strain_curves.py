"""Darendeli's (2001) curves of modulus and damping against strain, for ten cycles at 1 Hz in normally consolidated soil."""

from __future__ import annotations

import math

import numpy as np

from taishin.calc import Basis, Source
from taishin.mechanics.arrays import Floats
from taishin.text import Text

DARENDELI = Source(Text("Darendeli (2001)", "Darendeli (2001)"), Basis.SECOND_HAND).clause()
_CURVATURE = 0.919


def darendeli(plasticity: float, mean_stress: float) -> tuple[Floats, Floats, Floats]:
    """Return strain, G/G0 and damping, all as plain ratios. `mean_stress` is effective, in kN/m²."""
    percent = np.geomspace(1e-4, 10, 41)
    pressure = mean_stress / 101.325
    a = _CURVATURE
    reference = (0.0352 + 0.001 * plasticity) * pressure**0.3483
    ratio = 1 / (1 + (percent / reference) ** a)
    loop = 4 * (percent - reference * np.log(1 + percent / reference)) * (percent + reference) / percent**2 - 2
    hyperbolic = 100 / math.pi * loop
    c_1 = -1.1143 * a**2 + 1.8618 * a + 0.2523
    c_2 = 0.0805 * a**2 - 0.0710 * a - 0.0095
    c_3 = -0.0005 * a**2 + 0.0002 * a + 0.0003
    masing = c_1 * hyperbolic + c_2 * hyperbolic**2 + c_3 * hyperbolic**3
    least = (0.8005 + 0.0129 * plasticity) * pressure**-0.2889
    damping = least + (0.6329 - 0.00566 * math.log(10)) * ratio**0.1 * masing
    return percent / 100, ratio, np.maximum.accumulate(damping) / 100
