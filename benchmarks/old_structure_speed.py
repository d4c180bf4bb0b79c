"""The examples of old structures, against the import time of check_speed.py.

python benchmarks/old_structure_speed.py      (Linux or macOS)
"""

import os
import statistics
import sys

from check_speed import measure

EXAMPLES = ("weir-1960s", "sluice-gate-u-shaped", "sluiceway-two-cell")
ROUNDS, MOST_TIMES_IMPORT, MOST_MB = 3, 10, 500


def main() -> int:
    missed = False
    for name in EXAMPLES:
        commands = (["-c", "import numpy, scipy.linalg, pydantic"], ["-m", "taishin", "check", "--example", name])
        # The first round only warms the caches.
        rounds = [[measure(command) for command in commands] for _ in range(ROUNDS + 1)][1:]
        ratio = statistics.median(check[0] / unit[0] for unit, check in rounds)
        memory = max(check[1] for _, check in rounds)
        over = ratio > MOST_TIMES_IMPORT or memory > MOST_MB
        missed |= over
        print(f"{name:24} {ratio:5.1f} x import {memory:5.0f} MB" + "  over the target" * over, flush=True)
    return int(missed)


if __name__ == "__main__":
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
    sys.exit(main())
