"""The frame as it was analysed, so that a checker can build it in another program."""

from __future__ import annotations

from itertools import groupby
from typing import TYPE_CHECKING

import numpy as np

from taishin.calc import Cell, Column, Table
from taishin.structures.pier.analysis.frame_model import PierFrame, PierPart
from taishin.structures.pier.analysis.structure import BEAM
from taishin.structures.pier.checks.level2 import Level2Case
from taishin.tables import extent
from taishin.text import Text

if TYPE_CHECKING:
    from taishin.structures.pier.checks.time_history import TimeHistoryCase

_MEGA = "MN·m²"


def element_table(title: Text, model: PierFrame, case: Level2Case | None) -> Table:
    """Tabulate the elements, with the stiffnesses of `case` too. Neighbours that are alike share a row."""
    yielding = case.lead.push.stiffness if case and case.lead else {}
    frame = model.frame

    def properties(number: int) -> tuple[Text, list[float]]:
        station = model.elements[number].middle
        beam = frame.beams[number]
        values = [beam.axial_stiffness, beam.bending_stiffness, *([yielding[number]] if yielding else [])]
        return station.shaft.label if station.shaft else BEAM, [float(f"{value / 1000:.4g}") for value in values]

    rows: list[list[Cell]] = []
    for (label, values), run in groupby(range(len(model.elements)), properties):
        numbers = list(run)
        x0, z0 = frame.position(frame.beams[numbers[0]].start)
        x1, z1 = frame.position(frame.beams[numbers[-1]].end)
        is_beam = model.elements[numbers[0]].middle.part is PierPart.BEAM
        place: list[Cell] = [extent(x0, x1), f"{z0:.2f}"] if is_beam else [f"{x0:.2f}", extent(z0, z1)]
        rows.append([label, *place, *values])
    note = Text(
        "部材の間と、底版下面の基礎のばねまでは剛域とする。せん断変形は考慮しない。",
        "Rigid arms join the members to each other, and to the foundation's springs at the slab's underside. Shear deformation is left out.",
    )
    columns = [
        Column(Text("部材", "Member")),
        Column("xy"[model.axis.coordinate], "m"),
        Column(Text("標高", "Elevation"), "m"),
        Column("EA", "MN", 0),
        Column(Text("EI 全断面", "EI, gross"), _MEGA, 0),
    ]
    if case and yielding:
        columns.append(Column(Text("EI レベル2", "EI, Level 2"), _MEGA, 0))
        note += Text(
            "レベル2の値は最も厳しいケース（{case}）の初降伏時のもの。ラーメンの部材は死荷重時の軸力に対する My0/φy0、片持ちの部材は要素ごとの割線剛性とする。鉄筋を含むため、ひび割れない要素では全断面の値を上回る。",
            " Level 2 is the most severe case ({case}), at first yield. A portal's members take My0/φy0 under their dead load, and a cantilever each element's secant. This counts the bars, so an uncracked element exceeds its gross value.",
        ).format(case=case.title)
    return Table(title + Text("の骨組モデル", ": the frame"), columns, rows, note)


def hinge_table(title: Text, history: TimeHistoryCase) -> Table:
    """Tabulate the hinges that a wave made yield, and the most strained one of each part."""
    hinges = sorted({*history.worst_hinges.values(), *(hinge for peak in history.peaks for hinge in peak.loops)})
    rows: list[list[Cell]] = [
        [
            history.stations[hinge].label,
            *map(float, (*history.axial[hinge], *history.oscillator.strengths[hinge])),
            history.spans[hinge],
            float(history.member_stiffness[hinge]) / 1000,
            float(np.mean([peak.ductilities[hinge].max() for peak in history.peaks])),
        ]
        for hinge in hinges
    ]
    columns = [
        Column(Text("位置", "Place")),
        *(Column(name, "kN", 0) for name in ("N+", "N−")),
        *(Column(name, "kN·m", 0) for name in ("Mu+", "Mu−")),
        Column("a", "m", 2),
        Column("3EI/a", "MN·m", 0),
        Column("μ", "", 2),
    ]
    note = Text(
        "耐力 Mu は、その向きの曲げとともに生じる軸力 N に対する値で、解析中は一定とする。a はせん断スパン。ヒンジの履歴と塑性率 μ（各波の平均）は、Mu/(3EI/a) を降伏回転角として求める。",
        "Each strength Mu holds throughout, at the axial force N that comes with bending of that sign. a is the shear span. A hinge's loops and its ductility μ, the mean of the waves, take Mu/(3EI/a) as the yield rotation.",
    )
    return Table(title + Text("の塑性ヒンジ", ": plastic hinges"), columns, rows, note)
