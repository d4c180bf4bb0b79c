"""The frame at Level 1, member by member, and at Level 2 as a whole."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from taishin.calc import Block, Cell, Check, Column, Deferred, Motion, Paragraph, Section, Table, Working, governing
from taishin.calc.checks import severity
from taishin.calc.columns import MOTION, RATIO
from taishin.calc.document import Ratio
from taishin.calc.grouping import group_by
from taishin.calc.steps import Node
from taishin.structures.pier.analysis.case_state import StationForces, pushed_forces
from taishin.structures.pier.analysis.frame_model import PierPart
from taishin.structures.pier.checks.level1 import Level1Case
from taishin.structures.pier.checks.subjects import StressCheck
from taishin.structures.pier.report.figures import capacity_figure
from taishin.structures.pier.report.level1 import stress_table, worth_working
from taishin.structures.pier.report.level2_working import worked_stages
from taishin.structures.pier.report.load_drawing import AT_STRENGTH
from taishin.structures.pier.report.members import forces_table, other_checks
from taishin.structures.u_frame.analysis.loads import UFrameLoadCase
from taishin.structures.u_frame.analysis.lumps import growing_weights
from taishin.structures.u_frame.analysis.model import FRAME
from taishin.structures.u_frame.checks.frame import UFrameResponse, UFrameVerification, forces_at
from taishin.structures.u_frame.report.figures import frame_case_figure
from taishin.tables import CASE, VERDICT
from taishin.text import Text, as_text, join

_LEVEL1 = Text(
    "全断面有効の骨組の断面力により、壁と連結部材の応力度とせん断力を照査する。部材と項目ごとに最も厳しいケースと断面を示す。",
    "The frame at its gross stiffness gives the stresses and shears of the walls and the joining members. Each quantity of each member is shown in its most severe case and section.",
)
_LEVEL2 = Text(
    "死荷重、水圧と土圧を一定として慣性力を漸増させ、ラーメン全体の地震時保有水平耐力と残留変位を照査する。",
    "Dead load, water and earth are held while the inertia grows, which gives the whole frame's lateral capacity and its residual displacement.",
)
_WORST = Text("最も厳しいケース（{case}）の計算を示す。", " The most severe case ({case}) is worked.")


def most_severe(responses: Sequence[UFrameResponse]) -> UFrameResponse:
    """Return the case whose worst check with numbers is the most severe."""
    return max(responses, key=lambda r: severity(governing([check for check in r.checks if check.demand] or r.checks)))


def _routine(responses: Sequence[UFrameResponse]) -> list[Node]:
    """Return the loads and the decisions on the method, which earlier sections show."""
    nodes: list[Node] = [response.method.decision for response in responses]
    for case in (response.case for response in responses):
        nodes += [*case.loads.weights.weight_steps, *case.constant_steps]
    return nodes


def level1_section(verified: UFrameVerification, responses: Sequence[UFrameResponse]) -> Section:
    """Draw the most severe case, work the frame's governing checks, and tabulate each member's."""
    checks = [check for check in verified.checks if check.motion is Motion.L1]
    stresses = {(s.check.id, s.check.case): (case, s) for r in responses for case in r.level1 for s in case.stresses}
    sources: dict[Check, tuple[Level1Case, StressCheck]] = {
        check: stresses[check.id, check.case] for check in checks if (check.id, check.case) in stresses
    }
    blocks: list[Block] = [Paragraph(_LEVEL1)]
    if (worst := most_severe(responses)).level1:
        k_h = worst.level1[0].coefficient
        forces = partial(forces_at, worst, k_h.value)
        stations = worst.case.model.stations
        blocks.append(Deferred(lambda: frame_case_figure(worst.case, k_h.value, StationForces(stations, forces()))))
        blocks.append(Working([k_h]))
    worked = worth_working([check for check in sources if check.demand])
    for member, own in group_by(checks, lambda check: as_text(check.subject.member)).items():
        parts: list[Block] = []
        for check in (check for check in worked if check in own):
            parts += [forces_table(sources[check][1]), Working([check], _routine(responses))]
        if computed := [check for check in own if check in sources]:
            parts.append(stress_table(member, computed, sources))
        blocks.append(Section(member, [*parts, *other_checks(member, [c for c in own if c not in sources])]))
    return Section(Text("レベル1地震動に対する照査", "Level 1"), blocks)


def level2_section(verified: UFrameVerification, responses: Sequence[UFrameResponse]) -> Section:
    """Work the most severe case in full, and tabulate every case and the governing checks."""
    checks = [check for check in verified.checks if check.motion is not Motion.L1]
    joints = Working([check for check in checks if check.id.endswith("sliding") and check.demand], _routine(responses))
    summary = [joints, *other_checks(Text("ラーメン（レベル2）", "The frame at Level 2"), checks)]
    title = Text("レベル2地震動に対する照査", "Level 2")
    if not (pushed := [response for response in responses if response.level2 and response.level2.lead]):
        return Section(title, [Paragraph(_LEVEL2), *summary])
    worst = [most_severe(group).level2 for group in group_by(pushed, lambda response: response.case.motion).values()]
    curves = [(case.motion, case.yielding[PierPart.POST]) for case in worst if case]
    chart = Deferred(partial(capacity_figure, curves, Text("ラーメンの M–φ と P–δ", "M–φ and P–δ of the frame")))
    every = Section(Text("全ケースの照査", "Every case"), [chart, _case_table(pushed), *summary])
    return Section(title, [*_worked_case(most_severe(pushed)), every])


def _worked_case(response: UFrameResponse) -> list[Block]:
    assert response.level2 is not None
    case = response.case
    result = response.level2.yielding[PierPart.POST]
    k_h = result.capacity.coefficient.value
    return [
        Paragraph(_LEVEL2 + _WORST.format(case=join([case.motion.label, case.label]))),
        Deferred(lambda: frame_case_figure(case, k_h, pushed_forces(result.capacity, k_h), [AT_STRENGTH])),
        Section(Text("荷重の集計", "Loads"), [weight_table(case)]),
        *worked_stages(result, response.checks[:2], _routine([response])),
    ]


def weight_table(case: UFrameLoadCase) -> Table:
    """Tabulate the weights whose inertia grows with the frame's coefficient, and their total."""
    bottom = case.loads.weights.model.layout.bottom
    rows: list[list[Cell]] = [list(row) for row in growing_weights(case)]
    weight, moment = case.loads.above(bottom, PierPart.POST)
    rows.append([Text("合計", "total"), weight, None, moment])
    columns = [Column(Text("荷重", "Load")), Column("W", "kN", 1), Column("y", "m", 3), Column("W·y", "kN·m", 1)]
    note = Text(
        "y は床版の上面からの高さ。ラーメンの耐力より先に頭打ちになる門柱の慣性力は、一定の荷重として与え、W に含めない。門柱の水平震度がラーメンの弾性応答を上回る場合は、その比 r を乗じる。",
        "y is the height above the slab. Posts whose force stops growing before the frame reaches its strength are a constant load, and are not in W. Those that shake harder than the frame's elastic response are multiplied by that ratio, r.",
    )
    return Table(FRAME + Text("の慣性力に用いる重量", ": weights for inertia"), columns, rows, note, totals=1)


def _case_table(responses: Sequence[UFrameResponse]) -> Table:
    columns = [
        MOTION,
        CASE,
        Column(Text("破壊形態", "Failure mode")),
        Column("T", "s", 3),
        Column("μa", "", 2),
        Column("kh", "", 2),
        *(Column(name, "kN", 0) for name in ("W", "Pa")),
        replace(RATIO, head="k_hW/P_a"),
        Column("δR", "mm", 1),
        VERDICT,
    ]
    rows: list[list[Cell]] = []
    for response in responses:
        case = response.level2
        assert case is not None and case.vibration is not None
        result = case.yielding[PierPart.POST]
        demand: list[Cell] = [case.vibration.period, result.ductility, result.coefficient, result.capacity.weight]
        limits: list[Cell] = [result.strength_check.limit, Ratio(response.checks[0]), result.bounded_residual]
        named: list[Cell] = [case.motion.value, case.case.label, result.capacity.mode]
        rows.append([*named, *demand, *limits, governing(response.checks)])
    return Table(Text("ラーメンの荷重ケースごとの結果", "The frame in each load case"), columns, rows)
