"""A batch from its source to its folder of results, which also remembers what need not be done again."""

from __future__ import annotations

import hashlib
import json
import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any

from taishin.api import FilePath
from taishin.errors import InputError, refusal
from taishin.formats.files import InputFile, write_atomically
from taishin.formats.inventory import Row, read_inventory
from taishin.formats.model import validated
from taishin.progress import tell
from taishin.queries import Standard
from taishin.report import format_of
from taishin.site import SiteInput
from taishin.studies.batch import summary, workers
from taishin.studies.batch.jobs import Done, Job, failed, pack
from taishin.text import Lang, Text, system_language

_WHAT = Text("一括照査", "Batch")
_STATE = ".finished"


def _found(folder: Path, suffixes: Sequence[str], out: Path) -> list[Path]:
    return sorted(
        path for path in folder.rglob("*")
        if path.suffix.lower() in suffixes and path.is_file() and not any(part.startswith((".", "~$")) for part in path.relative_to(folder).parts)
        and not (_STATE in path.parts or (path.stem == "summary" and path.parent.resolve() == out) or (path.parent.parent.resolve() == out and path.parent.name == "reports"))
    )  # fmt: skip


def _rows(source: Path, out: Path, site: Mapping[str, object] | None) -> list[Row]:
    if site is not None:
        borings = [
            path
            for path in _found(source, (".xml", ".csv", ".xlsx"), out)
            if not re.search(r"(STB\d+|STLIST)\.XML$", path.name.upper())
        ]
        rows = [Row(path.relative_to(source).as_posix(), path, site) for path in borings]
    elif source.is_dir():
        named = [(path.relative_to(source).as_posix(), path) for path in _found(source, (".yaml", ".yml"), out)]
        rows = [Row(name.removesuffix("/case.yaml"), path) for name, path in named]
    else:
        rows = read_inventory(InputFile.read(source)).rows
    if not rows:
        raise refusal(
            Text("計算するファイルがありません。", "There is nothing to compute here."),
            Text(
                "台帳、ケースファイルのフォルダ、または --zone とボーリングのフォルダを指定してください。",
                "Name an inventory, a folder of cases, or with --zone a folder of borings.",
            ),
            file=str(source),
        )
    return rows


class _Store:
    def __init__(self, out: Path, rows: Sequence[Row], reports: Sequence[str]) -> None:
        self._out, self._reports = out, reports
        self._spellings = Counter(row.id.casefold() for row in rows)
        try:
            for name in ("results", _STATE, *(["reports"] if reports else [])):
                (out / name).mkdir(parents=True, exist_ok=True)
                # A run that was killed while writing leaves its unfinished file.
                for unfinished in (out / name).glob(".*.[0-9]*.tmp"):
                    unfinished.unlink(missing_ok=True)
        except OSError as error:
            cause = Text(f"フォルダを作れません ({error.strerror})。", f"Cannot make the folder: {error.strerror}.")
            raise refusal(
                cause,
                Text("書き込めるフォルダを指定してください。", "Name a folder that can be written to."),
                file=str(out),
            ) from None

    def _stem(self, name: str) -> str:
        """The id itself, where every file system takes it."""
        plain = re.sub(r"[^\w-]", "_", name)[:50]
        if (
            plain == name
            and self._spellings[name.casefold()] == 1
            and not re.fullmatch(r"(?i)con|prn|aux|nul|(com|lpt)\d", name)
        ):
            return name
        return f"{plain}-{hashlib.sha256(name.encode(errors='replace')).hexdigest()[:8]}"

    def _paths(self, name: str, reports: Sequence[str]) -> dict[str, str]:
        return {
            extension: f"{'results' if extension == 'json' else 'reports'}/{self._stem(name)}.{extension}"
            for extension in (*reports, "json")
        }

    def finished(self, job: Job) -> dict[str, Any] | None:
        try:
            state = json.loads((self._out / _STATE / f"{self._stem(job.id)}.json").read_bytes())
            whole = state["fingerprint"] == job.fingerprint and all(
                (self._out / path).stat().st_size == size for path, size in state["sizes"].items()
            )
            return dict(state["summary"]) if whole else None
        except (OSError, ValueError, KeyError, TypeError):
            return None

    def keep(self, name: str, done: Done, fingerprint: str = "") -> dict[str, Any]:
        """What an earlier input gave is removed first, so that an old OK never stands beside a new error."""
        state, sizes = self._out / _STATE / f"{self._stem(name)}.json", {}
        try:
            for path in (
                state,
                *(self._out / own for own in self._paths(name, ("html", "pdf", "docx", "xlsx")).values()),
            ):
                path.unlink(missing_ok=True)
        except OSError as error:
            done = failed(f"{error.filename}: {error.strerror}")
        for extension, own in self._paths(name, self._reports).items():
            if extension in done.outputs:
                write_atomically(self._out / own, done.outputs[extension])
                sizes[own] = len(done.outputs[extension])
        row = {"id": name, **done.summary, "files": list(sizes)}
        if sizes:
            write_atomically(state, json.dumps({"fingerprint": fingerprint, "sizes": sizes, "summary": row}).encode())
        return row


