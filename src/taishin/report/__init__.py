"""Writers of the report. They render any calculation, do no arithmetic and know no facility."""

from __future__ import annotations

from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING

from taishin.errors import refusal
from taishin.text import Lang, Text, use_one_of

if TYPE_CHECKING:
    from taishin.calc import Calculation

_MODULES = {".pdf": "pdf", ".docx": "word", ".xlsx": "excel", ".html": "html", ".htm": "html", ".dxf": "dxf"}
_ON_PAPER = ("pdf", "word")


def format_of(path: Path) -> str:
    """Name the writer's module for a file's extension, or refuse the extension."""
    if path.suffix.lower() not in _MODULES:
        cause = Text(
            f"拡張子「{path.suffix}」の計算書は出力できません。", f"A report cannot be written as '{path.suffix}'."
        )
        raise refusal(cause, use_one_of(_MODULES), file=str(path))
    return _MODULES[path.suffix.lower()]


def render(calculation: Calculation, path: Path, lang: Lang, summary: bool) -> bytes:
    """Return the report in the format that `path` names, without writing it. `summary` asks for the two-page version."""
    from taishin.report.outline import Outline

    writer = format_of(path)
    outline = Outline(calculation, lang, summary, on_paper=writer in _ON_PAPER)
    written: bytes = import_module(f"{__name__}.{writer}").write(outline)
    return written
