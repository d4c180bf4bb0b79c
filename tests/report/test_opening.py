"""The opening page, the standards and the appendix. Expected ratios are the quotients of the numbers given here."""

from dataclasses import replace

import pytest
from support import example, run, step

from taishin import examples
from taishin.calc import (
    Basis,
    Calculation,
    Motion,
    Note,
    NoteKind,
    OpenQuestion,
    Section,
    Source,
    Subject,
    Table,
    Verdict,
)
from taishin.calc.references import OWN
from taishin.report import opening, sources
from taishin.report.elements import Heading, PrintedTable, Prose
from taishin.report.outline import Outline
from taishin.tables import check_table
from taishin.text import Text, as_text

WHY = Text("機構となる。二文目。", "It is a mechanism. A second sentence.")


def subject(name, motion=Motion.L1, member="post", direction=""):
    return Subject(name, as_text(f"title of {name}"), "pier", motion, OWN, member, direction)


def compared(name, ratio, *where):
    return subject(name, *where).compare(step(ratio), step(1.0))


def calculation(checks, sections=(), notes=(), **more):
    return Calculation(as_text("t"), "n", "k", "s", as_text("s"), sections, checks, notes, **more)


def printed(record, on_paper=True, lang="en"):
    """The words of each chapter's paragraphs and tables, by the chapter's title."""
    chapters = {}
    for element in Outline(record, lang, on_paper=on_paper).elements:
        if isinstance(element, Heading) and element.level == 1:
            words = chapters[element.text] = []
        elif isinstance(element, Prose):
            words.append(element.text)
        elif isinstance(element, PrintedTable):
            words += [entry.text for row in element.rows for entry in row]
    return {title: "\n".join(words) for title, words in chapters.items()}


@pytest.mark.parametrize(
    ("other", "text", "verdict"),
    [
        (compared("b", 0.801), "OK 0.81", "OK"),
        (subject("b").not_applicable(WHY), "OK 0.50", "OK"),
        (compared("b", 1.001), "NG 1.01", "NG"),
        (subject("b").failed(WHY), "NG (no ratio)", "NG"),
        (subject("b").compare(step(1.0), step(0.0)), "NG (no ratio)", "NG"),
        (subject("b").not_checked(WHY), "NOT_CHECKED", "NOT_CHECKED"),
        (replace(compared("b", 0.9), verdict=Verdict.NOT_CHECKED), "NOT_CHECKED", "NOT_CHECKED"),
    ],
)
def test_a_cell_shows_a_passing_ratio_only_if_all_of_it_passes(other, text, verdict):
    cell = opening.standing([compared("a", 0.5), other])
    assert (cell.text.en, cell.worst.verdict) == (text, verdict)


def test_a_failing_ratio_hides_neither_a_collapse_nor_a_check_that_was_not_made():
    cell = opening.standing([compared("a", 1.2), subject("b").failed(WHY), subject("c").not_checked(WHY)])
    assert cell.text.en == "NG 1.20 (and NG with no ratio, some not checked)"


def test_the_matrix_has_a_row_to_a_member_and_direction_and_a_column_to_a_motion():
    checks = [
        compared("a", 0.2, Motion.L1, "post", "flow"),
        compared("b", 0.3, None, "slab"),
        compared("c", 0.4, Motion.L2_2, "post", "across"),
        compared("d", 0.5, Motion.L1, "post", "flow"),
    ]
    rows = [[cell and getattr(cell, "text", cell).en for cell in row] for row in opening.matrix(checks).rows]
    assert rows == [
        ["post", "flow", None, "OK 0.50", None],
        ["post", "across", None, None, "OK 0.40"],
        ["slab", None, "OK 0.30", None, None],
    ]


def test_directions_share_a_row_where_the_page_would_overflow():
    checks = [
        compared(f"{n}{way}", ratio, Motion.L1, f"P{n}", way)
        for n in range(20)
        for way, ratio in (("x", 0.1), ("y", 2))
    ]
    assert [row[1].text.en for row in opening.matrix(checks).rows] == ["NG 2.00"] * 20


