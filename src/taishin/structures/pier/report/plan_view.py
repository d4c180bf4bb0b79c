"""The plan of a general drawing. It lies under the front view, so the flow runs down the page."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import replace

from taishin.axes import Axis
from taishin.calc import Area, Arrow, Cells, Mark, Panel, box, dimensions
from taishin.calc.figures import Point
from taishin.foundations.report.outlines import plan_marks
from taishin.structures.pier.analysis.arrangement import PierArrangement, PierGroup
from taishin.structures.pier.analysis.shaft import Shaft
from taishin.structures.pier.analysis.structure import Pier
from taishin.structures.pier.report.elevation_views import dashed_outline, leaf_reach
from taishin.structures.pier.report.outlines import beam_reach, foot_reach
from taishin.text import Text

_PLAN = Text("平面図", "Plan")
_FLOW = Text("水流", "flow")


def plan_view(arrangement: PierArrangement) -> Panel:
    """Draw the slabs with their piles, the piers with their slots and posts, and the leaves."""
    marks: list[Mark] = []
    for group in arrangement.groups:
        marks += _base(group, arrangement.edges(group))
    for pier in arrangement.piers:
        marks += _pier(pier, arrangement.axis(pier))
    marks += [Area(_rectangle(leaf_reach(bay.gate), (bay.start, bay.end)), "steel") for bay in arrangement.bays]
    for group in arrangement.groups:
        marks += [dashed_outline(_rectangle(member.along, member.across)) for member in group.members]
    first = arrangement.groups[0]
    lengths = _length(first)
    marks += dimensions([(arrangement.edges(first)[0], -x) for x in lengths], "left")
    last = arrangement.piers[-1]
    faces = [x for post in last.posts for x in last.footprint(post)[0]]
    marks += dimensions([(arrangement.faces(last)[1], -x) for x in faces], "right")
    if arrangement.bays:
        bay = arrangement.bays[0]
        tip = (lengths[0] + 2 * leaf_reach(bay.gate)[0]) / 3
        marks.append(Arrow(((bay.start + bay.end) / 2, -tip), (0.0, -1.0), _FLOW, "first"))
    return Panel(marks, title=_PLAN, to_scale=True)


def _turned(points: Iterable[Point]) -> list[Point]:
    return [(y, -x) for x, y in points]


def _rectangle(along: Point, across: Point) -> list[Point]:
    return _turned(box(along[0], across[0], along[1], across[1]))


def _length(group: PierGroup) -> Point:
    if group.slab and group.slab.along_flow:
        return group.slab.x - group.slab.along_flow / 2, group.slab.x + group.slab.along_flow / 2
    return foot_reach(group.piers[0], Axis.FLOW)


def _base(group: PierGroup, edges: Point) -> Iterator[Mark]:
    for mark in plan_marks(group.slab, (group.slab.x, sum(edges) / 2)) if group.slab else ():
        if isinstance(mark, Area):
            yield replace(mark, outline=_turned(mark.outline))
        elif isinstance(mark, Cells):
            yield replace(mark, outlines=[_turned(outline) for outline in mark.outlines])


def _foot(shaft: Shaft, origin: float) -> Iterator[Mark]:
    concrete = shaft.foot.geometry.concrete
    x0, y0 = shaft.origin.tolist()
    for ring in (concrete.exterior, *concrete.interiors):
        corners = _turned((x0 + x / 1000, origin + y0 + y / 1000) for x, y in ring.coords[:-1])
        yield Area(corners, "concrete" if ring == concrete.exterior else "void")


def _pier(pier: Pier, origin: float) -> Iterator[Mark]:
    for shaft in pier.shaft_weights:
        yield from _foot(shaft, origin)
    if pier.beam:
        right, left = beam_reach(pier, Axis.ACROSS)
        yield dashed_outline(_rectangle(beam_reach(pier, Axis.FLOW), (origin + right, origin + left)))
