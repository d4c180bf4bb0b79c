"""A frame on a grid of centre lines, as its drawings give it."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Annotated, NamedTuple

from taishin.concrete.inputs import SpacedBars
from taishin.concrete.plates.inputs import ConcreteMemberInput, Thickness
from taishin.errors import refusal
from taishin.formats.model import Model, about
from taishin.text import Text

Corner = tuple[int, int]
"""A wall line and a level."""


class MemberPlace(NamedTuple):
    """A member, by the corner at which it starts."""

    is_wall: bool
    line: int
    level: int

    @property
    def corners(self) -> tuple[Corner, Corner]:
        return (self.line, self.level), (self.line + (not self.is_wall), self.level + self.is_wall)

    @property
    def label(self) -> Text:
        line, level = self.line + 1, self.level + 1
        if self.is_wall:
            return Text(f"第{level}層 第{line}通りの壁", f"wall on line {line} of storey {level}")
        return Text(f"第{level}床 第{line}径間の版", f"slab in bay {line} of level {level}")


class PanelInput(Model):
    """Walls in the plane of the frame."""

    thickness: Thickness
    count: Annotated[int, about("壁の枚数", "number of such walls, one behind another", "", 1, 50)]
    bars: Annotated[
        SpacedBars, about("縦横の鉄筋（各面。少ない方）", "bars at each face; the lesser of the two directions")
    ]
    storeys: Annotated[
        list[int],
        about("壁のある層（下から 1, 2, …）", "storeys that have them; 1 is the lowest", min_length=1, max_length=5),
    ]
    bays: Annotated[
        list[int] | None,
        about("壁のある径間（省略時はすべて）", "bays that have them; by default all", min_length=1, max_length=15),
    ] = None


@dataclass(frozen=True, eq=False)
class FrameGrid:
    lines: Sequence[float]
    levels: Sequence[float]
    members: Mapping[MemberPlace, str]
    sections: Mapping[str, ConcreteMemberInput]
    width: float
    """What the frame stands for, at right angles to its plane."""
    haunches: Mapping[int, float] = field(default_factory=dict)
    """In mm, by level."""
    panels: Mapping[Corner, PanelInput] = field(default_factory=dict)
    """By their lower first corner."""

    def thickness(self, place: MemberPlace) -> float:
        return self.sections[self.members[place]].thickness / 1000 if place in self.members else 0.0

    def coverage(self, place: MemberPlace) -> float:
        """The share of the frame's width that a member fills."""
        given = self.sections[self.members[place]] if place in self.members else None
        return 0.0 if given is None else 1.0 if given.width is None else given.count * given.width / 1000 / self.width

    def meeting(self, corner: Corner, is_wall: bool) -> list[MemberPlace]:
        line, level = corner
        return [
            place
            for place in (
                MemberPlace(is_wall, line, level),
                MemberPlace(is_wall, line - (not is_wall), level - is_wall),
            )
            if place in self.members
        ]

    def half(self, corner: Corner, is_wall: bool) -> float:
        """Of the thickest wall, or slab, at a corner."""
        return max(map(self.thickness, self.meeting(corner, is_wall)), default=0.0) / 2

    @property
    def ends(self) -> tuple[float, float]:
        """Of the base slab."""
        return self.lines[0] - self.half((0, 0), True), self.lines[-1] + self.half((len(self.lines) - 1, 0), True)

    def _slab_half(self, level: int) -> float:
        return max(self.half((line, level), False) for line in range(len(self.lines)))

    @property
    def underside(self) -> float:
        return self.levels[0] - self._slab_half(0)

    @property
    def floor(self) -> float:
        return self.levels[0] + self._slab_half(0)

    @property
    def top(self) -> float:
        return self.levels[-1] + self._slab_half(len(self.levels) - 1)

    def refuse_loose_parts(self) -> None:
        for bay in range(len(self.lines) - 1):
            if MemberPlace(False, bay, 0) not in self.members:
                raise refusal(
                    Text(f"底版が第{bay + 1}径間で切れています。", f"The base slab is missing in bay {bay + 1}."),
                    Text("底版はすべての径間に必要です。", "Give the lowest level a slab in every bay."), "slabs.0",
                )  # fmt: skip
        links = [place.corners for place in self.members]
        links += [pair for i, j in self.panels for pair in pairwise([(i, j), (i + 1, j), (i + 1, j + 1), (i, j + 1)])]
        reached = {(0, 0)}
        while more := {corner for link in links if reached & set(link) for corner in link} - reached:
            reached |= more
        for place in self.members:
            if place.corners[0] not in reached:
                raise refusal(
                    Text(
                        f"{place.label.ja}が底版につながっていません。",
                        f"The {place.label.en} is not connected to the base slab.",
                    ),
                    Text(
                        "それを支える壁を加えるか、その部材を除いてください。",
                        "Add a wall that carries it, or leave it out too.",
                    ),
                    f"{'walls' if place.is_wall else 'slabs'}.{place.level}",
                )
        held = {corner for place in self.members for corner in place.corners}
        for i, j in self.panels:
            if not {(i, j), (i + 1, j), (i, j + 1), (i + 1, j + 1)} <= held:
                raise refusal(
                    Text(f"第{j + 1}層 第{i + 1}径間の面内壁は、隅に部材がありません。", f"The panel in bay {i + 1} of storey {j + 1} has a corner with no member."),
                    Text("その上下に版または梁を置いてください。", "Give it a slab or a beam above and below."), "panels",
                )  # fmt: skip
