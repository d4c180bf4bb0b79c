"""Time, peak memory and pages of a whole check, against the time to import numpy, scipy.linalg and pydantic in the same run.

python benchmarks/check_speed.py [EXAMPLE...]      (Linux or macOS)
"""

import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import pypdf

RUNS = 9
MOST_TIMES_IMPORT, MOST_MB = 6, 500
PDF_TIMES_CHECK, PDF_MB, PDF_PAGES = 4, 600, 70


def measure(arguments: list[str]) -> tuple[float, float]:
    """Seconds and peak MB of one process."""
    start = time.perf_counter()
    process = subprocess.Popen([sys.executable, *arguments], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode not in (0, 1, 3):
        sys.exit(f"{arguments} ended with {process.returncode}")
    return time.perf_counter() - start, usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)


def main(examples: list[str], folder: Path) -> int:
    commands = {"import": ["-c", "import numpy, scipy.linalg, pydantic"], "--help": ["-m", "taishin", "--help"]}
    for name in examples:
        commands[name] = ["-m", "taishin", "check", "--example", name]
        for extension in ("pdf", "docx", "xlsx", "html"):
            report = folder / f"{name}.{extension}"
            commands[f"{name} + {extension}"] = [*commands[name], "--lang", "ja", "--report", str(report)]
    # In turn, so that a busy moment slows every command alike. The first round only warms the caches.
    rounds = [{name: measure(command) for name, command in commands.items()} for _ in range(RUNS + 1)][1:]
    missed = False
    for name in commands:
        seconds = statistics.median(found[name][0] for found in rounds)
        ratio = statistics.median(found[name][0] / found["import"][0] for found in rounds)
        memory = max(found[name][1] for found in rounds)
        over = name in examples and (ratio > MOST_TIMES_IMPORT or memory > MOST_MB)
        line = f"{name:32} {seconds:6.2f} s {ratio:6.1f} x import {memory:6.0f} MB"
        if " + " in name:
            times = statistics.median(found[name][0] / found[name.partition(" + ")[0]][0] for found in rounds)
            line += f" {times:6.1f} x check"
            if name.endswith("pdf"):
                pages = len(pypdf.PdfReader(commands[name][-1]).pages)
                line += f" {pages:4} pages"
                over = times > PDF_TIMES_CHECK or memory > PDF_MB or pages > PDF_PAGES
        missed |= over
        print(line + "  over the target" * over)
    return int(missed)


if __name__ == "__main__":
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)  # An installed package is compiled.
    with tempfile.TemporaryDirectory() as scratch:
        sys.exit(main(sys.argv[1:] or ["sluice-gate"], Path(scratch)))
