"""The drawings of a breast wall: its section with its bars, its front, and the forces in its cantilevers."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

import numpy as np
import shapely

from taishin.calc import (
    Area,
    Diagram,
    Discs,
    Distribution,
    Figure,
    Leader,
    LevelMark,
    Line,
    Mark,
    ModelSymbol,
    Panel,
    box,
    dimensions,
)
from taishin.calc.figures import Point, Region
from taishin.calc.links import measuring, rekeyed, showing, shown
from taishin.concrete.inputs import BarLayer, Callout
from taishin.structures.barrel.analysis.bodies import BarrelBody
from taishin.structures.barrel.analysis.breast_walls import WALL_TITLES, BarrelEnd, BreastWall, CantileverStrip
from taishin.structures.barrel.checks.breast_walls import BREAST_MEMBERS
from taishin.structures.barrel.inputs import BreastWallInput
from taishin.structures.barrel.report.section import height_key
from taishin.structures.wall.report.bars import BASE_FACES, STEM_FACES
from taishin.text import Text, join

_MM = 1000.0


def breast_wall_figure(wall: BreastWall) -> Figure:
    """Draw the wall's section with the bars that reach out from the barrel, beside its front, in mm."""
    return breast_wall_sketch(wall.given, wall.end, wall.body, wall.earth.top)


def breast_wall_sketch(given: BreastWallInput, end: BarrelEnd, body: BarrelBody, earth_top: float) -> Figure:
    """Draw a breast wall from its input alone, with the earth behind it up to `earth_top`."""
    title = WALL_TITLES[end] + Text(
        "の構造図と配筋図（照査する主鉄筋のみを示す）",
        ": shape and bars; only the main bars that are verified are shown",
    )
    figure = Figure(title, [_section(given, body, earth_top), _front(given, body)], 0.42, cad_unit="mm")
    (placed,) = rekeyed([figure], {"wall": f"barrel.breast_walls.{end}"})
    return placed


def _bars(layer: BarLayer, face: Text, start: Point, end: Point, share: float) -> Iterator[Mark]:
    """Draw a layer that is cut across, with its leader at that share of its run."""
    callout = Callout.parse(layer.bars)
    spacing = callout.spacing or _MM / (callout.count or 1)
    length = float(np.hypot(*np.subtract(end, start)))
    shares = np.arange(0, length + 1e-6, spacing)[:, None] / length
    centres = [(x, z) for x, z in (start + shares * np.subtract(end, start)).tolist()]
    yield Discs(centres, [callout.bar.diameter] * len(centres))
    yield Leader(centres[round(share * (len(centres) - 1))], face + f" {callout}")


def _section(given: BreastWallInput, body: BarrelBody, earth_top: float) -> Panel:
    bottom = _MM * body.underside
    foot = bottom + given.base_thickness
    top = _MM * given.top
    front = _MM * given.toe
    back = front + given.thickness
    heel = back + _MM * given.heel
    outline = shapely.box(0, bottom, heel, foot).union(shapely.box(front, foot, back, top))
    marks: list[Mark] = [
        Area([(x, z) for x, z in shapely.get_coordinates(outline).tolist()], "concrete", keys=("wall",))
    ]
    marks.append(Region(box(0, bottom, heel, foot), keys=("wall.base",)))
    marks.append(Region(box(front, foot, back, top), keys=("wall.stem",)))
    if (earth := _MM * earth_top) > foot:
        far = max(heel, back + _MM)
        marks.append(Line((back, far), (earth, earth), tone="ink", keys=("wall.earth.top",)))
        marks.append(
            LevelMark(
                ((back + far) / 2, earth), Text("背面土", "earth") + f" EL {earth_top:.2f}", keys=("wall.earth.top",)
            )
        )
    stem = given.stem
    for layer, face, x, share in (
        (stem.outer, STEM_FACES[0], back - stem.outer.cover, 0.4),
        (stem.inner, STEM_FACES[1], front + stem.inner.cover, 0.6),
    ):
        key = "wall.stem.outer.bars" if layer is stem.outer else "wall.stem.inner.bars"
        marks += showing(_bars(layer, face, (x, foot + layer.cover), (x, top - layer.cover), share), key)
    base = given.base
    for layer, face, z, share in (
        (base.outer, BASE_FACES[0], bottom + base.outer.cover, 1.0),
        (base.inner, BASE_FACES[1], foot - base.inner.cover, 0.75),
    ):
        key = "wall.base.outer.bars" if layer is base.outer else "wall.base.inner.bars"
        marks += showing(_bars(layer, face, (layer.cover, z), (heel - layer.cover, z), share), key)
    if upright := given.upright:
        ends = (_MM * body.top, top)
        marks += [
            Line((x, x), ends, tone="steel", keys=("wall.upright",))
            for x in (back - upright.outer.cover, front + upright.inner.cover)
        ]
        words = Text("鉛直鉄筋（背面側）\n", "upright, at the back\n") + str(Callout.parse(upright.outer.bars))
        marks.append(Leader((back - upright.outer.cover, sum(ends) / 2), words, keys=("wall.upright",)))
    marks += measuring(
        dimensions([(x, bottom) for x in (0.0, front, back, heel)], "below", 1, 1),
        ((0.0, front), "wall.toe"),
        ((front, back), "wall.thickness"),
        ((back, heel), "wall.heel"),
    )
    marks += measuring(
        dimensions([(0.0, bottom), (0.0, foot), (front, top)], "left", 1, 1),
        ((bottom, foot), "wall.base_thickness"),
        ((foot, top), "wall.top"),
    )
    return Panel(marks, title=Text("断面", "Section"), to_scale=True)


