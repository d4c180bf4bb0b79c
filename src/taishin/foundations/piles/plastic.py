"""A pile group at Level 2: yield, and where it may yield, ductility and rotation (R2 6.5.2)."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from taishin import terms
from taishin.calc import OWN, Check, Step, Subject, Verdict, computed, governing, obtained
from taishin.calc.checks import MOST_DUCTILITY
from taishin.errors import NotComputable
from taishin.foundations.loads import FoundationLoadCase, FoundationReaction, FoundationResponse
from taishin.foundations.naming import pushover_method
from taishin.foundations.piles.group import PileSupport
from taishin.foundations.piles.jointed import JointedPileGroup
from taishin.foundations.piles.pushover import FACTOR, ROTATION, SWAY, PileGroupModel, PileGroupPush
from taishin.foundations.piles.resistance import PileGroupResistance
from taishin.foundations.slab_forces import FRAME, SlabFrameResponse
from taishin.standards.road import piles
from taishin.text import Text, join

QUANTITIES = {
    "yield": Text("降伏", "yield"),
    "ductility": Text("応答塑性率", "ductility"),
    "rotation": Text("回転角", "rotation"),
    "shear": Text("杭のせん断力", "shear in the piles"),
}
AXIAL = {"axial": Text("押込み力・引抜き力", "push and pull")}
UNDER_A_FRAME = {
    "push": Text("連続する床版の下の押込み力", "push under the continuous slab"),
    "pull": Text("連続する床版の下の引抜き力", "pull under the continuous slab"),
}
_SINKS_ALONE = Text(
    "床版がたわみ、一部の杭が押込み支持力の上限値を超える。基礎の塑性化は許されるが、応答塑性率の照査は剛体の床版を前提とするため、堰柱の不同沈下を別途検討するか、杭を増す必要がある。",
    "As the slab bends, some piles pass their limit in compression. The foundation may yield, but the rule for its ductility presumes a rigid slab. Assess how the piers settle unevenly, or add piles.",
)
_MAY_PULL_OUT = Text(
    "引抜き力が上限値に達しても基礎の降伏とはしない。床版は、上限値で頭打ちにした反力で照査する。",
    "A pile that reaches its limit in tension is no yield of the foundation. The slab is verified with its reaction so limited.",
)
_YIELDS_BY_LIQUEFACTION = Text(
    "液状化が生じるため、基礎の塑性化を考慮した。", "The foundation may yield, because the ground liquefies."
)
_YIELDS_BY_MARGIN = Text(
    "躯体の耐力に大きな余裕があるため、基礎の塑性化を考慮した。",
    "The foundation may yield, because what stands on it has a large margin of strength.",
)
_NONE_LIFTS = Text("杭頭は引抜きに抵抗しないが、浮き上がる杭はない。", "The heads cannot pull, and none lifts.")
_BUCKLES = Text("鋼管が降伏前に局部座屈する", "the pipe buckles locally before it yields")
_BY_YIELD = Text("基礎の塑性化を考慮しないため、降伏で照査する。", "The foundation is not taken past yield.")
_BY_DUCTILITY = Text(
    "基礎の塑性化を考慮し、応答塑性率で照査する。", "The foundation may yield, and is verified by its ductility."
)
_GIVES_WAY = Text(
    "慣性力が作用する前に、死荷重・静水圧・土圧だけで基礎が降伏する。",
    "Dead load, water and earth alone yield the foundation, before any inertia acts.",
)
_NO_RESPONSE = Text(
    "基礎が降伏するため、応答値を求めていない。", "The foundation yields, so its response is not computed."
)


@dataclass(frozen=True, eq=False)
class PlasticPileResponse(FoundationResponse):
    """The response of a pile group to one Level 2 load case."""

    load_case: FoundationLoadCase
    push: PileGroupPush
    yield_position: float
    """The position on the path at which the foundation yields."""
    response_position: float
    """The position on the path at which the forces are read."""
    at_yield: Step
    resistance: PileGroupResistance

    @property
    def axial_limits(self) -> tuple[Step, Step]:
        """These are PNU and PTU, at which one pile's axial spring yields."""
        return self.resistance.axial_limits(self.push.model.support)


