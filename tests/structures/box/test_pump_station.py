"""Pump stations, by each method and under both standards."""

import math

import numpy as np
import pytest
from buried_cases import PERIOD, UNIFORM, assembled
from pytest import approx
from support import behind, by_id, example, refused, run, run_unpushed, step

import taishin
from taishin.axes import Axis
from taishin.calc import Motion
from taishin.formats.description import described
from taishin.mechanics.frame import FrameLoads


def frame_across(**settings):
    return assembled("pump-station", **settings).boxes[Axis.ACROSS]


@pytest.mark.parametrize(
    ("settings", "field", "words"),
    [
        ({"site__base_depth": 6}, "levels", "below the seismic base"),
        ({"frames__across__walls__1": "-"}, "frames.across.slabs.2", "not connected"),
        (
            {"frames__across__slabs__0": ["base", None, "base"]},
            "frames.across.slabs.0",
            "missing in bay 2",
        ),
        ({"frames__flow__ground": None}, "frames.flow", "soil would come in"),
        ({"frames__across__walls__0": ["side", "pier"]}, "frames.across.walls.0", "too few"),
        ({"loads__1__x": [20, 30]}, "loads.1", "no member"),
    ],
)
def test_impossible_stations_are_refused_with_their_cause(settings, field, words):
    problem = refused(lambda: run("pump-station", **settings))[0]
    assert (problem.field, words in problem.cause.en) == (field, True)


def test_the_foundation_takes_the_weights_their_inertia_and_the_earth():
    """Hand statics of a dry station, with KEA = 0.24 + 1.08·kh on one side and K0 = 0.5 on the other."""
    found = by_id(
        run(
            "pump-station",
            site=UNIFORM,
            method="seismic-coefficient",
            inside_water=None,
            foundation={},
            overrides={"khg/L1": {"value": 0.3, "reason": "x"}, "kh_above/L1": {"value": 0.3, "reason": "x"}},
        )
    )
    sliding = found["F.foundation.across.L1.sliding"]
    weight = behind(sliding, "V_0").value
    across = 24.5 * 15.45 * (12.9 * 2.4 + 3.6 * 3.2 + 2.7 * 1.8) + 24.5 * 6 * 0.49 * 2.7
    assert across + 4250 <= weight <= 1.15 * across + 4250
    assert sliding.demand.value == approx(0.3 * weight + (0.24 + 1.08 * 0.3 - 0.5) * 18 * 8.1**2 / 2 * 15.45, rel=1e-4)
    assert behind(found["F.foundation.flow.L1.sliding"], "V_0").value == approx(weight, rel=2e-3)


def test_the_ground_beside_a_station_moves_as_the_free_field_and_the_methods_agree():
    box = frame_across(site=UNIFORM, foundation={}, inside_water=None)
    k = step(0.15, "k")
    amplitude = box.bedding.ground.amplitude(Motion.L1).value
    peak = (2 * np.pi / PERIOD) ** 2 * amplitude / 9.8
    meshed = next(box.by_acceleration("uncracked", k, lambda depth: peak * np.cos(np.pi * depth / 40)))
    sprung = next(box.by_displacement(Motion.L1, "uncracked", k, k, k))
    far, drift = (step.value for step in meshed.seismic_loads.steps[-2:])
    assert far == approx(amplitude, rel=0.01)

    def sway_of(response):
        moved = response.states[-1].displacements - box.ordinary_state(response).displacements
        return max(box.layout.corners[line, 2].x.of(moved) for line in range(4)) - box.layout.corners[0, 0].x.of(moved)

    assert sway_of(meshed) == approx(drift, rel=1e-6)
    assert sway_of(sprung) == approx(drift, rel=0.35)


def test_the_capacity_of_a_storey_above_ground_is_that_of_its_columns():
    """Four columns a row, hinged at both ends: khu·W = Σ 2·Mu/h."""
    light = {
        "thickness": 500,
        "width": 500,
        "count": 3,
        "outer": {"bars": "3-D22", "cover": 70},
        "inner": {"bars": "3-D22", "cover": 70},
        "stirrups": {"bars": "D16@100", "pitch": 170},
    }
    result = run(
        "pump-station", site__today__ground_level=0.3, site__water_depth=9, method="seismic-coefficient", inside_water=None, sections__column=light, frames__across__walls__1="column",
        frames__flow__ground=[-3.9, 0.3], sections__floor__outer__bars="D29@125", sections__floor__inner__bars="D29@125", foundation={},
    )  # fmt: skip
    found = by_id(result)
    capacity = found["frame.across.L2-2.capacity"]
    moment = behind(found["frame.across.column.L2-2.failure-mode"], "M_u").value
    weight = 3650 + 24.5 * 15.45 * 12.5 * 0.6 + behind(capacity, "W_x").value * 15.45 / 3 + 24.5 * 12 * 0.25 * 1.35
    # The moment is that of the most compressed column, with its overstrength.
    assert 0.65 < capacity.limit.value / (12 * 2 * moment / 2.7 / weight) < 1
    ductility = behind(capacity, "μ_a").value
    assert capacity.demand.value == approx(
        max(behind(capacity, "k_he").value / math.sqrt(2 * ductility - 1), 0.4), abs=0.005
    )
    assert behind(found["frame.across.L2-2.residual"], "δ_Ra").value == approx(33)


def test_land_improvement_takes_khc2_and_type_two_on_request():
    found = by_id(
        run_unpushed(
            "pump-station", standard="land-improvement", importance="A", method="seismic-coefficient", type_two=True
        )
    )
    assert [behind(found[f"frame.across.side.{m}.bending"], "K_hc2").value for m in ("L2-1", "L2-2")] == approx(
        [0.45 * 0.7, 0.45 * 0.8]
    )
    assert behind(found["frame.across.side.L1.bars"], "K_hg").value == approx(0.20)
    assert not any("residual" in name for name in found)


