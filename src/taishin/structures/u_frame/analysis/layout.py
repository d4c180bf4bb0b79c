"""The walls and the members that join them, placed across the flow."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import combinations

from taishin.axes import Axis
from taishin.calc import Step, computed, measured
from taishin.concrete.section import ConcreteSection
from taishin.errors import amending, refusal, within
from taishin.foundations.inputs import FoundationInput
from taishin.structures.pier.analysis.arrangement import SpanningMember
from taishin.structures.pier.analysis.shaft import Shaft
from taishin.structures.pier.analysis.structure import CarriedWeight, Pier
from taishin.structures.u_frame.inputs import FIELD, JoiningMemberInput
from taishin.text import Text, as_text

_LEAST_CLEARANCE = 0.5
"""A member spans at least this many m, and stands as many above the slab."""
_TOLERANCE = 0.001


@dataclass(frozen=True, eq=False)
class MemberSpan:
    """A span is the part of a joining member between the faces of two walls."""

    given: JoiningMemberInput
    section: ConcreteSection
    bay: int
    start: float
    end: float
    length: Step
    weight: Step


def wall_of(pier: Pier) -> Shaft:
    """Return the body of a pier of the frame, which always has one."""
    assert pier.body is not None
    return pier.body


def section_at(pier: Pier, elevation: float) -> ConcreteSection:
    """Return the wall's section at an elevation, or its highest one above its top."""
    return min(wall_of(pier).slices, key=lambda piece: abs(piece.bottom + piece.top - 2 * elevation)).middle


class UFrameLayout:
    """The layout holds the walls in order toward the left bank, their slab, and the spans between them."""

    def __init__(self, walls: Sequence[Pier], slab: FoundationInput, members: Sequence[JoiningMemberInput]) -> None:
        self.walls = walls
        self.slab = slab
        self.members = members
        self.bottom = walls[0].given.bottom
        self.spans: list[MemberSpan] = []
        self.own_weights = {pier: list(pier.carried) for pier in walls}
        """These are the weights that each pier carries besides the members."""
        for pier in walls:
            _refuse_no_wall(pier)
        for index, member in enumerate(members):
            with within(f"{FIELD}.{index}"):
                self._add_member(member)
        self._refuse_overlaps()

    def _add_member(self, member: JoiningMemberInput) -> None:
        materials = self.walls[0].materials
        with amending(lambda problem: replace(problem, field="section")):
            section = ConcreteSection(member.id, member.section.as_section(), materials, label=as_text(member.label))
        for bay in member.bays([pier.id for pier in self.walls]):
            right, left = self.walls[bay : bay + 2]
            for pier in (right, left):
                _refuse_off_the_wall(member, pier)
            start = right.given.y + float(section_at(right, member.level).bounds[1, 1])
            end = left.given.y + float(section_at(left, member.level).bounds[0, 1])
            if end - start < _LEAST_CLEARANCE:
                raise refusal(
                    Text(
                        f"{right.id} と {left.id} の内法が {_LEAST_CLEARANCE} m 未満です。",
                        f"Less than {_LEAST_CLEARANCE} m parts {right.id} from {left.id}.",
                    ),
                    Text("各堰柱の位置 y (m) を確認してください。", "Check each pier's position y, in m."),
                )
            name = f"{member.label} ({right.id}–{left.id})"
            length = measured("l", name + Text("の内法長さ", ": clear span"), "m", end - start)
            area = measured("A", Text("断面積", "area of the section"), "m²", section.area)
            per_metre = materials.unit_weight * area + member.step("carries", "w")
            weight = computed("W", name + Text("の重量", ": weight"), "kN", per_metre * length)
            self.spans.append(MemberSpan(member, section, bay, start, end, length, weight))

    def _refuse_overlaps(self) -> None:
        for a, b in combinations(self.spans, 2):
            first, second = a.given, b.given
            in_height = min(first.top, second.top) - max(first.underside, second.underside)
            in_plan = min(first.reach[1], second.reach[1]) - max(first.reach[0], second.reach[0])
            if a.bay == b.bay and min(in_height, in_plan) > _TOLERANCE:
                raise refusal(
                    Text(f"{first.id} と {second.id} が重なっています。", f"{first.id} and {second.id} overlap."),
                    Text(
                        "下面の標高 underside (m)、位置 x (m) と断面の寸法 (mm) を確認してください。",
                        "Check their undersides and x, in m, and their sections' sizes, in mm.",
                    ),
                    f"{FIELD}.{self.members.index(second)}",
                )

    def hang_members_on_piers(self) -> None:
        """Give each pier half the weight of the spans beside it, which is how they act along the flow."""
        for span in self.spans:
            title = span.weight.title + Text("の 1/2", ", half")
            half = computed("W", title, "kN", span.weight / 2)
            item = CarriedWeight(title, half, span.given.level, on_deck=False, position=(span.given.x, None))
            for pier in self.walls[span.bay : span.bay + 2]:
                pier.carried = [*pier.carried, item]

    @property
    def outlines(self) -> list[SpanningMember]:
        """These are the spans as a drawing shows them."""
        members = ((span.given, (span.start, span.end)) for span in self.spans)
        return [SpanningMember(m.label, m.reach, across, (m.underside, m.top)) for m, across in members]

    @property
    def is_symmetric(self) -> bool:
        """The frame is its own mirror image about the slab's middle, with all that it carries and retains."""
        last = len(self.walls) - 2
        spans = {(span.given.id, span.bay) for span in self.spans}
        if spans != {(name, last - bay) for name, bay in spans}:
            return False
        pairs = zip(self.walls, reversed(self.walls), strict=True)
        return all(abs(a.given.y + b.given.y - 2 * self.slab.y) < 1e-6 and _are_twins(a, b) for a, b in pairs)

    def spans_at(self, pier: Pier) -> list[MemberSpan]:
        """Return the spans that end at this wall."""
        return [span for span in self.spans if pier in self.walls[span.bay : span.bay + 2]]

    def unpropped_length(self, pier: Pier) -> float:
        """Return how far along the flow any part of a wall lies from the nearest member, in m."""
        start, end = pier.footprint(wall_of(pier))[Axis.FLOW.coordinate]
        first, *others = sorted(span.given.reach for span in self.spans_at(pier))
        farthest = first[0] - start
        covered = first[1]
        for low, high in others:
            farthest = max(farthest, (low - covered) / 2)
            covered = max(covered, high)
        return max(farthest, end - covered)


