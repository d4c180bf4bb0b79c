"""Casagrande's seepage line through a homogeneous embankment."""

from __future__ import annotations

import math

import numpy as np

from taishin.structures.levee.analysis.terrain import SurfaceLine

_EXIT_SHARE = ((30, 60, 90, 120, 150, 180), (0.36, 0.32, 0.26, 0.18, 0.10, 0.0))
"""Δa/(a + Δa) against the discharge face's angle."""


def casagrande(
    surface: SurfaceLine,
    toes: tuple[float, float],
    crest: tuple[float, float],
    level: float,
    drain: float | None,
    anisotropy: float,
) -> SurfaceLine:
    """The parabola starts 0.3 of the wetted slope upstream, has its focus at the toe or the drain, and is bent to enter and to leave."""
    base, scale = float(surface(toes[1])), anisotropy**-0.5
    # Water that is level with the crest touches the surface without crossing it.
    depth, shore = level - base, surface.crossings(SurfaceLine.of(min(level, float(surface.z.max()) - 0.002)))
    if depth <= 0 or not (shore := shore[shore <= crest[0]]).size:
        return SurfaceLine.of(min(level, base))
    waterline, focus = float(shore.max()), toes[1] if drain is None else drain
    wetted = max(waterline - toes[0], 1e-6)
    reach = scale * (focus - waterline + 0.3 * wetted)
    y0 = math.hypot(depth, reach) - reach
    end, lowered = -y0 / 2, 0.0
    if drain is None:
        angle = math.atan2(float(surface(crest[1])) - base, scale * (toes[1] - crest[1]))
        if angle < math.radians(30):
            along = reach / math.cos(angle) - math.sqrt(
                max((reach / math.cos(angle)) ** 2 - (depth / math.sin(angle)) ** 2, 0.0)
            )
        else:
            along = y0 / (1 - math.cos(angle)) * (1 - float(np.interp(math.degrees(angle), *_EXIT_SHARE)))
        end = along * math.cos(angle)
        lowered = math.sqrt(2 * y0 * end + y0**2) - along * math.sin(angle)
    start, share = scale * (focus - waterline), (1 - np.cos(np.linspace(0, np.pi, 25))) / 2
    upstream = start + share * (end - start)
    rise = np.sqrt(np.maximum(2 * y0 * upstream + y0**2, 0.0))
    gap, face = depth - rise[0], scale * wetted / max(level - float(surface(toes[0])), 1e-6)
    rise += gap * np.exp(-(start - upstream) * face / max(gap, 1e-6)) * (1 - share) - lowered * share**3
    x, z = focus - upstream / scale, base + np.clip(rise, 0.0, depth)
    beyond = surface.x > x[-1] + 1e-6 if drain is None else np.zeros(len(surface.x), dtype=bool)
    return SurfaceLine(np.append(x, surface.x[beyond]), np.append(z, np.minimum(surface.z[beyond], z[-1])))
