"""A layout as a frame on its springs, and the section forces read back from it."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise

import numpy as np

from taishin.calc.steps import Node
from taishin.concrete.plates.checks import SectionForces, hinge_length
from taishin.concrete.plates.plate import RectangularSection
from taishin.mechanics.arrays import Floats, Ints
from taishin.mechanics.frame import Frame, FrameLoads, FrameState, FrameSystem, HingeCapacity, linear
from taishin.mechanics.frame.model import Spring
from taishin.structures.box.analysis.bedding import BoxBedding
from taishin.structures.box.analysis.layout import FrameLayout, FrameMember
from taishin.structures.box.inputs.grid import Corner
from taishin.text import Text, join

_SHEAR_MODULUS = 1 / 2.4
"""Of concrete, over Young's."""


@dataclass(frozen=True, eq=False)
class SectionGroup:
    """The nodes that share a section."""

    section: str
    plate: RectangularSection
    web: RectangularSection
    nodes: Ints


class MemberStations:
    """Every member's nodes in one row. Shear is read no nearer to a joint than half the thickness."""

    def __init__(self, layout: FrameLayout) -> None:
        self.members = members = list(layout.members.values())
        counts = np.array([len(member.positions) for member in members])
        self.owner, self.firsts = np.repeat(np.arange(len(members)), counts), np.cumsum(counts) - counts
        self.positions = np.concatenate([member.positions for member in members])
        # One long line, with the members far apart on it, lets a single interpolation serve them all.
        self._line = 1e4 * self.owner + self.positions
        self._last = np.append(np.diff(self.owner) > 0, True)
        self.elements = np.arange(len(self.owner)) - self.owner - self._last
        self._middles = ((self._line[1:] + self._line[:-1]) / 2)[~self._last[:-1]]
        low, high = self._line[self.firsts], self._line[self._last]
        inset = np.minimum([member.thickness / 2 for member in members], (high - low) / 2)
        bounds = (low + inset)[self.owner], (high - inset)[self.owner]
        self._before = np.maximum(self.elements - ~self._last, (self.firsts - np.arange(len(members)))[self.owner])
        self._for_shear = np.clip(self._line, *bounds)
        self._beside = [np.clip(self._middles[elements], *bounds) for elements in (self._before, self.elements)]
        self._supported = np.concatenate([member.supported for member in members])
        self.scale = np.array([member.per_metre for member in members])[self.owner]
        self.outer = np.array([member.outer for member in members])[self.owner]
        alike: dict[tuple[str, RectangularSection, RectangularSection], list[int]] = {}
        for node, key in enumerate(
            (m.section, plate, web) for m in members for plate, web in zip(m.plates, m.webs, strict=True)
        ):
            alike.setdefault(key, []).append(node)
        self.groups = [SectionGroup(*key, np.array(nodes)) for key, nodes in alike.items()]

    def at_nodes(self, state: FrameState) -> Floats:
        """N, S and M per metre of width, as the frame signs them."""
        # Loads are lumped at the nodes, where the truth lies between the two sides.
        sides = (self.elements, self._last), (self._before, self._before != self.elements)
        after, before = (
            np.array(state.section_forces(elements, (at | self._last).astype(float))) for elements, at in sides
        )
        # A pile's forces do act at a point, so there each side is true.
        worse = np.where(np.abs(after[2]) > np.abs(before[2]), after, before)
        return np.where(self._supported, worse, (after + before) / 2)

    def p_delta(self, state: FrameState, at_nodes: Floats, negligible: float) -> Floats:
        """What its lean adds to the moments of each wall and column, where that is more than `negligible` of them."""
        added = np.zeros(len(self.owner))
        for member, first in zip(self.members, self.firsts.tolist(), strict=True):
            if member.place.is_wall:
                own = slice(first, first + len(member.positions))
                axial, _, moments = at_nodes[:, own]
                foot, head = (member.joints[end].x.of(state.displacements) for end in (0, -1))
                # Its two ends share the moment, as they share that of its shear.
                share = (
                    max(float(axial.mean()), 0.0)
                    * abs(head - foot)
                    / max(abs(moments[0]) + abs(moments[-1]), float(np.abs(moments).max()), 1e-9)
                )
                added[own] = share * moments if share > negligible else 0.0
        return added

    def at_shear_sections(self, state: FrameState, at_nodes: Floats) -> Floats:
        """Under lumped loads, an element's shear is true at its middle."""
        count = len(self._middles)
        axial, shear, _ = state.section_forces(np.arange(count), np.full(count, 0.5))
        one, other = (np.interp(places, self._middles, shear) for places in self._beside)
        return np.array(
            [
                np.interp(self._for_shear, self._middles, axial),
                np.where(np.abs(one) > np.abs(other), one, other),
                np.interp(self._for_shear, self._line, at_nodes[2]),
            ]
        )

    def forces(
        self,
        group: SectionGroup,
        values: Floats,
        label: Text,
        method: Text,
        uses: Sequence[Node],
        for_shear: bool = False,
    ) -> SectionForces:
        def where(index: int) -> Text:
            node = int(group.nodes[index])
            along = (self._for_shear if for_shear else self._line)[node] - self._line[self.firsts[self.owner[node]]]
            return join([label, self.members[self.owner[node]].place.label, f"{along:.2f} m"])

        axial, shear, moment = values[:, group.nodes] / self.scale[group.nodes]
        return SectionForces(axial, shear, moment * self.outer[group.nodes], where, method, uses)

    def within_a_hinge(self, rotations: Floats, reach: Floats) -> Floats:
        """Each node's plastic rotation together with that of its neighbours within `reach`."""
        passed = np.append(0.0, np.cumsum(rotations))
        near = (
            passed[np.searchsorted(self._line, self._line + reach, "right")]
            - passed[np.searchsorted(self._line, self._line - reach)]
        )
        return np.asarray(np.where(rotations > 0, near, 0.0))


