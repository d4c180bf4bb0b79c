"""The input of a pump station's frames of several storeys and spans, and of what they carry."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import accumulate
from typing import Annotated, Literal

from pydantic import BeforeValidator, Field

from taishin.axes import Axis
from taishin.calc import Step
from taishin.concrete.plates.inputs import ConcreteMemberInput
from taishin.errors import each, refusal, within
from taishin.formats.form_hints import Shown, TupleHead
from taishin.formats.model import ELEVATION, Model, about
from taishin.structures.box.inputs.grid import FrameGrid, MemberPlace, PanelInput, section_names
from taishin.text import Text, as_text

SectionNames = Annotated[list[str | None], BeforeValidator(lambda row: row if isinstance(row, list) else [row])]
"""A row names one section for all its members, or one for each; null or - leaves a member out."""
Elevation = Annotated[float, Field(ge=ELEVATION[1], le=ELEVATION[2])]
StationMethod = Literal["seismic-coefficient", "response-displacement", "response-acceleration"]
_Offset = Annotated[float, Field(ge=-150, le=150)]
Extent = Annotated[
    tuple[_Offset, _Offset], Shown(columns=(TupleHead("始点", "from", "m"), TupleHead("終点", "to", "m")))
]


class FrameInput(Model):
    """A plane frame of walls, columns and slabs, as one section through the structure shows it."""

    spans: Annotated[
        list[Annotated[float, Field(ge=0.5, le=30)]],
        about("径間（壁の軸線の間隔）", "spans between the walls' centre lines", "m", min_length=1, max_length=15),
        Shown(item=Text("第{n}径間", "bay {n}"), editor="frame"),
    ]
    slabs: Annotated[
        list[SectionNames],
        about(
            "床ごとの版の断面（下から）",
            "sections of the slabs of each level, from the base up",
            min_length=2,
            max_length=6,
        ),
        Shown(picks="sections", editor="frame"),
    ]
    walls: Annotated[
        list[SectionNames],
        about(
            "層ごとの壁・柱の断面（下から）",
            "sections of the walls and columns of each storey, from the base up",
            min_length=1,
            max_length=5,
        ),
        Shown(picks="sections", editor="frame"),
    ]
    panels: Annotated[list[PanelInput], about("骨組の面内の壁", "walls in the frame's plane", max_length=30)] = []
    ground: Annotated[
        tuple[Elevation, Elevation] | None,
        about(
            "始点側と終点側の地盤高（省略時は現地盤面）",
            "levels of the ground at the frame's start and end; by default today's surface",
            "m",
        ),
        Shown(columns=(TupleHead("始点側", "at the start", "m"), TupleHead("終点側", "at the end", "m"))),
    ] = None
    wet_bays: Annotated[
        list[int] | None,
        about("内水のある径間（省略時はすべて）", "bays that hold water; by default all", max_length=15),
        Shown(item=Text("第{n}径間", "bay {n}"), counts="spans"),
    ] = None

    def bays(self, numbers: Sequence[int] | None, field: str) -> tuple[int, ...]:
        """The indices of the bays that the user counts from 1; all of them where none are given."""
        return _indices(numbers, len(self.spans), field)

    def grid(self, levels: Sequence[float], sections: Mapping[str, ConcreteMemberInput], width: float) -> FrameGrid:
        """The frame on its centre lines, with x = 0 at the middle of the base slab."""
        members = self._members(len(levels), sections)
        panels = {
            (bay, storey): panel
            for index, panel in enumerate(self.panels)
            for storey in _indices(panel.storeys, len(self.walls), f"panels.{index}.storeys")
            for bay in self.bays(panel.bays, f"panels.{index}.bays")
        }
        lines = list(accumulate(self.spans, initial=0.0))
        middle = sum(FrameGrid(lines, levels, members, sections, width).ends) / 2
        grid = FrameGrid([x - middle for x in lines], levels, members, sections, width, panels=panels)
        grid.refuse_loose_parts()
        return grid

    def _members(self, level_count: int, sections: Mapping[str, ConcreteMemberInput]) -> dict[MemberPlace, str]:
        members: dict[MemberPlace, str] = {}
        for field, rows, is_wall in (("slabs", self.slabs, False), ("walls", self.walls, True)):
            if len(rows) != (needed := level_count - is_wall):
                raise refusal(
                    Text("行の数が levels と合いません。", "The number of rows does not fit levels."),
                    Text(f"{needed} 行にしてください。", f"Give {needed} rows."),
                    field,
                )
            count = len(self.spans) + is_wall
            for level, row in enumerate(rows):
                if len(row) not in (1, count) or not set(row) <= {None, "-", *sections}:
                    names = ", ".join(sections)
                    raise refusal(
                        Text("断面の数または名前が正しくありません。", "The sections are too few, too many, or unknown."),
                        Text(f"1 個または {count} 個を、{names}、null（部材なし）から指定してください。", f"Give 1 or {count} of: {names}; or null for no member."), f"{field}.{level}",
                    )  # fmt: skip
                for line, name in enumerate(row * (count // len(row))):
                    if name and name != "-":
                        members[MemberPlace(is_wall, line, level)] = name
        return members


def _indices(numbers: Sequence[int] | None, count: int, field: str) -> tuple[int, ...]:
    if numbers and not all(1 <= number <= count for number in numbers):
        raise refusal(
            Text("その番号の径間・層・床はありません。", "There is no bay, storey or level of that number."),
            Text(f"1〜{count} にしてください。", f"Count from 1 to {count}."),
            field,
        )
    return tuple(range(count)) if numbers is None else tuple(sorted({number - 1 for number in numbers}))


@dataclass(frozen=True)
class CarriedLoad:
    """A building, a pump or the like, as the frame of one direction carries it."""

    weight: Step
    """The weight of the whole of it, in kN."""
    level: int
    height: float
    """The height of its centre of gravity above that level's centre line."""
    span: tuple[float, float] | None
    on_walls: bool
    width: float | None = None
    """Its size at right angles to the frame."""


