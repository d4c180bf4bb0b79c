"""A layout as beams, hinges and braces on the ground's springs."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from itertools import pairwise
from typing import Literal

import numpy as np

from taishin.concrete.plates.plate import RectangularSection, hinge_length
from taishin.mechanics.arrays import Floats
from taishin.mechanics.frame import Frame, FrameLoads, FrameState, FrameSystem, HingeCapacity, linear
from taishin.mechanics.frame.model import Spring
from taishin.structures.box.analysis.bedding import BoxBedding
from taishin.structures.box.analysis.layout import FrameMember
from taishin.structures.box.analysis.stations import MemberStations
from taishin.structures.box.inputs.grid import Corner
from taishin.text import Text

Behaviour = Literal["uncracked", "cracked", "yielding"]
ANALYSES: dict[Behaviour, Text] = {
    "uncracked": Text("骨組解析（全断面剛性）", "frame analysis, uncracked"),
    "cracked": Text("骨組解析（降伏剛性）", "frame analysis with the yield stiffness"),
    "yielding": Text("非線形骨組解析（バイリニア M-φ）", "nonlinear frame analysis with a bilinear M-φ"),
}
_SHEAR_MODULUS = 1 / 2.4
"""The shear modulus of concrete, as a share of its Young's modulus."""


class BoxFrameModel:
    """The frame that the solver takes, per metre of width, for one behaviour of its members."""

    def __init__(
        self, bedding: BoxBedding, stations: MemberStations, behaviour: Behaviour, axial: Floats | None, lifts: bool
    ) -> None:
        """Members take their yield stiffness at the `axial` forces, if any. With `lifts`, a spread base may lift off."""
        self.bedding = bedding
        self.stations = stations
        self.layout = bedding.layout
        self.behaviour = behaviour
        self._frame = Frame(self.layout.frame.nodes)
        self._hinged_nodes: list[int] = []
        self._capacities: dict[tuple[RectangularSection, float], list[HingeCapacity]] = {}
        self.stiffnesses: list[tuple[float, float]] = []
        """The EA and EI of each member, per metre of the frame's width."""
        modulus = 1000 * self.layout.materials.concrete.modulus.value
        for member, first in zip(stations.members, stations.firsts.tolist(), strict=True):
            middle = len(member.webs) // 2
            web = member.webs[middle]
            bending = modulus * web.inertia
            if axial is not None:
                at_yield = web.strength.yield_stiffness.mean(axis=0)
                force = axial[first + middle] / member.per_metre
                bending = float(np.interp(force, web.strength.nominal.axial, at_yield))
            self.stiffnesses.append((member.per_metre * modulus * web.area, member.per_metre * bending))
            self._add_beams(member, first, self.stiffnesses[-1])
        self.panels = {corner: self._add_braces(corner, modulus) for corner in bedding.grid.panels}
        """The first of each panel's two diagonal and two upright springs, and the diagonals' cosine."""
        self.base_springs = list(bedding.base_springs(lifts))

    def _add_beams(self, member: FrameMember, first_node: int, stiffness: tuple[float, float]) -> None:
        unhinged = _node_without_hinge(member)
        for index, (start, end) in enumerate(pairwise(member.joints)):
            beam = self._frame.beam(start, end, *stiffness)
            if self.behaviour == "yielding":
                at = int(index >= unhinged)
                plate = member.plates[index + at]
                if (key := (plate, member.per_metre)) not in self._capacities:
                    nominal = plate.strength.nominal
                    self._capacities[key] = [nominal.for_hinge(side, member.per_metre) for side in (0, 1)]
                positive, negative = self._capacities[key][:: member.outer]
                self._frame.hinge(beam, at, positive, negative)
                self._hinged_nodes.append(first_node + index + at)

    def _add_braces(self, corner: Corner, modulus: float) -> tuple[int, float]:
        i, j = corner
        grid = self.layout.grid
        joints = self.layout.corners
        panel = grid.panels[corner]
        length = grid.lines[i + 1] - grid.lines[i]
        height = grid.levels[j + 1] - grid.levels[j]
        stiffness = modulus * panel.count * panel.thickness / 1000 / grid.width * length / height
        cos = length / math.hypot(length, height)
        sin = height / math.hypot(length, height)
        first_spring = len(self._frame.springs)
        for sense, foot, head in ((1, joints[i, j], joints[i + 1, j + 1]), (-1, joints[i + 1, j], joints[i, j + 1])):
            stretch = (head.x - foot.x) * (sense * cos) + (head.y - foot.y) * sin
            stretch = replace(stretch, terms=tuple(term for term in stretch.terms if term[2]))
            self._frame.spring(stretch, _SHEAR_MODULUS * stiffness / (2 * cos**2))
        for line in (i, i + 1):
            self._frame.spring(joints[line, j + 1].y - joints[line, j].y, stiffness / 2)
        return first_spring, cos

    def _system(self, springs: Sequence[Spring]) -> FrameSystem:
        return FrameSystem(replace(self._frame, springs=[*self._frame.springs, *springs]))

    @cached_property
    def unsupported(self) -> FrameSystem:
        """The frame with no ground, to be set into a mesh."""
        return self._system([])

    @cached_property
    def base_supported(self) -> FrameSystem:
        """The frame on the springs of its base alone."""
        return self._system(self.base_springs)

    @cached_property
    def embedded(self) -> FrameSystem:
        """The frame on the springs of its base and of its walls."""
        return self._system([*self.base_springs, *self.bedding.wall_springs])

    def wall_spring_relief(self, ordinary: FrameLoads) -> FrameLoads:
        """The loads that leave the wall springs without force under the ordinary loads."""
        (state,) = linear(self.base_supported, ordinary)
        return spring_end_loads(self.bedding.wall_springs, state.displacements)

    def foundation_forces(self, state: FrameState, on_base: FrameLoads) -> tuple[float, float, float]:
        """The forces per metre at the middle of the underside: toward +x, downward, and leaning toward +x."""
        forces = state.spring_forces[len(self._frame.springs) :][: len(self.base_springs)].tolist()
        loads = FrameLoads([(spring.stretch, force) for spring, force in zip(self.base_springs, forces, strict=True)])
        x, y, moment = self._frame.resultant(loads + on_base * -state.factor, 0.0, self.layout.grid.underside)
        return x, -y, -moment

    def plastic_rotations(self, state: FrameState) -> Floats:
        """The plastic rotation at each node, summed over the length of its hinge."""
        rotations = np.zeros(len(self.stations.owner))
        rotations[self._hinged_nodes] = state.hinge_travel
        lengths = np.zeros_like(rotations)
        for group in self.stations.groups:
            lengths[group.nodes] = hinge_length(group.plate).value
        return self.stations.summed_over_hinges(rotations, lengths)

    def hinge_order(self, states: Sequence[FrameState]) -> Iterator[int]:
        """The nodes as they yield; within one step, the one that has turned further first. A run of neighbours counts once."""
        travel = np.array([state.hinge_travel for state in states])
        steps = (travel > 0).argmax(axis=0)
        owner = self.stations.owner
        seen: set[int] = set()
        for hinge in sorted(np.flatnonzero(travel[-1] > 0).tolist(), key=lambda h: (steps[h], -travel[steps[h], h])):
            node = self._hinged_nodes[hinge]
            if not any(other in seen and owner[other] == owner[node] for other in (node - 1, node + 1)):
                yield node
            seen.add(node)


def spring_end_loads(springs: Sequence[Spring], displacements: Floats) -> FrameLoads:
    """The loads that stand for moving the springs' far ends along with the frame."""
    return FrameLoads([(spring.stretch, spring.stiffness * spring.stretch.of(displacements)) for spring in springs])


def _node_without_hinge(member: FrameMember) -> int:
    """An element takes one hinge, which leaves one node without. It is near a quarter point, where moments are small."""
    plates = member.plates
    return min(range(1, len(plates) - 1), key=lambda n: (len(set(plates[n - 1 : n + 2])), abs(n - len(plates) / 4)))
