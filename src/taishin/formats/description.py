"""An input block in words, for the report."""

from __future__ import annotations

import re
from collections.abc import Iterator
from enum import Enum
from typing import Literal, get_args, get_origin

from taishin.formats.model import Model, title_of, unit_of
from taishin.text import Text, as_text, join

JAPANESE = {
    "true": "はい", "false": "いいえ", "left": "左岸側", "right": "右岸側", "flow": "水流方向", "across": "水流直角方向",
    "open": "全開", "closed": "全閉", "roller": "ローラゲート", "slide": "スライドゲート",
    "sand-gravel": "砂及び砂礫", "sandy": "砂質土", "concrete": "コンクリート", "soil": "土", "crushed-stone": "割栗石・砕石", "rock": "岩盤",
    "sand": "砂質土", "clay": "粘性土", "gravel": "礫質土", "flexible": "可とう性継手", "collar": "カラー継手", "elastic": "弾性継手",
    "steel-pipe": "鋼管杭", "cast-in-place": "場所打ち杭", "phc": "PHC 杭", "rc": "RC 杭", "fixed": "剛結", "hinged": "ヒンジ",
    "driven": "打撃工法", "vibro": "バイブロハンマ工法", "inner-excavation": "中掘り杭工法", "pre-boring": "プレボーリング杭工法", "screw": "回転杭工法",
    "steel": "鋼管", "ductile-iron": "ダクタイル鋳鉄管", "pvc": "硬質ポリ塩化ビニル管", "frpm": "強化プラスチック複合管", "polyethylene": "ポリエチレン管",
    "uniform": "均一", "non-uniform": "不均一", "extreme": "極めて不均一", "walls": "壁", "floor": "床",
    "trial-wedge": "試行くさび法", "mononobe-okabe": "物部・岡部式", "free": "自由", "potential": "速度ポテンシャル理論", "housner": "Housner 理論",
    "modified-fellenius": "修正 Fellenius 法", "fellenius": "Fellenius 法", "bishop": "簡易 Bishop 法", "centroid": "スライスの重心", "base": "すべり面",
    "auto": "自動", "static": "静的照査法", "dynamic": "動的照査法", "rectangle": "矩形", "circle": "円形", "oval": "小判形", "outline": "任意形状",
    "all": "全周", "upstream": "上流側", "downstream": "下流側", "inner": "内側", "both": "両側", "deck": "操作台", "pier": "堰柱",
}  # fmt: skip


def described(model: Model, context: Text | None = None) -> Iterator[tuple[Text, float | Text, str]]:
    """Meaning, value and unit of what was given, and of each number left at a default other than zero."""
    for name, field in type(model).model_fields.items():
        value, title, choices = getattr(model, name), title_of(field), _choices(field.annotation)
        meaning = Text(*(re.split("（|;|, such as", words)[0] for words in (title.ja, title.en)))
        meaning = context + ": " + meaning if context else meaning
        items = (
            dict(enumerate(value, 1)) if isinstance(value, list) else value if isinstance(value, dict) else {"": value}
        )
        if items and all(isinstance(item, Model) for item in items.values()):
            for key, item in items.items():
                own = meaning + " " + _shown(key, choices) if len(items) > 1 or isinstance(value, dict) else meaning
                yield from described(item, own)
        elif value is not None and (name in model.model_fields_set or (isinstance(value, float) and value)):
            yield meaning, value if isinstance(value, float) else _shown(value, choices), unit_of(field)


def _choices(annotation: object) -> set[str]:
    """The fixed words that a field takes. Only these are translated, since a user's own name may be spelt the same."""
    if get_origin(annotation) is Literal:
        return set(map(str, get_args(annotation)))
    if isinstance(annotation, type) and issubclass(annotation, Enum):
        return {str(member.value) for member in annotation}
    return {word for part in get_args(annotation) for word in _choices(part)}


def _shown(value: object, choices: set[str]) -> Text:
    if value is None:
        return as_text("—")
    if isinstance(value, dict):
        return join([_shown(key, choices) + ": " + _shown(item, choices) for key, item in value.items()])
    if isinstance(value, list | tuple):
        return join(
            [
                "(" + _shown(item, choices) + ")" if isinstance(item, list | tuple) else _shown(item, choices)
                for item in value
            ],
            ", ",
        )
    if isinstance(value, float):
        return as_text(f"{value:.7g}")
    word = str(value).lower() if isinstance(value, bool) else str(value)
    return Text(JAPANESE.get(word, word) if word in choices or isinstance(value, bool) else word, word)
