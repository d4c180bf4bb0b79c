"""A command line that the parser refused, explained with its cause and remedy."""

import re
from collections.abc import Sequence
from dataclasses import replace
from difflib import get_close_matches
from typing import Any

import typer

from taishin.cli import help_pages
from taishin.cli.grammar import Command, Grammar, Parameter
from taishin.errors import InputError, Problem
from taishin.text import SPACE, Text, join, use_one_of

# It is click's class or that of typer's own copy of click, by release, and typer exports neither.
UsageError: type[Exception] = typer.BadParameter.__mro__[1]

_QUOTE = Text(
    '空白を含むパスや値は "C:\\業務 2025\\case.yaml" のように " で囲んでください。',
    'Put a path or a value that has a space in double quotes, as in "C:\\My work\\case.yaml".',
)
_TYPING_MISTAKES = {
    r"^-?[－ー―‐–—−]+-?[A-Za-zａ-ｚ]": Text(
        "オプションは半角のハイフン 2 つ (--) で始めてください。", "Begin an option with two plain hyphens (--)."
    ),
    r"^[-a-z]+\u3000|\u3000-": Text(
        "区切りには全角ではなく半角の空白を使ってください。", "Separate the words by plain spaces, not full-width ones."
    ),
    # Windows reads \" as a quote within the path, which then swallows the rest of the line.
    r'^[^"]*" ': Text('閉じる " の直前の \\ は除いてください。', "Leave out the \\ before a closing quote."),
}


def usage_refusal(error: Any, grammar: Grammar, command: Command, words: Sequence[str]) -> InputError:
    """Turn the parser's error into a refusal. `command` was being read, and `words` is the whole command line."""
    problem = _problem(error, grammar, command, words)
    hints = [advice for pattern, advice in _TYPING_MISTAKES.items() if any(re.search(pattern, word) for word in words)]
    more = Text(f"詳しくは {command.call} --help", f"See {command.call} --help")
    remedy = join([join([*hints, problem.remedy], SPACE), help_pages.synopsis(command), more], "\n  ")
    return InputError(replace(problem, remedy=remedy, file=command.call))


def _problem(error: Any, grammar: Grammar, command: Command, words: Sequence[str]) -> Problem:
    kind = type(error).__name__
    if kind == "NoSuchOption":
        return _unknown_option(error.option_name, grammar, command)
    if kind == "BadOptionUsage":
        return _misused_option(error.option_name, command)
    if key := getattr(getattr(error, "param", None), "name", None):
        parameter = next(candidate for candidate in command.parameters if candidate.key == key)
        return _missing(parameter) if kind == "MissingParameter" else _bad_value(parameter, words)
    if not command.name:
        return _unknown_command(grammar, words)
    if extra := re.search(r"extra argument\S* \((.*)\)", error.message, re.DOTALL):
        cause = Text(f"引数「{extra[1]}」が余分です。", f"'{extra[1]}' is more than this command takes.")
        return Problem(cause, _QUOTE)
    return Problem(
        Text("コマンドを解釈できません: ", "The command cannot be read: ") + error.message,
        Text("次の形で指定してください。", "Write it in this form."),
    )


def _unknown_command(grammar: Grammar, words: Sequence[str]) -> Problem:
    names = [name for name in grammar if name]
    rest = [word for before, word in zip(["", *words], words, strict=False) if before != "--lang"]
    given = next((word for word in rest if not word.startswith("-")), None)
    if given is None:
        return Problem(Text("コマンドが指定されていません。", "No command is given."), use_one_of(names))
    cause = Text(f"「{given}」というコマンドはありません。", f"There is no command '{given}'.")
    if given.lower().endswith((".yaml", ".yml")):
        line = f'taishin check "{given}"'
        return Problem(cause, Text(f"照査するには {line} としてください。", f"To verify this case, run {line}."))
    return Problem(cause, _nearest(given, names))


def _unknown_option(given: str, grammar: Grammar, command: Command) -> Problem:
    cause = Text(f"「{given}」というオプションはありません。", f"There is no option '{given}'.")
    if not command.name and any(option.flag == given for other in grammar.values() for option in other.options):
        return Problem(cause, Text(f"{given} はコマンドの後に書いてください。", f"Put {given} after the command."))
    return Problem(cause, _nearest(given, [*(option.flag for option in command.options if option.flag), "--help"]))


def _misused_option(flag: str, command: Command) -> Problem:
    option = next((candidate for candidate in command.options if candidate.flag == flag), None)
    if option and option.placeholder:
        return Problem(Text("値がありません。", "Its value is missing."), _how_to_give(option), flag)
    cause = Text("このオプションは値をとりません。", "This option takes no value.")
    return Problem(cause, Text(f"{flag} とだけ書いてください。", f"Write {flag} alone."), flag)


def _missing(parameter: Parameter) -> Problem:
    if parameter.flag:
        cause = Text("必須のオプションがありません。", "This required option is missing.")
    else:
        cause = Text("必須の引数がありません。", "This required argument is missing.")
    return Problem(cause, _how_to_give(parameter), parameter.flag or parameter.placeholder)


def _bad_value(parameter: Parameter, words: Sequence[str]) -> Problem:
    given = _value_of(parameter.flag, words)
    cause = Text("この値は使えません。", "This value cannot be used.")
    if given is not None:
        cause = Text(f"「{given}」は使えません。", f"'{given}' cannot be used.")
    return Problem(cause, _what_is_accepted(parameter), parameter.flag or parameter.placeholder)


def _value_of(flag: str | None, words: Sequence[str]) -> str | None:
    """Find what was typed for an option. Where it is given twice, the parser takes the last."""
    value = None
    for before, word in zip(["", *words], words, strict=False):
        if before == flag:
            value = word
        elif flag and word.startswith(f"{flag}="):
            value = word.partition("=")[2]
    return value


def _what_is_accepted(parameter: Parameter) -> Text:
    if parameter.choices:
        return use_one_of(parameter.choices)
    if parameter.kind not in (int, float):
        # All else that the parser tests is whether a path may be read.
        return Text("パスと、その読み取り権限を確認してください。", "Check the path, and that you may read it.")
    number = Text("整数", "a whole number") if parameter.kind is int else Text("数値", "a number")
    if bounds := help_pages.bounds(parameter):
        number = Text("{bounds}の{number}", "{number}, {bounds}").format(number=number, bounds=bounds)
    remedy = Text("{number}を、単位を付けずに半角で指定してください。", "Give {number}, in plain digits with no unit.")
    return remedy.format(number=number)


def _how_to_give(parameter: Parameter) -> Text:
    return Text(f"{parameter.spelling} を指定してください: ", f"Give {parameter.spelling}: ") + parameter.help


def _nearest(given: str, names: Sequence[str]) -> Text:
    # Hyphens are left out, or every option would seem near every other.
    bare = {name.lstrip("-"): name for name in names}
    if near := get_close_matches(given.lstrip("-").lower(), bare, 1):
        return Text(f"{bare[near[0]]} の誤りではありませんか。", f"Did you mean {bare[near[0]]}?")
    return use_one_of(names)
