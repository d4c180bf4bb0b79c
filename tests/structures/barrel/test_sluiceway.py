"""A sluiceway's barrel and joints, under given movements of the ground."""

import math

import pytest
from pytest import approx
from support import behind, by_id, refused, run_barrel

STILL = [[-12, 0, 0], [12, 0, 0]]
PILES = {"type": "steel-pipe", "method": "driven", "diameter": 600, "length": 17, "x": [-10, -6, -2, 2, 6, 10], "y": [-0.8, 0.8], "sections": [{"thickness": 12, "grade": "SKK400"}]}  # fmt: skip


def moved(table, **settings):
    checks = by_id(run_barrel(ground_movement={"L2-1": STILL, "L2-2": table}, **{"barrel__settled": None} | settings))
    return {name.replace("L2-2.", ""): check for name, check in checks.items()}


def test_joints_follow_a_ground_that_bends_and_stretches_at_them():
    """The outer spans tilt by 1/40, and the spans' middles move 80 mm apart."""
    checks = moved(
        [[-12, 0, -0.12], [-4, 0.2, -0.04], [4, 0.2, 0.04], [12, 0, 0.12]],
        overrides={"kV/barrel": {"value": 1e6, "reason": "rigid ground"}},
    )
    assert checks["joint1.angle"].demand.value == approx(math.degrees(1 / 40), rel=0.01)
    # Friction is greater toward the crest.
    assert checks["joint1.opening"].demand.value == approx(80 + 2900 / 2 / 40, rel=0.08)
    assert checks["joint1.offset"].demand.value < 1


def test_a_step_in_the_ground_offsets_a_flexible_joint_but_shears_a_collar():
    step = [[-12, 0, 0], [3.99, 0, 0], [4.01, 0.4, 0], [12, 0.4, 0]]
    flexible, collar = (moved(step, barrel__joints__0__type=kind) for kind in ("flexible", "collar"))
    assert (flexible["joint2.offset"].verdict, collar["joint2.offset"].verdict) == ("NG", "NOT_APPLICABLE")
    assert collar["joint2.angle"].demand.value > 1


def test_tension_from_a_spreading_ground_lowers_the_ultimate_moment():
    still, spread = (
        moved([[-12, 0, -u], [0, 0.05, 0], [12, 0, u]], barrel__spans=[24], barrel__joints=[])["barrel.bending"]
        for u in (0, 0.3)
    )
    tension = -behind(spread.limit, "N").value
    assert tension > 2000
    # The lever is near half the height.
    assert still.limit.value - spread.limit.value == approx(1.3 * tension, rel=0.1)


def test_end_bearing_piles_hold_the_barrel_while_the_ground_falls_away():
    checks = moved([[-12, 0.3, 0], [0, 0.6, 0], [12, 0.3, 0]], barrel__piles=PILES)
    assert checks["joint1.angle"].demand.value < 0.05
    assert behind(checks["barrel.bending"], "α").value == 1.2


def test_level1_takes_the_moment_of_the_posts():
    check = moved(STILL, portal__earth={"top": 5.9})["barrel.L1.bars"]
    moment = behind(check, "M_0")
    weights = [(75, 10.0), (10, 10.8), (20, 10.2), (24.5 * 0.48 * 2.8, 9.9), (24.5 * 0.8 * 3.7, 7.75), (12, 6.95)]
    assert abs(moment.value) == approx(behind(moment, "k_h").value * sum(w * (z - 4.45) for w, z in weights), rel=0.02)


def test_joints_need_their_limits_and_only_for_performance_2():
    bare = {"barrel__joints": [{"type": "flexible"}]}
    assert moved(STILL, **bare)["joint1.opening"].verdict == "NOT_CHECKED"
    assert moved(STILL, performance__important=False, **bare)["joint1.opening"].verdict == "NOT_APPLICABLE"


def test_an_elastic_joint_holds_the_spans_together():
    spread, springs = [[-12, 0, -0.1], [12, 0, 0.1]], {"axial": 1e6, "shear": 1e6, "bending": 1e6}
    free, held = moved(spread), moved(spread, barrel__joints__0__type="elastic", barrel__joints__0__springs=springs)
    assert held["joint1.opening"].demand.value < 0.2 * free["joint1.opening"].demand.value


def test_a_pipe_and_a_twin_box():
    pipe = {"barrel__section__height": None, "barrel__section__floor": None}
    assert behind(moved(STILL, **pipe)["barrel.bending"], "w").value == approx(24.5 * math.pi * (1.4**2 - 1), rel=2e-3)
    assert behind(moved(STILL, barrel__section__cells=2)["barrel.bending"], "w").value == approx(24.5 * (5.2 * 2.9 - 8))


def test_a_table_from_excel_in_millimetres(tmp_path):
    path = tmp_path / "変位.csv"
    path.write_bytes(
        "解析結果\r\n位置 (m),水平変位（mm）,沈下量（mm）\r\n-12,-50,0\r\n0,0,１２０\r\n12,50,0\r\n".encode("cp932")
    )
    assert moved(str(path))["joint1.opening"].demand.value == approx(
        moved([[-12, 0, -0.05], [0, 0.12, 0], [12, 0, 0.05]])["joint1.opening"].demand.value
    )
    path.write_text("x,settlement,horizontal\nm,cm,cm\n12,,0\n")
    (problem,) = refused(lambda: moved(str(path)))
    assert (problem.file, problem.line) == (str(path), 3)


@pytest.mark.parametrize(
    ("table", "words"), [([[-5, 0, 0], [12, 0, 0]], "does not cover"), ([[-12, 0, 0], [12, -0.3, 0]], "heaves")]
)
def test_a_table_that_cannot_be_meant_is_refused(table, words):
    (problem,) = refused(lambda: moved(table))
    assert (problem.field, words in problem.cause.en) == ("ground_movement.L2-2", True)
