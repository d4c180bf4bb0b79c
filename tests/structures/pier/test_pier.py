"""Posts and piers through the case file: hand calculations of R2 6.4.1 and 6.5.1, and seeded properties."""

import math

import numpy as np
import pytest
from pytest import approx
from support import behind, by_id, example, run, run_unpushed, shared, step, sweep_but, table

import taishin
from taishin.standards.river import R2, piers
from taishin.structures.pier.analysis import shaft

POST = {
    "along_flow": 1200, "across_flow": 1200, "concrete": 24, "steel": "SD345",
    "bars": [{"face": "all", "bars": "D25@160", "cover": 120}], "hoops": {"bars": "D16@150", "hooked": True},
}  # fmt: skip
WALL = POST | {"along_flow": 8000, "across_flow": 2000, "bars": [{"face": "all", "bars": "D32@150", "cover": 150}]}
BEAM = {
    "width": 1200, "depth": 1500, "concrete": 24, "steel": "SD345", "top": [{"bars": "12-D38", "cover": 100}],
    "bottom": [{"bars": "12-D38", "cover": 100}], "stirrups": {"bars": "D22@100", "legs": 4},
}  # fmt: skip
RIGID = {axis: {"sway": 1e12, "rocking": 1e15} for axis in ("flow", "across")}
SLAB = {"along_flow": 12, "across_flow": 8, "thickness": 1.5}
DECK, OWN = 2000, 24.5 * 1.44 * 6
"""The deck's weight, at the top of a post 6 m high, and the post's own."""
ALWAYS_STATIC = {"static_mass_ratio": {"value": 0, "reason": "test"}}


@shared
def verify(post=POST, wall=WALL, pier=(), **settings):
    """One post on a low, stiff pier, with no water and no gate to speak of."""
    given = {
        "id": "P", "bottom": 0, "top": 1, "section": "wall", "posts": [{"section": "post"}], "deck": {"underside": 7},
        "loads": [{"name": "deck", "weight": DECK, "elevation": 7}], "gate_share": 0, "foundation": SLAB | {"springs": RIGID},
    } | dict(pier)  # fmt: skip
    usual = {
        "method": "static",
        "water": {"upstream": 0, "downstream": 0},
        "gate__states": ["closed"],
        "gate__play": {"flow": 30, "across": 30},
    }
    return by_id(run("sluice-gate-1970s", sections={"post": post, "wall": wall}, piers=[given], **usual | settings))


def deck(weight, elevation=7):
    return {"loads": [{"name": "deck", "weight": weight, "elevation": elevation}]}


def portal(posts=("post", "post"), **pier):
    return {
        "posts": [{"x": x, "section": name} for x, name in zip((-2.5, 2.5), posts, strict=True)],
        "deck": {"underside": 7, "beam": BEAM},
    } | pier


@pytest.mark.clause("R2 6.2.2", "R2 6.2.5")
def test_level1_of_a_single_post():
    checks = verify()
    concrete = checks["P.post.flow.L1.concrete"]
    # Rayleigh's estimate, with 33/140 of the post's mass at its top.
    period = 2 * math.pi * math.sqrt((DECK + 33 / 140 * OWN) / 9.8 * 216 / (3 * 2.5e7 * 1.2**4 / 12))
    assert behind(concrete, "T").value == approx(period, rel=2e-3)
    assert behind(concrete, "k_h").value == 0.25
    assert (behind(concrete, "N").value, behind(concrete, "M").value) == approx(
        (DECK + OWN, 0.25 * 6 * (DECK + OWN / 2))
    )
    assert checks["P.post.flow.L1.shear"].demand.value == approx(0.25 * (DECK + OWN))
    assert (concrete.limit.value, checks["P.post.flow.L1.bars"].limit.value) == (12, 300)


