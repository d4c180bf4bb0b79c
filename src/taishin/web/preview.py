"""What the page shows while a case is typed: its values, its faults and its drawings."""

from __future__ import annotations

import math
import pickle
import traceback
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass, field, fields, is_dataclass
from functools import lru_cache
from typing import Any

import numpy as np

from taishin.api.cases import case_of
from taishin.api.example_values import unreviewed_values
from taishin.calc import Figure, Worksheet
from taishin.calc.notation import number
from taishin.errors import InputError, NotComputable, Problem, within
from taishin.formats.model import validated
from taishin.formats.yaml_editing import Keys, edited
from taishin.formats.yaml_file import Document
from taishin.report.drawing import linked_svg
from taishin.site import Site, SiteInput, StructureSetting, Survey, assemble, survey
from taishin.site.report import boring_figure
from taishin.standards.river import EDITIONS, R2
from taishin.text import Lang, Text
from taishin.web.folder import CaseFolder

_JUDGED_WITH = Text(
    "地盤面を深度 {surface:.2f} m、地下水位を深度 {water:.2f} m として判定しています。",
    "Judged with the surface at a depth of {surface:.2f} m and the water table at {water:.2f} m.",
)


@dataclass(frozen=True)
class _Unchanged:
    """A figure is the same as another while its data are."""

    figure: Figure = field(compare=False)
    data: bytes


@lru_cache(maxsize=200)
def _drawn(drawing: _Unchanged, lang: Lang) -> str:
    """Set a drawing as the report does. An edit changes few of a case's drawings, so the others are kept."""
    return linked_svg(drawing.figure, lang)


def _svg(figure: Figure, lang: Lang) -> str:
    return _drawn(_Unchanged(figure, pickle.dumps(figure)), lang)


def _while_typing(figure: Figure, is_in_sight: bool, lang: Lang) -> Any:
    """Return no more of a figure than the page needs to follow a keystroke."""
    title = json_data(figure.title, lang)
    if not is_in_sight:
        return {"title": title, "later": True}
    return {"title": title, "svg": _svg(figure, lang)} if figure.is_drawing else json_data(figure, lang)


def json_data(value: object, lang: Lang) -> Any:
    """Turn figures and tables into JSON data. The page tells them apart by the names of their classes."""
    if isinstance(value, Text):
        return value(lang)
    if isinstance(value, float):
        return value if math.isfinite(value) else None
    if is_dataclass(value):
        members = {member.name: json_data(getattr(value, member.name), lang) for member in fields(value)}
        if isinstance(value, Figure) and value.is_drawing:
            members["svg"] = _svg(value, lang)
        return {"type": type(value).__name__, **members}
    if isinstance(value, list | tuple | np.ndarray):
        return [json_data(item, lang) for item in (value.tolist() if isinstance(value, np.ndarray) else value)]
    return value


def problems_of(problems: Iterable[Problem], lang: Lang) -> list[dict[str, Any]]:
    """Return problems as JSON data, by which the page marks their fields."""
    return [
        {"field": p.field, "file": p.file, "line": p.line, "cause": p.cause(lang), "remedy": p.remedy(lang)}
        for p in problems
    ]


def own_fault(error: Exception) -> Problem:
    """Print an unforeseen error on the terminal, and return what the page says of it."""
    traceback.print_exception(error)
    return Problem(
        Text("taishin の内部エラーです。", "This is a fault in taishin.") + f" ({type(error).__name__})",
        Text(
            "端末の表示と入力ファイルを添えて報告してください。",
            "Please report it with the terminal's lines and the input files.",
        ),
    )


class Preview:
    """A preview draws a case as it is typed, without verifying it."""

    def __init__(self, folder: CaseFolder) -> None:
        self._folder = folder
        self._last: tuple[object, Site, Worksheet] | None = None

    def _site(
        self, document: Document, surveyed: Survey, setting: StructureSetting | None = None
    ) -> tuple[Site, Worksheet]:
        """Assemble the site, or reuse the last one, since most edits leave it as it is."""
        edition = EDITIONS.get(str(document.data.get("standard")), R2)
        key = (edition.id, surveyed.given, setting, [file.data for file in surveyed.files])
        last = self._last
        if last is None or last[0] != key:
            sheet = Worksheet()
            last = self._last = key, assemble(edition, surveyed, sheet, setting), sheet
        return last[1], last[2]

    def _sketch(self, document: Document, shown: dict[str, Any], lang: Lang) -> list[Figure]:
        """Draw the structure, and put the ground into `shown` even while the structure has a fault."""
        try:
            case = case_of(document)
        except InputError:
            with suppress(InputError, NotComputable), within("site"):
                surveyed = survey(validated(SiteInput, document.data.get("site")), document.open)
                shown["ground"] = _ground(*self._site(document, surveyed), lang)
            raise
        with document.placing():
            site, sheet = self._site(document, case._survey, case._facility.setting())
            shown["ground"] = _ground(site, sheet, lang)
            return case._facility.sketch(site, Worksheet())

    def show(
        self, name: str, text: str, edits: list[tuple[Keys, object]], lang: Lang, first: int | None = None
    ) -> dict[str, Any]:
        """Apply the form's edits to the text, and return it with its values, drawings and problems.

        The problem of an edit that is refused has that edit's index. With `first`, only the drawing of that index is set.
        Whatever goes wrong, the text comes back, so that no edit is lost.
        """
        refusals: list[dict[str, Any]] = []
        for index, (keys, value) in enumerate(edits):
            try:
                text = edited(text, keys, value)
            except Exception as error:
                problem = error.problems[0] if isinstance(error, InputError) else own_fault(error)
                placed = Problem(problem.cause, problem.remedy, ".".join(map(str, keys)))
                refusals.append(problems_of([placed], lang)[0] | {"edit": index})
        shown: dict[str, Any] = {"text": text, "data": None, "figures": None, "ground": None, "refused": bool(refusals)}
        problems: list[Problem] = []
        try:
            document = self._folder.document(name, text)
            shown["data"] = document.data
            shown["files"] = _checksums(document)
            shown["unreviewed"] = {value.leaf.key: value.mark for value in unreviewed_values(document)}
            figures = self._sketch(document, shown, lang)
            shown["figures"] = [
                json_data(figure, lang) if first is None else _while_typing(figure, index == first, lang)
                for index, figure in enumerate(figures)
            ]
        except InputError as error:
            problems += error.problems
        except NotComputable:
            pass  # The run reports it, at the checks that it stops.
        except Exception as error:
            problems.append(own_fault(error))
        return shown | {"problems": refusals + problems_of(problems, lang)}


def _checksums(document: Document) -> list[str]:
    checksums = []
    for key, name in document.named_files():
        with suppress(InputError):
            checksums.append(document.open(key, name).checksum)
    return checksums


def _ground(site: Site, sheet: Worksheet, lang: Lang) -> dict[str, Any]:
    indices = ", ".join(f"{motion} {index.value:.1f}" for motion, index in site.liquefaction.index.items())
    found, today = site.classification, site.profile.today
    # Over a hole that stops above the base, TG is only a lower bound.
    period = f" (TG {'=' if found.base else '≥'} {number(found.period.value, places=3)} s)" if found.period else ""
    line = site.zone.outcome.label + " / " + found.ground.outcome.label + f"{period} / PL: {indices}"
    basis = _JUDGED_WITH.format(surface=today.surface, water=today.water_table)
    return {
        "figure": json_data(boring_figure(site), lang),
        "line": line(lang),
        "basis": basis(lang),
        "notes": [note.text(lang) for note in sheet.notes if note.kind == "warning"],
    }
