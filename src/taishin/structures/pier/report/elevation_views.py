"""The front and the side of a general drawing: piers on their foundations, with gates, ground and water."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from taishin.axes import Axis
from taishin.calc import Area, Label, Leader, LevelMark, Line, Mark, Panel, Points, box, dimensions
from taishin.calc.figures import Point, Tone
from taishin.foundations.report.outlines import foundation_bottom, foundation_marks, pile_callout
from taishin.site.report.strata import strata_marks
from taishin.structures.gate.inputs import GateInput
from taishin.structures.pier.analysis.arrangement import GateBay, PierArrangement, PierGroup
from taishin.structures.pier.analysis.case_state import LEAF
from taishin.structures.pier.analysis.structure import BEAM, Pier
from taishin.structures.pier.report.outlines import beam_reach, concrete_top, foot_reach, pier_outlines, weight_place
from taishin.text import Text, join

_BACKFILL = Text("背面土", "backfill")
_SLAB = {False: Text("床版", "slab"), True: Text("底版", "base slab")}
_BARREL = Text("函体", "barrel")
_OPEN = Text("全開時の扉体", "leaf when open")
_CENTRES = Text("載荷重の重心", "centre of a carried weight")
_NOT_DRAWN = Text(
    "形状を省略した部材（操作台、照査しない堰柱）", "not drawn: the deck, and any pier that is not verified"
)
_MARGIN = 0.14
"""The ground reaches this share of the structure's size beyond it."""


def leaf_reach(gate: GateInput) -> Point:
    """Return the range of x of a leaf. One whose girders are not given is drawn a twelfth of its span thick."""
    depth = gate.leaf.girders.depth / 1000 if gate.leaf else gate.span / 12
    return gate.x - depth / 2, gate.x + depth / 2


def dashed_outline(corners: Sequence[Point]) -> Line:
    """Outline what is hidden, or what stands there only at times."""
    x, y = zip(*corners, corners[0], strict=True)
    return Line(x, y, tone="ink", dashed=True)


def front_view(arrangement: PierArrangement) -> Panel:
    """Draw everything across the flow, with the left bank on the right."""
    groups = arrangement.groups
    piers = arrangement.piers
    top = max(map(concrete_top, piers))
    widths = [face for pier in piers for face in arrangement.faces(pier)]
    if not groups[0].barrel:
        widths += [end for bay in arrangement.bays for end in (bay.start, bay.end)]
    ends = [*widths, *(edge for group in groups for edge in arrangement.edges(group))]
    margin = _margin(top - min(map(_lowest, groups)))
    view = (min(ends) - margin, max(ends) + margin)
    marks = [*_ground(groups, view, named=groups[0].is_wall), *_banks_and_water(arrangement, view, margin)]
    for index, group in enumerate(groups):
        middle = sum(arrangement.edges(group)) / 2
        marks += _base(group, Axis.ACROSS, middle)
        if group.slab and group.slab.piles and group.slab not in (other.slab for other in groups[:index]):
            marks.append(Label((middle, _lowest(group)), pile_callout(group.slab.piles), "center", "top"))
    for pier in piers:
        marks += [Area(outline, "concrete") for outline in pier_outlines(pier, Axis.ACROSS, arrangement.axis(pier))]
        if len(piers) > 1:
            marks.append(Label((sum(arrangement.faces(pier)) / 2, concrete_top(pier)), pier.id, "center", "bottom"))
    for bay in arrangement.bays:
        marks += _leaf_from_the_front(bay, named=len({each.gate.id for each in arrangement.bays}) > 1)
    for member in (member for group in groups for member in group.members):
        marks.append(Area(_rectangle(member.across, member.heights), "concrete"))
    marks += _member_names(groups)
    tallest = max(groups, key=lambda group: max(map(concrete_top, group.piers)))
    pier = max(tallest.piers, key=concrete_top)
    if tallest.is_wall:
        front = int(pier.given.backfill is not None and pier.given.backfill.away > 0 and len(piers) == 1)
        face = arrangement.axis(pier) + pier.post_faces(pier.heads[0], Axis.ACROSS)[front]
        marks += _level_marks(pier, tallest, face, arrangement.edges(tallest)[front])
        marks += _wall_dimensions(arrangement)
    else:
        marks += _widths(arrangement, top)
    heights = _heights(pier, tallest, arrangement.faces(pier)[0], arrangement.edges(tallest)[0])
    return Panel([*marks, *dimensions(heights, "left")], to_scale=True)


