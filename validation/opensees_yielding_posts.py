"""Light posts that yield on a heavy pier: taishin's time history beside OpenSeesPy, and why the static method says less.

python validation/opensees_yielding_posts.py [--explain]      (needs the peers extra)

The case is pier P1 of the `weir` example with weaker posts and its gates open. From taishin come the waves, the design
spectrum, the foundation's springs and the sections' key points. Geometry, weights, added water, stiffnesses, axial
forces, damping and hinges are worked out here. The two share an idealisation, Takeda hinges of constant strength, which
the fibre posts of `--explain` do without. That takes minutes, and its tables do not decide the exit status.

The drive of a mode is the work of its inertia on the posts' mechanism, over that of a uniform seismic coefficient.
δ/δ_posts is the deck's sway under a uniform coefficient with the foundation's movement, over that without.
"""

import math
import os
import sys
import tempfile
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cache
from itertools import count, pairwise
from pathlib import Path
from unittest import mock

import numpy as np
import openseespy.opensees as ops
from comparison import Comparison

import taishin
from taishin.calc import Worksheet
from taishin.standards.river.motions import period_step
from taishin.structures.pier.checks.time_history import TimeHistoryCase

TOLERANCE = 0.05
"""The damping has another form here, and the pier and the uncracked posts are taken without their bars."""
POST = {
    "along_flow": 1050, "across_flow": 2200, "concrete": 24, "steel": "SD345",
    "bars": [{"face": "all", "bars": "D19@170", "cover": 120}],
    "hoops": {"bars": "D19@150", "hooked": True, "ties": {"flow": 2, "across": 2}},
}  # fmt: skip
BEAM = {
    "along_flow": 1500, "across_flow": 2200, "concrete": 24, "steel": "SD345",
    "bars": [{"face": face, "bars": bars, "cover": cover} for face in ("upstream", "downstream") for bars, cover in (("14-D29", 120), ("8-D29", 220))],
    "hoops": {"bars": "D22@150", "hooked": True},
}  # fmt: skip
SETTINGS = {
    "method": "dynamic", "sections.post": POST, "piers.1": None, "gates.2": None, "gates.1.between": ["P1"],
    "piers.0.tsunami": None, "gates.0.states": ["open"], "gates.1.states": ["open"],
}  # fmt: skip

G, EC, CONCRETE, WATER, RESIDUAL = 9.8, 25e6, 24.5, 9.8, 0.6
SLAB, CAP, UNDERSIDE, AXIS, HALF_SPAN, DEPTH = 2.0, 5.0, 9.2, 9.95, 2.0, 2.8
SLAB_WEIGHT, BRIDGE, LEAF, LEAF_TOP, HOIST = CONCRETE * 12 * 9 * SLAB, 640.0, 260.0, 8.2, 220.0
POST_AREA, PIER_AREA = 1.05 * 2.2, 8.6 * 2.4 + math.pi * 1.2**2 - 2 * 1.0 * 0.45
PIER_INERTIA = {
    "flow": 2.4 * 8.6**3 / 12 + math.pi * 1.2**2 * (1.2**2 / 4 + 4.3**2) + 8 * 4.3 * 1.2**3 / 3 - 2 * 0.45 / 12,
    "across": 8.6 * 2.4**3 / 12 + math.pi * 1.2**4 / 4 - (2.4**3 - 1.5**3) / 12,
}
WETTED = {"flow": 2 * 2.4, "across": 2 * 11.0}
DECK = {AXIS: CONCRETE * 2.2 * 1.5 * 5.05, 10.5: 900.0, 11.3: HOIST, 12.4: 520.0}
"""Weights by elevation."""
DECK_WEIGHT = sum(DECK.values())
LINE = sum(z * weight for z, weight in DECK.items()) / DECK_WEIGHT
HINGE_INSET = (0.2 * (AXIS - CAP) / 2 - 0.1 * 1.05) / 2
MEMBER_DAMPING, GROUND_DAMPING, STEP, RIGID = 0.02, 0.2, 0.005, 1e11
EXPERIMENTS = {
    "as built": {},
    "no mass below the posts": {"pier_mass": 1e-3},
    "springs x 0.5": {"springs": 0.5},
    "springs x 3": {"springs": 3.0},
    "springs x 10": {"springs": 10.0},
    "fixed rigid pier, 5 % damping": {"springs": math.inf, "damping": "5 %"},
    "posts x 1.5 as strong": {"strength": 1.5},
    "posts x 2 as strong": {"strength": 2.0},
    "posts x 2.5 as strong": {"strength": 2.5},
}
COLUMNS = ("T1, s", "h1", "mass ratio", "khe/khu", "drive", "δ/δ_posts", "static", "first mode", "history")


