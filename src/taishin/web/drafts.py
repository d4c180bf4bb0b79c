"""Unsaved work, kept in a hidden file beside its case so that it outlives the page and the server."""

from __future__ import annotations

import json
import threading
import time
from pathlib import Path
from typing import Any

from pydantic import BaseModel

from taishin.errors import InputError
from taishin.formats.files import write_atomically
from taishin.web.folder import CaseFolder

_KEEPING = threading.Lock()


class CaseDraft(BaseModel):
    """A draft is a case's text with the edits that are not in it yet. `seen` is the checksum of the file it began from."""

    text: str
    edits: list[tuple[list[str | int], Any]]
    seen: str
    time: float


def _path(folder: CaseFolder, name: str) -> Path:
    case = folder.inside(name)
    return folder.inside(case.parent / f".{case.name}.draft")


def keep_draft(folder: CaseFolder, name: str, draft: dict[str, Any] | None) -> None:
    """Write a case's draft, or remove it if there is none."""
    path = _path(folder, name)
    with _KEEPING:
        if draft is None:
            path.unlink(missing_ok=True)
        else:
            write_atomically(path, json.dumps(CaseDraft(**draft, time=time.time()).model_dump()).encode())


def read_draft(folder: CaseFolder, name: str, saved: str) -> dict[str, Any] | None:
    """Return a case's draft, unless it has none that can be read and differs from the saved text."""
    try:
        draft = CaseDraft.model_validate(json.loads(_path(folder, name).read_bytes()))
    except (OSError, ValueError, InputError):
        return None
    return draft.model_dump() if draft.edits or draft.text != saved else None
