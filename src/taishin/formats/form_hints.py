"""What an input model says of its form: which fields a type uses, which are rare, and how lists are headed."""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field, fields, is_dataclass
from typing import Any, Literal, NamedTuple

from pydantic import GetJsonSchemaHandler

from taishin.text import Text


class TupleHead(NamedTuple):
    """The name and unit of one place in a tuple."""

    ja: str
    en: str
    unit: str = ""


@dataclass(frozen=True, eq=False)
class Shown:
    """This stands in a field's `Annotated`, and adds to its JSON Schema how a form shows it."""

    label: Text | None = None
    note: Text | None = None
    """These two replace the parts of a title that tell how to write the field in a file."""
    columns: Sequence[TupleHead] = ()
    item: Text | None = None
    """This names a list's item, or the thing that a number counts, with {n} for its number."""
    names: Mapping[str, Text] = field(default_factory=dict)
    """These name the choices whose usual names would be unclear here."""
    offers: Sequence[str] = ()
    """These are the usual values of a field that takes others too."""
    picks: str = ""
    """The value is the name of an entry under this key of the case."""
    counts: str = ""
    """The value is the number, from 1, of an item in the nearest list of this key."""
    editor: Literal[
        "", "bars", "spaced-bars", "levels", "frame", "cells", "input", "changes", "ranges", "overrides"
    ] = ""

    def __get_pydantic_json_schema__(self, core: Any, handler: GetJsonSchemaHandler) -> dict[str, Any]:
        return {**handler(core), **as_json(self)}


@dataclass(frozen=True)
class FieldRule:
    """A rule ties `fields` to the value of `key`, in the same block or in the nearest one round it that has the key."""

    key: str
    among: Collection[str] | bool
    """These are the choices for which the rule holds, or whether the key must be given."""
    fields: Sequence[str]
    why: Text | None = None
    """With a reason, a field that is given to no effect is warned of."""

    def holds_for(self, model: object) -> bool:
        value = getattr(model, self.key)
        return bool(value) == self.among if isinstance(self.among, bool) else value in self.among


def when(key: str, among: str | Collection[str] | bool, *names: str, why: Text | None = None) -> FieldRule:
    """Tie the fields of these names to one choice of `key`, to several, or to whether it is given."""
    return FieldRule(key, (among,) if isinstance(among, str) else among, names, why)


@dataclass(frozen=True)
class FormHints:
    """A model's `FORM` holds its hints, to which those of its bases are added."""

    first: Sequence[str] = ()
    rare: Sequence[str] = ()
    only: Sequence[FieldRule] = ()
    """A field is used only while all its rules hold."""
    needed: Sequence[FieldRule] = ()
    ways: Sequence[tuple[Text, Sequence[str]]] = ()
    """These groups of fields exclude each other, and `ways_title` names the choice between them."""
    ways_title: Text | None = None
    is_sheet: bool = False
    """A list of these is one wide table, as a spreadsheet would hold it."""


def as_json(value: object) -> Any:
    """Turn hints into JSON data, without the empty ones. A text becomes its Japanese and its English."""
    if isinstance(value, Text):
        return [value.ja, value.en]
    if isinstance(value, FieldRule):
        return {"key": value.key, "among": as_json(value.among), "fields": list(value.fields)}
    if is_dataclass(value):
        return {
            one.name: as_json(held)
            for one in fields(value)
            if (held := getattr(value, one.name)) or isinstance(held, Text)
        }
    if isinstance(value, Mapping):
        return {key: as_json(item) for key, item in value.items()}
    return [as_json(item) for item in value] if isinstance(value, list | tuple) else value


def hints_of(model: type) -> list[FormHints]:
    """List the hints of a model's bases, and last its own."""
    return [vars(base)["FORM"] for base in reversed(model.__mro__) if "FORM" in vars(base)]


def add_hints(schema: dict[str, Any], model: type) -> None:
    """Put a model's hints into its JSON Schema."""
    for hints in hints_of(model):
        for name, value in as_json(hints).items():
            is_gathered = name in ("first", "rare", "only", "needed")
            schema[name] = [*value, *schema.get(name, [])] if is_gathered else value


NO_NOTE = Text("", "")
POSITION = TupleHead("位置 x", "position x", "m")
LINE = Shown(columns=(POSITION, TupleHead("標高", "elevation", "m")))
SECTION_NAME = Shown(label=Text("断面", "section"), picks="sections")
