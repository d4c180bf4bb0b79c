"""Level 2 pushovers of pile groups against models built independently in OpenSeesPy.

pip install -e ".[peers]"      (on Debian also libblas3 and liblapack3)
python validation/opensees_piles.py

The OpenSees model works out its own springs, limits and moments from the inputs below. Its piles have distributed
plasticity in elements of 0.1 m, where taishin has hinges half a diameter apart.
"""

import json
import math
import sys
import tempfile
from pathlib import Path

import numpy as np
import openseespy.opensees as ops
from comparison import Comparison, step_behind

import taishin

D, LENGTH, PER_ROW, SPACING, HEIGHT, K = 0.8, 18.0, 3, 2.0, 4.0, 0.5
# Bottom, soil, N, effective unit weight, c, φ.
LAYERS = [(5, "clay", 6, 7.0, 40, 0), (15, "sand", 18, 9.0, 0, 32), (24, "sand", 40, 10.0, 0, 38)]
LOADED, UNLOADED = [[5e-4, 330], [4e-3, 720], [2e-2, 900]], [[3e-4, 198], [3.5e-3, 480], [2.5e-2, 640]]
PIPE = {"type": "steel-pipe", "sections": [{"thickness": 12, "grade": "SKK400"}]}
PHC = {"type": "phc", "sections": [{"thickness": 110, "prestress": 8, "tendon_area": 2512, "curve": LOADED, "curve_without_axial": UNLOADED, "shear_capacity": 700}]}  # fmt: skip
GROUPS = {
    "pipes": (PIPE, [(-3, 0), (-1, 0), (1, 0), (3, 0)], 9000, 6000),
    "battered pipes": (PIPE, [(-2, -10), (0, 0), (2, 10)], 7000, 4500),
    "PHC": (PHC, [(-3, 0), (-1, 0), (1, 0), (3, 0)], 9000, 3500),
}


def ours(pile: dict, rows: list, vertical: float, horizontal: float) -> dict:
    boring = [{"depth": z, "soil": s, "N": n, "unit_weight": g + 9.8, "c": c, "phi": f, "alluvial": False} for z, s, n, g, c, f in LAYERS]  # fmt: skip
    layout = {"x": [x for x, _ in rows], "y": [-SPACING, 0, SPACING], "batter": {"flow": [angle for _, angle in rows]}}
    piles = pile | layout | {"method": "inner-excavation", "diameter": 1000 * D, "length": LENGTH, "friction_to_tip": True}  # fmt: skip
    case = {
        "format": 1, "kind": "pile-foundation", "name": "validation", "standard": "land-improvement", "importance": "B",
        "site": {"zone": "A2", "ground_type": "II", "water_depth": 0, "elevation": 0, "boring": boring},
        "top": 1.5, "column": {"along_flow": 2, "across_flow": 4}, "directions": ["flow"],
        "foundation": {"along_flow": 8, "across_flow": 6, "thickness": 1.5, "ground_level": 0, "piles": piles},
        "loads": [{"motion": "L2-2", "direction": "flow", "V": vertical, "H": horizontal, "M": HEIGHT * horizontal, "coefficient": K}],
    }  # fmt: skip
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "case.yaml"
        path.write_text(json.dumps(case), "utf-8")
        return taishin.check(taishin.load(path)).to_dict("en")


def body(pile: dict, dead: float, pulled: bool) -> tuple[float, float, float, float, float, list]:
    """EA, EI, the strengths in compression and tension, My, and the corners of M-φ."""
    if pile is PHC:
        area, inertia = math.pi * (D**2 - 0.58**2) / 4, math.pi * (D**4 - 0.58**4) / 64
        corners = UNLOADED if pulled else LOADED
        return 4e7 * area, 4e7 * inertia, 68e3 * area + 3202.8, 3202.8, corners[1][1], corners
    outer, inner, stress = D - 0.002, D - 0.024, 235e3
    area, inertia = math.pi * (outer**2 - inner**2) / 4, math.pi * (outer**4 - inner**4) / 64
    plastic = (outer**3 - inner**3) / 6 * stress * math.cos(math.pi / 2 * dead / (stress * area))
    at_yield = (stress - dead / area) * 2 * inertia / outer
    return 2e8 * area, 2e8 * inertia, stress * area, stress * area, at_yield, [[plastic / (2e8 * inertia), plastic]]


def ground(depth: float, width: float, front: bool) -> tuple[float, float]:
    """The seismic kH and pHU."""
    top = stress = 0.0
    for bottom, soil, n, weight, cohesion, angle in LAYERS:
        if depth <= bottom:
            phi, wall = math.radians(angle), -math.radians(angle) / 6
            root = math.sqrt(math.sin(phi - wall) * math.sin(phi) / math.cos(wall))
            passive = math.cos(phi) ** 2 / (math.cos(wall) * (1 - root) ** 2)
            pressure = passive * (stress + weight * (depth - top)) + 2 * cohesion * math.sqrt(passive)
            factor = 1.5 if soil == "clay" else SPACING / D * (1 if front else 0.5)
            return 2 * 2800 * n / 0.3 * (width / 0.3) ** -0.75, factor * pressure
        stress, top = stress + weight * (bottom - top), bottom
    raise ValueError(depth)


def loaded_width(stiffness: float) -> float:
    beta = 0.3
    for _ in range(60):
        width = math.sqrt(D / beta)
        mean = np.mean([ground(z, width, True)[0] / 2 for z in (np.arange(2000) + 0.5) / 2000 / beta])
        beta = (mean * D / (4 * stiffness)) ** 0.25
    return width


