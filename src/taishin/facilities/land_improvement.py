"""What the kinds under the 土地改良 guideline share."""

from __future__ import annotations

from abc import abstractmethod
from typing import Annotated, Literal

from taishin.calc import Check, Decision, Motion, Section, Subject, Worksheet
from taishin.concrete.inputs import Grade, Strength
from taishin.concrete.materials import Materials
from taishin.concrete.options import MethodOptions
from taishin.concrete.plates.strength import DesignMaterials
from taishin.errors import refusal
from taishin.facilities.base import Facility, Findings
from taishin.facilities.report.land_improvement import conditions_chapter
from taishin.formats.choice_names import choice_name
from taishin.formats.model import ELEVATION, Model, about
from taishin.site import Site, StructureSetting, Survey, assemble
from taishin.site.inputs import SiteInput
from taishin.standards import irrigation
from taishin.standards.land import LAND_TABLE
from taishin.standards.land.requirements import ImportanceClass, required
from taishin.standards.river import EDITIONS
from taishin.text import Text, advice

Importance = Annotated[Literal["A", "B", "C"], about("重要度区分", "class of importance", clause="土地改良 表-5.8.1")]
BarGrade = Annotated[Grade, about("鉄筋の種類", "grade of the bars")]
MembersBy = Annotated[
    Literal["limit-state", "allowable-stress"],
    about("A 種の部材の照査法", "method for the members of class A", clause="土地改良 表-5.8.1"),
]
BY_STRESS_ALONE = Text("A 種の鉄筋コンクリートに限る項目である", "it is only for reinforced members of class A")
_PILES_IN_CLASS_C = Text(
    "杭基礎は C 種でもレベル1の照査が必要である（表-5.8.1 ⑩）。",
    "Piles need Level 1 even in class C (Table 5.8.1, row 10).",
) + advice("importance: B で照査できる。", " Verify them with importance: B.")


def land_site(survey: Survey, sheet: Worksheet, coefficients: str, setting: StructureSetting) -> Site:
    """Assemble the site under the guideline, with the tables of the river edition that `coefficients` names."""
    reading = Text(
        "土地改良指針のうち 5.7 と表-5.8.1 にない事項（周期ごとの水平震度の標準値、液状化の判定式）は参照できていないため、{edition}のものを用いた。",
        "Of the land improvement guideline only 5.7 and Table 5.8.1 were at hand. Coefficients by period and the liquefaction formulas are those of {edition}.",
    )
    key = advice(f" (coefficients: {coefficients}) ", f" (coefficients: {coefficients})")
    sheet.read_as(reading.format(edition=choice_name(coefficients) + key))
    return assemble(irrigation.land_improvement(EDITIONS[coefficients]), survey, sheet, setting)


def refuse_spectra(site: SiteInput, with_response: bool = True) -> None:
    """Refuse a site's own motion where the coefficients are the table's, or it would pass as if it had been used."""
    if site.spectra or (site.response and with_response):
        raise refusal(
            Text(
                "この施設の水平震度は表-5.8.1 によるため、対象地点のスペクトルは使われません。",
                "This facility takes its coefficients from Table 5.8.1, so the site's own spectrum would not be used.",
            ),
            Text(
                "これを除き、HTML の計算書に示すキーの水平震度を overrides で、速度応答スペクトルを response.spectra で指定してください。",
                "Remove it. Give the coefficients under overrides, by the keys that the HTML report shows, and any velocity spectrum as response.spectra.",
            ),
            "site.spectra" if site.spectra else "site.response",
        )


def design_materials(facility: Model, steel: str, sheet: Worksheet) -> DesignMaterials:
    """Return the concrete of the facility's `concrete` field with bars of that grade."""
    return DesignMaterials(Materials(sheet, MethodOptions()), facility.step("concrete", "f′_ck"), steel)


