"""U-shaped and box gates against hand statics. `validation/opensees_u_frame.py` compares a whole frame."""

import json
from copy import deepcopy

import pytest
from support import behind, by_id, example, refused, run, sweep, table

import taishin
from taishin.calc import Area, Figure, Table, Verdict

HEIGHT, THICKNESS, LENGTH, CLEAR = 5.0, 0.8, 4.0, 5.2
WALL_WEIGHT = 24.5 * THICKNESS * LENGTH * HEIGHT
STRUT_WEIGHT = 24.5 * 0.4 * 0.4 * CLEAR
RIGID = {"sway": 1e11, "rocking": 1e13}
MATERIALS = {"concrete": 24, "steel": "SD345"}
BARS = [{"bars": "4-D22", "cover": 60}]
LAYERS = {face: [{"bars": "D32@125", "cover": 150}] for face in ("top", "bottom")}
HOOPS = {"bars": "D19@100", "hooked": True, "ties": {"across": 6}}
POSTS = {
    "posts": [{"section": "post"}],
    "deck": {"underside": 8.0},
    "loads": [{"name": "deck", "weight": 200, "elevation": 8.0}],
}
# Two dry walls on a slab so thick and so stiffly held that their feet are fixed, with a pinned strut on their tops' level.
CASE = {
    "format": 1, "kind": "sluice-gate", "name": "U", "standard": "river-r2", "method": "static",
    "site": {"zone": "A2", "ground_type": "II", "water_depth": 20, "boring": [{"depth": 30, "N": 40, "soil": "clay"}], "elevation": 0},
    "performance": {"important": True}, "water": {"upstream": -5, "downstream": -5},
    "gate": {"span": 5, "height": 2, "weight": 1, "sill": 0, "lift": 2, "states": ["closed"], "play": {"flow": 20, "across": 10}},
    "sections": {
        "wall": MATERIALS | {"along_flow": 4000, "across_flow": 800, "bars": [{"face": "all", "bars": "D22@250", "cover": 100}], "hoops": HOOPS},
        "post": MATERIALS | {"along_flow": 700, "across_flow": 700, "bars": [{"face": "all", "bars": "D25@125", "cover": 100}], "hoops": {"bars": "D16@100", "hooked": True}},
    },
    "piers": [{"id": name, "y": y, "bottom": 0, "top": HEIGHT, "section": "wall", "gate_share": 0} for name, y in (("A1", -3), ("A2", 3))],
    "joining_members": [{"id": "S", "underside": HEIGHT - 0.2, "ends": "pinned", "section": MATERIALS | {"width": 400, "depth": 400, "top": BARS, "bottom": BARS, "stirrups": {"bars": "D13@150"}}}],
    "foundation": {"along_flow": LENGTH, "across_flow": 6.8, "thickness": 5, "springs": {"flow": RIGID, "across": RIGID}, "slab": MATERIALS | {"flow": LAYERS, "across": LAYERS}},
    "overrides": {"kV_static/F": {"value": 1e9, "reason": "a fixed base"}},
}  # fmt: skip


def fill(side, top=HEIGHT):
    return {"side": side, "top": top, "water_level": -5}


@pytest.fixture
def load(tmp_path):
    def loaded(case=CASE, /, **settings):
        (path := tmp_path / "case.yaml").write_text(json.dumps(case))
        return taishin.load(path, {key.replace("__", "."): value for key, value in settings.items()})

    return loaded


def test_a_pinned_strut_gives_each_wall_half_its_inertia(load):
    """By symmetry the strut passes nothing from wall to wall, so each is a cantilever with half of it on top."""
    check = by_id(taishin.check(load()))["A1.pier.across.L1.bars"]
    assert behind(check, "M_1").value == pytest.approx(WALL_WEIGHT * HEIGHT / 2 + STRUT_WEIGHT / 2 * HEIGHT, rel=1e-3)
    assert behind(check, "N_0").value == pytest.approx(WALL_WEIGHT + STRUT_WEIGHT / 2, rel=1e-3)


