"""A mesh with its supports and walls, brought to equilibrium."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from taishin.mechanics.arrays import Flags, Floats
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


class PlaneStrainBody:
    """The ground's elements and any walls in it are solved together, with the `held` unknowns fixed."""

    def __init__(self, quads: QuadElements, held: Flags, walls: Sequence[WallElements] = ()) -> None:
        self.quads = quads
        self._walls = walls
        self._assembly = Assembly([quads.unknowns, *(wall.unknowns for wall in walls)], held)

    def _gather(self, in_quads: Floats, displacements: Floats | None = None) -> Floats:
        moved = np.zeros(self._assembly.size) if displacements is None else displacements
        return self._assembly.gather([in_quads, *(wall.forces(moved) for wall in self._walls)])

    def _stiffnesses(self, moduli: Floats) -> list[Floats]:
        return [self.quads.stiffnesses(moduli), *(wall.stiffness[None] for wall in self._walls)]

    def loads(self, per_volume: Floats) -> Floats:
        """Turn each element's body force, in x and in z, into nodal loads."""
        return self._gather(self.quads.body_forces(per_volume))

    def elastic(self, bulk: Floats, shear: Floats, loads: Floats) -> AnalysisStage:
        """Solve a linear stage. `bulk` is each element's modulus in the plane, λ + G."""
        moduli = elastic_moduli(bulk, shear)
        displacements = self._assembly.factorised(self._stiffnesses(moduli))(loads)
        return AnalysisStage(displacements, (moduli @ self.quads.strains(displacements)[..., None])[..., 0])

    def release(self, soils: SoilMaterials) -> AnalysisStage:
        """The loads stay those that the initial stresses carry; what the soil can no longer hold is passed on.

        It uses a primal-dual interior-point method, since Newton's stalls on ground that cracks over a liquid.
        """
        law = ConicLaw(soils)
        quads = self.quads
        free = ~self._assembly.held
        loads = self._gather(quads.forces(soils.initial))
        moved = np.zeros(len(loads))
        bounded = np.zeros_like(law.origin)
        bounded[0] = np.maximum(law.origin[0], 10.0)
        flows = np.zeros((3, 2, len(law.strength)))
        flows[0] = (10.0 if soils.liquefied else 0.01) / _slacks(law, bounded)[0]
        for _ in range(ITERATIONS):
            strains = from_elements(quads.strains(moved))
            stresses = to_elements(law.stresses(bounded, strains))
            unbalance = (loads - self._gather(quads.forces(stresses), moved)) * free
            mismatch = law.mismatch(bounded, strains) - _on_the_stress(flows)
            slacks = _slacks(law, bounded)
            gap = float(cones.dot(slacks, flows).mean())
            residual = float(np.abs(unbalance).max())
            scale = 1 + np.abs(moved).max()
            is_balanced = residual < _UNBALANCE * np.abs(loads[free]).mean()
            if is_balanced and gap < _GAP * scale**2 and np.abs(mismatch).max() < 1e-5 * scale:
                return AnalysisStage(moved, stresses, residual)
            step = self._step(law, slacks, flows, unbalance, mismatch)
            moved = moved + step[0]
            bounded = bounded + step[1]
            flows = flows + step[2]
        raise NoEquilibrium(int(np.abs(unbalance).argmax()))

    def _step(self, law: ConicLaw, slacks: Floats, flows: Floats, unbalance: Floats, mismatch: Floats) -> list[Floats]:
        """Return the changes of the displacements, the bounded stresses and their flows, by Mehrotra's predictor and corrector."""
        quads = self.quads
        scaling = cones.Scaling(slacks, flows)
        barrier = scaling.inverse_square()
        compliance = barrier[:, :, 0] * (_SHEAR_ONLY[:, None] * _SHEAR_ONLY[None]) + barrier[:, :, 1]
        compliance[_DIAGONAL] += law.compliance
        stiffness = cones.inverse(compliance)
        moduli = stiffness * law.coupled[:, None] * law.coupled[None]
        moduli[_DIAGONAL] += law.linear
        solve = self._assembly.factorised(self._stiffnesses(moduli_to_elements(moduli)))

        def toward(target: Floats) -> tuple[Floats, Floats, Floats, Floats, float]:
            held_still = np.einsum("ijn,jn->in", stiffness, _on_the_stress(target) - mismatch)
            moved = solve(unbalance - self._gather(quads.forces(to_elements(law.coupled * held_still))))
            bounded = held_still + np.einsum("ijn,jn->in", stiffness, law.coupled * from_elements(quads.strains(moved)))
            slack = np.stack([_SHEAR_ONLY * bounded, bounded], axis=1)
            flow = target - np.einsum("ijkn,jkn->ikn", barrier, slack)
            return moved, bounded, flow, slack, min(cones.longest_step(slacks, slack), cones.longest_step(flows, flow))

        *_, flow, slack, share = toward(-flows)
        correction = -cones.product(scaling.apply(slack, inverse=True), scaling.apply(flow))
        correction[0] += max(1 - share, 0.2) ** 3 * cones.dot(slacks, flows).mean()
        *changes, _, share = toward(scaling.apply(cones.quotient(correction, scaling.point), inverse=True) - flows)
        return [min(0.97 * share, 1.0) * change for change in changes]


def _slacks(law: ConicLaw, bounded: Floats) -> Floats:
    """Return each point's two cones: that of its strength, and that of no tension."""
    slacks = np.stack([bounded, bounded], axis=1)
    slacks[0, 0] = law.strength
    return slacks


def _on_the_stress(flows: Floats) -> Floats:
    return np.asarray(_SHEAR_ONLY * flows[:, 0] + flows[:, 1])
