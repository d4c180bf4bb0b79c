"""The report in every format, read back from the written file."""

import math
import re
import zipfile
from dataclasses import replace
from functools import cache
from itertools import chain

import docx
import openpyxl
import pypdf
import pytest
from fontTools.ttLib import TTFont
from lxml import etree, html
from pytest import approx
from support import every_example, example, refused, run, sweep, sweep_but

from taishin import examples
from taishin.calc.notation import ratio_text
from taishin.report import excel, fitting, fonts
from taishin.report.elements import Picture, PrintedTable
from taishin.report.outline import Outline
from taishin.report.typography import typeset

FORMATS = ("pdf", "docx", "xlsx", "html")
MATH = "{http://schemas.openxmlformats.org/officeDocument/2006/math}"
WORD = "{http://schemas.openxmlformats.org/wordprocessingml/2006/main}"
OLD_GATE = "sluice-gate-1970s:static"


@pytest.fixture(scope="module")
def written(tmp_path_factory):
    folder = tmp_path_factory.mktemp("計算書")

    @cache
    def write(name, extension, lang="ja", summary=False):
        path = folder / f"{name.partition(':')[0]}-{lang}-{summary}.{extension}"
        example(name).write(path, lang, summary)
        return path

    return write


def squeezed(text):
    """The fonts have one glyph for both wave dashes, so a PDF gives either back."""
    return re.sub(r"[\s\u200b]", "", text).replace("〜", "～")


@cache
def text_of(path, pages=None):
    if path.suffix == ".pdf":
        return squeezed("".join(page.extract_text() for page in pypdf.PdfReader(path).pages[:pages]))
    if path.suffix == ".docx":
        return squeezed("".join(text.text or "" for text in docx.Document(path).element.iter(f"{WORD}t")))
    if path.suffix == ".xlsx":
        sheets = openpyxl.load_workbook(path)
        return squeezed(
            "".join(str(cell) for sheet in sheets for row in sheet.values for cell in row if cell is not None)
        )
    return squeezed(html.parse(path, html.HTMLParser(encoding="utf-8", huge_tree=True)).getroot().text_content())


@pytest.mark.parametrize("extension", ["pdf", "docx", "html"])
def test_the_printed_formats_carry_every_row_that_has_a_verdict(written, extension):
    text = text_of(written(OLD_GATE, extension))
    outline = Outline(example(OLD_GATE)._calculation, "ja", on_paper=extension != "html")
    tables = (element for element in outline.elements if isinstance(element, PrintedTable))
    rows = [row for table in tables for row in table.rows if any(entry.verdict for entry in row)]
    assert {entry.verdict for row in rows for entry in row} >= {"OK", "NG", "NOT_CHECKED", "NOT_APPLICABLE"}
    for row in rows:
        assert squeezed("".join(run.text for entry in row for run in typeset(entry.text + entry.mark))) in text


@pytest.mark.parametrize("extension", FORMATS)
def test_ids_and_keys_stay_off_paper(written, extension):
    text = text_of(written(OLD_GATE, extension))
    is_for_the_user = extension in ("html", "xlsx")
    assert {check.id in text for check in example(OLD_GATE).checks} == {is_for_the_user}
    assert ("上書きキー" in text) == is_for_the_user
    assert is_for_the_user or not re.search(r"\de-\d|\de\+\d", text)


def test_the_workbook_carries_the_checks_tables_and_curves_as_numbers(written):
    book = openpyxl.load_workbook(written(OLD_GATE, "xlsx"))
    result = example(OLD_GATE)
    rows = list(book["照査結果"].values)[3:]
    assert [(row[0], row[7]) for row in rows] == [(c.id, c.verdict.label.ja) for c in result.checks]
    assert [row[6] for row in rows] == approx([c.ratio for c in result.checks])
    grids = [e.caption for e in Outline(result._calculation, "ja").elements if isinstance(e, PrintedTable)]
    assert set(grids) < {sheet["A1"].value for sheet in book}
    curve = next(sheet for sheet in book if "荷重－変位曲線" in sheet["A1"].value)
    assert curve["A3"].value.endswith("(mm)")
    assert all(isinstance(curve.cell(row, column).value, int | float) for row in (4, 5, 6) for column in (1, 2))


