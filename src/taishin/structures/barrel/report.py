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
from taishin.structures.barrel.inputs import BarrelInput
from taishin.structures.levee.inputs import LeveeSection
from taishin.structures.levee.report.figures import X_LABEL
from taishin.tables import check_table, input_table
from taishin.text import Text

_METHOD = Text(
    "函体を縦断方向の梁とし、引張を負担しない地盤ばねの先に地盤変位を与える。荷重は自重、土かぶり、門柱である。軸方向は周面の摩擦を上限とするばねで解き、その軸力での M–φ（ひび割れ、降伏、終局）を曲げに用いる。レベル1では弾性とし、門柱の慣性力を作用させる。横断方向と基礎は照査しない。",
    "The barrel is a beam, on springs that cannot pull and whose far ends move with the ground. It carries its own weight, its cover and the posts. Its axial springs slip at the friction round it, and bending follows the M-φ (cracking, yield, ultimate) at that axial force. At Level 1 it is elastic and takes the posts' inertia. Its cross-section and its foundation are not verified.",
)
_Responses = Mapping[Motion, BarrelResponse]


def barrel_marks(given: BarrelInput, top: float, posts_at: float, deck: float) -> list[Mark]:
    """Sketch the spans, and the posts as a line from the barrel's top to the deck."""
    return [
        *(Area(box(start, given.underside, end, top), "void") for start, end in pairwise(given.span_ends)),
        Line((posts_at, posts_at), (top, deck), tone="steel"),
        sketches.width_mark(given.start, given.end, given.underside - 1.5),
    ]


def barrel_outline(barrel: Barrel) -> Line:
    """Outline the barrel, to be drawn over the levee's mesh."""
    corners = box(barrel.given.start, barrel.given.underside, barrel.given.end, barrel.top)
    x, z = np.transpose([*corners, corners[0]]).tolist()
    return Line(x, z, Text("函渠", "barrel"), "steel")


def barrel_conditions(barrel: Barrel, levee: LeveeSection) -> Section:
    blocks: list[Block] = [
        input_table(Text("函渠", "Barrel"), barrel.given),
        bar_table([barrel.section]),
        section_figure(barrel.section, on_its_side=True),
        input_table(Text("堤防の横断面", "Cross-section of the levee"), levee),
    ]
    return Section(Text("函渠と堤防", "Barrel and levee"), blocks)


def barrel_chapter(barrel: Barrel, responses: _Responses, checks: Sequence[Check]) -> Section:
    """Give the loads, the responses and every check, with the worst check of each kind worked out."""
    blocks: list[Block] = [Paragraph(_METHOD), Working(barrel.steps), _load_table(barrel)]
    if responses:
        blocks += [Deferred(partial(draw, barrel.x, responses)) for draw in (_movements, _moments, _forces)]
        blocks.append(_cavity_table(responses))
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


def _cavity_table(responses: _Responses) -> Table:
    columns = [
        Column(MOTION),
        Column(Text("地盤の最大沈下量", "Most the ground settles"), "mm", 0),
        Column(Text("函体の最大沈下量", "Most the barrel settles"), "mm", 0),
        Column(Text("最大空洞量", "Deepest cavity"), "mm", 0),
    ]
    rows: list[list[Cell]] = []
    for motion, response in responses.items():
        ground = response.ground.settlement
        barrel = response.bending.deflection
        cavity = np.maximum(ground - barrel, 0)
        rows.append([motion.value, *(1000 * float(values.max()) for values in (ground, barrel, cavity))])
    title = Text("沈下量と函体の下の空洞", "Settlement, and cavities under the barrel")
    note = Text("空洞量は参考値で、指針に制限はない。", "The cavity is for information; the guideline sets no limit.")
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
