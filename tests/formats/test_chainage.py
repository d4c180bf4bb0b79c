"""Chainages as they are written, and the heads of an inventory. Each expected value is read off its text by hand."""

import pytest
from support import workbook

import taishin
from taishin.formats.chainage import chainage_of, chainage_text
from taishin.formats.files import InputFile
from taishin.formats.inventory import read_inventory
from taishin.studies.batch.keys import holds_value

WRITTEN = {
    3200: [
        "3.2",
        "3.2k",
        "3.20 km",
        "3k200",
        "3K+200",
        "３ｋ２００",
        "３．２㎞",
        "3+200",
        "3km200m",
        "3200 m",
        "KP3.2",
    ],
    3250: ["3.2k+50", "3.2k＋50m", "3.3k-50", "3.3k−50"],
    3020: ["3k020", "3k+20", "3k20m"],
    3200.5: ["3k200.5"],
    -200: ["-0.2", "−0.2k", "-0k200", "－０ｋ２００", "-200m"],
    -150: ["-0.2k+50"],
    -1200: ["-1k200"],
    0: ["0", "0k0", "-0k000"],
    120_000: ["120k", "120.0"],
}


@pytest.mark.parametrize(("text", "metres"), [(text, metres) for metres, texts in WRITTEN.items() for text in texts])
def test_a_chainage_is_read_as_written(text, metres):
    assert chainage_of(text).metres == metres == pytest.approx(chainage_of(chainage_text(metres)).metres, abs=0.5)


@pytest.mark.parametrize(
    ("text", "bank"), [("左岸 3.2k", "left"), ("R3k200", "right"), ("3.2k（右岸）", "right"), ("3.2", None)]
)
def test_a_bank_may_stand_beside_it(text, bank):
    assert (chainage_of(text).metres, chainage_of(text).bank) == (3200, bank)


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("3200", "3200k or 3200 m"),
        ("200", "200k or 200 m"),
        ("-50", "-50k or -50 m"),
        ("3k2", "3k200 or 3k002"),
        ("-1k+200", "-1k200 or -0k800"),
        ("3200k", "plausible range"),
        *(
            (text, "cannot be read")
            for text in ("No.12+5", "12+5", "3.2k～3.4k", "3,2", "3 2", "3.2k200", "3k1200", "L3k000R", "nan", "")
        ),
    ],
)
def test_a_doubtful_chainage_is_refused_with_its_readings(text, said):
    with pytest.raises(taishin.InputError) as refused:
        chainage_of(text)
    assert said in refused.value.message("en")


@pytest.mark.parametrize("settings", [{"chainage": "3k2"}, {"chainage": "左岸3.2k", "bank": "右岸"}])
def test_a_case_names_the_field(settings):
    with pytest.raises(taishin.InputError) as refused:
        taishin.load_example("open-channel", settings)
    assert [problem.field for problem in refused.value.problems] == ["chainage"]


def rows_of(tmp_path, *lines):
    path = tmp_path / "台帳.csv"
    path.write_text("\n".join(lines), "cp932")
    return read_inventory(InputFile.read(path), holds_value).rows


@pytest.mark.parametrize(
    "head",
    [
        ["id,case,河川名,左右岸,距離標 (m)"],
        ["id,case,位置,,", ",,河川名,左右岸,距離標（m）"],
        ["id,case,River,Bank,Chainage", ",,,,m"],
    ],
)
def test_the_heads_of_a_place(tmp_path, head):
    (row,) = rows_of(tmp_path, *head, "a,b,例川,左,3200")
    assert row.settings == {"river": "例川", "bank": "左", "chainage": "3200 m"}


def test_river_under_a_group_is_still_that_groups_key(tmp_path):
    (row,) = rows_of(tmp_path, "id,case,section.dimensions,", ",,crest,river", "a,b,9,4")
    assert row.settings == {"section.dimensions.crest": "9", "section.dimensions.river": "4"}


@pytest.mark.parametrize(
    ("head", "value"),
    [
        ("standard", "river-h24"),
        ("name", "Old gate"),
        ("site.zone", "A2"),
        ("section.fill.soil", "sand"),
        ("notes", "todo"),
    ],
)
def test_a_first_row_of_words_alone_is_a_row(tmp_path, head, value):
    lacking, row = rows_of(tmp_path, f"id,case,{head}", f",,{value}", "a,b,x")
    assert "blank" in lacking.problem.cause.en and lacking.place[1] == 2
    assert row.settings == ({} if head == "notes" else {head: "x"})


@pytest.mark.parametrize(
    ("upper", "lower", "key"),
    [
        ("所在地", "site.place", "site.place"),
        ("sections.post", "concrete", "sections.post.concrete"),
        ("piers.0", "top", "piers.0.top"),
        ("wall", "hele", "wall.hele"),
    ],
)
def test_a_second_line_of_heads_is_still_the_head(tmp_path, upper, lower, key):
    (row,) = rows_of(tmp_path, f"id,case,{upper}", f",,{lower}", "a,b,x")
    assert row.settings == {key: "x"}


def test_rows_know_their_sheet_only_where_there_are_several(tmp_path):
    rows = [["id", "case"], ["a", "b"]]
    for sheets, expected in (({"左": rows}, [None]), ({"左": rows, "右": rows}, ["左", "右"])):
        found = read_inventory(InputFile.read(workbook(tmp_path / "i.xlsx", **sheets)))
        assert [row.sheet for row in found.rows] == expected
