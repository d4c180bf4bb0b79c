"""Levees and special levees (H24 Ⅱ, Ⅲ). Their commentaries were not at hand, so most formulas here are as recalled."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Protocol

import numpy as np
from numpy.typing import NDArray

from taishin import terms
from taishin.calc import (
    Basis,
    Decision,
    Expr,
    Ref,
    Source,
    Step,
    Worksheet,
    default,
    first_that_holds,
    formula,
    maximum,
    sqrt,
)
from taishin.standards.river.edition import Performance, RiverEdition
from taishin.standards.river.h24 import COMMON
from taishin.text import Text, advice

Values = NDArray[np.float64]
LEVEES = Source(
    Text("H24指針Ⅱ", "H24 II"),
    title=Text(
        "河川構造物の耐震性能照査指針 Ⅱ 堤防編（国土交通省、平成24年2月）",
        "MLIT guideline for the seismic performance of river structures, part II: levees (2012)",
    ),
)
SPECIAL = Source(
    Text("H24指針Ⅲ", "H24 III"),
    title=Text(
        "河川構造物の耐震性能照査指針 Ⅲ 自立式構造の特殊堤編（国土交通省、平成24年2月）",
        "MLIT guideline for the seismic performance of river structures, part III: self-standing floodwalls (2012)",
    ),
)
WATER_LEVEL = COMMON.clause("2.2")
PRACTICE = Ref(Text("堤防の照査の慣用法", "usual practice for levees"), Basis.UNCONFIRMED)
COMPRESSION = Ref(Text("Yoshimine ら (2006)", "Yoshimine et al. (2006)"), Basis.SECOND_HAND)
WORST_SHARE = default(*terms.WORST_SETTLEMENT_RATIO, 0.75, PRACTICE)
SATURATED_THICKNESS = default(*terms.LEAST_SATURATED_THICKNESS, 1.0, PRACTICE)
SATURATED_SHARE = default(*terms.LEAST_SATURATED_SHARE, 0.2, PRACTICE)
RECOVERY_STRAIN = default("a_L", Text("γL の式の定数", "constant in the formula for γL"), "", 1300, PRACTICE)
RECOVERY_STIFFNESS = default("a_2", Text("G2 の式の定数", "constant in the formula for G2"), "", 2000, PRACTICE)
_GUIDELINE_NAME = Text(
    "河川構造物の耐震性能照査指針（平成24年2月） ",
    "MLIT guideline for the seismic performance of river structures (2012, H24), ",
)
LEVEE_PART = Text("Ⅱ 堤防編", "part II: levees")
SPECIAL_PART = Text("Ⅲ 自立式構造の特殊堤編", "part III: special levees")
LATER_EDITION = Text(
    "堤防には平成28年版の指針があるが、参照できていない。堤防の変形と照査は平成24年版の条文による。",
    "There is a 2016 (H28) edition for levees, which was not at hand. The levee's deformation and checks follow the clauses of 2012 (H24).",
)


def levee_edition(base: RiverEdition, part: Text, sheet: Worksheet) -> RiverEdition:
    """Name the edition of a levee, whose clauses are those of H24 whichever edition gives the motions."""
    sheet.warn(LATER_EDITION)
    name = _GUIDELINE_NAME + part
    if base.id == "river-r2":
        name += Text("、地震動と液状化の判定は令和2年版", ", with the motions and liquefaction of 2020 (R2)")
    return replace(base, name=name)


def floodwall_edition(base: RiverEdition, sheet: Worksheet) -> RiverEdition:
    """Return the edition with its walls and foundations cited to H24 Ⅲ."""
    clauses = replace(
        base.clauses,
        method=SPECIAL.clause("3.2"),
        pier_level1=SPECIAL.clause("4.4.1"),
        pier_equation=lambda number: SPECIAL.clause("4.5.1") if number <= 2 else base.clauses.pier_equation(number),
        foundation_level1=SPECIAL.clause("4.4.2"),
        foundation_level2=SPECIAL.clause("4.5.2"),
        floor_slab=SPECIAL.clause("4.4.2, 4.5.2"),
    )
    return replace(levee_edition(base, SPECIAL_PART, sheet), clauses=clauses)


def special_performance(land: Step, water: Step) -> Decision[Performance]:
    """A special levee needs performance 2 where the `land` behind it lies below the check `water` level."""
    title = Text("レベル2地震動に対する耐震性能", "performance at Level 2")
    return first_that_holds(
        title, (land < water, Performance.TWO), otherwise=Performance.THREE, ref=SPECIAL.clause("2.1")
    )


class StiffnessRelation(Protocol):
    """A relation that gives the stiffness ratio G1/σc′ of liquefied soil from its FL and RL."""

    @property
    def name(self) -> Text: ...
    @property
    def least_factor(self) -> float:
        """The relation holds down to this FL."""

    def ratio(self, factor: Values, strength: Values) -> Values: ...


class RecalledFit:
    """The stiffness relation that is used where the case gives no chart."""

    name = Text(
        "液状化層の剛性は、原典未照合の近似式による。",
        "The stiffness of liquefied soil is from an unconfirmed fit, recalled as that of Toyota et al. (2004).",
    ) + advice("指針の図は stiffness で指定できる。", " Give the guideline's chart as stiffness.")
    least_factor = 0.5
    """Below it the fit is not monotonic, so it is held."""

    def ratio(self, factor: Values, strength: Values) -> Values:
        """Return G1/σc′ for each FL (`factor`) and RL (`strength`)."""
        f = np.maximum(factor, self.least_factor)
        steepness = np.polyval((9.32, -10.8, 13.27, -0.806), f)
        middle = np.polyval((-1.40, 3.87, -4.14, 1.95), f)
        return np.asarray((23.6 * f + 0.98) * np.exp(-np.exp(-steepness * (strength - middle))))


@dataclass(frozen=True, eq=False)
class StiffnessTable:
    """A chart of G1/σc′, read straight in log G1. Past its soft edges the slope goes on; past the stiff ones it is level."""

    name: Text
    factors: Values
    strengths: Values
    ratios: Values
    """There is a row for each RL, and a column for each FL."""

    @property
    def least_factor(self) -> float:
        return float(self.factors[0])

    def ratio(self, factor: Values, strength: Values) -> Values:
        """Return G1/σc′ for each FL (`factor`) and RL (`strength`)."""

        def locate(grid: Values, values: Values) -> tuple[NDArray[np.intp], Values]:
            index = np.clip(np.searchsorted(grid, values) - 1, 0, len(grid) - 2)
            return index, np.minimum((values - grid[index]) / np.diff(grid)[index], 1.0)

        row, down = locate(self.strengths, strength)
        column, along = locate(self.factors, factor)
        logs = np.log(self.ratios)
        first, second = ((1 - along) * logs[r, column] + along * logs[r, column + 1] for r in (row, row + 1))
        return np.asarray(np.exp((1 - down) * first + down * second))


def stiffness_recovery(ratio: Values, strain_constant: float, stiffness_constant: float) -> tuple[Values, Values]:
    """Return the strain γL, as a fraction, at which liquefied soil stiffens again, and its G2/σc′ from there on."""
    percent = (strain_constant / ratio) ** 0.5587
    return percent / 100, stiffness_constant / percent


def equivalent_n(n: float, effective_stress: float) -> float:
    """Return (N1)60cs by way of Meyerhof's relative density, with no credit for fines."""
    return 46 * min(0.21**2 * n / (effective_stress / 98 + 0.7), 1.0)


