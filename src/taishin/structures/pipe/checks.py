"""A stretch of pipe: its ordinary loads together with the earthquake's travelling wave."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import cached_property

from taishin import terms
from taishin.calc import (
    PI,
    Basis,
    Check,
    Expr,
    Motion,
    Step,
    Subject,
    Worksheet,
    computed,
    default,
    maximum,
    measured,
    minimum,
    sqrt,
    total,
)
from taishin.concrete.plates.checks import subjects_of
from taishin.errors import refusal
from taishin.foundations.uplift import felt_down_to, uplift_check
from taishin.loads.free_field import BEYOND_THE_WAVE, FreeField
from taishin.standards.land import LAND_TABLE, WATERWORKS, pipes, pressures
from taishin.standards.road.materials import STRESS
from taishin.structures.pipe.inputs import JOINT_QUANTITIES, PipeInput, RouteSegment, joint_checks, non_uniformity
from taishin.text import Text, as_text

BODY = Text("管体の応力度・ひずみ", "stress or strain of the pipe")
_AXIAL, _SEISMIC = (
    Text("地震時の軸ひずみ", "seismic axial strain"),
    Text("地震時の合成ひずみ", "combined seismic strain"),
)


class Pipe:
    def __init__(self, name: str, given: PipeInput, sheet: Worksheet) -> None:
        self.name, self.given, material = name, given, pipes.MATERIALS[given.material]

        def typical(key: str, symbol: str, ja: str, en: str, unit: str, value: float) -> Step:
            return sheet.adjustable(
                f"{key}/{name}", default(symbol, Text(ja, en), unit, value, WATERWORKS.but(material.basis))
            )

        self.modulus = (
            given.step("modulus", "E")
            if given.modulus
            else typical("E", "E", "管の弾性係数", "Young's modulus of the pipe", STRESS, material.modulus or 0.0)
        )
        self.poisson = typical("nu", "ν", "管のポアソン比", "Poisson's ratio of the pipe", "", material.poisson)
        self.expansion = typical(
            "alphaT", "α_T", "管の線膨張係数", "thermal expansion of the pipe", "1/°C", material.expansion
        )
        self.diameter = d = computed("D", Text("外径", "outside diameter"), "m", given.step("diameter", "D_0") / 1000)
        nominal: Expr = given.step("thickness", "t_0")
        nominal = nominal / material.thickness_divisor if material.thickness_divisor > 1 else nominal
        left = nominal - given.step("corrosion", "t_c") if given.corrosion else nominal
        self.thickness = t = sheet.adjustable(
            f"t/{name}",
            computed("t", Text("計算管厚", "thickness for calculation"), "m", left / 1000, WATERWORKS),
            most=d.value / 4,
        )
        self.area = computed("A", Text("管の断面積", "area of the pipe"), "m²", PI * t * (d - t))
        inertia = computed(*terms.SECOND_MOMENT_OF_PIPE, PI * (d**4 - (d - 2 * t) ** 4) / 64)
        self.section_modulus = computed("Z", Text("管の断面係数", "section modulus of the pipe"), "m³", 2 * inertia / d)
        self.axial = computed(*terms.AXIAL_STIFFNESS, 1000 * self.modulus * self.area)
        self.bending = computed(*terms.BENDING_STIFFNESS, 1000 * self.modulus * inertia)
        unit_weight = default(*terms.UNIT_WEIGHT_OF_PIPE, material.unit_weight, WATERWORKS.but(Basis.UNCONFIRMED))
        self.weight = computed("W", Text("管の重量", "weight of the pipe"), "kN/m", unit_weight * self.area)

    @cached_property
    def yield_strain(self) -> Step:
        return computed(*terms.YIELD_STRAIN, self.given.step("yield_stress", "σ_y") / self.modulus)

    def limit(self, motion: Motion) -> Step | None:
        if given := self.given.limits.get(motion):
            return given.step("stress", "σ_a") if given.stress else given.step("strain", "ε_a")
        if self.given.material == "steel":
            return pipes.steel_strain_limit(self.thickness, self.diameter, self.yield_strain, motion is not Motion.L1)
        return pipes.PROOF_STRESS if self.given.material == "ductile-iron" else None


class SegmentChecks:
    def __init__(self, given: RouteSegment, pipe: Pipe, ground: FreeField) -> None:
        self.given, self.pipe, self.ground, self._sheet = given, pipe, ground, ground.sheet
        self._depth, joint = given.cover + pipe.diameter.value / 2, pipe.given.joint
        ground.refuse_below_base(given.cover + pipe.diameter.value, "cover")
        if given.soft_length and (given.settlement is None) == (joint is not None):
            raise refusal(
                Text("不同沈下の指定が管の構造に合いません。", "The settlement is not given as this kind of pipe needs."),
                Text("継手構造には settlement を、一体構造には（あれば）added_fill を指定してください。", "A jointed pipe takes settlement; a continuous one takes added_fill, if there is any."), "settlement",
            )  # fmt: skip
        self._piece = joint.step("spacing", "l") if joint else None
        self.wave = pipes.TravellingWave(ground.wavelength, ground.surface_modulus, pipe.axial)
        self._decay, self._transfer = self.wave.bending(pipe.bending)
        self.strains: dict[Motion, Step] = {}

    @cached_property
    def _stresses(self) -> list[Step]:
        """From internal pressure and from traffic."""
        given, pipe, sheet = self.given, self.pipe, self._sheet
        found = [pipes.pressure_stress(pipe.poisson, given.step("pressure", "P"), pipe.diameter, pipe.thickness)]
        if given.wheel_load:
            load = pipes.traffic_load(
                given.step("wheel_load", "P_m"),
                pipe.diameter,
                sheet.adjustable("vehicle_width", pipes.VEHICLE_WIDTH),
                given.step("cover", "h"),
            )
            found.append(
                pipes.traffic_stress(
                    load, pipe.section_modulus, pipe.bending, sheet.adjustable("Kv_pipe", pipes.BEDDING), pipe.diameter
                )
            )
        return found

    @cached_property
    def _ordinary_strain(self) -> Step:
        """A jointed pipe passes temperature and settlement on to its joints."""
        given, pipe = self.given, self.pipe
        strain = total(self._stresses) / pipe.modulus
        if self._piece is None:
            strain += pipe.expansion * given.step("temperature", "ΔT")
            if given.soft_length:
                weight = (
                    self.ground.layer_at(given.cover / 2).saturated_weight
                    * (given.step("cover", "h") + given.step("added_fill", "h_f"))
                    * pipe.diameter
                )
                load = computed(*terms.WEIGHT_OF_SOIL_ON_PIPE, weight, WATERWORKS)
                strain += pipes.settlement_strain(
                    load, given.step("soft_length", "L_s"), self.wave.across, pipe.bending, pipe.diameter
                )
        return computed("ε_0", Text("常時荷重によるひずみ", "strain from the ordinary loads"), "", strain, WATERWORKS)

    def _seismic_strain(self, motion: Motion, ground: Step) -> Step:
        pipe, wave, piece = self.pipe, self.wave, self._piece
        bonded, bending = (
            wave.axial_transfer * ground,
            pipes.bending_strain(self._transfer, pipe.diameter, wave.length, ground),
        )
        axial = computed("ε_L", _AXIAL, "", wave.axial_relief(piece) * bonded if piece else bonded, WATERWORKS)
        if self._slips(motion):
            friction = self._sheet.adjustable("pipe_friction", pipes.FRICTION)
            passed_on = (
                pipes.slipping_stress(pipe.diameter, friction, piece, pipe.area) / pipe.modulus
                if piece
                else pipes.slipping_strain(wave.length, friction, pipe.modulus, pipe.thickness)
            )
            # Once the pipe yields, friction no longer bounds its strain.
            if piece or (pipe.given.material == "steel" and passed_on + self._ordinary_strain <= pipe.yield_strain):
                axial = computed(
                    "ε_L", _AXIAL + Text("（すべりを考慮）", ", with slip"), "", minimum(axial, passed_on), WATERWORKS
                )
        across = wave.bending_relief(self._decay, piece) * bending if piece else bending
        return computed(
            "ε_x",
            _SEISMIC,
            "",
            sqrt(self._sheet.adjustable("superposition", pipes.SUPERPOSITION, 1, 4) * axial**2 + across**2),
            WATERWORKS,
        )

    def _slips(self, motion: Motion) -> bool:
        return motion is not Motion.L1 and self.pipe.given.slips

    def _body(self, subject: Subject, motion: Motion, strain: Step) -> Check:
        if (limit := self.pipe.limit(motion)) is None:
            where = f"pipes.{self.pipe.name}.limits.{motion}"
            return subject.not_checked(
                Text(
                    f"管体の許容値がありません。{where} を指定してください。",
                    f"The pipe's limit is not given. Give {where}.",
                )
            )
        whole = self._ordinary_strain + self._seismic_strain(motion, strain)
        if limit.unit == STRESS:
            return subject.compare(
                computed(
                    "σ", Text("管体の応力度", "stress of the pipe"), STRESS, self.pipe.modulus * whole, WATERWORKS
                ),
                limit,
            )
        return subject.compare(
            computed("ε", Text("管体のひずみ", "strain of the pipe"), "%", 100 * whole, WATERWORKS), limit
        )

    def _joint(self, subjects: Mapping[str, Subject], motion: Motion, strain: Step) -> list[Check]:
        given, pipe, piece = self.given, self.pipe, self._piece
        if piece is None or pipe.given.joint is None:
            return []
        ordinary = (
            1000 * piece * (total(self._stresses) / pipe.modulus + pipe.expansion * given.step("temperature", "ΔT"))
        )
        if given.soft_length:
            ordinary += pipes.settlement_expansion(given.step("soft_length", "L_s"), given.step("settlement", "δ"))
        seismic: Expr = self.wave.joint_expansion(strain, piece)
        if self._slips(motion):
            # A pipe that slips is not stretched, and leaves all of the ground's strain to its joint.
            seismic = maximum(seismic, 1000 * strain * piece)
        before = computed(*terms.EXPANSION_FROM_ORDINARY_LOADS, ordinary, WATERWORKS)
        return joint_checks(
            subjects,
            pipe.given.joint,
            computed("u", JOINT_QUANTITIES["expansion"], "mm", before + seismic, WATERWORKS),
            pipes.joint_angle(piece, strain, self.wave.length),
        )

    def verify(self, motions: Sequence[Motion]) -> list[Check]:
        given, pipe, name, found = self.given, self.pipe, as_text(self.given.id), []
        outline = measured(*terms.AREA_THAT_PIPE_DISPLACES, (PI * pipe.diameter**2 / 4).value)
        for motion in motions:
            self.strains[motion] = strain = pipes.ground_strain(
                non_uniformity(given.ground), self.ground.displacement(motion, self._depth), self.wave.length
            )
            body = subjects_of(given.id, name, "pipe", motion, {"body": BODY, "uplift": pressures.UPLIFT}, LAND_TABLE)
            joint = subjects_of(given.id, name, "joint", motion, JOINT_QUANTITIES, LAND_TABLE)
            reach = felt_down_to(given.cover + pipe.diameter.value, pipe.diameter.value)
            doubt = BEYOND_THE_WAVE if self.ground.liquefying([motion], given.cover, reach) else None
            along = [self._body(body["body"], motion, strain), *self._joint(joint, motion, strain)]
            found += [check.unless_doubted(doubt) for check in along]
            found.append(
                uplift_check(
                    body["uplift"],
                    self.ground,
                    [motion],
                    (given.cover, given.cover + pipe.diameter.value),
                    pipe.diameter,
                    outline,
                    pipe.weight,
                )
            )
        return found
