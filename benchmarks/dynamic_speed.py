"""Time history, spectra and site response beside their peers, and the memory that a 300 s record takes.

python benchmarks/dynamic_speed.py      (Linux or macOS; needs the validation extra)
"""

import sys
import tempfile
from pathlib import Path

sys.path.append(str(Path(__file__).parents[1] / "validation"))

import dynamic_peers as peers
from check_speed import measure
from timing import race

from taishin.formats.records import Record

MOST_MB = 500


def main() -> int:
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "long.csv")
        file.write_bytes(Record("300 s", 0.01, peers.wave(1, 0.01, 300.0, 5.0)).as_text())
        wave, base = (
            f"{{file: {file}, use: as-is}}",
            f"{{records: {{L2-1: [{{file: {file}, scale: 0.4}}]}}, base_velocity: 400}}",
        )
        settings = ["--set", f"site.waves.L2-1=[{wave}, {wave}, {wave}]", "--set", f"site.response={base}"]
        command = ["-m", "taishin", "check", "--example", "sluice-gate-asymmetric", *settings]
        measure(command)  # It compiles.
        peak = measure(command)[1]
    print(f"A gate and its ground under records of 300 s peak at {peak:.0f} MB.")
    short, long = peers.wave(1, peers.STEP, 20.0, 8.0), peers.wave(1, 0.01, 120.0, 3.0)
    met = [
        race(
            "time history",
            "OpenSeesPy",
            lambda: peers.our_history(short),
            lambda: peers.opensees_history(short),
            5,
            0.03,
        ),
        race("spectra", "pyrotd", lambda: peers.our_spectrum(long), lambda: peers.pyrotd_spectrum(long), 20, 0.03),
        race("site response", "pystrata", lambda: peers.our_site(long), lambda: peers.pystrata_site(long), 3, 0.03),
    ]
    return int(not all(met) or peak > MOST_MB)


if __name__ == "__main__":
    sys.exit(main())
