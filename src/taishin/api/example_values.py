"""Which inputs of a case that began as an example still hold the example's values, unconfirmed by the user."""

from __future__ import annotations

import base64
import hashlib
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cache

from taishin import examples
from taishin.errors import InputError
from taishin.facilities import facility_class
from taishin.facilities.base import ExampleOrigin, Facility
from taishin.formats.description import InputNames
from taishin.formats.files import parse_number
from taishin.formats.leaves import InputLeaf, leaves_of
from taishin.formats.model import validated
from taishin.formats.yaml_file import Document
from taishin.text import Text, join

_NOT_OF_THE_STRUCTURE = ("format", "kind", "from_example", "uncertain", "retrofits")
_LABELS = ("id", "name")
_UNREVIEWED = Text(
    "例題の値のまま確認されていない入力が {count} 個ある（{parts}）。",
    "Inputs that still hold the example's values, unconfirmed: {count} ({parts}).",
)
_INVENTED_BORING = Text("ボーリングは例題の架空のものである。", " The boring is the example's invented one.")
_UNKNOWN_EXAMPLE = Text(
    "元の例題「{name}」がこの版にないため、例題の値が残っているかどうか分からない。",
    "This release lacks the example '{name}' that the case began as, so it cannot tell whether any of its values remain.",
)


@dataclass(frozen=True)
class UnreviewedValue:
    """This is an input that equals the example's."""

    leaf: InputLeaf
    mark: str | None
    """Adding it to `reviewed` confirms this value at this place. An invented file has none: it can only be replaced."""


def _comparable(leaf: InputLeaf, shift: float = 0.0) -> object:
    """Make 24 equal 24.0, and take an elevation back to where it was before the structure was moved."""
    if (metres := leaf.metres) is not None:
        return round(metres - (0.0 if leaf.is_of_boring else shift), 4) + 0.0
    number = parse_number(leaf.text)
    return leaf.text if number is None else number


def _reviewable(model: type[Facility], document: Document) -> Iterator[InputLeaf]:
    inputs = {key: value for key, value in document.data.items() if key not in _NOT_OF_THE_STRUCTURE}
    return (leaf for leaf in leaves_of(model, inputs) if len(leaf.path) == 1 or leaf.path[-1] not in _LABELS)


def _file_texts(document: Document) -> dict[str, str]:
    texts = {}
    for key, name in document.named_files():
        # A workbook has no text, and no example has a workbook.
        with suppress(InputError):
            texts[key] = document.open(key, name).text()
    return texts


@cache
def _example(name: str) -> tuple[type[Facility], set[tuple[object, object]], set[str]]:
    """Return an example's input model, its values with their roles, and the texts of its files."""
    document = Document.read(examples.folder(name) / examples.CASE_FILE)
    model = facility_class(document.data["kind"])
    files = _file_texts(document)
    leaves = (leaf for leaf in _reviewable(model, document) if leaf.key not in files)
    return model, {(leaf.role, _comparable(leaf)) for leaf in leaves}, set(files.values())


def _mark(leaf: InputLeaf) -> str:
    digest = hashlib.sha256(f"{leaf.identity}={_comparable(leaf)}".encode(errors="replace")).digest()
    return base64.b32encode(digest[:5]).decode().lower()


def origin_of(document: Document) -> ExampleOrigin | None:
    """Return what a case says of the example that it began as, if that can be read."""
    try:
        return validated(ExampleOrigin, document.data["from_example"])
    except (KeyError, InputError):
        return None


def unreviewed_values(document: Document) -> list[UnreviewedValue]:
    """List the values that the example has in the same role. So a copy of a pier is as unreviewed as the pier."""
    origin = origin_of(document)
    if origin is None or origin.name not in examples.names():
        return []
    model, values, invented_files = _example(origin.name)
    files = _file_texts(document)
    confirmed = set(origin.reviewed.split())
    found = []
    for leaf in _reviewable(model, document):
        if files.get(leaf.key) in invented_files:
            found.append(UnreviewedValue(leaf, None))
        elif (leaf.role, _comparable(leaf, origin.shift)) in values and _mark(leaf) not in confirmed:
            found.append(UnreviewedValue(leaf, _mark(leaf)))
    return found


def _part_name(names: InputNames, path: Sequence[object]) -> Text:
    """Name the block that holds a value, or its entry where the block is a list of piers, sections or the like."""
    block = names.entries.get(str(path[0]))
    if block is None or not block.is_block:
        return Text("基本条件", "general")
    entry = names.entries.get(".".join(map(str, path[:2])))
    if entry is None or not isinstance(block.value, list | dict):
        return block.meaning
    has_own_name = bool(getattr(entry.value, "name", None))
    return block.meaning + " " + entry.meaning if has_own_name else entry.meaning


def example_caution(document: Document, facility: Facility) -> Text | None:
    """Word the caution that counts the unreviewed values by part, if there are any."""
    origin = facility.from_example
    if origin and origin.name not in examples.names():
        return _UNKNOWN_EXAMPLE.format(name=origin.name)
    values = unreviewed_values(document)
    if not values:
        return None
    names = InputNames(facility)
    counts = Counter(_part_name(names, value.leaf.path) for value in values)
    parts = join(part + Text(f"：{count}", f": {count}") for part, count in counts.items())
    caution = _UNREVIEWED.format(count=len(values), parts=parts)
    has_invented_boring = any(value.mark is None and value.leaf.path[-1] == "boring" for value in values)
    return caution + _INVENTED_BORING if has_invented_boring else caution
