"""Posts and pier at Level 1: stresses by the seismic coefficient method (R2 6.4.1)."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from taishin.calc import OWN, Basis, Check, Expr, Motion, Step, Subject, computed, minimum, obtained
from taishin.concrete.section import ConcreteSection, SectionInBending
from taishin.mechanics.arrays import Floats
from taishin.mechanics.frame import linear
from taishin.mechanics.section import cracked_stresses
from taishin.standards.road import H24_IV, materials
from taishin.structures.pier.analysis.frame_model import PierFrame, PierPart, Station
from taishin.structures.pier.analysis.load_cases import PierLoadCase
from taishin.structures.pier.analysis.modal import SPECTRAL, SpectralResponse
from taishin.structures.pier.analysis.p_delta import elastic_index
from taishin.structures.pier.analysis.vibration import StaticApplicability
from taishin.text import Text, join

QUANTITIES = {
    "concrete": Text("コンクリートの圧縮応力度", "concrete stress"),
    "bars": Text("鉄筋の応力度", "bar stress"),
    "shear": Text("せん断力", "shear force"),
}
FRAME_ANALYSIS = Text("骨組解析", "frame analysis")
_FORCES = (
    ("N", Text("軸力", "axial force"), "kN"),
    ("S", Text("せん断力", "shear force"), "kN"),
    ("M", Text("曲げモーメント", "bending moment"), "kN·m"),
)
_NEARLY_UNSTABLE = 0.99
"""Keeps the loads finite on a structure that buckles under its own weight."""
_CRACKED = Text("コンクリートの引張を無視した断面の弾性計算", "elastic section with no tension in the concrete")
_CRACKED_REF = H24_IV.clause().but(Basis.SECOND_HAND)


@dataclass(frozen=True, eq=False)
class StressCheck:
    check: Check
    station: Station
    forces: Sequence[Step]
    """N, S and M."""


@dataclass(frozen=True, eq=False)
class Level1Case:
    case: PierLoadCase
    coefficient: Step
    found: Sequence[StressCheck]
    spectral: SpectralResponse | None = None

    @property
    def static_force(self) -> float:
        return self.coefficient.value * self.case.loads.above(self.case.model.pier.underside, PierPart.PIER)[0]


def subjects(model: PierFrame) -> dict[tuple[PierPart, str], Subject]:
    pier, axis = model.pier, model.axis
    return {
        (part, name): Subject(
            f"{pier.id}.{part}.{axis}.L1.{name}",
            join([f"{pier.id} " + part.label(pier.terms), axis.label, title]),
            part.component(pier.terms),
            Motion.L1,
            pier.site.edition.clauses.pier_level1,
        )
        for part in PierPart
        if any(station.part is part for station in model.stations)
        for name, title in QUANTITIES.items()
    }


class Level1Checks:
    """What the load cases of one direction share."""

    def __init__(self, model: PierFrame) -> None:
        self._model, self._subjects = model, subjects(model)
        self._allowable_shears: dict[tuple[SectionInBending, Step], Step] = {}

    def verify(
        self, case: PierLoadCase, method: StaticApplicability | None, spectral: SpectralResponse | None = None
    ) -> Level1Case:
        """With no `method`, the period is not considered and the ground's own coefficient acts."""
        model, motion = self._model, self._model.pier.site.motions[Motion.L1]
        k_h = motion.coefficient(motion.elastic_coefficient(method.vibration.period)) if method else motion.at_ground
        k_h = model.pier.sheet.adjustable(f"kh/{model.pier.id}/{model.axis}/L1", k_h)
        growth = 1.0
        if method and (index_of_lean := elastic_index(case.loads, method.vibration.period)):
            left = 1 - minimum(index_of_lean, _NEARLY_UNSTABLE)
            title = Text("P-Δ 効果を含む設計水平震度", "design seismic coefficient with P-Δ")
            k_h, growth = computed("k′_h", title, "", k_h / left, OWN), 1 / left.value
        constant, unit = (
            model.forces(state) for state in linear(model.elastic[case.tied], case.constant, case.pattern)
        )
        # The modes' combination has no sign, so it takes that of the static push.
        shaken = np.copysign(growth * spectral.forces, unit.round(9) + 0.0) if spectral else k_h.value * unit
        if spectral:
            shaken[1:] = np.where(
                np.abs(unit[1:]) * k_h.value < 0.5 * spectral.forces[1:],
                np.copysign(shaken[1:], constant[1:]),
                shaken[1:],
            )
        forces = constant + shaken
        demands = _stresses(model.stations, forces) | {"shear": np.abs(forces[1])}
        found = []
        for (part, name), subject in self._subjects.items():
            limits = {
                i: self._limit(name, station, forces[2, i])
                for i, station in enumerate(model.stations)
                if station.part is part
            }
            index = max(limits, key=lambda i: round(float(demands[name][i]) / limits[i].value, 9))
            station = model.stations[index]
            steps = _force_steps(
                case, station, spectral or k_h, constant[:, index], (shaken if spectral else unit)[:, index]
            )
            demand = (
                steps[1]
                if name == "shear"
                else _stress_step(name, station, demands[name][index], steps, forces[2, index])
            )
            check = subject.compare(demand, limits[index], join([case.label, station.label]))
            found.append(
                StressCheck(
                    check.because(method.decision).unless_doubted(None if spectral else method.doubt)
                    if method
                    else check,
                    station,
                    steps,
                )
            )
        return Level1Case(case, k_h, found, spectral)

    def _limit(self, name: str, station: Station, moment: float) -> Step:
        if name != "shear":
            return station.section.concrete.allowable if name == "concrete" else station.section.steel.allowable
        key = (station.facing(moment), station.length)
        if key not in self._allowable_shears:
            self._allowable_shears[key] = key[0].allowable_shear(station.length)
        return self._allowable_shears[key]


