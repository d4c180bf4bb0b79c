"""The forms in Chromium, in Japanese. Expected values are those typed, or the examples' own."""

import re

import pytest

import taishin
from taishin import examples
from taishin.facilities import KINDS
from taishin.formats.yaml_editing import edited
from taishin.formats.yaml_file import remembered

expect = pytest.importorskip("playwright.sync_api").expect
pytestmark = pytest.mark.sweep
CASES = [name for name in examples.names() if name.startswith(tuple(KINDS))]

# Build the whole form of a case, away from the page, and have each control send what it shows.
ECHO = """async ([data]) => {
    const { Form } = await import("/static/form.js");
    const { ask } = await import("/static/page.js");
    const edits = [];
    const form = new Form(await ask("schema", { kind: data.kind }), (own) => edits.push(...own), () => {});
    const holder = document.createElement("div");
    holder.append(...form.part(data, []));
    const send = (control) => control.dispatchEvent(new Event(control.matches("select") ? "change" : "input"));
    const keys = [...holder.querySelectorAll(":is(input, select, .ticks)[data-key]")].map((one) => one.dataset.key);
    for (const control of holder.querySelectorAll(":is(input, select)[data-key], .bars input")) send(control);
    for (const member of holder.querySelectorAll(".frame-editor .member")) {
        member.dispatchEvent(new Event("click"));
        keys.push(member.dataset.key);
    }
    const walker = document.createTreeWalker(holder, NodeFilter.SHOW_TEXT), words = [];
    while (walker.nextNode()) words.push(walker.currentNode.data);
    return { edits, keys, words, values: [...holder.querySelectorAll("input")].map((one) => one.value) };
}"""
PASTE = """(cell, text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", text);
    cell.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
}"""
UNITS_AND_SYMBOLS = {"mm", "kN", "cm", "rad", "gal", "kgf", "cm2", "kh", "khp"}


def leaves(value, key=""):
    if isinstance(value, dict | list):
        items = value.items() if isinstance(value, dict) else enumerate(value)
        return [leaf for name, item in items for leaf in leaves(item, f"{key}{name}.")]
    return [key]


def saved(user, file):
    user.press("保存")
    expect(user.page.locator("#saved")).to_have_text("保存済み")
    return remembered(file.read_text("utf-8"))[0]


def accepted(user):
    user.settle()
    expect(user.page.locator("#faults")).to_be_empty()


def test_every_value_of_every_example_has_a_field_in_words_that_takes_what_it_shows(page, tmp_path):
    for name in CASES:
        text = examples.copy(name, tmp_path / name).read_text("utf-8")
        data = remembered(text)[0]
        echo = page.evaluate(ECHO, [data])
        assert [path for path, value in echo["edits"] if edited(text, path, value) != text] == [], name
        shown = [f"{key}." for key in ("format", "kind", "from_example", *echo["keys"])]
        hidden = [
            leaf for leaf in leaves(data) if not any(leaf.startswith(key) or key.startswith(leaf) for key in shown)
        ]
        assert hidden == [], name
        assert [words for words in echo["words"] + echo["values"] if re.search(r"[\[\]{}]", words)] == [], name
        own = {key.split(".")[1] for key in echo["keys"] if key.startswith(("pipes.", "borings.", "retrofits."))}
        english = {word for words in echo["words"] for word in re.findall(r"(?<![\w.-])[a-z][\w.-]+", words, re.ASCII)}
        assert english - UNITS_AND_SYMBOLS - own <= set(map(str, echo["values"])), name


def test_a_new_row_takes_the_cursor_and_a_paste_from_excel(user):
    file = user.start("sluice-gate", "荷重の追加")
    user.part("piers.0.loads")
    user.press("+ 追加")
    expect(user.field("piers.0.loads.4.name")).to_be_focused()
    composing = user.page.context.new_cdp_session(user.page)
    composing.send("Input.imeSetComposition", {"text": "よび", "selectionStart": 2, "selectionEnd": 2})
    user.settle()
    composing.send("Input.insertText", {"text": "[予備]"})
    user.page.keyboard.press("Tab")
    user.page.keyboard.insert_text("１５")
    user.fill("piers.0.loads.4.elevation", 12)
    user.press("+ 追加")
    user.field("piers.0.loads.5.name").evaluate(PASTE, "橋\t２２０\t6.2\r\n予備, 2\t15\t12\r\n")
    accepted(user)
    loads = [(load["name"], load["weight"]) for load in saved(user, file)["piers"][0]["loads"]]
    assert [loads[0], *loads[4:]] == [("操作台", "560"), ("[予備]", "15"), ("橋", "220"), ("予備, 2", "15")]


def test_a_change_of_type_shows_its_fields_and_changing_back_restores_the_values(user):
    file = user.start("sluice-gate", "杭種の変更")
    before = remembered(file.read_text("utf-8"))[0]
    piles = "piers.0.foundation.piles"
    user.part(piles)
    expect(user.field(f"{piles}.sections.0.bars")).to_have_count(0)
    user.fill(f"{piles}.type", "cast-in-place")
    expect(user.field(f"{piles}.sections.0.grade")).to_have_count(0)
    expect(user.page.locator("#faults")).to_contain_text("軸方向鉄筋")
    user.fill(f"{piles}.type", "steel-pipe")
    user.part("piers.0.foundation")
    user.page.get_by_label("基礎の形式").select_option(label="直接基礎")
    expect(user.field("piers.0.foundation.base")).to_be_visible()
    user.page.get_by_label("基礎の形式").select_option(label="杭基礎")
    accepted(user)
    assert saved(user, file) == before


