"""The earth and water pressures on a sheet pile wall, with those of liquefied soil by layer (H24 Ⅲ 4.5.3 (3))."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from taishin import terms
from taishin.calc import Expr, Motion, Step, computed, maximum, measured, obtained, total
from taishin.calc.steps import Term
from taishin.ground.soils import Soil
from taishin.mechanics.arrays import Flags, Floats
from taishin.standards import sheet_piles
from taishin.standards.river import levees
from taishin.standards.river.levees import PRACTICE
from taishin.standards.river.loads import BackfillSoil
from taishin.standards.road import piles
from taishin.structures.levee.analysis.section import VOID, CellColumns, CrossSection
from taishin.structures.levee.analysis.sheet_piles import SheetPileResponse, SheetPileSection
from taishin.structures.levee.analysis.soils import SectionSoil
from taishin.structures.sheet_pile.analysis.beam import CantileverBeam
from taishin.structures.sheet_pile.analysis.ground import BACK, FACES, FRONT, liquefied_beneath, slice_levels
from taishin.text import Text, join

PRESSURE = "kN/m²"
_STEEL_WEIGHT = 77.0
_NO_PRESSURE = measured("p", Text("圧力", "pressure"), PRESSURE, 0.0, Text("土がない", "there is no soil"))
_BEFORE_LIQUEFACTION = Text("液状化前", "before liquefaction")
_STATIC_WATER = (
    Text("背面の静水圧", "static water pressure behind"),
    Text("前面の静水圧", "static water pressure in front"),
)
_METHOD = Text("弾塑性ばねで支持された梁", "beam on elasto-plastic springs")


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
    liquefies: bool
    coefficient: Step
    """The seismic coefficient of the earth pressure and of the wall's inertia at this level."""
    back: FacePressures
    front: FacePressures
    inertia: Step
    driving: Step
    load: Step

    @cached_property
    def bedding(self) -> tuple[float, float, float, float]:
        """The load, the spring and its two limits. It acts where the passive pressure exceeds the rest, up to that excess."""
        front = self.front
        most = max(front.passive.value - self.driving.value, 0.0) if front.reaction else 0.0
        least = min(front.active.value + front.water.value - self.back.passive.value - self.back.water.value, 0.0)
        return self.load.value, front.reaction.value if front.reaction and most else 0.0, least, most


@dataclass(frozen=True, eq=False)
class WallPressures:
    """The pressures on a wall of one length under one motion, in `slices` from the tip up."""

    motion: Motion
    state: Text | None
    """This names the ground before it liquefies. The ground as the motion leaves it has no name."""
    pile: SheetPileSection
    slices: list[PressureSlice]
    beam: CantileverBeam
    liquefied_on_wall: float
    """The thickness that liquefies along the wall, on the face that has more."""
    liquefied_under_tip: float
    compression_under_tip: float

    @cached_property
    def response(self) -> SheetPileResponse | None:
        """The bent wall, or None where the ground cannot hold it however stiff it is."""
        return self.beam.bend(self.pile.bending_stiffness) if self.beam.is_held else None

    @property
    def label(self) -> Text:
        """The motion is followed by the state of the ground, where that has a name."""
        return join(filter(None, [self.motion.value, self.state]))

    @property
    def uses(self) -> list[Step]:
        """The load and the spring of every slice."""
        return [step for piece in self.slices for step in (piece.load, piece.front.reaction) if step]

    def record(self, term: Term, value: float) -> Step:
        """Record a value of the response as a step that rests on the wall's section, loads and springs."""
        return obtained(*term, value, _METHOD, PRACTICE, [self.pile.inertia, *self.uses])


@dataclass(frozen=True)
class _SliceState:
    """This is all that a slice's pressures owe to the length of the wall."""

    level: float
    shaken_share: float
    """The share of its height over which inertia acts."""
    layer_bases: tuple[float | None, ...]
    """The elevation of the base of its liquefied layer, on each face that liquefies."""


