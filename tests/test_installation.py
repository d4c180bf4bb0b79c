"""What differs from one user's machine to the next: the runtime, the pipes, the fonts and the way of installing."""

import errno
import os
import subprocess
import sys
from pathlib import Path

import pytest

from taishin.api import cases
from taishin.cli import terminal
from taishin.runtime import missing_runtime

ROOT = Path(__file__).parents[1]
NOT_FOUND = "DLL load failed while importing _typeconv: 指定されたモジュールが見つかりません。"
WITHOUT = f"""
import sys
from taishin.cli import main

class Loader:
    def find_spec(self, name, *_):
        if name == absent:
            raise ImportError({NOT_FOUND!r})

absent = sys.argv.pop(1)
sys.meta_path.insert(0, Loader())
main()
"""


def python(*arguments, folder=None):
    environment = os.environ | {"PYTHONIOENCODING": "utf-8"}
    return subprocess.run(
        [sys.executable, *arguments], cwd=folder, env=environment, capture_output=True, encoding="utf-8", check=False
    )


def wrapped(outer, inner):
    outer.__context__ = inner
    return outer


def windows_error(code):
    error = OSError(f"[WinError {code}] 失敗しました。")
    error.winerror = code
    return error


@pytest.mark.parametrize(
    "error",
    [
        ImportError(NOT_FOUND),
        wrapped(ImportError("The `scipy` install you are using seems to be broken"), ImportError(NOT_FOUND)),
        FileNotFoundError("Could not find module 'C:\\水門\\llvmlite.dll' (or one of its dependencies)."),
        OSError("Could not find/load shared object file: llvmlite.dll"),
        OSError("Could not find/load shared object file 'llvmlite.dll' from resource location: 'llvmlite.binding'."),
        windows_error(1114),
    ],
)
@pytest.mark.parametrize(("lang", "remedy"), [("ja", "再頒布可能パッケージ"), ("en", "Visual C++ Redistributable")])
def test_a_dll_that_will_not_load_names_the_runtime(command, monkeypatch, error, lang, remedy):
    def fail(*_):
        raise error

    monkeypatch.setattr(cases, "load_example", fail)
    code, out, err = command("check", "--example", "weir", "--lang", lang)
    assert (code, out) == (2, "")
    assert remedy in err and str(error.__context__ or error) in err and "Traceback" not in err


@pytest.mark.parametrize(
    "error",
    [
        ModuleNotFoundError("No module named 'numba'"),
        OSError("Could not find/load shared object file: libllvmlite.so"),
        ValueError(NOT_FOUND),
        windows_error(32),
    ],
)
def test_other_errors_are_not_blamed_on_the_runtime(error):
    assert missing_runtime(error) is None


@pytest.mark.parametrize(
    ("absent", "name"),
    [
        ("numpy._core._multiarray_umath", "open-channel"),
        ("numba.core.typeconv._typeconv", "sluice-gate"),
        ("typst", "pipeline"),
    ],
)
def test_the_runtime_is_named_however_late_the_import(tmp_path, absent, name):
    done = python("-c", WITHOUT, absent, "check", "--example", name, "--report", "r.pdf", folder=tmp_path)
    assert (done.returncode, done.stdout) == (2, "")
    assert "vc_redist.x64.exe" in done.stderr and "Traceback" not in done.stderr
    assert not list(tmp_path.iterdir())


def test_a_pipe_that_windows_closed_is_no_fault(monkeypatch, tmp_path):
    def closed(_):
        raise OSError(errno.EINVAL, "Invalid argument")

    with (tmp_path / "out").open("w") as stream, monkeypatch.context() as patch:
        patch.setattr(stream, "write", closed)
        patch.setattr(sys, "stdout", stream)
        terminal.say("OK")
        assert os.write(stream.fileno(), b"lost") == 4
    assert (tmp_path / "out").read_bytes() == b""


@pytest.mark.sweep
def test_a_pdf_has_the_fonts_without_running_their_package(tmp_path):
    script = (
        "import sys, taishin\n"
        "taishin.check(taishin.load_example('pipeline')).write('r.pdf', 'ja')\n"
        "print([name for name in sys.modules if name.startswith('pylopdf')])"
    )
    assert python("-c", script, folder=tmp_path).stdout == "[]\n"
    written = (tmp_path / "r.pdf").read_bytes()
    assert b"NotoSansJP" in written and b"NotoSerifJP" in written


def test_the_checkout_is_what_is_tested(tmp_path):
    elsewhere = python("-c", "from taishin import errors; print(errors.__file__)", folder=tmp_path).stdout.strip()
    assert Path(cases.__file__).parents[1] == Path(elsewhere).parent == ROOT / "src" / "taishin"


def test_both_readmes_give_the_same_commands_and_none_is_editable():
    """Python 3.11 reads an editable install's path as cp932, which fails where the path has Japanese in it."""
    english, japanese = (
        [line for line in (ROOT / name).read_text("utf-8").splitlines() if "pip install" in line]
        for name in ("README.md", "README.ja.md")
    )
    assert english == japanese and len(english) == 4
    assert not any(" -e " in line for line in english)
