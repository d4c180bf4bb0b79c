"""The tables of a barrel: its input, its loads, the ground's movement, and how its joints and the whole of it move."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise

import numpy as np

from taishin.calc import Cell, Column, Motion, Table, columns
from taishin.site.report import MOTION
from taishin.structures.barrel.analysis.beam import Barrel, BarrelResponse
from taishin.structures.barrel.analysis.loads import PostLoads
from taishin.structures.barrel.checks.results import BarrelResults
from taishin.structures.barrel.inputs import JOINT_KINDS, joint_name
from taishin.tables import CASE, extent
from taishin.text import Text

_PLACE = Column(Text("位置", "Place"))
_X = Column("x", "m", 2)
_JOINT = Column(Text("継手", "Joint"))


def _span_name(index: int) -> Text:
    return Text(f"第{index + 1}スパン", f"span {index + 1}")


def span_table(barrel: Barrel) -> Table:
    """The place and the sizes of each span."""
    given = barrel.given
    rows: list[list[Cell]] = []
    for index, (box, ends) in enumerate(zip(given.every_section, pairwise(given.span_ends), strict=True)):
        inside = f"{box.width:g} × {box.height:g}" if box.height else f"φ{box.width:g}"
        slabs = [box.roof or box.wall, box.floor_thickness] if box.height else [None, None]
        partition = box.partition_thickness if box.cells > 1 else None
        materials = f"{box.concrete:g} / {box.steel}"
        rows.append([_span_name(index), extent(*ends), inside, str(box.cells), box.wall, *slabs, partition, materials])
    members = ("側壁", "Wall"), ("頂版", "Roof"), ("底版", "Floor"), ("中壁", "Partition")
    heads = [
        Column(Text("スパン", "Span")),
        Column(Text("範囲 x", "Extent x"), "m"),
        Column(Text("内空（幅 × 高さ）", "Inside"), "mm"),
        Column(Text("連数", "Cells")),
        *(Column(Text(*words), "mm", 0) for words in members),
        Column(Text("σck / 鉄筋", "σck / bars")),
    ]
    note = Text(
        f"x は堤防の横断面の座標で、川表側が正。函体の底面の標高は {given.underside:.2f} m で、敷高は全スパンで等しい。",
        f"x is that of the levee's section, positive toward the river. The underside is at {given.underside:.2f} m, and the invert runs level.",
    )
    return Table(Text("函体の諸元", "The barrel's spans"), heads, rows, note)


def joint_input_tables(barrel: Barrel) -> list[Table]:
    """The joints with their allowable movements, or nothing for a barrel of one span."""
    given = barrel.given
    rows: list[list[Cell]] = [
        [
            joint_name(n),
            given.span_ends[n + 1],
            JOINT_KINDS[each.type],
            each.opening,
            each.closing,
            each.angle,
            each.offset,
        ]
        for n, each in enumerate(given.every_joint)
    ]
    heads = [
        _JOINT,
        _X,
        Column(Text("種類", "Kind")),
        Column(Text("許容開口幅", "Opening"), "mm"),
        Column(Text("許容縮み量", "Closing"), "mm"),
        Column(Text("許容折れ角", "Bend"), "°"),
        Column(Text("許容段差", "Offset"), "mm"),
    ]
    tables = [Table(Text("継手", "Joints and their allowable movements"), heads, rows)] if rows else []
    rows = [
        [joint_name(n), springs.axial, springs.shear, springs.bending]
        for n, joint in enumerate(given.every_joint)
        if (springs := joint.springs)
    ]
    heads = [_JOINT, Column(Text("軸方向", "Axial"), "kN/m"), Column(Text("せん断", "Shear"), "kN/m")]
    heads.append(Column(Text("曲げ", "Bending"), "kN·m/rad"))
    return (
        [*tables, Table(Text("弾性継手のばね定数", "Springs of the elastic joints"), heads, rows)] if rows else tables
    )


def _stations(barrel: Barrel) -> Iterator[tuple[Text, int]]:
    """Name the nodes at the ends and in the middle of each span, and at the quarters of a lone one."""
    places = {0.0: Text("川裏端", "land end"), 0.5: Text("中央", "middle"), 1.0: Text("川表端", "river end")}
    if len(barrel.given.spans) == 1:
        places |= {0.25: Text("1/4 点", "first quarter"), 0.75: Text("3/4 点", "third quarter")}
    for span, (start, end) in enumerate(pairwise(barrel.given.span_ends)):
        nodes = np.flatnonzero(barrel.span_of == span)
        for share, words in sorted(places.items()):
            nearest = np.abs(barrel.x[nodes] - start - share * (end - start)).argmin()
            yield _span_name(span) + " " + words, int(nodes[nearest])


def load_table(barrel: Barrel) -> Table:
    """The distributed load and the springs along the barrel."""
    heads = [
        _PLACE,
        _X,
        Column(Text("有効土かぶり圧 σ′v", "Cover σ′v"), "kN/m²", 1),
        Column(Text("土かぶり荷重 α·B·σ′v", "α·B·σ′v"), "kN/m", 1),
        Column(Text("自重 w", "Weight w"), "kN/m", 1),
        Column(Text("浮力", "Buoyancy"), "kN/m", 1),
        Column(Text("鉛直荷重", "Vertical load"), "kN/m", 1),
        Column("kV", "kN/m³", 0),
        Column(Text("周面摩擦の上限", "Most friction"), "kN/m", 0),
    ]
    values = np.column_stack([barrel.x, barrel.overburden, *barrel.load_parts, barrel.load, *barrel.bed_at_nodes]) + 0.0
    rows: list[list[Cell]] = [[name, *values[node].tolist()] for name, node in _stations(barrel)]
    note = Text(
        "荷重は下向きが正で、鉛直荷重は左の 3 列の和。B は函体の外幅、α は鉛直土圧係数。kV は各位置の変形係数に比例させた値で、周面摩擦の上限は液状化による低減の前の値。",
        "Loads are positive downward, and the vertical load is the sum of the three before it. B is the outside width and α the cover's factor. kV follows the modulus at each place, and the friction is that before any liquefaction.",
    )
    return Table(Text("函体の分布荷重と地盤ばね", "Loads on the barrel, and its springs"), heads, rows, note)


def post_load_table(barrel: Barrel, cases: Sequence[tuple[Text, PostLoads]]) -> Table:
    """The forces of the posts and of any breast walls in each case."""
    rows: list[list[Cell]] = []
    for label, loads in cases:
        x = float(barrel.x[barrel.posts_node])
        rows.append([label, Text("門柱", "posts"), x, loads.vertical, loads.horizontal, loads.moment])
        rows += [["", Text("胸壁", "breast wall"), w.x, w.vertical, w.horizontal, w.moment] for w in loads.walls]
    heads = [CASE, columns.ITEM, _X, Column("V", "kN", 1), Column("H", "kN", 1), Column("M", "kN·m", 1)]
    note = Text(
        "函軸の高さでの値。V は下向き、H は川表向き、M は川表側へ倒す向きが正。門柱の V はゲートと操作台の重量を含む。レベル2は地盤変位と同時に作用する荷重で、門柱の慣性力を含まない。",
        "At the barrel's axis: V downward, H toward the river, and M leaning toward it. The posts' V holds the gates and the deck. At Level 2 they act with the ground's movement, without the posts' inertia.",
    )
    return Table(Text("函体に作用する集中荷重", "Forces on the barrel"), heads, rows, note)


def ground_table(barrel: Barrel, responses: Mapping[Motion, BarrelResponse]) -> Table:
    """The movement that is imposed under each motion."""
    heads = [_PLACE, _X]
    values = [barrel.x]
    for motion, response in responses.items():
        heads += [Column(f"{motion} " + words, "mm", 1) for words in (Text("沈下", "down"), Text("水平", "along"))]
        values += [1000 * response.ground.settlement, 1000 * response.ground_along]
    rows: list[list[Cell]] = [[name, *(float(each[node]) for each in values)] for name, node in _stations(barrel)]
    note = Text(
        "地震前に生じている変位を含み、レベル1はその変位だけである。水平変位は川表側が正で、底版・側壁・頂版の位置の値をばね定数で重み付けした平均。",
        "Movement before the earthquake is included, and is all of it at Level 1. Movement toward the river is positive, and is the mean over floor, walls and roof by their springs.",
    )
    return Table(Text("函渠に与える地盤変位", "Movement of the ground that is imposed"), heads, rows, note)


def joint_end_tables(results: BarrelResults) -> list[Table]:
    """The movement of the two ends that meet at each joint, from which its opening, bend and offset follow."""
    rows: list[list[Cell]] = [
        [motion.value, joint_name(index), *joint.along, *joint.down, *joint.slopes]
        for motion, joints in results.joints.items()
        for index, joint in enumerate(joints)
    ]
    quantities = ("u", "mm", 2), ("w", "mm", 2), ("θ", "rad", 6)
    heads = [Column(f"{symbol}{side}", unit, places) for symbol, unit, places in quantities for side in (1, 2)]
    note = Text(
        "添字 1 は継手の川裏側、2 は川表側の函体の端部。u は函軸方向の変位（川表側が正）、w は沈下量、θ はたわみ角（川表側へ下がる向きが正）。",
        "1 is the end on the joint's land side, and 2 that on its river side. u is along the axis toward the river, w is down, and θ is the slope down toward the river.",
    )
    title = Text("継手の両側の変位とたわみ角", "Movement and slope on both sides of each joint")
    return [Table(title, [Column(MOTION), _JOINT, *heads], rows, note)] if rows else []


def whole_body_table(results: BarrelResults) -> Table:
    """A motion that is beyond the model's range has words in place of numbers."""
    heads = [
        Column(MOTION),
        Column(Text("地盤の最大沈下量", "Most the ground settles"), "mm", 0),
        Column(Text("函体の最大沈下量", "Most the barrel settles"), "mm", 0),
        Column(Text("平均沈下量", "Mean settlement"), "mm", 0),
        Column(Text("敷高の沈下量", "Sill settles"), "mm", 0),
        Column(Text("水平変位", "Shift"), "mm", 0),
        Column(Text("全体の傾斜", "Tilt"), "%", 2),
        Column(Text("門柱の傾斜", "Posts lean"), "%", 2),
        Column(Text("最大空洞量", "Deepest cavity"), "mm", 0),
    ]
    rows: list[list[Cell]] = []
    for motion in Motion:
        if moved := results.movements.get(motion):
            settlements = [
                moved.ground_settlement,
                moved.greatest_settlement,
                moved.mean_settlement,
                moved.sill_settlement,
            ]
            rows.append([motion.value, *settlements, moved.shift, moved.tilt, moved.lean, moved.cavity])
        elif motion in results.beyond_range:
            rows.append([motion.value, Text("適用範囲外", "out of range"), *[None] * (len(heads) - 2)])
    title = Text(
        "函渠全体の沈下・傾斜と函体の下の空洞", "Settlement and tilt of the whole barrel, and cavities under it"
    )
    note = Text(
        "地震前の変位を含む。水平変位と傾斜は川表側が正。いずれも参考値で、指針に制限はない。",
        "Movement before the earthquake is included. Movement and tilt toward the river are positive. All are for information; the guideline sets no limit.",
    )
    return Table(title, heads, rows, note, headline=True)
