"""A barrel past the range of its model, and one that moves far as a whole within it."""

import pytest
from pytest import approx
from support import by_id, run, run_barrel, sweep, table

from taishin.calc import Figure, Line
from taishin.mechanics.newton import NoEquilibrium
from taishin.structures.barrel.analysis.beam import Barrel
from taishin.text import as_text

STILL = [[-12, 0, 0], [12, 0, 0]]
ONE_SPAN = {"barrel__spans": [24], "barrel__joints": []}
PILES = {"type": "steel-pipe", "method": "driven", "diameter": 600, "length": 17, "x": [-10, -6, -2, 2, 6, 10], "y": [-0.8, 0.8], "sections": [{"thickness": 12, "grade": "SKK400"}]}  # fmt: skip
RIGID = {"kV/barrel": 1e7}


def moved(rows, overrides=None, whole=False, **settings):
    """A test of the case's own verdict needs it `whole`."""
    given = {key: {"value": value, "reason": "test"} for key, value in (overrides or {}).items()}
    movement = {"L2-1": STILL, "L2-2": rows}
    settings = {"ground_movement": movement, "overrides": given, "barrel__settled": None} | settings
    return run("sluiceway", **settings) if whole else run_barrel(**settings)


def pulled(metres):
    """The ground under the river-side span moves away from the rest, which opens joint 2 by as much."""
    return [[-12, 0, 0], [3.99, 0, 0], [4.001, 0, metres], [12, 0, metres]]


def of_barrel(result, motion="L2-2"):
    return [check for check in result.checks if check.component in ("barrel", "joint") and check.motion == motion]


def cautions(result):
    return " ".join(result.to_dict(lang="en")["cautions"])


@pytest.mark.parametrize(
    ("rows", "settings", "words"),
    [
        (pulled(4), {}, "Joint 2 opens by more than 500 mm"),
        (pulled(-4), {}, "Joint 2 closes by more than 500 mm"),
        ([[-12, 0, 0], [3.99, 0, 0], [4.001, 0.7, 0], [12, 0.7, 0]], {}, "Joint 2 is offset by more than 500 mm"),
        ([[-12, 0, 0], [12, 2.7, 0]], {}, "slopes by more than 0.1 rad"),
        ([[-12, 5.5, 0], [12, 5.5, 0]], {}, "more than 5.0 m"),
        ([[-12, 0, 5.5], [12, 0, 5.5]], {}, "more than 5.0 m"),
        ([[-12, 0, -1], [12, 0, 1]], ONE_SPAN | {"barrel__section__outer__bars": "D13@250"}, "axial force alone"),
    ],
)
def test_past_the_range_every_check_is_ng_in_words(rows, settings, words):
    result = moved(rows, **settings)
    assert {(check.verdict, check.demand) for check in of_barrel(result)} == {("NG", None)}
    assert words in by_id(result)["barrel.L2-2.shear"].reason.en
    assert {check.verdict for check in of_barrel(result, "L2-1")} == {"OK"}


def test_nothing_prints_the_movement_of_a_collapse():
    result = moved(pulled(4), {"joint_filler": 30})
    assert max(step["value"] for step in result.to_dict()["steps"] if step["symbol"] in ("δ_o", "Δu", "u_m")) < 10
    assert table(result, "Settlement and tilt")[-1] == ["L2-2", "out of range", *[None] * 7]
    figures = [block for block in result._calculation.blocks() if isinstance(block, Figure)]
    figures = [figure for figure in figures if figure.title.en.startswith("Movement of barrel")]
    labels = {
        as_text(line.label).en for figure in figures for line in figure.panels[-1].marks if isinstance(line, Line)
    }
    assert labels == {"L1", "L2-1", "L1 ground", "L2-1 ground"}
    titles = [block.title.en for block in result._calculation.blocks() if isinstance(block, Figure)]
    assert "Section forces of the barrel: Level 2-1 motion" in titles
    assert "Section forces of the barrel: Level 2-2 motion" not in titles
    assert cautions(result) == ""


@pytest.mark.parametrize("setting", [{"performance__important": False}, sweep({"performance__stop_logs": True})])
def test_where_joints_do_not_count_a_failing_one_is_a_caution_and_a_parted_one_is_ng(setting):
    failing = moved(pulled(0.4), RIGID, whole=True, **setting)
    assert failing.verdict == "OK" and "against an allowable 300 mm" in cautions(failing)
    unknown = moved(pulled(0.4), RIGID, barrel__joints=[{"type": "flexible"}], **setting)
    assert "our threshold is 100 mm" in cautions(unknown)
    parted = by_id(moved(pulled(0.6), RIGID, **setting))
    assert (parted["barrel.L2-2.bending"].verdict, parted["joint2.L2-2.opening"].verdict) == ("NG", "NOT_APPLICABLE")


