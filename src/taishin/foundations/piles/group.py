"""A pile group in its ground: subgrade reaction, axial capacity and the axial spring of one pile."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate, pairwise

import numpy as np

from taishin import terms
from taishin.axes import Axis
from taishin.calc import OWN, PI, Lean, Motion, Step, computed, measured, minimum, obtained, total
from taishin.concrete.materials import Materials
from taishin.errors import each, refusal, within
from taishin.foundations.ground import FoundationGround, FoundationLayer
from taishin.foundations.inputs import FoundationInput
from taishin.foundations.naming import note_on
from taishin.foundations.pile_inputs import PilesInput
from taishin.foundations.piles import timber
from taishin.foundations.piles.bodies import PileBody, build_pile_body
from taishin.foundations.piles.layout import PileRow, least_spacing
from taishin.foundations.piles.shaft import ShaftFriction, SupportingLayer, shaft_friction
from taishin.mechanics.arrays import Floats
from taishin.standards.road import piles, subgrade
from taishin.text import Text

_LATERAL = Text("水平方向地盤反力係数", "lateral subgrade reaction")
_UNIT_WEIGHT = Text("杭体の単位体積重量", "unit weight of the body")
_SHAFT = Text("周面摩擦力", "shaft friction")
_SHORTER_SHAFT = _SHAFT + Text("（先端の 1D を除く）", ", without the last diameter")

_BOND = Text(
    "鋼管ソイルセメント杭は、リブ付き鋼管とソイルセメント柱が一体で働くものとし、その付着と先端固化部の強度は照査していない。",
    "A soil-cement pile's ribbed pipe and its column are taken to act as one. Their bond, and the strength of the hardened tip, are not verified.",
)


_AFLOAT = Text(
    "杭の先端より下の地盤が液状化し、基礎が地盤ごと沈下するおそれがある。その層の FL を試験で確かめるか、沈下を別途検討する必要がある。",
    "Ground under the tips liquefies, so the foundation may sink with it. Have that layer tested for its FL, or assess the settlement by other means.",
)


@dataclass(frozen=True, eq=False)
class PileSupport:
    """How the ground holds a pile, with or without liquefaction."""

    liquefied_by: Motion | None
    free_length: float
    beds: Sequence[SupportingLayer]
    friction: Step
    """The ultimate pull Pu, which is the friction on the whole shaft."""
    push: Step
    """The ultimate bearing Ru."""
    tip: Step
    shafts: tuple[ShaftFriction, ShaftFriction]
    """These are the sums behind the pull and behind the push, which may leave out the last diameter."""

    @property
    def label(self) -> Text:
        return Text("液状化あり", "liquefied") if self.liquefied_by else Text("液状化なし", "not liquefied")


class PileGroup:
    """The piles under one slab (杭基礎), all of one kind, with the ground along them."""

    def __init__(
        self, name: str, slab: FoundationInput, given: PilesInput, ground: FoundationGround, materials: Materials
    ) -> None:
        self.name = name
        self.given = given
        self.ground = ground
        self.sheet = materials.sheet
        self.diameter, tip_diameter = _diameters_in_ground(given)
        """The diameter that the ground meets. That of the body at its head is `given.diameter`."""
        self.length = given.step("length", "L")
        self.layout = np.array(given.layout)
        self.count = measured("n_p", Text("杭の本数", "number of piles"), "", len(self.layout))
        self.spacing = least_spacing(given, slab)
        self.bodies, self.body_ends = self._bodies(materials)
        self.beds = self._beds()
        self._dry_to = max((bed.bottom for bed in self.beds if not bed.submerged), default=0.0)
        if given.type == "timber" and self._dry_to:
            timber.caution_of_rot(name, self._dry_to, self.sheet)
        self._supports: dict[Motion | None, PileSupport] = {}
        self.tip_area = computed("A", Text("杭先端の面積", "area of the tip"), "m²", PI * tip_diameter**2 / 4)
        self.tip, self.end_bearing = self._tip_bearing()
        self.friction = {bed: self._unit_friction(bed) for bed in self.beds}
        self.soil_weight, self.weight = self._weights()
        self.axial_spring = self._axial_spring()
        self.beta, self.loaded_width = self._characteristic()
        self.lateral = {
            bed: self.sheet.adjustable(f"kH/{name}/{bed.layer.number}", self._lateral_reaction(bed.modulus), 0)
            for bed in self.beds
        }
        """Each bed's kH for ordinary loads; in an earthquake it is twice this."""

    def _bodies(self, materials: Materials) -> tuple[list[PileBody], list[float]]:
        """Return the sections from the head down, and the depth at which each ends."""
        given = self.given
        if given.type == "timber":
            return timber.timber_bodies(given, self.sheet)

        def body(index: int) -> PileBody:
            with within(f"sections.{index}"):
                return build_pile_body(f"{self.name}-pile{index + 1}", given, given.sections[index], materials)

        ends = [*accumulate(section.length or 0.0 for section in given.sections[:-1]), given.length]
        return each(body, range(len(given.sections))), ends

    def rows(self, axis: Axis, sense: int = 1) -> list[PileRow]:
        """Return the rows as a load toward `sense` meets them, from the back to the front."""
        n = axis.coordinate
        counts = Counter((sense * pile[n], sense * pile[2 + n]) for pile in self.layout.tolist())
        return [PileRow(x, math.radians(batter), count) for (x, batter), count in sorted(counts.items())]

    def body_at(self, depth: float) -> PileBody:
        """Return the section at this depth below the head."""
        return self.bodies[min(int(np.searchsorted(self.body_ends, depth, side="right")), len(self.bodies) - 1)]

    def supports(self, motion: Motion) -> list[PileSupport]:
        """Return the ground without liquefaction, and where there is any, with it (R2 6.5.2)."""
        liquefaction = self.ground.site.liquefaction
        surface = max(liquefaction.firm_surface.value, self.ground.depth)
        softening = [
            m
            for m in liquefaction.judged_by(motion)
            if liquefaction.design_surface[m].value > surface or any(m in bed.liquefies for bed in self.beds)
        ]
        if softening and motion not in softening:
            self.sheet.read_as(Text(
                "平成24年版は液状化をレベル2地震動で判定し、レベル1の照査でもその影響を考慮する。レベル1の杭の照査には、レベル2の低減係数を用いた。",
                "H24 judges liquefaction at Level 2, and counts it at Level 1 too. The piles at Level 1 take the reductions of Level 2.",
            ))  # fmt: skip
        return [self.support(None), *map(self.support, softening)]

    def doubt_under_tips(self, motion: Motion) -> Text | None:
        """Say so where ground under the tips liquefies, since no spring or limit of the piles then holds."""
        liquefaction = self.ground.site.liquefaction
        return _AFLOAT if liquefaction.liquefying([motion], self.ground.depth + self.given.length) else None

    def support(self, liquefied_by: Motion | None) -> PileSupport:
        """Return the ground as one motion liquefies it, or with None, as it is."""
        if liquefied_by not in self._supports:
            self._supports[liquefied_by] = self._build_support(liquefied_by)
        return self._supports[liquefied_by]

    def _design_surface(self, liquefied_by: Motion | None) -> tuple[Step, float]:
        """Return the design ground surface, and the length of pile that stands free above it."""
        liquefaction = self.ground.site.liquefaction
        surface = liquefaction.design_surface[liquefied_by] if liquefied_by else liquefaction.firm_surface
        return surface, max(self.given.free_length, surface.value - self.ground.depth, 0.0)

    def _build_support(self, liquefied_by: Motion | None) -> PileSupport:
        surface, free = self._design_surface(liquefied_by)
        beds = []
        for bed in (bed for bed in self.beds if bed.bottom > free + 1e-6):
            reduction = bed.reduction.get(liquefied_by) if liquefied_by else None
            beds.append(SupportingLayer(bed, max(bed.top, free), reduction if reduction and reduction < 1 else None))
        whole = in_compression = shaft_friction("P_u", _SHAFT, beds, self.friction, self.diameter, self.given.length)
        if not self.given.friction_to_tip:
            shorter = self.given.length - self.diameter.value
            in_compression = shaft_friction("R_f", _SHORTER_SHAFT, beds, self.friction, self.diameter, shorter)
        friction = whole.force.because(surface)
        tip = self.tip
        if not beds:
            why = Text("杭先端が耐震性能照査上の地盤面より上", "the tip is above the design ground surface")
            tip = obtained("q_d", tip.title, tip.unit, 0.0, why, None, [surface])
        elif reduction := beds[-1].reduction:
            tip = computed("q_d", tip.title, tip.unit, reduction * tip, piles.REF)
        push = piles.ultimate_push(tip, self.tip_area, friction if in_compression is whole else in_compression.force)
        lost = sum(held.bed.bottom - held.top for held in beds if not held.factor)
        if self.given.type == "timber" and (free or lost):
            buckling = timber.buckling_load(self.body_at(free + lost / 2), self.beta, free=free, lost=lost)
            buckling = self.sheet.adjustable(f"Pcr/{self.name}", buckling)
            title = Text("座屈を考慮した極限支持力", "ultimate bearing, with buckling")
            push = computed("R_u′", title, "kN", minimum(push, buckling), OWN)
        return PileSupport(liquefied_by, free, beds, friction, push, tip, (whole, in_compression))

    @cached_property
    def dynamic(self) -> dict[FoundationLayer, tuple[Step, Step]]:
        """Each supporting bed's ED and the kH that follows from it, for the period."""
        moduli = {held.bed: self.ground.dynamic_modulus([held.bed]) for held in self.support(None).beds}
        return {bed: (modulus, self._lateral_reaction(modulus)) for bed, modulus in moduli.items()}

    def mesh(self, *, finest: float, growth: float, fine_to: float) -> Floats:
        """Return the depths of nodes: `finest` apart down to `fine_to`, then ever wider, and at each change of section."""
        depths = [0.0]
        step = finest
        for end in self.body_ends:
            while end - depths[-1] > 1.4 * step:
                depths.append(depths[-1] + step)
                step *= growth if depths[-1] > fine_to else 1.0
            depths.append(end)
        return np.array(depths)

    def _axial_spring(self) -> Step:
        top = self.bodies[0]
        area = top.area
        if self.given.type == "soil-cement":
            cement = piles.soil_cement_modulus(self.given.step("column_strength", "q_u"))
            cement = self.sheet.adjustable(f"Esc/{self.name}", cement, 0)
            area = piles.soil_cement_area(
                pipe=area, column=self.tip_area, steel_modulus=top.modulus, cement_modulus=cement
            )
            self.sheet.leave_out(_BOND)
        spring = piles.axial_spring(self.given.installation, self.length, self.diameter, area, top.modulus)
        if self.given.type == "timber":
            spring = spring.cited(OWN)
        spring = self.sheet.adjustable(f"KV/{self.name}", spring)
        if self.given.length < 10 * self.diameter.value:
            warning = note_on(self.name) + Text(
                "杭長が杭径の 10 倍未満で、軸方向ばね定数の推定式の適用範囲外である。",
                "the piles are under 10 diameters long, outside the range of the formula for their axial spring.",
            )
            self.sheet.warn(warning)
            if spring <= 0:
                cause = Text(
                    "杭が短く、軸方向ばね定数が得られません。", "The piles are too short to have an axial spring."
                )
                key = f"KV/{self.name}"
                remedy = Text(f"overrides の {key} で指定してください。", f"Give it as the override {key}.")
                raise refusal(cause, remedy, "length")
        return spring

    def _beds(self) -> list[FoundationLayer]:
        beds = self.ground.beds(self.given.length)
        end = self.ground.site.profile.layers[-1].bottom
        tip = self.ground.depth + self.given.length
        if not beds or tip > end + 1e-6:
            raise refusal(
                Text(
                    f"杭先端（孔口から深さ {tip:.2f} m）が、ボーリングの範囲（深さ {end:.2f} m まで）の外にあります。",
                    f"The piles end {tip:.2f} m below the collar, outside the boring, which stops at {end:.2f} m.",
                ),
                Text(
                    "杭長と標高の基準を確認するか、より深いボーリングを使ってください。",
                    "Check the piles' length and the datum of the elevations, or use a deeper boring.",
                ),
                "length",
            )
        if tip + 3 * self.diameter.value > end:
            warning = note_on(self.name) + Text(
                f"杭先端の下の地盤は {end - tip:.1f} m しか確認されていない。",
                f"only {end - tip:.1f} m of ground is proved under the piles' tips.",
            )
            self.sheet.warn(warning)
        return beds

    def _tip_bearing(self) -> tuple[Step, bool]:
        """Return qd and whether the tip bears, which it does only if the ground is firm for three diameters under it."""
        length = self.given.length
        deeper = self.ground.beds(length + 3 * self.diameter.value)
        under = [bed for bed in deeper if bed.bottom > length + 1e-6] or deeper[-1:]
        if not all(map(_bears, under)):
            why = Text(
                "先端とその下 3D が支持層（砂質土 N ≥ 30、粘性土 N ≥ 20）ではない",
                "the tip and three diameters under it are not a bearing layer (N ≥ 30 in sand, 20 in clay)",
            )
            nothing = obtained("q_d", piles.TIP, piles.PRESSURE, 0.0, why, piles.UNCONFIRMED, [bed.n for bed in under])
            return self.sheet.adjustable(f"qd/{self.name}", nothing, 0), False
        roof = max((bed.bottom for bed in self.beds if not _bears(bed)), default=0.0)
        embedment = measured(*terms.EMBEDMENT_IN_BEARING_LAYER, length - roof) / self.diameter
        open_ended = self.given.type == "steel-pipe"
        bearings = (
            piles.tip_bearing(self.given.installation, bed.layer.soil, bed.n, bed.layer.cohesion, embedment, open_ended)
            for bed in under
        )
        return self.sheet.adjustable(f"qd/{self.name}", min(bearings, key=lambda step: step.value), 0), True

    def _unit_friction(self, bed: FoundationLayer) -> Step:
        layer = bed.layer
        friction = piles.shaft_friction(self.given.installation, bed.cohesive, bed.n, None)
        if bed.cohesive:
            by_cohesion = piles.shaft_friction(self.given.installation, True, bed.n, layer.cohesion)
            if layer.guessed_cohesions is None:
                friction = by_cohesion
            elif layer.cohesion.value != layer.guessed_cohesions[Lean.TYPICAL]:
                # The formula from N is the standard's own, but a test would replace it, for better or for worse.
                pick = min if layer.cohesion.value < layer.guessed_cohesions[Lean.TYPICAL] else max
                friction = pick(friction, by_cohesion, key=lambda step: step.value)
        friction = self.sheet.adjustable(f"f/{self.name}/{layer.number}", friction, 0)
        # Driving packs sand, so there only piles that stand closer than 2.5 diameters hinder each other.
        if self._efficiency and (bed.cohesive or self._spacing_factor):
            title = Text("群杭効率を考慮した最大周面摩擦力度", "greatest shaft friction within the group")
            return computed("f_g", title, friction.unit, self._efficiency * friction, OWN)
        return friction

    @cached_property
    def _efficiency(self) -> Step | None:
        if self.given.type != "timber" or self.spacing is None:
            return None
        efficiency = timber.friction_efficiency(self.layout, self.diameter, self.spacing)
        return self.sheet.adjustable(f"group_efficiency/{self.name}", efficiency, most=1)

    def _weights(self) -> tuple[Step, Step]:
        """Return the effective weights of the soil that one pile replaces, and of the pile."""
        column = self.beds[-1].overburden[1] - self.beds[0].overburden[0]
        soil = computed(*terms.SOIL_REPLACED_BY_PILE, self.tip_area * column, piles.REF)
        water = self.ground.site.loads.water_weight
        parts = []
        for body, (top, bottom) in zip(self.bodies, pairwise([0.0, *self.body_ends]), strict=True):
            unit_weight = obtained(
                "γ_p", _UNIT_WEIGHT, "kN/m³", body.unit_weight, Text("材料による", "of its material")
            )
            length = measured("l", Text("区間長", "length of the section"), "m", bottom - top)
            wet = max(bottom - max(top, self._dry_to), 0.0)
            submerged = measured("l_w", Text("水中の区間長", "its length under water"), "m", wet)
            parts.append(body.area * (unit_weight * length - water * submerged))
        if self.bodies[0].area < self.tip_area * (1 - 1e-9):
            parts.append(soil * (1 - self.bodies[0].area / self.tip_area))
        return soil, computed(*terms.EFFECTIVE_WEIGHT_OF_PILE, total(parts), piles.REF)

    def _characteristic(self) -> tuple[Step, Step]:
        """Iterate β and BH with the ordinary α·E0 averaged over 1/β. They are kept for earthquakes too."""
        _, start = self._design_surface(None)
        beds = [bed for bed in self.beds if bed.bottom > start] or self.beds[-1:]
        diameter = self.diameter.value
        body = self.bodies[0]
        tops, bottoms, moduli = np.array([(max(bed.top, start), bed.bottom, bed.modulus.value) for bed in beds]).T
        beta = 0.2
        for _ in range(200):
            shares = np.maximum(np.minimum(bottoms, tops[0] + 1 / beta) - tops, 1e-12)
            mean = max(float(np.average(moduli, weights=shares)), 1.0)
            reaction = mean / 0.3 * (math.sqrt(diameter / beta) / 0.3) ** -0.75
            before = beta
            beta = math.sqrt(beta * (reaction * diameter / (4 * body.stiffness)) ** 0.25)
            if abs(beta - before) < 1e-10:
                break
        used = [bed.modulus for bed, share in zip(beds, shares, strict=True) if share > 1e-9]
        how = Text("層厚による加重平均", "weighted by thickness")
        average = obtained(*terms.MEAN_LATERAL_MODULUS, mean, how, piles.REF, used)
        how = Text("β = {kH·D/(4EI)}^(1/4) の収束計算", "β = {kH·D/(4EI)}^(1/4), iterated")
        uses = [average, self.diameter, body.modulus, body.inertia]
        step = obtained(*terms.CHARACTERISTIC_VALUE_OF_PILE, beta, how, piles.REF, uses)
        return step, piles.loaded_width(self.diameter, step)

    def _lateral_reaction(self, modulus: Step) -> Step:
        reduced = modulus if self._spacing_factor is None else self._spacing_factor * modulus
        return subgrade.subgrade_reaction(reduced, self.loaded_width).named("k_H", _LATERAL)

    @cached_property
    def _spacing_factor(self) -> Step | None:
        if self.spacing and self.spacing < 2.5 * self.diameter:
            return piles.spacing_factor(self.spacing, self.diameter)
        return None

    def push_limit(self, support: PileSupport) -> Step:
        """Return PNU, the compression at which the ground or the weakest section gives way."""
        weakest = min((body.push_limit for body in self.bodies), key=lambda step: step.value)
        return computed(*terms.LIMIT_OF_PILE_IN_COMPRESSION, minimum(support.push, weakest), piles.REF)

    def pull_limit(self, support: PileSupport) -> Step:
        """Return PTU, the tension at which the ground or the weakest section gives way."""
        weakest = min((body.pull_limit for body in self.bodies), key=lambda step: step.value)
        return computed(*terms.LIMIT_OF_PILE_IN_TENSION, minimum(support.friction + self.weight, weakest), piles.REF)


