"""Running jobs here, in a pool of processes, or on a Dask cluster. Only a few are in flight, so memory stays flat."""

from __future__ import annotations

import multiprocessing
import os
from collections.abc import Iterator
from concurrent.futures import FIRST_COMPLETED, Future, ProcessPoolExecutor, wait
from concurrent.futures.process import BrokenProcessPool
from itertools import islice
from typing import Any

from taishin.errors import refusal
from taishin.processes import start_worker
from taishin.studies.batch.jobs import Done, Job, failed, run
from taishin.text import Text

_DIED = Text(
    "計算中のプロセスが停止しました。もう一度実行すると、この行だけを計算し直します。",
    "Its worker died. Run the batch again to recompute just this row.",
)
_MOST_ON_WINDOWS = 61


def cores() -> int:
    usable = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    return min(usable, _MOST_ON_WINDOWS)


def alone(jobs: Iterator[Job]) -> Iterator[tuple[Job, Done]]:
    return ((job, run(job)) for job in jobs)


def in_pool(jobs: Iterator[Job], count: int) -> Iterator[tuple[Job, Done]]:
    """Each worker is a pool of its own, because a pool that loses one process fails all of its jobs."""
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    idle: list[ProcessPoolExecutor] = []
    busy: dict[Future[Done], tuple[Job, ProcessPoolExecutor]] = {}

    def hand_out(job: Job) -> None:
        worker = idle.pop() if idle else ProcessPoolExecutor(1, multiprocessing.get_context("spawn"), start_worker)
        try:
            busy[worker.submit(run, job)] = job, worker
        except BrokenProcessPool:
            hand_out(job)

    try:
        for job in islice(jobs, count):
            hand_out(job)
        while busy:
            for future in wait(busy, return_when=FIRST_COMPLETED).done:
                job, worker = busy.pop(future)
                died = future.exception() is not None
                worker.shutdown(wait=False) if died else idle.append(worker)
                for following in islice(jobs, 1):
                    hand_out(following)
                yield job, failed(_DIED(job.lang)) if died else future.result()
    finally:
        for worker in (*idle, *(worker for _, worker in busy.values())):
            worker.shutdown(cancel_futures=True)


def on_dask(jobs: Iterator[Job], scheduler: str) -> Iterator[tuple[Job, Done]]:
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
        client = dask.Client(scheduler, timeout=10, set_as_default=False)
    except (OSError, ValueError, RuntimeError) as error:
        cause = Text(f"スケジューラに接続できません: {error}", f"Cannot reach the scheduler: {error}")
        raise refusal(
            cause,
            Text(
                "アドレス (tcp://ホスト:ポート) と起動状態を確認してください。",
                "Check its address, tcp://HOST:PORT, and that it is running.",
            ),
            "scheduler",
        ) from None
    with client:
        busy: dict[Any, Job] = {}
        while True:
            for job in islice(jobs, max(max(2 * sum(client.nthreads().values()), 2) - len(busy), 0)):
                busy[client.submit(run, job, pure=False)] = job
            if not busy:
                return
            future = next(dask.as_completed(list(busy), loop=client.loop))
            job = busy.pop(future)
            try:
                done = future.result()
            except Exception as error:  # A killed worker, or one without taishin: Dask has a type for each.
                done = failed(f"{_DIED(job.lang)} ({type(error).__name__})")
            yield job, done
