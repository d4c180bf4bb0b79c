"""Rows of an input model from CSV or a workbook. A column's head is a field's key, or its name in either language."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial

from taishin.errors import Problem, amending, each
from taishin.formats.files import InputFile, tidy
from taishin.formats.grid import (
    ColumnHead,
    Sheet,
    SheetLine,
    with_dittos_filled,
)
from taishin.formats.headed_table import headed_tables
from taishin.formats.model import M, Model, title_of, unit_of, validated
from taishin.formats.quantities import squeezed, units_like
from taishin.text import Text

_UNIT = re.compile(r"(.*?)(?:[(\[]([^()\[\]]*)[)\]])?", re.DOTALL)


def _plain(text: str) -> str:
    return re.sub(r"[\s_-]", "", tidy(text)).lower().replace("被り", "かぶり")


def _names(model: type[Model]) -> Iterator[tuple[str, str]]:
    for key, field in model.model_fields.items():
        title = title_of(field)
        yield from ((_plain(re.split("（|;", words)[0]), key) for words in (key, title.ja, title.en))


def _key(head: ColumnHead, names: Mapping[str, str]) -> tuple[str, str]:
    """The field that a head names, on whichever of its lines, and the unit written with it."""
    for text in () if head.is_continued else ("".join(head.words), *reversed(head.words)):
        found = _UNIT.fullmatch(_plain(text))
        if found and found[1] in names:
            return names[found[1]], found[2] or head.unit.strip("-")
    return "", ""


def read_rows(file: InputFile, model: type[M]) -> tuple[list[M], list[Text]]:
    """The rows, and a note on whatever else the file holds."""
    names = dict(_names(model))
    required = {key for key, field in model.model_fields.items() if field.is_required()}
    for table in headed_tables(
        file, opens=lambda head: _key(head, names)[0] in required, is_known=lambda head: _key(head, names)[0]
    ):
        keys = [_key(head, names) for head in table.heads]
        if required <= {key for key, _ in keys}:
            _refuse_odd_heads(file, table.grid, table.head[-1], model, table.heads, keys)
            return each(partial(_row, file, table.grid, model, keys), with_dittos_filled(table.lines)), table.unread()
    wanted = ", ".join(key for key in model.model_fields if key in required)
    raise file.refusal(
        Text("見出しの行とその下の行が見つかりません。", "No line of heads with rows under it was found."),
        Text(f"少なくとも {wanted} の列を置いてください。", f"Give at least the columns {wanted}."),
    )


def _refuse_odd_heads(
    file: InputFile,
    grid: Sheet,
    line: SheetLine,
    model: type[Model],
    heads: Sequence[ColumnHead],
    keys: Sequence[tuple[str, str]],
) -> None:
    """A column that is not understood must not pass as if it had been read."""
    for column, (head, (key, unit)) in enumerate(zip(heads, keys, strict=True)):
        cell = head.text
        is_unknown = not key and not head.is_continued and _plain(cell) not in ("", "備考", "note", "notes", "remarks")
        if is_unknown or (key and key in dict(keys[:column])):
            known = ", ".join(model.model_fields)
            cause = Text(
                f"見出し「{cell}」は、使えないか重複しています。", f"The head '{cell}' is unknown or repeated."
            )
            raise file.refusal(
                cause,
                Text(f"使える列: {known}、備考", f"The columns are: {known}, and notes."),
                grid.place(line, column),
            )
        if key and unit and squeezed(unit) not in units_like(wanted := unit_of(model.model_fields[key])):
            cause = Text(
                f"見出し「{cell}」の単位には対応していません。", f"The unit of '{cell}' is not the one that is read."
            )
            raise file.refusal(
                cause,
                Text(
                    f"値と見出しを {wanted or '単位なし'} にしてください。",
                    f"Give the values and the head in {wanted or 'no unit'}.",
                ),
                grid.place(line, column),
            )


def _row(file: InputFile, grid: Sheet, model: type[M], keys: Sequence[tuple[str, str]], line: SheetLine) -> M:
    values = {
        key: tidy(grid.with_unit(cell, unit) if unit_of(model.model_fields[key]) else cell)
        for (key, unit), cell in zip(keys, line.cells, strict=False)
        if key and tidy(cell) not in ("", "-")
    }

    def placed(problem: Problem) -> Problem:
        column = next((column for column, (key, _) in enumerate(keys) if key == problem.field), 0)
        return replace(problem, file=str(file.path), line=grid.place(line, column))

    with amending(placed):
        return validated(model, values)
