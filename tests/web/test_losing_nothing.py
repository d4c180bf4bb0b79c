"""Undo, drafts and refused values, in Chromium. Expected values are the examples' own, or those that the test types."""

import pytest
from workbench import User, serving

import taishin

expect = pytest.importorskip("playwright.sync_api").expect


def draft_of(file):
    return file.with_name(f".{file.name}.draft")


def type_and_await_draft(user, key, value):
    with user.page.expect_response(lambda answer: "/api/draft" in answer.url and value in answer.request.post_data):
        user.fill(key, value)


@pytest.mark.sweep
def test_a_removal_is_undone_and_redone(user, page):
    file = user.start("weir", "removed")
    before = file.read_bytes()
    user.part("piers.0")
    user.press("削除")
    expect(user.item("piers.0")).to_contain_text("P2")
    expect(user.item("piers.1")).to_have_count(0)
    page.keyboard.press("Control+z")
    expect(user.field("piers.0.id")).to_have_value("P1")
    expect(page.locator("#saved")).to_have_text("保存済み")
    page.keyboard.press("Control+y")
    expect(user.item("piers.0")).to_contain_text("P2")
    user.press("元に戻す")
    with page.expect_response("**/api/save*"):
        user.press("保存")
    assert file.read_bytes() == before


@pytest.mark.sweep
def test_typing_in_one_field_is_one_step_and_the_text_is_undone_too(user, page):
    user.start("retaining-wall", "steps")
    user.part("wall")
    for key, value in (("wall.height", "6.25"), ("wall.toe", "1.15")):
        user.field(key).select_text()
        for letter in value:
            page.keyboard.type(letter)
            user.settle()
    user.view("テキスト")
    editor = page.locator("textarea")
    text = editor.input_value()
    editor.fill("kind: [")
    expect(page.locator("#faults")).to_contain_text("1 行目")
    page.keyboard.press("Control+z")
    expect(editor).to_have_value(text)
    user.view("入力")
    user.press("元に戻す")
    expect(user.field("wall.toe")).to_have_value("1.0")
    expect(user.field("wall.height")).to_have_value("6.25")
    user.press("元に戻す")
    expect(user.field("wall.height")).to_have_value("6.0")
    expect(page.get_by_role("button", name="元に戻す")).to_be_disabled()


@pytest.mark.sweep
def test_a_new_item_gets_the_cursor(user, page):
    file = user.start("sluice-gate", "added")
    user.part("piers.0.loads")
    user.press("+ 追加")
    for cell in ("予備", "15", "12"):
        page.keyboard.type(cell)
        page.keyboard.press("Tab")
    user.part("piers.0")
    user.press("追加")
    page.get_by_role("menuitem", name="堰柱", exact=True).click()
    expect(user.field("piers.1.id")).to_be_focused()
    user.press("元に戻す")
    user.press("保存")
    expect(page.locator("#saved")).to_have_text("保存済み")
    (pier,) = taishin.load(file)._facility.piers
    assert [load.weight for load in pier.loads] == [560, 340, 80, 210, 15]


@pytest.mark.sweep
def test_a_refused_value_stays_until_it_is_dropped(user, page):
    """An explicit key is valid YAML, whose value the forms cannot change."""
    file = user.start("retaining-wall", "refused")
    file.write_text(file.read_text("utf-8").replace("  height: 6.0", "  ? height\n  : 6.0"), "utf-8")
    user.open("refused/case.yaml")
    user.part("wall")
    user.fill("wall.height", "6.4")
    user.part("site")
    expect(page.locator("#faults")).to_contain_text("「6.4」は反映されていません")
    user.view("テキスト")
    page.locator("textarea").press_sequentially(" ")
    page.keyboard.press("Backspace")
    user.press("保存")
    expect(page.locator("#notice")).to_contain_text("反映されていない入力")
    expect(user.field("wall.height")).to_have_value("6.4")
    user.press("この入力を取り消す")
    expect(user.field("wall.height")).to_have_value("6.0")
    expect(page.locator("#saved")).to_have_text("保存済み")


@pytest.mark.sweep
def test_an_edit_that_was_not_answered_goes_with_the_next(user, page):
    user.start("retaining-wall", "unanswered")
    user.part("wall")
    page.route("**/api/preview*", lambda route: route.abort())
    user.fill("wall.height", 6.3)
    expect(page.locator("#notice")).to_contain_text("接続できません")
    page.unroute("**/api/preview*")
    user.fill("wall.toe", 1.1)
    expect(page.locator(".paper")).to_contain_text("6300")
    expect(page.locator("#notice")).to_be_empty()


@pytest.mark.sweep
def test_a_draft_survives_the_tab_and_the_server(browser, user, page):
    with serving(user.folder, "ja") as url:
        earlier = User(browser.new_page(), user.folder)
        earlier.page.goto(url)
        file = earlier.start("retaining-wall", "drafted")
        before = file.read_bytes()
        type_and_await_draft(earlier, "name", "Draft wall")
        earlier.page.close()
    assert file.read_bytes() == before
    user.open("drafted/case.yaml")
    user.picture("draft")
    user.press("復元する")
    expect(user.field("name")).to_have_value("Draft wall")
    user.press("保存")
    expect(page.locator("#saved")).to_have_text("保存済み")
    assert "name: Draft wall" in file.read_text("utf-8") and not draft_of(file).exists()


@pytest.mark.sweep
def test_a_draft_of_a_file_that_changed_overwrites_nothing(user, page):
    file = user.start("retaining-wall", "diverged")
    user.fill("name", "下書き")
    user.press("taishin")
    user.press("キャンセル")
    expect(page.locator("#saved")).to_contain_text("未保存")
    user.press("taishin")
    user.press("下書きのまま閉じる")
    expect(page.locator("#tree")).to_have_count(0)
    changed = file.read_text("utf-8") + "# changed outside\n"
    file.write_text(changed, "utf-8")
    user.open("diverged/case.yaml")
    expect(page.locator("dialog")).to_contain_text("他で変更されています")
    user.press("復元する")
    expect(user.field("name")).to_have_value("下書き")
    user.press("保存")
    expect(page.locator("#notice")).to_contain_text("保存していません")
    user.press("別名で保存")
    page.keyboard.press("Enter")
    expect(page.locator("#saved")).to_have_text("保存済み")
    assert file.read_text("utf-8") == changed and not draft_of(file).exists()
    assert "name: 下書き" in file.with_name("case-2.yaml").read_text("utf-8")


@pytest.mark.sweep
def test_a_discarded_draft_can_still_be_redone(user, page):
    user.start("retaining-wall", "discarded")
    name = user.field("name").input_value()
    type_and_await_draft(user, "name", "Discarded")
    user.open("discarded/case.yaml")
    user.press("破棄してファイルを開く")
    expect(page.get_by_role("button", name="やり直し")).to_be_enabled()
    expect(user.field("name")).to_have_value(name)
    user.press("やり直し")
    expect(user.field("name")).to_have_value("Discarded")
