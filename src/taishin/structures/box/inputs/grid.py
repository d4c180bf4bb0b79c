"""A frame on a grid of centre lines, as its drawings give it."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import pairwise
from typing import Annotated, NamedTuple

from taishin.calc.grouping import group_by
from taishin.concrete.inputs import SpacedBars
from taishin.concrete.plates.inputs import ConcreteMemberInput, Thickness
from taishin.errors import refusal
from taishin.formats.form_hints import NO_NOTE, Shown
from taishin.formats.model import Model, about
from taishin.text import Text, as_text, join

Corner = tuple[int, int]
"""A crossing of centre lines, as the indices of its wall line and its level."""
BASE_SLAB = Text("底版", "base slab")
TOP_SLAB = Text("頂版", "top slab")
SIDE_WALL = Text("側壁", "side wall")
PANELS = Text("面内壁", "in-plane walls")
_INNER_WALL = Text("隔壁", "inner wall")
_NOT_CONNECTED = Text("{member}が底版につながっていません。", "The {member} is not connected to the base slab.")
_CONNECT_IT = Text(
    "それを支える壁を加えるか、その部材を除いてください。", "Add a wall that carries it, or leave it out too."
)


class MemberPlace(NamedTuple):
    """A member's place on the grid, named by the corner at which it starts: its left end or its foot."""

    is_wall: bool
    line: int
    level: int

    @property
    def corners(self) -> tuple[Corner, Corner]:
        return (self.line, self.level), (self.line + (not self.is_wall), self.level + self.is_wall)

    @property
    def label(self) -> Text:
        """This names the place in a refusal, where it may have no member."""
        line = self.line + 1
        level = self.level + 1
        if self.is_wall:
            return Text(f"第{level}層 第{line}通りの壁", f"wall on line {line} of storey {level}")
        return Text(f"第{level}床 第{line}径間の版", f"slab in bay {line} of level {level}")


class PanelInput(Model):
    """Walls that stand in the plane of the frame (面内壁) and brace it."""

    thickness: Thickness
    count: Annotated[int, about("壁の枚数", "number of such walls, one behind another", "", 1, 50)]
    bars: Annotated[
        SpacedBars, about("縦横の鉄筋（各面。少ない方）", "bars at each face; the lesser of the two directions")
    ]
    storeys: Annotated[
        list[int],
        about("壁のある層（下から 1, 2, …）", "storeys that have them; 1 is the lowest", min_length=1, max_length=5),
        Shown(item=Text("第{n}層", "storey {n}"), counts="walls", note=NO_NOTE),
    ]
    bays: Annotated[
        list[int] | None,
        about("壁のある径間（省略時はすべて）", "bays that have them; by default all", min_length=1, max_length=15),
        Shown(item=Text("第{n}径間", "bay {n}"), counts="spans"),
    ] = None


def panel_corners(corner: Corner) -> list[Corner]:
    """The four corners of the panel that starts at `corner`, anticlockwise."""
    line, level = corner
    return [corner, (line + 1, level), (line + 1, level + 1), (line, level + 1)]


