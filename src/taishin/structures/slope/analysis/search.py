"""Where, how finely and by which method the slip circles of an embankment's slope are sought."""

from __future__ import annotations

import numpy as np

from taishin.mechanics import circles
from taishin.mechanics.arrays import Floats
from taishin.mechanics.circle_search import CircleSearch, CriticalCircle, SearchEffort, SearchRange, no_circle
from taishin.structures.slope.analysis.section import DamSection
from taishin.structures.slope.inputs import SearchInput

SLICES = 100
_METHODS = {"fellenius": circles.FELLENIUS, "modified-fellenius": circles.MODIFIED_FELLENIUS, "bishop": circles.BISHOP}
_EFFORT = SearchEffort(
    grid=(26, 20, 30),
    grid_slices=SLICES // 3,
    starts=5,
    pattern=(-1, -0.5, 0, 0.5, 1),
    descent_slices=SLICES,
    finest_step=2e-4,
    slices=SLICES,
)


class SlopeSearch(CircleSearch):
    """This is the search of one slope under one water. `sense` is −1 upstream and +1 downstream."""

    def __init__(self, section: DamSection, strips: circles.Strips, sense: int, given: SearchInput) -> None:
        self.section = section
        self.given = given
        toe = section.lowest[sense > 0]
        within = SearchRange(
            toe=-sense * toe,
            shoulder=-sense * section.crest[sense > 0],
            foot=float(section.surface(toe)),
            top=section.top,
            floor=section.floor,
            least_depth=given.least_depth,
            tangents=_deep_tangents(section, given.least_depth),
        )
        if within.height < 0.5:
            raise no_circle()
        super().__init__(strips, sense, within, _EFFORT, _METHODS[given.method], given.inertia_at == "centroid")

    def is_cut_short(self, critical: CriticalCircle) -> bool:
        """Say whether the range of the search, and not firm ground, stopped the critical circle."""
        return critical.on_boundary or (critical.on_floor and self.section.given.floor is None)

    def is_held_deep(self, critical: CriticalCircle) -> bool:
        """Say whether a large least depth, and not the soil, decided the critical circle."""
        least = self.given.least_depth
        return bool(least > max(1.0, self.within.height / 3) and critical.sums[circles.DEPTH] < 1.03 * least)


def _deep_tangents(section: DamSection, least_depth: float) -> Floats:
    """A deep floor thins the grid out, so the levels of a shallow one are kept, with one just above each deep boundary."""
    shallow = float(section.surface.z.min()) - section.height
    if section.floor >= shallow - 1e-6:
        return np.empty(0)
    kept = np.linspace(shallow, section.top - least_depth, _EFFORT.grid[2] // 2)
    return np.append(kept, np.array(section.deep_levels) + 0.02)
