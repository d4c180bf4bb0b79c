"""The chapter on liquefaction."""

from __future__ import annotations

from collections.abc import Sequence

from taishin.calc import Block, Cell, Column, Motion, Origin, Paragraph, Section, Table, Working
from taishin.ground.liquefaction import Liquefaction, LiquefactionPoint
from taishin.site.assembly import Site
from taishin.site.report.ground import DEPTH, EXTENT, LAYER, SOIL_NAME
from taishin.site.report.motions import MOTION
from taishin.text import Text


def liquefaction_chapter(site: Site) -> Section:
    """Write the screening of each depth, its FL, and what follows for each layer."""
    liquefaction = site.liquefaction
    points = sorted((*liquefaction.points, *liquefaction.stand_ins), key=lambda point: point.depth)
    resistance = _resistance_blocks([point for point in points if point.assessed], liquefaction)
    bands = _band_table(liquefaction)
    outcome = [*([bands] if bands.rows else []), _outcome_table(liquefaction)]
    sections = [
        Section(Text("判定を行う深度", "Screening"), [_screening_table(points, liquefaction.stand_ins)]),
        Section(Text("液状化に対する抵抗率 FL", "Resistance factor FL"), resistance),
        Section(Text("土質定数の低減と判定結果", "Reduction of soil constants, and outcome"), outcome),
    ]
    return Section(Text("液状化の判定", "Liquefaction"), sections)


def _screening_table(points: Sequence[LiquefactionPoint], stand_ins: Sequence[LiquefactionPoint]) -> Table:
    columns = [Column(DEPTH, "m", 2), LAYER, SOIL_NAME, Column("N", "", 1)]
    columns += [Column("FC", "%", 1), Column("IP", "", 1), Column("D50", "mm", 3), Column("D10", "mm", 3)]
    columns.append(Column(Text("判定の要否", "Screening")))
    rows: list[list[Cell]] = []
    for point in points:
        number = f"{point.layer.number}{'†' * (point in stand_ins)}"
        grading = (point.grading.fines, point.grading.plasticity, point.grading.d50, point.grading.d10)
        rows.append([point.depth, number, point.layer.title, point.n, *grading, point.screening])
    note = Text("† 試験のない区間の中央。", "† The middle of a stretch with no test.") if stand_ins else None
    return Table(Text("液状化の判定の要否", "Screening"), columns, rows, note)


def _resistance_blocks(points: Sequence[LiquefactionPoint], liquefaction: Liquefaction) -> list[Block]:
    motions = list(liquefaction.coefficients)
    if not points:
        return [Paragraph(Text("液状化の判定を要する深度はない。", "No depth needs to be assessed."))]
    weakest = min(points, key=lambda point: point.motions[motions[-1]].factor.value)
    intro = Text(
        f"FL が最も小さい深度 {weakest.depth:.2f} m の計算を示す。他の深度も同じ式による。上載圧は、土層の表の γt と層厚の積を上から足したものである。",
        f"The working at {weakest.depth:.2f} m, where FL is lowest. The other depths use the same formulas. The overburden sums γt times thickness down the table of layers.",
    )
    working = Working([weakest.motions[motions[-1]].factor], liquefaction.overburden_sums)
    return [Paragraph(intro), working, _resistance_table(points, motions)]


def _resistance_table(points: Sequence[LiquefactionPoint], motions: Sequence[Motion]) -> Table:
    columns = [Column(DEPTH, "m", 2), Column("σ_v", "kN/m²", 1), Column("σ′_v", "kN/m²", 1)]
    columns += [Column("R_L", "", 3), Column("r_d", "", 3)]
    columns += [Column(f"{name} {motion}", "", 3) for motion in motions for name in ("R", "L", "FL")]
    rows: list[list[Cell]] = []
    for point in points:
        by_motion = (point.motions[motion] for motion in motions)
        ratios = (step for each in by_motion for step in (each.strength, each.stress, each.factor))
        stresses = point.total_stress, point.effective_stress
        rows.append([point.depth, *stresses, point.cyclic_strength, point.depth_reduction, *ratios])
    return Table(Text("各深度の FL", "FL at each depth"), columns, rows)


def _band_table(liquefaction: Liquefaction) -> Table:
    motions = liquefaction.coefficients
    columns = [LAYER, *EXTENT, *(Column(f"{name} {motion}", "", 2) for motion in motions for name in ("FL", "DE"))]
    rows: list[list[Cell]] = []
    for band in liquefaction.bands:
        if band.shares or any(step.origin is Origin.OVERRIDDEN for step in band.reduction.values()):
            by_motion = (steps.get(motion) for motion in motions for steps in (band.mean_factor, band.reduction))
            rows.append([str(band.layer.number), band.top, band.bottom, *by_motion])
    note = Text("表にない土層は DE = 1。", "DE is 1 in every other layer.")
    return Table(Text("土層ごとの平均 FL と低減係数 DE", "Mean FL and DE by layer"), columns, rows, note)


def _outcome_table(liquefaction: Liquefaction) -> Table:
    columns = [
        Column(MOTION),
        Column("k_hgL", "", 2),
        Column(Text("液状化", "Liquefies")),
        Column("PL", "", 1),
        Column(Text("耐震性能照査上の地盤面の深度", "Depth of the design ground surface"), "m", 2),
    ]
    rows: list[list[Cell]] = []
    for motion, khgl in liquefaction.coefficients.items():
        occurs = Text("生じる", "yes") if liquefaction.occurs(motion) else Text("生じない", "no")
        rows.append([motion.label, khgl, occurs, liquefaction.index[motion], liquefaction.design_surface[motion]])
    note = Text(
        "液状化の有無は土層の平均 FL による。PL は参考値。",
        "Whether the ground liquefies follows the layers' mean FL. PL is for information.",
    )
    return Table(Text("液状化の判定結果", "Outcome of the liquefaction assessment"), columns, rows, note, headline=True)
