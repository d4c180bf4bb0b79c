"""Concrete and reinforcement: constants, allowable stresses and confinement. In N and mm."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass

from taishin import terms
from taishin.calc import OWN, Basis, Expr, Step, Worksheet, computed, default, formula, minimum
from taishin.calc.steps import Term
from taishin.standards.road import H14_V, H24_IV
from taishin.standards.road.lookup import interpolated
from taishin.text import Text

STRESS = "N/mm²"
_TABLE = H24_IV.clause().but(Basis.SECOND_HAND)
_CONFINED = H14_V.clause("10.4")

STEEL_MODULUS = default("E_s", Text("鉄筋のヤング係数", "Young's modulus of the bars"), STRESS, 2.0e5, _TABLE)
MODULAR_RATIO = default("n", Text("ヤング係数比", "modular ratio"), "", 15, _TABLE)
CONCRETE_WEIGHT = default(*terms.REINFORCED_CONCRETE_WEIGHT, 24.5, _TABLE)
SEISMIC_INCREASE = default("c_E", Text("地震時の割増し係数", "seismic increase of allowable stresses"), "", 1.5, _TABLE)
BAR_STRAIN_LIMIT = default("ε_su", Text("鉄筋の引張ひずみの上限", "greatest tensile strain of the bars"), "", 0.1, OWN)

DEFORMED_BAR_AREAS = {
    6: 31.67, 10: 71.33, 13: 126.7, 16: 198.6, 19: 286.5, 22: 387.1, 25: 506.7,
    29: 642.4, 32: 794.2, 35: 956.6, 38: 1140.0, 41: 1340.0, 51: 2027.0,
}  # fmt: skip

# Yield stress, the base of the seismic allowable stress of main bars and of stirrups, and how sure those two are.
# The names in kgf/mm² are those on drawings from before 1990. Before SR24, round bars were rolled from SS41.
STEEL_GRADES: dict[str, tuple[float, float, float, Basis]] = {
    **dict.fromkeys(("SR235", "SR24", "SS41", "SD235", "SD24"), (235, 140, 140, Basis.UNCONFIRMED)),
    **dict.fromkeys(("SR295", "SR30"), (295, 140, 140, Basis.OWN)),
    **dict.fromkeys(("SD295", "SD295A", "SD295B", "SD30", "SD30A", "SD30B"), (295, 180, 180, Basis.UNCONFIRMED)),
    **dict.fromkeys(("SD345", "SD35"), (345, 200, 200, Basis.SECOND_HAND)),
    **dict.fromkeys(("SD390", "SD40"), (390, 230, 200, Basis.SECOND_HAND)),
    **dict.fromkeys(("SD490", "SD50"), (490, 290, 200, Basis.SECOND_HAND)),
}


# By the design strength of the concrete.
_MODULI = {18.0: 2.2e4, 21: 2.35e4, 24: 2.5e4, 27: 2.65e4, 30: 2.8e4, 40: 3.1e4, 50: 3.3e4, 60: 3.5e4}
_BENDING: dict[float, float] = {21: 7, 24: 8, 27: 9, 30: 10}
_SHEAR: dict[float, float] = {21: 0.33, 24: 0.35, 27: 0.36, 30: 0.37}
_SHEAR_WITH_BARS: dict[float, float] = {21: 1.6, 24: 1.7, 27: 1.8, 30: 1.9}
_CRUSHING: dict[float, float] = {21: 2.8, 24: 3.2, 27: 3.6, 30: 4.0, 40: 5.3}
_BOND: dict[float, float] = {21: 1.4, 24: 1.6, 27: 1.7, 30: 1.8}
_PUNCHING: dict[float, float] = {21: 0.85, 24: 0.90, 27: 0.95, 30: 1.00}


@dataclass(frozen=True)
class Rebar:
    """A size of reinforcing bar, deformed (D25) or round (φ25)."""

    diameter: float
    deformed: bool

    @property
    def area(self) -> float:
        """The nominal area of one bar, in mm²."""
        return DEFORMED_BAR_AREAS[int(self.diameter)] if self.deformed else math.pi * self.diameter**2 / 4

    def __str__(self) -> str:
        return f"{'D' if self.deformed else 'φ'}{self.diameter:g}"


@dataclass(frozen=True, eq=False)
class Steel:
    """A grade of reinforcing bar, with its yield stress and its allowable stresses in an earthquake."""

    name: str
    yield_stress: Step
    allowable: Step

    allowable_in_stirrups: Step


@dataclass(frozen=True, eq=False)
class Concrete:
    """A strength of concrete, with its constants and its allowable stresses."""

    strength: Step
    modulus: Step
    tensile_strength: Step
    allowable: Step
    """This is the allowable compression in bending, in an earthquake."""
    shear: Step
    allowable_shear_with_stirrups: Step
    crushing_shear: Step
    bond: Step
    punching: Step


def steel(name: str, sheet: Worksheet) -> Steel:
    """Return the reinforcement of a grade in `STEEL_GRADES`. Each of its stresses can be overridden."""
    yield_stress, main, stirrups, basis = STEEL_GRADES[name]
    increase = sheet.adjustable("increase", SEISMIC_INCREASE)

    def allowable(key: str, symbol: str, title: Text, base: float) -> Step:
        table = default(f"{symbol}0", title + Text("の基本値", ", base value"), STRESS, base, _TABLE.but(basis))
        return sheet.adjustable(f"{key}/{name}", computed(symbol, title, STRESS, increase * table, _TABLE))

    title = Text(f"鉄筋の降伏点 ({name})", f"yield stress of the bars ({name})")
    return Steel(
        name,
        sheet.adjustable(f"sigma_sy/{name}", default("σ_sy", title, STRESS, yield_stress, _TABLE), least=100, most=800),
        allowable("sigma_sa", "σ_sa", Text("鉄筋の許容応力度", "allowable stress of the bars"), main),
        allowable("sigma_wa", "σ_wa", Text("斜引張鉄筋の許容応力度", "allowable stress of shear bars"), stirrups),
    )


def concrete(strength: Step, sheet: Worksheet) -> Concrete:
    """Return the concrete of a design strength σck. Each value that comes from a table can be overridden."""

    def from_table(key: str, term: Term, table: Mapping[float, float], power: float, seismic: bool = False) -> Step:
        """Weaker concrete than the table knows follows our own power law from its first entry."""
        first = min(table)
        value = interpolated(strength, table)
        ref = _TABLE
        if strength < first:
            value = table[first] * (strength / first if power == 1 else (strength / first) ** power)
            ref = OWN
        if seismic:
            value = sheet.adjustable("increase", SEISMIC_INCREASE) * value
        return sheet.adjustable(f"{key}/{strength.value:g}", computed(*term, value, ref).because(strength))

    return Concrete(
        strength,
        modulus=from_table("Ec", terms.CONCRETE_YOUNGS_MODULUS, _MODULI, power=1 / 2),
        tensile_strength=computed(*terms.CONCRETE_FLEXURAL_STRENGTH, 0.23 * strength ** (2 / 3), _TABLE),
        allowable=from_table("sigma_ca", terms.ALLOWABLE_BENDING_COMPRESSION, _BENDING, power=1, seismic=True),
        shear=from_table("tau_c", terms.CONCRETE_SHEAR_STRESS, _SHEAR, power=1 / 3),
        allowable_shear_with_stirrups=from_table(
            "tau_a2", terms.ALLOWABLE_SHEAR_WITH_BARS, _SHEAR_WITH_BARS, power=1 / 2, seismic=True
        ),
        crushing_shear=from_table("tau_max", terms.WEB_CRUSHING_STRESS, _CRUSHING, power=1),
        bond=from_table("tau_0a", terms.ALLOWABLE_BOND_STRESS, _BOND, power=2 / 3),
        punching=from_table("tau_a3", terms.ALLOWABLE_PUNCHING_STRESS, _PUNCHING, power=1 / 2),
    )


@formula("l_a", Text("鉄筋の定着長", "anchorage length"), "mm", OWN)
def anchorage_length(yield_stress: Step, bond: Step, diameter: Step, deformed: bool) -> Expr:
    """Over this length 1.5 times the allowable bond develops the yield stress; round bars bond half as well."""
    return yield_stress * diameter / (4 * (1.5 if deformed else 0.75) * bond)


@dataclass(frozen=True, eq=False)
class Confinement:
    """The stress-strain curve of concrete inside hoops (H14 V 10.4)."""

    ratio: Step | None
    peak_stress: Step
    peak_strain: Step
    falling_modulus: Step | None

    def ultimate_strain(self, type_two: bool) -> Step:
        """Return εcu: at the peak under a Type I motion, and where the stress has fallen to 80 % under Type II."""
        strain: Expr = self.peak_strain
        if type_two and self.falling_modulus is not None:
            strain = self.peak_strain + 0.2 * self.peak_stress / self.falling_modulus
        step = computed("ε_cu", Text("コンクリートの終局ひずみ", "ultimate strain of concrete"), "", strain, _CONFINED)
        return step.noted(Text("タイプⅡ", "Type II") if type_two else Text("タイプⅠ", "Type I"))


@formula("ρ_s", Text("横拘束筋の体積比", "volumetric ratio of confining bars"), "", _CONFINED)
def confining_ratio(bar_area: Step, spacing: Step, effective_length: Step) -> Expr:
    return minimum(4 * bar_area / (spacing * effective_length), 0.018)


def confinement(strength: Step, ratio: Step | None, hoop_yield: Step | None, circular: bool) -> Confinement:
    """Return the curve of concrete inside hoops of the volumetric `ratio`; without them it is unconfined."""
    if ratio is None or hoop_yield is None:
        stress = computed(*terms.CONFINED_PEAK_STRESS, strength, _CONFINED)
        strain = computed(*terms.CONFINED_PEAK_STRAIN, 0.002, _CONFINED)
        return Confinement(ratio=None, peak_stress=stress, peak_strain=strain, falling_modulus=None)
    shape = Text("断面補正係数", "shape factor")
    alpha = default("α", shape, "", 1.0 if circular else 0.2, _CONFINED)
    beta = default("β", shape, "", 1.0 if circular else 0.4, _CONFINED)
    stress = computed(*terms.CONFINED_PEAK_STRESS, strength + 3.8 * alpha * ratio * hoop_yield, _CONFINED)
    strain = computed(*terms.CONFINED_PEAK_STRAIN, 0.002 + 0.033 * beta * ratio * hoop_yield / strength, _CONFINED)
    slope = computed(*terms.CONFINED_FALLING_SLOPE, 11.2 * strength**2 / (ratio * hoop_yield), _CONFINED)
    return Confinement(ratio=ratio, peak_stress=stress, peak_strain=strain, falling_modulus=slope)
