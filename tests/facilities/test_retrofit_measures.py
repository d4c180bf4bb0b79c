"""What jackets, sheets, added piles and improved ground do to a facility's checks."""

import pytest
from pytest import approx
from support import ONE_STATE, behind, by_id, example, run, run_unpushed

import taishin

OLD = "sluice-gate-1970s"


def shear_checks(**section):
    """Of a bridge pier, at Level 1 alone."""
    column = {
        "along_flow": 2400,
        "across_flow": 2400,
        "concrete": 24,
        "steel": "SD345",
        "bars": [{"face": "all", "bars": "D32@150", "cover": 150}],
    }
    found = by_id(run("bridge-pier", importance="B", sections__column=column | section))
    return [found[f"P1.pier.{axis}.L1.shear"] for axis in ("flow", "across")]


@pytest.mark.parametrize(
    ("measure", "force"),
    [
        ({"steel_jacket": {"thickness": 6}}, 2 * 6 * 235),
        ({"fibre_sheet": {"layers": 2, "thickness": 0.167, "strength": 3400}}, 2 * 2 * 0.167 * 0.6 * 3400),
        ({"inserted_bars": {"bars": "D19@200", "flow": 3, "efficiency": 0.8}}, 0.8 * 3 * 286.5 * 345 / 200),
    ],
)
def test_added_shear_strength(measure, force):
    """By hand: the force in a millimetre of length, over d/1.15, and halved at Level 1."""
    check = shear_checks(**measure)[0]
    assert behind(check, "S_sa").value == approx(0.5 * force * behind(check, "d").value / 1.15 / 1000)


def test_a_jacket_bends_as_the_same_section_drawn_whole():
    old = {"along_flow": 1000, "across_flow": 1200, "concrete": 21, "steel": "SD345"}
    jacketed = old | {
        "bars": [{"face": "all", "bars": "D25@200", "cover": 100}],
        "jacket": {"thickness": 250, "bars": "D22@150", "hoops": "D16@150"},
    }
    whole = old | {
        "along_flow": 1500, "across_flow": 1700, "hoops": {"bars": "D16@150", "hooked": True},
        "bars": [{"face": "all", "bars": "D25@200", "cover": 350}, {"face": "all", "bars": "D22@150", "cover": 100}],
    }  # fmt: skip
    assert taishin.moment_curvature(jacketed, 1000)["Mu"] == approx(
        taishin.moment_curvature(whole, 1000)["Mu"], rel=0.003
    )


def test_a_jacket_that_a_slot_breaks_does_nothing_along_the_flow():
    checks = shear_checks(slots=[{"face": "both", "width": 700, "depth": 300}], steel_jacket={"thickness": 12})
    assert [behind(check, "S_sa").value > 0 for check in checks] == [False, True]


def test_added_piles_carry_no_dead_load():
    """Against the same 11 piles built at once, the old 8 keep V/8 − V/11 more."""
    piles = "wall__foundation__piles"
    extra = [[x, 0] for x in (-2.5, 0, 2.5)]
    grid = [[x, y] for x in (-3.75, -1.25, 1.25, 3.75) for y in (-1.25, 1.25)]
    layouts = {f"{piles}__added": extra}, {f"{piles}__at": grid + extra, f"{piles}__x": None, f"{piles}__y": None}
    staged, at_once = (by_id(run("floodwall", **layout))["W.foundation.across.L1.push"] for layout in layouts)
    assert staged.demand.value - at_once.demand.value == approx(behind(staged, "V").value * (1 / 8 - 1 / 11))


def test_improved_ground_no_longer_liquefies():
    name = "W.foundation.across.L2-2.yield"
    improved = by_id(run("floodwall", site__corrections=[{"top": 0, "bottom": 10, "N": 40, "reason": "compaction"}]))[
        name
    ]
    assert improved.ratio < 0.9 * by_id(example("floodwall"))[name].ratio


def test_thin_jackets_on_light_posts_get_no_static_pass():
    """Their static ratio is 0.7, but a second time history, with dashpots in the foundation, gave a ductility of 8.8 to 9.3 against 5.2."""
    thin = {
        "sections.post.jacket": {"thickness": 200, "bars": "D13@300", "hoops": "D19@125"},
        "piers.0.loads.1.weight": 200,
    }
    thin["sections.pier.jacket"] = {"thickness": 250, "bars": "D25@200", "hoops": "D22@150"}
    check = by_id(run_unpushed("sluice-gate-1970s", **thin))["P1.post.across.L2-2.ductility"]
    assert check.verdict == "NG" and check.demand.value == approx(9, rel=0.1)


@pytest.mark.parametrize(
    ("beam", "warned"),
    [
        (None, {"10 of the jacket's bars pass beside the beam", "10 of the jacket's bars pass beside the pier"}),
        ({"thickness": 300, "hoops": "D16@150"}, {"10 of the jacket's bars pass beside the pier"}),
    ],
)
def test_jacket_bars_with_nothing_to_anchor_them_are_warned_of(beam, warned):
    """Five bars stand at each of y = ±850: beyond the pier's ±800 and the beam's ±600, but within a jacketed beam's ±900."""
    jacket = {"thickness": 350, "bars": "D22@400", "hoops": "D19@125"}
    result = run_unpushed(OLD, sections__post__jacket=jacket, piers__0__deck__beam__jacket=beam, **ONE_STATE)
    notes = [str(note) for note in result.to_dict("en")["notes"]]
    assert {note.partition(": ")[2].partition(",")[0] for note in notes if "pass beside" in note} == warned
