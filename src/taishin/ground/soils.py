"""What a soil's name says: its class, and typical values for when it has not been tested."""

from __future__ import annotations

import re
from dataclasses import dataclass, replace
from enum import StrEnum

from taishin.calc import OWN, Basis, Ref
from taishin.ground.soil_names import beds_of, normalised
from taishin.text import Text


class Soil(StrEnum):
    """The class of a soil, by which the standards choose their formulas."""

    SAND = "sand"
    GRAVEL = "gravel"
    CLAY = "clay"
    ROCK = "rock"

    @property
    def label(self) -> Text:
        return Text({"sand": "砂質土", "gravel": "礫質土", "clay": "粘性土", "rock": "岩"}[self.value], self.value)


@dataclass(frozen=True)
class TypicalSoil:
    """The values that a soil's name suggests: unit weights in kN/m³, D50 in mm and fines in %."""

    soil: Soil
    saturated_weight: float
    moist_weight: float
    d50: float
    fines: float
    plastic: bool = False
    """It is true where IP is taken as above 15. A silt's is not, so it is assessed until a test says otherwise."""
    ref: Ref = OWN
    vague: bool = False
    """The name does not say what the soil is (盛土, 崖錐)."""
    void: bool = False
    """The hole passed through nothing (空洞)."""


_JRA = Ref(Text("道示Ⅴ 土質分類ごとの概略値", "JRA V, rough values by soil class"), Basis.SECOND_HAND)

_SILT = TypicalSoil(Soil.CLAY, saturated_weight=17.5, moist_weight=15.5, d50=0.025, fines=75, ref=_JRA)
_SANDY_SILT = TypicalSoil(Soil.CLAY, saturated_weight=18.0, moist_weight=16.0, d50=0.04, fines=65, ref=_JRA)
_SILTY_FINE_SAND = TypicalSoil(Soil.SAND, saturated_weight=18.0, moist_weight=16.0, d50=0.07, fines=50, ref=_JRA)
_VERY_FINE_SAND = TypicalSoil(Soil.SAND, saturated_weight=18.5, moist_weight=16.5, d50=0.1, fines=40, ref=_JRA)
_FINE_SAND = TypicalSoil(Soil.SAND, saturated_weight=19.5, moist_weight=17.5, d50=0.15, fines=30, ref=_JRA)
_SAND = TypicalSoil(Soil.SAND, saturated_weight=20.0, moist_weight=18.0, d50=0.35, fines=10, ref=_JRA)
_COARSE_SAND = TypicalSoil(Soil.SAND, saturated_weight=20.0, moist_weight=18.0, d50=0.6, fines=0, ref=_JRA)
_GRAVEL = TypicalSoil(Soil.GRAVEL, saturated_weight=21.0, moist_weight=19.0, d50=2.0, fines=0, ref=_JRA)
_CLAY = TypicalSoil(Soil.CLAY, saturated_weight=16.5, moist_weight=15.5, d50=0.005, fines=90, plastic=True)
_PEAT = TypicalSoil(Soil.CLAY, saturated_weight=13.0, moist_weight=12.0, d50=0.01, fines=80, plastic=True)
_ROCK = TypicalSoil(Soil.ROCK, saturated_weight=22.0, moist_weight=22.0, d50=100.0, fines=0)
# Fines raise the strength, so a sand named for them gets the least that its class allows (JGS 0051).
_SAND_WITH_FINES = TypicalSoil(Soil.SAND, saturated_weight=18.0, moist_weight=16.0, d50=0.15, fines=15)
VAGUE = TypicalSoil(Soil.SAND, saturated_weight=19.0, moist_weight=17.0, d50=0.35, fines=10, vague=True)
_VOID = replace(VAGUE, void=True)
BY_CLASS = {Soil.SAND: _SAND, Soil.GRAVEL: _GRAVEL, Soil.CLAY: _CLAY, Soil.ROCK: _ROCK}

# Matched at the end of a name, where Japanese and English both put the main constituent.
_ENDINGS = (
    (r"シルト質(微)?細砂", _SILTY_FINE_SAND),
    (r"微細砂", _VERY_FINE_SAND),
    (r"細砂|finesand", _FINE_SAND),
    (r"粗砂|coarsesand", _COARSE_SAND),
    (r"(シルト|粘土|細粒分|粘性土)質(礫質)?中?砂|(silty|clayey)sand", _SAND_WITH_FINES),
    (r"砂|砂質土|砂土|(まさ|マサ|真砂)土?|しらす|シラス|sand|sandysoil", _SAND),
    (
        r"礫|礫質土|玉石|転石|砂利|[砕栗捨]石|岩[塊屑片砕]|ズリ|ずり|軽石|スコリア|gravel|(crushed|broken|cobble)(stone|rock)",
        _GRAVEL,
    ),
    (r"(粘土|有機)質シルト|clayeysilt", _CLAY),
    (r"砂質シルト|sandysilt", _SANDY_SILT),
    (r"シルト|silt|火山灰", _SILT),
    (r"泥炭|ピート|腐[植食]土|高有機質土|黒泥|peat", _PEAT),
    (r"粘土|粘性土|粘質土|有機質土|ローム|黒ボク|黒ぼく|泥|ヘドロ|clay|loam", _CLAY),
    (r"岩盤?|岩類|チャート|土丹|破砕帯|rock|stone", _ROCK),
)
_MOVED = re.compile(
    "盛り?土|埋め?(立て?|戻し?)?土|埋め?(立|戻)|[築堤][堤体]|造成|[表客]土|耕作?土|崖錐|崩積?土|fill|embankment|topsoil"
)
"""This matches made ground and debris, which are loose whatever rock they were broken from."""
_UNDESCRIBED = re.compile("堆積物|(混り|混じり)土|舗装|アスファルト|コンクリート|石積|石炭灰|サンドマット|改良土")
_VOIDS = re.compile(r"(空[洞隙]部?|void|cavity)($|[\s・、/()~])")
_VOID_SYMBOL = "CV"
_SYMBOLS = {"S": _SAND, "G": _GRAVEL, "M": _SILT, "C": _CLAY, "O": _CLAY, "V": _CLAY}


def typical_of(name: str, symbol: str = "") -> TypicalSoil | None:
    """Return a name's typical soil, or None if it is not a soil's. Of several beds, that most prone to liquefy stands for all."""
    text = normalised(name)
    if _VOIDS.search(text):
        return _VOID
    is_moved = _MOVED.search(text)
    beds = [typical for bed in beds_of(name) if (typical := _by_ending(bed))]
    if is_moved:
        beds = [VAGUE if typical.soil is Soil.ROCK else typical for typical in beds]
    if beds:
        return min(beds, key=_resistance)
    if is_moved or _UNDESCRIBED.search(text):
        return VAGUE
    if symbol == _VOID_SYMBOL:
        return _VOID
    if re.fullmatch("[SGMCOV][SGMCOVFLHPW-]*", symbol):
        return replace(_SYMBOLS[symbol[0]], ref=OWN)
    # 砂・粘土混り says what is mixed in, but not into what.
    return VAGUE if any(map(_by_ending, re.split(r"[\s・、,/()~〜]|と", text))) else None


def _resistance(typical: TypicalSoil) -> tuple[int, bool, float, float, bool]:
    """Rank a soil by how it resists liquefaction. No two tie, so the order of a name's words cannot matter."""
    return list(Soil).index(typical.soil), typical.plastic, typical.fines, typical.saturated_weight, typical.vague


def _by_ending(part: str) -> TypicalSoil | None:
    return next((typical for pattern, typical in _ENDINGS if re.search(f"({pattern})$", part)), None)
