"""What the studies share: their result, and the verdicts of two runs beside each other."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from taishin.api.cases import Case, FilePath, Result, result_of
from taishin.calc import Calculation, Cell, Check, Column, Section, Table
from taishin.calc.checks import most_telling
from taishin.calc.columns import CHECK, MOTION
from taishin.calc.document import Ratio
from taishin.text import Lang, Text, Words, as_text, system_language

CheckPair = tuple[Check | None, Check | None]
"""These are the checks of one id in two results, of which one may lack it."""


@dataclass(frozen=True)
class Study:
    """A study sets several results side by side: a comparison, a sensitivity study or retrofit options."""

    _data: Mapping[str, Any] = field(repr=False)
    _report: Result = field(repr=False)

    def to_dict(self, lang: Lang | None = None) -> dict[str, Any]:
        """Return the study as JSON data, by default in the system's language."""
        data: dict[str, Any] = in_language(self._data, lang or system_language())
        return data

    def write(self, path: FilePath, lang: Lang | None = None) -> None:
        """Write the study's report, in the format that the path's extension names."""
        self._report.write(path, lang)


def in_language(data: object, lang: Lang) -> Any:
    """Put every Text within nested data into one language."""
    if isinstance(data, Mapping):
        return {key: in_language(value, lang) for key, value in data.items()}
    if isinstance(data, list | tuple):
        return [in_language(value, lang) for value in data]
    return data(lang) if isinstance(data, Text) else data


def build_study(
    title: Text, cases: Sequence[Case], standard: Text, sections: Sequence[Section], data: Mapping[str, Any]
) -> Study:
    """Assemble a study, which takes its name from the first case. Empty sections are left out."""
    first = cases[0]
    sections = [section for section in sections if section.blocks]
    calculation = Calculation(title, first.name, first.kind, first.standard, standard, sections, [], [], is_study=True)
    calculation = replace(calculation, cover=first._facility.project.cover())
    files = [file for case in cases for file in (case._document.file, *case._survey.files)]
    return Study({"format": 1, **data}, result_of(calculation, files))


def outcome_of(result: Result) -> dict[str, Any]:
    """Sum a result up in its verdict, its highest ratio and its governing check."""
    worst = most_telling(result.checks)
    ratio = max((check.ratio for check in result.checks if check.ratio is not None), default=None)
    return {"verdict": result.verdict.value, "ratio": ratio, "check": worst.id, "title": worst.full_title}


def pair_checks(first: Result, second: Result) -> list[CheckPair]:
    """Pair the checks of two results by id. A check that only one of them has stands alone."""
    a, b = ({check.id: check for check in result.checks} for result in (first, second))
    return [(a.get(name), b.get(name)) for name in a | b]


def either(pair: CheckPair) -> Check:
    """Return the first check of the pair that exists."""
    return next(check for check in pair if check)


def pair_data(pair: CheckPair, keys: tuple[str, str]) -> dict[str, Any]:
    """Return a pair as JSON data, with each side under its key."""
    known = either(pair)
    sides = ({"verdict": check.verdict.value, "ratio": check.ratio} if check else None for check in pair)
    return {
        "id": known.id,
        "title": known.full_title,
        "component": known.component,
        **dict(zip(keys, sides, strict=True)),
    }


def side_by_side(title: Text, names: Sequence[Words], pairs: Sequence[CheckPair], note: Text | None = None) -> Table:
    """Tabulate the ratios and verdicts of two results, under their names."""

    def row(pair: CheckPair) -> list[Cell]:
        known = either(pair)
        cells: list[Cell] = [known.subject.title, known.motion.value if known.motion else None]
        for check in pair:
            cells += [Ratio(check), check.verdict] if check else [None, None]
        return cells

    heads = (Text("比", "ratio"), Text("判定", "verdict"))
    columns = [CHECK, MOTION, *(Column(as_text(name) + ": " + head) for name in names for head in heads)]
    return Table(title, columns, [row(pair) for pair in pairs], note)
