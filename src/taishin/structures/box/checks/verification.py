"""A frame's checks for one motion: each section over all its members and load cases."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from taishin import terms
from taishin.calc import OWN, Check, Motion, Ref, Step, Subject, Verdict, computed, governing, measured, obtained, total
from taishin.calc.checks import MOST_DUCTILITY, severity
from taishin.concrete.plates import checks
from taishin.foundations.uplift import felt_down_to, uplift_check
from taishin.mechanics.arrays import Floats
from taishin.mechanics.frame import FrameState
from taishin.standards import own_limits
from taishin.standards.land import pressures
from taishin.standards.own_limits import negligible_p_delta
from taishin.structures.box.analysis.methods import BEHAVIOURS, BoxResponse, BoxStructure
from taishin.structures.box.checks import panels
from taishin.text import Text, join

RESIDUAL = {"residual": Text("残留層間変位", "residual drift")}
CAPACITY = {"capacity": Text("地震時保有水平耐力", "lateral capacity")}
_YIELDS = Text(
    "設計曲げ耐力の {ratio:.2f} 倍に達して塑性化するため、破壊モードとじん性で照査します。",
    "It yields, at {ratio:.2f} times its design moment capacity, and is verified by its failure mode and ductility.",
)
_NOT_CHOSEN = Text(
    "塑性化を考慮する部材ではありません。塑性化してよい部材は may_yield に指定します。",
    "It is not chosen to yield. Name under may_yield the sections that may.",
)
_LEFT_OUT = Text("骨組の隅角部と、活荷重は照査していません。", "The frame's joints, and live loads, are not verified.")
_UNSUPPORTED = Text(
    "底版の下の土層が液状化し、地盤反力の分布が定まりません。別途検討してください。",
    "Ground under the base slab liquefies, so how it bears is unknown. Assess it by other means.",
)
_BY_CAPACITY = Text("骨組全体の保有水平耐力で照査します。", "The lateral capacity of the whole frame decides.")
_NOTHING_CLEAR = Text("地上に出る質量がありません。", "No mass stands above the ground.")


@dataclass(frozen=True)
class BoxRequirements:
    stem: str
    title: Text
    motion: Motion
    ref: Ref
    method: Text
    by_shear_margin: bool = True
    """Whether 表-5.7.6 lets a hinge pass its ductility."""
    of_the_whole: tuple[str, ...] = ()
    """Of `capacity` and `residual`."""
    may_yield: Collection[str] | None = None
    """The sections that may pass their design moment capacity in a yielding frame; by default all."""


@dataclass(frozen=True, eq=False)
class BoxVerification:
    box: BoxStructure
    demands: BoxRequirements
    responses: Sequence[BoxResponse]
    checks: Sequence[Check]
    worst: BoxResponse


def verify(box: BoxStructure, demands: BoxRequirements, responses: Sequence[BoxResponse]) -> BoxVerification:
    box.layout.stock.sheet.leave_out(_LEFT_OUT)
    behaviour = responses[0].behaviour
    quantities = checks.BY_STRESS if behaviour == "whole" else checks.BY_LIMITS | checks.AXIAL | checks.FAILURE_MODE
    quantities = quantities | (checks.DUCTILITY if behaviour == "yielding" else {})

    def subjects(name: str, words: Text | str, wanted: Mapping[str, Text]) -> dict[str, Subject]:
        title = join([demands.title, words]) if words else demands.title
        return checks.subjects_of(
            ".".join(filter(None, (demands.stem, name))), title, "frame", demands.motion, wanted, demands.ref
        )

    by_section = {name: subjects(name, name, quantities) for name in dict.fromkeys(box.layout.grid.members.values())}
    in_plane = subjects("panels", panels.TITLE, panels.QUANTITIES) if box.layout.grid.panels else {}
    whole = subjects("", "", {name: (CAPACITY | RESIDUAL)[name] for name in demands.of_the_whole})
    wanted = [subject for found in (*by_section.values(), in_plane, whole) for subject in found.values()]
    found: dict[BoxResponse, list[Check]] = {}
    for response in responses:
        if response.failure:
            found[response] = [
                (s.failed if response.collapsed else s.not_checked)(response.failure, response.label) for s in wanted
            ]
        else:
            uses = [*response.shaking.steps, *box.weights.steps, *box.bedding.pressures, *box.bedding.base_steps]
            found[response] = [
                *_sections(box, response, by_section, demands, uses),
                *panels.verify(response, in_plane, uses),
                *_whole(response, whole, uses),
            ]
    by_subject: dict[Subject, list[Check]] = {subject: [] for subject in wanted}
    for check in (check for own in found.values() for check in own):
        by_subject[check.subject].append(check)
    worst = {subject: governing(own) for subject, own in by_subject.items()}
    for name, own in by_section.items() if behaviour == "yielding" else ():
        worst[own["bending"]] = _bending(
            by_subject[own["bending"]], demands.may_yield is None or name in demands.may_yield
        )
    for name in _on_liquefying_ground(box, demands.motion):
        worst |= {subject: worst[subject].unless_doubted(_UNSUPPORTED) for subject in by_section[name].values()}
    decisive = governing(worst.values())
    response = max(found, key=lambda one: max(severity(c) for c in found[one] if c.subject == decisive.subject))
    return BoxVerification(box, demands, responses, list(worst.values()), response)


def _on_liquefying_ground(box: BoxStructure, motion: Motion) -> set[str]:
    """The sections of a base slab whose springs would be lost."""
    bedding, grid = box.bedding, box.layout.grid
    bottom, (start, end) = bedding.depths[1], grid.ends
    if bedding.piles or not bedding.ground.liquefying([motion], bottom, felt_down_to(bottom, end - start)):
        return set()
    return {name for place, name in grid.members.items() if not place.is_wall and place.level == 0}


def _bending(cases: Sequence[Check], may_yield: bool) -> Check:
    """Only a moment above a capacity is yielding. A collapse or a crushed section has no ratio, and no ductility excuses it."""
    yielded = [check for check in cases if check.verdict is Verdict.NG and check.ratio is not None]
    if not yielded:
        return governing(cases)
    worst, others = (
        governing(yielded),
        [check for check in cases if check not in yielded and check.verdict is not Verdict.OK],
    )
    excused = worst.subject.not_applicable(_YIELDS.format(ratio=worst.ratio))
    return governing([*others, excused if may_yield else replace(worst, reason=_NOT_CHOSEN)])


def _sections(
    box: BoxStructure,
    response: BoxResponse,
    subjects: Mapping[str, Mapping[str, Subject]],
    demands: BoxRequirements,
    uses: Sequence[Step],
) -> Iterator[Check]:
    stations, state, behaviour = box.stations, response.states[-1], response.behaviour
    at_nodes, method = stations.at_nodes(state), BEHAVIOURS[behaviour]
    if (leaning := stations.p_delta(state, at_nodes, negligible_p_delta(box.layout.stock.sheet))).any():
        at_nodes[2] += leaning
        method += Text("、P-Δ 効果を含む", ", with P-Δ")
    at_sections, unreduced = stations.at_shear_sections(state, at_nodes), at_nodes
    if response.elastic_factor:
        # Loads that are reduced for ductility hide where the frame yields; the elastic response shows it.
        rest = stations.at_nodes(box.at_rest(response))
        unreduced = np.array([*at_nodes[:2], rest[2] + (at_nodes[2] - rest[2]) / response.elastic_factor.value])
    rotations = response.model.rotations(state) if behaviour == "yielding" else None
    for group in stations.groups:
        own, strength = subjects[group.section], group.plate.strength
        bending = stations.forces(group, at_nodes, response.label, method, uses)
        shearing = stations.forces(group, at_sections, response.label, method, uses, for_shear=True)
        if behaviour == "whole":
            yield from (
                *checks.stress_checks(strength, bending, own),
                checks.allowable_shear_check(group.web, shearing, own["shear"]),
            )
            continue
        ratios = checks.bending_ratios(strength, stations.forces(group, unreduced, response.label, method, uses))
        bent, yielding = (
            checks.bending_check(strength, bending, own["bending"]),
            checks.YieldedSection(group.plate, group.web, bending, shearing, ratios),
        )
        yield bent
        yield from (
            checks.shear_check(group.web, shearing, own["shear"]),
            checks.axial_check(group.web, bending, own["axial"]),
            yielding.failure_mode(own["failure-mode"]),
        )
        if response.capacity and response.coefficient is response.capacity[1]:
            yield own["ductility"].not_applicable(_BY_CAPACITY)
        elif rotations is not None:
            # 表-5.7.6 grants no such thing to a member that must go on carrying load.
            grid = box.layout.grid
            props = any(
                name == group.section and place.is_wall and 0 < place.line < len(grid.lines) - 1
                for place, name in grid.members.items()
            )
            bent = yielding.ductility(own["ductility"], rotations[group.nodes], demands.by_shear_margin and not props)
            yield bent.or_collapse(MOST_DUCTILITY) if bent.demand and not bent.demand.unit else bent


def _whole(response: BoxResponse, subjects: Mapping[str, Subject], uses: Sequence[Step]) -> Iterator[Check]:
    if subject := subjects.get("capacity"):
        yield (
            subject.compare(*response.capacity[:2], response.label)
            if response.capacity
            else subject.not_applicable(_NOTHING_CLEAR)
        )
    if subject := subjects.get("residual"):
        layout, left = response.model.layout, _unloaded(response.states[-1])
        heights, angle = (
            np.diff(layout.grid.levels),
            layout.stock.sheet.adjustable("residual_drift", own_limits.RESIDUAL_DRIFT, most=0.05),
        )

        def limit(height: float) -> Step:
            return computed(
                *terms.ALLOWABLE_RESIDUAL_DISPLACEMENT,
                1000 * angle * measured("h", Text("階高", "height of the storey"), "m", height),
                OWN,
            )

        drifts = {
            (i, j): abs((layout.corners[i, j + 1].x - joint.x).of(left))
            for (i, j), joint in layout.corners.items()
            if (i, j + 1) in layout.corners
        }
        line, storey = max(drifts, key=lambda corner: round(drifts[corner] / heights[corner[1]], 9))
        how = Text("弾性除荷の後に残る分", "what remains after elastic unloading")
        drift = obtained("δ_R", RESIDUAL["residual"], "mm", round(1000 * drifts[line, storey], 6), how, OWN, uses)
        yield subject.compare(
            drift, limit(heights[storey]), join([response.label, Text(f"第{storey + 1}層", f"storey {storey + 1}")])
        )
        if response.capacity:
            # All of it is taken to gather in the shortest storey.
            yield subject.compare(response.capacity[2], limit(heights.min()), response.label)


def _unloaded(state: FrameState) -> Floats:
    system = state.system
    rest = system.state(np.zeros(system.size), state.loading, 1.0, None, yields=False)
    return system.displacements(state.unknowns - system.solve(rest, rest.unbalance))


def _anchorage(box: BoxStructure, motion: Motion) -> Step | None:
    if (group := box.bedding.piles) is None:
        return None
    pull = min((group.pull_limit(support) for support in group.supports(motion)), key=lambda step: step.value)
    length = measured("L", Text("骨組の奥行き", "width of the frame"), "m", box.layout.grid.width)
    title = Text("杭の引抜き抵抗（上限値の 1/3）", "hold of the piles, at a third of their limit")
    return computed("P_a", title, "kN/m", group.count * pull / (own_limits.ANCHORAGE_SAFETY * length), OWN)


def floating(box: BoxStructure, motion: Motion, ref: Ref) -> Check:
    bedding, grid = box.bedding, box.layout.grid
    (start, end), top = grid.ends, bedding.surface - grid.top
    width = measured("B", Text("底版の幅", "width of the base"), "m", end - start)
    area = measured(*terms.AREA_THAT_STRUCTURE_DISPLACES, width.value * (grid.top - grid.underside))
    weight = computed(*terms.WEIGHT_WITH_CARRIED_LOADS, total(box.weights.steps))
    subject = Subject(f"uplift.{motion}", pressures.UPLIFT, "stability", motion, ref)
    level = min(bedding.levels.values()) > bedding.surface - 1e-6
    return uplift_check(
        subject,
        bedding.ground,
        [motion],
        (top, bedding.depths[1]),
        width,
        area,
        weight,
        friction=level,
        anchored=_anchorage(box, motion),
    )
