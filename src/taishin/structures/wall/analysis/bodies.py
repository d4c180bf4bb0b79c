"""The bodies whose weight a wall carries, and their division into trapezoids for the table of weights."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from taishin.calc import Step
from taishin.calc.figures import Point
from taishin.structures.wall.analysis.stem import WallLoad

_SLIVER = 1e-6


@dataclass(frozen=True)
class Trapezoid:
    """A piece of a body has two parallel `sides` that lie `span` apart, in m. A triangle has a side of zero."""

    sides: tuple[float, float]
    span: float
    outline: Sequence[Point]
    area: float
    centroid: Point
    weight: float


@dataclass(frozen=True, eq=False)
class WeighedBody:
    """A body of concrete, soil or water has its outline, its weight and any inertia, on a metre of wall."""

    outline: BaseGeometry
    unit_weight: Step
    loads: Sequence[WallLoad]
    """The weight comes first."""
    in_layers: bool = False
    """It is divided by level cuts, as suits a stem on its base, and not by upright ones."""

    @cached_property
    def pieces(self) -> list[Trapezoid]:
        """It is cut at every corner, so that each piece's area can be worked by hand."""
        along = int(self.in_layers)
        cuts = np.unique(shapely.get_coordinates(self.outline)[:, along].round(9))
        pieces = []
        for start, end in pairwise(cuts.tolist()):
            bounds = np.reshape(self.outline.bounds, (2, 2)) + np.array([[-1], [1]])
            bounds[:, along] = (start + 1e-9, end - 1e-9)
            for part in shapely.get_parts(self.outline.intersection(shapely.box(*bounds.ravel()))):
                if part.area > _SLIVER:
                    pieces.append(self._trapezoid(part, along, start, end))
        return pieces

    def _trapezoid(self, part: BaseGeometry, along: int, start: float, end: float) -> Trapezoid:
        corners = shapely.get_coordinates(part)
        at_start = corners[:, along] < (start + end) / 2
        first, second = (float(np.ptp(corners[side, 1 - along])) for side in (at_start, ~at_start))
        outline = [(x, z) for x, z in corners.tolist()]
        centroid = (part.centroid.x, part.centroid.y)
        return Trapezoid((first, second), end - start, outline, part.area, centroid, self.unit_weight.value * part.area)
