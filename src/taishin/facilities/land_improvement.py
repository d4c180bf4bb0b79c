"""What the kinds under the 土地改良 guideline share."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Sequence
from typing import Annotated, Literal

from taishin.calc import Block, Cell, Check, Column, Decision, Motion, Paragraph, Section, Subject, Table, Worksheet
from taishin.concrete import inputs as bars
from taishin.concrete.options import MethodOptions
from taishin.concrete.plates.strength import DesignMaterials
from taishin.concrete.report import material_tables
from taishin.concrete.section import Materials
from taishin.errors import refusal
from taishin.facilities.base import Facility, Findings
from taishin.formats.model import ELEVATION, Model, about
from taishin.site import Site, StructureSetting, Survey, assemble
from taishin.site.inputs import SiteInput
from taishin.site.report import ground_chapter, liquefaction_chapter
from taishin.standards import irrigation
from taishin.standards.land import LAND_TABLE
from taishin.standards.land.requirements import TABLE, ImportanceClass, required
from taishin.standards.river import EDITIONS
from taishin.tables import CONDITIONS
from taishin.text import SPACE, Text, join

Importance = Annotated[Literal["A", "B", "C"], about("重要度区分", "class of importance", clause="土地改良 表-5.8.1")]
MembersBy = Annotated[
    Literal["limit-state", "allowable-stress"],
    about("A 種の部材の照査法", "method for the members of class A", clause="土地改良 表-5.8.1"),
]
BY_STRESS_ALONE = Text("A 種の鉄筋コンクリートに限る項目です", "it is only for reinforced members of class A")
PERFORMANCE = Text("耐震性能", "Performance")


def land_site(survey: Survey, sheet: Worksheet, coefficients: str, setting: StructureSetting) -> Site:
    sheet.read_as(Text(
        f"土地改良指針のうち 5.7 と表-5.8.1 にない事項（周期ごとの水平震度の標準値、液状化の判定式）は参照できていないため、{coefficients} のものを用いました (coefficients)。",
        f"Of the land improvement guideline only 5.7 and Table 5.8.1 were at hand. Coefficients by period and the liquefaction formulas are those of {coefficients} (coefficients).",
    ))  # fmt: skip
    return assemble(irrigation.land_improvement(EDITIONS[coefficients]), survey, sheet, setting)


def refuse_spectra(site: SiteInput, with_response: bool = True) -> None:
    """Where the coefficients are those of the table, a site's own motion would pass as if it had been used."""
    if field := "spectra" if site.spectra else "response" if site.response and with_response else None:
        raise refusal(
            Text(
                "この施設の水平震度は表-5.8.1 によるため、対象地点のスペクトルは使われません。",
                "This facility takes its coefficients from Table 5.8.1, so the site's own spectrum would not be used.",
            ),
            Text(
                "これを除き、計算書に示すキーの水平震度を overrides で、速度応答スペクトルを response.spectra で指定してください。",
                "Remove it. Give the coefficients under overrides, by the keys that the report shows, and any velocity spectrum as response.spectra.",
            ),
            f"site.{field}",
        )


def requirement_section(row: str, required: Decision[ImportanceClass]) -> Section:
    rows: list[list[Cell]] = [
        [
            join(level.motions, ", "),
            level.aim.label,
            level.formula,
            join(a.label for a in level.analyses),
            join(c.label for c in level.criteria),
        ]
        for level in required.outcome.levels
    ]
    heads = (
        Text("地震動", "Motion"),
        PERFORMANCE,
        Text("算定式", "Formula"),
        Text("耐震計算法", "Analysis"),
        Text("照査法", "Verification"),
    )
    remarks = [level.remark for level in required.outcome.levels if level.remark]
    table = Table(
        TABLE[row].title + ": " + LAND_TABLE.label,
        [*map(Column, heads)],
        rows,
        join(remarks, SPACE) if remarks else None,
    )
    return Section(PERFORMANCE, [required, Paragraph(required.outcome.criterion), *([table] if rows else [])])


def exempt(row: str, required: Decision[ImportanceClass], sheet: Worksheet, case: Model) -> Findings:
    """For a class that needs no seismic design."""
    reason = Text(
        "この重要度区分は耐震設計を要しません。何も照査していません。",
        "This class of importance needs no seismic design. Nothing was verified.",
    )
    sheet.warn(reason)
    subject = Subject("seismic-design", Text("耐震設計", "seismic design"), "stability", None, LAND_TABLE)
    piles = Subject("foundation.L1.piles", Text("杭基礎", "pile foundation"), "foundation", Motion.L1, LAND_TABLE).not_checked(Text(
        "杭基礎は C 種でもレベル1の照査が必要です（表-5.8.1 ⑩）。importance: B で照査してください。",
        "Piles need Level 1 even in class C (Table 5.8.1, row 10). Verify them with importance: B.",
    ))  # fmt: skip
    on_piles = getattr(getattr(case, "foundation", None), "piles", None) is not None
    return Findings(
        irrigation.LAND_NAME,
        [Section(CONDITIONS, [requirement_section(row, required)])],
        [subject.not_applicable(reason).because(required), *[piles] * on_piles],
    )


def opening(
    site: Site,
    row: str,
    required: Decision[ImportanceClass],
    conditions: Sequence[Block],
    stock: Materials | None = None,
) -> list[Section]:
    """The chapters with which every report starts."""
    materials = [Section(Text("材料", "Materials"), material_tables(stock))] if stock else []
    shape = Section(Text("形状と荷重", "Shape and loads"), conditions)
    return [
        Section(CONDITIONS, [requirement_section(row, required), shape, *materials]),
        ground_chapter(site),
        liquefaction_chapter(site),
    ]


class LandImprovementFacility(Facility):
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
    def standing(self) -> StructureSetting:
        """Its setting, but for `water_level`."""

    def setting(self) -> StructureSetting:
        return self.standing().joined(StructureSetting.of_ground_water("water_level", self.water_level))

    def site_of(self, survey: Survey, sheet: Worksheet) -> Site:
        return land_site(survey, sheet, self.coefficients, self.setting())

    def retained_water(self, site: Site) -> float:
        """In a backfill that states none. It may stand higher than the ground in front."""
        return site.ground_water if self.water_level is None else self.water_level

    def ordinary_water(self, site: Site, foot: float) -> float:
        site.refuse_low_water("water_level", self.water_level, foot)
        return site.water_level if self.water_level is None else self.water_level


class GradedFacility(LandImprovementFacility):
    """One whose row of 表-5.8.1 has the kind's own name, and classes A to C."""

    importance: Importance

    @property
    def takes_spectra(self) -> bool:
        return False

    def verify(self, survey: Survey, sheet: Worksheet) -> Findings:
        found = required(self.kind, self.importance)
        if not found.outcome.levels:
            return exempt(self.kind, found, sheet, self)
        if not self.takes_spectra:
            refuse_spectra(self.site)
        return Findings(irrigation.LAND_NAME, *self.verified(self.site_of(survey, sheet), found, sheet))

    @abstractmethod
    def verified(
        self, site: Site, required: Decision[ImportanceClass], sheet: Worksheet
    ) -> tuple[list[Section], list[Check]]: ...


class ReinforcedFacility(GradedFacility):
    concrete: bars.Strength
    steel: Annotated[bars.Grade, about("鉄筋の種類", "grade of the bars")]

    def stock(self, sheet: Worksheet) -> DesignMaterials:
        return DesignMaterials(Materials(sheet, MethodOptions()), self.step("concrete", "f′_ck"), self.steel)
