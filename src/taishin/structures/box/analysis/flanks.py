"""The ground's drag on the two faces of a structure that lie in the plane of its frame. The method is our own.

The ground moves past them as it does past the walls, and pulls through their shear springs, up to its strength.
The faces span between the floors. That they also hold the frame back is not counted.
"""

from __future__ import annotations

import numpy as np

from taishin import terms
from taishin.calc import OWN, Motion, Step, default, obtained
from taishin.mechanics.frame import FrameLoads
from taishin.structures.box.analysis.bedding import BoxBedding, PressureLoads
from taishin.structures.box.analysis.layout import midpoints
from taishin.structures.box.analysis.seismic_loads import SeismicBoxLoads, shear_strength
from taishin.structures.box.analysis.weights import Profile
from taishin.text import Text

_COUNTED = default(*terms.FLANK_DRAG_SHARE, 1.0, OWN)
_BANDS = 24
_METHOD = Text(
    "λ·kH·(Uh(z) − Uh(底面)) を側面で積分（地盤のせん断強度を上限とする）",
    "λ·kH·(Uh(z) − Uh(base)) over their area, within the ground's strength",
)


def drag_by_displacement(bedding: BoxBedding, motion: Motion) -> SeismicBoxLoads:
    """The drag in the response displacement method."""
    ground = bedding.ground
    return _drag(bedding, lambda depths: ground.displacements(motion, depths), ground.amplitude(motion))


def drag_by_acceleration(bedding: BoxBedding, peak: Step, by_depth: Profile, moduli: Profile | None) -> SeismicBoxLoads:
    """The drag in the response acceleration method, where the ground moves as a column of soil under its own inertia."""
    edges = np.linspace(0, bedding.base_depth, 4 * _BANDS + 1)
    middles = midpoints(edges)
    height = edges[1]
    layers = [bedding.ground.layer_at(depth) for depth in middles.tolist()]
    inertia = by_depth(middles) * [layer.saturated_weight.value for layer in layers] * height
    stiffness = moduli(middles) if moduli else np.array([bedding.ground.modulus(layer).value for layer in layers])
    displacements = np.append(0.0, -np.cumsum((np.cumsum(inertia) - inertia / 2) / stiffness * height))
    return _drag(bedding, lambda depths: np.interp(depths, edges, displacements), peak)


def _drag(bedding: BoxBedding, displacement: Profile, cause: Step) -> SeismicBoxLoads:
    if not bedding.flank_levels:
        return SeismicBoxLoads()
    grid = bedding.grid
    counted = bedding.ground.sheet.adjustable("flank_drag", _COUNTED, 0, 1)
    spring = bedding.shear_spring_ratio.value * bedding.wall_reaction.value
    loads = FrameLoads()
    resultant = 0.0
    on_floors = np.zeros(len(grid.levels))
    for level in (min(level, grid.top, bedding.surface) for level in bedding.flank_levels if level > grid.underside):
        edges = np.linspace(grid.underside, level, _BANDS + 1)
        y = midpoints(edges)
        depths = bedding.surface - y
        strengths = np.array([shear_strength(bedding, depth, on_wall=True).value for depth in depths.tolist()])
        relative = displacement(depths) - displacement(np.array([bedding.base_depth]))
        forces = counted.value * np.clip(spring * relative, -strengths, strengths) * np.diff(edges) * grid.length
        resultant += float(forces.sum())
        for floor in range(len(grid.levels)):
            on_floor = float(forces @ np.interp(y, grid.levels, np.arange(len(grid.levels)) == floor))
            on_floors[floor] += on_floor / grid.width
            joints = [joint for corner, joint in bedding.layout.corners.items() if corner[1] == floor]
            for joint in joints:
                loads.force(joint.x, on_floor / len(joints) / grid.width)
    if not resultant:
        return SeismicBoxLoads()
    uses = [cause, counted, bedding.wall_reaction, bedding.shear_spring_ratio]
    applied = PressureLoads(loads, drags=list(zip(grid.levels, on_floors.tolist(), strict=True)))
    return SeismicBoxLoads(applied, [obtained(*terms.FLANK_DRAG, resultant, _METHOD, OWN, uses)])
