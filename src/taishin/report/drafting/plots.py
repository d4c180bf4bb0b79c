"""Loads and section forces, drawn along the lines on which they act."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from taishin.calc.figures import Diagram, Distribution, Tone
from taishin.report.drafting.placing import WantedText, around
from taishin.report.drafting.shapes import (
    MEDIUM,
    XY,
    Fill,
    Lettering,
    Shape,
    Stroke,
    arrowhead,
    half_size,
    leftward,
    linked,
    unit,
    xy,
)

_LOAD_DEPTH = 26.0
_ARROW_SPACING = 9.0
_NEGLIGIBLE = 0.12
"""A member's peak is written only if it reaches this share of the panel's."""
_SAME_PLACE = 24.0
_WASH = 0.16
_BETWEEN_LOADS = 3.0


class _Strip(NamedTuple):
    """A load takes up this strip beside its face."""

    outward: XY
    start: float
    end: float
    level: float
    depth: float


def figure_text(value: float) -> str:
    """Write a value to three figures, or to the unit where it is larger, and never with an exponent."""
    if abs(value) >= 100:
        return f"{value:.0f}".replace("-", "−")
    return np.format_float_positional(value, precision=3, fractional=False, trim="-").replace("-", "−")


class PlottedValues:
    """This gathers the shapes of a panel's loads and diagrams, and the values that are to be written beside them."""

    def __init__(self) -> None:
        self.shapes: list[Shape] = []
        self.texts: list[WantedText] = []
        self._strips: list[_Strip] = []

    def _write(self, value: float, at: XY, outward: XY, tone: Tone) -> None:
        text = figure_text(value)
        # Members that meet share their end values.
        if not any(t.lettering.text == text and np.hypot(*(t.anchor - at)) < _SAME_PLACE for t in self.texts):
            centres = around(at, half_size(text), outward, 1.5)
            self.texts.append(WantedText(Lettering(at, text, tone=tone), at, centres, leader_cost=25.0))

    def add_loads(self, loads: Sequence[tuple[Distribution, XY, XY]]) -> None:
        """Draw each load, given with its points and direction on paper, to one scale."""
        peak = max((abs(value) for load, _, _ in loads for value in load.values), default=0.0)
        for load, points, toward in loads:
            values = xy(load.values)
            if len(values) > 1 and np.abs(values).max() > 1e-6 * peak:
                first = len(self.shapes)
                self._add_load(load, points, toward, values * _LOAD_DEPTH / peak)
                self.shapes[first:] = linked(self.shapes[first:], load)

    def _add_load(self, load: Distribution, points: XY, toward: XY, depths: XY) -> None:
        largest = int(np.abs(depths).argmax())
        outward = -np.sign(depths[largest]) * toward
        # A load that is small beside the others must still show its direction.
        offsets = -(depths * max(1.0, 6.0 / abs(depths[largest])))[:, None] * toward
        along = unit(points[-1] - points[0])
        if abs(along @ toward) > 0.95:
            self._add_traction(load, points, -outward, largest)
            return
        face = self._clear_of_others(points, offsets, outward)
        tails = face + offsets
        outline = np.concatenate([face, tails[::-1]])
        self.shapes += [Fill([outline], load.tone, opacity=_WASH), Stroke(xy([*outline, face[0]]), load.tone, MEDIUM)]
        for tip, tail in zip(_spaced(face, face), _spaced(face, tails), strict=True):
            if np.hypot(*(tip - tail)) > 4:
                self.shapes += [Stroke(xy([tail, tip]), load.tone), arrowhead(tip, unit(tip - tail), load.tone, 3.2)]
        written = [largest] if np.ptp(load.values) < 1e-3 * abs(load.values[largest]) else [largest, 0, len(face) - 1]
        for index in written:
            if abs(depths[index]) > 0.02 * abs(depths[largest]):
                self._write(load.values[index], tails[index], outward, load.tone)

    def _add_traction(self, load: Distribution, points: XY, toward: XY, largest: int) -> None:
        """A load along its own line is a row of arrows beside that line."""
        beside = 3 * leftward(unit(points[-1] - points[0]))
        for tip in _spaced(points, points + beside)[1::2]:
            self.shapes += [Stroke(xy([tip - 11 * toward, tip]), load.tone, MEDIUM), arrowhead(tip, toward, load.tone)]
        self._write(load.values[largest], points.mean(axis=0) + beside, unit(beside), load.tone)

    def _clear_of_others(self, face: XY, offsets: XY, outward: XY) -> XY:
        """Loads on one face stand side by side, each outside the last."""
        across = face @ leftward(outward)
        level = float(np.mean(face @ outward))
        shift = 0.0
        for other in self._strips:
            shared = min(across.max(), other.end) - max(across.min(), other.start)
            if other.outward @ outward > 0.9 and shared > 1.5 and abs(other.level - level) < 8:
                shift = max(shift, other.depth + _BETWEEN_LOADS)
        self._strips.append(_Strip(outward, across.min(), across.max(), level, shift + (offsets @ outward).max()))
        return face + shift * outward

    def add_diagrams(self, diagrams: Sequence[tuple[Diagram, XY]], depth: float) -> None:
        """Draw each diagram, given with its points on paper, so that the largest value stands `depth` off its member."""
        peak = max((abs(value) for diagram, _ in diagrams for value in diagram.values), default=0.0)
        for diagram, points in diagrams:
            self.shapes.append(Stroke(points, "ink", MEDIUM))
            if peak < 1e-9:
                continue
            values = xy(diagram.values)
            normal = leftward(unit(points[-1] - points[0]))
            tips = points + values[:, None] * depth / peak * normal
            outline = xy([points[0], *tips, points[-1]])
            wash = Fill([np.concatenate([tips, points[::-1]])], diagram.tone, opacity=_WASH)
            self.shapes += [wash, Stroke(outline, diagram.tone, MEDIUM)]
            for index, sign in ((values.argmax(), 1), (values.argmin(), -1)):
                if sign * values[index] > _NEGLIGIBLE * peak:
                    self._write(values[index], tips[index], sign * normal, diagram.tone)


def _spaced(line: XY, beside: XY) -> XY:
    """Return the points of `beside` that correspond to evenly spaced points of `line`."""
    distances = np.concatenate([[0], np.cumsum(np.hypot(*np.diff(line, axis=0).T))])
    stations = np.linspace(0, distances[-1], max(2, round(distances[-1] / _ARROW_SPACING) + 1))
    return np.stack([np.interp(stations, distances, beside[:, axis]) for axis in (0, 1)], axis=1)
