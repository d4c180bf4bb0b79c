"""ファームポンド（PC 構造）: a prestressed cylindrical tank (土地改良 表-5.8.1 ⑥)."""

from __future__ import annotations

from typing import Annotated, ClassVar, Literal

from taishin.calc import Check, Decision, Figure, Section, Worksheet
from taishin.facilities.land_improvement import ReinforcedFacility
from taishin.facilities.report.land_improvement import opening_chapters
from taishin.formats.model import about
from taishin.foundations.wall_base.inputs import BaseFoundationField, BaseFoundationInput
from taishin.site import Site, StructureSetting
from taishin.standards.land.requirements import ImportanceClass, required_performance
from taishin.structures.tank.analysis import Tank
from taishin.structures.tank.checks import verify_tank
from taishin.structures.tank.inputs import TankInput
from taishin.structures.tank.report.chapters import tank_chapters, tank_conditions
from taishin.structures.tank.report.drawings import tank_sketches
from taishin.structures.wall.report.chapters import base_policy
from taishin.text import Text

_POLICY = (
    Text(
        "固有周期を考慮した震度法により、躯体の慣性力と内容水の動水圧を作用させ、満水と空虚を照査する。",
        "The tank's inertia and its water's pressure follow from the seismic coefficient at its period, both full and empty.",
    ),
    Text(
        "側壁は円筒シェルとして解き、レベル1地震動には許容応力度法、レベル2地震動には限界状態設計法で照査する。",
        "The wall is a cylindrical shell, verified by allowable stresses at Level 1 and by limit states at Level 2.",
    ),
    Text("液面動揺の波高は余裕高と比べる。", "The height of the sloshing wave is set against the freeboard."),
)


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
        return tank_sketches(self.tank, self.foundation, site)

    def policy(self, grade: ImportanceClass) -> list[Text]:
        return [
            required_performance(grade, self.importance),
            *_POLICY,
            base_policy(on_piles=bool(self.foundation.piles)),
        ]

    def verify_importance(
        self, site: Site, required: Decision[ImportanceClass], sheet: Worksheet
    ) -> tuple[list[Section], list[Check]]:
        materials = self.design_materials(sheet)
        water = self.ordinary_water(site, self.tank.underside)
        result = verify_tank(Tank(self.tank, site, materials), required.outcome, self.foundation, water)
        conditions = tank_conditions(result, self.foundation)
        opening = opening_chapters(site, self.kind, required, conditions, materials.materials)
        return [*opening, *tank_chapters(result)], [*result.members, *result.base.checks]