class BoxFrameModel:
    def __init__(
        self,
        bedding: BoxBedding,
        stations: MemberStations,
        cracked_by: Floats | None = None,
        yields: bool = False,
        lifts: bool = False,
    ) -> None:
        """`cracked_by` are the axial forces at which the members take their yield stiffness; without them they are whole."""
        self.bedding, self.stations, self.layout = bedding, stations, bedding.layout
        self._bare = Frame(self.layout.frame.nodes)
        modulus, capacities = (
            1000 * self.layout.stock.concrete.modulus.value,
            dict[tuple[RectangularSection, float], list[HingeCapacity]](),
        )
        hinged: list[int] = []
        self.stiffnesses: list[tuple[float, float]] = []
        """EA and EI of each member, per metre of the frame's width."""
        for member, first in zip(stations.members, stations.firsts.tolist(), strict=True):
            middle, scale = len(member.webs) // 2, member.per_metre
            plate, bending = member.webs[middle], modulus * member.webs[middle].inertia
            if cracked_by is not None:
                bending = float(
                    np.interp(
                        cracked_by[first + middle] / scale,
                        plate.strength.nominal.axial,
                        plate.strength.yield_stiffness.mean(axis=0),
                    )
                )
            spared = _without_hinge(member)
            self.stiffnesses.append((scale * modulus * plate.area, scale * bending))
            for index, (start, end) in enumerate(pairwise(member.joints)):
                beam, at = (self._bare.beam(start, end, *self.stiffnesses[-1]), int(index >= spared))
                if yields:
                    own = member.plates[index + at]
                    if (own, scale) not in capacities:
                        capacities[own, scale] = [own.strength.nominal.for_hinge(side, scale) for side in (0, 1)]
                    positive, negative = capacities[own, scale][:: member.outer]
                    self._bare.hinge(beam, at, positive, negative)
                    hinged.append(first + index + at)
        self.hinged = np.array(hinged, dtype=np.intp)
        self.panels: dict[Corner, tuple[int, float]] = {}
        """The first of each panel's two diagonal and two upright springs, and the diagonals' cosine."""
        for corner in self.layout.grid.panels:
            self._brace(corner, modulus)
        self.base = bedding.base_springs(lifts)

    def _brace(self, corner: Corner, modulus: float) -> None:
        (i, j), grid, joints = corner, self.layout.grid, self.layout.corners
        panel, length, height = (
            grid.panels[corner],
            grid.lines[i + 1] - grid.lines[i],
            grid.levels[j + 1] - grid.levels[j],
        )
        stiffness, cos, sin = (
            modulus * panel.count * panel.thickness / 1000 / grid.width * length / height,
            length / math.hypot(length, height),
            height / math.hypot(length, height),
        )
        self.panels[corner] = len(self._bare.springs), cos
        for sense, foot, head in ((1, joints[i, j], joints[i + 1, j + 1]), (-1, joints[i + 1, j], joints[i, j + 1])):
            stretch = (head.x - foot.x) * (sense * cos) + (head.y - foot.y) * sin
            self._bare.spring(
                replace(stretch, terms=tuple(term for term in stretch.terms if term[2])),
                _SHEAR_MODULUS * stiffness / (2 * cos**2),
            )
        for line in (i, i + 1):
            self._bare.spring(joints[line, j + 1].y - joints[line, j].y, stiffness / 2)

    def _on(self, springs: Sequence[Spring]) -> FrameSystem:
        return FrameSystem(replace(self._bare, springs=[*self._bare.springs, *springs]))

    @cached_property
    def loose(self) -> FrameSystem:
        return self._on([])

    @cached_property
    def standing(self) -> FrameSystem:
        return self._on(self.base)

    @cached_property
    def embedded(self) -> FrameSystem:
        return self._on([*self.base, *self.bedding.side_springs])

    def unstressed(self, ordinary: FrameLoads) -> FrameLoads:
        """Loads that leave the wall springs without force under the ordinary loads."""
        (state,) = linear(self.standing, ordinary)
        return following(self.bedding.side_springs, state.displacements)

    def on_foundation(self, state: FrameState, on_base: FrameLoads) -> tuple[float, float, float]:
        """Per metre, at the middle of the underside: toward +x, downward, and leaning toward +x."""
        forces = state.spring_forces[len(self._bare.springs) :][: len(self.base)].tolist()
        loads = (
            FrameLoads([(spring.stretch, force) for spring, force in zip(self.base, forces, strict=True)])
            + on_base * -state.factor
        )
        x, y, moment = self._bare.resultant(loads, 0.0, self.layout.grid.underside)
        return x, -y, -moment

    def rotations(self, state: FrameState) -> Floats:
        found, stations = np.zeros(len(self.stations.owner)), self.stations
        found[self.hinged] = state.hinge_travel
        reach = np.zeros(len(found))
        for group in stations.groups:
            reach[group.nodes] = hinge_length(group.plate).value
        return stations.within_a_hinge(found, reach)

    def hinge_order(self, states: Sequence[FrameState]) -> Iterator[int]:
        """Nodes as they yield; within one step, the one that has turned further first. A run of neighbours counts once."""
        travel = np.array([state.hinge_travel for state in states])
        steps, seen = (travel > 0).argmax(axis=0), set[int]()
        for hinge in sorted(np.flatnonzero(travel[-1] > 0).tolist(), key=lambda h: (steps[h], -travel[steps[h], h])):
            node = int(self.hinged[hinge])
            if not any(
                other in seen and self.stations.owner[other] == self.stations.owner[node]
                for other in (node - 1, node + 1)
            ):
                yield node
            seen.add(node)


def following(springs: Sequence[Spring], displacements: Floats) -> FrameLoads:
    """The loads that stand for moving the springs' far ends along with the frame."""
    return FrameLoads([(spring.stretch, spring.stiffness * spring.stretch.of(displacements)) for spring in springs])


def _without_hinge(member: FrameMember) -> int:
    """An element takes one hinge, which leaves one node without. It is near a quarter point, where moments are small."""
    plates = member.plates
    return min(range(1, len(plates) - 1), key=lambda n: (len(set(plates[n - 1 : n + 2])), abs(n - len(plates) / 4)))
