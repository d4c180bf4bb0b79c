"""What acts on a pier over a range of height: water, the gate leaf and the backfill."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from taishin import terms
from taishin.axes import Axis
from taishin.calc import Expr, Motion, Step, computed, measured, total
from taishin.loads import water
from taishin.loads.backfill import backfill_strata, liquefied_thrusts, liquefies_in_the_boring
from taishin.loads.inputs import liquefies_at
from taishin.mechanics.arrays import Floats
from taishin.site import Site
from taishin.structures.gate.inputs import GateInput, GateState
from taishin.structures.pier.analysis.shaft import Shaft
from taishin.structures.pier.analysis.structure import Pier
from taishin.structures.pier.inputs.pier import PierBackfill, PostBackfill
from taishin.text import Text, advice

BACKFILL = Text("背面", "backfill")
SIDES = {"upstream": Text("上流側", "upstream"), "downstream": Text("下流側", "downstream")}
_ABOVE_TABLE = Text("地下水位以浅", "above the water table")
_BELOW_TABLE = Text("地下水位以深", "below the water table")
_ACTIVE_PRESSURE = Text("地震時主働土圧（{name}）", "seismic active earth pressure ({name})")
_PRESSURE_AT_REST = Text("常時の主働土圧（{name}）", "active earth pressure with no shaking ({name})")
_NEGLIGIBLE = 0.001
"""A height of less than this, in m, is none."""
_CURTAIN = Text(
    "{gate}: 扉体の天端より上の水は、カーテンウォールが受けて堰柱に伝えるものとした。水圧に対する壁自体の照査は行っていない。",
    "{gate}: the water above the leaf is taken to press on a curtain wall, which spans to the piers. The wall itself is not verified against that water.",
) + advice(
    "joining_members に指定しない場合、その重量は loads に与える。越流するゲートでは overflows: true を指定する。",
    " Unless it is among joining_members, give its weight under loads. For a gate that overflows, give overflows: true.",
)


@dataclass(frozen=True, eq=False)
class DistributedLoad:
    """This is a weight for inertia, or a force toward `sense`, distributed between two elevations."""

    total: Step
    bottom: float
    top: float
    intensity: Callable[[Floats], Floats]
    """This gives the shape of the distribution by elevation, to any scale."""
    sense: int = 1
    by_the_backfill: bool = False
    """Of posts in a row that runs away from the backfill, only the nearest takes such a load."""
    surface: WetSurface | None = None
    """A load from open water acts on this surface."""

    @cached_property
    def signed(self) -> Step:
        """This is the total, negative where it acts toward -X."""
        whole = self.total
        return whole if self.sense > 0 else computed(whole.symbol, whole.title, whole.unit, -whole)

    @cached_property
    def _cumulative(self) -> tuple[Floats, Floats]:
        levels = np.linspace(self.bottom, self.top, 201)
        parts = np.cumsum(np.append(0.0, self.intensity((levels[1:] + levels[:-1]) / 2)))
        return levels, parts / parts[-1] * self.total.value

    def between(self, levels: Sequence[float]) -> list[float]:
        """Return the part of the total that lies between each pair of neighbouring elevations."""
        return [float(part) for part in np.diff(np.interp(levels, *self._cumulative))]

    @property
    def centroid(self) -> float:
        levels, cumulative = self._cumulative
        return self.top - float(np.trapezoid(cumulative, levels)) / self.total.value


@dataclass(frozen=True, eq=False)
class WetSurface:
    """Water at `level` stands against this surface, and pushes it toward `sense`, which is 0 if both faces are wet."""

    name: Text
    level: float
    width: Step
    bottom: float
    top: float
    sense: int
    by_the_backfill: bool = False

    def static_pressure(self, site: Site) -> DistributedLoad:
        title = Text("静水圧（{name}）", "static water ({name})").format(name=self.name)
        force = water.static_force(site, self.level, self.bottom, self.top, self.width, title)
        shape = _below(self.level, 1)
        return DistributedLoad(force, self.bottom, self.top, shape, self.sense, self.by_the_backfill, self)


def net_load(spreads: Sequence[DistributedLoad]) -> Step:
    """Add up some loads, each with its sign."""
    return computed("ΣP", Text("合計", "total"), "kN", total(spread.signed for spread in spreads))


def water_levels(pier: Pier, state: GateState | None) -> dict[str, float]:
    """With the gate open, the higher level stands on both sides."""
    levels = {"upstream": pier.water.upstream, "downstream": pier.water.downstream}
    return dict.fromkeys(levels, max(levels.values())) if state == "open" else levels


def _across_the_bay(pier: Pier, gate: GateInput, closed: bool, level: float) -> list[tuple[Text, float, float]]:
    """List what holds water back between two piers, with its bottom and top. All of it spans to the piers."""
    top = gate.sill + gate.height
    bottom = pier.given.bottom
    parts = [(Text("扉体の", "gate, "), gate.sill, top)] if closed else []
    if (gate.sill + top) / 2 < bottom:
        # The leaf closes a barrel under the posts, and the levee holds the water above it.
        return parts
    if gate.sill > bottom + _NEGLIGIBLE:
        parts.append((Text("敷段の", "raised sill, "), bottom, gate.sill))
    if level > top + _NEGLIGIBLE and not gate.overflows:
        parts.append((Text("カーテンウォールの", "curtain wall, "), top, level))
        pier.sheet.assume(_CURTAIN.format(gate=gate.title))
    return parts


def _wet_surfaces(pier: Pier, axis: Axis, state: GateState | None) -> list[WetSurface]:
    bottom = pier.given.bottom
    surfaces = []
    for (side, level), sense in zip(water_levels(pier, state).items(), (1, -1), strict=True):
        name = pier.names.body + Text("の", ", ") + SIDES[side]
        if axis is Axis.FLOW:
            width = measured(*terms.WETTED_WIDTH, sum(shaft.foot.size(Axis.ACROSS) for shaft in pier.feet))
            surfaces.append(WetSurface(name, level, width, bottom=bottom, top=level, sense=sense))
            for leaf in pier.leaves:
                width = computed(*terms.WETTED_WIDTH, leaf.share * leaf.gate.step("span", "L_G"))
                surfaces += [
                    WetSurface(part + SIDES[side], level, width, bottom=low, top=min(level, high), sense=sense)
                    for part, low, high in _across_the_bay(pier, leaf.gate, leaf.state(state) == "closed", level)
                ]
        else:
            reach = (-np.inf, pier.gate_position) if side == "upstream" else (pier.gate_position, np.inf)
            fill = pier.given.backfill
            one_face = feet_by_the_backfill(pier) if fill and fill.axis is axis else []
            both_faces = [foot for foot in pier.feet if foot not in one_face]
            for feet, toward in ((one_face, -fill.away if fill else 0), (both_faces, 0)):
                length = sum(float(np.ptp(np.clip(pier.footprint(foot)[0], *reach))) for foot in feet)
                width = measured(*terms.WETTED_WIDTH, length)
                surfaces.append(WetSurface(name, level, width, bottom, level, toward, by_the_backfill=toward != 0))
    return [surface for surface in surfaces if surface.top > surface.bottom and surface.width.value > 0]


def added_water(pier: Pier, axis: Axis, state: GateState | None) -> list[DistributedLoad]:
    """Return the weights of the water that moves with the structure (付加質量, 解6.2.5)."""
    each_face = pier.materials.options.water_on_both_faces == "each"
    surfaces = _wet_surfaces(pier, axis, state)
    if axis is Axis.FLOW and not each_face:
        deeper = 1 if pier.water.upstream >= pier.water.downstream else -1
        surfaces = [surface for surface in surfaces if surface.sense == deeper]
    spreads = []
    for surface in surfaces:
        depth = measured(*terms.WATER_DEPTH, surface.level - pier.given.bottom)
        mass = pier.site.loads.added_mass(
            surface.width, depth, *water.face_depths(surface.level, surface.bottom, surface.top)
        )
        weight = pier.site.loads.gravity * mass
        title = Text("付加質量の重量（{name}）", "added water ({name})").format(name=surface.name)
        step = computed("W_d", title, "kN", 2 * weight if surface.sense == 0 and each_face else weight, mass.ref)
        spreads.append(DistributedLoad(step, surface.bottom, surface.top, _below(surface.level, 0.5), surface=surface))
    return spreads


def _below(level: float, power: float) -> Callable[[Floats], Floats]:
    return lambda elevation: (level - elevation) ** power


def gate_inertia(pier: Pier, state: GateState | None) -> list[DistributedLoad]:
    """The leaf bears on its guides wherever it hangs."""
    leaves = [leaf for leaf in pier.leaves if leaf.weight.value]
    bottoms = {leaf: leaf.gate.sill + leaf.gate.lift * (leaf.state(state) == "open") for leaf in leaves}
    return [DistributedLoad(leaf.weight, z, z + leaf.gate.height, np.ones_like) for leaf, z in bottoms.items()]


def static_water(pier: Pier, axis: Axis, state: GateState | None) -> list[DistributedLoad]:
    """Return the hydrostatic forces (静水圧), of which there are none where the same water stands on both sides."""
    levels = water_levels(pier, state)
    surfaces = [surface for surface in _wet_surfaces(pier, axis, state) if surface.sense]
    if axis is Axis.FLOW and levels["upstream"] == levels["downstream"]:
        surfaces = []
    fill = pier.given.backfill
    bottom = pier.given.bottom
    # Along the flow the open water on that side is counted already, so the backfill adds only its excess head.
    counted = max(levels.get(fill.side, bottom), bottom) if fill else bottom
    if fill and fill.axis is axis and fill.water_level > counted:
        for level, sense in ((fill.water_level, fill.away), (counted, -fill.away)):
            if level > bottom:
                surfaces.append(
                    WetSurface(BACKFILL, level, pier_length(pier), bottom, level, sense, by_the_backfill=True)
                )
    return [surface.static_pressure(pier.site) for surface in surfaces]


def pier_length(pier: Pier) -> Step:
    """Return the width of the face that the backfill presses on."""
    fill = pier.given.backfill
    if isinstance(fill, PostBackfill) and fill.width:
        return fill.step("width", "b")
    along_face = Axis.ACROSS if isinstance(fill, PostBackfill) else Axis.FLOW
    length = sum(foot.foot.size(along_face) for foot in feet_by_the_backfill(pier))
    return measured("b", Text("躯体の長さ", "length of the pier"), "m", length)


def feet_by_the_backfill(pier: Pier) -> list[Shaft]:
    """Return the shafts that it touches: of a row of posts that runs away from it, only the nearest."""
    fill = pier.given.backfill
    if fill is None:
        return []
    return [pier.feet[0 if fill.away > 0 else -1]] if fill.axis is pier.row_axis else list(pier.feet)


def earth_pressure(
    pier: Pier, fill: PierBackfill, motion: Motion | None, bottom: float, length: Step
) -> list[DistributedLoad]:
    """Return the active pressure with the inertia away from the backfill (6.2.3), or the static one for no motion."""
    loads = pier.site.loads
    at_rest = Text("常時", "no shaking")
    k_hg = pier.site.motions[motion].at_ground if motion else measured(*terms.COEFFICIENT_AT_REST, 0.0, at_rest)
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
        name = _BELOW_TABLE if part.is_submerged else _ABOVE_TABLE
        title = (_ACTIVE_PRESSURE if motion else _PRESSURE_AT_REST).format(name=name)
        force = computed("P_EA", title, "kN", total(ends) * part.height * length / 2, ends[0].ref)
        shape = _straight((part.bottom, part.top), (ends[1].value, ends[0].value))
        spreads.append(DistributedLoad(force, part.bottom, part.top, shape, fill.away))
    if motion and parts and parts[-1].is_submerged and _liquefies(pier, fill, motion):
        liquid = _liquefied(pier, fill, k_hg, parts[-1].height, parts[-1].stresses, length, bottom)
        if sum(part.total.value for part in liquid) > spreads[-1].total.value:
            spreads[-1:] = liquid
    return [replace(spread, by_the_backfill=True) for spread in spreads]


def _liquefies(pier: Pier, fill: PierBackfill, motion: Motion) -> bool:
    if "liquefies_from" not in fill.model_fields_set:
        if motion is Motion.L1:
            return liquefies_in_the_boring(pier.site, [motion], fill.top, fill.water_level, pier.given.bottom)
        pier.sheet.assume(pier.title + Text(
            ": 地下水位以深の背面土は、レベル2地震動で液状化すると仮定した。",
            ": the backfill under water is assumed to liquefy at Level 2.",
        ) + advice("判定結果があれば backfill.liquefies_from に与える。", " If it has been assessed, give backfill.liquefies_from."))  # fmt: skip
    return liquefies_at(fill.liquefies_from, motion)


def _liquefied(
    pier: Pier, fill: PierBackfill, k_hg: Step, height: Step, overburden: tuple[Expr, Expr], length: Step, bottom: float
) -> list[DistributedLoad]:
    top = fill.water_level
    sense = fill.away
    upper, lower = overburden
    weight = fill.step("submerged_weight", "γ′") + pier.site.loads.water_weight
    gradual, oscillating = liquefied_thrusts(k_hg, weight, height, overburden, length)
    return [
        DistributedLoad(gradual, bottom, top, _straight((bottom, top), (lower.value, upper.value)), sense),
        DistributedLoad(oscillating, bottom, top, _below(top, 0.5), sense),
    ]


def _straight(levels: tuple[float, float], values: tuple[float, float]) -> Callable[[Floats], Floats]:
    return lambda elevation: np.interp(elevation, levels, values)
