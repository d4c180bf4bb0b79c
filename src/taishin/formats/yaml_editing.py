"""Changing one value in YAML text, leaving every other character, and so the user's comments and order, as it is."""

from __future__ import annotations

import json
import re
from collections.abc import Sequence
from contextlib import suppress
from copy import deepcopy
from typing import Any

from ruamel.yaml import YAML, MappingNode, ScalarNode
from ruamel.yaml.tokens import AliasToken, AnchorToken

from taishin.errors import InputError, refusal
from taishin.formats.yaml_file import composed, normalised, plain_of, remembered, typed_value
from taishin.text import Text

Keys = Sequence[str | int]


def written(value: object) -> str:
    """On one line."""
    if isinstance(value, dict):
        return "{" + ", ".join(f"{written(key)}: {written(item)}" for key, item in value.items()) + "}"
    if isinstance(value, list):
        return "[" + ", ".join(map(written, value)) + "]"
    text = "null" if value is None else str(value)
    is_plain = (
        re.fullmatch(r"-?[\w.][\w.@/+() -]*", text)
        and text == text.strip()
        and (value is None or text.lower() != "null")
    )
    return text if is_plain else json.dumps(text, ensure_ascii=False)


def _entries(node: Any) -> list[tuple[Any, Any]]:
    """The node with which each entry starts, and its value."""
    return list(node.value) if isinstance(node, MappingNode) else [(item, item) for item in node.value]


def _end(node: Any) -> int:
    """A block's own end mark lies past the comments that follow it."""
    return int(node.end_mark.index) if isinstance(node, ScalarNode) or node.flow_style else _end(_entries(node)[-1][1])


def _line_end(text: str, index: int) -> int:
    return (text + "\n").index("\n", index)


def _replaced(text: str, start: Any, node: Any, value: object) -> str:
    if start is node or (node.start_mark.line == start.end_mark.line and node.end_mark.index > node.start_mark.index):
        return text[: node.start_mark.index] + written(value) + text[_end(node) :]
    colon = text.index(":", start.end_mark.index) + 1
    # What follows the key on its own line is a comment.
    comment = text[colon : _line_end(text, colon)]
    return (
        f"{text[:colon]} {written(value)}{comment}{text[max(_line_end(text, _end(node)), colon + len(comment)) :]}"
        if node.value
        else f"{text[:colon]} {written(value)}{text[colon:]}"
    )


def _added(text: str, node: Any, key: str | int, value: object) -> str:
    entries = _entries(node)
    in_mapping = isinstance(node, MappingNode)
    entry = f"{written(key)}: {written(value)}" if in_mapping else written(value)
    if node.flow_style:
        at = _end(entries[-1][1]) if entries else node.end_mark.index - 1
        return text[:at] + ", " * bool(entries) + entry + text[at:]
    first = entries[0][0].start_mark
    at = _line_end(text, _end(node))
    indent = (
        first.column
        if in_mapping
        else text.rindex("-", 0, first.index) - text.rfind("\n", 0, text.rindex("-", 0, first.index)) - 1
    )
    return f"{text[:at]}\n{' ' * indent}{'' if in_mapping else '- '}{entry}{text[at:]}"


def _removed(text: str, node: Any, index: int) -> str:
    entries = _entries(node)
    start = entries[index][0].start_mark.index
    end = _end(entries[index][1])
    if not node.flow_style and not isinstance(node, MappingNode):
        start = text.rindex("-", 0, start)
    line = text.rfind("\n", 0, start) + 1
    if not node.flow_style and not text[line:start].strip():
        return text[:line] + text[_line_end(text, end) + 1 :]
    if index + 1 < len(entries):
        return text[:start] + text[entries[index + 1][0].start_mark.index :]
    return text[: _end(entries[index - 1][1])] + text[end:]


def _nested(keys: Keys, value: object) -> object:
    for key in reversed(keys):
        value = [value] if isinstance(key, int) else {key: value}
    return value


def _changed(data: Any, keys: Sequence[Any], value: object) -> Any:
    if not keys:
        return value
    key = keys[0]
    rest = keys[1:]
    if type(data) is not (list if isinstance(key, int) else dict):
        return data if value is None else _nested(keys, value)
    holder: Any = data
    held = key < len(data) if isinstance(key, int) else key in data
    if value is None and (not held or not rest):
        if held:
            del data[key]
    elif held or isinstance(key, str):
        holder[key] = _changed(holder[key] if held else None, rest, value)
    else:
        holder.append(_nested(rest, value))
    return data


