"""The chapters and drawings of a barrel in its levee."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import partial
from itertools import pairwise

import numpy as np

from taishin.calc import (
    Area,
    Block,
    Cell,
    Check,
    Column,
    Deferred,
    Figure,
    Line,
    Mark,
    Motion,
    Panel,
    Paragraph,
    Section,
    Table,
    Working,
    box,
    governing,
)
from taishin.concrete.report import bar_table, section_figure
from taishin.foundations.report import sketches
from taishin.mechanics.arrays import Floats
from taishin.site.report import MOTION, MOTION_TONES
from taishin.structures.barrel.analysis.beam import Barrel, BarrelResponse
from taishin.structures.barrel.analysis.bodies import BarrelBody, body_of_span
from taishin.structures.barrel.analysis.breast_walls import BreastWall
from taishin.structures.barrel.checks.foundation import FOUNDATION
from taishin.structures.barrel.checks.verification import BarrelResults
from taishin.structures.barrel.inputs import BarrelInput
from taishin.structures.levee.inputs import LeveeSection
from taishin.structures.levee.report.figures import X_LABEL
from taishin.tables import check_table, input_table, worst_of_each
from taishin.text import Text

_METHOD = Text(
    "函体を縦断方向の梁とし、引張を負担しない地盤ばねの先に地盤変位を与える。荷重は自重、土かぶり、門柱である。軸方向は底版・側壁・頂版それぞれの高さの地盤変位を、周面の摩擦を上限とするばねで与えて解き、その軸力での M–φ（ひび割れ、降伏、終局）を曲げに用いる。レベル1では弾性とし、門柱の慣性力を作用させる。門柱と胸壁の土圧はその地震動の値とし、胸壁の重量とともに作用させる。",
    "The barrel is a beam, on springs that cannot pull and whose far ends move with the ground. It carries its own weight, its cover and the posts. Its floor, walls and roof each have axial springs that follow the ground at their own level and slip at its friction, and bending follows the M-φ (cracking, yield, ultimate) at that axial force. At Level 1 it is elastic and takes the posts' inertia. The earth on the posts and the breast walls presses as under that motion, and the walls' weight acts with it.",
)
_RANGE = Text(
    "このモデルは、函体の傾斜と変位が小さく、スパンが継手でつながり、曲げモーメントが終局以下である範囲で成り立つ。傾斜、変位または継手の変位が次の範囲（継手は製品の許容値が大きければその値）を超える場合は崩壊として NG とし、応答値は示さない。適用範囲と注意の目安は指針になく、本プログラム独自の値である。",
    "The model holds while the barrel's slope and movement are small, its spans meet at their joints, and its moments do not exceed the ultimate ones. Past the bounds below on slope, movement or a joint's movement (or the maker's allowable value, if greater), it has collapsed: the result is NG, and no response is shown. These bounds and the thresholds of the cautions are ours, and not the guideline's.",
)
_BREAST_WALL = Text(
    "たて壁と底版を、函体の側面に固定された片持ち梁とする。たて壁には地震時主働土圧（6.2.3）、残留水圧、動水圧、慣性力を作用させ、前面の土の抵抗は見込まない。底版は、地盤反力がない場合と、縦方向の解析による地盤反力を受ける場合を照査する。レベル1は許容応力度、レベル2は地盤面の水平震度を低減せずに設計耐力で照査する。指針は胸壁の照査法を定めていない。",
    "The stem and the base are cantilevers from the barrel's sides. The stem takes the seismic active pressure (6.2.3), any excess head, the water's dynamic pressure and its own inertia, and the soil in front does not resist. The base is verified with no ground reaction, and under that of the barrel's beam. Level 1 goes by allowable stress, and Level 2 by design strength under the ground's unreduced coefficient. The guideline gives no method for breast walls.",
)
_ON_GROUND = Text(
    "縦方向の梁の地盤反力度をスパンごとに照査する。堤体の重量は函体の側方にも作用するため、許容支持力度は、側方の有効上載圧に、上載荷重を見込まない極限支持力度を安全率で除した値を加えたものとする（独自の扱い）。",
    "The beam's ground reaction is verified span by span. The levee weighs beside the barrel too, so the allowable pressure is the effective overburden there, plus the ultimate pressure with no surcharge over the factor of safety. That rule is our own.",
)
_ON_PILES = Text(
    "底面の地盤の支持を見込まず、杭だけで支持した梁から杭の軸力を求める。",
    "The piles' axial forces are those of the beam on its piles alone, with no help from the ground under it.",
)
_Responses = Mapping[Motion, BarrelResponse]


def barrel_marks(given: BarrelInput, bodies: Sequence[BarrelBody], posts_at: float, deck: float) -> list[Mark]:
    """Sketch the spans, the breast walls, and the posts as a line from the barrel's top to the deck."""
    spans = [body_of_span(bodies, span) for span in range(len(given.spans))]
    marks: list[Mark] = [
        Area(box(start, body.underside, end, body.top), "void")
        for body, (start, end) in zip(spans, pairwise(given.span_ends), strict=True)
    ]
    walls = given.breast_walls
    for wall, body, x, inward in ((walls.land, spans[0], given.start, 1), (walls.river, spans[-1], given.end, -1)):
        if wall:
            back = x + inward * wall.thickness / 1000
            foot = body.underside + wall.base_thickness / 1000
            marks.append(Area(box(x, foot, back, wall.top), "concrete"))
            marks.append(Area(box(x - inward * wall.toe, body.underside, back + inward * wall.heel, foot), "concrete"))
    marks.append(Line((posts_at, posts_at), (spans[given.span_at(posts_at)].top, deck), tone="steel"))
    return [*marks, sketches.width_mark(given.start, given.end, given.underside - 1.5)]


