"""The drawings of a frame's analysis: its model, its loads, its section forces, its hinges and its M-N curves."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from taishin.calc import (
    Arrow,
    Diagram,
    Distribution,
    Figure,
    Label,
    Line,
    Mark,
    ModelSymbol,
    Panel,
    Points,
    dimensions,
)
from taishin.calc.figures import Tone
from taishin.calc.grouping import group_by
from taishin.mechanics.arrays import Floats
from taishin.structures.box.analysis.bedding import BoxBedding, PressureLoads
from taishin.structures.box.analysis.layout import FrameFace, xy
from taishin.structures.box.analysis.methods import BoxResponse, BoxStructure
from taishin.structures.box.checks.frame import BoxVerification
from taishin.structures.box.inputs.grid import FrameGrid, panel_corners
from taishin.structures.box.report.outline import polyline
from taishin.text import Text, Words

_TONES: tuple[Tone, ...] = ("first", "second", "third", "faint")
_SPRINGS_DRAWN = 7
"""A face has a spring at every node, of which a drawing shows about this many along the frame's greater side."""
_SHEAR = Text("周面せん断力 (kN/m²)", "peripheral shear (kN/m²)")
_MOST_HINGES = 30


def _centre_lines(grid: FrameGrid, tone: Tone = "ink", label: Text | None = None) -> list[Mark]:
    ends = ([(grid.lines[i], grid.levels[j]) for i, j in place.corners] for place in grid.members)
    return [polyline(points, tone, label) for points in ends]


