"""Bar drawings show what the input says. Counts and sizes are those of the input, or worked in the tests."""

import numpy as np
import pytest
import shapely

from taishin.calc import Dimension, Discs, Leader, Line, Worksheet
from taishin.concrete.inputs import BeamInput, SectionInput
from taishin.concrete.materials import Materials
from taishin.concrete.options import MethodOptions
from taishin.concrete.plates.inputs import Reinforcement
from taishin.concrete.report import bar_table, plate_panel, section_figure, sections_figures
from taishin.concrete.section import ConcreteSection
from taishin.formats.model import validated
from taishin.report.drafting.page import set_drawing
from taishin.text import as_text

BARS = {
    "concrete": 24,
    "steel": "SD345",
    "bars": [{"face": "all", "bars": "D25@200", "cover": 100}],
    "hoops": {"bars": "D16@150", "ties": {"flow": 1, "across": 2}},
}
SQUARE = {"along_flow": 1000, "across_flow": 1000}
JACKET = {"thickness": 250, "bars": "D22@300", "hoops": "D19@125", "ties": {"across": 4}}
SLOTTED = {
    "shape": "oval",
    "along_flow": 9000,
    "across_flow": 2000,
    "slots": [{"face": "both", "width": 900, "depth": 400}],
}
TEE = [[0, 0], [2000, 0], [2000, 600], [1300, 600], [1300, 1500], [700, 1500], [700, 600], [0, 600]]
SHAPES = {
    "rectangle": SQUARE,
    "hollow circle": {"shape": "circle", "diameter": 1500, "wall": 400},
    "slotted oval": SLOTTED,
    "jacketed": SLOTTED | {"jacket": JACKET},
    "tee": {"shape": "outline", "points": TEE, "inserted_bars": {"bars": "D19@300", "across": 3, "efficiency": 0.8}},
}


def built(given):
    return ConcreteSection("key", given, Materials(Worksheet(), MethodOptions()))


def section(**given):
    return built(validated(SectionInput, BARS | given))


def marks_of(panel, kind):
    return [mark for mark in panel.marks if isinstance(mark, kind)]


def texts(panel, kind):
    return [as_text(mark.text).ja.replace("\n", " ") for mark in marks_of(panel, kind)]


def test_a_square_has_its_callouts_its_covers_and_a_line_for_each_tie():
    """A side of 800 mm between the corner bars holds four spacings of 200, so there are 16 bars."""
    figure = section_figure(section(**SQUARE))
    (panel,) = figure.panels
    assert figure.cad_unit == "mm" and "模式的" in figure.title.ja
    assert texts(panel, Leader) == ["D25@200 (n=16)", "帯鉄筋 D16@150", "中間帯鉄筋 D16@150 (n=1+2)"]
    assert texts(panel, Dimension) == ["100", "800", "100"] * 2 + ["1000"] * 2
    hoop, *ties = marks_of(panel, Line)
    assert max(hoop.x) == 400 + (25 + 16) / 2
    assert [np.ptp(tie.x) > np.ptp(tie.y) for tie in ties] == [True, False, False]


def test_a_section_is_printed_by_its_name_and_overridden_by_its_key():
    named = section(**SQUARE, name="門柱")
    assert section_figure(named).title.ja.startswith("門柱の配筋図")
    assert (named.name, bar_table([named]).rows[0][0].ja) == ("key", "門柱")
    assert section(**SQUARE).label.ja == "key"


@pytest.mark.parametrize("shape", SHAPES)
def test_every_bar_is_drawn_inside_the_concrete_and_no_text_covers_another(shape):
    drawn = section(**SHAPES[shape])
    figure = section_figure(drawn)
    (panel,) = figure.panels
    assert sum(len(discs.centres) for discs in marks_of(panel, Discs)) == len(drawn.bar_areas)
    concrete = drawn.geometry.concrete.buffer(1)
    assert all(concrete.contains(shapely.linestrings(line.x, line.y)) for line in marks_of(panel, Line))
    assert set_drawing(figure, "ja").overlapping_texts() == []


def test_a_retrofit_is_named_in_the_drawing_and_in_the_table():
    sheet = {"layers": 3, "thickness": 0.167, "strength": 3400}
    strengthened = section(**SQUARE, jacket=JACKET, fibre_sheet=sheet)
    callouts = texts(section_figure(strengthened).panels[0], Leader)
    assert {"RC 巻立て t=250", "巻立て部 帯鉄筋 D19@125", "貫通鉄筋 D19@125 (n=4)", "連続繊維シート 3 層"} <= set(
        callouts
    )
    described = [row[3].ja for row in bar_table([strengthened]).rows[-2:]]
    assert [words.split("、")[0] for words in described] == ["RC 巻立て t=250 mm", "連続繊維シート 3 層"]


def test_compact_sections_share_a_figure_and_a_beam_stands_upright():
    layer = [{"bars": "4-D22", "cover": 70}]
    given = {"width": 600, "depth": 900, "concrete": 24, "steel": "SD345", "top": layer, "bottom": layer}
    beam = built(validated(BeamInput, given).as_section())
    compact, long = sections_figures([section(**SQUARE), section(**SLOTTED)], [beam])
    assert (len(compact.panels), len(long.panels)) == (2, 1)
    assert [{y for _, y in discs.centres} for discs in marks_of(compact.panels[1], Discs)] == [{380}, {-380}]


def test_a_strip_has_the_bars_of_a_metre():
    bars = {"outer": {"bars": "D22@125", "cover": 100}, "inner": {"bars": "4-D16", "cover": 80}}
    panel = plate_panel("", validated(Reinforcement, bars), 600)
    assert [(len(discs.centres), discs.centres[0][1]) for discs in marks_of(panel, Discs)] == [(8, 100), (4, 520)]
