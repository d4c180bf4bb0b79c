"""A grid divided into elements. Joints are rigid, and every load is lumped at the nodes."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Literal

import numpy as np

from taishin.concrete.plates.plate import RectangularSection
from taishin.concrete.plates.strength import DesignMaterials
from taishin.errors import refusal, within
from taishin.mechanics.arrays import Floats
from taishin.mechanics.frame import Frame, FrameLoads, RigidArm
from taishin.structures.box.inputs.grid import FrameGrid, MemberPlace
from taishin.text import Text

DIVISIONS = 10
_NEAREST_CUTS = 0.06
"""Two nodes of a member are at least this far apart, in m."""
Side = Literal["start", "end", "bottom", "top"]


def xy(is_wall: bool, along: float, across: float) -> tuple[float, float]:
    """The x and y of a point that is given along and across a wall or a slab."""
    return (across, along) if is_wall else (along, across)


def midpoints(values: Floats) -> Floats:
    return (values[1:] + values[:-1]) / 2


def tributary_edges(positions: Floats) -> Floats:
    """The edges of each position's share of the length from the first to the last."""
    return np.concatenate([positions[:1], midpoints(positions), positions[-1:]])


def with_cuts(fixed: Sequence[float], wanted: Iterable[float], nearest: float) -> list[float]:
    """The fixed cuts, and those of the wanted ones that lie between them and further than `nearest` from any other."""
    cuts = list(fixed)
    for cut in wanted:
        if min(fixed) < cut < max(fixed) and min(abs(cut - other) for other in cuts) > nearest:
            cuts.append(cut)
    return sorted(cuts)


def subdivided(cuts: Sequence[float], size: float) -> Floats:
    """The cuts, with each interval between them divided evenly into parts of at most `size`."""
    parts = [np.linspace(a, b, math.ceil((b - a) / size - 1e-6) + 1)[1:] for a, b in pairwise(cuts)]
    return np.concatenate([cuts[:1], *parts])


@dataclass(frozen=True, eq=False)
class FrameMember:
    """A wall or a slab between two joints, as a row of nodes with a section at each."""

    place: MemberPlace
    label: Text
    section: str
    positions: Floats
    """The x or y of its nodes, from one joint's face to the other's."""
    axis: float
    """The y or x of its centre line."""
    joints: Sequence[RigidArm]
    plates: Sequence[RectangularSection]
    webs: Sequence[RectangularSection]
    """The sections without their haunches, for shear."""
    per_metre: float
    """How many such members there are in a metre of the frame's width."""
    outer: int
    """It is +1 where the frame's positive moment stretches the outer face, and otherwise -1."""
    thickness: float
    on_pile: Sequence[bool]
    """Whether a pile stands under each node."""

    @property
    def edges(self) -> Floats:
        """The edges of each node's share of the length."""
        return tributary_edges(self.positions)

    def point(self, along: float, offset: float = 0.0) -> tuple[float, float]:
        """The x and y of a point at an offset from the centre line."""
        return xy(self.place.is_wall, along, self.axis + offset)


@dataclass(frozen=True, eq=False)
class FrameFace:
    """A flat surface in patches, each of which runs from `low` to `high` and is carried by one joint."""

    is_wall: bool
    outward: int
    """It is +1 where the face looks toward +x or +y, and otherwise -1."""
    joints: Sequence[RigidArm]
    low: Floats
    high: Floats
    across: Floats

    @property
    def lengths(self) -> Floats:
        return self.high - self.low

    @property
    def middles(self) -> Floats:
        return (self.low + self.high) / 2

    @property
    def y(self) -> Floats:
        """The level of each patch's middle."""
        return self.middles if self.is_wall else self.across

    def below(self, level: float) -> FrameFace:
        """The part of the face that lies under a level."""
        kept = np.flatnonzero((self.low if self.is_wall else self.across) < level - 1e-6)
        high = np.minimum(self.high, level) if self.is_wall else self.high
        joints = [self.joints[index] for index in kept.tolist()]
        return replace(self, joints=joints, low=self.low[kept], high=high[kept], across=self.across[kept])

    def traction_loads(self, stress: Floats | float, in_x: bool) -> FrameLoads:
        """The loads of a stress that acts toward +x, or else toward +y."""
        probes = [joint.x if in_x else joint.y for joint in self.joints]
        return FrameLoads(list(zip(probes, (stress * self.lengths).tolist(), strict=True)))

    def pressure_loads(self, pressure: Floats | float) -> FrameLoads:
        """The loads of a pressure that pushes on the face."""
        return self.traction_loads(-self.outward * pressure, in_x=self.is_wall)


