"""The drawings of piers and gates. Expected sizes are the examples' inputs, and forces are worked by hand in the test."""

import re

import pytest
from support import example

import taishin
from taishin.calc import Area, Arrow, Diagram, Dimension, Distribution, Figure, Label, Leader, ModelSymbol, Worksheet
from taishin.report.drafting.page import set_drawing
from taishin.report.drawing import render
from taishin.site import assemble
from taishin.standards.river import R2
from taishin.text import as_text


def sketch(name, **settings):
    case = taishin.load_example(name, {key.replace("__", "."): value for key, value in settings.items()})
    sheet = Worksheet()
    return case._facility.sketch(assemble(R2, case._survey, sheet, case._facility.setting()), sheet)


def drawn(name, *words):
    figures = (block for block in example(name)._calculation.blocks() if isinstance(block, Figure))
    return next(figure for figure in figures if all(word in figure.title.en for word in words))


def marks(panel, kind):
    return [mark for mark in panel.marks if isinstance(mark, kind)]


def run_along(panel, side, tier=1):
    return [as_text(mark.text).en for mark in marks(panel, Dimension) if (mark.side, mark.tier) == (side, tier)]


def test_piers_on_their_own_slabs_stand_a_span_apart():
    front = sketch("weir")[0].panels[0]
    assert run_along(front, "above") == ["15000", "2400", "15000", "2400", "8000"]
    assert run_along(front, "below") == ["9000", "9000"]
    assert run_along(front, "left") == ["15500", "2000", "5000", "4200", "1500"]


def test_a_distance_that_the_input_does_not_give_is_not_dimensioned():
    """P1 and P3 share no gate, and each has a side view of its own."""
    whole, sides, *_ = sketch("weir-1960s")
    assert run_along(whole.panels[0], "above") == ["12000", "2200", "12000", "1500", "5000"]
    assert [panel.title.en for panel in sides.panels] == ["Side (P1)", "Side (P3)"]


@pytest.mark.parametrize(("side", "widths"), [("left", ["10000", "2200"]), ("right", ["2200", "10000"])])
def test_an_end_piers_leaf_is_away_from_its_backfill(side, widths):
    assert run_along(sketch("sluice-gate", piers__0__backfill__side=side)[0].panels[0], "above") == widths


def test_a_frames_members_are_in_the_general_drawing():
    front = sketch("sluice-gate-u-shaped")[0].panels[0]
    assert run_along(front, "above") == ["1200", "6000", "1200"]
    assert {mark.text for mark in marks(front, Leader)} == {"C1 カーテンウォール", "B1 管理橋"}


def test_a_sluiceways_posts_stand_on_the_barrels_own_section():
    """Its cell is 2000 wide between walls of 400."""
    front = drawn("sluiceway", "The posts").panels[0]
    assert run_along(front, "below") == ["2800"]
    assert [as_text(mark.text).en for mark in marks(front, Label)] == ["leaf H=2100"]


def test_the_report_has_the_drawing_that_the_workbench_shows():
    assert render(drawn("headworks", "General drawing"), "ja", "svg") == render(sketch("headworks")[0], "ja", "svg")


def test_the_leaf_is_dimensioned_between_its_girders():
    elevation, section = drawn("sluice-gate", "the leaf").panels
    assert run_along(elevation, "left") == ["150", "1050", "1300", "1800", "200"]
    assert "main girder\nweb 1000×12\nflange 300×22" in [mark.text.en for mark in marks(section, Leader)]


def test_a_columns_arrows_and_diagrams_are_its_statics():
    """The column of 2.4 m is 7.5 m high and weighs 831 kN; it carries 520 kN at 6.9 m and 2600 kN at 8.2 m; kh is 0.25."""
    loads, moments, shears, axials = drawn("bridge-pier", "along the flow: loads", "Level 1").panels
    assert {as_text(arrow.text).en for arrow in marks(loads, Arrow)} >= {"pier W=831 H=208", "上部構造 W=2600 H=650"}
    at_foot = [abs(marks(panel, Diagram)[0].values[-1]) for panel in (moments, shears, axials)]
    assert at_foot == pytest.approx([0.25 * (831 * 3.75 + 520 * 6.9 + 2600 * 8.2), 0.25 * 3951, 3951], rel=1e-3)


def test_a_moment_is_drawn_on_the_side_in_tension():
    """Pushed downstream, to the right, the column is stretched on its left. A diagram that runs down has its left at +x."""
    (diagram,) = marks(drawn("bridge-pier", "along the flow: loads", "Level 1", "downstream").panels[1], Diagram)
    assert diagram.points[0][1] > diagram.points[-1][1]
    assert diagram.values[-1] < 0


@pytest.mark.parametrize("name", ["floodwall", "sluice-gate"])
@pytest.mark.parametrize("level", ["Level 1", "Level 2"])
def test_the_drawn_loads_add_up_to_the_drawn_shear(name, level):
    loads, _, shears, _ = drawn(name, "across the flow: loads", level).panels
    arrows = ((arrow, re.search(r"H=(\d+)", as_text(arrow.text).en)) for arrow in marks(loads, Arrow))
    pushes = sum(arrow.toward[0] * float(found[1]) for arrow, found in arrows if found)
    for load in marks(loads, Distribution):
        levels = [z for _, z in load.points]
        strips = zip(levels, levels[1:], load.values, load.values[1:], strict=False)
        pushes += load.toward[0] * sum((high - low) * (a + b) / 2 for low, high, a, b in strips)
    lowest = min(marks(shears, Diagram), key=lambda diagram: diagram.points[-1][1])
    assert pushes == pytest.approx(lowest.values[-1], rel=0.01)


def test_the_model_has_a_mass_for_each_carried_weight_and_the_slab():
    """The beam, the four loads and the snow are carried."""
    for panel in drawn("sluice-gate", "analysis model").panels:
        kinds = [symbol.kind for symbol in marks(panel, ModelSymbol)]
        assert (kinds.count("mass"), kinds.count("spring"), kinds.count("coil")) == (7, 1, 1)
        assert "hinge" in kinds


@pytest.mark.parametrize("name", ["sluice-gate", "sluice-gate-u-shaped", "weir-1960s", "headworks", "floodwall"])
def test_no_text_of_a_general_drawing_covers_another(name):
    figures = [figure for figure in sketch(name) if "eneral drawing" in figure.title.en]
    assert figures
    assert [pair for figure in figures for pair in set_drawing(figure, "ja").overlapping_texts()] == []


def test_posts_that_stand_on_the_slab_hold_the_leaf_between_them_and_the_backfill_outside():
    posts = [{"y": y, "section": "post"} for y in (-6, 6)]
    pier = {"top": None, "section": None, "posts": posts, "loads": [{"name": "deck", "weight": 500, "elevation": 11}]}
    settings = {f"piers__0__{key}": value for key, value in pier.items()}
    front = sketch("sluice-gate", piers__0__foundation__across_flow=15, **settings)[0].panels[0]
    assert run_along(front, "above") == ["2000", "10000", "2000"]
    (backfill,) = (area for area in marks(front, Area) if area.tone == "sand" and max(z for _, z in area.outline) > 5)
    assert min(backfill.outline)[0] == pytest.approx(6)
