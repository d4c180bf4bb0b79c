"""暗渠（ボックスカルバート）: a buried box of one or more cells (土地改良 表-5.8.1 ⑨)."""

from __future__ import annotations

from itertools import accumulate, pairwise
from typing import Annotated, ClassVar, Literal

from pydantic import Field, model_validator

from taishin.calc import Block, Check, Decision, Figure, Motion, Section, Working, Worksheet
from taishin.concrete.plates.inputs import ConcreteMemberInput, PlateInput
from taishin.errors import refusal
from taishin.facilities.land_improvement import ReinforcedFacility
from taishin.facilities.report.land_improvement import opening_chapters
from taishin.formats.model import Model, about
from taishin.loads.free_field import MOVEMENT, FreeField, ResponseInput
from taishin.site import Site, StructureSetting
from taishin.standards.land import LAND_TABLE, pressures
from taishin.standards.land.requirements import AnalysisMethod, Criterion, ImportanceClass
from taishin.structures.box.analysis.bedding import BoxBedding, InsideWater
from taishin.structures.box.analysis.layout import FrameLayout
from taishin.structures.box.analysis.methods import Behaviour, BoxStructure
from taishin.structures.box.analysis.weights import FrameWeights
from taishin.structures.box.checks import lengthwise
from taishin.structures.box.checks.lengthwise import LengthwiseInput
from taishin.structures.box.checks.verification import BoxRequirements, floating, verify
from taishin.structures.box.inputs.grid import FrameGrid, MemberPlace
from taishin.structures.box.report import chapters, figures
from taishin.tables import check_table, input_table, worst_of_each
from taishin.text import Text

_CROSSWISE = Text("横断方向", "cross-section")


class CulvertSections(Model):
    top: Annotated[PlateInput, about("頂版", "top slab")]
    wall: Annotated[PlateInput, about("側壁", "side walls")]
    bottom: Annotated[PlateInput, about("底版", "bottom slab")]
    partition: Annotated[PlateInput | None, about("中壁", "walls between the cells")] = None


class CulvertBoxInput(Model):
    cells: Annotated[
        list[Annotated[float, Field(ge=0.5, le=15)]],
        about("内空幅（連ごと）", "inside width of each cell", "m", min_length=1, max_length=8),
    ]
    height: Annotated[float, about("内空高", "inside height", "m", 0.5, 12)]
    cover: Annotated[
        float,
        about("土かぶり（現地盤面から頂版の上面まで）", "cover; from today's surface to the top slab", "m", 0, 50),
    ]
    block: Annotated[
        float, about("1 ブロックの長さ（継手の間隔）", "length of one block, between joints", "m", 0.5, 100)
    ]
    top_haunch: Annotated[float, about("頂版のハンチ", "haunch under the top slab", "mm", 0, 1500)] = 0.0
    bottom_haunch: Annotated[float, about("底版のハンチ", "haunch on the bottom slab", "mm", 0, 1500)] = 0.0
    water_depth: Annotated[
        float,
        about("内部の水深（空の場合も照査する）", "depth of the water inside; it is verified empty too", "m", 0, 12),
    ] = 0.0


