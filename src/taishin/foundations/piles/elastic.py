"""A pile group at Level 1 and under ordinary loads, by the displacement method (変位法) on linear springs (R2 6.4.2)."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from taishin import terms
from taishin.calc import OWN, Check, Expr, Step, Subject, computed, function, governing, measured, obtained
from taishin.calc.steps import Term
from taishin.foundations.loads import (
    FoundationLoadCase,
    FoundationReaction,
    FoundationResponse,
)
from taishin.foundations.piles.allowables import OrdinaryPileAllowables, PileAllowables
from taishin.foundations.piles.bodies import STRESSES
from taishin.foundations.piles.group import PileSupport
from taishin.foundations.piles.joint import PileHeadForces, greatest_pull
from taishin.foundations.piles.jointed import JointedPileGroup
from taishin.foundations.piles.layout import PileRow
from taishin.foundations.piles.shaft import SupportingLayer
from taishin.foundations.piles.springs import FINITE_BEAM, PileGroupStiffness, SinglePile, group_stiffness
from taishin.foundations.slab_forces import FRAME, SlabFrameResponse
from taishin.mechanics.arrays import Floats
from taishin.standards.road import piles
from taishin.text import Text, join

QUANTITIES = {
    "push": Text("押込み力", "push"),
    "pull": Text("引抜き力", "pull"),
    "displacement": Text("水平変位", "displacement"),
    **STRESSES,
    "shear": terms.SHEAR_IN_PILE_BODY.title,
}
HEADS = {True: Text("杭頭剛結", "fixed head"), False: Text("杭頭ヒンジ", "hinged head")}
_METHOD = Text("変位法", "displacement method")
_FOOTING_MOVEMENT = (terms.SWAY_OF_FOOTING, terms.SETTLEMENT_OF_FOOTING, terms.ROTATION_OF_FOOTING)
_CANNOT_PULL = Text(
    "杭頭は引抜きに抵抗しないため、軸力の減少が死荷重による軸力を超えないことを照査した。",
    "The heads cannot pull, so the fall in a pile's axial force must not exceed its share of the dead load.",
)


@dataclass(frozen=True, eq=False)
class ElasticPileResponse(FoundationResponse):
    """The response of a pile group to one load case, at Level 1 or ordinary."""

    pile: SinglePile
    movement: Sequence[Step]
    """The footing's sway δx, settlement δy and rotation α."""
    heads: Sequence[PileHeadForces]
    support: PileSupport
    stiffness: PileGroupStiffness
    loads: Sequence[Step]
    """These are H, V and M as they were solved for, with the inertia of any piles that stand free."""
    allowed: tuple[Step, Step]
    """These are the push and the pull that the ground allows one pile."""
    is_seismic: bool


