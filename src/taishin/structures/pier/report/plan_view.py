"""The plan of a general drawing. It lies under the front view, so the flow runs down the page."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import replace

from taishin.axes import Axis
from taishin.calc import Area, Arrow, Cells, Mark, Panel, box, dimensions
from taishin.calc.figures import Point
from taishin.calc.links import measuring, showing, shown
from taishin.concrete.report.section_drawings import size_key
from taishin.foundations.report.outlines import plan_marks
from taishin.structures.pier.analysis.arrangement import PierArrangement, PierGroup
from taishin.structures.pier.analysis.shaft import Shaft
from taishin.structures.pier.analysis.structure import Pier
from taishin.structures.pier.report import links
from taishin.structures.pier.report.elevation_views import dashed_outline, leaf_reach
from taishin.structures.pier.report.outlines import beam_reach, foot_reach
from taishin.text import Text

_PLAN = Text("平面図", "Plan")
_FLOW = Text("水流", "flow")


def plan_view(arrangement: PierArrangement) -> Panel:
    """Draw the slabs with their piles, the piers with their slots and posts, and the leaves."""
    marks: list[Mark] = []
    for group in arrangement.groups:
        marks += links.of_slab(_base(group, arrangement.edges(group)), group)
    for pier in arrangement.piers:
        marks += _pier(pier, arrangement.axis(pier))
    for bay in arrangement.bays:
        keys = (links.gate_key(bay.gate), links.gate_key(bay.gate, "x"))
        marks.append(Area(_rectangle(leaf_reach(bay.gate), (bay.start, bay.end)), "steel", keys=keys))
    for group in arrangement.groups:
        marks += [
            shown(dashed_outline(_rectangle(member.along, member.across)), links.joining_key(member.name))
            for member in group.members
        ]
    first = arrangement.groups[0]
    lengths = _length(first)
    has_length = first.slab and first.slab.along_flow
    length = links.slab_key(first, "along_flow") if has_length else size_key(first.piers[0].feet[0].foot, Axis.FLOW)
    marks += showing(dimensions([(arrangement.edges(first)[0], -x) for x in lengths], "left"), length)
    last = arrangement.piers[-1]
    faces = [x for post in last.posts for x in last.footprint(post)[0]]
    spans = (((-start, -end), key) for (start, end), key in links.post_spans(last, Axis.FLOW, last.posts))
    marks += measuring(dimensions([(arrangement.faces(last)[1], -x) for x in faces], "right"), *spans)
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


def _foot(shaft: Shaft, origin: float, keys: tuple[str, ...]) -> Iterator[Mark]:
    concrete = shaft.foot.geometry.concrete
    x0, y0 = shaft.origin.tolist()
    for ring in (concrete.exterior, *concrete.interiors):
        corners = _turned((x0 + x / 1000, origin + y0 + y / 1000) for x, y in ring.coords[:-1])
        yield (
            Area(corners, "concrete", keys=keys) if ring == concrete.exterior else Area(corners, "void", keys=keys[1:])
        )


def _pier(pier: Pier, origin: float) -> Iterator[Mark]:
    for shaft in pier.shaft_weights:
        yield from _foot(shaft, origin, links.shaft_keys(pier, shaft))
    if pier.beam:
        right, left = beam_reach(pier, Axis.ACROSS)
        outline = dashed_outline(_rectangle(beam_reach(pier, Axis.FLOW), (origin + right, origin + left)))
        yield shown(outline, links.pier_key(pier, "deck.beam"))
