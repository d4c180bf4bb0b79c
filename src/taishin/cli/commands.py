"""The application, assembled from its groups of commands."""

from collections.abc import Callable, Sequence
from typing import Annotated

import typer

from taishin.cli import case_commands, site_commands, study_commands, terminal
from taishin.cli.shell import Language, Shell
from taishin.text import Lang, Text
from taishin.version import __version__


def application(lang: Lang) -> Callable[[Sequence[str]], int]:
    shell = Shell(lang)
    app, codes, option, language = shell.app, shell.codes, shell.option, shell.language

    def print_version(wanted: bool) -> None:
        if wanted:
            terminal.say(f"taishin {__version__}")
            raise typer.Exit

    version_flag = option("--version", "版を表示する", "Print the version.", callback=print_version, is_eager=True)

    @app.callback(
        help=Text(
            "河川構造物の耐震性能照査。終了コード: 0 OK、1 NG、2 入力エラー、3 未照査あり、70 内部エラー",
            "Seismic verification of river structures. Exit codes: 0 OK, 1 NG, 2 input refused, 3 incomplete, 70 a fault of ours.",
        )(lang)
    )
    def top(
        _lang: Annotated[Language | None, language] = None, _version: Annotated[bool, version_flag] = False
    ) -> None:
        pass

    for group in (case_commands, site_commands, study_commands):
        group.register(shell)

    def invoke(arguments: Sequence[str]) -> int:
        try:
            app(list(arguments), prog_name="taishin")
        except SystemExit as stop:
            # The parser exits with 1 when interrupted, which here would read as NG.
            return (
                130
                if stop.code == 1
                else stop.code
                if isinstance(stop.code, int) and stop.code
                else max(codes, default=0)
            )
        return max(codes, default=0)

    return invoke
