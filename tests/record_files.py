"""Records in the networks' formats, built from known values."""

import numpy as np

_TIME = np.arange(200) / 100
_ENVELOPE = np.sin(np.pi * _TIME / 2)
NS = np.round(300 * np.sin(2 * np.pi * _TIME / 0.5) * _ENVELOPE, 3)
"""In gal at 0.01 s. Its peak is 300·sin(2π·0.88/0.5)·sin(0.44π), or 294.1, and its mean is zero."""
EW = np.round(200 * np.sin(2 * np.pi * _TIME / 0.25) * _ENVELOPE, 3)
UD = np.round(100 * np.sin(2 * np.pi * _TIME / 0.1) * _ENVELOPE, 3)


def written(folder, lines, name="wave.txt", encoding="utf-8"):
    (folder / name).write_text("\n".join([*lines, ""]), encoding)
    return folder / name


def wrapped(values, each=8, form="{:10.3f}"):
    return ["".join(map(form.format, values[start : start + each])) for start in range(0, len(values), each)]


def side_by_side(*columns, between=","):
    return [between.join(f"{value:.10g}" for value in row) for row in zip(*columns, strict=True)]


def timed(*columns, between=","):
    return side_by_side(np.arange(len(columns[0])) / 100, *columns, between=between)


def knet(direction, values=NS):
    """At 1000 counts to the gal."""
    head = ["Origin Time       2020/01/01 00:00:00", *["Lat.              35.0"] * 9, "Sampling Freq(Hz) 100Hz"]
    head += [f"Duration Time(s)  {len(values) / 100:g}", f"Dir.              {direction}"]
    head += ["Scale Factor      1000(gal)/1000000", "Max. Acc. (gal)   294.105", "Last Correction", "Memo."]
    return [*head, *wrapped(1000 * values, form="{:9.0f}")]


def knet_csv(channels):
    """Each channel, by its head, is written 12 gal off zero."""
    names = ",".join(f"{name}(gal)" for name in channels)
    head = ["#K-NET CSV", "#Record", "#SamplingFrequency(Hz)", "#100", "#DurationTime(s)", "#2", "#Offset", f"#{names}"]
    head += ["#" + ",".join(["12.00"] * len(channels)), f"#Time,RelativeTime(s),{names}"]
    rows = timed(*(values + 12 for values in channels.values()))
    return [*head, *(f"2020/01/01 00:00:{10 + index / 100:05.2f},{row}" for index, row in enumerate(rows))]


def peer(direction, values=NS):
    head = ["PEER NGA STRONG MOTION DATABASE RECORD", f"Example, 1/1/2020, Upland, {direction}"]
    head += ["ACCELERATION TIME SERIES IN UNITS OF G", f"NPTS= {len(values)}, DT= .0100 SEC,"]
    return [*head, *wrapped(values / 980.665, 5, "{:15.7E}")]
