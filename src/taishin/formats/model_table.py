"""Rows of an input model from CSV or a workbook. A column's head is a field's key, or its name in either language."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from taishin.errors import Problem, amending, each
from taishin.formats.files import InputFile, parse_number, tidy
from taishin.formats.model import M, Model, title_of, unit_of, validated
from taishin.formats.sheets import Grid, Line, grids
from taishin.text import Text

_UNIT = re.compile(r"(.*?)(?:[(\[]([^()\[\]]*)[)\]])?", re.DOTALL)


def _plain(text: str) -> str:
    return re.sub(r"[\s_-]", "", tidy(text)).lower()


def _names(model: type[Model]) -> Iterator[tuple[str, str]]:
    for key, field in model.model_fields.items():
        title = title_of(field)
        yield from ((_plain(re.split("（|;", words)[0]), key) for words in (key, title.ja, title.en))


def read_rows(file: InputFile, model: type[M]) -> list[M]:
    names = dict(_names(model))
    required = {key for key, field in model.model_fields.items() if field.is_required()}
    for grid in grids(file):
        for index, line in enumerate(grid.lines):
            heads = [match.groups("") for cell in line.cells if (match := _UNIT.fullmatch(_plain(cell)))]
            keys = [names.get(head, "") for head, _ in heads]
            if required <= set(keys) and grid.lines[index + 1 :]:
                _refuse_odd_heads(file, grid, line, model, keys, [unit for _, unit in heads])
                return each(partial(_row, file, grid, model, keys), grid.lines[index + 1 :])
    wanted = ", ".join(key for key in model.model_fields if key in required)
    raise file.refusal(
        Text("見出しの行とその下の行が見つかりません。", "No line of heads with rows under it was found."),
        Text(f"少なくとも {wanted} の列を置いてください。", f"Give at least the columns {wanted}."),
    )


def _refuse_odd_heads(
    file: InputFile, grid: Grid, line: Line, model: type[Model], keys: list[str], units: list[str]
) -> None:
    """A column that is not understood must not pass as if it had been read."""
    for column, (cell, key, unit) in enumerate(zip(line.cells, keys, units, strict=True)):
        if (not key and _plain(cell) not in ("", "備考", "note", "notes", "remarks")) or (key and key in keys[:column]):
            known = ", ".join(model.model_fields)
            cause = Text(
                f"見出し「{cell}」は、使えないか重複しています。", f"The head '{cell}' is unknown or repeated."
            )
            raise file.refusal(
                cause,
                Text(f"使える列: {known}、備考", f"The columns are: {known}, and notes."),
                grid.place(line, column),
            )
        if key and unit and unit != _plain(wanted := unit_of(model.model_fields[key])):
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


def _row(file: InputFile, grid: Grid, model: type[M], keys: list[str], line: Line) -> M:
    values: dict[str, object] = {}
    for key, cell in zip(keys, line.cells, strict=False):
        if key and tidy(cell) not in ("", "-"):
            number = parse_number(grid.numeral(cell)) if unit_of(model.model_fields[key]) else None
            values[key] = tidy(cell) if number is None else number

    def placed(problem: Problem) -> Problem:
        return replace(
            problem,
            file=str(file.path),
            line=grid.place(line, keys.index(problem.field) if problem.field in keys else 0),
        )

    with amending(placed):
        return validated(model, values)
