"""M-φ, pushover and a linear plane-strain solve beside OpenSeesPy, each from its input to its answer.

python benchmarks/solver_speed.py      (needs the validation extra)
"""

import os
import sys
from itertools import pairwise
from pathlib import Path

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
sys.path.append(str(Path(__file__).parents[1] / "validation"))

import numpy as np
import openseespy.opensees as ops
from dynamic_peers import EA, EI, HINGES, POINTS
from timing import race

from taishin.mechanics.frame import Frame, FrameLoads, FrameSystem, HingeCapacity, pushover
from taishin.mechanics.plane.body import PlaneStrainBody
from taishin.mechanics.plane.elements import QuadElements
from taishin.mechanics.plane.mesh import Mesh
from taishin.mechanics.section import BarFibres, ConcreteCurve, FibreSection, SectionShape

STRENGTH, YIELD, STEEL, AXIAL = 24e3, 345e3, 200e6, 3000.0
BARS = np.linspace(-0.63, 0.63, 20), 794.2e-6 * np.array([14, *[2] * 18, 14])
CURVATURES, SWAYS = np.linspace(0, 0.012, 101)[1:], np.linspace(0, 0.3, 201)[1:]
COLUMNS, ROWS, SIZE, YOUNG, POISSON, WEIGHT = 100, 50, 0.5, 5e4, 0.3, 18.0


def start(freedoms: int) -> None:
    ops.wipe()
    ops.model("basic", "-ndm", 2, "-ndf", freedoms)


def static(system: str, algorithm: str, numberer: str = "Plain") -> None:
    ops.system(system), ops.numberer(numberer), ops.constraints("Plain")
    ops.test("NormDispIncr", 1e-8, 50), ops.algorithm(algorithm), ops.integrator("LoadControl", 1.0)
    ops.analysis("Static")


def driven(node: int, freedom: int, steps: np.ndarray) -> list[float]:
    """The force on one freedom as it is moved."""
    ops.timeSeries("Linear", 2), ops.pattern("Plain", 2, 2), ops.load(node, *np.eye(3)[freedom - 1].tolist())
    ops.integrator("DisplacementControl", node, freedom, float(steps[0]))
    return [sys.exit("OpenSeesPy did not converge") if ops.analyze(1) else ops.getLoadFactor(2) for _ in steps]


def our_bending() -> np.ndarray:
    """A 2.0 x 1.5 m section at 100 curvatures."""
    shape = SectionShape.of(np.array([(-1, -0.75), (1, -0.75), (1, 0.75), (-1, 0.75)]))
    bars, concrete = (
        BarFibres(*BARS, np.full(20, YIELD), STEEL),
        ConcreteCurve(STRENGTH / 0.001, STRENGTH, 0.002, 0.0035),
    )
    return FibreSection(shape, bars, concrete, 0.1, spalls=False).moments(AXIAL, CURVATURES)


def opensees_bending() -> list[float]:
    start(3)
    ops.uniaxialMaterial("Concrete01", 1, -STRENGTH, -0.002, -STRENGTH, -0.0035)
    ops.uniaxialMaterial("Steel01", 2, YIELD, STEEL, 0.0)
    ops.section("Fiber", 1, "-noCentroid")
    ops.patch("rect", 1, 180, 1, -0.75, -1.0, 0.75, 1.0)
    for level, area in np.transpose(BARS).tolist():
        ops.fiber(level, 0.0, area, 2)
    ops.node(1, 0.0, 0.0), ops.node(2, 0.0, 0.0), ops.fix(1, 1, 1, 1), ops.fix(2, 0, 1, 0)
    ops.element("zeroLengthSection", 1, 1, 2, 1)
    ops.timeSeries("Constant", 1), ops.pattern("Plain", 1, 1), ops.load(2, -AXIAL, 0.0, 0.0)
    static("BandGeneral", "Newton")
    ops.analyze(1), ops.loadConst("-time", 0.0)
    return driven(2, 3, CURVATURES)


