"""Describing a frame and its loads."""

from __future__ import annotations

import math
from dataclasses import dataclass, field

import numpy as np

from taishin.mechanics.arrays import Floats

X, Y, ROTATION = range(3)


@dataclass(frozen=True)
class Probe:
    """A probe is a linear combination of displacements: where a force acts, a mass sits or a spring is stretched."""

    terms: tuple[tuple[int, int, float], ...]
    """Each is a node, a direction and a factor."""

    def __add__(self, other: Probe) -> Probe:
        return Probe(self.terms + other.terms)

    def __mul__(self, factor: float) -> Probe:
        return Probe(tuple((node, direction, factor * share) for node, direction, share in self.terms))

    def __sub__(self, other: Probe) -> Probe:
        return self + other * -1.0

    def of(self, displacements: Floats) -> float:
        """Read the probe's value from the nodes' displacements."""
        return float(sum(share * displacements[node, direction] for node, direction, share in self.terms))


@dataclass(frozen=True)
class RigidArm:
    """This is a point that a rigid arm fixes to a node; with no offset, it is the node itself."""

    node: int
    dx: float = 0.0
    dy: float = 0.0

    def moved(self, dx: float = 0.0, dy: float = 0.0) -> RigidArm:
        """Return the point at a further offset, on the same node."""
        return RigidArm(self.node, self.dx + dx, self.dy + dy)

    @property
    def x(self) -> Probe:
        return Probe(((self.node, X, 1.0), (self.node, ROTATION, -self.dy)))

    @property
    def y(self) -> Probe:
        return Probe(((self.node, Y, 1.0), (self.node, ROTATION, self.dx)))

    @property
    def rotation(self) -> Probe:
        return Probe(((self.node, ROTATION, 1.0),))


@dataclass(frozen=True, eq=False)
class HingeCapacity:
    """This is the size of the moment that a hinge holds, against the axial force; it is level beyond the table's ends."""

    axial: Floats
    moment: Floats

    @classmethod
    def constant(cls, moment: float) -> HingeCapacity:
        """Make a capacity that does not depend on the axial force."""
        return cls(np.array([0.0, 1.0]), np.array([moment, moment]))


@dataclass(frozen=True)
class Beam:
    """An elastic beam runs between two points, with EA and EI as its stiffnesses."""

    start: RigidArm
    end: RigidArm
    axial_stiffness: float
    bending_stiffness: float


@dataclass(frozen=True)
class PlasticHinge:
    """A rigid-plastic hinge lies at a share of its beam's length."""

    beam: int
    at: float
    positive: HingeCapacity
    negative: HingeCapacity
    hardening: tuple[tuple[float, float], ...] = ()
    """Each corner of a concave line has its plastic rotation and the moment gained by then; it is level after the last."""


@dataclass(frozen=True)
class Spring:
    """A spring is elastic-plastic between two forces."""

    stretch: Probe
    stiffness: float
    least: float = -math.inf
    most: float = math.inf


