"""河川構造物の耐震性能照査指針・解説 Ⅳ 水門・樋門及び堰編 (令和2年2月, 6月一部追記)."""

from __future__ import annotations

from taishin import terms
from taishin.calc import LEVEL2, Expr, Motion, Source, Step, computed, sqrt
from taishin.standards.river import tables
from taishin.standards.river.edition import Clauses, MotionRules, Performance, PeriodCurve, PeriodTable, RiverEdition
from taishin.standards.zones import Zone
from taishin.text import Text

GUIDELINE = Source(
    Text("R2指針Ⅳ", "R2 IV"),
    title=Text(
        "河川構造物の耐震性能照査指針・解説 Ⅳ 水門・樋門及び堰編（国土交通省、令和2年2月、6月一部追記）",
        "MLIT guideline for the seismic performance of river structures, with commentary, part IV: gates, sluiceways and weirs (2020)",
    ),
)


def corrected_n(n_1: Step, fines: Step) -> Step:
    """Return Na of sand, which is N1 corrected for the fines content in %."""
    factor: Expr | float = 1.0
    if fines >= 10:
        factor = (fines + 20) / 30 if fines < 40 else (fines - 16) / 12
    c_fc = computed(*terms.FINES_CORRECTION_FACTOR, factor, GUIDELINE.eq("6.3.2", "解6.3.13")).because(fines)
    return computed(*terms.CORRECTED_N_VALUE, c_fc * (n_1 + 2.47) - 2.47, GUIDELINE.eq("6.3.2", "解6.3.11"))


def loose_strength(n_a: Step) -> Expr:
    """Return RL where Na is below 14."""
    return 0.0882 * sqrt((0.85 * n_a + 2.1) / 1.7)


