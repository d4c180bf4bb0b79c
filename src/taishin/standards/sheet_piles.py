"""Steel sheet piles, per metre of wall. The values are as recalled from makers' catalogues and from practice."""

from __future__ import annotations

from typing import Literal

from taishin.calc import Basis, Expr, Ref, Step, formula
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


def joint_efficiency(profile: str | None, coping: bool) -> tuple[float, float]:
    """Return the efficiencies (継手効率) on I and on Z. Only U piles have their joints on the neutral axis."""
    if profile is None or profile.endswith("H"):
        return 1.0, 1.0
    return (0.8, 1.0) if coping else (0.45, 0.6)


@formula("k_H", Text("水平方向地盤反力係数", "lateral subgrade reaction"), "kN/m³", REF)
def lateral_reaction(n: Step) -> Expr:
    return 6910 * n**0.406
