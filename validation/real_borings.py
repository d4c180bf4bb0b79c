"""Every kind's example on real lowland borings: how many give a verdict, a question or a refusal.

python validation/real_borings.py FOLDER [EVERY]

Each boring's collar is set to the example's. With EVERY = 4, each kind takes a different quarter of the borings.
"""

import sys
from collections import Counter
from pathlib import Path

import taishin
from taishin.facilities import KINDS
from taishin.formats.borings import read_boring
from taishin.formats.files import InputFile


def is_lowland(path: Path) -> bool:
    boring = read_boring(InputFile.read(path))
    return (
        boring.elevation is not None
        and boring.elevation < 15
        and len(boring.tests) >= 5
        and abs(boring.inclination) < 45
    )


def lowland_borings(folder: str) -> list[Path]:
    return list(filter(is_lowland, sorted(Path(folder).resolve().iterdir())))


def answer(kind: str, path: Path) -> str:
    collar = taishin.load_example(kind)._survey.boring.elevation
    try:
        result = taishin.check(taishin.load_example(kind, {"site.boring": path, "site.elevation": collar}))
    except taishin.InputError:
        return "refused"
    return "question" if result.verdict == "INCOMPLETE" and result.open_questions else result.verdict.value


if __name__ == "__main__":
    borings = lowland_borings(sys.argv[1])
    every, whole = int(next(iter(sys.argv[2:]), 1)), Counter()
    for number, kind in enumerate(KINDS):
        own = Counter(answer(kind, path) for path in borings[number % every :: every])
        whole += own
        print(f"{kind:16} {dict(own)}", flush=True)
    print(f"{'all':16} {dict(whole)}")
