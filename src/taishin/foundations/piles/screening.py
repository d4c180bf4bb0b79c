"""The choice of the load cases that need a pushover of their own."""

from __future__ import annotations

from collections.abc import Sequence

from taishin.foundations.loads import FoundationLoadCase, PierSeat
from taishin.foundations.piles.group import PileGroup


def _pushes_harder(group: PileGroup, seats: Sequence[PierSeat], a: FoundationLoadCase, b: FoundationLoadCase) -> bool:
    """Tell whether `a` loads the same piles as `b` in the same way, and at least as hard sideways."""
    same = group.rows(a.axis, a.sense) == group.rows(b.axis, b.sense)
    same &= abs(a.vertical.value - b.vertical.value) < 1 and a.doubt == b.doubt
    # The slab's checks tell the two sides apart, unless it is symmetric too.
    centred = all(abs(sum(seat.area[a.axis.coordinate])) < 1e-6 for seat in seats)
    same &= a.sense == b.sense or (centred and not a.one_sided and not b.one_sided)
    harder = all(
        x >= y for x, y in ((a.horizontal, b.horizontal), (a.elastic_coefficient, b.elastic_coefficient)) if x and y
    )
    return same and harder and b.horizontal.value > 0 and b.moment.value > 0 and a.has_margin <= b.has_margin


def cases_to_push(
    group: PileGroup, seats: Sequence[PierSeat], cases: Sequence[FoundationLoadCase]
) -> list[FoundationLoadCase]:
    """Spare a case its pushover where others push the same piles at least as hard in every way.

    A moment loads the rows but relieves fixed heads, so it takes a case with more of it and one with less.
    """
    kept: list[FoundationLoadCase] = []
    for case in sorted(cases, key=lambda case: -case.horizontal.value):
        harder = [other for other in kept if len(seats) <= 1 and _pushes_harder(group, seats, other, case)]
        more_moment = any(other.moment >= case.moment for other in harder)
        less_moment = any(other.moment * case.horizontal <= case.moment * other.horizontal for other in harder)
        if not (more_moment and less_moment):
            kept.append(case)
    return kept
