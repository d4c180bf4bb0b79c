"""Limits and factors that no standard at hand gives. They are our own, and the report marks them so."""

from __future__ import annotations

from taishin import terms
from taishin.calc import OWN, Worksheet, default
from taishin.text import Text

RESIDUAL_DRIFT = default("θ_Ra", Text("許容残留変形角", "allowable residual drift angle"), "rad", 0.01, OWN)
PLASTIC_ROTATION = default("θ_pa", Text("塑性回転角の上限", "greatest plastic rotation"), "rad", 0.02, OWN)
HOOP_TENSION = default(*terms.SEISMIC_HOOP_TENSION_LIMIT, 0.5, OWN)
MEMBER_OVERSTRENGTH = default(*terms.OVERSTRENGTH, 1.1, OWN)
LEAST_FIRST_MODE = default(*terms.LEAST_FIRST_MODE_MASS, 0.6, OWN)
HINGE_MARGIN = default(*terms.HINGE_MARGIN, 1.2, OWN)
POST_AMPLIFICATION = default(*terms.POST_AMPLIFICATION, 1.5, OWN)
PILE_ELASTIC_SHARE = default(*terms.ALLOWABLE_MOMENT_RATIO, 0.6, OWN)
JOINT_FILLER = default("δ_ca", Text("目地材の厚さ（仮定）", "assumed thickness of the joint filler"), "mm", 20, OWN)
STATIC_SLOPE_SAFETY = default("F_sa", Text("常時の必要安全率", "required static factor of safety"), "", 1.0, OWN)
LEAST_SLIP_DEPTH = default(
    "d_0", Text("表層のすべりを除く深さ", "depth that rules out slips of the skin"), "m", 1.0, OWN
)
FRICTION_RANGE = default("Δφ", Text("N値から推定した φ の上側の幅", "range above a φ guessed from N"), "°", 10, OWN)
STRENGTH_GAIN = default("c_u/p", Text("圧密による強度増加率", "gain in strength by consolidation"), "", 0.3, OWN)
ANCHORAGE_SAFETY = 3
"""This factor divides the piles' limit in tension, where they hold a structure against uplift."""
PASSIVE_SAFETY = 2
"""This factor divides the passive resistance of the earth that holds a channel against sliding."""
_NEGLIGIBLE_P_DELTA = default(*terms.NEGLIGIBLE_P_DELTA, 0.1, OWN)


def negligible_p_delta(sheet: Worksheet) -> float:
    """Return the greatest share of the P-Δ moment that is neglected."""
    return sheet.adjustable("p_delta_share", _NEGLIGIBLE_P_DELTA, least=0, most=0.3).value


def p_delta_matters(share: float, sheet: Worksheet) -> bool:
    """`share` is the moment of the leaning weight over that of the lateral load."""
    return share > negligible_p_delta(sheet)
