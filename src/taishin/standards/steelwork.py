"""Structural steel of piles and gates, in N and mm.

The gate values are those of the ダム・堰施設技術基準 as recalled; that standard was not at hand.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal

from taishin import terms
from taishin.calc import (
    OWN,
    PI,
    Basis,
    Expr,
    Source,
    Step,
    Worksheet,
    computed,
    default,
    formula,
    maximum,
    minimum,
    sqrt,
)
from taishin.standards.road import H24_IV
from taishin.standards.road.lookup import interpolated
from taishin.standards.road.materials import SEISMIC_INCREASE, STEEL_MODULUS, STRESS
from taishin.text import Text

GATES = Source(
    Text("ダム・堰施設技術基準", "gate design standard"),
    Basis.UNCONFIRMED,
    title=Text("ダム・堰施設技術基準（案）", "Technical standard for the equipment of dams and weirs (draft)"),
).clause()
PipeGrade = Literal["SKK400", "SKK490"]
GateGrade = Literal["SS400", "SM400", "SM490", "SUS304"]
# Yield stress, then the ordinary allowable stresses in tension and in shear.
_GRADES = {
    "SKK400": (235, 140, 80), "SKK490": (315, 185, 105),
    "SS400": (235, 120, 70), "SM400": (235, 120, 70), "SM490": (315, 160, 90), "SUS304": (205, 100, 60),
}  # fmt: skip


@dataclass(frozen=True, eq=False)
class StructuralSteel:
    """A grade of steel, with its yield stress and its allowable stresses in an earthquake."""

    name: str
    yield_stress: Step
    increase: Step
    allowable: Step
    allowable_shear: Step


def structural_steel(name: str, sheet: Worksheet) -> StructuralSteel:
    """Return the steel of a pile's or a gate's grade. Its allowable stresses can be overridden."""
    ref = H24_IV.clause().but(Basis.SECOND_HAND) if name.startswith("SKK") else GATES
    yield_stress, tension, shear = _GRADES[name]
    increase = sheet.adjustable("increase", SEISMIC_INCREASE)

    def allowable(key: str, symbol: str, title: Text, ordinary: float) -> Step:
        return sheet.adjustable(f"{key}/{name}", computed(symbol, title, STRESS, increase * ordinary, ref))

    in_tension = Text(f"許容応力度 ({name})", f"allowable stress of {name}")
    in_shear = Text(f"許容せん断応力度 ({name})", f"allowable shear stress of {name}")
    return StructuralSteel(
        name,
        yield_stress=default(
            "σ_y", Text(f"鋼材の降伏点 ({name})", f"yield stress of {name}"), STRESS, yield_stress, ref
        ),
        increase=increase,
        allowable=allowable("sigma_a", "σ_a", in_tension, tension),
        allowable_shear=allowable("tau_a", "τ_a", in_shear, shear),
    )


def _seismic_buckling(steel: StructuralSteel, ordinary: Expr) -> Step:
    """Stainless steel has no curve here, and takes that of SS400 in proportion to its allowable stress."""
    if steel.name == "SUS304":
        return computed(*terms.ALLOWABLE_BUCKLING_STRESS, steel.increase * ordinary * 100 / 120, OWN)
    return computed(*terms.ALLOWABLE_BUCKLING_STRESS, steel.increase * ordinary, GATES)


def column_buckling(steel: StructuralSteel, slenderness: Step) -> Step:
    """Return the allowable compression in an earthquake of a strut whose slenderness is l/r."""
    top, slope, start, end, euler = (160, 1.12, 15, 80, 5000) if steel.name == "SM490" else (120, 0.75, 20, 93, 6700)
    if slenderness <= end:
        return _seismic_buckling(steel, top - slope * maximum(slenderness - start, 0))
    return _seismic_buckling(steel, 1e6 / (euler + slenderness**2))


FLANGE_RATIO_LIMIT = 30.0


def flange_buckling(steel: StructuralSteel, length_over_width: Step, web_over_flange: Step) -> Step:
    """Return the allowable stress against lateral buckling of a flange, for l/b up to `FLANGE_RATIO_LIMIT`."""
    top, slope, start = (160, 1.6, 8) if steel.name == "SM490" else (120, 1.1, 9)
    factor = 2 if web_over_flange < 2 else sqrt(3 + web_over_flange / 2)
    k = computed(*terms.FACTOR_FOR_WEB_SHARE_OF_AREA, factor, GATES)
    return _seismic_buckling(steel, top - slope * maximum(k.because(web_over_flange) * length_over_width - start, 0))


def local_buckling(steel: StructuralSteel, width_over_thickness: Step, coefficient: float) -> Step:
    """Return a plate's allowable stress. `coefficient` is 0.43 in an outstand, 4 between two edges and 23.9 in a web."""
    title = Text("幅厚比パラメータ", "plate slenderness")
    k = default("k", Text("板の座屈係数", "buckling coefficient of the plate"), "", coefficient, OWN)
    poisson = default("ν", Text("鋼材のポアソン比", "Poisson's ratio of steel"), "", 0.3, None)
    modulus = STEEL_MODULUS.named("E", Text("鋼材のヤング係数", "Young's modulus of steel"))
    elastic = 12 * (1 - poisson**2) * steel.yield_stress / (PI**2 * modulus * k)
    slenderness = computed("R", title, "", width_over_thickness * sqrt(elastic), OWN)
    return computed(*terms.ALLOWABLE_LOCAL_BUCKLING_STRESS, steel.allowable * minimum(0.5 / slenderness**2, 1), OWN)


