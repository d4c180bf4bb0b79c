"""Figures as plain data. Nothing is drawn until a report is asked for."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Literal, TypeVar

from taishin.text import Text, Words

_Plain = TypeVar("_Plain")
Point = tuple[float, float]
Side = Literal["left", "right", "above", "below"]
Tone = Literal[
    "ink", "faint", "first", "second", "third", "alert",
    "concrete", "void", "steel", "water", "sand", "clay", "gravel", "rock",
]  # fmt: skip
SERIES: tuple[Tone, ...] = ("first", "second", "third", "alert", "faint", "steel")
"""Curves that differ only in their number take these tones in turn."""


@dataclass(frozen=True, kw_only=True)
class Linked:
    """Any mark may say what it shows, so that the workbench can link it to a field and to a verdict."""

    keys: tuple[str, ...] = ()
    """These are the dotted keys of the inputs that it shows, the most specific first."""
    members: tuple[Words, ...] = ()
    """These are the rows of the result's matrix that it stands for: each a `Subject.member`, or else a title."""


@dataclass(frozen=True)
class Line(Linked):
    """A line joins its points in order. With a label, it enters the legend."""

    x: Sequence[float]
    y: Sequence[float]
    label: Words | None = None
    tone: Tone = "first"
    dashed: bool = False


@dataclass(frozen=True)
class Points(Linked):
    """Points are markers that no line joins."""

    x: Sequence[float]
    y: Sequence[float]
    label: Words | None = None
    tone: Tone = "first"


@dataclass(frozen=True)
class Area(Linked):
    """An area is a filled polygon."""

    outline: Sequence[Point]
    tone: Tone
    label: Words | None = None


@dataclass(frozen=True)
class Cells(Linked):
    """Cells are many small areas of one tone, such as a mesh."""

    outlines: Sequence[Sequence[Point]]
    tone: Tone
    label: Words | None = None
    edged: bool = False


@dataclass(frozen=True)
class Discs(Linked):
    """Discs are circles drawn to scale, such as bars."""

    centres: Sequence[Point]
    diameters: Sequence[float]


@dataclass(frozen=True)
class Region(Linked):
    """A region is an unseen polygon, by which the workbench tells apart the members of what is drawn as one area."""

    outline: Sequence[Point]


@dataclass(frozen=True)
class Label(Linked):
    """A label is text at a point. `align` and `rise` say which of its sides lies there, if there is room."""

    at: Point
    text: Words
    align: Literal["left", "center", "right"] = "left"
    rise: Literal["bottom", "center", "top"] = "center"


@dataclass(frozen=True)
class Dimension(Linked):
    """A dimension (寸法線) runs between two points.

    With a `side`, it stands outside the drawing on that side, on extension lines, and measures only along that side.
    Tier 1 is the nearest to the drawing.
    """

    start: Point
    end: Point
    text: Words
    side: Side | None = None
    tier: int = 1


@dataclass(frozen=True)
class Leader(Linked):
    """A leader (引出線) names a point. Its text is put wherever there is room."""

    at: Point
    text: Words


@dataclass(frozen=True)
class LevelMark(Linked):
    """A level mark is a triangle that stands on a point of a level or of a water surface, with its text."""

    at: Point
    text: Words
    tone: Tone = "ink"


@dataclass(frozen=True)
class Arrow(Linked):
    """An arrow is a force, of a fixed length on paper, that points along `toward` and ends at its point."""

    at: Point
    toward: Point
    text: Words = ""
    tone: Tone = "alert"


@dataclass(frozen=True)
class CurvedArrow(Linked):
    """A curved arrow is a moment about its point."""

    at: Point
    clockwise: bool
    text: Words = ""
    tone: Tone = "alert"


@dataclass(frozen=True)
class Distribution(Linked):
    """A distribution is a load along a line, drawn as arrows that point along `toward` where it is positive.

    Those of a panel share one scale. Its values at both ends and its peak are written, and its label enters the legend.
    """

    points: Sequence[Point]
    values: Sequence[float]
    toward: Point
    label: Words | None = None
    tone: Tone = "first"


