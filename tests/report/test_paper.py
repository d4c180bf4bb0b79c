"""What every example hands to its client: the trade's Japanese, nothing of the program, and drawings that can be read."""

import re
from dataclasses import fields, is_dataclass
from functools import cache

import pytest
from support import every_example, example

from taishin.calc import Figure, Step
from taishin.report.drafting.page import set_drawing
from taishin.report.fitting import TEXT_WIDTH
from taishin.report.outline import Outline
from taishin.report.typography import typeset
from taishin.text import Text

WORDED = {
    "caption",
    "citation",
    "doubt",
    "heads",
    "label",
    "legend",
    "meaning",
    "note",
    "notes",
    "rows",
    "source",
    "text",
}
WORDED |= {"figure", "marks", "outcome", "panels", "title", "value", "x_label", "y_label"}
MATHEMATICS = re.compile(r"a?(sin|cos|tan)h?|exp|log|m?rad|[a-z]?(max|min)|taishin")


def words_in(value):
    if isinstance(value, Text):
        yield value.on_paper.ja
    elif isinstance(value, str):
        yield value
    elif isinstance(value, list | tuple):
        for item in value:
            yield from words_in(item)
    elif is_dataclass(value):
        for field in fields(value):
            if field.name in WORDED:
                yield from words_in(getattr(value, field.name))


@cache
def paper(name):
    """Each text of the Japanese PDF, without its subscripts. The last table holds the names and checksums of files."""
    elements = Outline(example(name)._calculation, "ja", on_paper=True).elements[:-1]
    return {" ".join(run.text for run in typeset(text) if run.style != "subscript") for text in words_in(elements)}


def drawings(name):
    return [block for block in example(name)._calculation.blocks() if isinstance(block, Figure) and block.is_drawing]


@every_example
def test_it_is_written_in_the_plain_style(name):
    assert any("である" in text for text in paper(name))
    assert [text for text in paper(name) if re.search("ます|です|ません|ました|ください", text)] == []


@every_example
def test_it_has_no_english_word_key_or_exponent(name):
    words = {word for text in paper(name) for word in re.findall(r"(?<![A-Za-z0-9])[a-z][a-z_]{3,}|\de[-+]\d+", text)}
    assert {word for word in words if not MATHEMATICS.fullmatch(word)} == set()


@every_example
def test_it_has_no_check_id_or_override_key(name):
    record = example(name)._calculation
    keys = {node.key for node in record.ids if isinstance(node, Step) and node.key and "/" in node.key}
    whole = "\n".join(paper(name))
    assert [internal for internal in (*keys, *(check.id for check in record.checks)) if internal in whole] == []


@every_example
@pytest.mark.parametrize("lang", ["ja", "en"])
def test_no_text_of_a_drawing_covers_another_and_none_is_much_reduced(name, lang):
    for figure in drawings(name):
        drawn = set_drawing(figure, lang)
        assert drawn.overlapping_texts() == [], figure.title.en
        assert drawn.width < 1.15 * TEXT_WIDTH, figure.title.en


@every_example
def test_it_has_a_drawing_for_cad(name):
    assert any(figure.cad_unit for figure in drawings(name))
