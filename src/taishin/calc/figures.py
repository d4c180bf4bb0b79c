"""Figures as plain data. Nothing is drawn until a report is asked for."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from taishin.text import Text, Words

Point = tuple[float, float]
Tone = Literal[
    "ink", "faint", "first", "second", "third", "alert",
    "concrete", "void", "steel", "water", "sand", "clay", "gravel", "rock",
]  # fmt: skip
SERIES: tuple[Tone, ...] = ("first", "second", "third", "alert", "faint", "steel")
"""Curves that differ only in their number take these tones in turn."""


@dataclass(frozen=True)
class Line:
    """A line joins its points in order. With a label, it enters the legend."""

    x: Sequence[float]
    y: Sequence[float]
    label: Words | None = None
    tone: Tone = "first"
    dashed: bool = False


@dataclass(frozen=True)
class Points:
    """Points are markers that no line joins."""

    x: Sequence[float]
    y: Sequence[float]
    label: Words | None = None
    tone: Tone = "first"


@dataclass(frozen=True)
class Area:
    """An area is a filled polygon."""

    outline: Sequence[Point]
    tone: Tone
    label: Words | None = None


@dataclass(frozen=True)
class Cells:
    """Cells are many small areas of one tone, such as a mesh."""

    outlines: Sequence[Sequence[Point]]
    tone: Tone
    label: Words | None = None
    edged: bool = False


@dataclass(frozen=True)
class Discs:
    """Discs are circles drawn to scale, such as bars."""

    centres: Sequence[Point]
    diameters: Sequence[float]


@dataclass(frozen=True)
class Label:
    """A label is text at a point. `align` and `rise` say which of its sides lies there."""

    at: Point
    text: Words
    align: Literal["left", "center", "right"] = "left"
    rise: Literal["bottom", "center", "top"] = "center"


@dataclass(frozen=True)
class Dimension:
    """A dimension is a double arrow with its text (寸法線)."""

    start: Point
    end: Point
    text: str


Mark = Line | Points | Area | Cells | Discs | Label | Dimension


@dataclass(frozen=True)
class Panel:
    """A panel is one pair of axes with its marks. Its `width` is relative to the other panels'."""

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


@dataclass(frozen=True, eq=False)
class Figure:
    """A figure is a row of panels under one caption."""

    title: Text
    panels: Sequence[Panel]
    height: float = 0.45
    """The height is a share of the page's width."""


def box(left: float, bottom: float, right: float, top: float) -> list[Point]:
    """Return the corners of a rectangle, anticlockwise from the bottom left."""
    return [(left, bottom), (right, bottom), (right, top), (left, top)]
