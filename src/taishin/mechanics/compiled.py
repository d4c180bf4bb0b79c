"""Inner loops that cannot be vectorised are compiled by numba, once, and kept on disk.

A first run waits for the compiler, so a kernel is scalar loops over arrays that its caller allocates. An array expression or a
reduction takes up to a second to compile, and an assignment to a slice four.
"""

from __future__ import annotations

import hashlib
import pickle
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
from numba.core import caching, event, serialize
from numba.core.cpu import CPUTargetOptions
from numba.extending import register_jitable

from taishin.progress import COMPILING, tell

F = TypeVar("F", bound=Callable[..., Any])
_ARITHMETIC = {"error_model": "numpy", "fastmath": {"reassoc", "contract", "arcp", "nsz"}}
_SAVINGS = {"_nrt": False, "no_cfunc_wrapper": True}
"""No kernel needs reference counts, or an entry from C. A numba that lacks these options does without."""
_OPTIONS: dict[str, Any] = _ARITHMETIC | {name: to for name, to in _SAVINGS.items() if hasattr(CPUTargetOptions, name)}


_kernels: list[Any] = []


class _Notice(event.Listener):
    """This reports progress as the share of the imported kernels that are ready."""

    def on_start(self, started: Any) -> None:
        if started.data["dispatcher"] in _kernels:
            waiting = [kernel for kernel in _kernels if not kernel.signatures or kernel is started.data["dispatcher"]]
            tell(COMPILING, len(_kernels) - len(waiting), len(_kernels))

    def on_end(self, ended: Any) -> None:
        if ended.data["dispatcher"] in _kernels:
            tell(COMPILING, len(_kernels), len(_kernels))


event.register("numba:compile", _Notice())  # type: ignore[no-untyped-call]


@cache
def _solver_sources() -> bytes:
    """Numba watches only a function's own file, though it compiles in callees, constants and options from others."""
    whole = hashlib.sha256()
    for path in sorted(Path(__file__).parent.rglob("[!.]*.py")):
        whole.update(path.read_bytes())
    return whole.digest()


def solver_stamp() -> tuple[str, bytes]:
    """Whatever is kept on disk holds only while this is the same."""
    return numba.__version__, _solver_sources()


def cache_folder(function: Callable[..., Any]) -> Path | None:
    """Return where numba would keep a function: in NUMBA_CACHE_DIR, beside its source, or in the user's cache folder."""
    try:
        return Path(caching.FunctionCache(function).cache_path)  # type: ignore[no-untyped-call]
    except (RuntimeError, AttributeError):
        return None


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


def is_yet_to_be_kept(kernel: Any) -> bool:
    """Tell whether a kernel has still to be compiled, and will then be kept on disk."""
    kept = getattr(getattr(kernel, "_cache", None), "_cache_file", None)
    return isinstance(kept, _CheckedCache) and not kernel.signatures and not kept._load_index()


def part_of_kernel(function: F) -> F:
    """Let kernels call a function, which is compiled and kept with them. Called from Python, it runs as Python."""
    return register_jitable(**_OPTIONS)(function)


def compiled(function: F) -> F:
    """Compile a kernel. Division by zero then gives inf or NaN, as in numpy, so callers must check what they get."""
    try:
        dispatcher: Any = numba.njit(cache=True, **_OPTIONS)(function)
        disk_cache = dispatcher._cache
        stamp = (disk_cache._cache_file._source_stamp, *solver_stamp())
        disk_cache._cache_file = _CheckedCache(disk_cache.cache_path, disk_cache._impl.filename_base, stamp)  # type: ignore[no-untyped-call]
    except (RuntimeError, AttributeError):
        # There is nowhere to write a cache, or this numba keeps one that we cannot check.
        dispatcher = numba.njit(**_OPTIONS)(function)
    _kernels.append(dispatcher)
    return cast(F, dispatcher)
