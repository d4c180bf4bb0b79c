"""The drawings of the section, of a critical circle, and of a sliding block's history."""

from __future__ import annotations

from collections.abc import Mapping
from itertools import cycle, pairwise

import numpy as np
import shapely

from taishin.calc import Area, Cells, Figure, Label, Leader, Line, Mark, Panel, Points, box
from taishin.calc.figures import Tone
from taishin.calc.links import rekeyed, showing
from taishin.mechanics.waves.thinning import thinned
from taishin.structures.levee.analysis.terrain import SurfaceLine
from taishin.structures.levee.report.sketch import (
    GENERAL,
    band,
    level_mark,
    line_between,
    outline_dimensions,
    outline_places,
    outline_regions,
    slope_labels,
)
from taishin.structures.levee.report.slices import slice_marks, slice_window
from taishin.structures.slope.analysis.section import DRY, DamSection, ReservoirWater
from taishin.structures.slope.analysis.sliding_blocks import SlidingResult
from taishin.structures.slope.analysis.slips import SlipResult
from taishin.structures.slope.checks.stability import SLOPES
from taishin.structures.slope.inputs import WaterInput
from taishin.text import Text

_SOILS: tuple[Tone, ...] = ("sand", "gravel", "clay", "rock", "concrete")
_BANDS: tuple[Tone, ...] = ("second", "sand", "clay", "concrete")
_X = Text("x 下流向き (m)", "x, downstream (m)")
_ELEVATION = Text("標高 (m)", "elevation (m)")
_SEEPAGE = Text("浸潤線", "seepage line")


def _soils(section: DamSection) -> list[Mark]:
    areas = section.soil_areas
    tones = dict(zip(dict.fromkeys(key for key, _ in areas), cycle(_SOILS), strict=False))
    marks: list[Mark] = []
    given = section.given
    fields = [
        "body",
        *(f"layers.{n}" for n in range(len(given.layers))),
        *(f"zones.{n}" for n in range(len(given.zones))),
    ]
    for (key, area), field in zip(areas, fields, strict=True):
        for part in (part for part in shapely.get_parts(area) if part.area > 0):
            corners = [(x, z) for x, z in shapely.get_coordinates(part).tolist()]
            marks.append(Area(corners, tones[key], section.name_of(key), keys=(f"soils.{key}", f"section.{field}")))
    return marks


def _free_water(section: DamSection, water: ReservoirWater) -> list[Mark]:
    left, _, right, _ = section.ground.bounds
    middle = sum(section.crest) / 2
    upstream = band(SurfaceLine.of(water.upstream), section.surface, left, middle, "water")
    downstream = band(SurfaceLine.of(water.downstream), section.surface, middle, right, "water")
    return [*showing(upstream, "water.full"), *showing(downstream, "water.tail")]


def _seepage(section: DamSection, water: ReservoirWater, label: Text | None, tone: Tone = "first") -> list[Mark]:
    left, _, right, _ = section.ground.bounds
    if water.seepage.z.max() <= section.floor:
        return []
    return [Line(*line_between(water.seepage, left, right), label, tone, dashed=True, keys=("water.seepage",))]


def _levels(section: DamSection, given: WaterInput) -> list[Mark]:
    """Mark the reservoir's levels side by side, and any water downstream."""
    left, _, right, _ = section.ground.bounds
    names = [
        (given.flood, Text("設計洪水位", "flood level"), "water.flood"),
        (given.full, Text("常時満水位", "full level"), "water.full"),
        (given.low, Text("急降下後", "after drawdown"), "water.low"),
    ]
    marks: list[Mark] = []
    for (level, name, key), share in zip(names, (0.5, 0.04, 0.04), strict=True):
        if level is not None:
            shore = float(min(section.surface.crossings(SurfaceLine.of(level)), default=section.crest[0]))
            marks.append(Line((left, shore), (level, level), tone="water", keys=(key,)))
            marks.append(level_mark((left + share * (shore - left), level), name, "water", key))
    if given.tail is not None:
        marks.append(level_mark((right - 1, given.tail), Text("下流の水位", "tail water"), "water", "water.tail"))
    return marks