@pytest.mark.clause("R2 6.5.1")
def test_level2_of_a_single_post():
    checks, section = verify(), taishin.moment_curvature(POST, DECK + OWN)
    capacity, residual = checks["P.post.flow.L2-2.capacity"], checks["P.post.flow.L2-2.residual"]
    weight, strength = DECK + OWN / 2, section["Mu"] / 6
    assert (behind(capacity, "W").value, capacity.limit.value) == approx((weight, strength), rel=1e-5)

    # δy0 = ∫φ·y dy on the line through cracking and first yield, with the base's values throughout.
    y = (np.arange(600) + 0.5) / 100
    moments = section["My0"] * (DECK * y + OWN * y**2 / 12) / (6 * weight)
    cracking = section["Mc"] / (2.5e7 * (1.2**4 / 12 + 8 * 506.7e-6 * (14 * 0.48**2 + 4 * 0.32**2 + 4 * 0.16**2)))
    curvatures = np.interp(moments, (0, section["Mc"], section["My0"]), (0, cracking, section["phi_y0"]))
    scale = section["Mu"] / section["My0"]
    at_yield = behind(residual, "δ_y").value
    assert at_yield == approx(1000 * scale * np.sum(curvatures * y) / 100, rel=0.02)

    ultimate = at_yield + 1000 * (section["phi_u"] - scale * section["phi_y0"]) * 0.6 * 5.7
    allowable = 1 + (ultimate - at_yield) / (1.5 * at_yield)
    assert behind(capacity, "μ_a").value == approx(allowable, rel=1e-4)
    assert capacity.demand.value == approx(round(1.75 / math.sqrt(2 * allowable - 1), 2) * weight)
    assert residual.demand.value == approx(0.6 * ((1.75 * weight / strength) ** 2 - 1) / 2 * at_yield, rel=1e-4)
    assert residual.limit.value == approx(6000 * 30 / 3500)
    assert (capacity.verdict, residual.verdict) == ("NG", "NG")


@pytest.mark.parametrize(
    ("p_u", "mode"), [(100, "FLEXURE"), (100.1, "FLEXURE_THEN_SHEAR"), (120, "FLEXURE_THEN_SHEAR"), (120.1, "SHEAR")]
)
@pytest.mark.clause("R2 6.5.1")
def test_failure_mode(p_u, mode):
    assert piers.failure_mode(R2, step(p_u), step(100), step(120)).outcome.name == mode


def test_shear_failure_takes_ps0_the_whole_weight_and_no_ductility():
    checks = verify(POST | {"hoops": None, "bars": [{"face": "all", "bars": "D32@160", "cover": 120}]})
    capacity = checks["P.post.flow.L2-1.capacity"]
    assert "shear failure" in capacity.case.en
    assert capacity.limit.value == approx(behind(capacity, "P_s0").value, rel=1e-5)
    assert (behind(capacity, "μ_a").value, capacity.demand.value) == approx((1, 1.3 * (DECK + OWN)))
    assert (checks["P.post.flow.L2-1.residual"].verdict, checks["P.post.flow.L2-1.residual"].ratio) == ("NG", None)


def test_shear_after_flexure_takes_pu_and_no_ductility():
    capacity = verify(POST | {"hoops": {"bars": "D10@500"}})["P.post.flow.L2-1.capacity"]
    assert "after flexural damage" in capacity.case.en
    assert (behind(capacity, "μ_a").value, capacity.limit.value) == approx((1, behind(capacity, "M_u").value / 6))


def test_a_member_no_stronger_after_cracking_gets_no_ductility_and_says_so():
    plain = POST | {"along_flow": 2000, "across_flow": 2000, "bars": [{"face": "all", "bars": "D13@400", "cover": 120}]}
    capacity = verify(plain)["P.post.flow.L2-2.capacity"]
    assert behind(capacity, "μ_a").value == 1 and "Pc ≥ Pu" in capacity.reason.en


def test_a_cut_off_that_yields_first_gets_no_ductility():
    cut = {"face": "all", "bars": "D32@160", "cover": 220, "cut_off": 2.0, "anchorage": 500}
    capacity = verify(POST | {"bars": [*POST["bars"], cut]})["P.post.flow.L2-2.capacity"]
    assert behind(capacity, "μ_a").value == 1 and "cut-off" in capacity.reason.en
    assert capacity.limit.value == approx(taishin.moment_curvature(POST, DECK + 0.75 * OWN)["Mu"] / 4.5, rel=1e-4)


def test_a_taper_weighs_what_its_frustum_does():
    checks = verify(pier={"posts": [{"section": "post", "taper": {"along_flow": 900}}]})
    assert checks["P.pier.flow.L1.shear"].demand.value == approx(0.25 * (DECK + 24.5 * (6 * 1.2 * 1.05 + 16)))


