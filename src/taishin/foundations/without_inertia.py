"""What a foundation must bear with no inertia: its ordinary loads (常時), and ground that spreads."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass

from taishin.axes import Axis
from taishin.calc import Check, Ref, Subject, worst_by_subject
from taishin.errors import NotComputable
from taishin.foundations.loads import AT_REST, FoundationLoadCase, FoundationResponse, OrdinaryLoads
from taishin.foundations.naming import FOUNDATION, titled
from taishin.foundations.piles import elastic, spreading_push
from taishin.foundations.piles.jointed import JointedPileGroup
from taishin.foundations.piles.spreading_push import SpreadingPushover
from taishin.foundations.slab_forces import SlabFrameResponse
from taishin.foundations.spreading import SPREADING
from taishin.foundations.spreading_inputs import LateralSpreadingInput
from taishin.standards.road import piles, spreading
from taishin.text import Text, advice, join

_ORDINARY_UNKNOWN = Text(
    "常時の荷重に対する杭の照査は行っていない。", "The piles are not verified under ordinary loads."
)
_ORDINARY_SCOPE = Text(
    "杭の常時の照査は、地震時に考慮する死荷重・水位・土圧による。活荷重、洪水時の水位、および常時の床版は照査していない。",
    "The piles' ordinary case takes the dead load, water and earth of the seismic cases. Live loads, flood levels, and the slab under ordinary loads are not verified.",
)
_SPREADING_SCOPE = Text(
    "側方流動に対する床版、躯体および杭頭結合部のせん断は照査していない。",
    "Under lateral spreading, the slab, what stands on it, and shear in the heads' joints are not verified.",
)
_BACKFILL_FLOWS = Text(
    "流動力は基礎の脇の地表面から求めており、背面土の流動とその上載圧を含まない。別途検討する必要がある。",
    "The spreading pressure starts at the ground beside the foundation, and leaves out the backfill's flow and its weight. Assess that by other means.",
)
_NO_LOADS = Text(
    "この方向の常時の荷重が求まらない。",
    "The ordinary loads of this direction are not known.",
) + advice(
    "この方向を照査の対象に加えるか、lateral_spreading.toward を確認する。",
    " Have this direction verified, or check lateral_spreading.toward.",
)
_NOT_ON_PILES = Text(
    "直接基礎は、側方流動する地盤とともに移動する。別途検討する必要がある。",
    "A spread footing moves with the ground that spreads. Assess it by other means.",
)


@dataclass(frozen=True, eq=False)
class StaticVerification:
    """The load cases of one direction that have no inertia, the responses, and the governing check of each quantity."""

    cases: Sequence[FoundationLoadCase]
    responses: Sequence[FoundationResponse]
    checks: Sequence[Check]


def static_subjects(name: str, axis: Axis, situation: str, quantities: Mapping[str, Text]) -> dict[str, Subject]:
    """Name a foundation's checks in one `situation`, which is "ordinary" or "spreading"."""
    situations: dict[str, tuple[Text, Ref]] = {
        "ordinary": (AT_REST, piles.REF),
        "spreading": (SPREADING, spreading.REF),
    }
    words, ref = situations[situation]
    member = titled(name, FOUNDATION)
    lead = join([member, axis.label, words])
    return {
        key: Subject(
            f"{name}.foundation.{axis}.{situation}.{key}",
            join([lead, title]),
            "foundation",
            None,
            ref,
            member,
            axis.label,
        )
        for key, title in quantities.items()
    }


def ordinary_cases(cases: Sequence[FoundationLoadCase]) -> dict[Axis, list[FoundationLoadCase]]:
    """Return each direction's distinct ordinary cases.

    Forces that are given for a column's seat need not state theirs, which are all that is not marked seismic.
    """
    found: dict[Axis, dict[tuple[int, ...], FoundationLoadCase]] = {}
    for case in cases:
        known = case.ordinary
        if not known and len(case.on_seats) == 1:
            known = [OrdinaryLoads([force for force in case.forces if not force.seismic])]
        for loads in known:
            still = case.at_rest(loads).toward(1)
            key = tuple(round(step.value) for step in (still.vertical, still.horizontal, still.moment))
            found.setdefault(case.axis, {}).setdefault(key, still)
    return {axis: list(distinct.values()) for axis, distinct in found.items()}


def verify_ordinary(
    group: JointedPileGroup,
    cases: Mapping[Axis, Sequence[FoundationLoadCase]],
    frame_of: Callable[[elastic.ElasticPileResponse], SlabFrameResponse | None],
) -> dict[Axis, StaticVerification]:
    """Check the piles under their ordinary loads. `frame_of` solves a slab that is continuous, and no other."""
    group.sheet.leave_out(_ORDINARY_SCOPE if cases else _ORDINARY_UNKNOWN)
    if not cases:
        return {}
    method = elastic.DisplacementMethod(group, ordinary=True)
    support = elastic.ordinary_support(group)
    verified = {}
    for axis, alike in cases.items():
        subjects = static_subjects(group.name, axis, "ordinary", elastic.quantities(group))
        responses = []
        checks: list[Check] = []
        for case in alike:
            try:
                response = method.verify(case, support, subjects)
                responses.append(response)
                checks += response.checks
                if frame := frame_of(response):
                    checks += method.verify_under_frame(response, frame, subjects)
            except NotComputable as error:
                checks += [subject.not_checked(error.reason, case.label) for subject in subjects.values()]
        verified[axis] = StaticVerification(alike, responses, worst_by_subject(checks))
    return verified


def spreading_axes(given: LateralSpreadingInput, verified: Sequence[Axis]) -> list[Axis]:
    """Return the direction of the waterfront, or where that is not stated, those that are `verified`."""
    return [axis for axis in Axis if given.senses(axis) and (given.toward or axis in verified)]


def spreading_without_analysis(name: str, axis: Axis, exemption: Text | None) -> StaticVerification:
    """Return the verdict where the ground does not spread, for the reason `exemption`, or else has no piles in it."""
    subject = static_subjects(name, axis, "spreading", spreading_push.QUANTITIES)["displacement"]
    return StaticVerification(
        [], [], [subject.not_applicable(exemption) if exemption else subject.not_checked(_NOT_ON_PILES)]
    )


def verify_spreading(
    method: SpreadingPushover, axis: Axis, senses: Sequence[int], ordinary: Sequence[FoundationLoadCase]
) -> StaticVerification:
    """Check the piles as the ground spreads each way along `axis`, under each of its ordinary cases."""
    method.group.sheet.leave_out(_SPREADING_SCOPE)
    subjects = static_subjects(method.group.name, axis, "spreading", spreading_push.QUANTITIES)
    cases = [case.toward(sense) for sense in senses for case in ordinary]
    checks = [subject.not_checked(_NO_LOADS) for subject in subjects.values() if not cases]
    responses = []
    for case in cases:
        try:
            responses.append(method.verify(case, subjects))
            checks += responses[-1].checks
        except NotComputable as error:
            checks += [subject.not_checked(error.reason, case.label) for subject in subjects.values()]
    return spreading_verdicts(cases, responses, checks)


def spreading_verdicts(
    cases: Sequence[FoundationLoadCase], responses: Sequence[FoundationResponse], checks: Iterable[Check]
) -> StaticVerification:
    """Keep the worst of each quantity. The pressure leaves out a backfill that flows too, so with one nothing passes."""
    doubt = _BACKFILL_FLOWS if any(case.one_sided for case in cases) else None
    return StaticVerification(cases, responses, [check.unless_doubted(doubt) for check in worst_by_subject(checks)])
