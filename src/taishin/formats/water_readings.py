"""Choosing a water level from a boring's readings (孔内水位)."""

from __future__ import annotations

import re
from collections.abc import Iterable
from dataclasses import dataclass

from taishin.formats.log_notes import NO_WATER
from taishin.text import Text

_PLACEHOLDER = re.compile(r"9{2,}(\.9+|\.0)")
_HIGHEST_ARTESIAN = 5.0
_HIGHEST_TIDE = 6.0


@dataclass(frozen=True)
class WaterReading:
    """One reading of the water in a hole, as a depth below the collar."""

    written: str
    depth: float | None
    """None where the log says that it is no water level."""
    is_free: bool = True
    """False for one in drilling mud or under pressure."""


def chosen_water(
    logged: Iterable[WaterReading], length: float, elevation: float | None, notes: list[Text]
) -> float | None:
    """The shallowest reading of free water; one in drilling mud or under pressure only where there is no other."""
    free: list[float] = []
    doubtful: list[float] = []
    refused: list[str] = []
    highest = _HIGHEST_ARTESIAN if elevation is None else max(_HIGHEST_ARTESIAN, _HIGHEST_TIDE - elevation)
    for reading in logged:
        value = reading.depth
        if value is None or _PLACEHOLDER.fullmatch(str(abs(value))) or value < -highest:
            refused.append(reading.written)
        elif value > length + 1:
            notes.append(Text(
                f"孔内水位 {reading.written}（深さ {value:g} m）は孔底 {length:g} m より深いため除いた。単位と、深さか標高かの確認を要する。",
                f"The water reading {reading.written}, at a depth of {value:g} m, lies under the end of the hole at {length:g} m and is left out. Check its unit, and that it is no elevation.",
            ))  # fmt: skip
        else:
            (free if reading.is_free else doubtful).append(value)
    if ignored := ", ".join(dict.fromkeys(filter(None, refused))):
        notes.append(
            Text(
                f"孔内水位の記録 {ignored} は水位ではない（水位なし・未記入の印）として除いた。",
                f"The water readings {ignored} are marks for no water or no entry, and are left out.",
            )
        )
    readings = free or doubtful
    if not readings:
        notes.append(NO_WATER)
        return None
    depth = min(readings)
    if len({*free, *doubtful}) > 1:
        span = f"{min(free + doubtful):g}–{max(free + doubtful):g} m"
        notes.append(
            Text(
                f"孔内水位は {span} である。泥水位・被圧水位より自由水位を優先し、最も浅い {depth:g} m を用いた。",
                f"Water was read at {span}. The shallowest, {depth:g} m, is used, with free water before mud or confined readings.",
            )
        )
    if not free:
        notes.append(
            Text(
                "孔内水位は泥水位または被圧水位で、地下水位と異なるおそれがある。",
                "Water was read only in mud or under pressure, and may not be the water table.",
            )
        )
    if depth < 0:
        notes.append(
            Text(f"水面は孔口より {-depth:g} m 高い位置にある。", f"Water stands {-depth:g} m above the collar.")
        )
    return depth
