"""Quadrilaterals with one volume strain each (B-bar), which do not lock, and walls among them.

Strains are εx + εz, εx − εz and γxz. The stresses that work on them are (σx + σz)/2, (σx − σz)/2 and τxz, with tension positive.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from taishin.mechanics.arrays import Floats, Ints

_CORNERS = np.array([(-1.0, -1.0), (1, -1), (1, 1), (-1, 1)])
_POINTS = _CORNERS / np.sqrt(3)
_FACTORS = 1 + _POINTS[:, None, :] * _CORNERS[None, :, :]
_SHAPES = _FACTORS.prod(axis=2) / 4
_GRADIENTS = (_CORNERS[None] * _FACTORS[:, :, ::-1] / 4).transpose(0, 2, 1)
_AT_ONCE = 256
"""The arrays of so many elements stay in the processor's cache."""


def _weighted_rates() -> Floats:
    """Return the strains per displacement times each point's weight, which are linear in the corners' coordinates.

    The axes are the corner and coordinate, the point, the strain, and the corner and direction that moves.
    """
    along, across = _GRADIENTS.transpose(1, 2, 0)
    crossed = across[:, :, None] * along.T - along[:, :, None] * across.T
    d_x, d_z = np.zeros((2, 4, 2, 4, 4))
    d_x[:, 1] = crossed
    d_z[:, 0] = -crossed
    rates = np.stack([np.stack(pair, axis=-1) for pair in ((d_x, d_z), (d_x, -d_z), (d_z, d_x))], axis=3)
    # The volume strain is the whole element's at every point.
    rates[:, :, :, 0] = rates[:, :, :, 0].sum(axis=2, keepdims=True)
    return rates.reshape(8, -1)


_WEIGHTED_RATES = _weighted_rates()


@dataclass(eq=False)
class QuadElements:
    """These are all the quadrilaterals of a mesh, each with four integration points."""

    nodes: Floats
    corners: Ints

    def __post_init__(self) -> None:
        self.unknowns = np.repeat(2 * self.corners, 2, axis=1)
        self.unknowns[:, 1::2] += 1
        coordinates = self.nodes.ravel()[self.unknowns]
        x, z = coordinates[:, ::2], coordinates[:, 1::2]
        along, across = _GRADIENTS.transpose(1, 2, 0)
        self.weights = (x @ along) * (z @ across) - (z @ along) * (x @ across)
        shares = np.repeat(1 / self.weights[:, :, None], 3, axis=2)
        shares[:, :, 0] = 1 / self.weights.sum(axis=1, keepdims=True)
        self._rates = (coordinates @ _WEIGHTED_RATES).reshape(-1, 4, 3, 8)
        self._rates *= shares[..., None]
        self._flat = self._rates.reshape(-1, 12, 8)

    def strains(self, displacements: Floats) -> Floats:
        """Return the three strains at each integration point of each element."""
        return np.asarray(np.einsum("eki,ei->ek", self._flat, displacements[self.unknowns])).reshape(-1, 4, 3)

    def forces(self, stresses: Floats) -> Floats:
        """Return each element's nodal forces that balance its stresses."""
        return np.asarray(np.einsum("eki,ek->ei", self._flat, (stresses * self.weights[:, :, None]).reshape(-1, 12)))

    def stiffnesses(self, moduli: Floats) -> Iterator[Floats]:
        """Yield the elements' stiffnesses in runs, from a 3 × 3 modulus at each integration point."""
        for first in range(0, len(self.weights), _AT_ONCE):
            run = slice(first, first + _AT_ONCE)
            weighted = (moduli[run] * self.weights[run, :, None, None]) @ self._rates[run]
            yield self._flat[run].transpose(0, 2, 1) @ weighted.reshape(-1, 12, 8)

    def body_forces(self, per_volume: Floats) -> Floats:
        """Return each element's nodal loads, from its force per volume in x and in z."""
        return np.asarray((self.weights @ _SHAPES)[:, :, None] * per_volume[:, None, :]).reshape(-1, 8)


@dataclass(eq=False)
class WallElements:
    """A wall is an elastic beam on the nodes of one column. Its rotations are condensed out, so the mesh needs none."""

    nodes: Ints
    levels: Floats
    axial: float
    bending: float

    def __post_init__(self) -> None:
        self.unknowns = (2 * self.nodes[:, None] + np.arange(2)).reshape(1, -1)
        count = len(self.nodes)
        full, self.stiffness = np.zeros((2, 2 * count, 2 * count))
        for index, h in enumerate(np.diff(self.levels).tolist()):
            ends = np.array([[1 / h, 1, -1 / h, 0], [1 / h, 0, -1 / h, 1]])
            span = slice(2 * index, 2 * index + 4)
            along = slice(2 * index + 1, 2 * index + 4, 2)
            full[span, span] += self.bending / h * ends.T @ np.array([[4, 2], [2, 4]]) @ ends
            self.stiffness[along, along] += self.axial / h * np.array([[1, -1], [-1, 1]])
        self._slopes = -np.linalg.solve(full[1::2, 1::2], full[1::2, ::2])
        self.stiffness[::2, ::2] = full[::2, ::2] + full[::2, 1::2] @ self._slopes

    def forces(self, displacements: Floats) -> Floats:
        """Return the forces at the wall's nodes, from the whole mesh's displacements."""
        return np.asarray(self.stiffness @ displacements[self.unknowns[0]])

    def shape(self, displacements: Floats) -> tuple[Floats, Floats]:
        """Return the sway and the slope at each node, from the tip up."""
        sway = displacements[self.unknowns[0, ::2]]
        return sway, self._slopes @ sway

    def moments(self, displacements: Floats) -> Floats:
        """Return the moment at each node; it is positive where the sway's curvature is negative."""
        shear = np.cumsum(self.forces(displacements)[::2])[:-1]
        return np.append(0.0, -np.cumsum(shear * np.diff(self.levels)))
