"""The uplift under a fixed weir, whose head falls evenly along the path of the seepage (Bligh)."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from taishin.calc.figures import Point
from taishin.structures.weir_body.analysis.profile import WeirProfile
from taishin.structures.weir_body.inputs import CutoffInput, SeepageInput, WeirWater


class UpliftPoint(NamedTuple):
    """A point of the underside lies `path` m along the seepage, under `head` m of water."""

    x: float
    z: float
    path: float
    head: float


class UpliftDiagram:
    """The pressure heads along an underside. At a cut-off there are two points, one on each side of it."""

    def __init__(self, profile: WeirProfile, seepage: SeepageInput, water: WeirWater, share: float = 1.0) -> None:
        """`share` is the part of the difference in head that acts, which is the uplift coefficient (揚圧力係数)."""
        before = sum(2 * cutoff.depth for cutoff in seepage.cutoffs if cutoff.x <= profile.left)
        after = sum(2 * cutoff.depth for cutoff in seepage.cutoffs if cutoff.x >= profile.right)
        under = [cutoff for cutoff in seepage.cutoffs if profile.left < cutoff.x < profile.right]
        walked = list(_walk(profile.underside, under, seepage.upstream_apron + before))
        self.length = walked[-1][2] + after + seepage.downstream_apron
        # On a dry side the seepage comes out at the body's foot.
        entry = max(water.upstream, profile.foot(-1)[1])
        outlet = max(water.downstream, profile.foot(1)[1])
        lower = min(entry, outlet)
        self.points = []
        for x, z, path in walked:
            level = entry + (outlet - entry) * path / self.length
            self.points.append(UpliftPoint(x, z, path, max(lower + share * (level - lower) - z, 0.0)))

    def upward(self) -> tuple[float, float]:
        """Return the area of the heads over the width in m², and its first moment about x = 0."""
        return _integrate([(point.x, point.head) for point in self.points])

    def parts(self) -> list[tuple[float, float]]:
        """Return the same two for the stretch between each point and the next."""
        return [_integrate([(a.x, a.head), (b.x, b.head)]) for a, b in pairwise(self.points)]

    def sideways(self) -> Iterator[tuple[float, Point]]:
        """Yield the area in m² with which the heads push each step of the underside downstream, and where it acts."""
        for a, b in pairwise(self.points):
            area, moment = _integrate([(b.z, b.head), (a.z, a.head)])
            if abs(area) > 1e-9:
                yield area, ((a.x + b.x) / 2, moment / area)


def _walk(
    underside: Sequence[Point], cutoffs: Sequence[CutoffInput], path: float
) -> Iterator[tuple[float, float, float]]:
    """Yield x, z and the path so far at each corner, going down and up each cut-off."""
    yield (*underside[0], path)
    for (x0, z0), (x1, z1) in pairwise(underside):
        length = math.hypot(x1 - x0, z1 - z0)
        for cutoff in sorted((cutoff for cutoff in cutoffs if x0 <= cutoff.x < x1), key=lambda cutoff: cutoff.x):
            share = (cutoff.x - x0) / (x1 - x0)
            yield cutoff.x, z0 + share * (z1 - z0), path + share * length
            path += 2 * cutoff.depth
            yield cutoff.x, z0 + share * (z1 - z0), path + share * length
        path += length
        yield x1, z1, path


def _integrate(points: Sequence[Point]) -> tuple[float, float]:
    area = 0.0
    moment = 0.0
    for (a, p), (b, q) in pairwise(points):
        area += (b - a) * (p + q) / 2
        moment += (b - a) * (p * (2 * a + b) + q * (a + 2 * b)) / 6
    return area, moment
