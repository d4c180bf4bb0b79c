"""A yielding frame of 5 storeys and 15 spans under the ground's displacement, beside OpenSeesPy on the same model.

python benchmarks/frame_speed.py      (Linux or macOS; needs the validation extra)

Both take the same nodes, members, hinges, springs, loads and load factors. So that OpenSees can, a hinge's strength is
that under the ordinary loads, and springs act on the centre lines.
"""

import os
import resource
import sys
from dataclasses import replace
from functools import partial

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

import numpy as np
from timing import race, timed

import taishin
from taishin.axes import Axis
from taishin.calc import Motion, Worksheet
from taishin.mechanics.frame import FrameSystem, HingeCapacity, Probe, linear, load_path
from taishin.site import assemble
from taishin.standards.river import H24

LEAST_RATIO, MOST_MB = 2, 500
CHOICES = [("SparseSYM", "Newton"), ("SparseSYM", "NewtonLineSearch")]
"""The quickest counts."""
SETTINGS = {
    "levels": [-13.5, -10.0, -6.5, -3.0, 0.0, 3.3],
    "frames.across": {
        "spans": [4.0] * 15,
        "slabs": ["base", *["floor"] * 5],
        "walls": [["side", *["pier"] * 14, "side"]] * 5,
    },
    "frames.flow": {"spans": [5.0] * 3, "slabs": ["base", *["floor"] * 5], "walls": ["side"] * 5},
    "loads": [],
    "foundation": {},
}


def model():
    case, sheet = taishin.load_example("pump-station", SETTINGS), Worksheet()
    site = assemble(H24, case._survey, sheet)
    box = case._facility.assembled(site, sheet)[0][Axis.ACROSS]
    coefficient = site.motions[Motion.L2_2].at_ground
    response = next(box.by_displacement(Motion.L2_2, "yielding", coefficient, coefficient, coefficient))
    system, constant = response.model.embedded, box.ordinary_loads(None)
    axial = linear(system, constant)[0].section_forces(system.hinge_beams, system.hinge_at)[0]
    strengths = np.minimum(*(capacity for capacity, _ in system.hinges.capacities(axial)))
    hinges = [
        replace(hinge, positive=(held := HingeCapacity.constant(m)), negative=held)
        for hinge, m in zip(system.frame.hinges, strengths.tolist(), strict=True)
    ]
    springs = [replace(spring, stretch=Probe(spring.stretch.terms[:1])) for spring in system.frame.springs]
    return replace(system.frame, hinges=hinges, springs=springs), constant, response.seismic_loads.applied.loads


def opensees(frame, patterns, factors, solver, algorithm):
    import openseespy.opensees as ops

    ops.wipe()
    ops.model("basic", "-ndm", 2, "-ndf", 3)
    ops.geomTransf("Linear", 1)
    tags = iter(range(len(frame.nodes) + 1, 10**7))
    for number, point in enumerate(frame.nodes, 1):
        ops.node(number, *point)

    def node_at(point):
        ops.node(tag := next(tags), *point)
        return tag

    def attached(joint):
        if not (joint.dx or joint.dy):
            return joint.node + 1
        ops.element(
            "elasticBeamColumn", next(tags), joint.node + 1, tag := node_at(frame.position(joint)), 1e11, 1.0, 1e10, 1
        )
        return tag

    for beam, hinge in zip(frame.beams, frame.hinges, strict=True):
        ends = [attached(beam.start), attached(beam.end)]
        outer, ends[int(hinge.at)] = ends[int(hinge.at)], node_at(frame.position(beam.end if hinge.at else beam.start))
        ops.equalDOF(outer, ends[int(hinge.at)], 1, 2)
        ops.uniaxialMaterial(
            "Steel01", material := next(tags), float(hinge.positive.moment[0]), 1e3 * beam.bending_stiffness, 1e-6
        )
        ops.element("zeroLength", next(tags), outer, ends[int(hinge.at)], "-mat", material, "-dir", 3)
        ops.element("elasticBeamColumn", next(tags), *ends, beam.axial_stiffness, 1.0, beam.bending_stiffness, 1)
    for spring in frame.springs:
        ((node, direction, _),) = spring.stretch.terms
        ops.fix(anchor := node_at(frame.nodes[node]), 1, 1, 1)
        ops.uniaxialMaterial("Elastic", material := next(tags), spring.stiffness)
        ops.element("zeroLength", next(tags), anchor, node + 1, "-mat", material, "-dir", direction + 1)
    ops.constraints("Transformation")
    ops.numberer("RCM")
    ops.system(solver)
    ops.test("NormDispIncr", 1e-7, 25)
    ops.algorithm(algorithm)
    ops.integrator("LoadControl", 1.0)
    ops.analysis("Static")
    for tag, (forces, steps) in enumerate(zip(patterns, ([1.0], np.diff(factors).tolist()), strict=True), 1):
        ops.timeSeries("Linear", tag)
        ops.pattern("Plain", tag, tag)
        for node, force in enumerate(forces.tolist(), 1):
            ops.load(node, *force)
        steps = steps[::-1]
        while steps:
            ops.integrator("LoadControl", step := steps.pop())
            if ops.analyze(1):
                steps += [step / 2] * 2 if step > 1e-4 else sys.exit("OpenSees did not converge")
        ops.loadConst("-time", 0.0)
    return np.array([ops.nodeDisp(node + 1) for node in range(len(frame.nodes))])


def main() -> int:
    result, whole = timed(lambda: taishin.check(taishin.load_example("pump-station", SETTINGS)))
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)
    frame, constant, pattern = model()
    states, ours = timed(lambda: load_path(FrameSystem(frame), constant, pattern))
    last = states[-1]
    patterns = [last.system.displacements(last.system.loading(loads).nodal) for loads in (constant, pattern)]
    runs = [timed(partial(opensees, frame, patterns, [s.factor for s in states], *choice)) for choice in CHOICES]
    solver, algorithm = min(zip(runs, CHOICES, strict=True), key=lambda pair: pair[0][1])[1]
    print(f"{len(frame.beams)} elements, {np.count_nonzero(last.hinge_travel)} hinges formed.")
    won = race(
        "Pushover, 5 x 15",
        "OpenSeesPy",
        lambda: load_path(FrameSystem(frame), constant, pattern)[-1].displacements[:, :2],
        lambda: opensees(frame, patterns, [s.factor for s in states], solver, algorithm)[:, :2],
        LEAST_RATIO,
        0.02,
    )
    print(f"The whole case, {len(result.checks)} checks, takes {whole / ours:.0f} times one push, in {peak:.0f} MB.")
    return int(not won or peak > MOST_MB)


if __name__ == "__main__":
    sys.exit(main())
