"""Posts and pier at Level 1: stresses by the seismic coefficient method (R2 6.4.1)."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from taishin import terms
from taishin.calc import OWN, Check, Motion, Step, computed, minimum
from taishin.calc.grouping import group_by
from taishin.concrete.cracked import CrackedStates, CrackedStresses
from taishin.concrete.detailing import short_lap_share
from taishin.concrete.plain import PlainForces, plain_quantities
from taishin.concrete.section import SectionInBending
from taishin.errors import NotComputable
from taishin.mechanics.arrays import Floats
from taishin.mechanics.frame import linear
from taishin.structures.pier.analysis.frame_model import PierFrame, PierPart, Station
from taishin.structures.pier.analysis.load_cases import PierLoadCase, PierLoads
from taishin.structures.pier.analysis.modal import SpectralResponse
from taishin.structures.pier.analysis.p_delta import stability_index
from taishin.structures.pier.analysis.section_forces import force_steps
from taishin.structures.pier.analysis.vibration import StaticApplicability
from taishin.structures.pier.checks.plain_body import REINFORCED_LEVELS, LoadedLevel, PlainBodyChecks
from taishin.structures.pier.checks.subjects import StressCheck, part_subject
from taishin.text import Text, join

QUANTITIES = {
    "concrete": Text("コンクリートの圧縮応力度", "concrete stress"),
    "bars": Text("鉄筋の応力度", "bar stress"),
    "shear": Text("せん断力", "shear force"),
}
TITLES = REINFORCED_LEVELS | QUANTITIES | plain_quantities(Motion.L1)
"""These are the titles of all that is checked at one section, by the last word of the id."""
_NEARLY_UNSTABLE = 0.99
"""This cap on the stability index keeps the loads finite on a structure that buckles under its own weight."""


@dataclass(frozen=True, eq=False)
class Level1Case:
    """A Level 1 case holds the checks of one load case, each at its worst section."""

    case: PierLoadCase
    coefficient: Step
    stresses: Sequence[StressCheck]
    forces: Floats
    """These are N, S and M as three rows, with a column for each station."""
    spectral: SpectralResponse | None = None

    @property
    def static_force(self) -> float:
        """This is the inertia above the slab by the seismic coefficient method, in kN."""
        return self.coefficient.value * self.case.loads.above(self.case.model.pier.underside, PierPart.PIER)[0]


class Level1Checks:
    """The Level 1 checks of one direction share their subjects and their allowable shears."""

    def __init__(self, model: PierFrame) -> None:
        self._model = model
        ref = model.pier.site.edition.clauses.pier_level1
        self._subjects = {
            (part, name): part_subject(model, part, Motion.L1, name, title, ref)
            for part in PierPart
            if any(station.part is part and not station.section.is_plain for station in model.stations)
            for name, title in QUANTITIES.items()
        }
        self._plain = PlainBodyChecks(model, Motion.L1) if model.has_plain_body else None
        self._allowable_shears: dict[tuple[SectionInBending, Step], Step] = {}

    def verify(
        self, cases: Sequence[PierLoadCase], methods: Mapping[PierLoads, StaticApplicability], by_modes: bool
    ) -> tuple[list[Level1Case], list[Check]]:
        """Return the cases that could be computed, and the checks of all. With no `methods` the period is not considered."""
        results = []
        checks = []
        for case in cases:
            try:
                spectral = SpectralResponse(case.loads, case.tied) if by_modes else None
                results.append(self._verify_case(case, methods.get(case.loads), spectral))
                checks += [stress.check for stress in results[-1].stresses]
            except NotComputable as error:
                subjects = [*self._subjects.values(), *(self._plain.subjects.values() if self._plain else ())]
                checks += [subject.not_checked(error.reason, case.label) for subject in subjects]
        return results, checks

    def _coefficient(self, loads: PierLoads, method: StaticApplicability | None) -> tuple[Step, float]:
        """Return the design seismic coefficient with P-Δ, and the factor by which P-Δ has raised it."""
        pier = self._model.pier
        motion = pier.site.motions[Motion.L1]
        k_h = motion.coefficient(motion.elastic_coefficient(method.vibration.period)) if method else motion.at_ground
        k_h = pier.sheet.adjustable(f"kh/{pier.id}/{self._model.axis}/L1", k_h)
        if method and (stability := stability_index(loads, method.vibration.period)):
            left = 1 - minimum(stability, _NEARLY_UNSTABLE)
            return computed(*terms.COEFFICIENT_WITH_P_DELTA, k_h / left, OWN), 1 / left.value
        return k_h, 1.0

    def _verify_case(
        self, case: PierLoadCase, method: StaticApplicability | None, spectral: SpectralResponse | None
    ) -> Level1Case:
        model = self._model
        k_h, growth = self._coefficient(case.loads, method)
        constant, unit = map(model.forces, linear(model.elastic[case.tied], case.constant, case.pattern))
        seismic = k_h.value * unit
        if spectral:
            # The modes' combination has no sign, so it takes that of the static push, or else the worse one.
            is_minor = np.abs(seismic[1:]) < 0.5 * spectral.forces[1:]
            seismic = np.copysign(growth * spectral.forces, unit.round(9) + 0.0)
            seismic[1:] = np.where(is_minor, np.copysign(seismic[1:], constant[1:]), seismic[1:])
        forces = constant + seismic
        cracked = _StationStresses(model.stations, forces)
        demands = {"concrete": cracked.concrete, "bars": cracked.bars, "shear": np.abs(forces[1])}

        def recorded(index: int) -> list[Step]:
            inertia = (seismic if spectral else unit)[:, index]
            return force_steps(case, model.stations[index], spectral or k_h, constant[:, index], inertia)

        stresses = []
        reinforced = {i: station for i, station in enumerate(model.stations) if not station.section.is_plain}
        for (part, name), subject in self._subjects.items():
            limits = {i: self._limit(name, s, forces[2, i]) for i, s in reinforced.items() if s.part is part}
            index = max(limits, key=lambda i: round(float(demands[name][i]) / limits[i].value, 9))
            station = model.stations[index]
            steps = recorded(index)
            demand = steps[1]
            neutral_axis = None
            if name != "shear":
                worked = cracked.worked(index, steps[0], steps[2])
                demand = worked.concrete if name == "concrete" else worked.bars
                neutral_axis = worked.neutral_axis
            check = subject.compare(demand, limits[index], join([case.label, station.label]))
            stresses.append(StressCheck(check, station, steps, neutral_axis))
        if self._plain:
            levels = (
                LoadedLevel(model.stations[i], forces[2, i], PlainForces(*recorded(i))) for i in self._plain.indices
            )
            stresses += self._plain.verify(case, levels)
        if method:
            doubt = None if spectral else method.doubt
            stresses = [replace(s, check=s.check.because(method.decision).unless_doubted(doubt)) for s in stresses]
        return Level1Case(case, k_h, stresses, forces, spectral)

    def _limit(self, name: str, station: Station, moment: float) -> Step:
        if name == "concrete":
            return station.section.concrete.allowable
        if name == "bars":
            allowable = station.section.steel.allowable
            share = short_lap_share([station.section])
            return computed("σ_sa", allowable.title, allowable.unit, share * allowable, OWN) if share else allowable
        key = (station.facing(moment), station.length)
        if key not in self._allowable_shears:
            self._allowable_shears[key] = key[0].allowable_shear(station.length)
        return self._allowable_shears[key]


class _StationStresses:
    """The stresses at every reinforced station, solved together for those that share a section."""

    def __init__(self, stations: Sequence[Station], forces: Floats) -> None:
        self.concrete, self.bars = np.zeros((2, len(stations)))
        self._solved: dict[int, tuple[CrackedStates, int]] = {}
        reinforced = (index for index, station in enumerate(stations) if not station.section.is_plain)
        for indices in group_by(reinforced, lambda index: stations[index].section).values():
            states = stations[indices[0]].facing(1).cracked.solve(forces[0, indices], forces[2, indices])
            self.concrete[indices] = states.concrete
            self.bars[indices] = states.bars
            self._solved |= {index: (states, place) for place, index in enumerate(indices)}

    def worked(self, index: int, axial: Step, moment: Step) -> CrackedStresses:
        """Record the working at one station."""
        states, place = self._solved[index]
        return states.worked(place, axial, moment)
