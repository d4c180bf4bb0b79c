"""Liquefaction at one depth (R2 6.3.2, 6.3.3; H24 共通編 6.2, 6.3)."""

from __future__ import annotations

from dataclasses import dataclass
from enum import Enum

from taishin import terms
from taishin.calc import Comparison, Decision, Expr, Motion, Step, computed, function, obtained, sqrt
from taishin.standards.river.edition import RiverEdition
from taishin.text import Text

DEEPEST = 20.0
SHALLOW = 10.0
DEPTH_RATE = 0.015


class Screening(Enum):
    """Whether a depth must be assessed for liquefaction, and if not, why not."""

    ASSESSED = Text("判定対象", "to be assessed")
    NOT_ALLUVIAL = Text("沖積層・堤体ではない", "neither alluvium nor embankment")
    DEEP_WATER = Text("地下水位が10mより深い", "water table deeper than 10 m")
    TOO_DEEP = Text("20mより深い", "deeper than 20 m")
    UNSATURATED = Text("地下水位より上", "above the water table")
    PLASTIC = Text("FC > 35% かつ IP > 15", "FC > 35 % and IP > 15")
    COARSE = Text("D50 > 10mm または D10 > 1mm", "D50 > 10 mm or D10 > 1 mm")
    NO_N = Text("N値が不明", "no usable N value")
    REMOVED = Text("現地盤面より上", "above today's ground surface")

    @property
    def label(self) -> Text:
        return self.value


@dataclass(frozen=True)
class Grading:
    """What the clauses need of a soil's grains: FC in %, IP, and D50 and D10 in mm. None is unknown."""

    fines: Step
    plasticity: Step | None
    d50: Step
    d10: Step | None


def _exclusions_by_grading(grading: Grading) -> list[tuple[Screening, list[Comparison]]]:
    exclusions: list[tuple[Screening, list[Comparison]]] = []
    if grading.plasticity is not None:
        exclusions.append((Screening.PLASTIC, [grading.fines > 35, grading.plasticity > 15]))
    exclusions.append((Screening.COARSE, [grading.d50 > 10]))
    if grading.d10 is not None:
        exclusions.append((Screening.COARSE, [grading.d10 > 1]))
    return exclusions


def excluded_by_grading(grading: Grading) -> bool:
    """Tell whether a soil is too plastic or too coarse to be assessed."""
    return any(all(conditions) for _, conditions in _exclusions_by_grading(grading))


def screening(
    edition: RiverEdition, depth: Step, water_depth: Step, alluvial: bool, grading: Grading
) -> Decision[Screening]:
    """Decide whether a depth below the surface must be assessed. An unknown IP or D10 excludes nothing."""
    exclusions: list[tuple[Screening, list[Comparison]]] = [
        (Screening.TOO_DEEP, [depth > DEEPEST]),
        (Screening.DEEP_WATER, [water_depth > SHALLOW]),
        (Screening.UNSATURATED, [depth < water_depth]),
        *_exclusions_by_grading(grading),
    ]
    title = Text("液状化の判定の要否", "screening for liquefaction")
    ref = edition.clauses.screening
    if not alluvial:
        return Decision(title, Screening.NOT_ALLUVIAL, ref)
    for outcome, conditions in exclusions:
        if all(conditions):
            return Decision(title, outcome, ref, tuple(conditions))
    passed = (next(c for c in conditions if not c).as_found() for _, conditions in exclusions)
    return Decision(title, Screening.ASSESSED, ref, tuple(passed))


def cyclic_strength(edition: RiverEdition, n: Step, stress_at_test: Step, grading: Grading) -> Step:
    """Return RL. N is normalised by the effective overburden when the test was made (note to 解6.3.12)."""
    equation = edition.clauses.liquefaction_equation
    n_1 = computed(*terms.NORMALISED_N_VALUE, 170 * n / (stress_at_test + 70), equation(12))
    if grading.d50 < 2:
        n_a = edition.corrected_n(n_1, grading.fines).because(grading.d50)
    else:
        gravel_factor = 1 - 0.36 * function("log10", grading.d50 / 2)
        n_a = computed(*terms.CORRECTED_N_VALUE, gravel_factor * n_1, equation(14))
    # The last term stands outside the root, though some copies of the clause print it inside.
    strength = edition.loose_strength(n_a) if n_a.value < 14 else 0.0882 * sqrt(n_a / 1.7) + 1.6e-6 * (n_a - 14) ** 4.5
    return computed(*terms.CYCLIC_TRIAXIAL_STRENGTH, strength, equation(10))


def dynamic_strength(edition: RiverEdition, motion: Motion, r_l: Step) -> Step:
    """Return R = cW·RL. Only a Type II motion, with its few cycles, raises the strength."""
    equation = edition.clauses.liquefaction_equation
    if motion is Motion.L2_2:
        factor: Expr | float = 1.0
        if r_l > 0.1:
            factor = 3.3 * r_l + 0.67 if r_l <= 0.4 else 2.0
        c_w = computed(*terms.MOTION_TYPE_CORRECTION, factor, equation(9)).because(r_l)
    else:
        c_w = computed(*terms.MOTION_TYPE_CORRECTION, 1.0, equation(8))
    return computed("R", Text("動的せん断強度比", "dynamic shear strength ratio"), "", c_w * r_l, equation(2))


def depth_reduction(edition: RiverEdition, depth: Step) -> Step:
    """Return rd at a depth in m below the surface."""
    return computed(
        *terms.STRESS_REDUCTION_WITH_DEPTH, 1.0 - DEPTH_RATE * depth, edition.clauses.liquefaction_equation(4)
    )


def stress_ratio(edition: RiverEdition, r_d: Step, coefficient: Step, total: Step, effective: Step) -> Step:
    """Return L from the ground's coefficient khgL and the `total` and `effective` overburden."""
    title = Text("地震時せん断応力比", "seismic shear stress ratio")
    return computed("L", title, "", r_d * coefficient * total / effective, edition.clauses.liquefaction_equation(3))


def resistance_factor(edition: RiverEdition, strength: Step, stress: Step) -> Step:
    """Return FL = R/L. The soil liquefies where it is 1 or less."""
    return computed(*terms.LIQUEFACTION_RESISTANCE_FACTOR, strength / stress, edition.clauses.liquefaction_equation(1))


# The upper bound of FL; then DE within 10 m for R ≤ 0.3 and for R > 0.3, and DE below 10 m.
_REDUCTIONS = (
    (1 / 3, "FL ≤ 1/3", 0.0, 1 / 6, 1 / 3),
    (2 / 3, "1/3 < FL ≤ 2/3", 1 / 3, 2 / 3, 2 / 3),
    (1.0, "2/3 < FL ≤ 1", 2 / 3, 1.0, 1.0),
)


def soil_reduction(edition: RiverEdition, f_l: Step, strength: Step, depth: float) -> Step:
    """Look up DE for a layer's FL and R, at a depth in m below the surface."""
    value, cell = _reduction_cell(f_l, strength, depth)
    return obtained(*terms.SOIL_CONSTANT_REDUCTION, value, cell, edition.clauses.soil_reduction, [f_l, strength])


def _reduction_cell(f_l: Step, strength: Step, depth: float) -> tuple[float, str]:
    for bound, row, weak, strong, deep in _REDUCTIONS:
        if f_l <= bound:
            if depth > SHALLOW:
                return deep, f"{row}, 10 < x ≤ 20"
            return (weak, f"{row}, x ≤ 10, R ≤ 0.3") if strength <= 0.3 else (strong, f"{row}, x ≤ 10, 0.3 < R")
    return 1.0, "1 < FL"
