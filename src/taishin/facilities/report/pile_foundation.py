"""The chapters of a pile foundation under given loads."""

from __future__ import annotations

from functools import partial

from taishin.calc import Block, Deferred, Motion, Section
from taishin.concrete.materials import Materials
from taishin.concrete.report import material_tables
from taishin.facilities.report.piers import FOUNDATIONS
from taishin.foundations.foundation import FoundationVerification
from taishin.foundations.inputs import ColumnFoot
from taishin.foundations.report import kinds, sketches
from taishin.site.report import ground_chapter, liquefaction_chapter
from taishin.tables import CONDITIONS
from taishin.text import Text, join

_PILES_AT_LEVEL1 = Text(
    "常時とレベル1地震動では、変位法による杭頭反力、水平変位および杭体の応力度が許容値以下であることを確認する。",
    "Under ordinary loads and at Level 1, the reactions, the displacement and the stresses of the displacement method are set against allowable values.",
)
_CAISSON_AT_LEVEL1 = Text(
    "レベル1地震動では、地盤ばねで支持された梁の底面反力、水平変位および応力度が許容値以下であることを確認する。",
    "At Level 1, the reaction under the base, the displacement and the stresses of a beam on ground springs are set against allowable values.",
)
_AT_LEVEL2 = Text(
    "レベル2地震動では、プッシュオーバー解析により基礎が降伏しないことを確認する。塑性化を考慮できる場合は、応答塑性率で照査する。",
    "At Level 2, a pushover shows whether the foundation yields. Where it is allowed to, its ductility is verified.",
)
_LIQUEFACTION = Text(
    "液状化する土層がある場合は、土質定数を DE で低減した場合と低減しない場合の両方を照査する。",
    "Where a layer liquefies, the foundation is verified both with its soil reduced by DE and without.",
)
_SLAB = Text(
    "床版は、基礎の反力による曲げ、せん断および押抜きせん断を照査する。",
    "The slab is verified for bending, shear and punching under the foundation's reactions.",
)


def pile_foundation_chapters(
    verified: FoundationVerification, column: ColumnFoot, required: Block, materials: Materials
) -> list[Section]:
    """Arrange the conditions, the ground, its liquefaction, and the checks of the piles and the slab."""
    foundation = verified.foundation
    drawn = partial(sketches.foundation, foundation.name, foundation.given, foundation.top, foundation.site, column)
    # A caisson's own conditions draw it in its ground.
    general: list[Block] = [] if foundation.given.caisson else [Deferred(drawn)]
    return [
        Section(CONDITIONS, [required, *general, *kinds.conditions(foundation), *material_tables(materials)]),
        ground_chapter(foundation.site),
        liquefaction_chapter(foundation.site),
        Section(FOUNDATIONS, kinds.foundation_section(verified).blocks),
    ]


def design_policy(verified: FoundationVerification, importance: str) -> list[Text]:
    """Say what was required of the foundation, and by which methods it was verified."""
    motions = [motion for motion in Motion if any(motion is own for _, own in verified.responses)]
    required = Text(
        "上部構造物の重要度区分は {importance} 種であり、{motions}に対して基礎と床版を照査する。",
        "What it carries is of class {importance}, and the foundation and its slab are verified for {motions}.",
    )
    policy = [
        required.format(importance=importance, motions=join(motion.label for motion in motions)),
        Text(
            "作用力は、床版底面の中心について与えられた値を用いる。",
            "The forces are those that are given, at the middle of the slab's underside.",
        ),
    ]
    if Motion.L1 in motions:
        policy.append(_PILES_AT_LEVEL1 if verified.foundation.piles else _CAISSON_AT_LEVEL1)
    if set(motions) - {Motion.L1}:
        policy.append(_AT_LEVEL2)
    return [*policy, _LIQUEFACTION, _SLAB]
