"""The chapter on a wall's loads: its weights by pieces, the pressures on it, and each case's totals and diagram."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from functools import partial

from taishin.calc import (
    Area,
    Arrow,
    Block,
    Cell,
    Column,
    Deferred,
    Distribution,
    Figure,
    Label,
    Line,
    Mark,
    Panel,
    Paragraph,
    Section,
    Step,
    Table,
    Working,
    polyline,
)
from taishin.calc.figures import Point, Tone
from taishin.foundations.loads import FoundationReaction
from taishin.structures.wall.analysis.bodies import Trapezoid, WeighedBody
from taishin.structures.wall.analysis.stem import WallLoad
from taishin.structures.wall.analysis.wall import WallStructure
from taishin.structures.wall.checks import WallVerification
from taishin.structures.wall.report.marks import LOADS_HEADING, REACTION, SURCHARGE, drawn_outline, load_arrow
from taishin.text import Text, Words

_INERTIA = Text(
    "慣性力は、重量に設計水平震度を乗じて重心に作用させる。",
    "An inertia force is the weight times the seismic coefficient, at the centroid.",
)
_SLIP = Text("すべり面", "slip line")


def loads_chapter(result: WallVerification) -> Section:
    """Return the chapter on the loads of every situation. Those that repeat between situations are worked once."""
    coefficients = list(dict.fromkeys(filter(None, (wall.situation.coefficient for wall in result.walls))))
    walls = [wall for wall in result.walls if not wall.base_case.failure]
    sections = [Section(Text("設計水平震度", "Seismic coefficient"), [Working(coefficients), Paragraph(_INERTIA)])]
    if not walls:
        return Section(LOADS_HEADING, sections)
    bodies = _distinct_bodies(walls)
    weights: list[Block] = [Deferred(partial(_pieces_figure, bodies)), weight_table(bodies)]
    sections.append(Section(Text("自重", "Weights"), weights))
    if pressures := list(_pressure_workings(walls)):
        sections.append(Section(Text("土圧と水圧", "Earth and water"), pressures))
    summary: list[Block] = [load_table(walls), Deferred(partial(_load_figure, walls, result))]
    return Section(LOADS_HEADING, [*sections, Section(Text("荷重の集計", "Sums of the loads"), summary)])


def _distinct_bodies(walls: Sequence[WallStructure]) -> list[tuple[WallStructure, WeighedBody]]:
    found: dict[tuple[Text, float], tuple[WallStructure, WeighedBody]] = {}
    for wall in walls:
        for body in wall.bodies:
            weight = body.loads[0].size
            found.setdefault((weight.title, round(weight.value, 3)), (wall, body))
    return list(found.values())


def _area_formula(piece: Trapezoid) -> str:
    short, long = sorted(round(side, 3) for side in piece.sides)
    if short == long:
        return f"{long:.3f} × {piece.span:.3f}"
    sides = f"({short:.3f} + {long:.3f})" if short else f"{long:.3f}"
    return f"{sides} × {piece.span:.3f} / 2"


def weight_table(bodies: Sequence[tuple[WallStructure, WeighedBody]]) -> Table:
    """Tabulate each body's pieces with their areas, weights and centroids, and then each body's total."""
    rows: list[list[Cell]] = []
    totals: list[list[Cell]] = []
    for wall, body in bodies:
        weight = body.loads[0]
        first = len(rows) + 1
        for piece in body.pieces:
            name = f"({len(rows) + 1}) " + weight.size.title
            centroid = wall.from_toe(piece.centroid)
            rows.append([name, _area_formula(piece), piece.area, body.unit_weight, piece.weight, *centroid])
        numbers = " + ".join(f"({number})" for number in range(first, len(rows) + 1))
        name = weight.size.title + Text(" 計", ", total")
        totals.append([name, numbers, body.outline.area, body.unit_weight, weight.size, *wall.from_toe(weight.at)])
    columns = [
        Column(Text("区分", "Piece")),
        Column(Text("面積の計算", "Area")),
        Column("A", "m²", 3),
        Column("γ", "kN/m³", 1),
        Column("W", "kN", 2),
        Column("x", "m", 3),
        Column("z", "m", 3),
    ]
    note = Text(
        "延長 1 m あたり。x はつま先から、z は底面から重心までの距離で、計の欄は ΣW·x/ΣW、ΣW·z/ΣW である。",
        "Per metre. x runs from the toe and z from the underside to the centroid; a total has ΣW·x/ΣW and ΣW·z/ΣW.",
    )
    return Table(Text("重量と重心", "Weights and centroids"), columns, [*rows, *totals], note, totals=len(totals))


def _pieces_figure(bodies: Sequence[tuple[WallStructure, WeighedBody]]) -> Figure:
    marks: list[Mark] = []
    pieces = [(wall, body, piece) for wall, body in bodies for piece in body.pieces]
    for number, (wall, body, piece) in enumerate(pieces, 1):
        tone: Tone = "void" if wall.situation.pond else "sand"
        marks.append(Area([wall.from_toe(point) for point in piece.outline], "concrete" if body.in_layers else tone))
        marks.append(Label(wall.from_toe(piece.centroid), f"({number})", "center"))
    return Figure(Text("重量の区分", "Pieces of the weights"), [Panel(marks, to_scale=True)], 0.34)


def _pressure_workings(walls: Sequence[WallStructure]) -> Iterator[Block]:
    """Work the earth, the water and the uplift of each case, but for any that an earlier case had."""
    worked: set[tuple[Text, float]] = set()
    for wall in walls:
        of_bodies = [load for body in wall.bodies for load in body.loads]
        sizes = [load.size for load in wall.loads if load not in of_bodies]
        if fresh := [size for size in sizes if (size.title, round(size.value, 6)) not in worked]:
            worked.update((size.title, round(size.value, 6)) for size in fresh)
            yield Section(wall.base_case.name, [Working(fresh)])


def _signed(load: WallLoad) -> Step | float:
    return load.size if load.sign > 0 else -load.size.value


def load_table(walls: Sequence[WallStructure]) -> Table:
    """Tabulate every load in every case with its sign, the vertical ones first, over their sums."""
    cells: dict[tuple[bool, Text, int, int], dict[WallStructure, Cell]] = {}
    for wall in walls:
        repeats: Counter[tuple[bool, Text, int]] = Counter()
        for load in wall.loads:
            kind = (load.vertical, load.size.title, load.sign)
            repeats[kind] += 1
            cells.setdefault((*kind, repeats[kind]), {})[wall] = _signed(load)
    rows: list[list[Cell]] = []
    for (vertical, title, sign, _), by_wall in sorted(cells.items(), key=lambda item: not item[0][0]):
        name = title + Text("（前面）", ", in front") if sign < 0 and not vertical else title
        way = Text("鉛直", "vertical") if vertical else Text("水平", "horizontal")
        rows.append([name, way, *(by_wall.get(wall) for wall in walls)])
    for index, symbol in enumerate(("ΣV", "ΣH", "ΣM (kN·m)")):
        rows.append([symbol, "", *(wall.totals[index].value for wall in walls)])
    columns = [Column(Text("荷重", "Load")), Column(Text("向き", "Way"))]
    columns += [Column(wall.base_case.name, "kN", 1) for wall in walls]
    note = Text(
        "延長 1 m あたり。鉛直力は下向き、水平力は各ケースで壁を押す向きを正とする。ΣM は底面の中心まわりで、壁をその向きに倒すものを正とする。",
        "Per metre. Positive is downward, and the way in which the case pushes the wall. ΣM is about the middle of the underside, and tips the wall that way.",
    )
    return Table(Text("ケースごとの荷重", "Loads in each case"), columns, rows, note, totals=3)


def _load_figure(walls: Sequence[WallStructure], result: WallVerification) -> Figure:
    title = Text("荷重図（矢印は延長 1 m あたりの合力、kN）", "Loads; the arrows are resultants per metre, in kN")
    panels = [
        _load_panel(wall, result.base.reactions.get(wall.base_case, []), starts_row=number % 2 == 0)
        for number, wall in enumerate(walls)
    ]
    return Figure(title, panels, 0.43 * ((len(panels) + 1) // 2))


def _line(wall: WallStructure, points: Sequence[Point], tone: Tone, label: Words | None = None) -> Line:
    return polyline(map(wall.from_toe, points), tone, label, dashed=tone != "ink")


def _surroundings(wall: WallStructure) -> Iterator[Mark]:
    """Draw the backfill's surface with its slip line, and the levels of the water."""
    stem = wall.stem
    far = wall.width + 0.45 * wall.shape.height
    if earth := wall.earth:
        places = [*(x for x in earth.x.tolist() if x < far), far]
        yield _line(wall, [(x, earth.surface_at(x)) for x in places], "ink")
        for load, start, end in earth.surcharges(in_earthquake=wall.situation.motion is not None):
            if start < far:
                ends = [start, *(x for x in places if start < x < min(end, far)), min(end, far)]
                points = [wall.from_toe((x, earth.surface_at(x))) for x in ends]
                yield Distribution(points, [load] * len(points), (0.0, -1.0), SURCHARGE, "second")
    if wall.thrust and wall.thrust.slip_line:
        (x0, z0), (x1, z1) = wall.thrust.slip_line
        share = min((far - x0) / (x1 - x0), 1.0) if x1 > x0 else 1.0
        yield _line(wall, [(x0, z0), (x0 + share * (x1 - x0), z0 + share * (z1 - z0))], "third", _SLIP)
    if earth and wall.has_heel:
        plane = [(wall.width, stem.foot), (wall.width, earth.surface_at(wall.width))]
        yield _line(wall, plane, "faint", Text("仮想背面", "virtual back"))
    waters = [(wall.water_behind, (stem.back[0], far)), (wall.water_in_front, (-0.1 * far, stem.front[0]))]
    if pond := wall.situation.pond:
        waters = [(stem.foot + pond.water_depth, (stem.back[1], far))]
    for level, span in waters:
        if level > wall.shape.underside:
            yield _line(wall, [(x, level) for x in span], "water", Text("水位", "water level"))


def _load_panel(wall: WallStructure, reactions: Sequence[FoundationReaction], starts_row: bool) -> Panel:
    """Draw one case with the toe on the left, whichever way the wall is pushed."""
    marks: list[Mark] = [*_surroundings(wall), Area(drawn_outline(wall), "concrete")]
    pushed = 1.0 if wall.situation.mirrored else -1.0
    marks += [load_arrow(load, wall.from_toe(load.at), pushed) for load in wall.loads]

    def under_base(from_middle: float) -> Point:
        return wall.from_toe((wall.width / 2 - from_middle, wall.shape.underside))

    for reaction in reactions[:1]:
        if reaction.pressure:
            places, values = zip(*reaction.pressure, strict=True)
            marks.append(Distribution([under_base(at) for at in places], values, (0.0, 1.0), REACTION))
        for row in reaction.rows:
            words = f"R = {row.vertical:.1f}".replace("-", "−")
            marks.append(Arrow(under_base(row.x), (0.0, 1.0), words, "first"))
    return Panel(marks, title=wall.base_case.name, to_scale=True, starts_row=starts_row)
