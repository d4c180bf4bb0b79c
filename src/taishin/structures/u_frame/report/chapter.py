"""The frame's chapter: its members and model, its loads, and the two levels."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial

from taishin.axes import Axis
from taishin.calc import Block, Cell, Column, Deferred, Figure, Motion, Paragraph, Section, Table, Working, governing
from taishin.calc.checks import severity
from taishin.calc.grouping import group_by
from taishin.concrete.report import bar_table
from taishin.site.report import MOTION
from taishin.structures.pier.analysis.capacity import LateralCapacity
from taishin.structures.pier.analysis.frame_model import PierPart
from taishin.structures.pier.analysis.load_cases import GATE_STATES
from taishin.structures.pier.checks.level1 import QUANTITIES
from taishin.structures.pier.report.figures import capacity_figure
from taishin.structures.u_frame.analysis.layout import UFrameLayout
from taishin.structures.u_frame.checks.frame import UFrameResponse, UFrameVerification, forces_at
from taishin.structures.u_frame.report import figures
from taishin.tables import CASE, VERDICT, check_table, extent, worst_of_each
from taishin.text import Text, as_text, join

_ENDS = {"rigid": Text("剛結", "rigid"), "pinned": Text("ピン", "pinned")}
_MODEL = Text(
    "壁、床版と連結部材を、水流方向の全長を奥行きとする平面骨組とする。床版は基礎のばねの上の梁とし、鉛直ばねと水平ばねは、床版が剛体のときに固有周期の算定に用いる地盤ばね定数と一致するように杭列または底面に配分する。壁は、連結部材の高さに部材幅と壁の長さの比を乗じた範囲を剛域とする。床版は「基礎と床版の照査」で、この骨組の壁の下端の断面力により照査する。",
    "The walls, the slab and the joining members are a plane frame, each with its whole extent along the flow. The slab is a beam on the foundation's springs, which are shared among the rows of piles or over the base so that a rigid slab would have the constants used for the period. A wall is rigid over a member's depth, times the member's width over the wall's length. The slab is verified with the foundation, under the forces at the feet of this frame's walls.",
)
_AT_REST = Text("常時", "no shaking")
_WORST = Text("最も厳しいケース（{case}）の計算を示す。", "The working of the most severe case ({case}).")


def frame_chapter(verified: UFrameVerification) -> Section:
    level1 = [response for response in verified.responses if response.case.motion is Motion.L1]
    level2 = [response for response in verified.responses if response.level2]
    sections = [_members(verified.layout), _model(level1), _loads(verified), _level1(verified, level1)]
    if level2:
        sections.append(_level2(verified, level2))
    return Section(Text("ラーメンの照査（水流直角方向）", "The frame across the flow"), sections)


def _worst(responses: Sequence[UFrameResponse]) -> UFrameResponse:
    return max(responses, key=_severity)


def _severity(response: UFrameResponse) -> tuple[int, float]:
    """Order cases by their worst check that has numbers."""
    return severity(governing([check for check in response.checks if check.demand] or response.checks))


def _named(response: UFrameResponse) -> Text:
    return join([response.case.motion.label, response.case.label])


def _members(layout: UFrameLayout) -> Section:
    columns = [
        Column(Text("部材", "Member")),
        Column("y", "m"),
        Column("x", "m"),
        Column(Text("標高", "Elevation"), "m"),
        Column(Text("結合", "Ends")),
        Column(Text("重量", "Weight"), "kN", 1),
    ]
    rows: list[list[Cell]] = []
    for span in layout.spans:
        member = span.given
        sizes = [extent(span.start, span.end), extent(*member.reach), extent(member.underside, member.top)]
        rows.append([member.label, *sizes, _ENDS[member.ends], span.weight])
    whole, *drawings = figures.layout_figures(layout)
    bars = bar_table(list(dict.fromkeys(span.section for span in layout.spans)))
    table = Table(Text("連結部材", "Joining members"), columns, rows)
    return Section(Text("形状と連結部材", "Shape and members"), [whole, table, bars, *drawings])


def _model(level1: Sequence[UFrameResponse]) -> Section:
    methods = {response.method: response.case.loads for response in level1}
    rows: list[list[Cell]] = [
        [GATE_STATES[loads.state], loads.model.pier.support.label, method.vibration.period, method.vibration.mass_ratio]
        for method, loads in methods.items()
    ]
    columns = [
        Column(Text("ゲート", "Gate")),
        Column(Text("支持条件", "Support")),
        Column("T1", "s", 3),
        Column(Text("有効質量比", "Effective mass"), "", 3),
    ]
    note = Text("全断面有効の剛性による。門柱は剛体とする。", "At the gross stiffness, with the posts taken as rigid.")
    periods = Table(Text("ラーメンの固有周期", "Periods of the frame"), columns, rows, note)
    supports = dict.fromkeys(loads.model.pier.support for loads in methods.values())
    springs = Working([step for support in supports for step in support.springs[Axis.ACROSS].steps])
    least = min(methods, key=lambda method: method.vibration.mass_ratio.value)
    blocks: list[Block] = [Paragraph(_MODEL), springs, periods, Working([least.decision])]
    return Section(Text("骨組モデルと固有周期", "Model and periods"), blocks)


def _loads(verified: UFrameVerification) -> Section:
    support = verified.responses[0].case.model
    states = dict.fromkeys(r.case.loads.weights for r in verified.responses if r.case.model is support)
    earth = next(iter(states)).earth
    inertia = Text("水平震度を乗じる", "times the coefficient")
    toward = Axis.ACROSS.toward
    spreads = []
    for weights in states:
        state = GATE_STATES[weights.state]
        spreads += [(pier, s, state, inertia) for pier, each in weights.inertial.items() for s in each]
        spreads += [(pier, s, state, toward(s.sense)) for pier, each in weights.static.items() for s in each]
    spreads += [
        (pier, s, as_text(motion.value) if motion else _AT_REST, toward(s.sense))
        for (pier, motion), each in earth.items()
        for s in each
    ]
    columns = [
        Column(Text("壁", "Wall")),
        Column(Text("荷重", "Load")),
        CASE,
        Column(Text("作用", "Acts")),
        Column(Text("合計", "Total"), "kN", 1),
        Column(Text("範囲", "Extent"), "m"),
        Column(Text("作用標高", "Elevation"), "m", 2),
    ]
    rows: list[list[Cell]] = [
        [pier.id, s.total.title, state, role, s.total, extent(s.bottom, s.top), s.centroid]
        for pier, s, state, role in spreads
    ]
    worked = list({spread.total.symbol: spread.total for _, spread, _, _ in spreads}.values())
    blocks: list[Block] = [
        Working(worked),
        Table(Text("ラーメンの分布荷重", "Distributed loads on the frame"), columns, rows),
    ]
    if earth:
        last = verified.responses[-1].case.motion
        shown = next(response for response in verified.responses if response.case.motion is last)
        title = Text("土圧と静水圧（{case}）", "Earth and water ({case})").format(case=_named(shown))
        blocks.append(Deferred(partial(figures.load_figure, shown.case, title)))
    return Section(Text("荷重", "Loads"), blocks)


def _moments(response: UFrameResponse, coefficient: float, capacity: LateralCapacity | None = None) -> Figure:
    title = Text("曲げモーメント図（{case}、kh = {k}）", "Moments ({case}, kh = {k})")
    hinges = [h.station for h in capacity.hinges if h.formed_at[1] <= coefficient + 1e-6] if capacity else []
    return figures.moment_figure(
        response.case.loads.weights.model,
        forces_at(response, coefficient)[2],
        hinges,
        title.format(case=_named(response), k=f"{coefficient:.2f}"),
    )


def _level1(verified: UFrameVerification, responses: Sequence[UFrameResponse]) -> Section:
    checks = [check for check in verified.checks if check.motion is Motion.L1]
    stresses = [(case, stress) for response in responses for case in response.level1 for stress in case.stresses]
    rows: list[list[Cell]] = []
    for group in group_by(stresses, lambda pair: pair[1].check.id).values():
        case, stress = max(group, key=lambda pair: severity(pair[1].check))
        check = stress.check
        rows.append([QUANTITIES[check.id.rpartition(".")[2]], check.case, case.coefficient, *stress.forces])
    columns = [
        Column(Text("項目", "Item")),
        Column(Text("ケースと断面", "Case and section")),
        Column("kh", "", 2),
        Column("N", "kN", 0),
        Column("S", "kN", 0),
        Column("M", "kN·m", 0),
    ]
    worst = _worst(responses)
    blocks: list[Block] = []
    if worst.level1:
        blocks.append(Deferred(partial(_moments, worst, worst.level1[0].coefficient.value)))
    routine = [
        step for response in responses for step in (*response.case.loads.weight_steps, *response.case.constant_steps)
    ]
    blocks.append(Working(worst_of_each(checks).results, routine))
    blocks.append(Table(Text("ラーメンの断面力（レベル1）", "Section forces of the frame at Level 1"), columns, rows))
    blocks.append(check_table(Text("ラーメンの応力度", "Stresses of the frame"), checks, whole_titles=True))
    return Section(Text("レベル1地震動に対する照査", "Level 1"), blocks)


def _level2(verified: UFrameVerification, responses: Sequence[UFrameResponse]) -> Section:
    blocks: list[Block] = []
    if pushed := [response for response in responses if response.level2 and response.level2.lead]:
        blocks += [*_worked_case(_worst(pushed)), _case_table(pushed)]
        by_motion = group_by(pushed, lambda response: response.case.motion)
        worst = [_worst(group).level2 for group in by_motion.values()]
        curves = [(case.motion, case.yielding[PierPart.POST]) for case in worst if case]
        title = Text("ラーメンの M–φ と P–δ", "M–φ and P–δ of the frame")
        blocks.append(Deferred(partial(capacity_figure, curves, title)))
    checks = [check for check in verified.checks if check.motion is not Motion.L1]
    blocks.append(check_table(Text("ラーメン（レベル2）", "The frame at Level 2"), checks, whole_titles=True))
    blocks += [check for check in checks if check.demand is None]
    return Section(Text("レベル2地震動に対する照査", "Level 2"), blocks)


def _worked_case(response: UFrameResponse) -> list[Block]:
    assert response.level2 is not None
    capacity = response.level2.yielding[PierPart.POST].capacity
    columns = [
        Column(Text("位置", "Place")),
        Column("kh", "", 2),
        Column("N", "kN", 0),
        *(Column(name, "kN·m", 0) for name in ("Mc", "My0", "Mu")),
        *(Column(name, "1/m", 5) for name in ("φy", "φu")),
        Column("Lp", "m", 3),
    ]
    rows: list[list[Cell]] = []
    for hinge in capacity.hinges:
        points = hinge.points
        moments = [points.cracking_moment, points.first_yield_moment, points.ultimate_moment]
        curvatures = [points.yield_curvature, points.ultimate_curvature]
        rows.append([hinge.station.label, hinge.formed_at[1], points.axial, *moments, *curvatures, hinge.length])
    results = [capacity.ultimate_strength, capacity.yield_displacement, capacity.ultimate_displacement]
    routine = [*response.case.loads.weight_steps, *response.case.constant_steps]
    return [
        Paragraph(_WORST.format(case=_named(response))),
        Deferred(partial(_moments, response, capacity.coefficient.value, capacity)),
        Table(
            Text("ラーメンの塑性ヒンジ（形成順）", "Plastic hinges of the frame, in the order of forming"),
            columns,
            rows,
        ),
        Working([*results, capacity.mode, *response.checks], routine),
    ]


def _case_table(responses: Sequence[UFrameResponse]) -> Table:
    columns = [
        Column(MOTION),
        CASE,
        Column(Text("破壊形態", "Failure mode")),
        Column("T", "s", 3),
        Column("μa", "", 2),
        Column("kh", "", 2),
        *(Column(name, "kN", 0) for name in ("W", "Pa")),
        *(Column(name, "mm", 1) for name in ("δy", "δR")),
        VERDICT,
    ]
    rows: list[list[Cell]] = []
    for response in responses:
        case = response.level2
        assert case is not None and case.vibration is not None
        result = case.yielding[PierPart.POST]
        capacity = result.capacity
        demand: list[Cell] = [case.vibration.period, result.ductility, result.coefficient, capacity.weight]
        limits: list[Cell] = [capacity.strength, capacity.yield_displacement, result.residual]
        rows.append([case.motion.value, case.case.label, capacity.mode, *demand, *limits, governing(response.checks)])
    note = Text(
        "土圧は一定とし、慣性力を漸増させる。ラーメンの耐力より先に頭打ちになる門柱の慣性力は、一定の荷重として与え、W に含めない。",
        "The earth pressure is held while the inertia grows. Posts whose force stops growing before the frame reaches its strength are a constant load, and are not in W.",
    )
    return Table(Text("ラーメンの荷重ケースごとの結果", "The frame in each load case"), columns, rows, note)
