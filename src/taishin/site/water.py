"""The site's one water: where it stood at the tests, and the highest that the case implies today."""

from __future__ import annotations

from dataclasses import dataclass

from taishin.calc import Guess, Lean, Worksheet
from taishin.site.setting import StructureSetting
from taishin.site.surveys import Survey
from taishin.text import Text, advice, keyed

_GUESSED = Text("記録がなく仮定", "not logged, and guessed")


@dataclass(frozen=True)
class WaterTables:
    """The site's water tables, as depths below the collar."""

    at_test: float
    ground_water: float
    """This is today's ground water, by the log or by `site.today`."""
    highest: float
    """Liquefaction is judged with this."""
    source: Text | None
    """This says where `highest` comes from, if not from the log."""
    is_guessed: bool = False


def find_water_tables(
    logged: float | None, extent: tuple[float, float], survey: Survey, setting: StructureSetting, sheet: Worksheet
) -> WaterTables:
    """Find the water tables. `extent` is the depth of today's surface and that of the end of the hole."""
    boring = survey.boring
    level_today = survey.given.today.water_level
    stated = None if level_today is None else boring.depth_of(level_today)
    implied = {
        key: boring.depth_of(level)
        for key, level in setting.waters.items()
        if level is not None and boring.elevation is not None
    }
    if logged is not None:
        at_test = ground_water = logged
        source = None
    else:
        if stated is None and setting.ground_water is not None and boring.elevation is not None:
            stated = boring.depth_of(setting.ground_water)
        at_test, ground_water = _guessed(stated, extent, survey.field, sheet)
        source = _GUESSED
    if stated is not None:
        ground_water = stated
        source = None
    highest = min([ground_water, *implied.values()])
    if highest < ground_water and ground_water > extent[0]:
        key = min(implied, key=implied.__getitem__)
        source = keyed(
            Text(f"{key} による", f"from {key}"), Text("構造物の位置の水位による", "from the water at the structure")
        )
        level = boring.elevation_of(highest)
        lower = boring.elevation_of(ground_water)
        sheet.assume(Text(f"液状化は、地下水位（標高 {lower:.2f} m）より高い{{water}}の水位（標高 {level:.2f} m）で判定した。試験時の上載圧は柱状図のままである。",
f"Liquefaction is judged with the water of {{water}}, at {level:.2f} m, which is above the water table at {lower:.2f} m. The overburden at the tests stays as logged.").format(water=keyed(Text(f" {key} ", key), Text("構造物の位置", "the structure's place"))))  # fmt: skip
    is_guessed = logged is None and level_today is None
    return WaterTables(
        at_test=at_test, ground_water=ground_water, highest=highest, source=source, is_guessed=is_guessed
    )


def _guessed(stated: float | None, extent: tuple[float, float], field: str, sheet: Worksheet) -> tuple[float, float]:
    """Guess the water at the tests and today. A dry hole gives the lowest N1, and high water today the highest L."""
    surface = extent[0]
    deep = max(extent[1], extent[0] + 20.0)
    if stated is None:
        depths = {Lean.TYPICAL: (surface, surface), Lean.WEAK: (deep, min(surface, 0.0)), Lean.STRONG: (deep, deep)}
        question = Text(
            "地下水位はどこか（柱状図に記録がない）。", "Where is the water table, which the log does not give?"
        )
        tried = {
            Lean.TYPICAL: Text("地表面", "at the surface"),
            Lean.WEAK: Text("試験時は孔底以深で現在は地表面", "under the hole at the tests, and at the surface today"),
            Lean.STRONG: Text("孔底以深", "under the hole"),
        }
    else:
        depths = {Lean.TYPICAL: (stated, stated), Lean.WEAK: (deep, stated), Lean.STRONG: (0.0, stated)}
        question = Text(
            "標準貫入試験のときの地下水位はどこか（柱状図に記録がない）。",
            "Where was the water table when the tests were made, which the log does not give?",
        )
        tried = {
            Lean.TYPICAL: Text("現在と同じ", "as today"),
            Lean.WEAK: Text("孔底以深", "under the hole"),
            Lean.STRONG: Text("孔口", "at the collar"),
        }
    remedy = Text("地下水位を観測する。", "Observe the water table.") + advice(
        f"孔口からの深さ (m) を {field}.water_depth または --water-depth で指定する。",
        f" Give its depth below the collar, in m, as {field}.water_depth or --water-depth.",
    )
    guess = Guess("water", f"{field}.water_depth", question, remedy, tried, has_typical=stated is not None)
    return depths[sheet.guesses.take(guess)]
