"""A wall with its loads and the ground's reaction."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

from shapely import get_coordinates

from taishin.calc import Area, Figure, Label, Line, Mark, Panel, Points, box
from taishin.calc.figures import Tone
from taishin.foundations.base import BaseFoundation
from taishin.foundations.report import sketches
from taishin.loads.earth import EarthPressure
from taishin.site import Site
from taishin.structures.wall.analysis.stem import WallLoad
from taishin.structures.wall.checks.wall import WallStructure
from taishin.text import Text

if TYPE_CHECKING:
    from taishin.structures.flume.checks import FlumeInput, FlumeSide

TITLE = Text("荷重 (kN/m) と地盤反力 (kN/m²)", "Loads (kN/m) and ground reaction (kN/m²)")


def arrows(loads: Sequence[WallLoad], reach: float) -> Iterator[Mark]:
    largest = max(abs(load.size.value) for load in loads)
    for load in loads:
        (x, z), length = load.at, load.sign * reach * (0.25 + 0.75 * abs(load.size.value) / largest)
        tail, barb = (x, z + length) if load.vertical else (x + length, z), 0.06 * reach * load.sign
        head = (
            ([x - barb, x, x + barb], [z + 2 * barb, z, z + 2 * barb])
            if load.vertical
            else ([x + 2 * barb, x, x + 2 * barb], [z - barb, z, z + barb])
        )
        tone: Tone = "second" if load.seismic else "ink"
        yield from (
            Line((x, tail[0]), (z, tail[1]), tone=tone),
            Line(*head, tone=tone),
            Label(tail, f" {load.size.value:.1f}"),
        )


def reaction_marks(x: Sequence[float], pressure: Sequence[float], underside: float, reach: float) -> list[Mark]:
    z = [underside - reach * value / max(max(pressure), 1e-9) for value in pressure]
    return [
        Area([(x[0], underside), *zip(x, z, strict=True), (x[-1], underside)], "clay"),
        *(Label((x[n], z[n]), f"{pressure[n]:.0f}", "center", "top") for n in (0, -1)),
    ]


def wall_figure(walls: Sequence[WallStructure], base: BaseFoundation) -> Figure:
    panels: list[Panel] = []
    for wall in walls:
        shape, marks = wall.shape, list[Mark]()
        far, reach = wall.width + 0.7 * shape.height, 0.2 * shape.height
        marks += [_surface(wall.earth, far)] if wall.earth else []
        levels = [
            (wall.behind, (wall.stem.back[0], far)),
            (wall.in_front, (-reach, wall.stem.front[0])),
            *([(wall.situation.pond[0], (wall.stem.back[1], far))] if wall.situation.pond else []),
        ]
        marks += [Line(x, (level, level), dashed=True) for level, x in levels if level > shape.underside]
        marks.append(Area([(x, z) for x, z in get_coordinates(wall.outline).tolist()], "concrete"))
        if not wall.case.failure:
            marks += arrows(wall.loads, reach)
        if wall.thrust and wall.thrust.slip:
            (x0, z0), (x1, z1) = wall.thrust.slip
            share = min((far - x0) / (x1 - x0), 1.0)
            marks.append(Line((x0, x0 + share * (x1 - x0)), (z0, z0 + share * (z1 - z0)), tone="alert", dashed=True))
        for reaction in base.reactions.get(wall.case, [])[:1]:
            if reaction.pressure:
                marks += reaction_marks(
                    [wall.width / 2 - at for at, _ in reaction.pressure],
                    [value for _, value in reaction.pressure],
                    shape.underside,
                    reach,
                )
            for row in reaction.rows:
                at = wall.width / 2 - row.x
                marks += [
                    Line((at, at), (shape.underside, shape.underside - reach), tone="steel"),
                    Label((at, shape.underside - reach), f"{row.vertical:.0f}", "center", "top"),
                ]
        marks.append(Points([-reach], [shape.underside - 1.5 * reach], tone="void"))
        panels.append(
            Panel(marks, "m", "" if panels else Text("標高 (m)", "elevation (m)"), wall.case.name, to_scale=True)
        )
    return Figure(TITLE, panels, 0.5)


def _surface(earth: EarthPressure, far: float, way: float = 1.0) -> Line:
    x = [*(x for x in earth.x.tolist() if x < far), far]
    return Line([way * at for at in x], [earth.level(at) for at in x], tone="third")


def wall_sketch(wall: WallStructure, site: Site) -> Figure:
    shape, far, near = wall.shape, wall.width + 0.7 * wall.shape.height, -0.4 * wall.shape.height
    marks = sketches.ground(site, near, far, shape.underside + near, shape.underside)
    if pond := wall.situation.pond:
        marks.append(Area(box(wall.stem.back[1], wall.stem.foot, far, pond[0]), "water"))
    marks += [
        *([_surface(wall.earth, far)] if wall.earth else []),
        Area([(x, z) for x, z in get_coordinates(wall.outline).tolist()], "concrete"),
        sketches.across(0.0, wall.width, shape.underside + near / 3),
        sketches.upward(near / 2, shape.underside, wall.stem.top),
    ]
    return sketches.section(marks)


def flume_sketch(flume: FlumeInput, sides: Sequence[FlumeSide], site: Site) -> Figure:
    """Looking downstream."""
    far, half = flume.breadth / 2 + 2, flume.width / 2
    marks = sketches.ground(site, -far, far, flume.underside - 1, flume.underside)
    marks += [
        Area(box(-sides[0].edge, flume.underside, sides[1].edge, flume.floor), "concrete"),
        Area(box(-half, flume.floor, half, flume.floor + flume.water_depth), "water"),
    ]
    for side, way in zip(sides, (-1, 1), strict=True):
        marks += [
            Area([(way * x, z) for x, z in side.stem.above(flume.floor).exterior.coords], "concrete"),
            sketches.upward(way * (half - 0.4), flume.floor, side.stem.top),
        ]
        marks += [_surface(side.earth, far, way)] if side.earth else []
    return sketches.section([*marks, sketches.across(-half, half, max(side.stem.top for side in sides) + 0.3)])
