"""A frame's general drawing (構造一般図) and its bar drawing (配筋図).

The keys of its sections lie under `sections`, and the others under `frame`, from where a facility moves them.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import lru_cache
from itertools import groupby, pairwise, product

import numpy as np
import shapely

from taishin.calc import Area, Dimension, Figure, Label, Leader, LevelMark, Line, Mark, Panel, box, dimensions
from taishin.calc.figures import Point, Region, Tone
from taishin.calc.grouping import group_by
from taishin.calc.links import measuring, showing, shown
from taishin.concrete.inputs import Callout
from taishin.concrete.plates.inputs import Reinforcement
from taishin.foundations.report.outlines import PILES_KEY, ground_under, pile_marks
from taishin.site.report.strata import strata_marks
from taishin.structures.box.analysis.bedding import BoxBedding
from taishin.structures.box.analysis.layout import FrameLayout, FrameMember
from taishin.structures.box.analysis.methods import BoxStructure
from taishin.structures.box.inputs.grid import PANELS, FrameGrid, MemberPlace
from taishin.text import Text, Words, join

_SEAM = 1e-6
"""Pieces of concrete are grown by this many m, so that those that touch become one."""
_MAIN_BARS = Text("主鉄筋", "main bars")
_SHEAR_BARS = Text("せん断補強筋", "shear bars")


def polyline(points: list[Point], tone: Tone, label: Text | None = None, dashed: bool = False) -> Line:
    return Line([x for x, _ in points], [y for _, y in points], label, tone, dashed)


def _pieces(layout: FrameLayout) -> Iterator[list[Point]]:
    grid = layout.grid
    for member in layout.members.values():
        low, high = member.positions[[0, -1]].tolist()
        yield box(*member.point(low, -member.thickness / 2), *member.point(high, member.thickness / 2))
    for i, j in layout.corners:
        x, y = grid.lines[i], grid.levels[j]
        dx, dy = (grid.half_thickness((i, j), is_wall) for is_wall in (True, False))
        if dx and dy:
            yield box(x - dx, y - dy, x + dx, y + dy)
        if haunch := grid.haunches.get(j, 0.0) / 1000:
            for slab, wall in product(grid.members_at((i, j), False), grid.members_at((i, j), True)):
                right = 1 if slab.line == i else -1
                up = 1 if wall.level == j else -1
                legs = (dx, dy), (dx + haunch, dy), (dx, dy + haunch)
                yield [(x + right * across, y + up * rise) for across, rise in legs]


def _concrete(layout: FrameLayout) -> shapely.Geometry:
    return _united(tuple(map(tuple, _pieces(layout))))


@lru_cache(maxsize=8)
def _united(outlines: tuple[tuple[Point, ...], ...]) -> shapely.Geometry:
    """Both drawings of a frame have this outline, and most edits leave it as it is."""
    pieces = [shapely.Polygon(outline).buffer(_SEAM, join_style="mitre") for outline in outlines]
    return shapely.union_all(pieces).simplify(10 * _SEAM)


def _areas(shape: shapely.Geometry, tone: Tone, scale: float = 1.0, rise: float = 0.0) -> Iterator[Area]:
    """Fill a shape, with its holes left void. It is raised by `rise` and then scaled."""
    for part in shapely.get_parts(shape):
        for index, ring in enumerate(shapely.get_rings(part)):
            corners = (scale * (np.add(shapely.get_coordinates(ring)[:-1], (0.0, rise)))).tolist()
            yield Area([(x, y) for x, y in corners], "void" if index else tone)


def _solid(layout: FrameLayout, concrete: shapely.Geometry, scale: float = 1.0, rise: float = 0.0) -> Iterator[Mark]:
    """Fill the concrete, and tell its members apart."""
    for area in _areas(concrete, "concrete", scale, rise):
        yield shown(area, "frame" if area.tone == "concrete" else "frame.spans")
    for member, piece in zip(layout.members.values(), _pieces(layout), strict=False):
        row = f"frame.{'walls' if member.place.is_wall else 'slabs'}.{member.place.level}"
        outline = [(scale * x, scale * (y + rise)) for x, y in piece]
        yield Region(outline, keys=(f"sections.{member.section}", row))


def _thickness_key(grid: FrameGrid, corners: Iterable[tuple[int, int]], is_wall: bool) -> list[str]:
    """Return the key of the thickest wall, or slab, at these corners, if there is any."""
    places = [place for corner in corners for place in grid.members_at(corner, is_wall)]
    return [f"sections.{grid.members[max(places, key=grid.thickness)]}.thickness"] if places else []


def _dimension_lines(grid: FrameGrid, by_faces: bool, scale: float = 1.0, rise: float = 0.0) -> list[Mark]:
    """The sizes between the members' faces or else their centre lines, and then the outer sizes."""
    start, end = grid.ends
    across = [start, end]
    spans = []
    for line, x in enumerate(grid.lines):
        half = next(filter(None, (grid.half_thickness((line, j), True) for j in range(len(grid.levels)))), 0.0)
        across += [x - half, x + half] if by_faces else [x]
        lowest = [(line, j) for j in range(len(grid.levels)) if grid.half_thickness((line, j), True)][:1]
        spans += [((scale * (x - half), scale * (x + half)), key) for key in _thickness_key(grid, lowest, True)]
    bays = [((scale * a, scale * b), f"frame.spans.{n}") for n, (a, b) in enumerate(pairwise(grid.lines))]
    depths = []
    up = [grid.underside, grid.top]
    for level, y in enumerate(grid.levels):
        half = max(grid.half_thickness((line, level), False) for line in range(len(grid.lines)))
        up += [y - half, y + half] if by_faces else [y]
        keys = _thickness_key(grid, ((line, level) for line in range(len(grid.lines))), False)
        depths += [((scale * (y + rise - half), scale * (y + rise + half)), key) for key in keys]
    storeys = [
        ((scale * (low + rise), scale * (high + rise)), f"frame.levels.{level}")
        for n, (low, high) in enumerate(pairwise(grid.levels))
        for level in (n + 1, n)
    ]
    # A wall over an open end stands out past the base slab, where the outer size does not reach.
    widths = [(scale * x, scale * (grid.top + rise)) for x in across]
    heights = [(scale * start, scale * (y + rise)) for y in up]
    to_mm = 1000 / scale
    return [
        *_by_member_or_gap(dimensions(widths, "above", 1, to_mm), spans, bays),
        *showing(dimensions(widths[:2], "above", 2, to_mm), "frame.spans"),
        *_by_member_or_gap(dimensions(heights, "left", 1, to_mm), depths, storeys),
        *showing(dimensions(heights[:2], "left", 2, to_mm), f"frame.levels.{len(grid.levels) - 1}"),
    ]


