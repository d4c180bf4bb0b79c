"""Caissons against models built independently in OpenSeesPy: Level 1, and the Level 2 pushover to each kind of yield.

pip install -e ".[peers]"      (on Debian also libblas3 and liblapack3)
python validation/opensees_caisson.py

The OpenSees model works out its own weights, springs and limits from the inputs below. Its springs are 0.2 m apart, the
vertical shear on the sides yields strip by strip where taishin has one couple, and its base has 100 strips.
A reinforced wall takes the points of its M-φ from taishin, and spreads its plasticity where taishin has hinges.
"""

import json
import math
import sys
import tempfile
from itertools import count
from pathlib import Path
from typing import NamedTuple

import numpy as np
import openseespy.opensees as ops
from comparison import Comparison, step_behind

import taishin

# Bottom, soil, N, effective unit weight, c, φ.
LAYERS = [(4, "sand", 12, 9.0, 0, 30), (8, "clay", 6, 7.0, 40, 0), (40, "sand", 40, 10.0, 0, 36)]
SLAB, PLUG, HEIGHT, K, MODULUS, STEP = 2.0, 2.0, 8.0, 0.5, 2.5e7, 0.2


class Well(NamedTuple):
    """The slab's top is at elevation 0, and the ground `scour` m below that. Sizes are in m, and forces in kN."""

    shape: str
    along: float
    across: float
    length: float
    wall: float
    scour: float
    joint: float
    """The share of the concrete's tensile strength that its lift joints have."""
    vertical: float
    horizontal: float
    bars: str | None = None


WELLS = {
    "rectangle, base lifts": Well("rectangle", 6, 8, 8, 1.0, 0, 1.0, 3500, 3000),
    "circle, front yields": Well("circle", 7, 7, 8, 1.2, 0, 1.0, 60000, 3000),
    "scoured, body yields": Well("rectangle", 5, 9, 14, 0.8, 3, 0.25, 9000, 1500),
    "reinforced, body yields": Well("circle", 6, 6, 18, 0.8, 0, 0, 9000, 4000, "D35@125"),
}


def ours(well: Well) -> dict:
    boring = [{"depth": z, "soil": s, "N": n, "unit_weight": g + 9.8, "c": c, "phi": f, "alluvial": False} for z, s, n, g, c, f in LAYERS]  # fmt: skip
    caisson = {"shape": well.shape, "length": well.length, "wall": 1000 * well.wall, "plug": PLUG, "filling": "sand", "concrete": 24}  # fmt: skip
    if well.bars:
        caisson |= {"steel": "SD345", "bars": [{"face": "all", "bars": well.bars, "cover": 120}]}
    load = {
        "direction": "flow",
        "V": well.vertical,
        "H": well.horizontal,
        "M": HEIGHT * well.horizontal,
        "coefficient": K,
    }
    case = {
        "format": 1, "kind": "pile-foundation", "name": "validation", "standard": "land-improvement", "importance": "B",
        "site": {"zone": "A2", "ground_type": "II", "water_depth": 0, "elevation": 0, "boring": boring},
        "top": 0, "column": {"along_flow": 2, "across_flow": 4}, "directions": ["flow"],
        "foundation": {"along_flow": well.along, "across_flow": well.across, "thickness": SLAB, "ground_level": -well.scour, "caisson": caisson},
        "loads": [load | {"motion": motion} for motion in ("L1", "L2-2")],
        "overrides": {"joint_bond/F": {"value": well.joint, "reason": "to choose what yields"}} if well.joint else {},
    }  # fmt: skip
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "case.yaml"
        path.write_text(json.dumps(case), "utf-8")
        return taishin.check(taishin.load(path)).to_dict("en")


def soil_at(well: Well, depth: float) -> tuple[bool, float, float, float, float]:
    """Whether it is clay, N, c, φ in radians and the effective overburden, at a depth below the slab's top."""
    stress, top = 0.0, well.scour
    for bottom, soil, n, weight, c, phi in LAYERS:
        stress += weight * max(min(depth, bottom) - top, 0)
        top = max(bottom, top)
        if depth < bottom:
            return soil == "clay", n, c, math.radians(phi), stress
    raise ValueError(depth)


def plate(n: float, width: float) -> float:
    return 2 * 2800 * n / 0.3 * (width / 0.3) ** -0.75