@dataclass(frozen=True, eq=False)
class FrameGrid:
    """The walls and slabs of a plane frame, on their centre lines. Lengths are in m."""

    lines: Sequence[float]
    levels: Sequence[float]
    members: Mapping[MemberPlace, str]
    sections: Mapping[str, ConcreteMemberInput]
    width: float
    """The width of structure that the frame stands for, at right angles to its plane."""
    haunches: Mapping[int, float] = field(default_factory=dict)
    """The size of the haunches at each level, in mm."""
    panels: Mapping[Corner, PanelInput] = field(default_factory=dict)
    """The in-plane walls, each under its lower left corner."""
    names: Mapping[str, Text] = field(default_factory=dict)
    """The name under which a report prints each section."""

    @property
    def panel_groups(self) -> list[list[Corner]]:
        """The corners of the panels, gathered by the entry of the input that gave them."""
        return list(group_by(self.panels, lambda corner: id(self.panels[corner])).values())

    def floor_name(self, level: int) -> Text:
        """The name of the slab at a level."""
        if level in (0, len(self.levels) - 1):
            return TOP_SLAB if level else BASE_SLAB
        if len(self.levels) == 3:
            return Text("中床版", "middle slab")
        return Text(f"第{level}中床版", f"middle slab {level}")

    def role(self, place: MemberPlace) -> Text:
        """What a member is, by its place and its shape."""
        is_plate = self.sections[self.members[place]].width is None
        if not place.is_wall:
            return self.floor_name(place.level) if is_plate else Text("梁", "beam")
        if not is_plate:
            return Text("柱", "column")
        return _INNER_WALL if self.is_inner_wall(place) else SIDE_WALL

    def label(self, place: MemberPlace) -> Text:
        """A member's name, with as much of its place as tells it from the others."""
        number = place.line + 1
        where = []
        if not place.is_wall:
            name = self.role(place)
            if name != self.floor_name(place.level):
                where.append(Text(f"第{place.level + 1}床", f"level {place.level + 1}"))
            if len(self.lines) > 2:
                where.append(Text(f"第{number}径間", f"bay {number}"))
        else:
            name = self.names.get(self.members[place]) or self.role(place)
            if len(self.levels) > 2:
                where.append(Text(f"第{place.level + 1}層", f"storey {place.level + 1}"))
            if not where and not self.is_inner_wall(place):
                where.append(Text("右", "right") if place.line else Text("左", "left"))
            elif where or len(self.lines) > 3:
                where.append(Text(f"第{number}通り", f"line {number}"))
        if not where:
            return name
        return name + Text("（{where}）", " ({where})").format(where=join(where, Text(" ", " / ")))

    def thickness(self, place: MemberPlace) -> float:
        return self.sections[self.members[place]].thickness / 1000

    def coverage(self, place: MemberPlace) -> float:
        """The share of the frame's width that a member fills: 1 for a plate, and 0 where there is no member."""
        if place not in self.members:
            return 0.0
        section = self.sections[self.members[place]]
        return 1.0 if section.width is None else section.count * section.width / 1000 / self.width

    def members_at(self, corner: Corner, is_wall: bool) -> list[MemberPlace]:
        """The walls, or the slabs, that meet at a corner."""
        line, level = corner
        before = MemberPlace(is_wall, line - (not is_wall), level - is_wall)
        return [place for place in (MemberPlace(is_wall, line, level), before) if place in self.members]

    def half_thickness(self, corner: Corner, is_wall: bool) -> float:
        """Half the thickness of the thickest wall, or slab, at a corner."""
        return self._half_thicknesses.get((corner, is_wall), 0.0)

    @cached_property
    def _half_thicknesses(self) -> dict[tuple[Corner, bool], float]:
        ends = {(corner, place.is_wall) for place in self.members for corner in place.corners}
        return {end: max(map(self.thickness, self.members_at(*end))) / 2 for end in ends}

    def clear_span(self, place: MemberPlace) -> tuple[float, float]:
        """Where a member leaves the joint at each of its ends: y for a wall, and x for a slab."""
        centres = self.levels[place.level :] if place.is_wall else self.lines[place.line :]
        first, last = (self.half_thickness(corner, not place.is_wall) for corner in place.corners)
        return centres[0] + first, centres[1] - last

    def is_inner_wall(self, place: MemberPlace) -> bool:
        return place.is_wall and 0 < place.line < len(self.lines) - 1

    @property
    def ends(self) -> tuple[float, float]:
        """The x of the two ends of the base slab."""
        first, last = (self.half_thickness((line, 0), True) for line in (0, len(self.lines) - 1))
        return self.lines[0] - first, self.lines[-1] + last

    @property
    def length(self) -> float:
        """The length of the base slab, in the frame's plane."""
        return self.ends[1] - self.ends[0]

    def _half_slab(self, level: int) -> float:
        return max(self.half_thickness((line, level), False) for line in range(len(self.lines)))

    @property
    def underside(self) -> float:
        return self.levels[0] - self._half_slab(0)

    @property
    def floor(self) -> float:
        """The y of the base slab's upper face."""
        return self.levels[0] + self._half_slab(0)

    @property
    def top(self) -> float:
        return self.levels[-1] + self._half_slab(len(self.levels) - 1)

    def refuse_loose_parts(self) -> None:
        """Refuse a gap in the base slab, and any member or panel that does not hang together with it."""
        for bay in range(len(self.lines) - 1):
            if MemberPlace(False, bay, 0) not in self.members:
                raise refusal(
                    Text(f"底版が第{bay + 1}径間で切れています。", f"The base slab is missing in bay {bay + 1}."),
                    Text("底版はすべての径間に必要です。", "Give the lowest level a slab in every bay."), "slabs.0",
                )  # fmt: skip
        links = [place.corners for place in self.members]
        links += [pair for corner in self.panels for pair in pairwise(panel_corners(corner))]
        reached = {(0, 0)}
        while more := {corner for link in links if reached & set(link) for corner in link} - reached:
            reached |= more
        for place in self.members:
            if place.corners[0] not in reached:
                field = f"{'walls' if place.is_wall else 'slabs'}.{place.level}"
                raise refusal(_NOT_CONNECTED.format(member=place.label), _CONNECT_IT, field)
        joints = {corner for place in self.members for corner in place.corners}
        for i, j in self.panels:
            if not joints.issuperset(panel_corners((i, j))):
                raise refusal(
                    Text(f"第{j + 1}層 第{i + 1}径間の面内壁は、隅に部材がありません。", f"The panel in bay {i + 1} of storey {j + 1} has a corner with no member."),
                    Text("その上下に版または梁を置いてください。", "Give it a slab or a beam above and below."), "panels",
                )  # fmt: skip


def section_names(grids: Iterable[FrameGrid]) -> dict[str, Text]:
    """Name each section as the user does, or else by what its members are. Those that would be alike are numbered."""
    roles: dict[str, dict[Text, None]] = {}
    stated: dict[str, Text] = {}
    for grid in grids:
        for place, key in grid.members.items():
            roles.setdefault(key, {})[grid.role(place)] = None
            if name := grid.sections[key].name:
                stated[key] = as_text(name)
    for found in roles.values():
        # An inner wall that comes to an open end stands on the outer line of the other frame.
        if _INNER_WALL in found:
            found.pop(SIDE_WALL, None)
    names = {key: stated.get(key) or join(found, Text("・", " and ")) for key, found in roles.items()}
    alike = Counter(names.values())
    seen: Counter[Text] = Counter()
    for key, words in names.items():
        if alike[words] > 1:
            seen[words] += 1
            names[key] = words + f" {seen[words]}"
    return names
