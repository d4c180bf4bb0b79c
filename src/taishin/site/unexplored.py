"""The ground under the end of the hole, where it matters: as stated, or in turn loose, soft and firm."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

from taishin.calc import Guess, Lean, Worksheet
from taishin.ground.boring import SoilProperties, Stratum
from taishin.ground.ground_type import seismic_base
from taishin.ground.layer import Layer, LayerGuesses, uniform_layer
from taishin.ground.soils import BY_CLASS, Soil
from taishin.site.setting import StructureSetting
from taishin.site.surveys import Survey
from taishin.standards.river.liquefaction import DEEPEST
from taishin.text import Text, advice

# The soils and the depths in m are our own ends of what lies under Japan's plains.
_UNDER_THE_FOOT = 5.0
_SOFT_THICKNESS = 30.0
_FIRM_THICKNESS = 2.0


@dataclass(frozen=True)
class _GuessedSoil:
    label: Text
    soil: Soil
    n: float
    alluvial: bool
    properties: SoilProperties


_SAND = SoilProperties(FC=5.0, D50=0.3)
_CLAY = SoilProperties(FC=90.0, IP=30.0, c=15.0)
_LOOSE = _GuessedSoil(Text("緩い砂 (N = 3)", "loose sand (N = 3)"), Soil.SAND, 3, True, _SAND)
_SOFT = _GuessedSoil(Text("軟弱な粘土 (N = 1)", "soft clay (N = 1)"), Soil.CLAY, 1, True, _CLAY)
_OLD_SAND = _GuessedSoil(Text("洪積の砂 (N = 15)", "older sand (N = 15)"), Soil.SAND, 15, False, _SAND)
_OLD_CLAY = _GuessedSoil(Text("洪積の粘土 (N = 5)", "older clay (N = 5)"), Soil.CLAY, 5, False, replace(_CLAY, c=40.0))
_FIRM = _GuessedSoil(Text("堅固な砂礫 (N = 50)", "firm gravel (N = 50)"), Soil.GRAVEL, 50, False, SoilProperties())


@dataclass(frozen=True)
class UnexploredGround:
    """The ground that one run guesses under the end of the hole."""

    layers: Sequence[Layer] = ()

    is_bracketed: bool = False
    """It is true where the scenarios stand for all that could liquefy there."""


def stated_below(
    logged: Sequence[Layer], surface: float, survey: Survey, setting: StructureSetting, sheet: Worksheet
) -> list[Layer]:
    """Return the layer that the case gives as `below`, deep enough for the structure and for liquefaction."""
    if (below := survey.given.below) is None:
        return []
    last = logged[-1]
    label = Text("孔底より下の地盤", "the ground under the hole")
    bottom = survey.given.base_depth or surface + DEEPEST
    bottom = max(bottom, last.bottom + _UNDER_THE_FOOT, _depth(survey, setting.reach) + _UNDER_THE_FOOT)
    stratum = Stratum(bottom, label.ja, BY_CLASS[below.soil], below.alluvial, below.properties)
    guessing = LayerGuesses(sheet.guesses, f"{survey.field}.below", label)
    return [uniform_layer(last.edition, stratum, last.bottom, below.N, guessing, label, last.number + 1)]


def guess_unexplored(
    layers: Sequence[Layer], survey: Survey, setting: StructureSetting, sheet: Worksheet
) -> UnexploredGround:
    """Guess what lies under `layers`, which run from today's surface to the end of what is known, if it can matter."""
    last = layers[-1]
    surface = layers[0].top
    stated_base = survey.given.base_depth
    if stated_base is None:
        ends_firm = seismic_base(last.edition, layers, Worksheet()) is not None
    else:
        ends_firm = stated_base <= last.bottom + 1e-6
    foot = _depth(survey, setting.foot)
    reach = _depth(survey, setting.reach)
    is_pierced = foot > last.bottom + 1e-6
    may_liquefy = last.alluvial and last.bottom < surface + DEEPEST - 1e-6
    matters = is_pierced or (not ends_firm and (may_liquefy or reach > last.bottom + 1e-6))
    lacks_base = setting.is_buried and not ends_firm and stated_base is None
    if not (matters or lacks_base) or not _is_near(survey, setting):
        return UnexploredGround()
    if last.alluvial and not ends_firm:
        soils = {Lean.WEAK: _LOOSE, Lean.SOFT: _SOFT}
    else:
        soils = {Lean.WEAK: _OLD_SAND, Lean.SOFT: _OLD_CLAY}
    guess = _below_guess(last, soils, is_pierced, survey.field, has_typical=ends_firm)
    lean = sheet.guesses.lean_of(guess)
    needed = max(reach, foot, last.bottom) + _FIRM_THICKNESS
    if matters:
        sheet.guesses.note(guess, lean if is_pierced or lean in soils else None)
    if lean is Lean.TYPICAL:
        return UnexploredGround([_continued(last, needed)] if is_pierced else [], may_liquefy)
    weak_layers = []
    if lean in soils:
        bottom = max(surface + DEEPEST, needed + _UNDER_THE_FOOT)
        if lacks_base:
            bottom = base_depths(surface, last.bottom)[lean] if lean is Lean.SOFT or not matters else bottom
        elif stated_base is not None and not ends_firm:
            bottom = stated_base
        if bottom > last.bottom:
            weak_layers.append(_layer_under(last, soils[lean], bottom))
    above = weak_layers[-1] if weak_layers else last
    return UnexploredGround(
        [*weak_layers, _layer_under(above, _FIRM, max(needed, above.bottom + _FIRM_THICKNESS))], may_liquefy
    )


