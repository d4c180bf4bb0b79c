"""A pier's nonlinear time history (時刻歴応答解析) under each wave. Numbers only."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass

import numpy as np

from taishin.calc import Step
from taishin.errors import NotComputable
from taishin.mechanics.arrays import Floats
from taishin.mechanics.frame import FrameSystem, linear
from taishin.mechanics.frame.history import Oscillator, TimeHistory, integrate_history
from taishin.mechanics.frame.reduction import rayleigh
from taishin.mechanics.waves.thinning import thinned
from taishin.site.waves import Waves
from taishin.structures.pier.analysis.capacity import LateralCapacity
from taishin.structures.pier.analysis.frame_model import PierPart, Station
from taishin.structures.pier.analysis.modal import MODES, ModalAnalysis

_LONGEST_STEP = 0.005
_STEPS_IN_A_PERIOD = 40
_CHUNK = 2000


@dataclass(frozen=True, eq=False)
class WavePeaks:
    """These are the peaks of the response to one wave, with its curves for the figures."""

    ductilities: Floats
    shears: Floats
    plastic: Mapping[PierPart, tuple[float, float]]
    """Each part's hinges add this sway, in mm: at its greatest, and at the end."""
    body_forces: Floats
    """A plain body has at each station its greatest shear, and its greatest moment of either sign, as three rows."""
    base_forces: Floats
    sway: tuple[list[float], list[float]]
    loops: Mapping[int, tuple[list[float], list[float]]]
    """Each hinge that yielded has the rotations of its member, and its moments."""
    energy_error: float


