"""What the commands share: their options, in one language, and their exit codes."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Any

import typer
from typer.core import TyperCommand, TyperGroup

from taishin.cli import help_pages
from taishin.cli.grammar import grammar_of
from taishin.errors import Problem, amending, refusal
from taishin.text import Lang, Text

if TYPE_CHECKING:
    from taishin.api.cases import Case, Result

EXIT_CODES = {"OK": 0, "NG": 1, "INCOMPLETE": 3}


class Language(StrEnum):
    ja = "ja"
    en = "en"


@contextmanager
def as_options() -> Iterator[None]:
    """Name the option, where the API names a field."""

    def renamed(problem: Problem) -> Problem:
        if problem.file or not problem.field:
            return problem
        name = problem.field.removeprefix("site.").split(".")[0]
        return replace(
            problem, field={"boring": "FILE", "ground_type": "--ground"}.get(name, f"--{name.replace('_', '-')}")
        )

    with amending(renamed):
        yield


def settings_of(pairs: Sequence[str]) -> dict[str, object]:
    for pair in pairs:
        if "=" not in pair:
            raise refusal(
                Text(f"「{pair}」に = がありません。", f"'{pair}' has no =."),
                Text("--set site.zone=A1 のように書いてください。", "Write it as --set site.zone=A1."),
                file="--set",
            )
    return {key.strip(): value for key, _, value in (pair.partition("=") for pair in pairs)}


def loaded(case: Path | None, example: str | None, settings: Sequence[str] | None) -> "Case":
    from taishin.api import cases

    if (case is None) == (example is None):
        cause = Text(
            "ケースファイルと --example のどちらか一方が必要です。",
            "Exactly one of a case file and --example is needed.",
        )
        raise refusal(cause, Text("例: taishin check case.yaml", "For instance: taishin check case.yaml"))
    changes = settings_of(settings or [])
    return cases.load(case, changes) if case else cases.load_example(example or "", changes)


def checked(case: Path | None, example: str | None, settings: Sequence[str] | None) -> "Result":
    from taishin.api import cases

    return cases.check(loaded(case, example, settings))


class _Group(TyperGroup):
    def get_help(self, ctx: Any) -> str:
        shell: Shell = ctx.obj
        return shell.help_page("")


class _Command(TyperCommand):
    def get_help(self, ctx: Any) -> str:
        shell: Shell = ctx.obj
        return shell.help_page(ctx.info_name)

    def parse_args(self, ctx: Any, args: list[str]) -> list[str]:
        # Not every error of the parser says which command it was reading.
        ctx.obj.reading = ctx.info_name
        return super().parse_args(ctx, args)


class Shell:
    def __init__(self, lang: Lang) -> None:
        self.lang = lang
        self.codes: list[int] = []
        self.reading = ""
        """The name of the command, once the parser has come to it."""
        option = self.option
        self.app = typer.Typer(
            cls=_Group,
            add_completion=False,
            pretty_exceptions_enable=False,
            rich_markup_mode=None,
            context_settings={"help_option_names": ["-h", "--help"], "obj": self},
        )
        self.language = option("--lang", "表示と計算書の言語", "Language of messages and reports.")
        self.as_json = option("--json", "JSON だけを標準出力に出す", "Print only JSON on standard output.")
        self.reports = option(
            "--report",
            "計算書 (.pdf, .docx, .xlsx, .html)。複数可",
            "Write a .pdf, .docx, .xlsx or .html; may be repeated.",
            "FILE",
        )
        self.example = option("--example", "同梱の例題を照査する", "Verify a shipped example.", "KIND")
        self.settings = option(
            "--set", "値を置き換える（複数可）", "Replace a value by its dotted key; may be repeated.", "KEY=VALUE"
        )
        self.standard = option("--standard", "river-r2 または river-h24", "river-r2 or river-h24.", "S")
        self.zone = option("--zone", "地域区分 A1, A2, B1, B2, C", "Zone: A1, A2, B1, B2 or C.", "Z")
        self.water_depth = option(
            "--water-depth", "孔口からの地下水位の深さ (m)", "Water depth below the collar, in m.", "M"
        )
        self.ground = option("--ground", "地盤種別 I, II, III", "Ground type: I, II or III.", "G")

    def option(self, flag: str, ja: str, en: str, metavar: str | None = None, **more: Any) -> Any:
        return typer.Option(flag, help=Text(ja, en)(self.lang), metavar=metavar, **more)

    def argument(self, metavar: str, ja: str, en: str) -> Any:
        return typer.Argument(metavar=metavar, help=Text(ja, en)(self.lang), show_default=False)

    def command(self, ja: str, en: str) -> Callable[[Callable[..., None]], Callable[..., None]]:
        return self.app.command(cls=_Command, help=Text(ja, en)(self.lang))

    def help_page(self, name: str) -> str:
        return help_pages.page(grammar_of(self.app), name, self.lang)