def batch(
    source: FilePath, out: FilePath, jobs: int | None = None, scheduler: str | None = None, reports: Sequence[str] = (),
    zone: str | None = None, standard: str | None = None, lang: Lang | None = None,
    ground: str | None = None, water_depth: float | None = None,
) -> dict[str, Any]:  # fmt: skip
    """Verify an inventory or a folder of cases; with `zone`, screen a folder of borings. Returns the ranked rows."""
    source, out, lang = Path(source), Path(out), lang or system_language()
    extensions = list(
        dict.fromkeys(name.lower().rpartition(".")[2].replace("html", "htm").replace("htm", "html") for name in reports)
    )
    for extension in extensions:
        format_of(Path(f"report.{extension}"))
    site = {
        key: value
        for key, value in (("zone", zone), ("ground_type", ground), ("water_depth", water_depth))
        if value is not None
    }
    if zone:
        validated(SiteInput, {"boring": "", **site})
    elif standard or site:
        raise refusal(
            Text("ボーリングの判定でだけ使う指定です。", "It is given here only for screening borings."),
            Text(
                "zone も指定するか、台帳にその列を置いてください。",
                "Give the zone too, or put a column for it in the inventory.",
            ),
            "standard" if standard else next(iter(site)),
        )
    screening = validated(Standard, {"standard": standard or "river-r2"}).standard if zone else None
    rows = _rows(source, out.resolve(), site if zone else None)
    store, found, counts = _Store(out, rows, extensions), list[dict[str, Any]](), {"computed": 0, "reused": 0}

    def record(row: dict[str, Any], how: str) -> None:
        found.append(row)
        counts[how] += 1
        tell(_WHAT, len(found), len(rows))

    def pending() -> Iterator[Job]:
        for row in rows:
            try:
                job = pack(row, source.parent, screening, extensions, lang)
            except InputError as error:
                record(store.keep(row.id, failed(error.message(lang))), "computed")
                continue
            if earlier := store.finished(job):
                record(earlier, "reused")
            else:
                yield job

    tell(_WHAT, 0, len(rows))
    running = (
        workers.on_dask(pending(), scheduler)
        if scheduler
        else workers.alone(pending())
        if jobs == 1
        else workers.in_pool(pending(), jobs or workers.cores())
    )
    for job, done in running:
        record(store.keep(job.id, done, job.fingerprint), "computed")
    ranked = summary.ranked(found)
    for name, data in summary.files(ranked, lang).items():
        write_atomically(out / name, data, [source]) if data else (out / name).unlink(missing_ok=True)
    return {"format": 1, **counts, "rows": ranked}
