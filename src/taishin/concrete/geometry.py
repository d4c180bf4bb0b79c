"""From a section's input to its outline and the position of every bar, in mm."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import groupby

import numpy as np
import shapely
from shapely import LineString, Polygon
from shapely.geometry.polygon import orient

from taishin.concrete.callouts import THINNEST_BAR
from taishin.concrete.inputs import BarGroup, Callout, Jacket, SectionInput, Slot
from taishin.errors import each, refusal, within
from taishin.mechanics.arrays import Floats
from taishin.standards.road.materials import Rebar
from taishin.text import Text

_ARC_SEGMENTS = 24
"""The straight pieces in a quarter circle; the area is then short by 0.07 %."""
_CORNER = math.radians(25)
_MOST_BARS = 5000
_CHECK_SIZES = Text("位置と寸法 (mm) を確認してください。", "Check its position and size, in mm.")


@dataclass(frozen=True, eq=False)
class PlacedBars:
    """One group of main bars, with the centre of each in mm."""

    given: BarGroup
    bar: Rebar
    centres: Floats
    steel: str | None = None
    """The grade, where it is not the section's."""


@dataclass(frozen=True, eq=False)
class SectionGeometry:
    """A section's outline and its groups of bars, in mm."""

    concrete: Polygon
    groups: Sequence[PlacedBars]

    def available_spacing(self, group: PlacedBars) -> float:
        """Return the spacing that the bars have room for. A row's ends are seldom exact, so it has the whole width."""
        if spacing := Callout.parse(group.given.bars).spacing:
            return spacing
        count = len(group.centres)
        if group.given.line:
            along = np.subtract(*group.given.line)
            return float(np.ptp(np.array(self.concrete.exterior.coords) @ along) / np.hypot(*along)) / count
        spacing = float(np.median(np.partition(_distances(group.centres, group.centres), 1, axis=1)[:, 1]))
        if group.given.face in ("all", "inner"):
            return spacing
        return (spacing * (count - 1) + 2 * (group.given.cover or 0.0)) / count

    def tapered(self, sizes: Floats, shift: Floats) -> SectionGeometry:
        """Stretch it to new overall sizes. Each bar follows the nearest point of the surface, and so keeps its cover."""
        bounds = np.reshape(self.concrete.bounds, (2, 2))
        middle = bounds.mean(axis=0)
        scale = sizes / (bounds[1] - bounds[0])

        def moved(points: Floats) -> Floats:
            return np.asarray(middle + (points - middle) * scale + shift, dtype=float)

        def followed(centres: Floats) -> Floats:
            to_surface = shapely.shortest_line(self.concrete.boundary, shapely.points(centres))
            nearest = shapely.get_coordinates(to_surface)[::2]
            cover = np.hypot(*(centres - nearest).T)[:, None]
            # In each direction, a bar follows the nearer of the two extreme faces where it is close to one.
            extreme = np.where(centres > middle, bounds[1], bounds[0])
            anchor = np.where(np.abs(extreme - centres) <= cover + 1, extreme, nearest)
            return np.asarray(moved(anchor) + centres - anchor, dtype=float)

        groups = [replace(group, centres=followed(group.centres)) for group in self.groups]
        return SectionGeometry(shapely.transform(self.concrete, moved), groups)


def draw_section(given: SectionInput) -> SectionGeometry:
    """Draw the outline and place every bar, refusing whatever does not fit."""
    concrete = existing_concrete(given)
    taken = np.empty((0, 3))

    def place(index: int) -> PlacedBars:
        nonlocal taken
        with within(f"bars.{index}"):
            placed = _place_bars(given, given.bars[index], concrete, taken)
        taken = np.vstack([taken, np.column_stack([placed.centres, np.full(len(placed.centres), placed.bar.diameter)])])
        return placed

    geometry = SectionGeometry(concrete, each(place, range(len(given.bars))))
    with within("jacket"):
        return _jacketed(geometry, given, given.jacket) if given.jacket else geometry


