"""The loads that piers pass to their foundation, with the water and soil on its slab (R2 6.4.2, 6.5.2)."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from enum import Enum
from itertools import product

from taishin import terms
from taishin.axes import Axis
from taishin.calc import OWN, Decision, Motion, Step, computed, first_that_holds, maximum, obtained
from taishin.calc.expression import Comparison
from taishin.foundations.foundation import Foundation, MissingLoadCase
from taishin.foundations.loads import FoundationForce, FoundationLoadCase, OrdinaryLoads
from taishin.mechanics.frame import FrameLoads, linear
from taishin.standards.road import piles
from taishin.structures.gate.checks import GateCoefficient
from taishin.structures.gate.inputs import GateState
from taishin.structures.pier.analysis.frame_model import PierPart
from taishin.structures.pier.analysis.load_cases import GATE_STATES, PierLoads
from taishin.structures.pier.analysis.modal import FoundationForces
from taishin.structures.pier.analysis.slab_loads import SlabLoads, horizontal_force
from taishin.structures.pier.analysis.structure import Pier
from taishin.structures.pier.analysis.vibration import StaticApplicability
from taishin.structures.pier.checks.directions import DirectionVerification, PierRequirements
from taishin.structures.pier.checks.level1 import Level1Case
from taishin.structures.pier.checks.level2 import SUM_OF_WEIGHTS, Level2Case
from taishin.text import Text, join

_SUMMED = Text("荷重の集計", "sum of the loads")
_NO_FORCES = Text(
    "躯体の応答が求まらず、基礎に作用する力が定まらない。",
    "The response of what stands on it is unknown, so the foundation's loads are too.",
)


class StrengthMargin(Enum):
    """A pier with a large margin of strength lets its foundation yield first."""

    LARGE = Text("躯体の耐力に大きな余裕がある", "a large margin of strength")
    ORDINARY = Text("大きな余裕はない", "no large margin")

    @property
    def label(self) -> Text:
        return self.value


@dataclass(frozen=True, eq=False)
class PierCoefficients:
    """These are the seismic coefficients with which a pier loads what it stands on, in one load case."""

    loads: PierLoads
    on_posts: Step
    on_body: Step
    doubt: Text | None
    elastic: Step | None = None
    margin: Decision[StrengthMargin] | None = None
    base_forces: FoundationForces | None = None
    """These are set where the coefficients come from a dynamic analysis."""

    @property
    def on_gate(self) -> Step:
        return self.base_forces.on_gate if self.base_forces else self.on_body


def pier_coefficients(
    direction: DirectionVerification, motion: Motion, state: GateState | None, sense: int
) -> list[PierCoefficients] | None:
    """Return the coefficients on each of the pier's supports, by each method that holds there; None if any is unknown."""
    results = []
    for support in direction.supports:
        # A symmetric pier was run one way only, and a pier with no such gate in its own state.
        loads = next((loads for loads in support.loads if loads.state == state), support.loads[0])
        wanted = (loads, motion, 1 if loads.is_symmetric else sense)
        if motion is Motion.L1:
            results.append(_at_level1([c for c in support.level1 if c.case.key == wanted], support.methods.get(loads)))
        cases = [c for c in support.level2 if c.case.key == wanted]
        if motion in support.by_pushover:
            results.append(_greatest([_by_pushover(case) for case in cases]))
        if motion in support.by_history:
            results.append(_greatest([_by_history(support, case) for case in cases]))
    return list(filter(None, results)) if all(results) else None


def _size(coefficients: PierCoefficients) -> float:
    return coefficients.on_posts.value


def _greatest(candidates: Sequence[PierCoefficients | None]) -> PierCoefficients | None:
    return max(filter(None, candidates), key=_size, default=None) if all(candidates) else None


def _at_level1(cases: Sequence[Level1Case], method: StaticApplicability | None) -> PierCoefficients | None:
    by_modes = [_equivalent(c.case.loads, c.spectral.base_forces, None) for c in cases if c.spectral]
    if by_modes or not cases:
        return _greatest(by_modes)
    k_h = cases[0].coefficient
    return PierCoefficients(cases[0].case.loads, k_h, k_h, method.doubt if method else None)