def test_what_refers_to_a_thing_follows_its_renaming_and_the_removal_of_its_neighbour(user):
    file = user.start("sluice-gate-1970s", "名前の変更")
    user.part("sections.post")
    user.page.locator("#form > details > summary").click()
    user.page.get_by_label("記号", exact=True).fill("column")
    user.page.keyboard.press("Enter")
    user.settle()
    user.part("piers.0.loads")
    user.field("piers.0.loads.0:remove").click()
    accepted(user)
    data = saved(user, file)
    assert {post["section"] for post in data["piers"][0]["posts"]} == {"column"}
    assert data["uncertain"]["sections.column.concrete"] == ["18", "27"]
    assert data["uncertain"]["piers.0.loads.0.weight"] == ["300", "600"]
    assert list(data["retrofits"]["sheets"]["set"]) == ["sections.column.fibre_sheet"]


def test_a_pump_stations_frame_is_built_on_its_grid(user):
    file = user.start("pump-station", "骨組")
    user.part("frames")
    across = user.page.locator('fieldset[data-key="frames.across"]')
    across.get_by_role("button", name="+ 径間を追加").click()
    expect(user.field("frames.across.spans.3")).to_be_focused()
    user.page.keyboard.type("3.25")
    user.press("+ 層を追加")
    expect(user.field("levels.3")).to_be_focused()
    user.page.keyboard.type("7.15")
    across.get_by_role("button", name="第3層 第3通りの壁・柱").click()
    user.field("frames.across.walls.2.2").select_option(label="部材なし")
    user.settle()
    across.get_by_role("button", name="第1層 第2通りの壁・柱").click()
    user.field("frames.across.walls.0.1").select_option(label="新規…")
    expect(user.field("sections.section1.name")).to_be_focused()
    user.page.keyboard.insert_text("厚い隔壁")
    user.fill("sections.section1.thickness", 850)
    user.fill("sections.section1.outer.bars", "D29")
    user.fill("sections.section1.outer.bars:amount", "１５０")
    user.part("frames")
    expect(across.get_by_role("button", name="第1層 第2通りの壁・柱: 厚い隔壁")).to_be_visible()
    user.fill("frames.across.ground.0", 3)
    user.fill("frames.across.ground.1", 3)
    accepted(user)
    expect(user.page.locator("#drawing")).to_contain_text("3850")  # The new storey: 7.15 m − 3.3 m.
    user.picture("frame")
    data = saved(user, file)
    assert data["frames"]["across"]["walls"] == [
        ["side", "section1", "pier", "pier", "side"],
        ["side", "column", "column", "column", "side"],
        ["side", "column", None, "column", "side"],
    ]
    station = taishin.load(file)._facility
    assert (station.frames.across.spans, station.levels) == ([4, 4, 4, 3.25], [-4.5, 0, 3.3, 7.15])
    assert station.sections["section1"].outer.bars == "D29@150"


def test_a_line_is_a_table_in_which_a_blank_shifts_nothing(user):
    file = user.start("levee", "浸潤線")
    user.part("section")
    expect(user.page.locator('.sheet[data-key="section.water_level"] thead')).to_have_text("位置 xm標高m")
    user.fill("section.water_level.1.0", "")
    assert saved(user, file)["section"]["water_level"][1] == [None, "4.4"]
    user.field("section.water_level.1.0").evaluate(PASTE, "1\t4.5\n10\t4\n20\t3.4\n")
    accepted(user)
    assert saved(user, file)["section"]["water_level"] == [["-18", "3.5"], ["1", "4.5"], ["10", "4"], ["20", "3.4"]]


def test_an_override_is_chosen_by_its_words(user):
    file = user.start("retaining-wall", "上書き")
    user.press("追加")
    user.page.get_by_role("menuitem", name="計算値の上書き").click()
    user.press("計算して、上書きできる値を一覧にする")
    choices = user.page.get_by_label("+ 値を選んで追加")
    choices.select_option(choices.locator("option", has_text="地盤の特性値").get_attribute("value"))
    expect(user.field("overrides.TG.value")).to_be_focused()
    user.page.keyboard.type("0.3")
    user.fill("overrides.TG.reason", "PS 検層による")
    accepted(user)
    assert saved(user, file)["overrides"] == {"TG": {"value": "0.3", "reason": "PS 検層による"}}


def test_a_value_that_the_type_does_not_use_stays_in_sight_until_it_is_cleared(user):
    file = examples.copy("sluice-gate", user.folder / "使わない値")
    file.write_text(edited(file.read_text("utf-8"), ["sections", "post", "diameter"], "1500"), "utf-8")
    user.open("使わない値/case.yaml")
    user.part("sections.post")
    expect(user.field("sections.post.diameter")).to_have_value("1500")
    user.picture("unused")
    user.press("消去")
    expect(user.field("sections.post.diameter")).to_have_count(0)
    accepted(user)


def test_a_cell_that_is_added_at_once_keeps_the_width_just_typed(user):
    file = user.start("box-culvert", "連の追加")
    user.part("box")
    type_and_add = """(box) => {
        box.value = "2.75";
        box.dispatchEvent(new Event("input"));
        box.closest("fieldset").querySelector("button.add").click();
    }"""
    user.field("box.cells.1").evaluate(type_and_add)
    expect(user.field("box.cells.2")).to_be_focused()
    user.page.get_by_role("button", name="断面: 中壁").first.click()
    expect(user.field("sections.partition.thickness")).to_be_focused()
    assert saved(user, file)["box"]["cells"] == ["3.0", "2.75", "2.75"]