class Model:
    """Node i is i steps below the slab's top."""

    def __init__(self, well: Well, level2: bool, corners: list[float] | None = None) -> None:
        self.well, self.tags, self.corners = well, count(1000), corners
        d, b, t = well.along, well.across, well.wall
        self.round = well.shape == "circle"
        area, inertia = (math.pi / 4, math.pi / 64) if self.round else (1, 1 / 12)
        self.base_area = area * b * d
        self.area = self.base_area - area * (b - 2 * t) * (d - 2 * t)
        self.inertia = inertia * (b * d**3 - (b - 2 * t) * (d - 2 * t) ** 3)
        self.per_metre = 24.5 * self.area + 19 * (self.base_area - self.area)
        self.weight = self.per_metre * (well.length - PLUG) + self.base_area * (24.5 * PLUG - 9.8 * well.length)
        self.cap, self.foot = round(SLAB / STEP), round((SLAB + well.length) / STEP)
        ops.wipe()
        ops.model("basic", "-ndm", 2, "-ndf", 3)
        ops.geomTransf("Linear", 1)
        if corners:
            cracking, yield_moment, yield_curvature = corners
            line = [cracking / MODULUS / self.inertia, cracking, yield_curvature, yield_moment]
            ops.uniaxialMaterial("MultiLinear", 1, *line, 10 * yield_curvature, 2 * yield_moment)
            ops.uniaxialMaterial("Elastic", 2, 1e3 * self.area * MODULUS)
            ops.section("Aggregator", 1, 2, "P", 1, "Mz")
            ops.beamIntegration("Legendre", 1, 1, 2)
        for i in range(self.foot + 1):
            ops.node(i, 0.0, -i * STEP)
            if corners and self.cap < i <= self.foot - round(PLUG / STEP):
                ops.element("dispBeamColumn", i, i - 1, i, 1, 1)
            elif i:
                stiffer = 100 if i <= self.cap else 1
                ops.element("elasticBeamColumn", i, i - 1, i, 1e3 * self.area, MODULUS, stiffer * self.inertia, 1)
        self.fronts: list[tuple[int, float]] = []
        self._faces(level2)
        self._base(level2)

    def spring(self, node: int, x: float, direction: int, stiffness: float, least: float, most: float) -> int:
        """A spring at the end of a rigid arm of length `x`."""
        tag, end, anchor = (next(self.tags) for _ in range(3))
        y = ops.nodeCoord(node, 2)
        if x:
            ops.node(end, x, y)
            ops.rigidLink("beam", node, end)
        ops.node(anchor, x, y)
        ops.fix(anchor, 1, 1, 1)
        ops.uniaxialMaterial("ElasticPP", tag, stiffness, max(most / stiffness, 1e-12), least / stiffness)
        ops.element("zeroLength", tag, anchor, end if x else node, "-mat", tag, "-dir", direction)
        return tag

    def _faces(self, level2: bool) -> None:
        well = self.well
        b, d = (side * (0.8 if self.round else 1) for side in (well.across, well.along))
        embedded = SLAB + well.length - well.scour
        for i in range(round(well.scour / STEP), self.foot):
            depth = (i + 0.5) * STEP
            clay, n, c, phi, stress = soil_at(well, depth)
            k_front, k_side = (plate(n, min(side, math.sqrt(side * embedded))) for side in (b, d))
            root = math.sqrt(math.sin(phi * 7 / 6) * math.sin(phi) / math.cos(phi / 6))
            passive = math.cos(phi) ** 2 / math.cos(phi / 6) / (1 - root) ** 2
            factor = 1 if level2 else 1 / 1.1
            limit = factor * (passive * stress + 2 * c * math.sqrt(passive))
            limit *= min(1 + 0.5 * (depth - well.scour) / b, 3) if level2 else 1
            strength = (c + 0.5 * stress * math.tan(phi)) / 2
            friction = factor * (min(strength, 100) if clay else min(n, strength, 50))
            self.fronts.append((i, limit / k_front))
            # Each step of depth gives half of its springs to the node at either end.
            faces = [(0, 1, b, k_front, limit), (0, 1, 2 * d, 0.6 * k_side, friction)]
            faces += [(d / 2, 2, 2 * b, 0.3 * k_front, friction)]
            faces += [(x * d, 2, 0.4 * d, 0.3 * k_side, friction) for x in np.linspace(0.05, 0.45, 5)]
            for x, direction, width, k, most in faces:
                for node in (i, i + 1):
                    size = width * STEP / 2
                    if direction == 1:
                        self.spring(node, 0.0, 1, size * k, -size * most, size * most)
                    else:
                        self.couple(node, size * k * x**2, size * most * abs(x))

    def couple(self, node: int, stiffness: float, most: float) -> None:
        self.spring(node, 0.0, 3, stiffness, -most, most)

    def _base(self, level2: bool) -> None:
        well = self.well
        _, n, _, phi, stress = soil_at(well, SLAB + well.length + 1e-6)
        self.k_v = plate(n, math.sqrt(self.base_area))
        n_q = math.exp(math.pi * math.tan(phi)) * math.tan(math.pi / 4 + phi / 2) ** 2
        narrow, wide = sorted((well.along, well.across))
        bearing = stress * n_q + (1 - 0.4 * narrow / wide) * 10 * narrow * 1.5 * (n_q - 1) * math.tan(phi) / 2
        self.places = well.along * (np.arange(100) - 49.5) / 100
        widths = 2 * np.sqrt(well.along**2 / 4 - self.places**2) if self.round else np.full(100, well.across)
        self.areas = widths * well.along / 100
        for x, area in zip(self.places.tolist(), self.areas.tolist(), strict=True):
            self.spring(self.foot, x, 2, self.k_v * area, -area * (bearing if level2 else 1e9), 0.0)
        grip = (well.vertical + self.weight) * math.tan(2 * phi / 3) if level2 else 1e12
        self.sliding = self.spring(self.foot, 0.0, 1, 0.3 * self.k_v * self.base_area, -grip, grip)

    def load(self, free_coefficient: float) -> None:
        """Apply the weight, and make ready the inertia."""
        well = self.well
        ops.constraints("Transformation")
        ops.numberer("RCM")
        ops.system("BandGeneral")
        ops.test("NormDispIncr", 1e-9, 60)
        ops.algorithm("Newton")
        ops.timeSeries("Linear", 1)
        ops.pattern("Plain", 1, 1)
        ops.load(self.foot, 0.0, -well.vertical - self.weight, 0.0)
        ops.integrator("LoadControl", 1.0)
        ops.analysis("Static")
        assert ops.analyze(1) == 0
        ops.loadConst("-time", 0.0)
        ops.pattern("Plain", 2, 1)
        ops.load(self.cap, well.horizontal, 0.0, -HEIGHT * well.horizontal)
        weight = self.per_metre + 0.75 * 9.8 * self.base_area * well.across / well.along
        for i in range(self.cap, round(well.scour / STEP)):
            for node in (i, i + 1):
                ops.load(node, free_coefficient * weight * STEP / 2, 0.0, 0.0)

    def moment(self) -> float:
        in_wall = range(self.cap + 1, self.foot - round(PLUG / STEP) + 1)
        return max(abs(forces[2] - forces[5]) / 2 for forces in (ops.eleResponse(i, "localForce") for i in in_wall))

    def usage(self) -> list[float]:
        """How near the body, the front and the base are to yield."""
        well = self.well
        strength = (230 * 24 ** (2 / 3) * well.joint + well.vertical / self.area) * self.inertia / (well.along / 2)
        strength = self.corners[1] if self.corners else strength
        within = (np.arange(10) + 0.5) / 10
        sways = [np.interp(within, (0, 1), (ops.nodeDisp(i, 1), ops.nodeDisp(i + 1, 1))) for i, _ in self.fronts]
        plastic = np.mean(np.abs(sways) >= np.array(self.fronts)[:, 1:])
        _, rise, turn = ops.nodeDisp(self.foot)
        lifting = np.clip((rise + turn * self.places) / max(abs(turn) * well.along / 100, 1e-30) + 0.5, 0, 1)
        return [self.moment() / strength, plastic / 0.6, lifting @ self.areas / self.areas.sum() / 0.6]


