"""An upright member whose section may change with height: steps, tapers and bar cut-offs."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import shapely

from taishin.axes import Axis
from taishin.calc import measured
from taishin.concrete.geometry import SectionGeometry
from taishin.concrete.section import ConcreteSection
from taishin.errors import refusal, within
from taishin.structures.pier.inputs.pier import PostInput, ShaftInput, ShaftSegment, Taper
from taishin.text import Text

SLICES = 12
_SHORTEST = 0.02


@dataclass(frozen=True, eq=False)
class ShaftSlice:
    """A slice is the part of a shaft that becomes one element, with its sections at three heights."""

    bottom: float
    top: float
    foot: ConcreteSection
    middle: ConcreteSection
    head: ConcreteSection
    after_cut_off: bool
    """Its foot is where bars stop counting."""
    before_step: bool
    """A segment with a larger outline starts at its head."""

    @property
    def height(self) -> float:
        return self.top - self.bottom


@dataclass(frozen=True)
class ShaftBlock:
    """A block is one segment of a shaft as its volume is taken off: its mean sizes in m, and its mean area in m²."""

    sides: tuple[float, float]
    """These are its overall sizes along and across the flow."""
    area: float
    height: float
    is_rectangle: bool = True

    @property
    def void(self) -> float:
        """This is the area that slots and holes take out of the rectangle."""
        return math.prod(self.sides) - self.area


@dataclass(eq=False)
class _Segment:
    """A segment makes the section at any height from the one at its foot, by its taper and its bar cut-offs."""

    base: ConcreteSection
    taper: Taper | None
    bottom: float
    top: float

    def __post_init__(self) -> None:
        self.ends = [self.bottom + self.base.effective_height(group) for group in self.base.geometry.groups]
        self._sections: dict[tuple[float, tuple[bool, ...]], ConcreteSection] = {}

    def section(self, elevation: float, bars_as_at: float) -> ConcreteSection:
        share = round((elevation - self.bottom) / (self.top - self.bottom), 6) if self.taper else 0.0
        counted = tuple(end > bars_as_at for end in self.ends)
        if share == 0 and all(counted):
            return self.base
        if (share, counted) not in self._sections:
            base = self.base
            groups = [group for group, kept in zip(base.geometry.groups, counted, strict=True) if kept]
            drawing = SectionGeometry(base.geometry.concrete, groups)
            if self.taper:
                drawing = _tapered(
                    drawing, self.taper, share, base.given.jacket.thickness if base.given.jacket else 0.0
                )
            self._sections[share, counted] = ConcreteSection(base.name, base.given, base.materials, drawing)
        return self._sections[share, counted]


def _tapered(drawing: SectionGeometry, taper: Taper, share: float, jacket: float) -> SectionGeometry:
    sizes = np.ptp(np.reshape(drawing.concrete.bounds, (2, 2)), axis=0)
    tops = zip((taper.along_flow, taper.across_flow), sizes, strict=True)
    growth = share * (np.array([top + 2 * jacket if top else size for top, size in tops]) - sizes)
    away = {"upstream": (1, 0), "downstream": (-1, 0), "right": (0, 1), "left": (0, -1), None: (0, 0)}[taper.plumb_face]
    tapered = drawing.tapered(sizes + growth, growth * away / 2)
    if not all(shapely.contains_xy(tapered.concrete, *group.centres.T).all() for group in tapered.groups):
        raise refusal(
            Text("上端の断面に鉄筋が収まりません。", "The bars do not fit in the section at the top."),
            Text(
                "テーパーの寸法 (mm) を確認するか、segments で断面を分けてください。",
                "Check the taper's sizes, in mm, or divide the member into segments.",
            ),
            "taper",
        )
    return tapered


class Shaft:
    """A shaft is a pier's body or one post, cut into slices from its foot up."""

    def __init__(
        self,
        label: Text,
        given_as: ShaftInput,
        sections: Mapping[str, ConcreteSection],
        bottom: float,
        top: float,
        origin: tuple[float, float] = (0.0, 0.0),
    ) -> None:
        self.label = label
        self.bottom = bottom
        self.top = top
        self.origin = np.array(origin)
        self.length = measured("l", Text("部材の長さ", "length of the member"), "m", top - bottom, label)
        self._segments: list[_Segment] = []
        segments = given_as.segments or [ShaftSegment(section=given_as.section or "", taper=given_as.taper)]
        for index, segment in enumerate(segments):
            field = f"segments.{index}." if given_as.segments else ""
            start = self._segments[-1].top if index else bottom
            last = index == len(segments) - 1
            end = top if last and segment.top is None else segment.top
            if end is None or end < start + 0.2 or (end != top if last else end > top - 0.2):
                raise refusal(
                    Text(
                        "区間の上端標高が部材の中で下から順になっていません。",
                        "The tops of the segments do not rise in order within the member.",
                    ),
                    Text(
                        f"{start:g} m と {top:g} m の間の標高を指定し、最上段では省略してください。",
                        f"Give an elevation between {start:g} and {top:g} m, and leave it out for the last segment.",
                    ),
                    f"{field}top",
                )
            if segment.section not in sections:
                raise refusal(
                    Text(
                        f"断面「{segment.section}」は定義されていません。", f"No section is named '{segment.section}'."
                    ),
                    Text("sections にある名前を使ってください: ", "Use a name from sections: ") + ", ".join(sections),
                    f"{field}section",
                )
            self._segments.append(_Segment(sections[segment.section], segment.taper, start, end))
        with within("segments" if given_as.segments else "section"):
            self.slices = self.sliced()
            self.is_plain = any(piece.foot.is_plain for piece in self.slices)
            """It has no bars over some of its height, and so cannot be allowed to yield."""
            if self.is_plain and isinstance(given_as, PostInput):
                raise refusal(
                    Text("門柱に、軸方向鉄筋のない区間があります。", "Some length of the post has no main bars."),
                    Text(
                        "断面の bars と cut_off を確認してください。無筋として照査できるのは堰柱と壁だけです。",
                        "Check the section's bars and any cut_off. Only a pier or a wall can be verified as plain concrete.",
                    ),
                )

    @property
    def foot(self) -> ConcreteSection:
        return self.slices[0].foot

    @property
    def head(self) -> ConcreteSection:
        return self.slices[-1].head

    @property
    def breaks(self) -> list[float]:
        """These are the elevations of the tops of its segments."""
        return [segment.top for segment in self._segments]

    @property
    def volume(self) -> float:
        return sum(piece.middle.area * piece.height for piece in self.slices)

    @property
    def blocks(self) -> list[ShaftBlock]:
        """The volume is the sum of these, from the foot up."""
        blocks = []
        for segment in self._segments:
            slices = [piece for piece in self.slices if segment.bottom < piece.top <= segment.top + 1e-9]
            heights = [piece.height for piece in slices]
            sizes = [(p.middle.size(Axis.FLOW), p.middle.size(Axis.ACROSS), p.middle.area) for p in slices]
            along, across, area = np.average(sizes, axis=0, weights=heights).tolist()
            # Where both sides taper, their means no longer give the mean area.
            is_prism = np.ptp(sizes, axis=0)[:2].min() < 1e-6 and segment.base.given.shape == "rectangle"
            blocks.append(ShaftBlock((along, across), area, sum(heights), bool(is_prism)))
        return blocks

    @property
    def centre_of_gravity(self) -> float:
        """This is the elevation of the shaft's centre of gravity."""
        return sum(p.middle.area * p.height * (p.bottom + p.top) / 2 for p in self.slices) / self.volume

    def sliced(self, at: Sequence[float] = ()) -> list[ShaftSlice]:
        """Cut the shaft into slices that end at every change of section and at the elevations `at`."""
        slices: list[ShaftSlice] = []
        for segment, above in zip(self._segments, [*self._segments[1:], None], strict=True):
            # A break too close to the one below it is dropped, so bars then stop counting slightly early.
            breaks = [segment.bottom]
            for level in sorted([*segment.ends, *at]):
                if breaks[-1] + _SHORTEST < level < segment.top - _SHORTEST:
                    breaks.append(level)
            levels = [segment.bottom]
            for low, high in pairwise([*breaks, segment.top]):
                wanted = math.ceil(SLICES * (high - low) / (self.top - self.bottom) - 1e-9)
                count = max(wanted, 1 if len(breaks) > 1 else 2)
                levels += np.linspace(low, high, count + 1)[1:].tolist()
            for low, high in pairwise(levels):
                foot, middle, head = (segment.section(z, high - 1e-6) for z in (low, (low + high) / 2, high))
                below = slices[-1].head if slices else None
                cut = (
                    below is not None
                    and foot.bar_areas.sum() < below.bar_areas.sum()
                    and abs(foot.area / below.area - 1) < 0.1
                )
                step = above is not None and high == levels[-1] and above.base.area > 1.001 * head.area
                slices.append(ShaftSlice(low, high, foot, middle, head, after_cut_off=cut, before_step=step))
        return slices
