"""The rows of a batch, from an inventory, a folder of cases or a folder of borings."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from pathlib import Path

from taishin.errors import refusal
from taishin.formats.files import InputFile
from taishin.formats.inventory import Inventory, InventoryRow, read_inventory
from taishin.studies.batch.folder import is_output
from taishin.studies.batch.keys import holds_value
from taishin.text import Text

_SOIL_TESTS = re.compile(r"(STB\d+|STLIST)\.XML$")


def _input_files(folder: Path, suffixes: Sequence[str], out: Path) -> list[Path]:
    def is_input(path: Path) -> bool:
        is_hidden = any(part.startswith((".", "~$")) for part in path.relative_to(folder).parts)
        return not is_hidden and path.is_file() and not is_output(path, out)

    return sorted(path for path in folder.rglob("*") if path.suffix.lower() in suffixes and is_input(path))


def read_source(source: Path, out: Path, site: Mapping[str, object] | None) -> Inventory:
    """List the rows of a batch. With a `site`, the source is a folder of borings."""
    if site is not None:
        tables = _input_files(source, (".xml", ".csv", ".xlsx"), out)
        borings = [path for path in tables if not _SOIL_TESTS.search(path.name.upper())]
        inventory = Inventory([InventoryRow(path.relative_to(source).as_posix(), path, site) for path in borings], [])
    elif source.is_dir():
        named = [(path.relative_to(source).as_posix(), path) for path in _input_files(source, (".yaml", ".yml"), out)]
        inventory = Inventory([InventoryRow(name.removesuffix("/case.yaml"), path) for name, path in named], [])
    else:
        inventory = read_inventory(InputFile.read(source), holds_value)
    if not inventory.rows:
        raise refusal(
            Text("計算するファイルがありません。", "There is nothing to compute here."),
            Text(
                "台帳、ケースファイルのフォルダ、または --zone とボーリングのフォルダを指定してください。",
                "Name an inventory, a folder of cases, or with --zone a folder of borings.",
            ),
            file=str(source),
        )
    return inventory