def test_the_pdf_has_bookmarks_and_embeds_its_fonts(written):
    reader = pypdf.PdfReader(written(OLD_GATE, "pdf"))
    chapters = [squeezed(mark.title) for mark in reader.outline if not isinstance(mark, list)]
    assert (chapters[0], chapters[2], chapters[-1]) == ("1照査結果の概要", "3設計条件", f"{len(chapters)}付録")
    starts = [reader.get_destination_page_number(mark) for mark in reader.outline if not isinstance(mark, list)]
    assert len(set(starts)) == len(starts)
    assert len(reader.pages) < 100
    fonts = {
        font["/BaseFont"]
        for page in reader.pages
        for font in map(reader.get_object, page["/Resources"]["/Font"].values())
    }
    # The six letters and the plus mark an embedded subset.
    assert {re.fullmatch(r"/[A-Z]{6}\+(\w+)-.*", name)[1] for name in fonts} == {
        "NotoSansJP",
        "NotoSerifJP",
        "NewCMMath",
    }


def test_word_has_styles_fields_and_repeated_heads(written):
    document = docx.Document(written(OLD_GATE, "docx"))
    assert {"Heading 1", "Heading 3", "Caption", "toc 2"} < {paragraph.style.name for paragraph in document.paragraphs}
    assert {code.text.split()[0] for code in document.element.iter(f"{WORD}instrText")} == {"TOC", "PAGEREF", "SEQ"}
    assert document.tables[0].rows[0]._tr.xpath("w:trPr/w:tblHeader")
    marks = document.element.xpath("//w:bookmarkStart/@w:name")
    assert len(marks) == len(set(marks))
    assert set(document.element.xpath("//w:hyperlink/@w:anchor")) <= set(marks)


def assert_a_calculator_agrees(line):
    """`line` ends with `= substitution = result unit`. The result may be off by half of its last digit."""
    *_, substitution, result = line.replace("−", "-").split("=")
    names = {"min": min, "max": lambda *values: max(values), "abs": abs, "sqrt": math.sqrt, "log": math.log10, "log10": math.log10, "exp": math.exp, "π": math.pi}  # fmt: skip
    names |= {name: lambda x, name=name: getattr(math, name)(math.radians(x)) for name in ("sin", "cos", "tan")}
    code = re.sub(r"\|([^|]*)\|", r"abs(\1)", substitution).replace("×", "*").replace("^", "**").replace("√", "sqrt")
    mantissa, decimals, exponent = re.match(r"\s*\(?(-?\d+(?:\.(\d+))?)(?: ?× ?10\)?\^\(?(-?\d+))?", result).groups()
    scale = 10.0 ** int(exponent or 0)
    figures = 10.0 ** (math.floor(math.log10(abs(float(mantissa)) or 1e-13)) - 3)
    tolerance = 0.500001 * scale * (10.0 ** -len(decimals or "") if figures >= 1e-15 else 1e-12)
    assert eval(code.strip(), {"__builtins__": {}}, names) == approx(float(mantissa) * scale, abs=tolerance), line


@cache
def grids(name, lang):
    """All that the workbook would hold, without the time to write it: the working, the tables, and the figures' labels."""
    outline = Outline(example(name)._calculation, lang)
    tables = [one for one in outline.elements if isinstance(one, PrintedTable)]
    curves = [replace(excel._curves(one, outline), rows=[]) for one in outline.elements if isinstance(one, Picture)]
    return [excel._working(outline), *tables, *curves]


def words_of(name, lang):
    return " ".join(
        text
        for grid in grids(name, lang)
        for text in (grid.caption, grid.note, *chain(*grid.heads), *(entry.text for row in grid.rows for entry in row))
    )


def is_substituted(line):
    parts = line.split("=")
    return len(parts) > 2 and not re.search(
        r"[^\d\s.,()|+−×/^√π-]", re.sub(r"min|max|log10|log|exp|sin|cos|tan", "", parts[-2])
    )


@every_example
def test_every_printed_formula_gives_its_printed_result(name):
    lines = [row[2].text for row in grids(name, "ja")[0].rows if is_substituted(row[2].text)]
    assert len(lines) > 3
    for line in lines:
        assert_a_calculator_agrees(line)


def linear(element):
    """Office Math as a calculator takes it."""
    tag = element.tag.removeprefix(MATH)
    parts = [linear(child) for child in element if not child.tag.endswith(("Pr", "}deg"))]
    forms = {"f": "(({})/({}))", "sSup": "({})^({})", "rad": "√({})", "sSub": "{}_{}"}
    if tag == "d":
        return ("abs({})" if element[0][0].get(f"{MATH}val") == "|" else "({})").format(*parts)
    if tag == "t":
        return element.text.replace("\u200b", "")
    return forms[tag].format(*parts) if tag in forms else "".join(parts)


