"""Running jobs here, in a pool of processes, or on a Dask cluster. Only a few are in flight, so memory stays flat."""

from __future__ import annotations

import multiprocessing
import os
from collections.abc import Generator, Iterator
from concurrent.futures import FIRST_COMPLETED, Future, ProcessPoolExecutor, wait
from concurrent.futures.process import BrokenProcessPool
from itertools import islice

from taishin.processes import start_worker
from taishin.studies.batch import cluster
from taishin.studies.batch.jobs import Job, JobResult, error_result, run
from taishin.text import Text

Running = Generator[tuple[Job, JobResult], None, None]
_DIED = Text(
    "計算中のプロセスが停止しました。もう一度実行すると、この行だけを計算し直します。",
    "Its worker died. Run the batch again to recompute just this row.",
)
_NO_ANSWER = Text(
    "クラスタから結果が返りませんでした。ワーカーが停止したか、同じ taishin が入っていません。スケジューラとワーカーを確認し、もう一度実行してください。",
    "The cluster gave no result: a worker died, or the same taishin is not installed there. Check the scheduler and the workers, and run the batch again.",
)
_MOST_ON_WINDOWS = 61


def cores() -> int:
    """Count the cores that this process may use, up to the most processes that Windows can wait for."""
    usable = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    return min(usable, _MOST_ON_WINDOWS)


def in_this_process(jobs: Iterator[Job]) -> Running:
    """Run the jobs one after another, in this process."""
    return ((job, run(job)) for job in jobs)


def in_pool(jobs: Iterator[Job], count: int) -> Running:
    """Each worker is a pool of its own, because a pool that loses one process fails all of its jobs."""
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    idle: list[ProcessPoolExecutor] = []
    busy: dict[Future[JobResult], tuple[Job, ProcessPoolExecutor]] = {}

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
                if died:
                    worker.shutdown(wait=False)
                else:
                    idle.append(worker)
                for following in islice(jobs, 1):
                    hand_out(following)
                yield job, error_result(_DIED(job.lang)) if died else future.result()
    finally:
        # A batch that was stopped does not wait for rows that it will not keep.
        for _, worker in busy.values():
            for process in list((worker._processes or {}).values()):
                process.kill()
        for worker in (*idle, *(worker for _, worker in busy.values())):
            worker.shutdown(cancel_futures=True)


def on_dask(jobs: Iterator[Job], scheduler: str) -> Running:
    """A cluster that has no workers, or stops answering, ends the batch with a refusal."""
    with cluster.connected(scheduler) as remote:
        busy: dict[Future[JobResult], Job] = {}
        while True:
            room = max(2 * remote.threads(), 2) - len(busy)
            for job in islice(jobs, max(room, 0)):
                busy[remote.submit(job)] = job
            if not busy:
                return
            remote.require_workers()
            ended = wait(busy, timeout=1, return_when=FIRST_COMPLETED).done
            faults = {future: _fault(future) for future in ended}
            for future in ended:
                if not faults[future]:
                    yield busy.pop(future), future.result()
            for future, fault in faults.items():
                if fault:
                    # Where the scheduler is lost, this says so, and the row is not to blame.
                    remote.threads()
                    job = busy.pop(future)
                    yield job, error_result(f"{_NO_ANSWER(job.lang)} ({fault})")


def _fault(future: Future[JobResult]) -> str | None:
    if future.cancelled():
        return "CancelledError"
    error = future.exception()
    return f"{type(error).__name__}: {str(error)[:200]}" if error else None
