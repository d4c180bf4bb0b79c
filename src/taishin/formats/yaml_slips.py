"""What went wrong in a YAML file, in words for someone who has never read YAML's rules."""

from __future__ import annotations

import re
from dataclasses import replace

from taishin.errors import Problem
from taishin.text import Text

QUOTED_PATH = Problem(
    Text(
        '二重引用符 (") の中では \\ (¥) が特別な意味を持つため、Windows のパスを書けません。',
        "Inside double quotation marks a backslash has a meaning of its own, so a Windows path cannot stand there.",
    ),
    Text(
        "二重引用符を外すか、一重引用符 (') に替えるか、\\ を / にしてください。",
        "Take the quotation marks away, use single ones ('), or write / for each backslash.",
    ),
)
_HALF_WIDTH = {
    "，": ",",
    "、": ",",
    "：": ":",
    "［": "[",
    "］": "]",
    "｛": "{",
    "｝": "}",
    "＃": "#",
    "“": '"',
    "”": '"',
}
_INDENT = Text(
    "同じ段の項目は、行頭の半角スペースの数をそろえてください。",
    "Start the keys of one level with the same number of spaces.",
)
_QUOTE_IT = Text("値の全体を一重引用符 (') で囲んでください。", "Put single quotation marks (') round the whole value.")
# By a pattern for the parser's own words.
_SLIPS = {
    "escape": QUOTED_PATH,
    "quoted scalar": Problem(
        Text("引用符が閉じていません。", "A quotation mark is not closed."),
        Text("同じ半角の引用符で閉じてください。", "Close it with a mark of the same kind."),
    ),
    "flow (sequence|mapping|node)": Problem(
        Text("[ ] または { } が閉じていないか、中の区切りが正しくありません。", "A [ ] or { } is not closed, or what is in it is not separated."),
        Text("値を半角の「, 」で区切り、括弧を閉じてください。", "Separate the values with ', ', and close the bracket."),
    ),
    "mapping values are not allowed": Problem(
        Text("「: 」がここに来ることはできません。字下げのずれ、前の行の「: 」の抜け、または値の中の「: 」が原因です。", "A ': ' cannot stand here. The indent is wrong, the line before lacks its ': ', or a value has one in it."),
        Text("字下げをそろえ、「項目: 値」のコロンの後に半角スペースを入れてください。値の中の「: 」は、値を ' で囲みます。", "Line up the indent, and put a space after the colon of 'key: value'. Put ' round a value that has ': ' in it."),
    ),
    "could not find expected ':'": Problem(
        Text("「項目: 値」の形になっていません。", "This line is not of the form 'key: value'."),
        Text("コロンの後に半角スペースを入れてください。メモの行は # で始めます。", "Put a space after the colon. A remark starts with #."),
    ),
    "block (mapping|collection|end)|sequence entries": Problem(
        Text("字下げがそろっていないか、括弧や引用符の後に余分な文字があります。", "The indents do not line up, or something follows a closing bracket or quotation mark."), _INDENT
    ),
    "cannot start any token|alias|anchor|tag|block scalar": Problem(
        Text("値が、YAML で特別な意味を持つ記号 (@ * & ! % > | など) で始まっています。", "A value starts with a sign that has a meaning in YAML, such as @ * & ! % > or |."), _QUOTE_IT
    ),
    "single document|document start": Problem(
        Text("1 つのファイルに、--- で区切られた複数のケースか、字下げの浅すぎる行があります。", "The file holds more than one case, divided by ---, or a line is indented too little."),
        Text("1 ファイルに 1 ケースとし、字下げをそろえてください。", "Keep one case to a file, and line up the indents."),
    ),
    "unacceptable character": Problem(
        Text("文字として表示できないコードが含まれています。", "The file holds a code that is not a printable character."),
        Text("その行を打ち直してください。", "Type that line again."),
    ),
}  # fmt: skip
_TURNED_INTO_A_DATE = Problem(
    Text("Excel が、1/30 のような入力を日付に変えています。", "Excel has turned an entry such as 1/30 into a date."),
    Text("セルの書式を「文字列」にして入力し直してください。", "Format the cell as text, and type it again."),
)
_UNKNOWN = Problem(
    Text("YAML として読めません。", "It is not readable as YAML."),
    Text(
        "この行と前の行の字下げ、括弧、引用符、「: 」を確認してください。",
        "Check the indents, brackets, quotation marks and ': ' on this line and the one before.",
    ),
)


def typing_slip(text: str) -> Problem | None:
    """Explain text that could not be read by a full-width sign in it, or by Excel's having made it a date."""
    if re.fullmatch(r"\d{4}-\d\d-\d\d 00:00:00", text):
        return _TURNED_INTO_A_DATE
    sign = next((character for character in text if character in _HALF_WIDTH), None)
    if sign is None:
        return None
    shown = text.strip()[:60]
    return Problem(
        Text(
            f"「{shown}」の全角の「{sign}」は、区切りの記号として読まれません。",
            f"The full-width '{sign}' in '{shown}' is not read as punctuation.",
        ),
        Text(
            f"半角の「{_HALF_WIDTH[sign]}」にしてください。カンマとコロンの後には半角スペースを入れます。",
            f"Type an ordinary '{_HALF_WIDTH[sign]}' for it, with a space after a comma or a colon.",
        ),
    )


def explained(error: Exception, text: str) -> Problem:
    """The parser's error as a problem, on the line where the slip most likely is."""
    said = " ".join(str(getattr(error, part, None) or "") for part in ("context", "problem")).strip() or str(error)
    problem = next((slip for pattern, slip in _SLIPS.items() if re.search(pattern, said)), _UNKNOWN)
    marks = [mark.line for name in ("context_mark", "problem_mark") if (mark := getattr(error, name, None))]
    if not marks:
        return replace(problem, line=text.count("\n", 0, getattr(error, "position", 0)) + 1)
    # A quotation mark that is left open runs on to the next one, which may be far below.
    for number, written in enumerate(text.split("\n")[: marks[-1]], 1):
        if problem is not QUOTED_PATH and re.fullmatch(r"""[^#'"]*: +('[^']*|"[^"]*)""", written):
            return replace(_SLIPS["quoted scalar"], line=number)
    # What is left open is only noticed further down.
    is_left_open = problem is not QUOTED_PATH and re.search("quoted scalar|flow (seq|map)|simple key", said)
    line = marks[0] if is_left_open else marks[-1]
    if problem is not QUOTED_PATH:
        for number, written in list(enumerate(text.split("\n")))[line : min(marks[-1], line + 3) + 1]:
            if slip := typing_slip(re.sub(r"""(^|\s)#.*|'[^']*'|"[^"]*\"""", "", written)):
                return replace(slip, line=number + 1)
    return replace(problem, line=line + 1)
