"""Natural periods, mode shapes and effective masses."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy.linalg import eigh

from taishin.mechanics.arrays import Floats
from taishin.mechanics.frame.model import FrameLoads, Probe
from taishin.mechanics.frame.statics import linear
from taishin.mechanics.frame.system import FrameSystem


@dataclass(frozen=True, eq=False)
class Modes:
    """These are a frame's natural modes, from the longest period."""

    periods: Floats
    mass_ratios: Floats
    """Each is the effective mass in X, as a share of the mass counted. Over all modes they add up to 1."""
    shapes: Sequence[Floats]
    """Each is the displacements of the nodes, times the participation factor (刺激関数)."""


def modes(
    system: FrameSystem,
    masses: Sequence[tuple[Probe, float]],
    count: int = 3,
    uncounted: Sequence[tuple[Probe, float]] = (),
) -> Modes:
    """Find the longest periods, for masses in t that each follow the ground's X motion in full.

    It is solved on the flexibility at the masses, so directions without mass need no condensing. `uncounted` masses enter
    the periods and shapes, while the mass ratios are those of the same frame without them.
    """
    counted = [(probe, mass) for probe, mass in masses if mass > 0]
    carried = [*counted, *uncounted]
    size = len(counted)
    root = np.sqrt([mass for _, mass in carried])
    placement = system.vectors([probe for probe, _ in carried]) * root
    (elastic,) = linear(system, FrameLoads(carried))
    deflections = system.solve(elastic, placement)
    flexibility = placement.T @ deflections
    values, vectors = _longest(flexibility, count)
    shapes = deflections @ vectors * (root @ vectors) / values
    counted_vectors = _longest(flexibility[:size, :size], count)[1] if uncounted else vectors
    ratios = np.zeros(len(values))
    ratios[: counted_vectors.shape[1]] = (root[:size] @ counted_vectors) ** 2 / (root[:size] @ root[:size])
    return Modes(2 * np.pi * np.sqrt(values), ratios, [system.displacements(shape) for shape in shapes.T])


def _longest(flexibility: Floats, count: int) -> tuple[Floats, Floats]:
    size = len(flexibility)
    values, vectors = eigh((flexibility + flexibility.T) / 2, subset_by_index=(max(size - count, 0), size - 1))
    keep = np.flatnonzero(values > 1e-12 * values[-1])[::-1]
    return values[keep], vectors[:, keep]
