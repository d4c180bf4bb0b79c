"""Rules that every facility shares, and models that must not flatter. Each expected number says where it is from."""

import math

import numpy as np
import pytest
from pytest import approx
from support import DATA, behind, by_id, example, run, run_barrel, run_unpushed, sweep

import taishin
from taishin.calc import Step
from taishin.calc.checks import COLLAPSES
from taishin.calc.steps import ancestry
from taishin.foundations import slab, slab_forces

FAULTS = DATA.parent / "faults" / "members"
needs_faults = pytest.mark.skipif(
    not FAULTS.is_dir(), reason="the cases that once passed wrongly are not beside the checkout"
)
WITHOUT_CS2 = {"overrides": {"Cs2": {"value": 1, "reason": "test"}}}


def cautions(result):
    return " ".join(result.to_dict(lang="en")["cautions"])


def steps(check, symbol):
    return [node for node in ancestry(check.inputs) if isinstance(node, Step) and node.symbol == symbol]


@needs_faults
@pytest.mark.parametrize(
    ("name", "check", "ratio"),
    [
        ("sluiceway-posts-on-soft-spring", "P.post.", 1.86),
        sweep("weir-yielding-posts", "P1.post.", 2.41),
        ("slab-round-stirrups", "F.slab.", 1.025),
        ("tank-piles-reduced-load", "F.foundation.", 1.17),
        ("pond-bed-point", "slope.", 1.07),
        ("pond-toe-block", "slope.", 1.02),
    ],
)
def test_a_case_that_once_passed_fails_where_it_should(name, check, ratio):
    """The ratios are the first release's with the flattering input taken out by hand; the stirrups' is a hand calculation."""
    result = taishin.check(FAULTS / name / "case.yaml")
    worst = max(c.ratio or 0 for c in result.checks if c.id.startswith(check))
    assert (result.verdict, worst) == ("NG", approx(ratio, abs=0.012))


@needs_faults
@pytest.mark.sweep
def test_a_post_that_once_passed_fails_in_shear_at_first_yield():
    """At first yield the post's shear is about 160 kN, by hand, and its peak comes later. Ps0 is 141 with its hoops,
    which lie too far apart to count.
    """
    post = by_id(taishin.check(FAULTS / "shear-at-first-yield" / "case.yaml"))["P.post.across.L2-1.capacity"]
    assert post.verdict == "NG" and "shear failure" in post.case.en
    assert behind(post, "S_u").value >= 160 > 141 > behind(post, "P_s0").value


@needs_faults
@pytest.mark.sweep
def test_piles_that_once_passed_under_a_bending_slab_say_why_they_do_not():
    push = by_id(taishin.check(FAULTS / "continuous-slab-piles" / "case.yaml"))["F.foundation.across.L2-2.push"]
    assert push.verdict == "NOT_CHECKED" and push.ratio > 1 and "As the slab bends" in push.reason.en


@needs_faults
def test_a_count_of_bars_that_once_passed_is_a_question():
    counted = taishin.check(FAULTS / "wall-bar-count" / "case.yaml")
    assert counted.verdict == "INCOMPLETE" and "40-D22" in counted.open_questions[0].question.en


# Shear bars and callouts


@pytest.mark.parametrize(
    ("kind", "key", "check"),
    [
        ("pile-foundation", "foundation__slab__stirrups", "F.slab.flow.L2-2.shear"),
        ("box-culvert", "sections__wall__stirrups", "frame.wall.L2-2.shear"),
    ],
)
def test_round_stirrups_are_of_a_round_grade(kind, key, check):
    """JIS G 3112: SR235 yields at 235 N/mm², whatever the main bars are."""
    found = by_id(run(kind, **{key: {"bars": "φ13@250", "pitch": 250}}))[check]
    share = behind(found.limit, "S_s" if kind == "pile-foundation" else "V_sd")
    assert behind(share, "σ_sy").value == 235


@pytest.mark.parametrize(
    ("kind", "settings", "check", "symbol"),
    [
        ("pile-foundation", {"foundation__slab__stirrups": {"bars": "D22@1500", "pitch": 250}}, "F.slab.flow.L2-2.shear", "S_s"),
        ("box-culvert", {"sections__wall__stirrups__bars": "D13@400"}, "frame.wall.L2-2.shear", "V_sd"),
        ("bridge-pier", {"sections__column__hoops__bars": "D22@2000", "sections__column__diameter": 2200}, "P1.pier.flow.L1.shear", "S_sa"),
        ("bridge-pier", {"pier__foundation__piles__sections__0__hoops": "D16@1500"}, "P1.foundation.flow.L2-2.shear", "S_s"),
    ],
)  # fmt: skip
def test_shear_bars_further_apart_than_the_depth_carry_nothing(kind, settings, check, symbol):
    result = run(kind, **settings)
    assert behind(by_id(result)[check].limit, symbol).value == 0
    assert any("further apart" in note.text.en for note in result.notes)


