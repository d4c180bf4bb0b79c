"""The cautions on a pier's passes at Level 2 that rest on a rule which tests fell short of."""

from __future__ import annotations

from collections.abc import Collection, Iterable
from typing import TYPE_CHECKING

from taishin.calc import Check, Verdict
from taishin.concrete.evidence import RELIES_ON_DEEP_BEAM, RELIES_ON_FUSE, TESTED_OVERSTRENGTH, caution_of_ductility
from taishin.standards.road import ductility
from taishin.structures.pier.checks.level2 import Level2Case, Level2Response
from taishin.structures.pier.checks.subjects import checks_of_part
from taishin.text import Text

if TYPE_CHECKING:
    from taishin.structures.pier.checks.time_history import TimeHistoryCase


def caution_of_passes(
    owner: Text, governing: Iterable[Check], cases: Iterable[Level2Case], histories: Collection[TimeHistoryCase] = ()
) -> None:
    """`governing` are the checks that stand. One that fails, or that the other method replaces, draws no caution."""
    passed = {check.id: check for check in governing if check.verdict is Verdict.OK}
    for case in cases:
        _caution_of_fuse(case, passed.values(), by_history=any(history.static is case for history in histories))
        for response in case.yielding.values():
            if response.strength_check.id in passed:
                _caution_of_ductility(owner, case, response)
                if _needs_deep_beam(case, response):
                    case.case.model.pier.sheet.caution(RELIES_ON_DEEP_BEAM.format(owner=owner))
    for history in histories:
        alpha = history.static.alpha
        for check, bending, axial in history.hinge_checks:
            if check.id in passed and check.demand and alpha:
                caution_of_ductility(owner, bending, axial, needed=check.demand.value, alpha=alpha)
        if passed.keys() & history.by_deep_beam:
            history.case.model.pier.sheet.caution(RELIES_ON_DEEP_BEAM.format(owner=owner))


def _caution_of_ductility(owner: Text, case: Level2Case, response: Level2Response) -> None:
    strength = response.strength_check.limit
    if not (response.ductility and case.elastic and case.alpha and strength):
        return
    needed = ductility.response_ductility(case.elastic, response.capacity.weight, strength).value
    # A coefficient that is rounded or overridden may pass with less than the equal energy rule asks.
    needed = min(needed, response.ductility.value)
    for hinge in response.capacity.hinges:
        caution_of_ductility(owner, hinge.bending, hinge.points.axial.value, needed=needed, alpha=case.alpha)


def _caution_of_fuse(case: Level2Case, passed: Collection[Check], *, by_history: bool) -> None:
    """Caution of a brittle part that would fail if the part that yields first were as strong as the strongest test.

    The added strength, up to the elastic response, is taken to act on all of the part's weight, which overstates it.
    """
    lead, elastic, pier = case.lead, case.elastic, case.case.model.pier
    if not (lead and elastic and case.overstrength and lead.is_ductile):
        return
    for part, response in case.responses.items():
        if part in case.yielding and case.yielding[part].capacity.is_ductile:
            continue
        tested = pier.sheet.adjustable("tested_overstrength", TESTED_OVERSTRENGTH, 1).value
        taken = 1.0 if by_history else case.overstrength.value
        most, counted = (min(factor * lead.peak_coefficient.value, elastic.value) for factor in (tested, taken))
        growth = 1 + (most - counted) / (counted if by_history else response.coefficient.value)
        for check in checks_of_part(passed, pier, part):
            if check.motion is case.motion and (check.ratio or 0.0) * growth > 1:
                pier.sheet.caution(RELIES_ON_FUSE.format(member=check.subject.member, most=tested))


def _needs_deep_beam(case: Level2Case, response: Level2Response) -> bool:
    """Tell whether the member takes more shear in this case than it could without the rule."""
    capacity = response.capacity
    if not (capacity.deep_span and case.elastic):
        return False
    station = capacity.shear_station
    slender = [station.facing(sense).shear_capacity(case.motion, station.length) for sense in (1, -1)]
    reached = max(case.elastic.value, response.coefficient.value) if response.ductility else response.coefficient.value
    if reached > capacity.coefficient.value:
        # It yields, and so needs its failure mode to stay flexural.
        return any(capacity.shear_demand > one.cyclic for one in slender)
    shear = capacity.shear_at(reached)
    return any(shear > one.monotonic.value for one in slender)
