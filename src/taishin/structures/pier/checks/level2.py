"""Posts and pier at Level 2: capacity and residual displacement (R2 6.5.1)."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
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
from taishin.calc.checks import COLLAPSES, MOST_DUCTILITY
from taishin.concrete.detailing import limited_by_detailing, warn_of_detailing
from taishin.errors import NotComputable
from taishin.mechanics.frame import FrameSystem
from taishin.standards import own_limits
from taishin.standards.river import Performance, piers
from taishin.standards.river.piers import FailureMode
from taishin.standards.road import ductility
from taishin.structures.pier.analysis.capacity import CrackingOrder, LateralCapacity
from taishin.structures.pier.analysis.frame_model import PierFrame, PierPart
from taishin.structures.pier.analysis.load_cases import PierLoadCase
from taishin.structures.pier.analysis.p_delta import p_delta_share, peak_sway
from taishin.structures.pier.analysis.pushover import FARTHEST_DRIFT, OverloadedSection, PierPushover
from taishin.structures.pier.analysis.stiffness import YieldStiffness
from taishin.structures.pier.analysis.vibration import (
    StaticApplicability,
    VerificationMethod,
    Vibration,
    applicability_by_mass,
    solve_vibration,
)
from taishin.structures.pier.checks.light_body import LightBodyChecks, light_stations
from taishin.structures.pier.checks.plain_body import PlainBodyChecks, PlainResponse
from taishin.structures.pier.checks.plain_level2 import light_body_sliding, plain_response
from taishin.structures.pier.checks.subjects import RESIDUAL, checks_of_part, part_subject
from taishin.text import Text, advice, join

SUM_OF_WEIGHTS = Text("慣性力に用いる重量の和", "sum of the weights for inertia")
_QUANTITIES = {"capacity": piers.CAPACITY, "residual": RESIDUAL}
_UNCLEAR = Text(
    "主たる塑性化の生じる部位が明確でなく、静的照査法を適用できない。動的照査が必要である。",
    "It is not clear where the structure yields, so the static method does not apply; a dynamic analysis is needed.",
)
_UNBOUNDED = Text(
    "ぜい性的に破壊するため、残留変位は制限できない。",
    "The member fails without ductility, so its residual displacement is unbounded.",
)
PAST_THE_RANGE = Text(
    "応答塑性率が解析モデルの適用範囲を超えており、その大きさに意味はない。",
    "The ductility demand is past the range of the model, so that its size means nothing.",
)
GROSS_STIFFNESS = Text("全断面有効の剛性", "gross stiffness")
_BY_JOINTS = Text("残留変位は目地の開きで照査する。", "The residual displacement is verified through the joints.")


@dataclass(frozen=True, eq=False)
class Level2Response:
    """This is one part's response to one Level 2 load case, with its two checks."""

    capacity: LateralCapacity
    ductility: Step | None
    """The allowable ductility is None for a member that the other one's yielding protects."""
    coefficient: Step
    strength_check: Check
    residual: Step | None
    residual_check: Check

    @property
    def bounded_residual(self) -> Step | None:
        """A residual displacement past the range of the model has a size that means nothing, and is None here."""
        return None if self.residual_check.reason == COLLAPSES else self.residual


@dataclass(frozen=True, eq=False)
class Level2Case:
    """A Level 2 case holds the static method's results for one load case, or only checks if it found none."""

    case: PierLoadCase
    checks: list[Check]
    vibration: Vibration | None = None
    elastic: Step | None = None
    lead: LateralCapacity | None = None
    """This is the capacity of the part that yields first."""
    yielding: Mapping[PierPart, Level2Response] = field(default_factory=dict)
    doubt: Text | None = None
    may_yield: bool = False
    """The static method applies, but is known to understate how far the structure then goes."""
    plain: PlainResponse | None = None
    alpha: Step | None = None
    overstrength: Step | None = None

    @property
    def responses(self) -> dict[PierPart, Level2Response | PlainResponse]:
        """These are the responses of the parts that may yield, and of a plain body."""
        responses: dict[PierPart, Level2Response | PlainResponse] = dict(self.yielding.items())
        return responses | {PierPart.PIER: self.plain} if self.plain else responses

    def checks_of(self, part: PierPart) -> list[Check]:
        """Return one part's checks. Those of a part that may yield start with its strength and its residual."""
        return checks_of_part(self.checks, self.case.model.pier, part)

    @property
    def motion(self) -> Motion:
        return self.case.motion

    @property
    def title(self) -> Text:
        return join([self.motion.label, self.case.label])


