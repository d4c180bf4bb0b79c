"""The tables of a frame: its sections, its members, its weights, its loads and its section forces."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping, Sequence

from taishin.calc import Cell, Column, Step, Table, columns
from taishin.calc.grouping import group_by
from taishin.concrete.plates.inputs import Reinforcement
from taishin.structures.box.analysis.bedding import BoxBedding
from taishin.structures.box.analysis.methods import BoxResponse, BoxStructure
from taishin.structures.box.analysis.weights import ConcretePiece
from taishin.structures.box.checks.frame import BoxVerification
from taishin.structures.box.inputs.grid import FrameGrid
from taishin.tables import extent
from taishin.text import Text, join

MEMBER = Column(Text("部材", "Member"))
_SECTION = Column(Text("断面", "Section"))
_TOTAL = Text("合計", "total")
_LEVEL = Column(Text("重心の標高 z", "Level z"), "m", 3)
_WEIGHT = Column(Text("重量 W", "Weight W"), "kN/m", 1)
_MOMENT = Column("W·z", "kN·m/m", 1)


def of(words: Text, title: Text) -> Text:
    """Title a table with the frame or the case that it belongs to."""
    return words + Text("（{title}）", ": {title}").format(title=title)


def section_table(*grids: FrameGrid) -> Table:
    """The sizes and bars of each section that is in use, with a second row for bars that differ at its ends."""

    def bars(given: Reinforcement) -> list[Cell]:
        stirrups = f"{given.stirrups.bars} × {given.stirrups.pitch:g}" if given.stirrups else None
        if stirrups and given.stirrups:
            stirrups += f" {given.stirrups.steel}" if given.stirrups.steel else ""
            stirrups += f" {given.stirrups.angle:g}°" if given.stirrups.angle else ""
        return [*(f"{layer.bars} ({layer.cover:g})" for layer in (given.outer, given.inner)), stirrups]

    used = {key for grid in grids for key in grid.members.values()}
    rows: list[list[Cell]] = []
    for key, given in grids[0].sections.items():
        if key not in used:
            continue
        name = grids[0].names[key]
        rows.append([name, given.thickness, f"{given.width:g} × {given.count}" if given.width else None, *bars(given)])
        if ends := given.ends:
            rows.append(
                [name + Text(f"（端部 {ends.length:g} m）", f", end {ends.length:g} m"), None, None, *bars(ends)]
            )
        if spiral := given.spiral:
            words = name + Text("（らせん鉄筋）", ", spiral")
            rows.append([words, None, None, None, None, f"{spiral.bars} φ{spiral.diameter:g}"])
    heads = [
        _SECTION,
        Column(Text("厚さ", "Thickness"), "mm", 0),
        Column(Text("幅 × 本数", "Width × count"), "mm"),
        Column(Text("外側の主鉄筋", "Outer bars")),
        Column(Text("内側の主鉄筋", "Inner bars")),
        Column(Text("せん断補強筋", "Shear bars")),
    ]
    note = Text(
        "（ ）内は表面から鉄筋中心までの距離 (mm)。外側とは、底版の下面、他の床版の上面、壁の外寄りの面をいう。せん断補強筋は、径@部材軸方向の間隔 × 幅方向の間隔。",
        "In brackets is the distance to the bars' centres, in mm. Outer is the base's underside, another slab's top, and a wall's outward face. Shear bars are size@spacing along the member × spacing across it.",
    )
    return Table(Text("部材断面", "Sections"), heads, rows, note)


def member_table(box: BoxStructure, title: Text) -> Table:
    """The frame as it was analysed, so that a checker can build it in another program."""
    cracked = box.cracked_model
    rise = box.bedding.rise
    rows: list[list[Cell]] = []
    for index, member in enumerate(box.stations.members):
        axial, bending = box.model("uncracked").stiffnesses[index]
        (x_0, y_0), (x_1, y_1) = (member.point(along) for along in member.positions[[0, -1]].tolist())
        place = (extent(x_0, x_1), f"{y_0 + rise:.2f}")
        row: list[Cell] = [f"{x_0:.2f}", extent(y_0 + rise, y_1 + rise)] if member.place.is_wall else [*place]
        rows.append([member.label, box.layout.grid.names[member.section], *row, axial / 1000, bending / 1000])
        if cracked:
            middle = box.stations.firsts[index] + len(member.positions) // 2
            rows[-1] += [float(box.ordinary_axial[middle]), cracked.stiffnesses[index][1] / 1000]
    heads = [
        MEMBER,
        _SECTION,
        Column(Text("水平位置", "Along"), "m"),
        Column(Text("標高", "Elevation"), "m"),
        Column("EA", "MN/m", 0),
        Column(Text("EI 全断面", "EI, gross"), "MN·m²/m", 1),
    ]
    if cracked:
        heads += [Column(Text("常時 N", "Ordinary N"), "kN/m", 0), Column(Text("EI 降伏", "EI, yield"), "MN·m²/m", 1)]
    note = Text(
        "奥行き 1 m あたり。水平位置は底版の中心から測る。範囲は剛域を除く、部材前面から前面まで。",
        "Per metre of the frame's width, and from the middle of the base. A member runs from face to face, between the rigid joints.",
    )
    if not box.bedding.has_elevations:
        note += Text("標高は地表面を 0 とする。", " Elevations are from the surface.")
    return Table(of(Text("骨組の部材", "The frame"), title), heads, rows, note)


def _products(pieces: Sequence[ConcretePiece]) -> str:
    """Write the volume as a sum of products, with like pieces counted."""
    sizes = Counter(
        " × ".join(f"{factor:.5g}" for index, factor in enumerate(piece.factors) if index < 2 or factor != 1)
        for piece in pieces
    )
    return " + ".join(product if count == 1 else f"{product} × {count}" for product, count in sizes.items())


def weight_tables(box: BoxStructure, title: Text) -> list[Table]:
    """The self-weight part by part and, where the frame carries more, the sum of all its weights."""
    weights = box.weights
    rise = box.bedding.rise
    own, *others = weights.placed
    rows: list[list[Cell]] = [
        [row.name, _products(row.pieces), row.volume, row.weight, row.level + rise] for row in weights.concrete_rows
    ]
    rows.append([_TOTAL, None, weights.volume, own.weight, own.level + rise])
    heads = [
        MEMBER,
        Column(Text("計算式", "Sizes"), "m"),
        Column(Text("体積 A", "Volume A"), "m³/m", 3),
        _WEIGHT,
        _LEVEL,
    ]
    note = Text(
        "奥行き 1 m あたり。W = γc·A、γc = {weight:g} kN/m³。",
        "Per metre of the frame's width. W = γc·A, with γc = {weight:g} kN/m³.",
    ).format(weight=box.layout.materials.unit_weight.value)
    grid = box.layout.grid
    if grid.panels or any(grid.coverage(place) != 1 for place in grid.members):
        note += Text(
            f"梁・柱と面内壁には、幅の合計を奥行き {grid.width:g} m で除した比を乗じる。",
            f" Beams, columns and in-plane walls are multiplied by their share of the width of {grid.width:g} m.",
        )
    tables = [Table(of(Text("躯体の自重", "Self-weight"), title), heads, rows, note, totals=1)]
    if others:
        rows = [[each.weight.title, each.whole, each.weight, each.level, each.moment] for each in weights.placed]
        heads = [columns.ITEM, Column(Text("全重量", "Whole weight"), "kN", 1), _WEIGHT, _LEVEL, _MOMENT]
        note = Text(
            f"上載荷重の W は、全重量を骨組が受け持つ奥行き {grid.width:g} m で除した値。",
            f"A carried load's W is its whole weight over the {grid.width:g} m that the frame stands for.",
        )
        rows.append([_TOTAL, None, *weights.whole])
        tables.append(Table(of(Text("重量の集計", "Weights"), title), heads, rows, note, totals=1))
    return tables


def pressure_table(bedding: BoxBedding, title: Text) -> Table:
    """The ordinary pressures at the two ends of the buried part."""
    places = Text("躯体の上端", "top"), Text("躯体の下端", "underside")
    rows: list[list[Cell]] = [
        [place, at.depth, at.overburden, at.on_roof, at.earth, at.head, at.water]
        for place, at in zip(places, bedding.end_pressures, strict=True)
    ]
    heads = [
        Column(Text("位置", "Place")),
        Column(Text("深さ", "Depth"), "m", 2),
        Column("σ′v", "kN/m²", 2),
        Column(Text("鉛直土圧 pv", "Vertical pv"), "kN/m²", 2),
        Column(Text("静止土圧 p0", "At rest p0"), "kN/m²", 2),
        Column(Text("水深 hw", "Head hw"), "m", 2),
        Column(Text("水圧 pw", "Water pw"), "kN/m²", 2),
    ]
    note = Text(
        "p0 = K0·σ′v、K0 = {k:g}。pw = γw·hw、γw = {water:g} kN/m³。",
        "p0 = K0·σ′v, with K0 = {k:g}; pw = γw·hw, with γw = {water:g} kN/m³.",
    ).format(k=bedding.k_0.value, water=bedding.ground.water_weight.value)
    if bedding.buried_roof.joints:
        factor = bedding.vertical_factor.value
        note += Text(f"pv = αv·σ′v、αv = {factor:g}。", f" pv = αv·σ′v, with αv = {factor:g}.")
    if min(bedding.ground_levels.values()) < bedding.surface - 1e-6:
        note += Text(
            "地盤の高い側の値を示す。σ′v からは、その側の地盤高より上の土の分を差し引く。",
            " These are on the side of the higher ground. σ′v leaves out the soil above that side's level.",
        )
    return Table(of(Text("常時の土圧と水圧", "Ordinary pressures"), title), heads, rows, note)


def side_by_side(title: Text, cases: Mapping[Text, Sequence[Step]]) -> Table:
    """Set the steps of several cases in columns, with a row for each quantity and for each further value of it."""
    found: dict[tuple[Text, str, int], dict[Text, Step]] = {}
    for case, steps in cases.items():
        for (name, unit), alike in group_by(steps, lambda step: (step.title, step.unit)).items():
            for index, (step, *_) in enumerate(group_by(alike, lambda step: round(step.value, 9)).values()):
                found.setdefault((name, unit, index), {})[case] = step
    rows: list[list[Cell]] = [
        [name, next(iter(by_case.values())).symbol, unit, *map(by_case.get, cases)]
        for (name, unit, _), by_case in found.items()
    ]
    return Table(title, [columns.ITEM, Column(Text("記号", "Symbol")), columns.UNIT, *map(Column, cases)], rows)


def seismic_steps(frame: BoxVerification) -> list[Step]:
    """What the seismic loads rest on in any case, with those of the worst first."""
    return list(dict.fromkeys(step for case in (frame.worst, *frame.responses) for step in case.seismic_loads.steps))


def inertia_table(frames: Sequence[BoxVerification], title: Text) -> list[Table]:
    """The inertia of each weight under each motion, which is the same with water and in both senses."""
    by_motion = {}
    for frame in frames:
        shaken = [case.seismic_loads.coefficients for case in (frame.worst, *frame.responses)]
        if coefficients := next(filter(None, shaken), None):
            by_motion[frame.required.motion] = frame.box.weights.inertia_forces(coefficients)
    if not by_motion:
        return []
    rise = frames[0].box.bedding.rise
    rows: list[list[Cell]] = []
    for alike in zip(*by_motion.values(), strict=True):
        values = [value for each in alike for value in (each.coefficient, each.force)]
        rows.append([alike[0].name, alike[0].level + rise, alike[0].weight, *values])
    sums = [cell for forces in by_motion.values() for cell in (None, sum(each.force for each in forces))]
    rows.append([_TOTAL, None, frames[0].box.weights.whole[0], *sums])
    heads = [columns.ITEM, Column(Text("標高", "Level"), "m", 2), _WEIGHT]
    for motion in by_motion:
        heads += [Column(f"{motion} kh", "", 3), Column(f"{motion} kh·W", "kN/m", 1)]
    note = Text(
        "慣性力は節点ごとに作用させる。表は最も近い床ごとの集計で、kh は重量による平均値。",
        "Inertia acts at every node. The table sums it at the nearest floor, where kh is the mean by weight.",
    )
    return [Table(of(Text("慣性力", "Inertia"), title), heads, rows, note, totals=1)]


def force_table(response: BoxResponse, title: Text) -> Table:
    """Each member's section forces at its faces and in its middle."""
    stations = response.model.stations
    axial, shear, moment = stations.at_nodes(response.states[-1]).round(4) + 0.0
    rows: list[list[Cell]] = []
    for member, first in zip(stations.members, stations.firsts.tolist(), strict=True):
        last = first + len(member.positions) - 1
        middle = first + int(abs(member.positions - member.positions[[0, -1]].mean()).argmin())
        values = [*moment[[first, middle, last]], *shear[[first, last]], *axial[[first, last]]]
        rows.append([member.label, *map(float, values)])
    start, end = Text(" 始端", ", start"), Text(" 終端", ", end")
    heads = [MEMBER, *(Column("M" + at, "kN·m/m", 1) for at in (start, Text(" 中央", ", middle"), end))]
    heads += [Column(symbol + at, "kN/m", 1) for symbol in "SN" for at in (start, end)]
    note = Text(
        "奥行き 1 m あたり。始端は左または下の部材前面。M は版の下面・壁の右面の引張、N は圧縮が正。照査には、梁と柱では 1 本あたりの値を、せん断では前面から部材厚の 1/2 の位置の値を用い、壁と柱の M には必要に応じて P-Δ 効果を加える。",
        "Per metre of width. A member starts at its left or lower face. M is positive with a slab's underside or a wall's right face in tension, and N in compression. The checks take the forces of one beam or column, the shear at half the thickness from a face, and any P-Δ in walls and columns.",
    )
    return Table(of(Text("断面力", "Section forces"), join([title, response.label])), heads, rows, note)