def _spring_marks(bedding: BoxBedding, on_walls: bool) -> Iterator[Mark]:
    """The springs act on the outer faces, which rigid arms tie to the centre lines."""
    grid = bedding.grid
    walls = [face for face in bedding.buried_walls.values() if on_walls and face.joints]
    faces: list[tuple[FrameFace, Words]] = [
        (face, Text("側壁の地盤ばね", "wall springs") if face is walls[-1] else "") for face in walls
    ]
    if not bedding.piles:
        faces.append((bedding.faces["bottom"], Text("底面の地盤ばね", "base springs")))
    for face, words in faces:
        if face.joints:
            low, high = float(face.low[0]), float(face.high[-1])
            count = max(round(_SPRINGS_DRAWN * (high - low) / max(grid.length, grid.top - grid.underside)), 2)
            points = [xy(face.is_wall, at, float(face.across[0])) for at in np.linspace(low, high, count + 1).tolist()]
            yield polyline(points, "faint")
            for index, point in enumerate(points):
                yield ModelSymbol(
                    "spring", point, xy(face.is_wall, 0, face.outward), words if index == count // 2 else ""
                )
    if heads := bedding.pile_heads:
        yield Line(grid.ends, (grid.underside, grid.underside), tone="faint")
        for x in heads:
            words = Text("杭のばね", "pile springs")
            yield ModelSymbol("spring", (x, grid.underside), text=words if x == heads[len(heads) // 2] else "")


def model_figure(frame: BoxStructure, title: Text) -> Figure:
    """The frame as it is analysed (解析モデル図): its nodes, rigid joints, braces, springs and carried masses."""
    grid = frame.layout.grid
    marks = _centre_lines(grid, "alert", Text("剛域", "rigid joint"))
    nodes = []
    for member in frame.stations.members:
        points = [member.point(along) for along in member.positions.tolist()]
        marks.append(polyline(points, "ink", Text("梁要素", "beam")))
        nodes += points
    marks.append(Points([x for x, _ in nodes], [y for _, y in nodes], Text("節点", "node"), "ink"))
    for corner in grid.panels:
        a, b, c, d = ((grid.lines[i], grid.levels[j]) for i, j in panel_corners(corner))
        brace = Text("面内壁の斜材・鉛直材", "braces of an in-plane wall")
        marks += [polyline(list(ends), "second", brace, dashed=True) for ends in ((a, c), (b, d), (a, d), (b, c))]
    marks += _spring_marks(frame.bedding, frame.has_wall_springs)
    for load in frame.weights.placed:
        if load.whole:
            marks.append(Line((load.x, load.x), (load.seat, load.level), tone="faint", dashed=True))
            marks.append(ModelSymbol("mass", (load.x, load.level), text=load.weight.title))
    marks += dimensions([(x, grid.levels[0]) for x in grid.lines], "below")
    marks += dimensions([(grid.lines[0], y) for y in grid.levels], "left")
    if len(grid.levels) > 2 or len(grid.lines) > 3:
        for number, x in enumerate(grid.lines, 1):
            marks.append(Label((x, grid.top), Text(f"第{number}通り", f"line {number}"), "center", "bottom"))
    caption = Text("解析モデル図（{title}）", "Model: {title}").format(title=title)
    return Figure(caption, [Panel(marks, to_scale=True)], 0.55 if len(grid.levels) > 2 else 0.42)


def _summed(pressures: Sequence[tuple[FrameFace, Floats]]) -> tuple[Floats, Floats]:
    """The positions along one face from end to end, and the sum there of the pressures on its parts."""
    middles = np.unique(np.concatenate([face.middles for face, _ in pressures]).round(6))
    parts = [
        np.interp(middles, face.middles, values) * (middles >= face.low[0]) * (middles <= face.high[-1])
        for face, values in pressures
    ]
    values = np.sum(parts, axis=0)
    along = np.concatenate([[min(f.low[0] for f, _ in pressures)], middles, [max(f.high[-1] for f, _ in pressures)]])
    if len(middles) < 2:
        return along, np.pad(values, 1, "edge")
    # Pressures are known at the middles of the patches, and the values that a reader ticks are those at the ends.
    slopes = np.diff(values)[[0, -1]] / np.diff(middles)[[0, -1]]
    ends = values[[0, -1]] + slopes * (along[[0, -1]] - middles[[0, -1]])
    ends *= ends * values[[0, -1]] > 0
    return along, np.concatenate([ends[:1], values, ends[1:]])


def _pressure_marks(loads: PressureLoads, label: Text, tone: Tone) -> Iterator[Distribution]:
    """Each face has one distribution, which points the way that it mostly acts."""
    drawn = [(face, values) for face, values in loads.drawn if face.joints]
    by_face = group_by(drawn, lambda each: (each[0].is_wall, each[0].outward, round(float(each[0].across[0]), 3)))
    for (is_wall, outward, across), pressures in by_face.items():
        along, values = _summed(pressures)
        sign = 1 if values.sum() >= 0 else -1
        points = [xy(is_wall, at, across) for at in along.tolist()]
        yield Distribution(points, (sign * values).tolist(), xy(is_wall, 0, -sign * outward), label, tone)


def _ended_at_water(load: Distribution, grid: FrameGrid, response: BoxResponse) -> Mark:
    """Hydrodynamic pressure falls to nothing at the water's surface, more steeply than a line through two patches."""
    x, top = load.points[-1]
    if response.water and grid.lines[0] < x < grid.lines[-1] and abs(top - response.water.level) < 1e-6:
        return replace(load, values=[*load.values[:-1], 0.0])
    return load


def _load_panel(grid: FrameGrid, marks: Sequence[Mark], title: Words) -> Panel:
    return Panel([*_centre_lines(grid), *marks], title=title, to_scale=True)


def ordinary_load_figure(frame: BoxStructure, title: Text) -> Figure:
    """The pressures outside, the weights that the frame carries, and beside them the water inside."""
    bedding = frame.bedding
    outside = Text("静止土圧・鉛直土圧と地下水圧 (kN/m²)", "earth at rest and ground water (kN/m²)")
    marks: list[Mark] = [*_pressure_marks(bedding.ordinary_pressures, outside, "third")]
    for load in frame.weights.placed:
        if load.whole:
            marks.append(Arrow((load.x, load.level), (0, -1), load.weight.title + f" {load.weight.value:.1f} kN/m"))
    panels = [_load_panel(bedding.grid, marks, Text("自重のほかに作用する荷重", "besides its own weight"))]
    if water := frame.waters[-1]:
        inside = _pressure_marks(
            bedding.inside_water_loads(water), Text("内水圧 (kN/m²)", "water inside (kN/m²)"), "first"
        )
        panels.append(_load_panel(bedding.grid, list(inside), Text("内水ありのケースで加える荷重", "added with water")))
    return Figure(Text("常時の荷重図（{title}）", "Ordinary loads: {title}").format(title=title), panels, 0.45)


def load_figure(frame: BoxStructure, response: BoxResponse, title: Text) -> list[Figure]:
    """What the earthquake adds in one case: the pressures and shears on the faces, and the forces on the masses."""
    grid = frame.layout.grid
    loads = response.seismic_loads
    pressure = Text("地盤変位による荷重、土圧の増分、動水圧 (kN/m²)", "from the ground and the water (kN/m²)")
    on_faces = [_ended_at_water(mark, grid, response) for mark in _pressure_marks(loads.applied, pressure, "second")]
    forces: list[Mark] = []
    for face, stress in loads.applied.shears:
        if face.joints:
            # A row of arrows lies to the left of its line, which is to be the outside.
            ends = [float(face.low[0]), float(face.high[-1])][:: -face.outward if face.is_wall else face.outward]
            points = [xy(face.is_wall, at, float(face.across[0])) for at in ends]
            toward = xy(face.is_wall, np.sign(stress), 0)
            forces.append(Distribution(points, [abs(stress)] * 2, toward, _SHEAR, "third"))
    for inertia in frame.weights.inertia_forces(loads.coefficients) if loads.coefficients else ():
        forces.append(Arrow((inertia.x, inertia.level), (response.sense, 0), f"{inertia.force:.1f}"))
    for level, force in loads.applied.drags:
        at = grid.lines[0] + (0.2 if force > 0 else 0.8) * (grid.lines[-1] - grid.lines[0]), level
        forces.append(Arrow(at, (np.sign(force), 0), f"{abs(force):.1f}", "first"))
    of_forces = Text("慣性力（赤", "inertia (red")
    if loads.applied.drags:
        of_forces += Text("）と側面のせん断力（青", ") and the flanks' drag (blue")
    of_forces += Text("、kN/m）", "; kN/m)")
    parts = (on_faces, Text("側壁に作用する圧力", "pressures on the walls")), (forces, of_forces)
    panels = [_load_panel(grid, marks, words) for marks, words in parts if marks]
    caption = Text("地震時の荷重図（{title}、{case}）", "Seismic loads: {title}, {case}")
    return [Figure(caption.format(title=title, case=response.label), panels, 0.45)] if panels else []


def _force_panel(frame: BoxStructure, values: Floats, title: Words, starts_row: bool = False) -> Panel:
    """Positive values lie under a slab and to the right of a wall, which for a moment is the side in tension."""
    marks = _centre_lines(frame.layout.grid)
    for index, member in enumerate(frame.stations.members):
        points = [member.point(along) for along in member.positions.tolist()]
        # What is left of a force that symmetry cancels is not to be magnified into a diagram.
        marks.append(Diagram(points[::-1], values[frame.stations.owner == index].round(4).tolist()[::-1]))
    return Panel(marks, title=title, to_scale=True, starts_row=starts_row)


def section_forces(frame: BoxStructure, response: BoxResponse, title: Text) -> Figure:
    """The diagrams of moment, shear and axial force, and any hinges in the order in which they form."""
    stations = frame.stations
    axial, shear, moment = stations.at_nodes(response.states[-1])
    panels = [
        _force_panel(frame, moment, Text("曲げモーメント M (kN·m/m、引張側に描く)", "M (kN·m/m, on the tension side)")),
        _force_panel(frame, shear, Text("せん断力 S (kN/m)", "S (kN/m)")),
        _force_panel(frame, axial, Text("軸力 N (kN/m、圧縮が正)", "N (kN/m, compression positive)"), starts_row=True),
    ]
    nodes = response.model.hinge_order(response.states) if response.behaviour == "yielding" else ()
    if hinges := [stations.member_of(node).point(float(stations.positions[node])) for node in nodes]:
        marks = _centre_lines(frame.layout.grid)
        marks += [ModelSymbol("hinge", at, text=str(n) if n <= _MOST_HINGES else "") for n, at in enumerate(hinges, 1)]
        panels.append(Panel(marks, title=Text("塑性ヒンジと発生順", "hinges in order of forming"), to_scale=True))
    caption = Text("断面力図（{title}、{case}）", "Section forces: {title}, {case}")
    return Figure(caption.format(title=title, case=response.label), panels, 0.68)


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
    names = frame.box.layout.grid.names
    panels = [
        Panel(by_section[key], x_title, "" if n % 3 else "N (kN)", names[key]) for n, key in enumerate(by_section)
    ]
    title += Text("の M-N 相関図（設計耐力と断面力）", ": M-N curves of design capacity, with the demands")
    return [Figure(title, panels[n : n + 3], 0.36) for n in range(0, len(panels), 3)]


def pushover(response: BoxResponse, title: Text) -> Figure:
    """The seismic coefficient against the sway, in the capacity method."""
    panel = Panel(
        [polyline(list(response.curve), "first")], Text("水平変位 δ (mm)", "δ (mm)"), Text("水平震度 kh", "kh")
    )
    return Figure(title + Text("の荷重－変位曲線", ": load-displacement"), [panel], 0.32)
