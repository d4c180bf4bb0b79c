"""The critical circle over a map of the factors of safety."""

from __future__ import annotations

from itertools import cycle, pairwise

import numpy as np
import shapely

from taishin.calc import Area, Cells, Figure, Label, Line, Mark, Panel, Points, box
from taishin.calc.figures import Tone
from taishin.mechanics import circles
from taishin.structures.slope.analysis.search import CriticalCircle, SlopeSearch
from taishin.structures.slope.analysis.section import DamSection, ReservoirWater
from taishin.text import Text

_SOILS: tuple[Tone, ...] = ("sand", "gravel", "rock", "clay", "concrete")
_BANDS: tuple[Tone, ...] = ("second", "sand", "clay", "concrete")
_ELEVATION = Text("標高 (m)", "elevation (m)")


def _ground(section: DamSection, water: ReservoirWater, named: bool) -> list[Mark]:
    tones, marks, seen = dict(zip(section.soils, cycle(_SOILS), strict=False)), list[Mark](), set[str]()
    left, _, right, _ = section.ground.bounds
    for level, ends in ((water.upstream, (left, section.crest[0])), (water.downstream, (section.crest[1], right))):
        if level > section.surface(np.array(ends)).min():
            marks.append(Area(box(ends[0], float(section.surface.z.min()), ends[1], level), "water"))
    for name, extent in section.painted:
        for part in (part for part in shapely.get_parts(extent) if part.area > 0):
            marks.append(
                Area(
                    [(x, z) for x, z in shapely.get_coordinates(part).tolist()],
                    tones[name],
                    name if named and name not in seen else None,
                )
            )
            seen.add(name)
    x = np.union1d(water.seepage.x, [left, right])
    return (
        [*marks, Line(x.tolist(), water.seepage(x).tolist(), dashed=True)]
        if water.seepage.z.max() > section.floor
        else marks
    )


def section_figure(section: DamSection, water: ReservoirWater) -> Figure:
    return Figure(
        Text("堤体の断面と常時満水位の浸潤線", "The section, with the seepage line at the full level"),
        [Panel(_ground(section, water, True), "x (m)", _ELEVATION, to_scale=True)],
        0.42,
    )


def circle_figure(title: Text, slope: SlopeSearch, water: ReservoirWater, critical: CriticalCircle) -> Figure:
    (xc, zc, radius), (x, z, factors) = critical.circle.tolist(), critical.centres
    dx, dz, marks = abs(x[1] - x[0]) / 2, (z[1] - z[0]) / 2, list[Mark]()
    limits = [0.0, *(critical.factor * share for share in (1.03, 1.1, 1.25, 1.5))]
    for tone, (low, high) in zip(_BANDS, pairwise(limits), strict=True):
        cells = [
            box(x[i] - dx, z[j] - dz, x[i] + dx, z[j] + dz) for i, j in np.argwhere((factors > low) & (factors <= high))
        ]
        marks += [Cells(cells, tone, f"Fs ≤ {high:.2f}")] if cells else []
    along = -slope.sense * np.linspace(critical.found[circles.LEFT], critical.found[circles.RIGHT], 60)
    arc = zc - np.sqrt(np.maximum(radius**2 - (along - xc) ** 2, 0.0))
    marks += [
        *_ground(slope.section, water, False),
        Line(along.tolist(), arc.tolist(), tone="alert"),
        Line((along[0], xc, along[-1]), (arc[0], zc, arc[-1]), tone="alert", dashed=True),
        Points([xc], [zc], tone="alert"),
        Label((xc, zc), f"  Fs = {critical.factor:.3f}", rise="bottom"),
    ]
    return Figure(
        title
        + Text("の臨界円と、円の中心ごとの最小安全率", ": critical circle, over the least factor about each centre"),
        [Panel(marks, "x (m)", _ELEVATION, to_scale=True)],
        0.6,
    )
