"""Finding the labels round a boring's table, and the lengths that were written for them."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import takewhile

from taishin.formats.files import tidy
from taishin.formats.grid import Sheet, SheetLine, unit_alone
from taishin.formats.quantities import GROUND, MARK, Quantity, is_datum, mark_in, quantity_of, squeezed, units_like

LENGTHS = units_like("m")
_LABELS = {
    "name": r"name|ボーリング(?:名|no\.?|番号)|孔(?:名|番号?)",
    "collar": "(?:collar)?elevation|groundlevel|孔口(?:標高|高さ?|地盤高)|地盤(?:高|標高)",
    # Any water level but a river's.
    "water": r"(?:ground)?water(?:depth|level|table)|gwl|(?!\w*[川外高低潮洪貯画]水)[^\W\d]{0,8}水[位面](?:の?(?:深[度さ]|標高))?",
    "inclination": "(?:掘進|削孔)?角度|inclination",
    "unit": "(?:(?:深度|深さ|長さ|寸法)の?)?単位|units?",
    "datum": "(?:標高|高さ)(?:の?基準|は)|基準(?:面|標高)|datum",
}
_NOTHING = re.compile("-*|(水位)?(なし|無し?|不明|未確認|確認できず|認められず)|n/?a|none|dry")
_DATE = r"\d{4}[-./]\d+[-./]\d+(?:[ t]?\d\d:\d\d(?::\d\d)?)?|[hrs]\d+\.\d+\.\d+|\d+[/:]\d+(?:/\d+)?|\d+(?:回目?|時間?|[年月日分])|no\.?\d+"
_LENGTH = re.compile(rf"(?:({MARK})[:=|]?)?(?:([-+±▲△])\|?)?(\d+\.?\d*|\.\d+)\|?(mm|cm|m|ft)?")
_CONNECTIVE = re.compile("[-+±~〜→⇒:=]*|(測定)?(年月)?日|翌[朝日]|初期|安定|平衡")


@dataclass(frozen=True)
class TitleEntry:
    """A label, and the texts that were written for it."""

    kind: str
    label: str
    texts: Sequence[str]
    columns: Sequence[int] = ()

    def lengths(self, unit: str | None, decimal_comma: bool) -> list[Quantity] | None:
        """Read the entry's lengths in m, with their marks; None if it has none that can be read. `unit` is for a bare number."""
        text = "|".join(squeezed(re.sub(rf"{_DATE}|\s", "|", tidy(own).lower())) for own in self.texts)
        text = re.sub(r"\|+", "|", text.replace(",", ".") if decimal_comma else text)
        text = re.sub(r"(\d)m(\d\d)cm", r"\1.\2m", text).strip("|")
        if _NOTHING.fullmatch(text):
            return []
        found = _LENGTH.findall(text)
        words = [*re.split(r"[|()\[\]0-9]", text), *reversed(re.split(r"[()\[\]]", self.label))]
        units = (own[1] for word in words if (own := re.fullmatch(rf"(?:(?:{MARK}|標高)[-+±]?)?\.?(mm|cm|m|ft)", word)))
        stated = next(units, unit or "m")
        marks = [mark for word in words if (mark := mark_in(word))]
        shared = next(filter(is_datum, marks), next(iter(marks), None))
        if not found or re.search(r"\d,\d", text) or any((own or stated) not in LENGTHS for *_, own in found):
            return None
        return [
            Quantity(
                round(float(digits) * (-1 if sign and sign in "-▲△" else 1) * LENGTHS[own_unit or stated], 9),
                mark=_mark(mark_in(own_mark), shared),
                is_signed=bool(sign),
            )
            for own_mark, sign, digits, own_unit in found
        ]


def _mark(own: str | None, shared: str | None) -> str | None:
    return own if own == GROUND or is_datum(own) else shared


def _entries_in(text: str) -> list[TitleEntry]:
    """The labels in one cell, each with any value that follows it there."""
    parts = re.split(r"[\s、]+(?=(?:孔口標高|孔内水位|地下水位|ボーリング名))", tidy(text))
    return [entry for part in parts if (entry := _entry(part))]


