"""The tutorial's steps, as a reader takes them in the workbench. What is typed comes from the finished case, `gate.yaml`."""

import re
from pathlib import Path

from playwright.sync_api import expect
from workbench import User

from taishin import examples
from taishin.formats.files import InputFile
from taishin.formats.yaml_file import Document

FINISHED = examples.practice_boring().with_name("gate.yaml")
DOCS = Path(__file__).parents[1] / "docs"
PAGES = {"ja": DOCS / "ja" / "tutorial.md", "en": DOCS / "tutorial.md"}
PIER = "piers.0"
PARTS = (
    *("", "water", PIER, f"{PIER}.posts", "sections.post", "sections.pier", f"{PIER}.deck", f"{PIER}.loads"),
    *(f"{PIER}.foundation", f"{PIER}.foundation.piles", f"{PIER}.foundation.slab", "gate", "gate.leaf"),
)
_WORDS_IN_SIGHT = """() => [...document.querySelectorAll("body *")].filter((one) => one.checkVisibility()).flatMap((one) =>
    [one.childElementCount < 3 ? one.textContent : "", one.firstChild?.nodeValue ?? ""])"""


def leaves(value, key=""):
    """Yield each single value with its dotted key."""
    if not isinstance(value, dict | list):
        yield key[1:], value
        return
    for name, inner in value.items() if isinstance(value, dict) else enumerate(value):
        yield from leaves(inner, f"{key}.{name}")