class DisplacementMethod:
    """The verification of one pile group at Level 1, or under `ordinary` loads (常時)."""

    def __init__(self, group: JointedPileGroup, ordinary: bool = False) -> None:
        self._group = group
        self._piles: dict[PileSupport, tuple[SinglePile, Step, Step]] = {}
        self._allowed = OrdinaryPileAllowables(group) if ordinary else PileAllowables(group)
        self._stiffening = 1.0 if ordinary else 2.0

    def _pile_in(self, support: PileSupport) -> tuple[SinglePile, Step, Step]:
        """Return one pile in this ground, with its allowable push and pull."""
        if support not in self._piles:
            group = self._group
            push, pull = self._allowed.bearing(support)
            pile = SinglePile(group, support, [group.lateral[held.bed] for held in support.beds], self._stiffening)
            self._piles[support] = (pile, push, pull)
        return self._piles[support]

    def _check_heads(
        self,
        case: FoundationLoadCase,
        support: PileSupport,
        heads: Sequence[PileHeadForces],
        subjects: dict[str, Subject],
        label: Text,
    ) -> list[Check]:
        """Check the bearing, the bodies and any joints of piles with these forces at their heads."""
        group = self._group
        pile, push, pull = self._pile_in(support)
        most, least = _extreme_axial_forces(heads)
        if group.can_pull:
            pulled = subjects["pull"].compare(greatest_pull(heads), pull, label)
        else:
            dead = computed(*terms.PILE_DEAD_LOAD, case.vertical / group.count)
            fall = computed("ΔP_N", Text("杭頭の軸力の減少", "fall in a head's axial force"), "kN", dead - least, OWN)
            pulled = subjects["pull"].compare(fall, dead, label, _CANNOT_PULL)
        checks = [subjects["push"].compare(most, push, label), pulled]
        checks += _check_bodies(pile, heads, self._allowed, subjects, label)
        if group.joint:
            checks += group.joint.verify(heads, case.axis, subjects, label, self._allowed.is_seismic)
        return checks

    def verify(
        self, case: FoundationLoadCase, support: PileSupport, subjects: dict[str, Subject]
    ) -> ElasticPileResponse:
        """Solve one load case, and check the piles' bearing, displacement and stresses."""
        pile, push, pull = self._pile_in(support)
        rows = self._group.rows(case.axis, case.sense)
        label = join([case.label, support.label]) if self._allowed.is_seismic else case.label
        stiffness = group_stiffness(self._group, pile, rows)
        loads = self._loads(case, support)
        solution = np.linalg.solve(stiffness.matrix, [load.value for load in loads])
        uses = [*loads, *pile.springs, self._group.axial_spring]
        named = zip(_FOOTING_MOVEMENT, solution, strict=True)
        movement = [obtained(*term, value, _METHOD, piles.REF, uses) for term, value in named]
        heads = [self._head_forces(row, pile, *movement) for row in rows]
        staged = self._with_added_piles(heads, case.vertical)
        if support.free_length:
            lines = (np.array([head.shear.value, head.moment.value]) @ pile.sways for head in heads)
            at_surface = max(abs(float(np.interp(support.free_length, pile.depths, line))) for line in lines)
            sway = obtained(*terms.PILE_SWAY_AT_SURFACE, 1000 * at_surface, FINITE_BEAM, piles.REF, movement)
        else:
            sway = computed(*terms.PILE_SWAY_AT_SURFACE, 1000 * abs(movement[0]), piles.REF)
        checks = self._check_heads(case, support, staged, subjects, label)
        checks.insert(2, subjects["displacement"].compare(sway, self._allowed.sway, label))
        reactions = [row.reaction(axial=n.value, shear=h.value, moment=m.value) for row, n, h, m in heads]
        reaction = FoundationReaction(case, label, _extreme_axial_forces(staged), reactions)
        checks = list(map(case.qualify, checks))
        return ElasticPileResponse(
            checks,
            reaction,
            None,
            pile,
            movement,
            heads,
            support,
            stiffness,
            loads,
            (push, pull),
            self._allowed.is_seismic,
        )

    def verify_under_frame(
        self, response: ElasticPileResponse, frame: SlabFrameResponse, subjects: dict[str, Subject]
    ) -> list[Check]:
        """Check the same piles with the axial forces that a slab hands them as it bends."""
        reaction = response.reaction
        assert reaction is not None
        label = join([reaction.label, FRAME])
        heads = []
        for head, rigid, flexible in zip(response.heads, reaction.rows, frame.rows, strict=True):
            more = (flexible.vertical - rigid.vertical) / head.row.count / math.cos(head.row.batter)
            axial = obtained(*terms.AXIAL_FORCE_AT_PILE_HEAD, head.axial.value + more, FRAME, OWN, [head.axial])
            heads.append(head._replace(axial=axial))
        staged = self._with_added_piles(heads, reaction.load_case.vertical)
        checks = self._check_heads(reaction.load_case, response.support, staged, subjects, label)
        return list(map(reaction.load_case.qualify, checks))

    def _loads(self, case: FoundationLoadCase, support: PileSupport) -> list[Step]:
        """Return H, V and M. The inertia of piles that stand free acts at their heads."""
        group = self._group
        horizontal = case.horizontal
        if support.free_length and self._allowed.is_seismic:
            body = group.bodies[0]
            exposed = group.count.value * body.unit_weight * body.area.value * support.free_length
            weight = measured(*terms.FREE_PILE_WEIGHT, exposed)
            horizontal = computed("H", horizontal.title, "kN", horizontal + case.coefficient * weight)
        return [horizontal, case.vertical, case.moment]

    def _with_added_piles(self, heads: list[PileHeadForces], vertical: Step) -> list[PileHeadForces]:
        """Try every row both as old piles and as added ones (増し杭), which come after the dead load."""
        group = self._group
        if not group.given.added:
            return heads
        old = measured(*terms.NUMBER_OF_OLD_PILES, group.count.value - len(group.given.added))
        changes = vertical / old - vertical / group.count, -vertical / group.count
        return [
            head._replace(axial=computed(*terms.AXIAL_FORCE_AT_PILE_HEAD, head.axial + change, OWN))
            for head in heads
            for change in changes
        ]

    def _head_forces(self, row: PileRow, pile: SinglePile, sway: Step, settlement: Step, lean: Step) -> PileHeadForces:
        k_1, k_2, k_4 = pile.springs
        across: Expr = sway
        along = settlement + lean * measured("x", Text("杭の位置", "position of the pile"), "m", row.x)
        if row.batter:
            angle = measured("θ", Text("杭の斜角", "batter of the pile"), "°", math.degrees(row.batter))
            sin = function("sin", angle)
            cos = function("cos", angle)
            across = sway * cos - along * sin
            along = sway * sin + along * cos
        return PileHeadForces(
            row,
            axial=computed(*terms.AXIAL_FORCE_AT_PILE_HEAD, self._group.axial_spring * along, piles.REF),
            shear=computed(*terms.LATERAL_FORCE_AT_PILE_HEAD, k_1 * across - k_2 * lean, piles.REF),
            moment=computed(*terms.MOMENT_AT_PILE_HEAD, k_4 * lean - k_2 * across, piles.REF),
        )


