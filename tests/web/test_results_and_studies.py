"""Results, retrofits and studies in Chromium, by forms alone and in Japanese."""

import re

import pytest

import taishin
from taishin import examples
from taishin.report.overview import by_member

expect = pytest.importorskip("playwright.sync_api").expect
DOTTED_KEY = re.compile(r"[a-z_]{2,}\.[\w-]{2,}")
UNTESTED_BORING = "孔口標高 (m),50\n地下水位 (m),1\n深度 (m),N値,土質,細粒分含有率 (%),D50 (mm),沖積\n" + "".join(
    f"{depth},8,シルト質砂,,,沖積\n" if depth < 5 else f"{depth},40,砂礫,6,4,洪積\n" for depth in range(1, 14)
)


def saved(user, file):
    user.press("保存")
    expect(user.page.locator("#saved")).to_have_text("保存済み")
    return taishin.load(file)


def type_here(user, key, value):
    """Type where the cursor was put, which must be this key's field."""
    expect(user.field(key)).to_be_focused()
    user.fill(key, value)


@pytest.mark.sweep
def test_open_questions_are_answered_by_their_buttons_and_the_verdict_settles(user, page):
    """The boring above lacks its top 4 m's grading, ends short of the base and is loose. The last verdict is the API's."""
    file = examples.copy("retaining-wall", user.folder / "未確定")
    file.with_name("boring.csv").write_text(UNTESTED_BORING, "utf-8")
    user.open("未確定/case.yaml")
    user.press("実行")
    verdict = page.locator("h2.banner")
    expect(verdict).to_contain_text(re.compile("未完了.*未確定事項"))
    assert not DOTTED_KEY.search(page.locator("#left").inner_text())
    expect(page.locator(".members button", has_text="安定")).to_contain_text("未照査")
    expect(page.locator(".members button", has_text="安定").locator(".use-unchecked")).to_be_visible()
    user.picture("questions")

    layer = "第1–4層 シルト質砂（0.00〜4.00 m）を入力"
    user.press(layer)
    type_here(user, "site.corrections.0.FC", 60)
    user.picture("answering")
    user.view("結果")
    expect(page.locator("#stale")).to_be_visible()
    user.picture("stale")
    user.press(layer)
    expect(user.field("site.corrections.0.FC")).to_have_value("60")
    user.fill("site.corrections.0.IP", 25)
    user.fill("site.corrections.0.D50", 0.02)
    user.view("結果")
    page.get_by_role("button", name="地盤種別を入力").click()
    type_here(user, "site.ground_type", "II")
    user.view("結果")
    page.locator(".question", has_text="許容支持力度").locator("button.usual").click()
    type_here(user, "foundation.reason", "平板載荷試験による")
    user.press("実行")
    expect(verdict).not_to_contain_text("未確定事項")
    expect(page.locator("#stale")).to_be_hidden()

    case = saved(user, file)
    assert [(one.top, one.bottom, one.FC) for one in case._facility.site.corrections] == [(0, 4, 60)]
    expect(verdict).to_contain_text("総合判定: OK")
    assert taishin.check(case).verdict == "OK"


@pytest.mark.sweep
def test_the_matrix_filters_the_checks_and_the_figures_are_there(user, page):
    """The counts are those of the API's checks."""
    checks = taishin.check(taishin.load(user.start("retaining-wall", "絞り込み"))).checks
    user.press("実行")
    rows = page.locator(".checks tbody tr:visible")
    expect(rows).to_have_count(len(checks))
    user.picture("results")
    page.locator(".matrix tr", has_text="安定").get_by_role("button").last.click()
    expect(rows).to_have_count(sum(c.id.startswith("stability.L2-1") for c in checks))
    page.get_by_label("語句で探す").fill("滑動")
    rows.get_by_role("button").click()
    expect(page.locator("#right h2")).to_contain_text("滑動")
    assert not DOTTED_KEY.search(page.locator("#right").inner_text())
    user.picture("working")
    user.press("絞り込みを解除")
    page.get_by_label("判定", exact=True).select_option(label="NG と未照査")
    expect(rows).to_have_count(0)

    user.press("計算書の図")
    expect(page.locator(".report-figures figure")).to_be_visible()
    page.get_by_label("計算書の図").select_option(
        label=page.locator(".figure-list option", has_text="柱状図").first.inner_text()
    )
    expect(page.locator(".report-figures img")).to_be_visible()
    page.wait_for_function("document.querySelector('.report-figures img').naturalWidth > 0")
    user.picture("figures")