R2 = RiverEdition(
    id="river-r2",
    name=Text(
        "河川構造物の耐震性能照査指針・解説 Ⅳ 水門・樋門及び堰編（令和2年2月、6月一部追記）",
        "MLIT guideline for the seismic performance of river structures, part IV: gates, sluiceways and weirs (2020, R2)",
    ),
    motions={
        Motion.L1: MotionRules(
            factor_symbol="c_Z",
            factors=tables.THREE_ZONE_FACTORS,
            spectrum=tables.LEVEL1_SPECTRUM,
            coefficient=tables.LEVEL1_COEFFICIENT,
            floor=0.1,
            at_ground=tables.LEVEL1_AT_GROUND,
            for_liquefaction=(0.12, 0.15, 0.18),
            spectrum_ref=GUIDELINE.eq("4.2", "4.2.1"),
            spectrum_table_ref=GUIDELINE.table("4.2", "4.2.1"),
            coefficient_ref=GUIDELINE.eq("6.2.5", "6.2.1"),
            coefficient_table_ref=GUIDELINE.table("6.2.5", "6.2.1"),
            at_ground_ref=GUIDELINE.eq("6.2.5", "6.2.2"),
        ),
        Motion.L2_1: MotionRules(
            factor_symbol="c_1Z",
            factors={Zone.A1: 1.2, Zone.A2: 1.0, Zone.B1: 1.2, Zone.B2: 1.0, Zone.C: 0.8},
            spectrum=PeriodTable(
                (1 / 3, 1),
                (
                    PeriodCurve(rise=2579, start=0.16, plateau=1400, end=0.6, fall=840),
                    PeriodCurve(rise=2153, start=0.22, plateau=1300, end=0.9, fall=1170),
                    PeriodCurve(rise=1719, start=0.34, plateau=1200, end=1.4, fall=1680),
                ),
            ),
            coefficient=PeriodTable(
                (1 / 3, 2 / 3),
                (
                    PeriodCurve(rise=2.58, start=0.16, plateau=1.40, end=0.6, fall=0.996),
                    PeriodCurve(rise=2.15, start=0.22, plateau=1.30, end=0.9, fall=1.21),
                    PeriodCurve(rise=1.72, start=0.34, plateau=1.20, end=1.4, fall=1.50),
                ),
            ),
            floor=0.4,
            at_ground=(0.50, 0.45, 0.40),
            for_liquefaction=(0.50, 0.45, 0.40),
            spectrum_ref=GUIDELINE.eq("4.3", "4.3.1"),
            spectrum_table_ref=GUIDELINE.table("4.3", "4.3.1"),
            coefficient_ref=GUIDELINE.eq("6.2.6", "6.2.3"),
            coefficient_table_ref=GUIDELINE.table("6.2.6", "6.2.2"),
            at_ground_ref=GUIDELINE.eq("6.2.6", "6.2.4"),
        ),
        Motion.L2_2: MotionRules(
            factor_symbol="c_2Z",
            factors=tables.THREE_ZONE_FACTORS,
            spectrum=tables.LEVEL22_SPECTRUM,
            coefficient=tables.LEVEL22_COEFFICIENT,
            floor=0.6,
            at_ground=tables.LEVEL22_AT_GROUND,
            for_liquefaction=tables.LEVEL22_AT_GROUND,
            spectrum_ref=GUIDELINE.eq("4.3", "4.3.2"),
            spectrum_table_ref=GUIDELINE.table("4.3", "4.3.2"),
            coefficient_ref=GUIDELINE.eq("6.2.6", "6.2.5"),
            coefficient_table_ref=GUIDELINE.table("6.2.6", "6.2.3"),
            at_ground_ref=GUIDELINE.eq("6.2.6", "6.2.6"),
        ),
    },
    clauses=Clauses(
        site_spectrum=GUIDELINE.clause("4.1"),
        damping=GUIDELINE.eq("4.2", "4.2.2"),
        zone=GUIDELINE.table("4.4", "4.4.2"),
        regional_factor=GUIDELINE.table("4.4", "4.4.1"),
        shear_wave_velocity=GUIDELINE.eq("4.5", "解4.5.1"),
        ground_period=GUIDELINE.eq("4.5", "4.5.1"),
        ground_type=GUIDELINE.table("4.5", "4.5.1"),
        design_surface=GUIDELINE.clause("4.6"),
        seismic_base=GUIDELINE.clause("4.7"),
        performance=GUIDELINE.table("2.1, 2.2", "解2.1.1"),
        method=GUIDELINE.clause("5.2"),
        inertia=GUIDELINE.clause("6.2.2"),
        snow=GUIDELINE.clause("3"),
        earth_pressure=GUIDELINE.eq("6.2.3", "解6.2.1"),
        earth_coefficient=GUIDELINE.eq("6.2.3", "解6.2.2"),
        submerged_coefficient=GUIDELINE.eq("6.2.3", "解6.2.3"),
        dynamic_water=GUIDELINE.eq("6.2.4", "解6.2.4"),
        added_mass=GUIDELINE.eq("6.2.4", "解6.2.5"),
        screening=GUIDELINE.clause("6.3.2"),
        liquefaction_coefficient=GUIDELINE.table("6.3.2", "6.3.1"),
        liquefaction_equation=lambda number: GUIDELINE.eq("6.3.2", f"解6.3.{number}"),
        soil_reduction=GUIDELINE.table("6.3.3", "解6.4.1"),
        pier_level1=GUIDELINE.clause("6.4.1"),
        pier_equation=lambda number: GUIDELINE.eq("6.5.1", f"解6.5.{number}"),
        foundation_level1=GUIDELINE.clause("6.4.2"),
        foundation_level2=GUIDELINE.clause("6.5.2"),
        foundation_coefficient=GUIDELINE.eq("6.5.2", "解6.5.4"),
        tsunami=GUIDELINE.clause("3"),
        barrel_level1=GUIDELINE.clause("6.4.4"),
        barrel_level2=GUIDELINE.clause("6.5.4"),
        gate_level1=GUIDELINE.clause("6.4.3"),
        gate_level2=GUIDELINE.clause("6.5.3"),
        floor_slab=GUIDELINE.clause("6.6"),
    ),
    corrected_n=corrected_n,
    loose_strength=loose_strength,
    ductility_safety_factors={
        (performance, motion): factor
        for performance, factor in ((Performance.TWO, 1.5), (Performance.THREE, 1.2))
        for motion in LEVEL2
    },
    ductility_safety_ref=GUIDELINE.eq("6.5.1", "解6.5.5"),
)
