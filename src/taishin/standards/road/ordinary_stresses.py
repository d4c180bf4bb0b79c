"""The allowable stresses of reinforced concrete under ordinary loads (常時), and the mean shear stress. In N and mm."""

from __future__ import annotations

from taishin.calc import OWN, Basis, Expr, Step, computed, default, formula
from taishin.standards.road import H24_IV
from taishin.standards.road.lookup import interpolated
from taishin.standards.road.materials import STEEL_GRADES, STRESS
from taishin.text import Text

STRESS_METHOD = H24_IV.clause().but(Basis.SECOND_HAND)
_SHEAR: dict[float, float] = {21: 0.22, 24: 0.23, 27: 0.24, 30: 0.25}


def ordinary_bar_stress(grade: str, in_water: bool) -> Step:
    """Return σsa of main bars and of stirrups. The width of cracks sets it, so a stronger grade gains nothing."""
    _, base, _, basis = STEEL_GRADES[grade]
    where = Text("（常時、水中部材）", ", ordinary and in water") if in_water else Text("（常時）", ", ordinary")
    title = Text("鉄筋の許容応力度", "allowable stress of the bars") + where
    return default("σ_sa", title, STRESS, min(base, 160 if in_water else 180), STRESS_METHOD.but(basis))


def ordinary_shear_stress(strength: Step) -> Step:
    """Return τa1. Weaker concrete than the table knows follows the same power law as τc does."""
    title = Text("コンクリートのみで負担する場合の許容せん断応力度", "allowable shear stress of the concrete alone")
    first = min(_SHEAR)
    if strength < first:
        return computed("τ_a1", title, STRESS, _SHEAR[first] * (strength / first) ** (1 / 3), OWN)
    return computed("τ_a1", title, STRESS, interpolated(strength, _SHEAR), STRESS_METHOD).because(strength)


def without_increase(seismic: Step, increase: Step) -> Step:
    """Return the ordinary value of an allowable stress that was raised for an earthquake."""
    title = seismic.title + Text("（常時）", ", ordinary")
    return computed(f"{seismic.symbol}0", title, seismic.unit, seismic / increase, seismic.ref)


@formula("τ", Text("せん断応力度", "shear stress"), STRESS, STRESS_METHOD)
def mean_shear_stress(*, shear: Step, width: Step, depth: Step, arm_ratio: Step | None) -> Expr:
    """Older calculations divide by the lever arm j·d, where the present one divides by d."""
    return 1000 * shear / (width * arm_ratio * depth if arm_ratio else width * depth)


@formula(
    "τ_a",
    Text("許容せん断応力度（せん断補強筋を含む）", "allowable shear stress, with any shear bars"),
    STRESS,
    STRESS_METHOD,
)
def allowable_mean_shear(*, allowable: Step, width: Step, depth: Step) -> Expr:
    return 1000 * allowable / (width * depth)
