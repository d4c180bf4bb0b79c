"""A foundation's figures."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from taishin.calc import Figure, Line, Mark, Panel, Points
from taishin.calc.figures import Tone
from taishin.calc.notation import number
from taishin.foundations.piles.elastic import HEADS, ElasticPileResponse
from taishin.foundations.piles.plastic import PlasticPileResponse
from taishin.foundations.piles.pushover import FACTOR, SWAY
from taishin.foundations.piles.spreading_push import SpreadingResponse
from taishin.site.report import MOTION_TONES
from taishin.text import Text, join

_DEPTH = Text("杭頭からの深さ (m)", "Depth below the head (m)")
PEAK = Text("最大 ", "peak ")
_HEADS_IN_SHORT = {True: Text("剛結 ", "fixed "), False: Text("ヒンジ ", "hinged ")}
_MOMENT = Text("曲げモーメント (kN·m)", "Moment (kN·m)")
_SHEAR = Text("せん断力 (kN)", "Shear (kN)")


def peak(values: Sequence[float], depths: Sequence[float], places: int, tone: Tone = "first") -> tuple[Points, str]:
    """Mark the greatest of the values, in size, and write it. The text heads its panel, where it hides no curve."""
    index = int(np.argmax(np.abs(values)))
    return Points([values[index]], [depths[index]], None, tone), number(values[index], places=places)


def elastic_figure(title: Text, response: ElasticPileResponse) -> Figure:
    """Draw the displacement, moment and shear along the pile with the greatest shear at its head."""
    pile = response.pile
    head = max(response.heads, key=lambda head: abs(head.shear.value))
    sway = Text("変位 (mm)", "Displacement (mm)")
    depths = pile.depths[:-1].tolist()
    panels: list[Panel] = []
    for unit_lines, label in ((1000 * pile.sways[:, :-1], sway), (pile.moments, _MOMENT), (pile.shears, _SHEAR)):
        marks: list[Mark] = []
        peaks = []
        for fixed in sorted({pile.fixed, False}, reverse=True):
            values = np.array([head.shear.value, head.moment.value * fixed]) @ unit_lines
            if label is _SHEAR:
                # The top element leaves out the ground spring that sits on the head itself.
                values[0] = head.shear.value
            legend = None if panels else HEADS[fixed]
            tone: Tone = "first" if fixed else "second"
            point, text = peak(values.tolist(), depths, 1 if panels else 2, tone)
            marks += [Line(values.tolist(), depths, legend, tone), point]
            peaks.append(_HEADS_IN_SHORT[fixed] + text)
        panels.append(Panel(marks, label, "" if panels else _DEPTH, join(peaks), y_range=(float(pile.depths[-1]), 0.0)))
    title += Text(
        "の杭の変位と断面力（上の数値は ● の最大値）", ": a pile's displacement and forces, under their peaks"
    )
    return Figure(title, panels, 0.34)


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
    at_yield = 1000 * float(worst.push.at(worst.yield_position)[SWAY])
    heading = f"{worst.load_case.motion} " + worst.push.model.support.label
    heading += f": khyF = {worst.at_yield.value:.3f}, δy = {at_yield:.1f} mm"
    sway = Text("上部構造の慣性力作用位置の変位 (mm)", "Sway at the height of the superstructure (mm)")
    title += Text(
        "の荷重－変位曲線（{case}、色の ● は降伏）",
        ": load-displacement of the foundation ({case}; a coloured ● is yield)",
    ).format(case=worst.load_case.label)
    return Figure(title, [Panel(marks, sway, Text("水平震度", "Seismic coefficient"), heading)], 0.32)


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
    # The last element keeps its shear down to the tip, which is hinged.
    forces = np.concatenate([forces, forces[:, :, -1:] * np.reshape([1, 1, 0], (3, 1, 1))], axis=2)
    yield_moments = np.pad(model.strengths, ((0, 0), (0, 1)), mode="edge")
    depths = model.depths.tolist()
    rows: list[tuple[int, Text, Tone]] = [
        (-1, Text("最前列", "front row"), "first"),
        (0, Text("最後列", "back row"), "second"),
    ]
    moments: list[Mark] = [Line(forces[2, row].tolist(), depths, label, tone) for row, label, tone in rows]
    for row, _, tone in rows:
        moments += [Line((s * yield_moments[row]).tolist(), depths, None, tone, dashed=True) for s in (1, -1)]
    shears: list[Mark] = [Line(forces[1, row].tolist(), depths, None, tone) for row, _, tone in rows]
    headings = []
    for marks, values in ((moments, forces[2]), (shears, forces[1])):
        point, text = peak(values[np.abs(values).max(axis=1).argmax()].tolist(), depths, 0, "ink")
        marks.append(point)
        headings.append(PEAK + text)
    positions = [row.x for row in model.rows]
    axial: list[Mark] = [Points(positions, forces[0, :, 0].tolist())]
    for limit in (model.limits[0], -model.limits[1]):
        axial.append(Line((positions[0], positions[-1]), (limit, limit), None, "alert", dashed=True))
    down = (float(model.depths[-1]), 0.0)
    panels = [
        Panel(moments, _MOMENT, _DEPTH, headings[0], y_range=down),
        Panel(shears, _SHEAR, title=headings[1], y_range=down),
        Panel(
            axial,
            Text("杭の位置 (m)", "Position of the row (m)"),
            title=Text("軸力 (kN)、", "Axial force (kN), ") + PEAK + f"{forces[0, :, 0].max():.0f}",
        ),
    ]
    title += Text(
        "の{when}の杭 1 本の断面力（破線は My と軸力の上限値）",
        ": forces in one pile {when} (dashed: My, and the axial limits)",
    ).format(when=Text("応答時", "at the response") if pushed.reaction else Text("降伏時", "at yield"))
    return Figure(title, panels, 0.34)
