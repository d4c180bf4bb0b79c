"""The pages made from the input models: one for each kind, and the reference of the blocks that they hold."""

import re
from collections import Counter
from functools import cache
from typing import Annotated, get_args, get_origin

from manual.about import ABOUT, BLOCK_NAMES
from pydantic.fields import FieldInfo
from pydantic_core import PydanticUndefined

from taishin.facilities import KINDS, facility_class
from taishin.facilities.base import Facility
from taishin.formats.choice_names import choice_name
from taishin.formats.form_hints import Shown
from taishin.formats.model import Model, choices_in, meaning_of, models_in, title_of, unit_of
from taishin.text import Lang, Text

_HEAD = Text(
    "| キー | 意味 | 値 | 既定値 |\n|---|---|---|---|",
    "| Key | Meaning | 意味 | Values | Default |\n|---|---|---|---|---|",
)
_REFERENCE = Text(
    "# 入力項目一覧\n\n[English](../reference.md)\n\n"
    "ケースファイルを構成するブロックの一覧です。最上位のキーは[施設の種類](kinds.md)ごとのページにあり、次のキーはすべての種類に共通です。"
    "見出しの英字は JSON Schema での名前です。選択肢はコード体の語で書いてください（括弧内はその意味です）。",
    "# Input reference\n\n[日本語](ja/reference.md)\n\n"
    "The blocks of a case file. Each [kind](kinds.md) lists its own top-level keys; all have these.",
)
_KIND = Text(
    "# {title.ja}\n\n[English](../../kinds/{kind}.md)\n\n{about}\n\n"
    "図は、`taishin init {kind} DIR` が書き出す[例題](../../../src/taishin/examples/{kind}/case.yaml)です。\n\n"
    '<img src="{kind}.png" width="640" alt="縮尺どおりに描いた例題">\n\n'
    "[すべてのケースに共通のキー](../reference.md)のほかに、次のキーがあります。",
    "# {title.en} ({title.ja})\n\n[日本語](../ja/kinds/{kind}.md)\n\n{about}\n\n"
    "The figure shows [the example](../../src/taishin/examples/{kind}/case.yaml) that `taishin init {kind} DIR` writes.\n\n"
    '<img src="{kind}.png" width="640" alt="The example to scale">\n\n'
    "Besides [the keys of every case](../reference.md):",
)


@cache
def _headings() -> dict[type[Model], Text]:
    """Every model that a case can hold, with a heading of its own. In Japanese, the first key that holds it names it."""
    meanings = {}
    waiting = [(facility_class(kind), "") for kind in reversed(KINDS)]
    while waiting:
        model, meaning = waiting.pop()
        if model not in meanings:
            meanings[model] = meaning
            fields = model.model_fields.values()
            waiting += reversed([(inner, meaning_of(one).ja) for one in fields for inner in models_in(one.annotation)])
    names = {model: model.__name__.removesuffix("Input") for model in meanings if not issubclass(model, Facility)}
    if repeated := [name for name, count in Counter(names.values()).items() if count > 1]:
        raise SystemExit(f"Two input models would share a heading: {', '.join(repeated)}")
    return {model: Text(f"{BLOCK_NAMES.get(name, meanings[model])} {name}", name) for model, name in names.items()}


def _link(model: type[Model], page: str, lang: Lang) -> str:
    heading = _headings()[model](lang)
    anchor = re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-")
    return f"[{heading.rsplit(' ', 1)[0]}]({page}#{anchor})"


def _container(annotation: object, lang: Lang) -> str:
    if get_origin(annotation) in (list, dict, tuple):
        return (Text("名前ごと", "by name") if get_origin(annotation) is dict else Text("リスト", "list"))(lang)
    inner = get_args(annotation)[:1] if get_origin(annotation) is Annotated else get_args(annotation)
    return next(filter(None, (_container(one, lang) for one in inner)), "")


def _choices(field: FieldInfo, key: str, lang: Lang) -> str:
    own = {c: name for shown in field.metadata if isinstance(shown, Shown) for c, name in shown.names.items()}
    words = []
    for choice in dict.fromkeys(choices_in(field.annotation)):
        name = (own.get(choice) or choice_name(choice, key)).ja
        words.append(f"`{choice}`（{name}）" if lang == "ja" and name != choice else f"`{choice}`")
    return Text("、", ", ")(lang).join(words)


def _values(model: type[Model], key: str, page: str, lang: Lang) -> str:
    field = model.model_fields[key]
    ends = (f"{getattr(limit, end):,.10g}" for end in ("ge", "le") for limit in field.metadata if hasattr(limit, end))
    bounds = Text(" ～ ", " to ")(lang).join(dict.fromkeys(ends))
    values = [
        _container(field.annotation, lang),
        *(_link(inner, page, lang) for inner in dict.fromkeys(models_in(field.annotation))),
        _choices(field, key, lang),
        f"{bounds} {unit_of(field)}".strip(),
        Text("true または false", "true or false")(lang) if field.annotation is bool else "",
    ]
    return Text("。", "; ")(lang).join(filter(None, values))


def _default(field: FieldInfo, lang: Lang) -> str:
    default = field.default
    if default is PydanticUndefined:
        return Text("必須", "required")(lang)
    if isinstance(default, bool):
        return str(default).lower()
    if isinstance(default, Model) or default in (None, [], {}):
        return ""
    return ", ".join(map(str, default)) if isinstance(default, list) else str(default)


def _table(model: type[Model], page: str, lang: Lang, skipping: tuple[str, ...] = ()) -> str:
    lines = [_HEAD(lang)]
    for key, field in model.model_fields.items():
        if key not in skipping:
            title = title_of(field)
            meaning = title.ja if lang == "ja" else f"{title.en} | {title.ja}"
            lines.append(f"| `{key}` | {meaning} | {_values(model, key, page, lang)} | {_default(field, lang)} |")
    return "\n".join(lines)


def pages(lang: Lang) -> dict[str, str]:
    """The pages of one language, by their path in its folder."""
    found = {"reference.md": [_REFERENCE(lang), _table(Facility, "", lang)]}
    for model, heading in _headings().items():
        found["reference.md"] += [f"## {heading(lang)}", _table(model, "", lang)]
    common = tuple(key for key in Facility.model_fields if key != "standard")
    for kind in KINDS:
        model = facility_class(kind)
        opening = _KIND(lang).format(title=model.TITLE, kind=kind, about=ABOUT[kind](lang))
        found[f"kinds/{kind}.md"] = [opening, _table(model, "../reference.md", lang, common)]
    return {name: "\n\n".join(parts) + "\n" for name, parts in found.items()}
