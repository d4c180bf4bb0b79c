"""The levee example as it is shipped, and on ten times the elements, against the import time of check_speed.py.

python benchmarks/levee_speed.py      (Linux or macOS)
"""

import os
import re
import statistics
import subprocess
import sys

from check_speed import measure

SIZES = (0.75, 0.2)
MOST_TIMES_IMPORT, MOST_MB, MOST_GROWTH = 10, 1000, 40


def main() -> int:
    commands = [
        ["-m", "taishin", "check", "--example", "levee", "--set", f"section.analysis.element_size={size}"]
        for size in SIZES
    ]
    rounds = [
        [measure(command) for command in (["-c", "import numpy, scipy.linalg, pydantic"], *commands)] for _ in range(2)
    ]
    ratios = []
    for index, command in enumerate(commands, 1):
        printed = subprocess.run(
            [sys.executable, *command, "--json", "--lang", "en"], capture_output=True, text=True, check=True
        ).stdout
        ratios.append(statistics.median(found[index][0] / found[0][0] for found in rounds))
        count = re.findall(r"analysis \((\d+) elements", printed)[0]
        print(f"{count:>7} elements {ratios[-1]:7.1f} x import {max(found[index][1] for found in rounds):6.0f} MB")
    print(f"The finer mesh takes {ratios[1] / ratios[0]:.1f} times as long.")
    return int(ratios[0] > MOST_TIMES_IMPORT or rounds[0][1][1] > MOST_MB or ratios[1] > MOST_GROWTH * ratios[0])


if __name__ == "__main__":
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
    sys.exit(main())
