"""The chapters of piers with their foundations and gates, in the order of a 計算書."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial

from taishin.calc import Block, Check, Decision, Deferred, Motion, Paragraph, Section, Working
from taishin.concrete.report import bar_table, material_tables, sections_figures
from taishin.foundations.report import kinds as foundation_chapters
from taishin.site.report import ground_chapter, liquefaction_chapter, spectra_figure
from taishin.standards.river import Performance
from taishin.structures.gate.report.chapter import gate_section
from taishin.structures.levee.checks.crest import Freeboard
from taishin.structures.levee.inputs import CheckWater
from taishin.structures.levee.report.height import height_table
from taishin.structures.pier.checks.results import PierResults
from taishin.structures.pier.report import chapters
from taishin.structures.pier.report.dynamic import history_sections
from taishin.structures.pier.report.general_drawing import general_figures
from taishin.structures.pier.report.level1 import level1_blocks
from taishin.structures.pier.report.level2 import level2_blocks
from taishin.structures.pier.report.loads import load_sections
from taishin.structures.pier.report.members import PierDirections, other_checks
from taishin.tables import CONDITIONS, input_table, worst_of_each
from taishin.text import Text

FOUNDATIONS = Text("基礎と床版の照査", "Foundations and slabs")
_JOINTS = Text(
    "地震後の天端高が照査外水位を下回らないこと、照査外水位の高さでの目地の食い違いが目地の追随できる量以下であることを照査する。食い違いは、隣のブロックが動かないものとして求める。",
    "The crest must stay above the check water level, and the joint must follow its offset at that level. The next block is taken to stand still.",
)


def pier_chapters(
    results: PierResults, requirements: Sequence[Block], more_conditions: Sequence[Block] = ()
) -> list[Section]:
    """Return the chapters from the conditions to the tsunami, leaving out those that would be empty."""
    piers = [list(by_axis.values()) for by_axis in results.directions.values()]
    parts: list[tuple[Text, Sequence[Block]]] = [
        (Text("荷重", "Loads"), load_sections(piers)),
        (Text("固有周期と照査法", "Periods and method"), _periods(results, piers)),
        (Text("レベル1地震動に対する照査", "Level 1"), level1_blocks(piers)),
        (Text("レベル2地震動に対する照査", "Level 2"), level2_blocks(piers)),
        (Text("動的照査法による照査", "Dynamic verification"), [*_wave_chapters(results), *history_sections(piers)]),
        (FOUNDATIONS, [foundation_chapters.foundation_section(verified) for verified, _ in results.foundations]),
        (Text("ゲートの照査", "Gates"), [gate_section(gate, checks) for gate, checks in results.gates.items()]),
        (Text("津波に対する照査", "Tsunami"), chapters.tsunami_blocks(piers)),
    ]
    return [
        _conditions(results, requirements, more_conditions),
        ground_chapter(results.site),
        liquefaction_chapter(results.site),
        *(Section(title, blocks) for title, blocks in parts if blocks),
    ]


def _periods(results: PierResults, piers: Sequence[PierDirections]) -> list[Block]:
    directions = [direction for direction in results.every_direction if direction.methods]
    if not directions:
        return []
    vibrations = list(map(chapters.governing_vibrations, directions))
    periods = {motion: [each[motion].period.value for each in vibrations if motion in each] for motion in Motion}
    springs = [
        foundation_chapters.springs_section(verified.foundation)
        for verified, standing in results.foundations
        if any(direction.methods for direction in results.directions[standing[0]].values())
    ]
    spectra = Deferred(lambda: spectra_figure(results.site, periods))
    return [spectra, *springs, *(chapters.vibration_section(own) for own in piers if own[0].methods)]


def _conditions(results: PierResults, requirements: Sequence[Block], more: Sequence[Block]) -> Section:
    piers = list(results.directions)
    sections = list(results.sections.values())
    beams = [pier.beam for pier in piers if pier.beam]
    drawings = Deferred(partial(sections_figures, sections, beams))
    water = [input_table(Text("水位", "Water levels"), results.water or piers[0].water)]
    water += [input_table(gate.title, gate.given) for gate in results.gates]
    # A foundation is described with the last pier that stands on it.
    below = {standing[-1]: foundation_chapters.conditions(slab.foundation) for slab, standing in results.foundations}
    parts = [
        Section(Text("耐震性能", "Performance"), requirements),
        Section(Text("構造一般図", "General drawing"), [Deferred(partial(general_figures, results.groups))]),
        Section(Text("水位とゲート", "Water and gates") if results.gates else Text("水位", "Water"), water),
        *filter(None, (chapters.shape_section(pier, below.get(pier, ())) for pier in piers)),
        Section(Text("材料", "Materials"), material_tables(results.materials)),
        Section(Text("断面と配筋", "Sections and bars"), [bar_table([*sections, *beams]), drawings]),
    ]
    return Section(CONDITIONS, [*parts, *more])


def performance_blocks(performance: Decision[Performance]) -> list[Block]:
    """State the seismic performance that the river guideline requires at both levels."""
    level1 = Text("レベル1地震動に対しては耐震性能1を確保する。", "At Level 1, seismic performance 1 is required.")
    return [Paragraph(level1), performance]


def floodwall_chapters(
    results: PierResults,
    water: CheckWater,
    freeboard: Freeboard,
    performance: Decision[Performance],
    checks: Sequence[Check],
) -> list[Section]:
    """Return a floodwall's chapters: those of its wall, and one for the `checks` of its joints and height."""
    required: list[Block] = [input_table(Text("照査外水位", "Check water level"), water), Working([performance])]
    title = Text("目地と堤防高", "Joints and height")
    worked = worst_of_each(checks)
    heights = height_table(freeboard, [check for check in checks if check.component == "crest"])
    of_joints = [check for check in checks if check.component != "crest"]
    joints = Section(
        title + Text("の照査", ""),
        [Paragraph(_JOINTS), worked, heights, *other_checks(Text("目地", "Joints"), of_joints)],
    )
    return [*pier_chapters(results, required), joints]


def _wave_chapters(results: PierResults) -> list[Section]:
    if results.waves is None:
        return []
    # Imported here, so that a static case does not wait for numba.
    from taishin.site.report.waves import wave_chapters

    return wave_chapters(results.waves)
