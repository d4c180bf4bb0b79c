"""What acts on a pier over a range of height: water, the gate leaf and the backfill."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from taishin import terms
from taishin.axes import Axis
from taishin.calc import Expr, Motion, Step, computed, measured, total
from taishin.loads import water
from taishin.loads.backfill import backfill_strata, liquefied_thrusts, liquefies_in_the_boring
from taishin.loads.inputs import liquefies_at
from taishin.mechanics.arrays import Floats
from taishin.structures.gate.inputs import GateInput, GateState
from taishin.structures.pier.analysis.structure import Pier
from taishin.structures.pier.inputs import PierBackfill
from taishin.text import Text

BACKFILL = Text("背面", "backfill")
SIDES = {"upstream": Text("上流側", "upstream"), "downstream": Text("下流側", "downstream")}
_NEGLIGIBLE = 0.001
"""m."""
_CURTAIN = Text(
    "{gate}: 扉体の天端より上の水は、カーテンウォールが受けて堰柱に伝えるものとしました。その重量は loads に与えてください（壁自体は照査していません）。越流するゲートでは overflows: true を指定します。",
    "{gate}: the water above the leaf is taken to press on a curtain wall, which spans to the piers. Give its weight under loads; the wall itself is not verified. For a gate that overflows, give overflows: true.",
)


@dataclass(frozen=True, eq=False)
class DistributedLoad:
    """A weight for inertia, or a force toward `sense`, distributed between two elevations."""

    total: Step
    bottom: float
    top: float
    intensity: Callable[[Floats], Floats]
    """To any scale, by elevation."""
    sense: int = 1

    @cached_property
    def _cumulative(self) -> tuple[Floats, Floats]:
        levels = np.linspace(self.bottom, self.top, 201)
        parts = np.cumsum(np.append(0.0, self.intensity((levels[1:] + levels[:-1]) / 2)))
        return levels, parts / parts[-1] * self.total.value

    def between(self, levels: Sequence[float]) -> list[float]:
        return [float(part) for part in np.diff(np.interp(levels, *self._cumulative))]

    @property
    def centroid(self) -> float:
        levels, cumulative = self._cumulative
        return self.top - float(np.trapezoid(cumulative, levels)) / self.total.value


def water_levels(pier: Pier, state: GateState | None) -> dict[str, float]:
    """With the gate open, the higher level stands on both sides."""
    levels = {"upstream": pier.water.upstream, "downstream": pier.water.downstream}
    return dict.fromkeys(levels, max(levels.values())) if state == "open" else levels


def _across_the_bay(pier: Pier, gate: GateInput, closed: bool, level: float) -> list[tuple[Text, float, float]]:
    """What holds water back between two piers, each with its bottom and top. All of it is taken to span to the piers."""
    top, bottom = gate.sill + gate.height, pier.given.bottom
    parts = [(Text("扉体の", "gate, "), gate.sill, top)] if closed else []
    if (gate.sill + top) / 2 < bottom:
        # The leaf closes a barrel under the posts, and the levee holds the water above it.
        return parts
    if gate.sill > bottom + _NEGLIGIBLE:
        parts.append((Text("敷段の", "raised sill, "), bottom, gate.sill))
    if level > top + _NEGLIGIBLE and not gate.overflows:
        parts.append((Text("カーテンウォールの", "curtain wall, "), top, level))
        pier.sheet.assume(_CURTAIN.format(gate=gate.id))
    return parts


def _wetted(pier: Pier, axis: Axis, state: GateState | None) -> list[tuple[Text, float, Step, float, float, int]]:
    """Each wet surface: its name, water level, width, bottom and top, and the way that its water pushes (0: both)."""
    backfill, bottom = pier.given.backfill, pier.given.bottom
    title, surfaces = Text("水に接する幅", "wetted width"), []
    for (side, level), pushes in zip(water_levels(pier, state).items(), (1, -1), strict=True):
        name = pier.terms.body + Text("の", ", ") + SIDES[side]
        if axis is Axis.FLOW:
            surfaces.append(
                (
                    name,
                    level,
                    measured("b", title, "m", sum(foot.foot.size(Axis.ACROSS) for foot in pier.feet)),
                    bottom,
                    level,
                    pushes,
                )
            )
            for leaf in pier.leaves:
                width = computed("b", title, "m", leaf.share * leaf.gate.step("span", "L_G"))
                surfaces += [
                    (part + SIDES[side], level, width, low, min(level, high), pushes)
                    for part, low, high in _across_the_bay(pier, leaf.gate, leaf.state(state) == "closed", level)
                ]
        else:
            reach = (-np.inf, pier.parting) if side == "upstream" else (pier.parting, np.inf)
            width = measured(
                "b", title, "m", sum(float(np.ptp(np.clip(pier.footprint(foot)[0], *reach))) for foot in pier.feet)
            )
            surfaces.append((name, level, width, bottom, level, -away_from(backfill) if backfill else 0))
    return [surface for surface in surfaces if surface[4] > surface[3] and surface[2].value > 0]


def added_water(pier: Pier, axis: Axis, state: GateState | None) -> list[DistributedLoad]:
    """The weight of the water that moves with the structure (解6.2.5)."""
    loads, each_face = pier.site.loads, pier.stock.options.water_on_both_faces == "each"
    surfaces, spreads = _wetted(pier, axis, state), []
    if axis is Axis.FLOW and not each_face:
        deeper = 1 if pier.water.upstream >= pier.water.downstream else -1
        surfaces = [surface for surface in surfaces if surface[5] == deeper]
    for name, level, width, bottom, top, pushes in surfaces:
        depth = measured(*terms.WATER_DEPTH, level - pier.given.bottom)
        mass = loads.added_mass(width, depth, *water.face_depths(level, bottom, top))
        weight = loads.gravity * mass
        title = Text("付加質量の重量（{name}）", "added water ({name})").format(name=name)
        step = computed("W_d", title, "kN", 2 * weight if pushes == 0 and each_face else weight, mass.ref)
        spreads.append(DistributedLoad(step, bottom, top, _below(level, 0.5)))
    return spreads


def _below(level: float, power: float) -> Callable[[Floats], Floats]:
    return lambda elevation: (level - elevation) ** power


def gate_inertia(pier: Pier, state: GateState | None) -> list[DistributedLoad]:
    """The leaf bears on its guides wherever it hangs."""
    hanging = (
        (leaf, leaf.gate.sill + leaf.gate.lift * (leaf.state(state) == "open"))
        for leaf in pier.leaves
        if leaf.weight.value
    )
    return [DistributedLoad(leaf.weight, bottom, bottom + leaf.gate.height, np.ones_like) for leaf, bottom in hanging]


def static_water(pier: Pier, axis: Axis, state: GateState | None) -> list[DistributedLoad]:
    """Nothing where the same water stands on both sides."""
    levels, fill, bottom = water_levels(pier, state), pier.given.backfill, pier.given.bottom
    surfaces = [surface for surface in _wetted(pier, axis, state) if surface[5]]
    if axis is Axis.FLOW and levels["upstream"] == levels["downstream"]:
        return []
    if axis is Axis.ACROSS and fill and fill.water_level > bottom:
        surfaces.append((BACKFILL, fill.water_level, pier_length(pier), bottom, fill.water_level, away_from(fill)))
    return [water_pressure(pier, *surface) for surface in surfaces]


def water_pressure(
    pier: Pier, name: Text, level: float, width: Step, bottom: float, top: float, pushes: int
) -> DistributedLoad:
    title = Text("静水圧（{name}）", "static water ({name})").format(name=name)
    return DistributedLoad(
        water.static_force(pier.site, level, bottom, top, width, title), bottom, top, _below(level, 1), pushes
    )


def pier_length(pier: Pier) -> Step:
    return measured("b", Text("躯体の長さ", "length of the pier"), "m", pier.feet[0].foot.size(Axis.FLOW))


def away_from(fill: PierBackfill) -> int:
    return -1 if fill.side == "left" else 1


def earth_pressure(
    pier: Pier, fill: PierBackfill, motion: Motion | None, bottom: float, length: Step
) -> list[DistributedLoad]:
    """Active pressure, while the inertia acts away from the backfill (6.2.3); with no motion, the static active pressure."""
    loads, case = pier.site.loads, motion.value if motion else Text("常時", "no shaking")
    k_hg = (
        pier.site.motions[motion].at_ground
        if motion
        else measured("k_hg", Text("水平震度", "seismic coefficient"), "", 0.0, case)
    )
    weights = fill.step("unit_weight", "γ"), fill.step("submerged_weight", "γ′")
    parts = backfill_strata(
        pier.site, (fill.top, fill.water_level, bottom), fill.step("surcharge", "q′"), weights, k_hg
    )
    spreads = []
    for part in parts:
        k_ea = loads.earth_coefficient(part.coefficient or k_hg, fill.soil, fill.interface)
        if motion:
            k_ea = pier.sheet.adjustable(f"KEA/{pier.id}/{motion}/{'submerged' if part.is_submerged else 'dry'}", k_ea)
        ends = [loads.earth_pressure(stress, k_ea).named(f"p_EA{n}") for n, stress in enumerate(part.stresses, 1)]
        name = (
            Text("地下水位以深", "below the water table")
            if part.is_submerged
            else Text("地下水位以浅", "above the water table")
        )
        title = Text("主働土圧（{case}、{name}）", "active earth pressure ({case}, {name})").format(
            case=case, name=name
        )
        force = computed("P_EA", title, "kN", total(ends) * part.height * length / 2, ends[0].ref)
        shape = _straight((part.bottom, part.top), (ends[1].value, ends[0].value))
        spreads.append(DistributedLoad(force, part.bottom, part.top, shape, away_from(fill)))
    if motion and parts and parts[-1].is_submerged and _liquefies(pier, fill, motion):
        liquid = _liquefied(pier, fill, k_hg, parts[-1].height, parts[-1].stresses, length, bottom)
        if sum(part.total.value for part in liquid) > spreads[-1].total.value:
            spreads[-1:] = liquid
    return spreads


def _liquefies(pier: Pier, fill: PierBackfill, motion: Motion) -> bool:
    if "liquefies_from" not in fill.model_fields_set:
        if motion is Motion.L1:
            return liquefies_in_the_boring(pier.site, [motion], fill.top, fill.water_level, pier.given.bottom)
        pier.sheet.assume(Text(
            f"{pier.id}: 地下水位以深の背面土は、レベル2地震動で液状化すると仮定しました。判定結果があれば backfill.liquefies_from に与えてください。",
            f"{pier.id}: the backfill under water is assumed to liquefy at Level 2. If it has been assessed, give backfill.liquefies_from.",
        ))  # fmt: skip
    return liquefies_at(fill.liquefies_from, motion)


def _liquefied(
    pier: Pier, fill: PierBackfill, k_hg: Step, height: Step, overburden: tuple[Expr, Expr], length: Step, bottom: float
) -> list[DistributedLoad]:
    top, sense, (upper, lower) = fill.water_level, away_from(fill), overburden
    weight = fill.step("submerged_weight", "γ′") + pier.site.loads.water_weight
    steady, shaken = liquefied_thrusts(k_hg, weight, height, overburden, length)
    return [
        DistributedLoad(steady, bottom, top, _straight((bottom, top), (lower.value, upper.value)), sense),
        DistributedLoad(shaken, bottom, top, _below(top, 0.5), sense),
    ]


def _straight(levels: tuple[float, float], values: tuple[float, float]) -> Callable[[Floats], Floats]:
    return lambda elevation: np.interp(elevation, levels, values)
