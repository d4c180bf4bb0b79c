"""The user's corrections to a boring, and what the log says against them."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from statistics import fmean

from taishin.calc import Lean, Worksheet
from taishin.errors import each, refusal
from taishin.ground import ranges
from taishin.ground.boring import Boring
from taishin.ground.layer import Correction
from taishin.site.contradictions import SEVERAL_TIMES, distrusts_given_value
from taishin.site.inputs import LayerCorrection
from taishin.site.surveys import Survey
from taishin.text import Text, advice


def corrections_of(survey: Survey, sheet: Worksheet) -> Sequence[Correction]:
    """Return the case's corrections as ranges of depth, less any strength that this run distrusts."""
    corrections = each(lambda numbered: _correction(*numbered, survey.boring), enumerate(survey.given.corrections))
    field = f"{survey.field}.corrections"
    return [_compared_with_log(given, f"{field}.{n}", survey.boring, sheet) for n, given in enumerate(corrections)]


def _compared_with_log(given: Correction, field: str, boring: Boring, sheet: Worksheet) -> Correction:
    """A new N is what a correction is for, and is only pointed out. A strength must suit the N that is left."""
    tests = [test.n for test in boring.tests if test.n is not None and given.top < test.evaluated_at <= given.bottom]
    if given.reason or not tests:
        return given
    logged = fmean(tests)
    if given.n is not None:
        if given.n > SEVERAL_TIMES * max(logged, 2.0):
            sheet.warn(advice(f"{field}: ", f"{field}: ") + Text(
f"深度 {given.top:g}〜{given.bottom:g} m に与えた N = {given.n:g} は柱状図の平均 {logged:.1f} の数倍であるが、根拠の記載がない。",
f"N = {given.n:g} is several times the logged mean of {logged:.1f} from {given.top:g} to {given.bottom:g} m, and no reason is given."))  # fmt: skip
        logged = given.n
    values = given.properties
    cohesion = values.c or (values.qu or 0.0) / 2
    likely = ranges.cohesion_range(logged)[Lean.STRONG]
    if logged < 25 and distrusts_given_value(sheet, f"{field}.reason", "c", "kN/m²", cohesion, likely):
        return replace(given, properties=replace(values, c=None, qu=None))
    return given


def _correction(index: int, given: LayerCorrection, boring: Boring) -> Correction:
    bottoms = [0.0, *(stratum.bottom for stratum in boring.strata)]
    if (given.layer or 0) >= len(bottoms) or (given.top or 0.0) >= bottoms[-1]:
        raise refusal(
            Text("修正する範囲がボーリングの外にあります。", "The correction lies outside the boring."),
            Text(
                f"ボーリングは {len(bottoms) - 1} 層、深度 {bottoms[-1]:g} m までです。",
                f"The boring has {len(bottoms) - 1} layers, down to {bottoms[-1]:g} m.",
            ),
            f"site.corrections.{index}",
        )
    top, bottom = bottoms[given.layer - 1 : given.layer + 1] if given.layer else (given.top or 0.0, given.bottom or 0.0)
    return Correction(top, bottom, given.properties, given.soil, given.alluvial, given.N, given.reason)
