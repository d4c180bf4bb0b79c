"""A reinforced concrete section with its materials, and how it resists bending and shear each way."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from taishin.axes import Axis
from taishin.calc import OWN, Motion, Step, Worksheet, given, measured
from taishin.concrete import strengthening
from taishin.concrete.counting import question_crowding
from taishin.concrete.flexure import Flexure
from taishin.concrete.geometry import PlacedBars, SectionGeometry, draw, hoop_grade
from taishin.concrete.inputs import Callout, SectionInput
from taishin.concrete.options import MethodOptions
from taishin.concrete.shear_bars import ShearBarLegs, shear_bars
from taishin.errors import refusal, within
from taishin.mechanics.arrays import Floats
from taishin.mechanics.section import BarFibres, SectionShape
from taishin.standards.road import materials, shear
from taishin.text import Text


class Materials:
    """One record of each material in a run, so that the report derives it once."""

    def __init__(self, sheet: Worksheet, options: MethodOptions) -> None:
        self.sheet, self.options = sheet, options
        self.unit_weight = sheet.adjustable("gamma_c", materials.CONCRETE_WEIGHT, 20, 30)
        self.concretes: dict[float, materials.Concrete] = {}
        self.steels: dict[str, materials.Steel] = {}
        self._cyclic = {
            m: sheet.adjustable(f"cc/{m}", shear.cyclic_factor(m), 0, 1) for m in (Motion.L2_1, Motion.L2_2)
        }

    def concrete(self, strength: Step) -> materials.Concrete:
        if strength.value not in self.concretes:
            self.concretes[strength.value] = materials.concrete(strength, self.sheet)
        return self.concretes[strength.value]

    def steel(self, name: str) -> materials.Steel:
        if name not in self.steels:
            self.steels[name] = materials.steel(name, self.sheet)
        return self.steels[name]

    def cyclic_factor(self, motion: Motion) -> Step:
        return self._cyclic[motion]


class ConcreteSection:
    def __init__(
        self, name: str, given: SectionInput, stock: Materials, drawing: SectionGeometry | None = None
    ) -> None:
        self.name, self.given, self.stock = name, given, stock
        self.drawing = drawing or draw(given)
        self.concrete, self.steel = stock.concrete(given.step("concrete", "σ_ck")), stock.steel(given.steel)
        self.hoop = Callout.parse(given.hoops.bars) if given.hoops else None
        with within("hoops"):
            self.hoop_steel = stock.steel(hoop_grade(given, self.hoop.bar)) if self.hoop else None
        self.area = self.drawing.concrete.area / 1e6
        self.bounds = np.reshape(self.drawing.concrete.bounds, (2, 2)) / 1000
        self.centroid = np.array(self.drawing.concrete.centroid.coords[0]) / 1000
        self.bar_centres = np.vstack([np.empty((0, 2)), *(group.centres for group in self.drawing.groups)]) / 1000
        self.bar_areas = np.array([group.bar.area for group in self.drawing.groups for _ in group.centres]) / 1e6
        self.bar_yields = np.array(
            [
                1000 * stock.steel(group.steel or given.steel).yield_stress.value
                for group in self.drawing.groups
                for _ in group.centres
            ]
        )
        if (self.bar_yields < 1000 * self.steel.yield_stress.value).any():
            cause = Text(
                "巻立て部の鉄筋が既設の鉄筋より低強度です。", "The jacket's bars are weaker than the old ones."
            )
            raise refusal(
                cause, Text("同じか高い種類にしてください。", "Give the same grade or a higher one."), "jacket.steel"
            )
        for group in () if drawing else self.drawing.groups:
            # Bars that are placed one by one may be bundled.
            if not group.given.at and len(group.centres) > 1:
                question_crowding(Callout.parse(group.given.bars), self.drawing.room(group), stock.sheet)
        self._facings: dict[tuple[Axis, int], SectionInBending] = {}
        offsets = self.bar_centres - self.centroid
        if not ((offsets > 1e-3).any(axis=0) & (offsets < -1e-3).any(axis=0)).all():
            raise refusal(
                Text(
                    "図心の片側に軸方向鉄筋がありません。無筋の面を持つ部材は照査できません。",
                    "There are no main bars on one side of the centroid. A member with an unreinforced side cannot be verified.",
                ),
                Text(
                    "両方向の両側に鉄筋を入力してください（段落し位置より上も同様）。",
                    "Give bars on both sides in both directions, also above any cut-off.",
                ),
                "bars",
            )

    def size(self, axis: Axis) -> float:
        return float(np.ptp(self.bounds[:, axis.coordinate]))

    def effective_height(self, group: PlacedBars) -> float:
        """How far above the foot of its segment a group of bars still counts."""
        if group.given.cut_off is None:
            return math.inf
        if group.given.anchorage is not None:
            return group.given.cut_off - group.given.anchorage / 1000
        diameter = given("φ", Text("鉄筋径", "bar diameter"), "mm", group.bar.diameter)
        length = materials.anchorage_length(
            self.steel.yield_stress, self.concrete.bond, diameter, group.bar.deformed
        ).value
        self.stock.sheet.assume(Text(
            f"断面 {self.name} の段落し鉄筋 {group.given.bars} は、端部の {length:.0f} mm（σsy·φ/(6τ0a)、丸鋼は 2 倍。独自の式）を有効としません。anchorage で変更できます。",
            f"The last {length:.0f} mm of the cut-off bars {group.given.bars} in section {self.name} are not counted (σsy·φ/(6τ0a), doubled for round bars; our own formula). Give anchorage to change it.",
        ))  # fmt: skip
        return group.given.cut_off - length / 1000

    def facing(self, axis: Axis, sense: int) -> SectionInBending:
        """Bent along `axis`, with the side toward `sense` in compression."""
        if (axis, sense) not in self._facings:
            facing, mirror = SectionInBending(self, axis, sense), self._facings.get((axis, -sense))
            self._facings[axis, sense] = mirror if mirror and facing.is_like(mirror) else facing
        return self._facings[axis, sense]


@dataclass(frozen=True)
class ShearCapacity:
    cyclic: Step
    """Ps."""
    monotonic: Step
    """Ps0."""


class SectionInBending:
    def __init__(self, section: ConcreteSection, axis: Axis, sense: int) -> None:
        self.section, self.axis = section, axis
        self._key, self._sheet = f"{section.name}/{axis}", section.stock.sheet

        def turned(points: Floats) -> Floats:
            return np.column_stack([points[:, 1 - axis.coordinate], sense * points[:, axis.coordinate]])

        polygon = section.drawing.concrete
        outline, *holes = (
            turned(np.array(ring.coords)[:-1] / 1000 - section.centroid)
            for ring in (polygon.exterior, *polygon.interiors)
        )
        self.shape = SectionShape.of(outline, holes)
        self._centres = turned(section.bar_centres - section.centroid)
        self.bars = BarFibres(
            self._centres[:, 1], section.bar_areas, section.bar_yields, 1000 * materials.STEEL_MODULUS.value
        ).merged()
        self._flexures: dict[bool, Flexure] = {}
        self._shears: dict[tuple[Motion, float, float | None], ShearCapacity] = {}

    def is_like(self, other: SectionInBending) -> bool:
        def traits(f: SectionInBending) -> Sequence[Floats]:
            return f.shape.levels, f.shape.lower_widths, f.shape.upper_widths, f.bars.y, f.bars.area

        return all(
            a.shape == b.shape and np.allclose(a, b, rtol=0, atol=1e-6)
            for a, b in zip(traits(self), traits(other), strict=True)
        )

    def _measured(self, symbol: str, title: Text, unit: str, value: float, how: Text | None = None) -> Step:
        source = Text(f"断面 {self.section.name}", f"section {self.section.name}")
        return measured(symbol, title, unit, value, source + Text("、", ", ") + how if how else source)

    @cached_property
    def depth(self) -> Step:
        return self._measured("D", Text("断面高さ", "depth of the section"), "m", self.shape.depth)

    @cached_property
    def steel_area(self) -> Step:
        return self._measured(
            "ΣA_s", Text("軸方向鉄筋の総断面積", "area of all main bars"), "mm²", 1e6 * self.bars.area.sum()
        )

    @cached_property
    def _legs(self) -> tuple[int, Callout | None]:
        """The cross-ties that run in the direction of the load."""
        hoops = self.section.given.hoops
        if hoops is None:
            return 0, None
        return getattr(hoops.ties, self.axis), Callout.parse(hoops.ties.bars or hoops.bars)

    @cached_property
    def confinement(self) -> materials.Confinement:
        section, (count, tie) = self.section, self._legs
        strength = section.concrete.strength
        width = self._measured(
            "b", Text("断面の幅", "width of the section"), "mm", 1000 * section.size(self.axis.other)
        )
        if jacketed := strengthening.confining(section.given, self.axis, width, section.stock):
            return materials.confinement(
                strength,
                *jacketed,
                section.given.shape == "circle" and not section.drawing.concrete.interiors and not section.given.slots,
            )
        if not (section.given.hoops and section.given.hoops.hooked and section.hoop and section.hoop_steel):
            self._sheet.assume(Text(
                f"断面 {section.name} は、帯鉄筋のフック定着 (hooked) の指定がないため、横拘束効果を見込みません。",
                f"Section {section.name} takes no confinement, since its hoops are not given as hooked.",
            ))  # fmt: skip
            return materials.confinement(strength, None, None, False)
        confining = [section.hoop, *([tie] if count and tie else [])]
        solid_circle = (
            section.given.shape == "circle" and not section.drawing.concrete.interiors and not section.given.slots
        )
        core = (
            1000 * float(np.ptp(self._centres[:, 0]))
            + max(group.bar.diameter for group in section.drawing.groups)
            + section.hoop.bar.diameter
        )
        how = Text("帯鉄筋の幅 ÷（中間帯鉄筋の本数 + 1）", "width of the hoop ÷ (cross-ties + 1)")
        length = self._measured(
            "d",
            Text("横拘束筋の有効長", "effective length of the confining bars"),
            "mm",
            core / (1 if solid_circle else count + 1),
            how,
        )
        ratio = materials.confining_ratio(
            self._measured(
                "A_h",
                Text("横拘束筋 1 本の断面積", "area of one confining bar"),
                "mm²",
                min(c.bar.area for c in confining),
            ),
            self._measured(
                "s",
                Text("横拘束筋の間隔", "spacing of the confining bars"),
                "mm",
                max(c.spacing or 0.0 for c in confining),
            ),
            self._sheet.adjustable(f"hoop_length/{self._key}", length, 50),
        )
        return materials.confinement(strength, ratio, section.hoop_steel.yield_stress, solid_circle)

    def flexure(self, motion: Motion) -> Flexure:
        options = self.section.stock.options
        type_two = motion is Motion.L2_2 or options.level21_strain == "type-2"
        type_two &= self.confinement.falling_modulus is not None
        if type_two not in self._flexures:
            strain = self._sheet.adjustable(
                f"eps_cu/{self._key}/type-{1 + type_two}", self.confinement.ultimate_strain(type_two), 0.001, 0.05
            )
            bar_limit = self._sheet.adjustable("eps_su", materials.BAR_STRAIN_LIMIT, 0.005, 0.3)
            described = [self.depth, self.steel_area, self.section.steel.yield_stress]
            self._flexures[type_two] = Flexure(
                self.shape,
                self.bars,
                self.section.concrete,
                self.confinement,
                strain,
                bar_limit,
                options.cover == "lost",
                described,
            )
        return self._flexures[type_two]

    @cached_property
    def web(self) -> shear.Web:
        shape, (across, y), areas = self.shape, self._centres.T, self.section.bar_areas
        given_as = self.section.given
        if given_as.shape == "circle" and not (given_as.wall or given_as.holes or given_as.slots):
            width = math.sqrt(shape.area)
            edge, outer = width / 2, -y >= np.abs(across) - 1e-9
            how = (
                Text("等積の正方形", "square of equal area"),
                Text("引張側 1/4 の鉄筋の重心まで", "to the centroid of the bars in the tension quarter"),
            )
        else:
            width, edge, outer = shape.web_width, shape.top, y < shape.bottom + shape.depth / 4
            how = (
                Text("最も狭い部分（平均幅以下）", "narrowest part, and no more than the mean"),
                Text(
                    "引張縁から高さの 1/4 以内の鉄筋の重心まで",
                    "to the centroid of the bars within a quarter of the depth",
                ),
            )
        outer = outer if outer.any() else y < 0
        effective = edge - float(np.average(y[outer], weights=areas[outer]))
        b = self._measured("b", Text("部材断面の幅", "width of the web"), "mm", 1000 * width, how[0]).cited(OWN)
        d = self._measured("d", Text("部材断面の有効高", "effective depth"), "mm", 1000 * effective, how[1]).cited(OWN)
        b, d = self._sheet.adjustable(f"b/{self._key}", b, 50), self._sheet.adjustable(f"d/{self._key}", d, 50)
        tension = self._measured(
            "A_s",
            Text("図心より引張側の鉄筋の断面積", "area of the bars on the tension side"),
            "mm²",
            1e6 * areas[y < -1e-6].sum(),
        )
        c_pt = shear.steel_factor(shear.steel_ratio(tension, b, d))
        c_e = self._sheet.adjustable(f"ce/{self._key}", shear.depth_factor(d, column=True), 0.3, 1.4)
        return shear.Web(
            b,
            d,
            c_e,
            c_pt,
            self.section.concrete,
            self._shear_bars(d),
            strengthening.added_shear(given_as, self.axis, d, self.section.stock),
        )

    def _shear_bars(self, depth: Step) -> shear.ShearBars | None:
        section, (count, tie) = self.section, self._legs
        if section.hoop is None or tie is None or section.hoop_steel is None:
            return None
        grade = section.hoop_steel.name
        sets = [ShearBarLegs(section.hoop, 2, grade), ShearBarLegs(tie, count, grade)]
        return shear_bars(sets, section.given.steel, depth, section.stock)

    def allowable_shear(self, length: Step) -> Step:
        title = Text("帯鉄筋が負担できるせん断力", "shear that the bars may carry")
        steel = shear.steel_share(self.web, length, allowable=True).named("S_sa", title)
        concrete = shear.concrete_share(self.web).named(
            "S_ca", Text("コンクリートが負担できるせん断力", "shear that the concrete may carry")
        )
        return shear.allowable_shear(self.web, concrete, steel)

    def shear_capacity(self, motion: Motion, length: Step, deep_span: Step | None = None) -> ShearCapacity:
        """For a member `length` long; with `deep_span`, as a deep beam of that shear span."""
        key = (motion, length.value, deep_span.value if deep_span else None)
        if key not in self._shears:
            web, deep = self.web, list[Step]()
            steel = shear.steel_share(web, length)
            if deep_span and (ratio := shear.span_ratio(deep_span, web.depth)) < 2.5:
                deep, steel = (
                    [shear.deep_beam_factor(ratio)],
                    shear.steel_share(web, length, shear.deep_beam_steel_factor(ratio)),
                )
            cyclic = shear.concrete_share(web, self.section.stock.cyclic_factor(motion), *deep)
            once = shear.concrete_share(web, *deep).named(
                "S_c0", Text("cc = 1 としたコンクリートの負担分", "the concrete's share with cc = 1")
            )
            title = Text("正負交番繰返しの影響を除いたせん断耐力", "shear capacity without cyclic loss")
            self._shears[key] = ShearCapacity(
                shear.shear_capacity(web, cyclic, steel), shear.shear_capacity(web, once, steel).named("P_s0", title)
            )
        return self._shears[key]
