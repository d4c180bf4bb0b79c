"""The course of a batch: outdated files go first, then rows are computed, and a summary is written however it ends."""

from __future__ import annotations

from collections import deque
from collections.abc import Callable, Iterator, Sequence
from contextlib import closing, suppress
from functools import partial
from pathlib import Path
from typing import Any

from taishin.api.cases import FilePath
from taishin.api.queries import StandardChoice
from taishin.errors import InputError, refusal
from taishin.formats.inventory import Inventory, InventoryRow
from taishin.formats.model import validated
from taishin.progress import tell
from taishin.report import format_of
from taishin.site import SiteInput
from taishin.studies.batch import summary, workers
from taishin.studies.batch.folder import OutputFolder, locked, unwritable
from taishin.studies.batch.jobs import Job, error_result, pack
from taishin.studies.batch.sources import read_source
from taishin.studies.reach.lengths import MAX_SPACING
from taishin.studies.reach.lines import RiverReach, reaches_of
from taishin.studies.reach.stations import columns_as_written, may_have_chainage, station_of
from taishin.studies.study import in_language
from taishin.text import Lang, Text, join, system_language
from taishin.version import __version__, fingerprint

_TITLE = Text("一括照査", "Batch")
_NOT_COMPUTED = Text(
    "未計算: この行を終える前に一括照査が止まった。同じコマンドをもう一度実行すれば続きを計算する。",
    "Not computed: the batch stopped before this row was done. Run the same command again.",
)
_STOPPED = Text(
    "一括照査は途中で止まった。{count} 行のうち {missing} 行が未計算である。",
    "The batch stopped early: {missing} of {count} rows were not computed.",
)
_FOREIGN_FILES = Text(
    "次のファイルは今回の結果ではない（そのまま残した）: {names}",
    "These files are not results of this batch, and were left as they are: {names}",
)
_MOST_NAMED = 10


class _BatchRun:
    """This follows one batch through its rows, each of which is either reused or computed."""

    def __init__(
        self,
        inventory: Inventory,
        folder: OutputFolder,
        job_of: Callable[[InventoryRow], Job],
        lang: Lang,
        max_spacing: float | None,
    ) -> None:
        """`max_spacing` is None for borings, which make no reach."""
        self._max_spacing = max_spacing
        self._inventory = inventory
        self._folder = folder
        self._job_of = job_of
        self._lang = lang
        self._unexamined = deque(inventory.rows)
        self._reused: dict[str, dict[str, Any]] = {}
        self._computed: list[dict[str, Any]] = []

    def clear(self) -> None:
        """Move aside all that is not current. A first Ctrl-C waits for this, lest an old verdict stay."""
        try:
            self._reuse_or_supersede(self._report_progress)
        except KeyboardInterrupt:
            self._reuse_or_supersede(lambda: None)
            raise
        self._folder.prepare()

    def _reuse_or_supersede(self, after_each: Callable[[], None]) -> None:
        self._folder.supersede_summary_and_removed_rows()
        while self._unexamined:
            row = self._unexamined[0]
            if earlier := self._reusable(row):
                self._reused[row.id] = earlier
            else:
                self._folder.supersede(row.id)
            self._unexamined.popleft()
            after_each()

    def _reusable(self, row: InventoryRow) -> dict[str, Any] | None:
        if stored := self._folder.stored(row.id):
            made_from, earlier = stored
            # Whatever is wrong with the row shows when it is computed, and must not stop the clearing.
            with suppress(Exception):
                if made_from == self._job_of(row).fingerprint:
                    return earlier
        return None

    def compute(self, processes: int | None, scheduler: str | None) -> None:
        """Compute and store the rows that could not be reused."""
        if scheduler:
            running = workers.on_dask(self._pending(), scheduler)
        elif processes == 1:
            running = workers.in_this_process(self._pending())
        else:
            running = workers.in_pool(self._pending(), processes or workers.cores())
        with closing(running):
            for job, done in running:
                self._computed.append(self._folder.keep(job.id, done, job.fingerprint))
                self._report_progress()

    def _pending(self) -> Iterator[Job]:
        """Rows are packed as workers come free, so that memory stays flat."""
        for row in self._inventory.rows:
            if row.id in self._reused:
                continue
            try:
                job = self._job_of(row)
            except InputError as error:
                self._computed.append(self._folder.keep(row.id, error_result(error.message(self._lang))))
                self._report_progress()
            else:
                yield job

    def _report_progress(self) -> None:
        tell(_TITLE, len(self._reused) + len(self._computed), len(self._inventory.rows))

    def finish(self) -> dict[str, Any]:
        """Write the summary, and return it as JSON data."""
        return self._summarise([*self._reused.values(), *self._computed], [])

    def finish_early(self, stop: BaseException) -> None:
        """Write a summary that says why the batch stopped, and which rows it lacks."""
        rows = [*self._reused.values(), *self._computed]
        done = {row["id"] for row in rows}
        blank = error_result(_NOT_COMPUTED(self._lang)).summary
        missing = [{"id": row.id, **blank, "files": []} for row in self._inventory.rows if row.id not in done]
        # A file that could not be moved is named whatever stopped the run.
        problems = [*(stop.problems if isinstance(stop, InputError) else ()), *self._folder.superseded.stuck.values()]
        notes = [
            _STOPPED.format(missing=len(missing), count=len(self._inventory.rows))(self._lang),
            *(problem.message(self._lang) for problem in dict.fromkeys(problems)),
        ]
        self._summarise([*rows, *missing], notes)

    def _placed(self, rows: Sequence[dict[str, Any]]) -> Sequence[dict[str, Any]]:
        """Give the rows that have no result their places on the river, so that no neighbour stands for them."""
        errors = {row["id"] for row in rows if row["verdict"] == "ERROR"}
        lacking = [row for row in self._inventory.rows if row.id in errors]
        if not (any("chainage" in row for row in rows) or any(map(may_have_chainage, lacking))):
            return rows
        places = {row.id: columns_as_written(row) for row in lacking}
        return [row | places.get(row["id"], {}) for row in rows]

    def _summarise(self, rows: Sequence[dict[str, Any]], first_notes: Sequence[str]) -> dict[str, Any]:
        reaches: list[RiverReach] = []
        doubts: list[Text] = []
        if self._max_spacing is not None:
            rows = self._placed(rows)
            by_id = {row["id"]: row for row in rows}
            stations = [station_of(by_id[row.id], row.sheet) for row in self._inventory.rows]
            reaches, doubts = reaches_of(stations, self._max_spacing)
        notes = [*first_notes, *(note(self._lang) for note in (*self._inventory.notes, *doubts))]
        if names := self._folder.foreign_files(rows):
            more = ["…"] if names[_MOST_NAMED:] else []
            notes.append(_FOREIGN_FILES.format(names=join([*names[:_MOST_NAMED], *more]))(self._lang))
        ranked = summary.ranked(rows)
        self._folder.write_summary(summary.files(ranked, notes, reaches, self._lang))
        return {
            "format": 1,
            "version": __version__,
            "fingerprint": fingerprint(),
            "computed": len(self._computed),
            "reused": len(self._reused),
            "superseded": self._folder.superseded.folder,
            "notes": notes,
            "rows": ranked,
            "reaches": in_language([reach.to_dict() for reach in reaches], self._lang),
        }


