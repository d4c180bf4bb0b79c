"""How the working is condensed and set, on small calculations whose numbers can be checked in the head."""

import io
import re

import docx
import openpyxl
import pypdf
import pytest
from lxml import html as markup
from pytest import approx

from taishin.calc import Basis, Calculation, Column, Figure, Line, Panel, Paragraph, Section, Subject, Table, Working
from taishin.calc.expression import maximum, sqrt, total
from taishin.calc.notation import layout, plain
from taishin.calc.references import Source
from taishin.calc.steps import computed, given
from taishin.report import drawing, excel, fitting, html, pdf, word
from taishin.report.condensing import restated
from taishin.report.elements import GridEntry, Ledger, PrintedTable, Prose, Statement
from taishin.report.explanation import explain
from taishin.report.line_breaks import formula_width, wrapped
from taishin.report.outline import Outline
from taishin.report.typography import typeset
from taishin.text import Text, advice

TITLE = Text("題", "title")
CLAUSE = Source(Text("指針", "Guide")).clause("1.1")


def value(symbol, number, unit=""):
    return given(symbol, TITLE, unit, number)


def result(symbol, expr, unit="", ref=None):
    return computed(symbol, Text(f"{symbol}の題", f"title of {symbol}"), unit, expr, ref)


def outline_of(*blocks, on_paper=True, checks=(), cover=()):
    calculation = Calculation(TITLE, "名", "kind", "guide", TITLE, [Section(TITLE, blocks)], checks, [], cover=cover)
    return Outline(calculation, "ja", on_paper=on_paper)


def found(kind, outline):
    return [element for element in outline.body if isinstance(element, kind)]


def cells_of(table):
    return [[entry.text for entry in row] for row in table.rows]


def test_paper_drops_what_holds_only_advice():
    key = advice("site.x", "site.x")
    table = Table(
        TITLE,
        [Column("a"), Column("b"), Column("c"), Column("d")],
        [["Q1", "事項", "水位", key], ["", "対処", key, key]],
    )
    blocks = Paragraph(key), Paragraph(TITLE + key), table
    on_paper = outline_of(*blocks)
    assert [prose.text for prose in found(Prose, on_paper)] == ["題"]
    assert cells_of(found(PrintedTable, on_paper)[0]) == [["Q1", "事項", "水位"]]
    assert cells_of(found(PrintedTable, outline_of(*blocks, on_paper=False))[0])[1] == ["", "対処", "site.x", "site.x"]


@pytest.mark.parametrize(
    ("factor", "line"), [(1.735, "F_s = 1.735 ≥ F_sa = 1.2"), (1.19999, "F_s = 1.19999 < F_sa = 1.2")]
)
def test_a_safety_factor_is_set_against_what_is_required(factor, line):
    check = Subject("slip", TITLE, "slope", None, CLAUSE).at_least(value("F_s", factor), value("F_sa", 1.2))
    outline = outline_of(Working([check]), checks=[check], on_paper=False)
    assert line in next(explain(outline.calculation, check, 1, "ja"))
    row = list(openpyxl.load_workbook(io.BytesIO(excel.write(outline)))["照査結果"].values)[3]
    assert (row[3], row[4], row[-1]) == (factor, 1.2, line.split()[3])


@pytest.mark.parametrize(
    ("before", "factor", "after", "is_restated"),
    [
        ("mm", 0.001, "m", True),
        ("N/mm²", 1000, "kN/m²", True),
        ("mm⁴", 1e-12, "m⁴", True),
        ("", 100, "%", True),
        ("", 100, "m/s", False),  # Vs = 100 N is a formula.
        ("m", 100, "mm", False),  # So is a tenth of a height, in mm.
        ("m", 10, "m", False),
    ],
)
def test_a_change_of_unit_is_told_from_a_formula(before, factor, after, is_restated):
    original = value("a", 3, before)
    assert (restated(result("b", factor * original, after)) is original) == is_restated


def test_a_change_of_unit_has_no_number_and_leads_to_its_original():
    outer = result("D_o", value("D", 1000, "mm") - 2, "mm")
    in_metres = result("D", outer / 1000, "m")
    width = result("B", in_metres * 2, "m")
    equated = result("B_e", width, "m", CLAUSE)
    unused = result("B", equated * 1000, "mm")
    outline = outline_of(Working([unused]))
    assert list(outline.numbers) == [outer, width, equated, unused]
    (line,) = found(Statement, outline)[1].legend
    assert (line.value.text, line.unit, line.source.text, line.source.link) == (
        "0.998",
        "m",
        "(1.1)",
        outline.anchor(outer),
    )


