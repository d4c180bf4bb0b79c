"""A connection to a Dask scheduler, on which no call waits for ever."""

from __future__ import annotations

import logging
import time
from collections.abc import Iterator
from concurrent.futures import Future
from contextlib import contextmanager, suppress
from typing import Any

from taishin.errors import InputError, refusal
from taishin.studies.batch.jobs import Job, JobResult, run
from taishin.text import Text

PATIENCE = 30
"""A scheduler may be silent, or have no worker, for this many seconds."""
_SECONDS_TO_CONNECT = 10
_SECONDS_TO_CLOSE = 2
_RUN_AGAIN = Text(
    "計算を終えた行は残っており、同じコマンドで続きから計算します。",
    " The rows that were finished are kept, and the same command computes the rest.",
)


class Cluster:
    """A cluster is a Dask client whose failures become refusals with a remedy."""

    def __init__(self, client: Any, address: str) -> None:
        self._client = client
        self._address = address
        self._executor = client.get_executor(pure=False)
        self._empty_since: float | None = None

    def threads(self) -> int:
        """Count the threads of all workers, which also shows that the scheduler still answers."""
        try:
            count: int = sum(self._client.nthreads(callback_timeout=PATIENCE).values())
        except Exception:  # What Dask raises depends on how far it has come in noticing the loss.
            raise self._lost() from None
        if count:
            self._empty_since = None
        elif self._empty_since is None:
            self._empty_since = time.monotonic()
        return count

    def require_workers(self) -> None:
        """Refuse if the counts of threads have been nil for too long."""
        if self._empty_since is not None and time.monotonic() - self._empty_since > PATIENCE:
            cause = Text(
                f"{PATIENCE} 秒待ちましたが、{self._address} にワーカーがありません。",
                f"The cluster at {self._address} has had no workers for {PATIENCE} s.",
            )
            remedy = Text(
                f"dask worker {self._address} でワーカーを起動してください。",
                f"Start one with: dask worker {self._address}.",
            )
            raise refusal(cause, remedy + _RUN_AGAIN, "scheduler")

    def submit(self, job: Job) -> Future[JobResult]:
        """Send a job to the cluster, or refuse if the scheduler has been lost."""
        try:
            future: Future[JobResult] = self._executor.submit(run, job)
        except Exception:
            if self._client.status == "running":
                raise
            raise self._lost() from None
        return future

    def _lost(self) -> InputError:
        cause = Text(
            f"スケジューラ {self._address} との接続が切れました。", f"The scheduler at {self._address} was lost."
        )
        remedy = Text("スケジューラとネットワークを確認してください。", "Check the scheduler and the network.")
        return refusal(cause, remedy + _RUN_AGAIN, "scheduler")


@contextmanager
def connected(address: str) -> Iterator[Cluster]:
    """Connect to the scheduler at `address`, or refuse if it cannot be reached or Dask is not installed."""
    try:
        import distributed
    except ImportError:
        remedy = Text(
            'taishin のフォルダで pip install ".[dask]" を実行してください。',
            'Run pip install ".[dask]" in taishin\'s folder.',
        )
        raise refusal(Text("Dask が入っていません。", "Dask is not installed."), remedy, "scheduler") from None
    dask: Any = distributed
    try:
        client = dask.Client(address, timeout=_SECONDS_TO_CONNECT, set_as_default=False)
    except (OSError, ValueError, RuntimeError) as error:
        cause = Text(f"スケジューラに接続できません: {error}", f"Cannot reach the scheduler: {error}")
        remedy = Text(
            "アドレス (tcp://ホスト:ポート) と起動状態を確認してください。",
            "Check its address, tcp://HOST:PORT, and that it is running.",
        )
        raise refusal(cause, remedy, "scheduler") from None
    log = logging.getLogger("distributed.client")
    log.addFilter(_has_no_traceback)
    try:
        yield Cluster(client, address)
    finally:
        # Closing fails where the scheduler is lost.
        with suppress(Exception):
            client.close(timeout=_SECONDS_TO_CLOSE)
        log.removeFilter(_has_no_traceback)


def _has_no_traceback(record: logging.LogRecord) -> bool:
    """Dask logs its attempts to reconnect with tracebacks, which would bury our message."""
    return not record.exc_info
