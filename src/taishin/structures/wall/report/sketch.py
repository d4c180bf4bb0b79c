"""The drawings that follow a wall as it is typed."""

from __future__ import annotations

from taishin.calc import Figure
from taishin.calc.links import naming
from taishin.foundations.report.details import base_details, base_members
from taishin.foundations.wall_base.inputs import BaseFoundationInput
from taishin.structures.wall.analysis.wall import WallStructure
from taishin.structures.wall.inputs import WallBars
from taishin.structures.wall.report.bars import wall_bar_figure


def wall_sketches(
    general: Figure, wall: WallStructure, bars: WallBars | None, foundation: BaseFoundationInput
) -> list[Figure]:
    """Follow a wall's general drawing with those of its bars and of its piles."""
    shape = wall.shape
    thickness = shape.base_thickness or shape.height / 2
    slab = foundation.as_slab(underside=shape.underside, width=wall.width, length=shape.block, thickness=thickness)
    piles = base_details(slab, along_flow="wall.block", across_flow="wall.heel", thickness="wall.base_thickness")
    return naming([general, *([wall_bar_figure(wall, bars)] if bars else []), *piles], base_members(foundation))
