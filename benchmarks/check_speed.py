"""Time, peak memory and pages of a whole check, against the time to import numpy, scipy.linalg and pydantic in the same run.

The first run, with nothing compiled and no waves on disk, is set against a later one.

python benchmarks/check_speed.py [EXAMPLE...]      (Linux or macOS; about two minutes)
"""

import compileall
import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from unittest.mock import patch

import pypdf

import taishin

CHECK_ROUNDS, REPORT_ROUNDS, FIRST_ROUNDS = 5, 3, 2
MOST_TIMES_IMPORT, MOST_MB = 3, 500
PDF_TIMES_IMPORT, PDF_MB, PDF_PAGES = 10, 600, 70
FIRST_EXAMPLE, FIRST_TIMES_LATER = "sluice-gate-1970s", 2.5
IMPORT = ["-c", "import numpy, scipy.linalg, pydantic"]
CHECK = ["-m", "taishin", "check", "--example"]


def measure(arguments: list[str]) -> tuple[float, float]:
    """Seconds and peak MB of one process."""
    start = time.perf_counter()
    process = subprocess.Popen([sys.executable, *arguments], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode not in (0, 1, 3):
        sys.exit(f"{arguments} ended with {process.returncode}")
    return time.perf_counter() - start, usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)


def against_import(commands: dict[str, list[str]], rounds: int) -> dict[str, tuple[float, float, float]]:
    """Median seconds, their ratio to the import's, and peak MB. They run in turn, so that a busy moment slows each alike."""
    commands = {"import": IMPORT, **commands}
    runs: dict[str, list[tuple[float, float]]] = {name: [] for name in commands}
    for _ in range(rounds):
        for name, command in commands.items():
            runs[name].append(measure(command))
    seconds = {name: statistics.median(taken for taken, _ in found) for name, found in runs.items()}
    return {name: (seconds[name], seconds[name] / seconds["import"], max(mb for _, mb in runs[name])) for name in runs}


def show(name: str, figures: tuple[float, float, float], over: bool, more: str = "") -> bool:
    seconds, ratio, memory = figures
    print(f"{name:32} {seconds:6.2f} s {ratio:6.1f} x import {memory:6.0f} MB{more}" + "  over the target" * over)
    return over


def checks(example: str) -> bool:
    """Print the check, as it is shipped and for the gate by the static method too, and tell whether a target is missed."""
    commands = {"--help": ["-m", "taishin", "--help"], example: [*CHECK, example]}
    if example == "sluice-gate":
        commands[f"{example}, static"] = [*CHECK, example, "--set", "method=static"]
    measure([*CHECK, example])  # It warms the caches.
    missed = False
    for name, (seconds, ratio, memory) in against_import(commands, CHECK_ROUNDS).items():
        over = name.startswith(example) and (ratio > MOST_TIMES_IMPORT or memory > MOST_MB)
        missed |= show(name, (seconds, ratio, memory), over)
    return missed


def reports(example: str, folder: Path) -> bool:
    """Print the check with each report. Only the PDF has a target, so the others are run once."""

    def writing(extension: str) -> list[str]:
        return [*CHECK, example, "--lang", "ja", "--report", str(folder / f"{example}.{extension}")]

    measure(writing("pdf"))  # It compiles what only figures need.
    seconds, ratio, memory = against_import({"pdf": writing("pdf")}, REPORT_ROUNDS)["pdf"]
    pages = len(pypdf.PdfReader(writing("pdf")[-1]).pages)
    over = ratio > PDF_TIMES_IMPORT or memory > PDF_MB or pages > PDF_PAGES
    show(f"{example} + pdf", (seconds, ratio, memory), over, f" {pages:4} pages")
    for extension in ("docx", "xlsx", "html"):
        taken, peak = measure(writing(extension))
        show(f"{example} + {extension}", (taken, taken / seconds * ratio, peak), over=False)
    return over


def first_run() -> bool:
    """Print the first run against a later one, each time with an empty folder for the caches."""
    pairs = []
    for _ in range(FIRST_ROUNDS):
        with tempfile.TemporaryDirectory() as empty, patch.dict(os.environ, NUMBA_CACHE_DIR=empty):
            pairs.append([measure([*CHECK, FIRST_EXAMPLE])[0] for _ in ("first", "later")])
    first, later = map(statistics.median, zip(*pairs, strict=True))
    over = first / later > FIRST_TIMES_LATER
    line = f"{FIRST_EXAMPLE + ', first run':32} {first:6.2f} s {first / later:6.1f} x a later run of {later:.2f} s"
    print(line + "  over the target" * over)
    return over


def main(examples: list[str], folder: Path) -> int:
    compileall.compile_dir(Path(taishin.__file__).parent, quiet=1)  # As pip does on installing.
    missed = [part for example in examples for part in (checks(example), reports(example, folder))]
    return int(any([*missed, first_run()]))


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        sys.exit(main(sys.argv[1:] or ["sluice-gate"], Path(scratch)))
