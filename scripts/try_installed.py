"""Use an installed taishin as a newcomer would: every example, and the tutorial as written. Run it outside the checkout."""

import re
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from taishin import examples

DOCS = Path(__file__).parents[1] / "docs"
FAILING = (
    "sluice-gate-1970s",
    "sluice-gate-asymmetric",
    "weir-1960s",
    "sluice-gate-u-shaped",
    "sluiceway-two-cell",
    "reach.csv",
)
FAILING_GATE = re.compile(r"check practice/gate.yaml(?!.*steel_jacket)")
"""The tutorial's gate fails until its posts have their jacket."""


def run(line: str) -> None:
    program, *arguments = line.split()
    done = subprocess.run([Path(sys.executable).with_name(program), *arguments], capture_output=True, check=False)
    if done.returncode != (any(word in line for word in FAILING) or bool(FAILING_GATE.search(line))):
        sys.exit(f"{line} ended with {done.returncode}\n{done.stderr.decode(errors='replace')}")


def tutorial(name: str) -> list[str]:
    return re.findall(r"(?m)^taishin .*", (DOCS / name).read_text("utf-8"))


if __name__ == "__main__":
    if tutorial("tutorial.md") != tutorial("ja/tutorial.md"):
        sys.exit("The two tutorials differ in their commands.")
    for line in tutorial("tutorial.md"):
        run(line)
    run("taishin init section section")
    run("taishin section section/section.yaml --report section.html")
    run("taishin init reach reach")
    run("taishin batch reach/reach.csv --out reach/results --jobs 2")
    with ThreadPoolExecutor(2) as pool:
        list(pool.map(run, (f"taishin check --example {name} --report {name}.html" for name in examples.names())))
