"""The chapter on a fixed weir."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial

from taishin.calc import Block, Cell, Check, Column, Deferred, Paragraph, Section, Step, Table, Working, governing
from taishin.calc.checks import severity
from taishin.calc.grouping import group_by
from taishin.foundations.report.loads import force_table
from taishin.foundations.report.wall_base import STABILITY_HEADING, base_chapter, conditions_on_base, stability_table
from taishin.foundations.wall_base.checks import STABILITY, BaseFoundation
from taishin.site import Site
from taishin.step_tables import steps_table
from taishin.structures.wall.analysis.bodies import WeighedBody
from taishin.structures.weir_body.analysis.loads import WeirLoading
from taishin.structures.weir_body.checks import MEMBERS, WeirBodyVerification, title_of_weir
from taishin.structures.weir_body.report.figures import load_figure, weir_body_sketch
from taishin.tables import CONDITIONS, check_table, extent, worst_of_each
from taishin.text import Text, join

POLICY = Text(
    "固定堰は剛体とし、常時とレベル1地震動（地盤面の水平震度による震度法）に対して、安定と無筋コンクリートの応力度を照査する。",
    "A fixed weir is taken as rigid. Its stability and the stresses of its plain concrete are verified for ordinary loads, and for Level 1 under the ground's seismic coefficient.",
)
_TOTAL = Text("合計", "Total")
_CASES = Text(
    "堰の延長 1 m あたりについて、堆砂のある場合とない場合、地震時は慣性力の両方の向きを計算する。常時と地震時のそれぞれで最も厳しいケースの荷重を示す。",
    "A metre of weir is taken with any sediment and without it, and with the inertia both ways. These are the loads of the most severe ordinary case, and of the most severe seismic one.",
)
_STABILITY = Text(
    "転倒、滑動と支持を照査する。項目ごとに最も厳しいケースの計算を示す。",
    "Overturning, sliding and bearing are verified. Each is worked in its most severe case.",
)
_STRESSES = {
    "body": Text(
        "形状の変化点と高さの 1/4 ごとの水平断面について、それより上の荷重から全断面有効の応力度を求める。断面には全水圧の揚圧力を作用させる。",
        "At each corner of its faces and each quarter of its height, the loads above a level section give the stresses of the whole section. The water acts within that section at its full pressure.",
    ),
    "apron": Text(
        "堰体に固定された片持ち梁とし、断面より先の反力と揚圧力から自重と上載荷重を差し引いて、全断面有効の応力度を求める。",
        "It is a cantilever from the body. The reaction and the uplift beyond a section, less the weights there, give the stresses of the whole section.",
    ),
}


def weir_body_chapter(result: WeirBodyVerification, site: Site) -> Section:
    """Return the chapter on one fixed weir, with the loads of its worst ordinary case and its worst seismic one."""
    title = title_of_weir(result.given)
    shown = [_governing_loading(result, in_earthquake=shaken) for shaken in (False, True)]
    sketch = Deferred(partial(weir_body_sketch, result.given, shown[1].situation.water, site))
    parts = [
        Section(CONDITIONS, [sketch, *conditions_on_base(title, result.base, result.given)]),
        _loads(result, shown),
        _base_section(result.base),
    ]
    for member, checks in group_by(result.stresses, lambda check: check.id.split(".")[1]).items():
        parts.append(_stresses(member, checks, [motion.at_ground for motion in site.motions.values()]))
    if result.level2:
        table = check_table(title + Text("のレベル2地震動に対する安定", ", stability at Level 2"), result.level2)
        parts.append(Section(Text("レベル2地震動", "Level 2"), [table]))
    return Section(title + Text("の照査", ""), parts)


def _governing_loading(result: WeirBodyVerification, *, in_earthquake: bool) -> WeirLoading:
    """Return the load case in which the base comes nearest to a limit, or on piles that which pushes hardest."""
    alike = [loading for loading in result.loadings if (loading.situation.motion is not None) == in_earthquake]
    stabilities = result.base.stabilities
    if stable := [loading for loading in alike if loading.base_case in stabilities]:
        return max(stable, key=lambda loading: max(map(severity, stabilities[loading.base_case].checks)))
    return alike[0]


def _loads(result: WeirBodyVerification, shown: Sequence[WeirLoading]) -> Section:
    cases = [(loading, result.base.reactions.get(loading.base_case, [])) for loading in shown]
    by_water = {loading.situation.water.model_dump_json(): loading for loading in reversed(shown)}
    blocks: list[Block] = [
        Paragraph(_CASES),
        Deferred(partial(load_figure, cases)),
        area_table(shown[0].body),
        *map(uplift_table, by_water.values()),
    ]
    blocks += [Section(loading.base_case.name, _worked_loads(result, loading)) for loading in shown]
    return Section(Text("荷重", "Loads"), blocks)


def _worked_loads(result: WeirBodyVerification, loading: WeirLoading) -> list[Block]:
    """Work a metre's loads. On piles they are added up with the foundation, for a whole block."""
    sizes = [load.size for load in loading.loads]
    if (action := result.base.actions.get(loading.base_case)) is None:
        return [Working(sizes)]
    # The table writes out each load's own formula, so only the factors that have formulas too are worked here.
    factors = [factor for size in sizes for factor in size.inputs if factor.inputs and factor not in sizes]
    return [Working(factors), force_table(title_of_weir(result.given), action, with_formulas=True)]


