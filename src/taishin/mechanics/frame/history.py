"""The nonlinear time history of a reduced frame, by Newmark's average acceleration with step halving.

A hinge follows Takeda's rule on its member's whole rotation, and itself turns by what exceeds the elastic part. Both terms of
Rayleigh's damping act on elastic deformation alone. A mass term that is fitted to the foundation's damping would otherwise brake a turning hinge.
"""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from taishin.errors import NotComputable
from taishin.mechanics.arrays import Floats, Ints
from taishin.mechanics.compiled import compiled
from taishin.mechanics.waves.spectra import subdivided

UNLOADING_POWER, HARDENING = 0.4, 1e-4
_HALVINGS, _ITERATIONS, _MOST_ROTATION, _ENERGY_ERROR = 8, 30, 1.0, 0.01
_TURN, _MOMENT, _PEAK, _ZERO = 0, 1, 2, 4
"""Of a hinge's memory. The last two have an entry for each sense."""


class Oscillator(NamedTuple):
    omega: Floats
    participation: Floats
    coupling: Floats
    """Modal coordinates of a unit rotation of each hinge."""
    locked_in: Floats
    """The moments with which hinge rotations are resisted where there is no inertia."""
    constant: Floats
    strengths: Floats
    """Of each hinge, positive and negative, as sizes."""
    stiffness: Floats
    """Of each hinge's member."""
    mass_damping: float
    stiffness_damping: float


@dataclass(frozen=True, eq=False)
class TimeHistory:
    step: float
    elastic: Floats
    """Modal deformations by time; `strained` has the viscous part too, and so gives the forces."""
    strained: Floats
    yielded: Ints
    rotations: Floats
    """With `moments`, by time, of the hinges that `yielded`."""
    moments: Floats
    ductilities: Floats
    """Of every hinge, in each sense."""
    energies: Floats
    """Put in; and at the end kinetic, elastic, damped, and spent in the hinges."""
    halvings: int

    @property
    def energy_error(self) -> float:
        return float(abs(self.energies[1:].sum() / self.energies[0] - 1)) if self.energies[0] else 0.0


@compiled
def takeda(memory: Floats, turn: float, stiffness: float, strengths: Floats, after: Floats) -> float:
    """Fills `after` with the memory at that rotation, and returns the tangent. Unloading softens; reloading aims at the last peak."""
    for index in range(len(memory)):
        after[index] = memory[index]
    side = 0 if turn >= memory[_TURN] else 1
    sense = 1.0 - 2 * side
    start, now, moment = sense * memory[_TURN], sense * turn, sense * memory[_MOMENT]
    at_yield, peak = strengths[side] / stiffness, memory[_PEAK + side]
    unloading = side if moment >= 0 else 1 - side
    tangent = stiffness * (memory[_PEAK + unloading] * stiffness / strengths[unloading]) ** -UNLOADING_POWER
    if moment < 0:
        after[_ZERO + side] = start - moment / tangent
    zero, found = after[_ZERO + side], moment + tangent * (now - start)
    if moment >= 0 or now > zero:
        aim = strengths[side] + HARDENING * stiffness * (peak - at_yield)
        slope = HARDENING * stiffness if now > peak else aim / max(peak - zero, aim / stiffness)
        bound = aim + slope * (now - peak)
        if moment < 0 or bound < found:
            found, tangent = bound, slope
    after[_TURN], after[_MOMENT], after[_PEAK + side] = turn, sense * found, max(peak, now)
    return float(tangent)


@compiled
def _eliminate(matrix: Floats, right: Floats, size: int) -> None:
    """Gauss, in place. The matrix is a positive definite one scaled by columns, so it needs no pivoting."""
    for pivot in range(size):
        for row in range(pivot + 1, size):
            share = matrix[row, pivot] / matrix[pivot, pivot]
            right[row] -= share * right[pivot]
            for column in range(pivot, size):
                matrix[row, column] -= share * matrix[pivot, column]
    for row in range(size - 1, -1, -1):
        for column in range(row + 1, size):
            right[row] -= matrix[row, column] * right[column]
        right[row] /= matrix[row, row]


