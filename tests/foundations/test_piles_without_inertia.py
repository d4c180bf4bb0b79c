"""Piles under ordinary loads and in spreading ground, worked by hand."""

import math
from functools import cache

import numpy as np
import pytest
from by_hand import pair, site
from pile_cases import AREA, CLAY, INERTIA, PIPE, on_piles
from pytest import approx
from support import behind, by_id, run

from taishin.calc import given
from taishin.errors import InputError
from taishin.standards.road import spreading
from taishin.text import Text

SAND = {"depth": 8, "soil": "sand", "N": 5, "unit_weight": 18, "FC": 5, "D50": 0.2, "D10": 0.05}
HARD = CLAY | {"N": 15, "c": 400}
QUAY = {"distance": 30, "drop": 6, "toward": "downstream"}
MOVES = "F.foundation.flow.spreading.displacement"


@cache
def ordinary():
    result = on_piles(site([CLAY], water_depth=0), PIPE | {"head": "hinged"}, {"H0": 450, "M0": 1200})
    return {name.rpartition("ordinary.")[2]: check for name, check in by_id(result).items()}


def test_ordinary_bearing():
    """A friction pile: n = 4 in compression and 6 in tension, under 4500/9 + 1200/12 kN (JRA sheet C5)."""
    push = ordinary()["push"]
    own = behind(push.limit, "W").value
    soil = (17 - 9.8) * math.pi * 0.09 * 25
    assert push.motion is None
    assert pair(push) == approx((600, (80 * math.pi * 0.6 * 24.4 - soil) / 4 + soil - own), rel=2e-3)
    assert pair(ordinary()["pull"]) == approx((0, 80 * math.pi * 0.6 * 25 / 6 + own), rel=2e-3)


def test_ordinary_displacement_and_stress():
    """Chang, with the ordinary kH: δ = H/(2EIβ³) and M = 0.3224·H/β, against 15 mm and 140 N/mm²."""
    beta = behind(ordinary()["displacement"], "β").value
    assert pair(ordinary()["displacement"]) == approx((1000 * 50 / (4e8 * INERTIA * beta**3), 15), rel=5e-3)
    stress = (600 / AREA + 0.3224 * 50 / beta / (INERTIA / 0.299)) / 1000
    assert pair(ordinary()["compression"]) == approx((stress, 140), rel=5e-3)


def test_the_ordinary_case_of_a_wall_keeps_its_weight_and_loses_its_inertia():
    checks = by_id(run("floodwall"))
    at_rest, shaken = (checks[f"W.foundation.across.{case}.push"] for case in ("ordinary", "L1"))
    assert behind(at_rest, "V").value == approx(behind(shaken, "V").value)
    with pytest.raises(KeyError):
        behind(at_rest, "H_I")


def spread(waterfront=QUAY, piles=(), sand=(), **settings):
    ground = site([SAND | dict(sand), HARD], water_depth=2)
    if waterfront:
        settings["foundation__lateral_spreading"] = waterfront
    return on_piles(ground, PIPE | dict(piles), **settings)


def test_the_factors_at_their_bounds():
    """道示Ⅴ 8.3, as recalled."""
    step = [given("x", Text("x", "x"), "", value) for value in (50, 50.1, 100, 100.1, 5, 12.5, 20, 30)]
    assert [spreading.distance_factor(s).value for s in step[:4]] == [1, 0.5, 0.5, 0]
    assert [spreading.crust_factor(s).value for s in step[4:]] == approx([0, 0.5, 1, 1])


def test_the_force_and_the_displacement_of_hinged_piles():
    """A cantilever of 8 m under the pressure of 4.6 m shared by nine piles, on Chang's springs below it."""
    light = {"spreading/cNL/F": {"value": 0.5, "reason": "by hand"}}
    check = by_id(spread(piles={"head": "hinged", "joint": {"method": "butt"}}, overrides=light))[MOVES]
    passive = behind(check, "K_p").value
    assert behind(check, "H_K").value == approx(4.6 * (0.5 * passive * 36 + 0.3 * (36 + 144) / 2 * 6))
    x = (np.arange(8000) + 0.5) / 1000
    load = np.where(x < 2, 0.5 * passive, 0.3) * 18 * x * 4.6 / 9 / 1000
    stiffness = 2e8 * INERTIA
    beta = (2 * behind(check, "k_H").value * 0.6 / (4 * stiffness)) ** 0.25
    force, moment = load.sum(), load @ (8 - x)
    sway = (force + beta * moment) / (2 * stiffness * beta**3)
    slope = (force + 2 * beta * moment) / (2 * stiffness * beta**2)
    bending = load @ ((8 - x) ** 2 * (16 + x)) / (6 * stiffness)
    assert check.demand.value == approx(1000 * (sway + 8 * slope + bending), rel=0.04)
    assert check.limit.value == approx(2 * behind(check, "δ_y").value)


def test_slender_piles_are_swept_away():
    """Nine 400 mm pipes hold about 9 × 2 × 270/8 = 600 kN in sway, and the ground presses with over 1100."""
    thin = {"diameter": 400, "sections": [{"thickness": 7, "grade": "SKK400"}]}
    assert by_id(spread(piles=thin))[MOVES].verdict == "NG"


@pytest.mark.parametrize(
    ("waterfront", "sand"),
    [
        (QUAY | {"distance": 101}, {}),
        (QUAY | {"drop": 4.9}, {}),
        (QUAY, {"depth": 6.9}),
        ({"applies": False, "reason": "the bank is rock"}, {}),
    ],
)
def test_ground_that_does_not_spread(waterfront, sand):
    assert by_id(spread(waterfront, sand=sand))[MOVES].verdict == "NOT_APPLICABLE"


def test_a_waterfront_in_a_direction_with_no_loads_is_not_checked():
    checks = by_id(spread(QUAY | {"toward": "left"}))
    assert checks["F.foundation.across.spreading.displacement"].verdict == "NOT_CHECKED"


def test_the_warning_comes_only_where_enough_liquefies_and_nothing_is_said():
    def warns(result):
        return any("may spread" in note.text.en and note.beside_verdict for note in result.notes)

    assert warns(spread(None))
    assert not warns(spread(None, sand={"depth": 6.9}))
    assert not warns(spread({"applies": False, "reason": "the bank is rock"}))


@pytest.mark.parametrize(("waterfront", "field"), [({"applies": False}, "reason"), ({"distance": 5}, "drop")])
def test_a_waterfront_that_is_half_described_is_refused(waterfront, field):
    with pytest.raises(InputError) as refused:
        spread(waterfront)
    assert refused.value.problems[0].field == f"foundation.lateral_spreading.{field}"
