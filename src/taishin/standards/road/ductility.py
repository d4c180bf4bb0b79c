"""Strength and deformation of a column (H14 V 10.3, 10.8), and its response (H24 V). In kN and m, displacements in mm."""

from __future__ import annotations

from taishin import terms
from taishin.calc import Basis, Expr, Step, default, formula, maximum, minimum, sqrt
from taishin.standards.road import H14_V, H24_V
from taishin.text import Text

COLUMN = H14_V.clause("10.3")
PORTAL = H14_V.clause("10.8")
SECTION_POINTS = COLUMN.but(Basis.SECOND_HAND)
ULTIMATE_DISPLACEMENT = Text("終局変位", "ultimate displacement")
RESIDUAL_FACTOR = default("c_R", Text("残留変位補正係数", "residual displacement factor"), "", 0.6, H24_V.clause())


@formula("M_c", Text("ひび割れ曲げモーメント", "cracking moment"), "kN·m", SECTION_POINTS)
def cracking_moment(modulus: Step, tensile_strength: Step, axial: Step, area: Step) -> Expr:
    """`modulus` is the section's, in m³, and the tensile strength is in N/mm². Compression is positive."""
    return modulus * (1000 * tensile_strength + axial / area)


@formula(*terms.YIELD_CURVATURE, SECTION_POINTS)
def yield_curvature(ultimate_moment: Step, first_yield_moment: Step, first_yield_curvature: Step) -> Expr:
    """The line to first yield is carried on to the ultimate moment."""
    return ultimate_moment / first_yield_moment * first_yield_curvature


@formula(*terms.PLASTIC_HINGE_LENGTH, COLUMN)
def hinge_length(height: Step, depth: Step) -> Expr:
    """`height` is that of the inertia force above the hinge, and `depth` is the section's."""
    return minimum(maximum(0.2 * height - 0.1 * depth, 0.1 * depth), 0.5 * depth)


@formula("θ_pu", Text("終局塑性回転角", "plastic rotation capacity"), "rad", COLUMN)
def rotation_capacity(ultimate_curvature: Step, yield_curvature: Step, hinge_length: Step) -> Expr:
    """A section that crushes before it yields has none."""
    plastic = ultimate_curvature - yield_curvature
    return (plastic if plastic >= 0 else maximum(plastic, 0)) * hinge_length


@formula("δ_u", ULTIMATE_DISPLACEMENT, "mm", COLUMN)
def ultimate_displacement(yield_displacement: Step, rotation: Step, height: Step, hinge_length: Step) -> Expr:
    """The column turns about the middle of its hinge."""
    arm = height - hinge_length / 2
    return yield_displacement + 1000 * rotation * (arm if arm >= 0 else maximum(arm, 0))


@formula(*terms.STRUCTURE_FACTOR, H24_V.clause().but(Basis.SECOND_HAND))
def structure_factor(ductility: Step) -> Expr:
    """R2 6.2.7 and H24 I 5.8 leave its formula to the road bridge specification."""
    return 1 / sqrt(2 * ductility - 1)


@formula(*terms.PEAK_RESPONSE_DUCTILITY, H24_V.clause())
def response_ductility(elastic_coefficient: Step, weight: Step, capacity: Step) -> Expr:
    """This follows from the equal energy rule (エネルギー一定則)."""
    return ((elastic_coefficient * weight / capacity) ** 2 + 1) / 2


@formula(*terms.RESIDUAL_DISPLACEMENT, H24_V.clause().but(Basis.SECOND_HAND))
def residual_displacement(factor: Step, ductility: Step, yield_displacement: Step) -> Expr:
    """There is no stiffness after yield (r = 0), as in reinforced concrete."""
    return factor * maximum(ductility - 1, 0) * yield_displacement
