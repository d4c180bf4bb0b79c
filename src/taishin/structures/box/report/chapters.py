"""A frame's parts of the report."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from taishin.calc import Block, Cell, Check, Column, Deferred, Paragraph, Section, Table, Working, governing
from taishin.concrete.plates.inputs import ConcreteMemberInput, Reinforcement
from taishin.standards.land import pressures
from taishin.structures.box.analysis.frame_model import ANALYSES
from taishin.structures.box.analysis.methods import BoxResponse, BoxStructure
from taishin.structures.box.checks.frame import BoxVerification
from taishin.structures.box.report import figures
from taishin.tables import check_table, extent, worst_of_each
from taishin.text import Text, join

_MEMBER = Column(Text("部材", "Member"))
_SECTION = Column(Text("断面", "Section"))
LOADS = Text("骨組、荷重と地盤ばね", "Frame, loads and ground springs")
LEVELS = Text("レベル1地震動の照査", "Level 1"), Text("レベル2地震動の照査", "Level 2")
MODEL = [
    Paragraph(Text(
        "骨組は部材の軸線で表し、部材前面までを剛域とした。曲げは部材前面から、せん断は前面から部材厚の 1/2 より先で照査する。位置は部材の始端（図の左または下）の前面からの距離で示す。",
        "The frame follows the members' centre lines, and its joints are rigid up to their faces. Bending is verified from a face on, and shear from half the thickness beyond it. Places are distances from the face at a member's start, which is its left in the figures, or its foot.",
    )),
    Paragraph(Text(
        "土水圧、周面せん断力、地盤ばねは躯体の外面に、外形の寸法にわたって作用する。底版と側壁には法線方向とせん断方向のばねを設け、頂版には設けない。常時荷重は底版のばねだけで支える。杭基礎では底版のばねに代えて、杭の動的なばねを杭頭に置く。",
        "Pressures, peripheral shear and springs act on the outer faces, over the outer dimensions. The base and the walls have normal and shear springs, and the top none. Ordinary loads act on the base springs alone. On piles, their dynamic springs at their heads take the place of the base's.",
    )),
    Paragraph(Text(
        "剛性はレベル1では全断面有効、レベル2では部材中央の常時軸力に対する My0/φy0（正負の平均）とした。ハンチは断面の照査にのみ算入する。",
        "Members are uncracked at Level 1. At Level 2 their stiffness is My0/φy0 at the ordinary axial force in their middle, as the mean of both signs. Haunches count in the sections' strength only.",
    )),
]  # fmt: skip


def section_table(sections: Mapping[str, ConcreteMemberInput]) -> Table:
    """The sizes and bars of each section, with a second row for bars that differ at its ends."""

    def bars(given: Reinforcement) -> list[Cell]:
        stirrups = f"{given.stirrups.bars} × {given.stirrups.pitch:g}" if given.stirrups else None
        return [*(f"{layer.bars} ({layer.cover:g})" for layer in (given.outer, given.inner)), stirrups]

    rows: list[list[Cell]] = []
    for name, given in sections.items():
        rows.append([name, given.thickness, f"{given.width:g} × {given.count}" if given.width else None, *bars(given)])
        if ends := given.ends:
            label = Text(f"{name} 端部 {ends.length:g} m", f"{name}, end {ends.length:g} m")
            rows.append([label, None, None, *bars(ends)])
    columns = [
        _SECTION,
        Column(Text("厚さ", "Thickness"), "mm", 0),
        Column(Text("幅 × 本数", "Width × count"), "mm"),
        Column(Text("外側鉄筋（かぶり）", "Outer bars (cover)")),
        Column(Text("内側鉄筋（かぶり）", "Inner bars (cover)")),
        Column(Text("せん断補強筋", "Shear bars")),
    ]
    return Table(Text("部材断面", "Sections"), columns, rows)


def _member_table(box: BoxStructure) -> Table:
    """The frame as it was analysed, so that a checker can build it in another program."""
    cracked = box.cracked_model
    rows: list[list[Cell]] = []
    for index, member in enumerate(box.stations.members):
        axial, bending = box.model("uncracked").stiffnesses[index]
        run = extent(member.positions[0], member.positions[-1])
        axis = f"{member.axis:.2f}"
        place = (axis, run) if member.place.is_wall else (run, axis)
        rows.append([member.place.label, member.section, *place, axial / 1000, bending / 1000])
        if cracked:
            middle = box.stations.firsts[index] + len(member.positions) // 2
            rows[-1] += [float(box.ordinary_axial[middle]), cracked.stiffnesses[index][1] / 1000]
    columns = [
        _MEMBER,
        _SECTION,
        Column(Text("水平位置", "Along"), "m"),
        Column(Text("鉛直位置", "Up"), "m"),
        Column("EA", "MN/m", 0),
        Column(Text("EI 全断面", "EI, gross"), "MN·m²/m", 1),
    ]
    if cracked:
        columns += [Column(Text("常時 N", "Ordinary N"), "kN/m", 0), Column("My0/φy0", "MN·m²/m", 1)]
    note = Text(
        "奥行き 1 m あたり。範囲は剛域を除く、部材前面から前面まで。",
        "Per metre of the frame's width. A member runs from face to face, between the rigid joints.",
    )
    return Table(Text("骨組モデル", "The frame"), columns, rows, note)


def _hinge_table(response: BoxResponse, title: Text) -> list[Table]:
    """The hinges, numbered as in the figure; there is no table where nothing yields."""
    stations = response.model.stations
    axial, _, moment = stations.at_nodes(response.states[-1]) / stations.per_metre
    rotations = response.model.plastic_rotations(response.states[-1])
    rows: list[list[Cell]] = []
    for number, node in enumerate(response.model.hinge_order(response.states), 1):
        member = stations.member_of(node)
        values = stations.positions[node] - member.positions[0], axial[node], abs(moment[node]), rotations[node]
        rows.append([str(number), member.place.label, *map(float, values)])
    columns = [
        Column(Text("順", "Order")),
        _MEMBER,
        Column(Text("位置", "Place"), "m", 2),
        Column("N", "kN", 0),
        Column("M", "kN·m", 1),
        Column("θp", "rad", 5),
    ]
    note = Text(
        "図と同じ状態での値。版は幅 1 m、梁と柱は 1 本あたり。ヒンジは安全係数を含まない曲げ耐力で降伏し、θp はヒンジ長の範囲の和。",
        "In the state that the figures show, per metre of a plate or for one beam or column. A hinge yields at the moment capacity without safety factors, and θp is summed over a hinge's length.",
    )
    return [Table(title + Text("の塑性ヒンジ", ": hinges"), columns, rows, note)] if rows else []


def ordinary_loads(box: BoxStructure) -> list[Block]:
    """The frame's members, and the working of its weights, ordinary pressures and springs."""
    return [_member_table(box), Working([*box.weights.steps, *box.bedding.pressure_steps, *box.bedding.base_steps])]


