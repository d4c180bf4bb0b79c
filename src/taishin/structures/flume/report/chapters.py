"""The chapters of a flume."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial

from taishin.calc import Block, Cell, Column, Deferred, Paragraph, Section, Table, Working
from taishin.calc.grouping import group_by
from taishin.concrete.report import plate_bar_table
from taishin.foundations.report.wall_base import STABILITY_HEADING
from taishin.foundations.wall_base.checks import STABILITY
from taishin.site import Site
from taishin.structures.flume.analysis import FlumeLoadCase, FlumeSide
from taishin.structures.flume.checks import BASE, FlumeVerification
from taishin.structures.flume.inputs import SIDES, FlumeInput
from taishin.structures.flume.report.drawings import (
    WALL_FACES,
    flume_bar_figure,
    force_figure,
    general_drawing,
    load_figure,
)
from taishin.structures.wall.report.bars import BASE_FACES
from taishin.structures.wall.report.marks import LOADS_HEADING
from taishin.structures.wall.report.members import MEMBERS_HEADING
from taishin.tables import check_table, input_table, worst_of_each
from taishin.text import Text, as_text

_METHOD = Text(
    "側壁は底版に固定された片持ち梁とし、底版は、側壁からの力と直線分布の地盤反力を受ける梁とする。",
    "Each wall is a cantilever from the base, and the base a beam under the walls' forces and a straight ground reaction.",
)


def flume_conditions(flume: FlumeInput, sides: Sequence[FlumeSide], site: Site) -> list[Block]:
    """Return a flume's general drawing, its input and its bars."""
    members = [(SIDES[name], wall, WALL_FACES) for name, wall in flume.walls.items()]
    return [
        Deferred(partial(general_drawing, flume, sides, site)),
        input_table(Text("フルーム", "The flume"), flume),
        plate_bar_table([*members, (BASE, flume.base, BASE_FACES)]),
        flume_bar_figure(flume),
    ]


def flume_chapters(result: FlumeVerification) -> list[Section]:
    """Return the chapters on a flume's loads, members and stability."""
    loads = [Section(Text("設計水平震度", "Seismic coefficient"), [Working([result.coefficient])])]
    members: list[Block] = [Paragraph(_METHOD)]
    if case := result.governing_case:
        sums: list[Block] = [Deferred(partial(load_figure, case)), *map(load_table, result.cases)]
        loads.append(
            Section(
                Text("荷重の計算（{case}）", "Working ({case})").format(case=case.label),
                [Working([load.size for load in case.loads])],
            )
        )
        loads.append(Section(Text("荷重の集計", "Sums of the loads"), sums))
        members.append(Deferred(partial(force_figure, case)))
    for name, checks in group_by(result.members, lambda check: as_text(check.subject.member)).items():
        members.append(Section(name, [worst_of_each(checks), check_table(name, checks, after=1)]))
    return [
        Section(LOADS_HEADING, loads),
        Section(MEMBERS_HEADING, members),
        Section(STABILITY_HEADING, [Working(result.stability), check_table(STABILITY, result.stability, after=1)]),
    ]


def load_table(case: FlumeLoadCase) -> Table:
    """Tabulate each load with its sign and its place, over their sums."""
    rows: list[list[Cell]] = []
    for load in case.loads:
        force = load.sign * load.size.value
        x, z = load.at
        parts = (force, None, x, None) if load.vertical else (None, force, None, z - case.flume.underside)
        rows.append([load.size.title, load.size.symbol, *parts])
    rows.append([Text("合計", "Total"), "", case.totals.axial.value, case.totals.shear.value, "", ""])
    columns = [Column(Text("荷重", "Load")), Column(Text("記号", "Symbol")), Column("V", "kN", 1), Column("H", "kN", 1)]
    note = Text(
        "V は下向き、H は加振の向きを正とする。x は水路の中心から主働側へ、z は底面から上へ測る。",
        "V is positive downward and H the way of the shaking. x runs from the middle toward the driving side, and z up from the underside.",
    )
    title = Text("荷重（{case}）", "Loads ({case})").format(case=case.label)
    return Table(title, [*columns, Column("x", "m", 3), Column("z", "m", 3)], rows, note, totals=1)
