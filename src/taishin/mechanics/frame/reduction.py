"""An elastic frame with masses, reduced to its modes and to the rotations of its hinges."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np
from scipy.linalg import eigh

from taishin.mechanics.arrays import Floats
from taishin.mechanics.frame.model import FrameLoads, Probe
from taishin.mechanics.frame.statics import linear
from taishin.mechanics.frame.system import FrameState, FrameSystem


class ReducedFrame:
    """A frame's modes, each of unit mass, stand for it. Those past `count` are gathered in one more, which keeps the whole mass and its static effect."""

    def __init__(self, system: FrameSystem, masses: Sequence[tuple[Probe, float]], count: int) -> None:
        self.system = system
        self.masses = [(probe, mass) for probe, mass in masses if mass > 0]
        self._root = np.sqrt([mass for _, mass in self.masses])
        self._placement = system.vectors([probe for probe, _ in self.masses]) * self._root
        nothing = system.loading(FrameLoads())
        self._rest = system.state(np.zeros(system.size), nothing, 0.0, None, yields=False)
        linear(system, FrameLoads(self.masses))
        deflections = system.solve(self._rest, self._placement)
        flexibility = self._placement.T @ deflections
        values, vectors = eigh((flexibility + flexibility.T) / 2)
        kept = np.flatnonzero(values > 1e-11 * values[-1])[::-1]
        rest = vectors[:, kept[count:]] @ (self._root @ vectors[:, kept[count:]])
        vectors = vectors[:, kept[:count]]
        if np.linalg.norm(rest) > 1e-6 * np.linalg.norm(self._root):
            vectors = np.column_stack([vectors, rest / np.linalg.norm(rest)])
        self._vectors = vectors
        self.omega = np.einsum("ij,ik,kj->j", vectors, flexibility, vectors) ** -0.5
        self.participation = self._root @ vectors
        self.shapes = [self._state(unknowns) for unknowns in (deflections @ vectors * self.omega**2).T]

    def _state(self, unknowns: Floats, before: FrameState | None = None) -> FrameState:
        return self.system.state(unknowns, self._rest.loading, 0.0, before, yields=False)

    @property
    def periods(self) -> Floats:
        return np.asarray(2 * np.pi / self.omega)

    @property
    def mass_ratios(self) -> Floats:
        """Each mode's effective mass is given as a share of the whole."""
        return np.asarray(self.participation**2 / (self._root @ self._root))

    @property
    def inertia_forces(self) -> Floats:
        """A unit of each mode puts these forces on the masses."""
        return np.asarray(self._root[:, None] * self._vectors * self.omega**2)

    def unit_hinge_states(self) -> list[FrameState]:
        """Return the state for a unit rotation of each hinge, with no loads."""
        held = [replace(self._rest, hinge_rotations=unit) for unit in np.eye(len(self.system.hinge_beams))]
        if not held:
            return []
        unbalances = np.array([self._state(self._rest.unknowns, before).unbalance for before in held])
        unknowns = self.system.solve(self._rest, unbalances.T)
        return [self._state(column, before) for column, before in zip(unknowns.T, held, strict=True)]

    def hinge_stiffnesses(self, turned: Sequence[FrameState]) -> Floats:
        """Return the moments with which the frame resists the rotations of `turned`."""
        at = np.array([hinge.at for hinge in self.system.frame.hinges])
        moments = np.array([state.section_forces(self.system.hinge_beams, at)[2] for state in turned])
        return np.ascontiguousarray(-(moments + moments.T) / 2)

    def coordinates(self, states: Sequence[FrameState]) -> Floats:
        """Return a column of modal coordinates for each state."""
        unknowns = np.array([state.unknowns for state in states]).reshape(-1, self.system.size)
        return np.ascontiguousarray(self._vectors.T @ self._placement.T @ unknowns.T)

    def spring_share(self) -> Floats:
        """Return the share of each mode's strain energy that the springs hold."""
        held = np.array([np.sum(shape.spring_forces**2 / self.system.spring_stiffness) for shape in self.shapes])
        return np.asarray(held / self.omega**2)

    def modal_responses(self, read: Callable[[FrameState], Floats]) -> Floats:
        """Read a response from each mode's shape, as a column for each mode."""
        return np.array([read(shape).ravel() for shape in self.shapes]).T


def complete_quadratic(responses: Floats, omega: Floats, damping: Floats) -> Floats:
    """Combine each row's modal responses by CQC, with Der Kiureghian's correlation for unequal damping."""
    r = omega[None] / omega[:, None]
    a = damping[:, None]
    b = damping[None]
    denominator = (1 - r**2) ** 2 + 4 * a * b * r * (1 + r**2) + 4 * (a**2 + b**2) * r**2
    correlation = 8 * np.sqrt(a * b) * (a + r * b) * r**1.5 / denominator
    return np.asarray(np.sqrt(np.maximum(np.einsum("ri,ij,rj->r", responses, correlation, responses), 0.0)))


def rayleigh(omega: Floats, damping: Floats, weights: Floats) -> tuple[float, float]:
    """Fit the factors of mass and stiffness to the two weightiest modes; where one would be negative, to the lesser alone."""
    pair = np.sort(np.argsort(weights)[-2:])
    low, high = omega[pair[[0, -1]]]
    first, second = damping[pair[[0, -1]]]
    if high < 1.05 * low:
        return float(min(first, second) * low), float(min(first, second) / high)
    mass = 2 * low * high * (first * high - second * low) / (high**2 - low**2)
    stiffness = 2 * (second * high - first * low) / (high**2 - low**2)
    if mass < 0:
        return 0.0, float(2 * first / low)
    if stiffness < 0:
        return float(2 * second * high), 0.0
    return float(mass), float(stiffness)
