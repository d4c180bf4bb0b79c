"""The body of a pile: steel pipe, reinforced concrete or PHC."""

from __future__ import annotations

import math
from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from taishin import terms
from taishin.axes import Axis
from taishin.calc import OWN, PI, Motion, Step, computed, default, function, minimum, obtained
from taishin.calc import given as given_value
from taishin.concrete.inputs import SectionInput
from taishin.concrete.section import ConcreteSection, Materials
from taishin.errors import NotComputable, refusal
from taishin.formats.model import validated
from taishin.foundations.piles.inputs import PileSection, PilesInput
from taishin.mechanics.arrays import Floats
from taishin.mechanics.section import cracked_stresses
from taishin.standards.road import ductility, materials
from taishin.standards.road.materials import STRESS
from taishin.standards.road.piles import REF, UNCONFIRMED
from taishin.standards.steelwork import PURE_BENDING, compact_ratio, pipe_buckling, structural_steel
from taishin.text import Text

STRESSES = {
    "compression": Text("杭体の圧縮応力度", "compressive stress in the pile"),
    "tension": Text("杭体の引張応力度", "tensile stress in the pile"),
}
_AREA, _INERTIA = (
    Text("杭体の断面積", "area of the pile's body"),
    Text("杭体の断面二次モーメント", "second moment of the pile's body"),
)
_PUSH, _PULL = (
    Text("杭体から決まる押込み支持力の上限値", "strength of the body in compression"),
    Text("杭体から決まる引抜き力の上限値", "strength of the body in tension"),
)
_SHEAR, _ALLOWABLE_SHEAR = (
    Text("杭体のせん断耐力", "shear capacity of the pile"),
    Text("杭体の許容せん断力", "allowable shear of the pile"),
)
_YIELD = Text("杭体の降伏曲げモーメント", "yield moment of the pile")


@dataclass(frozen=True, eq=False)
class PileMomentCurvature:
    """M-φ as straight pieces from the origin, level after the last."""

    corners: Sequence[tuple[float, float]]
    yield_moment: Step
    steps: Sequence[Step] = ()


class PileBody(ABC):
    area: Step
    inertia: Step
    modulus: Step
    unit_weight: float
    push_limit: Step
    pull_limit: Step
    allowable: dict[str, Step]
    allowable_shear: Step
    slenderness: Step | None = None
    """R/t, of a pipe that buckles before it yields even in pure bending."""

    def _ring(self, outside: Step, inside: Step | None) -> None:
        """Diameters in mm."""
        self.area = computed("A_p", _AREA, "m²", PI * (outside**2 - inside**2 if inside else outside**2) / 4e6)
        self.inertia = computed("I", _INERTIA, "m⁴", PI * (outside**4 - inside**4 if inside else outside**4) / 64e12)
        self.section_modulus = computed(*terms.SECTION_MODULUS_OF_PILE, 2000 * self.inertia / outside)

    @property
    def stiffness(self) -> float:
        return 1000 * self.modulus.value * self.inertia.value

    def stresses(self, axial: Floats, moment: Floats) -> dict[str, Floats]:
        direct, bending = axial / self.area.value / 1000, np.abs(moment) / self.section_modulus.value / 1000
        return {"compression": direct + bending, "tension": bending - direct}

    def stress(self, name: str, axial: Step, moment: Step) -> Step:
        direct, bending = axial / (1000 * self.area), moment / (1000 * self.section_modulus)
        return computed(
            "σ",
            STRESSES[name],
            STRESS,
            direct + bending if name == "compression" else function("max", bending - direct, 0),
        )

    @abstractmethod
    def bending(self, dead_load: Step, pulled: bool) -> PileMomentCurvature: ...

    @abstractmethod
    def shear_capacity(self) -> Step: ...


def _bore(outside: Step, section: PileSection) -> Step:
    if 2 * (section.thickness or 0) >= outside.value:
        raise refusal(
            Text("厚さが杭径の半分以上です。", "The thickness is half the diameter or more."),
            Text("寸法 (mm) を確認してください。", "Check the sizes, in mm."),
            "thickness",
        )
    return computed(*terms.INSIDE_DIAMETER, outside - 2 * section.step("thickness", "t"))