def test_a_strut_hands_a_tenth_of_the_earth_to_the_other_wall(load):
    """The tops move alike: p·L⁴/30 − X·L³/3 = X·L³/3, so X = p·L/20, a tenth of the thrust. KEA = 0.24 + 1.08 × 0.20."""
    checks = by_id(taishin.check(load(piers__0__backfill=fill("right"))))
    thrust = 0.456 * 18 * HEIGHT**2 / 2 * LENGTH
    assert behind(checks["A1.pier.across.L1.shear"], "S_0").value == pytest.approx(0.9 * thrust, rel=0.01)
    assert behind(checks["A2.pier.across.L1.shear"], "S_0").value == pytest.approx(0.1 * thrust, rel=0.05)


def test_the_frame_collapses_at_the_load_that_virtual_work_gives(load):
    """With a hinge at each foot, ΣMu = earth's moment + khu·ΣW·z. KEA = 0.24 + 1.08·khg, on 3 m of backfill."""
    result = taishin.check(load(piers__0__backfill=fill("right", 3.0)))
    check = by_id(result)["frame.across.L2-1.capacity"]
    chapter = next(c for c in result._calculation.chapters if c.title.en == "The frame across the flow")
    hinges = next(b for b in chapter.walk() if isinstance(b, Table) and b.title.en.startswith("Plastic hinges")).rows
    assert sorted(row[0].en for row in hinges) == ["A1 pier EL 0.00", "A2 pier EL 0.00"]
    earth = (0.24 + 1.08 * behind(check, "k_h1g").value) * 18 * 3.0**3 / 6 * LENGTH
    expected = (sum(row[5].value for row in hinges) - earth) / ((WALL_WEIGHT + STRUT_WEIGHT) * HEIGHT)
    assert behind(check, "k_hu").value == pytest.approx(expected, rel=0.005)


def test_the_gate_s_play_limits_the_residual_sway_over_the_clear_height(load):
    """10 mm of play on a leaf of 2 m is 1/200, and the strut's underside is 4.8 m up."""
    assert by_id(taishin.check(load()))["frame.across.L2-2.residual"].limit.value == pytest.approx(24.0)


def test_two_backfills_oppose_on_the_foundation_and_the_far_one_is_no_credit_to_the_walls(load):
    """H = 0.20·W + (0.456 − 0.24)·γ·h²/2·L, down to the slab's underside."""
    one = by_id(taishin.check(load(piers__0__backfill=fill("right"))))
    both = by_id(taishin.check(load(piers__0__backfill=fill("right"), piers__1__backfill=fill("left"))))
    weight = 2 * WALL_WEIGHT + STRUT_WEIGHT + 24.5 * LENGTH * 6.8 * 5
    expected = 0.20 * weight + (0.456 - 0.24) * 18 * 10**2 / 2 * LENGTH
    assert behind(both["F.foundation.across.L1.sliding"], "H").value == pytest.approx(expected, rel=1e-3)
    name = "A1.pier.across.L1.bars"
    assert both[name].demand.value == pytest.approx(one[name].demand.value, rel=1e-3)
    assert "no earth opposite" in both[name].case.en


@pytest.mark.sweep
def test_the_slab_takes_the_moments_of_the_frame_and_not_of_cantilevers(load):
    """A cantilever's foot has P·L/3 from its earth; the strut takes P·L/10 of that away."""
    settings = {"piers__0__backfill": fill("right"), "piers__1__backfill": fill("left")}
    name = "F.slab.across.L1.bars"
    joined = by_id(taishin.check(load(**settings)))[name]
    apart = by_id(taishin.check(load(**settings, joining_members=[])))[name]
    assert joined.demand.value < 0.97 * apart.demand.value


