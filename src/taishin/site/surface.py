"""Today's ground surface: as stated, or guessed from the structure where the collar lies elsewhere."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from taishin.calc import Guess, Lean, Worksheet
from taishin.errors import refusal
from taishin.ground.boring import SoilProperties, Stratum
from taishin.ground.layer import Layer, LayerGuesses, uniform_layer
from taishin.ground.profile import cut_to
from taishin.ground.soils import BY_CLASS, Soil
from taishin.site.setting import StructureSetting
from taishin.site.surveys import Survey
from taishin.text import Text, advice

# Our own figures, in m.
SURFACE_TOLERANCE = 1.0
"""Within this height, the collar and the structure's ground are one surface."""
_FURTHEST_ABOVE = 15.0
_OVER_THE_TOP = 3.0
_FURTHEST_BELOW = 10.0
_DEEP_CUT = 2.0
_FILL = Text("盛土", "fill")
_LOOSE_FILL = Stratum(0.0, "盛土", BY_CLASS[Soil.SAND], True, SoilProperties(FC=5.0, D50=0.3))
_LOOSE_N = 3.0


def todays_layers(
    logged: Sequence[Layer], survey: Survey, setting: StructureSetting, sheet: Worksheet
) -> Sequence[Layer]:
    """Return the layers from today's surface down, cut or raised where the structure's ground is not at the collar."""
    collar = survey.boring.elevation
    stated = survey.given.today.ground_level
    layers = _as_stated(logged, survey, sheet)
    if collar is None:
        return layers
    level = collar if stated is None else stated
    if not boring_belongs(level, survey.field, setting, sheet) or stated is not None or setting.surface is None:
        return layers
    if collar > setting.surface + SURFACE_TOLERANCE:
        return _cut_to_structure(logged, survey, setting.surface, sheet)
    if collar < (setting.surface if setting.lowest is None else setting.lowest) - SURFACE_TOLERANCE:
        return _raised_to_structure(logged, survey, setting.surface, sheet)
    return layers


def boring_belongs(level: float, field: str, setting: StructureSetting, sheet: Worksheet) -> bool:
    """Tell whether a boring with its surface at `level` can be the structure's. If not, no check passes."""
    if (surface := setting.highest if setting.surface is None else setting.surface) is None:
        return True
    lowest = surface if setting.lowest is None else setting.lowest
    highest = surface if setting.highest is None else setting.highest
    if lowest - _FURTHEST_BELOW <= level <= max(surface + _FURTHEST_ABOVE, highest + _OVER_THE_TOP):
        return True
    sheet.guesses.take(_datum_guess(level, surface, field))
    return False


def _as_stated(logged: Sequence[Layer], survey: Survey, sheet: Worksheet) -> Sequence[Layer]:
    today = survey.given.today
    surface = 0.0 if today.ground_level is None else survey.boring.depth_of(today.ground_level)
    if (surface < 0) != (today.fill is not None):
        raise refusal(
            Text(
                "盛土 (fill) は、現地盤面が孔口より高いときに限り必要です。",
                "A fill is needed exactly where today's ground is above the collar.",
            ),
            Text(
                "ground_level を確認し、fill に soil と N を指定するか fill を除いてください。",
                "Check ground_level; then give fill its soil and N, or remove it.",
            ),
            "site.today",
        )
    if fill := today.fill:
        stratum = Stratum(0.0, _FILL.ja, BY_CLASS[fill.soil], fill.alluvial is not False, fill.properties)
        guessing = LayerGuesses(sheet.guesses, f"{survey.field}.today.fill", _FILL)
        return [uniform_layer(logged[0].edition, stratum, surface, fill.N, guessing, _FILL), *logged]
    if not (left := cut_to(logged, surface)):
        raise refusal(
            Text(
                "現地盤面がボーリングの下端より低くなっています。",
                "Today's ground level is below the end of the boring.",
            ),
            Text("標高を確認してください。", "Check the elevations."),
            "site.today.ground_level",
        )
    if surface >= _DEEP_CUT:
        sheet.warn(Text(f"現地盤面が孔口より低いため、ボーリングの上部 {surface:.1f} m は構造物を支える地盤に含めていない。", f"Today's surface cuts the top {surface:.1f} m of the boring away from the ground that holds the structure.") + advice(f"{survey.field}.today.ground_level と標高の基準が同じであることを確かめる。", f" Make sure that it shares a datum with {survey.field}.today.ground_level."))  # fmt: skip
    return left


