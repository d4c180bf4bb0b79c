"""Piles bent by the ground's own displacement (H24 V 4.2), added to what the structure's inertia uses of them."""

from __future__ import annotations

from taishin import terms
from taishin.calc import (
    OWN,
    PI,
    Check,
    Motion,
    Ref,
    Subject,
    computed,
    default,
    function,
    governing,
    measured,
    obtained,
)
from taishin.calc.expression import Expr
from taishin.errors import NotComputable
from taishin.foundations.foundation import FoundationVerification
from taishin.standards import own_limits
from taishin.structures.box.analysis.bedding import BoxBedding
from taishin.text import Text

TITLE = Text("地盤変位による杭の曲げ", "bending of the piles by the ground's displacement")
MOVED_PILES = Text("杭体（地盤変位）", "piles, in the moving ground")
_FULL_UTILISATION = default("r_a", Text("利用率の上限", "greatest utilisation"), "", 1.0, OWN)
_LIQUEFIES = Text(
    "杭の周りの土層が液状化し、地盤変位がその層に集中する。別途検討が必要である。",
    "Ground along the piles liquefies, and its displacement gathers in those layers. Assess it by other means.",
)
_INERTIA_UNVERIFIED = Text(
    "杭基礎が慣性力で降伏するか、その照査ができないため、地盤変位との重ね合わせができない。",
    "Under inertia the piles yield or are not verified, so the ground's displacement cannot be added.",
)


def check_kinematic_bending(foundation: FoundationVerification, bedding: BoxBedding, motion: Motion, ref: Ref) -> Check:
    """A long pile follows the cosine of the ground, and at a fixed head is held against its slope."""
    subject = Subject(f"F.foundation.{motion}.kinematic", TITLE, "foundation", motion, ref, MOVED_PILES)
    piles = foundation.foundation.piles
    ground = bedding.ground
    names = ("compression", "tension") if motion is Motion.L1 else ("yield",)
    by_inertia = [check for check in foundation.checks if check.motion is motion and check.id.endswith(names)]
    if piles is None or not by_inertia or any(check.verdict != "OK" or check.ratio is None for check in by_inertia):
        return subject.not_checked(_INERTIA_UNVERIFIED)
    per_pile = max(case.vertical.value for case in foundation.load_cases) / piles.count.value
    dead_load = measured("N", Text("杭 1 本の死荷重", "dead load on a pile"), "kN", per_pile)
    try:
        yield_moments = [body.bending(dead_load, False).yield_moment for body in piles.bodies]
    except NotComputable as error:
        return subject.not_checked(error.reason)
    top = piles.bodies[0]
    stiffness = obtained(*terms.BENDING_STIFFNESS_OF_PILE, top.stiffness, "E·I", uses=[top.modulus, top.inertia])
    k_h = piles.lateral[piles.beds[0]]
    beta = computed(*terms.CHARACTERISTIC_VALUE_OF_PILE, (k_h * piles.diameter / (4 * stiffness)) ** (1 / 4), OWN)
    wavenumber = PI / (2 * ground.thickness)
    depth = measured("z", Text("杭頭の深さ", "depth of the heads"), "m", bedding.base_depth)
    shape = function("sin", 90 * depth / ground.thickness)
    slope = computed(*terms.GROUND_STRAIN_AT_PILE_HEADS, ground.amplitude(motion) * wavenumber * shape, OWN)
    curvature = ground.amplitude(motion) * wavenumber**2
    if piles.given.head == "fixed":
        curvature = beta * slope + curvature
    moment = computed(*terms.KINEMATIC_MOMENT, stiffness * curvature, OWN)
    limit: Expr = min(yield_moments, key=lambda step: step.value)
    if motion is Motion.L1:
        limit = piles.sheet.adjustable("kinematic_share", own_limits.PILE_ELASTIC_SHARE, most=1) * limit
    worst = governing(by_inertia)
    assert worst.demand is not None and worst.limit is not None
    utilisation = computed(*terms.COMBINED_UTILISATION, worst.demand / worst.limit + moment / limit, OWN)
    liquefies = ground.liquefying([motion], depth.value, depth.value + piles.given.length)
    return subject.compare(utilisation, _FULL_UTILISATION, worst.case).unless_doubted(_LIQUEFIES if liquefies else None)