class CarriedInput(Model):
    """A building, a pump or another weight that stands on the structure."""

    name: Annotated[str, about("名称", "name")]
    weight: Annotated[float, about("重量", "weight", "kN", 1, 1e6)]
    level: Annotated[
        int,
        about("載る床（底版が 1）", "level that it stands on; the base slab is 1", "", 1, 6),
        Shown(item=Text("第{n}床", "level {n}"), counts="levels"),
    ]
    height: Annotated[
        float,
        about(
            "床の軸線から重心までの高さ", "height of its centre of gravity above that level's centre line", "m", -10, 40
        ),
    ]
    rests_on: Annotated[
        Literal["floor", "walls"], about("支持する部材（建屋は walls）", "what carries it; walls for a building")
    ] = "floor"
    x: Annotated[
        Extent | None,
        about("水流方向の範囲（底版の中心から）", "extent along the flow; from the middle of the base", "m"),
    ] = None
    y: Annotated[
        Extent | None,
        about("水流直角方向の範囲（底版の中心から）", "extent across the flow; from the middle of the base", "m"),
    ] = None

    def on_frame(self, axis: Axis) -> CarriedLoad:
        """The load as it lies in the plane of that direction's frame."""
        along, across = (self.x, self.y) if axis is Axis.FLOW else (self.y, self.x)
        weight = self.step("weight", "W").named("W", as_text(self.name))
        span = along and (min(along), max(along))
        width = abs(across[1] - across[0]) if across else None
        return CarriedLoad(weight, self.level - 1, self.height, span, on_walls=self.rests_on == "walls", width=width)


class PumpStationFrames(Model):
    """The two frames that stand for a pump station, one in each direction."""

    flow: Annotated[FrameInput, about("水流方向の骨組（上流から）", "frame along the flow, from upstream")]
    across: Annotated[FrameInput, about("水流直角方向の骨組（右岸側から）", "frame across the flow, from the right")]

    def along(self, axis: Axis) -> FrameInput:
        return self.flow if axis is Axis.FLOW else self.across

    def grids(self, levels: Sequence[float], sections: Mapping[str, ConcreteMemberInput]) -> dict[Axis, FrameGrid]:
        """The grid of each direction, which is as wide as the other's base slab is long."""

        def draft(axis: Axis) -> FrameGrid:
            with within(f"frames.{axis}"):
                return self.along(axis).grid(levels, sections, 1.0)

        drafts = dict(zip(Axis, each(draft, Axis), strict=True))
        names = section_names(drafts.values())
        return {axis: replace(grid, width=2 * drafts[axis.other].ends[1], names=names) for axis, grid in drafts.items()}
