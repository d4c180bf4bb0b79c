"""The stability of a levee's slopes at rest, and the slip circle's second opinion on its settlement."""

from __future__ import annotations

import math
from dataclasses import dataclass

from taishin import terms
from taishin.calc import LEVEL2, OWN, Check, Decision, Guess, Lean, Motion, Step, Subject, Verdict, computed
from taishin.errors import NotComputable
from taishin.ground.layer import Layer
from taishin.mechanics.arrays import Floats
from taishin.standards import own_limits
from taishin.standards.river import levee_slips
from taishin.standards.river.levee_slips import SettlementClass, SettlementClasses
from taishin.structures.levee.analysis.slips import LeveeSlip, LeveeSlips
from taishin.structures.levee.analysis.terrain import LeveeSide
from taishin.structures.levee.checks.crest import CREST, CrestVerification
from taishin.text import SPACE, Text, advice, as_text, join

PILES_NOT_COUNTED = Text("円弧すべりには矢板の抵抗を見込んでいない。", "The slip circles do not count the sheet piles.")
_STATIC = Text("常時のすべり安全率", "static safety against a slip")
_UNMEASURED = Text(
    "N値から推定した強度では Fs = {factor} であるが、推定の範囲の上限では {best} となるため、判定できない。",
    "Fs is {factor} with strengths guessed from N, but {best} at the top of their range, so there is no verdict.",
)
_FAILS_AT_BEST = Text(
    "N値から推定した強度を範囲の上限としても Fs = {best} である。",
    "Even with the strengths that are guessed from N at the top of their range, Fs is {best}.",
)
_STRENGTH_QUESTION = Text(
    "堤防の位置での {places} のせん断強度はいくらか。", "What is the shear strength of {places} at the levee?"
)
_TEST_THE_SOIL = Text(
    "堤体とその直下の土で強度試験を行う。", "Have the soil in and under the levee tested for strength."
)
_BELOW_CUSTOM = Text(
    "常時のすべり安全率（{factors}）が、慣用の {customary} を下回る。判定に用いた必要安全率 {required} は指針の規定ではない。",
    "The static factor of safety ({factors}) is below the customary {customary}. The verdict's {required} is not the guideline's.",
)
_ON_BOUNDARY = Text(
    "臨界円の中心が探索範囲の境界にあり、安全率はさらに小さい可能性がある。",
    "The critical circle's centre lies at the edge of the search, so the factor may be lower still.",
)
_DISAGREE = Text(
    "{motion}: 天端の沈下量は、変形解析では {analysed} m、円弧すべり（Δu法、Fsd = {factor}）による上限の目安では {estimate} m で、堤防高の {share} を超えて異なる。",
    "{motion}: the crest settles by {analysed} m in the analysis, and by up to {estimate} m from the slip circle with excess pore pressure (Fsd = {factor}). They differ by more than a class, {share} of the height.",
)
_BELOW_LEVEL = Text("後者では天端が照査外水位を下回る。", "By the latter the crest would be below the check level.")
_ABOVE_LEVEL = Text(
    "後者では天端は照査外水位を下回らない。", "By the latter the crest would not be below the check level."
)
_WEAK_AT_REST = Text(
    "ただし、この斜面は常時でも Fs = {factor} であり、低い安全率は液状化だけによるものではない。",
    "But that slope has Fs = {factor} even at rest, so liquefaction is not the only cause.",
)


class StaticStability:
    """These are the checks of both slopes at rest (常時), which the seismic guideline takes for granted."""

    def __init__(self, slips: LeveeSlips, has_piles: bool) -> None:
        self._slips = slips
        self._piles_remark = PILES_NOT_COUNTED if has_piles else None
        sheet = slips.section.sheet
        self.required = sheet.adjustable("safety/slope", own_limits.STATIC_SLOPE_SAFETY, least=1)
        self._customary = sheet.adjustable("slip/customary_safety", levee_slips.CUSTOMARY_SAFETY, least=1)
        self.found: dict[LeveeSide, LeveeSlip] = {}
        self.checks = {side: self._check(side) for side in LeveeSide}
        low = [
            side.label + f" {_printed(slip.factor)}"
            for side, slip in self.found.items()
            if self.checks[side].verdict is Verdict.OK and slip.factor < self._customary
        ]
        if low:
            limits = {"customary": f"{self._customary.value:.2f}", "required": f"{self.required.value:.2f}"}
            sheet.caution(_BELOW_CUSTOM.format(factors=join(low), **limits))

    def _check(self, side: LeveeSide) -> Check:
        name = f"levee.{side.name.lower()}.static_slip"
        subject = Subject(name, join([side.label, _STATIC]), "slope", None, OWN, side.slope)
        try:
            slip = self.found[side] = self._slips.at_rest(side)
            check = subject.at_least(slip.factor, self.required)
            if check.verdict is Verdict.NG and slip.untested_layers:
                check = self._unless_for_want_of_tests(check, slip)
        except NotComputable as error:
            return subject.not_checked(error.reason)
        is_close = slip.critical.on_boundary and check.verdict is Verdict.OK and slip.factor < self._customary
        return check.remarked(_ON_BOUNDARY if is_close else None).remarked(self._piles_remark)

    def _unless_for_want_of_tests(self, failed: Check, slip: LeveeSlip) -> Check:
        """N says little of a soft soil's strength, and the levee stands, so it fails only if it does over the whole range."""
        slips = self._slips
        best = slips.at_rest(slip.side, strong_clay=True)
        if best.factor < self.required and (layers := best.untested_layers):
            best = slips.at_rest(slip.side, strong_clay=True, raised=True)
            # These strengths are only ever higher than the usual ones, so they are a guess only where a failure hangs on them.
            if best.factor >= self.required and Lean.STRONG in [self._take_raised(layer) for layer in layers]:
                return failed.subject.at_least(slips.at_rest(slip.side, raised=True).factor, self.required)
        factors = {"factor": _printed(slip.factor), "best": _printed(best.factor)}
        if best.factor < self.required:
            check = failed.remarked(_FAILS_AT_BEST.format(**factors))
        else:
            check = failed.subject.not_checked(_UNMEASURED.format(**factors)).because(*failed.inputs)
        return check.because(slips.friction_range, slips.strength_gain)

    def _take_raised(self, layer: Layer) -> Lean:
        key = layer.guessing.key
        remedy = _TEST_THE_SOIL + advice(
            f"c と phi（粘性土は qu でも可）を {key} に指定する。", f" Give c and phi, or a clay's qu, under {key}."
        )
        gain = f"c ≥ {self._slips.strength_gain.value:g} σv′"
        raised = gain if layer.guessed_cohesions else f"φ + {self._slips.friction_range.value:g}°"
        tried = {Lean.TYPICAL: Text("N値からの推定値", "as guessed from N"), Lean.STRONG: as_text(raised)}
        guess = Guess("strength under a levee", key, _STRENGTH_QUESTION, remedy, tried, layer.guessing.place)
        return layer.guessing.guesses.take(guess)


