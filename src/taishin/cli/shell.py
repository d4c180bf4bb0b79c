"""What the commands share: their language, their exit codes, and the loading of a case."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TYPE_CHECKING

from typer import Context

from taishin.errors import Problem, amending, refusal
from taishin.text import Lang, Text

if TYPE_CHECKING:
    from taishin.api.cases import Case

EXIT_CODES = {"OK": 0, "NG": 1, "INCOMPLETE": 3}


@dataclass
class Invocation:
    """The parser carries this from the command line to its command."""

    lang: Lang
    command: str = ""
    """This is the name of the command, once the parser has come to it."""


def language_of(context: Context) -> Lang:
    invocation: Invocation = context.obj
    return invocation.lang


@contextmanager
def as_options() -> Iterator[None]:
    """Name the option, where the API names a field."""

    def renamed(problem: Problem) -> Problem:
        if problem.file or not problem.field:
            return problem
        name = problem.field.removeprefix("site.").split(".")[0]
        option = {"boring": "FILE", "ground_type": "--ground"}.get(name, f"--{name.replace('_', '-')}")
        return replace(problem, field=option)

    with amending(renamed):
        yield


def settings_of(pairs: Sequence[str]) -> dict[str, object]:
    """Read the KEY=VALUE pairs of --set or --vary."""
    for pair in pairs:
        if "=" not in pair:
            raise refusal(
                Text(f"「{pair}」に = がありません。", f"'{pair}' has no =."),
                Text("--set site.zone=A1 のように書いてください。", "Write it as --set site.zone=A1."),
                file="--set",
            )
    return {key.strip(): value for key, _, value in (pair.partition("=") for pair in pairs)}


def load_case(case: Path | None, example: str | None, settings: Sequence[str] | None) -> "Case":
    """Load the case file or the example, of which exactly one must be named, with the changes of --set."""
    from taishin.api import cases

    if (case is None) == (example is None):
        cause = Text(
            "ケースファイルと --example のどちらか一方が必要です。",
            "Exactly one of a case file and --example is needed.",
        )
        raise refusal(cause, Text("例: taishin check case.yaml", "For instance: taishin check case.yaml"))
    changes = settings_of(settings or [])
    return cases.load(case, changes) if case else cases.load_example(example or "", changes)
