"""The chapters and the sketch of a cantilever sheet pile wall."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial

from taishin.calc import (
    Area,
    Block,
    Cell,
    Check,
    Column,
    Deferred,
    Figure,
    Line,
    Mark,
    Panel,
    Section,
    Table,
    Working,
    box,
)
from taishin.foundations.report import sketches
from taishin.site import Site
from taishin.site.report import MOTION_TONES
from taishin.structures.levee.analysis.section import CrossSection
from taishin.structures.levee.checks.deformation import SheetPileVerification
from taishin.structures.levee.inputs import CheckWater, SheetPiles
from taishin.structures.levee.report.chapters import CHECK_WATER, CROSS_SECTION, pile_blocks, soil_table
from taishin.structures.levee.report.figures import MOMENT_LABEL, SWAY_LABEL, X_LABEL, Z_LABEL, depth_line
from taishin.structures.sheet_pile.analysis import PRESSURE, WallPressures
from taishin.structures.sheet_pile.checks import SheetPileChecks
from taishin.structures.sheet_pile.inputs import SheetPileGround
from taishin.tables import CONDITIONS, input_table
from taishin.text import Text, Words


def wall_sketch(wall: SheetPiles, ground: SheetPileGround, site: Site) -> Figure:
    """Draw the wall in its ground and water, with its embedment and its height."""
    reach = 0.6 * (wall.top - wall.tip)
    marks: list[Mark] = [
        Area(box(-reach, ground.bed, 0.0, ground.land), "sand"),
        *(mark for mark in sketches.ground(site, -reach, reach, wall.tip - 2, ground.bed) if isinstance(mark, Area)),
        Area(box(0.0, ground.bed, reach, max(ground.river_level, ground.bed)), "water"),
        sketches.water_line(-reach, 0.0, ground.water_level),
        Area(box(-0.15, wall.tip, 0.15, wall.top), "steel"),
        sketches.height_mark(reach / 2, wall.tip, ground.bed),
        sketches.height_mark(reach / 2, ground.bed, wall.top),
    ]
    return sketches.section(marks, X_LABEL)


def conditions_chapter(wall: SheetPileChecks, water: CheckWater, ground: SheetPileGround) -> Section:
    piles = input_table(Text("矢板", "Sheet piles"), wall.pile.given)
    tables = [input_table(CHECK_WATER, water), piles, input_table(CROSS_SECTION, ground)]
    return Section(CONDITIONS, [*tables, Working([wall.performance, wall.pile.inertia, wall.pile.modulus])])


def deformed_wall_chapter(wall: SheetPileVerification) -> Section:
    return Section(Text("変形解析による矢板の照査", "The wall in the deformed ground"), pile_blocks(wall))


def pressure_chapter(section: CrossSection, solved: Sequence[WallPressures], checks: Sequence[Check]) -> Section:
    """Work out the heaviest slice and the spring at the tip for each motion, tabulate the rest, and give the checks."""
    blocks: list[Block] = [soil_table(section.soils)]
    strengths = [soil.cyclic_strength for soil in section.soils if soil.cyclic_strength]
    for pressures in solved:
        heaviest = max(pressures.slices, key=lambda piece: piece.load.value)
        blocks += [Working([heaviest.load, pressures.slices[0].front.reaction], strengths), _pressure_table(pressures)]
    if solved:
        blocks.append(Deferred(partial(_pressure_figure, solved)))
    blocks.append(Working(checks, [step for pressures in solved for step in pressures.uses]))
    return Section(Text("土水圧による矢板の照査", "The wall under pressures"), blocks)


def _pressure_table(pressures: WallPressures) -> Table:
    back = Text("背面 ", "Back ")
    front = Text("前面 ", "Front ")
    heads: list[Words] = [back + "pa", back + "pd", front + "pd", "p", front + "pp", "q"]
    columns = [
        Column(Text("標高", "Elevation"), "m", 2),
        *(Column(face + "ru", "", 2) for face in (back, front)),
        *(Column(head, PRESSURE, 1) for head in heads),
        Column("kH′", "kN/m³", 0),
    ]
    rows: list[list[Cell]] = []
    for piece in pressures.slices[:: -1 - len(pressures.slices) // 24]:
        ratios = (piece.back.pore_ratio, piece.front.pore_ratio)
        pushing = (piece.back.active, piece.back.oscillating, piece.front.oscillating, piece.driving)
        rows.append([piece.level, *ratios, *pushing, piece.front.passive, piece.load, piece.front.reaction])
    note = Text(
        "抜粋。q = 0 の深さでは、pp − p を上限とするばねで支持する。",
        "A selection. Where q = 0, springs hold the wall with at most pp − p.",
    )
    title = Text(f"矢板に作用する土水圧（{pressures.motion}）", f"Pressures on the wall ({pressures.motion})")
    return Table(title, columns, rows, note)


def _pressure_figure(solved: Sequence[WallPressures]) -> Figure:
    """Plot the loads of every motion, and the response to those under which the wall stands."""
    loads = [
        Line([s.load.value for s in p.slices], [s.level for s in p.slices], p.motion.value, MOTION_TONES[p.motion])
        for p in solved
    ]
    panels = [Panel(loads, Text("荷重 q (kN/m²)", "Load q (kN/m²)"), Z_LABEL)]
    if standing := [(p.motion, p.response) for p in solved if not p.response.topples]:
        panels.append(Panel([depth_line(1000 * r.sway, r.levels, motion) for motion, r in standing], SWAY_LABEL))
        panels.append(Panel([depth_line(r.moments, r.levels, motion) for motion, r in standing], MOMENT_LABEL))
    title = Text(
        "矢板の荷重、変位と曲げモーメント（土水圧）", "The wall's load, displacement and moment under pressures"
    )
    return Figure(title, panels, 0.45)
