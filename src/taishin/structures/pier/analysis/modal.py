"""A pier's modes with their damping, and its Level 1 response by their spectra."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from taishin import terms
from taishin.calc import Motion, Step, default, obtained
from taishin.mechanics.arrays import Floats
from taishin.mechanics.frame import FrameLoads, FrameSystem
from taishin.mechanics.frame.reduction import ReducedFrame, complete_quadratic
from taishin.standards import irrigation
from taishin.standards.river.motions import damping_factor, period_step
from taishin.structures.pier.analysis.load_cases import PierLoads
from taishin.structures.pier.analysis.pressures import gate_inertia
from taishin.text import Text

MODES = 10
SPECTRAL = Text("応答スペクトル法 (CQC)", "response spectrum method (CQC)")


@dataclass(frozen=True)
class FoundationForces:
    """A dynamic analysis finds these forces that the pier passes to its foundation."""

    force: Step
    moment: Step
    on_gate: Step
    """This is the seismic coefficient where the leaf hangs."""


class ModalAnalysis:
    """A modal analysis holds the frame's first modes and the damping of each."""

    def __init__(self, loads: PierLoads, system: FrameSystem, yields: bool) -> None:
        """With `yields` the hinges spend energy themselves, so the members take the lower damping."""
        self.loads = loads
        self.model = loads.model
        pier = self.model.pier
        self.reduced = ReducedFrame(system, [*loads.masses, self.model.slab_mass], MODES)
        members = default(*terms.DAMPING_OF_MEMBERS, irrigation.pier_damping(yields), irrigation.DAMPING_REF)
        ground = irrigation.foundation_damping(pier.site.classification.ground.outcome, pier.support.is_spread)
        foundation = default(*terms.DAMPING_OF_PIER_FOUNDATION, ground, irrigation.DAMPING_REF)
        members = pier.sheet.adjustable(f"damping/members/{'L2' if yields else 'L1'}", members, 0, 0.3)
        foundation = pier.sheet.adjustable("damping/foundation", foundation, 0, 0.3)
        self.dampings = [members, foundation]
        self.damping = members.value + (foundation.value - members.value) * self.reduced.spring_share()
        """Each mode's damping is weighted by strain energy."""
        self.uses = [*self.dampings, *pier.support.springs[self.model.axis].steps, *loads.weight_steps]

    @cached_property
    def unit_forces(self) -> Floats:
        """The rows are the inertia above the slab, its moment and the leaf's coefficient, for a unit of each mode."""
        model = self.model
        pier = model.pier
        reduced = self.reduced
        unit_loads = (FrameLoads([(probe, 1.0)]) for probe, _ in reduced.masses[:-1])
        arms = np.array([model.frame.resultant(load, 0.0, pier.underside) for load in unit_loads])
        force = arms[:, 0] @ reduced.inertia_forces[:-1]
        moment = -arms[:, 2] @ reduced.inertia_forces[:-1]
        level = max((spread.centroid for spread in gate_inertia(pier, self.loads.state)), default=pier.given.cap)
        shafts = [n for n, element in enumerate(model.elements) if element.middle.shaft]
        nearest = min(shafts, key=lambda n: abs(model.elements[n].top - level))
        at_leaf = np.array([model.frame.beams[nearest].end.x.of(shape.displacements) for shape in reduced.shapes])
        return np.array([force, moment, at_leaf * reduced.omega**2 / pier.site.loads.gravity.value])

    def recorded(self, values: Floats, method: Text, uses: list[Step]) -> FoundationForces:
        """Record as steps the three values of a response, in the order of `unit_forces`."""
        ref = self.model.pier.site.edition.clauses.method
        return FoundationForces(
            force=obtained(*terms.INERTIA_ABOVE_SLAB, values[0], method, ref, uses),
            moment=obtained(*terms.INERTIA_MOMENT_ABOUT_SLAB, values[1], method, ref, uses),
            on_gate=obtained(*terms.RESPONSE_COEFFICIENT_AT_LEAF, values[2], method, ref, uses),
        )


class SpectralResponse:
    """The Level 1 response by the response spectrum method (応答スペクトル法) gives forces that have no sign."""

    def __init__(self, loads: PierLoads, tied: bool) -> None:
        self.modal = modal = ModalAnalysis(loads, loads.model.elastic[tied], yields=False)
        site = loads.model.pier.site
        reduced = modal.reduced
        how = Text("ひずみエネルギー比例", "weighted by strain energy")
        self.spectra: list[Step] = []
        for period, ratio in zip(reduced.periods.tolist(), modal.damping.tolist(), strict=True):
            damping = obtained(*terms.DAMPING_OF_MODE, ratio, how, irrigation.DAMPING_REF, modal.dampings)
            factor = damping_factor(site.edition, damping)
            self.spectra.append(site.motions[Motion.L1].spectrum(period_step(period), factor))
        amplitudes = reduced.participation * np.array([step.value / 100 for step in self.spectra]) / reduced.omega**2
        self.uses = [*self.spectra[:3], *modal.uses]
        by_mode = reduced.modal_responses(loads.model.forces) * amplitudes
        self.forces = complete_quadratic(by_mode, reduced.omega, modal.damping).reshape(3, -1)
        combined = complete_quadratic(modal.unit_forces * amplitudes, reduced.omega, modal.damping)
        self.base_forces = modal.recorded(combined, SPECTRAL, self.uses)
