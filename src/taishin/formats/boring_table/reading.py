"""A boring from the tables of a file: one that has everything, or one of layers with others of tests and samples."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from itertools import groupby, pairwise

from taishin.errors import InputError, amending
from taishin.formats import log_notes
from taishin.formats.boring_rows import BoringRow, TestRow, boring_from_rows, without_fractional_fines
from taishin.formats.boring_table.labels import entries_of
from taishin.formats.boring_table.layout import (
    DepthTable,
    HeadedBlock,
    blocks_of,
    holds_several_holes,
    strays,
    tables_of,
)
from taishin.formats.boring_table.rows import RowValues, TableRows
from taishin.formats.boring_table.title_block import TitleBlock
from taishin.formats.files import InputFile, tidy
from taishin.formats.grid import Sheet, SheetLine, headless, unread_cells
from taishin.formats.sheets import readings
from taishin.ground.boring import Boring, PenetrationTest, Sample
from taishin.text import Text

_HALF_A_DRIVE = 0.15
_OF_LAYERS = ("soil", "Vs", "c", "phi", "RL", "E0", "alluvial")
"""The columns that hold for a layer, and so are not read at the depth of a test or a sample."""


def read_boring_table(file: InputFile) -> Boring:
    """Read a boring from a CSV file or a workbook."""
    for sheets in readings(file):
        blocks = [block for grid in sheets if not grid.is_hidden for block in blocks_of(grid)]
        if any(column.name == "soil" for block in blocks for column in block.columns):
            try:
                return _boring(file, blocks)
            except InputError as error:
                return _as_format_1_read_it(file, blocks, error)
    raise _no_head(file)


def _no_head(file: InputFile) -> InputError:
    return file.refusal(
        Text("見出し行が見つかりません。", "No head row was found."),
        Text(
            "深度 (depth)、N値 (N)、土質 (soil) の列を持つ見出し行を置いてください。",
            "The table needs a head row with the columns depth, N and soil.",
        ),
        1,
    )


def _as_format_1_read_it(file: InputFile, blocks: Sequence[HeadedBlock], error: InputError) -> Boring:
    """A stored case must still open where the fault lies in a column that used to be passed over. It gets no pass."""
    plain = [block.as_format_1_read_it() for block in blocks]
    whole = [block for block in plain if {"depth", "soil"} <= {column.name for column in block.columns}]
    if not whole or all(column.is_plain for block in blocks for column in block.columns):
        raise error
    try:
        boring = _boring(file, whole[:1])
    except InputError:
        raise error from None
    first = error.problems[0]
    return replace(boring, unreadable=f"{first.line}, {first.field or file.path.name}: " + first.cause)


def _has_tests(table: DepthTable) -> bool:
    return table.column("N", "blows") is not None


def _chosen(file: InputFile, tables: Sequence[DepthTable]) -> tuple[DepthTable, list[DepthTable]]:
    """The table of layers, and those that go with it: on its own sheet, and on others if its own has no tests."""
    with_soil = [table for table in tables if table.column("soil")]
    if not with_soil:
        raise _no_head(file)
    whole = (table for table in with_soil if table.column("depth") and _has_tests(table))
    grid = next(whole, with_soil[0]).block.grid
    here = [table for table in tables if table.block.grid is grid]
    if not any(_has_tests(table) or table.column("Vs") for table in here):
        here += [table for table in tables if table.block.grid is not grid and not table.column("soil")]
    candidates = [table for table in here if table.column("soil")]
    layers = next((table for table in candidates if not _has_tests(table)), candidates[0])
    others = [table for table in here if table is not layers]
    tested = [table for table in others if _has_tests(table)]
    twins = [table for table in candidates if table is not layers and _has_tests(table) == _has_tests(layers)]
    if second := next(iter([*twins, *tested[1:]]), None):
        raise file.refusal(
            Text(
                "同じ種類の表が 2 つあり、どちらがこのボーリングのものか定まりません。",
                "There are two tables of one kind, and it is unclear which is this boring's.",
            ),
            Text(
                "1 つのシートまたはファイルに、ボーリング 1 本分だけを置いてください。",
                "Keep one boring to a sheet or a file.",
            ),
            second.block.grid.place(second.block.head[0], second.depths[0].index),
        )
    if not tested and not _has_tests(layers) and not layers.column("Vs"):
        raise file.refusal(
            Text("N値の列がありません。", "There is no column of N values."),
            Text("N値 (N) の列を加えてください。", "Add a column named N."),
            layers.block.head[0].number,
        )
    return layers, others


def _boring(file: InputFile, blocks: Sequence[HeadedBlock]) -> Boring:
    tables = [table for block in blocks for table in tables_of(block)]
    layers, others = _chosen(file, tables)
    used = [block for block in blocks if any(table.block is block for table in (layers, *others))]
    grid = layers.block.grid
    head_rows = [line.number for block in blocks if block.grid is grid for line in block.head]
    entries = [
        (line, entry)
        for line, entry in entries_of(grid, head_rows)
        if not any(_is_remark(block, line, entry.columns) for block in blocks if block.grid is grid)
    ]
    title = TitleBlock([entry for _, entry in entries], grid.decimal_comma)
    rows = [
        TableRows(file, table, title.unit, is_alone=sum(other.block is table.block for other in tables) == 1)
        for table in (layers, *others)
    ]
    boring = _layers(rows[0], is_whole=not others)
    for own in rows[1:]:
        boring = _with_tests(boring, own)
    collar, datum = title.collar(rows[0].depth_unit)
    length = max([boring.strata[-1].bottom, *(test.evaluated_at for test in boring.tests)])
    water = title.water_depth(collar, datum, length)
    labelled = {(line.number, column) for line, entry in entries for column in entry.columns}
    notes = [
        *(note for block in used for note in _on_unread(block, rows, labelled if block.grid is grid else set())),
        *_on_other_sheets(grid, blocks, used),
        *(note for own in rows for note in own.notes),
        *boring.notes,
        *log_notes.on_extent(boring.strata, boring.tests),
        *title.notes,
        *title.on_inclination(),
        *log_notes.on_datum(tidy(" ".join(line.own_cells().values())) for line in grid.lines),
    ]
    return replace(
        boring,
        name=title.name or file.path.stem,
        elevation=collar,
        datum=datum,
        water_depth=water,
        notes=notes,
        unreadable=_why_unreadable(layers),
    )


def _why_unreadable(layers: DepthTable) -> Text | None:
    if holds_several_holes(layers.block):
        return Text(
            "孔名の列に複数の孔があります。1 つのシートまたはファイルに、ボーリング 1 本分だけを置いてください。",
            "The column of names has more than one hole. Keep one boring to a sheet or a file.",
        )
    strayed = Text(
        "土質の列は別の表のもののようですが、その表の深度の見出しが分かりません。「下端深度」としてください。",
        "The column of soils seems to belong to another table, whose depths have a head that is not known. Head them 'bottom'.",
    )
    return strayed if strays(layers) else None


def _is_remark(block: HeadedBlock, line: SheetLine, columns: Sequence[int]) -> bool:
    """A label in a row's remarks, whose neighbour is one of that row's values."""
    return any(line is own for own in block.lines) and any(column.index in columns for column in block.columns)


def _layers(rows: TableRows, is_whole: bool) -> Boring:
    records = rows.records if is_whole else _once_each(rows.records)
    models = rows.as_models(BoringRow, records)
    with amending(
        lambda problem: rows.placed(problem, records[int((problem.field or "0").split(".")[0])].line, "depth")
    ):
        boring = boring_from_rows("", models)
    tops = [
        (lower.top, upper.depth) for upper, lower in zip(models, records[1:], strict=False) if lower.top is not None
    ]
    # Ranges of 0.3 m are the drives of tests, which do not meet and need not.
    are_drives = all(
        record.top is None or row.depth - record.top < 0.55 for record, row in zip(records, models, strict=True)
    )
    if are_drives:
        starts = {
            row.depth: min(record.top or row.depth, row.depth) for record, row in zip(records, models, strict=True)
        }
        tests = [
            replace(test, depth=starts[test.depth], evaluated_at=round((starts[test.depth] + test.depth) / 2, 3))
            for test in boring.tests
        ]
        return replace(boring, tests=tests)
    apart = ", ".join(f"{bottom:g} / {top:g} m" for top, bottom in tops if abs(top - bottom) > 0.011)
    note = Text(
        f"上の層の下端と次の層の上端が一致しない（{apart}）。下端を層の境界とした。",
        f"A layer's top is not the bottom of the one above ({apart}); the bottoms are used.",
    )
    return replace(boring, notes=[*boring.notes, note]) if apart else boring


def _once_each(records: Sequence[RowValues]) -> list[RowValues]:
    """Beside a table of tests, a layer may be written on each of its tests' rows, with its bottom on one or on all."""
    kept: list[RowValues] = []
    for _, alike in groupby(records, lambda record: record.values.get("soil")):
        rows = list(alike)
        has_bottom = any("depth" in record.values for record in rows)
        kept += [record for record in rows if not has_bottom or set(record.values) != {"soil"}]
    return [*kept[:1], *(lower for upper, lower in pairwise(kept) if upper.values != lower.values)]


