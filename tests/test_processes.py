"""A helper process leaves its work on disk, and no run depends on it."""

import os
import sys
import time
from functools import partial

import pytest

from taishin import processes


@pytest.fixture(autouse=True)
def two_cores(monkeypatch):
    monkeypatch.setattr(os, "cpu_count", lambda: 2)


def test_the_calls_are_made_by_the_end_of_the_block(tmp_path, monkeypatch):
    (tmp_path / "pickle.py").write_text("raise SystemExit('a module was taken from the current folder')")
    monkeypatch.chdir(tmp_path)
    with processes.run_aside([partial(os.mkdir, "first"), partial(os.mkdir, "second")]):
        pass
    assert (tmp_path / "first").is_dir() and (tmp_path / "second").is_dir()


def test_a_helper_that_fails_is_passed_over_in_silence(tmp_path, capfd):
    with processes.run_aside([partial(os.mkdir, tmp_path / "no" / "parent")]):
        print("ran")
    assert tuple(capfd.readouterr()) == ("ran\n", "")


@pytest.mark.parametrize("executable", ["qgis", "python-that-is-gone", None])
def test_the_block_runs_alone_where_python_cannot_be_started(tmp_path, monkeypatch, executable):
    monkeypatch.setattr(sys, "executable", executable and str(tmp_path / executable))
    with processes.run_aside([partial(os.mkdir, tmp_path / "aside")]):
        (tmp_path / "here").mkdir()
    assert [path.name for path in tmp_path.iterdir()] == ["here"]


def test_an_interrupted_block_ends_its_helper(tmp_path):
    calls = [partial(time.sleep, 20), partial(os.mkdir, tmp_path / "late")]
    with pytest.raises(KeyboardInterrupt), processes.run_aside(calls):
        raise KeyboardInterrupt
    assert not (tmp_path / "late").exists()
