"""Moving a whole structure up or down, by edits to every elevation of its case."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import Any

from taishin.api.cases import known_kind
from taishin.api.example_values import origin_of
from taishin.errors import refusal
from taishin.facilities import facility_class
from taishin.formats.leaves import InputLeaf, PathStep, leaves_of, leaves_set_at
from taishin.formats.quantities import quantity_of
from taishin.formats.yaml_file import Document
from taishin.text import Text

Edit = tuple[list[PathStep], object]


def _mapping(value: object) -> Mapping[str, Any]:
    return value if isinstance(value, dict) else {}


def _items(value: object) -> list[Any]:
    return value if isinstance(value, list) else []


def _stand_ins(data: Mapping[str, Any]) -> Iterator[tuple[str, object, list[PathStep]]]:
    """Yield each value that a study puts in an input's place: that input's key, the value, and where it is written."""
    for key, ends in _mapping(data.get("uncertain")).items():
        for index, end in enumerate(_items(ends)):
            yield key, end, ["uncertain", key, index]
    for name, option in _mapping(data.get("retrofits")).items():
        for key, value in _mapping(_mapping(option).get("set")).items():
            yield key, value, ["retrofits", name, "set", key]
        search = _mapping(_mapping(option).get("least"))
        for index, value in enumerate(_items(search.get("values"))):
            yield str(search.get("key")), value, ["retrofits", name, "least", "values", index]


def structure_elevations(document: Document) -> list[InputLeaf]:
    """List the elevations of the structure and its waters, in its retrofits and ranges too. A boring's are left out."""
    model = facility_class(known_kind(document.data.get("kind")))
    leaves = list(leaves_of(model, document.data))
    for key, value, path in _stand_ins(document.data):
        leaves += leaves_set_at(model, key, value, path)
    return [leaf for leaf in leaves if leaf.is_elevation and not leaf.is_of_boring]


def _moved(leaf: InputLeaf, shift: float) -> str:
    metres = leaf.metres
    quantity = quantity_of(leaf.text)
    if metres is None or quantity is None:
        raise refusal(
            Text(
                f"標高「{leaf.text}」が読めず、移動できません。",
                f"The elevation '{leaf.text}' cannot be read or moved.",
            ),
            Text("先にこの値を直してください。", "Correct that value first."),
            leaf.key,
        )
    moved = round(metres + shift, 6) + 0.0
    return f"{quantity.mark}{moved:+}" if quantity.mark else str(moved)


def shift_edits(document: Document, shift: float) -> list[Edit]:
    """Return the edits that raise the structure by `shift` metres. An example's elevations stay known as the example's."""
    edits: list[Edit] = [(list(leaf.path), _moved(leaf, shift)) for leaf in structure_elevations(document)]
    if origin := origin_of(document):
        edits.append((["from_example", "shift"], str(round(origin.shift + shift, 6))))
    return edits