def side_view(pier: Pier, group: PierGroup, named: bool) -> Panel:
    """Draw one pier along the flow, which runs to the right. If `named`, the layers of the ground are."""
    feet = foot_reach(pier, Axis.FLOW)
    edges = feet
    if group.barrel:
        edges = group.barrel.along
    elif group.slab and group.slab.along_flow:
        edges = (group.slab.x - group.slab.along_flow / 2, group.slab.x + group.slab.along_flow / 2)
    margin = _margin(concrete_top(pier) - _lowest(group))
    view = (edges[0] - margin, edges[1] + margin)
    marks = [*_ground([group], view, named), *_earth_along_the_flow(pier, edges), *_waters(pier, group, view)]
    marks += _base(group, Axis.FLOW, sum(edges) / 2)
    marks += [Area(outline, "concrete") for outline in pier_outlines(pier, Axis.FLOW)]
    marks += [
        dashed_outline(_rectangle(*sizes)) for sizes in dict.fromkeys((m.along, m.heights) for m in group.members)
    ]
    for gate in (leaf.gate for leaf in pier.leaves):
        marks += _leaf(gate, leaf_reach(gate), "steel")
    marks += [*_part_names(pier, group, edges), *_carried(pier), *_level_marks(pier, group, feet[1], edges[1])]
    top = concrete_top(pier)
    if pier.posts:
        marks += dimensions([(x, top) for x in beam_reach(pier, Axis.FLOW)], "above")
    # A barrel is cut short, so its length here means nothing.
    runs = [] if group.barrel else [(x, group.top) for x in (*edges, *(feet if pier.body else ()))]
    marks += dimensions(runs, "below")
    if len(set(runs)) > 2:
        marks += dimensions(runs[:2], "below", tier=2)
    return Panel(marks, to_scale=True)


def _rectangle(widths: Point, heights: Point) -> list[Point]:
    return box(widths[0], heights[0], widths[1], heights[1])


def _margin(height: float) -> float:
    return max(_MARGIN * height, 1.5)


def _underside(group: PierGroup) -> float:
    if group.barrel:
        return min(z for _, z in group.barrel.outside)
    return group.top - (group.slab.thickness if group.slab else 0.0)


def _lowest(group: PierGroup) -> float:
    return foundation_bottom(group.slab, group.top) if group.slab else _underside(group)


def _bed(group: PierGroup) -> float:
    return group.top if group.slab is None or group.slab.ground_level is None else group.slab.ground_level


def _ground(groups: Sequence[PierGroup], view: Point, named: bool) -> list[Mark]:
    """A barrel's ground is in the drawing of its levee."""
    if groups[0].barrel:
        return []
    lowest = min(map(_lowest, groups))
    bottom = lowest - max(0.12 * (groups[0].top - lowest), 1.0)
    return strata_marks(groups[0].piers[0].site, *view, bottom, max(map(_bed, groups)), named)


def _base(group: PierGroup, axis: Axis, middle: float) -> list[Mark]:
    if group.slab:
        return foundation_marks(group.slab, axis, middle, group.top, callout=False)
    if not (barrel := group.barrel):
        return []
    if axis is Axis.ACROSS:
        return [Area(barrel.outside, "concrete"), *(Area(cell, "void") for cell in barrel.cells)]
    inside = [z for _, z in barrel.cells[0]]
    return [
        Area(_rectangle(barrel.along, (_underside(group), group.top)), "concrete"),
        Area(_rectangle(barrel.along, (min(inside), max(inside))), "void"),
    ]


def _water_mark(at: float, level: float) -> LevelMark:
    return LevelMark((at, level), f"WL {level:.2f}", "water")


