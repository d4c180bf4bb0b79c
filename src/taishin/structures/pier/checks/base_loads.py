"""What piers hand to their foundation, with the water and soil on its slab (R2 6.4.2, 6.5.2)."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from enum import Enum

from taishin import terms
from taishin.axes import Axis
from taishin.calc import OWN, Decision, Motion, Step, computed, first_that_holds, maximum, obtained
from taishin.calc.steps import Node
from taishin.foundations.foundation import Foundation, MissingLoadCase
from taishin.foundations.loads import FoundationForce, FoundationLoadCase
from taishin.mechanics.frame import linear
from taishin.standards.road import piles
from taishin.structures.gate.inputs import GateState
from taishin.structures.pier.analysis.frame_model import PierPart
from taishin.structures.pier.analysis.load_cases import GATE_STATES, PierLoads
from taishin.structures.pier.analysis.modal import FoundationForces
from taishin.structures.pier.analysis.slab_loads import SlabLoads
from taishin.structures.pier.analysis.structure import Pier
from taishin.structures.pier.checks.directions import DirectionVerification, PierRequirements
from taishin.structures.pier.checks.level2 import Level2Case
from taishin.text import Text, join

_MARGIN, _SUMMED = Text("躯体の耐力の余裕", "margin of the pier's strength"), Text("荷重の集計", "sum of the loads")
_NO_FORCES = Text(
    "躯体の応答が求まらず、基礎に作用する力が定まりません。",
    "The response of what stands on it is unknown, so the foundation's loads are too.",
)


class StrengthMargin(Enum):
    LARGE = Text("躯体の耐力に大きな余裕がある", "a large margin of strength")
    ORDINARY = Text("大きな余裕はない", "no large margin")

    @property
    def label(self) -> Text:
        return self.value


@dataclass(frozen=True, eq=False)
class PierCoefficients:
    """How hard a pier shakes in one load case."""

    loads: PierLoads
    on_posts: Step
    on_body: Step
    doubt: Text | None
    elastic: Step | None = None
    margin: Decision[StrengthMargin] | None = None
    handed: FoundationForces | None = None

    @property
    def on_gate(self) -> Step:
        return self.handed.on_gate if self.handed else self.on_body


def shakings(
    direction: DirectionVerification, motion: Motion, state: GateState | None, sense: int
) -> list[PierCoefficients] | None:
    """On each of the pier's supports, and by each method that holds there. None if any is unknown."""
    found = [
        _shaking(own, motion, state, sense, by_history)
        for own in direction.supports
        for by_history in (False, True)
        if (motion in own.by_history if by_history else motion is Motion.L1 or motion in own.by_pushover)
    ]
    known = [one for one in found if one]
    return known if len(known) == len(found) else None


def _shaking(
    direction: DirectionVerification, motion: Motion, state: GateState | None, sense: int, by_history: bool
) -> PierCoefficients | None:
    """A symmetric pier was run one way only, and a pier with no such gate in its own state."""
    loads = next((loads for loads in direction.loads if loads.state == state), direction.loads[0])
    sense = 1 if loads.is_symmetric else sense
    if motion is Motion.L1:
        method = direction.methods.get(loads)
        own = [c for c in direction.level1 if (c.case.loads, c.case.sense) == (loads, sense)]
        if by_modes := [_equivalent(loads, c.spectral.handed, None) for c in own if c.spectral]:
            return max(by_modes, key=lambda case: case.on_posts.value)
        return next(
            (PierCoefficients(loads, c.coefficient, c.coefficient, method.doubt if method else None) for c in own), None
        )
    static = [c for c in direction.level2 if (c.case.loads, c.case.motion, c.case.sense) == (loads, motion, sense)]
    cases = [_by_history(direction, c) if by_history else _at_level2(c) for c in static]
    known = [case for case in cases if case]
    return max(known, key=lambda case: case.on_posts.value) if known and len(known) == len(cases) else None


def _equivalent(loads: PierLoads, handed: FoundationForces, doubt: Text | None) -> PierCoefficients:
    """With the one coefficient that gives no less of either the force or the moment."""
    sums = zip(("W", "ΣWz"), ("kN", "kN·m"), loads.above(loads.model.pier.underside, PierPart.PIER), strict=True)
    weight, moment = (
        obtained(
            symbol,
            Text("慣性力に用いる重量の和", "sum of the weights for inertia"),
            unit,
            value,
            _SUMMED,
            None,
            loads.weight_steps,
        )
        for symbol, unit, value in sums
    )
    title = Text("動的応答に等価な水平震度", "coefficient equal to the dynamic response")
    coefficient = computed("k_h", title, "", maximum(handed.force / weight, handed.moment / moment), OWN)
    return PierCoefficients(loads, coefficient, coefficient, doubt, handed=handed)


