"""The table and the drawing of a critical circle's slices, for a levee and for a reservoir alike."""

from __future__ import annotations

import math
from collections.abc import Sequence

from taishin.calc import Cell, Column, Label, Leader, Line, Mark, Points, Step, Table
from taishin.mechanics.circle_search import CriticalCircle
from taishin.structures.levee.analysis.slices import SliceRow
from taishin.structures.levee.analysis.terrain import SurfaceLine
from taishin.text import SPACE, Text, join

CIRCLE_COLUMNS = [Column(head, "m", 2) for head in ("xc", "zc", "r")]
DEPTH = Column(Text("深さ", "Depth"), "m", 2)
_FORCE = "kN/m"
_SYMBOLS = Text(
    "b 幅、l すべり面の長さ、α その傾き、h 平均の高さ、W 土の重量、u 間隙水圧。",
    "b width, l length of the base, α its slope, h mean height, W weight of the soil, u pore pressure.",
)
_PONDED = Text("Ww 上に載る水の重量。", "Ww weight of the water on top.")
_BUOYANT = Text(
    "W′ は W と Ww の和から、すべる側の水面より下の浮力を除いた重量。",
    "W′ is W and Ww, less the buoyancy below the water on the sliding side.",
)
_THRUST = Text("Tw その他の水が斜面を水平に押す分で、T に含む。", "Tw, in T, is the push of other water on the slope.")
_INERTIA = Text("y 円の中心から慣性力の作用位置までの高さ。", "y height of the centre above the line of the inertia.")
_GATHERED = Text(
    "各行は計算に用いた細いスライスをまとめたもので、力はその和、他は平均である。このため、行の値から求めた R、T は表の値とわずかに異なる。",
    "A row gathers thin slices of the calculation: its forces are their sums and the rest their means, so R and T from its values differ slightly from those printed.",
)


def slice_table(case: Text, rows: Sequence[SliceRow], critical: CriticalCircle, sums: Sequence[Step]) -> Table:
    """Tabulate the slices over their `sums`: R and T, and Te if there is inertia. Water has columns only where it acts."""
    is_shaken = len(sums) > 2
    columns = {
        "width": Column("b", "m", 2),
        "length": Column("l", "m", 2),
        "angle": Column("α", "°", 1),
        "height": Column("h", "m", 2),
        "weight": Column("W", _FORCE, 1),
    }
    notes = [_circle_in_words(critical) + Text("。", "."), _SYMBOLS]
    if any(row.ponded > 0.05 for row in rows):
        columns["ponded"] = Column("Ww", _FORCE, 1)
        notes.append(_PONDED)
    if any(abs(row.buoyant - row.weight) > 0.05 for row in rows):
        columns["buoyant"] = Column("W′", _FORCE, 1)
        notes.append(_BUOYANT)
    columns |= {"pore": Column("u", "kN/m²", 1), "cohesion": Column("c", "kN/m²", 1)}
    columns["friction_angle"] = Column("φ", "°", 1)
    if is_shaken:
        columns |= {"inertia": Column("kh·W", _FORCE, 1), "arm": Column("y", "m", 2)}
        notes.append(_INERTIA)
    if any(abs(row.thrust) > 0.05 for row in rows):
        columns["thrust"] = Column("Tw", _FORCE, 1)
        notes.append(_THRUST)
    total: list[Cell] = [Text("合計", "Total"), *[""] * len(columns), *sums]
    columns |= {"resisting": Column("R", _FORCE, 1), "driving": Column("T", _FORCE, 1)}
    if is_shaken:
        columns["seismic"] = Column("Te", _FORCE, 1)
    lines: list[list[Cell]] = [[str(n), *(getattr(row, name) for name in columns)] for n, row in enumerate(rows, 1)]
    title = Text("臨界円のスライス（{case}）", "Slices of the critical circle ({case})").format(case=case)
    note = join([*notes, _GATHERED], SPACE)
    return Table(title, [Column("No."), *columns.values()], [*lines, total], note, totals=1)


def _circle_in_words(critical: CriticalCircle) -> Text:
    x, z, radius = critical.circle.tolist()
    return Text(
        f"円の中心 xc = {x:.2f} m、zc = {z:.2f} m、半径 r = {radius:.2f} m",
        f"The circle has its centre at xc = {x:.2f} m and zc = {z:.2f} m, and a radius r = {radius:.2f} m",
    )


def slice_marks(rows: Sequence[SliceRow], critical: CriticalCircle, sense: int, surface: SurfaceLine) -> list[Mark]:
    """Draw the circle with its centre and its radius, and the slices with their numbers under it."""
    xc, zc, radius = critical.circle.tolist()
    along, arc = (values.tolist() for values in critical.arc(sense))

    def on_arc(x: float) -> float:
        return float(zc - math.sqrt(max(radius**2 - (x - xc) ** 2, 0.0)))

    sides = sorted({x for row in rows for x in row.sides})[1:-1]
    marks: list[Mark] = [Line((x, x), (on_arc(x), float(surface(x))), tone="ink") for x in sides]
    marks += [
        Line(along, arc, tone="alert"),
        Line((along[0], xc, along[-1]), (arc[0], zc, arc[-1]), tone="alert", dashed=True),
        Points([xc], [zc], tone="alert"),
    ]
    for number, row in enumerate(rows, 1):
        x = sum(row.sides) / 2
        # The numbers stand outside the arc, where even a steep and narrow slice has some length.
        at = (x + 0.035 * (x - xc), on_arc(x) + 0.035 * (on_arc(x) - zc))
        marks.append(Label(at, str(number), "center"))
    centre = Text("中心", "centre") + f" ({xc:.2f}, {zc:.2f})\n" + Text("安全率", "factor") + f" {critical.factor:.3f}"
    return [*marks, Leader((xc, zc), centre), Leader(((xc + along[0]) / 2, (zc + arc[0]) / 2), f"r = {radius:.2f} m")]


def slice_window(critical: CriticalCircle, sense: int, crest: tuple[float, float]) -> tuple[float, float]:
    """Return the range of x that shows the circle, its centre and the crest."""
    reach = [*critical.arc(sense)[0].tolist(), float(critical.circle[0]), *crest]
    margin = 0.1 * (max(reach) - min(reach))
    return min(reach) - margin, max(reach) + margin
