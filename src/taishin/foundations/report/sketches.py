"""Drawings straight from the input, with no verification, so that they can follow it as it is typed."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from taishin.axes import POSITION, Axis
from taishin.calc import Area, Dimension, Figure, Label, Line, Mark, Panel, Points, box
from taishin.calc.figures import Point
from taishin.foundations.inputs import FoundationInput
from taishin.foundations.pile_inputs import PilesInput
from taishin.site import Site
from taishin.text import Text, Words

ELEVATION = Text("標高 (m)", "Elevation (m)")
SECTION = Text("断面", "Section")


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


def foundation(name: str, given: FoundationInput, top: float, site: Site) -> Figure:
    """Draw a slab and any piles in their ground, along and across the flow."""
    underside = top - given.thickness
    tips = underside - (given.piles.length if given.piles else 0.0)
    panels = []
    for axis in Axis:
        half = given.side(axis) / 2
        marks = ground(site, left=-half - 2, right=half + 2, lowest=tips - 2)
        if given.piles:
            marks += _pile_outlines(given.piles, axis, underside)
        marks += [
            Area(box(-half, underside, half, top), "concrete"),
            width_mark(left=-half, right=half, level=top + 0.7),
            Label((0.0, top - given.thickness / 2), f"t = {given.thickness:g}", "center"),
        ]
        if given.piles:
            marks.append(height_mark(at=half + 1, bottom=tips, top=underside))
        panels.append(panel(marks, POSITION[axis], axis.label))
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