def test_the_ground_bends_a_fixed_pile_at_its_head():
    """By hand: EI·(β·U·k·sin(k·z) + U·k²), with k = π/2H."""
    check = by_id(run("pump-station", foundation__piles__head="fixed", foundation__piles__joint=None))[
        "F.foundation.L2-2.kinematic"
    ]
    moment = behind(check, "M_k")
    stiffness, beta, amplitude, depth = (behind(moment, symbol).value for symbol in ("EI", "β", "U_h0", "z"))
    wave = math.pi / 40
    assert stiffness == approx(2e8 * math.pi / 64 * (0.698**4 - 0.65**4))
    assert moment.value == approx(stiffness * amplitude * wave * (beta * math.sin(wave * depth) + wave))
    assert check.verdict == "NG"


def test_piles_under_an_exempt_station_still_need_level_1():
    assert run("pump-station", standard="land-improvement", importance="C").verdict == "INCOMPLETE"


def test_only_the_members_that_were_chosen_may_yield():
    name = "frame.across.pier.L2-2.bending"
    chosen = by_id(example("pump-station"))
    assert chosen[name].verdict == "NOT_APPLICABLE" and "times its design moment" in chosen[name].reason.en
    weak = {f"sections__floor__{face}__bars": "D19@250" for face in ("outer", "inner")}
    found = by_id(run_unpushed("pump-station", may_yield=["column"], **weak))
    for check in (found[name], found["frame.across.floor.L2-2.bending"]):
        assert check.verdict == "NG" and check.ratio > 1 and "may_yield" in check.reason.en
    assert refused(lambda: run("pump-station", may_yield=["peir"]))[0].field == "may_yield.0"


def test_a_frame_whose_last_step_circles_still_ends_at_its_load():
    """Newton's method fails on this frame's last step. 486.8 kN·m is from a second calculation, on a plane frame of its own."""
    plane = {"kh_above/L2-2": {"value": 1.06, "reason": "test"}, "flank_drag": {"value": 0, "reason": "test"}}
    found = by_id(run_unpushed("pump-station", overrides=plane))
    assert found["frame.across.floor.L2-2.bending"].demand.value == approx(486.8, rel=0.015)


def test_level_2_takes_the_period_of_the_cracked_frame():
    """0.276 s is from the second calculation. The uncracked bound is a regression value, above our own 0.19 s."""
    found = by_id(example("pump-station"))
    periods = [behind(found[f"frame.across.floor.{name}"], "T").value for name in ("L1.bars", "L2-2.bending")]
    assert periods[0] < 0.2 and periods[1] == approx(0.276, rel=0.03)


def test_a_sections_name_is_printed_as_typed():
    """`base` and `pier` are also choices of other keys, which have Japanese words."""
    rows = {
        meaning.ja: value for meaning, value, _ in described(taishin.load_example("pump-station")._facility.frames.flow)
    }
    assert rows["床ごとの版の断面（下から）"].ja == "1) base／2) floor／3) floor"
    assert rows["層ごとの壁・柱の断面（下から）"].ja == "1) —、—、—、side／2) pier、—、—、side"


def test_a_floor_carries_a_narrow_machine_on_a_strip_and_the_walls_spread_it():
    def gravity(x):
        pump = {"name": "pump", "weight": 600, "level": 2, "height": 1, "x": x, "y": [-0.5, 0.5]}
        box = frame_across(loads=[pump])
        floor = next(m for p, m in box.layout.members.items() if not p.is_wall and (p.line, p.level) == (1, 1))
        on_floor = {joint.y for joint in floor.joints}
        own = FrameLoads([(probe, force) for probe, force in box.weights.gravity.forces if probe in on_floor])
        return [box.layout.frame.resultant(loads, 0.0, 0.0)[1] for loads in (own, box.weights.gravity)]

    narrow, whole = gravity([0, 2])
    wide, same = gravity(None)
    # By hand: 2 m and a quarter of the 4 m span, against the frame's 15.45 m.
    assert wide - narrow == approx(600 / 3 - 600 / 15.45)
    assert whole == approx(same)


def test_the_base_takes_the_greater_moment_of_the_two_sides_of_a_pile():
    box = frame_across(foundation__piles__y=[-4.8, 0, 4.8])
    k = step(0.2, "k")
    state = next(box.by_displacement(Motion.L1, "uncracked", k, k, k)).states[-1]
    stations = box.stations
    (node,) = np.flatnonzero(np.isclose(stations.positions, 4.8))
    element = stations.elements[node]
    sides = np.abs(state.section_forces(np.array([element - 1, element]), np.array([1.0, 0.0]))[2])
    assert sides.max() > 1.05 * sides.min()
    assert abs(stations.at_nodes(state)[2, node]) == approx(sides.max())


def test_piles_hold_a_station_down_as_they_are_once_the_ground_has_liquefied():
    """Our own rule: a third of the lesser limit in tension. The same piles in the same ground are pushed over in both states."""
    loose = [
        {"depth": depth, "N": 4 if depth < 14 else 50, "soil": "sand", "unit_weight": 18, "FC": 5}
        for depth in range(1, 31)
    ]
    found = by_id(run("pump-station", site={"zone": "A2", "elevation": 3.0, "water_depth": 1.0, "boring": loose}))
    held = {motion: behind(behind(found[f"uplift.{motion}"], "P_a"), "P_TU") for motion in ("L2-1", "L2-2")}
    assert all(behind(limit, "D_E").value < 1 for limit in held.values())