def _extreme_axial_forces(heads: Sequence[PileHeadForces]) -> list[Step]:
    return [pick((head.axial for head in heads), key=lambda step: step.value) for pick in (max, min)]


def quantities(group: JointedPileGroup) -> dict[str, Text]:
    """Return the titles of the checks of a group and of its joints, by the last word of their ids."""
    return QUANTITIES | (group.joint.quantities if group.joint else {})


def ordinary_support(group: JointedPileGroup) -> PileSupport:
    """Return the ground with no earthquake, in which very soft clay holds the piles sideways too."""
    free = max(group.given.free_length, group.beds[0].top)
    beds = [SupportingLayer(bed, max(bed.top, free), None) for bed in group.beds if bed.bottom > free + 1e-6]
    return replace(group.support(None), free_length=free, beds=beds)


def _check_bodies(
    pile: SinglePile,
    heads: Sequence[PileHeadForces],
    allowed: PileAllowables,
    subjects: dict[str, Subject],
    label: Text,
) -> list[Check]:
    """Check each section's stresses and shear, with the axial force not reduced with depth.

    A fixed head is also taken as hinged under the same forces.
    """
    checks: dict[str, list[Check]] = {name: [] for name in (*STRESSES, "shear")}
    trials = [(head, fixed) for head in heads for fixed in {pile.fixed, False}]
    loads = np.array([(head.shear.value, head.moment.value * fixed) for head, fixed in trials])
    axial = np.array([head.axial.value for head, _ in trials])

    def peak(term: Term, sizes: Floats, depths: Floats, usage: Floats) -> tuple[Step, Step, Text]:
        """Return the greatest of `sizes` in the trial of highest `usage`, with its axial force and its place."""
        worst = int(np.argmax(usage.round(9)))
        head, fixed = trials[worst]
        depth = depths[sizes[worst].argmax()]
        where = join([label, HEADS[fixed], Text(f"杭頭から {depth:.1f} m", f"{depth:.1f} m down")])
        uses = [head.shear, head.moment] if fixed else [head.shear]
        return obtained(*term, sizes[worst].max(), FINITE_BEAM, piles.REF, uses), head.axial, where

    for body in dict.fromkeys(pile.bodies):
        elements = [index for index, candidate in enumerate(pile.bodies) if candidate is body]
        # The foot of a section is the top of the next element.
        span = slice(elements[0], elements[-1] + 2)
        moments = np.abs(loads @ pile.moments[:, span])
        for name, stresses in body.stresses(axial, moments.max(axis=1)).items():
            moment, force, where = peak(terms.MOMENT_IN_PILE_BODY, moments, pile.depths[span], stresses)
            checks[name].append(allowed.check_stress(subjects[name], body, name, (force, moment), where))
        shears = np.abs(loads @ pile.shears[:, span])
        if elements[0] == 0:
            shears[:, 0] = np.maximum(shears[:, 0], np.abs(loads[:, 0]))
        shear, _, where = peak(terms.SHEAR_IN_PILE_BODY, shears, pile.depths[span], shears.max(axis=1))
        checks["shear"].append(subjects["shear"].compare(shear, allowed.shear(body), where))
    return [governing(alike) for alike in checks.values()]