def test_earth_above_the_wall_presses_on_the_posts_and_through_them_on_the_frame(load):
    """The top metre of 6 m bears on the post: 0.456 × 18 × 1²/2 × 4 m. The feet share the whole thrust."""
    piers = deepcopy(CASE["piers"])
    piers[0] |= POSTS | {"backfill": fill("right", 6.0)}
    static = {"value": 0, "reason": "only the statics are compared"}
    checks = by_id(taishin.check(load(piers=piers, overrides__static_mass_ratio=static)))
    post = checks["A1.post.across.L1.shear"]
    assert behind(post, "S_0").value == pytest.approx(0.456 * 18 / 2 * LENGTH, rel=1e-3)
    held = behind(post, "k_h").value * (200 + 24.5 * 0.49 * 3)
    feet = sum(behind(checks[f"{name}.pier.across.L1.shear"], "S_0").value for name in ("A1", "A2"))
    assert feet == pytest.approx(0.456 * 18 * 6**2 / 2 * LENGTH + held, rel=1e-3)


def test_the_static_method_does_not_pass_posts_that_the_frame_shakes(load):
    """A light deck on a tall post sways by itself, and holds little of the mass."""
    piers = deepcopy(CASE["piers"])
    piers[0] |= POSTS | {"deck": {"underside": 12.0}, "loads": [{"name": "deck", "weight": 30, "elevation": 12.0}]}
    checks = by_id(taishin.check(load(piers=piers)))
    for name in ("A1.post.across.L1.bars", "A1.pier.across.L1.bars"):
        assert checks[name].verdict is Verdict.NOT_CHECKED
        assert "dynamic analysis is needed" in checks[name].reason.en


@pytest.mark.sweep
def test_along_the_flow_each_pier_carries_half_a_member(load):
    half = [{"name": "strut", "weight": STRUT_WEIGHT / 2, "elevation": HEIGHT, "on": "pier", "x": 0}]
    joined = by_id(taishin.check(load()))
    apart = by_id(taishin.check(load(joining_members=[], piers__0__loads=half, piers__1__loads=half)))
    along = [name for name, check in apart.items() if ".flow." in name and check.demand]
    assert len(along) > 10
    assert [joined[name].demand.value for name in along] == pytest.approx([apart[name].demand.value for name in along])
    assert not [name for name in joined if ".pier.across.L2" in name]


def test_a_wall_that_yields_above_the_strut_earns_the_frame_no_ductility(load):
    """A strut at 1 m on a thicker foot leaves a cantilever above it, whose hinge does not limit the inertia below."""
    case = deepcopy(CASE)
    case["sections"]["foot"] = case["sections"]["wall"] | {
        "across_flow": 1200,
        "bars": [{"face": "all", "bars": "D38@125", "cover": 100}],
    }
    case["foundation"]["across_flow"] = 7.2
    case["overrides"]["static_mass_ratio"] = {"value": 0, "reason": "only the mechanism is in question"}
    for pier in case["piers"]:
        del pier["section"]
        pier["segments"] = [{"section": "foot", "top": 1.5}, {"section": "wall"}]
        pier["loads"] = [{"name": "bridge", "weight": 400, "elevation": HEIGHT, "on": "pier"}]
    check = by_id(taishin.check(load(case, joining_members__0__underside=0.8)))["frame.across.L2-2.residual"]
    assert check.verdict is Verdict.NOT_CHECKED
    assert "A part of the frame" in check.reason.en


@pytest.mark.sweep
def test_a_symmetric_frame_is_pushed_one_way_and_loses_nothing_by_it(load):
    """A micrometre more of one backfill has both ways run."""
    one, both = (
        taishin.check(load(piers__0__backfill=fill("right", 3.0), piers__1__backfill=fill("left", top)))
        for top in (3.0, 3.000001)
    )
    assert 2 * len(table(one, "The frame in each")) == len(table(both, "The frame in each"))
    assert [check.ratio for check in one.checks] == pytest.approx([check.ratio for check in both.checks], abs=1e-4)


