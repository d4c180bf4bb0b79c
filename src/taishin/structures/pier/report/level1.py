"""The piers' Level 1 chapter, by member and direction. Each member's governing check is worked in full."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial

from taishin.calc import (
    Block,
    Cell,
    Check,
    Column,
    Deferred,
    Motion,
    Paragraph,
    Section,
    Step,
    Table,
    Working,
    governing,
)
from taishin.calc.checks import severity
from taishin.calc.document import Ratio
from taishin.step_tables import steps_table
from taishin.structures.pier.analysis.frame_model import PierPart
from taishin.structures.pier.checks.directions import DirectionVerification
from taishin.structures.pier.checks.level1 import TITLES, Level1Case
from taishin.structures.pier.checks.subjects import StressCheck
from taishin.structures.pier.report.dynamic import spectral_blocks
from taishin.structures.pier.report.load_drawing import case_figure
from taishin.structures.pier.report.members import (
    PierDirections,
    checks_of,
    forces_table,
    member_title,
    other_checks,
    plain_working,
    remarks_on,
    routine_nodes,
    tally_table,
)
from taishin.tables import VERDICT
from taishin.text import SPACE, Text, join

_METHOD = Text(
    "全断面有効の骨組に、死荷重・静水圧・土圧と慣性力を作用させて断面力を求め、応力度とせん断力が許容値以下であることを照査する。慣性力の向きとゲートの状態のすべての組合せについて全断面を照査し、項目ごとに最も厳しいケースと断面を示す。",
    "Dead load, water, earth and inertia act on the frame at its gross stiffness, and the stresses and shears are set against their allowables. Every section is verified for each sign of the inertia and state of the gate; each quantity is shown in its most severe case and section.",
)
_WORKED = Text(
    "{quantity}について、最も厳しいケース（{case}）の計算を示す。",
    "The {quantity} is worked where it is most severe: {case}.",
)
_BY_FRAME = Text(
    "ラーメンは不静定であり、断面力は骨組解析による。",
    " The portal is indeterminate, so its forces are those of the frame analysis.",
)
_SAME_WAY = Text("項目ごとに最も厳しいケースを示す。", "Each quantity is given in its most severe case.")
_NEUTRAL_AXIS = Text(
    "x は圧縮縁から中立軸までの距離。", "x is the depth of the neutral axis below the compressed edge."
)

_Sources = dict[Check, tuple[Level1Case, StressCheck]]


def level1_blocks(piers: Sequence[PierDirections]) -> list[Block]:
    """State the method, and then give each pier's coefficients, its members and their allowable shears."""
    blocks: list[Block] = [Paragraph(_METHOD)]
    for directions in piers:
        sources = {
            stress.check: (case, stress)
            for direction in directions
            for support in direction.supports
            for case in support.level1
            for stress in case.stresses
        }
        members = [_member_section(directions, part, sources) for part in PierPart]
        blocks += filter(None, [_coefficient_section(directions), *members, _shear_section(directions, sources)])
    return blocks


def _quantity(check: Check) -> str:
    return check.id.rpartition(".")[2]


def _level1_checks(direction: DirectionVerification, part: PierPart) -> list[Check]:
    return [check for check in checks_of(direction, part) if check.motion is Motion.L1]


def _worst_case(support: DirectionVerification) -> Level1Case:
    return max(support.level1, key=lambda case: max(severity(stress.check) for stress in case.stresses))


def _period_of(directions: PierDirections, case: Level1Case) -> list[Step]:
    """Return the period of a case, or nothing where the coefficient does not depend on it."""
    methods = (support.methods.get(case.case.loads) for direction in directions for support in direction.supports)
    return [method.vibration.period for method in methods if method]


def _coefficient_section(directions: PierDirections) -> Section | None:
    supports = [support for direction in directions for support in direction.supports if support.level1]
    title = directions[0].model.pier.titled(Text("設計水平震度", "design seismic coefficient"))
    static = {
        join(filter(None, [support.model.axis.label, support.model.pier.support.label])): case
        for support in supports
        if not (case := _worst_case(support)).spectral
    }
    blocks: list[Block] = []
    if static:
        results = {head: [*_period_of(directions, case), case.coefficient] for head, case in static.items()}
        cases = [case.case.label for case in static.values()]
        blocks.append(steps_table(title, results, first_rows={Text("最も厳しいケース", "most severe case"): cases}))
    blocks += [block for support in supports for block in spectral_blocks(support)]
    return Section(title, blocks) if blocks else None


