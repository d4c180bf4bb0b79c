"""A stretch of pipe: its ordinary loads together with the earthquake's travelling wave."""

from __future__ import annotations

from collections.abc import Mapping
from functools import cached_property

from taishin import terms
from taishin.calc import PI, Basis, Motion, Step, Worksheet, computed, default, maximum, minimum, obtained, sqrt, total
from taishin.calc.expression import Expr
from taishin.calc.steps import Term
from taishin.errors import refusal
from taishin.loads.free_field import FreeField
from taishin.standards.land import WATERWORKS, WATERWORKS_RECALLED, pipes
from taishin.structures.pipe.inputs import PipeInput, RouteSegment
from taishin.text import Text

_DEGREES = {
    "uniform": Text("均一", "uniform"),
    "non-uniform": Text("不均一", "non-uniform"),
    "extreme": Text("極めて不均一", "extremely non-uniform"),
}


def non_uniformity(degree: str) -> Step:
    """The factor η by which uneven ground (地盤の不均一度) raises the ground's strain."""
    return obtained(*terms.NON_UNIFORMITY_FACTOR, pipes.NON_UNIFORMITY[degree], _DEGREES[degree], WATERWORKS_RECALLED)


class Pipe:
    """The material constants and section properties of one kind of pipe."""

    def __init__(self, name: str, given: PipeInput, sheet: Worksheet) -> None:
        self.name = name
        self.given = given
        material = pipes.MATERIALS[given.material]

        def typical(key: str, term: Term, value: float) -> Step:
            return sheet.adjustable(f"{key}/{name}", default(*term, value, WATERWORKS.but(material.basis)))

        if given.modulus:
            self.modulus = given.step("modulus", "E")
        else:
            self.modulus = typical("E", terms.MODULUS_OF_BURIED_PIPE, material.modulus or 0.0)
        self.poisson = typical("nu", terms.POISSON_RATIO_OF_PIPE, material.poisson)
        self.expansion = typical("alphaT", terms.THERMAL_EXPANSION_OF_PIPE, material.expansion)
        self.diameter = d = computed("D", Text("外径", "outside diameter"), "m", given.step("diameter", "D_0") / 1000)
        wall: Expr = given.step("thickness", "t_0")
        if material.thickness_divisor > 1:
            wall = wall / material.thickness_divisor
        if given.corrosion:
            wall = wall - given.step("corrosion", "t_c")
        thickness = computed("t", Text("計算管厚", "thickness for calculation"), "m", wall / 1000, WATERWORKS)
        self.thickness = t = sheet.adjustable(f"t/{name}", thickness, most=d.value / 4)
        self.area = computed("A", Text("管の断面積", "area of the pipe"), "m²", PI * t * (d - t))
        inertia = computed(*terms.SECOND_MOMENT_OF_PIPE, PI * (d**4 - (d - 2 * t) ** 4) / 64)
        self.section_modulus = computed("Z", Text("管の断面係数", "section modulus of the pipe"), "m³", 2 * inertia / d)
        self.axial_stiffness = computed(*terms.AXIAL_STIFFNESS, 1000 * self.modulus * self.area)
        self.bending_stiffness = computed(*terms.BENDING_STIFFNESS, 1000 * self.modulus * inertia)
        unit_weight = default(*terms.UNIT_WEIGHT_OF_PIPE, material.unit_weight, WATERWORKS.but(Basis.UNCONFIRMED))
        self.weight = computed("W", Text("管の重量", "weight of the pipe"), "kN/m", unit_weight * self.area)

    @cached_property
    def yield_strain(self) -> Step:
        return computed(*terms.YIELD_STRAIN, self.given.step("yield_stress", "σ_y") / self.modulus)


