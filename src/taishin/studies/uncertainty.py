"""Which uncertain inputs could turn the verdict."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

from taishin.api.cases import Case, Result, case_of, check
from taishin.calc import Area, Block, CaseVerdict, Cell, Column, Figure, Label, Line, Mark, Panel, Paragraph, Table, box
from taishin.errors import refusal
from taishin.formats.yaml_file import as_typed
from taishin.progress import tracked
from taishin.studies import margin as margin_study
from taishin.studies.study import Study, outcome, paired, study
from taishin.text import Text

_TITLE = Text("感度解析", "Sensitivity")
_NOTHING = Text(
    "不確かな入力の指定がありません。uncertain または --vary で指定してください。",
    "No input is marked as uncertain. Mark some under uncertain, or with --vary.",
)


def _tried(case: Case, base: Result, settings: Mapping[str, object], written_at: str | None) -> dict[str, Any]:
    result = check(case_of(case._document, settings, written_at))
    return outcome(result) | {
        "turned": [a.id for a, b in paired(base, result) if a and b and a.verdict is not b.verdict]
    }


def _severity(end: Mapping[str, Any]) -> tuple[int, float]:
    return ("OK", "INCOMPLETE", "NG").index(end["verdict"]), end["ratio"] or 0.0


def sensitivity(case: Case, uncertain: Mapping[str, Sequence[object]] | None = None, margin: bool = True) -> Study:
    """Each uncertain input at both ends of its range. `uncertain` adds to those that the case marks."""
    base, ranges = check(case), {**case._facility.uncertain, **(uncertain or {})}
    rows: list[dict[str, Any]] = []
    for key, ends in tracked(_TITLE, list(ranges.items())):
        if isinstance(ends, str) or len(ends) != 2:
            raise refusal(
                Text("範囲の両端が 2 つの値になっていません。", "A range needs exactly two ends."),
                Text("例: sections.post.concrete=18,24", "For instance: sections.post.concrete=18,24"),
                key,
            )
        written_at = None if key in (uncertain or {}) else "uncertain"
        low, high = ({"value": end, **_tried(case, base, {key: end}, written_at)} for end in ends)
        rows.append(
            {"key": key, "low": low, "high": high, "turns": any(end["verdict"] != base.verdict for end in (low, high))}
        )
    centre = outcome(base)
    rows.sort(
        key=lambda row: (
            not row["turns"],
            -max(abs((row[end]["ratio"] or 0.0) - (centre["ratio"] or 0.0)) for end in ("low", "high")),
        )
    )
    together = {
        name: _tried(
            case, base, {row["key"]: pick(row["low"], row["high"], key=_severity)["value"] for row in rows}, "uncertain"
        )
        for name, pick in (("worst", max), ("best", min))
        if len(rows) > 1
    }
    margins, blocks = margin_study.margins(case, base) if margin else (None, [])
    parts = [(_TITLE, _blocks(centre, rows, together) if rows else [Paragraph(_NOTHING)]), (margin_study.TITLE, blocks)]
    return study(
        _TITLE,
        [case],
        base._calculation.standard_name,
        parts,
        {"base": centre, "inputs": rows, "together": together, "margins": margins},
    )


def _blocks(centre: Mapping[str, Any], rows: Sequence[Mapping[str, Any]], together: Mapping[str, Any]) -> list[Block]:
    def cells(found: Mapping[str, Any]) -> list[Cell]:
        return [found["ratio"], CaseVerdict(found["verdict"]), str(len(found.get("turned", ()))), found["title"]]

    names = {
        "worst": Text("すべて不利な側", "all at their worse end"),
        "best": Text("すべて有利な側", "all at their better end"),
    }
    lines: list[list[Cell]] = [
        [Text("入力どおり", "as given"), None, *cells(centre)],
        *([row["key"], as_typed(row[end]["value"]), *cells(row[end])] for row in rows for end in ("low", "high")),
        *([names[name], None, *cells(found)] for name, found in together.items()),
    ]
    columns = [
        Column(Text("入力", "Input")), Column(Text("値", "Value")), Column(Text("最大の比", "Highest ratio"), "", 3), Column(Text("判定", "Verdict")),
        Column(Text("判定が変わる照査", "Checks turned")), Column(Text("支配する照査", "Governing check")),
    ]  # fmt: skip
    note = Text(
        "1 つずつ範囲の両端で計算した。範囲の途中は計算していない。",
        "Each input is tried alone, at the two ends of its range and not between them.",
    )
    return [_tornado(centre, rows), Table(Text("入力ごとの結果", "The result for each input"), columns, lines, note)]


def _tornado(centre: Mapping[str, Any], rows: Sequence[Mapping[str, Any]]) -> Figure:
    middle, marks = centre["ratio"] or 0.0, list[Mark]()
    ratios = [middle, 1.0, *(row[end]["ratio"] or 0.0 for row in rows for end in ("low", "high"))]
    room = 0.3 * (max(ratios) - min(ratios)) + 0.02
    for level, row in enumerate(rows, 1):
        turns = Text("（判定が変わる）", " (turns the verdict)") if row["turns"] else Text("", "")
        marks.append(Label((min(ratios) - 0.95 * room, level - 0.38), row["key"] + turns))
        for end, top in (("low", level - 0.24), ("high", level + 0.02)):
            ratio, verdict = row[end]["ratio"] or 0.0, row[end]["verdict"]
            marks += [
                Area(box(middle, top, ratio, top + 0.24), {"OK": "third", "NG": "alert"}.get(verdict, "second")),  # type: ignore[arg-type]
                Label(
                    (ratio, top + 0.12),
                    f" {as_typed(row[end]['value'])[:24]}: {verdict} ",
                    "left" if ratio >= middle else "right",
                ),
            ]
    span = [0.4, len(rows) + 0.45]
    marks += [Line([middle, middle], span, tone="ink"), Line([1.0, 1.0], span, tone="alert", dashed=True)]
    panel = Panel(
        marks,
        Text("最大の比", "highest ratio"),
        x_range=(min(ratios) - room, max(ratios) + room),
        y_range=(span[1], span[0]),
        y_ticks=False,
    )
    return Figure(Text("トルネード図", "Tornado chart"), [panel], min(0.12 + 0.08 * len(rows), 1.3))
