"""A boring as a table: CSV, XLSX, or rows written in the case file."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from dataclasses import fields, replace
from itertools import pairwise
from typing import Annotated

from pydantic import field_validator, model_validator

from taishin.errors import InputError, Problem, amending, each, refusal
from taishin.formats.files import InputFile, parse_number, tidy
from taishin.formats.model import Model, about, validated
from taishin.formats.sheets import Grid, Line, grids
from taishin.ground.boring import Boring, PenetrationTest, Properties, Stratum, interpreted_n
from taishin.ground.soils import VAGUE, typical_of
from taishin.text import Text

MOST_ROWS = 500


class SoilValues(Model):
    unit_weight: Annotated[float | None, about("土の単位体積重量（全重量）", "total unit weight", "kN/m³", 10, 30)] = (
        None
    )
    FC: Annotated[float | None, about("細粒分含有率", "fines content", "%", 0, 100)] = None
    IP: Annotated[float | None, about("塑性指数", "plasticity index", "", 0, 900)] = None
    D50: Annotated[float | None, about("50%粒径", "median grain size", "mm", 1e-5, 500)] = None
    D10: Annotated[float | None, about("10%粒径", "10 % grain size", "mm", 0, 500)] = None
    Vs: Annotated[float | None, about("せん断弾性波速度", "shear wave velocity", "m/s", 20, 5000)] = None
    c: Annotated[float | None, about("粘着力", "cohesion", "kN/m²", 0, 10_000)] = None
    phi: Annotated[float | None, about("せん断抵抗角", "angle of shearing resistance", "°", 0, 50)] = None
    qu: Annotated[float | None, about("一軸圧縮強度", "unconfined strength", "kN/m²", 0, 300_000)] = None
    RL: Annotated[float | None, about("試験による繰返し三軸強度比", "tested cyclic strength ratio", "", 0.01, 5)] = None
    E0: Annotated[
        float | None,
        about(
            "孔内水平載荷試験・室内試験による変形係数", "modulus from a borehole or laboratory test", "kN/m²", 100, 5e7
        ),
    ] = None
    alluvial: Annotated[bool | None, about("沖積層または堤体か", "whether it is alluvium or embankment")] = None

    @field_validator("IP", mode="before")
    @classmethod
    def _non_plastic(cls, value: object) -> object:
        return 0.0 if isinstance(value, str) and tidy(value).upper().replace(".", "") == "NP" else value

    @property
    def properties(self) -> Properties:
        return Properties(**{field.name: getattr(self, field.name) for field in fields(Properties)})


class BoringRow(SoilValues):
    depth: Annotated[float, about("孔口からの深度", "depth below the collar", "m", 0.01, 500)]
    N: Annotated[float | None, about("N値", "N value", "", 0, 1500)] = None
    soil: Annotated[
        str, about("土質（sand, clay, gravel, rock または土質名）", "soil: sand, clay, gravel, rock or a Japanese name")
    ]

    @field_validator("N", mode="before")
    @classmethod
    def _as_logged(cls, value: object) -> object:
        text = tidy(value).replace(" ", "") if isinstance(value, str) else ""
        if drive := re.fullmatch(r"([0-9]+)/([0-9]+\.?[0-9]*)(cm|mm)?", text):
            in_mm = drive[3] == "mm" or (not drive[3] and float(drive[2]) >= 100)
            return interpreted_n(float(drive[1]), float(drive[2]) * (1 if in_mm else 10))[0]
        if "自沈" in text or "不能" in text:
            return interpreted_n(None, None, text)[0]
        return re.sub("^[>≧≥]|(以上|[<+])$", "", text) or value

    @model_validator(mode="after")
    def _soil_is_known(self) -> BoringRow:
        if typical_of(self.soil) is None:
            raise refusal(
                Text(f"「{self.soil}」から土質が分かりません。", f"'{self.soil}' is not a soil that is known here."),
                Text(
                    "sand, clay, gravel, rock または「シルト質砂」のような土質名にしてください。",
                    "Write sand, clay, gravel, rock, or a name such as シルト質砂.",
                ),
                "soil",
            )
        return self

    @property
    def stratum(self) -> Stratum:
        return Stratum(self.depth, self.soil, typical_of(self.soil) or VAGUE, self.alluvial, self.properties)


def boring_from_rows(name: str, rows: Sequence[BoringRow]) -> Boring:
    """Problems name their row by its index."""
    for index in range(1, len(rows)):
        if rows[index].depth <= rows[index - 1].depth:
            raise refusal(
                Text(
                    f"深度 {rows[index].depth:g} m が前の行の {rows[index - 1].depth:g} m より深くありません。",
                    f"The depth {rows[index].depth:g} m is not below the {rows[index - 1].depth:g} m of the row before.",
                ),
                Text("深度の浅い順に、1 深度 1 行で並べてください。", "List each depth once, from the top down."),
                f"{index}.depth",
            )
    strata = [row.stratum for row in rows]
    vague = ", ".join(dict.fromkeys(stratum.name for stratum in strata if stratum.typical.vague))
    notes = (
        [
            Text(
                f"名称から土質が分からない層（{vague}）は砂質土として扱います。",
                f"Layers whose names do not say what soil they are ({vague}) are taken as sand.",
            )
        ]
        if vague
        else []
    )
    return Boring(
        name,
        strata,
        [PenetrationTest(row.depth, row.N, None, row.N, row.depth) for row in rows if row.N is not None],
        notes=notes,
    )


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
_PRESSURES = {"kn/m2": 1.0, "kpa": 1.0, "mn/m2": 1000.0, "mpa": 1000.0, "tf/m2": 9.8, "kgf/cm2": 98.0}
# Each column's units, with the factor to ours.
_UNITS: dict[str, Mapping[str, float]] = {
    "depth": {"m": 1, "gl-m": 1, "glm": 1, "cm": 0.01, "mm": 0.001},
    "N": {"回": 1, "blows": 1},
    "unit_weight": {"kn/m3": 1, "t/m3": 9.8, "tf/m3": 9.8, "g/cm3": 9.8, "mg/m3": 9.8},
    "FC": {"%": 1},
    "IP": {"%": 1},
    "D50": {"mm": 1, "μm": 0.001},
    "D10": {"mm": 1, "μm": 0.001},
    "Vs": {"m/s": 1, "m/sec": 1},
    "phi": {"°": 1, "度": 1, "deg": 1},
    **dict.fromkeys(("c", "qu", "E0"), _PRESSURES),
}
_ABOVE_THE_HEAD = {
    "name": "name|ボーリング名|孔名",
    "elevation": "(collar)?elevation|孔口標高",
    "water_depth": "water(depth|level)|(地下|孔内)水位",
}
_DITTO = ("〃", "同上", "々", '"', "′′")
_AGES = {"沖積": "true", "沖積層": "true", "○": "true", "〇": "true", "洪積": "false", "洪積層": "false", "×": "false"}


def _squeezed(text: str) -> str:
    return re.sub(r"[\s_^]", "", tidy(text).lower())


def _head(cell: str, patterns: Mapping[str, str]) -> tuple[str, str] | None:
    """The column that a head names, and the unit written with it."""
    text = _squeezed(cell)
    for name, pattern in patterns.items():
        units = "|".join(map(re.escape, _UNITS.get(name, {"m": 1})))
        if found := re.fullmatch(rf"(?:{pattern})(?:[(\[](?P<bracketed>.*)[)\]]|/?(?P<bare>{units}))?", text):
            return name, found["bracketed"] or found["bare"] or ""
    return None


def read_boring_table(file: InputFile) -> Boring:
    headed = [(grid, index) for grid in grids(file) if (index := _head_index(grid)) is not None]
    if not headed:
        raise file.refusal(
            Text("見出し行が見つかりません。", "No head row was found."),
            Text(
                "深度 (depth)、N値 (N)、土質 (soil) の列を持つ見出し行を置いてください。",
                "The table needs a head row with the columns depth, N and soil.",
            ),
            1,
        )
    grid, index = headed[0]
    notes = [
        Text(
            f"シート「{other.sheet}」にも表がありますが、「{grid.sheet}」を読みました。",
            f"The sheet '{other.sheet}' has a table too; '{grid.sheet}' was read.",
        )
        for other, _ in headed[1:]
        if other.sheet
    ]
    head, lines = grid.lines[index], list(grid.lines[index + 1 :])
    columns = _columns(file, grid, head, lines, notes)
    lines = [line for line in lines if not _is_footnote(line) and line.cells != head.cells]
    if not 0 < len(lines) <= MOST_ROWS:
        cause = Text(f"データが {len(lines)} 行あります。", f"The table has {len(lines)} rows of data.")
        raise file.refusal(
            cause, Text(f"1〜{MOST_ROWS} 行にしてください。", f"Give 1 to {MOST_ROWS} rows."), head.number
        )
    records = _records(grid, lines, columns)

    def place(problem: Problem, row: int, column: str) -> Problem:
        at = columns[column][0] if column in columns else 0
        return replace(problem, file=str(file.path), line=grid.place(lines[row], at), field=head.cells[at])

    def row_at(row: int) -> BoringRow:
        if not grid.sheet and any(lines[row].cells[len(head.cells) :]):
            cause = Text("見出しより多くの値があります。", "The row has more values than the head has columns.")
            raise file.refusal(
                cause,
                Text("小数点や土質名にカンマがないか確認してください。", "Look for a comma inside a number or a name."),
                lines[row].number,
            )
        with amending(lambda problem: place(problem, row, problem.field or "")):
            return validated(BoringRow, records[row])

    rows = each(row_at, range(len(lines)))
    with amending(lambda problem: place(problem, int((problem.field or "0").split(".")[0]), "depth")):
        boring = boring_from_rows(file.path.stem, rows)
    return _with_title_block(replace(boring, notes=[*notes, *boring.notes]), file, grid, index)


def _is_footnote(line: Line) -> bool:
    """Not a row that merely starts with Excel's #N/A."""
    return line.cells[0].startswith(("# ", "※", "注")) or (line.cells[0].startswith("#") and not any(line.cells[1:]))


