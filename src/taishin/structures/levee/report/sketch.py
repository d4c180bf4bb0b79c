"""A cross-section as it is given, before any mesh: its ground, its outline and its countermeasures."""

from __future__ import annotations

from dataclasses import replace
from itertools import pairwise

import numpy as np

from taishin.calc import Area, Figure, Label, Leader, LevelMark, Line, Mark, Panel, box, dimensions
from taishin.calc.figures import Point, Tone
from taishin.errors import within
from taishin.site import Site
from taishin.site.report.strata import strata_marks
from taishin.structures.levee.analysis.terrain import SurfaceLine, Terrain, levee_terrain
from taishin.structures.levee.inputs import LeveeSection, SectionGroundInput
from taishin.text import Text, Words

GENERAL = Text("構造一般図（横断面図）", "General drawing: cross-section")
CHECK_LEVEL = Text("照査外水位", "check water level")
_MOST_CORNERS = 8
"""An outline with more corners is a surveyed one, of which only the toes and the crest are dimensioned."""
_FLATTEST_NAMED = 1 / 30


def level_mark(at: Point, name: Words = "", tone: Tone = "ink") -> LevelMark:
    """Mark a level with its name and its elevation."""
    return LevelMark(at, (name + " " if name else "") + f"EL {at[1]:.2f}", tone)


def line_between(line: SurfaceLine, left: float, right: float) -> tuple[list[float], list[float]]:
    """Return the x and the elevations of a line's corners from one x to another."""
    x = np.unique(np.clip([*line.x, left, right], left, right))
    return x.tolist(), line(x).tolist()


def band(upper: SurfaceLine, lower: SurfaceLine, left: float, right: float, tone: Tone) -> list[Area]:
    """Fill each stretch between two x over which one line lies above another."""
    x = np.unique(np.clip([*upper.x, *lower.x, *upper.crossings(lower), left, right], left, right))
    is_open = upper(x) - lower(x) > 1e-7
    edges = np.diff(np.pad(is_open[1:] | is_open[:-1], 1).astype(int))
    areas = []
    for start, end in zip(np.flatnonzero(edges > 0), np.flatnonzero(edges < 0), strict=True):
        run = x[start : end + 1].tolist()
        outline = [*((at, float(upper(at))) for at in run), *((at, float(lower(at))) for at in reversed(run))]
        areas.append(Area(outline, tone))
    return areas


def _lower_of(line: SurfaceLine, other: SurfaceLine) -> SurfaceLine:
    x = np.union1d(np.union1d(line.x, other.x), line.crossings(other))
    return SurfaceLine(x, np.minimum(line(x), other(x)))


def ground_marks(
    given: SectionGroundInput, site: Site, ground: SurfaceLine, left: float, right: float, bottom: float
) -> list[Mark]:
    """Draw the listed layers under a line, then the boring's, and over both any improved zones."""
    logged = strata_marks(site, left, right, bottom, float(ground.z.max()))
    strata = [mark for mark in logged if isinstance(mark, Area) and mark.tone != "void"]
    feet = [min(z for _, z in stratum.outline) for stratum in strata]
    marks: list[Mark] = []
    top = ground
    for layer in given.layers:
        lower = _lower_of(top, SurfaceLine.of(layer.bottom).at_least(SurfaceLine.of(bottom)))
        middle = (top(given.boring_x) + lower(given.boring_x)) / 2
        at_boring = (stratum.tone for stratum, foot in zip(strata, feet, strict=True) if foot < middle)
        marks += band(top, lower, left, right, layer.soil.value if layer.soil else next(at_boring, "void"))
        x = max((right, left, (left + right) / 2), key=lambda x: float(top(x) - lower(x)) > 0.3)
        if top(x) > lower(x):
            marks.append(Label((x, float(top(x) + lower(x)) / 2), layer.name))
        top = lower
    for label in (mark for mark in logged if isinstance(mark, Label)):
        # A layer that is cut away on the right is named on the left.
        marks += [replace(label, at=(x, label.at[1])) for x in (right, left) if label.at[1] < top(x)][:1]
    for stratum, foot in zip(strata, feet, strict=True):
        marks += band(top, SurfaceLine.of(foot), left, right, stratum.tone)
        top = top.at_most(foot)
    return marks


def improvement_marks(given: SectionGroundInput) -> list[Mark]:
    """Draw each improved zone, and call it out with its size."""
    marks: list[Mark] = []
    for index, zone in enumerate(given.improvements):
        size = f"\n{1000 * (zone.x[1] - zone.x[0]):.0f}×{1000 * (zone.top - zone.bottom):.0f}"
        marks.append(Area(box(zone.x[0], zone.bottom, zone.x[1], zone.top), "faint"))
        marks.append(Leader((sum(zone.x) / 2, (zone.top + zone.bottom) / 2), zone.title(index) + size))
    return marks


def slope_labels(surface: SurfaceLine) -> list[Mark]:
    """Write the gradient, as 1:2.0, over each face of some height."""
    marks: list[Mark] = []
    for (x, z), (next_x, next_z) in pairwise(zip(surface.x.tolist(), surface.z.tolist(), strict=True)):
        rise = abs(next_z - z)
        if rise > max(0.15 * np.ptp(surface.z), _FLATTEST_NAMED * (next_x - x)):
            middle = ((x + next_x) / 2, (z + next_z) / 2)
            marks.append(
                Label(middle, f"1:{round((next_x - x) / rise, 2)}", "right" if next_z > z else "left", "bottom")
            )
    return marks


