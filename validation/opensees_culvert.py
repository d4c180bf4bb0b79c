"""A yielding culvert against a model built independently in OpenSeesPy, from the inputs below alone.

python validation/opensees_culvert.py

The other model has its own section analysis, loads and springs, and a mesh three times as fine. The slabs are the
stronger, so that it is clear which member of a corner yields.
"""

import json
import math
import sys
import tempfile
from itertools import pairwise
from pathlib import Path

import numpy as np
import openseespy.opensees as ops
from comparison import Comparison, step_behind
from opensees_pier import static_analysis
from scipy.optimize import brentq

import taishin

SPAN, HEIGHT, THICK, COVER, BLOCK, EDGE = 3.0, 3.0, 0.4, 6.0, 10.0, 0.08
BARS = {"top": 8 * 387.1e-6, "bottom": 8 * 387.1e-6, "left": 4 * 286.5e-6, "right": 4 * 286.5e-6}
GROUND, VS, GAMMA, SV, KH, KH_BASE, PARTS = 20.0, 0.8 * 125, 18.0, 1.0, 0.6, 0.5, 30
PLATE = {
    "thickness": 400,
    "outer": {"bars": "D19@250", "cover": 80},
    "inner": {"bars": "D19@250", "cover": 80},
    "stirrups": {"bars": "D16@125", "pitch": 250},
}
SLAB = PLATE | {face: {"bars": "D22@125", "cover": 80} for face in ("outer", "inner")}
CASE = {
    "format": 1, "kind": "box-culvert", "name": "validation", "standard": "land-improvement", "importance": "A",
    "site": {"zone": "A2", "water_depth": 30, "base_depth": GROUND, "boring": [{"depth": 25, "N": 10, "soil": "clay", "unit_weight": GAMMA, "Vs": 125, "c": 300}]},
    "concrete": 24, "steel": "SD345", "box": {"cells": [SPAN], "height": HEIGHT, "cover": COVER, "block": BLOCK},
    "sections": {"top": SLAB, "wall": PLATE, "bottom": SLAB},
}  # fmt: skip
PERIOD, MODULUS = 4 * GROUND / VS, GAMMA / 9.8 * VS**2
TOP, BOTTOM, X = -COVER - THICK / 2, -COVER - 1.5 * THICK - HEIGHT, (SPAN + THICK) / 2
CORNERS = {
    "top": ((-X, TOP), (X, TOP)),
    "bottom": ((-X, BOTTOM), (X, BOTTOM)),
    "left": ((-X, BOTTOM), (-X, TOP)),
    "right": ((X, BOTTOM), (X, TOP)),
}
OUTWARD = {"top": (0, 1), "bottom": (0, -1), "left": (-1, 0), "right": (1, 0)}


def section(name: str, axial: float, at_yield: bool) -> tuple[float, float]:
    """Moment and curvature when the tension bars yield, or when the edge reaches 0.0035."""
    y = (np.arange(2000) + 0.5) / 2000 * THICK

    def forces(depth: float) -> tuple[float, float, float]:
        curvature = 345 / 2e5 / (THICK - EDGE - depth) if at_yield else 0.0035 / depth
        strain = np.clip(curvature * (depth - y) / 0.002, 0, 1)
        concrete = 0.85 * 24e3 * strain * (2 - strain) * THICK / 2000
        levels = np.array([EDGE, THICK - EDGE])
        steel = BARS[name] * np.clip(2e8 * curvature * (depth - levels), -345e3, 345e3)
        return concrete.sum() + steel.sum(), concrete @ (THICK / 2 - y) + steel @ (THICK / 2 - levels), curvature

    return forces(brentq(lambda depth: forces(depth)[0] - axial, 1e-3, 0.25))[1:]


def displacement(depth: float) -> float:
    return 2 / math.pi**2 * SV * PERIOD * math.cos(math.pi * depth / (2 * GROUND))


def shear(depth: float) -> float:
    return MODULUS / (math.pi * GROUND) * SV * PERIOD * math.sin(math.pi * depth / (2 * GROUND))


def reaction(side: float) -> float:
    return 2 * 1.45 * MODULUS / 0.3 * (math.sqrt(side * BLOCK) / 0.3) ** -0.75


