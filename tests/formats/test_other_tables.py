"""Inventories, routes and tables of movements as they are kept in Excel. Each must read as its plain form does."""

import csv

import openpyxl
import pytest
from support import run, workbook

import taishin
from taishin import examples
from taishin.formats.files import InputFile
from taishin.formats.inventory import read_inventory
from taishin.formats.number_table import read_lengths

WALL = str(examples.folder("retaining-wall") / "case.yaml")
_ = None


@pytest.fixture
def inventory(tmp_path):
    def read(merged=(), **sheets):
        return read_inventory(InputFile.read(workbook(tmp_path / "台帳.xlsx", merged, **sheets)))

    return read


def test_a_value_merged_over_three_rows_fails_all_three(tmp_path):
    rows = [["id", "case", "wall.heel"], ["a", WALL, 0.8], ["b"], ["c"], ["d", WALL]]
    found = taishin.batch(workbook(tmp_path / "i.xlsx", ["B2:B4", "C2:C4"], 台帳=rows), tmp_path / "out", jobs=1)
    assert {row["id"]: row["verdict"] for row in found["rows"]} == {"a": "NG", "b": "NG", "c": "NG", "d": "OK"}


@pytest.mark.parametrize("merged", [["A1:A3", "B1:B3", "C1:D1", "E1:F1"], []])
def test_a_head_of_several_lines(inventory, merged):
    rows = [
        ["id", "case", "wall", _, "位置"], [_, _, "heel", "toe", "緯度", "経度"], [_, _, "(mm)", "(m)"],
        ["a", WALL, 2500, 0.9, 36.1, 136.2],
    ]  # fmt: skip
    (row,) = inventory(merged, 台帳=rows).rows
    wall = taishin.load(row.path, row.settings)._facility
    assert (wall.wall.heel, wall.wall.toe, wall.site.latitude, row.problem) == (2.5, 0.9, 36.1, None)


def test_every_sheet_is_read_or_named(inventory):
    head = ["id", "case"]
    found = inventory(
        左岸=[head, ["1", WALL]], 右岸=[head, ["2", WALL]], 支川=[head, ["1", WALL]], メモ=[["控え"]], 空=[]
    )
    assert [row.id for row in found.rows] == ["1", "2", "1 (支川)"]
    assert ["メモ" in found.notes[0].en, "支川" in found.notes[1].en, len(found.notes)] == [True, True, 2]


def test_a_hidden_sheet_is_named(tmp_path):
    rows = [["id", "case"], ["1", WALL]]
    book = openpyxl.load_workbook(path := workbook(tmp_path / "i.xlsx", 新=rows, 旧=rows))
    book["旧"].sheet_state = "hidden"
    book.save(path)
    found = read_inventory(InputFile.read(path))
    assert (len(found.rows), [note.en for note in found.notes]) == (1, ["The hidden sheet '旧' is not read."])


def test_a_value_under_no_head_is_that_rows_error(inventory):
    rows = inventory(["C1:D1"], 台帳=[["id", "case", "wall.heel"], ["a", WALL, 2, 3], ["b", WALL, 2]]).rows
    assert [row.problem is None for row in rows] == [False, True]


@pytest.fixture
def route():
    with (examples.folder("pipeline") / "route.csv").open(encoding="utf-8") as file:
        return [[cell or None for cell in row] for row in csv.reader(file)]


def ratios(result):
    return {check.id: check.ratio for check in result.checks}


def test_a_route_with_merged_cells_and_units_on_their_own_line(tmp_path, route):
    route[0][3] = "土かぶり"
    route.insert(1, [_, _, _, "(cm)"])
    for row in route[2:]:
        row[3] = round(100 * float(row[3]))
    route[0][4] = "設計内圧 (kPa)"
    for row in route[2:]:
        row[4] = round(1000 * float(row[4]))
    path = workbook(tmp_path / "r.xlsx", ["C3:C4", "F5:F8"], 路線=route)
    assert ratios(run("pipeline", route=path)) == ratios(run("pipeline"))


def test_what_a_route_does_not_read_stands_beside_the_verdict(tmp_path, route):
    route[2].append(0.5)
    result = run("pipeline", route=workbook(tmp_path / "r.xlsx", 幹線=route, 支線=route))
    cautions = " ".join(result.to_dict("en")["cautions"])
    assert "幹線!M3" in cautions and "支線" in cautions


def test_movements_under_a_merged_head(tmp_path):
    rows = [["位置", "変位 (mm)"], [_, "沈下量", "水平変位"], [0, 100, 20], [5, _, 30, 7]]
    file = InputFile.read(workbook(tmp_path / "m.xlsx", ["A1:A2", "B1:C1", "B3:B4"], 変位=rows))
    lengths, notes = read_lengths(file, {"x": "位置", "settlement": "沈下量", "horizontal": "水平変位"})
    assert (lengths, "D4" in notes[0].en) == ([(0, 0.1, 0.02), (5, 0.1, 0.03)], True)
