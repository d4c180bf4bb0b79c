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
from taishin.mechanics.compiled import compiled, is_yet_to_be_kept, part_of_kernel
from taishin.mechanics.waves.spectra import subdivided

UNLOADING_POWER = 0.4
HARDENING = 1e-4
_LEAST_SHARE = 0.5**8
_ITERATIONS = 30
_MOST_ROTATION = 1.0
_ENERGY_ERROR = 0.01
_TURN = 0
_MOMENT = 1
_PEAK = 2
_ZERO = 4
"""These four are places in a hinge's memory. The last two have an entry for each sense."""
_TURNS, _SOFTNESS, _EXCESS = range(3)
"""These are the rows on which Newton's method works."""


class Oscillator(NamedTuple):
    """This is a frame reduced to its modes and its hinges, with Rayleigh's damping."""

    omega: Floats
    participation: Floats
    coupling: Floats
    """These are the modal coordinates of a unit rotation of each hinge."""
    hinge_stiffnesses: Floats
    """These moments resist the hinges' rotations where there is no inertia."""
    constant: Floats
    """The constant loads put this moment on each hinge."""
    strengths: Floats
    """Each hinge has a positive and a negative one, both as sizes."""
    stiffness: Floats
    """This is the rotational stiffness of each hinge's member."""
    mass_damping: float
    stiffness_damping: float


@dataclass(frozen=True, eq=False)
class TimeHistory:
    """This is an oscillator's response to one record."""

    step: float
    elastic: Floats
    """These are the modal deformations by time; `strained` has the viscous part too, and so gives the forces."""
    viscoelastic: Floats
    yielded: Ints
    rotations: Floats
    """These and `moments` are by time, for the hinges that `yielded`."""
    moments: Floats
    ductilities: Floats
    """Every hinge has one in each sense."""
    energies: Floats
    """The first was put in; the others are, at the end, kinetic, elastic, damped, and spent in the hinges."""

    @property
    def energy_error(self) -> float:
        """The energies fail to balance by this share of what was put in."""
        return float(abs(self.energies[1:].sum() / self.energies[0] - 1)) if self.energies[0] else 0.0


@part_of_kernel
def takeda(memory: Floats, turn: float, stiffness: float, strengths: Floats, after: Floats) -> float:
    """Fill `after` with the memory at that rotation, and return the tangent. Unloading softens; reloading aims at the last peak."""
    for index in range(len(memory)):
        after[index] = memory[index]
    side = 0 if turn >= memory[_TURN] else 1
    sense = 1.0 - 2 * side
    start = sense * memory[_TURN]
    now = sense * turn
    moment = sense * memory[_MOMENT]
    at_yield = strengths[side] / stiffness
    peak = memory[_PEAK + side]
    unloading = side if moment >= 0 else 1 - side
    tangent = stiffness * (memory[_PEAK + unloading] * stiffness / strengths[unloading]) ** -UNLOADING_POWER
    if moment < 0:
        after[_ZERO + side] = start - moment / tangent
    zero = after[_ZERO + side]
    new_moment = moment + tangent * (now - start)
    if moment >= 0 or now > zero:
        aim = strengths[side] + HARDENING * stiffness * (peak - at_yield)
        slope = HARDENING * stiffness if now > peak else aim / max(peak - zero, aim / stiffness)
        bound = aim + slope * (now - peak)
        if moment < 0 or bound < new_moment:
            new_moment = bound
            tangent = slope
    after[_TURN] = turn
    after[_MOMENT] = sense * new_moment
    after[_PEAK + side] = max(peak, now)
    return float(tangent)


@part_of_kernel
def _eliminate(matrix: Floats, right: Floats, size: int) -> None:
    """Solve by Gauss, in place. The matrix is a positive definite one scaled by columns, so it needs no pivoting."""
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


