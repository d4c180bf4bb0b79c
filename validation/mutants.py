"""Mutation testing of the standards' formulas and of the modules that make checks. Too slow for CI.

python validation/mutants.py SEED SIZE [--only N ...] [--by-hand | --no-by-hand] [--list]

It needs cosmic-ray, from the validation extra, whose operators make the mutants; the swap of min and max is ours.
A place in the code is drawn first and then one of its mutants, so the sample changes whenever the source does.
Each mutant runs on a temporary copy, against the quick tests of its subject. tests/regression
takes no part: it holds our own output, and would only show that something changed.
"""

import argparse
import os
import random
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from cosmic_ray.ast import ast_nodes, get_ast
from cosmic_ray.mutating import mutate_code
from cosmic_ray.operators import binary_operator_replacement, comparison_operator_replacement
from cosmic_ray.operators.number_replacer import NumberReplacer
from cosmic_ray.operators.operator import Operator

ROOT = Path(__file__).resolve().parents[1]
PACKAGE = Path("src/taishin")
TIMEOUT = 300

# The first prefix that fits a module gives its folders under tests. A structure's is its own.
SUBJECTS = {
    "standards/land/pipes": "structures/pipe structures/box",
    "standards/land/": "standards loads concrete structures/wall structures/flume structures/tank structures/box",
    "standards/road/": "standards concrete foundations structures/barrel structures/pier",
    "standards/river/levees": "standards structures/levee structures/sheet_pile",
    "standards/river/pump_stations": "structures/box",
    "standards/river/": "standards ground structures/pier",
    "standards/steelwork": "structures/gate foundations",
    "standards/sheet_piles": "structures/sheet_pile",
    "standards/": "standards structures/slope",
    "concrete/": "concrete structures/wall structures/tank structures/box",
    "foundations/": "foundations structures/wall structures/box",
    "facilities/": "facilities",
}
SLOW = "real_ or converge"
SWAPS = {"min": "max", "max": "min", "minimum": "maximum", "maximum": "minimum"}


class SwapExtreme(Operator):
    def mutation_positions(self, node):
        if node.type == "name" and node.value in SWAPS and node.get_next_leaf().value == "(":
            yield node.start_pos, node.end_pos

    def mutate(self, node, index):
        # The other of the two need not be imported.
        other = SWAPS[node.value]
        is_ours = other.endswith("imum") and node.get_previous_leaf().value != "."
        node.value = f"__import__('taishin.calc').calc.{other}" if is_ours else other
        return node

    @classmethod
    def examples(cls):
        return ()


def operators() -> list[Operator]:
    """A comparison is turned round: between floats, < for ≤ is nearly always the same program."""
    arithmetic = ("Add_Sub", "Sub_Add", "Mul_Div", "Div_Mul", "Pow_Mul")
    comparisons = ("Lt_GtE", "LtE_Gt", "Gt_LtE", "GtE_Lt", "Eq_NotEq", "NotEq_Eq")
    return [
        NumberReplacer(),
        SwapExtreme(),
        *(getattr(binary_operator_replacement, f"ReplaceBinaryOperator_{name}")() for name in arithmetic),
        *(getattr(comparison_operator_replacement, f"ReplaceComparisonOperator_{name}")() for name in comparisons),
    ]


@dataclass(frozen=True)
class Mutant:
    module: str
    operator: Operator
    occurrence: int
    place: tuple[int, int]

    def source(self) -> str:
        return mutate_code((ROOT / PACKAGE / self.module).read_text("utf-8"), self.operator, self.occurrence)

    def __str__(self) -> str:
        line, column = self.place
        lines = zip(
            (ROOT / PACKAGE / self.module).read_text("utf-8").splitlines(), self.source().splitlines(), strict=False
        )
        before, after = next((old.strip(), new.strip()) for old, new in lines if old != new)
        return f"{self.module}:{line}:{column + 1}\n    - {before}\n    + {after}"


def modules() -> Iterator[tuple[str, str]]:
    for path in sorted((ROOT / PACKAGE).rglob("*.py")):
        name, text = path.relative_to(ROOT / PACKAGE).as_posix(), path.read_text("utf-8")
        if name.startswith("standards/") or (name.startswith(("structures/", *SUBJECTS)) and ".compare(" in text):
            yield name, text


