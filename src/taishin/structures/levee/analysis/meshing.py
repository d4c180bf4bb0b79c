"""The mesh of a cross-section, which follows its soils, its water table and its sheet piles."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np

from taishin.calc import LEVEL2
from taishin.errors import refusal
from taishin.mechanics.arrays import Floats
from taishin.mechanics.plane.elements import WallElements
from taishin.mechanics.plane.mesh import Mesh, column_positions, ordered_horizons, row_levels
from taishin.structures.levee.analysis.section import CrossSection
from taishin.structures.levee.analysis.sheet_piles import SheetPileSection
from taishin.structures.levee.analysis.terrain import SurfaceLine
from taishin.text import Text

CHECK_THE_TIP = Text(
    "先端標高を確認するか、より深いボーリングを使ってください。", "Check the tip's elevation, or use a deeper boring."
)
_MOST_ELEMENTS = 120_000
_NEARLY_LIQUEFIED = 1.05
"""FL is read in the middle of a band, and may be lower elsewhere in it."""
_FLOWING_ROWS = 0.45
_STILL_ROWS = 3.0


def mesh_grid(section: CrossSection, piles: Mapping[SheetPileSection, float]) -> tuple[Floats, Floats]:
    """Return the x of each column of nodes, and the elevations of the nodes in it. `piles` gives each row's x."""
    terrain = section.terrain
    size = section.given.analysis.element_size
    lines = section.boundaries + [SurfaceLine.of(z) for pile in piles for z in (pile.given.tip, pile.given.top)]
    fine = [*terrain.toes, *piles.values(), *(x for zone in section.given.improvements for x in zone.x)]
    marks = _fixed_columns(section, list(piles.values()), lines)
    x = column_positions(marks, (min(fine) - 3, max(fine) + 3), size, doubling=6.0)
    floor = section.floor(x)
    roof = np.full_like(x, terrain.surface.z.max()) if terrain.is_cut else terrain.surface(x)
    horizons = ordered_horizons(np.column_stack([floor, roof, *(np.clip(line(x), floor, roof) for line in lines)]))
    levels = row_levels(horizons, size * _row_shares(section, x, horizons, [pile.given.tip for pile in piles]))
    if (count := int((np.diff(levels) > 1e-9).sum())) > _MOST_ELEMENTS:
        raise refusal(
            Text(
                f"要素が約 {count} 個になり、上限 {_MOST_ELEMENTS} を超えます。",
                f"The mesh would have about {count} elements, above the limit of {_MOST_ELEMENTS}.",
            ),
            Text("analysis.element_size を大きくしてください。", "Give a larger analysis.element_size."),
        )
    return x, levels


def _row_shares(section: CrossSection, x: Floats, horizons: Floats, tips: list[float]) -> Floats:
    """Return the height of the rows in each band between the horizons, as a share of the elements' size.

    Soil flows through the middle of a liquefied band, so however thin it is, it needs several rows. Ground under all
    of those and under every pile hardly moves.
    """
    middles = (horizons[1:] + horizons[:-1]) / 2
    cells = section.columns((x[1:] + x[:-1]) / 2, middles)
    factors = np.min([section.resistance_factors(cells, motion) for motion in LEVEL2], axis=0)
    flows = (factors <= _NEARLY_LIQUEFIED) & (cells.thickness > 0)
    thickness = np.maximum(np.diff(horizons).max(axis=0), 1e-6)
    lowest = min([float(section.terrain.base.z.min()), *tips, *middles[:, :-1][flows].tolist()])
    is_still = horizons[:, 1:].max(axis=0) < lowest - 0.5
    shares = np.where(is_still, _STILL_ROWS, 1.0)
    return np.where(flows.any(axis=0), np.clip(thickness * _FLOWING_ROWS, 0.05, _FLOWING_ROWS), shares)


def _fixed_columns(section: CrossSection, pile_positions: list[float], lines: list[SurfaceLine]) -> list[float]:
    """Return the x that must have nodes: the model's sides, and each feature that is not too near an earlier one."""
    terrain = section.terrain
    settings = section.given.analysis
    outline = (terrain.surface, terrain.base, terrain.water)
    features = [*terrain.toes, *terrain.crest, *pile_positions, *section.vertical_boundaries]
    corners = [x for line in (*outline, section.floor, *lines) if len(line.x) > 1 for x in line.x.tolist()]
    crossings = [] if terrain.is_cut else [x for line in lines for other in outline for x in line.crossings(other)]
    left, right = terrain.toes
    side = settings.side_distance or max(150.0, 5 * (right - left))
    columns = [left - side, right + side]
    for candidates, least_gap in ((features + corners, 0.009), (crossings, settings.element_size / 3)):
        for x in candidates:
            if left - side < x < right + side and min(abs(x - column) for column in columns) > least_gap:
                columns.append(float(x))
    return sorted(columns)


def wall_elements(mesh: Mesh, pile: SheetPileSection, x: float) -> WallElements:
    """Tie a row of sheet piles to the column of nodes at x, and refuse one that reaches the model's floor."""
    column = np.unique(mesh.grid[np.argmin(np.abs(mesh.x - x))])
    levels = mesh.nodes[column, 1]
    on_pile = (levels > pile.given.tip - 0.04) & (levels < pile.given.top + 0.04)
    if on_pile.sum() < 3 or pile.given.tip < levels[0] + 0.5:
        raise refusal(
            Text(
                f"x = {x:g} の矢板が、地盤の分かる範囲（標高 {levels[0]:.2f}〜{levels[-1]:.2f} m）に収まっていません。",
                f"The sheet piles at x = {x:g} do not end within the known ground, from elevation {levels[0]:.2f} to {levels[-1]:.2f} m.",
            ),
            CHECK_THE_TIP,
        )
    return WallElements(column[on_pile], levels[on_pile], pile.axial_stiffness, pile.bending_stiffness)
