"""A place along a river (距離標) as engineers write it: 3.2, 3.2k, 3k200, 3K+200, 3.2k+50, 左岸 3.2k, -0k200."""

from __future__ import annotations

import re
from dataclasses import dataclass
from typing import Literal

from taishin.errors import InputError, refusal
from taishin.formats.files import tidy
from taishin.formats.quantities import squeezed
from taishin.text import Text

Bank = Literal["left", "right"]
_BANKS: dict[str, Bank] = {
    "left": "left", "l": "left", "左": "left", "左岸": "left", "左岸側": "left",
    "right": "right", "r": "right", "右": "right", "右岸": "right", "右岸側": "right",
}  # fmt: skip
_BANK = "|".join(sorted(_BANKS, key=len, reverse=True))
_WITH_BANK = re.compile(rf"(?P<before>{_BANK})?(?P<place>.*?)(?:\(?(?P<after>{_BANK})\)?)?")
_NUMBER = r"[0-9]{1,7}(?:\.[0-9]+)?"
_KM = "(?:km|kp|k|キロ)"
_RANGE = (-20_000.0, 500_000.0)
"""These are the plausible chainages in m, which hold Japan's longest river."""
_MAY_BE_METRES = 100
"""From here up, a whole number with no unit is as likely to be in m as in km."""
_FORMS = Text(
    "距離標は 3.2k、3k200、3.2k+50、3200 m のように、1 地点を書いてください。",
    "Write one chainage, as 3.2k, 3k200, 3.2k+50 or 3200 m.",
)


@dataclass(frozen=True)
class Chainage:
    """A chainage is a distance along the river in m, with the bank if that was written beside it."""

    metres: float
    bank: Bank | None = None


def bank_of(text: str) -> Bank | None:
    """Return the bank that a word names, as 左岸 or L, or None for any other word."""
    return _BANKS.get(squeezed(text))


def chainage_of(text: str) -> Chainage:
    """Read a chainage, or refuse one that could mean two places. A bare number is in km."""
    found = _WITH_BANK.fullmatch(squeezed(text))
    # Squeezing would join two numbers into one.
    if found is None or (found["before"] and found["after"]) or re.search(r"[0-9.][\s_^·・*]+[0-9.]", tidy(text)):
        raise _unreadable(text)
    metres = round(_metres(found["place"], text), 3) + 0.0
    if not _RANGE[0] <= metres <= _RANGE[1]:
        cause = Text(
            f"距離標「{text}」は想定される範囲 (-20〜500 km) の外です。",
            f"The chainage '{text}' is outside the plausible range of -20 to 500 km.",
        )
        raise refusal(cause, _FORMS)
    return Chainage(metres, bank_of(found["before"] or found["after"] or ""))


def _metres(place: str, text: str) -> float:
    if found := re.fullmatch(rf"([-+]?{_NUMBER})m", place):
        return float(found[1])
    if found := re.fullmatch(rf"(kp)?([-+]?{_NUMBER})({_KM})?", place):
        number = float(found[2])
        may_be_metres = (number >= _MAY_BE_METRES and "." not in place) or not _RANGE[0] <= 1000 * number <= _RANGE[1]
        if may_be_metres and not (found[1] or found[3]):
            raise _ambiguous(text, f"{found[2]}k", f"{found[2]} m")
        return 1000 * number
    found = re.fullmatch(rf"(-?)({_NUMBER})(?:{_KM}([-+]?)|(\+))([0-9]{{1,3}})(\.[0-9]+)?m?", place)
    if found is None:
        raise _unreadable(text)
    minus, post, sign, bare_plus, digits, decimals = found.groups("")
    offset = float(digits + decimals)
    kilometres = 1000 * float(post)
    if ("." in post and not sign) or (bare_plus and len(digits) < 3):
        raise _unreadable(text)  # 12+5 is a survey station (測点), whose pitch we do not know.
    if not sign and len(digits) < 3 and offset and not place.endswith("m"):
        raise _ambiguous(text, f"{minus}{post}k{digits:0<3}", f"{minus}{post}k{digits:0>3}")
    if minus and "." not in post and (sign or bare_plus) and offset:
        raise _ambiguous(text, chainage_text(-kilometres - offset), chainage_text(-kilometres + offset))
    if sign:
        return float(minus + post) * 1000 + float(sign + digits + decimals)
    return -(kilometres + offset) if minus else kilometres + offset


def _unreadable(text: str) -> InputError:
    shown = text[:60]
    return refusal(Text(f"「{shown}」は距離標として読めません。", f"'{shown}' cannot be read as a chainage."), _FORMS)


def _ambiguous(text: str, one: str, other: str) -> InputError:
    return refusal(
        Text(
            f"距離標「{text}」は {one} とも {other} とも読めます。", f"The chainage '{text}' may mean {one} or {other}."
        ),
        Text(
            "どちらかの形で書いてください。台帳では、見出しに「距離標 (km)」のように単位を付けることもできます。",
            "Write it in one of those forms. In an inventory the head may give the unit, as 'chainage (km)'.",
        ),
    )


def chainage_text(metres: float) -> str:
    """Write a chainage to the metre, as 3k200 or -0k050."""
    whole = round(abs(metres))
    return f"{'-' if metres < 0 and whole else ''}{whole // 1000}k{whole % 1000:03d}"
