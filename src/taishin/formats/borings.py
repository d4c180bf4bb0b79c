"""Reading a boring from whichever kind of file it is in."""

from __future__ import annotations

from functools import lru_cache
from typing import Any

from taishin.formats.files import InputFile
from taishin.ground.boring import Boring
from taishin.text import Lang


@lru_cache(maxsize=8)
def read_boring(file: InputFile) -> Boring:
    """Read a boring from XML, CSV or a workbook, as the file's bytes show it to be.

    The workbench and the studies read the same file again for every edit, so the last few are kept.
    """
    if not file.data.startswith((b"PK\x03\x04", b"\xd0\xcf")) and file.text().lstrip().startswith("<"):
        from taishin.formats.boring_xml import read_boring_xml

        return read_boring_xml(file)
    from taishin.formats.boring_table.reading import read_boring_table

    return read_boring_table(file)


def boring_to_dict(boring: Boring, lang: Lang) -> dict[str, Any]:
    """Return what `taishin boring --json` prints."""
    return {
        "name": boring.name,
        "elevation": boring.elevation,
        "datum": boring.datum,
        "water_depth": boring.water_depth,
        "position": boring.position,
        "layers": [
            {"bottom": s.bottom, "name": s.name, "soil": s.typical.soil.value, "alluvial": s.alluvial}
            for s in boring.strata
        ],
        "spt": [
            {
                "depth": t.depth,
                "blows": t.blows,
                "penetration_mm": t.penetration_mm,
                "n": t.n,
                "evaluated_at": t.evaluated_at,
            }
            for t in boring.tests
        ],
        "notes": [note(lang) for note in (*filter(None, [boring.unreadable]), *boring.notes)],
    }
