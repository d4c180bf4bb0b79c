"""Linear analysis and pushover."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from taishin.errors import NotComputable
from taishin.mechanics.arrays import Floats
from taishin.mechanics.frame.equations import instability
from taishin.mechanics.frame.model import FrameLoads, LoadVector, Probe
from taishin.mechanics.frame.system import FrameState, FrameSystem

_ITERATIONS = 25
_FEW_ITERATIONS = 8
_HALVINGS = 12
_MOST_TRIED = 20
_MOST_STEPS = 2000
_ELASTIC_STEPS = 10
_JUST_PAST = 1 + 1e-6
"""The tangent keeps a trace of stiffness in yielded hinges, so a step aimed at the next yielding falls short of it."""
_NEARLY_FULL = 1.001
"""A load factor up to this may stand for the full load, where no state is found at the load itself."""
_MECHANISM = 200
"""A frame that has moved this many times its elastic displacement is a mechanism."""


def linear(system: FrameSystem, *cases: FrameLoads) -> Sequence[FrameState]:
    """Return the elastic response to each case; hinges and springs do not yield."""
    loadings = [system.loading(case) for case in cases]
    rest = [system.state(np.zeros(system.size), loading, 1.0, None, yields=False) for loading in loadings]
    unknowns = system.solve(rest[0], np.column_stack([state.unbalance for state in rest]))
    states = [
        system.state(u, loading, 1.0, None, yields=False) for u, loading in zip(unknowns.T, loadings, strict=True)
    ]
    if not all(map(system.is_balanced, states)):
        raise instability()
    return states


def pushover(
    system: FrameSystem,
    constant: FrameLoads,
    pattern: FrameLoads,
    target: float,
    control: Probe | None = None,
    steps: int = 1,
    growth: float | None = None,
    until: Callable[[FrameState], bool] | None = None,
) -> list[FrameState]:
    """Hold `constant`, and scale `pattern` so that `control` moves by `target`, or until told to stop.

    With no `control`, the displacement is the one on which the pattern works, which grows in any mechanism.
    Besides the `steps` equal ones, a step ends wherever a hinge or spring yields, so the response is straight between
    the states returned. With `growth`, for a frame with too many such events, they are not sought: each step is then
    the equal one or that share of the displacement so far, whichever is longer.
    """
    base = system.loading(constant)
    reference = system.loading(pattern)
    gauge = system.vectors([control])[:, 0] if control else reference.nodal / np.abs(reference.nodal).sum()
    gauge = gauge * np.sign(target)
    target = abs(target)
    states = [_carry(system, base)]
    start = float(gauge @ states[0].unknowns)
    while len(states) < _MOST_STEPS:
        state = states[-1]
        left = start + target - float(gauge @ state.unknowns)
        if left <= 1e-9 * target or (until and until(state)):
            return states
        heading = _heading(state, reference)
        if growth is None:
            step = min(left, target / steps, max(_next_yield(heading, gauge) * _JUST_PAST, 1e-10 * target))
        else:
            step = min(left, max(target / steps, growth * (target - left)))
        for halving in range(_HALVINGS):
            # An iteration that is not done in a few rounds is mostly circling, and a shorter step is the quicker cure.
            iterations = _FEW_ITERATIONS if halving < _HALVINGS - 4 else _ITERATIONS
            if after := _advance(heading, base, gauge, step, iterations):
                states.append(after)
                break
            step /= 2
        else:
            if not (after := _past_a_spinning_joint(state, base, reference, gauge, min(left, target / steps))):
                break
            states.append(after)
    raise _stalled(states[-1])


def load_path(
    system: FrameSystem, constant: FrameLoads, pattern: FrameLoads, until: Callable[[FrameState], bool] | None = None
) -> list[FrameState]:
    """Hold `constant`, and raise `pattern` to its full size. Where a mechanism forms first, the last factor is below 1."""
    (elastic,) = linear(system, pattern)
    reference = elastic.loading
    reach = float(reference.nodal @ elastic.unknowns / np.abs(reference.nodal).sum())

    def is_done(state: FrameState) -> bool:
        return state.factor >= 1 - 1e-9 or bool(until and until(state))

    steps = _MECHANISM * _ELASTIC_STEPS
    target = _MECHANISM * reach
    states = pushover(system, constant, pattern, target, steps=steps, growth=1 / _ELASTIC_STEPS, until=is_done)
    if states[-1].factor > 1 + 1e-9:
        states[-1:] = _up_to_full_load(states[-2], states[-1], system.loading(constant), reference)
    return states


def _up_to_full_load(
    before: FrameState, after: FrameState, base: LoadVector, reference: LoadVector
) -> list[FrameState]:
    """Find the full load between a state under it and one beyond it. Where Newton's method circles, the two are drawn closer."""
    system = before.system
    gauge = reference.nodal / np.abs(reference.nodal).sum()
    states = list[FrameState]()
    for _ in range(_HALVINGS):
        gap = after.unknowns - before.unknowns
        between = before.unknowns + (1 - before.factor) / (after.factor - before.factor) * gap
        if full := _balance(before, system.state(between, base.plus(reference, 1.0), 1.0, before)):
            return [*states, full]
        heading = _heading(before, reference)
        step = float(gauge @ gap)
        tries = (_advance(heading, base, gauge, step / 2**halving, _ITERATIONS) for halving in range(1, _HALVINGS))
        if not (middle := next(filter(None, tries), None)):
            break
        if middle.factor < 1:
            states.append(before := middle)
        else:
            after = middle
    if after.factor > _NEARLY_FULL:
        raise _stalled(before)
    return [*states, after]


