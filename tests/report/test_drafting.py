"""Setting a drawing. The expected values follow from the geometry that each test gives."""

import io
from dataclasses import replace

import ezdxf
import numpy as np
import pytest
from lxml import etree
from PIL import Image
from pytest import approx
from support import example

import taishin
from taishin.calc import (
    Area,
    Arrow,
    Calculation,
    Diagram,
    Discs,
    Distribution,
    Figure,
    Label,
    Leader,
    Line,
    Panel,
    Section,
    box,
    dimensions,
)
from taishin.report import drawing, dxf
from taishin.report.drafting.page import set_drawing, set_views
from taishin.report.drafting.shapes import Fill, Lettering, Stroke
from taishin.report.fitting import TEXT_WIDTH
from taishin.report.outline import Outline
from taishin.text import Text, advice

TITLE = Text("擁壁", "wall")
WALL = [Area(box(0, 0, 6, 1), "concrete"), Area(box(2, 1, 3, 7), "concrete")]


def figure(*marks, **more):
    return Figure(TITLE, [Panel(marks, to_scale=True, **more)], 0.6, cad_unit="m")


def shapes(drawn, kind):
    return [shape for view in set_views(drawn, "ja") for shape in view.shapes if isinstance(shape, kind)]


def texts(drawn):
    return [shape.text for shape in shapes(drawn, Lettering)]


def test_a_run_of_dimensions_is_in_mm_in_order_and_has_no_empty_one():
    run = dimensions([(6, 0), (2, 1), (0, 0), (2, 7), (3, 1)], "below")
    assert [dimension.text for dimension in run] == ["2000", "1000", "3000"]


def test_dimensions_stand_outside_the_body_by_their_tiers():
    marks = [*dimensions([(2, 1), (3, 1)], "below"), *dimensions([(0, 0), (6, 0)], "below", 2)]
    (view,) = set_views(figure(*WALL, *marks), "ja")
    near, far = view.dimensions
    assert far.line[0, 1] < near.line[0, 1] < 0
    assert np.ptp(far.line[:, 0]) == approx(6 * view.scale)


def test_crowded_texts_all_appear_and_keep_off_each_other():
    crowd = [Label((2.5, 4), f"荷重 {n}") for n in range(8)] + [Leader((2.5, 4), f"部材 {n}") for n in range(6)]
    narrow = dimensions([(2 + n / 10, 1) for n in range(6)], "below")
    drawn = figure(*WALL, *crowd, *narrow)
    assert len(texts(drawn)) == 8 + 6 + 5
    assert set_drawing(drawn, "ja").overlapping_texts() == []


def test_a_text_leaves_a_line_that_would_strike_it_through():
    (text,) = shapes(figure(*WALL, Line((0, 6), (4, 4)), Label((5, 4), "水位", "center")), Lettering)
    (line,) = shapes(figure(*WALL, Line((0, 6), (4, 4)), Label((5, 4), "水位", "center")), Stroke)
    assert not text.masked
    assert not text.corners[0, 1] < line.points[0, 1] < text.corners[1, 1]


def test_nothing_lies_outside_the_page():
    drawn = set_drawing(figure(*WALL, Label((6, 0), "長い注記" * 9), Arrow((0, 0), (1, 0), "H = 1234 kN")), "ja")
    corners = [s.corners + offset for offset, own in drawn.groups for s in own if isinstance(s, Lettering)]
    assert drawn.width == TEXT_WIDTH
    assert (np.min(corners, axis=(0, 1)) >= (0, -drawn.height)).all()
    assert (np.max(corners, axis=(0, 1)) <= (drawn.width, 0)).all()


def test_loads_share_a_scale_and_those_on_one_face_stand_side_by_side():
    earth = Distribution([(3, 7), (3, 1)], [0, 40], (-1, 0), tone="first")
    water = Distribution([(3, 7), (3, 1)], [0, 20], (-1, 0), tone="third")
    drawn = figure(*WALL, earth, water)
    first, second = (fill.outlines[0][:, 0] for fill in shapes(drawn, Fill) if fill.opacity < 1)
    assert np.ptp(first) == approx(2 * np.ptp(second))
    assert second.min() > first.max()
    assert sorted(texts(drawn)) == ["20", "40"]


