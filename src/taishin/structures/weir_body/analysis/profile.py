"""The section of a fixed weir, or of the part of it above a joint."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise

import numpy as np
from shapely import Polygon, box, get_parts
from shapely.geometry.base import BaseGeometry

from taishin.calc.figures import Point
from taishin.mechanics.arrays import Floats
from taishin.structures.weir_body.inputs import chains_of

_FAR = 1e4
_APRON_SLOPE = 0.5
"""Where its surface is no steeper than this, the lower half of a weir bends as a slab."""


class WeirProfile:
    """A section's underside and surface. A side is +1 downstream of the crest, and −1 upstream of it."""

    def __init__(self, outline: Polygon) -> None:
        self.outline = outline
        self.underside, self.surface = chains_of(outline)
        self.left, self.bottom, self.right, self.crest = outline.bounds
        self.width = self.right - self.left
        self.middle = (self.left + self.right) / 2
        self.seat = max(z for _, z in self.underside)
        on_crest = [index for index, (_, z) in enumerate(self.surface) if z == self.crest]
        self.crest_edges = {-1: self.surface[on_crest[0]][0], 1: self.surface[on_crest[-1]][0]}
        self._faces = {-1: self.surface[: on_crest[0] + 1], 1: self.surface[on_crest[-1] :][::-1]}

    def foot(self, side: int) -> Point:
        """Return the end of the underside on that side."""
        return self._faces[side][0]

    def over(self, start: float, end: float, level: float) -> BaseGeometry:
        """Return the space between the surface and `level`, from x = `start` to `end`."""
        sky = Polygon([*self.surface, (self.right, _FAR), (self.left, _FAR)]).buffer(0)
        return sky.intersection(box(start, -_FAR, end, level))

    def over_face(self, side: int, level: float) -> BaseGeometry:
        """Return the space between one face and `level`."""
        start, end = sorted((self.foot(side)[0], self.crest_edges[side]))
        return self.over(start, end, level)

    def heights(self, x: Floats) -> tuple[Floats, Floats]:
        """Return the elevations of the underside and of the surface at each x."""
        return _along(self.underside, x), _along(self.surface, x)

    def underside_at(self, x: float) -> float:
        return float(_along(self.underside, np.array([x]))[0])

    def joints(self) -> list[float]:
        """Return the levels at which its stresses are checked: at each corner of its faces, and at its quarters."""
        height = self.crest - self.seat
        levels = {self.seat + share * height for share in (0.0, 0.25, 0.5, 0.75)} | {z for _, z in self.surface}
        return sorted(level for level in levels if self.seat <= level <= self.crest - 0.1 * height)

    def above(self, level: float) -> WeirProfile:
        """Return the part above a level joint, without any sill that stands apart from it."""
        parts = get_parts(self.outline.intersection(box(-_FAR, level, _FAR, _FAR)))
        return WeirProfile(max((part for part in parts if part.area), key=lambda part: (part.bounds[3], part.area)))

    def apron_sections(self) -> list[tuple[int, float]]:
        """Return the side and the x of each upright section that is checked in an apron or a toe."""
        sections = []
        for side, face in self._faces.items():
            edges = [(outer, inner) for outer, inner in pairwise(face) if outer[0] != inner[0]]
            if not edges:
                continue
            half_way = (min(outer[1] for outer, _ in edges) + self.crest) / 2
            for (x0, z0), (x1, z1) in edges:
                if abs(z1 - z0) > _APRON_SLOPE * abs(x1 - x0):
                    continue
                places = [x0 + (x1 - x0) * n / 8 for n in range(1, 9) if z0 + (z1 - z0) * n / 8 <= half_way]
                places += [x for x, _ in self.underside if places and min(x0, places[-1]) < x < max(x0, places[-1])]
                sections += [(side, x) for x in dict.fromkeys(places)]
        return sections

    def thickness(self, x: float) -> float:
        """Return the thickness at x, which at a step is that of the thinner side."""
        under, top = self.heights(np.array([x - 1e-9, x + 1e-9]))
        return float(min(top - under))


def _along(chain: Sequence[Point], x: Floats) -> Floats:
    places, levels = zip(*chain, strict=True)
    return np.asarray(np.interp(x, places, levels))
