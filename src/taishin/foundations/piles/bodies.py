"""The body of a pile: steel pipe, reinforced concrete or PHC."""

from __future__ import annotations

import math
from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from taishin import terms
from taishin.axes import Axis
from taishin.calc import OWN, PI, Expr, Motion, Step, computed, default, function, minimum, obtained
from taishin.calc import given as given_value
from taishin.concrete.inputs import SectionInput
from taishin.concrete.materials import Materials
from taishin.concrete.section import ConcreteSection
from taishin.errors import NotComputable, refusal
from taishin.formats.model import validated
from taishin.foundations.pile_inputs import PilesInput
from taishin.foundations.pile_section_inputs import PileSection
from taishin.mechanics.arrays import Floats
from taishin.standards.road import ductility
from taishin.standards.road import materials as road_materials
from taishin.standards.road.materials import STRESS
from taishin.standards.road.piles import REF, UNCONFIRMED
from taishin.standards.steelwork import PURE_BENDING, compact_ratio, pipe_buckling, structural_steel
from taishin.text import Text, advice

STRESSES = {
    "compression": Text("杭体の圧縮応力度", "compressive stress in the pile"),
    "tension": Text("杭体の引張応力度", "tensile stress in the pile"),
}

_BODY = Text("杭体", "pile's body")
_NO_CURVE = Text("PHC 杭の製品の M–φ 関係が不明である。", "The PHC pile has no M-φ from its maker.") + advice(
    "curve と curve_without_axial に指定する。", " Give it as curve and curve_without_axial."
)
_NO_SHEAR_CAPACITY = Text(
    "PHC 杭の製品のせん断耐力が不明である。", "The PHC pile has no shear capacity from its maker."
) + advice("shear_capacity に指定する。", " Give it as shear_capacity.")


@dataclass(frozen=True, eq=False)
class PileMomentCurvature:
    """A pile's M-φ, as straight pieces from the origin through (φ, M) corners, and level after the last."""

    corners: Sequence[tuple[float, float]]
    yield_moment: Step
    steps: Sequence[Step] = ()


class PileBody(ABC):
    """One section of a pile's body (杭体), with its stiffness and its strengths."""

    area: Step
    inertia: Step
    modulus: Step
    unit_weight: float
    push_limit: Step
    pull_limit: Step
    allowable: dict[str, Step]
    allowable_shear: Step
    slenderness: Step | None = None
    """R/t, where the body is a pipe that buckles before it yields even in pure bending."""
    brittle: Text | None = None
    """Why the body breaks where another would yield."""

    def _set_ring(self, outside: Step, inside: Step | None) -> None:
        """Set the area and the moduli of a ring or a disc, from its diameters in mm."""
        self.area = computed(*terms.PILE_BODY_AREA, PI * (outside**2 - inside**2 if inside else outside**2) / 4e6)
        fourth_powers = outside**4 - inside**4 if inside else outside**4
        self.inertia = computed(*terms.PILE_BODY_INERTIA, PI * fourth_powers / 64e12)
        self.section_modulus = computed(*terms.SECTION_MODULUS_OF_PILE, 2000 * self.inertia / outside)

    def _set_axial_limits(self, concrete_strength: Step, steel_force: Expr) -> None:
        """Set the limits of a concrete body, whose steel yields under `steel_force` N."""
        self.pull_limit = computed(*terms.PILE_BODY_PULL_LIMIT, steel_force / 1000, REF)
        crushing = 850 * concrete_strength * self.area + self.pull_limit
        self.push_limit = computed(*terms.PILE_BODY_PUSH_LIMIT, crushing, REF)

    def _set_tube_shear(self, allowable_stress: Step) -> None:
        # A thin tube's peak shear stress is twice the mean.
        self.allowable_shear = computed(*terms.PILE_BODY_ALLOWABLE_SHEAR, 1000 * allowable_stress * self.area / 2, OWN)

    @property
    def stiffness(self) -> float:
        """The bending stiffness EI, in kN·m²."""
        return 1000 * self.modulus.value * self.inertia.value

    def stresses(self, axial: Floats, moment: Floats) -> dict[str, Floats]:
        """Return the "compression" and the "tension" in N/mm² for many forces, to find those that govern."""
        direct = axial / self.area.value / 1000
        bending = np.abs(moment) / self.section_modulus.value / 1000
        return {"compression": direct + bending, "tension": bending - direct}

    def stress(self, name: str, axial: Step, moment: Step) -> Step:
        """Record one of `stresses`."""
        direct = axial / (1000 * self.area)
        bending = moment / (1000 * self.section_modulus)
        value = direct + bending if name == "compression" else function("max", bending - direct, 0)
        return computed("σ", STRESSES[name], STRESS, value)

    @abstractmethod
    def bending(self, dead_load: Step, pulled: bool) -> PileMomentCurvature:
        """Return the M-φ under the dead load, or that of a pile on the side that is `pulled`."""

    def bending_within(self, push: Step, pull: Step | None) -> PileMomentCurvature:
        """Return an M-φ that holds for every axial force from `pull` to `push`, as a brittle body needs."""
        return self.bending(push, False)

    @abstractmethod
    def shear_capacity(self) -> Step:
        """Return the shear capacity at Level 2."""


