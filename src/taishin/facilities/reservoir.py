"""ため池: the embankment of a reservoir, by slip circles (土地改良 表-5.8.1 ⑦)."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Annotated, ClassVar, Literal

from pydantic import model_validator

from taishin.calc import Check, Decision, Figure, Motion, Section, Worksheet
from taishin.errors import refusal, within
from taishin.facilities.land_improvement import GradedFacility
from taishin.facilities.report.land_improvement import opening_chapters
from taishin.formats.model import about
from taishin.site import Site, StructureSetting
from taishin.standards.land.requirements import ImportanceClass
from taishin.structures.slope.analysis.ground import section_on_site, setting_of
from taishin.structures.slope.analysis.section import DamSection
from taishin.structures.slope.analysis.seepage import waters_by_case
from taishin.structures.slope.analysis.slips import design_coefficient
from taishin.structures.slope.checks.stability import DamStability
from taishin.structures.slope.inputs import EmbankmentInput, SearchInput, SoilInput, WaterInput
from taishin.structures.slope.report.chapters import condition_tables, stability_chapter
from taishin.structures.slope.report.figures import section_figure
from taishin.text import Text


class Reservoir(GradedFacility):
    """A reservoir's embankment (ため池) is verified by slip circles, and in class AA by the settlement of its crest."""

    TITLE: ClassVar[Text] = Text("ため池", "Reservoir embankment")

    kind: Annotated[Literal["reservoir"], about("施設の種類", "kind of facility")]
    importance: Annotated[
        Literal["AA", "A", "B"], about("重要度区分", "class of importance", clause="土地改良 表-5.8.1")
    ]  # type: ignore[assignment]
    soils: Annotated[dict[str, SoilInput], about("土（名前ごと）", "soils, by name", min_length=1, max_length=30)]
    section: Annotated[EmbankmentInput, about("堤体の断面（貯水池は −x 側）", "section; the reservoir lies toward −x")]
    water: Annotated[WaterInput | None, about("水位", "water levels")] = None
    newly_built: Annotated[
        bool, about("完成直後のケースを照査するか", "whether the end of construction is verified")
    ] = True
    search: Annotated[SearchInput, about("円弧すべりの計算", "the slip circles")] = SearchInput()
    allowable_settlement: Annotated[
        float,
        about(
            "堤頂の許容沈下量（AA 種のレベル2）",
            "allowable settlement of the crest; for class AA at Level 2",
            "m",
            0.05,
            5,
        ),
    ] = 1.0

    @model_validator(mode="after")
    def _refuse_water_level(self) -> Reservoir:
        if self.water_level is not None:
            cause = Text("ため池では water_level を使いません。", "A reservoir does not use water_level.")
            remedy = Text("水位は water で指定してください。", "Give its levels under water.")
            raise refusal(cause, remedy, "water_level")
        return self

    @property
    def takes_spectra(self) -> bool:
        return self.importance == "AA"

    def unused(self) -> Mapping[str, Text]:
        only_aa = Text("AA 種に限る項目です", "it is only for class AA")
        return {} if self.importance == "AA" else {"allowable_settlement": only_aa}

    def structure_setting(self) -> StructureSetting:
        return setting_of(self._section(), self.water.full if self.water else None)

    def _section(self) -> DamSection:
        with within("section"):
            return DamSection(self.section, self.soils)

    def sketch(self, site: Site, sheet: Worksheet) -> list[Figure]:
        section = self._section()
        return [section_figure(section, waters_by_case(section, self.water, bool(self.section.zones), sheet))]

    def verify_importance(
        self, site: Site, required: Decision[ImportanceClass], sheet: Worksheet
    ) -> tuple[list[Section], list[Check]]:
        """Every class is verified by slip circles at Level 1, and class AA also by the crest's settlement at Level 2."""
        section = section_on_site(self._section(), site, list(Motion) if self.importance == "AA" else [Motion.L1])
        waters = waters_by_case(section, self.water, bool(self.section.zones), sheet)
        stability = DamStability(section, waters, self.search, site)
        stability.verify(design_coefficient(self.section, site, sheet), newly_built=self.newly_built)
        tables = condition_tables(self.soils, self.section, self.water, self.search)
        chapters = opening_chapters(site, self.kind, required, [section_figure(section, waters), *tables])
        chapters.append(stability_chapter(stability))
        if self.importance != "AA":
            return chapters, stability.checks
        # Only class AA waits for the modules that make and match waves.
        from taishin.structures.slope.checks.settlement import CrestSettlement
        from taishin.structures.slope.report.settlement import settlement_chapter

        settlement = CrestSettlement(stability, site, self.step("allowable_settlement", "δ_a0"))
        return [*chapters, settlement_chapter(settlement)], [*stability.checks, *settlement.checks]
