"""Inputs of old structures that must not pass unseen, or stop the program."""

import pytest
from pytest import approx
from support import behind, by_id, refused, run, run_barrel, run_unpushed

import taishin

LOOSE = {"soil": "sand", "N": 5, "FC": 5, "unit_weight": 18}
CLAY = {"soil": "clay", "N": 10, "qu": 150, "FC": 90, "IP": 30, "unit_weight": 17}
BASE = {"soil": "gravel", "N": 50, "unit_weight": 20, "alluvial": False}
ROWS = [-2, -1, 0, 1, 2]
TIMBER = {"type": "timber", "diameter": 300, "length": 5, "x": ROWS, "y": ROWS}
SPREADING = {"distance": 0, "drop": 6, "toward": "left"}


def ground(elevation, *layers):
    """Each layer is its bottom and its soil, with a test at every metre."""
    rows = [{"depth": depth} | next(soil for bottom, soil in layers if depth <= bottom) for depth in range(1, 26)]
    return {"zone": "A2", "elevation": elevation, "water_depth": 0.5, "boring": rows}


def collar(kind):
    return taishin.load_example(kind)._survey.boring.elevation


def on_timber(*layers, **piles):
    return by_id(
        run("pile-foundation", site=ground(collar("pile-foundation"), *layers), foundation__piles=TIMBER | piles)
    )


def test_piles_that_end_above_liquefying_ground_do_not_pass():
    afloat = on_timber((11, CLAY), (17, LOOSE), (25, BASE))["F.foundation.flow.L2-1.shear"]
    held = on_timber((17, CLAY), (25, BASE))["F.foundation.flow.L2-1.shear"]
    assert afloat.verdict != "OK" and "under the tips liquefies" in afloat.reason.en
    assert "under the tips" not in (held.reason.en if held.reason else "")


def test_a_butting_head_has_no_socket_unless_one_is_given():
    """With no socket the shear is set against friction, in kN; with one, against a bearing stress."""
    name = "F.foundation.flow.L1.head-side"
    bare, set_in = (on_timber((17, CLAY), (25, BASE), **piles)[name] for piles in ({}, {"embedment": 0.1}))
    assert (bare.limit.unit, set_in.limit.unit) == ("kN", "N/mm²")


def test_spreading_ground_withdraws_a_floodwalls_joint_and_a_pass_that_leaves_out_its_backfill():
    loose = ground(collar("floodwall"), (7, LOOSE | {"N": 12}), (25, BASE))
    checks = by_id(run("floodwall", site=loose, wall__foundation__lateral_spreading=SPREADING))
    assert "The ground spreads" in checks["W.joint.L2-1.opening"].reason.en
    spreading = [check for name, check in checks.items() if ".spreading." in name]
    assert spreading and all(check.verdict != "OK" and "backfill" in check.reason.en for check in spreading)


def test_a_barrels_timber_piles_carry_no_more_than_their_sound_core():
    """Decay of 120 mm leaves 60 of 300 mm."""
    piles = TIMBER | {"length": 14, "sections": [{"decay": 120}], "x": [-10, -6, -2, 2, 6, 10], "y": [-1, 0, 1]}
    still = dict.fromkeys(("L2-1", "L2-2"), ((-12, 0, 0), (12, 0, 0)))
    tables = {motion: [list(row) for row in rows] for motion, rows in still.items()}
    result = run_barrel(barrel__verify_foundation=True, barrel__piles=piles, ground_movement=tables)
    (push,) = (check for check in result.checks if check.id.endswith("L1.push"))
    assert push.verdict == "NG"
    assert push.limit.value == approx(1000 * behind(push, "σ_ca").value * 3.1416 * 0.03**2, rel=1e-3)


def test_bars_that_are_anchored_beyond_the_slab_are_queried():
    joint = {"method": "B", "bars": "16-D32", "steel": "SD345", "cover": 60, "anchorage": 4000}
    result = run("pile-foundation", foundation__piles__joint=joint)
    assert any("taken to be bent" in note.text.en for note in result.notes if note.beside_verdict)


@pytest.mark.parametrize(
    ("name", "settings", "field"),
    [
        ("sluice-gate-u-shaped", {"foundation": {"unknown": True}}, "foundation.unknown"),
        ("weir-1960s", {"sections__plain__jacket": {"thickness": 300, "hoops": "D16@150"}}, "sections.plain.jacket"),
        ("sluiceway-two-cell", {"portal__earth": {"top": 2.0}}, "portal.earth.top"),
    ],
)
def test_what_cannot_be_verified_as_given_is_refused_by_name(name, settings, field):
    (problem,) = refused(lambda: run(name, **settings))
    assert problem.field == field


@pytest.mark.sweep
def test_a_frame_stands_on_a_plain_slab_which_then_fails():
    checks = by_id(run("sluice-gate-u-shaped", foundation__slab={"concrete": 21}))
    assert checks["frame.across.L2-1.capacity"].ratio > 0
    assert checks["F.slab.across.L2-1.bending"].verdict == "NG"


@pytest.mark.parametrize(("moment", "verdict"), [(10, "NG"), (100, "OK")])
def test_tension_on_bars_at_one_face_needs_a_least_moment(tmp_path, moment, verdict):
    """The bars lie 0.15 m off the middle and yield at 676 kN. Under 500 kN, the concrete behind them takes at most
    176 kN at an arm of under 0.1 m, so M must be at least 75 − 17.6 = 57 kN·m.
    """
    file = tmp_path / "section.yaml"
    strip = "{thickness: 500, concrete: 21, steel: SD295, outer: {bars: D19@125, cover: 100}}"
    forces = f"[{{state: L2-2, N: -500, M: {moment}, S: 0}}]"
    file.write_text(f"format: 1\nkind: section\nname: t\nstrip: {strip}\nforces: {forces}\n", "utf-8")
    (bending,) = (check for check in taishin.section(file).checks if check.id.endswith("bending"))
    assert bending.verdict == verdict


def test_short_laps_give_a_frame_no_redistribution():
    """The push ends at the first lap, before the mechanism, so its coefficient falls by more than the laps' share."""
    bars = [{"face": "all", "bars": "D25@125", "cover": 100, "lap": 500}]
    check = by_id(run_unpushed("sluice-gate-u-shaped", sections__wall__bars=bars))["frame.across.L2-2.capacity"]
    at_lap, at_mechanism, needed = (behind(check, symbol).value for symbol in ("k_hl", "k_hu", "l_a"))
    assert 0 < at_lap / at_mechanism < 500 / needed
