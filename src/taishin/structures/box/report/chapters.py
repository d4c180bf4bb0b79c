"""A frame's parts of the report."""

from __future__ import annotations

from collections.abc import Mapping

from taishin.calc import Block, Cell, Column, Deferred, Paragraph, Section, Table, Working, governing
from taishin.concrete.plates.inputs import ConcreteMemberInput, Reinforcement
from taishin.structures.box.analysis.methods import BEHAVIOURS, BoxResponse, BoxStructure
from taishin.structures.box.checks.verification import BoxVerification
from taishin.structures.box.report import figures
from taishin.tables import check_table, extent, worst_of_each
from taishin.text import Text, join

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
STATION_MODEL = [
    Paragraph(Text(
        "面内壁は、全断面のせん断剛性（G = Ec/2.4）をもつ 2 本の斜材と、壁の軸剛性を半分ずつもつ 2 本の鉛直材で表す。せん断は 1 径間を、径間長の 0.8 倍を有効高とする梁として照査する。",
        "An in-plane wall is two diagonals with its uncracked shear stiffness (G = Ec/2.4), and two uprights with half its axial stiffness each. For shear, a bay is a beam whose effective depth is 0.8 of its span.",
    )),
    Paragraph(Text(
        "応答変位法と震度法では、高い側の地盤面より上の質量に地上部の震度を、それ以下の質量に地中部の震度を作用させる。地下水圧は開いた側の部材の外面にも作用させる。基礎には、底面のばねの反力と、底面の周面せん断力の反力の和を作用させる。",
        "In the response displacement and seismic coefficient methods, masses above the higher ground level take the coefficient above ground, and the rest that in the ground. Ground water presses on the outer faces of members at an open side too. The foundation takes the forces in the base's springs plus the reaction to the peripheral shear on the base.",
    )),
]  # fmt: skip


def section_table(sections: Mapping[str, ConcreteMemberInput]) -> Table:
    def bars(given: Reinforcement) -> list[Cell]:
        stirrups = f"{given.stirrups.bars} × {given.stirrups.pitch:g}" if given.stirrups else None
        return [*(f"{layer.bars} ({layer.cover:g})" for layer in (given.outer, given.inner)), stirrups]

    rows: list[list[Cell]] = []
    for name, given in sections.items():
        rows.append([name, given.thickness, f"{given.width:g} × {given.count}" if given.width else None, *bars(given)])
        if given.ends:
            rows.append(
                [
                    Text(f"{name} 端部 {given.ends.length:g} m", f"{name}, end {given.ends.length:g} m"),
                    None,
                    None,
                    *bars(given.ends),
                ]
            )
    heads = (
        Text("外側鉄筋（かぶり）", "Outer bars (cover)"),
        Text("内側鉄筋（かぶり）", "Inner bars (cover)"),
        Text("せん断補強筋", "Shear bars"),
    )
    return Table(
        Text("部材断面", "Sections"),
        [
            Column(Text("断面", "Section")),
            Column(Text("厚さ", "Thickness"), "mm", 0),
            Column(Text("幅 × 本数", "Width × count"), "mm"),
            *map(Column, heads),
        ],
        rows,
    )


def member_table(frame: BoxStructure) -> Table:
    """The frame as it was analysed, so that a checker can build it in another program."""
    stations, cracked, rows = frame.stations, frame.cracked, list[list[Cell]]()
    for number, (member, (axial, bending)) in enumerate(
        zip(stations.members, frame.model("whole").stiffnesses, strict=True)
    ):
        run, axis = extent(member.positions[0], member.positions[-1]), f"{member.axis:.2f}"
        middle = stations.firsts[number] + len(member.positions) // 2
        at_yield = [float(frame.ordinary_axial[middle]), cracked.stiffnesses[number][1] / 1000] if cracked else []
        place = (axis, run) if member.place.is_wall else (run, axis)
        rows.append([member.place.label, member.section, *place, axial / 1000, bending / 1000, *at_yield])
    columns = [
        Column(Text("部材", "Member")),
        Column(Text("断面", "Section")),
        Column(Text("水平位置", "Along"), "m"),
        Column(Text("鉛直位置", "Up"), "m"),
        Column("EA", "MN/m", 0),
        Column(Text("EI 全断面", "EI, gross"), "MN·m²/m", 1),
        *([Column(Text("常時 N", "Ordinary N"), "kN/m", 0), Column("My0/φy0", "MN·m²/m", 1)] if cracked else []),
    ]
    note = Text(
        "奥行き 1 m あたり。範囲は剛域を除く、部材前面から前面まで。",
        "Per metre of the frame's width. A member runs from face to face, between the rigid joints.",
    )
    return Table(Text("骨組モデル", "The frame"), columns, rows, note)


def hinge_table(case: BoxResponse, title: Text) -> list[Table]:
    """Numbered as in the figure; no table where nothing yields."""
    model, stations, state = case.model, case.model.stations, case.states[-1]
    (axial, _, moment), rotations = stations.at_nodes(state) / stations.scale, model.rotations(state)
    rows: list[list[Cell]] = [
        [
            str(number),
            stations.members[stations.owner[node]].place.label,
            float(stations.positions[node] - stations.positions[stations.firsts[stations.owner[node]]]),
            float(axial[node]),
            abs(float(moment[node])),
            float(rotations[node]),
        ]
        for number, node in enumerate(model.hinge_order(case.states), 1)
    ]
    columns = [
        Column(Text("順", "Order")),
        Column(Text("部材", "Member")),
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


def ordinary_loads(frame: BoxStructure) -> list[Block]:
    return [member_table(frame), Working([*frame.weights.steps, *frame.bedding.pressures, *frame.bedding.base_steps])]


def motion_section(verified: BoxVerification, in_full: bool = True) -> Section:
    demands, worst, frame = verified.demands, verified.worst, verified.box
    title = join([demands.title, demands.motion.label])
    intro = Text(
        "{method}による{analysis}。図は最も厳しいケース（{case}）。",
        "By the {method}: {analysis}. The figures show the worst case: {case}.",
    )
    blocks: list[Block] = [
        Paragraph(intro.format(method=demands.method, analysis=BEHAVIOURS[worst.behaviour], case=worst.label))
    ]
    if in_full or not worst.shaking.steps:
        blocks.append(Working(list(worst.shaking.steps)))
    else:
        rows: list[list[Cell]] = [[step.title, step, step.unit] for step in worst.shaking.steps]
        blocks.append(
            Table(
                title + Text("の地震時荷重", ": seismic loads"),
                [Column(Text("項目", "Item")), Column(Text("値", "Value")), Column(Text("単位", "Unit"))],
                rows,
            )
        )
    blocks.append(Deferred(lambda: figures.loads(frame, worst, title)))
    if worst.states:
        blocks.append(Deferred(lambda: figures.section_forces(frame, worst, title)))
        blocks += hinge_table(worst, title) if worst.behaviour == "yielding" else []
    if pushed := [response for response in verified.responses if response.curve]:
        blocks.append(figures.pushover(worst if worst.curve else pushed[0], title))
    if worst.behaviour != "whole":
        blocks.append(Deferred(lambda: figures.interaction(verified, title)))
    working = worst_of_each(verified.checks) if in_full else Working([governing(verified.checks)])
    return Section(
        title, [*blocks, working, check_table(title, verified.checks, after=len(demands.title.en.split(", ")))]
    )
