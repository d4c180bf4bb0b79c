"""The drawings of the section, of a critical circle, and of a sliding block's history."""

from __future__ import annotations

from collections.abc import Mapping
from itertools import cycle, pairwise

import numpy as np
import shapely

from taishin.calc import Area, Cells, Figure, Label, Line, Mark, Panel, Points, box
from taishin.calc.figures import Tone
from taishin.mechanics.waves.thinning import thinned
from taishin.structures.slope.analysis.section import DRY, DamSection, ReservoirWater
from taishin.structures.slope.analysis.sliding_blocks import SlidingResult
from taishin.structures.slope.analysis.slips import SlipResult
from taishin.text import Text

_SOILS: tuple[Tone, ...] = ("sand", "gravel", "rock", "clay", "concrete")
_BANDS: tuple[Tone, ...] = ("second", "sand", "clay", "concrete")
_ELEVATION = Text("標高 (m)", "elevation (m)")


def _ground(section: DamSection, water: ReservoirWater, *, named: bool) -> list[Mark]:
    """Draw the free water, the soils and the seepage line. With `named`, each soil enters the legend once."""
    marks: list[Mark] = []
    left, _, right, _ = section.ground.bounds
    for level, ends in ((water.upstream, (left, section.crest[0])), (water.downstream, (section.crest[1], right))):
        if level > section.surface(np.array(ends)).min():
            marks.append(Area(box(ends[0], float(section.surface.z.min()), ends[1], level), "water"))
    tones = dict(zip(section.soils, cycle(_SOILS), strict=False))
    legend = {name: name for name in section.soils if named}
    for name, area in section.soil_areas:
        for part in (part for part in shapely.get_parts(area) if part.area > 0):
            corners = [(x, z) for x, z in shapely.get_coordinates(part).tolist()]
            marks.append(Area(corners, tones[name], legend.pop(name, None)))
    if water.seepage.z.max() > section.floor:
        x = np.union1d(water.seepage.x, [left, right])
        marks.append(Line(x.tolist(), water.seepage(x).tolist(), dashed=True))
    return marks


def section_figure(section: DamSection, waters: Mapping[str, ReservoirWater]) -> Figure:
    """Draw the section with the water of the full level, or dry where none is given."""
    title = Text("堤体の断面と常時満水位の浸潤線", "The section, with the seepage line at the full level")
    marks = _ground(section, waters.get("full", DRY), named=True)
    return Figure(title, [Panel(marks, "x (m)", _ELEVATION, to_scale=True)], 0.42)


def circle_figure(title: Text, slip: SlipResult) -> Figure:
    """Draw the critical circle over a map of the least factor of safety about each centre."""
    critical = slip.critical
    x, z, factors = critical.centres
    dx, dz = abs(x[1] - x[0]) / 2, (z[1] - z[0]) / 2
    marks: list[Mark] = []
    limits = [0.0, *(critical.factor * share for share in (1.03, 1.1, 1.25, 1.5))]
    for tone, (low, high) in zip(_BANDS, pairwise(limits), strict=True):
        in_band = np.argwhere((factors > low) & (factors <= high))
        if cells := [box(x[i] - dx, z[j] - dz, x[i] + dx, z[j] + dz) for i, j in in_band]:
            marks.append(Cells(cells, tone, f"Fs ≤ {high:.2f}"))
    xc, zc, _ = critical.circle.tolist()
    along, arc = critical.arc(slip.slope.sense)
    marks += [
        *_ground(slip.slope.section, slip.water, named=False),
        Line(along.tolist(), arc.tolist(), tone="alert"),
        Line((along[0], xc, along[-1]), (arc[0], zc, arc[-1]), tone="alert", dashed=True),
        Points([xc], [zc], tone="alert"),
        Label((xc, zc), f"  Fs = {critical.factor:.3f}", rise="bottom"),
    ]
    title += Text("の臨界円と、円の中心ごとの最小安全率", ": critical circle, over the least factor about each centre")
    return Figure(title, [Panel(marks, "x (m)", _ELEVATION, to_scale=True)], 0.6)


def sliding_figure(title: Text, sliding: SlidingResult) -> Figure:
    """Draw the seismic and yield coefficients, and the settlement, against time."""
    shaking, yields, settlement = (thinned(sliding.step, values) for values in sliding.history)
    time = Text("時刻 (s)", "time (s)")
    panels = [
        Panel([Line(*shaking, "k"), Line(*yields, "ky", "alert")], time, Text("震度", "coefficient")),
        Panel([Line(*settlement)], time, Text("沈下量 (m)", "settlement (m)")),
    ]
    return Figure(title + Text("の時刻歴", ": history"), panels)
