"""Drawings straight from the input, with no verification, so that they can follow it as it is typed."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from taishin.axes import Axis
from taishin.calc import Area, Dimension, Figure, LevelMark, Line, Mark, Panel, Points, box, dimensions
from taishin.calc.figures import Point
from taishin.foundations.inputs import ColumnFoot, FoundationInput
from taishin.foundations.naming import titled
from taishin.foundations.report import outlines
from taishin.site import Site
from taishin.site.report.strata import strata_marks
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


def foundation(name: str, given: FoundationInput, top: float, site: Site, column: ColumnFoot | None = None) -> Figure:
    """Draw a slab and any piles or caisson in their ground, along and across the flow, with any `column` on it."""
    underside = top - given.thickness
    bottom = outlines.foundation_bottom(given, top)
    surface = top if given.ground_level is None else given.ground_level
    panels = []
    for axis in Axis:
        is_last = axis is Axis.ACROSS
        half = given.side(axis) / 2
        marks = outlines.foundation_marks(given, axis, 0.0, top, callout=not is_last)
        reach = 1.5 + max((abs(x) for mark in marks if isinstance(mark, Area) for x, _ in mark.outline), default=3.0)
        marks = [*strata_marks(site, -reach, reach, bottom - 2, surface, named=is_last), *marks]
        if column:
            middle = -(given.x, given.y)[axis.coordinate]
            side = (column.along_flow, column.across_flow)[axis.coordinate] / 2
            marks.append(Area(box(middle - side, top, middle + side, max(surface, top) + 0.8), "concrete"))
            marks += dimensions([(x, top) for x in (-half, middle - side, middle + side, half)], "above")
        if half:
            marks += dimensions([(-half, top), (half, top)], "above", 2 if column else 1)
        if not (is_last or given.unknown):
            marks += dimensions([(-half, level) for level in (top, underside, bottom)], "left")
            marks.append(LevelMark((half, top), f"EL {top:.2f}"))
        panels.append(Panel(marks, title=axis.label, to_scale=True))
    if given.caisson:
        # Set among the levels of the sections, the plan leaves them on one datum.
        plan = outlines.plan_marks(given, (0.0, (top + bottom) / 2))
        panels.append(Panel(plan, title=Text("平面", "Plan"), to_scale=True))
    title = Text("構造一般図", "General drawing") if column else Text("基礎と地盤", "Foundation and ground")
    return Figure(titled(name, title), panels, 0.6, cad_unit="m")
