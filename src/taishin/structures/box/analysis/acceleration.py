"""The response acceleration method (応答震度法): the frame inside a plane-strain model of the ground."""

from __future__ import annotations

from collections.abc import Callable
from itertools import pairwise

import numpy as np
from scipy.sparse import csr_matrix

from taishin import terms
from taishin.calc import Step, obtained
from taishin.mechanics.arrays import Floats
from taishin.mechanics.frame import FrameLoads
from taishin.mechanics.plane.embedded import EmbeddedStructure, solve_embedded
from taishin.mechanics.plane.mesh import Mesh, column_positions
from taishin.standards.land import PRACTICE
from taishin.structures.box.analysis.bedding import POISSON, BoxBedding, PressureLoads
from taishin.structures.box.analysis.frame_model import BoxFrameModel, following
from taishin.structures.box.analysis.layout import FrameFace
from taishin.structures.box.analysis.seismic_loads import SeismicBoxLoads
from taishin.text import Text

_SIDES = 5.0
"""Times the ground's thickness, from the frame to each side of the model."""
_ROWS = 24


def _merged(kept: list[float], more: list[float]) -> Floats:
    found = list(kept)
    for value in more:
        found += [value] if min(kept) < value < max(kept) and min(abs(value - other) for other in found) > 0.08 else []
    return np.unique(np.round(found, 6))


def _mesh(bedding: BoxBedding) -> Mesh:
    layout, ground, frame = bedding.layout, bedding.ground, bedding.layout.frame
    grid, thickness = layout.grid, ground.thickness.value
    (start, end), base, size = grid.ends, bedding.surface - thickness, thickness / _ROWS

    def nodes(face: FrameFace) -> list[float]:
        return [frame.position(joint)[face.is_wall] for joint in face.joints]

    beyond = column_positions([0.0, _SIDES * thickness], (0.0, 0.0), size)[1:]
    x = np.concatenate([start - beyond[::-1], _merged([start, end], nodes(bedding.faces["bottom"])), end + beyond])
    outline = [
        base,
        grid.underside,
        min(grid.top, bedding.highest),
        *(max(level, grid.underside) for level in bedding.levels.values()),
    ]
    layers = (bedding.surface - np.cumsum([height.value for _, height in ground.layers])).tolist()
    lines = _merged(outline, [*(y for face in bedding.walls.values() for y in nodes(face)), *layers])
    y = np.concatenate(
        [lines[:1], *(np.linspace(a, b, int(np.ceil((b - a) / size - 1e-6)) + 1)[1:] for a, b in pairwise(lines))]
    )
    across, up = (x[1:] + x[:-1])[:, None] / 2, (y[1:] + y[:-1]) / 2
    beside = np.where(across < start, up < bedding.levels["start"], (across > end) & (up < bedding.levels["end"]))
    return Mesh(
        x,
        np.tile(y, (len(x), 1)),
        (up < grid.underside) | beside | ((across > start) & (across < end) & (up > grid.top)),
    )


def accelerated(
    model: BoxFrameModel,
    own: SeismicBoxLoads,
    coefficient: Callable[[Floats], Floats],
    uses: list[Step],
    moduli: Callable[[Floats], Floats] | None,
) -> SeismicBoxLoads:
    """`own` is the inertia of the frame and its water; `moduli`, by depth, are those of a site response analysis.

    The elastic frame is solved together with the ground. The loads returned give the frame on its springs those same
    displacements; once it yields, the springs stand for the ground's answer to the difference.
    """
    bedding, layout, ground = model.bedding, model.layout, model.bedding.ground
    mesh, grid, system = _mesh(bedding), layout.grid, model.loose
    middles = mesh.nodes[mesh.quads].mean(axis=1)[:, 1]
    rows, which = np.unique(middles.round(6), return_inverse=True)
    layers = [ground.layer_at(bedding.surface - y) for y in rows.tolist()]
    shear, weight = np.array([(ground.modulus(layer).value, layer.saturated_weight.value) for layer in layers])[which].T
    shear = moduli(bedding.surface - middles) if moduli else shear
    (start, end), used = grid.ends, np.unique(mesh.quads)
    x, y = mesh.nodes[used].T
    touching = used[(x > start - 1e-5) & (x < end + 1e-5) & (y > grid.underside - 1e-5) & (y < grid.top + 1e-5)]
    joints, under = [], []
    for at_x, at_y in mesh.nodes[touching].tolist():
        on_base = at_y < grid.underside + 1e-5
        face = bedding.faces[
            "bottom"
            if on_base
            else "top"
            if at_y > grid.top - 1e-5 and bedding.roof.joints
            else "start"
            if at_x < 0
            else "end"
        ]
        face = face if face.joints else bedding.faces["bottom"]
        joints.append(layout.frame.arm(layout.nearest(face, at_y if face.is_wall else at_x), at_x, at_y))
        under += [on_base] * 2
    probes = [probe for joint in joints for probe in (joint.x, joint.y)]
    loading = system.loading(own.pressing.loads)
    stiffness = system.stiffness(system.state(np.zeros(system.size), loading, 1.0, None, yields=False))
    structure = EmbeddedStructure(
        stiffness, loading.nodal, (2 * touching[:, None] + np.arange(2)).ravel(), csr_matrix(system.vectors(probes).T)
    )
    poisson = ground.sheet.adjustable("nuD", POISSON, 0, 0.499)
    moved, unknowns, contact = solve_embedded(
        mesh, shear, poisson.value, np.column_stack([weight * coefficient(middles), 0 * weight]), structure
    )
    displacements, forces = system.displacements(unknowns), list(zip(probes, contact.tolist(), strict=True))
    base = FrameLoads([force for force, below in zip(forces, under, strict=True) if below]) + following(
        model.base, displacements
    )
    sides = FrameLoads([force for force, below in zip(forces, under, strict=True) if not below]) + following(
        bedding.side_springs, displacements
    )
    how, uses = (
        Text(f"平面ひずみ解析（{len(mesh.quads)} 要素）", f"plane-strain analysis ({len(mesh.quads)} elements)"),
        [*uses, poisson, *dict.fromkeys(() if moduli else map(ground.modulus, layers))],
    )
    far = float(moved[mesh.grid[[0, -1]], 0].max())
    top = max(corner[1] for corner in layout.corners)
    drift = max(
        joint.x.of(displacements) for corner, joint in layout.corners.items() if corner[1] == top
    ) - layout.corners[0, 0].x.of(displacements)
    steps = [
        obtained(*terms.FREE_FIELD_DISPLACEMENT, far, how, PRACTICE, uses),
        obtained(*terms.SWAY_OF_FRAME_TOP_AGAINST_BASE, drift, how, PRACTICE, uses),
    ]
    return own + SeismicBoxLoads(PressureLoads(base + sides), steps, base)
