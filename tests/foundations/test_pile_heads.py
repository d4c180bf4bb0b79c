"""The joints at the heads of piles: the quoted sample calculations, and what a joint does to a group."""

import math

import numpy as np
import pytest
from by_hand import pair, site
from pile_cases import CLAY, PIPE, on_piles
from pytest import approx
from support import behind, by_id

from taishin.calc import Worksheet, given
from taishin.concrete.materials import Materials
from taishin.concrete.options import MethodOptions
from taishin.errors import InputError
from taishin.foundations.inputs import FoundationInput
from taishin.foundations.pile_inputs import PilesInput
from taishin.foundations.piles.joint import PileHeadJoint
from taishin.standards.road import pile_heads
from taishin.standards.road.materials import Rebar
from taishin.text import Text

BARS = {"method": "B", "bars": "12-D25", "steel": "SD345", "cover": 80, "anchorage": 1100}
LEVEL2 = {"motion": "L2-2", "M": 9000}
YIELD = "F.foundation.flow.L2-2.yield"


def steps(**values):
    return {name: given(name, Text(name, name), "", value) for name, value in values.items()}


def jointed(load=(), **piles):
    return on_piles(site([CLAY], water_depth=0), PIPE | piles, load)


def level1(load=(), **piles):
    return {name.rpartition("L1.")[2]: check for name, check in by_id(jointed(load, **piles)).items()}


def test_the_quoted_side_bearing_and_edge_punching():
    """FORUM8's sample reports, as quoted at second hand: method A and then method B, with h′ = 2.45 m."""
    by_a = steps(shear=100.3, diameter=0.6, embedment=0.6)
    by_b = steps(shear=167.1, diameter=1.0, embedment=0.1)
    assert pile_heads.side_bearing(**by_a, **steps(moment=90)).value == approx(2.78, abs=0.005)
    assert pile_heads.side_bearing(**by_b, moment=None).value == approx(1.67, abs=0.005)
    assert pile_heads.edge_punching(**by_a, **steps(edge=2.45)).value == approx(0.006, abs=0.0005)
    assert pile_heads.edge_punching(**by_b, **steps(edge=2.45)).value == approx(0.011, abs=0.0005)
    assert pile_heads.allowable_bearing(**steps(strength=24)).value == approx(7.2)


def test_the_quoted_anchorage():
    """The same source: D35 at σsa = 200 and τ0a = 1.6 needs 1087 + 350 mm."""
    needed = pile_heads.required_anchorage(Rebar(35, True), **steps(allowable=200, bond=1.6))
    assert needed.value == approx(1087 + 350, abs=0.5)


def test_the_quoted_virtual_circle():
    """The same source: 1.4 m across, with 24-D35 at 250 mm, N = 3163.5 kN and M = 897.5 kN·m, gives σc = 4.72."""
    joint = BARS | {"bars": "24-D35", "cover": 150, "concrete": 24}
    piles = PilesInput.model_validate(PIPE | {"diameter": 1200, "length": 20, "x": [0], "y": [0], "joint": joint})
    slab = FoundationInput(along_flow=5, across_flow=5, thickness=2)
    circle = PileHeadJoint("F", piles.joint, piles, slab, Materials(Worksheet(), MethodOptions()))._circle
    assert circle.stresses(np.array([3163.5]), np.array([897.5]))["compression"][0] == approx(4.72, abs=0.01)


def test_method_a_in_a_group():
    """By hand from the forces at the heads: H = 900/9 on each, and 1.45 m from a pile to the edge of the 7.5 m slab."""
    checks = level1({"M": 9000}, embedment=0.6, joint={"method": "A"})
    push = checks["push"].demand.value
    moment = abs(behind(checks["head-side"], "M_t").value)
    assert pair(checks["head-bearing"]) == approx((push / (math.pi * 0.09) / 1000, 10.8))
    assert pair(checks["head-side"]) == approx(((100 / 0.36 + 6 * moment / 0.216) / 1000, 10.8))
    assert pair(checks["head-edge"]) == approx((0.1 / (1.45 * (1.2 + 0.6 + 2.9)), 0.9))
    assert checks["pull"].demand.value > 0
    assert pair(checks["head-pullout"]) == approx((checks["pull"].demand.value / (math.pi * 0.07) / 1000, 0.9))
    assert checks["F.foundation.flow.ordinary.head-bearing"].limit.value == approx(7.2)


