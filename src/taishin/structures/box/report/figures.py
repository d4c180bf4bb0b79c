"""A frame's drawings: its section in the ground, its loads, its section forces, its hinges and its M-N curves."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import product

import numpy as np

from taishin.calc import Area, Cells, Figure, Label, Line, Mark, Panel, Points, box
from taishin.calc.figures import Point, Tone
from taishin.mechanics.arrays import Floats
from taishin.structures.box.analysis.layout import FrameFace, FrameLayout, xy
from taishin.structures.box.analysis.methods import BoxResponse, BoxStructure
from taishin.structures.box.checks.frame import BoxVerification
from taishin.structures.box.inputs.grid import FrameGrid
from taishin.text import Text, Words

_DIAGRAM_SIZE = 0.22
"""The largest value of a diagram is drawn at this share of the frame's size."""
_TONES: tuple[Tone, ...] = ("first", "second", "third", "faint")


def _line(points: Sequence[Point], tone: Tone = "first") -> Line:
    return Line([x for x, _ in points], [y for _, y in points], tone=tone)


def _concrete_outlines(layout: FrameLayout) -> Iterator[list[Point]]:
    grid = layout.grid
    for member in layout.members.values():
        low, high = member.positions[[0, -1]].tolist()
        yield box(*member.point(low, -member.thickness / 2), *member.point(high, member.thickness / 2))
    for i, j in layout.corners:
        x, y = grid.lines[i], grid.levels[j]
        dx, dy = (grid.half_thickness((i, j), is_wall) for is_wall in (True, False))
        yield box(x - dx, y - dy, x + dx, y + dy)
        if haunch := grid.haunches.get(j, 0.0) / 1000:
            for slab, wall in product(grid.members_at((i, j), False), grid.members_at((i, j), True)):
                right = 1 if slab.line == i else -1
                up = 1 if wall.level == j else -1
                legs = (dx, dy), (dx + haunch, dy), (dx, dy + haunch)
                yield [(x + right * across, y + up * rise) for across, rise in legs]


def _centre_lines(grid: FrameGrid) -> list[Mark]:
    return [_line([(grid.lines[i], grid.levels[j]) for i, j in place.corners], "ink") for place in grid.members]


def _height(grid: FrameGrid, panels: int) -> float:
    share = 0.14 + 0.9 / panels * (grid.top - grid.underside + 2) / (grid.lines[-1] - grid.lines[0] + 2)
    return float(np.clip(share, 0.3, 0.55))


def section(frame: BoxStructure, title: Text) -> Figure:
    """The frame to scale, with its ground, its waters and the names of its sections."""
    grid = frame.layout.grid
    marks: list[Mark] = []
    if panels := [box(grid.lines[i], grid.levels[j], grid.lines[i + 1], grid.levels[j + 1]) for i, j in grid.panels]:
        marks.append(Cells(panels, "faint", edged=True))
    if held := frame.waters[-1]:
        marks += [Area(box(grid.lines[bay], grid.floor, grid.lines[bay + 1], held.level), "water") for bay in held.bays]
    marks += [Area(outline, "concrete") for outline in _concrete_outlines(frame.layout)]
    start, end = grid.ends
    margin = 0.25 * grid.length + 1
    sides = (start - margin, start), (end, end + margin)
    levels = frame.bedding.ground_levels.values()
    for x, level, label in zip(sides, levels, (Text("地表面", "ground"), None), strict=True):
        marks.append(Line((start - margin, end + margin) if level > grid.top else x, (level, level), label, "third"))
    if (water := frame.bedding.surface - frame.bedding.ground.water_depth) > grid.underside - margin:
        for x, label in zip(sides, (Text("地下水位", "water table"), None), strict=True):
            marks.append(Line(x, (water, water), label, "first", dashed=True))
    for name, member in {member.section: member for member in reversed(frame.layout.members.values())}.items():
        at = member.point(float(member.positions.mean()), member.thickness / 2)
        marks.append(Label(at, f" {name}", *(("left", "center") if member.place.is_wall else ("center", "bottom"))))
    return Figure(title + Text("の断面", ": section"), [Panel(marks, "m", "m", to_scale=True)], _height(grid, 1))


def _summed(pressures: Sequence[tuple[FrameFace, Floats]]) -> tuple[Floats, Floats]:
    """The positions along one face, and the sum there of the pressures on its parts."""
    along = np.unique(np.concatenate([face.middles for face, _ in pressures]))
    parts = [
        np.interp(along, face.middles, values) * (along >= face.low[0]) * (along <= face.high[-1])
        for face, values in pressures
    ]
    return along, np.sum(parts, axis=0)


def _pressure_panel(grid: FrameGrid, drawn: Sequence[tuple[FrameFace, Floats]], title: Words, tone: Tone) -> Panel:
    """Each pressure is drawn on the side from which it pushes, and the four largest are labelled."""
    by_face: dict[tuple[bool, int, float], list[tuple[FrameFace, Floats]]] = {}
    for face, values in drawn:
        if face.joints:
            by_face.setdefault((face.is_wall, face.outward, round(float(face.across[0]), 3)), []).append((face, values))
    curves = {key: _summed(pressures) for key, pressures in by_face.items()}
    peaks = {key: np.abs(values).max() for key, (_, values) in curves.items()}
    scale = _DIAGRAM_SIZE * min(grid.top - grid.underside, grid.length) / max([1e-9, *peaks.values()])
    labelled = sorted(peaks, key=lambda key: -peaks[key])[:4]
    marks = _centre_lines(grid)
    for key, (along, values) in curves.items():
        is_wall, outward, across = key
        offsets = across + outward * scale * np.pad(values, 1)
        points = [xy(is_wall, *at) for at in zip(np.pad(along, 1, "edge").tolist(), offsets.tolist(), strict=True)]
        marks.append(_line(points, tone))
        if key in labelled and values.any():
            marks.append(Label(points[int(np.abs(values).argmax()) + 1], f"{peaks[key]:.1f}", "center"))
    return Panel(marks, title=title, to_scale=True)


