"""Run every comparison with another program, and fail if any differs by more than its own tolerance.

pip install -e ".[peers]"      (on Debian also libblas3 and liblapack3)
python validation/run_peers.py [--jobs N] [SCRIPT...]

A script of this folder is such a comparison if it imports `Comparison`.
"""

import argparse
import os
import re
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from comparison import CONCLUSION


def peer_scripts() -> list[Path]:
    """Find the scripts, the longest first, as those tend to run longest."""
    imports = re.compile(r"\bimport\b.*\bComparison\b")
    found = (path for path in Path(__file__).parent.glob("*.py") if imports.search(path.read_text(encoding="utf-8")))
    return sorted(found, key=lambda path: -path.stat().st_size)


def agrees(script: Path) -> bool:
    """Run one script, and print its conclusion; or all that it said, if it fails or ends without one."""
    started = time.perf_counter()
    done = subprocess.run(
        [sys.executable, script],
        env=os.environ | {"OPENBLAS_NUM_THREADS": "1", "PYTHONUTF8": "1"},
        capture_output=True,
        encoding="utf-8",
        errors="replace",
    )
    conclusions = [line for line in done.stdout.splitlines() if line.startswith(CONCLUSION)]
    if done.returncode or not conclusions:
        print(f"{script.name:30} FAILED, with exit status {done.returncode}\n{done.stdout}{done.stderr}", flush=True)
        return False
    print(f"{script.name:30} {conclusions[-1]}  ({time.perf_counter() - started:.0f} s)", flush=True)
    return True


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("scripts", nargs="*", type=Path, default=peer_scripts(), metavar="SCRIPT")
    parser.add_argument("--jobs", type=int, default=min(os.cpu_count() or 1, 4))
    given = parser.parse_args()
    with ThreadPoolExecutor(given.jobs) as pool:
        results = list(pool.map(agrees, given.scripts))
    print(f"{sum(results)} of {len(results)} agree")
    return int(not results or not all(results))


if __name__ == "__main__":
    sys.exit(main())
