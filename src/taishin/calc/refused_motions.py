"""The verdicts that are left where the records of a motion are refused."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from taishin.calc.checks import Check, Motion, Verdict
from taishin.calc.steps import Step, ancestry
from taishin.text import Text


@dataclass(frozen=True)
class RefusedMotion:
    """This names a design motion whose records could not be used, and says why."""

    motion: Motion
    reason: Text
    is_unknown: bool
    """This is True where the motion itself was to come from the records, and not only the waves of a time history."""


def after_refusals(check: Check, refusals: Sequence[RefusedMotion]) -> Check:
    """No verdict stands on an unknown motion, and a check that could not be made names the record."""
    for refusal in refusals:
        if check.verdict is Verdict.NOT_CHECKED:
            is_named = check.reason is not None and refusal.reason.en in check.reason.en
            if check.motion is refusal.motion and not is_named:
                check = check.remarked(refusal.reason)
        elif refusal.is_unknown and _rests_on(check, refusal.motion):
            check = check.subject.not_checked(refusal.reason, check.case)
    return check


def _rests_on(check: Check, motion: Motion) -> bool:
    if check.motion is motion:
        return True
    keys = {f"{name}/{motion}" for name in ("cz", "khg", "khgL")}
    return any(isinstance(node, Step) and node.key in keys for node in ancestry(check.inputs))
