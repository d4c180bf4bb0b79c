"""However a batch ends, no file in its folder shows an old verdict as current."""

import errno
import json
import multiprocessing
import os
import shutil
import subprocess
import sys
from dataclasses import replace
from pathlib import Path

import openpyxl
import pytest
from batch_files import inventory_writer, summary_rows

import taishin
from taishin import examples, progress
from taishin.studies.batch import jobs, running, sources, workers
from taishin.text import Text

PASSES = 0.6
FAILS = 0.4


@pytest.fixture
def out(tmp_path):
    return tmp_path / "結果"


@pytest.fixture
def inventory(tmp_path):
    write = inventory_writer(tmp_path, "id,case,flume.friction")
    return lambda **frictions: write(*(f"{name},水路/case.yaml,{friction}" for name, friction in frictions.items()))


@pytest.fixture
def batch(inventory, out, monkeypatch):
    """Reports are stood in for by their verdict, since drawing them is slow."""
    monkeypatch.setattr(jobs, "render", lambda calculation, *_: calculation.verdict.value.encode())
    return lambda reports=(), **rows: taishin.batch(inventory(**rows), out, 1, reports=reports, lang="en")


def summary(folder):
    rows = summary_rows(folder)
    return {row["id"]: "not computed" if row["message"].startswith("Not computed") else row["verdict"] for row in rows}


def results(folder):
    return {path.stem: json.loads(path.read_bytes())["verdict"] for path in folder.glob("results/*.json")}


def reports(folder):
    return {path.name: path.read_text() for path in folder.glob("reports/*")}


def interrupting(count):
    def listener(_, done, __):
        if done == count:
            raise KeyboardInterrupt

    return progress.listening(listener)


def hold_open(patch, held):
    """Windows lets no one move, replace or delete a file that Excel has open."""

    def guarded(call):
        def refusing(*paths, **options):
            if held in map(Path, paths):
                raise PermissionError(errno.EACCES, "Permission denied")
            return call(*paths, **options)

        return refusing

    for name in ("rename", "replace", "unlink"):
        patch.setattr(os, name, guarded(getattr(os, name)))


def test_a_mended_program_reuses_nothing(batch, monkeypatch):
    assert [batch(A=PASSES)["computed"], batch(A=PASSES)["computed"]] == [1, 0]
    monkeypatch.setattr(jobs, "fingerprint", lambda: "mended")
    assert batch(A=PASSES)["computed"] == 1


def test_outdated_files_are_gone_before_the_first_row_is_computed(batch, out, monkeypatch):
    """What the folder holds at that moment is what a kill would leave."""
    batch(["xlsx"], A=PASSES, B=PASSES, C=PASSES, D=PASSES)
    seen = []

    def watched(job):
        seen.append((list(out.glob("summary.*")), results(out), reports(out)))
        return jobs.run(job)

    monkeypatch.setattr(workers, "run", watched)
    found = batch(["xlsx"], A=FAILS, B=PASSES, C=FAILS)
    assert seen[0] == ([], {"B": "OK"}, {"B.xlsx": "OK"})
    aside = out / found["superseded"]
    assert results(aside) == {"A": "OK", "C": "OK", "D": "OK"} and set(summary(aside)) == set("ABCD")
    assert summary(out) == results(out) == {"A": "NG", "B": "OK", "C": "NG"}


def test_an_interrupted_run_says_which_rows_it_lacks(batch, out):
    batch(A=PASSES, B=PASSES, C=PASSES)
    with interrupting(2), pytest.raises(KeyboardInterrupt):
        batch(A=FAILS, B=FAILS, C=PASSES)
    assert summary(out) == {"A": "NG", "B": "not computed", "C": "OK"}
    assert results(out) == {"A": "NG", "C": "OK"}
    assert "1 of 3 rows were not computed" in (out / "summary.html").read_text("utf-8")
    assert batch(A=FAILS, B=FAILS, C=PASSES)["computed"] == 1


def test_an_interruption_waits_for_the_clearing(batch, out):
    batch(A=PASSES, B=PASSES, C=PASSES)
    with interrupting(1), pytest.raises(KeyboardInterrupt):
        batch(A=PASSES, B=FAILS, C=PASSES)
    assert summary(out) == {"A": "OK", "B": "not computed", "C": "OK"}
    assert results(out) == {"A": "OK", "C": "OK"}


