"""Solutions kept by the contents of what they were solved from, since scenarios and studies meet the same problem again."""

from __future__ import annotations

from collections.abc import Callable, Hashable
from copy import deepcopy
from dataclasses import fields, is_dataclass
from functools import wraps
from hashlib import blake2b
from typing import Any, ParamSpec, TypeVar

import numpy as np

P = ParamSpec("P")
T = TypeVar("T")
_MEMORIES: list[dict[Hashable, Any]] = []


def contents(value: object) -> Hashable:
    """Return a key that is equal for equal arrays, and for dataclasses and sequences of them."""
    if isinstance(value, np.ndarray):
        return value.dtype.str, value.shape, blake2b(value.tobytes(), digest_size=16).digest()
    if is_dataclass(value):
        return type(value).__name__, *(contents(getattr(value, field.name)) for field in fields(value))
    return tuple(map(contents, value)) if isinstance(value, list | tuple) else value


def remembered(most: int) -> Callable[[Callable[P, T]], Callable[P, T]]:
    """Keep up to `most` of a function's results. Its arguments are arrays, plain values, or dataclasses and sequences of those."""

    def decorate(solve: Callable[P, T]) -> Callable[P, T]:
        solved: dict[Hashable, T] = {}
        _MEMORIES.append(solved)

        @wraps(solve)
        def recall(*given: P.args, **named: P.kwargs) -> T:
            key = contents([given, list(named.items())])
            if (result := solved.get(key)) is None:
                if len(solved) >= most:
                    solved.clear()
                result = solved[key] = solve(*given, **named)
            return deepcopy(result)

        return recall

    return decorate


def forget() -> None:
    """Drop every solution that is kept, so that a benchmark times the solving and not the recalling."""
    for solved in _MEMORIES:
        solved.clear()
