"""The chapters of a prestressed tank."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial

from taishin.calc import Block, Cell, Check, Column, Deferred, Paragraph, Section, Table, Working
from taishin.concrete.report import plate_bar_table
from taishin.foundations.report.wall_base import base_chapter, conditions_on_base
from taishin.foundations.wall_base.inputs import BaseFoundationInput
from taishin.structures.tank.analysis import HOOP, MOMENT, SHEAR, TankLoadCase
from taishin.structures.tank.checks import WALL, TankVerification
from taishin.structures.tank.report.drawings import (
    FACES,
    SIGNS,
    force_figure,
    general_drawing,
    load_figure,
    tank_bar_figure,
)
from taishin.tables import check_table, worst_of_each
from taishin.text import Text

_ROW_SPACING = 12
"""Every twelfth node of the shell is tabulated."""
_METHOD = Text(
    "側壁は、円周方向の剛性をばねとする鉛直の梁（円筒シェル）として解く。加振方向の水圧が全周に作用するものとし、満水と空虚、外向きと内向きのうち最も厳しいものを示す。",
    "The wall is an upright beam on the springs of its hoops. The pressure in the direction of shaking is taken all round, and the worst of full and empty, outward and inward, is shown.",
)


def tank_conditions(result: TankVerification, foundation: BaseFoundationInput) -> list[Block]:
    """Return a tank's general drawing, its input and its upright bars."""
    given = result.tank.given
    return [
        Deferred(partial(general_drawing, given, foundation, result.tank.site)),
        *conditions_on_base(Text("タンク", "The tank"), result.base, given, foundation),
        plate_bar_table([(WALL, given.bars, FACES)]),
        tank_bar_figure(given),
    ]


def tank_chapters(result: TankVerification) -> list[Section]:
    """Return the chapters on a tank's period and loads, its wall and its foundation."""
    tank = result.tank
    weights = [tank.wall_weight, tank.slab_weight, tank.water_weight, tank.impulsive_weight]
    loads = [Section(Text("重量と固有周期", "Weights and period"), [Working([*weights, tank.period])])]
    loads += [Section(case.motion.label, [Working([case.coefficient, *case.foot_forces])]) for case in result.cases]
    loads.append(Section(Text("荷重図", "Diagram"), [Deferred(partial(load_figure, result.cases[-1]))]))
    wall: list[Block] = [Paragraph(_METHOD), Deferred(partial(force_figure, result.cases))]
    wall += [_wall_section(case, [c for c in result.members if c.motion is case.motion]) for case in result.cases]
    return [
        Section(Text("固有周期と荷重", "Period and loads"), loads),
        Section(Text("側壁の照査", "The wall"), wall),
        base_chapter(result.base),
    ]


def _wall_section(case: TankLoadCase, checks: Sequence[Check]) -> Section:
    return Section(case.motion.label, [_force_table(case), worst_of_each(checks), check_table(WALL, checks, after=1)])


def _force_table(case: TankLoadCase) -> Table:
    tank = case.tank
    pressures = (tank.static_pressure, case.coefficient.value * tank.impulsive_pressure)
    hoops = (tank.by_prestress[HOOP], tank.by_water[HOOP], case.outward_forces[HOOP])
    series = [tank.shell.heights, *pressures, *hoops, case.outward_forces[MOMENT], case.outward_forces[SHEAR]]
    rows: list[list[Cell]] = [
        [float(values[node]) for values in series] for node in range(0, len(series[0]), _ROW_SPACING)
    ]
    columns = [
        Column(Text("高さ z", "Height z"), "m", 2),
        Column(Text("静水圧", "Still water"), "kN/m²", 1),
        Column(Text("動水圧", "Impulsive"), "kN/m²", 1),
        Column(Text("プレストレスの N_θ", "N_θ of prestress"), "kN/m", 1),
        Column(Text("静水圧の N_θ", "N_θ of still water"), "kN/m", 1),
        Column(Text("地震時の N_θ", "N_θ in all"), "kN/m", 1),
        Column("M", "kN·m/m", 2),
        Column("S", "kN/m", 1),
    ]
    title = Text("側壁の水圧と断面力（満水、外向き）", "Pressures and forces in the wall: full, pushed outward")
    return Table(title, columns, rows[::-1], SIGNS + Text("。", "."))