@pytest.mark.sweep
def test_an_interrupted_pool_leaves_no_process(inventory, out):
    before = set(multiprocessing.active_children())
    with interrupting(1), pytest.raises(KeyboardInterrupt):
        taishin.batch(inventory(A=FAILS, B=FAILS, C=FAILS), out, 2, lang="en")
    assert sorted(summary(out).values()) == ["NG", "not computed", "not computed"]
    assert set(multiprocessing.active_children()) <= before


def test_the_command_says_that_it_was_interrupted(inventory, out, command, monkeypatch):
    def interrupted(_):
        raise KeyboardInterrupt

    monkeypatch.setattr(workers, "run", interrupted)
    code, _, error = command("batch", inventory(A=PASSES), "--out", out, "--jobs", 1)
    assert code == 130 and "the same command computes the rest" in error


@pytest.mark.parametrize("has_room_for_a_folder", [True, False])
def test_a_full_disk_leaves_no_old_verdict(batch, out, monkeypatch, has_room_for_a_folder):
    def full(*_):
        raise OSError(errno.ENOSPC, "No space left on device")

    batch(A=PASSES, B=PASSES)
    old = (out / "results" / "A.json").read_bytes()
    with monkeypatch.context() as patch:
        patch.setattr(os, "fsync", full)
        if not has_room_for_a_folder:
            patch.setattr(os, "mkdir", full)
        with pytest.raises(taishin.InputError, match="the disk is full"):
            batch(A=FAILS, B=PASSES)
    assert results(out) == {"B": "OK"} and not any((out / f"summary.{end}").exists() for end in ("csv", "xlsx", "html"))
    assert [path.read_bytes() for path in out.rglob("results/A.json*")] == [old]
    assert batch(A=FAILS, B=PASSES)["reused"] == 1


@pytest.mark.parametrize("name", ["summary.xlsx", "summary.csv", "reports/A.xlsx", "reports/Gone.xlsx"])
def test_a_file_held_open_is_named_and_moved_once_it_is_closed(batch, out, monkeypatch, name):
    batch(["xlsx"], A=PASSES, B=PASSES, Gone=PASSES)
    with monkeypatch.context() as patch:
        hold_open(patch, out / name)
        with pytest.raises(taishin.InputError, match="Close it if Excel") as refused:
            batch(["xlsx"], A=FAILS, B=PASSES)
    assert [problem.file for problem in refused.value.problems] == [str(out / name)]
    assert results(out) == {"B": "OK"}
    assert f"{out / name}: This is an earlier result" in (out / "summary.html").read_text("utf-8")
    assert batch(["xlsx"], A=FAILS, B=PASSES)["reused"] == 1
    assert reports(out) == {"A.xlsx": "NG", "B.xlsx": "OK"} and summary(out) == {"A": "NG", "B": "OK"}


@pytest.mark.skipif(os.name != "nt", reason="Only Windows holds an open file in place.")
def test_windows_holds_an_open_summary(batch, out):
    batch(A=PASSES)
    with (out / "summary.xlsx").open("rb"), pytest.raises(taishin.InputError, match="Close it if Excel"):
        batch(A=FAILS)
    assert summary(out) == {"A": "not computed"} and not results(out)


def test_a_current_report_may_stay_open(batch, out, monkeypatch):
    batch(["xlsx"], A=PASSES, B=PASSES)
    hold_open(monkeypatch, out / "reports" / "B.xlsx")
    assert batch(["xlsx"], A=FAILS, B=PASSES)["computed"] == 1


def test_renamed_rows_and_dropped_formats_are_moved_aside(batch, out):
    batch(["pdf", "docx"], A=PASSES, B=PASSES)
    found = batch(["pdf"], a=PASSES, B=PASSES)
    assert set(reports(out)) == {"a.pdf", "B.pdf"} and set(results(out)) == {row["id"] for row in found["rows"]}
    assert set(reports(out / found["superseded"])) == {"A.pdf", "A.docx", "B.pdf", "B.docx"}


def test_no_superseded_file_replaces_another(batch, out):
    for friction in (PASSES, FAILS, PASSES):
        batch(A=friction)
    assert [results(folder) for folder in sorted(out.glob("superseded/*"))] == [{"A": "OK"}, {"A": "NG"}]


