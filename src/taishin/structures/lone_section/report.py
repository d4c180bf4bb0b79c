"""The short report of a lone section: its bars, its stresses and its M-φ."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial

import numpy as np

from taishin.calc import (
    LEVEL2,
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
    Points,
    Section,
    Table,
    Working,
    governing,
)
from taishin.calc.figures import SERIES
from taishin.calc.grouping import group_by
from taishin.calc.notation import shown
from taishin.concrete.report import bar_figure, bar_table, material_tables, plate_bar_table, plate_panel, section_figure
from taishin.concrete.report.plate_drawings import FACES
from taishin.standards.road.materials import STRESS
from taishin.structures.lone_section.analysis import LoneSection
from taishin.structures.lone_section.checks import SectionUnderForces
from taishin.structures.lone_section.inputs import StripInput
from taishin.tables import CASE, check_table, worst_of_each
from taishin.text import Text

_MOST_DRAWN = 4
_STRESSES = Text("応力度", "Stresses")
_GIVEN_FORCES = Text(
    "別に求めた断面力に対して、1 つの断面を照査する。断面力の算定は、この計算書の範囲外である。",
    "One section is verified under forces that were found elsewhere. Finding them is outside this calculation.",
)
_CRACKED = Text(
    "応力度は、平面保持を仮定し、コンクリートの引張を無視して、ヤング係数比 {ratio:g} で求める。",
    "Stresses are found with plane sections, no tension in the concrete, and a modular ratio of {ratio:g}.",
)
_UNCRACKED = Text(
    "応力度は、無筋コンクリートの全断面を有効として求める。", "Stresses are those of the uncracked plain concrete."
)
_ALLOWABLE = Text(
    "常時と地震時の応力度は許容応力度と比べ、地震時には許容応力度を割り増す。",
    "Ordinary and seismic stresses are set against allowable ones, which an earthquake raises.",
)
_CAPACITIES = Text(
    "レベル2地震動の断面力は、その軸力のもとでの終局曲げモーメントと、せん断耐力と比べる。",
    "Forces at Level 2 are set against the ultimate moment under their axial force, and the shear capacity.",
)
_JOINT = Text(
    "レベル2地震動に対しては、圧縮とせん断の応力度と、打継目での転倒と滑動を照査する。",
    "At Level 2 the stresses in compression and shear are verified, with overturning and sliding at a joint.",
)
_SIGNS = {
    "section": Text(
        "正の M は下流側または左岸側を圧縮する。", "A positive M compresses the downstream or the left side."
    ),
    "beam": Text("正の M は下側を引張とする。", "A positive M stretches the bottom."),
    "strip": Text(
        "正の M は外側を引張とする。断面力は計算幅あたり。",
        "A positive M stretches the outer face. Forces are those on the strip's width.",
    ),
}


def lone_section_chapters(section: LoneSection, results: Sequence[SectionUnderForces]) -> list[Section]:
    """Return the chapters on the section, on its stresses and on its capacities."""
    chapters = [Section(Text("断面と断面力", "Section and forces"), _conditions(section, results))]
    by_stress = [result for result in results if result.given.motion not in LEVEL2]
    if by_stress:
        chapters.append(_stress_chapter(section, by_stress))
    blocks: list[Block] = []
    reinforced = [result for result in results if result.capacities]
    curved = [result for result in reinforced if result.capacities and result.capacities.points]
    if checks := [check for result in results if result not in by_stress for check in result.checks.values()]:
        blocks += [worst_of_each(checks), check_table(Text("耐力", "Capacities"), checks, whole_titles=True)]
    elif curved and (first := curved[0].capacities) and first.points:
        blocks.append(Working([first.points.ultimate_moment, first.monotonic_shear]))
    if reinforced:
        blocks.append(capacity_table(reinforced))
    if curved:
        blocks.append(Deferred(partial(_curve_figure, curved)))
    if blocks:
        chapters.append(Section(Text("耐力と M–φ 関係", "Capacities and M-φ"), blocks))
    return chapters


def lone_section_policy(section: LoneSection) -> list[Text]:
    """State by which methods the section is verified under the forces that are given."""
    given = section.given
    is_plain = bool(section.column and section.column.is_plain)
    at_level2 = {forces.motion in LEVEL2 for forces in given.forces}
    policy = [_GIVEN_FORCES]
    if False in at_level2:
        policy += [_UNCRACKED if is_plain else _CRACKED.format(ratio=given.modular_ratio), _ALLOWABLE]
    if True in at_level2:
        policy.append(_JOINT if is_plain else _CAPACITIES)
    return policy


def _stress_chapter(section: LoneSection, results: Sequence[SectionUnderForces]) -> Section:
    checks = [check for result in results for check in result.checks.values()]
    blocks: list[Block] = [worst_of_each(checks)]
    if cracked := [result for result in results if result.stresses]:
        blocks = [_stress_figure(section, cracked), *blocks, stress_table(cracked)]
    return Section(_STRESSES, [*blocks, check_table(_STRESSES, checks, whole_titles=True)])


def _conditions(section: LoneSection, results: Sequence[SectionUnderForces]) -> list[Block]:
    given = section.given
    blocks: list[Block] = []
    if section.column:
        blocks.append(section_figure(section.column, on_its_side=given.beam is not None))
        if section.column.geometry.groups:
            blocks += [bar_table([section.column]), *material_tables(section.materials)]
    elif given.strip:
        blocks += [*_strip_blocks(given.strip), *material_tables(section.materials)]
    forces = Table(
        Text("断面力", "Forces"),
        [CASE, Column("N", "kN", 2), Column("M", "kN·m", 2), Column("S", "kN", 2)],
        [[r.label, r.axial, r.given.step("M", "M"), r.given.step("S", "S")] for r in results],
        Text("N は圧縮が正。", "N is positive in compression. ")
        + next(note for name, note in _SIGNS.items() if getattr(given, name)),
    )
    return [*blocks, forces]


def _strip_blocks(strip: StripInput) -> list[Block]:
    drawing = bar_figure([plate_panel("", strip, strip.thickness, width=strip.width)])
    return [drawing, plate_bar_table([(Text("壁・版", "wall or slab"), strip, FACES)])]


def stress_table(results: Sequence[SectionUnderForces]) -> Table:
    """Tabulate the neutral axis and each stress beside its allowable value."""
    rows: list[list[Cell]] = []
    for result in results:
        if found := result.stresses:
            concrete, bars, shear = (result.checks[name] for name in ("concrete", "bars", "shear"))
            in_bars = [found.bar_tension, found.bar_compression, bars.limit]
            rows.append(
                [result.label, found.neutral_axis, found.concrete, concrete.limit, *in_bars, shear.demand, shear.limit]
            )
    places = {"σc": 2, "σca": 2, "σs": 1, "σs′": 1, "σsa": 0, "τ": 3, "τa": 3}
    return Table(
        Text("中立軸と応力度", "Neutral axis and stresses"),
        [CASE, Column("x", "mm", 1), *(Column(head, STRESS, digits) for head, digits in places.items())],
        rows,
        Text(
            "x は圧縮縁から中立軸までの距離で、全断面が圧縮または引張のときは示さない。σs′ は鉄筋の圧縮応力度。",
            "x is the neutral axis's depth below the compressed edge, and is left out where the whole section is compressed or stretched. σs′ is the bars' compression.",
        ),
        headline=True,
    )


def capacity_table(results: Sequence[SectionUnderForces]) -> Table:
    """Tabulate the corners of M-φ under each axial force, and the shear capacities."""
    rows: list[list[Cell]] = []
    for result in results:
        if found := result.capacities:
            names = (
                "cracking_moment",
                "first_yield_moment",
                "ultimate_moment",
                "first_yield_curvature",
                "ultimate_curvature",
            )
            corners = [getattr(found.points, name, None) for name in names]
            rows.append([result.label, *corners, *found.cyclic_shear.values(), found.monotonic_shear])
    columns = [
        *(Column(head, "kN·m", 1) for head in ("Mc", "My0", "Mu")),
        *(Column(head, "1/m") for head in ("φy0", "φu")),
        *(Column(head, "kN", 1) for head in ("Ps (L2-1)", "Ps (L2-2)", "Ps0")),
    ]
    note = Text(
        "曲げ耐力は各ケースの軸力による。終局ひずみは、レベル2-1 のケースを除きレベル2-2 の値。",
        "Moments are under each case's axial force. The ultimate strain is that of Level 2-2, but in a case of Level 2-1.",
    )
    return Table(
        Text("曲げ耐力とせん断耐力", "Capacities in bending and shear"), [CASE, *columns], rows, note, headline=True
    )


def _most_used(results: Sequence[SectionUnderForces], most: int) -> list[SectionUnderForces]:
    """Return the few results that come nearest to their limits, in the order given."""
    ranked = sorted(results, key=lambda result: -(governing(result.checks.values()).ratio or 0.0))
    return [result for result in results if result in ranked[:most]]


def _stress_figure(section: LoneSection, results: Sequence[SectionUnderForces]) -> Figure:
    panels = [_stress_panel(section, result) for result in _most_used(results, _MOST_DRAWN - 1)]
    return Figure(Text("応力度の分布（鉄筋は σs/n）", "Distribution of stress, with the bars' as σs/n"), panels, 0.36)


def _stress_panel(section: LoneSection, result: SectionUnderForces) -> Panel:
    found = result.stresses
    assert found is not None and result.plane is not None
    shape = section.in_bending(result.given).shape
    height = 1000 * shape.depth
    bottom, top = result.plane.edges
    depths = np.linspace(0, height, 201)
    block = zip(np.maximum(np.linspace(top, bottom, 201), 0).tolist(), depths.tolist(), strict=True)
    marks: list[Mark] = [
        Area([(0, 0), *block, (0, height)], "concrete"),
        Line((0, 0), (0, height), tone="ink"),
        Line((top, bottom), (0, height), tone="faint", dashed=True),
    ]
    at_bars = [(stress, 1000 * (shape.top - level)) for level, stress in result.plane.at_bars]
    marks += [Line((0, stress), (depth, depth), tone="first") for stress, depth in at_bars]
    reach = max(abs(top), abs(bottom), 0.1)
    if found.concrete.value:
        marks.append(
            Label((0, -0.05 * height if top >= bottom else 1.05 * height), f"σc = {shown(found.concrete, 3)}", "left")
        )
    if found.bar_tension.value:
        marks.append(Label((0.04 * reach, min(at_bars)[1]), f"σs = {shown(found.bar_tension, 3)}"))
    if found.neutral_axis:
        depth = height * top / (top - bottom)
        marks.append(Line((-reach, reach), (depth, depth), tone="alert", dashed=True))
        marks.append(Label((-0.04 * reach, depth), f"x = {found.neutral_axis.value:.0f}", "right", "bottom"))
    labels = (
        Text("応力度 (N/mm²)", "Stress (N/mm²)"),
        Text("圧縮側の縁からの距離 (mm)", "Depth from the side that M compresses (mm)"),
    )
    return Panel(
        marks, *labels, result.label, x_range=(-1.1 * reach, 1.1 * reach), y_range=(1.12 * height, -0.12 * height)
    )


def _curve_figure(results: Sequence[SectionUnderForces]) -> Figure:
    marks: list[Mark] = []
    alike = group_by(results, lambda result: (result.capacities and result.capacities.flexure, result.axial.value))
    distinct = [_most_used(same, 1)[0] for same in alike.values()]
    for result, tone in zip(_most_used(distinct, _MOST_DRAWN), SERIES, strict=False):
        found = result.capacities
        assert found is not None and found.points is not None
        points = found.points
        curvatures, moments = found.flexure.curve(result.axial.value)
        cracking = points.cracking_moment.value
        corners = (
            cracking / found.flexure.uncracked_stiffness,
            points.first_yield_curvature.value,
            points.ultimate_curvature.value,
        )
        marks.append(
            Line(curvatures.tolist(), moments.tolist(), result.label + f" (N = {shown(result.axial)} kN)", tone)
        )
        marks.append(
            Points(corners, (cracking, points.first_yield_moment.value, points.ultimate_moment.value), tone=tone)
        )
    panel = Panel(marks, Text("曲率 φ (1/m)", "Curvature φ (1/m)"), Text("曲げモーメント M (kN·m)", "Moment M (kN·m)"))
    return Figure(
        Text(
            "ひび割れ断面の M–φ 関係（点はひび割れ、初降伏、終局）",
            "M-φ of the cracked section, with points at cracking, first yield and the ultimate state",
        ),
        [panel],
        0.4,
    )
