"""Posts and pier at Level 2 by nonlinear time history (R2 5.2; 頭首工 12.7.1)."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from taishin import terms
from taishin.calc import OWN, Basis, Check, Motion, Step, Subject, computed, maximum, measured, minimum, obtained, total
from taishin.calc.checks import COLLAPSES, MOST_DUCTILITY
from taishin.errors import NotComputable
from taishin.mechanics.arrays import Floats
from taishin.mechanics.frame import FrameSystem, linear
from taishin.mechanics.frame.history import Oscillator, TimeHistory, shake
from taishin.mechanics.frame.reduction import rayleigh
from taishin.mechanics.waves.thinning import thinned
from taishin.site.waves import Waves
from taishin.standards.road import H24_V, ductility, piles
from taishin.structures.pier.analysis.frame_model import PierFrame, PierPart, Station
from taishin.structures.pier.analysis.modal import MODES, FoundationForces, ModalAnalysis
from taishin.structures.pier.analysis.p_delta import lost_share
from taishin.structures.pier.checks.level2 import Level2Case, Level2Checks
from taishin.structures.pier.checks.level2 import subjects as static_subjects
from taishin.text import Text, join

HISTORY = Text("非線形時刻歴応答解析", "nonlinear time history")
QUANTITIES = {"ductility": Text("応答塑性率", "ductility demand"), "shear": Text("せん断力", "shear force")}
_PLASTIC = Text("塑性変位の最大値", "peak plastic displacement")
_REF = H24_V.clause()
_LONGEST_STEP, _STEPS_IN_A_PERIOD, _CHUNK = 0.005, 40, 8000


def subjects(model: PierFrame, motion: Motion) -> dict[tuple[PierPart, str], Subject]:
    pier, static = model.pier, static_subjects(model, motion)
    return {
        (part, name): Subject(
            f"{pier.id}.{part}.{model.axis}.{motion}.{name}", join([f"{pier.id} " + part.label(pier.terms), model.axis.label, title]),
            part.component(pier.terms), motion, pier.site.edition.clauses.method,
        ) if name in QUANTITIES else static[part, name]
        for part in model.yielding_parts
        for name, title in (QUANTITIES | {"residual": Text("", "")}).items()
    }  # fmt: skip


@dataclass(frozen=True, eq=False)
class WavePeaks:
    """Of one wave."""

    ductilities: Floats
    shears: Floats
    plastic: Mapping[PierPart, tuple[float, float]]
    """The sway that each part's hinges add, in mm: at its greatest, and at the end."""
    handed: Floats
    sway: tuple[list[float], list[float]]
    loops: Mapping[int, tuple[list[float], list[float]]]
    energy_error: float


