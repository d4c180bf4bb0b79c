"""ファームポンド（RC 構造）: a pond whose walls are cantilevers (土地改良 表-5.8.1 ⑥)."""

from __future__ import annotations

from dataclasses import replace
from typing import Annotated, ClassVar, Literal

from pydantic import model_validator

from taishin.calc import Block, Check, Decision, Figure, Motion, Section, Step, Working, Worksheet, maximum, obtained
from taishin.errors import refusal
from taishin.facilities.land_improvement import ReinforcedFacility, opening
from taishin.formats.model import Model, about
from taishin.foundations.base import ORDINARY, BaseFoundation
from taishin.foundations.report import chapters
from taishin.loads.placing import placed
from taishin.site import Site, StructureSetting
from taishin.standards.land import LAND_TABLE
from taishin.standards.land.coefficients import Coefficients
from taishin.standards.land.requirements import TALL_POND_WALL, ImportanceClass, LevelRequirement
from taishin.standards.river import GroundType
from taishin.structures.wall.checks.wall import WallSituation, WallStructure, member_checks
from taishin.structures.wall.inputs import BackfillInput, BaseFoundationInput, WallBars, WallShape
from taishin.structures.wall.report.chapters import member_section
from taishin.structures.wall.report.figures import wall_figure, wall_sketch
from taishin.tables import input_table
from taishin.text import Text

_FULL, _EMPTY = Text("満水、外向き", "full, outward"), Text("空虚、内向き", "empty, inward")


class PondInput(Model):
    water_depth: Annotated[float, about("底版上面からの水深", "depth of the water above the base", "m", 0.3, 15)]
    length: Annotated[
        float, about("壁に直角な方向の池の内のり", "inside length of the pond, square to the wall", "m", 1, 300)
    ]


