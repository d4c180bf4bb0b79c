"""The bending stiffness of a pier's members at Level 2 (降伏剛性)."""

from __future__ import annotations

from collections.abc import Callable, Sequence

import numpy as np

from taishin.calc import Motion
from taishin.concrete.flexure import Flexure
from taishin.mechanics.arrays import Floats
from taishin.mechanics.frame import FrameSystem, linear
from taishin.structures.pier.analysis.frame_model import PierPart, Station
from taishin.structures.pier.analysis.load_cases import PierLoadCase

# Fine near zero, and far enough for a squat wall. The response is straight, so only the limits are interpolated.
_COEFFICIENTS = np.append(0.0, np.geomspace(0.02, 2000, 100))


def coefficients_at_limit(
    stations: Sequence[Station],
    constant: Floats,
    unit: Floats,
    motion: Motion,
    limit: Callable[[Flexure, Floats], Floats],
) -> Floats:
    """Find the seismic coefficient at which each station's elastic moment reaches a limit that follows N."""
    senses = np.where(unit[2] >= 0, 1.0, -1.0)
    axial, moment = (constant[row, :, None] + unit[row, :, None] * _COEFFICIENTS for row in (0, 2))
    excess = senses[:, None] * moment
    alike: dict[Flexure, list[int]] = {}
    for index, (station, sense) in enumerate(zip(stations, senses.tolist(), strict=True)):
        alike.setdefault(station.flexure(sense, motion), []).append(index)
    for flexure, indices in alike.items():
        excess[indices] -= limit(flexure, axial[indices])
    rows = np.arange(len(stations))
    after = np.argmax(excess >= 0, axis=1)
    before = np.maximum(after - 1, 0)
    share = excess[rows, before] / np.where(after > 0, excess[rows, before] - excess[rows, after], 1.0)
    reached = np.where(after > 0, _COEFFICIENTS[before] + share * (_COEFFICIENTS[after] - _COEFFICIENTS[before]), 0.0)
    return np.where((excess >= 0).any(axis=1), reached, np.inf)


def first_yield_moment(flexure: Flexure, axial: Floats) -> Floats:
    return flexure.first_yield(axial)[0]


def ultimate_moment(flexure: Flexure, axial: Floats) -> Floats:
    return flexure.ultimate(axial)[0]


def _under_dead_load(case: PierLoadCase) -> tuple[list[float], dict[int, float], Station | None]:
    """Find each element's axial force, My0/φy0 of posts and beam, and any slice that the axial force exhausts."""
    model = case.model
    (dead,) = linear(model.elastic[case.tied], case.constant)
    axial = model.middle_forces(dead)[0].tolist()
    cracked = dict[int, float]()
    for number, element in enumerate(model.elements):
        if not model.may_yield(element.middle):
            continue
        sides = {element.middle.flexure(sense, case.motion) for sense in (1, -1)}
        if not all(side.carries(axial[number]) for side in sides):
            return axial, cracked, element.middle
        if element.middle.part is not PierPart.PIER:
            cracked[number] = sum(side.yield_stiffness(axial[number]) for side in sides) / len(sides)
    return axial, cracked, None


class YieldStiffness:
    """A portal's members take My0/φy0. A cantilever takes, slice by slice, the secant to its moment at first yield."""

    def __init__(self, case: PierLoadCase) -> None:
        self._case = case
        model = case.model
        self._axial, self._cracked, self.overloaded = _under_dead_load(case)
        """`overloaded` is any slice that cannot carry even its axial force."""
        if self.overloaded:
            return
        states = linear(FrameSystem(model.copy_frame(self._cracked, case.tied)), case.constant, case.pattern)
        self._moments = [model.middle_forces(state)[2] for state in states]
        self._yielding: dict[object, float] = {}
        chosen = [index for index, station in enumerate(model.stations) if model.may_yield(station)]
        stations = [model.stations[index] for index in chosen]
        constant, unit = (model.forces(state)[:, chosen] for state in states)
        coefficients = coefficients_at_limit(stations, constant, unit, case.motion, first_yield_moment)
        for station, reached in zip(stations, coefficients, strict=True):
            for owner in (station.shaft, station.part.yields_with):
                self._yielding[owner] = min(self._yielding.get(owner, _COEFFICIENTS[-1]), reached)

    def at_first_yield(self, part: PierPart) -> dict[int, float]:
        """Return the bending stiffness by element, at the moment when `part` first yields."""
        model = self._case.model
        stiffness = dict(self._cracked)
        for number, element in enumerate(model.elements):
            station = element.middle
            if not model.may_yield(station):
                stiffness[number] = model.frame.beams[number].bending_stiffness
            elif station.part is PierPart.PIER or not model.is_portal:
                at_yield = self._yielding[station.shaft]
                level = at_yield if station.part is part else min(at_yield, self._yielding[part])
                moment = self._moments[0][number] + level * self._moments[1][number]
                flexure = station.flexure(moment, self._case.motion)
                stiffness[number] = flexure.secant_stiffness(self._axial[number], abs(moment), level == at_yield)
        return stiffness
