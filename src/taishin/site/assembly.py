"""From the site's input to its ground and its design motions."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

from taishin.calc import Decision, Motion, Origin, Worksheet
from taishin.errors import InputError, each, refusal, within
from taishin.formats.boring_table import boring_from_rows
from taishin.formats.borings import read_boring
from taishin.formats.files import InputFile
from taishin.formats.model import validated
from taishin.ground.boring import Boring, Stratum
from taishin.ground.ground_type import Classification, classify
from taishin.ground.liquefaction import Liquefaction
from taishin.ground.profile import Correction, Earthwork, Profile, build_profile
from taishin.ground.soils import BY_CLASS
from taishin.site.inputs import LayerCorrection, SiteInput
from taishin.standards.river import RiverEdition
from taishin.standards.river.loads import SeismicLoads
from taishin.standards.river.motions import DesignMotion, SiteSpectrum
from taishin.standards.zones import Location, Zone, locate
from taishin.text import Text

if TYPE_CHECKING:
    from taishin.site.response import SiteResponse

ZONE = Text("地域区分", "zone")
_WATER_TOLERANCE = 1.0
"""m, for the seasons and the distance from the boring."""


@dataclass(frozen=True)
class Survey:
    """The site's input with the files that it names read."""

    given: SiteInput
    boring: Boring
    location: Location | None
    files: list[InputFile]
    open: Callable[[str, str], InputFile]

    def read(self, field: str, name: str) -> InputFile:
        """A further file that the case names, which joins the inputs."""
        self.files.append(self.open(field, name))
        return self.files[-1]

    def another(self, field: str, values: Mapping[str, object]) -> Survey:
        """A further boring at the same site, given under `field` by the keys of `site:`."""
        given = validated(SiteInput, {"zone": self.given.zone, "place": self.given.place, **values})
        found = survey(given, lambda key, name: self.open(field + key.removeprefix("site"), name))
        self.files.extend(found.files)
        return found


@dataclass(frozen=True)
class Site:
    edition: RiverEdition
    survey: Survey
    zone: Decision[Zone]
    profile: Profile
    classification: Classification
    motions: Mapping[Motion, DesignMotion]
    liquefaction: Liquefaction
    loads: SeismicLoads
    response: SiteResponse | None = None

    @property
    def water_level(self) -> float:
        """The elevation of today's water. Only a given one may stand above the ground."""
        given = self.survey.given.today.water_level
        return self.survey.boring.elevation_of(self.profile.today.water_table) if given is None else given

    def refuse_low_water(self, field: str, level: float | None, foot: float = math.inf) -> None:
        """A depth typed for an elevation would dry the structure out. One that is drained has its water at its `foot`."""
        if level is None:
            return
        found = self.survey.boring.elevation_of(self.profile.today.water_table)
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


def survey(given: SiteInput, opener: Callable[[str, str], InputFile]) -> Survey:
    """`opener` turns a field's name and its text into a file."""
    files: list[InputFile] = []

    def read(field: str, name: str) -> InputFile:
        files.append(opener(field, name))
        return files[-1]

    problems, location = [], None
    try:
        with within("site.place"):
            location = locate(given.place) if given.place else None
    except InputError as error:
        problems += [] if given.zone else list(error.problems)
    try:
        with within("site.boring"):
            boring = (
                read_boring(read("site.boring", given.boring))
                if isinstance(given.boring, str)
                else boring_from_rows("site.boring", given.boring)
            )
        if given.soil_tests:
            from taishin.formats.soil_test_xml import with_soil_tests

            with within("site.soil_tests"):
                boring = with_soil_tests(boring, read("site.soil_tests", given.soil_tests))
    except InputError as error:
        problems += error.problems
    if problems:
        raise InputError(*problems)
    in_its_place = {
        name: getattr(given, name) for name in ("elevation", "inclination") if getattr(given, name) is not None
    }
    return Survey(given, replace(boring, **in_its_place), location, files, opener)


def assemble_profile(edition: RiverEdition, found: Survey, sheet: Worksheet) -> Profile:
    given, boring = found.given, found.boring
    for note in boring.notes:
        sheet.warn(f"{boring.name}: " + note)
    if given.water_depth is not None:
        sheet.assume(
            Text(
                f"地下水位は入力値（孔口から {given.water_depth:g} m）を用いました。",
                f"The water table is as given, {given.water_depth:g} m below the collar.",
            )
        )
    corrections = each(lambda numbered: _correction(*numbered, boring), enumerate(given.corrections))
    return build_profile(edition, boring, corrections, _earthwork(given, boring), sheet, given.water_depth)


def assemble(edition: RiverEdition, found: Survey, sheet: Worksheet) -> Site:
    given, zone, profile = found.given, _zone(edition, found, sheet), assemble_profile(edition, found, sheet)
    classification = classify(edition, profile, sheet, given.base_depth, given.ground_type)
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
        edition, found, zone, profile, classification, motions, liquefaction, SeismicLoads(edition, sheet), response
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


def _correction(index: int, given: LayerCorrection, boring: Boring) -> Correction:
    bottoms = [0.0, *(stratum.bottom for stratum in boring.strata)]
    if (given.layer or 0) >= len(bottoms) or (given.top or 0.0) >= bottoms[-1]:
        raise refusal(
            Text("修正する範囲がボーリングの外にあります。", "The correction lies outside the boring."),
            Text(
                f"ボーリングは {len(bottoms) - 1} 層、深度 {bottoms[-1]:g} m までです。",
                f"The boring has {len(bottoms) - 1} layers, down to {bottoms[-1]:g} m.",
            ),
            f"site.corrections.{index}",
        )
    top, bottom = bottoms[given.layer - 1 : given.layer + 1] if given.layer else (given.top or 0.0, given.bottom or 0.0)
    return Correction(top, bottom, given.properties, given.soil, given.alluvial, given.N, given.reason)


def _earthwork(given: SiteInput, boring: Boring) -> Earthwork:
    today = given.today
    surface = 0.0 if today.ground_level is None else boring.depth_of(today.ground_level)
    if (surface < 0) != (today.fill is not None):
        raise refusal(
            Text(
                "盛土 (fill) は、現地盤面が孔口より高いときに限り必要です。",
                "A fill is needed exactly where today's ground is above the collar.",
            ),
            Text(
                "ground_level を確認し、fill に soil と N を指定するか fill を除いてください。",
                "Check ground_level; then give fill its soil and N, or remove it.",
            ),
            "site.today",
        )
    fill = today.fill and Stratum(
        0.0, "盛土", BY_CLASS[today.fill.soil], today.fill.alluvial is not False, today.fill.properties
    )
    water_table = None if today.water_level is None else boring.depth_of(today.water_level)
    return Earthwork(
        surface,
        water_table,
        fill or None,
        today.fill.N if today.fill else None,
        today.step("surcharge", "q") if today.surcharge else None,
    )
