"""Drawings straight from the input, with no verification, so that they can follow it as it is typed."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from taishin.axes import POSITION, Axis
from taishin.calc import Area, Dimension, Figure, Label, Line, Mark, Panel, Points, box
from taishin.calc.figures import Point, Tone
from taishin.foundations.caisson_inputs import CaissonInput
from taishin.foundations.inputs import FoundationInput
from taishin.foundations.pile_inputs import PilesInput
from taishin.site import Site
from taishin.text import Text, Words

ELEVATION = Text("標高 (m)", "Elevation (m)")
SECTION = Text("断面", "Section")
_FILLINGS: dict[str, Tone] = {"sand": "sand", "water": "water", "concrete": "concrete", "none": "void"}


def ground(site: Site, left: float, right: float, lowest: float, highest: float = np.inf) -> list[Mark]:
    """Draw the boring's layers as level bands, with its water table."""
    elevation_of = site.survey.boring.elevation_of
    today = site.profile.today
    marks: list[Mark] = []
    for layer in site.profile.layers:
        top = min(elevation_of(max(layer.top, today.surface)), highest)
        bottom = max(elevation_of(layer.bottom), lowest)
        if top > bottom:
            marks.append(Area(box(left, bottom, right, top), layer.soil.value))
    if (water := elevation_of(today.water_table)) > lowest:
        marks.append(water_line(left, right, water))
    return marks


def water_line(left: float, right: float, level: float) -> Line:
    return Line((left, right), (level, level), dashed=True)


def width_mark(left: float, right: float, level: float) -> Dimension:
    """Mark a horizontal length, at the elevation `level`."""
    return Dimension((left, level), (right, level), f"{right - left:.2f}")


def height_mark(at: float, bottom: float, top: float) -> Dimension:
    """Mark a vertical length, at the position `at`."""
    return Dimension((at, bottom), (at, top), f"{top - bottom:.2f}")


def panel(marks: Sequence[Mark], x_label: Words = "x (m)", title: Words = "") -> Panel:
    """Frame the marks to scale against elevation."""
    # A figure's limits follow its lines and areas only, so a dimension outside them needs an unseen point.
    ends: list[Point] = [end for mark in marks if isinstance(mark, Dimension) for end in (mark.start, mark.end)]
    unseen = [Points([x for x, _ in ends], [z for _, z in ends], tone="void")] if ends else []
    return Panel([*unseen, *marks], x_label, ELEVATION, title, to_scale=True)


def section(marks: Sequence[Mark], x_label: Words = "x (m)", title: Text = SECTION) -> Figure:
    """Make a figure of one section."""
    return Figure(title, [panel(marks, x_label)], 0.55)


def _pile_outlines(piles: PilesInput, axis: Axis, head: float) -> Iterator[Mark]:
    radius = piles.diameter / 2000
    at_tip = (piles.tip_diameter or piles.diameter) / 2000
    column = piles.widest / 2000
    for at, batter in dict.fromkeys((pile[axis.coordinate], pile[2 + axis.coordinate]) for pile in piles.layout):
        tip = at + piles.length * np.sin(np.radians(batter))
        foot = head - piles.length * np.cos(np.radians(batter))
        if piles.column_diameter:
            yield Area([(at - column, head), (at + column, head), (tip + column, foot), (tip - column, foot)], "rock")
        yield Area([(at - radius, head), (at + radius, head), (tip + at_tip, foot), (tip - at_tip, foot)], "concrete")


def _partitions(caisson: CaissonInput, length: float) -> list[tuple[float, float]]:
    """Return the faces of each cross wall, which divide the hollow evenly along its `length`."""
    wall = (caisson.wall or 0.0) / 1000
    pitch = (length - wall) / (caisson.partitions + 1)
    starts = (-length / 2 + pitch * (number + 1) for number in range(caisson.partitions))
    return [(start, start + wall) for start in starts]


def _caisson_section(given: FoundationInput, caisson: CaissonInput, axis: Axis, head: float) -> Iterator[Mark]:
    sides = caisson.sides((given.along_flow, given.across_flow))
    half = sides[axis.coordinate] / 2
    yield Area(box(-half, head - caisson.length, half, head), "concrete")
    if not caisson.wall:
        return
    inside = half - caisson.wall / 1000
    floor = head - caisson.hollow_length
    yield Area(box(-inside, floor, inside, head), _FILLINGS[caisson.filling or "none"])
    for left, right in _partitions(caisson, 2 * half) if axis.coordinate == np.argmax(sides) else ():
        yield Area(box(left, floor, right, head), "concrete")
    yield Label((0.0, floor - (caisson.plug or 0.0) / 2), f"t = {caisson.plug:g}", "center")