@dataclass(frozen=True)
class Diagram(Linked):
    """A diagram is a section force along a member (断面力図), positive to the left of the way that its points run.

    Those of one `group` in a panel share a scale. Its highest and lowest values are written, unless they are small on it.
    """

    points: Sequence[Point]
    values: Sequence[float]
    label: Words | None = None
    tone: Tone = "first"
    group: str = ""


@dataclass(frozen=True)
class ModelSymbol(Linked):
    """This symbol of an analysis model has a fixed size on paper. A spring or a support lies `toward` the ground."""

    kind: Literal["spring", "coil", "fixed", "pin", "mass", "hinge"]
    """A coil is a rotational spring, and a hinge a plastic one."""
    at: Point
    toward: Point = (0.0, -1.0)
    text: Words = ""


Curve = Line | Points | Area | Cells | Discs
Annotation = (
    Region | Label | Dimension | Leader | LevelMark | Arrow | CurvedArrow | Distribution | Diagram | ModelSymbol
)
"""Of these, a chart takes only labels."""
Mark = Curve | Annotation


@dataclass(frozen=True)
class Panel:
    """A panel is one pair of axes with its marks. In a chart, its `width` is relative to the other panels'.

    A panel that is `to_scale` has a ruler only along an axis that has a label, and its ranges cut off what lies outside.
    """

    marks: Sequence[Mark]
    x_label: Words = ""
    y_label: Words = ""
    title: Words = ""
    to_scale: bool = False
    logarithmic: bool = False
    x_range: Point | None = None
    y_range: Point | None = None
    """It runs from the bottom of the panel to its top, so (20, 0) runs downward."""
    x_ticks: bool = True
    width: float = 1.0
    y_ticks: bool = True
    stretch: float = 1.0
    """Heights are drawn this many times their scale, as in the profile of a long barrel."""
    starts_row: bool = False
    """This puts a panel of a drawing under those before it."""


@dataclass(frozen=True, eq=False)
class Figure:
    """A figure is panels under one caption. It is a drawing if they are all to scale, and otherwise a chart."""

    title: Text
    panels: Sequence[Panel]
    height: float = 0.45
    """The height is a share of the page's width. A drawing takes no more of it than it needs."""
    cad_unit: Literal["m", "mm"] | None = None
    """A general or bar drawing states the unit of its coordinates, and so is written to DXF too."""

    @property
    def is_drawing(self) -> bool:
        return all(panel.to_scale for panel in self.panels)


def altered(shape: _Plain, **changes: object) -> _Plain:
    """Copy a mark or a shape with some fields changed. A drawing has thousands, and `dataclasses.replace` is slow."""
    copy = object.__new__(type(shape))
    vars(copy).update(vars(shape), **changes)
    return copy


def box(left: float, bottom: float, right: float, top: float) -> list[Point]:
    """Return the corners of a rectangle, anticlockwise from the bottom left."""
    return [(left, bottom), (right, bottom), (right, top), (left, top)]


def polyline(points: Iterable[Point], tone: Tone = "first", label: Words | None = None, dashed: bool = False) -> Line:
    """Return the line through some points."""
    x, y = zip(*points, strict=True)
    return Line(x, y, label, tone, dashed)


def dimensions(points: Sequence[Point], side: Side, tier: int = 1, to_mm: float = 1000.0) -> list[Dimension]:
    """Dimension a run of points in mm, along one side of a drawing. Pass 1 as `to_mm` for a drawing that is in mm."""
    axis = int(side in ("left", "right"))
    ordered = sorted({round(point[axis] * to_mm): point for point in points}.values(), key=lambda point: point[axis])
    return [
        Dimension(start, end, f"{(end[axis] - start[axis]) * to_mm:.0f}", side, tier)
        for start, end in pairwise(ordered)
    ]
