"""An embankment's chapter on slip circles."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from itertools import pairwise

from taishin.calc import Block, Cell, Check, Column, Deferred, Paragraph, Section, Step, Table, Working, columns
from taishin.calc.document import Ratio
from taishin.mechanics import circles
from taishin.structures.levee.report.remarks import note_of, remarks_of
from taishin.structures.levee.report.slices import CIRCLE_COLUMNS, DEPTH, slice_table
from taishin.structures.slope.analysis.search import SLICES
from taishin.structures.slope.analysis.section import DRY
from taishin.structures.slope.checks.stability import SLOPES, DamStability
from taishin.structures.slope.inputs import SearchInput
from taishin.structures.slope.report.figures import circle_figure, factor_map
from taishin.tables import CASE, extent
from taishin.text import Text

METHODS = {
    "modified-fellenius": Text("修正フェレニウス法", "the modified Fellenius method"),
    "fellenius": Text("フェレニウス法", "the Fellenius method"),
    "bishop": Text("簡易ビショップ法", "Bishop's simplified method"),
}
_RESISTANCE = {
    "modified-fellenius": "c·l + ((W + W_w − u·b)·cos α − k_h·W·sin α)·tan φ",
    "fellenius": "c·l + ((W + W_w)·cos α − u·l − k_h·W·sin α)·tan φ",
    "bishop": "(c·b + (W + W_w − u·b)·tan φ)/(cos α + sin α·tan φ/F_s)",
}
_SEARCH = Text(
    "{method}による。円の中心と深さを変えて、深さ {depth} m 以上で標高 {floor} m より下を通らない円のうち、安全率が最小のもの（臨界円）を探索する。すべり土塊は {slices} 個のスライスに分け、慣性力は{at}に水平に作用させる。",
    "By {method}. The search varies the centre and the depth, for the circle of the least factor that is at least {depth} m deep and stays above elevation {floor} m. Its mass is cut into {slices} slices, each with a level inertia at {at}.",
)
_INERTIA_AT = {"centroid": Text("スライスの重心", "its centroid"), "base": Text("すべり面", "its base")}
_SUMS = Text(
    "各スライスの抵抗力は R = {resistance}、自重による滑動力は T = W′·sin α、震度 1 あたりの慣性力による滑動力は T_e = W·y/r とする。W_w は上に載る水の重量、W′ はすべる側の水位より下の浮力を除いた重量で、水がなければ W_w = 0、W′ = W である。{bound}",
    "Each slice resists with R = {resistance}, and drives with T = W′·sin α from its weight and T_e = W·y/r from a unit coefficient. W_w is the water on it, and W′ its weight less the buoyancy below the water on the sliding side; with no water they are 0 and W. {bound}",
)
_NO_TENSION = Text("tan φ に掛かる力が負のときは 0 とする。", "A negative force on tan φ counts as 0.")
_LEAST_DIVISOR = Text("R の分母は 0.2 以上とする。", "The divisor of R is at least 0.2.")
_WATERS = Text(
    "水位急降下では常時満水位の浸潤線が残るものとする。完成直後は貯水しない。液状化時は、常時満水位の間隙水圧に過剰間隙水圧を加える。",
    "In a rapid drawdown the full level's seepage line stays. There is no water at the end of construction. The liquefied case adds the excess pore pressure to that of the full level.",
)
_WEAKEST = Text("安全率が最も小さい{case}の計算を示す。", "The working is that of the weakest case: {case}.")
_FACTOR = Column(Text("安全率", "Factor"), "", 3)


def stability_chapter(stability: DamStability, search: SearchInput, design: Step) -> Section:
    """Give the method and the load cases, and for each slope work out its weakest case and tabulate all."""
    words = {
        "method": METHODS[search.method],
        "depth": f"{search.least_depth:g}",
        "floor": f"{stability.section.floor:.2f}",
        "at": _INERTIA_AT[search.inertia_at],
    }
    bound = _NO_TENSION + (Text("", " ") + _LEAST_DIVISOR if search.method == "bishop" else "")
    method: list[Block] = [
        Paragraph(_SEARCH.format(slices=SLICES, **words)),
        Paragraph(_SUMS.format(resistance=_RESISTANCE[search.method], bound=bound)),
        Working([design]),
        _case_table(stability),
        *_excess_table(stability.excess),
    ]
    sections = [Section(Text("計算方法と検討ケース", "Method and load cases"), method)]
    for sense, slope in zip((-1, 1), SLOPES.values(), strict=True):
        checks = [check for check in stability.checks if check.subject.member == slope]
        sections.append(Section(slope, _slope_blocks(stability, checks, sense)))
    return Section(Text("円弧すべりの照査", "Slip circles"), sections)


def _case_table(stability: DamStability) -> Table:
    rows: list[list[Cell]] = []
    for case in stability.cases:
        levels = (case.water.upstream, case.water.downstream) if case.water else (DRY.upstream, DRY.downstream)
        rows.append(
            [case.title, *(level if level > DRY.upstream else None for level in levels), case.share, case.coefficient]
        )
    heads = [
        CASE,
        Column(Text("貯水位", "Reservoir"), "EL m", 2),
        Column(Text("下流の水位", "Tail water"), "EL m", 2),
        Column(Text("震度の割合 c_k", "Share c_k"), "", 2),
        Column(Text("水平震度 k_h = c_k·K_h", "Coefficient k_h = c_k·K_h"), "", 3),
    ]
    return Table(Text("検討ケース", "Load cases"), heads, rows, _WATERS)


def _excess_table(excess: Sequence[tuple[float, Step]]) -> list[Table]:
    rows: list[list[Cell]] = [
        [extent(bottom, top), *ratio.inputs[:1], ratio]
        for (bottom, ratio), (top, _) in reversed(list(pairwise(excess)))
        if ratio.inputs
    ]
    heads = [Column(Text("標高", "Elevation"), "m"), Column("FL", "", 3), Column("r_u", "", 3)]
    note = Text(
        "r_u = FL^(−7)（FL ≤ 1 では 1）。過剰間隙水圧は有効上載圧の r_u 倍とし、浸潤線より下に与える。",
        "r_u = FL^(−7), or 1 where FL ≤ 1. Below the seepage line, the excess pressure is r_u times the effective overburden.",
    )
    return [Table(Text("液状化時の過剰間隙水圧比", "Excess pore pressure ratios"), heads, rows, note)] if rows else []


def _slope_blocks(stability: DamStability, checks: Sequence[Check], sense: int) -> list[Block]:
    slips = stability.slips
    blocks: list[Block] = []
    if solved := [check for check in checks if check.subject in slips]:
        weakest = min(solved, key=lambda check: slips[check.subject].critical.factor)
        slip = slips[weakest.subject]
        case = weakest.subject.title
        blocks += [
            Paragraph(_WEAKEST.format(case=_case_of(weakest))),
            Deferred(partial(circle_figure, case, slip)),
            slice_table(case, slip.slices, slip.critical, [slip.resisting, slip.driving, slip.seismic]),
            Working([slip.factor, weakest]),
            Deferred(partial(factor_map, case, slip)),
        ]
    blocks += [_result_table(stability, checks), *_given_circles(stability, solved)]
    return [*blocks, Working([stability.yield_coefficients.get(sense)])]


def _case_of(check: Check) -> Text:
    """Return a check's load case, which follows the slope in its title."""
    title = check.subject.title
    return Text(title.ja.partition("、")[2], title.en.partition(", ")[2])


