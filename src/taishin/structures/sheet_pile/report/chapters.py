"""The chapters of a cantilever sheet pile wall."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial

from taishin.calc import Block, Cell, Check, Column, Deferred, Paragraph, Section, Table, Working
from taishin.calc.checks import most_telling
from taishin.calc.steps import Node
from taishin.structures.levee.analysis.section import CrossSection
from taishin.structures.levee.checks.crest import Freeboard
from taishin.structures.levee.checks.deformation import SheetPileVerification
from taishin.structures.levee.inputs import CheckWater
from taishin.structures.levee.report.chapters import PILES_AS_BEAMS, pile_blocks
from taishin.structures.levee.report.conditions import (
    CHECK_WATER,
    SHAPE,
    check_water_blocks,
    ground_tables,
    only,
    soil_table,
)
from taishin.structures.levee.report.height import height_table
from taishin.structures.sheet_pile.analysis.moments import moment_rows
from taishin.structures.sheet_pile.analysis.pressures import PRESSURE, WallPressures
from taishin.structures.sheet_pile.checks.embedment import RequiredEmbedment
from taishin.structures.sheet_pile.checks.wall import PressureVerification, SheetPileChecks
from taishin.structures.sheet_pile.inputs import SheetPileGround
from taishin.structures.sheet_pile.report.figures import pressure_figure, wall_figure
from taishin.tables import CONDITIONS, check_table, extent, input_table
from taishin.text import Text, Words, advice

_STRESS = Text("矢板の応力度", "Stress in the piles")
_HEIGHT = Text("地震後の堤防高", "Height after the earthquake")
_METHOD = Text(
    "矢板を幅 1 m の梁とし、川表向きの土水圧 p が前面の受働側の土圧 p_p を超える深さでは、その差 q を荷重として作用させる。それ以外の深さは、p_p − p を上限とする弾塑性ばねで支持する。",
    "A metre of the wall is a beam. Where the pressure p toward the river exceeds the passive pressure p_p in front, the difference q is its load. Elsewhere elasto-plastic springs hold it, with at most p_p − p.",
)
_HEAVIEST = Text(
    "{case} で荷重が最大となる標高 {level} m の計算を示す。背面、前面の順に求める。他の深さも同じ式による。",
    "The working is that of elevation {level} m, where the load under {case} is greatest: first the back, then the front. Other depths take the same formulas.",
)
_SPRING = Text("ばね定数は、矢板の先端について示す。", "The spring's working is that of the tip.")
_GOVERNING = Text(
    "応力度が最も厳しい {case} について示す。曲げモーメントは引張側に描き、図の右を川表、右向きを正とする。",
    "This is {case}, which stresses the wall most. The moment is drawn on its tension side, with the river and positive values to the right.",
)
_HEIGHT_METHOD = Text(
    "矢板の天端標高から沈下量を差し引いた地震後の堤防高が、照査外水位を下回らないことを照査する。",
    "The elevation of the piles' top, less its settlement, must not lie below the check water level.",
)


def conditions_chapter(
    wall: SheetPileChecks, water: CheckWater, ground: SheetPileGround, section: CrossSection
) -> Section:
    pile = wall.pile
    levels = only(ground, "land", "bed", "water_level", "river_level", "surcharge", "backfill", "fill", "boring_x")
    fill = only(ground, "fill_bottom" if ground.fill else "")
    shape: list[Block] = [
        Deferred(partial(wall_figure, pile.given, ground, section.site, wall.freeboard.level.value)),
        input_table(Text("地盤高と水位", "Ground and water"), levels, fill),
        *ground_tables(ground),
        soil_table(section.soils),
    ]
    piles = Text("矢板", "Sheet piles")
    sections = [
        Section(SHAPE, shape),
        Section(
            piles, [input_table(piles, pile.given), Working([pile.area, pile.inertia, pile.modulus, pile.allowable])]
        ),
        Section(
            CHECK_WATER + Text("と耐震性能", " and performance"),
            [*check_water_blocks(water, wall.freeboard), Working([wall.performance])],
        ),
    ]
    return Section(CONDITIONS, sections)


def _of(component: str, checks: Sequence[Check]) -> list[Check]:
    return [check for check in checks if check.component == component]


def _height_section(
    freeboard: Freeboard, checks: Sequence[Check], route: Text, skipping: Sequence[Node] = ()
) -> Section:
    heights = _of("crest", checks)
    worst = most_telling(heights)
    table = height_table(freeboard, heights, _HEIGHT + route)
    return Section(_HEIGHT, [Paragraph(_HEIGHT_METHOD), Working([worst] if worst.demand else [], skipping), table])


def deformed_wall_chapter(wall: SheetPileVerification, freeboard: Freeboard) -> Section:
    stress = Section(_STRESS, [Paragraph(PILES_AS_BEAMS), *pile_blocks(wall, _of("sheet-pile", wall.checks))])
    height = _height_section(freeboard, wall.checks, Text("の照査（変形解析）", ", by deformation"))
    return Section(Text("変形解析による矢板の照査", "The wall in the deformed ground"), [stress, height])


def pressure_chapter(section: CrossSection, verified: PressureVerification, freeboard: Freeboard) -> Section:
    """Work out the governing case's heaviest slice, tabulate every case's pressures, and give the checks."""
    solved = verified.solved
    stresses = _of("sheet-pile", verified.checks)
    worst = most_telling(stresses)
    routine: list[Node] = [step for pressures in solved for step in pressures.uses]
    embedment = verified.embedment
    if embedment and embedment.length:
        routine.append(embedment.length)
    loads: list[Block] = [Paragraph(_METHOD)]
    bending: list[Block] = []
    if governing := verified.stressing.get(worst.subject):
        heaviest = max(governing.slices, key=lambda piece: piece.load.value)
        strengths = [soil.cyclic_strength for soil in section.soils if soil.cyclic_strength]
        loads += [Paragraph(_HEAVIEST.format(case=governing.label, level=f"{heaviest.level:.2f}"))]
        loads += [Working([heaviest.load], strengths)]
        if spring := governing.slices[0].front.reaction:
            loads += [Paragraph(_SPRING), Working([spring], strengths)]
        figure = Deferred(partial(pressure_figure, governing, verified.standing.get(governing)))
        bending += [Paragraph(_GOVERNING.format(case=governing.label)), figure, *_moment_table(governing, worst)]
    loads += map(_pressure_table, solved)
    bending += [Working([worst] if worst.demand else [], routine), check_table(_STRESS, stresses)]
    sections = [
        Section(Text("土水圧", "Earth and water pressures"), loads),
        Section(_STRESS, bending),
        _height_section(freeboard, verified.checks, Text("の照査（土水圧）", ", by pressures"), routine),
    ]
    if embedment:
        sections.append(_embedment_section(embedment))
    return Section(Text("土水圧による矢板の照査", "The wall under pressures"), sections)


def _moment_table(pressures: WallPressures, check: Check) -> list[Table]:
    response = pressures.response
    if response is None or check.demand is None:
        return []
    parts = moment_rows(pressures, response)
    rows: list[list[Cell]] = [
        [extent(row.bottom, row.top), row.load, row.load_arm, row.reaction, row.reaction_arm, row.moment]
        for row in parts
    ]
    total: list[Cell] = [Text("合計", "Total"), "", "", "", "", -float(response.moments[response.peak_index])]
    heads = [
        Column(Text("標高", "Elevation"), "m"),
        Column(Text("荷重 P", "Load P"), "kN/m", 2),
        Column(Text("腕 y_P", "Arm y_P"), "m", 3),
        Column(Text("地盤反力 Q", "Reaction Q"), "kN/m", 2),
        Column(Text("腕 y_Q", "Arm y_Q"), "m", 3),
        Column("P·y_P + Q·y_Q", "kN·m/m", 1),
    ]
    level = f"{response.levels[response.peak_index]:.2f}"
    note = Text(
        f"力は川表向きを正とし、腕は最大曲げモーメントの位置（標高 {level} m）からの高さ。P は区間の q の合計、Q はばねの反力の合計。",
        f"Forces are positive toward the river, and arms are heights above the greatest moment, at elevation {level} m. P sums q over the length, and Q the springs' forces.",
    )
    title = Text("最大曲げモーメントの内訳（{case}）", "The greatest moment ({case})").format(case=pressures.label)
    return [Table(title, heads, [*rows, total], note, totals=1)]


def _embedment_section(embedment: RequiredEmbedment) -> Section:
    blocks: list[Block] = [Paragraph(embedment.advice)]
    if embedment.length:
        limits = Text(
            "この長さは余裕を含まず、未確定の値は代表値による。より長い矢板でも、深い液状化層に達すると満足しないことがある。採用する長さは、変形解析を含めて照査し直す必要がある。",
            "This length has no margin, and takes each guess at its typical value. A longer wall may fail where it reaches a deeper liquefied layer. Verify the chosen length again by both routes.",
        ) + advice("先端標高は wall.tip に指定する。", " Give its tip as wall.tip.")
        blocks += [Working([embedment.length]), Paragraph(limits)]
    return Section(Text("必要根入れ長", "The embedment that is needed"), blocks)


def _pressure_table(pressures: WallPressures) -> Table:
    back = Text("背面 ", "Back ")
    front = Text("前面 ", "Front ")
    heads: list[Words] = [
        back + "p_a",
        back + "p_d",
        front + "p_d",
        "p_I",
        back + "u_0",
        front + "u_0",
        "p",
        "p_p",
        "q",
    ]
    columns = [
        Column(Text("標高", "Elevation"), "m", 2),
        Column("khg", "", 2),
        *(Column(face + "r_u", "", 2) for face in (back, front)),
        *(Column(head, PRESSURE, 1) for head in heads),
        Column("kH′", "kN/m³", 0),
    ]
    rows: list[list[Cell]] = []
    stride = 1 + len(pressures.slices) // 24
    was_liquefied = False
    for number, piece in enumerate(reversed(pressures.slices)):
        # The top of each liquefied layer is shown, so that no seam falls between two rows.
        starts_layer = piece.liquefies and not was_liquefied
        was_liquefied = piece.liquefies
        if number % stride and not starts_layer:
            continue
        ratios = (piece.back.pore_ratio, piece.front.pore_ratio)
        pushing = (piece.back.active, piece.back.oscillating, piece.front.oscillating, piece.inertia)
        net = (piece.back.water, piece.front.water, piece.driving, piece.front.passive, piece.load)
        rows.append([piece.level, piece.coefficient, *ratios, *pushing, *net, piece.front.reaction])
    note = Text(
        "計算した深さの抜粋。p は、p_a、両面の振動成分 p_d、矢板の慣性力 p_I と背面の静水圧 u_0 の和から、前面の静水圧を引いた値。",
        "A selection of the depths. p is the sum of p_a, both oscillating pressures p_d, the piles' inertia p_I and the water behind, less the water in front.",
    )
    title = Text("矢板に作用する土水圧（{case}）", "Pressures on the wall ({case})").format(case=pressures.label)
    return Table(title, columns, rows, note)
