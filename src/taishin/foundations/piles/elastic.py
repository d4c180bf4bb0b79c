"""A pile group on linear springs: the displacement method (変位法), for the period and for Level 1 (R2 6.4.2)."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from taishin import terms
from taishin.axes import Axis
from taishin.calc import OWN, Check, Expr, Step, Subject, computed, function, governing, maximum, measured, obtained
from taishin.errors import NotComputable
from taishin.foundations.loads import (
    FoundationLoadCase,
    FoundationReaction,
    FoundationResponse,
    FoundationSprings,
    RowReaction,
)
from taishin.foundations.piles.bodies import STRESSES
from taishin.foundations.piles.group import PileGroup, PileRow, PileSupport, lumped
from taishin.foundations.slab_forces import FRAME, SlabFrameResponse
from taishin.mechanics.arrays import Floats
from taishin.mechanics.frame import Frame, FrameLoads, FrameSystem, X, Y, linear
from taishin.standards.road import piles, subgrade
from taishin.text import Text, join

QUANTITIES = {
    "push": Text("押込み力", "push"),
    "pull": Text("引抜き力", "pull"),
    "displacement": Text("水平変位", "displacement"),
    **STRESSES,
    "shear": Text("杭体のせん断力", "shear in the pile"),
}
HEADS = {True: Text("杭頭剛結", "fixed head"), False: Text("杭頭ヒンジ", "hinged head")}
_METHOD = Text("変位法", "displacement method")
_BEAM = Text("多層地盤中の有限長の梁（先端ヒンジ）", "finite beam in layered ground, hinged at its tip")


class SinglePile:
    """Its response to a force and a moment at the head."""

    def __init__(self, group: PileGroup, support: PileSupport, reactions: Sequence[Step], scale: float) -> None:
        """`reactions` are those of the supporting beds, each to be multiplied by `scale` and by its DE."""
        reach, diameter = 1 / group.beta.value, group.diameter.value
        self.depths = depths = group.mesh(
            min(reach, group.given.length / 4) / 28 + support.free_length / 120, 1.08, support.free_length + 2 * reach
        )
        values = [
            scale * diameter * k.value * (de.value if de else 1.0)
            for (_, _, de), k in zip(support.beds, reactions, strict=True)
        ]
        stiffness = lumped(
            depths, [(top, bed.bottom, k, k) for (bed, top, _), k in zip(support.beds, values, strict=True)]
        )
        if not stiffness[:-1].any():
            raise NotComputable("杭を水平に支える地盤がありません。", "No ground holds the piles sideways.")
        frame = Frame()
        nodes = [frame.node(0.0, -depth) for depth in depths.tolist()]
        self.bodies = [group.body_at((a + b) / 2) for a, b in pairwise(depths.tolist())]
        for (upper, lower), body in zip(pairwise(nodes), self.bodies, strict=True):
            frame.beam(upper, lower, body.stiffness, body.stiffness)
        for node, spring in zip(nodes, stiffness.tolist(), strict=True):
            frame.fix(node, Y)
            if spring:
                frame.spring(node.x, spring)
        frame.fix(nodes[-1], X)
        head = nodes[0]
        states = linear(FrameSystem(frame), FrameLoads([(head.x, 1.0)]), FrameLoads([(head.rotation, -1.0)]))
        self.sways = np.array([state.displacements[:, X] for state in states])
        forces = [state.section_forces(np.arange(len(self.bodies)), np.zeros(len(self.bodies))) for state in states]
        # At the top of each element, signed as the loads at the head are.
        self.shears, self.moments = (np.array([found[row] for found in forces]) for row in (1, 2))
        flexibility = np.array([[head.x.of(s.displacements), -head.rotation.of(s.displacements)] for s in states])
        self.fixed = group.given.head == "fixed"
        self.stiffness = np.linalg.inv(flexibility) if self.fixed else np.diag([1 / flexibility[0, 0], 0.0])
        uses = [
            *reactions,
            *(de for _, _, de in support.beds if de),
            group.diameter,
            group.bodies[0].modulus,
            group.bodies[0].inertia,
        ]
        title = Text("杭の軸直角方向ばね定数", "lateral spring of a pile")
        self.springs = [
            obtained(symbol, title, unit, abs(self.stiffness[place]), join([_BEAM, support.label]), piles.REF, uses)
            for symbol, unit, place in (("K_1", "kN/m", (0, 0)), ("K_2", "kN/rad", (0, 1)), ("K_4", "kN·m/rad", (1, 1)))
        ]


def _to_pile(row: PileRow) -> Floats:
    """From the footing's sway, settlement and lean to the head's sway, lean and axial shortening."""
    s, c = math.sin(row.batter), math.cos(row.batter)
    return np.array([[c, -s, -s * row.x], [0, 0, 1], [s, c, c * row.x]])


def _pile_stiffness(group: PileGroup, pile: SinglePile) -> Floats:
    stiffness = np.diag([0.0, 0.0, group.axial_spring.value])
    stiffness[:2, :2] = pile.stiffness
    return stiffness


def _group_stiffness(group: PileGroup, pile: SinglePile, rows: Sequence[PileRow]) -> Floats:
    stiffness = np.sum(
        [row.count * _to_pile(row).T @ _pile_stiffness(group, pile) @ _to_pile(row) for row in rows], axis=0
    )
    if np.linalg.cond(stiffness) > 1e12:
        raise NotComputable(
            "杭頭ヒンジの杭が 1 列だけのため、フーチングが回転に抵抗できません。",
            "One row of piles with hinged heads cannot keep the footing from turning.",
        )
    return np.asarray(stiffness)


def group_springs(group: PileGroup) -> dict[Axis, FoundationSprings]:
    """With the dynamic modulus and no liquefaction; the settlement is condensed out."""
    support = group.support(None)
    pile = SinglePile(group, support, [reaction for _, reaction in group.dynamic.values()], 1.0)
    springs, uses = {}, [*pile.springs, group.axial_spring, group.count]
    for axis in Axis:
        full = _group_stiffness(group, pile, group.rows(axis))
        kept = (full - np.outer(full[1], full[1]) / full[1, 1])[np.ix_((0, 2), (0, 2))]
        described = (
            ("A_ss", subgrade.SWAY_SPRING, "kN/m", (0, 0)),
            ("A_rr", subgrade.ROCKING_SPRING, "kN·m/rad", (1, 1)),
            ("A_sr", Text("連成地盤ばね定数", "coupling spring"), "kN/rad", (0, 1)),
        )
        how = join(
            [axis.label, Text("全杭のばねの和（動的変形係数による）", "sum over the piles, with the dynamic modulus")]
        )
        springs[axis] = FoundationSprings(
            *(
                obtained(symbol, title, unit, kept[place], how, piles.RESPONSE, uses)
                for symbol, title, unit, place in described
            )
        )
    return springs


@dataclass(frozen=True, eq=False)
class ElasticPileResponse(FoundationResponse):
    pile: SinglePile
    movement: Sequence[Step]
    """δx, δy and α."""
    heads: Sequence[tuple[PileRow, Step, Step, Step]]
    """PN, PH and Mt of one pile in each row."""
    support: PileSupport


def _extremes(heads: Sequence[tuple[PileRow, Step, Step, Step]]) -> list[Step]:
    return [pick((axial for _, axial, _, _ in heads), key=lambda step: step.value) for pick in (max, min)]


def _axial_checks(
    heads: Sequence[tuple[PileRow, Step, Step, Step]], push: Step, pull: Step, subjects: dict[str, Subject], label: Text
) -> list[Check]:
    most, least = _extremes(heads)
    pulled = computed("P_T", Text("杭頭の引抜き力", "pull at a pile's head"), "kN", maximum(-least, 0))
    return [subjects["push"].compare(most, push, label), subjects["pull"].compare(pulled, pull, label)]


class DisplacementMethod:
    def __init__(self, group: PileGroup) -> None:
        self._group = group
        self._piles: dict[PileSupport, tuple[SinglePile, Step, Step]] = {}
        self._limit = group.sheet.adjustable(f"delta_a/{group.name}", piles.allowable_displacement(group.diameter))

    def _in(self, support: PileSupport) -> tuple[SinglePile, Step, Step]:
        """One pile, with its allowable push and pull."""
        if support not in self._piles:
            group, sheet = self._group, self._group.sheet
            push = piles.allowable_push(
                support.push,
                group.soil_weight,
                group.weight,
                sheet.adjustable(f"safety/push/{group.name}", piles.push_safety(group.end_bearing), 1),
            )
            pull = piles.allowable_pull(
                support.friction, group.weight, sheet.adjustable("safety/pull", piles.PULL_SAFETY, 1)
            )
            pile = SinglePile(group, support, [group.lateral[bed] for bed, _, _ in support.beds], 2.0)
            self._piles[support] = (
                pile,
                sheet.adjustable(f"Ra/{group.name}", push),
                sheet.adjustable(f"Pa/{group.name}", pull, 0),
            )
        return self._piles[support]

    def outcome(
        self, action: FoundationLoadCase, support: PileSupport, subjects: dict[str, Subject]
    ) -> ElasticPileResponse:
        group, (pile, push, pull) = self._group, self._in(support)
        rows, label, horizontal = (
            group.rows(action.axis, action.sense),
            join([action.label, support.label]),
            action.horizontal,
        )
        if support.free_length:
            weight = measured(
                *terms.FREE_PILE_WEIGHT,
                group.count.value * group.bodies[0].unit_weight * group.bodies[0].area.value * support.free_length,
            )
            horizontal = computed("H", horizontal.title, "kN", horizontal + action.coefficient * weight)
        loads = [horizontal, action.vertical, action.moment]
        moved = np.linalg.solve(_group_stiffness(group, pile, rows), [load.value for load in loads])
        uses = [*loads, *pile.springs, group.axial_spring]
        movement = [
            obtained(symbol, title, unit, value, _METHOD, piles.REF, uses)
            for (symbol, title, unit), value in zip(
                (
                    ("δ_x", Text("原点の水平変位", "sway of the footing"), "m"),
                    ("δ_y", Text("原点の鉛直変位", "settlement of the footing"), "m"),
                    ("α", Text("フーチングの回転角", "rotation of the footing"), "rad"),
                ),
                moved,
                strict=True,
            )
        ]
        heads = [self._head(row, pile, *movement) for row in rows]
        loaded = self._staged(heads, action.vertical)
        at_surface = max(
            abs(float(np.interp(support.free_length, pile.depths, np.array([shear.value, moment.value]) @ pile.sways)))
            for _, _, shear, moment in heads
        )
        title = Text("耐震性能照査上の地盤面での水平変位", "displacement at the design ground surface")
        sway = (
            obtained("δ", title, "mm", 1000 * at_surface, _BEAM, piles.REF, movement)
            if support.free_length
            else computed("δ", title, "mm", 1000 * abs(movement[0]), piles.REF)
        )
        checks = [
            *_axial_checks(loaded, push, pull, subjects, label),
            subjects["displacement"].compare(sway, self._limit, label),
            *self._body_checks(pile, loaded, subjects, label),
        ]
        reactions = [
            RowReaction(
                row.x,
                row.count,
                row.count * (n.value * c - h.value * s),
                row.count * (n.value * s + h.value * c),
                row.count * m.value,
            )
            for row, n, h, m in heads
            for s, c in [(math.sin(row.batter), math.cos(row.batter))]
        ]
        return ElasticPileResponse(
            [action.judged(check) for check in checks],
            FoundationReaction(action, label, _extremes(loaded), reactions),
            None,
            pile,
            movement,
            heads,
            support,
        )

    def under_a_frame(
        self, outcome: ElasticPileResponse, framed: SlabFrameResponse, subjects: dict[str, Subject]
    ) -> list[Check]:
        """The same piles with the axial forces that a slab hands them as it bends."""
        reaction, (pile, push, pull) = outcome.reaction, self._in(outcome.support)
        assert reaction is not None
        heads, label = [], join([reaction.label, FRAME])
        for (row, axial, shear, moment), rigid, bent in zip(outcome.heads, reaction.rows, framed.rows, strict=True):
            more = (bent.vertical - rigid.vertical) / row.count / math.cos(row.batter)
            heads.append(
                (row, obtained("P_N", axial.title, "kN", axial.value + more, FRAME, OWN, [axial]), shear, moment)
            )
        loaded = self._staged(heads, reaction.action.vertical)
        checks = [
            *_axial_checks(loaded, push, pull, subjects, label),
            *self._body_checks(pile, loaded, subjects, label),
        ]
        return list(map(reaction.action.judged, checks))

    def _staged(
        self, heads: list[tuple[PileRow, Step, Step, Step]], vertical: Step
    ) -> list[tuple[PileRow, Step, Step, Step]]:
        """Added piles come after the dead load. Every row is tried both as old piles and as added ones."""
        group = self._group
        if not group.given.added:
            return heads
        old = measured(*terms.NUMBER_OF_OLD_PILES, group.count.value - len(group.given.added))
        changes = vertical / old - vertical / group.count, -vertical / group.count
        return [
            (row, computed("P_N", axial.title, "kN", axial + change, OWN), shear, moment)
            for row, axial, shear, moment in heads
            for change in changes
        ]

    def _head(
        self, row: PileRow, pile: SinglePile, sway: Step, settlement: Step, lean: Step
    ) -> tuple[PileRow, Step, Step, Step]:
        k_1, k_2, k_4 = pile.springs
        across: Expr = sway
        along = settlement + lean * measured("x", Text("杭の位置", "position of the pile"), "m", row.x)
        if row.batter:
            angle = measured("θ", Text("杭の斜角", "batter of the pile"), "°", math.degrees(row.batter))
            s, c = function("sin", angle), function("cos", angle)
            across, along = sway * c - along * s, sway * s + along * c
        return (
            row,
            computed(*terms.AXIAL_FORCE_AT_PILE_HEAD, self._group.axial_spring * along, piles.REF),
            computed(*terms.LATERAL_FORCE_AT_PILE_HEAD, k_1 * across - k_2 * lean, piles.REF),
            computed(*terms.MOMENT_AT_PILE_HEAD, k_4 * lean - k_2 * across, piles.REF),
        )

    def _body_checks(
        self,
        pile: SinglePile,
        heads: Sequence[tuple[PileRow, Step, Step, Step]],
        subjects: dict[str, Subject],
        label: Text,
    ) -> list[Check]:
        """A fixed head is also taken as hinged under the same forces. The axial force is not reduced with depth."""
        checks: dict[str, list[Check]] = {name: [] for name in (*STRESSES, "shear")}
        cases = [(head, fixed) for head in heads for fixed in {pile.fixed, False}]
        loads = np.array([(shear.value, moment.value * fixed) for (_, _, shear, moment), fixed in cases])
        axial = np.array([head[1].value for head, _ in cases])
        for body in dict.fromkeys(pile.bodies):
            within = [i for i, own in enumerate(pile.bodies) if own is body]
            # The foot of a section is the top of the next element.
            span = slice(within[0], within[-1] + 2)
            for name, lines in (("moment", pile.moments), ("shear", pile.shears)):
                sizes = np.abs(loads @ lines[:, span])
                if name == "shear":
                    sizes[:, 0] = np.maximum(sizes[:, 0], np.abs(loads[:, 0]) * (within[0] == 0))
                peaks, depths = sizes.max(axis=1), pile.depths[span][sizes.argmax(axis=1)]
                for quantity, values in (body.stresses(axial, peaks) if name == "moment" else {"shear": peaks}).items():
                    worst = int(np.argmax(values.round(9)))
                    (_, force, shear, moment), fixed = cases[worst]
                    where = join(
                        [label, HEADS[fixed], Text(f"杭頭から {depths[worst]:.1f} m", f"{depths[worst]:.1f} m down")]
                    )
                    title = (
                        Text("杭体の曲げモーメント", "moment in the pile") if name == "moment" else QUANTITIES["shear"]
                    )
                    peak = obtained(
                        "M" if name == "moment" else "S",
                        title,
                        "kN·m" if name == "moment" else "kN",
                        peaks[worst],
                        _BEAM,
                        piles.REF,
                        [shear, moment] if fixed else [shear],
                    )
                    demand, limit = (
                        (peak, body.allowable_shear)
                        if name == "shear"
                        else (body.stress(quantity, force, peak), body.allowable[quantity])
                    )
                    checks[quantity].append(subjects[quantity].compare(demand, limit, where))
        return [governing(found) for found in checks.values()]
