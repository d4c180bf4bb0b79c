"""The displacement method (変位法) in the report: its matrix, its solution and the reactions that return the loads."""

from __future__ import annotations

import math
from collections.abc import Sequence
from functools import partial

from taishin.calc import Block, Cell, Check, Column, Deferred, Paragraph, Table, Verdict, Working, governing
from taishin.calc.checks import severity
from taishin.calc.grouping import group_by
from taishin.calc.steps import Node
from taishin.foundations.foundation import Foundation
from taishin.foundations.loads import FoundationResponse, resultant_of
from taishin.foundations.piles.elastic import ElasticPileResponse
from taishin.foundations.report import figures
from taishin.foundations.report.load_drawing import reaction_figure
from taishin.foundations.report.loads import RESULTANTS, TOTAL, case_name, worked_loads
from taishin.foundations.report.pile_ground import STATE, state_name
from taishin.mechanics.arrays import Floats
from taishin.tables import CASE
from taishin.text import Text

ROW_COLUMNS = (Column(Text("列", "Row")), Column("x", "m", 2), Column(Text("本数 n", "Piles, n"), "", 0))
HEAD_COLUMNS = (Column("PN", "kN", 1), Column("PH", "kN", 1), Column("Mt", "kN·m", 1))
LOADS = Text("作用力", "Loads")
_COEFFICIENTS = {
    (0, 0): Column("Axx", "kN/m", 0),
    (0, 1): Column("Axy", "kN/m", 0),
    (0, 2): Column("Axα", "kN/rad", 0),
    (1, 1): Column("Ayy", "kN/m", 0),
    (1, 2): Column("Ayα", "kN/rad", 0),
    (2, 2): Column("Aαα", "kN·m/rad", 0),
}
_UPRIGHT = Text(
    "Axx = n·K1、Axα = −n·K2、Ayy = n·KV、Ayα = n·KV·x、Aαα = n·(KV·x² + K4)。x は床版の中心から荷重の向きに測る。",
    "Axx = n·K1, Axα = −n·K2, Ayy = n·KV, Ayα = n·KV·x and Aαα = n·(KV·x² + K4), with x from the slab's middle toward the load.",
)
_BATTERED = Text(
    "s = sinθ、c = cosθ、Kz = KV·c² + K1·s² として、Axx = n·(K1·c² + KV·s²)、Axy = n·(KV − K1)·s·c、Axα = Axy·x − n·K2·c、Ayy = n·Kz、Ayα = n·(Kz·x + K2·s)、Aαα = n·(Kz·x² + 2·K2·x·s + K4)。x と θ は荷重の向きを正とする。",
    "With s = sinθ, c = cosθ and Kz = KV·c² + K1·s²: Axx = n·(K1·c² + KV·s²), Axy = n·(KV − K1)·s·c, Axα = Axy·x − n·K2·c, Ayy = n·Kz, Ayα = n·(Kz·x + K2·s) and Aαα = n·(Kz·x² + 2·K2·x·s + K4). x and θ are positive toward the load.",
)
_ALIKE = {
    **dict.fromkeys(("push", "pull"), "bearing"),
    **dict.fromkeys(("compression", "tension", "shear"), "body"),
    **dict.fromkeys(("head-concrete", "head-bars"), "circle"),
}
"""These checks are of one kind, by the last word of their ids."""


def returning_loads(has_batter: bool) -> Text:
    """Say how the forces at one head make those of its row."""
    lead = Text(
        "PN、PH、Mt は杭 1 本の値、V、H、M は列の和で、", "PN, PH and Mt are of one pile, and V, H and M of its row: "
    )
    if has_batter:
        return lead + Text(
            "V = n·(PN·cosθ − PH·sinθ)、H = n·(PN·sinθ + PH·cosθ)、M = V·x + n·Mt である。",
            "V = n·(PN·cosθ − PH·sinθ), H = n·(PN·sinθ + PH·cosθ) and M = V·x + n·Mt.",
        )
    return lead + Text("V = n·PN、H = n·PH、M = V·x + n·Mt である。", "V = n·PN, H = n·PH and M = V·x + n·Mt.")


def _coefficients(matrix: Floats) -> list[Cell]:
    return [float(matrix[place]) for place in _COEFFICIENTS]


def _matrix_table(title: Text, response: ElasticPileResponse) -> Table:
    by_row = response.stiffness.by_row
    columns = [*ROW_COLUMNS, Column("θ", "°", 1), *_COEFFICIENTS.values()]
    rows: list[list[Cell]] = [
        [str(number), row.x, row.count, math.degrees(row.batter), *_coefficients(part)]
        for number, (row, part) in enumerate(by_row.items(), 1)
    ]
    rows.append([TOTAL, "", "", "", *_coefficients(response.stiffness.matrix)])
    title += Text("の変位法の係数（{state}）", ": coefficients of the displacement method ({state})")
    note = _BATTERED if any(row.batter for row in by_row) else _UPRIGHT
    return Table(title.format(state=state_name(response)), columns, rows, note, totals=1)


