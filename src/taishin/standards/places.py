"""Finding a municipality by its code, its name or an address."""

from __future__ import annotations

import csv
import re
import unicodedata
from collections import defaultdict
from dataclasses import dataclass
from difflib import get_close_matches
from functools import cache
from importlib.resources import files
from itertools import product

from taishin.errors import refusal
from taishin.text import Text

_VARIANTS = (
    "ヶケ がケ ヵケ ガケ 龍竜 檜桧 鹽塩 竈釜 竃釜 﨑崎 嵜崎 髙高 澤沢 濱浜 濵浜 邊辺 邉辺 國国 嶋島 嶌島 曾曽 條条 惠恵 鰺鯵 檮梼 "
    "諫諌 藪薮 舘館 蘆芦 葦芦 廣広 縣県 橫横 德徳 眞真 萬万 瀧滝 櫻桜 會会 豐豊 榮栄 寶宝 藝芸 靜静 繩縄 兒児 區区 黑黒 龜亀 "
    "渕淵 冨富 桒桑 栁柳 𠮷吉 瀨瀬 靑青 淸清 關関 驒騨 與与 彌弥 壽寿 佛仏 鄕郷 淺浅 稻稲 兩両 狹狭 攝摂 巖巌 內内 戶戸 "
    "圓円 鐵鉄 禮礼 來来 樂楽 餘余 莊荘 藏蔵 團団 壹壱 對対 增増 賣売 當当 惣総 總総 鴎鷗 頚頸 蕊蘂 之ノ のノ"
)
_FOLD = str.maketrans({pair[0]: pair[1] for pair in _VARIANTS.split()})


@dataclass(frozen=True)
class Municipality:
    """A city, ward, town or village, with its JIS X 0402 code; `gun` is its 郡."""

    code: str
    prefecture: str
    gun: str
    city: str
    """This names the designated city (政令指定都市) of a ward, and is otherwise empty."""
    name: str
    latitude: str = ""
    longitude: str = ""

    @property
    def office(self) -> tuple[float, float] | None:
        """The latitude and longitude of its office, where they are known."""
        return (float(self.latitude), float(self.longitude)) if self.latitude else None

    @property
    def full_name(self) -> str:
        return self.prefecture + self.gun + self.city + self.name


@cache
def municipalities() -> dict[str, Municipality]:
    """Return every municipality, by its 5-digit code."""
    lines = files(__package__).joinpath("municipalities.csv").read_text("utf-8").splitlines()
    return {row[0]: Municipality(*row) for row in csv.reader(lines[1:])}


def _folded(text: str) -> str:
    """Return a name in one spelling, without spaces, commas, variation selectors or old forms of its characters."""
    plain = re.sub(r"[\s,、\ufe00-\ufe0f\U000e0100-\U000e01ef]", "", unicodedata.normalize("NFKC", text))
    return plain.translate(_FOLD)


@cache
def _by_name() -> dict[str, list[Municipality]]:
    index: dict[str, list[Municipality]] = defaultdict(list)
    folded = cache(_folded)
    for place in municipalities().values():
        name = folded(place.name)
        for prefecture, parent in product({"", folded(place.prefecture)}, {"", folded(place.gun or place.city)}):
            index[prefecture + parent + name].append(place)
    return dict(index)


def find_municipalities(place: str) -> list[Municipality]:
    """Return every municipality that `place` can mean, or refuse it if there is none."""
    text = _folded(place)
    if re.fullmatch(r"[0-9]+", text):
        return [_by_code(text)]
    text = re.sub(r"^(日本国?)?(〒?[0-9]{3}[-‐−ー]?[0-9]{4})?", "", text)
    text = re.sub(r"^北海道.{2,5}?(総合)?振興局(管内)?", "北海道", text)
    text = re.sub(r"(三宅|八丈)島(?=\1)", "", text)
    for length in range(min(len(text), 24), 1, -1):
        if found := _by_name().get(text[:length]):
            return found
    near = (_by_name()[key][0].full_name for key in get_close_matches(text[:12], _by_name(), 3, 0.5))
    hint = ", ".join(dict.fromkeys(near))
    raise refusal(
        Text(f"「{place}」に該当する市区町村がありません。", f"No municipality matches '{place}'."),
        Text(
            "現在の市区町村名（例: 福井県坂井市）か団体コードで指定するか、地域区分 (zone) を直接指定してください。",
            "Give today's name in Japanese (such as 福井県坂井市) or the municipal code, or give the zone itself.",
        )
        + (Text(f"候補: {hint}", f" Nearest: {hint}") if hint else ""),
    )


def _by_code(code: str) -> Municipality:
    remedy = Text(
        "先頭の 0 を含む 5 桁（検査数字付きは 6 桁）の全国地方公共団体コードを指定してください。",
        "Give the 5-digit JIS X 0402 code with its leading zero, or the 6-digit one with its check digit.",
    )
    place = municipalities().get(code[:5])
    if place is None or len(code) > 6:
        raise refusal(Text(f"コード {code} の市区町村はありません。", f"No municipality has the code {code}."), remedy)
    check_digit = (11 - sum(int(digit) * (6 - i) for i, digit in enumerate(code[:5])) % 11) % 10
    if code[5:] not in ("", str(check_digit)):
        raise refusal(Text(f"コード {code} の検査数字が合いません。", f"The check digit of {code} is wrong."), remedy)
    return place
