"""The levee example as it is shipped, and on ten times the elements, against the import time of check_speed.py.

python benchmarks/levee_speed.py      (Linux or macOS)
"""

import os
import re
import statistics
import subprocess
import sys

from check_speed import measure

ROUNDS_BY_SIZE = {0.75: 7, 0.2: 1}
MOST_TIMES_IMPORT, MOST_MB, MOST_GROWTH = 10, 1000, 40


def main() -> int:
    ratios = []
    memories = []
    for size, count in ROUNDS_BY_SIZE.items():
        command = ["-m", "taishin", "check", "--example", "levee", "--set", f"section.analysis.element_size={size}"]
        printed = subprocess.run(
            [sys.executable, *command, "--json", "--lang", "en"], capture_output=True, text=True, check=True
        ).stdout
        rounds = [(measure(["-c", "import numpy, scipy.linalg, pydantic"]), measure(command)) for _ in range(count)]
        ratios.append(statistics.median(check[0] / unit[0] for unit, check in rounds))
        memories.append(max(check[1] for _, check in rounds))
        elements = re.findall(r"analysis \((\d+) elements", printed)[0]
        print(f"{elements:>7} elements {ratios[-1]:7.1f} x import {memories[-1]:6.0f} MB")
    print(f"The finer mesh takes {ratios[1] / ratios[0]:.1f} times as long.")
    return int(ratios[0] > MOST_TIMES_IMPORT or memories[0] > MOST_MB or ratios[1] > MOST_GROWTH * ratios[0])


if __name__ == "__main__":
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
    sys.exit(main())
