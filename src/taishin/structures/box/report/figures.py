"""A frame's drawings: its section in the ground, its loads, its section forces, its hinges and its M-N curves."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from taishin.calc import Area, Cells, Figure, Label, Line, Mark, Panel, Points, box
from taishin.calc.figures import Point, Tone
from taishin.mechanics.arrays import Floats
from taishin.structures.box.analysis.layout import FrameFace, FrameLayout
from taishin.structures.box.analysis.methods import BoxResponse, BoxStructure
from taishin.structures.box.checks.verification import BoxVerification
from taishin.text import Text, Words


def _concrete(layout: FrameLayout) -> list[Mark]:
    grid, outlines = layout.grid, list[list[Point]]()
    for member in layout.members.values():
        (low, high), half = member.positions[[0, -1]].tolist(), member.thickness / 2
        outlines.append(box(*member.point(low, -half), *member.point(high, half)))
    for i, j in layout.corners:
        x, y, dx, dy = grid.lines[i], grid.levels[j], grid.half((i, j), True), grid.half((i, j), False)
        outlines.append(box(x - dx, y - dy, x + dx, y + dy))
        size = grid.haunches.get(j, 0.0) / 1000
        for a, b in (
            (1 if s.line == i else -1, 1 if w.level == j else -1)
            for s in grid.meeting((i, j), False)
            for w in grid.meeting((i, j), True)
            if size
        ):
            outlines.append(
                [(x + a * dx, y + b * dy), (x + a * (dx + size), y + b * dy), (x + a * dx, y + b * (dy + size))]
            )
    return [Area(outline, "concrete") for outline in outlines]


def _centre_lines(layout: FrameLayout) -> list[Mark]:
    grid = layout.grid
    return [
        Line([grid.lines[i] for i, _ in place.corners], [grid.levels[j] for _, j in place.corners], tone="ink")
        for place in layout.members
    ]


def _height(layout: FrameLayout, panels: int) -> float:
    grid = layout.grid
    return float(
        np.clip(0.14 + 0.9 / panels * (grid.top - grid.underside + 2) / (grid.lines[-1] - grid.lines[0] + 2), 0.3, 0.55)
    )


def section(frame: BoxStructure, title: Text) -> Figure:
    layout, bedding = frame.layout, frame.bedding
    grid, (start, end), water = layout.grid, layout.grid.ends, bedding.surface - bedding.ground.water
    far = 0.25 * (end - start) + 1
    marks: list[Mark] = []
    if panels := [box(grid.lines[i], grid.levels[j], grid.lines[i + 1], grid.levels[j + 1]) for i, j in grid.panels]:
        marks.append(Cells(panels, "faint", edged=True))
    if held := frame.waters[-1]:
        marks += [Area(box(grid.lines[bay], grid.floor, grid.lines[bay + 1], held.level), "water") for bay in held.bays]
    marks += _concrete(layout)
    for x, level, label in (
        ((start - far, start), bedding.levels["start"], Text("地表面", "ground")),
        ((end, end + far), bedding.levels["end"], None),
    ):
        marks.append(Line((start - far, end + far) if level > grid.top else x, (level, level), label, "third"))
    if water > grid.underside - far:
        marks += [
            Line(x, (water, water), label, "first", dashed=True)
            for x, label in (((start - far, start), Text("地下水位", "water table")), ((end, end + far), None))
        ]
    named = {member.section: member for member in reversed(layout.members.values())}
    marks += [
        Label(
            m.point(float(m.positions.mean()), m.thickness / 2),
            f" {name}",
            *(("left", "center") if m.place.is_wall else ("center", "bottom")),
        )
        for name, m in named.items()
    ]
    return Figure(title + Text("の断面", ": section"), [Panel(marks, "m", "m", to_scale=True)], _height(layout, 1))


def _pressures(layout: FrameLayout, drawn: Sequence[tuple[FrameFace, Floats]], title: Words, tone: Tone) -> Panel:
    """Those on one face are added, and each is drawn on the side from which it pushes."""
    grid, marks = layout.grid, _centre_lines(layout)
    faces: dict[tuple[bool, int, float], list[tuple[FrameFace, Floats]]] = {}
    for face, values in drawn:
        if face.joints:
            faces.setdefault((face.is_wall, face.outward, round(float(face.across[0]), 3)), []).append((face, values))
    curves = []
    for key, own in faces.items():
        along = np.unique(np.concatenate([face.middles for face, _ in own]))
        curves.append(
            (
                key,
                along,
                np.sum(
                    [np.interp(along, f.middles, v) * (along >= f.low[0]) * (along <= f.high[-1]) for f, v in own],
                    axis=0,
                ),
            )
        )
    scale = (
        0.22
        * min(grid.top - grid.underside, grid.ends[1] - grid.ends[0])
        / max([1e-9, *(np.abs(values).max() for *_, values in curves)])
    )
    largest = sorted(curves, key=lambda curve: -np.abs(curve[2]).max())[:4]
    for curve in curves:
        (is_wall, outward, across), along, values = curve
        s, off = (
            np.concatenate([along[:1], along, along[-1:]]).tolist(),
            (across + outward * scale * np.concatenate([[0], values, [0]])).tolist(),
        )
        marks.append(Line(*((off, s) if is_wall else (s, off)), tone=tone))
        if any(curve is other for other in largest) and values.any():
            peak = int(np.abs(values).argmax()) + 1
            marks.append(
                Label(
                    (off[peak], s[peak]) if is_wall else (s[peak], off[peak]), f"{abs(values[peak - 1]):.1f}", "center"
                )
            )
    return Panel(marks, title=title, to_scale=True)


def loads(frame: BoxStructure, response: BoxResponse, title: Text) -> Figure:
    panels = [
        _pressures(
            frame.layout,
            frame.bedding.ordinary.drawn,
            Text("常時の土圧と地下水圧 (kN/m²)", "earth and ground water (kN/m²)"),
            "third",
        )
    ]
    if response.shaking.pressing.drawn:
        panels.append(
            _pressures(
                frame.layout,
                response.shaking.pressing.drawn,
                Text("地震時に加わる圧力 (kN/m²)", "added by the earthquake (kN/m²)"),
                "second",
            )
        )
    return Figure(title + Text("の荷重", ": loads"), panels, _height(frame.layout, 2))


def section_forces(frame: BoxStructure, response: BoxResponse, title: Text) -> list[Figure]:
    stations, layout, state = frame.stations, frame.layout, response.states[-1]
    axial, shear, moment = stations.at_nodes(state)
    reach, panels = 0.22 * min(np.diff(layout.grid.lines).min(), np.diff(layout.grid.levels).min()), []
    for name, values in (
        (Text("M (kN·m/m、引張側)", "M (kN·m/m, on the tension side)"), moment),
        ("S (kN/m)", shear),
        ("N (kN/m)", axial),
    ):
        marks, scale, peak = (
            _centre_lines(layout),
            reach / max(np.abs(values).max(), 1e-9),
            int(np.abs(values).argmax()),
        )
        for number, member in enumerate(stations.members):
            nodes = np.flatnonzero(stations.owner == number)
            offs = np.concatenate([[0], values[nodes], [0]]) * scale * (1 if member.place.is_wall else -1)
            points = [
                member.point(s, off)
                for s, off in zip(member.positions[[0, *range(len(nodes)), -1]].tolist(), offs.tolist(), strict=True)
            ]
            marks.append(Line([x for x, _ in points], [y for _, y in points]))
            marks += [Label(points[peak - nodes[0] + 1], f"{abs(values[peak]):.0f}")] if peak in nodes else []
        panels.append(Panel(marks, title=name, to_scale=True))
    last = _centre_lines(layout)
    spots = (
        [
            stations.members[stations.owner[node]].point(float(stations.positions[node]))
            for node in response.model.hinge_order(response.states)
        ]
        if response.behaviour == "yielding"
        else []
    )
    if spots:
        last += [
            Points([x for x, _ in spots], [y for _, y in spots], tone="alert"),
            *(Label(spot, f" {n}", rise="bottom") for n, spot in enumerate(spots[:30], 1)),
        ]
        panels.append(Panel(last, title=Text("塑性ヒンジの発生順", "hinges in order of forming"), to_scale=True))
    names = (
        Text("の曲げモーメントとせん断力", ": moment and shear"),
        Text("の軸力", ": axial force") + (Text("と塑性ヒンジ", " and hinges") if spots else ""),
    )
    return [
        Figure(title + name, pair, _height(layout, 2))
        for name, pair in zip(names, (panels[:2], panels[2:]), strict=True)
    ]


def interaction(verified: BoxVerification, title: Text) -> list[Figure]:
    stations, panels = verified.box.stations, dict[str, list[Mark]]()
    at_faces = {member.plates[end] for member in stations.members for end in (0, -1)}
    demands = [stations.at_nodes(response.states[-1]) for response in verified.responses if response.states]
    for group in stations.groups:
        if group.plate is not group.web and group.plate not in at_faces:
            continue
        curve, marks, nothing = group.plate.strength.design, panels.setdefault(group.section, []), Text("", "")
        tone: Tone = ("first", "second", "third", "faint")[len(marks) // 2 % 4]
        forces = [stations.forces(group, values, nothing, nothing, ()) for values in demands]
        # The curve is cut where the demands end, or they would be specks at its foot.
        kept = curve.axial <= max(0.3 * curve.axial[-1], *(1.5 * f.axial.max() for f in forces), 0)
        axial = np.minimum(curve.axial[kept], group.web.axial_cap.value)
        marks.append(
            Line(
                np.concatenate([-curve.moment[1, kept][::-1], curve.moment[0, kept]]).tolist(),
                np.concatenate([axial[::-1], axial]).tolist(),
                tone=tone,
            )
        )
        marks.append(
            Points(
                [m for f in forces for m in f.moment.tolist()], [n for f in forces for n in f.axial.tolist()], tone=tone
            )
        )
    drawn = [
        Panel(
            marks,
            Text("M (kN·m、外側引張が正)", "M (kN·m; + stretches the outer face)"),
            "" if n % 3 else "N (kN)",
            name,
        )
        for n, (name, marks) in enumerate(panels.items())
    ]
    return [
        Figure(
            title + Text("の M-N 相関図（設計耐力と断面力）", ": M-N curves of design capacity, with the demands"),
            drawn[n : n + 3],
            0.36,
        )
        for n in range(0, len(drawn), 3)
    ]


def pushover(response: BoxResponse, title: Text) -> Figure:
    line = Line([sway for sway, _ in response.curve], [k for _, k in response.curve])
    return Figure(title + Text("の荷重-変位曲線", ": load-displacement"), [Panel([line], "δ (mm)", "kh")], 0.32)
