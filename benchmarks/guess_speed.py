"""A check whose boring has only names and N, against the same case fully surveyed, in the same run.

python benchmarks/guess_speed.py [--release SRC] [--rounds N] [KIND...]

SRC is the src folder of an earlier release, against which the surveyed case is timed too; take three rounds for that.
"""

import argparse
import csv
import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from timing import timed

from taishin import examples
from taishin.facilities import KINDS

MOST_TIMES, NOISE = 4, 1.1


def untested(kind: str, folder: Path) -> Path:
    """The example with no grading, no strength and no water level in its boring."""
    shutil.copytree(examples.folder(kind), folder)
    with (folder / "boring.csv").open(encoding="utf-8-sig") as file:
        name, collar, _, *rows = csv.reader(file)
    with (folder / "boring.csv").open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows([name, collar, *([*row[:4], row[-1]] for row in rows)])
    return folder


def seconds(folder: Path, source: str | None) -> float:
    command = [sys.executable, "-m", "taishin", "check", str(folder / examples.CASE_FILE)]
    environment = os.environ | ({"PYTHONPATH": source} if source else {})
    done, taken = timed(lambda: subprocess.run(command, env=environment, capture_output=True, check=False))
    if done.returncode not in (0, 1, 3):
        sys.exit(done.stderr.decode())
    return taken


def main(kinds: list[str], release: str | None, rounds: int, scratch: Path) -> int:
    missed = False
    for kind in kinds:
        runs = [(examples.folder(kind), None), (untested(kind, scratch / kind), None)]
        runs += [(examples.folder(kind), release)] * bool(release)
        seconds(*runs[0])  # It compiles.
        # In turn, so that a busy moment slows each alike.
        surveyed, guessed, *earlier = map(
            min, zip(*([seconds(*run) for run in runs] for _ in range(rounds)), strict=True)
        )
        missed |= guessed > MOST_TIMES * surveyed or any(surveyed > NOISE * one for one in earlier)
        line = f"{kind:16} {surveyed:5.2f} s surveyed; {guessed / surveyed:4.1f} x with guesses (target {MOST_TIMES})"
        print(line + "".join(f"; surveyed {surveyed / one:4.2f} x the release" for one in earlier), flush=True)
    return int(missed)


if __name__ == "__main__":
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)  # An installed package is compiled.
    parser = argparse.ArgumentParser()
    parser.add_argument("--release")
    parser.add_argument("--rounds", type=int, default=1)
    parser.add_argument("kinds", nargs="*", default=list(KINDS))
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        sys.exit(main(arguments.kinds, arguments.release, arguments.rounds, Path(folder)))
