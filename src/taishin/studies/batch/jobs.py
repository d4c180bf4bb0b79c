"""One row's work, packed with every file that it needs, so that it runs the same on a machine with no shared disk."""

from __future__ import annotations

import gc
import hashlib
import json
import threading
import traceback
from collections.abc import Callable, Mapping, Sequence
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
from taishin.report import overview, render
from taishin.runtime import missing_runtime
from taishin.site import SiteInput, survey
from taishin.studies.reach.stations import columns_of
from taishin.studies.study import in_language, outcome_of
from taishin.text import Lang, Text, join
from taishin.version import __version__, fingerprint

Packed = tuple[str, bytes]
_ONE_AT_A_TIME = threading.Lock()
"""A Dask worker has several threads, and the solvers' and writers' caches are not safe among them."""


@dataclass(frozen=True)
class Job:
    """A job is one row with the bytes of its files. Paths are text, since the worker's system may not be the client's."""

    id: str
    main: Packed
    settings: Mapping[str, object]
    files: Mapping[tuple[bool, str], Packed | InputError]
    place: tuple[str, int | str] | None
    screening: str | None
    """Where `main` is a boring, it is screened by this standard."""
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
    """A job gives back its line of the summary and the files to store."""

    summary: dict[str, Any]
    outputs: Mapping[str, bytes] = field(default_factory=dict)
    """These are the row's files, by extension."""


def error_result(message: str) -> JobResult:
    """Build the result of a row that could not be computed."""
    return JobResult({"verdict": "ERROR", "ratio": None, "message": message})


def _code_version() -> str:
    return f"{__version__} ({fingerprint()})"


def pack(
    row: InventoryRow,
    folder: Path,
    screening: str | None,
    reports: Sequence[str],
    lang: Lang,
    opener: Callable[[Document, str, str], InputFile] | None = None,
) -> Job:
    """Read a row's files into a job, through any `opener`. A path among the row's settings is relative to `folder`."""
    if row.problem:
        raise InputError(row.problem)
    files: dict[tuple[bool, str], Packed | InputError] = {}
    with amending(lambda problem: _in_row(problem, row.place)):
        if screening:
            main = InputFile.read(row.path)
        else:
            document = replace(Document.read(row.path), settings_folder=folder, opener=opener)
            main = document.file
            for key, value in row.settings.items():
                document.set(key, value)
            for key, name in document.named_files():
                try:
                    file = document.open(key, name)
                    files[document.origin(key, name)] = file.path.as_posix(), file.data
                except InputError as error:
                    files[document.origin(key, name)] = error
    packed = main.path.as_posix(), main.data
    return Job(row.id, packed, row.settings, files, row.place, screening, reports, lang, _code_version())


def _in_row(problem: Problem, place: tuple[str, int | str] | None) -> Problem:
    return replace(problem, file=place[0], line=place[1]) if place and problem.file in (None, "--set") else problem


def run(job: Job) -> JobResult:
    """Compute a job. Whatever goes wrong becomes the row's ERROR, so that the other rows go on."""
    done = _computed(job)
    # Workers collect seldom, and a row's cycles hold large arrays. Only the young are walked, which is quick.
    gc.collect(1)
    return done


def _computed(job: Job) -> JobResult:
    if job.version != _code_version():
        mismatch = Text(
            f"ワーカーの taishin は {_code_version()} で、こちらの {job.version} と違います。同じものを入れ、ワーカーを起動し直してください。",
            f"The worker has taishin {_code_version()}, not {job.version}. Install the same code there, and restart the worker.",
        )
        return error_result(mismatch(job.lang))
    try:
        with _ONE_AT_A_TIME, amending(lambda problem: _in_row(problem, job.place)):
            summary, data, result = _screen(job, job.screening) if job.screening else _verify(job)
            reports = {
                name: render(result._calculation, Path(f"report.{name}"), job.lang, False) for name in job.reports
            }
            encoded = json.dumps(data, ensure_ascii=False, allow_nan=False).encode()
            return JobResult(in_language(summary, job.lang), {"json": encoded, **reports})
    except InputError as error:
        return error_result(error.message(job.lang))
    except Exception as error:
        if lacking := missing_runtime(error):
            return error_result(lacking.message(job.lang))
        return error_result(
            Text("taishin の内部エラーです: ", "A fault in taishin: ")(job.lang) + traceback.format_exc(-2)
        )