@part_of_kernel
def _solve_hinges(
    stiffness: Floats,
    strengths: Floats,
    active: Ints,
    size: int,
    free: Floats,
    resistance: Floats,
    memory: Floats,
    trial: Floats,
    turned: Floats,
    work: Floats,
    matrix: Floats,
) -> bool:
    """Run Newton's method on the hinges that have yielded. `free` is each moment with no hinge turned; `turned` gets their rotations."""
    for a in range(size):
        work[_TURNS, a] = memory[active[a], _TURN]
    excess = work[_EXCESS]
    for iteration in range(_ITERATIONS):
        for a in range(size):
            hinge = active[a]
            tangent = takeda(memory[hinge], work[_TURNS, a], stiffness[hinge], strengths[hinge], trial[hinge])
            # The first step is elastic, since the way in which a hinge moves is not yet known.
            work[_SOFTNESS, a] = 0.0 if iteration == 0 else 1 - tangent / stiffness[hinge]
            turned[hinge] = work[_TURNS, a] - trial[hinge, _MOMENT] / stiffness[hinge]
        worst = 0.0
        for a in range(size):
            hinge = active[a]
            excess[a] = free[hinge] - trial[hinge, _MOMENT]
            for b in range(size):
                excess[a] -= resistance[hinge, active[b]] * turned[active[b]]
                matrix[a, b] = resistance[hinge, active[b]] * work[_SOFTNESS, b]
            matrix[a, a] += stiffness[hinge] * (1 - work[_SOFTNESS, a])
            worst = max(worst, abs(excess[a]) / strengths[hinge, 0])
        if worst < 1e-8:
            return True
        _eliminate(matrix, excess, size)
        for a in range(size):
            work[_TURNS, a] += excess[a] * (1.0 if iteration < 8 else 0.5)
    return False


@part_of_kernel
def _resistance(model: Oscillator, step: float, flexibility: Floats, resistance: Floats) -> None:
    """Fill in the two arrays that depend on the length of a step alone."""
    viscous = model.stiffness_damping
    hinges = len(model.constant)
    for a in range(hinges):
        for b in range(hinges):
            resistance[a, b] = (1 + viscous / step) * model.hinge_stiffnesses[a, b]
    for mode in range(len(model.omega)):
        square = model.omega[mode] * model.omega[mode]
        inertia = 4 / (step * step)
        lag = (viscous + model.mass_damping / square) / step
        flexibility[mode] = 1 / (inertia + square * (1 + 2 * lag))
        share = square * (1 + lag) * inertia * flexibility[mode]
        for a in range(hinges):
            for b in range(hinges):
                resistance[a, b] += share * model.coupling[mode, a] * model.coupling[mode, b]


class _Scratch(NamedTuple):
    """The integration works on these arrays, and names their rows."""

    by_mode: Floats
    by_hinge: Floats
    memories: Floats
    squares: Floats
    work: Floats
    places: Ints

    @classmethod
    def at_rest(cls, model: Oscillator) -> _Scratch:
        hinges = len(model.constant)
        memories = np.zeros((2, hinges, 6))
        memories[0, :, _PEAK : _PEAK + 2] = model.strengths / model.stiffness[:, None]
        return cls(
            by_mode=np.zeros((10, len(model.omega))),
            by_hinge=np.zeros((5, hinges)),
            memories=memories,
            squares=np.zeros((2, hinges, hinges)),
            work=np.zeros((3, hinges)),
            places=np.zeros((2, hinges), dtype=np.intp),
        )


