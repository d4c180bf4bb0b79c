"""A pile group in its ground: layout, subgrade reaction, axial capacity and the springs of one pile."""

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
from taishin.calc import PI, Expr, Lean, Motion, Step, computed, measured, minimum, obtained, total
from taishin.concrete.section import Materials
from taishin.errors import each, refusal, within
from taishin.foundations.ground import FoundationGround, FoundationLayer, thickness
from taishin.foundations.inputs import FoundationInput
from taishin.foundations.piles.bodies import PileBody, body_of
from taishin.foundations.piles.inputs import PilesInput
from taishin.mechanics.arrays import Floats
from taishin.standards.road import piles, subgrade
from taishin.text import Text

_LATERAL = Text("水平方向地盤反力係数", "lateral subgrade reaction")


@dataclass(frozen=True)
class PileRow:
    x: float
    batter: float
    """Radians, with the tip toward +x."""
    count: int


@dataclass(frozen=True, eq=False)
class PileSupport:
    """How the ground holds a pile, with or without liquefaction."""

    liquefied_by: Motion | None
    free_length: float
    beds: Sequence[tuple[FoundationLayer, float, Step | None]]
    """Each supporting bed, the depth from which it counts, and its DE."""
    friction: Step
    push: Step
    """Ru."""

    @property
    def label(self) -> Text:
        return Text("液状化あり", "liquefied") if self.liquefied_by else Text("液状化なし", "not liquefied")


