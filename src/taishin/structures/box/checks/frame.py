"""A frame's checks for one motion: each section over all its members and load cases."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import chain

import numpy as np

from taishin import terms
from taishin.calc import OWN, Check, Motion, Ref, Step, Subject, Verdict, computed, governing, measured, obtained
from taishin.calc.checks import MOST_DUCTILITY, severity
from taishin.concrete.plates import checks
from taishin.foundations.uplift import pore_pressure_reach
from taishin.standards import own_limits
from taishin.structures.box.analysis.frame_model import ANALYSES
from taishin.structures.box.analysis.methods import BoxResponse, BoxStructure
from taishin.structures.box.checks import panels
from taishin.structures.box.inputs.grid import PANELS
from taishin.text import Text, advice, join

_RESIDUAL = Text("残留層間変位", "residual drift")
_CAPACITY = Text("地震時保有水平耐力", "lateral capacity")
_YIELDS = Text(
    "設計曲げ耐力の {ratio:.2f} 倍に達して塑性化するため、破壊モードとじん性で照査する。",
    "It yields, at {ratio:.2f} times its design moment capacity, and is verified by its failure mode and ductility.",
)
_NOT_CHOSEN = Text("塑性化を考慮する部材ではない。", "It is not chosen to yield.") + advice(
    "塑性化してよい部材は may_yield に指定する。", " Name under may_yield the sections that may."
)
_LEFT_OUT = Text(
    "骨組の隅角部と、活荷重に対する安全性は照査していない。", "The frame's joints, and live loads, are not verified."
)
_LIQUEFIES_UNDER_BASE = Text(
    "底版の下の土層が液状化し、地盤反力の分布が定まらない。別途検討が必要である。",
    "Ground under the base slab liquefies, so how it bears is unknown. Assess it by other means.",
)
_BY_CAPACITY = Text("骨組全体の保有水平耐力で照査する。", "The lateral capacity of the whole frame decides.")
_NOTHING_ABOVE_GROUND = Text("地上に出る質量がない。", "No mass stands above the ground.")
WHOLE_FRAME = Text("骨組全体", "whole frame")


@dataclass(frozen=True)
class BoxRequirements:
    """What a standard asks of one frame under one motion."""

    stem: str
    """The checks' ids start with this."""
    title: Text
    motion: Motion
    ref: Ref
    method: Text
    by_shear_margin: bool = True
    """Whether 表-5.7.6 lets a hinge pass its ductility."""
    with_capacity: bool = False
    with_residual: bool = False
    may_yield: Collection[str] | None = None
    """The sections that may pass their design moment capacity in a yielding frame; by default all."""

    def subjects(self, name: str, words: Text, quantities: Mapping[str, Text]) -> dict[str, Subject]:
        """The subjects of one part of the frame or, with no name, of the whole of it."""
        stem = f"{self.stem}.{name}" if name else self.stem
        title = join([self.title, words]) if name else self.title
        subjects = checks.subjects_of(stem, title, "frame", self.motion, quantities, self.ref)
        return {key: replace(subject, member=words, direction=self.title) for key, subject in subjects.items()}


@dataclass(frozen=True, eq=False)
class BoxVerification:
    """A frame's responses to one motion, the governing case of each check, and the response that decides."""

    box: BoxStructure
    required: BoxRequirements
    responses: Sequence[BoxResponse]
    checks: Sequence[Check]
    worst: BoxResponse


def verify_frame(box: BoxStructure, required: BoxRequirements, responses: Sequence[BoxResponse]) -> BoxVerification:
    """Check every section, every panel and the whole frame in each response, and keep the worst of each."""
    box.layout.materials.sheet.leave_out(_LEFT_OUT)
    grid = box.layout.grid
    behaviour = responses[0].behaviour
    quantities = checks.BY_STRESS if behaviour == "uncracked" else checks.BY_LIMITS | checks.AXIAL | checks.FAILURE_MODE
    quantities = quantities | (checks.DUCTILITY if behaviour == "yielding" else {})
    by_section = {
        key: required.subjects(key, grid.names[key], quantities) for key in dict.fromkeys(grid.members.values())
    }
    of_panels = required.subjects("panels", PANELS, panels.QUANTITIES) if grid.panels else {}
    overall = {"capacity": _CAPACITY} if required.with_capacity else {}
    overall |= {"residual": _RESIDUAL} if required.with_residual else {}
    of_frame = required.subjects("", WHOLE_FRAME, overall)
    subjects = [subject for part in (*by_section.values(), of_panels, of_frame) for subject in part.values()]

    def check_response(response: BoxResponse) -> Iterator[Check]:
        if response.failure:
            for subject in subjects:
                yield (subject.failed if response.collapsed else subject.not_checked)(response.failure, response.label)
            return
        uses = [*response.seismic_loads.steps, *box.weights.steps, *box.bedding.pressure_steps, *box.bedding.base_steps]
        yield from _check_sections(box, response, by_section, required, uses)
        yield from panels.check_panels(response, of_panels, uses)
        if required.with_capacity:
            yield _check_capacity(of_frame["capacity"], response)
        if required.with_residual:
            yield from _check_residual_drift(of_frame["residual"], response, uses)

    by_response = {response: list(check_response(response)) for response in responses}
    by_subject: dict[Subject, list[Check]] = {subject: [] for subject in subjects}
    for check in chain(*by_response.values()):
        by_subject[check.subject].append(check)
    worst = {subject: governing(cases) for subject, cases in by_subject.items()}
    if behaviour == "yielding":
        for name, section in by_section.items():
            may_yield = required.may_yield is None or name in required.may_yield
            worst[section["bending"]] = _governing_bending(by_subject[section["bending"]], may_yield)
    for name in _sections_on_liquefying_ground(box, required.motion):
        for subject in by_section[name].values():
            worst[subject] = worst[subject].unless_doubted(_LIQUEFIES_UNDER_BASE)
    decisive = governing(worst.values()).subject
    response = max(responses, key=lambda case: max(severity(c) for c in by_response[case] if c.subject == decisive))
    return BoxVerification(box, required, responses, list(worst.values()), response)


