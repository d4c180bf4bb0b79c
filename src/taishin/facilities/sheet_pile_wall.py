"""自立式矢板特殊堤: a cantilever sheet pile levee, by both routes of H24 Ⅲ 4.5.3."""

from __future__ import annotations

from typing import Annotated, ClassVar, Literal

from pydantic import model_validator

from taishin.calc import Check, Figure, Worksheet
from taishin.calc.links import naming
from taishin.errors import refusal, within
from taishin.facilities.base import Facility, Findings
from taishin.formats.model import ELEVATION, about
from taishin.site import Site, StructureSetting, Survey, assemble
from taishin.site.report import ground_chapter, liquefaction_chapter
from taishin.standards.river import EDITIONS, Performance, levees
from taishin.structures.levee.analysis.deformation import DeformationAnalysis
from taishin.structures.levee.analysis.section import CrossSection
from taishin.structures.levee.analysis.sheet_piles import SheetPileSection
from taishin.structures.levee.checks.crest import check_level
from taishin.structures.levee.inputs import CheckWaterField, RiverStandard, SheetPiles
from taishin.structures.levee.report.chapters import deformation_chapter
from taishin.structures.sheet_pile.analysis.ground import refuse_deep_tip, stays_firm, wall_terrain
from taishin.structures.sheet_pile.checks.wall import SheetPileChecks, wall_members
from taishin.structures.sheet_pile.inputs import LEAST_EMBEDMENT, Route, SheetPileGround
from taishin.structures.sheet_pile.report import chapters as report
from taishin.structures.sheet_pile.report.figures import wall_figure
from taishin.text import Text

_PRESSURES_ADDED = Text(
    "変形解析は慣性力を含まず、液状化しない地盤では地震の影響がないため、土水圧による照査を加えた。",
    "The deformation analysis has no inertia, so without liquefaction it has no earthquake. The route by pressures is run too.",
)
_PERFORMANCES = {
    Performance.TWO: Text(
        "堤内地盤高が照査外水位より低いため、耐震性能2を確保する（H24指針Ⅲ 2.1）。",
        "The land behind lies below the check water level, so performance 2 is required (H24 III 2.1).",
    ),
    Performance.THREE: Text(
        "堤内地盤高が照査外水位以上であるため、耐震性能3を確保する（H24指針Ⅲ 2.1）。",
        "The land behind is not below the check water level, so performance 3 is required (H24 III 2.1).",
    ),
}
_MOTIONS = Text(
    "レベル2-1地震動とレベル2-2地震動に対し、液状化の影響を考慮して静的照査法で照査する（H24指針Ⅲ 4.1）。",
    "The wall is verified statically under the Level 2-1 and Level 2-2 motions, with liquefaction (H24 III 4.1).",
)
_BY_PRESSURES = Text(
    "土水圧による方法では、地震時土圧、慣性力、および液状化層の土水圧の漸増成分と振動成分を、弾塑性ばねで支持された梁に作用させる。",
    "By pressures, a beam on elasto-plastic springs carries the seismic earth pressure, its inertia, and the gradual and oscillating pressures of liquefied soil.",
)
_BY_DEFORMATION = Text(
    "変形解析による方法では、液状化する土の剛性を低下させた自重変形解析で、矢板を含む地盤の変形を求める。",
    "By deformation, the wall moves with its ground in a self-weight analysis in which liquefied soil loses its stiffness.",
)
_CRITERIA = {
    Performance.TWO: Text(
        "矢板の応力度が許容応力度以下であり、地震後の堤防高が照査外水位を下回らないことを照査する（H24指針Ⅲ 4.5.3）。",
        "The piles' stress must be within the allowable one, and their top must not end below the check water level (H24 III 4.5.3).",
    ),
    Performance.THREE: Text(
        "矢板の応力度が許容応力度以下であることを照査する（H24指針Ⅲ 4.5.3）。",
        "The piles' stress must be within the allowable one (H24 III 4.5.3).",
    ),
}
_LEFT_OUT = (
    Text(
        "常時、洪水時およびレベル1地震動に対する矢板の安定と応力度は照査していない。",
        "The wall is not verified at rest, in floods or under the Level 1 motion.",
    ),
    Text(
        "矢板を含む地盤全体の円弧すべり、浸透（ボイリング、パイピング）および河床の洗掘は照査していない。",
        "Slips that pass under the wall, boiling and piping, and scour of the bed are not verified.",
    ),
    Text(
        "矢板のせん断、継手の止水性、笠コンクリート、および津波の波力は照査していない。",
        "Shear in the piles, the tightness of their joints, the coping and the force of a tsunami are not verified.",
    ),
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
        figure = wall_figure(self.wall, self.section, site, check_level(self.check_water).value)
        piles, heights = zip(*map(wall_members, self.methods), strict=True)
        return naming([figure], {"wall": piles, "wall.top": heights})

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
        conditions = report.conditions_chapter(wall, self.check_water, given, section)
        chapters = [conditions, ground_chapter(site), liquefaction_chapter(site)]
        checks: list[Check] = []
        policy = [_PERFORMANCES[wall.performance.outcome], _MOTIONS]
        if stays_firm(section) or "pressures" in self.methods:
            if "pressures" not in self.methods:
                sheet.warn(_PRESSURES_ADDED)
            pressed = wall.by_pressures(given.backfill, self.oscillating == "both", "deformation" not in self.methods)
            checks += pressed.checks
            chapters.append(report.pressure_chapter(section, pressed, wall.freeboard))
            policy.append(_BY_PRESSURES)
        if "deformation" in self.methods:
            with within("section"):
                analysis = DeformationAnalysis(section, {pile: 0.0})
            deformed, results = wall.by_deformation(analysis, analysis.run())
            checks += deformed.checks
            chapters.append(deformation_chapter(analysis, results, wall.freeboard.level.value, lists_soils=False))
            chapters.append(report.deformed_wall_chapter(deformed, wall.freeboard))
            policy.append(_BY_DEFORMATION)
        for omission in _LEFT_OUT:
            sheet.leave_out(omission)
        return Findings(site.edition.name, chapters, checks, [*policy, _CRITERIA[wall.performance.outcome]])
