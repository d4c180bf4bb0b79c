"""Finding each text a place that is clear of other text, and if possible of lines."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np
import shapely
from numpy.typing import NDArray

from taishin.report.drafting.shapes import XY, Dots, Fill, Lettering, Shape, Stroke, half_size, xy

# A place's cost is in pt: a text moves this far rather than suffer the fault.
_ON_TEXT = 2000.0
_LEADER_THROUGH_TEXT = 150.0
_ON_LINE = 45.0
_ON_CONCRETE = 25.0
_CROSSED_LEADERS = 20.0
_GAP = 0.5
_MOST_OUTLINES = 150
"""A fill of more polygons is a mesh, on which no place is free."""
_ANGLES = np.radians([50, 130, -50, -130, 20, 160, -20, -160, 75, 105, -75, -105])
_REACHES = np.array([10.0, 18.0, 28.0, 42.0, 60.0, 85.0, 115.0])


@dataclass(frozen=True)
class WantedText:
    """A text has places that need no leader, best first, and may always go on a leader from its anchor."""

    lettering: Lettering
    anchor: XY
    centres: Sequence[XY] = ()
    leader_cost: float = 60.0


def around(anchor: XY, half: XY, first: XY, gap: float = 2.0) -> list[XY]:
    """List the centres at which a text touches a point, from the side nearest to the direction `first`."""
    sides = xy([(1, 0), (-1, 0), (0, 1), (0, -1), (1, 1), (-1, 1), (1, -1), (-1, -1)])
    order = np.argsort(-(sides @ first) / np.hypot(*sides.T), kind="stable")
    return list(anchor + sides[order] * (half + gap))


def _segments(shape: Shape) -> Iterator[tuple[XY, XY]]:
    """Yield the starts and the ends of the lines that a text should keep off."""
    match shape:
        case Stroke(points):
            yield points[:-1], points[1:]
        case Fill(outlines) if len(outlines) <= _MOST_OUTLINES and (shape.edge or shape.role != "body"):
            for outline in outlines:
                yield outline[:1], outline[-1:]
                yield outline[1:], outline[:-1]
        case Dots(centres, radii):
            yield centres - radii[:, None], centres + radii[:, None]


def _hits(candidates: NDArray[np.object_], others: Sequence[shapely.Geometry]) -> NDArray[np.int64]:
    if not others:
        return np.zeros(len(candidates), np.int64)
    found = shapely.STRtree(others).query(candidates, predicate="intersects")[0]
    return np.bincount(found, minlength=len(candidates))


class TextPlacer:
    """A placer sets the texts of one panel in turn. `room` is the box that they should keep within."""

    def __init__(self, shapes: Sequence[Shape], room: XY, outside_cost: float) -> None:
        parts = [(np.empty((0, 2)), np.empty((0, 2))), *(part for shape in shapes for part in _segments(shape))]
        segments = np.stack([np.concatenate(ends) for ends in zip(*parts, strict=True)], axis=1)
        self._lines = shapely.STRtree(np.asarray(shapely.linestrings(segments)))
        solids = (shape for shape in shapes if isinstance(shape, Fill) and shape.tone == "concrete")
        self._concrete = [shapely.Polygon(solid.outlines[0]) for solid in solids if len(solid.outlines[0]) > 2]
        self._room = room
        self._outside_cost = outside_cost
        self._texts = [shapely.box(*shape.corners.ravel()) for shape in shapes if isinstance(shape, Lettering)]
        self._leaders: list[shapely.Geometry] = []

    def place(self, wanted: WantedText) -> tuple[Lettering, list[Stroke]]:
        """Return the text at its best place, with its leader if it has one."""
        text = wanted.lettering
        half = half_size(text.text, text.upright, text.size)
        centres = xy(wanted.centres).reshape(-1, 2)
        costs, crossed = self._costs(centres, half)
        costs += 2.0 * np.arange(len(centres))
        if len(centres):
            best = int(costs.argmin())
            near = replace(text, centre=centres[best], masked=bool(crossed[best]))
            if costs[best] < wanted.leader_cost:
                return self._taken(near), []
        cost, far, leader = self._on_leader(wanted)
        if len(centres) and costs[best] < cost + wanted.leader_cost:
            return self._taken(near), []
        self._leaders.append(shapely.LineString(leader.points))
        return self._taken(far), [leader]

    def _taken(self, text: Lettering) -> Lettering:
        self._texts.append(shapely.box(*text.corners.ravel()))
        return text

    def _costs(self, centres: XY, half: XY) -> tuple[XY, NDArray[np.bool_]]:
        low = centres - half - _GAP
        high = centres + half + _GAP
        boxes = np.asarray(shapely.box(*low.T, *high.T))
        lines = np.bincount(self._lines.query(boxes, predicate="intersects")[0], minlength=len(centres))
        leaders = _hits(boxes, self._leaders)
        outside = (np.maximum(self._room[0] - low, 0) + np.maximum(high - self._room[1], 0)).sum(axis=1)
        costs = _ON_TEXT * _hits(boxes, self._texts) + _LEADER_THROUGH_TEXT * leaders + self._outside_cost * outside
        return costs + _ON_LINE * (lines > 0) + 4.0 * np.minimum(lines, 8), lines + leaders > 0

    def _on_leader(self, wanted: WantedText) -> tuple[float, Lettering, Stroke]:
        """The leader runs to a shelf on which the text stands."""
        text = replace(wanted.lettering, upright=False)
        half = half_size(text.text, size=text.size)
        directions = np.stack([np.cos(_ANGLES), np.sin(_ANGLES)], axis=1)
        offsets = (_REACHES[:, None, None] * directions).reshape(-1, 2)
        elbows = wanted.anchor + offsets
        sideways = np.sign(offsets[:, :1]) * xy((half[0] + 1, 0))
        centres = elbows + sideways + (0, half[1] + 1.2)
        paths = np.stack([np.broadcast_to(wanted.anchor, elbows.shape), elbows, elbows + 2 * sideways], axis=1)
        leaders = np.asarray(shapely.linestrings(paths))
        costs, crossed = self._costs(centres, half)
        costs += 0.6 * np.hypot(*offsets.T) + _ON_CONCRETE * (
            _hits(np.asarray(shapely.points(centres)), self._concrete) > 0
        )
        costs += _LEADER_THROUGH_TEXT * _hits(leaders, self._texts) + _CROSSED_LEADERS * _hits(leaders, self._leaders)
        best = int(costs.argmin())
        placed = replace(text, centre=centres[best], masked=bool(crossed[best]))
        return float(costs[best]), placed, Stroke(paths[best], text.tone, role=text.role, link=text.link)
