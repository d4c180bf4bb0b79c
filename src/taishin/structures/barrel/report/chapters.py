"""The chapters of a barrel in its levee."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial

from taishin.calc import Block, Check, Deferred, Motion, Paragraph, Section, Step, Working, governing
from taishin.calc.grouping import group_by
from taishin.structures.barrel.analysis.beam import Barrel
from taishin.structures.barrel.checks.foundation import FOUNDATION
from taishin.structures.barrel.checks.results import BarrelResults
from taishin.structures.barrel.checks.verification import BODY
from taishin.structures.barrel.report import figures, section, tables
from taishin.tables import check_table, input_table, worst_of_each
from taishin.text import Text, join

_METHOD = Text(
    "函体を縦断方向の梁とし、引張を負担しない地盤ばねの先に地盤変位を与える。荷重は自重、土かぶり、門柱である。軸方向は底版・側壁・頂版それぞれの高さの地盤変位を、周面の摩擦を上限とするばねで与えて解き、その軸力での M–φ（ひび割れ、降伏、終局）を曲げに用いる。レベル1では弾性とし、門柱の慣性力を作用させる。門柱と胸壁の土圧はその地震動の値とし、胸壁の重量とともに作用させる。",
    "The barrel is a beam, on springs that cannot pull and whose far ends move with the ground. It carries its own weight, its cover and the posts. Its floor, walls and roof each have axial springs that follow the ground at their own level and slip at its friction, and bending follows the M-φ (cracking, yield, ultimate) at that axial force. At Level 1 it is elastic and takes the posts' inertia. The earth on the posts and the breast walls presses as under that motion, and the walls' weight acts with it.",
)
_RANGE = Text(
    "このモデルは、函体の傾斜と変位が小さく、スパンが継手でつながり、曲げモーメントが終局以下である範囲で成り立つ。傾斜、変位または継手の変位が次の範囲（継手は製品の許容値が大きければその値）を超える場合は崩壊として NG とし、応答値は示さない。適用範囲と注意の目安は指針になく、本プログラム独自の値である。",
    "The model holds while the barrel's slope and movement are small, its spans meet at their joints, and its moments do not exceed the ultimate ones. Past the bounds below on slope, movement or a joint's movement (or the maker's allowable value, if greater), it has collapsed: the result is NG, and no response is shown. These bounds and the thresholds of the cautions are ours, and not the guideline's.",
)
_ON_GROUND = Text(
    "縦方向の梁の地盤反力度をスパンごとに照査する。堤体の重量は函体の側方にも作用するため、許容支持力度は、側方の有効上載圧に、上載荷重を見込まない極限支持力度を安全率で除した値を加えたものとする（独自の扱い）。",
    "The beam's ground reaction is verified span by span. The levee weighs beside the barrel too, so the allowable pressure is the effective overburden there, plus the ultimate pressure with no surcharge over the factor of safety. That rule is our own.",
)
_ON_PILES = Text(
    "底面の地盤の支持を見込まず、杭だけで支持した梁から杭の軸力を求める。",
    "The piles' axial forces are those of the beam on its piles alone, with no help from the ground under it.",
)
_AT_LEVEL1 = Text(
    "地震前の地盤変位と門柱の慣性力による応力度を、許容応力度と比較する。図は曲げモーメントが最大となるケース（{case}）を示す。",
    "The stresses under the earlier movement of the ground and the posts' inertia are set against the allowable ones. The figures show the case that bends it most: {case}.",
)
_AT_LEVEL2 = Text(
    "地盤変位による曲げモーメントとせん断力を、終局曲げモーメントとせん断耐力と比較する。",
    "The moment and the shear under the ground's movement are set against the ultimate moment and the shear capacity.",
)
_JOINTS = Text(
    "継手の両側の変位とたわみ角の差から、開口幅、折れ角、段差、縮み量を求め、許容値と比較する。開口幅は、函体の上縁または下縁での値とする。",
    "The differences in movement and slope across a joint give its opening, bend, offset and closing, which are set against the allowable ones. The opening is that at the barrel's top or bottom.",
)


def barrel_conditions(barrel: Barrel) -> list[Block]:
    """The barrel's spans, joints, lengthwise bars, breast walls and piles."""
    given = barrel.given
    blocks: list[Block] = [tables.span_table(barrel), *tables.joint_input_tables(barrel)]
    blocks += [Deferred(partial(section.section_figure, barrel.bodies)), section.bar_table(barrel.bodies)]
    if given.breast_walls.land or given.breast_walls.river:
        blocks.append(input_table(Text("胸壁", "Breast walls"), given.breast_walls))
    return [*blocks, input_table(Text("函渠の杭", "The barrel's piles"), given.piles)] if given.piles else blocks