class SteelPipe(PileBody):
    unit_weight = 77.0

    def __init__(self, name: str, given: PilesInput, section: PileSection, stock: Materials) -> None:
        if given.corrosion > (section.thickness or 0) - 2:
            raise refusal(
                Text("腐食代を引くと板厚が残りません。", "Corrosion leaves no plate."),
                Text("thickness と corrosion (mm) を確認してください。", "Check thickness and corrosion, in mm."),
                "thickness",
            )
        nominal = given.step("diameter", "D")
        self._outside = computed(*terms.CORRODED_DIAMETER, nominal - 2 * given.step("corrosion", "t_c"), REF)
        self._inside = _bore(nominal, section)
        self._ring(self._outside, self._inside)
        steel = structural_steel(section.grade or "", stock.sheet)
        self.modulus = materials.STEEL_MODULUS.named("E_p", Text("鋼管のヤング係数", "Young's modulus of the pipe"))
        self.allowable, self._strength = dict.fromkeys(STRESSES, steel.allowable), steel.yield_stress
        title = Text("腐食後の径厚比", "radius over thickness, after corrosion")
        ratio = computed("R/t", title, "", self._outside / (self._outside - self._inside))
        if ratio > compact_ratio(steel.name):
            left = stock.sheet.adjustable(f"buckling/{name}", pipe_buckling(steel.name, ratio), most=1)
            title = Text("（局部座屈を考慮）", ", with local buckling")
            self._strength, self.allowable["compression"] = (
                computed(f"{step.symbol}l", step.title + title, STRESS, left * step, left.ref)
                for step in (steel.yield_stress, steel.allowable)
            )
            if ratio > PURE_BENDING * compact_ratio(steel.name) and left < 1:
                self.slenderness = ratio
        self.push_limit = computed("R_PU", _PUSH, "kN", 1000 * self._strength * self.area, REF)
        self.pull_limit = computed("P_PU", _PULL, "kN", 1000 * steel.yield_stress * self.area, REF)
        # A thin tube's peak shear stress is twice the mean.
        self.allowable_shear = computed(
            "S_a", _ALLOWABLE_SHEAR, "kN", 1000 * steel.allowable_shear * self.area / 2, OWN
        )

    def bending(self, dead_load: Step, pulled: bool) -> PileMomentCurvature:
        stress = 1000 * self._strength
        if dead_load >= self.push_limit:
            raise NotComputable("死荷重だけで鋼管が降伏します。", "The dead load alone yields the pipe.")
        at_yield = computed("M_y", _YIELD, "kN·m", (stress - dead_load / self.area) * self.section_modulus, REF)
        if self.slenderness:
            return PileMomentCurvature(
                [(at_yield.value / self.stiffness, at_yield.value)], at_yield, [self.slenderness]
            )
        plastic_modulus = computed(*terms.PLASTIC_MODULUS, (self._outside**3 - self._inside**3) / 6e9, REF)
        plastic = computed(
            *terms.FULLY_PLASTIC_MOMENT,
            plastic_modulus * stress * function("cos", 90 * dead_load / self.push_limit),
            REF,
        )
        return PileMomentCurvature([(plastic.value / self.stiffness, plastic.value)], at_yield, [plastic])

    def shear_capacity(self) -> Step:
        return computed("P_s", _SHEAR, "kN", self.push_limit / (2 * function("sqrt", 3)), OWN)


