"""A reinforced concrete section with its materials, and how it resists bending and shear each way."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from taishin import terms
from taishin.axes import Axis
from taishin.calc import OWN, Motion, Step, given, measured
from taishin.calc.steps import Term
from taishin.concrete import strengthening
from taishin.concrete.callouts import THINNEST_BAR
from taishin.concrete.counting import question_crowding
from taishin.concrete.cracked import CrackedSection
from taishin.concrete.flexure import Flexure
from taishin.concrete.geometry import PlacedBars, SectionGeometry, draw_section, refuse_wrong_grade
from taishin.concrete.inputs import Callout, SectionInput
from taishin.concrete.materials import Materials
from taishin.concrete.plain import PlainSection
from taishin.concrete.shear_bars import ShearBarLegs, grade_of, shear_bars
from taishin.errors import refusal, within
from taishin.mechanics.arrays import Floats
from taishin.mechanics.section import BarFibres, SectionShape
from taishin.standards.road import materials as road_materials
from taishin.standards.road import shear
from taishin.text import Text, Words, advice, as_text, keyed

_UNUSED = Text(
    "断面「{section}」の{name}は計算に用いていない。打継目の引張強度は無筋の断面にだけ、せん断補強は軸方向鉄筋のある断面にだけ見込む。",
    "The {name} of section {section} is not used: a joint's bond counts only in a plain section, and shear reinforcement only beside main bars.",
)
_UNUSED_INPUTS = {
    "hoops": Text("帯鉄筋", "hoop reinforcement"),
    "steel_jacket": Text("鋼板巻立て", "steel jacket"),
    "fibre_sheet": Text("連続繊維シート", "fibre sheet"),
    "inserted_bars": Text("あと施工せん断補強筋", "post-installed shear reinforcement"),
    "joint_bond": Text("打継目の引張強度", "joint bond"),
}
_WIRE = Text(
    "鉄線 {wire} の降伏点と許容応力度は、{grade} の値とした（独自の仮定）。",
    "The wire {wire} takes the yield and allowable stresses of {grade}, which is our own assumption.",
)
_CUT_END = Text(
    "断面「{section}」の段落し鉄筋 {bars} は、端部の {length:.0f} mm（σsy·φ/(6τ0a)、丸鋼は 2 倍。独自の式）を有効としない。",
    "The last {length:.0f} mm of the cut-off bars {bars} in section {section} are not counted (σsy·φ/(6τ0a), doubled for round bars; our own formula).",
) + advice("anchorage で変更できる。", " Give anchorage to change it.")
_UNHOOKED = Text(
    "断面「{section}」は、帯鉄筋のフック定着を確認していないため、横拘束効果を見込まない。",
    "Section {section} takes no confinement, since its hoops are not known to be hooked.",
) + advice("フックがあれば hooked を指定する。", " If they are, give them as hooked.")
_ALLOWED_IN_BARS = Text("帯鉄筋が負担できるせん断力", "shear that the bars may carry")
_ALLOWED_IN_CONCRETE = Text("コンクリートが負担できるせん断力", "shear that the concrete may carry")
_MONOTONIC_SHARE = Text("cc = 1 としたコンクリートの負担分", "the concrete's share with cc = 1")
_MONOTONIC_CAPACITY = Text("正負交番繰返しの影響を除いたせん断耐力", "shear capacity without cyclic loss")


class ConcreteSection:
    """A section with its outline, bars and materials. Its `drawing` is in mm, and its other sizes in m."""

    def __init__(
        self,
        name: str,
        given: SectionInput,
        materials: Materials,
        drawing: SectionGeometry | None = None,
        label: Words | None = None,
    ) -> None:
        """`name` is its key, as in overrides. It is printed by its input's own name, or else by `label`, or else by that key."""
        self.name = name
        self.label = as_text(given.name or label or name)
        self.given = given
        self.materials = materials
        self.geometry = drawing or draw_section(given)
        self.concrete = materials.concrete(given.step("concrete", "σ_ck"))
        self.hoop: Callout | None = None
        self.hoop_steel: road_materials.Steel | None = None
        if given.hoops:
            self.hoop = Callout.parse(given.hoops.bars)
            grade = given.hoops.steel or grade_of(self.hoop.bar, given.grade)
            with within("hoops"):
                refuse_wrong_grade(self.hoop.bar, grade)
                self.hoop_steel = materials.steel(grade)
            if self.hoop.bar.diameter < THINNEST_BAR:
                materials.sheet.assume(_WIRE.format(wire=str(self.hoop.bar), grade=grade))
        groups = self.geometry.groups
        self.area = self.geometry.concrete.area / 1e6
        self.bounds = np.reshape(self.geometry.concrete.bounds, (2, 2)) / 1000
        self.centroid = np.array(self.geometry.concrete.centroid.coords[0]) / 1000
        self.bar_centres = np.vstack([np.empty((0, 2)), *(group.centres for group in groups)]) / 1000
        counts = np.array([len(group.centres) for group in groups], dtype=int)
        self.bar_areas = np.repeat([group.bar.area for group in groups], counts) / 1e6
        steels = [materials.steel(group.steel or given.grade) for group in groups]
        self.bar_yields = np.repeat([1000 * steel.yield_stress.value for steel in steels], counts)
        self._in_bending: dict[tuple[Axis, int], SectionInBending] = {}
        self.is_plain = not groups
        """A plain section (無筋) has no main bars, at least at this height."""
        if groups:
            self._validate_bars()
        if drawing is None:
            self._warn_of_unused_inputs()
            # Bars that are placed one by one may be bundled.
            for group in (group for group in groups if not group.given.at and len(group.centres) > 1):
                spacing = self.geometry.available_spacing(group)
                question_crowding(Callout.parse(group.given.bars), spacing, materials.sheet)

    @property
    def steel(self) -> road_materials.Steel:
        """This is the steel of the main bars."""
        return self.materials.steel(self.given.grade)

    @property
    def is_solid_circle(self) -> bool:
        return self.given.shape == "circle" and not (self.geometry.concrete.interiors or self.given.slots)

    def _warn_of_unused_inputs(self) -> None:
        given = self.given
        unused = []
        if self.is_plain:
            unused = [
                name for name in ("hoops", "steel_jacket", "fibre_sheet", "inserted_bars") if getattr(given, name)
            ]
        elif given.joint_bond and not all(group.given.cut_off for group in self.geometry.groups):
            unused = ["joint_bond"]
        for name in unused:
            self.materials.sheet.warn(
                _UNUSED.format(section=self.label, name=keyed(Text(f" {name} ", name), _UNUSED_INPUTS[name]))
            )

    def _validate_bars(self) -> None:
        if (self.bar_yields < 1000 * self.steel.yield_stress.value).any():
            raise refusal(
                Text("巻立て部の鉄筋が既設の鉄筋より低強度です。", "The jacket's bars are weaker than the old ones."),
                Text("同じか高い種類にしてください。", "Give the same grade or a higher one."),
                "jacket.steel",
            )
        offsets = self.bar_centres - self.centroid
        if not ((offsets > 1e-3).any(axis=0) & (offsets < -1e-3).any(axis=0)).all():
            raise refusal(
                Text(
                    "図心の片側に軸方向鉄筋がありません。無筋の面を持つ部材は照査できません。",
                    "There are no main bars on one side of the centroid. A member with an unreinforced side cannot be verified.",
                ),
                Text(
                    "両方向の両側に鉄筋を入力してください（段落し位置より上も同様）。鉄筋をすべて省くと、無筋として照査します。",
                    "Give bars on both sides in both directions, also above any cut-off. With no bars at all, a pier is verified as plain concrete.",
                ),
                "bars",
            )

    def size(self, axis: Axis) -> float:
        """Return the overall size along `axis`, in m."""
        return float(np.ptp(self.bounds[:, axis.coordinate]))

    def effective_height(self, group: PlacedBars) -> float:
        """Return how far above the foot of its segment a group of bars still counts, in m."""
        if group.given.cut_off is None:
            return math.inf
        if group.given.anchorage is not None:
            return group.given.cut_off - group.given.anchorage / 1000
        diameter = given("φ", Text("鉄筋径", "bar diameter"), "mm", group.bar.diameter)
        length = road_materials.anchorage_length(
            self.steel.yield_stress, self.concrete.bond, diameter, group.bar.deformed
        ).value
        self.materials.sheet.assume(_CUT_END.format(section=self.label, bars=group.given.bars, length=length))
        return group.given.cut_off - length / 1000

    def in_bending(self, axis: Axis, sense: int) -> SectionInBending:
        """Return the section bent along `axis`, with the side toward `sense` in compression."""
        if (axis, sense) not in self._in_bending:
            bending = SectionInBending(self, axis, sense)
            mirror = self._in_bending.get((axis, -sense))
            self._in_bending[axis, sense] = mirror if mirror and bending.is_like(mirror) else bending
        return self._in_bending[axis, sense]


