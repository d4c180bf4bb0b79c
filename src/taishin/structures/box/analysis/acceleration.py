"""The response acceleration method (応答震度法): the frame inside a plane-strain model of the ground."""

from __future__ import annotations

from itertools import compress

import numpy as np
from scipy.sparse import csr_matrix

from taishin import terms
from taishin.calc import Step, obtained
from taishin.mechanics.arrays import Floats
from taishin.mechanics.frame import FrameLoads, RigidArm
from taishin.mechanics.plane.embedded import EmbeddedStructure, solve_embedded
from taishin.mechanics.plane.mesh import Mesh, column_positions
from taishin.standards.land import PRACTICE
from taishin.structures.box.analysis.bedding import BoxBedding, PressureLoads
from taishin.structures.box.analysis.frame_model import BoxFrameModel, spring_end_loads
from taishin.structures.box.analysis.layout import FrameLayout, midpoints, subdivided, with_cuts
from taishin.structures.box.analysis.seismic_loads import SeismicBoxLoads
from taishin.structures.box.analysis.weights import Profile
from taishin.text import Text

_SIDES = 5.0
"""The model reaches this many times the ground's thickness to each side of the frame."""
_ROWS = 24
_TOUCHING = 1e-5


def _mesh_lines(fixed: list[float], wanted: list[float]) -> list[float]:
    return list(np.unique(np.round(with_cuts(fixed, wanted, 0.08), 6)))


def _mesh(bedding: BoxBedding) -> Mesh:
    grid = bedding.grid
    levels = bedding.ground_levels
    position = bedding.layout.frame.position
    start, end = grid.ends
    thickness = bedding.ground.thickness.value
    size = thickness / _ROWS
    beyond = column_positions([0.0, _SIDES * thickness], (0.0, 0.0), size)[1:]
    under = _mesh_lines([start, end], [position(joint)[0] for joint in bedding.faces["bottom"].joints])
    x = np.concatenate([start - beyond[::-1], under, end + beyond])

    outline = [bedding.surface - thickness, grid.underside, min(grid.top, bedding.highest_ground)]
    outline += [max(level, grid.underside) for level in levels.values()]
    on_walls = [position(joint)[1] for face in bedding.buried_walls.values() for joint in face.joints]
    layers = (bedding.surface - np.cumsum([height.value for _, height in bedding.ground.layers])).tolist()
    y = subdivided(_mesh_lines(outline, [*on_walls, *layers]), size)

    across = midpoints(x)[:, None]
    up = midpoints(y)
    is_beside = np.where(across < start, up < levels["start"], (across > end) & (up < levels["end"]))
    is_over = (across > start) & (across < end) & (up > grid.top)
    return Mesh(x, np.tile(y, (len(x), 1)), (up < grid.underside) | is_beside | is_over)


def _contact_joint(bedding: BoxBedding, x: float, y: float) -> RigidArm:
    """The point of the frame that moves with a node of the mesh on its outline."""
    face = bedding.faces["start" if x < 0 else "end"]
    if y > bedding.grid.top - _TOUCHING and bedding.buried_roof.joints:
        face = bedding.faces["top"]
    if y < bedding.grid.underside + _TOUCHING or not face.joints:
        face = bedding.faces["bottom"]
    return bedding.layout.frame.arm(bedding.layout.point_on(face, y if face.is_wall else x), x, y)


def _drift(layout: FrameLayout, displacements: Floats) -> float:
    top = max(level for _, level in layout.corners)
    at_top = max(joint.x.of(displacements) for (_, level), joint in layout.corners.items() if level == top)
    return at_top - layout.corners[0, 0].x.of(displacements)


def equivalent_loads(
    model: BoxFrameModel, inertia: SeismicBoxLoads, coefficient: Profile, peak: Step, moduli: Profile | None
) -> SeismicBoxLoads:
    """The loads that displace the frame on its springs as it is displaced when solved, elastic, with the ground.

    Once it yields, the springs stand for the ground's answer to the difference.
    `inertia` is that of the frame and its water; `moduli`, by depth, are those of a site response analysis.
    """
    bedding = model.bedding
    ground = bedding.ground
    grid = bedding.grid
    mesh = _mesh(bedding)
    middles = mesh.nodes[mesh.quads].mean(axis=1)[:, 1]
    rows, row_of = np.unique(middles.round(6), return_inverse=True)
    layers = [ground.layer_at(bedding.surface - y) for y in rows.tolist()]
    shear = np.array([ground.modulus(layer).value for layer in layers])[row_of]
    if moduli:
        shear = moduli(bedding.surface - middles)
    weight = np.array([layer.saturated_weight.value for layer in layers])[row_of]
    body_forces = np.column_stack([weight * coefficient(middles), 0 * weight])

    used = np.unique(mesh.quads)
    x, y = mesh.nodes[used].T
    within_length = (x > grid.ends[0] - _TOUCHING) & (x < grid.ends[1] + _TOUCHING)
    touching = used[within_length & (y > grid.underside - _TOUCHING) & (y < grid.top + _TOUCHING)]
    system = model.unsupported
    joints = [_contact_joint(bedding, *point) for point in mesh.nodes[touching].tolist()]
    probes = [probe for joint in joints for probe in (joint.x, joint.y)]
    loading = system.loading(inertia.applied.loads)
    stiffness = system.stiffness(system.state(np.zeros(system.size), loading, 1.0, None, yields=False))
    freedoms = (2 * touching[:, None] + np.arange(2)).ravel()
    structure = EmbeddedStructure(stiffness, loading.nodal, freedoms, csr_matrix(system.vectors(probes).T))
    ground_movement, unknowns, contact = solve_embedded(mesh, shear, bedding.poisson.value, body_forces, structure)

    displacements = system.displacements(unknowns)
    forces = list(zip(probes, contact.tolist(), strict=True))
    is_on_base = np.repeat(mesh.nodes[touching, 1] < grid.underside + _TOUCHING, 2)
    base = FrameLoads(list(compress(forces, is_on_base))) + spring_end_loads(model.base_springs, displacements)
    sides = FrameLoads(list(compress(forces, ~is_on_base))) + spring_end_loads(bedding.wall_springs, displacements)
    how = Text(f"平面ひずみ解析（{len(mesh.quads)} 要素）", f"plane-strain analysis ({len(mesh.quads)} elements)")
    uses = [peak, bedding.poisson, *dict.fromkeys(() if moduli else map(ground.modulus, layers))]
    far = obtained(*terms.FREE_FIELD_DISPLACEMENT, ground_movement[mesh.grid[[0, -1]], 0].max(), how, PRACTICE, uses)
    drift = obtained(*terms.SWAY_OF_FRAME_TOP_AGAINST_BASE, _drift(model.layout, displacements), how, PRACTICE, uses)
    return inertia + SeismicBoxLoads(PressureLoads(base + sides), [far, drift], base)
