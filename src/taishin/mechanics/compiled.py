"""Inner loops that cannot be vectorised are compiled by numba, once, and kept on disk."""

from __future__ import annotations

import hashlib
import logging
import pickle
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
from numba.core import caching, event, serialize

F = TypeVar("F", bound=Callable[..., Any])


class _Notice(event.Listener):
    def on_start(self, _: object) -> None:
        logging.getLogger("taishin.compiling").info("compiling")

    def on_end(self, _: object) -> None:
        pass


event.register("numba:compile", _Notice())  # type: ignore[no-untyped-call]


@cache
def _solver_sources() -> bytes:
    """Numba watches only a function's own file, though it compiles in callees, constants and options from others."""
    whole = hashlib.sha256()
    for path in sorted(Path(__file__).parent.rglob("[!.]*.py")):
        whole.update(path.read_bytes())
    return whole.digest()


class _CheckedCache(caching.IndexDataCacheFile):
    """A file that is damaged, or was made from other sources, counts as missing and is written anew."""

    def _load_index(self) -> Any:
        try:
            return super()._load_index()  # type: ignore[no-untyped-call]
        except Exception:  # A damaged pickle can raise anything.
            return {}

    def load(self, key: object) -> Any:
        with suppress(Exception):
            checksum, content = super().load(key)  # type: ignore[no-untyped-call]
            # Damaged machine code would crash the process, or give wrong numbers.
            if checksum == hashlib.sha256(content).digest():
                stamp, saved_key, code = pickle.loads(content)
                # The index is written first, so a run that was killed leaves it pointing at older code.
                if stamp == self._source_stamp and saved_key == key:
                    return code
        return None

    def save(self, key: object, data: object) -> None:
        content = serialize.dumps((self._source_stamp, key, data))  # type: ignore[no-untyped-call]
        # A full disk costs only the time to compile again.
        with suppress(OSError):
            super().save(key, (hashlib.sha256(content).digest(), content))  # type: ignore[no-untyped-call]


def compiled(function: F) -> F:
    """Compile a kernel. Division by zero then gives inf or NaN, as in numpy, so callers must check what they get."""
    options: dict[str, Any] = {"error_model": "numpy", "fastmath": {"reassoc", "contract", "arcp", "nsz"}}
    try:
        dispatcher: Any = numba.njit(cache=True, **options)(function)
        disk_cache = dispatcher._cache
        stamp = (disk_cache._cache_file._source_stamp, numba.__version__, _solver_sources())
        disk_cache._cache_file = _CheckedCache(disk_cache.cache_path, disk_cache._impl.filename_base, stamp)  # type: ignore[no-untyped-call]
    except (RuntimeError, AttributeError):
        # There is nowhere to write a cache, or this numba keeps one that we cannot check.
        dispatcher = numba.njit(**options)(function)
    return cast(F, dispatcher)
