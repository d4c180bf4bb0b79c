"""Posts and pier at Level 2: capacity and residual displacement (R2 6.5.1)."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from taishin import terms
from taishin.calc import (
    OWN,
    Basis,
    Check,
    Decision,
    Motion,
    Step,
    Subject,
    Verdict,
    computed,
    first_that_holds,
    given,
    maximum,
    minimum,
    obtained,
)
from taishin.calc.checks import COLLAPSES
from taishin.mechanics.frame import FrameSystem
from taishin.standards import own_limits
from taishin.standards.river import Performance, piers
from taishin.standards.river.piers import FailureMode
from taishin.standards.road import ductility
from taishin.structures.pier.analysis.capacity import CrackingOrder, LateralCapacity
from taishin.structures.pier.analysis.frame_model import PierFrame, PierPart
from taishin.structures.pier.analysis.load_cases import PierLoadCase
from taishin.structures.pier.analysis.p_delta import lost_share
from taishin.structures.pier.analysis.pushover import FARTHEST_DRIFT, OverloadedSection, PierPushover
from taishin.structures.pier.analysis.stiffness import YieldStiffness
from taishin.structures.pier.analysis.vibration import (
    StaticApplicability,
    VerificationMethod,
    Vibration,
    by_mass,
    vibration,
)
from taishin.text import Text, join

_QUANTITIES = {"capacity": piers.CAPACITY, "residual": Text("残留変位", "residual displacement")}
_UNCLEAR = Text(
    "主たる塑性化の生じる部位が明確でなく、静的照査法を適用できません。動的照査が必要です。",
    "It is not clear where the structure yields, so the static method does not apply; a dynamic analysis is needed.",
)


@dataclass(frozen=True, eq=False)
class Level2Response:
    capacity: LateralCapacity
    ductility: Step | None
    """None for a member that the other one's yielding protects."""
    coefficient: Step
    strength_check: Check
    residual: Step | None
    residual_check: Check


@dataclass(frozen=True, eq=False)
class Level2Case:
    case: PierLoadCase
    checks: list[Check]
    vibration: Vibration | None = None
    elastic: Step | None = None
    lead: PierPart | None = None
    """The part that yields first."""
    responses: Mapping[PierPart, Level2Response] | None = None
    doubt: Text | None = None
    may_yield: bool = False
    """The static method applies, but is known to understate how far the structure then goes."""


def subjects(model: PierFrame, motion: Motion) -> dict[tuple[PierPart, str], Subject]:
    pier, axis = model.pier, model.axis
    equation = pier.site.edition.clauses.pier_equation
    return {
        (part, name): Subject(
            f"{pier.id}.{part}.{axis}.{motion}.{name}",
            join([f"{pier.id} " + part.label(pier.terms), axis.label, title]),
            part.component(pier.terms),
            motion,
            equation(1 if name == "capacity" else 2),
        )
        for part in model.yielding_parts
        for name, title in _QUANTITIES.items()
    }


