"""The plane-strain elements against scikit-fem: an elastic levee on a nearly incompressible soft layer.

pip install -e ".[peers]"
python validation/skfem_levee.py

scikit-fem uses its own mesh of quartic triangles, which do not lock.
"""

import sys

import numpy as np
import skfem
from comparison import Comparison
from skfem.helpers import ddot, div, sym_grad

from taishin.mechanics.plane.body import PlaneStrainBody
from taishin.mechanics.plane.elements import QuadElements
from taishin.mechanics.plane.mesh import Mesh, column_positions, row_levels

SURFACE = ([-60, -15, -3, 3, 15, 60], [1, 1, 6, 6, 1, 1])
POINTS = {"crest, vertical": (0, 6, 1), "toe, horizontal": (15, 1, 0), "soft layer, horizontal": (9, -4, 0)}


def moduli(z: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """λ and G."""
    soft = (z < -2) & (z > -6)
    shear, poisson = np.where(soft, 200.0, 8000.0), np.where(soft, 0.499, 0.33)
    return 2 * shear * poisson / (1 - 2 * poisson), shear


def ours() -> list[float]:
    x = column_positions(SURFACE[0], (-18, 18), 0.5)
    mesh = Mesh(
        x, row_levels(np.column_stack([*np.outer((-12, -6, -2), np.ones_like(x)), np.interp(x, *SURFACE)]), 0.5)
    )
    body, (lame, shear) = (
        PlaneStrainBody(QuadElements(mesh.nodes, mesh.quads), mesh.held),
        moduli(mesh.nodes[mesh.quads, 1].mean(axis=1)),
    )
    moved = body.elastic(lame + shear, shear, body.loads(np.tile((0, -18.0), (len(shear), 1)))).displacements
    return [float(mesh.interpolate(moved[axis::2], np.array([x]), z)[0]) for x, z, axis in POINTS.values()]


def theirs() -> list[float]:
    mesh = skfem.MeshTri.init_tensor(np.linspace(-60, 60, 81), np.linspace(-12, 1, 14))
    x, z = mesh.p
    mesh = skfem.MeshTri(np.array([x, np.where(z > -2, -2 + (z + 2) / 3 * (np.interp(x, *SURFACE) + 2), z)]), mesh.t)
    basis = skfem.Basis(mesh, skfem.ElementVector(skfem.ElementTriP4()))

    @skfem.BilinearForm
    def stiffness(u, v, w):
        lame, shear = moduli(w.x[1])
        return 2 * shear * ddot(sym_grad(u), sym_grad(v)) + lame * div(u) * div(v)

    weight = skfem.LinearForm(lambda v, _: -18.0 * v[1]).assemble(basis)
    floor, sides = basis.get_dofs(lambda p: p[1] < -11.999), basis.get_dofs(lambda p: abs(p[0]) > 59.999)
    moved = skfem.solve(*skfem.condense(stiffness.assemble(basis), weight, D=np.union1d(floor.all(), sides.all("u^1"))))
    return [
        moved[basis.nodal_dofs[axis, np.argmin(np.hypot(mesh.p[0] - x, mesh.p[1] - z))]]
        for x, z, axis in POINTS.values()
    ]


if __name__ == "__main__":
    comparison = Comparison("scikit-fem", 0.01)
    for row in zip(POINTS, ours(), theirs(), strict=True):
        comparison.add(*row)
    sys.exit(comparison.finish())
