"""Boring tables as they are kept in Excel. Every file is invented here, and its right reading is plain from its rows."""

import openpyxl
import pytest
from pytest import approx
from support import refused, run, workbook

import taishin
from taishin import examples
from taishin.formats.borings import read_boring
from taishin.formats.files import InputFile

TABLE = "深度,N値,土質\n2,4,粘土\n9,5,砂\n12,50,砂礫\n"
LAYERS = [(2, "clay"), (9, "sand"), (12, "gravel")]
_ = None


@pytest.fixture
def csv(tmp_path):
    def read(text):
        (path := tmp_path / "b.csv").write_text(text, "utf-8")
        return read_boring(InputFile.read(path))

    return read


@pytest.fixture
def xlsx(tmp_path):
    def read(rows, merged=(), formats=None, **more):
        return read_boring(InputFile.read(workbook(tmp_path / "b.xlsx", merged, formats, 柱状図=rows, **more)))

    return read


def layers(boring):
    return [(stratum.bottom, stratum.typical.soil) for stratum in boring.strata]


def blows(boring):
    return [(test.evaluated_at, test.n) for test in boring.tests]


def said(boring):
    return " ".join(note.en for note in boring.notes)


def test_a_merged_cell_holds_for_all_its_rows(xlsx):
    rows = [["深度", "N値", "土質", "FC"], [1, 4, "細砂", 5], [2, 6], [3, 8], [4, 50, "砂礫"]]
    boring = xlsx(rows, ["C2:C4", "D2:D4"])
    assert [(s.name, s.properties.FC) for s in boring.strata] == [("細砂", 5)] * 3 + [("砂礫", None)]


def test_graph_paper_where_every_cell_is_merged_two_by_two(xlsx):
    rows = [["孔口標高", _, 4], ["深度", _, "N値", _, "土質"], [], [2, _, 4, _, "粘土"], [], [9, _, 5, _, "砂"]]
    merged = ["A1:B1", "C1:D1"] + [f"{a}{n}:{b}{n + 1}" for a, b in ("AB", "CD", "EF") for n in (2, 4, 6)]
    boring = xlsx(rows, merged)
    assert (boring.elevation, layers(boring), blows(boring)) == (4, LAYERS[:2], [(2, 4), (9, 5)])
    assert "not read" not in said(boring)


RANGES = [[0, 2, 4, "粘土"], [2, 9, 5, "砂"], [9, 12, 50, "砂礫"]]


@pytest.mark.parametrize(
    ("head", "merged"),
    [
        ([["深度 (m)", _, "N値", "土質"], ["上端", "下端"]], ["A1:B1", "C1:C2", "D1:D2"]),
        ([["深度", _, "標準貫入試験", "土質"], ["自", "至", "N値"], ["(m)", "(m)", "(回)"]], ["A1:B1"]),
        ([["深度", _, "N値", "土質"]], ["A1:B1"]),
        ([["深度", _, "N値", "土質"]], []),
        ([["上端深度", "下端深度", "N値", "土質"]], []),
        ([["深度(上端)", "深度(下端)", "N値", "土質"]], []),
        ([["top (m)", "bottom (m)", "N", "soil"]], []),
        ([["Depth", _, "SPT", _], ["from", "to", "N", "Soil"]], []),
    ],
)
def test_tops_are_not_taken_for_bottoms(xlsx, csv, head, merged):
    as_csv = "\n".join(",".join(str(cell) if cell is not None else "" for cell in row) for row in head + RANGES)
    for boring in (xlsx(head + RANGES, merged), csv(as_csv)):
        assert (layers(boring), blows(boring)) == (LAYERS, [(2, 4), (9, 5), (12, 50)])
        assert "not read" not in said(boring)


@pytest.mark.parametrize("form", ["{}～{}", "{} - {}", "{}〜{}m", "GL-{}~GL-{}", "{},～,{}"])
def test_a_range_of_depth(csv, form):
    head = "深度,,,N値,土質" if "," in form else "深度,N値,土質"
    boring = csv("\n".join([head, *(f"{form.format(top, bottom)},{n},{soil}" for top, bottom, n, soil in RANGES)]))
    assert layers(boring) == LAYERS