def _by_history(direction: DirectionVerification, static: Level2Case) -> PierCoefficients | None:
    shaken = next((shaken for shaken in direction.histories if shaken.static is static), None)
    if shaken is None:
        return None
    tightest = max(
        (check for check in direction.histories[shaken] if not check.id.endswith("residual")),
        key=lambda check: check.ratio or 1e9,
    )
    margin = None
    if tightest.demand and tightest.limit and not shaken.yields:
        margin = first_that_holds(
            _MARGIN,
            (tightest.limit >= piles.LARGE_MARGIN * tightest.demand, StrengthMargin.LARGE),
            otherwise=StrengthMargin.ORDINARY,
            ref=piles.RESPONSE,
        )
    return replace(
        _equivalent(static.case.loads, shaken.handed, shaken.waves.doubt), elastic=static.elastic, margin=margin
    )


def _at_level2(found: Level2Case) -> PierCoefficients | None:
    if found.responses is None or found.elastic is None:
        return None
    site, responses = found.case.model.pier.site, list(found.responses.values())
    ref = site.edition.clauses.foundation_coefficient
    weakest = min((response.capacity for response in responses), key=lambda capacity: capacity.coefficient.value)
    if found.elastic > weakest.coefficient:
        strength = weakest.peak_strength
        if piles.OVERSTRENGTH * strength > found.elastic * weakest.weight:
            title = Text(
                "基礎に伝わる水平力（弾性応答を上限とする）",
                "force that the foundation takes, up to the elastic response",
            )
            strength = computed(
                "P", title, "kN", maximum(weakest.strength, found.elastic * weakest.weight / piles.OVERSTRENGTH), OWN
            )
        on_posts = piles.foundation_coefficient(strength, weakest.weight).cited(ref).because(found.elastic)
        title = Text("躯体の重量に作用する水平震度", "coefficient on the pier's own weight")
        on_body = (
            computed("k_hb", title, "", maximum(on_posts, site.motions[found.case.motion].at_ground), OWN)
            if weakest.part is PierPart.POST
            else on_posts
        )
    else:
        title = Text(
            "基礎の照査に用いる水平震度（躯体は弾性）", "coefficient for the foundation, as the pier stays elastic"
        )
        on_posts = on_body = computed("k_h", title, "", found.elastic, site.edition.clauses.foundation_level2).because(
            weakest.coefficient
        )
    tightest = max(responses, key=lambda response: response.strength_check.ratio or 1e9)
    margin = first_that_holds(
        _MARGIN,
        (
            tightest.capacity.strength >= piles.LARGE_MARGIN * tightest.coefficient * tightest.capacity.weight,
            StrengthMargin.LARGE,
        ),
        otherwise=StrengthMargin.ORDINARY,
        ref=piles.RESPONSE,
    )
    return PierCoefficients(found.case.loads, on_posts, on_body, found.doubt, found.elastic, margin)


def actions(
    footing: Foundation, directions: Mapping[Pier, Mapping[Axis, DirectionVerification]], demands: PierRequirements
) -> list[FoundationLoadCase | MissingLoadCase]:
    piers, found = list(directions), list[FoundationLoadCase | MissingLoadCase]()
    states: list[GateState | None] = [*dict.fromkeys(state for pier in piers for state in pier.states if state)] or [
        None
    ]
    on_slab = {state: SlabLoads(footing, piers, state) for state in states}
    for axis in directions[piers[0]]:
        for motion in demands.motions:
            for state in states:
                for sense in demands.senses:
                    shaken = [shakings(directions[pier][axis], motion, state, sense) for pier in piers]
                    label, known = (
                        join(filter(None, [axis.toward(sense), GATE_STATES[state]])),
                        [s for s in shaken if s],
                    )
                    if len(known) < len(shaken):
                        found.append(MissingLoadCase(axis, motion, label, _NO_FORCES))
                    elif sense == demands.senses[0] or not _mirrors(footing, [own[0] for own in known], axis):
                        relaxes = footing.site.edition.relaxes and not demands.as_floodwall
                        for together in _together(known):
                            action = _action(footing, on_slab[state], together, motion, sense, label)
                            found.append(action if relaxes else replace(action, has_margin=False))
    return found


def _together(shaken: Sequence[Sequence[PierCoefficients]]) -> list[list[PierCoefficients]]:
    """The piers' answers on like supports by like methods. A pier that has no such answer gives its hardest."""

    def way(one: PierCoefficients) -> tuple[Text | None, bool]:
        return one.loads.model.pier.mount.label, one.handed is not None

    return [
        [max([one for one in own if way(one) == wanted] or own, key=lambda one: one.on_posts.value) for own in shaken]
        for wanted in dict.fromkeys(way(one) for own in shaken for one in own)
    ]