def _head_index(grid: Grid) -> int | None:
    for index, line in enumerate(grid.lines[:50]):
        if {"depth", "soil"} <= {found[0] for cell in line.cells if (found := _head(cell, _HEADS))}:
            return index
    return None


def _columns(
    file: InputFile, grid: Grid, head: Line, lines: list[Line], notes: list[Text]
) -> dict[str, tuple[int, float]]:
    """The position of each column and the factor to our unit. A row of units under the head is taken off `lines`."""
    has_units = lines and not any(re.match(r"(GL)?[+-]?[0-9.]", tidy(cell)) for cell in lines[0].cells)
    units_row = dict(enumerate(lines.pop(0).cells)) if has_units else {}
    columns: dict[str, tuple[int, float]] = {}
    problems = []
    for at, cell in enumerate(head.cells):
        if not (found := _head(cell, _HEADS)):
            if cell:
                notes.append(Text(f"列「{cell}」は読みません。", f"The column '{cell}' is not read."))
            continue
        name, known = found[0], _UNITS.get(found[0], {})
        unit = found[1] or _squeezed(units_row.get(at, "")).strip("()[]")
        where = (cell, str(file.path), grid.place(head, at))
        if name in columns:
            problems.append(
                Problem(
                    Text("同じ意味の列が 2 つあります。", "Two columns mean the same."),
                    Text("どちらか一方にしてください。", "Keep one of them."),
                    *where,
                )
            )
        elif known and unit not in (*known, "", "-") and not re.fullmatch(_HEADS[name], unit):
            remedy = Text("次のいずれかの単位にしてください: ", "Use one of: ") + ", ".join(known)
            problems.append(
                Problem(Text(f"単位「{unit}」は使えません。", f"The unit '{unit}' is not known here."), remedy, *where)
            )
        columns[name] = (at, known.get(unit, 1))
    if "N" not in columns and "Vs" not in columns:
        remedy = Text("N値 (N) の列を加えてください。", "Add a column named N.")
        problems.append(
            Problem(
                Text("N値の列がありません。", "There is no column of N values."),
                remedy,
                None,
                str(file.path),
                head.number,
            )
        )
    if problems:
        raise InputError(*problems)
    return columns


