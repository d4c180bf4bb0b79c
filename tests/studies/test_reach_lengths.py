"""The lengths of a reach. Every expected length is worked by hand from the halfway rule."""

import math

import pytest

from taishin import terms
from taishin.calc import OWN, Line, Subject, given
from taishin.studies.reach.lines import reaches_of
from taishin.studies.reach.profile import profile_figure
from taishin.studies.reach.stations import ReachStation, worst_settlement
from taishin.text import Text


def at(chainage, verdict="OK", **values):
    return ReachStation(**{"id": f"{chainage}{verdict}", "kind": "levee", **values}, chainage=chainage, verdict=verdict)


def lengths(*stations, spacing=500):
    reaches, _ = reaches_of(stations, spacing)
    return [[(one.start, one.end, one.state) for one in reach.lengths] for reach in reaches]


def test_a_section_stands_to_halfway_and_neighbours_of_one_state_join():
    stations = [
        at(0.4, "NG", shortfall=0.7),
        at(-0.2),
        at(0.2, "NG", shortfall=0.3),
        at(0.6, "ERROR"),
        at(0.8, "INCOMPLETE"),
        at(1.0),
    ]
    assert lengths(*stations) == [
        [(-0.2, 0, "passing"), (0, 0.5, "failing"), (0.5, 0.9, "undetermined"), (0.9, 1, "passing")]
    ]
    ((reach,), notes) = reaches_of(stations, 500)
    assert reach.totals == {"failing": 500, "undetermined": 400, "passing": 300, "no_section": 0}
    assert ([one.shortfall for one in reach.lengths], notes) == ([None, 0.7, None, None], [])


def test_a_long_gap_is_neither_counted_nor_drawn():
    stations = [at(0.0, crest=6.0), at(2.0, crest=6.0)]
    assert lengths(*stations) == [[(0, 0.25, "passing"), (0.25, 1.75, "no_section"), (1.75, 2, "passing")]]
    assert lengths(*stations, spacing=2000) == [[(0, 2, "passing")]]
    (line,) = (
        mark for mark in profile_figure(reaches_of(stations, 500)[0][0]).panels[0].marks if isinstance(mark, Line)
    )
    assert line.x == pytest.approx([0, 0.25, math.nan, 1.75, 2], nan_ok=True)


def test_sections_at_exactly_the_greatest_spacing_leave_no_sliver():
    assert lengths(*(at(round(0.123 + 0.5 * n, 3)) for n in range(200))) == [[(0.123, 99.623, "passing")]]


def test_a_lone_failing_section_is_listed():
    assert lengths(at(3.2, "NG")) == [[(3.2, 3.2, "failing")]]


def test_the_worse_of_two_at_one_chainage_holds():
    stations = [at(0.0), at(0.2), at(0.2, "NG"), at(0.4)]
    assert lengths(*stations) == [[(0, 0.1, "passing"), (0.1, 0.3, "failing"), (0.3, 0.4, "passing")]]
    assert "share a chainage" in reaches_of(stations, 500)[1][0].en


@pytest.mark.parametrize(
    ("one", "other"),
    [({"bank": "left"}, {"bank": "right"}), ({"river": "甲川"}, {"river": "乙川"}), ({"sheet": "左"}, {"sheet": "右"})],
)
def test_banks_rivers_and_sheets_are_not_joined(one, other):
    stations = at(0.0, **one), at(0.1, "NG", **other), at(0.2, **one), at(0.3, "NG", **other)
    assert lengths(*stations) == [[(0, 0.2, "passing")], [(0.1, 0.3, "failing")]]


def test_sheets_that_name_one_river_and_bank_are_joined():
    place = {"river": "甲川", "bank": "left"}
    assert lengths(at(0.0, sheet="下流", **place), at(0.2, sheet="上流", **place)) == [[(0, 0.2, "passing")]]


def test_names_of_both_banks_with_no_bank_give_no_profile():
    reaches, (note,) = reaches_of([at(0.0, name="左岸 0.0k"), at(0.2, name="右岸 0.2k")], 500)
    assert not reaches and "both banks" in note.en


@pytest.mark.parametrize(("others", "failing"), [("left", None), (None, "left")])
def test_a_blank_bank_does_not_hide_a_failing_section(others, failing):
    found = lengths(at(0.0, bank=others), at(0.2, "NG", bank=failing), at(0.4, bank=others))
    assert found[0] == [(0, 0.1, "passing"), (0.1, 0.3, "undetermined"), (0.3, 0.4, "passing")]


@pytest.mark.parametrize("verdict", ["NG", "ERROR"])
def test_a_section_with_no_place_leaves_its_neighbours_undetermined(verdict):
    stations = at(0.0), at(0.2), at(None, verdict), at(0.6)
    assert lengths(*stations) == [[(0, 0.2, "passing"), (0.2, 0.6, "undetermined")]]
    assert f"None{verdict}" in reaches_of(stations, 500)[1][0].en


def test_another_facility_is_a_mark_on_its_own_river():
    sections = [at(0.0, river=river, bank=bank) for river, bank in (("甲", "left"), ("甲", "right"), ("乙", "left"))]
    marks = at(0.1, "NG", id="堰", kind="weir", river="甲"), at(0.1, id="門", kind="sluice-gate", bank="left")
    reaches, (note,) = reaches_of([*sections, *marks], 500)
    assert [[mark.id for mark in reach.marks] for reach in reaches] == [["堰"], ["堰"], []]
    assert note.en.endswith("門") and not any(reach.totals["failing"] for reach in reaches)


def test_a_milder_motion_never_stands_for_one_with_no_number():
    words = Text("", "")
    subject = Subject("x", words, "crest", None, OWN)
    slight, severe = (
        subject.compare(given(*terms.SETTLEMENT_OF_CREST, value), given("a", words, "m", 1)) for value in (0.5, 2)
    )
    assert worst_settlement([slight, severe, subject.not_applicable(words)]) == 2
    assert worst_settlement([severe, subject.not_checked(words)]) == 2
    assert worst_settlement([slight, subject.not_checked(words)]) is None
    assert worst_settlement([severe, subject.failed(words)]) is None