def test_the_bars_of_a_hinged_head_take_its_pull():
    """Statics: the back row takes 4500/9 − 9000/(2·2·3) = −250 kN, on 12 × 506.7 mm²."""
    checks = level1({"M": 9000}, head="hinged", joint=BARS)
    assert pair(checks["head-bars"]) == approx((250_000 / (12 * 506.7), 300), rel=1e-3)
    assert checks["F.foundation.flow.ordinary.head-bars"].limit.value == 160


def test_short_anchorage_fails_and_lowers_the_pull():
    """By hand: D25 needs 200 × 506.7/(1.6 × 80) + 250 = 1042 mm, so 300 mm anchors that share of the bars' yield."""
    checks = by_id(jointed(LEVEL2, joint=BARS | {"anchorage": 300}))
    assert pair(checks["F.foundation.head-anchorage"]) == approx((1041.7, 300), abs=0.1)
    assert behind(checks[YIELD], "P_TU").value == approx(300 / 1041.7 * 12 * 506.7 * 0.345, rel=1e-3)


@pytest.mark.parametrize(("moment", "verdict"), [(5900, "OK"), (6100, "NG")])
def test_a_butting_head_cannot_pull_at_level1(moment, verdict):
    """Statics: the back row lifts at M = 500 × 2 × 2 × 3 = 6000 kN·m."""
    pull = level1({"M": moment}, joint={"method": "butt"})["pull"]
    assert (pull.verdict, pull.ratio) == (verdict, approx(moment / 6000))


@pytest.mark.parametrize(
    ("joint", "pull"), [({"method": "butt"}, 0), ({"method": "stated", "pull_capacity": 100}, 100)]
)
def test_the_pull_of_the_joint_bounds_the_pushover(joint, pull):
    """Statics: tipping about the front row takes M = 2·V + 3·P·(2 + 4), which no yield can pass."""
    check = by_id(jointed(LEVEL2 | {"H": 200, "M": 12_000}, head="hinged", joint=joint))[YIELD]
    tipping = 0.25 * (9000 + 18 * pull) / 12_000
    assert check.verdict == "NG" and 0.95 * tipping <= check.limit.value <= 1.0001 * tipping


def test_a_weak_joint_yields_the_foundation():
    """Chang: with the cap held level a head takes M = H/(2β), so 50 kN·m is reached at H = 100β on each of nine."""
    joint = {"method": "stated", "pull_capacity": 5000, "moment_capacity": 50}
    result = on_piles(site([CLAY], water_depth=0), PIPE | {"joint": joint}, LEVEL2 | {"M": 0}, overrides={
        "KV/F": {"value": 1e8, "reason": "holds the cap level"}
    })  # fmt: skip
    check = by_id(result)[YIELD]
    beta = behind(check, "β").value * 2**0.25
    assert check.limit.value == approx(0.25 * 9 * 100 * beta / 900, rel=0.05)


def test_a_hinged_head_with_no_joint_is_an_open_question_where_it_pulls():
    pulling = jointed({"M": 7000}, head="hinged")
    assert by_id(pulling)["F.foundation.flow.L1.pull"].verdict == "NOT_CHECKED"
    assert [question.key for question in pulling.open_questions] == ["foundation.piles.joint"]
    assert not jointed({"M": 5000}, head="hinged").open_questions
    assert by_id(jointed({"M": 7000}))["F.foundation.flow.L1.pull"].verdict == "OK"


def test_timber_butts_unless_it_is_said_not_to():
    timber = {"type": "timber", "diameter": 250, "length": 8}
    result = on_piles(site([CLAY], water_depth=0), timber, {"V": 450, "H": 45, "M": 900})
    # The back row lifts at M = 50 × 2 × 2 × 3 = 600 kN·m.
    assert by_id(result)["F.foundation.flow.L1.pull"].ratio == approx(1.5)


@pytest.mark.parametrize(
    ("piles", "field"),
    [
        ({"joint": {"method": "A"}}, "embedment"),
        ({"joint": {"method": "B"}}, "joint.bars"),
        ({"joint": BARS | {"cover": 290}}, "joint.cover"),
        ({"joint": BARS | {"virtual_diameter": 500}}, "joint.virtual_diameter"),
        ({"joint": {"method": "butt"}, "head": "fixed"}, "head"),
        ({"joint": {"method": "butt", "pull_capacity": 10}}, "joint.method"),
        ({"joint": {"method": "stated", "pull_capacity": 10}}, "joint.moment_capacity"),
    ],
)
def test_a_joint_that_cannot_be_is_refused_at_its_field(piles, field):
    with pytest.raises(InputError) as refused:
        jointed(**piles)
    assert refused.value.problems[0].field == f"foundation.piles.{field}"
