"""What the free text of a head says of the unit, the step, the length, the peak and the channel. All is lower case."""

from __future__ import annotations

import re
from dataclasses import dataclass

from taishin.formats.files import tidy
from taishin.formats.records.lines import NUMBER, to_number
from taishin.formats.records.record import LONGEST_STEP, SHORTEST_STEP, Channel, Component, Sensor

_PER_SECOND_SQUARED = r"/s(?:ec)?(?:\^|\*\*)?(?:2|/s(?:ec)?)"
_SPELT_OUT_G = r"[(\[]g(?:'s)?[)\]]|units? *(?:of|[:=]) *g(?![a-z/])"
_UNIT_WORDS = {
    "gal": rf"(?<![a-z])gal(?![a-z])|cm{_PER_SECOND_SQUARED}|ガル",
    "m/s2": rf"(?<![a-z])m{_PER_SECOND_SQUARED}",
    "mm/s2": rf"(?<![a-z])mm{_PER_SECOND_SQUARED}",
    "g": rf"{_SPELT_OUT_G}|単位 *[:=は]? *g(?![a-z/])",
}
ANY_UNIT = rf"(?:gal(?![a-z])|ガル|[cm]?m{_PER_SECOND_SQUARED}|g(?![a-z/]))"
MILLISECONDS = r"(?:ms(?:ec(?:onds?)?)?(?![a-z/])|milliseconds?|ミリ秒)"
TIME_UNIT = rf"(?:{MILLISECONDS}|s(?:ec(?:onds?)?)?(?![a-z/])|秒)"
_IS = r'[ \t"]*+(?:[=:,;は]|of|is)?[ \t",;]*+'
_STEP_NAME = (
    r"(?:(?<![a-z])(?:dt|delta[ _]?t?|(?:time[ _]?)?(?:step|interval|increment)s?(?: size)?|sampl\w+[ _](?:period|time))"
    r"|[δ⊿△∆]t|(?:刻み|きざみ)(?:幅|時間)?|間隔|時間(?:ステップ|増分)|サンプリング(?:周期|時間|タイム)?)"
)
_RATE_NAME = (
    r"(?:(?<![a-z])(?:sampl(?:e|ing)[ _]?(?:rate|freq[a-z.]*)|sampling|fs)|(?:サンプリング|標本化)(?:周波数|レート)?)"
)
_AMOUNT = r"(?<![\d.])(?P<amount>(?:1/)?(?:\d+\.?\d*|\.\d+)(?:[ed][-+]?\d+)?)(?![\d.])"
_STEPS = (
    rf"{_STEP_NAME} *(?:[(\[](?P<before>{TIME_UNIT})[)\]])?{_IS}{_AMOUNT}(?! *k?hz)[ ,\t]*[(\[]?(?P<after>{TIME_UNIT})?",
    rf"{_AMOUNT} *(?P<after>{TIME_UNIT}) *(?:刻み|きざみ|間隔|ピッチ|ごと|毎|サンプリング|(?:time )?steps?|intervals?|sampling)",
    rf"(?:(?:points|samples|values|sampled) at|every) {_AMOUNT} *(?P<after>{TIME_UNIT})",
)
_RATES = (
    rf"{_RATE_NAME} *(?:[(\[]hz[)\]])?{_IS}{_AMOUNT}(?! *{TIME_UNIT}) *(?P<kilo>khz)?",
    rf"{_AMOUNT} *(?:(?:hz|(?P<kilo>khz)) *で? *(?:sampl|サンプリング)|sps|samples?(?:/| per )s)",
    rf"sampled at {_AMOUNT} *(?:hz|(?P<kilo>khz))",
)
_COUNT_NAME = (
    r"(?:(?<![a-z])(?:npts|ndata|(?:number|no\.) of (?:data )?(?:points|samples|data))|データ[点個]?数|サンプル数)"
)
_PEAK_NAME = (
    r"(?:最大加速度|加速度の?最大値?|(?<![a-z])(?:pga|a_?max|(?:max(?:imum|\.)?|peak(?: ground)?) *acc[a-z.]*))"
)
_LOOSE_PEAK_NAME = r"(?:最大(?:値|振幅)?|ピーク値?|(?<![a-z])(?:max(?:imum|\.)?|peak)(?: value)?)"
_COMPONENT_WORDS: dict[Component, str] = {
    "NS": r"(?<![a-z])n[-_/]?s[12]?(?![a-z])|南北|north-south",
    "EW": r"(?<![a-z])e[-_/]?w[12]?(?![a-z])|東西|east-west",
    "UD": r"(?<![a-z])(?:u[-_/]?d[12]?|dwn|up-down|vert(?:ical)?(?! array))(?![a-z])|上下(?![流水町])|(?:鉛直|垂直)(?!アレ)",
}
_HORIZONTAL = r"水平|horizontal"
_BOREHOLE = r"地中(?![構梁連埋管線])|孔[中底]|borehole|downhole|(?:(?<![a-z])e\+f|\.(?:ns|ew|ud)1)(?![a-z\d])"
_SURFACE = r"地表|surface|\.(?:ns|ew|ud)2(?![a-z\d])"


@dataclass(frozen=True)
class StatedPeak:
    """A peak acceleration that a title states."""

    value: float
    unit: str | None
    is_named: bool
    """Whether a word calls it the peak. A bare `300 gal` may as well be a trigger level."""


