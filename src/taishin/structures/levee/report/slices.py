"""The table and the drawing of a critical circle's slices, for a levee and for a reservoir alike."""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np

from taishin.calc import Cell, Column, Label, Leader, Line, Mark, Points, Step, Table
from taishin.calc.figures import Point
from taishin.mechanics.circle_search import CriticalCircle
from taishin.structures.levee.analysis.slices import SliceRow
from taishin.structures.levee.analysis.terrain import SurfaceLine
from taishin.text import SPACE, Text, as_text, join

CIRCLE_COLUMNS = [Column(head, "m", 2) for head in ("x_c", "z_c", "r")]
DEPTH = Column(Text("深さ", "Depth"), "m", 2)
_FORCE = "kN/m"
_SYMBOLS = Text(
    "b 幅、l すべり面の長さ、α その傾き、h 平均の高さ、W 土の重量、u 間隙水圧。",
    "b width, l length of the base, α its slope, h mean height, W weight of the soil, u pore pressure.",
)
_PONDED = Text("W_w 上に載る水の重量。", "W_w weight of the water on top.")
_BUOYANT = Text(
    "W′ は W と W_w の和から、すべる側の水位より下の浮力を除いた重量。",
    "W′ is W and W_w, less the buoyancy below the water on the sliding side.",
)
_THRUST = Text(
    "T_w その他の水が斜面を水平に押す分で、T に含む。", "T_w, in T, is the push of other water on the slope."
)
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
        columns["ponded"] = Column("W_w", _FORCE, 1)
        notes.append(_PONDED)
    if any(abs(row.buoyant - row.weight) > 0.05 for row in rows):
        columns["buoyant"] = Column("W′", _FORCE, 1)
        notes.append(_BUOYANT)
    columns |= {"pore": Column("u", "kN/m²", 1), "cohesion": Column("c", "kN/m²", 1)}
    columns["friction_angle"] = Column("φ", "°", 1)
    if is_shaken:
        columns |= {"inertia": Column("k_h·W", _FORCE, 1), "arm": Column("y", "m", 2)}
        notes.append(_INERTIA)
    if any(abs(row.thrust) > 0.05 for row in rows):
        columns["thrust"] = Column("T_w", _FORCE, 1)
        notes.append(_THRUST)
    total: list[Cell] = [Text("合計", "Total"), *[""] * len(columns), *sums]
    columns |= {"resisting": Column("R", _FORCE, 1), "driving": Column("T", _FORCE, 1)}
    if is_shaken:
        columns["seismic"] = Column("T_e", _FORCE, 1)
    lines: list[list[Cell]] = [[str(n), *(getattr(row, name) for name in columns)] for n, row in enumerate(rows, 1)]
    title = Text("臨界円のスライス（{case}）", "Slices of the critical circle ({case})").format(case=case)
    note = join([*notes, _GATHERED], SPACE)
    return Table(title, [Column("No."), *columns.values()], [*lines, total], note, totals=1)


def _circle_in_words(critical: CriticalCircle) -> Text:
    x, z, radius = critical.circle.tolist()
    return Text(
        f"円の中心 x_c = {x:.2f} m、z_c = {z:.2f} m、半径 r = {radius:.2f} m",
        f"The circle has its centre at x_c = {x:.2f} m and z_c = {z:.2f} m, and a radius r = {radius:.2f} m",
    )


def slice_window(critical: CriticalCircle, sense: int, surface: SurfaceLine, crest: Point) -> tuple[Point, Point]:
    """Return the ranges of x and of elevation that show the circle and the crest, and the centre unless it is far off."""
    along, arc = critical.arc(sense)
    xc, zc, _ = critical.circle.tolist()
    reach = [*along.tolist(), xc, *crest]
    width = max(reach) - min(reach)
    top = float(surface.z.max())
    heights = (float(arc.min()) - 0.1 * width, float(np.clip(zc, top, top + 0.5 * width)))
    return (min(reach) - 0.1 * width, max(reach) + 0.1 * width), heights


def slice_marks(
    rows: Sequence[SliceRow], critical: CriticalCircle, sense: int, surface: SurfaceLine, highest: float
) -> list[Mark]:
    """Draw the circle with its centre and its radius, and the numbered slices. The drawing ends at `highest`."""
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
    # The numbers stand outside the arc, where even a steep and narrow slice has some length.
    outward = 0.025 * abs(along[-1] - along[0]) / radius
    for number, row in enumerate(rows, 1):
        x = sum(row.sides) / 2
        marks.append(Label((x + outward * (x - xc), on_arc(x) + outward * (on_arc(x) - zc)), str(number), "center"))
    centre = Text("中心", "centre") + f" ({xc:.2f}, {zc:.2f})\n" + Text("安全率", "factor") + f" {critical.factor:.3f}"
    seen = min((highest - arc[0]) / max(zc - arc[0], 1e-6), 1.0)
    for share, words in ((seen, centre), (seen / 2, as_text(f"r = {radius:.2f} m"))):
        marks.append(Leader((along[0] + share * (xc - along[0]), arc[0] + share * (zc - arc[0])), words))
    return marks
