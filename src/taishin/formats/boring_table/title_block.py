"""What stands round a boring's table: its name, the collar's elevation, water levels, and their units and datums."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from taishin.formats import log_notes
from taishin.formats.files import InputFile, tidy
from taishin.formats.grid import Grid, Line, unit_alone
from taishin.formats.quantities import (
    GROUND,
    MARK,
    Quantity,
    is_datum,
    mark_in,
    on_datum,
    quantity_of,
    squeezed,
    units_like,
)
from taishin.formats.water_readings import Reading, chosen_water
from taishin.text import Text

_LABELS = {
    "name": r"name|ボーリング(名|no\.?|番号)|孔(名|番号?)",
    "collar": "(collar)?elevation|groundlevel|孔口(標高|高さ?|地盤高)|地盤(高|標高)",
    "water": "(ground)?water(depth|level|table)|gwl|(地下|孔内|平衡|自然|初期|安定|泥|被圧|設計)+水[位面](の?(深[度さ]|標高))?",
    "unit": "((深度|深さ|長さ|寸法)の?)?単位|units?",
    "datum": "(標高|高さ)の?基準|基準(面|標高)|datum",
}
_LENGTHS = units_like("m")
_NOTHING = re.compile("-*|(水位)?(なし|無し?|不明|未確認|確認できず|認められず)|n/?a|none|dry")


@dataclass(frozen=True)
class Entry:
    """A label and what was written for it."""

    kind: str
    label: str
    texts: Sequence[str]
    place: int | str
    columns: Sequence[int]


def _label(text: str) -> tuple[str, str, str] | None:
    """Its kind; the label with its brackets; and any value that follows in the same cell."""
    plain = re.sub(r"^[(\[](.*)[)\]]$", r"\1", squeezed(text).lstrip("※#注)○●■"))
    for kind, pattern in _LABELS.items():
        value = rf"[:=].*|(?:{MARK}|標高)?[-+±]?[0-9.]+(?:[^0-9.].*)?|(?:{MARK})?[cm]?m?|"
        # The 1 of 地下水位1 counts the readings.
        if found := re.fullmatch(rf"((?:{pattern})(?:[1-9]$)?(?:[(\[][^)\]]*[)\]])*)({value})", plain):
            label, rest = found[1], found[found.re.groups].lstrip(":=")
            if kind == "name":
                return (
                    (kind, label, re.split("[:=]", tidy(text), maxsplit=1)[-1].strip())
                    if rest and ":" in plain
                    else None
                    if rest
                    else (kind, label, "")
                )
            return (
                (kind, label, rest)
                if kind in ("unit", "datum") or re.search("[0-9]|^[^a-z]", rest)
                else (kind, f"{label}({rest})" if rest else label, "")
            )
    return None


def is_title(line: Line) -> bool:
    """Whether the line opens with a label, and is not the head of a table that has a column of that name."""
    texts = list(line.own_cells().values())
    found = _label(texts[0]) if texts else None
    if found is None:
        return False
    return (
        bool(found[2])
        or len(texts) <= 2
        or any(re.match(rf"({MARK})?[-+±]?[0-9.]+[cm]*$", squeezed(text)) for text in texts)
    )


def entries_of(grid: Grid, head_rows: Sequence[int]) -> Iterator[tuple[Line, Entry]]:
    for index, line in enumerate(grid.lines):
        own = line.own_cells()
        for column, text in own.items():
            if (found := _label(text)) is None:
                continue
            kind, label, rest = found
            beside = {} if rest else _beside(own, column, kind)
            place = grid.place(line, next(iter(beside), column))
            if line.number in head_rows and (
                kind not in ("collar", "water") or not any(map(_is_number, beside.values()))
            ):
                beside = {}
            if rest or beside:
                yield line, Entry(kind, label, [rest] if rest else list(beside.values()), place, [column, *beside])
            elif kind in ("collar", "water"):
                yield from _under(grid, index, column, Entry(kind, label, [], place, [column]), head_rows)


def _is_number(text: str) -> bool:
    return quantity_of(text.replace(",", ".")) is not None


def _beside(cells: dict[int, str], column: int, kind: str) -> dict[int, str]:
    """The first text to the right of a label, and any signs, units and further readings that follow it."""
    found: dict[int, str] = {}
    for at, text in cells.items():
        if at > column and squeezed(text) not in (":", "="):
            is_part = (
                _is_number(text)
                or unit_alone(text) is not None
                or re.fullmatch(rf"({MARK}|標高)?[-+±~〜]?", squeezed(text))
            )
            if (
                _label(text)
                or (found and (kind == "name" or not is_part))
                or (not found and not is_part and at > column + 1 and kind != "name")
            ):
                break
            found[at] = text
    return found


def _under(grid: Grid, index: int, column: int, entry: Entry, head_rows: Sequence[int]) -> Iterator[tuple[Line, Entry]]:
    """A label may stand over its value; and a table may have a column of water levels."""
    is_column = grid.lines[index].number in head_rows
    label = entry.label
    for line in grid.lines[index + 1 : None if is_column else index + 2]:
        text = line.own_cells().get(column, "")
        if line.number in head_rows and is_column and (unit := unit_alone(text)):
            label += f"({unit})"
        elif _is_number(text) and (entry.kind == "water" or not is_column):
            yield line, Entry(entry.kind, label, [text], grid.place(line, column), [column])


@dataclass
class TitleBlock:
    """The entries of a sheet, read together, since a water level may need the collar and both need the unit."""

    file: InputFile
    entries: Sequence[Entry]
    decimal_comma: bool
    notes: list[Text] = field(default_factory=list)

    def _of(self, kind: str) -> list[Entry]:
        return [entry for entry in self.entries if entry.kind == kind]

    @property
    def name(self) -> str | None:
        return next((entry.texts[0] for entry in reversed(self._of("name"))), None)

    @property
    def unit(self) -> str | None:
        """The unit of length that is stated for the whole sheet."""
        stated = (squeezed(entry.texts[0]).strip("()[]") for entry in self._of("unit"))
        return next((unit for unit in stated if unit in _LENGTHS), None)

    def _quantities(self, entry: Entry, unit: str | None) -> list[Quantity] | None:
        """In m, each with the mark that it or its label has. None where the entry cannot be read."""
        texts = [squeezed(text.replace(",", ".") if self.decimal_comma else text) for text in entry.texts]
        if _NOTHING.fullmatch("".join(texts)):
            return []
        # A sign or a mark joins the cell after it, and a unit the cell before.
        whole = re.sub(
            r"(?<=[a-z.高+±-])\|(?=[-+±0-9.])|\|(?=[(\[]?[cm]?m[)\]]?(\||$))",
            "",
            re.sub(r"(?<=m)\|", "~", "|".join(texts)),
        )
        brackets = re.findall(r"[(\[]([^)\]]*)[)\]]", entry.label + whole)
        stated = [
            found[1]
            for text in brackets
            if (found := re.search(r"(?<![a-z])(?:[taoyeg]\.?[pl]\.?-?)?(mm|cm|m|ft)$", text))
        ]
        parts = [quantity_of(part) for part in re.split(r"[|~〜、]", re.sub(r"[(\[][^)\]]*[)\]]", "", whole)) if part]
        numbers = [part for part in parts if part is not None]
        if not parts or len(numbers) < len(parts):
            return None
        written = next((part.unit for part in numbers if part.unit), "") or next(iter(stated), unit or "m")
        marks = [part.mark for part in numbers] + [mark_in(text) for text in (*brackets, entry.label)]
        mark = next(filter(is_datum, marks), None) or next(filter(None, marks), None)
        if any((part.unit or written) not in _LENGTHS for part in numbers):
            return None
        return [
            Quantity(
                round(part.number * _LENGTHS[part.unit or written], 9),
                "m",
                part.mark if part.mark == GROUND else mark,
                part.is_signed,
            )
            for part in numbers
        ]

    def _passed_over(self, entry: Entry, why: Text) -> None:
        written = " ".join(entry.texts)
        self.notes.append(
            Text(f"{entry.label}「{written}」は使いません: ", f"'{written}', given for {entry.label}, is not used: ")
            + why
        )

    def collar(self, unit: str | None) -> tuple[float | None, str | None]:
        """Its elevation and datum. `unit` is that of a bare number."""
        stated = next((mark_in(entry.texts[0]) for entry in self._of("datum")), None)
        found: list[Quantity] = []
        # 地盤高 may be today's ground, so it serves only where there is no 孔口標高.
        entries = [entry for entry in self._of("collar") if not re.match("地盤|ground", entry.label)] or self._of(
            "collar"
        )
        for entry in entries:
            values = self._quantities(entry, unit)
            if values is None or any(
                not -500 < own.number < 3800
                or own.mark == GROUND
                or (abs(own.number) in (99.99, 999.99) and own.number != 99.99)
                for own in values
            ):
                self._passed_over(entry, Text("標高として読めません。", "it cannot be read as an elevation."))
            else:
                found += values[:1]
        if not found:
            self.notes.append(log_notes.NO_COLLAR)
            return None, stated if is_datum(stated) else None
        last = found[-1]
        if any(own.mark == last.mark and own.number != last.number for own in found):
            self.notes.append(
                Text(
                    f"孔口標高が複数あります。最後の {last.number:g} m を用いました。",
                    f"The collar is given more than once; the last, {last.number:g} m, is used.",
                )
            )
        return last.number, next(filter(is_datum, (last.mark, stated)), None)

    def water_depth(self, collar: float | None, datum: str | None, length: float) -> float | None:
        readings = []
        for entry in self._of("water"):
            values = self._quantities(entry, self.unit)
            if values is None:
                self._passed_over(
                    entry, Text("深さとも標高とも読めません。", "it cannot be read as a depth or an elevation.")
                )
            for value in values or ():
                if (depth := self._depth(entry, value, collar, datum)) is not None:
                    readings.append(
                        Reading(" ".join(entry.texts), depth, is_free=not re.search("泥|被圧", entry.label))
                    )
        return chosen_water(readings, length, collar, self.notes)

    def _depth(self, entry: Entry, value: Quantity, collar: float | None, datum: str | None) -> float | None:
        if value.mark == GROUND:
            return -value.number + 0.0 if value.is_signed else value.number
        if value.mark is None:
            if value.number < 0 and not re.fullmatch(r"-9+\.9+", f"{value.number:.2f}".replace(".00", ".99")):
                self._passed_over(entry, Text(
                    "負の値が深さか、孔口より上の水面か分かりません。深さは GL-1.2 または 1.2 と書いてください。",
                    "a negative value may be a depth, or water over the collar. Write a depth as GL-1.2 or 1.2.",
                ))  # fmt: skip
                return None
            return value.number
        if collar is None:
            self._passed_over(
                entry,
                Text(
                    "標高を深さに直すための孔口標高が、ファイルにありません。",
                    "the file has no collar elevation to turn it into a depth.",
                ),
            )
            return None
        if not is_datum(value.mark):
            return round(collar - value.number, 6)
        level = on_datum(value.number, value.mark, datum or value.mark)
        if level is None:
            self._passed_over(
                entry,
                Text(
                    f"孔口標高の基準 {datum} に換算できません。",
                    f"it cannot be converted to the collar's datum, {datum}",
                ),
            )
            return None
        if datum is None and value.mark != "T.P.":
            self.notes.append(Text(
                f"水位は {value.mark} ですが、孔口標高に基準の記載がありません。同じ {value.mark} としました。",
                f"The water is on {value.mark}, and the collar names no datum; it is taken to be on {value.mark} too.",
            ))  # fmt: skip
        return round(collar - level, 6)
