"""A plain body's part of the Level 2 chapter."""

from __future__ import annotations

from functools import partial

from taishin.calc import Block, Cell, Column, Deferred, Paragraph, Section, Table, Working, governing, worst_by_subject
from taishin.calc.columns import ACHIEVED, MOTION, RATIO
from taishin.calc.document import Ratio
from taishin.calc.grouping import group_by
from taishin.structures.pier.analysis.frame_model import PierPart
from taishin.structures.pier.checks.directions import DirectionVerification
from taishin.structures.pier.checks.level1 import TITLES
from taishin.structures.pier.report.load_drawing import case_figure
from taishin.structures.pier.report.members import (
    PierDirections,
    forces_table,
    governing_part,
    member_title,
    other_checks,
    plain_working,
    routine_nodes,
    tally_table,
)
from taishin.tables import VERDICT
from taishin.text import Text, join

_METHOD = Text(
    "無筋の躯体には塑性化を見込まず、弾性応答の水平震度を作用させる。すべての高さを打継目とみなし、揚圧力を差し引いた軸力で転倒と滑動を照査する。引張は、打継目が開くかどうかとして転倒の照査に含める。",
    "A plain body has no ductility, and takes the coefficient of the elastic response. Every level is taken as a construction joint, and checked against overturning and sliding under its axial force less uplift. Tension enters the check of overturning, as whether the joint opens.",
)
_MOST_SEVERE = Text("最も厳しいケースは、{motion}、{case}である。", "The most severe case is {motion}, {case}.")


def plain_body_section(directions: PierDirections) -> Section:
    """In each direction, work each quantity at its worst, and tabulate the worst level of each under each motion."""
    title = member_title(directions, PierPart.PIER) + Text("（無筋）", " (plain concrete)")
    return Section(title, [Paragraph(_METHOD), *(_direction_section(title, direction) for direction in directions)])


def _direction_section(member: Text, direction: DirectionVerification) -> Section:
    title = join([member, direction.model.axis.label])
    cases = [case for case in direction.level2 if case.motion in direction.by_pushover]
    levels = {level.check: (case, level) for case in cases if case.plain for level in case.plain.levels}
    # A doubt about the method may have withdrawn a level's pass since.
    final = {
        level.check: check
        for case in cases
        if case.plain
        for level, check in zip(case.plain.levels, case.checks_of(PierPart.PIER), strict=False)
    }
    checks = worst_by_subject(levels)
    rows: list[list[Cell]] = []
    for check in checks:
        unit = check.limit.unit if check.limit else ""
        quantity = TITLES[check.id.rpartition(".")[2]] + (f" ({unit})" if unit else "")
        case, level = levels[check]
        numbers: list[Cell] = [*level.forces, check.achieved, check.criterion, Ratio(final[check])]
        rows.append([case.motion.value, quantity, check.case, *numbers, final[check]])
    columns = [
        MOTION,
        Column(Text("項目", "Item")),
        Column(Text("ケースと断面", "Case and section")),
        Column("N", "kN", 0),
        Column("S", "kN", 0),
        Column("M", "kN·m", 0),
        ACHIEVED,
        Column(Text("限界値", "Limit")),
        RATIO,
        VERDICT,
    ]
    blocks: list[Block] = []
    if rows:
        case, level = levels[governing(checks)]
        _, coefficient, _ = level.forces[0].inputs
        routine = routine_nodes(direction)
        blocks += [
            Paragraph(_MOST_SEVERE.format(motion=case.motion.label, case=level.check.case)),
            *([Deferred(partial(case_figure, direction, 2))] if governing_part(direction) is PierPart.PIER else []),
            tally_table(case.case, level.station),
            Working([coefficient], routine),
            forces_table(level),
            Working([final[level.check]], routine),
            Table(title + Text("の照査", ": verification"), columns, rows),
            plain_working(
                title, group_by((levels[check][1] for check in checks), lambda each: levels[each.check][0].motion.label)
            ),
        ]
    own = worst_by_subject(check for case in cases for check in case.checks_of(PierPart.PIER))
    unmeasured = [check for check in own if check.demand is None]
    return Section(
        direction.model.axis.label,
        [*blocks, *other_checks(title + Text("のその他の項目", ", other quantities"), unmeasured)],
    )
