"""An embankment on its site: how deep slips are sought, what the boring says against its soils, and excess pore pressure."""

from __future__ import annotations

from dataclasses import dataclass

from taishin import terms
from taishin.calc import Motion, Step, measured
from taishin.ground.layer import Layer
from taishin.ground.liquefaction import LiquefactionBand
from taishin.ground.overburden import Overburden
from taishin.site import Site, StructureSetting
from taishin.site.contradictions import SEVERAL_TIMES, distrusts_given_value, distrusts_input
from taishin.standards.land import pressures
from taishin.structures.slope.analysis.section import DamSection, shear_strength
from taishin.structures.slope.inputs import SoilInput, ZoneInput
from taishin.text import Text, advice, keyed

# Our own figures.
_REACH = 4.0
"""Soft ground can carry a slip down to this many times the embankment's height."""
_SOFT_N = 5.0
_THINNEST = 0.5
_NO_EXCESS = measured(*terms.EXCESS_PORE_PRESSURE_RATIO, 0.0, Text("液状化の判定の対象外", "not assessed"))
_NO_LEVEL1 = Text(
    "準用した平成24年版の河川の指針には、レベル1地震動に対する液状化の判定がない。",
    "The river guideline of 2012, whose tables are borrowed, does not assess liquefaction at Level 1.",
) + advice("coefficients: river-r2 とすれば判定できる。", " Use coefficients: river-r2.")


def setting_of(section: DamSection, full: float | None) -> StructureSetting:
    """Place the embankment on its site; `full` is the normal full level, if one is given."""
    toes = [float(section.surface(x)) for x in section.toes]
    return StructureSetting(
        surface=max(toes),
        lowest=min(toes),
        highest=section.top,
        reach=min(toes) - section.height,
        waters={"water.full": full},
        surcharge="unused",
    )


def boring_doubt(section: DamSection, site: Site) -> Text | None:
    """Say why the boring tells nothing of the ground under the embankment, if that is so."""
    boring = site.survey.boring
    top = boring.elevation_of(site.profile.today.surface)
    return section.missed_by(top, boring.elevation_of(boring.strata[-1].bottom))


def liquefaction_bands(section: DamSection, site: Site) -> list[LiquefactionBand]:
    """Return the bands from the top: in the body where the boring passes through it, then in the ground at the toes."""
    surface = site.profile.today.surface
    body = [band for band in site.under_higher_ground(section.top).liquefaction.bands if band.top < surface - 1e-6]
    return [*body, *site.liquefaction.bands]


def level1_doubt(section: DamSection, site: Site) -> Text | None:
    """Say why the excess pore pressure at Level 1 is not known, if that is so."""
    if doubt := boring_doubt(section, site):
        return doubt
    has_no_coefficient = Motion.L1 not in site.liquefaction.coefficients
    return _NO_LEVEL1 if has_no_coefficient and any(band.shares for band in liquefaction_bands(section, site)) else None


def excess_pressures(section: DamSection, site: Site) -> list[tuple[float, Step]]:
    """Return rising elevations, each with the excess pore pressure ratio (過剰間隙水圧比) above it at Level 1."""
    bands = liquefaction_bands(section, site)
    elevation_of = site.survey.boring.elevation_of
    surface = site.profile.today.surface
    ratios = [(-1e4, _NO_EXCESS)]
    for band in reversed(bands):
        bottom = min(band.bottom, surface) if band.top < surface - 1e-6 else band.bottom
        factor = band.mean_factor.get(Motion.L1)
        ratios.append((elevation_of(bottom), _NO_EXCESS if factor is None else pressures.excess_pressure_ratio(factor)))
    return [*ratios, (elevation_of(bands[0].top), _NO_EXCESS)]


@dataclass(frozen=True)
class _Bed:
    """This is a layer of the boring, with its `logged` strength and the section's `listed` one under half the embankment."""

    layer: Layer
    top: float
    bottom: float
    soil: str
    listed: float
    logged: float


