"""One server and one browser for all the browser tests. `user` works a new page of it, in Japanese."""

import shutil
from contextlib import ExitStack
from functools import cache
from pathlib import Path

import pytest
from workbench import QUIET, User, serving

CHROMIUM = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
_running = ExitStack()


@cache
def _launched():
    playwright = pytest.importorskip("playwright.sync_api")
    if CHROMIUM is None:
        pytest.skip("no Chromium was found on the PATH")
    playwright.expect.set_options(timeout=60_000)
    driver = _running.enter_context(playwright.sync_playwright())
    chromium = driver.chromium.launch(executable_path=CHROMIUM, args=[*QUIET, "--disable-gpu"])
    context = chromium.new_context(viewport={"width": 1366, "height": 768}, reduced_motion="reduce")
    context.set_default_timeout(60_000)
    return context


@cache
def _served(folder):
    return _running.enter_context(serving(folder, "ja"))


@pytest.hookimpl(trylast=True)
def pytest_runtest_teardown(nextitem):
    """Stop both after this folder's last test: Playwright's event loop would be in the way of the tests that follow."""
    if nextitem is None or nextitem.path.parent != Path(__file__).parent:
        _running.close()
        _launched.cache_clear()
        _served.cache_clear()


@pytest.fixture(scope="session")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("作業 フォルダ")


@pytest.fixture
def browser():
    return _launched()


@pytest.fixture
def url(folder):
    return _served(folder)


@pytest.fixture
def page(browser, url):
    """The start screen. A script's error or a breach of the content security policy fails the test."""
    page, errors = browser.new_page(), []
    page.on("pageerror", lambda error: errors.append(error.stack))
    page.on("console", lambda line: errors.append(line.text) if "Content Security" in line.text else None)
    page.on("dialog", lambda dialog: dialog.accept() if dialog.type == "beforeunload" else None)
    page.goto(url)
    yield page
    page.close()
    assert not errors


@pytest.fixture
def user(page, folder):
    return User(page, folder)
