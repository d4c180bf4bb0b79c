"""The figures of a barrel's analysis: its model and loads, the movement of ground and barrel, and its section forces."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import replace

import numpy as np

from taishin.calc import (
    Arrow,
    CurvedArrow,
    Diagram,
    Distribution,
    Figure,
    Label,
    Leader,
    Line,
    Mark,
    ModelSymbol,
    Motion,
    Panel,
    Points,
    dimensions,
)
from taishin.calc.figures import Point
from taishin.mechanics.arrays import Floats
from taishin.site.report import MOTION_TONES
from taishin.structures.barrel.analysis.beam import Barrel, BarrelResponse
from taishin.structures.barrel.analysis.loads import BreastWallLoads, PostLoads
from taishin.structures.barrel.inputs import joint_name
from taishin.structures.levee.report.figures import X_LABEL
from taishin.text import Text

_Responses = Mapping[Motion, BarrelResponse]
_SPRINGS_DRAWN = 18
"""Every node has its springs, of which the model's drawing shows about this many."""
_VERTICAL = Text("鉛直変位 (mm、沈下が負)", "Vertical movement (mm)")
_HORIZONTAL = Text("水平変位 (mm、川表側が正)", "Horizontal movement (mm)")


def _axis(barrel: Barrel, named: bool = False) -> list[Mark]:
    """The barrel as a line at y = 0, with a dot at each joint."""
    given = barrel.given
    marks: list[Mark] = [Line((given.start, given.end), (0.0, 0.0), tone="ink")]
    if joints := given.span_ends[1:-1]:
        marks.append(Points(joints, [0.0] * len(joints), Text("継手", "joint"), "alert"))
    if named:
        marks += [Leader((x, 0.0), joint_name(index)) for index, x in enumerate(joints)]
    return marks


def _sides(barrel: Barrel) -> list[Mark]:
    return [
        Label((barrel.given.start, 0.0), Text("川裏側", "land side"), "right"),
        Label((barrel.given.end, 0.0), Text("川表側", "river side")),
    ]


