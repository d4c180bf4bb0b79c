"""The marks of a chart as shapes within their frame, and the legend among them."""

from __future__ import annotations

from collections.abc import Callable, Sequence

import numpy as np
import shapely

from taishin.calc.figures import Area, Cells, Label, Line, Mark, Points, box
from taishin.report.drafting.body import cut, finite_runs, mark_points
from taishin.report.drafting.shapes import (
    ALIGNED,
    MEDIUM,
    XY,
    Dots,
    Fill,
    Lettering,
    Shape,
    Stroke,
    half_size,
    points_of,
    xy,
)
from taishin.report.drafting.view import said
from taishin.text import Lang

_CURVE = 1.2
_UNSEEN = 0.1
"""A curve may be straightened by this much, in pt, which spares a record most of its samples."""
_MARKER_RADIUS = 2.2
_MARKERS = {"second": xy(box(-2.1, -2.1, 2.1, 2.1)), "third": xy([(-2.6, -2.2), (2.6, -2.2), (0, 2.8)])}
"""Series of points differ in shape too, for a print in black and white."""
_VEIL = 0.85
_SAMPLE = 14.0
_INSET = 3.5
_LEGEND_PLACES = xy([(1, 1), (0, 1), (0, 0), (1, 0), (1, 0.5), (0, 0.5), (0.5, 0), (0.5, 1), (0.5, 0.5)])
"""These are shares of the frame, best first."""


def mark_shapes(mark: Mark, to_paper: Callable[[XY], XY], frame: XY, lang: Lang) -> list[Shape]:
    """Return the shapes of a mark, cut to the frame's two corners. A label is not cut."""
    if isinstance(mark, Cells):
        cells = [part for cell in mark.outlines for part in _inside(to_paper(xy(cell).reshape(-1, 2)), frame)]
        return _filled(mark, cells)
    points = to_paper(mark_points(mark).reshape(-1, 2))
    match mark:
        case Line(_, _, _, tone, dashed):
            parts = (part for run in finite_runs(points) for part in cut(_straightened(run), frame, closed=False))
            return [Stroke(part, tone, _CURVE, dashed) for part in parts if (part != part[:1]).any()]
        case Points():
            return _markers(mark, points[((points >= frame[0] - 1e-6) & (points <= frame[1] + 1e-6)).all(axis=1)])
        case Area():
            return _filled(mark, _inside(points, frame))
        case Label(_, words, align, rise):
            if not (text := said(words, lang).strip()) or not np.isfinite(points).all():
                return []
            centre = points[0] + xy((ALIGNED[align], ALIGNED[rise])) * (half_size(text) + xy((2, 1)))
            lettering = Lettering(centre, text, align=align)
            return [Fill([xy(box(*lettering.corners.ravel()))], "void", opacity=_VEIL), lettering]
    raise TypeError(f"A chart cannot show {type(mark).__name__}")


def _inside(outline: XY, frame: XY) -> list[XY]:
    return cut(outline[np.isfinite(outline).all(axis=1)], frame, closed=True)


def _straightened(points: XY) -> XY:
    if len(points) < 50:
        return points
    return shapely.get_coordinates(shapely.simplify(shapely.linestrings(points), _UNSEEN, preserve_topology=False))


def _markers(mark: Points, centres: XY) -> list[Shape]:
    if not len(centres):
        return []
    if mark.label and mark.tone in _MARKERS:
        return [Fill(list(centres[:, None] + _MARKERS[mark.tone]), mark.tone)]
    return [Dots(centres, np.full(len(centres), _MARKER_RADIUS), mark.tone)]


def _filled(mark: Area | Cells, outlines: Sequence[XY]) -> list[Shape]:
    if not outlines:
        return []
    if isinstance(mark, Cells):
        return [Fill(outlines, mark.tone, 0.15 * mark.edged)]
    return [Fill(outlines, mark.tone, opacity=0.3) if mark.tone == "water" else Fill(outlines, mark.tone, MEDIUM)]


def _sample(mark: Line | Points | Area | Cells, left: XY) -> list[Shape]:
    match mark:
        case Line():
            return [Stroke(left + xy([(0, 0), (_SAMPLE, 0)]), mark.tone, _CURVE, mark.dashed)]
        case Points():
            return _markers(mark, left + xy([(_SAMPLE / 2, 0)]))
    return _filled(mark, [left + xy(box(0, -2.5, _SAMPLE, 2.5))])


def legend_shapes(marks: Sequence[Mark], drawn: Sequence[Shape], frame: XY, lang: Lang) -> list[Shape]:
    """Return the legend, where it hides least of what is drawn. That of a chart with bands of cells runs along the top."""
    entries = [
        (mark, text)
        for mark in marks
        if isinstance(mark, Line | Points | Area | Cells) and (text := said(mark.label, lang))
    ]
    if not entries:
        return []
    is_banded = any(isinstance(mark, Cells) for mark in marks)
    columns = np.array_split(np.arange(len(entries)), min(4 if is_banded else 1, len(entries)))
    sizes = xy([2 * half_size(text) for _, text in entries]) + xy((_SAMPLE + 8, 3.5))
    size = xy((sum(sizes[rows, 0].max() for rows in columns), max(sizes[rows, 1].sum() for rows in columns))) + 3
    places = xy([(0.5, 1)]) if is_banded else _LEGEND_PLACES
    corners = frame[0] + _INSET + places * (frame[1] - frame[0] - size - 2 * _INSET)
    inked = np.concatenate([np.empty((0, 2)), *map(_inked_points, drawn)])
    corner = min(corners, key=lambda at: np.count_nonzero(((inked > at - 2) & (inked < at + size + 2)).all(axis=1)))
    outline = xy(box(*corner, *(corner + size)))
    shapes: list[Shape] = [Fill([outline], "void", opacity=_VEIL), Stroke(xy([*outline, outline[0]]), "faint")]
    left = corner[0] + 3
    for rows in columns:
        middles = corner[1] + size[1] - 1.5 - np.cumsum(sizes[rows, 1]) + sizes[rows, 1] / 2
        for row, middle in zip(rows, middles, strict=True):
            mark, text = entries[row]
            centre = xy((left + _SAMPLE + 4 + half_size(text)[0], middle))
            shapes += [*_sample(mark, xy((left, middle))), Lettering(centre, text, align="left")]
        left += sizes[rows, 0].max()
    return shapes


def _inked_points(shape: Shape) -> XY:
    """Return points that stand for a shape's ink. A marker or a text counts for more than a piece of a line."""
    if isinstance(shape, Stroke):
        return shapely.get_coordinates(shapely.segmentize(shapely.linestrings(shape.points), 4.0))
    if isinstance(shape, Lettering):
        return np.linspace(shape.corners[0], shape.corners[1], 40)
    return np.tile(points_of(shape), (4, 1))
