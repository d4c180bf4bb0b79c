"""The levee example as it is shipped, and on ten times the elements, against the import time of check_speed.py.

python benchmarks/levee_speed.py      (Linux or macOS)
"""

import os
import re
import resource
import statistics
import subprocess
import sys

from check_speed import measure
from timing import timed

USUAL_SIZE, FINE_SIZE, ROUNDS = 0.75, 0.2, 3
MOST_TIMES_IMPORT, MOST_MB, MOST_GROWTH = 10, 1000, 40


def command(size: float) -> list[str]:
    return ["-m", "taishin", "check", "--example", "levee", "--set", f"section.analysis.element_size={size}"]


def counted(size: float) -> tuple[str, float]:
    """The number of elements, and the seconds of the run that told it."""
    words = [sys.executable, *command(size), "--json", "--lang", "en"]
    done, seconds = timed(lambda: subprocess.run(words, capture_output=True, text=True, check=True))
    return re.findall(r"analysis \((\d+) elements", done.stdout)[0], seconds


def main() -> int:
    elements, _ = counted(USUAL_SIZE)  # It also compiles.
    unit = ["-c", "import numpy, scipy.linalg, pydantic"]
    rounds = [(measure(unit), measure(command(USUAL_SIZE))) for _ in range(ROUNDS)]
    ratio = statistics.median(check[0] / imported[0] for imported, check in rounds)
    memory = max(check[1] for _, check in rounds)
    print(f"{elements:>7} elements {ratio:7.1f} x import {memory:6.0f} MB", flush=True)
    elements, seconds = counted(FINE_SIZE)
    growth = seconds / statistics.median(check[0] for _, check in rounds)
    # This is the peak of all the children, of which the last is the largest.
    peak = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)
    print(f"{elements:>7} elements take {growth:.1f} times as long, in {peak:.0f} MB")
    return int(ratio > MOST_TIMES_IMPORT or memory > MOST_MB or growth > MOST_GROWTH)


if __name__ == "__main__":
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
    sys.exit(main())
