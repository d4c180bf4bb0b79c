"""暗渠（ボックスカルバート）: a buried box of one or more cells (土地改良 表-5.8.1 ⑨)."""

from __future__ import annotations

from typing import Annotated, ClassVar, Literal

from pydantic import model_validator

from taishin.calc import Check, Decision, Figure, Section, Worksheet
from taishin.calc.links import naming, rekeyed
from taishin.errors import refusal
from taishin.facilities.land_improvement import ReinforcedFacility
from taishin.facilities.report.land_improvement import opening_chapters
from taishin.formats.model import about
from taishin.loads.free_field import DisplacementMotions, FreeField, ResponseInput
from taishin.site import Site, StructureSetting
from taishin.standards.land.requirements import ImportanceClass
from taishin.structures.box.analysis.assembly import assemble_culvert
from taishin.structures.box.analysis.layout import FrameLayout
from taishin.structures.box.analysis.methods import BoxStructure
from taishin.structures.box.checks.culvert import CROSSWISE, verify_culvert
from taishin.structures.box.checks.uplift import FLOATING
from taishin.structures.box.inputs.culvert import CulvertBoxInput, CulvertSections, LengthwiseInput
from taishin.structures.box.report import outline
from taishin.structures.box.report.culvert import culvert_chapters, culvert_conditions, culvert_policy
from taishin.text import Text

_PLACES = {
    "foundation": "box.cover",
    "frame": "box",
    "frame.spans": "box.cells",
    "frame.levels.0": "box.height",
    "frame.levels.1": "box.height",
    "frame.walls": "",
    "frame.slabs": "",
    "frame.ground": "box.cover",
    "frame.water": "box.water_depth",
    "frame.haunches.0": "box.bottom_haunch",
    "frame.haunches.1": "box.top_haunch",
}
"""These fields set what the drawings of a frame show."""


class BoxCulvert(ReinforcedFacility):
    """A box culvert (暗渠) of one or more cells, in blocks with joints between them."""

    TITLE: ClassVar[Text] = Text("暗渠（ボックスカルバート）", "Box culvert")

    kind: Annotated[Literal["box-culvert"], about("施設の種類", "kind of facility")]
    box: Annotated[CulvertBoxInput, about("函体", "the box")]
    sections: Annotated[CulvertSections, about("部材断面", "sections")]
    lengthwise: Annotated[LengthwiseInput | None, about("縦断方向の配筋と継手", "lengthwise bars and joints")] = None
    response: DisplacementMotions = ResponseInput()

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

    def structure_setting(self) -> StructureSetting:
        return StructureSetting(is_buried=True)

    def assembled(self, site: Site, sheet: Worksheet) -> BoxStructure:
        """The cross-section in its ground, not yet solved."""
        site.refuse_low_water("water_level", self.water_level)
        grid = self.box.grid(self.sections)
        ground = FreeField(site, sheet, self.response, self.water_level, -grid.underside)
        ground.refuse_below_base(-grid.underside, "box.cover")
        return assemble_culvert(self.box, FrameLayout(grid, self.design_materials(sheet)), ground)

    def sketch(self, site: Site, sheet: Worksheet) -> list[Figure]:
        box = self.assembled(site, sheet)
        figures = [outline.general_figure(box, CROSSWISE), outline.bar_figure(box.layout, CROSSWISE)]
        return rekeyed(naming(figures, outline.frame_members(box.layout.grid) | {"foundation": [FLOATING]}), _PLACES)

    def policy(self, grade: ImportanceClass) -> list[Text]:
        return culvert_policy(grade, self.importance)

    def verify_importance(
        self, site: Site, required: Decision[ImportanceClass], sheet: Worksheet
    ) -> tuple[list[Section], list[Check]]:
        box = self.assembled(site, sheet)
        culvert = verify_culvert(box, required.outcome, self.lengthwise, self.box.step("block", "l"))
        conditions = culvert_conditions(box, self.box, self.lengthwise)
        first_chapters = opening_chapters(site, self.kind, required, conditions, box.layout.materials.materials)
        return [*first_chapters, *culvert_chapters(culvert)], culvert.checks
