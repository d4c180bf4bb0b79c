"""The public Python interface. What `taishin.__all__` names is kept for good; everything else is internal."""

from __future__ import annotations

import os
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cache, partial, reduce
from operator import or_
from pathlib import Path
from typing import Any

from pydantic import TypeAdapter

from taishin import examples
from taishin.api.example_values import example_caution
from taishin.calc import Calculation, CaseVerdict, Check, Guesses, Note, OpenQuestion, Override, Step, Worksheet
from taishin.calc.refused_motions import after_refusals
from taishin.calc.scenarios import Scenarios
from taishin.calc.serialise import to_dict
from taishin.calc.steps import ancestry
from taishin.calc.withdrawal import Rulings, Withdrawal, amended_chapter, can_turn, passes, rulings_of
from taishin.calc.worksheet import Gathered, matches
from taishin.errors import NotComputable, refusal
from taishin.facilities import KINDS, facility_class
from taishin.facilities.base import FORMAT, Facility, Findings, OverrideInput
from taishin.formats.description import InputNames
from taishin.formats.files import InputFile, write_atomically
from taishin.formats.model import Model, validated
from taishin.formats.vocabulary import choice_for
from taishin.formats.yaml_file import Document, as_typed
from taishin.site import Survey, survey
from taishin.site.datums import validate_datums
from taishin.text import Lang, Text, advice, join, keyed, system_language, use_one_of

FilePath = str | os.PathLike[str]
_PRINTED_ELSEWHERE = ("name", "project", "overrides", "uncertain", "retrofits")
"""A setting of these blocks needs no note on paper, where the cover or a table of its own shows the value."""


@dataclass(frozen=True)
class Case:
    """A case file, read and validated, with the files that it names."""

    _facility: Facility = field(repr=False)
    _survey: Survey = field(repr=False)
    _document: Document = field(repr=False)
    _readings: Sequence[Text] = field(default=(), repr=False)
    """How values in other units, names and datums were taken."""

    @property
    def name(self) -> str:
        return self._facility.name

    @property
    def kind(self) -> str:
        return self._facility.kind

    @property
    def standard(self) -> str:
        return self._facility.standard


@dataclass(frozen=True)
class Result:
    """The verdict of a case, with its checks and the calculation behind them."""

    _calculation: Calculation = field(repr=False)
    _inputs: Sequence[Path] = field(repr=False)

    @property
    def verdict(self) -> CaseVerdict:
        """The verdict is `OK`, `NG` or `INCOMPLETE`, and compares equal to those strings."""
        return self._calculation.verdict

    @property
    def checks(self) -> Sequence[Check]:
        return self._calculation.checks

    @property
    def notes(self) -> Sequence[Note]:
        return self._calculation.notes

    @property
    def open_questions(self) -> Sequence[OpenQuestion]:
        """The guesses on which a verdict turns."""
        return self._calculation.open_questions

    def to_dict(self, lang: Lang | None = None) -> dict[str, Any]:
        """Return what `taishin check --json` prints."""
        return to_dict(self._calculation, lang or system_language())

    def write(self, path: FilePath, lang: Lang | None = None, summary: bool = False) -> None:
        """Write the report, or its two-page summary, in the format that the file's extension names."""
        from taishin.report import render

        target = Path(path)
        write_atomically(target, render(self._calculation, target, lang or system_language(), summary), self._inputs)


def load(path: FilePath, settings: Mapping[str, object] | None = None) -> Case:
    """Read a case file, or the one in a folder. `settings` replace its values by dotted key, as `--set` does. Raises `InputError`."""
    return case_of(Document.read(Path(path)), settings)


def case_of(document: Document, settings: Mapping[str, object] | None = None, written_at: str | None = None) -> Case:
    """Validate a document as a case. `written_at` is the key under which the file itself holds the settings."""
    document = document.copy()
    for key, value in (settings or {}).items():
        document.set(
            key, os.fspath(value) if isinstance(value, os.PathLike) else value, written_at and f"{written_at}.{key}"
        )
    with document.placing():
        readings: list[Text] = []
        facility = validated(_class_of(document.data), document.data, readings)
        found = survey(facility.site, document.open)
        doubts = validate_datums(document.texts(), found.boring)
        found = replace(found, boring=replace(found.boring, notes=[*found.boring.notes, *doubts]))
        return Case(facility, found, document, readings)


