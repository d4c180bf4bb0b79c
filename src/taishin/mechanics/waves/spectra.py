"""Response spectra, exact for a record that is straight between its samples (Nigam and Jennings)."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from taishin.mechanics.arrays import Floats, Ints
from taishin.mechanics.compiled import compiled

_STEPS_IN_A_PERIOD = 10
"""With the cubic between steps, this finds a peak within 0.05 %."""
_BLOCK = 64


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
        wanted = int(chosen.sum())
        # Whole vectors, since a remainder is done one period at a time.
        omega = np.resize(2 * np.pi / periods[chosen], -(-wanted // 16) * 16)
        transition = _transition(omega, damping, step / count)
        peaks[:, chosen] = _peaks(fine, step / count, omega, float(damping), transition, wanted)[:, :wanted]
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


@compiled
def _larger(first: float, second: float) -> float:
    """This takes one instruction, where `max` spends several on NaN."""
    return first if first > second else second


@compiled
def _crest(first: float, second: float, first_rate: float, second_rate: float) -> float:
    """Return the size of the cubic through two values with their changes per step, where it turns between them."""
    share = first_rate / (first_rate - second_rate)
    square = 3 * (second - first) - 2 * first_rate - second_rate
    cube = 2 * (first - second) + first_rate + second_rate
    bend = 2 * square + 6 * cube * share
    slope = first_rate + share * (2 * square + 3 * cube * share)
    at = min(max(share - slope / bend, 0.0), 1.0) if bend != 0 else share
    return abs(first + at * (first_rate + at * (square + at * cube)))


@compiled
def _peaks(record: Floats, step: float, omega: Floats, damping: float, transition: Floats, wanted: int) -> Floats:
    """All periods advance together, which the processor vectorises; only blocks that come near a peak are then looked into."""
    count = len(omega)
    blocks = (len(record) - 2) // _BLOCK + 1
    starts = np.zeros((blocks, 2, count))
    sizes = np.zeros((blocks, 3, count))
    x = np.zeros(count)
    v = np.zeros(count)
    stiffness = omega * omega
    drag = 2 * damping * omega
    # A step takes x to a·x + b·v + c·before + d·after, and v likewise by e to h.
    # Rows are taken by index, since numba forgets that unpacked ones are contiguous.
    a = transition[0]
    b = transition[1]
    c = transition[2]
    d = transition[3]
    e = transition[4]
    f = transition[5]
    g = transition[6]
    h = transition[7]
    for block in range(blocks):
        top_a = sizes[block, 0]
        top_v = sizes[block, 1]
        top_x = sizes[block, 2]
        for p in range(count):
            starts[block, 0, p] = x[p]
            starts[block, 1, p] = v[p]
            top_a[p] = abs(stiffness[p] * x[p] + drag[p] * v[p])
            top_v[p] = abs(v[p])
            top_x[p] = abs(x[p])
        # The last block may be short, and is always looked into.
        for sample in range(block * _BLOCK, min(block + 1, blocks - 1) * _BLOCK, 4):
            ground = record[sample], record[sample + 1], record[sample + 2], record[sample + 3], record[sample + 4]
            for p in range(count):
                x0 = x[p]
                v0 = v[p]
                most_a = top_a[p]
                most_v = top_v[p]
                most_x = top_x[p]
                for n in range(4):
                    before = ground[n]
                    after = ground[n + 1]
                    x0, v0 = (
                        a[p] * x0 + b[p] * v0 + c[p] * before + d[p] * after,
                        e[p] * x0 + f[p] * v0 + g[p] * before + h[p] * after,
                    )
                    most_a = _larger(most_a, abs(stiffness[p] * x0 + drag[p] * v0))
                    most_v = _larger(most_v, abs(v0))
                    most_x = _larger(most_x, abs(x0))
                x[p] = x0
                v[p] = v0
                top_a[p] = most_a
                top_v[p] = most_v
                top_x[p] = most_x
    peaks = np.zeros((5, count))
    for p in range(wanted):
        near = 0.92 * sizes[:, 0, p].max(), 0.92 * sizes[:, 1, p].max(), 0.92 * sizes[:, 2, p].max()
        for block in range(blocks):
            far = sizes[block, 0, p] <= near[0] and sizes[block, 1, p] <= near[1] and sizes[block, 2, p] <= near[2]
            if far and block < blocks - 1:
                continue
            x0, v0 = starts[block, 0, p], starts[block, 1, p]
            for sample in range(block * _BLOCK, min((block + 1) * _BLOCK, len(record) - 1)):
                before = record[sample]
                after = record[sample + 1]
                x1 = a[p] * x0 + b[p] * v0 + c[p] * before + d[p] * after
                v1 = e[p] * x0 + f[p] * v0 + g[p] * before + h[p] * after
                a0 = -stiffness[p] * x0 - drag[p] * v0
                a1 = -stiffness[p] * x1 - drag[p] * v1
                r0 = a0 - before
                r1 = a1 - after
                if max(abs(a0), abs(a1)) > near[0]:
                    j0 = -stiffness[p] * v0 - drag[p] * r0
                    j1 = -stiffness[p] * v1 - drag[p] * r1
                    size = max(abs(a1), _crest(a0, a1, j0 * step, j1 * step)) if j0 * j1 < 0 else abs(a1)
                    if size > peaks[0, p]:
                        peaks[0, p] = size
                        peaks[3, p] = sample + (abs(a1) > abs(a0))
                        peaks[4, p] = math.copysign(1.0, a0 + a1)
                if max(abs(v0), abs(v1)) > near[1]:
                    between = _crest(v0, v1, r0 * step, r1 * step) if r0 * r1 < 0 else 0.0
                    peaks[1, p] = max(peaks[1, p], abs(v1), between)
                if max(abs(x0), abs(x1)) > near[2]:
                    between = _crest(x0, x1, v0 * step, v1 * step) if v0 * v1 < 0 else 0.0
                    peaks[2, p] = max(peaks[2, p], abs(x1), between)
                x0, v0 = x1, v1
    return peaks
