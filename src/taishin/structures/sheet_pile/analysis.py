"""A sheet pile wall under the gradual and oscillating pressures of liquefied soil, on springs (H24 Ⅲ 4.5.3 (3))."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from taishin import terms
from taishin.calc import LEVEL2, Expr, Motion, Step, computed, maximum, measured, obtained, total
from taishin.calc.steps import Term
from taishin.errors import refusal
from taishin.ground.soils import Soil
from taishin.mechanics.arrays import Floats
from taishin.mechanics.bedded_beam import BeamSprings, BendingCurves, solve_bending
from taishin.standards import sheet_piles
from taishin.standards.river import levees
from taishin.standards.river.levees import PRACTICE
from taishin.standards.river.loads import BackfillSoil
from taishin.standards.road import piles
from taishin.structures.levee.analysis.meshing import CHECK_THE_TIP
from taishin.structures.levee.analysis.section import VOID, CrossSection
from taishin.structures.levee.analysis.sheet_piles import SheetPileResponse, SheetPileSection
from taishin.structures.levee.analysis.soils import SectionSoil
from taishin.structures.levee.analysis.terrain import SurfaceLine, Terrain
from taishin.structures.sheet_pile.inputs import SheetPileGround
from taishin.text import Text

PRESSURE = "kN/m²"
_BACK = 0
_FRONT = 1
_FACES = np.array([-1.01, 0.01])
"""The ground and the water are read at these x for the back and for the front."""
_SLICE = 0.2
"""No slice of the wall is taller than this many metres."""
_STEEL_WEIGHT = 77.0
_NO_PRESSURE = measured("p", Text("圧力", "pressure"), PRESSURE, 0.0, Text("土がない", "there is no soil"))
_METHOD = Text("弾塑性ばねで支持された梁", "beam on elasto-plastic springs")


def wall_terrain(given: SheetPileGround) -> Terrain:
    """Build the lines of a cut whose surface drops at the wall, from the land to the bed."""
    fill_bottom = given.bed if given.fill_bottom is None else min(given.fill_bottom, given.land)
    surface = SurfaceLine.of([(0.0, given.land), (1e-6, given.bed)])
    base = SurfaceLine.of([(0.0, fill_bottom), (1e-6, given.bed)]) if given.fill else surface
    water = SurfaceLine.of([(-1.0, given.water_level), (0.0, given.river_level)])
    return Terrain(surface, base, water, toes=(-12.0, 12.0), crest=(0.0, 0.0), is_cut=True)


def refuse_deep_tip(section: CrossSection, tip: float) -> None:
    """Refuse a wall that has less than half a metre of known ground under its tip."""
    floor = float(section.floor(0.0))
    if tip < floor + 0.5:
        cause = Text(
            f"矢板の先端が、地盤の分かる範囲（標高 {floor:.2f} m まで）に収まっていません。",
            f"The wall's tip is not within the known ground, which ends at elevation {floor:.2f} m.",
        )
        raise refusal(cause, CHECK_THE_TIP, "wall.tip")


def stays_firm(section: CrossSection) -> bool:
    """Tell whether either Level 2 motion leaves the ground on both faces of the wall without liquefaction."""
    # Both motions are assessed, since each records the guesses that it rests on.
    liquefies = [section.site.liquefaction.occurs(motion) and section.liquefies_at(_FACES, motion) for motion in LEVEL2]
    return not all(liquefies)


@dataclass(frozen=True, eq=False)
class FacePressures:
    """The pressures on one face of the wall at one level. Where that face has no soil, the last two are None."""

    water: Step
    active: Step = _NO_PRESSURE
    passive: Step = _NO_PRESSURE
    oscillating: Step = _NO_PRESSURE
    pore_ratio: Step | None = None
    reaction: Step | None = None


@dataclass(frozen=True, eq=False)
class PressureSlice:
    """A slice of the wall. `driving` pushes toward the river, and `load` is what the passive pressure leaves of it."""

    level: float
    back: FacePressures
    front: FacePressures
    driving: Step
    load: Step


class WallPressures:
    """The pressures on a wall under one motion, in `slices` from the tip up, and its `response` to them."""

    def __init__(
        self,
        section: CrossSection,
        pile: SheetPileSection,
        motion: Motion,
        backfill: BackfillSoil,
        both_oscillate: bool,
    ) -> None:
        self.motion = motion
        self._section = section
        self._pile = pile
        self._backfill = backfill
        self._both_oscillate = both_oscillate
        self._water_levels = section.terrain.water(_FACES).tolist()
        self._bed = float(section.terrain.surface(_FACES[_FRONT]))
        self._k_hg = section.site.motions[motion].at_ground
        levels = self._slice_levels()
        self._cells = section.columns(_FACES, np.array([levels, levels]))
        self._factors = section.resistance_factors(self._cells, motion)
        self._lowest_liquefied = [float(levels[:-1][factors <= 1].min(initial=np.inf)) for factors in self._factors]
        tip = int(np.argmin(np.abs(levels - pile.given.tip)))
        shortening = section.volume_strains(self._cells.soil_index, self._factors) * self._cells.thickness
        self.compression_under_tip = float(shortening[:, :tip].sum(axis=1).max())
        self._inertia = computed(*terms.INERTIA_OF_SHEET_PILES, self._k_hg * _STEEL_WEIGHT * pile.area / 1e4)
        self.slices = [self._slice(row) for row in range(tip, len(levels) - 1)]
        self.response = self._bend(levels[tip:])

    def _slice_levels(self) -> Floats:
        """Return the boundaries of the slices from the section's floor to the wall's top, with one at each change of soil."""
        given = self._pile.given
        floor = float(self._section.floor(0.0))
        changes = [
            floor,
            given.tip,
            given.top,
            *(z for line in self._section.boundaries for z in line(_FACES).tolist()),
        ]
        marks = sorted({round(z, 2) for z in changes if floor - 0.01 <= z <= given.top + 0.01})
        runs = [np.linspace(low, high, int(np.ceil((high - low) / _SLICE)) + 1)[:-1] for low, high in pairwise(marks)]
        return np.concatenate([*runs, marks[-1:]])

    def _has_inertia(self, level: float) -> bool:
        """The soil's inertia counts down to the bed, or to the bottom of whatever liquefies."""
        return level > min(self._bed, *self._lowest_liquefied)

    def _pore_pressure_ratio(self, soil: SectionSoil, factor: float) -> Step:
        if not np.isfinite(factor):
            return obtained(*terms.EXCESS_PORE_PRESSURE_RATIO, 0.0, Text("判定対象外", "not assessed"))
        uses = filter(None, (soil.cyclic_strength, self._section.site.liquefaction.coefficients[self.motion]))
        method = Text("その面の上載圧による", "under that face's own overburden")
        return levees.pore_pressure_ratio(obtained(*terms.LIQUEFACTION_RESISTANCE_FACTOR, factor, method, None, uses))

    def _seismic_coefficient(self, side: int, row: int, stress: Step, head: Step) -> Step:
        """Return the coefficient for the active pressure, which is the apparent one below the water level."""
        if not self._has_inertia(float(self._cells.z[side, row])):
            return measured(
                "k_hg", self._k_hg.title, "", 0.0, Text("慣性力を考えない深さ", "below the reach of inertia")
            )
        if not (self._k_hg.value and head.value):
            return self._k_hg
        loads = self._section.site.loads
        pore_pressure = float(self._cells.total_stress[side, row] - self._cells.effective_stress[side, row])
        submerged = measured(*terms.SOIL_BELOW_WATER_TABLE, pore_pressure / loads.water_weight.value)
        return loads.submerged_coefficient(self._k_hg, stress, submerged)

    def _face(self, side: int, row: int) -> FacePressures:
        loads = self._section.site.loads
        head = measured(
            *terms.DEPTH_BELOW_WATER_LEVEL, max(self._water_levels[side] - float(self._cells.z[side, row]), 0.0)
        )
        water = computed("u_0", Text("静水圧", "static water pressure"), PRESSURE, loads.water_weight * head)
        if self._cells.soil_index[side, row] == VOID:
            if side == _BACK or not head.value:
                return FacePressures(water)
            depth = measured(*terms.WATER_DEPTH, self._water_levels[_FRONT] - self._bed)
            return FacePressures(water, oscillating=loads.dynamic_water_pressure(self._k_hg, depth, head))
        soil = self._section.soils[self._cells.soil_index[side, row]]
        factor = float(self._factors[side, row])
        stress = measured(*terms.EFFECTIVE_OVERBURDEN, self._cells.effective_stress[side, row])
        pore_ratio = self._pore_pressure_ratio(soil, factor)
        coefficient = self._seismic_coefficient(side, row, stress, head)
        active: Expr = loads.earth_coefficient(coefficient, self._backfill, "concrete") * stress
        if soil.layer.soil is Soil.CLAY:
            active = maximum(active, stress - 2 * soil.layer.cohesion)
        passive = piles.passive_pressure(
            piles.passive_coefficient(soil.layer.friction_angle), stress, soil.layer.cohesion
        )
        oscillating = _NO_PRESSURE
        if factor <= 1 and (side == _BACK or self._both_oscillate):
            reach = measured(*terms.LIQUEFIED_DEPTH, self._water_levels[side] - self._lowest_liquefied[side])
            oscillating = levees.oscillating_pressure(self._k_hg, soil.layer.saturated_weight, reach=reach, depth=head)

        def with_gradual_part(pressure: Expr) -> Expr:
            return pore_ratio * stress + (1 - pore_ratio) * pressure if pore_ratio.value else pressure

        reaction = (1 - pore_ratio) * sheet_piles.lateral_reaction(soil.n)
        return FacePressures(
            water=water,
            active=computed(*terms.ACTIVE_PRESSURE_ON_SHEET_PILES, with_gradual_part(active), PRACTICE),
            passive=computed(*terms.PASSIVE_PRESSURE_ON_SHEET_PILES, with_gradual_part(passive), PRACTICE),
            oscillating=oscillating,
            pore_ratio=pore_ratio,
            reaction=computed(*terms.REDUCED_LATERAL_REACTION, reaction, PRACTICE),
        )

    def _slice(self, row: int) -> PressureSlice:
        back = self._face(_BACK, row)
        front = self._face(_FRONT, row)
        level = float(self._cells.z[_BACK, row])
        pushing = [step for step in (back.active, back.oscillating, front.oscillating) if step is not _NO_PRESSURE]
        if self._has_inertia(level):
            pushing.append(self._inertia)
        driving = computed(
            *terms.DRIVING_PRESSURE_ON_SHEET_PILES, total([*pushing, back.water]) - front.water, PRACTICE
        )
        net = driving if front.reaction is None else maximum(driving - front.passive, 0)
        return PressureSlice(level, back, front, driving, load=computed(*terms.LOAD_ON_SHEET_PILES, net, PRACTICE))

    def _bend(self, levels: Floats) -> SheetPileResponse:
        """Springs act where the passive pressure in front exceeds the pressure from behind, up to that excess."""
        rows = []
        for piece in self.slices:
            front = piece.front
            most = max(front.passive.value - piece.driving.value, 0.0) if front.reaction else 0.0
            least = min(front.active.value + front.water.value - piece.back.passive.value - piece.back.water.value, 0.0)
            rows.append((piece.load.value, front.reaction.value if front.reaction and most else 0.0, least, most))
        halves = np.array(rows) * np.diff(levels)[:, None] / 2
        at_nodes = np.pad(halves, ((0, 1), (0, 0))) + np.pad(halves, ((1, 0), (0, 0)))
        loads, springs, least_forces, most_forces = at_nodes.T
        is_held = springs > 0
        bedding = BeamSprings(np.maximum(springs, 1.0), least=least_forces * is_held, most=most_forces * is_held)
        curves = BendingCurves.elastic(np.full(len(self.slices), self._pile.bending_stiffness))
        beam = solve_bending(levels, curves, [bedding], loads)
        return SheetPileResponse(levels, sway=beam.deflection, moments=beam.moment)

    @property
    def uses(self) -> list[Step]:
        """The load and the spring of every slice."""
        return [step for piece in self.slices for step in (piece.load, piece.front.reaction) if step]

    def record(self, term: Term, value: float) -> Step:
        """Record a value of the response as a step that rests on the wall's section, loads and springs."""
        return obtained(*term, value, _METHOD, PRACTICE, [self._pile.inertia, *self.uses])
