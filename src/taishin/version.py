"""Which taishin this is: its release, and a fingerprint that changes with any change to its code or data."""

from __future__ import annotations

import hashlib
import os
from functools import cache
from pathlib import Path

__version__ = "0.2.0"

# What Python, editors and Explorer leave behind. Any other file counts, so a new kind of data cannot be missed.
_LITTER = ("__pycache__", ".pyc", ".nbi", ".nbc", "~", ".bak", ".tmp", "thumbs.db", "desktop.ini")


def _is_fingerprinted(name: str) -> bool:
    return not name.startswith((".", "~$")) and not name.lower().endswith(_LITTER)


def fingerprint_of(package: Path) -> str:
    """The same files give the same fingerprint on any system, wherever they lie and however their lines end."""
    paths: list[str] = []
    for folder, subfolders, names in os.walk(package):
        subfolders[:] = filter(_is_fingerprinted, subfolders)
        prefix = Path(folder).relative_to(package).as_posix()
        paths += [f"{prefix}/{name}" for name in names if _is_fingerprinted(name)]
    digest = hashlib.sha256()
    for name in sorted(paths):
        content = (package / name).read_bytes().replace(b"\r\n", b"\n")
        digest.update(os.fsencode(f"{name}\0{len(content)}\0") + content)
    return digest.hexdigest()[:12]


@cache
def fingerprint() -> str:
    """The package is read once in a process, when this is first asked for."""
    return fingerprint_of(Path(__file__).parent)


def program() -> str:
    """Reports name the program in this way."""
    return f"taishin {__version__} ({fingerprint()})"
