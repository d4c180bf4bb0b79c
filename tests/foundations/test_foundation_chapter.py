"""The printed tables of a foundation add up to the values that its verdicts used."""

import math
import re

import numpy as np
import pytest
from by_hand import site
from pile_cases import CLAY, PIPE, on_piles
from pytest import approx
from support import behind, by_id, example, run

from taishin.axes import Axis
from taishin.calc import Area, Check, Figure, Step, Table
from taishin.foundations.inputs import FoundationInput
from taishin.foundations.report import outlines
from taishin.report.drafting.page import set_drawing

SAND = {"depth": 8, "soil": "sand", "N": 5, "unit_weight": 18, "FC": 5, "D50": 0.2, "D10": 0.05}
JOINT = {"method": "B", "bars": "12-D25", "steel": "SD345", "cover": 50, "anchorage": 1400}


def tables(result, words):
    """Each table with these words in its English title, as its columns of numbers by head, and its count of totals."""
    found = [b for b in result._calculation.blocks() if isinstance(b, Table) and words in b.title.en]
    assert found

    def number(cell):
        return cell.value if isinstance(cell, Step) else cell if isinstance(cell, int | float) else 0.0

    for table in found:
        heads = [getattr(column.head, "en", column.head) for column in table.columns]
        numbers = np.array([[number(cell) for cell in row] for row in table.rows])
        yield dict(zip(heads, numbers.T, strict=True)), table.totals


def test_the_matrix_of_upright_piles_is_that_of_the_formulas():
    """Three rows of three at x = −2, 0, 2, by the sums of JRA sheet C6."""
    result = on_piles(site([CLAY], water_depth=0), PIPE)
    sway = by_id(result)["F.foundation.flow.L1.displacement"]
    k_1, k_2, k_4, k_v = (behind(sway, symbol).value for symbol in ("K_1", "K_2", "K_4", "K_V"))
    matrix, _ = list(tables(result, "coefficients of the displacement method (earthquake"))[-1]
    assert matrix["Ayα"] == approx([-6 * k_v, 0, 6 * k_v, 0], abs=1e-3)
    a_xx, a_xa, a_aa = (matrix[head][-1] for head in ("Axx", "Axα", "Aαα"))
    assert (a_xx, a_xa, a_aa) == approx((9 * k_1, -9 * k_2, 24 * k_v + 9 * k_4))
    assert sway.demand.value == approx(1000 * (900 * a_aa - 2700 * a_xa) / (a_xx * a_aa - a_xa**2))


def test_the_printed_coefficients_of_batter_piles_follow_their_note():
    """The formulas under the table, worked again for the front row, which leans by 10°."""
    result = run("pile-foundation", directions=["flow"], loads=[
        {"motion": "L1", "direction": "flow", "V": 6200, "H": 1600, "M": 5400, "coefficient": 0.25}
    ], importance="B")  # fmt: skip
    springs, _ = next(tables(result, "Springs and allowable forces"))
    matrix, _ = next(tables(result, "coefficients of the displacement method (earthquake"))
    s, c = math.sin(math.radians(10)), math.cos(math.radians(10))
    (state,) = np.flatnonzero(np.isclose(3 * (springs["K1"] * c**2 + springs["KV"] * s**2), matrix["Axx"][3]))
    k_1, k_2, k_4, k_v = (springs[head][state] for head in ("K1", "K2, K3", "K4", "KV"))
    k_z = k_v * c**2 + k_1 * s**2
    a_xy = (k_v - k_1) * s * c
    expected = (a_xy, a_xy * 3 - k_2 * c, k_z, k_z * 3 + k_2 * s, k_z * 9 + 6 * k_2 * s + k_4)
    assert [matrix[head][3] / 3 for head in ("Axy", "Axα", "Ayy", "Ayα", "Aαα")] == approx(expected)


