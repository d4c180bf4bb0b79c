"""The long work of the workbench, as it is done in the worker's process. It keeps the last result, to answer questions on it."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from taishin.api.cases import Case, Result, case_of, check
from taishin.calc import Check, Step
from taishin.calc.checks import severity
from taishin.calc.notation import ratio_text, shown
from taishin.errors import refusal
from taishin.report import framing, mathml, render
from taishin.report.elements import Heading, Picture, PrintedTable, Prose
from taishin.report.outline import Outline
from taishin.studies import comparison, retrofitting, uncertainty
from taishin.text import Lang, Text
from taishin.web.folder import Folder
from taishin.web.preview import plain


class Tasks:
    def __init__(self, folder: Folder) -> None:
        self._folder = folder
        self._kept: dict[str, tuple[str, Result]] = {}
        self._outline: Outline | None = None

    def _case(self, asked: dict[str, Any]) -> Case:
        return case_of(self._folder.document(asked["path"], asked["text"]))

    def _result(self, ticket: str) -> Result:
        for own, result in self._kept.values():
            if own == ticket:
                return result
        raise refusal(
            Text("この結果は、もう保持されていません。", "That result is no longer held."),
            Text("もう一度実行してください。", "Run it again."),
        )

    def run(self, asked: dict[str, Any], lang: Lang) -> dict[str, Any]:
        case, option = self._case(asked), asked.get("option")
        result = retrofitting.check_retrofitted(case, option) if option else check(case)
        self._kept["run"], calculation = (asked["ticket"], result), result._calculation
        # Of the failures, those with a number say more.
        checks = sorted(result.checks, key=lambda one: (severity(one)[0], one.ratio or 0.0), reverse=True)
        rows = [
            {
                "id": one.id, "title": one.subject.title(lang), "motion": one.motion, "verdict": one.verdict, "label": one.verdict.label(lang), "ratio": one.ratio,
                "shown": "" if one.ratio is None else ratio_text(one.ratio), "reason": plain(one.reason, lang),
            }
            for one in checks
        ]  # fmt: skip
        warnings = [note.text(lang) for note in result.notes if note.kind == "warning" and not note.beside_verdict]
        return {
            "verdict": result.verdict,
            "tally": framing.tally(calculation)(lang),
            "banner": framing.banner(calculation),
            "cautions": plain(framing.cautions(calculation), lang),
            "questions": plain(framing.question_lines(calculation), lang),
            "checks": rows,
            "warnings": warnings,
            "title": calculation.title(lang),
        }

    def working(self, asked: dict[str, Any], lang: Lang) -> dict[str, Any]:
        calculation = self._result(asked["ticket"])._calculation
        if self._outline is None or (self._outline.calculation, self._outline.lang) != (calculation, lang):
            self._outline = Outline(calculation, lang)
        ids = calculation.ids
        subject = (
            next((one for one in calculation.checks if one.id == asked["id"]), None)
            or {name: node for node, name in ids.items()}[asked["id"]]
        )
        statement = self._outline.statement(subject)
        inputs = [
            {"id": ids[node], "title": node.title(lang)}
            | (
                {"symbol": node.symbol, "value": shown(node), "unit": node.unit, "origin": node.origin.label(lang)}
                if isinstance(node, Step)
                else {"value": node.outcome.label(lang)}
            )
            for node in subject.inputs
        ]
        return {
            "title": statement.title, "source": statement.source, "notes": list(statement.notes), "inputs": inputs, "is_check": isinstance(subject, Check),
            "lines": [mathml.line(line, self._outline.anchor) for line in statement.lines], "outcome": statement.outcome.text if statement.outcome else None,
        }  # fmt: skip

    def report(self, asked: dict[str, Any], lang: Lang) -> bytes:
        return render(self._result(asked["ticket"])._calculation, Path(f"report.{asked['format']}"), lang, False)

    def study(self, asked: dict[str, Any], lang: Lang) -> dict[str, Any]:
        case = self._case(asked)
        if asked["study"] == "compare":
            found = comparison.compare(*(comparison.under(case, edition) for edition in ("river-h24", "river-r2")))
        else:
            found = retrofitting.retrofit(case) if asked["study"] == "retrofit" else uncertainty.sensitivity(case)
        self._kept["study"] = asked["ticket"], found._report
        elements = Outline(found._report._calculation, lang).body
        return {
            "elements": plain(
                [one for one in elements if isinstance(one, Heading | Prose | PrintedTable | Picture)], lang
            )
        }
