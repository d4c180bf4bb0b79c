"""A pier in one direction as a plane frame: its members, the sections to verify, and where loads attach.

X is the direction considered and Y the elevation. The slab is rigid and stands on its springs.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from enum import StrEnum
from functools import cached_property
from itertools import pairwise

import numpy as np

from taishin import terms
from taishin.axes import Axis
from taishin.calc import Motion, Step, measured
from taishin.concrete.flexure import Flexure
from taishin.concrete.section import ConcreteSection, SectionInBending
from taishin.mechanics.arrays import Floats
from taishin.mechanics.frame import Beam, Frame, FrameState, FrameSystem, Probe, RigidArm, X, Y
from taishin.standards.road import ductility
from taishin.structures.pier.analysis.shaft import Shaft
from taishin.structures.pier.analysis.structure import BEAM, Pier, PierPartNames
from taishin.text import Text

_BEAM_SLICES = 6


class PierPart(StrEnum):
    """The parts of a pier are verified apart, and a part's value stands in the ids of its checks."""

    POST = "post"
    BEAM = "beam"
    PIER = "pier"

    def label(self, names: PierPartNames) -> Text:
        return {PierPart.POST: names.post, PierPart.BEAM: names.beam, PierPart.PIER: names.body}[self]

    def component(self, names: PierPartNames) -> str:
        """Return the component under which the part's checks are listed."""
        return names.body_component if self is PierPart.PIER else names.post_component

    @property
    def yields_with(self) -> PierPart:
        """The beam is part of the posts' mechanism."""
        return PierPart.POST if self is PierPart.BEAM else self


@dataclass(frozen=True, eq=False)
class Station:
    """A station is a section at which forces are read, `at` a share of the way along its element."""

    part: PierPart
    shaft: Shaft | None
    element: int
    at: float
    section: ConcreteSection
    axis: Axis
    elevation: float
    label: Text
    length: Step
    """This is the length of its member, clear of the joints."""
    hinge: bool = False
    cut_off: bool = False
    hinge_length: Step | None = None
    """The plastic hinge length is known beforehand only in a portal frame."""

    def facing(self, moment: float) -> SectionInBending:
        """A positive moment compresses the -X side of a shaft and the top of a beam."""
        sense = 1 if moment >= 0 else -1
        return self.section.in_bending(self.axis, sense if self.part is PierPart.BEAM else -sense)

    def flexure(self, moment: float, motion: Motion) -> Flexure:
        """Return the section's moment-curvature relation under a moment of this sign."""
        return self.facing(moment).flexure(motion)


@dataclass(frozen=True, eq=False)
class PierElement:
    """An element of the frame has the section at its middle, the elevations of its ends, and its length."""

    middle: Station
    bottom: float
    top: float
    span: float