class PierTimeHistory:
    """One load case is run under every wave, with the stiffness that the frame has as `lead` yields."""

    def __init__(self, lead: LateralCapacity, elastic: Step, waves: Waves) -> None:
        self.case = case = lead.push.case
        self.waves = waves
        model = case.model
        hinged = [index for index, station in enumerate(model.stations) if station.hinge]
        self.stations = [model.stations[index] for index in hinged]
        frame = model.copy_frame(lead.push.stiffness, case.tied)
        for station in self.stations:
            frame.hinge(station.element, station.at, station.flexure(1, case.motion).capacity)
        system = FrameSystem(frame)
        self.modal = ModalAnalysis(case.loads, system, yields=True)
        constant, unit = map(model.forces, linear(system, case.constant, case.loads.pattern))
        # A hinge is as strong as it is under the axial force that comes with its moment when the posts yield.
        k_h = min(lead.ultimate_coefficient.value, elastic.value) if model.is_portal else 0.0
        swing = k_h * (unit[0] * np.sign(unit[2]))[hinged]
        self.axial = constant[0, hinged, None] + np.outer(swing, (1, -1))
        strengths = self._strengths(constant[2, hinged])
        self.spans = [self._shear_span(station) for station in self.stations]
        self.member_stiffness = (
            np.array([3 * frame.beams[s.element].bending_stiffness for s in self.stations]) / self.spans
        )

        reduced = self.modal.reduced
        turned = reduced.unit_hinge_states()
        self.constant_forces = constant
        self._modal_forces = reduced.modal_responses(model.forces).reshape(*constant.shape, -1)
        self._hinge_forces = np.stack([model.forces(state) for state in turned], axis=-1)
        probe = model.relative_sway(model.pier.shares((None, None)), case.loads.inertia_line) * 1000.0
        self._modal_sways = np.array([probe.of(state.displacements) for state in reduced.shapes])
        self._hinge_sways = np.array([probe.of(state.displacements) for state in turned])
        # The first mode always anchors the damping; the mode that gathers the rest never does.
        self.factors = rayleigh(reduced.omega, self.modal.damping, np.append(2.0, reduced.mass_ratios[1:MODES]))
        self.oscillator = Oscillator(
            reduced.omega, reduced.participation, reduced.coordinates(turned), reduced.hinge_stiffnesses(turned),
            constant[2, hinged], strengths, self.member_stiffness, *self.factors,
        )  # fmt: skip
        period = float(reduced.periods[0])
        if warning := waves.sampling_warning(period):
            model.pier.sheet.warn(warning)
        longest = min(_LONGEST_STEP, period / _STEPS_IN_A_PERIOD)
        self.peaks: list[WavePeaks] = []
        for record in waves.records:
            substeps = min(math.ceil(record.step / longest - 1e-9), 10)
            self.peaks.append(
                self._peaks(integrate_history(self.oscillator, case.sense * record.values, record.step, substeps))
            )

    @property
    def yields(self) -> bool:
        return any(peak.ductilities.max() > 1 for peak in self.peaks)

    def hinges_of(self, part: PierPart) -> list[int]:
        return [hinge for hinge, station in enumerate(self.stations) if station.part.yields_with is part]

    def _strengths(self, moments: Floats) -> Floats:
        """Return each hinge's Mu of either sign, which its moment under the constant loads must not reach."""
        strengths = np.zeros_like(self.axial)
        for hinge, station in enumerate(self.stations):
            for side, sense in enumerate((1, -1)):
                strengths[hinge, side] = station.flexure(sense, self.case.motion).ultimate(self.axial[hinge, side])[0]
        if (np.abs(moments) >= np.where(moments < 0, strengths[:, 1], strengths[:, 0])).any() or not strengths.all():
            raise NotComputable(
                "軸力の変動を考慮すると、常時の荷重だけで曲げ耐力に達する断面がある。",
                "With its axial force varying, a section is exhausted by the constant loads alone.",
            )
        return strengths

    def _shear_span(self, station: Station) -> float:
        if station.hinge_length:
            return station.length.value / 2
        return max(self.case.loads.load_level(station.part) - station.elevation, station.facing(1).depth.value / 2, 0.2)

    def _peaks(self, history: TimeHistory) -> WavePeaks:
        forces = self.modal.unit_forces @ history.viscoelastic.T
        base_forces = np.abs(forces).max(axis=1)
        # A foundation is pushed one way at a time; a symmetric pier was run one way only, so it takes both.
        if not self.case.loads.is_symmetric:
            base_forces[:2] = (self.case.sense * forces[:2]).max(axis=1)
        sway = history.elastic @ self._modal_sways + history.rotations @ self._hinge_sways[history.yielded]
        shears = self._extremes(history, 1).max(axis=0)
        moments = self._extremes(history, 2) if self.case.model.has_plain_body else np.zeros((2, len(shears)))
        return WavePeaks(
            ductilities=history.ductilities,
            shears=shears,
            body_forces=np.vstack([shears, moments]),
            plastic={part: self._plastic_sway(history, part) for part in self.case.model.yielding_parts},
            base_forces=base_forces,
            sway=thinned(history.step, sway),
            loops=dict(self._loops(history)),
            energy_error=history.energy_error,
        )

    def _extremes(self, history: TimeHistory, row: int) -> Floats:
        """Return the greatest of one section force at each station, and the greatest of its opposite."""
        rates = np.diff(history.rotations, axis=0, prepend=0.0) / history.step
        states = np.hstack([history.viscoelastic, history.rotations + self.factors[1] * rates])
        shares = np.hstack([self._modal_forces[row], self._hinge_forces[row][:, history.yielded]])
        chunks = (states[start : start + _CHUNK] for start in range(0, len(states), _CHUNK))
        forces = (shares @ chunk.T for chunk in chunks)
        greatest = np.max([(chunk.max(axis=1), -chunk.min(axis=1)) for chunk in forces], axis=0)
        return np.asarray(greatest + np.outer((1, -1), self.constant_forces[row]))

    def _plastic_sway(self, history: TimeHistory, part: PierPart) -> tuple[float, float]:
        sway = history.rotations @ (self._hinge_sways[history.yielded] * np.isin(history.yielded, self.hinges_of(part)))
        last_second = sway[-max(round(1 / history.step), 1) :]
        # Posts that are not tied lean alone, and the mean of their tops would hide that.
        alone = len(self.case.model.tops) if part is PierPart.POST and not self.case.tied else 1
        return alone * float(np.abs(sway).max()), alone * abs(float(last_second.mean()))

    def _loops(self, history: TimeHistory) -> Iterator[tuple[int, tuple[list[float], list[float]]]]:
        stride = max(len(history.rotations) // 4000, 1)
        for column, hinge in enumerate(history.yielded.tolist()):
            moments = history.moments[::stride, column]
            rotations = history.rotations[::stride, column] + moments / self.member_stiffness[hinge]
            yield hinge, (rotations[moments != 0].tolist(), moments[moments != 0].tolist())
