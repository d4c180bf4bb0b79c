"""The grammar of a logged soil name: which beds it names, and which of its words only modify a bed.

In 砂利・礫混りシルト質粘土 the last word is the soil, and all before it say what is mixed in. In 砂・シルト互層 and
シルト～細砂 each word is a bed.
"""

from __future__ import annotations

import re
import unicodedata

_SIZES = ("粗", "中", "細", "微細", "極細")
"""The sizes of sand run from the coarsest, which has the fewest fines."""
_SIZE = "(?:微細|極細|細|中|粗)"
_THROUGH = r"\s*(?:[~〜‐−-]|(?<=[砂礫土ト岩粗中細])(?:ー|から))\s*"
_AND = r"\s*(?:[・、,]|(?<=[砂礫土ト利石])(?:と|及び|および))\s*"
_SAND_SIZES = re.compile(rf"(?:{_SIZE}粒?砂?(?:{_THROUGH}|{_AND})?)+{_SIZE}粒?砂")
_MIXED_IN = r"(?:混(?:じり|ざり|り|入|合(?!土)|(?![在合]))|[まマ][じざ]り|交じ?り|を?含[むみ有]|入り|質(?!土))"
_RUN_TOGETHER = re.compile(
    "(砂礫|[砂礫]質土|粘性土|砂|礫|シルト|粘土)(?=[微細中粗]*砂|シルト|粘|泥|有機|腐植)(?!.{1,3}岩)"
)
"""This matches where a name such as 砂シルト互層 goes on from one soil to the next."""
_MODIFIER = re.compile(rf"(.+?){_MIXED_IN}")


def normalised(name: str) -> str:
    """Return the name in one spelling, with English words run together as Japanese ones are."""
    text = unicodedata.normalize("NFKC", name).lower()
    text = re.sub(r"(?<=[a-z])\s+(?:to|and|or)\s+(?=[a-z])", "~", re.sub(r"\s+with\s+[^(~/]*", "", text))
    text = re.sub(r"(?<=[a-z])\s+(?=[a-z])", "", text)
    return re.sub("れき|レキ", "礫", text)


def beds_of(name: str) -> list[str]:
    """Return each bed that a name lists, with the modifier that stands next to it."""
    text = _SAND_SIZES.sub(_coarsest, normalised(name))
    text = re.sub(rf"({_MIXED_IN})(?:{_AND}|\s+)", r"\1", text)
    text = _RUN_TOGETHER.sub(r"\1・", re.sub("一部|所々|所により|(部分|局所|局部)的に", "/", text))
    beds: list[str] = []
    for phrase in re.split(rf"[/()\[\]【】]|{_THROUGH}", text):
        for group in re.sub(_AND, "・", phrase).split():
            words = group.split("・")
            beds += words if "互層" in group else _without_joined_modifiers(words)
    return [plain for bed in beds if (plain := re.sub("(の?互層|層|状|主体)+[0-9]*$|(?<=岩)[iv0-9]+$", "", bed))]


def _coarsest(sizes: re.Match[str]) -> str:
    named: list[str] = re.findall(_SIZE, sizes[0])
    return min(named, key=_SIZES.index) + "砂"


def _without_joined_modifiers(words: list[str]) -> list[str]:
    beds: list[str] = []
    for word in reversed(words):
        if not (beds and _modifies(word, beds[0])):
            beds.insert(0, word)
    return beds


def _modifies(word: str, following: str) -> bool:
    """A bare word before 礫混り粘土 shares its 混り. In 砂・砂質シルト it cannot, as that would name the sand twice."""
    modifier = _MODIFIER.match(following)
    if modifier is None or _MODIFIER.match(word) or word.endswith(("質土", "性土")):
        return False
    return word != modifier[1] and not following.endswith((word, "岩"))
