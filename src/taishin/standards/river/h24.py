"""河川構造物の耐震性能照査指針 (平成24年2月).

Only its clauses were at hand, not its commentary. Formulas that stand in the commentary are R2's, or those of the
道路橋示方書 that it follows, and are marked as not compared with the original.
"""

from __future__ import annotations

from taishin import terms
from taishin.calc import Basis, Expr, Motion, Ref, Source, Step, computed, sqrt
from taishin.standards.river import tables
from taishin.standards.river.edition import Clauses, MotionRules, Performance, PeriodCurve, PeriodTable, RiverEdition
from taishin.text import Text

COMMON = Source(
    Text("H24指針Ⅰ", "H24 I"),
    title=Text(
        "河川構造物の耐震性能照査指針 Ⅰ 共通編（国土交通省、平成24年2月）",
        "MLIT guideline for the seismic performance of river structures, part I: general (2012)",
    ),
)
GATES = Source(
    Text("H24指針Ⅳ", "H24 IV"),
    title=Text(
        "河川構造物の耐震性能照査指針 Ⅳ 水門・樋門及び堰編（国土交通省、平成24年2月）",
        "MLIT guideline for the seismic performance of river structures, part IV: gates, sluiceways and weirs (2012)",
    ),
)
_LIQUEFACTION = Ref(
    Text("H24指針Ⅰ 6.2（道示Ⅴ H24 の式）", "H24 I 6.2 (formulas of JRA V H24)"), Basis.SECOND_HAND, COMMON
)


def _commentary(source: Source, clause: str) -> Ref:
    """Cite a clause whose formula stands in the commentary, and is therefore taken from R2."""
    label = source.clause(clause).label + Text("（R2解説の式）", " (formula of the R2 commentary)")
    return Ref(label, Basis.UNCONFIRMED, source)


def corrected_n(n_1: Step, fines: Step) -> Step:
    """Return Na of sand, which is N1 corrected for the fines content in %."""
    title = Text("細粒分含有率によるN値の補正係数", "correction of N for fines")
    factor: Expr | float = 1.0
    if fines >= 10:
        factor = (fines + 40) / 50 if fines < 60 else fines / 20 - 1
    c_1 = computed("c_1", title, "", factor, _LIQUEFACTION).because(fines)
    c_2 = computed("c_2", title, "", 0.0 if fines < 10 else (fines - 10) / 18, _LIQUEFACTION).because(fines)
    return computed(*terms.CORRECTED_N_VALUE, c_1 * n_1 + c_2, _LIQUEFACTION)


def loose_strength(n_a: Step) -> Expr:
    """Return RL where Na is below 14."""
    return 0.0882 * sqrt(n_a / 1.7)