def _equation_table(title: Text, response: ElasticPileResponse) -> Table:
    names = ("H (kN)", "V (kN)", "M (kN·m)")
    unknowns = ("δx (m)", "δy (m)", "α (rad)")
    columns = [Column(Text("つり合い", "Balance of"))]
    columns += [Column(Text(f"{name} の係数", f"Times {name}"), "", 0) for name in ("δx", "δy", "α")]
    columns += [Column(LOADS, "", 1), Column(Text("未知数", "Unknown")), Column(Text("解", "Solution"), "", 8)]
    parts = zip(names, response.stiffness.matrix.tolist(), response.loads, unknowns, response.movement, strict=True)
    rows: list[list[Cell]] = [[name, *row, load, unknown, solved] for name, row, load, unknown, solved in parts]
    return Table(title + Text("の変位法の連立方程式と解", ": the equations and their solution"), columns, rows)


def _head_table(title: Text, response: ElasticPileResponse) -> Table:
    assert response.reaction is not None
    reactions = response.reaction.rows
    rows: list[list[Cell]] = [
        [str(number), row.x, row.count, *head[1:], row.vertical, row.horizontal, row.about_middle]
        for number, (head, row) in enumerate(zip(response.heads, reactions, strict=True), 1)
    ]
    horizontal, vertical, moment = response.loads
    rows.append([TOTAL, *[""] * 5, *resultant_of(reactions)])
    rows.append([LOADS, *[""] * 5, vertical, horizontal, moment])
    note = returning_loads(any(head.row.batter for head in response.heads))
    title += Text("の杭頭反力", ": forces at the heads")
    return Table(title, [*ROW_COLUMNS, *HEAD_COLUMNS, *RESULTANTS], rows, note, totals=2)


def _solutions_table(title: Text, responses: Sequence[ElasticPileResponse]) -> Table:
    columns = [CASE, *(Column(column.head, column.unit, 0) for column in RESULTANTS)]
    columns += [Column("δx", "m", 6), Column("α", "rad", 6), Column("PN max", "kN", 0), Column("PN min", "kN", 0)]
    rows: list[list[Cell]] = []
    for response in responses:
        assert response.reaction is not None
        horizontal, vertical, moment = response.loads
        sway, _, rotation = response.movement
        front = response.heads[-1]
        cells = [vertical, horizontal, moment, sway, rotation, *response.reaction.uses, front.shear, front.moment]
        rows.append([response.reaction.label, *cells])
    columns += [Column("PH", "kN", 0), Column("Mt", "kN·m", 0)]
    note = Text(
        "作用力は床版底面の中心、PH と Mt は最前列の杭の値である。",
        "The loads are about the middle of the underside, and PH and Mt are those of the front row.",
    )
    return Table(title + Text("の作用力と変位法の解", ": loads and solutions"), columns, rows, note)


def _totals_table(title: Text, responses: Sequence[ElasticPileResponse]) -> list[Block]:
    """Give the summed matrices of a direction that is not worked, if they hold for its loads either way."""
    distinct = {tuple(response.stiffness.matrix.round().flat): response for response in responses}
    if len(distinct) > len({response.pile for response in responses}):
        return []
    rows = [[state_name(response), *_coefficients(response.stiffness.matrix)] for response in distinct.values()]
    title += Text("の変位法の係数", ": coefficients of the displacement method")
    return [Table(title, [STATE, *_COEFFICIENTS.values()], rows)]


def _worth_working(checks: Sequence[Check]) -> list[Check]:
    """Pick the governing check, each failure, and the worst of each kind that has a formula of its own."""
    compared = [check for check in checks if check.demand]
    by_kind = group_by(compared, lambda check: _ALIKE.get(name := check.id.rpartition(".")[2], name))
    by_kind.pop("bearing", None)
    picked = [governing(alike) for alike in (compared, *by_kind.values()) if alike]
    return [check for check in compared if check in picked or check.verdict is Verdict.NG]


def elastic_blocks(
    title: Text, foundation: Foundation, responses: Sequence[FoundationResponse], checks: Sequence[Check], in_full: bool
) -> list[Block]:
    """Tabulate the solution of every load case, after working the most severe if this direction is `in_full`."""
    solved = [response for response in responses if isinstance(response, ElasticPileResponse)]
    if not solved:
        return []
    if not in_full:
        return [*_totals_table(title, solved), _solutions_table(title, solved)]
    worst = max(solved, key=lambda response: max(map(severity, response.checks)))
    assert worst.reaction is not None
    case = worst.reaction.load_case
    routine: list[Node] = [step for response in solved for head in response.heads for step in head[1:]]
    routine += [node for response in solved if response.reaction for node in response.reaction.load_case.uses]
    intro = Text("最も厳しいケース（{case}）の計算を示す。", "The working of the most severe case ({case}).")
    return [
        Paragraph(intro.format(case=case_name(case, worst.reaction.label))),
        Deferred(partial(reaction_figure, title, foundation, worst.reaction)),
        *worked_loads(title, case),
        Working(worst.loads),
        _matrix_table(title, worst),
        _equation_table(title, worst),
        Working(worst.heads[-1][1:]),
        _head_table(title, worst),
        Deferred(partial(figures.elastic_figure, title, worst)),
        _solutions_table(title, solved),
        Working(_worth_working(checks), [*routine, *(step for response in solved for step in response.movement)]),
    ]
