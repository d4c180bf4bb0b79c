"""A chart's panels side by side, each with its frame, ticks and titles."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from taishin.calc.figures import Figure, Label, Line, Panel, Points, box
from taishin.report.drafting.axes import TICK_SIZE, ChartAxis
from taishin.report.drafting.body import mark_points
from taishin.report.drafting.chart_marks import legend_shapes, mark_shapes
from taishin.report.drafting.page import SetDrawing
from taishin.report.drafting.shapes import MEDIUM, XY, Lettering, Shape, Stroke, half_size, xy
from taishin.report.drafting.view import said
from taishin.report.fitting import TEXT_WIDTH
from taishin.text import Lang

_LABEL_SIZE = 8.0
_TITLE_SIZE = 8.5
_TICK = 3.0
_TO_NUMBER = 5.0
_TO_LABEL = 4.0
_EDGE = 6.0
_AFTER_PANEL = 14.0
"""This holds half of the last number under a panel."""
_GRID = 0.35


def _room_for(text: str, size: float) -> float:
    return float(2 * half_size(text, size=size)[1] + _TO_LABEL) if text else 0.0


class _ChartPanel:
    def __init__(self, panel: Panel, lang: Lang) -> None:
        self._panel = panel
        self._lang = lang
        self._title, self._x_label, self._y_label = (
            said(words, lang) for words in (panel.title, panel.x_label, panel.y_label)
        )
        spanned = (mark_points(mark).reshape(-1, 2) for mark in panel.marks if not isinstance(mark, Label))
        x, y = np.concatenate([np.empty((0, 2)), *spanned]).T
        self._x = ChartAxis.spanning(x, panel.x_range, panel.logarithmic)
        self._y = ChartAxis.spanning(y, panel.y_range, panel.logarithmic)
        self.above = _room_for(self._title, _TITLE_SIZE)
        self.below = _TO_NUMBER + TICK_SIZE + _room_for(self._x_label, _LABEL_SIZE)

    def _y_ticks(self, height: float) -> list[tuple[float, str]]:
        return self._y.ticks(height, is_level=False) if self._panel.y_ticks else []

    def _numbers_width(self, height: float) -> float:
        widths = (2 * half_size(text, size=TICK_SIZE)[0] + _TO_NUMBER for _, text in self._y_ticks(height))
        return float(max(widths, default=0.0))

    def room_at_left(self, height: float) -> float:
        """Return what its numbers and its label need beside a frame of this height."""
        return self._numbers_width(height) + _room_for(self._y_label, _LABEL_SIZE)

    def shapes(self, size: XY) -> list[Shape]:
        """Set the panel in a frame of this size, whose bottom left is the origin."""
        if self._panel.to_scale:
            per_point = np.abs([axis.end - axis.start for axis in (self._x, self._y)]) / size
            times = per_point.max() / per_point
            self._x, self._y = self._x.widened(times[0]), self._y.widened(times[1])

        def to_paper(points: XY) -> XY:
            return xy(np.column_stack([self._x.shares(points[:, 0]), self._y.shares(points[:, 1])]) * size)

        frame = np.stack([np.zeros(2), size])
        marks = self._panel.marks
        in_order = sorted(marks, key=lambda mark: isinstance(mark, Line | Points) + 2 * isinstance(mark, Label))
        drawn = [shape for mark in in_order for shape in mark_shapes(mark, to_paper, frame, self._lang)]
        outline = xy(box(0, 0, *size))
        return [
            *self._scales(size),
            *drawn,
            Stroke(xy([*outline, outline[0]]), width=MEDIUM),
            *self._titles(size),
            *legend_shapes(marks, drawn, frame, self._lang),
        ]

    def _scales(self, size: XY) -> Iterator[Shape]:
        """Yield the ticks, their numbers and the grid."""
        width, height = size.tolist()
        has_grid = self._panel.x_ticks and not self._panel.to_scale
        for x, text in self._x.ticks(width, is_level=True) if self._panel.x_ticks else ():
            yield Stroke(xy([(x, 0), (x, -_TICK)]), width=MEDIUM)
            yield Lettering(xy((x, -_TO_NUMBER - TICK_SIZE / 2)), text, size=TICK_SIZE)
            if has_grid:
                yield Stroke(xy([(x, 0), (x, height)]), "concrete", _GRID)
        for y, text in self._y_ticks(height):
            yield Stroke(xy([(0, y), (-_TICK, y)]), width=MEDIUM)
            middle = -_TO_NUMBER - half_size(text, size=TICK_SIZE)[0]
            yield Lettering(xy((middle, y)), text, size=TICK_SIZE, align="right")
            if has_grid:
                yield Stroke(xy([(0, y), (width, y)]), "concrete", _GRID)

    def _titles(self, size: XY) -> Iterator[Lettering]:
        width, height = size.tolist()
        if text := self._title:
            yield Lettering(xy((width / 2, height + (self.above + _TO_LABEL) / 2)), text, size=_TITLE_SIZE)
        if text := self._x_label:
            yield Lettering(xy((width / 2, half_size(text, size=_LABEL_SIZE)[1] - self.below)), text, size=_LABEL_SIZE)
        if text := self._y_label:
            middle = half_size(text, size=_LABEL_SIZE)[1] - self.room_at_left(height)
            yield Lettering(xy((middle, height / 2)), text, upright=True, size=_LABEL_SIZE)


def set_chart(figure: Figure, lang: Lang) -> SetDrawing:
    """Set a figure that is not all to scale, over the whole width of the text."""
    panels = [_ChartPanel(panel, lang) for panel in figure.panels]
    whole = figure.height * TEXT_WIDTH
    top = _EDGE + max(panel.above for panel in panels)
    height = max(whole - top - max(panel.below for panel in panels) - _EDGE / 2, 2 * TICK_SIZE)
    rooms = [panel.room_at_left(height) for panel in panels]
    shares = xy([panel.width for panel in figure.panels])
    widths = (TEXT_WIDTH - _EDGE - sum(rooms) - _AFTER_PANEL * len(panels)) * shares / shares.sum()
    groups = []
    left = _EDGE
    for panel, room, width in zip(panels, rooms, widths, strict=True):
        groups.append((xy((left + room, -top - height)), panel.shapes(xy((width, height)))))
        left += room + width + _AFTER_PANEL
    return SetDrawing(groups, TEXT_WIDTH, whole)