def _with_tests(boring: Boring, rows: TableRows) -> Boring:
    """The tests and samples of a further table. They lie in the middle of their ranges, as in a boring's XML."""
    models, notes = without_fractional_fines(rows.as_models(TestRow, rows.records), boring.strata)
    starts = rows.table.column("start") and len(rows.table.depths) == 1
    tests: dict[float, PenetrationTest] = {}
    samples = []
    doubts = []
    for record, row in zip(rows.records, models, strict=True):
        top = row.depth if record.top is None else record.top
        middle = round((top + row.depth) / 2 + (_HALF_A_DRIVE if starts and record.top is None else 0.0), 3)
        if drive := row.drive:
            test = PenetrationTest(top, drive.blows, drive.penetration_mm, drive.n, middle)
            doubts.append((top, log_notes.LOGGED_TWICE if top in tests else drive.doubt))
            tests[top] = log_notes.lower_of(tests.get(top, test), test)
        if row.model_fields_set - {"depth", "N", *_OF_LAYERS}:
            samples.append(Sample(middle, middle, replace(row.properties, Vs=None, c=None, phi=None, RL=None, E0=None)))
    notes += [
        Text(
            f"列「{column.head.text}」は層の表でだけ読む。試験の表の値は使わない。",
            f"The column '{column.head.text}' is read only in the table of layers, and not beside the tests.",
        )
        for column in rows.table.values
        if column.name in _OF_LAYERS
    ]
    if tests and boring.tests:
        notes.append(
            Text(
                "層の表のN値は使わず、試験の表のN値を用いた。",
                "The N values of the tests are used, and not those in the table of layers.",
            )
        )
    return replace(
        boring,
        tests=sorted(tests.values(), key=lambda test: test.depth) or boring.tests,
        samples=[*boring.samples, *samples],
        notes=[*boring.notes, *notes, *log_notes.on_tests(doubts)],
    )


