"""A levee's chapter on slip circles: its slopes at rest, and the second opinion on its settlement."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from functools import partial

import numpy as np

from taishin.calc import (
    Block,
    Cell,
    Cells,
    Column,
    Deferred,
    Figure,
    Line,
    Mark,
    Panel,
    Paragraph,
    Section,
    Table,
    Working,
    columns,
)
from taishin.calc.document import Ratio
from taishin.calc.figures import Tone
from taishin.mechanics import circles
from taishin.mechanics.arrays import Flags
from taishin.structures.levee.analysis.slips import LeveeSlip, LeveeSlips
from taishin.structures.levee.analysis.strips import LeveeStrips
from taishin.structures.levee.checks.crest import Freeboard
from taishin.structures.levee.checks.slips import PILES_NOT_COUNTED, SecondOpinion, SlipEstimate, StaticStability
from taishin.structures.levee.inputs import PlacedSheetPiles
from taishin.structures.levee.report.figures import X_LABEL, Z_LABEL, CellGroups, soil_groups
from taishin.structures.levee.report.remarks import note_of, remarks_of
from taishin.structures.levee.report.sketch import band
from taishin.structures.levee.report.slices import CIRCLE_COLUMNS, DEPTH, slice_marks, slice_table, slice_window
from taishin.text import Text, Words, join

_AT_REST = Text("常時", "at rest")
_STATIC_METHOD = Text(
    "修正フェレニウス法による。土質定数と水位は変形解析と同じとし、水位線が地表より高い範囲には水が載るものとする。堤体にかかる円のうち、深さが最小の深さ以上のものを探索する。指針に常時の安全率の規定はなく、必要安全率は独自に定めたものである。",
    "By the modified Fellenius method, with the soils and the water table of the deformation analysis. Water stands on the ground where that line is above it. The search takes the circles that cut the levee and have the least depth. The guideline states no static factor, so the required one is our own.",
)
_EXCESS_METHOD = Text(
    "被災事例に基づく従来の方法で沈下量の上限の目安を求め、変形解析と比べる。判定には用いない。慣性力は与えず、各位置の FL から過剰間隙水圧 Δu = r_u·σ′_v、r_u = FL^(−{n})（FL ≤ 1 では 1）を与える。天端に達する円に限ること、粘着力も (1 − r_u) 倍とすることは独自の扱いである。沈下率の区分はレベル2より小さい震度で定められたもので、レベル2地震動の FL では沈下量を大きめに与えやすい。",
    "The older method, drawn from damaged levees, gives an upper estimate of the settlement to set beside the analysis. It has no verdict. There is no inertia. Each place takes Δu = r_u·σ′_v from its own FL, with r_u = FL^(−{n}), or 1 where FL ≤ 1. That only circles which reach the crest count, and that cohesion too is multiplied by (1 − r_u), is our own reading. The classes were fitted with coefficients below those of Level 2, whose FL tends to give a high estimate.",
)
_COMPARISON_NOTE = Text(
    "S_s 円弧すべりによる上限の目安、S_d 変形解析（S_f + S_v）、S_g 広域な地盤沈降、S_a 許容沈下量。1 区分は堤防高の Δr 倍。判定には用いない。",
    "S_s upper estimate from the circle, S_d analysis (S_f + S_v), S_g regional subsidence, S_a allowed. A class is Δr times the height. There is no verdict.",
)
_STATIC_SUMS = Text(
    "各スライスの抵抗力は R = c·l + (W + W_w − u·b)·cos α·tan φ、滑動力は T = W′·sin α とし、安全率はそれぞれの合計の比とする。W_w は上に載る水の重量、W′ はすべる側ののり尻の水位より下の浮力を除いた重量で、表にその欄がなければ W_w = 0、W′ = W である。",
    "Each slice resists with R = c·l + (W + W_w − u·b)·cos α·tan φ and drives with T = W′·sin α, and the factor is the ratio of their sums. W_w is the water on it, and W′ its weight less the buoyancy below the water level at the toe; where the table omits them, they are 0 and W.",
)
_EXCESS_SUMS = Text(
    "安全率の小さい{case}の計算を示す。式は常時と同じで、表の u は Δu を含み、c は (1 − r_u) 倍した値である。",
    "The working is that of the weakest, {case}. The formulas are those at rest; in the table u includes Δu, and c is multiplied by (1 − r_u).",
)
_SAME_FACTOR = Text(
    "川表のり面の安全率は川裏のり面と等しいため、計算は川裏について示す。",
    "Both slopes have the same factor, so the land side's working stands for the two.",
)
_SLOPE = Column(Text("のり面", "Slope"))
_SUMS = [Column(head, "kN/m", 1) for head in ("ΣR", "ΣT")]
_EXCESS_BANDS: Sequence[tuple[float, float, Tone, str]] = (
    (-1.0, 0.1, "concrete", "ru ≤ 0.1"),
    (0.1, 0.5, "clay", "ru ≤ 0.5"),
    (0.5, 0.995, "gravel", "ru < 1"),
    (0.995, 1.0, "sand", "ru = 1"),
)


def slip_chapter(
    slips: LeveeSlips,
    static: StaticStability,
    opinion: SecondOpinion,
    freeboard: Freeboard,
    piles: Sequence[PlacedSheetPiles],
) -> Section:
    """Work out each slope at rest and the weakest circle with excess pore pressure, and tabulate all of them."""
    remarks = [Paragraph(PILES_NOT_COUNTED)] if piles else []
    at_rest: list[Block] = [Paragraph(_STATIC_METHOD), Paragraph(_STATIC_SUMS), *remarks, Working([slips.least_depth])]
    found = list(static.found.values())
    if len(found) > 1 and math.isclose(found[0].factor.value, found[1].factor.value, rel_tol=1e-9):
        at_rest.append(Paragraph(_SAME_FACTOR))
        del found[1]
    groups = partial(soil_groups, slips.section, slips.strips.cells.soil_index)
    for slip in found:
        circle = _circle_blocks(join([slip.side.slope, _AT_REST]), slips, groups, slip, piles)
        at_rest.append(Section(slip.side.slope, [*circle, Working([slip.factor, static.checks[slip.side]])]))
    at_rest.append(Section(Text("照査結果", "Results"), [_static_table(static)]))
    sections = [Section(Text("常時のすべりの照査", "Slopes at rest"), at_rest)]
    if estimates := opinion.estimates:
        worst = min(estimates, key=lambda estimate: estimate.weaker.factor.value)
        case = join([worst.weaker.side.slope, worst.motion.label])
        blocks: list[Block] = [Paragraph(_EXCESS_METHOD.format(n=f"{slips.exponent.value:g}")), *remarks]
        blocks.append(Paragraph(_EXCESS_SUMS.format(case=case)))
        blocks += _circle_blocks(case, slips, partial(_excess_groups, worst), worst.weaker, piles)
        blocks += [Working([worst.settlement]), _excess_table(estimates), _comparison(estimates, freeboard)]
        title = Text(
            "過剰間隙水圧を考慮した円弧すべりによる沈下量（参考）", "Settlement from a slip circle, for information"
        )
        sections.append(Section(title, blocks))
    return Section(Text("円弧すべり", "Slip circles"), sections)


def _circle_blocks(
    case: Text, slips: LeveeSlips, groups: Callable[[], CellGroups], slip: LeveeSlip, piles: Sequence[PlacedSheetPiles]
) -> list[Block]:
    figure = Deferred(partial(_figure, case, slips, groups, slip, piles))
    return [figure, slice_table(case, slip.slices, slip.critical, [slip.resisting, slip.driving])]


def _circle_cells(slip: LeveeSlip) -> list[Cell]:
    place = [*slip.critical.circle.tolist(), float(slip.critical.sums[circles.DEPTH])]
    return [*place, slip.resisting, slip.driving, slip.factor]


def _static_table(static: StaticStability) -> Table:
    rows: list[list[Cell]] = []
    for side, check in static.checks.items():
        circle = _circle_cells(static.found[side]) if side in static.found else [None] * 7
        rows.append([side.label, *circle, check.relation or "", static.required, Ratio(check), check])
    factors = [Column(Text("安全率", "Factor"), "", 3), Column(""), Column(Text("必要安全率", "Required"), "", 2)]
    heads = [_SLOPE, *CIRCLE_COLUMNS, DEPTH, *_SUMS, *factors, columns.RATIO, columns.VERDICT]
    note = note_of(*remarks_of([(side.label, check) for side, check in static.checks.items()]))
    return Table(Text("常時のすべりの照査", "Critical circles (at rest)"), heads, rows, note)


def _excess_table(estimates: Sequence[SlipEstimate]) -> Table:
    rows: list[list[Cell]] = [
        [estimate.motion.value, slip.side.label, *_circle_cells(slip)]
        for estimate in estimates
        for slip in estimate.slips
    ]
    heads = [columns.MOTION, _SLOPE, *CIRCLE_COLUMNS, DEPTH, *_SUMS, Column(Text("安全率 Fsd", "Factor Fsd"), "", 3)]
    return Table(Text("過剰間隙水圧を考慮した臨界円", "Critical circles with excess pore pressure"), heads, rows)


def _comparison(estimates: Sequence[SlipEstimate], freeboard: Freeboard) -> Table:
    heads = [
        columns.MOTION,
        Column(Text("安全率 Fsd", "Factor Fsd"), "", 3),
        *(Column(head, "m", 2) for head in ("S_s", "S_d", "S_g", "S_a")),
        Column(Text("両者の差", "They differ by")),
        Column(Text("S_s による天端", "Crest after S_s")),
    ]
    rows: list[list[Cell]] = []
    for estimate in estimates:
        gap = Text("1 区分を超える", "over a class") if estimate.disagrees else Text("1 区分以内", "a class or less")
        crest = (
            Text("照査外水位未満", "below the level")
            if estimate.is_below_level
            else Text("照査外水位以上", "above the level")
        )
        lengths = [estimate.settlement, estimate.analysed, freeboard.subsidence, freeboard.allowed]
        rows.append(
            [estimate.motion.value, estimate.weaker.factor, *lengths, gap if estimate.analysed else None, crest]
        )
    title = Text("円弧すべりと変形解析による沈下量（参考）", "Settlement by the slip circle and by the analysis")
    return Table(title, heads, rows, _COMPARISON_NOTE, headline=True)


def _cells(strips: LeveeStrips, chosen: Flags, tone: Tone, label: Words | None) -> list[Mark]:
    """Draw the chosen cells of each strip, joined where they lie on one another."""
    edges = np.diff(np.pad(chosen, ((0, 0), (1, 1))).astype(int))
    x = strips.x
    z = strips.levels
    outlines = [
        [(x[i], z[i, low]), (x[i + 1], z[i + 1, low]), (x[i + 1], z[i + 1, high]), (x[i], z[i, high])]
        for (i, low), (_, high) in zip(np.argwhere(edges > 0), np.argwhere(edges < 0), strict=True)
    ]
    return [Cells(outlines, tone, label)] if outlines else []


def _excess_groups(estimate: SlipEstimate) -> CellGroups:
    ratios = estimate.excess
    return [((ratios > low) & (ratios <= high), tone, label) for low, high, tone, label in _EXCESS_BANDS]


def _figure(
    case: Text, slips: LeveeSlips, groups: Callable[[], CellGroups], slip: LeveeSlip, piles: Sequence[PlacedSheetPiles]
) -> Figure:
    """Draw a circle and its slices to scale, over groups of cells."""
    strips = slips.strips
    terrain = slips.section.terrain
    critical = slip.critical
    (left, right), (low, high) = slice_window(critical, slip.side.value, terrain.surface, terrain.crest)
    is_seen = (
        strips.is_solid & (strips.levels[1:, 1:] > low) & ((strips.x[1:] > left) & (strips.x[:-1] < right))[:, None]
    )
    marks = [mark for chosen, tone, label in groups() for mark in _cells(strips, chosen & is_seen, tone, label)]
    marks += band(terrain.water, terrain.surface, left, right, "water")
    x = strips.x.tolist()
    marks.append(Line(x, terrain.surface(strips.x).tolist(), tone="ink"))
    marks.append(Line(x, terrain.water(strips.x).tolist(), Text("地下水位", "water table"), "first", dashed=True))
    marks += [Line((pile.x, pile.x), (pile.tip, pile.top), tone="steel") for pile in piles]
    marks += slice_marks(slip.slices, critical, slip.side.value, terrain.surface, high)
    panel = Panel(
        marks,
        X_LABEL,
        Z_LABEL,
        to_scale=True,
        x_range=(left, right),
        y_range=(low, high),
    )
    title = Text("臨界円とスライス（{case}）", "Critical circle and its slices ({case})").format(case=case)
    return Figure(title, [panel], 0.48)
