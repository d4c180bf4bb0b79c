"""What each command takes, read from its signature, because typer's own account changes from release to release."""

import inspect
from collections.abc import Callable
from dataclasses import dataclass
from enum import Enum
from typing import Any, get_args

from typer import Context
from typer.models import OptionInfo

from taishin.text import Lang, Text


@dataclass(frozen=True)
class Parameter:
    """A parameter is an argument or an option, as the help and the usage errors describe it."""

    key: str
    """This is its name in the command's function."""
    flag: str | None
    """An argument has none."""
    placeholder: str
    """This stands for its value, and is empty for a switch."""
    help: str
    kind: Any
    required: bool
    default: object
    """This is None where there is no default to show."""
    least: float | None
    most: float | None

    @property
    def spelling(self) -> str:
        """This is how it is typed, such as `--out DIR`."""
        return " ".join(filter(None, (self.flag, self.placeholder)))

    @property
    def choices(self) -> list[str]:
        return _choices(self.kind)


@dataclass(frozen=True)
class Command:
    """A command has a line of help and its parameters, in the user's language."""

    name: str
    """The name is empty for `taishin` itself."""
    help: str
    parameters: tuple[Parameter, ...]

    @property
    def call(self) -> str:
        """This is how it is called, such as `taishin check`."""
        return f"taishin {self.name}".strip()

    @property
    def arguments(self) -> list[Parameter]:
        return [parameter for parameter in self.parameters if not parameter.flag]

    @property
    def options(self) -> list[Parameter]:
        return [parameter for parameter in self.parameters if parameter.flag]


Grammar = dict[str, Command]


def read_command(name: str, about: Text, function: Callable[..., Any], lang: Lang) -> Command:
    """Describe a command from its function, whose parameters are annotated as those in `options` are."""
    declared = inspect.signature(function).parameters.values()
    return Command(name, about(lang), tuple(_parameter(p, lang) for p in declared if p.annotation is not Context))


def _parameter(declared: inspect.Parameter, lang: Lang) -> Parameter:
    kind, info, meaning = get_args(declared.annotation)
    while get_args(kind):  # `list[Path] | None` takes paths
        kind = get_args(kind)[0]
    required = declared.default is declared.empty
    is_option = isinstance(info, OptionInfo)
    shows_default = is_option and info.show_default and not required and kind is not bool
    placeholder = info.metavar or "|".join(_choices(kind)) or "X"
    return Parameter(
        key=declared.name,
        # Within Annotated, typer keeps an option's flag in the place of its default.
        flag=info.default if is_option else None,
        placeholder="" if kind is bool else placeholder,
        help=meaning(lang),
        kind=kind,
        required=required,
        default=declared.default if shows_default else None,
        least=info.min,
        most=info.max,
    )


def _choices(kind: Any) -> list[str]:
    return [member.value for member in kind] if issubclass(kind, Enum) else []
