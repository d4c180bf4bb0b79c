"""擁壁: a gravity, leaning, L or inverted T retaining wall (土地改良 表-5.8.1 ④)."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Annotated, ClassVar, Literal

from pydantic import model_validator

from taishin import terms
from taishin.calc import Block, Check, Decision, Figure, Motion, Section, Working, Worksheet, default
from taishin.concrete import inputs as sections
from taishin.concrete.options import MethodOptions
from taishin.concrete.plates.strength import DesignMaterials
from taishin.concrete.section import Materials
from taishin.errors import refusal
from taishin.facilities.land_improvement import BY_STRESS_ALONE, GradedFacility, MembersBy, opening
from taishin.formats.model import ELEVATION, about
from taishin.foundations.base import ORDINARY, BaseFoundation
from taishin.foundations.report import chapters
from taishin.loads.placing import placed
from taishin.site import Site, StructureSetting
from taishin.standards.land.coefficients import Coefficients
from taishin.standards.land.pressures import WALLS
from taishin.standards.land.requirements import ImportanceClass
from taishin.structures.wall.checks.wall import WallSituation, WallStructure, member_checks
from taishin.structures.wall.inputs import BackfillInput, BaseFoundationInput, WallBars, WallShape
from taishin.structures.wall.report.chapters import member_section
from taishin.structures.wall.report.figures import wall_figure, wall_sketch
from taishin.tables import input_table
from taishin.text import Text

_PLAIN_WEIGHT = default(*terms.PLAIN_CONCRETE_WEIGHT, 23, WALLS)


class RetainingWall(GradedFacility):
    TITLE: ClassVar[Text] = Text("擁壁", "Retaining wall")

    kind: Annotated[Literal["retaining-wall"], about("施設の種類", "kind of facility")]
    type: Annotated[Literal["gravity", "leaning", "L", "inverted-T"], about("形式", "type")]
    concrete: sections.Strength
    steel: Annotated[sections.Grade, about("鉄筋の種類", "grade of the bars")] = "SD345"
    wall: Annotated[WallShape, about("躯体", "the wall")]
    bars: Annotated[WallBars | None, about("配筋（無筋では省略）", "bars; left out for plain concrete")] = None
    backfill: Annotated[BackfillInput, about("背面土", "backfill")]
    front_water: Annotated[
        float | None, about("前面の自由水面の標高", "elevation of free water in front", *ELEVATION)
    ] = None
    foundation: Annotated[BaseFoundationInput, about("基礎", "foundation")] = BaseFoundationInput()
    members_by: MembersBy = "limit-state"

    @model_validator(mode="after")
    def _is_its_type(self) -> RetainingWall:
        wall, cantilever = self.wall, self.type in ("L", "inverted-T")
        needs = {
            "gravity": (
                wall.back_batter >= 0 and not wall.heel,
                Text("back_batter ≥ 0 とし、heel は除いてください。", "Keep back_batter ≥ 0, and give no heel."),
            ),
            "leaning": (
                wall.back_batter < 0 and not wall.heel,
                Text("back_batter を負にし、heel は除いてください。", "Make back_batter negative, and give no heel."),
            ),
            "L": (
                bool(wall.toe) != bool(wall.heel) and wall.back_batter >= 0,
                Text(
                    "toe と heel の一方を指定し、back_batter ≥ 0 としてください。",
                    "Give either a toe or a heel, with back_batter ≥ 0.",
                ),
            ),
            "inverted-T": (
                bool(wall.toe and wall.heel) and wall.back_batter >= 0,
                Text(
                    "toe と heel を指定し、back_batter ≥ 0 としてください。",
                    "Give both a toe and a heel, with back_batter ≥ 0.",
                ),
            ),
        }
        if not needs[self.type][0]:
            raise refusal(
                Text("寸法が形式に合いません。", "The dimensions do not fit the type."), needs[self.type][1], "wall"
            )
        if cantilever and self.bars is None:
            raise refusal(
                Text("片持ち梁式の擁壁に配筋がありません。", "A cantilever wall has no bars."),
                Text("bars を指定してください。", "Give bars."),
                "bars",
            )
        return self

    def unused(self) -> Mapping[str, Text]:
        return {} if self.bars and self.importance == "A" else {"members_by": BY_STRESS_ALONE}

    def standing(self) -> StructureSetting:
        front = StructureSetting(waters={"front_water": self.front_water}, surcharge="retained")
        base = self.foundation.setting(self.wall.underside, self.wall.width)
        return base.joined(front).joined(self.backfill.setting("backfill"))

    def sketch(self, site: Site, sheet: Worksheet) -> list[Figure]:
        stock = DesignMaterials(Materials(sheet, MethodOptions()), self.step("concrete", "f′_ck"), self.steel)
        return [
            wall_sketch(
                WallStructure(
                    self.wall,
                    WallSituation(ORDINARY, None, None, self.backfill),
                    self.retained_water(site),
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
        (level,), shape, water = required.outcome.levels, self.wall, self.ordinary_water(site, self.wall.underside)
        stock, (motion,) = (
            DesignMaterials(Materials(sheet, MethodOptions()), self.step("concrete", "f′_ck"), self.steel),
            level.motions,
        )
        # Water that stands in front seeps through to the back.
        behind = max(self.retained_water(site), shape.underside if self.front_water is None else self.front_water)
        shaking = [motion] if motion is Motion.L1 else [Motion.L2_1, Motion.L2_2]
        fill = placed(self.backfill, "backfill", shape.underside, behind, shaking, site)
        coefficient = Coefficients(site.zone, site.classification.ground, sheet).at_ground(level)
        weight = stock.unit_weight if self.bars else sheet.adjustable("gamma_plain", _PLAIN_WEIGHT, 18, 26)
        situations = [
            WallSituation(ORDINARY, None, None, fill),
            WallSituation(Text("慣性力と地震時土圧", "inertia and seismic earth pressure"), motion, coefficient, fill),
            WallSituation(
                Text("慣性力と常時の土圧", "inertia and ordinary earth pressure"),
                motion,
                coefficient,
                fill,
                seismic_earth=False,
            ),
        ]
        ground = shape.underside if self.foundation.ground_level is None else self.foundation.ground_level
        walls = [
            WallStructure(shape, one, water, site, stock, weight, self.front_water, front_ground=ground)
            for one in situations
        ]
        if self.front_water is None and self.water_level is not None and self.water_level > ground:
            sheet.assume(Text(
                f"前面の地下水位は地盤高 {ground:g} m までとしました。前面に自由水があれば front_water を指定してください。",
                f"The ground water in front stands no higher than the ground, at {ground:g} m. Give any free water as front_water.",
            ))  # fmt: skip
        base = BaseFoundation(
            self.foundation,
            site,
            stock.materials,
            shape.underside,
            (walls[0].width, shape.block),
            shape.base_thickness or shape.height / 2,
            walls[0].in_front,
            leans=self.type == "leaning",
        )
        stability = base.verify([wall.case for wall in walls], both_types=motion is not Motion.L1)
        members = member_checks(
            walls, base, self.bars, stock, {motion: motion is not Motion.L1 and self.members_by == "limit-state"}
        )
        sheet.leave_out(
            Text(
                "擁壁を含む斜面全体のすべりと、常時の部材応力度は照査していません。",
                "Slip of the whole slope, and the members under ordinary loads, are not verified.",
            )
        )
        sheet.assume(Text("前面の土の抵抗と重量は見込みません。", "The soil in front neither resists nor weighs."))
        conditions: list[Block] = [
            input_table(
                Text("躯体と背面土", "Wall and backfill"),
                shape,
                *filter(None, [self.bars]),
                self.backfill,
                self.foundation,
            ),
            *chapters.conditions(base.footing)[1:],
        ]
        loads = Section(Text("荷重", "Loads"), [Working([coefficient]), wall_figure(walls[:2], base)])
        return [
            *opening(site, self.kind, required, conditions, stock.materials),
            loads,
            base.chapter,
            member_section(members),
        ], [*stability, *members]
