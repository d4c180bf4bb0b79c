"""A pier's concrete, as polygons that its drawings share."""

from __future__ import annotations

from collections.abc import Iterator

from taishin.axes import Axis
from taishin.calc import box
from taishin.calc.figures import Point
from taishin.structures.pier.analysis.shaft import Shaft
from taishin.structures.pier.analysis.structure import CarriedWeight, Pier


def shaft_outline(shaft: Shaft, axis: Axis, origin: float = 0.0) -> list[Point]:
    """Return a shaft's outline in elevation along `axis`, with the pier's origin at `origin`."""

    def side(end: int) -> list[Point]:
        ends = ((s, z) for piece in shaft.slices for s, z in ((piece.foot, piece.bottom), (piece.head, piece.top)))
        points = [(origin + float((shaft.origin + s.bounds[end])[axis.coordinate]), z) for s, z in ends]
        return _corners(list(dict.fromkeys(points)))

    return side(0) + side(1)[::-1]


def _corners(points: list[Point]) -> list[Point]:
    """Drop each point that lies in line with its neighbours."""
    turns = (
        b
        for a, b, c in zip(points, points[1:], points[2:], strict=False)
        if abs((b[0] - a[0]) * (c[1] - b[1]) - (b[1] - a[1]) * (c[0] - b[0])) > 1e-6
    )
    return [points[0], *turns, points[-1]]


def beam_reach(pier: Pier, axis: Axis) -> Point:
    """Return the range along `axis` of the beam, or of the posts' tops where there is no beam."""
    if axis is pier.row_axis:
        return pier.deck_extent
    start, end = pier.post_faces(pier.heads[0], axis)
    half = pier.beam.size(Axis.ACROSS) / 2 if pier.beam else (end - start) / 2
    return (start + end) / 2 - half, (start + end) / 2 + half


def concrete_top(pier: Pier) -> float:
    """Return the elevation of the beam's top, or else of the posts' or the pier's."""
    return 2 * pier.deck_level - pier.given.deck_underside


def pier_outlines(pier: Pier, axis: Axis, origin: float = 0.0) -> Iterator[list[Point]]:
    """Yield the outlines of the body, the posts and the beam, in elevation along `axis`."""
    yield from (shaft_outline(shaft, axis, origin) for shaft in pier.shaft_weights)
    if pier.beam:
        start, end = beam_reach(pier, axis)
        yield box(origin + start, pier.given.deck_underside, origin + end, concrete_top(pier))


def foot_reach(pier: Pier, axis: Axis) -> Point:
    """Return the range along `axis` of what stands on the slab."""
    ends = [end for foot in pier.feet for end in pier.footprint(foot)[axis.coordinate]]
    return min(ends), max(ends)


def weight_place(pier: Pier, item: CarriedWeight, axis: Axis) -> Point:
    """Return a carried weight's centre of gravity in elevation along `axis`."""
    if (at := item.position[axis.coordinate]) is not None:
        return at, item.elevation
    if item.on_deck:
        return sum(beam_reach(pier, axis)) / 2, item.elevation
    return float(pier.feet[0].head.centroid[axis.coordinate]), item.elevation
