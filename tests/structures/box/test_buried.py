"""Limit states, the response displacement method, culverts and pump stations."""

import math
from itertools import pairwise

import numpy as np
import pytest
from pytest import approx
from support import behind, by_id, example, refused, run, table

import taishin
from taishin.axes import Axis
from taishin.calc import Motion, Subject, Worksheet, given
from taishin.concrete.options import MethodOptions
from taishin.concrete.plates import checks
from taishin.concrete.plates.inputs import Reinforcement, Spiral
from taishin.concrete.plates.plate import RectangularSection
from taishin.concrete.plates.strength import DesignMaterials
from taishin.concrete.section import Materials
from taishin.formats.description import described
from taishin.mechanics.frame import Frame, FrameLoads, FrameSystem, HingeCapacity, load_path
from taishin.mechanics.plane.embedded import solve_embedded
from taishin.mechanics.plane.mesh import Mesh
from taishin.site import assemble
from taishin.standards.land import LAND_TABLE
from taishin.standards.river import H24
from taishin.text import Text

WORDS = Text("", "")
SUBJECT = Subject("x", WORDS, "frame", None, LAND_TABLE)
F_CD, AREA = 24 / 1.3, 8 * 387.1
UNIFORM = {
    "zone": "A2",
    "water_depth": 30,
    "base_depth": 20,
    "elevation": 3,
    "boring": [{"depth": 40, "N": 10, "soil": "clay", "unit_weight": 18, "Vs": 125, "c": 300}],
}
G, PERIOD = 18 / 9.8 * 100**2, 0.8
LIQUEFYING = {
    "zone": "A2",
    "water_depth": 1,
    "base_depth": 15,
    "boring": [{"depth": d, "N": 4, "soil": "sand", "unit_weight": 18, "FC": 5} for d in range(1, 16)],
}


def plate(bars="D22@125", stirrups=None, **more):
    layer = {"bars": bars, "cover": 100}
    stock = DesignMaterials(Materials(Worksheet(), MethodOptions()), given("f", WORDS, "N/mm²", 24), "SD345")
    return RectangularSection(Reinforcement(outer=layer, inner=layer, stirrups=stirrups), 600, stock, **more)


def forces(axial, shear, moment):
    return checks.SectionForces(
        *(np.atleast_1d(np.array(v, dtype=float)) for v in (axial, shear, moment)), lambda _: WORDS, WORDS, ()
    )


@pytest.mark.clause("Land 5.7.2")
def test_the_moment_capacity_is_eq_5_7_7_and_the_interaction_agrees():
    by_hand = AREA * 345 * (500 - AREA * 345 / (1.7 * F_CD * 1000)) / 1.15 / 1e6
    assert plate().plain_moment_capacity(0).value == approx(by_hand)
    # The other face's bars lie at the neutral axis, and add little.
    assert checks.bending_check(plate().strength, forces(0, 0, 100), SUBJECT).limit.value == approx(by_hand, rel=0.02)


def test_the_interaction_passes_through_the_balanced_point():
    """5.5参2 and 参3 of the handbook, with C′ = 0.688·f′cd·b·x at 0.416·x."""
    x = 500 * 0.0035 / (0.0035 + 345 / 2e5)
    concrete, steel = 0.688 * F_CD * 1000 * x, AREA * 345
    moment = (concrete * (300 - 0.416 * x) + 2 * steel * 200) / 1.15e6
    assert checks.bending_check(plate().strength, forces(concrete / 1150, 0, -1), SUBJECT).limit.value == approx(
        moment, rel=0.015
    )


@pytest.mark.parametrize("axial", [-2200, 13000])
def test_an_axial_force_past_the_curve_fails_with_no_moment(axial):
    assert checks.bending_check(plate().strength, forces(axial, 0, 0), SUBJECT).verdict == "NG"


def test_the_axial_cap_with_ties_and_with_a_spiral():
    """Eqs. 5.7.9 and 5.7.10."""
    steel = 345 * 2 * AREA * 0.6
    assert plate(width=600).axial_cap.value == approx((0.85 * F_CD * 600**2 + steel) / 1300)
    wound = 0.85 * F_CD * math.pi * 250**2 + steel + 2.5 * 345 * math.pi * 500 * 286.5 / 50
    assert plate(width=600, spiral=Spiral(bars="D19@50", diameter=500)).axial_cap.value == approx(wound / 1300)


