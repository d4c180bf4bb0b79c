"""Response spectra, exact for a record that is straight between its samples (Nigam and Jennings)."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from taishin.mechanics.arrays import Floats, Ints
from taishin.mechanics.compiled import compiled, part_of_kernel

_STEPS_IN_A_PERIOD = 10
"""With the cubic between steps, this finds a peak within 0.05 %."""
_BLOCK = 64
_LANES = 64
_FACTORS = (*"abcdefgh", "stiffness", "drag")
_BANK = np.dtype([(name, float, _LANES) for name in (*_FACTORS, "x", "v", "top_a", "top_v", "top_x")])
"""A bank of oscillators is one record, so the compiler knows that its rows do not overlap, and vectorises.

A step takes x to a·x + b·v + c·before + d·after, and v likewise by e to h.
"""


@dataclass(frozen=True, eq=False)
class Spectra:
    """These are the peak responses of damped oscillators, by period."""

    acceleration: Floats
    """It is absolute; the other two are relative to the ground."""
    velocity: Floats
    displacement: Floats
    peak_samples: Ints
    peak_signs: Floats
    """With `peak_samples`, this says which way and when the acceleration peaks."""


def subdivided(record: Floats, parts: int) -> Floats:
    """Cut each step into `parts`, along the straight line between its samples."""
    fine = np.empty((len(record) - 1) * parts + 1)
    change = np.diff(record)
    fine[::parts] = record
    for part in range(1, parts):
        fine[part::parts] = record[:-1] + part / parts * change
    return fine


def response_spectra(record: Floats, step: float, periods: Floats, damping: float) -> Spectra:
    """Return the response spectra (応答スペクトル) at these periods, in the record's own units."""
    peaks = np.zeros((5, len(periods)))
    parts = np.minimum(np.ceil(_STEPS_IN_A_PERIOD * step / periods - 1e-9), 200).astype(int)
    for count in np.unique(parts).tolist():
        chosen = parts == count
        fine = subdivided(record, count)
        peaks[:, chosen] = _peaks(fine, step / count, 2 * np.pi / periods[chosen], float(damping))
        peaks[3, chosen] /= count
    acceleration, velocity, displacement, samples, signs = peaks
    return Spectra(acceleration, velocity, displacement, np.round(samples).astype(np.intp), signs)


def _transition(omega: Floats, damping: float, step: float) -> Floats:
    """Return the factors that give displacement and velocity after a step, from those before it and the ground's acceleration at its ends."""
    damped = omega * math.sqrt(1 - damping**2)
    decay = np.exp(-damping * omega * step)
    sin = np.sin(damped * step)
    cos = np.cos(damped * step)
    lag = damping * omega / damped * sin
    free = decay * np.array([[cos + lag, sin / damped], [-(omega**2) / damped * sin, cos - lag]])
    forced = []
    for start, end in ((1.0, 0.0), (0.0, 1.0)):
        rate = (end - start) / step
        before, after = (
            np.array([(2 * damping * rate / omega - value) / omega**2, -rate / omega**2]) for value in (start, end)
        )
        forced.append(after - np.einsum("ijp,jp->ip", free, before))
    return np.array([[*free[row], forced[0][row], forced[1][row]] for row in (0, 1)]).reshape(8, -1)


@part_of_kernel
def _larger(first: float, second: float) -> float:
    """This takes one instruction, where `max` spends several on NaN."""
    return first if first > second else second


@part_of_kernel
def _crest(first: float, second: float, first_rate: float, second_rate: float) -> float:
    """Return the size of the cubic through two values with their changes per step, where it turns between them."""
    share = first_rate / (first_rate - second_rate)
    square = 3 * (second - first) - 2 * first_rate - second_rate
    cube = 2 * (first - second) + first_rate + second_rate
    bend = 2 * square + 6 * cube * share
    slope = first_rate + share * (2 * square + 3 * cube * share)
    at = min(_larger(share - slope / bend, 0.0), 1.0) if bend != 0 else share
    return abs(first + at * (first_rate + at * (square + at * cube)))


