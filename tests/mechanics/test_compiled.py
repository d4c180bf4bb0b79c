"""Numba's cache is rebuilt when it is damaged, and never serves the code of other sources."""

import importlib.util
import sys

import pytest
from numba.core import caching

from taishin.mechanics import compiled
from taishin.progress import COMPILING, listening

SOURCE = """
from taishin.mechanics.compiled import compiled

@compiled
def scaled(x):
    return FACTOR * x
"""


@pytest.fixture
def start(tmp_path, monkeypatch):
    """Loading the module anew stands for a new process, and FACTOR for what it takes from another file."""
    (tmp_path / "solver.py").write_text(SOURCE)
    monkeypatch.setattr(caching.config, "CACHE_DIR", "")

    def load(factor=2):
        spec = importlib.util.spec_from_file_location("solver", tmp_path / "solver.py")
        module = importlib.util.module_from_spec(spec)
        monkeypatch.setitem(sys.modules, "solver", module)
        module.FACTOR = factor
        spec.loader.exec_module(module)
        return module.scaled(10), "cached" if module.scaled.stats.cache_hits else "compiled"

    return load


def zeroed_inside(data):
    middle = len(data) // 4
    return data[:middle] + bytes(200) + data[middle + 200 :]


@pytest.mark.parametrize("suffix", ["nbi", "nbc"])
@pytest.mark.parametrize("damage", [lambda _: b"", lambda data: data[:-40], lambda _: b"garbage", zeroed_inside])
def test_a_damaged_cache_is_rebuilt(start, tmp_path, suffix, damage):
    start()
    (file,) = tmp_path.glob(f"__pycache__/*.{suffix}")
    file.write_bytes(damage(file.read_bytes()))
    assert [start(), start()] == [(20, "compiled"), (20, "cached")]


def test_compiling_is_reported_as_progress_and_loading_is_not(start, monkeypatch):
    monkeypatch.setattr(compiled, "_kernels", [])
    told = []
    with listening(lambda *how_far: told.append(how_far)):
        start()
        start()
    assert told == [(COMPILING, 0, 1), (COMPILING, 1, 1)]


def test_a_change_in_another_solver_file_is_compiled(start, tmp_path, monkeypatch):
    monkeypatch.setattr(compiled, "__file__", str(tmp_path / "compiled.py"))
    monkeypatch.setattr(compiled, "_solver_sources", compiled._solver_sources.__wrapped__)
    start(2)
    (tmp_path / "callee.py").write_text("FACTOR = 3")
    assert start(3) == (30, "compiled")


def test_a_new_index_does_not_revive_old_code(start, tmp_path, monkeypatch):
    """A run that is killed between writing the index and the code leaves them so."""
    start(2)
    (file,) = tmp_path.glob("__pycache__/*.nbc")
    old = file.read_bytes()
    monkeypatch.setattr(compiled, "_solver_sources", lambda: b"mended")
    start(3)
    file.write_bytes(old)
    assert start(3) == (30, "compiled")
