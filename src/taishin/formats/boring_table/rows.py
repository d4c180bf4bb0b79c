"""The rows of one table, in our units, with each fault placed in its cell."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import TypeVar

from taishin.errors import InputError, Problem, amending, each
from taishin.formats import drives
from taishin.formats.boring_rows import MOST_ROWS, SoilValues
from taishin.formats.boring_table.columns import FRACTIONS, UNITS, BoringColumn
from taishin.formats.boring_table.layout import DepthTable
from taishin.formats.files import InputFile, tidy
from taishin.formats.grading import Fractions
from taishin.formats.grid import SheetLine
from taishin.formats.model import validated
from taishin.formats.quantities import GROUND, quantity_of
from taishin.text import Text

R = TypeVar("R", bound=SoilValues)
_DITTO = ("〃", "同上", "々", '"', "′′")
_BLANK = ("", "-", "--", "n/a", "na", "なし")
_AGES = {"沖積": "true", "沖積層": "true", "○": "true", "〇": "true", "洪積": "false", "洪積層": "false", "×": "false"}
_THROUGH = r"[~〜]|(?<=[0-9m])\s*[-−‐–—―ー]\s*(?=[0-9.])"


@dataclass(frozen=True)
class RowValues:
    """The values of one row by the names of their columns, before validation."""

    line: SheetLine
    top: float | None
    """Where the row gives a range."""
    values: dict[str, object]


class TableRows:
    """The rows of one table of a boring, converted to our units."""

    def __init__(self, file: InputFile, table: DepthTable, sheet_unit: str | None, is_alone: bool) -> None:
        """`sheet_unit` is for depths that have none of their own. A table that `is_alone` owns every line of its block."""
        self.file = file
        self.table = table
        self.notes: list[Text] = []
        self.grid = table.block.grid
        self._columns = [*table.depths, *table.values]
        self._validate_heads()
        self.lines = [line for line in table.block.lines if is_alone or self._has_own_cell(line)]
        if not 0 < len(self.lines) <= MOST_ROWS:
            cause = Text(f"データが {len(self.lines)} 行あります。", f"The table has {len(self.lines)} rows of data.")
            remedy = Text(f"1〜{MOST_ROWS} 行にしてください。", f"Give 1 to {MOST_ROWS} rows.")
            raise file.refusal(cause, remedy, table.block.head[0].number)
        self.second_depths = self._second_depths()
        self.depth_unit = "m"
        self.records = self._records()
        self._apply(sheet_unit)

    def _has_own_cell(self, line: SheetLine) -> bool:
        own = line.own_cells()
        return any(tidy(own.get(column.index, "")).lower() not in _BLANK for column in self._columns)

    def _validate_heads(self) -> None:
        problems = []
        for index, column in enumerate(self._columns):
            where = (column.head.text, str(self.file.path), self.grid.place(self.table.block.head[-1], column.index))
            if any(column.name == other.name for other in self._columns[:index]):
                cause = Text("同じ意味の列が 2 つあります。", "Two columns mean the same.")
                problems.append(Problem(cause, Text("どちらか一方にしてください。", "Keep one of them."), *where))
            elif not column.has_known_unit:
                cause = Text(f"単位「{column.unit}」は使えません。", f"The unit '{column.unit}' is not known here.")
                remedy = Text("次のいずれかの単位にしてください: ", "Use one of: ") + ", ".join(UNITS[column.name])
                problems.append(Problem(cause, remedy, *where))
        if all(column.name == "top" for column in self.table.depths):
            cause = Text(
                "上端の深度だけでは、最下層の範囲が定まりません。", "Tops alone do not say where the last layer ends."
            )
            remedy = Text("下端の列を加えてください。", "Add a column of bottoms.")
            problems.append(Problem(cause, remedy, None, str(self.file.path), self.table.block.head[0].number))
        if problems:
            raise InputError(*problems)

    def _number(self, text: str, column: BoringColumn) -> float | None:
        quantity = quantity_of((text.replace(",", ".") if self.grid.decimal_comma else text).lstrip("'"))
        units = UNITS.get(column.name, {})
        if quantity is None or quantity.mark not in (None, GROUND) or (quantity.unit and quantity.unit not in units):
            return None
        is_below_ground = quantity.mark == GROUND or column.mentions(r"g\.?l") or "gl" in column.unit.replace(".", "")
        number = abs(quantity.number) if is_below_ground and "+" not in text else quantity.number
        return round(number * units.get(quantity.unit or column.unit, 1), 9)

    def _second_depths(self) -> list[int]:
        """The columns with no head of their own that finish a range, as under a 深度 that is merged over 1.0 | ～ | 2.0."""
        depth = self.table.depths[0]
        heads = self.table.block.heads
        found = []
        for head in heads[depth.index + 1 :] if len(self.table.depths) == 1 else ():
            texts = [(line.text(depth.index), line.own_cells().get(head.column, "")) for line in self.lines]
            if (head.words and not head.is_continued) or not all(second for _, second in texts):
                break
            found.append(head.column)
            ends = [
                (self._number(first.rstrip("~〜～"), depth), self._number(second.lstrip("~〜～"), depth))
                for first, second in texts
            ]
            chain = [end for pair in ends for end in pair if end is not None]
            if len(chain) == 2 * len(ends):
                return found if all(upper <= lower for upper, lower in pairwise(chain)) else []
        return []

    def _text(self, line: SheetLine, column: BoringColumn) -> str:
        text = tidy(line.text(column.index))
        if column is self.table.depths[0] and self.second_depths:
            return text.rstrip("~〜") + "~" + tidy(line.text(self.second_depths[-1])).lstrip("~〜")
        return text

    def _records(self) -> list[RowValues]:
        records: list[RowValues] = []
        above: dict[str, str] = {}
        reached: object = 0.0
        for line in self.lines:
            texts = {column.name: self._text(line, column) for column in self._columns}
            above = {name: above.get(name) or text if text in _DITTO else text for name, text in texts.items()}
            written = {name: text for name, text in above.items() if text.lower() not in _BLANK}
            top, bottom = self._extent(written, reached)
            reached = reached if bottom is None else bottom
            values = self._values(written, line) | ({} if bottom is None else {"depth": bottom})
            records.append(RowValues(line, top, values))
        return self._with_drive_units(records)

    def _extent(self, written: dict[str, str], above: object) -> tuple[float | None, object]:
        """The row's top, if it has one, and its depth. A depth that is no number stays text, to be refused as such."""
        column = self.table.column("bottom", "depth", "start", "thickness")
        if column is None or column.name not in written:
            return None, None
        text = written[column.name]
        parts = re.split(_THROUGH, text)
        unit = re.search("(?:mm|cm|m)$", parts[-1].strip())
        if len(parts) == 2 and unit and re.search("[0-9]$", parts[0].strip()):
            parts[0] += unit[0]
        ends = [self._number(part, column) for part in parts]
        if len(ends) > 2 or ends[-1] is None or (ends[0] is None and parts[0]):
            return None, text
        if column.name == "thickness":
            return None, round(above + ends[-1], 9) if isinstance(above, float) else None
        upper = self.table.column("top", "start")
        if len(ends) == 2:
            return ends[0], ends[1]
        return self._number(written.get(upper.name, ""), upper) if upper and upper is not column else None, ends[-1]

    def _values(self, written: dict[str, str], line: SheetLine) -> dict[str, object]:
        values: dict[str, object] = {}
        for column in self.table.values:
            if (text := written.get(column.name)) is not None:
                number = self._number(text, column) if column.name in UNITS else None
                values[column.name] = _AGES.get(text, text) if number is None else number
        fractions = {name: own for name in FRACTIONS if isinstance(own := values.pop(name, None), float)}
        fines, doubt = Fractions(**fractions).fines()
        if fines is not None and "FC" not in values:
            values["FC"] = round(fines, 2)
        if doubt and (fines is None or values["FC"] == round(fines, 2)):
            self.notes.append(Text(f"{line.number} 行目: ", f"Row {line.number}: ") + doubt)
        return self._with_drive(values, written)

    def _with_drive(self, values: dict[str, object], written: dict[str, str]) -> dict[str, object]:
        """Blows and their penetration in columns of their own are joined as 50/25. A converted N stands as it is."""
        blows = values.pop("blows", None)
        length = values.pop("penetration", None)
        n = values.get("N")
        if isinstance(blows, str) and self.table.column("N") and drives.drive_of(blows) is None:
            blows = None  # Beside a column of N, this is such as 3-4-5.
        n_column = self.table.column("N")
        if n is not None and (blows is not None or (n_column and n_column.mentions("換算"))):
            return values
        count = blows if n is None else n
        if isinstance(count, float) and count.is_integer() and isinstance(length, float):
            own_unit = re.search("(cm|mm)$", written["penetration"].lower())
            count = f"{count:.0f}/{length:g}{own_unit[0] if own_unit else ''}"
        return values if count is None else values | {"N": count}

    def _with_drive_units(self, records: list[RowValues]) -> list[RowValues]:
        texts = [own for record in records if isinstance(own := record.values.get("N"), str)]
        headed = (column.unit[-2:] for name in ("penetration", "blows", "N") if (column := self.table.column(name)))
        unit = next((unit for unit in headed if unit in drives.MILLIMETRES), "") or drives.unit_of_drives(texts)
        for record in records:
            if isinstance(text := record.values.get("N"), str):
                record.values["N"] = drives.with_unit(text.replace(",", ".") if self.grid.decimal_comma else text, unit)
        return records

    def _apply(self, sheet_unit: str | None) -> None:
        """A 単位: cm over the sheet may speak only of penetrations, so it is not applied where it would leave no hole."""
        depths = [own for record in self.records if isinstance(own := record.values.get("depth"), float)]
        has_own = any(column.unit for column in self.table.depths) or "m" in self.lines[0].text(
            self.table.depths[0].index
        )
        if sheet_unit in (None, "m") or has_own or not depths:
            return
        factor = UNITS["depth"][sheet_unit]
        if max(depths) * factor < 1:
            self.notes.append(Text(
                f"表題の単位は {sheet_unit} であるが、深度は最大 {max(depths):g} のため m と読んだ。",
                f"The sheet's unit is {sheet_unit}, but its depths reach only {max(depths):g}, and are read as m.",
            ))  # fmt: skip
            return
        self.depth_unit = sheet_unit
        for index, record in enumerate(self.records):
            if isinstance(depth := record.values.get("depth"), float):
                top = None if record.top is None else round(record.top * factor, 9)
                self.records[index] = RowValues(record.line, top, record.values | {"depth": round(depth * factor, 9)})

    def placed(self, problem: Problem, line: SheetLine, name: str) -> Problem:
        """Give a problem with the named value its file, cell and head."""
        names = {"depth": ("bottom", "depth", "start", "thickness"), "N": ("N", "blows")}.get(name, (name,))
        column = self.table.column(*names) or self.table.depths[0]
        return replace(
            problem, file=str(self.file.path), line=self.grid.place(line, column.index), field=column.head.text
        )

    def as_models(self, model: type[R], records: Sequence[RowValues]) -> list[R]:
        """Validate the records, and refuse with the faults of all of them at once."""
        width = len(self.table.block.heads)

        def row(record: RowValues) -> R:
            if not self.grid.sheet and any(record.line.cells[width:]):
                raise self.file.refusal(
                    Text("見出しより多くの値があります。", "The row has more values than the head has columns."),
                    Text(
                        "小数点や土質名にカンマがないか確認してください。",
                        "Look for a comma inside a number or a name.",
                    ),
                    record.line.number,
                )
            with amending(lambda problem: self.placed(problem, record.line, problem.field or "")):
                return validated(
                    model, {name: value for name, value in record.values.items() if name in model.model_fields}
                )

        return each(row, records)