class PileGroup:
    def __init__(
        self, name: str, slab: FoundationInput, given: PilesInput, ground: FoundationGround, stock: Materials
    ) -> None:
        self.name, self.given, self.ground, self.sheet = name, given, ground, stock.sheet
        self.diameter = computed("D", Text("杭径", "diameter of the pile"), "m", given.step("diameter", "D_p") / 1000)
        self.length, self.layout = given.step("length", "L"), np.array(given.layout)
        self.count = measured("n_p", Text("杭の本数", "number of piles"), "", len(self.layout))
        self.spacing = self._spacing(slab)

        def body(index: int) -> PileBody:
            with within(f"sections.{index}"):
                return body_of(f"{name}-pile{index + 1}", given, given.sections[index], stock)

        self.bodies = each(body, range(len(given.sections)))
        self.body_ends = [*accumulate(section.length or 0.0 for section in given.sections[:-1]), given.length]
        self.beds = self._beds()
        self._supports: dict[Motion | None, PileSupport] = {}
        self.tip_area = computed("A", Text("杭先端の面積", "area of the tip"), "m²", PI * self.diameter**2 / 4)
        self.tip, self.end_bearing = self._tip()
        self.friction = {bed: self._friction(bed) for bed in self.beds}
        self.soil_weight, self.weight = self._weights()
        top = self.bodies[0]
        spring = piles.axial_spring(given.installation, self.length, self.diameter, top.area, top.modulus)
        self.axial_spring = self.sheet.adjustable(f"KV/{name}", spring)
        if given.length < 10 * self.diameter.value:
            self.sheet.warn(
                Text(
                    f"{name}: 杭長が杭径の 10 倍未満で、軸方向ばね定数の推定式の適用範囲外です。",
                    f"{name}: the piles are under 10 diameters long, outside the range of the formula for their axial spring.",
                )
            )
            if self.axial_spring <= 0:
                raise refusal(
                    Text(
                        "杭が短く、軸方向ばね定数が得られません。", "The piles are too short to have an axial spring."
                    ),
                    Text(f"overrides の KV/{name} で指定してください。", f"Give it as the override KV/{name}."),
                    "length",
                )
        self.beta, self.loaded_width = self._characteristic()
        self.lateral = {
            bed: self.sheet.adjustable(f"kH/{name}/{bed.layer.number}", self._reaction(bed.modulus), 0)
            for bed in self.beds
        }
        """For ordinary loads; in an earthquake, twice this."""

    def rows(self, axis: Axis, sense: int = 1) -> list[PileRow]:
        found = Counter(
            (sense * pile[axis.coordinate], sense * pile[2 + axis.coordinate]) for pile in self.layout.tolist()
        )
        return [PileRow(x, math.radians(batter), count) for (x, batter), count in sorted(found.items())]

    def body_at(self, depth: float) -> PileBody:
        return self.bodies[min(int(np.searchsorted(self.body_ends, depth, side="right")), len(self.bodies) - 1)]

    def supports(self, motion: Motion) -> list[PileSupport]:
        """Without liquefaction, and where there is any, with it (R2 6.5.2)."""
        liquefaction = self.ground.site.liquefaction
        surface = max(liquefaction.firm_surface.value, self.ground.depth)
        softening = [
            m
            for m in liquefaction.judged_by(motion)
            if liquefaction.design_surface[m].value > surface or any(m in bed.liquefies for bed in self.beds)
        ]
        if softening and motion not in softening:
            self.sheet.read_as(Text(
                "平成24年版は液状化をレベル2地震動で判定し、レベル1の照査でもその影響を考慮します。レベル1の杭の照査には、レベル2の低減係数を用いました。",
                "H24 judges liquefaction at Level 2, and counts it at Level 1 too. The piles at Level 1 take the reductions of Level 2.",
            ))  # fmt: skip
        return [self.support(None), *map(self.support, softening)]

    def support(self, liquefied_by: Motion | None) -> PileSupport:
        if liquefied_by not in self._supports:
            liquefaction = self.ground.site.liquefaction
            surface = liquefaction.design_surface[liquefied_by] if liquefied_by else liquefaction.firm_surface
            free = max(self.given.free_length, surface.value - self.ground.depth, 0.0)
            beds = [
                (
                    bed,
                    max(bed.top, free),
                    de if liquefied_by and (de := bed.reduction.get(liquefied_by)) and de < 1 else None,
                )
                for bed in self.beds
                if bed.bottom > free + 1e-6
            ]
            friction = self._shaft(beds, self.given.length, "P_u").because(surface)
            pushed = (
                friction
                if self.given.friction_to_tip
                else self._shaft(beds, self.given.length - self.diameter.value, "R_f")
            )
            tip = self.tip
            if reduction := (beds[-1][2] if beds else None):
                tip = computed("q_d", tip.title, tip.unit, reduction * tip, piles.REF)
            elif not beds:
                tip = obtained(
                    "q_d",
                    tip.title,
                    tip.unit,
                    0.0,
                    Text("杭先端が耐震性能照査上の地盤面より上", "the tip is above the design ground surface"),
                    None,
                    [surface],
                )
            self._supports[liquefied_by] = PileSupport(
                liquefied_by, free, beds, friction, piles.ultimate_push(tip, self.tip_area, pushed)
            )
        return self._supports[liquefied_by]

    @cached_property
    def dynamic(self) -> dict[FoundationLayer, tuple[Step, Step]]:
        """ED and the kH that follows from it, for the period."""
        moduli = {bed: self.ground.dynamic_modulus([bed]) for bed, _, _ in self.support(None).beds}
        return {bed: (modulus, self._reaction(modulus)) for bed, modulus in moduli.items()}

    def mesh(self, finest: float, growth: float, fine_to: float) -> Floats:
        """Depths of nodes: `finest` apart down to `fine_to`, then ever wider; always at a change of section."""
        depths, step = [0.0], finest
        for end in self.body_ends:
            while end - depths[-1] > 1.4 * step:
                depths.append(depths[-1] + step)
                step *= growth if depths[-1] > fine_to else 1.0
            depths.append(end)
        return np.array(depths)

    def _spacing(self, slab: FoundationInput) -> Step | None:
        heads, diameter = self.layout[:, :2], self.diameter.value
        if (
            np.abs(heads) + diameter / 2 > np.array([slab.along_flow, slab.across_flow]) / 2 + 1e-6
        ).any() or self.given.embedment >= slab.thickness:
            raise refusal(
                Text("杭頭が床版からはみ出しています。", "A pile's head is not within the slab."),
                Text(
                    "床版中心からの位置 (m)、杭径 (mm)、埋込み長 (m) を確認してください。",
                    "Check the positions from the slab's middle (m), the diameter (mm) and the embedment (m).",
                ),
            )
        if len(heads) == 1:
            return None
        first, second = np.triu_indices(len(heads), 1)
        apart, converging = (
            heads[first] - heads[second],
            np.tan(np.radians(self.layout[first, 2:])) - np.tan(np.radians(self.layout[second, 2:])),
        )
        nearest_at = np.clip(
            -np.sum(apart * converging, axis=1) / np.maximum(np.sum(converging**2, axis=1), 1e-12), 0, self.given.length
        )
        gaps = np.hypot(*(apart + converging * nearest_at[:, None]).T)
        if gaps.min() < diameter:
            pair, depth = (
                (tuple(heads[i[gaps.argmin()]].tolist()) for i in (first, second)),
                abs(nearest_at[gaps.argmin()]),
            )
            where = " – ".join(map(str, pair))
            raise refusal(
                Text(
                    f"杭 {where} が、杭頭から {depth:.1f} m で重なります。",
                    f"The piles at {where} overlap, {depth:.1f} m below their heads.",
                ),
                Text(
                    "位置 (m)、杭径 (mm)、斜角の符号を確認してください。",
                    "Check their positions (m), the diameter (mm) and the sign of any batter.",
                ),
            )
        return measured(*terms.LEAST_SPACING_OF_PILES, float(np.hypot(*apart.T).min()))

    def _beds(self) -> list[FoundationLayer]:
        beds, end = self.ground.beds(self.given.length), self.ground.site.profile.layers[-1].bottom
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
            self.sheet.warn(
                Text(
                    f"{self.name}: 杭先端の下の地盤は {end - tip:.1f} m しか確認されていません。",
                    f"{self.name}: only {end - tip:.1f} m of ground is proved under the piles' tips.",
                )
            )
        return beds

    def _tip(self) -> tuple[Step, bool]:
        """The tip bears only if the ground is firm for three diameters under it."""
        length = self.given.length
        deeper = self.ground.beds(length + 3 * self.diameter.value)
        under = [bed for bed in deeper if bed.bottom > length + 1e-6] or deeper[-1:]
        if not all(map(_bears, under)):
            why = Text(
                "先端とその下 3D が支持層（砂質土 N ≥ 30、粘性土 N ≥ 20）ではない",
                "the tip and three diameters under it are not a bearing layer (N ≥ 30 in sand, 20 in clay)",
            )
            step = self.sheet.adjustable(
                f"qd/{self.name}",
                obtained("q_d", piles.TIP, piles.PRESSURE, 0.0, why, piles.UNCONFIRMED, [bed.n for bed in under]),
                0,
            )
            return step, False
        roof = max((bed.bottom for bed in self.beds if not _bears(bed)), default=0.0)
        embedment = (
            measured("L_b", Text("支持層への根入れ長", "embedment in the bearing layer"), "m", length - roof)
            / self.diameter
        )
        found = (
            piles.tip_bearing(
                self.given.installation,
                bed.layer.soil,
                bed.n,
                bed.layer.cohesion,
                embedment,
                self.given.type == "steel-pipe",
            )
            for bed in under
        )
        return self.sheet.adjustable(f"qd/{self.name}", min(found, key=lambda step: step.value), 0), True

    def _friction(self, bed: FoundationLayer) -> Step:
        layer, installation = bed.layer, self.given.installation
        friction = piles.shaft_friction(installation, bed.cohesive, bed.n, None)
        if bed.cohesive:
            by_cohesion = piles.shaft_friction(installation, True, bed.n, layer.cohesion)
            if layer.guessed_cohesions is None:
                friction = by_cohesion
            elif layer.cohesion.value != layer.guessed_cohesions[Lean.TYPICAL]:
                # The formula from N is the standard's own, but a test would replace it, for better or for worse.
                pick = min if layer.cohesion.value < layer.guessed_cohesions[Lean.TYPICAL] else max
                friction = pick(friction, by_cohesion, key=lambda step: step.value)
        return self.sheet.adjustable(f"f/{self.name}/{layer.number}", friction, 0)

    def _shaft(self, beds: Sequence[tuple[FoundationLayer, float, Step | None]], down_to: float, symbol: str) -> Step:
        frictions: list[Expr] = []
        for bed, top, reduction in beds:
            if top < down_to - 1e-6 and self.friction[bed].value:
                term = thickness(min(bed.bottom, down_to) - top) * self.friction[bed]
                frictions.append(term * reduction if reduction else term)
        title = Text("周面摩擦力", "shaft friction") + (
            Text("（先端の 1D を除く）", ", without the last diameter") if symbol == "R_f" else ""
        )
        return computed(symbol, title, "kN", PI * self.diameter * total(frictions), piles.REF)

    def _weights(self) -> tuple[Step, Step]:
        title = Text("杭で置き換えられる土の有効重量", "effective weight of the soil that the pile replaces")
        soil = computed(
            "W_s", title, "kN", self.tip_area * (self.beds[-1].overburden[1] - self.beds[0].overburden[0]), piles.REF
        )
        water, dry = (
            self.ground.site.loads.water_weight,
            max((bed.bottom for bed in self.beds if not bed.submerged), default=0.0),
        )
        spans = zip(self.bodies, pairwise([0.0, *self.body_ends]), strict=True)
        own = sum(
            body.area.value * (body.unit_weight * (bottom - top) - water.value * max(bottom - max(top, dry), 0.0))
            for body, (top, bottom) in spans
        )
        inside = soil.value * (1 - self.bodies[0].area.value / self.tip_area.value)
        how = Text("杭体と内部の土の重量から浮力を引く", "the body and the soil inside it, less buoyancy")
        return soil, obtained(
            *terms.EFFECTIVE_WEIGHT_OF_PILE, own + inside, how, piles.REF, [self.bodies[0].area, self.length, soil]
        )

    def _characteristic(self) -> tuple[Step, Step]:
        """β and BH, iterated with the ordinary α·E0 averaged over 1/β, and kept for earthquakes too."""
        start = self.support(None).free_length
        beds, diameter, top = (
            [bed for bed in self.beds if bed.bottom > start] or self.beds[-1:],
            self.diameter.value,
            self.bodies[0],
        )
        tops, bottoms, moduli = np.array([(max(bed.top, start), bed.bottom, bed.modulus.value) for bed in beds]).T
        beta = 0.2
        for _ in range(200):
            shares = np.maximum(np.minimum(bottoms, tops[0] + 1 / beta) - tops, 1e-12)
            mean = max(float(np.average(moduli, weights=shares)), 1.0)
            reaction = mean / 0.3 * (math.sqrt(diameter / beta) / 0.3) ** -0.75
            before, beta = beta, math.sqrt(beta * (reaction * diameter / (4 * top.stiffness)) ** 0.25)
            if abs(beta - before) < 1e-10:
                break
        used = [bed.modulus for bed, share in zip(beds, shares, strict=True) if share > 1e-9]
        average = obtained(
            *terms.MEAN_LATERAL_MODULUS, mean, Text("層厚による加重平均", "weighted by thickness"), piles.REF, used
        )
        step = obtained(
            *terms.CHARACTERISTIC_VALUE_OF_PILE,
            beta,
            Text("β = {kH·D/(4EI)}^(1/4) の収束計算", "β = {kH·D/(4EI)}^(1/4), iterated"),
            piles.REF,
            [average, self.diameter, top.modulus, top.inertia],
        )
        return step, piles.loaded_width(self.diameter, step)

    def _reaction(self, modulus: Step) -> Step:
        crowded = self._spacing_factor
        return subgrade.subgrade_reaction(modulus if crowded is None else crowded * modulus, self.loaded_width).named(
            "k_H", _LATERAL
        )

    @cached_property
    def _spacing_factor(self) -> Step | None:
        return (
            piles.spacing_factor(self.spacing, self.diameter)
            if self.spacing and self.spacing < 2.5 * self.diameter
            else None
        )

    def push_limit(self, support: PileSupport) -> Step:
        weakest = min((body.push_limit for body in self.bodies), key=lambda step: step.value)
        return computed(*terms.LIMIT_OF_PILE_IN_COMPRESSION, minimum(support.push, weakest), piles.REF)

    def pull_limit(self, support: PileSupport) -> Step:
        weakest = min((body.pull_limit for body in self.bodies), key=lambda step: step.value)
        return computed(*terms.LIMIT_OF_PILE_IN_TENSION, minimum(support.friction + self.weight, weakest), piles.REF)


def _bears(bed: FoundationLayer) -> bool:
    return bool(bed.n >= (20 if bed.cohesive else 30))


def lumped(depths: Floats, spans: Sequence[tuple[float, float, float, float]]) -> Floats:
    """Each node's share of a quantity that is straight within spans of (top, bottom, value at top, value at bottom)."""
    if not spans:
        return np.zeros(len(depths))
    edges = np.concatenate([depths[:1], (depths[1:] + depths[:-1]) / 2, depths[-1:]])
    top, bottom, upper, lower = np.array(spans).T[:, :, None]
    reached = np.clip(edges, top, bottom) - top
    return np.asarray(np.diff(np.sum(reached * (upper + (lower - upper) * reached / (2 * (bottom - top))), axis=0)))
