"""Piles and footings against FORUM8's sample reports Kui_1 to Kui_8, as quoted second-hand."""

import pytest
from pytest import approx
from support import behind, by_id, run, step

from taishin.axes import Axis
from taishin.calc import Motion, Override, Worksheet
from taishin.concrete.materials import Materials
from taishin.concrete.options import MethodOptions
from taishin.formats.model import validated
from taishin.foundations.inputs import SlabInput
from taishin.foundations.loads import FoundationLoadCase, FoundationReaction, RowReaction, SlabPressure
from taishin.foundations.pile_inputs import PilesInput
from taishin.foundations.piles.bodies import build_pile_body
from taishin.foundations.slab_forces import cantilever_forces
from taishin.foundations.slab_section import SlabStrip
from taishin.standards.road import piles, shear
from taishin.text import Text


def published(values, digit=0.0):
    """Within 0.1 %, or one unit of the last printed digit."""
    return approx(values, rel=1e-3, abs=digit)


@pytest.fixture(scope="module")
def kui_1():
    # Depth, soil, N, effective unit weight, c and φ.
    layers = [(5, "clay", 2, 6.99, 30, 0), (17, "clay", 3.8, 6.99, 30, 0), (23, "sand", 20, 8.99, 0, 30), (30, "sand", 50, 10.99, 0, 40)]  # fmt: skip
    boring = [{"depth": z, "soil": s, "N": n, "unit_weight": g + 9.8, "c": c, "phi": f, "alluvial": False} for z, s, n, g, c, f in layers]  # fmt: skip
    group = {
        "type": "cast-in-place", "diameter": 1200, "length": 25, "x": [-4.5, -1.5, 1.5, 4.5], "y": [-3, 0, 3], "friction_to_tip": True,
        "sections": [{"concrete": 24, "steel": "SD345", "bars": "24-D25", "cover": 150}],
    }  # fmt: skip
    load = {"direction": "flow", "V": 16627.4, "H": 2410.5, "M": 19623.1, "coefficient": 0.2}
    result = run(
        "pile-foundation", site={"zone": "A2", "ground_type": "III", "elevation": 0, "water_depth": 0, "boring": boring},
        top=2.5, foundation={"along_flow": 11.4, "across_flow": 8.4, "thickness": 2.5, "ground_level": 0, "piles": group},
        directions=["flow"], loads=[load | {"motion": motion} for motion in ("L1", "L2-2")],
        overrides={"f/F/2": {"value": 38, "reason": "The sample takes f from N, and pU from c."}},
    )  # fmt: skip
    return by_id(result), result.to_dict("en")["steps"]


def values(steps, symbol):
    return list(dict.fromkeys(found["value"] for found in steps if found["symbol"] == symbol))


def test_springs_of_kui_1(kui_1):
    push = kui_1[0]["F.foundation.flow.L1.push"]
    found = [behind(push, symbol).value for symbol in ("β", "B_H", "K_V", "K_1", "K_2", "K_4")]
    assert found == published([0.149629, 2.8319, 560774, 54140, 164549, 943120])
    assert behind(behind(push, "β"), "αE_0").value == published(6869.3)
    ordinary = sorted({found.value for found in behind(push, "K_1").inputs if found.symbol == "k_H"})
    assert ordinary == published([3466, 6586, 34661, 86654])
    assert [2 * k for k in ordinary] == published([6932, 13171, 69323, 173307])


def test_level1_of_kui_1(kui_1):
    checks = kui_1[0]
    push = checks["F.foundation.flow.L1.push"]
    assert checks["F.foundation.flow.L1.displacement"].demand.value == published(4.72, 0.01)
    assert 1000 * behind(push, "δ_y").value == published(2.47, 0.01)
    assert behind(push, "α").value == published(0.00033262)
    assert (push.demand.value, behind(checks["F.foundation.flow.L1.pull"], "P_N").value) == published((2224.99, 546.25))
    tension = checks["F.foundation.flow.L1.tension"]
    assert behind(tension, "P_H").value == published(200.87)
    assert published(-463.17) in values(kui_1[1], "M_t")
    # The published 76.30 is at the fixed head; the check may only find a worse place.
    assert tension.demand.value >= 76.30 * 0.999


