"""Adjusting a wave to a target spectrum at 5 % damping: first by its Fourier amplitudes, then in time, at its peaks."""

from __future__ import annotations

import math
from contextlib import suppress

import numpy as np
from numpy.typing import NDArray
from scipy.linalg import lapack

from taishin.errors import NotComputable
from taishin.mechanics.arrays import Floats, Ints
from taishin.mechanics.keeping import kept_on_disk
from taishin.mechanics.waves.spectra import Spectra, response_spectra

DAMPING = 0.05
TOLERANCE = 0.10
PERIODS = np.geomspace(0.05, 5.4, 320)
JUDGED = (PERIODS > 0.097) & (PERIODS < 5.1)
_AIM = 0.055
_ROUNDS = 90
_RIDGE = 0.03


def synthetic_noise(seed: int, step: float, rise: float, hold: float, duration: float) -> Floats:
    """Make noise that rises, holds until `hold` and dies away. Its legacy generator gives the same wave in every numpy."""
    time = np.arange(round(duration / step) + 1) * step
    decay = np.exp(math.log(0.05) * np.maximum(time - hold, 0.0) / (duration - hold))
    envelope = np.minimum((time / rise) ** 2, 1.0) * decay
    return np.asarray(envelope * np.random.RandomState(seed).standard_normal(len(time)))


def _taper(count: int, step: float) -> Floats:
    edge = np.minimum(np.arange(count), np.arange(count)[::-1]) * step
    return np.asarray(np.sin(np.pi / 2 * np.clip((edge - step) / min(2.0, count * step / 8), 0, 1)) ** 2)


def _second_difference(displacement: Floats, step: float) -> Floats:
    """Whatever is added as the acceleration of a displacement that ends at rest leaves no drift."""
    return np.asarray(np.diff(np.pad(displacement, 1), 2) / step**2)


def _scaled(wave: Floats, step: float, ratios: Floats) -> Floats:
    """Multiply the wave's Fourier amplitudes by `ratios` at `PERIODS`, and bring its ends to rest."""
    # Imported here, since a run that finds its waves on disk has no use for it.
    from scipy import fft

    size = fft.next_fast_len(2 * len(wave), real=True)
    frequency = np.maximum(fft.rfftfreq(size, step), 1e-9)
    wanted = np.exp(np.interp(-np.log(frequency), np.log(PERIODS), np.log(ratios)))
    gain = wanted / np.sqrt(1 + (0.1 / frequency) ** 8) * (frequency < 30)
    to_acceleration = -((2 / step * np.sin(np.pi * frequency * step)) ** 2)
    moved = fft.irfft(fft.rfft(wave, size) * gain / to_acceleration, size)[: len(wave)]
    return _second_difference(moved * _taper(len(wave), step), step)


def _impulse_responses(count: int, step: float) -> NDArray[np.float32]:
    """Return each oscillator's acceleration at the last sample, for a unit of the ground's at each sample."""
    responses = np.zeros((len(PERIODS), count), dtype=np.float32)
    for row, omega in zip(responses, 2 * np.pi / PERIODS, strict=True):
        # Beyond e⁻³⁰ it counts as nothing. The exponentials are products of two short lists, which is far quicker.
        lags = min(count, math.ceil(30 / (DAMPING * omega * step)))
        rate = omega * step * complex(-DAMPING, math.sqrt(1 - DAMPING**2))
        turned = np.outer(np.exp(rate * np.arange(0, lags, 64) + 2j * DAMPING), np.exp(rate * np.arange(64)))
        row[::-1][:lags] = step * omega * turned.imag.ravel()[:lags]
    return responses