def test_words_equations_give_their_printed_results(written):
    statements = []
    for element in etree.fromstring(zipfile.ZipFile(written(OLD_GATE, "docx")).read("word/document.xml")).iter():
        if element.tag == f"{WORD}bookmarkStart":
            statements.append("")
        elif element.tag == f"{MATH}oMath":
            statements[-1] += linear(element)
    lines = [line.replace("(10)^", "10^") for line in statements if is_substituted(line.replace("abs", ""))]
    assert len(lines) > 100
    for line in lines:
        assert_a_calculator_agrees(line)


@every_example
def test_the_fonts_hold_every_character_and_the_tables_fit(name):
    # Both have the same characters; what they lack here is in typst's mathematical font.
    known = set(map(chr, TTFont(fonts.SERIF).getBestCmap()))
    assert set(squeezed(words_of(name, "ja"))) - known <= set("⁴−≤≥√′")
    for lang in ("ja", "en"):
        assert min(fitting.columns_of(grid).size for grid in grids(name, lang)[1:] if grid.rows) >= 6.5


@every_example
def test_english_has_no_japanese_but_the_users_and_the_titles_of_sources(name):
    own = "".join(path.read_text("utf-8") for path in examples.folder(name).iterdir())
    words = set(re.findall(r"[ぁ-ヿ一-鿿]+", words_of(name, "en")))
    assert {word for word in words if word not in own} <= {"解"}


@pytest.mark.parametrize("lang", ["ja", "en"])
@pytest.mark.parametrize("name", sweep_but(["sluice-gate", OLD_GATE, "weir", "headworks"], "sluice-gate"))
def test_the_summary_is_two_pages_at_most(written, name, lang):
    path = written(name, "pdf", lang, summary=True)
    assert len(pypdf.PdfReader(path).pages) <= 2
    worst = max(check.ratio or 0 for check in example(name).checks)
    assert example(name).verdict != "OK" or f"{ratio_text(worst)}OK" in text_of(path)


@pytest.mark.parametrize("extension", FORMATS)
def test_names_stay_text(tmp_path, extension):
    name = '=1+1 <script> #panic() 髙①㈱ "\\$x$ *a* ]]> &amp;'
    path = tmp_path / f"r.{extension}"
    overrides = {"khg/L1": {"value": 0.2, "reason": name + "\x01"}}
    run("bridge-pier", name=name, importance="B", pier__loads__0__name=name, overrides=overrides).write(path, "ja")
    assert text_of(path).count(squeezed(name)) >= 3
    if extension == "xlsx":
        assert {cell.data_type for sheet in openpyxl.load_workbook(path) for row in sheet.rows for cell in row} == {
            "s",
            "n",
        }


@pytest.mark.parametrize("extension", FORMATS)
def test_a_locked_report_stays_whole(tmp_path, monkeypatch, extension):
    """As Windows answers while another program has the file open."""

    def locked(*_):
        raise PermissionError(13, "Permission denied")

    path = tmp_path / f"r.{extension}"
    path.write_bytes(b"earlier")
    monkeypatch.setattr(type(path), "replace", locked)
    (problem,) = refused(lambda: example("pile-foundation").write(path, "ja", summary=True))
    assert "another program" in problem.remedy.en
    assert ([*tmp_path.iterdir()], path.read_bytes()) == ([path], b"earlier")


def test_a_bare_failure_never_shows_as_one(tmp_path):
    push = next(check for check in example("pile-foundation").checks if check.id == "F.foundation.flow.L1.push")
    result = run("pile-foundation", overrides={"Ra/F": {"value": push.demand.value / 1.0004, "reason": "test"}})
    for extension in ("docx", "xlsx"):
        result.write(tmp_path / f"r.{extension}", "ja")
    assert "1.01NG" in text_of(tmp_path / "r.docx")
    cell = openpyxl.load_workbook(tmp_path / "r.xlsx")["照査結果"]["G4"]
    assert (cell.value, cell.number_format) == (approx(1.0004), "0.0000")


@pytest.mark.parametrize("lang", ["ja", sweep("en")])
def test_the_html_report_is_offline_linked_and_safe(tmp_path, lang):
    name = "<script>alert(1)</script> $x$ 髙①㈱"
    run("sluice-gate-1970s", method="static", name=name, piers__0__loads__0__name=name).write(tmp_path / "r.html", lang)
    page = html.parse(tmp_path / "r.html", html.HTMLParser(encoding="utf-8", huge_tree=True))
    assert page.findtext(".//h1") == name and not page.xpath("//script | //*[@src] | //link")
    ids = page.xpath("//@id")
    assert len(ids) == len(set(ids)) and {link[1:] for link in page.xpath("//a/@href")} <= set(ids)
    assert len(page.xpath("//figure/svg")) >= 10 and page.xpath("//math//mfrac")
