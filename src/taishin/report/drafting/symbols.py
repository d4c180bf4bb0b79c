"""The symbols of a drawing that keep their size on paper, whatever its scale."""

from __future__ import annotations

import numpy as np

from taishin.calc.figures import Tone
from taishin.report.drafting.shapes import MEDIUM, THICK, XY, Dots, Fill, Shape, Stroke, arrowhead, leftward, xy

ARROW_LENGTH = 20.0
TURN_RADIUS = 9.0
_SPRING_LENGTH = 15.0


def arrow(tip: XY, toward: XY, tone: Tone) -> list[Shape]:
    """Draw a force that ends at a point."""
    shaft = Stroke(xy([tip - ARROW_LENGTH * toward, tip - 3 * toward]), tone, 1.1)
    return [shaft, arrowhead(tip, toward, tone, 5.5)]


def curved_arrow(centre: XY, clockwise: bool, tone: Tone) -> list[Shape]:
    """Draw a moment as an arc over its point."""
    angles = np.radians(np.linspace(-20, 200, 18))[:: -1 if clockwise else 1]
    arc = centre + TURN_RADIUS * np.stack([np.cos(angles), np.sin(angles)], axis=1)
    toward = (arc[-1] - arc[-3]) / np.hypot(*(arc[-1] - arc[-3]))
    return [Stroke(arc[:-1], tone, 1.1), arrowhead(arc[-1], toward, tone, 5.5)]


def level_triangle(at: XY, tone: Tone) -> list[Shape]:
    """Draw the triangle of a level. That of a water surface has two short lines under it."""
    shapes: list[Shape] = [Fill([at + xy([(0, 0), (2.6, 4.5), (-2.6, 4.5)])], "first" if tone == "water" else tone)]
    if tone == "water":
        shapes += [Stroke(at + xy([(-half, -drop), (half, -drop)]), "first") for half, drop in ((4, 1.5), (2, 3))]
    return shapes


def _ground(at: XY, toward: XY) -> list[Shape]:
    across = leftward(toward)
    hatches = (xy([at + step * across, at + (step - 2) * across + 2.5 * toward]) for step in (-3, -0.5, 2, 4.5))
    return [Stroke(xy([at - 4.5 * across, at + 4.5 * across]), width=MEDIUM), *map(Stroke, hatches)]


def model_symbol(kind: str, at: XY, toward: XY) -> tuple[list[Shape], XY]:
    """Draw a symbol of an analysis model, and return it with the point at which its text belongs."""
    frame = xy([toward, leftward(toward)])
    if kind == "spring":
        zigzag = xy([(0, 0), (3, 0), (4, 2), (6, -2), (8, 2), (10, -2), (11, 0), (13, 0)]) * (_SPRING_LENGTH / 13, 1)
        end = at + _SPRING_LENGTH * toward
        return [Stroke(at + zigzag @ frame, "third", MEDIUM), *_ground(end, toward)], end + 3 * toward
    if kind == "coil":
        angles = np.linspace(-3.5 * np.pi, 0, 44)
        spiral = np.linspace(0, 7, 44)[:, None] * np.stack([np.cos(angles), np.sin(angles)], axis=1)
        end = at + 12 * toward
        return [Stroke(xy([*(at + spiral @ frame), end]), "third", MEDIUM), *_ground(end, toward)], end + 3 * toward
    if kind == "pin":
        triangle = at + xy([(0, 0), (6, 3.5), (6, -3.5)]) @ frame
        return [Fill([triangle], "void", MEDIUM), *_ground(at + 6 * toward, toward)], at + 9 * toward
    if kind == "fixed":
        return _ground(at, toward), at + 3 * toward
    if kind == "mass":
        return [Dots(xy([at]), xy([2.8]), "first")], at
    angles = np.linspace(0, 2 * np.pi, 17)
    ring = at + 2.8 * np.stack([np.cos(angles), np.sin(angles)], axis=1)
    return [Dots(xy([at]), xy([2.8]), "void"), Stroke(ring, "alert", THICK)], at