def load_example(name: str, settings: Mapping[str, object] | None = None) -> Case:
    """Read one of the cases that ship with the package, by its name in either language."""
    return load(examples.folder(choice_for(name, examples.names()) or name) / examples.CASE_FILE, settings)


def check(case: Case | FilePath) -> Result:
    """Verify a case, or the case file at a path. Raises `InputError` for what only the calculation can find, such as bars outside the concrete."""
    return check_under(case if isinstance(case, Case) else load(case), 1.0)


def _verified(verify: Callable[[Worksheet], Findings], sheet: Worksheet) -> Findings:
    try:
        return _after_refusals(verify(sheet), sheet)
    except NotComputable as error:
        # What stops one check is NOT_CHECKED there; this stopped the conditions on which all of them stand.
        raise refusal(
            error.reason, Text("入力値と上書きした値を確認してください。", "Check the input values and any overrides.")
        ) from None


def _after_refusals(findings: Findings, sheet: Worksheet) -> Findings:
    if not sheet.refused:
        return findings
    amend = cache(partial(after_refusals, refusals=sheet.refused))
    chapters = [amended_chapter(chapter, amend) for chapter in findings.chapters]
    return replace(findings, chapters=chapters, checks=[amend(one) for one in findings.checks])


def through_guesses(
    verify: Callable[[Worksheet], Findings], stated: Mapping[str, OverrideInput], multiple: float = 1.0
) -> tuple[Findings, Worksheet, Sequence[OpenQuestion]]:
    """Return the run at the typical values, with every pass withdrawn that does not survive the scenarios."""
    overrides = {key: Override(given.value, given.reason) for key, given in stated.items()}
    reported: list[tuple[Findings, Worksheet]] = []
    other_keys: set[str] = set()
    cautions: list[Text] = []
    gathered: list[Gathered] = []

    def compute(guesses: Guesses) -> Rulings:
        sheet = Worksheet(overrides, multiple, guesses)
        findings = _verified(verify, sheet)
        other_keys.update(sheet.keys)
        gathered.append(sheet.gathered)
        if guesses.is_reported:
            reported.append((findings, sheet))
        for refused in sheet.refused:
            # The analysis that an override was meant for may not have run, and only a scenario may need the waves.
            other_keys.update(overrides)
            cautions.append(refused.reason)
        return rulings_of(findings.checks)

    scenarios = Scenarios(compute, passes, can_turn=can_turn)
    (findings, sheet) = reported[0]
    withdrawal = Withdrawal(scenarios)
    sheet.refuse_unused_overrides(other_keys)
    for caution in cautions:
        sheet.caution(caution)
    sheet.caution_from_scenarios(gathered)
    for note in scenarios.harmless:
        sheet.assume(note)
    checks = withdrawal.checks(findings.checks)
    chapters = list(map(withdrawal.chapter, findings.chapters))
    return replace(findings, chapters=chapters, checks=checks), sheet, withdrawal.questions


def note_changes(sheet: Worksheet, readings: Sequence[Text], settings: Mapping[str, object], inputs: Model) -> None:
    """Note each value that was converted, or replaced by a setting."""
    for reading in readings:
        sheet.assume(reading)
    names = InputNames(inputs)
    note = Text("ケースファイルの値を変更して計算した: ", "The case file's value was replaced: ")
    for key, value in settings.items():
        typed = note + f"{key} = {as_typed(value)}"
        on_paper = Text(
            "入力ファイルの値を変更して計算した。{name} = {value}",
            "An input was changed from its file: {name} = {value}",
        )
        if key.partition(".")[0] in _PRINTED_ELSEWHERE:
            sheet.assume(advice(typed.ja, typed.en))
        else:
            sheet.assume(keyed(typed, on_paper.format(name=names.name(key), value=names.value(key))))


