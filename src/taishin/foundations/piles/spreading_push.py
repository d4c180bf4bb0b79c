"""A pile group that spreading ground pushes toward a waterfront (道示Ⅴ 8.3), with no inertia."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial
from itertools import pairwise

import numpy as np

from taishin.axes import Axis
from taishin.calc import LEVEL2, OWN, Step, Subject, computed, measured, obtained
from taishin.errors import NotComputable
from taishin.foundations.inputs import FoundationInput
from taishin.foundations.loads import FoundationForce, FoundationLoadCase, FoundationResponse, PierSeat
from taishin.foundations.piles.group import PileSupport
from taishin.foundations.piles.jointed import JointedPileGroup
from taishin.foundations.piles.plastic import PilePushover, check_shear, yield_point
from taishin.foundations.piles.pushover import FACTOR, SWAY, PileGroupPush
from taishin.foundations.spreading import SpreadingPressure
from taishin.standards.road import spreading
from taishin.text import Text, join

QUANTITIES = {
    "displacement": Text("基礎天端の水平変位", "displacement of the foundation's top"),
    "shear": Text("杭のせん断力", "shear in the piles"),
}
_SWEPT_AWAY = Text("杭の先端まで地盤が流動する。", "The ground flows down to the piles' tips.")
_GIVES_WAY = Text(
    "地盤が液状化すると、流動力が作用する前に常時の荷重だけで基礎が降伏する。",
    "Once the ground liquefies, the ordinary loads alone yield the foundation, before it spreads.",
)
_RUNS_AWAY = Text(
    "流動力の {share:.0%} で、変位が降伏変位の {multiple:g} 倍に達する。",
    "At {share:.0%} of the spreading force, the displacement reaches {multiple:g} times that at yield.",
)
_NO_RESPONSE = Text(
    "基礎が流動力に耐えないため、応答値を求めていない。", "The foundation does not hold, so it has no response."
)
_NOT_DUCTILE = Text("杭体が降伏前に折れるか局部座屈する", "the pile breaks or buckles locally before it yields")
_SUMMED = Text("流動力の分布の積分", "integral of the spreading pressure")


@dataclass(frozen=True, eq=False)
class SpreadingResponse(FoundationResponse):
    """The response of a pile group to ground that spreads one way."""

    label: Text
    forces: Sequence[Step]
    """These are the spreading forces on the piers, on the slab and on the piles."""
    pressure: SpreadingPressure
    push: PileGroupPush
    yield_position: float


class SpreadingPushover:
    """The verification of one pile group against lateral spreading, by twice its yield displacement."""

    def __init__(
        self,
        group: JointedPileGroup,
        pushover: PilePushover,
        slab: FoundationInput,
        seats: Sequence[PierSeat],
        top: float,
        pressure: SpreadingPressure,
    ) -> None:
        """`top` is the elevation of the slab's top."""
        self.group = group
        self._pushover = pushover
        self._slab = slab
        self._seats = seats
        self._top = top
        self._underside = top - slab.thickness
        self.pressure = pressure
        multiple = spreading.YIELD_MULTIPLE
        if slender := [body.slenderness for body in group.bodies if body.slenderness]:
            multiple = obtained(multiple.symbol, multiple.title, "", 1.0, _NOT_DUCTILE, OWN, slender)
        self._multiple = group.sheet.adjustable(f"spreading/multiple/{group.name}", multiple, 1, 10)
        self._support = self._support_below_the_flow()

    def _support_below_the_flow(self) -> PileSupport:
        """Take the ground as the worse motion leaves it, with no lateral support from what flows."""
        liquefied = [support for motion in LEVEL2 for support in self.group.supports(motion)]
        weakest = min(liquefied, key=lambda support: (support.push.value, support.liquefied_by is None))
        free = max(weakest.free_length, self._underside - self.pressure.bottom)
        beds = [held._replace(top=max(held.top, free)) for held in weakest.beds if held.bed.bottom > free + 1e-6]
        return replace(weakest, free_length=free, beds=beds)

    def _force(self, symbol: str, title: Text, width: float, *, top: float, bottom: float) -> FoundationForce:
        """Return the force on a part between two elevations. It is marked seismic, so that the pushover raises it."""
        per_metre, moment = self.pressure.resultant(top=top, bottom=bottom)
        on_a_metre = Text("（幅 1 m あたり）", ", on a metre of width")
        line = obtained("p", title + on_a_metre, "kN/m", per_metre, _SUMMED, spreading.REF, self.pressure.steps)
        breadth = measured("B", Text("流動力の作用幅", "width on which the ground presses"), "m", width)
        arm = bottom - self._underside + (moment / per_metre if per_metre else 0.0)
        return FoundationForce(computed(symbol, title, "kN", line * breadth, spreading.REF), False, arm, seismic=True)

    def _width_of_piers(self, axis: Axis) -> float:
        """Piers that stand behind one another count once. With no seats, the slab's whole width is taken."""
        spans = [seat.area[axis.other.coordinate] for seat in self._seats]
        if not spans:
            return self._slab.side(axis.other)
        pieces = pairwise(sorted({end for span in spans for end in span}))
        return sum(high - low for low, high in pieces if any(a <= low and high <= b for a, b in spans))

    def _forces(self, axis: Axis) -> list[FoundationForce]:
        group = self.group
        outer = float(np.ptp(group.layout[:, axis.other.coordinate])) + group.diameter.value
        tips = self._underside - group.given.length
        parts = (
            ("H_P", Text("躯体", "the piers"), self._width_of_piers(axis), math.inf, self._top),
            ("H_F", Text("床版", "the slab"), self._slab.side(axis.other), self._top, self._underside),
            ("H_K", Text("杭", "the piles"), outer, self._underside, tips),
        )
        title = Text("{part}に作用する流動力", "spreading force on {part}")
        return [
            self._force(symbol, title.format(part=part), width, top=top, bottom=bottom)
            for symbol, part, width, top, bottom in parts
        ]

    def verify(self, ordinary: FoundationLoadCase, subjects: Mapping[str, Subject]) -> FoundationResponse:
        """Push the group toward the sense of an ordinary load case, which is held meanwhile."""
        group = self.group
        support = self._support
        label = join([ordinary.axis.toward(ordinary.sense), ordinary.label])
        if not support.beds or ordinary.vertical >= group.count * group.push_limit(support):
            return _fails(subjects, _GIVES_WAY if support.beds else _SWEPT_AWAY, label)
        *above, on_piles = self._forces(ordinary.axis)
        forces = [force.size for force in (*above, on_piles)]
        if not any(force.value for force in forces):
            raise NotComputable("基礎に流動力が作用しない。", "No spreading force reaches the foundation.")
        case = replace(ordinary, forces=[*ordinary.forces, *above], height=self._slab.thickness)
        model, inputs = self._pushover.model(case, support)
        ends = pairwise((self._underside - model.depths).tolist())
        shares = np.array([self.pressure.resultant(top=top, bottom=bottom)[0] for top, bottom in ends])
        on_each = on_piles.size.value / group.count.value * shares / (shares.sum() or 1.0)
        push = PileGroupPush(model, case, 0.0, along_piles=on_each / np.diff(model.depths))
        push.run(self._sway_needed)
        if push.yielded == 0:
            return _fails(subjects, _GIVES_WAY, label)
        yielded, cause = yield_point(push)
        method = Text("プッシュオーバー解析", "pushover")
        solved = partial(obtained, method=method, ref=spreading.REF, uses=[case.vertical, *forces, *inputs])
        title = Text("降伏時の基礎天端の変位", "displacement of the foundation's top at yield")
        at_yield = solved("δ_y", title, "mm", 1000 * abs(push.at(yielded)[SWAY]), method=join([method, cause]))
        limit = spreading.allowable_spreading_sway(self._multiple, at_yield)
        position = push.reached(FACTOR, 1.0)
        if position == math.inf:
            at_limit = min(push.reached(SWAY, limit.value / 1000), len(push.movements) - 1)
            why = _RUNS_AWAY.format(share=float(push.at(at_limit)[FACTOR]), multiple=self._multiple.value)
            moved = subjects["displacement"].failed(why, label).because(limit)
            checks = [moved, subjects["shear"].not_checked(_NO_RESPONSE, label)]
        else:
            sway = solved("δ", QUANTITIES["displacement"], "mm", 1000 * abs(push.at(position)[SWAY]))
            moved = subjects["displacement"].compare(sway, limit, label)
            checks = [moved, check_shear(push, position, subjects["shear"], label, solved)]
        return SpreadingResponse(checks, None, None, label, forces, self.pressure, push, yielded)

    def _sway_needed(self, push: PileGroupPush) -> float:
        """Return how far a group that has yielded must be pushed: until it carries the whole force, or passes its limit."""
        if push.movements[-1, FACTOR] > 1:
            return -math.inf
        return self._multiple.value * float(push.at(push.yielded)[SWAY])


def _fails(subjects: Mapping[str, Subject], reason: Text, label: Text) -> FoundationResponse:
    return FoundationResponse([subject.failed(reason, label) for subject in subjects.values()], None, reason)
