"""The input of a box culvert (暗渠): its cells, its sections, and its lengthwise bars and joints."""

from __future__ import annotations

from itertools import accumulate, pairwise
from typing import Annotated

from pydantic import Field

from taishin.concrete.inputs import SpacedBars
from taishin.concrete.plates.inputs import ConcreteMemberInput, PlateInput
from taishin.formats.form_hints import Shown
from taishin.formats.model import Model, about
from taishin.structures.box.inputs.grid import BASE_SLAB, SIDE_WALL, TOP_SLAB, FrameGrid, MemberPlace
from taishin.structures.pipe.inputs import JointLimits, Uniformity
from taishin.text import Text, as_text

_NAMES = {"top": TOP_SLAB, "wall": SIDE_WALL, "bottom": BASE_SLAB, "partition": Text("中壁", "partition")}


class CulvertSections(Model):
    """The sections of a culvert's slabs and walls."""

    top: Annotated[PlateInput, about("頂版", "top slab")]
    wall: Annotated[PlateInput, about("側壁", "side walls")]
    bottom: Annotated[PlateInput, about("底版", "bottom slab")]
    partition: Annotated[PlateInput | None, about("中壁", "walls between the cells")] = None


class CulvertBoxInput(Model):
    """The inside dimensions of a culvert, its cover and the water in it."""

    cells: Annotated[
        list[Annotated[float, Field(ge=0.5, le=15)]],
        about("内空幅（連ごと）", "inside width of each cell", "m", min_length=1, max_length=8),
        Shown(item=Text("第{n}連", "cell {n}"), editor="cells"),
    ]
    height: Annotated[float, about("内空高", "inside height", "m", 0.5, 12)]
    cover: Annotated[
        float,
        about("土かぶり（現地盤面から頂版の上面まで）", "cover; from today's surface to the top slab", "m", 0, 50),
    ]
    block: Annotated[
        float, about("1 ブロックの長さ（継手の間隔）", "length of one block, between joints", "m", 0.5, 100)
    ]
    top_haunch: Annotated[float, about("頂版のハンチ", "haunch under the top slab", "mm", 0, 1500)] = 0.0
    bottom_haunch: Annotated[float, about("底版のハンチ", "haunch on the bottom slab", "mm", 0, 1500)] = 0.0
    water_depth: Annotated[
        float,
        about("内部の水深（空の場合も照査する）", "depth of the water inside; it is verified empty too", "m", 0, 12),
    ] = 0.0

    def grid(self, plates: CulvertSections) -> FrameGrid:
        """The cross-section on its centre lines, with y = 0 at today's surface."""
        sections = {name: ConcreteMemberInput(**dict(plate)) for name, plate in plates if plate}
        thickness = {name: section.thickness / 1000 for name, section in sections.items()}
        walls = ["wall", *["partition"] * (len(self.cells) - 1), "wall"]
        in_walls = [(thickness[left] + thickness[right]) / 2 for left, right in pairwise(walls)]
        spans = [cell + extra for cell, extra in zip(self.cells, in_walls, strict=True)]
        lines = list(accumulate(spans, initial=0.0))
        ceiling = -self.cover - thickness["top"]
        levels = [ceiling - self.height - thickness["bottom"] / 2, ceiling + thickness["top"] / 2]
        members = {MemberPlace(False, bay, 1): "top" for bay in range(len(self.cells))}
        members |= {MemberPlace(False, bay, 0): "bottom" for bay in range(len(self.cells))}
        members |= {MemberPlace(True, line, 0): name for line, name in enumerate(walls)}
        haunches = {0: self.bottom_haunch, 1: self.top_haunch}
        centred = [x - lines[-1] / 2 for x in lines]
        names = {key: as_text(section.name or _NAMES[key]) for key, section in sections.items()}
        return FrameGrid(centred, levels, members, sections, self.block, haunches, names=names)


class LengthwiseInput(Model):
    """The bars and joints that carry a culvert's forces along its length (縦断方向)."""

    bars: Annotated[SpacedBars, about("軸方向鉄筋（各部材の各面）", "lengthwise bars at each face of every member")]
    joint: Annotated[JointLimits, about("ブロック間の継手", "joint between blocks")]
    ground: Uniformity = "uniform"
