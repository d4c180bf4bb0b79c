"""The limits of a barrel under ordinary loads (常時), for which R2 gives none. They are recalled from 道示Ⅳ."""

from __future__ import annotations

from taishin.calc import OWN, Basis, Ref, Step, computed, default, minimum, obtained
from taishin.text import Text

RECALLED = Ref(Text("道路橋示方書Ⅳ（常時の値）", "Road bridge specification IV, for ordinary loads"), Basis.UNCONFIRMED)
WET_BAR_STRESS = default(
    "σ_saw", Text("水中の部材の鉄筋の許容応力度", "allowable stress of bars under water"), "N/mm²", 160, RECALLED
)
ORDINARY_PULL_SAFETY = default("n", Text("常時の引抜きの安全率", "ordinary safety factor in tension"), "", 6, RECALLED)


def ordinary_limit(seismic: Step, increase: Step, most: Step | None = None) -> Step:
    """Take the seismic increase out of an allowable value, and keep it within `most`."""
    limit = seismic / increase
    title = seismic.title + Text("（常時）", " (ordinary)")
    return computed(seismic.symbol + "′", title, seismic.unit, minimum(limit, most) if most else limit, OWN)


def ordinary_push_safety(end_bearing: bool) -> Step:
    """Return the safety factor on a pile's bearing."""
    kind = Text("支持杭", "end-bearing pile") if end_bearing else Text("摩擦杭", "friction pile")
    title = Text("常時の押込みの安全率", "ordinary safety factor in compression")
    return obtained("n", title, "", 3 if end_bearing else 4, kind, RECALLED)