class FarmPondRC(ReinforcedFacility):
    TITLE: ClassVar[Text] = Text("ファームポンド（RC 構造）", "Farm pond of reinforced concrete")

    kind: Annotated[Literal["farm-pond-rc"], about("施設の種類", "kind of facility")]
    wall: Annotated[WallShape, about("側壁（かかとが池の側）", "the wall; its heel lies in the pond")]
    bars: Annotated[WallBars, about("配筋", "bars")]
    pond: Annotated[PondInput, about("池", "the pond")]
    backfill: Annotated[
        BackfillInput | None,
        about("外側の埋戻し土（地上式では省略）", "backfill outside; left out where it stands on the ground"),
    ] = None
    foundation: Annotated[BaseFoundationInput, about("基礎", "foundation")] = BaseFoundationInput()

    @model_validator(mode="after")
    def _holds_its_water(self) -> FarmPondRC:
        if self.pond.water_depth > self.wall.height - self.wall.base_thickness + 1e-9:
            raise refusal(
                Text("水位が天端を超えています。", "The water is above the top of the wall."),
                Text("水深と壁高を確認してください。", "Check its depth and the wall's height."),
                "pond.water_depth",
            )
        if self.wall.back_batter < 0 or not self.wall.base_thickness:
            raise refusal(
                Text("片持ち梁式の壁の形ではありません。", "This is not a cantilever wall."),
                Text("底版を付け、back_batter ≥ 0 としてください。", "Give it a base, and keep back_batter ≥ 0."),
                "wall",
            )
        ground = self.foundation.ground_level
        if (
            ground is not None
            and ground
            > max(self.wall.underside + self.wall.base_thickness, self.backfill.level if self.backfill else -1e4) + 0.5
        ):
            raise refusal(
                Text(
                    "側壁が地盤に埋まっていますが、その高さまでの埋戻し土がありません。",
                    "The wall stands in the ground, but has no backfill up to that level.",
                ),
                Text(
                    "backfill を指定するか、foundation.ground_level を確認してください。",
                    "Give its backfill, or check foundation.ground_level.",
                ),
                "backfill",
            )
        return self

    def standing(self) -> StructureSetting:
        base = self.foundation.setting(self.wall.underside, self.wall.width)
        if self.backfill is None:
            return base
        # The backfill is the ground outside, whatever the base takes for its embedment.
        return replace(base, surface=self.backfill.level, lowest=base.surface).joined(self.backfill.setting("backfill"))

    def _level1(self, site: Site, coefficients: Coefficients, level: LevelRequirement, sheet: Worksheet) -> Step:
        ground, height = site.classification.ground, self.wall.step("height", "h")
        if ground.outcome is not GroundType.I or (
            self.backfill and self.backfill.level > self.wall.underside + height.value / 2
        ):
            return coefficients.at_ground(level)
        sheet.read_as(
            Text(
                "埋戻しが壁高の半分以下のものを地上式とし、h は底面からの高さとしました。",
                "A wall that is backfilled to no more than half its height is taken to stand on the ground, and h as its height from the underside.",
            )
        )
        if height > max(TALL_POND_WALL):
            sheet.warn(
                Text(
                    "壁高が表-5.8.1 の範囲 (9 m) を超えます。9 m の値を用いました。",
                    "The wall is higher than the 9 m of Table 5.8.1, whose last value is used.",
                )
            )
        most = next((most for most in TALL_POND_WALL if height <= most), max(TALL_POND_WALL))
        standard = obtained(
            "K_hg0",
            coefficients.tabled(level, "Khg0").title,
            "",
            TALL_POND_WALL[most],
            f"h ≤ {most:g} m",
            LAND_TABLE,
            [height, ground],
        )
        return coefficients.at_ground(level, standard)

    def sketch(self, site: Site, sheet: Worksheet) -> list[Figure]:
        stock, pond = (
            self.stock(sheet),
            (self.wall.underside + self.wall.base_thickness + self.pond.water_depth, self.pond.length),
        )
        return [
            wall_sketch(
                WallStructure(
                    self.wall,
                    WallSituation(ORDINARY, None, None, pond=pond),
                    self.ordinary_water(site, self.wall.underside),
                    site,
                    stock,
                    stock.unit_weight,
                ),
                site,
            )
        ]

    def verified(
        self, site: Site, required: Decision[ImportanceClass], sheet: Worksheet
    ) -> tuple[list[Section], list[Check]]:
        stock, shape, water, grade = (
            self.stock(sheet),
            self.wall,
            self.ordinary_water(site, self.wall.underside),
            required.outcome,
        )
        fill = self.backfill and placed(
            self.backfill, "backfill", shape.underside, self.retained_water(site), grade.motions, site
        )
        table = Coefficients(site.zone, site.classification.ground, sheet)
        coefficients = {
            m: self._level1(site, table, grade.at(m), sheet) if m is Motion.L1 else table.reduced(grade.at(m), m)
            for m in grade.motions
        }
        pond = shape.underside + shape.base_thickness + self.pond.water_depth, self.pond.length
        situations = [WallSituation(ORDINARY + Text("、満水", ", full"), None, None, pond=pond)]
        situations += (
            [WallSituation(ORDINARY + Text("、空虚", ", empty"), None, None, fill, mirrored=True)] if fill else []
        )
        for motion, k in coefficients.items():
            situations += [
                WallSituation(_FULL, motion, k, pond=pond),
                WallSituation(_EMPTY, motion, k, fill, mirrored=True),
            ]
        # The floor keeps the ground water out of the empty pond.
        walls = [
            WallStructure(shape, s, water, site, stock, stock.unit_weight, dry_in_front=s.mirrored) for s in situations
        ]
        base = BaseFoundation(
            self.foundation,
            site,
            stock.materials,
            shape.underside,
            (walls[0].width, shape.block),
            shape.base_thickness,
            water,
        )
        unreduced = {}
        if reduced := coefficients.get(Motion.L2_1):
            elastic = reduced / table.structure_factor(grade.at(Motion.L2_1))
            unreduced[Motion.L2_1] = table.unreduced(Motion.L2_1, elastic)
            if self.foundation.piles:
                # The pond's row of the table has no Type II, which is at least the ground's own coefficient.
                unreduced[Motion.L2_2] = table.unreduced(
                    Motion.L2_2, maximum(elastic, site.motions[Motion.L2_2].at_ground)
                )
        for wall in (wall for wall in walls if wall.situation.motion is Motion.L2_1):
            wall.case = replace(wall.case, unreduced={m: wall.case.raised_to(k) for m, k in unreduced.items()})
        stability = base.verify([wall.case for wall in walls])
        members = member_checks(
            walls,
            base,
            self.bars,
            stock,
            {motion: motion is not Motion.L1 for motion in grade.motions},
            {m: table.structure_factor(grade.at(m)) for m in grade.motions if m is not Motion.L1},
        )
        sheet.leave_out(Text("隅角部と池の底版は照査していません。", "The corners and the floor are not verified."))
        sheet.assume(Text(
            "満水時は外側の土の抵抗を、いずれのケースも池の底版の抵抗を見込みません。レベル2の安定には、レベル1と同じ安全率を用いました。",
            "The earth outside does not help the full pond, and the pond's floor helps in no case. Stability at Level 2 takes the factors of Level 1.",
        ))  # fmt: skip
        given = [shape, self.bars, self.pond, *filter(None, [self.backfill]), self.foundation]
        conditions: list[Block] = [
            input_table(Text("側壁と池", "Wall and pond"), *given),
            *chapters.conditions(base.footing)[1:],
        ]
        loads = Section(Text("荷重", "Loads"), [Working(list(coefficients.values())), wall_figure(walls[-2:], base)])
        return [
            *opening(site, self.kind, required, conditions, stock.materials),
            loads,
            base.chapter,
            member_section(members),
        ], [*stability, *members]
