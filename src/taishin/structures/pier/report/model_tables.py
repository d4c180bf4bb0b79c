"""The frame as it was analysed, so that a checker can build it in another program."""

from __future__ import annotations

import math
from collections.abc import Mapping
from typing import TYPE_CHECKING

import numpy as np

from taishin.calc import Cell, Column, Step, Table
from taishin.calc.checks import MOST_DUCTILITY
from taishin.calc.columns import MOTION
from taishin.calc.grouping import group_by
from taishin.structures.pier.analysis.capacity import LateralCapacity, PierHinge
from taishin.structures.pier.analysis.frame_model import PierFrame, PierPart
from taishin.structures.pier.checks.level2 import Level2Case
from taishin.tables import extent
from taishin.text import Text, join

if TYPE_CHECKING:
    from taishin.structures.pier.checks.time_history import TimeHistoryCase

_MEGA = "MN·m²"
_NEARLY_AS_STIFF = 0.03
_PAST_RANGE = Text("適用範囲外", "past the range")
HINGE_NOTE = Text(
    "塑性ヒンジの表の M_y0、M_u、φ_y0、φ_u は、終局時の軸力 N に対するファイバー断面解析の値である。φ_y = (M_u/M_y0)·φ_y0、θ_pu = (φ_u − φ_y)·L_p とし、M_max はかぶりが剥落する前を含む最大の曲げモーメント、k_h はそのヒンジが形成されるときの水平震度である。",
    "In the tables of hinges, M_y0, M_u, φ_y0 and φ_u are those of the fibre section under N, the axial force at the ultimate state. φ_y = (M_u/M_y0)·φ_y0 and θ_pu = (φ_u − φ_y)·L_p. M_max is the greatest moment, which may come before the cover is lost, and k_h the coefficient at which the hinge forms.",
)


def _in_mega(stiffness: float) -> float:
    return float(f"{stiffness / 1000:.4g}")


def _like_neighbours(model: PierFrame, yielding: Mapping[int, float]) -> list[list[int]]:
    """Group the elements of one member that have one section, and yield stiffnesses within a few per cent."""

    def section_of(number: int) -> tuple[object, float, float]:
        beam = model.frame.beams[number]
        member = model.member_of(model.elements[number].middle)
        return member, _in_mega(beam.axial_stiffness), _in_mega(beam.bending_stiffness)

    runs: list[list[int]] = []
    for number in range(len(model.elements)):
        first = runs[-1][0] if runs else number
        is_near = not yielding or math.isclose(yielding[number], yielding[first], rel_tol=_NEARLY_AS_STIFF)
        if runs and is_near and section_of(number) == section_of(first):
            runs[-1].append(number)
        else:
            runs.append([number])
    return runs


def element_table(title: Text, model: PierFrame, case: Level2Case | None) -> Table:
    """Tabulate the elements, with the stiffnesses of `case` too. Neighbours that are alike share a row, as do posts."""
    yielding = case.lead.push.stiffness if case and case.lead else {}
    frame = model.frame

    runs: list[tuple[Text, tuple[Cell, ...]]] = []
    for numbers in _like_neighbours(model, yielding):
        station = model.elements[numbers[0]].middle
        first = frame.beams[numbers[0]]
        x0, z0 = frame.position(first.start)
        x1, z1 = frame.position(frame.beams[numbers[-1]].end)
        is_beam = station.part is PierPart.BEAM
        cells: list[Cell] = [extent(x0, x1), f"{z0:.2f}"] if is_beam else [f"{x0:.2f}", extent(z0, z1)]
        cells += [_in_mega(first.axial_stiffness), _in_mega(first.bending_stiffness)]
        if yielding:
            low, high = (_in_mega(yielding[number]) for number in (numbers[0], numbers[-1]))
            cells.append(low if low == high else Text(f"{low:.0f} ～ {high:.0f}", f"{low:.0f} to {high:.0f}"))
        runs.append((model.member_of(station), tuple(cells)))
    alike = group_by(runs, lambda run: run[1])
    rows: list[list[Cell]] = [[join(label for label, _ in group), *cells] for cells, group in alike.items()]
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


def _properties(hinge: PierHinge) -> list[Step]:
    points = hinge.points
    moments = [points.cracking_moment, points.first_yield_moment, points.ultimate_moment, hinge.peak_moment]
    curvatures = [points.first_yield_curvature, points.yield_curvature, points.ultimate_curvature]
    return [points.axial, *moments, *curvatures, hinge.length, hinge.rotation_capacity]


def hinge_values(capacity: LateralCapacity) -> list[Step]:
    """Return the steps that the table of hinges shows."""
    return [step for hinge in capacity.hinges for step in _properties(hinge)]


def hinge_table(title: Text, capacities: Mapping[str, LateralCapacity]) -> Table:
    """Tabulate the plastic hinges in the order of forming, by motion. A single capacity's key may be empty."""
    columns = [
        MOTION,
        Column(Text("位置", "Place")),
        Column("kh", "", 2),
        Column("N", "kN", 0),
        *(Column(name, "kN·m", 0) for name in ("Mc", "My0", "Mu", "Mmax")),
        *(Column(name, "1/m", 5) for name in ("φy0", "φy", "φu")),
        Column("Lp", "m", 3),
        Column("θpu", "rad", 5),
    ]
    rows: list[list[Cell]] = [
        [name, hinge.station.label, hinge.formed_at[1], *_properties(hinge)]
        for name, capacity in capacities.items()
        for hinge in capacity.hinges
    ]
    first = 0 if any(capacities) else 1
    return Table(title, columns[first:], [row[first:] for row in rows])


def _within_range(ductility: float) -> Cell:
    return ductility if ductility <= MOST_DUCTILITY else _PAST_RANGE


def history_hinge_table(title: Text, history: TimeHistoryCase) -> Table:
    """Tabulate the hinges that a wave made yield, and the most strained one of each part."""
    hinges = sorted({*history.worst_hinges.values(), *(hinge for peak in history.peaks for hinge in peak.loops)})
    rows: list[list[Cell]] = [
        [
            history.stations[hinge].label,
            *map(float, (*history.axial[hinge], *history.oscillator.strengths[hinge])),
            history.spans[hinge],
            float(history.member_stiffness[hinge]) / 1000,
            _within_range(float(np.mean([peak.ductilities[hinge].max() for peak in history.peaks]))),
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
