"""Inventories: alone, in a pool and on Dask; interrupted and resumed."""

import json
import multiprocessing
import shutil
import subprocess
import sys
import time

import openpyxl
import pytest
from batch_files import inventory_writer, summary_rows
from lxml import html
from support import DATA, needs_data, run

import taishin
from taishin import examples, progress
from taishin.studies.batch import jobs, workers

HOSTILE = "=HYPERLINK(1)<script>alert(1)</script>"


@pytest.fixture
def inventory(tmp_path):
    return inventory_writer(tmp_path, "id,case,name,flume.friction")


def channels(count):
    return [f"C{n},水路/case.yaml,,{0.4 + n / 100}" for n in range(count)]


def contents(out):
    return {path.relative_to(out): path.read_bytes() for path in (*out.glob("results/*"), out / "summary.csv")}


@pytest.mark.sweep
def test_the_shipped_inventory_is_ranked(command, tmp_path):
    assert command("init", "inventory", tmp_path)[0] == 0
    assert command("batch", tmp_path / "inventory.csv", "--out", tmp_path / "out", "--jobs", 1)[0] == 1
    rows = summary_rows(tmp_path / "out")
    assert (rows[0]["id"], rows[0]["verdict"], len({row["kind"] for row in rows})) == ("G-02", "NG", 6)
    passing = [float(row["ratio"]) for row in rows if row["verdict"] == "OK"]
    assert passing == sorted(passing, reverse=True) and "ERROR" not in {row["verdict"] for row in rows}
    first = json.loads((tmp_path / "out" / "summary.geojson").read_bytes())["features"][0]
    assert first["geometry"]["coordinates"] == [136.21, 36.15]


def test_a_refused_row_costs_only_itself(inventory, tmp_path):
    rows = [
        "A,水路\\case.yaml,,０．４",
        "B,水路/case.yaml,,much",
        "C,none.yaml",
        "A,水路/case.yaml",
        "D,水路/case.yaml,a,b,c",
    ]
    found = taishin.batch(
        inventory(*rows, head="施設台帳\n\nＩＤ,Case,名称,flume.friction"), tmp_path / "out", 1, lang="en"
    )["rows"]
    assert [row["verdict"] for row in found] == ["NG", *["ERROR"] * 4]
    assert found[0]["ratio"] == max(check.ratio or 0 for check in run("open-channel", flume__friction=0.4).checks)
    assert "台帳.csv:5: flume.friction: 'much' is not a number" in next(
        row["message"] for row in found if row["id"] == "B"
    )


def test_user_text_stays_text(inventory, tmp_path):
    out = tmp_path / "out"
    taishin.batch(inventory(f"../../{HOSTILE},水路/case.yaml,{HOSTILE}"), out, 1, reports=["html"])
    assert summary_rows(out)[0]["name"] == "'" + HOSTILE
    cell = openpyxl.load_workbook(out / "summary.xlsx").active["C4"]
    assert (cell.value, cell.data_type) == (HOSTILE, "s")
    page = html.fromstring((out / "summary.html").read_bytes())
    assert not page.xpath("//script") and HOSTILE in page.text_content()
    assert [(out / link).parent.name for link in page.xpath("//a/@href") if (out / link).is_file()] == [
        "reports",
        "results",
    ]


def test_a_workbook_and_a_folder_give_what_the_csv_does(inventory, tmp_path):
    book = openpyxl.Workbook()
    for row in (["id", "case", "flume.friction"], [1, "水路/case.yaml", 0.6]):
        book.active.append(row)
    book.save(tmp_path / "台帳.xlsx")
    sources = inventory("1,水路/case.yaml"), tmp_path / "台帳.xlsx", tmp_path
    assert len({taishin.batch(source, tmp_path / "out", 1)["rows"][0]["ratio"] for source in sources}) == 1


def test_only_what_changed_is_computed_again(inventory, tmp_path, monkeypatch):
    def computed(*rows):
        return taishin.batch(inventory(*rows), tmp_path / "out", 1)["computed"]

    assert [computed(*channels(3)), computed(*channels(3)), computed(*channels(2), "C2,水路/case.yaml,,0.7")] == [
        3,
        0,
        1,
    ]
    (tmp_path / "out" / "results" / "C0.json").write_text("{")
    assert computed(*channels(2)) == 1
    with (tmp_path / "水路" / "boring.csv").open("a") as boring:
        boring.write("\n")
    assert computed(*channels(2)) == 2
    monkeypatch.setattr(jobs, "__version__", "99")
    assert computed(*channels(2)) == 2
    assert computed("C0,水路/case.yaml,,much") == 1 and not (tmp_path / "out" / "results" / "C0.json").exists()


