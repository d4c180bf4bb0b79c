"""The conditions of an embankment, and its chapter on slip circles."""

from __future__ import annotations

import math
from collections.abc import Mapping
from functools import partial

from taishin.calc import Block, Cell, Check, Column, Deferred, Section, Table, Working
from taishin.formats.model import Model
from taishin.mechanics import circles
from taishin.structures.slope.analysis.search import SLICES
from taishin.structures.slope.analysis.slips import SlipResult
from taishin.structures.slope.checks.stability import DamStability
from taishin.structures.slope.inputs import SoilInput
from taishin.structures.slope.report.figures import circle_figure
from taishin.tables import CASE, VERDICT, check_table, input_table
from taishin.text import Text

CIRCLE_COLUMNS = [Column(head, "m", 2) for head in ("xc", "zc", "r")]
_FACTOR = Column("Fs", "", 3)


def condition_tables(soils: Mapping[str, SoilInput], *inputs: Model | None) -> list[Table]:
    """Tabulate the soils, and then whichever blocks of the input were given."""
    columns = [Column(Text("土", "Soil")), Column("γt", "kN/m³"), Column("γsat", "kN/m³")]
    columns += [Column("c′", "kN/m²"), Column("φ′", "°"), Column("cu", "kN/m²"), Column("φu", "°"), Column("ru")]
    rows: list[list[Cell]] = []
    for name, soil in soils.items():
        undrained = (soil.undrained.c, soil.undrained.phi) if soil.undrained else (None, None)
        rows.append([name, soil.unit_weight, soil.saturated_weight, soil.c, soil.phi, *undrained, soil.ru])
    given = input_table(Text("堤体と水位", "Embankment and water"), *filter(None, inputs))
    return [Table(Text("土質定数", "Soils"), columns, rows), given]


def stability_chapter(stability: DamStability) -> Section:
    """Work out the weakest case, tabulate all of them, and draw the weakest of each slope."""
    title = Text("円弧すべりの照査", "Slip circles")
    if not (slips := stability.slips):
        return Section(title, [check_table(Text("円弧すべり", "Slip circles"), stability.checks, whole_titles=True)])
    by_factor = sorted(slips, key=lambda check: slips[check].critical.factor)
    weakest = by_factor[0]
    blocks: list[Block] = [Working([weakest]), _slice_table(weakest.subject.title, slips[weakest])]
    blocks += _circle_tables(slips)
    for sense, yield_coefficient in sorted(stability.yield_coefficients.items()):
        worst = next(check for check in by_factor if slips[check].slope.sense == sense)
        blocks.append(Deferred(partial(circle_figure, worst.subject.title, slips[worst])))
        if yield_coefficient is not None:
            blocks.append(yield_coefficient)
    return Section(title, blocks)


def _circle_tables(slips: Mapping[Check, SlipResult]) -> list[Table]:
    """Tabulate each case's critical circle, and then any circles that the user gave."""
    critical: list[list[Cell]] = []
    given: list[list[Cell]] = []
    for check, slip in slips.items():
        case = check.subject.title
        depth = float(slip.critical.sums[circles.DEPTH])
        critical.append([case, slip.coefficient, *slip.critical.circle.tolist(), depth, check.limit, check])
        given += [[case, *slip.slope.given.circles[index], factor] for index, factor in slip.given_factors.items()]
    columns = [CASE, Column("kh", "", 3), *CIRCLE_COLUMNS, Column(Text("深さ", "Depth"), "m", 2), _FACTOR, VERDICT]
    tables = [Table(Text("ケースごとの臨界円", "The critical circle of each case"), columns, critical)]
    if given:
        tables.append(Table(Text("指定した円", "The given circles"), [CASE, *CIRCLE_COLUMNS, _FACTOR], given))
    return tables


def _slice_table(case: Text, slip: SlipResult) -> Table:
    sums = slip.critical.sums
    width = 5 * (float(sums[circles.RIGHT] - sums[circles.LEFT]) / SLICES)
    rows: list[list[Cell]] = []
    for x, sin, weight, pore, c, tan, driving, seismic in slip.slices[:, :8].reshape(-1, 5, 8).mean(axis=1).tolist():
        alpha = math.degrees(math.asin(sin))
        phi = math.degrees(math.atan(tan))
        rows.append([-slip.slope.sense * x, alpha, width * weight, pore, c, phi, width * driving, width * seismic])
    units = {"α": "°", "W": "kN/m", "u": "kN/m²", "c": "kN/m²", "φ": "°", "T": "kN/m", "Te": "kN/m"}
    columns = [Column("x", "m", 2), *(Column(head, unit, 1) for head, unit in units.items())]
    note = Text(
        f"1 行は 5 スライス（幅 b = {width:.3f} m）の和または平均。W は上に載る水を含む。",
        f"A row is the sum or the mean of 5 slices, b = {width:.3f} m wide. W includes any water on top.",
    )
    return Table(case + Text("の臨界円のスライス", ": slices of the critical circle"), columns, rows, note)
