"""The parts of the report on a pile group or a spread footing, with its slab."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial

from taishin.axes import Axis
from taishin.calc import Block, Cell, Check, Column, Deferred, Motion, Paragraph, Section, Table, Working
from taishin.calc.checks import severity
from taishin.foundations.foundation import Foundation, FoundationVerification
from taishin.foundations.loads import AT_REST, FoundationResponse
from taishin.foundations.naming import FOUNDATION, titled
from taishin.foundations.report import pile_ground
from taishin.foundations.report.joint_sketch import joint_sketches
from taishin.foundations.report.layout_drawing import pile_layout_figure, slab_bar_figures
from taishin.foundations.report.load_drawing import reaction_figure
from taishin.foundations.report.loads import (
    CASE_COLUMNS,
    LEVEL2,
    case_cells,
    case_name,
    is_worked,
    routine_of_loads,
    worked_loads,
)
from taishin.foundations.report.pile_elastic import elastic_blocks
from taishin.foundations.report.pile_plastic import plastic_blocks
from taishin.foundations.report.slab import slab_section
from taishin.foundations.report.spreading import spreading_section
from taishin.foundations.spread import SpreadResponse
from taishin.tables import check_table, input_table
from taishin.text import Text, join

_ORDINARY = Text(
    "地盤反力係数は常時の値とし、許容応力度は割り増さない。",
    "The subgrade reaction is the ordinary one, and no allowable stress is raised.",
)


def conditions(foundation: Foundation) -> list[Block]:
    """Tabulate a foundation's input, and draw the layout of any piles, their heads and the slab's bars."""
    name = foundation.name
    blocks: list[Block] = [input_table(titled(name, FOUNDATION), foundation.given)]
    if foundation.piles:
        blocks.append(Deferred(partial(pile_layout_figure, foundation)))
    return [*blocks, *(Deferred(partial(draw, name, foundation.given)) for draw in (joint_sketches, slab_bar_figures))]


def springs_heading(foundation: Foundation) -> Text:
    """Head the section on the springs for the natural period."""
    return titled(foundation.name, Text("基礎の地盤ばね", "Springs of the foundation"))


def springs_section(foundation: Foundation) -> Section:
    """Write out the springs that the natural period was found with."""
    derived = [axis for axis in Axis if axis not in foundation.given.springs]
    blocks = pile_ground.period_springs(foundation, derived) if foundation.piles and derived else []
    blocks.append(Working([step for axis in Axis for step in foundation.springs[axis].steps]))
    return Section(springs_heading(foundation), blocks)


def foundation_section(verified: FoundationVerification) -> Section:
    """Write out a foundation's piles and ground, its loads and checks in each direction, and then its slab."""
    foundation = verified.foundation
    blocks: list[Block] = [pile_ground.pile_section(foundation.piles, verified)] if foundation.piles else []
    axes = dict.fromkeys((*(axis for axis, _ in verified.responses), *verified.spreading))
    blocks += [Section(axis.label, _direction(verified, axis)) for axis in axes]
    blocks += [block for axis in axes for block in slab_section(verified, axis)]
    return Section(titled(foundation.name, FOUNDATION), blocks)


def _direction(verified: FoundationVerification, axis: Axis) -> list[Block]:
    foundation = verified.foundation
    lead = join([titled(foundation.name, FOUNDATION), axis.label])
    seismic = [check for check in verified.checks if check.component == "foundation" and check.motion]
    blocks: list[Block] = []
    if ordinary := verified.ordinary.get(axis):
        title = join([lead, AT_REST])
        elastic = [check for static in verified.ordinary.values() for check in static.checks]
        in_full = is_worked(ordinary.checks, [*elastic, *(check for check in seismic if check.motion is Motion.L1)])
        worked = elastic_blocks(title, foundation, ordinary.responses, ordinary.checks, in_full)
        signs = Text("荷重は{way}を正とする。", " Loads are positive {way}.").format(way=axis.toward(1))
        intro = Paragraph(_ORDINARY + (signs if foundation.seats else ""))
        blocks.append(Section(AT_REST, [intro, *worked, check_table(title, ordinary.checks)]))
    for heading, motions in ((Motion.L1.label, [Motion.L1]), (LEVEL2, [Motion.L2_1, Motion.L2_2])):
        alike = [check for check in seismic if check.motion in motions]
        own = [check for check in alike if check.subject.direction == axis.label]
        if not own:
            continue
        title = join([lead, heading])
        responses = [response for motion in motions for response in verified.responses.get((axis, motion), ())]
        if foundation.piles is None:
            worked = _spread_blocks(title, foundation, responses, own)
        elif Motion.L1 in motions:
            worked = elastic_blocks(title, foundation, responses, own, is_worked(own, alike))
        else:
            cases = [case for case in verified.load_cases if case.axis is axis and case.motion in motions]
            worked = plastic_blocks(title, foundation, cases, responses, own, is_worked(own, alike))
        blocks.append(Section(heading, [*worked, check_table(title, own)]))
    if spreading := verified.spreading.get(axis):
        blocks.append(spreading_section(lead, spreading))
    return blocks


def _spread_blocks(
    title: Text, foundation: Foundation, responses: Sequence[FoundationResponse], checks: Sequence[Check]
) -> list[Block]:
    """Work the stability of a spread footing in its most severe case, and tabulate that of every case."""
    solved = {r: r.reaction for r in responses if isinstance(r, SpreadResponse) and r.reaction}
    if not solved:
        return []
    worst = max(solved, key=lambda response: (max(map(severity, response.checks)), response.offset.value))
    case = solved[worst].load_case
    columns = [*CASE_COLUMNS, Column("e", "m", 3)]
    rows: list[list[Cell]] = [[*case_cells(held.load_case), response.offset] for response, held in solved.items()]
    if any(response.safeties for response in solved):
        for against in (Text("滑動", "Sliding"), Text("支持", "Bearing")):
            columns += [
                Column(against + Text("の安全率", " safety"), "", 2),
                Column(Text("必要安全率", "Required"), "", 2),
            ]
        for row, response in zip(rows, solved, strict=True):
            row += response.safeties or [None] * 4
    routine = routine_of_loads([held.load_case for held in solved.values()])
    intro = Text("最も厳しいケース（{case}）の荷重を示す。", "The loads of the most severe case ({case}).")
    return [
        Paragraph(intro.format(case=case_name(case))),
        Deferred(partial(reaction_figure, title, foundation, solved[worst])),
        *worked_loads(title, case),
        Working([*(check for check in checks if check.demand), *worst.safeties], routine),
        Table(title + Text("の作用力と安定計算", ": loads and stability"), columns, rows),
    ]
