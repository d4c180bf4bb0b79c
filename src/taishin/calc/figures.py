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
"""For curves that differ only in their number."""


@dataclass(frozen=True)
class Line:
    x: Sequence[float]
    y: Sequence[float]
    label: Words | None = None
    tone: Tone = "first"
    dashed: bool = False


@dataclass(frozen=True)
class Points:
    x: Sequence[float]
    y: Sequence[float]
    label: Words | None = None
    tone: Tone = "first"


@dataclass(frozen=True)
class Area:
    outline: Sequence[Point]
    tone: Tone
    label: Words | None = None


@dataclass(frozen=True)
class Cells:
    """Many small areas, such as a mesh."""

    outlines: Sequence[Sequence[Point]]
    tone: Tone
    label: Words | None = None
    edged: bool = False


@dataclass(frozen=True)
class Discs:
    """Circles to scale, such as bars."""

    centres: Sequence[Point]
    diameters: Sequence[float]


@dataclass(frozen=True)
class Label:
    at: Point
    text: Words
    align: Literal["left", "center", "right"] = "left"
    rise: Literal["bottom", "center", "top"] = "center"


@dataclass(frozen=True)
class Dimension:
    start: Point
    end: Point
    text: str


Mark = Line | Points | Area | Cells | Discs | Label | Dimension


@dataclass(frozen=True)
class Panel:
    marks: Sequence[Mark]
    x_label: Words = ""
    y_label: Words = ""
    title: Words = ""
    to_scale: bool = False
    logarithmic: bool = False
    x_range: Point | None = None
    y_range: Point | None = None
    """From the bottom of the panel to its top, so (20, 0) runs downward."""
    x_ticks: bool = True
    width: float = 1.0
    y_ticks: bool = True


@dataclass(frozen=True, eq=False)
class Figure:
    title: Text
    panels: Sequence[Panel]
    height: float = 0.45
    """As a share of the page's width."""


def box(left: float, bottom: float, right: float, top: float) -> list[Point]:
    return [(left, bottom), (right, bottom), (right, top), (left, top)]
