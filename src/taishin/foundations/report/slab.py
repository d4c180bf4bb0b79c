"""The slab in the report: the loads on its governing sections, and its checks."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial

from taishin.axes import Axis
from taishin.calc import Block, Cell, Check, Column, Deferred, Section, Table, Verdict, Working, governing
from taishin.calc.steps import Node
from taishin.foundations.foundation import Foundation, FoundationVerification
from taishin.foundations.loads import RowReaction
from taishin.foundations.naming import titled
from taishin.foundations.report.load_drawing import slab_force_figure
from taishin.foundations.report.loads import TOTAL, case_name, is_worked
from taishin.foundations.slab import CheckedSlabSection
from taishin.foundations.slab_forces import CantileverLoad, cantilever_forces, cantilever_loads
from taishin.tables import check_table
from taishin.text import Text, join

_KINDS = (("rigidity",), ("concrete", "bars", "bending"), ("shear",), ("punching",))
"""The report works out the governing check of each of these groups."""
_SIGNS = Text(
    "鉛直力は上向き、モーメントは下面引張を正とし、アーム長は断面から測る。",
    "Forces are positive upward and moments with the bottom in tension. Arms are from the section.",
)
_COUPLE = Text(
    "付加モーメントは、上端のモーメントと、水平力 × 床版の厚さの 1/2 による。",
    " The couple is from the moment at the top, and from the shear times half the slab's thickness.",
)


def _load_name(load: CantileverLoad, foundation: Foundation, sense: int) -> Text:
    source = load.source
    if source is None:
        return Text("地盤反力", "reaction of the ground")
    if not isinstance(source, RowReaction):
        return source.force.title
    at = f"{sense * source.x + 0.0:.2f} m"
    if foundation.piles:
        return Text(f"杭の反力（位置 {at}、{source.count} 本）", f"{source.count} piles at {at}")
    return Text(f"側壁の反力（位置 {at}）", f"the wall at {at}")


def _overhang_table(title: Text, foundation: Foundation, section: CheckedSlabSection) -> Table:
    reaction = section.reaction
    case = reaction.load_case
    cut = section.cut
    where = (reaction, cut.at, cut.side, foundation.given.thickness)
    columns = [Column(Text("荷重", "Load")), Column(Text("鉛直力", "Force"), "kN", 1)]
    columns += [Column(Text("アーム長", "Arm"), "m", 3), Column(Text("付加モーメント", "Couple"), "kN·m", 1)]
    columns.append(Column(Text("モーメント", "Moment"), "kN·m", 1))
    rows: list[list[Cell]] = [
        [_load_name(load, foundation, case.sense), load.force, load.arm, load.couple or None, load.moment]
        for load in cantilever_loads(*where)
    ]
    shear, moment = cantilever_forces(*where)
    sizes: list[Cell] = ["", "", "", section.force] if cut.shear is None else [section.force, "", "", ""]
    rows += [[TOTAL, shear, "", "", moment], [section.force.title + f" {section.force.symbol}", *sizes]]
    place = Text("断面の位置 ", "section at ") + f"{case.sense * cut.at:.2f} m"
    title += Text("の張出し部の荷重（{case}）", ": loads on the overhang ({case})")
    title = title.format(case=join([case_name(case, reaction.label), place]))
    return Table(title, columns, rows, _SIGNS + (_COUPLE if reaction.rows else ""), totals=2)


def slab_section(verified: FoundationVerification, axis: Axis, routine: Sequence[Node] = ()) -> list[Block]:
    """Write out the slab in one direction. The working does not derive what is `routine`."""
    foundation = verified.foundation
    words = foundation.SLAB_NAME
    every = [check for check in verified.checks if check.component == "floor-slab"]
    own = [check for check in every if check.subject.direction == axis.label]
    if not own:
        return []
    title = join([titled(foundation.name, words), axis.label])
    skipped = [*routine, *(node for case in verified.load_cases for node in case.uses)]
    for response in (response for responses in verified.responses.values() for response in responses):
        if reaction := response.reaction:
            skipped += [*reaction.uses, *(patch.force for patch in reaction.load_case.pressures)]
    blocks: list[Block] = []
    drawn = set()
    for check in _worked(own, every):
        section = foundation.slab.sections.get(check.demand) if foundation.slab and check.demand else None
        if section:
            skipped += section.force.uses
        if section and section.frame is None:
            blocks.append(_overhang_table(title, foundation, section))
        elif section and section.reaction.load_case not in drawn:
            drawn.add(section.reaction.load_case)
            blocks.append(Deferred(partial(slab_force_figure, title, foundation, section)))
        blocks.append(Working([check], skipped))
    return [Section(join([words, axis.label]), [*blocks, check_table(title, own)])]


def _worked(own: Sequence[Check], every: Sequence[Check]) -> list[Check]:
    def of_kind(checks: Sequence[Check], names: Sequence[str]) -> list[Check]:
        return [check for check in checks if check.demand and check.id.rpartition(".")[2] in names]

    worked = [
        governing(alike)
        for names in _KINDS
        if (alike := of_kind(own, names)) and is_worked(alike, of_kind(every, names))
    ]
    least_bars = of_kind(own, ["minimum-bars"])
    return worked + [check for check in least_bars if check.verdict is Verdict.NG or is_worked([check], every)]
