"""Every benchmark in one run. It fails if any misses its target, or if a peer's answer is not ours.

python benchmarks/run_all.py [--batch]      (Linux or macOS; needs the test and validation extras)
"""

import os
import subprocess
import sys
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

if __name__ == "__main__":
    missed, environment = [], {"OPENBLAS_NUM_THREADS": "1", **os.environ}
    for name in NAMES + ["batch_speed"] * ("--batch" in sys.argv):
        print(f"\n== {name}", flush=True)
        script = Path(__file__).with_name(f"{name}.py")
        done = subprocess.run([sys.executable, script], env=environment, stderr=subprocess.PIPE, text=True, check=False)
        if done.returncode:
            missed.append(name)
            print(done.stderr[-500:])
    sys.exit(f"Missed: {', '.join(missed)}" if missed else 0)