def barrel_outline(barrel: Barrel) -> Line:
    """Outline the barrel, to be drawn over the levee's mesh."""
    bodies = [barrel.body_at(node) for node in range(len(barrel.x))]
    x = barrel.x.tolist()
    z = [*(body.underside for body in bodies), *(body.top for body in reversed(bodies)), bodies[0].underside]
    return Line([*x, *reversed(x), x[0]], z, Text("函渠", "barrel"), "steel")


def barrel_conditions(barrel: Barrel, levee: LeveeSection) -> Section:
    blocks: list[Block] = [
        input_table(Text("函渠", "Barrel"), barrel.given),
        bar_table([body.section for body in barrel.bodies]),
        *(section_figure(body.section, on_its_side=True) for body in barrel.bodies),
        input_table(Text("堤防の横断面", "Cross-section of the levee"), levee),
    ]
    return Section(Text("函渠と堤防", "Barrel and levee"), blocks)


def foundation_chapters(barrel: Barrel, checks: Sequence[Check]) -> list[Section]:
    """Return the chapter on the barrel's foundation, or none where it was not verified."""
    blocks: list[Block] = [Paragraph(_ON_PILES if barrel.piles else _ON_GROUND), worst_of_each(checks)]
    blocks.append(check_table(FOUNDATION, checks, after=1))
    return [Section(Text("函渠の基礎の照査", "Foundation of the barrel"), blocks)] if checks else []


def breast_wall_chapters(walls: Mapping[BreastWall, Sequence[Check]]) -> list[Section]:
    """Return the chapter on the breast walls, or none where there are none."""
    sections = [
        Section(wall.title, [worst_of_each(checks), check_table(wall.title, checks, after=1)])
        for wall, checks in walls.items()
    ]
    return [Section(Text("胸壁の照査", "Breast walls"), [Paragraph(_BREAST_WALL), *sections])] if walls else []


def barrel_chapter(barrel: Barrel, results: BarrelResults, checks: Sequence[Check]) -> Section:
    """Give the loads, the responses and every check, with the worst check of each kind worked out."""
    responses = results.responses
    blocks: list[Block] = [Paragraph(_METHOD), Working(barrel.steps), _load_table(barrel)]
    blocks += [Paragraph(_RANGE), Working(results.bounds)]
    blocks += [Paragraph(motion.label + ": " + reason) for motion, reason in results.beyond_range.items()]
    if results.movements:
        blocks.append(
            Deferred(partial(_movements, barrel.x, {motion: responses[motion] for motion in results.movements}))
        )
    if responses:
        blocks += [Deferred(partial(draw, barrel.x, responses)) for draw in (_moments, _forces)]
    if results.movements or results.beyond_range:
        blocks.append(_whole_body_table(results))
    kinds: dict[tuple[bool, str], list[Check]] = {}
    for check in checks:
        if check.demand:
            kinds.setdefault((check.motion is Motion.L1, check.id.rpartition(".")[2]), []).append(check)
    ground_steps = [step for response in responses.values() for step in response.ground.uses]
    blocks.append(Working([governing(alike) for alike in kinds.values()], ground_steps))
    blocks.append(check_table(Text("函体と継手", "barrel and joints"), checks, whole_titles=True))
    return Section(Text("函渠の照査", "Barrel and joints"), blocks)


