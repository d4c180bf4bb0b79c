"""The chapters that the kinds under the 土地改良 guideline share."""

from __future__ import annotations

from collections.abc import Sequence

from taishin.calc import Block, Cell, Column, Decision, Paragraph, Section, Table
from taishin.concrete.materials import Materials
from taishin.concrete.report import material_tables
from taishin.site import Site
from taishin.site.report import ground_chapter, liquefaction_chapter
from taishin.standards.land import LAND_TABLE
from taishin.standards.land.requirements import TABLE, ImportanceClass
from taishin.tables import CONDITIONS
from taishin.text import SPACE, Text, join

PERFORMANCE = Text("耐震性能", "Performance")
_CRITERION = Text("この重要度区分の判断基準: ", "The criterion for this class: ")


def requirement_section(row: str, required: Decision[ImportanceClass]) -> Section:
    """Return what that row of 表-5.8.1 asks of the facility's class."""
    levels = required.outcome.levels
    blocks: list[Block] = [required, Paragraph(_CRITERION + required.outcome.criterion)]
    if levels:
        columns = [
            Column(Text("地震動", "Motion")),
            Column(PERFORMANCE),
            Column(Text("算定式", "Formula")),
            Column(Text("耐震計算法", "Analysis")),
            Column(Text("照査法", "Verification")),
        ]
        rows: list[list[Cell]] = []
        for level in levels:
            analyses = join(analysis.label for analysis in level.analyses)
            criteria = join(criterion.label for criterion in level.criteria)
            rows.append([join(level.motions, ", "), level.aim.label, level.formula, analyses, criteria])
        remarks = [level.remark for level in levels if level.remark]
        title = TABLE[row].title + ": " + LAND_TABLE.label
        blocks.append(Table(title, columns, rows, join(remarks, SPACE) if remarks else None))
    return Section(PERFORMANCE, blocks)


def conditions_chapter(row: str, required: Decision[ImportanceClass], *sections: Section) -> Section:
    """Return the chapter of design conditions: the required performance, and then any further sections."""
    return Section(CONDITIONS, [requirement_section(row, required), *sections])


def opening_chapters(
    site: Site,
    row: str,
    required: Decision[ImportanceClass],
    conditions: Sequence[Block],
    materials: Materials | None = None,
) -> list[Section]:
    """Return the chapters with which every report starts: the conditions, the ground and its liquefaction."""
    sections = [Section(Text("形状と荷重", "Shape and loads"), conditions)]
    if materials:
        sections.append(Section(Text("材料", "Materials"), material_tables(materials)))
    return [conditions_chapter(row, required, *sections), ground_chapter(site), liquefaction_chapter(site)]
