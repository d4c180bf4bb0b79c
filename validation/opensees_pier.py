"""M-φ, periods and a portal pushover against models built independently in OpenSeesPy.

pip install -e ".[peers]"      (on Debian also libblas3 and liblapack3)
python validation/opensees_pier.py

Only the inputs below and taishin's public results are used: the OpenSees models take their geometry, materials,
masses and hinge tables from this file.
"""

import json
import math
import sys
import tempfile
from functools import cache
from itertools import pairwise
from pathlib import Path

import numpy as np
import openseespy.opensees as ops
from comparison import Comparison, step_behind

import taishin

SIZE, COVER, BAR, PER_FACE = 1.2, 0.12, 506.7e-6, 7
FC, EC, FY, ES = 24e3, 25e6, 345e3, 2e8
POST = {
    "along_flow": 1200, "across_flow": 1200, "concrete": 24, "steel": "SD345",
    "bars": [{"face": "all", "bars": "D25@160", "cover": 120}], "hoops": {"bars": "D16@150", "hooked": True},
}  # fmt: skip
PIER_TOP, UNDERSIDE, AXIS, HALF_SPAN, DECK = 3.0, 9.0, 9.75, 2.5, 2000.0
SWAY, ROCKING, SLAB_WEIGHT, SLAB_THICKNESS = 1.2e6, 4e7, 24.5 * 12 * 8 * 1.5, 1.5
BEAM_WEIGHT = 24.5 * 1.2 * 1.5 * (2 * HALF_SPAN + SIZE)
SPRINGS = {"sway": SWAY, "rocking": ROCKING}
BEAM_BARS = [{"bars": "12-D38", "cover": 100}]
CASE = {
    "format": 1, "kind": "sluice-gate", "name": "validation", "standard": "river-r2",
    "site": {"zone": "A2", "ground_type": "II", "water_depth": 1, "boring": [{"depth": 9, "N": 30, "soil": "clay"}], "elevation": 0},
    "performance": {"important": False}, "water": {"upstream": 0, "downstream": 0},
    "gate": {"span": 8, "height": 2, "weight": 1, "sill": 0, "lift": 2, "states": ["closed"]},
    "sections": {"post": POST, "wall": POST | {"along_flow": 8000, "across_flow": 2000, "bars": [{"face": "all", "bars": "D32@150", "cover": 150}]}},
    "piers": [{
        "id": "P", "bottom": 0, "top": PIER_TOP, "section": "wall", "gate_share": 0,
        "posts": [{"x": x, "section": "post"} for x in (-HALF_SPAN, HALF_SPAN)],
        "deck": {"underside": UNDERSIDE, "beam": {"width": 1200, "depth": 1500, "concrete": 24, "steel": "SD345", "top": BEAM_BARS, "bottom": BEAM_BARS, "stirrups": {"bars": "D22@100", "legs": 4}}},
        "loads": [{"name": "deck", "weight": DECK, "elevation": AXIS}],
        "foundation": {"along_flow": 12, "across_flow": 8, "thickness": SLAB_THICKNESS, "springs": {"flow": SPRINGS, "across": SPRINGS}},
    }],
    "method": "static",
    "overrides": {
        "static_mass_ratio": {"value": 0, "reason": "only the mechanics are compared"},
        "ce/*": {"value": 1.4, "reason": "the OpenSees model cannot fail in shear"},
    },
}  # fmt: skip

# Confined concrete of H14 V 10.4, Type II.
RHO = 4 * 198.6 / (150 * 1001)
PEAK, PEAK_STRAIN = FC + 3.8 * 0.2 * RHO * FY, 0.002 + 0.033 * 0.4 * RHO * FY / FC
CRUSHING = PEAK_STRAIN + 0.2 * PEAK / (11.2 * FC**2 / (RHO * FY))
POST_BARS = tuple(
    (y, BAR * (PER_FACE if i in (0, PER_FACE - 1) else 2)) for i, y in enumerate(np.linspace(-0.48, 0.48, PER_FACE))
)


