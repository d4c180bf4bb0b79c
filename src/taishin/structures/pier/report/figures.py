"""A pier's figures."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from taishin.axes import POSITION, Axis
from taishin.calc import Area, Figure, Label, Line, Mark, Motion, Panel, Points, box
from taishin.calc.figures import Point
from taishin.mechanics.frame.path import along_path, first_above_zero
from taishin.site.report import MOTION_TONES
from taishin.standards.river.piers import FailureMode
from taishin.structures.pier.analysis.frame_model import PierFrame
from taishin.structures.pier.analysis.shaft import Shaft
from taishin.structures.pier.analysis.structure import Pier
from taishin.structures.pier.analysis.vibration import Vibration
from taishin.structures.pier.checks.level2 import Level2Response
from taishin.text import Text

ELEVATION = Text("標高 (m)", "Elevation (m)")


def _outline(shaft: Shaft, axis: Axis) -> list[Point]:
    def side(end: int) -> list[Point]:
        ends = ((s, z) for piece in shaft.slices for s, z in ((piece.foot, piece.bottom), (piece.head, piece.top)))
        return [(float((shaft.origin + section.bounds[end])[axis.coordinate]), z) for section, z in ends]

    return side(0) + side(1)[::-1]


def elevation_figure(pier: Pier) -> Figure:
    given = pier.given
    top = max([pier.deck_level + 1, *(item.elevation for item in pier.items)]) + 1
    panels = [_elevation(pier, axis, (pier.underside - 1, top)) for axis in Axis]
    width = sum(panel.width for panel in panels)
    title = Text(f"{given.id} の形状と荷重の位置", f"{given.id} to scale, with its loads")
    return Figure(title, panels, float(np.clip(0.1 + 0.9 * (top - pier.underside + 1) / width, 0.35, 0.8)))


def _elevation(pier: Pier, axis: Axis, heights: Point) -> Panel:
    given, mount = pier.given, pier.mount
    ends = [end for foot in pier.feet for end in pier.footprint(foot)[axis.coordinate]]
    middle, half = (
        mount.middle[axis.coordinate],
        given.foundation.side(axis) / 2 if given.foundation else (max(ends) - min(ends)) / 2 + 2,
    )
    left, right = middle - half - 1, middle + half + 1
    marks: list[Mark] = []
    water = [(left, pier.parting, pier.water.upstream), (pier.parting, right, pier.water.downstream)]
    if axis is Axis.ACROSS:
        wet = (
            (left, right) if given.backfill is None else (left, 0.0) if given.backfill.side == "left" else (0.0, right)
        )
        water = [(*wet, max(pier.water.upstream, pier.water.downstream))]
        if fill := given.backfill:
            behind = (max(ends), right) if fill.side == "left" else (min(ends), left)
            marks += [
                Area(box(0.0, given.bottom, behind[1], fill.top), "sand"),
                Line(behind, (fill.water_level,) * 2, tone="water"),
            ]
    marks += [
        Area(box(start, given.bottom, end, level), "water") for start, end, level in water if level > given.bottom
    ]
    marks.append(Area(box(middle - half, pier.underside, middle + half, given.bottom), "concrete"))
    marks += [Area(_outline(shaft, axis), "concrete") for shaft in pier.shaft_weights]
    start, end = pier.deck_extent if axis is pier.line else pier.post_faces(pier.heads[0], axis)
    deck = given.deck_underside
    if pier.beam:
        reach = (end - start if axis is pier.line else pier.beam.size(Axis.ACROSS)) / 2
        marks.append(
            Area(
                box((start + end) / 2 - reach, deck, (start + end) / 2 + reach, 2 * pier.deck_level - deck), "concrete"
            )
        )
    else:
        marks.append(Line((start, end), (deck, deck), tone="ink"))
    if axis is Axis.FLOW:
        for gate, state in ((leaf.gate, state) for leaf in pier.leaves for state in leaf.gate.states):
            bottom = gate.sill + gate.lift * (state == "open")
            marks.append(Line((gate.x, gate.x), (bottom, bottom + gate.height), tone="steel", dashed=state == "open"))
    else:
        marks += [
            Label((right - 0.2, z + 0.08), f"{z:.2f}", "right", "bottom")
            for z in sorted({pier.underside, given.bottom, given.cap, deck})
        ]
    for number, item in enumerate(pier.items, 1):
        at = item.position[axis.coordinate]
        x = (
            at
            if at is not None
            else (start + end) / 2
            if item.on_deck
            else float(pier.feet[0].head.centroid[axis.coordinate])
        )
        marks += [Points([x], [item.elevation], tone="second"), Label((x + 0.25, item.elevation), str(number))]
    return Panel(
        marks,
        POSITION[axis],
        ELEVATION if axis is Axis.FLOW else "",
        axis.label,
        to_scale=True,
        x_range=(left, right),
        y_range=heights,
        width=right - left,
    )


def mode_figure(model: PierFrame, vibration: Vibration, title: Text) -> Figure:
    frame, found, panels = model.frame, vibration.modes, []
    links = [(model.base, frame.beams[0].start)]
    links += [
        (end, type(end)(end.node))
        for beam in frame.beams
        for end in (beam.start, beam.end)
        if np.hypot(end.dx, end.dy) > 0.05
    ]
    links += [(beam.start, beam.end) for beam in frame.beams]
    height = model.pier.deck_level - model.pier.underside
    for number, (period, ratio, shape) in enumerate(
        list(zip(found.periods, found.mass_ratios, found.shapes, strict=True))[:3], 1
    ):
        scale = 0.15 * height / max(float(np.abs(shape[:, 0]).max()), 1e-300)
        marks: list[Mark] = []
        for factor in (0.0, scale):
            # One line with gaps, which draws far faster than a line for each element.
            points = [
                np.add(frame.position(j), (factor * j.x.of(shape), factor * j.y.of(shape))) if j else (np.nan, np.nan)
                for link in links
                for j in (*link, None)
            ]
            x, y = np.array(points).T.tolist()
            marks.append(Line(x, y, tone="first" if factor else "faint"))
        heading = Text(f"{number} 次", f"Mode {number}") + f"  T = {period:.3f} s, {ratio:.0%}"
        panels.append(Panel(marks, POSITION[model.axis], ELEVATION if number == 1 else "", heading, to_scale=True))
    return Figure(title, panels, 0.4)


def capacity_figure(responses: Sequence[tuple[Motion, Level2Response]], title: Text) -> Figure:
    """M-φ of the critical hinge and P-δ, for each motion."""
    bending: list[Mark] = []
    pushing: list[Mark] = []
    for name, response in responses:
        capacity, tone = response.capacity, MOTION_TONES[name]
        push, points, weight = capacity.push, capacity.critical.points, capacity.weight.value
        curvatures, moments = capacity.critical.flexure.curve(points.axial.value)
        bending += [
            Line(curvatures.tolist(), moments.tolist(), f"{name}, N = {points.axial.value:.0f} kN", tone),
            Points(
                [points.first_yield_curvature.value, points.ultimate_curvature.value],
                [points.first_yield_moment.value, points.ultimate_moment.value],
                tone=tone,
            ),
        ]
        brittle = capacity.mode.outcome is FailureMode.SHEAR
        end = first_above_zero(push.coefficients - capacity.coefficient.value) if brittle else push.ultimate
        path = [*range(int(min(end, push.ultimate)) + 1), min(end, push.ultimate)]
        displacements, coefficients = (
            [float(along_path(position, values)) for position in path]
            for values in (push.displacements, push.coefficients)
        )
        formed = [hinge.formed_at for hinge in capacity.hinges if hinge.formed_at[0] <= displacements[-1]]
        pushing += [
            Line(displacements, [weight * k for k in coefficients], name, tone),
            Points([at for at, _ in formed], [weight * k for _, k in formed], tone=tone),
            Line(
                (min(0.0, displacements[0]), displacements[-1]),
                (weight * response.coefficient.value,) * 2,
                f"kh·W {name}",
                tone,
                dashed=True,
            ),
        ]
        if brittle:
            label = Text("せん断破壊", "shear failure") if name == responses[-1][0] else None
            pushing.append(Points(displacements[-1:], [weight * coefficients[-1]], label, "alert"))
    return Figure(
        title,
        [
            Panel(
                bending,
                Text("曲率 φ (1/m)", "Curvature φ (1/m)"),
                "M (kN·m)",
                Text("M–φ（● 初降伏、終局）", "M–φ (● first yield, ultimate)"),
            ),
            Panel(
                pushing,
                Text("変位 δ (mm)", "Displacement δ (mm)"),
                "P (kN)",
                Text("P–δ（● 塑性ヒンジの形成）", "P–δ (● a hinge forms)"),
            ),
        ],
        0.42,
    )