def test_the_unit_over_tops_and_bottoms_holds_for_both(csv):
    assert layers(csv("深度(cm),,N値,土質\n上端,下端,,\n0,200,4,粘土\n200,900,5,砂")) == LAYERS[:2]


def test_elevations_beside_depths_are_not_depths(csv):
    boring = csv("標高,,深度,,N値,土質\n上端,下端,上端,下端,,\n30,28,0,2,4,粘土\n28,21,2,9,5,砂")
    assert layers(boring) == LAYERS[:2]


def test_a_gap_between_layers_is_named(csv):
    assert "2 / 4 m" in said(csv("上端,下端,N値,土質\n0,2,4,粘土\n4,9,5,砂"))


def test_a_head_of_three_lines(xlsx):
    rows = [
        ["深度", "標準貫入試験", "土質", "室内試験"], [_, "N値", _, "FC", "D50"], ["(m)", _, _, "(%)", "(μm)"],
        [2, 3, "砂", 5, 200],
    ]  # fmt: skip
    (stratum,) = xlsx(rows, ["A1:A2", "C1:C2", "D1:E1"]).strata
    assert (stratum.properties.FC, stratum.properties.D50) == (5, 0.2)


TESTS = [(1.3, 3), (2.3, 4), (4.3, 5), (10.3, 50)]


@pytest.mark.parametrize(
    "text",
    [
        "層下端,土質名,,試験深度,N値\n2,粘土,,1.3,3\n9,砂,,2.3,4\n12,砂礫,,4.3,5\n,,,10.3,50",
        "深度,N値,,深度,土質\n1.3,3,,2,粘土\n2.3,4,,9,砂\n4.3,5,,12,砂礫\n10.3,50",
        "土質,下端深度,N値,試験深度\n粘土,2,3,1.3\n砂,9,4,2.3\n砂礫,12,5,4.3\n,,50,10.3",
        "深度,土質,深度,N値\n2,粘土,1.3,3\n9,砂,2.3,4\n12,砂礫,4.3,5\n,,10.3,50",
        "層厚,土質名,,深度,N値\n2,粘土,,1.3,3\n7,砂,,2.3,4\n3,砂礫,,4.3,5\n,,,10.3,50",
        "土質,層厚,深度,N値\n粘土,2,1.3,3\n砂,7,2.3,4\n,,4.3,5\n砂礫,3,10.3,50",
        "地層境界,土質,測定深度,N値\n2,粘土,1.3,3\n9,砂,2.3,4\n12,砂礫,4.3,5\n,,10.3,50",
        "層下端,深度,N値,土質\n2,1.3,3,粘土\n9,2.3,4,砂\n9,4.3,5,砂\n12,10.3,50,砂礫",
        "土層\n下端深度,土質\n2,粘土\n9,砂\n12,砂礫\n\n標準貫入試験結果\n深度,N値\n1.3,3\n2.3,4\n4.3,5\n10.3,50",
        "開始深度,N値\n1.15,3\n2.15,4\n4.15,5\n10.15,50\n上端,下端,土質\n0,2,粘土\n2,9,砂\n9,12,砂礫",
        "深度,土質\n2,粘土\n9,砂\n12,砂礫\n深度,打撃回数,貫入量\n1.15～1.45,3,30\n2.15～2.45,4,30\n4.15～4.45,5,30\n10.15～10.45,50,30",
    ],
)
def test_layers_beside_or_before_the_tests(csv, text):
    boring = csv(text)
    assert (layers(boring), blows(boring), boring.unreadable) == (LAYERS, TESTS, None)


def test_layers_merged_over_their_tests(xlsx):
    rows = [
        ["下端深度", "土質", "深度", "N値"],
        [2, "粘土", 1.3, 3],
        [9, "砂", 2.3, 4],
        [_, _, 4.3, 5],
        [12, "砂礫", 10.3, 50],
    ]
    boring = xlsx(rows, ["A3:A4", "B3:B4"])
    assert (layers(boring), blows(boring)) == (LAYERS, TESTS)


def test_layers_tests_and_samples_on_three_sheets(xlsx):
    boring = xlsx(
        [["深度", "土質"], [2, "粘土"], [9, "砂"], [12, "砂礫"]],
        N値=[["深度", "N値"], *TESTS],
        室内試験=[["採取深度", "礫分", "砂分", "シルト分", "粘土分"], [4.3, 1, 83, 10, 6]],
    )
    assert (layers(boring), blows(boring)) == (LAYERS, TESTS)
    assert [(sample.top, sample.properties.FC) for sample in boring.samples] == [(4.3, 16)]


