"""The general drawing (構造一般図) of piers and walls, from their input alone."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from taishin.calc import Figure, Panel
from taishin.calc.grouping import group_by
from taishin.structures.pier.analysis.arrangement import PierArrangement, PierGroup
from taishin.structures.pier.analysis.structure import Pier
from taishin.structures.pier.report.elevation_views import front_view, side_view
from taishin.structures.pier.report.links import standing_for_all
from taishin.structures.pier.report.plan_view import plan_view
from taishin.text import Text, join

GENERAL = Text("構造一般図", "General drawing")
_FRONT = Text("正面図（下流側から見る）", "Front, seen from downstream")
_SIDE = Text("側面図", "Side")
_SECTION = Text("断面図", "Section")
_SIDES_IN_A_ROW = 3


def general_figures(groups: Sequence[PierGroup]) -> list[Figure]:
    """Draw all the piers together, and then each wall on its own slab."""
    piers = [group for group in groups if not group.is_wall]
    figures = _pier_figures(PierArrangement(piers)) if piers else []
    return [*figures, *(_wall_figure(group, is_alone=len(groups) == 1) for group in groups if group.is_wall)]


def _pier_figures(arrangement: PierArrangement) -> list[Figure]:
    """One side view stands beside the front. Piers of several shapes have theirs in figures of their own."""
    front = replace(front_view(arrangement), title=_FRONT)
    sides = _side_views(arrangement)
    if arrangement.groups[0].barrel:
        return [Figure(Text("門柱の構造図", "The posts"), [front, *sides], 0.5, cad_unit="m")]
    plan = replace(plan_view(arrangement), starts_row=True)
    if len(sides) == 1:
        return [Figure(GENERAL, [front, sides[0], plan], 1.0, cad_unit="m")]
    rows = [sides[start : start + _SIDES_IN_A_ROW] for start in range(0, len(sides), _SIDES_IN_A_ROW)]
    figures = [Figure(GENERAL + Text("（正面図、平面図）", ": front and plan"), [front, plan], 0.9, cad_unit="m")]
    for number, row in enumerate(rows, 1):
        which = _SIDE + (f" {number}" if len(rows) > 1 else "")
        title = GENERAL + Text("（{which}）", ": {which}").format(which=which)
        figures.append(Figure(title, row, 0.65, cad_unit="m"))
    return figures


def _side_views(arrangement: PierArrangement) -> list[Panel]:
    """Draw one side view for the piers that look the same from the side."""
    standing = [(pier, group) for group in arrangement.groups for pier in group.piers]
    panels = []
    # A lone pier is not described, since pydantic would first build the serialisers of all its models.
    shapes = group_by(standing, lambda pair: len(standing) > 1 and _seen_from_the_side(*pair))
    for number, alike in enumerate(shapes.values(), 1):
        ends_row = number == len(shapes) or number % _SIDES_IN_A_ROW == 0
        names = join(pier.id for pier, _ in alike)
        title = _SIDE + Text("（{names}）", " ({names})").format(names=names) if len(standing) > 1 else _SIDE
        side = side_view(*alike[0], named=ends_row)
        panels.append(replace(side, marks=standing_for_all(side.marks, alike), title=title))
    return panels


def _seen_from_the_side(pier: Pier, group: PierGroup) -> str:
    hidden = {"id": True, "y": True, "backfill": True, "foundation": True, "tsunami": True, "gate_share": True}
    given = pier.given.model_dump(exclude={**hidden, "loads": {"__all__": {"weight", "inertia"}}})
    gates = {(leaf.gate.x, leaf.gate.sill, leaf.gate.height, leaf.gate.lift) for leaf in pier.leaves}
    slab = group.slab.model_dump(exclude={"y", "across_flow", "slab"}) if group.slab else None
    return repr((given, sorted(gates), slab))


def _wall_figure(group: PierGroup, is_alone: bool) -> Figure:
    title = _SECTION
    if group.slab and group.slab.along_flow:
        length = f"{1000 * group.slab.along_flow:.0f}"
        title += Text(f"（ブロック長 {length}）", f" (a block is {length} long)")
    name = Text("", "") if is_alone else f"{group.name} " + group.piers[0].names.body + Text("の", ": ")
    is_deep = group.slab is not None and not group.slab.is_spread
    section = replace(front_view(PierArrangement([group])), title=title)
    return Figure(name + GENERAL, [section], 0.75 if is_deep else 0.42, cad_unit="m")
