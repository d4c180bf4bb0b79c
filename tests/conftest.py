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
_LEFT_OUT = pytest.StashKey[int]()


@pytest.fixture
def command(capsys):
    def call(*arguments):
        code = cli.run([*map(str, arguments), *(() if "--lang" in arguments else ("--lang", "en"))])
        return code, *capsys.readouterr()

    return call


def pytest_addoption(parser):
    parser.addoption("--full", action="store_true", help="run the tests marked `sweep` too")


def pytest_configure():
    # As the command does: results are many small objects, and frequent collections find nothing.
    gc.set_threshold(200_000)


def pytest_runtest_logfinish():
    """What outlives a test is mostly a cached example, which no later collection need walk again."""
    gc.collect()
    gc.freeze()


def _group(item):
    """A file's tests stay in one worker, and so do the files that run every example, which each worker caches.

    The workbench's files share a worker too, and with it one server and one browser.
    """
    name = "web" if item.path.parent.name == "web" else item.path.stem.removeprefix("test_")
    return "examples" if name in _RUN_EVERY_EXAMPLE else name


def _unwanted_sweeps(config, items):
    """Sweeps run under --full, where -m chooses the tests, and in a file that is named on the command line."""
    if config.getoption("full") or config.getoption("markexpr"):
        return []
    named = {(config.invocation_params.dir / argument.partition("::")[0]).resolve() for argument in config.args}
    return [item for item in items if item.get_closest_marker("sweep") and item.path.resolve() not in named]


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(config, items):
    left_out = set(_unwanted_sweeps(config, items))
    config.hook.pytest_deselected(items=list(left_out))
    config.stash[_LEFT_OUT] = len(left_out)
    if hasattr(config, "workeroutput"):
        config.workeroutput["left_out"] = len(left_out)
    items[:] = [item for item in items if item not in left_out]
    for item in items:
        item.add_marker(pytest.mark.xdist_group(_group(item)))


def pytest_testnodedown(node):
    """Only the workers collect, so only they know what was left out."""
    node.config.stash[_LEFT_OUT] = getattr(node, "workeroutput", {}).get("left_out", 0)


def pytest_terminal_summary(terminalreporter, config):
    if count := config.stash.get(_LEFT_OUT, 0):
        terminalreporter.write_line(
            f"{count} tests marked `sweep` were left out: add --full to run all, or -m sweep to run only those."
        )
