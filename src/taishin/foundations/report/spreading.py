"""Lateral spreading (側方流動) in the report."""

from __future__ import annotations

from functools import partial

from taishin.calc import Block, Cell, Column, Deferred, Paragraph, Section, Table, Working
from taishin.calc.checks import severity
from taishin.foundations.piles.spreading_push import SpreadingResponse
from taishin.foundations.report import figures
from taishin.foundations.report.pile_ground import routine_of_ground
from taishin.foundations.spreading import SPREADING, SpreadingPressure
from taishin.foundations.without_inertia import StaticVerification
from taishin.tables import check_table
from taishin.text import Text, join


def spreading_table(title: Text, pressure: SpreadingPressure) -> Table:
    """Tabulate the pressure of the spreading ground at the top and the bottom of each layer."""
    ends = (Text("上端", "top"), Text("下端", "bottom"))
    columns = [
        Column(Text("土層", "Layer")),
        *(Column(Text("標高 ", "Elevation, ") + end, "m", 2) for end in ends),
        *(Column("q " + end, "kN/m²", 1) for end in ends),
    ]
    kinds = {True: Text("液状化層", "liquefied"), False: Text("非液状化層", "not liquefied")}
    rows: list[list[Cell]] = [
        [kinds[part.liquefies], part.top, part.bottom, *part.pressures] for part in pressure.layers
    ]
    return Table(title + Text("の流動力", ": pressure of the spreading ground"), columns, rows)


def spreading_section(title: Text, verified: StaticVerification) -> Section:
    """Work the most severe case of a pile group, and tabulate the checks."""
    blocks: list[Block] = []
    if pushed := [response for response in verified.responses if isinstance(response, SpreadingResponse)]:
        worst = max(pushed, key=lambda response: severity(response.checks[0]))
        pressure = worst.pressure
        intro = Text(
            "流動力は慣性力と同時には作用させず、杭の分は全杭で等しく分担する。最も厳しいケース（{case}）を示す。",
            "The spreading force does not act with inertia, and the piles share theirs equally. This is the most severe case ({case}).",
        )
        deepest = {layer.liquefies: layer.pressures[1] for layer in pressure.layers}
        routine = routine_of_ground(worst.push.model.group)
        blocks = [
            Paragraph(intro.format(case=worst.label)),
            Working(list(deepest.values())),
            spreading_table(title, pressure),
            Working([*worst.forces, *(check for check in worst.checks if check.demand)], [*pressure.steps, *routine]),
            Deferred(partial(figures.spreading_figure, title, worst)),
        ]
    return Section(SPREADING, [*blocks, check_table(join([title, SPREADING]), verified.checks)])
