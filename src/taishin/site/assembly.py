"""From the site's input to its ground and its design motions."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import TYPE_CHECKING

from taishin.calc import OWN, Decision, Motion, Origin, Step, Worksheet, assumed
from taishin.errors import refusal
from taishin.ground.ground_type import BASE, GroundClassification, classify
from taishin.ground.liquefaction import Liquefaction
from taishin.ground.profile import SoilProfile, condition, cut_to, logged_layers, upright
from taishin.site.contradictions import misreading
from taishin.site.corrections import corrections_of
from taishin.site.position import warn_of_distance
from taishin.site.setting import StructureSetting
from taishin.site.surface import todays_layers
from taishin.site.surveys import Survey
from taishin.site.unexplored import UnexploredGround, base_depths, base_guess, stated_below, unexplored
from taishin.site.water import WaterTables, waters
from taishin.standards.river import RiverEdition
from taishin.standards.river.loads import SeismicLoads
from taishin.standards.river.motions import DesignMotion, SiteSpectrum
from taishin.standards.zones import Zone
from taishin.text import Text

if TYPE_CHECKING:
    from taishin.site.response import SiteResponse

ZONE = Text("地域区分", "zone")
_WATER_TOLERANCE = 1.0
"""m, for the seasons and the distance from the boring."""


@dataclass(frozen=True)
class Site:
    edition: RiverEdition
    survey: Survey
    zone: Decision[Zone]
    profile: SoilProfile
    classification: GroundClassification
    motions: Mapping[Motion, DesignMotion]
    liquefaction: Liquefaction
    loads: SeismicLoads
    waters: WaterTables
    below: UnexploredGround
    sheet: Worksheet
    response: SiteResponse | None = None
    _higher: dict[float, Site] = field(default_factory=dict)

    @property
    def ground_water(self) -> float:
        """The elevation of today's ground water, in ground that is high enough to hold it."""
        given = self.survey.given.today.water_level
        top = min(self.profile.today.surface, 0.0)
        return self.survey.boring.elevation_of(max(self.waters.own, top)) if given is None else given

    @property
    def water_level(self) -> float:
        """The elevation of today's water at the structure. Only a given one may stand above the ground."""
        given = self.survey.given.today.water_level
        surface = self.survey.boring.elevation_of(self.profile.today.surface)
        return min(self.ground_water, surface) if given is None else given

    @property
    def is_cut_by_a_guess(self) -> bool:
        return self.survey.given.today.ground_level is None and self.profile.today.surface > 0

    @cached_property
    def base(self) -> Step:
        """The depth of the seismic base, which under a short hole is a guess."""
        if self.classification.base:
            return self.classification.base
        end = self.profile.explored[-1].bottom
        depths = base_depths(self.profile.today.surface, end)
        depth = depths[self.sheet.guesses.take(base_guess(depths, end, self.survey.field))]
        why = Text("ボーリングが基盤面に達していないため仮定", "guessed, as the boring stops above it")
        return assumed("H_B", BASE, "m", depth, why, OWN)

    def beside(self, level: float) -> Site:
        """The site as it is under higher ground, such as a wall retains, as far up as the boring shows it."""
        depth, today = max(self.survey.boring.depth_of(level), 0.0), self.profile.today
        if depth >= today.surface - 1e-6:
            return self
        if depth not in self._higher:
            layers = cut_to(self.profile.at_test.layers, depth)
            higher = condition(layers, self.waters.highest, _surcharge(self.survey), self.waters.source)
            profile = replace(self.profile, today=higher)
            liquefaction = Liquefaction(self.edition, profile, self.liquefaction.coefficients, self.sheet)
            self._higher[depth] = replace(self, profile=profile, liquefaction=liquefaction, _higher={})
        return self._higher[depth]

    def refuse_low_water(self, field: str, level: float | None, foot: float = math.inf) -> None:
        """A depth typed for an elevation would dry the structure out. One that is drained has its water at its `foot`."""
        if level is None or self.waters.is_guessed:
            return
        boring, stated = self.survey.boring, self.survey.given.today.ground_level
        found = min(boring.elevation_of(self.waters.own), boring.elevation_of(0.0) if stated is None else stated)
        if level < min(found, foot) - _WATER_TOLERANCE:
            other = (
                Text(f"水がない場合は下端の {foot:g} m とします。", f"Where it is dry, give its foot, {foot:g} m.")
                if foot < found
                else Text(
                    "地下水位が実際に低い場合は site.today.water_level も指定します。",
                    "If the ground water does lie so low, give site.today.water_level too.",
                )
            )
            raise refusal(
                Text(
                    f"水位 {level:g} m が、地盤条件の地下水位（標高 {found:.2f} m）より大幅に低くなっています。",
                    f"The level {level:g} m is far below the site's water table, at elevation {found:.2f} m.",
                ),
                Text(
                    "深さではなく、ボーリングと同じ基準の標高で指定してください。",
                    "Give an elevation on the boring's datum, not a depth. ",
                )
                + other,
                field,
            )


