"""How far a long calculation has come, for whoever is listening."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from typing import TypeVar

from taishin.text import Text

T = TypeVar("T")
Listener = Callable[[Text, int, int], None]
"""A listener is told what is being done, how many parts are done, and of how many."""
COMPILING = Text("計算ルーチンをコンパイルしています（初回のみ）", "Compiling the solvers, for the first run only")
_listener: ContextVar[Listener | None] = ContextVar("listener", default=None)


@contextmanager
def listening(listener: Listener) -> Iterator[None]:
    """Send the progress of whatever runs inside to `listener`."""
    token = _listener.set(listener)
    try:
        yield
    finally:
        _listener.reset(token)


def tell(what: Text, done: int, count: int) -> None:
    """Report progress, if anyone is listening."""
    if listener := _listener.get():
        listener(what, done, count)


def tracked(what: Text, items: Sequence[T]) -> Iterator[T]:
    """Yield the items, and report progress before each and after the last."""
    for done, item in enumerate(items):
        tell(what, done, len(items))
        yield item
    tell(what, len(items), len(items))
