"""The chapters and the design policy of a pump station."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import partial

from taishin.axes import Axis
from taishin.calc import Block, Cell, Column, Deferred, Motion, Paragraph, Section, Table, Working, governing
from taishin.calc.grouping import group_by
from taishin.concrete.report import material_tables
from taishin.facilities.report.land_improvement import PERFORMANCE, requirement_section
from taishin.foundations.report import chapters as foundation_chapters
from taishin.foundations.report.pile_ground import dynamic_subgrade
from taishin.site.report import ground_chapter, liquefaction_chapter
from taishin.structures.box.analysis.assembly import PumpStationStructure
from taishin.structures.box.checks import kinematic
from taishin.structures.box.checks.station import PumpStationVerification
from taishin.structures.box.checks.station_rules import LandPumpRules, PumpRules
from taishin.structures.box.inputs.frame import CarriedInput
from taishin.structures.box.inputs.grid import PANELS
from taishin.structures.box.report import chapters, outline
from taishin.structures.box.report.frame_tables import section_table
from taishin.tables import CONDITIONS, check_table, extent
from taishin.text import Text, join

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
        "図は上流側と右岸側を左にして描く。層は下から、通りと径間は図の左から数える。",
        "The figures have upstream and the right bank on their left. Storeys count from below, and lines and bays from the left. To the left means toward the left bank.",
    )),
]  # fmt: skip


_KINEMATIC = Text(
    "杭は地盤の変位分布に従って曲がるものとし、その曲げモーメントの降伏曲げモーメントに対する比を、慣性力に対する照査の比に加える。",
    "The piles bend as the ground does. That moment's share of their yield moment is added to their ratio under inertia.",
)
_TWO_FRAMES = Text(
    "躯体は、水流方向と水流直角方向のそれぞれを、奥行き 1 m あたりの平面骨組とする。建屋とポンプは荷重として考慮する。",
    "The structure is a plane frame in each direction, per metre of its width. The building and the pumps are loads on it.",
)
_BY_STRESS = Text(
    "部材の応力度を許容応力度と比較する。", "and the members' stresses are set against the allowable ones."
)
_BY_STRENGTH = Text(
    "部材の断面力を設計耐力と比較し、塑性化する部材は破壊モードとじん性を照査する。",
    "and the members' forces are set against their design capacities, with the failure mode and ductility of those that yield.",
)
_LIQUEFACTION = Text(
    "液状化する土層がある場合は、基礎の土質定数を低減し、側壁に作用する液状化した土の圧力と浮上りを照査する。",
    "Where ground liquefies, the foundation's soil constants are reduced, and the liquid's pressure on the walls and uplift are verified.",
)
_ON_PILES = Text(
    "杭基礎は、骨組解析で求めた底面の作用力に対して照査する。",
    "The piles are verified under the forces that the frames pass through their underside.",
)
_ON_GROUND = Text(
    "直接基礎は、骨組解析で求めた底面の作用力に対して照査する。",
    "The spread foundation is verified under the forces that the frames pass through their underside.",
)


def station_policy(verified: PumpStationVerification, rules: PumpRules, importance: str | None) -> list[Text]:
    """What is required, and the methods that were used at each level."""
    if isinstance(rules, LandPumpRules):
        required = Text(
            "重要度区分は {grade} 種とし、{motions}に対して照査する。",
            "It is of class {grade}, and verified under {motions}.",
        )
        policy = [required.format(grade=importance, motions=join(m.label for m in rules.motions))]
    else:
        required = Text(
            "レベル1地震動に対して耐震性能1を、レベル2-1・2-2地震動に対して{performance}を照査する。",
            "Seismic performance 1 is verified at Level 1, and {performance} at Levels 2-1 and 2-2.",
        )
        policy = [required.format(performance=rules.performance.outcome.label)]
    policy.append(_TWO_FRAMES)
    for is_level1, (frame, *_) in group_by(verified.frames, lambda frame: frame.required.motion is Motion.L1).items():
        how = Text("レベル{level}地震動は{method}により、", "Level {level} goes by the {method}, ")
        compared = _BY_STRESS if is_level1 else _BY_STRENGTH
        policy.append(how.format(level=1 if is_level1 else 2, method=frame.required.method) + compared)
    return [*policy, _ON_PILES if verified.station.footing.piles else _ON_GROUND, _LIQUEFACTION]


def station_chapters(
    verified: PumpStationVerification, rules: PumpRules, loads: Sequence[CarriedInput]
) -> Iterator[Section]:
    """Every chapter of the report, in order."""
    station = verified.station
    yield _conditions(station, rules, loads)
    yield ground_chapter(rules.site)
    yield liquefaction_chapter(rules.site)
    ground = chapters.ground_sections(list(station.boxes.values()))
    if piles := station.footing.piles:
        ground.append(Section(Text("杭のばね", "Springs of the piles"), dynamic_subgrade(piles)))
    method = [*chapters.MODEL, *_MODEL[0 if any(box.layout.grid.panels for box in station.boxes.values()) else 1 :]]
    yield Section(Text("躯体の解析条件", "Basis of the frames' analysis"), [Section(chapters.METHOD, method), *ground])
    shown = chapters.GoverningCases.of(verified.frames)
    for axis, box in station.boxes.items():
        frames = [frame for frame in verified.frames if frame.box is box]
        sections = [*chapters.model_sections(box, axis.label), *chapters.seismic_sections(frames, shown)]
        yield Section(Text("躯体の照査（{axis}）", "The frame {axis}").format(axis=axis.label), sections)
    foundation = list(foundation_chapters.foundation_section(verified.foundation).blocks)
    if checks := verified.kinematic:
        table = check_table(kinematic.TITLE, checks, whole_titles=True)
        foundation.append(Section(kinematic.TITLE, [Paragraph(_KINEMATIC), Working([governing(checks)]), table]))
    yield Section(Text("基礎の照査", "Foundation"), foundation)
    if verified.uplift:
        yield chapters.uplift_chapter(verified.uplift)


def _conditions(station: PumpStationStructure, rules: PumpRules, loads: Sequence[CarriedInput]) -> Section:
    if isinstance(rules, LandPumpRules):
        performance = requirement_section("pump-station", rules.grade)
    else:
        performance = Section(PERFORMANCE, [Paragraph(_LEVEL1), rules.performance])
    boxes = station.boxes
    shape: list[Block] = [Deferred(partial(outline.general_figure, box, axis.label)) for axis, box in boxes.items()]
    bars: list[Block] = [section_table(*(box.layout.grid for box in boxes.values())), *_panel_table(station)]
    bars += [Deferred(partial(outline.bar_figure, box.layout, axis.label)) for axis, box in boxes.items()]
    parts = [
        (Text("形状と上載荷重", "Shape and carried loads"), [*shape, *_carried_table(station, loads)]),
        (Text("断面と配筋", "Sections and bars"), bars),
        (Text("基礎", "Foundation"), foundation_chapters.conditions(station.footing)),
        (Text("材料", "Materials"), material_tables(boxes[Axis.FLOW].layout.materials.materials)),
    ]
    return Section(CONDITIONS, [performance, *(Section(title, blocks) for title, blocks in parts)])


def _panel_table(station: PumpStationStructure) -> list[Table]:
    rows: list[list[Cell]] = []
    for axis, box in station.boxes.items():
        panels = box.layout.grid.panels
        for corners in box.layout.grid.panel_groups:
            bays, storeys = (
                ", ".join(str(n + 1) for n in sorted(set(numbers))) for numbers in zip(*corners, strict=True)
            )
            panel = panels[corners[0]]
            rows.append([axis.label, storeys, bays, panel.thickness, str(panel.count), panel.bars])
    columns = [
        Column(Text("骨組", "Frame")),
        Column(Text("層", "Storeys")),
        Column(Text("径間", "Bays")),
        Column(Text("厚さ", "Thickness"), "mm", 0),
        Column(Text("枚数", "Count")),
        Column(Text("縦横の鉄筋（各面）", "Bars, each way at each face")),
    ]
    return [Table(PANELS, columns, rows)] if rows else []


def _carried_table(station: PumpStationStructure, loads: Sequence[CarriedInput]) -> list[Table]:
    grid = station.boxes[Axis.FLOW].layout.grid
    rows: list[list[Cell]] = []
    for load in loads:
        seat = grid.floor_name(load.level - 1) + (
            Text("位置の壁", ", on its walls") if load.rests_on == "walls" else ""
        )
        extents = [extent(*sorted(span)) if span else Text("全体", "whole") for span in (load.x, load.y)]
        rows.append([load.name, load.weight, seat, load.height, *extents])
    columns = [
        Column(Text("名称", "Name")),
        Column(Text("重量", "Weight"), "kN", 1),
        Column(Text("支持する部材", "Stands on")),
        Column(Text("重心の高さ", "Height"), "m", 2),
        *(Column(axis.label + Text("の範囲", ""), "m") for axis in Axis),
    ]
    note = Text(
        "重心の高さは床の軸線から、範囲は底版の中心から測る。",
        "The centre of gravity is measured from the floor's centre line, and extents from the middle of the base.",
    )
    return [Table(Text("上載荷重", "Carried loads"), columns, rows, note)] if rows else []
