"""What a change of shape does to ground that flows, as terms that keep its energy convex on the first mesh.

Take a cover of unit weight γ and thickness H on a liquid of unit weight γl. Let its underside sink by b, and its top by s.

- The liquid pushes it up by γl·b, so a stiff cover floats at b = γ·H/γl.
- Its thrust falls with the height that is left, so a weak one of strength c spreads until H − s = 4c/γ.
- It lands once the liquid under it is squeezed out.

The first two are the energy ½·(γ/2)·s² + ½·(γl − γ/2)·b², which is exact for s in both, and the third is a contact.
No term holds the ground back sideways, so a layer that crops out on a bank is free to run out.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from taishin.mechanics.arrays import Flags, Floats, Ints
from taishin.mechanics.plane.mesh import Mesh

_SHORTEST = 1e-6
"""An edge under this length, in m, is a point."""


@dataclass(frozen=True, eq=False)
class NodeLinks:
    """Each link measures one weighted sum of three unknowns, and has a size by which its force is multiplied."""

    unknowns: Ints
    coefficients: Floats
    sizes: Floats

    @classmethod
    def none(cls) -> NodeLinks:
        return cls(np.zeros((0, 3), dtype=np.intp), np.zeros((0, 3)), np.zeros(0))

    def measures(self, displacements: Floats) -> Floats:
        """Return what each link measures."""
        return np.asarray((self.coefficients * displacements[self.unknowns]).sum(axis=1))

    def forces(self, stresses: Floats | float) -> Floats:
        """Return each link's nodal forces that balance its stress."""
        return np.asarray((self.sizes * stresses)[:, None] * self.coefficients)

    def stiffnesses(self, moduli: Floats | float) -> Floats:
        """Return each link's stiffness, from its stress for a unit of what it measures."""
        return np.asarray(self.forces(moduli)[:, :, None] * self.coefficients[:, None, :])


@dataclass(frozen=True, eq=False)
class RestoringTerms:
    """The size of a spring is its stiffness. A contact measures a vertical strain that cannot pass −1, over its volume."""

    springs: NodeLinks
    contacts: NodeLinks


NO_RESTORING = RestoringTerms(NodeLinks.none(), NodeLinks.none())


def restoring_terms(mesh: Mesh, liquid: Flags, liquid_weight: Floats, overburden: Floats) -> RestoringTerms:
    """Build the terms from whether each element is a liquid, its unit weight less any free water's, and its σv′.

    A column with no liquid is all cover, on a floor that does not sink. Each cell gives half of its width to each of its two upright edges.
    """
    is_liquid = _by_cell(mesh, liquid) > 0
    has_liquid = np.asarray(is_liquid.any(axis=1))
    columns = np.arange(len(is_liquid))
    rows = np.arange(is_liquid.shape[1])
    highest = np.where(is_liquid, rows, -1).max(axis=1)
    is_cover = mesh.cells & (rows > highest[:, None])
    is_squeezed = mesh.cells & ~is_cover & np.logical_or.accumulate(is_liquid, axis=1)
    weight = _by_cell(mesh, liquid_weight)[columns, highest] * has_liquid
    half_width = np.diff(mesh.x) / 2
    springs = []
    contacts = []
    for side in (slice(None, -1), slice(1, None)):
        upward = 2 * mesh.grid[side] + 1
        lengths = np.diff(mesh.levels[side])
        inverse = 1 / np.maximum(lengths, _SHORTEST)
        underside = upward[columns, highest + 1]
        loads = _by_cell(mesh, overburden) * lengths
        cover_load = (loads * is_cover).sum(axis=1)
        thickness = np.maximum((lengths * is_cover).sum(axis=1), _SHORTEST)
        # A cover that is over twice as heavy as the liquid would leave the underside a negative spring.
        share = np.minimum(1 / thickness, np.sqrt(weight / np.maximum(cover_load, 1e-12)))
        edges = [upward[:, 1:], upward[:, :-1], np.broadcast_to(underside[:, None], lengths.shape)]
        thinning = _links(edges, [inverse, -inverse, share[:, None] * is_cover], loads * half_width[:, None] * is_cover)
        only_first = [np.ones_like(share), np.zeros_like(share), np.zeros_like(share)]
        buoyancy = _links([underside] * 3, only_first, (weight - cover_load * share**2) * half_width)
        springs += [thinning, buoyancy]
        contacts.append(_links(edges, [inverse, -inverse, 0 * inverse], lengths * half_width[:, None] * is_squeezed))
    return RestoringTerms(_joined(springs), _merged(_joined(contacts)))


def _by_cell(mesh: Mesh, values: Floats | Flags) -> Floats:
    spread = np.zeros(mesh.cells.shape)
    spread[mesh.cells] = values
    return spread


def _links(unknowns: list[Ints], coefficients: list[Floats], sizes: Floats) -> NodeLinks:
    """Keep the links that have a size."""
    kept = sizes > 1e-7
    return NodeLinks(np.stack(unknowns, axis=-1)[kept], np.stack(coefficients, axis=-1)[kept], sizes[kept])


def _joined(parts: list[NodeLinks]) -> NodeLinks:
    return NodeLinks(
        np.concatenate([part.unknowns for part in parts]),
        np.concatenate([part.coefficients for part in parts]),
        np.concatenate([part.sizes for part in parts]),
    )


def _merged(contacts: NodeLinks) -> NodeLinks:
    """Make one contact of the two that the cells on either side give an edge."""
    _, first, place = np.unique(contacts.unknowns[:, 0], return_index=True, return_inverse=True)
    volumes = np.bincount(place, contacts.sizes).astype(float)
    return NodeLinks(contacts.unknowns[first], contacts.coefficients[first], volumes)
