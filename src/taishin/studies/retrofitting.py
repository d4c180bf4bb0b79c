"""Retrofit options: the whole facility before and after, and the least amount that passes."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from taishin.api.cases import Case, Result, case_of, check
from taishin.calc import Block, CaseVerdict, Column, Deferred, Paragraph, Section, Table, Verdict
from taishin.calc.columns import GOVERNING_CHECK, HIGHEST_RATIO, VALUE, VERDICT
from taishin.calc.grouping import group_by
from taishin.errors import refusal
from taishin.facilities.base import RetrofitInput
from taishin.formats.description import InputNames
from taishin.formats.yaml_file import as_typed
from taishin.progress import tracked
from taishin.report import overview
from taishin.studies.study import Study, build_study, either, outcome_of, pair_checks, pair_data, side_by_side
from taishin.studies.works import works_figures, works_table
from taishin.text import Text, Words, as_text, join, keyed, use_one_of

APPEND = ".+"
"""After the key of a list, this adds an option's items to it."""
_TITLE = Text("補強案の比較", "Retrofit options")
_BEFORE = Text("補強前", "before")
_AFTER = Text("補強後", "after")


@dataclass(frozen=True)
class _VerifiedOption:
    name: str
    settings: dict[str, Any]
    case: Case
    result: Result
    tried: list[dict[str, Any]]
    """These are the outcomes of its search for the least amount, if it has one."""
    amounts: list[Text]
    """These are the values that the search tried, in words."""
    label: Text

    @property
    def passes(self) -> bool:
        return self.result.verdict is CaseVerdict.OK


def _held_at(data: object, key: str) -> object:
    for part in key.split("."):
        items = {str(index): item for index, item in enumerate(data)} if isinstance(data, list) else data
        data = items.get(part) if isinstance(items, dict) else None
    return data


def _settings(case: Case, changes: Mapping[str, Any]) -> dict[str, Any]:
    """Number the items that are added to a list after those that it has now, so that none of those is replaced."""
    settings = {}
    for key, value in changes.items():
        if not key.endswith(APPEND):
            settings[key] = value
            continue
        list_key = key.removesuffix(APPEND)
        items = value if isinstance(value, list) else [value]
        held = settings.get(list_key, _held_at(case._document.data, list_key))
        if isinstance(held, list):
            settings |= {f"{list_key}.{index}": item for index, item in enumerate(items, len(held))}
        else:
            settings[list_key] = items
    return settings


def _option(case: Case, name: str) -> RetrofitInput:
    options = case._facility.retrofits
    if name not in options:
        cause = Text(f"補強案「{name}」はありません。", f"There is no retrofit option '{name}'.")
        describe = Text(
            "ケースファイルの retrofits に補強案を書いてください。", "Describe one under retrofits, in the case file."
        )
        raise refusal(cause, use_one_of(options) if options else describe, "retrofits", str(case._document.file.path))
    return options[name]


def case_after(case: Case, name: str) -> Case:
    """Return the case after an option, with the first of the amounts that it searches."""
    option = _option(case, name)
    first = {option.least.key: option.least.values[0]} if option.least else {}
    return case_of(case._document, _settings(case, option.set) | first, f"retrofits.{name}.set")


def _verify_option(case: Case, name: str) -> _VerifiedOption:
    option = _option(case, name)
    search = option.least
    tried = []
    amounts = []
    # In order, not by halving: more strength here can overload something else.
    for value in tracked(_TITLE + f" {name}", search.values if search else [None]):
        settings = _settings(case, option.set) | ({search.key: value} if search else {})
        retrofitted = case_of(case._document, settings, f"retrofits.{name}.set")
        result = check(retrofitted)
        if search:
            tried.append({"value": value, **outcome_of(result)})
            amounts.append(keyed(as_typed(value), InputNames(retrofitted._facility).value(search.key)))
        if result.verdict is CaseVerdict.OK:
            break
    number = list(case._facility.retrofits).index(name) + 1
    # A name in small Latin letters is a key to type, and no title.
    label = (
        keyed(name, Text(f"第{number}案", f"option {number}")) if name.isascii() and name.islower() else as_text(name)
    )
    return _VerifiedOption(name, settings, retrofitted, result, tried, amounts, label)


def _outcome_table(
    title: Text, head: Words, outcomes: Iterable[tuple[Words, dict[str, Any]]], note: Text | None = None
) -> Table:
    rows = [[name, row["ratio"], CaseVerdict(row["verdict"]), row["title"]] for name, row in outcomes]
    return Table(title, [Column(head), HIGHEST_RATIO, VERDICT, GOVERNING_CHECK], rows, note)


