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


def travel_times(layers: Sequence[tuple[Step, Step]]) -> list[Step]:
    """Return H/Vs from the thickness and velocity of each layer above the seismic base, and last their sum."""
    title = Text("せん断波が土層を通る時間", "time that a shear wave takes through the layer")
    times = [computed(f"t_{number}", title, "s", h / v) for number, (h, v) in enumerate(layers, 1)]
    return [
        *times,
        computed("Σ(H/Vs)", Text("基盤面までの H/Vs の合計", "sum of H/Vs down to the base"), "s", total(times)),
    ]


def ground_period(edition: RiverEdition, travel_time: Step) -> Step:
    """Return TG from the time that a shear wave takes from the seismic base to the surface."""
    return computed(*terms.CHARACTERISTIC_GROUND_PERIOD, 4 * travel_time, edition.clauses.ground_period)


def ground_type(edition: RiverEdition, period: Step) -> Decision[GroundType]:
    """Decide the ground type from TG. A period on a boundary belongs to the softer type."""
    return first_that_holds(
        GROUND_TYPE,
        (period < 0.2, GroundType.I),
        (period < 0.6, GroundType.II),
        otherwise=GroundType.III,
        ref=edition.clauses.ground_type,
    )