def _peaks(record: Floats, step: float, omega: Floats, damping: float) -> Floats:
    """All periods advance together; only blocks of samples that come near a peak are then looked into."""
    blocks = (len(record) - 2) // _BLOCK + 1
    banks = np.zeros(-(-len(omega) // _LANES), dtype=_BANK)
    factors = np.zeros((len(_FACTORS), len(banks) * _LANES))
    factors[:, : len(omega)] = [*_transition(omega, damping, step), omega * omega, 2 * damping * omega]
    for name, row in zip(_FACTORS, factors, strict=True):
        banks[name] = row.reshape(-1, _LANES)
    starts = np.empty((blocks, 2, len(omega)))
    sizes = np.empty((blocks, 3, len(omega)))
    _sweep(record, banks, starts, sizes)
    peaks = np.zeros((5, len(omega)))
    _look_into(record, step, factors, starts, sizes, 0.92 * sizes.max(axis=0), peaks)
    return peaks


@compiled
def _sweep(record: Floats, banks: NDArray[np.void], starts: Floats, sizes: Floats) -> None:
    """Fill in each block's displacement and velocity at its start, and its greatest responses at the samples."""
    last = len(starts) - 1
    for block in range(last + 1):
        for number in range(len(banks)):
            bank = banks[number]
            first = number * _LANES
            count = min(starts.shape[2] - first, _LANES)
            for p in range(count):
                x, v = bank["x"][p], bank["v"][p]
                starts[block, 0, first + p] = x
                starts[block, 1, first + p] = v
                bank["top_a"][p] = abs(bank["stiffness"][p] * x + bank["drag"][p] * v)
                bank["top_v"][p] = abs(v)
                bank["top_x"][p] = abs(x)
            # The last block may be short, and is always looked into.
            for sample in range(block * _BLOCK, min(block + 1, last) * _BLOCK, 4):
                ground = record[sample], record[sample + 1], record[sample + 2], record[sample + 3], record[sample + 4]
                # Whole vectors, since a remainder is done one period at a time.
                for p in range((count + 15) // 16 * 16):
                    x, v = bank["x"][p], bank["v"][p]
                    top_a, top_v, top_x = bank["top_a"][p], bank["top_v"][p], bank["top_x"][p]
                    for n in range(4):
                        before = ground[n]
                        after = ground[n + 1]
                        x, v = (
                            bank["a"][p] * x + bank["b"][p] * v + bank["c"][p] * before + bank["d"][p] * after,
                            bank["e"][p] * x + bank["f"][p] * v + bank["g"][p] * before + bank["h"][p] * after,
                        )
                        top_a = _larger(top_a, abs(bank["stiffness"][p] * x + bank["drag"][p] * v))
                        top_v = _larger(top_v, abs(v))
                        top_x = _larger(top_x, abs(x))
                    bank["x"][p], bank["v"][p] = x, v
                    bank["top_a"][p], bank["top_v"][p], bank["top_x"][p] = top_a, top_v, top_x
            for p in range(count):
                sizes[block, 0, first + p] = bank["top_a"][p]
                sizes[block, 1, first + p] = bank["top_v"][p]
                sizes[block, 2, first + p] = bank["top_x"][p]


@compiled
def _look_into(
    record: Floats, step: float, factors: Floats, starts: Floats, sizes: Floats, near: Floats, peaks: Floats
) -> None:
    """Fill in `peaks` from the blocks whose `sizes` pass `near`, looking between their samples too."""
    last = len(starts) - 1
    for p in range(peaks.shape[1]):
        a, b, c, d = factors[0, p], factors[1, p], factors[2, p], factors[3, p]
        e, f, g, h = factors[4, p], factors[5, p], factors[6, p], factors[7, p]
        stiffness, drag = factors[8, p], factors[9, p]
        near_a, near_v, near_x = near[0, p], near[1, p], near[2, p]
        for block in range(last + 1):
            far = sizes[block, 0, p] <= near_a and sizes[block, 1, p] <= near_v and sizes[block, 2, p] <= near_x
            if far and block < last:
                continue
            x0, v0 = starts[block, 0, p], starts[block, 1, p]
            for sample in range(block * _BLOCK, (block + 1) * _BLOCK if block < last else len(record) - 1):
                before = record[sample]
                after = record[sample + 1]
                x1 = a * x0 + b * v0 + c * before + d * after
                v1 = e * x0 + f * v0 + g * before + h * after
                a0 = -stiffness * x0 - drag * v0
                a1 = -stiffness * x1 - drag * v1
                r0 = a0 - before
                r1 = a1 - after
                if _larger(abs(a0), abs(a1)) > near_a:
                    j0 = -stiffness * v0 - drag * r0
                    j1 = -stiffness * v1 - drag * r1
                    size = _larger(_crest(a0, a1, j0 * step, j1 * step), abs(a1)) if j0 * j1 < 0 else abs(a1)
                    if size > peaks[0, p]:
                        peaks[0, p] = size
                        peaks[3, p] = sample + (abs(a1) > abs(a0))
                        peaks[4, p] = math.copysign(1.0, a0 + a1)
                if _larger(abs(v0), abs(v1)) > near_v:
                    between = _crest(v0, v1, r0 * step, r1 * step) if r0 * r1 < 0 else 0.0
                    peaks[1, p] = _larger(_larger(between, abs(v1)), peaks[1, p])
                if _larger(abs(x0), abs(x1)) > near_x:
                    between = _crest(x0, x1, v0 * step, v1 * step) if v0 * v1 < 0 else 0.0
                    peaks[2, p] = _larger(_larger(between, abs(x1)), peaks[2, p])
                x0, v0 = x1, v1