def _equivalent(loads: PierLoads, forces: FoundationForces, doubt: Text | None) -> PierCoefficients:
    """Find the one coefficient that gives no less of either the force or the moment of a dynamic analysis."""
    sums = loads.above(loads.model.pier.underside, PierPart.PIER)
    weight = obtained("W", SUM_OF_WEIGHTS, "kN", sums[0], _SUMMED, None, loads.weight_steps)
    moment = obtained("ΣWz", SUM_OF_WEIGHTS, "kN·m", sums[1], _SUMMED, None, loads.weight_steps)
    k_h = computed(*terms.EQUIVALENT_DYNAMIC_COEFFICIENT, maximum(forces.force / weight, forces.moment / moment), OWN)
    return PierCoefficients(loads, k_h, k_h, doubt, base_forces=forces)


def _margin(is_large: Comparison) -> Decision[StrengthMargin]:
    title = Text("躯体の耐力の余裕", "margin of the pier's strength")
    return first_that_holds(
        title, (is_large, StrengthMargin.LARGE), otherwise=StrengthMargin.ORDINARY, ref=piles.RESPONSE
    )


def _by_history(direction: DirectionVerification, static: Level2Case) -> PierCoefficients | None:
    history = next((history for history in direction.histories if history.static is static), None)
    if history is None:
        return None
    strengths = (check for check in direction.histories[history] if not check.id.endswith("residual"))
    tightest = max(strengths, key=lambda check: check.ratio or 1e9)
    margin = None
    if tightest.demand and tightest.limit and not history.yields:
        margin = _margin(tightest.limit >= piles.LARGE_MARGIN * tightest.demand)
    coefficients = _equivalent(static.case.loads, history.base_forces, history.waves.doubt)
    return replace(coefficients, elastic=static.elastic, margin=margin)


def _by_pushover(static: Level2Case) -> PierCoefficients | None:
    if (elastic := static.elastic) is None:
        return None
    site = static.case.model.pier.site
    clauses = site.edition.clauses
    weakest = min((r.capacity for r in static.responses.values()), key=lambda capacity: capacity.coefficient.value)
    if elastic > weakest.coefficient:
        strength = weakest.peak_strength
        if piles.OVERSTRENGTH * strength > elastic * weakest.weight:
            capped = maximum(weakest.strength, elastic * weakest.weight / piles.OVERSTRENGTH)
            strength = computed(*terms.FORCE_PASSED_TO_FOUNDATION, capped, OWN)
        on_posts = piles.foundation_coefficient(strength, weakest.weight)
        on_posts = on_body = on_posts.cited(clauses.foundation_coefficient).because(elastic)
        if weakest.part is PierPart.POST:
            at_ground = site.motions[static.motion].at_ground
            on_body = computed(*terms.COEFFICIENT_ON_PIER_BODY, maximum(on_posts, at_ground), OWN)
    else:
        on_posts = computed(*terms.COEFFICIENT_UNDER_ELASTIC_PIER, elastic, clauses.foundation_level2)
        on_posts = on_body = on_posts.because(weakest.coefficient)
    tightest = max(static.responses.values(), key=lambda response: response.strength_check.ratio or 1e9)
    margin = _margin(tightest.capacity.strength >= piles.LARGE_MARGIN * tightest.coefficient * tightest.capacity.weight)
    return PierCoefficients(static.case.loads, on_posts, on_body, static.doubt, elastic, margin)


def foundation_load_cases(
    footing: Foundation, directions: Mapping[Pier, Mapping[Axis, DirectionVerification]], required: PierRequirements
) -> list[FoundationLoadCase | MissingLoadCase]:
    """Return a foundation's load cases, for each direction, motion, state of the gates and sign."""
    piers = list(directions)
    states = dict.fromkeys(state for pier in piers for state in pier.states if state)
    on_slab = {state: SlabLoads(footing, piers, state) for state in states or (None,)}
    relaxes = footing.site.edition.relaxes and not required.as_floodwall
    cases: list[FoundationLoadCase | MissingLoadCase] = []
    for axis, motion, state, sense in product(directions[piers[0]], required.motions, on_slab, required.senses):
        label = join(filter(None, [axis.toward(sense), GATE_STATES[state]]))
        by_pier = list(
            filter(None, (pier_coefficients(directions[pier][axis], motion, state, sense) for pier in piers))
        )
        if len(by_pier) < len(piers):
            cases.append(MissingLoadCase(axis, motion, label, _NO_FORCES))
        elif sense == required.senses[0] or not _is_symmetric(footing, [results[0] for results in by_pier], axis):
            for together in _acting_together(by_pier):
                case = _load_case(footing, on_slab[state], together, motion, sense, label)
                cases.append(case if relaxes else replace(case, has_margin=False))
    return cases


