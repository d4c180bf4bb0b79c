"""A frame's parts of the report."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from taishin.calc import Block, Check, Deferred, Motion, Paragraph, Section, Step, Table, Working, governing
from taishin.calc.checks import severity
from taishin.calc.grouping import group_by
from taishin.loads.report import GROUND_DISPLACEMENT, free_field_blocks, modulus_blocks, overburden_table
from taishin.standards.land import pressures
from taishin.structures.box.analysis.frame_model import ANALYSES
from taishin.structures.box.analysis.methods import BoxStructure
from taishin.structures.box.checks.frame import BoxVerification
from taishin.structures.box.inputs.grid import PANELS
from taishin.structures.box.report import figures, frame_tables
from taishin.structures.box.report.frame_tables import of, seismic_steps
from taishin.tables import check_table, worst_of_each
from taishin.text import Text, as_text, join

METHOD = Text("解析方法", "Method")
GROUND = Text("地盤の応力と変位", "Stresses and displacement of the ground")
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


_INTRO = Text(
    "{method}による{analysis}で、常時荷重に地震時荷重を加えて断面力を求める。図は最も厳しいケース（{case}）を示す。",
    "By the {method}: {analysis}, with the seismic loads added to the ordinary ones. The figures show the worst case: {case}.",
)
_FROM_THE_MESH = Text(
    "地盤から受ける力は、地盤と一体の平面ひずみ解析による節点力であり、荷重図には示していない。",
    " The ground's forces are nodal ones from a plane-strain analysis, which the load diagram does not show.",
)
_SHORT_OF_THE_LOADS = Text(
    "荷重図は地震時荷重の全量を、断面力図はその手前で達する終局状態を示す。",
    " The load diagram shows the whole of the seismic loads, and the forces are those of the ultimate state that comes first.",
)
_UPLIFT = Text(
    "内部が空の躯体の奥行き 1 m について、浮力と過剰間隙水圧による揚圧力に対する安全率を照査する。",
    "A metre of the empty structure is verified against the uplift of the water and of any excess pore pressure.",
)


def ground_sections(boxes: Sequence[BoxStructure], title: Text | None = None) -> list[Section]:
    """The overburden, and the free field's stiffness and displacement, for frames that stand in one ground."""
    ground = boxes[0].bedding.ground
    ranges = list(dict.fromkeys(box.bedding.depths for box in boxes))
    places = {depth: name for box in boxes for depth, name in box.bedding.named_depths.items()}
    stiffness = free_field_blocks(ground, title)
    if any(box.has_wall_springs for box in boxes):
        stiffness += [block for depths in ranges for block in modulus_blocks(ground, *depths, title)]
    sections = [Section(Text("上載圧", "Overburden"), [overburden_table(ground, places, title)])]
    return [*sections, Section(GROUND_DISPLACEMENT, stiffness)] if stiffness else sections


class GoverningCases(NamedTuple):
    """What a report shows in full: the worst frame and motion of each level, and at each level the worst check of each kind."""

    frames: Sequence[BoxVerification]
    checks: Sequence[Check]

    @classmethod
    def of(cls, frames: Sequence[BoxVerification]) -> GoverningCases:
        by_level = group_by(frames, lambda frame: frame.required.motion is Motion.L1)
        compared = (check for frame in frames for check in frame.checks if check.demand)
        kinds = group_by(
            compared, lambda c: (c.motion is Motion.L1, c.subject.member == PANELS, c.id.rpartition(".")[2])
        )
        checks = sorted(map(governing, kinds.values()), key=severity, reverse=True)
        return cls([_worst_frame(alike) for alike in by_level.values()], checks)


def _worst_frame(frames: Sequence[BoxVerification]) -> BoxVerification:
    return max(frames, key=lambda frame: max(map(severity, frame.checks)))


def check_sections(worked: Iterable[Check], table: Table, skipping: Sequence[Step] = ()) -> list[Block]:
    """Work each check under a heading of its own, and then give the table of all."""
    sections: list[Block] = []
    for check in worked:
        member = as_text(check.subject.member)
        title = check.subject.title
        quantity = Text(title.ja.rpartition("、")[2], title.en.rpartition(", ")[2])
        heading = Text("{member}の{quantity}", "{member}: {quantity}").format(member=member, quantity=quantity)
        sections.append(Section(heading, [Working([check], skipping)]))
    return [*sections, Section(Text("照査結果", "Results"), [table])] if sections else [table]


