"""The lateral capacity of the posts or of the pier, its failure mode and its displacements (R2 6.5.1)."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from enum import Enum
from functools import cached_property

import numpy as np

from taishin import terms
from taishin.calc import (
    OWN,
    Decision,
    Ref,
    Step,
    computed,
    first_that_holds,
    measured,
    minimum,
    obtained,
    total,
)
from taishin.calc.steps import Term
from taishin.concrete.detailing import short_lap_share
from taishin.concrete.flexure import Flexure, MomentCurvaturePoints
from taishin.concrete.section import SectionInBending, ShearCapacity
from taishin.errors import NotComputable
from taishin.mechanics.frame.path import along_path, first_above_zero
from taishin.standards.river import piers
from taishin.standards.river.piers import FailureMode
from taishin.standards.road import ductility
from taishin.structures.pier.analysis.frame_model import PierPart, Station
from taishin.structures.pier.analysis.pushover import OverloadedSection, PierPushover, YieldedHinge
from taishin.structures.pier.analysis.section_forces import force_parts
from taishin.structures.pier.analysis.shaft import Shaft
from taishin.text import Text, advice, join

NO_YIELD_AT_CUT_OFF = Text("段落し部では塑性化を見込まない", "no yielding is allowed at a bar cut-off")
PUSHOVER = Text("プッシュオーバー解析", "pushover")
_BENDS_FIRST = Text(
    "せん断破壊型でも、せん断耐力に達する水平力が終局水平耐力を上回る場合は、小さい方の P_u を P_a とする。",
    "Where a member fails in shear only above its ultimate lateral strength, P_a is that lesser strength, P_u.",
)
_SHEAR = 1
_MOMENT = 2


class CrackingOrder(Enum):
    """A member is ductile only if it cracks before it reaches its ultimate strength."""

    BEFORE_ULTIMATE = Text("ひび割れ後も耐力が増す (Pc < Pu)", "stronger after cracking (Pc < Pu)")
    AT_PEAK = Text("ひび割れ時の耐力が終局耐力以上 (Pc ≥ Pu)", "no stronger after cracking (Pc ≥ Pu)")

    @property
    def label(self) -> Text:
        return self.value


@dataclass(frozen=True, eq=False)
class PierHinge:
    """A plastic hinge has the key points of its M-φ curve under the axial force at the ultimate state."""

    station: Station
    bending: SectionInBending
    flexure: Flexure
    points: MomentCurvaturePoints
    length: Step
    rotation_capacity: Step
    formed_at: tuple[float, float]
    """The hinge forms at this displacement and seismic coefficient."""
    peak_moment: Step


class LateralCapacity:
    """The lateral capacity (地震時保有水平耐力) of one part is read from its pushover, as recorded steps."""

    def __init__(self, push: PierPushover) -> None:
        self.push = push
        self.part = push.part
        self._case = push.case
        self._pier = push.case.model.pier
        self._edition = self._pier.site.edition
        self._at_ultimate = along_path(push.ultimate, push.forces)
        self._parts: dict[tuple[int, int], tuple[Step, Step]] = {}
        residual = f"{push.residual:.0e} kN"
        self._method = PUSHOVER + advice(f"（不つり合い力 {residual} 以下）", f" (unbalanced force below {residual})")
        self.hinges = [self._hinge(hinge) for hinge in sorted(push.hinges, key=lambda hinge: round(hinge.formed, 4))]
        self.critical = next(hinge for hinge in self.hinges if hinge.station is push.stations[push.critical.index])
        # Where all hinges form at once the curve is bilinear, and the hand formulas give what the solver does.
        at_ultimate = along_path(push.ultimate, push.coefficients)
        self._has_closed_form = not push.is_portal and self.hinges[0].formed_at[1] > (1 - 1e-4) * at_ultimate
        """A cantilever whose hinge forms at the ultimate state is worked by statics, and not read off the pushover."""
        self.lap_share = short_lap_share(station.section for station in push.stations)
        """Laps that are too short develop this share of the bars' strength."""
        self.ultimate_coefficient = self._ultimate_coefficient()
        self.peak_coefficient = self._peak_coefficient()
        """This is the most that the member passes on, to its own web and to what it stands on."""
        self.foot = self._pier.given.cap if push.is_portal else self.critical.station.elevation
        self.height = self._height_from(self.foot)
        self.flexural_weight = self._flexural_weight()
        strength = self.ultimate_coefficient * self.flexural_weight
        self.ultimate_strength = computed(*terms.ULTIMATE_LATERAL_STRENGTH, strength, self._ref)
        points = self.critical.points
        self.cracking_strength = self._strength(
            terms.CRACKING_LATERAL_STRENGTH, push.first_cracking(), points.cracking_moment
        )
        self.first_yield_strength = self._strength(
            terms.FIRST_YIELD_LATERAL_STRENGTH, push.first_yield(), points.first_yield_moment
        )
        self.yield_strength = computed(*terms.YIELD_LATERAL_STRENGTH, self.ultimate_strength, self._ref)
        self.yield_displacement, self.ultimate_displacement = self._displacements()
        weakest = max((h.points for h in self.hinges), key=lambda p: p.cracking_moment.value / p.ultimate_moment.value)
        self.cracking = first_that_holds(
            Text("ひび割れ耐力と終局耐力", "cracking against ultimate strength"),
            (weakest.cracking_moment < weakest.ultimate_moment, CrackingOrder.BEFORE_ULTIMATE),
            otherwise=CrackingOrder.AT_PEAK,
            ref=self._edition.clauses.pier_equation(4),
        )
        self.shear_station, self.shear, self.shear_demand, self.mode, at_shear_failure = self._failure_mode()
        if at_shear_failure and at_shear_failure > self.ultimate_coefficient:
            # It shears on the way to its peak, but a weaker web must not count as a stronger member.
            at_shear_failure = None
        self.coefficient = at_shear_failure or self.ultimate_coefficient
        """The member can carry this seismic coefficient."""
        self.weight = self._shear_weight() if at_shear_failure else self.flexural_weight
        held = self.coefficient * self.weight if at_shear_failure else self.ultimate_strength
        ref = self._edition.clauses.pier_equation(4)
        self.strength = computed("P_a", piers.CAPACITY, "kN", held, ref).because(self.mode)
        if self.mode.outcome is FailureMode.SHEAR and not at_shear_failure:
            self.strength = self.strength.noted(_BENDS_FIRST)

    @property
    def _ref(self) -> Ref:
        return ductility.PORTAL if self.push.is_portal else ductility.COLUMN

    @property
    def weighed_above(self) -> Station:
        """The equivalent weight is of the loads above this station."""
        in_shear = self.coefficient is not self.ultimate_coefficient
        if in_shear and self.shear_station.part is not PierPart.BEAM:
            return self.shear_station
        return self.push.stations[0] if self.push.is_portal else self.critical.station

    @property
    def is_ductile(self) -> bool:
        """A ductile member fails in flexure, is stronger after cracking, and yields at no bar cut-off or short lap."""
        if self.mode.outcome is not FailureMode.FLEXURE or self.cracking.outcome is CrackingOrder.AT_PEAK:
            return False
        return not (self.lap_share or any(hinge.station.cut_off for hinge in self.hinges))

    def within_short_laps(self, strength: Step) -> Step:
        """Short laps cannot yield, so the push ends where the first of them reaches its share of Mu."""
        if self.lap_share is None:
            return strength
        reached = min(map(self._coefficient_at_lap, range(len(self.push.stations))))
        title = Text("重ね継手が耐力に達する水平震度", "coefficient at which a lap reaches its strength")
        left = self._solved("k_hl", title, "", reached, [self.lap_share]) * self.weight
        title = Text("重ね継手長の不足を考慮した保有水平耐力", "lateral capacity with its short laps")
        return computed("P_a′", title, "kN", minimum(strength, left), OWN)

    def _coefficient_at_lap(self, index: int) -> float:
        """Return the seismic coefficient at which one section's short laps give way, or the last if they do not."""
        push = self.push
        share = short_lap_share([push.stations[index].section])
        if share is None:
            return float(push.coefficients[-1])
        axial, _, moments = push.forces[:, :, index].T
        strengths = [push.flexure(index, sense).ultimate(axial)[0] for sense in (1.0, -1.0)]
        excess = np.abs(moments) - share.value * np.where(moments >= 0, *strengths)
        if not (excess >= 0).any():
            return float(push.coefficients[-1])
        first = int(np.argmax(excess >= 0))
        span = slice(max(first - 1, 0), first + 1)
        return float(np.interp(0.0, excess[span], push.coefficients[span]))

    def _solved(self, symbol: str, title: Text, unit: str, value: float, more: Sequence[Step] = ()) -> Step:
        moments = (hinge.points.ultimate_moment for hinge in self.hinges)
        uses = [*moments, *more, *self._case.constant_steps, *self._case.loads.weight_steps]
        return obtained(symbol, title, unit, value, self._method, self._ref, uses)

    def _hinge(self, yielded: YieldedHinge) -> PierHinge:
        push = self.push
        station = self.push.stations[yielded.index]
        axial = self._at_ultimate[0, yielded.index]
        moment = push.forces[-1, 2, yielded.index]
        flexure = push.flexure(yielded.index, moment)
        if flexure.ultimate(axial)[0] <= 0:
            raise NotComputable(
                f"{station.label.ja} が軸力だけで耐力に達する。",
                f"The axial force alone exhausts {station.label.en}.",
            )
        how = join([self._method, station.label])
        points = flexure.key_points(
            obtained(*terms.ULTIMATE_AXIAL_FORCE_IN_HINGE, axial, how, None, self._case.constant_steps)
        )
        rotation = ductility.rotation_capacity(points.ultimate_curvature, points.yield_curvature, yielded.length)
        if station.cut_off:
            rotation = obtained(rotation.symbol, rotation.title, rotation.unit, 0.0, NO_YIELD_AT_CUT_OFF, OWN)
        formed = (
            float(along_path(yielded.formed, push.displacements)),
            float(along_path(yielded.formed, push.coefficients)),
        )
        return PierHinge(
            station,
            station.facing(moment),
            flexure,
            points,
            yielded.length,
            rotation,
            formed,
            flexure.peak_moment(points),
        )

    def _force_parts(self, index: int, row: int) -> tuple[Step, Step]:
        """Return a force's constant and unit parts, positive the way that it acts at the ultimate state."""
        if (index, row) not in self._parts:
            sign = np.sign(self._at_ultimate[row, index])
            constant = sign * self.push.constant[row, index]
            unit = sign * self.push.unit[row, index]
            station = self.push.stations[index]
            self._parts[index, row] = force_parts(self._case, station, row, constant=constant, unit=unit)
        return self._parts[index, row]

    def _ultimate_coefficient(self) -> Step:
        push = self.push
        if self._has_closed_form:
            constant, unit = self._force_parts(push.critical.index, _MOMENT)
            return computed(*terms.ULTIMATE_COEFFICIENT, (self.critical.points.ultimate_moment - constant) / unit)
        return self._solved(*terms.ULTIMATE_COEFFICIENT, float(along_path(push.ultimate, push.coefficients)))

    def _peak_coefficient(self) -> Step:
        if self._has_closed_form:
            constant, unit = self._force_parts(self.push.critical.index, _MOMENT)
            return computed(*terms.COEFFICIENT_AT_PEAK_MOMENT, (self.critical.peak_moment - constant) / unit, OWN)
        # By virtual work, with the constant loads' moments as they are before any hinge forms.
        indices = [self.push.stations.index(hinge.station) for hinge in self.hinges]
        spent = float(np.sign(self._at_ultimate[2, indices]) @ self.push.constant[2, indices])
        gained = total(hinge.peak_moment - hinge.points.ultimate_moment for hinge in self.hinges)
        whole = sum(hinge.points.ultimate_moment.value for hinge in self.hinges)
        left = measured(*terms.SEISMIC_HINGE_MOMENTS, max(whole - max(spent, 0.0), 0.1 * whole))
        return computed(*terms.COEFFICIENT_AT_PEAK_MOMENT, self.ultimate_coefficient * (1 + gained / left), OWN)

    @cached_property
    def peak_ratios(self) -> dict[Shaft | None, Step]:
        """Each member's shear grows by the peak moment over Mu of its own hinges, and by no less than that of all."""

        def ratio(hinges: Sequence[PierHinge]) -> Step:
            peaks = total(h.peak_moment for h in hinges)
            ultimates = total(h.points.ultimate_moment for h in hinges)
            return computed(*terms.PEAK_MOMENT_OVER_MU, peaks / ultimates, OWN)

        whole = ratio(self.hinges)
        ratios = {}
        for shaft in dict.fromkeys(station.shaft for station in self.push.stations):
            hinges = [hinge for hinge in self.hinges if hinge.station.shaft is shaft]
            ratios[shaft] = max(whole, ratio(hinges), key=lambda step: step.value) if hinges else whole
        return ratios

    @property
    def peak_ratio(self) -> Step:
        return max(self.peak_ratios.values(), key=lambda step: step.value)

    @cached_property
    def peak_strength(self) -> Step:
        """This is the greatest lateral force, for `weight`. A member that shears before it yields reaches no more."""
        if self.coefficient is not self.ultimate_coefficient:
            return self.strength
        return computed(*terms.PEAK_LATERAL_STRENGTH, self.peak_coefficient * self.weight, OWN)

    def _height_from(self, foot: float) -> Step:
        return measured(*terms.FOOT_TO_LINE_OF_INERTIA, self._case.loads.inertia_line - foot)

    def _flexural_weight(self) -> Step:
        moment = self._case.loads.above(self.foot, self.part)[1]
        how = Text(f"重量 × 高さの和、EL {self.foot:.2f} より上", f"sum of weight × height, above EL {self.foot:.2f}")
        first_moment = obtained(*terms.MOMENT_OF_WEIGHTS_ABOVE_HINGE, moment, how, None, self._case.loads.weight_steps)
        return computed(*terms.PIER_EQUIVALENT_WEIGHT, first_moment / self.height, OWN)

    def _shear_weight(self) -> Step:
        level = self.foot if self.shear_station.part is PierPart.BEAM else self.shear_station.elevation
        how = Text(f"重量の和、EL {level:.2f} より上", f"sum of the weights, above EL {level:.2f}")
        weight = self._case.loads.above(level - 1e-6, self.part)[0]
        return obtained(*terms.PIER_EQUIVALENT_WEIGHT, weight, how, OWN, self._case.loads.weight_steps)

    def _strength(self, strength: Term, coefficient: float, moment: Step) -> Step:
        how = Text("弾性解析で最初の断面が達する時", "when the first section reaches it, elastically")
        title = strength.title + Text("に相当する水平震度", ", as a seismic coefficient")
        reached = obtained(f"k_h{strength.symbol[2:]}", title, "", coefficient, how, self._ref, [moment])
        return computed(*strength, reached * self.flexural_weight, self._ref)

    def _displacements(self) -> tuple[Step, Step]:
        push = self.push
        hinge = self.critical
        how = Text(
            "降伏剛性による骨組解析（基礎の変位を除く）",
            "frame analysis at the yield stiffness, without the foundation's movement",
        )
        stiffness = [hinge.points.first_yield_moment, hinge.points.first_yield_curvature]
        per_unit = obtained(*terms.UNIT_DISPLACEMENT, push.per_unit, how, self._ref, stiffness)
        elastic = self.ultimate_coefficient * per_unit
        # A lean against the push is not counted, as it would shorten δy and so raise the ductility.
        lean = max(push.at_rest, 0.0)
        if lean > 1e-3 * elastic.value:
            elastic = obtained(*terms.LEAN_UNDER_CONSTANT_LOADS, lean, how, OWN, self._case.constant_steps) + elastic
        at_yield = computed(*terms.YIELD_DISPLACEMENT, elastic, self._ref)
        if self._has_closed_form and (arm := push.critical.arm):
            return at_yield, ductility.ultimate_displacement(at_yield, hinge.rotation_capacity, arm, hinge.length)
        reached = float(along_path(push.ultimate, push.displacements)) - push.at_rest + lean
        capacities = [hinge.rotation_capacity for hinge in self.hinges]
        ultimate = self._solved("δ_u", ductility.ULTIMATE_DISPLACEMENT, "mm", max(reached, at_yield.value), capacities)
        return at_yield, ultimate

    @cached_property
    def deep_span(self) -> Step | None:
        """This is the shear span of a pier that is taken as a deep beam, and otherwise None."""
        deep = self._pier.materials.options.deep_beam and self.part is PierPart.PIER
        return self._height_from(self._pier.given.bottom).named("a") if deep else None

    def shear_at(self, coefficient: float) -> float:
        """Return the elastic shear at `shear_station` under a seismic coefficient."""
        constant, unit = self._force_parts(self.push.stations.index(self.shear_station), _SHEAR)
        return constant.value + coefficient * unit.value

    def _failure_mode(self) -> tuple[Station, ShearCapacity, Step, Decision[FailureMode], Step | None]:
        """Every section is compared, each under its own shear when the hinges are at their greatest moments."""
        push = self.push
        capacities = [
            s.facing(self._at_ultimate[2, i]).shear_capacity(self._case.motion, s.length, self.deep_span)
            for i, s in enumerate(push.stations)
        ]
        excess = np.abs(push.forces[:, 1]) - [capacity.monotonic.value for capacity in capacities]
        if (excess[0] >= 0).any():
            raise OverloadedSection(push.stations[int(np.argmax(excess[0]))])
        failures = np.array([first_above_zero(column) for column in excess.T])
        shears = np.abs(self._at_ultimate[1])
        fails = failures.min() < push.ultimate
        at_peak = shears * [self.peak_ratios[station.shaft].value for station in push.stations]
        if self._has_closed_form:
            at_peak = np.abs(push.constant[1] + self.peak_coefficient.value * push.unit[1])
        usage = at_peak / [capacity.monotonic.value for capacity in capacities]
        if usage.max() <= 1:
            usage = at_peak / [capacity.cyclic.value for capacity in capacities]
        index = int(np.argmin(failures.round(9)) if fails else np.argmax(usage.round(9)))
        station = push.stations[index]
        capacity = capacities[index]
        constant, unit = self._force_parts(index, _SHEAR)
        if self._has_closed_form:
            demand = computed(*terms.SHEAR_AT_PEAK_STRENGTH, constant + self.peak_coefficient * unit, OWN)
        else:
            # The peak on the way, since a section can unload as hinges form.
            most = max(shears[index], *np.abs(push.forces[: int(push.ultimate) + 1, 1, index]))
            at_ultimate = self._solved(*terms.SHEAR_WITH_HINGES_AT_MU, most)
            demand = computed(*terms.SHEAR_AT_PEAK_STRENGTH, self.peak_ratios[station.shaft] * at_ultimate, OWN)
        demand = demand.noted(join(filter(None, [demand.note, station.label])))
        mode = piers.failure_mode(self._edition, demand, capacity.cyclic, capacity.monotonic)
        if mode.outcome is not FailureMode.SHEAR or not (fails or self._has_closed_form):
            coefficient = None
        elif failures[index] <= min(hinge.formed for hinge in push.hinges) or not fails:
            coefficient = computed(*terms.COEFFICIENT_AT_SHEAR_FAILURE, (capacity.monotonic - constant) / unit)
        else:
            reached = float(along_path(failures[index], push.coefficients))
            coefficient = self._solved(*terms.COEFFICIENT_AT_SHEAR_FAILURE, reached, [capacity.monotonic])
        return station, capacity, demand, mode, coefficient