def draw(seed: int, size: int) -> tuple[list[Mutant], int]:
    places: dict[tuple[str, tuple[int, int]], list[Mutant]] = {}
    for name, text in modules():
        nodes = list(ast_nodes(get_ast(text)))
        for operator in operators():
            starts = (start for node in nodes for start, _ in operator.mutation_positions(node))
            for occurrence, start in enumerate(starts):
                places.setdefault((name, start), []).append(Mutant(name, operator, occurrence, start))
    chance = random.Random(seed)
    return [chance.choice(places[place]) for place in chance.sample(sorted(places), size)], len(places)


def tests_of(module: str, by_hand: bool, others: bool) -> list[str]:
    own = "/".join(module.split("/")[:2])
    folders = next((names for prefix, names in SUBJECTS.items() if module.startswith(prefix)), own).split()
    files = sorted(path for folder in folders for path in (ROOT / "tests" / folder).glob("test_*.py"))
    return [str(path.relative_to(ROOT)) for path in files if (by_hand if path.stem.endswith("by_hand") else others)]


def first_failure(copy: Path, tests: list[str]) -> str | None:
    if not tests:
        return None
    command = [sys.executable, "-m", "pytest", "-n0", "-x", "-rfE", "--tb=no", "-k", f"not ({SLOW})", *tests]
    paths = os.pathsep.join(filter(None, (str(copy / "src"), os.environ.get("PYTHONPATH"))))
    try:
        done = subprocess.run(
            command, cwd=copy, env=os.environ | {"PYTHONPATH": paths}, capture_output=True, text=True, timeout=TIMEOUT
        )
    except subprocess.TimeoutExpired:
        return "the time limit"
    if done.returncode == 0:
        return None
    failed = [line.split()[1] for line in done.stdout.splitlines() if line.startswith(("FAILED", "ERROR"))]
    if not failed and "ImportError while loading conftest" not in done.stderr:
        raise SystemExit(f"pytest did not run:\n{done.stdout}{done.stderr}")
    return failed[0] if failed else "the import"


def trial(copy: Path, mutant: Mutant, tests: list[str]) -> str | None:
    file = copy / PACKAGE / mutant.module
    original = file.read_bytes()

    def write(content: bytes) -> None:
        file.write_bytes(content)
        # Python would take a file of the same size and second for the one it has compiled.
        for stale in file.parent.glob(f"__pycache__/{file.stem}.*.pyc"):
            stale.unlink()

    write(mutant.source().encode())
    try:
        return first_failure(copy, tests)
    finally:
        write(original)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("seed", type=int)
    parser.add_argument("size", type=int)
    parser.add_argument("--only", type=int, nargs="+", metavar="N", help="these mutants of the sample, by number")
    parser.add_argument(
        "--by-hand", action=argparse.BooleanOptionalAction, help="the *_by_hand.py files alone, or all but them"
    )
    parser.add_argument("--list", action="store_true", help="show the sample and run nothing")
    given = parser.parse_args()

    sample, places = draw(given.seed, given.size)
    chosen = {number: mutant for number, mutant in enumerate(sample, 1) if not given.only or number in given.only}
    print(f"{len(chosen)} mutants from {places} places, seed {given.seed}", flush=True)
    if given.list:
        print(*(f"{number} {mutant}" for number, mutant in chosen.items()), sep="\n")
        return

    tests = {n: tests_of(m.module, given.by_hand is not False, given.by_hand is not True) for n, m in chosen.items()}
    survivors = []
    with tempfile.TemporaryDirectory() as folder:
        copy = Path(folder) / "taishin"
        for name in ("src", "tests"):
            shutil.copytree(ROOT / name, copy / name, ignore=shutil.ignore_patterns("regression"))
        shutil.copy(ROOT / "pyproject.toml", copy)
        # A test that fails anyway would kill every mutant.
        if failure := first_failure(copy, sorted({file for files in tests.values() for file in files})):
            raise SystemExit(f"{failure} fails without a mutant.")
        for number, mutant in chosen.items():
            start = time.monotonic()
            killer = trial(copy, mutant, tests[number])
            survivors += [] if killer else [number]
            outcome = f"killed by {killer}" if killer else "SURVIVED"
            print(f"{number} {mutant}\n    {outcome} ({time.monotonic() - start:.0f} s)", flush=True)
    print(f"Killed {len(chosen) - len(survivors)} of {len(chosen)}. Survivors:", *survivors or ["none"])


if __name__ == "__main__":
    main()
