"""The trial wedge (試行くさび法) behind a wall. The heel is the origin, and x runs into the backfill."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from taishin.mechanics.arrays import Floats

_REACH = 200.0
"""A wedge that still grows at this many times the wall's height has no equilibrium."""


@dataclass(frozen=True, eq=False)
class WedgeFill:
    """This is the backfill, with its friction angle in radians and its water level above the heel."""

    x: Floats
    z: Floats
    """With `x`, it is the surface from where it touches the wall; it runs on level."""
    weights: tuple[float, float]
    """These are the moist and the saturated unit weight."""
    water: float
    water_weight: float
    friction: float
    cohesion: float
    surcharges: Sequence[tuple[float, float, float]]
    """Each has its pressure, start and end."""


@dataclass(frozen=True)
class Wedge:
    """A wedge of backfill slides on a straight line from the heel to `end`."""

    angle: float
    """The slip line rises at this angle from the horizontal, in radians."""
    weight: float
    """It includes the surcharge, less buoyancy."""
    mass: float
    """This is the weight that is shaken."""
    slip_length: float
    end: tuple[float, float]


def critical_wedge(fill: WedgeFill, coefficient: float, wall_friction: float) -> Wedge | None:
    """Find the wedge that presses hardest, or None where there is no limit. Cohesive soil cracks down to the height that it can stand."""
    top_x = float(fill.x[0])
    height = float(fill.z[0])
    lean = np.arctan2(-top_x, height)
    phi = fill.friction
    crack = 2 * fill.cohesion / fill.weights[0] * np.tan(np.pi / 4 + phi / 2)
    corners = np.append(fill.x, fill.x[-1] + 2 * _REACH * (height + np.ptp(fill.x)))
    levels = np.append(fill.z, fill.z[-1])
    under = np.append(0.0, np.cumsum(np.diff(corners) * (levels[1:] + levels[:-1]) / 2))
    ends = max(top_x, 0.0) + np.geomspace(1e-3 * height, _REACH * (height + np.ptp(fill.x)), 3000)
    ends = np.union1d(ends, [edge for _, *edges in fill.surcharges for edge in edges if ends[0] < edge < ends[-1]])
    for refined in (False, True):
        surface = np.interp(ends, corners, levels)
        piece = np.searchsorted(corners, ends) - 1
        foot = np.maximum(surface - crack, 1e-9)
        angle = np.arctan2(foot, ends)
        under_surface = under[piece] + (ends - corners[piece]) * (levels[piece] + surface) / 2
        area = under_surface - ends * foot / 2 + top_x * height / 2
        water = min(max(fill.water, 0.0), height)
        wet_reach = np.minimum(ends, water * ends / foot)
        submerged = wet_reach * (water - wet_reach * foot / ends / 2) + water**2 * np.tan(lean) / 2
        wet = np.clip(submerged, 0.0, np.maximum(area, 0.0))
        mass = fill.weights[0] * (area - wet) + fill.weights[1] * wet
        for pressure, start, end in fill.surcharges:
            mass += pressure * np.maximum(np.minimum(ends, end) - max(start, top_x), 0.0)
        weight = mass - fill.water_weight * wet
        length = np.hypot(ends, foot)
        turn = np.cos(angle - phi - lean - wall_friction)
        driving = weight * np.sin(angle - phi) + coefficient * mass * np.cos(angle - phi)
        thrust = (driving - fill.cohesion * length * np.cos(phi)) / turn
        # A slip line that has already come out of the ground bounds no wedge.
        best = int(np.argmax(np.where((angle <= np.minimum.accumulate(angle)) & (turn > 1e-3), thrust, -np.inf)))
        if not refined:
            if best == len(ends) - 1:
                return None
            ends = np.union1d(np.linspace(ends[max(best - 1, 0)], ends[best + 1], 101), ends[best])
    return Wedge(
        angle=float(angle[best]),
        weight=float(weight[best]),
        mass=float(mass[best]),
        slip_length=float(length[best]),
        end=(float(ends[best]), float(foot[best])),
    )
