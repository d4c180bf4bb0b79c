"""A caisson's parts of the report."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from taishin.axes import Axis
from taishin.calc import (
    Block,
    Cell,
    Column,
    Deferred,
    Figure,
    Line,
    Mark,
    Motion,
    Panel,
    Paragraph,
    Points,
    Section,
    Table,
    Working,
    governing,
)
from taishin.calc.checks import severity
from taishin.calc.steps import Node
from taishin.concrete.report import section_figure
from taishin.foundations.caisson.foundation import CaissonFoundation
from taishin.foundations.caisson.level2 import CAUSES, PushedCaissonResponse
from taishin.foundations.caisson.loading import Caisson, CaissonResponse
from taishin.foundations.caisson.pushover import BASE, FACTOR, FRONT, SWAY
from taishin.foundations.caisson.spreading_push import SpreadCaissonResponse
from taishin.foundations.foundation import Foundation, FoundationVerification
from taishin.foundations.naming import FOUNDATION, titled
from taishin.foundations.report import chapters, sketches
from taishin.foundations.report.figures import PEAK, peak
from taishin.foundations.report.loads import LEVEL2, cases_table, is_worked, routine_of_loads, worked_loads
from taishin.foundations.report.model_drawing import caisson_model_figure
from taishin.foundations.report.pile_ground import SPAN
from taishin.foundations.report.slab import slab_section
from taishin.foundations.report.spreading import spreading_table
from taishin.foundations.spreading import SPREADING
from taishin.mechanics.arrays import Floats
from taishin.site.report import MOTION, MOTION_TONES
from taishin.tables import CASE, VERDICT, check_table
from taishin.text import Text, Words, join

_FROM_UNDERSIDE = Text("深さは頂版の下面から測る。", "Depths are below the top slab's underside.")
_WORST = Text("最も厳しいケース（{case}）の計算を示す。", "The working of the most severe case ({case}).")


def conditions(foundation: CaissonFoundation) -> list[Block]:
    """Tabulate a caisson's input, and draw it in its ground and in section."""
    drawing = Deferred(partial(sketches.foundation, foundation.name, foundation.given, foundation.top, foundation.site))
    section = foundation.caisson.body.section
    return [*chapters.conditions(foundation), drawing, *([section_figure(section)] if section else [])]


def _springs_table(caisson: Caisson, axis: Axis, dynamic: bool) -> Table:
    ground = caisson.ground
    columns = [*SPAN, Column("N", "", 1), *(Column(k, "kN/m³", 0) for k in ("kH", "kSHD", "kSVB", "kSVD"))]
    length = caisson.body.given.length
    rows: list[list[Cell]] = [
        [str(bed.layer.number), bed.top, min(bed.bottom, length), bed.n, *ground.faces(axis, bed, dynamic)]
        for bed in ground.beds
    ]
    title = Text("の地震時の地盤反力係数（DE を乗じる前）", ": subgrade reactions in an earthquake, before DE")
    if dynamic:
        title = Text("の固有周期に用いる地盤反力係数", ": subgrade reactions for the period")
    return Table(titled(caisson.name, axis.label) + title, columns, rows, _FROM_UNDERSIDE)


def springs_section(foundation: CaissonFoundation) -> Section:
    """Write out the springs that the natural period was found with."""
    caisson = foundation.caisson
    ground = caisson.ground
    blocks: list[Block] = []
    routine: list[Node] = []
    if computed_for := [axis for axis in Axis if axis not in foundation.given.springs]:
        blocks.append(Working([*ground.faces(computed_for[0], ground.beds[-1], True), ground.dynamic_base_reaction]))
        blocks += [_springs_table(caisson, axis, dynamic=True) for axis in computed_for]
        routine = [step for axis in computed_for for bed in ground.beds for step in ground.faces(axis, bed, True)]
    blocks.append(Working([step for axis in Axis for step in foundation.springs[axis].steps], routine))
    return Section(chapters.springs_heading(foundation), blocks)


def foundation_section(foundation: CaissonFoundation, verified: FoundationVerification) -> Section:
    """Write out a caisson's weight and ground, and its loads and checks in each direction."""
    caisson = foundation.caisson
    ground = caisson.ground
    axes = list(dict.fromkeys(axis for axis, _ in verified.responses))
    deepest = ground.beds[-1]
    routine: list[Node] = [step for bed in (*ground.beds, *ground.under) for step in (bed.n, *bed.overburden)]
    springs = [*ground.faces(axes[0], deepest, False), *ground.limits(deepest, caisson.body.given.length)]
    about: list[Block] = [
        Working([caisson.weight, caisson.buoyancy]),
        Working([*springs, ground.base_reaction, ground.bearing, ground.friction], routine),
        *(_springs_table(caisson, axis, dynamic=False) for axis in axes),
    ]
    blocks: list[Block] = [Section(Text("ケーソンと地盤", "Caisson and ground"), about)]
    blocks += [Section(axis.label, _direction(verified, axis)) for axis in dict.fromkeys((*axes, *verified.spreading))]
    solved = (response for responses in verified.responses.values() for response in responses)
    routine = [step for response in solved if isinstance(response, CaissonResponse) for step in response.model.uses]
    blocks += [block for axis in axes for block in slab_section(verified, axis, routine)]
    return Section(titled(foundation.name, FOUNDATION), blocks)


