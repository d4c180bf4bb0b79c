"""Foundations and slabs through the case file: closed forms, hand statics and equilibrium."""

import math

import pytest
from pile_cases import CLAY, INERTIA, LOAD, PIPE, on_piles
from pytest import approx
from support import ONE_STATE, behind, by_id, example, refused, run, sweep

from taishin.foundations.foundation import Foundation

LOOSE = {"soil": "sand", "N": 5, "unit_weight": 18, "FC": 5, "D50": 0.2, "D10": 0.05}
DENSE = {"depth": 40, "soil": "gravel", "N": 50, "unit_weight": 20, "alluvial": False}
EI = 2e8 * INERTIA


def piled(piles=(), boring=(CLAY,), motion="L1", load=()):
    """Return the foundation's checks for one motion, by the last word of their ids."""
    site = {"zone": "A2", "ground_type": "II", "elevation": 0, "water_depth": 0, "boring": list(boring)}
    result = on_piles(site, PIPE | dict(piles), {"motion": motion} | dict(load))
    return {c.id.rpartition(".")[2]: c for c in result.checks if c.component == "foundation" and c.motion == motion}


@pytest.fixture
def verified(monkeypatch):
    """Collect the verification of each foundation as it is made."""
    found = []
    verify = Foundation.verify
    monkeypatch.setattr(Foundation, "verify", lambda self, cases: found.append(verify(self, cases)) or found[-1])
    return found


@pytest.mark.parametrize("free", [0, 3])
@pytest.mark.parametrize("head", ["fixed", "hinged"])
def test_a_long_pile_has_changs_springs(head, free):
    push = piled({"head": head, "free_length": free})["push"]
    beta = (2 * behind(push, "k_H").value * 0.6 / (4 * EI)) ** 0.25
    a, found = 1 + beta * free, [behind(push, symbol).value for symbol in ("K_1", "K_2", "K_4")]
    sway = 12 * EI * beta**3 / (a**3 + 2)
    fixed = [sway, sway * a / (2 * beta), 4 * EI * beta / a * (a**3 + 0.5) / (a**3 + 2)]
    assert found == approx(fixed if head == "fixed" else [3 * EI * beta**3 / (a**3 + 0.5), 0, 0], rel=3e-3)


def test_hinged_piles_share_the_loads_by_statics():
    checks = piled({"head": "hinged"})
    assert checks["push"].demand.value == approx(4500 / 9 + 2700 / (3 * 4))
    assert checks["shear"].demand.value == approx(100)
    beta = (2 * behind(checks["push"], "k_H").value * 0.6 / (4 * EI)) ** 0.25
    assert behind(checks["compression"], "M").value == approx(0.3224 * 100 / beta, rel=5e-3)  # Chang


def test_a_friction_pile_takes_no_tip_and_a_greater_safety_factor():
    limit = piled()["push"].limit
    assert (behind(limit, "q_d").value, behind(limit, "n").value) == (0, 3)
    assert behind(limit, "R_u").value == approx(math.pi * 0.6 * 24.4 * 80)


@pytest.mark.parametrize("name", [sweep("sluice-gate"), "pile-foundation", "bridge-pier", sweep("headworks")])
def test_the_piles_balance_every_action(verified, name):
    run(name)
    reactions = [o.reaction for found in verified[0].responses.values() for o in found]
    assert {reaction.load_case.motion for reaction in reactions} == {"L1", "L2-1", "L2-2"}
    for reaction in reactions:
        action, rows = reaction.load_case, reaction.rows
        carried = [sum(r.vertical for r in rows), sum(r.horizontal for r in rows), sum(r.moment + r.vertical * r.x for r in rows)]  # fmt: skip
        # The inertia of piles that stand free is added to the action.
        assert carried == approx([action.vertical.value, action.horizontal.value, action.moment.value], rel=0.02)


def test_liquefaction_lets_the_foundation_yield():
    boring = [*(LOOSE | {"depth": depth} for depth in range(1, 7)), DENSE]
    load = {"H": 2000, "M": 2000, "coefficient": 0.6, "elastic_coefficient": 1.5}
    check = piled(boring=boring, motion="L2-2", load=load)["ductility"]
    assert check.case.en.endswith(", liquefied")
    assert (check.demand.symbol, check.limit.value) == ("μ_Fr", 4)
    assert check.demand.value == approx((1 + (2 / 3 * 1.5 / behind(check, "k_hyF").value) ** 2) / 2)


def test_a_foundation_that_may_not_yield_fails_and_has_no_response():
    checks = piled(motion="L2-2", load={"H": 9000, "M": 27000, "coefficient": 1.0, "elastic_coefficient": 1.75})
    assert [checks[name].verdict for name in ("yield", "rotation", "shear")] == ["NG", "NOT_CHECKED", "NOT_CHECKED"]


def test_a_dead_load_beyond_the_piles_is_ng():
    assert {check.verdict for check in piled(motion="L2-2", load={"V": 60000}).values()} == {"NG"}


