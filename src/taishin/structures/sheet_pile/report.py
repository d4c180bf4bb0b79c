"""The chapters and the sketch of a cantilever sheet pile wall."""

from __future__ import annotations

from functools import partial

from taishin.calc import (
    Area,
    Block,
    Cell,
    Column,
    Deferred,
    Figure,
    Label,
    Line,
    Mark,
    Panel,
    Paragraph,
    Section,
    Table,
    Working,
    box,
)
from taishin.foundations.report import sketches
from taishin.site import Site
from taishin.site.report import MOTION_TONES
from taishin.structures.levee.analysis.section import CrossSection, total_surcharge
from taishin.structures.levee.checks.deformation import SheetPileVerification
from taishin.structures.levee.inputs import CheckWater, SheetPiles
from taishin.structures.levee.report.chapters import CHECK_WATER, CROSS_SECTION, pile_blocks, soil_table
from taishin.structures.levee.report.figures import MOMENT_LABEL, SWAY_LABEL, X_LABEL, Z_LABEL
from taishin.structures.sheet_pile.analysis.pressures import PRESSURE, WallPressures
from taishin.structures.sheet_pile.checks.embedment import RequiredEmbedment
from taishin.structures.sheet_pile.checks.wall import PressureVerification, SheetPileChecks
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
    if load := total_surcharge(site, ground.surcharge, "section"):
        marks += _surcharge_marks(load, ground.land, reach)
    return sketches.section(marks, X_LABEL)


def _surcharge_marks(load: float, land: float, reach: float) -> list[Mark]:
    """Draw a row of arrows on the land, under the load's value."""
    head = reach / 60
    top = land + 5 * head
    positions = [-reach * number / 8 for number in range(1, 9)]
    marks: list[Mark] = [Line((positions[0], positions[-1]), (top, top), tone="ink")]
    for x in positions:
        marks.append(
            Line((x, x, x - head, x, x + head), (top, land, land + 2 * head, land, land + 2 * head), tone="ink")
        )
    return [*marks, Label((-reach / 2, top + head), f"q = {load:g} kN/m²", "center", "bottom")]


def conditions_chapter(wall: SheetPileChecks, water: CheckWater, ground: SheetPileGround, site: Site) -> Section:
    piles = input_table(Text("矢板", "Sheet piles"), wall.pile.given)
    tables = [input_table(CHECK_WATER, water), piles, input_table(CROSS_SECTION, ground)]
    sketch = Deferred(partial(wall_sketch, wall.pile.given, ground, site))
    return Section(CONDITIONS, [*tables, sketch, Working([wall.performance, wall.pile.inertia, wall.pile.modulus])])


def deformed_wall_chapter(wall: SheetPileVerification) -> Section:
    return Section(Text("変形解析による矢板の照査", "The wall in the deformed ground"), pile_blocks(wall))


def pressure_chapter(section: CrossSection, verified: PressureVerification) -> Section:
    """Work out the heaviest slice and the spring at the tip for each motion, tabulate the rest, and give the checks."""
    solved = verified.solved
    blocks: list[Block] = [soil_table(section.soils)]
    strengths = [soil.cyclic_strength for soil in section.soils if soil.cyclic_strength]
    for pressures in solved:
        heaviest = max(pressures.slices, key=lambda piece: piece.load.value)
        blocks += [Working([heaviest.load, pressures.slices[0].front.reaction], strengths), _pressure_table(pressures)]
    if solved:
        blocks.append(Deferred(partial(_pressure_figure, verified)))
    routine = [step for pressures in solved for step in pressures.uses]
    embedment = verified.embedment
    if embedment and embedment.length:
        routine.append(embedment.length)
    blocks.append(Working(verified.checks, routine))
    if embedment:
        blocks.append(_embedment_section(embedment))
    return Section(Text("土水圧による矢板の照査", "The wall under pressures"), blocks)


def _embedment_section(embedment: RequiredEmbedment) -> Section:
    blocks: list[Block] = [Paragraph(embedment.advice)]
    if embedment.length:
        limits = Text(
            "この長さは余裕を含まず、未確定の値は代表値による。より長い矢板でも、深い液状化層に達すると満足しないことがある。採用する先端標高を wall.tip に指定し、変形解析を含めて照査し直すこと。",
            "This length has no margin, and takes each guess at its typical value. A longer wall may fail where it reaches a deeper liquefied layer. Give the chosen tip as wall.tip, and verify it again by both routes.",
        )
        blocks += [Working([embedment.length]), Paragraph(limits)]
    return Section(Text("必要根入れ長", "The embedment that is needed"), blocks)


def _pressure_table(pressures: WallPressures) -> Table:
    back = Text("背面 ", "Back ")
    front = Text("前面 ", "Front ")
    heads: list[Words] = [back + "pa", back + "pd", front + "pd", "p", front + "pp", "q"]
    columns = [
        Column(Text("標高", "Elevation"), "m", 2),
        Column("khg", "", 2),
        *(Column(face + "ru", "", 2) for face in (back, front)),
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
        pushing = (piece.back.active, piece.back.oscillating, piece.front.oscillating, piece.driving)
        rows.append(
            [piece.level, piece.coefficient, *ratios, *pushing, piece.front.passive, piece.load, piece.front.reaction]
        )
    note = Text(
        "抜粋。q = 0 の深さでは、pp − p を上限とするばねで支持する。",
        "A selection. Where q = 0, springs hold the wall with at most pp − p.",
    )
    title = Text("矢板に作用する土水圧（{case}）", "Pressures on the wall ({case})").format(case=pressures.label)
    return Table(title, columns, rows, note)


def _pressure_figure(verified: PressureVerification) -> Figure:
    """Plot the loads of every motion, and the response to those under which the wall stands."""

    def curve(pressures: WallPressures, values: list[float], levels: list[float], label: Text | None = None) -> Line:
        return Line(values, levels, label, MOTION_TONES[pressures.motion], dashed=pressures.state is not None)

    loads = [curve(p, [s.load.value for s in p.slices], [s.level for s in p.slices], p.label) for p in verified.solved]
    panels = [Panel(loads, Text("荷重 q (kN/m²)", "Load q (kN/m²)"), Z_LABEL)]
    if standing := verified.standing.items():
        panels.append(Panel([curve(p, (1000 * r.sway).tolist(), r.levels.tolist()) for p, r in standing], SWAY_LABEL))
        panels.append(Panel([curve(p, r.moments.tolist(), r.levels.tolist()) for p, r in standing], MOMENT_LABEL))
    title = Text(
        "矢板の荷重、変位と曲げモーメント（土水圧）", "The wall's load, displacement and moment under pressures"
    )
    return Figure(title, panels, 0.45)
