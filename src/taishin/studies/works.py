"""The works of a retrofit option, in words and in drawings."""

from __future__ import annotations

from dataclasses import replace

from taishin.api.cases import Case
from taishin.calc import Cell, Column, Figure, Table, Worksheet
from taishin.calc.columns import ITEM, UNIT
from taishin.errors import NotComputable
from taishin.formats.description import InputEntry, InputNames
from taishin.site import assemble
from taishin.standards.river import EDITIONS, R2
from taishin.text import Text, advice, join

BEFORE = Text("補強前", "before")
AFTER = Text("補強後", "after")


def works_table(before: Case, after: Case) -> Table:
    """Tabulate each input that the works change, with its old value and its new."""
    old = InputNames(before._facility).entries
    new = InputNames(after._facility).entries

    def value(entry: InputEntry | None) -> Text | None:
        return None if entry is None or entry.is_block or entry.value in (None, [], {}) else entry.words

    rows: list[list[Cell]] = []
    for key, entry in (new | {key: entry for key, entry in old.items() if key not in new}).items():
        sides = old.get(key), new.get(key)
        if value(sides[0]) != value(sides[1]) and any(side and side.is_listed for side in sides):
            place = join(entry.place, " / ") if entry.place else None
            rows.append([place, entry.meaning + advice(f" [{key}]", f" [{key}]"), *map(value, sides), entry.unit])
    columns = [Column(Text("対象", "Part")), ITEM, Column(BEFORE), Column(AFTER), UNIT]
    return Table(Text("補強の内容", "What it changes"), columns, rows)


def _sketch(case: Case) -> list[Figure]:
    facility = case._facility
    try:
        site = assemble(EDITIONS.get(facility.standard, R2), case._survey, Worksheet(), facility.setting())
        return facility.sketch(site, Worksheet())
    except NotComputable:
        return []  # The checks that this stops give its reason.


def works_figures(before: Case, after: Case) -> list[Figure]:
    """Return those drawings of the retrofitted facility that differ from the drawings of it as it stands."""
    # Marks may hold arrays, which cannot be compared with ==.
    unchanged = set(map(repr, _sketch(before)))
    changed = (figure for figure in _sketch(after) if repr(figure) not in unchanged)
    return [replace(figure, title=Text("補強後: ", "After the works: ") + figure.title) for figure in changed]
