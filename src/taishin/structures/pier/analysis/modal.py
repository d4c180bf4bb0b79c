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
INERTIA = (
    Text("床版より上の慣性力", "inertia above the slab"),
    Text("その床版底面まわりのモーメント", "its moment about the slab's underside"),
)


@dataclass(frozen=True)
class FoundationForces:
    """What a dynamic analysis finds that the pier hands on."""

    force: Step
    moment: Step
    on_gate: Step
    """The seismic coefficient where the leaf hangs."""


class ModalAnalysis:
    def __init__(self, loads: PierLoads, system: FrameSystem, yields: bool) -> None:
        """With `yields` the hinges spend energy themselves, so the members take the lower damping."""
        self.loads, self.model, pier = loads, loads.model, loads.model.pier
        self.gravity = pier.site.loads.gravity.value
        slab = self.model.base.moved(dy=pier.mount.thickness / 2).x, pier.mount.weight.value / self.gravity
        self.reduced = ReducedFrame(system, [*loads.masses, slab], MODES)
        members = default(*terms.DAMPING_OF_MEMBERS, irrigation.pier_damping(yields), irrigation.DAMPING_REF)
        ground = irrigation.foundation_damping(pier.site.classification.ground.outcome, pier.mount.is_spread)
        self.dampings = [
            pier.sheet.adjustable(f"damping/members/{'L2' if yields else 'L1'}", members, 0, 0.3),
            pier.sheet.adjustable(
                "damping/foundation",
                default("h_f", Text("基礎の減衰定数", "damping of the foundation"), "", ground, irrigation.DAMPING_REF),
                0,
                0.3,
            ),
        ]
        self.damping = (
            self.dampings[0].value + (self.dampings[1].value - self.dampings[0].value) * self.reduced.spring_share()
        )
        """Of each mode, weighted by strain energy."""
        self.uses = [*self.dampings, *pier.mount.springs[self.model.axis].steps, *loads.weight_steps]

    @cached_property
    def handed(self) -> Floats:
        """For a unit of each mode: the inertia above the slab, its moment, and the coefficient at the leaf."""
        model, pier, reduced = self.model, self.model.pier, self.reduced
        arms = np.array(
            [model.frame.resultant(FrameLoads([(probe, 1.0)]), 0.0, pier.underside) for probe, _ in reduced.masses[:-1]]
        )
        force, moment = arms[:, 0] @ reduced.inertia_forces[:-1], -arms[:, 2] @ reduced.inertia_forces[:-1]
        level = max((spread.centroid for spread in gate_inertia(pier, self.loads.state)), default=pier.given.cap)
        shafts = [n for n, element in enumerate(model.elements) if element.middle.shaft]
        nearest = min(shafts, key=lambda n: abs(model.elements[n].top - level))
        at_leaf = np.array([model.frame.beams[nearest].end.x.of(shape.displacements) for shape in reduced.shapes])
        return np.array([force, moment, at_leaf * reduced.omega**2 / self.gravity])

    def handing(self, values: Floats, method: Text, uses: list[Step]) -> FoundationForces:
        names = (
            ("H_I", INERTIA[0], "kN"),
            ("M_I", INERTIA[1], "kN·m"),
            ("k_G", Text("扉体の位置の応答震度", "response coefficient at the leaf"), ""),
        )
        return FoundationForces(
            *(
                obtained(*name, value, method, self.model.pier.site.edition.clauses.method, uses)
                for name, value in zip(names, values.tolist(), strict=True)
            )
        )


class SpectralResponse:
    def __init__(self, loads: PierLoads, tied: bool) -> None:
        self.modal = modal = ModalAnalysis(loads, loads.model.elastic[tied], yields=False)
        site, reduced = loads.model.pier.site, modal.reduced
        title, how = (
            Text("モード減衰定数", "damping of the mode"),
            Text("ひずみエネルギー比例", "weighted by strain energy"),
        )
        self.spectra = [
            site.motions[Motion.L1].spectrum(
                period_step(period),
                damping_factor(
                    site.edition, obtained("h", title, "", damping, how, irrigation.DAMPING_REF, modal.dampings)
                ),
            )
            for period, damping in zip(reduced.periods.tolist(), modal.damping.tolist(), strict=True)
        ]
        amplitudes = reduced.participation * np.array([step.value / 100 for step in self.spectra]) / reduced.omega**2
        self.uses = [*self.spectra[:3], *modal.uses]
        self.forces = complete_quadratic(
            reduced.of_modes(loads.model.forces) * amplitudes, reduced.omega, modal.damping
        ).reshape(3, -1)
        self.handed = modal.handing(
            complete_quadratic(modal.handed * amplitudes, reduced.omega, modal.damping), SPECTRAL, self.uses
        )
