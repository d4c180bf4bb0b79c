"""Numbers as drawings write them, with a unit or a datum: 210 kgf/cm², 2500mm, T.P.+49.0, GL-1.2."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache

from taishin.errors import refusal
from taishin.formats.files import parse_number, tidy
from taishin.text import Text

DATUMS = {"T.P.": 0.0, "A.P.": -1.134, "O.P.": -1.300, "Y.P.": -0.840}
"""The elevation of each datum's zero on T.P., in m: Tokyo Bay's mean, and those of the 荒川, 大阪湾 and 江戸川."""
ELEVATION = "EL."
GROUND = "G.L."
"""The marks of an elevation on no named datum, and of a height over the ground."""
MARK = r"(?<![a-z])(?:[taoykns]\.?p|[edg]\.?l)\.?"
"""A pattern for any of them in lower case, and for other rivers' datums, which we cannot convert."""

_TONNE = 9.80665
_WATER = 9.8
"""kN/m³ in 1 t/m³, as the calculation takes it."""
_KINDS: tuple[Mapping[str, float], ...] = (
    {"m": 1, "cm": 0.01, "mm": 0.001, "μm": 1e-6},
    {"m2": 1, "cm2": 1e-4, "mm2": 1e-6},
    {"m3": 1, "cm3": 1e-6, "mm3": 1e-9},
    {"mm2/m": 1, "cm2/m": 100},
    {"kn": 1, "n": 0.001, "mn": 1000, "tf": _TONNE, "t": _TONNE, "kgf": _TONNE / 1000, "kg": _TONNE / 1000},
    {"knm": 1, "tfm": _TONNE, "tm": _TONNE},
    {"kn/m": 1, "tf/m": _TONNE, "t/m": _TONNE},
    {
        "kn/m2": 1, "kpa": 1, "mn/m2": 1000, "mpa": 1000, "n/mm2": 1000, "tf/m2": _TONNE, "t/m2": _TONNE,
        "kgf/cm2": 10 * _TONNE, "kg/cm2": 10 * _TONNE, "kgf/mm2": 1000 * _TONNE, "kg/mm2": 1000 * _TONNE,
    },
    {"kn/m3": 1, "t/m3": _WATER, "tf/m3": _WATER, "g/cm3": _WATER, "mg/m3": _WATER},
    {"m/s": 1, "m/sec": 1},
    {"cm/s2": 1, "gal": 1, "m/s2": 100},
    {"°": 1, "度": 1, "deg": 1},
    {"s": 1, "sec": 1, "秒": 1},
)  # fmt: skip
UNITS = frozenset(unit for kind in _KINDS for unit in kind)
_QUANTITY = re.compile(
    rf"(?:(?P<mark>{MARK}|標高)=?|[φø⌀▽▼]|(?:σ'?ck|f'?ck?)=?)?(?P<sign>[-+±]?)(?P<digits>[0-9.]+(?:e[-+]?[0-9]+)?)"
    r"[(\[]?(?P<unit>[a-zμ°度秒回%][a-z0-9/]*)?[)\]]?"
)


def squeezed(text: str) -> str:
    """Return text in lower case, with one kind of minus and without what only spaces out a head or a unit."""
    text = re.sub(r"[\s_^·・*]", "", tidy(text).lower())
    return re.sub(r"[−‐‑‒–—―]|ー(?=[0-9.])", "-", text)


def units_like(unit: str) -> dict[str, float]:
    """Each unit that measures what `unit` does, with the factor that turns it into `unit`."""
    own = squeezed(unit)
    kind = next((kind for kind in _KINDS if own in kind), {own: 1.0})
    return {name: size / kind[own] for name, size in kind.items()}


def mark_in(text: str) -> str | None:
    """The datum or other mark that a text names, in its usual spelling."""
    text = squeezed(text)
    if found := re.search(rf"{MARK}(?![a-ln-z])", text):
        letters = found[0].replace(".", "").upper()
        return ELEVATION if letters in ("EL", "DL") else f"{letters[0]}.{letters[1]}."
    return ELEVATION if re.search("標高|海[抜面]|elevation|bm", text) else None


def is_datum(mark: str | None) -> bool:
    """Tell a named datum, such as T.P., from EL. and G.L."""
    return mark not in (None, ELEVATION, GROUND)


def on_datum(elevation: float, written_on: str, wanted: str) -> float | None:
    """Convert an elevation to another datum; None where we do not know how far apart the two lie."""
    if written_on == wanted:
        return elevation
    if written_on in DATUMS and wanted in DATUMS:
        return round(elevation + DATUMS[written_on] - DATUMS[wanted], 6)
    return None


@dataclass(frozen=True)
class Quantity:
    """A number with the unit and the mark that were written with it."""

    number: float
    unit: str = ""
    mark: str | None = None
    is_signed: bool = False


@lru_cache(maxsize=2048)
def quantity_of(text: str) -> Quantity | None:
    """Read one number with its unit and mark; None for any other text."""
    if re.search(r"[0-9.]\s+[0-9]", re.sub(MARK, "", tidy(text).lower())):
        return None  # Two numbers are not one.
    # With a unit or a φ, a comma can only part thousands.
    text = re.sub(r"(?<=[φΦ][1-9]),(?=[0-9]{3}$)|(?<=[0-9]),(?=[0-9]{3} ?(mm|kN)$)", "", tidy(text))
    found = _QUANTITY.fullmatch(squeezed(text)) if "_" not in text and "*" not in text else None
    number = parse_number(found["sign"].replace("±", "") + found["digits"]) if found else None
    if found is None or number is None:
        return None
    return Quantity(number, found["unit"] or "", mark_in(found["mark"] or ""), bool(found["sign"]))


@dataclass(frozen=True)
class Measure:
    """What the numbers of an input field are."""

    unit: str
    is_elevation: bool = False
    is_depth: bool = False

    def number_for(self, quantity: Quantity) -> float | None:
        """Convert a quantity to the field's unit; None if its own unit measures something else."""
        factor = units_like(self.unit).get(quantity.unit) if quantity.unit else 1.0
        if factor is None:
            return None
        number = quantity.number if factor == 1 else float(f"{quantity.number * factor:.12g}")
        if quantity.mark is None or (self.is_elevation and quantity.mark != GROUND):
            return number
        if self.is_depth and quantity.mark == GROUND and number <= 0:
            return abs(number)
        if self.is_elevation:
            raise refusal(
                Text(
                    "ここは標高で、地表からの高さ (G.L.) では指定できません。",
                    "This is an elevation, not a height over the ground (G.L.).",
                ),
                Text("地盤高に加減した標高を書いてください。", "Add it to the ground's elevation, and give the sum."),
            )
        raise refusal(
            Text(
                f"ここは標高ではなく、{quantity.mark} を付けた値は使えません。",
                f"This is not an elevation, so a value on {quantity.mark} cannot stand here.",
            ),
            Text("深さや寸法を、基準の記号なしで書いてください。", "Give the depth or the size, with no datum."),
        )