def _by_member_or_gap(
    chain: list[Dimension], members: list[tuple[Point, str]], gaps: list[tuple[Point, str]]
) -> list[Dimension]:
    pairs = zip(measuring(chain, *members), measuring(chain, *gaps), strict=True)
    return [in_member if in_member.keys else in_gap for in_member, in_gap in pairs]


def _typical_members(layout: FrameLayout) -> list[FrameMember]:
    """One member of each section, where it is lowest: the last wall, or the middle slab."""
    typical = []
    for members in group_by(layout.members.values(), lambda member: member.section).values():
        lowest, *_ = group_by(members, lambda member: (member.place.is_wall, member.place.level)).values()
        typical.append(lowest[-1] if lowest[0].place.is_wall else lowest[(len(lowest) - 1) // 2])
    return typical


def _panel_marks(grid: FrameGrid, rise: float) -> Iterator[Mark]:
    for corners in grid.panel_groups:
        for i, j in corners:
            low, high = grid.clear_span(MemberPlace(True, i, j))
            left, right = grid.clear_span(MemberPlace(False, i, j))
            for foot, head in ((left, right), (right, left)):
                yield Line(
                    (foot, head), (low + rise, high + rise), PANELS, "faint", dashed=True, keys=("frame.panels",)
                )
        panel = grid.panels[i, j]
        words = PANELS + f" t={panel.thickness:g} × {panel.count}" + Text(" 枚", "")
        yield Leader(((left + right) / 2, (low + high) / 2 + rise), words, keys=("frame.panels",))


def _level(bedding: BoxBedding, at: Point, words: Text, key: str, tone: Tone = "ink") -> LevelMark:
    return LevelMark(at, words + f" {'EL' if bedding.has_elevations else 'GL'} {at[1]:.2f}", tone, keys=(key,))


def _strata_by_depth(bedding: BoxBedding, left: float, right: float, bottom: float) -> Iterator[Mark]:
    """The layers and the ground water of a site that has no elevations, with its surface at 0."""
    top = 0.0
    for (name, soil), run in groupby(bedding.ground.layers_between(0.0, -bottom), lambda a: (a[0].name, a[0].soil)):
        thickness = sum(height.value for _, height in run)
        yield Area(box(left, top - thickness, right, top), soil.value, keys=("site",))
        yield Label((right, top - thickness / 2), name, keys=("site",))
        top -= thickness
    if (water := -bedding.ground.water_depth) > bottom:
        yield Line((left, right), (water, water), tone="water", dashed=True, keys=("water_level",))
        yield _level(
            bedding, (left + 0.04 * (right - left), water), Text("地下水位", "ground water"), "water_level", "water"
        )


def _ground_marks(frame: BoxStructure, rise: float) -> list[Mark]:
    """The layers up to the higher ground, less what is dug away over a lower side and inside the frame."""
    bedding = frame.bedding
    grid = bedding.grid
    start, end = grid.ends
    margin = 0.3 * grid.length + 1
    depth = bedding.piles.given.length + 1.5 if bedding.piles else 0.2 * grid.length + 1
    highest = bedding.highest_ground + rise
    edges = start - margin, end + margin
    levels = [level + rise for level in bedding.ground_levels.values()]
    inside = shapely.box(start, grid.underside + rise, end, grid.top + rise)
    sides = (shapely.box(x, z, face, highest + 1) for x, z, face in zip(edges, levels, grid.ends, strict=True))
    dug = shapely.union_all([inside, *sides])
    marks: list[Mark] = []
    bottom = grid.underside + rise - depth
    if bedding.has_elevations:
        strata = strata_marks(bedding.ground.site, *edges, bottom, highest)
    else:
        strata = list(_strata_by_depth(bedding, *edges, bottom))
    for mark in strata:
        if isinstance(mark, Area):
            marks += showing(_areas(shapely.Polygon(mark.outline).difference(dug), mark.tone), *mark.keys)
        elif isinstance(mark, Line):
            beside = shapely.LineString(zip(mark.x, mark.y, strict=True)).difference(inside)
            marks += [replace(mark, x=list(part.xy[0]), y=list(part.xy[1])) for part in shapely.get_parts(beside)]
        else:
            marks.append(mark)
    places = dict(zip(levels, (start - 0.6 * margin, end + 0.4 * margin), strict=True))
    return [*marks, *(_level(bedding, (x, z), Text("地盤高", "ground"), "frame.ground") for z, x in places.items())]


def general_figure(frame: BoxStructure, title: Text) -> Figure:
    """The frame in its ground and on any piles, in elevations, with its waters and the names of its members."""
    bedding = frame.bedding
    grid = bedding.grid
    rise = bedding.rise
    concrete = _concrete(frame.layout)
    marks = [
        *_ground_marks(frame, rise),
        ground_under(*grid.ends, grid.underside + rise),
        *_solid(frame.layout, concrete, rise=rise),
    ]
    if held := frame.waters[-1]:
        for bay in held.bays:
            wet = shapely.box(grid.lines[bay], grid.floor, grid.lines[bay + 1], held.level)
            marks += showing(_areas(wet.difference(concrete), "water", rise=rise), "frame.water")
        if held.bays:
            left, right = grid.lines[held.bays[0] : held.bays[0] + 2]
            marks.append(
                _level(
                    bedding,
                    (0.7 * left + 0.3 * right, held.level + rise),
                    Text("内水位", "water"),
                    "frame.water",
                    "water",
                )
            )
    marks += [*_panel_marks(grid, rise), *_dimension_lines(grid, not bedding.piles, rise=rise)]
    if bedding.highest_ground > grid.top:
        cover = dimensions([(grid.ends[0], level + rise) for level in (grid.top, bedding.highest_ground)], "left", 2)
        marks += showing(cover, "frame.ground")
    underside = grid.underside + rise
    if piles := bedding.piles:
        marks += pile_marks(piles.given, bedding.axis, 0.0, underside)
        length = dimensions([(grid.ends[0], underside), (grid.ends[0], underside - piles.given.length)], "left", 2)
        marks += showing(length, f"{PILES_KEY}.length")
    marks.append(
        _level(bedding, (grid.ends[1] + 0.12 * grid.length, underside), Text("底面", "underside"), "frame.levels.0")
    )
    marks.append(Line((grid.ends[1], grid.ends[1] + 0.2 * grid.length), (underside, underside), tone="faint"))
    for member in _typical_members(frame.layout):
        x, y = member.point(float(member.positions.mean()))
        marks.append(
            Leader(
                (x, y + rise),
                grid.names[member.section] + f" t={1000 * member.thickness:g}",
                keys=(f"sections.{member.section}.thickness",),
            )
        )
    caption = Text("構造一般図（{title}）", "General drawing: {title}").format(title=title)
    return Figure(caption, [Panel(marks, to_scale=True)], 0.9 if bedding.piles else 0.6, cad_unit="m")


def _in_mm(member: FrameMember, along: float, offset: float) -> Point:
    x, y = member.point(along, offset)
    return 1000 * x, 1000 * y


def _bar_offsets(member: FrameMember, bars: Reinforcement) -> tuple[float, float]:
    """How far the outer and the inner bars lie from the centre line, toward +x or +y."""
    outward = member.outer if member.place.is_wall else -member.outer
    half = member.thickness / 2
    return outward * (half - bars.outer.cover / 1000), -outward * (half - bars.inner.cover / 1000)


def _member_bars(grid: FrameGrid, member: FrameMember) -> Iterator[Mark]:
    """The main bars run on into the joints, up to those of the members that cross them."""
    given = grid.sections[member.section]
    low, high = member.positions[[0, -1]].tolist()
    reaches = []
    for corner in member.place.corners:
        crossing = grid.members_at(corner, not member.place.is_wall)
        cover = max((grid.sections[grid.members[place]].outer.cover / 1000 for place in crossing), default=0.0)
        reaches.append(max(2 * grid.half_thickness(corner, not member.place.is_wall) - cover, 0.0))
    lengths: list[tuple[float, float, Reinforcement]] = [(low - reaches[0], high + reaches[1], given)]
    if ends := given.ends:
        first, last = min(low + ends.length, (low + high) / 2), max(high - ends.length, (low + high) / 2)
        lengths = [(low - reaches[0], first, ends), (first, last, given), (last, high + reaches[1], ends)]
    for start, end, bars in lengths:
        offsets = _bar_offsets(member, bars)
        tone: Tone = "steel" if bars is given else "second"
        label = _MAIN_BARS if bars is given else Text("端部の主鉄筋", "main bars at the ends")
        key = f"sections.{member.section}" + ("" if bars is given else ".ends")
        for offset, face in zip(offsets, ("outer", "inner"), strict=True):
            yield shown(
                polyline([_in_mm(member, at, offset) for at in (start, end)], tone, label),
                f"{key}.{face}.bars",
                f"{key}.{face}",
            )
        if bars.stirrups and (spacing := Callout.parse(bars.stirrups.bars).spacing):
            for at in np.arange(max(start, low) + spacing / 2000, min(end, high), spacing / 1000).tolist():
                x, y = zip(*(_in_mm(member, at, offset) for offset in offsets), strict=True)
                yield Line(x, y, _SHEAR_BARS, "faint", keys=(f"{key}.stirrups",))


def face_names(place: MemberPlace) -> tuple[Text, Text]:
    """Where a member has its outer and its inner bars."""
    if place.is_wall:
        return Text("外側", "outer"), Text("内側", "inner")
    faces = Text("上側", "top"), Text("下側", "bottom")
    return faces if place.level else (faces[1], faces[0])


def _callout(grid: FrameGrid, member: FrameMember) -> Leader:
    given = grid.sections[member.section]
    layers = zip(face_names(member.place), (given.outer, given.inner), strict=True)
    lines = [grid.names[member.section], *(face + f" {layer.bars}" for face, layer in layers)]
    if given.stirrups:
        lines.append(Text("せん断 ", "shear ") + given.stirrups.bars)
    if given.ends:
        lines.append(Text("端部 ", "ends ") + f"{given.ends.outer.bars} / {given.ends.inner.bars}")
    # Over the top slab stand the dimensions.
    offset = _bar_offsets(member, given)[not member.place.is_wall and member.place.level > 0]
    return Leader(
        _in_mm(member, float(member.positions.mean()), offset), join(lines, "\n"), keys=(f"sections.{member.section}",)
    )


def bar_figure(layout: FrameLayout, title: Text) -> Figure:
    """The frame's main and shear bars, in mm. Laps, hooks and the bars across the frame are not input, and not drawn."""
    grid = layout.grid
    marks: list[Mark] = [*_solid(layout, _concrete(layout), 1000), *_dimension_lines(grid, True, 1000)]
    marks += [mark for member in layout.members.values() for mark in _member_bars(grid, member)]
    marks += [_callout(grid, member) for member in _typical_members(layout)]
    for level, haunch in grid.haunches.items():
        if haunch:
            x = grid.lines[0] + grid.half_thickness((0, level), True) + haunch / 2000
            y = grid.levels[level] + (-1 if level else 1) * (grid.half_thickness((0, level), False) + haunch / 2000)
            marks.append(
                Leader(
                    (1000 * x, 1000 * y),
                    Text("ハンチ ", "haunch ") + f"{haunch:g} × {haunch:g}",
                    keys=(f"frame.haunches.{level}",),
                )
            )
    caption = Text("配筋図（{title}）", "Bars: {title}").format(title=title)
    return Figure(caption, [Panel(marks, to_scale=True)], 0.58 if len(grid.levels) > 2 else 0.5, cad_unit="mm")


def frame_members(grid: FrameGrid, prefix: Words = "") -> dict[str, list[Text]]:
    """Return the members that a frame's sections and its in-plane walls stand for, each with `prefix` before its name."""
    return {f"sections.{key}": [prefix + name] for key, name in grid.names.items()} | {
        "frame.panels": [prefix + PANELS]
    }
