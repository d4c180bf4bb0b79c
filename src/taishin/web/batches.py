"""A batch of the folder's cases or of an inventory, run row by row in the worker and confined to the folder."""

from __future__ import annotations

import base64
import os
import re
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Any

from taishin import examples
from taishin.calc.notation import ratio_text
from taishin.errors import InputError, refusal
from taishin.formats.files import InputFile
from taishin.formats.inventory import Inventory, InventoryRow, read_inventory
from taishin.formats.yaml_file import Document
from taishin.progress import listening, tell
from taishin.studies.batch import jobs, summary
from taishin.studies.batch.keys import holds_value
from taishin.text import Lang, Text
from taishin.web.cards import case_card
from taishin.web.folder import CaseFolder
from taishin.web.records import RecordShelf, keep_verdict

_PLACE_IN_A_CASE = re.compile(r"(?m)^.+?\.ya?ml:\d+: ([A-Za-z][\w.-]*: )?")
"""A fault's line and key mean nothing to the user of forms, who sees it at its field once the case is open."""


def _inventory(folder: CaseFolder, name: str) -> Inventory:
    def is_file(path: Path) -> bool:
        with suppress(InputError):
            return path.is_absolute() and folder.inside(path).is_file()
        return False

    return read_inventory(InputFile.read(folder.inside(name)), holds_value, is_file)


def inventories(folder: CaseFolder) -> list[dict[str, Any]]:
    """List the folder's tables that are inventories, each with its number of rows."""
    found = []
    for name in folder.files((".csv", ".xlsx")):
        with suppress(InputError):
            is_csv = name.lower().endswith(".csv")
            # Most tables are borings, which this tells far sooner than reading them does.
            if not is_csv or re.search("(?i)case|ケ|ｃａｓｅ", InputFile.read(folder.inside(name)).text()):
                found.append({"path": name, "rows": len(_inventory(folder, name).rows)})
    return found


def _cases(folder: CaseFolder, lang: Lang) -> Inventory:
    paths = [path for path in folder.cases() if "title" in case_card(folder, path, lang)]
    rows = [InventoryRow(path.removesuffix(f"/{examples.CASE_FILE}"), folder.root / path) for path in paths]
    if not rows:
        raise refusal(
            Text("このフォルダにはケースがありません。", "The folder has no cases."),
            Text("例題からケースを作ってください。", "Start one from an example."),
        )
    return Inventory(rows, [])


class _ConfinedBatch:
    """This computes rows from files inside the folder only, and reuses those whose files have not changed."""

    def __init__(self, folder: CaseFolder, source: str | None, lang: Lang) -> None:
        self._folder = folder
        self._source = source
        self._base = folder.inside(source).parent if source else folder.root
        self._lang = lang
        self._shelf = RecordShelf(folder, "rows")

    def _open(self, document: Document, key: str, name: str) -> InputFile:
        is_setting, _ = document.origin(key, name)
        base = self._base if is_setting else document.file.path.parent
        return InputFile.read(self._folder.inside(base / name.replace("\\", "/").replace("¥", "/")))

    def _computed(self, job: jobs.Job) -> dict[str, Any]:
        name = f"{self._source} {job.id} {self._lang}"
        kept = self._shelf.current(name)
        if kept and kept.get("job") == job.fingerprint:
            return dict(kept["summary"])
        # The progress of one row would hide that of the batch.
        with listening(lambda *_: None):
            outcome = jobs.run(job).summary
        if outcome["verdict"] != "ERROR":
            self._shelf.keep(name, {"job": job.fingerprint, "summary": outcome})
        return outcome

    def row(self, row: InventoryRow) -> dict[str, Any]:
        """Return a row of the summary, with the path by which the page opens its case."""
        known: dict[str, Any] = {"id": row.id, "files": [], "has_settings": bool(row.settings)}
        try:
            path = self._folder.inside(row.path)
            if path.is_dir():
                path = self._folder.inside(path / examples.CASE_FILE)
            card = case_card(self._folder, self._folder.relative(path), self._lang)
            if "title" in card:
                name = row.settings.get("name", card["name"])
                known |= {"path": card["path"], "name": name, "kind_title": card["title"]}
            job = jobs.pack(replace(row, path=path), self._base, None, (), self._lang, self._open)
        except InputError as error:
            return known | jobs.error_result(error.message(self._lang)).summary
        outcome = self._computed(job)
        if outcome["verdict"] == "ERROR":
            return known | outcome
        if not row.settings:
            packed = [job.main, *(file for file in job.files.values() if isinstance(file, tuple))]
            keep_verdict(self._folder, [InputFile(Path(name), data) for name, data in packed], outcome)
        return known | outcome | {"ratio_text": "" if outcome["ratio"] is None else ratio_text(outcome["ratio"])}


def run_batch(folder: CaseFolder, source: str | None, lang: Lang) -> dict[str, Any]:
    """Verify the inventory at `source`, or else every case. Return the ranked rows, and their workbook in Base64."""
    inventory = _inventory(folder, source) if source else _cases(folder, lang)
    batch = _ConfinedBatch(folder, source, lang)
    rows = []
    for done, entry in enumerate(inventory.rows):
        tell(Text(entry.id, entry.id), done, len(inventory.rows))
        row = batch.row(entry)
        message = (row["message"] or "").replace(f"{folder.root}{os.sep}", "")
        rows.append(row | {"message": _PLACE_IN_A_CASE.sub("", message)})
    ranked = summary.ranked(rows)
    notes = [note(lang) for note in inventory.notes]
    workbook = summary.files(ranked, notes, [], lang)["summary.xlsx"]
    return {"rows": ranked, "notes": notes, "workbook": base64.b64encode(workbook).decode()}