class ReinforcedPile(PileBody):
    def __init__(self, name: str, given: PilesInput, section: PileSection, stock: Materials) -> None:
        drawn = {
            "shape": "circle", "diameter": given.diameter, "concrete": section.concrete, "steel": section.steel,
            "bars": [{"face": "all", "bars": section.bars, "cover": section.cover}],
            "hoops": section.hoops and {"bars": section.hoops, "hooked": given.type == "cast-in-place"},
        }  # fmt: skip
        outside = given.step("diameter", "D")
        self._ring(outside, _bore(outside, section) if section.thickness else None)
        self.section = ConcreteSection(
            name, validated(SectionInput, drawn).model_copy(update={"wall": section.thickness}), stock
        )
        self._facing, concrete, steel = self.section.facing(Axis.FLOW, 1), self.section.concrete, self.section.steel
        self.modulus, self.unit_weight = concrete.modulus, stock.unit_weight.value
        self.pull_limit = computed("P_PU", _PULL, "kN", steel.yield_stress * self._facing.steel_area / 1000, REF)
        self.push_limit = computed("R_PU", _PUSH, "kN", 850 * concrete.strength * self.area + self.pull_limit, REF)
        self.allowable = {"compression": concrete.allowable, "tension": steel.allowable}
        self._length = given.step("length", "L")
        self.allowable_shear = self._facing.allowable_shear(self._length)

    def stresses(self, axial: Floats, moment: Floats) -> dict[str, Floats]:
        found = cracked_stresses(
            self._facing.shape, self._facing.bars, materials.MODULAR_RATIO.value, axial, np.abs(moment)
        )
        return {"compression": found.concrete / 1000, "tension": found.bar_tension / 1000}

    def stress(self, name: str, axial: Step, moment: Step) -> Step:
        value = self.stresses(np.array([axial.value]), np.array([moment.value]))[name][0]
        how = Text("コンクリートの引張を無視した断面の弾性計算", "elastic section with no tension in the concrete")
        return obtained(
            "σ_c" if name == "compression" else "σ_s",
            STRESSES[name],
            STRESS,
            value,
            how,
            REF,
            [axial, moment, self._facing.depth, self._facing.steel_area, materials.MODULAR_RATIO],
        )

    def bending(self, dead_load: Step, pulled: bool) -> PileMomentCurvature:
        axial = (
            obtained(
                "N", dead_load.title, "kN", 0.0, Text("引抜き側の杭", "pile on the side that is pulled"), UNCONFIRMED
            )
            if pulled
            else dead_load
        )
        flexure, bars = self._facing.flexure(Motion.L2_2), self._facing.bars
        if not flexure.carries(axial.value):
            raise NotComputable("死荷重だけで杭体が圧壊します。", "The dead load alone crushes the pile.")
        points = flexure.key_points(axial)
        sector = bars.y <= bars.y.min() * math.sqrt(0.5) + 1e-9
        found = flexure.fibres.first_yield(
            np.array([axial.value]), float(np.average(bars.y[sector], weights=bars.area[sector]))
        )
        cracking, ultimate = (
            points.cracking_moment.value,
            (points.ultimate_curvature.value, points.ultimate_moment.value),
        )
        curvature, moment = (
            (float(found.curvature[0]), min(float(found.moment[0]), ultimate[1])) if found.reached[0] else ultimate
        )
        how = Text(
            "引張側 90° の鉄筋の重心が降伏する時（Mu 以下）",
            "when the bars at the centroid of the tension quarter yield; at most Mu",
        )
        corners = [(cracking / flexure.uncracked_stiffness, cracking), (curvature, moment), ultimate]
        at_yield = obtained("M_y", _YIELD, "kN·m", moment, how, ductility.COLUMN, [axial, points.ultimate_moment])
        return PileMomentCurvature(
            _softening(corners[cracking >= moment :]), at_yield, [points.cracking_moment, points.ultimate_moment]
        )

    def shear_capacity(self) -> Step:
        return self._facing.shear_capacity(Motion.L2_2, self._length).monotonic


def _softening(corners: Sequence[tuple[float, float]]) -> list[tuple[float, float]]:
    """Up to the first corner that gains nothing, or that would stiffen the line."""
    kept, slope = [(0.0, 0.0)], math.inf
    for curvature, moment in corners:
        if (
            curvature <= kept[-1][0]
            or not 0 < (next_slope := (moment - kept[-1][1]) / (curvature - kept[-1][0])) < slope
        ):
            break
        kept.append((curvature, moment))
        slope = next_slope
    return kept[1:]