@formula("k", Text("四辺固定板の応力係数", "stress factor of a clamped plate"), "", GATES)
def plate_factor(aspect: Step) -> Expr:
    """The stress is that at the middle of the long edge, which governs."""
    return interpolated(aspect, {1.0: 30.9, 1.25: 40.3, 1.5: 45.5, 1.75: 48.4, 2.0: 49.9, 2.5: 50.0})


@formula("σ", Text("スキンプレートの曲げ応力度", "bending stress in the skin plate"), STRESS, GATES)
def plate_stress(factor: Step, pressure: Step, short_side: Step, thickness: Step) -> Expr:
    """`pressure` is in kN/m²."""
    return factor * pressure * short_side**2 / (100 * 1000 * thickness**2)


@formula("M", Text("主桁の曲げモーメント", "moment in the main girder"), "kN·m", GATES)
def girder_moment(load: Step, span: Step, sealed_width: Step) -> Expr:
    """The whole `load` is spread over the sealed width, in the middle of a simple span."""
    return load * (2 * span - sealed_width) / 8


_PIPE_BUCKLING = {"SKK400": (50, 0.43), "SKK490": (40, 0.61)}
"""These are the R/t up to which a pipe yields first, and the fall of its ordinary allowable stress for each unit beyond."""
_MOST_PIPE_RATIO = 200
PURE_BENDING = 1.2
"""In pure bending a pipe may be more slender by this factor, α."""
_PIPES = Source(
    Text("道路橋示方書Ⅱ 鋼管の局部座屈", "road bridge specification II, local buckling of pipes"), Basis.UNCONFIRMED
).clause()


def compact_ratio(grade: str) -> float:
    """Return the R/t up to which a pipe yields before it buckles."""
    return _PIPE_BUCKLING[grade][0]


def pipe_buckling(grade: str, ratio: Step) -> Step:
    """Return the share of the compressive strength that is left at R/t = `ratio`, as recalled for pure compression.

    The table ends at 200. Beyond that we let it fall as t/R, as an elastic shell's does.
    """
    compact, fall = _PIPE_BUCKLING[grade]
    share = 1 - fall * (minimum(ratio, _MOST_PIPE_RATIO) - compact) / _GRADES[grade][1]
    if ratio > _MOST_PIPE_RATIO:
        share = share * _MOST_PIPE_RATIO / ratio
    return computed("ρ_crl", Text("局部座屈による低減係数", "reduction for local buckling"), "", share, _PIPES)