def test_long_lists_are_cut_and_counted_and_the_appendix_has_them_whole():
    warnings = [Note(NoteKind.WARNING, as_text(f"warning {n}.")) for n in range(100)]
    chapters = printed(calculation([subject("a").failed(WHY)], notes=warnings))
    shown = chapters["Summary"].count("warning ")
    assert 0 < shown < 40 and f"{100 - shown} more: see the appendix." in chapters["Summary"]
    assert "title of a (L1). It is a mechanism.\n" in chapters["Summary"]
    assert chapters["Appendix"].count("warning ") == 100


def test_a_check_that_no_table_shows_gets_a_chapter_of_its_own():
    shown = compared("shown", 0.5)
    milder = compared("governed", 0.3)
    chapter = Section(as_text("One"), [check_table(as_text("t"), [shown, milder])])
    checks = [shown, compared("governed", 1.5), subject("forgotten").not_checked(WHY)]
    others = printed(calculation(checks, [chapter]))["Other checks"]
    assert "title of shown" not in others
    assert all(words in others for words in ("title of governed", "1.50", "title of forgotten", WHY.en))
    assert "Other checks" not in printed(calculation([shown], [chapter]))


def test_a_question_names_its_checks_by_title_on_paper_and_by_id_elsewhere():
    question = OpenQuestion("key", as_text("How deep?"), [as_text("1 m")], ["x.y"], as_text("Bore."))
    check = replace(
        compared("x.y", 0.5), subject=replace(subject("x.y"), title=as_text("post")), verdict=Verdict.NOT_CHECKED
    )
    record = calculation([check], open_questions=[question])
    paper = printed(record)
    assert "Q1 How deep? Bore." in paper["Summary"] and "It hangs on open question Q1." in paper["Summary"]
    assert "x.y" not in "".join(paper.values()) and "x.y" in printed(record, on_paper=False)["Appendix"]


def test_only_cited_standards_are_listed_and_second_hand_quantities_go_by_source():
    book = Source(as_text("Book"), Basis.SECOND_HAND, title=as_text("The whole title"))
    demand = step(1.0).named("a", as_text("demand")).cited(book.clause("10.3"))
    limit = step(2.0).named("b", as_text("limit")).cited(book.clause("9.1").but(Basis.UNCONFIRMED))
    record = calculation([subject("a").compare(demand, limit)], policy=[as_text("Be strong.")])
    chapter = printed(record)["Standards and design policy"]
    assert "The whole title\nBook\nconfirmed second-hand, not compared with the original" in chapter
    assert "(1) Be strong." in chapter
    (listed,) = sources.unconfirmed_section(record).blocks
    assert [(row[0].en, row[2].en) for row in listed.rows[:2]] == [("Book 9.1", "limit"), ("Book 10.3", "demand")]


def test_gravity_is_not_our_own_method():
    names = sources.unconfirmed(example("sluice-gate")._calculation)
    assert names[OWN] and not {"重力加速度", "水の単位体積重量"} & {name.ja for name in names[OWN]}


def test_settings_overrides_and_idle_inputs_are_named_in_words_on_paper():
    overrides = {"Khg/L2-1": {"value": 0.2, "reason": "agreed"}}
    record = run("open-channel", flume__friction=0.55, site__seed=3, overrides=overrides)._calculation
    keys = ("flume.friction", "site.seed", "Khg/L2-1")
    paper = printed(record, lang="ja")["付録"]
    assert "摩擦係数 = 0.55" in paper and "を 0.2 で上書きした: agreed" in paper and "は使われていない" in paper
    assert not any(key in paper for key in keys)
    assert all(key in printed(record, on_paper=False)["Appendix"] for key in keys)


@pytest.mark.parametrize("name", examples.names())
def test_every_example_names_its_members_its_policy_and_what_it_leaves_out(name):
    record = example(name)._calculation
    assert [check.id for check in record.checks if not check.subject.member] == []
    assert any(note.kind is NoteKind.OMISSION and note.text.on_paper.ja for note in record.notes)
    assert record.policy
    tables = [block for block in opening.opening(record).blocks if isinstance(block, Table)]
    assert sum(len(table.rows) for table in tables) <= 40