def _load_table(barrel: Barrel) -> Table:
    columns = [
        Column("x", "m", 2),
        Column(Text("有効土かぶり圧", "Effective cover"), "kN/m²", 1),
        Column(Text("鉛直荷重", "Vertical load"), "kN/m", 1),
    ]
    nodes = np.unique(np.linspace(0, len(barrel.x) - 1, 15).astype(int))
    rows = np.column_stack([barrel.x, barrel.overburden, barrel.load])[nodes].tolist()
    return Table(Text("函体の荷重", "Loads on the barrel"), columns, rows)


def _whole_body_table(results: BarrelResults) -> Table:
    """A motion that is beyond the model's range has words in place of numbers."""
    columns = [
        Column(MOTION),
        Column(Text("地盤の最大沈下量", "Most the ground settles"), "mm", 0),
        Column(Text("函体の最大沈下量", "Most the barrel settles"), "mm", 0),
        Column(Text("平均沈下量", "Mean settlement"), "mm", 0),
        Column(Text("敷高の沈下量", "Sill settles"), "mm", 0),
        Column(Text("水平変位", "Shift"), "mm", 0),
        Column(Text("全体の傾斜", "Tilt"), "%", 2),
        Column(Text("門柱の傾斜", "Posts lean"), "%", 2),
        Column(Text("最大空洞量", "Deepest cavity"), "mm", 0),
    ]
    rows: list[list[Cell]] = []
    for motion in Motion:
        if moved := results.movements.get(motion):
            settlements = [
                moved.ground_settlement,
                moved.greatest_settlement,
                moved.mean_settlement,
                moved.sill_settlement,
            ]
            rows.append([motion.value, *settlements, moved.shift, moved.tilt, moved.lean, moved.cavity])
        elif motion in results.beyond_range:
            rows.append([motion.value, Text("適用範囲外", "out of range"), *[None] * (len(columns) - 2)])
    title = Text(
        "函渠全体の沈下・傾斜と函体の下の空洞", "Settlement and tilt of the whole barrel, and cavities under it"
    )
    note = Text(
        "地震前の変位を含む。水平変位と傾斜は川表側が正。いずれも参考値で、指針に制限はない。",
        "Movement before the earthquake is included. Movement and tilt toward the river are positive. All are for information; the guideline sets no limit.",
    )
    return Table(title, columns, rows, note, headline=True)


def _lines(
    x: Floats, responses: _Responses, read: Callable[[BarrelResponse], Floats], of_ground: bool = False
) -> list[Line]:
    """Plot one quantity for each motion. The ground's lines are dashed."""
    suffix = Text(" 地盤", " ground") if of_ground else Text("", "")
    return [
        Line(x.tolist(), read(response).tolist(), motion.value + suffix, MOTION_TONES[motion], dashed=of_ground)
        for motion, response in responses.items()
    ]


def _movements(x: Floats, responses: _Responses) -> Figure:
    upward = _lines(x, responses, lambda r: -1000 * r.bending.deflection)
    upward += _lines(x, responses, lambda r: -1000 * r.ground.settlement, of_ground=True)
    along = _lines(x, responses, lambda r: 1000 * r.axial_movement)
    along += _lines(x, responses, lambda r: 1000 * r.ground_along, of_ground=True)
    panels = [
        Panel([replace(line, label=None) for line in upward], X_LABEL, Text("鉛直変位 (mm)", "Vertical movement (mm)")),
        Panel(along, X_LABEL, Text("水平変位 (mm)", "Horizontal movement (mm)")),
    ]
    title = Text("函体と地盤の変位（段は継手）", "Movement of barrel and ground; the steps are joints")
    return Figure(title, panels, 0.45)


def _moments(x: Floats, responses: _Responses) -> Figure:
    moments = _lines(x, responses, lambda r: r.bending.moment)
    title = Text("函体の曲げモーメント（下面引張が正）", "Moment in the barrel, positive with the bottom in tension")
    return Figure(title, [Panel(moments, X_LABEL, Text("曲げモーメント (kN·m)", "Moment (kN·m)"))], 0.32)


def _forces(x: Floats, responses: _Responses) -> Figure:
    shears = _lines((x[1:] + x[:-1]) / 2, responses, lambda r: r.bending.shear)
    panels = [
        Panel(shears, X_LABEL, Text("せん断力 (kN)", "Shear (kN)")),
        Panel(_lines(x, responses, lambda r: r.tension), X_LABEL, Text("引張力 (kN)", "Tension (kN)")),
    ]
    return Figure(Text("函体のせん断力と軸力", "Shear and tension in the barrel"), panels, 0.36)
