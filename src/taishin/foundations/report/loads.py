"""The tables of the loads on a foundation, and of the reactions that return them."""

from __future__ import annotations

from collections.abc import Sequence

from taishin.calc import Block, Cell, Check, Column, Step, Table, Verdict, Working, governing
from taishin.calc.expression import Operation
from taishin.calc.notation import digits_to_reproduce, layout, plain
from taishin.calc.steps import Node
from taishin.foundations.loads import FoundationForce, FoundationLoadCase
from taishin.site.report import MOTION
from taishin.tables import CASE
from taishin.text import Text, Words, join

TOTAL = Text("合計", "Total")
LEVEL2 = Text("レベル2地震動", "Level 2 motions")
RESULTANTS = (Column("V", "kN", 1), Column("H", "kN", 1), Column("M", "kN·m", 1))
CASE_COLUMNS = (Column(MOTION), CASE, Column("kh", "", 2), *(Column(c.head, c.unit, 0) for c in RESULTANTS))
_LONGEST_FORMULA = 64
_SIGNS = Text(
    "V は下向き、H は{toward}を正とする。アーム長は底面の中心から、V では{toward}に、H では上向きに測る。",
    "V is positive downward and H {toward}. Arms are from the middle of the underside: {toward} for V, and up for H.",
)


def is_worked(own: Sequence[Check], among: Sequence[Check]) -> bool:
    """Tell whether some checks are written out in full: they hold a failure, or the highest ratio of their kind."""
    compared = [check for check in among if check.demand]
    return any(check.verdict is Verdict.NG for check in own) or (bool(compared) and governing(compared) in own)


def routine_of_loads(cases: Sequence[FoundationLoadCase]) -> list[Node]:
    """List the resultants, which tables give, and what the structure's own chapters settle about its loads."""
    resultants = [step for case in cases for step in (case.vertical, case.horizontal, case.moment)]
    return [*resultants, *(source for case in cases for node in case.uses for source in node.inputs)]


def case_name(case: FoundationLoadCase, label: Text | None = None) -> Text:
    """Name a load case with its motion, which an ordinary one lacks."""
    label = label or case.label
    return join([case.motion.value, label]) if case.coefficient.value else label


def positive_way(case: FoundationLoadCase) -> Text:
    """Name the way toward which a case is measured. Only a slab under piers or a column lies square to a river."""
    return case.axis.toward(case.sense) if case.on_seats else Text("荷重の向き", "toward the load")


def case_cells(case: FoundationLoadCase) -> list[Cell]:
    """Fill the columns of `CASE_COLUMNS`."""
    return [case.motion.value, case.label, case.coefficient, case.vertical, case.horizontal, case.moment]


def cases_table(title: Text, cases: Sequence[FoundationLoadCase]) -> Table:
    """Tabulate the resultant of each load case."""
    title += Text("の作用力", ": loads")
    note = Text("床版（頂版）の底面の中心について。", "About the middle of the slab's underside.")
    return Table(title, CASE_COLUMNS, [case_cells(case) for case in cases], note)


def _formula(size: Step) -> Words:
    """Write on one line how a force was found, in numbers."""
    if not isinstance(size.expr, Operation):
        return size.note or ""
    numbers = plain(layout(size.expr, digits_to_reproduce(size))).replace(" ", "")
    return numbers if len(numbers) <= _LONGEST_FORMULA else ""


def _force_cells(force: FoundationForce) -> list[Cell]:
    size: Cell = force.size if force.sign > 0 else force.signed
    if force.arm is None:
        return [None, None, None, size]
    return [*([size, None] if force.vertical else [None, size]), force.arm, force.moment]


def force_table(title: Text, case: FoundationLoadCase, with_formulas: bool = False, is_pushed: bool = False) -> Table:
    """List each force of one load case with its sign, its arm and its moment, and add them up.

    Where the case `is_pushed`, the forces that the pushover raises are marked and summed apart.
    """
    rows: list[list[Cell]] = [
        [force.size.title + (" †" if is_pushed and force.seismic else ""), *_force_cells(force)]
        for force in case.forces
    ]
    totals: list[list[Cell]] = [[TOTAL, case.vertical, case.horizontal, "", case.moment]]
    if is_pushed:
        horizontal, moment = case.horizontal_and_moment(seismic=True)
        totals.append([Text("うち漸増させる分 †", "Of which raised †"), "", horizontal, "", moment])
    vertical_column, horizontal_column, moment_column = RESULTANTS
    arm = Column(Text("アーム長", "Arm"), "m", 3)
    columns = [Column(Text("荷重", "Load")), vertical_column, horizontal_column, arm, moment_column]
    formulas = [_formula(force.size) for force in case.forces] if with_formulas else []
    if any(formulas):
        columns.insert(1, Column(Text("算式", "Found as")))
        for row, formula in zip((*rows, *totals), (*formulas, "", ""), strict=False):
            row.insert(1, formula)
    title += Text("の荷重の内訳（{case}）", ": the loads ({case})").format(case=case_name(case))
    note = _SIGNS.format(toward=positive_way(case))
    return Table(title, columns, [*rows, *totals], note, totals=len(totals))


def worked_loads(title: Text, case: FoundationLoadCase, is_pushed: bool = False) -> list[Block]:
    """Derive the seismic coefficient of one load case, and add up its forces."""
    coefficient: list[Block] = [Working([case.coefficient], case.coefficient.uses)] if case.coefficient.inputs else []
    return [*coefficient, force_table(title, case, with_formulas=True, is_pushed=is_pushed)]