def our_push() -> np.ndarray:
    """A portal of 60 elements with four hinges, read at 200 sways. We step from one yielding to the next."""
    frame = Frame()
    joints = [frame.node(*point) for point in POINTS]
    for ends in pairwise(joints):
        frame.beam(*ends, EA, EI)
    frame.fix(joints[0]), frame.fix(joints[-1])
    for (beam, end), strength in HINGES.items():
        frame.hinge(beam, float(end), HingeCapacity.constant(strength))
    states = pushover(FrameSystem(frame), FrameLoads(), FrameLoads([(joints[30].x, 1.0)]), SWAYS[-1], joints[30].x)
    return np.interp(
        SWAYS, [joints[30].x.of(state.displacements) for state in states], [state.factor for state in states]
    )


def opensees_push() -> list[float]:
    start(3)
    ops.geomTransf("Linear", 1)
    for tag, point in enumerate(POINTS):
        ops.node(tag, *point)
    ops.fix(0, 1, 1, 1), ops.fix(60, 1, 1, 1)
    for (beam, end), strength in HINGES.items():
        node, tag = beam + end, 100 + 2 * beam + end
        ops.node(tag, *POINTS[node])
        ops.fix(tag, 1, 1, 0) if node in (0, 60) else ops.equalDOF(node, tag, 1, 2)
        ops.uniaxialMaterial("Steel01", tag, strength, 100 * EI, 1e-6)
        ops.element("zeroLength", tag, node, tag, "-mat", tag, "-dir", 3)
    for beam in range(60):
        ends = (100 + 2 * beam + end if (beam, end) in HINGES else beam + end for end in (0, 1))
        ops.element("elasticBeamColumn", beam + 1, *ends, EA, 1.0, EI, 1)
    static("BandSPD", "Newton", "RCM")
    return driven(30, 1, SWAYS)


def our_block() -> float:
    """Settlement under its own weight, on 100 x 50 quadrilaterals."""
    mesh = Mesh(SIZE * np.arange(COLUMNS + 1), np.tile(SIZE * np.arange(ROWS + 1), (COLUMNS + 1, 1)))
    body, shear = (
        PlaneStrainBody(QuadElements(mesh.nodes, mesh.quads), mesh.held),
        np.full(COLUMNS * ROWS, YOUNG / 2 / (1 + POISSON)),
    )
    return body.elastic(
        shear / (1 - 2 * POISSON), shear, body.loads(np.tile([0, -WEIGHT], (len(shear), 1)))
    ).displacements.min()


def opensees_block() -> float:
    start(2)
    ops.nDMaterial("ElasticIsotropic", 1, YOUNG, POISSON)
    tags = np.arange(1, (COLUMNS + 1) * (ROWS + 1) + 1).reshape(COLUMNS + 1, -1).tolist()
    for i, j in np.ndindex(COLUMNS + 1, ROWS + 1):
        ops.node(tags[i][j], i * SIZE, j * SIZE)
        if j == 0 or i in (0, COLUMNS):
            ops.fix(tags[i][j], 1, int(j == 0))
    for i, j in np.ndindex(COLUMNS, ROWS):
        corners = tags[i][j], tags[i + 1][j], tags[i + 1][j + 1], tags[i][j + 1]
        ops.element("quad", tags[i][j], *corners, 1.0, "PlaneStrain", 1, 0.0, 0.0, 0.0, -WEIGHT)
    static("BandSPD", "Linear")
    ops.analyze(1)
    return ops.nodeDisp(tags[COLUMNS // 2][ROWS], 2)


if __name__ == "__main__":
    met = [
        race("M-φ", "OpenSeesPy", our_bending, opensees_bending, 10, 0.01, 9),
        race("pushover", "OpenSeesPy", our_push, opensees_push, 8, 0.01, 25),
        race("plane strain", "OpenSeesPy", our_block, opensees_block, 5, 0.001, 5),
    ]
    sys.exit(not all(met))
