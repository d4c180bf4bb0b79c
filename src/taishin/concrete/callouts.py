"""Bars as new and old drawings name them."""

from __future__ import annotations

import re
from dataclasses import dataclass

from taishin.errors import refusal
from taishin.formats.files import parse_number, tidy
from taishin.standards.road.materials import DEFORMED_BAR_AREAS, Rebar
from taishin.text import Text

THINNEST_BAR = 6
"""Anything thinner than this, in mm, is wire (鉄線)."""


@dataclass(frozen=True)
class Callout:
    """Bars as a drawing names them: `D25@250`, `12-D25`, `φ22@300`, `22φ@300mm`, or a bare size."""

    bar: Rebar
    spacing: float | None
    count: int | None

    def __str__(self) -> str:
        if self.count:
            return f"{self.count}-{self.bar}"
        return f"{self.bar}@{self.spacing:g}" if self.spacing else f"{self.bar}"

    @classmethod
    def parse(cls, text: str) -> Callout:
        """Read a callout in any of the spellings of new and old drawings, or refuse it."""
        plain = re.sub(r"\s|ピッチ|間隔", "", tidy(text)).upper().replace("C.T.C.", "CTC").replace("C.T.C", "CTC")
        plain = re.sub(r"([0-9.]+)CM$", lambda spacing: f"{10 * (parse_number(spacing[1]) or 0):g}", plain)
        plain = re.sub(r"(?<=[0-9])(MM|M/M)", "", plain)
        plain = re.sub(r"-([0-9]+本)$", r"×\1", plain)
        # Old drawings put the φ after the size: 9φ@300, 12-22φ.
        plain = re.sub(r"([0-9]+(?:\.[0-9])?)[ΦØ⌀∅](?![0-9])", r"Φ\1", plain)
        match = re.fullmatch(
            r"(?:([0-9]+)本?[-−‐ー×X]?)?([DRΦØ⌀∅])([0-9]+(?:\.[0-9])?)(?:(?:@|CTC|-)([0-9]+(?:\.[0-9]+)?)|[×X]([0-9]+)本?)?",
            plain,
        )
        if match:
            bar = Rebar(float(match[3]), match[2] == "D")
            spacing = float(match[4]) if match[4] else None
            count = int(digits) if (digits := match[1] or match[5]) else None
            # Only a spiral (らせん鉄筋) is wound from wire, and it is always given by its pitch.
            thinnest = 3 if spacing else THINNEST_BAR
            size_fits = bar.diameter in DEFORMED_BAR_AREAS if bar.deformed else thinnest <= bar.diameter <= 50
            spacing_fits = spacing is None or (count is None and 40 <= spacing <= 2000)
            if size_fits and spacing_fits and (count is None or 1 <= count <= 2000):
                return cls(bar, spacing, count)
        sizes = ", ".join(f"D{size}" for size in DEFORMED_BAR_AREAS)
        raise refusal(
            Text(f"「{text}」は鉄筋の指定として読めません。", f"'{text}' is not a callout of bars."),
            Text(
                f"D25@250（間隔 40〜2000 mm）、12-D25（本数）、丸鋼は φ22@300 のように書いてください。異形鉄筋: {sizes}",
                f"Write D25@250 (spacing 40 to 2000 mm), 12-D25 (a count), or φ22@300 or R22@300 for round bars. Deformed sizes: {sizes}",
            ),
        )
