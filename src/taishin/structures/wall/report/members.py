"""The chapter on a wall's members: their section forces, drawn and tabulated, and their checks."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import partial

from taishin.calc import (
    Block,
    Cell,
    Check,
    Column,
    Deferred,
    Diagram,
    Figure,
    Mark,
    Panel,
    Paragraph,
    Section,
    Table,
    box,
    governing,
    polyline,
)
from taishin.calc.document import nodes_in
from taishin.calc.grouping import group_by
from taishin.calc.steps import Node, ancestry
from taishin.structures.wall.analysis.wall import WallStructure
from taishin.structures.wall.checks import MEMBERS, SlabForces, StemForces, WallVerification
from taishin.tables import CASE, check_table, worst_of_each
from taishin.text import Text

MEMBERS_HEADING = Text("部材の照査", "Members")
_APART = 0.35
_REINFORCED_STEM = Text(
    "たて壁は底版に固定された片持ち梁とし、照査断面より上の慣性力、壁面に作用する土圧の水平成分と水圧から断面力を求める。軸力は見込まない。",
    "The stem is a cantilever from the base, under its inertia, the horizontal earth pressure on its back and the water above the section. Its axial force is left out.",
)
_PLAIN_STEM = Text(
    "照査断面より上の自重、慣性力、壁面に作用する土圧と水圧から断面力を求め、全断面有効として縁応力度を照査する。",
    "The forces come from the weight, the inertia, the earth and the water above the section, whose uncracked edge stresses are verified.",
)
_SLAB = Text(
    "{member}は、たて壁に固定された長さ {length:.3f} m の片持ち梁とする。曲げモーメントは付け根で、せん断力は付け根から {shear:.3f} m の位置で照査する。",
    "The {member} is a cantilever of {length:.3f} m from the stem. Its moment is taken at the root, and its shear {shear:.3f} m from there.",
)


def wall_members_chapter(result: WallVerification) -> Section:
    """Return the chapter on the stem, the toe and the heel, each with the working of its governing cases."""
    blocks: list[Block] = []
    if result.stems:
        blocks.append(Section(Text("断面力図", "Section forces"), [Deferred(partial(_force_figure, result))]))
    for name, title in MEMBERS.items():
        if checks := [check for check in result.members if check.subject.member == title]:
            working = worst_of_each(checks)
            if name == "stem":
                parts: list[Block] = [Paragraph(_PLAIN_STEM if result.is_plain else _REINFORCED_STEM), working]
                parts += [_stem_table(result.stems, result.is_plain)] if result.stems else []
            else:
                slabs = [slab for slab in result.slabs if slab.member == name]
                parts = [*_slab_blocks(title, slabs, _rested_on(working.results)), working]
            blocks.append(Section(title, [*parts, check_table(title, checks, after=1)]))
    return Section(MEMBERS_HEADING, blocks)


def _rested_on(results: Sequence[Node | Check | None]) -> set[Node]:
    return set(ancestry(node for result in filter(None, results) for node in nodes_in(result)))


def _stem_table(stems: Sequence[StemForces], with_axial: bool) -> Table:
    rows: list[list[Cell]] = []
    for stem in stems:
        forces = stem.forces if with_axial else stem.forces[1:]
        rows.append([stem.wall.base_case.name, stem.height, stem.thickness, *(force.value for force in forces)])
    columns = [CASE, Column(Text("下端からの高さ", "Height"), "m", 2), Column(Text("部材厚", "Thickness"), "m", 3)]
    columns += [*([Column("N", "kN", 1)] if with_axial else []), Column("S", "kN", 1), Column("M", "kN·m", 1)]
    note = Text(
        "延長 1 m あたり。各ケースで壁を押す向きを正とする。", "Per metre, and positive the way that the case pushes."
    )
    return Table(Text("たて壁の断面力", "Forces in the stem"), columns, rows, note)


def _slab_blocks(title: Text, slabs: Sequence[SlabForces], worked: set[Node]) -> Iterator[Block]:
    for slab in slabs[:1]:
        yield Paragraph(_SLAB.format(member=title, length=slab.cantilever.length, shear=slab.cantilever.shear_section))
    yield from (slab_table(title, slab) for slab in slabs if worked & {slab.shear, slab.moment})


def slab_table(title: Text, slab: SlabForces) -> Table:
    """Tabulate each load on a toe or a heel with its share of the moment and the shear, over their sums."""
    rows: list[list[Cell]] = [
        [load.title, *(load.pressures or (None, None)), load.force or None, load.arm, load.moment, load.shear]
        for load in slab.cantilever.loads
    ]
    rows.append([Text("合計", "Total"), None, None, None, None, slab.moment, slab.shear])
    columns = [
        Column(Text("荷重", "Load")),
        Column(Text("付け根", "At the root"), "kN/m²", 2),
        Column(Text("先端", "At the tip"), "kN/m²", 2),
        Column(Text("合力", "Force"), "kN", 1),
        Column(Text("アーム長", "Arm"), "m", 3),
        Column("M", "kN·m", 1),
        Column("S", "kN", 1),
    ]
    note = Text(
        "延長 1 m あたり。上向きの荷重と、下面を引張とする M を正とする。S は照査位置より先端側の荷重による。",
        "Per metre. Upward loads, and an M that stretches the underside, are positive. S is the load beyond its section.",
    )
    if any(load.pressures is None for load in slab.cantilever.loads):
        note += Text(
            "杭の反力は、位置によらず S に算入する。", " Every pile under the slab counts in S, wherever it stands."
        )
    caption = title + Text("の断面力（{case}）", ": section forces ({case})").format(case=slab.wall.base_case.name)
    return Table(caption, columns, rows, note, totals=1)


def _drawn_walls(result: WallVerification) -> list[WallStructure]:
    """Return the situation that governs the members, for each way in which the wall is pushed."""
    records = [(stem.wall, set(stem.forces)) for stem in result.stems]
    records += [(slab.wall, {slab.shear, slab.moment}) for slab in result.slabs]
    checks: dict[Check, WallStructure] = {}
    for check in result.members:
        nodes = _rested_on([check])
        if wall := next((wall for wall, forces in records if forces & nodes), None):
            checks[check] = wall
    by_way = group_by(checks, lambda check: checks[check].situation.mirrored)
    return [checks[governing(alike)] for alike in by_way.values()] or [result.stems[0].wall]


def _force_figure(result: WallVerification) -> Figure:
    walls = _drawn_walls(result)
    panels = [panel for wall in walls for panel in _force_panels(wall, result)]
    title = Text(
        "断面力図（部材の照査を支配するケース。延長 1 m あたりで、M は引張側に描く）",
        "Section forces per metre in the case that governs the members, with M on the side in tension",
    )
    return Figure(title, panels, 0.5 * len(walls))


def _force_panels(wall: WallStructure, result: WallVerification) -> Iterator[Panel]:
    """A diagram lies to the left of the way that its points run, so they run down the stem and toward the toe."""
    stem = wall.stem
    levels, forces = wall.stem_diagrams(with_weights=result.is_plain)
    along_stem = [wall.from_toe((sum(stem.faces(level)) / 2, level)) for level in levels]
    slabs = group_by((slab for slab in result.slabs if slab.wall is wall), lambda slab: slab.member).values()
    cantilevers = [max(alike, key=lambda slab: abs(slab.moment.value)).cantilever for alike in slabs]
    # The base is drawn apart from the stem, so that their diagrams do not cover each other.
    drop = _APART * wall.shape.height if cantilevers else 0.0
    middle = (wall.shape.underside + stem.foot) / 2 - drop
    rings = [[(x, z) for x, z in stem.outline_above(stem.foot).exterior.coords]]
    if wall.shape.base_thickness:
        corners = box(0.0, wall.shape.underside - drop, wall.width, stem.foot - drop)
        rings.append([*corners, corners[0]])
    outlines = [polyline(map(wall.from_toe, ring), "faint") for ring in rings]
    quantities = {2: "M (kN·m)", 1: "S (kN)"} | ({0: "N (kN)"} if result.is_plain else {})
    for index, name in quantities.items():
        order = 1 if wall.situation.mirrored else -1
        marks: list[Mark] = [*outlines, Diagram(along_stem[::order], forces[::order, index].tolist())]
        for cantilever in cantilevers if index else ():
            points = [wall.from_toe((x, middle)) for x in cantilever.edges.tolist()]
            order = 1 if points[0] > points[-1] else -1
            marks.append(Diagram(points[::order], cantilever.diagrams()[index - 1][::order].tolist()))
        yield Panel(marks, title=wall.base_case.name + f"  {name}", to_scale=True, starts_row=index == 2)