def _are_twins(a: Pier, b: Pier) -> bool:
    """Twins have the same input but for their places and their backfills' sides, and each is symmetric in itself."""

    def traits(pier: Pier) -> object:
        given = pier.given.model_dump(exclude={"id": True, "y": True, "backfill": {"side"}})
        stated = pier.given.backfill.model_fields_set if pier.given.backfill else None
        return given, stated, [(leaf.gate, leaf.share.value) for leaf in pier.leaves]

    sections = [s for shaft in a.shaft_weights for piece in shaft.slices for s in (piece.foot, piece.head)]
    offsets = [*(post.y for post in a.given.posts), *(load.y or 0.0 for load in a.given.loads)]
    offsets += [float(section.centroid[1]) for section in sections]
    even = all(s.in_bending(Axis.ACROSS, 1) is s.in_bending(Axis.ACROSS, -1) for s in sections)
    retains_once = a is not b or a.given.backfill is None
    return traits(a) == traits(b) and even and retains_once and max(map(abs, offsets)) < 1e-6


def _refuse_no_wall(pier: Pier) -> None:
    if pier.body is None:
        raise refusal(
            Text(f"{pier.id} には、部材を連結する壁がありません。", f"{pier.id} has no wall for the members to join."),
            Text("その堰柱に section と top を指定してください。", "Give that pier its section and its top."),
            FIELD,
        )
    if pier.body.is_plain:
        raise refusal(
            Text(
                f"{pier.id} の壁は無筋のため、ラーメンの部材として照査できません。",
                f"The wall of {pier.id} is plain concrete, so it cannot be verified as a member of a frame.",
            ),
            Text(
                "joining_members を除き、部材の重量を各堰柱の loads に入れてください。",
                "Leave out joining_members, and put the members' weights under each pier's loads.",
            ),
            FIELD,
        )


def _refuse_off_the_wall(member: JoiningMemberInput, pier: Pier) -> None:
    low = pier.given.bottom + _LEAST_CLEARANCE
    if not low <= member.underside <= pier.given.cap + _TOLERANCE:
        raise refusal(
            Text(
                f"下面の標高 {member.underside:g} m では、{pier.id} の壁に接続しません。",
                f"With its underside at {member.underside:g} m, the member does not meet the wall of {pier.id}.",
            ),
            Text(
                f"高さではなく標高を、{low:g}〜{pier.given.cap:g} m の範囲で指定してください。門柱の上の操作台は、各堰柱の loads に入れます。",
                f"Give an elevation, not a height, from {low:g} to {pier.given.cap:g} m. A deck on the posts goes under each pier's loads.",
            ),
            "underside",
        )
    start, end = section_at(pier, member.level).bounds[:, 0].tolist()
    if member.reach[0] < start - _TOLERANCE or member.reach[1] > end + _TOLERANCE:
        raise refusal(
            Text(
                f"部材 (x = {member.reach[0]:g}〜{member.reach[1]:g} m) が、{pier.id} の壁 (x = {start:g}〜{end:g} m) からはみ出しています。",
                f"The member, from x = {member.reach[0]:g} to {member.reach[1]:g} m, reaches past the wall of {pier.id}, from {start:g} to {end:g} m.",
            ),
            Text(
                "x (m) と section.width (mm) を確認してください。張出し部の重量は carries に入れます。",
                "Check x, in m, and section.width, in mm. Put the weight of an overhang under carries.",
            ),
            "x",
        )