def _base_section(base: BaseFoundation) -> Section:
    if base.pile_verification:
        return base_chapter(base)
    checks = check_table(STABILITY, base.checks, after=1)
    return Section(
        STABILITY_HEADING, [Paragraph(_STABILITY), worst_of_each(base.checks), stability_table(base), checks]
    )


def area_table(body: WeighedBody) -> Table:
    """Tabulate the section as upright trapezoids, whose sums give its area and its centroid."""
    rows: list[list[Cell]] = [
        [extent(min(piece.outline)[0], max(piece.outline)[0]), *piece.sides, piece.area, *piece.centroid]
        for piece in body.pieces
    ]
    rows.append([_TOTAL, None, None, body.outline.area, *body.loads[0].at])
    columns = [
        Column("x", "m"),
        Column(Text("上流端の高さ", "Height upstream"), "m", 3),
        Column(Text("下流端の高さ", "Height downstream"), "m", 3),
        Column(Text("面積", "Area"), "m²", 3),
        Column(Text("図心の x", "Centroid, x"), "m", 3),
        Column(Text("図心の標高", "Centroid, elevation"), "m", 3),
    ]
    return Table(Text("堰体の断面積と図心", "Area and centroid of the body"), columns, rows, totals=1)


def uplift_table(loading: WeirLoading) -> Table:
    """Tabulate the heads along the underside, with the area of their diagram up to each point from the one before."""
    uplift = loading.uplift
    rows: list[list[Cell]] = [
        [str(number), *point, *(part or (None, None))]
        for number, (point, part) in enumerate(zip(uplift.points, [None, *uplift.parts()], strict=True), 1)
    ]
    rows.append([_TOTAL, None, None, None, None, *uplift.upward()])
    columns = [
        Column(Text("点", "Point")),
        Column("x", "m", 2),
        Column(Text("標高", "Elevation"), "m", 2),
        Column(Text("浸透路長", "Path"), "m", 2),
        Column(Text("圧力水頭", "Pressure head"), "m", 3),
        Column(Text("区間の面積 A", "Area A"), "m²", 3),
        Column("A·x", "m³", 3),
    ]
    note = Text(
        "水頭は全浸透路長 {whole:.2f} m に沿って直線的に下がるものとする。遮水工は根入れ長の 2 倍を数える。平均水頭は ΣA を底面幅で除した値、作用位置は ΣA·x/ΣA である。",
        "The head falls evenly along the whole path of {whole:.2f} m, in which a cut-off counts twice its depth. The mean head is ΣA over the width, and it acts at ΣA·x/ΣA.",
    )
    water = loading.situation.water
    title = Text(
        "底面の揚圧力水頭（上流水位 {up:.2f} m、下流水位 {down:.2f} m）",
        "Heads under the base (water at {up:.2f} m upstream and {down:.2f} m downstream)",
    ).format(up=water.upstream, down=water.downstream)
    return Table(title, columns, rows, note.format(whole=uplift.length), totals=1)


def _stresses(member: str, checks: Sequence[Check], coefficients: Sequence[Step]) -> Section:
    """Work a member's most severe stress from the loads on its section, and tabulate all its checks."""
    title = MEMBERS[member] + Text("の応力度", ": stresses")
    blocks: list[Block] = [Paragraph(_STRESSES[member])]
    if compared := [check for check in checks if check.demand]:
        worst = governing(compared)
        case = join(filter(None, [worst.motion, worst.case]))
        caption = title + Text("の計算（{case}）", ", worked ({case})").format(case=case)
        blocks += [steps_table(caption, {Text("値", "Value"): [worst]}, underived=coefficients), Working([worst])]
    return Section(title + Text("の照査", ""), [*blocks, check_table(title, checks)])
