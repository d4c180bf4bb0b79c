"""ファームポンド（PC 構造）: a prestressed cylindrical tank (土地改良 表-5.8.1 ⑥)."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import Annotated, ClassVar, Literal

from taishin.calc import (
    PI,
    Area,
    Basis,
    Block,
    Check,
    Decision,
    Figure,
    Line,
    Motion,
    Panel,
    Section,
    Step,
    Working,
    Worksheet,
    box,
    computed,
    maximum,
)
from taishin.facilities.land_improvement import ReinforcedFacility, opening
from taishin.formats.model import about
from taishin.foundations.base import BaseFoundation, BaseLoadCase
from taishin.foundations.loads import FoundationForce
from taishin.foundations.report import chapters, sketches
from taishin.loads.water import uplift_force
from taishin.site import Site, StructureSetting
from taishin.site.report import MOTION_TONES
from taishin.standards.land import LAND_TABLE
from taishin.standards.land.coefficients import Coefficients
from taishin.standards.land.requirements import ImportanceClass, LevelRequirement
from taishin.structures.tank.checks import Tank, TankLoadCase
from taishin.structures.tank.inputs import TankInput
from taishin.structures.wall.inputs import BaseFoundationInput
from taishin.structures.wall.report.chapters import member_section
from taishin.tables import input_table
from taishin.text import Text


class FarmPondPC(ReinforcedFacility):
    TITLE: ClassVar[Text] = Text("ファームポンド（PC 構造）", "Farm pond of prestressed concrete")

    kind: Annotated[Literal["farm-pond-pc"], about("施設の種類", "kind of facility")]
    tank: Annotated[TankInput, about("タンク", "the tank")]
    foundation: Annotated[BaseFoundationInput, about("基礎", "foundation")] = BaseFoundationInput()

    @property
    def takes_spectra(self) -> bool:
        return True

    def standing(self) -> StructureSetting:
        return self.foundation.setting(self.tank.floor - self.tank.slab_thickness, self.tank.slab_diameter)

    def sketch(self, site: Site, sheet: Worksheet) -> list[Figure]:
        tank = self.tank
        inner, outer, slab, top = (
            tank.diameter / 2,
            tank.diameter / 2 + tank.thickness / 1000,
            tank.slab_diameter / 2,
            tank.floor + tank.height,
        )
        marks = [
            *sketches.ground(site, -slab - 2, slab + 2, tank.floor - 4),
            Area(box(-inner, tank.floor, inner, tank.floor + tank.water_depth), "water"),
            Area(box(-slab, tank.floor - tank.slab_thickness, slab, tank.floor), "concrete"),
            *(Area(box(way * inner, tank.floor, way * outer, top), "concrete") for way in (-1, 1)),
            Line((-outer, outer), (top, top), tone="ink"),
            sketches.across(-inner, inner, top + 0.8),
            sketches.upward(slab + 1, tank.floor, top),
        ]
        return [sketches.section(marks)]

    def verified(
        self, site: Site, required: Decision[ImportanceClass], sheet: Worksheet
    ) -> tuple[list[Section], list[Check]]:
        given, stock, grade, water = (
            self.tank,
            self.stock(sheet),
            required.outcome,
            self.ordinary_water(site, self.tank.floor - self.tank.slab_thickness),
        )
        tank = Tank(given, site, stock)
        shaken = [
            TankLoadCase(tank, motion, *_coefficient(tank, motion, grade.at(motion), sheet)) for motion in grade.motions
        ]
        members = [check for own in shaken for check in own.verify()]
        underside, side = (
            given.floor - given.slab_thickness,
            given.slab_diameter * (1 if self.foundation.piles else math.pi**0.5 / 2),
        )
        base = BaseFoundation(
            self.foundation,
            site,
            stock.materials,
            underside,
            (side, side),
            given.slab_thickness,
            water,
            per_metre=False,
        )
        lift = []
        if water > underside:
            area = PI * given.step("slab_diameter", "D_b") ** 2 / 4
            lift.append(FoundationForce(uplift_force(site, water - underside, area), True, 0.0, -1))

        def lifted(own: TankLoadCase, full: bool) -> BaseLoadCase:
            case = own.case(full)
            return replace(case, forces=[*case.forces, *lift])

        cases = [
            replace(lifted(own, full), unreduced={whole.motion: lifted(whole, full) for whole in elastic})
            for own in shaken
            for elastic in [self._unreduced(own, sheet)]
            for full in (True, False)
        ]
        stability = base.verify(cases, all_round=True)
        sheet.leave_out(
            Text(
                "屋根、底版、側壁外側の土圧は照査していません。",
                "The roof, the slab and any earth against the wall are not verified.",
            )
        )
        sheet.assume(Text(
            "側壁の上端は自由とし、プレストレスは下端を支持した後に導入したものとしました。直接基礎の安定は等面積の正方形で照査します。",
            "The wall's top is free, and it is prestressed after its foot is held. A spread base is verified as the square of equal area.",
        ))  # fmt: skip
        conditions = [
            input_table(Text("タンク", "The tank"), given, self.foundation),
            *chapters.conditions(base.footing)[1:],
        ]
        loads: list[Block] = [
            Working([tank.period, *(own.coefficient for own in shaken), tank.impulse[0], *shaken[-1].at_foot]),
            _figure(tank, shaken),
        ]
        return [
            *opening(site, self.kind, required, conditions, stock.materials),
            Section(Text("固有周期と荷重", "Period and loads"), loads),
            member_section(members),
            base.chapter,
        ], [*members, *stability]

    def _unreduced(self, shaken: TankLoadCase, sheet: Worksheet) -> list[TankLoadCase]:
        """The piles' own row of the table asks for both types of motion."""
        if shaken.motion is Motion.L1:
            return []
        tank, site = shaken.tank, shaken.tank.site
        table, found = Coefficients(site.zone, site.classification.ground, sheet), []
        for motion in [Motion.L2_1, Motion.L2_2] if self.foundation.piles else [shaken.motion]:
            elastic = maximum(site.motions[motion].elastic_coefficient(tank.period), shaken.coefficient)
            found.append(TankLoadCase(tank, motion, table.unreduced(motion, elastic), 1.0))
        return found


