"""A plain body's part of the Level 2 chapter."""

from __future__ import annotations

from taishin.calc import Block, Cell, Column, Paragraph, Section, Table, Working, worst_by_subject
from taishin.site.report import MOTION
from taishin.structures.pier.analysis.frame_model import PierPart
from taishin.structures.pier.checks.directions import DirectionVerification
from taishin.structures.pier.checks.level1 import TITLES
from taishin.tables import VERDICT, worst_of_each
from taishin.text import Text, join

_METHOD = Text(
    "無筋の躯体には塑性化を見込まず、弾性応答の水平震度を作用させる。すべての高さを打継目とみなし、揚圧力を差し引いた軸力で転倒と滑動を照査する。引張は、打継目が開くかどうかとして転倒の照査に含める。",
    "A plain body has no ductility, and takes the coefficient of the elastic response. Every level is taken as a construction joint, and checked against overturning and sliding under its axial force less uplift. Tension enters the check of overturning, as whether the joint opens.",
)


def plain_body_section(direction: DirectionVerification) -> Section:
    """Work each quantity at its worst, and tabulate the worst level of each under each motion."""
    label = PierPart.PIER.label(direction.model.pier.names) + Text("（無筋）", " (plain concrete)")
    cases = [case for case in direction.level2 if case.motion in direction.by_pushover]
    levels = {level.check: level for case in cases if case.plain for level in case.plain.levels}
    checks = worst_by_subject(levels)
    rows: list[list[Cell]] = []
    for check in checks:
        quantity = TITLES[check.id.rpartition(".")[2]] + (f" ({check.limit.unit})" if check.limit else "")
        motion = check.motion.value if check.motion else None
        rows.append([motion, quantity, check.case, *levels[check].forces, check.demand, check.limit, check])
    columns = [
        Column(MOTION),
        Column(Text("項目", "Item")),
        Column(Text("ケースと断面", "Case and section")),
        Column("N", "kN", 0),
        Column("S", "kN", 0),
        Column("M", "kN·m", 0),
        Column(Text("応答値", "Demand")),
        Column(Text("限界値", "Limit")),
        VERDICT,
    ]
    blocks: list[Block] = [Paragraph(_METHOD)]
    if rows:
        blocks.append(Working(worst_of_each(checks).results, direction.weight_steps))
        blocks.append(Table(join([direction.title, label]) + Text("の照査", ": verification"), columns, rows))
    own = worst_by_subject(check for case in cases for check in case.checks if f".{PierPart.PIER}." in check.id)
    return Section(label, [*blocks, *(check for check in own if check.demand is None)])
