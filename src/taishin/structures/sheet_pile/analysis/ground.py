"""The ground on the two faces of a wall, in slices, and how far its liquefaction reaches."""

from __future__ import annotations

import numpy as np

from taishin.calc import LEVEL2
from taishin.errors import refusal
from taishin.mechanics.arrays import Flags, Floats
from taishin.structures.levee.analysis.meshing import CHECK_THE_TIP
from taishin.structures.levee.analysis.section import CrossSection
from taishin.structures.levee.analysis.terrain import SurfaceLine, Terrain
from taishin.structures.sheet_pile.inputs import SheetPileGround
from taishin.text import Text

BACK = 0
FRONT = 1
FACES = np.array([-1.01, 0.01])
"""The ground and the water are read at these x for the back and for the front."""
UNDER_TIP = 0.5
"""A wall needs this many metres of known ground under its tip."""
_SLICE = 0.25
"""A wall is cut every so many metres from its top, so that walls of any length share their upper slices."""


def wall_terrain(given: SheetPileGround) -> Terrain:
    """Build the lines of a cut whose surface drops at the wall, from the land to the bed."""
    fill_bottom = given.bed if given.fill_bottom is None else min(given.fill_bottom, given.land)
    surface = SurfaceLine.of([(0.0, given.land), (1e-6, given.bed)])
    base = SurfaceLine.of([(0.0, fill_bottom), (1e-6, given.bed)]) if given.fill else surface
    water = SurfaceLine.of([(-1.0, given.water_level), (0.0, given.river_level)])
    return Terrain(surface, base, water, toes=(-12.0, 12.0), crest=(0.0, 0.0), is_cut=True)


def refuse_deep_tip(section: CrossSection, tip: float) -> None:
    """Refuse a wall that has less than half a metre of known ground under its tip."""
    floor = float(section.floor(0.0))
    if tip < floor + UNDER_TIP:
        cause = Text(
            f"矢板の先端が、地盤の分かる範囲（標高 {floor:.2f} m まで）に収まっていません。",
            f"The wall's tip is not within the known ground, which ends at elevation {floor:.2f} m.",
        )
        raise refusal(cause, CHECK_THE_TIP, "wall.tip")


def stays_firm(section: CrossSection) -> bool:
    """Tell whether either Level 2 motion leaves the ground on both faces of the wall without liquefaction."""
    # Both motions are assessed, since each records the guesses that it rests on.
    liquefies = [section.site.liquefaction.occurs(motion) and section.liquefies_at(FACES, motion) for motion in LEVEL2]
    return not all(liquefies)


def slice_levels(section: CrossSection, top: float, tip: float) -> Floats:
    """Return the boundaries of slices from the section's floor to a wall's top, with its tip and each change of soil."""
    floor = float(section.floor(0.0))
    changes = [floor, tip, top, *(z for line in section.boundaries for z in line(FACES).tolist())]
    marks = np.unique([round(z, 2) for z in changes if floor - 0.01 <= z <= top + 0.01])
    grid = np.arange(marks[-1], marks[0], -_SLICE).round(2)
    # A sliver would spoil the conditioning of the beam.
    is_clear = np.abs(grid[:, None] - marks).min(axis=1) > _SLICE / 5
    return np.union1d(marks, grid[is_clear])


def liquefied_beneath(liquefied: Flags, thickness: Floats, reach: float) -> Floats:
    """Return the liquefied thickness that is felt at the bottom of each slice of one face, from the tip up.

    It grows through liquefied soil, and each `reach` metres of firm soil take a metre off it. So a seam is felt only
    near itself, and two layers become one as the parting between them thins.
    """
    balance = np.append(0.0, np.cumsum(np.where(liquefied, thickness, -thickness / reach)))
    return np.asarray(balance - np.minimum.accumulate(balance))[:-1]