def test_two_borings_on_one_sheet_are_refused(csv):
    text = "深度,N値,土質,,深度,N値,土質\n2,4,粘土,,3,9,砂"
    assert "two tables" in refused(lambda: csv(text))[0].cause.en


def test_a_table_that_cannot_be_told_apart_opens_and_gets_no_pass(tmp_path):
    """Format 1 paired these rows, so they cannot be refused."""
    lines = (examples.folder("pile-foundation") / "boring.csv").read_text("utf-8").splitlines()
    start = next(n for n, line in enumerate(lines) if "N値" in line)
    assert run("pile-foundation").verdict == "OK"
    (path := tmp_path / "b.csv").write_text(
        "\n".join([*lines[:start], lines[start] + ",層下端", *(line + ",不明" for line in lines[start + 1 :])]), "utf-8"
    )
    result = run("pile-foundation", site__boring=path)
    assert (result.verdict, [question.key for question in result.open_questions]) == ("INCOMPLETE", ["site.boring"])


def test_soils_under_depths_that_we_do_not_know_are_doubted(csv):
    assert csv("境界標高,土質名,,深度,N値\n-3,砂,,2.3,4\n-5,粘土,,4.3,5").unreadable


@pytest.mark.parametrize("line", ["ft,,", "#N/A,#N/A,砂", "標高,,"])
def test_a_second_line_that_is_neither_head_nor_row_is_refused(csv, line):
    assert refused(lambda: csv(f"深度,N値,土質\n{line}\n2,4,砂"))[0].line == 2


def test_a_remark_does_not_start_a_table(csv):
    assert layers(csv("depth,N,soil,note\n2,4,clay,top\n9,5,sand,base\n12,50,gravel,")) == LAYERS


def test_the_head_of_a_standard_log(csv):
    boring = csv(
        "深度,土質,打撃回数,,,,貫入深さ(cm)\n,,0～10,10～20,20～30,合計,\n1.15～1.45,砂,1,1,2,4,30\n2.15～2.30,砂,30,20,,50,15"
    )
    assert blows(boring) == [(1.3, 4), (2.225, 100)]


def test_two_holes_in_one_table_are_doubted(csv):
    assert csv("孔番,深度,N値,土質\nB-1,2,4,砂\nB-2,4,50,砂").unreadable


def test_a_value_under_no_head_is_named(xlsx, csv):
    assert "D2" in said(xlsx([["深度", "N値", "土質"], [2, 4, "砂", 35]]))
    assert "C2" in said(csv("深度,N値,,土質\n2,4,35,砂"))


def test_rows_that_are_only_formatted_do_not_count(tmp_path):
    book = openpyxl.load_workbook(workbook(tmp_path / "b.xlsx", 柱状図=[["depth", "N", "soil"], [1, 5, "sand"]]))
    book.active["C60000"].number_format = "0.0"
    book.save(tmp_path / "b.xlsx")
    assert layers(read_boring(InputFile.read(tmp_path / "b.xlsx"))) == [(1, "sand")]