def _inside_diameter(outside: Step, section: PileSection) -> Step:
    if 2 * (section.thickness or 0) >= outside.value:
        raise refusal(
            Text("厚さが杭径の半分以上です。", "The thickness is half the diameter or more."),
            Text("寸法 (mm) を確認してください。", "Check the sizes, in mm."),
            "thickness",
        )
    return computed(*terms.INSIDE_DIAMETER, outside - 2 * section.step("thickness", "t"))


class SteelPipe(PileBody):
    """A steel pipe pile (鋼管杭), less its corrosion and with any local buckling."""

    unit_weight = 77.0

    def __init__(self, name: str, given: PilesInput, section: PileSection, materials: Materials) -> None:
        if given.corrosion > (section.thickness or 0) - 2:
            raise refusal(
                Text("腐食代を引くと板厚が残りません。", "Corrosion leaves no plate."),
                Text("thickness と corrosion (mm) を確認してください。", "Check thickness and corrosion, in mm."),
                "thickness",
            )
        nominal = given.step("diameter", "D")
        self._outside = computed(*terms.CORRODED_DIAMETER, nominal - 2 * given.step("corrosion", "t_c"), REF)
        self._inside = _inside_diameter(nominal, section)
        self._set_ring(self._outside, self._inside)
        steel = structural_steel(section.grade or "", materials.sheet)
        self.modulus = road_materials.STEEL_MODULUS.named(
            "E_p", Text("鋼管のヤング係数", "Young's modulus of the pipe")
        )
        self.allowable = dict.fromkeys(STRESSES, steel.allowable)
        self._strength = steel.yield_stress
        title = Text("腐食後の径厚比", "radius over thickness, after corrosion")
        ratio = computed("R/t", title, "", self._outside / (self._outside - self._inside))
        if ratio > compact_ratio(steel.name):
            factor = materials.sheet.adjustable(f"buckling/{name}", pipe_buckling(steel.name, ratio), most=1)
            title = Text("（局部座屈を考慮）", ", with local buckling")
            self._strength, self.allowable["compression"] = (
                computed(f"{step.symbol}l", step.title + title, STRESS, factor * step, factor.ref)
                for step in (steel.yield_stress, steel.allowable)
            )
            if ratio > PURE_BENDING * compact_ratio(steel.name) and factor < 1:
                self.slenderness = ratio
        self.push_limit = computed(*terms.PILE_BODY_PUSH_LIMIT, 1000 * self._strength * self.area, REF)
        self.pull_limit = computed(*terms.PILE_BODY_PULL_LIMIT, 1000 * steel.yield_stress * self.area, REF)
        self._set_tube_shear(steel.allowable_shear)

    def bending(self, dead_load: Step, pulled: bool) -> PileMomentCurvature:
        """Return a line that is elastic up to the fully plastic moment, or only to yield if the pipe is slender."""
        stress = 1000 * self._strength
        if dead_load >= self.push_limit:
            raise NotComputable("死荷重だけで鋼管が降伏する。", "The dead load alone yields the pipe.")
        at_yield = computed(*terms.PILE_BODY_YIELD_MOMENT, (stress - dead_load / self.area) * self.section_modulus, REF)
        if self.slenderness:
            corner = (at_yield.value / self.stiffness, at_yield.value)
            return PileMomentCurvature([corner], at_yield, [self.slenderness])
        plastic_modulus = computed(*terms.PLASTIC_MODULUS, (self._outside**3 - self._inside**3) / 6e9, REF)
        reduction = function("cos", 90 * dead_load / self.push_limit)
        plastic = computed(*terms.FULLY_PLASTIC_MOMENT, plastic_modulus * stress * reduction, REF)
        return PileMomentCurvature([(plastic.value / self.stiffness, plastic.value)], at_yield, [plastic])

    def shear_capacity(self) -> Step:
        """Return the force at which half the area yields in shear."""
        return computed(*terms.PILE_BODY_SHEAR_CAPACITY, self.push_limit / (2 * function("sqrt", 3)), OWN)


