"""The load cases of a foundation whose forces the user gives."""

from __future__ import annotations

from collections.abc import Sequence

from taishin.axes import Axis
from taishin.calc import Motion, computed, measured
from taishin.foundations.foundation import Foundation, MissingLoadCase
from taishin.foundations.inputs import ColumnFoot, FoundationInput, GivenLoad
from taishin.foundations.loads import FoundationForce, FoundationLoadCase, PierSeat, SlabPressure
from taishin.text import Text, advice, join

_NOT_GIVEN = Text("この方向と地震動の作用力が与えられていない。", "No forces are given for this direction and motion.")


def column_seat(column: ColumnFoot, slab: FoundationInput) -> PierSeat:
    """Place the column, which stands at the origin, on its slab."""
    x, y = column.along_flow / 2, column.across_flow / 2
    return PierSeat(((-slab.x - x, -slab.x + x), (-slab.y - y, -slab.y + y)))


def load_cases(
    foundation: Foundation,
    loads: Sequence[GivenLoad],
    directions: Sequence[Axis],
    motions: Sequence[Motion],
    water_level: float,
) -> list[FoundationLoadCase | MissingLoadCase]:
    """Apply each load both ways, unless that changes nothing, and name each required case that has no load."""
    pressures = _slab_pressures(foundation, water_level)
    piles = foundation.piles
    motions = [motion for motion in Motion if motion in motions or any(load.motion is motion for load in loads)]
    cases: list[FoundationLoadCase | MissingLoadCase] = []
    for axis in dict.fromkeys((*directions, *(load.direction for load in loads))):
        offset = foundation.given.x if axis is Axis.FLOW else foundation.given.y
        symmetric = (piles is None or piles.rows(axis, 1) == piles.rows(axis, -1)) and not offset
        for motion in motions:
            alike = {n: load for n, load in enumerate(loads, 1) if (load.direction, load.motion) == (axis, motion)}
            for number, load in alike.items():
                senses = (1,) if symmetric and not (load.H0 or load.M0) else (1, -1)
                cases += [_load_case(number, load, sense, pressures) for sense in senses]
            if not alike:
                reason = _NOT_GIVEN + advice(
                    f"loads に {motion}、{axis} の作用力を指定する。", f" loads has no entry for {motion}, {axis}."
                )
                cases.append(MissingLoadCase(axis, motion, axis.label, reason))
    return cases


def _slab_pressures(foundation: Foundation, water_level: float) -> list[SlabPressure]:
    """Return what presses on the slab. Only its own bending needs these, since the given forces already hold them."""
    slab = foundation.given
    area = slab.step("along_flow", "L") * slab.step("across_flow", "B")
    pressures = [foundation.own_weight]
    if (cover := foundation.surface - foundation.top) > 0:
        weight = slab.step("cover_weight", "γ_s") * measured("h", Text("土かぶり", "cover of soil"), "m", cover) * area
        soil = computed("W_s", Text("床版上の土", "soil on the slab"), "kN", weight)
        pressures.append(SlabPressure(soil, foundation.area))
    if (submerged := min(water_level, max(foundation.surface, foundation.top)) - foundation.underside) > 0:
        height = measured("h_w", Text("水中の高さ", "height under water"), "m", submerged)
        buoyancy = computed("U", Text("浮力", "buoyancy"), "kN", foundation.site.loads.water_weight * height * area)
        pressures.append(SlabPressure(buoyancy, foundation.area, sign=-1))
    return pressures


def _load_case(number: int, load: GivenLoad, sense: int, pressures: list[SlabPressure]) -> FoundationLoadCase:
    forces = [
        FoundationForce(load.step("V", "V"), vertical=True, arm=0.0),
        FoundationForce(load.step("H", "H_I"), vertical=False, arm=0.0, seismic=True),
        FoundationForce(load.step("M", "M_I"), vertical=False, arm=None, seismic=True),
    ]
    if load.H0:
        forces.append(FoundationForce(load.step("H0", "H_0"), vertical=False, arm=0.0, sign=sense))
    if load.M0:
        forces.append(FoundationForce(load.step("M0", "M_0"), vertical=False, arm=None, sign=sense))
    on_the_slab = sum(pressure.sign * pressure.force.value for pressure in pressures)
    return FoundationLoadCase(
        axis=load.direction,
        motion=load.motion,
        sense=sense,
        label=join([Text(f"荷重 {number}", f"load {number}"), load.direction.toward(sense)]),
        forces=forces,
        pressures=pressures,
        coefficient=load.step("coefficient", "k_h"),
        height=load.M / load.H if load.height is None else load.height,
        elastic_coefficient=load.step("elastic_coefficient", "k_he") if load.elastic_coefficient else None,
        has_margin=load.large_margin,
        one_sided=bool(load.H0),
        on_seats=[(load.V - on_the_slab, load.H, load.M)],
    )
