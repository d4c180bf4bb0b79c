"""Time histories beside OpenSeesPy, site response beside pystrata, and spectra beside pyrotd.

python validation/dynamic_peers.py      (needs the peers extra)
"""

import sys
import tempfile
from itertools import pairwise
from pathlib import Path

import numpy as np
from comparison import Comparison

from taishin.mechanics.frame import Frame, FrameSystem, HingeCapacity
from taishin.mechanics.frame.history import HARDENING, UNLOADING_POWER, Oscillator, integrate_history
from taishin.mechanics.frame.reduction import ReducedFrame
from taishin.mechanics.waves import column, matching
from taishin.mechanics.waves.spectra import response_spectra
from taishin.standards.strain_curves import darendeli

# No mass term: in OpenSees it acts on the whole velocity, and ours on the elastic part.
EA, EI, MEMBER, STEP, DAMPING = 7.5e7, 5.0e6, 2.5e6, 0.002, (0.0, 0.004)
POINTS = (
    [(0.0, 0.6 * i) for i in range(20)]
    + [(0.5 * i, 12.0) for i in range(20)]
    + [(10.0, 12 - 0.6 * i) for i in range(21)]
)
MASSES = [4.5 + 10.0 * (20 <= i <= 40) for i in range(61)]
HINGES = {(0, 0): 6000.0, (19, 1): 5000.0, (40, 0): 4000.0, (59, 1): 7000.0}
"""Element and end, with the strength."""
PERIODS = np.geomspace(0.05, 5.0, 200)


def wave(seed: int, step: float, duration: float, peak: float) -> np.ndarray:
    noise = matching.synthetic_noise(seed, step, 0.1 * duration, 0.4 * duration, duration)
    frequency = np.fft.rfftfreq(len(noise), step)
    shaped = np.fft.irfft(
        np.fft.rfft(noise) * frequency**2 / (frequency**2 + 0.25) / (1 + (frequency / 4) ** 4), len(noise)
    )
    return shaped * np.minimum(np.arange(len(noise)) / 50, 1) * peak / np.abs(shaped).max()


def our_history(record: np.ndarray) -> list[float]:
    """The peak sway of a 12 x 10 m portal, and each hinge's ductility."""
    frame = Frame()
    joints = [frame.node(*point) for point in POINTS]
    for start, end in pairwise(joints):
        frame.beam(start, end, EA, EI)
    frame.fix(joints[0]), frame.fix(joints[-1])
    for (beam, end), strength in HINGES.items():
        frame.hinge(beam, float(end), HingeCapacity.constant(strength))
    reduced = ReducedFrame(
        FrameSystem(frame), [(joint.x, mass) for joint, mass in zip(joints[1:-1], MASSES[1:-1], strict=True)], 10
    )
    turned, strengths = reduced.unit_hinge_states(), np.repeat(list(HINGES.values()), 2).reshape(-1, 2)
    model = Oscillator(
        reduced.omega,
        reduced.participation,
        reduced.coordinates(turned),
        reduced.hinge_stiffnesses(turned),
        np.zeros(4),
        strengths,
        np.full(4, MEMBER),
        *DAMPING,
    )
    found = integrate_history(model, record, STEP)
    modes, hinges = (
        np.array([joints[30].x.of(state.displacements) for state in states]) for states in (reduced.shapes, turned)
    )
    return [
        np.abs(found.elastic @ modes + found.rotations @ hinges[found.yielded]).max(),
        *found.ductilities.max(axis=1),
    ]


