"""A foundation's figures."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from taishin.axes import POSITION, Axis
from taishin.calc import Area, Figure, Line, Mark, Panel, Points, box
from taishin.calc.figures import Tone
from taishin.foundations.foundation import Foundation
from taishin.foundations.piles.elastic import HEADS, ElasticPileResponse
from taishin.foundations.piles.plastic import PlasticPileResponse
from taishin.foundations.piles.pushover import FACTOR, SWAY
from taishin.foundations.piles.spreading_push import SpreadingResponse
from taishin.site.report import MOTION_TONES
from taishin.text import Text

_DEPTH = Text("杭頭からの深さ (m)", "Depth below the head (m)")
_MOMENT = Text("曲げモーメント (kN·m)", "Moment (kN·m)")
_SHEAR = Text("せん断力 (kN)", "Shear (kN)")


def plan_figure(foundation: Foundation) -> Figure:
    """Draw the slab in plan, with its piers and piles."""
    assert foundation.piles is not None
    (left, right), (bottom, top) = foundation.area
    marks: list[Mark] = [Area(box(left, bottom, right, top), "void")]
    for (x0, x1), (y0, y1) in (seat.area for seat in foundation.seats):
        marks.append(Area(box(x0, y0, x1, y1), "concrete"))
    radius = foundation.piles.diameter.value / 2
    # One line draws all the piles, lifted by a NaN after each.
    angles = [*np.linspace(0, 2 * np.pi, 25), np.nan]
    heads = foundation.piles.layout[:, :2].tolist()
    rings = np.array([(x + radius * np.cos(a), y + radius * np.sin(a)) for x, y in heads for a in angles])
    marks.append(Line(rings[:, 0].tolist(), rings[:, 1].tolist(), tone="first"))
    labels = (POSITION[Axis.FLOW], POSITION[Axis.ACROSS])
    panel = Panel(marks, *labels, to_scale=True, x_range=(left - 0.5, right + 0.5), y_range=(bottom - 0.5, top + 0.5))
    name = foundation.name
    title = Text(f"{name} の杭の配置（床版の中心が原点）", f"Layout of the piles of {name}, from the slab's middle")
    return Figure(title, [panel], 0.42)


def elastic_figure(title: Text, response: ElasticPileResponse) -> Figure:
    """Draw the displacement, moment and shear along the pile with the greatest shear at its head."""
    pile = response.pile
    head = max(response.heads, key=lambda head: abs(head.shear.value))
    sway = Text("変位 (mm)", "Displacement (mm)")
    panels: list[Panel] = []
    for unit_lines, label in ((1000 * pile.sways[:, :-1], sway), (pile.moments, _MOMENT), (pile.shears, _SHEAR)):
        marks = []
        for fixed in sorted({pile.fixed, False}, reverse=True):
            values = np.array([head.shear.value, head.moment.value * fixed]) @ unit_lines
            legend = None if panels else HEADS[fixed]
            marks.append(Line(values.tolist(), pile.depths[:-1].tolist(), legend, "first" if fixed else "second"))
        panels.append(Panel(marks, label, "" if panels else _DEPTH, y_range=(float(pile.depths[-1]), 0.0)))
    title += Text("の杭の変位と断面力（レベル1）", ": a pile's displacement and forces at Level 1")
    return Figure(title, panels, 0.42)


def _pushover_marks(pushed: PlasticPileResponse, is_worst: bool) -> list[Mark]:
    push = pushed.push
    case = pushed.load_case
    tone = MOTION_TONES[case.motion]

    def point(position: float) -> tuple[list[float], list[float]]:
        return [1000 * push.at(position)[SWAY]], [case.coefficient.value * push.at(position)[FACTOR]]

    sways = (1000 * push.movements[:, SWAY]).tolist()
    coefficients = (case.coefficient.value * push.movements[:, FACTOR]).tolist()
    support = push.model.support
    curve = Line(sways, coefficients, f"{case.motion} " + support.label, tone, dashed=support.liquefied_by is not None)
    marks: list[Mark] = [curve, Points(*point(pushed.yield_position), None, tone)]
    if pushed.reaction:
        marks.append(Points(*point(pushed.response_position), Text("応答", "response") if is_worst else None, "ink"))
    return marks


def pushover_figure(title: Text, responses: Sequence[PlasticPileResponse], worst: PlasticPileResponse) -> Figure:
    """Draw the load-displacement curves of the worst load case, for each motion and state of the ground."""
    alike = [response for response in responses if response.load_case.label == worst.load_case.label]
    marks = [mark for response in alike for mark in _pushover_marks(response, response is worst)]
    sway = Text("上部構造の慣性力作用位置の変位 (mm)", "Sway at the height of the superstructure (mm)")
    title += Text(
        "の基礎の荷重－変位曲線（{case}、色の ● は降伏）",
        ": load-displacement of the foundation ({case}; a coloured ● is yield)",
    ).format(case=worst.load_case.label)
    return Figure(title, [Panel(marks, sway, Text("水平震度", "Seismic coefficient"))], 0.4)


def spreading_figure(title: Text, response: SpreadingResponse) -> Figure:
    """Draw the pressure of the spreading ground, and the displacement of the foundation's top as it grows."""
    layers = response.pressure.layers
    pressures = [0.0, *(step.value for step in response.pressure.steps), 0.0]
    levels = [layers[0].top, *(end for layer in layers for end in (layer.top, layer.bottom)), layers[-1].bottom]
    push = response.push
    sways = (1000 * push.movements[:, SWAY]).tolist()
    at_yield = push.at(response.yield_position)
    curve: list[Mark] = [
        Line(sways, push.movements[:, FACTOR].tolist()),
        Line((min(sways), max(sways)), (1.0, 1.0), Text("流動力の全量", "the whole force"), "alert", dashed=True),
        Points([1000 * at_yield[SWAY]], [at_yield[FACTOR]], Text("基礎の降伏", "yield"), "ink"),
    ]
    sway = Text("基礎天端の変位 (mm)", "Displacement of the top (mm)")
    panels = [
        Panel([Line(pressures, levels)], Text("流動力 (kN/m²)", "Pressure (kN/m²)"), Text("標高 (m)", "Elevation (m)")),
        Panel(curve, sway, Text("流動力に対する倍率", "Multiple of the spreading force")),
    ]
    return Figure(title + Text("の流動力と荷重－変位曲線", ": spreading pressure and load-displacement"), panels, 0.4)


