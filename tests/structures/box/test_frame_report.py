"""What the report of a culvert or a pump station prints adds up to what its verdicts used."""

import math

import pytest
from buried_cases import UNIFORM, assembled
from pytest import approx
from support import behind, by_id, example, run, table

from taishin.axes import Axis
from taishin.calc import Distribution, Figure, LevelMark
from taishin.text import as_text


def figure(result, title):
    blocks = result._calculation.blocks()
    return next(block for block in blocks if isinstance(block, Figure) and block.title.en.startswith(title))


def test_the_printed_sizes_give_the_self_weight():
    """The culvert's outline is 7.15 m by 3.35 m, less two cells of 3 m by 2.5 m, with four haunches of 0.2 m."""
    *rows, total = table(example("box-culvert"), "Self-weight")
    for _, sizes, volume, weight, _ in rows:
        products = (math.prod(map(float, piece.split(" × "))) for piece in sizes.split(" + "))
        assert (volume, weight) == approx((sum(products), 24.5 * volume))
    assert sum(row[2] for row in rows) == approx(total[2]) == approx(7.15 * 3.35 - 15 + 4 * 0.02)
    assert total[3] == approx(behind(by_id(example("box-culvert"))["uplift.L1"], "W").value)


@pytest.mark.parametrize("axis", Axis)
def test_the_printed_inertia_is_that_on_the_frame(axis):
    """Statics: the rows sum to the resultant of the nodal loads, and their weights to all that the frame carries."""
    *rows, total = table(example("pump-station"), f"Inertia: {axis.label.en}")
    *weights, whole = table(example("pump-station"), f"Weights: {axis.label.en}")
    assert sum(row[2] for row in rows) == approx(sum(row[2] for row in weights), rel=1e-5) == approx(whole[2], rel=1e-5)
    assert sum(row[2] * row[3] for row in weights) == approx(whole[4])
    assert [sum(row[column] for row in rows) for column in (4, 6, 8)] == approx(total[4::2])
    box = assembled("pump-station").boxes[axis]
    at_ground, above = rows[0][3], rows[-1][3]
    loads = box.weights.inertia(lambda y: at_ground + (y > 3.0) * (above - at_ground))
    assert box.layout.frame.resultant(loads, 0.0, 0.0)[0] == approx(total[4])


def test_the_layers_add_up_to_the_period_and_the_overburden():
    """TG = 4·ΣH/Vs, and σv = Σγt·Δz."""
    result = example("pump-station")
    check = by_id(result)["frame.across.side.L1.shear"]
    *layers, total = table(result, "The surface ground")
    assert 4 * sum(row[1] / row[4] for row in layers) == approx(4 * total[6]) == approx(behind(check, "T_G").value)
    _, *slices = table(result, "Overburden")
    effective = sum(row[3] * row[4] for row in slices) - slices[-1][6]
    assert effective == approx(table(result, "Ordinary pressures")[-1][2])


def test_the_load_diagram_ends_at_the_tabulated_pressure():
    """On a wall the earth at rest and the water add, and under the base the water presses alone."""
    result = example("pump-station")
    *_, earth, _, water = table(result, "Ordinary pressures: across")[-1]
    marks = figure(result, "Ordinary loads: across").panels[0].marks
    peaks = sorted(max(mark.values) for mark in marks if isinstance(mark, Distribution))
    assert peaks == approx([water, earth + water, earth + water])


def test_sections_with_no_name_go_by_what_their_members_are():
    unnamed = {f"sections__{key}__name": None for key in ("base", "side", "pier", "floor", "column")}
    grid = assembled("pump-station", **unnamed).boxes[Axis.ACROSS].layout.grid
    names = {key: name.ja for key, name in grid.names.items()}
    assert names == {"base": "底版", "floor": "中床版・頂版", "side": "側壁", "pier": "隔壁", "column": "柱"}
    labels = [grid.label(place).ja for place in grid.members]
    assert len(set(labels)) == len(labels) and {"頂版（第2径間）", "隔壁（第1層 第3通り）"} <= set(labels)


def test_a_culvert_whose_boring_has_no_elevation_is_drawn_from_the_surface():
    """Its underside lies 4 m of cover and 3.35 m of box below the surface."""
    site = {key: value for key, value in UNIFORM.items() if key != "elevation"}
    marks = figure(run("box-culvert", site=site), "General drawing").panels[0].marks
    assert "underside GL -7.35" in [as_text(mark.text).en for mark in marks if isinstance(mark, LevelMark)]
