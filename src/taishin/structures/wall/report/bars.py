"""The bars of a cantilever wall: their table, and their drawing (配筋図) in mm."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np
import shapely

from taishin.calc import Area, Block, Dimension, Figure, Leader, Line, Mark, Panel, polyline
from taishin.calc.figures import Point
from taishin.calc.links import showing
from taishin.concrete.inputs import BarLayer, Callout
from taishin.concrete.plates.inputs import Reinforcement
from taishin.concrete.report import bar_figure, plate_bar_table
from taishin.concrete.report.plate_drawings import shear_bar_words
from taishin.structures.wall.analysis.wall import WallStructure
from taishin.structures.wall.checks import MEMBERS
from taishin.structures.wall.inputs import WallBars
from taishin.structures.wall.report.general_drawing import member_regions, wall_dimensions
from taishin.text import Text

_MM = 1000.0
_BASE = Text("底版", "base")
BASE_FACES = (Text("下面", "underside"), Text("上面", "top"))
STEM_FACES = (Text("背面側", "back"), Text("前面側", "front"))
_POND_FACES = (Text("池側", "wet face"), Text("外側", "outside"))
_REMARKS = (
    Text("括弧内は表面から鉄筋中心までの距離", "in brackets is the distance from the face to the bar centres"),
    Text("定着部と配力鉄筋は省略", "anchorage and distribution bars are not shown"),
)
_SCHEMATIC = Text("せん断補強筋の位置は模式的に示す", "the places of shear bars are schematic")

Run = tuple[Point, Point]
Faces = tuple[Text, Text]


def wall_bar_blocks(wall: WallStructure, bars: WallBars) -> list[Block]:
    """Return the table and the drawing of a wall's bars."""
    faces = _POND_FACES if wall.situation.pond else STEM_FACES
    members: list[tuple[Text, Reinforcement, Faces]] = [(MEMBERS["stem"], bars.stem, faces)]
    if bars.upper:
        above = Text("（下端から {height:g} m より上）", ", above {height:g} m").format(height=bars.upper.height)
        members.append((MEMBERS["stem"] + above, bars.upper, faces))
    if wall.shape.base_thickness:
        members.append((_BASE, bars.base, BASE_FACES))
    return [plate_bar_table(members), wall_bar_figure(wall, bars)]


def wall_bar_figure(wall: WallStructure, bars: WallBars) -> Figure:
    """Draw a wall's section with its bars."""
    faces = _POND_FACES if wall.situation.pond else STEM_FACES
    members = [bars.stem, *([bars.upper] if bars.upper else []), *([bars.base] if wall.shape.base_thickness else [])]
    outline = [(x, z) for x, z in (_MM * shapely.get_coordinates(wall.outline)).tolist()]
    marks = [
        Area(outline, "concrete", keys=("wall",)),
        *member_regions(wall, _MM),
        *_stem_bars(wall, bars, faces),
        *_base_bars(wall, bars),
        *wall_dimensions(wall, _MM),
    ]
    remarks = [*_REMARKS, *([_SCHEMATIC] if any(given.stirrups for given in members) else [])]
    return bar_figure([Panel(marks, to_scale=True)], remarks, row_height=0.55)


def _between(run: Run, share: float) -> Point:
    (x0, z0), (x1, z1) = run
    return x0 + share * (x1 - x0), z0 + share * (z1 - z0)


def _layer(layer: BarLayer, face: Text, run: Run, share: float) -> Iterator[Mark]:
    yield polyline(run, "steel")
    yield Leader(_between(run, share), face + f" {Callout.parse(layer.bars)} ({layer.cover:g})")


def _member_bars(
    given: Reinforcement, faces: Faces, outer: Run, inner: Run, shares: tuple[float, float], key: str
) -> Iterator[Mark]:
    """Draw both layers, with their leaders at these shares of their length, and any shear bars between them."""
    yield from showing(_layer(given.outer, faces[0], outer, shares[0]), f"{key}.outer.bars", f"{key}.outer.cover")
    yield from showing(_layer(given.inner, faces[1], inner, shares[1]), f"{key}.inner.bars", f"{key}.inner.cover")
    if stirrups := given.stirrups:
        count = max(round(float(np.hypot(*np.subtract(*outer))) / (Callout.parse(stirrups.bars).spacing or _MM)), 1)
        legs = [(_between(outer, (n + 0.5) / count), _between(inner, (n + 0.5) / count)) for n in range(count)]
        yield from showing(map(polyline, legs), f"{key}.stirrups")
        yield Leader(_between(legs[3 * count // 4], 0.5), shear_bar_words(stirrups), keys=(f"{key}.stirrups",))


def _stem_bars(wall: WallStructure, bars: WallBars, faces: Faces) -> Iterator[Mark]:
    stem = wall.stem
    top = stem.top - bars.stem.outer.cover / _MM
    parts: list[tuple[Reinforcement, float, float]] = [(bars.stem, stem.foot, top)]
    if bars.upper:
        cut_off = stem.foot + bars.upper.height
        parts = [(bars.stem, stem.foot, cut_off), (bars.upper, cut_off, max(top, cut_off))]
        front, back = (_MM * x for x in stem.faces(cut_off))
        yield Line((front, back), (_MM * cut_off,) * 2, tone="ink", dashed=True, keys=("bars.upper.height",))
        words = Text("段落し", "cut-off") + f" {_MM * bars.upper.height:.0f}"
        yield Dimension(
            (_MM * wall.width, _MM * stem.foot), (back, _MM * cut_off), words, "right", keys=("bars.upper.height",)
        )

    def point(level: float, face: int, inward: float) -> Point:
        return _MM * stem.faces(level)[face] + inward, _MM * level

    for given, low, high in parts:
        outer = (point(low, 1, -given.outer.cover), point(high, 1, -given.outer.cover))
        inner = (point(low, 0, given.inner.cover), point(high, 0, given.inner.cover))
        yield from _member_bars(
            given, faces, outer, inner, (0.4, 0.7), "bars.stem" if given is bars.stem else "bars.upper"
        )


def _base_bars(wall: WallStructure, bars: WallBars) -> Iterator[Mark]:
    if not wall.shape.base_thickness:
        return
    given = bars.base
    start = given.outer.cover
    end = _MM * wall.width - given.outer.cover
    low = _MM * wall.shape.underside + given.outer.cover
    high = _MM * wall.stem.foot - given.inner.cover
    shares = (0.99, 0.45) if wall.shape.heel >= wall.shape.toe else (0.05, 0.3)
    yield from _member_bars(
        given, BASE_FACES, ((start, low), (end, low)), ((start, high), (end, high)), shares, "bars.base"
    )