@cache
def ours() -> dict[tuple[str, str], TimeHistoryCase]:
    """taishin's time histories toward +X, at its typical values, by direction and motion."""
    case = taishin.load_example("weir", SETTINGS)
    with mock.patch.object(TimeHistoryCase, "verify", autospec=True, side_effect=TimeHistoryCase.verify) as verify:
        case._facility.verify(case._survey, Worksheet())
    runs = [call.args[0] for call in verify.call_args_list]
    return {(str(run.case.model.axis), str(run.case.motion)): run for run in runs if run.case.sense == 1}


@cache
def points(axis: str, motion: str, axial: float) -> dict:
    return taishin.moment_curvature(POST, axial, axis, 1, motion)


def dead(z: float) -> float:
    """The axial force in a post. The open leaves hang from the deck."""
    return (DECK_WEIGHT + LEAF) / 2 + CONCRETE * POST_AREA * (UNDERSIDE - z)


def post_weight(low: float, high: float) -> float:
    """Of one post, with its share of the leaves in their guides."""
    return CONCRETE * POST_AREA * (high - low) + LEAF / 2 * max(min(high, LEAF_TOP) - low, 0) / (LEAF_TOP - CAP)


def above(z: float) -> tuple[float, float]:
    """The weight that both posts carry above a level, and its moment about that level."""
    slices = [(2 * post_weight(a, b), (a + b) / 2) for a, b in pairwise(np.linspace(z, UNDERSIDE, 100))]
    weights, levels = np.transpose([*slices, (DECK_WEIGHT, LINE)])
    return weights.sum(), weights @ (levels - z)


@dataclass(frozen=True)
class Variant:
    axis: str
    motion: str
    springs: float = 1.0
    """A multiple of the foundation's stiffness; infinite for a fixed, rigid pier."""
    pier_mass: float = 1.0
    """A multiple of all the mass below the posts."""
    strength: float = 1.0
    """A multiple of the posts' Mu."""
    softens: bool = True
    """Takeda's rule, or else elastic and perfectly plastic."""
    fibres: bool = False
    damping: str = "first mode"

    @property
    def hinge_levels(self) -> tuple[float, ...]:
        return (CAP + HINGE_INSET, UNDERSIDE - HINGE_INSET) if self.axis == "flow" else (CAP,)

    @property
    def arm(self) -> float:
        """The sway for a unit rotation of the hinges."""
        return float(np.ptp(self.hinge_levels)) if self.axis == "flow" else LINE - CAP

    @property
    def work(self) -> float:
        """What a seismic coefficient of 1 does on that rotation."""
        return above(self.hinge_levels[0])[1] - (above(self.hinge_levels[1])[1] if self.axis == "flow" else 0.0)


@cache
def mechanism(variant: Variant) -> tuple[float, np.ndarray]:
    """khu, and Mu by hinge level for the post that is lifted and the one that is pressed."""
    levels, swing = variant.hinge_levels, 0.0
    for _ in range(5):
        moments = np.array([
            [points(variant.axis, variant.motion, round(dead(z) + sign * swing))["Mu"] for sign in (-1, 1)] for z in levels
        ]) * variant.strength  # fmt: skip
        ultimate = moments.sum() / variant.work
        if variant.axis == "flow":
            swing = (ultimate * above(levels[0])[1] - moments[0].sum()) / (2 * HALF_SPAN)
    return ultimate, moments


def post_stiffness(variant: Variant, z: float) -> float:
    """In the portal My0/φy0; in the cantilever the secant to the moment that is there when the foot first yields."""
    own, gross = points(variant.axis, variant.motion, round(dead(z))), EC * 1.05 * 2.2**3 / 12
    if variant.axis == "flow":
        return own["My0"] / own["phi_y0"]
    moment = points(variant.axis, variant.motion, round(dead(CAP)))["My0"] * above(z)[1] / above(CAP)[1]
    return moment / np.interp(moment, (0, own["Mc"], own["My0"]), (0, own["Mc"] / gross, own["phi_y0"]))


