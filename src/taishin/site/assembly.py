"""From the site's input to its ground and its design motions."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import TYPE_CHECKING

from taishin import terms
from taishin.calc import OWN, Decision, Motion, Origin, Step, Worksheet, assumed
from taishin.errors import refusal
from taishin.ground.ground_type import GroundClassification, classify_ground
from taishin.ground.liquefaction import Liquefaction
from taishin.ground.profile import SoilProfile, condition, cut_to, logged_layers, with_vertical_depths
from taishin.site.contradictions import misreading
from taishin.site.corrections import corrections_of
from taishin.site.position import warn_of_distance
from taishin.site.setting import StructureSetting
from taishin.site.surface import todays_layers
from taishin.site.surveys import Survey
from taishin.site.unexplored import UnexploredGround, base_depths, base_guess, guess_unexplored, stated_below
from taishin.site.water import WaterTables, find_water_tables
from taishin.standards.river import RiverEdition
from taishin.standards.river.loads import SeismicLoads
from taishin.standards.river.motions import DesignMotion, SiteSpectrum
from taishin.standards.zones import Zone
from taishin.text import Text

if TYPE_CHECKING:
    from taishin.site.response import SiteResponse

ZONE = Text("地域区分", "zone")
_WATER_TOLERANCE = 1.0
"""A given water level may lie this many metres below the site's, for the seasons and the distance from the boring."""


@dataclass(frozen=True)
class Site:
    """The ground, the water and the design motions that every structure of a case stands in."""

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
        return self.survey.boring.elevation_of(max(self.waters.ground_water, top)) if given is None else given

    @property
    def water_level(self) -> float:
        """The elevation of today's water at the structure. Only a given one may stand above the ground."""
        given = self.survey.given.today.water_level
        surface = self.survey.boring.elevation_of(self.profile.today.surface)
        return min(self.ground_water, surface) if given is None else given

    @property
    def is_cut_by_a_guess(self) -> bool:
        """Whether today's surface lies below the collar without the case saying so."""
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
        return assumed(*terms.SEISMIC_BASE_DEPTH, depth, why, OWN)

    def under_higher_ground(self, level: float) -> Site:
        """Return the site as it is under higher ground, such as a wall retains, as far up as the boring shows it."""
        depth = max(self.survey.boring.depth_of(level), 0.0)
        today = self.profile.today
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
        """Refuse a level far below the site's water, as a depth typed for an elevation is. A drained structure gives its `foot`."""
        if level is None or self.waters.is_guessed:
            return
        boring = self.survey.boring
        stated = self.survey.given.today.ground_level
        water_table = min(
            boring.elevation_of(self.waters.ground_water), boring.elevation_of(0.0) if stated is None else stated
        )
        if level < min(water_table, foot) - _WATER_TOLERANCE:
            if foot < water_table:
                alternative = Text(
                    f"水がない場合は下端の {foot:g} m とします。", f"Where it is dry, give its foot, {foot:g} m."
                )
            else:
                alternative = Text(
                    "地下水位が実際に低い場合は site.today.water_level も指定します。",
                    "If the ground water does lie so low, give site.today.water_level too.",
                )
            raise refusal(
                Text(
                    f"水位 {level:g} m が、地盤条件の地下水位（標高 {water_table:.2f} m）より大幅に低くなっています。",
                    f"The level {level:g} m is far below the site's water table, at elevation {water_table:.2f} m.",
                ),
                Text(
                    "深さではなく、ボーリングと同じ基準の標高で指定してください。",
                    "Give an elevation on the boring's datum, not a depth. ",
                )
                + alternative,
                field,
            )


def assemble_profile(edition: RiverEdition, survey: Survey, sheet: Worksheet) -> SoilProfile:
    """Build the profile of a further boring, which tells only of the ground that it passes through."""
    return _ground(edition, survey, None, sheet)[0]