def test_a_wall_with_few_bars_is_checked_for_sliding_under_its_share_of_the_inertia(load):
    """By symmetry each foot takes the inertia of its wall and of half the strut."""
    result = taishin.check(load(sections__wall__bars=[{"face": "all", "bars": "D13@400", "cover": 100}]))
    shear = by_id(result)["A1.pier.across.L2-2.sliding"].demand
    assert shear.value == pytest.approx(shear.inputs[0].value * (WALL_WEIGHT + STRUT_WEIGHT / 2), rel=0.05)


def test_a_long_wall_on_one_strut_is_cautioned(load):
    result = taishin.check(load(joining_members__0__x=1.8, joining_members__0__underside=3.0))
    assert any("lies 3.6 m along the flow from any joining member" in note.text.en for note in result.notes)


@pytest.mark.parametrize(
    ("settings", "field", "words"),
    [
        ({"joining_members__0__underside": 5.5}, "joining_members.0.underside", "does not meet the wall of A1"),
        ({"joining_members__0__x": 1.9}, "joining_members.0.x", "reaches past the wall of A1"),
        ({"joining_members__0__between": ["A1", "B"]}, "joining_members.0.between", "neighbouring piers"),
        ({"joining_members__0__between": ["A1", "A1"]}, "joining_members.0.between", "neighbouring piers"),
        ({"piers": CASE["piers"][:1]}, "joining_members", "two or more piers"),
        ({"piers__1__y": -1.9}, "joining_members.0", "Less than 0.5 m parts A1 from A2"),
        (
            {"joining_members": [*CASE["joining_members"], CASE["joining_members"][0] | {"id": "T"}]},
            "joining_members.1",
            "S and T overlap",
        ),
        (
            {
                "piers": [*CASE["piers"], CASE["piers"][0] | {"id": "P", "y": 0}],
                "joining_members__0__between": ["A1", "P"],
            },
            "joining_members",
            "No member joins P to A2",
        ),
    ],
)
def test_impossible_geometry_is_refused_by_place_and_cause(load, settings, field, words):
    (problem,) = refused(lambda: taishin.check(load(**settings)))
    assert problem.field == field
    assert words in problem.cause.en


def test_the_example_is_verified_throughout_and_draws_its_members():
    result = example("sluice-gate-u-shaped")
    assert not [check.id for check in result.checks if check.verdict is Verdict.NOT_CHECKED]
    assert not result.open_questions
    figure = next(b for b in result._calculation.blocks() if isinstance(b, Figure) and b.title.en == "General drawing")
    outlines = [mark.outline for mark in figure.panels[0].marks if isinstance(mark, Area)]
    assert [(-3.0, 3.5), (3.0, 3.5), (3.0, 5.6), (-3.0, 5.6)] in outlines


@pytest.mark.parametrize(
    "settings", [{}, sweep({"piers__0__backfill__top": 3.0}), sweep({"water": {"upstream": 3.4, "downstream": 1.0}})]
)
def test_the_printed_weights_add_up_to_those_that_the_frame_was_pushed_with(settings):
    """The rows are gathered from the inputs, and the total from the loads on the elements."""
    result = run("sluice-gate-u-shaped", **settings) if settings else example("sluice-gate-u-shaped")
    *rows, total = table(result, "frame: weights for inertia")
    assert sum(row[1] for row in rows) == pytest.approx(total[1], rel=1e-6)
    assert sum(row[3] for row in rows) == pytest.approx(total[3], rel=1e-3)
    worst = max(
        (c for c in result.checks if c.id.startswith("frame.") and c.id.endswith("capacity")), key=lambda c: c.ratio
    )
    # The old frame fails in shear, for which the equivalent weight is the plain sum.
    assert behind(worst.demand, "W").value == pytest.approx(total[1], rel=1e-9)


def test_the_members_are_named_in_the_opening_matrix():
    checks = by_id(example("sluice-gate-u-shaped"))
    names = ("C1.beam.across.L1.bars", "A2.pier.across.L1.bars", "frame.across.L2-1.capacity")
    assert [checks[name].subject.member.ja for name in names] == ["C1 カーテンウォール", "A2 堰柱", "ラーメン"]
