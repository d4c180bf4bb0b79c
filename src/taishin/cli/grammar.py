"""What each command takes, read from its signature, because typer's own account changes from release to release."""

import inspect
from collections.abc import Callable
from dataclasses import dataclass
from enum import Enum
from typing import Any, get_args

import typer
from typer.models import OptionInfo


@dataclass(frozen=True)
class Parameter:
    key: str
    """Its name in the command's function."""
    flag: str | None
    """An argument has none."""
    placeholder: str
    """What stands for its value; empty for a switch."""
    help: str
    kind: Any
    required: bool
    default: object
    """None where there is none to show."""
    least: float | None
    most: float | None

    @property
    def spelling(self) -> str:
        return " ".join(filter(None, (self.flag, self.placeholder)))

    @property
    def choices(self) -> list[str]:
        return _choices(self.kind)


@dataclass(frozen=True)
class Command:
    name: str
    """Empty for `taishin` itself."""
    help: str
    parameters: tuple[Parameter, ...]

    @property
    def call(self) -> str:
        return f"taishin {self.name}".strip()

    @property
    def arguments(self) -> list[Parameter]:
        return [one for one in self.parameters if not one.flag]

    @property
    def options(self) -> list[Parameter]:
        return [one for one in self.parameters if one.flag]


Grammar = dict[str, Command]


def grammar_of(app: typer.Typer) -> Grammar:
    assert app.registered_callback and app.registered_callback.callback
    commands = [_command("", app.registered_callback.help, app.registered_callback.callback)]
    for entry in app.registered_commands:
        assert entry.callback
        commands.append(_command(entry.callback.__name__, entry.help, entry.callback))
    return {command.name: command for command in commands}


def _command(name: str, description: str | None, function: Callable[..., Any]) -> Command:
    return Command(name, description or "", tuple(map(_parameter, inspect.signature(function).parameters.values())))


def _parameter(declared: inspect.Parameter) -> Parameter:
    kind, info = get_args(declared.annotation)
    while get_args(kind):  # `list[Path] | None` takes paths
        kind = get_args(kind)[0]
    required = declared.default is declared.empty
    shows_default = info.show_default and not required and kind is not bool
    placeholder = info.metavar or "|".join(_choices(kind)) or "X"
    return Parameter(
        key=declared.name,
        # Within Annotated, typer keeps an option's flag in the place of its default.
        flag=info.default if isinstance(info, OptionInfo) else None,
        placeholder="" if kind is bool else placeholder,
        help=info.help,
        kind=kind,
        required=required,
        default=declared.default if shows_default else None,
        least=info.min,
        most=info.max,
    )


def _choices(kind: Any) -> list[str]:
    return [member.value for member in kind] if issubclass(kind, Enum) else []
