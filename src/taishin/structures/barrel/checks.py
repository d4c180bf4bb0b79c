"""A barrel's checks: stresses at Level 1, and strength and joints at Level 2."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from taishin.axes import Axis
from taishin.calc import (
    OWN,
    Check,
    Decision,
    Motion,
    Step,
    Subject,
    Verdict,
    Worksheet,
    computed,
    governing,
    maximum,
    measured,
    obtained,
)
from taishin.mechanics.section import cracked_stresses
from taishin.standards import own_limits
from taishin.standards.river import Performance, RiverEdition
from taishin.standards.road import materials
from taishin.structures.barrel.analysis.beam import PRACTICE, Barrel, BarrelResponse
from taishin.structures.barrel.inputs import BarrelJointInput
from taishin.text import Text, join

BARREL = Text("函体", "barrel")
MOMENT, SHEAR = Text("曲げモーメント", "bending moment"), Text("せん断力", "shear force")
_LEVEL1 = {
    "concrete": Text("コンクリートの圧縮応力度", "concrete stress"),
    "bars": Text("鉄筋の応力度", "bar stress"),
    "shear": SHEAR,
}
_JOINTS = {
    "opening": Text("開口幅", "opening"),
    "angle": Text("折れ角", "bend"),
    "offset": Text("段差", "offset"),
    "closing": Text("縮み量", "closing"),
}
_BEAM = Text("引張を負担しないばねの上の梁", "beam on springs that cannot pull")
_BODY_ONLY = Text("耐震性能3では継手を照査しません。", "At performance 3 the joints are not verified.")
_BEHIND_STOP_LOGS = Text(
    "{title}（{motion}）は {demand} で、許容値 {limit} を超えます。角落しがあるため判定には含めませんが、角落しは継手からの漏水と土砂の流出を止めません。",
    "{title} at {motion} is {demand}, against an allowable {limit}. With stop logs no verdict counts it, but stop logs do not keep water and soil from passing a joint.",
)
_TIED = Text("カラー継手には段差が生じません。", "A collar allows no offset.")
_TORN = Text("軸力だけで函体の耐力を超えます。", "The axial force alone exceeds the barrel's strength.")


def _place(x: float) -> str:
    return f"x = {x:.2f}"


class BarrelChecks:
    def __init__(
        self,
        barrel: Barrel,
        edition: RiverEdition,
        performance: Decision[Performance],
        sheet: Worksheet,
        important: bool,
    ) -> None:
        self._sheet, self._important = sheet, important
        self._barrel, self._clauses, self._performance = barrel, edition.clauses, performance
        self._length = measured("l", Text("最短のスパン長", "shortest span"), "m", min(barrel.given.spans))

    def subjects(self, motion: Motion) -> dict[str, Subject]:
        first = motion is Motion.L1
        ref, titles = (
            (self._clauses.barrel_level1, _LEVEL1)
            if first
            else (self._clauses.barrel_level2, {"bending": MOMENT, "shear": SHEAR})
        )
        found = {
            name: Subject(f"barrel.{motion}.{name}", join([BARREL, title]), "barrel", motion, ref)
            for name, title in titles.items()
        }
        for number in () if first else range(1, len(self._barrel.joint_nodes) + 1):
            label = Text(f"継手 {number}", f"joint {number}")
            found |= {
                f"{number}.{name}": Subject(
                    f"joint{number}.{motion}.{name}", join([label, title]), "joint", motion, ref
                )
                for name, title in _JOINTS.items()
            }
        return found

    def unknown(self, motion: Motion, reason: Text) -> list[Check]:
        return [self._required(subject.not_checked(reason)) for subject in self.subjects(motion).values()]

    def _required(self, check: Check) -> Check:
        if check.component != "joint":
            return check
        if self._performance.outcome is Performance.TWO:
            return check.because(self._performance)
        if self._important and check.verdict is Verdict.NG and check.demand and check.limit:
            demand, limit = (f"{step.value:.3g} {step.unit}" for step in (check.demand, check.limit))
            self._sheet.caution(
                _BEHIND_STOP_LOGS.format(title=check.subject.title, motion=check.motion, demand=demand, limit=limit)
            )
        return check.subject.not_applicable(_BODY_ONLY).because(self._performance)

    def _solved(
        self, response: BarrelResponse, symbol: str, title: Text, unit: str, value: float, more: Sequence[Step] = ()
    ) -> Step:
        return obtained(
            symbol, title, unit, value, _BEAM, PRACTICE, [*self._barrel.steps, *response.ground.uses, *more]
        )

    def _shear(
        self,
        subject: Subject,
        response: BarrelResponse,
        motion: Motion,
        label: Sequence[Text],
        more: Sequence[Step] = (),
    ) -> Check:
        barrel, shear, checks = self._barrel, np.abs(response.bent.shear), []
        for sense in (1, -1):
            own = shear * (sense * (response.bent.moment[1:] + response.bent.moment[:-1]) >= 0)
            facing, worst = barrel.section.facing(Axis.FLOW, sense), int(own.argmax())
            limit = (
                facing.allowable_shear(self._length)
                if motion is Motion.L1
                else facing.shear_capacity(motion, self._length).cyclic
            )
            checks.append(
                subject.compare(
                    self._solved(response, "S", SHEAR, "kN", own[worst], more),
                    limit,
                    join([*label, _place(barrel.x[worst])]),
                )
            )
        return governing(checks)

    def level1(self, response: BarrelResponse, label: Text, loads: Sequence[Step]) -> list[Check]:
        barrel, subjects, checks = self._barrel, self.subjects(Motion.L1), []
        facing, moments = barrel.section.facing(Axis.FLOW, 1), response.bent.moment
        found = cracked_stresses(facing.shape, facing.bars, materials.MODULAR_RATIO.value, -response.tension, moments)
        how = Text("コンクリートの引張を無視した断面の弾性計算", "elastic section with no tension in the concrete")
        for name, symbol, stresses, limit in (
            ("concrete", "σ_c", found.concrete, barrel.section.concrete.allowable),
            ("bars", "σ_s", np.maximum(found.bar_tension, found.bar_compression), barrel.section.steel.allowable),
        ):
            worst = int(stresses.argmax())
            forces = (
                self._solved(response, "M", MOMENT, "kN·m", moments[worst], loads),
                self._axial(response, worst, loads),
            )
            stress = obtained(
                symbol,
                _LEVEL1[name],
                materials.STRESS,
                stresses[worst] / 1000,
                how,
                None,
                [*forces, facing.depth, facing.steel_area],
            )
            checks.append(subjects[name].compare(stress, limit, join([label, _place(barrel.x[worst])])))
        return [*checks, self._shear(subjects["shear"], response, Motion.L1, [label], loads)]

    def _axial(self, response: BarrelResponse, node: int, more: Sequence[Step] = ()) -> Step:
        return self._solved(
            response,
            "N",
            Text("軸力（圧縮が正）", "axial force, compression positive"),
            "kN",
            -response.tension[node],
            more,
        )

    def level2(self, response: BarrelResponse, motion: Motion) -> list[Check]:
        barrel, subjects, moments = self._barrel, self.subjects(motion), response.bent.moment
        sides = [barrel.flexure(sagging, motion) for sagging in (True, False)]
        strengths = np.where(moments >= 0, *(side.ultimate(-response.tension)[0] for side in sides))
        if torn := [
            x
            for x, force in zip(barrel.x, response.tension, strict=True)
            if not all(side.carries(-force) for side in sides)
        ]:
            bending = subjects["bending"].failed(_TORN, join([_place(torn[0])]))
        else:
            worst = int(np.argmax(np.abs(moments) / np.maximum(strengths, 1e-6)))
            face = Text("下面引張", "bottom in tension") if moments[worst] >= 0 else Text("上面引張", "top in tension")
            limit = sides[bool(moments[worst] < 0)].key_points(self._axial(response, worst)).ultimate_moment
            bending = subjects["bending"].compare(
                self._solved(response, "M", MOMENT, "kN·m", abs(moments[worst])),
                limit,
                join([_place(barrel.x[worst]), face]),
            )
        joints = zip(barrel.joint_nodes.tolist(), barrel.given.every_joint, strict=True)
        checks = [
            check
            for number, pair in enumerate(joints, 1)
            for check in self._joint(response, *pair, [subjects[f"{number}.{name}"] for name in _JOINTS])
        ]
        return [bending, self._shear(subjects["shear"], response, motion, []), *map(self._required, checks)]

    def _unstated_closing(self, given: BarrelJointInput, demand: Step) -> Step | None:
        """A joint closes at least by its filler, and no further than it can open. Between the two, only its maker knows."""
        filler = self._sheet.adjustable("joint_filler", own_limits.JOINT_FILLER, 0, 200)
        opening = given.step("opening", "δ_oa") if given.opening else None
        if opening and (demand > opening or opening < filler):
            return computed("δ_ca", Text("許容縮み量の上限", "the most that it can close"), "mm", opening, OWN)
        return filler if demand <= filler else None

    def _joint(
        self, response: BarrelResponse, node: int, given: BarrelJointInput, subjects: Sequence[Subject]
    ) -> list[Check]:
        apart, turned, stepped = (
            float(values[node + 1] - values[node])
            for values in (response.slip, response.bent.slope, response.bent.deflection)
        )
        turn = self._solved(response, "Δθ", Text("両側のたわみ角の差", "difference in slope"), "rad", abs(turned))
        gap = self._solved(response, "Δu", Text("函軸での開き", "gap at the axis"), "mm", 1000 * apart)
        demands = {
            # A joint that closes at its axis bears on one edge, and still opens at the other.
            "opening": computed(
                "δ_o",
                _JOINTS["opening"],
                "mm",
                maximum(gap + 500 * self._barrel.height * turn, 1000 * self._barrel.height * turn),
                PRACTICE,
            ),
            "angle": self._solved(response, "θ", _JOINTS["angle"], "°", float(np.degrees(turn.value))),
            "offset": self._solved(response, "δ_s", _JOINTS["offset"], "mm", 1000 * abs(stepped)),
            "closing": computed("δ_c", _JOINTS["closing"], "mm", maximum(-gap, 0), PRACTICE),
        }
        checks, where = [], join([_place(self._barrel.x[node])])
        for subject, (name, demand) in zip(subjects, demands.items(), strict=True):
            if name == "offset" and given.type == "collar":
                checks.append(subject.not_applicable(_TIED))
            elif name == "closing" and given.closing is None and (limit := self._unstated_closing(given, demand)):
                checks.append(subject.compare(demand, limit, where))
            elif getattr(given, name) is None:
                reason = Text(
                    f"継手の許容値 {name} がありません（応答値 {demand.value:.3g} {demand.unit}）。製品の値を指定してください。",
                    f"The joint's allowable {name} is not given (it moves {demand.value:.3g} {demand.unit}). Give the maker's value.",
                )
                checks.append(subject.not_checked(reason, where))
            else:
                checks.append(
                    subject.compare(
                        demand, given.step(name, f"{demand.symbol}{'a' if '_' in demand.symbol else '_a'}"), where
                    )
                )
        return checks
