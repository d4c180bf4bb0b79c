"""A grid divided into elements. Joints are rigid, and every load is lumped at the nodes."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Literal

import numpy as np

from taishin.concrete.plates.plate import RectangularSection
from taishin.concrete.plates.strength import DesignMaterials
from taishin.errors import refusal, within
from taishin.mechanics.arrays import Floats
from taishin.mechanics.frame import Frame, FrameLoads, RigidArm
from taishin.structures.box.inputs.grid import Corner, FrameGrid, MemberPlace
from taishin.text import Text

DIVISIONS = 10
_NEAREST_CUTS = 0.06
Side = Literal["start", "end", "bottom", "top"]


@dataclass(frozen=True, eq=False)
class FrameMember:
    place: MemberPlace
    section: str
    positions: Floats
    """Of its nodes, in x or y, from one joint's face to the other's."""
    axis: float
    joints: Sequence[RigidArm]
    plates: Sequence[RectangularSection]
    webs: Sequence[RectangularSection]
    """The sections without their haunches, for shear."""
    per_metre: float
    outer: int
    """+1 where the frame's positive moment stretches the outer face."""
    thickness: float
    supported: Sequence[bool]
    """Whether a pile stands under each node."""

    @property
    def edges(self) -> Floats:
        """Of each node's share of the length."""
        return np.concatenate([self.positions[:1], (self.positions[1:] + self.positions[:-1]) / 2, self.positions[-1:]])

    def point(self, along: float, off: float = 0.0) -> tuple[float, float]:
        return (self.axis + off, along) if self.place.is_wall else (along, self.axis + off)


@dataclass(frozen=True, eq=False)
class FrameFace:
    """Patches of a flat surface, each carried by one joint."""

    is_wall: bool
    outward: int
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
        return self.middles if self.is_wall else self.across

    def below(self, level: float) -> FrameFace:
        kept = np.flatnonzero((self.low if self.is_wall else self.across) < level - 1e-6)
        high = np.minimum(self.high, level) if self.is_wall else self.high
        return FrameFace(
            self.is_wall,
            self.outward,
            [self.joints[i] for i in kept.tolist()],
            self.low[kept],
            high[kept],
            self.across[kept],
        )

    def loaded(self, in_x: bool, stress: Floats | float) -> FrameLoads:
        sizes = (stress * self.lengths).tolist()
        return FrameLoads(
            [(joint.x if in_x else joint.y, size) for joint, size in zip(self.joints, sizes, strict=True)]
        )

    def pressed(self, pressure: Floats | float) -> FrameLoads:
        return self.loaded(self.is_wall, -self.outward * pressure)


