"""What piles are allowed under ordinary loads (常時, 道示Ⅳ H24)."""

from __future__ import annotations

from taishin.calc import Expr, Step, Worksheet, computed, default, minimum, obtained
from taishin.standards.road.materials import STRESS
from taishin.standards.road.piles import REF
from taishin.text import Text

_OF_ORDINARY = Text("（常時）", ", under ordinary loads")
PULL_SAFETY = default("n", Text("常時の引抜きの安全率", "ordinary safety factor in tension"), "", 6, REF)
_BARS_IN_WATER = default(
    "σ_sa0", Text("水中の部材の鉄筋の許容応力度", "allowable stress of bars under water"), STRESS, 160, REF
)


def push_safety(end_bearing: bool) -> Step:
    """Return the safety factor on a pile's bearing."""
    kind = Text("支持杭", "end-bearing pile") if end_bearing else Text("摩擦杭", "friction pile")
    title = Text("常時の押込みの安全率", "ordinary safety factor in compression")
    return obtained("n", title, "", 3 if end_bearing else 4, kind, REF)


def without_increase(seismic: Step, increase: Expr, most: Step | None = None) -> Step:
    """Return the ordinary value of an allowable stress or force, which is no more than `most`."""
    value = seismic / increase if most is None else minimum(seismic / increase, most)
    return computed(f"{seismic.symbol}′", seismic.title + _OF_ORDINARY, seismic.unit, value, REF)


def bar_stress(sheet: Worksheet) -> Step:
    """Return the most that bars are allowed in a pile, which stands in the ground water."""
    return sheet.adjustable("sigma_sa_ordinary", _BARS_IN_WATER)