def _cell_number(text: str, grid: Grid, units: Sequence[str]) -> float | None:
    text = re.sub(r"^(gl-|t\.?p\.?|el\.?|')", "", _squeezed(text))
    for unit in units:
        text = text.removesuffix(unit)
    return parse_number(text.replace(",", ".") if grid.decimal_comma else text)


def _records(grid: Grid, lines: Sequence[Line], columns: Mapping[str, tuple[int, float]]) -> list[dict[str, object]]:
    records: list[dict[str, object]] = []
    for line in lines:
        record: dict[str, object] = {}
        for name, (at, factor) in columns.items():
            text = tidy(line.cells[at]) if at < len(line.cells) else ""
            own_units = [unit for unit, to_ours in _UNITS.get(name, {}).items() if to_ours == factor]
            if text in _DITTO and records and name in records[-1]:
                record[name] = records[-1][name]
            elif name in _UNITS and (number := _cell_number(text, grid, own_units)) is not None:
                record[name] = round(number * factor, 9)
            elif text.lower() not in ("", "-", "--", "n/a", "na", "なし"):
                record[name] = _AGES.get(text, text)
        records.append(record)
    return records


def _with_title_block(boring: Boring, file: InputFile, grid: Grid, head_index: int) -> Boring:
    """Lines above the head may give the name, the collar's elevation and the water depth, each beside its label."""
    for line in grid.lines[:head_index]:
        for at, (label, text) in enumerate(pairwise(line.cells), 1):
            if not text or not (found := _head(label.rstrip(":："), _ABOVE_THE_HEAD)):
                continue
            number = _cell_number(text, grid, ["m"])
            if found[0] == "name":
                boring = replace(boring, name=text)
            elif found[0] == "elevation" and number is not None and -500 < number < 3800:
                boring = replace(boring, elevation=number)
            elif (
                found[0] == "water_depth"
                and number is not None
                and 0 <= number < 99
                and not re.search("tp|t.p|el|標高", _squeezed(label + text))
            ):
                boring = replace(boring, water_depth=number)
            else:
                remedy = Text(
                    "孔口標高は標高 (m)、地下水位は孔口からの深さ (m、正の値) で書いてください。",
                    "Give the collar as an elevation in m, and the water as a positive depth in m below the collar.",
                )
                raise file.refusal(
                    Text(f"「{text}」は使えません。", f"'{text}' cannot be used."), remedy, grid.place(line, at), label
                )
    return boring