class FrameLayout:
    def __init__(
        self, grid: FrameGrid, stock: DesignMaterials, supports: Iterable[float] = (), sections_field: str = "sections."
    ) -> None:
        """The base slab gets a node over each of the `supports`."""
        self.grid, self.stock, self.frame, self._field = grid, stock, Frame(), sections_field
        corners = sorted({corner for place in grid.members for corner in place.corners})
        self.corners: dict[Corner, RigidArm] = {
            (i, j): self.frame.node(grid.lines[i], grid.levels[j]) for i, j in corners
        }
        self._plates: dict[tuple[str, bool, tuple[float, float]], RectangularSection] = {}
        self.members = {place: self._member(place, list(supports)) for place in grid.members}

    def _plate(self, name: str, at_end: bool, haunches: tuple[float, float] = (0.0, 0.0)) -> RectangularSection:
        given = self.grid.sections[name]
        key = name, at_end, haunches
        if key not in self._plates:
            with within(self._field + name + ".ends" * at_end):
                bars = given.ends if at_end and given.ends else given
                self._plates[key] = RectangularSection(
                    bars, given.thickness, self.stock, given.width or 1000.0, haunches, given.spiral
                )
        return self._plates[key]

    def _member(self, place: MemberPlace, supports: Sequence[float]) -> FrameMember:
        grid, wall, (first, last) = self.grid, place.is_wall, place.corners
        name, thickness, centres = grid.members[place], grid.thickness(place), grid.levels if wall else grid.lines
        given = grid.sections[name]
        low, high = centres[first[wall]] + grid.half(first, not wall), centres[last[wall]] - grid.half(last, not wall)
        haunches = [grid.haunches.get(corner[1], 0.0) for corner in place.corners]
        if high - low < sum(haunches) / 1000 + 0.2 or grid.coverage(place) > 1 + 1e-6:
            raise refusal(
                Text(f"{place.label.ja}が、その位置に納まりません。", f"There is no room for the {place.label.en}."),
                Text(
                    "寸法 (m) と、部材の厚さ・幅・本数、ハンチ (mm) を確認してください。",
                    "Check the spans (m), and the members' thickness, width, count and haunches (mm).",
                ),
            )
        step, reach = (high - low) / DIVISIONS, given.ends.length if given.ends else 0.0
        # A short first element reads the axial force and the shear close to the face.
        insets = [(haunch / 1000, reach, max(min(thickness, step) / 3, 0.07)) for haunch in haunches]
        supports = () if wall or place.level else supports
        wanted = [*(cut for a, b in zip(*insets, strict=True) for cut in (low + a, high - b)), *supports]
        cuts = [low, high]
        for cut in wanted:
            cuts += [cut] if low < cut < high and min(abs(cut - other) for other in cuts) > _NEAREST_CUTS else []
        pieces = [np.linspace(a, b, math.ceil((b - a) / step - 1e-6) + 1)[1:] for a, b in pairwise(sorted(cuts))]
        positions, axis = np.concatenate([[low], *pieces]), grid.lines[place.line] if wall else grid.levels[place.level]
        points = [(axis, s) if wall else (s, axis) for s in positions.tolist()]
        joints = [
            self.frame.arm(self.corners[first], *points[0]),
            *(self.frame.node(*point) for point in points[1:-1]),
            self.frame.arm(self.corners[last], *points[-1]),
        ]
        at_end = (np.minimum(positions - low, high - positions) < reach - 1e-6).tolist()
        webs = [self._plate(name, near) for near in at_end]
        deepened = np.maximum(
            np.maximum(haunches[0] - 1000 * (positions - low), haunches[1] - 1000 * (high - positions)), 0
        ).round()
        between_cells = wall and 0 < place.line < len(grid.lines) - 1
        plates = [
            self._plate(name, near, (size * between_cells, size))
            for near, size in zip(at_end, deepened.tolist(), strict=True)
        ]
        outer = (1 if 2 * place.line > len(grid.lines) - 1 else -1) if wall else (-1 if place.level else 1)
        per_metre = 1.0 if given.width is None else given.count / grid.width
        supported = [any(abs(at - row) <= _NEAREST_CUTS for row in supports) for at in positions.tolist()]
        return FrameMember(place, name, positions, axis, joints, plates, webs, per_metre, outer, thickness, supported)

    def face(self, members: Sequence[FrameMember], outward: int, with_joints: bool = False) -> FrameFace:
        """`with_joints`, it runs on over the joints, to the frame's outer corners."""
        joints, spans = [], []
        for member in members:
            place, off = member.place, outward * member.thickness / 2
            patches = list(zip(member.joints, member.positions.tolist(), pairwise(member.edges.tolist()), strict=True))
            for end, corner, sense in zip((0, -1), place.corners, (-1, 1), strict=True) if with_joints else ():
                half, start = self.grid.half(corner, not place.is_wall), float(member.positions[end])
                stop = start + sense * half * (1 if len(self.grid.meeting(corner, place.is_wall)) == 2 else 2)
                patches += (
                    [(member.joints[end], (start + stop) / 2, (min(start, stop), max(start, stop)))] if half else []
                )
            for joint, along, span in patches:
                joints.append(self.frame.arm(joint, *member.point(along, off)))
                spans.append((*span, member.axis + off))
        order = np.argsort([span[0] for span in spans]).astype(int)
        low, high, across = np.array(spans).reshape(-1, 3)[order].T
        return FrameFace(
            bool(members) and members[0].place.is_wall, outward, [joints[i] for i in order], low, high, across
        )

    def outside(self, side: Side) -> FrameFace:
        wall, far = side in ("start", "end"), side in ("end", "top")
        index = far * (len(self.grid.lines if wall else self.grid.levels) - 1)
        members = [
            m
            for place, m in self.members.items()
            if place.is_wall == wall and (place.line if wall else place.level) == index
        ]
        return self.face(members, 1 if far else -1, with_joints=True)

    def nearest(self, face: FrameFace, along: float) -> RigidArm:
        """The point of a face at that position, on the joint that carries it."""
        index = int(np.argmin(np.maximum(face.low - along, along - face.high)))
        across = float(face.across[index])
        return self.frame.arm(face.joints[index], *((across, along) if face.is_wall else (along, across)))
