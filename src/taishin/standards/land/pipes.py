"""A buried line under a travelling wave and under its ordinary loads. In kN and m, with stresses in N/mm²."""

from __future__ import annotations

import math
from dataclasses import dataclass

from taishin import terms
from taishin.calc import (
    OWN,
    PI,
    Basis,
    Expr,
    Step,
    computed,
    default,
    formula,
    function,
    maximum,
    minimum,
    obtained,
    sqrt,
)
from taishin.standards.land import WATERWORKS, WATERWORKS_RECALLED
from taishin.standards.road.materials import STRESS
from taishin.text import Text


@dataclass(frozen=True)
class PipeMaterial:
    modulus: float | None
    """N/mm²."""
    poisson: float
    expansion: float
    unit_weight: float
    basis: Basis
    thickness_divisor: float = 1.0


MATERIALS = {
    "steel": PipeMaterial(2.0e5, 0.3, 1.2e-5, 77, Basis.UNCONFIRMED),
    "ductile-iron": PipeMaterial(1.6e5, 0.28, 1.0e-5, 70, Basis.SECOND_HAND, 1.1),
    "pvc": PipeMaterial(3000, 0.38, 7e-5, 14, Basis.UNCONFIRMED),
    "frpm": PipeMaterial(None, 0.3, 1.5e-5, 20, Basis.UNCONFIRMED),
    "polyethylene": PipeMaterial(1000, 0.46, 1.3e-4, 9.4, Basis.UNCONFIRMED),
}
NON_UNIFORMITY = {"uniform": 1.0, "non-uniform": 1.4, "extreme": 2.0}
FRICTION = default("τ", Text("管と地盤の摩擦力", "friction between pipe and ground"), "kN/m²", 10, WATERWORKS)
SUPERPOSITION = default("γ", Text("軸応力の重畳係数", "superposition factor of the axial part"), "", 1.0, WATERWORKS)
BEDDING = default("K_v", Text("鉛直方向地盤反力係数", "vertical subgrade reaction"), "kN/m³", 10000, WATERWORKS)
VEHICLE_WIDTH = default("C", Text("車両の占有幅", "width that a vehicle occupies"), "m", 2.75, WATERWORKS_RECALLED)
PROOF_STRESS = default(
    "σ_a", Text("ダクタイル鋳鉄の耐力", "proof stress of ductile iron"), STRESS, 270, WATERWORKS_RECALLED
)
ALLOWABLE_STRAIN = Text("許容ひずみ", "allowable strain")


class TravellingWave:
    """How much of the ground's strain a line of given stiffness takes."""

    def __init__(self, length: Step, shear_modulus: Step, axial: Step) -> None:
        self.length, self._shear_modulus = length, shear_modulus
        self.apparent = computed("L′", Text("見かけの波長", "apparent wavelength"), "m", 2**0.5 * length, WATERWORKS)
        self.along = computed(*terms.AXIAL_GROUND_STIFFNESS, 1.5 * shear_modulus, WATERWORKS)
        self.across = computed(*terms.TRANSVERSE_GROUND_STIFFNESS, 3 * shear_modulus, WATERWORKS)
        self.axial_decay = computed(*terms.AXIAL_CHARACTERISTIC_VALUE, sqrt(self.along / axial), WATERWORKS)
        share = 1 / (1 + (2 * PI / (self.axial_decay * self.apparent)) ** 2)
        self.axial_transfer = computed(*terms.AXIAL_TRANSFER_FACTOR, share, WATERWORKS)

    def bending(self, stiffness: Step) -> tuple[Step, Step]:
        """λ2 and α2."""
        decay = computed(*terms.BENDING_CHARACTERISTIC_VALUE, (self.across / stiffness) ** 0.25, WATERWORKS)
        share = 1 / (1 + (2 * PI / (decay * self.length)) ** 4)
        return decay, computed(*terms.TRANSVERSE_TRANSFER_FACTOR, share, WATERWORKS)

    def axial_relief(self, piece: Step) -> Step:
        a, m = self.axial_decay.value * piece.value / 2, math.pi * piece.value / self.apparent.value
        value = abs(1 - math.cos(m) / math.cosh(min(a, 300)))
        title = Text("継手による軸応力の補正係数", "relief of axial stress by the joints")
        return obtained(
            "ξ_1", title, "", value, "|1 − cos(πl/L′)/cosh(λ1·l/2)|", OWN, [piece, self.apparent, self.axial_decay]
        )

    def bending_relief(self, decay: Step, piece: Step) -> Step:
        a, m = decay.value * piece.value / 8**0.5, math.pi * piece.value / self.length.value
        sinh, cosh, sin, cos = math.sinh(min(a, 300)), math.cosh(min(a, 300)), math.sin(a), math.cos(a)
        ends = math.cos(m) * (cosh * sin + sinh * cos) + m / a * math.sin(m) * sinh * sin
        title = Text("継手による曲げ応力の補正係数", "relief of bending stress by the joints")
        how = Text("両端自由の弾性床上の梁の中央", "middle of a bedded beam with free ends")
        return obtained(
            "ξ_2", title, "", abs(1 - ends / (sinh * cosh + sin * cos)), how, OWN, [piece, self.length, decay]
        )

    def joint_expansion(self, strain: Step, piece: Step) -> Step:
        beta, gamma = self.axial_decay.value * piece.value, 2 * math.pi * piece.value / self.apparent.value
        value = 2 * gamma * abs(math.cosh(min(beta, 300)) - math.cos(gamma)) / (beta * math.sinh(min(beta, 300)))
        factor = obtained(
            *terms.JOINT_DISPLACEMENT_FACTOR, value,
            "2γ1·|cosh β1 − cos γ1|/(β1·sinh β1), β1 = λ1·l, γ1 = 2πl/L′", WATERWORKS, [piece, self.apparent, self.axial_decay],
        )  # fmt: skip
        moved = 1000 * self.axial_transfer * strain * self.length / (2**0.5 * PI) * factor
        return computed("u_J", Text("地震時の継手伸縮量", "seismic expansion of a joint"), "mm", moved, WATERWORKS)