def _member_section(directions: PierDirections, part: PierPart, sources: _Sources) -> Section | None:
    by_direction = {d: checks for d in directions if (checks := _level1_checks(d, part))}
    if not by_direction:
        return None
    worked = worth_working([c for checks in by_direction.values() for c in checks if c in sources and c.demand])
    title = member_title(directions, part)
    sections = []
    for direction, checks in by_direction.items():
        own = [check for check in worked if check in checks]
        blocks = [block for check in own for block in _working(direction, check, sources, check is own[0])]
        blocks = blocks or [Paragraph(_SAME_WAY)]
        every = [check for each in PierPart for check in _level1_checks(direction, each)]
        if governing(every) in checks:
            blocks.insert(1, Deferred(partial(case_figure, direction, 1)))
        caption = join([title, direction.model.axis.label])
        if computed := [check for check in checks if check in sources]:
            blocks.append(stress_table(caption, computed, sources))
        if plain := [sources[check][1] for check in computed if sources[check][1].station.section.is_plain]:
            blocks.append(plain_working(caption, {Motion.L1.label: plain}))
        blocks += other_checks(caption, [check for check in checks if check not in sources])
        sections.append(Section(direction.model.axis.label, blocks))
    return Section(title, sections)


def worth_working(checks: Sequence[Check]) -> list[Check]:
    """Return a member's governing stress from bending, and its governing check of all where that is another."""
    bending = [check for check in checks if _quantity(check) in ("concrete", "bars")]
    return list(dict.fromkeys(governing(group) for group in (bending, checks) if group))


def _working(direction: DirectionVerification, check: Check, sources: _Sources, with_loads: bool) -> list[Block]:
    case, stress = sources[check]
    in_portal = direction.model.is_portal and stress.station.part is not PierPart.PIER
    sentence = _WORKED.format(quantity=TITLES[_quantity(check)], case=check.case)
    blocks: list[Block] = [Paragraph(sentence + _BY_FRAME if in_portal else sentence)]
    if with_loads and not in_portal:
        blocks.append(tally_table(case.case, stress.station))
    skipping = routine_nodes(direction)
    if _quantity(check) == "shear" and check.limit:
        # The pier's table of allowable shears derives it.
        skipping.append(check.limit)
    return [*blocks, forces_table(stress), Working([check], skipping)]


def stress_table(title: Text, checks: Sequence[Check], sources: _Sources) -> Table:
    """Tabulate checks with the forces and the neutral axis that they rest on."""
    rows: list[list[Cell]] = []
    for check in checks:
        case, stress = sources[check]
        unit = check.limit.unit if check.limit else ""
        quantity = TITLES[_quantity(check)] + (f" ({unit})" if unit else "")
        k_h = None if case.spectral else case.coefficient
        numbers: list[Cell] = [k_h, *stress.forces, stress.neutral_axis, check.achieved, check.criterion]
        rows.append([quantity, check.case, *numbers, Ratio(check), check])
    columns = [
        Column(Text("項目", "Item")),
        Column(Text("ケースと断面", "Case and section")),
        Column("kh", "", 2),
        Column("N", "kN", 0),
        Column("S", "kN", 0),
        Column("M", "kN·m", 0),
        Column("x", "mm", 0),
        Column(Text("計算値", "Computed")),
        Column(Text("許容値", "Limit")),
        Column(Text("比", "Ratio")),
        VERDICT,
    ]
    return Table(
        title + Text("の応力度", ": stresses"), columns, rows, join([_NEUTRAL_AXIS, *remarks_on(checks)], SPACE)
    )


def _shear_section(directions: PierDirections, sources: _Sources) -> Section | None:
    """Work the allowable shear of each member's governing section, side by side."""
    limits: dict[Text, list[Step]] = {}
    places: list[Cell] = []
    for part in PierPart:
        for direction in directions:
            shears = [c for c in _level1_checks(direction, part) if _quantity(c) == "shear" and c in sources]
            if shears and (limit := (check := governing(shears)).limit):
                limits[part.label(direction.model.pier.names) + " " + direction.model.axis.label] = [limit]
                places.append(sources[check][1].station.label)
    if not limits:
        return None
    title = directions[0].model.pier.titled(Text("許容せん断力", "allowable shear"))
    return Section(title, [steps_table(title, limits, first_rows={Text("照査断面", "section"): places})])
