"""An input block in words, for the report."""

from __future__ import annotations

import re
from collections.abc import Iterator
from enum import Enum
from typing import Literal, get_args, get_origin

from taishin.formats.model import Model, title_of, unit_of
from taishin.formats.vocabulary import JAPANESE
from taishin.text import Text, as_text, join


def described(model: Model, context: Text | None = None) -> Iterator[tuple[Text, float | Text, str]]:
    """Meaning, value and unit of what was given, and of each number left at a default other than zero."""
    for name, field in type(model).model_fields.items():
        value = getattr(model, name)
        title = title_of(field)
        choices = _choices(field.annotation)
        meaning = Text(*(re.split("（|;|, such as", words)[0] for words in (title.ja, title.en)))
        meaning = context + ": " + meaning if context else meaning
        items = value if isinstance(value, dict) else {"": value}
        if isinstance(value, list):
            items = dict(enumerate(value, 1))
        if items and all(isinstance(item, Model) for item in items.values()):
            for key, item in items.items():
                own = meaning + " " + _shown(key, choices) if len(items) > 1 or isinstance(value, dict) else meaning
                yield from described(item, own)
        elif value is not None and (name in model.model_fields_set or (isinstance(value, float) and value)):
            yield meaning, value if isinstance(value, float) else _shown(value, choices), unit_of(field)


def _choices(annotation: object) -> set[str]:
    """The fixed words that a field takes. Only these are translated, since a user's own name may be spelt the same."""
    if get_origin(annotation) is Literal:
        return set(map(str, get_args(annotation)))
    if isinstance(annotation, type) and issubclass(annotation, Enum):
        return {str(member.value) for member in annotation}
    return {word for part in get_args(annotation) for word in _choices(part)}


def _shown(value: object, choices: set[str]) -> Text:
    if value is None:
        return as_text("—")
    if isinstance(value, dict):
        return join([_shown(key, choices) + ": " + _shown(item, choices) for key, item in value.items()])
    if isinstance(value, list | tuple):
        return join(
            [
                "(" + _shown(item, choices) + ")" if isinstance(item, list | tuple) else _shown(item, choices)
                for item in value
            ],
            ", ",
        )
    if isinstance(value, float):
        return as_text(f"{value:.7g}")
    word = str(value).lower() if isinstance(value, bool) else str(value)
    return Text(JAPANESE.get(word, word) if word in choices or isinstance(value, bool) else word, word)
