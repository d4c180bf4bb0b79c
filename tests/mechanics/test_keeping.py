"""An array that is kept on disk is served only whole, and only for the arguments and the code that made it."""

import numpy as np
import pytest

from taishin.mechanics import compiled, keeping


@pytest.fixture
def thirds(tmp_path, monkeypatch):
    """It returns its answer, and whether that was worked out."""
    monkeypatch.setattr(keeping, "cache_folder", lambda _: tmp_path)
    calls = []

    @keeping.kept_on_disk(3)
    def solve(values):
        calls.append(values)
        return values / 3

    def call(*values):
        calls.clear()
        return solve(np.array(values, dtype=float)).tolist(), "worked" if calls else "kept"

    return call


def test_an_array_is_kept_exactly_and_by_its_arguments(thirds):
    assert [thirds(1, 3), thirds(1, 3), thirds(1, 6)] == [
        ([1 / 3, 1], "worked"),
        ([1 / 3, 1], "kept"),
        ([1 / 3, 2], "worked"),
    ]


@pytest.mark.parametrize("damage", [lambda _: b"", lambda data: data[:-8], lambda data: data[:-8] + bytes(8)])
def test_a_damaged_file_is_written_anew(thirds, tmp_path, damage):
    thirds(3, 6)
    (file,) = tmp_path.iterdir()
    file.write_bytes(damage(file.read_bytes()))
    assert [thirds(3, 6), thirds(3, 6)] == [([1, 2], "worked"), ([1, 2], "kept")]


def test_a_file_under_anothers_name_is_not_served(thirds, tmp_path):
    thirds(3)
    thirds(6)
    first, second = tmp_path.iterdir()
    contents = first.read_bytes(), second.read_bytes()
    second.write_bytes(contents[0])
    first.write_bytes(contents[1])
    assert [thirds(3), thirds(6)] == [([1], "worked"), ([2], "worked")]


def test_other_code_works_it_out_again(thirds, monkeypatch):
    thirds(3)
    monkeypatch.setattr(compiled, "_solver_sources", lambda: b"mended")
    assert thirds(3) == ([1], "worked")


def test_only_so_many_are_kept(thirds, tmp_path):
    for value in range(5):
        thirds(value)
    assert len(list(tmp_path.iterdir())) == 3


@pytest.mark.parametrize("folder", [lambda _: None, lambda here: here / "gone"])
def test_with_nowhere_to_write_it_is_worked_out_each_time(thirds, tmp_path, monkeypatch, folder):
    monkeypatch.setattr(keeping, "cache_folder", lambda _: folder(tmp_path))
    assert [thirds(3), thirds(3)] == [([1], "worked")] * 2
