"""Reading a table between its entries."""

from __future__ import annotations

from collections.abc import Mapping
from itertools import pairwise

from taishin.calc import Expr, Step, constant


def interpolated(argument: Step, table: Mapping[float, float]) -> Expr:
    """Read a table in straight lines between its entries, and level beyond its ends."""
    entries = sorted(table.items())
    for (x0, y0), (x1, y1) in pairwise(entries):
        if argument <= x0:
            return constant(y0)
        if argument < x1:
            return y0 + (constant(y1) - y0) * (argument - x0) / (constant(x1) - x0)
    return constant(entries[-1][1])