@pytest.mark.sweep
def test_a_jacket_is_added_and_compared(user, page):
    """The column of 2400 mm is 3000 mm across in a jacket of 300 mm."""
    file = user.start("bridge-pier", "巻立て")
    user.view("補強・比較")
    user.press("最初の補強案を作る")
    user.picture("measures")
    page.get_by_role("button", name=re.compile("RC 巻立て: .*柱")).click()
    type_here(user, "sections.column.jacket.thickness", 30)
    expect(page.locator(".option-faults")).to_contain_text("100")
    user.picture("option-fault")
    user.fill("sections.column.jacket.thickness", 300)
    expect(page.locator(".option-faults")).to_be_empty()
    expect(page.locator(".option-drawing figure").first).to_contain_text("3000")
    assert not DOTTED_KEY.search(page.locator("#screen").inner_text())
    user.picture("option")
    user.press("現況と比べる")
    outcomes = page.locator(".study table").first
    expect(outcomes.locator("tr")).to_contain_text(["補強案", "補強前", "RC 巻立て"])
    expect(page.locator(".study")).to_contain_text("巻立て厚 300 mm")
    user.picture("compared")

    case = saved(user, file)
    assert case._facility.sections["column"].jacket is None
    assert case._facility.retrofits["RC 巻立て"].set["sections.column.jacket"]["thickness"] == "300"
    user.press("元に戻す")
    expect(page.locator(".stale-study")).to_be_visible()


def test_a_failing_member_is_coloured_as_one(user, page):
    """A wall with a sixth of the example's bars fails, as the API says. Each member has a row beside the drawing."""
    file = examples.copy("floodwall", user.folder / "色分け")
    file.write_text(file.read_text("utf-8").replace("back: {bars: D22@125", "back: {bars: D10@150"), "utf-8")
    checks = taishin.check(file).checks
    (failing,) = {check.subject.member.ja for check in checks if check.verdict == "NG"}
    user.open("色分け/case.yaml")
    user.press("実行")
    expect(page.locator(".members button")).to_have_count(len(by_member(checks)))
    shapes = page.locator(f'.structure [data-member="{failing}"]')
    expect(shapes.first).to_have_class(re.compile("use-failing"))
    assert shapes.count() == shapes.and_(page.locator(".use-failing")).count()
    user.picture("coloured")


@pytest.mark.sweep
def test_inputs_are_chosen_by_their_words(user, page):
    """What is typed here is what the saved file holds."""
    file = user.start("retaining-wall", "任意")
    user.view("補強・比較")
    user.press("+ 補強案を追加")
    user.press("任意の入力を変更")
    page.get_by_role("searchbox").fill("かかと")
    user.picture("inputs")
    page.locator("#chooser .choices button").first.click()
    type_here(user, "wall.heel", 3.9)
    page.get_by_label("案の名前").fill("底版の拡幅")
    page.get_by_label("案の名前").blur()
    user.settle()
    user.fill("wall.heel", "")
    user.fill("wall.heel", 4.1)

    user.press("感度と余裕度")
    user.press("+ 不確かな入力を追加")
    page.get_by_role("searchbox").fill("底面の摩擦係数")
    page.locator("#chooser .choices button").first.click()
    type_here(user, "uncertain-foundation.friction-0", 0.3)
    user.press("感度解析を実行")
    expect(page.locator("#notice")).to_contain_text("空欄")
    user.fill("uncertain-foundation.friction-1", 0.6)
    user.press("感度解析を実行")
    expect(page.locator(".study tr", has_text="摩擦係数").first).to_contain_text("NG")
    assert not DOTTED_KEY.search(page.locator("#screen").inner_text())
    user.picture("sensitivity")

    user.press("基準の新旧比較")
    user.press("2 つの版を比べる")
    expect(page.locator(".study")).to_contain_text("変わる照査")
    user.picture("editions")
    facility = saved(user, file)._facility
    assert {name: option.set for name, option in facility.retrofits.items()} == {"底版の拡幅": {"wall.heel": "4.1"}}
    assert facility.uncertain == {"foundation.friction": ("0.3", "0.6")}
