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
    """Strain, G/G0 and damping, all as plain ratios. `mean_stress` is effective, in kN/m²."""
    percent, pressure, a = np.geomspace(1e-4, 10, 41), mean_stress / 101.325, _CURVATURE
    reference = (0.0352 + 0.001 * plasticity) * pressure**0.3483
    ratio = 1 / (1 + (percent / reference) ** a)
    hyperbolic = (
        100
        / math.pi
        * (4 * (percent - reference * np.log(1 + percent / reference)) * (percent + reference) / percent**2 - 2)
    )
    factors = (
        -1.1143 * a**2 + 1.8618 * a + 0.2523,
        0.0805 * a**2 - 0.0710 * a - 0.0095,
        -0.0005 * a**2 + 0.0002 * a + 0.0003,
    )
    masing = factors[0] * hyperbolic + factors[1] * hyperbolic**2 + factors[2] * hyperbolic**3
    least = (0.8005 + 0.0129 * plasticity) * pressure**-0.2889
    return (
        percent / 100,
        ratio,
        np.maximum.accumulate(least + (0.6329 - 0.00566 * math.log(10)) * ratio**0.1 * masing) / 100,
    )
