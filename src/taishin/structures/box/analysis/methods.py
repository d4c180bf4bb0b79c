"""The methods of analysis. Each takes a frame through one motion, in both senses, empty and with its water."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from taishin import terms
from taishin.calc import OWN, Motion, Step, computed, minimum, obtained, sqrt
from taishin.errors import NotComputable
from taishin.loads.free_field import depth_step
from taishin.mechanics.arrays import Floats
from taishin.mechanics.frame import FrameLoads, FrameState, FrameSystem, equilibrium, linear, load_path
from taishin.standards.land import response
from taishin.standards.road import H24_V
from taishin.structures.box.analysis import flanks, seismic_loads
from taishin.structures.box.analysis.bedding import BoxBedding, InsideWater, PressureLoads
from taishin.structures.box.analysis.frame_model import Behaviour, BoxFrameModel
from taishin.structures.box.analysis.seismic_loads import ActiveCoefficient, SeismicBoxLoads
from taishin.structures.box.analysis.stations import MemberStations
from taishin.structures.box.analysis.weights import FrameWeights, Profile
from taishin.text import Text, join

_MECHANISM = Text("骨組が崩壊機構となる。", "the frame becomes a mechanism.")
_OVERTURNS = Text("躯体が転倒する。", "the structure overturns.")


class BoxCapacity(NamedTuple):
    """What the capacity method finds: the design coefficient, the one that the frame holds, and the residual displacement."""

    demand: Step
    ultimate: Step
    residual: Step


@dataclass(frozen=True, eq=False)
class BoxResponse:
    """One load case of a frame and, once it is solved, the frame's states under it."""

    label: Text
    model: BoxFrameModel
    water: InsideWater | None
    sense: int
    """It is +1 toward +x, -1 toward -x, and 0 where nothing sways."""
    seismic_loads: SeismicBoxLoads
    coefficient: Step
    states: Sequence[FrameState] = ()
    """The last state is the response. With none, `failure` says why."""
    failure: Text | None = None
    collapsed: bool = False
    capacity: BoxCapacity | None = None
    structure_factor: Step | None = None
    """The factor Cs2, where the loads are reduced for ductility."""
    curve: Sequence[tuple[float, float]] = ()
    """The sway in mm and the seismic coefficient at each step of a pushover."""

    @property
    def behaviour(self) -> Behaviour:
        return self.model.behaviour

    @property
    def is_at_capacity(self) -> bool:
        """Whether the frame reached its ultimate state before the elastic coefficient."""
        return self.capacity is not None and self.coefficient is self.capacity.ultimate

    def residual_drifts(self) -> dict[tuple[int, int], float]:
        """The drift of the storey above each corner, in m, that remains after elastic unloading."""
        state = self.states[-1]
        system = state.system
        at_rest = system.state(np.zeros(system.size), state.loading, 1.0, None, yields=False)
        residual = system.displacements(state.unknowns - system.solve(at_rest, at_rest.unbalance))
        corners = self.model.layout.corners
        feet = [(i, j) for i, j in corners if (i, j + 1) in corners]
        return {(i, j): abs((corners[i, j + 1].x - corners[i, j].x).of(residual)) for i, j in feet}


def _solve(case: BoxResponse, system: FrameSystem, constant: FrameLoads) -> BoxResponse:
    pattern = case.seismic_loads.applied.loads
    try:
        if case.behaviour != "yielding" and np.isinf(system.spring_most).all():
            return replace(case, states=linear(system, constant + pattern))
        states = load_path(system, constant, pattern)
    except NotComputable as error:
        return replace(case, failure=error.reason)
    if (reached := states[-1].factor) < 1 - 1e-6:
        when = Text(f"地震時荷重の {reached:.0%} で", f"At {reached:.0%} of the seismic loads ")
        how = _MECHANISM if case.behaviour == "yielding" else _OVERTURNS
        return replace(case, states=states, failure=when + how, collapsed=True)
    return replace(case, states=states)