def _direction(verified: FoundationVerification, axis: Axis) -> list[Block]:
    foundation = verified.foundation
    title = join([titled(foundation.name, FOUNDATION), axis.label])
    blocks: list[Block] = []
    for heading, motions in ((Motion.L1.label, [Motion.L1]), (LEVEL2, [Motion.L2_1, Motion.L2_2])):
        responses = [
            r for m in motions for r in verified.responses.get((axis, m), ()) if isinstance(r, CaissonResponse)
        ]
        alike = [check for check in verified.checks if check.component == "foundation" and check.motion in motions]
        own = [check for check in alike if check.subject.direction == axis.label]
        if not own:
            continue
        lead = join([title, heading])
        worked = _working(lead, foundation, responses) if responses and is_worked(own, alike) else []
        if cases := [case for case in verified.load_cases if case.axis is axis and case.motion in motions]:
            worked.append(cases_table(lead, cases))
        if pushed := [response for response in responses if isinstance(response, PushedCaissonResponse)]:
            worked.append(_pushover_table(lead, pushed))
        blocks.append(Section(heading, [*worked, check_table(lead, own)]))
    if spread := verified.spreading.get(axis):
        moved = [response for response in spread.responses if isinstance(response, SpreadCaissonResponse)]
        heading = join([title, SPREADING])
        worked = [spreading_table(title, moved[0].pressure), *_working(heading, foundation, moved)] if moved else []
        blocks.append(Section(SPREADING, [*worked, check_table(heading, spread.checks)]))
    return blocks


def _working(title: Text, foundation: Foundation, responses: Sequence[CaissonResponse]) -> list[Block]:
    worst = max(responses, key=lambda response: max(map(severity, response.checks)))
    label = join([motion.label, worst.label]) if (motion := worst.checks[0].motion) else worst.label
    routine: list[Node] = [step for step in worst.model.uses if step is not worst.model.support.surface]
    routine += routine_of_loads([response.load_case for response in responses])
    blocks: list[Block] = [
        Paragraph(_WORST.format(case=label)),
        Deferred(partial(caisson_model_figure, title, foundation, worst)),
        *worked_loads(title, worst.load_case, isinstance(worst, PushedCaissonResponse)),
    ]
    if worst.load_case.motion is not Motion.L1:
        model = worst.model
        base = model.ground.body.given.length
        blocks.append(Working([model.ground.increase(model.axis, model.support, model.ground.beds[-1], base)]))
    blocks += [
        Working([worst.vertical, worst.model.support.surface, *(c for c in worst.checks if c.demand)], routine),
        _depth_table(title, worst),
        Deferred(partial(_depth_figure, title, worst)),
    ]
    if pushed := [response for response in responses if isinstance(response, PushedCaissonResponse)]:
        blocks.append(Deferred(partial(_pushover_figure, title, pushed, worst)))
    return blocks


def _depth_table(title: Text, response: CaissonResponse) -> Table:
    model = response.model
    profile = response.profile
    columns = [
        Column(Text("上端", "Top"), "m", 2),
        Column(Text("下端", "Bottom"), "m", 2),
        Column("DE", "", 2),
        Column("f", "kN/m²", 1),
        Column(Text("変位", "Sway"), "mm", 1),
        Column("pH", "kN/m²", 1),
        Column("pHu", "kN/m²", 1),
        Column("S", "kN", 0),
        Column("M", "kN·m", 0),
    ]
    forces = dict(
        zip(model.depths.tolist(), zip(profile.shears.tolist(), profile.moments.tolist(), strict=True), strict=True)
    )
    states = zip(
        model.ground.slices, 1000 * profile.sways, profile.pressures, model.front_limits.mean(axis=1), strict=True
    )
    rows: list[list[Cell]] = []
    for piece, sway, pressure, limit in states:
        friction = model.ground.limits(piece.bed, piece.bottom)[1] if piece.bed else None
        front = [float(sway), float(pressure), float(limit)]
        rows.append(
            [
                piece.top,
                piece.bottom,
                model.support.factor(piece),
                friction,
                *front,
                *forces.get(piece.bottom, (None, None)),
            ]
        )
    note = Text(
        "変位、前面の地盤反力度 pH とその上限値 pHu は区間の中央、周面摩擦力度 f（DE を乗じる前）と断面力は下端の値。設計上の地盤面より上の DE は 0 と示す。",
        " The sway, the front's reaction pH and its limit pHu are at the middle; the skin friction f, before DE, and the forces are at the bottom. DE is shown as 0 above the design ground surface.",
    )
    return Table(
        title + Text("の地盤反力と断面力", ": ground reactions and forces"), columns, rows, _FROM_UNDERSIDE + note
    )


