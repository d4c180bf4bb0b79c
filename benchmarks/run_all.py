"""Every benchmark in one run. It fails if any misses its target, or if a peer's answer is not ours.

python benchmarks/run_all.py [--batch] [NAME...]      (Linux or macOS; needs the test and validation extras)
"""

import argparse
import os
import subprocess
import sys
import time
from pathlib import Path

NAMES = [
    "solver_speed",
    "dynamic_speed",
    "circle_speed",
    "frame_speed",
    "check_speed",
    "guess_speed",
    "levee_speed",
    "old_structure_speed",
    "scale",
    "workbench_speed",
]


def main(names: list[str]) -> int | str:
    missed, seconds = [], {}
    environment = {"OPENBLAS_NUM_THREADS": "1", **os.environ}
    environment.pop("PYTHONDONTWRITEBYTECODE", None)  # An installed package is compiled.
    for name in names:
        print(f"\n== {name}", flush=True)
        script = Path(__file__).with_name(f"{name}.py")
        start = time.perf_counter()
        done = subprocess.run([sys.executable, script], env=environment, stderr=subprocess.PIPE, text=True, check=False)
        seconds[name] = time.perf_counter() - start
        if done.returncode:
            missed.append(name)
            print(done.stderr[-500:])
        print(f"== {name} took {seconds[name]:.0f} s", flush=True)
    print(f"\nAll took {sum(seconds.values()) / 60:.1f} min.")
    return f"Missed: {', '.join(missed)}" if missed else 0


if __name__ == "__main__":
    parser = argparse.ArgumentParser()
    parser.add_argument("--batch", action="store_true", help="add the batch, which takes the longest")
    parser.add_argument("names", nargs="*", metavar="NAME", help=f"only these, of {', '.join(NAMES)}")
    arguments = parser.parse_args()
    sys.exit(main((arguments.names or NAMES) + ["batch_speed"] * arguments.batch))