def _front(given: BreastWallInput, body: BarrelBody) -> Panel:
    key = f"barrel.{body.field}"
    bottom = _MM * body.underside
    top = _MM * given.top
    half = _MM * body.width.value / 2
    tip = half + _MM * given.length
    concrete = body.section.geometry.concrete
    low, side, high, other_side = concrete.bounds
    roof = bottom + high - low
    middle = (side + other_side) / 2

    def upright(ring: shapely.LinearRing) -> list[Point]:
        return [(y - middle, bottom + x - low) for x, y in shapely.get_coordinates(ring).tolist()]

    marks: list[Mark] = [
        Area(box(-tip, bottom, tip, top), "concrete", keys=("wall", "wall.stem")),
        Area(upright(concrete.exterior), "concrete", keys=(key,)),
        *(Area(upright(ring), "void", keys=(f"{key}.width",)) for ring in concrete.interiors),
        *(
            Line(
                (way * half, way * tip),
                (bottom + given.base_thickness,) * 2,
                tone="faint",
                keys=("wall.base_thickness",),
            )
            for way in (-1, 1)
        ),
        LevelMark((-(half + tip) / 2, top), f"EL {given.top:.2f}", keys=("wall.top",)),
        *map(
            shown,
            dimensions([(x, bottom) for x in (-tip, -half, half, tip)], "below", 1, 1),
            ("wall.length", f"{key}.width", "wall.length"),
        ),
        *measuring(
            dimensions([(tip, bottom), (half, roof), (tip, top)], "right", 1, 1),
            ((roof, top), "wall.top"),
            ((bottom, min(roof, top)), height_key(body) if roof <= top else "wall.top"),
        ),
    ]
    return Panel(marks, title=Text("正面", "Front"), to_scale=True)


def strip_figure(wall: BreastWall, strips: Sequence[CantileverStrip]) -> Figure:
    """Draw the load, the moment and the shear of each strip, which is fixed to the barrel on the left."""
    panels = []
    places = np.linspace(0, wall.given.length, 11)
    points = [(x, 0.0) for x in places.tolist()]
    support = ModelSymbol("fixed", points[0], (-1.0, 0.0))
    for strip in strips:
        pressure, shear, moment = (abs(step.value) for step in (strip.pressure, strip.shear, strip.moment))
        beyond = 1 - places / wall.given.length
        load = Distribution([points[0], points[-1]], [pressure] * 2, (0.0, -1.0))
        name = join([BREAST_MEMBERS[strip.member], strip.motion.value]) + "  p (kN/m²)"
        beam = Line((0.0, wall.given.length), (0.0, 0.0), tone="ink")
        panels.append(Panel([beam, support, load], title=name, to_scale=True, starts_row=True))
        for force, values in (("M (kN·m)", moment * beyond**2), ("S (kN)", shear * beyond)):
            panels.append(Panel([Diagram(points, values.tolist())], title=force, to_scale=True))
    title = Text(
        "の荷重図と断面力図（幅 1 m あたりの大きさ。左端が函体の側面）",
        ": sizes of the load and the forces in a strip of 1 m, with the barrel's side on the left",
    )
    return Figure(wall.title + title, panels, 0.2 * len(strips))
