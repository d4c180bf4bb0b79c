"""Inner loops that cannot be vectorised are compiled by numba, once, and kept on disk."""

from __future__ import annotations

import logging
from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba
from numba.core import event

F = TypeVar("F", bound=Callable[..., Any])


class _Notice(event.Listener):
    def on_start(self, _: object) -> None:
        logging.getLogger("taishin.compiling").info("compiling")

    def on_end(self, _: object) -> None:
        pass


event.register("numba:compile", _Notice())  # type: ignore[no-untyped-call]


def compiled(function: F) -> F:
    """Division by zero gives inf or NaN, as in numpy, so callers must check what they get."""
    options: dict[str, Any] = {"error_model": "numpy", "fastmath": {"reassoc", "contract", "arcp", "nsz"}}
    try:
        return cast(F, numba.njit(cache=True, **options)(function))
    except RuntimeError:
        # Nowhere to write the cache.
        return cast(F, numba.njit(**options)(function))
