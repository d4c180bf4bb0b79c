"""The tutorial is followed in the browser, and its page is held to what the screen showed. The walk asserts its verdicts."""

import re

import pytest

import taishin

pytest.importorskip("playwright.sync_api")
from tutorial_walk import FINISHED, PAGES, Reader

NUMBER = re.compile(r"-?\d+(?:\.\d+)?")


@pytest.mark.sweep
@pytest.mark.parametrize("lang", PAGES)
def test_the_tutorial_leads_from_a_boring_to_a_report(page, folder, lang):
    """What the page sets in bold is a label. Its table and `gate.yaml` are written apart, and must give one gate."""
    text = PAGES[lang].read_text("utf-8").replace("−", "-")
    if lang == "en":
        page.locator("#language").click()
    reader = Reader(page, folder, lang)
    assert reader.walk().read_bytes().startswith(b"%PDF")

    assert set(re.findall(r"\*\*(.+?)\*\*", text)) - reader.seen == set()
    for part, values in reader.entered.items():
        (row,) = re.findall(rf"(?m)^\| \*\*{re.escape(part)}\*\* \|.*", text)
        typed = {
            float(number) for key, value in values.items() if key != "standard" for number in NUMBER.findall(value)
        }
        assert typed <= {float(number) for number in NUMBER.findall(row)}, part
    assert re.search(r"TG = [\d.]+ s", reader.ground_line)[0] in text

    entered = taishin.load(folder / f"practice-{lang}" / "case.yaml")._facility.model_dump()
    finished = taishin.load(FINISHED)._facility.model_dump()
    differing = {key for key in finished if entered[key] != finished[key]}
    assert differing == {"project", "retrofits", "uncertain", "from_example"}

    # A result follows a change of language.
    page.locator("#language").click()
    page.locator("h2.banner", has_text=reader.t("Verdict: NG", "総合判定: NG")).wait_for()


def test_the_tutorial_quotes_the_period_of_the_boring_alone():
    """The case's own period is held by the walk. This one is our own earlier output, and so a regression value."""
    alone = taishin.liquefaction(FINISHED.with_name("BED0001.XML"), "river-r2", "B2").to_dict("en")
    assert all(f"TG = {alone['TG']:.3f} s" in page.read_text("utf-8") for page in PAGES.values())
