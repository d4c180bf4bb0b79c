"""A footing as a member (道示Ⅳ H24), in kN and m."""

from __future__ import annotations

from taishin.calc import OWN, PI, Basis, Expr, Step, computed, default, formula, minimum
from taishin.standards.road import H24_IV
from taishin.text import Text

REF = H24_IV.clause().but(Basis.SECOND_HAND)
RIGID_LIMIT = default("βλ_a", Text("剛体とみなせる上限", "limit of a rigid footing"), "", 1.0, REF)
CRACKING_SAFETY = 1.7
"""A section that needs no least reinforcement stays this far below cracking."""


@formula("1.7m", Text("曲げモーメントの 1.7 倍", "1.7 times the moment"), "kN·m/m", REF)
def raised_moment(moment: Step) -> Expr:
    return CRACKING_SAFETY * moment


@formula("M_ca", Text("無筋断面の許容曲げモーメント", "allowable moment without bars"), "kN·m/m", OWN)
def plain_moment_limit(cracking_moment: Step) -> Expr:
    return cracking_moment / CRACKING_SAFETY


@formula("β", Text("フーチングの特性値", "characteristic value of the footing"), "1/m", REF)
def characteristic_value(subgrade: Step, modulus: Step, thickness: Step) -> Expr:
    """`modulus` is in N/mm²."""
    return (3 * subgrade / (1000 * modulus * thickness**3)) ** 0.25


@formula("βλ", Text("剛体判定の指標", "index of rigidity"), "", REF)
def rigidity(beta: Step, overhang: Step) -> Expr:
    return beta * overhang


@formula("h_req", Text("剛体とみなせる厚さ", "thickness that counts as rigid"), "m", REF)
def rigid_thickness(width: Step, wall: Step) -> Expr:
    """`width` is the footing's long side, and `wall` the width of what stands on it."""
    return (width - wall) / 5


def effective_width(width: Step, column: Step, depth: Step, bottom_in_tension: bool, level2: bool) -> Step:
    """Return the width that resists bending round a column. The effective `depth` is in mm."""
    spread = {(True, False): 2.0, (False, False): 1.0, (False, True): 1.5}.get((bottom_in_tension, level2))
    value = width if spread is None else minimum(column + spread * depth / 1000, width)
    return computed("b", Text("曲げに対する有効幅", "effective width in bending"), "m", value, H24_IV.clause())


@formula("τ_v", Text("杭頭の押抜きせん断応力度", "punching stress over a pile"), "N/mm²", REF)
def punching_stress(force: Step, diameter: Expr, cover: Step) -> Expr:
    """`cover` is the concrete above the pile's head."""
    return force / (1000 * PI * (diameter + cover) * cover)


@formula("τ_p", Text("柱まわりの押抜きせん断応力度", "punching stress round a column"), "N/mm²", H24_IV.clause())
def column_punching_stress(force: Step, length: Step, width: Step, depth: Step, radius: Step | None = None) -> Expr:
    """The perimeter lies half the effective depth, in mm, from the faces. `radius` is that of round ends."""
    outline = 2 * (length + width) - (8 - 2 * PI) * radius if radius else 2 * (length + width)
    return force / ((outline + PI * depth / 1000) * depth)
