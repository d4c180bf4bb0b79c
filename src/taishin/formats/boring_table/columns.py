"""What each head of a boring table means, and in which unit."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache

from taishin.formats.grid import ColumnHead
from taishin.formats.quantities import squeezed, units_like

_DEPTH = "(深度|深さ|depth)"
_HEADS = {
    "depth": "depth|z|(試験|下端|測定|調査)?(深度|深さ)(gl-?|x|z)?",
    "N": "(spt)?n(値|value)?|(実測|換算|測定)n値|spt",
    "soil": "soil(type|name|class)?|土質(名|区分|名称|分類)?|地層名",
    "unit_weight": "(total)?unitweight|gamma|γt?|(土の)?(湿潤)?(単位(体積)?重量|密度)(γt?|ρt?)?",
    "FC": "fc|fines(content)?|細粒分(含有率)?(fc)?",
    "IP": "ip|pi|plasticityindex|塑性指数(ip|pi)?",
    "D50": "d50|(50%|平均)粒径(d50)?",
    "D10": "d10|(10%|有効)粒径(d10)?",
    "Vs": "vs|(せん断(弾性)?波|s波)速度(vs)?",
    "c": "c|cohesion|粘着力c?",
    "phi": "phi|φ|(内部摩擦|せん断抵抗)角φ?",
    "qu": "qu|一軸圧縮強[度さ](qu)?",
    "RL": "rl(20)?|(繰返し三軸|液状化)強度比(rl)?",
    "E0": "e0|変形係数(e0)?",
    "alluvial": "alluvial|沖積層?",
}
_FURTHER_HEADS = {
    "top": rf"(地?層|土層|layer)?の?{_DEPTH}?(上[端面限]|top|from|自){_DEPTH}?",
    "bottom": rf"(地?層|土層|layer)?の?{_DEPTH}?(下[端面限]|bottom|base|to|至){_DEPTH}?|(地?層|土層|分布|終了|layer){_DEPTH}|(地?層境界?|土層境界|境界){_DEPTH}?",
    "start": rf"(試験|貫入)?開始{_DEPTH}",
    "depth": rf"(spt|test|sample|n値|(標準)?貫入試験|(試料)?採取|試料|中[心間]){_DEPTH}|{_DEPTH}(範囲|区間)|貫入深度",
    "thickness": "層厚|thickness",
    "N": "標準貫入試験(n値)?",
    "blows": "(合計)?打撃回数(合?計)?|blows|blowcount|打撃回数/貫入量",
    "penetration": "(合計)?貫入(量|深さ|長)(合?計)?|penetration",
    "soil": "現場土質名|土層名|地質名|土質・岩種|土質岩種区分",
    "gravel": "礫分|gravel",
    "sand": "砂分|sand",
    "silt": "シルト分|silt",
    "clay": "粘土分|clay",
}
"""Those that the first release passed over, so that a stored file may hold anything under them."""
DEPTHS = ("depth", "top", "bottom", "start")
FRACTIONS = ("gravel", "sand", "silt", "clay")
_LENGTHS = {**units_like("m"), **dict.fromkeys(("gl-m", "glm", "g.l.-m", "g.l.m", "gl-", "gl"), 1.0)}
_DRIVES = dict.fromkeys(
    ("回", "blows", "回/cm", "回/mm", "回/30cm", "回/300mm", "blows/cm", "blows/mm", "cm", "mm"), 1.0
)
UNITS: dict[str, Mapping[str, float]] = {
    **dict.fromkeys((*DEPTHS, "thickness"), _LENGTHS),
    **dict.fromkeys(("N", "blows"), _DRIVES),
    "penetration": {"cm": 1, "mm": 1},
    "unit_weight": units_like("kN/m³"),
    **dict.fromkeys(("FC", "IP", *FRACTIONS), units_like("%")),
    **dict.fromkeys(("D50", "D10"), units_like("mm")),
    "Vs": units_like("m/s"),
    "phi": units_like("°"),
    **dict.fromkeys(("c", "qu", "E0"), units_like("kN/m²")),
}
"""Each column's units, with the factor to ours."""