def _slot_cuts(slot: Slot, outline: Polygon, depth: float) -> list[Polygon]:
    """Return the rectangle that a gate slot takes out of each of its faces."""
    _, right, _, left = outline.bounds
    spans = {"left": (left - depth, left + 1), "right": (right - 1, right + depth)}
    return [
        shapely.box(slot.x - slot.width / 2, low, slot.x + slot.width / 2, high)
        for face, (low, high) in spans.items()
        if slot.face in (face, "both")
    ]


def _jacketed(geometry: SectionGeometry, given: SectionInput, jacket: Jacket) -> SectionGeometry:
    """Add an RC jacket. A slot keeps its floor, where the gate's guide lies, and so grows deeper."""
    whole = existing_concrete(given.model_copy(update={"slots": [], "holes": [], "wall": None}))
    outside = _anticlockwise(whole.buffer(jacket.thickness, join_style="mitre"))
    grown = outside.difference(whole.difference(geometry.concrete))
    for slot in given.slots:
        for cut in _slot_cuts(slot, outside, slot.depth + jacket.thickness):
            grown = grown.difference(cut)
    # Closes the hairlines that the two cuts can leave between them.
    grown = grown.buffer(-0.01, join_style="mitre").buffer(0.01, join_style="mitre")
    if not isinstance(grown, Polygon) or (jacket.bars and jacket.cover > jacket.thickness - 20):
        raise refusal(
            Text(
                "巻立てが断面に収まらないか、鉄筋が巻立ての中に入りません。",
                "The jacket does not fit the section, or its bars do not lie within it.",
            ),
            _CHECK_SIZES,
        )
    groups = list(geometry.groups)
    if jacket.bars:
        bars = BarGroup(bars=jacket.bars, face="all", cover=jacket.cover)
        placed = _place_bars(
            given.model_copy(update={"steel": jacket.steel, "bars": [bars]}), bars, outside, np.empty((0, 3))
        )
        inside = shapely.contains_xy(grown.buffer(-placed.bar.diameter), *placed.centres.T)
        groups.append(replace(placed, centres=placed.centres[inside], steel=jacket.steel))
    return SectionGeometry(_anticlockwise(grown), groups)


def _outline(given: SectionInput) -> Polygon:
    if given.points:
        return Polygon(given.points)
    length = given.along_flow or given.diameter or 0.0
    width = given.across_flow or given.diameter or 0.0
    if given.shape == "rectangle":
        return shapely.box(-length / 2, -width / 2, length / 2, width / 2)
    radius = min(length, width) / 2
    end = np.array([length / 2 - radius, width / 2 - radius])
    spine = LineString([-end, end]) if end.any() else shapely.Point(0, 0)
    return spine.buffer(radius, quad_segs=_ARC_SEGMENTS)


def existing_concrete(given: SectionInput) -> Polygon:
    """Return the outline less its holes and slots, and without any jacket."""
    outline = _outline(given)
    if not outline.is_valid or outline.area < 1e4:
        raise refusal(
            Text("外形線が交差しているか、面積が小さすぎます。", "The outline crosses itself, or encloses too little."),
            Text(
                "頂点を外周に沿った順に、mm 単位で並べてください。",
                "List the corners in order round the outline, in mm.",
            ),
            "points",
        )
    voids = [("holes", Polygon(hole)) for hole in given.holes]
    if given.wall:
        voids.append(("wall", outline.buffer(-given.wall, join_style="mitre")))
    for field, void in voids:
        if void.is_empty or not void.is_valid or not outline.contains_properly(void):
            cause = Text("中空部が断面の内側に収まりません。", "The void does not lie inside the section.")
            raise refusal(cause, _CHECK_SIZES, field)
    for index, slot in enumerate(given.slots):
        voids += [(f"slots.{index}", cut) for cut in _slot_cuts(slot, outline, slot.depth)]
    for field, void in voids:
        left_over = outline.difference(void)
        if not isinstance(left_over, Polygon) or not 0 < left_over.area < outline.area - 1:
            cause = Text(
                "箱抜きが断面の外にあるか、断面を分断しています。",
                "The cut lies outside the section, or parts it in two.",
            )
            raise refusal(cause, _CHECK_SIZES, field)
        outline = left_over
    return _anticlockwise(outline)