@pytest.mark.parametrize(("axial", "beta_n"), [(0, 1), (1000, 1.5), (5000, 2), (-500, 0.5), (-2000, 0)])
@pytest.mark.clause("Land 5.7.2")
def test_the_shear_capacity_is_eqs_5_7_12_to_14(axial, beta_n):
    section = plate(stirrups={"bars": "D13@250", "pitch": 500, "angle": 45})
    concrete = 2**0.25 * (AREA / 5000) ** (1 / 3) * beta_n * 0.2 * F_CD ** (1 / 3) * 500 / 1.3
    by_hand = concrete + 2 * 126.7 * 345 * 2**0.5 / 250 * 500 / 1.15 / 1150
    assert checks.shear_check(section, forces(axial, 100, 200), SUBJECT).limit.value == approx(by_hand)
    assert section.shear_capacities(np.array([axial]), np.array([200.0]))[0] == approx(by_hand)


@pytest.mark.parametrize(
    ("shear", "rotation", "by_margin", "mode", "ductile"),
    [(100, 0.001, True, "OK", "OK"), (400, 0.001, True, "NG", "OK"), (60, 0.015, True, "OK", "OK"), (60, 0.015, False, "OK", "NG"), (150, 0.015, True, "OK", "NG"), (60, 0.03, True, "OK", "NG")],
)  # fmt: skip
def test_a_hinge_past_its_ductility_needs_twice_its_shear(shear, rotation, by_margin, mode, ductile):
    """表-5.7.6. Vyd is 222 kN, Vmu is 1.2 times the shear, and φu is reached near 0.01 rad."""
    section, acting = plate(), forces(0, shear, 500)
    found = checks.YieldedSection(section, section, acting, acting, np.array([1.2]))
    assert (found.failure_mode(SUBJECT).verdict, found.ductility(SUBJECT, np.array([rotation]), by_margin).verdict) == (
        mode,
        ductile,
    )


@pytest.mark.parametrize(("load", "reached"), [(140, 1.0), (200, 0.75)])
def test_a_load_path_ends_at_its_load_or_at_collapse(load, reached):
    """A propped cantilever of 4 m under a central load collapses at 6·Mp/L = 150."""
    frame = Frame()
    nodes = [frame.node(x, 0) for x in (0, 2, 4)]
    for start, end in pairwise(nodes):
        frame.hinge(frame.beam(start, end, 1e6, 1e4), 0, HingeCapacity.constant(100))
    frame.fix(nodes[0])
    frame.fix(nodes[2], 1)
    assert load_path(FrameSystem(frame), FrameLoads(), FrameLoads([(nodes[1].y, -load)]))[-1].factor == approx(reached)


def test_a_soil_column_alone_returns_the_grounds_displacement():
    """The cosine is the first mode of a uniform layer, so its inertia holds it there."""
    mesh = Mesh(np.array([0.0, 1, 2]), np.tile(np.linspace(-20, 0, 41), (3, 1)))

    def displacement(y):
        return 0.1 * np.cos(np.pi * y / 40)

    push = 18 / 9.8 * (2 * np.pi / PERIOD) ** 2 * displacement(mesh.nodes[mesh.quads].mean(axis=1)[:, 1])
    moved, *_ = solve_embedded(mesh, np.full(len(push), G), 0.45, np.column_stack([push, 0 * push]))
    assert moved[:, 0] == approx(displacement(mesh.nodes[:, 1]), abs=5e-5)


@pytest.mark.clause("H24 I 5.3")
def test_the_loads_on_a_culvert_follow_the_formulas():
    found = by_id(run("box-culvert", site=UNIFORM, box__cover=4))
    first, second = found["frame.wall.L1.shear"], found["frame.wall.L2-2.shear"]
    assert behind(first, "U_h0").value == approx(2 / math.pi**2 * 0.8 * PERIOD * 0.15)
    assert behind(second, "U_h0").value == approx(2 / math.pi**2 * PERIOD)
    assert behind(second, "τ_T").value == approx(G / (math.pi * 20) * PERIOD * math.sin(math.pi * 4 / 40))
    assert behind(second, "k_H").value == approx(2.9 * G / 0.3 * (math.sqrt(3.35 * 10) / 0.3) ** -0.75)
    assert behind(second, "K_h").value == approx(0.6 - 0.1 * (4 + 3.35 / 2) / 20)


