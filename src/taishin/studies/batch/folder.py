"""The output folder of a batch: which files are ours, which are still current, and who may write there."""

from __future__ import annotations

import hashlib
import json
import re
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any
from urllib.parse import unquote

from filelock import FileLock, Timeout

from taishin.errors import InputError, each, refusal
from taishin.formats.files import write_atomically
from taishin.studies.batch import summary
from taishin.studies.batch.jobs import JobResult
from taishin.studies.batch.superseded import Superseded, is_superseded
from taishin.text import Text

_STATE = ".finished"
_INDEX = f"{_STATE}/index"
"""It lists the stems under which a run may write, which tells our files from the user's."""
_LOCK = ".batch.lock"
_EXTENSIONS = ("html", "pdf", "docx", "xlsx", "json")
_STEM = re.compile(r"[\w-]+")
_UNFINISHED = re.compile(r"\.([\w-]+\.(html|pdf|docx|xlsx|json|csv|geojson)|index)\.\d+\.tmp")
_RESULT_OPENINGS = (b'{"format": 1, "version": ', b'{"ground_type": ')


def is_output(path: Path, out: Path) -> bool:
    """Tell whether a batch wrote this file, in `out` or in any other output folder."""
    path = path.parent.resolve() / path.name
    for folder in path.parents:
        relative = path.relative_to(folder)
        is_report = relative.parent == Path("reports") and relative.suffix[1:] in _EXTENSIONS
        has_our_name = is_report or relative.as_posix() in summary.NAMES or is_superseded(relative)
        if has_our_name and (folder == out.resolve() or (folder / _STATE).is_dir()):
            return True
    return False


def unwritable(out: Path, error: OSError) -> InputError:
    """Build the refusal for an output folder that cannot be written in."""
    return refusal(
        Text(f"フォルダに書き込めません ({error.strerror})。", f"Cannot write in the folder: {error.strerror}."),
        Text(
            "ディスクの空きを確認し、書き込めるフォルダを指定してください。",
            "Check that the disk has room, and name a folder that can be written to.",
        ),
        file=str(out),
    )


@contextmanager
def locked(out: Path) -> Iterator[None]:
    """The operating system holds the lock, so it ends with the process however that ends."""
    try:
        out.mkdir(parents=True, exist_ok=True)
        lock = FileLock(out / _LOCK)
        lock.acquire(timeout=0)
    except Timeout:
        raise refusal(
            Text("このフォルダでは別の一括照査が実行中です。", "Another batch is running in this folder."),
            Text(
                "終わるのを待つか、--out に別のフォルダを指定してください。",
                "Wait for it to end, or name another folder with --out.",
            ),
            file=str(out),
        ) from None
    except OSError as error:
        raise unwritable(out, error) from None
    try:
        yield
    finally:
        lock.release()


def _stems(ids: Sequence[str]) -> dict[str, str]:
    """A row's files are named by its id, where every file system takes that."""
    spellings = Counter(name.casefold() for name in ids)

    def stem(name: str) -> str:
        plain = re.sub(r"[^\w-]", "_", name)[:50]
        is_device = re.fullmatch(r"(?i)con|prn|aux|nul|(com|lpt)\d", name)
        if plain == name and spellings[name.casefold()] == 1 and not is_device:
            return name
        return f"{plain}-{hashlib.sha256(name.encode(errors='replace')).hexdigest()[:8]}"

    return {name: stem(name) for name in ids}


def _output_path(stem: str, extension: str) -> str:
    return f"{'results' if extension == 'json' else 'reports'}/{stem}.{extension}"


def _record_path(stem: str) -> str:
    return f"{_STATE}/{stem}.json"


def _row_files(stem: str) -> list[str]:
    """The record comes last, so that it outlasts the files which it shows to be ours."""
    return [*(_output_path(stem, extension) for extension in _EXTENSIONS), _record_path(stem)]


def _earlier_stems(out: Path) -> set[str]:
    stems = {path.stem for path in (out / _STATE).glob("*.json")}
    try:
        stems.update(map(str, json.loads((out / _INDEX).read_bytes())["stems"]))
    except (OSError, ValueError, KeyError, TypeError):
        stems.update(_recognised_stems(out))
    return set(filter(_STEM.fullmatch, stems))


def _recognised_stems(out: Path) -> Iterator[str]:
    """Without an index, as in a folder of 0.1.0, our files are known by their contents and the summary's links."""
    for path in out.glob("results/*.json"):
        with suppress(OSError), path.open("rb") as file:
            if file.read(40).startswith(_RESULT_OPENINGS):
                yield path.stem
    with suppress(OSError):
        page = (out / "summary.html").read_text("utf-8", "replace")
        yield from map(unquote, re.findall(r'<a href="(?:results|reports)/([^"]+)\.\w+">', page))