@dataclass(frozen=True, eq=False)
class SlipEstimate:
    """This is the settlement that the weaker slope's circle gives under one motion, beside the analysed one."""

    motion: Motion
    excess: Floats
    """This is ru in each cell of the strips."""
    slips: list[LeveeSlip]
    weaker: LeveeSlip
    settlement_class: Decision[SettlementClass]
    settlement: Step
    analysed: Step | None
    """It is None where the analysis gave nothing."""
    disagrees: bool
    is_below_level: bool
    """The crest would be below the check level after `settlement` and the regional subsidence."""


class SecondOpinion:
    """This estimates the settlement as field experience has it. It has no verdict, but cautions where it differs."""

    def __init__(self, slips: LeveeSlips, static: StaticStability, crest: CrestVerification, has_piles: bool) -> None:
        self._slips = slips
        self._crest = crest
        sheet = slips.section.sheet
        self._classes = SettlementClasses(sheet)
        self.estimates: list[SlipEstimate] = []
        for motion in LEVEL2:
            # Every run finds FL, which records its guesses; but no verdict turns on the circles, so only one seeks them.
            excess = slips.excess_ratios(motion)
            try:
                if sheet.guesses.is_reported:
                    self.estimates.append(self._estimate(motion, excess))
            except NotComputable as error:
                sheet.warn(Text(f"{motion} の Δu法: ", f"Slip circles under {motion}: ") + error.reason)
        for estimate in self.estimates:
            if estimate.disagrees:
                at_rest = static.found.get(estimate.weaker.side)
                sheet.caution(self._disagreement(estimate, at_rest, has_piles))

    def _estimate(self, motion: Motion, excess: Floats) -> SlipEstimate:
        slips = self._slips.with_excess(motion, excess)
        weaker = min(slips, key=lambda slip: slip.factor.value)
        found = self._classes.class_of(weaker.factor)
        settlement = self._classes.settlement(found, self._slips.height)
        crest = self._crest.analysed.get(motion)
        analysed = computed(*terms.ANALYSED_SETTLEMENT, crest.flow + crest.compression) if crest else None
        width = self._classes.width.value * self._slips.height.value
        # Only the freeboard knows how a settlement is compared with the water; this check is never reported.
        height = self._crest.freeboard.check(Subject("estimate", CREST, "crest", motion, OWN), [settlement])
        return SlipEstimate(
            motion=motion,
            excess=excess,
            slips=slips,
            weaker=weaker,
            settlement_class=found,
            settlement=settlement,
            analysed=analysed,
            disagrees=analysed is not None and abs(analysed.value - settlement.value) > width + 1e-9,
            is_below_level=height.verdict is Verdict.NG,
        )

    def _disagreement(self, estimate: SlipEstimate, at_rest: LeveeSlip | None, has_piles: bool) -> Text:
        assert estimate.analysed is not None
        both = _DISAGREE.format(
            motion=estimate.motion.value,
            analysed=f"{estimate.analysed.value:.2f}",
            estimate=f"{estimate.settlement.value:.2f}",
            factor=_printed(estimate.weaker.factor),
            share=f"{self._classes.width.value:.0%}",
        )
        sentences = [both, _BELOW_LEVEL if estimate.is_below_level else _ABOVE_LEVEL]
        if at_rest and at_rest.factor <= self._classes.bounds[0]:
            sentences.append(_WEAK_AT_REST.format(factor=_printed(at_rest.factor)))
        return join([*sentences, PILES_NOT_COUNTED] if has_piles else sentences, SPACE)


def _printed(factor: Step) -> str:
    """Round a factor down, so that one just under a limit is not printed as the limit."""
    return f"{math.floor(100 * factor.value) / 100:.2f}"
