"""The drawings of a flume, all looking downstream: its section, its loads and its section forces."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

from taishin.calc import Area, Diagram, Distribution, Figure, Label, LevelMark, Line, Mark, Panel, box, dimensions
from taishin.calc.figures import Point
from taishin.calc.links import measuring, naming, showing, shown
from taishin.concrete.report import bar_figure, plate_panel
from taishin.foundations.report.outlines import ground_under
from taishin.foundations.wall_base.checks import STABILITY
from taishin.site import Site
from taishin.site.report.strata import strata_marks
from taishin.structures.flume.analysis import FlumeBaseForces, FlumeLoadCase, FlumeSide
from taishin.structures.flume.checks import BASE
from taishin.structures.flume.inputs import SIDES, FlumeInput
from taishin.structures.wall.report.bars import BASE_FACES
from taishin.structures.wall.report.marks import REACTION, concrete_area, load_arrow
from taishin.text import Text

WALL_FACES = (Text("背面側", "back"), Text("水路側", "wet face"))
_WAYS = {"left": -1, "right": 1}
_BANK = 2.5
"""This much ground is drawn beside each wall, in m."""


def _concrete(flume: FlumeInput, sides: Sequence[FlumeSide]) -> list[Area]:
    left, right = sorted(_WAYS[side.name] * side.edge for side in sides)
    walls = (
        shown(concrete_area(side.stem.outline_above(flume.floor), _WAYS[side.name]), f"flume.{side.name}")
        for side in sides
    )
    return [Area(box(left, flume.underside, right, flume.floor), "concrete", keys=("flume.base",)), *walls]


def _water(flume: FlumeInput) -> Area:
    return Area(
        box(-flume.width / 2, flume.floor, flume.width / 2, flume.floor + flume.water_depth),
        "water",
        keys=("flume.water_depth",),
    )


def _backfill(flume: FlumeInput, side: FlumeSide, far: float) -> Iterator[Mark]:
    if (earth := side.earth) is None:
        return
    way = _WAYS[side.name]
    key = f"flume.{side.name}.backfill"
    surface = [(x, earth.surface_at(x)) for x in (*(x for x in earth.x.tolist() if x < far), far)]
    foot = [
        (far, flume.underside),
        (side.edge, flume.underside),
        (side.edge, flume.floor),
        (side.stem.back[0], flume.floor),
    ]
    yield Area([(way * x, z) for x, z in (*surface, *foot)], "sand", keys=(key,))
    fill = earth.given
    words = Text("背面土", "backfill") + f"\nγ = {fill.unit_weight:g} kN/m³\nφ = {fill.phi:g}°"
    yield Label(
        (way * (side.edge + far) / 2, (fill.level + flume.floor) / 2),
        words,
        "center",
        keys=(f"{key}.unit_weight", f"{key}.phi"),
    )
    if side.water > flume.underside:
        yield Line(
            (way * side.edge, way * far),
            (side.water, side.water),
            tone="water",
            dashed=True,
            keys=(f"{key}.water_level",),
        )
        yield LevelMark(
            (way * (far - 0.3), side.water),
            Text("水位", "water") + f" EL {side.water:.2f}",
            "water",
            keys=(f"{key}.water_level",),
        )


def _width_spans(flume: FlumeInput, sides: Sequence[FlumeSide], at_top: bool) -> Iterator[tuple[Point, str]]:
    """Yield the ranges of the walls, the overhangs and the channel, with the keys that set them."""
    for side in sides:
        way = _WAYS[side.name]
        field = "top_thickness" if at_top and flume.walls[side.name].top_thickness else "thickness"
        yield (way * side.stem.front[at_top], way * side.stem.back[at_top]), f"flume.{side.name}.{field}"
        if not at_top:
            yield (way * side.stem.back[0], way * side.edge), "flume.base.overhang"
    yield (-flume.width / 2, flume.width / 2), "flume.width"


def flume_bar_figure(flume: FlumeInput) -> Figure:
    """Draw a strip of each wall and of the base, with its bars."""
    walls = [
        plate_panel(SIDES[name], wall, wall.thickness, WALL_FACES, key=f"flume.{name}")
        for name, wall in flume.walls.items()
    ]
    return bar_figure([*walls, plate_panel(BASE, flume.base, flume.base.thickness, BASE_FACES, key="flume.base")])


def flume_sketches(flume: FlumeInput, sides: Sequence[FlumeSide], site: Site) -> list[Figure]:
    """Return the general drawing and the bars, with the members that they show."""
    members = {f"flume.{name}": [title] for name, title in (*SIDES.items(), ("base", BASE))}
    return naming([general_drawing(flume, sides, site), flume_bar_figure(flume)], members)


def general_drawing(flume: FlumeInput, sides: Sequence[FlumeSide], site: Site) -> Figure:
    """Draw the flume between its backfills. `sides` are the left one and the right one."""
    far = flume.breadth / 2 + _BANK
    marks = strata_marks(site, -far, far, flume.underside - 1.5, flume.underside)
    marks += [mark for side in sides for mark in _backfill(flume, side, far)]
    marks += [_water(flume), *_concrete(flume, sides)]
    under = ground_under(-sides[0].edge, sides[1].edge, flume.underside)
    marks.append(replace(under, keys=("flume.friction",), members=(STABILITY,)))
    level = flume.floor + flume.water_depth
    marks.append(
        LevelMark(
            (-flume.width / 4, level), Text("満水位", "full") + f" EL {level:.2f}", "water", keys=("flume.water_depth",)
        )
    )
    marks.append(
        LevelMark(
            (-flume.width / 4, flume.floor), Text("敷高", "floor") + f" EL {flume.floor:.2f}", keys=("flume.floor",)
        )
    )
    feet = [
        (_WAYS[side.name] * x, flume.underside)
        for side in sides
        for x in (side.stem.front[0], side.stem.back[0], side.edge)
    ]
    tops = [(_WAYS[side.name] * x, side.stem.top) for side in sides for x in (side.stem.front[1], side.stem.back[1])]
    marks += measuring(dimensions(feet, "below"), *_width_spans(flume, sides, at_top=False))
    marks += showing(dimensions([min(feet), max(feet)], "below", 2), "flume.width")
    marks += measuring(dimensions(tops, "above"), *_width_spans(flume, sides, at_top=True))
    for side in sides:
        way = _WAYS[side.name]
        levels = [
            (way * side.edge, flume.underside),
            (way * side.edge, flume.floor),
            (way * side.stem.back[1], side.stem.top),
        ]
        marks += measuring(
            dimensions(levels, "left" if way < 0 else "right"),
            ((flume.underside, flume.floor), "flume.base.thickness"),
            ((flume.floor, side.stem.top), f"flume.{side.name}.height"),
        )
        marks.append(
            Label(
                (way * side.stem.front[1], side.stem.top - 0.15),
                SIDES[side.name],
                "left" if way < 0 else "right",
                keys=(f"flume.{side.name}",),
            )
        )
    title = Text("構造一般図（下流を見る）", "General drawing, looking downstream")
    return Figure(title, [Panel(marks, to_scale=True)], 0.55, "m")


def load_figure(case: FlumeLoadCase) -> Figure:
    """Draw the resultant of each load, and the ground's reaction."""
    flume = case.flume
    way = _WAYS[case.driving.name]
    marks: list[Mark] = [*([_water(flume)] if case.full else []), *_concrete(flume, (case.driving, case.far))]
    marks += [load_arrow(load, (way * load.at[0], load.at[1]), -way) for load in case.loads]
    if isinstance(beam := case.base_forces, FlumeBaseForces):
        underside = [(way * x, flume.underside) for x in beam.x.tolist()]
        marks.append(Distribution(underside, beam.reaction.tolist(), (0, 1), REACTION))
    title = Text("荷重図（矢印は延長 1 m あたりの合力、kN）", "Loads; the arrows are resultants per metre, in kN")
    return Figure(title, [Panel(marks, title=case.label, to_scale=True)], 0.55)


