"""The forces with which the frame loads its foundation and its slab (R2 6.4.2, 6.5.2, 6.6)."""

from __future__ import annotations

from dataclasses import replace

from taishin import terms
from taishin.axes import Axis
from taishin.calc import Motion, obtained
from taishin.foundations.foundation import MissingLoadCase
from taishin.foundations.loads import FoundationForce, FoundationLoadCase, OrdinaryLoads
from taishin.mechanics.arrays import Floats
from taishin.mechanics.frame import linear
from taishin.structures.pier.analysis.frame_model import PierPart
from taishin.structures.pier.analysis.load_cases import GATE_STATES
from taishin.structures.pier.checks.base_loads import PierCoefficients, StrengthMargin, pier_coefficients
from taishin.structures.pier.checks.directions import DirectionVerification
from taishin.structures.u_frame.analysis.layout import wall_of
from taishin.structures.u_frame.checks.frame import UFrameResponse, UFrameVerification, forces_at
from taishin.text import Text

_SUMMED = Text("荷重の集計", "sum of the loads")
_NO_FORCES = Text(
    "ラーメンの応答が求まらず、基礎に作用する力が定まらない。",
    "The frame's response is unknown, so the foundation's loads are too.",
)


def frame_load_cases(verified: UFrameVerification) -> list[FoundationLoadCase | MissingLoadCase]:
    """Return the foundation's load cases across the flow, in which the two backfills' thrusts oppose each other."""
    cases: list[FoundationLoadCase | MissingLoadCase] = []
    for response in (response for response in verified.responses if response.case.loads.resisted):
        case = response.case
        coefficients = _coefficients(response)
        if coefficients:
            cases.append(_load_case(response, coefficients))
        else:
            cases.append(MissingLoadCase(Axis.ACROSS, case.motion, case.label, _NO_FORCES))
    return cases


def _coefficients(response: UFrameResponse) -> PierCoefficients | None:
    """The frame passes on what a pier would: its elastic response, or its strength with a margin."""
    case = response.case
    level2 = [response.level2] if response.level2 else []
    alone = DirectionVerification(case.model, [case.loads], {case.loads: response.method}, response.level1, level2, {})
    results = pier_coefficients(alone, case.motion, case.loads.state, case.sense)
    return results[0] if results else None


def _load_case(response: UFrameResponse, coefficients: PierCoefficients) -> FoundationLoadCase:
    case = response.case
    weights = case.loads.weights
    model = weights.model
    footing = model.footing
    site = footing.site
    k_h = coefficients.on_posts
    _, upward, turning = model.frame.resultant(weights.gravity, footing.given.y, 0.0)
    title = Text("ラーメンと門柱の死荷重", "dead load of the frame and the posts")
    dead = obtained("V_D", title, "kN", -upward, _SUMMED, None, weights.gravity_steps)
    forces = [FoundationForce(dead, True, case.sense * turning / upward)]
    at_rest = OrdinaryLoads(
        [*forces, *weights.on_slab.forces(Axis.ACROSS, None, case.sense)],
        GATE_STATES[weights.state],
        _on_seats(response, model.forces(linear(model.elastic[True], weights.at_rest)[0])),
    )
    shaken = [
        (k_h, case.loads.above(footing.underside, PierPart.PIER), Text("ラーメンの慣性力", "inertia of the frame"))
    ]
    for pier, held in case.loads.posts.held.items():
        title = Text(f"{pier.id} の門柱の慣性力", f"inertia of the posts of {pier.id}")
        shaken.append((held, weights.of_posts[pier].sums(footing.underside), title))
    for coefficient, (weight, moment), title in shaken:
        carried = obtained(*terms.WEIGHT_FOR_INERTIA, weight, _SUMMED, None, case.loads.weight_steps)
        inertia = site.loads.inertia_force(coefficient, carried).named("H_I", title)
        forces.append(FoundationForce(inertia, False, moment / weight, seismic=True))
    # At Level 1 the slab is part of the structure; at Level 2 it moves with the ground.
    on_slab = k_h if case.motion is Motion.L1 else site.motions[case.motion].at_ground
    inertia = site.loads.inertia_force(on_slab, footing.weight).named(
        "H_F", Text("床版の慣性力", "inertia of the slab")
    )
    forces.append(FoundationForce(inertia, False, footing.given.thickness / 2, seismic=True))
    forces += weights.on_slab.forces(Axis.ACROSS, case.motion, case.sense)
    margin = coefficients.margin
    load_case = FoundationLoadCase(
        Axis.ACROSS, case.motion, case.sense, case.label, forces, weights.on_slab.patches, k_h,
        height=model.level - footing.underside,
        elastic_coefficient=coefficients.elastic,
        one_sided=any(pier.given.backfill for pier in model.layout.walls),
        on_seats=_on_seats(response, forces_at(response, k_h.value)),
        doubt=response.doubt,
        uses=[margin] if margin else [],
        ordinary=[at_rest],
    )  # fmt: skip
    if margin and margin.outcome is StrengthMargin.LARGE and site.edition.relaxes:
        return replace(load_case, has_margin=True)
    return load_case


def _on_seats(response: UFrameResponse, forces: Floats) -> list[tuple[float, float, float]]:
    """Return the vertical force, the horizontal force and the moment with which each wall stands on the slab."""
    model = response.case.loads.weights.model
    sense = response.case.sense
    seats = []
    for pier in model.layout.walls:
        index = model.foot_of(pier)
        axial, shear, moment = forces[:, index].tolist()
        y, _ = model.frame.position(model.frame.beams[model.stations[index].element].start)
        off_centre = y - pier.given.y - sum(pier.footprint(wall_of(pier))[1]) / 2
        seats.append((axial, sense * shear, sense * (axial * off_centre - moment)))
    return seats
