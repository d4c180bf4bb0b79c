"""A workbench of the tests' own, on loopback, and a user who works it. TAISHIN_SCREENSHOTS names a folder for pictures."""

import os
import subprocess
import sys
from contextlib import contextmanager
from pathlib import Path
from urllib.parse import quote

from taishin import examples

QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"]
"""For Chromium, which otherwise calls home."""


@contextmanager
def serving(folder, lang="en"):
    command = [sys.executable, "-m", "taishin", "serve", folder, "--no-browser", "--lang", lang]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as process:
        try:
            yield process.stdout.readline().strip()
        finally:
            process.kill()


class User:
    """What a user does on the page. Each action returns once the page has taken the server's answer."""

    def __init__(self, page, folder):
        self.page = page
        self.folder = folder

    def start(self, example, name):
        """Open a copy of an example, and return its case file."""
        file = examples.copy(example, self.folder / name)
        self.open(f"{name}/case.yaml")
        return file

    def open(self, path):
        address = self.page.url.partition("#")[0]
        self.page.goto("about:blank")
        self.page.goto(f"{address}#{quote(path, safe='')}")
        self.page.locator("#screen.bench").wait_for()
        self.settle()

    def settle(self):
        self.page.locator("#screen:not([aria-busy=true])").wait_for()

    def press(self, name):
        self.page.get_by_role("button", name=name, exact=True).click()
        self.settle()

    def view(self, name):
        self.page.get_by_role("tab", name=name).click()
        self.settle()

    def item(self, key):
        """The tree's row of the part with this dotted key. That of the general part is empty."""
        return self.page.locator(f'#tree [data-part="{key}"]')

    def part(self, key):
        """Choose a part in the tree, unfolding those above it."""
        steps = key.split(".")
        for above in (self.item(".".join(steps[:count])) for count in range(1, len(steps))):
            if above.count() and above.first.get_attribute("aria-expanded") == "false":
                above.first.click()
        self.item(key).first.click()
        self.settle()

    def field(self, key):
        return self.page.locator(f'[id="{key}"]')

    def fill(self, key, value):
        """Type into a field of the open form, or choose from its list."""
        field = self.field(key)
        if field.evaluate("field => field.tagName") == "SELECT":
            field.select_option(str(value))
        else:
            field.fill(str(value))
        self.settle()

    def picture(self, name):
        if target := os.environ.get("TAISHIN_SCREENSHOTS"):
            self.page.screenshot(path=Path(target, f"{name}.png"))
