"""Accelerograms: K-NET and KiK-net, JMA's CSV, PEER's AT2, and columns of text. A unit is never guessed."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Annotated, Literal

import numpy as np

from taishin.errors import InputError
from taishin.formats.files import InputFile, tidy
from taishin.formats.model import Model, about
from taishin.mechanics.arrays import Floats
from taishin.text import Text

MOST_SAMPLES = 500_000
UNITS = {"gal": 0.01, "cm/s2": 0.01, "m/s2": 1.0, "g": 9.80665}
"""In m/s²."""
_UNIT_WORDS = {
    "gal": r"(?<![a-z])gal(?![a-z])|cm/s(?:ec)?(?:\^|\*\*)?(?:2|/s)|ガル",
    "m/s2": r"(?<![a-z])m/s(?:ec)?(?:\^|\*\*)?(?:2|/s)",
    "g": r"[(\[]g(?:'s)?[)\]]|units? *(?:of|[:=]) *g(?![a-z/])",
}
_NUMBER = r"[-+]?(?:\d+\.?\d*|\.\d+)(?:[ed][-+]?\d+)?"
_WHOLE = Text("配布元から取得し直してください。", "Get the file again from its source.")


class RecordInput(Model):
    file: Annotated[str, about("加速度記録のファイル", "file of the accelerogram")]
    unit: Annotated[
        Literal["gal", "cm/s2", "m/s2", "g"] | None,
        about("単位（ファイルに記載がない場合）", "its unit; where the file states none"),
    ] = None
    dt: Annotated[
        float | None,
        about("時間刻み（時刻の列がない場合）", "its time step; where there is no column of time", "s", 0.0005, 0.05),
    ] = None
    component: Annotated[
        Literal["NS", "EW", "UD"] | None,
        about("成分（気象庁の CSV。省略時は NS）", "component of a JMA file; by default NS"),
    ] = None
    scale: Annotated[float, about("倍率", "factor on it", "", 0.01, 20)] = 1.0


@dataclass(frozen=True, eq=False)
class Record:
    name: str
    step: float
    values: Floats
    """In m/s²."""

    @property
    def peak(self) -> float:
        return float(np.abs(self.values).max())

    def as_text(self) -> bytes:
        rows = (f"{index * self.step:.4f},{100 * value:.6f}" for index, value in enumerate(self.values.tolist()))
        return "\n".join([f"# {self.name}", "time (s),acceleration (gal)", *rows, ""]).encode("utf-8")


def read_record(file: InputFile, given: RecordInput) -> Record:
    lines = file.text().split("\n")
    if len(lines) > MOST_SAMPLES + 1000:
        cause = Text(
            f"記録が上限の {MOST_SAMPLES} 点を超えています。",
            f"The record is over the limit of {MOST_SAMPLES} samples.",
        )
        raise file.refusal(cause, Text("揺れている部分だけを残してください。", "Keep only the part that shakes."))
    head = tidy("\n".join(lines[:20])).lower()
    reader = (
        _knet
        if "scale factor" in head
        else _jma
        if "sampling rate" in head and "site code" in head
        else _peer
        if "npts" in head
        else _columns
    )
    values, step, unit, component = reader(file, lines, given)
    stated = {
        "unit": (unit and UNITS[unit], given.unit and UNITS[given.unit], Text("単位", "unit"), "gal, m/s2, g"),
        "dt": (step, given.dt, Text("時間刻み", "time step"), "s"),
    }
    for name, (own, told, words, choices) in stated.items():
        if not own and not told:
            raise file.refusal(
                Text(f"{words.ja}がファイルに書かれていません。", f"The file does not state its {words.en}."),
                Text(f"{name} ({choices}) を指定してください。", f"Give {name} ({choices})."),
            )
        if own and told and abs(own / told - 1) > 1e-3:
            raise file.refusal(
                Text(
                    f"指定された{words.ja}が、ファイルの記載と異なります。",
                    f"The given {words.en} is not the one that the file states.",
                ),
                Text(f"{name} の指定を除いてください。", f"Leave out {name}."),
            )
    if given.component and given.component != component and (component or reader is _knet):
        raise file.refusal(
            Text(
                f"このファイルは {given.component} 成分ではありません。",
                f"This file is not the {given.component} component.",
            ),
            Text("その成分のファイルを指定してください。", "Name that component's file."),
        )
    record = Record(
        file.path.name + (f" {component}" if reader is _jma else ""),
        step or given.dt or 0.0,
        given.scale * UNITS[unit or given.unit or ""] * values,
    )
    if not (20 <= len(values) <= MOST_SAMPLES and 0.0005 <= record.step <= 0.05 and 1e-6 < record.peak < 100):
        raise file.refusal(
            Text(f"加速度記録として不自然です（{len(values)} 点、刻み {record.step:g} s、最大 {100 * np.abs(record.values).max(initial=0):.4g} gal）。", f"It is not plausible as a record: {len(values)} samples at {record.step:g} s, with a peak of {100 * np.abs(record.values).max(initial=0):.4g} gal."),
            Text(f"単位を確認してください。20〜{MOST_SAMPLES} 点、刻み 0.0005〜0.05 s、10,000 gal 未満を読めます。", f"Check the units. It takes 20 to {MOST_SAMPLES} samples, steps of 0.0005 to 0.05 s, and less than 10,000 gal."),
        )  # fmt: skip
    return record


Read = tuple[Floats, float | None, str | None, str | None]
"""Values, and what the file states of their step, unit and component."""


def _cells(line: str) -> list[str]:
    line = line if line.isascii() else tidy(line)
    # Semicolons go with decimal commas.
    return (
        (line.replace(",", ".") if ";" in line else line)
        .replace(";", " ")
        .replace(",", " ")
        .replace('"', " ")
        .lower()
        .split()
    )


def _rows(file: InputFile, lines: Sequence[str], first: int) -> list[tuple[int, list[float]]]:
    rows = []
    for number, line in enumerate(lines[first:], first + 1):
        try:
            row = [float(cell.replace("d", "e")) for cell in _cells(line)] if not line.lstrip().startswith("#") else []
            if not all(abs(value) < 1e30 for value in row):
                raise ValueError
        except ValueError:
            raise file.refusal(
                Text(
                    f"「{line.strip()[:40]}」は数値の行ではありません。",
                    f"'{line.strip()[:40]}' is not a line of numbers.",
                ),
                Text("その行を確認してください。", "Check that line."),
                number,
            ) from None
        rows += [(number, row)] if row else []
    return rows


def _stated(file: InputFile, text: str, pattern: str, name: str) -> list[float]:
    match = re.search(pattern, tidy(text).lower())
    values = [float(part.replace("d", "e")) for part in match.groups() if part] if match else [0.0]
    if not all(0 < value < 1e12 for value in values):
        raise file.refusal(Text(f"ヘッダの {name} を読めません。", f"The header's {name} cannot be read."), _WHOLE)
    return values


def _counted(file: InputFile, rows: Sequence[tuple[int, list[float]]], count: float) -> Floats:
    values = np.array([value for _, row in rows for value in row])
    if len(values) != round(count):
        how = (
            Text("途中で切れています", "is truncated")
            if len(values) < count
            else Text("ヘッダより長くなっています", "is longer than its header says")
        )
        raise file.refusal(
            Text(
                f"記録が{how.ja}（{count:.0f} 点のところ {len(values)} 点）。",
                f"The record {how.en}: {len(values)} samples of {count:.0f}.",
            ),
            _WHOLE,
            rows[-1][0] if rows else None,
        )
    return values


def _table(file: InputFile, rows: Sequence[tuple[int, list[float]]], width: int) -> Floats:
    for number, row in rows:
        if len(row) != width:
            cause = Text(
                f"この行の値が {width} 個ではありません。記録が途中で切れている可能性があります。",
                f"This line does not have {width} values. The record may be truncated.",
            )
            raise file.refusal(cause, _WHOLE, number)
    return np.array([row for _, row in rows]).reshape(-1, width)


def _knet(file: InputFile, lines: Sequence[str], _: RecordInput) -> Read:
    head = "\n".join(lines[:17])
    (rate,), (duration,) = (
        _stated(file, head, rf"sampling freq\(hz\) *({_NUMBER})", "Sampling Freq"),
        _stated(file, head, rf"duration time\(s\) *({_NUMBER})", "Duration Time"),
    )
    gal, counts = _stated(file, head, rf"scale factor *({_NUMBER})\(gal\)/({_NUMBER})", "Scale Factor")
    values = _counted(file, _rows(file, lines, 17), rate * duration)
    direction = re.search(r"dir\. *(\S+)", head.lower())
    names = {"n-s": "NS", "e-w": "EW", "u-d": "UD"} | {str(n + 1): ("NS", "EW", "UD")[n % 3] for n in range(6)}
    return (
        (values - values.mean() if len(values) else values) * gal / counts,
        1 / rate,
        "gal",
        names.get(direction[1] if direction else ""),
    )


def _jma(file: InputFile, lines: Sequence[str], given: RecordInput) -> Read:
    names = next((n for n, line in enumerate(lines[:20]) if _cells(line) == ["ns", "ew", "ud"]), None)
    if names is None:
        raise file.refusal(Text("NS,EW,UD の行がありません。", "There is no line NS,EW,UD."), _WHOLE)
    head, component = "\n".join(lines[1:names]), given.component or "NS"
    (rate,) = _stated(file, head, rf"sampling rate *= *({_NUMBER})", "SAMPLING RATE")
    return (
        _table(file, _rows(file, lines, names + 1), 3)[:, ("NS", "EW", "UD").index(component)],
        1 / rate,
        _unit_in(file, head),
        component,
    )


def _peer(file: InputFile, lines: Sequence[str], _: RecordInput) -> Read:
    last = next(n for n, line in enumerate(lines) if "npts" in tidy(line).lower())
    if not re.search(r"accel", head := " ".join(lines[:last]).lower()):
        raise file.refusal(
            Text("加速度の記録ではありません。", "It is not a record of acceleration."),
            Text("AT2 のファイルを指定してください。", "Name the AT2 file."),
        )
    count, step = _stated(
        file, lines[last], rf"npts *= *(\d+) *, *dt *= *({_NUMBER})|^(\d+)[ ,]+({_NUMBER})", "NPTS, DT"
    )
    return _counted(file, _rows(file, lines, last + 1), count), step, _unit_in(file, head), None


def _unit_in(file: InputFile, head: str) -> str | None:
    found = [unit for unit, pattern in _UNIT_WORDS.items() if re.search(pattern, tidy(head).lower())]
    if len(found) > 1:
        raise file.refusal(
            Text("ヘッダに複数の単位があります。", "The header names more than one unit."),
            Text("加速度の単位だけを残してください。", "Leave only that of the acceleration."),
        )
    return next(iter(found), None)


def _columns(file: InputFile, lines: Sequence[str], _: RecordInput) -> Read:
    def is_data(line: str) -> bool:
        return bool(cells := _cells(line)) and all(re.fullmatch(_NUMBER, cell) for cell in cells)

    first = next((n for n, line in enumerate(lines[:200]) if is_data(line)), len(lines))
    rows, head = _rows(file, lines, first), "\n".join(lines[:first])
    if not rows or len(rows[0][1]) > 2:
        raise _unknown(file)
    table = _table(file, rows, len(rows[0][1]))
    before = _cells(lines[first - 1]) if first else []
    starts_late = (
        table.shape[1] == 2
        and table[0, 0] > 0
        and len(before) > 1
        and re.fullmatch(_NUMBER, before[-1])
        and not re.search(r"[=:]|dt|刻み", lines[first - 1].lower())
    )
    if starts_late or (before and re.fullmatch(r"-?inf\w*|nan|#?n/a|#[a-z/0]+[!?]", before[0])):
        # A spoilt first row would otherwise pass for a header.
        _rows(
            file, [*lines[: first - 1], "?" * lines[first - 1].lstrip().startswith("#") + lines[first - 1]], first - 1
        )
    if table.shape[1] == 1 or len(table) < 2:
        stated = re.search(
            rf"(?:(?<![a-z])dt|δt|時間刻み|時間間隔) *(?:\(s(?:ec)?\))? *[=:,] *({_NUMBER})", tidy(head).lower()
        )
        return table[:, -1], float(stated[1].replace("d", "e")) if stated else None, _unit_in(file, head), None
    steps = np.diff(table[:, 0])
    if (uneven := np.abs(steps - np.median(steps)) >= 0.02 * np.median(steps)).any():
        at = int(uneven.argmax())
        cause = Text(
            f"時間刻みが一定ではありません（{table[at, 0]:g} s の次が {table[at + 1, 0]:g} s）。",
            f"The time steps are uneven: {table[at, 0]:g} s is followed by {table[at + 1, 0]:g} s.",
        )
        raise file.refusal(
            cause,
            Text(
                "欠けた行を補うか、等間隔の記録を使ってください。",
                "Restore the missing lines, or use a record with even steps.",
            ),
            rows[at + 1][0],
        )
    return table[:, 1], float(f"{steps.mean():.6g}"), _unit_in(file, head), None


def _unknown(file: InputFile) -> InputError:
    return file.refusal(
        Text("加速度記録として読めません。", "It cannot be read as an accelerogram."),
        Text(
            "K-NET、KiK-net、気象庁の CSV、PEER の AT2、または 1 列（加速度）か 2 列（時刻、加速度）のテキストにしてください。",
            "Use K-NET, KiK-net, JMA's CSV, PEER's AT2, or text with one column (acceleration) or two (time and acceleration).",
        ),
    )