def _banks_and_water(arrangement: PierArrangement, view: Point, margin: float) -> Iterator[Mark]:
    """Draw each backfill out to the drawing's edge, and the water between them."""
    shores = list(view)
    named = set()
    for group in reversed(arrangement.groups):
        for pier in reversed(group.piers):
            if not (fill := pier.given.backfill) or fill.axis is not Axis.ACROSS:
                continue
            side = int(fill.away < 0)
            start = arrangement.axis(pier) + pier.post_centre(pier.feet[-side], Axis.ACROSS)
            end = arrangement.edges(group)[side] - fill.away * margin
            shores[side] = start
            yield Area(box(start, min(_bed(group), _underside(group)), end, fill.top), "sand")
            behind = (arrangement.faces(pier)[side] + end) / 2
            if is_wet := fill.water_level > group.top:
                yield Line((arrangement.faces(pier)[side], end), (fill.water_level,) * 2, tone="water", dashed=True)
            if (fill.top, fill.water_level) not in named:
                named.add((fill.top, fill.water_level))
                yield LevelMark((behind, fill.top), _BACKFILL + f"\nEL {fill.top:.2f}")
                yield from [_water_mark(behind, fill.water_level)] if is_wet else []
    group = arrangement.groups[0]
    level = group.piers[0].water.downstream
    if not group.barrel and level > (bed := min(map(_bed, arrangement.groups))):
        yield Area(box(shores[0], bed, shores[1], level), "water")
        if group.is_wall:
            yield _water_mark(sum(shores) / 2 if len(group.piers) > 1 else _inside(shores, view), level)


def _inside(shores: Sequence[float], view: Point) -> float:
    """Return a place on the water near the drawing's edge, clear of a wall's toe."""
    edge, wall = shores if shores[0] == view[0] else shores[::-1]
    return edge + (wall - edge) / 8


def _waters(pier: Pier, group: PierGroup, view: Point) -> Iterator[Mark]:
    water = pier.water
    sides = [(view[0], water.upstream), (view[1], water.downstream)] if pier.leaves else [(view[0], water.upstream)]
    start = pier.gate_position if pier.leaves else view[1]
    for end, level in sides:
        if level > _bed(group):
            yield Area(box(start, _bed(group), end, level), "water")
            yield _water_mark(end + 0.04 * (sum(view) - 2 * end), level)


def _earth_along_the_flow(pier: Pier, edges: Point) -> Iterator[Mark]:
    if (fill := pier.given.backfill) and fill.axis is Axis.FLOW:
        end = edges[fill.away < 0]
        yield Area(box(0.0, pier.given.bottom, end, fill.top), "sand")
        yield LevelMark((end / 2, fill.top), _BACKFILL + f" EL {fill.top:.2f}")


def _leaf(gate: GateInput, reach: Point, tone: Tone) -> Iterator[Mark]:
    yield Area(box(reach[0], gate.sill, reach[1], gate.sill + gate.height), tone)
    if "open" in gate.states and gate.lift:
        lifted = gate.sill + gate.lift
        yield replace(dashed_outline(box(reach[0], lifted, reach[1], lifted + gate.height)), label=_OPEN, tone="steel")


def _leaf_from_the_front(bay: GateBay, named: bool) -> Iterator[Mark]:
    gate = bay.gate
    pier = bay.pier
    middle = (bay.start + bay.end) / 2
    yield from _leaf(gate, (bay.start, bay.end), "void")
    for height in (0.0, *(gate.leaf.girders.heights if gate.leaf else ()), gate.height):
        yield Line((bay.start, bay.end), (gate.sill + height,) * 2, tone="steel")
    name = (f"{gate.id} " if named else "") + LEAF
    yield Label((middle, gate.sill + 0.72 * gate.height), name + f" H={1000 * gate.height:.0f}", "center")
    if bay.open_end is not None:
        yield Line((bay.open_end,) * 2, (pier.given.bottom, concrete_top(pier)), _NOT_DRAWN, "faint", dashed=True)
    if pier.posts and pier.body:
        yield Line((bay.start, bay.end), (concrete_top(pier),) * 2, _NOT_DRAWN, "faint", dashed=True)


def _member_names(groups: Sequence[PierGroup]) -> Iterator[Mark]:
    members = {member.name: member for group in groups for member in group.members}
    for number, member in enumerate(members.values(), 1):
        start, end = member.across
        yield Leader((start + (end - start) * number / (len(members) + 1), sum(member.heights) / 2), member.name)


