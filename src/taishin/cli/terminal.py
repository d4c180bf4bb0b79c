"""Writing to a terminal or a pipe, whatever its encoding."""

from __future__ import annotations

import codecs
import errno
import json
import os
import re
import sys
import time
import unicodedata
from collections.abc import Iterable, Sequence

from taishin.progress import COMPILING
from taishin.text import Lang, Text

_STAND_INS = {
    "≤": "<=",
    "≥": ">=",
    "·": "*",
    "–": "-",
    "—": "-",
    "−": "-",
    "′": "'",
    "‡": "#",
    "→": "->",
    "←": "<-",
    "〜": "~",
}
WIDTH = 100
_NARROWEST = 20
_UNBROKEN = re.compile(r"[（「]*(?:[^\s\u2e80-\uffef]+|.)[、。）」]* *", re.DOTALL)
"""A line may break after a word or a Japanese character, but not before a closing mark."""
_STYLES = {"OK": "green", "NG": "bold red", "NOT_CHECKED": "yellow", "INCOMPLETE": "yellow"}


def _stand_in(error: UnicodeError) -> tuple[str, int]:
    """cp932 has no ² or ≤; a near character serves better than a crash."""
    assert isinstance(error, UnicodeEncodeError)
    near = (_STAND_INS.get(c) or unicodedata.normalize("NFKC", c) for c in error.object[error.start : error.end])
    return "".join(near).encode("ascii", "replace").decode(), error.end


codecs.register_error("taishin", _stand_in)


def printable(text: str) -> str:
    """Blank out control characters, since a name from a file must not steer the terminal."""
    return re.sub(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]", " ", text)


def say(text: str) -> None:
    """Print on standard output, and carry on if its reader has gone."""
    try:
        print(printable(text), flush=True)
    except OSError as error:
        # Windows reports a closed pipe as an invalid argument.
        if not isinstance(error, BrokenPipeError) and error.errno != errno.EINVAL:
            raise
        # The reader has gone, but the exit code must still be the verdict's.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def warn(text: str) -> None:
    """Print on standard error."""
    print(printable(text), file=sys.stderr)


def say_json(data: object) -> None:
    """Print JSON on one line, escaped to ASCII unless standard output is UTF-8."""
    is_utf8 = (sys.stdout.encoding or "").lower().replace("-", "") == "utf8"
    say(json.dumps(data, ensure_ascii=not is_utf8, allow_nan=False))


def say_table(
    heads: Sequence[str], rows: Iterable[Sequence[str]], right: Iterable[int] = (), folds_last: bool = False
) -> None:
    """Print a table, with the columns in `right` set to the right. A pipe gets whole lines, unless `folds_last`."""
    numeric = set(right)
    if sys.stdout.isatty():
        _draw_table(heads, rows, numeric, WIDTH if folds_last else None)
        return
    lines = [[printable(cell) for cell in row] for row in (heads, *rows)]
    widths = [max(map(_columns_taken, column)) for column in zip(*lines, strict=True)]
    if folds_last:
        widths[-1] = min(widths[-1], max(WIDTH - sum(width + 2 for width in widths[:-1]), _NARROWEST))
        blanks = [""] * (len(widths) - 1)
        lines = [
            [*(blanks if n else line[:-1]), part]
            for line in lines
            for n, part in enumerate(folded(line[-1], widths[-1], "  "))
        ]
    lines.insert(1, ["-" * width for width in widths])

    def padded(cell: str, column: int) -> str:
        gap = " " * (widths[column] - _columns_taken(cell))
        return gap + cell if column in numeric else cell + gap

    for line in lines:
        say("  ".join(padded(cell, column) for column, cell in enumerate(line)).rstrip())


def folded(text: str, width: int = WIDTH, indent: str = "") -> list[str]:
    """Break a text into lines of at most `width` columns, between words or Japanese characters."""
    lines = [""]
    for piece in _UNBROKEN.findall(text):
        for part in piece if _columns_taken(indent + piece) > width else [piece]:
            if lines[-1].strip() and _columns_taken(lines[-1] + part.rstrip()) > width:
                lines.append(indent)
            lines[-1] += part
    return [line.rstrip() for line in lines]


def _columns_taken(text: str) -> int:
    return len(text) + (0 if text.isascii() else sum(unicodedata.east_asian_width(c) in "WF" for c in text))


def _draw_table(heads: Sequence[str], rows: Iterable[Sequence[str]], numeric: set[int], widest: int | None) -> None:
    from rich import box
    from rich.console import Console
    from rich.table import Table
    from rich.text import Text

    table = Table(box=box.SIMPLE_HEAD, pad_edge=False, show_edge=False, collapse_padding=True)
    for index, head in enumerate(heads):
        table.add_column(
            Text(head), justify="right" if index in numeric else "left", no_wrap=index in numeric, overflow="fold"
        )
    for row in rows:
        table.add_row(*(Text(printable(cell), _STYLES.get(cell, "")) for cell in row))
    Console().print(table, width=widest)


class ProgressMeter:
    """This shows progress on standard error once a run proves long: in place on a terminal, now and then in a log."""

    def __init__(self, lang: Lang) -> None:
        self._lang = lang
        self._live = sys.stderr.isatty()
        self._width = 0
        self._due = time.monotonic() + (1 if self._live else 5)

    def __call__(self, what: Text, done: int, count: int) -> None:
        if done == count:
            self.clear()
        elif what is COMPILING or time.monotonic() >= self._due:
            self._due = time.monotonic() + (0.1 if self._live else 5)
            line = printable(f"{what(self._lang)} {done}/{count}")
            self.clear()
            print(line, end="" if self._live else "\n", file=sys.stderr, flush=True)
            self._width = _columns_taken(line) * self._live

    def clear(self) -> None:
        if self._width:
            print("\r" + " " * self._width, end="\r", file=sys.stderr, flush=True)
            self._width = 0
