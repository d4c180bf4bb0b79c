"""堤防: an earth levee, by its height after liquefaction (H24 Ⅱ)."""

from __future__ import annotations

from typing import Annotated, ClassVar, Literal

from taishin import terms
from taishin.calc import (
    Block,
    Cell,
    Check,
    Column,
    Figure,
    Motion,
    Section,
    Step,
    Subject,
    Table,
    Working,
    Worksheet,
    computed,
    measured,
    minimum,
)
from taishin.calc.document import Ratio
from taishin.facilities.base import Facility, Findings
from taishin.formats.model import about
from taishin.foundations.report import sketches
from taishin.site import Site, StructureSetting, Survey, assemble
from taishin.site.report import ground_chapter, liquefaction_chapter
from taishin.standards.river import EDITIONS, levees
from taishin.standards.river.levees import LEVEES
from taishin.structures.levee.analysis.deformation import DeformationResult
from taishin.structures.levee.checks import crest
from taishin.structures.levee.checks.crest import Freeboard, LeveeScreening
from taishin.structures.levee.checks.verification import (
    countermeasures,
    levee_model,
    levee_setting,
    qualified,
    run_both,
    succeeded,
)
from taishin.structures.levee.inputs import CheckWater, LeveeSection, RiverStandard
from taishin.structures.levee.report.chapters import deformation_chapter
from taishin.structures.levee.report.figures import ACROSS
from taishin.structures.levee.report.sketch import levee_marks
from taishin.tables import CONDITIONS, VERDICT, input_table
from taishin.text import Text

_TOGETHER = Text(
    "令和2年版では、堤体の液状化を基礎地盤と一体で解析します。",
    "Under R2 the body's liquefaction is analysed together with the foundation's.",
)
_NOTHING_LIQUEFIES = Text(
    "液状化する土がありません。すべりと軟弱な粘性土の変形は照査していません。",
    "Nothing liquefies. Slips, and the deformation of soft clay, are not verified.",
)
_LEFT_OUT = Text(
    "液状化によらないすべり、軟弱な粘性土の変形、浸透は照査していません。",
    "Slips without liquefaction, the deformation of soft clay, and seepage are not verified.",
)
_CAPPED = Text(
    "解析による沈下量 {analysed} m を、堤防高の {share} で頭打ちにしました (cap_settlement)。",
    "The analysed settlement of {analysed} m is capped at {share} of the height (cap_settlement).",
)


