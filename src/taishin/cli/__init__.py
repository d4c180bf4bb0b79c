"""The `taishin` command: a thin shell over the public API."""

from __future__ import annotations

import gc
import io
import os
import sys
import traceback
from collections.abc import Sequence
from itertools import pairwise

from taishin.cli.terminal import ProgressMeter, printable
from taishin.errors import InputError
from taishin.progress import listening
from taishin.runtime import missing_runtime
from taishin.text import Lang, Text, system_language

REFUSED = 2
FAULT = 70


def main() -> None:
    """Set the process up, run its command line, and exit with the command's code."""
    # The matrices are small, and a thread pool costs more to start than it saves.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # A run builds many small objects and frees few, so frequent collections find nothing.
    gc.set_threshold(500_000)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="taishin")
    code = run(sys.argv[1:])
    gc.freeze()  # spares the interpreter a last walk over the whole record
    sys.exit(code)


def run(arguments: Sequence[str]) -> int:
    """Run a command line and return its exit code. That is never 1 unless a check is NG, since scripts act on it."""
    lang = _language(arguments)
    try:
        from taishin.cli.commands import invoke

        with listening(ProgressMeter(lang)):
            return invoke(arguments, lang)
    except InputError as error:
        print(Text("入力エラー", "Input error")(lang), printable(error.message(lang)), sep="\n", file=sys.stderr)
        return REFUSED
    except Exception as error:
        if lacking := missing_runtime(error):
            print(Text("実行環境のエラー", "Setup error")(lang), lacking.message(lang), sep="\n", file=sys.stderr)
            return REFUSED
        traceback.print_exc()
        fault = Text(
            "taishin の内部エラーです。結果は出ていません。上の表示と入力ファイルを添えて報告してください。",
            "This is a fault in taishin, and there is no result. Please report it with the lines above and the input files.",
        )
        print(fault(lang), file=sys.stderr)
        return FAULT


def _language(arguments: Sequence[str]) -> Lang:
    """Read the language before the parser runs, so that its help and its errors are in that language too."""
    words = []
    for argument in arguments:
        words += argument.split("=", 1) if argument.startswith("--lang=") else [argument]
    chosen = [value for flag, value in pairwise(words) if flag == "--lang"]
    match chosen:
        case [*_, "ja"]:
            return "ja"
        case [*_, "en"]:
            return "en"
    return system_language()
