"""The chapter on a barrel's breast walls."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import partial

from taishin.calc import Block, Cell, Check, Column, Deferred, Paragraph, Section, Table, Working, columns
from taishin.calc.grouping import group_by
from taishin.concrete.report import plate_bar_table
from taishin.structures.barrel.analysis.breast_walls import BreastWall
from taishin.structures.barrel.checks.breast_walls import BREAST_MEMBERS
from taishin.structures.barrel.report.breast_wall_drawings import breast_wall_figure, strip_figure
from taishin.structures.wall.report.bars import BASE_FACES, STEM_FACES
from taishin.tables import CASE, check_table, worst_of_each
from taishin.text import Text

_BREAST_WALL = Text(
    "たて壁と底版を、函体の側面に固定された片持ち梁とする。たて壁には地震時主働土圧（6.2.3）、残留水圧、動水圧、慣性力を作用させ、前面の土の抵抗は見込まない。底版は、地盤反力がない場合と、縦方向の解析による地盤反力を受ける場合を照査する。レベル1は許容応力度、レベル2は地盤面の水平震度を低減せずに設計耐力で照査する。指針は胸壁の照査法を定めていない。",
    "The stem and the base are cantilevers from the barrel's sides. The stem takes the seismic active pressure (6.2.3), any excess head, the water's dynamic pressure and its own inertia, and the soil in front does not resist. The base is verified with no ground reaction, and under that of the barrel's beam. Level 1 goes by allowable stress, and Level 2 by design strength under the ground's unreduced coefficient. The guideline gives no method for breast walls.",
)


def breast_wall_chapters(walls: Mapping[BreastWall, Sequence[Check]]) -> list[Section]:
    """Return the chapter on the breast walls, or none where there are none."""
    worked = worst_of_each([check for checks in walls.values() for check in checks]).results
    sections = [
        _wall_section(wall, checks, [check for check in checks if check in worked]) for wall, checks in walls.items()
    ]
    return [Section(Text("胸壁の照査", "Breast walls"), [Paragraph(_BREAST_WALL), *sections])] if walls else []


def _wall_section(wall: BreastWall, checks: Sequence[Check], worked: Sequence[Check]) -> Section:
    """`worked` are those of its checks that come nearest to their limit among both walls."""
    given = wall.given
    bars = [
        (title, getattr(given, name), BASE_FACES if name == "base" else STEM_FACES)
        for name, title in BREAST_MEMBERS.items()
        if getattr(given, name)
    ]
    by_member = group_by(wall.strips, lambda strip: strip.member).values()
    heaviest = [max(strips, key=lambda strip: abs(strip.pressure.value)) for strips in by_member]
    in_order = [check for alike in group_by(checks, lambda check: check.subject.member).values() for check in alike]
    blocks: list[Block] = [
        Deferred(partial(breast_wall_figure, wall)),
        plate_bar_table(bars),
        Deferred(partial(strip_figure, wall, heaviest)),
        Working(worked),
        _strip_table(wall),
        check_table(wall.title, in_order, after=1),
    ]
    return Section(wall.title, blocks)


def _strip_table(wall: BreastWall) -> Table:
    """Of the barrel's load cases under one motion, only the one that presses the base hardest is listed."""
    rows: list[list[Cell]] = []
    for member, of_member in group_by(wall.strips, lambda strip: strip.member).items():
        for strips in group_by(of_member, lambda strip: (strip.motion, strip.label)).values():
            strip = max(strips, key=lambda strip: abs(strip.pressure.value))
            values = (step.value for step in (strip.pressure, strip.shear, strip.moment))
            rows.append([BREAST_MEMBERS[member], strip.motion.value, strip.label, *values])
    heads = [Column("p", "kN/m²", 1), Column("S", "kN", 1), Column("M", "kN·m", 1)]
    note = Text(
        "幅 1 m あたりで、S = p·l、M = p·l²/2（l = {length:g} m）。たて壁は前面向き、底版は上向きの荷重を正とする。",
        "In a strip of 1 m, S = p·l and M = p·l²/2, with l = {length:g} m. Positive is outward on the stem, and upward on the base.",
    ).format(length=wall.given.length)
    title = wall.title + Text("の荷重強度と断面力", ": pressures and forces")
    return Table(title, [Column(Text("部材", "Member")), columns.MOTION, CASE, *heads], rows, note)
