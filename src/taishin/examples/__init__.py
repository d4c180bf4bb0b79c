"""The cases that ship with the package. Their sites and structures are invented."""

from __future__ import annotations

from pathlib import Path

from taishin.errors import refusal
from taishin.text import Text

CASE_FILE = "case.yaml"
_HERE = Path(__file__).parent


def names() -> list[str]:
    return sorted(case.parent.name for case in _HERE.glob(f"*/{CASE_FILE}"))


def folder(name: str) -> Path:
    if name not in names():
        cause = Text(f"例題「{name}」はありません。", f"There is no example named '{name}'.")
        raise refusal(cause, Text("次のいずれかにしてください: ", "Use one of: ") + ", ".join(names()))
    return _HERE / name


def copy(name: str, target: Path) -> Path:
    """Write an example's files into a folder, and return its case file. Nothing is overwritten."""
    files = [file for file in folder(name).iterdir() if file.is_file()]
    if taken := [file.name for file in files if (target / file.name).exists()]:
        cause = Text(
            f"{', '.join(taken)} が既にあります。上書きはしません。",
            f"{', '.join(taken)} already exists, and is not overwritten.",
        )
        raise refusal(cause, Text("別のフォルダを指定してください。", "Name another folder."), file=str(target))
    try:
        target.mkdir(parents=True, exist_ok=True)
        for file in files:
            # Excel on Windows takes a CSV for UTF-8 only if it has a byte-order mark.
            with (target / file.name).open("x", encoding="utf-8-sig" if file.suffix == ".csv" else "utf-8") as written:
                written.write(file.read_text("utf-8"))
    except OSError as error:
        cause = Text(f"書き込めません ({error.strerror})。", f"Cannot write there: {error.strerror}.")
        raise refusal(
            cause,
            Text("書き込めるフォルダを指定してください。", "Name a folder that can be written to."),
            file=str(target),
        ) from None
    return target / CASE_FILE