@dataclass
class Frame:
    """A plane frame is built up by adding its nodes, beams, hinges, springs and supports."""

    nodes: list[tuple[float, float]] = field(default_factory=list)
    beams: list[Beam] = field(default_factory=list)
    hinges: list[PlasticHinge] = field(default_factory=list)
    springs: list[Spring] = field(default_factory=list)
    fixed: set[tuple[int, int]] = field(default_factory=set)
    ties: list[tuple[int, int, int]] = field(default_factory=list)
    """Each is a leading node, a node that follows it, and the direction in which it does."""

    def node(self, x: float, y: float) -> RigidArm:
        """Add a node."""
        self.nodes.append((x, y))
        return RigidArm(len(self.nodes) - 1)

    def position(self, joint: RigidArm) -> tuple[float, float]:
        x, y = self.nodes[joint.node]
        return x + joint.dx, y + joint.dy

    def arm(self, joint: RigidArm, x: float, y: float) -> RigidArm:
        """Return the point (x, y), fixed rigidly to the joint's node."""
        node_x, node_y = self.nodes[joint.node]
        return RigidArm(joint.node, x - node_x, y - node_y)

    def beam(self, start: RigidArm, end: RigidArm, axial_stiffness: float, bending_stiffness: float) -> int:
        """Add a beam, and return its number."""
        self.beams.append(Beam(start, end, axial_stiffness, bending_stiffness))
        return len(self.beams) - 1

    def hinge(
        self,
        beam: int,
        at: float,
        positive: HingeCapacity,
        negative: HingeCapacity | None = None,
        hardening: tuple[tuple[float, float], ...] = (),
    ) -> None:
        """Add a hinge. A beam takes one; divide a member that needs more."""
        self.hinges.append(PlasticHinge(beam, at, positive, negative or positive, hardening))

    def spring(self, stretch: Probe, stiffness: float, least: float = -math.inf, most: float = math.inf) -> int:
        """Add a spring, and return its number."""
        self.springs.append(Spring(stretch, stiffness, least, most))
        return len(self.springs) - 1

    def resultant(self, loads: FrameLoads, x: float, y: float) -> tuple[float, float, float]:
        """Return the loads' sums in X and in Y, and their anticlockwise moment about a point."""
        forces = list(loads.forces)
        for number, load_x, load_y in loads.uniform_loads:
            beam = self.beams[number]
            half = math.dist(self.position(beam.start), self.position(beam.end)) / 2
            for end in (beam.start, beam.end):
                forces += [(end.x, half * load_x), (end.y, half * load_y)]
        sums = [0.0, 0.0, 0.0]
        for probe, size in forces:
            for node, direction, share in probe.terms:
                node_x, node_y = self.nodes[node]
                sums[direction] += share * size
                sums[ROTATION] += share * size * (y - node_y, node_x - x, 0.0)[direction]
        return sums[X], sums[Y], sums[ROTATION]

    def fix(self, joint: RigidArm, *directions: int) -> None:
        """Hold the joint's node in these directions, or in all three."""
        self.fixed |= {(joint.node, direction) for direction in directions or (X, Y, ROTATION)}


@dataclass
class FrameLoads:
    """A load case is made of forces on probes and uniform loads on beams. Cases can be added and scaled."""

    forces: list[tuple[Probe, float]] = field(default_factory=list)
    uniform_loads: list[tuple[int, float, float]] = field(default_factory=list)
    """Each is a beam, and its uniform load per length in X and in Y."""

    def force(self, probe: Probe, size: float) -> None:
        """Add a force, or a moment where the probe is a rotation."""
        self.forces.append((probe, size))

    def uniform(self, beam: int, x: float = 0.0, y: float = 0.0) -> None:
        """Add a uniform load per length of the beam, in X and in Y."""
        self.uniform_loads.append((beam, x, y))

    def __add__(self, other: FrameLoads) -> FrameLoads:
        return FrameLoads(self.forces + other.forces, self.uniform_loads + other.uniform_loads)

    def __mul__(self, factor: float) -> FrameLoads:
        forces = [(probe, factor * size) for probe, size in self.forces]
        return FrameLoads(forces, [(beam, factor * x, factor * y) for beam, x, y in self.uniform_loads])


@dataclass(frozen=True, eq=False)
class LoadVector:
    """This is a load case in the equations of one `FrameSystem`."""

    nodal: Floats
    along: Floats
    across: Floats
    """With `along`, it is the uniform load on each beam in its own axes."""
    loads_beams: bool
    """Where this is False, those two are zero."""

    def plus(self, other: LoadVector, factor: float) -> LoadVector:
        """Return these loads with `factor` times the other's added."""
        nodal = self.nodal + factor * other.nodal
        if not other.loads_beams:
            return LoadVector(nodal, self.along, self.across, self.loads_beams)
        return LoadVector(nodal, self.along + factor * other.along, self.across + factor * other.across, True)