def loads(frame: BoxStructure, response: BoxResponse, title: Text) -> Figure:
    """The ordinary pressures on the frame, beside those that the earthquake adds."""
    grid = frame.layout.grid
    ordinary = Text("常時の土圧と地下水圧 (kN/m²)", "earth and ground water (kN/m²)")
    panels = [_pressure_panel(grid, frame.bedding.ordinary_pressures.drawn, ordinary, "third")]
    if added := response.seismic_loads.applied.drawn:
        seismic = Text("地震時に加わる圧力 (kN/m²)", "added by the earthquake (kN/m²)")
        panels.append(_pressure_panel(grid, added, seismic, "second"))
    return Figure(title + Text("の荷重", ": loads"), panels, _height(grid, 2))


def _force_panel(frame: BoxStructure, values: Floats, title: Words) -> Panel:
    grid = frame.layout.grid
    size = _DIAGRAM_SIZE * min(np.diff(grid.lines).min(), np.diff(grid.levels).min())
    scale = size / max(np.abs(values).max(), 1e-9)
    peak = int(np.abs(values).argmax())
    marks = _centre_lines(grid)
    for index, member in enumerate(frame.stations.members):
        nodes = np.flatnonzero(frame.stations.owner == index)
        along = np.pad(member.positions, 1, "edge")
        offsets = np.pad(values[nodes], 1) * scale * (1 if member.place.is_wall else -1)
        points = [member.point(*at) for at in zip(along.tolist(), offsets.tolist(), strict=True)]
        marks.append(_line(points))
        if peak in nodes:
            marks.append(Label(points[peak - nodes[0] + 1], f"{abs(values[peak]):.0f}"))
    return Panel(marks, title=title, to_scale=True)


def section_forces(frame: BoxStructure, response: BoxResponse, title: Text) -> list[Figure]:
    """The diagrams of moment, shear and axial force, and any hinges in the order in which they form."""
    stations = frame.stations
    axial, shear, moment = stations.at_nodes(response.states[-1])
    height = _height(frame.layout.grid, 2)
    of_moment = _force_panel(frame, moment, Text("M (kN·m/m、引張側)", "M (kN·m/m, on the tension side)"))
    panels = [of_moment, _force_panel(frame, shear, "S (kN/m)")]
    bending = Figure(title + Text("の曲げモーメントとせん断力", ": moment and shear"), panels, height)
    panels = [_force_panel(frame, axial, "N (kN/m)")]
    title += Text("の軸力", ": axial force")
    nodes = response.model.hinge_order(response.states) if response.behaviour == "yielding" else ()
    if hinges := [stations.member_of(node).point(float(stations.positions[node])) for node in nodes]:
        marks = _centre_lines(frame.layout.grid)
        marks.append(Points([x for x, _ in hinges], [y for _, y in hinges], tone="alert"))
        marks += [Label(hinge, f" {number}", rise="bottom") for number, hinge in enumerate(hinges[:30], 1)]
        panels.append(Panel(marks, title=Text("塑性ヒンジの発生順", "hinges in order of forming"), to_scale=True))
        title += Text("と塑性ヒンジ", " and hinges")
    return [bending, Figure(title, panels, height)]


def interaction(frame: BoxVerification, title: Text) -> list[Figure]:
    """Each section's M-N curve of design capacity with the forces of every load case, three to a figure."""
    stations = frame.box.stations
    at_faces = {member.plates[end] for member in stations.members for end in (0, -1)}
    demands = [stations.at_nodes(response.states[-1]) for response in frame.responses if response.states]
    by_section: dict[str, list[Mark]] = {}
    for group in stations.groups:
        if group.plate is not group.web and group.plate not in at_faces:
            continue
        curve = group.plate.strength.design
        cases = [stations.forces(group, values) for values in demands]
        # The curve is cut where the demands end, or they would be specks at its foot.
        kept = curve.axial <= max(0.3 * curve.axial[-1], *(1.5 * case.axial.max() for case in cases), 0)
        axial = np.minimum(curve.axial[kept], group.web.axial_capacity.value)
        moments = np.concatenate([-curve.moment[1, kept][::-1], curve.moment[0, kept]])
        marks = by_section.setdefault(group.section, [])
        tone = _TONES[len(marks) // 2 % 4]
        marks.append(Line(moments.tolist(), np.concatenate([axial[::-1], axial]).tolist(), tone=tone))
        acting = [moment for case in cases for moment in case.moment.tolist()]
        marks.append(Points(acting, [force for case in cases for force in case.axial.tolist()], tone=tone))
    x_title = Text("M (kN·m、外側引張が正)", "M (kN·m; + stretches the outer face)")
    panels = [Panel(by_section[name], x_title, "" if n % 3 else "N (kN)", name) for n, name in enumerate(by_section)]
    title += Text("の M-N 相関図（設計耐力と断面力）", ": M-N curves of design capacity, with the demands")
    return [Figure(title, panels[n : n + 3], 0.36) for n in range(0, len(panels), 3)]


def pushover(response: BoxResponse, title: Text) -> Figure:
    """The seismic coefficient against the sway, in the capacity method."""
    panel = Panel([_line(response.curve)], "δ (mm)", "kh")
    return Figure(title + Text("の荷重-変位曲線", ": load-displacement"), [panel], 0.32)