def lowered(text: str) -> str:
    """Return text in lower case, with one kind of dash and no runs of spaces."""
    return re.sub(" +", " ", re.sub(r"[−‐‑‒–—―]", "-", tidy(text))).lower()


def units_in(text: str) -> list[str]:
    return [unit for unit, pattern in _UNIT_WORDS.items() if re.search(pattern, text)]


def is_spelt_out(unit: str, text: str) -> bool:
    """Whether the text has it in one of the usual forms, which cannot be anything but the acceleration's unit."""
    if unit == "g":
        return bool(re.search(_SPELT_OUT_G, text))
    return unit in ("gal", "m/s2")


def units_in_fields(text: str) -> list[str]:
    """Find the units that stand under a name, such as `UNIT = gal` or `単位: gal`."""
    fields = re.findall(rf"(?:(?<![a-z])units?|単位){_IS}[(\[]?({ANY_UNIT})", text)
    return units_in(" ".join(f"({field})" for field in fields))


def is_plausible_step(step: float) -> bool:
    return SHORTEST_STEP <= step <= LONGEST_STEP


def steps_in(text: str) -> list[float]:
    """Find the time steps that a text states, in s, from steps and from sampling rates alike."""
    steps = []
    for pattern in _STEPS:
        for match in re.finditer(pattern, text):
            unit = match["after"] or match.groupdict().get("before") or ""
            steps.append(_amount(match) / (1000 if re.fullmatch(MILLISECONDS, unit) else 1))
    for pattern in _RATES:
        steps += [1 / (_amount(m) * (1000 if m["kilo"] else 1)) for m in re.finditer(pattern, text) if _amount(m)]
    return list(dict.fromkeys(filter(is_plausible_step, steps)))


def step_of_bare_rate(text: str) -> float | None:
    """A title's only frequency is its sampling rate, if it is a usual one and nothing speaks of a filter."""
    rates = re.findall(r"([-~〜]?[\d.]+) *hz", text)
    is_usual = rates in (["50"], ["100"], ["200"], ["500"], ["1000"])
    if is_usual and not re.search(r"filt|pass|cut|[lhb]pf?(?![a-z])|フィルタ|パス|カット|遮断|以[下上]|帯域", text):
        return 1 / float(rates[0])
    return None


def _amount(match: re.Match[str]) -> float:
    amount = to_number(match["amount"].removeprefix("1/"))
    return 1 / amount if match["amount"].startswith("1/") and amount else amount


def count_in(text: str) -> int | None:
    match = re.search(rf"{_COUNT_NAME}{_IS}(\d{{1,3}},\d{{3}}|\d{{1,9}})(?![\d.])", text)
    return int(match[1].replace(",", "")) if match else None


def time_is_in_milliseconds(text: str) -> bool:
    return bool(re.search(rf"(?:時刻|時間|time)(?:の単位| unit)? *(?:[(\[:=は]|is in|in)? *{MILLISECONDS}", text))


def peaks_in(text: str) -> list[StatedPeak]:
    # A matched wave is titled by its source's file, whose peak it no longer has.
    text = re.sub(r"(?m)^#.*, matched\W*$", "", text)
    text = re.sub(r"(?<![\d.,])([1-9]),(\d{3})(?!\d)", r"\1\2", text)
    value = rf"(?P<value>{NUMBER})(?![\d.])"
    unit = rf"[(\[]?(?P<unit>{ANY_UNIT})[)\]]?"
    named = (
        rf"(?:{_PEAK_NAME}|{_LOOSE_PEAK_NAME}) *{unit}{_IS}{value}",
        rf"(?:{_PEAK_NAME}|{_LOOSE_PEAK_NAME}){_IS}[約±]? *{value}[ ,\t]*{unit}",
        rf"{_PEAK_NAME}{_IS}{value}(?![ ,\t]*{unit})",
    )
    found = [(match, True) for pattern in named for match in re.finditer(pattern, text)]
    found += [(match, False) for match in re.finditer(rf"(?<![\d.]){value} *(?P<unit>{ANY_UNIT})", text)]
    return [
        StatedPeak(abs(to_number(match["value"])), next(iter(units_in(f"({match['unit']})")), None), is_named)
        for match, is_named in found
    ]


def components_in(text: str) -> list[Component]:
    """Find the components that a text names, in the order in which they first appear."""
    found = {name: match.start() for name, words in _COMPONENT_WORDS.items() if (match := re.search(words, text))}
    return sorted(found, key=found.__getitem__)


def sensor_in(text: str) -> Sensor | None:
    is_surface = bool(re.search(_SURFACE, text))
    is_borehole = bool(re.search(_BOREHOLE, text))
    if is_surface == is_borehole:
        return None
    return "surface" if is_surface else "borehole"


def channel_in(text: str) -> Channel:
    """Find the channel that a text names. Text that names several directions tells none."""
    components = components_in(text)
    if re.search(r"(?m)(?:^|[,(:=])\s*(?:up|down)[\s),]*$|(?<![a-z])(?:up|down|z) *(?:成分|方向|comp)", text):
        components = list(dict.fromkeys([*components, "UD"]))
    is_clear = len(components) == 1 and not (components == ["UD"] and re.search(_HORIZONTAL, text))
    return Channel(components[0] if is_clear else None, sensor_in(text))


def is_not_acceleration(text: str) -> bool:
    other = r"(?:velocity|displacement) +(?:time|record|wave)|(?:速度|変位) *(?:波形|時刻歴|記録)"
    return bool(re.search(other, text)) and not re.search(r"accel|加速度", text) and not units_in(text)
