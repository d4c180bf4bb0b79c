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
from taishin.site.report import MOTION_TONES
from taishin.text import Text

_DEPTH = Text("杭頭からの深さ (m)", "Depth below the head (m)")
_MOMENT, _SHEAR = Text("曲げモーメント (kN·m)", "Moment (kN·m)"), Text("せん断力 (kN)", "Shear (kN)")


def plan_figure(footing: Foundation) -> Figure:
    assert footing.piles is not None
    (left, right), (bottom, top) = footing.area
    radius, angles = footing.piles.diameter.value / 2, np.linspace(0, 2 * np.pi, 25)
    rings = np.array(
        [
            [(x + radius * np.cos(a), y + radius * np.sin(a)) for a in (*angles, np.nan)]
            for x, y, *_ in footing.piles.layout.tolist()
        ]
    )
    marks: list[Mark] = [
        Area(box(left, bottom, right, top), "void"),
        *(Area(box(x0, y0, x1, y1), "concrete") for seat in footing.seats for (x0, x1), (y0, y1) in [seat.area]),
    ]
    marks.append(Line(rings[..., 0].ravel().tolist(), rings[..., 1].ravel().tolist(), tone="first"))
    panel = Panel(
        marks,
        POSITION[Axis.FLOW],
        POSITION[Axis.ACROSS],
        to_scale=True,
        x_range=(left - 0.5, right + 0.5),
        y_range=(bottom - 0.5, top + 0.5),
    )
    return Figure(
        Text(
            f"{footing.name} の杭の配置（床版の中心が原点）",
            f"Layout of the piles of {footing.name}, from the slab's middle",
        ),
        [panel],
        0.42,
    )


def elastic_figure(title: Text, outcome: ElasticPileResponse) -> Figure:
    pile = outcome.pile
    _, _, shear, moment = max(outcome.heads, key=lambda head: abs(head[2].value))
    panels: list[Panel] = []
    for lines, label in (
        (1000 * pile.sways[:, :-1], Text("変位 (mm)", "Displacement (mm)")),
        (pile.moments, _MOMENT),
        (pile.shears, _SHEAR),
    ):
        marks = [
            Line(
                (np.array([shear.value, moment.value * fixed]) @ lines).tolist(),
                pile.depths[:-1].tolist(),
                None if panels else HEADS[fixed],
                "first" if fixed else "second",
            )
            for fixed in sorted({pile.fixed, False}, reverse=True)
        ]
        panels.append(Panel(marks, label, "" if panels else _DEPTH, y_range=(float(pile.depths[-1]), 0.0)))
    return Figure(
        title + Text("の杭の変位と断面力（レベル1）", ": a pile's displacement and forces at Level 1"), panels, 0.42
    )


def pushover_figure(title: Text, outcomes: Sequence[PlasticPileResponse], worst: PlasticPileResponse) -> Figure:
    marks: list[Mark] = []
    for outcome in (o for o in outcomes if o.action.label == worst.action.label):
        push, design, tone = outcome.push, outcome.action.coefficient.value, MOTION_TONES[outcome.action.motion]
        support, at_yield = push.model.support, push.at(outcome.yielded)
        marks += [
            Line(
                (1000 * push.movements[:, 1]).tolist(),
                (design * push.movements[:, 0]).tolist(),
                f"{outcome.action.motion} " + support.label,
                tone,
                support.liquefied_by is not None,
            ),
            Points([1000 * at_yield[1]], [design * at_yield[0]], None, tone),
        ]
        if outcome.reaction:
            response = push.at(outcome.response)
            marks.append(
                Points(
                    [1000 * response[1]],
                    [design * response[0]],
                    Text("応答", "response") if outcome is worst else None,
                    "ink",
                )
            )
    panel = Panel(
        marks,
        Text("上部構造の慣性力作用位置の変位 (mm)", "Sway at the height of the superstructure (mm)"),
        Text("水平震度", "Seismic coefficient"),
    )
    return Figure(
        title
        + Text(
            "の基礎の荷重－変位曲線（{case}、色の ● は降伏）",
            ": load-displacement of the foundation ({case}; a coloured ● is yield)",
        ).format(case=worst.action.label),
        [panel],
        0.4,
    )


def plastic_figure(title: Text, outcome: PlasticPileResponse) -> Figure:
    model, forces = outcome.push.model, outcome.push.forces_at(outcome.response)
    depths = model.depths[:-1].tolist()
    rows: list[tuple[int, Text, Tone]] = [
        (-1, Text("最前列", "front row"), "first"),
        (0, Text("最後列", "back row"), "second"),
    ]
    moments: list[Mark] = [Line(forces[2, row].tolist(), depths, label, tone) for row, label, tone in rows]
    moments += [
        Line((sign * model.yield_moments[row]).tolist(), depths, None, tone, dashed=True)
        for row, _, tone in rows
        for sign in (1, -1)
    ]
    shears = [Line(forces[1, row].tolist(), depths, None, tone) for row, _, tone in rows]
    positions = [row.x for row in model.rows]
    axial: list[Mark] = [
        Points(positions, forces[0, :, 0].tolist()),
        *(
            Line((positions[0], positions[-1]), (limit, limit), None, "alert", dashed=True)
            for limit in (model.limits[0], -model.limits[1])
        ),
    ]
    down = (float(model.depths[-1]), 0.0)
    panels = [
        Panel(moments, _MOMENT, _DEPTH, y_range=down),
        Panel(shears, _SHEAR, y_range=down),
        Panel(axial, Text("杭の位置 (m)", "Position of the row (m)"), title=Text("軸力 (kN)", "Axial force (kN)")),
    ]
    return Figure(
        title
        + Text(
            "の杭 1 本の断面力（レベル2。破線は My と軸力の上限値）",
            ": forces in one pile at Level 2 (dashed: My, and the axial limits)",
        ),
        panels,
        0.42,
    )