class TimeHistoryCase:
    """One load case under every wave. Its stiffnesses and limits are those of the static case."""

    def __init__(self, static: Level2Case, waves: Waves) -> None:
        assert static.responses is not None and static.lead is not None
        self.static, self.case, self.waves, self._responses = static, static.case, waves, static.responses
        model, stiffness = self.case.model, static.responses[static.lead].capacity.push.stiffness
        self._model, self.hinged = model, [index for index, station in enumerate(model.stations) if station.hinge]
        frame = model.built(stiffness, self.case.tied)
        for station in self.stations:
            frame.hinge(station.element, station.at, station.facing(1).flexure(self.case.motion).capacity)
        system = FrameSystem(frame)
        self.modal = ModalAnalysis(self.case.loads, system, yields=True)
        self._constant, unit = map(model.forces, linear(system, self.case.constant, self.case.loads.pattern))
        # A hinge is as strong as it is under the axial force that comes with its moment when the posts yield.
        swing = static.responses[static.lead].capacity.ultimate_coefficient.value if model.is_portal else 0.0
        if static.elastic:
            swing = min(swing, static.elastic.value)
        self.axial = self._constant[0, self.hinged, None] + swing * (unit[0] * np.sign(unit[2]))[
            self.hinged, None
        ] * np.array([1, -1])
        strengths = np.array(
            [
                [
                    float(s.facing(sense).flexure(self.case.motion).ultimate(axial[side])[0])
                    for side, sense in enumerate((1, -1))
                ]
                for s, axial in zip(self.stations, self.axial, strict=True)
            ]
        )
        if (
            np.abs(self._constant[2, self.hinged])
            >= strengths[np.arange(len(strengths)), (self._constant[2, self.hinged] < 0).astype(int)]
        ).any() or not strengths.all():
            raise NotComputable(
                "軸力の変動を考慮すると、常時の荷重だけで曲げ耐力に達する断面があります。",
                "With its axial force varying, a section is exhausted by the constant loads alone.",
            )
        reduced, self._turned = self.modal.reduced, self.modal.reduced.turned()
        self._of_hinges = np.array([model.forces(state) for state in self._turned]).transpose(1, 2, 0)
        self.spans = [self._shear_span(station) for station in self.stations]
        self.member_stiffness = np.array(
            [
                3 * frame.beams[s.element].bending_stiffness / span
                for s, span in zip(self.stations, self.spans, strict=True)
            ]
        )
        self.factors = rayleigh(reduced.omega, self.modal.damping, self._weights)
        self.oscillator = Oscillator(
            reduced.omega, reduced.participation, reduced.coordinates(self._turned), reduced.locked_in(self._turned),
            self._constant[2, self.hinged], strengths, self.member_stiffness, *self.factors,
        )  # fmt: skip
        if warning := waves.sampling_warning(float(reduced.periods[0])):
            model.pier.sheet.warn(warning)
        longest = min(_LONGEST_STEP, float(reduced.periods[0]) / _STEPS_IN_A_PERIOD)
        self.peaks = [
            self._peaks(
                shake(self.oscillator, self.case.sense * r.values, r.step, min(math.ceil(r.step / longest - 1e-9), 10))
            )
            for r in waves.records
        ]

    @cached_property
    def stations(self) -> list[Station]:
        return [self._model.stations[index] for index in self.hinged]

    @property
    def _weights(self) -> Floats:
        """The first mode always anchors the damping; the mode that gathers the rest never does."""
        ratios = self.modal.reduced.mass_ratios[:MODES].copy()
        ratios[0] = 2.0
        return ratios

    def _shear_span(self, station: Station) -> float:
        if station.hinge_length:
            return station.length.value / 2
        top = (
            self.case.loads.inertia_line
            if station.part is PierPart.PIER or self._model.posts_act_alone
            else self._model.pier.deck_level
        )
        return max(top - station.elevation, station.facing(1).depth.value / 2, 0.2)

    @cached_property
    def _sways(self) -> tuple[Floats, Floats]:
        """Of the line of inertia against the foundation, in mm: for a unit of each mode, and of each hinge's rotation."""
        model, line = self._model, self.case.loads.inertia_line
        probe = (
            model.deck_sway(model.pier.shares((None, None)), line) - model.frame.arm(model.base, 0.0, line).x
        ) * 1000.0
        modes, hinges = (
            np.array([probe.of(state.displacements) for state in states])
            for states in (self.modal.reduced.shapes, self._turned)
        )
        return modes, hinges

    @cached_property
    def _modal_shears(self) -> Floats:
        return self.modal.reduced.of_modes(lambda state: self._model.forces(state)[1])

    def _peaks(self, history: TimeHistory) -> WavePeaks:
        yielded, turns = history.yielded, history.rotations
        rates = np.diff(turns, axis=0, prepend=0.0) / history.step
        states, shares = (
            np.hstack([history.strained, turns + self.factors[1] * rates]),
            np.hstack([self._modal_shears, self._of_hinges[1][:, yielded]]),
        )
        shears = np.max(
            [
                np.abs(states[start : start + _CHUNK] @ shares.T + self._constant[1]).max(axis=0)
                for start in range(0, len(states), _CHUNK)
            ],
            axis=0,
        )
        handed = self.modal.handed @ history.strained.T
        plastic = {}
        for part in self._model.yielding_parts:
            added = turns @ (
                self._sways[1][yielded] * [self.stations[h].part.yields_with is part for h in yielded.tolist()]
            )
            # Posts that are not tied lean alone, and the mean of their tops would hide that.
            alone = len(self._model.tops) if part is PierPart.POST and not self.case.tied else 1
            plastic[part] = (
                alone * float(np.abs(added).max()),
                alone * abs(float(added[-max(round(1 / history.step), 1) :].mean())),
            )
        thin = max(len(turns) // 4000, 1)
        loops = {
            h: (
                (turns[::thin, n] + history.moments[::thin, n] / self.member_stiffness[h])[moved].tolist(),
                history.moments[::thin, n][moved].tolist(),
            )
            for n, h in enumerate(yielded.tolist())
            for moved in [history.moments[::thin, n] != 0]
        }
        # A foundation is pushed one way at a time; a symmetric pier was run one way only, so it takes both.
        toward = (
            np.abs(handed).max(axis=1)
            if self.case.loads.is_symmetric
            else np.append((self.case.sense * handed[:2]).max(axis=1), np.abs(handed[2]).max())
        )
        return WavePeaks(
            history.ductilities,
            shears,
            plastic,
            toward,
            thinned(history.step, history.elastic @ self._sways[0] + turns @ self._sways[1][yielded]),
            loops,
            history.energy_error,
        )

    @cached_property
    def _method(self) -> Text:
        error = f"{max(peak.energy_error for peak in self.peaks):.0e}"
        return HISTORY + Text(f"（エネルギーの誤差 {error} 以下）", f" (energy balanced to {error})")

    @cached_property
    def _uses(self) -> list[Step]:
        return [
            self.waves.strength,
            *self.modal.uses,
            *self.case.constant_steps,
            *(hinge.points.ultimate_moment for r in self._responses.values() for hinge in r.capacity.hinges),
        ]

    def _mean(self, symbol: str, title: Text, unit: str, values: Sequence[float]) -> Step:
        each = [
            obtained(
                f"{symbol}{',' if '_' in symbol else '_'}{n}",
                title + Text(f"（第{n}波）", f", wave {n}"),
                unit,
                value,
                self._method,
                _REF,
                self._uses,
            )
            for n, value in enumerate(values, 1)
        ]
        return computed(symbol, title + Text("の平均", ", mean of the waves"), unit, total(each) / len(each), _REF)

    @property
    def yields(self) -> bool:
        return any(peak.ductilities.max() > 1 for peak in self.peaks)

    @cached_property
    def handed(self) -> FoundationForces:
        """With the overstrength of the static method, where anything yields."""
        found = self.modal.handing(
            np.mean([peak.handed for peak in self.peaks], axis=0),
            self._method + Text("、各波の最大値の平均", ", mean of the waves' peaks"),
            self._uses,
        )
        if not self.yields:
            return found
        most = max(map(self._overshoot, self._model.yielding_parts), key=lambda step: step.value)
        force, moment = (
            computed(step.symbol, step.title, step.unit, piles.OVERSTRENGTH * most * step, OWN)
            for step in (found.force, found.moment)
        )
        return FoundationForces(force, moment, found.on_gate)

    def _overshoot(self, part: PierPart) -> Step:
        """The hinges are cut off at Mu, where a section may first reach more, though no more than it would elastically."""
        own = [h for h, station in enumerate(self.stations) if station.part.yields_with is part]
        reached = float(np.mean([peak.ductilities[own].max() for peak in self.peaks]))
        demand = obtained("μ_r", QUANTITIES["ductility"], "", max(reached, 1.0), self._method, _REF, self._uses)
        title = Text("Mu を超える曲げモーメントによる割増し", "increase for moments above Mu")
        return computed("c_M", title, "", minimum(self._responses[part].capacity.peak_ratio, demand), OWN)

    def _leaning(self, part: PierPart) -> Step | None:
        capacity = self._responses[part].capacity
        if not (plastic := float(np.mean([peak.plastic[part][0] for peak in self.peaks]))):
            return None
        added = obtained("δ_p", _PLASTIC, "mm", plastic, self._method, _REF, self._uses)
        return lost_share(capacity, capacity.yield_displacement + added)

    def _limit(self, hinge: int, side: int, alpha: Step) -> Step:
        station, title = self.stations[hinge], Text("許容塑性率（回転角）", "allowable ductility, in rotation")
        facing = station.facing(1 - 2 * side)
        axial = obtained(
            *terms.AXIAL_FORCE,
            self.axial[hinge, side],
            join([Text("骨組解析", "frame analysis"), station.label]),
            uses=self.case.constant_steps,
        )
        points = facing.flexure(self.case.motion).key_points(axial)
        if station.cut_off or points.cracking_moment >= points.ultimate_moment:
            why = (
                Text("段落し部では塑性化を見込まない", "no yielding is allowed at a bar cut-off")
                if station.cut_off
                else Text("Mc ≥ Mu", "Mc ≥ Mu")
            )
            return obtained("μ_a", title, "", 1.0, why, OWN, [points.ultimate_moment])
        span, pier = measured("h", Text("せん断スパン", "shear span"), "m", self.spans[hinge]), self._model.pier
        length = station.hinge_length or pier.sheet.adjustable(
            f"Lp/{pier.id}/{station.part}/{self._model.axis}", ductility.hinge_length(span, facing.depth)
        )
        stiffness = obtained(
            *terms.ROTATIONAL_STIFFNESS_OF_MEMBER,
            self.member_stiffness[hinge],
            "3·EI/h",
            OWN,
            [span, points.first_yield_moment, points.first_yield_curvature],
        )
        at_yield = computed("θ_y", Text("降伏回転角", "yield rotation"), "rad", points.ultimate_moment / stiffness, OWN)
        capacity = ductility.rotation_capacity(points.ultimate_curvature, points.yield_curvature, length)
        return computed(
            "μ_a",
            title,
            "",
            1 + capacity / (alpha * at_yield),
            pier.site.edition.clauses.pier_equation(5).but(Basis.OWN),
        )

    def verify(self, rules: Level2Checks) -> list[Check]:
        wanted, checks, label = subjects(self._model, self.case.motion), list[Check](), self.case.label
        # Each wave's peak may lie either way, and is set against the lesser of the two limits.
        demands = np.array([peak.ductilities.max(axis=1) for peak in self.peaks])
        shears = np.array([peak.shears for peak in self.peaks])
        self.worst_hinges: dict[PierPart, int] = {}
        for part in self._model.yielding_parts:
            own = [h for h, station in enumerate(self.stations) if station.part.yields_with is part]
            yielded = [h for h in own if demands[:, h].max() > 1]
            found, lost = {}, self._leaning(part)
            for hinge in yielded or [max(own, key=lambda h: round(demands[:, h].mean(), 7))]:
                sides = [side for side in (0, 1) if any(peak.ductilities[hinge, side] > 1 for peak in self.peaks)] or [
                    int(self.peaks[0].ductilities[hinge].argmax())
                ]
                limit = min((self._limit(hinge, side, rules.alpha) for side in sides), key=lambda step: step.value)
                demand = self._mean("μ_r", QUANTITIES["ductility"], "", demands[:, hinge].tolist())
                found[hinge] = wanted[part, "ductility"].compare(
                    _with_p_delta(demand, lost), limit, join([label, self.stations[hinge].label])
                )
            self.worst_hinges[part] = max(found, key=lambda hinge: round(found[hinge].ratio or 0.0, 7))
            bent = [
                found[self.worst_hinges[part]].or_collapse(MOST_DUCTILITY),
                self._residual(wanted[part, "residual"], part, rules, lost),
            ]
            if lost and lost >= 1:
                bent = [check.subject.failed(COLLAPSES, label).because(lost) for check in bent]
            checks += [bent[0], self._shear(wanted[part, "shear"], part, shears, bool(yielded)), bent[1]]
        return [check.unless_doubted(self.waves.doubt) for check in checks]

    def _shear(self, subject: Subject, part: PierPart, shears: Floats, yields: bool) -> Check:
        """Once a member has yielded, its concrete takes the reduction for reversed loading."""
        limits = {}
        deep = self._responses[part].capacity.deep_span
        for index, station in enumerate(self._model.stations):
            if station.part.yields_with is part:
                both = [
                    station.facing(sense).shear_capacity(self.case.motion, station.length, deep) for sense in (1, -1)
                ]
                limits[index] = min(
                    (capacity.cyclic if yields else capacity.monotonic for capacity in both),
                    key=lambda step: step.value,
                )
        index = max(limits, key=lambda i: round(shears[:, i].mean() / limits[i].value, 7))
        shear = self._mean("S", QUANTITIES["shear"], "kN", shears[:, index].tolist())
        return subject.compare(
            computed("S_d", QUANTITIES["shear"], "kN", self._overshoot(part) * shear, OWN) if yields else shear,
            limits[index],
            join([self.case.label, self._model.stations[index].label]),
        )

    def _residual(self, subject: Subject, part: PierPart, rules: Level2Checks, lost: Step | None) -> Check:
        greatest, last = (self._mean(symbol, title, "mm", [peak.plastic[part][n] for peak in self.peaks]) for n, (symbol, title) in enumerate((
            ("δ_p", _PLASTIC), ("δ_e", Text("加振後に残る変位", "displacement left after the shaking")),
        )))  # fmt: skip
        residual = computed(*terms.RESIDUAL_DISPLACEMENT, maximum(rules.residual_factor * greatest, last), OWN)
        return rules.residual_check(
            subject, self._responses[part].capacity, _with_p_delta(residual, lost), self.case.label
        )


def _with_p_delta(response: Step, lost: Step | None) -> Step:
    """The history itself has no P-Δ. A displacement grows as the square of what is left of the strength shrinks."""
    if lost is None or lost >= 1:
        return response
    title = response.title + Text("（P-Δ 効果を含む）", ", with P-Δ")
    return computed(response.symbol, title, response.unit, response / (1 - lost) ** 2, OWN)
