"""Time and memory at ten times the usual size.

python benchmarks/scale.py      (Linux or macOS)
"""

import json
import sys

from check_speed import measure

import taishin

MOST_GROWTH, MOST_MB = 12, 1000


def command(example: str, **settings: object) -> list[str]:
    pairs = (("--set", f"{key}={json.dumps(value, ensure_ascii=False)}") for key, value in settings.items())
    return ["-m", "taishin", "check", "--example", example, *(word for pair in pairs for word in pair)]


def main() -> int:
    (pier,) = taishin.load_example("sluice-gate")._document.data["piers"]
    segment = {"length": 100, "pipe": "DIP800", "cover": 1.5, "pressure": 0.5}
    sizes = {
        "a gate of 1 and 10 piers": [
            command("sluice-gate", piers=[pier | {"id": f"A{n}"} for n in range(count)]) for count in (1, 10)
        ],
        "a pipeline of 50 and 500 segments": [
            command("pipeline", route=[segment | {"id": f"S{n}"} for n in range(count)]) for count in (50, 500)
        ],
    }
    missed = False
    for name, (usual, large) in sizes.items():
        # The first run only warms the caches.
        _, (short, _), (long, memory) = map(measure, (usual, usual, large))
        print(f"{name}: {long / short:.1f} times as long, in {memory:.0f} MB", flush=True)
        missed |= long > MOST_GROWTH * short or memory > MOST_MB
    return int(missed)


if __name__ == "__main__":
    sys.exit(main())