class FrameLayout:
    """The nodes, members and faces of a grid, before any stiffness or spring is given to them."""

    def __init__(self, grid: FrameGrid, materials: DesignMaterials, pile_rows: Sequence[float] = ()) -> None:
        """The base slab gets a node at the x of each of the `pile_rows`."""
        self.grid = grid
        self.materials = materials
        self.frame = Frame()
        corners = sorted({corner for place in grid.members for corner in place.corners})
        self.corners = {(i, j): self.frame.node(grid.lines[i], grid.levels[j]) for i, j in corners}
        self._plates: dict[tuple[str, bool, tuple[float, float]], RectangularSection] = {}
        self.members = {
            place: self._member(place, () if place.is_wall or place.level else pile_rows) for place in grid.members
        }

    def _plate(self, name: str, at_end: bool, haunches: tuple[float, float] = (0.0, 0.0)) -> RectangularSection:
        given = self.grid.sections[name]
        key = name, at_end, haunches
        if key not in self._plates:
            with within(f"sections.{name}.ends" if at_end else f"sections.{name}"):
                bars = given.ends if at_end and given.ends else given
                self._plates[key] = RectangularSection(
                    bars, given.thickness, self.materials, given.width or 1000.0, haunches, given.spiral
                )
        return self._plates[key]

    def _member(self, place: MemberPlace, pile_rows: Sequence[float]) -> FrameMember:
        grid = self.grid
        name = grid.members[place]
        given = grid.sections[name]
        low, high = grid.clear_span(place)
        haunches = [grid.haunches.get(level, 0.0) for _, level in place.corners]
        if high - low < sum(haunches) / 1000 + 0.2 or grid.coverage(place) > 1 + 1e-6:
            raise refusal(
                Text(f"{place.label.ja}が、その位置に納まりません。", f"There is no room for the {place.label.en}."),
                Text(
                    "寸法 (m) と、部材の厚さ・幅・本数、ハンチ (mm) を確認してください。",
                    "Check the spans (m), and the members' thickness, width, count and haunches (mm).",
                ),
            )
        thickness = grid.thickness(place)
        size = (high - low) / DIVISIONS
        end_length = given.ends.length if given.ends else 0.0
        # A short first element reads the axial force and the shear close to the face.
        short = max(min(thickness, size) / 3, 0.07)
        wanted = [low + haunches[0] / 1000, high - haunches[1] / 1000]
        wanted += [low + end_length, high - end_length, low + short, high - short, *pile_rows]
        positions = subdivided(with_cuts([low, high], wanted, _NEAREST_CUTS), size)

        axis = grid.lines[place.line] if place.is_wall else grid.levels[place.level]
        points = [xy(place.is_wall, along, axis) for along in positions.tolist()]
        joints = [self.frame.arm(self.corners[place.corners[0]], *points[0])]
        joints += [self.frame.node(*point) for point in points[1:-1]]
        joints.append(self.frame.arm(self.corners[place.corners[1]], *points[-1]))

        at_ends = (np.minimum(positions - low, high - positions) < end_length - 1e-6).tolist()
        webs = [self._plate(name, at_end) for at_end in at_ends]
        haunch_depths = np.maximum(haunches[0] - 1000 * (positions - low), haunches[1] - 1000 * (high - positions))
        plates = [
            self._plate(name, at_end, (depth * grid.is_inner_wall(place), depth))
            for at_end, depth in zip(at_ends, np.maximum(haunch_depths, 0).round().tolist(), strict=True)
        ]
        stretches_outer = 2 * place.line > len(grid.lines) - 1 if place.is_wall else place.level == 0
        outer = 1 if stretches_outer else -1
        per_metre = 1.0 if given.width is None else given.count / grid.width
        on_pile = [any(abs(along - row) <= _NEAREST_CUTS for row in pile_rows) for along in positions.tolist()]
        return FrameMember(
            place,
            grid.label(place),
            name,
            positions,
            axis,
            joints,
            plates,
            webs,
            per_metre=per_metre,
            outer=outer,
            thickness=thickness,
            on_pile=on_pile,
        )

    def _patches(self, member: FrameMember, over_joints: bool) -> Iterator[tuple[RigidArm, float, Sequence[float]]]:
        """Each patch along a member: the joint that carries it, where its load acts, and its two edges."""
        yield from zip(member.joints, member.positions.tolist(), pairwise(member.edges.tolist()), strict=True)
        place = member.place
        for end, corner, sense in zip((0, -1), place.corners, (-1, 1), strict=True):
            if over_joints and (half := self.grid.half_thickness(corner, not place.is_wall)):
                is_shared = len(self.grid.members_at(corner, place.is_wall)) == 2
                start = float(member.positions[end])
                stop = start + sense * half * (1 if is_shared else 2)
                yield member.joints[end], (start + stop) / 2, sorted((start, stop))

    def face(self, members: Sequence[FrameMember], outward: int, over_joints: bool = False) -> FrameFace:
        """One side of members that lie in a line. With `over_joints`, it runs on to the frame's outer corners."""
        joints = []
        spans = []
        for member in members:
            offset = outward * member.thickness / 2
            for joint, along, edges in self._patches(member, over_joints):
                joints.append(self.frame.arm(joint, *member.point(along, offset)))
                spans.append((*edges, member.axis + offset))
        order = np.argsort([span[0] for span in spans]).astype(int)
        low, high, across = np.array(spans).reshape(-1, 3)[order].T
        is_wall = bool(members) and members[0].place.is_wall
        return FrameFace(is_wall, outward, [joints[index] for index in order], low=low, high=high, across=across)

    def outer_face(self, side: Side) -> FrameFace:
        """The whole outside of the frame on one side."""
        is_far = side in ("end", "top")
        if side in ("start", "end"):
            line = len(self.grid.lines) - 1 if is_far else 0
            places = [place for place in self.members if place.is_wall and place.line == line]
        else:
            level = len(self.grid.levels) - 1 if is_far else 0
            places = [place for place in self.members if not place.is_wall and place.level == level]
        return self.face([self.members[place] for place in places], 1 if is_far else -1, over_joints=True)

    def point_on(self, face: FrameFace, along: float) -> RigidArm:
        """The point of a face at that position, on the joint that carries it."""
        index = int(np.argmin(np.maximum(face.low - along, along - face.high)))
        return self.frame.arm(face.joints[index], *xy(face.is_wall, along, float(face.across[index])))
