"""The table that sets several workings side by side. The expected rows are read off the formulas below."""

from support import step

from taishin.calc import OWN, computed, obtained
from taishin.step_tables import steps_table
from taishin.text import Text, advice

TITLE = Text("表", "table")
AREA = Text("面積", "area")
FIRST = Text("一", "first")
SECOND = Text("二", "second")


def rows_of(table):
    return [(row[1].en, *(cell and cell.value for cell in row[3:])) for row in table.rows]


def test_terms_come_before_their_formula_and_an_exponent_survives():
    columns = {
        head: [computed("A", AREA, "m²", step(side, "b_1") ** 2, OWN)] for head, side in ((FIRST, 2), (SECOND, 3))
    }
    table = steps_table(TITLE, columns)
    assert rows_of(table) == [("b_1", 2, 3), ("A = b_1^2", 4, 9)]
    assert table.note.en == "Sources. A: our own method."


def test_a_column_keeps_its_own_formula_and_lacks_the_others_terms():
    side = step(2, "b")
    square = computed("A", AREA, "m²", side**2)
    oblong = computed("A", AREA, "m²", side * step(5, "h"))
    assert rows_of(steps_table(TITLE, {FIRST: [square], SECOND: [oblong]})) == [
        ("b", 2, 2),
        ("h", None, 5),
        ("A = b^2 or b·h", 4, 10),
    ]


def test_a_solver_gives_the_method_that_its_columns_share_and_none_of_its_inputs():
    def solved(place):
        how = Text("骨組解析", "frame") + advice("（誤差）", " (error)") + Text(f"、{place}", f", {place}")
        return [obtained("A", AREA, "m²", 1, how, uses=[step(7)])]

    assert rows_of(steps_table(TITLE, {FIRST: solved("top"), SECOND: solved("foot")})) == [("A: frame", 1, 1)]


def test_a_step_can_be_left_out_or_left_underived():
    area = computed("A", AREA, "m²", step(2, "b") ** 2)
    volume = computed("V", Text("体積", "volume"), "m³", 3 * area)
    assert [row[0] for row in rows_of(steps_table(TITLE, {FIRST: [volume]}, skipping=[area]))] == ["V = 3·A"]
    assert rows_of(steps_table(TITLE, {FIRST: [volume]}, underived=[area])) == [("A", 4), ("V = 3·A", 12)]
