"""Shear waves rising through level layers, by the equivalent-linear method."""

from __future__ import annotations

import cmath
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from scipy import fft

from taishin.errors import NotComputable
from taishin.mechanics.arrays import Floats
from taishin.mechanics.compiled import compiled

EFFECTIVE_STRAIN = 0.65
_TOLERANCE, _ROUNDS = 0.01, 60
_STRAIN, _MOTION = 0, 1


@dataclass(frozen=True, eq=False)
class StrainDependence:
    strain: Floats
    modulus_ratio: Floats
    damping: Floats

    def at(self, strain: float) -> tuple[float, float]:
        ratio, damping = (
            np.interp(np.log(max(strain, 1e-12)), np.log(self.strain), values)
            for values in (self.modulus_ratio, self.damping)
        )
        return float(ratio), float(damping)


@dataclass(frozen=True, eq=False)
class SoilColumn:
    """From the surface down. Density and modulus have one more entry, for the base."""

    thickness: Floats
    density: Floats
    modulus: Floats
    curves: Sequence[StrainDependence]
    base_damping: float


@compiled
def _transfer(
    thickness: Floats,
    density: Floats,
    velocity: NDArray[np.complex128],
    spacing: float,
    record: NDArray[np.complex128],
    within: bool,
    wanted: int,
) -> NDArray[np.complex64]:
    """The Fourier amplitudes of the strain at each layer's middle, or of the acceleration at its top.

    The growth of the rising wave is factored out, or thick, soft ground would overflow at high frequencies.
    """
    layers, count = len(thickness), len(record)
    found = np.zeros((layers + 1, count), dtype=np.complex64)
    halves = np.array([cmath.exp(-0.5j * spacing * thickness[n] / velocity[n]) for n in range(layers)])
    contrast = np.array([density[n] * velocity[n] / (density[n + 1] * velocity[n + 1]) for n in range(layers)])
    slowness, phases, own = (
        1 / velocity,
        np.ones(layers, dtype=np.complex128),
        np.zeros(layers + 1, dtype=np.complex128),
    )
    for index in range(1, count):
        up, down = 1.0 + 0j, 1.0 + 0j
        for n in range(layers):
            phases[n] = phases[n] * halves[n] if abs(phases[n].real) + abs(phases[n].imag) > 1e-20 else 0.0
            once = phases[n] * phases[n]
            own[n] = (up - down * once) * phases[n] * slowness[n] if wanted == _STRAIN else (up + down) * once
            down *= once * once
            mean, half = (up + down) / 2, contrast[n] * (up - down) / 2
            up, down = mean + half, mean - half
        own[layers] = up + down
        scale = (
            record[index] / (up + down if within else 2 * up) * (-1j / (index * spacing) if wanted == _STRAIN else 1.0)
        )
        found[layers, index] = scale * own[layers]
        for n in range(layers - 1, -1, -1):
            found[n, index] = scale * own[n]
            scale = scale * phases[n] * phases[n] if abs(scale.real) + abs(scale.imag) > 1e-30 else 0.0
    return found


@dataclass(frozen=True, eq=False)
class GroundResponse:
    step: float
    modulus: Floats
    softening: Floats
    damping: Floats
    peak_strain: Floats
    accelerations: NDArray[np.float32]
    """At the top of each layer, and of the base."""
    strains: NDArray[np.float32]
    rounds: int


def respond(column: SoilColumn, record: Floats, step: float, within: bool = False) -> GroundResponse:
    """`record` is the motion of the base where it outcrops, or with `within`, under the layers."""
    size = fft.next_fast_len(len(record) + min(len(record) // 4, round(20 / step)), real=True)
    amplitudes, spacing = fft.rfft(record, size), 2 * np.pi / (size * step)
    ratio, damping = np.array([curve.at(0.0) for curve in column.curves]).T

    def history(wanted: int) -> NDArray[np.float32]:
        moduli, lost = column.modulus * np.append(ratio, 1.0), np.append(damping, column.base_damping)
        velocity = np.sqrt(moduli * (np.sqrt(1 - 4 * lost**2) + 2j * lost) / column.density)
        return np.asarray(
            fft.irfft(_transfer(column.thickness, column.density, velocity, spacing, amplitudes, within, wanted), size),
            dtype=np.float32,
        )

    for rounds in range(1, _ROUNDS + 1):
        strains = history(_STRAIN)[:-1]
        peaks = np.maximum(strains.max(axis=1), -strains.min(axis=1)).astype(float)
        found = np.array(
            [curve.at(EFFECTIVE_STRAIN * peak) for curve, peak in zip(column.curves, peaks.tolist(), strict=True)]
        ).T
        change = float(np.abs(found / np.array([ratio, damping]) - 1).max())
        if change < _TOLERANCE:
            return GroundResponse(
                step, column.modulus[:-1] * ratio, ratio, damping, peaks, history(_MOTION), strains, rounds
            )
        ratio, damping = found
    raise NotComputable(
        f"地盤応答解析が収束しません（最大ひずみ {peaks.max():.1%}）。等価線形法の範囲を超えています。",
        f"The site response does not converge, at a peak strain of {peaks.max():.1%}. It is beyond the equivalent-linear method.",
    )