class BuriedSegment:
    """A segment of the route in its ground, with the strain of its pipe and the movement of its joints."""

    def __init__(
        self, given: RouteSegment, known_pipes: Mapping[str, Pipe], grounds: Mapping[str | None, FreeField]
    ) -> None:
        """`grounds` are by the name of their boring, and the site's own is under None."""
        for field, known in (("pipe", known_pipes), ("boring", grounds)):
            if (name := getattr(given, field)) not in known:
                names = ", ".join(filter(None, known))
                raise refusal(
                    Text(f"「{name}」は {field}s にありません。", f"'{name}' is not among the {field}s."),
                    Text(f"次のいずれかにしてください: {names}", f"Use one of: {names}"),
                    field,
                )
        self.given = given
        self.pipe = pipe = known_pipes[given.pipe]
        self.ground = ground = grounds[given.boring]
        self._sheet = ground.sheet
        self.bottom_depth = given.cover + pipe.diameter.value
        ground.refuse_below_base(self.bottom_depth, "cover")
        if given.soft_length and (given.settlement is None) == (pipe.given.joint is not None):
            raise refusal(
                Text("不同沈下の指定が管の構造に合いません。", "The settlement is not given as this kind of pipe needs."),
                Text("継手構造には settlement を、一体構造には（あれば）added_fill を指定してください。", "A jointed pipe takes settlement; a continuous one takes added_fill, if there is any."), "settlement",
            )  # fmt: skip
        self._spacing = pipe.given.joint.step("spacing", "l") if pipe.given.joint else None
        self._wave = pipes.TravellingWave(
            length=ground.wavelength, shear_modulus=ground.surface_modulus, axial=pipe.axial_stiffness
        )
        self._decay, self._transfer = self._wave.bending(pipe.bending_stiffness)

    @cached_property
    def _ordinary_stresses(self) -> list[Step]:
        """The axial stresses from internal pressure and from traffic."""
        given = self.given
        pipe = self.pipe
        by_pressure = pipes.pressure_stress(
            poisson=pipe.poisson, pressure=given.step("pressure", "P"), diameter=pipe.diameter, thickness=pipe.thickness
        )
        if not given.wheel_load:
            return [by_pressure]
        width = self._sheet.adjustable("vehicle_width", pipes.VEHICLE_WIDTH)
        load = pipes.traffic_load(
            wheel=given.step("wheel_load", "P_m"), diameter=pipe.diameter, width=width, cover=given.step("cover", "h")
        )
        bedding = self._sheet.adjustable("Kv_pipe", pipes.BEDDING)
        by_traffic = pipes.traffic_stress(
            load=load,
            section_modulus=pipe.section_modulus,
            stiffness=pipe.bending_stiffness,
            bedding=bedding,
            diameter=pipe.diameter,
        )
        return [by_pressure, by_traffic]

    @cached_property
    def _ordinary_strain(self) -> Step:
        """A jointed pipe passes temperature and settlement on to its joints."""
        given = self.given
        pipe = self.pipe
        strain = total(self._ordinary_stresses) / pipe.modulus
        if self._spacing is None:
            strain += pipe.expansion * given.step("temperature", "ΔT")
            if given.soft_length:
                unit_weight = self.ground.layer_at(given.cover / 2).saturated_weight
                height = given.step("cover", "h") + given.step("added_fill", "h_f")
                load = computed(*terms.WEIGHT_OF_SOIL_ON_PIPE, unit_weight * height * pipe.diameter, WATERWORKS)
                span = given.step("soft_length", "L_s")
                strain += pipes.settlement_strain(
                    load=load,
                    span=span,
                    ground=self._wave.across,
                    stiffness=pipe.bending_stiffness,
                    diameter=pipe.diameter,
                )
        return computed("ε_0", Text("常時荷重によるひずみ", "strain from the ordinary loads"), "", strain, WATERWORKS)

    def ground_strain(self, motion: Motion) -> Step:
        """The strain εG of the ground at the pipe's axis."""
        displacement = self.ground.displacement(motion, self.given.cover + self.pipe.diameter.value / 2)
        return pipes.ground_strain(
            non_uniformity=non_uniformity(self.given.ground), displacement=displacement, wavelength=self._wave.length
        )

    def _slips(self, motion: Motion) -> bool:
        return motion is not Motion.L1 and self.pipe.given.slips

    def _axial_strain(self, motion: Motion, ground_strain: Step) -> Step:
        pipe = self.pipe
        bonded = self._wave.axial_transfer * ground_strain
        if self._spacing:
            bonded = self._wave.axial_relief(self._spacing) * bonded
        axial = computed(*terms.SEISMIC_AXIAL_STRAIN, bonded, WATERWORKS)
        if not self._slips(motion):
            return axial
        friction = self._sheet.adjustable("pipe_friction", pipes.FRICTION)
        if self._spacing:
            by_friction = (
                pipes.slipping_stress(diameter=pipe.diameter, friction=friction, piece=self._spacing, area=pipe.area)
                / pipe.modulus
            )
        else:
            by_friction = pipes.slipping_strain(
                wavelength=self._wave.length, friction=friction, modulus=pipe.modulus, thickness=pipe.thickness
            )
            # Once the pipe yields, friction no longer bounds its strain.
            if not (pipe.given.material == "steel" and by_friction + self._ordinary_strain <= pipe.yield_strain):
                return axial
        return computed(*terms.SEISMIC_AXIAL_STRAIN_WITH_SLIP, minimum(axial, by_friction), WATERWORKS)

    def strain(self, motion: Motion, ground_strain: Step) -> Expr:
        """The strain of the pipe's body, from the ordinary loads and the earthquake together."""
        ordinary = self._ordinary_strain
        axial = self._axial_strain(motion, ground_strain)
        bending: Expr = pipes.bending_strain(
            transfer=self._transfer, diameter=self.pipe.diameter, wavelength=self._wave.length, strain=ground_strain
        )
        if self._spacing:
            bending = self._wave.bending_relief(self._decay, self._spacing) * bending
        gamma = self._sheet.adjustable("superposition", pipes.SUPERPOSITION, 1, 4)
        return ordinary + computed(*terms.COMBINED_SEISMIC_STRAIN, sqrt(gamma * axial**2 + bending**2), WATERWORKS)

    def joint_movement(self, motion: Motion, ground_strain: Step) -> tuple[Step, Step]:
        """The expansion in mm and the angle in degrees of a joint. Only a jointed pipe has them."""
        given = self.given
        spacing = self._spacing
        assert spacing is not None
        thermal = self.pipe.expansion * given.step("temperature", "ΔT")
        ordinary = 1000 * spacing * (total(self._ordinary_stresses) / self.pipe.modulus + thermal)
        if given.soft_length:
            ordinary += pipes.settlement_expansion(given.step("soft_length", "L_s"), given.step("settlement", "δ"))
        seismic: Expr = self._wave.joint_expansion(ground_strain, spacing)
        if self._slips(motion):
            # A pipe that slips is not stretched, and leaves all of the ground's strain to its joint.
            seismic = maximum(seismic, 1000 * ground_strain * spacing)
        before = computed(*terms.EXPANSION_FROM_ORDINARY_LOADS, ordinary, WATERWORKS)
        expansion = computed(*terms.EXPANSION_OF_PIPE_JOINT, before + seismic, WATERWORKS)
        return expansion, pipes.joint_angle(piece=spacing, strain=ground_strain, wavelength=self._wave.length)