@pytest.mark.parametrize(
    ("standard", "important", "stop_logs", "alphas", "limit"),
    [
        ("river-r2", True, False, (1.5, 1.5), 6000 * 30 / 3500), ("river-r2", True, True, (1.2, 1.2), 60), ("river-r2", False, False, (1.2, 1.2), 60),
        ("river-h24", True, False, (3.0, 1.5), 6000 * 30 / 3500), ("river-h24", False, False, (2.4, 1.2), 60),
    ],
)  # fmt: skip
@pytest.mark.clause("R2 6.5.1")
def test_performance(standard, important, stop_logs, alphas, limit):
    checks = verify(standard=standard, performance={"important": important, "stop_logs": stop_logs})
    assert tuple(behind(checks[f"P.post.flow.{m}.capacity"], "α").value for m in ("L2-1", "L2-2")) == alphas
    assert checks["P.post.flow.L2-2.residual"].limit.value == approx(limit)


def test_the_jamming_limit_never_exceeds_a_hundredth_of_the_height():
    assert verify(gate__jamming_angle={"flow": 0.05})["P.post.flow.L2-2.residual"].limit.value == approx(60)


def test_performance_2_without_the_gates_play_is_not_checked():
    check = verify(pier=deck(400), gate__play={})["P.post.flow.L2-2.residual"]
    assert check.verdict == "NOT_CHECKED" and "gate.play.flow" in check.reason.en


def test_portal_strength_is_the_sum_of_its_hinges():
    """Virtual work on the sway mechanism: each hinge sits Lp/2 from the end of its post."""
    capacity = verify(pier=portal())["P.post.flow.L2-2.capacity"]
    k_hu = behind(capacity, "k_hu")
    moments = [node.value for node in k_hu.inputs if node.symbol == "M_u"]
    inset = (0.2 * 6.75 / 2 - 0.12) / 2
    between, beam = 6 - 2 * inset, 24.5 * 1.8 * 6.2
    assert len(moments) == 4
    assert k_hu.value == approx(sum(moments) / between / (DECK + beam + OWN), rel=1e-4)


def test_the_weaker_of_unequal_posts_carries_its_own_share_out_of_plane():
    weak = POST | {"bars": [{"face": "all", "bars": "D16@160", "cover": 120}]}
    pier = portal(("post", "wall"), section="body")
    sections = {"sections__body": WALL}
    capacity = verify(weak, POST, pier, **sections)["P.post.across.L2-2.capacity"]
    assert "posts alone" in capacity.case.en
    beam = 24.5 * 1.8 * 6.2
    moment = (DECK * 6 + beam * 6.75) / 2 + OWN * 3
    assert behind(capacity, "k_hu").value == approx(
        taishin.moment_curvature(weak, (DECK + beam) / 2 + OWN, "across")["Mu"] / moment, rel=1e-4
    )


@pytest.mark.clause("R2 6.2.3", "R2 6.2.4")
def test_water_gate_snow_and_earth_reach_the_foot_of_an_end_pier():
    fill = {"side": "left", "top": 4, "water_level": 1.5, "surcharge": 10}
    pier = {
        "top": 4,
        "deck": {"underside": 10},
        "loads": [{"name": "deck", "weight": DECK, "elevation": 10}],
        "backfill": fill,
        "gate_share": 0.5,
        "snow": {"load": 2, "area": 30, "elevation": 11},
    }
    checks = verify(pier=pier, water={"upstream": 3, "downstream": 1}, overrides=ALWAYS_STATIC)
    weight = DECK + 60 + OWN + 24.5 * 16 * 4 + 55
    westergaard, static = 7 / 12 * 9.8 * (9 + 1), 9.8 * (9 - 1) / 2
    along = checks["P.pier.flow.L1.shear"]
    assert along.demand.value == approx(0.25 * (weight + westergaard * (2 + 4)) + static * (2 + 4))
    dry, wet = 0.24 + 1.08 * 0.2, 0.24 + 1.08 * 0.2 * (68.5 + 14.7) / 68.5
    earth = 8 * (dry * (10 + 55) / 2 * 2.5 + wet * (55 + 68.5) / 2 * 1.5)
    across = checks["P.pier.across.L1.shear"]
    assert "to the right" in across.case.en
    assert across.demand.value == approx(
        0.25 * (weight + westergaard * 4) + earth + 9.8 * (8 * 1.5**2 - 4 * (9 + 1)) / 2
    )


