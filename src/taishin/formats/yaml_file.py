"""YAML as plain data that remembers its lines. Scalars stay text, so the models decide what is a number."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from copy import deepcopy
from dataclasses import dataclass, field, replace
from functools import lru_cache
from pathlib import Path
from typing import Any

from ruamel.yaml import YAML, MappingNode, ScalarNode
from ruamel.yaml.error import YAMLError

from taishin.errors import InputError, Problem, amending, refusal
from taishin.formats.files import InputFile, parse_number, tidy
from taishin.formats.yaml_slips import QUOTED_PATH, explained
from taishin.text import Text

MOST_BYTES = 300_000
_MOST_VALUES = 50_000
_DEEPEST = 20
_SET = "--set"
_FILE_KEY = re.compile(r"(^|\.)(boring|soil_tests|file|route|settled|ground_movement\.[^.]+)$")


@dataclass
class Document:
    """A case file as plain data, with the line of each key and the settings that were put over it."""

    file: InputFile
    data: dict[str, Any] = field(default_factory=dict)
    lines: dict[str, int | None] = field(default_factory=dict)
    """The line of each dotted key, or None for one that came from --set."""
    settings: dict[str, object] = field(default_factory=dict)

    settings_folder: Path = field(default_factory=Path)
    opener: Callable[[Document, str, str], InputFile] | None = None
    """Stands in for the disk: it gets the document, a field, and the name in that field."""

    @classmethod
    def read(cls, path: Path) -> Document:
        """Read a case file, or the one in a folder."""
        return cls.of(InputFile.read(_case_in(path) if _is_folder(path) else path, MOST_BYTES))

    @classmethod
    def of(cls, file: InputFile) -> Document:
        document = cls(file)
        with amending(lambda problem: replace(problem, file=str(file.path))):
            data, document.lines = deepcopy(remembered(file.text()))
        if not isinstance(data, dict):
            remedy = Text("taishin init で見本を作成してください。", "Make one to start from with taishin init.")
            raise document.file.refusal(Text("ケースファイルではありません。", "This is not a case file."), remedy, 1)
        document.data = data
        return document

    def copy(self) -> Document:
        return replace(self, data=deepcopy(self.data), lines=dict(self.lines), settings=dict(self.settings))

    def set(self, key: str, value: object, written_at: str | None = None) -> None:
        """Put a value at a dotted key. Text that opens with [ or { is YAML; `null` removes the key.

        `written_at` is the key under which the file itself holds the value.
        """
        self.settings[key] = value
        line = self._line(written_at) if written_at else None
        value = deepcopy(value)
        if isinstance(value, str):
            with amending(lambda problem: replace(problem, file=_SET, line=None, field=key)):
                value = typed_value(value)
        holder: Any = self.data
        *parents, last = key.split(".")
        for depth, part in enumerate(parents):
            slot = _slot(holder, part, key)
            if isinstance(holder, dict) and holder.get(slot) is None:
                holder[slot] = {}
                self.lines[".".join(parents[: depth + 1])] = line
            holder = holder[slot]
        if isinstance(holder, list) and last == str(len(holder)):
            holder.append(None)
        slot = _slot(holder, last, key)
        holder[slot] = value
        if value is None:
            del holder[slot]
        self.lines = {name: line for name, line in self.lines.items() if not name.startswith(f"{key}.")} | {key: line}

    def _line(self, key: str) -> int | None:
        while key and key not in self.lines:
            key = key.rpartition(".")[0]
        return self.lines[key] if key else 1

    def path(self, key: str, name: str) -> Path:
        """A path in the file is relative to the file; one from --set, to the current folder."""
        path = Path(name.replace("\\", "/").replace("¥", "/"))
        if self._line(key) is not None:
            return self.file.path.parent / path
        return (
            self.settings_folder / path
            if self.settings_folder == Path() or not path.exists() or (self.settings_folder / path).exists()
            else path
        )

    def open(self, key: str, name: str) -> InputFile:
        """Read the file that a field names."""
        return self.opener(self, key, name) if self.opener else InputFile.read(self.path(key, name))

    def origin(self, key: str, name: str) -> tuple[bool, str]:
        """What decides which file a name means, on any machine."""
        return self._line(key) is None, name

    def texts(self) -> dict[str, str]:
        """Return every value that is text, by its dotted key."""

        def walk(key: str, value: object) -> Iterator[tuple[str, str]]:
            if isinstance(value, str):
                yield key, value
            elif isinstance(value, dict | list):
                for name, item in value.items() if isinstance(value, dict) else enumerate(value):
                    yield from walk(f"{key}.{name}".lstrip("."), item)

        return dict(walk("", self.data))

    def named_files(self) -> Iterator[tuple[str, str]]:
        """Each field that may name a file, with its text."""
        return ((key, text) for key, text in self.texts().items() if names_a_file(key))

    @contextmanager
    def placing(self) -> Iterator[None]:
        """Give file and line to the problems that name only a field."""

        def place(problem: Problem) -> Problem:
            if problem.file:
                return problem
            line = self._line(problem.field or "")
            return replace(problem, file=_SET if line is None else str(self.file.path), line=line)

        with amending(place):
            yield


def names_a_file(key: str) -> bool:
    """Tell whether the field of this dotted key may hold a file's path."""
    return _FILE_KEY.search(key) is not None


def _is_folder(path: Path) -> bool:
    try:
        return path.is_dir()
    except (OSError, ValueError):
        return False  # Reading it will say what is wrong.


def _case_in(folder: Path) -> Path:
    cases = sorted(path for path in folder.glob("[!.]*") if path.suffix.lower() in (".yaml", ".yml"))
    if folder / "case.yaml" in cases:
        return folder / "case.yaml"
    if len(cases) == 1:
        return cases[0]
    if cases:
        names = ", ".join(path.name for path in cases)
        cause = Text(
            f"フォルダに複数のケースファイルがあります: {names}", f"The folder holds several case files: {names}"
        )
    else:
        cause = Text(
            "フォルダの直下にケースファイル (.yaml) がありません。", "The folder itself holds no case file (.yaml)."
        )
    remedy = Text(
        "ファイルを 1 つ指定してください。下のフォルダも含めてすべて照査するには taishin batch を使います。",
        "Name one file. To verify all of them, in the folders below too, use taishin batch.",
    )
    raise refusal(cause, remedy, file=str(folder))


def _slot(holder: object, part: str, key: str) -> Any:
    if isinstance(holder, dict) and part:
        return part
    if isinstance(holder, list) and part.isdecimal() and int(part) < len(holder):
        return int(part)
    raise refusal(
        Text(f"「{part}」はこの位置にありません。", f"There is no '{part}' at that place."),
        Text("項目は site.zone、並びは piers.0.bottom のように 0 から数えて指定してください。", "Name a key as site.zone, and an item of a list by its number from 0, as piers.0.bottom."),
        key, _SET,
    )  # fmt: skip


def _scalar(text: str, plain: bool) -> str | None:
    if plain and text.strip() in ("", "~", "null", "Null", "NULL"):
        return None
    return tidy(text) if parse_number(text) is not None else text.strip()


@lru_cache(maxsize=16)
def remembered(text: str) -> tuple[Any, dict[str, int | None]]:
    """A study reads the same file many times."""
    lines: dict[str, int | None] = {}
    return _parsed(text, lines), lines


def typed_value(text: str) -> Any:
    """Read a value as a user typed it. Text that opens with [ or { is YAML."""
    return _parsed(text, {}) if text.lstrip().startswith(("[", "{")) else _scalar(text, plain=True)


def _parsed(text: str, lines: dict[str, int | None]) -> Any:
    node = composed(normalised(text))
    return None if node is None else _plain(node, "", lines, iter(range(_MOST_VALUES)))


def plain_of(node: Any) -> Any:
    """Turn a YAML node into plain data."""
    return _plain(node, "", {}, iter(range(_MOST_VALUES)))


def normalised(text: str) -> str:
    """Make plain the full-width colons and spaces of Japanese typing."""
    for number, line in enumerate(text.split("\n"), 1):
        if re.match(r" *[\t\u3000\xa0]\s*[^\s#]", line):
            cause = Text(
                "字下げにタブまたは全角スペースがあり、深さが定まりません。",
                "The indent has a tab or a full-width space, so its depth is unclear.",
            )
            raise refusal(
                cause, Text("半角スペースで字下げしてください。", "Indent with ordinary spaces."), line=number
            )
    text = re.sub(r"(?m)^( *(?:- )?\w+) *(?:：|:[\t\u3000\xa0])", r"\1: ", text)
    return re.sub(r"(?m)[\t\u3000\xa0]+(?=#|$)", " ", text)


@lru_cache(maxsize=8)
def composed(text: str) -> Any:
    """Parse text into YAML nodes, or refuse it with the likely slip."""
    try:
        _refuse_deep_nesting(text)
        return YAML(typ="safe", pure=True).compose(text)
    except YAMLError as error:
        raise InputError(explained(error, text)) from None
    except RecursionError:
        raise _too_large(1) from None


def _refuse_deep_nesting(text: str) -> None:
    """Refuse deep brackets before parsing, which takes quadratic time in their depth."""
    depth = 0
    for bracket in re.finditer(r"(?m)#.*$|[\[\]{}]", text):
        depth = max(depth + (bracket[0] in "[{") - (bracket[0] in "]}"), 0)
        if depth > _DEEPEST:
            raise _too_large(text.count("\n", 0, bracket.start()) + 1)


def _too_large(line: int) -> InputError:
    return refusal(
        Text(
            f"入れ子が {_DEEPEST} 段を超えるか、別名の展開後の値が {_MOST_VALUES} 個を超えています。",
            f"The file nests deeper than {_DEEPEST} levels, or has over {_MOST_VALUES} values once its aliases are expanded.",
        ),
        Text("入れ子と別名 (*) を減らしてください。", "Use less nesting and fewer aliases (*)."),
        line=line,
    )


def _plain(node: Any, key: str, lines: dict[str, int | None], budget: Iterator[int]) -> Any:
    if next(budget, None) is None or key.count(".") > _DEEPEST:
        raise _too_large(node.start_mark.line + 1)
    if isinstance(node, ScalarNode):
        # "data\new.csv" is sound YAML, but has a line feed in it.
        if (
            node.style == '"'
            and names_a_file(key)
            and re.search(r"[\x00-\x1f\x85\xa0\u2028\u2029]", node.value.strip("\n"))
        ):
            raise InputError(replace(QUOTED_PATH, field=key, line=node.start_mark.line + 1))
        return _scalar(node.value, plain=not node.style)

    def child(name: object, position: Any, value: Any) -> Any:
        lines[f"{key}.{name}".lstrip(".")] = position.start_mark.line + 1
        return _plain(value, f"{key}.{name}".lstrip("."), lines, budget)

    if not isinstance(node, MappingNode):
        return [child(index, item, item) for index, item in enumerate(node.value)]
    own: dict[str, Any] = {}
    inherited: dict[str, Any] = {}
    for name_node, value in node.value:
        name = str(name_node.value).strip() if isinstance(name_node, ScalarNode) else "?"
        if name == "<<" and isinstance(value, MappingNode):
            inherited |= child(name, name_node, value)
        elif name in own:
            cause = Text("同じ項目が 2 回書かれています。", "The key is given twice.")
            raise refusal(
                cause,
                Text("どちらか一方にしてください。", "Keep one of them."),
                f"{key}.{name}".lstrip("."),
                line=name_node.start_mark.line + 1,
            )
        else:
            own[name] = child(name, name_node, value)
    return inherited | own


def as_typed(value: object) -> str:
    """Write plain data on one line, as a user would."""
    if isinstance(value, dict):
        return "{" + ", ".join(f"{key}: {as_typed(item)}" for key, item in value.items()) + "}"
    if isinstance(value, list | tuple):
        return "[" + ", ".join(map(as_typed, value)) + "]"
    return "null" if value is None else str(value)