def _ground(
    edition: RiverEdition, survey: Survey, setting: StructureSetting | None, sheet: Worksheet
) -> tuple[SoilProfile, WaterTables, UnexploredGround]:
    """Build the profile, its water and what lies under the hole. With no `setting`, nothing is guessed to lie there."""
    given = survey.given
    placing = setting or StructureSetting()
    for note in survey.boring.notes:
        sheet.warn(survey.title + ": " + note)
    if survey.boring.unreadable:
        sheet.guesses.take(misreading(survey.boring.unreadable, survey.field))
    if given.water_depth is not None:
        note = Text(
            "地下水位は入力値（孔口から {depth:g} m）を用いた。",
            "The water table is as given, {depth:g} m below the collar.",
        )
        sheet.assume(note.format(depth=given.water_depth))
    warn_of_distance(survey, sheet)
    boring, corrections = with_vertical_depths(survey.boring, corrections_of(survey, sheet), sheet)
    logged = logged_layers(edition, boring, corrections, sheet.guesses, survey.field)
    today = todays_layers(logged, survey, placing, sheet)
    stated = stated_below(logged, today[0].top, survey, placing, sheet)
    below = guess_unexplored([*today, *stated], survey, setting, sheet) if setting else UnexploredGround()
    logged_water = boring.water_depth if given.water_depth is None else given.water_depth
    water = find_water_tables(logged_water, (today[0].top, logged[-1].bottom), survey, placing, sheet)
    surcharge = _surcharge(survey) if placing.surcharge == "ground" else None
    under = [*stated, *below.layers]
    at_test = condition([*logged, *under], water.at_test)
    now = condition([*today, *under], water.highest, surcharge, water.source)
    if now.layers == at_test.layers and now.water_table == at_test.water_table and surcharge is None:
        at_test = now
    return SoilProfile(boring.name, boring.elevation, at_test, now), water, below


def _surcharge(survey: Survey) -> Step | None:
    today = survey.given.today
    return today.step("surcharge", "q") if today.surcharge else None


def assemble(edition: RiverEdition, survey: Survey, sheet: Worksheet, setting: StructureSetting | None = None) -> Site:
    """Build the site. `setting` is what the structure says of it; without one, only the boring speaks."""
    given = survey.given
    zone = _zone(edition, survey, sheet)
    profile, water, below = _ground(edition, survey, setting or StructureSetting(), sheet)
    classification = classify_ground(edition, profile, sheet, given.base_depth, given.ground_type, survey.field)
    spectra = {
        Motion(name): SiteSpectrum(s.points, s.step("peak", "a_max"), s.source) for name, s in given.spectra.items()
    }
    response = None
    if given.response:
        from taishin.site.response import SiteResponse

        response = SiteResponse(given.response, survey, profile, classification, sheet)
        spectra = {**response.spectra, **spectra}
    motions = {m: DesignMotion(edition, m, zone, classification.ground, sheet, spectra.get(m)) for m in Motion}
    for motion in spectra:
        sheet.read_as(Text(
            f"{motion} は対象地点のスペクトルによる。水平震度は S/980、地盤面の水平震度は最大加速度/980 とし、地域別補正係数は乗じず、下限値は指針どおりとした。",
            f"{motion} follows the site-specific spectrum. Its coefficient is S/980 and that of the ground the peak acceleration/980, with no regional factor and with the guideline's floors.",
        ))  # fmt: skip
    sheet.read_as(Text(
        "丸めは条文が定める箇所でのみ、下限値を適用した後に 10 進の四捨五入で行う。液状化の判定に用いる水平震度も小数 2 桁に丸める。",
        "Values are rounded only where a clause says so: decimal, half up, after the floors. The coefficient for liquefaction is rounded to two places too.",
    ))  # fmt: skip
    coefficients = {m: motion.for_liquefaction for m, motion in motions.items() if motion.for_liquefaction}
    liquefaction = Liquefaction(edition, profile, coefficients, sheet)
    loads = SeismicLoads(edition, sheet)
    return Site(
        edition, survey, zone, profile, classification, motions, liquefaction, loads, water, below, sheet, response
    )


def _zone(edition: RiverEdition, survey: Survey, sheet: Worksheet) -> Decision[Zone]:
    stated = survey.given.zone
    location = survey.location
    if stated:
        if location and location.zone is not stated:
            sheet.warn(
                Text(
                    f"{location.name}は {location.zone} 地域であるが、指定された {stated} を用いた。",
                    f"{location.name} is in zone {location.zone}; the given {stated} is used.",
                )
            )
        return Decision(ZONE, stated, edition.clauses.zone, note=Origin.GIVEN.label)
    assert location is not None
    if location.note:
        sheet.read_as(location.note)
    return Decision(ZONE, location.zone, edition.clauses.zone, note=Text(location.name, location.name))
