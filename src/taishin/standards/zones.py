"""Seismic zones (地域区分) of R2 表-4.4.2."""

from __future__ import annotations

from dataclasses import dataclass
from enum import StrEnum

from taishin.errors import refusal
from taishin.standards.places import Municipality, find_municipalities
from taishin.text import Text


class Zone(StrEnum):
    """A seismic zone (地域区分)."""

    A1 = "A1"
    A2 = "A2"
    B1 = "B1"
    B2 = "B2"
    C = "C"

    @property
    def label(self) -> Text:
        return Text(f"{self.value}地域", f"zone {self.value}")


A1, A2, B1, B2, C = Zone

# For each prefecture: its zone, then the municipalities and 郡 that differ. A municipality wins over its 郡.
# Hokkaido has two 上川郡 and two 中川郡, so those of 上川総合振興局 are listed by town.
_ZONES: dict[str, tuple[Zone, dict[Zone, str]]] = {
    "北海道": (A2, {
        B2: "札幌市 函館市 小樽市 室蘭市 北見市 夕張市 岩見沢市 網走市 苫小牧市 美唄市 芦別市 江別市 赤平市 三笠市 千歳市 滝川市 "
            "砂川市 歌志内市 深川市 富良野市 登別市 恵庭市 伊達市 北広島市 石狩市 北斗市 石狩郡 松前郡 上磯郡 亀田郡 茅部郡 二海郡 "
            "山越郡 檜山郡 爾志郡 奥尻郡 瀬棚郡 久遠郡 島牧郡 寿都郡 磯谷郡 虻田郡 岩内郡 古宇郡 積丹郡 古平郡 余市郡 空知郡 夕張郡 "
            "樺戸郡 雨竜郡 東神楽町 上川町 東川町 美瑛町 勇払郡 網走郡 斜里郡 常呂郡 有珠郡 白老郡",
        C: "旭川市 留萌市 稚内市 紋別市 士別市 名寄市 鷹栖町 当麻町 比布町 愛別町 和寒町 剣淵町 下川町 美深町 音威子府村 中川町 "
           "増毛郡 留萌郡 苫前郡 天塩郡 宗谷郡 枝幸郡 礼文郡 利尻郡 紋別郡",
    }),
    "青森県": (A2, {B2: "青森市 弘前市 黒石市 五所川原市 むつ市 つがる市 平川市 東津軽郡 西津軽郡 中津軽郡 南津軽郡 北津軽郡 下北郡"}),
    "福島県": (A2, {B2: "会津若松市 郡山市 白河市 須賀川市 喜多方市 岩瀬郡 南会津郡 耶麻郡 河沼郡 大沼郡 西白河郡"}),
    "千葉県": (A2, {A1: "館山市 木更津市 勝浦市 鴨川市 君津市 富津市 南房総市 夷隅郡 安房郡"}),
    "富山県": (A2, {B2: "魚津市 滑川市 黒部市 下新川郡"}),
    "石川県": (A2, {B2: "輪島市 珠洲市 鳳珠郡"}),
    "山梨県": (A2, {A1: "富士吉田市 都留市 大月市 上野原市 西八代郡 南巨摩郡 南都留郡"}),
    "愛知県": (A2, {
        A1: "名古屋市 豊橋市 半田市 豊川市 津島市 刈谷市 西尾市 蒲郡市 常滑市 稲沢市 新城市 東海市 大府市 知多市 豊明市 田原市 "
            "愛西市 清須市 弥富市 あま市 海部郡 知多郡 額田郡 東栄町",
    }),
    "三重県": (A1, {A2: "津市 松阪市 名張市 亀山市 いなべ市 伊賀市 菰野町"}),
    "和歌山県": (A2, {A1: "新宮市 西牟婁郡 東牟婁郡"}),
    "鳥取県": (A2, {B2: "米子市 倉吉市 境港市 東伯郡 西伯郡 日野郡"}),
    "徳島県": (A2, {A1: "那賀郡 海部郡", B2: "美馬市 三好市 美馬郡 三好郡"}),
    "香川県": (A2, {B2: "高松市 丸亀市 坂出市 善通寺市 観音寺市 三豊市 小豆郡 香川郡 綾歌郡 仲多度郡"}),
    "愛媛県": (B2, {B1: "宇和島市 北宇和郡 南宇和郡"}),
    "高知県": (B1, {B2: "長岡郡 土佐郡 吾川郡", B1: "いの町"}),
    "熊本県": (B2, {C: "荒尾市 水俣市 玉名市 山鹿市 宇土市 上天草市 天草市 玉名郡 葦北郡 天草郡"}),
    "大分県": (B2, {C: "中津市 豊後高田市 杵築市 宇佐市 国東市 東国東郡 速見郡"}),
    "宮崎県": (B2, {B1: "延岡市 日向市 児湯郡 門川町", B2: "西米良村 木城町"}),
    "鹿児島県": (C, {A2: "奄美市 大島郡"}),
    **{name: (A1, {}) for name in ("神奈川県", "静岡県")},
    **{name: (B2, {}) for name in ("秋田県", "山形県", "新潟県", "島根県", "岡山県", "広島県")},
    **{name: (C, {}) for name in ("山口県", "福岡県", "佐賀県", "長崎県", "沖縄県")},
}  # fmt: skip

_IN_TWO_ZONES = {
    "39386": Text(
        "いの町は旧伊野町の地区が B1、その他が B2 である。係数の大きい B1 とした (R2 4.4)。",
        "いの町 is B1 within the former 伊野町 and B2 elsewhere. B1, with the larger factor, is taken (R2 4.4).",
    )
}


@dataclass(frozen=True)
class Location:
    """A place that was recognised, with its zone and any remark on how that was chosen."""

    name: str
    code: str | None
    """It is None where the name is shared by several places, all in one zone."""
    zone: Zone
    note: Text | None


def zone_of(place: Municipality) -> Zone:
    usual, exceptions = _ZONES.get(place.prefecture, (A2, {}))
    for name in (place.city or place.name, place.gun):
        for zone, names in exceptions.items():
            if name in names.split():
                return zone
    return usual


def locate(place: str) -> Location:
    """Find the zone of a name, an address or a code. A name that is shared across zones is refused."""
    candidates = find_municipalities(place)
    zones = {zone_of(candidate) for candidate in candidates}
    listed = ", ".join(f"{c.full_name} ({c.code}, {zone_of(c)})" for c in candidates)
    if len(zones) > 1:
        raise refusal(
            Text(
                f"「{place}」は地域区分の異なる複数の市区町村に該当します: {listed}",
                f"'{place}' names places in different zones: {listed}",
            ),
            Text(
                "都道府県名や郡名を付けるか、コードで指定してください。",
                "Add the prefecture or the 郡, or give the code.",
            ),
        )
    if len({candidate.full_name for candidate in candidates}) > 1:
        note = Text(
            f"同名の市区町村があるが、地域区分は同じである: {listed}",
            f"The name is shared, within one zone: {listed}",
        )
        return Location(candidates[0].name, None, zones.pop(), note)
    newest = candidates[-1]
    return Location(newest.full_name, newest.code, zones.pop(), _IN_TWO_ZONES.get(newest.code))