def test_a_wet_backfill_presses_as_a_liquid_unless_it_is_known_not_to_liquefy():
    def checks(**known):
        fill = {"side": "left", "top": 4, "water_level": 3} | known
        return verify(pier={"top": 4, "deck": {"underside": 10}, "backfill": fill}, overrides=ALWAYS_STATIC)

    always, unknown, never = checks(liquefies_from="L1"), checks(), checks(liquefies_from="never")
    # By hand at khg = 0.2: the overburden runs from 18 to 45 kN/m² over 3 m, on a pier 8 m long.
    solid = (0.24 + 1.08 * 0.2 * (45 + 29.4) / 45) * 31.5 * 3 * 8
    liquid = 31.5 * 3 * 8 + 7 / 12 * 0.2 * 18.8 * 3**2 * 8
    level1, level2 = "P.pier.across.L1.shear", "P.pier.across.L2-2.capacity"
    assert always[level1].demand.value - never[level1].demand.value == approx(liquid - solid)
    assert unknown[level1].ratio == never[level1].ratio
    assert unknown[level2].ratio == always[level2].ratio > never[level2].ratio


def test_earth_pressure_that_alone_breaks_the_pier_is_ng():
    thin = WALL | {"across_flow": 1200, "bars": [{"face": "all", "bars": "D13@400", "cover": 150}]}
    pier = {
        "top": 6.5,
        "deck": {"underside": 9},
        "backfill": {"side": "right", "top": 6.5, "water_level": 5},
        "loads": [{"name": "deck", "weight": 300, "elevation": 9}],
    }
    checks = verify(wall=thin, pier=pier)
    assert (
        checks["P.pier.across.L2-2.capacity"].verdict == "NG"
        and "alone" in checks["P.pier.across.L2-2.capacity"].reason.en
    )
    assert checks["P.post.across.L2-2.capacity"].verdict == "NOT_CHECKED"


def test_a_crushed_post_is_ng():
    assert verify(pier=deck(90_000))["P.post.flow.L2-2.capacity"].verdict == "NG"


def test_a_light_post_on_a_heavy_pier_needs_a_dynamic_analysis():
    checks = verify(pier={"top": 5, "deck": {"underside": 11}} | deck(300, 11))
    flow = [check for name, check in checks.items() if ".post.flow." in name]
    assert {check.verdict for check in flow} == {"NOT_CHECKED"} and "dynamic" in flow[0].reason.en


def test_members_of_like_strength_leave_the_place_of_yielding_unclear():
    wall = POST | {"along_flow": 1400}
    check = verify(wall=wall, pier=deck(300))["P.post.flow.L2-2.capacity"]
    assert check.verdict == "NOT_CHECKED" and "not clear where" in check.reason.en


def test_a_pier_under_yielding_posts_takes_no_less_than_the_ground_coefficient():
    capacity = verify()["P.pier.across.L2-2.capacity"]
    passed, pier = 1.1 * behind(capacity, "k_ho").inputs[1].value, 24.5 * 16
    assert behind(capacity, "k_h").value == approx((passed * (DECK + OWN) + 0.7 * pier) / (DECK + OWN + pier))


def test_springs_of_a_spread_footing():
    boring = [{"depth": 20, "N": 27, "soil": "sand", "unit_weight": 19.6}, {"depth": 30, "N": 50, "soil": "gravel"}]
    site = {"zone": "A2", "boring": boring, "elevation": 2, "water_depth": 1}
    period = behind(verify(pier={"foundation": SLAB}, site=site)["P.post.flow.L1.bars"], "T")
    k_v = 2 * 1.5 * 2 * (0.8 * 240) ** 2 / 0.3 * (math.sqrt(96) / 0.3) ** -0.75
    assert (behind(period, "A_ss").value, behind(period, "A_rr").value) == approx((k_v / 4 * 96, k_v * 8 * 12**3 / 12))


