"""Where tested columns and walls fell short of a rule. The rule keeps its number, and a caution stands beside the verdict.

The figures are those of `validation/tested_columns.py` and `validation/tested_walls.py`.
"""

from __future__ import annotations

from taishin.calc import OWN, Step, default
from taishin.concrete.detailing import detailing_flaws
from taishin.concrete.section import SectionInBending
from taishin.standards.road.detailing import detailed_ductility
from taishin.text import Text, advice

LIGHT_AXIAL_RATIO = 0.15
"""No tested rectangle under a greater N/(A·σck) fell short of its δu."""
TESTED_DUCTILITY = default(
    "μ_t", Text("載荷実験のすべてが達した塑性率", "ductility that every tested column reached"), "", 3.5, OWN
)
TESTED_OVERSTRENGTH = default(
    "c_t", Text("載荷実験での耐力の割増しの最大", "greatest overstrength of the tested columns"), "", 1.7, OWN
)
SHORT_OF_ULTIMATE = Text(
    "フック付き帯鉄筋の矩形柱（軸力比 0.15 以下）の載荷実験では、45 体中 4 体がレベル2-2の終局変位 δu に達する前に耐力を失った（最小で δu の 0.71 倍）。",
    "Of 45 tested rectangular columns with hooked hoops and N/(A·σck) ≤ 0.15, 4 lost their strength before the δu of Level 2-2, the worst at 0.71 of it.",
)
_RELIES_ON_DUCTILITY = (
    Text(
        "{owner} 断面「{name}」: レベル2地震動の判定は、{most:.1f} を超える塑性率を見込んでいる。",
        "{owner}, section {name}: its pass at Level 2 relies on a ductility above {most:.1f}. ",
    )
    + SHORT_OF_ULTIMATE
    + Text(
        "判定は基準のままとした。軸方向鉄筋の座屈と破断を別途検討するか、応答塑性率が {most:.1f}（実験の下限に安全係数を見込んだ独自の値）以下となる耐力を確保することが望ましい。",
        " The verdict is the standard's. Assess the buckling and rupture of its main bars separately, or give it the strength to need no more than {most:.1f} (our own figure: the tests' least, with the safety factor).",
    )
    + advice("この値は overrides の tested_ductility で変更できる。", " Override tested_ductility to change that.")
)
_CURVATURE_UNSAFE = (
    Text("終局曲率 φu は過大なことがある。", "The ultimate curvature φu may be too large. ")
    + SHORT_OF_ULTIMATE
    + Text(
        "この計算の判定は φu によらないが、φu から変形性能を求める場合は、軸方向鉄筋の座屈と破断を別途検討することが望ましい。",
        " No verdict here rests on φu. Before taking a ductility from it, assess the buckling and rupture of the main bars.",
    )
)
RELIES_ON_DEEP_BEAM = Text(
    "{owner}: レベル2地震動の判定は、ディープビーム効果によるせん断耐力の割増しを見込んでいる。壁の載荷実験 72 体のうち、保有水平耐力に達しなかったものは、割増しなしで 3 体、割増しありで 6 体である（割増しによる不足は最大 15%）。せん断耐力に 15% 以上の余裕があることを確認するか、割増しなしで照査することが望ましい。",
    "{owner}: its pass at Level 2 relies on the shear capacity that the deep-beam rule adds. Of 72 tested walls, 6 fell short of their lateral capacity with that rule and 3 without it; the shortfalls that it adds reach 15 %. See that the shear has that much to spare, or verify without the rule.",
) + advice("options.deep_beam で変更できる。", " Change it with options.deep_beam.")
RELIES_ON_FUSE = Text(
    "{member}: じん性のない部材であり、レベル2地震動の判定は、先に降伏する部材が計算上の耐力で力を頭打ちにすることを見込んでいる。低軸力で曲げ破壊した柱の載荷実験 94 体の耐力は、計算値の 1.14 倍（中央値）から最大 1.68 倍であった。{most:.2f} 倍（独自の値）では耐力を超えるおそれがあるため、先に降伏する部材の鉄筋の実強度を確認するか、この部材に余裕を持たせることが望ましい。",
    "{member} has no ductility, and its pass at Level 2 relies on the member that yields first being no stronger than computed. The 94 tested columns that failed in flexure under a light load carried a median of 1.14 and up to 1.68 times their computed strength. At {most:.2f} times (our own figure) it may fail: measure the real strength of the yielding member's bars, or give it more to spare.",
) + advice("この値は overrides の tested_overstrength で変更できる。", " Override tested_overstrength to change that.")


def is_light_hooked_rectangle(bending: SectionInBending, axial: float) -> bool:
    """Tell whether a hinge under this axial force, in kN, is like those that fell short.

    Whatever is not a solid circle is confined as a rectangle. A hinge with a flaw has a cap and a caution of its own.
    """
    section = bending.section
    if section.is_plain or section.is_solid_circle or detailing_flaws(bending):
        return False
    return axial <= LIGHT_AXIAL_RATIO * 1000 * section.concrete.strength.value * section.area


def caution_of_ductility(owner: Text, bending: SectionInBending, axial: float, *, needed: float, alpha: Step) -> None:
    """Caution where a hinge that passes has `needed` more ductility than the worst of the tests would allow it."""
    if not is_light_hooked_rectangle(bending, axial):
        return
    sheet = bending.section.materials.sheet
    most = detailed_ductility(sheet.adjustable("tested_ductility", TESTED_DUCTILITY, 1), alpha).value
    if needed > most:
        sheet.caution(_RELIES_ON_DUCTILITY.format(owner=owner, name=bending.section.label, most=most))


def caution_of_curvature(bending: SectionInBending, axial: float) -> None:
    """Caution where a lone section's φu is of the kind that the tests did not reach."""
    if is_light_hooked_rectangle(bending, axial):
        bending.section.materials.sheet.caution(_CURVATURE_UNSAFE)
