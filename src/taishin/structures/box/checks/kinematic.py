"""Piles bent by the ground's own displacement (H24 V 4.2), added to what the structure's inertia uses of them."""

from __future__ import annotations

from collections.abc import Sequence

from taishin import terms
from taishin.calc import (
    OWN,
    PI,
    Block,
    Check,
    Motion,
    Ref,
    Section,
    Subject,
    Working,
    computed,
    default,
    function,
    governing,
    measured,
    obtained,
)
from taishin.errors import NotComputable
from taishin.foundations.foundation import FoundationVerification
from taishin.standards import own_limits
from taishin.structures.box.analysis.bedding import BoxBedding
from taishin.tables import check_table
from taishin.text import Text

_TITLE = Text("地盤変位による杭の曲げ", "bending of the piles by the ground's displacement")
_WHOLE = default("r_a", Text("利用率の上限", "greatest utilisation"), "", 1.0, OWN)
_LIQUEFIES = Text(
    "杭の周りの土層が液状化し、地盤変位がその層に集中します。別途検討してください。",
    "Ground along the piles liquefies, and its displacement gathers in those layers. Assess it by other means.",
)
_NO_SHARE = Text(
    "杭基礎が慣性力で降伏するか、その照査ができないため、地盤変位との重ね合わせができません。",
    "Under inertia the piles yield or are not verified, so the ground's displacement cannot be added.",
)


def check(below: FoundationVerification, bedding: BoxBedding, motion: Motion, ref: Ref) -> Check:
    """A long pile follows the cosine of the ground, and at a fixed head is held against its slope."""
    subject, group, ground = (
        Subject(f"F.foundation.{motion}.kinematic", _TITLE, "foundation", motion, ref),
        below.footing.piles,
        bedding.ground,
    )
    names = ("compression", "tension") if motion is Motion.L1 else ("yield",)
    inertia = [one for one in below.checks if one.motion is motion and one.id.endswith(names)]
    if group is None or not inertia or any(one.verdict != "OK" or one.ratio is None for one in inertia):
        return subject.not_checked(_NO_SHARE)
    worst, body = governing(inertia), group.bodies[0]
    dead = max(action.vertical.value for action in below.actions) / group.count.value
    try:
        strength = min(
            (
                own.bending(
                    measured("N", Text("杭 1 本の死荷重", "dead load on a pile"), "kN", dead), False
                ).yield_moment
                for own in group.bodies
            ),
            key=lambda step: step.value,
        )
    except NotComputable as error:
        return subject.not_checked(error.reason)
    stiffness = obtained(*terms.BENDING_STIFFNESS_OF_PILE, body.stiffness, "E·I", uses=[body.modulus, body.inertia])
    beta = computed(
        *terms.CHARACTERISTIC_VALUE_OF_PILE,
        (group.lateral[group.beds[0]] * group.diameter / (4 * stiffness)) ** (1 / 4),
        OWN,
    )
    wave, depth = (
        PI / (2 * ground.thickness),
        measured("z", Text("杭頭の深さ", "depth of the heads"), "m", bedding.depths[1]),
    )
    slope = computed(
        *terms.GROUND_STRAIN_AT_PILE_HEADS,
        ground.amplitude(motion) * wave * function("sin", 90 * depth / ground.thickness),
        OWN,
    )
    curvature = ground.amplitude(motion) * wave**2
    moment = computed(
        *terms.KINEMATIC_MOMENT,
        stiffness * (beta * slope + curvature if group.given.head == "fixed" else curvature),
        OWN,
    )
    limit = (
        group.sheet.adjustable("kinematic_share", own_limits.PILE_ELASTIC_SHARE, most=1) * strength
        if motion is Motion.L1
        else strength
    )
    assert worst.demand is not None and worst.limit is not None
    used = computed(*terms.COMBINED_UTILISATION, worst.demand / worst.limit + moment / limit, OWN)
    liquefies = ground.liquefying([motion], depth.value, depth.value + group.given.length)
    return subject.compare(used, _WHOLE).unless_doubted(_LIQUEFIES if liquefies else None)


def blocks(checks: Sequence[Check]) -> list[Block]:
    return (
        [Section(_TITLE, [Working([governing(checks)]), check_table(_TITLE, checks, whole_titles=True)])]
        if checks
        else []
    )
