"""Plain concrete (無筋コンクリート) and its construction joints (打継目). Forces in kN and m, stresses in N/mm².

The river guideline has no rule for either. Level 1 follows the practice of gravity walls, and Level 2 is our own.
"""

from __future__ import annotations

from taishin import terms
from taishin.calc import OWN, Expr, Step, default, formula, maximum
from taishin.standards.land.pressures import WALLS
from taishin.standards.land.stability import RECALLED
from taishin.standards.road.materials import STRESS
from taishin.text import Text

UNIT_WEIGHT = default("γ_p", terms.PLAIN_CONCRETE_WEIGHT.title, "kN/m³", 23.0, WALLS)
JOINT_FRICTION = default("μ_j", Text("打継目の摩擦係数", "friction on a construction joint"), "", 0.6, OWN)
PEAK_OVER_MEAN_SHEAR = 1.5
LIGHT_STEEL_RATIO = 0.002
"""A section whose main bars are less than this share of it is lightly reinforced."""


@formula(
    "τ_a", Text("無筋コンクリートの許容せん断応力度（地震時）", "allowable shear of plain concrete"), STRESS, RECALLED
)
def allowable_shear_stress(strength: Step) -> Expr:
    return 1.5 * (strength / 100 + 0.15)


@formula("σ_cu", Text("無筋コンクリートの圧縮応力度の限界値", "crushing stress of plain concrete"), STRESS, OWN)
def crushing_stress(strength: Step) -> Expr:
    return 0.85 * strength


@formula("τ_u", Text("無筋コンクリートのせん断応力度の限界値", "limit of shear in plain concrete"), STRESS, OWN)
def diagonal_cracking_stress(tensile_strength: Step) -> Expr:
    """Shear at the centroid is a principal tension. A large, brittle mass is allowed half of its tensile strength."""
    return tensile_strength / 2


@formula("σ_tj", Text("打継目の引張強度", "tensile strength of a joint"), STRESS, OWN)
def joint_strength(bond: Step, tensile_strength: Step) -> Expr:
    return bond * tensile_strength


@formula("M_cj", Text("打継目が開く曲げモーメント", "moment that opens a joint"), "kN·m", OWN)
def opening_moment(modulus: Step, strength: Step, axial: Step, area: Step) -> Expr:
    return modulus * (1000 * strength + axial / area)


@formula("e_a", Text("合力の許容偏心量", "allowable eccentricity"), "m", RECALLED)
def joint_eccentricity(to_edge: Step) -> Expr:
    """This is B/3 in a rectangle, as under the base of a wall in an earthquake."""
    return 2 * to_edge / 3


@formula("M_r", Text("転倒に対する抵抗モーメント", "moment that resists overturning"), "kN·m", OWN)
def resisting_moment(axial: Step, eccentricity: Step) -> Expr:
    return maximum(axial, 0) * eccentricity


@formula("S_r", Text("滑動に対する抵抗力", "resistance to sliding"), "kN", OWN)
def sliding_resistance(friction: Step, axial: Step, bond: tuple[Step, Step] | None) -> Expr:
    """`bond` is the strength and the area of a joint that has not opened."""
    by_friction = friction * maximum(axial, 0)
    return by_friction + 1000 * bond[0] * bond[1] / PEAK_OVER_MEAN_SHEAR if bond else by_friction


@formula("S_r", Text("滑動に対する抵抗力", "resistance to sliding"), "kN", OWN)
def shear_friction(friction: Step, axial: Step, clamping: Step) -> Expr:
    """A joint must open to slide, which stretches the bars that cross it until they clamp it with their yield force."""
    return friction * maximum(axial + clamping, 0)
