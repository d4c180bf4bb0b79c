"""Plain piers, gravity walls and hinges of old detailing, against values worked by hand."""

import pytest
from by_hand import FIRM, pair, site
from support import behind, by_id, refused, run

from taishin.calc import Verdict

ALPHA = 1.5
"""This is the safety factor of performance 2 (R2 解6.5.5)."""
SLAB_BARS = {"bottom": [{"bars": "D25@125", "cover": 150}], "top": [{"bars": "D19@125", "cover": 100}]}
SLAB = {"concrete": 24, "steel": "SD345", "flow": SLAB_BARS, "across": SLAB_BARS}
FOOTING = {"along_flow": 7, "across_flow": 7, "thickness": 1.2, "ground_level": 0, "slab": SLAB}
BLOCK = {"along_flow": 3000, "across_flow": 3000, "concrete": 16}
BARS = {"face": "all", "bars": "D16@200", "cover": 60}
POST = {"along_flow": 600, "across_flow": 600, "concrete": 21, "steel": "SD295", "bars": [BARS]}
HOOKED = {"bars": "D13@100", "hooked": True}
GRAVITY = {"wall__back": None, "wall__front": None, "wall__steel": None, "wall__thickness": 2000, "wall__concrete": 16}


def verify(sections, method="static", overrides=None, **pier):
    """A pier 4 m high under 100 kN, on a spread footing in dry sand."""
    load = {"name": "deck", "weight": 100, "elevation": 4, "on": "pier"}
    whole = {"id": "P", "bottom": 0, "top": 4, "loads": [load], "foundation": FOOTING} | pier
    settings = {"site": site(FIRM), "sections": sections, "pier": whole, "overrides": overrides or {}}
    return run("bridge-pier", importance="AA", method=method, **settings)


def column(method="static", overrides=None, **changes):
    return verify({"s": POST | {"hoops": HOOKED} | changes}, method, overrides, section="s")


def body_checks(result):
    return [check for check in result.checks if check.id.startswith("P.pier.")]


@pytest.mark.parametrize("motion", ["L1", "L2-2"])
def test_a_plain_pier_by_hand(motion):
    """The block weighs 882 kN for inertia, and 828 kN where its weight holds a joint shut."""
    checks = by_id(verify({"s": BLOCK}, section="s"))
    overturning = checks[f"P.pier.flow.{motion}.overturning"]
    k_h = behind(overturning, "M").value / (882 * 2 + 100 * 4)
    arm = 1.0 if motion == "L1" else 1.5 - 928 / (850 * 16 * 3) / 2
    assert k_h == pytest.approx(round(k_h, 2), abs=1e-5)
    assert overturning.limit.value == pytest.approx(928 * arm, rel=1e-4)
    assert checks[f"P.pier.flow.{motion}.compression"].demand.value == pytest.approx(
        (2164 * k_h / 4.5 + 982 / 9) / 1000
    )
    assert checks[f"P.pier.flow.{motion}.shear-stress"].demand.value == pytest.approx(1.5 * 982 * k_h / 9000)
    assert overturning.verdict is (Verdict.OK if motion == "L1" else Verdict.NG)


def test_the_foundation_takes_the_elastic_force_of_a_body_that_fails():
    """Its joints may be stronger than they are taken to be, so bond must not change the foundation's loads."""
    loose, bonded = (verify({"s": BLOCK | {"joint_bond": bond}}, section="s") for bond in (0, 0.8))
    assert {check.verdict for check in body_checks(bonded)} == {Verdict.OK, Verdict.NOT_APPLICABLE}
    assert by_id(loose)["P.pier.flow.L2-2.residual"].verdict is Verdict.NG
    forces = [[s["value"] for s in result.to_dict()["steps"] if s["symbol"] == "H_I"] for result in (loose, bonded)]
    assert max(forces[0]) == pytest.approx(max(forces[1]), rel=0.02)


