"""A mesh with its supports and walls, brought to equilibrium."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import chain

import numpy as np

from taishin.mechanics.arrays import Flags, Floats
from taishin.mechanics.memory import remembered
from taishin.mechanics.newton import Assembly, NoEquilibrium
from taishin.mechanics.plane import cones
from taishin.mechanics.plane.elements import QuadElements, WallElements
from taishin.mechanics.plane.materials import (
    ConicLaw,
    SoilMaterials,
    elastic_moduli,
    from_elements,
    moduli_to_elements,
    to_elements,
)
from taishin.mechanics.plane.restoring import NO_RESTORING, RestoringTerms

ITERATIONS = 120
_UNBALANCE = 1e-4
"""The unbalanced force may be this share of the mean load on a node."""
_GAP = 2e-5
"""Where nothing moves far, plastic strain times the stress that is left to yield may average this, in kN/m²."""
_SHEAR_ONLY = np.array([0.0, 1.0, 1.0])[:, None]
_DIAGONAL = range(3), range(3)


@dataclass(frozen=True, eq=False)
class AnalysisStage:
    """One stage of loading ends with these displacements, and these stresses at the integration points."""

    displacements: Floats
    """They are those that the stage adds, by unknown."""
    stresses: Floats
    residual: float = 0.0


@dataclass(frozen=True, eq=False)
class _Iterate:
    """The unknowns of the interior-point method, or a change of them."""

    moved: Floats
    bounded: Floats
    """These are the stresses of `ConicLaw`'s bounded springs, and `flows` are their plastic strains."""
    flows: Floats
    landing: Floats
    """This is the pressure on each contact."""

    def advanced(self, change: _Iterate, share: float) -> _Iterate:
        return _Iterate(*(a + share * b for a, b in zip(vars(self).values(), vars(change).values(), strict=True)))


