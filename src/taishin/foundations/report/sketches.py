"""Drawings straight from the input, with no verification, so that they can follow it as it is typed."""

from __future__ import annotations

from taishin.axes import Axis
from taishin.calc import Area, Figure, LevelMark, Panel, box, dimensions
from taishin.calc.links import measuring, showing
from taishin.foundations.inputs import ColumnFoot, FoundationInput
from taishin.foundations.naming import titled
from taishin.foundations.report import outlines
from taishin.site import Site
from taishin.site.report.strata import strata_marks
from taishin.text import Text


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
            marks.append(
                Area(box(middle - side, top, middle + side, max(surface, top) + 0.8), "concrete", keys=("column",))
            )
            size = outlines.side_key(axis)
            marks += measuring(
                dimensions([(x, top) for x in (-half, middle - side, middle + side, half)], "above"),
                ((middle - side, middle + side), size.replace("foundation", "column")),
                *(
                    (ends, key)
                    for ends in ((-half, middle - side), (middle + side, half))
                    for key in (size, "foundation." + "xy"[axis.coordinate])
                ),
            )
        if half:
            marks += showing(
                dimensions([(-half, top), (half, top)], "above", 2 if column else 1), outlines.side_key(axis)
            )
        if not (is_last or given.unknown):
            depths = dimensions([(-half, level) for level in (top, underside, bottom)], "left")
            marks += measuring(depths, *outlines.depth_spans(given, top))
            marks.append(LevelMark((half, top), f"EL {top:.2f}", keys=("top",)))
        panels.append(Panel(marks, title=axis.label, to_scale=True))
    if given.caisson:
        # Set among the levels of the sections, the plan leaves them on one datum.
        plan = outlines.plan_marks(given, (0.0, (top + bottom) / 2))
        panels.append(Panel(plan, title=Text("平面", "Plan"), to_scale=True))
    title = Text("構造一般図", "General drawing") if column else Text("基礎と地盤", "Foundation and ground")
    return Figure(titled(name, title), panels, 0.6, cad_unit="m")