def level1(well: Well) -> dict[str, float]:
    model = Model(well, level2=False)
    model.load(K)
    ops.integrator("LoadControl", 0.1)
    assert ops.analyze(10) == 0
    _, rise, turn = ops.nodeDisp(model.foot)
    return {
        "bearing q_max": model.k_v * (abs(turn) * well.along / 2 - rise),
        "sliding H_B": abs(ops.eleResponse(model.sliding, "force")[0]),
        "displacement δ": 1000 * ops.nodeDisp(round(well.scour / STEP), 1),
    }


def level2(well: Well, result: dict) -> dict[str, float]:
    symbols = ("M_c", "M_y", "φ_y0") if well.bars else ()
    model = Model(well, True, [step_behind(result, "F.foundation.flow.L2-2.yield", symbol) for symbol in symbols])
    model.load(0.70)  # khg of Type Ⅱ on ground type Ⅱ in zone A2.
    ops.integrator("DisplacementControl", 0, 1, 4e-4)
    path = [(0.0, 0.0, 0.0, 0.0)]
    while path[-1][1] < 1:
        assert ops.analyze(1) == 0
        path.append((ops.getTime(), max(model.usage()), -ops.nodeDisp(model.cap, 3), model.moment()))
    print(f"  (usage of body, front and base at yield: {np.round(model.usage(), 2)})")
    factors, usage, rotations, moments = np.array(path).T
    assert factors[-1] > 1, "The loads are chosen to stay below yield."
    return {
        "yield k_hyF": K * np.interp(1, usage[-2:], factors[-2:]),
        "rotation α_F": np.interp(1, factors, rotations),
        "bending M": np.interp(1, factors, moments),
    }


def main() -> int:
    comparison = Comparison("OpenSees", 0.02)
    for name, well in WELLS.items():
        print(name)
        result = ours(well)
        for motion, theirs in (("L1", level1(well)), ("L2-2", level2(well, result))):
            for quantity, value in theirs.items():
                check, symbol = quantity.split()
                comparison.add(
                    f"  {motion} {symbol}", step_behind(result, f"F.foundation.flow.{motion}.{check}", symbol), value
                )
    return comparison.finish()


if __name__ == "__main__":
    sys.exit(main())
