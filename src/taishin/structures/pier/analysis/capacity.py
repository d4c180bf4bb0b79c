"""The lateral capacity of the posts or of the pier, its failure mode and its displacements (R2 6.5.1)."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from enum import Enum
from functools import cached_property

import numpy as np

from taishin import terms
from taishin.calc import OWN, Decision, Ref, Step, computed, first_that_holds, measured, obtained, total
from taishin.concrete.flexure import Flexure, MomentCurvaturePoints
from taishin.concrete.section import ShearCapacity
from taishin.errors import NotComputable
from taishin.mechanics.frame.path import along_path, first_above_zero
from taishin.standards.river import piers
from taishin.standards.river.piers import FailureMode
from taishin.standards.road import ductility
from taishin.structures.pier.analysis.frame_model import PierPart, Station
from taishin.structures.pier.analysis.pushover import OverloadedSection, PierPushover, YieldedHinge
from taishin.structures.pier.analysis.shaft import Shaft
from taishin.structures.pier.checks.level1 import force_parts
from taishin.text import Text, join

_ULTIMATE = Text("終局時の水平震度", "seismic coefficient at the ultimate state")
_AT_SHEAR_FAILURE = Text("せん断耐力に達する水平震度", "seismic coefficient at shear failure")
_WEIGHT = Text("等価重量", "equivalent weight")


class CrackingOrder(Enum):
    BEFORE_ULTIMATE = Text("ひび割れ後も耐力が増す (Pc < Pu)", "stronger after cracking (Pc < Pu)")
    AT_PEAK = Text("ひび割れ時の耐力が終局耐力以上 (Pc ≥ Pu)", "no stronger after cracking (Pc ≥ Pu)")

    @property
    def label(self) -> Text:
        return self.value


@dataclass(frozen=True, eq=False)
class PierHinge:
    station: Station
    flexure: Flexure
    points: MomentCurvaturePoints
    length: Step
    rotation_capacity: Step
    formed_at: tuple[float, float]
    """Displacement and seismic coefficient."""
    peak_moment: Step


class LateralCapacity:
    def __init__(self, push: PierPushover) -> None:
        self.push, self.part = push, push.part
        self._case, self._pier = push.case, push.case.model.pier
        self._edition = self._pier.site.edition
        self._at_ultimate = along_path(push.ultimate, push.forces)
        residual = f"{push.residual:.0e} kN"
        self._method = Text(
            f"プッシュオーバー解析（不つり合い力 {residual} 以下）", f"pushover (unbalanced force below {residual})"
        )
        self.hinges = [self._hinge(hinge) for hinge in sorted(push.hinges, key=lambda hinge: round(hinge.formed, 4))]
        self.critical = next(hinge for hinge in self.hinges if hinge.station is push.stations[push.critical.index])
        # Where all hinges form at once the curve is bilinear, and the hand formulas give what the solver does.
        self._by_hand = not push.is_portal and self.hinges[0].formed_at[1] > (1 - 1e-4) * along_path(
            push.ultimate, push.coefficients
        )
        self.ultimate_coefficient = self._ultimate_coefficient()
        self.peak_coefficient = self._peak_coefficient()
        """The most that the member passes on, to its own web and to what it stands on."""
        self.foot = self._pier.given.cap if push.is_portal else self.critical.station.elevation
        self.height = self._height_from(self.foot)
        self.flexural_weight = self._flexural_weight()
        self.ultimate_strength = computed(
            *terms.ULTIMATE_LATERAL_STRENGTH, self.ultimate_coefficient * self.flexural_weight, self._ref
        )
        self.cracking_strength = self._strength(
            "P_c", Text("ひび割れ水平耐力", "cracking lateral strength"), push.first_cracking()
        )
        self.first_yield_strength = self._strength(
            "P_y0", Text("初降伏水平耐力", "first-yield lateral strength"), push.first_yield()
        )
        self.yield_strength = computed(*terms.YIELD_LATERAL_STRENGTH, self.ultimate_strength, self._ref)
        self.yield_displacement, self.ultimate_displacement = self._displacements()
        weakest = max(
            self.hinges, key=lambda hinge: hinge.points.cracking_moment.value / hinge.points.ultimate_moment.value
        ).points
        self.cracking = first_that_holds(
            Text("ひび割れ耐力と終局耐力", "cracking against ultimate strength"),
            (weakest.cracking_moment < weakest.ultimate_moment, CrackingOrder.BEFORE_ULTIMATE),
            otherwise=CrackingOrder.AT_PEAK,
            ref=self._edition.clauses.pier_equation(4),
        )
        self.shear_station, self.shear_demand, self.shear, self.mode, at_shear_failure = self._failure_mode()
        if at_shear_failure and at_shear_failure > self.ultimate_coefficient:
            # It shears on the way to its peak, but a weaker web must not count as a stronger member.
            at_shear_failure = None
        self.coefficient = at_shear_failure or self.ultimate_coefficient
        """The seismic coefficient that the member can carry."""
        self.weight = self._shear_weight() if at_shear_failure else self.flexural_weight
        strength = self.coefficient * self.weight if at_shear_failure else self.ultimate_strength
        self.strength = computed("P_a", piers.CAPACITY, "kN", strength, self._edition.clauses.pier_equation(4)).because(
            self.mode
        )

    @property
    def _ref(self) -> Ref:
        return ductility.PORTAL if self.push.is_portal else ductility.COLUMN

    @property
    def is_ductile(self) -> bool:
        at_cut_off = any(hinge.station.cut_off for hinge in self.hinges)
        return (
            self.mode.outcome is FailureMode.FLEXURE
            and self.cracking.outcome is CrackingOrder.BEFORE_ULTIMATE
            and not at_cut_off
        )

    def _solved(self, symbol: str, title: Text, unit: str, value: float, more: Sequence[Step] = ()) -> Step:
        uses = [
            *(hinge.points.ultimate_moment for hinge in self.hinges),
            *more,
            *self._case.constant_steps,
            *self._case.loads.weight_steps,
        ]
        return obtained(symbol, title, unit, value, self._method, self._ref, uses)

    def _hinge(self, found: YieldedHinge) -> PierHinge:
        push, station = self.push, self.push.stations[found.index]
        axial, moment = self._at_ultimate[0, found.index], push.forces[-1, 2, found.index]
        flexure = push.flexure(found.index, moment)
        if flexure.ultimate(axial)[0] <= 0:
            raise NotComputable(
                f"{station.label.ja} が軸力だけで耐力に達します。",
                f"The axial force alone exhausts {station.label.en}.",
            )
        title = Text("終局時の軸力", "axial force at the ultimate state")
        points = flexure.key_points(
            obtained("N", title, "kN", axial, join([self._method, station.label]), None, self._case.constant_steps)
        )
        rotation = ductility.rotation_capacity(points.ultimate_curvature, points.yield_curvature, found.length)
        if station.cut_off:
            rotation = obtained(
                rotation.symbol,
                rotation.title,
                rotation.unit,
                0.0,
                Text("段落し部では塑性化を見込まない", "no yielding is allowed at a bar cut-off"),
                OWN,
            )
        formed = float(along_path(found.formed, push.displacements)), float(along_path(found.formed, push.coefficients))
        return PierHinge(station, flexure, points, found.length, rotation, formed, flexure.peak_moment(points))

    def _parts(self, index: int, symbol: str) -> tuple[Step, Step]:
        row = "NSM".index(symbol)
        sign = np.sign(self._at_ultimate[row, index])
        return force_parts(
            self._case,
            self.push.stations[index],
            symbol,
            sign * self.push.constant[row, index],
            sign * self.push.unit[row, index],
        )

    def _ultimate_coefficient(self) -> Step:
        push = self.push
        if self._by_hand:
            constant, unit = self._parts(push.critical.index, "M")
            return computed("k_hu", _ULTIMATE, "", (self.critical.points.ultimate_moment - constant) / unit, OWN)
        return self._solved("k_hu", _ULTIMATE, "", float(along_path(push.ultimate, push.coefficients)))

    def _peak_coefficient(self) -> Step:
        title = Text("最大の曲げモーメントに達する水平震度", "seismic coefficient at the greatest moment")
        if self._by_hand:
            constant, unit = self._parts(self.push.critical.index, "M")
            return computed("k_hmax", title, "", (self.critical.peak_moment - constant) / unit, OWN)
        # By virtual work, with the constant loads' moments as they are before any hinge forms.
        indices = [self.push.stations.index(hinge.station) for hinge in self.hinges]
        spent = float(np.sign(self._at_ultimate[2, indices]) @ self.push.constant[2, indices])
        gained = total(hinge.peak_moment - hinge.points.ultimate_moment for hinge in self.hinges)
        whole = sum(hinge.points.ultimate_moment.value for hinge in self.hinges)
        left = measured(
            *terms.SEISMIC_HINGE_MOMENTS,
            max(whole - max(spent, 0.0), 0.1 * whole),
        )  # fmt: skip
        return computed("k_hmax", title, "", self.ultimate_coefficient * (1 + gained / left), OWN)

    @cached_property
    def peak_ratios(self) -> dict[Shaft | None, Step]:
        """By member, for its shear: that of its own hinges, and no less than that of all."""
        title = Text("最大の曲げモーメントと Mu の比", "greatest moment over Mu")

        def ratio(hinges: Sequence[PierHinge]) -> Step:
            peaks, ultimates = total(h.peak_moment for h in hinges), total(h.points.ultimate_moment for h in hinges)
            return computed("r_M", title, "", peaks / ultimates, OWN)

        whole, found = ratio(self.hinges), {}
        for shaft in dict.fromkeys(station.shaft for station in self.push.stations):
            own = [hinge for hinge in self.hinges if hinge.station.shaft is shaft]
            found[shaft] = max(whole, ratio(own), key=lambda step: step.value) if own else whole
        return found

    @property
    def peak_ratio(self) -> Step:
        return max(self.peak_ratios.values(), key=lambda step: step.value)

    @cached_property
    def peak_strength(self) -> Step:
        """The greatest lateral force, for `weight`. A member that shears before it yields reaches no more than that."""
        if self.coefficient is not self.ultimate_coefficient:
            return self.strength
        title = Text("最大水平耐力", "greatest lateral strength")
        return computed("P_max", title, "kN", self.peak_coefficient * self.weight, OWN)

    def _height_from(self, foot: float) -> Step:
        title = Text(
            "部材下端（塑性ヒンジ）から上部構造の慣性力の作用位置までの高さ",
            "height from the foot or hinge to the line of the superstructure's inertia",
        )
        return measured("h", title, "m", self._case.loads.inertia_line - foot)

    def _flexural_weight(self) -> Step:
        title = Text("下端（塑性ヒンジ）より上の重量の 1 次モーメント", "moment of the weights above the foot or hinge")
        moment = self._case.loads.above(self.foot, self.part)[1]
        first_moment = obtained(
            "ΣWz", title, "kN·m", moment, f"Σ Wi·(zi − {self.foot:.2f})", None, self._case.loads.weight_steps
        )
        return computed("W", _WEIGHT, "kN", first_moment / self.height, OWN)

    def _shear_weight(self) -> Step:
        level = self.foot if self.shear_station.part is PierPart.BEAM else self.shear_station.elevation
        how = Text(f"EL {level:.2f} より上の全重量", f"all the weight above EL {level:.2f}")
        return obtained(
            "W",
            _WEIGHT,
            "kN",
            self._case.loads.above(level - 1e-6, self.part)[0],
            how,
            OWN,
            self._case.loads.weight_steps,
        )

    def _strength(self, symbol: str, title: Text, coefficient: float) -> Step:
        moment = self.critical.points.cracking_moment if symbol == "P_c" else self.critical.points.first_yield_moment
        how = Text("弾性解析で最初の断面が達する時", "when the first section reaches it, elastically")
        reached = obtained(
            f"k_h{symbol[2:]}",
            title + Text("に相当する水平震度", ", as a seismic coefficient"),
            "",
            coefficient,
            how,
            self._ref,
            [moment],
        )
        return computed(symbol, title, "kN", reached * self.flexural_weight, self._ref)

    def _displacements(self) -> tuple[Step, Step]:
        push, hinge = self.push, self.critical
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
            title = Text("死荷重・静水圧・土圧による変位", "displacement under dead load, water and earth")
            elastic = obtained("δ_0", title, "mm", lean, how, OWN, self._case.constant_steps) + elastic
        at_yield = computed(*terms.YIELD_DISPLACEMENT, elastic, self._ref)
        if self._by_hand and push.critical.arm:
            return at_yield, ductility.ultimate_displacement(
                at_yield, hinge.rotation_capacity, push.critical.arm, hinge.length
            )
        reached = float(along_path(push.ultimate, push.displacements)) - push.at_rest + lean
        capacities = [hinge.rotation_capacity for hinge in self.hinges]
        return at_yield, self._solved(
            "δ_u", ductility.ULTIMATE_DISPLACEMENT, "mm", max(reached, at_yield.value), capacities
        )

    @cached_property
    def deep_span(self) -> Step | None:
        deep = self._pier.stock.options.deep_beam and self.part is PierPart.PIER
        return self._height_from(self._pier.given.bottom).named("a") if deep else None

    def _failure_mode(self) -> tuple[Station, Step, ShearCapacity, Decision[FailureMode], Step | None]:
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
        if self._by_hand:
            at_peak = np.abs(push.constant[1] + self.peak_coefficient.value * push.unit[1])
        usage = at_peak / [capacity.monotonic.value for capacity in capacities]
        if usage.max() <= 1:
            usage = at_peak / [capacity.cyclic.value for capacity in capacities]
        index = int(np.argmin(failures.round(9)) if fails else np.argmax(usage.round(9)))
        station, capacity = push.stations[index], capacities[index]
        title = Text("最大耐力時にその断面に生じるせん断力", "shear in that section at the greatest strength")
        constant, unit = self._parts(index, "S")
        if self._by_hand:
            demand = computed("S_u", title, "kN", constant + self.peak_coefficient * unit, OWN)
        else:
            # The peak on the way, since a section can unload as hinges form.
            most = max(shears[index], *np.abs(push.forces[: int(push.ultimate) + 1, 1, index]))
            at_ultimate = self._solved(
                "S", Text("ヒンジが Mu のときのせん断力", "shear with the hinges at Mu"), "kN", most
            )
            demand = computed("S_u", title, "kN", self.peak_ratios[station.shaft] * at_ultimate, OWN)
        demand = demand.noted(join(filter(None, [demand.note, station.label])))
        mode = piers.failure_mode(self._edition, demand, capacity.cyclic, capacity.monotonic)
        if mode.outcome is not FailureMode.SHEAR or not (fails or self._by_hand):
            return station, demand, capacity, mode, None
        if failures[index] <= min(hinge.formed for hinge in push.hinges) or not fails:
            return (
                station,
                demand,
                capacity,
                mode,
                computed("k_hs", _AT_SHEAR_FAILURE, "", (capacity.monotonic - constant) / unit, OWN),
            )
        return (
            station,
            demand,
            capacity,
            mode,
            self._solved(
                "k_hs",
                _AT_SHEAR_FAILURE,
                "",
                float(along_path(failures[index], push.coefficients)),
                [capacity.monotonic],
            ),
        )