def _extensions(reports: Sequence[str]) -> list[str]:
    named = [name.lower().rpartition(".")[2] for name in reports]
    for extension in named:
        format_of(Path(f"report.{extension}"))
    return list(dict.fromkeys("html" if extension == "htm" else extension for extension in named))


def _screening(standard: str | None, site: dict[str, object]) -> str | None:
    """Give the standard by which borings are screened, or None for a batch of cases."""
    if site.get("zone"):
        validated(SiteInput, {"boring": "", **site})
        return validated(StandardChoice, {"standard": standard or "river-r2"}).standard
    if standard or site:
        raise refusal(
            Text("ボーリングの判定でだけ使う指定です。", "It is given here only for screening borings."),
            Text(
                "zone も指定するか、台帳にその列を置いてください。",
                "Give the zone too, or put a column for it in the inventory.",
            ),
            "standard" if standard else next(iter(site)),
        )
    return None


def _refuse_implausible_spacing(max_spacing: float) -> None:
    if not 10 <= max_spacing <= 10_000:
        raise refusal(
            Text(f"{max_spacing:g} は想定される範囲の外です。", f"{max_spacing:g} is outside the plausible range."),
            Text(
                "断面の間隔の上限を m で (10 – 10000) 指定してください。",
                "Give the greatest spacing of sections in m (10 – 10000).",
            ),
            "max_spacing",
        )


def batch(
    source: FilePath,
    out: FilePath,
    jobs: int | None = None,
    scheduler: str | None = None,
    reports: Sequence[str] = (),
    zone: str | None = None,
    standard: str | None = None,
    lang: Lang | None = None,
    ground: str | None = None,
    water_depth: float | None = None,
    max_spacing: float = MAX_SPACING,
) -> dict[str, Any]:
    """Verify an inventory or a folder of cases, and return the ranked rows. With `zone`, screen a folder of borings."""
    source = Path(source)
    out = Path(out)
    lang = lang or system_language()
    extensions = _extensions(reports)
    _refuse_implausible_spacing(max_spacing)
    given = {"zone": zone, "ground_type": ground, "water_depth": water_depth}
    site: dict[str, object] = {key: value for key, value in given.items() if value is not None}
    screening = _screening(standard, site)
    inventory = read_source(source, out, site if screening else None)
    job_of = partial(pack, folder=source.parent, screening=screening, reports=extensions, lang=lang)
    with locked(out):
        inputs = [source, *(row.path for row in inventory.rows)]
        folder = OutputFolder(out, [row.id for row in inventory.rows], extensions, inputs)
        run = _BatchRun(inventory, folder, job_of, lang, None if screening else max_spacing)
        try:
            run.clear()
            run.compute(jobs, scheduler)
        except BaseException as stop:
            # On a full disk no summary can be written, and the first error is the one to tell.
            with suppress(InputError, OSError):
                run.finish_early(stop)
            raise
        try:
            return run.finish()
        except OSError as error:  # A workbook is built in temporary files.
            raise unwritable(out, error) from None