# From Miyagi Prefecture's table of 特殊基準面: A.P. ±0 is T.P. −1.134 m, O.P. ±0 is T.P. −1.300 m and Y.P. ±0 is T.P. −0.840 m.
@pytest.mark.parametrize(
    ("title", "collar", "water"),
    [
        ("孔口標高,4\n地下水位(cm),50", 4, 0.5), ("孔口標高(cm),400\n地下水位,500,mm", 4, 0.5), ("孔口標高,4\n地下水位,50cm", 4, 0.5),
        ("孔口標高,4\n地下水位 (GL-cm),50", 4, 0.5), ("孔口標高,4\n地下水位,G.L.-0.5m", 4, 0.5), ("孔口標高,4\n地下水位,GL-,0.5,m", 4, 0.5),
        ("孔口標高,4\n地下水位(G.L.m),-0.5", 4, 0.5), ("孔口標高,4\n地下水位,GL+0.5", 4, -0.5), ("孔口標高,4\n地下水位(GL-m),0.5", 4, 0.5),
        ("孔口標高(A.P.m),7\n地下水位(A.P.m),6", 7, 1), ("孔口標高,Y.P.+7.0\n地下水位,ＹＰ＋６．０ｍ", 7, 1),
        ("孔口標高,T.P.+4\n地下水位,O.P.+4.3", 4, 1), ("孔口標高,A.P.,5.134,m\n地下水位(T.P.m),3", 5.134, 1),
        ("孔口標高,4\n地下水位標高,3", 4, 1), ("孔口標高,4\n地下水位,EL.3.0", 4, 1), ("孔口標高,TP-1.5\n地下水位,TP-2.5", -1.5, 1),
        ("標高基準,Y.P.\n孔口標高,4.84\n地下水位,T.P.+3", 4.84, 1), ("単位,cm\n孔口標高,4.0\n地下水位,50", 4, 0.5),
        ("孔口標高：T.P.+4.00m\n地下水位 GL-1.20m", 4, 1.2), ("孔口標高,地下水位\n4,1.2", 4, 1.2), ("elevation,4\nwater level,1", 4, 1),
        ("孔口標高,4\n地下水位,1\n孔内水位,3", 4, 1), ("孔口標高,4\n地下水位,3\n孔内水位,1", 4, 1), ("孔口標高,4\n地下水位,3,1", 4, 1),
        ("孔口標高,4\n地下水位,1.0～3.0", 4, 1), ("孔口標高,4\n地下水位1,3\n地下水位2,1", 4, 1), ("孔口標高,4\n泥水位,1\n平衡水位,3", 4, 3),
        ("孔口標高,4\n地下水位(初期),3,測定日,2020/4/1\n地下水位(安定),1,2020/4/2", 4, 1), ("孔口標高,4,地下水位,0", 4, 0),
        ("孔口標高,4\n孔内水位,3,T.P.m", 4, 1), ("孔口標高,4\n孔内水位,海抜3m", 4, 1), ('孔口標高,4\n孔内水位,"3.0\n1.0"', 4, 1), ("孔口標高,4\n孔内水位,3,m(T.P.)", 4, 1), ("孔口標高,4\n孔内水位,3\n※水位は標高表示", 4, 1),
        ("孔口標高,5.134\n孔内水位,T.P.+3\n※標高はA.P.表示", 5.134, 1), ("孔口標高,4\n孔内水位,3\n,1", 4, 1), ("孔口標高,4\n孔内水位,3,4/10,1,4/11", 4, 1),
        ("孔口標高,4\n孔内水位,GL-3.0m（翌朝GL-1.0m）", 4, 1), ("孔口標高,4\n孔内水位,3\n翌朝水位,1\n計画高水位,0.5", 4, 1),
        ("孔口標高：H=4.00m　孔内水位：GL-1.00m", 4, 1), ("ボーリング名,孔口標高,孔内水位,総掘進長\nB-1,4,1,12", 4, 1), ("孔口標高,▲0.8\n孔内水位,1,孔径,0.066", -0.8, 1),
    ],
)  # fmt: skip
def test_units_and_datums_of_the_title_block(csv, title, collar, water):
    boring = csv(f"{title}\n{TABLE}")
    assert (boring.elevation, boring.water_depth, layers(boring)) == (collar, approx(water), LAYERS)


@pytest.mark.parametrize(
    ("title", "doubt"),
    [
        ("地下水位,50", "under the end of the hole"), ("地下水位,99.99", "marks for no water"), ("地下水位,-1.2", "negative"),
        ("地下水位(A.P.m),6", "no collar"), ("地下水位(ft),3", "cannot be read"), ("地下水位,なし", "no usable water"),
        ("孔口標高,T.P.+4\n地下水位,K.P.+3", "cannot be converted"),
    ],
)  # fmt: skip
def test_a_doubtful_water_level_is_unknown_and_says_why(csv, title, doubt):
    boring = csv(f"{title}\n{TABLE}")
    assert (boring.water_depth, doubt in said(boring)) == (None, True)


def test_water_under_beside_or_in_the_table(csv, xlsx):
    assert csv(TABLE + "地下水位,1.5").water_depth == 1.5
    assert csv(TABLE + "※地下水位 GL-1.5m").water_depth == 1.5
    assert csv("深度,N値,土質,孔内水位\n2,4,粘土,\n9,5,砂,1.5").water_depth == 1.5
    assert xlsx([["深度", "N値", "土質"], [2, 4, "砂", _, "地下水位", 1.5]]).water_depth == 1.5


