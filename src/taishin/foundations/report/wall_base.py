"""The base of a wall or a tank in the report."""

from __future__ import annotations

from functools import partial

from taishin.calc import Block, Cell, Check, Column, Deferred, Paragraph, Section, Table, Working, governing
from taishin.formats.model import Model
from taishin.foundations.report import chapters
from taishin.foundations.report.joint_sketch import joint_sketches
from taishin.foundations.report.layout_drawing import pile_layout_figure
from taishin.foundations.report.loads import force_table
from taishin.foundations.wall_base.checks import STABILITY, BaseFoundation
from taishin.tables import CASE, check_table, input_table, worst_of_each
from taishin.text import Text

STABILITY_HEADING = Text("安定の照査", "Stability")
_BASE = Text("底面", "Base")
_ON_THE_GROUND = Text(
    "底面の中心について荷重を集計し、転倒、滑動、支持を照査する。それぞれが最も厳しくなるケースの計算を示す。",
    "The loads are summed about the middle of the underside, for overturning, sliding and bearing. The most severe case of each is worked.",
)


def conditions_on_base(title: Text, base: BaseFoundation, *inputs: Model | None) -> list[Block]:
    """Return the table of a structure's inputs, and the plan of any piles under it."""
    table = input_table(title, *filter(None, inputs))
    footing = base.footing
    if footing.piles is None:
        return [table]
    return [table, Deferred(partial(pile_layout_figure, footing)), *joint_sketches(footing.name, footing.given)]


def base_chapter(base: BaseFoundation) -> Section:
    """Return the chapter on a base that has been verified: on its piles, or on its stability with the worst case worked."""
    if base.pile_verification:
        return Section(Text("基礎の照査", "Foundation"), chapters.foundation_section(base.pile_verification).blocks)
    working = worst_of_each(base.checks)
    governed = {
        (check.motion, check.case) for check in (governing(base.checks), *working.results) if isinstance(check, Check)
    }
    blocks: list[Block] = [Paragraph(_ON_THE_GROUND)]
    for case in (case for case in base.actions if (case.motion, case.label) in governed):
        blocks += [Working([force.size for force in case.forces]), force_table(_BASE, base.actions[case])]
    blocks += [
        working,
        stability_table(base),
        check_table(STABILITY, base.checks, whole_titles=True),
    ]
    return Section(STABILITY_HEADING, blocks)


def stability_table(base: BaseFoundation) -> Table:
    """Tabulate the resultant and the stability of a spread base in each load case."""
    columns = [
        CASE,
        Column("V", "kN", 1),
        Column("H", "kN", 1),
        Column("M", "kN·m", 1),
        Column("e", "m", 3),
        Column(Text("滑動の安全率", "Sliding Fs"), "", 2),
        Column("qmax", "kN/m²", 1),
    ]
    rows: list[list[Cell]] = []
    for case, stability in base.stabilities.items():
        action = base.actions[case]
        forces = (action.vertical, action.horizontal, action.moment)
        rows.append([case.name, *forces, stability.eccentricity, stability.sliding_safety, stability.peak_pressure])
    note = Text("底面の中心について。", "About the middle of the underside.")
    if base.per_metre:
        note += Text("延長 1 m あたり。", " Per metre of length.")
    return Table(Text("ケースごとの安定計算", "Stability in each case"), columns, rows, note)
