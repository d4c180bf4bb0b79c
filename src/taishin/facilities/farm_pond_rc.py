"""ファームポンド（RC 構造）: a pond whose walls are cantilevers (土地改良 表-5.8.1 ⑥)."""

from __future__ import annotations

from dataclasses import replace
from typing import Annotated, ClassVar, Literal

from pydantic import model_validator

from taishin.calc import Check, Decision, Figure, Section, Worksheet
from taishin.errors import refusal
from taishin.facilities.land_improvement import ReinforcedFacility
from taishin.facilities.report.land_improvement import opening_chapters
from taishin.formats.model import about
from taishin.foundations.report.wall_base import conditions_on_base
from taishin.foundations.wall_base.inputs import BaseFoundationField, BaseFoundationInput
from taishin.foundations.wall_base.loads import ORDINARY
from taishin.loads.backfill import resolve_backfill
from taishin.loads.inputs import BackfillInput
from taishin.site import Site, StructureSetting
from taishin.standards.land.requirements import ImportanceClass
from taishin.structures.wall.analysis.situations import WallSituation, pond_situations
from taishin.structures.wall.analysis.wall import WallStructure
from taishin.structures.wall.checks import verify_wall
from taishin.structures.wall.inputs import PondInput, WallBars, WallShape
from taishin.structures.wall.report import wall_chapters, wall_sketch
from taishin.text import Text


class FarmPondRC(ReinforcedFacility):
    """A farm pond of reinforced concrete is verified by a metre of its cantilever wall."""

    TITLE: ClassVar[Text] = Text("ファームポンド（RC 構造）", "Farm pond of reinforced concrete")

    kind: Annotated[Literal["farm-pond-rc"], about("施設の種類", "kind of facility")]
    wall: Annotated[WallShape, about("側壁（かかとが池の側）", "the wall; its heel lies in the pond")]
    bars: Annotated[WallBars, about("配筋", "bars")]
    pond: Annotated[PondInput, about("池", "the pond")]
    backfill: Annotated[
        BackfillInput | None,
        about("外側の埋戻し土（地上式では省略）", "backfill outside; left out where it stands on the ground"),
    ] = None
    foundation: BaseFoundationField = BaseFoundationInput()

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
        covered = max(self.wall.stem_foot, self.backfill.level) if self.backfill else self.wall.stem_foot
        if ground is not None and ground > covered + 0.5:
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

    def structure_setting(self) -> StructureSetting:
        base = self.foundation.setting(self.wall.underside, self.wall.width)
        if self.backfill is None:
            return base
        # The backfill is the ground outside, whatever the base takes for its embedment.
        return replace(base, surface=self.backfill.level, lowest=base.surface).joined(self.backfill.setting("backfill"))

    def sketch(self, site: Site, sheet: Worksheet) -> list[Figure]:
        unit_weight = self.design_materials(sheet).unit_weight
        water = self.ordinary_water(site, self.wall.underside)
        wall = WallStructure(self.wall, WallSituation(ORDINARY, pond=self.pond), site, unit_weight, water)
        return [wall_sketch(wall, site)]

    def verify_importance(
        self, site: Site, required: Decision[ImportanceClass], sheet: Worksheet
    ) -> tuple[list[Section], list[Check]]:
        materials = self.design_materials(sheet)
        grade = required.outcome
        water = self.ordinary_water(site, self.wall.underside)
        fill = self.backfill and resolve_backfill(
            self.backfill,
            "backfill",
            site,
            grade.motions,
            underside=self.wall.underside,
            water=self.retained_water(site),
        )
        situations = pond_situations(site, grade, self.wall, self.pond, fill, on_piles=bool(self.foundation.piles))
        walls = [WallStructure(self.wall, situation, site, materials.unit_weight, water) for situation in situations]
        result = verify_wall(walls, self.bars, self.foundation, site, materials)
        sheet.leave_out(Text("隅角部と池の底版は照査していません。", "The corners and the floor are not verified."))
        sheet.assume(Text(
            "満水時は外側の土の抵抗を、いずれのケースも池の底版の抵抗を見込みません。レベル2の安定には、レベル1と同じ安全率を用いました。",
            "The earth outside does not help the full pond, and the pond's floor helps in no case. Stability at Level 2 takes the factors of Level 1.",
        ))  # fmt: skip
        inputs = (self.wall, self.bars, self.pond, self.backfill, self.foundation)
        conditions = conditions_on_base(Text("側壁と池", "Wall and pond"), result.base, *inputs)
        opening = opening_chapters(site, self.kind, required, conditions, materials.materials)
        return [*opening, *wall_chapters(result, drawn=walls[-2:])], [*result.base.checks, *result.members]
