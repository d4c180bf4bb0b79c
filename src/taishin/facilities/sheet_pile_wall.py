"""自立式矢板特殊堤: a cantilever sheet pile levee, by both routes of H24 Ⅲ 4.5.3."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Annotated, ClassVar, Literal

import numpy as np
from pydantic import model_validator

from taishin.calc import Area, Block, Figure, Mark, Section, Working, Worksheet, box
from taishin.errors import refusal
from taishin.facilities.base import Facility, Findings
from taishin.formats.model import ELEVATION, about
from taishin.foundations.report import sketches
from taishin.site import Site, StructureSetting, Survey, assemble
from taishin.site.inputs import FillInput
from taishin.site.report import ground_chapter, liquefaction_chapter
from taishin.standards.river import EDITIONS, levees
from taishin.standards.river.levees import SPECIAL
from taishin.standards.river.loads import BackfillSoil
from taishin.structures.levee.analysis.section import CrossSection
from taishin.structures.levee.analysis.sheet_piles import SheetPileSection
from taishin.structures.levee.analysis.terrain import SurfaceLine, Terrain
from taishin.structures.levee.checks.crest import Freeboard
from taishin.structures.levee.inputs import CheckWater, RiverStandard, SectionGroundInput, SheetPiles
from taishin.structures.levee.report.figures import ACROSS
from taishin.structures.pier.checks.directions import LEVEL2
from taishin.structures.sheet_pile.checks import Route, SheetPileChecks
from taishin.tables import CONDITIONS, input_table
from taishin.text import Text


class SheetPileGround(SectionGroundInput):
    land: Annotated[float, about("矢板の背面の地盤高", "elevation of the ground behind the wall", *ELEVATION)]
    bed: Annotated[float, about("矢板の前面の河床高", "elevation of the bed in front", *ELEVATION)]
    water_level: Annotated[float, about("背面の地下水位", "water table behind", *ELEVATION)]
    river_level: Annotated[float, about("地震時の河川水位", "river level during the earthquake", *ELEVATION)]
    backfill: Annotated[BackfillSoil, about("主働土圧係数に用いる土質", "soil for the active coefficient")] = "sandy"
    fill: Annotated[
        FillInput | None,
        about("背面の埋戻し土（省略時はボーリングの土）", "fill behind the wall; by default the boring's soil"),
    ] = None
    fill_bottom: Annotated[
        float | None,
        about("埋戻し土の下端標高（省略時は河床高）", "elevation of the fill's bottom; by default the bed", *ELEVATION),
    ] = None

    def unused(self) -> Mapping[str, Text]:
        return {} if self.fill else {"fill_bottom": Text("fill がありません", "there is no fill")}

    @property
    def terrain(self) -> Terrain:
        bottom = (
            (self.bed if self.fill_bottom is None else min(self.fill_bottom, self.land)) if self.fill else self.land
        )
        surface, base = (SurfaceLine.of([(0.0, level), (1e-6, self.bed)]) for level in (self.land, bottom))
        return Terrain(
            surface,
            base,
            SurfaceLine.of([(-1.0, self.water_level), (0.0, self.river_level)]),
            (-12.0, 12.0),
            (0.0, 0.0),
            cut=True,
        )


class SheetPileWall(Facility):
    TITLE: ClassVar[Text] = Text("自立式矢板特殊堤", "Sheet pile levee")

    kind: Annotated[Literal["sheet-pile-wall"], about("施設の種類", "kind of facility")]
    standard: RiverStandard
    check_water: Annotated[CheckWater, about("照査外水位と広域な地盤沈降", "check water level and regional subsidence")]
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
        wall, section = self.wall, self.section
        if not (
            wall.tip + 1 <= section.bed <= section.land - 0.2 <= wall.top - 0.2
            and section.water_level <= section.land
            and section.river_level <= wall.top
        ):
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
        return self.section.terrain.setting("section", [self.wall.tip])

    def sketch(self, site: Site, sheet: Worksheet) -> list[Figure]:
        wall, given, reach = self.wall, self.section, 0.6 * (self.wall.top - self.wall.tip)
        marks: list[Mark] = [
            Area(box(-reach, given.bed, 0.0, given.land), "sand"),
            *(mark for mark in sketches.ground(site, -reach, reach, wall.tip - 2, given.bed) if isinstance(mark, Area)),
            Area(box(0.0, given.bed, reach, max(given.river_level, given.bed)), "water"),
            sketches.water_line(-reach, 0.0, given.water_level),
            Area(box(-0.15, wall.tip, 0.15, wall.top), "steel"),
            sketches.upward(reach / 2, wall.tip, given.bed),
            sketches.upward(reach / 2, given.bed, wall.top),
        ]
        return [sketches.section(marks, ACROSS)]

    def verify(self, survey: Survey, sheet: Worksheet) -> Findings:
        site = assemble(
            levees.levee_edition(EDITIONS[self.standard], levees.SPECIAL_PART, sheet), survey, sheet, self.setting()
        )
        section, pile = (
            CrossSection("section", self.section.terrain, self.section, self.section.fill, site, sheet),
            SheetPileSection("wall", self.wall, sheet),
        )
        if self.wall.tip < (floor := float(section.floor(0.0))) + 0.5:
            raise refusal(
                Text(
                    f"矢板の先端が、地盤の分かる範囲（標高 {floor:.2f} m まで）に収まっていません。",
                    f"The wall's tip is not within the known ground, which ends at elevation {floor:.2f} m.",
                ),
                Text(
                    "先端標高を確認するか、より深いボーリングを使ってください。",
                    "Check the tip's elevation, or use a deeper boring.",
                ),
                "wall.tip",
            )
        freeboard = Freeboard(self.wall.step("top", "z_c"), self.check_water, SPECIAL.clause("4.5.3"))
        routes = SheetPileChecks(
            section, pile, freeboard, levees.special_performance(self.step("land_level", "z_l"), freeboard.level)
        )
        given = [
            (Text("照査外水位", "Check water level"), self.check_water),
            (Text("矢板", "Sheet piles"), self.wall),
            (Text("横断面", "Cross-section"), self.section),
        ]
        conditions: list[Block] = [
            *(input_table(*pair) for pair in given),
            Working([routes.performance, pile.inertia, pile.modulus]),
        ]
        chapters = [Section(CONDITIONS, conditions), ground_chapter(site), liquefaction_chapter(site)]
        faces = np.array([-1.01, 0.01])
        unsoftened = [m for m in LEVEL2 if not (site.liquefaction.occurs(m) and section.liquefies_at(faces, m))]
        if unsoftened and "pressures" not in self.methods:
            sheet.warn(Text(
                "変形解析は慣性力を含まず、液状化しない地盤では地震の影響がありません。pressures による照査を加えました。",
                "The deformation analysis has no inertia, so without liquefaction it has no earthquake. The route by pressures is run too.",
            ))  # fmt: skip
        if unsoftened or "pressures" in self.methods:
            chapters.append(routes.by_pressures(self.section.backfill, self.oscillating == "both"))
        if "deformation" in self.methods:
            chapters += routes.by_deformation()
        return Findings(site.edition.name, chapters, routes.checks)