@formula("ε_G", Text("地盤ひずみ", "ground strain"), "", WATERWORKS)
def ground_strain(non_uniformity: Step, displacement: Step, wavelength: Step) -> Expr:
    return non_uniformity * PI * displacement / wavelength


@formula("ε_B", Text("曲げひずみ", "bending strain"), "", WATERWORKS)
def bending_strain(transfer: Step, diameter: Step, wavelength: Step, strain: Step) -> Expr:
    return transfer * 2 * PI * diameter / wavelength * strain


@formula("θ", Text("継手の屈曲角度", "angle at a joint"), "°", WATERWORKS_RECALLED)
def joint_angle(piece: Step, strain: Step, wavelength: Step) -> Expr:
    """4π²·l·Uh/L², written with the ground strain so that it takes the non-uniformity."""
    return 720 * piece * strain / wavelength


@formula("ε_s", Text("すべりを考慮した軸ひずみ", "axial strain with slip"), "", WATERWORKS)
def slipping_strain(wavelength: Step, friction: Step, modulus: Step, thickness: Step) -> Expr:
    return wavelength * friction / (8**0.5 * 1000 * modulus * thickness)


@formula("σ_s", Text("すべりを考慮した軸応力", "axial stress with slip"), STRESS, WATERWORKS_RECALLED)
def slipping_stress(diameter: Step, friction: Step, piece: Step, area: Step) -> Expr:
    return PI * diameter * friction * piece / (2000 * area)


@formula("σ_i", Text("内圧による軸応力", "axial stress from internal pressure"), STRESS, WATERWORKS)
def pressure_stress(poisson: Step, pressure: Step, diameter: Step, thickness: Step) -> Expr:
    return poisson * pressure * (diameter - thickness) / (2 * thickness)


@formula("W_m", Text("自動車荷重", "traffic load on the pipe"), "kN/m", WATERWORKS)
def traffic_load(wheel: Step, diameter: Step, width: Step, cover: Step) -> Expr:
    """On a tyre of 0.2 m, spreading at 45°."""
    factor = minimum(maximum(0.65 - 0.1 * cover, 0), 0.5)
    impact = computed("i", Text("衝撃係数", "impact factor"), "", factor, WATERWORKS)
    return 2 * wheel * diameter * (1 + impact) / (width * (0.2 + 2 * cover))


@formula("σ_o", Text("自動車荷重による軸応力", "axial stress from traffic"), STRESS, WATERWORKS)
def traffic_stress(load: Step, section_modulus: Step, stiffness: Step, bedding: Step, diameter: Step) -> Expr:
    return 0.322 * load / (1000 * section_modulus) * sqrt(stiffness / (bedding * diameter))


@formula("ε_d", Text("不同沈下によるひずみ", "strain from uneven settlement"), "", WATERWORKS)
def settlement_strain(load: Step, span: Step, ground: Step, stiffness: Step, diameter: Step) -> Expr:
    beta = computed(*terms.CHARACTERISTIC_VALUE_OF_BEAM, (ground / (4 * stiffness)) ** 0.25, WATERWORKS)
    reach = computed("βL", Text("軟弱区間の無次元長さ", "soft length, without dimension"), "", beta * span)
    turn, title = 180 * reach / PI, Text("不同沈下による曲げモーメント", "moment from uneven settlement")
    middle = load / (2 * beta**2) * function("exp", -reach / 2) * function("sin", turn / 2)
    edge = (
        0.3877 * load / beta**2 * (0.2079 + function("exp", -reach) * (function("sin", turn) - function("cos", turn)))
    )
    moments = (computed(f"M_{n}", title, "kN·m", moment, WATERWORKS) for n, moment in enumerate((middle, edge), 1))
    return maximum(*moments) * diameter / (2 * stiffness)


@formula("e_d", Text("不同沈下による継手伸縮量", "expansion from uneven settlement"), "mm", WATERWORKS)
def settlement_expansion(span: Step, settlement: Step) -> Expr:
    return 1000 * (sqrt((span / 2) ** 2 + settlement**2) - span / 2)


def steel_strain_limit(thickness: Step, diameter: Step, yield_strain: Step, level2: bool) -> Step:
    if level2:
        return computed("ε_a", ALLOWABLE_STRAIN, "%", 46 * thickness / diameter, WATERWORKS)
    return computed(
        "ε_a", ALLOWABLE_STRAIN, "%", minimum(23 * thickness / diameter, 100 * yield_strain), WATERWORKS_RECALLED
    )
