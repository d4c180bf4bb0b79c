"""The bar drawings (配筋図) of columns, piers and beams, in mm."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np
import shapely

from taishin.axes import Axis
from taishin.calc import Area, Dimension, Discs, Figure, Label, Leader, Line, Mark, Panel, dimensions
from taishin.calc.figures import Point
from taishin.calc.links import showing, shown
from taishin.concrete.geometry import PlacedBars, existing_concrete
from taishin.concrete.inputs import BeamInput, Callout
from taishin.concrete.report.tables import jacket_words
from taishin.concrete.report.transverse_bars import transverse_bars
from taishin.concrete.section import ConcreteSection
from taishin.mechanics.arrays import Floats
from taishin.text import Text, as_text, join

_BAR_DRAWING = Text("配筋図", "Reinforcement")
_IN_PLAN = Text("平断面は左が上流側、上が左岸側", "in plan, upstream is left and the left bank is up")
_SCHEMATIC = Text("横方向の鉄筋の位置は模式的に示す", "the places of transverse bars are schematic")
_EXISTING_FACE = Text("既設断面の表面", "face of the existing section")
_LONG = 2.4
"""A section that is this many times as wide as it is high on paper takes a row of its own."""
_MOST_LONG = 2
_MOST_COMPACT = 4
_MOST_CORNERS = 9
"""The corners of an outline are dimensioned along a side if they have no more coordinates than this."""
_GOLDEN_ANGLE = math.radians(137.5)
"""Successive leaders start this far apart round the section, so that no two crowd one side."""


def section_key(name: str, is_beam: bool = False) -> str:
    """Return the block under which a drawing keeps the keys of a section, until its caller moves them."""
    return f"beam:{name}" if is_beam else f"section:{name}"


def size_key(section: ConcreteSection, axis: Axis, is_beam: bool = False) -> str:
    """Return the key of the input that sets a section's size along `axis`."""
    by_shape = {"circle": "diameter", "polygon": "points"}
    field = by_shape.get(section.given.shape, ("along_flow", "across_flow")[axis.coordinate])
    return f"{section_key(section.name, is_beam)}.{field}"


def beam_places(name: str, beam: BeamInput, field: str) -> dict[str, str]:
    """Return where the keys of a beam's section lie, for the beam at `field`."""
    layers = [*(f"top.{n}" for n in range(len(beam.top))), *(f"bottom.{n}" for n in range(len(beam.bottom)))]
    fields = {"along_flow": "depth", "across_flow": "width", "hoops": "stirrups"}
    fields |= {f"bars.{n}": layer for n, layer in enumerate(layers)}
    key = section_key(name, is_beam=True)
    return {key: field} | {f"{key}.{ours}": f"{field}.{theirs}" for ours, theirs in fields.items()}


def bar_figure(
    panels: Sequence[Panel], remarks: Sequence[Text] = (), per_row: int = 2, row_height: float = 0.3
) -> Figure:
    """Set sections or strips in rows under one caption, which names them if there is only one.

    `row_height` is a share of the page's width.
    """
    title = _BAR_DRAWING
    if len(panels) == 1 and panels[0].title:
        title = panels[0].title + Text("の配筋図", ": reinforcement")
        panels = [replace(panels[0], title="")]
    if remarks:
        title += Text("（", " (") + join(remarks, Text("。", "; ")) + Text("）", ")")
    rows = [replace(panel, starts_row=number % per_row == 0) for number, panel in enumerate(panels)]
    return Figure(title, rows, row_height * math.ceil(len(rows) / per_row), cad_unit="mm")


def section_figure(section: ConcreteSection, on_its_side: bool = False) -> Figure:
    """Draw a section with its bars. `on_its_side` is for a beam, whose x is upward."""
    return _figure([_SectionDrawing(section, on_its_side)], per_row=1)


