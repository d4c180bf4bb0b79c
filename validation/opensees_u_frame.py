"""A two-bay box gate across the flow against a model built independently in OpenSeesPy, from the inputs below alone.

python validation/opensees_u_frame.py

The other model has its own section analysis, loads and springs, and a finer mesh. The bays and the backfills are
unequal, one backfill tops its wall, and the top slab is run with rigid and with pinned ends. Each of taishin's
governing checks is compared in the load case and at the section that it names.
"""

import json
import math
import re
import sys
import tempfile
from itertools import pairwise
from pathlib import Path

import numpy as np
import openseespy.opensees as ops
from comparison import Comparison, step_behind
from opensees_pier import EC, ES, FY, POST, SIZE, Model, advance, bend, post_points, static_analysis

import taishin

WALLS = {"A1": -6.0, "P1": 1.0, "A2": 6.0}
UNDERSIDE, DEPTH, SLAB, EDGE, WATER, CARRIED = 5.0, 1.5, 1.5, 6.0 + SIZE / 2, 2.0, 40.0
AXIS, TOP = UNDERSIDE + DEPTH / 2, UNDERSIDE + DEPTH
FILLS = {"A1": (1, 7.0), "A2": (-1, 4.5)}
"""Each backfill has the sign of its push and its top."""
PILES = (-6.0, -3.0, 0.0, 3.0, 6.0)
SWAY, ROCKING, COUPLING = 4e5, 3e7, -6e5
GROUND = {"L1": 0.20, "L2-2": 0.70}
BARS = [{"bars": "12-D38", "cover": 100}]
LAYERS = {face: [{"bars": "D32@125", "cover": 150}] for face in ("top", "bottom")}
SPRINGS = {"sway": SWAY, "rocking": ROCKING, "coupling": COUPLING}


def case(ends: str) -> dict:
    piers = [
        {"id": name, "y": y, "bottom": 0, "top": TOP, "section": "wall", "gate_share": 0} for name, y in WALLS.items()
    ]
    for pier, side in ((piers[0], "right"), (piers[2], "left")):
        pier["backfill"] = {"side": side, "top": FILLS[pier["id"]][1], "water_level": 0}
    section = {"width": 1200, "depth": 1500, "concrete": 24, "steel": "SD345", "top": BARS, "bottom": BARS}
    return {
        "format": 1, "kind": "sluice-gate", "name": "validation", "standard": "river-r2", "method": "static",
        "site": {"zone": "A2", "ground_type": "II", "water_depth": 0, "boring": [{"depth": 25, "N": 30, "soil": "clay"}], "elevation": 0},
        "performance": {"important": False}, "water": {"upstream": WATER, "downstream": WATER},
        "options": {"water_on_both_faces": "each"},
        "gate": {"span": 4, "height": 2, "weight": 1, "sill": 0, "lift": 2, "states": ["closed"]},
        "sections": {"wall": POST}, "piers": piers,
        "joining_members": [{"id": "T", "underside": UNDERSIDE, "ends": ends, "carries": CARRIED, "section": section | {"stirrups": {"bars": "D22@100", "legs": 4}}}],
        "foundation": {
            "along_flow": SIZE, "across_flow": 2 * EDGE, "thickness": SLAB, "springs": {"flow": SPRINGS, "across": SPRINGS},
            "slab": {"concrete": 24, "steel": "SD345", "flow": LAYERS, "across": LAYERS},
            "piles": {"type": "steel-pipe", "method": "driven", "diameter": 600, "length": 15, "sections": [{"thickness": 19, "grade": "SKK490"}], "x": [0], "y": PILES},
        },
        "overrides": {"ce/*": {"value": 1.4, "reason": "the OpenSees model cannot fail in shear"}},
    }  # fmt: skip


def cracked_slab() -> float:
    steel = ES / EC * 8 * 794.2e-6
    depth = SLAB - 0.15
    (neutral,) = (root for root in np.roots([0.5, steel, -steel * depth]) if root > 0)
    return EC * SIZE * (neutral**3 / 3 + steel * (depth - neutral) ** 2)