def static_analysis(*integrator: object, system: str = "FullGeneral") -> None:
    ops.wipeAnalysis()
    ops.system(system)
    ops.numberer("Plain")
    ops.constraints("Transformation")
    ops.test("NormDispIncr", 1e-10, 200)
    ops.algorithm("KrylovNewton")
    ops.integrator(*integrator)
    ops.analysis("Static")


def advance() -> None:
    if ops.analyze(1) != 0:
        sys.exit("OpenSees did not converge")


def bend(axial: float, depth: float, bars: tuple, with_cover: bool, strain: float, level: float) -> tuple[float, float]:
    """Moment and curvature when the strain at `level` reaches `strain`. Tension is positive, as in OpenSees."""
    n = EC * PEAK_STRAIN / (EC * PEAK_STRAIN - PEAK)
    rising = np.linspace(PEAK_STRAIN, 0, 80)
    stresses = -EC * rising * (1 - (rising / PEAK_STRAIN) ** (n - 1) / n)
    ops.wipe()
    ops.model("basic", "-ndm", 2, "-ndf", 3)
    ops.uniaxialMaterial(
        "ElasticMultiLinear",
        1,
        "-strain",
        -1.0,
        -CRUSHING,
        *(-rising),
        1.0,
        "-stress",
        -0.8 * PEAK,
        -0.8 * PEAK,
        *stresses,
        0.0,
    )
    # Without memory, as the clause's section is: each point of the curve is solved on its own.
    ops.uniaxialMaterial(
        "ElasticMultiLinear", 2, "-strain", -1.0, -FY / ES, FY / ES, 1.0, "-stress", -FY - 1, -FY, FY, FY + 1
    )
    ops.section("Fiber", 1, "-noCentroid")
    ops.patch("rect", 1, 1500, 1, -depth / 2, -SIZE / 2, depth / 2 if with_cover else max(bars)[0], SIZE / 2)
    for y, area in bars:
        ops.fiber(y, 0.0, area, 2)
    for node in (1, 2):
        ops.node(node, 0.0, 0.0)
        ops.fix(node, *((1, 1, 1) if node == 1 else (0, 1, 0)))
    ops.element("zeroLengthSection", 1, 1, 2, 1)
    ops.timeSeries("Constant", 1)
    ops.pattern("Plain", 1, 1)
    ops.load(2, -axial, 0.0, 0.0)
    static_analysis("LoadControl", 0.0)
    advance()
    ops.timeSeries("Linear", 2)
    ops.pattern("Plain", 2, 2)
    ops.load(2, 0.0, 0.0, 1.0)
    static_analysis("DisplacementControl", 2, 3, 2e-5 if with_cover else 1e-4)
    path = [(0.0, 0.0, 0.0)]
    while path[-1][0] < 1:
        advance()
        path.append(
            ((ops.nodeDisp(2, 1) - level * ops.nodeDisp(2, 3)) / strain, ops.getLoadFactor(2), ops.nodeDisp(2, 3))
        )
    shares, moments, curvatures = np.transpose(path[-2:])
    return float(np.interp(1, shares, moments)), float(np.interp(1, shares, curvatures))


@cache
def post_points(axial: float) -> tuple[float, float, float, float]:
    """My0, φy0, Mu and φu."""
    return *bend(axial, SIZE, POST_BARS, True, FY / ES, -0.48), *bend(axial, SIZE, POST_BARS, False, -CRUSHING, 0.48)


