"""The fines content from the fractions of a grading, which must add up."""

from __future__ import annotations

from dataclasses import dataclass

from taishin.text import Text

_ROUNDING = 2.5
"""%, by which five fractions in whole numbers may miss 100."""


@dataclass(frozen=True)
class Fractions:
    """The fractions of a grading (粒度), in % by mass. One that was not given is None."""

    gravel: float | None = None
    sand: float | None = None
    silt: float | None = None
    clay: float | None = None
    stones: float | None = None

    def fines(self) -> tuple[float | None, Text | None]:
        """The fines content, and any doubt about it. Of two readings the lesser holds, as fines raise the strength."""
        coarse = (self.gravel or 0.0) + (self.sand or 0.0)
        fine = (self.silt or 0.0) + (self.clay or 0.0)
        stones = self.stones or 0.0
        # Stones are counted within the 100 % by some, and over it by others.
        adds_up = min(abs(coarse + fine - 100), abs(coarse + fine + stones - 100)) <= _ROUNDING
        left = 100 - coarse - stones
        if adds_up and fine > 0:
            return min(fine if self.silt is not None and self.clay is not None else max(left, 0.0), 100.0), None
        if fine == 0 and (self.gravel is None or self.sand is None or coarse == 0):
            return None, None
        if fine == 0 and coarse <= 100 + _ROUNDING:
            return max(left, 0.0), None
        total = coarse + fine
        said = Text(
            f"粒度の合計が {total:g}% で、100% にならない。", f"The fractions add up to {total:g} %, not to 100. "
        )
        if coarse == 0 and total < 100 and self.silt is not None and self.clay is not None and self.silt != self.clay:
            return fine, None  # Only the fine fractions were entered.
        if coarse > 100 + _ROUNDING or (coarse == 0 and self.silt != self.clay):
            return None, said + Text("細粒分含有率は不明とした。", "The fines content is taken as unknown.")
        # The whole of the fines is often entered as the silt, and again as the clay.
        least = max(min(left, fine) if coarse else fine / 2, 0.0)
        return least, said + Text(
            f"細粒分含有率は、小さい方の読み方の {least:g}% とした。",
            f"The fines content is taken at its lesser reading, {least:g} %.",
        )
