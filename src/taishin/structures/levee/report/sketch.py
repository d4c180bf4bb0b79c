"""A levee's cross-section as it is given, before any mesh."""

from __future__ import annotations

import numpy as np

from taishin.calc import Area, Line, Mark, box
from taishin.errors import within
from taishin.foundations.report import sketches
from taishin.site import Site
from taishin.structures.levee.analysis.terrain import SurfaceLine, levee_terrain
from taishin.structures.levee.inputs import LeveeSection


def levee_marks(given: LeveeSection, site: Site) -> list[Mark]:
    """Draw the fill, its ground, its countermeasures and its water table, with the main dimensions."""
    with within("section"):
        terrain = levee_terrain(given)
    left = terrain.toes[0] - 8
    right = terrain.toes[1] + 8
    top = float(terrain.surface.z.max())
    foot = float(terrain.base.z.min())
    lowest = min([foot - 12, *(pile.tip - 1 for pile in given.sheet_piles)])
    x = np.unique(np.clip([*terrain.surface.x, *terrain.base.x, *terrain.water.x, left, right], left, right))

    def along(line: SurfaceLine) -> list[tuple[float, float]]:
        return list(zip(x.tolist(), line(x).tolist(), strict=True))

    ground = [] if given.layers else sketches.ground(site, left, right, lowest, foot)
    return [
        *(mark for mark in ground if isinstance(mark, Area)),
        Area([*along(terrain.surface), *along(terrain.base)[::-1]], "concrete"),
        *(Line(x.tolist(), SurfaceLine.of(layer.bottom)(x).tolist(), tone="faint") for layer in given.layers),
        *(Area(box(zone.x[0], zone.bottom, zone.x[1], zone.top), "third") for zone in given.improvements),
        *(Line((pile.x, pile.x), (pile.tip, pile.top), tone="steel") for pile in given.sheet_piles),
        Line(x.tolist(), terrain.water(x).tolist(), dashed=True),
        sketches.width_mark(*terrain.crest, top + 1),
        sketches.height_mark(left + 2, float(terrain.surface(left)), top),
    ]