class Box(Model):
    """The frame, with every load lumped at its nodes. `strengths` gives the walls' hinges, by wall and elevation."""

    def __init__(self, pinned: bool, stiffness: dict[str, float], strengths: dict | None = None) -> None:
        super().__init__()
        self.down: dict[int, float] = {}
        self.lines: dict[str, list[tuple[float, int, int]]] = {}
        """Each element of a member has where it starts, its tag and its first node."""
        self.hinges: dict[tuple[str, float], tuple[int, int, int]] = {}
        self.slab = self._slab(stiffness["slab"])
        self.feet = []
        self.levels: dict[str, dict[float, int]] = {}
        # Pinned ends leave the wall flexible up to the member's axis.
        self.head = AXIS - 0.05 if pinned else UNDERSIDE
        for name, y in WALLS.items():
            self._wall(name, y, stiffness[name], strengths or {})
        self.lines["T"] = []
        self.middles = [self._span(a, b, pinned, stiffness["T"]) for a, b in pairwise(WALLS)]

    def _slab(self, stiffness: float) -> dict[float, int]:
        places = np.round(np.arange(-EDGE, EDGE + 0.01, 0.2), 6).tolist()
        nodes = {y: self.node(y, -SLAB / 2) for y in places}
        for a, b in pairwise(places):
            under_wall = any(abs((a + b) / 2 - y) < SIZE / 2 for y in WALLS.values())
            self.member(nodes[a], b, -SLAB / 2, SIZE * SLAB, stiffness * (100 if under_wall else 1), end=nodes[b])
            pressure = 24.5 * SLAB - 9.8 * (WATER + SLAB) + 9.8 * WATER * (not under_wall)
            for y in (a, b):
                self.down[nodes[y]] = self.down.get(nodes[y], 0.0) + pressure * SIZE * 0.1
        vertical = (ROCKING - COUPLING**2 / SWAY) / sum(y**2 for y in PILES)
        for y in PILES:
            foot = self.member(nodes[y], y, -SLAB + COUPLING / SWAY)
            held = {"sway": ("Elastic", SWAY / len(PILES)), "lift": ("Elastic", vertical), "turn": ("Elastic", 1e-6)}
            ops.fix(self.spring(foot, **held), 1, 1, 1)
        return nodes

    def _wall(self, name: str, y: float, stiffness: float, strengths: dict) -> None:
        node = self.member(self.slab[y], y, 0.0)
        self.feet.append(node)
        levels = [*np.linspace(0, self.head, 51).tolist(), AXIS, TOP]
        self.lines[name] = []
        self.levels[name] = {0.0: node}
        for low, high in pairwise(levels):
            if strength := strengths.get((name, low)):
                before = node
                node = self.spring(node, turn=("Steel01", strength, 1e10, 1e-9))
                self.hinges[name, low] = (before, node, next(self.tags) - 1)
            start = node
            rigid = low >= self.head
            node = self.member(
                node, y, high, *((1e4, 1e12) if rigid else (SIZE**2, stiffness)), 24.5 * SIZE**2 * (high - low)
            )
            self.lines[name].append((low, next(self.tags) - 1, start))
            self.levels[name][high] = node

    def _span(self, right: str, left: str, pinned: bool, stiffness: float) -> int:
        start = WALLS[right] + SIZE / 2
        end = WALLS[left] - SIZE / 2
        node, last = (self.member(self.levels[name][AXIS], y, AXIS) for name, y in ((right, start), (left, end)))
        if pinned:
            node, last = (self.spring(face, turn=("Elastic", 1e-6)) for face in (node, last))
        places = np.linspace(start, end, 49).tolist()
        for a, b in pairwise(places):
            weight = (24.5 * SIZE * DEPTH + CARRIED) * (b - a)
            first = node
            node = self.member(node, b, AXIS, SIZE * DEPTH, stiffness, weight, end=last if b == end else None)
            self.lines["T"].append((a, next(self.tags) - 1, first))
        return self.lines["T"][-24][2]

    def pressure(self, name: str, intensity, top: float) -> list[tuple[int, float, float]]:
        """Lump a pressure at a wall's nodes, each with the moment of its own part about it."""
        levels = list(self.levels[name])
        edges = [0.0, *((a + b) / 2 for a, b in pairwise(levels)), max(top, TOP)]
        loads = []
        for level, (low, high) in zip(levels, pairwise(edges), strict=True):
            z = low + (np.arange(200) + 0.5) * (high - low) / 200
            parts = SIZE * intensity(np.maximum(top - z, 0)) * (high - low) / 200
            loads.append((self.levels[name][level], parts.sum(), -parts @ (z - level)))
        return loads

    def inertia(self) -> list[tuple[int, float, float]]:
        loads = [(node, weight, 0.0) for node, weight in self.weights.items()]
        for name in WALLS:
            faces = 1 if name in FILLS else 2
            loads += self.pressure(name, lambda depth, n=faces: n * 7 / 8 * 9.8 * np.sqrt(WATER * depth), WATER)
        return loads

    def hold(self, motion: str, sense: int, resisted: bool) -> None:
        """Apply the dead load, the water, the earth and the slab's inertia."""
        ops.timeSeries("Constant", 1)
        ops.pattern("Plain", 1, 1)
        for node, weight in self.weights.items():
            ops.load(node, 0.0, -weight - self.down.get(node, 0.0), 0.0)
        for node in self.slab.values():
            ops.load(node, sense * GROUND[motion] * 24.5 * SLAB * SIZE * 2 * EDGE / len(self.slab), 0.0, 0.0)
        for name, (away, top) in FILLS.items():
            factor = 0.24 + 1.08 * GROUND[motion] if away == sense else 0.24 * resisted
            earth = self.pressure(name, lambda depth, k=away * factor: k * 18 * depth, top)
            for node, force, moment in earth + self.pressure(name, lambda depth, s=-away: s * 9.8 * depth, WATER):
                ops.load(node, force, 0.0, moment)
        static_analysis("LoadControl", 0.0, system="UmfPack")
        advance()
        ops.timeSeries("Linear", 2)
        ops.pattern("Plain", 2, 2)
        for node, force, moment in self.inertia():
            ops.load(node, sense * force, 0.0, sense * moment)

    def forces(self, name: str, at: float) -> tuple[float, float, float]:
        """Return N, S and M at a place, carried on in a straight line from the middles of the nearest two elements."""
        line = [(start, tag) for start, tag, _ in self.lines[name] if name == "T" or start < self.head]
        spans = [math.dist(*(ops.nodeCoord(node) for node in ops.eleNodes(tag))) for _, tag in line]
        middles = np.array([start + span / 2 for (start, _), span in zip(line, spans, strict=True)])
        pair = np.argsort(abs(middles - at))[:2]
        ends = np.array([ops.eleResponse(line[n][1], "localForce") for n in pair])
        values = np.column_stack([ends[:, 0], ends[:, 1], (ends[:, 5] - ends[:, 2]) / 2])
        axial, shear, moment = values[0] + (values[1] - values[0]) * (at - middles[pair[0]]) / np.diff(middles[pair])
        return axial, abs(shear), abs(moment)

    def sway(self) -> float:
        """Return the sway of the top slab against the line through the outer walls' feet, in mm."""
        right, left = (self.slab[WALLS[name]] for name in ("A1", "A2"))
        lean = (ops.nodeDisp(right, 2) - ops.nodeDisp(left, 2)) / (WALLS["A2"] - WALLS["A1"]) * AXIS
        return 1000 * (ops.nodeDisp(self.middles[0], 1) - (ops.nodeDisp(right, 1) + ops.nodeDisp(left, 1)) / 2 - lean)

    def period(self) -> float:
        masses = dict.fromkeys(self.slab.values(), 24.5 * SLAB * SIZE * 2 * EDGE / len(self.slab))
        for node, weight, _ in self.inertia():
            masses[node] = masses.get(node, 0.0) + weight
        for node, weight in masses.items():
            ops.mass(node, weight / 9.8, 0.0, 0.0)
        return 2 * math.pi / math.sqrt(ops.eigen(1)[0])


