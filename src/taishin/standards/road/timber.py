"""Timber piles (木杭), which the present 道示 no longer covers. Strengths are the Building Standard Law's for ungraded timber."""

from __future__ import annotations

from typing import Literal, NamedTuple

from taishin.calc import OWN, PI, Basis, Expr, Source, Step, default, formula, function
from taishin.standards.road.materials import STRESS
from taishin.text import Text

Species = Literal["pine", "larch", "cypress", "cedar"]

UNGRADED = Source(Text("平成12年建設省告示第1452号", "Notification 1452 (2000)"), Basis.SECOND_HAND).clause()
ORDER = Source(Text("建築基準法施行令", "Building Standard Law Enforcement Order"), Basis.UNCONFIRMED).clause("89")
MODULI = Source(Text("木質構造設計規準", "AIJ standard for timber structures"), Basis.UNCONFIRMED).clause()
_EFFICIENCY = Source(Text("Converse-Labarre の式", "Converse-Labarre formula"), Basis.UNCONFIRMED).clause()


class TimberValues(NamedTuple):
    """The reference strengths and the Young's modulus of a dry, ungraded timber, in N/mm²."""

    name: Text
    compressive_strength: float
    bending_strength: float
    shear_strength: float
    modulus: float


SPECIES: dict[Species, TimberValues] = {
    "pine": TimberValues(Text("あかまつ・くろまつ", "red or black pine"), 22.2, 28.2, 2.4, 8000),
    "larch": TimberValues(Text("からまつ", "larch"), 20.7, 26.7, 2.1, 8000),
    "cypress": TimberValues(Text("ひのき・ひば", "cypress"), 20.7, 26.7, 2.1, 9000),
    "cedar": TimberValues(Text("すぎ", "cedar"), 17.7, 22.2, 1.8, 7000),
}
WET = default("c_w", Text("常時湿潤状態の低減係数", "reduction for timber that is always wet"), "", 0.7, ORDER)
AXIAL_SHARE = default(
    "c_N",
    Text("木杭の強度のうち軸力に充てる割合の上限", "greatest share of a timber's strength for axial force"),
    "",
    0.5,
    OWN,
)
WATERLOGGED_WEIGHT = 10.0
"""Timber that has lain under water weighs about as much as the water, in kN/m³."""


@formula("F_t", Text("木材の引張強度", "tensile strength of the timber"), STRESS, OWN)
def tensile_strength(bending: Step) -> Expr:
    """The notification's ratios lie between 0.61 and 0.63."""
    return 0.6 * bending


def allowable_stress(strength: Step, increase: Step) -> Expr:
    """Return the long-term allowable stress, raised for an earthquake as that of any other pile is."""
    return increase * 1.1 * strength / 3


@formula("M_b", Text("木杭が折れる曲げモーメント", "moment that breaks a timber pile"), "kN·m", OWN)
def breaking_moment(*, strength: Step, section_modulus: Step, axial_usage: Step) -> Expr:
    """Axial force and bending share the strength along a straight line."""
    return 1000 * strength * section_modulus * (1 - axial_usage)


@formula("η_g", Text("群杭効率", "efficiency of the group"), "", _EFFICIENCY)
def group_efficiency(*, diameter: Step, spacing: Step, rows: Step, columns: Step) -> Expr:
    """This lowers the friction of piles that share their ground with neighbours."""
    neighbours = ((rows - 1) * columns + (columns - 1) * rows) / (rows * columns)
    return 1 - function("atan", diameter / spacing) / 90 * neighbours


@formula("P_cr", Text("木杭の座屈荷重", "buckling load of a timber pile"), "kN", OWN)
def buckling_load(*, modulus: Step, inertia: Step, length: Step) -> Expr:
    return PI**2 * 1000 * modulus * inertia / length**2
