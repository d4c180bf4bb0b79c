"""A kind's schema with the words that its forms show, and the words for the values that can be overridden."""

from __future__ import annotations

import re
from functools import cache
from typing import Any

from taishin.api.cases import case_schema
from taishin.calc import Calculation, Step
from taishin.formats.choice_names import choice_name
from taishin.formats.form_hints import as_json
from taishin.formats.model import without_hints
from taishin.text import Lang, Text, join

_CLASSES = {name: Text(f"{name} 種", f"class {name}") for name in ("AA", "A", "B", "C")}
_GROUND_TYPES = {name: Text(f"{mark}種", f"type {name}") for name, mark in (("I", "Ⅰ"), ("II", "Ⅱ"), ("III", "Ⅲ"))}
_IN_ONE_FIELD = {"importance": _CLASSES, "GroundType": _GROUND_TYPES}
_ENGLISH = {
    "flow": "along the flow", "across": "across the flow", "phc": "PHC", "rc": "RC", "pvc": "PVC", "frpm": "FRPM",
    "sand-gravel": "sand and gravel", "mononobe-okabe": "Mononobe–Okabe", "housner": "Housner", "bishop": "Bishop",
    "fellenius": "Fellenius", "modified-fellenius": "modified Fellenius",
}  # fmt: skip
_PLACES = {
    "post": Text("門柱", "post"), "posts": Text("門柱", "posts"), "beam": Text("梁", "beam"),
    "members": Text("部材", "members"), "foundation": Text("基礎", "foundation"), "plain": Text("無筋", "plain"),
    "dry": Text("水位以浅", "dry"), "submerged": Text("水中", "submerged"), "slope": Text("斜面", "slope"),
}  # fmt: skip
# These tell how to write a file, or spell out choices that a list now names.
_OF_FILES = re.compile(r"名前ごと|^by name|@|[a-z]: |^taishin|^for taishin|--set")


@cache
def form_schema(kind: str) -> dict[str, Any]:
    """Return a kind's JSON Schema, in which each field has a `label` and a `note`, and each choice its name."""
    schema = case_schema(kind)
    for name, block in [("", schema), *schema["$defs"].items()]:
        _name_choices(block, name)
        for key, field in block.get("properties", {}).items():
            _label(field)
            _name_choices(field, key, field.get("names"))
    return schema


def _label(field: dict[str, Any]) -> None:
    title = Text(field.get("title_ja", ""), field.get("title", ""))
    meaning = without_hints(title)
    brackets = [words for words in re.findall("（([^（）]*)）", title.ja) if f"（{words}）" not in meaning.ja]
    japanese = "。".join(words for words in brackets if not _OF_FILES.search(words))
    english = title.en.removeprefix(meaning.en).lstrip(";, ")
    field.setdefault("label", as_json(meaning))
    field.setdefault("note", [japanese, "" if _OF_FILES.search(english) else english])


def _name_choices(node: object, key: str, own: dict[str, list[str]] | None = None) -> None:
    if isinstance(node, list):
        for item in node:
            _name_choices(item, key, own)
    elif isinstance(node, dict):
        choices = node.get("enum", [node["const"]] if "const" in node else [])
        if choices:
            node["choice_names"] = {choice: as_json(_choice(choice, key)) for choice in choices} | (own or {})
        for part in ("anyOf", "oneOf", "items", "propertyNames"):
            _name_choices(node.get(part), key, own)


def _choice(choice: str, key: str) -> Text:
    name = _IN_ONE_FIELD.get(key, {}).get(choice) or choice_name(choice, key)
    return Text(name.ja, _ENGLISH.get(choice, name.en))


def adjustable_values(calculation: Calculation, lang: Lang) -> list[dict[str, Any]]:
    """List the computed values that an override may replace, each named with its member, direction and motion."""
    steps = {node.key: node for node in calculation.ids if isinstance(node, Step) and node.key}
    return [
        {"key": key, "title": _override_name(key, step)(lang), "unit": step.unit, "value": float(f"{step.value:.4g}")}
        for key, step in sorted(steps.items())
    ]


def _override_name(key: str, step: Step) -> Text:
    places = [_PLACES.get(word) or _choice(word, "") for word in key.split("/")[1:]]
    return step.title + Text("（{places}）", " ({places})").format(places=join(places)) if places else step.title
