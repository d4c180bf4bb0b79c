"""The parameters that several commands share. Each is its type, typer's declaration, and its help in both languages."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated, TypeVar

from typer import Argument, Option

from taishin.text import Text

T = TypeVar("T")


class Language(StrEnum):
    """The parser accepts these for --lang. The language itself is read before the parser runs."""

    ja = "ja"
    en = "en"


LangOption = Annotated[
    Language | None, Option("--lang"), Text("表示と計算書の言語", "Language of messages and reports.")
]
AsJson = Annotated[bool, Option("--json"), Text("JSON だけを標準出力に出す", "Print only JSON on standard output.")]
Reports = Annotated[
    list[Path] | None,
    Option("--report", metavar="FILE"),
    Text(
        "計算書 (.pdf, .docx, .xlsx, .html) または図面 (.dxf)。複数可",
        "Write a .pdf, .docx, .xlsx or .html, or the drawings as .dxf; may be repeated.",
    ),
]
Example = Annotated[
    str | None, Option("--example", metavar="KIND"), Text("同梱の例題を照査する", "Verify a shipped example.")
]
Settings = Annotated[
    list[str] | None,
    Option("--set", metavar="KEY=VALUE"),
    Text("値を置き換える（複数可）", "Replace a value by its dotted key; may be repeated."),
]
WaterDepth = Annotated[
    float | None,
    Option("--water-depth", metavar="M"),
    Text("孔口からの地下水位の深さ (m)", "Water depth below the collar, in m."),
]

# These take their type where they are used, as `Ground[str]` or `Ground[str | None]`.
CaseFile = Annotated[T, Argument(metavar="[CASE]"), Text("ケースファイル", "Case file.")]
Standard = Annotated[T, Option("--standard", metavar="S"), Text("river-r2 または river-h24", "river-r2 or river-h24.")]
Ground = Annotated[T, Option("--ground", metavar="G"), Text("地盤種別 I, II, III", "Ground type: I, II or III.")]
