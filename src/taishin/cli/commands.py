"""The application, assembled from its groups of commands."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Annotated

import typer

from taishin.cli import REFUSED, case_commands, site_commands, study_commands, terminal, usage
from taishin.cli.grammar import grammar_of
from taishin.cli.shell import Language, Shell
from taishin.text import Lang, Text
from taishin.version import __version__

INTERRUPTED = 130


def application(lang: Lang) -> Callable[[Sequence[str]], int]:
    shell = Shell(lang)

    def print_version(wanted: bool) -> None:
        if wanted:
            terminal.say(f"taishin {__version__}")
            raise typer.Exit

    version_flag = shell.option(
        "--version", "版を表示する", "Print the version.", callback=print_version, is_eager=True
    )

    @shell.app.callback(
        help=Text(
            "河川構造物の耐震性能照査。終了コード: 0 OK、1 NG、2 入力エラー、3 未照査あり、70 内部エラー",
            "Seismic verification of river structures. Exit codes: 0 OK, 1 NG, 2 input refused, 3 incomplete, 70 a fault of ours.",
        )(lang)
    )
    def top(
        _lang: Annotated[Language | None, shell.language] = None, _version: Annotated[bool, version_flag] = False
    ) -> None:
        pass

    for group in (case_commands, site_commands, study_commands):
        group.register(shell)

    return partial(_invoke, shell)


def _invoke(shell: Shell, arguments: Sequence[str]) -> int:
    if not arguments:
        terminal.warn(shell.help_page(""))
        return REFUSED
    try:
        stopped_with = shell.app(list(arguments), prog_name="taishin", standalone_mode=False)
    except usage.UsageError as error:
        grammar = grammar_of(shell.app)
        raise usage.explained(error, grammar, grammar[shell.reading], arguments) from None
    except SystemExit as stop:
        # The parser exits with 1 when its output is cut off, which here would read as NG.
        stopped_with = INTERRUPTED if stop.code == 1 else stop.code
    if isinstance(stopped_with, int) and stopped_with:
        return stopped_with
    return max(shell.codes, default=0)
