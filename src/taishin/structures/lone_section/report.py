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
    Dimension,
    Discs,
    Figure,
    Label,
    Line,
    Mark,
    Panel,
    Points,
    Section,
    Table,
    Working,
    box,
    governing,
)
from taishin.calc.figures import SERIES
from taishin.calc.grouping import group_by
from taishin.calc.notation import shown
from taishin.concrete.inputs import Callout
from taishin.concrete.report import bar_table, material_tables, section_figure
from taishin.standards.road.materials import STRESS
from taishin.structures.lone_section.analysis import LoneSection
from taishin.structures.lone_section.checks import SectionUnderForces
from taishin.structures.lone_section.inputs import StripInput
from taishin.tables import CASE, worst_of_each
from taishin.text import Text

_MOST_DRAWN = 4
_STRESSES = Text("応力度", "Stresses")
_SIGNS = {
    "section": Text(
        "正の M は下流側または左岸側を圧縮する。", "A positive M compresses the downstream or the left side."
    ),
    "beam": Text("正の M は下側を引張とする。", "A positive M stretches the bottom."),
    "strip": Text(
        "正の M は外側 (outer) を引張とする。断面力は計算幅あたり。",
        "A positive M stretches the outer face. Forces are those on the strip's width.",
    ),
}


def lone_section_chapters(section: LoneSection, results: Sequence[SectionUnderForces]) -> list[Section]:
    """Return the chapters on the section, on its stresses and on its capacities."""
    chapters = [Section(Text("断面と断面力", "Section and forces"), _conditions(section, results))]
    by_stress = [result for result in results if result.given.motion not in LEVEL2]
    if by_stress:
        blocks: list[Block] = []
        if cracked := [result for result in by_stress if result.stresses]:
            blocks += [stress_table(cracked), _stress_figure(section, cracked)]
        worked = worst_of_each([check for result in by_stress for check in result.checks.values()])
        chapters.append(Section(_STRESSES, [worked, *blocks]))
    blocks = []
    reinforced = [result for result in results if result.capacities]
    curved = [result for result in reinforced if result.capacities and result.capacities.points]
    if checks := [check for result in results if result not in by_stress for check in result.checks.values()]:
        blocks.append(worst_of_each(checks))
    elif curved and (first := curved[0].capacities) and first.points:
        blocks.append(Working([first.points.ultimate_moment, first.monotonic_shear]))
    if reinforced:
        blocks.append(capacity_table(reinforced))
    if curved:
        blocks.append(Deferred(partial(_curve_figure, curved)))
    if blocks:
        chapters.append(Section(Text("耐力と M–φ 関係", "Capacities and M-φ"), blocks))
    return chapters


def _conditions(section: LoneSection, results: Sequence[SectionUnderForces]) -> list[Block]:
    given = section.given
    blocks: list[Block] = []
    if section.column:
        blocks.append(section_figure(section.column, on_its_side=given.beam is not None))
        if section.column.geometry.groups:
            blocks += [bar_table([section.column]), *material_tables(section.materials)]
    elif given.strip:
        blocks += [_strip_figure(given.strip), *material_tables(section.materials)]
    forces = Table(
        Text("断面力", "Forces"),
        [CASE, Column("N", "kN"), Column("M", "kN·m"), Column("S", "kN")],
        [[r.label, r.axial, r.given.step("M", "M"), r.given.step("S", "S")] for r in results],
        Text("N は圧縮が正。", "N is positive in compression. ")
        + next(note for name, note in _SIGNS.items() if getattr(given, name)),
    )
    return [*blocks, forces]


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


def _strip_figure(strip: StripInput) -> Figure:
    width = strip.width
    top = strip.thickness
    gap = 0.06 * max(width, top)
    marks: list[Mark] = [
        Area(box(0, 0, width, top), "concrete"),
        Dimension((0, top + gap), (width, top + gap), f"{width:g}"),
        Dimension((-gap, 0), (-gap, top), f"{top:g}"),
    ]
    for layer, face, inward, name in (
        (strip.outer, 0.0, 1, Text("外側", "outer")),
        (strip.inner, top, -1, Text("内側", "inner")),
    ):
        if layer:
            callout = Callout.parse(layer.bars)
            spacing = callout.spacing or width / (callout.count or 1)
            level = face + inward * layer.cover
            centres = [(x, level) for x in np.arange(min(spacing, width) / 2, width, spacing).tolist()]
            marks.append(Discs(centres, [callout.bar.diameter] * len(centres)))
            marks.append(Label((width + gap / 2, level), name + f" {layer.bars}, {layer.cover:g} mm"))
    if strip.stirrups:
        marks.append(
            Label(
                (width / 2, top / 2),
                Text("せん断補強筋 ", "shear bars ") + f"{strip.stirrups.bars} × {strip.stirrups.pitch:g}",
                "center",
            )
        )
    panel = Panel(
        marks, "mm", "mm", to_scale=True, x_range=(-2.5 * gap, width + 8 * gap), y_range=(-gap, top + 2.5 * gap)
    )
    return Figure(
        Text(
            "断面と配筋（面から鉄筋中心までの距離）",
            "Section and bars, with the distance from the face to their centres",
        ),
        [panel],
        0.32,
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