def test_modes_never_lower_a_plain_piers_level2_forces():
    static, dynamic = (by_id(verify({"s": BLOCK}, method, section="s")) for method in ("static", "dynamic"))
    key = "P.pier.flow.L2-2.compression"
    assert static[key].demand.value <= dynamic[key].demand.value <= 1.5 * static[key].demand.value
    assert behind(dynamic[key], "k_hm").value > 0


def test_bars_above_a_plain_length_are_checked_elastically():
    upper = POST | {"along_flow": 1500, "across_flow": 1500}
    result = verify({"s": BLOCK, "t": upper}, segments=[{"section": "s", "top": 2}, {"section": "t"}])
    checks = by_id(result)
    bending = checks["P.pier.flow.L2-2.bending"]
    k_h = checks["P.pier.flow.L2-2.shear"].demand.value / (24.5 * 4.5 + 100)
    assert bending.demand.value == pytest.approx(k_h * (24.5 * 4.5 + 200), rel=1e-4)
    assert "P.pier.flow.L1.bars" in checks
    assert Verdict.NOT_CHECKED not in {check.verdict for check in body_checks(result)}


def on_plain_pier(post, method):
    loads = [{"name": "deck", "weight": 100, "elevation": 7}]
    sections = {"s": BLOCK | {"joint_bond": 0.8}, "post": post}
    return verify(sections, method, section="s", posts=[{"section": "post"}], deck={"underside": 7}, loads=loads)


def test_a_post_on_a_plain_pier_gets_a_verdict_from_the_time_history():
    result = on_plain_pier(POST | {"hoops": HOOKED}, "dynamic")
    assert {check.verdict for check in body_checks(result)} == {Verdict.OK, Verdict.NOT_APPLICABLE}
    compression = by_id(result)["P.pier.flow.L2-2.compression"]
    assert "time history" in behind(compression, "M").note.en
    assert behind(compression, "N").value == pytest.approx(882 + 24.5 * 0.36 * 3 + 100)


def test_a_plain_post_is_refused():
    (problem,) = refused(lambda: on_plain_pier({"along_flow": 600, "across_flow": 600, "concrete": 21}, "static"))
    assert problem.field == "pier.posts.0.section"


def test_a_wave_on_a_plain_pier_is_checked():
    """The wave's 5000 kN at 1 m slides the joints under it, which friction holds with at most 0.6 × 928 kN."""
    wave = [{"force": 5000, "elevation": 1}]
    check = by_id(verify({"s": BLOCK}, section="s", tsunami=wave))["P.pier.flow.tsunami"]
    assert check.verdict is Verdict.NG
    assert check.demand.value == pytest.approx(5000)


def test_a_gravity_floodwall_stands_under_uplift():
    """A block of 10 × 2 × 3.6 m, with 0.6 m of water over its foot."""
    checks = by_id(run("floodwall", **GRAVITY, wall__top_thickness=None))
    assert pair(checks["W.pier.across.L1.sliding"])[1] == pytest.approx(
        0.6 * (23 * 72 - 9.8 * 0.6 * 20) / 1.2, rel=2e-3
    )
    assert checks["W.joint.L2-1.opening"].verdict is Verdict.NG


def test_a_bonded_gravity_floodwall_can_pass():
    assert run("floodwall", **GRAVITY, wall__joint_bond=0.5).verdict == "OK"


def test_a_wall_with_bars_on_one_face_is_refused():
    (problem,) = refused(lambda: run("floodwall", wall__front=None))
    assert problem.field == "wall.front"


FLAWS = [
    ({"hoops": {"bars": "D13@100"}}, 4),
    ({"hoops": {"bars": "D22@400", "hooked": True}}, 4),
    ({"steel": "SR235", "bars": [BARS | {"bars": "φ16@200"}], "hoops": {"bars": "φ13@100", "hooked": True}}, 4),
    ({"bars": [BARS | {"lap": 700}]}, 2),
]


@pytest.mark.parametrize(("changes", "ultimate"), FLAWS)
def test_old_detailing_caps_the_allowable_ductility(changes, ultimate):
    result = column(**changes)
    check = by_id(result)["P.pier.flow.L2-2.capacity"]
    assert behind(check, "μ_a").value == pytest.approx(1 + (ultimate - 1) / ALPHA)
    assert any("ultimate_ductility" in note.text.en for note in result.notes if note.beside_verdict)


