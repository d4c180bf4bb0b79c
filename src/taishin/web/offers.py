"""What the studies view offers for a case, and the drawing of a retrofit option while it is typed."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from taishin.api.cases import case_of
from taishin.calc.grouping import group_by
from taishin.errors import InputError
from taishin.formats.choice_names import choice_name
from taishin.formats.description import InputEntry, InputNames
from taishin.formats.model import choices_in, models_in
from taishin.formats.yaml_file import Document
from taishin.studies.comparison import edition_field
from taishin.studies.measures import measures_for
from taishin.studies.retrofitting import case_after
from taishin.studies.works import sketch_of, works_figures
from taishin.text import Lang
from taishin.web.preview import json_data, problems_of

_NOT_OF_THE_STRUCTURE = (
    "from_example",
    "overrides",
    "format",
    "kind",
    "name",
    "project",
    "river",
    "bank",
    "chainage",
    "retrofits",
    "uncertain",
)
_NAMES_AND_FILES = ("id", "name", "reason", "boring", "soil_tests", "file", "latitude", "longitude")


def offers_of(document: Document, lang: Lang) -> dict[str, Any]:
    """List the measures, the inputs with their values in words and the field of the editions. A fault in a study does not stop it."""
    case = case_of(document, {"retrofits": None, "uncertain": None})
    measures = [
        {
            "title": measure.title(lang),
            "effect": measure.effect(lang),
            "places": [
                {"key": one.place, "side": json_data(one.side, lang), "settings": _as_typed(one.settings)}
                for one in placed
            ],
        }
        for measure, placed in group_by(measures_for(case), lambda one: one.measure).items()
    ]
    inputs = [_input(entry, lang) for entry in InputNames(case._facility).entries.values() if _can_change(entry)]
    return {"measures": measures, "inputs": inputs, "editions": edition_field(case)}


def _as_typed(value: object) -> object:
    """An edit takes every single value as text."""
    if isinstance(value, Mapping):
        return {key: _as_typed(item) for key, item in value.items()}
    return [_as_typed(item) for item in value] if isinstance(value, list) else str(value)


def _can_change(entry: InputEntry) -> bool:
    parts = entry.key.split(".")
    return not (entry.is_block or entry.is_unused or parts[0] in _NOT_OF_THE_STRUCTURE or parts[-1] in _NAMES_AND_FILES)


def _input(entry: InputEntry, lang: Lang) -> dict[str, Any]:
    annotation = entry.field.annotation
    choices = ["true", "false"] if isinstance(entry.value, bool) else choices_in(annotation)
    field = entry.key.rpartition(".")[2]
    is_plural = isinstance(entry.value, list | tuple | dict) or any(models_in(annotation))
    return {
        "key": entry.key,
        "value": entry.words_and_unit(lang) if entry.value not in (None, "", [], {}) else "",
        "unit": entry.unit,
        "is_single": not is_plural,
        "choices": {choice: choice_name(choice, field).on_paper(lang) for choice in choices},
    }


def option_preview(document: Document, option: str | None, lang: Lang) -> dict[str, Any]:
    """Return the drawings that an option changes, or else the first as it stands, or the option's problems."""
    try:
        before = case_of(document, {"uncertain": None})
        changed = []
        if option is not None:
            after = case_after(before, option)
            with after._document.placing():
                changed = works_figures(before, after)
        figures = changed or sketch_of(before)[:1]
    except InputError as error:
        return {"figures": None, "problems": problems_of(error.problems, lang)}
    return {"figures": json_data(figures, lang), "is_changed": bool(changed), "problems": []}