def foundation_chapters(barrel: Barrel, checks: Sequence[Check]) -> list[Section]:
    """Return the chapter on the barrel's foundation, or none where it was not verified."""
    blocks: list[Block] = [Paragraph(_ON_PILES if barrel.piles else _ON_GROUND), worst_of_each(checks)]
    blocks.append(check_table(FOUNDATION, checks, after=1))
    return [Section(Text("函渠の基礎の照査", "Foundation of the barrel"), blocks)] if checks else []


def barrel_chapter(barrel: Barrel, results: BarrelResults, checks: Sequence[Check]) -> Section:
    """Give the model and its loads, then the body under each motion, the joints, and the movement of the whole."""
    moved = {motion: results.responses[motion] for motion in results.movements}
    model: list[Block] = [Paragraph(_METHOD), Deferred(partial(figures.model_figure, barrel)), Working(barrel.steps)]
    model += [Paragraph(_RANGE), Working(results.bounds)]
    loads: list[Block] = [tables.load_table(barrel)]
    cases = [(join([Motion.L1.value, label]), response.loads) for label, response in results.level1_cases]
    cases += [(Text(m.value, m.value), each.loads) for m, each in results.responses.items() if m is not Motion.L1]
    if cases:
        loads.append(tables.post_load_table(barrel, cases))
    if moved:
        loads += [Deferred(partial(figures.ground_figure, barrel.x, moved)), tables.ground_table(barrel, moved)]
    # The chapter on the levee derives the ground's movement, and the tables above give the loads.
    tabled = [step for response in results.responses.values() for step in response.ground.uses]
    of_body = [check for check in checks if check.component == "barrel"]
    worked = _worst_of_each_level(of_body)
    by_motion = [
        _body_section(barrel, results, alike, worked, tabled)
        for alike in group_by(of_body, lambda c: c.motion).values()
    ]
    sections = [
        Section(Text("解析モデル", "Model"), model),
        Section(Text("荷重と地盤変位", "Loads and the ground's movement"), loads),
        Section(Text("函体の照査", "The body"), by_motion),
    ]
    movement: list[Block] = [Deferred(partial(figures.movement_figure, barrel.x, moved))] if moved else []
    if of_joints := [check for check in checks if check.component == "joint"]:
        joints: list[Block] = [Paragraph(_JOINTS), *movement, *tables.joint_end_tables(results)]
        joints += [
            Working(_worst_of_each_level(of_joints), tabled),
            check_table(Text("継手", "joints"), of_joints, True),
        ]
        sections.append(Section(Text("継手の照査", "The joints"), joints))
        movement = []
    if results.movements or results.beyond_range:
        sections.append(
            Section(Text("函渠全体の変位", "Movement of the whole"), [*movement, tables.whole_body_table(results)])
        )
    return Section(Text("函渠の照査（縦方向）", "Barrel and joints"), sections)


def _worst_of_each_level(checks: Sequence[Check]) -> list[Check]:
    compared = (check for check in checks if check.demand)
    alike = group_by(compared, lambda check: (check.motion is Motion.L1, check.id.rpartition(".")[2]))
    return [governing(group) for group in alike.values()]


def _body_section(
    barrel: Barrel, results: BarrelResults, checks: Sequence[Check], worked: Sequence[Check], tabled: Sequence[Step]
) -> Section:
    """The body under one motion, with the working of those of its checks that are among `worked`."""
    motion = checks[0].motion
    assert motion is not None
    blocks: list[Block] = []
    if response := results.responses.get(motion):
        label = next((label for label, each in results.level1_cases if each is response), None)
        case = join(filter(None, [motion.label, label]))
        blocks.append(Paragraph(_AT_LEVEL1.format(case=label) if label else _AT_LEVEL2))
        if any(check in worked for check in checks):
            blocks.append(Deferred(partial(figures.load_figure, barrel, response.loads, case)))
        blocks.append(Deferred(partial(figures.force_figure, barrel, response, case)))
    if reason := results.beyond_range.get(motion):
        blocks.append(Paragraph(reason))
    blocks.append(Working([check for check in checks if check in worked], tabled))
    return Section(motion.label, [*blocks, check_table(join([BODY, motion.label]), checks, after=1)])
