"""What the comparisons with tests and the field share: the data's folder, its tables, and the pictures in docs/."""

import argparse
import csv
import sys
from pathlib import Path

from taishin.calc import Figure, Panel
from taishin.report.drawing import render
from taishin.text import as_text

ROOT = Path(__file__).resolve().parent.parent
DEFAULT_FOLDER = ROOT.parent / "shared" / "data" / "experiments"

Row = dict[str, float | str | None]


def arguments(description: str | None) -> argparse.ArgumentParser:
    """Return a parser that takes the data's `folder`."""
    parser = argparse.ArgumentParser(description=description, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("folder", nargs="?", type=Path, default=DEFAULT_FOLDER, help="default: %(default)s")
    return parser


def _cell(text: str) -> float | str | None:
    try:
        return float(text)
    except ValueError:
        return text or None


def read_table(folder: Path, name: str) -> list[Row]:
    """Read a CSV file, with numbers as floats and blanks as None. Where it is absent, say so and exit with 2."""
    path = folder / name
    if not path.is_file():
        print(
            f"{path} is not there. The data is not part of this repository: docs/validation.md names its sources. "
            "Give the folder that holds it as the first argument.",
            file=sys.stderr,
        )
        raise SystemExit(2)
    with path.open(encoding="utf-8", newline="") as file:
        return [{key: _cell(text) for key, text in row.items()} for row in csv.DictReader(file)]


def save_plot(name: str, panels: list[Panel], height: float = 0.5) -> Path:
    """Draw panels side by side as docs/NAME.png. `height` is a share of the width."""
    path = ROOT / "docs" / f"{name}.png"
    path.write_bytes(render(Figure(as_text(name), panels, height), "en", "png"))
    return path
