"""A process for the long work, so that the page stays alive and a run can be cancelled."""

from __future__ import annotations

import multiprocessing
import threading
import traceback
from multiprocessing.process import BaseProcess
from typing import Any

from taishin.errors import InputError, refusal
from taishin.processes import start_worker
from taishin.progress import listening
from taishin.runtime import missing_runtime
from taishin.text import Lang, Text
from taishin.web.folder import CaseFolder
from taishin.web.tasks import WorkerTasks


class Cancelled(Exception):
    """The user cancelled the call."""


def _serve(pipe: Any, folder: CaseFolder) -> None:
    start_worker()
    tasks = WorkerTasks(folder)
    with listening(lambda *how_far: pipe.send(("progress", how_far))):
        while True:
            try:
                name, payload, lang = pipe.recv()
            except EOFError:
                return
            try:
                pipe.send(("done", getattr(tasks, name)(payload, lang)))
            except InputError as error:
                pipe.send(("raised", error))
            except Exception as error:
                pipe.send(("raised", missing_runtime(error) or RuntimeError(traceback.format_exc())))


class Worker:
    """A worker is a process that runs one task at a time, and is replaced when it is cancelled or dies."""

    def __init__(self, folder: CaseFolder) -> None:
        self._folder = folder
        self._busy = threading.Lock()
        self._cancelled = False
        self.progress: tuple[Text, int, int] | None = None
        self._process, self._pipe = self._spawn()

    def _spawn(self) -> tuple[BaseProcess, Any]:
        context = multiprocessing.get_context("spawn")
        ours, theirs = context.Pipe()
        process = context.Process(target=_serve, args=(theirs, self._folder), daemon=True)
        process.start()
        theirs.close()
        return process, ours

    def call(self, name: str, payload: dict[str, Any], lang: Lang) -> Any:
        """Run the task of that name and wait for its answer, keeping `progress` up to date."""
        with self._busy:
            try:
                self._pipe.send((name, payload, lang))
                while (answer := self._pipe.recv())[0] == "progress":
                    self.progress = answer[1]
            except (EOFError, OSError):
                self._process.join()
                was_cancelled = self._cancelled
                self._cancelled = False
                self._process, self._pipe = self._spawn()
                cause = Text("計算中のプロセスが停止しました。", "The calculation's process died.")
                died = refusal(cause, Text("もう一度実行してください。", "Run it again."))
                raise (Cancelled if was_cancelled else died) from None
            finally:
                self.progress = None
        if answer[0] == "raised":
            raise answer[1]
        return answer[1]

    def cancel(self) -> None:
        """Kill the process if it is busy, which makes the waiting call raise Cancelled."""
        if self._busy.locked():
            self._cancelled = True
            self._process.kill()
