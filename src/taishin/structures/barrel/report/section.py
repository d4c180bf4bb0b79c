"""A barrel's cross-section with its lengthwise bars, as a drawing and as a table."""

from __future__ import annotations

from collections.abc import Sequence

from taishin.calc import Area, Cell, Column, Discs, Figure, Leader, Mark, Panel, Table, box, dimensions
from taishin.calc.figures import Point
from taishin.calc.links import showing, shown
from taishin.foundations.report.outlines import circle
from taishin.structures.barrel.analysis.bodies import BarrelBody
from taishin.text import Text

_FACES = Text("外側", "outer"), Text("内側", "inner")


def height_key(body: BarrelBody) -> str:
    """Return the key of a body's inside height, which for a pipe is its bore."""
    return f"barrel.{body.field}." + ("width" if body.given.height is None else "height")


def _outline(body: BarrelBody) -> list[Mark]:
    """The concrete about the section's middle, in mm, with the haunches where they are given."""
    given = body.given
    key = f"barrel.{body.field}"
    width = f"{key}.width"
    right, top = 500 * body.width.value, 500 * body.height.value
    if given.height is None:
        bore = given.width / 2
        marks: list[Mark] = [
            Area(circle((0, 0), right, 72), "concrete", keys=(key,)),
            Area(circle((0, 0), bore, 72), "void", keys=(width,)),
        ]
        chain = dimensions([(x, 0.0) for x in (-right, -bore, bore, right)], "below", to_mm=1)
        return [*marks, *map(shown, chain, (f"{key}.wall", width, f"{key}.wall"))]
    floor = given.floor_thickness - top
    roof = floor + given.height
    haunch = given.cross_section.haunch if given.cross_section else 0.0
    marks = [Area(box(-right, -top, right, top), "concrete", keys=(key,))]
    widths = [(-right, -top), (right, -top)]
    for cell in range(given.cells):
        start = given.wall - right + cell * (given.width + given.partition_thickness)
        end = start + given.width
        ceiling = [(end, roof - haunch), (end - haunch, roof), (start + haunch, roof), (start, roof - haunch)]
        marks.append(Area([(start, floor), (end, floor), *ceiling], "void", keys=(width, f"{key}.height")))
        widths += [(start, -top), (end, -top)]
    if haunch:
        marks.append(
            Leader(
                (end - haunch / 2, roof - haunch / 2),
                Text("ハンチ ", "haunch ") + f"{haunch:g}",
                keys=(f"{key}.cross_section.haunch",),
            )
        )
    heights = [(-right, y) for y in (-top, top, floor, roof)]
    across = ["wall", *["width", "partition"] * (given.cells - 1), "width", "wall"]
    marks += map(shown, dimensions(widths, "below", 1, 1), (f"{key}.{field}" for field in across))
    marks += showing(dimensions(widths[:2], "below", 2, 1), width)
    marks += map(shown, dimensions(heights, "left", 1, 1), (f"{key}.{field}" for field in ("floor", "height", "roof")))
    return [*marks, *showing(dimensions(heights[:2], "left", 2, 1), f"{key}.height")]


def _panel(body: BarrelBody, starts_row: bool) -> Panel:
    marks = _outline(body)
    for face, group, side in zip(_FACES, body.section.geometry.groups, (-1, 1), strict=False):
        keys = (f"barrel.{body.field}." + ("outer" if side < 0 else "inner") + ".bars",)
        # The section is laid on its side, with its roof toward +x.
        centres: list[Point] = [(across, up) for up, across in group.centres.tolist()]
        marks.append(Discs(centres, [group.bar.diameter] * len(centres), keys=keys))
        at = max(centres, key=lambda centre: (round(centre[1]), -abs(centre[0] - side * 150 * body.width.value)))
        marks.append(Leader(at, face + f" {group.given.bars}", keys=keys))
    return Panel(marks, title=body.section.label, to_scale=True, starts_row=starts_row)


def section_figure(bodies: Sequence[BarrelBody]) -> Figure:
    """Every section of the barrel, each in a row of its own."""
    panels = [_panel(body, starts_row=index > 0) for index, body in enumerate(bodies)]
    title = Text("函体の断面と縦方向鉄筋の配筋図", "Sections of the barrel, with their lengthwise bars")
    return Figure(title, panels, min(0.15 + 0.35 * len(panels), 1.2), cad_unit="mm")


def bar_table(bodies: Sequence[BarrelBody]) -> Table:
    """The lengthwise bars at each face, and the walls' bars that carry the shear."""
    rows: list[list[Cell]] = []
    for body in bodies:
        groups = body.section.geometry.groups
        for face, group in zip(_FACES, groups, strict=False):
            count = len(group.centres)
            kind = Text("縦方向鉄筋（{face}）", "lengthwise, {face}").format(face=face)
            rows.append([body.section.label, kind, group.given.bars, group.given.cover, count, count * group.bar.area])
        legs = len(groups) * (body.given.cells + 1)
        kind = Text(f"側壁・中壁の横方向鉄筋（計 {legs} 層）", f"transverse, in the walls ({legs} layers)")
        rows.append([body.section.label, kind, body.given.transverse, None, None, None])
    columns = [
        Column(Text("断面", "Section")),
        Column(Text("種別", "Kind")),
        Column(Text("鉄筋", "Bars")),
        Column(Text("表面から鉄筋中心まで", "To the bars' centres"), "mm", 0),
        Column(Text("本数", "Count"), "", 0),
        Column(Text("断面積", "Area"), "mm²", 0),
    ]
    return Table(Text("函体の縦方向の照査に用いる鉄筋", "Bars of the barrel, for its lengthwise checks"), columns, rows)