def _caisson_plan(given: FoundationInput, caisson: CaissonInput) -> Panel:
    # A levee draws its ground here too, and need not load the concrete solvers.
    from taishin.foundations.caisson.body import plan_outline

    sides = caisson.sides((given.along_flow, given.across_flow))
    marks: list[Mark] = [Area([(x, y) for x, y in plan_outline(caisson, sides).tolist()], "concrete")]
    if caisson.wall:
        hollow = plan_outline(caisson, sides, caisson.wall / 1000).tolist()
        marks.append(Area([(x, y) for x, y in hollow], _FILLINGS[caisson.filling or "none"]))
        half = min(sides) / 2 - caisson.wall / 1000
        for low, high in _partitions(caisson, max(sides)):
            corners = box(low, -half, high, half) if sides[0] >= sides[1] else box(-half, low, half, high)
            marks.append(Area(corners, "concrete"))
    return Panel(marks, POSITION[Axis.FLOW], POSITION[Axis.ACROSS], Text("平面", "Plan"), to_scale=True)


def _unknown_foundation(name: str, given: FoundationInput, top: float, site: Site) -> Figure:
    half = (given.along_flow or 6.0) / 2
    underside = top - given.thickness
    marks = ground(site, left=-half - 2, right=half + 2, lowest=underside - 8)
    if given.along_flow and given.thickness:
        marks.append(Area(box(-half, underside, half, top), "concrete"))
    marks.append(Line((-half, -half, half, half), (underside - 6, top, top, underside - 6), dashed=True))
    marks.append(Label((0.0, underside - 3), "?", "center"))
    return section(
        marks, POSITION[Axis.FLOW], f"{name} " + Text("基礎（不明）と地盤", "foundation (unknown) and ground")
    )


def foundation(name: str, given: FoundationInput, top: float, site: Site) -> Figure:
    """Draw a slab and any piles or caisson in their ground, along and across the flow."""
    if given.unknown:
        return _unknown_foundation(name, given, top, site)
    underside = top - given.thickness
    deep = given.piles or given.caisson
    tips = underside - (deep.length if deep else 0.0)
    surface = np.inf
    if given.caisson:
        surface = top if given.ground_level is None else given.ground_level
    panels = []
    for axis in Axis:
        half = given.side(axis) / 2
        marks = ground(site, left=-half - 2, right=half + 2, lowest=tips - 2, highest=surface)
        if given.caisson:
            marks += _caisson_section(given, given.caisson, axis, underside)
        if given.piles:
            marks += _pile_outlines(given.piles, axis, underside)
        marks += [
            Area(box(-half, underside, half, top), "concrete"),
            width_mark(left=-half, right=half, level=top + 0.7),
            Label((0.0, top - given.thickness / 2), f"t = {given.thickness:g}", "center"),
        ]
        if deep:
            marks.append(height_mark(at=half + 1, bottom=tips, top=underside))
        panels.append(panel(marks, POSITION[axis], axis.label))
    if given.caisson:
        panels.append(_caisson_plan(given, given.caisson))
    return Figure(f"{name} " + Text("基礎と地盤", "foundation and ground"), panels, 0.6)


def _circle(middle: float, radius: float) -> list[Point]:
    angles = np.linspace(0, 2 * np.pi, 49)
    return list(zip((middle + radius * np.cos(angles)).tolist(), (radius * np.sin(angles)).tolist(), strict=True))


def pipe_sections(sizes: Mapping[str, tuple[float, float]]) -> Figure:
    """Draw pipes side by side, from their outside diameter and thickness in mm."""
    marks: list[Mark] = []
    start = 0.0
    for name, (diameter, thickness) in sizes.items():
        middle = start + diameter / 2
        marks.append(Area(_circle(middle, diameter / 2), "steel"))
        marks.append(Area(_circle(middle, diameter / 2 - thickness), "void"))
        marks.append(Label((middle, 0.0), f"{name}\n{diameter:g} × {thickness:g}", "center"))
        start += diameter + 120
    return Figure(Text("管の断面", "Sections of the pipes"), [Panel(marks, "mm", "mm", to_scale=True)], 0.4)
