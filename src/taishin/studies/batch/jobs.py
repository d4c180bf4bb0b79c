"""One row's work, packed with every file that it needs, so that it runs the same on a machine with no shared disk."""

from __future__ import annotations

import hashlib
import json
import threading
import traceback
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from taishin.api.cases import Result, case_of, check
from taishin.api.queries import screened
from taishin.errors import InputError, Problem, amending
from taishin.formats.files import InputFile
from taishin.formats.inventory import InventoryRow
from taishin.formats.model import validated
from taishin.formats.yaml_file import Document
from taishin.report import framing, render
from taishin.runtime import missing_runtime
from taishin.site import SiteInput, survey
from taishin.studies.study import in_language, outcome
from taishin.text import Lang, Text, join
from taishin.version import __version__, fingerprint

Packed = tuple[str, bytes]
_ONE_AT_A_TIME = threading.Lock()
"""A Dask worker has several threads, and drawing is not safe among them."""


@dataclass(frozen=True)
class Job:
    """Paths are text, since the worker's system may not be the client's."""

    id: str
    main: Packed
    settings: Mapping[str, object]
    files: Mapping[tuple[bool, str], Packed | InputError]
    place: tuple[str, int | str] | None
    screening: str | None
    """The standard, where `main` is a boring."""
    reports: Sequence[str]
    lang: Lang
    version: str
    """It ends in the fingerprint of the code. Every release compares this field, so an older worker refuses too."""

    @property
    def fingerprint(self) -> str:
        """A stored result is reused only if this is the same."""

        def digest(file: Packed | InputError) -> str:
            return hashlib.sha256(file[1]).hexdigest() if isinstance(file, tuple) else "unreadable"

        files = {str(origin): digest(file) for origin, file in self.files.items()}
        main = [Path(self.main[0]).name, digest(self.main)]
        whole = [self.version, self.id, main, self.settings, files, self.screening, sorted(self.reports), self.lang]
        return hashlib.sha256(json.dumps(whole).encode()).hexdigest()


@dataclass(frozen=True)
class JobResult:
    summary: dict[str, Any]
    outputs: Mapping[str, bytes] = field(default_factory=dict)
    """By extension."""


def failed(message: str) -> JobResult:
    return JobResult({"verdict": "ERROR", "ratio": None, "message": message})


def _code() -> str:
    return f"{__version__} ({fingerprint()})"


def pack(row: InventoryRow, folder: Path, screening: str | None, reports: Sequence[str], lang: Lang) -> Job:
    """`folder` is the one to which a path among the row's settings is relative."""
    if row.problem:
        raise InputError(row.problem)
    files: dict[tuple[bool, str], Packed | InputError] = {}
    with amending(lambda problem: _in_row(problem, row.place)):
        if screening:
            main = InputFile.read(row.path)
        else:
            document = replace(Document.read(row.path), settings_folder=folder)
            main = document.file
            for key, value in row.settings.items():
                document.set(key, value)
            for key, name in document.named_files():
                try:
                    file = document.open(key, name)
                    files[document.origin(key, name)] = file.path.as_posix(), file.data
                except InputError as error:
                    files[document.origin(key, name)] = error
    return Job(
        row.id, (main.path.as_posix(), main.data), row.settings, files, row.place, screening, reports, lang, _code()
    )


def _in_row(problem: Problem, place: tuple[str, int | str] | None) -> Problem:
    return replace(problem, file=place[0], line=place[1]) if place and problem.file in (None, "--set") else problem


def run(job: Job) -> JobResult:
    if job.version != _code():
        return failed(
            Text(
                f"ワーカーの taishin は {_code()} で、こちらの {job.version} と違います。同じものを入れ、ワーカーを起動し直してください。",
                f"The worker has taishin {_code()}, not {job.version}. Install the same code there, and restart the worker.",
            )(job.lang)
        )
    try:
        with _ONE_AT_A_TIME, amending(lambda problem: _in_row(problem, job.place)):
            summary, data, result = _screen(job, job.screening) if job.screening else _verify(job)
            outputs = {
                name: render(result._calculation, Path(f"report.{name}"), job.lang, False) for name in job.reports
            }
            return JobResult(
                in_language(summary, job.lang),
                {"json": json.dumps(data, ensure_ascii=False, allow_nan=False).encode(), **outputs},
            )
    except InputError as error:
        return failed(error.message(job.lang))
    except Exception as error:
        if lacking := missing_runtime(error):
            return failed(lacking.message(job.lang))
        return failed(Text("taishin の内部エラーです: ", "A fault in taishin: ")(job.lang) + traceback.format_exc(-2))


def _unpacked(file: Packed | InputError) -> InputFile:
    if isinstance(file, InputError):
        raise file
    return InputFile(Path(file[0]), file[1])


def _verify(job: Job) -> tuple[dict[str, Any], dict[str, Any], Result]:
    document = replace(
        Document.of(_unpacked(job.main)), opener=lambda own, key, name: _unpacked(job.files[own.origin(key, name)])
    )
    case = case_of(document, job.settings)
    result, site = check(case), case._facility.site
    counts = {name: sum(one.verdict == name.upper() for one in result.checks) for name in ("ng", "not_checked")}
    stated = (site.latitude, site.longitude) if site.latitude and site.longitude else None
    latitude, longitude = stated or case._survey.boring.position or (None, None)
    summary = {
        "name": case.name,
        "kind": case.kind,
        "standard": case.standard,
        **outcome(result),
        **counts,
        "verified": result._calculation.is_verified,
        "open_questions": _keys(result),
        "latitude": latitude,
        "longitude": longitude,
    }
    reason = next(one.reason for one in result.checks if one.id == summary["check"])
    said = [*filter(None, [reason]), *framing.cautions(result._calculation)]
    summary["message"] = join(said, " ") if said else None
    return summary, result.to_dict(job.lang), result


def _keys(result: Result) -> str:
    """Those that would settle the open questions."""
    return ", ".join(dict.fromkeys(question.key for question in result.open_questions))


def _screening_verdict(data: Mapping[str, Any]) -> tuple[str, float | None]:
    """With the least FL at the typical values."""

    def least(name: str) -> float | None:
        return min(
            (value for point in data["points"] for value in point[name].values() if value is not None), default=None
        )

    factor = least("FL")
    in_question = {name for question in data["open_questions"] for name in question["checks"]} - {"ground_type"}
    has_no_water = any(question["key"].endswith("water_depth") for question in data["open_questions"])
    if factor is not None and factor <= 1 and not has_no_water:
        return "LIQUEFIES", factor
    return "INCOMPLETE" if in_question else "NOT_LIQUEFIED", factor


def _screen(job: Job, standard: str) -> tuple[dict[str, Any], dict[str, Any], Result]:
    found = survey(validated(SiteInput, {**job.settings, "boring": job.main[0]}), lambda *_: _unpacked(job.main))
    screening = screened(standard, found)
    data = {**screening.to_dict(job.lang), "version": __version__, "fingerprint": fingerprint()}
    verdict, least = _screening_verdict(data)
    latitude, longitude = found.boring.position or (None, None)
    summary = {
        "name": found.boring.name, "verdict": verdict, "ratio": 1 / least if least else None, "open_questions": _keys(screening._result),
        "ground_type": data["ground_type"], **{f"PL_{motion}": value for motion, value in data["PL"].items()}, "latitude": latitude, "longitude": longitude,
        "message": Text(f"注意 {len(data['notes'])} 件は JSON の notes を参照。", f"See the {len(data['notes'])} notes in its JSON."),
    }  # fmt: skip
    return summary, data, screening._result
