"""堤防: an earth levee, by its height after liquefaction (H24 Ⅱ) and the stability of its slopes at rest."""

from __future__ import annotations

from typing import Annotated, ClassVar, Literal

from taishin.calc import Figure, Worksheet
from taishin.facilities.base import Facility, Findings
from taishin.formats.model import about
from taishin.foundations.report import sketches
from taishin.site import Site, StructureSetting, Survey, assemble
from taishin.site.report import ground_chapter, liquefaction_chapter
from taishin.standards.river import EDITIONS, levees
from taishin.structures.levee.analysis.deformation import levee_analysis
from taishin.structures.levee.analysis.terrain import levee_setting
from taishin.structures.levee.checks.crest import CrestVerification
from taishin.structures.levee.checks.deformation import verify_countermeasures
from taishin.structures.levee.inputs import CheckWaterField, LeveeSection, RiverStandard
from taishin.structures.levee.report import chapters
from taishin.structures.levee.report.figures import X_LABEL
from taishin.structures.levee.report.sketch import levee_marks
from taishin.text import Text

_LEFT_OUT = Text(
    "慣性力によるすべり、円弧以外のすべり、軟弱な粘性土の変形、洪水時と降雨時の浸透およびすべりは照査していません。",
    "Slips under inertia or on other surfaces than circles, the deformation of soft clay, and seepage and slips in floods and rain are not verified.",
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
        return [sketches.section(levee_marks(self.section, site), X_LABEL)]

    def verify(self, survey: Survey, sheet: Worksheet) -> Findings:
        # Loading and sketching a case do not wait for the compiled solver of slip circles.
        from taishin.structures.levee.analysis.slips import LeveeSlips
        from taishin.structures.levee.checks.slips import SecondOpinion, StaticStability
        from taishin.structures.levee.report.slips import slip_chapter

        edition = levees.levee_edition(EDITIONS[self.standard], levees.LEVEE_PART, sheet)
        site = assemble(edition, survey, sheet, self.setting())
        analysis = levee_analysis("section", self.section, site, sheet, body_liquefies=self.standard == "river-r2")
        results = analysis.run()
        sheet.leave_out(_LEFT_OUT)
        crest = CrestVerification(analysis, results, self.check_water, self.cap_settlement)
        piles = verify_countermeasures(analysis, results)
        slips = LeveeSlips(analysis.section, analysis.body_liquefies)
        static = StaticStability(slips, has_piles=bool(piles))
        opinion = SecondOpinion(slips, static, crest, has_piles=bool(piles))
        report = [
            chapters.conditions_chapter(self.check_water, crest.freeboard, self.section),
            ground_chapter(site),
            liquefaction_chapter(site),
            chapters.deformation_chapter(analysis, results, crest.freeboard.level.value),
            chapters.height_chapter(crest),
            slip_chapter(slips, static, opinion, crest.freeboard, self.section.sheet_piles),
            *chapters.countermeasure_chapters(piles),
        ]
        checks = [*crest.checks, *static.checks.values(), *(check for pile in piles for check in pile.checks)]
        return Findings(site.edition.name, report, checks)
