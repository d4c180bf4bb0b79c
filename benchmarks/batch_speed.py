"""A mixed inventory on two cores, and a tenth of it on one core and on two.

python benchmarks/batch_speed.py [COUNT]      (Linux or macOS; COUNT is a multiple of 100)

The rows are ten examples in turn. Each row has dimensions of its own, so none recalls a section or a mesh that another solved.
"""

import csv
import shutil
import statistics
import sys
import tempfile
from functools import reduce
from itertools import cycle, islice
from pathlib import Path

from check_speed import measure

import taishin
from taishin import examples

COUNT, ROUNDS = 200, 2
LEAST_GAIN, MOST_GROWTH, MOST_MEMORY_GROWTH = 1.7, 1.15, 1.25
MOST_ENLARGED = 0.06
GOLDEN = (5**0.5 - 1) / 2
_GATE = ["sections.post.along_flow", "piers.0.deck.beam.depth", "piers.0.foundation.thickness"]
ENLARGED = {
    "sluice-gate": [*_GATE, "sections.end-pier.across_flow"],
    "retaining-wall": ["wall.top_width", "wall.base_thickness"],
    "levee": ["section.dimensions.crest_width"],
    "box-culvert": [f"sections.{name}.thickness" for name in ("top", "wall", "partition", "bottom")],
    "sluice-gate-1970s": [*_GATE, "sections.pier.across_flow"],
    "open-channel": [f"flume.{name}.thickness" for name in ("left", "right", "base")],
    "sluiceway": ["section.dimensions.crest_width", "barrel.section.wall", "sections.post.along_flow", "portal.deck.beam.depth"],
    "bridge-pier": ["sections.column.diameter", "pier.foundation.thickness", "pier.foundation.piles.diameter"],
    "reservoir": ["section.dimensions.crest_width"],
    "floodwall": ["wall.thickness", "wall.foundation.thickness"],
}  # fmt: skip


def value_at(example: str, key: str) -> float:
    data = taishin.load_example(example)._document.data
    return float(reduce(lambda block, name: block[int(name) if name.isdigit() else name], key.split("."), data))


def write_inventory(path: Path, count: int) -> None:
    """The enlargements are spread evenly, so that a long inventory is of the same stuff as a short one."""
    given = {name: {key: value_at(name, key) for key in keys} for name, keys in ENLARGED.items()}
    keys = dict.fromkeys(key for listed in ENLARGED.values() for key in listed)
    with path.open("w", encoding="utf-8", newline="") as file:
        table = csv.DictWriter(file, ["id", "case", *keys])
        table.writeheader()
        for number, name in enumerate(islice(cycle(ENLARGED), count), 1):
            times = 1 + MOST_ENLARGED * (number * GOLDEN % 1)
            sizes = {key: f"{value * times:.6f}" for key, value in given[name].items()}
            table.writerow({"id": f"R{number}", "case": examples.folder(name) / examples.CASE_FILE, **sizes})


def batch(folder: Path, count: int, jobs: int) -> tuple[float, float]:
    """Seconds, and the peak MB of the largest process."""
    inventory, out = folder / "inventory.csv", folder / "out"
    write_inventory(inventory, count)
    shutil.rmtree(out, ignore_errors=True)
    seconds, memory = measure(["-m", "taishin", "batch", str(inventory), "--out", str(out), "--jobs", str(jobs)])
    if len(list((out / "results").iterdir())) != count:
        sys.exit("Some rows were refused.")
    print(f"{count:5} rows, {jobs} jobs: {seconds:6.1f} s, largest process {memory:.0f} MB", flush=True)
    return seconds, memory


def main(count: int) -> int:
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        batch(folder, len(ENLARGED), 2)  # It compiles.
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
    sys.exit(main(int(sys.argv[1]) if sys.argv[1:] else COUNT))
