"""堤防: an earth levee, by its height after liquefaction (H24 Ⅱ) and the stability of its slopes at rest."""

from __future__ import annotations

from typing import Annotated, ClassVar, Literal

from taishin.calc import Figure, Worksheet
from taishin.facilities.base import Facility, Findings
from taishin.formats.model import about
from taishin.site import Site, StructureSetting, Survey, assemble
from taishin.site.report import ground_chapter, liquefaction_chapter
from taishin.standards.river import EDITIONS, levees
from taishin.structures.levee.analysis.deformation import levee_analysis
from taishin.structures.levee.analysis.terrain import levee_setting
from taishin.structures.levee.checks.crest import CrestVerification, check_level
from taishin.structures.levee.checks.deformation import verify_countermeasures
from taishin.structures.levee.inputs import CheckWaterField, LeveeSection, RiverStandard
from taishin.structures.levee.report import chapters
from taishin.structures.levee.report.conditions import conditions_chapter
from taishin.structures.levee.report.height import height_chapter
from taishin.structures.levee.report.sketch import levee_figure
from taishin.text import Text

_LEFT_OUT = (
    Text(
        "慣性力によるすべり、円弧以外のすべり、および軟弱な粘性土の変形は照査していない。",
        "Slips under inertia or on other surfaces than circles, and the deformation of soft clay, are not verified.",
    ),
    Text(
        "洪水時、降雨時および地震後の浸透（パイピングを含む）とすべり、ならびに侵食は照査していない。",
        "Seepage, piping and slips in floods, in rain and after the earthquake are not verified, nor is erosion.",
    ),
    Text(
        "堤体の亀裂、護岸、および堤防を横断する構造物の周辺は照査していない。",
        "Cracks in the body, revetments, and the ground round structures that cross the levee are not verified.",
    ),
)
_PERFORMANCE = Text(
    "地震後においても照査外水位に対して越流を防止する機能を保持することを耐震性能とし、レベル2-1地震動とレベル2-2地震動に対して照査する（H24指針Ⅱ 2.1、3.1）。",
    "After a Level 2-1 or a Level 2-2 motion, the levee must still keep the check water level from flowing over it (H24 II 2.1, 3.1).",
)
_BODY = {
    "river-r2": Text(
        "地震の影響として液状化と広域な地盤沈降を考慮し、堤体の液状化は基礎地盤と一体で解析する。",
        "The earthquake acts through liquefaction and regional subsidence. The body's liquefaction is analysed with the foundation's.",
    ),
    "river-h24": Text(
        "地震の影響として液状化と広域な地盤沈降を考慮し、堤体の液状化は、堤体の土質と飽和層厚から基礎地盤とは別に判定する。",
        "The earthquake acts through liquefaction and regional subsidence. The body's liquefaction is screened apart, by its soil and its saturated thickness.",
    ),
}
_METHODS = (
    Text(
        "液状化する土の剛性を低下させた静的な自重変形解析で天端の沈下量を求め、地震後の堤防高が照査外水位を下回らないことを照査する（H24指針Ⅱ 4.3）。",
        "A static self-weight analysis, in which liquefied soil loses its stiffness, gives the crest's settlement. The crest must not end below the check water level (H24 II 4.3).",
    ),
    Text(
        "その前提として、川裏と川表ののり面が常時に安定であることを円弧すべり法で確認する。",
        "Slip circles confirm that both slopes stand at rest, which the analysis takes for granted.",
    ),
    Text(
        "過剰間隙水圧を考慮した円弧すべりによる沈下量は参考として示し、判定には用いない。",
        "The settlement from a slip circle with excess pore pressure is given for information, with no verdict.",
    ),
)
_PILES = Text(
    "対策の矢板は変形解析に含め、その曲げ応力度が許容応力度以下であることを照査する。",
    "The sheet piles are in the analysis, and their bending stress must be within the allowable one.",
)


class Levee(Facility):
    """An earth levee (堤防), whose crest must stay above the check water level when its ground liquefies."""

    TITLE: ClassVar[Text] = Text("堤防", "Levee")

    kind: Annotated[Literal["levee"], about("施設の種類", "kind of facility")]
    standard: RiverStandard
    check_water: CheckWaterField
    section: Annotated[LeveeSection, about("横断面", "cross-section")]
    cap_settlement: Annotated[
        bool,
        about(
            "解析による沈下量を堤防高の 75% で頭打ちにするか",
            "whether the analysed settlement is capped at 75 % of the height",
        ),
    ] = False

    def setting(self) -> StructureSetting:
        return levee_setting("section", self.section)

    def sketch(self, site: Site, sheet: Worksheet) -> list[Figure]:
        return [levee_figure(self.section, site, check_level(self.check_water).value)]

    def verify(self, survey: Survey, sheet: Worksheet) -> Findings:
        # Loading and sketching a case do not wait for the compiled solver of slip circles.
        from taishin.structures.levee.analysis.slips import LeveeSlips
        from taishin.structures.levee.checks.slips import SecondOpinion, StaticStability
        from taishin.structures.levee.report.slips import slip_chapter

        edition = levees.levee_edition(EDITIONS[self.standard], levees.LEVEE_PART, sheet)
        site = assemble(edition, survey, sheet, self.setting())
        analysis = levee_analysis("section", self.section, site, sheet, body_liquefies=self.standard == "river-r2")
        results = analysis.run()
        for omission in _LEFT_OUT:
            sheet.leave_out(omission)
        crest = CrestVerification(analysis, results, self.check_water, self.cap_settlement)
        piles = verify_countermeasures(analysis, results)
        slips = LeveeSlips(analysis.section, analysis.body_liquefies)
        static = StaticStability(slips, has_piles=bool(piles))
        opinion = SecondOpinion(slips, static, crest, has_piles=bool(piles))
        checks = [*crest.checks, *static.checks.values(), *(check for pile in piles for check in pile.checks)]
        of_site = [ground_chapter(site), liquefaction_chapter(site)]
        if not sheet.guesses.is_reported:
            # Only a scenario's verdicts are read, so it is spared the tables.
            return Findings(site.edition.name, of_site, checks)
        report = [
            conditions_chapter(self.check_water, crest.freeboard, self.section, analysis.section),
            *of_site,
            chapters.deformation_chapter(analysis, results, crest.freeboard.level.value),
            height_chapter(analysis, crest),
            slip_chapter(slips, static, opinion, crest.freeboard, self.section.sheet_piles),
            *chapters.countermeasure_chapters(piles),
        ]
        policy = [_PERFORMANCE, _BODY[self.standard], *_METHODS, *([_PILES] if piles else [])]
        return Findings(site.edition.name, report, checks, policy)