def test_a_sheets_unit_holds_for_its_depths(csv):
    boring = csv("（単位：cm）\n地下水位,50\n深度,N値,土質\n200,4,粘土\n900,5,砂")
    assert (boring.water_depth, layers(boring)) == (0.5, LAYERS[:2])


def test_a_number_format_can_say_the_datum_and_the_unit(xlsx):
    rows = [["孔口標高", 7], ["地下水位", 6], ["孔内水位", 80], ["深度", "N値", "土質"], [9, 4, "砂"]]
    boring = xlsx(rows, formats={"B1": '"A.P.+"0.00', "B2": '"A.P.+"0.00', "B3": '0"cm"'})
    assert (boring.datum, boring.water_depth) == ("A.P.", 0.8)


@pytest.mark.parametrize(
    ("head", "cells", "expected"),
    [
        ("N値", ["12/30", "50/25"], [12, 60]), ("N値", ["12/300", "50/40"], [12, 300]), ("N値(回/mm)", ["2/600", "50/75"], [1, 200]),
        ("N値", ["5回", "1/100"], [5, 0.3]), ("N値", ["4/300", "50/30"], [4, 300]), ("N値", ["12", "50/75"], [12, 200]), ("打撃回数,貫入量(mm)", ["12,300", "50,250"], [12, 60]),
        ("N値,貫入量", ["1,60", "50,25"], [0.5, 60]), ("換算N値,貫入量", ["0.5,60", "60,25"], [0.5, 60]),
        ("N値", ["測定不能", "貫入不能"], [None, 300]), ("N値", ["自沈", "50以上"], [0, 50]),
    ],
)  # fmt: skip
def test_blows_and_penetration(csv, head, cells, expected):
    """N is blows per 300 mm, by hand."""
    boring = csv(f"深度,土質,{head}\n1,砂,{cells[0]}\n2,砂,{cells[1]}")
    assert [test.n for test in boring.tests] == expected


def test_a_table_has_the_doubts_of_a_log_in_xml(csv):
    notes = said(csv("孔口標高,10,仮BM\n深度,N値,土質\n1,5/10,砂\n2,貫入不能,砂\n3,測定不能,砂\n4,,空洞"))
    for doubt in ("1.00 m: The test stopped short", "2.00 m: Refusal", "3.00 m: The test could not", "void", "datum"):
        assert doubt in notes


def test_fines_as_a_fraction_are_not_taken_for_percent(csv):
    boring = csv("深度,N値,土質,FC\n2,3,粘土,0.92\n7,9,砂,0.05")
    assert ([s.properties.FC for s in boring.strata], "fraction" in said(boring)) == ([None, None], True)
    boring = csv("深度,N値,土質,FC\n2,3,粘土,92\n7,9,砂,0.8")
    assert ([s.properties.FC for s in boring.strata], "fraction" in said(boring)) == ([92, 0.8], False)


@pytest.mark.parametrize(("title", "soil"), [("地下水位(cm),50", "砂"), ("地下水位,0.5", "盛土（泥岩）")])
def test_loose_ground_under_piles_stays_ng_however_it_is_written(tmp_path, title, soil):
    def ratio(title, soil):
        rows = [f"{depth},6,{soil}" for depth in range(1, 11)] + [f"{depth},50,中砂" for depth in range(11, 25)]
        (path := tmp_path / "b.csv").write_text("\n".join(["孔口標高,3", title, "深度,N値,土質", *rows]), "utf-8")
        return max(check.ratio or 0 for check in run("pile-foundation", site__boring=path).checks)

    assert ratio(title, soil) == ratio("地下水位,0.5", soil[:2]) > 1


def test_rows_in_a_case_file_have_the_same_doubts():
    rows = [{"depth": 2, "N": "測定不能", "soil": "砂"}, {"depth": 4, "N": "50/25", "soil": "砂"}]
    found = taishin.liquefaction(rows, "river-r2", "A2", "II", water_depth=1).to_dict("en")
    assert [point["N"] for point in found["points"]] == [None, 60]
    assert any("could not be made" in note for note in found["notes"])
