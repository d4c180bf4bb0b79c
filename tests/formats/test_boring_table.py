"""A boring table as people and spreadsheets write it."""

import openpyxl
import pytest
from support import refused

from taishin.formats.borings import read_boring
from taishin.formats.files import InputFile

CLEAN = "depth,N,soil,unit_weight,FC\n1.5,4,砂,19.6,12\n3,60,粘土,17.64,\n"


def read(tmp_path, text, encoding="utf-8"):
    (path := tmp_path / "b.csv").write_bytes(text.encode(encoding))
    return read_boring(InputFile.read(path))


def facts(boring):
    return [(s.bottom, s.typical.soil, s.properties.unit_weight, s.properties.FC) for s in boring.strata], [
        t.n for t in boring.tests
    ]


EXPECTED = [(1.5, "sand", 19.6, 12), (3, "clay", 17.64, None)], [4, 60]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "cp932", "utf-16", "euc_jp"])
def test_encodings(tmp_path, encoding):
    assert facts(read(tmp_path, CLEAN, encoding)) == EXPECTED


@pytest.mark.parametrize(
    "text",
    [
        "柱状図 No.1\r\n\r\n" + CLEAN.replace("\n", "\r\n,,,,\r\n"),
        CLEAN.replace(",", "\t"),
        CLEAN.replace(",", ";").replace(".", ","),
        "深度（ｍ）,Ｎ値,土質,単位体積重量 γt (kN/m³),細粒分含有率(%)\n１．５,４,　砂　,19.6,12%\nGL-3.0,50/25,粘土,17.64,－\n",
        "深度,N値,土質名,湿潤密度,Fc\n(cm),回,,g/cm3,%\n150,4,砂,2.0,12\n300,60,粘土,1.8,\n",
        'SOIL,Depth_m,"N",fc,Unit Weight [kN/m3]\nSand,1.5,4,12,19.6\nCLAY,3,60,,17.64',
    ],
)
def test_layouts(tmp_path, text):
    assert facts(read(tmp_path, text)) == EXPECTED


def test_title_block_and_unknown_columns(tmp_path):
    boring = read(tmp_path, "孔口標高,5.2,地下水位 (m),GL-1.2\n" + CLEAN.replace("FC", "FCC"))
    assert (boring.elevation, boring.water_depth) == (5.2, 1.2)
    assert "FCC" in boring.notes[0].en


@pytest.mark.parametrize(
    ("old", "new", "line", "field"),
    [
        ("19.6", "1.96", 2, "unit_weight"), ("3,60", "1,60", 3, "depth"), ("60", "abc", 3, "N"), ("60", "nan", 3, "N"),
        ("粘土", "foo", 3, "soil"), ("depth", "depth (ft)", 1, "depth (ft)"), ("FC", "N値", 1, "N値"), ("19.6", "19,6", 2, None),
        ("depth", "x", 1, None), ("1.5", "#N/A", 2, "depth"),
    ],
)  # fmt: skip
def test_faults_name_their_place(tmp_path, old, new, line, field):
    (problem,) = refused(lambda: read(tmp_path, CLEAN.replace(old, new)))
    assert (problem.line, problem.field) == (line, field)


def workbook(tmp_path, fines):
    book = openpyxl.Workbook()
    book.active.append(["表紙"])
    sheet = book.create_sheet("柱状図")
    for row in (
        ["No.1"],
        [],
        ["深度", "N値", "土質", "単位体積重量", "FC"],
        [1.5, 4, "砂", 19.6, fines],
        ["3", 60, "粘土", 17.64],
    ):
        sheet.append(row)
    sheet["E4"].number_format = "0%"
    book.save(tmp_path / "b.xlsx")
    return read_boring(InputFile.read(tmp_path / "b.xlsx"))


def test_workbook_with_a_percent_cell(tmp_path):
    assert facts(workbook(tmp_path, 0.12)) == EXPECTED


def test_a_formula_never_calculated_is_not_a_blank(tmp_path):
    assert refused(lambda: workbook(tmp_path, "=6+6"))[0].line == "柱状図!E4"
