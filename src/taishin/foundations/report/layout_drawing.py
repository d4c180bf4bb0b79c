"""The layout of the piles (杭配置図) and the bars of the slab (床版配筋図)."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from taishin.axes import Axis
from taishin.calc import Area, Discs, Figure, Label, Leader, Line, Mark, Panel, box, dimensions
from taishin.concrete.inputs import Callout
from taishin.foundations.foundation import Foundation
from taishin.foundations.inputs import FoundationInput, SlabBars, SlabInput, SlabStirrups
from taishin.foundations.naming import titled
from taishin.foundations.report.outlines import pile_callout, pile_positions, plan_marks
from taishin.text import Text

_MOST_DIMENSIONED = 12
"""With more rows than this, only the outer ones are dimensioned."""


def pile_layout_figure(foundation: Foundation) -> Figure:
    """Draw the slab in plan, with its piles and the outlines of what stands on it."""
    given = foundation.given
    piles = given.piles
    assert piles is not None
    (left, right), (bottom, top) = foundation.area
    marks = plan_marks(given)
    for (x0, x1), (y0, y1) in (seat.area for seat in foundation.seats):
        xs, ys = zip(*box(x0, y0, x1, y1), (x0, y0), strict=True)
        marks.append(Line(xs, ys, Text("躯体の位置", "what stands on the slab"), "first", dashed=True))
    along, across = (pile_positions(piles, axis) for axis in Axis)
    along, across = (rows if len(rows) <= _MOST_DIMENSIONED else [rows[0], rows[-1]] for rows in (along, across))
    marks += dimensions([(x, bottom) for x in (left, *along, right)], "below")
    marks += dimensions([(left, bottom), (right, bottom)], "below", 2)
    marks += dimensions([(left, y) for y in (bottom, *across, top)], "left")
    marks += dimensions([(left, bottom), (left, top)], "left", 2)
    if foundation.seats:
        marks.append(Label((0.0, top), Text("左岸側", "left bank"), "center", "bottom"))
        marks.append(Label((right, 0.0), Text(" 下流側", " downstream")))
    title = titled(foundation.name, Text("杭配置図", "Layout of the piles"))
    return Figure(title, [Panel(marks, title=pile_callout(piles), to_scale=True)], 0.42, cad_unit="m")


def _layers(bars: SlabBars, thickness: float) -> list[tuple[float, Callout]]:
    """Return each layer's height above the underside in mm, with its bars."""
    bottom = [(layer.cover, Callout.parse(layer.bars)) for layer in bars.bottom]
    return bottom + [(thickness - layer.cover, Callout.parse(layer.bars)) for layer in bars.top]


def _stirrup_marks(
    stirrups: SlabStirrups, name: Text, width: float, ends: tuple[float, float], shift: float
) -> Iterator[Mark]:
    callout = Callout.parse(stirrups.bars)
    spacing = callout.spacing or width
    places = np.arange(min(shift * spacing, width / 2), width, spacing).tolist()
    for x in places:
        yield Line((x, x), ends, tone="second" if shift < 0.5 else "alert")
    yield Leader((places[-1], ends[0] + (0.2 + shift) * (ends[1] - ends[0])), name + f" {callout}×{stirrups.pitch:g}")


def _bar_panel(slab: SlabInput, axis: Axis, thickness: float) -> Panel:
    """Draw a piece of the slab as it is cut along `axis`: those bars as lines, and the others as dots."""
    width = max(1000.0, 0.8 * thickness)
    marks: list[Mark] = [Area(box(0.0, 0.0, width, thickness), "void")]
    along = _layers(getattr(slab, axis), thickness)
    for height, callout in _layers(getattr(slab, axis.other), thickness):
        spacing = callout.spacing or width
        centres = [(x, height) for x in np.arange(spacing / 2, width, spacing).tolist()]
        marks.append(Discs(centres, [callout.bar.diameter] * len(centres)))
    for height, callout in along:
        marks += [Line((0.0, width), (height, height), tone="ink"), Leader((0.97 * width, height), str(callout))]
    heights = [height for height, _ in along]
    ends = (min(heights), max(*heights, thickness - min(heights)))
    if slab.stirrups:
        marks += _stirrup_marks(slab.stirrups, Text("せん断補強筋", "shear bars"), width, ends, 0.25)
    if slab.inserted_bars:
        marks += _stirrup_marks(slab.inserted_bars, Text("あと施工", "inserted"), width, ends, 0.5)
    marks += dimensions([(0.0, height) for height in (0.0, *heights, thickness)], "left", to_mm=1)
    marks += dimensions([(0.0, 0.0), (0.0, thickness)], "left", 2, to_mm=1)
    return Panel(marks, title=axis.label + Text("の鉄筋", ": bars"), to_scale=True)


def slab_bar_figures(name: str, given: FoundationInput) -> list[Figure]:
    """Draw the slab's bars in each direction, if it has any."""
    if given.slab is None or given.slab.steel is None:
        return []
    panels = [_bar_panel(given.slab, axis, 1000 * given.thickness) for axis in Axis]
    title = titled(name, Text("床版の配筋図（{steel}）", "Bars of the slab ({steel})").format(steel=given.slab.steel))
    return [Figure(title, panels, 0.3, cad_unit="mm")]