class OutputFolder:
    """This keeps the rows' results and the summary in the output folder. It must be used under the lock."""

    def __init__(self, out: Path, ids: Sequence[str], reports: Sequence[str], inputs: Iterable[Path]) -> None:
        self._out = out
        self._reports = reports
        self._stems = _stems(ids)
        self._removed = sorted(_earlier_stems(out) - set(self._stems.values()))
        self.superseded = Superseded(out)
        self._refuse_to_move(inputs)

    def _refuse_to_move(self, inputs: Iterable[Path]) -> None:
        names = [
            *summary.NAMES,
            *(name for stem in (*self._stems.values(), *self._removed) for name in _row_files(stem)),
        ]
        out = self._out.resolve()
        ours = {out / name for name in names}
        for path in set(inputs):
            try:
                place = path.resolve()
            except (OSError, ValueError, RuntimeError):  # Its row will say what is wrong with the path.
                continue
            if place in ours:
                raise refusal(
                    Text("入力ファイルは上書きしません。", "This is an input file, which is never overwritten."),
                    Text("別の名前か、別の出力先を指定してください。", "Choose another name, or another folder."),
                    file=str(path),
                )

    def supersede_summary_and_removed_rows(self) -> None:
        self.superseded.take(summary.NAMES)
        for stem in self._removed:
            self.superseded.take(_row_files(stem))

    def supersede(self, name: str) -> None:
        """Move all the files of one row aside."""
        self.superseded.take(_row_files(self._stems[name]))

    def stored(self, name: str) -> tuple[str, dict[str, Any]] | None:
        """Give the fingerprint and the summary of a row whose files are all there as they were written."""
        try:
            record = json.loads((self._out / _record_path(self._stems[name])).read_bytes())
            is_whole = all((self._out / path).stat().st_size == size for path, size in record["sizes"].items())
            return (record["fingerprint"], dict(record["summary"])) if is_whole else None
        except (OSError, ValueError, KeyError, TypeError, AttributeError):
            return None

    def prepare(self) -> None:
        """Make ready for new results, or refuse if an outdated file is still in its place."""
        stuck = self.superseded.stuck
        try:
            for name in ("results", _STATE, *(["reports"] if self._reports else [])):
                (self._out / name).mkdir(exist_ok=True)
        except OSError as error:
            raise InputError(*stuck.values(), *unwritable(self._out, error).problems) from None
        # A run that was killed while writing leaves its unfinished file.
        for name in (".", "results", "reports", _STATE):
            for path in (self._out / name).glob(".*.tmp"):
                if _UNFINISHED.fullmatch(path.name):
                    with suppress(OSError):
                        path.unlink()
        # A removed row stays in the index until its last file has gone.
        lingering = [stem for stem in self._removed if stuck.keys() & _row_files(stem)]
        try:
            write_atomically(self._out / _INDEX, json.dumps({"stems": [*self._stems.values(), *lingering]}).encode())
        except InputError as error:
            raise InputError(*stuck.values(), *error.problems) from None
        if stuck:
            raise InputError(*stuck.values())

    def keep(self, name: str, result: JobResult, fingerprint: str = "") -> dict[str, Any]:
        """Store a row and return its summary. The record is written last, so a row cut short is computed again."""
        stem = self._stems[name]
        sizes = {}
        for extension in (*self._reports, "json"):
            if extension in result.outputs:
                write_atomically(self._out / _output_path(stem, extension), result.outputs[extension])
                sizes[_output_path(stem, extension)] = len(result.outputs[extension])
        row = {"id": name, **result.summary, "files": list(sizes)}
        if sizes:
            record = {"fingerprint": fingerprint, "sizes": sizes, "summary": row}
            write_atomically(self._out / _record_path(stem), json.dumps(record).encode())
        return row

    def write_summary(self, files: Mapping[str, bytes]) -> None:
        """One file that cannot be written does not hold up the others."""
        names = [name for name in files if name not in self.superseded.stuck]
        each(lambda name: write_atomically(self._out / name, files[name]), names)

    def foreign_files(self, rows: Iterable[Mapping[str, Any]]) -> list[str]:
        """List the files that could be taken for results of these rows, but are not."""
        current = {name for row in rows for name in row["files"]}
        paths = (path for extension in _EXTENSIONS for path in self._out.glob(_output_path("*", extension)))
        names = (path.relative_to(self._out).as_posix() for path in paths if not path.name.startswith((".", "~$")))
        return sorted(set(names) - current)