class PilePushover:
    """The verification of one pile group at Level 2 (地震時保有水平耐力法)."""

    def __init__(self, group: JointedPileGroup) -> None:
        self._group = group
        self._resistance = PileGroupResistance(group)
        self._rotation_limit = group.sheet.adjustable("rotation_limit", piles.ROTATION_LIMIT, most=0.1)
        self._damping = group.sheet.adjustable("cD_foundation", piles.DAMPING_FACTOR, most=1)
        self._jointed: dict[PileGroupModel, tuple[PileGroupModel, list[Step]]] = {}

    def model(self, case: FoundationLoadCase, support: PileSupport) -> tuple[PileGroupModel, list[Step]]:
        """Return the model for a load case, with fixed heads no stronger than their joints, and the steps that it rests on."""
        group = self._group
        model, inputs = self._resistance.model(case, support)
        if group.joint is None or group.given.head == "hinged":
            return model, inputs
        if model not in self._jointed:
            dead = computed(*terms.PILE_DEAD_LOAD, case.vertical / group.count)
            centre = float(np.average([row.x for row in model.rows], weights=model.counts))
            moments = [group.joint.moment_capacity(dead, pulled=row.x < centre - 1e-6) for row in model.rows]
            rows = [replace(r, joint=m) for r, m in zip(model.resistances, moments, strict=True)]
            jointed = PileGroupModel(group, support, rows, model.limits)
            jointed.yield_moments = np.minimum(jointed.yield_moments, model.yield_moments)
            self._jointed[model] = (jointed, [*inputs, *dict.fromkeys(moments)])
        return self._jointed[model]

    def verify(
        self, case: FoundationLoadCase, support: PileSupport, subjects: dict[str, Subject]
    ) -> FoundationResponse:
        """Push the group under one load case, and check its yield or ductility, its rotation and its shear."""
        group = self._group
        label = join([case.label, support.label])
        sinks = case.vertical >= group.count * group.push_limit(support)
        if not support.beds or sinks or case.vertical <= -group.count * group.pull_limit(support):
            return _gives_way(subjects, label)
        model, inputs = self.model(case, support)
        limit = self._ductility_limit(case)
        push = PileGroupPush(model, case, group.ground.site.motions[case.motion].at_ground.value)
        push.run(partial(self._sway_needed, case, limit))
        if push.yielded == 0:
            return _gives_way(subjects, label)
        method = pushover_method(push.residual)
        uses = [case.vertical, case.horizontal, case.moment, case.coefficient, *inputs]
        solved = partial(obtained, method=method, ref=piles.RESPONSE, uses=uses)
        yielded, cause = yield_point(push)
        coefficient = case.coefficient.value * push.at(yielded)[FACTOR]
        at_yield = solved(*terms.FOUNDATION_YIELD_COEFFICIENT, coefficient, method=join([method, cause]))

        # An infinite position on the path stands for a response that is not computed.
        position = math.inf
        if case.coefficient > at_yield and case.elastic_coefficient and self._may_yield(case, support):
            demand = piles.response_ductility(self._damping, elastic=case.elastic_coefficient, at_yield=at_yield)
            why = _YIELDS_BY_LIQUEFACTION if support.liquefied_by else _YIELDS_BY_MARGIN
            ductility = subjects["ductility"].compare(demand, limit, label, why).or_collapse(MOST_DUCTILITY)
            checks = [ductility, subjects["yield"].not_applicable(_BY_DUCTILITY)]
            if demand <= limit:
                position = push.reached(SWAY, push.sway_at_ductility(demand.value, yielded) - 1e-12)
        else:
            strength = subjects["yield"].compare(case.coefficient, at_yield, label)
            checks = [strength, subjects["ductility"].not_applicable(_BY_YIELD)]
            if case.coefficient <= at_yield:
                position = push.reached(FACTOR, 1.0)
        if "axial" in subjects:
            checks.append(_check_axial_limits(push, position, subjects["axial"], label, solved))

        reaction = None
        if position == math.inf:
            checks += [subjects[name].not_checked(_NO_RESPONSE, label) for name in ("rotation", "shear")]
            position = yielded
        else:
            rotation = solved(*terms.ROTATION_OF_FOOTING_AT_LEVEL2, abs(push.at(position)[ROTATION]))
            checks.append(subjects["rotation"].compare(rotation, self._rotation_limit, label))
            checks.append(check_shear(push, position, subjects["shear"], label, solved))
            reaction = FoundationReaction(case, label, [at_yield], push.reactions(position), limits=model.limits)
        checks = list(map(case.qualify, checks))
        failure = None if reaction else _NO_RESPONSE
        return PlasticPileResponse(checks, reaction, failure, case, push, yielded, position, at_yield, self._resistance)

    def verify_under_frame(
        self, response: PlasticPileResponse, frame: SlabFrameResponse, subjects: dict[str, Subject]
    ) -> list[Check]:
        """Check the rows under a bending slab. One that reaches its limit is the foundation's yield, as under a rigid one."""
        case = response.load_case
        support = response.push.model.support
        label = join([case.label, support.label])
        title = Text("上限値がないとした杭 1 本の軸力", "force in one pile, if its spring had no limit")
        demand = obtained("P_N", title, "kN", max(*frame.unlimited, 0.0), FRAME, OWN, [response.at_yield])
        limit = self._group.push_limit(support)
        push = subjects["push"].compare(demand, limit, label)
        if demand > limit and self._may_yield(case, support):
            push = replace(subjects["push"].compare(demand, limit, label, _SINKS_ALONE), verdict=Verdict.NOT_CHECKED)
        pull = subjects["pull"].not_applicable(_MAY_PULL_OUT)
        if "axial" in subjects:
            demand = obtained("P_T", title, "kN", max(-min(frame.unlimited), 0.0), FRAME, OWN, [response.at_yield])
            pull = subjects["pull"].compare(demand, self._group.pull_limit(support), label)
            if not self._group.can_pull and demand <= 0:
                pull = subjects["pull"].not_applicable(_NONE_LIFTS)
        return [case.qualify(push), case.qualify(pull)]

    def _ductility_limit(self, case: FoundationLoadCase) -> Step:
        group = self._group
        if slender := [body.slenderness for body in group.bodies if body.slenderness]:
            title = Text("基礎の許容塑性率", "allowable ductility of the foundation")
            limit = obtained("μ_Fa", title, "", 1.0, _BUCKLES, OWN, slender)
        else:
            reduced_for = Text("偏土圧を受ける基礎", "earth pressure from one side") if case.one_sided else None
            if group.layout[:, 2:].any():
                reduced_for = Text("斜杭", "batter piles")
            strong = any(section.steel in ("SD390", "SD40", "SD490", "SD50") for section in group.given.sections)
            limit = piles.ductility_limit(reduced_for, strong)
        return group.sheet.adjustable(f"mu_Fa/{group.name}", limit, 1)

    def _sway_needed(self, case: FoundationLoadCase, limit: Step, push: PileGroupPush) -> float:
        """Return how far a group that has yielded must be pushed: to its response, but not past its ductility limit."""
        factor = push.at(push.yielded)[FACTOR]
        if (
            factor >= 1
            or factor <= 0
            or case.elastic_coefficient is None
            or not self._may_yield(case, push.model.support)
        ):
            return -math.inf
        demand = (
            1 + max(self._damping.value * case.elastic_coefficient.value / (factor * case.coefficient.value), 1) ** 2
        ) / 2
        return push.sway_at_ductility(min(demand, limit.value), push.yielded)

    def _may_yield(self, case: FoundationLoadCase, support: PileSupport) -> bool:
        if any(body.brittle for body in self._group.bodies):
            return False
        return case.elastic_coefficient is not None and (case.has_margin or support.liquefied_by is not None)


