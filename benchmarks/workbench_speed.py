"""How long the workbench's drawing takes to follow an edit, in Chromium.

python benchmarks/workbench_speed.py [PICTURE]      (needs the test extra; PICTURE is for the README)
"""

import shutil
import statistics
import sys
import tempfile
from pathlib import Path

sys.path.append(str(Path(__file__).parents[1] / "tests"))

from playwright.sync_api import sync_playwright
from workbench import QUIET, serving

MOST_MS = 200
FIELDS = {
    "sluice-gate": "sections.post.along_flow",
    "headworks": "sections.post.along_flow",
    "levee": "section.dimensions.crest_width",
}
TIMED = """(input) => new Promise((done) => {
    const start = performance.now();
    new MutationObserver(() => requestAnimationFrame(() => done(performance.now() - start))).observe(document.getElementById("right"), { childList: true });
    input.value = Number(input.value) + 1;
    input.dispatchEvent(new Event("input"));
})"""


def main(picture: str | None) -> int:
    with tempfile.TemporaryDirectory() as folder, serving(folder) as url, sync_playwright() as driver:
        browser, worst = driver.chromium.launch(executable_path=shutil.which("chromium"), args=QUIET), 0.0
        for name, key in FIELDS.items():
            page = browser.new_page(viewport={"width": 1366, "height": 768})
            page.goto(url)
            page.get_by_role("button", name="日本語").click()
            page.get_by_text("例題から始める").wait_for()
            page.locator(f'[data-example="{name}"]').click()
            page.get_by_role("tab", name="形状").click()
            page.locator(f'[id="{key}"]').wait_for()
            if picture and name == "sluice-gate":
                page.screenshot(path=picture)
            median = statistics.median(page.locator(f'[id="{key}"]').evaluate(TIMED) for _ in range(15))
            print(f"{name:12} {median:4.0f} ms")
            worst = max(worst, median)
    return int(worst > MOST_MS)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1] if sys.argv[1:] else None))
