"""Pipelines. The published example is appendix C.1 of Korea's guide to the seismic evaluation of waterworks (2021)."""

import math

import pytest
from pytest import approx
from support import behind, by_id, example, refused, run, step

from taishin.standards.land import pipes

PUBLISHED = {
    "site": {"zone": "A2", "water_depth": 29, "base_depth": 30, "boring": [
        {"depth": 25, "N": 2, "soil": "sand", "unit_weight": 17, "Vs": 89.4}, {"depth": 30, "N": 5, "soil": "clay", "unit_weight": 17, "Vs": 172.9},
    ]},
    "borings": {},
    "pipes": {"P": {"material": "ductile-iron", "diameter": 900, "thickness": 13, "slips": False, "joint": {"spacing": 6, "expansion": 31, "angle": 2}}},
    "route": [{"id": "S", "length": 60, "pipe": "P", "cover": 1.5, "pressure": 1.0, "temperature": 20, "soft_length": 60, "settlement": 0.2}],
    "response": {"spectra": {"L2-2": [[1.0, 0.113]]}},
    "overrides": {"VBS": {"value": 760, "reason": "published"}, "vehicle_width": {"value": 3.0, "reason": "published"}},
}  # fmt: skip
HEADS = "id,length,pipe,cover,pressure"


def test_the_published_jointed_pipeline():
    found = by_id(run("pipeline", **PUBLISHED))
    body = found["S.L2-2.body"]
    joint = found["S.L2-2.expansion"]
    printed = {
        "T_G": 1.543,
        "V_DS": 77.78,
        "L": 217.72,
        "L′": 307.90,
        "U_h": 0.0351,
        "K_g1": 15740,
        "λ_1": 0.0546,
        "λ_2": 0.496,
        "α_1": 0.878,
        "W_m": 28.15,
        "σ_i": 10.52,
        "σ_o": 9.53,
    }
    assert {symbol: behind(body, symbol).value for symbol in printed} == approx(printed, rel=0.005)
    assert behind(body, "ε_B").value * 1.6e8 == approx(2107, rel=0.005)
    assert behind(body, "ε_x").value * 1.6e8 == approx(1113, rel=0.03)
    assert body.demand.value == approx(21.16, rel=0.005)
    assert [behind(joint, "u_J").value, behind(joint, "e_d").value, joint.demand.value] == approx(
        [3.01, 0.67, 5.63], rel=0.006
    )


@pytest.mark.parametrize(
    ("share", "reach", "first", "second"),
    [(0.01, 200, 0.35, None), (0.01, 500, 0.84, 0.71), (0.02, 200, 0.73, 0.44), (0.04, 220, None, 1.08)],
)
def test_the_joints_relief_matches_the_published_charts(share, reach, first, second):
    """Figures C.1.4 and C.1.5, read to about 0.02."""
    wave = pipes.TravellingWave(step(100 / 2**0.5), step(1 / 1.5), step((100 / reach) ** 2))
    assert first is None or wave.axial_relief(step(100 * share)).value == approx(first, abs=0.02)
    wave = pipes.TravellingWave(step(100), step(1), step(1))
    assert second is None or wave.bending_relief(step(reach / 100), step(100 * share)).value == approx(second, abs=0.02)


def test_a_steel_pipe_slips_at_level_two_only():
    found = by_id(example("pipeline"))
    first = found["S3.L1.body"]
    second = found["S3.L2-2.body"]
    assert behind(first, "ε_L").value == approx(
        behind(first, "α_1").value * 2.0 * math.pi * behind(first, "U_h").value / behind(first, "L").value
    )
    assert behind(second, "ε_L").value == approx(behind(second, "L").value / (2 * 2**0.5 * 2e8 * 0.0075 / 10))
    assert [first.limit.value, second.limit.value] == approx([100 * 225 / 2e5, 46 * 7.5 / 812.8])
    beta = behind(first, "β").value
    load = 18 * 4 * 0.8128
    assert behind(first, "M_2").value == approx(0.3877 * behind(first, "W_d").value / beta**2 * 0.2079, rel=1e-3)
    assert behind(first, "W_d").value == approx(load, rel=0.1)


def test_a_slipping_pipe_leaves_the_ground_strain_to_its_joint():
    found = by_id(example("pipeline"))
    joint = found["S1.L2-2.expansion"]
    angle = found["S1.L2-2.angle"]
    assert joint.demand.value == approx(behind(joint, "e_0").value + 6000 * behind(joint, "ε_G").value)
    assert angle.demand.value == approx(
        math.degrees(4 * math.pi**2 * 6 * behind(angle, "U_h").value / behind(angle, "L").value ** 2)
    )


def test_a_plastic_pipe_without_its_limits_is_not_checked():
    found = by_id(run("pipeline", pipes__PE200__limits={}, pipes__PE200__material="pvc"))
    assert (found["S6.L1.body"].verdict, "pipes.PE200.limits.L1" in found["S6.L1.body"].reason.en) == (
        "NOT_CHECKED",
        True,
    )


def test_class_b_has_no_level_two_and_class_c_says_that_nothing_was_verified():
    assert {check.motion for check in run("pipeline", importance="B").checks} == {"L1"}
    (check,) = run("pipeline", importance="C").checks
    assert (check.verdict, "no seismic design" in check.reason.en) == ("NOT_APPLICABLE", True)


@pytest.mark.parametrize("encoding", ["cp932", "utf-16", "utf-8-sig"])
def test_a_route_reads_as_excel_saves_it(tmp_path, encoding):
    (file := tmp_path / "route.csv").write_text(
        "路線表\r\n\r\n区間,延長（ｍ）,管,土かぶり,設計内圧 [MPa]\r\nＳ１,420,DIP800,１．５,0.45\r\n",
        encoding,
        newline="",
    )
    assert by_id(run("pipeline", route=file))["S1.L1.body"].ratio == by_id(example("pipeline"))["S1.L1.body"].ratio


@pytest.mark.parametrize(
    ("text", "line", "words"),
    [
        (f"{HEADS}\nA,10,DIP800,150,0.4", 2, "plausible"),
        (f"{HEADS} (psi)\nA,10,DIP800,1.5,4", 1, "unit"),
        (f"{HEADS},wheel\nA,10,DIP800,1.5,0.4,200", 1, "unknown"),
        ("id,length\nA,10", None, "heads"),
    ],
)
def test_a_bad_route_names_its_line(tmp_path, text, line, words):
    (file := tmp_path / "route.csv").write_text(text)
    (problem,) = refused(lambda: run("pipeline", route=file))
    assert (problem.line, words in problem.cause.en) == (line, True)


@pytest.mark.parametrize(
    ("change", "field"),
    [({"pipe": "X"}, "route.0.pipe"), ({"boring": "X"}, "route.0.boring"), ({"cover": 20}, "route.0.cover")],
)
def test_a_segment_must_fit_the_case(change, field):
    row = {"id": "A", "length": 10, "pipe": "DIP800", "cover": 1.5, "pressure": 0.4} | change
    assert refused(lambda: run("pipeline", route=[row], site__base_depth=15))[0].field == field
