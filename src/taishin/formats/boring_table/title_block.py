"""What stands round a boring's table: its name, the collar's elevation, water levels, and their units and datums."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from taishin.formats import log_notes
from taishin.formats.boring_table.labels import LENGTHS, TitleEntry
from taishin.formats.files import parse_number
from taishin.formats.quantities import GROUND, Quantity, is_datum, mark_in, on_datum, squeezed
from taishin.formats.water_readings import WaterReading, chosen_water
from taishin.text import Text, advice


@dataclass
class TitleBlock:
    """The entries of a sheet, read together, since a water level may need the collar and both need the unit."""

    entries: Sequence[TitleEntry]
    decimal_comma: bool
    notes: list[Text] = field(default_factory=list)

    def _of(self, kind: str) -> list[TitleEntry]:
        return [entry for entry in self.entries if entry.kind == kind]

    @property
    def name(self) -> str | None:
        return next((entry.texts[0] for entry in reversed(self._of("name"))), None)

    @property
    def unit(self) -> str | None:
        """The unit of length that is stated for the whole sheet."""
        stated = (squeezed(entry.texts[0]).strip("()[]") for entry in self._of("unit"))
        return next((unit for unit in stated if unit in LENGTHS), None)

    def _passed_over(self, entry: TitleEntry, why: Text) -> None:
        written = " ".join(entry.texts)
        self.notes.append(
            Text(f"{entry.label}「{written}」は使わない: ", f"'{written}', given for {entry.label}, is not used: ")
            + why
        )

    def collar(self, unit: str | None) -> tuple[float | None, str | None]:
        """Return the collar's elevation and its datum. `unit` is that of a bare number."""
        stated = next((mark_in(entry.texts[0]) for entry in self._of("datum")), None)
        found: list[Quantity] = []
        # 地盤高 may be today's ground, so it serves only where there is no 孔口標高.
        entries = [entry for entry in self._of("collar") if not re.match("地盤|ground", entry.label)] or self._of(
            "collar"
        )
        for entry in entries:
            values = entry.lengths(unit, self.decimal_comma)
            if values is None or any(
                not -500 < own.number < 3800
                or own.mark == GROUND
                or (abs(own.number) in (99.99, 999.99) and own.number != 99.99)
                for own in values
            ):
                self._passed_over(entry, Text("標高として読めない。", "it cannot be read as an elevation."))
            else:
                found += values[:1]
        if not found:
            self.notes.append(log_notes.NO_COLLAR)
            return None, stated if is_datum(stated) else None
        last = found[-1]
        if any(own.mark == last.mark and own.number != last.number for own in found):
            self.notes.append(
                Text(
                    f"孔口標高が複数ある。最後の {last.number:g} m を用いた。",
                    f"The collar is given more than once; the last, {last.number:g} m, is used.",
                )
            )
        return last.number, next(filter(is_datum, (last.mark, stated)), None)

    def on_inclination(self) -> list[Text]:
        """Logs count the angle from the vertical or from the horizontal, so it is not applied unasked."""
        angles = [
            found[0] for entry in self._of("inclination") if (found := re.search("[0-9.]+", squeezed(entry.texts[0])))
        ]
        note = Text(
            "掘進角度 {angle}° は使わない。",
            "The angle of {angle}° is not used.",
        ) + advice(
            "斜めの孔なら、鉛直からの角度を site.inclination に指定できる。",
            " If the hole is inclined, give its angle from the vertical as site.inclination.",
        )
        return [note.format(angle=angle) for angle in angles if parse_number(angle) not in (0, 90, 180)]

    def water_depth(self, collar: float | None, datum: str | None, length: float) -> float | None:
        """Choose the water's depth below the collar from all the readings. `length` is that of the hole."""
        readings = []
        stated = next((mark_in(entry.texts[0]) for entry in self._of("water datum")), None)
        for entry in self._of("water"):
            values = entry.lengths(self.unit, self.decimal_comma)
            if values is None:
                self._passed_over(
                    entry, Text("深さとも標高とも読めない。", "it cannot be read as a depth or an elevation.")
                )
            for value in values or ():
                if (depth := self._depth(entry, replace(value, mark=value.mark or stated), collar, datum)) is not None:
                    readings.append(
                        WaterReading(" ".join(entry.texts), depth, is_free=not re.search("泥|被圧", entry.label))
                    )
        return chosen_water(readings, length, collar, self.notes)

    def _depth(self, entry: TitleEntry, value: Quantity, collar: float | None, datum: str | None) -> float | None:
        if value.mark == GROUND:
            return -value.number + 0.0 if value.is_signed else value.number
        if value.mark is None:
            if value.number < 0 and not re.fullmatch(r"-9+\.9+", f"{value.number:.2f}".replace(".00", ".99")):
                self._passed_over(entry, Text(
                    "負の値が深さか、孔口より上の水面か分からない。",
                    "a negative value may be a depth, or water over the collar.",
                ) + advice("深さは GL-1.2 または 1.2 と書く。", " Write a depth as GL-1.2 or 1.2."))  # fmt: skip
                return None
            return value.number
        if collar is None:
            self._passed_over(
                entry,
                Text(
                    "標高を深さに直すための孔口標高が、ファイルにない。",
                    "the file has no collar elevation to turn it into a depth.",
                ),
            )
            return None
        if not is_datum(value.mark):
            return round(collar - value.number, 6)
        level = on_datum(value.number, value.mark, datum or value.mark)
        if level is None:
            self._passed_over(
                entry,
                Text(
                    f"孔口標高の基準 {datum} に換算できない。",
                    f"it cannot be converted to the collar's datum, {datum}",
                ),
            )
            return None
        if datum is None and value.mark != "T.P.":
            self.notes.append(Text(
                f"水位は {value.mark} であるが、孔口標高に基準の記載がない。同じ {value.mark} とした。",
                f"The water is on {value.mark}, and the collar names no datum; it is taken to be on {value.mark} too.",
            ))  # fmt: skip
        return round(collar - level, 6)
