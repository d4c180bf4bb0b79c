"""ファームポンド（PC 構造）: a prestressed cylindrical tank (土地改良 表-5.8.1 ⑥)."""

from __future__ import annotations

from typing import Annotated, ClassVar, Literal

from taishin.calc import Check, Decision, Figure, Section, Worksheet
from taishin.facilities.land_improvement import ReinforcedFacility
from taishin.facilities.report.land_improvement import opening_chapters
from taishin.formats.model import about
from taishin.foundations.report.wall_base import conditions_on_base
from taishin.foundations.wall_base.inputs import BaseFoundationField, BaseFoundationInput
from taishin.site import Site, StructureSetting
from taishin.standards.land.requirements import ImportanceClass
from taishin.structures.tank.analysis import Tank
from taishin.structures.tank.checks import verify_tank
from taishin.structures.tank.inputs import TankInput
from taishin.structures.tank.report import tank_chapters, tank_sketch
from taishin.text import Text


class FarmPondPC(ReinforcedFacility):
    """A farm pond of prestressed concrete is a cylindrical tank, on the ground or on piles."""

    TITLE: ClassVar[Text] = Text("ファームポンド（PC 構造）", "Farm pond of prestressed concrete")

    kind: Annotated[Literal["farm-pond-pc"], about("施設の種類", "kind of facility")]
    tank: Annotated[TankInput, about("タンク", "the tank")]
    foundation: BaseFoundationField = BaseFoundationInput()

    @property
    def takes_spectra(self) -> bool:
        return True

    def structure_setting(self) -> StructureSetting:
        return self.foundation.setting(self.tank.underside, self.tank.slab_diameter)

    def sketch(self, site: Site, sheet: Worksheet) -> list[Figure]:
        return [tank_sketch(self.tank, site)]

    def verify_importance(
        self, site: Site, required: Decision[ImportanceClass], sheet: Worksheet
    ) -> tuple[list[Section], list[Check]]:
        materials = self.design_materials(sheet)
        water = self.ordinary_water(site, self.tank.underside)
        result = verify_tank(Tank(self.tank, site, materials), required.outcome, self.foundation, water)
        conditions = conditions_on_base(Text("タンク", "The tank"), result.base, self.tank, self.foundation)
        opening = opening_chapters(site, self.kind, required, conditions, materials.materials)
        return [*opening, *tank_chapters(result)], [*result.members, *result.base.checks]
