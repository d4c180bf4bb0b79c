"""The chapter on a wall's members."""

from __future__ import annotations

from collections.abc import Sequence

from taishin.calc import Check, Section
from taishin.tables import check_table, worst_of_each
from taishin.text import Text


def member_section(checks: Sequence[Check]) -> Section:
    return Section(
        Text("部材の照査", "Members"),
        [worst_of_each(checks), check_table(Text("部材", "Members"), checks, whole_titles=True)],
    )
