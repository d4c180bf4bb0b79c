"""The piers' Level 2 chapter by the static method, by member and direction. The governing case is worked in full."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import partial

from taishin.calc import (
    LEVEL2,
    Block,
    Cell,
    Check,
    Column,
    Deferred,
    Paragraph,
    Section,
    Table,
    Verdict,
    Working,
)
from taishin.calc.columns import MOTION, RATIO
from taishin.calc.document import Ratio
from taishin.calc.steps import Node
from taishin.structures.pier.analysis.frame_model import PierPart
from taishin.structures.pier.checks.directions import DirectionVerification
from taishin.structures.pier.checks.level2 import Level2Case
from taishin.structures.pier.report.figures import capacity_figure
from taishin.structures.pier.report.level2_working import stage_tables, worked_stages
from taishin.structures.pier.report.load_drawing import case_figure
from taishin.structures.pier.report.members import (
    PierDirections,
    checks_of,
    governing_part,
    member_title,
    other_checks,
    remarks_on,
    response_severity,
    routine_nodes,
    tally_table,
)
from taishin.structures.pier.report.model_tables import HINGE_NOTE, hinge_table
from taishin.structures.pier.report.plain_body import plain_body_section
from taishin.tables import CASE, VERDICT
from taishin.text import SPACE, Text, join

_METHOD = Text(
    "地震時保有水平耐力法による。部材ごとに、断面の M–φ 関係から水平耐力と変位を求め、せん断耐力と比べて破壊形態を判定する。破壊形態に応じた許容塑性率 μ_a から水平震度 k_h を定め、慣性力 k_h·W が地震時保有水平耐力 P_a 以下であること、残留変位 δ_R が許容値以下であることを照査する。",
    "The ductility method is used. Each member's M-φ curves give its lateral strength and displacements, and its shear capacity its failure mode. The allowable ductility μ_a of that mode sets the coefficient k_h. The inertia k_h·W is set against the lateral capacity P_a, and the residual displacement δ_R against its limit.",
)
_IN_FULL = Text(
    "最も厳しい部材と方向（{member}、{direction}）について計算の全過程を示し、その他は各部材の「計算の内訳」に表で示す。",
    " The most severe, {member} {direction}, is worked in full. The others are worked in each member's tables.",
)
_PORTAL = Text(
    "柱と梁をラーメンとし、軸力の変動を考慮したプッシュオーバー解析により終局状態を求める。",
    "Posts and beam are a portal, which is pushed to its ultimate state with its changing axial forces. ",
)
_CANTILEVER = Text("片持ち部材として終局状態を求める。", "It is taken to its ultimate state as a cantilever. ")
_MOST_SEVERE = Text("最も厳しいケースは、{case}である。", "The most severe case is {case}.")
_SIDE_BY_SIDE = Text(
    "方向と地震動ごとに、最も厳しいケースの計算を示す。", "The most severe case of each direction and motion is worked."
)
_PROTECTED = Text(
    "μ_a のないケースは、他方の部材が先に降伏し、そこから伝わる水平震度で照査する。",
    "Where there is no μ_a, the other member yields first, and this one takes the coefficient that it passes on.",
)


def _static_cases(direction: DirectionVerification) -> list[Level2Case]:
    """Return the cases for which the static method holds, on every support."""
    return [case for on in direction.supports for case in on.level2 if case.motion in on.by_pushover]


def _worst_of(cases: Iterable[Level2Case], part: PierPart) -> Level2Case | None:
    computed = (case for case in cases if part in case.yielding)
    return max(computed, key=lambda case: response_severity(case.yielding[part]), default=None)


def _worst_by_motion(direction: DirectionVerification, part: PierPart) -> list[Level2Case]:
    cases = _static_cases(direction)
    return list(filter(None, (_worst_of((c for c in cases if c.motion is motion), part) for motion in LEVEL2)))


def level2_blocks(piers: Sequence[PierDirections]) -> list[Block]:
    """State the method, and then give each member of each pier. There are no blocks where the static method never holds."""
    verified = [own for directions in piers if (own := [d for d in directions if _static_cases(d)])]
    candidates = [
        (case, part)
        for directions in verified
        for direction in directions
        for part in direction.model.yielding_parts
        for case in _worst_by_motion(direction, part)
    ]
    worked = max(candidates, key=lambda pair: response_severity(pair[0].yielding[pair[1]]), default=None)
    blocks: list[Block] = []
    if worked:
        model = worked[0].case.model
        member = model.pier.member_name(worked[1].label(model.pier.names))
        blocks += [
            Paragraph(_METHOD + _IN_FULL.format(member=member, direction=model.axis.label)),
            Paragraph(HINGE_NOTE),
        ]
    for directions in verified:
        for part in (PierPart.POST, PierPart.PIER):
            if yielding := [direction for direction in directions if part in direction.model.yielding_parts]:
                in_full = worked[0] if worked and worked[1] is part else None
                blocks.append(_member_section(yielding, part, in_full))
        if plain := [direction for direction in directions if direction.model.has_plain_body]:
            blocks.append(plain_body_section(plain))
    return blocks


def _member_section(directions: PierDirections, part: PierPart, in_full: Level2Case | None) -> Section:
    title = member_title(directions, part)
    sections = [_direction_section(title, direction, part, in_full) for direction in directions]
    columns = {
        direction.model.axis.label + f" {case.motion}": case
        for direction in directions
        for case in _worst_by_motion(direction, part)
    }
    if columns:
        routine = [node for direction in directions for node in routine_nodes(direction)]
        tables = stage_tables(title, columns, part, routine)
        sections.append(Section(Text("計算の内訳", "Working"), [Paragraph(_SIDE_BY_SIDE), *tables]))
    return Section(title, sections)


def _direction_section(
    member: Text, direction: DirectionVerification, part: PierPart, in_full: Level2Case | None
) -> Section:
    title = join([member, direction.model.axis.label])
    cases = [case for case in _static_cases(direction) if part in case.yielding]
    worst = _worst_by_motion(direction, part)
    opening: list[Block] = []
    results: list[Block] = []
    if shown := _worst_of(worst, part):
        how = _PORTAL if shown.yielding[part].capacity.push.is_portal else _CANTILEVER
        opening.append(Paragraph(how + _MOST_SEVERE.format(case=shown.title)))
        if governing_part(direction) is part:
            opening.append(Deferred(partial(case_figure, direction, 2)))
        hinges = {case.motion.value: case.yielding[part].capacity for case in worst if case is not in_full}
        if hinges:
            results.append(hinge_table(title + Text("の塑性ヒンジ", ": plastic hinges"), hinges))
        responses = [(case.motion, case.yielding[part]) for case in worst]
        results.append(Deferred(partial(capacity_figure, responses, title + Text("の M–φ と P–δ", ": M–φ and P–δ"))))
        results.append(_case_table(title, direction, cases, part))
    tabulated = {check for case in cases for check in case.checks_of(part)[:2]}
    static = {check.id for case in _static_cases(direction) for check in case.checks}
    dynamic = {check for on in direction.supports for checks in on.histories.values() for check in checks}
    others = [c for c in checks_of(direction, part) if c.id in static and c not in tabulated and c not in dynamic]
    results.append(Working([check for check in others if check.demand], routine_nodes(direction)))
    results += other_checks(title + Text("のその他の項目", ", other quantities"), others)
    if in_full and in_full in worst:
        results = [*_worked_case(direction, in_full, part), Section(Text("全ケースの照査", "Every case"), results)]
    return Section(direction.model.axis.label, [*opening, *results])


def _worked_case(direction: DirectionVerification, case: Level2Case, part: PierPart) -> list[Section]:
    response = case.yielding[part]
    # The other member's strength is derived in its own tables.
    others = [each.capacity.ultimate_coefficient for each in case.yielding.values() if each is not response]
    skipping: list[Node] = [*routine_nodes(direction), *others]
    loads = Section(Text("荷重の集計", "Loads"), [tally_table(case.case, response.capacity.weighed_above)])
    return [loads, *worked_stages(response, case.checks_of(part)[:2], skipping)]


def _as_it_stands(direction: DirectionVerification, case: Level2Case, check: Check) -> Check:
    """A doubt about the frame that the posts stand on withdraws a pass after its case was verified."""
    own = next(support for support in direction.supports if case in support.level2)
    final = own.checks[check.id]
    is_later = not own.by_history and not any(final in each.checks for each in own.level2)
    return final if is_later and check.verdict is Verdict.OK else check


def _case_table(title: Text, direction: DirectionVerification, cases: Sequence[Level2Case], part: PierPart) -> Table:
    columns = [
        MOTION,
        CASE,
        Column(Text("破壊形態", "Failure mode")),
        Column("μa", "", 2),
        Column("kh", "", 2),
        *(Column(name, "kN", 0) for name in ("k_h·W", "P_a")),
        RATIO,
        VERDICT,
        *(Column(name, "mm", 1) for name in ("δ_R", "δ_Ra")),
        VERDICT,
    ]
    rows: list[list[Cell]] = []
    checks = []
    for case in cases:
        response = case.yielding[part]
        strength, residual = (_as_it_stands(direction, case, check) for check in case.checks_of(part)[:2])
        checks += [strength, residual]
        forces: list[Cell] = [response.strength_check.demand, response.strength_check.limit, Ratio(strength), strength]
        displacements: list[Cell] = [response.bounded_residual, response.residual_check.limit, residual]
        coefficients = [response.ductility, response.coefficient]
        rows.append(
            [case.motion.value, case.case.label, response.capacity.mode, *coefficients, *forces, *displacements]
        )
    notes = [_PROTECTED] if any(case.yielding[part].ductility is None for case in cases) else []
    notes += dict.fromkeys(note for case in cases if (note := case.yielding[part].capacity.strength.note))
    notes += remarks_on(checks)
    return Table(title + Text("の照査", ": verification"), columns, rows, join(notes, SPACE) if notes else None)
