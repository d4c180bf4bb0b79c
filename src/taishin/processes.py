"""Other processes: what a worker does first, and a helper that fills the caches on disk."""

import gc
import multiprocessing
import os
import pickle
import signal
import subprocess
import sys
import threading
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

_HELPER = "import pickle, sys\nfor call in pickle.loads(sys.stdin.buffer.read()): call()"
_LONGEST_WAIT = 30


def start_worker() -> None:
    """Leave Ctrl-C to the parent, collect garbage seldom, and exit when the parent does."""

    def leave_with_the_parent() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    gc.set_threshold(200_000)
    threading.Thread(target=leave_with_the_parent, daemon=True).start()


@contextmanager
def run_aside(calls: Sequence[Callable[[], object]]) -> Iterator[None]:
    """Make the calls on another core while the block runs, for what they leave on disk. Nothing may depend on their being made."""
    with ExitStack() as on_leaving:
        helper = None
        # Inside another program, such as a GIS, the executable is that program.
        if (os.cpu_count() or 1) > 1 and Path(sys.executable or "").name.lower().startswith("python"):
            with suppress(OSError):
                # With -P, no module is taken from the folder of the case.
                command = [sys.executable, "-P", "-c", _HELPER]
                silent = subprocess.DEVNULL
                helper = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=silent, stderr=silent)
                on_leaving.callback(helper.wait)
                on_leaving.callback(helper.kill)
                assert helper.stdin is not None
                with helper.stdin:
                    helper.stdin.write(pickle.dumps(calls))
        yield
        if helper:
            with suppress(subprocess.TimeoutExpired):
                helper.wait(_LONGEST_WAIT)