def note_overrides(sheet: Worksheet, findings: Findings, overrides: Mapping[str, OverrideInput]) -> None:
    """Warn of each override, and say so if no check rests on it."""
    if not overrides:
        return
    nodes = ancestry(node for one in findings.checks for node in one.inputs)
    behind = {node.key for node in nodes if isinstance(node, Step) and node.key}
    said = Text("{name} を {value:g} で上書きした: {reason}", "{name} is overridden with {value:g}: {reason}")
    idle = Text("（ただし、どの照査の計算過程にも現れない{check}）", " (but it appears in no check's working{check})")
    idle = idle.format(check=advice("。キーの確認を要する", "; check the key"))
    for key, given in overrides.items():
        name = keyed(key, join(sheet.titles_of(key) or [Text("計算値", "A computed value")]))
        warning = said.format(name=name, value=given.value, reason=given.reason)
        sheet.warn(warning if any(matches(one, key) for one in behind) else warning + idle)


def check_under(case: Case, multiple: float) -> Result:
    """Verify a case under its design motions times `multiple`."""
    facility = case._facility
    with case._document.placing():
        findings, sheet, questions = through_guesses(
            partial(facility.verify, case._survey), facility.overrides, multiple
        )
        facility.warn_of_unused(sheet)
    if caution := example_caution(case._document, facility):
        sheet.caution(caution)
    note_changes(sheet, case._readings, case._document.settings, facility)
    note_overrides(sheet, findings, facility.overrides)
    title = facility.TITLE + Text(" 耐震性能照査 計算書", ": seismic verification")
    calculation = Calculation(
        title,
        facility.name,
        facility.kind,
        facility.standard,
        findings.standard_name,
        findings.chapters,
        findings.checks,
        sheet.notes,
        open_questions=questions,
        policy=findings.policy,
        cover=facility.project.cover(),
    )
    return result_of(calculation, [case._document.file, *case._survey.files])


def result_of(calculation: Calculation, files: Sequence[InputFile]) -> Result:
    """Wrap a calculation as a result that knows its input files, and so never overwrites them."""
    return Result(
        replace(calculation, checksums={file.path.name: file.checksum for file in files}), [file.path for file in files]
    )


def known_kind(kind: object) -> str:
    """Return the kind of facility that a word names, or refuse the word."""
    found = choice_for(kind, KINDS) if isinstance(kind, str) else None
    if found is None:
        cause = Text(
            f"施設の種類「{kind}」には対応していません。", f"'{kind}' is not a kind of facility that is known here."
        )
        remedy = use_one_of(KINDS)
        raise refusal(
            cause if kind else Text("施設の種類がありません。", "The kind of facility is missing."), remedy, "kind"
        )
    return found


def case_schema(kind: str | None) -> dict[str, Any]:
    """Return the JSON Schema of one kind's case file, or of any kind's."""
    classes = tuple(facility_class(known_kind(name)) for name in ([kind] if kind else KINDS))
    return {
        "$schema": "https://json-schema.org/draft/2020-12/schema",
        **TypeAdapter(reduce(or_, classes)).json_schema(),
    }


def _class_of(data: Mapping[str, Any]) -> type[Facility]:
    version = str(data.get("format"))
    if version.isdecimal() and len(version) < 6 and int(version) > FORMAT:
        raise refusal(
            Text(
                f"形式 {version} は、この taishin より新しい版のものです。",
                f"Format {version} is newer than this taishin.",
            ),
            Text("taishin を更新してください。", "Upgrade taishin."),
            "format",
        )
    if data.get("kind") == examples.SECTION:
        raise refusal(
            Text(
                "1 断面のファイルで、施設のケースではありません。",
                "This file holds one section, and is no case of a facility.",
            ),
            Text("taishin section で計算してください。", "Run it with taishin section."),
            "kind",
        )
    return facility_class(known_kind(data.get("kind")))