@pytest.mark.parametrize(
    ("kind", "settings"),
    [
        ("retaining-wall", {"bars__stem__outer__bars": "40-D22"}),
        ("box-culvert", {"sections__top__inner__bars": "D29@45"}),
        ("pile-foundation", {"foundation__slab__flow__bottom__0__bars": "D32@50"}),
        ("bridge-pier", {"sections__column__bars__0__bars": "150-D32"}),
    ],
)
def test_bars_that_cannot_lie_so_close_give_no_pass(kind, settings):
    result = run(kind, **settings)
    assert [question.key for question in result.open_questions] == ["bars"]
    assert not [check.id for check in result.checks if check.verdict == "OK"]


def test_the_report_says_how_a_count_was_taken():
    usual, close = (run("retaining-wall", bars__stem__outer__bars=bars) for bars in ("8-D22", "14-D22"))
    assert by_id(usual)["stem.L2-1.bending"].ratio == by_id(example("retaining-wall"))["stem.L2-1.bending"].ratio
    assert any("8-D22 are counted in a width of 1000 mm" in note.text.en for note in usual.notes)
    assert "71 mm apart" in cautions(close) and not cautions(usual)


# Stability


def test_a_spread_base_that_slides_without_cs2_is_stated_beside_the_verdict(command):
    """Khc20 = 0.7 against a friction of 0.6."""
    result = example("farm-pond-rc")
    assert result.verdict == "OK" and "not reduced by Cs2" in cautions(result)
    lines = command("check", "--example", "farm-pond-rc", "--lang", "en")[1].splitlines()
    assert "1 caution" in lines[0] and lines[2].startswith("Caution: ")


def test_a_tapered_flume_wall_is_verified_above_its_foot():
    found = by_id(
        run("open-channel", flume__left__thickness=700, flume__left__top_thickness=150, members_by="allowable-stress")
    )
    assert all(" m up" in check.case.en for name, check in found.items() if name.startswith("left."))


# Water across a bay

BAY = {"water__upstream": 5.0, "water__downstream": 0.5, "method": "static", "gate__states": ["closed"]}
LOW_LEAF = {"gate__height": 2.0, "gate__leaf__girders__heights": [0.15, 0.7, 1.3, 1.9]}
RAISED = {
    "gate__sill": 2.0,
    "gate__height": 3.0,
    "gate__lift": 4,
    "gate__leaf__girders__heights": [0.15, 0.9, 1.8, 2.8],
}


@pytest.mark.parametrize(
    ("settings", "static", "added"),
    [(LOW_LEAF, 612.5, 714.6), (RAISED, 612.5, 714.6), (LOW_LEAF | {"gate__overflows": True}, 392.0, 382.5)],
)
def test_all_the_water_across_a_bay_loads_the_pier(settings, static, added):
    """By hand, on half of the 10 m span: 9.8·5·5²/2 and 7/12·9.8·5·5²; over a leaf that overflows, from 3 to 5 m deep."""
    check = by_id(run_unpushed(**BAY, **settings))["A1.pier.flow.L1.shear"]

    def on_the_bay(symbol):
        found = {
            s.title.en: s.value for s in steps(check, symbol) if "upstream" in s.title.en and "pier" not in s.title.en
        }
        return sum(found.values())

    assert (on_the_bay("P_w"), on_the_bay("W_d")) == approx((static, added), abs=0.1)


# Supports, peaks and P-Δ


def test_a_sluiceways_posts_take_the_worse_of_springs_and_a_fixed_foot():
    stiff, soft = (
        by_id(
            run(
                "sluiceway",
                portal__deck__underside=11.5,
                portal__loads__0__weight=250,
                portal__loads__0__elevation=11.9,
                portal__loads__1__elevation=12.7,
                portal__loads__2__elevation=12.1,
                method="static",
                ground_movement={motion: [[-12, 0, 0], [12, 0, 0]] for motion in ("L2-1", "L2-2")},
                overrides={"kV/barrel": {"value": k, "reason": "test"}},
            )
        )
        for k in (1e9, 3000)
    )
    for name in ("P.post.flow.L2-2.capacity", "P.post.across.L1.bars"):
        assert soft[name].ratio > 0.99 * stiff[name].ratio
    assert any("fixed on the barrel" in check.case.en for check in soft.values() if check.case)


def test_auto_runs_the_history_where_posts_may_yield_and_static_says_so():
    static = example("sluice-gate:static")
    auto = example("sluice-gate")
    name = "A1.post.across.L2-2.residual"
    assert by_id(auto)[name].demand.value > 2 * by_id(static)[name].demand.value
    assert by_id(auto)["A1.post.across.L2-2.capacity"].ratio == by_id(static)["A1.post.across.L2-2.capacity"].ratio
    assert "several times less" in cautions(static) and not cautions(auto)