def test_the_users_files_stay_and_are_told_from_results(batch, out):
    batch(["pdf"], A=PASSES)
    own = [out / name for name in ("memo.xlsx", "reports/cover.pdf", "results/A_copy.json", "results/.a.1.tmp")]
    for path in own:
        shutil.copy(out / "results" / "A.json", path)
    (note,) = batch(B=PASSES)["notes"]
    assert all(path.exists() for path in own) and note.endswith(": reports/cover.pdf, results/A_copy.json")


@pytest.mark.parametrize("lost", [[".finished/index"], [".finished", "summary.html"], [".finished", "results"]])
def test_a_folder_without_an_index_is_cleared_too(batch, out, lost):
    """Release 0.1.0 kept no index, and users delete what they take for a cache."""
    batch(["pdf"], A=PASSES, 樋門=PASSES)
    (out / "reports" / "cover.pdf").write_text("mine")
    for name in lost:
        (out / name).rename(out.parent / Path(name).name)
    batch(B=FAILS)
    assert results(out) == {"B": "NG"} and reports(out) == {"cover.pdf": "mine"}


def test_a_batch_does_not_read_what_batches_wrote(tmp_path):
    folder = examples.copy("sluice-gate", tmp_path / "gate").parent
    for out in (folder, folder, folder / "other", folder / "other", folder / "third"):
        assert [row["id"] for row in taishin.batch(folder, out, 1, zone="A2")["rows"]] == ["boring.csv"]


def test_an_inventory_named_as_the_summary_stays(inventory, tmp_path):
    source = inventory(A=PASSES).rename(tmp_path / "summary.csv")
    with pytest.raises(taishin.InputError, match="This is an input file"):
        taishin.batch(source, tmp_path, 1)
    assert source.read_bytes().startswith(b"id,case")


HOLDER = """
import sys
from pathlib import Path
from taishin.studies.batch.folder import locked
with locked(Path(sys.argv[1])):
    print(flush=True)
    sys.stdin.read()
"""


def test_a_second_batch_is_refused_until_the_first_is_dead(batch, inventory, out, command):
    batch(A=PASSES)
    with subprocess.Popen([sys.executable, "-c", HOLDER, out], stdin=subprocess.PIPE, stdout=subprocess.PIPE) as first:
        first.stdout.readline()
        code, _, error = command("batch", inventory(B=FAILS), "--out", out, "--jobs", 1)
        first.kill()
    assert code == 2 and "Another batch is running" in error and summary(out) == results(out) == {"A": "OK"}
    assert batch(A=PASSES)["reused"] == 1


def test_the_lock_is_held_while_rows_are_computed(batch, inventory, out, monkeypatch):
    def with_a_second_batch(job):
        with pytest.raises(taishin.InputError, match="Another batch"):
            running.batch(inventory(A=PASSES), out, 1)
        return jobs.run(job)

    monkeypatch.setattr(workers, "run", with_a_second_batch)
    assert batch(A=PASSES)["computed"] == 1


def test_an_inventorys_notes_are_shown_everywhere(inventory, out, command, monkeypatch):
    note = "=Sheet <b> was not read."
    read = sources.read_inventory
    monkeypatch.setattr(sources, "read_inventory", lambda *given: replace(read(*given), notes=[Text("未読", note)]))
    _, printed, error = command("batch", inventory(A=PASSES), "--out", out, "--jobs", 1, "--json")
    assert json.loads(printed)["notes"] == [note] and note in error
    assert "=Sheet &lt;b&gt; was not read." in (out / "summary.html").read_text("utf-8")
    book = openpyxl.load_workbook(out / "summary.xlsx")
    for cell in (book["Summary"]["A2"], book["Notes"]["A4"]):
        assert cell.value.startswith(note) and cell.data_type == "s"


def test_a_file_is_flushed_before_it_takes_its_name(batch, monkeypatch):
    flushed = set()
    renamed = []
    rename = os.replace

    def watched(source, target):
        renamed.append(Path(source).stat().st_size in flushed)
        flushed.clear()
        rename(source, target)

    monkeypatch.setattr(os, "fsync", lambda descriptor: flushed.add(os.fstat(descriptor).st_size))
    monkeypatch.setattr(os, "replace", watched)
    batch(A=PASSES)
    assert len(renamed) >= 5 and all(renamed)