class ReinforcedPile(PileBody):
    """A pile of reinforced concrete: cast in place (場所打ち杭), or precast and hollow (RC 杭)."""

    def __init__(
        self, name: str, given: PilesInput, section: PileSection, materials: Materials, label: Text = _BODY
    ) -> None:
        drawn = {
            "shape": "circle", "diameter": given.diameter, "concrete": section.concrete, "steel": section.steel,
            "bars": [{"face": "all", "bars": section.bars, "cover": section.cover}],
            "hoops": section.hoops and {"bars": section.hoops, "hooked": given.type == "cast-in-place"},
        }  # fmt: skip
        outside = given.step("diameter", "D")
        self._set_ring(outside, _inside_diameter(outside, section) if section.thickness else None)
        hollowed = validated(SectionInput, drawn).model_copy(update={"wall": section.thickness})
        self.section = ConcreteSection(name, hollowed, materials, label=label)
        self._bending = self.section.in_bending(Axis.FLOW, 1)
        concrete = self.section.concrete
        self.modulus = concrete.modulus
        self.unit_weight = materials.unit_weight.value
        self._set_axial_limits(concrete.strength, self.section.steel.yield_stress * self._bending.steel_area)
        self.allowable = {"compression": concrete.allowable, "tension": self.section.steel.allowable}
        self._length = given.step("length", "L")
        self.allowable_shear = self._bending.allowable_shear(self._length)

    def stresses(self, axial: Floats, moment: Floats) -> dict[str, Floats]:
        """Return the stresses of the concrete and of the bars in the cracked section."""
        cracked = self._bending.cracked.solve(axial, np.abs(moment))
        return {"compression": cracked.concrete, "tension": cracked.bar_tension}

    def stress(self, name: str, axial: Step, moment: Step) -> Step:
        cracked = self._bending.cracked.worked(axial, moment)
        return cracked.concrete if name == "compression" else cracked.bar_tension

    def bending(self, dead_load: Step, pulled: bool) -> PileMomentCurvature:
        """Return the line through cracking, yield and the ultimate state. A pulled pile takes no axial force."""
        why = Text("引抜き側の杭", "pile on the side that is pulled")
        axial = obtained("N", dead_load.title, "kN", 0.0, why, UNCONFIRMED) if pulled else dead_load
        flexure = self._bending.flexure(Motion.L2_2)
        if not flexure.carries(axial.value):
            raise NotComputable("死荷重だけで杭体が圧壊する。", "The dead load alone crushes the pile.")
        points = flexure.key_points(axial)
        bars = self._bending.bars
        in_quarter = bars.y <= bars.y.min() * math.sqrt(0.5) + 1e-9
        centroid = float(np.average(bars.y[in_quarter], weights=bars.area[in_quarter]))
        first = flexure.fibres.first_yield(np.array([axial.value]), centroid)
        cracking = points.cracking_moment.value
        yielding = ultimate = (points.ultimate_curvature.value, points.ultimate_moment.value)
        if first.reached[0]:
            yielding = (float(first.curvature[0]), min(float(first.moment[0]), ultimate[1]))
        corners = [yielding, ultimate]
        if cracking < yielding[1]:
            corners.insert(0, (cracking / flexure.uncracked_stiffness, cracking))
        how = Text(
            "引張側 90° の鉄筋の重心が降伏する時（Mu 以下）",
            "when the bars at the centroid of the tension quarter yield; at most Mu",
        )
        uses = [axial, points.ultimate_moment]
        at_yield = obtained(*terms.PILE_BODY_YIELD_MOMENT, yielding[1], how, ductility.COLUMN, uses)
        return PileMomentCurvature(_softening(corners), at_yield, [points.cracking_moment, points.ultimate_moment])

    def shear_capacity(self) -> Step:
        """Return the capacity with no loss from cyclic loading."""
        return self._bending.shear_capacity(Motion.L2_2, self._length).monotonic


