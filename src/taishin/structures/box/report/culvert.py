"""The chapters of a box culvert."""

from __future__ import annotations

from taishin.calc import Block, Motion, Section
from taishin.loads.report import GROUND_DISPLACEMENT, free_field_blocks
from taishin.structures.box.analysis.methods import BoxStructure
from taishin.structures.box.checks.culvert import LENGTHWISE, CulvertVerification
from taishin.structures.box.inputs.culvert import CulvertBoxInput, LengthwiseInput
from taishin.structures.box.report import chapters, figures
from taishin.tables import check_table, input_table, worst_of_each
from taishin.text import Text


def culvert_conditions(
    title: Text, box: BoxStructure, given: CulvertBoxInput, lengthwise: LengthwiseInput | None
) -> list[Block]:
    """The culvert's drawing, dimensions and sections, and how it is modelled."""
    dimensions = input_table(Text("函体", "The box"), given, *filter(None, [lengthwise]))
    return [figures.section(box, title), dimensions, chapters.section_table(box.layout.grid.sections), *chapters.MODEL]


def culvert_chapters(culvert: CulvertVerification) -> list[Section]:
    """The chapters that follow those on the conditions and the ground."""
    levels = [
        Section(chapters.LEVELS[frame.required.motion is not Motion.L1], [chapters.motion_section(frame)])
        for frame in culvert.frames
    ]
    table = check_table(LENGTHWISE, culvert.lengthwise, whole_titles=True)
    return [
        Section(GROUND_DISPLACEMENT, free_field_blocks(culvert.box.bedding.ground)),
        Section(chapters.LOADS, chapters.ordinary_loads(culvert.box)),
        *levels,
        Section(Text("縦断方向の照査", "Lengthwise"), [worst_of_each(culvert.lengthwise), table]),
        chapters.uplift_chapter(culvert.uplift),
    ]