class BoxStructure:
    """A frame in its ground, with its weights and its water, ready to be analysed by any of the methods."""

    def __init__(
        self, bedding: BoxBedding, weights: FrameWeights, water: InsideWater | None, toward: Callable[[int], Text]
    ) -> None:
        """`toward` names each sense of the shaking."""
        self.bedding = bedding
        self.weights = weights
        self.layout = bedding.layout
        self.stations = MemberStations(self.layout)
        self.waters = [None, water] if water else [None]
        self._toward = toward
        self._models: dict[tuple[Behaviour, bool], BoxFrameModel] = {}
        empty = weights.gravity + bedding.ordinary_pressures.loads
        self._ordinary = {
            held: empty + bedding.inside_water_loads(held).loads if held else empty for held in self.waters
        }
        self.has_wall_springs = False
        """Whether any case has been solved with springs on the walls."""

    def ordinary_loads(self, water: InsideWater | None) -> FrameLoads:
        """The ordinary loads (常時荷重): the weights, the earth at rest, and the water outside and inside."""
        return self._ordinary[water]

    def ordinary_state(self, case: BoxResponse) -> FrameState:
        """The state of a load case's frame under the ordinary loads alone."""
        return equilibrium(case.model.base_supported, self.ordinary_loads(case.water))

    @cached_property
    def ordinary_axial(self) -> Floats:
        """The axial force at each node of the empty, uncracked frame, which sets the members' yield stiffness."""
        (state,) = linear(self.model("uncracked").base_supported, self.ordinary_loads(None))
        return np.asarray(self.stations.at_nodes(state)[0])

    def model(self, behaviour: Behaviour, lifts: bool = False) -> BoxFrameModel:
        """The frame for the solver, built once. With `lifts`, the ground under a spread base cannot pull."""
        if (behaviour, lifts) not in self._models:
            axial = None if behaviour == "uncracked" else self.ordinary_axial
            self._models[behaviour, lifts] = BoxFrameModel(self.bedding, self.stations, behaviour, axial, lifts)
        return self._models[behaviour, lifts]

    @property
    def cracked_model(self) -> BoxFrameModel | None:
        """A model with the yield stiffness, if any case has used one."""
        return next((model for model in self._models.values() if model.behaviour != "uncracked"), None)

    def inertia(self, water: InsideWater | None, profile: Profile, steps: Sequence[Step]) -> SeismicBoxLoads:
        """The inertia of the weights and of the water inside, for a seismic coefficient at each level."""
        of_weights = SeismicBoxLoads(PressureLoads(self.weights.inertia(profile)), steps, coefficients=[profile])
        return of_weights + seismic_loads.hydrodynamic_pressure(self.bedding, water, profile)

    def _label(self, water: InsideWater | None, sense: int) -> Text:
        way = self._toward(sense) if sense else Text("液状化後", "once liquefied")
        holding = Text("内水あり", "with water") if water else Text("内水なし", "empty")
        return join([way, holding]) if len(self.waters) > 1 else way

    def solve_on_base(
        self, model: BoxFrameModel, water: InsideWater | None, sense: int, loads: SeismicBoxLoads, coefficient: Step
    ) -> BoxResponse:
        """Solve one load case with no springs on the walls."""
        case = BoxResponse(self._label(water, sense), model, water, sense, loads, coefficient)
        return _solve(case, model.base_supported, self.ordinary_loads(water))

    def _solve_embedded(
        self, model: BoxFrameModel, water: InsideWater | None, loads: SeismicBoxLoads, coefficient: Step
    ) -> Iterator[BoxResponse]:
        self.has_wall_springs = True
        constant = self.ordinary_loads(water) + model.wall_spring_relief(self.ordinary_loads(water))
        for sense in (1, -1):
            case = BoxResponse(self._label(water, sense), model, water, sense, loads.toward(sense), coefficient)
            yield _solve(case, model.embedded, constant)

    def by_displacement(
        self, motion: Motion, behaviour: Behaviour, surface: Step, base: Step, above: Step
    ) -> Iterator[BoxResponse]:
        """The response displacement method (応答変位法).

        The coefficient falls from the surface's to the base's with depth; `above` is that of what stands clear.
        """
        bedding = self.bedding
        thickness = bedding.ground.thickness
        middle = response.coefficient_at(
            surface=surface, base=base, depth=depth_step(sum(bedding.depths) / 2), thickness=thickness
        ).named(
            "K_h", Text("地中部の設計水平震度（躯体の中央の深さ）", "seismic coefficient at the frame's middle depth")
        )
        steps = [middle, above] if bedding.grid.top > bedding.highest_ground else [middle]
        of_ground = seismic_loads.ground_displacement_loads(bedding, motion)
        of_ground += flanks.drag_by_displacement(bedding, motion)

        def profile(y: Floats) -> Floats:
            buried = np.interp(bedding.surface - y, (0, thickness.value), (surface.value, base.value))
            return np.where(y > bedding.highest_ground, above.value, buried)

        model = self.model(behaviour)
        for water in self.waters:
            yield from self._solve_embedded(model, water, of_ground + self.inertia(water, profile, steps), middle)

    def by_acceleration(
        self, behaviour: Behaviour, peak: Step, by_depth: Profile, moduli: Profile | None = None
    ) -> Iterator[BoxResponse]:
        """The response acceleration method (応答震度法), for the ground's coefficients and moduli by depth."""
        from taishin.structures.box.analysis.acceleration import equivalent_loads

        def profile(y: Floats) -> Floats:
            return by_depth(np.maximum(self.bedding.surface - y, 0.0))

        drag = flanks.drag_by_acceleration(self.bedding, peak, by_depth, moduli)
        model = self.model(behaviour)
        for water in self.waters:
            loads = equivalent_loads(model, self.inertia(water, profile, [peak]) + drag, profile, peak, moduli)
            yield from self._solve_embedded(model, water, loads, peak)

    def by_coefficient(
        self, behaviour: Behaviour, active: ActiveCoefficient, *, above: Step, below: Step
    ) -> Iterator[BoxResponse]:
        """The seismic coefficient method (震度法). The walls have no springs: all that presses goes to the foundation."""
        model = self.model(behaviour, lifts=True)
        level = self.bedding.highest_ground
        steps = list(dict.fromkeys((above, below)))
        for water in self.waters:
            inertia = self.inertia(water, lambda y: np.where(y > level, above.value, below.value), steps)
            for sense in (1, -1):
                loads = inertia.toward(sense) + seismic_loads.earth_pressure(self.bedding, sense, below, active)
                yield self.solve_on_base(model, water, sense, loads, above)

    def once_liquefied(self, motion: Motion, behaviour: Behaviour, coefficient: Step) -> Iterator[BoxResponse]:
        """The empty frame under the pressure of liquefied ground, if any beside it liquefies."""
        if loads := seismic_loads.liquefied_pressure(self.bedding, motion):
            yield self.solve_on_base(self.model(behaviour), None, 0, loads, coefficient)

    def period(self, behaviour: Behaviour) -> Step:
        """The period on the foundation's springs alone. That lengthens it, so no credit is taken past the spectra's plateaus."""
        (state,) = linear(self.model(behaviour).base_supported, self.weights.inertia(np.ones_like))
        how = Text("重量を水平に作用させた骨組解析の Σwu²/Σwu", "Σwu²/Σwu, with the weights acting sideways")
        uses = [*self.weights.steps, *self.bedding.base_steps]
        sway = obtained(*terms.REPRESENTATIVE_SWAY, self.weights.mean_sway(state.displacements), how, OWN, uses)
        period = computed(*terms.NATURAL_PERIOD, minimum(2.01 * sqrt(sway), 0.7), H24_V.clause())
        return period.noted(Text("上限の 0.7 s は独自の扱い", "the cap of 0.7 s is our own"))
