"""The joint between a pile and its footing (道示Ⅳ H24 12.9.3). Forces are in kN, sizes in m and stresses in N/mm²."""

from __future__ import annotations

import math

from taishin.calc import OWN, PI, Basis, Expr, Step, computed, default, formula, minimum
from taishin.standards.road import H24_IV
from taishin.standards.road.materials import STRESS, Rebar
from taishin.text import Text

UNCONFIRMED = H24_IV.clause("12.9.3")
REF = UNCONFIRMED.but(Basis.SECOND_HAND)
_SIDE_BEARING = ("σ_ch", Text("床版コンクリートの水平支圧応力度", "side bearing stress on the slab"), STRESS)
PULL_CAPACITY = ("P_Tj", Text("杭頭結合部の引抜き耐力", "pull capacity of the joint"), "kN")
PULL_OUT_DEPTH = default("h_t", Text("引抜きに抵抗する厚さ", "depth that resists pulling out"), "m", 0.1, REF)
STATED_SAFETY = default(
    "n_j", Text("結合部の耐力に対する安全率", "safety factor on the joint's capacity"), "", 1.5, OWN
)
SEAT_FRICTION = default("μ", Text("杭頭と床版の摩擦係数", "friction between a head and the slab"), "", 0.5, OWN)


@formula("σ_ba", Text("常時の許容支圧応力度", "ordinary allowable bearing stress"), STRESS, REF)
def allowable_bearing(strength: Step) -> Expr:
    """The source gives 7.2 N/mm² at σck = 24, which is this share of it."""
    return 0.3 * strength


@formula("σ_ba", Text("地震時の許容支圧応力度", "allowable bearing stress in an earthquake"), STRESS, UNCONFIRMED)
def seismic_bearing(increase: Step, ordinary: Step) -> Expr:
    return increase * ordinary


@formula("σ_cv", Text("床版コンクリートの垂直支圧応力度", "vertical bearing stress on the slab"), STRESS, REF)
def vertical_bearing(*, push: Step, diameter: Step) -> Expr:
    return push / (1000 * PI * diameter**2 / 4)


@formula("τ_vt", Text("床版コンクリートの引抜きせん断応力度", "pull-out shear stress in the slab"), STRESS, REF)
def pull_out_stress(*, pull: Step, diameter: Step, depth: Step) -> Expr:
    return pull / (1000 * PI * (diameter + depth) * depth)


def side_bearing(*, shear: Step, moment: Step | None, diameter: Step, embedment: Step) -> Step:
    """Return the stress beside the head. It holds the `moment` too in method A, where no bars do."""
    stress = abs(shear) / (1000 * diameter * embedment)
    if moment is not None:
        stress += 6 * abs(moment) / (1000 * diameter * embedment**2)
    return computed(*_SIDE_BEARING, stress, REF)


@formula("τ_h", Text("床版端部の水平押抜きせん断応力度", "punching stress toward the slab's edge"), STRESS, REF)
def edge_punching(*, shear: Step, diameter: Step, embedment: Step, edge: Step) -> Expr:
    return abs(shear) / (1000 * edge * (2 * embedment + diameter + 2 * edge))


def required_anchorage(bar: Rebar, *, allowable: Expr, bond: Step) -> Step:
    """Return the length in mm. A deformed bar's nominal perimeter is in whole cm, and a round bar bonds half as well."""
    around = round(math.sqrt(4 * math.pi * bar.area), -1) if bar.deformed else math.pi * bar.diameter
    area = default("A_st", Text("鉄筋 1 本の断面積", "area of one bar"), "mm²", bar.area, REF)
    perimeter = default("u", Text("鉄筋の周長", "perimeter of the bar"), "mm", around, REF)
    size = default("d", Text("鉄筋の径", "diameter of the bar"), "mm", bar.diameter, REF)
    length = allowable * area / ((bond if bar.deformed else bond / 2) * perimeter) + 10 * size
    title = Text("杭頭補強鉄筋の必要定着長", "anchorage that the head's bars need")
    return computed("L_req", title, "mm", length, REF if bar.deformed else UNCONFIRMED)


@formula("r_a", Text("定着長の不足による低減率", "share of the bars' strength that is anchored"), "", OWN)
def anchored_share(*, given: Step, required: Step) -> Expr:
    return minimum(given / required, 1)


@formula(*PULL_CAPACITY, OWN)
def embedded_pull_capacity(*, punching: Step, diameter: Step, depth: Step) -> Expr:
    """The pull-out stress is held to τa3 at Level 2 too, as the slab's punching is."""
    return 1000 * punching * PI * (diameter + depth) * depth


@formula(*PULL_CAPACITY, OWN)
def anchored_pull_capacity(*, share: Step, bars: Step) -> Expr:
    """`bars` is the force at which all the bars yield."""
    return share * bars


_MOMENT = ("M_j", Text("杭頭結合部の曲げ耐力", "moment capacity of the joint"), "kN·m")


@formula(*_MOMENT, OWN)
def embedded_moment_capacity(*, strength: Step, diameter: Step, embedment: Step) -> Expr:
    """Under this moment the side bearing reaches 0.85σck."""
    return 850 * strength * diameter * embedment**2 / 6


@formula(*_MOMENT, OWN)
def anchored_moment_capacity(*, share: Step, at_yield: Step) -> Expr:
    """`at_yield` is the yield moment of the virtual circle."""
    return share * at_yield