def _unpacked(file: Packed | InputError) -> InputFile:
    if isinstance(file, InputError):
        raise file
    return InputFile(Path(file[0]), file[1])


def _verify(job: Job) -> tuple[dict[str, Any], dict[str, Any], Result]:
    def open_packed(document: Document, key: str, name: str) -> InputFile:
        return _unpacked(job.files[document.origin(key, name)])

    case = case_of(replace(Document.of(_unpacked(job.main)), opener=open_packed), job.settings)
    result = check(case)
    site = case._facility.site
    counts = {name: sum(c.verdict == name.upper() for c in result.checks) for name in ("ng", "not_checked")}
    stated = (site.latitude, site.longitude) if site.latitude and site.longitude else None
    latitude, longitude = stated or case._survey.boring.position or (None, None)
    summary = {
        "name": case.name,
        "kind": case.kind,
        "standard": case.standard,
        **outcome_of(result),
        **counts,
        "verified": result._calculation.is_verified,
        "cautions": len(overview.cautions(result._calculation)),
        "open_questions": _open_question_keys(result),
        "latitude": latitude,
        "longitude": longitude,
        **columns_of(case, result),
    }
    reason = next(candidate.reason for candidate in result.checks if candidate.id == summary["check"])
    remarks = [*filter(None, [reason]), *overview.cautions(result._calculation)]
    summary["message"] = join(remarks, " ") if remarks else None
    return summary, result.to_dict(job.lang), result


def _open_question_keys(result: Result) -> str:
    """List the keys that would settle the open questions."""
    return ", ".join(dict.fromkeys(question.key for question in result.open_questions))


def _screening_verdict(data: Mapping[str, Any]) -> tuple[str, float | None]:
    """Return the verdict on a boring, and its least FL at the typical values."""
    factor = min(
        (value for point in data["points"] for value in point["FL"].values() if value is not None), default=None
    )
    in_question = {name for question in data["open_questions"] for name in question["checks"]} - {"ground_type"}
    has_no_water = any(question["key"].endswith("water_depth") for question in data["open_questions"])
    if factor is not None and factor <= 1 and not has_no_water:
        return "LIQUEFIES", factor
    return "INCOMPLETE" if in_question else "NOT_LIQUEFIED", factor


def _screen(job: Job, standard: str) -> tuple[dict[str, Any], dict[str, Any], Result]:
    surveyed = survey(validated(SiteInput, {**job.settings, "boring": job.main[0]}), lambda *_: _unpacked(job.main))
    screening = screened(standard, surveyed)
    data = {**screening.to_dict(job.lang), "version": __version__, "fingerprint": fingerprint()}
    verdict, least_factor = _screening_verdict(data)
    latitude, longitude = surveyed.boring.position or (None, None)
    notes = len(data["notes"])
    cautions = overview.cautions(screening._result._calculation)
    pointer = Text(f"注記 {notes} 件は JSON の notes を参照。", f"See the {notes} notes in its JSON.")
    summary = {
        "name": surveyed.boring.name,
        "verdict": verdict,
        "ratio": 1 / least_factor if least_factor else None,
        "open_questions": _open_question_keys(screening._result),
        "ground_type": data["ground_type"],
        **{f"PL_{motion}": value for motion, value in data["PL"].items()},
        "latitude": latitude,
        "longitude": longitude,
        "cautions": len(cautions),
        "message": join([*cautions, pointer], " "),
    }
    return summary, data, screening._result
