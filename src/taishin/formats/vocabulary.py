"""The fixed words of a case file in Japanese, and the other ways in which drawings and people write them."""

from __future__ import annotations

import re
from collections.abc import Iterable
from functools import cache

from taishin.formats.files import tidy

JAPANESE = {
    "true": "はい", "false": "いいえ", "left": "左岸側", "right": "右岸側", "flow": "水流方向", "across": "水流直角方向",
    "open": "全開", "closed": "全閉", "roller": "ローラゲート", "slide": "スライドゲート",
    "sand-gravel": "砂及び砂礫", "sandy": "砂質土", "concrete": "コンクリート", "soil": "土", "crushed-stone": "割栗石・砕石", "rock": "岩盤",
    "sand": "砂質土", "clay": "粘性土", "gravel": "礫質土", "flexible": "可とう性継手", "collar": "カラー継手", "elastic": "弾性継手",
    "steel-pipe": "鋼管杭", "cast-in-place": "場所打ち杭", "phc": "PHC 杭", "rc": "RC 杭", "fixed": "剛結", "hinged": "ヒンジ",
    "timber": "木杭", "soil-cement": "鋼管ソイルセメント杭", "pine": "あかまつ・くろまつ", "larch": "からまつ", "cypress": "ひのき・ひば", "cedar": "すぎ",
    "driven": "打撃工法", "vibro": "バイブロハンマ工法", "inner-excavation": "中掘り杭工法", "pre-boring": "プレボーリング杭工法", "screw": "回転杭工法",
    "steel": "鋼管", "ductile-iron": "ダクタイル鋳鉄管", "pvc": "硬質ポリ塩化ビニル管", "frpm": "強化プラスチック複合管", "polyethylene": "ポリエチレン管",
    "uniform": "均一", "non-uniform": "不均一", "extreme": "極めて不均一", "walls": "壁", "floor": "床",
    "trial-wedge": "試行くさび法", "mononobe-okabe": "物部・岡部式", "free": "自由", "potential": "速度ポテンシャル理論", "housner": "Housner 理論",
    "modified-fellenius": "修正 Fellenius 法", "fellenius": "Fellenius 法", "bishop": "簡易 Bishop 法", "centroid": "スライスの重心", "base": "すべり面",
    "auto": "自動", "static": "静的照査法", "dynamic": "動的照査法", "rectangle": "矩形", "circle": "円形", "oval": "小判形", "outline": "任意形状",
    "all": "全周", "upstream": "上流側", "downstream": "下流側", "inner": "内側", "both": "両側", "deck": "操作台", "pier": "堰柱",
}  # fmt: skip

_ALSO_WRITTEN = {
    "sluice-gate": "水門", "weir": "堰", "sluiceway": "樋門|樋管|樋門・樋管", "levee": "堤防|河川堤防|土堤",
    "floodwall": "コンクリート擁壁式特殊堤|擁壁式特殊堤", "sheet-pile-wall": "自立式矢板特殊堤|矢板特殊堤|自立式矢板",
    "pump-station": "揚排水機場|排水機場|揚水機場|ポンプ場|揚排水機場(ポンプ場)|揚排水機場・ポンプ場", "headworks": "頭首工",
    "bridge-pier": "橋脚", "pile-foundation": "杭基礎", "retaining-wall": "擁壁", "open-channel": "開水路",
    "farm-pond-pc": "ファームポンド(PC構造)|PCファームポンド|ファームポンドPC",
    "farm-pond-rc": "ファームポンド(RC構造)|RCファームポンド|ファームポンドRC",
    "reservoir": "ため池|溜池|溜め池", "pipeline": "パイプライン", "box-culvert": "暗渠|ボックスカルバート|暗渠(ボックスカルバート)",
    "inventory": "台帳", "reach": "一連区間|縦断図", "sand": "砂", "clay": "粘土", "gravel": "礫|砂礫", "rock": "岩", "sand-gravel": "砂礫|砂および砂礫",
    "crushed-stone": "割栗石|砕石", "cast-in-place": "場所打杭|場所打ち", "driven": "打撃|打込み", "gravity": "重力式",
    "leaning": "もたれ式", "inverted-T": "逆T", "homogeneous": "均一型", "zoned": "ゾーン型", "farm-road": "農道橋",
    "aqueduct": "水路橋", "pipe-bridge": "水管橋",
    "section": "断面|断面計算", "ordinary": "常時", "seismic": "地震時|L1|レベル1",
    "timber": "松杭|松丸太|松丸太杭|丸太杭", "soil-cement": "鋼管ソイルセメント|鋼管ソイルセメント杭工法",
    "pine": "松|まつ|マツ|生松|赤松|黒松|あかまつ|くろまつ|アカマツ|クロマツ", "larch": "唐松|落葉松|カラマツ",
    "cypress": "檜|桧|ひのき|ヒノキ|ひば|ヒバ", "cedar": "杉|スギ",
}  # fmt: skip
# JIS named steels by their strength in kgf/mm² until about 1990. Tube and plate of the same strength class have the
# same yield stress as the pile, so we take them as one.
_STEEL_NAMES = {
    "SS400": "SS41", "SM400": "SM41|SM41A|SM41B|SM41C|SM400A|SM400B|SM400C",
    "SM490": "SM50|SM50A|SM50B|SM50C|SM490A|SM490B|SM490C", "SUS304": "SUS27",
    "SKK400": "SKK41|STK41|STK400|SS41|SS400", "SKK490": "SKK50|STK50|STK490",
    "SKY400": "SKY41|STK41|STK400", "SKY490": "SKY50|STK50|STK490", "SY295": "SY30", "SY390": "SY40",
}  # fmt: skip


def _plain(text: str) -> str:
    return re.sub(r"[\s-]", "", tidy(text)).lower()


def choice_for(text: str, choices: Iterable[str]) -> str | None:
    """The choice that a word means: Oval, ｏｖａｌ and 小判形 mean oval, A種 means A, and SS41 means SS400."""
    written = _plain(text)
    forms = {written, re.sub("[種型式]$", "", written)}
    return next((choice for choice in choices if forms & _spellings(choice)), None)


@cache
def _spellings(choice: str) -> frozenset[str]:
    others = [JAPANESE.get(choice, ""), *(_ALSO_WRITTEN.get(choice) or _STEEL_NAMES.get(choice, "")).split("|")]
    return frozenset(_plain(word) for word in (choice, *others) if word)


def is_another_steel(text: str, choice: str) -> bool:
    """Tell whether a choice is a steel that was written under another name."""
    return choice in _STEEL_NAMES and _plain(text) != _plain(choice)
