"""The soils, and the slices of a critical circle, as tables."""

from __future__ import annotations

import math
from dataclasses import dataclass

from taishin.calc import Cell, Check, Column, Step, Table
from taishin.mechanics import circles
from taishin.structures.slope.analysis.search import SLICES, CriticalCircle, SlopeSearch
from taishin.structures.slope.analysis.section import ReservoirWater
from taishin.structures.slope.inputs import SoilInput
from taishin.text import Text


@dataclass(frozen=True, eq=False)
class SlipResult:
    slope: SlopeSearch
    water: ReservoirWater
    coefficient: Step
    critical: CriticalCircle
    check: Check


def soil_table(soils: dict[str, SoilInput]) -> Table:
    columns = [
        Column(Text("土", "Soil")),
        Column("γt", "kN/m³"),
        Column("γsat", "kN/m³"),
        Column("c′", "kN/m²"),
        Column("φ′", "°"),
        Column("cu", "kN/m²"),
        Column("φu", "°"),
        Column("ru"),
    ]
    rows: list[list[Cell]] = [
        [
            name,
            s.unit_weight,
            s.saturated_weight,
            s.c,
            s.phi,
            *((s.undrained.c, s.undrained.phi) if s.undrained else (None, None)),
            s.ru,
        ]
        for name, s in soils.items()
    ]
    return Table(Text("土質定数", "Soils"), columns, rows)


def slice_table(slid: SlipResult) -> Table:
    found = slid.critical.found
    width, slices = (
        float(found[circles.RIGHT] - found[circles.LEFT]) / SLICES,
        slid.slope.slices(slid.critical.circle)[:, :8].reshape(20, -1, 8),
    )
    rows: list[list[Cell]] = [
        [
            -slid.slope.sense * x,
            math.degrees(math.asin(sin)),
            5 * width * weight,
            pore,
            c,
            math.degrees(math.atan(friction)),
            5 * width * drives,
            5 * width * sways,
        ]
        for x, sin, weight, pore, c, friction, drives, sways in slices.mean(axis=1).tolist()
    ]
    heads = [
        ("x", "m", 2),
        ("α", "°", 1),
        ("W", "kN/m", 1),
        ("u", "kN/m²", 1),
        ("c", "kN/m²", 1),
        ("φ", "°", 1),
        ("T", "kN/m", 1),
        ("Te", "kN/m", 1),
    ]
    note = Text(
        f"1 行は 5 スライス（幅 b = {5 * width:.3f} m）の和または平均。W は上に載る水を含む。",
        f"A row is the sum or the mean of 5 slices, b = {5 * width:.3f} m wide. W includes any water on top.",
    )
    return Table(
        slid.check.subject.title + Text("の臨界円のスライス", ": slices of the critical circle"),
        [Column(*head) for head in heads],
        rows,
        note,
    )
