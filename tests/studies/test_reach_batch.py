"""A batch with chainages. Levels come from the inputs by hand, and lengths from the halfway rule."""

import csv
import json

import openpyxl
import pytest
from batch_files import summary_rows
from lxml import html

import taishin
from taishin import examples, progress

HEAD = "id,case,距離標,左右岸,wall.top,joint.capacity,land_level"
WALLS = [
    "A,wall/case.yaml,0.0k,右岸",
    "low,wall/case.yaml,0k200,右岸,2.4",
    "joint,wall/case.yaml,0.4,右岸,,1",
    "typo,wall/case.yaml,０Ｋ＋６００,右,much",
    "high land,wall/case.yaml,R0.8k,,,,3.0",
    "C,channel/case.yaml,0.5k",
]


@pytest.fixture
def inventory(tmp_path):
    examples.copy("floodwall", tmp_path / "wall")
    examples.copy("open-channel", tmp_path / "channel")

    def write(*rows, head=HEAD):
        (tmp_path / "台帳.csv").write_text("\n".join([head, *rows]), "cp932")
        return tmp_path / "台帳.csv"

    return write


def lengths(reach):
    return [(one["from"], one["to"], one["state"]) for one in reach["lengths"]]


@pytest.mark.sweep
def test_the_shipped_reach(command, tmp_path):
    assert "batch" in command("init", "一連区間", tmp_path)[1]
    out = tmp_path / "out"
    code, printed, _ = command("batch", tmp_path / "reach.csv", "--out", out, "--jobs", 1, "--lang", "en")
    assert code == 1 and "failing 1,000 m, undetermined 0 m, passing 2,100 m, no section 300 m" in printed
    with (out / "summary-lengths.csv").open(encoding="utf-8-sig") as file:
        failing = [(row["from"], row["to"]) for row in csv.DictReader(file) if row["state"] == "failing"]
    assert failing == [("0.6", "1.2"), ("2.8", "3.2")]
    row = next(row for row in summary_rows(out) if row["id"] == "L-1k000")
    checks = json.loads((out / "results" / "L-1k000.json").read_bytes())["checks"]
    worst = max(check["demand"] or 0 for check in checks if check["component"] == "crest")
    levels = [float(row[key]) for key in ("crest", "check_level", "settled_crest", "shortfall")]
    assert levels == pytest.approx([5.8, 4.6, 5.8 - worst, worst - 1.2])


def test_the_body_governs_under_h24(tmp_path):
    """A wet body settles by 75 % of 4.5 m, and the region by 0.3 m."""
    examples.copy("reach", tmp_path)
    (tmp_path / "one.csv").write_text("id,case,chainage,standard,section.water_level\nA,section.yaml,1,river-h24,4.0")
    (row,) = taishin.batch(tmp_path / "one.csv", tmp_path / "out", 1)["rows"]
    assert (row["settled_crest"], row["shortfall"]) == pytest.approx((6.5 - 3.375 - 0.3, 4.6 - 2.825))


def test_a_sheet_pile_wall_keeps_its_crest_whatever_its_checks_say(tmp_path):
    """The check level is the tide of 0.9 m with waves of 0.5 m."""
    case = examples.copy("sheet-pile-wall", tmp_path)
    (tmp_path / "one.csv").write_text(f"id,case,chainage,wall.tip,methods\nA,{case.name},1,-2.6,[pressures]")
    (reach,) = taishin.batch(tmp_path / "one.csv", tmp_path / "out", 1)["reaches"]
    (section,) = reach["sections"]
    assert (section["crest"], section["check_level"], lengths(reach)) == (2.8, 1.4, [(1, 1, "failing")])


@pytest.mark.sweep
def test_floodwalls_alone_in_a_pool_and_resumed(inventory, tmp_path):
    """The check level is 1.6 + 0.6 m, and the low wall subsides from 2.4 m to 2.1 m."""
    source = inventory(*WALLS)
    out = tmp_path / "out"
    (reach,) = taishin.batch(source, out, 1, lang="ja")["reaches"]
    assert lengths(reach) == [
        (0, 0.1, "passing"),
        (0.1, 0.5, "failing"),
        (0.5, 0.7, "undetermined"),
        (0.7, 0.8, "passing"),
    ]
    assert [one["shortfall"] for one in reach["sections"]] == [0, 0.1, 0, None, None]
    assert [one["check_level"] for one in reach["sections"]] == [2.2, 2.2, 2.2, None, 2.2]
    assert (reach["name"], [mark["id"] for mark in reach["marks"]]) == ("右岸", ["C"])
    page = html.fromstring((out / "summary.html").read_bytes())
    assert "地震後の天端高" in page.xpath("//figure")[0].text_content()
    book = openpyxl.load_workbook(out / "summary.xlsx")
    assert [cell.value for cell in book["縦断 1-2"][5]][:5] == ["0k100", "0k500", 400, "NG 区間", 0.1]
    resumed = taishin.batch(source, out, 1, lang="ja")
    assert (resumed["reused"], resumed["reaches"]) == (5, [reach])
    assert taishin.batch(source, tmp_path / "pool", 2, lang="ja")["reaches"] == [reach]


@pytest.mark.sweep
def test_a_cluster_gives_the_same_reach(inventory, tmp_path):
    distributed = pytest.importorskip("distributed")
    source = inventory(*WALLS[:2])
    with distributed.LocalCluster(n_workers=1, host="127.0.0.1", dashboard_address=None) as cluster:
        (reach,) = taishin.batch(source, tmp_path / "out", scheduler=cluster.scheduler_address)["reaches"]
    assert lengths(reach) == [(0, 0.1, "passing"), (0.1, 0.2, "failing")]


def test_rows_that_were_not_reached_are_undetermined(inventory, tmp_path):
    """The last takes its chainage from its case file."""
    case = tmp_path / "wall" / "case.yaml"
    case.write_text(case.read_text("utf-8") + "chainage: 0k400\n", "utf-8")

    def stop_after_one(title, done, count):
        if (title.en, done) == ("Batch", 1):
            raise KeyboardInterrupt

    source = inventory("A,wall/case.yaml,0", "B,wall/case.yaml,0.2", "C,wall/case.yaml")
    with progress.listening(stop_after_one), pytest.raises(KeyboardInterrupt):
        taishin.batch(source, tmp_path / "out", 1)
    with (tmp_path / "out" / "summary-lengths.csv").open(encoding="utf-8-sig") as file:
        assert lengths({"lengths": csv.DictReader(file)}) == [("0.0", "0.1", "passing"), ("0.1", "0.4", "undetermined")]


def test_the_lengths_go_when_the_chainages_do(inventory, tmp_path):
    out = tmp_path / "out"
    taishin.batch(inventory(WALLS[0]), out, 1)
    assert (out / "summary-lengths.csv").exists()
    assert taishin.batch(inventory("C,channel/case.yaml"), out, 1)["reaches"] == []
    assert not (out / "summary-lengths.csv").exists() and "chainage" not in summary_rows(out)[0]


def test_the_greatest_spacing_is_an_option(command, inventory, tmp_path):
    arguments = ("batch", inventory(*WALLS[:2]), "--out", tmp_path / "out", "--jobs", 1, "--json", "--max-spacing")
    assert json.loads(command(*arguments, 100)[1])["reaches"][0]["totals"]["no_section"] == 100
    code, _, error = command(*arguments, 0.5)
    assert code == 2 and "--max-spacing" in error
