"""ため池: the embankment of a reservoir, by slip circles (土地改良 表-5.8.1 ⑦)."""

from __future__ import annotations

from typing import Annotated, ClassVar, Literal

from pydantic import model_validator

from taishin.calc import Check, Decision, Figure, Motion, Section, Worksheet
from taishin.errors import refusal, within
from taishin.facilities.land_improvement import GradedFacility
from taishin.facilities.report.land_improvement import opening_chapters
from taishin.formats.form_hints import FormHints, when
from taishin.formats.model import about
from taishin.site import Site, StructureSetting
from taishin.standards.land.requirements import ImportanceClass
from taishin.structures.slope.analysis.ground import section_on_site, setting_of
from taishin.structures.slope.analysis.section import DamSection
from taishin.structures.slope.analysis.seepage import waters_by_case
from taishin.structures.slope.analysis.slips import design_coefficient
from taishin.structures.slope.checks.stability import DamStability
from taishin.structures.slope.inputs import EmbankmentInput, SearchInput, SoilInput, WaterInput
from taishin.structures.slope.report.chapters import METHODS, stability_chapter
from taishin.structures.slope.report.conditions import condition_blocks
from taishin.structures.slope.report.figures import section_figure
from taishin.text import Text

_REQUIRED = Text(
    "重要度区分は {importance} 種とし、レベル1地震動に対して健全性を損なわないことを照査する（土地改良指針 表-5.8.1）。",
    "The reservoir is of class {importance}, and must stay sound under the Level 1 motion (Table 5.8.1).",
)
_BY_CIRCLES = Text(
    "震度法による円弧すべり（{method}）で上流側と下流側の斜面の最小の安全率を求め、必要安全率以上であることを照査する。",
    "Slip circles under a seismic coefficient, by {method}, give each slope's least factor of safety, which must reach the required one.",
)
_CASES = Text(
    "検討ケースは、常時満水位、設計洪水位、水位急降下および完成直後とする。",
    "The load cases are the full level, the flood level, a rapid drawdown and the end of construction.",
)
_CASES_WHEN_OLD = Text(
    "検討ケースは、常時満水位、設計洪水位および水位急降下とする。既設の堤体であるため、完成直後は対象としない。",
    "The load cases are the full level, the flood level and a rapid drawdown. The embankment exists, so the end of construction does not apply.",
)
_LIQUEFACTION = Text(
    "レベル1地震動で過剰間隙水圧が生じる層がある場合は、それを考慮した液状化時のケースも照査する。",
    "Where a layer builds up excess pore pressure at Level 1, a liquefied case is verified with it.",
)
_BY_SETTLEMENT = Text(
    "レベル2地震動に対しては、すべり土塊の時刻歴解析（ニューマーク法）による堤頂の沈下量が許容沈下量以下であることを照査する。",
    "At Level 2, the crest's settlement from the time history of sliding blocks (Newmark) must be within the allowable one.",
)
_LEFT_OUT = (
    Text(
        "堤体と基礎地盤の浸透破壊（パイピング）および漏水量は照査していない。",
        "Piping in the embankment and its foundation, and leakage, are not verified.",
    ),
    Text(
        "取水施設（斜樋、底樋）、洪水吐、およびそれらと堤体との接合部は照査していない。",
        "The outlet works, the spillway and their contacts with the embankment are not verified.",
    ),
    Text(
        "円弧以外のすべり（薄い軟弱層やコアの境界に沿うすべり）と、最小の深さより浅い表層のすべりは照査していない。",
        "Slips that are not circular, as along a thin weak layer or a core, and those shallower than the least depth are not verified.",
    ),
    Text(
        "堤体の亀裂、洪水に対する余裕高、法面保護工、および貯水池周辺の地山は照査していない。",
        "Cracks, the freeboard in floods, the protection of the slopes and the reservoir's banks are not verified.",
    ),
)
_NO_LEVEL2 = Text(
    "レベル2地震動に対する堤頂の沈下は、AA 種に限るため照査していない。",
    "The crest's settlement at Level 2 is verified only in class AA.",
)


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

    FORM = FormHints(
        only=(
            when(
                "importance", "AA", "allowable_settlement", why=Text("AA 種に限る項目である", "it is only for class AA")
            ),
        )
    )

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

    def structure_setting(self) -> StructureSetting:
        return setting_of(self._section(), self.water.full if self.water else None)

    def _section(self) -> DamSection:
        with within("section"):
            return DamSection(self.section, self.soils)

    def sketch(self, site: Site, sheet: Worksheet) -> list[Figure]:
        section = self._section()
        waters = waters_by_case(section, self.water, bool(self.section.zones), sheet)
        return [section_figure(section, self.water, waters)]

    def policy(self, grade: ImportanceClass) -> list[Text]:
        policy = [_REQUIRED.format(importance=self.importance), _BY_CIRCLES.format(method=METHODS[self.search.method])]
        policy += [_CASES if self.newly_built else _CASES_WHEN_OLD, _LIQUEFACTION]
        return [*policy, _BY_SETTLEMENT] if self.importance == "AA" else policy

    def verify_importance(
        self, site: Site, required: Decision[ImportanceClass], sheet: Worksheet
    ) -> tuple[list[Section], list[Check]]:
        """Every class is verified by slip circles at Level 1, and class AA also by the crest's settlement at Level 2."""
        section = section_on_site(self._section(), site, list(Motion) if self.importance == "AA" else [Motion.L1])
        waters = waters_by_case(section, self.water, bool(self.section.zones), sheet)
        stability = DamStability(section, waters, self.search, site)
        design = design_coefficient(self.section, site, sheet)
        stability.verify(design, newly_built=self.newly_built)
        chapters = opening_chapters(site, self.kind, required, condition_blocks(section, self.water, waters))
        chapters.append(stability_chapter(stability, self.search, design))
        for omission in _LEFT_OUT:
            sheet.leave_out(omission)
        if self.importance != "AA":
            sheet.leave_out(_NO_LEVEL2)
            return chapters, stability.checks
        # Only class AA waits for the modules that make and match waves.
        from taishin.structures.slope.checks.settlement import CrestSettlement
        from taishin.structures.slope.report.settlement import settlement_chapter

        settlement = CrestSettlement(stability, site, self.step("allowable_settlement", "δ_a0"))
        return [*chapters, settlement_chapter(settlement)], [*stability.checks, *settlement.checks]