class Reader(User):
    """A user who follows the tutorial in one language, and notes the words on the screen and the values of each form."""

    def __init__(self, page, folder, lang):
        super().__init__(page, folder)
        self.lang = lang
        self.seen = set()
        self.entered = {}
        self.values = dict(leaves(Document.of(InputFile.read(FINISHED)).data))

    def t(self, ja, en):
        return ja if self.lang == "ja" else en

    def look(self, picture=None):
        self.seen |= {words.strip(" *×") for words in self.page.evaluate(_WORDS_IN_SIGHT)}
        if picture:
            self.picture(f"tutorial-{picture}-{self.lang}")

    def push(self, ja, en):
        self.look()
        self.press(self.t(ja, en))

    def walk(self):
        self.start_a_case()
        self.import_the_boring()
        self.look_at_the_ground()
        self.enter_the_structure()
        self.check()
        self.answer_the_question()
        self.follow_a_number()
        self.try_a_retrofit()
        return self.write_the_report()

    def start_a_case(self):
        self.page.get_by_role("tab", name=self.t("例題から作る", "Start from an example")).click()
        with self.page.expect_download() as download:
            self.push("練習用のボーリングを保存", "Save the practice boring")
        self.boring = download.value
        self.page.locator('[data-example="sluice-gate-1970s"]').click()
        self.page.locator("#folder").fill(f"practice-{self.lang}")
        self.push("作成", "Create")
        self.page.locator("#tree").wait_for()
        self.settle()

    def import_the_boring(self):
        self.part("site")
        self.page.locator("#form summary").first.click()
        self.look()
        self.page.locator("#form summary").first.click()
        file = {
            "name": self.boring.suggested_filename,
            "mimeType": "text/xml",
            "buffer": self.boring.path().read_bytes(),
        }
        self.page.locator("#form [type=file]").first.set_input_files(file)
        self.page.locator("#boring-shift").fill("12.00")
        expect(self.page.locator("#boring-standing .fault")).to_have_count(0)
        expect(self.page.locator("#boring-place")).to_be_checked()
        self.look("boring")
        self.push("取り込む", "Load it")
        expect(self.page.locator("dialog#boring")).to_have_count(0)

    def look_at_the_ground(self):
        self.fill("site.today.ground_level", self.values["site.today.ground_level"])
        expect(self.page.locator("#drawing .caption")).to_contain_text(re.compile(r"B2.*(Ⅱ|II).*TG.*4\.50 m.*4\.50 m"))
        self.ground_line = self.page.locator("#ground").inner_text()
        self.look("ground")

    def enter_the_structure(self):
        for part in PARTS:
            self.part(part)
            if part == "sections.pier":
                self.look()
                for layer in (2, 1):
                    self.field(f"sections.pier.bars.{layer}:remove").click()
                    self.settle()
            shown = self.page.locator("#form :is(input, select)").evaluate_all(
                "all => all.filter((one) => one.checkVisibility()).map((one) => [one.id, one.value])"
            )
            self.entered[self.item(part).first.get_attribute("title")] = self._type_into(dict(shown))
            self.settle()
            self.page.locator("#form").evaluate("form => form.scrollTo(0, 0)")
            self.look("input" if part == "sections.post" else None)
            confirm = self.page.locator("#review-strip button").last
            if confirm.count() and confirm.is_enabled():
                confirm.click()
                self.settle()
        expect(self.page.locator("#review-strip, .review-count")).to_have_count(0)

    def _type_into(self, shown):
        """Change the fields that differ from the finished case, and return all that the form then holds of it."""
        held = {key: self.values[key] for key in shown if key in self.values}
        for key, value in held.items():
            if bars := f"{key}:amount" in shown and re.fullmatch(r"(?:(\d+)-)?([Dφ]\d+)(?:@(\d+))?", value):
                wanted = {key: bars[2], f"{key}:amount": bars[1] or bars[3]}
            else:
                wanted = {key: value}
            for field, text in wanted.items():
                if shown[field] != text:
                    self.type(field, text)
        return held

    def type(self, key, text):
        """Fill a field and go straight on, as a quick typist does."""
        field = self.field(key)
        if field.evaluate("field => field.tagName") == "SELECT":
            field.select_option(text)
        else:
            field.fill(text)

    def run(self):
        self.push("実行", "Run")
        expect(self.page.locator("#left:not(.outdated) h2.banner")).to_contain_text(
            re.compile(r": NG"), timeout=300_000
        )
        self.look()

    def failing(self):
        return set(self.page.locator(".checks tr:has(td.NG) button").all_inner_texts())

    def check(self):
        self.push("保存", "Save")
        self.run()
        self.look("results")
        assert all(self.t("門柱", "post") in title for title in self.failing())
        unchecked = self.page.locator(".checks tr:has(td.NOT_CHECKED)")
        expect(unchecked).to_have_text([re.compile(self.t("床版.*せん断", "slab.*shear"))])
        expect(self.page.locator(".question")).to_have_text([re.compile(self.t("粘着力", "cohesion"))])
        expect(self.page.locator(".caution", has_text=self.t("終局塑性率", "ultimate ductility")).first).to_be_visible()
        expect(self.page.locator(".caution", has_text="H24")).to_contain_text("砂質シルト")
        expect(self.page.locator(".caution", has_text=self.t("例題", "example"))).to_have_count(0)

    def answer_the_question(self):
        for index in range(2):
            self.view(self.t("結果", "Results"))
            self.page.locator(".question button.usual").nth(index).click()
            entry = f"site.corrections.{index}"
            self.field(f"{entry}.qu").wait_for()
            for name in ("qu", "FC", "IP"):
                if value := self.values.get(f"{entry}.{name}"):
                    self.fill(f"{entry}.{name}", value)
            self.look()
        self.run()
        expect(self.page.locator(".question, .checks td.NOT_CHECKED")).to_have_count(0)
        expect(self.page.locator(".caution", has_text="砂質シルト")).to_have_count(0)
        assert all(self.t("門柱", "post") in title for title in self.failing())

    def follow_a_number(self):
        capacity = self.t("地震時保有水平耐力", "lateral capacity")
        self.page.locator(".checks tr:has(td.NG) button", has_text=capacity).first.click()
        self.page.locator("#right .inputs button").nth(1).click()
        expect(self.page.locator("#right .trail button")).to_have_count(1)
        expect(self.page.locator("#right .pane")).to_contain_text(self.t("せん断破壊", "shear failure"))
        self.look()

    def try_a_retrofit(self):
        self.view(self.t("補強・比較", "Retrofit and compare"))
        options = self.page.locator(".options .item")
        for left in (2, 1):
            expect(options).to_have_count(left)
            options.first.click()
            self.push("この案を削除", "Remove the option")
        self.push("+ 補強案を追加", "+ Add an option")
        self.look()
        self.page.get_by_role("button", name=re.compile(self.t("鋼板巻立て: .*門柱$", "Steel jacket: .*門柱$"))).click()
        expect(self.field("sections.post.steel_jacket.thickness")).to_have_value("9")
        self.push("現況と比べる", "Compare with the existing")
        outcomes = self.page.locator(".study table").first.locator("tr:has(td)")
        expect(outcomes.locator("td:is(.OK, .NG)")).to_have_class(["NG", "OK"], timeout=300_000)
        self.look("retrofit")

    def write_the_report(self):
        """Return the PDF's file."""
        self.view(self.t("入力", "Input"))
        self.part("project")
        self.fill("project.title", "練習川水門 耐震性能照査業務")
        self.push("保存", "Save")
        self.run()
        with self.page.expect_download(timeout=300_000) as download:
            self.press("PDF")
        return download.value.path()