class PierFrame:
    """The frame is a pier's plane model in one direction, at the gross stiffness and with no hinges yet."""

    def __init__(self, pier: Pier, axis: Axis) -> None:
        self.pier = pier
        self.axis = axis
        self.is_portal = pier.is_frame(axis)
        self.frame = Frame()
        self.elements: list[PierElement] = []
        self.stations: list[Station] = []
        self.base = self.frame.node(pier.support.middle[axis.coordinate], pier.underside)
        self._add_springs()
        cap = self._add_shaft(pier.body, PierPart.PIER, self.base, pier.given.cap) if pier.body else self.base
        top = pier.deck_level if self.is_portal else pier.given.deck_underside
        self.tops = [self._add_shaft(post, PierPart.POST, cap, top) for post in pier.posts] or [cap]
        self.yielding_parts = [PierPart.POST] if pier.posts else []
        self.has_plain_body = pier.body is not None and pier.body.is_plain
        """A body that is plain, even in part, has no hinge and keeps its gross stiffness."""
        if pier.body and not self.has_plain_body:
            self.yielding_parts.append(PierPart.PIER)
        self.deck_line: list[RigidArm] = []
        """Loads can rest on a portal's beam at these points, which are in order."""
        if self.is_portal:
            for index in range(len(self.tops) - 1):
                self._add_beam(index)
        self._read_at = np.array([s.element for s in self.stations]), np.array([s.at for s in self.stations])

    def _add_springs(self) -> None:
        springs = self.pier.support.springs[self.axis]
        sway = springs.sway.value
        coupling = springs.coupling.value if springs.coupling else 0.0
        # The coupled pair is a sway spring at the height Asr/Ass, and what is left of the rocking spring.
        self.frame.spring(self.base.moved(dy=coupling / sway).x, sway)
        self.frame.spring(self.base.rotation, springs.rocking.value - coupling**2 / sway)
        self.frame.fix(self.base, Y)

    def _add_element(self, start: RigidArm, end: RigidArm, middle: Station) -> None:
        modulus = 1000 * middle.section.concrete.modulus.value
        self.frame.beam(start, end, modulus * middle.section.area, modulus * middle.facing(1).shape.inertia)
        x0, y0 = self.frame.position(start)
        x1, y1 = self.frame.position(end)
        self.elements.append(PierElement(middle, bottom=y0, top=y1, span=float(np.hypot(x1 - x0, y1 - y0))))

    def _hinge_length(self, part: PierPart, half_span: float, section: ConcreteSection, axis: Axis) -> Step:
        height = measured(*terms.SHEAR_SPAN, half_span)
        length = ductility.hinge_length(height, section.in_bending(axis, 1).depth).cited(ductility.PORTAL)
        return self.pier.sheet.adjustable(f"Lp/{self.pier.id}/{part}/{self.axis}", length)

    def _add_shaft(self, shaft: Shaft, part: PierPart, start: RigidArm, top_level: float) -> RigidArm:
        """Add a shaft, and return the node at its top, which for a portal's post is the joint with the beam."""
        slices = shaft.slices
        lengths = list[Step]()
        reach = (shaft.bottom, shaft.top)
        if part is PierPart.POST and self.is_portal:
            half = (self.pier.deck_level - shaft.bottom) / 2
            lengths = [self._hinge_length(part, half, section, self.axis) for section in (shaft.foot, shaft.head)]
            low, high = (min(length.value / 2, shaft.length.value / 4) for length in lengths)
            reach = (shaft.bottom + low, shaft.top - high)
            slices = shaft.sliced(reach)
        for piece in slices:
            x = float((shaft.origin + piece.middle.centroid)[self.axis.coordinate])
            end = self.frame.node(x, top_level if piece is slices[-1] else piece.top)
            number = len(self.elements)
            stations = []
            for at, section, z in (
                (0.0, piece.foot, piece.bottom),
                (0.5, piece.middle, (piece.bottom + piece.top) / 2),
                (1.0, piece.head, piece.top),
            ):
                length = lengths[z > (shaft.bottom + shaft.top) / 2] if lengths else None
                label = shaft.label + f" EL {z:.2f}"
                stations.append(
                    Station(part, shaft, number, at, section, self.axis, z, label, shaft.length, hinge_length=length)
                )
            self._add_element(self.frame.arm(start, x, piece.bottom), self.frame.arm(end, x, piece.top), stations[1])
            cut = piece.after_cut_off and not shaft.is_plain
            at_head = piece.before_step and bool(lengths) and not cut
            in_reach = reach[0] - 0.021 <= piece.bottom <= reach[1] + 1e-9 and not shaft.is_plain
            self.stations.append(replace(stations[0], hinge=cut or (in_reach and not at_head), cut_off=cut))
            if piece.before_step or piece is slices[-1] or (shaft.is_plain and piece.top in shaft.breaks):
                self.stations.append(replace(stations[2], hinge=at_head))
            start = end
        return start

    def _add_beam(self, index: int) -> None:
        pier = self.pier
        frame = self.frame
        section = pier.beam
        assert section is not None
        posts = pier.posts[index : index + 2]
        start = pier.post_faces(posts[0], self.axis)[1]
        end = pier.post_faces(posts[1], self.axis)[0]
        clear = measured("l", Text("梁の内法長さ", "clear span of the beam"), "m", end - start)
        half = (pier.post_centre(posts[1], self.axis) - pier.post_centre(posts[0], self.axis)) / 2
        length = self._hinge_length(PierPart.BEAM, half, section, Axis.FLOW)
        inset = min(length.value / 2, clear.value / 4)
        z = pier.deck_level
        inner = [frame.node(float(x), z) for x in np.linspace(start + inset, end - inset, _BEAM_SLICES - 1)]
        joints = [frame.arm(self.tops[index], start, z), *inner, frame.arm(self.tops[index + 1], end, z)]
        self.deck_line += joints
        for a, b in pairwise(joints):
            labels = [BEAM + f" {'xy'[self.axis.coordinate]} = {frame.position(joint)[0]:.2f}" for joint in (a, b)]
            station = Station(PierPart.BEAM, None, len(self.elements), 0.0, section, Axis.FLOW, z, labels[0], clear)
            station = replace(station, hinge=a is not joints[0], hinge_length=length)
            self._add_element(a, b, replace(station, at=0.5))
            self.stations.append(station)
        self.stations.append(replace(station, at=1.0, label=labels[1], hinge=False))

    def member_of(self, station: Station) -> Text:
        """Name the member that a station lies in."""
        return station.shaft.label if station.shaft else BEAM

    def may_yield(self, station: Station) -> bool:
        return station.part.yields_with in self.yielding_parts

    @property
    def posts_act_alone(self) -> bool:
        """A deck load reaches each post through a rigid arm where there is one post, or a row seen from its end."""
        return self.axis is not self.pier.row_axis

    def deck_sway(self, shares: Sequence[float], elevation: float) -> Probe:
        """Return the horizontal displacement of a deck load, which is also how its inertia reaches the posts."""
        level = self.frame.position(self.tops[0])[1]
        arm = elevation - level if self.posts_act_alone else 0.0
        probe = sum((top.moved(dy=arm).x * share for top, share in zip(self.tops, shares, strict=True)), Probe(()))
        if self.posts_act_alone:
            return probe
        # Along the row, the deck is a rigid body on the outer posts.
        first, *_, last = self.tops
        span = self.frame.position(last)[0] - self.frame.position(first)[0]
        return probe + (first.y - last.y) * ((elevation - level) / span)

    def relative_sway(self, shares: Sequence[float], elevation: float) -> Probe:
        """Return the deck's sway at an elevation, less that from the foundation's own sway and rocking."""
        return self.deck_sway(shares, elevation) - self.frame.arm(self.base, 0.0, elevation).x

    @property
    def slab_mass(self) -> tuple[Probe, float]:
        """The slab's mass, in t, moves with its centroid."""
        support = self.pier.support
        return self.base.moved(dy=support.thickness / 2).x, support.weight.value / self.pier.site.loads.gravity.value

    def copy_frame(self, stiffness: Mapping[int, float] | None = None, tied: bool = True) -> Frame:
        """Copy the frame with other bending stiffnesses for some elements; if `tied`, the deck joins the posts' tops."""
        frame = self.frame
        beams = [
            Beam(beam.start, beam.end, beam.axial_stiffness, stiffness[i]) if stiffness and i in stiffness else beam
            for i, beam in enumerate(frame.beams)
        ]
        ties = [(self.tops[0].node, top.node, X) for top in self.tops[1:]] if tied and not self.is_portal else []
        return replace(frame, beams=beams, hinges=[], ties=ties)

    @cached_property
    def elastic(self) -> dict[bool, FrameSystem]:
        """These are the systems at the gross stiffness, by whether the posts are tied."""
        return {tied: FrameSystem(self.copy_frame(tied=tied)) for tied in (True, False)}

    def forces(self, state: FrameState) -> Floats:
        """Return N, S and M as three rows, with a column for each station."""
        return np.array(state.section_forces(*self._read_at))

    def middle_forces(self, state: FrameState) -> Floats:
        """Return N, S and M at the middle of each element."""
        return np.array(state.section_forces(np.arange(len(self.elements)), np.full(len(self.elements), 0.5)))
