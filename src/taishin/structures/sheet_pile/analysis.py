"""A sheet pile wall under the gradual and oscillating pressures of liquefied soil, on springs (H24 Ⅲ 4.5.3 (3))."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from taishin import terms
from taishin.calc import Expr, Motion, Step, computed, maximum, measured, obtained, total
from taishin.ground.soils import Soil
from taishin.mechanics.bedded_beam import BeamResponse, BeamSprings, BendingCurves, solve_bending
from taishin.standards import sheet_piles
from taishin.standards.river import levees
from taishin.standards.river.loads import BackfillSoil
from taishin.standards.road import piles
from taishin.structures.levee.analysis.section import VOID, CrossSection
from taishin.structures.levee.analysis.sheet_piles import SheetPileSection, topples
from taishin.text import Text

PRESSURE = "kN/m²"
BACK, FRONT = 0, 1
BEAM = Text("弾塑性ばねで支持された梁", "beam on elasto-plastic springs")
_SLICE = 0.2
"""m."""
_STEEL_WEIGHT = 77.0
_NONE = measured("p", Text("圧力", "pressure"), PRESSURE, 0.0, Text("土がない", "there is no soil"))


@dataclass(frozen=True, eq=False)
class FacePressures:
    """What presses on one face of the wall, at one level."""

    water: Step
    active: Step = _NONE
    passive: Step = _NONE
    oscillating: Step = _NONE
    pore_ratio: Step | None = None
    reaction: Step | None = None


@dataclass(frozen=True, eq=False)
class PressureSlice:
    level: float
    back: FacePressures
    front: FacePressures
    driving: Step
    load: Step


class WallPressures:
    def __init__(
        self,
        section: CrossSection,
        pile: SheetPileSection,
        motion: Motion,
        backfill: BackfillSoil,
        both_oscillate: bool,
    ) -> None:
        self._section, self._backfill, self._both_oscillate, self.motion = section, backfill, both_oscillate, motion
        terrain, given, sides = section.terrain, pile.given, np.array([-1.01, 0.01])
        self._waters, self._bed = terrain.water(sides).tolist(), float(terrain.surface(sides[FRONT]))
        floor, self._k = float(section.floor(0.0)), section.site.motions[motion].at_ground
        lines = (level for line in section.lines for level in line(sides).tolist())
        marks = sorted(
            {round(z, 2) for z in (floor, given.tip, given.top, *lines) if floor - 0.01 <= z <= given.top + 0.01}
        )
        levels = np.array(
            [
                *(z for a, b in pairwise(marks) for z in np.linspace(a, b, int(np.ceil((b - a) / _SLICE)) + 1)[:-1]),
                marks[-1],
            ]
        )
        self._cells = cells = section.columns(sides, np.array([levels, levels]))
        self._factors = section.resistance(cells, motion)
        self._lowest_liquefied = [float(levels[:-1][factors <= 1].min(initial=np.inf)) for factors in self._factors]
        first = int(np.argmin(np.abs(levels - given.tip)))
        self.levels = levels[first:]
        self.under_the_tip = float(
            (section.volume_strains(cells.material, self._factors) * cells.thickness)[:, :first].sum(axis=1).max()
        )
        self._inertia = computed(
            "p_I", Text("矢板の慣性力", "inertia of the piles"), PRESSURE, self._k * _STEEL_WEIGHT * pile.area / 1e4
        )
        self.slices = [self._slice(row) for row in range(first, len(levels) - 1)]
        self.bent = self._bent(pile.bending_stiffness)

    def _shaken(self, level: float) -> bool:
        """The soil's inertia counts down to the bed, or to the bottom of whatever liquefies."""
        return level > min(self._bed, *self._lowest_liquefied)

    def _face(self, side: int, row: int) -> FacePressures:
        cells, loads, ref = self._cells, self._section.site.loads, levees.PRACTICE
        level, factor = float(cells.z[side, row]), float(self._factors[side, row])
        head = measured(*terms.DEPTH_BELOW_WATER_LEVEL, max(self._waters[side] - level, 0.0))
        water = computed("u_0", Text("静水圧", "static water pressure"), PRESSURE, loads.water_weight * head)
        if cells.material[side, row] == VOID:
            if not (side == FRONT and head.value):
                return FacePressures(water)
            depth = measured(*terms.WATER_DEPTH, self._waters[FRONT] - self._bed)
            return FacePressures(water, oscillating=loads.dynamic_water_pressure(self._k, depth, head))
        material = self._section.materials[cells.material[side, row]]
        stress = measured("σ′_v", Text("有効上載圧", "effective overburden"), PRESSURE, cells.effective[side, row])
        title = Text("過剰間隙水圧比", "excess pore pressure ratio")
        ratio = obtained("r_u", title, "", 0.0, Text("判定対象外", "not assessed"))
        if np.isfinite(factor):
            uses = [
                step
                for step in (material.cyclic_strength, self._section.site.liquefaction.coefficients[self.motion])
                if step
            ]
            resistance = obtained(
                *terms.LIQUEFACTION_RESISTANCE_FACTOR,
                factor,
                Text("その面の上載圧による", "under that face's own overburden"),
                None,
                uses,
            )
            ratio = levees.pore_pressure_ratio(resistance)
        k = (
            self._k
            if self._shaken(level)
            else measured("k_hg", self._k.title, "", 0.0, Text("慣性力を考えない深さ", "below the reach of inertia"))
        )
        if k.value and head.value:
            k = loads.submerged_coefficient(
                k,
                stress,
                measured(
                    *terms.SOIL_BELOW_WATER_TABLE,
                    float((cells.total - cells.effective)[side, row]) / loads.water_weight.value,
                ),
            )
        active: Expr = loads.earth_coefficient(k, self._backfill, "concrete") * stress
        layer = material.layer
        if layer.soil is Soil.CLAY:
            active = maximum(active, stress - 2 * layer.cohesion)
        passive = piles.passive_pressure(piles.passive_coefficient(layer.friction_angle), stress, layer.cohesion)
        gradual = [
            computed(symbol, name, PRESSURE, ratio * stress + (1 - ratio) * pressure if ratio.value else pressure, ref)
            for symbol, name, pressure in (
                ("p_a", Text("主働側の土圧（漸増成分を含む）", "active pressure, with its gradual part"), active),
                ("p_p", Text("受働側の土圧（漸増成分を含む）", "passive pressure, with its gradual part"), passive),
            )
        ]
        oscillating = _NONE
        if factor <= 1 and (side == BACK or self._both_oscillate):
            reach = measured(*terms.LIQUEFIED_DEPTH, self._waters[side] - self._lowest_liquefied[side])
            oscillating = levees.oscillating_pressure(self._k, layer.saturated_weight, reach, head)
        reaction = computed(
            *terms.REDUCED_LATERAL_REACTION, (1 - ratio) * sheet_piles.lateral_reaction(material.n), ref
        )
        return FacePressures(water, gradual[0], gradual[1], oscillating, ratio, reaction)

    def _slice(self, row: int) -> PressureSlice:
        back, front, level = self._face(BACK, row), self._face(FRONT, row), float(self._cells.z[BACK, row])
        pushing = [step for step in (back.active, back.oscillating, front.oscillating) if step is not _NONE] + [
            self._inertia
        ] * self._shaken(level)
        driving = computed(
            "p",
            Text("川表向きの土水圧", "pressure toward the river"),
            PRESSURE,
            total([*pushing, back.water]) - front.water,
            levees.PRACTICE,
        )
        net = driving if front.reaction is None else maximum(driving - front.passive, 0)
        return PressureSlice(
            level,
            back,
            front,
            driving,
            computed("q", Text("矢板に作用させる荷重", "load on the wall"), PRESSURE, net, levees.PRACTICE),
        )

    def _bent(self, stiffness: float) -> BeamResponse:
        """Springs act where the passive pressure in front exceeds the pressure from behind, up to that excess."""
        rows = []
        for piece in self.slices:
            back, front = piece.back, piece.front
            most = max(front.passive.value - piece.driving.value, 0.0) * (front.reaction is not None)
            least = min(front.active.value + front.water.value - back.passive.value - back.water.value, 0.0)
            rows.append((piece.load.value, front.reaction.value if front.reaction and most else 0.0, least, most))
        halves = np.array(rows) * np.diff(self.levels)[:, None] / 2
        loads, springs, least_forces, most_forces = (
            np.pad(halves, ((0, 1), (0, 0))) + np.pad(halves, ((1, 0), (0, 0)))
        ).T
        bedding = BeamSprings(np.maximum(springs, 1.0), 0.0, least_forces * (springs > 0), most_forces * (springs > 0))
        return solve_bending(self.levels, BendingCurves.elastic(np.full(len(self.slices), stiffness)), [bedding], loads)

    @property
    def collapses(self) -> bool:
        return topples(self.levels, self.bent.deflection)

    @property
    def uses(self) -> Sequence[Step]:
        return [step for piece in self.slices for step in (piece.load, piece.front.reaction) if step]
