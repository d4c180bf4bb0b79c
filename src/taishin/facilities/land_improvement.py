"""What the kinds under the 土地改良 guideline share."""

from __future__ import annotations

from typing import Annotated, Literal

from taishin.calc import Worksheet
from taishin.facilities.base import Facility
from taishin.formats.model import about
from taishin.site import Site, Survey, assemble
from taishin.site.inputs import ELEVATION
from taishin.standards import irrigation
from taishin.standards.river import EDITIONS
from taishin.text import Text


class LandImprovementFacility(Facility):
    standard: Annotated[Literal["land-improvement"], about("適用基準", "standard")]
    coefficients: Annotated[
        Literal["river-r2", "river-h24"],
        about("水平震度の標準値と地域別補正係数に用いる表", "tables of standard coefficients and regional factors"),
    ] = "river-r2"
    water_level: Annotated[
        float | None,
        about(
            "平常時の水位（省略時はボーリングの地下水位）",
            "ordinary water level; by default the boring's water table",
            *ELEVATION,
        ),
    ] = None

    def site_of(self, survey: Survey, sheet: Worksheet) -> Site:
        sheet.read_as(Text(
            f"土地改良指針の水平震度の標準値と液状化の判定式は参照できていないため、{self.coefficients} のものを用いました (coefficients)。",
            f"The land improvement guideline's own tables of coefficients and its liquefaction formulas were not at hand; those of {self.coefficients} are used (coefficients).",
        ))  # fmt: skip
        return assemble(irrigation.land_improvement(EDITIONS[self.coefficients]), survey, sheet)

    def water(self, site: Site) -> float:
        return (
            site.survey.boring.elevation_of(site.profile.today.water_table)
            if self.water_level is None
            else self.water_level
        )
