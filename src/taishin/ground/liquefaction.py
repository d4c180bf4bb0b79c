"""Liquefaction of a profile: FL at each test, DE by layer, PL, and the design ground surface (R2 4.6, 6.3)."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import pairwise

from taishin import terms
from taishin.calc import (
    OWN,
    Basis,
    Decision,
    Lean,
    Motion,
    Origin,
    Ref,
    Step,
    Worksheet,
    assumed,
    computed,
    default,
    measured,
    minimum,
    obtained,
    total,
)
from taishin.errors import refusal
from taishin.ground.layer import QUANTITIES, Layer
from taishin.ground.overburden import Overburden, depth_step
from taishin.ground.profile import SoilProfile
from taishin.ground.silt import silt_at
from taishin.ground.soils import Soil
from taishin.standards.river import RiverEdition
from taishin.standards.river import liquefaction as clauses
from taishin.standards.river.ground import VERY_SOFT_DEPTH, VERY_SOFT_STRENGTH
from taishin.standards.river.liquefaction import Grading, Screening
from taishin.standards.river.loads import water_weight
from taishin.text import Text, advice

_INDEX_REF = Ref(Text("岩崎ら（指針の規定外）", "Iwasaki et al. (not part of the guideline)"), Basis.SECOND_HAND)
_CEILING = default("F_Lmax", Text("層の平均に用いる FL の上限", "ceiling of FL in a layer's mean"), "", 2.0, OWN)
_LEVEL2_STANDS_IN = Text(
    "平成24年版にはレベル1地震動の液状化の判定がない。レベル1の照査にも、レベル2地震動による FL を用いた。",
    "H24 does not assess liquefaction at Level 1, so the checks at Level 1 take the FL of Level 2.",
)


@dataclass(frozen=True)
class LiquefactionResistance:
    """The strength ratio R, the stress ratio L and the factor FL of one depth under one motion."""

    strength: Step
    stress: Step
    factor: Step


@dataclass(frozen=True, eq=False)
class LiquefactionPoint:
    """One depth with its screening and, if it is assessed, its stresses and its FL under each motion."""

    depth: float
    layer: Layer
    n: Step | None
    screening: Decision[Screening]
    grading: Grading
    total_stress: Step | None = None
    effective_stress: Step | None = None
    cyclic_strength: Step | None = None
    motions: Mapping[Motion, LiquefactionResistance] = field(default_factory=dict)
    depth_reduction: Step | None = None

    @property
    def assessed(self) -> bool:
        return self.screening.outcome is Screening.ASSESSED


@dataclass(frozen=True, eq=False)
class LiquefactionBand:
    """A layer, or its part on one side of the water table, of 10 m or of 20 m."""

    top: float
    bottom: float
    layer: Layer
    shares: Sequence[tuple[LiquefactionPoint, float, float]]
    """Each assessed point comes with the top and the bottom of the stretch for which it stands."""
    mean_factor: Mapping[Motion, Step]
    mean_strength: Mapping[Motion, Step]
    reduction: Mapping[Motion, Step]

    def liquefies(self, motion: Motion) -> bool:
        """Tell whether the mean FL is 1 or less or, where DE is overridden, whether that is below 1."""
        if motion not in self.reduction:
            return False
        if self.reduction[motion].origin is Origin.OVERRIDDEN:
            return self.reduction[motion].value < 1
        return motion in self.mean_factor and bool(self.mean_factor[motion] <= 1)


class Liquefaction:
    """The assessment of a whole profile (液状化の判定), under each motion that has a coefficient for it."""

    def __init__(
        self, edition: RiverEdition, profile: SoilProfile, coefficients: Mapping[Motion, Step], sheet: Worksheet
    ) -> None:
        self._edition = edition
        self._profile = profile
        self._sheet = sheet
        self.coefficients = coefficients
        refs = edition.clauses.liquefaction_equation(6), edition.clauses.liquefaction_equation(7)
        self._today = self._at_test = Overburden(profile.today, water_weight(sheet), *refs)
        if profile.at_test is not profile.today:
            self._at_test = Overburden(profile.at_test, water_weight(sheet), *refs)
        self._ceiling = sheet.adjustable("FL_ceiling", _CEILING, least=1.0)
        self.points = [
            self._point(test.depth, layer, test.n) for layer in profile.at_test.layers for test in layer.tests
        ]
        self.stand_ins: list[LiquefactionPoint] = []
        """These are points of our own, in the middle of bands that have no test."""
        surface = profile.today.surface
        cuts = (profile.today.water_table, surface + clauses.SHALLOW, surface + clauses.DEEPEST)
        self.bands: list[LiquefactionBand] = []
        for layer in profile.layers:
            inside = (round(cut, 6) for cut in cuts if layer.top + 1e-6 < cut < layer.bottom - 1e-6)
            for top, bottom in pairwise(sorted({layer.top, layer.bottom, *inside})):
                self.bands.append(self._band(top, bottom, layer))
        self.index = {motion: self._index(motion) for motion in coefficients}
        self.design_surface = {motion: self._design_surface(motion) for motion in Motion}
        self.firm_surface = self._design_surface(None)
        """This is the design ground surface where nothing liquefies."""
        self._note_assumptions()

    @property
    def overburden_sums(self) -> list[Step]:
        """These are the running sums of the layers' weights, today and at the time of the tests."""
        return [*self._today.running_sums, *self._at_test.running_sums]

    def judged_by(self, motion: Motion) -> list[Motion]:
        """Return the motions whose FL counts. H24 judges Level 2 alone (H24 I 6.2), yet counts it at Level 1 too (H24 IV 4.1)."""
        return [motion] if motion in self.coefficients else list(self.coefficients)

    def occurs(self, motion: Motion) -> bool:
        """Tell whether any band liquefies under the motion."""
        return any(band.liquefies(motion) for band in self.bands)

    def within(self, top: float, bottom: float) -> list[LiquefactionBand]:
        """Return the bands that reach between two depths below the collar."""
        return [band for band in self.bands if band.top < bottom - 1e-6 and band.bottom > top + 1e-6]

    def liquefying(self, motions: Iterable[Motion], top: float, bottom: float = math.inf) -> list[LiquefactionBand]:
        """Return the bands between two depths that liquefy under any of the motions."""
        judged = self._judging(motions)
        return [band for band in self.within(top, bottom) if any(map(band.liquefies, judged))]

    def least_factor(self, motions: Iterable[Motion], bands: Iterable[LiquefactionBand]) -> Step | None:
        """Return the lowest mean FL of the bands under the motions, if any of them is assessed."""
        judged = self._judging(motions)
        factors = (band.mean_factor[motion] for band in bands for motion in judged if motion in band.mean_factor)
        return min(factors, key=lambda step: step.value, default=None)

    def _judging(self, motions: Iterable[Motion]) -> list[Motion]:
        wanted = list(motions)
        judged = [judging for motion in wanted for judging in self.judged_by(motion)]
        if not set(wanted) <= set(judged) and any(band.shares for band in self.bands):
            self._sheet.read_as(_LEVEL2_STANDS_IN)
        return judged

    def _point(self, depth: float, layer: Layer, n: Step | None) -> LiquefactionPoint:
        edition = self._edition
        today = self._profile.today
        x = depth_step(depth - today.surface)
        grading = layer.grading(depth)
        screening = clauses.screening(edition, x, today.water_depth, alluvial=layer.alluvial, grading=grading)
        r_l = layer.stated("RL")
        if x <= 0:
            screening = Decision(screening.title, Screening.REMOVED, screening.ref)
        elif screening.outcome is Screening.ASSESSED and r_l is None and n is None:
            screening = Decision(screening.title, Screening.NO_N, screening.ref)
        if screening.outcome in (Screening.PLASTIC, Screening.COARSE):
            layer.record_grading_guess(depth, math.inf)
        if screening.outcome is not Screening.ASSESSED:
            return LiquefactionPoint(depth, layer, n, screening, grading)
        stress = self._today.total(depth)
        effective = at_test = self._today.effective(stress, x)
        if self._at_test is not self._today and depth > 0:
            title = Text("標準貫入試験を行ったときの有効上載圧", "effective overburden when the test was made")
            at_test = self._at_test.effective_at(depth).named("σ′_vb", title)
        if r_l is None and n is not None:
            r_l = clauses.cyclic_strength(edition, n, at_test, grading).because(screening)
        assert r_l is not None
        r_d = clauses.depth_reduction(edition, x)
        motions = {}
        for motion, coefficient in self.coefficients.items():
            strength = clauses.dynamic_strength(edition, motion, r_l)
            ratio = clauses.stress_ratio(edition, r_d, coefficient, total=stress, effective=effective)
            factor = clauses.resistance_factor(edition, strength, ratio)
            motions[motion] = LiquefactionResistance(strength=strength, stress=ratio, factor=factor)
        if silt := silt_at(layer, depth, n, at_test, r_l):
            place = Text(f"深度 {depth:.2f} m", f"a depth of {depth:.2f} m")
            for motion, resistance in motions.items():
                silt.compare(self._sheet, place, motion, [resistance.factor.value])
        layer.record_grading_guess(depth, min((each.factor.value for each in motions.values()), default=math.inf))
        return LiquefactionPoint(
            depth,
            layer,
            n,
            screening,
            grading,
            stress,
            effective,
            cyclic_strength=r_l,
            motions=motions,
            depth_reduction=r_d,
        )

    def _band(self, top: float, bottom: float, layer: Layer) -> LiquefactionBand:
        points = [p for p in self.points if top < p.depth <= bottom and p.screening.outcome is not Screening.NO_N]
        if not points:
            points = [self._stand_in((top + bottom) / 2, layer)]
        edges = [top, *((a.depth + b.depth) / 2 for a, b in pairwise(points)), bottom]
        shares = [(point, *span) for point, span in zip(points, pairwise(edges), strict=True) if point.assessed]
        if bottom <= self._profile.today.water_table + 1e-6:
            shares = []
        factors: dict[Motion, Step] = {}
        strengths: dict[Motion, Step] = {}
        reductions: dict[Motion, Step] = {}
        for motion in self.coefficients:
            if shares:
                factors[motion], strengths[motion] = self._means([point.motions[motion] for point, _, _ in shares])
                x = (top + bottom) / 2 - self._profile.today.surface
                step = clauses.soil_reduction(self._edition, factors[motion], strengths[motion], x)
            else:
                why = Text("判定対象外", "not assessed")
                screenings = [point.screening for point in points]
                step = obtained(*terms.SOIL_CONSTANT_REDUCTION, 1.0, why, self._edition.clauses.screening, screenings)
            reductions[motion] = self._sheet.adjustable(f"DE/{motion}/{layer.number}", step, least=0, most=1)
        return LiquefactionBand(top, bottom, layer, shares, factors, strengths, reductions)

    def _stand_in(self, depth: float, layer: Layer) -> LiquefactionPoint:
        """Assess a depth that has no test, with the nearest N of its layer."""
        nearest = min((test for test in layer.tests if test.n), key=lambda test: abs(test.depth - depth), default=None)
        point = self._point(round(depth, 6), layer, nearest.n if nearest else layer.n)
        if point.screening.outcome is Screening.NO_N:
            raise refusal(
                Text(
                    f"第{layer.number}層「{layer.name}」は液状化の判定対象ですが、N値がありません。",
                    f"Layer {layer.number} ('{layer.name}') must be assessed for liquefaction but has no N value.",
                ),
                Text(
                    "site.corrections でその層の N または RL を指定するか、洪積層であれば alluvial: false としてください。",
                    "Give the layer's N or RL under site.corrections, or alluvial: false if it is older ground.",
                ),
                "site.corrections",
            )
        if point.assessed:
            self.stand_ins.append(point)
        return point

    def _means(self, resistances: Sequence[LiquefactionResistance]) -> tuple[Step, Step]:
        """Return the mean FL and the mean R of a band's points."""
        if len(resistances) == 1:
            return resistances[0].factor, resistances[0].strength
        # FL grows without bound in dense sand, and one such test would hide the loose ones beside it.
        capped = [bool(r.factor > self._ceiling) for r in resistances]
        if any(capped):
            self._sheet.read_as(Text(f"土層の平均 FL と平均 R では、各深度の FL を {self._ceiling.value:g} で頭打ちにした（密な 1 点が緩い点を隠さないための独自の扱い）。", f"In a layer's mean FL and R, each FL counts for at most {self._ceiling.value:g}, so that one dense test cannot hide loose ones. This is our own reading.") + advice("overrides の FL_ceiling で変更できる。", " Override FL_ceiling to change it."))  # fmt: skip
        factors = total(
            minimum(r.factor, self._ceiling) if cap else r.factor for r, cap in zip(resistances, capped, strict=True)
        )
        strengths = total(
            self._ceiling * r.stress if cap else r.strength for r, cap in zip(resistances, capped, strict=True)
        )
        ref = self._edition.clauses.soil_reduction
        return (
            computed("F_L", Text("土層の平均的な FL", "mean FL of the layer"), "", factors / len(resistances), ref),
            computed("R", Text("土層の平均的な R", "mean R of the layer"), "", strengths / len(resistances), ref),
        )

    def _index(self, motion: Motion) -> Step:
        """Return the liquefaction index PL."""
        parts = []
        for band in self.bands:
            for point, top, bottom in band.shares:
                if (factor := point.motions[motion].factor) < 1:
                    thickness = measured("Δx", Text("分担厚さ", "thickness represented"), "m", bottom - top)
                    middle = depth_step((top + bottom) / 2 - self._profile.today.surface)
                    title = Text(f"深度 {point.depth:.2f} m の寄与", f"share of the test at {point.depth:.2f} m")
                    part = (1 - factor) * (10 - 0.5 * middle) * thickness
                    parts.append(computed("ΔP_L", title, "", part, _INDEX_REF))
        return computed("P_L", Text("液状化指数", "liquefaction index"), "", total(parts), _INDEX_REF)

    def _design_surface(self, motion: Motion | None) -> Step:
        """Return the depth of the design ground surface: under any very soft clay, and under any band with DE = 0."""
        surface = self._profile.today.surface
        candidates: list[tuple[float, Text, list[Step]]] = [(surface, Text("現地盤面", "today's ground surface"), [])]
        for layer, _, bottom in self._profile.between(surface, surface + VERY_SOFT_DEPTH):
            if layer.soil is Soil.CLAY and (strength := _unconfined_strength(layer)) and strength <= VERY_SOFT_STRENGTH:
                candidates.append((bottom, Text("ごく軟弱な土層の下面", "bottom of very soft clay"), [strength]))
        for band in self.bands:
            if motion and motion in band.reduction and band.reduction[motion].value == 0:
                why = Text("DE = 0 の土層の下面", "bottom of the layer with DE = 0")
                candidates.append((band.bottom, why, [band.reduction[motion]]))
        depth, why, uses = max(candidates, key=lambda candidate: candidate[0])
        title = Text("耐震性能照査上の地盤面の深度", "depth of the design ground surface")
        step = obtained("H_G", title, "m", depth, why, self._edition.clauses.design_surface, uses)
        return self._sheet.adjustable(f"design_surface/{motion or 'static'}", step, least=surface)

    def _note_assumptions(self) -> None:
        assessed = [point for band in self.bands for point, _, _ in band.shares]

        def note(points: Sequence[LiquefactionPoint], text: Text) -> None:
            if points:
                self._sheet.assume(text.format(layers=", ".join(dict.fromkeys(str(p.layer.number) for p in points))))

        note([p for p in assessed if p.layer.known_alluvial is None], Text(
            "地質時代の記載がない土層 ({layers}) は沖積層として液状化を判定した。",
            "Layers of unstated age ({layers}) are assessed for liquefaction as alluvium.",
        ))  # fmt: skip
        note([p for p in assessed if p.grading.plasticity is None and p.grading.fines > 35], Text(
            "FC > 35% で塑性指数が不明な土層 ({layers}) は、安全側に液状化の判定対象とした。",
            "Layers with FC > 35 % and no plasticity index ({layers}) are assessed for liquefaction, to be cautious.",
        ))  # fmt: skip
        plastic = [p for p in self.points if p.screening.outcome is Screening.PLASTIC]
        note([p for p in plastic if p.grading.plasticity and p.grading.plasticity.origin is Origin.ASSUMED], Text(
            "塑性指数の試験がない粘土 ({layers}) は、土質名から IP > 15 として判定対象外とした。",
            "Untested clays ({layers}) are taken from their names to have IP > 15, and are not assessed.",
        ))  # fmt: skip
        note(self.stand_ins, Text(
            "試験のない区間（土層 {layers}）は、その中央で、最寄りの N値により判定した。",
            "Stretches with no test (layers {layers}) are assessed at their middle, with the nearest N value.",
        ))  # fmt: skip


def _unconfined_strength(layer: Layer) -> Step | None:
    """Return a clay's qu, or None where even its weakest guess is not very soft."""
    if cohesion := layer.stated("c"):
        return layer.stated("qu") or computed(*QUANTITIES["qu"], 2 * cohesion)
    if tested := layer.known("qu"):
        return tested
    guessed = layer.guessed_cohesions
    if layer.n is None or guessed is None or 2 * guessed[Lean.WEAK] > VERY_SOFT_STRENGTH:
        return None
    why = Text("試験値がなく 12.5N と仮定", "not tested; taken as 12.5 N")
    return assumed(*QUANTITIES["qu"], 2 * layer.cohesion.value, why, OWN).because(layer.n)
