"""The workbench in Chromium, as a user works it. Expected values are the examples' own, or those that the test types."""

import re
from pathlib import Path

import pytest
from support import RIVER_BORING, leaves, needs_data, sweep_but

import taishin
from taishin import examples
from taishin.facilities import KINDS

expect = pytest.importorskip("playwright.sync_api").expect

EVERY_FIELD = """() => {
    const keys = [];
    const rows = () => document.querySelectorAll("[role=treeitem]");
    for (let row = 0; row < rows().length; row += 1) {
        rows()[row].click();
        const controls = document.querySelectorAll("#form :is(input, select, textarea, .ticks, .frame-editor div)[data-key]");
        keys.push(...[...controls].map((control) => control.dataset.key));
    }
    return keys;
}"""
DROPPED = """([name, bytes]) => {
    const files = new DataTransfer();
    files.items.add(new File([new Uint8Array(bytes)], name));
    return files;
}"""


def chosen(user):
    return user.page.locator("#tree [aria-selected=true]")


def add_to_text(user, old, new):
    user.view("テキスト")
    editor = user.page.locator("textarea")
    editor.fill(editor.input_value().replace(old, new, 1))
    user.settle()


@needs_data
@pytest.mark.sweep
def test_the_gate_example_becomes_a_two_span_gate_on_a_real_boring(user, page):
    page.get_by_role("tab", name="例題から作る").click()
    page.locator('[data-example="sluice-gate"]').click()
    page.locator("#folder").fill("新川")
    user.press("作成")
    user.fill("name", "新川水門 <b>")

    files = page.evaluate_handle(DROPPED, ["BED0001.XML", list(RIVER_BORING.read_bytes())])
    page.dispatch_event("#form", "drop", {"dataTransfer": files})
    dialog = page.locator("dialog#boring")
    dialog.get_by_label("孔口標高を指定する").check()
    page.locator("#boring-collar").fill("2")
    user.press("取り込む")
    dialog.wait_for(state="detached")
    expect(user.field("site.boring")).to_have_value("BED0001.XML")
    user.fill("site.place", "磐田")
    expect(page.locator("#places option")).to_have_attribute("value", "静岡県磐田市")
    user.fill("site.place", "静岡県磐田市")
    expect(page.locator("#ground")).to_contain_text(re.compile("A1.*PL"))
    user.picture("site")

    user.part("gate")
    user.fill("gate.span", 8)
    user.part("gate.leaf")
    user.fill("gate.leaf.support_span", 8.6)
    user.part("sections.post")
    user.fill("sections.post.along_flow", 1350)
    user.part("piers.0")
    user.press("複製")
    expect(user.field("piers.1.id")).to_be_focused()
    page.keyboard.type("P1")
    user.part("piers.1.backfill")
    user.press("削除")
    user.part("piers.1.loads")
    user.fill("piers.1.loads.0.weight", 900)
    expect(page.locator("#faults")).to_be_empty()
    user.picture("two-spans")

    user.press("実行")
    expect(page.locator("h2.banner")).to_contain_text("判定", timeout=300_000)
    page.locator(".checks button", has_text=re.compile("P1.*門柱.*コンクリート")).first.click()
    page.locator(".inputs tr", has_text="許容").get_by_role("button").click()
    expect(page.locator("#right h2")).to_contain_text("許容曲げ圧縮応力度")
    page.locator(".inputs tr", has_text="設計基準強度").get_by_role("button").click()
    expect(page.locator("#right")).to_contain_text(re.compile("24.*入力"))
    user.picture("results")
    user.press("保存")
    expect(page.locator("#saved")).to_have_text("保存済み")
    file = user.folder / "新川" / "case.yaml"
    assert "# cover は鉄筋中心まで" in file.read_text("utf-8")
    case = taishin.load(file)
    end, middle = case._facility.piers
    assert (end.id, end.loads[0].weight, middle.id, middle.loads[0].weight) == ("A1", 560, "P1", 900)
    assert end.backfill and not middle.backfill and case._facility.gate.span == 8
    assert taishin.check(case).verdict in page.locator("h2.banner").get_attribute("class").split()
    user.press("taishin")
    page.locator('[data-case="新川/case.yaml"]').click()
    expect(user.field("name")).to_have_value("新川水門 <b>")


