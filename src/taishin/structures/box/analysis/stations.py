"""The section forces of a solved frame, at the places where its members are verified."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from taishin.calc.steps import Node
from taishin.concrete.plates.forces import SectionForces
from taishin.concrete.plates.plate import RectangularSection
from taishin.mechanics.arrays import Floats, Ints
from taishin.mechanics.frame import FrameState
from taishin.structures.box.analysis.layout import FrameLayout, FrameMember, midpoints
from taishin.text import Text, join

_UNNAMED = Text("", "")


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
        self.owner = np.repeat(np.arange(len(members)), counts)
        """The index of each node's member."""
        self.firsts = np.cumsum(counts) - counts
        """The index of each member's first node."""
        self.positions = np.concatenate([member.positions for member in members])
        # One long line, with the members far apart on it, lets a single interpolation serve them all.
        self._line = 1e4 * self.owner + self.positions
        self._is_last = np.append(np.diff(self.owner) > 0, True)
        self.elements = np.arange(len(self.owner)) - self.owner - self._is_last
        """The element that follows each node; at a member's last node, the one that ends there."""
        self._before = np.maximum(self.elements - ~self._is_last, (self.firsts - np.arange(len(members)))[self.owner])
        self._middles = midpoints(self._line)[~self._is_last[:-1]]
        low = self._line[self.firsts]
        high = self._line[self._is_last]
        inset = np.minimum([member.thickness / 2 for member in members], (high - low) / 2)
        bounds = (low + inset)[self.owner], (high - inset)[self.owner]
        self._for_shear = np.clip(self._line, *bounds)
        self._beside = [np.clip(self._middles[elements], *bounds) for elements in (self._before, self.elements)]
        self._on_pile = np.concatenate([member.on_pile for member in members])
        self.per_metre = np.array([member.per_metre for member in members])[self.owner]
        self._outer = np.array([member.outer for member in members])[self.owner]
        alike: dict[tuple[str, RectangularSection, RectangularSection], list[int]] = {}
        for member, first in zip(members, self.firsts.tolist(), strict=True):
            for node, (plate, web) in enumerate(zip(member.plates, member.webs, strict=True), first):
                alike.setdefault((member.section, plate, web), []).append(node)
        self.groups = [SectionGroup(*key, np.array(nodes)) for key, nodes in alike.items()]

    def member_of(self, node: int) -> FrameMember:
        return self.members[int(self.owner[node])]

    def at_nodes(self, state: FrameState) -> Floats:
        """The rows N, S and M, per metre of width and as the frame signs them."""
        # Loads are lumped at the nodes, where the truth lies between the two sides.
        after = np.array(state.section_forces(self.elements, self._is_last.astype(float)))
        at_end = (self._before != self.elements) | self._is_last
        before = np.array(state.section_forces(self._before, at_end.astype(float)))
        # A pile's forces do act at a point, so there each side is true.
        worse = np.where(np.abs(after[2]) > np.abs(before[2]), after, before)
        return np.where(self._on_pile, worse, (after + before) / 2)

    def p_delta(self, state: FrameState, at_nodes: Floats, negligible: float) -> Floats:
        """What its lean adds to the moments of each wall and column, where that is more than `negligible` of them."""
        added = np.zeros(len(self.owner))
        for member, first in zip(self.members, self.firsts.tolist(), strict=True):
            if member.place.is_wall:
                nodes = slice(first, first + len(member.positions))
                axial, _, moments = at_nodes[:, nodes]
                foot, head = (member.joints[end].x.of(state.displacements) for end in (0, -1))
                # Its two ends share the moment, as they share that of its shear.
                first_order = max(abs(moments[0]) + abs(moments[-1]), float(np.abs(moments).max()), 1e-9)
                share = max(float(axial.mean()), 0.0) * abs(head - foot) / first_order
                added[nodes] = share * moments if share > negligible else 0.0
        return added

    def at_shear_sections(self, state: FrameState, at_nodes: Floats) -> Floats:
        """The rows N, S and M where shear is verified. Under lumped loads, an element's shear is true at its middle."""
        count = len(self._middles)
        axial, shear, _ = state.section_forces(np.arange(count), np.full(count, 0.5))
        before, after = (np.interp(places, self._middles, shear) for places in self._beside)
        worse = np.where(np.abs(before) > np.abs(after), before, after)
        # Symmetry leaves a middle wall only rounding noise.
        worse[np.abs(worse) < 1e-6] = 0.0
        moment = np.interp(self._for_shear, self._line, at_nodes[2])
        return np.array([np.interp(self._for_shear, self._middles, axial), worse, moment])

    def forces(
        self,
        group: SectionGroup,
        values: Floats,
        label: Text = _UNNAMED,
        method: Text = _UNNAMED,
        uses: Sequence[Node] = (),
        for_shear: bool = False,
    ) -> SectionForces:
        """A group's part of the rows N, S and M, for one plate, beam or column and signed by its outer face."""

        def where(index: int) -> Text:
            node = int(group.nodes[index])
            along = (self._for_shear if for_shear else self._line)[node] - self._line[self.firsts[self.owner[node]]]
            return join([label, self.member_of(node).label, f"{along:.2f} m"])

        axial, shear, moment = values[:, group.nodes] / self.per_metre[group.nodes]
        return SectionForces(axial, shear, moment * self._outer[group.nodes], where, method, uses)

    def summed_over_hinges(self, rotations: Floats, lengths: Floats) -> Floats:
        """Each node's plastic rotation, together with that of its neighbours within its hinge's length."""
        running = np.append(0.0, np.cumsum(rotations))
        first = np.searchsorted(self._line, self._line - lengths)
        last = np.searchsorted(self._line, self._line + lengths, "right")
        return np.asarray(np.where(rotations > 0, running[last] - running[first], 0.0))
