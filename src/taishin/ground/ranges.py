"""How far the grading and the cohesion of an untested soil may lie from their typical values.

The gradings are our own reading of 868 laboratory samples in Fukui Prefecture's open data (GeoFUKUI): the 5th and
95th percentiles under each name, widened to the bounds of the soil's class (JGS 0051) where those lie further out.
"""

from __future__ import annotations

import re
import unicodedata
from dataclasses import dataclass, replace
from functools import lru_cache

from taishin.calc import Lean
from taishin.ground.soils import Soil, TypicalSoil

PLASTIC_IP = 20.0
"""Any IP above 15 screens a fine soil out alike."""


@dataclass(frozen=True)
class GradingEstimate:
    """A guess at a soil's grading: its fines in %, its D50 in mm, and whether its IP is above 15."""

    fines: float
    d50: float
    plastic: bool


_MIXED = re.compile("砂|礫|れき|レキ|盛り?土|埋|表土|sand|gravel|fill")
_COBBLES = re.compile("玉石|転石|岩塊|cobble|boulder")
_SANDY_CLAY_FINES = 70.0
"""With fewer fines, in %, a clay is a sandy one whatever its name, and nearly half of those had IP ≤ 15."""


@lru_cache(maxsize=1024)
def grading_range(typical: TypicalSoil, name: str, tested_fines: float | None) -> dict[Lean, GradingEstimate]:
    """Return the grading that is typical of the name, that which liquefies soonest, and that which liquefies last."""
    usual = GradingEstimate(fines=typical.fines, d50=typical.d50, plastic=typical.plastic)
    words = unicodedata.normalize("NFKC", name).lower()
    if typical.soil is Soil.ROCK:
        weak = strong = usual
    elif typical.soil is Soil.GRAVEL:
        # From 2 mm on, RL falls as the grains grow, until over 10 mm they are not assessed at all.
        weak = replace(usual, d50=10.0)
        strong = replace(usual, d50=20.0) if _COBBLES.search(words) else replace(usual, fines=35.0, d50=0.9)
    elif typical.vague:
        weak = replace(usual, fines=5.0)
        strong = replace(usual, fines=60.0, plastic=True)
    elif typical.soil is Soil.SAND:
        weak, strong = _sand(usual)
    else:
        is_mixed = bool(_MIXED.search(words)) or (tested_fines is not None and tested_fines < _SANDY_CLAY_FINES)
        weak, strong = _fine_soil(usual, is_mixed)
    return {Lean.TYPICAL: usual, Lean.WEAK: weak, Lean.STRONG: strong}


def _sand(usual: GradingEstimate) -> tuple[GradingEstimate, GradingEstimate]:
    if usual.fines >= 50:  # シルト質細砂
        return replace(usual, fines=15.0), replace(usual, fines=75.0)
    if usual.fines == 15:  # シルト質砂, 粘土質砂
        return replace(usual, fines=10.0), replace(usual, fines=55.0, plastic=True)
    return replace(usual, fines=min(usual.fines, 5.0)), replace(usual, fines=max(usual.fines + 10, 35.0))


def _fine_soil(usual: GradingEstimate, is_mixed: bool) -> tuple[GradingEstimate, GradingEstimate]:
    strong = replace(usual, plastic=True)
    if is_mixed:
        return replace(usual, fines=25.0, plastic=False), strong
    return usual if usual.plastic else replace(usual, fines=50.0), strong


def cohesion_range(n: float) -> dict[Lean, float]:
    """Return c in kN/m² from N. Typically qu = 12.5 N; our own range is 8 N to 25 N, or to 40 + 5 N in soft clay."""
    return {Lean.TYPICAL: 6.25 * n, Lean.WEAK: 4 * n, Lean.STRONG: max(12.5 * n, 20 + 2.5 * n)}
