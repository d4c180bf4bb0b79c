"""A fibre section's moments at many curvatures, by Gauss's rule on each band and Newton's method from the last answer."""

from __future__ import annotations

import numpy as np

from taishin.mechanics.arrays import Floats
from taishin.mechanics.compiled import compiled

_POINTS, _WEIGHTS = np.polynomial.legendre.leggauss(4)


@compiled
def _forces(
    bands: Floats, bars: Floats, law: Floats, strain: float, level: float, curvature: float
) -> tuple[float, float, float]:
    """N, its rate with the strain at `level`, and the moment about y = 0."""
    modulus, peak, at_peak, ultimate, falling, steel = law[0], law[1], law[2], law[3], law[4], law[5]
    power, axial, rate, moment = modulus * at_peak / (modulus * at_peak - peak), 0.0, 0.0, 0.0
    for band in range(bands.shape[1]):
        bottom, top = bands[0, band], bands[1, band]
        for start, end in ((0.0, at_peak), (at_peak, ultimate)):
            low, high = max(bottom, level + (start - strain) / curvature), min(top, level + (end - strain) / curvature)
            for point in range(4 if high > low else 0):
                y = (low + high + (high - low) * _POINTS[point]) / 2
                area = (
                    _WEIGHTS[point]
                    * (high - low)
                    / 2
                    * (bands[2, band] + (bands[3, band] - bands[2, band]) * (y - bottom) / (top - bottom))
                )
                own = strain + curvature * (y - level)
                if start == 0:
                    softening = max(own / at_peak, 0.0) ** (power - 1)
                    stress, tangent = modulus * own * (1 - softening / power), modulus * (1 - softening)
                else:
                    stress, tangent = max(peak - falling * (own - at_peak), 0.0), -falling
                axial, rate, moment = axial + stress * area, rate + tangent * area, moment + stress * area * y
    for bar in range(bars.shape[1]):
        elastic = steel * (strain + curvature * (bars[0, bar] - level))
        force = min(max(elastic, -bars[2, bar]), bars[2, bar]) * bars[1, bar]
        axial, rate, moment = (
            axial + force,
            rate + steel * bars[1, bar] * (abs(elastic) < bars[2, bar]),
            moment + force * bars[0, bar],
        )
    return axial, rate, moment


@compiled
def bending_curve(bands: Floats, bars: Floats, law: Floats, setting: Floats, curvatures: Floats) -> Floats:
    """`setting` is the axial force, the level at which the concrete crushes, the centroid, and the bars' greatest strain."""
    wanted, level, centroid = setting[0], setting[1], setting[2]
    moments, strain, before, tolerance = (
        np.zeros(len(curvatures)),
        0.0,
        0.0,
        1e-7 * (abs(wanted) + np.sum(bars[1] * bars[2])),
    )
    for index in range(len(curvatures)):
        low, high, last = -setting[3], law[3], strain
        strain = min(max(2 * strain - before, low), high)
        for iteration in range(80):
            axial, rate, moment = _forces(bands, bars, law, strain, level, curvatures[index])
            moments[index] = moment - axial * centroid
            low, high = (strain, high) if axial < wanted else (low, strain)
            if abs(axial - wanted) < tolerance or high - low < 1e-13:
                break
            guess = strain + (wanted - axial) / rate if rate > 0 else low
            strain = guess if low < guess < high and iteration < 20 else (low + high) / 2
        before = last
    return moments