def test_shear_and_the_foundation_take_the_peak_whether_or_not_the_cover_is_lost():
    """A section reaches the same moment on the way, whatever is taken of its cover at the end."""
    thick_cover = {
        "sections__column__bars__0__cover": 350,
        "sections__column__hoops__hooked": False,
        "method": "static",
    }
    lost, kept = (by_id(run("bridge-pier", options={"cover": cover}, **thick_cover)) for cover in ("lost", "kept"))
    body = "P1.pier.flow.L2-2.capacity"
    piles = "P1.foundation.flow.L2-2.yield"
    assert behind(lost[body], "M_u").value < 0.9 * behind(kept[body], "M_u").value
    assert behind(lost[body], "S_u").value == approx(behind(kept[body], "S_u").value, rel=0.01)
    assert lost[piles].demand.value == approx(kept[piles].demand.value, abs=0.011)


def test_p_delta_takes_the_leaning_weights_moment_from_a_tall_column():
    """Statics: Pa·h = Pu·h − N·δ."""
    tall = {
        "pier__top": 36.0,
        "pier__loads__0__elevation": 35.4,
        "pier__loads__1__elevation": 36.7,
        "pier__loads__1__weight": 5000,
    }
    check = by_id(run_unpushed("bridge-pier", **tall, method="static"))["P1.pier.flow.L2-1.capacity"]
    share = behind(check, "λ")
    weight, sway, height, strength = (behind(share, symbol).value for symbol in ("N", "δ", "h", "P_u"))
    assert weight == approx(5520 + 24.5 * math.pi * 1.2**2 * 25, rel=0.005) and height == approx(36 - 11)
    assert check.limit.value == approx(strength - weight * sway / 1000 / height) and share.value > 0.1
    assert not steps(by_id(example("bridge-pier"))["P1.pier.flow.L2-1.capacity"], "λ")


def test_p_delta_raises_the_moments_of_a_frames_columns():
    counted = run_unpushed("pump-station", overrides={"p_delta_share": {"value": 0, "reason": "test"}})
    before, after = (
        by_id(result)["frame.across.column.L1.bars"].demand.value for result in (example("pump-station"), counted)
    )
    assert before < after < 1.1 * before


def test_a_response_past_the_models_range_is_a_collapse_in_words():
    result = run_unpushed(
        "bridge-pier", sections__column__bars__0__bars="12-D16", pier__loads__1__weight=9000, method="dynamic"
    )
    check = by_id(result)["P1.pier.flow.L2-2.residual"]
    assert (check.verdict, check.demand, check.reason) == ("NG", None, COLLAPSES)


# Foundations


@pytest.mark.sweep
def test_a_continuous_slab_and_its_piles_are_in_one_equilibrium(monkeypatch):
    seen = []

    def watched(reaction, *rest):
        seen.append((reaction, slab_forces.as_a_frame(reaction, *rest)))
        return seen[-1][1]

    monkeypatch.setattr(slab, "as_a_frame", watched)
    found = by_id(run("headworks", foundation__thickness=0.9, method="static"))
    on_piles = [(reaction, framed) for reaction, framed in seen if reaction.rows]
    assert on_piles
    for reaction, framed in on_piles:
        rigid, bent = (
            np.array([(row.vertical, row.vertical * row.x) for row in rows]) for rows in (reaction.rows, framed.rows)
        )
        assert bent.sum(axis=0) == approx(rigid.sum(axis=0), rel=1e-3, abs=1)
        assert all(
            -reaction.limits[1] - 0.1 <= row.vertical / row.count <= reaction.limits[0] + 0.1 for row in framed.rows
        )
    across = found["F.foundation.across.L1.push"]
    most = max(
        row.vertical / row.count for r, f in on_piles if r.load_case.motion == "L1" for row in (*r.rows, *f.rows)
    )
    assert across.demand.value == approx(most) and found["F.foundation.across.L2-2.push"].demand is not None


def test_a_round_pier_punches_and_bends_its_slab_as_a_circle():
    """A perimeter of π(D + d), and a section D/10 inside the column of 2.4 m."""
    found = by_id(example("bridge-pier"))
    punching = max((c for name, c in found.items() if name.endswith("L1.punching")), key=lambda c: c.ratio)
    force, depth = (behind(punching, symbol).value for symbol in "Pd")
    assert punching.demand.value == approx(force / (math.pi * (2.4 + depth / 1000) * depth), rel=1e-3)
    assert "x = 0.96" in found["P1.slab.flow.L1.bars"].case.en