def hinge_table(response: BoxResponse, title: Text) -> list[Table]:
    """The hinges, numbered as in the figure; there is no table where nothing yields."""
    stations = response.model.stations
    axial, _, moment = stations.at_nodes(response.states[-1]) / stations.per_metre
    rotations = response.model.plastic_rotations(response.states[-1])
    rows: list[list[Cell]] = []
    for number, node in enumerate(response.model.hinge_order(response.states), 1):
        member = stations.member_of(node)
        values = stations.positions[node] - member.positions[0], axial[node], abs(moment[node]), rotations[node]
        rows.append([str(number), member.label, *map(float, values)])
    heads = [
        Column(Text("順", "Order")),
        MEMBER,
        Column(Text("位置", "Place"), "m", 2),
        Column("N", "kN", 0),
        Column("M", "kN·m", 1),
        Column("θp", "rad", 5),
    ]
    note = Text(
        "図と同じ状態での値。版は幅 1 m、梁と柱は 1 本あたり。ヒンジは安全係数を含まない曲げ耐力で降伏し、θp はヒンジ長の範囲の和。",
        "In the state that the figures show, per metre of a plate or for one beam or column. A hinge yields at the moment capacity without safety factors, and θp is summed over a hinge's length.",
    )
    return [Table(of(Text("塑性ヒンジ", "Hinges"), title), heads, rows, note)] if rows else []