class Levee(Facility):
    TITLE: ClassVar[Text] = Text("堤防", "Levee")

    kind: Annotated[Literal["levee"], about("施設の種類", "kind of facility")]
    standard: RiverStandard
    check_water: Annotated[CheckWater, about("照査外水位と広域な地盤沈降", "check water level and regional subsidence")]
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
        return [sketches.section(levee_marks(self.section, site), ACROSS)]

    def verify(self, survey: Survey, sheet: Worksheet) -> Findings:
        site = assemble(
            levees.levee_edition(EDITIONS[self.standard], levees.LEVEE_PART, sheet), survey, sheet, self.setting()
        )
        model, piles = levee_model("section", self.section, site, sheet, body_liquefies=self.standard == "river-r2")
        terrain, ref = model.section.terrain, LEVEES.clause("4.3")
        top = measured(
            *terms.CREST_BEFORE_EARTHQUAKE,
            float(terrain.surface(terrain.crest[0]).clip(max=terrain.surface(terrain.crest[1]))),
        )
        freeboard, screened, results = (
            Freeboard(top, self.check_water, ref),
            crest.screen(model.section, sheet),
            run_both(model),
        )
        sheet.leave_out(_LEFT_OUT)
        checks, rows = [], list[list[Cell]]()
        for motion, found in results.items():
            subject = Subject(f"levee.{motion}.crest", crest.CREST, "crest", motion, ref)
            if not isinstance(found, DeformationResult):
                checks.append(subject.not_checked(found))
                continue
            parts = crest.crest_settlements(model, found)
            height = self._height_check(subject, freeboard, parts, screened, sheet)
            checks.append(qualified(height, model, found).remarked(None if found.softened else _NOTHING_LIQUEFIES))
            rows.append(
                [
                    motion.label,
                    *parts,
                    freeboard.subsidence,
                    checks[-1].demand,
                    freeboard.allowed,
                    Ratio(checks[-1]),
                    checks[-1],
                ]
            )
        screening = freeboard.check(
            Subject(
                "screening",
                Text("既往の最大沈下率による確認（参考）", "screening at the worst share on record, for information"),
                "crest",
                None,
                levees.PRACTICE,
            ),
            [screened.worst_settlement],
        )
        rows.append(
            [
                screening.subject.title,
                screened.worst_settlement,
                None,
                freeboard.subsidence,
                screening.demand,
                freeboard.allowed,
                Ratio(screening),
                None,
            ]
        )
        checks.append(self._body_check(freeboard, screened))
        columns = [Column(name, "m", 2) for name in ("Sf", "Sv", "Sg", "S", "Sa")]
        note = Text(
            "Sf 液状化に伴う変形、Sv 体積圧縮、Sg 広域な地盤沈降。最後の行は判定に用いない。",
            "Sf flow, Sv reconsolidation, Sg regional subsidence. The last row has no verdict.",
        )
        table = Table(
            Text("天端の沈下量", "Settlement of the crest"),
            [Column(Text("方法", "Method")), *columns, Column(Text("比", "Ratio")), VERDICT],
            rows,
            note,
            headline=True,
        )
        heights: list[Block] = [Working([*checks, screened.worst_settlement]), table]
        pile_checks, pile_chapters = countermeasures(model, piles, results)
        conditions: list[Block] = [
            input_table(Text("照査外水位", "Check water level"), self.check_water),
            Working([freeboard.level]),
            input_table(Text("横断面", "Cross-section"), self.section),
        ]
        chapters = [
            Section(CONDITIONS, conditions),
            ground_chapter(site),
            liquefaction_chapter(site),
            deformation_chapter(model, succeeded(results), freeboard.level.value),
            Section(Text("堤防高の照査", "Height of the levee"), heights),
            *pile_chapters,
        ]
        return Findings(site.edition.name, chapters, [*checks, *pile_checks])

    def _height_check(
        self,
        subject: Subject,
        freeboard: Freeboard,
        parts: tuple[Step, Step],
        screened: LeveeScreening,
        sheet: Worksheet,
    ) -> Check:
        analysed, bound, motion = parts[0] + parts[1], screened.worst_settlement, subject.motion or Motion.L2_2
        if analysed <= bound:
            return freeboard.check(subject, parts)
        words = {"analysed": f"{analysed.value:.2f}", "share": f"{bound.value / screened.height.value:.0%}"}
        if not self.cap_settlement:
            text = Text(
                "解析による沈下量 {analysed} m は、既往の最大（堤防高の {share}）を超えています。頭打ちにはしていません。",
                "The analysed settlement of {analysed} m exceeds the worst on record, {share} of the height. It is not capped.",
            )
            sheet.warn(f"{motion}: " + text.format(**words))
            return freeboard.check(subject, parts)
        capped = computed(*terms.CAPPED_SETTLEMENT, minimum(analysed, bound), levees.PRACTICE)
        return freeboard.check(subject, [capped]).remarked(_CAPPED.format(**words))

    def _body_check(self, freeboard: Freeboard, screened: LeveeScreening) -> Check:
        subject = Subject(
            "levee.body",
            Text("堤体の液状化による堤防高", "height after liquefaction of the body"),
            "crest",
            None,
            LEVEES.clause("4.2"),
        )
        if self.standard == "river-r2":
            return subject.not_applicable(_TOGETHER)
        if screened.body.outcome is crest.LeveeBodyState.SOUND:
            return subject.not_applicable(screened.body.outcome.label).because(screened.body)
        return freeboard.check(subject, [screened.worst_settlement], screened.body.outcome.label).because(screened.body)