def test_break_points_are_read_on_logarithmic_axes():
    found = by_id(run("box-culvert", site=UNIFORM, response__spectra={"L2-2": [[0.2, 0.1], [3.2, 1.6]]}))
    assert behind(found["frame.wall.L2-2.shear"], "S′_v").value == approx(0.4)
    assert (
        refused(lambda: run("box-culvert", response__spectra={"L1": [[0.1, 8], [0.5, 80]]}))[0].field
        == "response.spectra.L1"
    )


def test_an_unequal_culvert_agrees_with_its_mirror_image():
    one, other = (run("box-culvert", box__cells=cells).checks for cells in ([2.0, 3.5], [3.5, 2.0]))
    for a, b in zip(one, other, strict=True):
        assert a.verdict == b.verdict
        assert (a.ratio or 0) == approx(b.ratio or 0, rel=1e-3)


def test_a_culvert_floats_in_liquefied_sand_and_is_pressed_as_by_a_liquid():
    result = run("box-culvert", site=LIQUEFYING, box__cover=2)
    width, concrete = 7.15, 7.15 * 3.35 - 2 * 3 * 2.5 + 4 * 0.02
    check = by_id(result)["uplift.L2-2"]
    friction = behind(check, "Q").value
    assert 0 < friction < 2 * 0.5 * 9 * math.tan(math.radians(20))
    assert (check.verdict, check.limit.value) == (
        "NG",
        approx((24.5 * concrete + 18 * 2 * width + friction) / (18 * 5.35 * width)),
    )
    case, sheet = taishin.load_example("box-culvert", {"site": LIQUEFYING}), Worksheet()
    box = case._facility.frame(assemble(H24, case._survey, sheet), sheet)
    (response,) = box.once_liquefied(Motion.L2_2, "whole", check.demand)
    face, added = response.shaking.pressing.drawn[0]
    assert added == approx(0.5 * (18 * -face.y - 9.8 * (-face.y - 1)))


@pytest.mark.clause("Land 5.7.1")
def test_a_thin_old_culvert_without_stirrups_fails_and_none_of_its_checks_vanish():
    old = {"thickness": 250, "outer": {"bars": "φ13@300", "cover": 50}, "inner": {"bars": "φ13@300", "cover": 50}}
    found = by_id(
        run(
            "box-culvert",
            site=UNIFORM,
            concrete=18,
            steel="SR235",
            sections=dict.fromkeys(("top", "wall", "bottom", "partition"), old),
            lengthwise=None,
        )
    )
    assert found.keys() == by_id(example("box-culvert")).keys()
    assert found["frame.top.L1.bars"].verdict == "NG"
    assert found["frame.top.L2-2.shear"].verdict != "OK"
    assert found["joint.L1.expansion"].verdict == "NOT_CHECKED"


def test_end_bars_count_at_the_ends():
    heavy = {"length": 0.8, "outer": {"bars": "D25@125", "cover": 80}, "inner": {"bars": "D25@125", "cover": 80}}
    before, after = (
        by_id(result)["frame.top.L1.bars"]
        for result in (example("box-culvert"), run("box-culvert", sections__top__ends=heavy))
    )
    assert after.ratio < before.ratio
    assert 0.8 <= float(after.case.en.split()[-2]) <= 2.2


@pytest.mark.parametrize(
    ("kind", "settings", "field", "words"),
    [
        ("box-culvert", {"box__cover": 16, "site__base_depth": 18}, "box.cover", "below the seismic base"),
        ("pump-station", {"site__base_depth": 6}, "levels", "below the seismic base"),
        ("pump-station", {"frames__across__walls__1": "-"}, "frames.across.slabs.2", "not connected"),
        (
            "pump-station",
            {"frames__across__slabs__0": ["base", None, "base"]},
            "frames.across.slabs.0",
            "missing in bay 2",
        ),
        ("pump-station", {"frames__flow__ground": None}, "frames.flow", "soil would come in"),
        ("pump-station", {"frames__across__walls__0": ["side", "pier"]}, "frames.across.walls.0", "too few"),
        ("pump-station", {"loads__1__x": [20, 30]}, "loads.1", "no member"),
    ],
)
def test_impossible_structures_are_refused_with_their_cause(kind, settings, field, words):
    problem = refused(lambda: run(kind, **settings))[0]
    assert (problem.field, words in problem.cause.en) == (field, True)