class PressureModel:
    """The ground and the water round a wall under one motion, which give the pressures for any tip."""

    def __init__(
        self,
        section: CrossSection,
        pile: SheetPileSection,
        motion: Motion,
        backfill: BackfillSoil,
        both_oscillate: bool,
        before_liquefaction: bool = False,
    ) -> None:
        self._before_liquefaction = before_liquefaction
        self.motion = motion
        self._section = section
        self._pile = pile
        self._backfill = backfill
        self._both_oscillate = both_oscillate
        self._water_levels = section.terrain.water(FACES).tolist()
        self._bed = float(section.terrain.surface(FACES[FRONT]))
        self._k_hg = section.site.motions[motion].at_ground
        self.reach = section.sheet.adjustable("liquefied_reach", sheet_piles.LIQUEFIED_REACH, least=1)
        self._oscillating_share = section.sheet.adjustable("oscillating_share", sheet_piles.OSCILLATING_SHARE, least=0)
        self._slices: dict[_SliceState, PressureSlice] = {}

    def _factors(self, cells: CellColumns) -> Floats:
        if self._before_liquefaction:
            return np.full(cells.z.shape, np.inf)
        return self._section.resistance_factors(cells, self.motion)

    def on_wall(self, tip: float) -> WallPressures:
        """Return the pressures on a wall that ends at this elevation. Nothing under the tip loads it."""
        section = self._section
        levels = slice_levels(section, self._pile.given.top, tip)
        cells = section.columns(FACES, np.array([levels, levels]))
        factors = self._factors(cells)
        first = int(np.argmin(np.abs(levels - tip)))
        slices = []
        for row, state in enumerate(self._states(levels[first:].tolist(), (factors <= 1)[:, first:].tolist()), first):
            if state not in self._slices:
                self._slices[state] = self._slice(state, cells, row, factors[:, row].tolist())
            slices.append(self._slices[state])
        liquefied = (factors <= 1) * cells.thickness
        shortening = section.volume_strains(cells.soil_index, factors) * cells.thickness
        return WallPressures(
            motion=self.motion,
            state=_BEFORE_LIQUEFACTION if self._before_liquefaction else None,
            pile=self._pile,
            slices=slices,
            beam=CantileverBeam.of_slices(levels[first:], np.array([piece.bedding for piece in slices])),
            liquefied_on_wall=float(liquefied[:, first:].sum(axis=1).max()),
            liquefied_under_tip=float(liquefied[:, :first].sum(axis=1).max()),
            compression_under_tip=float(shortening[:, :first].sum(axis=1).max()),
        )

    def liquefies_in_front(self, low: float, high: float) -> bool:
        """Tell whether all the soil in front of the wall liquefies between two elevations, and so gives no support."""
        levels, liquefied = self._front_liquefaction
        return bool(liquefied[(levels[1:] > low) & (levels[:-1] < high)].all())

    @cached_property
    def _front_liquefaction(self) -> tuple[Floats, Flags]:
        levels = slice_levels(self._section, self._pile.given.top, self._pile.given.tip)
        cells = self._section.columns(FACES, np.array([levels, levels]))
        return levels, self._factors(cells)[FRONT] <= 1

    def _states(self, levels: list[float], liquefied: list[list[bool]]) -> list[_SliceState]:
        """Inertia acts above the bed, in liquefied soil, and as far up into firm soil as a liquefied layer is felt."""
        thickness = np.diff(levels)
        beneath = [liquefied_beneath(np.array(face), thickness, self.reach.value).tolist() for face in liquefied]
        states = []
        for row, height in enumerate(thickness.tolist()):
            level = levels[row] + height / 2
            share = min(self.reach.value * max(beneath[BACK][row], beneath[FRONT][row]) / height, 1.0)
            if level > self._bed or liquefied[BACK][row] or liquefied[FRONT][row]:
                share = 1.0
            bases = tuple(
                round(levels[row] - beneath[side][row], 4) if liquefied[side][row] else None for side in (BACK, FRONT)
            )
            states.append(_SliceState(round(level, 4), round(share, 4), bases))
        return states

    def _pore_pressure_ratio(self, soil: SectionSoil, factor: float) -> Step:
        if not np.isfinite(factor):
            return obtained(*terms.EXCESS_PORE_PRESSURE_RATIO, 0.0, Text("判定対象外", "not assessed"))
        uses = filter(None, (soil.cyclic_strength, self._section.site.liquefaction.coefficients[self.motion]))
        method = Text("その面の上載圧による", "under that face's own overburden")
        return levees.pore_pressure_ratio(obtained(*terms.LIQUEFACTION_RESISTANCE_FACTOR, factor, method, None, uses))

    def _seismic_coefficient(self, share: float) -> Step:
        if share == 1:
            return self._k_hg
        if share == 0:
            return measured("k_hg", self._k_hg.title, "", 0.0, Text("慣性力を考えない深さ", "out of inertia's reach"))
        title = Text("区間のうち慣性力が及ぶ割合", "share of the slice that inertia reaches")
        return computed("k_hg", self._k_hg.title, "", measured("α", title, "", share).because(self.reach) * self._k_hg)

    def _face(
        self, side: int, cells: CellColumns, row: int, factor: float, coefficient: Step, base: float | None
    ) -> FacePressures:
        """`factor` is FL, and `base` is the elevation of the base of the liquefied layer that the slice lies in."""
        loads = self._section.site.loads
        head = measured(*terms.DEPTH_BELOW_WATER_LEVEL, max(self._water_levels[side] - float(cells.z[side, row]), 0.0))
        water = computed("u_0", _STATIC_WATER[side], PRESSURE, loads.water_weight * head)
        if cells.soil_index[side, row] == VOID:
            if side == BACK or not head.value:
                return FacePressures(water)
            depth = measured(*terms.WATER_DEPTH, self._water_levels[FRONT] - self._bed)
            return FacePressures(water, oscillating=loads.dynamic_water_pressure(self._k_hg, depth, head))
        soil = self._section.soils[cells.soil_index[side, row]]
        stress = measured(*terms.EFFECTIVE_OVERBURDEN, cells.effective_stress[side, row])
        pore_ratio = self._pore_pressure_ratio(soil, factor)
        if coefficient.value and head.value:
            pore_pressure = float(cells.total_stress[side, row] - cells.effective_stress[side, row])
            submerged = measured(*terms.SOIL_BELOW_WATER_TABLE, pore_pressure / loads.water_weight.value)
            coefficient = loads.submerged_coefficient(coefficient, stress, submerged)
        active: Expr = loads.earth_coefficient(coefficient, self._backfill, "concrete") * stress
        if soil.layer.soil is Soil.CLAY:
            active = maximum(active, stress - 2 * soil.layer.cohesion)
        passive = piles.passive_pressure(
            piles.passive_coefficient(soil.layer.friction_angle), stress, soil.layer.cohesion
        )
        oscillating = _NO_PRESSURE
        if base is not None and (side == BACK or self._both_oscillate):
            reach = measured(*terms.LIQUEFIED_DEPTH, self._water_levels[side] - base).because(self.reach)
            oscillating = levees.oscillating_pressure(
                self._oscillating_coefficient, soil.layer.saturated_weight, reach=reach, depth=head
            )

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

    @cached_property
    def _oscillating_coefficient(self) -> Step:
        title = Text("振動成分に用いる水平震度", "seismic coefficient of the oscillating pressure")
        return computed("k_d", title, "", self._oscillating_share * self._k_hg, PRACTICE)

    def _slice(self, state: _SliceState, cells: CellColumns, row: int, factors: list[float]) -> PressureSlice:
        coefficient = self._seismic_coefficient(state.shaken_share)
        back, front = (
            self._face(side, cells, row, factors[side], coefficient, state.layer_bases[side]) for side in (BACK, FRONT)
        )
        inertia = _NO_PRESSURE
        if state.shaken_share:
            inertia = computed(*terms.INERTIA_OF_SHEET_PILES, coefficient * _STEEL_WEIGHT * self._pile.area / 1e4)
        pressures = (back.active, back.oscillating, front.oscillating, inertia)
        pushing = [step for step in pressures if step is not _NO_PRESSURE]
        driving = computed(
            *terms.DRIVING_PRESSURE_ON_SHEET_PILES, total([*pushing, back.water]) - front.water, PRACTICE
        )
        net = driving if front.reaction is None else maximum(driving - front.passive, 0)
        load = computed(*terms.LOAD_ON_SHEET_PILES, net, PRACTICE)
        liquefies = any(base is not None for base in state.layer_bases)
        return PressureSlice(state.level, liquefies, coefficient, back, front, inertia, driving, load)
