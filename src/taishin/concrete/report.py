"""Sections and materials in the report."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from taishin.calc import Area, Block, Cell, Column, Dimension, Discs, Figure, Mark, Panel, Table
from taishin.calc.figures import Point
from taishin.concrete.geometry import PlacedBars
from taishin.concrete.inputs import Hoops
from taishin.concrete.materials import Materials
from taishin.concrete.section import ConcreteSection
from taishin.mechanics.arrays import Floats
from taishin.text import Text, join

_STRESS = "N/mm²"
_CONCRETE_COLUMNS = {
    "σck": "strength",
    "Ec": "modulus",
    "σbt": "tensile_strength",
    "σca": "allowable",
    "τc": "shear",
    "τa2": "allowable_shear_with_stirrups",
    "τmax": "crushing_shear",
}
_FACES = {
    "all": Text("全周", "all round"),
    "upstream": Text("上流面", "upstream face"),
    "downstream": Text("下流面", "downstream face"),
    "left": Text("左岸側面", "left face"),
    "right": Text("右岸側面", "right face"),
    "inner": Text("内面", "inner face"),
}


def material_tables(materials: Materials) -> list[Block]:
    """Tabulate the constants and allowable stresses of each concrete and steel that the run used."""
    concretes = Table(
        Text("コンクリート（許容応力度は地震時）", "Concrete (allowable stresses in an earthquake)"),
        [Column(symbol, _STRESS) for symbol in _CONCRETE_COLUMNS],
        [[getattr(concrete, name) for name in _CONCRETE_COLUMNS.values()] for concrete in materials.concretes.values()],
        Text(
            "許容応力度は道路橋示方書の値である。指針 5.3 が指定する河川砂防技術基準の表とは照合していないので、異なる場合は overrides で指定する。",
            "The allowable stresses are those of the road bridge specification. They were not compared with the river technical standard, to which the guideline points; override any that differ.",
        ),
    )
    steels = Table(
        Text("鉄筋（許容応力度は地震時）", "Bars (allowable stresses in an earthquake)"),
        [Column(Text("種類", "Grade")), *(Column(name, _STRESS) for name in ("σsy", "σsa", "σwa"))],
        [[s.name, s.yield_stress, s.allowable, s.allowable_in_stirrups] for s in materials.steels.values()],
    )
    return [table for table in (concretes, steels) if table.rows]


def _position(section: ConcreteSection, group: PlacedBars) -> Text:
    given = group.given
    where = _FACES[given.face] + f", {given.cover:g} mm" if given.face else Text("座標指定", "by position")
    if given.cut_off is not None:
        counted = section.effective_height(group)
        where += Text(
            f"、段落し {given.cut_off:g} m（有効 {counted:.2f} m まで）",
            f", cut off at {given.cut_off:g} m (counted up to {counted:.2f} m)",
        )
    if given.lap:
        where += Text(f"、重ね継手 {given.lap:g} mm", f", lapped {given.lap:g} mm")
    return where + Text("（巻立て部）", ", in the jacket") if group.steel else where


def _hoop_remarks(hoops: Hoops) -> Text:
    hooks = Text("フック定着あり", "hooked") if hoops.hooked else Text("フック定着なし", "not hooked")
    remarks = [Text("帯鉄筋", "hoops"), hooks]
    ties = hoops.ties
    if ties.flow or ties.across:
        counts = Text(
            f"中間帯鉄筋 x 方向 {ties.flow} 本・y 方向 {ties.across} 本",
            f"cross-ties: {ties.flow} in x, {ties.across} in y",
        )
        remarks.append(counts + f" {ties.bars or ''}".rstrip())
    return join(remarks)


def _joint_remark(section: ConcreteSection) -> Text:
    if bond := section.given.joint_bond:
        return Text(f"打継目の引張強度は母材の {bond:g} 倍", f"joints have {bond:g} of the tensile strength")
    return Text("打継目の付着は見込まない", "joints have no bond")


def bar_table(sections: Sequence[ConcreteSection]) -> Table:
    """List the main bars and the hoops of each section (配筋)."""
    rows: list[list[Cell]] = []
    for section in sections:
        if section.is_plain:
            rows.append([section.label, Text("無筋", "none"), None, _joint_remark(section), None, None])
        for group in section.geometry.groups:
            grade = group.steel or section.steel.name
            count = len(group.centres)
            position = _position(section, group)
            rows.append([section.label, group.given.bars, grade, position, count, count * group.bar.area])
        if (hoops := section.given.hoops) and section.hoop_steel:
            rows.append([section.label, hoops.bars, section.hoop_steel.name, _hoop_remarks(hoops), None, None])
    columns = [
        Column(Text("断面", "Section")),
        Column(Text("鉄筋", "Bars")),
        Column(Text("種類", "Grade")),
        Column(Text("配置（面、鉄筋中心までの距離）", "Position (face, distance to bar centres)")),
        Column(Text("本数", "Count"), "", 0),
        Column(Text("断面積", "Area"), "mm²", 0),
    ]
    return Table(Text("配筋", "Reinforcement"), columns, rows)


def section_figure(section: ConcreteSection, on_its_side: bool = False) -> Figure:
    """Draw a section with its bars. `on_its_side` is for a beam, whose x is upward."""

    def points(coordinates: Floats) -> list[Point]:
        return [(float(y), float(x)) if on_its_side else (float(x), float(y)) for x, y in coordinates]

    polygon = section.geometry.concrete
    (left, bottom), (right, top) = points(1000 * section.bounds)
    gap = 0.12 * min(right - left, top - bottom) + 0.015 * max(right - left, top - bottom)
    marks: list[Mark] = [
        Area(points(np.array(polygon.exterior.coords)), "concrete"),
        *(Area(points(np.array(ring.coords)), "void") for ring in polygon.interiors),
        *(Discs(points(group.centres), [group.bar.diameter] * len(group.centres)) for group in section.geometry.groups),
        Dimension((left, top + gap), (right, top + gap), f"{right - left:.0f}"),
        Dimension((right + gap, bottom), (right + gap, top), f"{top - bottom:.0f}"),
    ]
    labels = (Text("x 水流方向 (mm)", "x, downstream (mm)"), Text("y 左岸向き (mm)", "y, to the left (mm)"))
    if on_its_side:
        labels = (Text("幅 (mm)", "width (mm)"), Text("高さ (mm)", "height (mm)"))
    panel = Panel(
        marks, *labels, to_scale=True, x_range=(left - gap, right + 2.5 * gap), y_range=(bottom - gap, top + 2.5 * gap)
    )
    height = min(0.42, 0.13 + (top - bottom + 3 * gap) / (right - left))
    return Figure(Text("断面 ", "Section ") + section.label, [panel], height)