class PrestressedPile(PileBody):
    """Stresses are on the plain ring, which understates the section by its tendons."""

    def __init__(self, given: PilesInput, section: PileSection, stock: Materials) -> None:
        outside, sheet = given.step("diameter", "D"), stock.sheet
        self._ring(outside, _bore(outside, section))
        self._section, self._prestress, self.unit_weight = (
            section,
            section.step("prestress", "σ_ce"),
            stock.unit_weight.value,
        )
        strength = (
            section.step("concrete", "σ_ck")
            if section.concrete
            else default("σ_ck", Text("PHC 杭の設計基準強度", "strength of a PHC pile"), STRESS, 80, REF)
        )
        self.modulus = default("E_p", Text("PHC 杭のヤング係数", "Young's modulus of a PHC pile"), STRESS, 4.0e4, REF)
        tendons = default("σ_py", Text("PC 鋼材の降伏点", "yield stress of the tendons"), STRESS, 1275, REF)
        self.pull_limit = computed("P_PU", _PULL, "kN", tendons * section.step("tendon_area", "A_pc") / 1000, REF)
        self.push_limit = computed("R_PU", _PUSH, "kN", 850 * strength * self.area + self.pull_limit, REF)
        tension = computed(
            "σ_ta",
            Text("許容曲げ引張応力度", "allowable flexural tension"),
            STRESS,
            5.0 if self._prestress >= 7.8 else 3.0,
            UNCONFIRMED,
        ).because(self._prestress)
        compression = computed(
            "σ_ca",
            Text("許容曲げ圧縮応力度", "allowable flexural compression"),
            STRESS,
            minimum(strength / 2, 40),
            UNCONFIRMED,
        )
        self.allowable = {
            "compression": sheet.adjustable("sigma_ca/phc", compression),
            "tension": sheet.adjustable("sigma_ta/phc", tension),
        }
        stress = sheet.adjustable(
            "tau_a/phc",
            default(
                "τ_a",
                Text("地震時の許容せん断応力度", "allowable shear stress in an earthquake"),
                STRESS,
                1.275,
                UNCONFIRMED,
            ),
        )
        self.allowable_shear = computed("S_a", _ALLOWABLE_SHEAR, "kN", 1000 * stress * self.area / 2, OWN)

    def stresses(self, axial: Floats, moment: Floats) -> dict[str, Floats]:
        return super().stresses(axial + 1000 * self._prestress.value * self.area.value, moment)

    def stress(self, name: str, axial: Step, moment: Step) -> Step:
        title = Text("プレストレスを含む軸力", "axial force with the prestress")
        return super().stress(name, computed("N′", title, "kN", axial + 1000 * self._prestress * self.area), moment)

    def bending(self, dead_load: Step, pulled: bool) -> PileMomentCurvature:
        if not (self._section.curve and self._section.curve_without_axial):
            raise NotComputable(
                "PHC 杭の M–φ がありません。製品の値を curve と curve_without_axial に指定してください。",
                "The PHC pile has no M-φ. Give the maker's values as curve and curve_without_axial.",
            )
        corners = self._section.curve_without_axial if pulled else self._section.curve
        return PileMomentCurvature(corners, given_value("M_y", _YIELD, "kN·m", corners[1][1]))

    def shear_capacity(self) -> Step:
        if self._section.shear_capacity is None:
            raise NotComputable(
                "PHC 杭のせん断耐力がありません。製品の値を shear_capacity に指定してください。",
                "The PHC pile has no shear capacity. Give the maker's value as shear_capacity.",
            )
        return self._section.step("shear_capacity", "P_s")


def body_of(name: str, given: PilesInput, section: PileSection, stock: Materials) -> PileBody:
    if given.type == "steel-pipe":
        return SteelPipe(name, given, section, stock)
    return (
        PrestressedPile(given, section, stock) if given.type == "phc" else ReinforcedPile(name, given, section, stock)
    )
