"""The cases that ship with the package. Their sites and structures are invented."""

from __future__ import annotations

import re
from pathlib import Path

from taishin.errors import refusal
from taishin.text import Text, use_one_of

CASE_FILE = "case.yaml"
INVENTORIES = ("inventory", "reach")
"""These examples are for a batch. Each is a CSV of its own name."""
SECTION = "section"
"""This example is a file for `taishin section`. It is no case, so `names` leaves it out."""
TUTORIAL = "tutorial"
"""These are the tutorial's practice boring and its finished case, which is no example to start from."""
_HERE = Path(__file__).parent


def names() -> list[str]:
    return sorted(case.parent.name for case in _HERE.glob(f"*/{CASE_FILE}"))


def folder(name: str) -> Path:
    """Return the folder of the example with this name, or refuse the name."""
    if name not in names():
        cause = Text(f"例題「{name}」はありません。", f"There is no example named '{name}'.")
        raise refusal(cause, use_one_of(names()))
    return _HERE / name


def practice_boring() -> Path:
    """Return the invented boring XML that the tutorial imports."""
    return _HERE / TUTORIAL / "BED0001.XML"


def _files(name: str) -> dict[str, str]:
    """Return each file's text by its relative path. An inventory comes with the cases that it names."""
    source = _HERE / name if name in (*INVENTORIES, SECTION, TUTORIAL) else folder(name)
    own = {file.name: file.read_text("utf-8") for file in source.iterdir() if file.is_file()}
    if name not in INVENTORIES:
        return own
    text = own[f"{name}.csv"]
    cases = re.findall(r"\.\./([\w-]+)/", text)
    files = {f"{case}/{file}": content for case in cases for file, content in _files(case).items()}
    return {**own, f"{name}.csv": text.replace("../", ""), **files}


def copy(name: str, target: Path) -> Path:
    """Write an example's files into a folder, and return the one to run. Nothing is overwritten."""
    files = _files(name)
    if taken := [file for file in files if (target / file).exists()]:
        cause = Text(
            f"{', '.join(taken)} が既にあります。上書きはしません。",
            f"{', '.join(taken)} already exists, and is not overwritten.",
        )
        raise refusal(cause, Text("別のフォルダを指定してください。", "Name another folder."), file=str(target))
    try:
        for file, text in files.items():
            (target / file).parent.mkdir(parents=True, exist_ok=True)
            # Excel on Windows takes a CSV for UTF-8 only if it has a byte-order mark.
            with (target / file).open("x", encoding="utf-8-sig" if file.endswith(".csv") else "utf-8") as written:
                written.write(text)
    except OSError as error:
        cause = Text(f"書き込めません ({error.strerror})。", f"Cannot write there: {error.strerror}.")
        remedy = Text("書き込めるフォルダを指定してください。", "Name a folder that can be written to.")
        raise refusal(cause, remedy, file=str(target)) from None
    if name == SECTION:
        return target / "section.yaml"
    if name == TUTORIAL:
        return target / "gate.yaml"
    return target / (f"{name}.csv" if name in INVENTORIES else CASE_FILE)
