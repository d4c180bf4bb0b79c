"""Bishop's method on the same 10,000 circles of 50 slices, beside pyslope.

python benchmarks/circle_speed.py      (Linux or macOS; needs the validation extra)
"""

import os
import sys

os.environ["TQDM_DISABLE"] = "1"

import numpy as np
from check_speed import measure
from timing import race

from taishin.mechanics import circles
from taishin.structures.slope.analysis.section import DRY, DamSection
from taishin.structures.slope.inputs import EmbankmentInput, SoilInput

LEAST_RATIO, MOST_MB, SLICES = 100, 500, 50
CIRCLES = np.array(
    [
        (x, z, z - low)
        for x in np.linspace(50, 60, 25)
        for z in np.linspace(55, 70, 20)
        for low in np.linspace(32, 39.9, 20)
    ]
)


def ours() -> float:
    soil = SoilInput(c=10, phi=25, unit_weight=18, saturated_weight=18)
    section = DamSection(EmbankmentInput(surface=[(0, 50), (40, 50), (60, 40), (100, 40)], body="soil"), {"soil": soil})
    return circles.factors(section.strips(DRY, 1, 9.8), CIRCLES * (-1, 1, 1), 0.0, circles.BISHOP, True, SLICES)[
        :, 0
    ].min()


def theirs() -> float:
    import pyslope

    slope = pyslope.Slope(height=10, angle=None, length=20)
    slope.set_materials(pyslope.Material(18, 25, 10, 50))
    slope.update_analysis_options(slices=SLICES, tolerance=1e-5, max_iterations=100)
    crest_x, crest_z = slope.get_top_coordinates()
    for x, z, radius in CIRCLES.tolist():
        slope.add_single_circular_plane(x + crest_x - 40, z + crest_z - 50, radius)
    slope.analyse_slope()
    return slope.get_min_FOS()


def main() -> int:
    peak = measure(["-m", "taishin", "check", "--example", "reservoir"])[1]
    print(f"The reservoir example peaks at {peak:.0f} MB.")
    return int(not race("slip circles", "pyslope", ours, theirs, LEAST_RATIO, 0.001) or peak > MOST_MB)


if __name__ == "__main__":
    sys.exit(main())
