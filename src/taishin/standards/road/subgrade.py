"""Stiffness of the ground under a foundation, in kN and m."""

from __future__ import annotations

from taishin import terms
from taishin.calc import Basis, Expr, Step, computed, default, formula, obtained, sqrt
from taishin.standards.road import H24_IV, H24_V
from taishin.text import Text

_DYNAMIC = H24_V.clause().but(Basis.SECOND_HAND)
_SUBGRADE = H24_IV.clause().but(Basis.SECOND_HAND)
SHEAR_SHARE = default(*terms.SHEAR_SUBGRADE_RATIO, 0.25, H24_IV.clause())


@formula("αE_0", Text("常時の地盤の変形係数", "modulus of the ground for ordinary loads"), "kN/m²", _SUBGRADE)
def static_modulus(n: Step, tested: Step | None) -> Expr:
    """A `tested` modulus, from a borehole or a laboratory, wins over N."""
    return 2800 * n if tested is None else 4 * tested


def dynamic_modulus(velocity: Step, unit_weight: Step, gravity: Step, submerged: bool) -> Step:
    """Return the ground's dynamic modulus ED from its shear wave velocity."""
    title = Text("地盤ひずみの大きさに基づく補正係数", "correction for the strain in the ground")
    factor, velocities = (0.8, "Vs < 300 m/s") if velocity < 300 else (1.0, "Vs ≥ 300 m/s")
    c_v = obtained("c_V", title, "", factor, velocities, _DYNAMIC, [velocity])
    poisson = default(*terms.DYNAMIC_POISSON_RATIO, 0.5 if submerged else 0.45, H24_V.clause())
    title = Text("地盤の動的せん断変形係数", "dynamic shear modulus")
    shear = computed("G_D", title, "kN/m²", unit_weight / gravity * (c_v * velocity) ** 2, _DYNAMIC)
    return computed(*terms.DYNAMIC_MODULUS_OF_GROUND, 2 * (1 + poisson) * shear, _DYNAMIC)


@formula("B_V", Text("基礎の換算載荷幅", "equivalent loaded width"), "m", _SUBGRADE)
def loaded_width(length: Step, width: Step) -> Expr:
    return sqrt(length * width)


@formula("k_V", Text("鉛直方向地盤反力係数", "vertical subgrade reaction"), "kN/m³", _SUBGRADE)
def subgrade_reaction(modulus: Expr, loaded_width: Step) -> Expr:
    """The value of a 0.3 m plate is scaled to the loaded width."""
    return modulus / 0.3 * (loaded_width / 0.3) ** -0.75


SWAY_SPRING = Text("水平方向の地盤ばね定数", "sway spring")
ROCKING_SPRING = Text("回転方向の地盤ばね定数", "rocking spring")


@formula("A_ss", SWAY_SPRING, "kN/m", H24_V.clause())
def sway_spring(share: Step, vertical: Step, length: Step, width: Step) -> Expr:
    """`share` is the shear subgrade reaction over the `vertical` one."""
    return share * vertical * length * width


@formula("A_rr", ROCKING_SPRING, "kN·m/rad", H24_V.clause())
def rocking_spring(vertical: Step, length: Step, width: Step) -> Expr:
    """`length` lies in the direction of the load."""
    return vertical * width * length**3 / 12