class Model:
    """The pier in one direction. Across the flow the two posts are alike, and are built as one of twice the size."""

    def __init__(self, variant: Variant, yields: bool, dashpot: float = 0.0) -> None:
        """`dashpot` is the viscosity of the foundation's springs over their stiffness, in s."""
        ops.wipe()
        ops.model("basic", "-ndm", 2, "-ndf", 3)
        ops.geomTransf("Linear", 1)
        ops.timeSeries("Constant", 1)
        ops.pattern("Plain", 1, 1)
        self.variant, self.yields, self.tags = variant, yields, count(1)
        self.weights: dict[int, float] = {}
        self.hinges: list[tuple[int, int]] = []
        self.cap = self.pier(dashpot)
        self.below_posts = len(self.weights)
        self.probe = self.portal() if variant.axis == "flow" else self.cantilever()
        for node, weight in self.weights.items():
            ops.mass(node, weight / G, 0.0, 0.0)
        ops.system("BandGeneral"), ops.numberer("RCM"), ops.constraints("Plain")

    def node(self, x: float, z: float, weight: float = 0.0) -> int:
        ops.node(tag := next(self.tags), x, z)
        self.weights[tag] = weight
        return tag

    def member(self, start: int, end: int, area: float = 1e3, stiffness: float = RIGID, weight: float = 0.0) -> int:
        self.last = next(self.tags)
        ops.element("elasticBeamColumn", self.last, start, end, area, EC, stiffness / EC, 1)
        self.weights[start] += weight / 2
        self.weights[end] += weight / 2
        return end

    def spring(self, start: int, end: int, direction: int, kind: str, *values: float) -> None:
        ops.uniaxialMaterial(kind, tag := next(self.tags), *values)
        ops.element("zeroLength", tag, start, end, "-mat", tag, "-dir", direction)

    def pier(self, dashpot: float) -> int:
        variant = self.variant
        if math.isinf(variant.springs):
            self.base = self.node(0.0, CAP)
            ops.fix(self.base, 1, 1, 1)
            self.springs = (0.0, 0.0)
            return self.base
        model = ours()[variant.axis, variant.motion].case.model
        given = model.pier.support.springs[model.axis]
        sway, coupling, rocking = (variant.springs * s.value for s in (given.sway, given.coupling, given.rocking))
        # The piles' springs are uncoupled about a point below the slab.
        self.springs, level = (sway, rocking - coupling**2 / sway), coupling / sway - SLAB
        ground, self.base = self.node(0.0, level), self.node(0.0, level)
        ops.fix(ground, 1, 1, 1), ops.fix(self.base, 0, 1, 0)
        for direction, stiffness in zip((1, 3), self.springs, strict=True):
            self.spring(ground, self.base, direction, "Elastic", stiffness, dashpot * stiffness)
        node = self.member(self.base, self.node(0.0, -SLAB / 2, SLAB_WEIGHT), stiffness=10 * RIGID)
        node = self.member(node, self.node(0.0, 0.0), stiffness=10 * RIGID)
        for low, high in pairwise(np.linspace(0, CAP, 6)):
            # Westergaard's 7/8·√(H·h), integrated over the slice.
            water = 7 / 12 * WATER * math.sqrt(DEPTH) * (max(DEPTH - low, 0) ** 1.5 - max(DEPTH - high, 0) ** 1.5)
            weight = CONCRETE * PIER_AREA * (high - low) + WETTED[variant.axis] * water
            node = self.member(node, self.node(0.0, high), PIER_AREA, EC * PIER_INERTIA[variant.axis], weight)
        self.member(node, self.node(0.0, 5.6, BRIDGE))
        self.weights = {tag: weight * variant.pier_mass for tag, weight in self.weights.items()}
        return node

    def hinge(self, node: int, positive: float, negative: float, stiffness: float) -> int:
        """A spring that follows the member's whole rotation, and a negative one that takes away its elastic part."""
        if not self.yields:
            return node
        inner, outer = self.node(*ops.nodeCoord(node)), self.node(*ops.nodeCoord(node))
        ops.fix(inner, 1, 1, 0)
        ops.fix(outer, 1, 1, 0) if node == self.base else ops.equalDOF(node, outer, 1, 2)
        envelope = [
            sign * value
            for sign, moment in ((1, positive), (-1, negative))
            for value in (moment, moment / stiffness, moment + 1e-4 * stiffness, moment / stiffness + 1)
        ]
        if self.variant.softens:
            self.spring(node, inner, 3, "Hysteretic", *envelope, 1.0, 1.0, 0.0, 0.0, 0.4)
        else:
            self.spring(node, inner, 3, "ElasticPP", stiffness, positive / stiffness, -negative / stiffness)
        self.spring(inner, outer, 3, "Elastic", -1.001 * stiffness)
        self.hinges.append((node, outer))
        return outer

    def shaft(self, node: int, levels: np.ndarray, posts: int = 1) -> int:
        for low, high in pairwise(levels):
            stiffness, end = post_stiffness(self.variant, (low + high) / 2), self.node(ops.nodeCoord(node, 1), high)
            node = self.member(node, end, posts * POST_AREA, posts * stiffness, posts * post_weight(low, high))
            ops.load(node, 0.0, -posts * CONCRETE * POST_AREA * (high - low), 0.0)
        return node

    def fibre_post(self, foot: int, posts: int = 1) -> int:
        """Bars and concrete with their own cyclic laws, and a strength that follows the axial force."""
        concrete, steel, section = (next(self.tags) for _ in range(3))
        depth, width, rows, outer = (1.05, 2.2, 6, 13) if self.variant.axis == "flow" else (2.2, 1.05, 13, 6)
        ops.uniaxialMaterial("Concrete01", concrete, -24e3, -0.002, -0.8 * 24e3, -0.01)
        ops.uniaxialMaterial("Steel02", steel, 345e3, 2e8, 0.001, 18, 0.925, 0.15)
        ops.section("Fiber", section)
        ops.patch("rect", concrete, 40, 1, -depth / 2, 0.0, depth / 2, posts * width)
        for row, y in enumerate(np.linspace(0.12 - depth / 2, depth / 2 - 0.12, rows)):
            ops.fiber(y, 0.0, posts * 286.5e-6 * (outer if row in (0, rows - 1) else 2), steel)
        ops.beamIntegration("Lobatto", section, section, 4)
        head, weight = self.node(ops.nodeCoord(foot, 1), UNDERSIDE), posts * post_weight(CAP, UNDERSIDE) / 2
        ops.element("forceBeamColumn", section, foot, head, 1, section, "-iter", 50, 1e-10)
        self.weights[foot] += weight
        self.weights[head] += weight
        ops.load(head, 0.0, -posts * CONCRETE * POST_AREA * (UNDERSIDE - CAP) / 2, 0.0)
        return head

    def cantilever(self) -> int:
        levels, strength = np.linspace(CAP, UNDERSIDE, 13), mechanism(self.variant)[1].sum()
        stiffness = 3 * 2 * post_stiffness(self.variant, levels[:2].mean()) / (LINE - CAP)
        if self.variant.fibres:
            node = self.fibre_post(self.cap, 2)
        else:
            node = self.shaft(self.hinge(self.cap, strength, strength, stiffness), levels, 2)
        ops.load(node, 0.0, -DECK_WEIGHT - LEAF, 0.0)
        for z, weight in sorted((DECK | {LINE: 0.0}).items()):
            node = self.member(node, self.node(0.0, z, weight), stiffness=RIGID / 10)
            if z == LINE:
                probe = node
        return probe

    def portal(self) -> int:
        (low, high), moments, joints = self.variant.hinge_levels, mechanism(self.variant)[1], []
        for side, x in enumerate((-HALF_SPAN, HALF_SPAN)):
            node = self.member(self.cap, self.node(x, CAP))
            if self.variant.fibres:
                joints.append(self.member(self.fibre_post(node), self.node(x, AXIS)))
                continue
            node = self.shaft(node, np.array([CAP, low]))
            # Toward +X the left post is lifted, its foot turns clockwise and its head the other way.
            foot, head = (3 * post_stiffness(self.variant, z) / ((UNDERSIDE - CAP) / 2) for z in (low, high))
            node = self.hinge(node, moments[0, 1 - side], moments[0, side], foot)
            node = self.hinge(self.shaft(node, np.linspace(low, high, 5)), moments[1, side], moments[1, 1 - side], head)
            joints.append(self.member(self.shaft(node, np.array([high, UNDERSIDE])), self.node(x, AXIS)))
        beam, middle, spread = taishin.moment_curvature(BEAM), self.node(0.0, AXIS), (DECK_WEIGHT - HOIST) / 5.05
        ops.load(middle, 0.0, -HOIST - LEAF, 0.0)
        for joint, sign in zip(joints, (-1, 1), strict=True):
            face = self.member(joint, self.node(sign * (HALF_SPAN - 1.05 / 2), AXIS))
            self.member(*(face, middle)[::-sign], 2.2 * 1.5, beam["My0"] / beam["phi_y0"])
            ops.eleLoad("-ele", self.last, "-type", "-beamUniform", -spread)
            ops.load(joint, 0.0, -spread * 1.05, 0.0)
            self.weights[joint] += DECK[AXIS] / 2
        # What stands on the deck is held by two stiff bars from the joints.
        ops.uniaxialMaterial("Elastic", bar := next(self.tags), RIGID / 10)
        for z, weight in (DECK | {LINE: 0.0}).items():
            if z != AXIS:
                ops.fix(node := self.node(0.0, z, weight), 0, 0, 1)
                for joint in joints:
                    ops.element("Truss", next(self.tags), joint, node, 1.0, bar, "-doRayleigh", 1)
        return node

    def sway(self, moved: Callable) -> np.ndarray:
        """Of the line of inertia against the foundation's own movement, in mm. `moved` takes a node and a direction."""
        rigid = moved(self.base, 1) - moved(self.base, 3) * (LINE - ops.nodeCoord(self.base, 2))
        return 1000 * (moved(self.probe, 1) - rigid)


