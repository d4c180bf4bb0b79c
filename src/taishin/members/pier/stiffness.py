"""The bending stiffness of a pier's members at Level 2 (降伏剛性)."""

from __future__ import annotations

from collections.abc import Callable, Sequence

import numpy as np

from taishin.calc import Motion
from taishin.mechanics.arrays import Floats
from taishin.mechanics.frame import System, linear
from taishin.members.pier.frame_model import Part, Station
from taishin.members.pier.loading import LoadCase
from taishin.members.sections.flexure import Flexure

# Fine near zero, and far enough for a squat wall. The response is straight, so only the limits are interpolated.
_COEFFICIENTS = np.append(0.0, np.geomspace(0.02, 2000, 160))


def first_reached(
    stations: Sequence[Station],
    constant: Floats,
    unit: Floats,
    motion: Motion,
    limit: Callable[[Flexure, Floats], Floats],
) -> Floats:
    """The seismic coefficient at which each station's elastic moment reaches a limit that follows its axial force."""
    reached = np.full(len(stations), np.inf)
    for index, station in enumerate(stations):
        sense = 1.0 if unit[2, index] >= 0 else -1.0
        axial, _, moment = constant[:, index, None] + unit[:, index, None] * _COEFFICIENTS
        excess = sense * moment - limit(station.facing(sense).flexure(motion), axial)
        if (excess >= 0).any():
            at = int(np.argmax(excess >= 0))
            reached[index] = np.interp(0.0, excess[at - 1 : at + 1], _COEFFICIENTS[at - 1 : at + 1]) if at else 0.0
    return reached


def first_yield(flexure: Flexure, axial: Floats) -> Floats:
    return flexure.first_yield(axial)[0]


class Stiffness:
    """A portal's members take My0/φy0. A cantilever takes, slice by slice, the secant to its moment at first yield."""

    def __init__(self, case: LoadCase) -> None:
        self._case, model = case, case.model
        (dead,) = linear(System(model.built(tied=case.tied)), case.constant)
        self._axial = model.middle_forces(dead)[0]
        self._cracked = {
            number: float(
                np.mean(
                    [
                        e.middle.facing(sense).flexure(case.motion).yield_stiffness(self._axial[number])
                        for sense in (1, -1)
                    ]
                )
            )
            for number, e in enumerate(model.elements)
            if e.middle.part is not Part.PIER
        }
        self.overloaded = next(
            (
                e.middle
                for e, axial in zip(model.elements, self._axial, strict=True)
                if not e.middle.facing(1).flexure(case.motion).carries(axial)
            ),
            None,
        )
        """A slice that cannot carry even its axial force."""
        if self.overloaded:
            return
        states = linear(System(model.built(self._cracked, case.tied)), case.constant, case.pattern)
        self._moments = [model.middle_forces(state)[2] for state in states]
        self._yielding: dict[object, float] = {}
        constant, unit = map(model.forces, states)
        for station, reached in zip(
            model.stations, first_reached(model.stations, constant, unit, case.motion, first_yield), strict=True
        ):
            for owner in (station.shaft, station.part.yields_with):
                self._yielding[owner] = min(self._yielding.get(owner, _COEFFICIENTS[-1]), reached)

    def as_it_yields(self, part: Part) -> dict[int, float]:
        """By element, when `part` first yields."""
        model, stiffness = self._case.model, dict(self._cracked)
        for number, element in enumerate(model.elements):
            station = element.middle
            if station.part is Part.PIER or not model.is_portal:
                own = self._yielding[station.shaft]
                level = own if station.part is part else min(own, self._yielding[part])
                moment = self._moments[0][number] + level * self._moments[1][number]
                flexure = station.facing(moment).flexure(self._case.motion)
                stiffness[number] = flexure.secant_stiffness(self._axial[number], abs(moment), level == own)
        return stiffness