def _remarks(before: Result, option: _VerifiedOption) -> list[Text]:
    """List what must be read with an option's verdict: its cautions, its open questions and the warnings that it brings."""
    after = option.result._calculation
    return [
        *overview.cautions(after),
        *(overview.QUESTIONS + ": " + one.question for one in after.open_questions),
        *(
            Text("留意事項: ", "Warning: ") + text
            for text in after.warnings
            if text not in before._calculation.warnings
        ),
    ]


def _option_blocks(
    case: Case, before: Result, option: _VerifiedOption, remarks: Iterable[Text] = ()
) -> Iterator[Block]:
    given = case._facility.retrofits[option.name]
    if given.note:
        yield Paragraph(given.note)
    verdicts = Text("総合判定: 補強前 {a}、補強後 {b}。", "Verdict: {a} before, {b} after.")
    yield Paragraph(verdicts.format(a=before.verdict.label, b=option.result.verdict.label))
    yield from map(Paragraph, remarks)
    yield works_table(case, option.case)
    yield Deferred(partial(works_figures, case, option.case))
    if given.least:
        title = Text("最小の量の探索", "Search for the least amount")
        tried = zip(option.amounts, option.tried, strict=True)
        none_passes = Text(
            "どの値でも照査を満たさない。最後の値の結果を示す。", "No value passes. The last one's result is shown."
        )
        entry = InputNames(option.case._facility).nearest(given.least.key)
        head = keyed(given.least.key, join([*entry.place[-1:], entry.meaning], ": ") if entry else VALUE.head)
        yield _outcome_table(title, head, tried, None if option.passes else none_passes)
    yield _before_and_after(before, option.result)


def _before_and_after(before: Result, after: Result) -> Table:
    pairs = [
        pair for pair in pair_checks(before, after) if any(c and c.verdict is not Verdict.NOT_APPLICABLE for c in pair)
    ]
    by_component = group_by(pairs, lambda pair: either(pair).component)
    note = Text(
        "判定の「—」は、照査法が変わり、その照査がないもの。",
        "A dash for a verdict marks a check that the method then in use does not have.",
    )
    title = Text("補強前後の照査", "Every check, before and after")
    return side_by_side(title, (_BEFORE, _AFTER), [pair for group in by_component.values() for pair in group], note)


def _option_data(before: Result, option: _VerifiedOption) -> dict[str, Any]:
    return {
        "name": option.name,
        **outcome_of(option.result),
        "set": option.settings,
        "tried": option.tried,
        "least": option.tried[-1]["value"] if option.tried and option.passes else None,
        "checks": [pair_data(pair, ("before", "after")) for pair in pair_checks(before, option.result)],
    }


def check_retrofitted(case: Case, option: str) -> Result:
    """Verify the case in full after one of its options. The report opens with before and after."""
    return case_and_result_after(case, option)[1]


def case_and_result_after(case: Case, option: str) -> tuple[Case, Result]:
    """Return the case as an option leaves it, at the amount that its search ends on, and its result."""
    after = _verify_option(case, option)
    chapter = Section(Text("補強前後の比較", "Before and after"), list(_option_blocks(case, check(case), after)))
    calculation = after.result._calculation
    title = calculation.title + Text("（補強案 {name}）", ", after retrofit {name}").format(name=after.label)
    calculation = replace(calculation, title=title, sections=[chapter, *calculation.sections])
    return after.case, replace(after.result, _calculation=calculation)


def retrofit(case: Case, options: list[str] | None = None) -> Study:
    """Set each of the case's options, or those named, beside the facility as it stands."""
    verified = [_verify_option(case, name) for name in options or case._facility.retrofits or [""]]
    before = check(case)
    outcomes: list[tuple[Words, dict[str, Any]]] = [(_BEFORE, outcome_of(before))]
    outcomes += [(option.label, outcome_of(option.result)) for option in verified]
    parts = [
        Section(option.label, list(_option_blocks(case, before, option, _remarks(before, option))))
        for option in verified
    ]
    sections = [Section(_TITLE, [_outcome_table(_TITLE, Text("補強案", "Option"), outcomes), *parts])]
    data = {"before": outcome_of(before), "options": [_option_data(before, option) for option in verified]}
    return build_study(_TITLE, [case], before._calculation.standard_name, sections, data)
