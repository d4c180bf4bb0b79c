"""What a batch's summaries show of each reach: its profile, its lengths, its sections and its other facilities."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence

from taishin.formats.chainage import chainage_text
from taishin.report.elements import GridEntry, Picture, PrintedTable
from taishin.report.outline import printable
from taishin.studies.reach.lengths import LengthState, ReachLength
from taishin.studies.reach.lines import RiverReach
from taishin.studies.reach.profile import LEVELS, SHORTFALL, profile_figure
from taishin.studies.reach.stations import ReachStation
from taishin.text import Lang, Text, Words, as_text, join

CHAINAGE = Text("距離標", "Chainage")
LENGTH_HEADS = (
    (Text("起点", "From"), ""),
    (Text("終点", "To"), ""),
    (Text("延長", "Length"), "m"),
    (Text("区分", "State"), ""),
    (Text("最大の不足高", "Worst shortfall"), "m"),
    (Text("照査断面", "Sections"), ""),
)
_GOVERNING = Text("支配する照査", "Governing check")
_VERDICT = Text("判定", "Verdict")
_NAME = Text("名称", "Name")
_COLOURED_AS = {LengthState.FAILING: "NG", LengthState.UNDETERMINED: "NOT_CHECKED", LengthState.PASSING: "OK"}
_RULE = Text(
    "各断面は隣の断面との中点まで（片側 {half:g} m まで）を代表し、両端の断面より外は数えない。これは本プログラム独自の区分で、地盤の変化点は考慮していない。"
    "高さ以外の照査による NG も NG 区間に含む。未確定区間は INCOMPLETE、ERROR、未計算の断面による。",
    "A section stands for the length to halfway to its neighbours, but for at most {half:g} m on either side, and for none beyond the first and the last. "
    "This rule is our own, and does not know where the ground changes. A length fails by any check, not only that of height. "
    "It is undetermined where its section is INCOMPLETE, an ERROR or not computed.",
)
_SETTLED = Text(
    "地震後の天端高は、高さの照査のうち最大の沈下量（広域な地盤沈降を含む）による。推定値は代表値とした。— は数値が得られないか、高さの照査の対象外。",
    "The settled crest takes the greatest settlement in the checks of height, with the regional subsidence, at the typical values of any guesses. A dash means that there is no number, or that no check of height applies.",
)
_MARKS = Text("これらの判定は区間の延長に含まない。", "Their verdicts count toward no length.")
_PLACE_UNKNOWN = Text("位置が不確か", "its place is unsure")
_NO_NUMBER = Text("数値なし", "no number")


def level_entry(key: str, value: float | None) -> GridEntry:
    """Print a level to the centimetre. A shortfall is rounded up, so that none reads as 0.00."""
    if value is None:
        return GridEntry("—")
    shown = math.ceil(round(100 * value, 6)) / 100 if key == "shortfall" else value
    return GridEntry(f"{shown:.2f}", number=value)


def totals_text(totals: Mapping[str, float]) -> Text:
    """Say in one line how long the reach is in each state."""
    return join(state.label + f" {totals[state]:,.0f} m" for state in LengthState)


def _table(
    caption: Text, heads: Sequence[tuple[Words, str]], rows: Sequence[Sequence[GridEntry]], note: Text, lang: Lang
) -> PrintedTable:
    return PrintedTable(
        printable(caption(lang)), [(as_text(head)(lang), unit) for head, unit in heads], rows, note(lang)
    )


def _post(chainage: float | None) -> GridEntry:
    return GridEntry(chainage_text(1000 * (chainage or 0.0)))


def _verdict(station: ReachStation) -> GridEntry:
    return GridEntry(station.verdict, verdict=_COLOURED_AS[LengthState.of(station.verdict)])


def _cause(section: ReachStation, state: LengthState, lang: Lang) -> str:
    if state is LengthState.FAILING:
        return f"{section.title}" + (f" [{_NO_NUMBER(lang)}]" if section.settled_crest is None else "")
    if state is LengthState.UNDETERMINED:
        return section.verdict + (f" [{_PLACE_UNKNOWN(lang)}]" if section.verdict == "NG" else "")
    return ""


def _length_row(length: ReachLength, lang: Lang) -> list[GridEntry]:
    causes = dict.fromkeys(_cause(section, length.state, lang) for section in length.sections)
    return [
        _post(length.start),
        _post(length.end),
        GridEntry(f"{length.metres:.0f}", number=length.metres),
        GridEntry(length.state.label(lang), verdict=_COLOURED_AS.get(length.state)),
        level_entry("shortfall", length.shortfall),
        GridEntry(printable(", ".join(section.id for section in length.sections))),
        GridEntry(printable(join(filter(None, causes))(lang))),
    ]


def _lengths(reach: RiverReach, lang: Lang) -> PrintedTable:
    totals = totals_text({state.value: total for state, total in reach.totals.items()})
    caption = Text("区間別の判定: {name}（{totals}）", "Lengths: {name} ({totals})").format(
        name=reach.name, totals=totals
    )
    rows = [_length_row(length, lang) for length in reach.lengths]
    heads = [*LENGTH_HEADS, (Text("理由", "Cause"), "")]
    return _table(caption, heads, rows, _RULE.format(half=reach.max_spacing / 2), lang)


def _station_row(station: ReachStation, levels: Sequence[str]) -> list[GridEntry]:
    return [
        _post(station.chainage),
        GridEntry(printable(station.id)),
        GridEntry(printable(station.name)),
        *(level_entry(key, getattr(station, key)) for key in levels),
        _verdict(station),
        GridEntry(printable(station.title or "")),
    ]


def _stations(
    caption: Text, stations: Sequence[ReachStation], levels: Mapping[str, Text], note: Text, lang: Lang
) -> PrintedTable:
    heads: list[tuple[Words, str]] = [(CHAINAGE, ""), ("ID", ""), (_NAME, "")]
    heads += [*((title, "m") for title in levels.values()), (_VERDICT, ""), (_GOVERNING, "")]
    return _table(caption, heads, [_station_row(station, list(levels)) for station in stations], note, lang)


def reach_elements(reach: RiverReach, lang: Lang) -> list[Picture | PrintedTable]:
    """Set out one reach, with its profile first."""
    figure = profile_figure(reach)
    sections = [section for span in reach.spans for section in span.sections]
    elements: list[Picture | PrintedTable] = [
        Picture(printable(figure.title(lang)), figure),
        _lengths(reach, lang),
        _stations(
            Text("照査断面: ", "Sections: ") + reach.name, sections, LEVELS | {"shortfall": SHORTFALL}, _SETTLED, lang
        ),
    ]
    if reach.marks:
        elements.append(
            _stations(Text("その他の施設: ", "Other facilities: ") + reach.name, reach.marks, {}, _MARKS, lang)
        )
    return elements
