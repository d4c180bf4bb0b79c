"""An embankment on its site: how deep slips are sought, what the boring says against its soils, and excess pore pressure."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass

from taishin import terms
from taishin.calc import Motion, Step, measured
from taishin.errors import NotComputable
from taishin.ground.layer import Layer
from taishin.ground.liquefaction import LiquefactionBand
from taishin.ground.overburden import Overburden
from taishin.site import Site, StructureSetting
from taishin.site.contradictions import SEVERAL_TIMES, distrusted, doubted
from taishin.standards.land import pressures
from taishin.structures.slope.analysis.section import DamSection
from taishin.structures.slope.inputs import SoilInput, ZoneInput
from taishin.text import Text

# Our own figures.
_REACH = 4.0
"""Times the height: the depth to which soft ground can carry a slip of the embankment."""
_SOFT_N = 5.0
_THINNEST = 0.5
_NO_EXCESS = measured(*terms.EXCESS_PORE_PRESSURE_RATIO, 0.0, Text("液状化の判定の対象外", "not assessed"))


def setting_of(section: DamSection, full: float | None) -> StructureSetting:
    toes = [float(section.surface(x)) for x in section.toes]
    return StructureSetting(
        surface=max(toes),
        lowest=min(toes),
        highest=section.top,
        reach=min(toes) - section.height,
        waters={"water.full": full},
        surcharge="unused",
    )


def extent(site: Site) -> tuple[float, float]:
    boring = site.survey.boring
    return boring.elevation_of(site.profile.today.surface), boring.elevation_of(boring.strata[-1].bottom)


def bands_of(section: DamSection, site: Site) -> list[LiquefactionBand]:
    """From the top: in the body where the boring passes through it, and in the ground as it lies at the toes."""
    surface = site.profile.today.surface
    body = [band for band in site.beside(section.top).liquefaction.bands if band.top < surface - 1e-6]
    return [*body, *site.liquefaction.bands]


def excess_pressures(section: DamSection, site: Site) -> list[tuple[float, Step]]:
    """The pore pressure ratio above each elevation, rising."""
    bands, boring, surface = bands_of(section, site), site.survey.boring, site.profile.today.surface
    if Motion.L1 not in site.liquefaction.coefficients and any(band.shares for band in bands):
        raise NotComputable(
            "river-h24 にはレベル1の液状化の判定がありません。coefficients: river-r2 を使ってください。",
            "river-h24 does not assess liquefaction at Level 1. Use coefficients: river-r2.",
        )
    ratios = [
        (
            boring.elevation_of(min(band.bottom, surface) if band.top < surface - 1e-6 else band.bottom),
            pressures.excess_pressure_ratio(band.mean_factor[Motion.L1])
            if Motion.L1 in band.mean_factor
            else _NO_EXCESS,
        )
        for band in reversed(bands)
    ]
    return [(-1e4, _NO_EXCESS), *ratios, (boring.elevation_of(bands[0].top), _NO_EXCESS)]


@dataclass(frozen=True)
class _Bed:
    """A layer of the boring under the embankment, with its strength and the section's under half of the embankment."""

    layer: Layer
    top: float
    bottom: float
    soil: str
    listed: float
    logged: float


def on_site(section: DamSection, site: Site, motions: list[Motion]) -> DamSection:
    """With its floor below all weak ground, and in a scenario with the boring's strength where it contradicts a soil."""
    if site.survey.boring.elevation is None or section.missed_by(*extent(site)):
        return section
    beds, given = _beds(section, site), section.given
    weaker = [bed for bed in beds if bed.listed > SEVERAL_TIMES * bed.logged and not section.soils[bed.soil].reason]
    loose = site.liquefaction.liquefying(motions, site.profile.today.surface)
    weak = [
        *(site.survey.boring.elevation_of(band.bottom) for band in loose),
        *(bed.bottom for bed in beds if bed in weaker or (bed.layer.n and bed.layer.n.value < _SOFT_N)),
    ]
    floor = min([section.floor, *weak])
    if given.floor is not None:
        floor = min([floor, *section.weak_bottoms])
        if not _distrusts_floor(section, floor, site):
            floor = given.floor
    soils, zones = dict(section.soils), []
    for name in dict.fromkeys(bed.soil for bed in weaker if bed.top > floor + _THINNEST):
        own = [bed for bed in weaker if bed.soil == name and bed.top > floor + _THINNEST]
        worst = max(own, key=lambda bed: bed.listed - SEVERAL_TIMES * bed.logged)
        quantity = f"soils.{name}: c + σ′·tan φ"
        if distrusted(
            site.sheet, f"soils.{name}.reason", quantity, "kN/m²", worst.listed, worst.logged, worst.layer.is_explored
        ):
            zones += [_as_logged(bed, section, soils) for bed in own]
    if floor >= section.floor and not zones:
        return section
    return DamSection(given.model_copy(update={"zones": [*zones, *given.zones]}), soils, floor)


def _beds(section: DamSection, site: Site) -> list[_Bed]:
    boring, middle = site.survey.boring, sum(section.crest) / 2
    toe = min(float(section.surface(x)) for x in section.toes)
    overburden = Overburden(site.profile.today, site.loads.water_weight)
    embankment = section.soils[section.given.body].unit_weight * section.height / 2
    beds = []
    for layer, top, bottom in site.profile.between(
        boring.depth_of(toe), boring.depth_of(toe - _REACH * section.height)
    ):
        if layer.n and layer.n.value < 25 and bottom - top >= _THINNEST:
            name = section.layer_at(middle, boring.elevation_of((top + bottom) / 2))
            stress, soil = overburden.effective_at((top + bottom) / 2).value + embankment, section.soils[name]
            listed = soil.c + stress * math.tan(math.radians(soil.phi))
            logged = layer.cohesion.value + stress * math.tan(math.radians(layer.friction_angle.value))
            beds.append(_Bed(layer, boring.elevation_of(top), boring.elevation_of(bottom), name, listed, logged))
    return beds


def _distrusts_floor(section: DamSection, deeper: float, site: Site) -> bool:
    floor = section.floor
    question = Text(
        f"section.floor（標高 {floor:g} m）の下は堅いか（標高 {deeper:.1f} m まで軟弱または液状化する層がある）。",
        f"Is the ground firm under section.floor, at {floor:g} m, although soft or liquefying layers reach down to {deeper:.1f} m?",
    )
    is_contradicted = deeper < floor - _THINNEST and not section.given.floor_reason
    return doubted(site.sheet, "section.floor_reason", "section.floor", question, is_contradicted)


def _as_logged(bed: _Bed, section: DamSection, soils: dict[str, SoilInput]) -> ZoneInput:
    """A zone across the section, whose soil is added to `soils`."""
    name = f"{bed.soil} ({bed.layer.number}, {bed.top:g})"
    strength: Mapping[str, object] = {
        "c": bed.layer.cohesion.value,
        "phi": bed.layer.friction_angle.value,
        "undrained": None,
    }
    soils[name] = soils[bed.soil].model_copy(update=strength)
    left, right = section.surface.x[0] - 10 * section.height, section.surface.x[-1] + 10 * section.height
    outline = [(left, bed.bottom), (right, bed.bottom), (right, bed.top), (left, bed.top)]
    return ZoneInput.model_construct(soil=name, outline=outline)