def theirs(pile: dict, rows: list, vertical: float, horizontal: float) -> tuple[float, float]:
    """The coefficient at yield, and the rotation under the full load."""
    dead, count = vertical / (PER_ROW * len(rows)), round(LENGTH / 0.1)
    axial, bending, crushing, tearing, *_ = body(pile, dead, False)
    width, spring = loaded_width(bending), (0.010 * LENGTH / D + 0.36) * axial / LENGTH
    friction, soil = math.pi * D * (5 * 0.8 * 40 + 10 * 36 + 3 * 80), math.pi * D**2 / 4 * (35 + 90 + 30)
    solid = axial / (4e7 if pile is PHC else 2e8)
    weight = solid * LENGTH * ((24.5 if pile is PHC else 77) - 9.8) + soil * (1 - solid / (math.pi * D**2 / 4))
    push, pull = min(150 * 40 * math.pi * D**2 / 4 + friction, crushing), min(friction + weight, tearing)

    ops.wipe()
    ops.model("basic", "-ndm", 2, "-ndf", 3)
    ops.geomTransf("Linear", 1)
    ops.node(1, 0.0, 0.0)
    ops.node(2, 0.0, HEIGHT)
    ops.element("elasticBeamColumn", 1, 1, 2, 1.0, 1e12, 1.0, 1)
    ops.uniaxialMaterial("Elastic", 1, 1e10)
    tags, watched = iter(range(10, 10**6)), []

    def anchor(node: int, direction: tuple[float, float], stiffness: float, most: float, least: float) -> int:
        tag = next(tags)
        ops.node(tag, *ops.nodeCoord(node))
        ops.fix(tag, 1, 1, 1)
        ops.uniaxialMaterial("ElasticPP", tag, stiffness, most / stiffness, least / stiffness)
        x, y = direction
        ops.element("zeroLength", tag, tag, node, "-mat", tag, "-dir", 1, "-orient", x, y, 0, -y, x, 0)
        return tag

    for x, angle in rows:
        s, c, (*_, at_yield, corners) = math.sin(math.radians(angle)), math.cos(math.radians(angle)), body(pile, dead, x < 0)  # fmt: skip
        section, points = next(tags), [*corners, (corners[-1][0] + 1.0, corners[-1][1] * 1.01)]
        ops.uniaxialMaterial("MultiLinear", section, *(v for phi, m in points for v in (phi, PER_ROW * m)))
        ops.section("Aggregator", section, 1, "P", section, "Mz")
        ops.beamIntegration("Legendre", section, section, 2)
        nodes = [next(tags) for _ in range(count + 1)] if x else [1, *(next(tags) for _ in range(count))]
        for i, node in enumerate(nodes):
            if node != 1:
                ops.node(node, x + s * i / 10, -c * i / 10)
            halves = [ground(z, width, x == rows[-1][0]) for z in (i / 10 - 0.025, i / 10 + 0.025) if 0 < z < LENGTH]
            stiffness, limit = (PER_ROW * D * 0.05 * sum(values) for values in zip(*halves, strict=True))
            anchor(node, (c, s), stiffness, limit, -limit)
        if x:
            ops.element("elasticBeamColumn", next(tags), 1, nodes[0], 1.0, 1e12, 1.0, 1)
        elements = [next(tags) for _ in range(count)]
        for i, element in enumerate(elements):
            ops.element("dispBeamColumn", element, nodes[i], nodes[i + 1], 1, section)
        anchor(nodes[-1], (c, s), 1e10, 1e12, -1e12)
        anchor(nodes[-1], (s, -c), PER_ROW * spring, PER_ROW * push, -PER_ROW * pull)
        watched.append((elements[:80], PER_ROW * at_yield, nodes[-1], (s, -c)))

    ops.system("UmfPack")
    ops.numberer("RCM")
    ops.constraints("Plain")
    ops.test("NormDispIncr", 1e-8, 200)
    ops.algorithm("KrylovNewton")
    ops.timeSeries("Linear", 1)
    ops.pattern("Plain", 1, 1)
    ops.load(1, 0.0, -vertical, 0.0)
    ops.integrator("LoadControl", 0.1)
    ops.analysis("Static")
    assert ops.analyze(10) == 0
    ops.loadConst("-time", 0.0)
    ops.pattern("Plain", 2, 1)
    ops.load(2, horizontal, 0.0, 0.0)
    ops.integrator("DisplacementControl", 2, 1, 2e-4)
    path = [(0.0, 0.0, 0.0)]
    while path[-1][1] < 1:
        assert ops.analyze(1) == 0
        bent = min(max(abs(ops.eleResponse(e, "localForce")[2]) for e in found) / my for found, my, _, _ in watched)
        pushed = max(spring * np.dot(ops.nodeDisp(tip)[:2], along) for *_, tip, along in watched)
        path.append((ops.getTime(), max(bent, pushed / push), -ops.nodeDisp(1, 3)))
    factors, usage, rotations = np.array(path).T
    assert factors[-1] > 1, "The loads are chosen to stay below yield."
    return K * np.interp(1, usage[-2:], factors[-2:]), np.interp(1, factors, rotations)


def main() -> int:
    comparison = Comparison("OpenSees", 0.02)
    for name, group in GROUPS.items():
        result, (at_yield, rotation) = ours(*group), theirs(*group)
        comparison.add(f"{name}: khyF", step_behind(result, "F.foundation.flow.L2-2.yield", "k_hyF"), at_yield)
        comparison.add(f"{name}: rotation", step_behind(result, "F.foundation.flow.L2-2.rotation", "α_F"), rotation)
    return comparison.finish()


if __name__ == "__main__":
    sys.exit(main())