class Culvert:
    def __init__(self, stiffness: dict, strength: dict | None) -> None:
        ops.wipe()
        ops.model("basic", "-ndm", 2, "-ndf", 3)
        ops.geomTransf("Linear", 1)
        self.tags, self.beams, self.hinges, self.surface, self.masses = iter(range(1, 10**6)), {}, {}, [], []
        corners = {point: self.node(*point) for point in (*CORNERS["top"], *CORNERS["bottom"])}
        self.masses += [(node, 24.5 * THICK**2) for node in corners.values()]
        for name, (start, end) in CORNERS.items():
            way, out = np.sign(np.subtract(end, start)), np.array(OUTWARD[name])
            points = np.linspace(start + way * THICK / 2, end - way * THICK / 2, PARTS + 1)
            nodes, step = [self.node(*point) for point in points], math.dist(points[0], points[1])
            inner = list(nodes)
            for index, corner in ((0, corners[start]), (-1, corners[end])):
                self.beam(corner, nodes[index], 1e11, 1e9)
                self.patch(name, corner, np.array(ops.nodeCoord(corner)) + out * THICK / 2, THICK)
                if strength:
                    inner[index], material = self.node(*points[index]), next(self.tags)
                    ops.equalDOF(nodes[index], inner[index], 1, 2)
                    ops.uniaxialMaterial("Steel01", material, strength[name, index], 2e7, 2e-7)
                    self.hinges[name, index] = next(self.tags)
                    ops.element(
                        "zeroLength", self.hinges[name, index], nodes[index], inner[index], "-mat", material, "-dir", 3
                    )
            self.beams[name] = [self.beam(a, b, 25e6 * THICK, stiffness[name]) for a, b in pairwise(inner)]
            for index, (node, point) in enumerate(zip(nodes, points, strict=True)):
                length = step / 2 if index in (0, PARTS) else step
                self.patch(name, node, point + out * THICK / 2, length)
                self.masses.append((node, 24.5 * THICK * length))

    def node(self, x: float, y: float) -> int:
        ops.node(tag := next(self.tags), float(x), float(y))
        return tag

    def beam(self, start: int, end: int, axial: float, bending: float) -> int:
        ops.element("elasticBeamColumn", tag := next(self.tags), start, end, axial, 1.0, bending, 1)
        return tag

    def patch(self, name: str, carrier: int, point: np.ndarray, length: float) -> None:
        self.beam(carrier, node := self.node(*point), 1e10, 1e8)
        self.surface.append((name, node, -point[1], length))

    def bed(self, names: tuple[str, ...], modulus: float) -> None:
        """Springs that are added to a loaded model start without force."""
        for name, node, _, length in self.surface:
            if name in names:
                ops.fix(anchor := self.node(*ops.nodeCoord(node)), 1, 1, 1)
                materials = [next(self.tags), next(self.tags)]
                for material, share in zip(materials, (0.3, 1) if name == "bottom" else (1, 0.3), strict=True):
                    ops.uniaxialMaterial("Elastic", material, share * modulus * length)
                ops.element("zeroLength", next(self.tags), anchor, node, "-mat", *materials, "-dir", 1, 2)

    def apply(self, loads: list[tuple[int, float, float]], steps: int) -> None:
        ops.timeSeries("Linear", tag := next(self.tags))
        ops.pattern("Plain", tag, tag)
        for node, x, y in loads:
            ops.load(node, float(x), float(y), 0.0)
        static_analysis("LoadControl", 1 / steps, system="UmfPack")
        ops.test("NormDispIncr", 1e-9, 50)
        ops.algorithm("Newton")
        left = [1 / steps] * steps
        while left:
            ops.integrator("LoadControl", step := left.pop())
            if ops.analyze(1):
                left += [step / 2] * 2 if step > 1e-6 else sys.exit("OpenSees did not converge")
        ops.loadConst("-time", 0.0)

    def stand(self) -> None:
        self.bed(("bottom",), reaction(2 * X + THICK))
        pressures = {"top": 1.0, "bottom": 0.0, "left": 0.5, "right": 0.5}
        loads = [
            (node, *(-np.array(OUTWARD[name]) * pressures[name] * GAMMA * depth * length))
            for name, node, depth, length in self.surface
        ]
        self.apply(loads + [(node, 0, -weight) for node, weight in self.masses], 1)

    def shake(self) -> None:
        upper, lower, spring = COVER, COVER + HEIGHT + 2 * THICK, reaction(HEIGHT + 2 * THICK)
        self.bed(("left", "right"), spring)
        loads = [
            (node, weight * np.interp(-ops.nodeCoord(node)[1], (0, GROUND), (KH, KH_BASE)), 0)
            for node, weight in self.masses
        ]
        for name, node, depth, length in self.surface:
            (x, y), along = OUTWARD[name], (shear(upper) + shear(lower)) / 2
            pushed = spring * (displacement(depth) - displacement(lower)) if x else y * shear(depth)
            loads.append((node, pushed * length, x * along * length))
        self.apply(loads, 200)

    def axial(self, name: str, index: int) -> float:
        return ops.eleResponse(self.beams[name][index], "localForce")[0]

    def shear(self, name: str) -> float:
        forces = [ops.eleResponse(beam, "localForce")[1] for beam in self.beams[name]]
        length = math.dist(*CORNERS[name]) - THICK
        return float(
            np.abs(
                np.interp(
                    np.linspace(THICK / 2, length - THICK / 2, 50), (np.arange(PARTS) + 0.5) * length / PARTS, forces
                )
            ).max()
        )


def theirs() -> Culvert:
    model = Culvert(dict.fromkeys(CORNERS, 25e6 * THICK**3 / 12), None)
    model.stand()
    stiffness = {name: float(np.divide(*section(name, model.axial(name, PARTS // 2), True))) for name in CORNERS}
    for _ in range(8):
        strength = {(name, end): section(name, model.axial(name, end), False)[0] for name in CORNERS for end in (0, -1)}
        model = Culvert(stiffness, strength)
        model.stand()
        model.shake()
    return model


def main() -> int:
    with tempfile.TemporaryDirectory() as folder:
        (path := Path(folder) / "case.yaml").write_text(json.dumps(CASE))
        ours = taishin.check(taishin.load(path)).to_dict("en")
    model, comparison = theirs(), Comparison("OpenSees", 0.02)
    for name, members in (("top", ["top"]), ("bottom", ["bottom"]), ("wall", ["left", "right"])):
        comparison.add(
            f"{name}: shear", step_behind(ours, f"frame.{name}.L2-2.shear", "S"), max(map(model.shear, members))
        )
        comparison.add(
            f"{name}: axial force",
            step_behind(ours, f"frame.{name}.L2-2.axial", "N"),
            max(model.axial(m, i) for m in members for i in range(PARTS)),
        )
        turned = max(abs(ops.eleResponse(model.hinges[m, end], "deformation")[0]) for m in members for end in (0, -1))
        if turned > 1e-4:
            comparison.add(
                f"{name}: plastic rotation", step_behind(ours, f"frame.{name}.L2-2.ductility", "θ_p"), turned
            )
    return comparison.finish()


if __name__ == "__main__":
    sys.exit(main())
