"""A pier's figures."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

import numpy as np

from taishin.axes import POSITION
from taishin.calc import Figure, Line, Mark, Motion, Panel, Points
from taishin.calc.figures import SERIES
from taishin.mechanics.frame import RigidArm
from taishin.mechanics.frame.path import along_path, first_above_zero
from taishin.site.report import MOTION_TONES
from taishin.standards.river.piers import FailureMode
from taishin.structures.pier.analysis.capacity import LateralCapacity
from taishin.structures.pier.analysis.frame_model import PierFrame
from taishin.structures.pier.analysis.vibration import Vibration
from taishin.structures.pier.checks.level2 import Level2Response
from taishin.text import Text

if TYPE_CHECKING:
    from taishin.structures.pier.checks.time_history import TimeHistoryCase

ELEVATION = Text("標高 (m)", "Elevation (m)")


def mode_figure(model: PierFrame, vibration: Vibration, title: Text) -> Figure:
    """Draw the first three mode shapes over the frame at rest."""
    frame = model.frame
    joints = [end for beam in frame.beams for end in (beam.start, beam.end)]
    links = [(model.base, frame.beams[0].start)]
    links += [(joint, RigidArm(joint.node)) for joint in joints if np.hypot(joint.dx, joint.dy) > 0.05]
    links += [(beam.start, beam.end) for beam in frame.beams]
    height = model.pier.deck_level - model.pier.underside
    modes = zip(vibration.modes.periods, vibration.modes.mass_ratios, vibration.modes.shapes, strict=True)
    panels = []
    for number, (period, ratio, shape) in enumerate(list(modes)[:3], 1):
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
    """Draw M-φ of the critical hinge and P-δ, for each motion."""
    bending = [mark for motion, response in responses for mark in _moment_curvature(motion, response.capacity)]
    last, _ = responses[-1]
    pushing = [mark for motion, response in responses for mark in _load_displacement(motion, response, motion is last)]
    m_phi = Text("M–φ（● 初降伏、終局）", "M–φ (● first yield, ultimate)")
    p_delta = Text("P–δ（● 塑性ヒンジの形成）", "P–δ (● a hinge forms)")
    panels = [
        Panel(bending, Text("曲率 φ (1/m)", "Curvature φ (1/m)"), "M (kN·m)", m_phi),
        Panel(pushing, Text("変位 δ (mm)", "Displacement δ (mm)"), "P (kN)", p_delta),
    ]
    return Figure(title, panels, 0.42)


def _moment_curvature(motion: Motion, capacity: LateralCapacity) -> list[Mark]:
    tone = MOTION_TONES[motion]
    points = capacity.critical.points
    curvatures, moments = capacity.critical.flexure.curve(points.axial.value)
    curve = Line(curvatures.tolist(), moments.tolist(), f"{motion}, N = {points.axial.value:.0f} kN", tone)
    x = [points.first_yield_curvature.value, points.ultimate_curvature.value]
    return [curve, Points(x, [points.first_yield_moment.value, points.ultimate_moment.value], tone=tone)]


def _load_displacement(motion: Motion, response: Level2Response, in_legend: bool) -> list[Mark]:
    tone = MOTION_TONES[motion]
    capacity = response.capacity
    push = capacity.push
    weight = capacity.weight.value
    end = push.ultimate
    if brittle := capacity.mode.outcome is FailureMode.SHEAR:
        end = min(first_above_zero(push.coefficients - capacity.coefficient.value), end)
    path = [*range(int(end) + 1), end]
    displacements = [float(along_path(position, push.displacements)) for position in path]
    forces = [weight * float(along_path(position, push.coefficients)) for position in path]
    formed = [hinge.formed_at for hinge in capacity.hinges if hinge.formed_at[0] <= displacements[-1]]
    reach = (min(0.0, displacements[0]), displacements[-1])
    marks: list[Mark] = [
        Line(displacements, forces, motion, tone),
        Points([at for at, _ in formed], [weight * k for _, k in formed], tone=tone),
        Line(reach, (weight * response.coefficient.value,) * 2, f"kh·W {motion}", tone, dashed=True),
    ]
    if brittle:
        label = Text("せん断破壊", "shear failure") if in_legend else None
        marks.append(Points(displacements[-1:], forces[-1:], label, "alert"))
    return marks


def history_figure(history: TimeHistoryCase, title: Text) -> Figure:
    """Draw the sway under each wave, and the loops of the most strained hinge if it yields."""
    hinge = max(history.worst_hinges.values(), key=lambda h: max(peak.ductilities[h].max() for peak in history.peaks))
    sways = []
    loops = []
    for n, (peak, tone) in enumerate(zip(history.peaks, SERIES, strict=False), 1):
        sways.append(Line(*peak.sway, Text(f"第{n}波", f"wave {n}"), tone))
        if hinge in peak.loops:
            rotations, moments = peak.loops[hinge]
            loops.append(Line([1000 * rotation for rotation in rotations], moments, tone=tone))
    y_label = Text("基礎に対する変位 (mm)", "sway against the foundation (mm)")
    panels = [Panel(sways, Text("時刻 (s)", "time (s)"), y_label, width=1.3)]
    if loops:
        x_label = Text("部材回転角 (mrad)", "rotation of the member (mrad)")
        panels.append(Panel(loops, x_label, "M (kN·m)", history.stations[hinge].label))
    return Figure(title + Text("の応答変位と履歴曲線", ": response history and hysteresis"), panels)