def _gives_way(subjects: dict[str, Subject], label: Text) -> FoundationResponse:
    return FoundationResponse([subject.failed(_GIVES_WAY, label) for subject in subjects.values()], None, _GIVES_WAY)


def yield_point(push: PileGroupPush) -> tuple[float, Text]:
    """Return the position on the path at which the foundation yields (基礎の降伏), and the cause."""
    if push.yielded == math.inf:
        # Short or lightly loaded piles plough or pull out without yielding: take where the slope falls to a tenth.
        slopes = np.diff(push.movements[:, FACTOR]) / np.diff(push.movements[:, SWAY])
        soft = np.flatnonzero(slopes < 0.1 * slopes[0])
        cause = Text("地盤の抵抗が尽き、変位が急増", "the ground gives way and the displacement runs")
        return float(soft[0] if len(soft) else len(slopes)), cause
    if push.yielded == push.all_piles_yield:
        return push.yielded, push.model.group.bodies[0].brittle or Text("すべての杭が降伏", "every pile yields")
    return push.yielded, Text("一列の杭が押込み支持力の上限値に達する", "one row reaches its limit in compression")


def _check_axial_limits(
    push: PileGroupPush, position: float, subject: Subject, label: Text, solved: Callable[..., Step]
) -> Check:
    """Check that no pile is at an axial limit: by displacement, since the load may hardly grow once one is."""
    if position == math.inf:
        return subject.not_checked(_NO_RESPONSE, label)
    first_limit = min(push.pushed_through, push.pulled_out, len(push.movements) - 1)
    limit = solved(*terms.SWAY_AT_PILE_AXIAL_LIMIT, 1000 * push.at(first_limit)[SWAY])
    return subject.compare(solved(*terms.FOUNDATION_RESPONSE_SWAY, 1000 * push.at(position)[SWAY]), limit, label)


def check_shear(
    push: PileGroupPush, position: float, subject: Subject, label: Text, solved: Callable[..., Step]
) -> Check:
    """Check the shear summed over all piles, at the worst depth within each section."""
    group = push.model.group
    summed = push.model.counts @ np.abs(push.forces_at(position)[1])
    bodies = [group.body_at(depth + 1e-9) for depth in push.model.depths[:-1]]
    checks = []
    for body in group.bodies:
        try:
            capacity = group.count * body.shear_capacity()
        except NotComputable as error:
            return subject.not_checked(error.reason, label)
        shear = solved(*terms.SHEAR_IN_ALL_PILES, summed[[candidate is body for candidate in bodies]].max())
        limit = computed(*terms.SHEAR_CAPACITY_OF_ALL_PILES, capacity, piles.UNCONFIRMED)
        checks.append(subject.compare(shear, limit, label))
    return governing(checks)