def force_figure(case: FlumeLoadCase) -> Figure:
    """Draw M, on the side in tension, and S. The base stands apart, so that no diagram covers another."""
    flume = case.flume
    way = _WAYS[case.driving.name]
    drop = flume.floor - 0.35 * max(flume.left.height, flume.right.height)
    moments: list[Mark] = []
    shears: list[Mark] = []
    for wall in case.wall_diagrams():
        outward = _WAYS[wall.side.name]
        # An inward push stretches the back, which must lie to the left of the way that the points run.
        points = [(outward * sum(wall.side.stem.faces(level)) / 2, level) for level in wall.levels][::-outward]
        label = Text("背面土がない場合", "with no earth behind it") if wall.stands_free else None
        moments.append(Diagram(points, wall.moments[::-outward], label, "second" if label else "first"))
        shears.append(Diagram(points, wall.shears[::-outward], label, "second" if label else "first"))
    if isinstance(beam := case.base_forces, FlumeBaseForces):
        points = [(way * x, drop) for x in beam.x.tolist()][::-way]
        moments.append(Diagram(points, beam.moment.tolist()[::-way]))
        shears.append(Diagram(points, beam.shear.tolist()[::-way]))
    panels = [Panel(moments, title="M (kN·m)", to_scale=True), Panel(shears, title="S (kN)", to_scale=True)]
    title = Text("断面力図（{case}。延長 1 m あたり）", "Section forces per metre ({case})").format(case=case.label)
    return Figure(title, panels, 0.45)