def _part_names(pier: Pier, group: PierGroup, edges: Point) -> Iterator[Mark]:
    if pier.body:
        start, end = foot_reach(pier, Axis.FLOW)
        yield Leader((start + (end - start) / 6, (pier.body.bottom + 4 * pier.body.top) / 5), pier.names.body)
    if pier.posts:
        post = pier.posts[0]
        yield Leader((pier.post_centre(post, Axis.FLOW), (post.bottom + 2 * post.top) / 3), pier.names.post)
    if pier.beam:
        start, end = beam_reach(pier, Axis.FLOW)
        yield Leader((start + (end - start) / 10, pier.deck_level), BEAM)
    if (underside := _underside(group)) < group.top:
        at = (edges[0] + (edges[1] - edges[0]) / 20, group.top - min((group.top - underside) / 2, 0.2))
        yield Leader(at, _BARREL if group.barrel else _SLAB[not pier.leaves])


def _carried(pier: Pier) -> Iterator[Mark]:
    """Mark the weights whose shapes are not known, by their centres."""
    names = [load.name for load in pier.given.loads]
    items = sorted((item for item in pier.carried if item.name in names), key=lambda item: -item.elevation)
    if items:
        x, z = zip(*(weight_place(pier, item, Axis.FLOW) for item in items), strict=True)
        yield Points(x, z, _CENTRES, "second")
    if on_deck := [item for item in items if item.on_deck]:
        yield Leader(weight_place(pier, on_deck[0], Axis.FLOW), join((item.name for item in on_deck[:5]), "\n"))
    yield from (Leader(weight_place(pier, item, Axis.FLOW), item.name) for item in items if not item.on_deck)


def _level_marks(pier: Pier, group: PierGroup, face: float, edge: float) -> Iterator[Mark]:
    """Mark the slab's top at its edge, the pier's top at its face, and the top of the whole."""
    levels = {group.top: edge}
    if pier.body:
        levels[pier.given.cap] = face
    if pier.posts:
        levels[concrete_top(pier)] = beam_reach(pier, Axis.FLOW)[1]
    return (LevelMark((x, level), f"EL {level:.2f}") for level, x in levels.items())


def _heights(pier: Pier, group: PierGroup, face: float, edge: float) -> list[Point]:
    is_deep = group.slab is not None and not group.slab.is_spread
    below = [group.top, _underside(group), *([_lowest(group)] if is_deep else [])]
    above = [pier.given.cap, pier.given.deck_underside, concrete_top(pier)]
    return [*((face, level) for level in above), *((edge, level) for level in below)]


def _widths(arrangement: PierArrangement, top: float) -> Iterator[Mark]:
    """Dimension the piers, the bays and the slabs, but no gap between groups, which may be only the drawing's."""
    runs = {(bay.start, bay.end) for bay in arrangement.bays if not arrangement.groups[0].barrel}
    for group in arrangement.groups:
        feet = ((pier, foot) for pier in group.piers for foot in pier.feet)
        faces = {arrangement.axis(pier) + face for pier, foot in feet for face in pier.footprint(foot)[1]}
        between = pairwise(sorted(faces))
        runs |= {(a, b) for a, b in between if not any(a < sum(run) / 2 < b for run in runs)}
        if group.barrel or (group.slab and group.slab.across_flow):
            yield from dimensions([(edge, _underside(group)) for edge in arrangement.edges(group)], "below")
    for start, end in sorted(runs):
        yield from dimensions([(start, top), (end, top)], "above")


def _wall_dimensions(arrangement: PierArrangement) -> list[Mark]:
    """Dimension the walls' tops above, and their feet with the toe and the heel below."""
    (group,) = arrangement.groups
    tops = [
        (arrangement.axis(pier) + face, pier.given.cap)
        for pier in group.piers
        for face in pier.post_faces(pier.heads[0], Axis.ACROSS)
    ]
    edges = [(edge, group.top) for edge in arrangement.edges(group)]
    feet = [(face, group.top) for pier in group.piers for face in arrangement.faces(pier)]
    return [*dimensions(tops, "above"), *dimensions([*edges, *feet], "below"), *dimensions(edges, "below", tier=2)]
