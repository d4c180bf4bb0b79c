"""A result as the page shows it: the verdict with its remarks, the matrix, the members and the checks."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from typing import Any

from taishin.api.cases import Case, Result
from taishin.calc import Check
from taishin.calc.checks import severity
from taishin.calc.document import Standing
from taishin.calc.notation import ratio_text
from taishin.errors import InputError
from taishin.report import opening, overview
from taishin.studies.works import sketch_of
from taishin.text import Lang, Words, as_text
from taishin.web.answers import ways_to_answer
from taishin.web.preview import json_data


def in_words(words: Words, lang: Lang) -> str:
    """Word a text as on paper, with no keys. One that is nothing but advice is given whole, so that it is not lost."""
    text = as_text(words)
    return text.on_paper(lang).strip() or text(lang)


def result_data(case: Case, result: Result, lang: Lang) -> dict[str, Any]:
    """Return all that the results view shows before anything is chosen in it."""
    calculation = result._calculation
    # Of the failures, those with a number say more.
    checks = sorted(result.checks, key=lambda c: (severity(c)[0], c.ratio or 0.0), reverse=True)
    questions = [
        [in_words(question, lang), [in_words(line, lang) for line in details]]
        for question, details in overview.question_lines(calculation)
    ]
    members = [
        {"name": name(lang), **_standing(opening.standing(group), lang)}
        for name, group in overview.by_member(result.checks).items()
    ]
    return {
        "verdict": result.verdict,
        "tally": in_words(overview.tally(calculation), lang),
        "banner": overview.banner(calculation),
        "cautions": [in_words(text, lang) for text in overview.cautions(calculation)],
        "questions": questions,
        "answers": [{"checks": list(one.checks), **ways_to_answer(case, one, lang)} for one in result.open_questions],
        "checks": [_check_row(check, lang) for check in checks],
        "warnings": [in_words(text, lang) for text in calculation.warnings],
        "title": calculation.title(lang),
        "matrix": _matrix(result.checks, lang),
        "members": members,
        "drawings": _drawings(case, lang),
    }


def _drawings(case: Case, lang: Lang) -> list[dict[str, str]]:
    """Return the drawings that show a member. A result stands without them."""
    drawn = []
    with suppress(InputError):
        drawn = [json_data(figure, lang) for figure in sketch_of(case) if figure.is_drawing]
    return [{"title": one["title"], "svg": one["svg"]} for one in drawn if "data-member=" in one["svg"]]


def _standing(standing: Standing, lang: Lang) -> dict[str, Any]:
    worst = standing.worst
    return {"text": in_words(standing.text, lang), "verdict": worst.verdict, "ratio": worst.ratio}


def _place(check: Check, lang: Lang) -> dict[str, str]:
    """Say where a check stands in the matrix."""
    (member,) = overview.by_member([check])
    return {"member": member(lang), "direction": as_text(check.subject.direction)(lang), "motion": check.motion or ""}


def _matrix(checks: Sequence[Check], lang: Lang) -> dict[str, Any]:
    """Return the report's matrix, each cell with the place of the checks that it sums up."""
    table = opening.matrix(checks)
    labels = len(table.columns) - len({check.motion for check in checks})

    def cell(value: object) -> dict[str, Any]:
        if not isinstance(value, Standing):
            return {"text": json_data(value, lang) or "—"}
        place = _place(value.worst, lang)
        if labels == 1:
            del place["direction"]
        return {**_standing(value, lang), "place": place}

    return {
        "heads": [in_words(column.head, lang) for column in table.columns],
        "labels": labels,
        "rows": [[cell(value) for value in row] for row in table.rows],
        "note": in_words(table.note or "", lang),
    }


def _check_row(check: Check, lang: Lang) -> dict[str, Any]:
    return {
        "id": check.id,
        "title": in_words(check.subject.title, lang),
        "motion": check.motion,
        "place": _place(check, lang),
        "verdict": check.verdict,
        "label": check.verdict.label(lang),
        "ratio": check.ratio,
        "shown": "" if check.ratio is None else ratio_text(check.ratio),
        "reason": check.reason and in_words(check.reason, lang),
    }
