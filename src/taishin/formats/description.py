"""Inputs in words, for the report."""

from __future__ import annotations

import math
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from pathlib import PureWindowsPath

from pydantic.fields import FieldInfo

from taishin.calc.notation import number
from taishin.formats.choice_names import choice_name
from taishin.formats.model import Model, choices_in, meaning_of, unit_of, unused_inputs
from taishin.formats.yaml_file import names_a_file
from taishin.text import Text, as_text, join, keyed

_FEW_POINTS = 4
_UNSTATED = Text("指定なし", "not given")


@dataclass(frozen=True)
class InputEntry:
    """An entry is one value of an input model, or one of its blocks, with the words that name it."""

    key: str
    place: tuple[Text, ...]
    """These name the blocks that hold it, from the outermost."""
    meaning: Text
    value: object
    field: FieldInfo
    is_stated: bool
    is_unused: bool = False

    @property
    def name(self) -> Text:
        return join([*self.place, self.meaning], ": ")

    @property
    def unit(self) -> str:
        return unit_of(self.field)

    @property
    def is_block(self) -> bool:
        return bool(_blocks_in(self.value))

    @property
    def is_listed(self) -> bool:
        """A table lists what was given, and each number left at a default other than zero, unless it has no effect."""
        if self.is_block or self.is_unused or self.value in (None, "", [], {}):
            return False
        return self.is_stated or (isinstance(self.value, float) and self.value != 0)

    @property
    def words(self) -> Text:
        """This is its value, without the unit."""
        if self.value in (None, "", [], {}):
            return _UNSTATED
        if isinstance(self.value, str) and names_a_file(self.key):
            return as_text(PureWindowsPath(self.value).name)  # The client has no use for our folders.
        return _in_words(self.value, set(choices_in(self.field.annotation)), self.key.rpartition(".")[2])

    @property
    def words_and_unit(self) -> Text:
        return self.words + (f" {self.unit}" if self.unit and self.value is not None else "")


def _blocks_in(value: object) -> Mapping[object, Model]:
    """Return the models that a field holds, by their keys or positions. A lone one has the key None."""
    items: Mapping[object, object] = value if isinstance(value, dict) else {None: value}
    if isinstance(value, list):
        items = dict(enumerate(value))
    return {key: item for key, item in items.items() if isinstance(item, Model)}


def entries_of(model: Model, prefix: str = "", place: tuple[Text, ...] = ()) -> Iterator[InputEntry]:
    """Yield every field of a model and of its blocks, each block before what it holds."""
    unused = model.unused()
    for name, field in type(model).model_fields.items():
        value = getattr(model, name)
        meaning = meaning_of(field)
        is_stated = name in model.model_fields_set
        # A block's own name already stands in its place.
        is_idle = name in unused or (name == "name" and bool(place))
        yield InputEntry(prefix + name, place, meaning, value, field, is_stated, is_idle)
        blocks = {} if name in unused else _blocks_in(value)
        for key, block in blocks.items():
            own = _block_name(block, key, len(blocks), field)
            dotted = prefix + name + ("" if key is None else f".{key}")
            if key is not None:
                yield InputEntry(dotted, place, own, block, field, is_stated)
            yield from entries_of(block, f"{dotted}.", (*place, own))


def _block_name(block: Model, key: object, count: int, field: FieldInfo) -> Text:
    """Call a block by its own name, or else by its meaning and the id, key or number that tells it from its fellows."""
    if name := getattr(block, "name", None):
        return as_text(name)
    meaning = meaning_of(field)
    if "id" in block.model_fields_set:
        return meaning + f" {dict(block)['id']}"
    if isinstance(key, int):
        return meaning + f" {key + 1}" if count > 1 else meaning
    return meaning if key is None else meaning + " " + _in_words(key, set(choices_in(field.annotation)), "")


def described(model: Model) -> Iterator[tuple[Text, float | Text, str]]:
    """Give the meaning, value and unit of each input in use. A default says that it is one."""
    for entry in entries_of(model):
        # An id only names its block, which the table's title or the row's place does already.
        if entry.is_listed and entry.key.rpartition(".")[2] != "id":
            name = entry.name if entry.is_stated else entry.name + Text("（既定値）", " (default)")
            yield name, _rounded(entry.value) if isinstance(entry.value, float) else entry.words, entry.unit


class InputNames:
    """This puts the dotted keys of one model into words."""

    def __init__(self, model: Model) -> None:
        self._model = model

    @cached_property
    def entries(self) -> dict[str, InputEntry]:
        return {entry.key: entry for entry in entries_of(self._model)}

    def nearest(self, key: str) -> InputEntry | None:
        """Find the entry of a key, or of the list or the absent block that the key reaches into."""
        while key and key not in self.entries:
            key = key.rpartition(".")[0]
        return self.entries.get(key)

    def name(self, key: str) -> Text:
        """Name an input by its key for the program's user, and by its meaning on paper."""
        entry = self.nearest(key)
        return keyed(key, entry.name if entry else key)

    def value(self, key: str) -> Text:
        """Give an input's value with its unit, and a block's as a list of what it states."""
        entry = self.nearest(key)
        if entry is None:
            return _UNSTATED
        if not entry.is_block:
            return entry.words_and_unit
        inner = (one for one in self.entries.values() if one.key.startswith(f"{entry.key}."))
        depth = len(entry.place) + 1
        return join(
            join([*one.place[depth:], one.meaning, one.words_and_unit], " ")
            for one in inner
            if one.is_listed and one.is_stated
        )


def unused_warnings(model: Model, others: Mapping[str, Text] | None = None) -> list[Text]:
    """Word a warning for each input that was given to no effect. `others` are further keys, with their reasons."""
    names = InputNames(model)
    warning = Text("{name} は使われていない（{why}）。", "{name} is not used, as {why}.")
    unused = dict(unused_inputs(model)) | dict(others or {})
    return [warning.format(name=names.name(key), why=why) for key, why in unused.items()]


def _rounded(value: float) -> float:
    """A number typed to three decimals stays. A longer one, as a conversion of units leaves, keeps four figures."""
    if round(value, 3) == value:
        return value
    return round(value, max(3 - math.floor(math.log10(abs(value))), 2))


def _in_words(value: object, choices: Collection[str], field: str) -> Text:
    """Only a field's own fixed words are translated, since a user's name may be spelt like another's."""

    def words(item: object) -> Text:
        return _in_words(item, choices, field)

    match value:
        case None:
            return as_text("—")
        case bool():
            return choice_name(str(value).lower())
        case float():
            return as_text(number(_rounded(value), 7))
        case dict():
            return join(words(key) + " " + words(item) for key, item in value.items())
        case tuple() if all(isinstance(item, int | float) for item in value):
            return "(" + join(map(words, value), ", ") + ")"
        case list() | tuple() if any(isinstance(item, list) for item in value):
            return join((f"{n}) " + words(item) for n, item in enumerate(value, 1)), Text("／", "; "))
        case list() if len(value) > _FEW_POINTS and all(isinstance(item, tuple) for item in value):
            return Text(f"{len(value)} 点 ", f"{len(value)} points: ") + join(map(words, value))
        case list() | tuple():
            return join(map(words, value))
    return choice_name(str(value), field) if str(value) in choices else as_text(str(value))
