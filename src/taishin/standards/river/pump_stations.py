"""H24 Ⅴ: pump stations."""

from __future__ import annotations

from dataclasses import replace

from taishin.calc import Decision, Source
from taishin.standards.river import H24, Performance
from taishin.text import Text

PUMPS = Source(
    Text("H24指針Ⅴ", "H24 V"),
    title=Text(
        "河川構造物の耐震性能照査指針 Ⅴ 揚排水機場編（国土交通省、平成24年2月）",
        "MLIT guideline for the seismic performance of river structures, part V: pump stations (2012)",
    ),
)
EDITION = replace(
    H24,
    name=Text(
        "河川構造物の耐震性能照査指針（平成24年2月） Ⅴ 揚排水機場編",
        "MLIT seismic guideline for river structures (2012), part V: pump stations",
    ),
    clauses=replace(
        H24.clauses,
        performance=PUMPS.clause("2.1"),
        method=PUMPS.clause("4.1"),
        foundation_level1=PUMPS.clause("4.4.2"),
        foundation_level2=PUMPS.clause("4.5.2"),
    ),
)


def performance(regular_use: bool) -> Decision[Performance]:
    """A station in regular use (常用) needs performance 2 at Level 2, and any other performance 3."""
    why = Text("常用の機場", "in regular use") if regular_use else Text("常用でない機場", "not in regular use")
    title = Text("レベル2地震動に対する耐震性能", "performance at Level 2")
    return Decision(title, Performance.TWO if regular_use else Performance.THREE, EDITION.clauses.performance, note=why)