PILES = {
    "type": "steel-pipe", "method": "driven", "diameter": 600, "length": 6.5,
    "sections": [{"thickness": 12, "grade": "SKK400"}], "x": [-4, 0, 4], "y": [-2, 2],
}  # fmt: skip


@pytest.mark.parametrize("kind", ["farm-pond-pc", "farm-pond-rc"])
def test_piles_under_a_pond_take_no_cs2(kind):
    reduced, elastic = (
        by_id(run(kind, foundation={"ground_level": 50.0, "piles": PILES}, **more)) for more in ({}, WITHOUT_CS2)
    )
    name = "F.foundation.across.L2-1.yield"
    assert reduced[name].ratio == approx(elastic[name].ratio, rel=1e-6)


def test_piles_under_a_pump_station_take_no_cs2():
    land = {"standard": "land-improvement", "importance": "A", "method": "seismic-coefficient"}
    reduced, elastic = (by_id(run("pump-station", **land, **more)) for more in ({}, WITHOUT_CS2))
    for motion in ("L2-1", "L2-2"):
        name = f"F.foundation.across.{motion}.yield"
        assert reduced[name].ratio == approx(elastic[name].ratio, rel=1e-6)


@pytest.mark.parametrize(("thickness", "corrosion", "share"), [(9, 1, 1.0), (9, 5, 1 - 0.43 * (295 / 4 - 50) / 140)])
def test_a_corroded_pipe_buckles_locally(thickness, corrosion, share):
    """As recalled of 道示Ⅱ: 140 − 0.43·(R/t − 50) N/mm², times 1.5 in an earthquake."""
    piles = {"sections": [{"thickness": thickness, "grade": "SKK400"}], "corrosion": corrosion}
    found = by_id(run("pile-foundation", **{f"foundation__piles__{key}": value for key, value in piles.items()}))
    limits = (found[f"F.foundation.flow.L1.{name}"].limit.value for name in ("compression", "tension"))
    assert tuple(limits) == approx((210 * share, 210))


def test_the_ground_drags_a_pump_stations_flanks():
    """Less than kS times the greatest relative displacement over both whole faces, and more than a tenth of that."""
    check = by_id(example("pump-station"))["frame.flow.panels.L1.shear"]
    drag = behind(check, "Q_S")
    at_the_top = behind(drag, "k_H").value / behind(behind(check, "p"), "k_H").value * behind(check, "p").value
    bound = next(s.value for s in drag.inputs if s.key == "kS_over_k") * at_the_top * 2 * 15.9 * 8.1
    assert 0.1 * bound < drag.value < bound
    assert not steps(by_id(example("box-culvert"))["frame.wall.L1.shear"], "Q_S")


# Joints and dams


def squeezed(metres, **settings):
    table = [[-20, 0.0, metres], [20, 0.0, -metres]]
    return run_barrel(ground_movement={"L2-1": table, "L2-2": table}, **settings)


@pytest.mark.parametrize(
    ("metres", "settings", "verdict"),
    [(0.04, {}, "OK"), (0.3, {}, "NOT_CHECKED"), (0.3, {"barrel__joints__0__closing": 150}, "OK"), (1.0, {}, "NG")],
)
def test_a_joint_is_checked_in_closing(metres, settings, verdict):
    """Spans of 8 m that followed the ground at their middles would close by 8/20 of the movement at 20 m.

    The outer ones are gripped nearer the crest, where the cover is heavier, and so close a little less.
    """
    check = by_id(squeezed(metres, **settings))["joint1.L2-2.closing"]
    assert check.verdict == verdict
    assert check.demand is None or 0.85 < check.demand.value / (400 * metres) <= 1


def test_with_stop_logs_a_failing_joint_is_stated_beside_the_verdict():
    result = squeezed(-1.0, performance__stop_logs=True)
    assert by_id(result)["joint1.L2-2.opening"].verdict == "NOT_APPLICABLE"
    assert "against an allowable 300 mm" in cautions(result)


@pytest.mark.parametrize(("dam", "coefficient"), [("zoned", 0.12), ("homogeneous", 0.15), (None, 0.15)])
@pytest.mark.clause("Land 5.8")
def test_a_dams_type_sets_its_coefficient_and_a_zone_does_not(dam, coefficient):
    """表-5.8.1 ⑦, in the medium belt."""
    result = run("reservoir", site__zone="B1", section__type=dam)
    assert behind(by_id(result)["slope.upstream.full"], "K_h").value == coefficient


@needs_faults
def test_joints_that_are_driven_together_fail_in_words():
    """The ground shortens by 2 m over two joints, which no joint can follow."""
    check = by_id(taishin.check(FAULTS / "joints-close" / "case.yaml"))["joint1.L2-1.closing"]
    assert (check.verdict, check.demand, "driven into each other" in check.reason.en) == ("NG", None, True)
