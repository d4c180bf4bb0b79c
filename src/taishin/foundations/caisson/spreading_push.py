"""A caisson that spreading ground pushes toward a waterfront (道示Ⅴ 8.3), with no inertia."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial

from taishin.calc import LEVEL2, Motion, Step, Subject, obtained
from taishin.errors import NotComputable
from taishin.foundations.caisson.level2 import CAUSES, check_body, start_push
from taishin.foundations.caisson.loading import MOMENT, SHEAR, Caisson, CaissonResponse, all_failed
from taishin.foundations.caisson.model import CaissonModel
from taishin.foundations.caisson.pushover import FACTOR, SWAY, CaissonPush
from taishin.foundations.caisson.resistance import CaissonSupport
from taishin.foundations.inputs import FoundationInput
from taishin.foundations.loads import FoundationLoadCase, FoundationResponse, PierSeat
from taishin.foundations.spreading import SpreadingPressure
from taishin.mechanics.frame import FrameLoads
from taishin.standards.road import spreading
from taishin.text import Text, join

QUANTITIES = {
    "displacement": Text("基礎天端の水平変位", "displacement of the foundation's top"),
    "bending": MOMENT,
    "shear": SHEAR,
}
_GIVES_WAY = Text(
    "地盤が液状化すると、流動力が作用する前に常時の荷重だけで基礎が降伏する。",
    "Once the ground liquefies, the ordinary loads alone yield the foundation, before it spreads.",
)
_SWEPT_AWAY = Text("ケーソンの底面より下まで地盤が流動する。", "The ground flows below the caisson's base.")
_RUNS_AWAY = Text(
    "流動力の {share:.0%} で、変位または回転角が限界に達する。",
    "At {share:.0%} of the spreading force, the displacement or the rotation reaches its limit.",
)
_AT_THE_LIMIT = Text("変位の限界での値", "at the limit of displacement")


@dataclass(frozen=True, eq=False)
class SpreadCaissonResponse(CaissonResponse):
    """The response of a caisson to ground that spreads one way."""

    pressure: SpreadingPressure
    force: Step


@dataclass(frozen=True, eq=False)
class CaissonSpreading:
    """The verification of one caisson against lateral spreading, by twice its yield displacement."""

    caisson: Caisson
    slab: FoundationInput
    seats: Sequence[PierSeat]
    underside: float
    pressure: SpreadingPressure

    def supports(self) -> list[CaissonSupport]:
        """Return the ground as each motion liquefies it, with no support from what flows."""
        ground = self.caisson.ground
        states = dict.fromkeys(ground.supports(motion)[-1] for motion in LEVEL2)
        title = Text("頂版の下面から流動する土層の下面までの深さ", "depth under the slab to which the ground flows")
        how = Text("設計上の地盤面より浅くしない", "no less than that of the design ground surface")
        flowing = self.underside - self.pressure.bottom
        return [
            replace(s, surface=obtained("z_0", title, "m", max(flowing, s.surface.value), how, None, [s.surface]))
            for s in states
        ]

    def _pattern(self, model: CaissonModel) -> tuple[FrameLoads, Step]:
        """Return the pressure on the piers, the slab and the body, each over its whole width, and their sum."""
        across = model.axis.other
        spans = {seat.area[across.coordinate] for seat in self.seats}
        width = min(sum(high - low for low, high in spans), self.slab.side(across))
        force, moment = self.pressure.resultant(top=math.inf, bottom=self.underside + self.slab.thickness)
        pattern = model.at_cap(width * force, width * (moment + force * self.slab.thickness))
        whole = width * force
        for piece, joint in zip(model.ground.slices, model.joints, strict=True):
            width = self.slab.side(across) if piece.middle < 0 else self.caisson.body.sides[across].value
            force, _ = self.pressure.resultant(top=self.underside - piece.top, bottom=self.underside - piece.bottom)
            pattern.force(joint.x, width * force)
            whole += width * force
        title = Text("躯体、頂版とケーソンに作用する流動力", "spreading force on the piers, the slab and the caisson")
        how = Text("流動力の分布 × 各部の幅の積分", "integral of the pressure times the width of each part")
        return pattern, obtained("H_L", title, "kN", whole, how, spreading.REF, self.pressure.steps)

    def verify(
        self, ordinary: FoundationLoadCase, support: CaissonSupport, subjects: Mapping[str, Subject]
    ) -> FoundationResponse:
        """Push the caisson toward the sense of an ordinary load case, which is held meanwhile."""
        caisson = self.caisson
        label = join([ordinary.axis.toward(ordinary.sense), ordinary.label])
        case = replace(ordinary, motion=Motion.L2_2, height=self.slab.thickness)
        if support.surface.value > caisson.body.given.length:
            return all_failed(subjects, _SWEPT_AWAY, label)
        if reason := caisson.gives_way(case, support):
            return all_failed(subjects, reason, label)
        push, bending, _, inputs = start_push(caisson, case, support)
        model = push.model
        pattern, force = self._pattern(model)
        if force <= 0:
            raise NotComputable("基礎に流動力が作用しない。", "No spreading force reaches the foundation.")
        multiple = caisson.sheet.adjustable(f"spreading/multiple/{caisson.name}", spreading.YIELD_MULTIPLE, 1, 10)

        def end(push: CaissonPush) -> float:
            return min(push.reached(FACTOR, 1.0), push.reached(SWAY, multiple.value * push.at(push.yielded)[SWAY]))

        push.run(caisson.constant_loads(case, model), pattern, model.cap.moved(dy=case.height).x, end)
        if push.yielded == 0:
            return all_failed(subjects, _GIVES_WAY, label)
        vertical = caisson.on_base(case)
        method = Text("プッシュオーバー解析", "pushover")
        solved = partial(obtained, method=method, ref=spreading.REF, uses=[vertical, force, *inputs])
        title = Text("降伏時の基礎天端の変位", "displacement of the foundation's top at yield")
        sway = 1000 * abs(push.at(push.yielded)[SWAY])
        at_yield = solved("δ_y", title, "mm", sway, method=join([method, CAUSES[push.cause]]))
        limit = spreading.allowable_spreading_sway(multiple, at_yield)
        position = push.reached(FACTOR, 1.0)
        if position == math.inf:
            position = min(end(push), push.end)
            why = _RUNS_AWAY.format(share=float(push.at(position)[FACTOR]))
            moved = subjects["displacement"].failed(why, label).because(limit)
            label = join([label, _AT_THE_LIMIT])
        else:
            demand = solved("δ", QUANTITIES["displacement"], "mm", 1000 * abs(push.at(position)[SWAY]))
            moved = subjects["displacement"].compare(demand, limit, label)
        profile = push.profile_at(position)
        response = SpreadCaissonResponse([], None, None, case, label, model, profile, vertical, self.pressure, force)
        return replace(response, checks=[moved, *check_body(caisson, response, bending, subjects, solved)])
