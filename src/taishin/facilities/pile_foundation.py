"""杭基礎: a pile foundation under given loads (土地改良 表-5.8.1 ⑩)."""

from __future__ import annotations

from typing import Annotated, ClassVar, Literal

from pydantic import model_validator

from taishin.axes import Axis
from taishin.calc import Figure, Worksheet
from taishin.calc.links import naming
from taishin.concrete.materials import Materials
from taishin.concrete.options import MethodOptions
from taishin.errors import refusal, within
from taishin.facilities.base import Findings
from taishin.facilities.land_improvement import LandImprovementFacility
from taishin.facilities.report.pile_foundation import design_policy, pile_foundation_chapters
from taishin.formats.model import ELEVATION, about
from taishin.foundations import given_loads
from taishin.foundations.inputs import ColumnFoot, FoundationInput, GivenLoad
from taishin.foundations.kinds import foundation_class
from taishin.foundations.naming import SOLE
from taishin.foundations.report import sketches
from taishin.foundations.report.details import caisson_bar_figures, foundation_details, foundation_members
from taishin.site import Site, StructureSetting, Survey
from taishin.standards.land import requirements
from taishin.text import Text

_NOT_THE_STRUCTURE = Text(
    "床版の上の躯体と、与えられた作用力の算定は照査していない。",
    "What stands on the slab, and how the given forces were found, are not verified.",
)


class PileFoundation(LandImprovementFacility):
    """A pile foundation (杭基礎) that is verified under forces that the user gives."""

    TITLE: ClassVar[Text] = Text("杭基礎", "Pile foundation")

    kind: Annotated[Literal["pile-foundation"], about("施設の種類", "kind of facility")]
    importance: Annotated[
        Literal["AA", "A", "B", "C"],
        about("上部構造物の重要度区分", "class of importance of what it carries", clause="土地改良 表-5.8.1"),
    ]
    top: Annotated[float, about("床版の上面の標高", "elevation of the slab's top", *ELEVATION)]
    column: Annotated[ColumnFoot, about("床版の上の躯体", "the column or wall on the slab")]
    foundation: Annotated[FoundationInput, about("床版と杭", "slab and piles")]
    directions: Annotated[list[Axis], about("照査する方向", "directions to verify", min_length=1, max_length=2)] = list(
        Axis
    )
    loads: Annotated[
        list[GivenLoad],
        about("床版底面の中心の作用力", "forces at the middle of the slab's underside", min_length=1, max_length=30),
    ]

    @model_validator(mode="after")
    def _has_piles(self) -> PileFoundation:
        if self.foundation.is_spread:
            raise refusal(
                Text("杭がありません。", "There are no piles."),
                Text(
                    "foundation.piles か foundation.caisson を指定してください。",
                    "Give foundation.piles, or foundation.caisson.",
                ),
                "foundation",
            )
        return self

    def structure_setting(self) -> StructureSetting:
        return self.foundation.setting(self.top)

    def sketch(self, site: Site, sheet: Worksheet) -> list[Figure]:
        general = sketches.foundation(SOLE, self.foundation, self.top, site, self.column)
        details = foundation_details(SOLE, self.foundation, [given_loads.column_seat(self.column, self.foundation)])
        with within("foundation.caisson"):
            details += caisson_bar_figures(SOLE, self.foundation, Materials(sheet, MethodOptions()))
        return naming([general, *details], foundation_members(SOLE, self.foundation))

    def verify(self, survey: Survey, sheet: Worksheet) -> Findings:
        site = self.assemble_site(survey, sheet)
        required = requirements.required("pile-foundation", self.importance)
        materials = Materials(sheet, MethodOptions())
        water_level = self.ordinary_water(site, self.top - self.foundation.thickness)
        seat = given_loads.column_seat(self.column, self.foundation)
        with within("foundation"):
            kind = foundation_class(self.foundation)
            foundation = kind(SOLE, self.foundation, self.top, [seat], water_level, site, materials)
        cases = given_loads.load_cases(foundation, self.loads, self.directions, required.outcome.motions, water_level)
        verified = foundation.verify(cases)
        sheet.leave_out(_NOT_THE_STRUCTURE)
        chapters = pile_foundation_chapters(verified, self.column, required, materials)
        return Findings(site.edition.name, chapters, verified.checks, design_policy(verified, self.importance))
