"""Setting a chart. The expected values follow from the data and the ranges that each test gives."""

import math

import numpy as np
import pytest
from lxml import etree
from pytest import approx

from taishin.calc import Area, Figure, Label, Line, Panel, Points, box
from taishin.report import drawing
from taishin.report.drafting.axes import ChartAxis
from taishin.report.drafting.chart import set_chart
from taishin.report.drafting.shapes import Dots, Fill, Lettering, Stroke, bounds_of
from taishin.text import Text

TITLE = Text("図", "chart")


def shapes_of(*marks, **more):
    ((_, shapes),) = set_chart(Figure(TITLE, [Panel(marks, **more)]), "en").groups
    return shapes


def curves(shapes):
    return [shape.points for shape in shapes if isinstance(shape, Stroke) and shape.tone == "first"]


def text_at(shapes, text):
    (found,) = (shape for shape in shapes if isinstance(shape, Lettering) and shape.text == text)
    return found.centre


@pytest.mark.parametrize("more", [{}, {"logarithmic": True}, {"y_range": (900, 0)}, {"to_scale": True}])
def test_a_point_stands_at_the_numbers_that_it_has(more):
    shapes = shapes_of(Line([12, 58], [150, 900]), Points([20], [200]), **more)
    if more.get("to_scale"):
        (line,) = curves(shapes)
        assert np.divide(*np.diff(line, axis=0)[0]) == approx(46 / 750)
    else:
        (dot,) = (shape.centres[0] for shape in shapes if isinstance(shape, Dots))
        assert dot == approx([text_at(shapes, "20")[0], text_at(shapes, "200")[1]])


def test_a_range_runs_as_it_is_given_and_cuts_off_the_rest():
    shapes = shapes_of(Line([100, 100, 500], [-5, 10, 50]), x_range=(0, 400), y_range=(20, 0))
    (line,) = curves(shapes)
    assert text_at(shapes, "5")[1] > text_at(shapes, "15")[1]
    assert line[-1] == approx([text_at(shapes, "200")[0], text_at(shapes, "20")[1]])


@pytest.mark.parametrize(
    ("axis", "length", "numbers"),
    [
        (ChartAxis(-0.21, 0.21), 150, ["−0.2", "−0.1", "0.0", "0.1", "0.2"]),
        (ChartAxis(0, 40000), 100, ["0", "20000", "40000"]),
        (ChartAxis(-1, 1, logarithmic=True), 400, ["0.1", "0.2", "0.5", "1", "2", "5", "10"]),
        (ChartAxis(-1, 3, logarithmic=True), 150, ["0.1", "1", "10", "100", "1000"]),
        (ChartAxis(math.log10(3), math.log10(4.5), logarithmic=True), 100, ["3.0", "3.5", "4.0", "4.5"]),
    ],
)
def test_ticks_are_round_and_clear_of_each_other(axis, length, numbers):
    assert [text for _, text in axis.ticks(length, is_level=True)] == numbers


def test_a_long_record_loses_samples_but_not_its_peak():
    values = np.sin(np.arange(20000) / 500)
    values[12345] = 3
    shapes = shapes_of(Line(np.arange(20000), values))
    (line,) = curves(shapes)
    assert len(line) < 1000
    assert line[:, 1].max() == approx(text_at(shapes, "3.0")[1])


def test_a_line_breaks_where_it_has_no_value():
    assert len(curves(shapes_of(Line([0, 1, 2, 3, 4], [1, 2, math.nan, 2, 1])))) == 2


def test_the_legend_keeps_off_the_curve():
    shapes = shapes_of(Line([0, 1], [0, 1], "rising", tone="second"), Line([0, 1], [1, 1], tone="second"))
    x, y = text_at(shapes, "rising")
    frame = bounds_of([shape for shape in shapes if isinstance(shape, Stroke)], np.zeros((1, 2)))[1]
    assert x > 0.8 * frame[0] and y < 0.2 * frame[1]


def test_series_of_points_differ_in_shape():
    shapes = shapes_of(Points([0], [0], "a", "second"), Points([1], [1], "b", "third"))
    assert {s.tone: len(s.outlines[0]) for s in shapes if isinstance(s, Fill) and s.tone != "void"} == {
        "second": 4,
        "third": 3,
    }


@pytest.mark.parametrize("logarithmic", [False, True])
@pytest.mark.parametrize(
    "marks",
    [
        [],
        [Line([], [], "none"), Points([], [], "none")],
        [Line([0, 0], [0, 0])],
        [Points([5], [-5])],
        [Line([0, 1, math.inf], [1e-12, 2e-12, math.nan]), Label((math.nan, 0), "lost")],
        [Line([-1e15, 1e15], [1e9, 1e9 + 1e-3]), Area(box(0, 0, 0, 0), "sand")],
    ],
)
def test_data_with_no_extent_or_no_value_is_still_a_chart(marks, logarithmic):
    written = drawing.render(Figure(TITLE, [Panel(marks, "x", "y", logarithmic=logarithmic)]), "en", "svg")
    assert b"nan" not in written and b"inf" not in written
    assert {"x", "y"} <= {text.text for text in etree.fromstring(written).iterfind(".//{*}text")}


def test_narrow_panels_keep_their_texts_apart_and_on_the_page():
    panel = Panel([Line([-25000, 25000], [-0.0004, 0.0004])], "M (kN·m)", "φ (1/m)", "title")
    chart = set_chart(Figure(TITLE, [panel] * 4, 0.3), "en")
    corners = np.concatenate([bounds_of(shapes, np.zeros((1, 2))) + offset for offset, shapes in chart.groups])
    assert chart.overlapping_texts() == []
    assert (corners >= (0, -chart.height)).all() and (corners <= (chart.width, 0)).all()


@pytest.mark.parametrize("count", [0, 1, 2, 60])
def test_a_line_of_no_length_leaves_only_its_legend(count):
    shapes = set_chart(Figure(TITLE, [Panel([Line([1] * count, [2] * count, "still")])]), "en").groups[0][1]
    assert len([shape for shape in shapes if isinstance(shape, Stroke) and shape.tone == "first"]) == 1
