"""The slab as the frame's bottom member, and the foundation's springs spread under it."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from statistics import fmean

import numpy as np

from taishin.axes import Axis
from taishin.calc import OWN, computed
from taishin.foundations.foundation import Foundation
from taishin.foundations.loads import FoundationSprings
from taishin.foundations.slab_section import SlabStrip
from taishin.foundations.spread import SpreadFooting
from taishin.mechanics.frame import Frame, RigidArm
from taishin.standards.road import materials as road_materials
from taishin.standards.road import subgrade
from taishin.structures.pier.analysis.structure import Pier, PierSupport
from taishin.text import Text

_SLICES = 24
_CLOSEST = 0.02
_UNDER_A_WALL = 100
"""A wall makes the slab under it this many times as stiff."""


def frame_supports(footing: Foundation) -> list[PierSupport]:
    """Return the springs for the period, and for a spread footing also the softer ones on which its slab is checked."""
    given = footing.given
    springs = footing.springs[Axis.ACROSS]
    whole = PierSupport(
        (given.x, given.y), given.thickness, footing.weight, {Axis.ACROSS: springs}, footing.piles is None
    )
    if not isinstance(footing.support, SpreadFooting):
        return [whole]
    title = Text("地震時の鉛直方向地盤反力係数", "vertical subgrade reaction in an earthquake")
    reaction = computed("k_V", title, "kN/m³", 2 * footing.support.subgrade, OWN)
    sides = footing.support.sides
    softer = FoundationSprings(springs.sway, subgrade.rocking_spring(reaction, sides[Axis.ACROSS], sides[Axis.FLOW]))
    return [
        replace(whole, label=Text("動的地盤ばね", "dynamic springs")),
        replace(whole, springs={Axis.ACROSS: softer}, label=Text("静的地盤ばね", "static springs")),
    ]


@dataclass(frozen=True)
class SlabSlice:
    """A slice of the slab is one beam of the frame, between two positions across the flow."""

    beam: int
    start: float
    end: float
    stiffening: float


class BeddedSlab:
    """The slab is an elastic beam along its axis. Its nodes come first, and its beams after those of the members."""

    def __init__(self, frame: Frame, footing: Foundation, walls: Sequence[Pier], support: PierSupport) -> None:
        self._frame = frame
        self._footing = footing
        self._walls = walls
        given = footing.given
        self.level = footing.top - given.thickness / 2
        self._seats = [[given.y + end for end in seat.area[1]] for seat in footing.seats]
        edges = [given.y - given.across_flow / 2, given.y + given.across_flow / 2]
        rows = footing.piles.rows(Axis.ACROSS, 1) if footing.piles else []
        piles = [(given.y + row.x, float(row.count)) for row in rows]
        marks = [edges[0]]
        for mark in sorted([*(end for seat in self._seats for end in seat), *(y for y, _ in piles)]):
            if marks[-1] + _CLOSEST < mark < edges[1] - _CLOSEST:
                marks.append(mark)
        self._places = [edges[0]]
        for start, end in pairwise([*marks, edges[1]]):
            count = math.ceil(_SLICES * (end - start) / given.across_flow - 1e-9)
            self._places += np.linspace(start, end, count + 1)[1:].tolist()
        self._nodes = [frame.node(y, self.level) for y in self._places]
        self.slices: list[SlabSlice] = []
        ground = [(y, (end - start) / 2) for start, end in pairwise(self._places) for y in (start, end)]
        self._add_springs(piles if len({y for y, _ in piles}) > 1 else ground, support.springs[Axis.ACROSS])

    def at(self, y: float, elevation: float) -> RigidArm:
        """Return a point that is fixed to the slab's nearest node."""
        nearest = int(np.argmin(np.abs(np.array(self._places) - y)))
        return self._frame.arm(self._nodes[nearest], y, elevation)

    def _add_springs(self, seats: Sequence[tuple[float, float]], springs: FoundationSprings) -> None:
        """Share the springs among places and their weights, so that a rigid slab would sway and rock as the footing does."""
        places, weights = np.array(seats).T
        self.spring_places = sorted(set(places.tolist()))
        shares = weights / weights.sum()
        sway = springs.sway.value
        coupling = springs.coupling.value if springs.coupling else 0.0
        vertical = (springs.rocking.value - coupling**2 / sway) / float(shares @ (places - shares @ places) ** 2)
        # The sway springs act where fixed piles have no moment, so the slab takes the moments of their heads.
        level = self._footing.underside + coupling / sway
        for y, share in zip(places.tolist(), shares.tolist(), strict=True):
            self._frame.spring(self.at(y, level).x, share * sway)
            self._frame.spring(self.at(y, level).y, share * vertical)

    def add_beams(self) -> None:
        given = self._footing.given
        modulus = self._modulus * given.along_flow
        for (a, b), (start, end) in zip(pairwise(self._nodes), pairwise(self._places), strict=True):
            stiffening = _UNDER_A_WALL if any(low < (start + end) / 2 < high for low, high in self._seats) else 1
            beam = self._frame.beam(a, b, modulus * given.thickness, stiffening * modulus * given.thickness**3 / 12)
            self.slices.append(SlabSlice(beam, start, end, stiffening))

    @property
    def _modulus(self) -> float:
        slab = self._footing.slab
        return 1000 * (slab.concrete if slab else self._walls[0].feet[0].foot.concrete).modulus.value

    def cracked_stiffnesses(self) -> dict[int, float]:
        """Return each beam's EI once cracked: the mean of the faces that have bars, or nothing if it has no known bars."""
        given = self._footing.given
        if given.slab is None:
            return {}
        ratio = 1000 * road_materials.STEEL_MODULUS.value / self._modulus
        inertias = []
        for bottom in (True, False):
            strip = SlabStrip(given.slab, given.thickness, Axis.ACROSS, bottom, self._walls[0].materials)
            if strip.is_reinforced:
                steel = ratio * strip.area.value / 1e6
                depth = strip.depth.value / 1000
                neutral = math.sqrt(steel**2 + 2 * steel * depth) - steel
                inertias.append(neutral**3 / 3 + steel * (depth - neutral) ** 2)
        if not inertias:
            return {}
        stiffness = self._modulus * given.along_flow * fmean(inertias)
        return {piece.beam: piece.stiffening * stiffness for piece in self.slices}