@compiled
def _settle(
    model: Oscillator,
    active: Ints,
    size: int,
    free: Floats,
    resistance: Floats,
    memory: Floats,
    trial: Floats,
    turned: Floats,
    work: Floats,
) -> bool:
    """Newton's method on the hinges that have yielded. `free` is each moment with no hinge turned; `turned` gets their rotations."""
    turns, softness, excess, matrix = work[0], work[1], work[2], work[3:]
    for a in range(size):
        turns[a] = memory[active[a], _TURN]
    for iteration in range(_ITERATIONS):
        for a in range(size):
            hinge = active[a]
            tangent = takeda(memory[hinge], turns[a], model.stiffness[hinge], model.strengths[hinge], trial[hinge])
            # The first step is elastic, since the way in which a hinge moves is not yet known.
            softness[a] = 0.0 if iteration == 0 else 1 - tangent / model.stiffness[hinge]
            turned[hinge] = turns[a] - trial[hinge, _MOMENT] / model.stiffness[hinge]
        worst = 0.0
        for a in range(size):
            hinge = active[a]
            excess[a] = free[hinge] - trial[hinge, _MOMENT]
            for b in range(size):
                excess[a] -= resistance[hinge, active[b]] * turned[active[b]]
                matrix[a, b] = resistance[hinge, active[b]] * softness[b]
            matrix[a, a] += model.stiffness[hinge] * (1 - softness[a])
            worst = max(worst, abs(excess[a]) / model.strengths[hinge, 0])
        if worst < 1e-8:
            return True
        _eliminate(matrix, excess, size)
        for a in range(size):
            turns[a] += excess[a] * (1.0 if iteration < 8 else 0.5)
    return False


@compiled
def _resistance(model: Oscillator, step: float, flexibility: Floats, resistance: Floats) -> None:
    """What depends on the length of a step alone."""
    viscous, hinges = model.stiffness_damping, len(model.constant)
    resistance[:] = (1 + viscous / step) * model.locked_in
    for mode in range(len(model.omega)):
        square, inertia = model.omega[mode] ** 2, 4 / step**2
        lag = (viscous + model.mass_damping / square) / step
        flexibility[mode] = 1 / (inertia + square * (1 + 2 * lag))
        share = square * (1 + lag) * inertia * flexibility[mode]
        for a in range(hinges):
            for b in range(hinges):
                resistance[a, b] += share * model.coupling[mode, a] * model.coupling[mode, b]