@dataclass(frozen=True)
class Elastic:
    """The first two modes at the yield stiffness, and the sways under a seismic coefficient of 1."""

    omega: np.ndarray
    damping: np.ndarray
    """Weighted by strain energy."""
    lever: float
    """The sway that the hinges add for a unit of the first mode's plastic displacement, by equal work."""
    mass_ratio: float
    """Of the first mode, without the slab."""
    drive: np.ndarray
    """What each mode's inertia does on the posts' mechanism, over what a uniform coefficient does."""
    sway: float
    whole_sway: float


@cache
def elastic(variant: Variant) -> Elastic:
    model = Model(replace(variant, fibres=False), yields=False)
    nodes, weights = list(model.weights), np.array(list(model.weights.values()))
    levels, squares = np.array([ops.nodeCoord(node, 2) for node in nodes]), np.array(ops.eigen(2))
    shapes = np.array([[ops.nodeEigenvector(node, mode, 1) for node in nodes] for mode in (1, 2)])
    held = np.array([[ops.nodeEigenvector(model.base, mode, way) for way in (1, 3)] for mode in (1, 2)])
    factors = shapes @ weights / (shapes**2 @ weights)
    on_posts = np.arange(len(nodes)) >= model.below_posts
    turned = np.clip(levels - variant.hinge_levels[0], 0, variant.arm if variant.axis == "flow" else None) * on_posts
    upper = weights * (levels >= 0)
    ops.remove("loadPattern", 1)
    ops.pattern("Plain", 2, 1)
    for node, weight in zip(nodes, upper, strict=True):
        ops.load(node, weight, 0.0, 0.0)
    ops.algorithm("Linear"), ops.integrator("LoadControl", 1.0), ops.analysis("Static")
    ops.analyze(1)
    in_springs = held**2 @ model.springs / (squares * (shapes**2 @ weights) / G)
    return Elastic(
        np.sqrt(squares),
        np.full(2, 0.05)
        if variant.damping == "5 %"
        else MEMBER_DAMPING + (GROUND_DAMPING - MEMBER_DAMPING) * in_springs,
        (shapes[0] @ weights) * variant.arm / (shapes[0] @ (weights * turned)),
        (shapes[0] @ upper) ** 2 / (shapes[0] ** 2 @ upper) / upper.sum(),
        factors * (shapes @ (weights * turned)) / (weights @ turned),
        model.sway(ops.nodeDisp),
        1000 * ops.nodeDisp(model.probe, 1),
    )


