"""What the workbench keeps in the folder's hidden `.taishin`: last verdicts, pictures and a batch's rows. It may be deleted."""

from __future__ import annotations

import hashlib
import json
from collections.abc import Iterable, Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any

from taishin.api.cases import Case, Result
from taishin.errors import InputError
from taishin.formats.files import InputFile, write_atomically
from taishin.report import overview
from taishin.studies.study import outcome_of
from taishin.version import fingerprint
from taishin.web.folder import CaseFolder


def _checksum(file: InputFile) -> str:
    """A case is saved with its file's own line ends, so only its text counts."""
    is_case = file.path.suffix.lower() in (".yaml", ".yml")
    return hashlib.sha256(file.text().encode()).hexdigest() if is_case else file.checksum


class RecordShelf:
    """A shelf holds one kind of record, each with the checksums of the files and of the code that it was made from."""

    def __init__(self, folder: CaseFolder, kind: str) -> None:
        self._folder = folder
        self._kind = kind

    def _path(self, name: str) -> Path:
        stem = hashlib.sha256(name.encode(errors="replace")).hexdigest()[:24]
        return self._folder.inside(f".taishin/{self._kind}/{stem}.json")

    def keep(self, name: str, value: Mapping[str, Any], files: Iterable[InputFile] = ()) -> None:
        """Store a record. A folder that cannot be written in only goes without it."""
        with suppress(InputError, OSError):
            checksums = {self._folder.relative(file.path): _checksum(file) for file in files}
            path = self._path(name)
            path.parent.mkdir(parents=True, exist_ok=True)
            write_atomically(path, json.dumps({"code": fingerprint(), "files": checksums, "value": value}).encode())

    def find(self, name: str) -> tuple[dict[str, Any], bool] | None:
        """Return a record, and whether all that it was made from is unchanged."""
        try:
            record = json.loads(InputFile.read(self._path(name)).data)
            return dict(record["value"]), record["code"] == fingerprint() and self._are_unchanged(record["files"])
        except (InputError, ValueError, KeyError, TypeError, AttributeError):
            return None

    def current(self, name: str) -> dict[str, Any] | None:
        """Return a record only if it is up to date."""
        found = self.find(name)
        return found[0] if found and found[1] else None

    def _are_unchanged(self, checksums: Mapping[str, str]) -> bool:
        try:
            return all(_checksum(InputFile.read(self._folder.inside(name))) == seen for name, seen in checksums.items())
        except InputError:
            return False


def keep_verdict(folder: CaseFolder, files: list[InputFile], outcome: Mapping[str, Any]) -> None:
    """Store the verdict of the case that is the first of `files`."""
    verdict = outcome["verdict"] if outcome["verified"] else "INCOMPLETE"
    value = {"verdict": verdict, "cautions": outcome["cautions"]}
    RecordShelf(folder, "verdicts").keep(folder.relative(files[0].path), value, files)


def remember_verdict(folder: CaseFolder, case: Case, result: Result) -> None:
    """Store the verdict of a run, for the case's card."""
    calculation = result._calculation
    outcome = outcome_of(result) | {
        "verified": calculation.is_verified,
        "cautions": len(overview.cautions(calculation)),
    }
    keep_verdict(folder, [case._document.file, *case._survey.files], outcome)


def last_verdict(folder: CaseFolder, path: str) -> dict[str, Any] | None:
    """Return a case's last verdict, which is `outdated` if the case, its files or the program have changed since."""
    found = RecordShelf(folder, "verdicts").find(path)
    return found[0] | {"outdated": not found[1]} if found else None
