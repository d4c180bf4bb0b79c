"""Sections and materials in the report."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from taishin.calc import Area, Block, Cell, Column, Dimension, Discs, Figure, Mark, Panel, Table
from taishin.calc.figures import Point
from taishin.concrete.section import ConcreteSection, Materials
from taishin.mechanics.arrays import Floats
from taishin.text import Text, Words, join

_STRESS = "N/mm²"
_FACES = {
    "all": Text("全周", "all round"),
    "upstream": Text("上流面", "upstream face"),
    "downstream": Text("下流面", "downstream face"),
    "left": Text("左岸側面", "left face"),
    "right": Text("右岸側面", "right face"),
    "inner": Text("内面", "inner face"),
}


def material_tables(stock: Materials) -> list[Block]:
    concretes = Table(
        Text("コンクリート（許容応力度は地震時）", "Concrete (allowable stresses in an earthquake)"),
        [Column(name, _STRESS) for name in ("σck", "Ec", "σbt", "σca", "τc", "τa2", "τmax")],
        [
            [
                c.strength,
                c.modulus,
                c.tensile_strength,
                c.allowable,
                c.shear,
                c.allowable_shear_with_stirrups,
                c.crushing_shear,
            ]
            for c in stock.concretes.values()
        ],
        Text(
            "許容応力度は道路橋示方書の値である。指針 5.3 が指定する河川砂防技術基準の表とは照合していないので、異なる場合は overrides で指定する。",
            "The allowable stresses are those of the road bridge specification. They were not compared with the river technical standard, to which the guideline points; override any that differ.",
        ),
    )
    steels = Table(
        Text("鉄筋（許容応力度は地震時）", "Bars (allowable stresses in an earthquake)"),
        [Column(Text("種類", "Grade")), *(Column(name, _STRESS) for name in ("σsy", "σsa", "σwa"))],
        [[s.name, s.yield_stress, s.allowable, s.allowable_in_stirrups] for s in stock.steels.values()],
    )
    return [table for table in (concretes, steels) if table.rows]


def bar_table(sections: Sequence[ConcreteSection]) -> Table:
    rows: list[list[Cell]] = []
    for section in sections:
        for group in section.drawing.groups:
            where: Words = (
                _FACES[group.given.face] + f", {group.given.cover:g} mm"
                if group.given.face
                else Text("座標指定", "by position")
            )
            if group.given.cut_off is not None:
                heights = f"{group.given.cut_off:g} m", f"{section.effective_height(group):.2f} m"
                where += Text(
                    f"、段落し {heights[0]}（有効 {heights[1]} まで）",
                    f", cut off at {heights[0]} (counted up to {heights[1]})",
                )
            rows.append(
                [
                    section.name,
                    group.given.bars,
                    group.steel or section.steel.name,
                    where + (Text("（巻立て部）", ", in the jacket") if group.steel else ""),
                    len(group.centres),
                    len(group.centres) * group.bar.area,
                ]
            )
        if (hoops := section.given.hoops) and section.hoop_steel:
            ties = hoops.ties.flow, hoops.ties.across
            remarks = [
                Text("帯鉄筋", "hoops"),
                Text("フック定着あり", "hooked") if hoops.hooked else Text("フック定着なし", "not hooked"),
                Text(
                    f"中間帯鉄筋 x 方向 {ties[0]} 本・y 方向 {ties[1]} 本",
                    f"cross-ties: {ties[0]} in x, {ties[1]} in y",
                )
                + f" {hoops.ties.bars or ''}".rstrip(),
            ]
            rows.append([section.name, hoops.bars, section.hoop_steel.name, join(remarks[: 2 + any(ties)]), None, None])
    return Table(
        Text("配筋", "Reinforcement"),
        [
            Column(Text("断面", "Section")),
            Column(Text("鉄筋", "Bars")),
            Column(Text("種類", "Grade")),
            Column(Text("配置（面、鉄筋中心までの距離）", "Position (face, distance to bar centres)")),
            Column(Text("本数", "Count"), "", 0),
            Column(Text("断面積", "Area"), "mm²", 0),
        ],
        rows,
    )


def section_figure(section: ConcreteSection, on_its_side: bool = False) -> Figure:
    """`on_its_side` is for a beam, whose x is upward."""

    def points(coordinates: Floats) -> list[Point]:
        return [(float(y), float(x)) if on_its_side else (float(x), float(y)) for x, y in coordinates]

    polygon = section.drawing.concrete
    (left, bottom), (right, top) = points(1000 * section.bounds)
    gap = 0.12 * min(right - left, top - bottom) + 0.015 * max(right - left, top - bottom)
    marks: list[Mark] = [
        Area(points(np.array(polygon.exterior.coords)), "concrete"),
        *(Area(points(np.array(ring.coords)), "void") for ring in polygon.interiors),
        *(Discs(points(group.centres), [group.bar.diameter] * len(group.centres)) for group in section.drawing.groups),
        Dimension((left, top + gap), (right, top + gap), f"{right - left:.0f}"),
        Dimension((right + gap, bottom), (right + gap, top), f"{top - bottom:.0f}"),
    ]
    labels: tuple[Words, Words] = (
        Text("x 水流方向 (mm)", "x, downstream (mm)"),
        Text("y 左岸向き (mm)", "y, to the left (mm)"),
    )
    if on_its_side:
        labels = (Text("幅 (mm)", "width (mm)"), Text("高さ (mm)", "height (mm)"))
    panel = Panel(
        marks, *labels, to_scale=True, x_range=(left - gap, right + 2.5 * gap), y_range=(bottom - gap, top + 2.5 * gap)
    )
    return Figure(
        Text(f"断面 {section.name}", f"Section {section.name}"),
        [panel],
        min(0.42, 0.13 + (top - bottom + 3 * gap) / (right - left)),
    )