def section_figure(section: DamSection, given: WaterInput | None, waters: Mapping[str, ReservoirWater]) -> Figure:
    """Draw the general drawing, with the reservoir at its full level and the seepage lines."""
    full = waters.get("full", DRY)
    marks = [*_free_water(section, full), *_soils(section)]
    if given:
        marks += _seepage(section, waters["flood"], _SEEPAGE + Text("（設計洪水位）", " at the flood level"), "third")
        marks += _seepage(section, full, _SEEPAGE + Text("（常時満水位）", " at the full level"))
        marks += _levels(section, given)
    for index, zone in enumerate(section.given.zones):
        if zone.name:
            inside = shapely.Polygon(zone.outline).intersection(section.ground).representative_point()
            marks.append(Leader((inside.x, inside.y), zone.name, keys=(f"section.zones.{index}",)))
    toe = section.toes[1]
    if (drain := section.given.drain) is not None and drain < toe:
        level = float(section.surface(toe))
        marks.append(Line((drain, toe), (level, level), tone="steel", keys=("section.drain",)))
        marks.append(Leader(((drain + toe) / 2, level), Text("水平ドレーン", "blanket drain"), keys=("section.drain",)))
    left, _, right, _ = section.ground.bounds
    # Only a skin stands for each slope, so that the zones under it can still be chosen.
    skin = SurfaceLine(section.surface.x, section.surface.z - 0.15 * np.ptp(section.surface.z))
    members: tuple[list[Text], ...] = ([SLOPES["upstream"]], [], [SLOPES["downstream"]])
    marks += [
        *outline_regions(section.surface, skin, section.toes, section.crest, members),
        *slope_labels(section.surface),
        *outline_dimensions(section.surface, section.toes, section.crest),
        level_mark((left + 1, section.floor), Text("すべり面の下限", "floor of the slips"), key="section.floor"),
        Label((right, (section.top + float(section.surface(right))) / 2), Text("下流側", "downstream"), "right"),
    ]
    sides = (("upstream_slope", "upstream_toe"), ("downstream_slope", "downstream_toe"))
    marks = rekeyed(marks, outline_places(section.given.dimensions is not None, *sides))
    return Figure(GENERAL, [Panel(marks, to_scale=True)], 0.55, cad_unit="m")


def circle_figure(case: Text, slip: SlipResult) -> Figure:
    """Draw the critical circle and its slices, in the soils and the water of its load case."""
    section = slip.slope.section
    critical = slip.critical
    sense = slip.slope.sense
    marks = [*_free_water(section, slip.water), *_soils(section), *_seepage(section, slip.water, _SEEPAGE)]
    sides, heights = slice_window(critical, sense, section.surface, section.crest)
    marks += slice_marks(slip.slices, critical, sense, section.surface, heights[1])
    panel = Panel(marks, _X, _ELEVATION, to_scale=True, x_range=sides, y_range=heights)
    title = Text("臨界円とスライス（{case}）", "Critical circle and its slices ({case})").format(case=case)
    return Figure(title, [panel], 0.48)


def factor_map(case: Text, slip: SlipResult) -> Figure:
    """Draw the critical circle under a map of the least factor of safety about each centre."""
    critical = slip.critical
    x, z, factors = critical.centres
    dx = abs(x[1] - x[0]) / 2
    dz = (z[1] - z[0]) / 2
    marks: list[Mark] = []
    limits = [0.0, *(critical.factor * share for share in (1.03, 1.1, 1.25, 1.5))]
    for tone, (low, high) in zip(_BANDS, pairwise(limits), strict=True):
        in_band = np.argwhere((factors > low) & (factors <= high))
        if cells := [box(x[i] - dx, z[j] - dz, x[i] + dx, z[j] + dz) for i, j in in_band]:
            marks.append(Cells(cells, tone, f"Fs ≤ {high:.2f}"))
    xc, zc, _ = critical.circle.tolist()
    along, arc = critical.arc(slip.slope.sense)
    section = slip.slope.section
    left, _, right, _ = section.ground.bounds
    marks += [
        Line(*line_between(section.surface, left, right), tone="ink"),
        Line(along.tolist(), arc.tolist(), tone="alert"),
        Points([xc], [zc], tone="alert"),
        Leader((xc, zc), f"Fs = {critical.factor:.3f}"),
    ]
    title = Text("円の中心ごとの最小安全率（{case}）", "The least factor about each centre ({case})").format(case=case)
    return Figure(title, [Panel(marks, _X, _ELEVATION, to_scale=True)], 0.4)


def sliding_figure(title: Text, sliding: SlidingResult) -> Figure:
    """Draw the seismic and yield coefficients, and the settlement, against time."""
    shaking, yields, settlement = (thinned(sliding.step, values) for values in sliding.history)
    time = Text("時刻 (s)", "time (s)")
    panels = [
        Panel([Line(*shaking, "k"), Line(*yields, "ky", "alert")], time, Text("震度", "coefficient")),
        Panel([Line(*settlement)], time, Text("沈下量 (m)", "settlement (m)")),
    ]
    return Figure(title + Text("の時刻歴", ": history"), panels)
