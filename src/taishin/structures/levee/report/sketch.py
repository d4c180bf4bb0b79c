"""A cross-section as it is given, before any mesh: its ground, its outline and its countermeasures."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np

from taishin.calc import Area, Figure, Label, Leader, LevelMark, Line, Mark, Panel, box, dimensions
from taishin.calc.figures import Point, Region, Tone
from taishin.calc.links import measuring, rekeyed, showing
from taishin.errors import within
from taishin.site import Site
from taishin.site.report.strata import strata_marks
from taishin.structures.levee.analysis.terrain import LeveeSide, SurfaceLine, Terrain, levee_terrain
from taishin.structures.levee.checks.crest import BODY_LIQUEFACTION, LEVEE_HEIGHT
from taishin.structures.levee.checks.deformation import SHEET_PILES
from taishin.structures.levee.inputs import LeveeSection, SectionGroundInput
from taishin.text import Text, Words

GENERAL = Text("構造一般図（横断面図）", "General drawing: cross-section")
CHECK_LEVEL = Text("照査外水位", "check water level")
_MOST_CORNERS = 8
"""An outline with more corners is a surveyed one, of which only the toes and the crest are dimensioned."""
_FLATTEST_NAMED = 1 / 30


def level_mark(at: Point, name: Words = "", tone: Tone = "ink", key: str = "") -> LevelMark:
    """Mark a level with its name and its elevation."""
    return LevelMark(at, (name + " " if name else "") + f"EL {at[1]:.2f}", tone, keys=(key,) if key else ())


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
    for index, layer in enumerate(given.layers):
        key = f"section.layers.{index}"
        lower = _lower_of(top, SurfaceLine.of(layer.bottom).at_least(SurfaceLine.of(bottom)))
        middle = (top(given.boring_x) + lower(given.boring_x)) / 2
        at_boring = (stratum.tone for stratum, foot in zip(strata, feet, strict=True) if foot < middle)
        marks += showing(
            band(top, lower, left, right, layer.soil.value if layer.soil else next(at_boring, "void")), key
        )
        x = max((right, left, (left + right) / 2), key=lambda x: float(top(x) - lower(x)) > 0.3)
        if top(x) > lower(x):
            marks.append(Label((x, float(top(x) + lower(x)) / 2), layer.name, keys=(key,)))
        top = lower
    for label in (mark for mark in logged if isinstance(mark, Label)):
        # A layer that is cut away on the right is named on the left.
        marks += [replace(label, at=(x, label.at[1])) for x in (right, left) if label.at[1] < top(x)][:1]
    for stratum, foot in zip(strata, feet, strict=True):
        marks += showing(band(top, SurfaceLine.of(foot), left, right, stratum.tone), *stratum.keys)
        top = top.at_most(foot)
    return marks


def improvement_marks(given: SectionGroundInput) -> list[Mark]:
    """Draw each improved zone, and call it out with its size."""
    marks: list[Mark] = []
    for index, zone in enumerate(given.improvements):
        size = f"\n{1000 * (zone.x[1] - zone.x[0]):.0f}×{1000 * (zone.top - zone.bottom):.0f}"
        marks.append(
            Area(box(zone.x[0], zone.bottom, zone.x[1], zone.top), "faint", keys=(f"section.improvements.{index}",))
        )
        marks.append(
            Leader(
                (sum(zone.x) / 2, (zone.top + zone.bottom) / 2),
                zone.title(index) + size,
                keys=(f"section.improvements.{index}",),
            )
        )
    return marks


def slope_labels(surface: SurfaceLine) -> list[Mark]:
    """Write the gradient, as 1:2.0, over each face of some height."""
    marks: list[Mark] = []
    for (x, z), (next_x, next_z) in pairwise(zip(surface.x.tolist(), surface.z.tolist(), strict=True)):
        rise = abs(next_z - z)
        if rise > max(0.15 * np.ptp(surface.z), _FLATTEST_NAMED * (next_x - x)):
            middle = ((x + next_x) / 2, (z + next_z) / 2)
            marks.append(
                Label(
                    middle,
                    f"1:{round((next_x - x) / rise, 2)}",
                    "right" if next_z > z else "left",
                    "bottom",
                    keys=("outline.left_slope" if next_z > z else "outline.right_slope",),
                )
            )
    return marks


def outline_dimensions(surface: SurfaceLine, toes: tuple[float, float], crest: tuple[float, float]) -> list[Mark]:
    """Dimension an embankment's widths and its height over each toe, and mark the levels of its crest and its toes.

    Their keys lie under `outline`, from where `outline_places` moves them.
    """
    corners = surface.x[(surface.x > toes[0]) & (surface.x < toes[1])].tolist()
    x = [*toes, *crest, *(corners if len(corners) <= _MOST_CORNERS else [])]
    points = [(at, float(surface(at))) for at in x]
    top = max(points, key=lambda point: point[1])
    toes_differ = abs(points[1][1] - points[0][1]) > 1e-3
    return [
        *measuring(dimensions(points, "above"), *_stretches(toes, crest)),
        *showing(dimensions(points[:2], "above", tier=2), "outline.crest_width"),
        *showing(dimensions([points[0], top], "left"), "outline.crest", "outline.left"),
        *showing(dimensions([points[1], top], "right") if toes_differ else [], "outline.crest", "outline.right"),
        level_mark((sum(crest) / 2, float(surface(sum(crest) / 2))), key="outline.crest"),
        level_mark((toes[0] - 0.5, float(surface(toes[0] - 0.5))), key="outline.left"),
        level_mark((toes[1] + 0.5, float(surface(toes[1] + 0.5))), key="outline.right"),
    ]


def _stretches(toes: Point, crest: Point) -> list[tuple[Point, str]]:
    return [
        ((toes[0], crest[0]), "outline.left_slope"),
        (crest, "outline.crest_width"),
        ((crest[1], toes[1]), "outline.right_slope"),
    ]


def outline_regions(
    surface: SurfaceLine, base: SurfaceLine, toes: Point, crest: Point, members: Sequence[Sequence[Words]]
) -> list[Mark]:
    """Tell apart the left slope, the crest and the right slope of an embankment, each with its `members`."""
    return [
        Region(area.outline, keys=(key,), members=tuple(rows))
        for (ends, key), rows in zip(_stretches(toes, crest), members, strict=True)
        for area in band(surface, base, *ends, "void")
    ]


def outline_places(is_trapezoid: bool, left: tuple[str, str], right: tuple[str, str]) -> Mapping[str, str]:
    """Return where an outline's keys lie. `left` and `right` name a trapezoid's fields for that slope and that toe."""
    fields = {"crest": "crest", "crest_width": "crest_width"}
    fields |= {"left_slope": left[0], "left": left[1], "right_slope": right[0], "right": right[1]}
    return {
        f"outline.{ours}": f"section.dimensions.{theirs}" if is_trapezoid else "section.surface"
        for ours, theirs in fields.items()
    }


def _placed(marks: Sequence[Mark], given: LeveeSection) -> list[Mark]:
    return rekeyed(
        marks, outline_places(given.dimensions is not None, ("land_slope", "land"), ("river_slope", "river"))
    )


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
        *showing(band(terrain.surface, terrain.base, left, right, "concrete"), "section.fill"),
        *showing(band(water, terrain.surface, left, right, "water"), "section.water_level"),
        *improvement_marks(given),
        Line(*line_between(water, left, right), tone="water", dashed=True, keys=("section.water_level",)),
        level_mark((at_water, float(water(at_water))), Text("地下水位", "water table"), "water", "section.water_level"),
        Label(
            (middle, float(2 * terrain.surface(middle) + terrain.base(middle)) / 3),
            Text("盛土", "fill"),
            "center",
            keys=("section.fill",),
        ),
        *_placed(slope_labels(terrain.surface), given),
    ]
    for index, pile in enumerate(given.sheet_piles):
        keys = (f"section.sheet_piles.{index}",)
        callout = f"{pile.id} " + pile.description + f"\nL = {pile.top - pile.tip:.1f} m"
        marks.append(
            Line((pile.x, pile.x), (pile.tip, pile.top), tone="steel", keys=keys, members=(SHEET_PILES + pile.id,))
        )
        marks.append(Leader((pile.x, (3 * pile.tip + pile.top) / 4), callout, keys=keys))
    return marks


def levee_dimensions(given: LeveeSection) -> list[Mark]:
    """Dimension a levee's outline."""
    terrain = _terrain_of(given)
    return _placed(outline_dimensions(terrain.surface, terrain.toes, terrain.crest), given)