def base_depths(surface: float, end: float) -> dict[Lean, float]:
    """Return the depths at which the seismic base may lie under a hole that ends above it."""
    shallow = max(end, surface + DEEPEST)
    return {Lean.TYPICAL: shallow + 5.0, Lean.WEAK: shallow, Lean.SOFT: shallow + _SOFT_THICKNESS, Lean.STRONG: end}


def base_guess(depths: dict[Lean, float], end: float, field: str) -> Guess:
    """Return the question of how deep the seismic base lies."""
    question = Text(
        f"基盤面はどの深さか（ボーリングはその上の {end:.2f} m で終わる）。",
        f"How deep is the seismic base, above which the boring stops at {end:.2f} m?",
    )
    remedy = Text(
        "基盤面まで調査するか、近傍の資料からその深さを定める。",
        "Drill down to the seismic base, or find its depth from nearby borings.",
    ) + advice(f"{field}.base_depth に指定する。", f" Give it as {field}.base_depth.")
    tried = {lean: Text(f"{depth:.1f} m", f"{depth:.1f} m") for lean, depth in depths.items()}
    return Guess("below", f"{field}.base_depth", question, remedy, tried, has_typical=False)


def _depth(survey: Survey, level: float | None) -> float:
    return 0.0 if level is None or survey.boring.elevation is None else survey.boring.depth_of(level)


def _is_near(survey: Survey, setting: StructureSetting) -> bool:
    """A hole that ends above the structure's ground has another datum, and nothing is built on it."""
    return _depth(survey, setting.surface) < survey.boring.strata[-1].bottom


def _below_guess(
    last: Layer, soils: dict[Lean, _GuessedSoil], is_pierced: bool, field: str, has_typical: bool
) -> Guess:
    shown = Text("最下層が続く", "the last layer going on") if is_pierced else Text("考慮しない", "left out")
    question = Text(
        f"ボーリングの下端（深度 {last.bottom:.2f} m）より下はどのような地盤か。",
        f"What lies under the end of the boring, at {last.bottom:.2f} m?",
    )
    remedy = Text(
        "より深く調査するか、近傍の資料から土質と N値を定める。",
        "Drill deeper, or find its soil and N from nearby borings.",
    ) + advice(f"{field}.below の soil と N に指定する。", f" Give them as {field}.below.")
    tried = {Lean.TYPICAL: shown, **{lean: soil.label for lean, soil in soils.items()}, Lean.STRONG: _FIRM.label}
    return Guess("below", f"{field}.below", question, remedy, tried, has_typical=has_typical)


def _continued(last: Layer, bottom: float) -> Layer:
    nearby = last.n.value if last.n else None
    return replace(
        last, number=last.number + 1, top=last.bottom, bottom=bottom, tests=(), nearby_n=nearby, is_explored=False
    )


def _layer_under(above: Layer, soil: _GuessedSoil, bottom: float) -> Layer:
    stratum = Stratum(bottom, soil.label.ja, BY_CLASS[soil.soil], soil.alluvial, soil.properties)
    layer = uniform_layer(above.edition, stratum, above.bottom, soil.n, above.guessing, soil.label, above.number + 1)
    return replace(layer, is_explored=False)
