"""A barrel's parts of the report."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from taishin.calc import (
    Block,
    Cell,
    Check,
    Column,
    Deferred,
    Figure,
    Line,
    Motion,
    Panel,
    Paragraph,
    Section,
    Table,
    Working,
    governing,
)
from taishin.mechanics.arrays import Floats
from taishin.site.report import MOTION, MOTION_TONES
from taishin.structures.barrel.analysis.beam import Barrel, BarrelResponse
from taishin.structures.barrel.checks import BARREL
from taishin.structures.levee.report.figures import ACROSS
from taishin.tables import check_table
from taishin.text import Text

_METHOD = Text(
    "函体を縦断方向の梁とし、引張を負担しない地盤ばねの先に地盤変位を与える。荷重は自重、土かぶり、門柱である。軸方向は周面の摩擦を上限とするばねで解き、その軸力での M–φ（ひび割れ、降伏、終局）を曲げに用いる。レベル1では弾性とし、門柱の慣性力を作用させる。横断方向と基礎は照査しない。",
    "The barrel is a beam, on springs that cannot pull and whose far ends move with the ground. It carries its own weight, its cover and the posts. Its axial springs slip at the friction round it, and bending follows the M-φ (cracking, yield, ultimate) at that axial force. At Level 1 it is elastic and takes the posts' inertia. Its cross-section and its foundation are not verified.",
)


def barrel_chapter(barrel: Barrel, responses: Mapping[Motion, BarrelResponse], checks: Sequence[Check]) -> Section:
    routine = [step for response in responses.values() for step in response.ground.uses]
    names = dict.fromkeys((check.motion is Motion.L1, check.id.rpartition(".")[2]) for check in checks if check.demand)
    worked = [
        governing(c for c in checks if c.demand and (c.motion is Motion.L1, c.id.rpartition(".")[2]) == name)
        for name in names
    ]
    every = np.unique(np.linspace(0, len(barrel.x) - 1, 15).astype(int))
    loads = Table(
        Text("函体の荷重", "Loads on the barrel"),
        [
            Column("x", "m", 2),
            Column(Text("有効土かぶり圧", "Effective cover"), "kN/m²", 1),
            Column(Text("鉛直荷重", "Vertical load"), "kN/m", 1),
        ],
        np.column_stack([barrel.x, barrel.overburden, barrel.load])[every].tolist(),
    )
    blocks: list[Block] = [Paragraph(_METHOD), Working(barrel.steps), loads]
    if responses:
        blocks += [Deferred(partial(_figure, barrel, responses, index)) for index in range(3)]
        rows: list[list[Cell]] = [
            [
                motion.value,
                *(
                    1000 * float(values.max())
                    for values in (
                        r.ground.settlement,
                        r.bent.deflection,
                        np.maximum(r.ground.settlement - r.bent.deflection, 0),
                    )
                ),
            ]
            for motion, r in responses.items()
        ]
        heads = (
            Text("地盤の最大沈下量", "Most the ground settles"),
            Text("函体の最大沈下量", "Most the barrel settles"),
            Text("最大空洞量", "Deepest cavity"),
        )
        note = Text(
            "空洞量は参考値で、指針に制限はない。", "The cavity is for information; the guideline sets no limit."
        )
        blocks.append(
            Table(
                Text("沈下量と函体の下の空洞", "Settlement, and cavities under the barrel"),
                [Column(MOTION), *(Column(head, "mm", 0) for head in heads)],
                rows,
                note,
                headline=True,
            )
        )
    return Section(
        Text("函渠の照査", "Barrel and joints"),
        [
            *blocks,
            Working(worked, routine),
            check_table(BARREL + Text("と継手", " and joints"), checks, whole_titles=True),
        ],
    )


def _figure(barrel: Barrel, responses: Mapping[Motion, BarrelResponse], index: int) -> Figure:
    def lines(of: Callable[[BarrelResponse], Floats], x: Floats = barrel.x, ground: bool = False) -> list[Line]:
        name = Text(" 地盤", " ground") if ground else Text("", "")
        return [
            Line(x.tolist(), of(r).tolist(), motion.value + name, MOTION_TONES[motion], ground)
            for motion, r in responses.items()
        ]

    if index == 0:
        down = [*lines(lambda r: -1000 * r.bent.deflection), *lines(lambda r: -1000 * r.ground.settlement, ground=True)]
        along = [*lines(lambda r: 1000 * r.slip), *lines(lambda r: 1000 * r.ground.horizontal, ground=True)]
        down = [replace(line, label=None) for line in down]
        panels = [
            Panel(down, ACROSS, Text("鉛直変位 (mm)", "Vertical movement (mm)")),
            Panel(along, ACROSS, Text("水平変位 (mm)", "Horizontal movement (mm)")),
        ]
        return Figure(
            Text("函体と地盤の変位（段は継手）", "Movement of barrel and ground; the steps are joints"), panels, 0.45
        )
    if index == 1:
        panel = Panel(lines(lambda r: r.bent.moment), ACROSS, Text("曲げモーメント (kN·m)", "Moment (kN·m)"))
        return Figure(
            Text("函体の曲げモーメント（下面引張が正）", "Moment in the barrel, positive with the bottom in tension"),
            [panel],
            0.32,
        )
    shears = lines(lambda r: r.bent.shear, (barrel.x[1:] + barrel.x[:-1]) / 2)
    panels = [
        Panel(shears, ACROSS, Text("せん断力 (kN)", "Shear (kN)")),
        Panel(lines(lambda r: r.tension), ACROSS, Text("引張力 (kN)", "Tension (kN)")),
    ]
    return Figure(Text("函体のせん断力と軸力", "Shear and tension in the barrel"), panels, 0.36)
