"""Elastic ground under body forces, with an elastic structure bonded into it."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy.sparse import block_diag, csc_matrix, csr_matrix, hstack, identity
from scipy.sparse.linalg import splu

from taishin.mechanics.arrays import Floats, Ints
from taishin.mechanics.plane.elements import QuadElements
from taishin.mechanics.plane.materials import elastic_moduli
from taishin.mechanics.plane.mesh import Mesh


@dataclass(frozen=True, eq=False)
class EmbeddedStructure:
    """A structure in the ground has its own stiffness and loads, in its own unknowns."""

    stiffness: csc_matrix[np.float64]
    loads: Floats
    bonded: Ints
    """These unknowns of the ground follow the structure."""
    follows: csr_matrix[np.float64]
    """This matrix gives the bonded unknowns from the structure's."""


def solve_embedded(
    mesh: Mesh, shear: Floats, poisson: float, per_volume: Floats, structure: EmbeddedStructure | None = None
) -> tuple[Floats, Floats, Floats]:
    """Return the ground's displacements by node, the structure's unknowns, and the forces on it at the bonded unknowns.

    The base is fixed and the sides move horizontally only, as those of a level ground in shear do.
    """
    quads = QuadElements(mesh.nodes, mesh.quads)
    size = 2 * len(mesh.nodes)
    rows, columns = np.broadcast_arrays(quads.unknowns[:, :, None], quads.unknowns[:, None, :])
    blocks = np.concatenate([*quads.stiffnesses(elastic_moduli(shear / (1 - 2 * poisson), shear))])
    ground = csr_matrix((blocks.ravel(), (rows.ravel(), columns.ravel())), (size, size))
    loads = np.bincount(quads.unknowns.ravel(), quads.body_forces(per_volume).ravel(), size)
    free = np.zeros((len(mesh.nodes), 2), dtype=bool)
    free[mesh.quads.ravel()] = True
    free[mesh.grid[:, 0]] = False
    free[mesh.grid[[0, -1]].ravel(), 1] = False
    structure = structure or EmbeddedStructure(
        csc_matrix((0, 0)), np.zeros(0), np.zeros(0, dtype=np.intp), csr_matrix((0, 0))
    )
    unbonded = np.setdiff1d(np.flatnonzero(free), structure.bonded)
    unit = csc_matrix(identity(size))
    spread = csr_matrix(hstack([unit[:, unbonded], unit[:, structure.bonded] @ structure.follows]))
    stiffness = spread.T @ ground @ spread + block_diag(
        [csc_matrix((len(unbonded), len(unbonded))), structure.stiffness]
    )
    factors = splu(csc_matrix(stiffness), "MMD_AT_PLUS_A", 0.0, options={"SymmetricMode": True})
    solution = factors.solve(spread.T @ loads + np.concatenate([np.zeros(len(unbonded)), structure.loads]))
    moved = spread @ solution
    return moved.reshape(-1, 2), solution[len(unbonded) :], (loads - ground @ moved)[structure.bonded]
