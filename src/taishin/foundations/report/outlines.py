"""The outlines of a foundation for a general drawing (構造一般図), straight from the input and in m.

Their keys are those of a block named `foundation`.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from functools import cache

import numpy as np

from taishin.axes import Axis
from taishin.calc import Area, Cells, Label, Leader, Line, Mark, box
from taishin.calc.figures import Point, Region, Tone
from taishin.calc.links import showing
from taishin.foundations.caisson_inputs import CaissonInput
from taishin.foundations.inputs import FoundationInput
from taishin.foundations.pile_inputs import PilesInput
from taishin.text import Text

PILE_KINDS = {
    "steel-pipe": Text("鋼管杭", "steel pipe piles"),
    "cast-in-place": Text("場所打ち杭", "cast-in-place piles"),
    "phc": Text("PHC 杭", "PHC piles"),
    "rc": Text("RC 杭", "RC piles"),
    "soil-cement": Text("鋼管ソイルセメント杭", "soil-cement piles"),
    "timber": Text("木杭", "timber piles"),
}
PILES_KEY = "foundation.piles"
CAISSON_KEY = "foundation.caisson"
CALLOUT_KEYS = (f"{PILES_KEY}.type", f"{PILES_KEY}.diameter", f"{PILES_KEY}.length")
_ADDED = Text("増し杭", "added piles")
_FILLINGS: dict[str, Tone] = {"sand": "sand", "water": "water", "concrete": "concrete", "none": "void"}
_UNKNOWN_DEPTH = 3.0
"""An unknown foundation is hinted at down to this many m."""


@cache
def _unit_circle(sides: int) -> list[Point]:
    return [(math.cos(2 * math.pi * side / sides), math.sin(2 * math.pi * side / sides)) for side in range(sides)]


def circle(middle: Point, radius: float, sides: int = 24) -> list[Point]:
    """Return the corners of a polygon that stands for a circle."""
    x, y = middle
    return [(x + radius * cosine, y + radius * sine) for cosine, sine in _unit_circle(sides)]


def pile_callout(piles: PilesInput) -> Text:
    """Name the piles as a drawing does: their kind, diameter, length and number."""
    sizes = f" φ{piles.diameter:g} L={piles.length:g} m n={len(piles.layout)}"
    return PILE_KINDS[piles.type] + sizes + Text(" 本", "")


def pile_positions(piles: PilesInput, axis: Axis) -> list[float]:
    """Return where the rows of heads lie along `axis`, from the slab's middle and in order."""
    return sorted({pile[axis.coordinate] for pile in piles.layout})


def foundation_bottom(given: FoundationInput, top: float) -> float:
    """Return the lowest elevation that `foundation_marks` draws."""
    deep = given.piles or given.caisson
    if deep:
        return top - given.thickness - deep.length
    return top - given.thickness - (_UNKNOWN_DEPTH if given.unknown else 0.0)


def side_key(axis: Axis) -> str:
    """Return the key of a slab's size along `axis`."""
    return "foundation." + ("along_flow", "across_flow")[axis.coordinate]


def depth_spans(given: FoundationInput, top: float) -> list[tuple[Point, str]]:
    """Return the ranges of elevation of the slab and of what lies under it, each with the key that sets it."""
    underside = top - given.thickness
    spans = [((underside, top), "foundation.thickness")]
    if given.piles or given.caisson:
        spans.append(
            ((foundation_bottom(given, top), underside), (PILES_KEY if given.piles else CAISSON_KEY) + ".length")
        )
    return [*spans, ((foundation_bottom(given, top), underside), "foundation.unknown")] if given.unknown else spans


def pile_marks(piles: PilesInput, axis: Axis, middle: float, head: float, callout: bool = True) -> list[Mark]:
    """Draw piles in elevation along `axis`, under a slab whose middle is at `middle` and whose underside is at `head`."""
    existing = len(piles.layout) - len(piles.added)
    rows: dict[tuple[float, float], bool] = {}
    for number, pile in enumerate(piles.layout):
        rows.setdefault((middle + pile[axis.coordinate], pile[2 + axis.coordinate]), number >= existing)

    def outline(row: tuple[float, float], at_head: float, at_tip: float) -> list[Point]:
        at, batter = row
        tip = at + piles.length * math.sin(math.radians(batter))
        foot = head - piles.length * math.cos(math.radians(batter))
        return [(at - at_head, head), (at + at_head, head), (tip + at_tip, foot), (tip - at_tip, foot)]

    marks: list[Mark] = []
    if piles.column_diameter:
        marks += [Area(outline(row, piles.widest / 2000, piles.widest / 2000), "rock") for row in rows]
    radii = (piles.diameter / 2000, (piles.tip_diameter or piles.diameter) / 2000)
    marks += [Area(outline(row, *radii), "concrete") for row, is_added in rows.items() if not is_added]
    if added := [outline(row, *radii) for row, is_added in rows.items() if is_added]:
        marks.append(Cells(added, "second", _ADDED, edged=True, keys=(f"{PILES_KEY}.added",)))
    if callout:
        _, (x0, z0), (x1, z1), _ = outline(max(rows), *radii)
        marks.append(Leader(((x0 + x1) / 2, (z0 + z1) / 2), pile_callout(piles), keys=CALLOUT_KEYS))
    return showing(marks, PILES_KEY)


