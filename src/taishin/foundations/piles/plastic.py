"""A pile group at Level 2: yield, and where it may yield, ductility and rotation (R2 6.5.2)."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from taishin import terms
from taishin.axes import Axis
from taishin.calc import OWN, Check, Step, Subject, Verdict, computed, governing, measured, obtained
from taishin.calc.checks import MOST_DUCTILITY
from taishin.errors import NotComputable
from taishin.foundations.ground import FoundationLayer
from taishin.foundations.loads import FoundationLoadCase, FoundationReaction, FoundationResponse
from taishin.foundations.piles.bodies import PileBody, PileMomentCurvature
from taishin.foundations.piles.group import PileGroup, PileSupport
from taishin.foundations.piles.pushing import PileGroupModel, PileGroupPush, PileResistance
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
    "床版がたわみ、一部の杭が押込み支持力の上限値を超えます。基礎の塑性化は許されますが、応答塑性率の照査は剛体の床版を前提とするため、堰柱の不同沈下を別途検討するか、杭を増してください。",
    "As the slab bends, some piles pass their limit in compression. The foundation may yield, but the rule for its ductility presumes a rigid slab. Assess how the piers settle unevenly, or add piles.",
)
_MAY_PULL_OUT = Text(
    "引抜き力が上限値に達しても基礎の降伏とはしません。床版は、上限値で頭打ちにした反力で照査します。",
    "A pile that reaches its limit in tension is no yield of the foundation. The slab is verified with its reaction so limited.",
)
_MAY_YIELD = {
    True: Text(
        "液状化が生じるため、基礎の塑性化を考慮しました。", "The foundation may yield, because the ground liquefies."
    ),
    False: Text(
        "躯体の耐力に大きな余裕があるため、基礎の塑性化を考慮しました。",
        "The foundation may yield, because what stands on it has a large margin of strength.",
    ),
}
_BUCKLES = Text("鋼管が降伏前に局部座屈する", "the pipe buckles locally before it yields")
_BY_YIELD = Text("基礎の塑性化を考慮しないため、降伏で照査します。", "The foundation is not taken past yield.")
_BY_DUCTILITY = Text(
    "基礎の塑性化を考慮し、応答塑性率で照査します。", "The foundation may yield, and is verified by its ductility."
)
_GIVES_WAY = Text(
    "慣性力が作用する前に、死荷重・静水圧・土圧だけで基礎が降伏します。",
    "Dead load, water and earth alone yield the foundation, before any inertia acts.",
)
_NO_RESPONSE = Text(
    "基礎が降伏するため、応答値を求めていません。", "The foundation yields, so its response is not computed."
)


@dataclass(frozen=True, eq=False)
class PlasticPileResponse(FoundationResponse):
    action: FoundationLoadCase
    push: PileGroupPush
    yielded: float
    response: float
    """With `yielded`, a position on the path: where the forces are read."""
    at_yield: Step
    support: PileSupport


class PilePushover:
    def __init__(self, group: PileGroup) -> None:
        self._group, self._sheet = group, group.sheet
        self._bending: dict[tuple[PileBody, bool, int], PileMomentCurvature] = {}
        self._models: dict[object, tuple[PileGroupModel, list[Step]]] = {}
        self._lateral_limits: dict[tuple[Axis, FoundationLayer], list[Step]] = {}
        self.passive = {bed: self._passive(bed) for bed in group.beds}
        self._rotation_limit = self._sheet.adjustable("rotation_limit", piles.ROTATION_LIMIT, most=0.1)
        self._damping = self._sheet.adjustable("cD_foundation", piles.DAMPING_FACTOR, most=1)

    def _passive(self, bed: FoundationLayer) -> list[Step]:
        coefficient = piles.passive_coefficient(bed.layer.friction_angle)
        return [piles.passive_pressure(coefficient, stress, bed.layer.cohesion) for stress in bed.overburden]

    def lateral_limits(self, axis: Axis, bed: FoundationLayer) -> list[Step]:
        """pHU of the front row, at the bed's top and bottom."""
        if (axis, bed) not in self._lateral_limits:
            group = self._group
            across = np.unique(group.layout[:, axis.other.coordinate].round(3))
            least = (
                max(float(np.diff(across).min()), group.spacing.value) if len(across) > 1 and group.spacing else None
            )
            spacing = (
                measured("s", Text("荷重直角方向の杭の中心間隔", "spacing of the piles across the load"), "m", least)
                if least
                else None
            )
            factor, title = (
                piles.lateral_limit_factor(bed.cohesive, bed.n, spacing, group.diameter),
                Text("水平地盤反力度の上限値", "limit of the lateral reaction"),
            )
            self._lateral_limits[axis, bed] = [
                computed("p_HU", title, piles.PRESSURE, factor * pressure, piles.REF) for pressure in self.passive[bed]
            ]
        return self._lateral_limits[axis, bed]

    def _model(self, action: FoundationLoadCase, support: PileSupport) -> tuple[PileGroupModel, list[Step]]:
        group, rows = self._group, self._group.rows(action.axis, action.sense)
        key = (action.axis, tuple(rows), support, round(action.vertical.value))
        if key not in self._models:
            dead = computed(*terms.PILE_DEAD_LOAD, action.vertical / group.count)
            centre = float(np.average([row.x for row in rows], weights=[row.count for row in rows]))
            limits = [self.lateral_limits(action.axis, bed) for bed, _, _ in support.beds]
            resistances = []
            for row in rows:
                shares = [1.0 if bed.cohesive or row.x == rows[-1].x else 0.5 for bed, _, _ in support.beds]
                bending = [self._bent(body, dead, row.x < centre - 1e-6) for body in group.bodies]
                resistances.append(
                    PileResistance(
                        row,
                        bending,
                        [
                            (share * top.value, share * bottom.value)
                            for share, (top, bottom) in zip(shares, limits, strict=True)
                        ],
                    )
                )
            push, pull = group.push_limit(support), group.pull_limit(support)
            moments = dict.fromkeys(step for r in resistances for b in r.bending for step in (*b.steps, b.yield_moment))
            ground = [
                step
                for (bed, _, de), ends in zip(support.beds, limits, strict=True)
                for step in (group.lateral[bed], *ends, de)
                if step
            ]
            self._models[key] = (
                PileGroupModel(group, support, resistances, push.value, pull.value),
                [push, pull, *moments, group.axial_spring, *ground],
            )
        return self._models[key]

    def _bent(self, body: PileBody, dead: Step, pulled: bool) -> PileMomentCurvature:
        # A pipe bends alike on both sides; a concrete pile that is pulled is taken with no axial force.
        pulled &= self._group.given.type != "steel-pipe"
        key = (body, pulled, 0 if pulled else round(dead.value))
        if key not in self._bending:
            self._bending[key] = body.bending(dead, pulled)
        return self._bending[key]

    def _ductility_limit(self, action: FoundationLoadCase) -> Step:
        group = self._group
        if slender := [body.slenderness for body in group.bodies if body.slenderness]:
            title, why = Text("基礎の許容塑性率", "allowable ductility of the foundation"), _BUCKLES
            return self._sheet.adjustable(f"mu_Fa/{group.name}", obtained("μ_Fa", title, "", 1.0, why, OWN, slender), 1)
        reduced = (
            Text("斜杭", "batter piles")
            if group.layout[:, 2:].any()
            else Text("偏土圧を受ける基礎", "earth pressure from one side")
            if action.one_sided
            else None
        )
        strong = any(section.steel in ("SD390", "SD40", "SD490", "SD50") for section in group.given.sections)
        return self._sheet.adjustable(f"mu_Fa/{group.name}", piles.ductility_limit(reduced, strong), 1)

    def outcome(
        self, action: FoundationLoadCase, support: PileSupport, subjects: dict[str, Subject]
    ) -> FoundationResponse:
        group, label = self._group, join([action.label, support.label])
        failed = FoundationResponse(
            [subject.failed(_GIVES_WAY, label) for subject in subjects.values()], None, _GIVES_WAY
        )
        if (
            not support.beds
            or action.vertical >= group.count * group.push_limit(support)
            or action.vertical <= -group.count * group.pull_limit(support)
        ):
            return failed
        model, inputs = self._model(action, support)
        design, limit = action.coefficient, self._ductility_limit(action)
        may_yield = _may_yield(action, support)

        def reach(push: PileGroupPush) -> float:
            factor, sway = push.at(push.yielded)[:2]
            if factor >= 1 or factor <= 0 or not may_yield or action.elastic is None:
                return -math.inf
            demanded = (1 + max(self._damping.value * action.elastic.value / (factor * design.value), 1) ** 2) / 2
            return float(push.movements[0, 1] + min(demanded, limit.value) * (sway - push.movements[0, 1]))

        push = PileGroupPush(model, action, group.ground.site.motions[action.motion].at_ground.value)
        push.run(reach)
        if push.yielded == 0:
            return failed
        method = Text(
            f"プッシュオーバー解析（不つり合い力 {push.residual:.0e} kN 以下）",
            f"pushover (unbalanced force below {push.residual:.0e} kN)",
        )
        uses = [action.vertical, action.horizontal, action.moment, design, *inputs]

        def solved(symbol: str, title: Text, unit: str, value: float, remark: Text | None = None) -> Step:
            return obtained(symbol, title, unit, value, join(filter(None, [method, remark])), piles.RESPONSE, uses)

        yielded = push.yielded if push.yielded < math.inf else _ground_gives_way(push)
        cause = (
            Text("すべての杭が降伏", "every pile yields") if yielded == push.all_bent
            else Text("一列の杭が押込み支持力の上限値に達する", "one row reaches its limit in compression") if yielded == push.pushed_through
            else Text("地盤の抵抗が尽き、変位が急増", "the ground gives way and the displacement runs")
        )  # fmt: skip
        at_yield = solved(
            "k_hyF",
            Text("基礎が降伏する水平震度", "seismic coefficient at which the foundation yields"),
            "",
            design.value * push.at(yielded)[0],
            cause,
        )
        strength, response = subjects["yield"].compare(design, at_yield, label), push.reached(0, 1.0)
        other = subjects["ductility"].not_applicable(_BY_YIELD)
        if design > at_yield:
            response = math.inf
            if may_yield and action.elastic:
                demanded = piles.response_ductility(self._damping, action.elastic, at_yield)
                other = subjects["yield"].not_applicable(_BY_DUCTILITY)
                strength = (
                    subjects["ductility"]
                    .compare(demanded, limit, label, _MAY_YIELD[support.liquefied_by is not None])
                    .or_collapse(MOST_DUCTILITY)
                )
                start = push.movements[0, 1]
                response = (
                    push.reached(1, start + demanded.value * (push.at(yielded)[1] - start) - 1e-12)
                    if demanded <= limit
                    else math.inf
                )
        checks: list[Check] = [strength, other]
        if "axial" in subjects:
            # By displacement, since the load may hardly grow once a pile is at its limit.
            end = len(push.movements) - 1
            title = Text(
                "杭が押込みまたは引抜きの上限値に達する変位（未到達なら解析の終点）",
                "sway at which a pile reaches its axial limit, or the analysis ends",
            )
            reached = solved("δ_N", title, "mm", 1000 * push.at(min(push.pushed_through, push.pulled_out, end))[1])
            sway = (
                None
                if response == math.inf
                else solved(
                    "δ_F",
                    Text("上部構造の慣性力作用位置の応答変位", "sway at the height of the superstructure"),
                    "mm",
                    1000 * push.at(response)[1],
                )
            )
            checks.append(
                subjects["axial"].compare(sway, reached, label)
                if sway
                else subjects["axial"].not_checked(_NO_RESPONSE, label)
            )
        if response == math.inf:
            checks += [subjects[name].not_checked(_NO_RESPONSE, label) for name in ("rotation", "shear")]
            return PlasticPileResponse(
                list(map(action.judged, checks)), None, _NO_RESPONSE, action, push, yielded, yielded, at_yield, support
            )
        rotation = solved(
            "α_F", Text("フーチングの回転角", "rotation of the footing"), "rad", abs(push.at(response)[2])
        )
        checks += [
            subjects["rotation"].compare(rotation, self._rotation_limit, label),
            self._shear(push, response, subjects["shear"], label, solved),
        ]
        reaction = FoundationReaction(action, label, [at_yield], push.reactions(response), limits=model.limits)
        return PlasticPileResponse(
            list(map(action.judged, checks)), reaction, None, action, push, yielded, response, at_yield, support
        )

    def under_a_frame(
        self, outcome: PlasticPileResponse, framed: SlabFrameResponse, subjects: dict[str, Subject]
    ) -> list[Check]:
        """A row that a bending slab pushes to its limit is the foundation's yield, as it is under a rigid one."""
        group, action, support = self._group, outcome.action, outcome.support
        label = join([action.label, support.label])
        checks = []
        for name, force, limit in (
            ("push", max(framed.unlimited), group.push_limit(support)),
            ("pull", -min(framed.unlimited), group.pull_limit(support)),
        ):
            title = Text("上限値がないとした杭 1 本の軸力", "force in one pile, if its spring had no limit")
            demand = obtained(
                "P_N" if name == "push" else "P_T", title, "kN", max(force, 0.0), FRAME, OWN, [outcome.at_yield]
            )
            if name == "pull" and "axial" not in subjects:
                checks.append(subjects[name].not_applicable(_MAY_PULL_OUT))
            elif name == "push" and demand > limit and _may_yield(action, support):
                checks.append(
                    replace(subjects[name].compare(demand, limit, label, _SINKS_ALONE), verdict=Verdict.NOT_CHECKED)
                )
            else:
                checks.append(subjects[name].compare(demand, limit, label))
        return list(map(action.judged, checks))

    def _shear(
        self,
        push: PileGroupPush,
        response: float,
        subject: Subject,
        label: Text,
        solved: Callable[[str, Text, str, float], Step],
    ) -> Check:
        """The sum over all piles, at the worst depth within each section."""
        group, model, checks = self._group, push.model, []
        summed = np.array([row.count for row in model.rows]) @ np.abs(push.forces_at(response)[1])
        for body in group.bodies:
            shear = max(
                value for value, depth in zip(summed, model.depths, strict=False) if group.body_at(depth + 1e-9) is body
            )
            try:
                capacity = computed(
                    *terms.SHEAR_CAPACITY_OF_ALL_PILES, group.count * body.shear_capacity(), piles.UNCONFIRMED
                )
            except NotComputable as error:
                return subject.not_checked(error.reason, label)
            checks.append(
                subject.compare(
                    solved("ΣS", Text("全杭のせん断力の和", "shear in all the piles"), "kN", shear), capacity, label
                )
            )
        return governing(checks)


def _may_yield(action: FoundationLoadCase, support: PileSupport) -> bool:
    return action.elastic is not None and (action.has_margin or support.liquefied_by is not None)


def _ground_gives_way(push: PileGroupPush) -> float:
    """Short or lightly loaded piles plough or pull out without yielding: where the slope falls to a tenth of the first."""
    slopes = np.diff(push.movements[:, 0]) / np.diff(push.movements[:, 1])
    soft = np.flatnonzero(slopes < 0.1 * slopes[0])
    return float(soft[0] if len(soft) else len(slopes))
