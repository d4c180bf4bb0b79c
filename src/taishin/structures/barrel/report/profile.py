"""A barrel in its profile (縦断図), straight from the input, in m and in elevations."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import pairwise

from taishin.axes import Axis
from taishin.calc import Area, Leader, LevelMark, Line, Mark, box, dimensions
from taishin.calc.figures import Region
from taishin.calc.links import measuring, rekeyed, showing
from taishin.foundations.report.outlines import PILES_KEY, pile_marks
from taishin.structures.barrel.analysis.beam import Barrel
from taishin.structures.barrel.analysis.bodies import BarrelBody, body_of_span
from taishin.structures.barrel.inputs import BarrelInput, joint_member, joint_name
from taishin.structures.barrel.report.section import height_key
from taishin.text import Text

_JOINT_REACH = 0.25
"""A joint stands for this many m of the barrel on either side of it."""


def _breast_walls(given: BarrelInput, spans: Sequence[BarrelBody]) -> Iterator[Mark]:
    """They stand beside the barrel, which hides them up to its roof."""
    walls = given.breast_walls
    for wall, body, x, inward in ((walls.land, spans[0], given.start, 1), (walls.river, spans[-1], given.end, -1)):
        if wall:
            key = "barrel.breast_walls.land" if inward > 0 else "barrel.breast_walls.river"
            back = x + inward * wall.thickness / 1000
            foot = body.underside + wall.base_thickness / 1000
            yield Area(box(x, foot, back, wall.top), "concrete", keys=(key, f"{key}.stem"))
            yield Area(
                box(x - inward * wall.toe, body.underside, back + inward * wall.heel, foot),
                "concrete",
                keys=(key, f"{key}.base"),
            )
            yield Line(
                (back, back), (foot, min(wall.top, body.top)), tone="ink", dashed=True, keys=(f"{key}.thickness",)
            )
            yield Leader(((x + back) / 2, wall.top), Text("胸壁", "breast wall"), keys=(key,))


def barrel_marks(given: BarrelInput, bodies: Sequence[BarrelBody]) -> list[Mark]:
    """Draw the spans with their joints, breast walls and piles, and dimension them."""
    spans = [body_of_span(bodies, span) for span in range(len(given.spans))]
    marks = pile_marks(given.piles, Axis.FLOW, (given.start + given.end) / 2, given.underside) if given.piles else []
    marks = rekeyed(marks, {PILES_KEY: "barrel.piles"})
    marks.append(
        Region(box(given.start, given.underside - 0.5, given.end, given.underside), keys=("barrel.underside",))
    )
    marks += _breast_walls(given, spans)
    invert = given.underside + given.section.floor_thickness / 1000
    for body, (start, end) in zip(spans, pairwise(given.span_ends), strict=True):
        marks.append(Area(box(start, body.underside, end, body.top), "concrete", keys=(f"barrel.{body.field}",)))
        marks.append(
            Area(
                box(start, invert, end, invert + (body.given.height or body.given.width) / 1000),
                "void",
                keys=(height_key(body),),
            )
        )
    for index, x in enumerate(given.span_ends[1:-1]):
        keys = (f"barrel.joints.{index % len(given.joints)}",)
        outline = box(x - _JOINT_REACH, spans[index].underside, x + _JOINT_REACH, spans[index].top)
        marks.append(Region(outline, keys=keys, members=(joint_member(index, len(given.every_joint)),)))
        marks.append(Leader((x, spans[index].underside), joint_name(index), keys=keys))
    ends = [(x, given.underside) for x in given.span_ends]
    marks += measuring(
        dimensions(ends, "below"), *((span, f"barrel.spans.{n}") for n, span in enumerate(pairwise(given.span_ends)))
    )
    if len(ends) > 2:
        marks += showing(dimensions([ends[0], ends[-1]], "below", 2), "barrel.spans")
    marks += showing(
        dimensions([(given.start, spans[0].underside), (given.start, spans[0].top)], "left"), height_key(spans[0])
    )
    at = (given.start + 0.25 * given.spans[0], invert)
    return [*marks, LevelMark(at, Text("敷高", "invert") + f" EL {invert:.2f}", keys=("barrel.underside",))]


def barrel_outline(barrel: Barrel) -> Line:
    """Outline the barrel, to be drawn over the levee's mesh."""
    bodies = [barrel.body_at(node) for node in range(len(barrel.x))]
    x = barrel.x.tolist()
    z = [*(body.underside for body in bodies), *(body.top for body in reversed(bodies)), bodies[0].underside]
    return Line([*x, *reversed(x), x[0]], z, Text("函渠", "barrel"), "steel")
