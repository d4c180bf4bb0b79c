import gc
import os
from pathlib import Path

# Before numpy is imported: the workers would otherwise fight over the cores.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
# The processes that tests start must run the checkout too, and not an installed copy that may be older.
os.environ["PYTHONPATH"] = os.pathsep.join(
    filter(None, [str(Path(__file__).parents[1] / "src"), os.environ.get("PYTHONPATH")])
)

import pytest

from taishin import cli

_RUN_EVERY_EXAMPLE = (
    "cli",
    "drawing_links",
    "dynamics",
    "kinds",
    "ladders",
    "loading_and_results",
    "one_rule",
    "opening",
    "paper",
    "properties",
    "regression",
    "reports",
)


@pytest.fixture
def command(capsys):
    def call(*arguments):
        code = cli.run([*map(str, arguments), *(() if "--lang" in arguments else ("--lang", "en"))])
        return code, *capsys.readouterr()

    return call


def pytest_configure():
    # As the command does: results are many small objects, and frequent collections find nothing.
    gc.set_threshold(200_000)


def pytest_runtest_logfinish():
    """What outlives a test is mostly a cached example, which no later collection need walk again."""
    gc.collect()
    gc.freeze()


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """A file's tests stay in one worker, and so do the files that run every example, which each worker caches.

    The workbench's files share a worker too, and with it one server and one browser.
    """
    for item in items:
        name = "web" if item.path.parent.name == "web" else item.path.stem.removeprefix("test_")
        item.add_marker(pytest.mark.xdist_group("examples" if name in _RUN_EVERY_EXAMPLE else name))