def _coefficient(tank: Tank, motion: Motion, level: LevelRequirement, sheet: Worksheet) -> tuple[Step, float]:
    """With the factor by which it is reduced for ductility."""
    site, title = tank.site, Text("設計水平震度", "design seismic coefficient")
    elastic = site.motions[motion].elastic_coefficient(tank.period)
    if motion is Motion.L1:
        return sheet.adjustable("Kh/L1", computed("K_h", title, "", elastic, LAND_TABLE)), 1.0
    factor = Coefficients(site.zone, site.classification.ground, sheet).structure_factor(level)
    # The floor is recalled, and can only raise the load.
    return sheet.adjustable(
        f"Khc2/{motion}",
        computed("K_hc2", title, "", maximum(factor * elastic, 0.3), LAND_TABLE.but(Basis.UNCONFIRMED)),
    ), factor.value


def _figure(tank: Tank, shaken: Sequence[TankLoadCase]) -> Figure:
    z, ordinary = tank.shell.heights.tolist(), Text("常時", "ordinary")
    pressures = [Line(tank.static.tolist(), z, Text("静水圧", "still water"), "ink")]
    pressures += [
        Line((own.coefficient.value * tank.impulsive).tolist(), z, own.motion.value, MOTION_TONES[own.motion])
        for own in shaken
    ]
    panels = [
        Panel(
            pressures,
            Text("水圧 (kN/m²)", "pressure (kN/m²)"),
            Text("底版上面からの高さ (m)", "height above the floor (m)"),
        )
    ]
    for row, name in (
        (0, Text("円周方向力 (kN/m、引張が正)", "hoop force (kN/m, tension +)")),
        (2, Text("曲げ (kN·m/m、外側引張が正)", "moment (kN·m/m, outer face +)")),
    ):
        lines = [
            Line(tank.held[row].tolist(), z, Text("空虚", "empty"), "faint"),
            Line((tank.held + tank.by_water)[row].tolist(), z, ordinary, "ink"),
        ]
        lines += [
            Line((tank.held + own.forces(True, 1))[row].tolist(), z, tone=MOTION_TONES[own.motion]) for own in shaken
        ]
        panels.append(Panel(lines, name))
    return Figure(
        Text("水圧と側壁の断面力（プレストレスを含む）", "Pressures, and the wall's forces with the prestress"),
        panels,
        0.5,
    )