@pytest.mark.sweep
def test_a_run_killed_halfway_resumes(inventory, tmp_path):
    source = inventory(*channels(20))
    out = tmp_path / "out"
    process = subprocess.Popen(
        [sys.executable, "-m", "taishin", "batch", source, "--out", out, "--jobs", "2", "--lang", "en"]
    )
    while process.poll() is None and len(list(out.glob(".finished/*.json"))) < 5:
        time.sleep(0.005)
    process.kill()
    process.wait()
    (out / "results" / ".C19.json.123.tmp").touch()
    resumed = taishin.batch(source, out, 1, lang="en")
    assert 5 <= resumed["reused"] < 20 and resumed["reused"] + resumed["computed"] == 20
    taishin.batch(source, tmp_path / "whole", 1, lang="en")
    assert contents(out) == contents(tmp_path / "whole")


@pytest.mark.sweep
def test_a_killed_worker_costs_one_row(inventory, tmp_path):
    def kill_one(_, done, count):
        if done == 3:
            for child in [c for c in multiprocessing.active_children() if c.name.startswith("SpawnProcess")][:1]:
                child.kill()

    source = inventory(*channels(12))
    out = tmp_path / "out"
    with progress.listening(kill_one):
        verdicts = [row["verdict"] for row in taishin.batch(source, out, 2)["rows"]]
    # None is lost where the worker had just finished its row.
    assert len(verdicts) == 12 and verdicts.count("ERROR") <= 1
    assert taishin.batch(source, out, 1)["computed"] == verdicts.count("ERROR")


@pytest.mark.sweep
def test_dask_needs_no_shared_disk(inventory, tmp_path, monkeypatch):
    distributed = pytest.importorskip("distributed")
    examples.copy("pipeline", tmp_path / "管路")
    source = inventory(*channels(3), "P,管路/case.yaml", "E,水路/case.yaml,,much")
    taishin.batch(source, tmp_path / "alone", 1)
    taishin.batch(source, tmp_path / "pool", 2)
    on_dask = workers.on_dask

    def with_the_inputs_gone(pending, address):
        packed = list(pending)
        for folder in ("水路", "管路"):
            shutil.rmtree(tmp_path / folder)
        return on_dask(iter(packed), address)

    monkeypatch.setattr(workers, "on_dask", with_the_inputs_gone)
    with distributed.LocalCluster(
        n_workers=1, threads_per_worker=2, host="127.0.0.1", dashboard_address=None
    ) as cluster:
        taishin.batch(source, tmp_path / "dask", scheduler=cluster.scheduler_address)
    assert contents(tmp_path / "alone") == contents(tmp_path / "pool") == contents(tmp_path / "dask")
    assert [row["verdict"] for row in summary_rows(tmp_path / "dask")].count("ERROR") == 1


@needs_data
def test_borings_are_screened(tmp_path):
    for file in sorted((DATA / "borings").glob("v300_fukui_1800023075*")):
        shutil.copy(file, tmp_path)
    rows = taishin.batch(tmp_path, tmp_path / "out", 1, zone="A2")["rows"]
    alone = taishin.liquefaction(tmp_path / rows[0]["id"], "river-r2", "A2").to_dict()
    assert (len(rows), rows[0]["verdict"], rows[0]["PL_L2-2"]) == (3, "LIQUEFIES", alone["PL"]["L2-2"])
    assert 35 < rows[0]["latitude"] < 37


def test_a_ground_type_and_water_depth_hold_for_every_boring(command, tmp_path):
    boring = examples.copy("sluice-gate", tmp_path / "gate").with_name("boring.csv")
    found = []
    for ground, depth in (("I", 1.0), ("III", 1.0), ("III", 4.0)):
        site = ("--zone", "A2", "--ground", ground, "--water-depth", depth)
        command("batch", boring.parent, "--out", tmp_path / "out", "--jobs", 1, *site)
        found.append(float(summary_rows(tmp_path / "out")[0]["PL_L2-2"]))
        alone = taishin.liquefaction(boring, "river-r2", "A2", ground, water_depth=depth).to_dict()
        assert found[-1] == pytest.approx(alone["PL"]["L2-2"], abs=0.05)
    assert found[0] > found[1] > found[2]


def test_a_ground_type_is_not_silently_dropped_from_an_inventory(command, inventory, tmp_path):
    code, _, error = command("batch", inventory(*channels(1)), "--out", tmp_path / "out", "--ground", "II")
    assert code == 2 and "--ground" in error