class Model:
    """The pier as beams. A rigid zone is a very stiff beam."""

    def __init__(self) -> None:
        ops.wipe()
        ops.model("basic", "-ndm", 2, "-ndf", 3)
        ops.geomTransf("Linear", 1)
        self.tags = iter(range(1, 10_000))
        self.weights: dict[int, float] = {}

    def node(self, x: float, z: float) -> int:
        ops.node(tag := next(self.tags), x, z)
        self.weights[tag] = 0.0
        return tag

    def member(
        self,
        start: int,
        x: float,
        z: float,
        area: float = 1e4,
        stiffness: float = 1e12,
        weight: float = 0.0,
        parts: int = 1,
        end: int | None = None,
    ) -> int:
        x0, z0 = ops.nodeCoord(start)
        inner = [self.node(x0 + (x - x0) * i / parts, z0 + (z - z0) * i / parts) for i in range(1, parts)]
        nodes = [start, *inner, end or self.node(x, z)]
        for a, b in pairwise(nodes):
            ops.element("elasticBeamColumn", next(self.tags), a, b, area, EC, stiffness / EC, 1)
            self.weights[a] += weight / parts / 2
            self.weights[b] += weight / parts / 2
        return nodes[-1]

    def spring(self, node: int, **materials: tuple) -> int:
        """A second node at the same place, joined by the materials given for sway and turn, and rigid otherwise."""
        other, tags = self.node(*ops.nodeCoord(node)), []
        for name in ("sway", "lift", "turn"):
            kind, *values = materials.get(name, ("Elastic", 1e12))
            ops.uniaxialMaterial(kind, tag := next(self.tags), *values)
            tags.append(tag)
        ops.element("zeroLength", next(self.tags), node, other, "-mat", *tags, "-dir", 1, 2, 3)
        return other

    def pier(self, inertia: float, on_springs: bool) -> int:
        ops.fix(ground := self.node(0.0, -SLAB_THICKNESS), 1, 1, 1)
        base = self.spring(ground, sway=("Elastic", SWAY), turn=("Elastic", ROCKING)) if on_springs else ground
        middle = self.member(base, 0.0, -SLAB_THICKNESS / 2)
        self.weights[middle] += SLAB_WEIGHT
        return self.member(self.member(middle, 0.0, 0.0), 0.0, PIER_TOP, 16.0, EC * inertia, 24.5 * 16 * PIER_TOP, 20)

    def beam(self, joints: list[int], stiffness: float) -> None:
        faces = [
            self.member(joint, sign * (HALF_SPAN - SIZE / 2), AXIS) for joint, sign in zip(joints, (-1, 1), strict=True)
        ]
        self.member(faces[0], HALF_SPAN - SIZE / 2, AXIS, 1.8, stiffness, parts=1, end=faces[1])
        self.span = next(self.tags) - 1


def periods(along_flow: bool) -> list[float]:
    model = Model()
    cap, joints = model.pier(2 * 8**3 / 12 if along_flow else 8 * 2**3 / 12, on_springs=True), []
    for x in (-HALF_SPAN, HALF_SPAN) if along_flow else (0.0, 0.0):
        foot = model.member(cap, x, PIER_TOP) if x else cap
        joints.append(
            model.member(model.member(foot, x, UNDERSIDE, SIZE**2, EC * SIZE**4 / 12, 24.5 * SIZE**2 * 6, 20), x, AXIS)
        )
        model.weights[joints[-1]] += (DECK + BEAM_WEIGHT) / 2
    if along_flow:
        model.beam(joints, EC * 1.2 * 1.5**3 / 12)
    else:
        ops.equalDOF(*joints, 1)
    for node, weight in model.weights.items():
        ops.mass(node, weight / 9.8, 0.0, 0.0)
    ops.constraints("Transformation")
    return [2 * math.pi / math.sqrt(value) for value in ops.eigen(2)]


