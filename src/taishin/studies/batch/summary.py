"""The ranked summary of a batch, as CSV, Excel, HTML and GeoJSON. User text stays text in each."""

from __future__ import annotations

import csv
import io
import json
import math
from collections.abc import Mapping, Sequence
from typing import Any

from taishin.calc.notation import ratio_text
from taishin.report import listing
from taishin.report.elements import GridEntry, PrintedTable
from taishin.report.outline import printable
from taishin.report.overview import NOT_VERIFIED, QUESTIONS
from taishin.studies.reach.lines import BANKS, RiverReach
from taishin.studies.reach.profile import LEVELS, SHORTFALL
from taishin.studies.reach.tables import CHAINAGE, level_entry, reach_elements
from taishin.text import Lang, Text
from taishin.version import __version__, fingerprint

Summary = Mapping[str, Any]
NAMES = ("summary.csv", "summary.xlsx", "summary.html", "summary.geojson", "summary-lengths.csv")
_LEVELS = LEVELS | {"shortfall": SHORTFALL}
_LENGTH_COLUMNS = ("reach", "river", "bank", "from", "to", "length", "state", "shortfall", "sections")
_HEADS = {
    "rank": Text("順位", "Rank"), "id": Text("ID", "ID"), "name": Text("名称", "Name"), "kind": Text("種類", "Kind"), "standard": Text("基準", "Standard"),
    "verdict": Text("判定", "Verdict"), "ratio": Text("最大の比", "Highest ratio"), "check": Text("照査 ID", "Check id"), "title": Text("支配する照査", "Governing check"),
    "ng": Text("NG の数", "NG checks"), "not_checked": Text("未照査の数", "Not checked"), "ground_type": Text("地盤種別", "Ground type"),
    **{f"PL_{motion}": Text(f"PL {motion}", f"PL {motion}") for motion in ("L1", "L2-1", "L2-2")},
    "latitude": Text("緯度", "Latitude"), "longitude": Text("経度", "Longitude"), "message": Text("備考", "Remarks"),
    "verified": Text("照査の有無", "Any check made"), "open_questions": QUESTIONS,
    "river": Text("河川名", "River"), "bank": Text("左右岸", "Bank"), "chainage": CHAINAGE + " (km)",
    **{key: title + " (m)" for key, title in _LEVELS.items()},
}  # fmt: skip
_ORDER = ("NG", "LIQUEFIES", "INCOMPLETE", "ERROR", "OK", "NOT_LIQUEFIED")
_COLOURED_AS = {"LIQUEFIES": "NG", "ERROR": "NOT_CHECKED", "INCOMPLETE": "NOT_CHECKED", "NOT_LIQUEFIED": "OK"}


def ranked(rows: Sequence[Summary]) -> list[dict[str, Any]]:
    """Rank the rows from the most urgent: by verdict, then by PL, then by ratio."""

    def key(row: Summary) -> tuple[int, float, float, str]:
        # An NG that no ratio explains is a mechanism or a collapse.
        ratio = math.inf if row["verdict"] == "NG" and (row["ratio"] or 0.0) <= 1 else row["ratio"] or 0.0
        return _ORDER.index(row["verdict"]), -max(row.get(f"PL_L2-{n}") or 0.0 for n in (1, 2)), -ratio, row["id"]

    code = {"version": __version__, "fingerprint": fingerprint()}
    return [{"rank": rank, **row, **code} for rank, row in enumerate(sorted(rows, key=key), 1)]


def _entry(key: str, row: Summary, lang: Lang) -> GridEntry:
    value: Any = row.get(key)
    if key == "verdict" and row.get("verified") is False:
        return GridEntry(NOT_VERIFIED(lang), verdict="NOT_CHECKED")
    if key in _LEVELS and value is not None:
        return level_entry(key, value)
    if key == "bank" and value:
        return GridEntry(BANKS[value](lang))
    if key == "chainage" and value is not None:
        return GridEntry(f"{value:.3f}", number=value)
    if isinstance(value, bool):
        return GridEntry((Text("あり", "yes") if value else Text("なし", "no"))(lang))
    if isinstance(value, int | float):
        decimals = 1 if key.startswith("PL") else 5
        places = 0 if isinstance(value, int) else decimals
        return GridEntry(ratio_text(value) if key == "ratio" else f"{value:.{places}f}", number=value)
    return GridEntry(printable(value or ""), verdict=_COLOURED_AS.get(value, value) if key == "verdict" else None)


def _csv(keys: Sequence[str], rows: Sequence[Summary]) -> bytes:
    def cell(value: object) -> object:
        if not isinstance(value, str):
            return value
        text = printable(value)
        return f"'{text}" if text.lstrip().startswith(tuple("=+-@＝＋－＠")) else text

    output = io.StringIO()
    csv.writer(output).writerows([keys, *([cell(row.get(key)) for key in keys] for row in rows)])
    # Excel takes a CSV for UTF-8 only if it has a byte-order mark.
    return output.getvalue().encode("utf-8-sig")


def _lengths_csv(reaches: Sequence[RiverReach], lang: Lang) -> bytes:
    rows = [
        {
            "reach": reach.name(lang),
            "river": reach.river,
            "bank": reach.bank,
            **length,
            "sections": ", ".join(length["sections"]),
        }
        for reach in reaches
        for length in reach.to_dict()["lengths"]
    ]
    return _csv(_LENGTH_COLUMNS, rows)


def files(rows: Sequence[Summary], notes: Sequence[str], reaches: Sequence[RiverReach], lang: Lang) -> dict[str, bytes]:
    """Return the summary's files by name. There is a map only if some row has a position, and lengths only of a reach."""
    keys = [key for key in _HEADS if any(key in row for row in rows)]
    # A CSV and a map have no heading to name the program in.
    columns = [*keys, "version", "fingerprint"]
    notes = [printable(note) for note in notes]
    note = Text(
        "NG、INCOMPLETE、ERROR、OK の順、同じ判定では比の大きい順（ボーリングは PL の順で、比は 1/FL）。比は被害の大きさや施設の重要度を表さない。",
        "In the order NG, INCOMPLETE, ERROR, OK, and then by ratio; borings by PL, with 1/FL as their ratio. A ratio says nothing of the consequences of a failure.",
    )
    grid = PrintedTable(
        Text("照査結果一覧", "Summary")(lang),
        [(_HEADS[key](lang), "") for key in keys],
        [[_entry(key, row, lang) for key in keys] for row in rows],
        note(lang),
    )
    places = [
        {
            "type": "Feature",
            "geometry": {"type": "Point", "coordinates": [row["longitude"], row["latitude"]]},
            "properties": {key: row.get(key) for key in columns},
        }
        for row in rows
        if row.get("latitude")
    ]
    parts = {
        Text("縦断 {n}", "Reach {n}").format(n=n)(lang): reach_elements(reach, lang)
        for n, reach in enumerate(reaches, 1)
    }
    written = {
        "summary.csv": _csv(columns, rows),
        "summary.html": listing.page(grid, [row["files"] for row in rows], notes, parts, lang),
        "summary.xlsx": listing.workbook(grid, notes, parts, lang),
    }
    if reaches:
        written["summary-lengths.csv"] = _lengths_csv(reaches, lang)
    if places:
        collection = {"type": "FeatureCollection", "features": places}
        written["summary.geojson"] = json.dumps(collection, ensure_ascii=False).encode()
    return written
