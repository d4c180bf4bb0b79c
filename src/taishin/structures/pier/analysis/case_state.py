"""One load case at one seismic coefficient: the loads that then act, and the section forces that they cause."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from taishin.calc.figures import Point
from taishin.mechanics.arrays import Floats
from taishin.mechanics.frame import linear
from taishin.mechanics.frame.path import along_path, first_above_zero
from taishin.structures.pier.analysis.capacity import LateralCapacity
from taishin.structures.pier.analysis.frame_model import Station
from taishin.structures.pier.analysis.load_cases import PierLoadCase
from taishin.structures.pier.analysis.pressures import DistributedLoad
from taishin.text import Text

LEAF = Text("扉体", "leaf")
_ORDINATES = 13
_HAIR = 1e-6


class LumpedWeight(NamedTuple):
    """Some weights press down with `weight`, and shake with `shaken`, at their common centre of gravity."""

    name: Text
    at: Point
    weight: float
    shaken: float


class PressureProfile(NamedTuple):
    """Some pressures add up to these loads on a metre of height, in kN/m, and to `total` kN."""

    levels: Sequence[float]
    intensities: Sequence[float]
    total: float


def lumped(name: Text, parts: Sequence[LumpedWeight]) -> list[LumpedWeight]:
    """Join weights into one, where its weight acts in plan and its inertia in height. No weights make none."""
    weights = [part.weight for part in parts]
    shaken = [part.shaken for part in parts]
    if not any(weights) and not any(shaken):
        return []
    x = np.average([part.at[0] for part in parts], weights=weights if any(weights) else shaken)
    z = np.average([part.at[1] for part in parts], weights=shaken if any(shaken) else weights)
    return [LumpedWeight(name, (float(x), float(z)), sum(weights), sum(shaken))]


def pressure_profile(spreads: Sequence[DistributedLoad], factor: float = 1.0) -> PressureProfile:
    """Add distributed loads, each toward its own sense and times `factor`. A jump has its level twice."""
    breaks = sorted({level for spread in spreads for level in (spread.bottom, spread.top)})
    even = np.linspace(breaks[0], breaks[-1], _ORDINATES).tolist()
    sides = [level + side * _HAIR for level in breaks for side in (-1, 1)][1:-1]
    levels = np.array(sorted([*sides, *(z for z in even if min(abs(z - level) for level in breaks) > 0.01)]))
    intensities = np.zeros_like(levels)
    for spread in spreads:
        inside = (spread.bottom < levels) & (levels < spread.top)
        middles = spread.bottom + (spread.top - spread.bottom) * (np.arange(200) + 0.5) / 200
        scale = spread.total.value / (float(spread.intensity(middles).mean()) * (spread.top - spread.bottom))
        intensities[inside] += factor * spread.sense * scale * spread.intensity(levels[inside])
    total = factor * sum(spread.sense * spread.total.value for spread in spreads)
    return PressureProfile(levels.tolist(), intensities.tolist(), total)


@dataclass(frozen=True, eq=False)
class StationForces:
    """These stations have N, S and M as three rows, and those of `hinges` have yielded."""

    stations: Sequence[Station]
    values: Floats
    hinges: Sequence[Station] = ()


def elastic_forces(case: PierLoadCase, coefficient: float) -> StationForces:
    """Return the forces at the gross stiffness. Those of a pier's body, which is determinate, hold at any stiffness."""
    (state,) = linear(case.model.elastic[case.tied], case.constant + case.pattern * coefficient)
    return StationForces(case.model.stations, case.model.forces(state))


def pushed_forces(capacity: LateralCapacity, coefficient: float) -> StationForces:
    """Read the forces of one part off its pushover, which ends at its ultimate state."""
    push = capacity.push
    position = min(first_above_zero(push.coefficients - coefficient), push.ultimate)
    if coefficient >= capacity.ultimate_coefficient.value:
        position = push.ultimate
    hinges = [push.stations[hinge.index] for hinge in push.hinges if hinge.formed <= position + _HAIR]
    return StationForces(push.stations, along_path(position, push.forces), hinges)
