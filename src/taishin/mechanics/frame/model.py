"""Describing a frame and its loads."""

from __future__ import annotations

import math
from dataclasses import dataclass, field

import numpy as np

from taishin.mechanics.arrays import Floats

X, Y, ROTATION = range(3)


@dataclass(frozen=True)
class Probe:
    """A linear combination of displacements: where a force acts, a mass sits or a spring is stretched."""

    terms: tuple[tuple[int, int, float], ...]
    """Node, direction and factor."""

    def __add__(self, other: Probe) -> Probe:
        return Probe(self.terms + other.terms)

    def __mul__(self, factor: float) -> Probe:
        return Probe(tuple((node, direction, factor * share) for node, direction, share in self.terms))

    def __sub__(self, other: Probe) -> Probe:
        return self + other * -1.0

    def of(self, displacements: Floats) -> float:
        return float(sum(share * displacements[node, direction] for node, direction, share in self.terms))


@dataclass(frozen=True)
class RigidArm:
    """A point fixed to a node by a rigid arm."""

    node: int
    dx: float = 0.0
    dy: float = 0.0

    def moved(self, dx: float = 0.0, dy: float = 0.0) -> RigidArm:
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
    """The size of the moment that a hinge holds, against the axial force; level beyond the ends of the table."""

    axial: Floats
    moment: Floats

    @classmethod
    def constant(cls, moment: float) -> HingeCapacity:
        return cls(np.array([0.0, 1.0]), np.array([moment, moment]))


@dataclass(frozen=True)
class Beam:
    start: RigidArm
    end: RigidArm
    axial_stiffness: float
    bending_stiffness: float


@dataclass(frozen=True)
class PlasticHinge:
    """Rigid-plastic, at a share of its beam's length."""

    beam: int
    at: float
    positive: HingeCapacity
    negative: HingeCapacity
    hardening: tuple[tuple[float, float], ...] = ()
    """Plastic rotation and the moment gained by then, at each corner of a concave line; level after the last."""


@dataclass(frozen=True)
class Spring:
    """Elastic-plastic between two forces."""

    stretch: Probe
    stiffness: float
    least: float = -math.inf
    most: float = math.inf


@dataclass
class Frame:
    nodes: list[tuple[float, float]] = field(default_factory=list)
    beams: list[Beam] = field(default_factory=list)
    hinges: list[PlasticHinge] = field(default_factory=list)
    springs: list[Spring] = field(default_factory=list)
    fixed: set[tuple[int, int]] = field(default_factory=set)
    ties: list[tuple[int, int, int]] = field(default_factory=list)

    def node(self, x: float, y: float) -> RigidArm:
        self.nodes.append((x, y))
        return RigidArm(len(self.nodes) - 1)

    def position(self, joint: RigidArm) -> tuple[float, float]:
        x, y = self.nodes[joint.node]
        return x + joint.dx, y + joint.dy

    def arm(self, joint: RigidArm, x: float, y: float) -> RigidArm:
        """The point (x, y), fixed rigidly to the joint's node."""
        node_x, node_y = self.nodes[joint.node]
        return RigidArm(joint.node, x - node_x, y - node_y)

    def beam(self, start: RigidArm, end: RigidArm, axial_stiffness: float, bending_stiffness: float) -> int:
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
        """A beam takes one hinge; divide a member that needs more."""
        self.hinges.append(PlasticHinge(beam, at, positive, negative or positive, hardening))

    def spring(self, stretch: Probe, stiffness: float, least: float = -math.inf, most: float = math.inf) -> int:
        self.springs.append(Spring(stretch, stiffness, least, most))
        return len(self.springs) - 1

    def resultant(self, loads: FrameLoads, x: float, y: float) -> tuple[float, float, float]:
        """The loads' sum in X and in Y, and their anticlockwise moment about a point."""
        forces = list(loads.forces)
        for number, load_x, load_y in loads.spread:
            beam = self.beams[number]
            half = math.dist(self.position(beam.start), self.position(beam.end)) / 2
            forces += [
                (probe, half * load)
                for end in (beam.start, beam.end)
                for probe, load in ((end.x, load_x), (end.y, load_y))
            ]
        sums = [0.0, 0.0, 0.0]
        for probe, size in forces:
            for node, direction, share in probe.terms:
                node_x, node_y = self.nodes[node]
                sums[direction] += share * size
                sums[ROTATION] += share * size * (y - node_y, node_x - x, 0.0)[direction]
        return sums[X], sums[Y], sums[ROTATION]

    def fix(self, joint: RigidArm, *directions: int) -> None:
        self.fixed |= {(joint.node, direction) for direction in directions or (X, Y, ROTATION)}

    def tie(self, leader: RigidArm, follower: RigidArm, direction: int) -> None:
        self.ties.append((leader.node, follower.node, direction))


@dataclass
class FrameLoads:
    forces: list[tuple[Probe, float]] = field(default_factory=list)
    spread: list[tuple[int, float, float]] = field(default_factory=list)
    """Beam, and its uniform load per length in X and in Y."""

    def force(self, probe: Probe, size: float) -> None:
        self.forces.append((probe, size))

    def along(self, beam: int, x: float = 0.0, y: float = 0.0) -> None:
        self.spread.append((beam, x, y))

    def __add__(self, other: FrameLoads) -> FrameLoads:
        return FrameLoads(self.forces + other.forces, self.spread + other.spread)

    def __mul__(self, factor: float) -> FrameLoads:
        return FrameLoads(
            [(p, factor * f) for p, f in self.forces], [(b, factor * x, factor * y) for b, x, y in self.spread]
        )
