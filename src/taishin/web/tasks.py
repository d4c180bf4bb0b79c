"""The long work of the workbench, as it is done in the worker's process. It keeps the last result, to answer questions on it."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from taishin.api.cases import Case, Result, case_of, check
from taishin.calc import Check, Figure, Section, Step
from taishin.calc.notation import shown
from taishin.calc.steps import Node
from taishin.errors import refusal
from taishin.report import drawing, mathml, render
from taishin.report.elements import Heading, Picture, PrintedTable, Prose
from taishin.report.outline import Outline
from taishin.studies import comparison, retrofitting, uncertainty
from taishin.text import Lang, Text
from taishin.web.batches import run_batch
from taishin.web.folder import CaseFolder
from taishin.web.form_schema import adjustable_values
from taishin.web.preview import json_data
from taishin.web.records import remember_verdict
from taishin.web.results import in_words, result_data


class WorkerTasks:
    """Each public method is one long call of the page. The last run and the last study of each kind are kept under their tickets."""

    def __init__(self, folder: CaseFolder) -> None:
        self._folder = folder
        self._kept: dict[str, tuple[str, Result]] = {}
        self._case_run: Case | None = None
        self._outline: Outline | None = None

    def _case(self, payload: dict[str, Any]) -> Case:
        return case_of(self._folder.document(payload["path"], payload["text"]))

    def _result(self, ticket: str) -> Result:
        for held, result in self._kept.values():
            if held == ticket:
                return result
        raise refusal(
            Text("この結果は、もう保持されていません。", "That result is no longer held."),
            Text("もう一度実行してください。", "Run it again."),
        )

    def run(self, payload: dict[str, Any], lang: Lang) -> dict[str, Any]:
        """Verify the case, or one of its retrofit options, and list its checks from the most severe."""
        case = self._case(payload)
        option = payload.get("option")
        case, result = retrofitting.case_and_result_after(case, option) if option else (case, check(case))
        self._kept["run"] = payload["ticket"], result
        self._case_run = case
        if not option:
            remember_verdict(self._folder, case, result)
        return result_data(case, result, lang)

    def reworded(self, payload: dict[str, Any], lang: Lang) -> dict[str, Any]:
        """Give the last run's answer again, after a change of language."""
        result = self._result(payload["ticket"])
        assert self._case_run is not None
        return result_data(self._case_run, result, lang)

    def _figures(self, ticket: str) -> list[tuple[Section, Figure]]:
        chapters = self._result(ticket)._calculation.chapters
        return [(chapter, block) for chapter in chapters for block in chapter.walk() if isinstance(block, Figure)]

    def figures(self, payload: dict[str, Any], lang: Lang) -> dict[str, Any]:
        """List the figures of a kept result's report, each with its chapter."""
        listed = [
            {"chapter": in_words(chapter.title, lang), "title": in_words(figure.title, lang)}
            for chapter, figure in self._figures(payload["ticket"])
        ]
        return {"figures": listed}

    def figure(self, payload: dict[str, Any], lang: Lang) -> dict[str, Any]:
        """Draw one of those figures as the report does."""
        _, figure = self._figures(payload["ticket"])[payload["index"]]
        return {"svg": drawing.render(figure, lang, "svg").decode(), "is_drawing": figure.is_drawing}

    def adjustable(self, payload: dict[str, Any], lang: Lang) -> dict[str, Any]:
        """Verify the case, to list the computed values that it may override."""
        return {"values": adjustable_values(check(self._case(payload))._calculation, lang)}

    def working(self, payload: dict[str, Any], lang: Lang) -> dict[str, Any]:
        """Write out one check, step or decision of a kept result, with the inputs to which the user can go on."""
        calculation = self._result(payload["ticket"])._calculation
        if self._outline is None or (self._outline.calculation, self._outline.lang) != (calculation, lang):
            self._outline = Outline(calculation, lang, on_paper=True)
        ids = calculation.ids
        subjects: dict[str, Node | Check] = {name: node for node, name in ids.items()}
        subjects |= {c.id: c for c in calculation.checks}
        subject = subjects[payload["id"]]
        statement = self._outline.statement(subject)
        return {
            "title": statement.title,
            "source": statement.source,
            "notes": list(statement.notes),
            "inputs": [{"id": ids[node], **_input_row(node, lang)} for node in subject.inputs],
            "is_check": isinstance(subject, Check),
            "lines": [mathml.line(line, self._outline.anchor) for line in statement.lines],
            "outcome": statement.outcome.text if statement.outcome else None,
        }

    def batch(self, payload: dict[str, Any], lang: Lang) -> dict[str, Any]:
        """Verify an inventory, or every case of the folder."""
        return run_batch(self._folder, payload.get("source"), lang)

    def report(self, payload: dict[str, Any], lang: Lang) -> bytes:
        """Render a kept result in the format asked for."""
        return render(self._result(payload["ticket"])._calculation, Path(f"report.{payload['format']}"), lang, False)

    def study(self, payload: dict[str, Any], lang: Lang) -> dict[str, Any]:
        """Compare the editions or the retrofit options, or vary the uncertain inputs."""
        case = self._case(payload)
        name = payload["study"]
        if name == "compare":
            study = comparison.compare(*(comparison.with_standard(case, one) for one in comparison.RIVER_EDITIONS))
        elif name == "retrofit":
            study = retrofitting.retrofit(case)
        else:
            name = "sensitivity"
            study = uncertainty.sensitivity(case, margin=payload.get("margin", True))
        self._kept[name] = payload["ticket"], study._report
        elements = Outline(study._report._calculation, lang, on_paper=True).body
        drawable = [element for element in elements if isinstance(element, Heading | Prose | PrintedTable | Picture)]
        return {"elements": json_data(drawable, lang)}


def _input_row(node: Node, lang: Lang) -> dict[str, Any]:
    if not isinstance(node, Step):
        return {"title": node.title(lang), "value": node.outcome.label(lang)}
    origin = node.origin.label(lang)
    return {"title": node.title(lang), "symbol": node.symbol, "value": shown(node), "unit": node.unit, "origin": origin}
