"""The ground's drag on the two faces of a structure that lie in the plane of its frame. The method is our own.

The ground moves past them as it does past the walls, and pulls through their shear springs, up to its strength.
The faces span between the floors. That they also hold the frame back is not counted.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence

import numpy as np

from taishin import terms
from taishin.calc import OWN, Motion, Step, default, obtained
from taishin.mechanics.arrays import Floats
from taishin.mechanics.frame import FrameLoads
from taishin.structures.box.analysis.bedding import BoxBedding, PressureLoads
from taishin.structures.box.analysis.seismic_loads import SeismicBoxLoads, shear_strength
from taishin.text import Text

_COUNTED = default(*terms.FLANK_DRAG_SHARE, 1.0, OWN)
_BANDS = 24
ByDepth = Callable[[Floats], Floats]


def displaced(bedding: BoxBedding, motion: Motion) -> SeismicBoxLoads:
    ground = bedding.ground
    return _drag(bedding, lambda depths: ground.displacements(motion, depths), [ground.amplitude(motion)])


def accelerated(bedding: BoxBedding, coefficients: ByDepth, moduli: ByDepth | None, peak: Step) -> SeismicBoxLoads:
    """The free field's displacement is that of a column of soil under its own inertia."""
    ground = bedding.ground
    edges = np.linspace(0, bedding.depths[1], 4 * _BANDS + 1)
    middles, step = (edges[1:] + edges[:-1]) / 2, edges[1]
    layers = [ground.layer_at(depth) for depth in middles.tolist()]
    inertia = coefficients(middles) * [layer.saturated_weight.value for layer in layers] * step
    stiffness = moduli(middles) if moduli else np.array([ground.modulus(layer).value for layer in layers])
    moved = np.append(0.0, -np.cumsum((np.cumsum(inertia) - inertia / 2) / stiffness * step))
    return _drag(bedding, lambda depths: np.interp(depths, edges, moved), [peak])


def _drag(bedding: BoxBedding, moved: ByDepth, uses: Sequence[Step]) -> SeismicBoxLoads:
    if not bedding.flanks:
        return SeismicBoxLoads(PressureLoads(), [])
    layout, loads, whole = bedding.layout, FrameLoads(), 0.0
    counted = bedding.ground.sheet.adjustable("flank_drag", _COUNTED, 0, 1)
    grid, spring = layout.grid, bedding.shear_share.value * bedding.lateral.value
    for level in (min(level, grid.top, bedding.surface) for level in bedding.flanks if level > grid.underside):
        edges = np.linspace(grid.underside, level, _BANDS + 1)
        y = (edges[1:] + edges[:-1]) / 2
        depths = bedding.surface - y
        strengths = [shear_strength(bedding, depth, on_wall=True).value for depth in depths.tolist()]
        relative = moved(depths) - moved(np.array([bedding.depths[1]]))
        forces = (
            counted.value
            * np.clip(spring * relative, np.negative(strengths), strengths)
            * np.diff(edges)
            * np.ptp(grid.ends)
        )
        whole += float(forces.sum())
        for floor in range(len(grid.levels)):
            share = float(forces @ np.interp(y, grid.levels, np.arange(len(grid.levels)) == floor))
            joints = [joint for (_, own), joint in layout.corners.items() if own == floor]
            for joint in joints:
                loads.force(joint.x, share / len(joints) / grid.width)
    if not whole:
        return SeismicBoxLoads(PressureLoads(), [])
    title = Text("加振方向に平行な 2 側面の周面せん断力の合計", "drag on the two faces parallel to the shaking")
    how = Text(
        "kS·(u(z) − u(底面)) の積分、地盤のせん断強度以下",
        "kS·(u(z) − u(base)) over their area, within the ground's strength",
    )
    step = obtained("Q_S", title, "kN", whole, how, OWN, [*uses, counted, bedding.lateral, bedding.shear_share])
    return SeismicBoxLoads(PressureLoads(loads), [step])