def portal_pushover() -> tuple[float, float, float]:
    """khu, δy and δu in mm. OpenSees hinges do not follow N, so they are iterated to its value at the ultimate state."""
    length = 0.2 * (AXIS - PIER_TOP) / 2 - 0.1 * SIZE
    levels, own = (PIER_TOP + length / 2, UNDERSIDE - length / 2), 24.5 * SIZE**2
    dead = (DECK + BEAM_WEIGHT) / 2 + 3 * own
    post_stiffness = post_points(dead)[0] / post_points(dead)[1]
    beam_bars = ((-0.65, 12 * 1140e-6), (0.65, 12 * 1140e-6))
    beam_stiffness = float(np.divide(*bend(0.0, 1.5, beam_bars, True, FY / ES, -0.65)))
    axial = [dead] * 4
    for _ in range(6):
        points = [post_points(round(n, -1)) for n in axial]
        model, joints, hinges = Model(), [], []
        cap = model.pier(2 * 8**3 / 12, on_springs=False)
        pier_nodes = set(model.weights)
        for side, x in enumerate((-HALF_SPAN, HALF_SPAN)):
            node, below = model.member(cap, x, PIER_TOP), PIER_TOP
            for index, z in enumerate((*levels, UNDERSIDE)):
                node, below = (
                    model.member(node, x, z, SIZE**2, post_stiffness, own * (z - below), 12 if index == 1 else 1),
                    z,
                )
                if index < 2:
                    hinges.append(
                        (
                            node,
                            node := model.spring(node, turn=("Steel01", points[2 * side + index][2], 1e10, 1e-9)),
                            next(model.tags) - 1,
                        )
                    )
            joints.append(model.member(node, x, AXIS))
        model.beam(joints, beam_stiffness)
        intensity = (DECK + BEAM_WEIGHT) / (2 * HALF_SPAN + SIZE)
        ops.timeSeries("Constant", 1)
        ops.pattern("Plain", 1, 1)
        ops.eleLoad("-ele", model.span, "-type", "-beamUniform", -intensity)
        for node, weight in model.weights.items():
            if node not in pier_nodes:
                ops.load(node, 0.0, -weight - intensity * SIZE * (node in joints), 0.0)
        static_analysis("LoadControl", 0.0)
        advance()
        ops.timeSeries("Linear", 2)
        ops.pattern("Plain", 2, 2)
        for node, weight in model.weights.items():
            ops.load(node, weight + (DECK + BEAM_WEIGHT) / 2 * (node in joints), 0.0, 0.0)
        static_analysis("DisplacementControl", joints[0], 1, 1e-4)
        limits = [[(n * phi_u - phi_y0 * m_u / m_y0) * length for m_y0, phi_y0, m_u, phi_u in points] for n in (1, 2)]
        flexibility, rotations = None, np.zeros(4)
        while not ((rotations >= limits[0]).all() or (rotations >= limits[1]).any()):
            advance()
            sway = np.mean([ops.nodeDisp(joint, 1) for joint in joints])
            flexibility = flexibility or sway / ops.getLoadFactor(2)
            rotations = np.array([abs(ops.nodeDisp(a, 3) - ops.nodeDisp(b, 3)) for a, b, _ in hinges])
        axial = [ops.eleForce(element, 2) for _, _, element in hinges]
        coefficient = ops.getLoadFactor(2)
    return coefficient, 1000 * coefficient * flexibility, 1000 * sway


def main() -> int:
    table = Comparison("OpenSeesPy", 0.02)
    for axial in (0.0, 1500.0, 6000.0):
        ours = taishin.moment_curvature(POST, axial)
        for name, theirs in zip(("My0", "phi_y0", "Mu", "phi_u"), post_points(axial), strict=True):
            table.add(f"{name} at N = {axial:g} kN", ours[name], theirs)
    with tempfile.TemporaryDirectory() as folder:
        (path := Path(folder, "case.yaml")).write_text(json.dumps(CASE))
        result = taishin.check(taishin.load(path)).to_dict("en")
    for axis in ("flow", "across"):
        table.add(f"T1, {axis}", step_behind(result, f"P.post.{axis}.L1.bars", "T"), periods(axis == "flow")[0])
    for name, theirs in zip(("k_hu", "δ_y", "δ_u"), portal_pushover(), strict=True):
        table.add(f"portal {name}", step_behind(result, "P.post.flow.L2-2.capacity", name), theirs)
    return table.finish()


if __name__ == "__main__":
    sys.exit(main())
