"""Where piers, slabs and gate leaves stand across the flow, for drawing them together."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from taishin.calc.figures import Point
from taishin.foundations.inputs import FoundationInput
from taishin.structures.gate.inputs import GateInput
from taishin.structures.pier.analysis.structure import Pier
from taishin.text import Words

_APART = 3.0
"""Structures whose distance is not known are drawn this many m apart."""
_SPAN_TOLERANCE = 0.25
"""A bay takes a gate whose span differs from its width by no more than this share."""


class SpanningMember(NamedTuple):
    """A member between two piers fills these ranges of x, of y and of elevation."""

    name: Words
    along: Point
    across: Point
    heights: Point


class BarrelSeat(NamedTuple):
    """This is the span of a barrel on which posts stand: its range of x, and its section's rings in y and elevation."""

    along: Point
    outside: Sequence[Point]
    cells: Sequence[Sequence[Point]]


@dataclass(frozen=True, eq=False)
class PierGroup:
    """These piers stand on one slab, in order toward the left bank, or else on a barrel."""

    name: str
    piers: Sequence[Pier]
    slab: FoundationInput | None = None
    members: Sequence[SpanningMember] = ()
    barrel: BarrelSeat | None = None

    @property
    def is_wall(self) -> bool:
        return self.piers[0].names.body_component == "wall"

    @property
    def top(self) -> float:
        """This is the elevation on which its piers stand."""
        return self.piers[0].given.bottom


class GateBay(NamedTuple):
    """A gate closes the opening between two positions across the flow. `pier` is one that carries it."""

    gate: GateInput
    start: float
    end: float
    pier: Pier
    open_end: float | None = None
    """The pier at this end is not among those that are given."""


class PierArrangement:
    """Groups keep their own positions where those part them, and otherwise stand a gate's span from each other."""

    def __init__(self, groups: Sequence[PierGroup]) -> None:
        self._offsets = dict.fromkeys((pier for group in groups for pier in group.piers), 0.0)
        self.groups = sorted(groups, key=lambda group: group.piers[0].given.y)
        if any(self._reach(a)[1] > self._reach(b)[0] + 1e-6 for a, b in pairwise(self.groups)):
            self.groups = sorted(groups, key=_bank_of)
            for before, group in pairwise(self.groups):
                self._place_after(before, group)
        self.piers = [pier for group in self.groups for pier in group.piers]
        self.bays = self._bays()

    def offset(self, group: PierGroup) -> float:
        """Return how far a group is drawn from the position that its input gives."""
        return self._offsets[group.piers[0]]

    def axis(self, pier: Pier) -> float:
        """Return the position of a pier's origin."""
        return self._offsets[pier] + pier.given.y

    def faces(self, pier: Pier) -> Point:
        """Return the positions of a pier's right and left faces, at its foot."""
        ends = [end for foot in pier.feet for end in pier.footprint(foot)[1]]
        return self.axis(pier) + min(ends), self.axis(pier) + max(ends)

    def edges(self, group: PierGroup) -> Point:
        """Return the edges of a group's slab or barrel, or its outer faces where that has no known width."""
        if group.barrel:
            return min(y for y, _ in group.barrel.outside), max(y for y, _ in group.barrel.outside)
        if group.slab and group.slab.across_flow:
            middle = self.offset(group) + group.slab.y
            return middle - group.slab.across_flow / 2, middle + group.slab.across_flow / 2
        return self.faces(group.piers[0])[0], self.faces(group.piers[-1])[1]

    def _reach(self, group: PierGroup) -> Point:
        ends = [*self.edges(group), *(face for pier in group.piers for face in self.faces(pier))]
        return min(ends), max(ends)

    def _place_after(self, before: PierGroup, group: PierGroup) -> None:
        right = before.piers[-1]
        left = group.piers[0]
        closest = self.faces(right)[1] - self.faces(left)[0]
        if gate := _gate_between(right, left):
            offset = closest + gate.span
        else:
            spans = _span_toward(right, 1) + _span_toward(left, -1)
            offset = _APART + max(closest + spans, self._reach(before)[1] - self._reach(group)[0])
        self._offsets |= dict.fromkeys(group.piers, offset)

    def _between_posts(self, pier: Pier) -> Iterator[GateBay]:
        """Posts that stand on the slab in a row across the flow hold their gates between them."""
        for right, left in pairwise(pier.feet):
            start = self.axis(pier) + pier.footprint(right)[1][1]
            end = self.axis(pier) + pier.footprint(left)[1][0]
            if gate := next((leaf.gate for leaf in pier.leaves if _fits(leaf.gate, start, end)), None):
                yield GateBay(gate, start, end, pier)

    def _bays(self) -> list[GateBay]:
        if barrel := self.groups[0].barrel:
            pier = self.piers[0]
            middles = [(min(cell)[0] + max(cell)[0]) / 2 for cell in barrel.cells]
            gates = [leaf.gate for leaf in pier.leaves]
            return [GateBay(gate, y - gate.span / 2, y + gate.span / 2, pier) for gate in gates for y in middles]
        halves = {pier: _half_leaves(pier) for pier in self.piers}
        free = {pier: _open_sides(pier) for pier in self.piers}
        bays = [bay for pier in self.piers for bay in self._between_posts(pier)]
        halves |= {bay.pier: [] for bay in bays}
        for right, left in pairwise(self.piers):
            start = self.faces(right)[1]
            end = self.faces(left)[0]
            gate = _gate_between(right, left)
            if gate and _fits(gate, start, end):
                bays.append(GateBay(gate, start, end, right))
                for pier, side in ((right, 1), (left, -1)):
                    free[pier].remove(side)
                    if gate in halves[pier]:
                        halves[pier].remove(gate)
        for pier in self.piers:
            for gate, side in zip(halves[pier], free[pier], strict=False):
                face = self.faces(pier)[side > 0]
                far = face + side * gate.span
                bays.append(GateBay(gate, min(face, far), max(face, far), pier, open_end=far))
        return sorted(bays, key=lambda bay: bay.start)


def _fits(gate: GateInput, start: float, end: float) -> bool:
    return abs(end - start - gate.span) <= _SPAN_TOLERANCE * gate.span


def _half_leaves(pier: Pier) -> list[GateInput]:
    """List a gate once for each side on which the pier has it, which is both where it carries a whole leaf."""
    shares = ((leaf.gate, leaf.share.value) for leaf in pier.leaves)
    return [gate for gate, share in shares for least in (0.0, 0.75) if share > least]


def _span_toward(pier: Pier, side: int) -> float:
    """Return the most room that a gate may need on one side of a pier."""
    gates = _half_leaves(pier)
    return max(gate.span for gate in gates) if side in _open_sides(pier)[: len(gates)] else 0.0


def _bank_of(group: PierGroup) -> int:
    """Order a group that retains the right bank first, and one that retains the left bank last."""
    return -sum(fill.away for pier in group.piers if (fill := pier.given.backfill))


def _open_sides(pier: Pier) -> list[int]:
    """List the sides that have no backfill, with −1 for the right. A side that alone has a gate's slot comes first."""
    fill = pier.given.backfill
    slotted = {slot.face for slot in pier.feet[0].foot.given.slots}
    sides = (1, -1) if slotted == {"left"} else (-1, 1)
    return [side for side in sides if not (fill and fill.away == -side)]


def _gate_between(right: Pier, left: Pier) -> GateInput | None:
    if 1 not in _open_sides(right) or -1 not in _open_sides(left):
        return None
    return next((a.gate for a in right.leaves for b in left.leaves if a.gate is b.gate), None)
