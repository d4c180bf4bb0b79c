"""The pushover of a pile group in the report: its limits, its yield, and the reactions that then hold the loads."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial

from taishin.calc import Block, Cell, Check, Column, Deferred, Paragraph, Step, Table, Verdict, Working, governing
from taishin.calc.checks import severity
from taishin.calc.steps import Node
from taishin.foundations.foundation import Foundation
from taishin.foundations.loads import FoundationLoadCase, FoundationResponse, resultant_of
from taishin.foundations.piles.plastic import PlasticPileResponse
from taishin.foundations.piles.pushover import FACTOR
from taishin.foundations.report import figures
from taishin.foundations.report.load_drawing import reaction_figure
from taishin.foundations.report.loads import (
    CASE_COLUMNS,
    RESULTANTS,
    TOTAL,
    case_cells,
    case_name,
    routine_of_loads,
    worked_loads,
)
from taishin.foundations.report.pile_elastic import HEAD_COLUMNS, LOADS, ROW_COLUMNS, returning_loads
from taishin.foundations.report.pile_ground import LENGTH_OF_PILE, lengths_of_pile, routine_of_ground
from taishin.text import Text

_ENDS = (Text("上端", "top"), Text("下端", "bottom"))


def _lateral_limit_table(title: Text, response: PlasticPileResponse) -> Table:
    resistance = response.resistance
    axis = response.load_case.axis
    columns = [Column(Text("層", "Layer")), Column("c", "kN/m²", 1), Column("φ", "°", 1), Column("KEP", "", 3)]
    columns += [*(Column("σ′v " + end, "kN/m²", 1) for end in _ENDS), Column("ηp·αp", "", 2)]
    columns += [Column("pHU " + end, "kN/m²", 1) for end in _ENDS]
    rows: list[list[Cell]] = []
    for bed, _, _ in response.push.model.support.beds:
        limits = resistance.lateral_limits(axis, bed)
        soil = [bed.layer.cohesion, bed.layer.friction_angle, resistance.coefficients[bed], *bed.overburden]
        rows.append([str(bed.layer.number), *soil, resistance.factors[axis, bed], *limits])
    note = Text(
        "最前列の杭の、DE を乗じる前の値である。砂質土では 2 列目以降を 1/2 とする。",
        "These are of the front row, before DE. In sand, the rows behind it take half.",
    )
    return Table(title + Text("の水平地盤反力度の上限値", ": limits of the lateral reaction"), columns, rows, note)


def _bending_table(title: Text, response: PlasticPileResponse) -> Table:
    model = response.push.model
    sides = {tuple(model.resistances[-1].bending): Text("全列", "every row")}
    if tuple(model.resistances[0].bending) not in sides:
        names = (Text("押込み側", "pushed"), Text("引抜き側", "pulled"))
        sides = {tuple(model.resistances[row].bending): name for row, name in zip((-1, 0), names, strict=True)}
    most = max(len(curve.corners) for curves in sides for curve in curves)
    columns = [LENGTH_OF_PILE, Column(Text("列", "Rows")), Column("My", "kN·m", 1)]
    for number in range(1, most + 1):
        columns += [Column(f"φ{number}", "1/m", 6), Column(f"M{number}", "kN·m", 1)]
    rows: list[list[Cell]] = []
    for curves, side in sides.items():
        for length, curve in zip(lengths_of_pile(model.group), curves, strict=True):
            corners: list[Cell] = [value for corner in curve.corners for value in corner]
            rows.append([length, side, curve.yield_moment, *corners, *[None] * (2 * most - len(corners))])
    note = Text(
        "M–φ 関係は原点と各折れ点 (φ, M) を結び、最後の折れ点の先は M を一定とする。",
        "M-φ runs from the origin through the corners (φ, M), and is level after the last.",
    )
    return Table(title + Text("の杭体の M–φ 関係", ": M-φ of the pile's body"), columns, rows, note)


def _yield_table(title: Text, response: PlasticPileResponse) -> Table:
    push = response.push
    position = response.yield_position
    reactions = push.reactions(position)
    parts = zip(reactions, push.forces_at(position)[:, :, 0].T.tolist(), push.bending_usage(position), strict=True)
    rows: list[list[Cell]] = [
        [str(number), row.x, row.count, *at_head, usage, row.vertical, row.horizontal, row.about_middle]
        for number, (row, at_head, usage) in enumerate(parts, 1)
    ]
    factor = float(push.at(position)[FACTOR])
    rows.append([TOTAL, *[""] * 6, *resultant_of(reactions)])
    rows.append([LOADS, *[""] * 6, *response.load_case.at_factor(factor)])
    columns = [*ROW_COLUMNS, *HEAD_COLUMNS, Column(Text("最大の M/My", "Most M/My"), "", 2), *RESULTANTS]
    note = returning_loads(any(row.batter for row in push.model.rows)) + Text(
        f"作用力は、荷重の内訳の † の分を khyF/kh = {factor:.4f} 倍した値である。",
        f" The loads have their part marked † multiplied by khyF/kh = {factor:.4f}.",
    )
    return Table(
        title + Text("の基礎の降伏時の杭頭反力", ": forces at the heads at yield"), columns, rows, note, totals=2
    )


def _cases_table(title: Text, cases: Sequence[FoundationLoadCase], pushed: Sequence[PlasticPileResponse]) -> Table:
    yields: dict[tuple[FoundationLoadCase, bool], Step] = {}
    for response in sorted(pushed, key=lambda response: -response.at_yield.value):
        yields[response.load_case, response.push.model.support.liquefied_by is not None] = response.at_yield
    heads = {False: Text("khyF 液状化なし", "khyF, not liquefied"), True: Text("khyF 液状化あり", "khyF, liquefied")}
    states = sorted({liquefied for _, liquefied in yields})
    rows = [[*case_cells(case), *(yields.get((case, state)) for state in states)] for case in cases]
    note = Text("作用力は床版底面の中心の値である。", "The loads are about the middle of the underside.")
    if any(row[-1] is None for row in rows):
        note += Text(
            "— は、より厳しいケースがあるため解析を省いたか、降伏点が得られないケースである。",
            " A dash marks a case that others make needless, or that has no point of yield.",
        )
    columns = [*CASE_COLUMNS, *(Column(heads[state], "", 3) for state in states)]
    return Table(
        title + Text("の作用力と基礎が降伏する水平震度", ": loads, and the coefficient at yield"), columns, rows, note
    )


def _limits(title: Text, worst: PlasticPileResponse) -> list[Block]:
    """Derive the limits of the ground and of the piles that the pushover rests on."""
    model = worst.push.model
    routine = routine_of_ground(model.group)
    deepest = worst.resistance.lateral_limits(worst.load_case.axis, model.support.beds[-1].bed)[1]
    top = model.resistances[-1].bending[0]
    joints = list(dict.fromkeys(row.joint for row in model.resistances))
    return [
        Working([deepest], routine),
        _lateral_limit_table(title, worst),
        Working([*worst.axial_limits, top.yield_moment, *top.steps, *joints], routine),
        _bending_table(title, worst),
    ]


def plastic_blocks(
    title: Text,
    foundation: Foundation,
    cases: Sequence[FoundationLoadCase],
    responses: Sequence[FoundationResponse],
    checks: Sequence[Check],
    in_full: bool,
) -> list[Block]:
    """Tabulate the loads and the yield of every case, after working the most severe if this direction is `in_full`."""
    pushed = [response for response in responses if isinstance(response, PlasticPileResponse)]
    table: list[Block] = [_cases_table(title, cases, pushed)] if cases else []
    if not (pushed and in_full):
        return table
    worst = max(pushed, key=lambda response: severity(response.checks[0]))
    case = worst.load_case
    routine: list[Node] = [node for response in pushed for node in response.at_yield.uses]
    routine += [node for other in cases if other is not case for node in other.uses if node not in case.uses]
    routine += routine_of_loads(cases)
    compared = [check for check in checks if check.demand]
    others = [c for c in compared if c.verdict is Verdict.NG or c is governing(compared) or c.id.endswith("shear")]
    by_name = {check.id.rpartition(".")[2]: check for check in sorted(others, key=severity)}
    by_name.pop(worst.checks[0].id.rpartition(".")[2], None)
    intro = Text("最も厳しいケース（{case}）の計算を示す。", "The working of the most severe case ({case}).")
    blocks: list[Block] = [Paragraph(intro.format(case=case_name(case, worst.checks[0].case)))]
    if worst.reaction:
        blocks.append(Deferred(partial(reaction_figure, title, foundation, worst.reaction)))
    return [
        *blocks,
        *worked_loads(title, case, is_pushed=True),
        *_limits(title, worst),
        Deferred(partial(figures.pushover_figure, title, pushed, worst)),
        _yield_table(title, worst),
        Working([worst.at_yield, worst.checks[0] if worst.checks[0].demand else None], routine),
        Deferred(partial(figures.plastic_figure, title, worst)),
        *table,
        Working(list(by_name.values()), routine),
    ]
