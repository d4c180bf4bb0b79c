"""How the motions are named and coloured in a report, and the figure of their spectra."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

import numpy as np

from taishin.calc import Figure, Line, Mark, Motion, Panel, Points, default
from taishin.calc.figures import Tone
from taishin.site.assembly import Site
from taishin.standards.river.motions import damping_factor, period_step
from taishin.text import Text

MOTION = Text("地震動", "Motion")
MOTION_TONES: Mapping[Motion, Tone] = {Motion.L1: "third", Motion.L2_1: "first", Motion.L2_2: "second"}


def spectra_figure(site: Site, periods: Mapping[Motion, Sequence[float]]) -> Figure:
    """Draw the design spectra at 5 % damping, with the structure's periods on them."""
    c_d = damping_factor(site.edition, default("h", Text("減衰定数", "damping ratio"), "", 0.05, None))
    shortest = min([0.05, *(0.8 * period for marked in periods.values() for period in marked)])
    usual_axis = np.geomspace(shortest, 5, 90).tolist()
    marks: list[Mark] = []
    for motion, design in site.motions.items():
        axis = [t for t, _ in design.site_spectrum.points] if design.site_spectrum else usual_axis
        marked = [period for period in periods.get(motion, ()) if axis[0] <= period <= axis[-1]]
        curve, dots = ([design.spectrum(period_step(t), c_d).value for t in values] for values in (axis, marked))
        marks += [
            Line(axis, curve, motion.label, MOTION_TONES[motion]),
            Points(marked, dots, tone=MOTION_TONES[motion]),
        ]
    title = Text(
        "加速度応答スペクトル（減衰 5%）と構造物の固有周期（●）",
        "Acceleration response spectra (5 % damping), with the structure's periods (●)",
    )
    return Figure(title, [Panel(marks, Text("固有周期 T (s)", "Period T (s)"), "S (cm/s²)", logarithmic=True)])