@pytest.mark.parametrize("name", sweep_but(examples.names(), "sluice-gate"))
def test_every_value_of_every_example_has_a_field_and_is_saved_unchanged(user, page, name):
    """The retrofit options and the uncertain inputs have forms of their own, in another view."""
    file = user.start(name, f"every-{name}")
    before = file.read_bytes()
    expect(page.locator("#drawing svg").first).to_be_visible()
    user.picture(f"example-{name}")
    fields = {"format", "kind", "retrofits", "uncertain", *page.evaluate(EVERY_FIELD)}
    values = leaves(taishin.load_example(name)._document.data)
    assert [key for key in values if not any(f"{key}.".startswith(f"{own}.") for own in fields)] == []
    with page.expect_response("**/api/save*") as answer:
        user.press("保存")
    assert answer.value.ok and file.read_bytes() == before


@pytest.mark.parametrize("kind", sweep_but(KINDS, "retaining-wall"))
def test_every_kind_runs(user, page, kind):
    user.start(kind, f"run-{kind}")
    user.press("実行")
    expect(page.locator("h2.banner")).to_contain_text("判定: OK", timeout=300_000)


@pytest.mark.sweep
def test_a_fault_is_marked_in_words_and_the_last_drawing_stays(user, page):
    user.start("sluice-gate", "fault")
    user.part("sections.post")
    user.fill("sections.post.along_flow", 1350)
    expect(page.locator(".paper")).to_contain_text("1350")
    user.fill("sections.post.along_flow", 1.3)
    expect(page.locator("#form .fault")).to_contain_text("100 – 60000 mm")
    expect(user.field("sections.post.along_flow")).to_have_attribute("aria-invalid", "true")
    expect(page.locator(".paper")).to_contain_text("1350")
    expect(page.locator("#drawing .old")).to_be_visible()
    user.picture("fault")
    user.part("water")
    expect(user.item("sections.post").first.get_by_label("誤りあり")).to_be_visible()
    expect(page.locator("#faults")).to_contain_text("断面 › 門柱 › 水流方向の寸法")
    page.locator("#faults .link").click()
    expect(user.field("sections.post.along_flow")).to_be_focused()
    page.keyboard.type("1400")
    expect(page.locator(".paper")).to_contain_text("1400")
    expect(page.locator(".fault, .faulty, #faults li")).to_have_count(0)

    # The model takes this cover, and only the drawing finds that it leaves the bars no room.
    user.fill("sections.post.bars.0.cover", 900)
    expect(page.locator("#faults li").first).to_be_visible()
    expect(page.locator(".paper")).to_contain_text("1400")


@pytest.mark.sweep
def test_a_fault_that_only_a_run_finds_leads_to_its_field_and_stays(user, page):
    """The run's refusal is made up, since which faults the drawing finds first is not this test's concern."""
    user.start("retaining-wall", "late")
    problem = {"field": "wall.toe", "cause": "つま先が短すぎます。", "remedy": ""}
    page.route("**/api/run*", lambda route: route.fulfill(status=422, json={"problems": [problem]}))
    user.press("実行")
    expect(user.field("wall.toe")).to_be_focused()
    user.press("保存")
    expect(page.locator("#form .fault")).to_contain_text("つま先が短すぎます")
    expect(page.locator(".paper")).to_contain_text("6000")
    user.fill("wall.toe", 1.2)
    expect(page.locator("#faults")).to_be_empty()