class _Corrections:
    """This finds the least change, spread as the wave's own shaking is, that would bring every peak to its target."""

    def __init__(self, wave: Floats, step: float) -> None:
        self._impulses = _impulse_responses(len(wave), step)
        window = np.hanning(min(round(4 / step), len(wave)))
        power = np.convolve(wave**2, window, "same")
        self._spread = ((power / power.max() + 0.01) ** 0.25 * _taper(len(wave), step)).astype(np.float32)
        self._peak_samples = np.full(len(PERIODS), -1)
        self._effects = np.zeros(self._impulses.shape, dtype=np.float32)
        self._gram = np.zeros((len(PERIODS), len(PERIODS)))

    def _follow(self, peak_samples: Ints) -> None:
        """Renew each sample's effect on each peak, and the products of those, for the peaks that have moved."""
        moved = np.flatnonzero(peak_samples != self._peak_samples)
        for row in moved.tolist():
            end = peak_samples[row] + 1
            self._effects[row, :end] = self._impulses[row, -end:] * self._spread[:end]
            self._effects[row, end : self._peak_samples[row] + 1] = 0
        self._peak_samples = peak_samples
        effects = self._effects[:, : peak_samples[moved].max(initial=0) + 1]
        products = (effects if len(moved) == len(PERIODS) else effects[moved]) @ effects.T
        self._gram[moved] = products
        self._gram[:, moved] = products.T

    def of(self, spectra: Spectra, target: Floats) -> Floats:
        self._follow(spectra.peak_samples)
        wanted = spectra.peak_signs * (target - spectra.acceleration)
        # The ridge makes it positive definite.
        _, sizes, _ = lapack.dposv(self._gram + np.diag(_RIDGE * (np.diag(self._gram) + 1e-12)), wanted)
        return np.asarray(sizes.astype(np.float32) @ self._effects * self._spread, dtype=float)


def match_spectrum(wave: Floats, step: float, target: Floats) -> Floats:
    """Adjust the wave to `target`, which is given at `PERIODS`. The result starts and ends at rest."""

    def judged(trial: Floats) -> tuple[float, Spectra]:
        spectra = response_spectra(trial, step, PERIODS, DAMPING)
        return float(np.abs(spectra.acceleration / target - 1)[JUDGED].max()), spectra

    error, spectra = judged(wave)
    for _ in range(5):
        error, spectra = judged(wave := _scaled(wave, step, target / spectra.acceleration))
    best = (error, wave)
    corrections = _Corrections(wave, step)
    for number in range(_ROUNDS):
        if best[0] <= _AIM:
            break
        # A peak that is lowered gives way to the next, so whole corrections would go round in circles.
        share = (1.0, 0.5, 0.25)[number % 3]
        change = _scaled(corrections.of(spectra, target), step, np.ones(len(PERIODS)))
        error, spectra = judged(wave := wave + share * change)
        best = min(best, (error, wave), key=lambda pair: pair[0])
    # Between the periods that were matched, the spectrum dips.
    dense = np.geomspace(0.1, 5.0, 1500)
    wanted = np.exp(np.interp(np.log(dense), np.log(PERIODS), np.log(target)))
    error = float(np.abs(response_spectra(best[1], step, dense, DAMPING).acceleration / wanted - 1).max())
    if not error <= 0.97 * TOLERANCE:
        raise NotComputable(
            f"波形を目標スペクトルに合わせられない（差 {error:.0%}）。より長い記録か、別の乱数の種を要する。",
            f"The wave cannot be matched to the target spectrum; it stays {error:.0%} off. Use a longer record, or another seed.",
        )
    return best[1]


@kept_on_disk(200)
def matched_noise(seed: int, step: float, envelope: tuple[float, float, float], target: Floats) -> Floats:
    """Return noise that is matched to `target`. `envelope` is the end of its rise, of its strong part, and of the wave."""

    def drawn(attempt: int) -> Floats:
        return match_spectrum(synthetic_noise(seed + attempt * 2_000_000, step, *envelope), step, target)

    # About one draw in thirty resists matching.
    for attempt in range(3):
        with suppress(NotComputable):
            return drawn(attempt)
    return drawn(3)
