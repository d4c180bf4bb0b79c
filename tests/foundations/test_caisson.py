"""Caissons, against the closed forms of a rigid body in uniform ground and against hand calculations.

validation/opensees_caisson.py compares layered and yielding ground with OpenSeesPy.
"""

import math

import numpy as np
import pytest
from support import behind, by_id, run

import taishin
from taishin.calc import Verdict

CLAY = {"depth": 40, "soil": "clay", "N": 10, "unit_weight": 17.8, "c": 200, "phi": 0}
LOOSE = {"soil": "sand", "N": 3, "unit_weight": 18, "FC": 5, "D50": 0.2, "D10": 0.1, "phi": 28}
DENSE = {"depth": 40, "soil": "sand", "N": 50, "unit_weight": 20, "phi": 40, "alluvial": False}
SOLID = {"length": 7, "concrete": 24}
HOLLOW = {"length": 12, "wall": 800, "plug": 2, "filling": "sand", "concrete": 18}
BARS = {"steel": "SD295", "bars": [{"face": "all", "bars": "D22@250", "cover": 100}], "hoops": {"bars": "D19@200"}}
LOAD = {"motion": "L1", "direction": "flow", "V": 6000, "H": 300, "M": 1200, "coefficient": 0.25}


def overrides(**values):
    return {key.replace("__", "/"): {"value": value, "reason": "test"} for key, value in values.items()}


def site_of(*layers):
    return {"zone": "A2", "ground_type": "II", "water_depth": 0, "elevation": 0, "boring": list(layers)}


def on_caisson(caisson, layers=(CLAY,), load=(), slab=(), **settings):
    """A caisson of 6 m along the flow by 5 m, under a slab 1 m thick whose top is the ground and the water."""
    foundation = {"along_flow": 6, "across_flow": 5, "thickness": 1, "caisson": caisson} | dict(slab)
    return run(
        "pile-foundation", site=site_of(*layers), top=0, foundation=foundation, importance="B", directions=["flow"],
        column={"along_flow": 2, "across_flow": 3}, loads=[LOAD | dict(load)], **settings,
    )  # fmt: skip


def checks_of(result, motion):
    stem = f"F.foundation.flow.{motion}."
    return {name.removeprefix(stem): check for name, check in by_id(result).items() if name.startswith(stem)}


def plate(modulus, width):
    return modulus / 0.3 * (width / 0.3) ** -0.75


def rigid_stiffness(modulus, *, along, across, top, bottom):
    """The matrix of a rigid box about the slab's underside, in ground from the depth `top` to `bottom`."""
    front, side, base = (plate(modulus, width) for width in (across, along, math.sqrt(along * across)))
    sway = front * across + 2 * 0.6 * side * along
    turn = 0.3 * front * across * along**2 / 2 + 0.3 * side * along**3 / 6
    shear = 0.3 * base * along * across
    k_ss = sway * (bottom - top) + shear
    k_sr = -sway * (bottom**2 - top**2) / 2 - shear * bottom
    k_rr = sway * (bottom**3 - top**3) / 3 + shear * bottom**2 + turn * (bottom - top) + base * across * along**3 / 12
    return np.array([[k_ss, k_sr], [k_sr, k_rr]]), base, shear


def test_a_rigid_caisson_in_uniform_ground_moves_and_bears_as_the_closed_form_says():
    checks = checks_of(on_caisson(SOLID, slab={"adhesion": 50}), "L1")
    stiffness, base, shear = rigid_stiffness(2 * 2800 * 10, along=6, across=5, top=-1, bottom=7)
    sway, lean = np.linalg.solve(stiffness, [300, 1200])
    vertical = 6000 + (24.5 - 9.8) * 30 * 7
    assert checks["displacement"].demand.value == pytest.approx(1000 * (sway + lean), rel=0.01)
    assert checks["bearing"].demand.value == pytest.approx(vertical / 30 + base * lean * 3, rel=0.002)
    assert checks["sliding"].demand.value == pytest.approx(shear * abs(sway - 7 * lean), rel=0.02)
    assert checks["sliding"].limit.value == pytest.approx(50 * 30 / 1.2)
    # Prandtl's Nc = 2 + π, with α = 1 + 0.3·5/6, under 8 m of γ′ = 8.
    assert checks["bearing"].limit.value == pytest.approx(1.25 * 200 * (2 + math.pi) / 2 + 64, rel=1e-4)


def test_contact_grout_stiffens_the_faces_by_half_and_an_oval_loses_a_fifth_of_its_diameter():
    moved = checks_of(on_caisson(SOLID | {"shape": "oval", "contact_grout": True}), "L1")["displacement"]
    assert behind(moved, "k_H").value == pytest.approx(1.5 * plate(56000, 5 - 1))
    assert behind(moved, "k_SHD").value == pytest.approx(0.6 * 1.5 * plate(56000, 6 - 1))


