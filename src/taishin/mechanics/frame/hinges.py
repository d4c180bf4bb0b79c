"""A frame's plastic hinges as arrays: their forces, their capacities, and how far they turn."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from taishin.mechanics.arrays import Flags, Floats
from taishin.mechanics.frame.model import HingeCapacity, LoadVector, PlasticHinge

AT_CAPACITY = 1 - 1e-9


class _CapacityTable:
    """Many hinges' capacities are padded to one length here, so that all are looked up at once."""

    def __init__(self, capacities: Sequence[HingeCapacity]) -> None:
        distinct = {id(capacity): capacity for capacity in capacities}
        size = max((len(c.axial) for c in distinct.values()), default=0) + 2
        axial, moment = np.empty((2, len(distinct), size))
        axial[:] = 1e30 * np.arange(-1, size - 1)
        for row, capacity in enumerate(distinct.values()):
            given = slice(1, len(capacity.axial) + 1)
            axial[row, given] = capacity.axial
            moment[row] = capacity.moment[-1]
            moment[row, 0] = capacity.moment[0]
            moment[row, given] = capacity.moment
        places = {key: row for row, key in enumerate(distinct)}
        rows = np.array([places[id(capacity)] for capacity in capacities], dtype=np.intp)
        self._slopes = (moment[:, 1:] - moment[:, :-1]) / (axial[:, 1:] - axial[:, :-1])
        self._starts = axial[:, :-1].ravel()
        self._moments = moment[:, :-1].ravel()
        self._corners = axial[rows, 1:-1]
        self._first_pieces = rows * (size - 1)
        self._level = None if self._slopes.any() else (moment[rows, 0], np.zeros(len(rows)))

    def at(self, axial: Floats) -> tuple[Floats, Floats]:
        """Return each hinge's capacity at its axial force, and the slope there."""
        if self._level:
            return self._level
        piece = self._first_pieces + (axial[:, None] > self._corners).sum(axis=1)
        slope = self._slopes.take(piece)
        return self._moments[piece] + slope * (axial - self._starts[piece]), slope


class HingeResponse(NamedTuple):
    """This is what the hinges have done by one state. `FrameState` explains its fields."""

    rotations: Floats
    travel: Floats
    resistance: Floats
    interaction: Floats
    yielding: Flags


class Hinges:
    """These are all the hinges of a frame, in beams of these lengths and elastic stiffnesses."""

    def __init__(self, hinges: Sequence[PlasticHinge], lengths: Floats, elastic: Floats) -> None:
        if len({hinge.beam for hinge in hinges}) < len(hinges):
            raise ValueError("A beam takes one hinge")
        self.beams = np.array([hinge.beam for hinge in hinges], dtype=np.intp)
        self.at = at = np.array([hinge.at for hinge in hinges], dtype=float)
        self._shape = at[:, None] * (0.0, 1.0, 1.0) - (0.0, 1.0, 0.0)
        self.relief = np.einsum("hij,hj->hi", elastic[self.beams], self._shape)
        """A unit rotation of each hinge takes this off its beam's end forces."""
        self._stiffness = (self.relief * self._shape).sum(axis=1)
        lengths = lengths[self.beams]
        self._along = lengths * (0.5 - at)
        self._across = lengths**2 * at * (1 - at) / 2
        self._positive = _CapacityTable([hinge.positive for hinge in hinges])
        alike = all(hinge.negative is hinge.positive for hinge in hinges)
        self._negative = self._positive if alike else _CapacityTable([hinge.negative for hinge in hinges])
        self._gains, self._slopes = _hardening_pieces(hinges)
        nothing = np.zeros(len(hinges))
        self.at_rest = HingeResponse(nothing, nothing, self._stiffness, nothing, nothing > 0)

    def forces(self, end_forces: Floats, loading: LoadVector) -> tuple[Floats, Floats]:
        """Return N and M at the hinges, from the end forces of all the beams."""
        ends = end_forces.take(self.beams, axis=0)
        axial, moment = -ends[:, 0], np.vecdot(ends, self._shape)
        if loading.loads_beams:
            axial -= loading.along[self.beams] * self._along
            moment -= loading.across[self.beams] * self._across
        return axial, moment

    def capacities(self, axial: Floats) -> tuple[tuple[Floats, Floats], tuple[Floats, Floats]]:
        """Return the capacities under positive moments with their slopes against N, and those under negative ones."""
        positive = self._positive.at(axial)
        return positive, positive if self._negative is self._positive else self._negative.at(axial)

    def response(self, unrelieved: Floats, loading: LoadVector, rotations: Floats, travel: Floats) -> HingeResponse:
        """Turn the hinges on until they are within their capacities. `unrelieved` are the end forces with none turned."""
        axial, moment = self.forces(unrelieved, loading)
        moment -= self._stiffness * rotations
        positive, negative = self.capacities(axial)
        capacity, slope = positive if negative is positive else np.where(moment >= 0, positive, negative)
        excess = np.abs(moment) - capacity * AT_CAPACITY
        resistance = self._stiffness
        if len(self._slopes) > 1:
            excesses = excess - self._gains - self._slopes * travel
            piece = (excesses / (resistance + self._slopes)).argmax(axis=0), np.arange(len(excess))
            excess = excesses[piece]
            resistance = resistance + self._slopes[piece]
        flow = np.maximum(excess - capacity * (1 - AT_CAPACITY), 0.0) / resistance
        sense = np.copysign(1.0, moment)
        return HingeResponse(rotations + sense * flow, travel + flow, resistance, sense * slope, excess >= 0)


def _hardening_pieces(hinges: Sequence[PlasticHinge]) -> tuple[Floats, Floats]:
    """A concave hardening line is the lowest of its straight pieces. Return their intercepts and slopes."""
    pieces = max((len(hinge.hardening) for hinge in hinges), default=0) + 1
    gains, slopes = np.zeros((2, pieces, len(hinges)))
    for column, hinge in enumerate(hinges):
        if hinge.hardening:
            gains[:, column] = hinge.hardening[-1][1]
            for row, ((a, gain_a), (b, gain_b)) in enumerate(pairwise(((0.0, 0.0), *hinge.hardening))):
                slopes[row, column] = slope = (gain_b - gain_a) / (b - a)
                gains[row, column] = gain_a - slope * a
    return gains, slopes
