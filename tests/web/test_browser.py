"""The workbench in Chromium, as a user works it. TAISHIN_SCREENSHOTS names a folder for pictures of each screen."""

import os
import re
import shutil
from pathlib import Path

import pytest
from support import RIVER_BORING, leaves, needs_data
from workbench import QUIET, serving

import taishin
from taishin import examples
from taishin.facilities import KINDS

playwright = pytest.importorskip("playwright.sync_api")
expect = playwright.expect
CHROMIUM = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
pytestmark = pytest.mark.skipif(CHROMIUM is None, reason="no Chromium was found on the PATH")


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("作業 フォルダ")


@pytest.fixture(scope="module")
def opened(folder):
    expect.set_options(timeout=120_000)
    with serving(folder) as url, playwright.sync_playwright() as driver:
        browser = driver.chromium.launch(executable_path=CHROMIUM, args=[*QUIET, "--disable-gpu"])
        yield browser.new_context(viewport={"width": 1366, "height": 768}, reduced_motion="reduce"), url


@pytest.fixture
def page(opened):
    page, errors = opened[0].new_page(), []
    page.on("pageerror", lambda error: errors.append(error))
    page.on("console", lambda line: errors.append(line.text) if "Content Security" in line.text else None)
    page.goto(opened[1])
    yield page
    page.close()
    assert not errors


def picture(page, name):
    if target := os.environ.get("TAISHIN_SCREENSHOTS"):
        page.screenshot(path=Path(target, f"{name}.png"))


def press(page, name):
    page.locator(f'button:text-is("{name}")').click()


def tab(page, name):
    press(page, name)
    expect(page.locator("[aria-selected=true]")).to_have_text(name)


def field(page, key):
    return page.locator(f'[id="{key}"]')


def start(page, example, name):
    page.get_by_label("Name of the new folder").fill(name)
    page.locator(f'[data-example="{example}"]').click()
    expect(page.locator("#right svg").first).to_be_visible()


@needs_data
def test_from_a_real_boring_to_the_pdf(page, folder):
    expect(page.locator(".kinds")).to_be_visible()
    picture(page, "home")
    start(page, "sluice-gate", "gate")
    field(page, "name").fill("新川水門 <b>")
    picture(page, "general")
    tab(page, "Site")
    dropped = page.evaluate_handle(
        "([name, bytes]) => { const d = new DataTransfer(); d.items.add(new File([new Uint8Array(bytes)], name)); return d; }",
        ["BED0001.XML", list(RIVER_BORING.read_bytes())],
    )
    page.dispatch_event("#left", "drop", {"dataTransfer": dropped})
    expect(field(page, "site.boring")).to_have_value("BED0001.XML")
    field(page, "site.elevation").fill("2")
    field(page, "site.place").fill("磐田")
    expect(page.locator("#places option")).to_have_attribute("value", "静岡県磐田市")
    field(page, "site.place").fill("静岡県磐田市")
    expect(page.locator("#ground")).to_contain_text(re.compile("A1.*PL"))
    picture(page, "site")

    tab(page, "Shape")
    field(page, "sections.post.along_flow").fill("1.3")
    expect(page.locator(".fault")).to_contain_text("100 – 60000 mm")
    expect(field(page, "sections.post.along_flow")).to_have_attribute("aria-invalid", "true")
    picture(page, "error")
    field(page, "sections.post.along_flow").fill("1350")
    expect(page.locator(".fault")).to_have_count(0)
    expect(page.locator("#right")).to_contain_text("1350")
    for name in ("Bars", "Loads", "Foundation", "More", "Text"):
        tab(page, name)
        picture(page, name.lower())

    press(page, "Run")
    expect(page.locator("h2.banner")).to_contain_text("Verdict")
    page.locator(".checks button", has_text="post, along the flow, concrete stress").click()
    page.locator(".inputs tr", has_text="allowable").get_by_role("button").click()
    expect(page.locator("#right h2")).to_contain_text("allowable bending stress")
    picture(page, "results")
    page.locator(".inputs tr", has_text="design strength").get_by_role("button").click()
    expect(page.locator("#right")).to_contain_text(re.compile("24.*given"))
    with page.expect_download(timeout=120_000) as download:
        press(page, "PDF")
    assert Path(download.value.path()).read_bytes().startswith(b"%PDF")

    press(page, "Save")
    expect(page.locator("#saved")).to_have_text("Saved")
    saved = (folder / "gate" / "case.yaml").read_text("utf-8")
    assert "# cover は鉄筋中心まで" in saved and "along_flow: 1350" in saved
    assert taishin.check(taishin.load(folder / "gate" / "case.yaml")).verdict in page.locator("h2.banner").inner_text()
    tab(page, "General")
    field(page, "standard").select_option("river-h24")
    tab(page, "Results")
    expect(page.locator("#stale")).to_be_visible()
    page.once("dialog", lambda dialog: dialog.dismiss())
    press(page, "taishin")
    expect(page.locator("#saved")).to_contain_text("Not saved")
    page.once("dialog", lambda dialog: dialog.accept())
    press(page, "taishin")
    press(page, "gate/case.yaml")
    expect(field(page, "name")).to_have_value("新川水門 <b>")
    expect(field(page, "standard")).to_have_value("river-r2")


