"""Inputs that can be computed but are almost surely mistakes. Each would otherwise hide a failure."""

import pytest
from support import by_id, example, refused, run

SPECTRUM = {"L2-1": {"points": [[0.1, 3000], [5, 3000]], "peak": 1500, "source": "test"}}


@pytest.mark.parametrize(
    ("kind", "settings", "field"),
    [
        ("levee", {"section.water_level": -8}, "section.water_level"),
        ("sluiceway", {"section.water_level": -5}, "section.water_level"),
        ("reservoir", {"water": {"full": 6.7, "flood": 7.3}}, "water.full"),
        ("box-culvert", {"water_level": -30}, "water_level"),
        ("pipeline", {"water_level": -30}, "water_level"),
        ("pump-station", {"water_level": -30}, "water_level"),
        ("retaining-wall", {"backfill.water_level": 5}, "backfill.water_level"),
        ("open-channel", {"water_level": 1}, "water_level"),
        ("sluice-gate", {"water.upstream": -2.6, "water.downstream": -2}, "water"),
        ("sluice-gate", {"piers.0.backfill.water_level": -2.6}, "piers.0.backfill.water_level"),
        ("retaining-wall", {"foundation.ground_level": 40}, "foundation.ground_level"),
        ("levee", {"site.elevation": 21, "site.today.water_level": 0}, "section"),
        (
            "sluice-gate",
            {"site.elevation": 20, "site.today": None},
            "piers.0.foundation.ground_level",
        ),
        ("retaining-wall", {"site.spectra": SPECTRUM}, "site.spectra"),
        ("box-culvert", {"site.spectra": SPECTRUM}, "site.spectra"),
    ],
)
def test_a_depth_for_an_elevation_another_datum_or_an_unused_motion_is_refused(kind, settings, field):
    assert [problem.field for problem in refused(lambda: run(kind, **settings))] == [field]


def test_a_boring_from_far_above_a_reservoir_gives_no_pass():
    assert by_id(run("reservoir", site__elevation=70))["slope.upstream.liquefied"].verdict == "NOT_CHECKED"


def test_water_above_the_ground_counts_by_either_key():
    here, there = (by_id(run("retaining-wall", **{key: 54})) for key in ("water_level", "site__today__water_level"))
    name = "stability.L2-1.sliding"
    assert here[name].demand.value == pytest.approx(there[name].demand.value)
    assert there[name].ratio > by_id(example("retaining-wall"))[name].ratio


@pytest.mark.parametrize(
    ("kind", "settings", "words"),
    [
        ("retaining-wall", {"overrides": {"khg/L2-1": {"value": 1.5, "reason": "x"}}}, "in no check's working"),
        ("retaining-wall", {"backfill__c": 30}, "takes the pressure off"),
        ("sluice-gate-1970s", {"gate__states": ["open"], "method": "static"}, "closed gate is not verified"),
    ],
)
def test_what_takes_a_load_away_or_has_no_effect_is_warned_of(kind, settings, words):
    assert any(words in note.text.en for note in run(kind, **settings).notes if note.kind == "warning")


def test_an_override_that_counts_is_not_called_idle():
    notes = run("retaining-wall", overrides={"Khg/L2-1": {"value": 0.2, "reason": "x"}}).notes
    assert "Khg/L2-1 is overridden with 0.2: x" in [note.text.en for note in notes]