def ground_under(left: float, right: float, underside: float) -> Region:
    """Return a strip of the ground under a base, which stands for its foundation and its stability."""
    return Region(box(left, underside - 0.08 * (right - left), right, underside), keys=("foundation",))


def _partitions(caisson: CaissonInput, length: float) -> list[tuple[float, float]]:
    """Return the faces of each cross wall, which divide the hollow evenly along its `length`."""
    wall = (caisson.wall or 0.0) / 1000
    pitch = (length - wall) / (caisson.partitions + 1)
    starts = (-length / 2 + pitch * (number + 1) for number in range(caisson.partitions))
    return [(start, start + wall) for start in starts]


def _caisson_marks(given: FoundationInput, axis: Axis, middle: float, head: float) -> Iterator[Mark]:
    caisson = given.caisson
    assert caisson is not None
    sides = caisson.sides((given.along_flow, given.across_flow))
    half = sides[axis.coordinate] / 2
    yield Area(box(middle - half, head - caisson.length, middle + half, head), "concrete")
    if not caisson.wall:
        return
    inside = half - caisson.wall / 1000
    floor = head - caisson.hollow_length
    yield Area(box(middle - inside, floor, middle + inside, head), _FILLINGS[caisson.filling or "none"])
    for left, right in _partitions(caisson, 2 * half) if axis.coordinate == np.argmax(sides) else ():
        yield Area(box(middle + left, floor, middle + right, head), "concrete")


def foundation_marks(
    given: FoundationInput, axis: Axis, middle: float, top: float, with_slab: bool = True, callout: bool = True
) -> list[Mark]:
    """Draw a slab with its piles or caisson, in elevation along `axis`. Its middle is at `middle` and its top at `top`.

    An unknown foundation is a dashed outline, under whatever is known of its slab.
    """
    underside = top - given.thickness
    half = given.side(axis) / 2
    marks: list[Mark] = []
    if given.piles:
        marks += pile_marks(given.piles, axis, middle, underside, callout)
    if given.caisson:
        marks += showing(_caisson_marks(given, axis, middle, underside), CAISSON_KEY)
    if with_slab and half and given.thickness:
        marks.append(Area(box(middle - half, underside, middle + half, top), "concrete", keys=("foundation",)))
    if given.unknown:
        left = middle - (half or _UNKNOWN_DEPTH)
        right = middle + (half or _UNKNOWN_DEPTH)
        bottom = foundation_bottom(given, top)
        unknown = ("foundation.unknown",)
        marks.append(
            Line((left, left, right, right), (bottom, top, top, bottom), tone="ink", dashed=True, keys=unknown)
        )
        marks.append(Label((middle, (underside + bottom) / 2), Text("基礎不明", "unknown"), "center", keys=unknown))
    return marks


def _caisson_plan(given: FoundationInput, caisson: CaissonInput, middle: Point) -> Iterator[Mark]:
    # A levee draws its ground with this package too, and need not load the concrete solvers.
    from taishin.foundations.caisson.body import plan_outline

    def placed(corners: list[Point]) -> list[Point]:
        return [(middle[0] + x, middle[1] + y) for x, y in corners]

    sides = caisson.sides((given.along_flow, given.across_flow))
    yield Area(placed(plan_outline(caisson, sides).tolist()), "concrete")
    if not caisson.wall:
        return
    yield Area(placed(plan_outline(caisson, sides, caisson.wall / 1000).tolist()), _FILLINGS[caisson.filling or "none"])
    half = min(sides) / 2 - caisson.wall / 1000
    for low, high in _partitions(caisson, max(sides)):
        yield Area(
            placed(box(low, -half, high, half) if sides[0] >= sides[1] else box(-half, low, half, high)), "concrete"
        )


def plan_marks(given: FoundationInput, middle: Point = (0.0, 0.0), with_slab: bool = True) -> list[Mark]:
    """Draw a slab with its piles' heads or its caisson in plan, with x downstream and y toward the left bank."""
    x, y = middle
    marks: list[Mark] = []
    if with_slab and given.along_flow and given.across_flow:
        corner = (given.along_flow / 2, given.across_flow / 2)
        marks.append(
            Area(box(x - corner[0], y - corner[1], x + corner[0], y + corner[1]), "void", keys=("foundation",))
        )
    if given.caisson:
        marks += showing(_caisson_plan(given, given.caisson, middle), CAISSON_KEY)
    if piles := given.piles:
        heads = [circle((x + pile[0], y + pile[1]), piles.diameter / 2000) for pile in piles.layout]
        existing = len(heads) - len(piles.added)
        marks += [Area(head, "void", keys=(PILES_KEY,)) for head in heads[:existing]]
        if piles.added:
            marks.append(Cells(heads[existing:], "second", _ADDED, edged=True, keys=(f"{PILES_KEY}.added", PILES_KEY)))
    return marks