def sections_figures(sections: Sequence[ConcreteSection], beams: Sequence[ConcreteSection] = ()) -> list[Figure]:
    """Draw columns and beams in few figures: the compact ones side by side, and the long ones one above another."""
    drawings = [*(_SectionDrawing(one, False) for one in sections), *(_SectionDrawing(one, True) for one in beams)]
    figures = []
    for is_long in (False, True):
        alike = [drawing for drawing in drawings if drawing.is_long == is_long]
        most = _MOST_LONG if is_long else _MOST_COMPACT
        count = math.ceil(len(alike) / most)
        for number in range(count):
            shared = alike[number * len(alike) // count : (number + 1) * len(alike) // count]
            figures.append(_figure(shared, per_row=1 if is_long else 2))
    return figures


def _figure(drawings: Sequence[_SectionDrawing], per_row: int) -> Figure:
    remarks = {
        _IN_PLAN: any(not (one.on_its_side or one.section.given.shape == "circle") for one in drawings),
        _SCHEMATIC: any(one.transverse for one in drawings),
    }
    most_callouts = max(len(one.transverse) + len(one.section.geometry.groups) for one in drawings)
    panels = [one.panel() for one in drawings]
    row_height = 0.52 if most_callouts > 4 else 0.38
    return bar_figure(panels, [text for text, holds in remarks.items() if holds], per_row, row_height)


def _callout(group: PlacedBars) -> Text:
    given = group.given
    callout = Callout.parse(given.bars)
    count = len(group.centres)
    words = as_text(f"{callout} (n={count})" if callout.spacing else f"{count}-{callout.bar}")
    if given.cut_off is not None:
        words += Text(f"\n段落し {given.cut_off:g} m", f"\ncut off at {given.cut_off:g} m")
    return Text("巻立て部\n", "jacket\n") + words if group.steel else words


class _SectionDrawing:
    """One section as it lies on paper."""

    def __init__(self, section: ConcreteSection, on_its_side: bool) -> None:
        self.section = section
        self.on_its_side = on_its_side
        self.transverse = transverse_bars(section)
        self._bounds = self._turned(1000 * section.bounds)
        width, height = self._bounds[1] - self._bounds[0]
        self.is_long = bool(width > _LONG * height)
        self._leaders = 0
        self._key = section_key(section.name, on_its_side)
        self._across_page = Axis.ACROSS if on_its_side else Axis.FLOW

    def _turned(self, coordinates: object) -> Floats:
        points = np.asarray(coordinates, dtype=float)
        return points[:, ::-1] if self.on_its_side else points

    def _group_key(self, group: PlacedBars) -> str:
        numbers = (number for number, given in enumerate(self.section.given.bars) if given is group.given)
        return f"{self._key}.jacket" if group.steel else f"{self._key}.bars.{next(numbers, 0)}"

    def _points(self, coordinates: object) -> list[Point]:
        return [(x, y) for x, y in self._turned(coordinates).tolist()]

    def _line(self, coordinates: object) -> Line:
        x, y = self._turned(coordinates).T.tolist()
        return Line(x, y)

    def _leader(self, candidates: Floats, words: Text) -> Leader:
        """Point at the candidate that lies nearest to the next place round the section."""
        angle = math.radians(60) + self._leaders * _GOLDEN_ANGLE
        self._leaders += 1
        heading = np.array([math.cos(angle), math.sin(angle)])
        low, high = self._bounds
        target = (low + high) / 2 + (high - low) / 2 * heading / np.abs(heading).max()
        points = self._turned(candidates)
        x, y = points[np.argmin(np.hypot(*(points - target).T).round())].tolist()
        return Leader((x, y), words)

    def panel(self) -> Panel:
        """Draw the outline, the bars and their callouts, with the dimensions."""
        section = self.section
        concrete = section.geometry.concrete
        marks: list[Mark] = [
            Area(self._points(concrete.exterior.coords), "concrete", keys=(self._key,)),
            *(Area(self._points(ring.coords), "void", keys=(self._hollow_key,)) for ring in concrete.interiors),
        ]
        for group in section.geometry.groups:
            bars = Discs(self._points(group.centres), [group.bar.diameter] * len(group.centres))
            key = self._group_key(group)
            marks += showing([bars, self._leader(group.centres, _callout(group))], f"{key}.bars", key)
        for kind in self.transverse:
            lines = [replace(self._line(line), tone=kind.tone, dashed=kind.dashed) for line in kind.lines]
            marks += showing([*lines, self._leader(_along(kind.lines), kind.callout)], f"{self._key}.{kind.field}")
        if jacket := section.given.jacket:
            face = np.array(existing_concrete(section.given).exterior.coords)
            line = replace(self._line(face), label=_EXISTING_FACE, tone="ink", dashed=True)
            marks += showing([line, self._leader(_along([face]), jacket_words(jacket))], f"{self._key}.jacket")
        if section.is_plain:
            inside = self._points(concrete.representative_point().coords)[0]
            marks.append(Label(inside, Text("無筋", "plain concrete"), "center", keys=(self._key,)))
        return Panel([*marks, *self._sizes(), *self._corners()], title=section.label, to_scale=True)

    @property
    def _hollow_key(self) -> str:
        return self._key + (".holes" if self.section.given.holes else ".wall")

    def _covered(self, chain: Sequence[Dimension], axis: Axis) -> Iterator[Dimension]:
        """Link a cover to the group of bars that lies outermost at that end, and what lies between to the size."""
        groups = self.section.geometry.groups
        lowest = min(groups, key=lambda group: round(group.centres[:, axis.coordinate].min()))
        highest = max(groups, key=lambda group: round(group.centres[:, axis.coordinate].max()))
        keys = [size_key(self.section, axis, self.on_its_side)] * len(chain)
        for end, group in ((0, lowest), (-1, highest)):
            is_by_cover = self.on_its_side or group.given.cover is not None
            keys[end] = self._group_key(group) + (".cover" if is_by_cover else "")
        if self.on_its_side and axis is Axis.ACROSS:
            # A beam's bars keep the least cover of any layer from its sides.
            outermost = max(groups, key=lambda group: np.abs(group.centres[:, 0]).max())
            keys[0] = keys[-1] = self._group_key(outermost) + ".cover"
        return map(shown, chain, keys)

    def _sizes(self) -> Iterator[Dimension]:
        """Dimension the whole below and on the left, outside the covers to the centres of the outermost bars."""
        section = self.section
        (left, bottom), (right, top) = self._bounds.tolist()
        tier = 1
        if not section.is_plain:
            centres = 1000 * section.bar_centres
            inner = np.array([self._turned(centres).min(axis=0), self._turned(centres).max(axis=0)])
            if section.given.shape in ("circle", "oval"):
                # No bar need lie at the very end of a curve.
                cover = round(section.geometry.concrete.convex_hull.boundary.distance(shapely.multipoints(centres)))
                inner = self._bounds + np.array([[cover], [-cover]])
            below = dimensions([(x, bottom) for x in (left, *inner[:, 0].tolist(), right)], "below", 1, 1)
            beside = dimensions([(left, y) for y in (bottom, *inner[:, 1].tolist(), top)], "left", 1, 1)
            yield from self._covered(below, self._across_page)
            yield from self._covered(beside, self._across_page.other)
            tier = 2
        (width,) = dimensions([(left, bottom), (right, bottom)], "below", tier, 1)
        (height,) = dimensions([(left, bottom), (left, top)], "left", tier, 1)
        yield shown(width, size_key(section, self._across_page, self.on_its_side))
        yield shown(height, size_key(section, self._across_page.other, self.on_its_side))

    def _corners(self) -> Iterator[Dimension]:
        """Dimension the slots, the voids and the steps of the outline, above and on the right."""
        concrete = self.section.geometry.concrete
        corners = [self._bounds]
        for ring in (concrete.exterior, *concrete.interiors):
            points = self._turned(ring.coords)[:-1]
            edges = np.roll(points, -1, axis=0) - points
            heading = np.arctan2(edges[:, 1], edges[:, 0])
            is_corner = np.cos(heading - np.roll(heading, 1)) < math.cos(math.radians(20))
            corners.append(points[is_corner] if is_corner.any() else np.array([points.min(axis=0), points.max(axis=0)]))
        right, top = self._bounds[1].tolist()
        for axis, places in zip(Axis, np.vstack(corners).T.tolist(), strict=True):
            if axis is Axis.FLOW:
                chain = dimensions([(x, top) for x in places], "above", 1, 1)
            else:
                chain = dimensions([(right, y) for y in places], "right", 1, 1)
            if 1 < len(chain) < _MOST_CORNERS:
                yield from (shown(mark, *self._corner_keys(axis)) for mark in chain)

    def _corner_keys(self, axis: Axis) -> Iterator[str]:
        given = self.section.given
        yield from (f"{self._key}.slots.{n}.{('width', 'depth')[axis.coordinate]}" for n in range(len(given.slots)))
        if given.holes or given.wall:
            yield self._hollow_key
        yield size_key(self.section, axis, self.on_its_side)


def _along(lines: Sequence[Floats]) -> Floats:
    """Return points on the lines that are clear of their ends, where a leader would not say which line it means."""
    shares = np.linspace(0.2, 0.8, 4) if len(lines) > 2 else np.linspace(0.07, 0.93, 19)
    points = [shapely.line_interpolate_point(shapely.LineString(line), shares, normalized=True) for line in lines]
    return shapely.get_coordinates(np.concatenate(points))