def _result_table(stability: DamStability, checks: Sequence[Check]) -> Table:
    rows: list[list[Cell]] = []
    for check in checks:
        numbers: list[Cell] = [None] * 9
        if slip := stability.slips.get(check.subject):
            place = [*slip.critical.circle.tolist(), float(slip.critical.sums[circles.DEPTH])]
            numbers = [*place, slip.coefficient, slip.resisting, slip.driving, slip.seismic, slip.factor]
        rows.append([_case_of(check), *numbers, check.relation or "", check.criterion, Ratio(check), check])
    sums = [Column(head, "kN/m", 1) for head in ("ΣR", "ΣT", "ΣT_e")]
    factors = [_FACTOR, Column(""), Column(Text("必要安全率", "Required"), "", 2)]
    heads = [CASE, *CIRCLE_COLUMNS, DEPTH, Column("k_h", "", 3), *sums, *factors, columns.RATIO, columns.VERDICT]
    title = checks[0].subject.member + Text("の円弧すべりの照査", ": the critical circle of each case")
    formula = Text("安全率は ΣR/(ΣT + k_h·ΣT_e)。", "The factor is ΣR/(ΣT + k_h·ΣT_e).")
    return Table(title, heads, rows, note_of(formula, *remarks_of([(_case_of(check), check) for check in checks])))


def _given_circles(stability: DamStability, solved: Sequence[Check]) -> list[Table]:
    rows: list[list[Cell]] = []
    for check in solved:
        slip = stability.slips[check.subject]
        given = slip.slope.given.circles
        rows += [[check.subject.title, *given[index], factor] for index, factor in slip.given_factors.items()]
    return [Table(Text("指定した円", "The given circles"), [CASE, *CIRCLE_COLUMNS, _FACTOR], rows)] if rows else []
