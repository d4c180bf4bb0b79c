"""A wall's tables add up to what its verdicts used, and its drawings are legible, for every type of wall."""

from functools import cache

import numpy as np
import pytest
from pytest import approx
from support import behind, by_id, run, table

from taishin.calc import Dimension, Figure, Table
from taishin.report.drafting.page import set_drawing

PILES = {
    "type": "steel-pipe", "method": "driven", "diameter": 500, "length": 8, "sections": [{"thickness": 12, "grade": "SKK400"}],
    "x": [-3.75, -1.25, 1.25, 3.75], "y": [-1.8, 0, 1.8],
}  # fmt: skip
SHAPE = {"underside": 49, "height": 3.5, "top_width": 0.5}
PLAIN = {"bars": None, "backfill": {"level": 52.5, "unit_weight": 19, "phi": 35}}
WALLS = {
    "cantilever": ("retaining-wall", {}),
    "wet": ("retaining-wall", {"front_water": 51.0, "backfill__water_level": 52.0, "members_by": "allowable-stress"}),
    "piled": ("retaining-wall", {"foundation": {"ground_level": 50, "piles": PILES}}),
    "gravity": ("retaining-wall", PLAIN | {"type": "gravity", "wall": SHAPE | {"front_batter": 0.3, "back_batter": 0.3}}),
    "leaning": ("retaining-wall", PLAIN | {
        "type": "leaning", "wall": SHAPE | {"front_batter": 0.5, "back_batter": -0.3, "base_thickness": 0.5, "toe": 0.4},
    }),
    "pond": ("farm-pond-rc", {
        "backfill": {"level": 52.0, "unit_weight": 19, "phi": 30, "surcharges": [{"load": 10}]},
        "bars__stem__stirrups": {"bars": "D13@250", "pitch": 500},
    }),
}  # fmt: skip


@cache
def wall(name):
    example, settings = WALLS[name]
    return run(example, **settings)


def test_the_pieces_of_the_example_are_those_of_its_drawing():
    """By hand: a base of 5.065 × 0.7, and a stem that tapers from 0.665 to 0.4 over 5.3 m."""
    base, stem, *_ = table(wall("cantilever"), "Weights and centroids")
    assert base[1:] == ["5.065 × 0.700", *map(approx, (3.5455, 24.5, 24.5 * 3.5455, 5.065 / 2, 0.35))]
    assert stem[1:3] == ["(0.400 + 0.665) × 5.300 / 2", approx(1.065 * 5.3 / 2)]


@pytest.mark.parametrize("name", WALLS)
def test_the_pieces_add_up_to_each_weight_and_its_centroid(name):
    rows = table(wall(name), "Weights and centroids")
    totals = [row for row in rows if row[0].endswith(", total")]
    assert totals
    for _, numbers, area, _, weight, x, z in totals:
        pieces = np.array([rows[int(number.strip("()")) - 1][2:] for number in numbers.split(" + ")])
        assert pieces[:, [0, 2]].sum(axis=0) == approx([area, weight], rel=1e-5)
        assert np.average(pieces[:, 3:], axis=0, weights=pieces[:, 2]) == approx([x, z], rel=1e-5)


@pytest.mark.parametrize("name", ["cantilever", "wet", "pond"])
def test_the_signed_loads_add_up_to_those_of_the_sliding_check(name):
    *rows, vertical, horizontal, _ = table(wall(name), "Loads in each case")
    for way, sums in (("vertical", vertical), ("horizontal", horizontal)):
        loads = np.array([[cell or 0.0 for cell in row[2:]] for row in rows if row[1] == way])
        assert loads.sum(axis=0) == approx(sums[2:])
    sliding = by_id(wall(name))["stability.L2-1.sliding"]
    used = (behind(sliding, "V").value, behind(sliding, "H").value)
    assert used in [approx(pair) for pair in zip(vertical[2:], horizontal[2:], strict=True)]


@pytest.mark.parametrize("name", ["cantilever", "piled"])
def test_the_loads_on_the_heel_add_up_to_its_design_forces(name):
    blocks = wall(name)._calculation.blocks()
    tables = [block for block in blocks if isinstance(block, Table) and block.title.en.startswith("heel: section")]
    sums = np.array([np.sum([row[-2:] for row in found.rows[:-1]], axis=0) for found in tables])
    for quantity, printed in zip(("bending", "shear"), np.abs(sums).T.tolist(), strict=True):
        assert approx(by_id(wall(name))[f"heel.L2-1.{quantity}"].demand.value) in printed


@pytest.mark.parametrize("name", WALLS)
def test_the_drawings_are_dimensioned_and_no_text_covers_another(name):
    drawings = [block for block in wall(name)._calculation.blocks() if isinstance(block, Figure) and block.is_drawing]
    height = {"gravity": "3500", "leaning": "3500", "pond": "5200"}.get(name, "6000")
    assert drawings[0].cad_unit == "m"
    assert height in [mark.text for mark in drawings[0].panels[0].marks if isinstance(mark, Dimension)]
    assert [pair for figure in drawings for pair in set_drawing(figure, "ja").overlapping_texts()] == []
