"""What the studies share: their result, and the verdicts of two runs beside each other."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from taishin.api.cases import Case, FilePath, Result, result_of
from taishin.calc import Block, Calculation, Cell, Check, Column, Section, Table
from taishin.calc.checks import most_telling
from taishin.calc.document import Ratio
from taishin.text import Lang, Text, Words, as_text, system_language

ITEM, MOTION = Column(Text("照査項目", "Check")), Column(Text("地震動", "Motion"))
RATIO, VERDICT = Text("比", "ratio"), Text("判定", "verdict")


@dataclass(frozen=True)
class Study:
    _data: Mapping[str, Any] = field(repr=False)
    _report: Result = field(repr=False)

    def to_dict(self, lang: Lang | None = None) -> dict[str, Any]:
        said: dict[str, Any] = in_language(self._data, lang or system_language())
        return said

    def write(self, path: FilePath, lang: Lang | None = None) -> None:
        self._report.write(path, lang)


def in_language(data: object, lang: Lang) -> Any:
    if isinstance(data, Mapping):
        return {key: in_language(value, lang) for key, value in data.items()}
    if isinstance(data, list | tuple):
        return [in_language(value, lang) for value in data]
    return data(lang) if isinstance(data, Text) else data


def study(
    title: Text,
    cases: Sequence[Case],
    standard: Text,
    parts: Sequence[tuple[Text, Sequence[Block]]],
    data: Mapping[str, Any],
) -> Study:
    first, sections = cases[0], [Section(name, blocks) for name, blocks in parts if blocks]
    calculation = Calculation(title, first.name, first.kind, first.standard, standard, sections, [], [], is_study=True)
    return Study(
        {"format": 1, **data},
        result_of(calculation, [file for case in cases for file in (case._document.file, *case._survey.files)]),
    )


def highest_ratio(checks: Sequence[Check]) -> float | None:
    return max((check.ratio for check in checks if check.ratio is not None), default=None)


def outcome(result: Result) -> dict[str, Any]:
    worst = most_telling(result.checks)
    return {
        "verdict": result.verdict.value,
        "ratio": highest_ratio(result.checks),
        "check": worst.id,
        "title": titled(worst),
    }


def titled(check: Check) -> Text:
    return check.subject.title + (f" ({check.motion})" if check.motion else "")


def paired(first: Result, second: Result) -> list[tuple[Check | None, Check | None]]:
    """By id. A check that only one of them has stands alone."""
    one, other = ({check.id: check for check in result.checks} for result in (first, second))
    return [(one.get(name), other.get(name)) for name in one | other]


def brief(check: Check | None) -> dict[str, Any] | None:
    return {"verdict": check.verdict.value, "ratio": check.ratio} if check else None


def pair_data(pair: tuple[Check | None, Check | None], keys: tuple[str, str]) -> dict[str, Any]:
    known = either(pair)
    return {"id": known.id, "title": titled(known), "component": known.component} | dict(
        zip(keys, map(brief, pair), strict=True)
    )


def either(pair: tuple[Check | None, Check | None]) -> Check:
    return next(check for check in pair if check)


def side_by_side(
    title: Text, names: Sequence[Words], pairs: Sequence[tuple[Check | None, Check | None]], note: Text | None = None
) -> Table:
    rows: list[list[Cell]] = [
        [
            known.subject.title,
            known.motion.value if known.motion else None,
            *(cell for check in pair for cell in (Ratio(check) if check else None, check.verdict if check else None)),
        ]
        for pair in pairs
        for known in [either(pair)]
    ]
    return Table(
        title,
        [ITEM, MOTION, *(Column(as_text(own) + ": " + head) for own in names for head in (RATIO, VERDICT))],
        rows,
        note,
    )
