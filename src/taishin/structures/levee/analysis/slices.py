"""A critical circle's many thin slices, gathered into a few rows that can be checked with a calculator."""

from __future__ import annotations

import math
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from taishin.mechanics import circles
from taishin.mechanics.arrays import Floats
from taishin.mechanics.circle_search import CircleSearch, CriticalCircle

_USUAL_ROWS = 14
_MOST_ROWS = 28
_WIDEST_TURN = math.radians(9)
"""A row's base turns by about this at most, so that one angle stands for it."""


@dataclass(frozen=True)
class SliceRow:
    """This is a run of a circle's slices. Its forces, in kN/m, are their sums, and its other values their means."""

    sides: tuple[float, float]
    """These are its two x in the section, the lower end's first."""
    width: float
    length: float
    angle: float
    """The base rises at this many degrees toward the crest."""
    height: float
    weight: float
    ponded: float
    """This is the weight of the water that stands on it."""
    buoyant: float
    """This is the weight that drives, which the water on the sliding side relieves."""
    pore: float
    cohesion: float
    friction_angle: float
    inertia: float
    arm: float
    """The inertia acts this far below the circle's centre."""
    thrust: float
    """This part of `driving` is the horizontal push of other water on its sloping surface."""
    resisting: float
    driving: float
    seismic: float


def slice_rows(search: CircleSearch, critical: CriticalCircle, coefficient: float) -> list[SliceRow]:
    """Return the rows from the circle's lower end. Their forces add up to the solver's sums."""
    slices = search.slices(critical.circle, coefficient)
    left, right = critical.sums[[circles.LEFT, circles.RIGHT]].tolist()
    width = (right - left) / len(slices.x)
    radius = float(critical.circle[2])
    rows = []
    for start, end in pairwise(_row_starts(slices)):
        if slices.height[start:end].any():
            run = circles.SliceColumns(*(column[start:end][slices.height[start:end] > 0] for column in slices))
            sides = (-search.sense * (left + start * width), -search.sense * (left + end * width))
            rows.append(_row(run, sides, width, radius, coefficient))
    return rows


def _row_starts(slices: circles.SliceColumns) -> list[int]:
    """Cut where the base's strength changes, and then cut long runs evenly. The last cut is the circle's end."""
    count = len(slices.x)
    bases = np.column_stack([slices.cohesion, slices.friction, slices.height > 0])
    cuts = [0, *(np.flatnonzero(np.diff(bases, axis=0).any(axis=1)) + 1).tolist(), count]
    angles = np.arcsin(slices.sin)

    def divided() -> list[int]:
        starts = []
        for start, end in pairwise(cuts):
            parts = max((end - start) * _USUAL_ROWS / count, (angles[end - 1] - angles[start]) / _WIDEST_TURN)
            starts += np.linspace(start, end, min(math.ceil(parts), end - start), endpoint=False).astype(int).tolist()
        return [*starts, count]

    while len(divided()) > _MOST_ROWS + 1 and len(cuts) > 2:
        # Of very many layers, the two thinnest neighbours share a row.
        del cuts[1 + int(np.argmin(np.subtract(cuts[2:], cuts[:-2])))]
    return divided()


def _row(run: circles.SliceColumns, sides: tuple[float, float], width: float, radius: float, k: float) -> SliceRow:
    """`width` is that of one thin slice, and `k` the seismic coefficient."""

    def summed(column: Floats) -> float:
        return width * float(column.sum())

    lengths = 1 / np.sqrt(1 - run.sin**2)
    weight = summed(run.weight - run.ponded)
    # A slice's friction counts by the weight that presses it.
    pressing = np.maximum(run.weight - run.pore, 1e-9)
    return SliceRow(
        sides=sides,
        width=width * len(run.x),
        length=summed(lengths),
        angle=math.degrees(math.asin(np.average(run.sin, weights=run.weight - run.ponded))),
        height=float(run.height.mean()),
        weight=weight,
        ponded=summed(run.ponded),
        buoyant=summed(run.buoyant),
        pore=float(run.pore.mean()),
        cohesion=float(np.average(run.cohesion, weights=lengths)),
        friction_angle=math.degrees(math.atan(np.average(run.friction, weights=pressing))),
        inertia=k * weight,
        arm=radius * summed(run.seismic) / weight,
        thrust=summed(run.driving - run.buoyant * run.sin),
        resisting=summed(run.resisting),
        driving=summed(run.driving),
        seismic=summed(run.seismic),
    )
