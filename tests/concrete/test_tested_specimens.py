"""Tested columns and walls, through the scripts of validation/. The figures are those that the cautions quote."""

import importlib
from pathlib import Path

import pytest
from support import DATA

from taishin.concrete import evidence

FOLDER = DATA / "experiments"
pytestmark = pytest.mark.skipif(not FOLDER.is_dir(), reason=f"{FOLDER} is absent")


@pytest.fixture
def script(monkeypatch):
    monkeypatch.syspath_prepend(Path(__file__).parents[2] / "validation")
    return importlib.import_module


def test_a_sample_of_columns_against_their_measured_strength_and_drift(script):
    """Ohno and Nishioka's L3 failed in flexure, short of δu, and Nagasaka's HPRC10-63 in shear."""
    columns = script("tested_columns")
    tests = [test for test in columns.column_tests(FOLDER) if test.row["id"] in ("R1", "R152", "R161")]
    (sheared, bent), left_out = columns.run(tests)
    assert list(left_out.values()) == [["R161"]]
    for outcome in (sheared, bent):
        assert outcome.predictions["L2-2"].mode == outcome.test.failure and outcome.strength_ratio > 1
    assert bent.strength_ratio < 1.5
    assert f"the worst at {bent.drift_ratio('L2-2'):.2f} of it" in evidence.SHORT_OF_ULTIMATE.en


@pytest.mark.sweep
def test_the_caution_on_ductility_quotes_the_tests(script):
    columns = script("tested_columns")
    tests = [test for test in columns.column_tests(FOLDER) if columns.is_light_rectangle(test)]
    ductile = [outcome for outcome in columns.run(tests)[0] if outcome.is_ductile("L2-2")]
    short = [o.drift_ratio("L2-2") for o in ductile if o.drift_ratio("L2-2") < 1 and o.test.is_confirmed]
    assert columns.LIGHT == evidence.LIGHT_AXIAL_RATIO
    for words in (f"Of {len(ductile)} tested", f", {len(short)} lost", f"at {min(short):.2f} of"):
        assert words in evidence.SHORT_OF_ULTIMATE.en
    assert min(o.test.drift / o.predictions["L2-2"].yield_drift for o in ductile) > evidence.TESTED_DUCTILITY.value


def test_the_wall_that_the_deep_beam_rule_overrates_most(script):
    walls = script("tested_walls")
    (row,) = (row for row in walls.read_table(FOLDER, "squat_walls.csv") if row["row"] == 180)
    outcome = walls.outcome(row)
    assert outcome.ratio(deep_beam=False) > 1
    assert f"reach {100 * (1 - outcome.ratio(deep_beam=True)):.0f} %" in evidence.RELIES_ON_DEEP_BEAM.en
