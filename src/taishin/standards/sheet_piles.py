"""Steel sheet piles, per metre of wall. The values are as recalled from makers' catalogues and from practice."""

from __future__ import annotations

from typing import Literal

from taishin.calc import OWN, Basis, Expr, Ref, Step, default, formula, maximum
from taishin.text import Text

REF = Ref(Text("鋼矢板の設計の実務", "practice for steel sheet piles"), Basis.UNCONFIRMED)
Profile = Literal["II", "III", "IV", "VL", "VIL", "IIw", "IIIw", "IVw", "10H", "25H", "45H", "50H"]
# Thickness (mm), A (cm²), I (cm⁴) and Z (cm³).
PROFILES = {
    "II": (10.5, 153.0, 8740, 874), "III": (13.0, 191.0, 16800, 1340), "IV": (15.5, 242.5, 38600, 2270),
    "VL": (24.3, 267.6, 63000, 3150), "VIL": (27.6, 306.0, 86000, 3820),
    "IIw": (10.3, 131.2, 13000, 1000), "IIIw": (13.4, 173.2, 32400, 1800), "IVw": (18.0, 225.5, 56700, 2700),
    "10H": (10.8, 122.2, 10500, 902), "25H": (13.2, 160.4, 24400, 1610), "45H": (15.0, 207.8, 45000, 2450), "50H": (17.0, 236.3, 51100, 2760),
}  # fmt: skip
Grade = Literal["SY295", "SY390", "SKY400", "SKY490"]
ALLOWABLE = {"SY295": 180, "SY390": 235, "SKY400": 140, "SKY490": 185}
"""These stresses are in N/mm², before the increase for earthquakes."""
YIELD = {"SY295": 295, "SY390": 390, "SKY400": 235, "SKY490": 315}
"""These are the grades' nominal yield points, in N/mm²."""
PLASTIC_SHAPE_FACTOR = 1.3
"""A pile is fully plastic by this multiple of its yield moment. A thin pipe's is 4/π."""
LENGTH_STEP = 0.5
"""Piles are made in lengths that rise by this many metres."""
LIQUEFIED_REACH = default(
    "r_L",
    Text("液状化層の影響が上の非液状化層に及ぶ厚さと層厚の比", "reach of a liquefied layer into the firm soil above, over its thickness"),
    "", 1.0, OWN,
)  # fmt: skip
OSCILLATING_SHARE = default(
    "α_d", Text("振動成分の補正係数（剛な壁で 1）", "factor on the oscillating pressure, 1 for a rigid wall"), "", 1.0, REF
)  # fmt: skip


def joint_efficiency(profile: str | None, coping: bool) -> tuple[float, float]:
    """Return the efficiencies (継手効率) on I and on Z. Only U piles have their joints on the neutral axis."""
    if profile is None or profile.endswith("H"):
        return 1.0, 1.0
    return (0.8, 1.0) if coping else (0.45, 0.6)


@formula("k_H", Text("水平方向地盤反力係数", "lateral subgrade reaction"), "kN/m³", REF)
def lateral_reaction(n: Step) -> Expr:
    """N counts as at least 1, since a clay of N = 0 that has strength has stiffness too."""
    return 6910 * maximum(n, 1) ** 0.406
