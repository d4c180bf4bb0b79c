"""Which uncertain inputs could turn the verdict."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from taishin.api.cases import Case, Result, case_of, check
from taishin.calc import Block, CaseVerdict, Cell, Column, Paragraph, Section, Table
from taishin.calc.columns import GOVERNING_CHECK, HIGHEST_RATIO, VALUE, VERDICT
from taishin.calc.figures import Area, Figure, Label, Line, Mark, Panel, Tone, box
from taishin.errors import refusal
from taishin.formats.description import InputNames
from taishin.formats.yaml_file import as_typed
from taishin.progress import tracked
from taishin.studies import margin as margin_study
from taishin.studies.study import Study, build_study, outcome_of, pair_checks
from taishin.text import Text, advice, keyed

_TITLE = Text("感度解析", "Sensitivity")
_NOTHING_UNCERTAIN = Text("不確かな入力の指定はない。", "No input is marked as uncertain.") + advice(
    "uncertain または --vary で指定できる。", " Mark some under uncertain, or with --vary."
)
_ENDS = ("low", "high")
_BAR_TONES: dict[str, Tone] = {"OK": "third", "INCOMPLETE": "second", "NG": "alert"}


def _outcome_of(varied: Case, base: Result) -> dict[str, Any]:
    result = check(varied)
    turned = [a.id for a, b in pair_checks(base, result) if a and b and a.verdict is not b.verdict]
    return outcome_of(result) | {"turned": turned}


def _ratio(end: Mapping[str, Any]) -> float:
    return end["ratio"] or 0.0


def _severity(end: Mapping[str, Any]) -> tuple[int, float]:
    return ("OK", "INCOMPLETE", "NG").index(end["verdict"]), _ratio(end)


class _VariedInput(NamedTuple):
    """One input has its outcomes at both ends as JSON data, and its name and the two values in words."""

    data: dict[str, Any]
    name: Text
    values: Mapping[str, Text]


def _vary(case: Case, base: Result, key: str, ends: Sequence[object], written_at: str | None) -> _VariedInput:
    if isinstance(ends, str) or len(ends) != 2:
        raise refusal(
            Text("範囲の両端が 2 つの値になっていません。", "A range needs exactly two ends."),
            Text("例: sections.post.concrete=18,24", "For instance: sections.post.concrete=18,24"),
            key,
        )
    data: dict[str, Any] = {"key": key}
    values = {}
    for end, value in zip(_ENDS, ends, strict=True):
        varied = case_of(case._document, {key: value}, written_at)
        names = InputNames(varied._facility)
        data[end] = {"value": value, **_outcome_of(varied, base)}
        values[end] = keyed(as_typed(value), names.value(key))
    data["turns"] = any(data[end]["verdict"] != base.verdict for end in _ENDS)
    return _VariedInput(data, names.name(key), values)


def sensitivity(case: Case, uncertain: Mapping[str, Sequence[object]] | None = None, margin: bool = True) -> Study:
    """Try each uncertain input at both ends of its range. `uncertain` adds to those that the case marks."""
    uncertain = uncertain or {}
    base = check(case)
    centre = outcome_of(base)
    ranges = tracked(_TITLE, list({**case._facility.uncertain, **uncertain}.items()))
    inputs = [_vary(case, base, key, ends, None if key in uncertain else "uncertain") for key, ends in ranges]
    inputs.sort(
        key=lambda one: (not one.data["turns"], -max(abs(_ratio(one.data[end]) - _ratio(centre)) for end in _ENDS))
    )
    rows = [one.data for one in inputs]
    together = {}
    if len(rows) > 1:
        for name, pick in (("worst", max), ("best", min)):
            settings = {row["key"]: pick(row["low"], row["high"], key=_severity)["value"] for row in rows}
            together[name] = _outcome_of(case_of(case._document, settings, "uncertain"), base)
    margins, margin_blocks = margin_study.margins(case, base) if margin else (None, [])
    blocks: list[Block] = (
        [_tornado(centre, inputs), _table(centre, inputs, together)] if rows else [Paragraph(_NOTHING_UNCERTAIN)]
    )
    sections = [Section(_TITLE, blocks), Section(margin_study.TITLE, margin_blocks)]
    data = {"base": centre, "inputs": rows, "together": together, "margins": margins}
    return build_study(_TITLE, [case], base._calculation.standard_name, sections, data)


def _table(centre: Mapping[str, Any], inputs: Sequence[_VariedInput], together: Mapping[str, Any]) -> Table:
    def cells(run: Mapping[str, Any]) -> list[Cell]:
        return [run["ratio"], CaseVerdict(run["verdict"]), str(len(run.get("turned", ()))), run["title"]]

    names = {
        "worst": Text("すべて不利な側", "all at their worse end"),
        "best": Text("すべて有利な側", "all at their better end"),
    }
    lines: list[list[Cell]] = [
        [Text("入力どおり", "as given"), None, *cells(centre)],
        *([one.name, one.values[end], *cells(one.data[end])] for one in inputs for end in _ENDS),
        *([names[name], None, *cells(run)] for name, run in together.items()),
    ]
    turned = Column(Text("判定が変わる照査", "Checks turned"))
    columns = [Column(Text("入力", "Input")), VALUE, HIGHEST_RATIO, VERDICT, turned, GOVERNING_CHECK]
    note = Text(
        "1 つずつ範囲の両端で計算した。範囲の途中は計算していない。",
        "Each input is tried alone, at the two ends of its range and not between them.",
    )
    return Table(Text("入力ごとの結果", "The result for each input"), columns, lines, note)


def _tornado(centre: Mapping[str, Any], inputs: Sequence[_VariedInput]) -> Figure:
    """Each input has two bars, from the ratio as given to the ratio at each end. The vertical axis runs downward."""
    middle = _ratio(centre)
    ratios = [middle, 1.0, *(_ratio(one.data[end]) for one in inputs for end in _ENDS)]
    room = 0.3 * (max(ratios) - min(ratios)) + 0.02
    marks: list[Mark] = []
    for level, (row, name, values) in enumerate(inputs, 1):
        turns = Text("（判定が変わる）", " (turns the verdict)") if row["turns"] else Text("", "")
        marks.append(Label((min(ratios) - 0.95 * room, level - 0.38), name.on_paper + turns))
        for end, edge in zip(_ENDS, (level - 0.24, level + 0.02), strict=True):
            ratio = _ratio(row[end])
            verdict = CaseVerdict(row[end]["verdict"])
            value = values[end].on_paper
            text = Text(f" {value.ja[:24]}: ", f" {value.en[:24]}: ") + verdict.label + " "
            marks.append(Area(box(left=middle, bottom=edge, right=ratio, top=edge + 0.24), _BAR_TONES[verdict]))
            marks.append(Label((ratio, edge + 0.12), text, "left" if ratio >= middle else "right"))
    span = [0.4, len(inputs) + 0.45]
    marks += [Line([middle, middle], span, tone="ink"), Line([1.0, 1.0], span, tone="alert", dashed=True)]
    x_range = (min(ratios) - room, max(ratios) + room)
    panel = Panel(marks, Text("最大の比", "highest ratio"), x_range=x_range, y_range=(span[1], span[0]), y_ticks=False)
    return Figure(Text("トルネード図", "Tornado chart"), [panel], min(0.12 + 0.08 * len(inputs), 1.3))