def exempt_findings(row: str, required: Decision[ImportanceClass], sheet: Worksheet, case: Model) -> Findings:
    """Return the findings for a class that needs no seismic design. Any piles under it still need some."""
    reason = Text(
        "この重要度区分は耐震設計を要しないため、何も照査していない。",
        "This class of importance needs no seismic design. Nothing was verified.",
    )
    sheet.warn(reason)
    subject = Subject("seismic-design", Text("耐震設計", "seismic design"), "stability", None, LAND_TABLE)
    checks = [subject.not_applicable(reason).because(required)]
    if getattr(getattr(case, "foundation", None), "piles", None) is not None:
        piles = Subject("foundation.L1.piles", Text("杭基礎", "pile foundation"), "foundation", Motion.L1, LAND_TABLE)
        checks.append(piles.not_checked(_PILES_IN_CLASS_C))
    return Findings(irrigation.LAND_NAME, [conditions_chapter(row, required)], checks)


class LandImprovementFacility(Facility):
    """Such a facility is verified under the land improvement guideline (土地改良事業設計指針「耐震設計」)."""

    standard: Annotated[Literal["land-improvement"], about("適用基準", "standard")]
    coefficients: Annotated[
        Literal["river-r2", "river-h24"],
        about("水平震度の標準値と地域別補正係数に用いる表", "tables of standard coefficients and regional factors"),
    ] = "river-r2"
    water_level: Annotated[
        float | None,
        about(
            "平常時の水位（省略時はボーリングの地下水位）",
            "ordinary water level; by default the boring's water table",
            *ELEVATION,
        ),
    ] = None

    @abstractmethod
    def structure_setting(self) -> StructureSetting:
        """Return what the structure says of its site, leaving out `water_level`."""

    def setting(self) -> StructureSetting:
        return self.structure_setting().joined(StructureSetting.of_ground_water("water_level", self.water_level))

    def assemble_site(self, survey: Survey, sheet: Worksheet) -> Site:
        """Assemble its site, with the coefficients that it names."""
        return land_site(survey, sheet, self.coefficients, self.setting())

    def retained_water(self, site: Site) -> float:
        """Return the water level in a backfill that states none. It may stand higher than the ground in front."""
        return site.ground_water if self.water_level is None else self.water_level

    def ordinary_water(self, site: Site, foot: float) -> float:
        """Return the ordinary water level (平常時の水位), and refuse one far below both the water table and `foot`."""
        site.refuse_low_water("water_level", self.water_level, foot)
        return site.water_level if self.water_level is None else self.water_level


class GradedFacility(LandImprovementFacility):
    """A facility whose class of importance (重要度区分), A to C, selects what 表-5.8.1 requires of its kind."""

    importance: Importance

    @property
    def takes_spectra(self) -> bool:
        """A kind whose coefficients depend on its period may use the site's own spectra."""
        return False

    def verify(self, survey: Survey, sheet: Worksheet) -> Findings:
        grade = required(self.kind, self.importance)
        if not grade.outcome.levels:
            return exempt_findings(self.kind, grade, sheet, self)
        if not self.takes_spectra:
            refuse_spectra(self.site)
        chapters, checks = self.verify_importance(self.assemble_site(survey, sheet), grade, sheet)
        return Findings(irrigation.LAND_NAME, chapters, checks, self.policy(grade.outcome))

    def policy(self, grade: ImportanceClass) -> list[Text]:
        """Return the design policy (設計方針) of a class that needs seismic design."""
        return []

    @abstractmethod
    def verify_importance(
        self, site: Site, required: Decision[ImportanceClass], sheet: Worksheet
    ) -> tuple[list[Section], list[Check]]:
        """Return the chapters and the checks of a class that needs seismic design."""


class ReinforcedFacility(GradedFacility):
    """Such a facility is of one concrete and one grade of bars."""

    concrete: Strength
    steel: BarGrade

    def design_materials(self, sheet: Worksheet) -> DesignMaterials:
        """Return its concrete and its bars, with their design strengths."""
        return design_materials(self, self.steel, sheet)
