"""The shortest wall that is enough under the pressures, or the reason why none is."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from enum import IntEnum

import numpy as np

from taishin.calc import OWN, Step, computed, measured, obtained
from taishin.standards.sheet_piles import LENGTH_STEP
from taishin.structures.levee.analysis.section import CrossSection
from taishin.structures.levee.inputs import SheetPiles
from taishin.structures.sheet_pile.analysis.ground import FACES, FRONT, UNDER_TIP
from taishin.structures.sheet_pile.analysis.pressures import PressureModel, WallPressures
from taishin.structures.sheet_pile.inputs import LEAST_EMBEDMENT
from taishin.text import Text


class WallAdequacy(IntEnum):
    """This says how far a wall gets through its checks. Each grade meets all that the one before it meets."""

    TOPPLES = 0
    HELD = 1
    """The ground can hold it, but it is overstressed or moves too far."""
    STRONG = 2
    """Only its height fails."""
    ENOUGH = 3


_ADVICE = {
    WallAdequacy.TOPPLES: Text(
        "地盤の分かる範囲と矢板長の上限の内（先端標高 {deepest} m まで）では、どの根入れでも自立しない。地盤改良、控え工、またはより深い調査の検討を要する。",
        "No tip lets it stand, down to elevation {deepest} m, where the known ground or the longest pile ends. Consider improving the ground, an anchor, or a deeper boring.",
    ),
    WallAdequacy.HELD: Text(
        "地盤が支持できるのは先端標高 {tip} m（根入れ長 {length} m）からであるが、この断面では標高 {deepest} m までのどの根入れでも応力度または変位が過大である。断面の変更か地盤改良を要する。",
        "The ground first holds it with its tip at elevation {tip} m ({length} m of embedment), but this section is overstressed or moves too far at every tip down to {deepest} m. It needs a stronger section or improved ground.",
    ),
    WallAdequacy.STRONG: Text(
        "先端標高 {tip} m（根入れ長 {length} m）で自立し応力度も満足するが、堤防高は標高 {deepest} m までのどの根入れでも不足する。",
        "With its tip at elevation {tip} m ({length} m of embedment) it stands within its allowable stress, but no tip down to {deepest} m keeps its height.",
    ),
    WallAdequacy.ENOUGH: Text(
        "土水圧による照査を満足する最短の矢板は、先端標高 {tip} m（根入れ長 {length} m）である。",
        "The shortest wall that passes by pressures has its tip at elevation {tip} m ({length} m of embedment).",
    ),
}
_LENGTHS = np.arange(2.0, 60.01, LENGTH_STEP)
"""These are the lengths that a case may give."""
_METHOD = Text(
    f"矢板長を {LENGTH_STEP:g} m ずつ変え、両方の地震動で照査",
    f"lengths tried in steps of {LENGTH_STEP:g} m, under both motions",
)


@dataclass(frozen=True, eq=False)
class RequiredEmbedment:
    """The best that any length of this section achieves, and the shortest wall that achieves it, if one stands."""

    adequacy: WallAdequacy
    deepest: float
    """No tip was tried below this elevation."""
    tip: Step | None = None
    length: Step | None = None

    @property
    def advice(self) -> Text:
        """The finding is put in words, for the report and for the reason of a wall that fails."""
        found = {name: f"{step.value:.2f}" for name, step in (("tip", self.tip), ("length", self.length)) if step}
        return _ADVICE[self.adequacy].format(deepest=f"{self.deepest:.2f}", **found)


def _trial_tips(section: CrossSection, wall: SheetPiles, bed: float) -> list[float]:
    """List the tips of whole lengths in known ground, and the wall's own, from the highest down."""
    deepest = max(float(section.floor(0.0)), section.explored) + UNDER_TIP
    tips = (wall.top - _LENGTHS).round(2).tolist()
    return sorted({wall.tip, *(tip for tip in tips if deepest <= tip <= bed - LEAST_EMBEDMENT)}, reverse=True)


def find_embedment(
    section: CrossSection,
    wall: SheetPiles,
    models: Sequence[PressureModel],
    grade: Callable[[WallPressures], WallAdequacy],
) -> RequiredEmbedment:
    """Try every length in turn: a longer wall may reach another liquefied layer, so bisection could miss the answer."""
    bed = float(section.terrain.surface(FACES[FRONT]))
    tips = _trial_tips(section, wall, bed)
    best = RequiredEmbedment(WallAdequacy.TOPPLES, tips[-1])
    for tip in tips:
        if tip != wall.tip and any(model.liquefies_in_front(tip, tip + LENGTH_STEP) for model in models):
            # This length adds load to the last one, and no support.
            continue
        adequacy = WallAdequacy.ENOUGH
        for model in models:
            adequacy = min(adequacy, grade(model.on_wall(tip)))
            if adequacy <= best.adequacy:
                break
        else:
            level = obtained(
                "z_req", Text("必要な先端標高", "elevation of the tip that is needed"), "m", tip, _METHOD, OWN
            )
            depth = measured("z_b", Text("河床高", "elevation of the bed"), "m", bed) - level
            length = computed("D_req", Text("必要根入れ長", "embedment that is needed"), "m", depth)
            best = RequiredEmbedment(adequacy, tips[-1], level, length)
        if best.adequacy is WallAdequacy.ENOUGH:
            break
    return best