H24 = RiverEdition(
    id="river-h24",
    relaxes=False,
    name=Text(
        "河川構造物の耐震性能照査指針（平成24年2月）",
        "MLIT guideline for the seismic performance of river structures (2012, H24)",
    ),
    motions={
        Motion.L1: MotionRules(
            factor_symbol="c_Z",
            factors=tables.THREE_ZONE_FACTORS,
            spectrum=tables.LEVEL1_SPECTRUM,
            coefficient=tables.LEVEL1_COEFFICIENT,
            floor=0.1,
            at_ground=tables.LEVEL1_AT_GROUND,
            for_liquefaction=None,  # 6.2 judges liquefaction at Level 2 only
            spectrum_ref=COMMON.eq("4.2", "4.2.1"),
            spectrum_table_ref=COMMON.table("4.2", "4.2.1"),
            coefficient_ref=COMMON.eq("5.6", "5.6.1"),
            coefficient_table_ref=COMMON.table("5.6", "5.6.1"),
            at_ground_ref=COMMON.eq("5.6", "5.6.2"),
        ),
        Motion.L2_1: MotionRules(
            factor_symbol="c_Z",
            factors=tables.THREE_ZONE_FACTORS,
            spectrum=PeriodTable(
                (1 / 3, 1),
                (
                    PeriodCurve(rise=0, start=0, plateau=700, end=1.4, fall=980),
                    PeriodCurve(rise=1505, start=0.18, plateau=850, end=1.6, fall=1360, least=700),
                    PeriodCurve(rise=1511, start=0.29, plateau=1000, end=2.0, fall=2000, least=700),
                ),
            ),
            coefficient=PeriodTable(
                (1 / 3, 2 / 3),
                (
                    PeriodCurve(rise=0, start=0, plateau=0.7, end=1.4, fall=0.876),
                    PeriodCurve(rise=1.51, start=0.18, plateau=0.85, end=1.6, fall=1.16, least=0.7),
                    PeriodCurve(rise=1.51, start=0.29, plateau=1.0, end=2.0, fall=1.59, least=0.7),
                ),
            ),
            floor=0.3,
            at_ground=(0.30, 0.35, 0.40),
            for_liquefaction=(0.30, 0.35, 0.40),
            spectrum_ref=COMMON.eq("4.3", "4.3.1"),
            spectrum_table_ref=COMMON.table("4.3", "4.3.1"),
            coefficient_ref=COMMON.eq("5.7", "5.7.1"),
            coefficient_table_ref=COMMON.table("5.7", "5.7.1"),
            at_ground_ref=COMMON.eq("5.7", "5.7.2"),
        ),
        Motion.L2_2: MotionRules(
            factor_symbol="c_Z",
            factors=tables.THREE_ZONE_FACTORS,
            spectrum=tables.LEVEL22_SPECTRUM,
            coefficient=tables.LEVEL22_COEFFICIENT,
            floor=0.6,
            at_ground=tables.LEVEL22_AT_GROUND,
            for_liquefaction=tables.LEVEL22_AT_GROUND,
            spectrum_ref=COMMON.eq("4.3", "4.3.2"),
            spectrum_table_ref=COMMON.table("4.3", "4.3.2"),
            coefficient_ref=COMMON.eq("5.7", "5.7.3"),
            coefficient_table_ref=COMMON.table("5.7", "5.7.2"),
            at_ground_ref=COMMON.eq("5.7", "5.7.4"),
        ),
    },
    clauses=Clauses(
        site_spectrum=COMMON.clause("4.1"),
        damping=COMMON.eq("4.2", "4.2.2"),
        zone=_commentary(COMMON, "4.4"),
        regional_factor=COMMON.table("4.4", "4.4.1"),
        shear_wave_velocity=_commentary(COMMON, "4.5"),
        ground_period=COMMON.eq("4.5", "4.5.1"),
        ground_type=COMMON.table("4.5", "4.5.1"),
        design_surface=COMMON.clause("4.6"),
        seismic_base=COMMON.clause("4.7"),
        performance=GATES.clause("2.1"),
        method=GATES.clause("3.2"),
        inertia=COMMON.clause("5.2"),
        snow=_commentary(COMMON, "3"),
        earth_pressure=_commentary(COMMON, "5.4"),
        earth_coefficient=_commentary(COMMON, "5.4"),
        submerged_coefficient=_commentary(COMMON, "5.4"),
        dynamic_water=COMMON.clause("5.5").but(Basis.SECOND_HAND),
        added_mass=_commentary(COMMON, "5.5"),
        screening=_commentary(COMMON, "6.2"),
        liquefaction_coefficient=COMMON.clause("6.2"),
        liquefaction_equation=lambda _: _LIQUEFACTION,
        soil_reduction=_commentary(COMMON, "6.3"),
        pier_level1=GATES.clause("4.4.1"),
        pier_equation=lambda _: _commentary(GATES, "4.5.1"),
        foundation_level1=GATES.clause("4.4.2"),
        foundation_level2=GATES.clause("4.5.2"),
        foundation_coefficient=_commentary(GATES, "4.5.2"),
        tsunami=_commentary(GATES, "2.2"),
        barrel_level1=GATES.clause("4.4.4"),
        barrel_level2=GATES.clause("4.5.4"),
        gate_level1=GATES.clause("4.4.3"),
        gate_level2=GATES.clause("4.5.3"),
        floor_slab=GATES.clause("4.6"),
    ),
    corrected_n=corrected_n,
    loose_strength=loose_strength,
    ductility_safety_factors={
        (Performance.TWO, Motion.L2_1): 3.0,
        (Performance.TWO, Motion.L2_2): 1.5,
        (Performance.THREE, Motion.L2_1): 2.4,
        (Performance.THREE, Motion.L2_2): 1.2,
    },
    ductility_safety_ref=Ref(
        Text("H24指針Ⅳ 4.5.1（道示Ⅴ H14 の値）", "H24 IV 4.5.1 (values of JRA V H14)"), Basis.UNCONFIRMED, GATES
    ),
)
