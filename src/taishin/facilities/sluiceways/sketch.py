"""The bar drawings of a sluiceway's barrel and breast walls as they are typed, and the members that they show."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from taishin.calc import Figure
from taishin.calc.links import naming, rekeyed
from taishin.errors import within
from taishin.facilities.sluiceways.cross_section import OF_BARREL, cross_layout, cross_title
from taishin.facilities.sluiceways.earth import retained_top
from taishin.structures.barrel.analysis.bodies import BarrelBody, body_of_span
from taishin.structures.barrel.analysis.breast_walls import OUTWARD, WALL_TITLES, refuse_misfit_wall
from taishin.structures.barrel.checks.breast_walls import BREAST_MEMBERS
from taishin.structures.barrel.checks.foundation import FOUNDATION
from taishin.structures.barrel.checks.verification import BODY
from taishin.structures.barrel.inputs import BarrelInput
from taishin.structures.barrel.report.breast_wall_drawings import breast_wall_sketch
from taishin.structures.box.report import outline
from taishin.structures.levee.analysis.terrain import levee_terrain
from taishin.structures.levee.inputs import LeveeSection
from taishin.text import Text, join


def barrel_members(given: BarrelInput, bodies: Sequence[BarrelBody]) -> dict[str, list[Text]]:
    """Return the members that the barrel, its foundation and its breast walls stand for."""
    members = {f"barrel.{body.field}": [BODY] for body in bodies}
    if given.verify_foundation:
        members["barrel.piles" if given.piles else "barrel.underside"] = [FOUNDATION]
    for end, title in WALL_TITLES.items():
        members |= {f"barrel.breast_walls.{end}.{name}": [join([title, part])] for name, part in BREAST_MEMBERS.items()}
    return members


def cross_section_sketches(given: BarrelInput, bodies: Sequence[BarrelBody]) -> Iterator[Figure]:
    """Draw the bars round each section that has them."""
    for body in bodies:
        if (bars := body.given.cross_section) is None:
            continue
        layout = cross_layout(body, bars, max(given.spans))
        figure = outline.bar_figure(layout, cross_title(body, is_only=len(bodies) == 1))
        fields = {"sections": "cross_section", "frame": "cross_section", "frame.spans": "width"}
        fields |= {f"sections.{name}.thickness": name for name in layout.grid.sections}
        fields |= {f"frame.spans.{cell}": "width" for cell in range(body.given.cells)}
        fields |= {"frame.levels.0": "height", "frame.levels.1": "height", "frame.haunches.1": "cross_section.haunch"}
        places = {ours: f"barrel.{body.field}.{theirs}" for ours, theirs in fields.items()}
        named = naming([figure], outline.frame_members(layout.grid, OF_BARREL))
        yield from rekeyed(named, places | {"frame.walls": "", "frame.slabs": ""})


def breast_wall_sketches(given: BarrelInput, bodies: Sequence[BarrelBody], levee: LeveeSection) -> Iterator[Figure]:
    """Draw each breast wall with its bars."""
    for end, away in OUTWARD.items():
        if (wall := getattr(given.breast_walls, end)) is None:
            continue
        body = body_of_span(bodies, 0 if away < 0 else len(given.spans) - 1)
        with within(f"barrel.breast_walls.{end}"):
            refuse_misfit_wall(wall, end, given, body)
        back = (given.start if away < 0 else given.end) - away * wall.thickness / 1000
        yield breast_wall_sketch(wall, end, body, retained_top(wall, float(levee_terrain(levee).surface(back))))