def motion_section(frame: BoxVerification, in_full: bool = True) -> Section:
    """A frame under one motion. Unless `in_full`, its loads are only listed and only its worst check is worked."""
    required = frame.required
    worst = frame.worst
    title = join([required.title, required.motion.label])
    intro = Text(
        "{method}による{analysis}。図は最も厳しいケース（{case}）。",
        "By the {method}: {analysis}. The figures show the worst case: {case}.",
    ).format(method=required.method, analysis=ANALYSES[worst.behaviour], case=worst.label)
    blocks: list[Block] = [Paragraph(intro)]
    if in_full or not worst.seismic_loads.steps:
        blocks.append(Working(list(worst.seismic_loads.steps)))
    else:
        columns = [Column(Text("項目", "Item")), Column(Text("値", "Value")), Column(Text("単位", "Unit"))]
        rows: list[list[Cell]] = [[step.title, step, step.unit] for step in worst.seismic_loads.steps]
        blocks.append(Table(title + Text("の地震時荷重", ": seismic loads"), columns, rows))
    blocks.append(Deferred(lambda: figures.loads(frame.box, worst, title)))
    if worst.states:
        blocks.append(Deferred(lambda: figures.section_forces(frame.box, worst, title)))
        blocks += _hinge_table(worst, title) if worst.behaviour == "yielding" else []
    if pushed := [response for response in frame.responses if response.curve]:
        blocks.append(figures.pushover(worst if worst.curve else pushed[0], title))
    if worst.behaviour != "uncracked":
        blocks.append(Deferred(lambda: figures.interaction(frame, title)))
    blocks.append(worst_of_each(frame.checks) if in_full else Working([governing(frame.checks)]))
    return Section(title, [*blocks, check_table(title, frame.checks, after=len(required.title.en.split(", ")))])


def uplift_chapter(checks: Sequence[Check]) -> Section:
    """The working of the last motion, and a table of all."""
    table = check_table(pressures.UPLIFT, checks, whole_titles=True)
    return Section(Text("浮上りの照査", "Uplift"), [Working(checks[-1:]), table])