def _depth_figure(title: Text, response: CaissonResponse) -> Figure:
    model = response.model
    profile = response.profile
    slices = model.ground.slices
    middles = [piece.middle for piece in slices]
    depths = model.depths.tolist()
    limits = model.front_limits.mean(axis=1)
    pressures: list[Mark] = [Line((side * limits).tolist(), middles, None, "alert", dashed=True) for side in (1, -1)]
    down = (slices[-1].bottom, slices[0].top)
    depth = Text("頂版の下面からの深さ (m)", "Depth below the top slab (m)")

    def panel(values: Floats, at: Sequence[float], places: int, label: Words, behind: Sequence[Mark] = ()) -> Panel:
        point, text = peak(values.tolist(), at, places)
        return Panel([*behind, Line(values.tolist(), at), point], label, title=PEAK + text, y_range=down)

    panels = [
        replace(panel(1000 * profile.sways, middles, 1, Text("変位 (mm)", "Sway (mm)")), y_label=depth),
        panel(profile.pressures, middles, 0, "pH (kN/m²)", pressures),
        panel(profile.shears / 1000, depths, 2, "S (MN)"),
        panel(profile.moments / 1000, depths, 2, "M (MN·m)"),
    ]
    title += Text(
        "の変位、前面の地盤反力度と断面力（破線は上限値）", ": sway, front reaction and forces (dashed: its limit)"
    )
    return Figure(title, panels, 0.42)


def _pushover_table(title: Text, responses: Sequence[PushedCaissonResponse]) -> Table:
    columns = [
        Column(MOTION),
        CASE,
        Column("k", "", 2),
        Column("khyF", "", 3),
        Column(Text("降伏の要因", "Yields as")),
        Column(Text("塑性域率", "Plastic"), "", 2),
        Column(Text("浮上り率", "Lifted"), "", 2),
        Column("δy", "mm", 1),
        VERDICT,
    ]
    rows: list[list[Cell]] = []
    for pushed in responses:
        case = pushed.load_case
        state = pushed.push.at(pushed.push.yielded).tolist()
        at_yield: list[Cell] = [
            pushed.at_yield,
            CAUSES[pushed.push.cause],
            state[FRONT],
            state[BASE],
            1000 * state[SWAY],
        ]
        rows.append([case.motion.value, pushed.label, case.coefficient, *at_yield, governing(pushed.checks)])
    note = Text(
        "塑性域率、浮上り率、δy（上部構造の慣性力の作用位置の変位）は降伏時の値。",
        "The shares, and the sway δy at the height of the superstructure's inertia, are those at yield.",
    )
    return Table(title + Text("のプッシュオーバー解析", ": pushovers"), columns, rows, note)


def _pushover_figure(title: Text, responses: Sequence[PushedCaissonResponse], worst: CaissonResponse) -> Figure:
    marks: list[Mark] = []
    for pushed in (response for response in responses if response.load_case.label == worst.load_case.label):
        push = pushed.push
        case = pushed.load_case
        tone = MOTION_TONES[case.motion]
        scales = [1000, case.coefficient.value]
        support = pushed.model.support
        sways, coefficients = (push.movements[:, [SWAY, FACTOR]] * scales).T.tolist()
        legend = f"{case.motion} " + support.label
        marks.append(Line(sways, coefficients, legend, tone, dashed=support.liquefied_by is not None))
        x, y = (push.at(push.yielded)[[SWAY, FACTOR]] * scales).tolist()
        marks.append(Points([x], [y], None, tone))
        if pushed.response_position <= push.end:
            x, y = (push.at(pushed.response_position)[[SWAY, FACTOR]] * scales).tolist()
            marks.append(Points([x], [y], None, "ink"))
    sway = Text("上部構造の慣性力作用位置の変位 (mm)", "Sway at the height of the superstructure (mm)")
    title += Text(
        "の荷重－変位曲線（{case}、色の ● は降伏、黒は応答）",
        ": load-displacement ({case}; a coloured ● is yield, a black one the response)",
    ).format(case=worst.load_case.label)
    return Figure(title, [Panel(marks, sway, Text("水平震度", "Seismic coefficient"))], 0.4)
