"""The multiple of the design motion at which each component first fails."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, NamedTuple

from taishin.api.cases import Case, Result, check_under
from taishin.calc import Block, Cell, Check, Column, Paragraph, Table, Verdict
from taishin.calc.checks import most_telling
from taishin.calc.grouping import group_by
from taishin.errors import InputError
from taishin.progress import tracked
from taishin.report.overview import by_member, first_few
from taishin.text import COMMA, Text, keyed

_MULTIPLES = (0.1, 0.3, 0.5, 0.75, 1.0, 1.3, 1.6, 2.0, 2.5, 3.0)
_HALVINGS = 3
TITLE = Text("耐震余裕度", "Margin")
_FIXED_KEYS = ("khg/", "khgL/", "kh/", "Kh", "DE/", "KEA/", "design_surface/", "*")
_NOT_SCALABLE = Text(
    "入力した地震動、変位、または上書きした震度は倍率を変えられないため、余裕度は求めていない。",
    "No margin is given, because a given motion, a given displacement or an overridden coefficient cannot be scaled.",
)


def _is_scalable(case: Case) -> bool:
    facility = case._facility
    site = facility.site
    has_given_waves = any(wave.use == "as-is" for waves in site.waves.values() for wave in waves)
    has_overrides = any(key.startswith(_FIXED_KEYS) for key in facility.overrides)
    has_given_response = any(case._document.data.get(key) for key in ("accelerations", "ground_movement"))
    return not (site.spectra or site.response or has_given_waves or has_overrides or has_given_response)


class _WorstCheck(NamedTuple):
    verdict: Verdict
    id: str | None = None
    title: Text | None = None


def _worst_by_component(checks: Sequence[Check]) -> dict[str, _WorstCheck]:
    applied = (check for check in checks if check.verdict is not Verdict.NOT_APPLICABLE)
    worst = map(most_telling, group_by(applied, lambda check: check.component).values())
    return {check.component: _WorstCheck(check.verdict, check.id, check.full_title) for check in worst}


class _ScaledRuns:
    """Each multiple is computed once, and only the worst check of each component is kept."""

    def __init__(self, case: Case, base: Result) -> None:
        self._case = case
        self._worst = {1.0: _worst_by_component(base.checks)}
        self.components = list(self._worst[1.0])

    def worst_at(self, multiple: float, component: str) -> _WorstCheck:
        if multiple not in self._worst:
            try:
                self._worst[multiple] = _worst_by_component(check_under(self._case, multiple).checks)
            except InputError as error:
                refused = _WorstCheck(Verdict.NOT_CHECKED, title=error.problems[0].cause)
                self._worst[multiple] = dict.fromkeys(self.components, refused)
        return self._worst[multiple].get(component, _WorstCheck(Verdict.OK))


def _margin(runs: _ScaledRuns, component: str) -> dict[str, Any]:
    """Bracket the first failure from below, since a structure that fails under one motion may pass under a stronger."""
    passes = None
    for fails in _MULTIPLES:
        if runs.worst_at(fails, component).verdict is not Verdict.OK:
            break
        passes = fails
    else:
        return {"component": component, "passes": passes} | dict.fromkeys(("fails", "verdict", "check", "title"))
    if passes:
        for _ in range(_HALVINGS):
            middle = round((passes + fails) / 2, 2)
            if runs.worst_at(middle, component).verdict is Verdict.OK:
                passes = middle
            else:
                fails = middle
    worst = runs.worst_at(fails, component)
    bracket = {"component": component, "passes": passes, "fails": fails}
    return bracket | {"verdict": worst.verdict.value, "check": worst.id, "title": worst.title}


def _members(base: Result, component: str) -> Text:
    """Name a component on paper by the members that it holds."""
    members = by_member([check for check in base.checks if check.component == component])
    return keyed(component, first_few(list(members), 3, COMMA))


def margins(case: Case, base: Result) -> tuple[list[dict[str, Any]] | None, list[Block]]:
    """Return each component's margin, weakest first, as data and as a table. There are none if the motion is fixed."""
    if not _is_scalable(case):
        return None, [Paragraph(_NOT_SCALABLE)]
    runs = _ScaledRuns(case, base)
    data = [_margin(runs, component) for component in tracked(TITLE, runs.components)]
    data.sort(key=lambda row: row["passes"] or 0.0)
    rows: list[list[Cell]] = [
        [
            _members(base, row["component"]),
            row["passes"],
            row["fails"],
            row["verdict"] and Verdict(row["verdict"]),
            row["title"],
        ]
        for row in data
    ]
    columns = [
        Column(Text("部材", "Component")),
        Column(Text("満たす倍率", "Passes at"), places=2),
        Column(Text("満たさない倍率", "No longer at"), places=2),
        Column(Text("その判定", "Verdict there")),
        Column(Text("最初に満たさなくなる照査", "First check that does not pass")),
    ]
    note = Text(
        "レベル1 とレベル2 の地震動に同じ倍率（0.1〜3）を乗じ、液状化も判定し直した。震度の下限値にも乗じた。独自の指標。",
        "Both levels of motion take the same multiple, from 0.1 to 3, and liquefaction is judged again. The floors on the coefficients are scaled too. This index is our own.",
    )
    table = Table(Text("設計地震動の倍率", "Multiple of the design motion"), columns, rows, note)
    return data, [table] if rows else []