def _mirrors(footing: Foundation, shaken: Sequence[PierCoefficients], axis: Axis) -> bool:
    (first, *others), group = shaken, footing.piles
    centred = abs(sum(end for seat in footing.seats for end in seat.area[axis.coordinate])) < 1e-6
    return (
        not others
        and first.loads.is_symmetric
        and centred
        and (group is None or group.rows(axis, 1) == group.rows(axis, -1))
    )


def _action(
    footing: Foundation, on_slab: SlabLoads, shaken: Sequence[PierCoefficients], motion: Motion, sense: int, label: Text
) -> FoundationLoadCase:
    lead = max(shaken, key=lambda found: found.on_posts.value)
    axis, site = lead.loads.model.axis, footing.site
    dynamic = Text("動的解析による", "from the dynamic analysis") if lead.handed else None
    label = join(filter(None, [label, lead.loads.model.pier.mount.label, dynamic]))
    forces = [force for found in shaken for force in _from_pier(footing, on_slab, found, sense)]
    # At Level 1 the slab is part of the structure; at Level 2 it moves with the ground.
    on_its_weight = lead.on_body if motion is Motion.L1 and not lead.handed else site.motions[motion].at_ground
    inertia = site.loads.inertia_force(on_its_weight, footing.weight).named(
        "H_F", Text("床版の慣性力", "inertia of the slab")
    )
    forces += [
        FoundationForce(inertia, False, footing.given.thickness / 2, seismic=True),
        *on_slab.forces(axis, motion, sense),
    ]
    margins: list[Node] = [found.margin for found in shaken if found.margin]
    return FoundationLoadCase(
        axis, motion, sense, label, forces, on_slab.patches, lead.on_posts,
        height=lead.loads.inertia_line - footing.underside,
        elastic=max((found.elastic for found in shaken if found.elastic), key=lambda step: step.value, default=None),
        has_margin=all(found.margin and found.margin.outcome is StrengthMargin.LARGE for found in shaken),
        one_sided=axis is Axis.ACROSS and any(pier.given.backfill for pier in on_slab.piers),
        on_seats=[seat for found in shaken for seat in _on_seats(found, motion, sense)],
        doubt=next((found.doubt for found in shaken if found.doubt), None),
        uses=margins,
    )  # fmt: skip


def _from_pier(footing: Foundation, on_slab: SlabLoads, found: PierCoefficients, sense: int) -> list[FoundationForce]:
    loads, model = found.loads, found.loads.model
    pier = model.pier
    _, upward, turning = model.frame.resultant(loads.gravity, -on_slab.origin(pier)[model.axis.coordinate], 0.0)
    dead = obtained(
        "V_D", Text(f"{pier.id} の死荷重", f"dead load of {pier.id}"), "kN", -upward, _SUMMED, None, loads.gravity_steps
    )
    forces = [FoundationForce(dead, True, sense * turning / upward)]
    if model.axis is Axis.FLOW:
        forces += [
            FoundationForce(spread.total, False, spread.centroid - footing.underside, sense * spread.sense)
            for spread in loads.static
        ]
    if found.handed:
        force = found.handed.force.named("H_I", pier.id + Text("の慣性力", ": inertia"))
        return [*forces, FoundationForce(force, False, found.handed.moment.value / force.value, seismic=True)]
    everything, on_posts = (loads.above(footing.underside, part) for part in (PierPart.PIER, PierPart.POST))
    parts = [(found.on_posts, *everything, Text("の慣性力", ": inertia"))]
    if found.on_body.value != found.on_posts.value and pier.body:
        below = everything[0] - on_posts[0], everything[1] - on_posts[1]
        parts = [
            (found.on_posts, *on_posts, Text(" 上部の慣性力", ": inertia of the upper part")),
            (found.on_body, *below, Text(" 躯体の慣性力", ": inertia of the body")),
        ]
    for coefficient, weight, moment, name in parts:
        carried = obtained(*terms.WEIGHT_FOR_INERTIA, weight, _SUMMED, None, loads.weight_steps)
        forces.append(
            FoundationForce(
                pier.site.loads.inertia_force(coefficient, carried).named("H_I", pier.id + name),
                False,
                moment / weight,
                seismic=True,
            )
        )
    return forces


def _on_seats(found: PierCoefficients, motion: Motion, sense: int) -> list[tuple[float, float, float]]:
    """Shared among a portal's feet as the elastic frame shares it."""
    loads, model = found.loads, found.loads.model
    (state,) = linear(
        model.elastic[True], loads.constant(motion, sense) + loads.pattern * (sense * found.on_body.value)
    )
    forces, seats = model.forces(state), []
    for foot in model.pier.feet:
        index = next(i for i, station in enumerate(model.stations) if station.shaft is foot)
        axial, shear, moment = forces[:, index].tolist()
        off_centre = (
            model.frame.position(model.frame.beams[model.stations[index].element].start)[0]
            - sum(model.pier.footprint(foot)[model.axis.coordinate]) / 2
        )
        seats.append((axial, sense * shear, sense * (axial * off_centre - moment)))
    return seats
