"""A cross-section's figures."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from taishin.calc import Cells, Figure, Line, Mark, Panel
from taishin.calc.figures import Tone
from taishin.mechanics.arrays import Flags, Floats
from taishin.structures.levee.analysis.deformation import DeformationAnalysis, DeformationResult
from taishin.text import Text, Words

ACROSS, ELEVATION = Text("x 川表向き (m)", "x, toward the river (m)"), Text("標高 (m)", "Elevation (m)")
_SOILS: dict[Tone, Text] = {
    "sand": Text("砂質土", "sand"),
    "clay": Text("粘性土", "clay"),
    "gravel": Text("礫質土", "gravel"),
    "rock": Text("岩", "rock"),
}
_FACTORS: Sequence[tuple[float, float, Tone]] = (
    (0, 0.5, "alert"),
    (0.5, 0.75, "second"),
    (0.75, 1, "sand"),
    (1, 1.5, "clay"),
    (1.5, 1e9, "third"),
)


def _window(model: DeformationAnalysis) -> tuple[float, float]:
    left, right = model.section.terrain.middle
    margin = max(0.5 * (right - left), 25.0)
    return max(left - margin, model.mesh.x[0]), min(right + margin, model.mesh.x[-1])


def _cells(
    model: DeformationAnalysis, nodes: Floats, groups: Sequence[tuple[Flags, Tone, Words | None]], edged: bool
) -> list[Mark]:
    (left, right), x = _window(model), model.mesh.nodes[model.mesh.quads, 0]
    seen = (x.max(axis=1) > left - 5) & (x.min(axis=1) < right + 5)
    return [
        Cells(nodes[model.mesh.quads[chosen & seen]].tolist(), tone, label, edged)
        for chosen, tone, label in groups
        if (chosen & seen).any()
    ]


def _figure(model: DeformationAnalysis, title: Text, marks: list[Mark], nodes: Floats) -> Figure:
    marks += [
        Line(x, z, None, "ink") for wall in model.walls for x, z in [nodes[wall.unknowns[0, ::2] // 2].T.tolist()]
    ]
    (left, right), levels = _window(model), model.mesh.nodes[:, 1]
    low, high = float(levels.min()), float(levels.max()) + 0.16 * (right - left)
    panel = Panel(marks, ACROSS, ELEVATION, to_scale=True, x_range=(left, right), y_range=(low, high))
    return Figure(title, [panel], min(0.88 * (high - low) / (right - left) + 0.09, 0.8))


def section_figure(model: DeformationAnalysis, more: Sequence[Mark] = ()) -> Figure:
    section, mesh = model.section, model.mesh
    soils = np.array([material.layer.soil.value for material in section.materials])[model.material]
    improved = np.isin(model.material, [section.materials.index(zone) for zone in section.zones])
    groups: list[tuple[Flags, Tone, Words | None]] = [
        ((soils == tone) & ~model.in_fill & ~improved, tone, label) for tone, label in _SOILS.items()
    ]
    groups += [(model.in_fill, "concrete", Text("盛土", "fill")), (improved, "third", Text("改良範囲", "improved"))]
    marks = _cells(model, mesh.nodes, groups, edged=True)
    marks += [
        Line(mesh.x.tolist(), section.terrain.water(mesh.x).tolist(), Text("地下水位", "water table"), "first"),
        *more,
    ]
    title = Text(
        f"土層と要素分割（モデルは x = {mesh.x[0]:.0f}〜{mesh.x[-1]:.0f} m）",
        f"Layers and mesh (the model runs from x = {mesh.x[0]:.0f} to {mesh.x[-1]:.0f} m)",
    )
    return _figure(model, title, marks, mesh.nodes)


def factor_figure(model: DeformationAnalysis, found: DeformationResult) -> Figure:
    groups: list[tuple[Flags, Tone, Words | None]] = [
        ((found.factors > low) & (found.factors <= high), tone, f"FL ≤ {high:g}" if high < 2 else f"FL > {low:g}")
        for low, high, tone in _FACTORS
    ]
    groups.append((np.isinf(found.factors), "concrete", Text("判定対象外", "not assessed")))
    title = Text("FL の分布（{motion}）", "FL ({motion})").format(motion=found.motion.label)
    return _figure(model, title, _cells(model, model.mesh.nodes, groups, edged=False), model.mesh.nodes)


def deformed_figure(model: DeformationAnalysis, found: DeformationResult, level: float | None) -> Figure:
    mesh = model.mesh
    scale = (
        1.0
        if 0.08 < found.excess < 0.75
        else float(f"{(0.6 if found.excess > 0.5 else 0.15) / max(found.excess, 0.015):.1g}")
    )
    moved = mesh.nodes + scale * (found.flow.reshape(-1, 2) - np.outer(found.compression, (0, 1)))
    groups: list[tuple[Flags, Tone, Words | None]] = [
        (found.factors > 1, "concrete", None),
        (found.factors <= 1, "sand", Text("液状化", "liquefied")),
    ]
    marks, x = _cells(model, moved, groups, edged=True), np.union1d(mesh.x, model.section.terrain.surface.x)
    marks.append(
        Line(x.tolist(), model.section.terrain.surface(x).tolist(), Text("地震前", "before"), "alert", dashed=True)
    )
    if level is not None and scale == 1:
        marks.append(
            Line(
                (model.section.terrain.crest[1], mesh.x[-1]),
                (level, level),
                Text("照査外水位", "check water level"),
                "first",
            )
        )
    return _figure(
        model,
        Text("変形図（{motion}、変位の倍率 {scale}）", "Deformed shape ({motion}; displacements × {scale})").format(
            motion=found.motion.label, scale=f"{scale:g}"
        ),
        marks,
        moved,
    )


def moment_figure(name: Words, lines: Sequence[tuple[Words, Tone, Floats, Floats, Floats]]) -> Figure:
    """Each line has its levels, sways and moments."""
    panels = [
        Panel(
            [Line((1000 * sway).tolist(), levels.tolist(), label, tone) for label, tone, levels, sway, _ in lines],
            Text("変位 (mm)", "Displacement (mm)"),
            ELEVATION,
        ),
        Panel(
            [Line(moments.tolist(), levels.tolist(), None, tone) for _, tone, levels, _, moments in lines],
            Text("曲げモーメント (kN·m/m)", "Moment (kN·m/m)"),
        ),
    ]
    return Figure(
        name + Text(" の変位と曲げモーメント（変形解析）", ": displacement and moment in the deformation analysis"),
        panels,
        0.42,
    )