def damping_factors(variant: Variant) -> tuple[float, float, float]:
    """Of the mass, the members' stiffness and the springs' stiffness. The hinges are never damped."""
    modes = elastic(variant)
    (low, high), (first, second) = modes.omega, modes.damping
    if variant.damping == "rayleigh":
        mass, stiffness = np.linalg.solve([[1 / low, low], [1 / high, high]], [2 * first, 2 * second])
        return mass, stiffness, stiffness
    if variant.damping == "dashpots":
        return 0.0, 2 * MEMBER_DAMPING / low, 2 * GROUND_DAMPING / low
    return 0.0, 2 * first / low, 2 * first / low


def advance(step: float) -> None:
    """At a few reversals Newton's method circles; up to 20 kN·m, 2 % of the weakest hinge, is then left to the next step."""
    for algorithm, unbalance in (("Newton", 0.05), ("KrylovNewton", 1.0), ("Newton", 20.0)):
        ops.test("NormUnbalance", unbalance, 20, 0), ops.algorithm(algorithm)
        if not ops.analyze(1, step):
            return
    if step < STEP / 1000:
        sys.exit("OpenSeesPy did not converge")
    advance(step / 2), advance(step / 2)


def shake(variant: Variant, values: np.ndarray, step: float) -> tuple[float, float, float]:
    """The peak sway, the peak of what the hinges add to it, and what is left of that at the end, in mm."""
    mass, members, springs = damping_factors(variant)
    model = Model(variant, True, springs)
    ops.test("NormDispIncr", 1e-8, 20, 0), ops.algorithm("Newton")
    ops.integrator("LoadControl", 1.0), ops.analysis("Static")
    ops.analyze(1)
    ops.loadConst("-time", 0.0)
    at_rest = model.sway(ops.nodeDisp)
    ops.timeSeries("Path", 2, "-dt", step, "-values", *values.tolist())
    ops.pattern("UniformExcitation", 2, 1, "-accel", 2)
    # On the committed stiffness, so that fibres that yield are not braked. For elastic members it is all one.
    ops.rayleigh(mass, 0.0, 0.0, members)
    ops.wipeAnalysis()
    ops.system("BandGeneral"), ops.numberer("RCM"), ops.constraints("Plain")
    ops.test("NormUnbalance", 0.05, 20), ops.algorithm("Newton"), ops.integrator("Newmark", 0.5, 0.25)
    ops.analysis("Transient")
    nodes = list(dict.fromkeys([model.base, model.probe, *(node for pair in model.hinges for node in pair)]))
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "moved")
        ops.recorder("Node", "-file", str(path), "-precision", 9, "-node", *nodes, "-dof", 1, 3, "disp")
        for _ in range(round((len(values) - 1) * step / STEP)):
            advance(STEP)
        ops.remove("recorders")
        table = np.loadtxt(path)

    def moved(node: int, way: int) -> np.ndarray:
        return table[:, 2 * nodes.index(node) + way // 2]

    drift = np.abs(model.sway(moved) - at_rest).max()
    if variant.fibres:
        return drift, math.nan, math.nan
    turns = np.array([moved(outer, 3) - moved(node, 3) for node, outer in model.hinges])
    added = 1000 * variant.arm * (np.array([-1, 1, -1, 1]) @ turns / 4 if variant.axis == "flow" else turns[0])
    return drift, np.abs(added).max(), abs(added[-round(1 / STEP) :].mean())


@cache
def history(variant: Variant) -> np.ndarray:
    """A row for each wave."""
    return np.array([shake(variant, r.values, r.step) for r in ours()[variant.axis, variant.motion].waves.records])


def residual(peaks: np.ndarray) -> float:
    return max(RESIDUAL * peaks[:, 1].mean(), peaks[:, 2].mean())


def coefficient(variant: Variant, mode: int = 0) -> float:
    run, period = ours()[variant.axis, variant.motion], 2 * math.pi / elastic(variant).omega[mode]
    return run.waves.design.elastic_coefficient(period_step(period)).value


def static(variant: Variant, drive: float = 1.0, whole: bool = False) -> float:
    """δR by the equal-energy rule; `whole` puts the foundation's movement into δy."""
    modes, ultimate = elastic(variant), mechanism(variant)[0]
    excess = max((drive * coefficient(variant) / ultimate) ** 2 - 1, 0) / 2
    return RESIDUAL * excess * ultimate * (modes.whole_sway if whole else modes.sway)


def by_first_mode(variant: Variant, damped: bool = False) -> float:
    """δR by the equal-energy rule on the first mode, whose whole excess energy the hinges have to take."""
    modes, ultimate = elastic(variant), mechanism(variant)[0] / elastic(variant).drive[0]
    at_yield = 1000 * G * ultimate / modes.omega[0] ** 2
    demand = coefficient(variant) * (1.5 / (40 * modes.damping[0] + 1) + 0.5 if damped else 1.0)
    return RESIDUAL * max((demand / ultimate) ** 2 - 1, 0) / 2 * at_yield * modes.lever


def row(name: str, values: list[float], digits: int = 1) -> None:
    print(f"{name:58}" + "".join(f"{value:14.{digits}f}" for value in values), flush=True)


def explain() -> None:
    cases = [Variant(axis, motion) for axis, motion in ours()]
    heading = "".join(f"{f'{case.axis}, {case.motion}':>14}" for case in cases)
    print(f"\n{'Peak drift on other assumptions, mm':58}{heading}")
    for name, changes in {
        "as above: stiffness damping, fitted to the first mode": {},
        "Rayleigh on two modes, its mass term on the whole velocity": {"damping": "rayleigh"},
        "2 % in the members, 20 % in the foundation's dashpots": {"damping": "dashpots"},
        "those dashpots, and hinges that do not soften": {"damping": "dashpots", "softens": False},
        "those dashpots, and fibre posts": {"damping": "dashpots", "fibres": True},
    }.items():
        row(name, [history(replace(case, **changes))[:, 0].mean() for case in cases])
    print(f"\n{'From the static δR to the dynamic one, mm':58}{heading}")
    row("static method", [static(case) for case in cases])
    row("+ the foundation's movement in δy", [static(case, whole=True) for case in cases])
    row(
        "+ the first mode's inertia on the posts (drive)",
        [static(case, elastic(case).drive[0], True) for case in cases],
    )
    row("equal energy on the first mode itself", [by_first_mode(case) for case in cases])
    row("the same at that mode's damping instead of 5 %", [by_first_mode(case, damped=True) for case in cases])
    row("time history of the frame", [residual(history(case)) for case in cases])
    drives = [np.abs(elastic(case).drive) * [coefficient(case, mode) for mode in (0, 1)] for case in cases]
    row("(elastic demand with the second mode, over that without)", [math.hypot(*d) / d[0] for d in drives], 2)
    fixed = [replace(case, springs=math.inf, damping="5 %") for case in cases]
    row("fixed rigid pier, 5 % damping: static method", [static(case) for case in fixed])
    row("  time history", [residual(history(case)) for case in fixed])
    row("  time history, hinges that do not soften", [residual(history(replace(c, softens=False))) for c in fixed])
    for case in (case for case in cases if case.axis == "across"):
        print(f"\n{f'{case.axis}, {case.motion}; δR in mm':34}" + "".join(f"{name:>11}" for name in COLUMNS))
        for name, changes in EXPERIMENTS.items():
            variant = replace(case, **changes)
            modes = elastic(variant)
            ratios = (
                2 * math.pi / modes.omega[0], modes.damping[0], modes.mass_ratio, coefficient(variant) / mechanism(variant)[0],
                modes.drive[0], modes.whole_sway / modes.sway,
            )  # fmt: skip
            found = static(variant), by_first_mode(variant), residual(history(variant))
            print(
                f"{name:34}" + "".join(f"{v:11.2f}" for v in ratios) + "".join(f"{v:11.1f}" for v in found), flush=True
            )


def main() -> int:
    ops.logFile(os.devnull, "-noEcho")
    table = Comparison("OpenSeesPy", TOLERANCE)
    for (axis, motion), run in ours().items():
        variant, name = Variant(axis, motion), f"{axis}, {motion}"
        own = np.array([[np.abs(peak.sway[1]).max(), *peak.plastic["post"]] for peak in run.peaks])
        table.add(f"{name}: T1, s", run.modal.reduced.periods[0], 2 * math.pi / elastic(variant).omega[0])
        table.add(f"{name}: static δR, mm", run.static.responses["post"].residual.value, static(variant))
        table.add(f"{name}: peak drift, mm", own[:, 0].mean(), history(variant)[:, 0].mean())
        table.add(f"{name}: dynamic δR, mm", residual(own), residual(history(variant)))
    failed = table.finish()
    if "--explain" in sys.argv:
        explain()
    return failed


if __name__ == "__main__":
    sys.exit(main())
