"""A gate's part of the report."""

from __future__ import annotations

from collections.abc import Sequence

from taishin.calc import Check, Section, Verdict, Working, governing
from taishin.tables import check_table
from taishin.text import Text


def gate_section(title: Text, checks: Sequence[Check]) -> Section:
    """Work each kind of check in full for its governing motion, and list them all in a table."""
    compared = [check for check in checks if check.verdict in (Verdict.OK, Verdict.NG)]
    names = dict.fromkeys(check.id.split(".", 2)[2] for check in checks)
    groups = ([check for check in compared if check.id.endswith(f".{name}")] for name in names)
    return Section(title, [Working([governing(group) for group in groups if group]), check_table(title, checks)])
