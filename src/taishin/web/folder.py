"""The one folder that the workbench may read and write."""

from __future__ import annotations

import hashlib
import os
import re
import threading
from dataclasses import replace
from itertools import count
from pathlib import Path
from typing import Any

from taishin import examples
from taishin.errors import InputError, Problem, refusal
from taishin.formats.files import InputFile, write_atomically
from taishin.formats.yaml_file import MOST_BYTES, Document
from taishin.text import Text

_CASES = (".yaml", ".yml")
_UPLOADS = r"(?i)[^/\\:*?\"<>|\x00-\x1f.][^/\\:*?\"<>|\x00-\x1f]{0,100}\.(xml|csv|tsv|txt|xlsx|at2|dat|(ns|ew|ud)[12]?)"
_MOST_LISTED = 2000
_ORIGIN = """
# 例題のままの値を見分けるための記録 / by this the example's values are told from yours
from_example:
  name: {}
"""
_SAVING = threading.Lock()


class Conflict(InputError):
    """The file has changed since it was opened."""


class CaseFolder:
    """This is the folder of cases, outside which no path from the page may lead."""

    def __init__(self, root: Path) -> None:
        self.root = root.resolve()
        if not self.root.is_dir():
            raise refusal(
                Text("フォルダがありません。", "There is no such folder."),
                Text("ケースを置くフォルダを作ってください。", "Make a folder for the cases."),
                file=str(root),
            )

    def inside(self, path: Path | str) -> Path:
        """Resolve a path or refuse it: by its spelling first, so that a network path is never looked up, then by its links."""
        try:
            spelt = Path(os.path.normpath(self.root / path))
            if (
                spelt.is_relative_to(self.root)
                and (real := spelt.resolve()).is_relative_to(self.root)
                and (real.is_file() or real.is_dir() or not real.exists())
            ):
                return real
        except (OSError, ValueError, RuntimeError):
            pass
        raise refusal(
            Text(
                f"{path} は作業フォルダの中のファイルではありません。",
                f"{path} is not a file inside the workbench's folder.",
            ),
            Text("ファイルを作業フォルダの中に置いてください。", "Put the file inside that folder."),
        )

    def _case(self, name: str) -> Path:
        path = self.inside(name)
        if path.suffix.lower() not in _CASES:
            raise refusal(
                Text("ケースファイルではありません。", "This is not a case file."),
                Text(".yaml のファイルを選んでください。", "Choose a .yaml file."),
                file=name,
            )
        return path

    def relative(self, path: Path) -> str:
        """Name a file of the folder as the page does."""
        return self.inside(path).relative_to(self.root).as_posix()

    def cases(self) -> list[str]:
        """List the YAML files, which may be cases."""
        return self.files(_CASES)

    def files(self, suffixes: tuple[str, ...]) -> list[str]:
        """List the files of these types by their relative paths, leaving out links and hidden folders."""
        found: list[Path] = []
        for folder, folders, files in os.walk(self.root):
            folders[:] = sorted(name for name in folders if not name.startswith(".") and len(found) < _MOST_LISTED)
            paths = (Path(folder, name) for name in sorted(files))
            found += [path for path in paths if path.suffix.lower() in suffixes and not path.is_symlink()]
        return [path.relative_to(self.root).as_posix() for path in found[:_MOST_LISTED]]

    def read(self, name: str) -> dict[str, Any]:
        """Return a case's text, with the checksum that a later save must show."""
        file = InputFile.read(self._case(name), MOST_BYTES)
        return {"path": name, "text": file.text(), "seen": file.checksum}

    def document(self, name: str, text: str) -> Document:
        """Read the text as if it stood in that file. Whatever it names is opened inside the folder only."""
        data = _encoded(text)
        path = self._case(name)
        return replace(
            Document.of(InputFile(path, data)),
            opener=lambda document, key, file: InputFile.read(self.inside(document.path(key, file))),
            settings_folder=path.parent,
        )

    def save(self, name: str, text: str, seen: str) -> str:
        """Save with the file's own line ends, unless its checksum is no longer `seen`. Return the new checksum."""
        with _SAVING:
            path = self._case(name)
            old = InputFile(path, path.read_bytes()) if path.is_file() else None
            if old and old.checksum != seen:
                cause = Text(
                    "このファイルは、開いた後に他で変更されています。保存していません。",
                    "The file was changed from outside since it was opened. Nothing was saved.",
                )
                remedy = Text("別名で保存するか、開き直してください。", "Save it under another name, or open it again.")
                taken = Text("同じ名前のファイルがあります。", "A file of that name exists.")
                raise Conflict(Problem(cause if seen else taken, remedy, file=name))
            if old and old.text() == text:
                return seen
            data = _encoded(text.replace("\n", "\r\n") if old and b"\r\n" in old.data else text)
            write_atomically(path, data)
            return hashlib.sha256(data).hexdigest()

    def start(self, example: str, name: str) -> str:
        """Copy an example into a new subfolder, note in the copy which example it is, and return its path."""
        examples.folder(example)
        if not re.fullmatch(r"\w[\w -]{0,59}(?<! )", name):
            raise refusal(
                Text("フォルダ名に使えない文字があります。", "The folder's name has a character that cannot be used."),
                Text("文字、数字、空白、- と _ にしてください。", "Use letters, digits, spaces, - and _."),
            )
        path = examples.copy(example, self.inside(name))
        write_atomically(path, f"{path.read_text('utf-8')}{_ORIGIN.format(example)}".encode())
        return self.relative(path)

    def upload(self, case: str, name: str, data: bytes) -> str:
        """Store a file beside the case and return its name, which is numbered if a different file has it already."""
        if not re.fullmatch(_UPLOADS, name):
            raise refusal(
                Text("この種類のファイルは取り込めません。", "A file of this name or type cannot be taken in."),
                Text("XML、CSV、XLSX または加速度記録を選んでください。", "Choose XML, CSV, XLSX or an accelerogram."),
                file=name,
            )
        with _SAVING:
            beside = self._case(case).parent
            for number in count(1):
                free = f"{Path(name).stem}-{number}{Path(name).suffix}" if number > 1 else name
                path = self.inside(beside / free)
                if not path.exists() or (path.is_file() and path.read_bytes() == data):
                    break
            write_atomically(path, data)
            return free


def _encoded(text: str) -> bytes:
    data = text.encode(errors="replace")
    if len(data) > MOST_BYTES:
        raise refusal(
            Text("ケースファイルが大きすぎます。", "The case file is too large."),
            Text(f"{MOST_BYTES // 1000} kB 以下にしてください。", f"Keep it within {MOST_BYTES // 1000} kB."),
        )
    return data