def _acting_together(by_pier: Sequence[Sequence[PierCoefficients]]) -> list[list[PierCoefficients]]:
    """Group the piers' coefficients by support and method. A pier that has none of a kind gives its greatest."""

    def kind(result: PierCoefficients) -> tuple[Text | None, bool]:
        return result.loads.model.pier.support.label, result.base_forces is not None

    return [
        [max([result for result in results if kind(result) == wanted] or results, key=_size) for results in by_pier]
        for wanted in dict.fromkeys(kind(result) for results in by_pier for result in results)
    ]


def _is_symmetric(footing: Foundation, piers: Sequence[PierCoefficients], axis: Axis) -> bool:
    centred = abs(sum(end for seat in footing.seats for end in seat.area[axis.coordinate])) < 1e-6
    if len(piers) > 1 or not piers[0].loads.is_symmetric or not centred:
        return False
    return footing.piles is None or footing.piles.rows(axis, 1) == footing.piles.rows(axis, -1)


def _load_case(
    footing: Foundation, on_slab: SlabLoads, piers: Sequence[PierCoefficients], motion: Motion, sense: int, label: Text
) -> FoundationLoadCase:
    lead = max(piers, key=_size)
    axis = lead.loads.model.axis
    dynamic = Text("動的解析による", "from the dynamic analysis") if lead.base_forces else None
    label = join(filter(None, [label, lead.loads.model.pier.support.label, dynamic]))
    forces = [force for pier in piers for force in _from_pier(footing, on_slab, pier, sense)]
    # At Level 1 the slab is part of the structure; at Level 2 it moves with the ground.
    k_h = lead.on_body if motion is Motion.L1 and not lead.base_forces else footing.site.motions[motion].at_ground
    inertia = footing.site.loads.inertia_force(k_h, footing.weight).named(
        "H_F", Text("床版の慣性力", "inertia of the slab")
    )
    forces.append(FoundationForce(inertia, False, footing.given.thickness / 2, seismic=True))
    forces += on_slab.forces(axis, motion, sense)
    return FoundationLoadCase(
        axis, motion, sense, label, forces, on_slab.patches, lead.on_posts,
        height=lead.loads.inertia_line - footing.underside,
        elastic_coefficient=max((pier.elastic for pier in piers if pier.elastic), key=lambda step: step.value, default=None),
        has_margin=all(pier.margin and pier.margin.outcome is StrengthMargin.LARGE for pier in piers),
        one_sided=axis is Axis.ACROSS and any(pier.given.backfill for pier in on_slab.piers),
        on_seats=[seat for pier in piers for seat in _on_seats(pier, motion, sense)],
        doubt=next((pier.doubt for pier in piers if pier.doubt), None),
        uses=[pier.margin for pier in piers if pier.margin],
        ordinary=[_at_rest(footing, on_slab, [pier.loads for pier in piers], sense)],
    )  # fmt: skip


def _at_rest(footing: Foundation, on_slab: SlabLoads, piers: Sequence[PierLoads], sense: int) -> OrdinaryLoads:
    """Return the dead load, the water and the static earth pressure."""
    axis = piers[0].model.axis
    forces = [force for loads in piers for force in _dead_forces(footing, on_slab, loads, sense)]
    on_seats = []
    for loads in piers:
        pier = loads.model.pier
        # A sense of 0 points away from no backfill, and so leaves out the seismic earth pressure.
        seats = _forces_on_feet(loads, loads.constant(Motion.L1, 0), sense)
        force, moment = on_slab.earth_at_rest(pier) if axis is Axis.ACROSS else (0.0, 0.0)
        share = sense / len(seats)
        on_seats += [(axial, shear + share * force, turning + share * moment) for axial, shear, turning in seats]
    return OrdinaryLoads([*forces, *on_slab.forces(axis, None, sense)], GATE_STATES[on_slab.state], on_seats)