class Level2Checks:
    def __init__(
        self, model: PierFrame, motion: Motion, performance: Decision[Performance], limits_residual: bool
    ) -> None:
        self._limits_residual = limits_residual
        self._model, self._pier, self._performance = model, model.pier, performance
        self._edition, self._sheet, self._motion = (
            model.pier.site.edition,
            model.pier.sheet,
            model.pier.site.motions[motion],
        )
        self.motion, self._subjects = motion, subjects(model, motion)
        alpha = piers.ductility_safety_factor(self._edition, performance, motion)
        self.alpha = self._sheet.adjustable(f"alpha/{motion}", alpha, 1)
        self._margin = self._sheet.adjustable("hinge_margin", own_limits.HINGE_MARGIN, 1)
        self._overstrength = self._sheet.adjustable("overstrength", own_limits.MEMBER_OVERSTRENGTH, 1)
        self.residual_factor = self._sheet.adjustable("cR", ductility.RESIDUAL_FACTOR, most=1)

    def verify(self, case: PierLoadCase, method: StaticApplicability) -> Level2Case:
        stiffness, capacities, overloaded = (
            YieldStiffness(case),
            dict[PierPart, LateralCapacity](),
            dict[PierPart, Text](),
        )
        for part in self._model.yielding_parts:
            try:
                capacities[part] = LateralCapacity(PierPushover(case, part, stiffness))
            except OverloadedSection as error:
                overloaded[error.station.part.yields_with] = error.reason
        if overloaded:
            reason = next(iter(overloaded.values()))
            checks = [
                s.failed(overloaded[part], case.label) if part in overloaded else s.not_checked(reason, case.label)
                for (part, _), s in self._subjects.items()
            ]
            return Level2Case(case, checks)

        lead, *others = sorted(capacities.values(), key=lambda capacity: capacity.ultimate_coefficient.value)
        system = lead.push.system if case.tied else FrameSystem(self._model.built(lead.push.stiffness))
        points = lead.critical.points
        shaking = vibration(
            case.loads,
            case.motion,
            system,
            Text("降伏剛性", "yield stiffness"),
            [points.first_yield_moment, points.first_yield_curvature],
        )
        elastic = self._motion.elastic_coefficient(shaking.period)
        decisions, doubt, passed_on = [method.decision], method.doubt, None
        if lead.is_ductile and elastic > lead.ultimate_coefficient:
            passed_on = self._passed_on(lead, elastic, shaking, method)
            decisions += self._place_of_yielding(lead, others, passed_on)
            if decisions[1:] and decisions[-1].outcome is VerificationMethod.DYNAMIC:
                doubt, passed_on = doubt or _UNCLEAR, None
            elif not method.presumed:
                # Once it softens, the first mode may no longer dominate.
                softened = by_mass(shaking, method.least_mass, self._edition.clauses.method)
                decisions.append(softened.decision)
                doubt = doubt or softened.doubt
        responses = {lead.part: self._response(lead, elastic, None)} | {
            other.part: self._response(other, elastic, passed_on) for other in others
        }
        checks = [
            check.because(*decisions).unless_doubted(doubt)
            for part in self._model.yielding_parts
            for check in (responses[part].strength_check, responses[part].residual_check)
        ]
        return Level2Case(case, checks, shaking, elastic, lead.part, responses, doubt, self._may_yield(lead, elastic))

    def _may_yield(self, lead: LateralCapacity, elastic: Step) -> bool:
        """Equal energy understates the sway of a stiff member whose hinges soften, and a pier shakes its posts harder still."""
        if lead.part is PierPart.PIER:
            return bool(elastic > lead.ultimate_coefficient)
        on_a_pier = (
            self._sheet.adjustable("post_amplification", own_limits.POST_AMPLIFICATION, 1).value
            if self._pier.body
            else 1.0
        )
        return on_a_pier * elastic.value > lead.ultimate_coefficient.value

    def _passed_on(self, lead: LateralCapacity, elastic: Step, shaking: Vibration, method: StaticApplicability) -> Step:
        """A yielding member passes on no more than its strength, but it does not shield the other's own weight."""
        title = Text("先に降伏する部材から伝わる水平震度", "coefficient passed on by the member that yields first")
        passed = computed("k_ho", title, "", minimum(self._overstrength * lead.peak_coefficient, elastic), OWN)
        own = [passed, self._motion.at_ground]
        if shaking.mass_ratio < method.least_mass and shaking.second_period:
            # Under posts that have softened, a heavy pier vibrates by itself in the second mode.
            second = Text("2 次モードの弾性応答に相当する水平震度", "coefficient of the second mode's elastic response")
            own.append(
                self._motion.elastic_coefficient(shaking.second_period)
                .named("k_he2", second)
                .because(shaking.mass_ratio)
            )
        title = Text(
            "降伏しない部材の重量に作用する水平震度", "coefficient on the weight of the member that does not yield"
        )
        on_own_weight = computed("k_hp", title, "", maximum(*own), OWN)
        title = Text("降伏しない部材の照査に用いる水平震度", "coefficient for the member that does not yield")
        if lead.part is PierPart.PIER or not self._pier.body:
            return computed("k_h", title, "", on_own_weight, OWN)
        loads, foot = lead.push.case.loads, self._pier.given.bottom - 1e-6
        posts, everything = (
            obtained(
                symbol,
                name,
                "kN",
                loads.above(foot, part)[0],
                Text("慣性力に用いる重量の和", "sum of the weights for inertia"),
                None,
                loads.weight_steps,
            )
            for symbol, name, part in (
                ("W_U", Text("門柱とそれが支持する重量", "weight of the posts and what they carry"), PierPart.POST),
                ("W_T", Text("床版より上の全重量", "all the weight above the slab"), PierPart.PIER),
            )
        )
        return computed("k_h", title, "", (passed * posts + on_own_weight * (everything - posts)) / everything, OWN)

    def _place_of_yielding(
        self, lead: LateralCapacity, others: Sequence[LateralCapacity], passed_on: Step
    ) -> list[Decision[VerificationMethod]]:
        """Nothing to decide where there is no other place."""
        names, reached = self._pier.terms, Text("が曲げ耐力に達する水平震度", ": coefficient at its flexural strength")
        rivals = [
            computed("k_hu2", other.part.label(names) + reached, "", other.ultimate_coefficient) for other in others
        ]
        if math.isfinite(cut_off := lead.push.cut_off_strength()):
            rivals.append(
                obtained(
                    "k_hu2",
                    Text("段落し部", "bar cut-off") + reached,
                    "",
                    cut_off,
                    Text("弾性解析", "elastic analysis"),
                    OWN,
                )
            )
        needed = self._margin * lead.ultimate_coefficient
        title = Text("主たる塑性化の生じる部位（{part}）", "place of yielding ({part})").format(
            part=lead.part.label(names)
        )
        return [
            first_that_holds(
                title,
                (rival >= (maximum(needed, passed_on) if others else needed), VerificationMethod.STATIC),
                otherwise=VerificationMethod.DYNAMIC,
                ref=self._edition.clauses.method.but(Basis.OWN),
            )
            for rival in sorted(rivals, key=lambda step: step.value)[:1]
        ]

    def _key(self, name: str, part: PierPart) -> str:
        return f"{name}/{self._pier.id}/{part}/{self._model.axis}/{self._motion.motion}"

    def _ductility(self, capacity: LateralCapacity) -> Step:
        if capacity.is_ductile:
            step = piers.allowable_ductility(
                self._edition, capacity.ultimate_displacement, capacity.yield_displacement, self.alpha
            )
        elif capacity.mode.outcome is FailureMode.FLEXURE:
            step = obtained("μ_a", piers.DUCTILITY, "", 1.0, _brittleness(capacity) or "", OWN)
        else:
            step = obtained(
                "μ_a", piers.DUCTILITY, "", 1.0, capacity.mode.outcome.label, self._edition.clauses.pier_equation(5)
            )
        return self._sheet.adjustable(
            self._key("mu_a", capacity.part), step.because(capacity.mode, capacity.cracking), 1
        )

    def _response(self, capacity: LateralCapacity, elastic: Step, passed_on: Step | None) -> Level2Response:
        part, loads, label = capacity.part, self._pier.site.loads, capacity.push.case.label
        allowable, k_h = None, passed_on
        if k_h is None:
            allowable = self._ductility(capacity)
            k_h = self._motion.coefficient(elastic, ductility.structure_factor(allowable))
        k_h = self._sheet.adjustable(self._key("kh", part), k_h)
        demand = loads.inertia_force(k_h, capacity.weight).named("k_hW")
        label = join([label, capacity.mode.outcome.label])
        held, subject = capacity.strength, self._subjects[part, "residual"]
        if share := lost_share(capacity, _sway(capacity, passed_on or elastic, allowable)):
            if share >= 1:
                fallen = (
                    one.failed(COLLAPSES, label).because(share) for one in (self._subjects[part, "capacity"], subject)
                )
                return Level2Response(capacity, allowable, k_h, next(fallen), None, next(fallen))
            title = Text("P-Δ 効果を差し引いた保有水平耐力", "lateral capacity, less P-Δ")
            held = computed("P′_a", title, "kN", minimum(held, (1 - share) * capacity.ultimate_strength), OWN)
        strength = self._subjects[part, "capacity"].compare(demand, held, label, _brittleness(capacity))
        if strength.verdict is Verdict.NG and not capacity.is_ductile:
            reason = Text(
                "ぜい性的に破壊するため、残留変位は制限できません。",
                "The member fails without ductility, so its residual displacement is unbounded.",
            )
            return Level2Response(capacity, allowable, k_h, strength, None, subject.failed(reason, label))
        demanded = ductility.response_ductility(passed_on or elastic, capacity.weight, held)
        residual = ductility.residual_displacement(self.residual_factor, demanded, capacity.yield_displacement)
        return Level2Response(
            capacity, allowable, k_h, strength, residual, self.residual_check(subject, capacity, residual, label)
        )

    def residual_check(self, subject: Subject, capacity: LateralCapacity, residual: Step, label: Text) -> Check:
        return self._residual_check(subject, capacity, residual, label).or_collapse(
            1000 * FARTHEST_DRIFT * capacity.height.value
        )

    def _residual_check(self, subject: Subject, capacity: LateralCapacity, residual: Step, label: Text) -> Check:
        if not self._limits_residual:
            return subject.not_applicable(
                Text("残留変位は目地の開きで照査します。", "The residual displacement is verified through the joints.")
            )
        repairable = piers.repairable_displacement(self._edition, capacity.height).because(self._performance)
        check = subject.compare(residual, repairable, label)
        if self._performance.outcome is Performance.THREE or not self._pier.leaves:
            return check
        angle = self._jamming_angle
        if angle is None:
            axis = self._model.axis
            return check.unless_doubted(Text(
                f"耐震性能2にはゲートの開閉を妨げない変形角が必要です。gate.play.{axis} または gate.jamming_angle.{axis} を指定してください。",
                f"Performance 2 needs the tilt at which the gate still moves. Give gate.play.{axis} or gate.jamming_angle.{axis}.",
            ))  # fmt: skip
        # In a portal only the posts lean; the deck above them stays level.
        leaning = capacity.push.critical.arm or self._pier.posts[0].length
        return subject.compare(
            residual, piers.operable_displacement(self._edition, angle, leaning.named("h_t"), repairable), label
        )

    @cached_property
    def _jamming_angle(self) -> Step | None:
        """The least among the gates beside it; None if any is unknown."""
        axis, angles = self._model.axis, []
        for gate in (leaf.gate for leaf in self._pier.leaves):
            if axis in gate.jamming_angle:
                angles.append(given("θ_a", piers.JAMMING_ANGLE, "rad", gate.jamming_angle[axis]))
            elif axis in gate.play:
                play = given(*terms.PLAY_BETWEEN_LEAF_AND_GUIDES, gate.play[axis])
                angles.append(piers.jamming_angle(play, gate.step("height", "h_G")))
            else:
                return None
        return min(angles, key=lambda angle: angle.value)


def _sway(capacity: LateralCapacity, elastic: Step, allowable: Step | None) -> Step:
    """At the response, and no further than is allowed: past that the member fails with or without P-Δ."""
    ratio = elastic / capacity.ultimate_coefficient
    reached = ratio if ratio <= 1 else minimum((ratio**2 + 1) / 2, allowable or 1)
    return computed("δ", Text("応答変位", "peak sway"), "mm", reached * capacity.yield_displacement, OWN)


def _brittleness(capacity: LateralCapacity) -> Text | None:
    """Why a member that fails in flexure is allowed no ductility."""
    if capacity.mode.outcome is not FailureMode.FLEXURE or capacity.is_ductile:
        return None
    if capacity.cracking.outcome is CrackingOrder.AT_PEAK:
        return Text(
            "Pc ≥ Pu で、指針は Pa を定めていません。Pa = Pu、μa = 1 としました。",
            "Pc ≥ Pu, for which the guideline gives no Pa. We take Pa = Pu and μa = 1.",
        )
    return Text("段落し部が先に降伏するため、μa = 1 としました。", "A bar cut-off yields first, so we take μa = 1.")