@dataclass(frozen=True)
class BoringColumn:
    """A column whose head we know."""

    name: str
    head: ColumnHead
    unit: str
    """The unit is as written, and empty where there is none."""
    is_plain: bool
    """Whether one line of the head names it as format 1 does."""

    @property
    def index(self) -> int:
        return self.head.column

    @property
    def has_known_unit(self) -> bool:
        return not self.unit or self.name not in UNITS or self.unit in UNITS[self.name]

    def mentions(self, pattern: str) -> bool:
        """Tell whether any line of the head matches a pattern."""
        return re.search(pattern, squeezed("".join(self.head.words))) is not None


@cache
def _head_pattern(name: str, pattern: str) -> re.Pattern[str]:
    units = "|".join(map(re.escape, UNITS.get(name, ["m"])))
    return re.compile(rf"(?:{pattern})(?:[(\[](?P<bracketed>.*)[)\]]|/?(?P<bare>{units}))?")


def _named(text: str, patterns: Mapping[str, str]) -> tuple[str, str] | None:
    """The column that a head names, and the unit written with it."""
    text = squeezed(text)
    for name, pattern in patterns.items():
        if found := _head_pattern(name, pattern).fullmatch(text):
            unit = found["bracketed"] or found["bare"] or ""
            return name, "" if unit and re.fullmatch(pattern, unit) else unit
    return None


def name_of(text: str) -> str | None:
    """Return the name of the column that one cell's text would head, if any."""
    found = _named(text, _HEADS) or _named(text, _FURTHER_HEADS)
    return found[0] if found else None


def plain_column_of(head: ColumnHead) -> BoringColumn | None:
    """The column as its first line alone names it, in the words of format 1."""
    found = _named(head.words[0], _HEADS) if head.words and not head.is_continued else None
    return _column(head, *found, is_plain=True) if found else None


def column_of(head: ColumnHead) -> BoringColumn | None:
    """The lowest line that names a column decides: 上端 under 深度, or N値 under 標準貫入試験."""
    if head.is_continued or not head.words:
        return None
    above = [head.group, *head.words[:-1]] if head.group not in head.words else head.words[:-1]
    # 深度(下端) and 深度(m)上端 are two words on one line.
    last = re.sub(r"[(\[](上端|下端|自|至|開始|top|bottom|from|to)[)\]]", r"\1", squeezed(head.text))
    last = re.sub(r"[(\[]([上下])[)\]]", r"\1端", last)
    for text in (last, "".join(head.words), head.group + head.text, *reversed(head.words[:-1])):
        if found := _named(text, _HEADS) or _named(text, _FURTHER_HEADS):
            break
    else:
        return None
    name, unit = found
    if name in DEPTHS and re.search(
        r"標高|elevation|[taoy]\.?p\.|(?<![a-z])(el|[taoy]p)(?![a-z])", squeezed(" ".join(above))
    ):
        return None
    plain = plain_column_of(head)
    if text in head.words[:-1]:
        if plain is None:
            return None  # A group such as 標準貫入試験 does not name each column under it.
        # The word under the head can only be a unit, and one that we do not know is refused.
        unit = unit or squeezed(head.text)
    if name in DEPTHS:
        inherited = (own[1] for word in above if (own := _named(word, _HEADS)) and own[0] == "depth")
        unit = unit or head.unit or next(inherited, "")
    return _column(head, name, unit, is_plain=plain is not None and plain.name == name)


def _column(head: ColumnHead, name: str, unit: str, is_plain: bool) -> BoringColumn:
    unit = unit or head.unit
    is_symbol = name in _HEADS and re.fullmatch(_HEADS[name], unit)
    return BoringColumn(name, head, "" if unit == "-" or is_symbol else unit, is_plain)