def plastic_figure(title: Text, pushed: PlasticPileResponse) -> Figure:
    """Draw the moment and shear along the front and back rows at the response, and every row's axial force."""
    model = pushed.push.model
    forces = pushed.push.forces_at(pushed.response_position)
    depths = model.depths[:-1].tolist()
    rows: list[tuple[int, Text, Tone]] = [
        (-1, Text("最前列", "front row"), "first"),
        (0, Text("最後列", "back row"), "second"),
    ]
    moments = [Line(forces[2, row].tolist(), depths, label, tone) for row, label, tone in rows]
    for row, _, tone in rows:
        moments += [Line((s * model.yield_moments[row]).tolist(), depths, None, tone, dashed=True) for s in (1, -1)]
    shears = [Line(forces[1, row].tolist(), depths, None, tone) for row, _, tone in rows]
    positions = [row.x for row in model.rows]
    axial: list[Mark] = [Points(positions, forces[0, :, 0].tolist())]
    for limit in (model.limits[0], -model.limits[1]):
        axial.append(Line((positions[0], positions[-1]), (limit, limit), None, "alert", dashed=True))
    down = (float(model.depths[-1]), 0.0)
    panels = [
        Panel(moments, _MOMENT, _DEPTH, y_range=down),
        Panel(shears, _SHEAR, y_range=down),
        Panel(axial, Text("杭の位置 (m)", "Position of the row (m)"), title=Text("軸力 (kN)", "Axial force (kN)")),
    ]
    title += Text(
        "の杭 1 本の断面力（レベル2。破線は My と軸力の上限値）",
        ": forces in one pile at Level 2 (dashed: My, and the axial limits)",
    )
    return Figure(title, panels, 0.42)
