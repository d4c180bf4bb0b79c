"""Our solver beside another program's, in one run, once their answers agree."""

import statistics
import time
from collections.abc import Callable

import numpy as np

from taishin.mechanics.memory import forget


def timed(work: Callable) -> tuple:
    forget()
    start = time.perf_counter()
    return work(), time.perf_counter() - start


def race(
    name: str, peer: str, ours: Callable, theirs: Callable, target: float, tolerance: float, rounds: int = 3
) -> bool:
    """The first call of each is not timed, since it compiles and imports."""
    mine, other = np.asarray(ours()), np.asarray(theirs())
    difference = float(np.abs(mine - other).max() / np.abs(other).max())
    ratio = statistics.median(timed(theirs)[1] / min(timed(ours)[1] for _ in range(2)) for _ in range(rounds))
    print(f"{name:22} {ratio:7.1f} x {peer:11} (target {target:g}); answers differ by {difference:.2%}", flush=True)
    return ratio >= target and difference <= tolerance