def frames(**settings):
    case, sheet = (
        taishin.load_example("pump-station", {key.replace("__", "."): value for key, value in settings.items()}),
        Worksheet(),
    )
    return case._facility.assembled(assemble(H24, case._survey, sheet), sheet)[0]


@pytest.mark.clause("H24 V 4.4.1", "H24 V 4.4.2", "H24 V 4.5.2")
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


@pytest.mark.clause("H24 V 4.1")
def test_the_ground_beside_a_station_moves_as_the_free_field_and_the_methods_agree():
    box, k = frames(site=UNIFORM, foundation={}, inside_water=None)[Axis.ACROSS], given("k", WORDS, "", 0.15)
    amplitude = box.bedding.ground.amplitude(Motion.L1).value
    peak = (2 * np.pi / PERIOD) ** 2 * amplitude / 9.8
    meshed = next(box.by_acceleration("whole", k, lambda depth: peak * np.cos(np.pi * depth / 40)))
    sprung = next(box.by_displacement(Motion.L1, "whole", k, k, k))
    far, drift = (step.value for step in meshed.shaking.steps[-2:])
    assert far == approx(amplitude, rel=0.01)

    def sway_of(response):
        moved = response.states[-1].displacements - box.at_rest(response).displacements
        return max(box.layout.corners[line, 2].x.of(moved) for line in range(4)) - box.layout.corners[0, 0].x.of(moved)

    assert sway_of(meshed) == approx(drift, rel=1e-6)
    assert sway_of(sprung) == approx(drift, rel=0.35)


@pytest.mark.clause("H24 V 2.1", "H24 V 4.5.1")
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
        run("pump-station", standard="land-improvement", importance="A", method="seismic-coefficient", type_two=True)
    )
    assert [behind(found[f"frame.across.side.{m}.bending"], "K_hc2").value for m in ("L2-1", "L2-2")] == approx(
        [0.45 * 0.7, 0.45 * 0.8]
    )
    assert behind(found["frame.across.side.L1.bars"], "K_hg").value == approx(0.20)
    assert not any("residual" in name for name in found)


@pytest.mark.clause("H24 V 4.2")
def test_the_ground_bends_a_fixed_pile_at_its_head():
    """By hand: EI·(β·U·k·sin(k·z) + U·k²), with k = π/2H."""
    check = by_id(run("pump-station", foundation__piles__head="fixed"))["F.foundation.L2-2.kinematic"]
    moment = behind(check, "M_k")
    stiffness, beta, amplitude, depth = (behind(moment, symbol).value for symbol in ("EI", "β", "U_h0", "z"))
    wave = math.pi / 40
    assert stiffness == approx(2e8 * math.pi / 64 * (0.698**4 - 0.65**4))
    assert moment.value == approx(stiffness * amplitude * wave * (beta * math.sin(wave * depth) + wave))
    assert check.verdict == "NG"


def test_piles_under_an_exempt_station_still_need_level_1():
    assert run("pump-station", standard="land-improvement", importance="C").verdict == "INCOMPLETE"


@pytest.mark.clause("H24 V 3.4")
def test_only_the_members_that_were_chosen_may_yield():
    name, chosen = "frame.across.pier.L2-2.bending", by_id(example("pump-station"))
    assert chosen[name].verdict == "NOT_APPLICABLE" and "times its design moment" in chosen[name].reason.en
    weak = {f"sections__floor__{face}__bars": "D19@250" for face in ("outer", "inner")}
    found = by_id(run("pump-station", may_yield=["column"], **weak))
    for check in (found[name], found["frame.across.floor.L2-2.bending"]):
        assert check.verdict == "NG" and check.ratio > 1 and "may_yield" in check.reason.en
    assert refused(lambda: run("pump-station", may_yield=["peir"]))[0].field == "may_yield.0"