def _stresses(stations: Sequence[Station], forces: Floats) -> dict[str, Floats]:
    by_section: dict[ConcreteSection, list[int]] = {}
    for index, station in enumerate(stations):
        by_section.setdefault(station.section, []).append(index)
    concrete, bars = np.zeros((2, len(stations)))
    for indices in by_section.values():
        facing = stations[indices[0]].facing(1)
        found = cracked_stresses(
            facing.shape, facing.bars, materials.MODULAR_RATIO.value, forces[0, indices], forces[2, indices]
        )
        concrete[indices], bars[indices] = (
            found.concrete / 1000,
            np.maximum(found.bar_tension, found.bar_compression) / 1000,
        )
    return {"concrete": concrete, "bars": bars}


def _force_steps(
    case: PierLoadCase, station: Station, shaking: Step | SpectralResponse, constant: Floats, unit: Floats
) -> list[Step]:
    """`unit` is for a coefficient of 1, or else the modes' whole response."""
    steps, clauses = [], case.model.pier.site.edition.clauses
    for (symbol, title, units), fixed, per_unit in zip(_FORCES, constant, unit, strict=True):
        sign = (
            -1.0
            if symbol != "N" and fixed + (shaking.value if isinstance(shaking, Step) else 1.0) * per_unit < 0
            else 1.0
        )
        parts = force_parts(case, station, symbol, sign * fixed, sign * per_unit)
        if isinstance(shaking, Step):
            shaken: Expr = shaking * parts[1]
        else:
            words = Text("慣性力による", "") + title + Text("", " from inertia")
            shaken = obtained(f"{symbol}_E", words, units, parts[1].value, SPECTRAL, clauses.method, shaking.uses)
        steps.append(computed(symbol, title, units, parts[0] + shaken, clauses.inertia).noted(station.label))
    return steps


def force_parts(case: PierLoadCase, station: Station, symbol: str, constant: float, unit: float) -> tuple[Step, Step]:
    """A section force under the constant loads, and under the inertia at a coefficient of 1."""
    _, title, units = next(force for force in _FORCES if force[0] == symbol)
    where = join([FRAME_ANALYSIS, station.label])
    return (
        obtained(
            f"{symbol}_0",
            Text("死荷重・静水圧・土圧による", "") + title + Text("", " from dead load, water and earth"),
            units,
            round(constant, 4),
            where,
            None,
            case.constant_steps,
        ),
        obtained(
            f"{symbol}_1",
            Text("水平震度 1 の慣性力による", "") + title + Text("", " from inertia at a coefficient of 1"),
            units,
            round(unit, 4),
            where,
            None,
            case.loads.weight_steps,
        ),
    )


def _stress_step(name: str, station: Station, value: float, forces: Sequence[Step], moment: float) -> Step:
    facing = station.facing(moment)
    uses = [forces[0], forces[2], facing.depth, facing.steel_area, materials.MODULAR_RATIO]
    return obtained(
        "σ_c" if name == "concrete" else "σ_s", QUANTITIES[name], materials.STRESS, value, _CRACKED, _CRACKED_REF, uses
    )
