"""The frame's chapter: its members, its loads and its model, and then the two levels."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from taishin.axes import Axis
from taishin.calc import Block, Cell, Column, Deferred, Motion, Paragraph, Section, Table, Working
from taishin.calc.grouping import group_by
from taishin.concrete.report import bar_table, sections_figures
from taishin.structures.pier.analysis.load_cases import GATE_STATES
from taishin.structures.pier.report.loads import distributed_tables
from taishin.structures.pier.report.model_tables import element_table
from taishin.structures.u_frame.analysis.layout import UFrameLayout
from taishin.structures.u_frame.analysis.loads import UFrameWeights
from taishin.structures.u_frame.analysis.model import FRAME
from taishin.structures.u_frame.checks.frame import UFrameResponse, UFrameVerification
from taishin.structures.u_frame.report.figures import frame_model_figure
from taishin.structures.u_frame.report.levels import level1_section, level2_section, most_severe
from taishin.tables import CASE, extent
from taishin.text import Text, join

_ENDS = {"rigid": Text("剛結", "rigid"), "pinned": Text("ピン", "pinned")}
_MODEL = Text(
    "壁、床版と連結部材を、水流方向の全長を奥行きとする平面骨組とする。床版は基礎のばねの上の梁とし、鉛直ばねと水平ばねは、床版が剛体のときに固有周期の算定に用いる地盤ばね定数と一致するように杭列または底面に配分する。壁は、連結部材の高さに部材幅と壁の長さの比を乗じた範囲を剛域とする。床版は「基礎と床版の照査」で、この骨組の壁の下端の断面力により照査する。",
    "The walls, the slab and the joining members are a plane frame, each with its whole extent along the flow. The slab is a beam on the foundation's springs, which are shared among the rows of piles or over the base so that a rigid slab would have the constants used for the period. A wall is rigid over a member's depth, times the member's width over the wall's length. The slab is verified with the foundation, under the forces at the feet of this frame's walls.",
)
_STIFFNESS = Text(
    "せん断変形は考慮しない。レベル2では、壁と連結部材は死荷重時の軸力に対する M_y0/φ_y0、床版はひび割れ断面の剛性とする。",
    "Shear deformation is left out. At Level 2 the walls and members take M_y0/φ_y0 under their dead load, and the slab is cracked.",
)
_LOADS = Text(
    "死荷重は「荷重」の章による。ここでは、壁に水流直角方向に作用する水と土の荷重を示す。慣性力の後ろ側の壁には地震時土圧を作用させ、反対側の壁は土圧なしと常時の土圧の両方とする。",
    "The dead load is in the chapter on loads. These are the water and the earth on the walls, across the flow. The wall behind the inertia takes its seismic earth pressure, and the other both none and its static one.",
)
_MIRRORED = Text("左右対称であるため、右岸側の半分を示す。", " The frame is symmetric, so its right half is shown.")


def frame_chapter(verified: UFrameVerification) -> Section:
    """Return the chapter on walls and joining members as one frame across the flow."""
    level1 = [response for response in verified.responses if response.case.motion is Motion.L1]
    level2 = [response for response in verified.responses if response.level2]
    loadings = list(dict.fromkeys(response.case.loads.weights for response in verified.responses))
    sections = [_members(verified.layout), _loads(loadings), _model(level1, level2), level1_section(verified, level1)]
    if level2:
        sections.append(level2_section(verified, level2))
    return Section(Text("ラーメンの照査（水流直角方向）", "The frame across the flow"), sections)


def _members(layout: UFrameLayout) -> Section:
    columns = [
        Column(Text("部材", "Member")),
        Column("x", "m"),
        Column(Text("標高", "Elevation"), "m"),
        Column(Text("結合", "Ends")),
        Column(Text("断面積 A", "Area A"), "m²", 3),
        Column(Text("内法 l", "Clear span l"), "m", 3),
        Column(Text("載荷重 w", "Carries w"), "kN/m", 1),
        Column(Text("重量", "Weight"), "kN", 1),
    ]
    rows: list[list[Cell]] = []
    for span in layout.spans:
        member = span.given
        right, left = layout.walls[span.bay : span.bay + 2]
        name = member.label + (f" ({right.id}–{left.id})" if len(layout.walls) > 2 else "")
        places = [extent(*member.reach), extent(member.underside, member.top), _ENDS[member.ends]]
        rows.append([name, *places, span.section.area, span.length, member.carries, span.weight])
    note = Text("重量 = ({gamma:g} kN/m³ × A + w) × l。", "Weight = ({gamma:g} kN/m³ × A + w) × l.")
    note = note.format(gamma=layout.walls[0].materials.unit_weight.value)
    sections = list(dict.fromkeys(span.section for span in layout.spans))
    title = Text("連結部材", "Joining members")
    drawings = Deferred(partial(sections_figures, [], sections))
    return Section(title, [Table(title, columns, rows, note), bar_table(sections), drawings])


def _loads(loadings: Sequence[UFrameWeights]) -> Section:
    states = [weights for weights in loadings if weights.model is loadings[0].model]
    layout = states[0].model.layout
    walls = layout.walls[: (len(layout.walls) + 1) // 2] if layout.is_symmetric else layout.walls
    blocks: list[Block] = [Paragraph(_LOADS + _MIRRORED if layout.is_symmetric else _LOADS)]
    for pier in walls:
        blocks += distributed_tables(
            pier,
            f"{pier.id} " + Axis.ACROSS.label,
            Axis.ACROSS,
            {GATE_STATES[weights.state]: weights.inertial[pier] for weights in states if weights.inertial[pier]},
            {GATE_STATES[weights.state]: weights.static[pier] for weights in states if weights.static[pier]},
            {motion: spreads for (wall, motion), spreads in states[0].earth.items() if wall is pier},
        )
    return Section(Text("荷重", "Loads"), blocks)


def _model(level1: Sequence[UFrameResponse], level2: Sequence[UFrameResponse]) -> Section:
    methods = {response.method: response.case.loads for response in level1}
    supports = dict.fromkeys(loads.model.pier.support for loads in methods.values())
    springs = Working([step for support in supports for step in support.springs[Axis.ACROSS].steps])
    least = min(methods, key=lambda method: method.vibration.mass_ratio.value)
    pushed = [response for response in level2 if response.level2 and response.level2.lead]
    shown = most_severe(pushed or level1)
    hinges = [hinge.station for hinge in shown.level2.lead.hinges] if shown.level2 and shown.level2.lead else []
    weights = shown.case.loads.weights
    blocks: list[Block] = [
        Paragraph(_MODEL),
        Deferred(partial(frame_model_figure, weights, hinges)),
        replace(element_table(FRAME, weights.model, shown.level2), note=_STIFFNESS),
        springs,
        _period_table(level1),
        Working([least.decision]),
    ]
    return Section(Text("骨組モデルと固有周期", "Model and periods"), blocks)


def _period_table(level1: Sequence[UFrameResponse]) -> Table:
    rows: list[list[Cell]] = []
    for method, (response, *_) in group_by(level1, lambda response: response.method).items():
        loads = response.case.loads
        words = [text for text in (GATE_STATES[loads.state], loads.model.pier.support.label) if text]
        rows.append([join(words) if words else None, method.vibration.period, method.vibration.mass_ratio])
    columns = [
        CASE,
        Column(Text("固有周期 T", "Period T"), "s", 3),
        Column(Text("有効質量比", "Effective mass"), "", 3),
    ]
    note = Text("全断面有効の剛性による。門柱は剛体とする。", "At the gross stiffness, with the posts taken as rigid.")
    return Table(Text("ラーメンの固有周期", "Periods of the frame"), columns, rows, note)