def _sections_on_liquefying_ground(box: BoxStructure, motion: Motion) -> set[str]:
    """The sections of a base slab whose springs would be lost."""
    bedding = box.bedding
    reach = pore_pressure_reach(bedding.base_depth, bedding.grid.length)
    if bedding.piles or not bedding.ground.liquefying([motion], bedding.base_depth, reach):
        return set()
    return {name for place, name in bedding.grid.members.items() if not place.is_wall and place.level == 0}


def _governing_bending(cases: Sequence[Check], may_yield: bool) -> Check:
    """Only a moment above a capacity is yielding. A collapse or a crushed section has no ratio, and no ductility excuses it."""
    yielded = [check for check in cases if check.verdict is Verdict.NG and check.ratio is not None]
    if not yielded:
        return governing(cases)
    worst = governing(yielded)
    others = [check for check in cases if check not in yielded and check.verdict is not Verdict.OK]
    excused = worst.subject.not_applicable(_YIELDS.format(ratio=worst.ratio))
    return governing([*others, excused if may_yield else replace(worst, reason=_NOT_CHOSEN)])


def _check_sections(
    box: BoxStructure,
    response: BoxResponse,
    by_section: Mapping[str, Mapping[str, Subject]],
    required: BoxRequirements,
    uses: Sequence[Step],
) -> Iterator[Check]:
    stations = box.stations
    grid = box.layout.grid
    state = response.states[-1]
    at_nodes = stations.at_nodes(state)
    method = ANALYSES[response.behaviour]
    if (p_delta := stations.p_delta(state, at_nodes, own_limits.negligible_p_delta(box.layout.materials.sheet))).any():
        at_nodes[2] += p_delta
        method += Text("、P-Δ 効果を含む", ", with P-Δ")
    at_sections = stations.at_shear_sections(state, at_nodes)
    unreduced = at_nodes.copy()
    if response.structure_factor:
        # Loads that are reduced for ductility hide where the frame yields; the elastic response shows it.
        ordinary = stations.at_nodes(box.ordinary_state(response))[2]
        unreduced[2] = ordinary + (at_nodes[2] - ordinary) / response.structure_factor.value
    rotations = response.model.plastic_rotations(state) if response.behaviour == "yielding" else None
    # 表-5.7.6 grants no margin to a member that must go on carrying load.
    props = {name for place, name in grid.members.items() if grid.is_inner_wall(place)}
    for group in stations.groups:
        subjects = by_section[group.section]
        strength = group.plate.strength
        bending = stations.forces(group, at_nodes, response.label, method, uses)
        shearing = stations.forces(group, at_sections, response.label, method, uses, for_shear=True)
        if response.behaviour == "uncracked":
            yield from checks.stress_checks(strength, bending, subjects)
            yield checks.allowable_shear_check(group.web, shearing, subjects["shear"])
            continue
        ratios = checks.bending_ratios(strength, stations.forces(group, unreduced))
        yield checks.bending_check(strength, bending, subjects["bending"])
        yielded = checks.YieldedSection(group.plate, group.web, bending, shearing, ratios)
        yield checks.shear_check(group.web, shearing, subjects["shear"])
        yield checks.axial_check(group.web, bending, subjects["axial"])
        yield yielded.failure_mode(subjects["failure-mode"])
        if response.is_at_capacity:
            yield subjects["ductility"].not_applicable(_BY_CAPACITY)
        elif rotations is not None:
            by_margin = required.by_shear_margin and group.section not in props
            check = yielded.ductility(subjects["ductility"], rotations[group.nodes], by_margin)
            yield check.or_collapse(MOST_DUCTILITY) if check.demand and not check.demand.unit else check


def _check_capacity(subject: Subject, response: BoxResponse) -> Check:
    if response.capacity is None:
        return subject.not_applicable(_NOTHING_ABOVE_GROUND)
    return subject.compare(response.capacity.demand, response.capacity.ultimate, response.label)


def _check_residual_drift(subject: Subject, response: BoxResponse, uses: Sequence[Step]) -> Iterator[Check]:
    layout = response.model.layout
    drifts = response.residual_drifts()
    heights = np.diff(layout.grid.levels)
    angle = layout.materials.sheet.adjustable("residual_drift", own_limits.RESIDUAL_DRIFT, most=0.05)

    def limit(height: float) -> Step:
        h = measured("h", Text("階高", "height of the storey"), "m", height)
        return computed(*terms.ALLOWABLE_RESIDUAL_DISPLACEMENT, 1000 * angle * h, OWN)

    line, storey = max(drifts, key=lambda corner: round(drifts[corner] / heights[corner[1]], 9))
    how = Text("弾性除荷の後に残る分", "what remains after elastic unloading")
    drift = obtained("δ_R", _RESIDUAL, "mm", round(1000 * drifts[line, storey], 6), how, OWN, uses)
    where = join([response.label, Text(f"第{storey + 1}層", f"storey {storey + 1}")])
    yield subject.compare(drift, limit(heights[storey]), where)
    if response.capacity:
        # All of it is taken to gather in the shortest storey.
        yield subject.compare(response.capacity.residual, limit(heights.min()), response.label)