def test_coupled_springs_lengthen_the_period_as_their_flexibility_says():
    """With nearly all the mass in the deck, T = 2π√(m·δ), where δ adds the springs' flexibility at its height."""
    sway, rocking, coupling, height = 4e5, 9e6, -1.2e6, 8.5
    slab = {
        "along_flow": 8,
        "across_flow": 2,
        "thickness": 1.5,
        "springs": {a: {"sway": sway, "rocking": rocking, "coupling": coupling} for a in RIGID},
    }
    checks = verify(pier={"foundation": slab} | deck(200_000))
    flexibility = 216 / (3 * 2.5e7 * 1.2**4 / 12) + (rocking - 2 * coupling * height + sway * height**2) / (
        sway * rocking - coupling**2
    )
    assert behind(checks["P.post.flow.L1.bars"], "T").value == approx(
        2 * math.pi * math.sqrt(200_000 / 9.8 * flexibility), rel=2e-3
    )


def numbers(checks):
    return {
        name: (check.verdict.value, check.ratio and approx(check.ratio, rel=2e-3, abs=1e-4))
        for name, check in checks.items()
        if check.component in ("gate-post", "pier")
    }


def random_pier(seed, mirror=1):
    random = np.random.default_rng(seed)
    other = POST | {"along_flow": float(random.choice([1000, 1400]))}
    posts = [
        {"x": mirror * x, "section": name}
        for x, name in ((-random.uniform(2, 3), "post"), (random.uniform(1.5, 3), "other"))
    ]
    loads = [
        {"name": "deck", "weight": random.uniform(600, 2000), "elevation": 10.5},
        {"name": "hoist", "weight": 300, "elevation": 11, "x": mirror * random.uniform(-1, 1), "y": mirror * 0.3},
    ]
    fill = {"side": ("left", "right")[::mirror][0], "top": 3, "water_level": random.uniform(0, 3)}
    pier = {
        "top": 3,
        "posts": posts,
        "deck": {"underside": 9, "beam": BEAM if seed % 3 else None},
        "loads": loads,
        "backfill": fill,
        "gate_share": 0.5,
        "foundation": SLAB,
    }
    water = dict(zip(("upstream", "downstream")[::mirror], random.uniform(0, 3, 2), strict=True))
    return verify(
        pier=pier, water=water, sections__other=other, gate__states=["open", "closed"], overrides=ALWAYS_STATIC
    )


@pytest.mark.parametrize("seed", sweep_but(range(4), 1))
def test_a_pier_turned_end_for_end_gives_the_same_checks(seed):
    assert {
        name: (c.verdict, c.ratio) for name, c in random_pier(seed, -1).items() if c.component in ("gate-post", "pier")
    } == numbers(random_pier(seed))


@pytest.mark.sweep
def test_the_mesh_has_converged(monkeypatch):
    usual = by_id(example("sluice-gate"))
    monkeypatch.setattr(shaft, "SLICES", 4 * shaft.SLICES)
    for name, fine in by_id(run()).items():
        if fine.component in ("gate-post", "pier"):
            assert usual[name].ratio == approx(fine.ratio, rel=0.015, abs=0.003), name


@pytest.mark.parametrize(("axis", "depth", "width"), [("along", 1.2, 2.0), ("across", 2.0, 1.2)])
def test_the_report_gives_the_frame_that_was_analysed(axis, depth, width):
    """Ec = 25,000 N/mm², and the posts start on the pier at EL 5.5."""
    posts = [
        row for row in table(example("sluice-gate"), f"A1 {axis} the flow: the frame") if row[0].startswith("post 1")
    ]
    assert posts[0][2].startswith("5.50 to ")
    assert {tuple(row[3:5]) for row in posts} == {(round(25e3 * width * depth), round(25e3 * width * depth**3 / 12))}
    assert 0.15 < float(str(posts[0][5]).split()[0]) / posts[0][4] < 0.5


@pytest.mark.sweep
def test_the_strength_against_a_wave_does_not_depend_on_the_waves_size():
    weak, strong = (
        by_id(run_unpushed("weir", method="static", piers__0__tsunami__0__force=force))["P1.pier.flow.tsunami"]
        for force in (1000, 3000)
    )
    assert weak.limit.value == approx(strong.limit.value, rel=0.01) and weak.limit.value > 3000
