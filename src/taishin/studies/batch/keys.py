"""What the kinds' input models say of a dotted key, by which an inventory's head is told from its first row."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from types import NoneType
from typing import Any, get_args, get_origin

from taishin.facilities import KINDS, facility_class
from taishin.formats.model import Model


def _forms(annotation: Any) -> Iterator[Any]:
    """Yield the types that an annotation allows, without their unions and their metadata."""
    arguments = get_args(annotation)
    if not arguments or get_origin(annotation) in (list, tuple, dict):
        yield annotation
    else:
        for argument in arguments[:1] if hasattr(annotation, "__metadata__") else arguments:
            yield from _forms(argument)


def _is_model(form: Any) -> bool:
    return isinstance(form, type) and get_origin(form) is None and issubclass(form, Model)


def _forms_at(annotation: Any, parts: Sequence[str]) -> Iterator[Any]:
    for form in _forms(annotation):
        if not parts:
            yield form
        elif _is_model(form) and parts[0] in form.model_fields:
            yield from _forms_at(form.model_fields[parts[0]].annotation, parts[1:])
        elif get_origin(form) is dict:
            yield from _forms_at(get_args(form)[1], parts[1:])
        elif get_origin(form) in (list, tuple) and parts[0].isdecimal():
            yield from _forms_at(get_args(form)[0], parts[1:])


def holds_value(key: str) -> bool:
    """Tell whether any kind of case takes a value at this dotted key, and not only a block of further keys."""
    forms = (form for kind in KINDS for form in _forms_at(facility_class(kind), key.split(".")))
    return any(not _is_model(form) and get_origin(form) is not dict and form is not NoneType for form in forms)
