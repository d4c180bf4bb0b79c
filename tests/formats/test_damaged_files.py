"""Damaged and oversized files are refused with a cause, never with a traceback. TAISHIN_SEEDS draws more of them."""

import io
import os
import random
import re
import subprocess
import sys
import zipfile

import openpyxl
import pytest
from support import DATA, RIVER_BORING, RIVER_SOIL_TESTS, sweep_but

import taishin
from taishin import examples
from taishin.formats.files import InputFile
from taishin.formats.inventory import read_inventory

GATE = examples.folder("sluice-gate")
ROUNDS = 60 * int(os.environ.get("TAISHIN_SEEDS", "1"))
ODD = [
    b"",
    b"0",
    b"-1",
    b"1e999",
    b"1e300",
    b"nan",
    b"9" * 40,
    b"1e-300",
    b"\0",
    b"\xff",
    b'"',
    b",",
    b"\n",
    b"[",
    b"{}",
    b"*a",
    b"<",
    b": ",
    "５０／１０".encode(),
]


def damaged(data, draw):
    for _ in range(draw.randint(1, 3)):
        start, numbers = draw.randrange(len(data) + 1), list(re.finditer(rb"[0-9.]+", data))
        start, end = (
            draw.choice(numbers).span()
            if numbers and draw.random() < 0.6
            else (start, start + draw.choice([0, 1, 8, 200, len(data)]))
        )
        data = data[:start] + draw.choice([*ODD, 2 * data[start:end]]) + data[end:]
    return data


def workbook(draw):
    """Damaged inside, where a zip's checksums would not notice."""
    book, whole, output = openpyxl.Workbook(), io.BytesIO(), io.BytesIO()
    for line in (GATE / "boring.csv").read_text("utf-8").splitlines():
        book.active.append(line.split(","))
    book.save(whole)
    with zipfile.ZipFile(whole) as source, zipfile.ZipFile(output, "w") as target:
        spoilt = draw.choice(["xl/worksheets/sheet1.xml", "xl/sharedStrings.xml", "xl/workbook.xml"])
        for name in source.namelist():
            target.writestr(name, damaged(source.read(name), draw) if name == spoilt else source.read(name))
    return output.getvalue()


def screen(path):
    return taishin.liquefaction(path, "river-r2", "A2", water_depth=1).to_dict()


RECORD = ("t (s),a (gal)\n" + "".join(f"{n / 100},{n % 7 - 3}\n" for n in range(60))).encode()
READERS = {
    "case": (GATE / "case.yaml", lambda path: taishin.load(path, {"site.boring": GATE / "boring.csv"})),
    "boring table": (GATE / "boring.csv", screen),
    "boring workbook": (workbook, screen),
    "boring XML": (RIVER_BORING, screen),
    "soil tests": (
        RIVER_SOIL_TESTS,
        lambda path: taishin.liquefaction(RIVER_BORING, "river-r2", "A2", soil_tests=path),
    ),
    "text record": (RECORD, lambda path: taishin.read_wave(path).spectrum([1])),
    "AT2 record": (DATA / "motions" / "NIS090.AT2", lambda path: taishin.read_wave(path).spectrum([1])),
    "K-NET record": (DATA / "motions" / "SYN0012001010000.NS", lambda path: taishin.read_wave(path).spectrum([1])),
    "inventory": (GATE.parent / "inventory" / "inventory.csv", lambda path: read_inventory(InputFile.read(path))),
}


@pytest.mark.parametrize("name", sweep_but(READERS, "boring table", "text record", "inventory"))
def test_a_damaged_file_is_read_or_refused(name, tmp_path):
    (sample, read), refusals = READERS[name], 0
    if isinstance(sample, os.PathLike) and not sample.exists():
        pytest.skip("the real borings and records are not beside the checkout")
    whole = sample.read_bytes() if isinstance(sample, os.PathLike) else sample
    for seed in range(ROUNDS):
        draw = random.Random(f"{name} {seed}")
        (tmp_path / "damaged").write_bytes(whole(draw) if callable(whole) else damaged(whole, draw))
        try:
            read(tmp_path / "damaged")
        except taishin.InputError as error:
            refusals += 1
            assert all(problem.cause.ja and problem.remedy.en for problem in error.problems)
    assert refusals


CAPPED = """
import resource, sys
resource.setrlimit(resource.RLIMIT_AS, (10**9, 10**9))
from taishin import cli
print([cli.run([*line.split(), "--lang", "en"]) for line in sys.argv[1:]])
"""


@pytest.mark.skipif(sys.platform != "linux", reason="the cap on memory is Linux's")
@pytest.mark.sweep
def test_what_is_past_the_limits_is_refused_within_a_gigabyte(tmp_path):
    laughs = "a0: &a0 [x, x]\n" + "".join(f"a{n}: &a{n} [*a{n - 1}, *a{n - 1}]\n" for n in range(1, 40))
    texts = {
        "laughs.yaml": laughs, "deep.yaml": "a: " + "[" * 100_000, "long.yaml": "a: 1\n" * 100_000, "rows.csv": "id,case\n" + "a,b\n" * 1_000_000,
        "boring.csv": "depth,N,soil\n" + "".join(f"{n / 100},5,sand\n" for n in range(1, 5000)), "record.txt": "(gal) dt=0.01\n" + "1\n" * 4_000_000,
        "entities.xml": '<!DOCTYPE a [<!ENTITY b "c">]><a>&b;</a>', "nested.xml": "<a>" * 1_000_000, "huge.xml": "<a>" + " " * 11_000_000,
    }  # fmt: skip
    for name, text in texts.items():
        (tmp_path / name).write_text(text)
    with zipfile.ZipFile(tmp_path / "bomb.xlsx", "w", zipfile.ZIP_DEFLATED) as bomb:
        bomb.writestr("xl/sharedStrings.xml", b" " * 70_000_000)
    lines = [
        *(f"check {name}.yaml" for name in ("laughs", "deep", "long")), "batch rows.csv --out out", "spectrum record.txt",
        *(f"boring {name}" for name in ("boring.csv", "entities.xml", "nested.xml", "huge.xml", "bomb.xlsx")),
        "check --example levee --set section.analysis.element_size=0.1",
    ]  # fmt: skip
    done = subprocess.run([sys.executable, "-c", CAPPED, *lines], cwd=tmp_path, capture_output=True, text=True)
    assert done.stdout.strip() == str([2] * len(lines)), done.stderr[-2000:]