@compiled
def _integrate(
    model: Oscillator,
    scratch: _Scratch,
    record: Floats,
    record_step: float,
    elastic: Floats,
    strained: Floats,
    rotations: Floats,
    moments: Floats,
    reached: Floats,
    energies: Floats,
) -> int:
    """Fill in the histories, and return the sample at which it failed, or 0."""
    modes = len(model.omega)
    hinges = len(model.constant)
    viscous = model.stiffness_damping
    coupling = model.coupling
    strengths = model.strengths
    by_mode, by_hinge, memories, squares, work, places = scratch
    # Each mode has its displacement q, velocity v and acceleration a; z is the elastic part of q, and y adds the viscous.
    q, v, a, z, y = by_mode[0], by_mode[1], by_mode[2], by_mode[3], by_mode[4]
    held, loose, flexibility, square, lags = by_mode[5], by_mode[6], by_mode[7], by_mode[8], by_mode[9]
    # Each hinge's rotation goes from theta to turned in a step, and its moment from moment to after.
    theta, turned, moment, after, free = by_hinge[0], by_hinge[1], by_hinge[2], by_hinge[3], by_hinge[4]
    memory, trial = memories[0], memories[1]
    resistance, matrix = squares[0], squares[1]
    # The first `size` entries of `active` are the hinges that have yielded.
    active, is_active = places[0], places[1]
    for m in range(modes):
        a[m] = -model.participation[m] * record[0]
        square[m] = model.omega[m] * model.omega[m]
        lags[m] = viscous + model.mass_damping / square[m]
    for hinge in range(hinges):
        moment[hinge] = model.constant[hinge]
    size = 0
    prepared = 0.0
    ground = record[0]
    for sample in range(1, len(record)):
        done = 0.0
        share = 1.0
        while done < 1:
            step = record_step * share
            shaking = record[sample - 1] + (done + share) * (record[sample] - record[sample - 1])
            if step != prepared:
                _resistance(model, step, flexibility, resistance)
                prepared = step
            # The step with every hinge's rotation taken as zero, to which theirs are then added.
            for hinge in range(hinges):
                free[hinge] = model.constant[hinge]
            for m in range(modes):
                held[m] = lags[m] / step * (q[m] - z[m]) - lags[m] * (2 * q[m] / step + v[m])
                pushed = a[m] + 4 * (q[m] / step + v[m]) / step - model.participation[m] * shaking
                loose[m] = flexibility[m] * (pushed - square[m] * held[m])
                force = square[m] * ((1 + 2 * lags[m] / step) * loose[m] + held[m])
                for hinge in range(hinges):
                    free[hinge] += force * coupling[m, hinge]
            for b in range(size):
                for hinge in range(hinges):
                    free[hinge] += viscous / step * model.hinge_stiffnesses[active[b], hinge] * theta[active[b]]
            solved = True
            while solved:
                solved = size == 0 or _solve_hinges(
                    model.stiffness, strengths, active, size, free, resistance, memory, trial, turned, work, matrix
                )
                for hinge in range(hinges):
                    after[hinge] = free[hinge]
                for b in range(size):
                    for hinge in range(hinges):
                        after[hinge] -= resistance[active[b], hinge] * turned[active[b]]
                worst = -1
                most = 1.0
                for hinge in range(hinges):
                    strength = strengths[hinge, int(after[hinge] < 0)]
                    if abs(after[hinge]) > most * strength and not is_active[hinge]:
                        worst = hinge
                        most = abs(after[hinge]) / strength
                if worst < 0 or not solved:
                    break
                memory[worst, _TURN] = moment[worst] / model.stiffness[worst]
                memory[worst, _MOMENT] = moment[worst]
                active[size] = worst
                is_active[worst] = 1
                size += 1
            if not solved:
                share /= 2
                if share < _LEAST_SHARE:
                    return sample
                continue
            for m in range(modes):
                plastic = 0.0
                for b in range(size):
                    plastic += coupling[m, active[b]] * turned[active[b]]
                lag = lags[m] / step
                moved = loose[m] + flexibility[m] * square[m] * (1 + lag) * plastic
                stress = (1 + 2 * lag) * moved + held[m] - (1 + lag) * plastic
                speed = 2 * (moved - q[m]) / step - v[m]
                deformation = moved - plastic
                energies[0] -= model.participation[m] * (ground + shaking) / 2 * (moved - q[m])
                energies[3] += square[m] * (y[m] - z[m] + stress - deformation) / 2 * (deformation - z[m])
                a[m] = 2 * (speed - v[m]) / step - a[m]
                q[m] = moved
                v[m] = speed
                z[m] = deformation
                y[m] = stress
            for b in range(size):
                hinge = active[b]
                mean_moment = (moment[hinge] + after[hinge]) / 2 - model.constant[hinge]
                energies[4] += mean_moment * (turned[hinge] - theta[hinge])
                for c in range(size):
                    drag = viscous / step * model.hinge_stiffnesses[hinge, active[c]] * (turned[hinge] - theta[hinge])
                    energies[3] += drag * (turned[active[c]] - theta[active[c]])
                if not abs(turned[hinge]) < _MOST_ROTATION:
                    return sample
            for b in range(size):
                theta[active[b]] = turned[active[b]]
                for index in range(6):
                    memory[active[b], index] = trial[active[b], index]
            for hinge in range(hinges):
                moment[hinge] = after[hinge]
                turn = theta[hinge] * model.stiffness[hinge] + after[hinge]
                reached[0, hinge] = max(reached[0, hinge], turn)
                reached[1, hinge] = max(reached[1, hinge], -turn)
            done += share
            ground = shaking
        for m in range(modes):
            elastic[sample, m] = z[m]
            strained[sample, m] = y[m]
        for b in range(size):
            rotations[active[b], sample] = theta[active[b]]
            moments[active[b], sample] = moment[active[b]]
    for m in range(modes):
        energies[1] += v[m] * v[m] / 2
        energies[2] += square[m] * z[m] * z[m] / 2
    for b in range(size):
        for c in range(size):
            energies[2] += theta[active[b]] * model.hinge_stiffnesses[active[b], active[c]] * theta[active[c]] / 2
    return 0


