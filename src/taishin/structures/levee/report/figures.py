"""The figures of the deformation analysis: the mesh, FL, the deformed shape and the sheet piles."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np

from taishin.calc import Cells, Diagram, Figure, Leader, Line, Mark, ModelSymbol, Panel, dimensions
from taishin.calc.figures import Tone
from taishin.ground.soils import Soil
from taishin.mechanics.arrays import Flags, Floats, Ints
from taishin.structures.levee.analysis.deformation import DeformationAnalysis, DeformationResult
from taishin.structures.levee.analysis.section import VOID, CrossSection
from taishin.structures.levee.analysis.sheet_piles import SheetPileResponse
from taishin.structures.levee.report.sketch import check_level_marks, level_mark
from taishin.text import Text, Words

X_LABEL = Text("x 川表向き (m)", "x, toward the river (m)")
Z_LABEL = Text("標高 (m)", "Elevation (m)")
_FACTOR_BANDS: Sequence[tuple[float, float, Tone]] = (
    (0, 0.5, "alert"),
    (0.5, 0.75, "second"),
    (0.75, 1, "sand"),
    (1, 1.5, "clay"),
    (1.5, 1e9, "third"),
)
CellGroups = list[tuple[Flags, Tone, Words | None]]
"""Each group is some of the elements, with their tone and their entry in the legend."""


def soil_groups(section: CrossSection, soil_index: Ints) -> CellGroups:
    """Sort cells by their class of soil, with the fill and any improved ground apart."""
    in_fill = soil_index == (section.index_of[section.fill] if section.fill else VOID)
    improved = np.isin(soil_index, [section.index_of[soil] for soil in section.improved_soils])
    classes = np.array([soil.layer.soil.value for soil in section.soils])[soil_index]
    groups: CellGroups = [((classes == soil.value) & ~in_fill & ~improved, soil.value, soil.label) for soil in Soil]
    return [*groups, (in_fill, "concrete", Text("盛土", "fill")), (improved, "faint", Text("改良範囲", "improved"))]


def _window(analysis: DeformationAnalysis) -> tuple[float, float]:
    """Return the range of x that is drawn, which is far narrower than the model."""
    left, right = analysis.section.terrain.toes
    margin = max(0.5 * (right - left), 25.0)
    return max(left - margin, analysis.mesh.x[0]), min(right + margin, analysis.mesh.x[-1])


def _element_marks(analysis: DeformationAnalysis, nodes: Floats, groups: CellGroups, edged: bool) -> list[Mark]:
    left, right = _window(analysis)
    x = nodes[analysis.mesh.quads, 0]
    visible = (x.max(axis=1) > left - 5) & (x.min(axis=1) < right + 5)
    return [
        Cells(nodes[analysis.mesh.quads[elements & visible]].tolist(), tone, label, edged)
        for elements, tone, label in groups
        if (elements & visible).any()
    ]


def _near_panel(analysis: DeformationAnalysis, marks: list[Mark], nodes: Floats) -> Panel:
    """Frame some marks round the structure, and draw the sheet piles over them through `nodes`."""
    for wall in analysis.walls.values():
        x, z = nodes[wall.unknowns[0, ::2] // 2].T.tolist()
        marks.append(Line(x, z, Text("矢板", "sheet piles"), "steel"))
    return Panel(marks, X_LABEL, Z_LABEL, to_scale=True, x_range=_window(analysis))


def model_figures(analysis: DeformationAnalysis, overlay: Sequence[Mark] = ()) -> list[Figure]:
    """Draw the whole model with its boundary conditions, and the mesh round the structure."""
    section = analysis.section
    mesh = analysis.mesh
    groups = soil_groups(section, analysis.soil_index)
    whole: list[Mark] = [
        Cells(mesh.nodes[mesh.quads[elements]].tolist(), tone) for elements, tone, _ in groups if elements.any()
    ]
    left, right = mesh.x[[0, -1]].tolist()
    for number, x in enumerate(np.linspace(left, right, 13)[1:-1].tolist()):
        words = Text("底面: 固定", "floor: fixed") if number == 5 else ""
        whole.append(ModelSymbol("fixed", (x, float(section.floor(x))), text=words))
    for x, outward in ((left, -1.0), (right, 1.0)):
        middle = float(section.floor(x) + section.terrain.surface(x)) / 2
        whole.append(ModelSymbol("pin", (x, middle), (outward, 0.0), Text("鉛直\nローラ", "vertical\nrollers")))
    whole += dimensions([(x, float(section.terrain.surface(x))) for x in (left, *_window(analysis), right)], "above")
    water = Line(mesh.x.tolist(), section.terrain.water(mesh.x).tolist(), Text("地下水位", "water table"), "first")
    near = _near_panel(
        analysis, [*_element_marks(analysis, mesh.nodes, groups, edged=True), water, *overlay], mesh.nodes
    )
    return [
        Figure(
            Text("解析モデル図（全体と境界条件）", "The model and its boundaries"), [Panel(whole, to_scale=True)], 0.3
        ),
        Figure(Text("解析モデル図（中央部の要素分割）", "Layers and mesh in the model's middle"), [near], 0.5),
    ]


def factor_figure(analysis: DeformationAnalysis, result: DeformationResult) -> Figure:
    """Draw the elements, coloured by their FL."""
    groups: CellGroups = [
        ((result.factors > low) & (result.factors <= high), tone, f"FL ≤ {high:g}" if high < 2 else f"FL > {low:g}")
        for low, high, tone in _FACTOR_BANDS
    ]
    groups.append((np.isinf(result.factors), "concrete", Text("判定対象外", "not assessed")))
    title = Text("FL の分布（{motion}）", "FL ({motion})").format(motion=result.motion.label)
    nodes = analysis.mesh.nodes
    return Figure(title, [_near_panel(analysis, _element_marks(analysis, nodes, groups, edged=False), nodes)], 0.45)


def deformed_figure(analysis: DeformationAnalysis, result: DeformationResult, water_level: float | None) -> Figure:
    """Draw the section after the earthquake to true scale, with its outline before it and any check water level."""
    terrain = analysis.section.terrain
    moved = analysis.deformed_nodes(result)
    liquefied = result.factors <= 1
    groups: CellGroups = [
        (liquefied, "sand", Text("液状化", "liquefied")),
        (~liquefied & ~analysis.in_fill, "clay", Text("非液状化", "not liquefied")),
        (~liquefied & analysis.in_fill, "concrete", Text("盛土", "fill")),
    ]
    marks = _element_marks(analysis, moved, groups, edged=False)
    x = np.union1d(analysis.mesh.x, terrain.surface.x)
    marks.append(Line(x.tolist(), terrain.surface(x).tolist(), Text("地震前", "before"), "alert", dashed=True))
    if water_level is not None:
        marks += check_level_marks(terrain, water_level, _window(analysis)[1])
    if not terrain.is_cut:
        left, right = terrain.crest
        crest = analysis.mesh.grid[(analysis.mesh.x > left - 0.01) & (analysis.mesh.x < right + 0.01), -1]
        drops = analysis.mesh.nodes[crest, 1] - moved[crest, 1]
        words = Text("天端の沈下 ", "the crest settles by ") + f"{drops.max():.3f} m"
        marks.append(Leader(tuple(moved[crest[drops.argmax()]].tolist()), words))
    title = Text("変形図（{motion}、実寸）", "Deformed section ({motion}; true scale)")
    return Figure(title.format(motion=result.motion.label), [_near_panel(analysis, marks, moved)], 0.45)


def pile_panels(response: SheetPileResponse) -> list[Panel]:
    """Draw the moment on a wall's tension side, and its shear and displacement, with the river to the right."""
    levels = response.levels.tolist()
    # A diagram is positive to the left of its points, which is the right for points that run downward.
    nodes = [(0.0, level) for level in reversed(levels)]
    steps = [(0.0, level) for ends in pairwise(reversed(levels)) for level in ends]
    moments = Diagram(nodes, response.moments[::-1].tolist())
    shears = Diagram(steps, np.repeat(response.shears[::-1], 2).tolist(), tone="second")
    sways = Diagram(nodes, (1000 * response.sway[::-1]).tolist(), tone="third")
    peak = (0.0, levels[response.peak_index])
    return [
        Panel([moments, level_mark(peak)], title=Text("曲げモーメント M (kN·m/m)", "Moment M (kN·m/m)"), to_scale=True),
        Panel([shears], title=Text("せん断力 S (kN/m)", "Shear S (kN/m)"), to_scale=True),
        Panel([sways], title=Text("変位 (mm)", "Displacement (mm)"), to_scale=True),
    ]


def pile_figure(case: Text, response: SheetPileResponse) -> Figure:
    """Draw the section forces and the displacement of a row of sheet piles, beside a scale of elevations."""
    first, *others = pile_panels(response)
    title = Text("断面力図と変位図（{case}）", "Displacement, shear and moment ({case})").format(case=case)
    return Figure(title, [replace(first, y_label=Z_LABEL), *others], 0.45)
