"""The length for which each section stands, and the lengths that pass, fail or are undetermined. The rule is our own."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from enum import StrEnum
from itertools import groupby, pairwise

from taishin.studies.reach.stations import ReachStation
from taishin.text import Text

MAX_SPACING = 500.0
"""Sections that are farther apart than this, in m, leave a length between them for which neither stands."""


class LengthState(StrEnum):
    """A length is in one of these states. Where two claim it, the earlier one holds."""

    FAILING = "failing"
    UNDETERMINED = "undetermined"
    PASSING = "passing"
    NO_SECTION = "no_section"

    @property
    def label(self) -> Text:
        return {
            "failing": Text("NG 区間", "failing"),
            "undetermined": Text("未確定区間", "undetermined"),
            "passing": Text("OK 区間", "passing"),
            "no_section": Text("照査断面なし", "no section"),
        }[self.value]

    @classmethod
    def of(cls, verdict: str) -> LengthState:
        """Return the state that a row's verdict gives to its length."""
        return {"NG": cls.FAILING, "OK": cls.PASSING}.get(verdict, cls.UNDETERMINED)


@dataclass(frozen=True)
class ReachLength:
    """A length runs between two chainages in km, and has its state from these sections."""

    start: float
    end: float
    state: LengthState
    sections: tuple[ReachStation, ...] = ()

    @property
    def metres(self) -> float:
        return round(1000 * (self.end - self.start), 3)

    @property
    def shortfall(self) -> float | None:
        """The worst shortfall is None unless the length fails, and a number shows one of its crests to be too low."""
        if self.state is not LengthState.FAILING:
            return None
        return max((section.shortfall for section in self.sections if section.shortfall), default=None)


def spans(sections: Iterable[ReachStation], max_spacing: float) -> list[ReachLength]:
    """Give each section the length to halfway to its neighbours, but at most half of `max_spacing` on either side.

    Nothing is claimed beyond the first section and the last. Sections at one chainage share their length.
    """
    placed = sorted(((one.chainage, one) for one in sections if one.chainage is not None), key=lambda pair: pair[0])
    posts = list(dict.fromkeys(chainage for chainage, _ in placed))
    halves = [0.0, *(min(after - before, max_spacing / 1000) / 2 for before, after in pairwise(posts)), 0.0]
    ends = {post: (round(post - halves[n], 7), round(post + halves[n + 1], 7)) for n, post in enumerate(posts)}
    return [ReachLength(*ends[chainage], LengthState.of(one.verdict), (one,)) for chainage, one in placed]


def merged(claims: Sequence[ReachLength]) -> list[ReachLength]:
    """Cut the line into lengths of one state each, which is the worst that is claimed there."""
    edges = sorted({edge for claim in claims for edge in (claim.start, claim.end)})
    waiting = sorted(claims, key=lambda claim: claim.start, reverse=True)
    covering: list[ReachLength] = []
    pieces = []
    for start, end in pairwise(edges if len(edges) > 1 else edges * 2):
        while waiting and waiting[-1].start <= start:
            covering.append(waiting.pop())
        covering = [claim for claim in covering if claim.end >= end]
        state = min((claim.state for claim in covering), key=list(LengthState).index, default=LengthState.NO_SECTION)
        sections = tuple(section for claim in covering if claim.state is state for section in claim.sections)
        pieces.append(ReachLength(start, end, state, sections))
    return [_joined(list(run)) for _, run in groupby(pieces, lambda piece: piece.state)]


def _joined(pieces: Sequence[ReachLength]) -> ReachLength:
    sections = dict.fromkeys(section for piece in pieces for section in piece.sections)
    return ReachLength(pieces[0].start, pieces[-1].end, pieces[0].state, tuple(sections))
