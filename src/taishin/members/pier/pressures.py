"""What acts on a pier over a range of height: water, the gate leaf and the backfill."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from taishin.calc import Expr, Motion, Step, computed, measured, total
from taishin.members.axes import Axis
from taishin.members.pier.inputs import GateState
from taishin.members.pier.structure import Pier
from taishin.text import Text

_SIDES = {"upstream": Text("上流側", "upstream"), "downstream": Text("下流側", "downstream")}


@dataclass(frozen=True, eq=False)
class Spread:
    """A weight for inertia, or a force toward `sense`, distributed between two elevations."""

    total: Step
    bottom: float
    top: float
    intensity: Callable[[float], float]
    """To any scale, by elevation."""
    sense: int = 1

    def _cumulative(self) -> tuple[list[float], list[float]]:
        levels = np.linspace(self.bottom, self.top, 201)
        parts = np.cumsum([0.0, *map(self.intensity, (levels[1:] + levels[:-1]) / 2)])
        return levels.tolist(), (parts / parts[-1] * self.total.value).tolist()

    def between(self, levels: Sequence[float]) -> list[float]:
        return [float(part) for part in np.diff(np.interp(levels, *self._cumulative()))]

    @property
    def centroid(self) -> float:
        levels, cumulative = self._cumulative()
        return self.top - float(np.trapezoid(cumulative, levels)) / self.total.value


def _levels(pier: Pier, state: GateState) -> dict[str, float]:
    """With the gate open, the higher level stands on both sides."""
    levels = {"upstream": pier.water.upstream, "downstream": pier.water.downstream}
    return dict.fromkeys(levels, max(levels.values())) if state == "open" else levels


def _wetted(pier: Pier, axis: Axis, state: GateState) -> list[tuple[Text, float, Step, float, float, int]]:
    """Each wet surface: its name, water level, width, bottom and top, and the way that its water pushes (0: both)."""
    gate, backfill, (start, end) = pier.gate, pier.given.backfill, pier.body.foot.bounds[:, 0]
    title, surfaces = Text("水に接する幅", "wetted width"), []
    for (side, level), pushes in zip(_levels(pier, state).items(), (1, -1), strict=True):
        if axis is Axis.FLOW:
            width = measured("b", title, "m", round(pier.body.foot.size(Axis.ACROSS), 6))
            surfaces.append((Text("堰柱", "pier, ") + _SIDES[side], level, width, pier.given.bottom, level, pushes))
            if state == "closed":
                width = computed("b", title, "m", pier.gate_share * gate.step("span", "L_G"))
                surfaces.append(
                    (
                        Text("扉体", "gate, ") + _SIDES[side],
                        level,
                        width,
                        gate.sill,
                        min(level, gate.sill + gate.height),
                        pushes,
                    )
                )
        else:
            parting = float(np.clip(gate.x, start, end))
            width = measured("b", title, "m", parting - start if side == "upstream" else end - parting)
            toward_fill = 0 if backfill is None else 1 if backfill.side == "left" else -1
            surfaces.append(
                (Text("堰柱側面", "pier side, ") + _SIDES[side], level, width, pier.given.bottom, level, toward_fill)
            )
    return [surface for surface in surfaces if surface[4] > surface[3] and surface[2].value > 0]


def _depth(symbol: str, title: Text, value: float) -> Step:
    return measured(symbol, title, "m", value)


_WATER_DEPTH = Text("水深", "water depth")


def added_water(pier: Pier, axis: Axis, state: GateState) -> list[Spread]:
    """The weight of the water that moves with the structure (解6.2.5)."""
    loads, each_face = pier.site.loads, pier.stock.options.water_on_both_faces == "each"
    surfaces, spreads = _wetted(pier, axis, state), []
    if axis is Axis.FLOW and not each_face:
        deeper = 1 if pier.water.upstream >= pier.water.downstream else -1
        surfaces = [surface for surface in surfaces if surface[5] == deeper]
    for name, level, width, bottom, top, pushes in surfaces:
        depth = _depth("H", _WATER_DEPTH, level - pier.given.bottom)
        upper = _depth("h_1", Text("上端の水深", "depth of its top"), level - top) if top < level else None
        mass = loads.added_mass(
            width, depth, upper, _depth("h_2", Text("下端の水深", "depth of its bottom"), level - bottom)
        )
        weight = loads.gravity * mass
        title = Text("付加質量の重量（{name}）", "added water ({name})").format(name=name)
        step = computed("W_d", title, "kN", 2 * weight if pushes == 0 and each_face else weight, mass.ref)
        spreads.append(Spread(step, bottom, top, _below(level, 0.5)))
    return spreads


def _below(level: float, power: float) -> Callable[[float], float]:
    return lambda elevation: float((level - elevation) ** power)


def gate_inertia(pier: Pier, state: GateState) -> list[Spread]:
    """The leaf bears on its guides wherever it hangs."""
    bottom = pier.gate.sill + (pier.gate.lift if state == "open" else 0.0)
    return (
        [Spread(pier.gate_weight, bottom, bottom + pier.gate.height, lambda _: 1.0)] if pier.gate_weight.value else []
    )


def static_water(pier: Pier, axis: Axis, state: GateState) -> list[Spread]:
    """Nothing where the same water stands on both sides."""
    levels, backfill = _levels(pier, state), pier.given.backfill
    surfaces = [surface for surface in _wetted(pier, axis, state) if surface[5]]
    if axis is Axis.FLOW and levels["upstream"] == levels["downstream"]:
        return []
    if axis is Axis.ACROSS and backfill and backfill.water_level > pier.given.bottom:
        surfaces.append(
            (
                Text("背面", "backfill"),
                backfill.water_level,
                _length(pier),
                pier.given.bottom,
                backfill.water_level,
                _away_from_fill(pier),
            )
        )
    spreads = []
    for name, level, width, bottom, top, pushes in surfaces:
        head: Expr = _depth("h_2", Text("下端の水深", "depth of its bottom"), level - bottom) ** 2
        if top < level:
            head -= _depth("h_1", Text("上端の水深", "depth of its top"), level - top) ** 2
        title = Text("静水圧（{name}）", "static water ({name})").format(name=name)
        spreads.append(
            Spread(
                computed("P_w", title, "kN", pier.site.loads.water_weight * width * head / 2),
                bottom,
                top,
                _below(level, 1),
                pushes,
            )
        )
    return spreads


def _length(pier: Pier) -> Step:
    return measured("b", Text("堰柱の長さ", "length of the pier"), "m", round(pier.body.foot.size(Axis.FLOW), 6))


def _away_from_fill(pier: Pier) -> int:
    return -1 if pier.given.backfill and pier.given.backfill.side == "left" else 1


def earth_pressure(pier: Pier, motion: Motion) -> list[Spread]:
    """Active pressure on an end pier, across the flow, while the inertia acts away from the backfill (6.2.3)."""
    fill = pier.given.backfill
    if fill is None:
        return []
    loads, k_hg, bottom = pier.site.loads, pier.site.motions[motion].at_ground, pier.given.bottom
    table = max(fill.water_level, bottom)
    dry, wet = (
        _depth("h_1", Text("地下水位以浅の土層厚", "soil above the water table"), fill.top - table),
        _depth("h_2", Text("地下水位以深の土層厚", "soil below the water table"), table - bottom),
    )
    surcharge = fill.step("surcharge", "q′")
    at_table = fill.step("unit_weight", "γ") * dry + surcharge
    at_foot = at_table + fill.step("submerged_weight", "γ′") * wet
    parts: list[tuple[Step, float, float, Expr, Expr, Step, Text]] = [
        (dry, table, fill.top, surcharge, at_table, k_hg, Text("地下水位以浅", "above the water table"))
    ]
    if wet.value > 0:
        parts.append(
            (
                wet,
                bottom,
                table,
                at_table,
                at_foot,
                loads.submerged_coefficient(k_hg, at_foot, wet),
                Text("地下水位以深", "below the water table"),
            )
        )
    spreads = []
    for index, (height, low, high, upper, lower, coefficient, name) in enumerate(parts):
        if height.value > 0:
            k_ea = pier.sheet.adjustable(
                f"KEA/{pier.id}/{motion}/{('dry', 'submerged')[index]}",
                loads.earth_coefficient(coefficient, fill.soil, fill.interface),
            )
            ends = [loads.earth_pressure(stress, k_ea).named(f"p_EA{n}") for n, stress in ((1, upper), (2, lower))]
            title = Text("地震時土圧（{motion}、{name}）", "seismic earth pressure ({motion}, {name})").format(
                motion=motion.value, name=name
            )
            force = computed("P_EA", title, "kN", total(ends) * height * _length(pier) / 2, ends[0].ref)
            spreads.append(
                Spread(force, low, high, _straight((low, high), (ends[1].value, ends[0].value)), _away_from_fill(pier))
            )
    return spreads


def _straight(levels: tuple[float, float], values: tuple[float, float]) -> Callable[[float], float]:
    return lambda elevation: float(np.interp(elevation, levels, values))
