"""The fingerprint tells one state of the code from another, and stands wherever the version does."""

import io
import subprocess
import sys
import zipfile

import pypdf
import pytest

import taishin
from taishin import examples
from taishin.version import fingerprint, fingerprint_of, program

FILES = {"a.py": b"x = 1\ny = 2\n", "data/Zones.csv": b"A1\n", "data/b.css": b""}


def package(folder, files):
    for name, content in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content)
    return fingerprint_of(folder)


@pytest.mark.parametrize(
    "change", [{"a.py": b"x = 1\ny = 3\n"}, {"data/Zones.csv": b"A2\n"}, {"data/new.bin": b""}], ids=str
)
def test_code_and_data_count(tmp_path, change):
    assert package(tmp_path, FILES) != package(tmp_path, change)


def test_the_system_does_not_count(tmp_path):
    windows = {name: content.replace(b"\n", b"\r\n") for name, content in reversed(FILES.items())}
    litter = dict.fromkeys(["__pycache__/a.pyc", "data/__pycache__/f.nbi", "Thumbs.db", "data/.DS_Store"], b"1")
    assert package(tmp_path / "linux", FILES) == package(tmp_path / "耐震", windows | litter)


def test_every_system_gives_the_same_value(tmp_path):
    """The value is our own output on Linux."""
    assert package(tmp_path, FILES) == "02d45edefd7a"


def test_help_does_not_read_the_package():
    script = (
        "from taishin import cli, version; cli.run(['batch', '--help']); print(version.fingerprint.cache_info().misses)"
    )
    assert subprocess.run([sys.executable, "-c", script], capture_output=True).stdout.split()[-1] == b"0"


def text_of(path):
    data = path.read_bytes()
    if path.suffix == ".pdf":
        return pypdf.PdfReader(io.BytesIO(data)).pages[0].extract_text()
    if path.suffix in (".docx", ".xlsx"):
        with zipfile.ZipFile(path) as archive:
            return "".join(
                archive.read(name).decode() for name in archive.namelist() if name.startswith(("word/document", "xl/"))
            )
    return data.decode()


def test_reports_results_and_summaries_name_the_code(tmp_path):
    examples.copy("pipeline", tmp_path / "cases" / "A")
    out = tmp_path / "out"
    found = taishin.batch(tmp_path / "cases", out, 1, reports=["html", "pdf", "docx", "xlsx"], lang="en")
    printed = [*out.glob("reports/*"), out / "summary.html", out / "summary.xlsx"]
    assert [program() in text_of(path) for path in printed] == [True] * 6
    assert f"{taishin.__version__},{fingerprint()}" in text_of(out / "summary.csv")
    assert f'"fingerprint": "{found["fingerprint"]}"' in text_of(out / "results" / "A.json")