def test_good_detailing_and_an_override_keep_the_formulas_ductility():
    lifted = {"ultimate_ductility/*": {"value": 99, "reason": "tests"}}
    for result in (column(), column(overrides=lifted, hoops={"bars": "D13@100"})):
        allowable = behind(by_id(result)["P.pier.flow.L2-2.capacity"], "μ_a")
        ultimate, at_yield = (behind(allowable, symbol).value for symbol in ("δ_u", "δ_y"))
        assert allowable.value == pytest.approx(1 + (ultimate - at_yield) / (ALPHA * at_yield))


def test_the_cap_reaches_the_time_history():
    """This column's own allowable ductility is 1.6, so the cap is set below that."""
    cap = {"ultimate_ductility/unconfined": {"value": 1.3, "reason": "tests"}}
    result = column("dynamic", cap, hoops={"bars": "D13@100"}, bars=[BARS | {"bars": "D25@125"}])
    assert by_id(result)["P.pier.flow.L2-2.ductility"].limit.value == pytest.approx(1 + 0.3 / ALPHA)


def test_a_short_lap_develops_only_its_share():
    """The lap needs 180 × 16/(4 × 1.4) = 514 mm."""
    share = 300 / (180 * 16 / 5.6)
    checks = by_id(column(bars=[BARS | {"lap": 300}]))
    capacity = checks["P.pier.flow.L2-2.capacity"]
    assert checks["P.pier.flow.L1.bars"].limit.value == pytest.approx(share * 270)
    assert behind(capacity, "μ_a").value == 1
    assert capacity.limit.value == pytest.approx(share * behind(capacity, "P_u").value, rel=1e-4)


@pytest.mark.parametrize("method", ["static", "dynamic"])
def test_a_lightly_reinforced_pier_slides_against_its_weight_and_its_bars(method):
    """Its 40 bars are 0.09 % of it, and it cracks at more than its ultimate moment."""
    light = BLOCK | {"steel": "SD295", "bars": [BARS | {"bars": "40-D16"}]}
    checks = by_id(verify({"s": light}, method, section="s"))
    assert checks["P.pier.flow.L2-2.sliding"].limit.value == pytest.approx(0.6 * (982 + 40 * 198.6 * 0.295), rel=1e-4)
    assert Verdict.NOT_CHECKED not in {check.verdict for key, check in checks.items() if key.startswith("P.pier.")}


def test_a_jacket_with_bars_makes_a_plain_pier_reinforced():
    jacket = {"thickness": 250, "bars": "D25@150", "hoops": "D19@150"}
    checks = by_id(verify({"s": BLOCK | {"jacket": jacket}}, section="s"))
    assert checks["P.pier.flow.L1.bars"].limit.value == 300
    assert "P.pier.flow.L1.tension" not in checks


def test_a_plain_slab_is_held_to_its_cracking_moment():
    """Mc = 0.23·σck^(2/3)·h²/6 for a metre of slab, over 1.7, which is our own limit."""
    checks = by_id(verify({"body": BLOCK}, section="body", foundation=FOOTING | {"slab": {"concrete": 16}}))
    limit = 1000 * 0.23 * 16 ** (2 / 3) * 1.2**2 / 6 / 1.7
    assert checks["P.slab.flow.L1.concrete"].limit.value == pytest.approx(limit)
    assert checks["P.slab.flow.L2-1.bending"].limit.value == pytest.approx(limit)
    assert checks["P.slab.flow.L1.bars"].verdict is Verdict.NOT_APPLICABLE
    assert all(check.verdict is not Verdict.NOT_CHECKED for name, check in checks.items() if ".slab." in name)


def test_a_slab_with_some_of_its_bars_is_refused():
    (problem,) = refused(
        lambda: verify({"body": BLOCK}, section="body", foundation=FOOTING | {"slab": SLAB | {"across": None}})
    )
    assert problem.field == "pier.foundation.slab.across"
