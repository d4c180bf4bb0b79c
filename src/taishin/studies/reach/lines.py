"""The stations of a batch, sorted into one reach for each bank of each river."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from taishin.calc.grouping import group_by
from taishin.studies.reach.lengths import LengthState, ReachLength, merged, spans
from taishin.studies.reach.stations import ReachStation
from taishin.text import Text, join

BANKS = {"left": Text("左岸", "left bank"), "right": Text("右岸", "right bank")}
_UNPLACED = Text(
    "距離標がないか読めないため、次の断面は縦断図にない: {ids}。OK でないものは、台帳で前後にある断面の間を OK 区間としない。",
    "These sections have no chainage that can be read, and are on no profile: {ids}. Where one is not OK, nothing passes between the sections listed before and after it.",
)
_STRAYS = Text(
    "{reach}: 次の断面は OK でなく、河川名か左右岸に空欄があるため、この区間のものかもしれない。その位置は未確定区間とした: {ids}",
    "{reach}: these sections are not OK, and may belong here since a river or a bank is blank. Their lengths are undetermined: {ids}",
)
_SHARED = Text(
    "{reach}: 次の断面は距離標が同じで、悪い方の判定を採った。別の河川や対岸であれば river と bank で区別できる: {ids}",
    "{reach}: these sections share a chainage, where the worse verdict holds. If they are on other rivers or banks, give river and bank: {ids}",
)
_BOTH_BANKS = Text(
    "名称に左岸と右岸の両方があり、bank（左右岸）の指定がないため、次の断面の縦断図は描かない: {ids}",
    "No profile is drawn of these sections, since their names speak of both banks and they have no bank: {ids}",
)
_UNMARKED = Text(
    "次の施設は、どの縦断図のものか定まらないため図にない。river と bank の確認を要する: {ids}",
    "These facilities belong to no one profile, and are not marked. Check their river and bank: {ids}",
)
_MOST_NAMED = 10
_SECTION_KEYS = ("id", "kind", "verdict", "chainage", "crest", "settled_crest", "check_level", "shortfall")
_MARK_KEYS = ("id", "name", "kind", "verdict", "chainage")


class _Line(NamedTuple):
    river: str | None
    bank: str | None
    sheet: str | None
    """A workbook often has a sheet for each bank or river, so sheets stay apart unless their rows name both."""

    @classmethod
    def of(cls, station: ReachStation) -> _Line:
        return cls(station.river, station.bank, None if station.river and station.bank else station.sheet)

    def may_hold(self, station: ReachStation) -> bool:
        """A river or a bank that is blank on either side may be the same."""
        pairs = ((self.river, station.river), (self.bank, station.bank))
        return self.sheet in (None, station.sheet) and all(None in pair or pair[0] == pair[1] for pair in pairs)


@dataclass(frozen=True)
class RiverReach:
    """A reach is one bank of one river, with the span of each section, the lengths that they make, and its marks."""

    river: str | None
    bank: str | None
    sheet: str | None
    max_spacing: float
    spans: Sequence[ReachLength]
    lengths: Sequence[ReachLength]
    marks: Sequence[ReachStation]

    @property
    def name(self) -> Text:
        parts = [self.river, BANKS.get(self.bank or ""), self.sheet and f"[{self.sheet}]"]
        return join(filter(None, parts), " ") if any(parts) else Text("河川名・左右岸の指定なし", "unnamed reach")

    @property
    def totals(self) -> dict[LengthState, float]:
        """The total length in each state is in m."""
        return {
            state: round(sum((length.metres for length in self.lengths if length.state is state), 0.0), 3)
            for state in LengthState
        }

    def to_dict(self) -> dict[str, Any]:
        """Return the reach as JSON data, whose name is still in both languages."""
        return {
            "name": self.name,
            "river": self.river,
            "bank": self.bank,
            "max_spacing": self.max_spacing,
            "totals": {state.value: total for state, total in self.totals.items()},
            "lengths": [
                {
                    "from": length.start,
                    "to": length.end,
                    "length": length.metres,
                    "state": length.state.value,
                    "shortfall": length.shortfall,
                    "sections": [section.id for section in length.sections],
                }
                for length in self.lengths
            ],
            "sections": [
                {**{key: getattr(section, key) for key in _SECTION_KEYS}, "from": span.start, "to": span.end}
                for span in self.spans
                for section in span.sections
            ],
            "marks": [{key: getattr(mark, key) for key in _MARK_KEYS} for mark in self.marks],
        }


def _ids(stations: Iterable[ReachStation]) -> Text:
    names = [station.id for station in stations]
    return join([*names[:_MOST_NAMED], *(["…"] if names[_MOST_NAMED:] else [])])


def _names_both_banks(sections: Sequence[ReachStation]) -> bool:
    names = " ".join(f"{section.id} {section.name}" for section in sections)
    return all(re.search(f"{bank.ja}|{bank.en}", names, re.IGNORECASE) for bank in BANKS.values())


def _doubts(line: _Line, stations: Sequence[ReachStation]) -> Iterator[ReachLength]:
    """A section that has no place and is not OK probably lies between its neighbours in the inventory."""
    before: float | None = None
    unplaced: list[ReachStation] = []
    for station in stations:
        if station.chainage is None:
            if station.verdict != "OK" and line.may_hold(station):
                unplaced.append(station)
        elif _Line.of(station) == line:
            if unplaced and before is not None:
                start, end = sorted((before, station.chainage))
                yield ReachLength(start, end, LengthState.UNDETERMINED, tuple(unplaced))
            before = station.chainage
            unplaced = []


def _strays(line: _Line, own: Sequence[ReachStation], placed: Sequence[ReachStation]) -> list[ReachStation]:
    """A blank cell must not take a failing section off its line, and leave its length to passing neighbours."""
    first = min(map(_chainage, own))
    last = max(map(_chainage, own))
    return [
        other
        for other in placed
        if other.verdict != "OK" and _Line.of(other) != line and line.may_hold(other)
        if first <= _chainage(other) <= last
    ]


def _lines_of_mark(mark: ReachStation, lines: Iterable[_Line]) -> list[_Line]:
    """A facility with no bank, such as a weir, stands on both. One that could be on several rivers stands on none."""
    found = [line for line in lines if line.may_hold(replace(mark, sheet=line.sheet))]
    own_sheet = [line for line in found if line.sheet in (None, mark.sheet)]
    found = own_sheet or found
    return found if len({(line.river, line.sheet) for line in found}) == 1 else []


def _chainage(station: ReachStation) -> float:
    assert station.chainage is not None
    return station.chainage


def reaches_of(stations: Sequence[ReachStation], max_spacing: float) -> tuple[list[RiverReach], list[Text]]:
    """Build the reaches from stations in the inventory's order, with notes on whatever could not be placed for sure."""
    sections = [station for station in stations if station.is_section]
    placed = [section for section in sections if section.chainage is not None]
    if not placed:
        return [], []
    lines = group_by(placed, _Line.of)
    others = [station for station in stations if not station.is_section and station.chainage is not None]
    marks = {mark: _lines_of_mark(mark, lines) for mark in sorted(others, key=_chainage)}
    notes = []
    if unplaced := [section for section in sections if section.chainage is None]:
        notes.append(_UNPLACED.format(ids=_ids(unplaced)))
    if unmarked := [mark for mark, found in marks.items() if not found]:
        notes.append(_UNMARKED.format(ids=_ids(unmarked)))
    reaches = []
    for line, own in lines.items():
        if line.bank is None and _names_both_banks(own):
            notes.append(_BOTH_BANKS.format(ids=_ids(own)))
            continue
        strays = _strays(line, own, placed)
        own_spans = spans(own, max_spacing)
        stray_spans = [
            replace(span, state=LengthState.UNDETERMINED)
            for span in spans([*own, *strays], max_spacing)
            if span.sections[0] in strays
        ]
        lengths = merged([*own_spans, *stray_spans, *_doubts(line, sections)])
        own_marks = [mark for mark, found in marks.items() if line in found]
        reach = RiverReach(*line, max_spacing, own_spans, lengths, own_marks)
        reaches.append(reach)
        if strays:
            notes.append(_STRAYS.format(reach=reach.name, ids=_ids(strays)))
        counts = Counter(map(_chainage, own))
        if shared := [section for section in own if counts[_chainage(section)] > 1]:
            notes.append(_SHARED.format(reach=reach.name, ids=_ids(shared)))
    return reaches, notes
