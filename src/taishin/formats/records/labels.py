"""The heads of the columns of a text record."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass

from taishin.formats.records import words
from taishin.formats.records.record import Channel, Component

_UNIT_ONLY = rf"[(\[]?(?:{words.ANY_UNIT}|{words.TIME_UNIT}|cm(?:/s(?:ec)?)?|m(?:/s(?:ec)?)?|kine|-)?[)\]]?"
_BRACKETS = r"[(\[].*[)\]]"
_ACCELERATION = r"加速度(?:波形|値)?|(?<![a-z])acc(?:el(?:eration)?)?(?![a-z])\.?"
_TIME = r"(?:経過|相対)?(?:時刻|時間)|(?:relative|elapsed)? ?time|t"
_COUNT = r"no\.?|n|i|番号|データ番号|ステップ|step|index|sample|count"
_OTHER_QUANTITY = (
    r"(?<!加)速度|変位|(?<![a-z])(?:vel(?:ocity)?|disp?(?:lacement)?|kine)(?![a-z])|[(\[]c?m(?:/s(?:ec)?)?[)\]]"
)
_LETTERS: dict[str, Component] = {
    **dict.fromkeys(("x", "ax", "n", "north"), "NS"),
    **dict.fromkeys(("y", "ay", "e", "east"), "EW"),
    **dict.fromkeys(("z", "az", "u", "up", "down", "v"), "UD"),
}


@dataclass(frozen=True)
class ChannelLabel:
    """The head of one column of a record."""

    text: str = ""
    """The text is in lower case."""

    @property
    def name(self) -> str:
        """The label without its unit, and without the words that only say that it is an acceleration."""
        unit = rf"(?<![a-z])(?:{words.ANY_UNIT}|{words.TIME_UNIT})$"
        return re.sub(rf"{_BRACKETS}|{unit}|{_ACCELERATION}|成分|方向|軸", "", self.text).strip(" _-/")

    @property
    def units(self) -> list[str]:
        return words.units_in(f"({self.text})" if re.fullmatch(r"(?:.*[ _])?g", self.text) else self.text)

    @property
    def channel(self) -> Channel:
        found = words.channel_in(self.text)
        in_brackets = re.search(r"[(\[]([xyz])[)\]]", self.text)
        letter = in_brackets[1] if in_brackets else self.name
        # KiK-net's channels are named by their files' extensions.
        sensor = found.sensor or words.sensor_in(f".{self.name}")
        return Channel(found.component or _LETTERS.get(letter), sensor)

    @property
    def is_time(self) -> bool:
        return bool(re.fullmatch(_TIME, self.name) or re.fullmatch(rf"[(\[]?{words.TIME_UNIT}[)\]]?", self.text))

    @property
    def is_in_milliseconds(self) -> bool:
        return bool(re.search(rf"(?<![a-z]){words.MILLISECONDS}", self.text))

    @property
    def is_other_quantity(self) -> bool:
        return bool(re.search(_OTHER_QUANTITY, self.text)) and not self.units and "加速度" not in self.text

    @property
    def is_plain(self) -> bool:
        """Whether it is a column's head beyond doubt, and no part of a title."""
        is_short = len(self.name) <= 12 and " " not in self.name and not re.search(r"\d{2}", self.name)
        tells = self.is_other_quantity or self.channel != Channel() or self.name == "水平"
        return not self.name or self.is_time or bool(re.fullmatch(_COUNT, self.name)) or (is_short and tells)


@dataclass(frozen=True)
class RecordHead:
    """The title of a record, and the heads of its columns."""

    labels: Sequence[ChannelLabel]
    """One for each column. They are blank where the file has none."""
    title: str
    """All the other lines."""


def head_of(lines: Sequence[str], width: int, first_row: str) -> RecordHead:
    """Read the lines above the numbers, which are given in lower case."""
    lines = [line for line in lines if re.search(r"\w", line)]
    if not lines:
        return RecordHead([ChannelLabel()] * width, "")
    cells = _cells(lines[-1], width) or _cells(_over_values(lines[-1], first_row), width)
    used = 1
    if cells and len(lines) > 1 and (upper := _cells(lines[-2], width)) and _are_one_head(upper, cells):
        cells = [_joined(name, under) for name, under in zip(upper, cells, strict=True)]
        used = 2
    if cells:
        return RecordHead([ChannelLabel(cell) for cell in cells], "\n".join(lines[:-used]))
    for index in reversed(range(len(lines))):
        labels = [ChannelLabel(cell) for cell in _cells(lines[index], width) or ()]
        if sum(label.is_plain and label.channel.component is not None for label in labels) > 1:
            # Remarks stand between the components' names and the numbers.
            return RecordHead(labels, "\n".join([*lines[:index], *lines[index + 1 :]]))
    return RecordHead([ChannelLabel()] * width, "\n".join(lines))


def _over_values(line: str, first_row: str) -> str:
    """Drop the heads of empty columns, such as one for remarks."""
    heads = re.split(r"[,;\t]", line)
    values = re.split(r"[,;\t]", first_row)
    if len(heads) != len(values):
        return line
    return ",".join(head for head, value in zip(heads, values, strict=True) if value.strip(' "'))


def _are_one_head(upper: Sequence[str], lower: Sequence[str]) -> bool:
    is_units = all(re.fullmatch(_UNIT_ONLY, cell) for cell in lower)
    return is_units or (len(upper) > 1 and all(ChannelLabel(cell).is_plain for cell in upper))


def _joined(name: str, under: str) -> str:
    if under and re.fullmatch(_UNIT_ONLY, under):
        return f"{name} ({under.strip('()[]')})".strip()
    return f"{name} {under}".strip()


def _cells(line: str, width: int) -> list[str] | None:
    line = line.replace('"', "").lstrip("#%! ").rstrip(",;\t ")
    if re.search(r"[=:]", line) or words.peaks_in(line) or words.steps_in(line):
        return None
    parted = [cell.strip() for cell in re.split(r"[,;\t、]", line)]
    spaced = re.findall(r"[^\s,;(\[]+(?: ?[(\[][^)\]]*[)\]])?|[(\[][^)\]]*[)\]]", line)
    for cells in (parted, list(filter(None, parted)), spaced):
        if len(cells) == width and _are_heads([ChannelLabel(cell) for cell in cells], is_spaced=cells is spaced):
            return cells
    return None


def _are_heads(labels: Sequence[ChannelLabel], is_spaced: bool) -> bool:
    """A title may have as many words or commas as there are columns."""
    if all(label.is_plain for label in labels):
        return True
    if len(labels) == 1:
        return False
    if is_spaced:
        return labels[0].is_time
    return labels[0].is_plain or not any(" " in label.name for label in labels)
