"""Where in a case each open question is answered, for the buttons beside it."""

from __future__ import annotations

import re
from dataclasses import replace
from typing import Any

from taishin.api.cases import Case
from taishin.calc import OpenQuestion
from taishin.formats.boring_rows import SoilValues
from taishin.formats.description import InputNames
from taishin.formats.model import meaning_of, models_in
from taishin.site.inputs import BoringInput
from taishin.text import Lang, Text

_LAYERS = re.compile(r"第(\d+)(?:–(\d+))?層「")
"""A question names its layers by their numbers in the boring, and neighbours of one name as a range."""
_LAYER = Text("第{numbers}層 {name}（{top:.2f}〜{bottom:.2f} m）", "layer {numbers}, {name} ({top:.2f}–{bottom:.2f} m)")


def ways_to_answer(case: Case, question: OpenQuestion, lang: Lang) -> dict[str, Any]:
    """Return the soil values that a question asks for, and its targets.

    A target has a `key`. It may have a `block` or a labelled `entry` to add there, and the `fields` to fill in.
    """
    names = InputNames(case._facility)
    entry = names.entries.get(question.key)
    models = list(models_in(entry.field.annotation)) if entry else []
    asked = _soil_values(question) if any(issubclass(model, SoilValues) for model in models) else []
    holder = names.entries.get(question.key.removesuffix(".corrections"))
    targets: list[dict[str, Any]] = []
    if holder and holder is not entry and isinstance(holder.value, BoringInput):
        targets = [
            {"key": question.key, "fields": asked, **layer}
            for layer in _layers(case, holder.value, holder.key, question, lang)
        ]
    elif entry is None:
        targets = [{"key": key} for key in _doubted_bars(names, question)]
    if not targets:
        target: dict[str, Any] = {"key": question.key, "fields": asked}
        if entry and entry.value is None and models:
            required = [name for name, own in models[0].model_fields.items() if own.is_required()]
            target |= {"block": {}, "fields": [*required, *asked]}
        targets = [target]
    return {"targets": targets, "values": [meaning_of(SoilValues.model_fields[name])(lang) for name in asked]}


def _soil_values(question: OpenQuestion) -> list[str]:
    """List the soil values that the remedy tells the user to give, in its order."""
    words = re.findall(r"[A-Za-z][A-Za-z0-9_.]*", question.remedy.ja)
    return [word for word in dict.fromkeys(words) if word in SoilValues.model_fields]


def _layers(case: Case, given: BoringInput, key: str, question: OpenQuestion, lang: Lang) -> list[dict[str, Any]]:
    """Give each layer in question with its depths along the hole, as a correction takes them."""
    log = given.model_dump(include={"boring"}, exclude_unset=True)
    strata = replace(case._survey, files=[]).further_boring(key, log).boring.strata
    depths = [0.0, *(stratum.bottom for stratum in strata)]
    layers = []
    for first, last in dict.fromkeys(_LAYERS.findall(question.question.ja)):
        if int(last or first) <= len(strata):
            span = {"top": depths[int(first) - 1], "bottom": depths[int(last or first)]}
            numbers = f"{first}–{last}" if last else first
            label = _LAYER.format(numbers=numbers, name=strata[int(first) - 1].title, **span)
            layers.append({"label": label(lang), "entry": span})
    return layers


def _doubted_bars(names: InputNames, question: OpenQuestion) -> list[str]:
    """A question on bars has no key of its own, so find the inputs that hold the bars that it quotes."""
    return [
        key
        for key, entry in names.entries.items()
        if key.endswith(f".{question.key}")
        and isinstance(entry.value, str)
        and f" {entry.value} " in question.question.ja
    ]