def test_the_range_of_a_joint_follows_its_kind_its_maker_and_an_override():
    def opening(metres, *overrides, **settings):
        return by_id(moved(pulled(metres), *overrides, **settings))["joint2.L2-2.opening"]

    assert opening(0.45).ratio == approx(450 / 300, rel=0.02)
    assert opening(0.45, barrel__joints__0__type="collar", barrel__joints__0__opening=50).demand is None
    assert opening(0.6, barrel__joints__0__opening=700).verdict == "OK"
    assert opening(0.6, {"barrel_range/joint": 700}).ratio == approx(600 / 300, rel=0.02)


def test_past_the_ultimate_moment_nothing_passes():
    """The long span bridges a trough, and with brittle bars it is past ultimate before the ground catches it."""
    trough = [[-12, 0, 0], [-11.5, 0, 0], [-11.4, 0.3, 0], [9.4, 0.3, 0], [9.5, 0, 0], [12, 0, 0]]
    result = moved(trough, RIGID | {"eps_su": 0.005}, barrel__spans=[22, 2])
    bending, *others = of_barrel(result)
    assert bending.verdict == "NG" and bending.demand.value > bending.limit.value
    assert {(check.verdict, check.demand) for check in others} == {("NOT_CHECKED", None)}
    assert table(result, "Settlement and tilt")[-1][1] == "out of range"


def test_earlier_movement_alone_can_leave_the_range():
    checks = of_barrel(moved(STILL, barrel__settled=pulled(2)), "L1")
    assert [(check.verdict, check.demand) for check in checks] == [("NG", None)] * 3


@pytest.mark.parametrize(("solves_up_to", "verdict"), [(1.0, "NG"), (0.3, "NOT_CHECKED")])
def test_with_no_equilibrium_a_part_of_the_movement_may_settle_it(monkeypatch, solves_up_to, verdict):
    """A fifth of 4 m parts the joint, and a twentieth does not."""
    respond = Barrel.respond

    def diverging(barrel, ground, *rest):
        if ground.horizontal.max() > solves_up_to:
            raise NoEquilibrium(0)
        return respond(barrel, ground, *rest)

    monkeypatch.setattr(Barrel, "respond", diverging)
    assert {check.verdict for check in of_barrel(moved(pulled(4)))} == {verdict}


def test_a_barrel_that_sinks_tilts_and_shifts_in_one_piece_passes_with_cautions():
    """On a plane it is a rigid body: 0.48 m in 24 m is 2 %, and the posts at x = 11.4 sink by 0.6 + 0.02 × 23.4 m."""
    plane = [[-12, 0.6, -0.5], [12, 1.08, -0.5]]
    result = moved(plane, RIGID, whole=True)
    assert result.verdict == "OK"
    assert table(result, "Settlement and tilt")[-1][1:] == approx([1080, 1080, 840, 1068, -500, 2, 2, 0], abs=0.2)
    for words in ("840 mm on average", "sill by 1068 mm", "moves 500 mm", "tilts by +2.0 % and the posts lean by +2.0"):
        assert words in cautions(result)
    assert cautions(moved(plane, RIGID | {"barrel_caution/movement": 1100, "barrel_caution/tilt": 2.1})) == ""


def test_the_ground_leaves_a_barrel_on_piles():
    """The cavity is the ground's 600 mm, less the few by which the piles shorten."""
    result = moved([[-12, 0.3, 0], [0, 0.6, 0], [12, 0.3, 0]], barrel__piles=PILES)
    assert table(result, "Settlement and tilt")[-1][-1] == approx(600, abs=5)
    assert "the ground leaves the barrel" in cautions(result) and "sinks" not in cautions(result)


@pytest.mark.parametrize(("ends", "middle", "face"), [(0.02, 0, "top in tension"), (0, 0.02, "bottom in tension")])
def test_level1_names_the_face_that_is_in_tension(ends, middle, face):
    """A hump hogs the barrel, and a trough sags it."""
    settled = [[-12, ends, 0], [0, middle, 0], [12, ends, 0]]
    assert by_id(moved(STILL, barrel__settled=settled, **ONE_SPAN))["barrel.L1.bars"].case.en.endswith(face)


def test_a_free_end_with_no_force_in_it_does_not_stop_level1():
    assert {check.verdict for check in of_barrel(moved(STILL, barrel__spans=[22, 2]), "L1")} == {"OK"}
