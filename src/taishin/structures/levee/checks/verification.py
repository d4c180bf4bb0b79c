"""A levee's section under both Level 2 motions."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial

import numpy as np

from taishin.calc import Block, Check, Deferred, Motion, Section, Subject, Working, Worksheet
from taishin.errors import NotComputable, within
from taishin.formats.model import refuse_repeats
from taishin.site import Site, StructureSetting
from taishin.site.report import MOTION_TONES
from taishin.standards.river.levees import SPECIAL
from taishin.structures.levee.analysis.deformation import DeformationAnalysis, DeformationResult
from taishin.structures.levee.analysis.section import CrossSection
from taishin.structures.levee.analysis.sheet_piles import BENDING_STRESS, TOPPLES, SheetPileSection, topples
from taishin.structures.levee.analysis.terrain import SurfaceLine, levee_terrain
from taishin.structures.levee.inputs import LeveeSection
from taishin.structures.levee.report import figures
from taishin.text import Text, Words, join

LEVEL2 = (Motion.L2_1, Motion.L2_2)
MOMENT = Text("矢板の最大曲げモーメント", "greatest moment in the piles")
_COLLAPSED = Text(
    "地盤の変位が堤防や壁の高さを超え、微小変形の解析の範囲外です。数値は崩壊を示すだけで、実際の量ではありません。",
    "The ground moves by more than the section is high, which is beyond a small-strain analysis. The number shows a collapse, not its real size.",
)
Results = dict[Motion, DeformationResult | Text]
"""What each motion gave, or why it gave nothing."""


def levee_setting(field: str, given: LeveeSection) -> StructureSetting:
    with within(field):
        return levee_terrain(given).setting(field, [pile.tip for pile in given.sheet_piles])


def levee_model(
    field: str,
    given: LeveeSection,
    site: Site,
    sheet: Worksheet,
    body_liquefies: bool,
    at_toes: tuple[float, float] | None = None,
) -> tuple[DeformationAnalysis, list[SheetPileSection]]:
    """`at_toes` are the levels of any channels that stand against the land side and the river side."""
    with within(field):
        terrain = levee_terrain(given)
        refuse_repeats([pile.id for pile in given.sheet_piles], "sheet_piles")
    through = SurfaceLine.of(list(zip(terrain.middle, at_toes, strict=True))) if at_toes else None
    section = CrossSection(field, terrain, given, given.fill, site, sheet, through)
    piles = [SheetPileSection(pile.id, pile, sheet) for pile in given.sheet_piles]
    with within(field):
        return DeformationAnalysis(
            section, [(placed.x, pile) for placed, pile in zip(given.sheet_piles, piles, strict=True)], body_liquefies
        ), piles


def run(model: DeformationAnalysis, motion: Motion) -> DeformationResult | Text:
    try:
        return model.run(motion)
    except NotComputable as error:
        return error.reason


def run_both(model: DeformationAnalysis) -> Results:
    return {motion: run(model, motion) for motion in LEVEL2}


def succeeded(results: Results) -> list[DeformationResult]:
    return [found for found in results.values() if isinstance(found, DeformationResult)]


def qualified(check: Check, model: DeformationAnalysis, found: DeformationResult) -> Check:
    """The stiffness relation is named beside any verdict that rests on it."""
    check = check.remarked(model.relation.name if found.softened else None)
    return check.unless_doubted(_COLLAPSED if found.excess > 1 else None).unless_doubted(found.doubt)


def pile_check(
    subject: Subject, model: DeformationAnalysis, index: int, pile: SheetPileSection, found: DeformationResult | Text
) -> Check:
    if isinstance(found, Text):
        return subject.not_checked(found)
    wall = model.walls[index]
    moved = model.initial[0].displacements + found.flow
    if model.section.terrain.cut and topples(wall.levels, wall.shape(moved)[0]):
        return subject.failed(TOPPLES)
    moments = np.abs(wall.moments(moved))
    where = Text("標高 {z} m", "elevation {z} m").format(z=f"{wall.levels[moments.argmax()]:.1f}")
    moment = model.result(found, "M", MOMENT, "kN·m/m", moments.max(), where)
    return qualified(subject.compare(pile.stress(moment), pile.allowable, where), model, found)


def pile_blocks(
    model: DeformationAnalysis, index: int, name: Words, results: Results, checks: Sequence[Check]
) -> list[Block]:
    wall = model.walls[index]
    lines = [
        (found.motion.value, MOTION_TONES[found.motion], wall.levels, wall.shape(moved)[0], wall.moments(moved))
        for found in succeeded(results)
        for moved in [model.initial[0].displacements + found.flow]
    ]
    return [Working(checks), *([Deferred(partial(figures.moment_figure, name, lines))] if lines else [])]


def countermeasures(
    model: DeformationAnalysis, piles: Sequence[SheetPileSection], results: Results
) -> tuple[list[Check], list[Section]]:
    checks, blocks, ref = list[Check](), list[Block](), SPECIAL.clause("4.5.3")
    for index, pile in enumerate(piles):
        title = join([pile.name, BENDING_STRESS])
        own = [
            pile_check(
                Subject(f"{pile.name}.{motion}.stress", title, "sheet-pile", motion, ref), model, index, pile, found
            )
            for motion, found in results.items()
        ]
        checks += own
        blocks += pile_blocks(model, index, pile.name, results, own)
    return checks, [Section(Text("対策の矢板の照査", "Sheet piles"), blocks)] if checks else []
