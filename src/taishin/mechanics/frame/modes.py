"""Natural periods, mode shapes and effective masses."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from taishin.mechanics.arrays import Floats
from taishin.mechanics.frame.model import Loads, Probe
from taishin.mechanics.frame.statics import linear
from taishin.mechanics.frame.system import System


@dataclass(frozen=True, eq=False)
class Modes:
    periods: Floats
    mass_ratios: Floats
    """Effective mass in X, as a share of the mass counted. Over all modes they add up to 1."""
    shapes: Sequence[Floats]
    """Displacements of the nodes, times the participation factor (刺激関数)."""


def modes(
    system: System, masses: Sequence[tuple[Probe, float]], count: int = 3, uncounted: Sequence[tuple[Probe, float]] = ()
) -> Modes:
    """The longest periods, for masses in t that each follow the ground's X motion in full.

    Solved on the flexibility at the masses, so directions without mass need no condensing. `uncounted` masses
    vibrate too, but the mass ratios are then each mode's share of the shear that the other masses cause.
    """
    carried = [(probe, mass) for probe, mass in masses if mass > 0]
    counted = len(carried)
    carried += uncounted
    root = np.sqrt([mass for _, mass in carried])
    placement = np.column_stack([system.vector(probe) for probe, _ in carried]) * root
    (elastic,) = linear(system, Loads(carried))
    deflections = system.solve(elastic, placement)
    flexibility = placement.T @ deflections
    values, vectors = np.linalg.eigh((flexibility + flexibility.T) / 2)
    keep = np.flatnonzero(values > 1e-12 * values[-1])[::-1][:count]
    values, vectors = values[keep], vectors[:, keep]
    participation = root @ vectors
    shapes = deflections @ vectors * participation / values
    ratios = participation * (root[:counted] @ vectors[:counted]) / (root[:counted] @ root[:counted])
    return Modes(2 * np.pi * np.sqrt(values), ratios, [system.displacements(shape) for shape in shapes.T])
