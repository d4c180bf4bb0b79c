"""The single values of a case file, each with what its input model says of it. The case need not be valid."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache
from types import UnionType
from typing import Annotated, Any, Union, get_args, get_origin

from pydantic.fields import FieldInfo

from taishin.errors import InputError
from taishin.formats.model import ELEVATION, Model
from taishin.formats.quantities import Measure, quantity_of

PathStep = str | int


class _Elevation:
    """This stands for the type of a number that has the range of an elevation."""


@dataclass(frozen=True)
class InputLeaf:
    """A leaf is one value as it is written, with its place in the case."""

    path: tuple[PathStep, ...] = ()
    text: str = ""
    role: tuple[PathStep, ...] = ()
    """This is the path without the positions in lists and the names in mappings, so all piers' tops share it."""
    identity: tuple[PathStep, ...] = ()
    """This is the path with an item's id or name for its position, so it outlasts the removal of another item."""
    is_elevation: bool = False
    is_of_boring: bool = False
    """It lies in a block that describes a boring, and so does not move with the structure."""

    @property
    def key(self) -> str:
        return ".".join(map(str, self.path))

    @property
    def metres(self) -> float | None:
        """This is the value of an elevation, or None if it is no elevation or cannot be read."""
        quantity = quantity_of(self.text) if self.is_elevation else None
        try:
            return Measure("m", is_elevation=True).number_for(quantity) if quantity else None
        except InputError:
            return None


def _has_elevation_range(limits: Sequence[object]) -> bool:
    return any(
        _has_elevation_range(limit.metadata)
        if isinstance(limit, FieldInfo)
        else getattr(limit, "le", 0) == ELEVATION[2]
        for limit in limits
    )


def _types(annotation: Any, limits: Sequence[object] = ()) -> list[Any]:
    """List the types that an annotation allows, without their unions and their metadata."""
    origin = get_origin(annotation)
    arguments = get_args(annotation)
    if origin is Annotated:
        return _types(arguments[0], [*limits, *arguments[1:]])
    if origin in (Union, UnionType):
        return [one for argument in arguments for one in _types(argument, limits)]
    return [_Elevation if annotation is float and _has_elevation_range(limits) else annotation]


@cache
def _fields(model: type[Model]) -> dict[str, list[Any]]:
    return {name: _types(field.annotation, field.metadata) for name, field in model.model_fields.items()}


def _is_model(one: Any) -> bool:
    return get_origin(one) is None and isinstance(one, type) and issubclass(one, Model)


def _types_under(types: Sequence[Any], step: PathStep) -> tuple[list[Any], bool]:
    """Return the types one step further in, and whether the model fixes that step's meaning."""
    found: list[Any] = []
    is_fixed = False
    for one in types:
        origin = get_origin(one)
        arguments = get_args(one)
        if isinstance(step, str) and _is_model(one):
            found += _fields(one).get(step, [])
            is_fixed = True
        elif isinstance(step, str) and origin is dict:
            found += _types(arguments[1])
        elif isinstance(step, int) and (origin is list or Ellipsis in arguments):
            found += _types(arguments[0])
        elif isinstance(step, int) and origin is tuple and step < len(arguments):
            found += _types(arguments[step])
            is_fixed = True
    return found, is_fixed


def _is_elevation(types: Sequence[Any]) -> bool:
    """A lone number may also stand for a list or a pair, all of whose items are elevations."""
    sequences = (get_args(one) for one in types if get_origin(one) in (list, tuple))
    return _Elevation in types or any(all(_Elevation in _types(item) for item in items) for items in sequences)


def _walk(types: Sequence[Any], value: object, at: InputLeaf) -> Iterator[InputLeaf]:
    if isinstance(value, str):
        yield replace(at, text=value, is_elevation=_is_elevation(types))
    if not isinstance(value, dict | list):
        return
    is_of_boring = at.is_of_boring or any(_is_model(one) and "boring" in _fields(one) for one in types)
    for step, item in value.items() if isinstance(value, dict) else enumerate(value):
        inner, is_fixed = _types_under(types, step)
        name = item.get("id") or item.get("name") if isinstance(step, int) and isinstance(item, dict) else None
        place = InputLeaf(
            path=(*at.path, step),
            role=(*at.role, step) if is_fixed else at.role,
            identity=(*at.identity, str(name or step)),
            is_of_boring=is_of_boring,
        )
        yield from _walk(inner, item, place)


def leaves_of(model: type[Model], data: object) -> Iterator[InputLeaf]:
    """Yield every single value of a case's data."""
    return _walk([model], data, InputLeaf())


def leaves_set_at(model: type[Model], key: str, value: object, path: Sequence[PathStep]) -> Iterator[InputLeaf]:
    """Yield the single values of a `value` that is meant for the dotted `key`, but is itself written at `path`."""
    types: list[Any] = [model]
    is_of_boring = False
    for step in key.split("."):
        is_of_boring |= any(_is_model(one) and "boring" in _fields(one) for one in types)
        by_position = _types_under(types, int(step))[0] if step.isdecimal() else []
        types = by_position or _types_under(types, step)[0]
    return _walk(types, value, InputLeaf(tuple(path), is_of_boring=is_of_boring))