def _dead_forces(footing: Foundation, on_slab: SlabLoads, loads: PierLoads, sense: int) -> list[FoundationForce]:
    pier = loads.model.pier
    _, upward, turning = loads.model.frame.resultant(
        loads.gravity, -on_slab.origin(pier)[loads.model.axis.coordinate], 0.0
    )
    title = Text(f"{pier.id} の死荷重", f"dead load of {pier.id}")
    dead = obtained("V_D", title, "kN", -upward, _SUMMED, None, loads.gravity_steps)
    forces = [FoundationForce(dead, True, sense * turning / upward)]
    if loads.model.axis is Axis.FLOW:
        forces += [horizontal_force(spread, footing, sense) for spread in loads.static]
    return forces


def _from_pier(footing: Foundation, on_slab: SlabLoads, result: PierCoefficients, sense: int) -> list[FoundationForce]:
    loads = result.loads
    pier = loads.model.pier
    forces = _dead_forces(footing, on_slab, loads, sense)
    if result.base_forces:
        force = result.base_forces.force.named("H_I", pier.id + Text("の慣性力", ": inertia"))
        return [*forces, FoundationForce(force, False, result.base_forces.moment.value / force.value, seismic=True)]
    everything, on_posts = (loads.above(footing.underside, part) for part in (PierPart.PIER, PierPart.POST))
    parts = [(result.on_posts, *everything, Text("の慣性力", ": inertia"))]
    if result.on_body.value != result.on_posts.value and pier.body:
        below = everything[0] - on_posts[0], everything[1] - on_posts[1]
        parts = [
            (result.on_posts, *on_posts, Text(" 上部の慣性力", ": inertia of the upper part")),
            (result.on_body, *below, Text(" 躯体の慣性力", ": inertia of the body")),
        ]
    for coefficient, weight, moment, name in parts:
        carried = obtained(*terms.WEIGHT_FOR_INERTIA, weight, _SUMMED, None, loads.weight_steps)
        inertia = pier.site.loads.inertia_force(coefficient, carried).named("H_I", pier.id + name)
        forces.append(FoundationForce(inertia, False, moment / weight, seismic=True))
    return forces


def _on_seats(result: PierCoefficients, motion: Motion, sense: int) -> list[tuple[float, float, float]]:
    loading = result.loads.constant(motion, sense) + result.loads.pattern * (sense * result.on_body.value)
    return _forces_on_feet(result.loads, loading, sense)


def _forces_on_feet(loads: PierLoads, loading: FrameLoads, sense: int) -> list[tuple[float, float, float]]:
    """Share the forces among a portal's feet as the elastic frame shares them."""
    model = loads.model
    forces = model.forces(linear(model.elastic[True], loading)[0])
    seats = []
    for foot in model.pier.feet:
        index = next(i for i, station in enumerate(model.stations) if station.shaft is foot)
        axial, shear, moment = forces[:, index].tolist()
        x, _ = model.frame.position(model.frame.beams[model.stations[index].element].start)
        off_centre = x - sum(model.pier.footprint(foot)[model.axis.coordinate]) / 2
        seats.append((axial, sense * shear, sense * (axial * off_centre - moment)))
    return seats


def gate_coefficient(
    piers: Sequence[DirectionVerification], motion: Motion, state: GateState
) -> GateCoefficient | None:
    """A gate takes the greatest coefficient of the piers beside it, or None if any of theirs is unknown."""
    by_pier = [pier_coefficients(pier, motion, state, sense) for pier in piers for sense in (1, -1)]
    if not all(by_pier):
        return None
    results = [result for results in by_pier for result in results or ()]
    greatest = max((result.on_gate for result in results), key=lambda step: step.value)
    return GateCoefficient(greatest, next((result.doubt for result in results if result.doubt), None))