def outline_dimensions(surface: SurfaceLine, toes: tuple[float, float], crest: tuple[float, float]) -> list[Mark]:
    """Dimension an embankment's widths and its height over each toe, and mark the levels of its crest and its toes."""
    corners = surface.x[(surface.x > toes[0]) & (surface.x < toes[1])].tolist()
    x = [*toes, *crest, *(corners if len(corners) <= _MOST_CORNERS else [])]
    points = [(at, float(surface(at))) for at in x]
    top = max(points, key=lambda point: point[1])
    return [
        *dimensions(points, "above"),
        *dimensions(points[:2], "above", tier=2),
        *dimensions([points[0], top], "left"),
        *(dimensions([points[1], top], "right") if abs(points[1][1] - points[0][1]) > 1e-3 else []),
        level_mark((sum(crest) / 2, float(surface(sum(crest) / 2)))),
        *(level_mark((at, float(surface(at)))) for at in (toes[0] - 0.5, toes[1] + 0.5)),
    ]


def _terrain_of(given: LeveeSection) -> Terrain:
    with within("section"):
        return levee_terrain(given)


def _extent(given: LeveeSection, terrain: Terrain) -> tuple[float, float]:
    """Return the range of x that takes in the levee, its countermeasures, and any bank beside it."""
    left, right = terrain.toes
    near = terrain.surface.x[(terrain.surface.x > 2 * left - right) & (terrain.surface.x < 2 * right - left)].tolist()
    works = [*(x for zone in given.improvements for x in zone.x), *(pile.x for pile in given.sheet_piles)]
    margin = max(0.25 * (right - left), 6.0)
    return min([left, *near, *works]) - margin, max([right, *near, *works]) + margin


def levee_marks(
    given: LeveeSection,
    site: Site,
    left: float | None = None,
    right: float | None = None,
    water: SurfaceLine | None = None,
    tips: float = np.inf,
) -> list[Mark]:
    """Draw the fill, its ground, its countermeasures and its water table, at least from `left` to `right`.

    `water` is the water table that was analysed, in place of the given one. The ground reaches below any piles' `tips`.
    """
    terrain = _terrain_of(given)
    usual = _extent(given, terrain)
    left = usual[0] if left is None else min(left, usual[0])
    right = usual[1] if right is None else max(right, usual[1])
    water = water or terrain.water
    works = [tips, *(pile.tip for pile in given.sheet_piles), *(zone.bottom for zone in given.improvements)]
    bottom = min([float(terrain.base.z.min()) - 14, *(level - 2 for level in works)])
    middle = sum(terrain.crest) / 2
    at_water = left + 0.06 * (right - left)
    marks: list[Mark] = [
        *ground_marks(given, site, terrain.base, left, right, bottom),
        *band(terrain.surface, terrain.base, left, right, "concrete"),
        *band(water, terrain.surface, left, right, "water"),
        *improvement_marks(given),
        Line(*line_between(water, left, right), tone="water", dashed=True),
        level_mark((at_water, float(water(at_water))), Text("地下水位", "water table"), "water"),
        Label((middle, float(2 * terrain.surface(middle) + terrain.base(middle)) / 3), Text("盛土", "fill"), "center"),
        *slope_labels(terrain.surface),
    ]
    for pile in given.sheet_piles:
        callout = f"{pile.id} " + pile.description + f"\nL = {pile.top - pile.tip:.1f} m"
        marks.append(Line((pile.x, pile.x), (pile.tip, pile.top), tone="steel"))
        marks.append(Leader((pile.x, (3 * pile.tip + pile.top) / 4), callout))
    return marks


def levee_dimensions(given: LeveeSection) -> list[Mark]:
    """Dimension a levee's outline."""
    terrain = _terrain_of(given)
    return outline_dimensions(terrain.surface, terrain.toes, terrain.crest)


def check_level_marks(terrain: Terrain, level: float, right: float) -> list[Mark]:
    """Draw the check water level on the river side, from the shore to an x."""
    shores = terrain.surface.crossings(SurfaceLine.of(level))
    shore = float(min(shores[shores > terrain.crest[1]], default=terrain.crest[1]))
    at = ((terrain.toes[1] + right) / 2, level)
    return [Line((min(shore, at[0]), right), (level, level), tone="first"), level_mark(at, CHECK_LEVEL, "water")]


def levee_figure(given: LeveeSection, site: Site, check_level: float, water: SurfaceLine | None = None) -> Figure:
    """Draw the levee's general drawing, with the check water level on its river side."""
    terrain = _terrain_of(given)
    left, right = _extent(given, terrain)
    marks: list[Mark] = [
        *levee_marks(given, site, water=water),
        *levee_dimensions(given),
        *check_level_marks(terrain, check_level, right),
    ]
    top = max(float(terrain.surface.z.max()), check_level)
    marks.append(Label((left, top), Text("川裏（堤内側）", "land side")))
    marks.append(Label((right, top), Text("川表（堤外側）", "river side"), "right"))
    return Figure(GENERAL, [Panel(marks, to_scale=True)], 0.62, cad_unit="m")
