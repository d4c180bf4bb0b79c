"""Files that are no longer current are moved aside, and never deleted."""

from __future__ import annotations

import re
from collections.abc import Iterable
from datetime import datetime
from itertools import count
from pathlib import Path

from taishin.errors import Problem
from taishin.text import Text

_FOLDER = "superseded"


def is_superseded(relative: Path) -> bool:
    """Tell whether a path within an output folder lies in one of the dated folders."""
    return bool(re.match(rf"{_FOLDER}/\d{{8}}-\d{{6}}(-\d+)?/", relative.as_posix()))


class Superseded:
    """This is one run's dated folder, which is made when the first file goes into it."""

    def __init__(self, out: Path) -> None:
        self._out = out
        now = f"{datetime.now():%Y%m%d-%H%M%S}"
        names = (f"{now}-{number}" if number > 1 else now for number in count(1))
        self._name = next(name for name in names if not (out / _FOLDER / name).exists())
        self.folder: str | None = None
        """It is relative to the output folder, and None until a file has been moved."""
        self.stuck: dict[str, Problem] = {}
        """These files are out of date and could not be moved."""

    def take(self, names: Iterable[str]) -> None:
        """Move those of the files that exist. One that cannot be moved does not hold up the others."""
        for name in names:
            try:
                if (self._out / name).is_file():
                    self._move(name)
            except OSError as error:
                self.stuck[name] = _stuck(self._out / name, error)

    def _move(self, name: str) -> None:
        path = self._out / name
        target = self._out / _FOLDER / self._name / name
        try:
            target.parent.mkdir(parents=True, exist_ok=True)
            path.rename(target)
            self.folder = f"{_FOLDER}/{self._name}"
        except OSError:
            # A full disk has no room for a folder, but still allows a new name.
            path.rename(path.with_name(f"{path.name}.{self._name}.superseded"))


def _stuck(path: Path, error: OSError) -> Problem:
    return Problem(
        Text(
            f"以前の結果ですが、移動できません ({error.strerror})。このファイルの判定は使わないでください。",
            f"This is an earlier result, and it cannot be moved aside ({error.strerror}). Do not rely on its verdicts.",
        ),
        Text(
            "Excel などで開いていれば閉じ、フォルダに書き込めることを確認して、もう一度実行してください。",
            "Close it if Excel or another program has it open, check that the folder is writable, and run the batch again.",
        ),
        file=str(path),
    )
