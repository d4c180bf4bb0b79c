"""The layout of the piles (杭配置図) and the bars of the slab (床版配筋図)."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

import numpy as np

from taishin.axes import Axis
from taishin.calc import Area, Discs, Figure, Label, Leader, Line, Mark, Panel, box, dimensions
from taishin.calc.links import measuring, showing, shown
from taishin.concrete.inputs import Callout
from taishin.foundations.foundation import Foundation
from taishin.foundations.inputs import FoundationInput, SlabBars, SlabInput, SlabStirrups
from taishin.foundations.loads import PierSeat
from taishin.foundations.naming import titled
from taishin.foundations.pile_inputs import PilesInput
from taishin.foundations.report.outlines import PILES_KEY, pile_callout, pile_positions, plan_marks, side_key
from taishin.text import Text

_SLAB_KEY = "foundation.slab"
_MOST_DIMENSIONED = 12
"""With more rows than this, only the outer ones are dimensioned."""


def pile_layout_figure(foundation: Foundation) -> Figure:
    """Draw the slab in plan, with its piles and the outlines of what stands on it."""
    return pile_layout(foundation.name, foundation.given, foundation.seats)


def pile_layout(name: str, given: FoundationInput, seats: Sequence[PierSeat]) -> Figure:
    """Draw the layout of the piles from the input alone."""
    piles = given.piles
    assert piles is not None
    left, right = -given.along_flow / 2, given.along_flow / 2
    bottom, top = -given.across_flow / 2, given.across_flow / 2
    marks = plan_marks(given)
    for (x0, x1), (y0, y1) in (seat.area for seat in seats):
        xs, ys = zip(*box(x0, y0, x1, y1), (x0, y0), strict=True)
        marks.append(Line(xs, ys, Text("躯体の位置", "what stands on the slab"), "first", dashed=True))
    along, across = (pile_positions(piles, axis) for axis in Axis)
    along, across = (rows if len(rows) <= _MOST_DIMENSIONED else [rows[0], rows[-1]] for rows in (along, across))
    marks += showing(
        dimensions([(x, bottom) for x in (left, *along, right)], "below"), *_position_keys(piles, Axis.FLOW)
    )
    marks += showing(dimensions([(left, bottom), (right, bottom)], "below", 2), side_key(Axis.FLOW))
    marks += showing(
        dimensions([(left, y) for y in (bottom, *across, top)], "left"), *_position_keys(piles, Axis.ACROSS)
    )
    marks += showing(dimensions([(left, bottom), (left, top)], "left", 2), side_key(Axis.ACROSS))
    if seats:
        marks.append(Label((0.0, top), Text("左岸側", "left bank"), "center", "bottom"))
        marks.append(Label((right, 0.0), Text(" 下流側", " downstream")))
    title = titled(name, Text("杭配置図", "Layout of the piles"))
    return Figure(title, [Panel(marks, title=pile_callout(piles), to_scale=True)], 0.42, cad_unit="m")


def _position_keys(piles: PilesInput, axis: Axis) -> list[str]:
    fields = ["at" if piles.at else "xy"[axis.coordinate], *(["added"] if piles.added else [])]
    return [f"{PILES_KEY}.{field}" for field in fields]


def _layers(slab: SlabInput, axis: Axis, thickness: float) -> list[tuple[float, Callout, str]]:
    """Return each layer's height above the underside in mm, with its bars and its key."""
    bars: SlabBars = getattr(slab, axis)
    key = f"{_SLAB_KEY}.{axis}"
    bottom = [(layer.cover, Callout.parse(layer.bars), f"{key}.bottom.{n}") for n, layer in enumerate(bars.bottom)]
    top = [(thickness - layer.cover, Callout.parse(layer.bars), f"{key}.top.{n}") for n, layer in enumerate(bars.top)]
    return bottom + top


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
    marks: list[Mark] = [Area(box(0.0, 0.0, width, thickness), "void", keys=(_SLAB_KEY,))]
    along = _layers(slab, axis, thickness)
    for height, callout, key in _layers(slab, axis.other, thickness):
        spacing = callout.spacing or width
        centres = [(x, height) for x in np.arange(spacing / 2, width, spacing).tolist()]
        marks.append(Discs(centres, [callout.bar.diameter] * len(centres), keys=(f"{key}.bars",)))
    for height, callout, key in along:
        bar = Line((0.0, width), (height, height), tone="ink")
        marks += showing([bar, Leader((0.97 * width, height), str(callout))], f"{key}.bars")
    heights = [height for height, _, _ in along]
    ends = (min(heights), max(*heights, thickness - min(heights)))
    if slab.stirrups:
        marks += showing(
            _stirrup_marks(slab.stirrups, Text("せん断補強筋", "shear bars"), width, ends, 0.25),
            f"{_SLAB_KEY}.stirrups",
        )
    if slab.inserted_bars:
        marks += showing(
            _stirrup_marks(slab.inserted_bars, Text("あと施工", "inserted"), width, ends, 0.5),
            f"{_SLAB_KEY}.inserted_bars",
        )
    # A cover runs from the nearer face to its layer, and the shortest that holds a dimension sets it.
    covers = [((0.0 if 2 * height < thickness else thickness, height), f"{key}.cover") for height, _, key in along]
    covers.sort(key=lambda span: abs(span[0][1] - span[0][0]))
    chain = measuring(dimensions([(0.0, height) for height in (0.0, *heights, thickness)], "left", to_mm=1), *covers)
    marks += [mark if mark.keys else shown(mark, "foundation.thickness") for mark in chain]
    marks += showing(dimensions([(0.0, 0.0), (0.0, thickness)], "left", 2, to_mm=1), "foundation.thickness")
    return Panel(marks, title=axis.label + Text("の鉄筋", ": bars"), to_scale=True)


def slab_bar_figures(name: str, given: FoundationInput) -> list[Figure]:
    """Draw the slab's bars in each direction, if it has any."""
    if given.slab is None or given.slab.steel is None:
        return []
    panels = [_bar_panel(given.slab, axis, 1000 * given.thickness) for axis in Axis]
    title = titled(name, Text("床版の配筋図（{steel}）", "Bars of the slab ({steel})").format(steel=given.slab.steel))
    return [Figure(title, panels, 0.3, cad_unit="mm")]