def _diameters_in_ground(given: PilesInput) -> tuple[Step, Step]:
    """Return in m the diameter of the shaft, which is a tapered pile's mean, and that of the tip."""
    title = Text("杭径", "diameter of the pile")
    outside = given.step("column_diameter", "D_sc") if given.column_diameter else given.step("diameter", "D_p")
    if not given.tip_diameter:
        diameter = computed("D", title, "m", outside / 1000)
        return diameter, diameter
    tip = given.step("tip_diameter", "D_2")
    mean = computed("D", Text("平均杭径", "mean diameter of the pile"), "m", (outside + tip) / 2000)
    return mean, computed("D_t", Text("杭先端の径", "diameter of the tip"), "m", tip / 1000)


def _bears(bed: FoundationLayer) -> bool:
    return bool(bed.n >= (20 if bed.cohesive else 30))


def lumped(depths: Floats, spans: Sequence[tuple[float, float, float, float]]) -> Floats:
    """Share among the nodes a quantity that is straight within spans of (top, bottom, value at top, value at bottom)."""
    if not spans:
        return np.zeros(len(depths))
    edges = np.concatenate([depths[:1], (depths[1:] + depths[:-1]) / 2, depths[-1:]])
    top, bottom, upper, lower = np.array(spans).T[:, :, None]
    reached = np.clip(edges, top, bottom) - top
    return np.asarray(np.diff(np.sum(reached * (upper + (lower - upper) * reached / (2 * (bottom - top))), axis=0)))