@dataclass(frozen=True)
class ShearCapacity:
    """The shear capacity (せん断耐力) with the loss from cyclic loading, Ps, and without it, Ps0."""

    cyclic: Step
    monotonic: Step


class SectionInBending:
    """A section that is bent one way. Its y runs from the centroid toward the compressed side."""

    def __init__(self, section: ConcreteSection, axis: Axis, sense: int) -> None:
        self.section = section
        self.axis = axis
        self._key = f"{section.name}/{axis}"
        self._materials = section.materials
        self._sheet = section.materials.sheet

        def turned(points: Floats) -> Floats:
            return np.column_stack([points[:, 1 - axis.coordinate], sense * points[:, axis.coordinate]])

        rings = [section.geometry.concrete.exterior, *section.geometry.concrete.interiors]
        outline, *holes = (turned(np.array(ring.coords)[:-1] / 1000 - section.centroid) for ring in rings)
        self.shape = SectionShape.of(outline, holes)
        self._centres = turned(section.bar_centres - section.centroid)
        modulus = 1000 * road_materials.STEEL_MODULUS.value
        self.bars = BarFibres(self._centres[:, 1], section.bar_areas, section.bar_yields, modulus).merged()
        self._flexures: dict[bool, Flexure] = {}
        self._shears: dict[tuple[Motion, float, float | None], ShearCapacity] = {}

    def is_like(self, other: SectionInBending) -> bool:
        """Tell whether the two have the same widths and bars at every level, so that one can stand for both."""

        def traits(f: SectionInBending) -> Sequence[Floats]:
            return f.shape.levels, f.shape.lower_widths, f.shape.upper_widths, f.bars.y, f.bars.area

        pairs = zip(traits(self), traits(other), strict=True)
        return all(a.shape == b.shape and np.allclose(a, b, rtol=0, atol=1e-6) for a, b in pairs)

    def _measured(self, term: Term, value: float, how: Text | None = None) -> Step:
        source = Text("断面「{name}」", "section {name}").format(name=self.section.label)
        return measured(*term, value, source + Text("、", ", ") + how if how else source)

    @cached_property
    def depth(self) -> Step:
        """The overall depth in the plane of bending, in m."""
        return self._measured(terms.OVERALL_SECTION_DEPTH, self.shape.depth)

    @cached_property
    def steel_area(self) -> Step:
        """The area of all the main bars, in mm²."""
        return self._measured(terms.TOTAL_MAIN_BAR_AREA, 1e6 * self.bars.area.sum())

    @cached_property
    def cracked(self) -> CrackedSection:
        """The section as the allowable stress method sees it."""
        return CrackedSection(self.shape, self.bars)

    @cached_property
    def _ties(self) -> tuple[int, Callout | None]:
        """The number and the size of the cross-ties that run in the direction of the load."""
        hoops = self.section.given.hoops
        if hoops is None:
            return 0, None
        return getattr(hoops.ties, self.axis), Callout.parse(hoops.ties.bars or hoops.bars)

    @cached_property
    def confinement(self) -> road_materials.Confinement:
        """The confinement (横拘束) of the core by a jacket, or else by hooked hoops and their ties."""
        section = self.section
        strength = section.concrete.strength
        solid_circle = section.is_solid_circle
        width = self._measured(terms.OVERALL_SECTION_WIDTH, 1000 * section.size(self.axis.other))
        if by_jacket := strengthening.jacket_confinement(section.given, self.axis, width, self._materials):
            return road_materials.confinement(strength, *by_jacket, solid_circle)
        if not (section.given.hoops and section.given.hoops.hooked and section.hoop and section.hoop_steel):
            self._sheet.assume(_UNHOOKED.format(section=section.label))
            return road_materials.confinement(strength, None, None, False)
        count, tie = self._ties
        confining = [section.hoop, tie] if count and tie else [section.hoop]
        thickest = max(group.bar.diameter for group in section.geometry.groups)
        core = 1000 * float(np.ptp(self._centres[:, 0])) + thickest + section.hoop.bar.diameter
        how = Text("帯鉄筋の幅 ÷（中間帯鉄筋の本数 + 1）", "width of the hoop ÷ (cross-ties + 1)")
        length = self._measured(terms.CONFINING_BAR_LENGTH, core / (1 if solid_circle else count + 1), how)
        ratio = road_materials.confining_ratio(
            bar_area=self._measured(terms.AREA_OF_ONE_CONFINING_BAR, min(c.bar.area for c in confining)),
            spacing=self._measured(terms.SPACING_OF_CONFINING_BARS, max(c.spacing or 0.0 for c in confining)),
            effective_length=self._sheet.adjustable(f"hoop_length/{self._key}", length, 50),
        )
        return road_materials.confinement(strength, ratio, section.hoop_steel.yield_stress, solid_circle)

    @cached_property
    def is_jacketed(self) -> bool:
        """A jacket that is closed round the section confines it."""
        return strengthening.jacket_confinement(self.section.given, self.axis, self.depth, self._materials) is not None

    @cached_property
    def plain(self) -> PlainSection:
        """This is the concrete alone, with the bond of its construction joints."""
        given = self.section.given
        bond = given.step("joint_bond", "β_j") if given.joint_bond else None
        return PlainSection(self.shape, self.section.concrete, self._sheet, bond)

    def flexure(self, motion: Motion) -> Flexure:
        """Return the limit states in bending, with the ultimate concrete strain that goes with `motion`."""
        if self.section.is_plain:
            raise refusal(
                Text("無筋の断面には M–φ 関係がありません。", "A plain section has no M-φ curve."),
                Text("軸方向鉄筋を指定してください。", "Give its main bars."),
                "bars",
            )
        options = self._materials.options
        type_two = motion is Motion.L2_2 or options.level21_strain == "type-2"
        type_two &= self.confinement.falling_modulus is not None
        if type_two not in self._flexures:
            strain = self.confinement.ultimate_strain(type_two)
            self._flexures[type_two] = Flexure(
                self.shape,
                self.bars,
                self.section.concrete,
                self.confinement,
                ultimate_strain=self._sheet.adjustable(f"eps_cu/{self._key}/type-{1 + type_two}", strain, 0.001, 0.05),
                bar_strain_limit=self._sheet.adjustable("eps_su", road_materials.BAR_STRAIN_LIMIT, 0.005, 0.3),
                spalls=options.cover == "lost",
                described_by=[self.depth, self.steel_area, self.section.steel.yield_stress],
            )
        return self._flexures[type_two]

    def _web_size(self) -> tuple[Step, Step]:
        """Return the width b and the effective depth d that resist shear."""
        shape = self.shape
        given = self.section.given
        across, y = self._centres.T
        if given.shape == "circle" and not (given.wall or given.holes or given.slots):
            width = math.sqrt(shape.area)
            edge = width / 2
            outer = -y >= np.abs(across) - 1e-9
            how_wide = Text("等積の正方形", "square of equal area")
            how_deep = Text("引張側 1/4 の鉄筋の重心まで", "to the centroid of the bars in the tension quarter")
        else:
            width = shape.web_width
            edge = shape.top
            outer = y < shape.bottom + shape.depth / 4
            how_wide = Text("最も狭い部分（平均幅以下）", "narrowest part, and no more than the mean")
            how_deep = Text(
                "引張縁から高さの 1/4 以内の鉄筋の重心まで", "to the centroid of the bars within a quarter of the depth"
            )
        outer = outer if outer.any() else y < 0
        effective = edge - float(np.average(y[outer], weights=self.section.bar_areas[outer]))
        b = self._measured(terms.WEB_WIDTH, 1000 * width, how_wide).cited(OWN)
        d = self._measured(terms.WEB_EFFECTIVE_DEPTH, 1000 * effective, how_deep).cited(OWN)
        return self._sheet.adjustable(f"b/{self._key}", b, 50), self._sheet.adjustable(f"d/{self._key}", d, 50)

    @cached_property
    def web(self) -> shear.Web:
        """The section as the shear formulas see it."""
        b, d = self._web_size()
        in_tension = self._centres[:, 1] < -1e-6
        tension = self._measured(terms.BARS_ON_TENSION_SIDE, 1e6 * self.section.bar_areas[in_tension].sum())
        c_pt = shear.steel_factor(shear.steel_ratio(tension, b, d))
        c_e = self._sheet.adjustable(f"ce/{self._key}", shear.depth_factor(d, column=True), 0.3, 1.4)
        bars = self._shear_bars(d)
        added = strengthening.added_shear(self.section.given, self.axis, d, self._materials)
        return shear.Web(b, d, c_e, c_pt, self.section.concrete, bars, added)

    def _shear_bars(self, depth: Step) -> shear.ShearBars | None:
        section = self.section
        count, tie = self._ties
        if section.hoop is None or tie is None or section.hoop_steel is None:
            return None
        grade = section.hoop_steel.name
        sets = [ShearBarLegs(section.hoop, 2, grade), ShearBarLegs(tie, count, grade)]
        return shear_bars(sets, section.given.grade, depth, self._materials)

    def allowable_shear(self, length: Step) -> Step:
        """Return the allowable shear force at Level 1 of a member that is `length` m long."""
        steel = shear.steel_share(self.web, length, allowable=True).named("S_sa", _ALLOWED_IN_BARS)
        concrete = shear.concrete_share(self.web).named("S_ca", _ALLOWED_IN_CONCRETE)
        return shear.allowable_shear(self.web, concrete, steel)

    def shear_capacity(self, motion: Motion, length: Step, deep_span: Step | None = None) -> ShearCapacity:
        """Return the capacity of a member `length` m long; with `deep_span`, as a deep beam of that shear span."""
        key = (motion, length.value, deep_span.value if deep_span else None)
        if key not in self._shears:
            web = self.web
            deep: list[Step] = []
            steel = shear.steel_share(web, length)
            if deep_span and (ratio := shear.span_ratio(deep_span, web.depth)) < 2.5:
                deep = [shear.deep_beam_factor(ratio)]
                steel = shear.steel_share(web, length, shear.deep_beam_steel_factor(ratio))
            cyclic = shear.concrete_share(web, self._materials.cyclic_factor(motion), *deep)
            monotonic = shear.concrete_share(web, *deep).named("S_c0", _MONOTONIC_SHARE)
            self._shears[key] = ShearCapacity(
                cyclic=shear.shear_capacity(web, cyclic, steel),
                monotonic=shear.shear_capacity(web, monotonic, steel).named("P_s0", _MONOTONIC_CAPACITY),
            )
        return self._shears[key]