def volume_strain(factor: Values, n: Values) -> Values:
    """Return the volumetric strain of reconsolidation after liquefaction, for FL and N = (N1)60cs."""
    limit = np.clip(1.859 * (1.1 - np.sqrt(n / 46)) ** 3, 0.0, 0.5)
    threshold = 0.032 + 0.69 * np.sqrt(np.maximum(n, 7)) - 0.13 * np.maximum(n, 7)
    rising = 0.035 * np.maximum(2 - factor, 0.0) * (1 - threshold) / np.maximum(factor - threshold, 1e-9)
    return np.asarray(1.5 * np.exp(-0.369 * np.sqrt(n)) * np.minimum(np.minimum(rising, limit), 0.08))


@formula(*terms.EXCESS_PORE_PRESSURE_RATIO, PRACTICE)
def pore_pressure_ratio(factor: Step) -> Expr:
    """`factor` is FL; the ratio is 1 wherever that is 1 or less."""
    return maximum(factor, 1) ** -7


@formula("p_d", Text("土水圧の振動成分", "oscillating pressure"), "kN/m²", PRACTICE)
def oscillating_pressure(coefficient: Step, unit_weight: Step, reach: Step, depth: Step) -> Expr:
    """Fully liquefied soil presses as a heavy fluid whose whole depth is `reach`."""
    return 7 * coefficient * unit_weight * sqrt(reach * depth) / 8
