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
    """The constants of a pipe's material, with how well they are confirmed."""

    modulus: float | None
    """Young's modulus is in N/mm², and None where the maker must give it."""
    poisson: float
    expansion: float
    unit_weight: float
    basis: Basis
    thickness_divisor: float = 1.0
    """The nominal thickness is divided by this, for the tolerance of casting."""


MATERIALS = {
    "steel": PipeMaterial(modulus=2.0e5, poisson=0.3, expansion=1.2e-5, unit_weight=77, basis=Basis.UNCONFIRMED),
    "ductile-iron": PipeMaterial(
        modulus=1.6e5, poisson=0.28, expansion=1.0e-5, unit_weight=70, basis=Basis.SECOND_HAND, thickness_divisor=1.1
    ),
    "pvc": PipeMaterial(modulus=3000, poisson=0.38, expansion=7e-5, unit_weight=14, basis=Basis.UNCONFIRMED),
    "frpm": PipeMaterial(modulus=None, poisson=0.3, expansion=1.5e-5, unit_weight=20, basis=Basis.UNCONFIRMED),
    "polyethylene": PipeMaterial(
        modulus=1000, poisson=0.46, expansion=1.3e-4, unit_weight=9.4, basis=Basis.UNCONFIRMED
    ),
}
NON_UNIFORMITY = {"uniform": 1.0, "non-uniform": 1.4, "extreme": 2.0}
FRICTION = default("τ", Text("管と地盤の摩擦力", "friction between pipe and ground"), "kN/m²", 10, WATERWORKS)
SUPERPOSITION = default("γ", Text("軸応力の重畳係数", "superposition factor of the axial part"), "", 1.0, WATERWORKS)
BEDDING = default("K_v", Text("鉛直方向地盤反力係数", "vertical subgrade reaction"), "kN/m³", 10000, WATERWORKS)
VEHICLE_WIDTH = default("C", Text("車両の占有幅", "width that a vehicle occupies"), "m", 2.75, WATERWORKS_RECALLED)
PROOF_STRESS = default(*terms.DUCTILE_IRON_PROOF_STRESS, 270, WATERWORKS_RECALLED)


class TravellingWave:
    """A wave in the ground, and how much of its strain a line of the axial stiffness EA takes."""

    def __init__(self, length: Step, shear_modulus: Step, axial: Step) -> None:
        self.length = length
        self.apparent = computed("L′", Text("見かけの波長", "apparent wavelength"), "m", 2**0.5 * length, WATERWORKS)
        self.along = computed(*terms.AXIAL_GROUND_STIFFNESS, 1.5 * shear_modulus, WATERWORKS)
        self.across = computed(*terms.TRANSVERSE_GROUND_STIFFNESS, 3 * shear_modulus, WATERWORKS)
        self.axial_decay = computed(*terms.AXIAL_CHARACTERISTIC_VALUE, sqrt(self.along / axial), WATERWORKS)
        share = 1 / (1 + (2 * PI / (self.axial_decay * self.apparent)) ** 2)
        self.axial_transfer = computed(*terms.AXIAL_TRANSFER_FACTOR, share, WATERWORKS)

    def bending(self, stiffness: Step) -> tuple[Step, Step]:
        """Return the characteristic value λ2 and the transfer factor α2 of a line of the bending stiffness EI."""
        decay = computed(*terms.BENDING_CHARACTERISTIC_VALUE, (self.across / stiffness) ** 0.25, WATERWORKS)
        share = 1 / (1 + (2 * PI / (decay * self.length)) ** 4)
        return decay, computed(*terms.TRANSVERSE_TRANSFER_FACTOR, share, WATERWORKS)

    def axial_relief(self, piece: Step) -> Step:
        """Return ξ1, the share of a continuous line's axial stress that is left in a pipe of the length `piece`."""
        a = self.axial_decay.value * piece.value / 2
        m = math.pi * piece.value / self.apparent.value
        value = abs(1 - math.cos(m) / math.cosh(min(a, 300)))
        how = "|1 − cos(πl/L′)/cosh(λ1·l/2)|"
        return obtained(*terms.AXIAL_JOINT_RELIEF, value, how, OWN, [piece, self.apparent, self.axial_decay])

    def bending_relief(self, decay: Step, piece: Step) -> Step:
        """Return ξ2, the share of a continuous line's bending stress that is left in a pipe of the length `piece`."""
        a = decay.value * piece.value / 8**0.5
        m = math.pi * piece.value / self.length.value
        sinh = math.sinh(min(a, 300))
        cosh = math.cosh(min(a, 300))
        sin = math.sin(a)
        cos = math.cos(a)
        ends = math.cos(m) * (cosh * sin + sinh * cos) + m / a * math.sin(m) * sinh * sin
        how = Text("両端自由の弾性床上の梁の中央", "middle of a bedded beam with free ends")
        return obtained(
            *terms.BENDING_JOINT_RELIEF,
            abs(1 - ends / (sinh * cosh + sin * cos)),
            how,
            OWN,
            [piece, self.length, decay],
        )

    def joint_expansion(self, strain: Step, piece: Step) -> Step:
        """Return how far a joint between pipes of the length `piece` opens under the ground's `strain`."""
        beta = self.axial_decay.value * piece.value
        gamma = 2 * math.pi * piece.value / self.apparent.value
        value = 2 * gamma * abs(math.cosh(min(beta, 300)) - math.cos(gamma)) / (beta * math.sinh(min(beta, 300)))
        how = "2γ1·|cosh β1 − cos γ1|/(β1·sinh β1), β1 = λ1·l, γ1 = 2πl/L′"
        uses = [piece, self.apparent, self.axial_decay]
        factor = obtained(*terms.JOINT_DISPLACEMENT_FACTOR, value, how, WATERWORKS, uses)
        expansion = 1000 * self.axial_transfer * strain * self.length / (2**0.5 * PI) * factor
        return computed("u_J", Text("地震時の継手伸縮量", "seismic expansion of a joint"), "mm", expansion, WATERWORKS)


