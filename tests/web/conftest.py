"""One server and one browser for all the browser tests. `user` works a new page of it, in Japanese."""

import shutil

import pytest
from workbench import QUIET, User, serving

CHROMIUM = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)


@pytest.fixture(scope="session")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("作業 フォルダ")


@pytest.fixture(scope="session")
def browser():
    playwright = pytest.importorskip("playwright.sync_api")
    if CHROMIUM is None:
        pytest.skip("no Chromium was found on the PATH")
    playwright.expect.set_options(timeout=60_000)
    with playwright.sync_playwright() as driver:
        chromium = driver.chromium.launch(executable_path=CHROMIUM, args=[*QUIET, "--disable-gpu"])
        context = chromium.new_context(viewport={"width": 1366, "height": 768}, reduced_motion="reduce")
        context.set_default_timeout(60_000)
        yield context


@pytest.fixture(scope="session")
def url(folder):
    with serving(folder, "ja") as address:
        yield address


@pytest.fixture
def page(browser, url):
    """The start screen. A script's error or a breach of the content security policy fails the test."""
    page, errors = browser.new_page(), []
    page.on("pageerror", lambda error: errors.append(error.stack))
    page.on("console", lambda line: errors.append(line.text) if "Content Security" in line.text else None)
    page.goto(url)
    yield page
    page.close()
    assert not errors


@pytest.fixture
def user(page, folder):
    return User(page, folder)
