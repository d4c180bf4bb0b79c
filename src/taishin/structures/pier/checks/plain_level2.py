"""A plain or lightly reinforced body under the static loads of Level 2, alone or under reinforced posts."""

from __future__ import annotations

from collections.abc import Sequence

from taishin.calc import OWN, Check, Step, computed, minimum
from taishin.concrete.plain import PlainForces
from taishin.mechanics.frame import linear
from taishin.structures.pier.analysis import plain_body
from taishin.structures.pier.analysis.capacity import LateralCapacity
from taishin.structures.pier.analysis.frame_model import Station
from taishin.structures.pier.analysis.load_cases import PierLoadCase
from taishin.structures.pier.analysis.section_forces import force_steps
from taishin.structures.pier.checks.light_body import LightBodyChecks
from taishin.structures.pier.checks.plain_body import LoadedLevel, PlainBodyChecks, PlainResponse


def light_body_sliding(rules: LightBodyChecks, capacity: LateralCapacity, k_h: Step, elastic: Step) -> Check:
    """Where ductility has lowered `k_h`, the joints must still bear all that the body takes on its way to yield."""
    push = capacity.push
    if capacity.is_ductile and k_h < (reached := minimum(elastic, capacity.peak_coefficient)):
        k_h = computed("k_h", k_h.title, "", reached, OWN)

    def forces_at(station: Station) -> PlainForces:
        index = push.stations.index(station)
        return PlainForces(*force_steps(push.case, station, k_h, push.constant[:, index], push.unit[:, index]))

    return rules.verify(push.case, forces_at)


def plain_response(
    rules: PlainBodyChecks, case: PierLoadCase, elastic: Step, on_posts: Step | None = None, by_modes: bool = False
) -> PlainResponse:
    """The body takes the `elastic` coefficient. Posts that yield pass on only `on_posts`, and modes may add to it."""
    model = case.model
    pier = model.pier
    k_h = pier.site.motions[case.motion].coefficient(elastic)
    k_h = pier.sheet.adjustable(f"kh/{pier.id}/pier/{model.axis}/{case.motion}", k_h)
    constant, unit = map(model.forces, linear(model.elastic[case.tied], case.constant, case.pattern))
    coefficients: Sequence[Step] = [k_h] * len(model.stations)
    if by_modes:
        coefficients = plain_body.by_modes(case, unit, k_h)
    levels = []
    for index in rules.indices:
        station = model.stations[index]
        here = coefficients[index]
        if on_posts and on_posts < k_h:
            here = plain_body.under_yielding_posts(case, station, k_h, on_posts)
        forces = force_steps(case, station, here, constant[:, index], unit[:, index])
        levels.append(LoadedLevel(station, constant[2, index] + here.value * unit[2, index], PlainForces(*forces)))
    return rules.response(case, levels, coefficients[rules.indices[0]])