def test_the_weight_counts_wall_cross_walls_filling_and_plug():
    """By hand: the wall is 30 − 4.4·3.4 = 15.04 m², and one cross wall 0.8·3.4 = 2.72 m²."""
    bearing = checks_of(on_caisson(HOLLOW | {"partitions": 1}), "L1")["bearing"]
    weight = (24.5 * 17.76 + 19 * 12.24) * 10 + 24.5 * 30 * 2
    assert behind(bearing, "V_B").value == pytest.approx(6000 + weight - 9.8 * 30 * 12)


def test_scoured_ground_gives_no_springs_and_no_overburden_and_the_bare_body_has_inertia():
    """3 m of the body stand in water: 24.5·30 kN/m of concrete and 0.75·9.8·30·5/6 of water, at kh = 0.25."""
    result = on_caisson(SOLID | {"length": 11}, slab={"ground_level": -4, "adhesion": 50}, load={"H": 100, "M": 0})
    checks = checks_of(result, "L1")
    inertia = 0.25 * 3 * (735 + 183.75)
    stiffness, _, _ = rigid_stiffness(56000, along=6, across=5, top=3, bottom=11)
    sway, lean = np.linalg.solve(stiffness, [100 + inertia, -1.5 * inertia])
    assert checks["displacement"].demand.value == pytest.approx(1000 * (sway - 3 * lean), rel=0.02)
    assert behind(checks["bearing"].limit, "q").value == pytest.approx(8 * 8)


def test_with_no_help_from_its_faces_it_yields_as_a_footing_lifts():
    """With 60 % lifted, a triangle of pressure on the other 40 % puts the resultant at (1/2 − 0.4/3)·D."""
    bare = overrides(kH__F__flow__1=0, caisson__side_share=0, caisson__vertical_share=0, qd__F=1e5, joint_bond__F=1)
    bare |= overrides(kV_seismic__F=2e5)
    load = {"motion": "L2-2", "H": 1000, "M": 4000, "coefficient": 0.5}
    checks = checks_of(on_caisson(SOLID, load=load, slab={"adhesion": 1000}, overrides=bare), "L2-2")
    resisting = (6000 + 14.7 * 210) * (0.5 - 0.4 / 3) * 6
    assert checks["yield"].limit.value == pytest.approx(0.5 * resisting / (4000 + 7000), rel=0.01)
    assert "the base lifts" in checks["yield"].limit.note.en


def test_a_plain_wall_yields_when_it_rocks_on_a_joint_and_bars_let_it_take_more():
    """A toe of N/(0.85·σck) = 0.131 m² is 0.026 m deep on the 5 m face, so the arm is 3 − 0.013 m."""
    load = {"motion": "L2-2", "V": 2000, "H": 1000, "M": 8000, "coefficient": 0.5}
    plain = checks_of(on_caisson(HOLLOW, load=load), "L2-2")
    assert plain["bending"].limit.value == pytest.approx(2000 * 2.987, rel=1e-3)
    assert (plain["yield"].verdict, plain["bending"].verdict) == (Verdict.NG, Verdict.NG)
    assert "the body yields" in plain["yield"].limit.note.en
    assert checks_of(on_caisson(HOLLOW | BARS, load=load), "L2-2")["yield"].verdict is Verdict.OK


def test_it_may_yield_only_with_a_margin_and_is_then_judged_by_equal_energy():
    load = {"motion": "L2-2", "H": 9000, "M": 27000, "coefficient": 0.8, "elastic_coefficient": 1.2}
    strong = {"overrides": overrides(joint_bond__F=1), "layers": [DENSE]}
    refused_to = checks_of(on_caisson(SOLID, load=load, **strong), "L2-2")
    allowed = checks_of(on_caisson(SOLID, load=load | {"large_margin": True}, **strong), "L2-2")
    assert (refused_to["yield"].verdict, allowed["yield"].verdict) == (Verdict.NG, Verdict.NOT_APPLICABLE)
    at_yield = refused_to["yield"].limit.value
    assert allowed["ductility"].demand.value == pytest.approx((1 + (2 / 3 * 1.2 / at_yield) ** 2) / 2)
    assert Verdict.NOT_CHECKED not in {check.verdict for check in (*refused_to.values(), *allowed.values())}


