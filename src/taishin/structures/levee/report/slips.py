"""A levee's chapter on slip circles: its slopes at rest, and the second opinion on its settlement."""

from __future__ import annotations

from collections.abc import Sequence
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
)
from taishin.calc.figures import Tone
from taishin.ground.soils import Soil
from taishin.mechanics import circles
from taishin.mechanics.arrays import Flags
from taishin.structures.levee.analysis.section import VOID
from taishin.structures.levee.analysis.slips import LeveeSide, LeveeSlip, LeveeSlips
from taishin.structures.levee.analysis.strips import LeveeStrips
from taishin.structures.levee.checks.crest import Freeboard
from taishin.structures.levee.checks.slips import PILES_NOT_COUNTED, SecondOpinion, SlipEstimate, StaticStability
from taishin.structures.levee.inputs import PlacedSheetPiles
from taishin.structures.levee.report.figures import X_LABEL, Z_LABEL
from taishin.text import Text, Words

_AT_REST = Text("常時", "at rest")
_STATIC_METHOD = Text(
    "修正フェレニウス法による。土質定数と水位は変形解析と同じとし、水位線が地表より高い範囲には水が載るものとする。堤体にかかる円のうち、深さが最小の深さ以上のものを探索する。指針に常時の所要安全率の規定はなく、基準値は独自に定めたものである。",
    "By the modified Fellenius method, with the soils and the water table of the deformation analysis. Water stands on the ground where that line is above it. The search takes the circles that cut the levee and have the least depth. The guideline states no static factor, so the required one is our own.",
)
_EXCESS_METHOD = Text(
    "被災事例に基づく従来の方法で沈下量の上限の目安を求め、変形解析と比べる。判定には用いない。慣性力は与えず、各位置の FL から過剰間隙水圧 Δu = ru·σv′、ru = FL^(−n)（FL ≤ 1 では 1）を与える。天端に達する円に限ること、粘着力も (1 − ru) 倍とすることは独自の扱いである。沈下率の区分はレベル2より小さい震度で定められたもので、レベル2地震動の FL では沈下量を大きめに与えやすい。",
    "The older method, drawn from damaged levees, gives an upper estimate of the settlement to set beside the analysis. It has no verdict. There is no inertia. Each place takes Δu = ru·σv′ from its own FL, with ru = FL^(−n), or 1 where FL ≤ 1. That only circles which reach the crest count, and that cohesion too is multiplied by (1 − ru), is our own reading. The classes were fitted with coefficients below those of Level 2, whose FL tends to give a high estimate.",
)
_COMPARISON_NOTE = Text(
    "Ss 円弧すべりによる上限の目安、Sd 変形解析（Sf + Sv）、Sg 広域な地盤沈降、Sa 許容沈下量。1 区分は堤防高の Δr 倍。判定には用いない。",
    "Ss upper estimate from the circle, Sd analysis (Sf + Sv), Sg regional subsidence, Sa allowed. A class is Δr times the height. There is no verdict.",
)
_Groups = list[tuple[Flags, Tone, Words]]
"""Each group is some of the cells, with their tone and their entry in the legend."""
_EXCESS_BANDS: Sequence[tuple[float, float, Tone, str]] = (
    (-1.0, 0.1, "concrete", "ru ≤ 0.1"),
    (0.1, 0.5, "clay", "ru ≤ 0.5"),
    (0.5, 0.995, "sand", "ru < 1"),
    (0.995, 1.0, "second", "ru = 1"),
)


def slip_chapter(
    slips: LeveeSlips,
    static: StaticStability,
    opinion: SecondOpinion,
    freeboard: Freeboard,
    piles: Sequence[PlacedSheetPiles],
) -> Section:
    """Work out the weaker slope at rest and under each motion, and tabulate and draw the circles of both."""
    remarks = [Paragraph(PILES_NOT_COUNTED)] if piles else []
    at_rest: list[Block] = [Paragraph(_STATIC_METHOD), *remarks, Working(list(static.checks.values()))]
    if found := list(static.found.values()):
        at_rest += [_circle_table(_AT_REST, found, "Fs"), Deferred(partial(_soil_figure, slips, found, piles))]
    sections = [Section(Text("常時のすべりの照査", "Slopes at rest"), at_rest)]
    if estimates := opinion.estimates:
        blocks: list[Block] = [Paragraph(_EXCESS_METHOD), *remarks]
        for estimate in estimates:
            working = Working([estimate.settlement, estimate.analysed])
            figure = Deferred(partial(_excess_figure, slips, estimate, piles))
            table = _circle_table(estimate.motion.label, estimate.slips, "Fsd(Δu)")
            blocks.append(Section(estimate.motion.label, [working, table, figure]))
        blocks.append(Section(Text("変形解析との比較", "Beside the analysis"), [_comparison(estimates, freeboard)]))
        title = Text(
            "過剰間隙水圧を考慮した円弧すべりによる沈下量（参考）", "Settlement from a slip circle, for information"
        )
        sections.append(Section(title, blocks))
    return Section(Text("円弧すべり", "Slip circles"), sections)