EVERY_FIELD = """async () => {
    const ids = [];
    for (const tab of [0, 1, 3, 4, 5, 6, 2]) {
        document.querySelectorAll("[role=tab]")[tab].click();
        await new Promise((done) => setTimeout(done));
        ids.push(...[...document.querySelectorAll("#left :is(input, select)")].map((one) => one.id));
    }
    return ids;
}"""


@pytest.mark.parametrize("kind", KINDS)
def test_every_example_opens_runs_and_saves_unchanged(page, folder, kind):
    start(page, kind, kind)
    before, fields = (folder / kind / "case.yaml").read_bytes(), {"format", "kind", *page.evaluate(EVERY_FIELD)}
    picture(page, f"kind-{kind}")
    values = leaves(taishin.load_example(kind)._document.data)
    assert [key for key in values if not any(f"{key}.".startswith(f"{own}.") for own in fields)] == []
    press(page, "Run")
    expect(page.locator("h2.banner")).to_contain_text("Verdict: OK")
    with page.expect_response("**/api/save*") as answer:
        press(page, "Save")
    assert answer.value.ok and (folder / kind / "case.yaml").read_bytes() == before


def test_an_open_question_stands_under_the_verdict(page):
    start(page, "retaining-wall", "asking")
    tab(page, "Text")
    editor = page.locator("textarea")
    editor.fill(
        editor.input_value().replace(
            "boring: boring.csv", "boring: boring.csv\n  corrections: [{top: 0, bottom: 8, soil: clay, N: 3}]"
        )
    )
    press(page, "Run")
    expect(page.locator("h2.banner")).to_contain_text("open question")
    expect(page.locator("h2.banner + .question")).to_contain_text("Remedy")
    picture(page, "question")


def test_a_table_takes_a_paste_from_excel(page, folder):
    start(page, "sluice-gate", "pasted")
    tab(page, "Loads")
    field(page, "piers.0.loads.3.name").evaluate(
        "(cell, text) => { const d = new DataTransfer(); d.setData('text/plain', text); cell.dispatchEvent(new ClipboardEvent('paste', {clipboardData: d, bubbles: true})); }",
        "橋\t２２０\t6.2\r\n予備, 2\t15\t12\r\n",
    )
    expect(field(page, "piers.0.loads.4.weight")).to_have_value("15")
    page.keyboard.press("Control+s")
    expect(page.locator("#saved")).to_have_text("Saved")
    loads = taishin.load(folder / "pasted" / "case.yaml")._facility.piers[0].loads
    assert [(load.name, load.weight, load.on) for load in loads[3:]] == [("橋", 220, "pier"), ("予備, 2", 15, "deck")]


def test_by_keyboard_and_in_japanese(page, folder):
    examples.copy("open-channel", folder / "水路")
    page.reload()
    press(page, "日本語")
    expect(page.get_by_text("ケースを開く")).to_be_visible()
    page.get_by_role("button", name="水路/case.yaml").press("Enter")
    expect(page.get_by_role("tab", name="基本")).to_be_focused()
    page.keyboard.press("Tab")
    page.keyboard.type("幹線")
    page.keyboard.press("Shift+Tab")
    page.keyboard.press("ArrowRight")
    expect(page.get_by_role("tab", name="地点・地盤")).to_be_focused()
    page.keyboard.press("Control+Enter")
    expect(page.locator("h2.banner")).to_be_focused()
    while not page.evaluate("document.activeElement.closest('.checks') !== null"):
        page.keyboard.press("Tab")
    page.keyboard.press("Enter")
    expect(page.locator("#right h2")).to_contain_text("滑動")
    picture(page, "japanese")
    with (folder / "水路" / "boring.csv").open("a") as boring:
        boring.write("\n")
    page.evaluate("dispatchEvent(new Event('focus'))")
    expect(page.locator("#stale")).to_be_visible()
    (folder / "水路" / "case.yaml").write_text("changed: outside", "utf-8")
    page.keyboard.press("Control+s")
    expect(page.locator("#notice")).to_contain_text("他で変更されています")
    assert (folder / "水路" / "case.yaml").read_text("utf-8") == "changed: outside"


def test_a_run_is_cancelled_and_options_are_compared(page):
    start(page, "floodwall", "options")
    tab(page, "Text")
    editor = page.locator("textarea")
    editor.fill(editor.input_value() + "retrofits:\n  thicker: {set: {wall.thickness: 900}}\n")
    tab(page, "Compare")
    press(page, "Sensitivity and margin")
    expect(page.locator("#progress")).to_contain_text(re.compile(r"\d/\d"))
    picture(page, "progress")
    press(page, "Cancel")
    expect(page.locator("#progress")).to_be_empty()
    expect(page.locator("#left table")).to_have_count(0)
    press(page, "Compare the retrofit options")
    expect(page.locator("#left tr", has_text="thicker").first).to_contain_text("OK")
    picture(page, "retrofit")
    press(page, "Compare the H24 and R2 editions")
    expect(page.locator("#left")).to_contain_text("Where the calculations part")
