"""One panel at one scale: its body, and all that is written on and round it."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass

import numpy as np

from taishin.calc.figures import (
    Arrow,
    Curve,
    CurvedArrow,
    Diagram,
    Dimension,
    Distribution,
    Label,
    Leader,
    LevelMark,
    Mark,
    ModelSymbol,
    Panel,
    Point,
)
from taishin.calc.grouping import group_by
from taishin.report.drafting import symbols
from taishin.report.drafting.body import PanelBody
from taishin.report.drafting.placing import TextPlacer, WantedText, around
from taishin.report.drafting.plots import PlottedValues, figure_text
from taishin.report.drafting.shapes import (
    ALIGNED,
    XY,
    Dots,
    Lettering,
    Shape,
    Stroke,
    arrowhead,
    bounds_of,
    half_size,
    leftward,
    linked,
    unit,
    xy,
)
from taishin.text import Lang, Words, as_text

_TIER = 13.0
_SIDES = {"left": (0, -1), "right": (0, 1), "below": (1, -1), "above": (1, 1)}
"""A side lies along this axis from the drawing, in this sense."""
_TICK_SPACING = 30.0


def said(words: Words | None, lang: Lang) -> str:
    """Give a figure's words as the client reads them."""
    return as_text(words).on_paper(lang) if words else ""


@dataclass(frozen=True)
class SetDimension:
    """A dimension that is set has the two points that it measures, the two ends of its line, and its text."""

    measured: XY
    line: XY
    lettering: Lettering


