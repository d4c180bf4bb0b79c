"""The linear springs of one pile in layered ground, and those of a group under a rigid footing."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import pairwise

import numpy as np

from taishin.axes import Axis
from taishin.calc import Step, obtained
from taishin.errors import NotComputable
from taishin.foundations.loads import FoundationSprings
from taishin.foundations.piles.group import PileGroup, PileSupport, lumped
from taishin.foundations.piles.layout import PileRow
from taishin.mechanics.arrays import Floats
from taishin.mechanics.frame import Frame, FrameLoads, FrameSystem, X, Y, linear
from taishin.standards.road import piles, subgrade
from taishin.text import Text, join

FINITE_BEAM = Text("多層地盤中の有限長の梁（先端ヒンジ）", "finite beam in layered ground, hinged at its tip")


class SinglePile:
    """One pile's response to a unit force and to a unit moment at its head, which are the two rows of each array."""

    def __init__(self, group: PileGroup, support: PileSupport, reactions: Sequence[Step], scale: float) -> None:
        """`reactions` are those of the supporting beds, each to be multiplied by `scale` and by its DE."""
        reach = 1 / group.beta.value
        finest = min(reach, group.given.length / 4) / 28 + support.free_length / 120
        self.depths = group.mesh(finest=finest, growth=1.08, fine_to=support.free_length + 2 * reach)
        spans = []
        for held, reaction in zip(support.beds, reactions, strict=True):
            per_length = scale * group.diameter.value * reaction.value * held.factor
            spans.append((held.top, held.bed.bottom, per_length, per_length))
        ground_springs = lumped(self.depths, spans)
        if not ground_springs[:-1].any():
            raise NotComputable("杭を水平に支える地盤がない。", "No ground holds the piles sideways.")
        frame = Frame()
        nodes = [frame.node(0.0, -depth) for depth in self.depths.tolist()]
        self.bodies = [group.body_at((a + b) / 2) for a, b in pairwise(self.depths.tolist())]
        for (upper, lower), body in zip(pairwise(nodes), self.bodies, strict=True):
            frame.beam(upper, lower, body.stiffness, body.stiffness)
        for node, spring in zip(nodes, ground_springs.tolist(), strict=True):
            frame.fix(node, Y)
            if spring:
                frame.spring(node.x, spring)
        frame.fix(nodes[-1], X)
        head = nodes[0]
        states = linear(FrameSystem(frame), FrameLoads([(head.x, 1.0)]), FrameLoads([(head.rotation, -1.0)]))
        self.sways = np.array([state.displacements[:, X] for state in states])
        forces = [state.section_forces(np.arange(len(self.bodies)), np.zeros(len(self.bodies))) for state in states]
        # At the top of each element, signed as the loads at the head are.
        self.shears = np.array([shear for _, shear, _ in forces])
        self.moments = np.array([moment for _, _, moment in forces])
        flexibility = np.array([[head.x.of(s.displacements), -head.rotation.of(s.displacements)] for s in states])
        self.fixed = group.given.head == "fixed"
        self.stiffness = np.linalg.inv(flexibility) if self.fixed else np.diag([1 / flexibility[0, 0], 0.0])
        reductions = [held.reduction for held in support.beds if held.reduction]
        uses = [*reactions, *reductions, group.diameter, group.bodies[0].modulus, group.bodies[0].inertia]
        title = Text("杭の軸直角方向ばね定数", "lateral spring of a pile")
        how = join([FINITE_BEAM, support.label])
        self.springs = [
            obtained(symbol, title, unit, abs(self.stiffness[place]), how, piles.REF, uses)
            for symbol, unit, place in (("K_1", "kN/m", (0, 0)), ("K_2", "kN/rad", (0, 1)), ("K_4", "kN·m/rad", (1, 1)))
        ]


def _to_pile(row: PileRow) -> Floats:
    """Map the footing's sway, settlement and lean to the head's sway, lean and axial shortening."""
    s, c = row.direction
    return np.array([[c, -s, -s * row.x], [0, 0, 1], [s, c, c * row.x]])


@dataclass(frozen=True, eq=False)
class PileGroupStiffness:
    """The footing's stiffness in sway, settlement and lean, with the part of it that each row gives."""

    by_row: Mapping[PileRow, Floats]
    matrix: Floats


def group_stiffness(group: PileGroup, pile: SinglePile, rows: Sequence[PileRow]) -> PileGroupStiffness:
    """Sum the springs of the rows under a rigid footing."""
    at_head = np.diag([0.0, 0.0, group.axial_spring.value])
    at_head[:2, :2] = pile.stiffness
    by_row = {row: row.count * _to_pile(row).T @ at_head @ _to_pile(row) for row in rows}
    stiffness = np.sum(list(by_row.values()), axis=0)
    if np.linalg.cond(stiffness) > 1e12:
        raise NotComputable(
            "杭頭ヒンジの杭が 1 列だけのため、フーチングが回転に抵抗できない。",
            "One row of piles with hinged heads cannot keep the footing from turning.",
        )
    return PileGroupStiffness(by_row, np.asarray(stiffness))


def pile_for_period(group: PileGroup) -> SinglePile:
    """Return one pile in ground that has its dynamic modulus and does not liquefy."""
    return SinglePile(group, group.support(None), [reaction for _, reaction in group.dynamic.values()], 1.0)


def group_springs(group: PileGroup, pile: SinglePile) -> dict[Axis, FoundationSprings]:
    """Return the springs of a group of such piles for the period, with the settlement condensed out."""
    uses = [*pile.springs, group.axial_spring, group.count]
    summed = Text("全杭のばねの和（動的変形係数による）", "sum over the piles, with the dynamic modulus")
    springs = {}
    for axis in Axis:
        full = group_stiffness(group, pile, group.rows(axis)).matrix
        condensed = full - np.outer(full[1], full[1]) / full[1, 1]
        record = partial(obtained, method=join([axis.label, summed]), ref=piles.RESPONSE, uses=uses)
        springs[axis] = FoundationSprings(
            sway=record("A_ss", subgrade.SWAY_SPRING, "kN/m", condensed[0, 0]),
            rocking=record("A_rr", subgrade.ROCKING_SPRING, "kN·m/rad", condensed[2, 2]),
            coupling=record("A_sr", Text("連成地盤ばね定数", "coupling spring"), "kN/rad", condensed[0, 2]),
        )
    return springs
