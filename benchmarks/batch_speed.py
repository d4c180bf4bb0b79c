"""A batch of gates on two cores, and a tenth of it on one core and on two.

python benchmarks/batch_speed.py [COUNT]      (Linux or macOS; about a quarter of an hour for 1,000)
"""

import shutil
import statistics
import sys
import tempfile
from pathlib import Path

from check_speed import measure

from taishin import examples

ROUNDS = 5
LEAST_GAIN, MOST_GROWTH, MOST_MEMORY_GROWTH = 1.7, 1.15, 1.25
# Small gates, with one post on a spread footing, so that the run takes minutes and not an hour.
SMALL = {
    "piers.0.posts": "[{section: post}]", "piers.0.deck": "{underside: 9.3}", "piers.0.foundation.piles": "null",
    "piers.0.loads": "[{name: deck, weight: 300, elevation: 10}]", "gate.states": "[closed]", "method": "static",
}  # fmt: skip


def batch(folder: Path, count: int, jobs: int) -> tuple[float, float]:
    fixed = ",".join(f'"{value}"' for value in SMALL.values())
    rows = [f"G{n},case.yaml,{fixed},{100 + n / 50}" for n in range(count)]
    (folder / "inventory.csv").write_text("\n".join([f"id,case,{','.join(SMALL)},gate.weight", *rows]), "utf-8")
    shutil.rmtree(folder / "out", ignore_errors=True)
    found = measure(
        ["-m", "taishin", "batch", str(folder / "inventory.csv"), "--out", str(folder / "out"), "--jobs", str(jobs)]
    )
    if len(list((folder / "out" / "results").iterdir())) != count:
        sys.exit("Some rows were refused.")
    print(f"{count:5} gates, {jobs} jobs: {found[0]:6.1f} s, largest process {found[1]:.0f} MB", flush=True)
    return found


def main(count: int) -> int:
    with tempfile.TemporaryDirectory() as scratch:
        folder = examples.copy("sluice-gate-1970s", Path(scratch)).parent
        # In turn, so that a busy spell slows both alike.
        pairs = [[batch(folder, count // 10, jobs) for jobs in (1, 2)] for _ in range(ROUNDS)]
        whole = batch(folder, count, 2)
    gain = statistics.median(one[0] / two[0] for one, two in pairs)
    growth, memory = (whole[n] / statistics.median(two[n] for _, two in pairs) for n in (0, 1))
    print(
        f"Two cores give {gain:.2f} x one. Ten times the rows take {growth:.1f} x the time and {memory:.2f} x the memory."
    )
    return int(gain < LEAST_GAIN or growth > 10 * MOST_GROWTH or memory > MOST_MEMORY_GROWTH)


if __name__ == "__main__":
    sys.exit(main(int(sys.argv[1]) if sys.argv[1:] else 1000))