def level2_subjects(model: PierFrame, motion: Motion) -> dict[tuple[PierPart, str], Subject]:
    equation = model.pier.site.edition.clauses.pier_equation
    return {
        (part, name): part_subject(model, part, motion, name, title, equation(number))
        for part in model.yielding_parts
        for number, (name, title) in enumerate(_QUANTITIES.items(), 1)
    }


class Level2Checks:
    """The static checks (地震時保有水平耐力法) of one direction under one motion share these factors."""

    def __init__(
        self, model: PierFrame, motion: Motion, performance: Decision[Performance], limits_residual: bool
    ) -> None:
        self.motion = motion
        self._model = model
        self._performance = performance
        self._limits_residual = limits_residual
        self._pier = model.pier
        self._edition = model.pier.site.edition
        self._sheet = model.pier.sheet
        self._motion = model.pier.site.motions[motion]
        self._subjects = level2_subjects(model, motion)
        self.plain = PlainBodyChecks(model, motion) if model.has_plain_body else None
        self.body_subjects = list(self.plain.subjects.values()) if self.plain else []
        self.light = LightBodyChecks(model, motion) if light_stations(model) else None
        self.body_subjects += [self.light.subject] if self.light else []
        alpha = piers.ductility_safety_factor(self._edition, performance, motion)
        self.alpha = self._sheet.adjustable(f"alpha/{motion}", alpha, 1)
        self._margin = self._sheet.adjustable("hinge_margin", own_limits.HINGE_MARGIN, 1)
        self._overstrength = self._sheet.adjustable("overstrength", own_limits.MEMBER_OVERSTRENGTH, 1)
        self.residual_factor = self._sheet.adjustable("cR", ductility.RESIDUAL_FACTOR, most=1)

    def verify(self, case: PierLoadCase, method: StaticApplicability, by_modes: bool = False) -> Level2Case:
        """Verify one load case. What cannot be computed is not checked. `by_modes` is for a body with nothing to yield."""
        try:
            if self.plain and not self._model.yielding_parts:
                return self._verify_plain(self.plain, case, method, by_modes)
            return self._verify(case, method)
        except NotComputable as error:
            subjects = [*self._subjects.values(), *self.body_subjects]
            return Level2Case(case, [subject.not_checked(error.reason, case.label) for subject in subjects])

    def _verify_plain(
        self, rules: PlainBodyChecks, case: PierLoadCase, method: StaticApplicability, by_modes: bool
    ) -> Level2Case:
        moduli = list(dict.fromkeys(station.section.concrete.modulus for station in self._model.stations))
        modes = solve_vibration(case.loads, case.motion, self._model.elastic[True], GROSS_STIFFNESS, moduli)
        elastic = self._motion.elastic_coefficient(modes.period)
        response = plain_response(rules, case, elastic, by_modes=by_modes)
        doubt = None if by_modes else method.doubt
        checks = [check.because(method.decision).unless_doubted(doubt) for check in response.checks]
        return Level2Case(
            case, checks, modes, response.coefficient if by_modes else elastic, doubt=doubt, plain=response
        )

    def _verify(self, case: PierLoadCase, method: StaticApplicability) -> Level2Case:
        stiffness = YieldStiffness(case)
        capacities = []
        overloaded: dict[PierPart, Text] = {}
        for part in self._model.yielding_parts:
            try:
                capacities.append(LateralCapacity(PierPushover(case, part, stiffness)))
            except OverloadedSection as error:
                overloaded[error.station.part.yields_with] = error.reason
        if overloaded:
            reason = next(iter(overloaded.values()))
            checks = [
                s.failed(overloaded[part], case.label) if part in overloaded else s.not_checked(reason, case.label)
                for (part, _), s in self._subjects.items()
            ]
            return Level2Case(case, checks + [s.not_checked(reason, case.label) for s in self.body_subjects])

        lead, *others = sorted(capacities, key=lambda capacity: capacity.ultimate_coefficient.value)
        system = lead.push.system if case.tied else FrameSystem(self._model.copy_frame(lead.push.stiffness))
        at_yield = [lead.critical.points.first_yield_moment, lead.critical.points.first_yield_curvature]
        modes = solve_vibration(case.loads, case.motion, system, Text("降伏剛性", "yield stiffness"), at_yield)
        elastic = self._motion.elastic_coefficient(modes.period)
        decisions = [method.decision]
        doubt = method.doubt
        passed_on = None
        if lead.is_ductile and elastic > lead.ultimate_coefficient:
            passed_on = self._passed_on(lead, elastic, modes, method)
            decisions += self._place_of_yielding(lead, others, passed_on)
            if decisions[1:] and decisions[-1].outcome is VerificationMethod.DYNAMIC:
                doubt = doubt or _UNCLEAR
                passed_on = None
            elif not method.presumed:
                # Once it softens, the first mode may no longer dominate.
                softened = applicability_by_mass(modes, method.least_mass, self._edition.clauses.method)
                decisions.append(softened.decision)
                doubt = doubt or softened.doubt
        responses = {lead.part: self._response(lead, elastic, None)}
        responses |= {other.part: self._response(other, elastic, passed_on) for other in others}
        checks = [
            check.because(*decisions).unless_doubted(doubt)
            for part in self._model.yielding_parts
            for check in (responses[part].strength_check, responses[part].residual_check)
        ]
        if self.light:
            body = responses[PierPart.PIER]
            reached = passed_on if passed_on and body.capacity is not lead else elastic
            sliding = light_body_sliding(self.light, body.capacity, body.coefficient, reached)
            checks.append(sliding.because(*decisions).unless_doubted(doubt))
        plain = None
        if self.plain:
            # The body may break before the posts have cracked, and so at the shorter period.
            uncracked = self._motion.elastic_coefficient(method.vibration.period)
            on_body = max(elastic, uncracked, key=lambda step: step.value)
            plain = plain_response(
                self.plain, case, on_body, self._greatest_passed(lead, on_body) if passed_on else None
            )
            checks += [check.because(*decisions).unless_doubted(doubt) for check in plain.checks]
        may_yield = self._may_yield(lead, elastic)
        return Level2Case(
            case, checks, modes, elastic, lead, responses, doubt, may_yield, plain, self.alpha, self._overstrength
        )

    def _greatest_passed(self, lead: LateralCapacity, elastic: Step) -> Step:
        return computed(*terms.COEFFICIENT_PASSED_ON, minimum(self._overstrength * lead.peak_coefficient, elastic), OWN)

    def _may_yield(self, lead: LateralCapacity, elastic: Step) -> bool:
        """Equal energy understates the sway of a stiff member whose hinges soften, and a pier shakes its posts harder still."""
        if lead.part is PierPart.PIER:
            return bool(elastic > lead.ultimate_coefficient)
        amplification = 1.0
        if self._pier.body:
            amplification = self._sheet.adjustable("post_amplification", own_limits.POST_AMPLIFICATION, 1).value
        return amplification * elastic.value > lead.ultimate_coefficient.value

    def _passed_on(self, lead: LateralCapacity, elastic: Step, modes: Vibration, method: StaticApplicability) -> Step:
        """A yielding member passes on no more than its strength, but it does not shield the other's own weight."""
        passed = self._greatest_passed(lead, elastic)
        bounds = [passed, self._motion.at_ground]
        if modes.mass_ratio < method.least_mass and modes.second_period:
            # Under posts that have softened, a heavy pier vibrates by itself in the second mode.
            title = Text("2 次モードの弾性応答に相当する水平震度", "coefficient of the second mode's elastic response")
            second = self._motion.elastic_coefficient(modes.second_period).named("k_he2", title)
            bounds.append(second.because(modes.mass_ratio))
        on_own_weight = computed(*terms.COEFFICIENT_ON_PROTECTED_WEIGHT, maximum(*bounds), OWN)
        if lead.part is PierPart.PIER or not self._pier.body:
            return computed(*terms.COEFFICIENT_OF_PROTECTED_MEMBER, on_own_weight, OWN)
        loads = lead.push.case.loads
        upper, whole = (loads.above(self._pier.given.bottom - 1e-6, part)[0] for part in (PierPart.POST, PierPart.PIER))
        w_u = obtained(*terms.WEIGHT_OF_POSTS_AND_DECK, upper, SUM_OF_WEIGHTS, None, loads.weight_steps)
        w_t = obtained(*terms.WEIGHT_ABOVE_SLAB, whole, SUM_OF_WEIGHTS, None, loads.weight_steps)
        return computed(*terms.COEFFICIENT_OF_PROTECTED_MEMBER, (passed * w_u + on_own_weight * (w_t - w_u)) / w_t, OWN)

    def _place_of_yielding(
        self, lead: LateralCapacity, others: Sequence[LateralCapacity], passed_on: Step
    ) -> list[Decision[VerificationMethod]]:
        """Decide whether the next weakest place is clearly stronger. Where there is none, there is no decision."""
        names = self._pier.names
        reached = Text("が曲げ耐力に達する水平震度", ": coefficient at its flexural strength")
        rivals = [
            computed("k_hu2", other.part.label(names) + reached, "", other.ultimate_coefficient) for other in others
        ]
        if math.isfinite(cut_off := lead.push.cut_off_strength()):
            title = Text("段落し部", "bar cut-off") + reached
            rivals.append(obtained("k_hu2", title, "", cut_off, Text("弾性解析", "elastic analysis"), OWN))
        if not rivals:
            return []
        needed = self._margin * lead.ultimate_coefficient
        weakest = min(rivals, key=lambda step: step.value)
        clear = (weakest >= (maximum(needed, passed_on) if others else needed), VerificationMethod.STATIC)
        title = Text("主たる塑性化の生じる部位（{part}）", "place of yielding ({part})").format(
            part=lead.part.label(names)
        )
        ref = self._edition.clauses.method.but(Basis.OWN)
        return [first_that_holds(title, clear, otherwise=VerificationMethod.DYNAMIC, ref=ref)]

    def _key(self, name: str, part: PierPart) -> str:
        return f"{name}/{self._pier.id}/{part}/{self._model.axis}/{self._motion.motion}"

    def _ductility(self, capacity: LateralCapacity) -> Step:
        if capacity.is_ductile:
            step = piers.allowable_ductility(
                self._edition, capacity.ultimate_displacement, capacity.yield_displacement, self.alpha
            )
            step = limited_by_detailing(step, (hinge.bending for hinge in capacity.hinges), self.alpha)
        elif reason := _brittleness(capacity):
            step = obtained("μ_a", piers.DUCTILITY, "", 1.0, reason, OWN)
        else:
            ref = self._edition.clauses.pier_equation(5)
            step = obtained("μ_a", piers.DUCTILITY, "", 1.0, capacity.mode.outcome.label, ref)
        step = step.because(capacity.mode, capacity.cracking)
        return self._sheet.adjustable(self._key("mu_a", capacity.part), step, 1)

    def _response(self, capacity: LateralCapacity, elastic: Step, passed_on: Step | None) -> Level2Response:
        warn_of_detailing(hinge.bending for hinge in capacity.hinges)
        allowable = None
        k_h = passed_on
        if k_h is None:
            allowable = self._ductility(capacity)
            k_h = self._motion.coefficient(elastic, ductility.structure_factor(allowable))
        k_h = self._sheet.adjustable(self._key("kh", capacity.part), k_h)
        demand = self._pier.site.loads.inertia_force(k_h, capacity.weight).named("k_hW")
        label = join([capacity.push.case.label, capacity.mode.outcome.label])
        of_strength, of_residual = (self._subjects[capacity.part, name] for name in _QUANTITIES)
        p_a = capacity.strength
        if share := p_delta_share(capacity, peak_sway(capacity, passed_on or elastic, allowable)):
            if share >= 1:
                failed = [subject.failed(COLLAPSES, label).because(share) for subject in (of_strength, of_residual)]
                return Level2Response(capacity, allowable, k_h, failed[0], None, failed[1])
            p_a = computed(*terms.CAPACITY_LESS_P_DELTA, minimum(p_a, (1 - share) * capacity.ultimate_strength), OWN)
        p_a = capacity.within_short_laps(p_a)
        strength = of_strength.compare(demand, p_a, label, _brittleness(capacity))
        if strength.verdict is Verdict.NG and not capacity.is_ductile:
            return Level2Response(capacity, allowable, k_h, strength, None, of_residual.failed(_UNBOUNDED, label))
        mu_r = ductility.response_ductility(passed_on or elastic, capacity.weight, p_a)
        beyond = PAST_THE_RANGE if mu_r > MOST_DUCTILITY else None
        residual = ductility.residual_displacement(
            self.residual_factor, mu_r.noted(beyond), capacity.yield_displacement
        )
        check = self.check_residual(of_residual, capacity, residual, label)
        check = check.remarked(beyond) if check.demand else check
        return Level2Response(capacity, allowable, k_h, strength, residual, check)

    def check_residual(self, subject: Subject, capacity: LateralCapacity, residual: Step, label: Text) -> Check:
        """Check a residual displacement (残留変位) against repair and, at performance 2, against jamming the gate."""
        check = self._compare_residual(subject, capacity, residual, label)
        return check.or_collapse(1000 * FARTHEST_DRIFT * capacity.height.value)

    def _compare_residual(self, subject: Subject, capacity: LateralCapacity, residual: Step, label: Text) -> Check:
        if not self._limits_residual:
            return subject.not_applicable(_BY_JOINTS)
        repairable = piers.repairable_displacement(self._edition, capacity.height).because(self._performance)
        check = subject.compare(residual, repairable, label)
        if self._performance.outcome is Performance.THREE or not self._pier.leaves:
            return check
        angle = self._jamming_angle
        if angle is None:
            axis = self._model.axis
            return check.unless_doubted(Text(
                "耐震性能2の照査には、扉体と戸当りの遊間、またはゲートの開閉を妨げない変形角が必要である。",
                "Performance 2 needs the play between leaf and guides, or the tilt at which the gate still moves.",
            ) + advice(
                f"gate.play.{axis} または gate.jamming_angle.{axis} で指定する。",
                f" Give gate.play.{axis} or gate.jamming_angle.{axis}.",
            ))  # fmt: skip
        # In a portal only the posts lean; the deck above them stays level.
        leaning = capacity.push.critical.arm or self._pier.posts[0].length
        operable = piers.operable_displacement(self._edition, angle, leaning.named("h_t"), repairable)
        return subject.compare(residual, operable, label)

    @cached_property
    def _jamming_angle(self) -> Step | None:
        """This is the least tilt that jams a gate beside the pier, or None if that of any gate is unknown."""
        axis = self._model.axis
        angles = []
        for gate in (leaf.gate for leaf in self._pier.leaves):
            if axis in gate.jamming_angle:
                angles.append(given("θ_a", piers.JAMMING_ANGLE, "rad", gate.jamming_angle[axis]))
            elif axis in gate.play:
                play = given(*terms.PLAY_BETWEEN_LEAF_AND_GUIDES, gate.play[axis])
                angles.append(piers.jamming_angle(play, gate.step("height", "h_G")))
            else:
                return None
        return min(angles, key=lambda angle: angle.value)


def _brittleness(capacity: LateralCapacity) -> Text | None:
    """Say why a member that fails in flexure is allowed no ductility."""
    if capacity.mode.outcome is not FailureMode.FLEXURE or capacity.is_ductile:
        return None
    if capacity.cracking.outcome is CrackingOrder.AT_PEAK:
        return Text(
            "Pc ≥ Pu で、指針は Pa を定めていない。Pa = Pu、μa = 1 とした。",
            "Pc ≥ Pu, for which the guideline gives no Pa. We take Pa = Pu and μa = 1.",
        )
    if capacity.lap_share:
        return Text("重ね継手長が足りないため、μa = 1 とした。", "Its laps are too short, so we take μa = 1.")
    return Text("段落し部が先に降伏するため、μa = 1 とした。", "A bar cut-off yields first, so we take μa = 1.")
