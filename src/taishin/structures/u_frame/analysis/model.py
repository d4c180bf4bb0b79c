"""Walls, slab and joining members as one plane frame across the flow. X is y, toward the left bank, and Y the elevation."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from copy import copy
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from taishin.axes import Axis
from taishin.calc import Step, measured
from taishin.foundations.foundation import Foundation
from taishin.mechanics.frame import Frame, Probe, RigidArm
from taishin.structures.pier.analysis.frame_model import PierFrame, PierPart, Station
from taishin.structures.pier.analysis.shaft import ShaftSlice
from taishin.structures.pier.analysis.structure import BEAM, Pier, PierPartNames, PierSupport
from taishin.structures.u_frame.analysis.bedding import BeddedSlab
from taishin.structures.u_frame.analysis.layout import MemberSpan, UFrameLayout, wall_of
from taishin.structures.u_frame.inputs import FRAME_ID
from taishin.text import Text, as_text

FRAME = Text("ラーメン", "frame")
_STOREY = Text("床版と連結部材の間の壁の長さ", "length of the wall between the slab and the members")
_SPAN_SLICES = 8
_END_SLICE = 0.1
"""A beam takes one hinge, so a member ends in a slice of this length, in m, whose hinge is at the joint."""
_THINNEST_JOINT = 0.05
_PIN_STIFFNESS = 100
"""The springs of a pin are this many times as stiff as its member is along its axis."""


@dataclass(frozen=True, eq=False)
class WallSlice:
    """A wall's slice is a beam of the frame, or lies in a joint and has none. `middle` is fixed to the node below it."""

    piece: ShaftSlice
    beam: int | None
    middle: RigidArm