GROSS = dict.fromkeys(WALLS, EC * SIZE**4 / 12) | {"T": EC * SIZE * DEPTH**3 / 12, "slab": EC * SIZE * SLAB**3 / 12}
AXIALS = (-400.0, 0.0, 400.0, 800.0, 1300.0)


def wall_points(axial: float) -> list[float]:
    """Return My0, φy0, Mu and φu."""
    return [float(np.interp(axial, AXIALS, column)) for column in np.transpose([post_points(n) for n in AXIALS])]


def pushover(pinned: bool, sense: int, resisted: bool) -> dict[str, float]:
    """OpenSees hinges do not follow N, so they are iterated to its value at the ultimate state."""
    wall_points(0.0)
    box = Box(pinned, GROSS)
    box.hold("L2-2", sense, resisted)
    dead = {name: box.forces(name, box.head / 2)[0] for name in WALLS}
    in_beam = np.mean([box.forces("T", y)[0] for y in (-2.5, 3.5)])
    places = [(name, z) for name in WALLS for z in ((0.0,) if pinned else (0.0, box.head))]
    beam = bend(in_beam, DEPTH, ((-0.65, 12 * 1140e-6), (0.65, 12 * 1140e-6)), True, FY / ES, -0.65)
    stiffness = {name: np.divide(*wall_points(dead[name])[:2]) for name in WALLS}
    stiffness |= {"T": np.divide(*beam), "slab": cracked_slab()}
    period = Box(pinned, stiffness).period()
    length = 0.2 * AXIS / 2 - 0.1 * SIZE
    axial = {place: dead[place[0]] for place in places}
    for _ in range(3):
        points = {place: wall_points(axial[place]) for place in places}
        box = Box(pinned, stiffness, {place: each[2] for place, each in points.items()})
        box.hold("L2-2", sense, resisted)
        at_rest = sense * box.sway()
        limits = [[(n * u - y * m_u / m_y) * length for m_y, y, m_u, u in points.values()] for n in (1, 2)]
        static_analysis("DisplacementControl", box.middles[0], 1, sense * 5e-4, system="UmfPack")
        path = []
        while not path or path[-1][0] < 1:
            advance()
            turns = np.array([abs(ops.nodeDisp(a, 3) - ops.nodeDisp(b, 3)) for a, b, _ in box.hinges.values()])
            spent = max((turns / limits[0]).min(), (turns / limits[1]).max())
            path.append((spent, ops.getLoadFactor(2), sense * box.sway() - at_rest))
        axial = {place: box.forces(*place)[0] for place in places}
    spent, factors, sways = np.transpose(path[-2:])
    k_hu = np.interp(1, spent, factors)
    lean = max(at_rest, 0.0)
    at_yield = lean + k_hu * path[0][2] / path[0][1]
    return {"T": period, "k_hu": k_hu, "δ_y": at_yield, "δ_u": lean + np.interp(1, spent, sways)}


