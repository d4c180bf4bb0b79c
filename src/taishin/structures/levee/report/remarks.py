"""The reasons of some checks, as the note of a table that has no column for them."""

from __future__ import annotations

from collections.abc import Sequence

from taishin.calc import Check
from taishin.calc.grouping import group_by
from taishin.text import SPACE, Text, Words, join


def remarks_of(rows: Sequence[tuple[Words, Check]]) -> list[Text]:
    """Give each reason once, after the names of its rows unless it holds for all of them."""
    remarks = []
    for reason, alike in group_by(rows, lambda row: row[1].reason).items():
        if reason and len(alike) == len(rows):
            remarks.append(reason)
        elif reason:
            remarks.append(join(dict.fromkeys(name for name, _ in alike), Text("・", "; ")) + ": " + reason)
    return remarks


def note_of(*sentences: Text) -> Text | None:
    """Join sentences into a table's note."""
    return join(sentences, SPACE) if sentences else None