def model_sections(box: BoxStructure, title: Text) -> list[Section]:
    """The frame with its springs, and its ordinary loads."""
    bedding = box.bedding
    model: list[Block] = [Deferred(lambda: figures.model_figure(box, title)), frame_tables.member_table(box, title)]
    springs = [bedding.wall_reaction, bedding.shear_spring_ratio] if box.has_wall_springs else []
    springs = list(dict.fromkeys([*springs, *bedding.base_steps]))
    model.append(Working([step for step in springs if step.expr]))
    model.append(frame_tables.side_by_side(of(Text("地盤ばね", "Springs"), title), {Text("値", "Value"): springs}))
    loads: list[Block] = [*frame_tables.weight_tables(box, title), frame_tables.pressure_table(bedding, title)]
    loads.append(Deferred(lambda: figures.ordinary_load_figure(box, title)))
    return [
        Section(Text("解析モデルと地盤ばね", "Model and springs"), model),
        Section(Text("常時荷重", "Ordinary loads"), loads),
    ]


def seismic_sections(frames: Sequence[BoxVerification], shown: GoverningCases) -> list[Section]:
    """One frame's seismic loads, and then its verification under each motion. Only the worst of all has its loads worked."""
    title = frames[0].required.title
    worked = _worst_frame(shown.frames)
    words = Text("算定過程は、{title}の{motion}について示す。", "The working is shown for {title}, under {motion}.")
    loads: list[Block] = [Paragraph(words.format(title=worked.required.title, motion=worked.required.motion.label))]
    if worked in frames:
        alike = group_by(seismic_steps(worked), lambda step: (step.title, round(step.value, 9)))
        loads.append(Working([steps[0] for steps in alike.values()]))
    by_motion = {as_text(frame.required.motion.value): seismic_steps(frame) for frame in frames}
    loads.append(frame_tables.side_by_side(of(Text("地震時荷重", "Seismic loads"), title), by_motion))
    loads += frame_tables.inertia_table(frames, title)
    tabled = [step for steps in by_motion.values() for step in steps]
    motions = [_motion_section(frame, shown, tabled) for frame in frames]
    return [Section(Text("地震時荷重", "Seismic loads"), loads), *motions]


def _motion_section(frame: BoxVerification, shown: GoverningCases, tabled: Sequence[Step]) -> Section:
    in_full = frame in shown.frames
    required = frame.required
    worst = frame.worst
    title = join([required.title, required.motion.label])
    intro = _INTRO.format(method=required.method, analysis=ANALYSES[worst.behaviour], case=worst.label)
    if worst.seismic_loads.on_base.forces and not worst.seismic_loads.applied.shears:
        intro += _FROM_THE_MESH
    if worst.is_at_capacity or (worst.collapsed and worst.states):
        intro += _SHORT_OF_THE_LOADS
    blocks: list[Block] = [Paragraph(intro), Deferred(lambda: figures.load_figure(frame.box, worst, title))]
    if worst.states:
        blocks.append(Deferred(lambda: figures.section_forces(frame.box, worst, title)))
        blocks += [frame_tables.force_table(worst, title)] if in_full else []
        blocks += frame_tables.hinge_table(worst, title) if worst.behaviour == "yielding" else []
    if pushed := [response for response in frame.responses if response.curve]:
        blocks.append(figures.pushover(worst if worst.curve else pushed[0], title))
    if in_full and worst.behaviour != "uncracked":
        blocks.append(Deferred(lambda: figures.interaction(frame, title)))
    worked = [check for check in shown.checks if check in frame.checks]
    table = check_table(title, frame.checks, after=len(required.title.en.split(", ")))
    heading = required.motion.label + Text("に対する照査", "")
    return Section(heading, [*blocks, *check_sections(worked, table, tabled)])


def uplift_chapter(checks: Sequence[Check]) -> Section:
    """The working of the worst motion, and a table of all."""
    table = check_table(pressures.UPLIFT, checks, whole_titles=True)
    return Section(Text("浮上りの照査", "Uplift"), [Paragraph(_UPLIFT), worst_of_each(checks), table])
