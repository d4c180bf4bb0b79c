"""What the tests share."""

from functools import cache, wraps
from pathlib import Path
from unittest.mock import patch

import openpyxl
import pytest

import taishin
from taishin import examples
from taishin.calc import Step, Table, given
from taishin.errors import NotComputable
from taishin.foundations.piles.plastic import PilePushover
from taishin.text import Text

DATA = Path(__file__).parents[2] / "shared" / "data"
needs_data = pytest.mark.skipif(not DATA.is_dir(), reason="the real borings and records are not beside the checkout")
RIVER_BORING = DATA / "borings" / "v300_fukui_18000230751701504_BED0001.XML"
RIVER_SOIL_TESTS = DATA / "soil-tests" / "v300_fukui_18000230751701504_STB0001.XML"
ONE_STATE = {"method": "static", "gate__states": ["closed"]}
"""For a test of something else, these spare a gate its time histories and half of its load cases."""


def sweep(*values):
    """One row of a `parametrize` that the default run leaves out."""
    return pytest.param(*values, marks=pytest.mark.sweep)


def sweep_but(values, *kept):
    """The values of a `parametrize`, of which the default run takes only those kept."""
    assert set(kept) <= set(values)
    return [value if value in kept else sweep(value) for value in values]


every_example = pytest.mark.parametrize("name", sweep_but(examples.names(), "sluice-gate", "levee", "retaining-wall"))
"""By default, one example each of a frame, an earthwork and a wall."""


def step(value, symbol="x"):
    return given(symbol, Text("値", "value"), "", value)


@cache
def example(name):
    """`KIND:static` is that example held to the static method."""
    name, _, method = name.partition(":")
    return taishin.check(taishin.load_example(name, {"method": method} if method else None))


def run(name="sluice-gate", /, **settings):
    """An example with values replaced; `__` stands for the dot of a key."""
    return taishin.check(taishin.load_example(name, {key.replace("__", "."): value for key, value in settings.items()}))


def run_barrel(**settings):
    """The example `sluiceway` for a test of its barrel. Its posts, which take most of the time, stop at Level 1."""
    with patch("taishin.structures.pier.checks.directions.LEVEL2", ()):
        return run("sluiceway", **settings)


def run_unpushed(name="sluice-gate", /, **settings):
    """An example for a test of what stands on its piles. Their pushover, half of the time, is left NOT_CHECKED."""
    with patch.object(PilePushover, "verify", side_effect=NotComputable("省略", "left out")):
        return run(name, **settings)


def shared(compute):
    """Keep a helper's results by the text of its arguments, for tests that neither patch the code nor rewrite a file."""
    results = {}

    @wraps(compute)
    def recall(*arguments, **settings):
        key = repr((arguments, settings))
        if key not in results:
            results[key] = compute(*arguments, **settings)
        return results[key]

    return recall


def by_id(result):
    return {check.id: check for check in result.checks}


def behind(check, symbol):
    """The nearest step of that symbol that a check or a step rests on."""
    layer = list(check.inputs)
    while layer:
        for node in layer:
            if isinstance(node, Step) and node.symbol == symbol:
                return node
        layer = list(dict.fromkeys(parent for node in layer for parent in node.inputs))
    raise KeyError(symbol)


def table(result, title):
    """The rows of the first table whose English title starts so, with steps as their values and words in English."""
    found = next(
        block for block in result._calculation.blocks() if isinstance(block, Table) and block.title.en.startswith(title)
    )
    return [
        [cell.value if isinstance(cell, Step) else cell.en if isinstance(cell, Text) else cell for cell in row]
        for row in found.rows
    ]


def refused(action):
    with pytest.raises(taishin.InputError) as caught:
        action()
    return caught.value.problems


def leaves(value, key=""):
    """Every scalar of a case, by its dotted key."""
    if not isinstance(value, dict | list):
        return {key: value}
    items = value.items() if isinstance(value, dict) else enumerate(value)
    return {path: leaf for name, item in items for path, leaf in leaves(item, f"{key}.{name}".lstrip(".")).items()}


def workbook(path, merged=(), formats=None, **sheets):
    """A workbook of the given sheets, each a list of rows. The merged ranges and number formats are on the first."""
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    for cells in merged:
        book.worksheets[0].merge_cells(cells)
    for cell, style in (formats or {}).items():
        book.worksheets[0][cell].number_format = style
    book.save(path)
    return path