def opensees_history(record: np.ndarray) -> list[float]:
    """A hinge is a Takeda spring in series with a negative one, which takes away its elastic part."""
    import openseespy.opensees as ops

    ops.wipe()
    ops.model("basic", "-ndm", 2, "-ndf", 3)
    ops.geomTransf("Linear", 1)
    for tag, (point, mass) in enumerate(zip(POINTS, MASSES, strict=True)):
        ops.node(tag, *point, "-mass", mass, 0.0, 0.0)
    ops.fix(0, 1, 1, 1), ops.fix(60, 1, 1, 1)
    ops.uniaxialMaterial("Elastic", 99, -1.0001 * MEMBER)
    ends = {}
    for number, ((beam, end), strength) in enumerate(HINGES.items()):
        node, inner, outer, turn = beam + end, 100 + number, 200 + number, strength / MEMBER
        ops.node(inner, *POINTS[node]), ops.node(outer, *POINTS[node])
        ops.fix(inner, 1, 1, 0)
        ops.fix(outer, 1, 1, 0) if node in (0, 60) else ops.equalDOF(node, outer, 1, 2)
        envelope = (strength, turn, strength + HARDENING * MEMBER, turn + 1)
        ops.uniaxialMaterial(
            "Hysteretic", inner, *envelope, *(-value for value in envelope), 1.0, 1.0, 0.0, 0.0, UNLOADING_POWER
        )
        ops.element("zeroLength", inner, node, inner, "-mat", inner, "-dir", 3)
        ops.element("zeroLength", outer, inner, outer, "-mat", 99, "-dir", 3)
        ends[beam, end] = outer
    for beam in range(60):
        ops.element(
            "elasticBeamColumn", beam + 1, ends.get((beam, 0), beam), ends.get((beam, 1), beam + 1), EA, 1.0, EI, 1
        )
    ops.timeSeries("Path", 1, "-dt", STEP, "-values", *record.tolist())
    ops.pattern("UniformExcitation", 1, 1, "-accel", 1)
    ops.rayleigh(DAMPING[0], 0.0, DAMPING[1], 0.0)
    ops.system("BandGeneral"), ops.numberer("RCM"), ops.constraints("Plain")
    # At a few reversals its iteration circles within 0.1 mm; the 5 lets it go on.
    ops.test("NormDispIncr", 1e-8, 20, 5), ops.algorithm("Newton"), ops.integrator("Newmark", 0.5, 0.25)
    ops.analysis("Transient")
    with tempfile.TemporaryDirectory() as folder:
        sway, turns = Path(folder, "sway"), Path(folder, "turns")
        ops.recorder("EnvelopeNode", "-file", str(sway), "-node", 30, "-dof", 1, "disp")
        ops.recorder("EnvelopeElement", "-file", str(turns), "-ele", 100, 101, 102, 103, "deformation")
        if ops.analyze(len(record) - 1, STEP):
            sys.exit("OpenSeesPy did not converge")
        ops.wipe()
        return [np.loadtxt(sway)[2], *(np.loadtxt(turns)[2] * MEMBER / np.array(list(HINGES.values())))]


def our_site(record: np.ndarray) -> list[float]:
    """Of 30 layers: the surface's peak acceleration, and the greatest strain."""
    density, speed = np.append(np.full(30, 18.0), 22.0) / 9.80665, np.append(150.0 + 7 * np.arange(30), 700.0)
    curves = [column.StrainDependence(*darendeli(15, 20 + 8 * layer)) for layer in range(30)]
    found = column.solve_column(column.SoilColumn(np.ones(30), density, density * speed**2, curves, 0.01), record, 0.01)
    return [float(np.abs(found.accelerations[0]).max()), found.peak_strain.max()]


def pystrata_site(record: np.ndarray) -> list[float]:
    import pystrata

    site, motion = pystrata.site, pystrata.motion.TimeSeriesMotion("", "", 0.01, record / 9.80665)
    layers = [
        site.Layer(site.DarendeliSoilType(18.0, plas_index=15, stress_mean=20 + 8 * n), 1.0, 150 + 7 * n)
        for n in range(30)
    ]
    profile = site.Profile([*layers, site.Layer(site.SoilType("rock", 22.0, None, 0.01), 0, 700)])
    calculator, base = pystrata.propagation.EquivalentLinearCalculator(), profile.location("outcrop", index=-1)
    calculator(motion, profile, base)
    surface = motion.calc_time_series(calculator.calc_accel_tf(base, profile.location("outcrop", index=0)))
    return [9.80665 * np.abs(surface).max(), max(layer.strain_max for layer in profile[:-1])]


def our_spectrum(record: np.ndarray) -> np.ndarray:
    """Pseudo-acceleration, which is what pyrotd gives."""
    return response_spectra(record, 0.01, PERIODS, 0.05).displacement * (2 * np.pi / PERIODS) ** 2


def pyrotd_spectrum(record: np.ndarray) -> np.ndarray:
    import pyrotd

    pyrotd.processes = 1
    return pyrotd.calc_spec_accels(0.01, record, 1 / PERIODS, 0.05).spec_accel


def main() -> int:
    found = Comparison("peer", 0.03)
    for seed, peak in ((1, 8.0), (2, 12.0), (3, 5.0)):
        record = wave(seed, STEP, 20.0, peak)
        for name, ours, theirs in zip(
            ("sway", *(f"ductility {n}" for n in range(1, 5))),
            our_history(record),
            opensees_history(record),
            strict=True,
        ):
            found.add(f"OpenSeesPy, {peak:g} m/s²: {name}", ours, theirs)
    for peak in (1.0, 2.0, 3.0):
        record = wave(1, 0.01, 120.0, peak)
        for name, ours, theirs in zip(("surface", "strain"), our_site(record), pystrata_site(record), strict=True):
            found.add(f"pystrata, {peak:g} m/s²: {name}", ours, theirs)
    return found.finish()


if __name__ == "__main__":
    sys.exit(main())