@formula("ε_G", Text("地盤ひずみ", "ground strain"), "", WATERWORKS)
def ground_strain(non_uniformity: Step, displacement: Step, wavelength: Step) -> Expr:
    """`displacement` is the amplitude Uh at the pipe's axis."""
    return non_uniformity * PI * displacement / wavelength


@formula("ε_B", Text("曲げひずみ", "bending strain"), "", WATERWORKS)
def bending_strain(transfer: Step, diameter: Step, wavelength: Step, strain: Step) -> Expr:
    """`transfer` is α2, and `strain` is that of the ground."""
    return transfer * 2 * PI * diameter / wavelength * strain


@formula("θ", Text("継手の屈曲角度", "angle at a joint"), "°", WATERWORKS_RECALLED)
def joint_angle(piece: Step, strain: Step, wavelength: Step) -> Expr:
    """This is 4π²·l·Uh/L², written with the ground strain so that it takes the non-uniformity."""
    return 720 * piece * strain / wavelength


@formula("ε_s", Text("すべりを考慮した軸ひずみ", "axial strain with slip"), "", WATERWORKS)
def slipping_strain(wavelength: Step, friction: Step, modulus: Step, thickness: Step) -> Expr:
    """Friction can put no more strain than this into a continuous line."""
    return wavelength * friction / (8**0.5 * 1000 * modulus * thickness)


@formula("σ_s", Text("すべりを考慮した軸応力", "axial stress with slip"), STRESS, WATERWORKS_RECALLED)
def slipping_stress(diameter: Step, friction: Step, piece: Step, area: Step) -> Expr:
    """Friction can put no more stress than this into one pipe of the length `piece`."""
    return PI * diameter * friction * piece / (2000 * area)


@formula("σ_i", Text("内圧による軸応力", "axial stress from internal pressure"), STRESS, WATERWORKS)
def pressure_stress(poisson: Step, pressure: Step, diameter: Step, thickness: Step) -> Expr:
    """The hoop stress pulls a restrained line lengthwise by Poisson's effect."""
    return poisson * pressure * (diameter - thickness) / (2 * thickness)


@formula("W_m", Text("自動車荷重", "traffic load on the pipe"), "kN/m", WATERWORKS)
def traffic_load(wheel: Step, diameter: Step, width: Step, cover: Step) -> Expr:
    """The wheel stands on a tyre of 0.2 m, and its load spreads at 45°."""
    factor = minimum(maximum(0.65 - 0.1 * cover, 0), 0.5)
    impact = computed("i", Text("衝撃係数", "impact factor"), "", factor, WATERWORKS)
    return 2 * wheel * diameter * (1 + impact) / (width * (0.2 + 2 * cover))


@formula("σ_o", Text("自動車荷重による軸応力", "axial stress from traffic"), STRESS, WATERWORKS)
def traffic_stress(load: Step, section_modulus: Step, stiffness: Step, bedding: Step, diameter: Step) -> Expr:
    """The pipe bends as a beam on an elastic bed; `stiffness` is its EI."""
    return 0.322 * load / (1000 * section_modulus) * sqrt(stiffness / (bedding * diameter))


@formula("ε_d", Text("不同沈下によるひずみ", "strain from uneven settlement"), "", WATERWORKS)
def settlement_strain(load: Step, span: Step, ground: Step, stiffness: Step, diameter: Step) -> Expr:
    """The line is a beam on an elastic bed of the stiffness `ground`, loaded over a soft stretch of `span`."""
    beta = computed(*terms.CHARACTERISTIC_VALUE_OF_BEAM, (ground / (4 * stiffness)) ** 0.25, WATERWORKS)
    reach = computed("βL", Text("軟弱区間の無次元長さ", "soft length, without dimension"), "", beta * span)
    angle = 180 * reach / PI
    sin = function("sin", angle)
    middle = load / (2 * beta**2) * function("exp", -reach / 2) * function("sin", angle / 2)
    edge = 0.3877 * load / beta**2 * (0.2079 + function("exp", -reach) * (sin - function("cos", angle)))
    title = Text("不同沈下による曲げモーメント", "moment from uneven settlement")
    moments = (computed(f"M_{n}", title, "kN·m", moment, WATERWORKS) for n, moment in enumerate((middle, edge), 1))
    return maximum(*moments) * diameter / (2 * stiffness)


@formula("e_d", Text("不同沈下による継手伸縮量", "expansion from uneven settlement"), "mm", WATERWORKS)
def settlement_expansion(span: Step, settlement: Step) -> Expr:
    """The line sags by `settlement` in the middle of `span`, in two straight halves."""
    return 1000 * (sqrt((span / 2) ** 2 + settlement**2) - span / 2)


def steel_strain_limit(thickness: Step, diameter: Step, yield_strain: Step, level2: bool) -> Step:
    """Return the strain in % that a steel pipe may take before it buckles, or at Level 1 yields."""
    if level2:
        return computed(*terms.ALLOWABLE_PIPE_STRAIN, 46 * thickness / diameter, WATERWORKS)
    strain = minimum(23 * thickness / diameter, 100 * yield_strain)
    return computed(*terms.ALLOWABLE_PIPE_STRAIN, strain, WATERWORKS_RECALLED)