def integrate_history(model: Oscillator, record: Floats, step: float, parts: int = 1) -> TimeHistory:
    """Shake the oscillator from rest under its constant loads. Each of the record's steps is taken in `parts`."""
    fine = subdivided(record, parts)
    elastic, strained = np.zeros((2, len(fine), len(model.omega)))
    # Rows of hinges that never yield are never touched, and so take no memory.
    rotations, moments = np.zeros((2, len(model.constant), len(fine)))
    reached = np.zeros((2, len(model.constant)))
    energies = np.zeros(5)
    scratch = _Scratch.at_rest(model)
    failed = _integrate(model, scratch, fine, step / parts, elastic, strained, rotations, moments, reached, energies)
    ductilities = reached.T / model.strengths
    yielded = np.flatnonzero(ductilities.max(axis=1, initial=0.0) > 1)
    history = TimeHistory(
        step=step / parts,
        elastic=elastic,
        viscoelastic=strained,
        yielded=yielded,
        rotations=rotations[yielded].T,
        moments=moments[yielded].T,
        ductilities=ductilities,
        energies=energies,
    )
    if failed or not math.isfinite(history.energy_error):
        at = f"{failed * step / parts:.2f} s"
        raise NotComputable(f"時刻歴応答解析が {at} で発散した。", f"The time history diverges at {at}.")
    if history.energy_error > _ENERGY_ERROR:
        raise NotComputable(
            f"時刻歴応答解析のエネルギーがつり合わない（誤差 {history.energy_error:.1%}）。",
            f"The time history's energy does not balance, by {history.energy_error:.1%}.",
        )
    return history


def needs_compiling() -> bool:
    """Tell whether this is the first run, in which the first time history waits for the compiler."""
    return is_yet_to_be_kept(_integrate)


def compile_now() -> None:
    """Compile the integration, on one mode and one hinge at rest."""
    one = np.ones(1)
    square = np.ones((1, 1))
    integrate_history(Oscillator(one, one, square, square, 0 * one, np.ones((1, 2)), one, 0.0, 0.0), np.zeros(2), 1.0)
