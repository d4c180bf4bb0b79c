"""The chapter on a barrel's breast walls."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from taishin.calc import Check, Paragraph, Section
from taishin.structures.barrel.analysis.breast_walls import BreastWall
from taishin.tables import check_table, worst_of_each
from taishin.text import Text

_BREAST_WALL = Text(
    "たて壁と底版を、函体の側面に固定された片持ち梁とする。たて壁には地震時主働土圧（6.2.3）、残留水圧、動水圧、慣性力を作用させ、前面の土の抵抗は見込まない。底版は、地盤反力がない場合と、縦方向の解析による地盤反力を受ける場合を照査する。レベル1は許容応力度、レベル2は地盤面の水平震度を低減せずに設計耐力で照査する。指針は胸壁の照査法を定めていない。",
    "The stem and the base are cantilevers from the barrel's sides. The stem takes the seismic active pressure (6.2.3), any excess head, the water's dynamic pressure and its own inertia, and the soil in front does not resist. The base is verified with no ground reaction, and under that of the barrel's beam. Level 1 goes by allowable stress, and Level 2 by design strength under the ground's unreduced coefficient. The guideline gives no method for breast walls.",
)


def breast_wall_chapters(walls: Mapping[BreastWall, Sequence[Check]]) -> list[Section]:
    """Return the chapter on the breast walls, or none where there are none."""
    sections = [
        Section(wall.title, [worst_of_each(checks), check_table(wall.title, checks, after=1)])
        for wall, checks in walls.items()
    ]
    return [Section(Text("胸壁の照査", "Breast walls"), [Paragraph(_BREAST_WALL), *sections])] if walls else []