def _softening(corners: Sequence[tuple[float, float]]) -> list[tuple[float, float]]:
    """Keep the corners before the first that gains nothing, or that would stiffen the line."""
    kept = [(0.0, 0.0)]
    last_slope = math.inf
    for curvature, moment in corners:
        last_curvature, last_moment = kept[-1]
        slope = (moment - last_moment) / (curvature - last_curvature) if curvature > last_curvature else 0.0
        if not 0 < slope < last_slope:
            break
        kept.append((curvature, moment))
        last_slope = slope
    return kept[1:]


class PrestressedPile(PileBody):
    """A PHC pile. Its stresses are on the plain ring, which understates the section by its tendons."""

    def __init__(self, given: PilesInput, section: PileSection, materials: Materials) -> None:
        outside = given.step("diameter", "D")
        self._set_ring(outside, _inside_diameter(outside, section))
        self._section = section
        self._prestress = section.step("prestress", "σ_ce")
        self.unit_weight = materials.unit_weight.value
        strength = section.step("concrete", "σ_ck") if section.concrete else default(*terms.PHC_STRENGTH, 80, REF)
        self.modulus = default("E_p", Text("PHC 杭のヤング係数", "Young's modulus of a PHC pile"), STRESS, 4.0e4, REF)
        tendons = default("σ_py", Text("PC 鋼材の降伏点", "yield stress of the tendons"), STRESS, 1275, REF)
        self._set_axial_limits(strength, tendons * section.step("tendon_area", "A_pc"))
        tension = computed(*terms.PHC_ALLOWABLE_TENSION, 5.0 if self._prestress >= 7.8 else 3.0, UNCONFIRMED)
        compression = computed(*terms.PHC_ALLOWABLE_COMPRESSION, minimum(strength / 2, 40), UNCONFIRMED)
        self.allowable = {
            "compression": materials.sheet.adjustable("sigma_ca/phc", compression),
            "tension": materials.sheet.adjustable("sigma_ta/phc", tension.because(self._prestress)),
        }
        shear = default(*terms.PHC_ALLOWABLE_SHEAR_STRESS, 1.275, UNCONFIRMED)
        self._set_tube_shear(materials.sheet.adjustable("tau_a/phc", shear))

    def stresses(self, axial: Floats, moment: Floats) -> dict[str, Floats]:
        return super().stresses(axial + 1000 * self._prestress.value * self.area.value, moment)

    def stress(self, name: str, axial: Step, moment: Step) -> Step:
        title = Text("プレストレスを含む軸力", "axial force with the prestress")
        return super().stress(name, computed("N′", title, "kN", axial + 1000 * self._prestress * self.area), moment)

    def bending(self, dead_load: Step, pulled: bool) -> PileMomentCurvature:
        """Return the maker's M-φ."""
        if not (self._section.curve and self._section.curve_without_axial):
            raise NotComputable.saying(_NO_CURVE)
        corners = self._section.curve_without_axial if pulled else self._section.curve
        return PileMomentCurvature(corners, given_value(*terms.PILE_BODY_YIELD_MOMENT, corners[1][1]))

    def shear_capacity(self) -> Step:
        """Return the maker's value."""
        if self._section.shear_capacity is None:
            raise NotComputable.saying(_NO_SHEAR_CAPACITY)
        return self._section.step("shear_capacity", "P_s")


def build_pile_body(name: str, given: PilesInput, section: PileSection, materials: Materials) -> PileBody:
    """Build a body of steel or concrete. A soil-cement pile's is its pipe alone."""
    if given.type in ("steel-pipe", "soil-cement"):
        return SteelPipe(name, given, section, materials)
    if given.type == "phc":
        return PrestressedPile(given, section, materials)
    return ReinforcedPile(name, given, section, materials)