def test_liquefaction_governs_beside_it_and_withdraws_a_pass_under_it():
    load = {"motion": "L2-2", "coefficient": 0.5}
    loose = [LOOSE | {"depth": depth} for depth in range(1, 8)]
    beside = checks_of(on_caisson(HOLLOW | BARS, [*loose, DENSE], load), "L2-2")["rotation"]
    assert beside.verdict is Verdict.OK
    assert "liquefied" in beside.case.en
    assert behind(beside, "z_0").value == pytest.approx(6, abs=0.5)
    layers = [DENSE | {"depth": 18.5}, LOOSE | {"depth": 19}, LOOSE | {"depth": 19.8}, DENSE]
    under = checks_of(on_caisson(SOLID, layers, load), "L2-2")["rotation"]
    assert under.verdict is Verdict.NOT_CHECKED
    assert "under the caisson's base liquefies" in under.reason.en


def test_spreading_ground_presses_on_its_whole_width():
    """The liquefied 7 m press with 0.3·γ·x, on 5 m of width: 0.3·18·7²/2·5 kN."""
    loose = [LOOSE | {"depth": depth} for depth in range(1, 8)]
    slab = {"lateral_spreading": {"distance": 10, "drop": 6, "toward": "downstream"}}
    checks = checks_of(on_caisson(HOLLOW | BARS, [*loose, DENSE], slab=slab), "spreading")
    assert behind(checks["displacement"], "H_L").value == pytest.approx(661.5, rel=1e-3)
    assert checks["displacement"].limit.value == pytest.approx(2 * behind(checks["displacement"], "δ_y").value)
    assert [check.verdict for check in checks.values()] == [Verdict.OK] * 3


def test_the_top_slab_is_a_cantilever_that_the_wall_holds_up():
    """Beyond the face at x = 1 the wall has 0.8·5 m² at an arm of 1.6 m and 1.6·1.2 m² at 0.6 m, of 15.04 m² in all.

    The slab's own 14.7 kN/m² in water relieves it.
    """
    layer = {"bottom": [{"bars": "D25@150", "cover": 100}]}
    slab = {"slab": {"concrete": 24, "steel": "SD345", "flow": layer, "across": layer}}
    bars = by_id(on_caisson(HOLLOW, slab=slab, load={"H": 1, "M": 0}))["F.slab.flow.L1.bars"]
    assert behind(bars, "M").value == pytest.approx(6000 * (6.4 + 1.152) / 15.04 - 14.7 * 10, rel=0.005)
    assert by_id(on_caisson(HOLLOW))["F.slab.flow.L1.bars"].verdict is Verdict.NOT_CHECKED
    assert by_id(on_caisson(SOLID))["F.slab.flow.L1.bars"].verdict is Verdict.NOT_APPLICABLE


def test_a_piers_period_rests_on_the_springs_of_a_rigid_caisson(tmp_path):
    """ED = 2(1 + 0.5)·γ/g·(0.8·Vs)², with Vs = 100·N^(1/3) in clay."""
    foundation = {"along_flow": 8, "across_flow": 7, "thickness": 1, "caisson": SOLID | {"concrete": 60}}
    site = site_of(CLAY | {"N": 1, "depth": 30}, DENSE)
    result = run("bridge-pier", site=site, pier__bottom=0, pier__foundation=foundation, method="static")
    steps = [step for step in result.to_dict("en")["steps"] if step["symbol"] in ("A_ss", "A_sr", "A_rr")]
    modulus = 3 * 17.8 / 9.8 * 80**2
    for along, across in ((8, 7), (7, 8)):
        stiffness, _, _ = rigid_stiffness(modulus, along=along, across=across, top=-1, bottom=7)
        for value in (stiffness[0, 0], stiffness[0, 1], stiffness[1, 1]):
            assert pytest.approx(value, rel=0.01) in [step["value"] for step in steps]
    result.write(tmp_path / "report.html")
    assert "SVB" in (tmp_path / "report.html").read_text("utf-8")


@pytest.mark.parametrize(
    ("caisson", "slab", "field", "cause"),
    [
        (HOLLOW | {"wall": 2500}, {}, "caisson.wall", "no hollow"),
        (HOLLOW | {"plug": 12}, {}, "caisson.plug", "no hollow"),
        (SOLID | {"wall": 800}, {}, "caisson.plug", "its plug and its filling"),
        (SOLID | {"shape": "circle"}, {}, "caisson.shape", "two different sizes"),
        (SOLID | {"along_flow": 7}, {}, "caisson.along_flow", "larger than its top slab"),
        (SOLID | {"across_flow": 2}, {}, "caisson", "overhangs its caisson"),
        (SOLID, {"ground_level": -7.5}, "caisson.length", "less than 1 m in the ground"),
        (SOLID, {"unknown": True}, "unknown", "exclude each other"),
    ],
)
def test_what_cannot_be_is_refused_with_its_place_and_cause(caisson, slab, field, cause):
    with pytest.raises(taishin.InputError) as caught:
        on_caisson(caisson, slab=slab)
    (problem,) = caught.value.problems
    assert problem.field == f"foundation.{field}"
    assert cause in problem.cause.en
