"""The drawings of a cantilever sheet pile wall: its general drawing, its model, and its loads and section forces."""

from __future__ import annotations

import numpy as np

from taishin.calc import (
    Area,
    Distribution,
    Figure,
    Label,
    Leader,
    Line,
    Mark,
    ModelSymbol,
    Panel,
    Points,
    box,
    dimensions,
)
from taishin.calc.figures import Tone
from taishin.calc.links import measuring, showing
from taishin.site import Site
from taishin.structures.levee.analysis.section import total_surcharge
from taishin.structures.levee.analysis.sheet_piles import SheetPileResponse
from taishin.structures.levee.analysis.terrain import SurfaceLine
from taishin.structures.levee.inputs import PipePiles, SheetPiles
from taishin.structures.levee.report.figures import Z_LABEL, pile_panels
from taishin.structures.levee.report.sketch import (
    CHECK_LEVEL,
    GENERAL,
    band,
    ground_marks,
    improvement_marks,
    level_mark,
)
from taishin.structures.sheet_pile.analysis.ground import wall_terrain
from taishin.structures.sheet_pile.analysis.pressures import WallPressures
from taishin.structures.sheet_pile.inputs import SheetPileGround
from taishin.text import Text

_BED = Text("河床", "bed")
_DRAWN_SPRINGS = 12


def wall_figure(wall: SheetPiles, ground: SheetPileGround, site: Site, check_level: float) -> Figure:
    """Draw the wall in its ground and water, and the plan of any pipes."""
    terrain = wall_terrain(ground)
    reach = max([0.6 * (wall.top - wall.tip), *(abs(x) + 1 for zone in ground.improvements for x in zone.x)])
    bottom = min([wall.tip, *(zone.bottom for zone in ground.improvements)]) - 2
    half = wall.pipe.diameter / 2000 if wall.pipe else 0.15
    callout = wall.description + f"\n{wall.steel}"
    marks: list[Mark] = [
        *ground_marks(ground, site, terrain.base, -reach, reach, bottom),
        *showing(band(terrain.surface, terrain.base, -reach, 0.0, "concrete"), "section.fill"),
        *showing(
            band(SurfaceLine.of(ground.river_level), terrain.surface, 1e-6, reach, "water"), "section.river_level"
        ),
        *improvement_marks(ground),
        Area(box(-half, wall.tip, half, wall.top), "steel", keys=("wall",)),
        Leader(
            (half, (2 * wall.tip + ground.bed) / 3),
            callout,
            keys=("wall.pipe" if wall.pipe else "wall.profile", "wall.steel"),
        ),
        Line((-reach, -half), (ground.water_level,) * 2, tone="water", dashed=True, keys=("section.water_level",)),
        Line((half, reach), (check_level,) * 2, tone="first", keys=("check_water",)),
        level_mark(
            (-0.55 * reach, ground.water_level), Text("地下水位", "water table"), "water", "section.water_level"
        ),
        level_mark((0.2 * reach, ground.river_level), Text("河川水位", "river level"), "water", "section.river_level"),
        level_mark((0.45 * reach, check_level), CHECK_LEVEL, "water", "check_water"),
        level_mark((0.0, wall.top), Text("天端", "top"), key="wall.top"),
        level_mark((-0.15 * reach, ground.land), key="section.land"),
        level_mark((0.55 * reach, ground.bed), _BED, key="section.bed"),
        Leader((0.0, wall.tip), Text("先端", "tip") + f" EL {wall.tip:.2f}", keys=("wall.tip",)),
        *measuring(
            dimensions([(-reach, level) for level in (wall.tip, ground.bed, ground.land, wall.top)], "left"),
            ((wall.tip, ground.bed), "wall.tip"),
            ((ground.bed, ground.land), "section.bed"),
            ((ground.land, wall.top), "wall.top"),
        ),
        *showing(dimensions([(-reach, wall.tip), (-reach, wall.top)], "left", tier=2), "wall.tip"),
    ]
    if ground.fill:
        middle = (ground.land + float(terrain.base(-1.0))) / 2
        marks.append(Label((-reach, middle), Text("埋戻し土", "backfill"), keys=("section.fill",)))
    if load := total_surcharge(site, ground.surcharge, "section"):
        on_land = [(-reach, ground.land), (-half, ground.land)]
        marks.append(
            Distribution(
                on_land,
                [load, load],
                (0.0, -1.0),
                Text("載荷重 (kN/m²)", "surcharge (kN/m²)"),
                keys=("section.surcharge",),
            )
        )
    panels = [Panel(marks, title=Text("横断面", "Cross-section") if wall.pipe else "", to_scale=True)]
    return Figure(GENERAL, [*panels, _pipe_plan(wall.pipe)] if wall.pipe else panels, 0.7, cad_unit="m")


def _pipe_plan(pipe: PipePiles) -> Panel:
    """Draw three pipes in plan, with a line for each joint."""
    radius = pipe.diameter / 2000
    pitch = (pipe.diameter + pipe.joint) / 1000
    rings: list[tuple[float, Tone]] = [(radius, "steel"), (radius - pipe.thickness / 1000, "void")]
    angles = np.linspace(0, 2 * np.pi, 49)
    marks: list[Mark] = []
    for y in (0.0, pitch, 2 * pitch):
        for size, tone in rings:
            outline = np.column_stack([size * np.cos(angles), y + size * np.sin(angles)])
            marks.append(
                Area(
                    [(x, z) for x, z in outline.tolist()],
                    tone,
                    keys=("wall" if tone == "steel" else "wall.pipe.thickness",),
                )
            )
    marks += [
        Line((0.0, 0.0), (y + radius, y + pitch - radius), tone="steel", keys=("wall.pipe.joint",))
        for y in (0.0, pitch)
    ]
    marks += showing(dimensions([(0.0, y) for y in (0.0, pitch, 2 * pitch)], "right"), "wall.pipe.joint")
    marks += showing(dimensions([(-radius, 0.0), (radius, 0.0)], "below"), "wall.pipe.diameter")
    return Panel(marks, title=Text("平面", "Plan"), to_scale=True)


def pressure_figure(pressures: WallPressures, response: SheetPileResponse | None) -> Figure:
    """Draw the beam on its springs and its load, and the section forces if the wall stands."""
    levels = pressures.beam.levels.tolist()
    wall = Line((0.0, 0.0), (levels[0], levels[-1]), tone="ink")
    held = pressures.beam.levels[pressures.beam.springs > 0].tolist()
    springs = [ModelSymbol("spring", (0.0, level), (1.0, 0.0)) for level in held[:: 1 + len(held) // _DRAWN_SPRINGS]]
    model: list[Mark] = [wall, Points([0.0] * len(levels), levels, tone="ink"), *springs]
    if held:
        model.append(level_mark((0.0, held[-1])))
    ends = [(0.0, level) for index in range(len(pressures.slices)) for level in levels[index : index + 2]]
    loads = Distribution(ends, [piece.load.value for piece in pressures.slices for _ in range(2)], (1.0, 0.0))
    panels = [
        Panel(model, y_label=Z_LABEL, title=Text("解析モデル", "Model"), to_scale=True),
        Panel([wall, loads], title=Text("荷重 q (kN/m²)", "Load q (kN/m²)"), to_scale=True),
    ]
    title = Text("解析モデル図と荷重図（{case}）", "The wall's model and load under pressures ({case})")
    if response:
        panels += pile_panels(response)
        title = Text(
            "解析モデル図、荷重図と断面力図（{case}）", "The wall's model, load and forces under pressures ({case})"
        )
    return Figure(title.format(case=pressures.label), panels, 0.55)