def check_level_marks(terrain: Terrain, level: float, right: float) -> list[Mark]:
    """Draw the check water level on the river side, from the shore to an x."""
    shores = terrain.surface.crossings(SurfaceLine.of(level))
    shore = float(min(shores[shores > terrain.crest[1]], default=terrain.crest[1]))
    at = ((terrain.toes[1] + right) / 2, level)
    line = Line((min(shore, at[0]), right), (level, level), tone="first")
    return showing([line, level_mark(at, CHECK_LEVEL, "water")], "check_water")


def levee_figure(given: LeveeSection, site: Site, check_level: float, water: SurfaceLine | None = None) -> Figure:
    """Draw the levee's general drawing, with the check water level on its river side."""
    terrain = _terrain_of(given)
    left, right = _extent(given, terrain)
    members = ([LeveeSide.LAND.slope], [LEVEE_HEIGHT, BODY_LIQUEFACTION], [LeveeSide.RIVER.slope])
    marks: list[Mark] = [
        *levee_marks(given, site, water=water),
        *_placed(outline_regions(terrain.surface, terrain.base, terrain.toes, terrain.crest, members), given),
        *levee_dimensions(given),
        *check_level_marks(terrain, check_level, right),
    ]
    top = max(float(terrain.surface.z.max()), check_level)
    marks.append(Label((left, top), Text("川裏（堤内側）", "land side")))
    marks.append(Label((right, top), Text("川表（堤外側）", "river side"), "right"))
    return Figure(GENERAL, [Panel(marks, to_scale=True)], 0.62, cad_unit="m")
