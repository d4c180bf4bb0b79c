"""The chapter on a barrel's cross-section."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial

from taishin.calc import Block, Deferred, Paragraph, Section
from taishin.facilities.sluiceways.cross_section import CrossSectionVerification
from taishin.foundations.wall_base.loads import ORDINARY
from taishin.loads.report import GROUND_DISPLACEMENT, free_field_blocks
from taishin.structures.box.report import chapters, figures
from taishin.tables import check_table, worst_of_each
from taishin.text import Text, join

_METHOD = Text(
    "指針は横方向の照査の省略を認め、その方法を定めていない（6.4.4、6.5.4）。ここでは暗渠と同じ方法により、堤体を含む地盤を成層地盤とする応答変位法で、閉じた骨組として照査する。慣性力には地盤面の水平震度を用いる。常時とレベル1は許容応力度、レベル2は限界状態設計法による。",
    "The guideline lets the cross-section be left out, and gives no method for it (6.4.4, 6.5.4). It is verified here as a box culvert is: a closed frame under the response displacement method, with the levee as the top of level ground. Its inertia takes the coefficient of the ground's surface. Ordinary loads and Level 1 go by allowable stress, and Level 2 by limit states.",
)
_PLACE = Text(
    "土かぶりが最も大きい x = {x:.2f} m で照査する。", "It is verified at x = {x:.2f} m, where its cover is heaviest."
)


def cross_section_chapters(verified: Sequence[CrossSectionVerification]) -> list[Section]:
    """Return one chapter on all the sections that were verified, or none."""
    if not verified:
        return []
    blocks: list[Block] = [Paragraph(_METHOD), *chapters.MODEL]
    for index, section in enumerate(verified):
        blocks += _sections(section, in_full=index == 0)
    return [Section(Text("函体の横方向の照査", "Cross-section of the barrel"), blocks)]


def _sections(verified: CrossSectionVerification, in_full: bool) -> list[Section]:
    box = verified.box
    title = verified.title
    model: list[Block] = [
        Paragraph(_PLACE.format(x=verified.x)),
        figures.section(box, title),
        chapters.section_table(box.layout.grid.sections),
        *chapters.ordinary_loads(box),
    ]
    at_rest = join([title, ORDINARY])
    ordinary: list[Block] = [worst_of_each(verified.ordinary), check_table(at_rest, verified.ordinary, after=1)]
    if verified.at_rest.states:
        ordinary.insert(0, Deferred(partial(figures.section_forces, box, verified.at_rest, at_rest)))
    return [
        Section(join([title, chapters.LOADS]), model),
        Section(at_rest, ordinary),
        Section(join([title, GROUND_DISPLACEMENT]), free_field_blocks(box.bedding.ground)),
        *(chapters.motion_section(frame, in_full) for frame in verified.frames),
    ]