def test_a_diagram_is_positive_to_the_left_and_names_both_peaks():
    drawn = figure(Diagram([(0, 0), (2, 0), (4, 0), (6, 0)], [-1250.4, 30, 625.2, 0.00009]))
    (wash,) = shapes(drawn, Fill)
    assert wash.outlines[0][2, 1] == approx(-wash.outlines[0][0, 1] / 2)
    assert wash.outlines[0][2, 1] > 0
    assert sorted(texts(drawn)) == ["625", "−1250"]


def test_a_small_member_in_a_group_of_its_own_keeps_its_value():
    pier = Diagram([(0, 0), (0, 5)], [40000, 9000])
    post = Diagram([(3, 5), (3, 9)], [900, 0])
    assert "900" not in texts(figure(pier, post))
    assert "900" in texts(figure(pier, replace(post, group="posts")))


def test_a_range_cuts_off_what_lies_outside_it():
    drawn = figure(Area(box(-100, -5, 100, 0), "sand"), *WALL, x_range=(-2, 8))
    (view,) = set_views(drawn, "ja")
    assert shapes(drawn, Fill)[0].outlines[0][:, 0].min() == approx(-2 * view.scale)


@pytest.mark.parametrize("marks", [[], [Label((0, 0), "a")], [Line((0, 0), (0, 5))], [Line((0, 1, 2), (0, np.nan, 1))]])
def test_a_drawing_with_no_area_is_still_drawn(marks):
    written = drawing.render(figure(*marks, x_label="x"), "ja", "svg")
    assert etree.fromstring(written).get("viewBox")
    assert b"nan" not in written


def test_a_name_is_never_markup_and_advice_stays_out():
    written = drawing.render(figure(*WALL, Label((0, 0), "<b>&\x00" + advice("鍵", "key"))), "ja", "svg")
    assert "".join(etree.fromstring(written).itertext()) == "<b>& "


def test_a_png_has_the_width_of_the_page():
    assert Image.open(io.BytesIO(drawing.render(figure(*WALL), "ja", "png"))).width == approx(493 / 72 * 200, abs=1)


def as_dxf(tmp_path, *figures):
    calculation = Calculation(TITLE, "", "", "", TITLE, [Section(TITLE, figures)], [], [])
    (tmp_path / "a.dxf").write_bytes(dxf.write(Outline(calculation, "ja")))
    return ezdxf.readfile(tmp_path / "a.dxf")


def test_a_dxf_is_at_full_size_in_mm_even_where_the_report_stretches_it(tmp_path):
    marks = [*WALL, Discs([(2.5, 4)], [0.025]), *dimensions([(0, 0), (2, 7)], "left"), Leader((2.5, 5), "たて壁 φ m³")]
    document = as_dxf(tmp_path, figure(*marks, stretch=3))
    space = document.modelspace()
    slab = np.array(space.query('LWPOLYLINE[layer=="STRUCTURE"]')[0].get_points("xy"))
    assert np.ptp(slab, axis=0) == approx([6000, 1000])
    assert space.query('CIRCLE[layer=="BARS"]')[0].dxf.radius == approx(12.5)
    (height,) = space.query("DIMENSION")
    assert (height.get_measurement(), height.dxf.text) == (approx(7000), "7000")
    assert {"擁壁", "たて壁 φ m³"} <= {ezdxf.decode_dxf_unicode(text.dxf.text) for text in space.query("TEXT")}
    assert document.header["$DWGCODEPAGE"] == "ANSI_932"
    assert not document.audit().has_errors


def test_a_gate_is_written_as_dxf_with_its_bars(tmp_path):
    example("sluice-gate").write(tmp_path / "gate.dxf", "ja")
    layers = {entity.dxf.layer for entity in ezdxf.readfile(tmp_path / "gate.dxf").modelspace()}
    assert layers >= {"STRUCTURE", "BARS", "GROUND", "DIMENSIONS", "NOTES"}


def test_a_calculation_with_no_drawing_is_refused_as_dxf(tmp_path):
    with pytest.raises(taishin.InputError, match="DXF"):
        as_dxf(tmp_path, replace(figure(*WALL), cad_unit=None))
