"""The cards of the start screen: the name, kind, picture and last verdict of each example and each case."""

from __future__ import annotations

import re
from contextlib import suppress
from functools import cache
from typing import Any

from taishin import examples
from taishin.api.cases import Case, case_of, known_kind, load_example
from taishin.calc import Worksheet
from taishin.errors import InputError, NotComputable
from taishin.facilities import KINDS, facility_class
from taishin.formats.yaml_file import remembered
from taishin.report.drawing import render
from taishin.site import assemble
from taishin.standards.river import EDITIONS, R2
from taishin.text import Lang, Text
from taishin.web.folder import CaseFolder
from taishin.web.records import RecordShelf, last_verdict

_VARIANTS = {
    "sluice-gate": Text("1 径間、杭基礎", "one span, on piles"),
    "sluice-gate-1970s": Text("1970 年代の中央堰柱、補強案つき", "a 1970s middle pier, with retrofits"),
    "sluice-gate-asymmetric": Text("不等な門柱、動的照査法", "unequal posts, by time history"),
    "sluice-gate-u-shaped": Text("1970 年代の U 形", "a 1970s U frame"),
    "sluiceway": Text("3 スパンの柔構造", "flexible, in three spans"),
    "sluiceway-two-cell": Text("1970 年代の 2 連", "two cells, of the 1970s"),
    "weir": Text("可動堰の中央の堰柱", "the middle piers of a gated weir"),
    "weir-1960s": Text("1960 年代、固定堰つき", "of the 1960s, with a fixed weir"),
}
"""These tell apart the examples of one kind."""


def _head(text: str) -> tuple[str, str] | None:
    """Return a case's kind and name, or None if it is no case. Two lines are enough, even where the rest has a fault."""
    lines = "\n".join(re.findall(r"(?m)^(?:kind|name) *[:：].*$", text))
    for part in (lines, text):
        with suppress(InputError):
            data = remembered(part)[0]
            if isinstance(data, dict) and "kind" in data:
                name = data.get("name")
                return known_kind(data["kind"]), name if isinstance(name, str) else ""
    return None


@cache
def example_cards(lang: Lang) -> list[dict[str, Any]]:
    """Describe the examples, in the order of their kinds."""
    cards = []
    for name in examples.names():
        if head := _head((examples.folder(name) / examples.CASE_FILE).read_text("utf-8")):
            kind, label = head
            variant = _VARIANTS[name](lang) if name in _VARIANTS else ""
            cards.append(
                {"name": name, "kind": kind, "title": kind_title(kind, lang), "label": label, "variant": variant}
            )
    return sorted(cards, key=lambda card: list(KINDS).index(card["kind"]))


def kind_title(kind: str, lang: Lang) -> str:
    """Name a kind of facility in words."""
    return facility_class(kind).TITLE(lang)


def case_card(folder: CaseFolder, path: str, lang: Lang) -> dict[str, Any]:
    """Describe one YAML file of the folder. One that is no case has no `title`."""
    with suppress(InputError):
        if head := _head(folder.read(path)["text"]):
            kind, name = head
            return {"path": path, "name": name, "title": kind_title(kind, lang), "last": last_verdict(folder, path)}
    return {"path": path}


def _first_drawing(case: Case, lang: Lang) -> str | None:
    facility = case._facility
    site = assemble(EDITIONS.get(facility.standard, R2), case._survey, Worksheet(), facility.setting())
    figures = facility.sketch(site, Worksheet())
    return render(figures[0], lang, "svg").decode() if figures else None


def draw_picture(folder: CaseFolder, payload: dict[str, Any], lang: Lang) -> dict[str, Any]:
    """Draw the `example` or the case at `path`, unless its picture is kept. A case with a fault has none."""
    example = payload.get("example")
    shelf = RecordShelf(folder, "pictures")
    name = f"{lang} example {example}" if example else f"{lang} case {payload['path']}"
    if kept := shelf.current(name):
        return kept
    try:
        if example:
            case = load_example(example)
        else:
            case = case_of(folder.document(payload["path"], folder.read(payload["path"])["text"]))
        drawn = {"svg": _first_drawing(case, lang)}
    except (InputError, NotComputable):
        return {"svg": None}
    shelf.keep(name, drawn, [] if example else [case._document.file, *case._survey.files])
    return drawn