@compiled
def _integrate(
    model: Oscillator,
    record: Floats,
    whole: float,
    elastic: Floats,
    strained: Floats,
    rotations: Floats,
    moments: Floats,
    reached: Floats,
    energies: Floats,
) -> tuple[int, int]:
    """Returns the sample at which it failed, or 0, and the number of halvings."""
    modes, hinges, viscous, coupling = len(model.omega), len(model.constant), model.stiffness_damping, model.coupling
    square, memory, trial, work = (
        model.omega**2,
        np.zeros((hinges, 6)),
        np.zeros((hinges, 6)),
        np.zeros((hinges + 3, hinges)),
    )
    lags = viscous + model.mass_damping / square
    for hinge in range(hinges):
        memory[hinge, _PEAK : _PEAK + 2] = model.strengths[hinge] / model.stiffness[hinge]
    q, v, a, z, y = np.zeros(modes), np.zeros(modes), -model.participation * record[0], np.zeros(modes), np.zeros(modes)
    held, loose, flexibility, stress = np.zeros(modes), np.zeros(modes), np.zeros(modes), np.zeros(modes)
    theta, turned, moment, free, resistance = (
        np.zeros(hinges),
        np.zeros(hinges),
        model.constant.copy(),
        np.zeros(hinges),
        np.zeros((hinges, hinges)),
    )
    active, is_active, size, halvings, prepared, ground = (
        np.zeros(hinges, dtype=np.intp),
        np.zeros(hinges, dtype=np.bool_),
        0,
        0,
        0.0,
        record[0],
    )
    after = np.zeros(hinges)
    for sample in range(1, len(record)):
        done, share = 0.0, 1.0
        while done < 1:
            step, shaking = whole * share, record[sample - 1] + (done + share) * (record[sample] - record[sample - 1])
            if step != prepared:
                _resistance(model, step, flexibility, resistance)
                prepared = step
            # The step with every hinge's rotation taken as zero, to which theirs are then added.
            free[:] = model.constant
            for m in range(modes):
                held[m] = lags[m] / step * (q[m] - z[m]) - lags[m] * (2 * q[m] / step + v[m])
                pushed = a[m] + 4 * (q[m] / step + v[m]) / step - model.participation[m] * shaking
                loose[m] = flexibility[m] * (pushed - square[m] * held[m])
                force = square[m] * ((1 + 2 * lags[m] / step) * loose[m] + held[m])
                for hinge in range(hinges):
                    free[hinge] += force * coupling[m, hinge]
            for b in range(size):
                for hinge in range(hinges):
                    free[hinge] += viscous / step * model.locked_in[active[b], hinge] * theta[active[b]]
            settled = True
            while settled:
                settled = size == 0 or _settle(model, active, size, free, resistance, memory, trial, turned, work)
                after[:] = free
                for b in range(size):
                    for hinge in range(hinges):
                        after[hinge] -= resistance[active[b], hinge] * turned[active[b]]
                worst, most = -1, 1.0
                for hinge in range(hinges):
                    used = max(after[hinge] / model.strengths[hinge, 0], -after[hinge] / model.strengths[hinge, 1])
                    if used > most and not is_active[hinge]:
                        worst, most = hinge, used
                if worst < 0 or not settled:
                    break
                memory[worst, _TURN], memory[worst, _MOMENT] = moment[worst] / model.stiffness[worst], moment[worst]
                active[size], is_active[worst] = worst, True
                size += 1
            if not settled:
                share, halvings = share / 2, halvings + 1
                if share < 0.5**_HALVINGS:
                    return sample, halvings
                continue
            for m in range(modes):
                plastic = 0.0
                for b in range(size):
                    plastic += coupling[m, active[b]] * turned[active[b]]
                lag = lags[m] / step
                moved = loose[m] + flexibility[m] * square[m] * (1 + lag) * plastic
                stress[m] = (1 + 2 * lag) * moved + held[m] - (1 + lag) * plastic
                speed, bent = 2 * (moved - q[m]) / step - v[m], moved - plastic
                energies[0] -= model.participation[m] * (ground + shaking) / 2 * (moved - q[m])
                energies[3] += square[m] * (y[m] - z[m] + stress[m] - bent) / 2 * (bent - z[m])
                a[m], q[m], v[m], z[m], y[m] = 2 * (speed - v[m]) / step - a[m], moved, speed, bent, stress[m]
            for b in range(size):
                hinge = active[b]
                energies[4] += ((moment[hinge] + after[hinge]) / 2 - model.constant[hinge]) * (
                    turned[hinge] - theta[hinge]
                )
                for c in range(size):
                    energies[3] += (
                        viscous
                        / step
                        * model.locked_in[hinge, active[c]]
                        * (turned[hinge] - theta[hinge])
                        * (turned[active[c]] - theta[active[c]])
                    )
                if not abs(turned[hinge]) < _MOST_ROTATION:
                    return sample, halvings
            for b in range(size):
                theta[active[b]] = turned[active[b]]
                for index in range(6):
                    memory[active[b], index] = trial[active[b], index]
            for hinge in range(hinges):
                moment[hinge] = after[hinge]
                turn = theta[hinge] * model.stiffness[hinge] + after[hinge]
                reached[0, hinge], reached[1, hinge] = max(reached[0, hinge], turn), max(reached[1, hinge], -turn)
            done, ground = done + share, shaking
        for m in range(modes):
            elastic[sample, m], strained[sample, m] = z[m], y[m]
        for b in range(size):
            rotations[active[b], sample], moments[active[b], sample] = theta[active[b]], moment[active[b]]
    energies[1], energies[2] = np.sum(v * v) / 2, np.sum(square * z * z) / 2
    for b in range(size):
        energies[2] += theta[active[b]] * np.sum(model.locked_in[active[b]] * theta) / 2
    return 0, halvings


def shake(model: Oscillator, record: Floats, step: float, parts: int = 1) -> TimeHistory:
    """From rest under the constant loads. Each of the record's steps is taken in `parts`."""
    fine = subdivided(record, parts)
    elastic, strained = np.zeros((2, len(fine), len(model.omega)))
    # Rows of hinges that never yield are never touched, and so take no memory.
    rotations, moments = np.zeros((2, len(model.constant), len(fine)))
    reached, energies = np.zeros((2, len(model.constant))), np.zeros(5)
    failed, halvings = _integrate(model, fine, step / parts, elastic, strained, rotations, moments, reached, energies)
    ductilities = reached.T / model.strengths
    yielded = np.flatnonzero(ductilities.max(axis=1, initial=0.0) > 1)
    found = TimeHistory(
        step / parts,
        elastic,
        strained,
        yielded,
        rotations[yielded].T,
        moments[yielded].T,
        ductilities,
        energies,
        halvings,
    )
    if failed or not math.isfinite(found.energy_error):
        at = f"{failed * step / parts:.2f} s"
        raise NotComputable(f"時刻歴応答解析が {at} で発散しました。", f"The time history diverges at {at}.")
    if found.energy_error > _ENERGY_ERROR:
        raise NotComputable(
            f"時刻歴応答解析のエネルギーがつり合いません（誤差 {found.energy_error:.1%}）。",
            f"The time history's energy does not balance, by {found.energy_error:.1%}.",
        )
    return found