def model_figure(barrel: Barrel) -> Figure:
    """The beam on its springs (解析モデル図)."""
    given = barrel.given
    nodes = Points(barrel.x.tolist(), [0.0] * len(barrel.x), Text("節点", "node"), "ink")
    marks = [nodes, *_axis(barrel, named=True), *_sides(barrel)]
    places = np.linspace(given.start, given.end, 2 * _SPRINGS_DRAWN + 1)[1::2].tolist()
    words = Text("地盤ばね（鉛直・函軸方向）", "ground springs, vertical and axial")
    marks += [ModelSymbol("spring", (x, 0.0), text=words if x == places[len(places) // 2] else "") for x in places]
    for index, x in enumerate(barrel.pile_positions):
        foot = -0.08 * (given.end - given.start)
        marks.append(Line((x, x), (0.0, foot), tone="steel"))
        marks.append(ModelSymbol("spring", (x, foot), text="" if index else Text("杭のばね", "pile springs")))
    marks.append(Arrow((float(barrel.x[barrel.posts_node]), 0.0), (0, -1), Text("門柱の荷重", "posts")))
    marks += dimensions([(x, 0.0) for x in given.span_ends], "below")
    return Figure(Text("解析モデル図（函渠の縦方向）", "Model of the barrel"), [Panel(marks, to_scale=True)], 0.35)


def load_figure(barrel: Barrel, loads: PostLoads, case: Text) -> Figure:
    """The weight and the cover along the barrel, and apart from them the forces of the posts and the breast walls."""
    points = [(x, 0.0) for x in barrel.x.tolist()]
    spread = [*_axis(barrel), *_sides(barrel), Distribution(points, barrel.load.tolist(), (0, -1))]
    forces = [*_axis(barrel), *_sides(barrel)]
    # The posts often stand next to a breast wall, so their forces are drawn on a stalk.
    posts_at = float(barrel.x[barrel.posts_node])
    head = posts_at, 0.14 * sum(barrel.given.spans)
    forces.append(Line((posts_at, posts_at), (0.0, head[1]), tone="faint", dashed=True))
    parts: list[tuple[Point, PostLoads | BreastWallLoads, Text]] = [(head, loads, Text("門柱 ", "posts "))]
    parts += [((wall.x, 0.0), wall, Text("胸壁 ", "wall ")) for wall in loads.walls]
    for at, part, name in parts:
        forces.append(Arrow(at, (0, -np.sign(part.vertical) or -1), name + f"V = {abs(part.vertical):.1f}"))
        if abs(part.horizontal) >= 0.05:
            forces.append(Arrow(at, (np.sign(part.horizontal), 0), f"H = {abs(part.horizontal):.1f}"))
        if abs(part.moment) >= 0.05:
            forces.append(CurvedArrow(at, part.moment > 0, f"M = {abs(part.moment):.1f}"))
    panels = [
        Panel(spread, title=Text("自重と土かぶり (kN/m)", "weight and cover (kN/m)"), to_scale=True),
        Panel(
            forces,
            title=Text("函軸に作用する集中荷重 (kN、kN·m)", "forces at the axis (kN, kN·m)"),
            to_scale=True,
            starts_row=True,
        ),
    ]
    return Figure(Text("函渠の荷重図（{case}）", "Loads on the barrel: {case}").format(case=case), panels, 0.55)


def _curves(
    x: Floats, responses: _Responses, read: Callable[[BarrelResponse], Floats], of_ground: bool = False
) -> list[Line]:
    """Plot one quantity for each motion, in mm. The ground's lines are dashed."""
    suffix = Text(" 地盤", " ground") if of_ground else Text("", "")
    return [
        Line(x.tolist(), (1000 * read(each)).tolist(), motion.value + suffix, MOTION_TONES[motion], dashed=of_ground)
        for motion, each in responses.items()
    ]


def _peaks(lines: list[Line]) -> list[Mark]:
    """Write the value of each curve where it is furthest from zero, unless it would lie on one that is written."""
    peaks = [max(zip(line.x, line.y, strict=True), key=lambda point: abs(point[1])) for line in lines]
    span = float(np.ptp([y for line in lines for y in line.y]))
    written: list[tuple[float, float]] = []
    for x, y in sorted(peaks, key=lambda peak: -abs(peak[1])):
        if abs(y) >= 0.05 and all(abs(y - other) > 0.07 * span for _, other in written):
            written.append((x, y))
    labels = [
        Label((x, y - 0.03 * span * np.sign(y)), f"{y:.1f}".replace("-", "−"), "center", "top" if y > 0 else "bottom")
        for x, y in written
    ]
    return [*labels, Points([x for x, _ in written], [y for _, y in written], tone="ink")]


def _movement_panels(upward: list[Line], along: list[Line], labelled: int) -> list[Panel]:
    """The first `labelled` curves of each panel have their peaks written."""
    unnamed = [replace(line, label=None) for line in upward]
    return [
        Panel([*unnamed, *_peaks(upward[:labelled])], X_LABEL, _VERTICAL),
        Panel([*along, *_peaks(along[:labelled])], X_LABEL, _HORIZONTAL),
    ]


def ground_figure(x: Floats, responses: _Responses) -> Figure:
    """The movement that is imposed on the far ends of the springs."""
    upward = _curves(x, responses, lambda r: -r.ground.settlement)
    along = _curves(x, responses, lambda r: r.ground_along)
    title = Text("函渠に与える地盤変位", "Movement of the ground that is imposed")
    return Figure(title, _movement_panels(upward, along, len(responses)), 0.38)


def movement_figure(x: Floats, responses: _Responses) -> Figure:
    """The barrel's movement against that of its ground."""
    upward = _curves(x, responses, lambda r: -r.bending.deflection)
    upward += _curves(x, responses, lambda r: -r.ground.settlement, of_ground=True)
    along = _curves(x, responses, lambda r: r.axial_movement)
    along += _curves(x, responses, lambda r: r.ground_along, of_ground=True)
    title = Text("函体と地盤の変位（段は継手）", "Movement of barrel and ground; the steps are joints")
    return Figure(title, _movement_panels(upward, along, len(responses)), 0.45)


def force_figure(barrel: Barrel, response: BarrelResponse, case: Text) -> Figure:
    """The diagrams of moment, shear and axial force, with the peaks of each span."""
    x = barrel.x
    is_element = np.diff(x) > 0
    middles = ((x[1:] + x[:-1]) / 2)[is_element]
    parts = [
        (Text("曲げモーメント M (kN·m、下面引張が正)", "M (kN·m; + stretches the bottom)"), x, response.bending.moment, barrel.span_of),
        (Text("せん断力 S (kN)", "S (kN)"), middles, response.bending.shear[is_element], barrel.span_of[:-1][is_element]),
        (Text("軸力 N (kN、圧縮が正)", "N (kN; compression positive)"), x, -response.tension, barrel.span_of),
    ]  # fmt: skip
    panels = []
    for title, places, values, spans in parts:
        marks = [*_axis(barrel), *_sides(barrel)]
        for span in np.unique(spans).tolist():
            # Run toward the land, so that what is positive hangs below the axis.
            points = [(at, 0.0) for at in places[spans == span][::-1].tolist()]
            marks.append(Diagram(points, values[spans == span][::-1].round(4).tolist()))
        panels.append(Panel(marks, title=title, to_scale=True, starts_row=True))
    return Figure(
        Text("函体の断面力図（{case}）", "Section forces of the barrel: {case}").format(case=case), panels, 0.6
    )