def _anticlockwise(polygon: Polygon) -> Polygon:
    """Orient the polygon, and drop the corners that lie on a straight edge."""
    simple = polygon.simplify(1e-6)
    assert isinstance(simple, Polygon)
    return orient(simple)


def _distances(first: Floats, second: Floats) -> Floats:
    return np.asarray(np.linalg.norm(first[:, None] - second, axis=2))


def _place_bars(section: SectionInput, given: BarGroup, concrete: Polygon, taken: Floats) -> PlacedBars:
    """Place one group. `taken` holds x, y and the diameter of each bar that is already there."""
    callout = Callout.parse(given.bars)
    refuse_wrong_grade(callout.bar, section.grade)
    if callout.bar.diameter < THINNEST_BAR:
        raise refusal(
            Text(f"{callout.bar} は軸方向鉄筋には細すぎます。", f"{callout.bar} is too thin for a main bar."),
            Text("らせん鉄筋は hoops に指定してください。", "Give a spiral under hoops."),
        )
    if given.at:
        centres = np.array(given.at, dtype=float)
    elif given.line:
        centres = _bars_along([np.array(given.line, dtype=float)], callout)
    else:
        centres = _bars_along(_bar_lines(section, given, concrete), callout)
    if len(centres) + len(taken) > _MOST_BARS:
        raise refusal(
            Text(f"鉄筋が {_MOST_BARS} 本を超えます。", f"There are over {_MOST_BARS} bars."),
            Text("間隔を確認してください。", "Check the spacing."),
        )
    if not len(centres) or not shapely.contains_xy(concrete.buffer(-callout.bar.diameter / 2), *centres.T).all():
        raise refusal(
            Text("鉄筋がコンクリートの中に収まりません。", "The bars do not fit inside the concrete."),
            Text("面、かぶり、座標 (mm) を確認してください。", "Check the face, the cover and the positions, in mm."),
        )
    # A corner bar that two faces both name is one bar.
    clash = (_distances(centres, taken[:, :2]) < (taken[:, 2] + callout.bar.diameter) / 2).any(axis=1)
    crowded = np.triu(_distances(centres, centres) < callout.bar.diameter, 1).any()
    if crowded or clash.sum() > (len(centres) / 2 if given.face else 0):
        raise refusal(
            Text("鉄筋が他の鉄筋と重なります。", "The bars overlap other bars."),
            Text(
                "本数を確認してください。2 段目は cover を変え、同じ段の中間の鉄筋は line で位置を指定してください。",
                "Check their number. Give a second layer its own cover, and place bars that alternate within a layer by line.",
            ),
        )
    return PlacedBars(given, callout.bar, centres[~clash])


def refuse_wrong_grade(bar: Rebar, grade: str) -> None:
    """Refuse a deformed bar in a round grade (SR), and a round bar in a deformed one (SD)."""
    if bar.deformed == grade.startswith("SR"):
        raise refusal(
            Text(f"{bar} と {grade} の組合せはありません。", f"There is no {bar} in {grade}."),
            Text(
                "異形鉄筋 (D) には SD、丸鋼 (φ) には SR を指定してください。",
                "Deformed bars (D) take an SD grade, round bars (φ) an SR grade.",
            ),
        )


