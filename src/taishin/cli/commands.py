"""The table of commands, and running a command line through the parser."""

from collections.abc import Callable, Sequence
from typing import Annotated, Any

import typer
from typer.core import TyperCommand, TyperGroup

from taishin.cli import (
    REFUSED,
    case_commands,
    help_pages,
    section_commands,
    site_commands,
    study_commands,
    terminal,
    usage,
)
from taishin.cli.grammar import Grammar, read_command
from taishin.cli.options import LangOption
from taishin.cli.shell import Invocation
from taishin.text import Lang, Text
from taishin.version import __version__

INTERRUPTED = 130
_ABOUT = Text(
    "河川構造物の耐震性能照査。終了コード: 0 OK、1 NG、2 入力エラー、3 未照査あり、70 内部エラー",
    "Seismic verification of river structures. Exit codes: 0 OK, 1 NG, 2 input refused, 3 incomplete, 70 a fault of ours.",
)
_COMMANDS: dict[Callable[..., int | None], Text] = {
    case_commands.init: Text("見本のケースファイルを作る", "Write a runnable case to start from."),
    case_commands.check: Text("ケースを照査する", "Verify a case."),
    case_commands.explain: Text("1 つの照査を入力値までたどる", "Follow one check back to the inputs."),
    section_commands.section: Text(
        "与えた断面力で 1 断面を計算する", "Stresses, capacities and M-φ of one section under given forces."
    ),
    case_commands.schema: Text("ケースファイルの JSON Schema", "JSON Schema of the case file."),
    case_commands.serve: Text("ブラウザで入力と照査を行う", "Enter, see and check cases in the browser."),
    site_commands.zone: Text("地域区分と地域別補正係数", "Zone and regional factors of a place."),
    site_commands.motion: Text("加速度応答スペクトルと水平震度", "Design spectra and seismic coefficients."),
    site_commands.boring: Text(
        "ボーリングの読み取り結果を表示する", "Show what is read from borings, with every doubt."
    ),
    site_commands.liquefaction: Text("ボーリング 1 本の液状化の判定 (FL, DE, PL)", "FL, DE and PL of one boring."),
    site_commands.requirements: Text(
        "重要度区分ごとの要求（土地改良 表-5.8.1）", "What each class of importance requires (Table 5.8.1)."
    ),
    site_commands.spectrum: Text("加速度記録の応答スペクトル", "Response spectrum of a record."),
    site_commands.wave: Text(
        "設計スペクトルに合わせた波形を作る", "Match a record, or a synthetic wave, to the design spectrum."
    ),
    study_commands.batch: Text("台帳やフォルダの施設を一括で照査する", "Verify and rank many facilities."),
    study_commands.compare: Text("2 つの基準、または 2 つのケースを比べる", "Compare two editions, or two cases."),
    study_commands.sensitivity: Text(
        "不確かな入力の影響と耐震余裕度", "Which uncertain inputs could turn the verdict, and the margin."
    ),
    study_commands.retrofit: Text(
        "補強案を補強前と比べる", "Set the case's retrofit options beside the facility as it stands."
    ),
}
"""Each command has its line of help here. Its function gives its name and parameters, and may return an exit code."""


def _print_version(wanted: bool) -> None:
    if wanted:
        terminal.say(f"taishin {__version__}")
        raise typer.Exit


def _top_level(
    _lang: LangOption = None,
    _version: Annotated[
        bool,
        typer.Option("--version", callback=_print_version, is_eager=True),
        Text("版を表示する", "Print the version."),
    ] = False,
) -> None:
    """Declare the options that may stand before a command."""


def _grammar(lang: Lang) -> Grammar:
    commands = (read_command(function.__name__, about, function, lang) for function, about in _COMMANDS.items())
    return {command.name: command for command in (read_command("", _ABOUT, _top_level, lang), *commands)}


def _help_page(name: str, lang: Lang) -> str:
    return help_pages.page(_grammar(lang), name, lang)


class _ParserGroup(TyperGroup):
    def get_help(self, ctx: Any) -> str:
        return _help_page("", ctx.obj.lang)


class _ParserCommand(TyperCommand):
    def get_help(self, ctx: Any) -> str:
        return _help_page(ctx.info_name, ctx.obj.lang)

    def parse_args(self, ctx: Any, args: list[str]) -> list[str]:
        # Not every error of the parser says which command it was reading.
        ctx.obj.command = ctx.info_name
        return super().parse_args(ctx, args)


def invoke(arguments: Sequence[str], lang: Lang) -> int:
    """Parse the line, run its command and return the exit code. A line that cannot be parsed raises InputError."""
    if not arguments:
        terminal.warn(_help_page("", lang))
        return REFUSED
    app = typer.Typer(
        cls=_ParserGroup,
        add_completion=False,
        pretty_exceptions_enable=False,
        rich_markup_mode=None,
        context_settings={"help_option_names": ["-h", "--help"]},
    )
    app.callback()(_top_level)
    for function in _COMMANDS:
        app.command(cls=_ParserCommand)(function)
    invocation = Invocation(lang)
    try:
        code = app(list(arguments), prog_name="taishin", standalone_mode=False, obj=invocation)
    except usage.UsageError as error:
        grammar = _grammar(lang)
        raise usage.usage_refusal(error, grammar, grammar[invocation.command], arguments) from None
    except SystemExit as stop:
        # The parser exits with 1 when its output is cut off, which here would read as NG.
        code = INTERRUPTED if stop.code == 1 else stop.code
    return code if isinstance(code, int) else 0