def test_level2_limits_of_kui_1(kui_1):
    at_yield = kui_1[0]["F.foundation.flow.L2-2.yield"]
    found = {s: behind(at_yield, s).value for s in ("q_d", "P_u", "R_u", "R_PU", "P_PU", "P_NU", "P_TU")}
    assert found.pop("q_d") * behind(behind(at_yield, "R_u"), "A").value == published(3392.92)
    assert list(found.values()) == published([5488.99, 8882, 27267, 4195, 8882, 4195])
    # The sample's W = 415.4 is with concrete lighter by 10.01 kN/m³ under water; ours is with 9.8.
    assert found["P_u"] + behind(behind(at_yield, "P_TU"), "W").value == published(5904)
    limits = [found for found in behind(at_yield, "k_hyF").inputs if found.symbol == "p_HU"]
    del limits[7:9], limits[3:5]  # We divide the layers at 10 m and 20 m.
    assert [found.value for found in limits] == published(
        [60, 94.95, 142.43, 268.25, 1041.30, 1513.98, 2589.85, 2919.32]
    )
    assert [behind(found, "p_U").value for found in limits[4:]] == published([416.52, 605.59, 1035.94, 1167.73])
    assert [behind(found, "K_EP").value for found in limits[4::2]] == published([3.505, 5.996])


def body(kind, **section):
    given = validated(PilesInput, {"type": kind, "method": "inner-excavation", "diameter": 800, "length": 23.3, "at": [[0, 0]], "sections": [section]})  # fmt: skip
    return build_pile_body("pile", given, given.sections[0], Materials(Worksheet(), MethodOptions()))


def test_the_phc_pile_of_kui_2():
    pushes = [
        piles.allowable_push(step(5520), step(93.1), step(97.3), n).value for n in (step(3), piles.push_safety(True))
    ]
    pulls = [piles.allowable_pull(step(1750), step(97.3), n).value for n in (step(6), piles.PULL_SAFETY)]
    assert pushes + pulls == published([1805, 2709, 389, 681], 1)
    spring = piles.axial_spring("inner-excavation", step(23.3), step(0.8), step(0.2485), step(4e4))
    assert (behind(spring, "a").value, spring.value) == published((0.6513, 277829))
    phc = body("phc", thickness=110, prestress=8, tendon_area=2512)
    assert (phc.push_limit.value, phc.pull_limit.value) == published((19417, 3203))


def test_the_steel_pipe_of_kui_3():
    pipe = body("steel-pipe", thickness=19, grade="SKK490")
    bending = pipe.bending(step(959.9), False)
    found = pipe.area.value, bending.yield_moment.value, bending.corners[0][1], pipe.push_limit.value
    assert found == published((0.044108, 2466.6, 3429.9, 13894))


def strip(width, count, **overrides):
    bars = {"bottom": [{"bars": f"D25@{1000 * width / count:.3f}", "cover": 200}]}
    given = validated(SlabInput, {"concrete": 24, "steel": "SD345", "flow": bars, "across": bars})
    sheet = Worksheet({key: Override(value, "the ordinary case") for key, value in overrides.items()})
    return SlabStrip(given, 2.5, Axis.FLOW, True, Materials(sheet, MethodOptions()))


def test_bending_of_the_footing_of_kui_8():
    metre = strip(12, 94)
    assert [found.value for found in metre.stresses(step(12963.75 / 12)).values()] == published([2.16, 126.93], 0.01)
    assert (12 * metre.cracking_moment.value, 12 * metre.strengths[1].value) == published((23920.96, 37228.61))


def test_shear_of_the_footing_of_kui_8():
    metre = strip(14.4, 114, **{"tau_c/24": 0.23})
    limit, depth = metre.shear_limit(step(1.65), level2=False), metre.depth.value
    assert (metre.web.depth_factor.value, metre.web.steel_factor.value) == published((0.805, 0.849), 0.001)
    assert shear.deep_beam_steel_factor(shear.span_ratio(step(1.65), metre.depth)).value == published(0.287, 0.001)
    assert (9132.81 / 14.4 / depth, limit.value / depth) == published((0.276, 0.842), 0.001)
    assert 14.4 * limit.value == published(27881.11)


@pytest.mark.parametrize(
    ("width", "overhang", "forces"), [(5.5, 1.4, (1568.03, 1005.07)), (4.5, 1.6, (1586.40, 1361.67))]
)
def test_overhangs_of_kui_5(width, overhang, forces):
    name, weight = Text("", ""), SlabPressure(step(24.5 * 1.5 * width * 6), ((-3, 3), (0, width)))
    action = FoundationLoadCase(Axis.FLOW, Motion.L1, 1, name, [], [weight], step(0), 0)
    reaction = FoundationReaction(action, name, [], [RowReaction(3 - 0.75, 1, 1851.0, 0, 0)])
    assert cantilever_forces(reaction, 3 - overhang, 1, 1.5) == published(forces)
