"""The lines, areas and bars of a panel, cut to its ranges, in the panel's own coordinates."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np
import shapely

from taishin.calc.figures import (
    Area,
    Cells,
    Diagram,
    Dimension,
    Discs,
    Distribution,
    Line,
    Mark,
    Panel,
    Points,
    Region,
    altered,
)
from taishin.report.drafting.shapes import MEDIUM, SOILS, THICK, THIN, XY, Dots, Fill, Stroke, linked, xy

BodyShape = Fill | Stroke | Dots
_WATER_OPACITY = 0.3
_POINT_RADIUS = 1.3


def mark_points(mark: Mark) -> XY:
    """Return the points at which a mark lies."""
    match mark:
        case Line() | Points():
            return xy([mark.x, mark.y]).T
        case Area() | Region():
            return xy(mark.outline)
        case Cells():
            return xy([point for outline in mark.outlines for point in outline])
        case Discs():
            return xy(mark.centres)
        case Dimension():
            return xy([mark.start, mark.end])
        case Distribution() | Diagram():
            return xy(mark.points)
    return xy([mark.at])


def _window(panel: Panel) -> XY:
    drawn = (mark for mark in panel.marks if not isinstance(mark, Region))
    points = np.concatenate([np.empty((0, 2)), *(mark_points(mark).reshape(-1, 2) for mark in drawn)])
    points = points[np.isfinite(points).all(axis=1)]
    window = xy([points.min(axis=0), points.max(axis=0)]) if len(points) else xy([(0, 0), (1, 1)])
    for axis, given in enumerate((panel.x_range, panel.y_range)):
        if given:
            window[:, axis] = np.clip(window[:, axis], min(given), max(given))
    return window


def finite_runs(points: XY) -> list[XY]:
    """Break a line at each point that is not a number."""
    if np.isfinite(points).all():
        return [points]
    runs = np.split(points, np.flatnonzero(~np.isfinite(points).all(axis=1)))
    return [run[np.isfinite(run).all(axis=1)] for run in runs]


def _holds(window: XY, points: XY) -> bool:
    return bool((points >= window[0] - 1e-9).all() and (points <= window[1] + 1e-9).all())


def cut(points: XY, window: XY, closed: bool) -> list[XY]:
    """Return the parts of a line, or of a `closed` outline, that lie between a window's two corners."""
    if len(points) < 2 + closed:
        return []
    if _holds(window, points):
        return [points]
    whole = shapely.make_valid(shapely.Polygon(points)) if closed else shapely.LineString(points)
    parts = shapely.get_parts(whole.intersection(shapely.box(*window.ravel())))
    kept = (part for part in parts if part.geom_type == ("Polygon" if closed else "LineString") and part.length)
    return [shapely.get_coordinates(part.exterior if closed else part) for part in kept]


class PanelBody:
    """A body is what a panel draws to scale. Its `window` is the bottom left and top right corners."""

    def __init__(self, panel: Panel) -> None:
        self.window = _window(panel)
        runs_downward = panel.y_range is not None and panel.y_range[0] > panel.y_range[1]
        self.aspect = xy((1, -panel.stretch if runs_downward else panel.stretch))
        shapes = [shape for mark in panel.marks for shape in linked(self._shapes(mark), mark)]
        self._shapes_in_order = sorted(shapes, key=lambda shape: (Fill, Stroke, Dots).index(type(shape)))

    @property
    def size(self) -> XY:
        """This is its width and its height as drawn, at a scale of 1."""
        return xy(np.abs((self.window[1] - self.window[0]) * self.aspect))

    def at_scale(self, scale: float) -> list[BodyShape]:
        """Return its shapes on paper, at this many pt to its unit."""
        factor = scale * self.aspect
        shapes: list[BodyShape] = []
        for shape in self._shapes_in_order:
            match shape:
                case Fill():
                    shapes.append(altered(shape, outlines=[outline * factor for outline in shape.outlines]))
                case Stroke():
                    shapes.append(altered(shape, points=shape.points * factor))
                case Dots():
                    radii = np.where(shape.radii > 0, shape.radii * scale, _POINT_RADIUS)
                    shapes.append(altered(shape, centres=shape.centres * factor, radii=radii))
        return shapes

    def _shapes(self, mark: Mark) -> Iterator[BodyShape]:
        match mark:
            case Area(outline, tone):
                if outlines := cut(xy(outline), self.window, closed=True):
                    edge = {"water": 0.0, **dict.fromkeys(SOILS, THIN)}.get(tone, MEDIUM)
                    yield Fill(outlines, tone, edge, _WATER_OPACITY if tone == "water" else 1.0, "body")
            case Region(outline):
                if outlines := cut(xy(outline), self.window, closed=True):
                    yield Fill(outlines, "void", opacity=0.0, role="body")
            case Cells(cells, tone, _, edged):
                clamped = (np.clip(xy(cell), *self.window) for cell in cells)
                if outlines := [cell for cell in clamped if np.ptp(cell, axis=0).all()]:
                    yield Fill(outlines, tone, 0.12 * edged, role="body")
            case Line(_, _, _, tone, dashed):
                points = mark_points(mark)
                for run in finite_runs(points):
                    for part in cut(run, self.window, closed=False):
                        yield Stroke(part, tone, MEDIUM if dashed or tone == "faint" else THICK, dashed, "body")
            case Points(_, _, _, tone) if tone != "void":
                if centres := [point for point in mark_points(mark) if _holds(self.window, point)]:
                    yield Dots(xy(centres), np.zeros(len(centres)), tone, "body")
            case Discs(centres, diameters) if len(centres):
                yield Dots(xy(centres), xy(diameters) / 2, "steel", "body")
