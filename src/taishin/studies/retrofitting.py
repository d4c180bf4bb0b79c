"""Retrofit options: the whole facility before and after, and the least amount that passes."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Any

from taishin.api.cases import Case, Result, case_of, check
from taishin.calc import Block, CaseVerdict, Cell, Column, Paragraph, Section, Table, Verdict
from taishin.errors import refusal
from taishin.formats.yaml_file import as_typed
from taishin.progress import tracked
from taishin.studies.study import Study, either, outcome, pair_data, paired, side_by_side, study
from taishin.text import Text

_TITLE = Text("補強案の比較", "Retrofit options")
_TIMES = Text("補強前", "before"), Text("補強後", "after")
_OUTCOME = (
    Column(Text("最大の比", "Highest ratio"), "", 3),
    Column(Text("判定", "Verdict")),
    Column(Text("支配する照査", "Governing check")),
)


@dataclass(frozen=True)
class _Option:
    name: str
    settings: dict[str, Any]
    result: Result
    tried: list[dict[str, Any]]
    """Of its search."""


def _applied(case: Case, name: str) -> _Option:
    options = case._facility.retrofits
    if name not in options:
        remedy = (
            Text("次のいずれかにしてください: ", "Use one of: ") + ", ".join(options)
            if options
            else Text(
                "ケースファイルの retrofits に補強案を書いてください。",
                "Describe one under retrofits, in the case file.",
            )
        )
        raise refusal(
            Text(f"補強案「{name}」はありません。", f"There is no retrofit option '{name}'."),
            remedy,
            "retrofits",
            str(case._document.file.path),
        )
    option, tried = options[name], []
    # In order, not by halving: more strength here can overload something else.
    for value in tracked(_TITLE + f" {name}", option.least.values if option.least else [None]):
        settings = option.set | ({option.least.key: value} if option.least else {})
        result = check(case_of(case._document, settings, f"retrofits.{name}.set"))
        tried += [{"value": value, **outcome(result)}] if option.least else []
        if result.verdict is CaseVerdict.OK:
            break
    return _Option(name, settings, result, tried)


def _cells(found: dict[str, Any]) -> list[Cell]:
    return [found["ratio"], CaseVerdict(found["verdict"]), found["title"]]


def _blocks(case: Case, before: Result, option: _Option) -> list[Block]:
    given = case._facility.retrofits[option.name]
    verdicts = Text("総合判定: 補強前 {a}、補強後 {b}。", "Verdict: {a} before, {b} after.").format(
        a=before.verdict.label, b=option.result.verdict.label
    )
    blocks: list[Block] = [
        *([Paragraph(given.note)] if given.note else []),
        Paragraph(verdicts),
        Table(
            Text("補強の内容", "What it changes"),
            [Column(Text("キー", "Key")), Column(Text("値", "Value"))],
            [[key, as_typed(value)] for key, value in option.settings.items()],
        ),
    ]
    if given.least:
        none = (
            None
            if option.result.verdict is CaseVerdict.OK
            else Text(
                "どの値でも照査を満たさない。最後の値の結果を示す。", "No value passes. The last one's result is shown."
            )
        )
        blocks.append(
            Table(
                Text("最小の量の探索", "Search for the least amount"),
                [Column(given.least.key), *_OUTCOME],
                [[as_typed(row["value"]), *_cells(row)] for row in option.tried],
                none,
            )
        )
    pairs = [
        pair
        for pair in paired(before, option.result)
        if any(c and c.verdict is not Verdict.NOT_APPLICABLE for c in pair)
    ]
    parts = list(dict.fromkeys(either(pair).component for pair in pairs))
    note = Text(
        "「—」は、照査法が変わり、その照査がないもの。",
        "A dash marks a check that the method then in use does not have.",
    )
    return [
        *blocks,
        side_by_side(
            Text("補強前後の照査", "Every check, before and after"),
            _TIMES,
            sorted(pairs, key=lambda pair: parts.index(either(pair).component)),
            note,
        ),
    ]


def check_retrofitted(case: Case, option: str) -> Result:
    """The whole verification after one of the case's options, whose report opens with before and after."""
    after = _applied(case, option)
    own, chapter = (
        after.result._calculation,
        Section(Text("補強前後の比較", "Before and after"), _blocks(case, check(case), after)),
    )
    title = own.title + Text(f"（補強案 {option}）", f", after retrofit {option}")
    return replace(after.result, _calculation=replace(own, title=title, sections=[chapter, *own.sections]))


def retrofit(case: Case, options: list[str] | None = None) -> Study:
    """Each of the case's options, or those named, beside the facility as it stands."""
    found, before = [_applied(case, name) for name in options or case._facility.retrofits or [""]], check(case)
    rows: list[list[Cell]] = [
        [_TIMES[0], *_cells(outcome(before))],
        *([option.name, *_cells(outcome(option.result))] for option in found),
    ]
    parts: list[tuple[Text, list[Block]]] = [
        (_TITLE, [Table(_TITLE, [Column(Text("補強案", "Option")), *_OUTCOME], rows)]),
        *((Text(option.name, option.name), _blocks(case, before, option)) for option in found),
    ]
    data = [
        {
            "name": option.name, **outcome(option.result), "set": option.settings, "tried": option.tried,
            "least": option.tried[-1]["value"] if option.tried and option.result.verdict is CaseVerdict.OK else None,
            "checks": [pair_data(pair, ("before", "after")) for pair in paired(before, option.result)],
        }
        for option in found
    ]  # fmt: skip
    return study(_TITLE, [case], before._calculation.standard_name, parts, {"before": outcome(before), "options": data})
