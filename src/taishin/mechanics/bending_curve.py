"""A fibre section's moments at many curvatures, by Gauss's rule on each band and Newton's method from the last answer."""

from __future__ import annotations

import numpy as np

from taishin.mechanics.arrays import Floats
from taishin.mechanics.compiled import compiled, part_of_kernel

_POINTS, _WEIGHTS = np.polynomial.legendre.leggauss(4)


@part_of_kernel
def _forces(
    bands: Floats, bars: Floats, law: Floats, strain: float, level: float, curvature: float
) -> tuple[float, float, float]:
    """Return N, its rate with the strain at `level`, and the moment about y = 0.

    The rows of `bands` are bottom, top, and the width at each; those of `bars` are level, area and yield stress.
    """
    modulus = law[0]
    peak = law[1]
    at_peak = law[2]
    ultimate = law[3]
    falling = law[4]
    steel = law[5]
    power = modulus * at_peak / (modulus * at_peak - peak)
    axial = rate = moment = 0.0
    for band in range(bands.shape[1]):
        bottom = bands[0, band]
        top = bands[1, band]
        for start, end in ((0.0, at_peak), (at_peak, ultimate)):
            low = max(bottom, level + (start - strain) / curvature)
            high = min(top, level + (end - strain) / curvature)
            for point in range(4 if high > low else 0):
                y = (low + high + (high - low) * _POINTS[point]) / 2
                weight = _WEIGHTS[point] * (high - low) / 2
                area = weight * (bands[2, band] + (bands[3, band] - bands[2, band]) * (y - bottom) / (top - bottom))
                fibre_strain = strain + curvature * (y - level)
                if start == 0:
                    softening = max(fibre_strain / at_peak, 0.0) ** (power - 1)
                    stress = modulus * fibre_strain * (1 - softening / power)
                    tangent = modulus * (1 - softening)
                else:
                    stress = max(peak - falling * (fibre_strain - at_peak), 0.0)
                    tangent = -falling
                axial += stress * area
                rate += tangent * area
                moment += stress * area * y
    for bar in range(bars.shape[1]):
        elastic = steel * (strain + curvature * (bars[0, bar] - level))
        force = min(max(elastic, -bars[2, bar]), bars[2, bar]) * bars[1, bar]
        axial += force
        rate += steel * bars[1, bar] * (abs(elastic) < bars[2, bar])
        moment += force * bars[0, bar]
    return axial, rate, moment


def bending_curve(bands: Floats, bars: Floats, law: Floats, setting: Floats, curvatures: Floats) -> Floats:
    """Return the moments. `setting` is the axial force, the crushing level, the centroid, and the bars' greatest strain."""
    moments = np.zeros(len(curvatures))
    tolerance = 1e-7 * (abs(setting[0]) + bars[1] @ bars[2])
    _follow(bands, bars, law, setting, curvatures, tolerance, moments)
    return moments


@compiled
def _follow(
    bands: Floats, bars: Floats, law: Floats, setting: Floats, curvatures: Floats, tolerance: float, moments: Floats
) -> None:
    wanted = setting[0]
    level = setting[1]
    centroid = setting[2]
    strain = before = 0.0
    for index in range(len(curvatures)):
        low = -setting[3]
        high = law[3]
        last = strain
        strain = min(max(2 * strain - before, low), high)
        for iteration in range(80):
            axial, rate, moment = _forces(bands, bars, law, strain, level, curvatures[index])
            moments[index] = moment - axial * centroid
            if axial < wanted:
                low = strain
            else:
                high = strain
            if abs(axial - wanted) < tolerance or high - low < 1e-13:
                break
            guess = strain + (wanted - axial) / rate if rate > 0 else low
            strain = guess if low < guess < high and iteration < 20 else (low + high) / 2
        before = last
