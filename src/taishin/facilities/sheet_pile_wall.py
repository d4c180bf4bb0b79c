"""自立式矢板特殊堤: a cantilever sheet pile levee, by both routes of H24 Ⅲ 4.5.3."""

from __future__ import annotations

from typing import Annotated, ClassVar, Literal

from pydantic import model_validator

from taishin.calc import Check, Figure, Worksheet
from taishin.errors import refusal, within
from taishin.facilities.base import Facility, Findings
from taishin.formats.model import ELEVATION, about
from taishin.site import Site, StructureSetting, Survey, assemble
from taishin.site.report import ground_chapter, liquefaction_chapter
from taishin.standards.river import EDITIONS, levees
from taishin.structures.levee.analysis.deformation import DeformationAnalysis
from taishin.structures.levee.analysis.section import CrossSection
from taishin.structures.levee.analysis.sheet_piles import SheetPileSection
from taishin.structures.levee.inputs import CheckWaterField, RiverStandard, SheetPiles
from taishin.structures.levee.report.chapters import deformation_chapter
from taishin.structures.sheet_pile import report
from taishin.structures.sheet_pile.analysis.ground import refuse_deep_tip, stays_firm, wall_terrain
from taishin.structures.sheet_pile.checks.wall import SheetPileChecks
from taishin.structures.sheet_pile.inputs import LEAST_EMBEDMENT, Route, SheetPileGround
from taishin.text import Text

_PRESSURES_ADDED = Text(
    "変形解析は慣性力を含まず、液状化しない地盤では地震の影響がありません。pressures による照査を加えました。",
    "The deformation analysis has no inertia, so without liquefaction it has no earthquake. The route by pressures is run too.",
)


class SheetPileWall(Facility):
    """A cantilever sheet pile levee (自立式矢板特殊堤), verified for its stress and its height after the earthquake."""

    TITLE: ClassVar[Text] = Text("自立式矢板特殊堤", "Sheet pile levee")

    kind: Annotated[Literal["sheet-pile-wall"], about("施設の種類", "kind of facility")]
    standard: RiverStandard
    check_water: CheckWaterField
    land_level: Annotated[
        float, about("堤内地盤高", "elevation of the land that it protects", *ELEVATION, clause="H24 III 2.1")
    ]
    wall: Annotated[SheetPiles, about("矢板（x = 0）", "sheet piles, at x = 0")]
    section: Annotated[SheetPileGround, about("横断面", "cross-section")]
    methods: Annotated[list[Route], about("照査の方法", "routes by which to verify", min_length=1, max_length=2)] = [
        "pressures",
        "deformation",
    ]
    oscillating: Annotated[
        Literal["both", "back"], about("振動成分を作用させる面", "faces that take the oscillating pressure")
    ] = "both"

    @model_validator(mode="after")
    def _levels_fit(self) -> SheetPileWall:
        section = self.section
        ground_fits = self.wall.tip + LEAST_EMBEDMENT <= section.bed <= section.land - 0.2 <= self.wall.top - 0.2
        if not (ground_fits and section.water_level <= section.land and section.river_level <= self.wall.top):
            raise refusal(
                Text(
                    "矢板、地盤、水位の標高が合いません。",
                    "The elevations of wall, ground and water do not fit together.",
                ),
                Text(
                    "先端 < 河床 < 背面の地盤 ≤ 天端とし、地下水位は背面の地盤以下、河川水位は天端以下にしてください。",
                    "Keep tip < bed < land ≤ top, the water table no higher than the land, and the river no higher than the top.",
                ),
                "section",
            )
        return self

    def setting(self) -> StructureSetting:
        return wall_terrain(self.section).setting("section", [self.wall.tip])

    def sketch(self, site: Site, sheet: Worksheet) -> list[Figure]:
        return [report.wall_sketch(self.wall, self.section, site)]

    def verify(self, survey: Survey, sheet: Worksheet) -> Findings:
        edition = levees.levee_edition(EDITIONS[self.standard], levees.SPECIAL_PART, sheet)
        site = assemble(edition, survey, sheet, self.setting())
        given = self.section
        section = CrossSection(
            "section", wall_terrain(given), given, given.fill, site, sheet, surcharge=given.surcharge
        )
        pile = SheetPileSection("wall", self.wall, sheet)
        refuse_deep_tip(section, self.wall.tip)
        wall = SheetPileChecks(section, pile, self.check_water, self.step("land_level", "z_l"))
        conditions = report.conditions_chapter(wall, self.check_water, given, site)
        chapters = [conditions, ground_chapter(site), liquefaction_chapter(site)]
        checks: list[Check] = []
        if stays_firm(section) or "pressures" in self.methods:
            if "pressures" not in self.methods:
                sheet.warn(_PRESSURES_ADDED)
            pressed = wall.by_pressures(given.backfill, self.oscillating == "both", "deformation" not in self.methods)
            checks += pressed.checks
            chapters.append(report.pressure_chapter(section, pressed))
        if "deformation" in self.methods:
            with within("section"):
                analysis = DeformationAnalysis(section, {pile: 0.0})
            deformed, results = wall.by_deformation(analysis, analysis.run())
            checks += deformed.checks
            chapters.append(deformation_chapter(analysis, results, wall.freeboard.level.value))
            chapters.append(report.deformed_wall_chapter(deformed))
        return Findings(site.edition.name, chapters, checks)