def test_a_legend_leaves_out_only_what_is_in_sight_under_that_symbol():
    first = result("a", value("x", 1) + 1)
    other = result("a", value("y", 1) + 2)
    steps = first, result("b", first * 3), other, result("c", first * 4), Section(TITLE, [result("d", first * 5)])
    legends = [[line.source.text for line in statement.legend] for statement in found(Statement, outline_of(*steps))]
    assert legends == [["入力値"], [], ["入力値"], ["(1.1)"], ["(1.1)"]]


def test_rounds_of_the_same_formulas_fold_into_a_table():
    weight = value("γ", 18, "kN/m³")
    stresses = [result("σ_v", weight * value("h", depth, "m"), "kN/m²", CLAUSE) for depth in (1, 2, 3, 4, 5.5)]
    pressures = [result("p", 0.5 * stress, "kN/m²") for stress in stresses]
    outline = outline_of(Working(pressures), result("q", pressures[-1] + 1, "kN/m²"))
    (table,) = found(PrintedTable, outline)
    assert [head for head, _ in table.heads] == ["No.", "h", "σ_v", "p"] and not found(Ledger, outline)
    assert cells_of(table)[::3] == [["1", "2.0", "36", "18.0"], ["4", "5.5", "99", "49.5"]]
    assert table.note == "σ_v は式(1.1)、p は式(1.2)による。γ = 18 kN/m³。"
    assert found(Statement, outline)[-1].legend[0].source.text.startswith("表-1.1")


def test_a_long_sum_keeps_its_numbers_unless_a_table_shows_them():
    weights = [value(f"W_{n}", n, "kN") for n in range(1, 15)]
    summed = result("V", 2 * total(weights), "kN")
    (alone,) = found(Statement, outline_of(summed))
    assert plain(alone.lines[0]) == "V = 2·Σ(W_i)" and plain(alone.lines[1]).endswith("13 + 14) = 210 kN")
    (after_table,) = found(Statement, outline_of(Table(TITLE, [Column("W")], [[w] for w in weights]), summed))
    assert list(map(plain, after_table.lines)) == ["V = 2·Σ(W_i) = 210 kN"]
    assert after_table.legend[0].source.text.startswith("表-1.1")


LONG = total(value("a", 1000.5 + n) * value("b", 2.25) for n in range(12))
PRODUCT = value("a", 1.125) * 1.0625 * 1.0625 * 1.0625 * 1.0625 * 1.0625 * 1.0625 * 1.0625 * 1.0625 * 1.0625 * 1.0625
UNWIELDY = [
    LONG / (LONG + 1),
    3 / sqrt(LONG),
    maximum(LONG, 2 * LONG),
    abs(1 - LONG),
    LONG**2,
    1 / PRODUCT,
    (LONG / 7) ** 0.5,
]


@pytest.mark.parametrize("expr", UNWIELDY)
def test_a_long_formula_breaks_and_keeps_its_value(expr):
    lines = wrapped(layout(expr, 7), 30)
    assert max(map(formula_width, lines)) <= 30
    code = re.sub(r"\|(.*)\|", r"abs(\1)", "".join(map(plain, lines)))
    for sign, meaning in {"×": "*", "−": "-", "^": "**", "√": "sqrt"}.items():
        code = code.replace(sign, meaning)
    assert eval(code, {"sqrt": lambda x: x**0.5}) == approx(expr.value)


def test_broken_formulas_are_set_in_the_pdf():
    outline = outline_of(*(result(f"y_{n}", expr, ref=CLAUSE) for n, expr in enumerate(UNWIELDY)))
    text = "".join(page.extract_text() for page in pypdf.PdfReader(io.BytesIO(pdf.write(outline))).pages)
    assert text.count("1011.5") >= 8


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("k_h2g と σ′_v", "k{h2g} と σ′{v}"),
        ("誤差 9e-05 kN、1.2e+07", "誤差 9×10[−5] kN、1.2×10[7]"),
        ("(4EI)^(1/4)", "(4EI)[1/4]"),
        ("site.x_min [k_h] a_b.xml water_level 3f9c1e45 12e45", "site.x_min [k_h] a_b.xml water_level 3f9c1e45 12e45"),
    ],
)
def test_text_gets_its_subscripts_and_exponents(text, expected):
    forms = {"upright": "{}", "subscript": "{{{}}}", "superscript": "[{}]"}
    assert "".join(forms[run.style].format(run.text) for run in typeset(text)) == expected


