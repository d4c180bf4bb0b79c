"""The table that only a headworks' report has."""

from __future__ import annotations

from collections.abc import Mapping

from taishin.calc import Cell, Column, Table
from taishin.foundations.inputs import FoundationInput
from taishin.site import Site
from taishin.standards import irrigation
from taishin.text import Text


def damping_table(site: Site, foundations: Mapping[str, FoundationInput]) -> Table:
    """Tabulate the standard's damping ratios, with that of each pier's foundation."""
    rows: list[list[Cell]] = [[name, *values] for name, values in irrigation.DAMPING.items()]
    for name, foundation in foundations.items():
        damping = irrigation.foundation_damping(site.classification.ground.outcome, foundation.is_spread)
        rows.append([Text(f"{name} の基礎", f"foundation of {name}"), damping, damping, None, None])
    columns = [
        Column(Text("構造要素", "Element")),
        Column(Text("線形・鋼", "Linear, steel"), "", 2),
        Column(Text("線形・コンクリート", "Linear, concrete"), "", 2),
        Column(Text("非線形・鋼", "Hysteretic, steel"), "", 2),
        Column(Text("非線形・コンクリート", "Hysteretic, concrete"), "", 2),
    ]
    title = Text("等価減衰定数の標準値（", "Standard damping ratios (") + irrigation.DAMPING_REF.label + Text("）", ")")
    note = Text(
        "動的解析に用いる値。静的照査法の水平震度には減衰の補正が既に含まれている。",
        "For a dynamic analysis. The coefficients of the static method already allow for damping.",
    )
    return Table(title, columns, rows, note)