def _spliced(text: str, keys: Keys, value: object, wanted: Any) -> str:
    start = node = composed(text)
    for depth, key in enumerate(keys):
        if isinstance(node, ScalarNode) or isinstance(node, MappingNode) == isinstance(key, int):
            return _replaced(text, start, node, wanted)
        entries = _entries(node)
        names: list[object] = [
            str(name.value).strip() if isinstance(key, str) else n for n, (name, _) in enumerate(entries)
        ]
        if (
            key not in names
            and "<<" in names
            and (merged := entries[names.index("<<")])[1].flow_style
            and any(name.value == key for name, _ in merged[1].value)
        ):
            (start, node) = merged
            entries = _entries(merged[1])
            names = [name.value for name, _ in entries]
        if key not in names:
            return _added(text, node, key, _nested(keys[depth + 1 :], value))
        if value is None and depth == len(keys) - 1:
            return _removed(text, node, names.index(key)) if len(entries) > 1 else _replaced(text, start, node, wanted)
        (start, node) = entries[names.index(key)]
        wanted = wanted[key]
    return _replaced(text, start, node, value)


def _without_aliases(text: str) -> str:
    anchored = {}
    waiting = [composed(text)]
    while waiting:
        node = waiting.pop()
        anchored[node.anchor] = node
        waiting += [] if isinstance(node, ScalarNode) else [value for _, value in _entries(node)]
    for token in reversed(list(YAML(typ="safe", pure=True).scan(text))):
        if isinstance(token, AliasToken):
            text = (
                text[: token.start_mark.index] + written(plain_of(anchored[token.value])) + text[token.end_mark.index :]
            )
        elif isinstance(token, AnchorToken):
            text = text[: token.start_mark.index] + text[token.end_mark.index :].removeprefix(" ")
    return text


def _renamed(data: Any, keys: Keys, name: str) -> Any:
    if len(keys) > 1:
        data[keys[0]] = _renamed(data[keys[0]], keys[1:], name)
        return data
    return {name if key == keys[0] else key: item for key, item in data.items()}


def _with_key(text: str, keys: Keys, name: str) -> str:
    """Give an entry another key where it stands, so that its comments and its place stay."""
    start = node = composed(text)
    for key in keys:
        entries = _entries(node)
        index = key if isinstance(key, int) else [str(own.value).strip() for own, _ in entries].index(key)
        start, node = entries[index]
    return text[: start.start_mark.index] + written(name) + text[start.end_mark.index :]


def _as_read(value: object) -> object:
    if isinstance(value, dict) and set(value) == {"$text"}:
        return str(value["$text"]).strip()
    if isinstance(value, dict):
        return {key: read for key, item in value.items() if (read := _as_read(item)) is not None}
    if isinstance(value, list):
        return [_as_read(item) for item in value]
    return typed_value(value) if isinstance(value, str) else value


def edited(text: str, keys: Keys, value: object) -> str:
    """A value is text as it is typed, or lists and dicts of such text. A blank removes the key.

    `{"$text": words}` is words that are never read as YAML, and `{"$key": name}` renames the entry at `keys`.
    """
    text = normalised(text)
    before = remembered(text)[0]
    if isinstance(value, dict) and set(value) == {"$key"}:
        name = str(value["$key"])
        with suppress(InputError, ValueError, LookupError, AttributeError, TypeError):
            after = _with_key(text, keys, name)
            if remembered(after)[0] == _renamed(deepcopy(before), keys, name):
                return after
        raise _beyond_the_form(keys)
    value = _as_read(value)
    wanted = _changed(deepcopy(before), keys, value)
    if wanted == before:
        return text
    # A value that an alias ties to another place can be changed alone once the aliases are written out.
    for prepare in (str, _without_aliases):
        with suppress(InputError, ValueError, LookupError, AttributeError):
            after = _spliced(prepare(text), keys, value, wanted)
            if remembered(after)[0] == wanted:
                return after
    raise _beyond_the_form(keys)


def _beyond_the_form(keys: Keys) -> InputError:
    return refusal(
        Text(
            "この値は、フォームでは変更できない書き方になっています。",
            "This value is written in a way that the form cannot change.",
        ),
        Text("テキストのタブで編集してください。", "Edit it in the text tab."),
        ".".join(map(str, keys)),
    )