def _stalled(state: FrameState) -> NotComputable:
    return NotComputable(
        f"プッシュオーバー解析が荷重係数 {state.factor:.4g} で収束しない。",
        f"The pushover did not converge at a load factor of {state.factor:.4g}.",
    )


def equilibrium(system: FrameSystem, loads: FrameLoads) -> FrameState:
    """Return the response to loads that grow from nothing, with yielding."""
    return _carry(system, system.loading(loads))


def _carry(system: FrameSystem, base: LoadVector) -> FrameState:
    """Apply the constant loads, in smaller parts where they cause yielding."""
    nothing = base.plus(base, -1.0)
    state = None
    done = 0.0
    step = 1.0
    while state is None or done < 1.0:
        share = min(done + step, 1.0)
        unknowns = state.unknowns if state else np.zeros(system.size)
        if after := _balance(state, system.state(unknowns, nothing.plus(base, share), 0.0, state, yields=False)):
            state = after
            done = share
        else:
            step /= 2
            if step < 0.5**_HALVINGS:
                raise NotComputable(
                    f"一定荷重の {done:.0%} を超えるとつり合いが得られない。",
                    f"No equilibrium was found beyond {done:.0%} of the constant loads.",
                )
    return state


def _balance(before: FrameState | None, trial: FrameState) -> FrameState | None:
    """Run Newton's method under the trial's loads."""
    system = trial.system
    for _ in range(_ITERATIONS):
        trial = system.state(trial.unknowns + system.solve(trial, trial.unbalance), trial.loading, trial.factor, before)
        if system.is_balanced(trial):
            return trial
    return None


class _Heading(NamedTuple):
    """This is where a state's tangent leads. One solve serves the choice of a step and each try at it."""

    state: FrameState
    reference: LoadVector
    correction: Floats
    """These displacements remove the unbalance."""
    per_factor: Floats


def _heading(state: FrameState, reference: LoadVector) -> _Heading:
    system = state.system
    correction, per_factor = system.solve(state, np.array([state.unbalance, system.push(state, reference)]).T).T
    return _Heading(state, reference, correction, per_factor)


def _advance(heading: _Heading, base: LoadVector, gauge: Floats, step: float, iterations: int) -> FrameState | None:
    """Run Newton's method on the displacements and the load factor together."""
    before = heading.state
    reference = heading.reference
    system = before.system
    state = before
    goal = float(gauge @ before.unknowns) + step
    for iteration in range(iterations):
        *_, correction, per_factor = _heading(state, reference) if iteration else heading
        reach = float(gauge @ per_factor)
        if reach == 0:
            return None
        change = (goal - float(gauge @ (state.unknowns + correction))) / reach
        factor = state.factor + change
        unknowns = state.unknowns + correction + change * per_factor
        state = system.state(unknowns, base.plus(reference, factor), factor, before)
        if system.is_balanced(state):
            return state
    return None


def _past_a_spinning_joint(
    state: FrameState, base: LoadVector, reference: LoadVector, gauge: Floats, most: float
) -> FrameState | None:
    """Where every member at a joint has yielded, one hinge must unload, and the tangent cannot tell which. Each is tried."""
    yielding = np.flatnonzero(state.yielding_hinges)
    for hinge in yielding.tolist() if len(yielding) <= _MOST_TRIED else ():
        flags = state.yielding_hinges.copy()
        flags[hinge] = False
        released = _heading(replace(state, yielding_hinges=flags), reference)
        step = min(most, _next_yield(released, gauge) * _JUST_PAST)
        if step > 1e-6 * most and (after := _advance(released, base, gauge, step, _ITERATIONS)):
            return after
    return None


def _next_yield(heading: _Heading, gauge: Floats) -> float:
    """Return the control displacement after which, on the present tangent, another hinge or spring yields."""
    state, reference, _, per_factor = heading
    system = state.system
    reach = float(gauge @ per_factor)
    rates, stretches = system.elastic_forces(per_factor, reference)
    axial, moment = system.hinges.forces(state.end_forces, state.loading)
    axial_rate, moment_rate = system.hinges.forces(rates, reference)
    (most, most_slope), (least, least_slope) = system.hinges.capacities(axial)
    gaps = [most - moment, least + moment]
    closing = [moment_rate - most_slope * axial_rate, -moment_rate - least_slope * axial_rate]
    yielded = [state.yielding_hinges] * 2
    if system.frame.springs:
        pull_rate = system.spring_stiffness * stretches
        gaps += [system.spring_most - state.spring_forces, state.spring_forces - system.spring_least]
        closing += [pull_rate, -pull_rate]
        yielded += [state.yielding_springs] * 2
    speed = np.concatenate(closing) * np.sign(reach)
    coming = (speed > 0) & ~np.concatenate(yielded)
    return float((np.concatenate(gaps)[coming] / speed[coming]).min(initial=1e30)) * abs(reach)
