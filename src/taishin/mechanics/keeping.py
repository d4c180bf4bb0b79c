"""Arrays that take long to work out and never differ, kept on disk beside the compiled kernels."""

from __future__ import annotations

import hashlib
import os
from collections.abc import Callable
from contextlib import suppress
from functools import wraps
from pathlib import Path
from typing import ParamSpec

import numpy as np
import scipy

from taishin.mechanics.arrays import Floats
from taishin.mechanics.compiled import cache_folder, solver_stamp
from taishin.mechanics.memory import contents

P = ParamSpec("P")
_CHECKSUM = hashlib.sha256().digest_size


def _checksum(path: Path, values: bytes) -> bytes:
    return hashlib.sha256(path.name.encode() + values).digest()


def _read(path: Path) -> Floats | None:
    """A file that is damaged, or stands under another's name, counts as missing."""
    with suppress(OSError):
        content = path.read_bytes()
        if content[:_CHECKSUM] == _checksum(path, content[_CHECKSUM:]):
            return np.frombuffer(content, "<f8", offset=_CHECKSUM).astype(float)
    return None


def _write(path: Path, array: Floats) -> None:
    """A file appears whole or not at all, so processes may write it at once."""
    values = array.astype("<f8").tobytes()
    partial = path.with_suffix(f".{os.getpid()}.kept")
    partial.write_bytes(_checksum(path, values) + values)
    partial.replace(path)


def kept_on_disk(most: int) -> Callable[[Callable[P, Floats]], Callable[P, Floats]]:
    """Keep a function's newest `most` results, each a row of floats, from run to run.

    It must depend only on its arguments, as for `remembered`, and on the code of `mechanics`.
    """

    def decorate(solve: Callable[P, Floats]) -> Callable[P, Floats]:
        @wraps(solve)
        def recall(*given: P.args, **named: P.kwargs) -> Floats:
            if (folder := cache_folder(solve)) is None:
                return solve(*given, **named)
            key = (solver_stamp(), np.__version__, scipy.__version__, contents([given, list(named.items())]))
            path = folder / f"{solve.__name__}-{hashlib.sha256(repr(key).encode()).hexdigest()[:24]}.kept"
            if (array := _read(path)) is None:
                array = solve(*given, **named)
                # A full disk, or a file that another process holds, costs only the time to work it out again.
                with suppress(OSError):
                    _write(path, array)
                    files = sorted(folder.glob(f"{solve.__name__}-*.kept"), key=lambda file: file.stat().st_mtime_ns)
                    for old in files[:-most]:
                        old.unlink()
            return array

        return recall

    return decorate