def _entry(text: str) -> TitleEntry | None:
    plain = re.sub(r"^[(\[](.*)[)\]]$", r"\1", squeezed(text).lstrip("※#注)○●■"))
    for kind, pattern in _LABELS.items():
        value = rf"[:=は].*|(?:{MARK}|標高|h=)?[-+±▲]?[0-9.]+(?:[^0-9.].*)?|(?:{MARK}.*)?|[cm]?m"
        # The 1 of 地下水位1 counts the readings.
        found = re.fullmatch(rf"((?:{pattern})(?:[1-9]$)?(?:[(\[][^)\]]*[)\]])*)({value})", plain)
        if found is None:
            continue
        label = found[1]
        rest = found[2].lstrip(":=")
        if kind == "name":
            named = text.partition(":")[2].strip()
            return TitleEntry(kind, label, list(filter(None, [named]))) if named or not rest else None
        if kind == "water" and rest.startswith("は") and not re.search("[0-9]", rest):
            return TitleEntry("water datum", label, [rest])
        if kind in ("unit", "datum") or re.search("[0-9]|^[^a-z]", rest):
            return TitleEntry(kind, label, [rest] if rest else [])
        return TitleEntry(kind, f"{label}({rest})" if rest else label, [])
    return None


def _is_length(text: str) -> bool:
    return quantity_of(text.replace(",", ".")) is not None


def is_title(line: SheetLine) -> bool:
    """Whether the line opens with a label, and is not the head of a table that has a column of that name."""
    texts = list(line.own_cells().values())
    found = _entries_in(texts[0]) if texts else []
    return bool(found) and (bool(found[0].texts) or len(texts) <= 2 or any(map(_is_length, texts)))


def is_name_label(text: str) -> bool:
    """Tell whether a text labels the boring's name."""
    return any(entry.kind == "name" for entry in _entries_in(text))


def entries_of(grid: Sheet, head_rows: Collection[int]) -> Iterator[tuple[SheetLine, TitleEntry]]:
    """Each label's value: in its own cell, beside it, or under it."""
    for index, line in enumerate(grid.lines):
        for column, text in line.own_cells().items():
            for entry in _entries_in(text):
                if entry.texts:
                    yield line, replace(entry, columns=[column])
                else:
                    yield from _values_for(entry, column, grid.lines[index:], head_rows)


def _values_for(
    entry: TitleEntry, column: int, lines: Sequence[SheetLine], head_rows: Collection[int]
) -> Iterator[tuple[SheetLine, TitleEntry]]:
    line = lines[0]
    below = lines[1:]
    beside = _beside(line, column, entry.kind)
    has_number = any(re.search("[0-9]", tidy(text)) for text in beside.values())
    if line.number in head_rows and not any(map(_is_length, beside.values())):
        if entry.kind == "water":
            yield from _column_of_levels(entry, column, below, head_rows)
        return
    above_table = list(takewhile(lambda own: own.number not in head_rows, below))
    under = list(takewhile(lambda own: _is_length(own.own_cells().get(column, "")), above_table))
    if entry.kind in ("collar", "water") and not has_number and under:
        yield from ((own, replace(entry, texts=[own.text(column)], columns=[column])) for own in under)
    elif beside:
        yield line, replace(entry, texts=list(beside.values()), columns=[column, *beside])
        # Further readings stand under the first, with the label left out or merged over them.
        for own in above_table if entry.kind == "water" and line.number < max(head_rows) else ():
            more = _beside(own, column, entry.kind)
            if not more or column in own.own_cells():
                break
            yield (
                own,
                replace(entry, texts=[*more.values(), *filter(_is_qualifier, beside.values())], columns=list(more)),
            )
    elif (
        entry.kind == "name"
        and above_table
        and (name := above_table[0].own_cells().get(column))
        and not _entries_in(name)
    ):
        yield above_table[0], replace(entry, texts=[name], columns=[column])


def _is_qualifier(text: str) -> bool:
    return not re.search("[0-9]", tidy(text)) and (unit_alone(text) is not None or mark_in(text) is not None)


def _beside(line: SheetLine, column: int, kind: str) -> dict[int, str]:
    """The cells to the right of a label, up to whatever starts another matter."""
    found: dict[int, str] = {}
    for at, text in line.own_cells().items():
        if at <= column or squeezed(text) in (":", "="):
            continue
        is_part = (
            _is_qualifier(text)
            or _CONNECTIVE.fullmatch(squeezed(text))
            or re.match(rf"(?:{MARK}|h=)?[-+±▲(]?[0-9.]", squeezed(text))
        )
        if _entries_in(text) or (found and (kind == "name" or not is_part)):
            break
        if not found and not is_part and kind != "name" and line.origin(at - 1) != line.origin(column):
            break
        found[at] = text
    return found


def _column_of_levels(
    entry: TitleEntry, column: int, lines: Sequence[SheetLine], head_rows: Collection[int]
) -> Iterator[tuple[SheetLine, TitleEntry]]:
    units = [line.text(column) for line in lines if line.number in head_rows and _is_qualifier(line.text(column))]
    for line in lines:
        if _is_length(text := line.own_cells().get(column, "")):
            yield line, replace(entry, texts=[text, *units], columns=[column])