@dataclass(eq=False)
class PlaneStrainBody:
    """The ground's elements and any walls in it are solved together, with the `held` unknowns fixed."""

    quads: QuadElements
    held: Flags
    walls: Sequence[WallElements] = ()
    restoring: RestoringTerms = NO_RESTORING

    def __post_init__(self) -> None:
        self._springs = self.restoring.springs
        self._contacts = self.restoring.contacts
        self._linear = [self._springs.stiffnesses(1.0), *(wall.stiffness[None] for wall in self.walls)]

    @cached_property
    def _assembly(self) -> Assembly:
        links = [self._contacts.unknowns, self._springs.unknowns]
        return Assembly([self.quads.unknowns, *links, *(wall.unknowns for wall in self.walls)], self.held)

    def _gather(self, in_quads: Floats, displacements: Floats | None = None, landing: Floats | float = 0.0) -> Floats:
        moved = np.zeros(self._assembly.size) if displacements is None else displacements
        links = [self._contacts.forces(-landing), self._springs.forces(self._springs.measures(moved))]
        return self._assembly.gather([in_quads, *links, *(wall.forces(moved) for wall in self.walls)])

    def _factorised(self, moduli: Floats, of_contacts: Floats | float = 0.0) -> Callable[[Floats], Floats]:
        others = [self._contacts.stiffnesses(of_contacts), *self._linear]
        return self._assembly.factorised(chain(self.quads.stiffnesses(moduli), others))

    def loads(self, per_volume: Floats) -> Floats:
        """Turn each element's body force, in x and in z, into nodal loads."""
        return self._gather(self.quads.body_forces(per_volume))

    @remembered(4)
    def elastic(self, bulk: Floats, shear: Floats, loads: Floats) -> AnalysisStage:
        """Solve a linear stage. `bulk` is each element's modulus in the plane, λ + G."""
        moduli = elastic_moduli(bulk, shear)
        displacements = self._factorised(moduli)(loads)
        return AnalysisStage(displacements, moduli.diagonal(axis1=2, axis2=3) * self.quads.strains(displacements))

    @remembered(12)
    def release(self, soils: SoilMaterials) -> AnalysisStage:
        """The loads stay those that the initial stresses carry; what the soil can no longer hold is passed on.

        It uses a primal-dual interior-point method, since Newton's stalls on ground that cracks over a liquid.
        """
        law = ConicLaw(soils)
        quads = self.quads
        free = ~self._assembly.held
        loads = self._gather(quads.forces(soils.initial))
        bounded = np.zeros_like(law.origin)
        bounded[0] = np.maximum(law.origin[0], 10.0)
        first_gap = 10.0 if soils.liquefied else 0.01
        flows = np.zeros((3, 2, len(law.strength)))
        flows[0] = first_gap / _slacks(law, bounded)[0]
        state = _Iterate(np.zeros(len(loads)), bounded, flows, np.full(len(self._contacts.sizes), first_gap))
        for _ in range(ITERATIONS):
            strains = from_elements(quads.strains(state.moved))
            stresses = to_elements(law.stresses(state.bounded, strains))
            unbalance = (loads - self._gather(quads.forces(stresses), state.moved, state.landing)) * free
            mismatch = law.mismatch(state.bounded, strains) - _on_the_stress(state.flows)
            residual = float(np.abs(unbalance).max())
            scale = 1 + np.abs(state.moved).max()
            # Ground that has collapsed runs for kilometres, and rounding then leaves more unbalanced.
            is_balanced = residual < _UNBALANCE * np.abs(loads[free]).mean() * max(scale / 20, 1)
            if is_balanced and self._gap(law, state) < _GAP * scale**2 and np.abs(mismatch).max() < 1e-5 * scale:
                return AnalysisStage(state.moved, stresses, residual)
            try:
                with np.errstate(divide="raise", invalid="raise", over="raise"):
                    state = self._step(law, state, unbalance, mismatch)
            except FloatingPointError:
                break
        raise NoEquilibrium(int(np.abs(unbalance).argmax()))

    def _gap(self, law: ConicLaw, state: _Iterate) -> float:
        """Return the mean product of each bound's slack and its multiplier, which is zero at the solution."""
        of_cones = cones.dot(_slacks(law, state.bounded), state.flows)
        return float(np.append(of_cones, state.landing * (1 + self._contacts.measures(state.moved))).mean())

    def _step(self, law: ConicLaw, state: _Iterate, unbalance: Floats, mismatch: Floats) -> _Iterate:
        """Return the next iterate, by Mehrotra's predictor and corrector."""
        quads = self.quads
        slacks = _slacks(law, state.bounded)
        room = 1 + self._contacts.measures(state.moved)
        scaling = cones.Scaling(slacks, state.flows)
        barrier = scaling.inverse_square()
        compliance = barrier[:, :, 0] * (_SHEAR_ONLY[:, None] * _SHEAR_ONLY[None]) + barrier[:, :, 1]
        compliance[_DIAGONAL] += law.compliance
        stiffness = cones.inverse(compliance)
        moduli = stiffness * law.coupled[:, None] * law.coupled[None]
        moduli[_DIAGONAL] += law.linear
        solve = self._factorised(moduli_to_elements(moduli), state.landing / room)

        def toward(flow_target: Floats, landing_target: Floats) -> tuple[_Iterate, Floats, float]:
            held_still = np.einsum("ijn,jn->in", stiffness, _on_the_stress(flow_target) - mismatch)
            in_quads = quads.forces(to_elements(law.coupled * held_still))
            moved = solve(unbalance - self._gather(in_quads, landing=landing_target))
            bounded = held_still + np.einsum("ijn,jn->in", stiffness, law.coupled * from_elements(quads.strains(moved)))
            slack = np.stack([_SHEAR_ONLY * bounded, bounded], axis=1)
            flow = flow_target - np.einsum("ijkn,jkn->ikn", barrier, slack)
            opening = self._contacts.measures(moved) / room
            landing = landing_target - state.landing * opening
            to_contacts = 1 / max(-np.append(opening, landing / state.landing).min(initial=0.0), 1e-30)
            share = min(scaling.longest_step(slack, flow), to_contacts)
            return _Iterate(moved, bounded, flow, landing), slack, share

        trial, slack, share = toward(-state.flows, -state.landing)
        aim = max(1 - share, 0.2) ** 3 * self._gap(law, state)
        correction = -cones.product(scaling.apply(slack, inverse=True), scaling.apply(trial.flows))
        correction[0] += aim
        flow_target = scaling.apply(cones.quotient(correction, scaling.point), inverse=True) - state.flows
        landing_target = (aim - trial.landing * self._contacts.measures(trial.moved)) / room - state.landing
        change, _, share = toward(flow_target, landing_target)
        return state.advanced(change, min(0.97 * share, 1.0))


def _slacks(law: ConicLaw, bounded: Floats) -> Floats:
    """Return each point's two cones: that of its strength, and that of no tension."""
    slacks = np.stack([bounded, bounded], axis=1)
    slacks[0, 0] = law.strength
    return slacks


def _on_the_stress(flows: Floats) -> Floats:
    return np.asarray(_SHEAR_ONLY * flows[:, 0] + flows[:, 1])
