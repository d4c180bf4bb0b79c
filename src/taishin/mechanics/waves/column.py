"""Shear waves rising through level layers, by the equivalent-linear method."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from scipy import fft

from taishin.errors import NotComputable
from taishin.mechanics.arrays import Floats
from taishin.mechanics.compiled import compiled

EFFECTIVE_STRAIN = 0.65
_TOLERANCE = 0.01
_ROUNDS = 60
_STRAIN, _MOTION = range(2)
_Complexes = NDArray[np.complex128]


@dataclass(frozen=True, eq=False)
class StrainDependence:
    """A soil's G/G0 and damping ratio are tabulated against shear strain (動的変形特性)."""

    strain: Floats
    modulus_ratio: Floats
    damping: Floats

    def at(self, strain: float) -> tuple[float, float]:
        """Interpolate G/G0 and the damping ratio, on a logarithmic scale of strain."""
        at = np.log(max(strain, 1e-12))
        ratio, damping = (np.interp(at, np.log(self.strain), values) for values in (self.modulus_ratio, self.damping))
        return float(ratio), float(damping)


@dataclass(frozen=True, eq=False)
class SoilColumn:
    """The layers are listed from the surface down. Density and modulus have one more entry, for the base."""

    thickness: Floats
    density: Floats
    modulus: Floats
    curves: Sequence[StrainDependence]
    base_damping: float


def _transfer(
    thickness: Floats,
    density: Floats,
    velocity: _Complexes,
    spacing: float,
    record: _Complexes,
    within: bool,
    wanted: int,
) -> NDArray[np.complex64]:
    """Return the Fourier amplitudes of the strain at each layer's middle, or of the acceleration at its top.

    The growth of the rising wave is factored out, or thick, soft ground would overflow at high frequencies.
    """
    amplitudes = np.zeros((len(thickness) + 1, len(record)), dtype=np.complex64)
    halves = np.exp(-0.5j * spacing * thickness / velocity[:-1])
    impedance = density * velocity
    contrast = impedance[:-1] / impedance[1:]
    phases = np.ones_like(halves)
    unscaled = np.zeros_like(velocity)
    _propagate(halves, contrast, 1 / velocity, spacing, record, within, wanted, phases, unscaled, amplitudes)
    return amplitudes


@compiled
def _propagate(
    halves: _Complexes,
    contrast: _Complexes,
    slowness: _Complexes,
    spacing: float,
    record: _Complexes,
    within: bool,
    wanted: int,
    phases: _Complexes,
    unscaled: _Complexes,
    amplitudes: NDArray[np.complex64],
) -> None:
    """Fill in `amplitudes`. Each frequency multiplies the `phases` across half of each layer by `halves`."""
    layers = len(halves)
    for index in range(1, len(record)):
        up = down = 1.0 + 0j
        for n in range(layers):
            phases[n] = phases[n] * halves[n] if abs(phases[n].real) + abs(phases[n].imag) > 1e-20 else 0.0
            once = phases[n] * phases[n]
            unscaled[n] = (up - down * once) * phases[n] * slowness[n] if wanted == _STRAIN else (up + down) * once
            down *= once * once
            mean = (up + down) / 2
            half = contrast[n] * (up - down) / 2
            up = mean + half
            down = mean - half
        unscaled[layers] = up + down
        at_base = up + down if within else 2 * up
        scale = record[index] / at_base * (-1j / (index * spacing) if wanted == _STRAIN else 1.0)
        amplitudes[layers, index] = scale * unscaled[layers]
        for n in range(layers - 1, -1, -1):
            amplitudes[n, index] = scale * unscaled[n]
            scale = scale * phases[n] * phases[n] if abs(scale.real) + abs(scale.imag) > 1e-30 else 0.0


@dataclass(frozen=True, eq=False)
class GroundResponse:
    """These are each layer's converged properties, with `softening` as G/G0, and its histories."""

    step: float
    modulus: Floats
    modulus_ratio: Floats
    damping: Floats
    peak_strain: Floats
    accelerations: NDArray[np.float32]
    """They are at the top of each layer, and of the base."""
    strains: NDArray[np.float32]


def solve_column(column: SoilColumn, record: Floats, step: float, within: bool = False) -> GroundResponse:
    """Iterate to strain-compatible properties. `record` is the base's motion where it outcrops, or with `within`, under the layers."""
    size = fft.next_fast_len(len(record) + min(len(record) // 4, round(20 / step)), real=True)
    amplitudes = fft.rfft(record, size)
    spacing = 2 * np.pi / (size * step)
    ratio, damping = np.array([curve.at(0.0) for curve in column.curves]).T

    def history(wanted: int) -> NDArray[np.float32]:
        moduli = column.modulus * np.append(ratio, 1.0)
        dampings = np.append(damping, column.base_damping)
        velocity = np.sqrt(moduli * (np.sqrt(1 - 4 * dampings**2) + 2j * dampings) / column.density)
        spectra = _transfer(column.thickness, column.density, velocity, spacing, amplitudes, within, wanted)
        return np.asarray(fft.irfft(spectra, size), dtype=np.float32)

    for _ in range(_ROUNDS):
        strains = history(_STRAIN)[:-1]
        peaks = np.maximum(strains.max(axis=1), -strains.min(axis=1)).astype(float)
        layers = zip(column.curves, peaks.tolist(), strict=True)
        updated = np.array([curve.at(EFFECTIVE_STRAIN * peak) for curve, peak in layers]).T
        if np.abs(updated / np.array([ratio, damping]) - 1).max() < _TOLERANCE:
            return GroundResponse(step, column.modulus[:-1] * ratio, ratio, damping, peaks, history(_MOTION), strains)
        ratio, damping = updated
    raise NotComputable(
        f"地盤応答解析が収束しない（最大ひずみ {peaks.max():.1%}）。等価線形法の範囲を超えている。",
        f"The site response does not converge, at a peak strain of {peaks.max():.1%}. It is beyond the equivalent-linear method.",
    )
