"""Choosing a water level from a boring's readings (孔内水位)."""

from __future__ import annotations

import re

from taishin.formats.xml_file import Element, number_of, text_of
from taishin.text import Text

_PLACEHOLDER = re.compile(r"9{2,}(\.9+|\.0)")
_HIGHEST_ARTESIAN = 5.0
_HIGHEST_TIDE = 6.0


def water_depth(root: Element, length: float, elevation: float | None, notes: list[Text]) -> float | None:
    """The shallowest reading of free water; one in drilling mud or under pressure only where there is no other."""
    free: list[float] = []
    doubtful: list[float] = []
    refused: list[str] = []
    highest = _HIGHEST_ARTESIAN if elevation is None else max(_HIGHEST_ARTESIAN, _HIGHEST_TIDE - elevation)
    for record in root.iter("孔内水位"):
        value, code = number_of(record, "_孔内水位"), text_of(record, "_水位種別コード")
        remark = text_of(record, "_水位種別備考", "_水位種別")
        dry = code[1:2] == "1" or re.search("水位(無|な)し", remark)
        if value is None or dry or _PLACEHOLDER.fullmatch(str(abs(value))) or not -highest <= value <= length + 1:
            refused.append(text_of(record, "_孔内水位"))
        elif value == 0 and code[1:2] != "2" and "不圧" not in remark:
            refused.append("0")  # An unfilled field, unless the log says that it is free water.
        else:
            (doubtful if code[:1] == "2" or code[1:2] == "3" or re.search("泥水|被圧", remark) else free).append(value)
    if ignored := ", ".join(dict.fromkeys(filter(None, refused))):
        notes.append(
            Text(
                f"孔内水位の記録 {ignored} は水位ではない（水位なし・未記入の印）として除きました。",
                f"The water readings {ignored} are marks for no water or no entry, and are left out.",
            )
        )
    readings = free or doubtful
    if not readings:
        notes.append(Text("使える孔内水位の記録がありません。", "The log has no usable water level."))
        return None
    depth = min(readings)
    if len({*free, *doubtful}) > 1:
        span = f"{min(free + doubtful):g}–{max(free + doubtful):g} m"
        notes.append(
            Text(
                f"孔内水位は {span} です。泥水位・被圧水位より自由水位を優先し、最も浅い {depth:g} m を用いました。",
                f"Water was read at {span}. The shallowest, {depth:g} m, is used, with free water before mud or confined readings.",
            )
        )
    if not free:
        notes.append(
            Text(
                "孔内水位は泥水位または被圧水位で、地下水位と異なるおそれがあります。",
                "Water was read only in mud or under pressure, and may not be the water table.",
            )
        )
    if depth < 0:
        notes.append(
            Text(f"水面は孔口より {-depth:g} m 高い位置にあります。", f"Water stands {-depth:g} m above the collar.")
        )
    return depth
