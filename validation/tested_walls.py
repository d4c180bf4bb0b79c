"""Squat walls that were tested to failure, against taishin's lateral capacity, with and without `deep_beam`.

python validation/tested_walls.py [FOLDER]

It draws docs/tested-walls.png. The table gives no height of the load, so each wall is pushed at its top.
"""

import math
import statistics
import sys
from collections import Counter
from dataclasses import dataclass

from experiments import Row, arguments, read_table, save_plot
from specimens import BAR_AREAS, LeftOut, Prediction, Specimen, nearest_bar, predict

from taishin.calc import Label, Line, Panel, Points

_WEB_ROWS = 8
_HOOP_SPACING = 150.0


@dataclass(frozen=True)
class Outcome:
    row: Row
    plain: Prediction
    deep: Prediction

    @property
    def aspect(self) -> float:
        return self.row["height_mm"] / self.row["length_mm"]

    def ratio(self, deep_beam: bool) -> float:
        return self.row["V_max_kN"] / (self.deep if deep_beam else self.plain).strength


def _bars(area: float, start: float, end: float, rows: int, y: float) -> tuple[str, list[list[float]]]:
    """Spread about `rows` pairs of bars from `start` to `end`, of the size and number that come nearest to `area`."""

    def misfit(count: int) -> float:
        one = area / (2 * count)
        return abs(math.log(BAR_AREAS[nearest_bar(one)] / one))

    count = min(range(max(rows // 2, 1), 2 * rows + 1), key=misfit)
    at = [[start + (end - start) * (i + 0.5) / count, side] for i in range(count) for side in (y, -y)]
    return f"D{nearest_bar(area / (2 * count))}", at


def specimen_of(row: Row) -> Specimen:
    """Enlarge a wall to a web of 400 mm. The web's bars take the end bars' steel, with their area in proportion."""
    if row["fc_MPa"] > 60:
        raise LeftOut("concrete above 60 N/mm², which taishin refuses")
    scale = 400 / row["web_mm"]
    length, web, end = (scale * row[key] for key in ("length_mm", "web_mm", "end_length_mm"))
    inner = length / 2 - end
    size, at = _bars(row["rho_end"] * end * web, inner, length / 2, 2, web / 3)
    groups = [{"bars": size, "at": at + [[-x, y] for x, y in at]}]
    if row["rho_v"]:
        area = row["rho_v"] * 2 * inner * web * row["fyv_MPa"] / row["fy_end_MPa"]
        size, at = _bars(area, -inner, inner, _WEB_ROWS, web / 3)
        groups.append({"bars": size, "at": at})
    section = {"along_flow": length, "across_flow": web, "concrete": row["fc_MPa"], "steel": "SD345", "bars": groups}
    if row["rho_h"]:
        diameter = math.sqrt(2 * row["rho_h"] * web * _HOOP_SPACING / math.pi)
        section["hoops"] = {"bars": f"φ{diameter:.1f}@{_HOOP_SPACING:g}", "steel": "SR235"}
    return Specimen(
        scale=scale,
        section=section,
        area=length * web,
        height=scale * row["height_mm"],
        axial=scale**2 * row["axial_kN"],
        main_yield=row["fy_end_MPa"],
        hoop_yield=row["fyh_MPa"] if row["rho_h"] else None,
    )


def outcome(row: Row) -> Outcome:
    """Run one wall both ways. Pa does not depend on the motion, since nothing confines a wall."""
    specimen = specimen_of(row)
    plain, deep = (predict(specimen, {"deep_beam": deep_beam})["L2-2"] for deep_beam in (False, True))
    return Outcome(row, plain, deep)


def draw(outcomes: list[Outcome]) -> None:
    def panel(deep_beam: bool) -> Panel:
        marks = [Line((0, 2.2), (1, 1), None, "alert"), Label((0.05, 0.3), "below 1: unsafe")]
        for in_shear, label, tone in ((True, "Pa set by shear", "first"), (False, "Pa set by flexure", "second")):
            some = [o for o in outcomes if ((o.deep if deep_beam else o.plain).mode == "shear") == in_shear]
            marks.append(Points([o.aspect for o in some], [o.ratio(deep_beam) for o in some], label, tone))
        top = math.ceil(max(o.ratio(False) for o in outcomes))
        title = f"deep_beam: {str(deep_beam).lower()}"
        return Panel(marks, "Height / length", "Measured strength / Pa", title, x_range=(0, 2.2), y_range=(0, top))

    save_plot("tested-walls", [panel(False), panel(True)], 0.45)


def main() -> int:
    outcomes = []
    left_out: Counter[str] = Counter()
    for row in read_table(arguments(__doc__).parse_args().folder, "squat_walls.csv"):
        try:
            outcomes.append(outcome(row))
        except LeftOut as reason:
            left_out[str(reason)] += 1
    for reason, count in left_out.items():
        print(f"Left out, {count}: {reason}")
    for deep_beam in (False, True):
        print(f"deep_beam: {deep_beam}")
        for name, modes in (("all", None), ("Pa set by shear", True), ("Pa set by flexure", False)):
            some = [o for o in outcomes if modes in (None, (o.deep if deep_beam else o.plain).mode == "shear")]
            ratios = [o.ratio(deep_beam) for o in some]
            below = sum(ratio < 1 for ratio in ratios)
            print(
                f"  {name:18} {len(some):3}, median {statistics.median(ratios):.2f}, least {min(ratios):.2f}, {below} below 1"
            )
        for o in (o for o in outcomes if o.ratio(deep_beam) < 1):
            mode = (o.deep if deep_beam else o.plain).mode
            print(f"    row {o.row['row']:3.0f}: {o.ratio(deep_beam):.2f}, height/length {o.aspect:.2f}, called {mode}")
    draw(outcomes)
    return 0


if __name__ == "__main__":
    sys.exit(main())
