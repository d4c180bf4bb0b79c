"""The works of a retrofit option, in words and in drawings."""

from __future__ import annotations

from dataclasses import replace

from taishin.api.cases import Case
from taishin.calc import Cell, Column, Figure, Table, Worksheet
from taishin.calc.grouping import group_by
from taishin.errors import NotComputable
from taishin.formats.description import InputEntry, InputNames
from taishin.site import assemble
from taishin.standards.river import EDITIONS, R2
from taishin.text import Text, join

_BETWEEN = Text("、", "; ")


def _value(entry: InputEntry | None) -> Text | None:
    return None if entry is None or entry.is_block or entry.value in (None, [], {}) else entry.words


def _change(old: InputEntry | None, new: InputEntry) -> Text:
    """Say what a value becomes, and what it was if it had one."""
    was = _value(old)
    return new.meaning + " " + (was + " → " if was else "") + new.words_and_unit


def works_table(before: Case, after: Case) -> Table:
    """Tabulate, part by part, each input that the works change, with its old value and its new."""
    old = InputNames(before._facility).entries
    new = InputNames(after._facility).entries
    removed = {key: replace(entry, value=None) for key, entry in old.items() if key not in new}
    changed = [
        entry
        for key, entry in (new | removed).items()
        if _value(entry) != _value(old.get(key)) and (entry.is_listed or (key in old and old[key].is_listed))
    ]
    rows: list[list[Cell]] = [
        [
            join(place or [Text("全体", "The whole")], " / "),
            join((_change(old.get(one.key), one) for one in group), _BETWEEN),
        ]
        for place, group in group_by(changed, lambda entry: entry.place).items()
    ]
    columns = [Column(Text("対象", "Part")), Column(Text("内容（補強前 → 補強後）", "Works (before → after)"))]
    return Table(Text("補強の内容", "What it changes"), columns, rows)


def sketch_of(case: Case) -> list[Figure]:
    """Draw a case without verifying it."""
    facility = case._facility
    try:
        site = assemble(EDITIONS.get(facility.standard, R2), case._survey, Worksheet(), facility.setting())
        return facility.sketch(site, Worksheet())
    except NotComputable:
        return []  # The checks that this stops give its reason.


def works_figures(before: Case, after: Case) -> list[Figure]:
    """Return those drawings of the retrofitted facility that differ from the drawings of it as it stands."""
    # Marks may hold arrays, which cannot be compared with ==.
    unchanged = set(map(repr, sketch_of(before)))
    changed = (figure for figure in sketch_of(after) if repr(figure) not in unchanged)
    return [replace(figure, title=Text("補強後: ", "After the works: ") + figure.title) for figure in changed]
