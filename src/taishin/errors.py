"""The two ways in which a calculation stops on purpose."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from typing import TypeVar

from taishin.text import Lang, Text

T = TypeVar("T")
U = TypeVar("U")


@dataclass(frozen=True)
class Problem:
    """A problem is one fault in the input: where it is, what is wrong and what to do."""

    cause: Text
    remedy: Text
    field: str | None = None
    file: str | None = None
    line: int | str | None = None
    """This is a line number, or a cell such as `B7`."""

    def message(self, lang: Lang) -> str:
        """Write the place and the cause on one line, and the remedy on the next."""
        position = ":".join(str(part) for part in (self.file, self.line) if part is not None)
        place = "".join(f"{part}: " for part in (position, self.field) if part)
        return f"{place}{self.cause(lang)}\n  {Text('対処', 'Remedy')(lang)}: {self.remedy(lang)}"


class InputError(ValueError):
    """The input is refused. `problems` lists every fault found."""

    def __init__(self, *problems: Problem) -> None:
        super().__init__(*problems)
        self.problems = problems

    def message(self, lang: Lang) -> str:
        return "\n".join(problem.message(lang) for problem in self.problems)

    def __str__(self) -> str:
        return self.message("en")


class NotComputable(Exception):
    """The input is sound but a result cannot be had. The checks that need it become NOT_CHECKED."""

    def __init__(self, ja: str, en: str) -> None:
        super().__init__(ja, en)
        self.reason = Text(ja, en)

    @classmethod
    def saying(cls, reason: Text) -> NotComputable:
        """Make one whose reason keeps the advice that paper leaves out."""
        error = cls(reason.ja, reason.en)
        error.reason = reason
        return error

    def __str__(self) -> str:
        return self.reason.en


def refusal(
    cause: Text, remedy: Text, field: str | None = None, file: str | None = None, line: int | str | None = None
) -> InputError:
    """Build the error for a single problem, which the caller raises."""
    return InputError(Problem(cause, remedy, field, file, line))


@contextmanager
def amending(amend: Callable[[Problem], Problem]) -> Iterator[None]:
    """Add what the caller knows of the place to the problems raised below it."""
    try:
        yield
    except InputError as error:
        raise InputError(*map(amend, error.problems)) from None


@contextmanager
def within(field: str) -> Iterator[None]:
    """Problems raised inside name their fields relative to `field`."""

    def prefix(problem: Problem) -> Problem:
        if problem.file:
            return problem
        return replace(problem, field=f"{field}.{problem.field}" if problem.field else field)

    with amending(prefix):
        yield


def each(build: Callable[[T], U], items: Iterable[T]) -> list[U]:
    """Build every item before refusing any, so that the user sees all faults at once."""
    built: list[U] = []
    problems: list[Problem] = []
    for item in items:
        try:
            built.append(build(item))
        except InputError as error:
            problems += [problem for problem in error.problems if problem not in problems]
    if problems:
        raise InputError(*problems)
    return built
