"""The figures of the deformation analysis: the mesh, FL, the deformed shape and the sheet piles."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

import numpy as np

from taishin.calc import Cells, Figure, Line, Mark, Motion, Panel
from taishin.calc.figures import Tone
from taishin.mechanics.arrays import Flags, Floats
from taishin.site.report import MOTION_TONES
from taishin.structures.levee.analysis.deformation import DeformationAnalysis, DeformationResult
from taishin.structures.levee.analysis.sheet_piles import SheetPileResponse
from taishin.text import Text, Words

X_LABEL = Text("x 川表向き (m)", "x, toward the river (m)")
Z_LABEL = Text("標高 (m)", "Elevation (m)")
SWAY_LABEL = Text("変位 (mm)", "Displacement (mm)")
MOMENT_LABEL = Text("曲げモーメント (kN·m/m)", "Moment (kN·m/m)")
_SOILS: dict[Tone, Text] = {
    "sand": Text("砂質土", "sand"),
    "clay": Text("粘性土", "clay"),
    "gravel": Text("礫質土", "gravel"),
    "rock": Text("岩", "rock"),
}
_FACTOR_BANDS: Sequence[tuple[float, float, Tone]] = (
    (0, 0.5, "alert"),
    (0.5, 0.75, "second"),
    (0.75, 1, "sand"),
    (1, 1.5, "clay"),
    (1.5, 1e9, "third"),
)
_Groups = list[tuple[Flags, Tone, Words | None]]
"""Each group is some of the elements, with their tone and their entry in the legend."""


def _window(analysis: DeformationAnalysis) -> tuple[float, float]:
    """Return the range of x that is drawn, which is far narrower than the model."""
    left, right = analysis.section.terrain.toes
    margin = max(0.5 * (right - left), 25.0)
    return max(left - margin, analysis.mesh.x[0]), min(right + margin, analysis.mesh.x[-1])


def _element_marks(analysis: DeformationAnalysis, nodes: Floats, groups: _Groups, edged: bool) -> list[Mark]:
    left, right = _window(analysis)
    x = nodes[analysis.mesh.quads, 0]
    visible = (x.max(axis=1) > left - 5) & (x.min(axis=1) < right + 5)
    return [
        Cells(nodes[analysis.mesh.quads[elements & visible]].tolist(), tone, label, edged)
        for elements, tone, label in groups
        if (elements & visible).any()
    ]


def _mesh_figure(analysis: DeformationAnalysis, title: Text, marks: list[Mark], nodes: Floats) -> Figure:
    """Frame some marks to scale, and draw the sheet piles over them through `nodes`."""
    for wall in analysis.walls.values():
        x, z = nodes[wall.unknowns[0, ::2] // 2].T.tolist()
        marks.append(Line(x, z, None, "ink"))
    left, right = _window(analysis)
    low = float(analysis.mesh.nodes[:, 1].min())
    high = float(analysis.mesh.nodes[:, 1].max()) + 0.16 * (right - left)
    panel = Panel(marks, X_LABEL, Z_LABEL, to_scale=True, x_range=(left, right), y_range=(low, high))
    return Figure(title, [panel], min(0.88 * (high - low) / (right - left) + 0.09, 0.8))


def layers_figure(analysis: DeformationAnalysis, overlay: Sequence[Mark] = ()) -> Figure:
    """Draw the mesh, coloured by class of soil, with the water table."""
    section = analysis.section
    mesh = analysis.mesh
    classes = np.array([soil.layer.soil.value for soil in section.soils])[analysis.soil_index]
    improved = np.isin(analysis.soil_index, [section.index_of[soil] for soil in section.improved_soils])
    groups: _Groups = [((classes == tone) & ~analysis.in_fill & ~improved, tone, name) for tone, name in _SOILS.items()]
    groups += [(analysis.in_fill, "concrete", Text("盛土", "fill")), (improved, "third", Text("改良範囲", "improved"))]
    water = Line(mesh.x.tolist(), section.terrain.water(mesh.x).tolist(), Text("地下水位", "water table"), "first")
    marks = [*_element_marks(analysis, mesh.nodes, groups, edged=True), water, *overlay]
    title = Text(
        f"土層と要素分割（モデルは x = {mesh.x[0]:.0f}〜{mesh.x[-1]:.0f} m）",
        f"Layers and mesh (the model runs from x = {mesh.x[0]:.0f} to {mesh.x[-1]:.0f} m)",
    )
    return _mesh_figure(analysis, title, marks, mesh.nodes)


def factor_figure(analysis: DeformationAnalysis, result: DeformationResult) -> Figure:
    """Draw the elements, coloured by their FL."""
    groups: _Groups = [
        ((result.factors > low) & (result.factors <= high), tone, f"FL ≤ {high:g}" if high < 2 else f"FL > {low:g}")
        for low, high, tone in _FACTOR_BANDS
    ]
    groups.append((np.isinf(result.factors), "concrete", Text("判定対象外", "not assessed")))
    title = Text("FL の分布（{motion}）", "FL ({motion})").format(motion=result.motion.label)
    nodes = analysis.mesh.nodes
    return _mesh_figure(analysis, title, _element_marks(analysis, nodes, groups, edged=False), nodes)


def deformed_figure(analysis: DeformationAnalysis, result: DeformationResult, water_level: float | None) -> Figure:
    """Draw the section after the earthquake to true scale, with its outline before it and any check water level."""
    terrain = analysis.section.terrain
    moved = analysis.deformed_nodes(result)
    liquefied = result.factors <= 1
    groups: _Groups = [
        (liquefied, "sand", Text("液状化", "liquefied")),
        (~liquefied & ~analysis.in_fill, "clay", Text("非液状化", "not liquefied")),
        (~liquefied & analysis.in_fill, "concrete", Text("盛土", "fill")),
    ]
    marks = _element_marks(analysis, moved, groups, edged=False)
    x = np.union1d(analysis.mesh.x, terrain.surface.x)
    marks.append(Line(x.tolist(), terrain.surface(x).tolist(), Text("地震前", "before"), "alert", dashed=True))
    if water_level is not None:
        label = Text("照査外水位", "check water level")
        marks.append(Line((terrain.toes[0], x[-1]), (water_level, water_level), label, "first"))
    title = Text("変形図（{motion}、実寸）", "Deformed section ({motion}; true scale)")
    return _mesh_figure(analysis, title.format(motion=result.motion.label), marks, moved)


def depth_line(values: Floats, levels: Floats, motion: Motion, is_labelled: bool = False) -> Line:
    """Plot one motion's values against elevation, in that motion's tone."""
    return Line(values.tolist(), levels.tolist(), motion.value if is_labelled else None, MOTION_TONES[motion])


def pile_figure(name: Words, responses: Mapping[Motion, SheetPileResponse]) -> Figure:
    """Plot the displacement and the moment down a row of sheet piles."""
    sways = [depth_line(1000 * r.sway, r.levels, motion, is_labelled=True) for motion, r in responses.items()]
    moments = [depth_line(r.moments, r.levels, motion) for motion, r in responses.items()]
    title = Text(" の変位と曲げモーメント（変形解析）", ": displacement and moment in the deformation analysis")
    return Figure(name + title, [Panel(sways, SWAY_LABEL, Z_LABEL), Panel(moments, MOMENT_LABEL)], 0.42)