def assemble_profile(edition: RiverEdition, found: Survey, sheet: Worksheet) -> SoilProfile:
    """Of a further boring, which tells only of the ground that it passes through."""
    return _ground(edition, found, None, sheet)[0]


def _ground(
    edition: RiverEdition, found: Survey, setting: StructureSetting | None, sheet: Worksheet
) -> tuple[SoilProfile, WaterTables, UnexploredGround]:
    given, own_setting = found.given, setting or StructureSetting()
    for note in found.boring.notes:
        sheet.warn(f"{found.boring.name}: " + note)
    if found.boring.unreadable:
        sheet.guesses.take(misreading(found.boring.unreadable, found.field))
    if given.water_depth is not None:
        sheet.assume(
            Text(
                f"地下水位は入力値（孔口から {given.water_depth:g} m）を用いました。",
                f"The water table is as given, {given.water_depth:g} m below the collar.",
            )
        )
    warn_of_distance(found, sheet)
    boring, corrections = upright(found.boring, corrections_of(found, sheet), sheet)
    logged = logged_layers(edition, boring, corrections, sheet.guesses, found.field)
    today = todays_layers(logged, found, own_setting, sheet)
    stated = stated_below(logged, today[0].top, found, own_setting, sheet)
    below = unexplored([*today, *stated], found, setting, sheet) if setting else UnexploredGround()
    logged_water = boring.water_depth if given.water_depth is None else given.water_depth
    water = waters(logged_water, (today[0].top, logged[-1].bottom), found, own_setting, sheet)
    surcharge, under = _surcharge(found) if own_setting.surcharge == "ground" else None, [*stated, *below.layers]
    at_test = condition([*logged, *under], water.at_test)
    now = condition([*today, *under], water.highest, surcharge, water.source)
    if now.layers == at_test.layers and now.water_table == at_test.water_table and surcharge is None:
        at_test = now
    return SoilProfile(boring.name, boring.elevation, at_test, now), water, below


def _surcharge(found: Survey) -> Step | None:
    today = found.given.today
    return today.step("surcharge", "q") if today.surcharge else None


def assemble(edition: RiverEdition, found: Survey, sheet: Worksheet, setting: StructureSetting | None = None) -> Site:
    """`setting` is what the structure says of the site; without one, only the boring speaks."""
    given, zone = found.given, _zone(edition, found, sheet)
    profile, water, below = _ground(edition, found, setting or StructureSetting(), sheet)
    classification = classify(edition, profile, sheet, given.base_depth, given.ground_type, found.field)
    spectra = {
        Motion(name): SiteSpectrum(s.points, s.step("peak", "a_max"), s.source) for name, s in given.spectra.items()
    }
    response = None
    if given.response:
        from taishin.site.response import SiteResponse

        response = SiteResponse(given.response, found, profile, classification, sheet)
        spectra = {**response.spectra, **spectra}
    motions = {m: DesignMotion(edition, m, zone, classification.ground, sheet, spectra.get(m)) for m in Motion}
    for motion in spectra:
        sheet.read_as(Text(
            f"{motion} は対象地点のスペクトルによります。水平震度は S/980、地盤面の水平震度は最大加速度/980 とし、地域別補正係数は乗じず、下限値は指針どおりとしました。",
            f"{motion} follows the site-specific spectrum. Its coefficient is S/980 and that of the ground the peak acceleration/980, with no regional factor and with the guideline's floors.",
        ))  # fmt: skip
    sheet.read_as(Text(
        "丸めは条文が定める箇所でのみ、下限値を適用した後に 10 進の四捨五入で行います。液状化の判定に用いる水平震度も小数 2 桁に丸めます。",
        "Values are rounded only where a clause says so: decimal, half up, after the floors. The coefficient for liquefaction is rounded to two places too.",
    ))  # fmt: skip
    coefficients = {m: motion.for_liquefaction for m, motion in motions.items() if motion.for_liquefaction}
    liquefaction = Liquefaction(edition, profile, coefficients, sheet)
    return Site(
        edition,
        found,
        zone,
        profile,
        classification,
        motions,
        liquefaction,
        SeismicLoads(edition, sheet),
        water,
        below,
        sheet,
        response,
    )


def _zone(edition: RiverEdition, found: Survey, sheet: Worksheet) -> Decision[Zone]:
    stated, location = found.given.zone, found.location
    if stated:
        if location and location.zone is not stated:
            sheet.warn(
                Text(
                    f"{location.name}は {location.zone} 地域ですが、指定された {stated} を用いました。",
                    f"{location.name} is in zone {location.zone}; the given {stated} is used.",
                )
            )
        return Decision(ZONE, stated, edition.clauses.zone, note=Origin.GIVEN.label)
    assert location is not None
    if location.note:
        sheet.read_as(location.note)
    return Decision(ZONE, location.zone, edition.clauses.zone, note=Text(location.name, location.name))