@pytest.mark.parametrize("name", ["pile-foundation", "floodwall"])
def test_the_loads_add_up_and_the_rows_return_them(name):
    """Statics. At yield the rows are read between two steps of the pushover, which balances each to a small residual."""
    for words in ("the loads (", "forces at the heads"):
        for columns, totals in tables(example(name), words):
            for head in "VHM":
                assert columns[head][:-totals].sum() == approx(columns[head][-totals], abs=0.05)
                if "heads" in words:
                    assert columns[head][-2] == approx(columns[head][-1], rel=1e-4, abs=0.1)


def test_the_friction_by_layer_gives_the_bearing():
    """25 m of clay at f = c = 80 kN/m², less the last diameter in compression (JRA sheet C5)."""
    result = on_piles(site([CLAY], water_depth=0), PIPE)
    friction, totals = next(tables(result, "Shaft friction"))
    assert friction["h·f"][:-totals].sum() == approx(2000)
    assert friction["h·f"][-totals:] == approx([2000, -48, 1952])
    assert behind(by_id(result)["F.foundation.flow.L1.push"].limit, "R_u").value == approx(math.pi * 0.6 * 1952)


def test_the_loads_on_an_overhang_give_its_section_force():
    """Statics: each moment is force × arm + couple, and the last row is the step that the check used."""
    for columns, _ in tables(example("pile-foundation"), "loads on the overhang"):
        force, moment = columns["Force"], columns["Moment"]
        assert moment[:-2] == approx((force * columns["Arm"] + columns["Couple"])[:-2])
        used = force if force[-1] else moment
        assert abs(used[:-2].sum()) == approx(used[-1])


def test_at_yield_the_front_row_of_timber_piles_breaks_and_no_other_has():
    """A brittle group yields with its front row, so M/My is 1 there and no more behind it."""
    timber = {"type": "timber", "diameter": 240, "length": 8}
    load = {"motion": "L2-1", "V": 450, "H": 90, "M": 90}
    columns, totals = next(tables(on_piles(site([CLAY], water_depth=0), timber, load), "at the heads at yield"))
    usage = columns["Most M/My"][:-totals]
    assert (usage[-1], usage.max()) == approx((1, 1), abs=0.03)


def spreading_case():
    ground = site([SAND, CLAY | {"N": 15, "c": 400}], water_depth=2)
    waterfront = {"distance": 30, "drop": 6, "toward": "downstream"}
    piles = PIPE | {"joint": JOINT, "added": [[3, 0]], "free_length": 1}
    return on_piles(ground, piles, foundation__lateral_spreading=waterfront)


@pytest.mark.parametrize("make", [spreading_case, lambda: example("pile-foundation")])
def test_every_check_is_tabulated_and_every_drawing_is_clear(make):
    result = make()
    blocks = list(result._calculation.blocks())
    cells = [cell for block in blocks if isinstance(block, Table) for row in block.rows for cell in row]
    assert {check.id for check in result.checks} <= {cell.id for cell in cells if isinstance(cell, Check)}
    drawings = [block for block in blocks if isinstance(block, Figure) and block.is_drawing]
    assert len(drawings) >= 5
    assert [pair for drawing in drawings for pair in set_drawing(drawing, "ja").overlapping_texts()] == []
    texts = [note.text for note in result._calculation.notes] + [c.reason for c in result.checks if c.reason]
    assert [text.ja for text in texts if re.search(r"ます|です|ません|ください|^F: ", text.on_paper.ja)] == []


def test_a_sole_foundation_has_no_name_in_the_opening_matrix():
    members = {check.subject.member.ja for check in example("pile-foundation").checks}
    assert members == {"基礎", "床版"}


def test_a_batter_pile_is_outlined_to_its_tip():
    """Geometry: 10 m at 30° from a head at (101, 4) ends at (106, 4 − 8.66)."""
    piles = PIPE | {"length": 10, "at": [[1, 0, 30, 0]]}
    given = FoundationInput(along_flow=4, across_flow=4, thickness=1, piles=piles)
    pile, slab = (mark for mark in outlines.foundation_marks(given, Axis.FLOW, 100, 5) if isinstance(mark, Area))
    assert np.mean(pile.outline[2:], axis=0) == approx((106, 4 - 8.660), abs=1e-3)
    assert slab.outline == [(98, 4), (102, 4), (102, 5), (98, 5)]
