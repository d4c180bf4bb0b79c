"""Posts and pier at Level 2 by nonlinear time history (R2 5.2; 頭首工 12.7.1)."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property
from itertools import product

import numpy as np

from taishin import terms
from taishin.calc import OWN, Basis, Check, Motion, Step, Subject, computed, maximum, measured, minimum, obtained, total
from taishin.calc.checks import COLLAPSES, MOST_DUCTILITY
from taishin.concrete.detailing import limited_by_detailing, short_lap_share
from taishin.concrete.plain import PlainForces
from taishin.concrete.section import SectionInBending
from taishin.site.waves import Waves
from taishin.standards.road import H24_V, ductility, piles
from taishin.structures.pier.analysis.capacity import NO_YIELD_AT_CUT_OFF
from taishin.structures.pier.analysis.frame_model import PierFrame, PierPart, Station
from taishin.structures.pier.analysis.modal import FoundationForces
from taishin.structures.pier.analysis.p_delta import p_delta_share
from taishin.structures.pier.analysis.section_forces import FRAME_ANALYSIS, solved_forces
from taishin.structures.pier.analysis.time_history import PierTimeHistory
from taishin.structures.pier.checks.level2 import PAST_THE_RANGE, Level2Case, Level2Checks, level2_subjects
from taishin.structures.pier.checks.plain_body import LoadedLevel, PlainBodyChecks
from taishin.structures.pier.checks.subjects import part_subject
from taishin.text import Text, advice, join

HISTORY = Text("非線形時刻歴応答解析", "nonlinear time history")
QUANTITIES = {"ductility": terms.HINGE_DUCTILITY_DEMAND.title, "shear": terms.SECTION_SHEAR.title}
_REF = H24_V.clause()


def history_subjects(model: PierFrame, motion: Motion) -> dict[tuple[PierPart, str], Subject]:
    """Each part has its ductility and its shear, and shares its residual displacement with the static method."""
    static = level2_subjects(model, motion)
    subjects = {}
    for part in model.yielding_parts:
        for name, title in QUANTITIES.items():
            subjects[part, name] = part_subject(
                model, part, motion, name, title, model.pier.site.edition.clauses.method
            )
        subjects[part, "residual"] = static[part, "residual"]
    return subjects


class TimeHistoryCase(PierTimeHistory):
    """A load case is verified by the mean of its waves' peaks, with the stiffnesses and limits of the static case."""

    def __init__(self, static: Level2Case, waves: Waves) -> None:
        assert static.lead is not None and static.elastic is not None
        super().__init__(static.lead, static.elastic, waves)
        self.static = static
        self._model = self.case.model
        self._capacities = {part: response.capacity for part, response in static.yielding.items()}
        self.worst_hinges: dict[PierPart, int] = {}
        """`verify` finds the hinge that governs each part."""
        self.hinge_checks: list[tuple[Check, SectionInBending, float]] = []
        """It also keeps each hinge's own check of ductility, with its section and its axial force."""
        self.by_deep_beam: set[str] = set()
        """These are the ids of the checks of shear that would fail without the deep-beam rule."""

    @cached_property
    def _method(self) -> Text:
        error = f"{max(peak.energy_error for peak in self.peaks):.0e}"
        return HISTORY + advice(f"（エネルギーの誤差 {error} 以下）", f" (energy balanced to {error})")

    def _solved(self, symbol: str, title: Text, unit: str, value: float) -> Step:
        return obtained(symbol, title, unit, value, self._method, _REF, self._uses)

    @cached_property
    def _uses(self) -> list[Step]:
        moments = (hinge.points.ultimate_moment for capacity in self._capacities.values() for hinge in capacity.hinges)
        return [self.waves.strength, *self.modal.uses, *self.case.constant_steps, *moments]

    def _mean(self, symbol: str, title: Text, unit: str, values: Sequence[float]) -> Step:
        stem = symbol + ("," if "_" in symbol else "_")
        waves = [
            self._solved(f"{stem}{n}", title + Text(f"（第{n}波）", f", wave {n}"), unit, value)
            for n, value in enumerate(values, 1)
        ]
        return computed(symbol, title + Text("の平均", ", mean of the waves"), unit, total(waves) / len(waves), _REF)

    @cached_property
    def base_forces(self) -> FoundationForces:
        """The foundation takes the mean peaks, with the overstrength of the static method where anything yields."""
        method = self._method + Text("、各波の最大値の平均", ", mean of the waves' peaks")
        mean = self.modal.recorded(np.mean([peak.base_forces for peak in self.peaks], axis=0), method, self._uses)
        if not self.yields:
            return mean
        most = max(map(self._overshoot, self._model.yielding_parts), key=lambda step: step.value)
        force = computed(*terms.INERTIA_ABOVE_SLAB, piles.OVERSTRENGTH * most * mean.force, OWN)
        moment = computed(*terms.INERTIA_MOMENT_ABOUT_SLAB, piles.OVERSTRENGTH * most * mean.moment, OWN)
        return replace(mean, force=force, moment=moment)

    def _overshoot(self, part: PierPart) -> Step:
        """The hinges are cut off at Mu, where a section may first reach more, though no more than it would elastically."""
        reached = float(np.mean([peak.ductilities[self.hinges_of(part)].max() for peak in self.peaks]))
        demand = self._solved(*terms.HINGE_DUCTILITY_DEMAND, min(max(reached, 1.0), MOST_DUCTILITY))
        if reached > MOST_DUCTILITY:
            demand = demand.noted(PAST_THE_RANGE)
        return computed(*terms.INCREASE_ABOVE_MU, minimum(self._capacities[part].peak_ratio, demand), OWN)

    def _lost_to_p_delta(self, part: PierPart) -> Step | None:
        capacity = self._capacities[part]
        if not (plastic := float(np.mean([peak.plastic[part][0] for peak in self.peaks]))):
            return None
        return p_delta_share(capacity, capacity.yield_displacement + self._solved(*terms.PEAK_PLASTIC_SWAY, plastic))

    def _allowable_ductility(self, hinge: int, side: int, alpha: Step) -> Step:
        """Return a hinge's allowable ductility in rotation; `side` is 0 for a positive moment, and 1 for a negative."""
        station = self.stations[hinge]
        facing = station.facing(1 - 2 * side)
        where = join([FRAME_ANALYSIS, station.label])
        axial = obtained(*terms.AXIAL_FORCE, self.axial[hinge, side], where, uses=self.case.constant_steps)
        points = facing.flexure(self.case.motion).key_points(axial)
        if share := short_lap_share([station.section]):
            return computed(*terms.ALLOWABLE_HINGE_DUCTILITY, share, OWN)
        if station.cut_off or points.cracking_moment >= points.ultimate_moment:
            why = NO_YIELD_AT_CUT_OFF if station.cut_off else Text("Mc ≥ Mu", "Mc ≥ Mu")
            return obtained(*terms.ALLOWABLE_HINGE_DUCTILITY, 1.0, why, OWN, [points.ultimate_moment])
        span = measured("h", Text("せん断スパン", "shear span"), "m", self.spans[hinge])
        pier = self._model.pier
        key = f"Lp/{pier.id}/{station.part}/{self._model.axis}"
        length = station.hinge_length or pier.sheet.adjustable(key, ductility.hinge_length(span, facing.depth))
        uses = [span, points.first_yield_moment, points.first_yield_curvature]
        stiffness = obtained(*terms.ROTATIONAL_STIFFNESS_OF_MEMBER, self.member_stiffness[hinge], "3·EI/h", OWN, uses)
        at_yield = computed(*terms.YIELD_ROTATION_OF_HINGE, points.ultimate_moment / stiffness, OWN)
        capacity = ductility.rotation_capacity(points.ultimate_curvature, points.yield_curvature, length)
        ref = pier.site.edition.clauses.pier_equation(5).but(Basis.OWN)
        allowable = computed(*terms.ALLOWABLE_HINGE_DUCTILITY, 1 + capacity / (alpha * at_yield), ref)
        return limited_by_detailing(allowable, [facing], alpha)

    def verify(self, rules: Level2Checks) -> list[Check]:
        """Check each part's ductility, shear and residual displacement."""
        subjects = history_subjects(self._model, self.case.motion)
        checks = []
        for part in self._model.yielding_parts:
            lost = self._lost_to_p_delta(part)
            rotation = self._check_ductility(subjects[part, "ductility"], part, rules.alpha, lost)
            residual = self._check_residual(subjects[part, "residual"], part, rules, lost)
            if lost and lost >= 1:
                rotation = rotation.subject.failed(COLLAPSES, self.case.label).because(lost)
                residual = residual.subject.failed(COLLAPSES, self.case.label).because(lost)
            checks += [rotation, self._check_shear(subjects[part, "shear"], part), residual]
        if rules.plain:
            checks += self._check_plain_body(rules.plain)
        if rules.light:
            checks.append(rules.light.verify(self.case, self._forces_on_joint))
        return [check.unless_doubted(self.waves.doubt) for check in checks]

    def _forces_on_joint(self, station: Station) -> PlainForces:
        """Return the peak shear on a level of a body that has bars, whose moment its hinges see to."""
        index = self._model.stations.index(station)
        axial, _, moment = solved_forces(
            station, self.constant_forces[:, index], FRAME_ANALYSIS, self.case.constant_steps
        )
        shear = self._mean(*terms.SECTION_SHEAR, [float(peak.shears[index]) for peak in self.peaks])
        if any(peak.ductilities[self.hinges_of(PierPart.PIER)].max() > 1 for peak in self.peaks):
            shear = computed("S_d", QUANTITIES["shear"], "kN", self._overshoot(PierPart.PIER) * shear, OWN)
        return PlainForces(axial, shear, moment)

    def _check_plain_body(self, rules: PlainBodyChecks) -> list[Check]:
        """Each level takes its peak shear together with its peak moment of either sign."""
        peaks = np.maximum(np.mean([peak.body_forces for peak in self.peaks], axis=0), 0.0)
        method = self._method + Text("、各波の最大値の平均", ", mean of the waves' peaks")
        growth = self._overshoot(PierPart.POST) if self.yields else None
        levels = []
        for index, (row, sense) in product(rules.indices, ((1, 1), (2, -1))):
            station = self._model.stations[index]
            values = (self.constant_forces[0, index], peaks[0, index], peaks[row, index])
            axial, *lateral = solved_forces(station, values, method, self._uses)
            if growth:
                lateral = [computed(f"{f.symbol}_d", f.title, f.unit, growth * f, OWN) for f in lateral]
            levels.append(LoadedLevel(station, sense, PlainForces(axial, *lateral)))
        checked = rules.verify(self.case, levels)
        return [*(level.check for level in checked), rules.check_residual(self.case, checked)]

    def _check_ductility(self, subject: Subject, part: PierPart, alpha: Step, lost: Step | None) -> Check:
        """Each wave's peak may lie either way, and is set against the lesser of the two limits."""
        demands = np.array([peak.ductilities.max(axis=1) for peak in self.peaks])
        hinges = self.hinges_of(part)
        yielded = [hinge for hinge in hinges if demands[:, hinge].max() > 1]
        checks = {}
        lapped = [hinge for hinge in hinges if short_lap_share([self.stations[hinge].section])]
        for hinge in (yielded or [max(hinges, key=lambda hinge: round(demands[:, hinge].mean(), 7))]) + lapped:
            sides = [side for side in (0, 1) if any(peak.ductilities[hinge, side] > 1 for peak in self.peaks)]
            sides = sides or [int(self.peaks[0].ductilities[hinge].argmax())]
            limit = min((self._allowable_ductility(hinge, side, alpha) for side in sides), key=lambda step: step.value)
            demand = _with_p_delta(self._mean(*terms.HINGE_DUCTILITY_DEMAND, demands[:, hinge].tolist()), lost)
            checks[hinge] = subject.compare(demand, limit, join([self.case.label, self.stations[hinge].label]))
            for side in sides:
                self.hinge_checks.append(
                    (checks[hinge], self.stations[hinge].facing(1 - 2 * side), self.axial[hinge, side])
                )
        self.worst_hinges[part] = max(checks, key=lambda hinge: round(checks[hinge].ratio or 0.0, 7))
        return checks[self.worst_hinges[part]].or_collapse(MOST_DUCTILITY)

    def _check_shear(self, subject: Subject, part: PierPart) -> Check:
        """Once a member has yielded, its concrete takes the reduction for reversed loading."""
        yields = any(peak.ductilities[self.hinges_of(part)].max() > 1 for peak in self.peaks)
        shears = np.array([peak.shears for peak in self.peaks])
        deep = self._capacities[part].deep_span

        def limit(station: Station, span: Step | None) -> Step:
            both = (station.facing(sense).shear_capacity(self.case.motion, station.length, span) for sense in (1, -1))
            return min((c.cyclic if yields else c.monotonic for c in both), key=lambda step: step.value)

        stations = enumerate(self._model.stations)
        limits = {index: limit(station, deep) for index, station in stations if station.part.yields_with is part}
        index = max(limits, key=lambda i: round(shears[:, i].mean() / limits[i].value, 7))
        shear = self._mean(*terms.SECTION_SHEAR, shears[:, index].tolist())
        if yields:
            shear = computed("S_d", QUANTITIES["shear"], "kN", self._overshoot(part) * shear, OWN)
        if deep and shear > limit(self._model.stations[index], None):
            self.by_deep_beam.add(subject.id)
        return subject.compare(shear, limits[index], join([self.case.label, self._model.stations[index].label]))

    def _check_residual(self, subject: Subject, part: PierPart, rules: Level2Checks, lost: Step | None) -> Check:
        greatest = self._mean(*terms.PEAK_PLASTIC_SWAY, [peak.plastic[part][0] for peak in self.peaks])
        last = self._mean(*terms.SWAY_LEFT_AFTER_SHAKING, [peak.plastic[part][1] for peak in self.peaks])
        residual = computed(*terms.RESIDUAL_DISPLACEMENT, maximum(rules.residual_factor * greatest, last), OWN)
        return rules.check_residual(subject, self._capacities[part], _with_p_delta(residual, lost), self.case.label)


def _with_p_delta(response: Step, lost: Step | None) -> Step:
    """The history itself has no P-Δ. A displacement grows as the square of what is left of the strength shrinks."""
    if lost is None or lost >= 1:
        return response
    title = response.title + Text("（P-Δ 効果を含む）", ", with P-Δ")
    return computed(response.symbol, title, response.unit, response / (1 - lost) ** 2, OWN)
