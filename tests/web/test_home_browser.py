"""The start screen, an example's values, a new boring and the batch, by forms alone and in Japanese."""

import re

import pytest

from taishin import examples

expect = pytest.importorskip("playwright.sync_api").expect
pytestmark = pytest.mark.sweep
YELLOW = re.compile(r"\bunreviewed\b")


def start_from_card(user, example, name):
    user.page.get_by_role("tab", name="例題から作る").click()
    user.page.locator(f'[data-example="{example}"]').click()
    user.page.get_by_label("保存するフォルダの名前").fill(name)
    user.press("作成")
    user.page.locator("#tree").wait_for()
    user.settle()


def undo(user):
    user.page.keyboard.press("Control+z")
    user.settle()


def test_an_examples_values_are_marked_until_they_are_changed_or_confirmed(user, page):
    """The example's `wall` has 7 values."""
    start_from_card(user, "retaining-wall", "確認する擁壁")
    user.part("wall")
    count = user.item("wall").locator(".review-count")
    expect(count).to_have_attribute("data-count", "7")
    user.fill("wall.heel", 3.6)
    expect(user.field("wall.heel")).not_to_have_class(YELLOW)
    page.locator(".row", has=user.field("wall.toe")).locator(".review-confirm").click()
    expect(count).to_have_attribute("data-count", "5")
    user.picture("review")
    user.press("まとめて確認")
    expect(count).to_have_count(0)
    undo(user)
    user.part("wall")
    expect(user.field("wall.height")).to_have_class(YELLOW)

    page.keyboard.press("Control+s")
    page.keyboard.press("Control+Enter")
    expect(page.get_by_text(re.compile("例題の値のまま.*躯体：5")).first).to_be_visible()
    user.press("taishin")
    card = page.locator('[data-case="確認する擁壁/case.yaml"]')
    expect(card).to_contain_text(re.compile("例農道 第2号擁壁.*擁壁.*OK注意"))
    card.scroll_into_view_if_needed()
    expect(card.locator("img")).to_be_visible()


def test_a_new_boring_moves_the_structure_in_one_undo_step(user, page, tmp_path):
    """The collar goes from the example's 5.20 m to 12.86 m, so the pier's top goes from 5.5 m to 13.16 m."""
    log = (examples.folder("sluice-gate") / "boring.csv").read_text("utf-8").replace("5.20", "12.86", 1)
    (tmp_path / "現地.csv").write_text(log, "utf-8")
    start_from_card(user, "sluice-gate", "移す水門")
    user.part("site")
    page.locator("#form [type=file]").first.set_input_files(tmp_path / "現地.csv")
    dialog = page.locator("dialog#boring")
    expect(dialog.locator("#boring-shift")).to_have_value("7.66")
    expect(dialog.locator(".layer-name").first).to_contain_text("1 盛土")
    expect(dialog.get_by_label("構造物の標高をすべて移動する")).to_be_checked()
    expect(dialog.get_by_label("ボーリング後の地盤の変化")).to_be_checked()
    user.press("取り込む")
    expect(dialog).to_have_count(0)
    user.part("piers.0")
    expect(user.field("piers.0.top")).to_have_value("13.16")
    expect(user.field("piers.0.top")).to_have_class(YELLOW)
    user.view("テキスト")
    expect(page.locator("textarea")).not_to_have_value(re.compile("ground_level"))
    user.view("入力")
    undo(user)
    user.view("テキスト")
    expect(page.locator("textarea")).to_have_value((user.folder / "移す水門" / "case.yaml").read_text("utf-8"))


def test_an_inventory_is_run_sorted_and_plotted(user, page):
    """A heel of 0.5 m leaves a 6 m wall with nothing to hold it, and the example as it is passes."""
    examples.copy("retaining-wall", user.folder / "台帳の擁壁")
    rows = [
        "番号,ケースファイル,名称,wall.heel,緯度,経度",
        "W-1,台帳の擁壁/case.yaml,長いかかと,,35.06,134.00",
        "W-2,台帳の擁壁/case.yaml,短いかかと,0.5,35.10,134.05",
        "W-3,ない/case.yaml,,,,",
    ]
    (user.folder / "擁壁台帳.csv").write_text("\n".join(rows), "utf-8")
    page.get_by_role("tab", name="一括照査").click()
    page.get_by_label("対象").select_option("擁壁台帳.csv")
    user.press("一括照査を実行")
    ids = page.locator("#batch-table td:nth-child(2)")
    expect(ids).to_have_text(["W-2", "W-3", "W-1"])
    user.press("番号・保存先")
    expect(ids).to_have_text(["W-1", "W-2", "W-3"])
    user.press("最大の比")
    expect(ids).to_have_text(["W-2", "W-1", "W-3"])
    expect(page.locator("#positions [data-row]")).to_have_count(2)
    page.locator('#positions .tone-NG[data-row="W-2"]').click()
    expect(page.locator("#batch-table .chosen")).to_contain_text("短いかかと")
    with page.expect_download() as download:
        user.press("Excel で保存")
    assert download.value.path().read_bytes().startswith(b"PK")
    user.press("長いかかと")
    expect(user.field("name")).to_have_value("例農道 第2号擁壁")