def load_case(result: dict, check_id: str) -> tuple[int, bool, str]:
    (words,) = (check["case"] for check in result["checks"] if check["id"] == check_id)
    return 1 if "to the left" in words else -1, "static earth" in words, words


def main() -> int:
    table = Comparison("OpenSeesPy", 0.02)
    for ends in ("rigid", "pinned"):
        pinned = ends == "pinned"
        with tempfile.TemporaryDirectory() as folder:
            (path := Path(folder, "case.yaml")).write_text(json.dumps(case(ends)))
            result = taishin.check(taishin.load(path)).to_dict("en")
        table.add(f"{ends}: L1 T", step_behind(result, "A1.pier.across.L1.bars", "T"), Box(pinned, GROSS).period())
        for name in (*WALLS, "T"):
            stem = f"{name}.{'beam' if name == 'T' else 'pier'}.across.L1"
            for quantity, symbols in (("bars", "NM"), ("shear", "S")):
                check_id = f"{stem}.{quantity}"
                sense, resisted, words = load_case(result, check_id)
                box = Box(pinned, GROSS)
                box.hold("L1", sense, resisted)
                static_analysis("LoadControl", step_behind(result, check_id, "k_h"), system="UmfPack")
                advance()
                at = float(re.findall(r"-?\d+\.\d+", words)[-1])
                forces = dict(zip("NSM", box.forces(name, at), strict=True))
                for symbol in symbols:
                    table.add(
                        f"{ends}: L1 {symbol} of {name} at {at}", step_behind(result, check_id, symbol), forces[symbol]
                    )
        check_id = "frame.across.L2-2.capacity"
        for symbol, theirs in pushover(pinned, *load_case(result, check_id)[:2]).items():
            table.add(f"{ends}: L2-2 {symbol}", step_behind(result, check_id, symbol), theirs)
    return table.finish()


if __name__ == "__main__":
    sys.exit(main())