def test_a_column_of_one_quantity_lines_up_and_loses_no_digit():
    rows = [[value("k_h", 0.25), 1.5, 12000.0], [value("k_h", 1), 10.25, 0.001234]]
    (table,) = found(
        PrintedTable, outline_of(Table(TITLE, [Column("kh L1"), Column("H", "m"), Column("M", "kN")], rows))
    )
    assert cells_of(table) == [["0.25", "1.50", "12000"], ["1.00", "10.25", "0.001234"]]
    assert table.typeset_heads[0] == ("k_h L1", "")


def test_a_narrow_table_is_set_in_parts_with_its_total_last():
    rows = [[GridEntry(str(n), number=n)] for n in (*range(1, 12), 66)]
    grid, _, part = fitting.side_by_side(PrintedTable("表", [("W", "kN")], rows, "", totals=1))
    assert (part, [row[0] for row in cells_of(grid)]) == (1, ["1", "2", "3", "4", "5", "6", ""])
    assert [row[1] for row in cells_of(grid)] == ["7", "8", "9", "10", "11", "", "66"]


def test_the_cover_and_totals_reach_every_format():
    table = Table(TITLE, [Column("a"), Column("W")], [["x", 1.0], ["合計", 1.0]], totals=1)
    outline = outline_of(table, cover=[(Text("業務名", "Project"), "例川の照査"), (Text("発注者", "Client"), "")])
    cover = pypdf.PdfReader(io.BytesIO(pdf.write(outline))).pages[0].extract_text()
    assert "業務名例川の照査発注者" in re.sub(r"\s", "", cover)
    document = docx.Document(io.BytesIO(word.write(outline)))
    assert [p.text for p in document.paragraphs if p.style.name == "Cover Item"] == [
        "業務名\t例川の照査\t",
        "発注者\t\t",
    ]
    assert [bool(row._tr.xpath(".//w:tcBorders/w:top")) for row in document.tables[0].rows] == [False, False, True]
    page = markup.fromstring(html.write(outline))
    assert page.xpath("//dd/text() | //tr[@class='total']/td[1]/text()") == ["例川の照査", "合計"]
    sheet = openpyxl.load_workbook(io.BytesIO(excel.write(outline)))["表-1.1"]
    assert [sheet.cell(row, 1).font.b for row in (4, 5)] == [False, True]


def test_a_number_in_the_pdf_links_to_the_page_of_its_formula():
    step = result("a", value("x", 1) + 1)
    filler = [Paragraph("行")] * 70
    reader = pypdf.PdfReader(io.BytesIO(pdf.write(outline_of(step, *filler, Table(TITLE, [Column("a")], [[step]])))))
    (link,) = (annotation.get_object() for annotation in reader.pages[3]["/Annots"])
    assert reader.get_page_number(link["/Dest"][0].get_object()) == 2


def test_a_picture_keeps_its_size_in_word():
    figure = Figure(TITLE, [Panel([Line([0, 1], [0, 1])])])
    points = float(re.search(rb'width="([\d.]+)pt"', drawing.render(figure, "ja", "svg"))[1])
    (picture,) = docx.Document(io.BytesIO(word.write(outline_of(figure)))).inline_shapes
    assert picture.width.pt == approx(points, abs=1)


def test_what_was_not_read_in_the_standard_says_so():
    steps = [result("a", value("x", 1) + 1, ref=CLAUSE.but(basis)) for basis in (Basis.STANDARD, Basis.SECOND_HAND)]
    assert [one.source for one in found(Statement, outline_of(*steps))] == ["指針 1.1", "指針 1.1 [二次資料で確認]"]


def test_only_a_row_that_cannot_wrap_is_given_its_height():
    """Ten ems hold nine kanji and not eleven. An H is 0.85 em in the serif font, where 0.72 is estimated."""
    texts = ["−12.5", "水" * 9, "水" * 11, "HHHHHH HHHHHH", "k_h", "a\nb"]
    grid = PrintedTable("", [("a", "")], [[GridEntry(text)] for text in texts], "")
    columns = fitting.ColumnWidths([10 + 2 * fitting.PADDING], 1.0)
    assert fitting.single_lines(grid, columns) == [True, True, False, False, False, False]
