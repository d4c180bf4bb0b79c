"""What a drawing is made of once it is set: shapes in pt, with y upward."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Literal, TypeVar

import numpy as np
from numpy.typing import ArrayLike, NDArray

from taishin.calc.figures import Linked, Tone, altered
from taishin.report.fitting import text_width

XY = NDArray[np.float64]
"""This is one point, or an array of points along its last axis."""
Role = Literal["body", "dimension", "note"]
COLOURS = {
    "ink": "#222222", "faint": "#b0b0b0", "first": "#0b63a8", "second": "#d9730d", "third": "#1b8a5a", "alert": "#c62828",
    "concrete": "#dcdcdc", "void": "#ffffff", "steel": "#7a3b2e", "water": "#5aa9dd",
    "sand": "#f2df9b", "clay": "#b9cfdd", "gravel": "#d9b27c", "rock": "#b5a4b8",
}  # fmt: skip
SOILS = ("sand", "clay", "gravel", "rock")
ALIGNED = {"left": 1, "bottom": 1, "center": 0, "right": -1, "top": -1}
"""A text that has this side at a point lies in this sense from it."""
TYPE_SIZE = 7.0
LINE_SPACING = 1.2
THIN = 0.35
MEDIUM = 0.6
THICK = 0.9


def xy(points: ArrayLike) -> XY:
    """Take a point or a list of points as an array."""
    return np.asarray(points, dtype=float)


def unit(vector: ArrayLike) -> XY:
    """Return the vector at length 1. One of no length points to the right."""
    along = xy(vector)
    length = float(np.hypot(*along))
    return along / length if length > 1e-12 else xy((1, 0))


def leftward(along: XY) -> XY:
    """Turn a vector a right angle anticlockwise."""
    return xy((-along[1], along[0]))


@dataclass(frozen=True)
class Stroke:
    """A stroke is an open line."""

    points: XY
    tone: Tone = "ink"
    width: float = THIN
    dashed: bool = False
    role: Role = "note"
    link: Linked | None = None


@dataclass(frozen=True)
class Fill:
    """A fill is one or many polygons of one tone. An `edge` is the width of their outline."""

    outlines: Sequence[XY]
    tone: Tone
    edge: float = 0.0
    opacity: float = 1.0
    role: Role = "note"
    link: Linked | None = None


@dataclass(frozen=True)
class Dots:
    """Dots are filled circles."""

    centres: XY
    radii: XY
    tone: Tone
    role: Role = "note"
    link: Linked | None = None


@dataclass(frozen=True)
class Lettering:
    """A lettering is a text about its centre. It is `masked` where no place was free of lines."""

    centre: XY
    text: str
    upright: bool = False
    tone: Tone = "ink"
    size: float = TYPE_SIZE
    masked: bool = False
    role: Role = "note"
    link: Linked | None = None
    align: Literal["left", "center", "right"] = "center"
    """Its width is an estimate, so a level text that must line up says which of its sides is exact."""

    @property
    def corners(self) -> XY:
        """These are its bottom left and top right corners."""
        half = half_size(self.text, self.upright, self.size)
        return xy([self.centre - half, self.centre + half])


Shape = Stroke | Fill | Dots | Lettering
"""A shape's `link` is the mark that it was drawn for, if that says what it shows."""
_Shape = TypeVar("_Shape", bound=Shape)


def linked(shapes: Iterable[_Shape], mark: Linked | None) -> list[_Shape]:
    """Return the shapes as those of a mark."""
    if mark is None or not (mark.keys or mark.members):
        return list(shapes)
    return [altered(shape, link=mark) for shape in shapes]


@lru_cache(maxsize=4096)
def _size_in_ems(text: str) -> tuple[float, float]:
    lines = text.split("\n")
    return max(map(text_width, lines)), 1 + LINE_SPACING * (len(lines) - 1)


def half_size(text: str, upright: bool = False, size: float = TYPE_SIZE) -> XY:
    """Estimate half the width and half the height that a text takes."""
    width, height = (ems * size / 2 for ems in _size_in_ems(text))
    return xy((height, width) if upright else (width, height))


def points_of(shape: Shape) -> XY:
    """Return points that span a shape."""
    match shape:
        case Stroke():
            return shape.points
        case Fill():
            return np.concatenate(shape.outlines)
        case Dots():
            return np.concatenate([shape.centres - shape.radii[:, None], shape.centres + shape.radii[:, None]])
        case Lettering():
            return shape.corners


def bounds_of(shapes: Iterable[Shape], including: XY) -> XY:
    """Return the bottom left and top right corners of the shapes and of some further points."""
    points = np.concatenate([including, *map(points_of, shapes)])
    return xy([points.min(axis=0), points.max(axis=0)])


def arrowhead(tip: XY, toward: XY, tone: Tone, length: float = 4.0, role: Role = "note") -> Fill:
    """Return a filled head that points along `toward`."""
    back = tip - length * toward
    across = 0.27 * length * leftward(toward)
    return Fill([xy([tip, back + across, back - across])], tone, role=role)
