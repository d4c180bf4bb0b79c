"""The water in and beside an embankment in each load case, with Casagrande's seepage line (浸潤線)."""

from __future__ import annotations

import math

import numpy as np

from taishin.calc import Worksheet
from taishin.errors import refusal
from taishin.structures.levee.analysis.terrain import SurfaceLine
from taishin.structures.slope.analysis.section import DRY, DamSection, ReservoirWater
from taishin.structures.slope.inputs import WaterInput
from taishin.text import Text, advice

_EXIT_SHARE = ((30, 60, 90, 120, 150, 180), (0.36, 0.32, 0.26, 0.18, 0.10, 0.0))
"""The table gives Δa/(a + Δa) against the discharge face's angle, in degrees."""
_AS_HOMOGENEOUS = Text(
    "浸潤線は均一型として求め、コアによる低下は見込んでいない。",
    "The seepage line is that of a homogeneous body, with no drop through a core.",
) + advice("浸潤線は water.seepage で指定できる。", " For that, give water.seepage.")


def waters_by_case(
    section: DamSection, given: WaterInput | None, is_zoned: bool, sheet: Worksheet
) -> dict[str, ReservoirWater]:
    """Return the water of each load case. With no levels given, only the end of construction has an entry."""
    if given is None:
        return {"construction": DRY}
    _validate_water(section, given)
    if is_zoned and len(given.seepage) < 2:
        sheet.assume(_AS_HOMOGENEOUS)
    tail = DRY.downstream if given.tail is None else given.tail
    low = DRY.upstream if given.low is None else given.low
    full_line = _seepage_line(section, given.seepage.get("full"), given.full)
    flood_line = _seepage_line(section, given.seepage.get("flood"), given.flood)
    full = _with_free_water(section, full_line, given.full, tail)
    flood = _with_free_water(section, flood_line, given.flood, tail)
    drawdown = _with_free_water(section, full_line, low, tail)
    return {"full": full, "flood": flood, "drawdown": drawdown, "construction": DRY, "liquefied": full}


def _validate_water(section: DamSection, given: WaterInput) -> None:
    if given.flood > section.top:
        cause = Text(
            "水位が堤頂を超えています。越流する堤体は照査できません。",
            "The water is above the crest. An embankment that is overtopped cannot be verified.",
        )
        top = f"{section.top:g} m"
        remedy = Text(f"堤頂の標高 {top} 以下にしてください。", f"Give at most the crest's {top}.")
        raise refusal(cause, remedy, "water.flood")
    if given.full <= (toe := float(section.surface(section.lowest[0]))):
        cause = Text(
            f"常時満水位が上流のり尻（標高 {toe:g} m）以下です。",
            f"The full level is no higher than the upstream toe, at {toe:g} m.",
        )
        remedy = Text("水深ではなく標高で指定してください。", "Give an elevation, not a depth of water.")
        raise refusal(cause, remedy, "water.full")
    first = section.crest[0]
    last = section.lowest[1]
    if section.given.drain is not None and not first < section.given.drain <= last:
        cause = Text("ドレーンが堤体の下流側にありません。", "The drain is not under the downstream part.")
        remedy = Text(f"x = {first:g}〜{last:g} m にしてください。", f"Give an x from {first:g} to {last:g} m.")
        raise refusal(cause, remedy, "section.drain")


def _seepage_line(section: DamSection, points: list[tuple[float, float]] | None, level: float) -> SurfaceLine:
    if points:
        return SurfaceLine.of(points)
    drain = section.given.drain
    # A drain beyond the toe lowers nothing within the embankment.
    drain = None if drain is None or drain > section.toes[1] else drain
    ratio = section.given.permeability_ratio
    return casagrande(section.surface, section.toes, section.crest, level, drain=drain, anisotropy=ratio)


def _with_free_water(section: DamSection, line: SurfaceLine, pond: float, tail: float) -> ReservoirWater:
    """Under free water the pore pressure is at least the pond's; elsewhere the line cannot rise above the ground."""
    surface = section.surface
    middle = sum(section.crest) / 2
    crossings = [surface.crossings(other) for other in (line, SurfaceLine.of(pond), SurfaceLine.of(tail))]
    x = np.unique(np.concatenate([line.x, surface.x, [middle], *crossings, line.crossings(SurfaceLine.of(tail))]))
    free = np.where(x <= middle, pond, tail)
    least = np.where(surface(x) <= free + 1e-6, free, tail)
    seepage = SurfaceLine(x, np.maximum(np.minimum(line(x), surface(x)), least))
    return ReservoirWater(seepage, upstream=pond, downstream=tail)


def casagrande(
    surface: SurfaceLine,
    toes: tuple[float, float],
    crest: tuple[float, float],
    level: float,
    drain: float | None,
    anisotropy: float,
) -> SurfaceLine:
    """The parabola starts 0.3 of the wetted slope upstream, has its focus at the toe or the drain, and is bent to enter and to leave."""
    base = float(surface(toes[1]))
    depth = level - base
    # Water that is level with the crest touches the surface without crossing it.
    shore = surface.crossings(SurfaceLine.of(min(level, float(surface.z.max()) - 0.002)))
    if depth <= 0 or not (shore := shore[shore <= crest[0]]).size:
        return SurfaceLine.of(min(level, base))
    scale = anisotropy**-0.5
    waterline = float(shore.max())
    focus = toes[1] if drain is None else drain
    wetted = max(waterline - toes[0], 1e-6)
    reach = scale * (focus - waterline + 0.3 * wetted)
    y0 = math.hypot(depth, reach) - reach
    end = -y0 / 2
    lowered = 0.0
    if drain is None:
        angle = math.atan2(float(surface(crest[1])) - base, scale * (toes[1] - crest[1]))
        if angle < math.radians(30):
            slant = reach / math.cos(angle)
            along = slant - math.sqrt(max(slant**2 - (depth / math.sin(angle)) ** 2, 0.0))
        else:
            along = y0 / (1 - math.cos(angle)) * (1 - float(np.interp(math.degrees(angle), *_EXIT_SHARE)))
        end = along * math.cos(angle)
        lowered = math.sqrt(2 * y0 * end + y0**2) - along * math.sin(angle)
    start = scale * (focus - waterline)
    share = (1 - np.cos(np.linspace(0, np.pi, 25))) / 2
    upstream = start + share * (end - start)
    rise = np.sqrt(np.maximum(2 * y0 * upstream + y0**2, 0.0))
    gap = depth - rise[0]
    face = scale * wetted / max(level - float(surface(toes[0])), 1e-6)
    rise += gap * np.exp(-(start - upstream) * face / max(gap, 1e-6)) * (1 - share) - lowered * share**3
    x, z = focus - upstream / scale, base + np.clip(rise, 0.0, depth)
    beyond = (surface.x > x[-1] + 1e-6) & (drain is None)
    return SurfaceLine(np.append(x, surface.x[beyond]), np.append(z, np.minimum(surface.z[beyond], z[-1])))
