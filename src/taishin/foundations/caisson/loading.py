"""A caisson with its own weight and inertia, and what it answers to a load case."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cached_property, partial

import numpy as np

from taishin.axes import Axis
from taishin.calc import Check, Motion, Step, Subject, computed, governing, measured, obtained
from taishin.concrete.materials import Materials
from taishin.concrete.plain import PlainForces
from taishin.foundations.caisson.body import CaissonBody
from taishin.foundations.caisson.model import CaissonBase, CaissonModel, CaissonProfile
from taishin.foundations.caisson.resistance import CaissonGround, CaissonSupport
from taishin.foundations.caisson_inputs import CaissonInput
from taishin.foundations.ground import FoundationGround
from taishin.foundations.inputs import FoundationInput
from taishin.foundations.loads import (
    FoundationLoadCase,
    FoundationReaction,
    FoundationResponse,
    FoundationSprings,
    RowReaction,
)
from taishin.mechanics.arrays import Floats
from taishin.mechanics.frame import FrameLoads, linear
from taishin.standards.road import caissons, subgrade
from taishin.text import Text, join

BEAM = Text("6 種類の弾塑性ばねで支持された梁", "beam on the six elasto-plastic springs")
SHEAR = Text("躯体のせん断力", "shear in the body")
MOMENT = Text("躯体の曲げモーメント", "moment in the body")
ROW_AREA = 0.01
"""Under the top slab, the wall counts as one support for each this many m² of its section."""
_ROWS = 30


@dataclass(frozen=True, eq=False)
class CaissonResponse(FoundationResponse):
    """The response of a caisson to one load case in one state of the ground."""

    load_case: FoundationLoadCase
    label: Text
    model: CaissonModel
    profile: CaissonProfile
    vertical: Step
    """The effective vertical force on the base."""


class Caisson:
    """A caisson in its ground (ケーソン基礎)."""

    def __init__(
        self, name: str, slab: FoundationInput, given: CaissonInput, ground: FoundationGround, materials: Materials
    ) -> None:
        self.name = name
        self.sheet = materials.sheet
        self.site = ground.site
        self.body = CaissonBody(name, slab, given, materials)
        self.ground = CaissonGround(slab, self.body, ground, materials.sheet)
        self._on_base: dict[FoundationLoadCase, Step] = {}
        self._water = ground.site.loads.water_weight
        self._water_depth = max(ground.water_depth, 0.0)
        self.per_metre, self.weight = self.body.weights(self._water)
        wet = max(given.length - self._water_depth, 0.0)
        submerged = measured("h_w", Text("水中の長さ", "length under water"), "m", wet)
        title = Text("ケーソンの浮力（頂版を除く）", "buoyancy of the caisson under its slab")
        self.buoyancy = computed("U_c", title, "kN", self._water * self.body.base_area * submerged)

    def on_base(self, case: FoundationLoadCase) -> Step:
        """Return the effective vertical force on the base, which skin friction does not relieve."""
        if case not in self._on_base:
            title = Text("底面の鉛直力", "vertical force on the base")
            self._on_base[case] = computed("V_B", title, "kN", case.vertical + self.weight - self.buoyancy)
        return self._on_base[case]

    def axial_forces(self, case: FoundationLoadCase, depths: Floats) -> Floats:
        """Return the effective force in the wall, which the filling does not load."""
        dry = self.body.unit_weight.value * depths - self._water.value * np.maximum(depths - self._water_depth, 0.0)
        return np.asarray(case.vertical.value + self.body.area.value * dry)

    def constant_loads(self, case: FoundationLoadCase, model: CaissonModel) -> FrameLoads:
        """Return all of a case's loads but its inertia, with the caisson's effective weight."""
        constant = model.at_cap(*case.horizontal_and_moment(seismic=False), vertical=case.vertical.value)
        constant.force(model.foot.y, self.buoyancy.value - self.weight.value)
        return constant

    def loads(self, case: FoundationLoadCase, model: CaissonModel) -> tuple[FrameLoads, FrameLoads, list[Step]]:
        """Return the constant loads, the inertia, and the steps behind them. Only what stands free has inertia."""
        inertia = model.at_cap(*case.horizontal_and_moment(seismic=True))
        uses = [case.horizontal, case.moment, self.on_base(case)]
        if (free := model.support.surface.value) > 0:
            k_h = case.coefficient if case.motion is Motion.L1 else self.site.motions[case.motion].at_ground
            inertia += model.along(0.0, free, k_h.value * self.per_metre.value)
            uses += [k_h, self.per_metre]
            if (bed := self.ground.beds[0].top) > self._water_depth:
                sides = self.body.sides
                along = sides[case.axis].named("D")
                added = caissons.added_water(self._water, self.body.base_area, sides[case.axis.other], along)
                inertia += model.along(self._water_depth, bed, k_h.value * added.value)
                uses.append(added)
        return self.constant_loads(case, model), inertia, uses

    def section_forces(self, response: CaissonResponse, index: int, solved: Callable[..., Step]) -> PlainForces:
        """Record the forces on one section of the wall."""
        case = response.load_case
        axial = self.axial_forces(case, response.model.depths)[index]
        how = Text("頂版下面の鉛直力 + 側壁の有効重量", "the force under the slab, and the wall's effective weight")
        return PlainForces(
            obtained("N", Text("側壁の軸力", "axial force in the wall"), "kN", axial, how, None, [case.vertical]),
            solved("S", SHEAR, "kN", abs(response.profile.shears[index])),
            solved("M", MOMENT, "kN·m", abs(response.profile.moments[index])),
        )

    def check_shear(self, response: CaissonResponse, subject: Subject, solved: Callable[..., Step]) -> Check:
        """Check where the shear is greatest, and where it is greatest for the axial force that clamps a joint."""
        case = response.load_case
        shears = response.profile.shears
        clamping = np.maximum(self.axial_forces(case, response.model.depths), 1.0)
        peaks = dict(peak_in_wall(response.model, values, response.label) for values in (shears, shears / clamping))
        return governing(
            self.body.check_shear(subject, case.axis, case.motion, self.section_forces(response, index, solved), where)
            for index, where in peaks.items()
        )

    def gives_way(self, case: FoundationLoadCase, support: CaissonSupport) -> Text | None:
        """Say why the base cannot hold the vertical force alone, or return None if it can."""
        vertical = self.on_base(case)
        if vertical <= 0:
            return Text("浮力が重量を上回り、ケーソンが浮き上がる。", "The buoyancy exceeds the caisson's weight.")
        if vertical >= self.ground.at_base(self.ground.bearing, support) * self.body.base_area:
            return Text(
                "鉛直力だけで底面地盤の極限支持力を超える。",
                "The vertical force alone exceeds the bearing of the ground under the base.",
            )
        return None

    def reaction(self, response: CaissonResponse) -> FoundationReaction:
        """Return how the wall holds the top slab: with a stress that is straight across its section."""
        case = response.load_case
        ring = self.body.ring[case.axis]
        places, areas = (row[0] for row in ring.strips(np.array([ring.bottom]), np.array([ring.top]), _ROWS))
        bending = response.profile.moments[0] * areas * places / float(areas @ places**2)
        shares = areas / areas.sum()
        forces = np.column_stack([case.vertical.value * shares + bending, response.profile.shears[0] * shares])
        rows = [
            RowReaction(x, max(round(area / ROW_AREA), 1), vertical, horizontal, 0.0)
            for x, area, (vertical, horizontal) in zip(places.tolist(), areas.tolist(), forces.tolist(), strict=True)
        ]
        title = Text("側壁の上端の曲げモーメント", "moment at the top of the wall")
        uses = [case.horizontal, case.moment, *response.model.uses]
        moment = obtained("M_t", title, "kN·m", response.profile.moments[0], BEAM, caissons.REF, uses)
        return FoundationReaction(case, response.label, [case.vertical, moment], rows)

    @cached_property
    def springs(self) -> dict[Axis, FoundationSprings]:
        """The springs at the slab's underside for the period: linear, dynamic, and with no liquefaction."""
        ground = self.ground
        base = ground.dynamic_base_reaction
        springs = {}
        for axis in Axis:
            model = CaissonModel(ground, axis, ground.support(None), None, CaissonBase(base.value))
            states = linear(model.system, model.at_cap(1.0, 0.0), model.at_cap(0.0, 1.0))
            cap = model.cap
            stiffness = np.linalg.inv([[cap.x.of(s.displacements), -cap.rotation.of(s.displacements)] for s in states])
            how = join(
                [axis.label, Text("地盤中の梁（動的変形係数による）", "beam in the ground, with the dynamic modulus")]
            )
            record = partial(obtained, method=how, ref=caissons.REF, uses=[*model.uses, base, ground.shear_share])
            springs[axis] = FoundationSprings(
                sway=record("A_ss", subgrade.SWAY_SPRING, "kN/m", stiffness[0, 0]),
                rocking=record("A_rr", subgrade.ROCKING_SPRING, "kN·m/rad", stiffness[1, 1]),
                coupling=record("A_sr", Text("連成地盤ばね定数", "coupling spring"), "kN/rad", stiffness[0, 1]),
            )
        return springs


def all_failed(subjects: Mapping[str, Subject], reason: Text, label: Text) -> FoundationResponse:
    """Return the response of a caisson that cannot stand."""
    return FoundationResponse([subject.failed(reason, label) for subject in subjects.values()], None, reason)


def peak_in_wall(model: CaissonModel, values: Floats, label: Text) -> tuple[int, Text]:
    """Return the section above the plug at which `values` are greatest in size, and the label with its depth."""
    index = int(np.argmax(np.abs(values) * model.in_wall))
    depth = model.depths[index]
    return index, join([label, Text(f"頂版の下 {depth:.1f} m", f"{depth:.1f} m under the slab")])
