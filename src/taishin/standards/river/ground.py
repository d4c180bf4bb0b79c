"""Ground type (R2 4.5-4.7)."""

from __future__ import annotations

from collections.abc import Sequence

from taishin.calc import Decision, Step, computed, first_that_holds, maximum, minimum, total
from taishin.standards.river.edition import GroundType, RiverEdition
from taishin.text import Text

FIRM_VELOCITY = 300.0
"""m/s, of the seismic base."""
VERY_SOFT_STRENGTH = 20.0
"""kN/m², unconfined, of clay or silt within `VERY_SOFT_DEPTH` of the surface."""
VERY_SOFT_DEPTH = 3.0
VELOCITY = Text("平均せん断弾性波速度", "mean shear wave velocity")
GROUND_TYPE = Text("耐震性能照査上の地盤種別", "ground type")


def firm_n(cohesive: bool) -> int:
    """The N of the seismic base, which is also where 解4.5.1 ends."""
    return 25 if cohesive else 50


def shear_wave_velocity(edition: RiverEdition, n: Step, cohesive: bool) -> Step:
    """N = 0 gives 50 m/s; between 0 and 1, where the clause is silent, the formula is followed down to that."""
    within_range = minimum(n, firm_n(cohesive)) if n > firm_n(cohesive) else n
    velocity = (100 if cohesive else 80) * within_range ** (1 / 3)
    return computed(
        "V_s", VELOCITY, "m/s", maximum(velocity, 50) if n < 1 else velocity, edition.clauses.shear_wave_velocity
    )


def ground_period(edition: RiverEdition, layers: Sequence[tuple[Step, Step]]) -> Step:
    """From the thickness and velocity of each layer above the seismic base."""
    title = Text("地盤の特性値", "characteristic period of the ground")
    return computed("T_G", title, "s", 4 * total(h / v for h, v in layers), edition.clauses.ground_period)


def ground_type(edition: RiverEdition, period: Step) -> Decision[GroundType]:
    return first_that_holds(
        GROUND_TYPE,
        (period < 0.2, GroundType.I),
        (period < 0.6, GroundType.II),
        otherwise=GroundType.III,
        ref=edition.clauses.ground_type,
    )