class BoxCulvert(ReinforcedFacility):
    TITLE: ClassVar[Text] = Text("暗渠（ボックスカルバート）", "Box culvert")

    kind: Annotated[Literal["box-culvert"], about("施設の種類", "kind of facility")]
    box: Annotated[CulvertBoxInput, about("函体", "the box")]
    sections: Annotated[CulvertSections, about("部材断面", "sections")]
    lengthwise: Annotated[LengthwiseInput | None, about("縦断方向の配筋と継手", "lengthwise bars and joints")] = None
    response: Annotated[ResponseInput, about("応答変位法の地震動", "motions for the response displacement method")] = (
        ResponseInput()
    )

    @model_validator(mode="after")
    def _fits(self) -> BoxCulvert:
        if (len(self.box.cells) > 1) != (self.sections.partition is not None):
            raise refusal(
                Text(
                    "中壁は、2 連以上の場合に限り必要です。",
                    "A partition is needed exactly where there are several cells.",
                ),
                Text("box.cells と sections.partition を確認してください。", "Check box.cells and sections.partition."),
                "sections",
            )
        if self.box.water_depth > self.box.height:
            raise refusal(
                Text("水深が内空高を超えています。", "The water is deeper than the box is high."),
                Text(
                    "内空高以下にしてください。内圧は扱えません。",
                    "Give at most its height; flow under pressure is not covered.",
                ),
                "box.water_depth",
            )
        return self

    def standing(self) -> StructureSetting:
        return StructureSetting(is_buried=True)

    def grid(self) -> FrameGrid:
        """With y = 0 at today's surface."""
        box = self.box
        sections = {name: ConcreteMemberInput(**dict(given)) for name, given in self.sections if given}
        walls = ["wall", *["partition"] * (len(box.cells) - 1), "wall"]
        thick = {name: given.thickness / 1000 for name, given in sections.items()}
        lines = list(
            accumulate(
                (cell + (thick[a] + thick[b]) / 2 for cell, (a, b) in zip(box.cells, pairwise(walls), strict=True)),
                initial=0.0,
            )
        )
        ceiling = -box.cover - thick["top"]
        members = {
            MemberPlace(False, bay, level): name
            for level, name in ((1, "top"), (0, "bottom"))
            for bay in range(len(box.cells))
        }
        members |= {MemberPlace(True, line, 0): name for line, name in enumerate(walls)}
        levels = [ceiling - box.height - thick["bottom"] / 2, ceiling + thick["top"] / 2]
        return FrameGrid(
            [x - lines[-1] / 2 for x in lines],
            levels,
            members,
            sections,
            box.block,
            {0: box.bottom_haunch, 1: box.top_haunch},
        )

    def frame(self, site: Site, sheet: Worksheet) -> BoxStructure:
        site.refuse_low_water("water_level", self.water_level)
        grid = self.grid()
        ground = FreeField(site, sheet, self.response, self.water_level, -grid.underside)
        ground.refuse_below_base(-grid.underside, "box.cover")
        layout = FrameLayout(grid, self.stock(sheet))
        water = (
            InsideWater(grid.floor + self.box.water_depth, tuple(range(len(self.box.cells))))
            if self.box.water_depth
            else None
        )
        return BoxStructure(
            BoxBedding(layout, ground, 0.0),
            FrameWeights(layout),
            water,
            lambda sense: Text("右向き", "to the right") if sense > 0 else Text("左向き", "to the left"),
        )

    def sketch(self, site: Site, sheet: Worksheet) -> list[Figure]:
        return [figures.section(self.frame(site, sheet), self.TITLE)]

    def verified(
        self, site: Site, required: Decision[ImportanceClass], sheet: Worksheet
    ) -> tuple[list[Section], list[Check]]:
        frame, motions, found = self.frame(site, sheet), required.outcome.motions, []
        for motion in motions:
            behaviour: Behaviour = (
                "yielding" if Criterion.LIMIT_STATE in required.outcome.at(motion).criteria else "whole"
            )
            surface, base = frame.bedding.ground.inertia_coefficients(motion)
            responses = [
                *frame.by_displacement(motion, behaviour, surface, base, surface),
                *frame.once_liquefied(motion, behaviour, surface),
            ]
            found.append(
                verify(
                    frame,
                    BoxRequirements(
                        "frame", _CROSSWISE, motion, LAND_TABLE, AnalysisMethod.RESPONSE_DISPLACEMENT.label
                    ),
                    responses,
                )
            )
        along = lengthwise.verify(frame.bedding, self.lengthwise, self.box.step("block", "l"), motions)
        uplift = [floating(frame, motion, LAND_TABLE) for motion in motions]
        conditions: list[Block] = [
            figures.section(frame, self.TITLE),
            input_table(Text("函体", "The box"), self.box, *filter(None, [self.lengthwise])),
            chapters.section_table(frame.layout.grid.sections),
            *chapters.MODEL,
        ]
        sections = [
            *opening_chapters(site, self.kind, required, conditions, frame.layout.stock.materials),
            Section(MOVEMENT, frame.bedding.ground.chapter()),
            Section(chapters.LOADS, chapters.ordinary_loads(frame)),
            *(
                Section(chapters.LEVELS[own.demands.motion is not Motion.L1], [chapters.motion_section(own)])
                for own in found
            ),
            Section(
                Text("縦断方向の照査", "Lengthwise"),
                [worst_of_each(along), check_table(lengthwise.TITLE, along, whole_titles=True)],
            ),
            Section(
                Text("浮上りの照査", "Uplift"),
                [Working(uplift[-1:]), check_table(pressures.UPLIFT, uplift, whole_titles=True)],
            ),
        ]
        return sections, [*(check for own in found for check in own.checks), *along, *uplift]
