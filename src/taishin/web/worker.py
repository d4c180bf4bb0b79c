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
from taishin.web.folder import Folder
from taishin.web.tasks import Tasks


class Cancelled(Exception):
    pass


def _serve(pipe: Any, folder: Folder) -> None:
    start_worker()
    tasks = Tasks(folder)
    with listening(lambda *how_far: pipe.send(("progress", how_far))):
        while True:
            try:
                name, asked, lang = pipe.recv()
            except EOFError:
                return
            try:
                pipe.send(("done", getattr(tasks, name)(asked, lang)))
            except InputError as error:
                pipe.send(("raised", error))
            except Exception as error:
                pipe.send(("raised", missing_runtime(error) or RuntimeError(traceback.format_exc())))


class Worker:
    def __init__(self, folder: Folder) -> None:
        self._folder, self._busy, self._cancelled = folder, threading.Lock(), False
        self.progress: tuple[Text, int, int] | None = None
        self._process, self._pipe = self._started()

    def _started(self) -> tuple[BaseProcess, Any]:
        context = multiprocessing.get_context("spawn")
        ours, theirs = context.Pipe()
        process = context.Process(target=_serve, args=(theirs, self._folder), daemon=True)
        process.start()
        theirs.close()
        return process, ours

    def do(self, name: str, asked: dict[str, Any], lang: Lang) -> Any:
        with self._busy:
            try:
                self._pipe.send((name, asked, lang))
                while (answer := self._pipe.recv())[0] == "progress":
                    self.progress = answer[1]
            except (EOFError, OSError):
                self._process.join()
                cancelled, self._cancelled = self._cancelled, False
                self._process, self._pipe = self._started()
                raise (
                    Cancelled
                    if cancelled
                    else refusal(
                        Text("計算中のプロセスが停止しました。", "The calculation's process died."),
                        Text("もう一度実行してください。", "Run it again."),
                    )
                ) from None
            finally:
                self.progress = None
        if answer[0] == "raised":
            raise answer[1]
        return answer[1]

    def cancel(self) -> None:
        if self._busy.locked():
            self._cancelled = True
            self._process.kill()