class UFrameModel(PierFrame):
    """This is a portal (ラーメン) whose columns are the walls, so that a pier's rules for a portal hold for it.

    Its `pier` stands for the whole frame, with the walls as its posts. Its slab bends, but has no hinges.
    """

    def __init__(self, layout: UFrameLayout, footing: Foundation, support: PierSupport) -> None:
        self.layout = layout
        self.footing = footing
        self.pier = _as_one_portal(layout, support)
        self.axis = Axis.ACROSS
        self.is_portal = True
        self.has_plain_body = False
        self.yielding_parts = [PierPart.POST]
        self.frame = Frame()
        self.elements = []
        self.stations = []
        self.slab = BeddedSlab(self.frame, footing, layout.walls, support)
        self.base = self.slab.at(footing.given.y, footing.underside)
        self.level = max(member.level for member in layout.members)
        """The sway is measured at this elevation, that of the highest member."""
        self.wall_slices: dict[Pier, list[WallSlice]] = {}
        self.span_beams: dict[MemberSpan, list[int]] = {}
        self.tops = [self._add_wall(pier) for pier in layout.walls]
        for span in layout.spans:
            self._add_span(span)
        self.slab.add_beams()
        self._cracked_slab = self.slab.cracked_stiffnesses()
        self._index_stations()

    def _index_stations(self) -> None:
        self._read_at = np.array([s.element for s in self.stations]), np.array([s.at for s in self.stations])

    def _joints(self, pier: Pier) -> list[tuple[float, float]]:
        """A wall is rigid over a member's depth, times the share of the wall's length that the member covers."""
        joints = []
        length = wall_of(pier).foot.size(Axis.FLOW)
        for member in (span.given for span in self.layout.spans_at(pier)):
            covered = min(member.section.width / 1000 / length, 1.0) if member.ends == "rigid" else 0.0
            half = max(covered * member.section.depth / 2000, _THINNEST_JOINT)
            joints.append((min(member.level - half, pier.given.cap - _THINNEST_JOINT), member.level + half))
        return joints

    def _add_wall(self, pier: Pier) -> RigidArm:
        """Add a wall from the slab up, and return the middle of its top."""
        frame = self.frame
        shaft = wall_of(pier)
        joints = self._joints(pier)
        pieces = shaft.sliced([end for low, high in joints for end in (low - _END_SLICE, low, high)])
        rigid = [any(low < (piece.bottom + piece.top) / 2 < high for low, high in joints) for piece in pieces]
        floors = (min(span.given.level, shaft.top) for span in self.layout.spans_at(pier))
        storeys = {
            high: measured("l", _STOREY, "m", high - low, pier.id)
            for low, high in pairwise(sorted({shaft.bottom, shaft.top, *floors}))
        }
        node = self.slab.at(pier.given.y + float(shaft.foot.centroid[1]), shaft.bottom)
        self.wall_slices[pier] = []
        for piece, in_joint, under_joint in zip(pieces, rigid, [*rigid[1:], False], strict=True):
            y = pier.given.y + float(piece.middle.centroid[1])
            level = (piece.bottom + piece.top) / 2
            number = None if in_joint else len(self.elements)
            self.wall_slices[pier].append(WallSlice(piece, number, frame.arm(node, y, level)))
            if number is None:
                continue
            storey = next(length for high, length in storeys.items() if level < high)
            foot, middle, head = self._wall_stations(pier, piece, storey)
            top = frame.node(y, piece.top)
            self._add_element(frame.arm(node, y, piece.bottom), top, middle)
            node = top
            is_foot = piece is pieces[0]
            at_head = (under_joint or piece.before_step) and not piece.after_cut_off and not is_foot
            self.stations.append(replace(foot, hinge=not at_head, cut_off=piece.after_cut_off))
            if under_joint or piece.before_step or piece is pieces[-1]:
                self.stations.append(replace(head, hinge=at_head))
        return frame.arm(node, pier.given.y + float(shaft.head.centroid[1]), shaft.top)

    def _wall_stations(self, pier: Pier, piece: ShaftSlice, storey: Step) -> list[Station]:
        shaft = wall_of(pier)
        length = self._hinge_length(PierPart.PIER, storey.value / 2, piece.middle, self.axis)
        stations = []
        for at, section in ((0.0, piece.foot), (0.5, piece.middle), (1.0, piece.head)):
            z = piece.bottom + at * piece.height
            label = f"{pier.id} " + shaft.label + f" EL {z:.2f}"
            station = Station(PierPart.POST, shaft, len(self.elements), at, section, self.axis, z, label, storey)
            stations.append(replace(station, hinge_length=length))
        return stations

    def on_wall(self, pier: Pier, y: float, elevation: float) -> RigidArm:
        """Return a point that is fixed to a wall's joint, or to the top of the slice, in which its elevation lies."""
        slices = self.wall_slices[pier]
        found = next((each for each in slices if elevation <= each.piece.top), slices[-1])
        node = found.middle if found.beam is None else self.frame.beams[found.beam].end
        return self.frame.arm(node, y, elevation)

    def _add_span(self, span: MemberSpan) -> None:
        frame = self.frame
        member = span.given
        walls = self.layout.walls[span.bay : span.bay + 2]
        ends = [self.on_wall(pier, y, member.level) for pier, y in zip(walls, (span.start, span.end), strict=True)]
        if member.ends == "pinned":
            ends = [self._pinned_to(end, span) for end in ends]
        places = np.linspace(span.start, span.end, _SPAN_SLICES + 1).tolist()
        places.insert(-1, max(span.end - _END_SLICE, (places[-2] + span.end) / 2))
        joints = [ends[0], *(frame.node(y, member.level) for y in places[1:-1]), ends[1]]
        half = (walls[1].given.y - walls[0].given.y) / 2
        length = self._hinge_length(PierPart.BEAM, half, span.section, Axis.FLOW)
        self.span_beams[span] = []
        for (a, b), reach in zip(pairwise(joints), pairwise(places), strict=True):
            number = len(self.elements)
            start, end = (as_text(f"{member.id} y = {y:.2f}") for y in reach)
            station = Station(
                PierPart.BEAM, None, number, 0.0, span.section, Axis.FLOW, member.level, start, span.length
            )
            station = replace(station, hinge_length=length)
            self._add_element(a, b, replace(station, at=0.5))
            self.span_beams[span].append(number)
            self.stations.append(replace(station, hinge=b is not joints[-1]))
        self.stations.append(replace(station, at=1.0, label=end, hinge=True))

    def _pinned_to(self, face: RigidArm, span: MemberSpan) -> RigidArm:
        end = self.frame.node(*self.frame.position(face))
        axial = 1000 * span.section.concrete.modulus.value * span.section.area / span.length.value
        self.frame.spring(end.x - face.x, _PIN_STIFFNESS * axial)
        self.frame.spring(end.y - face.y, _PIN_STIFFNESS * axial)
        return end

    def member_of(self, station: Station) -> Text:
        """Name a wall or a joining member by its id."""
        walls = (pier.id for pier in self.layout.walls if pier.body is station.shaft)
        spans = (span.given.id for span, beams in self.span_beams.items() if station.element in beams)
        return as_text(next(walls if station.shaft else spans))

    def foot_of(self, pier: Pier) -> int:
        """Return the index of the station at a wall's foot."""
        return next(index for index, station in enumerate(self.stations) if station.shaft is pier.body)

    def relative_sway(self, shares: Sequence[float], elevation: float) -> Probe:
        """Return the highest member's sway, less that of the line through the feet of the outer walls."""
        span = max(self.layout.spans, key=lambda span: span.given.level)
        middle = self.frame.beams[self.span_beams[span][_SPAN_SLICES // 2]].start
        walls = self.layout.walls
        right, left = (self.frame.beams[self.stations[self.foot_of(walls[end])].element].start for end in (0, -1))
        width = self.frame.position(left)[0] - self.frame.position(right)[0]
        lean = (right.y - left.y) * ((elevation - self.layout.bottom) / width)
        at_slab = [self.frame.arm(foot, self.frame.position(foot)[0], self.slab.level).x for foot in (right, left)]
        return middle.x - (at_slab[0] + at_slab[1]) * 0.5 - lean

    def copy_frame(self, stiffness: Mapping[int, float] | None = None, tied: bool = True) -> Frame:
        """Copy the frame. Where its members take other stiffnesses, which is at Level 2, the slab has cracked too."""
        return super().copy_frame({**self._cracked_slab, **stiffness} if stiffness else None, tied)

    def by_member(self) -> list[PierFrame]:
        """Return the same frame once for each wall and each member, with only its stations and under its id."""
        named = [
            (pier.id, pier.names, [replace(s, part=PierPart.PIER) for s in self.stations if s.shaft is pier.body])
            for pier in self.layout.walls
        ]
        for member in self.layout.members:
            beams = {n for span, numbers in self.span_beams.items() if span.given is member for n in numbers}
            names = replace(self.pier.names, shows_id=True, beam=as_text(member.name) if member.name else BEAM)
            named.append((member.id, names, [s for s in self.stations if s.element in beams]))
        views: list[PierFrame] = []
        for name, names, stations in named:
            view = copy(self)
            view.pier = copy(self.pier)
            view.pier.id = name
            view.pier.names = names
            view.stations = stations
            view.yielding_parts = [PierPart.PIER]
            view._index_stations()
            views.append(view)
        return views


def _as_one_portal(layout: UFrameLayout, support: PierSupport) -> Pier:
    """Make the pier that stands for the frame: it has no body, and the walls are its posts."""
    first = layout.walls[0]
    portal = copy(first)
    portal.id = FRAME_ID
    portal.names = PierPartNames(FRAME, FRAME, first.names.body_component, first.names.body_component, shows_id=False)
    portal.given = first.given.model_copy(update={"top": None, "backfill": None})
    portal.body = None
    portal.beam = None
    portal.row_axis = None
    portal.support = support
    portal.leaves = [leaf for pier in layout.walls for leaf in pier.leaves]
    portal.posts = [copy(wall_of(pier)) for pier in layout.walls]
    for post in portal.posts:
        post.length = _clear_height(layout)
    return portal


def _clear_height(layout: UFrameLayout) -> Step:
    """All the sway may gather under the lowest member, so the gate's guides are taken to lean over that height."""
    height = min(member.underside for member in layout.members) - layout.bottom
    return measured(
        "l", Text("床版から最も低い連結部材までの高さ", "height from the slab to the lowest member"), "m", height
    )