def test_a_frame_whose_last_step_circles_still_ends_at_its_load():
    """Newton's method fails on this frame's last step. 486.8 kN·m is from a second calculation, on a plane frame of its own."""
    plane = {"kh_above/L2-2": {"value": 1.06, "reason": "test"}, "flank_drag": {"value": 0, "reason": "test"}}
    found = by_id(run("pump-station", overrides=plane))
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
    assert rows["床ごとの版の断面"].ja == "(base), (floor), (floor)"
    assert rows["層ごとの壁・柱の断面"].ja == "(—, —, —, side), (pier, —, —, side)"


def test_a_culverts_hinges_are_listed():
    """The partition's 0.00383 rad is from the second calculation, whose hinge was placed to match ours."""
    rows = table(example("box-culvert"), "cross-section, Level 2-2 motion: hinges")
    assert max(row[-1] for row in rows) == approx(0.00383, rel=0.02)


def test_a_culvert_that_reaches_below_the_base_is_displaced_from_its_underside():
    check = by_id(run("box-culvert", box__cover=16))["frame.wall.L1.shear"]
    grid = taishin.load_example("box-culvert", {"box.cover": 16})._facility.grid()
    assert behind(behind(check, "p"), "H").value == approx(-grid.underside)


def test_shear_capped_by_an_estimated_cohesion_is_warned_of():
    def is_warned(result):
        return any("capped by a cohesion" in note for note in result.to_dict("en")["notes"])

    weak = {**UNIFORM, "boring": [{**UNIFORM["boring"][0], "c": 30}]}
    untested = {**UNIFORM, "boring": [{"depth": 20, "N": 4, "soil": "clay"}]}
    assert is_warned(run("box-culvert", site=untested)) and not is_warned(run("box-culvert", site=weak))


def test_a_floor_carries_a_narrow_machine_on_a_strip_and_the_walls_spread_it():
    def gravity(x):
        pump = {"name": "pump", "weight": 600, "level": 2, "height": 1, "x": x, "y": [-0.5, 0.5]}
        box = frames(loads=[pump])[Axis.ACROSS]
        floor = next(m for p, m in box.layout.members.items() if not p.is_wall and (p.line, p.level) == (1, 1))
        on_floor = {joint.y for joint in floor.joints}
        own = FrameLoads([(probe, force) for probe, force in box.weights.gravity.forces if probe in on_floor])
        return [box.layout.frame.resultant(loads, 0.0, 0.0)[1] for loads in (own, box.weights.gravity)]

    (narrow, whole), (wide, same) = gravity([0, 2]), gravity(None)
    # By hand: 2 m and a quarter of the 4 m span, against the frame's 15.45 m.
    assert wide - narrow == approx(600 / 3 - 600 / 15.45)
    assert whole == approx(same)


def test_the_base_takes_the_greater_moment_of_the_two_sides_of_a_pile():
    box, k = frames(foundation__piles__y=[-4.8, 0, 4.8])[Axis.ACROSS], given("k", WORDS, "", 0.2)
    state, stations = next(box.by_displacement(Motion.L1, "whole", k, k, k)).states[-1], box.stations
    (node,) = np.flatnonzero(np.isclose(stations.positions, 4.8))
    element = stations.elements[node]
    sides = np.abs(state.section_forces(np.array([element - 1, element]), np.array([1.0, 0.0]))[2])
    assert sides.max() > 1.05 * sides.min()
    assert abs(stations.at_nodes(state)[2, node]) == approx(sides.max())


def test_the_report_gives_the_frame_that_was_analysed():
    """Ec = 25,000 N/mm² on a strip 1 m wide. The three walls carry the top slab, 69 kN/m² of cover and half of themselves."""
    rows = table(example("box-culvert"), "The frame")
    thickness = {"top": 0.4, "bottom": 0.45, "wall": 0.4, "partition": 0.35}
    assert len(rows) == 7 and rows[4][2:4] == ["-3.38", "-6.90 to -4.40"]
    for _, section, _, _, axial, bending, _, cracked in rows:
        assert (axial, bending) == approx((25e3 * thickness[section], 25e3 * thickness[section] ** 3 / 12))
        assert 0.05 * bending < cracked < 0.5 * bending
    assert sum(row[6] for row in rows[4:]) == approx(7.15 * (69 + 24.5 * 0.4) + 24.5 * 1.15 * 1.25, rel=0.02)
