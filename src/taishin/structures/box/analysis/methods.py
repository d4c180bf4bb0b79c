"""The methods of analysis. Each takes a frame through one motion, in both senses, empty and with its water."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Literal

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
from taishin.structures.box.analysis.frame_model import BoxFrameModel, MemberStations
from taishin.structures.box.analysis.seismic_loads import SeismicBoxLoads
from taishin.structures.box.analysis.weights import FrameWeights
from taishin.text import Text, join

Behaviour = Literal["whole", "cracked", "yielding"]
Profile = Callable[[Floats], Floats]
"""The seismic coefficient at each y."""
BEHAVIOURS: dict[Behaviour, Text] = {
    "whole": Text("骨組解析（全断面剛性）", "frame analysis, uncracked"),
    "cracked": Text("骨組解析（降伏剛性）", "frame analysis with the yield stiffness"),
    "yielding": Text("非線形骨組解析（バイリニア M-φ）", "nonlinear frame analysis with a bilinear M-φ"),
}
_HOLDING = {False: Text("内水なし", "empty"), True: Text("内水あり", "with water")}


@dataclass(frozen=True, eq=False)
class BoxResponse:
    label: Text
    sense: int
    """0 where nothing sways."""
    model: BoxFrameModel
    behaviour: Behaviour
    shaking: SeismicBoxLoads
    coefficient: Step
    water: InsideWater | None
    states: Sequence[FrameState] = ()
    """The last is the response. With none, `failure` says why."""
    failure: Text | None = None
    collapsed: bool = False
    capacity: tuple[Step, Step, Step] | None = None
    """In the capacity method: kh, the coefficient that the frame holds, and the residual displacement."""
    elastic_factor: Step | None = None
    """Cs2, where the loads are reduced for ductility."""
    curve: Sequence[tuple[float, float]] = field(default_factory=list)


class BoxStructure:
    def __init__(
        self, bedding: BoxBedding, weights: FrameWeights, water: InsideWater | None, toward: Callable[[int], Text]
    ) -> None:
        self.bedding, self.weights, self.layout, self._toward = bedding, weights, bedding.layout, toward
        self.stations, self.waters = MemberStations(self.layout), [None, water] if water else [None]
        self._models: dict[tuple[Behaviour, bool], BoxFrameModel] = {}
        self._ordinary = {
            water: weights.gravity + bedding.ordinary.loads + (bedding.contained(water) if water else FrameLoads())
            for water in self.waters
        }

    def ordinary(self, water: InsideWater | None) -> FrameLoads:
        return self._ordinary[water]

    @cached_property
    def ordinary_axial(self) -> Floats:
        (state,) = linear(self.model("whole").standing, self.ordinary(None))
        return np.asarray(self.stations.at_nodes(state)[0])

    def model(self, behaviour: Behaviour, lifts: bool = False) -> BoxFrameModel:
        if (behaviour, lifts) not in self._models:
            axial = None if behaviour == "whole" else self.ordinary_axial
            self._models[behaviour, lifts] = BoxFrameModel(
                self.bedding, self.stations, axial, behaviour == "yielding", lifts
            )
        return self._models[behaviour, lifts]

    @property
    def cracked(self) -> BoxFrameModel | None:
        """A model with the yield stiffness, if any case has used one."""
        return next((model for (behaviour, _), model in self._models.items() if behaviour != "whole"), None)

    def label(self, water: InsideWater | None, sense: int) -> Text:
        way = self._toward(sense) if sense else Text("液状化後", "once liquefied")
        return join([way, _HOLDING[water is not None]]) if len(self.waters) > 1 else way

    def inertia(self, water: InsideWater | None, profile: Profile, steps: Sequence[Step]) -> SeismicBoxLoads:
        return SeismicBoxLoads(PressureLoads(self.weights.inertia(profile)), steps) + seismic_loads.sloshed(
            self.bedding, water, profile
        )

    def solved(self, case: BoxResponse, system: FrameSystem, constant: FrameLoads) -> BoxResponse:
        pattern = case.shaking.pressing.loads
        try:
            if case.behaviour != "yielding" and np.isinf(system.spring_most).all():
                return replace(case, states=linear(system, constant + pattern))
            states = load_path(system, constant, pattern)
        except NotComputable as error:
            return replace(case, failure=error.reason)
        if (reached := states[-1].factor) < 1 - 1e-6:
            how = (
                Text("骨組が崩壊機構になります。", "the frame becomes a mechanism.")
                if case.behaviour == "yielding"
                else Text("躯体が転倒します。", "the structure overturns.")
            )
            return replace(
                case,
                states=states,
                failure=Text(f"地震時荷重の {reached:.0%} で", f"At {reached:.0%} of the seismic loads ") + how,
                collapsed=True,
            )
        return replace(case, states=states)

    def at_rest(self, case: BoxResponse) -> FrameState:
        """Under the ordinary loads alone."""
        return equilibrium(case.model.standing, self.ordinary(case.water))

    def _in_the_ground(
        self,
        behaviour: Behaviour,
        coefficient: Step,
        loads: Callable[[BoxFrameModel, InsideWater | None], SeismicBoxLoads],
    ) -> Iterator[BoxResponse]:
        model = self.model(behaviour)
        for water in self.waters:
            constant, shaken = self.ordinary(water) + model.unstressed(self.ordinary(water)), loads(model, water)
            for sense in (1, -1):
                yield self.solved(
                    BoxResponse(
                        self.label(water, sense), sense, model, behaviour, shaken.toward(sense), coefficient, water
                    ),
                    model.embedded,
                    constant,
                )

    def by_displacement(
        self, motion: Motion, behaviour: Behaviour, surface: Step, base: Step, above: Step
    ) -> Iterator[BoxResponse]:
        """The coefficient falls from the surface's to the base's with depth; `above` is that of what stands clear."""
        bedding, ground = self.bedding, self.bedding.ground
        middle = response.coefficient_at(surface, base, depth_step(sum(bedding.depths) / 2), ground.thickness)
        moving = seismic_loads.displaced(bedding, motion) + flanks.displaced(bedding, motion)

        def profile(y: Floats) -> Floats:
            return np.where(
                y > bedding.highest,
                above.value,
                np.interp(bedding.surface - y, (0, ground.thickness.value), (surface.value, base.value)),
            )

        steps = [middle, *([above] if self.layout.grid.top > bedding.highest else [])]
        return self._in_the_ground(behaviour, middle, lambda _, water: moving + self.inertia(water, profile, steps))

    def by_acceleration(
        self, behaviour: Behaviour, at_surface: Step, by_depth: Profile, moduli: Profile | None = None
    ) -> Iterator[BoxResponse]:
        from taishin.structures.box.analysis.acceleration import accelerated

        def profile(y: Floats) -> Floats:
            return by_depth(np.maximum(self.bedding.surface - y, 0.0))

        dragged = flanks.accelerated(self.bedding, by_depth, moduli, at_surface)
        return self._in_the_ground(
            behaviour,
            at_surface,
            lambda model, water: accelerated(
                model, self.inertia(water, profile, [at_surface]) + dragged, profile, [at_surface], moduli
            ),
        )

    def by_coefficient(
        self,
        behaviour: Behaviour,
        above: Step,
        below: Step,
        active: Callable[[Step], Step],
        elastic_factor: Step | None = None,
    ) -> Iterator[BoxResponse]:
        """The walls have no springs: all that the driving side presses goes to the foundation."""
        model = self.model(behaviour, lifts=True)
        for water in self.waters:
            inertia = self.inertia(
                water,
                lambda y: np.where(y > self.bedding.highest, above.value, below.value),
                list(dict.fromkeys((above, below))),
            )
            for sense in (1, -1):
                shaken = inertia.toward(sense) + seismic_loads.seismic_earth(self.bedding, sense, below, active)
                yield self.solved(
                    BoxResponse(
                        self.label(water, sense),
                        sense,
                        model,
                        behaviour,
                        shaken,
                        above,
                        water,
                        elastic_factor=elastic_factor,
                    ),
                    model.standing,
                    self.ordinary(water),
                )

    def once_liquefied(self, motion: Motion, behaviour: Behaviour, coefficient: Step) -> Iterator[BoxResponse]:
        if pressed := seismic_loads.liquefied(self.bedding, motion):
            model = self.model(behaviour)
            yield self.solved(
                BoxResponse(self.label(None, 0), 0, model, behaviour, pressed, coefficient, None),
                model.standing,
                self.ordinary(None),
            )

    def period(self, behaviour: Behaviour) -> Step:
        """On the foundation's springs alone, which lengthens it; so no credit is taken past the spectra's plateaus."""
        (state,) = linear(self.model(behaviour).standing, self.weights.inertia(np.ones_like))
        how, uses = (
            Text("重量を水平に作用させた骨組解析の Σwu²/Σwu", "Σwu²/Σwu, with the weights acting sideways"),
            [*self.weights.steps, *self.bedding.base_steps],
        )
        sway = obtained(*terms.REPRESENTATIVE_SWAY, self.weights.mean_sway(state.displacements), how, OWN, uses)
        return computed(*terms.NATURAL_PERIOD, minimum(2.01 * sqrt(sway), 0.7), H24_V.clause())
