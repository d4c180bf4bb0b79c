"""Saying which inputs and which members the marks of a drawing show.

Drawing code names an input as it knows it, such as `foundation.thickness`. The caller that knows where that block stands
in the case file moves the keys there with `rekeyed`.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from functools import cache
from typing import TypeVar, cast

from taishin.calc.figures import Dimension, Figure, Label, Leader, Linked, Mark, Point, altered
from taishin.text import Words

_Linked = TypeVar("_Linked", bound=Linked)
_Drawn = TypeVar("_Drawn", bound=Mark | Figure)


def shown(mark: _Linked, *keys: str, members: Sequence[Words] = ()) -> _Linked:
    """Return a mark that shows these inputs and members, after any that it shows already."""
    return altered(mark, keys=tuple(dict.fromkeys((*mark.keys, *keys))), members=(*mark.members, *members))


def showing(marks: Iterable[Mark], *keys: str, members: Sequence[Words] = ()) -> list[Mark]:
    """Return marks that all show these inputs and members."""
    return [shown(mark, *keys, members=members) for mark in marks]


def measuring(chain: Iterable[Dimension], *spans: tuple[Point, str]) -> list[Dimension]:
    """Give each dimension of a chain the keys of the spans that its middle lies in, in the order given.

    A span is a range along the chain, with the key of the input that sets it.
    """
    measured = []
    for dimension in chain:
        axis = int(dimension.side in ("left", "right"))
        middle = (dimension.start[axis] + dimension.end[axis]) / 2
        measured.append(shown(dimension, *(key for ends, key in spans if min(ends) < middle < max(ends))))
    return measured


def _each_mark(drawn: Iterable[_Drawn], change: Callable[[Mark], Mark]) -> list[_Drawn]:
    def changed(item: Mark | Figure) -> Mark | Figure:
        if not isinstance(item, Figure):
            return change(item)
        return replace(item, panels=[replace(panel, marks=list(map(change, panel.marks))) for panel in item.panels])

    return [cast(_Drawn, changed(item)) for item in drawn]


def naming(drawn: Iterable[_Drawn], members: Mapping[str, Sequence[Words]]) -> list[_Drawn]:
    """Make each shape, of some marks or of whole figures, stand for the members that are listed under its keys."""

    @cache
    def listed(keys: tuple[str, ...]) -> list[Words]:
        return list(dict.fromkeys(member for key in keys for member in members.get(key, ())))

    def named(mark: Mark) -> Mark:
        found = listed(mark.keys)
        if not found or isinstance(mark, Dimension | Label | Leader):
            return mark
        return shown(mark, members=found)

    return _each_mark(drawn, named)


def rekeyed(drawn: Iterable[_Drawn], places: Mapping[str, str]) -> list[_Drawn]:
    """Move the keys of marks, or of whole figures, from the blocks that `places` lists to where it puts them.

    The longest block that holds a key decides. A key whose block is put at "" is dropped.
    """

    def moved(key: str) -> str:
        block = key
        while block and block not in places:
            block = block.rpartition(".")[0]
        if not block:
            return key
        return places[block] and places[block] + key.removeprefix(block)

    @cache
    def all_moved(keys: tuple[str, ...]) -> tuple[str, ...]:
        return tuple(dict.fromkeys(filter(None, map(moved, keys))))

    def with_moved_keys(mark: Mark) -> Mark:
        keys = all_moved(mark.keys)
        return mark if keys == mark.keys else altered(mark, keys=keys)

    return _each_mark(drawn, with_moved_keys)