@pytest.mark.sweep
def test_the_drawing_follows_the_part_lights_the_field_and_opens_a_form(user, page):
    user.start("sluice-gate", "linked")
    shown = page.locator(".strip [aria-pressed=true]")
    for key, title in (("site", "ボーリング"), ("sections.end-pier", "端堰柱の配筋図"), ("gate", "構造一般図")):
        user.part(key)
        expect(shown).to_have_text(title)
    user.field("gate.span").focus()
    expect(page.locator(".paper .lit", has_text="10000").first).to_be_visible()
    user.picture("lit")
    page.locator(".paper text", has_text=re.compile("^15500$")).last.click()
    expect(user.field("piers.0.foundation.piles.length")).to_be_focused()
    expect(chosen(user)).to_have_text("杭")

    def width():
        return float(page.locator(".paper > svg").get_attribute("viewBox").split()[2])

    whole = width()
    user.press("拡大")
    user.fill("piers.0.foundation.piles.length", 16)
    assert width() == pytest.approx(whole / 1.4, rel=0.05)


def test_by_keyboard_to_the_working_and_the_pdf(user, page):
    file = user.start("open-channel", "水路")
    expect(user.item("")).to_be_focused()
    page.keyboard.press("ArrowDown")
    expect(user.item("site")).to_be_focused()
    page.keyboard.press("ArrowUp")
    page.keyboard.press("Enter")
    page.keyboard.type("幹線")
    expect(page.locator("#case strong")).to_have_text("幹線")
    page.keyboard.press("Control+Enter")
    expect(page.locator("h2.banner")).to_be_focused()
    for _ in range(60):
        if not page.locator(".checks :focus").count():
            page.keyboard.press("Tab")
    page.keyboard.press("Enter")
    expect(page.locator("#right h2")).to_contain_text("滑動")
    with page.expect_download(timeout=120_000) as download:
        user.press("PDF")
    assert Path(download.value.path()).read_bytes().startswith(b"%PDF")

    expect(page.locator("#stale")).to_be_hidden()
    with file.with_name("boring.csv").open("a") as boring:
        boring.write("\n")
    page.evaluate("dispatchEvent(new Event('focus'))")
    expect(page.locator("#stale")).to_be_visible()
    file.write_text("changed: outside", "utf-8")
    page.keyboard.press("Control+s")
    expect(page.locator("#notice")).to_contain_text("他で変更されています")
    assert file.read_text("utf-8") == "changed: outside"


@pytest.mark.sweep
def test_an_open_question_stands_under_the_verdict_in_english_too(user, page):
    user.start("retaining-wall", "asking")
    add_to_text(
        user, "boring: boring.csv", "boring: boring.csv\n  corrections: [{top: 0, bottom: 8, soil: clay, N: 3}]"
    )
    user.press("English")
    user.press("Run")
    expect(page.locator("h2.banner")).to_contain_text("open question")
    expect(page.locator("h2.banner ~ .question").first).to_contain_text("Remedy")
    user.view("Input")
    user.part("site")
    expect(page.locator("#form h2")).to_have_text("Site and ground")
    user.fill("site.place", "静岡県磐田市")
    user.view("Results")
    expect(page.locator("#stale")).to_be_visible()


@pytest.mark.sweep
def test_a_study_is_cancelled_and_options_are_compared(user, page):
    user.start("floodwall", "options")
    add_to_text(user, "\nsite:", "\nretrofits:\n  増厚: {set: {wall.thickness: 900}}\nsite:")
    user.view("補強・比較")
    user.press("感度と余裕度")
    page.get_by_label("余裕度も求める").check()
    user.press("感度解析を実行")
    expect(page.locator("#progress")).to_contain_text(re.compile(r"\d/\d"))
    user.press("中止")
    expect(page.locator("#progress")).to_be_empty()
    user.press("現況と補強案の比較")
    user.press("現況と比べる")
    expect(page.locator("#right tr", has_text="増厚").first).to_contain_text("OK")
    user.press("基準の新旧比較")
    user.press("2 つの版を比べる")
    expect(page.locator("#right table").first).to_contain_text("OK")
