"""The formats in which K-NET, KiK-net and PEER hand out their records."""

from __future__ import annotations

import re
from collections.abc import Sequence

import numpy as np

from taishin.formats.files import InputFile
from taishin.formats.records import words
from taishin.formats.records.contents import GET_IT_AGAIN, RecordContents, RecordTrace
from taishin.formats.records.lines import NUMBER, NumberLine, flattened, miscount, rows_of, table_of, to_number
from taishin.formats.records.record import COMPONENTS, Channel, Sensor
from taishin.mechanics.arrays import Floats
from taishin.text import Text

_HEAD_LINES = 40
_LONGEST_LINE = 1000
_SENSORS: tuple[Sensor, ...] = ("borehole", "surface")
_DIRECTIONS = {
    **{name: Channel(component) for name, component in zip(("n-s", "e-w", "u-d"), COMPONENTS, strict=True)},
    **{str(index + 1): Channel(COMPONENTS[index % 3], _SENSORS[index // 3]) for index in range(6)},
}
"""KiK-net numbers its channels, the borehole's first."""
_GAP = r'[\s,;"#]*'
_PEER_VERTICAL = r"(?:up|dwn|down|ud|u-d|v|ver|vrt|vert|vertical|z|[bhe][hnl]z)"


def head_lines(lines: Sequence[str]) -> list[str]:
    """Return as much of a file as tells its format, in lower case."""
    return [words.lowered(line[:_LONGEST_LINE]) for line in lines[:_HEAD_LINES]]


def read_knet(file: InputFile, lines: Sequence[str]) -> RecordContents:
    """Read the ASCII format of K-NET and KiK-net."""
    heads = head_lines(lines)
    first = next((index + 1 for index, line in enumerate(heads) if line.lstrip('"').startswith("memo")), 17)
    head = "\n".join(heads[:first])
    (rate,) = _stated(file, head, rf"sampling\s+freq\(hz\){_GAP}({NUMBER})", "Sampling Freq")
    (duration,) = _stated(file, head, rf"duration\s+time\(s\){_GAP}({NUMBER})", "Duration Time")
    gal, counts = _stated(file, head, rf"scale\s+factor{_GAP}({NUMBER})\(gal\)/({NUMBER})", "Scale Factor")
    values = _counted(file, rows_of(file, lines, first), rate * duration)
    direction = re.search(rf"dir\.{_GAP}([\w-]+)", head)
    name = direction[1] if direction else ""
    channel = _DIRECTIONS.get(name) or words.channel_in(name)
    return RecordContents(
        [RecordTrace(_without_offset(values) * gal / counts, channel, "gal")], 1 / rate, names_its_channels=True
    )


def read_knet_csv(file: InputFile, lines: Sequence[str]) -> RecordContents:
    """Read the CSV format of K-NET and KiK-net."""
    heads = [line.replace('"', "") for line in head_lines(lines)]
    last = next(index for index, line in enumerate(heads) if "relativetime" in line)
    head = "\n".join(heads[:last])
    (rate,) = _stated(file, head, rf"samplingfrequency\(hz\){_GAP}({NUMBER})", "SamplingFrequency")
    (duration,) = _stated(file, head, rf"durationtime\(s\){_GAP}({NUMBER})", "DurationTime")
    labels = [cell.strip() for cell in re.split(r"[,;\t]", heads[last].strip(",;\t "))][2:]
    # The clock is not needed, and a spreadsheet rewrites it.
    untimed = [re.sub(r"^(?!\s*#)[,;\t]*[^,;\t]*", "", line) for line in lines]
    rows = rows_of(file, untimed, last + 1)
    table = table_of(file, rows, 1 + len(labels))
    if len(table) != round(rate * duration):
        raise file.refusal(miscount(len(table), rate * duration), GET_IT_AGAIN, rows[-1].line if rows else None)
    if not labels or (np.diff(table[:, 0]) < 0).any():
        raise file.refusal(
            Text(
                "成分の列がないか、行が時刻の順に並んでいません。", "It has no channels, or its lines are out of order."
            ),
            GET_IT_AGAIN,
        )
    traces = []
    for index, label in enumerate(labels):
        channel = _DIRECTIONS.get(label.partition("(")[0].strip()) or words.channel_in(label)
        unit = next(iter(words.units_in(label)), None)
        traces.append(RecordTrace(_without_offset(table[:, index + 1]), channel, unit, index + 3, label))
    return RecordContents(traces, 1 / rate, names_its_channels=True)


def read_peer(file: InputFile, lines: Sequence[str]) -> RecordContents:
    """Read PEER's AT2 format."""
    heads = head_lines(lines)
    last = next(index for index, line in enumerate(heads) if "npts" in line)
    head = "\n".join(heads[:last])
    if "accel" not in head:
        raise file.refusal(
            Text("加速度の記録ではありません。", "It is not a record of acceleration."),
            Text("AT2 のファイルを指定してください。", "Name the AT2 file."),
        )
    pattern = rf'npts *= *(\d+)[\s,"]+dt *= *({NUMBER})|^"?(\d+)[\s,"]+({NUMBER})'
    count, step = _stated(file, heads[last], pattern, "NPTS, DT")
    values = _counted(file, rows_of(file, lines, last + 1), count)
    # The direction ends the station's line, before any agency in brackets, and ends the file's name too.
    is_vertical = re.search(rf'(?m)[, -] *{_PEER_VERTICAL} *(?:\(.*\))?[\s,"]*$', head) or re.search(
        r"(?:[-_](?:v|z|ud|ver|vrt|up)|dwn|[bhe][hnl]z)\.at2$", file.path.name.lower()
    )
    units = words.units_in(head)
    trace = RecordTrace(values, Channel("UD" if is_vertical else None), units[0] if len(units) == 1 else None)
    return RecordContents([trace], step)


def _without_offset(values: Floats) -> Floats:
    """The networks' own offset is the mean."""
    return values - values.mean() if len(values) else values


def _stated(file: InputFile, text: str, pattern: str, name: str) -> list[float]:
    match = re.search(pattern, text)
    values = [to_number(part) for part in match.groups() if part] if match else [0.0]
    if not all(0 < value < 1e12 for value in values):
        cause = Text(f"ヘッダの {name} を読めません。", f"The header's {name} cannot be read.")
        raise file.refusal(cause, GET_IT_AGAIN)
    return values


def _counted(file: InputFile, rows: Sequence[NumberLine], count: float) -> Floats:
    values = flattened(rows)
    if len(values) != round(count):
        raise file.refusal(miscount(len(values), count), GET_IT_AGAIN, rows[-1].line if rows else None)
    return values
