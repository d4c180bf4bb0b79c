"""The chapters of a pump station."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from taishin.axes import Axis
from taishin.calc import Block, Motion, Paragraph, Section, Working, governing
from taishin.calc.checks import severity
from taishin.concrete.report import material_tables
from taishin.facilities.report.land_improvement import PERFORMANCE, requirement_section
from taishin.foundations.report import chapters as foundation_chapters
from taishin.loads.report import GROUND_DISPLACEMENT, free_field_blocks
from taishin.site.report import ground_chapter, liquefaction_chapter
from taishin.structures.box.analysis.assembly import PumpStationStructure
from taishin.structures.box.checks import kinematic
from taishin.structures.box.checks.frame import BoxVerification
from taishin.structures.box.checks.station import PumpStationVerification
from taishin.structures.box.checks.station_rules import LandPumpRules, PumpRules
from taishin.structures.box.inputs.frame import CarriedInput, PumpStationFrames
from taishin.structures.box.report import chapters, figures
from taishin.tables import CONDITIONS, check_table, input_table
from taishin.text import Text

_LEVEL1 = Text("レベル1地震動に対しては耐震性能1を確保する。", "At Level 1, seismic performance 1 is required.")
_MODEL = [
    Paragraph(Text(
        "面内壁は、全断面のせん断剛性（G = Ec/2.4）をもつ 2 本の斜材と、壁の軸剛性を半分ずつもつ 2 本の鉛直材で表す。せん断は 1 径間を、径間長の 0.8 倍を有効高とする梁として照査する。",
        "An in-plane wall is two diagonals with its uncracked shear stiffness (G = Ec/2.4), and two uprights with half its axial stiffness each. For shear, a bay is a beam whose effective depth is 0.8 of its span.",
    )),
    Paragraph(Text(
        "応答変位法と震度法では、高い側の地盤面より上の質量に地上部の震度を、それ以下の質量に地中部の震度を作用させる。地下水圧は開いた側の部材の外面にも作用させる。基礎には、底面のばねの反力と、底面の周面せん断力の反力の和を作用させる。",
        "In the response displacement and seismic coefficient methods, masses above the higher ground level take the coefficient above ground, and the rest that in the ground. Ground water presses on the outer faces of members at an open side too. The foundation takes the forces in the base's springs plus the reaction to the peripheral shear on the base.",
    )),
    Paragraph(Text(
        "図は上流側と右岸側を左にして描く。「左向き」は左岸の向きである。",
        "The figures have upstream and the right bank on their left. To the left means toward the left bank.",
    )),
]  # fmt: skip


def station_chapters(
    verified: PumpStationVerification, rules: PumpRules, frames: PumpStationFrames, loads: Sequence[CarriedInput]
) -> Iterator[Section]:
    """Every chapter of the report, in order."""
    boxes = verified.station.boxes
    yield _conditions(verified.station, rules, frames, loads)
    yield ground_chapter(rules.site)
    yield liquefaction_chapter(rules.site)
    if displacement := free_field_blocks(boxes[Axis.FLOW].bedding.ground):
        yield Section(GROUND_DISPLACEMENT, displacement)
    yield Section(chapters.LOADS, [Section(axis.label, chapters.ordinary_loads(box)) for axis, box in boxes.items()])
    for is_level2, title in zip((False, True), chapters.LEVELS, strict=True):
        if at_level := [frame for frame in verified.frames if (frame.required.motion is not Motion.L1) == is_level2]:
            yield _level_chapter(title, at_level)
    foundation: list[Block] = [foundation_chapters.foundation_section(verified.foundation)]
    if checks := verified.kinematic:
        table = check_table(kinematic.TITLE, checks, whole_titles=True)
        foundation.append(Section(kinematic.TITLE, [Working([governing(checks)]), table]))
    yield Section(Text("基礎の照査", "Foundation"), foundation)
    if verified.uplift:
        yield chapters.uplift_chapter(verified.uplift)


def _conditions(
    station: PumpStationStructure, rules: PumpRules, frames: PumpStationFrames, loads: Sequence[CarriedInput]
) -> Section:
    if isinstance(rules, LandPumpRules):
        performance = requirement_section("pump-station", rules.grade)
    else:
        performance = Section(PERFORMANCE, [Paragraph(_LEVEL1), rules.performance])
    layout = station.boxes[Axis.FLOW].layout
    shape: list[Block] = [figures.section(box, axis.label) for axis, box in station.boxes.items()]
    shape += [chapters.section_table(layout.grid.sections), *chapters.MODEL, *_MODEL]
    shape += [input_table(axis.label + Text("の骨組", ": frame"), frames.along(axis)) for axis in Axis]
    shape += [input_table(Text("荷重", "Loads"), *loads)] if loads else []
    shape += foundation_chapters.conditions(station.footing)
    materials = Section(Text("材料", "Materials"), material_tables(layout.materials.materials))
    return Section(CONDITIONS, [performance, Section(Text("形状と荷重", "Shape and loads"), shape), materials])


def _level_chapter(title: Text, frames: Sequence[BoxVerification]) -> Section:
    """The worst frame and motion comes first and in full, and the others follow in brief."""
    worst = max(frames, key=lambda frame: max(map(severity, frame.checks)))
    in_order = sorted(frames, key=lambda frame: frame is not worst)
    return Section(title, [chapters.motion_section(frame, in_full=frame is worst) for frame in in_order])