def _bar_lines(section: SectionInput, given: BarGroup, concrete: Polygon) -> list[Floats]:
    """Return the lines on which a face's bars lie, broken at corners."""
    cover = given.cover or 0.0
    if given.face == "inner":
        offsets = [Polygon(ring).buffer(cover, join_style="mitre") for ring in concrete.interiors]
    else:
        offsets = list(shapely.get_parts(Polygon(concrete.exterior).buffer(-cover, join_style="mitre")))
    runs = []
    for offset in offsets:
        if offset.is_empty:
            continue
        points = np.array(_anticlockwise(offset).exterior.coords)[:-1]
        edges = np.roll(points, -1, axis=0) - points
        heading = np.arctan2(edges[:, 1], edges[:, 0])
        faces = np.array([_face(section, edge) for edge in edges])
        turn = np.abs((heading - np.roll(heading, 1) + np.pi) % (2 * np.pi) - np.pi)
        breaks_at_faces = section.shape != "circle" or given.face not in ("all", "inner")
        starts = (turn > _CORNER) | ((faces != np.roll(faces, 1)) & breaks_at_faces)
        # A circle has no corner: its bars start on the x axis.
        first = int(np.argmax(starts) if starts.any() else np.argmax(points[:, 0]))
        order = np.roll(np.arange(len(points)), -first)
        for _, members in groupby(zip(np.cumsum(starts[order]), order, strict=True), lambda pair: pair[0]):
            indices = [index for _, index in members]
            if given.face in ("all", "inner", faces[indices[0]]):
                runs.append(points[[*indices, (indices[-1] + 1) % len(points)]])
    return runs


def _face(section: SectionInput, edge: Floats) -> str:
    """Name the face that an edge of an anticlockwise ring belongs to. The round ends of an oval are one face each."""
    out_x, out_y = edge[1], -edge[0]
    ends_in_x = abs(out_x) > abs(out_y)
    if section.shape == "oval" and min(abs(out_x), abs(out_y)) > 1e-6:
        ends_in_x = (section.along_flow or 0) > (section.across_flow or 0)
    if ends_in_x:
        return "downstream" if out_x > 0 else "upstream"
    return "left" if out_y > 0 else "right"


def _bars_along(runs: Sequence[Floats], callout: Callout) -> Floats:
    """Put bars at both ends of each run and evenly between, never closer on average than the spacing says."""
    if not runs:
        return np.empty((0, 2))
    distances = [np.append(0.0, np.cumsum(np.hypot(*np.diff(run, axis=0).T))) for run in runs]
    lengths = np.array([distance[-1] for distance in distances])
    corners = _distinct(np.vstack([run[[0, -1]] for run in runs]))
    if callout.spacing:
        gaps = np.maximum(np.floor(lengths / callout.spacing + 0.02), 1).astype(int)
    elif callout.count == 1 and len(runs) == 1:
        return np.array([[np.interp(lengths[0] / 2, distances[0], column) for column in runs[0].T]])
    else:
        gaps = np.ones(len(runs), dtype=int)
        if (callout.count or 0) < len(corners):
            raise refusal(
                Text(
                    f"この面の隅角部だけで {len(corners)} 本になります。",
                    f"The corners of this face alone take {len(corners)} bars.",
                ),
                Text("本数を増やすか、at で座標を指定してください。", "Give more bars, or place them with at."),
            )
        # Each further bar goes to the widest gap; of equal gaps, to the run opposite the last, for symmetry.
        last = 0
        for _ in range((callout.count or 0) - len(corners)):
            widths = np.round(lengths / gaps, 3)
            widest = np.flatnonzero(widths == widths.max())
            opposite = (last + len(runs) // 2) % len(runs)
            last = opposite if opposite in widest else int(widest[0])
            gaps[last] += 1
    centres = [corners]
    for run, distance, count in zip(runs, distances, gaps, strict=True):
        between = np.linspace(0, distance[-1], count + 1)[1:-1]
        centres.append(np.column_stack([np.interp(between, distance, column) for column in run.T]))
    return np.vstack(centres)


def _distinct(points: Floats) -> Floats:
    return np.asarray(points[~np.triu(_distances(points, points) < 1, 1).any(axis=0)])
