"""Limit-state design of reinforced concrete (5.7.2). Sections are in mm and N/mm², forces in kN and kN·m."""

from __future__ import annotations

import math

from taishin import terms
from taishin.calc import PI, Basis, Expr, Ref, Step, Worksheet, computed, default, formula, function, maximum, minimum
from taishin.standards.land import HANDBOOK, LAND, PRACTICE
from taishin.standards.road.materials import STRESS
from taishin.text import Text


def equation(number: int) -> Ref:
    """Cite equation 5.7.`number` of the guideline."""
    return LAND.eq("5.7.2", f"5.7.{number}")


INTERACTION = HANDBOOK.clause("5.5.4")
CURVATURE = HANDBOOK.eq("5.5.4", "5.5.6")
PERFORMANCE = LAND.table("5.7.2", "5.7.6")
SHEAR_MARGIN = default(*terms.DUCTILE_SHEAR_MARGIN, 2, PERFORMANCE)
OVERSTRENGTH = default("ρ_m", Text("鉄筋の実降伏強度の割増し", "actual over nominal yield stress"), "", 1.2, PRACTICE)
MOMENT_CAPACITY = Text("設計曲げ耐力", "design moment capacity")
_AXIAL_CAP = Text("軸方向圧縮耐力の上限値", "greatest axial capacity")


class SafetyFactors:
    """The five kinds of safety factor (安全係数), each of which can be overridden."""

    def __init__(self, sheet: Worksheet) -> None:
        def factor(key: str, ja: str, en: str, value: float, number: int) -> Step:
            step = default(f"γ_{key[0]}", Text(ja, en), "", value, equation(number))
            return sheet.adjustable(f"safety/gamma_{key}", step, least=1, most=2)

        self.concrete = factor("c", "コンクリートの材料係数", "material factor of concrete", 1.3, 7)
        self.steel = factor("s", "鋼材の材料係数", "material factor of steel", 1.0, 7)
        self.load = factor("f", "荷重係数", "load factor", 1.0, 5)
        self.analysis = factor("a", "構造解析係数", "analysis factor", 1.0, 4)
        self.structure = factor("i", "構造物係数", "structure factor", 1.0, 2)
        self.bending = factor("b/bending", "部材係数（曲げ）", "member factor for bending", 1.15, 7)
        self.axial = factor("b/axial", "部材係数（軸圧縮）", "member factor for compression", 1.3, 9)
        self.shear = factor(
            "b/shear", "部材係数（コンクリートのせん断）", "member factor for shear in concrete", 1.3, 13
        )
        self.stirrups = factor("b/stirrups", "部材係数（せん断補強筋）", "member factor for shear bars", 1.15, 14)

    @property
    def on_forces(self) -> float:
        """The product γi·γa·γf, by which a sectional force is multiplied."""
        return self.structure.value * self.analysis.value * self.load.value

    def design(self, force: Step, number: int) -> Step:
        """Return γi·Sd, to set against a design capacity; `number` is that of the equation to cite."""
        title = Text("設計断面力（構造物係数を含む）", "design force, with the structure factor")
        value = self.structure * self.analysis * self.load * force
        return computed(f"{force.symbol.split('_')[0]}_d", title, force.unit, value, equation(number))


@formula("f′_cd", Text("コンクリートの設計圧縮強度", "design strength of concrete"), STRESS, equation(7))
def concrete_strength(characteristic: Step, factors: SafetyFactors) -> Expr:
    """The design strength is the characteristic one over the material factor."""
    return characteristic / factors.concrete


@formula("f_yd", Text("鉄筋の設計降伏強度", "design yield stress of the bars"), STRESS, equation(7))
def steel_strength(characteristic: Step, factors: SafetyFactors) -> Expr:
    """The design yield stress is the characteristic one over the material factor."""
    return characteristic / factors.steel


def block_factor(strength: float) -> float:
    """Return k1, the stress of the compression block as a share of the strength, which is in N/mm²."""
    return min(1 - 0.003 * strength, 0.85)


def ultimate_strain(strength: float) -> float:
    """Return the ultimate compressive strain ε′cu of concrete whose strength is in N/mm²."""
    return min((155 - strength) / 30000, 0.0035)