def test_batter_piles_stiffen_the_group():
    assert piled({"batter": {"flow": [-15, 0, 15]}}, load={"M": 0})["displacement"].ratio < piled(load={"M": 0})["displacement"].ratio  # fmt: skip


def test_a_phc_pile_needs_its_makers_curve_at_level2_only():
    phc = {"type": "phc", "sections": [{"thickness": 90, "prestress": 8, "tendon_area": 1200}]}
    assert "NOT_CHECKED" not in {check.verdict for check in piled(phc).values()}
    check = piled(phc, motion="L2-2")["yield"]
    assert (check.verdict, "curve" in check.reason.en) == ("NOT_CHECKED", True)


def test_a_hollow_rc_pile():
    section = {"thickness": 90, "concrete": 40, "steel": "SD295", "bars": "16-D19", "cover": 45, "hoops": "D10@100"}
    check = piled({"type": "rc", "sections": [section]}, motion="L2-2")["yield"]
    bars = 16 * 286.5 * 0.295
    assert behind(check, "R_PU").value == approx(850 * 40 * math.pi * (0.6**2 - 0.42**2) / 4 + bars)
    assert check.verdict == "OK"


@pytest.mark.parametrize(
    ("piles", "field", "words"),
    [
        ({"x": [0, 0.5]}, "foundation.piles", "overlap, 0.0 m"),
        ({"batter": {"flow": [10, 0, -10]}}, "foundation.piles", "overlap"),
        ({"x": [-2, 3.7]}, "foundation.piles", "not within the slab"),
        ({"method": None}, "foundation.piles.method", "way of installing"),
        ({"corrosion": 10, "sections": [{"thickness": 9, "grade": "SKK400"}]}, "foundation.piles.sections.0.thickness", "no plate"),
        ({"sections": [{"thickness": 9}]}, "foundation.piles.sections.0", "grade"),
    ],
)  # fmt: skip
def test_bad_piles_are_named(piles, field, words):
    (problem,) = refused(lambda: piled(piles))
    assert (problem.field, words in problem.cause.en) == (field, True)


def test_a_missing_load_is_not_checked():
    result = run("pile-foundation", loads=[LOAD])
    assert (result.verdict, by_id(result)["F.foundation.across.L2-1.yield"].verdict) == ("INCOMPLETE", "NOT_CHECKED")


def test_a_walls_footing_by_hand():
    """The headworks' revetment: a 10 m block, with a stem of 600 to 400 mm on a slab 4.6 m by 0.8 m."""
    check = by_id(example("headworks"))["W2.foundation.across.L1.sliding"]
    concrete, heel, toe = 24.5 * (0.5 * 4.2 + 4.6 * 0.8), 3.0 * (19 * 3.5 + 19.8 * 0.7), 1.0 * 9.8 * 0.7
    vertical = 10 * (concrete + heel + toe - 9.8 * 1.5 * 4.6)
    assert behind(check.limit, "V").value == approx(vertical)
    assert check.limit.value == approx(0.6 * vertical / 1.2)


def test_a_spread_footing_on_ground_that_liquefies_is_never_ok():
    checks = run("sluice-gate", piers__0__foundation__piles=None, **ONE_STATE).checks
    assert "OK" not in {check.verdict for check in checks if check.component == "foundation"}


def test_the_slab_of_a_channel_takes_the_moment_of_its_wall():
    """At the corner the two differ only by what acts within the joint, and on the short heel."""
    checks = by_id(example("headworks"))
    wall, slab = (behind(checks[name], "M").value for name in ("W1-R.pier.across.L1.bars", "W1.slab.across.L1.bars"))
    assert slab == approx(wall, rel=0.3)


def test_a_slab_with_too_few_bars_fails():
    bars = {"bottom": [{"bars": "D13@300", "cover": 200}], "top": [{"bars": "D13@300", "cover": 100}]}
    checks = by_id(run("bridge-pier", pier__foundation__slab__flow=bars))
    assert {checks[f"P1.slab.flow.{name}"].verdict for name in ("L1.bars", "L1.minimum-bars", "L2-2.bending")} == {"NG"}


@pytest.mark.clause("R2 6.5.2")
def test_the_foundation_takes_the_strength_of_a_pier_that_yields():
    """R2 6.5.2: khp = 1.1·Pu/W on the pier at its greatest moment, and khg = 0.70 (ground Ⅱ, zone A2) on the slab."""
    checks = by_id(example("bridge-pier"))
    pier, check = checks["P1.pier.flow.L2-2.capacity"], checks["P1.foundation.flow.L2-2.yield"]
    peak = behind(pier, "M_max").value / behind(pier, "M_u").value
    coefficient = round(1.1 * peak * pier.limit.value / behind(pier, "W").value, 2)
    assert check.demand.value == coefficient
    weight, slab = 3120 + 24.5 * math.pi * 1.44 * 7.5, 24.5 * 8.4**2 * 2
    assert behind(check, "H").value == approx(coefficient * weight + 0.70 * slab, rel=5e-3)  # fmt: skip
