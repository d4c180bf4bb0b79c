"""The front and the side of a general drawing: piers on their foundations, with gates, ground and water."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from taishin.axes import Axis
from taishin.calc import Area, Label, Leader, LevelMark, Line, Mark, Panel, Points, box, dimensions
from taishin.calc.figures import Point, Tone
from taishin.calc.grouping import group_by
from taishin.calc.links import measuring, showing, shown
from taishin.foundations.report.outlines import CALLOUT_KEYS, foundation_bottom, foundation_marks, pile_callout
from taishin.site.report.strata import strata_marks
from taishin.structures.gate.inputs import GateInput
from taishin.structures.pier.analysis.arrangement import GateBay, PierArrangement, PierGroup
from taishin.structures.pier.analysis.case_state import LEAF
from taishin.structures.pier.analysis.structure import BEAM, Pier
from taishin.structures.pier.report import links
from taishin.structures.pier.report.links import gate_key, pier_key, slab_key
from taishin.structures.pier.report.outlines import beam_reach, concrete_top, foot_reach, pier_outlines, weight_place
from taishin.structures.pier.report.wall_dimensions import wall_dimensions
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
            callout = Label(
                (middle, _lowest(group)), pile_callout(group.slab.piles), "center", "top", keys=CALLOUT_KEYS
            )
            marks += links.of_slab([callout], group)
    for pier in piers:
        marks += _concrete(pier, Axis.ACROSS, arrangement.axis(pier))
        if len(piers) > 1:
            marks.append(
                Label(
                    (sum(arrangement.faces(pier)) / 2, concrete_top(pier)),
                    pier.id,
                    "center",
                    "bottom",
                    keys=(pier_key(pier),),
                )
            )
    for bay in arrangement.bays:
        marks += _leaf_from_the_front(bay, named=len({each.gate.id for each in arrangement.bays}) > 1)
    for member in (member for group in groups for member in group.members):
        marks.append(
            Area(_rectangle(member.across, member.heights), "concrete", keys=(links.joining_key(member.name),))
        )
    marks += _member_names(groups)
    tallest = max(groups, key=lambda group: max(map(concrete_top, group.piers)))
    pier = max(tallest.piers, key=concrete_top)
    if tallest.is_wall:
        front = int(pier.given.backfill is not None and pier.given.backfill.away > 0 and len(piers) == 1)
        face = arrangement.axis(pier) + pier.post_faces(pier.heads[0], Axis.ACROSS)[front]
        marks += _level_marks(pier, tallest, face, arrangement.edges(tallest)[front])
        marks += wall_dimensions(arrangement)
    else:
        marks += _widths(arrangement, top)
    heights = _heights(pier, tallest, arrangement.faces(pier)[0], arrangement.edges(tallest)[0])
    return Panel([*marks, *measuring(dimensions(heights, "left"), *links.height_spans(pier, tallest))], to_scale=True)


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
    marks += _concrete(pier, Axis.FLOW)
    for sizes, alike in group_by(group.members, lambda member: (member.along, member.heights)).items():
        marks.append(shown(dashed_outline(_rectangle(*sizes)), *(links.joining_key(member.name) for member in alike)))
    for gate in (leaf.gate for leaf in pier.leaves):
        marks += _leaf(gate, leaf_reach(gate), "steel")
    marks += [*_part_names(pier, group, edges), *_carried(pier), *_level_marks(pier, group, feet[1], edges[1])]
    top = concrete_top(pier)
    if pier.posts:
        marks += showing(
            dimensions([(x, top) for x in beam_reach(pier, Axis.FLOW)], "above"), *links.deck_length_keys(pier)
        )
    # A barrel is cut short, so its length here means nothing.
    runs = [] if group.barrel else [(x, group.top) for x in (*edges, *(feet if pier.body else ()))]
    length = slab_key(group, "along_flow")
    spans = [*links.post_spans(pier, Axis.FLOW, pier.feet if pier.body else ())]
    for overhang in zip(edges, feet if pier.body else (edges[1],), strict=False):
        spans += [(overhang, length), (overhang, slab_key(group, "x"))]
    marks += measuring(dimensions(runs, "below"), *spans)
    if len(set(runs)) > 2:
        marks += showing(dimensions(runs[:2], "below", tier=2), length)
    return Panel(marks, to_scale=True)


def _concrete(pier: Pier, axis: Axis, origin: float = 0.0) -> list[Mark]:
    parts = zip(pier_outlines(pier, axis, origin), links.outline_keys(pier), strict=True)
    return [Area(outline, "concrete", keys=keys) for outline, keys in parts]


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
        return links.of_slab(foundation_marks(group.slab, axis, middle, group.top, callout=False), group)
    if not (barrel := group.barrel):
        return []
    bore = (f"{links.BARREL_KEY}.width",)
    if axis is Axis.ACROSS:
        cells = (Area(cell, "void", keys=bore) for cell in barrel.cells)
        return [Area(barrel.outside, "concrete", keys=(links.BARREL_KEY,)), *cells]
    inside = [z for _, z in barrel.cells[0]]
    return [
        Area(_rectangle(barrel.along, (_underside(group), group.top)), "concrete", keys=(links.BARREL_KEY,)),
        Area(_rectangle(barrel.along, (min(inside), max(inside))), "void", keys=bore),
    ]


def _water_mark(at: float, level: float, key: str) -> LevelMark:
    return LevelMark((at, level), f"WL {level:.2f}", "water", keys=(key,))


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
            yield Area(
                box(start, min(_bed(group), _underside(group)), end, fill.top),
                "sand",
                keys=(pier_key(pier, "backfill"),),
            )
            wet = pier_key(pier, "backfill.water_level")
            behind = (arrangement.faces(pier)[side] + end) / 2
            if is_wet := fill.water_level > group.top:
                yield Line(
                    (arrangement.faces(pier)[side], end),
                    (fill.water_level,) * 2,
                    tone="water",
                    dashed=True,
                    keys=(wet,),
                )
            if (fill.top, fill.water_level) not in named:
                named.add((fill.top, fill.water_level))
                yield LevelMark(
                    (behind, fill.top), _BACKFILL + f"\nEL {fill.top:.2f}", keys=(pier_key(pier, "backfill.top"),)
                )
                yield from [_water_mark(behind, fill.water_level, wet)] if is_wet else []
    group = arrangement.groups[0]
    level = group.piers[0].water.downstream
    if not group.barrel and level > (bed := min(map(_bed, arrangement.groups))):
        key = pier_key(group.piers[0], "water.downstream")
        yield Area(box(shores[0], bed, shores[1], level), "water", keys=(key,))
        if group.is_wall:
            yield _water_mark(sum(shores) / 2 if len(group.piers) > 1 else _inside(shores, view), level, key)


def _inside(shores: Sequence[float], view: Point) -> float:
    """Return a place on the water near the drawing's edge, clear of a wall's toe."""
    edge, wall = shores if shores[0] == view[0] else shores[::-1]
    return edge + (wall - edge) / 8


def _waters(pier: Pier, group: PierGroup, view: Point) -> Iterator[Mark]:
    water = pier.water
    sides = [(view[0], water.upstream), (view[1], water.downstream)] if pier.leaves else [(view[0], water.upstream)]
    start = pier.gate_position if pier.leaves else view[1]
    for (end, level), side in zip(sides, ("upstream", "downstream"), strict=False):
        if level > _bed(group):
            key = pier_key(pier, f"water.{side}")
            yield Area(box(start, _bed(group), end, level), "water", keys=(key,))
            yield _water_mark(end + 0.04 * (sum(view) - 2 * end), level, key)


def _earth_along_the_flow(pier: Pier, edges: Point) -> Iterator[Mark]:
    if (fill := pier.given.backfill) and fill.axis is Axis.FLOW:
        end = edges[fill.away < 0]
        yield Area(box(0.0, pier.given.bottom, end, fill.top), "sand", keys=(pier_key(pier, "backfill"),))
        yield LevelMark((end / 2, fill.top), _BACKFILL + f" EL {fill.top:.2f}", keys=(pier_key(pier, "backfill.top"),))


def _leaf(gate: GateInput, reach: Point, tone: Tone) -> Iterator[Mark]:
    yield Area(box(reach[0], gate.sill, reach[1], gate.sill + gate.height), tone, keys=(gate_key(gate),))
    if "open" in gate.states and gate.lift:
        lifted = gate.sill + gate.lift
        outline = dashed_outline(box(reach[0], lifted, reach[1], lifted + gate.height))
        yield replace(outline, label=_OPEN, tone="steel", keys=(gate_key(gate, "lift"),))


def _leaf_from_the_front(bay: GateBay, named: bool) -> Iterator[Mark]:
    gate = bay.gate
    pier = bay.pier
    middle = (bay.start + bay.end) / 2
    yield from _leaf(gate, (bay.start, bay.end), "void")
    girders = [(height, "leaf.girders.heights") for height in (gate.leaf.girders.heights if gate.leaf else ())]
    for height, field in ((0.0, "sill"), *girders, (gate.height, "height")):
        yield Line((bay.start, bay.end), (gate.sill + height,) * 2, tone="steel", keys=(gate_key(gate, field),))
    name = (f"{gate.id} " if named else "") + LEAF
    yield Label(
        (middle, gate.sill + 0.72 * gate.height),
        name + f" H={1000 * gate.height:.0f}",
        "center",
        keys=(gate_key(gate, "height"),),
    )
    if bay.open_end is not None:
        yield Line((bay.open_end,) * 2, (pier.given.bottom, concrete_top(pier)), _NOT_DRAWN, "faint", dashed=True)
    if pier.posts and pier.body:
        yield Line((bay.start, bay.end), (concrete_top(pier),) * 2, _NOT_DRAWN, "faint", dashed=True)


def _member_names(groups: Sequence[PierGroup]) -> Iterator[Mark]:
    members = {member.name: member for group in groups for member in group.members}
    for number, member in enumerate(members.values(), 1):
        start, end = member.across
        yield Leader(
            (start + (end - start) * number / (len(members) + 1), sum(member.heights) / 2),
            member.name,
            keys=(links.joining_key(member.name),),
        )


def _part_names(pier: Pier, group: PierGroup, edges: Point) -> Iterator[Mark]:
    if pier.body:
        start, end = foot_reach(pier, Axis.FLOW)
        yield Leader(
            (start + (end - start) / 6, (pier.body.bottom + 4 * pier.body.top) / 5),
            pier.names.body,
            keys=(pier_key(pier),),
        )
    if pier.posts:
        post = pier.posts[0]
        yield Leader(
            (pier.post_centre(post, Axis.FLOW), (post.bottom + 2 * post.top) / 3),
            pier.names.post,
            keys=(links.shaft_key(pier, post),),
        )
    if pier.beam:
        start, end = beam_reach(pier, Axis.FLOW)
        yield Leader((start + (end - start) / 10, pier.deck_level), BEAM, keys=(pier_key(pier, "deck.beam"),))
    if (underside := _underside(group)) < group.top:
        at = (edges[0] + (edges[1] - edges[0]) / 20, group.top - min((group.top - underside) / 2, 0.2))
        key = links.BARREL_KEY if group.barrel else slab_key(group)
        yield Leader(at, _BARREL if group.barrel else _SLAB[not pier.leaves], keys=(key,))


def _carried(pier: Pier) -> Iterator[Mark]:
    """Mark the weights whose shapes are not known, by their centres."""
    names = [load.name for load in pier.given.loads]
    items = sorted((item for item in pier.carried if item.name in names), key=lambda item: -item.elevation)
    # A beam's own weight comes before the loads among what is carried.
    keys = {item: pier_key(pier, f"loads.{n}") for n, item in enumerate(pier.carried[bool(pier.beam) :][: len(names)])}
    for item in items:
        x, z = weight_place(pier, item, Axis.FLOW)
        yield Points([x], [z], _CENTRES, "second", keys=(keys.get(item, pier_key(pier, "loads")),))
    if on_deck := [item for item in items if item.on_deck]:
        yield Leader(
            weight_place(pier, on_deck[0], Axis.FLOW),
            join((item.name for item in on_deck[:5]), "\n"),
            keys=(pier_key(pier, "loads"),),
        )
    for item in items:
        if not item.on_deck:
            yield Leader(
                weight_place(pier, item, Axis.FLOW), item.name, keys=(keys.get(item, pier_key(pier, "loads")),)
            )


def _level_marks(pier: Pier, group: PierGroup, face: float, edge: float) -> Iterator[Mark]:
    """Mark the slab's top at its edge, the pier's top at its face, and the top of the whole."""
    levels = {group.top: (edge, "bottom")}
    if pier.body:
        levels[pier.given.cap] = (face, "top")
    if pier.posts:
        levels[concrete_top(pier)] = (beam_reach(pier, Axis.FLOW)[1], "deck.underside")
    return (
        LevelMark((x, level), f"EL {level:.2f}", keys=(pier_key(pier, field),)) for level, (x, field) in levels.items()
    )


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
            key = f"{links.BARREL_KEY}.width" if group.barrel else slab_key(group, "across_flow")
            yield from showing(
                dimensions([(edge, _underside(group)) for edge in arrangement.edges(group)], "below"), key
            )
    spans = list(links.width_spans(arrangement))
    for start, end in sorted(runs):
        yield from measuring(dimensions([(start, top), (end, top)], "above"), *spans)