@formula("M_ud", MOMENT_CAPACITY, "kN·m", equation(7))
def moment_capacity(area: Step, f_yd: Step, depth: Step, f_cd: Step, width: Step, factors: SafetyFactors) -> Expr:
    """This holds for a singly reinforced section with no axial force, whose bars yield."""
    return area * f_yd * (depth - area * f_yd / (1.7 * f_cd * width)) / (1e6 * factors.bending)


@formula("N′_oud", _AXIAL_CAP, "kN", equation(9))
def tied_capacity(f_cd: Step, concrete: Step, f_yd: Step, bars: Step, factors: SafetyFactors) -> Expr:
    """This holds for a member with ties; `concrete` and `bars` are areas."""
    return (0.85 * f_cd * concrete + f_yd * bars) / (1000 * factors.axial)


@formula("N′_oud", _AXIAL_CAP + Text("（らせん鉄筋）", ", with a spiral"), "kN", equation(10))
def spiral_capacity(
    f_cd: Step, diameter: Step, f_yd: Step, bars: Step, spiral: Step, pitch: Step, factors: SafetyFactors
) -> Expr:
    """`diameter` is that of the core, `bars` the area of the main bars and `spiral` that of the spiral's bar."""
    core = PI * diameter**2 / 4
    spiral_area = PI * diameter * spiral / pitch
    return (0.85 * f_cd * core + f_yd * bars + 2.5 * f_yd * spiral_area) / (1000 * factors.axial)


@formula("β_d", Text("有効高さに関する係数", "factor for the depth"), "", equation(13))
def depth_factor(depth: Step) -> Expr:
    return minimum((1000 / depth) ** 0.25, 1.5)


@formula("β_p", Text("引張鋼材比に関する係数", "factor for the tension steel"), "", equation(13))
def steel_factor(area: Step, width: Step, depth: Step) -> Expr:
    return minimum((100 * area / (width * depth)) ** (1 / 3), 1.5)


@formula("β_n", Text("軸方向力に関する係数", "factor for the axial force"), "", equation(13))
def axial_factor(decompression: Step, moment: Step) -> Expr:
    """`moment` is a size, and must be above zero; `decompression` is negative under tension."""
    return minimum(1 + decompression / moment, 2) if decompression >= 0 else maximum(1 + 2 * decompression / moment, 0)


@formula(*terms.DECOMPRESSION_MOMENT, equation(13))
def decompression_moment(axial: Step, thickness: Step) -> Expr:
    """This moment cancels the axial stress at a rectangle's tension edge. Compression is positive."""
    return axial * thickness / 6000


@formula("f_vcd", Text("コンクリートの設計せん断強度", "design shear strength of concrete"), STRESS, equation(13))
def shear_strength(f_cd: Step) -> Expr:
    return 0.20 * f_cd ** (1 / 3)


@formula(*terms.DESIGN_CONCRETE_SHEAR, equation(13))
def concrete_shear(betas: list[Step], f_vcd: Step, width: Step, depth: Step, factors: SafetyFactors) -> Expr:
    """`betas` are the factors βd, βp and βn."""
    return math.prod([*betas[1:], f_vcd, width, depth], start=betas[0]) / (1000 * factors.shear)


STEEL_SHEAR = Text("せん断補強筋が負担する設計せん断耐力", "design shear carried by the bars")


@formula("V_sd", STEEL_SHEAR, "kN", equation(14))
def steel_shear(area: Step, f_yd: Step, angle: Step | None, spacing: Step, depth: Step, factors: SafetyFactors) -> Expr:
    """With no `angle` the bars are square to the member."""
    force = area * minimum(f_yd, 400)
    if angle is not None:
        force = force * (function("sin", angle) + function("cos", angle))
    return force * depth / (1.15 * spacing * factors.stirrups * 1000)


@formula("V_yd", Text("設計せん断耐力", "design shear capacity"), "kN", equation(12))
def shear_capacity(concrete: Step, steel: Step) -> Expr:
    return concrete + steel


@formula(*terms.SHEAR_AT_MOMENT_CAPACITY, PERFORMANCE.but(Basis.UNCONFIRMED))
def shear_at_capacity(capacity: Step, shear: Step, moment: Step) -> Expr:
    """The shear is Mu/la, with the shear span la = M/V of the analysis."""
    return capacity * shear / moment