def _cut_to_structure(logged: Sequence[Layer], survey: Survey, level: float, sheet: Worksheet) -> Sequence[Layer]:
    depth = survey.boring.depth_of(level)
    if not (left := cut_to(logged, depth)):
        sheet.guesses.take(_datum_guess(level + depth, level, survey.field))
        return logged
    at_collar = Text(f"孔口の標高 {level + depth:.2f} m", f"the collar, at {level + depth:.2f} m")
    tried = {
        Lean.TYPICAL: Text(f"構造物の地盤高 {level:.2f} m", f"the structure's ground, at {level:.2f} m"),
        Lean.SOFT: at_collar,
        Lean.STRONG: at_collar,
    }
    cause = Text(
        f"孔口が構造物の地盤より {depth:.1f} m 高い", f"the collar is {depth:.1f} m above the structure's ground"
    )
    return left if sheet.guesses.take(_surface_guess(cause, tried, survey.field)) is Lean.TYPICAL else logged


def _raised_to_structure(logged: Sequence[Layer], survey: Survey, level: float, sheet: Worksheet) -> Sequence[Layer]:
    depth = survey.boring.depth_of(level)
    first = logged[0]
    tried = {
        Lean.TYPICAL: Text(f"孔口の標高 {level + depth:.2f} m", f"the collar, at {level + depth:.2f} m"),
        Lean.SOFT: Text(f"標高 {level:.2f} m まで緩い砂の盛土", f"loose sand fill up to {level:.2f} m"),
        Lean.STRONG: Text(f"標高 {level:.2f} m まで最上層と同じ土", f"the top layer's soil up to {level:.2f} m"),
    }
    cause = Text(
        f"孔口が構造物の地盤より {-depth:.1f} m 低い", f"the collar is {-depth:.1f} m below the structure's ground"
    )
    lean = sheet.guesses.take(_surface_guess(cause, tried, survey.field))
    if lean is Lean.SOFT:
        fill = uniform_layer(first.edition, _LOOSE_FILL, depth, _LOOSE_N, first.guessing, _FILL)
        return [replace(fill, is_explored=False), *logged]
    if lean is Lean.STRONG:
        nearby = first.n.value if first.n else None
        return [replace(first, number=0, top=depth, bottom=0.0, tests=(), nearby_n=nearby, is_explored=False), *logged]
    return logged


def _surface_guess(cause: Text, tried: dict[Lean, Text], field: str) -> Guess:
    question = Text(
        "地盤種別と液状化を判定する地表面はどこか（{cause}）。",
        "For which surface are the ground type and liquefaction judged ({cause})?",
    ).format(cause=cause)
    remedy = Text(
        "構造物の位置の地盤高と、孔口標高を確かめる。",
        "Confirm the level of the ground at the structure, and that of the collar.",
    ) + advice(
        f"地表面を {field}.today.ground_level（孔口より高ければ {field}.today.fill も）に指定するか、{field}.elevation を訂正する。",
        f" Give the surface as {field}.today.ground_level, with {field}.today.fill if it is above the collar; or correct {field}.elevation.",
    )
    return Guess("surface", f"{field}.today.ground_level", question, remedy, tried, fallback=Lean.STRONG)


def _datum_guess(level: float, surface: float, field: str) -> Guess:
    question = Text(
        f"このボーリング（地表面の標高 {level:.2f} m）は、この構造物（地盤高 {surface:.2f} m）のものか。",
        f"Does this boring, whose surface is at {level:.2f} m, belong to a structure whose ground is at {surface:.2f} m?",
    )
    remedy = Text(
        "孔口標高を構造物と同じ基準で確かめるか、構造物の位置のボーリングを用いる。",
        "Confirm the collar's elevation on the structure's datum, or use a boring made at the structure.",
    ) + advice(f"孔口標高は {field}.elevation に指定する。", f" Give it as {field}.elevation.")
    tried = {Lean.TYPICAL: Text("入力どおりの標高のみ", "only the elevations as given")}
    return Guess("datum", f"{field}.elevation", question, remedy, tried, is_bounded=False)
