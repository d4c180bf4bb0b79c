"""The caution on silty soil that R2's correction for fines passes and H24's fails.

It is ours, and changes no FL. Of the field cases with FC > 35 % that liquefied, R2's formula passes most and H24's few
(docs/validation.md).
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from taishin.calc import Lean, Motion, Origin, Step, Worksheet
from taishin.ground.layer import Layer
from taishin.standards.river import H24
from taishin.standards.river import liquefaction as clauses
from taishin.text import Text, advice, join

_SILTY_FINES = 35.0
_MOST_LAYERS = 3
_CAUTION = Text(
    "{layers}には、R2 の式では液状化せず、H24 の式では液状化する細粒分の多い土がある。"
    "{place}（FC {fines:g}%{guessed}）で、同じ震度による H24 の FL は {factors}である。"
    "FC > 35% で塑性が低いか不明な土では、R2 の式は実際に液状化した事例の多くを見逃す。"
    "判定は R2 の値によっており、塑性指数または繰返し三軸試験による確認が望ましい。",
    "Silty soil in {layers} passes R2's liquefaction formula where H24's fails it. "
    "At {place} (FC {fines:g} %{guessed}), H24's FL under the same coefficient is {factors}. "
    "With FC > 35 % and low or unknown plasticity, R2's formula misses most field cases that liquefied. "
    "The results keep R2's value: confirm it by the plasticity index or a cyclic triaxial test.",
) + advice(
    "IP > 15 または試験による RL を指定すると、この注意は消える。", " An IP above 15, or a tested RL, settles it."
)
_FACTORS = Text("{motion} で {by_h24:.2f}（R2 は {by_r2:.2f}）", "{by_h24:.2f} at {motion} (R2: {by_r2:.2f})")


@dataclass(frozen=True)
class _Disagreement:
    layer: Text
    place: Text
    fines: Step
    motion: Motion
    by_r2: float
    by_h24: float


@dataclass(frozen=True)
class Silt:
    """A soil with FC > 35 % whose RL comes from N, by R2's formula and by H24's."""

    layer: Layer
    fines: Step
    by_r2: Step
    by_h24: Step

    def compare(self, sheet: Worksheet, place: Text, motion: Motion, factors: Sequence[float]) -> None:
        """Add to the case's one caution, if H24 would fail any of these FL of the soil that R2 passes."""
        passing = min((factor for factor in factors if factor > 1), default=None)
        if passing is None:
            return
        r2, h24 = (clauses.dynamic_strength(H24, motion, r_l).value for r_l in (self.by_r2, self.by_h24))
        if (failing := passing * h24 / r2) <= 1:
            found = _Disagreement(self.layer.guessing.place, place, self.fines, motion, passing, failing)
            sheet.caution_of_all(_worded, found)


def silt_at(layer: Layer, depth: float, n: Step | None, stress_at_test: Step, strength: Step) -> Silt | None:
    """Return the soil at an assessed depth, whose RL is `strength`, if the editions can disagree on it."""
    grading = layer.grading(depth)
    if n is None or grading.fines.value <= _SILTY_FINES or layer.stated("RL"):
        return None
    if grading.fines.origin is Origin.ASSUMED and layer.guessing.guesses.scenario.lean is Lean.STRONG:
        # A sand is given so many fines only to see whether it could pass, and no pass rests on that.
        return None
    by_h24 = clauses.cyclic_strength(H24, n, stress_at_test, grading)
    return Silt(layer, grading.fines, strength, by_h24) if by_h24.value < strength.value else None


def _worded(found: Sequence[_Disagreement]) -> Text:
    """Name the layers from the worst on, and the place with the lowest FL by H24."""
    ranked = sorted(found, key=lambda one: one.by_h24)
    worst = ranked[0]
    layers = list(dict.fromkeys(one.layer for one in ranked))
    more = len(layers) - _MOST_LAYERS
    by_motion = {one.motion: one for one in reversed(ranked) if (one.layer, one.place) == (worst.layer, worst.place)}
    factors = (by_motion[motion] for motion in Motion if motion in by_motion)
    return _CAUTION.format(
        layers=join(layers[:_MOST_LAYERS]) + (Text(f" ほか {more} 層", f" and {more} more") if more > 0 else ""),
        place=worst.place,
        fines=worst.fines.value,
        guessed=Text(" と仮定", ", guessed") if worst.fines.origin is Origin.ASSUMED else "",
        factors=join(_FACTORS.format(motion=one.motion, by_h24=one.by_h24, by_r2=one.by_r2) for one in factors),
    )