def _on_unread(block: HeadedBlock, rows: Sequence[TableRows], labelled: set[tuple[int, int]]) -> list[Text]:
    """Name the columns and cells that were not read. `labelled` are those that the title block took, by row and column."""
    own = [one for one in rows if one.table.block is block]
    read = {column.index for one in own for column in (*one.table.depths, *one.table.values)}
    read |= {column for one in own for column in one.second_depths}
    read |= {
        column
        for number, column in labelled
        if number >= block.head[0].number and block.heads[column:] and block.heads[column].words
    }
    unread = [head.text for head in block.heads if head.words and not head.is_continued and head.column not in read]
    loose = [
        block.grid.cell_name(line, column)
        for line in block.lines
        for column in headless(block.heads, line)
        if column not in read and (line.number, column) not in labelled
    ]
    return [
        *(Text(f"列「{text}」は読まない。", f"The column '{text}' is not read.") for text in unread),
        *unread_cells(loose),
    ]


def _on_other_sheets(grid: Sheet, blocks: Sequence[HeadedBlock], used: Sequence[HeadedBlock]) -> list[Text]:
    others = dict.fromkeys(block.grid.sheet for block in blocks if all(block is not own for own in used))
    return [
        Text(
            f"シート「{sheet}」にも表があるが、「{grid.sheet}」を読んだ。",
            f"The sheet '{sheet}' has a table too; '{grid.sheet}' was read.",
        )
        if sheet != grid.sheet
        else Text("深度の列がない表は読まない。", "A table that has no column of depths is not read.")
        for sheet in others
    ]
