"""What --help prints, wholly in the user's language."""

import shutil
import textwrap
from collections.abc import Sequence

from taishin.cli.grammar import Command, Grammar, Parameter
from taishin.text import Lang, Text

_MANUAL = Text(
    "マニュアル: プロジェクトのフォルダの docs/ja/README.md",
    "Manual: README.md and docs/, in the project's folder.",
)


def page(grammar: Grammar, name: str, lang: Lang) -> str:
    """Write the help of the command with this name, or of `taishin` itself if the name is empty."""
    command = grammar[name]
    options = [(entry.spelling, _described(entry, lang)) for entry in command.options]
    options.append(("-h, --help", Text("この説明を表示する", "Show this message and exit.")(lang)))
    sections = {
        Text("引数", "Arguments"): [(entry.spelling, _described(entry, lang)) for entry in command.arguments],
        Text("オプション", "Options"): options,
        Text("コマンド", "Commands"): [
            (entry.name, entry.help) for entry in grammar.values() if entry.name and not name
        ],
    }
    listed = (f"{title(lang)}:\n{_columns(rows)}" for title, rows in sections.items() if rows)
    closing = [] if name else [_MANUAL(lang)]
    return "\n\n".join([synopsis(command)(lang), _wrapped("  ", command.help), *listed, *closing])


def synopsis(command: Command) -> Text:
    """Write the line of usage, with the arguments and the required options."""
    call = Text("使い方: ", "Usage: ") + command.call
    options = Text(" [オプション]", " [OPTIONS]")
    if not command.name:
        return call + options + Text(" コマンド [引数]...", " COMMAND [ARGS]...")
    needed = [*command.arguments, *(entry for entry in command.options if entry.required)]
    return call + "".join(f" {entry.spelling}" for entry in needed) + options


def bounds(parameter: Parameter) -> Text | None:
    """Say in words which numbers a parameter takes, if it is bounded."""
    least = parameter.least
    most = parameter.most
    if least is not None and most is not None:
        return Text(f"{least} 以上 {most} 以下", f"from {least} to {most}")
    if least is not None:
        return Text(f"{least} 以上", f"at least {least}")
    return None if most is None else Text(f"{most} 以下", f"at most {most}")


def _described(parameter: Parameter, lang: Lang) -> str:
    remarks = (
        Text("必須", "required") if parameter.required else None,
        None if parameter.default is None else Text("既定値: ", "default: ") + str(parameter.default),
        bounds(parameter),
    )
    notes = "; ".join(remark(lang) for remark in remarks if remark)
    return f"{parameter.help}  [{notes}]" if notes else parameter.help


def _columns(rows: Sequence[tuple[str, str]]) -> str:
    width = max(len(term) for term, _ in rows)
    return "\n".join(_wrapped(f"  {term:{width}}  ", meaning) for term, meaning in rows)


def _wrapped(lead: str, text: str) -> str:
    width = max(shutil.get_terminal_size().columns, 80) - 1
    return textwrap.fill(text, width, initial_indent=lead, subsequent_indent=" " * len(lead), break_on_hyphens=False)