class PanelView:
    """A view is a panel on paper. Its texts keep within `margins` of its body if those are given."""

    def __init__(self, panel: Panel, body: PanelBody, scale: float, lang: Lang, margins: XY | None = None) -> None:
        self.scale = scale
        self.title = said(panel.title, lang)
        self._lang = lang
        self._factor = scale * body.aspect
        self.frame = np.sort(body.window * self._factor, axis=0)
        """These are the corners of its body."""
        self.shapes: list[Shape] = list(body.at_scale(scale))
        self.dimensions: list[SetDimension] = []
        self._texts: list[WantedText] = []
        self._plot_values(panel)
        for mark in sorted(panel.marks, key=lambda mark: isinstance(mark, Leader)):
            if not isinstance(mark, Curve):
                with self._drawing(mark):
                    self._annotate(mark)
        drawn = bounds_of(self.shapes, self.frame)
        ruled = []
        for mark in panel.marks:
            if isinstance(mark, Dimension):
                with self._drawing(mark):
                    ruled.append(self._dimension(mark, drawn))
        self._rulers(panel, clear=12.0 if ruled else 6.0)
        if margins is None:
            placer = TextPlacer(self.shapes, bounds_of(self.shapes, self.frame) + xy([[-9], [9]]), 0.25)
        else:
            placer = TextPlacer(self.shapes, self.frame + margins, 3.0)
        for measured, line, wanted in ruled:
            lettering, leaders = placer.place(wanted)
            self.shapes += [*leaders, lettering]
            self.dimensions.append(SetDimension(measured, line, lettering))
        for wanted in self._texts:
            lettering, leaders = placer.place(wanted)
            self.shapes += [*leaders, lettering]
        self.bounds = bounds_of(self.shapes, self.frame)

    @contextmanager
    def _drawing(self, mark: Mark) -> Iterator[None]:
        """Link the shapes that are added meanwhile to a mark."""
        first = len(self.shapes)
        yield
        self.shapes[first:] = linked(self.shapes[first:], mark)

    def _paper(self, points: object) -> XY:
        return xy(np.asarray(points, dtype=float) * self._factor)

    def _direction(self, toward: Point) -> XY:
        return unit(xy(toward) * np.sign(self._factor))

    def _plot_values(self, panel: Panel) -> None:
        plotted = PlottedValues()
        loads = [mark for mark in panel.marks if isinstance(mark, Distribution)]
        plotted.add_loads([(load, self._paper(load.points), self._direction(load.toward)) for load in loads])
        diagrams = [(mark, self._paper(mark.points)) for mark in panel.marks if isinstance(mark, Diagram)]
        # A frame's diagrams must not fill its bays; a single member has room.
        narrowest = float((self.frame[1] - self.frame[0]).min())
        depth = 34.0 if len(diagrams) < 3 else float(np.clip(0.2 * narrowest, 16, 26))
        for group in group_by(diagrams, lambda diagram: diagram[0].group).values():
            plotted.add_diagrams(group, depth)
        self.shapes += plotted.shapes
        self._texts += plotted.texts

    def _beside(self, words: Words, at: XY, outward: XY, mark: Mark, gap: float = 2.0) -> None:
        if text := said(words, self._lang):
            lettering = Lettering(at, text, tone=getattr(mark, "tone", "ink"), link=mark)
            self._texts.append(WantedText(lettering, at, around(at, half_size(text), outward, gap), 30.0))

    def _annotate(self, mark: Mark) -> None:
        match mark:
            case Label(point, words, align, rise) if text := said(words, self._lang):
                at = self._paper(point)
                half = half_size(text)
                sense = xy((ALIGNED[align], ALIGNED[rise]))
                first = at + sense * (half + 1.5)
                nudges = xy([(0, 0), (0, 3), (0, -3), (4, 0), (-4, 0), (0, 6), (0, -6)])
                centres = [*(first + nudges), *around(at, half, sense)]
                self._texts.append(WantedText(Lettering(at, text, link=mark), at, centres))
            case Leader(point, words) if text := said(words, self._lang):
                at = self._paper(point)
                self.shapes.append(Dots(xy([at]), xy([0.7]), "ink"))
                self._texts.append(WantedText(Lettering(at, text, link=mark), at))
            case LevelMark(point, words, tone):
                at = self._paper(point)
                self.shapes += symbols.level_triangle(at, tone)
                if text := said(words, self._lang):
                    half = half_size(text)
                    sides = [(half[0] + 4, half[1] + 1.6), (-half[0] - 4, half[1] + 1.6), (0, half[1] + 6)]
                    sides += [(x, -y - 1) for x, y in sides[:2]]
                    lettering = Lettering(at, text, tone="first" if tone == "water" else tone, link=mark)
                    self._texts.append(WantedText(lettering, at + xy((0, 3)), list(at + xy(sides)), 30.0))
            case Arrow(point, toward, words, tone):
                along = self._direction(toward)
                self.shapes += symbols.arrow(self._paper(point), along, tone)
                self._beside(words, self._paper(point) - symbols.ARROW_LENGTH * along, -along, mark)
            case CurvedArrow(point, clockwise, words, tone):
                self.shapes += symbols.curved_arrow(self._paper(point), clockwise, tone)
                self._beside(words, self._paper(point) + symbols.TURN_RADIUS * unit((1, 1)), unit((1, 1)), mark)
            case ModelSymbol(kind, point, toward, words):
                shapes, end = symbols.model_symbol(kind, self._paper(point), self._direction(toward))
                self.shapes += shapes
                on_member = kind in ("mass", "hinge")
                self._beside(
                    words, end, unit((1, 0)) if on_member else self._direction(toward), mark, 2 + 2 * on_member
                )

    def _dimension(self, mark: Dimension, drawn: XY) -> tuple[XY, XY, WantedText]:
        """Draw a dimension's lines, and return the points that it measures, the ends of its line, and its text."""
        measured = self._paper([mark.start, mark.end])
        line = measured.copy()
        if mark.side:
            axis, sense = _SIDES[mark.side]
            line[:, axis] = drawn[int(sense > 0), axis] + sense * (_TIER * mark.tier + 1)
            outward = sense * np.eye(2)[axis]
            for point, end in zip(measured, line, strict=True):
                self.shapes.append(Stroke(xy([point + 2 * outward, end + 2 * outward]), "faint", role="dimension"))
        along = unit(line[1] - line[0])
        length = float(np.hypot(*(line[1] - line[0])))
        self.shapes.append(Stroke(line, role="dimension"))
        if length > 9:
            self.shapes += [
                arrowhead(end, sense * along, "ink", 3.2, "dimension") for end, sense in zip(line, (-1, 1), strict=True)
            ]
        else:
            self.shapes.append(Dots(line, xy([0.7, 0.7]), "ink", "dimension"))
        text = said(mark.text, self._lang)
        upright = abs(along[0]) < 0.2
        half = half_size(text, upright)
        along = along if along[int(upright)] > 0 else -along
        over = leftward(along) * (np.abs(leftward(along)) @ half + 1.2)
        past = along * (length / 2 + np.abs(along) @ half + 2)
        middle = line.mean(axis=0)
        centres = [middle + shift for shift in (over, -1.35 * over, over + past, over - past, past, -past)]
        return (
            measured,
            line,
            WantedText(Lettering(middle, text, upright, role="dimension", link=mark), middle, centres),
        )

    def _rulers(self, panel: Panel, clear: float) -> None:
        """Draw a scale under the drawing and to its left, along each axis that has a label."""
        drawn = bounds_of(self.shapes, self.frame)
        for axis, (words, ticked) in enumerate(((panel.x_label, panel.x_ticks), (panel.y_label, panel.y_ticks))):
            if not ticked or not (title := said(words, self._lang)):
                continue
            outward = -np.eye(2)[1 - axis]
            ends = self.frame.copy()
            ends[:, 1 - axis] = drawn[0, 1 - axis] - clear
            self.shapes.append(Stroke(ends))
            reach = 0.0
            for value in _ticks(np.sort(self.frame[:, axis] / self._factor[axis]), abs(self._factor[axis])):
                at = ends[0].copy()
                at[axis] = value * self._factor[axis]
                half = half_size(figure_text(value))[1 - axis]
                reach = max(reach, 2 * half)
                self.shapes += [
                    Stroke(xy([at, at + 2.5 * outward])),
                    Lettering(at + (half + 4) * outward, figure_text(value)),
                ]
            self.shapes.append(Lettering(ends.mean(axis=0) + (reach + 11) * outward, title, upright=bool(axis)))


def _ticks(span: XY, scale: float) -> list[float]:
    least = _TICK_SPACING / scale
    step = next(
        n * 10.0 ** np.floor(np.log10(least)) for n in (1, 2, 5, 10) if n * 10.0 ** np.floor(np.log10(least)) >= least
    )
    return [n * step for n in range(int(np.ceil(span[0] / step - 1e-9)), int(np.floor(span[1] / step + 1e-9)) + 1)]
