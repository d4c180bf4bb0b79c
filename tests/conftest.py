import gc
import os
from pathlib import Path

# Before numpy is imported: the workers would otherwise fight over the cores.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
# The processes that tests start must run the checkout too, and not an installed copy that may be older.
os.environ["PYTHONPATH"] = os.pathsep.join(
    filter(None, [str(Path(__file__).parents[1] / "src"), os.environ.get("PYTHONPATH")])
)
# Without bytecode on disk, each of those processes would spend seconds on compiling the package again.
os.environ.pop("PYTHONDONTWRITEBYTECODE", None)

import pytest

from taishin import cli

_SHARE_THE_EXAMPLES = ("test_cli", "test_drawings", "test_paper", "test_reports")
"""These files reach `support.example` through helpers or fixtures."""
_COMPILE_LITTLE = ("formats", "standards", "ground", "calc", "web")
"""While one worker compiles the solvers for the examples, the other runs these folders, and then finds the code on disk."""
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
    """A file's tests stay in one worker, but for those that read an example's result, which only one worker computes.

    The workbench's files share a worker too, and with it one server and one browser.
    """
    if item.path.parent.name == "web":
        return "web"
    if item.path.stem in _SHARE_THE_EXAMPLES or "example" in item.function.__code__.co_names:
        return "examples"
    return item.path.stem.removeprefix("test_")


def _turn(item):
    """The longest group goes first, and in it the regression values, which run every solver."""
    folder = item.path.parent.name
    return _group(item) != "examples", folder != "regression", folder not in _COMPILE_LITTLE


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
    items[:] = sorted((item for item in items if item not in left_out), key=_turn)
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