def section_on_site(section: DamSection, site: Site, motions: list[Motion]) -> DamSection:
    """Lower the floor below all weak ground; in a scenario, give a soil the boring's strength where the two conflict."""
    if site.survey.boring.elevation is None or boring_doubt(section, site):
        return section
    given = section.given
    beds = _beds(section, site)
    weaker = [bed for bed in beds if bed.listed > SEVERAL_TIMES * bed.logged and not section.soils[bed.soil].reason]
    loose = site.liquefaction.liquefying(motions, site.profile.today.surface)
    bottoms = [site.survey.boring.elevation_of(band.bottom) for band in loose]
    bottoms += [bed.bottom for bed in beds if bed in weaker or (bed.layer.n and bed.layer.n.value < _SOFT_N)]
    floor = min([section.floor, *bottoms])
    if given.floor is not None:
        floor = min([floor, *section.weak_bottoms])
        if not _distrusts_floor(section, floor, site):
            floor = given.floor
    soils = dict(section.soils)
    zones = []
    in_reach = [bed for bed in weaker if bed.top > floor + _THINNEST]
    for name in dict.fromkeys(bed.soil for bed in in_reach):
        of_soil = [bed for bed in in_reach if bed.soil == name]
        worst = max(of_soil, key=lambda bed: bed.listed - SEVERAL_TIMES * bed.logged)
        key = f"soils.{name}.reason"
        shown = section.name_of(name)
        quantity = keyed(f"soils.{name}:", Text(f"{shown}のせん断強度", f"strength of {shown},")) + " c + σ′·tan φ"
        if distrusts_given_value(
            site.sheet, key, quantity, "kN/m²", worst.listed, worst.logged, worst.layer.is_explored
        ):
            zones += [_as_logged(bed, section, soils) for bed in of_soil]
    if floor >= section.floor and not zones:
        return section
    return DamSection(given.model_copy(update={"zones": [*zones, *given.zones]}), soils, floor)


def _beds(section: DamSection, site: Site) -> list[_Bed]:
    boring = site.survey.boring
    toe = min(float(section.surface(x)) for x in section.toes)
    overburden = Overburden(site.profile.today, site.loads.water_weight)
    embankment = section.soils[section.given.body].unit_weight * section.height / 2
    deepest = boring.depth_of(toe - _REACH * section.height)
    beds = []
    for layer, top, bottom in site.profile.between(boring.depth_of(toe), deepest):
        if layer.n and layer.n.value < 25 and bottom - top >= _THINNEST:
            name = section.layer_at(sum(section.crest) / 2, boring.elevation_of((top + bottom) / 2))
            stress = overburden.effective_at((top + bottom) / 2).value + embankment
            listed = shear_strength(section.soils[name].c, section.soils[name].phi, stress)
            logged = shear_strength(layer.cohesion.value, layer.friction_angle.value, stress)
            beds.append(_Bed(layer, boring.elevation_of(top), boring.elevation_of(bottom), name, listed, logged))
    return beds


def _distrusts_floor(section: DamSection, deeper: float, site: Site) -> bool:
    floor = section.floor
    question = Text(
        f"すべり面の下限（標高 {floor:g} m）の下は堅いか（標高 {deeper:.1f} m まで軟弱または液状化する層がある）。",
        f"Is the ground firm under the floor of the slips, at {floor:g} m, although soft or liquefying layers reach down to {deeper:.1f} m?",
    )
    is_contradicted = deeper < floor - _THINNEST and not section.given.floor_reason
    return distrusts_input(site.sheet, "section.floor_reason", "section.floor", question, is_contradicted)


def _as_logged(bed: _Bed, section: DamSection, soils: dict[str, SoilInput]) -> ZoneInput:
    """Return the bed as a zone across the section, and add its soil to `soils`."""
    name = f"{bed.soil} ({bed.layer.number}, {bed.top:g})"
    shown = f"{section.name_of(bed.soil)}（{bed.layer.title.ja}）"
    strength = {"c": bed.layer.cohesion.value, "phi": bed.layer.friction_angle.value, "undrained": None}
    soils[name] = soils[bed.soil].model_copy(update=strength | {"name": shown})
    left = section.surface.x[0] - 10 * section.height
    right = section.surface.x[-1] + 10 * section.height
    outline = [(left, bed.bottom), (right, bed.bottom), (right, bed.top), (left, bed.top)]
    return ZoneInput.model_construct(soil=name, outline=outline)