def _circle_table(case: Text, found: Sequence[LeveeSlip], factor: str) -> Table:
    lengths = [Column(head, "m", 2) for head in ("xc", "zc", "r", Text("深さ", "Depth"))]
    forces = [Column(head, "kN/m", 1) for head in (Text("抵抗 R", "Resisting R"), Text("滑動 T", "Driving T"))]
    rows: list[list[Cell]] = []
    for slip in found:
        place = [*slip.critical.circle.tolist(), float(slip.critical.sums[circles.DEPTH])]
        rows.append([slip.side.label, *place, slip.resisting, slip.driving, slip.factor])
    title = Text("臨界円（{case}）", "Critical circles ({case})").format(case=case)
    return Table(title, [Column(Text("斜面", "Slope")), *lengths, *forces, Column(factor, "", 3)], rows)


def _comparison(estimates: Sequence[SlipEstimate], freeboard: Freeboard) -> Table:
    columns = [
        Column(Text("地震動", "Motion")),
        Column("Fsd(Δu)", "", 3),
        *(Column(head, "m", 2) for head in ("Ss", "Sd", "Sg", "Sa")),
        Column(Text("両者の差", "They differ by")),
        Column(Text("Ss による天端", "Crest after Ss")),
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
    return Table(title, columns, rows, _COMPARISON_NOTE, headline=True)


def _cells(strips: LeveeStrips, chosen: Flags, tone: Tone, label: Words) -> list[Mark]:
    """Draw the chosen cells of each strip, joined where they lie on one another."""
    edges = np.diff(np.pad(chosen, ((0, 0), (1, 1))).astype(int))
    x = strips.x
    z = strips.levels
    outlines = [
        [(x[i], z[i, low]), (x[i + 1], z[i + 1, low]), (x[i + 1], z[i + 1, high]), (x[i], z[i, high])]
        for (i, low), (_, high) in zip(np.argwhere(edges > 0), np.argwhere(edges < 0), strict=True)
    ]
    return [Cells(outlines, tone, label)] if outlines else []


def _soil_figure(slips: LeveeSlips, found: Sequence[LeveeSlip], piles: Sequence[PlacedSheetPiles]) -> Figure:
    section = slips.section
    index = slips.strips.cells.soil_index
    in_fill = index == (section.index_of[section.fill] if section.fill else VOID)
    improved = np.isin(index, [section.index_of[soil] for soil in section.improved_soils])
    classes = np.array([soil.layer.soil.value for soil in section.soils])[index]
    groups: _Groups = [((classes == soil.value) & ~in_fill & ~improved, soil.value, soil.label) for soil in Soil]
    groups += [(in_fill, "concrete", Text("盛土", "fill")), (improved, "third", Text("改良範囲", "improved"))]
    return _figure(Text("常時の臨界円", "Critical circles at rest"), slips, groups, found, piles)


def _excess_figure(slips: LeveeSlips, estimate: SlipEstimate, piles: Sequence[PlacedSheetPiles]) -> Figure:
    ratios = estimate.excess
    groups: _Groups = [((ratios > low) & (ratios <= high), tone, label) for low, high, tone, label in _EXCESS_BANDS]
    title = Text("過剰間隙水圧比と臨界円（{motion}）", "Excess pore pressure ratio and critical circles ({motion})")
    return _figure(title.format(motion=estimate.motion.label), slips, groups, estimate.slips, piles)


def _figure(
    title: Text, slips: LeveeSlips, groups: _Groups, found: Sequence[LeveeSlip], piles: Sequence[PlacedSheetPiles]
) -> Figure:
    """Draw the circles to scale over groups of cells, with room above the crest for the legend."""
    strips = slips.strips
    terrain = slips.section.terrain
    arcs = [slip.critical.arc(slip.side.value) for slip in found]
    left = min(terrain.toes[0], *(float(x.min()) for x, _ in arcs)) - 6
    right = max(terrain.toes[1], *(float(x.max()) for x, _ in arcs)) + 6
    low = min(float(terrain.base(np.array([left, 0, right])).min()), *(float(z.min()) for _, z in arcs)) - 3
    high = float(terrain.surface.z.max()) + 0.16 * (right - left)
    is_seen = (
        strips.is_solid & (strips.levels[1:, 1:] > low) & ((strips.x[1:] > left) & (strips.x[:-1] < right))[:, None]
    )
    marks = [mark for chosen, tone, label in groups for mark in _cells(strips, chosen & is_seen, tone, label)]
    x = strips.x.tolist()
    marks.append(Line(x, terrain.surface(strips.x).tolist(), tone="faint"))
    marks.append(Line(x, terrain.water(strips.x).tolist(), Text("水位", "water table"), "first"))
    marks += [Line((pile.x, pile.x), (pile.tip, pile.top), tone="steel") for pile in piles]
    for slip, (along, arc) in zip(found, arcs, strict=True):
        label = slip.side.label + f" {slip.factor.value:.3f}"
        is_river = slip.side is LeveeSide.RIVER
        marks.append(Line(along.tolist(), arc.tolist(), label, "ink", dashed=is_river))
    panel = Panel(marks, X_LABEL, Z_LABEL, to_scale=True, x_range=(left, right), y_range=(low, high))
    return Figure(title, [panel], min(0.88 * (high - low) / (right - left) + 0.09, 0.8))
