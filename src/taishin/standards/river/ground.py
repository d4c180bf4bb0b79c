"""Ground type (R2 4.5-4.7)."""

from __future__ import annotations

from collections.abc import Sequence

from taishin import terms
from taishin.calc import Decision, Step, computed, first_that_holds, maximum, minimum, total
from taishin.standards.river.edition import GroundType, RiverEdition
from taishin.text import Text

FIRM_VELOCITY = 300.0
"""Ground is firm enough for the seismic base from this Vs, in m/s."""
VERY_SOFT_STRENGTH = 20.0
"""Clay or silt within `VERY_SOFT_DEPTH` of the surface is very soft up to this unconfined strength, in kN/m²."""
VERY_SOFT_DEPTH = 3.0
GROUND_TYPE = Text("耐震性能照査上の地盤種別", "ground type")


def firm_n(cohesive: bool) -> int:
    """Return the N of the seismic base, which is also where 解4.5.1 ends."""
    return 25 if cohesive else 50


def shear_wave_velocity(edition: RiverEdition, n: Step, cohesive: bool) -> Step:
    """N = 0 gives 50 m/s; between 0 and 1, where the clause is silent, the formula is followed down to that."""
    within_range = minimum(n, firm_n(cohesive)) if n > firm_n(cohesive) else n
    velocity = (100 if cohesive else 80) * within_range ** (1 / 3)
    floored = maximum(velocity, 50) if n < 1 else velocity
    return computed(*terms.MEAN_SHEAR_WAVE_VELOCITY, floored, edition.clauses.shear_wave_velocity)


def ground_period(edition: RiverEdition, layers: Sequence[tuple[Step, Step]]) -> Step:
    """Return TG from the thickness and velocity of each layer above the seismic base."""
    return computed(
        *terms.CHARACTERISTIC_GROUND_PERIOD, 4 * total(h / v for h, v in layers), edition.clauses.ground_period
    )


def ground_type(edition: RiverEdition, period: Step) -> Decision[GroundType]:
    """Decide the ground type from TG. A period on a boundary belongs to the softer type."""
    return first_that_holds(
        GROUND_TYPE,
        (period < 0.2, GroundType.I),
        (period < 0.6, GroundType.II),
        otherwise=GroundType.III,
        ref=edition.clauses.ground_type,
    )
