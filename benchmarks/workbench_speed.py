"""How long the workbench's drawing takes to follow an edit, in Chromium, for every example.

python benchmarks/workbench_speed.py [PICTURE]      (needs the test extra; PICTURE is for the README)

The time runs from the keystroke to the frame in which the drawing has changed. Each value is new, so nothing comes from a cache.
"""

import shutil
import statistics
import sys
import tempfile
from pathlib import Path

sys.path.append(str(Path(__file__).parents[1] / "tests"))

from playwright.sync_api import sync_playwright
from workbench import QUIET, User, serving

from taishin import examples

MOST_MS = 200
EDITS = 7
GATE = ("sections.post", "along_flow", 10)
# The part, its field and the step of each edit. A variant of an example takes that of its kind.
FIELDS = {
    "box-culvert": ("sections.top", "thickness", 10),
    "bridge-pier": ("pier.foundation", "thickness", 0.01),
    "farm-pond-pc": ("tank", "diameter", 0.01),
    "farm-pond-rc": ("wall", "height", 0.01),
    "floodwall": ("wall.foundation", "thickness", 0.01),
    "headworks": GATE,
    "levee": ("section", "dimensions.crest_width", 0.1),
    "open-channel": ("flume", "width", 0.01),
    "pile-foundation": ("foundation", "thickness", 0.01),
    "pipeline": ("pipes.STW800", "thickness", 0.1),
    "pump-station": ("sections.base", "thickness", 10),
    "reservoir": ("section", "dimensions.crest_width", 0.1),
    "retaining-wall": ("wall", "height", 0.01),
    "sheet-pile-wall": ("wall", "top", 0.01),
    "sluice-gate": GATE,
    "sluiceway": ("section", "dimensions.crest_width", 0.1),
    "weir": GATE,
}
TIMED = """(input, step) => new Promise((done, fail) => {
    const start = performance.now();
    const watch = new MutationObserver(() => requestAnimationFrame(() => done(performance.now() - start)));
    watch.observe(document.querySelector("#drawing .paper"), { childList: true });
    setTimeout(() => fail(new Error("The drawing did not change.")), 10000);
    input.value = (Number(input.value) + step).toFixed(2);
    input.dispatchEvent(new Event("input", { bubbles: true }));
})"""


def measure(user: User, name: str) -> list[float]:
    """Return the milliseconds of each edit of an open example."""
    part, field, step = FIELDS[max((kind for kind in FIELDS if name.startswith(kind)), key=len)]
    user.part(part)
    # The general drawing is the slowest to set, but a pipeline's does not show its pipes' walls.
    if name != "pipeline":
        user.page.locator("#drawing .strip button").first.click()
    return [user.field(f"{part}.{field}").evaluate(TIMED, step) for _ in range(EDITS)]


def main(picture: str | None) -> int:
    worst = 0.0
    with tempfile.TemporaryDirectory() as folder, serving(folder, "ja") as url, sync_playwright() as driver:
        browser = driver.chromium.launch(executable_path=shutil.which("chromium"), args=QUIET)
        print(f"{'example':24} median  slowest")
        for name in examples.names():
            user = User(browser.new_page(viewport={"width": 1366, "height": 768}), Path(folder))
            user.page.goto(url)
            user.start(name, name)
            if picture and name == "sluice-gate":
                user.part("piers.0")
                user.field("piers.0.top").focus()
                user.page.screenshot(path=picture)
            times = measure(user, name)
            print(f"{name:24} {statistics.median(times):3.0f} ms  {max(times):4.0f} ms")
            worst = max(worst, statistics.median(times))
            user.page.close()
    return int(worst > MOST_MS)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1] if sys.argv[1:] else None))
