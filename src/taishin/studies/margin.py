"""The multiple of the design motion at which each component first fails."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from taishin.api.cases import Case, Result, check_under
from taishin.calc import Block, Cell, Check, Column, Paragraph, Table, Verdict
from taishin.calc.checks import most_telling
from taishin.errors import InputError
from taishin.progress import tracked
from taishin.studies.study import titled
from taishin.text import Text

_MULTIPLES = (0.1, 0.3, 0.5, 0.75, 1.0, 1.3, 1.6, 2.0, 2.5, 3.0)
_HALVINGS = 3
TITLE = Text("耐震余裕度", "Margin")
_FIXED_KEYS = ("khg/", "khgL/", "kh/", "Kh", "DE/", "KEA/", "design_surface/", "*")
_CANNOT = Text(
    "入力した地震動、変位、または上書きした震度は倍率を変えられないため、余裕度は求めていません。",
    "No margin is given, because a given motion, a given displacement or an overridden coefficient cannot be scaled.",
)


def _is_scalable(case: Case) -> bool:
    facility = case._facility
    site = facility.site
    fixed = (
        site.spectra or site.response or any(wave.use == "as-is" for own in site.waves.values() for wave in own)
        or any(key.startswith(_FIXED_KEYS) for key in facility.overrides)
        or any(case._document.data.get(key) for key in ("accelerations", "ground_movement"))
    )  # fmt: skip
    return not fixed


class _Runs:
    """Of each multiple, only the worst check of each component is kept."""

    def __init__(self, case: Case, base: Result) -> None:
        self._case, self._worst = case, {1.0: self._of(base.checks)}
        self.components = list(self._worst[1.0])

    @staticmethod
    def _of(checks: Sequence[Check]) -> dict[str, tuple[Verdict, str, Text]]:
        applied = [check for check in checks if check.verdict is not Verdict.NOT_APPLICABLE]
        worst = {
            name: most_telling([c for c in applied if c.component == name])
            for name in dict.fromkeys(c.component for c in applied)
        }
        return {name: (check.verdict, check.id, titled(check)) for name, check in worst.items()}

    def at(self, multiple: float, component: str) -> tuple[Verdict, str, Text]:
        if multiple not in self._worst:
            try:
                self._worst[multiple] = self._of(check_under(self._case, multiple).checks)
            except InputError as error:
                self._worst[multiple] = dict.fromkeys(
                    self.components, (Verdict.NOT_CHECKED, "", error.problems[0].cause)
                )
        return self._worst[multiple].get(component, (Verdict.OK, "", Text("", "")))


def _margin(runs: _Runs, component: str) -> dict[str, Any]:
    # From below, since a structure that fails under one motion may pass under a stronger one.
    passes, fails = 0.0, None
    for multiple in _MULTIPLES:
        if runs.at(multiple, component)[0] is not Verdict.OK:
            fails = multiple
            break
        passes = multiple
    for _ in range(_HALVINGS):
        if fails and passes:
            middle = round((passes + fails) / 2, 2)
            passes, fails = (middle, fails) if runs.at(middle, component)[0] is Verdict.OK else (passes, middle)
    verdict, name, title = runs.at(fails, component) if fails else (None, None, None)
    return {
        "component": component,
        "passes": passes or None,
        "fails": fails,
        "verdict": verdict and verdict.value,
        "check": name or None,
        "title": title,
    }


def margins(case: Case, base: Result) -> tuple[list[dict[str, Any]] | None, list[Block]]:
    if not _is_scalable(case):
        return None, [Paragraph(_CANNOT)]
    runs = _Runs(case, base)
    found = sorted(
        (_margin(runs, name) for name in tracked(TITLE, runs.components)), key=lambda row: row["passes"] or 0.0
    )
    rows: list[list[Cell]] = [
        [row["component"], row["passes"], row["fails"], row["verdict"] and Verdict(row["verdict"]), row["title"]]
        for row in found
    ]
    columns = [
        Column(Text("部材", "Component")), Column(Text("満たす倍率", "Passes at"), "", 2), Column(Text("満たさない倍率", "No longer at"), "", 2),
        Column(Text("その判定", "Verdict there")), Column(Text("最初に満たさなくなる照査", "First check that does not pass")),
    ]  # fmt: skip
    note = Text(
        "レベル1 とレベル2 の地震動に同じ倍率（0.1〜3）を乗じ、液状化も判定し直した。震度の下限値にも乗じた。独自の指標。",
        "Both levels of motion take the same multiple, from 0.1 to 3, and liquefaction is judged again. The floors on the coefficients are scaled too. This index is our own.",
    )
    return found, [
        Table(Text("設計地震動の倍率", "Multiple of the design motion"), columns, rows, note)
    ] if rows else []
